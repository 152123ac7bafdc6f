/* A stroke is where its carrier's equation is zero and its fence's is not positive. Both have the
 * form a |y|^2 + b . y in the offset y from its start, so along another stroke each is a quadratic
 * in that one's parameter, over a positive denominator. */
#include "formats/drawing/contact.h"

#include <stdlib.h>

#include "kernel/number/surd.h"

/* The terms a, b.x and b.y of each. The carrier is negative on the stroke's left. The fence of an
 * arc is its chord's line, and that of a segment the circle on it. */
enum { CARRIER = 0, FENCE = 3, EQUATION_TERMS = 6 };

static void set_equations(fmpq *terms, const vc_stroke *stroke) {
    fmpq *carrier = terms + CARRIER, *fence = terms + FENCE, chord[2], leg[2];
    vc_fmpqs_init(chord, 2);
    vc_fmpqs_init(leg, 2);
    vc_coords_sub(chord, stroke->ends[1], stroke->ends[0]);
    if (stroke->is_arc) {
        vc_coords_sub(leg, stroke->middle, stroke->ends[0]);
        vc_coords_cross(carrier, leg, chord);
        vc_coords_dot(fence + 1, chord, chord);
        vc_coords_dot(fence + 2, leg, leg);
        fmpq_mul(carrier + 1, fence + 1, leg + 1);
        fmpq_submul(carrier + 1, fence + 2, chord + 1);
        fmpq_mul(carrier + 2, fence + 2, chord);
        fmpq_submul(carrier + 2, fence + 1, leg);
        fmpq_mul_si(fence + 1, chord + 1, -fmpq_sgn(carrier));
        fmpq_mul_si(fence + 2, chord, fmpq_sgn(carrier));
    } else {
        fmpq_set(carrier + 1, chord + 1);
        fmpq_neg(carrier + 2, chord);
        fmpq_one(fence);
        for (int k = 0; k < 2; k++) fmpq_neg(fence + 1 + k, chord + k);
    }
    vc_fmpqs_clear(chord, 2);
    vc_fmpqs_clear(leg, 2);
}

/* The value at an offset, then the gradient. */
static void evaluate(fmpq result[3], const fmpq *equation, const fmpq *offset) {
    vc_fmpqs_set(result + 1, equation + 1, 2);
    for (int k = 0; k < 2; k++) fmpq_addmul(result + 1 + k, equation, offset + k);
    vc_coords_dot(result, result + 1, offset);
    for (int k = 0; k < 2; k++) fmpq_addmul(result + 1 + k, equation, offset + k);
}

/* The coefficients, constant first, of other's equation along the stroke, times |w + t (1 - w)|^2.
 */
static void along(fmpq c[3], const fmpq *equation, const vc_stroke *other,
                  const vc_stroke *stroke) {
    fmpq all[14], *local = all, *pace = all + 3, *rest = all + 5, *chord = all + 7;
    fmpq *slope = all + 9, *offset = all + 11, *term = all + 13;
    vc_fmpqs_init(all, 14);
    vc_coords_sub(offset, stroke->ends[0], other->ends[0]);
    vc_coords_sub(chord, stroke->ends[1], stroke->ends[0]);
    evaluate(local, equation, offset);
    vc_stroke_pace(pace, stroke);
    fmpq_one(rest);
    vc_coords_sub(rest, rest, pace);
    vc_coords_unturn(slope, chord, local + 1);
    vc_coords_dot(term, pace, pace);
    fmpq_mul(c, local, term);
    vc_coords_dot(c + 1, slope, pace);
    vc_coords_dot(term, pace, rest);
    fmpq_mul_2exp(term, term, 1);
    fmpq_addmul(c + 1, local, term);
    vc_coords_dot(c + 2, slope, rest);
    vc_coords_dot(term, rest, rest);
    fmpq_addmul(c + 2, local, term);
    vc_coords_dot(term, chord, chord);
    fmpq_addmul(c + 2, equation, term);
    vc_fmpqs_clear(all, 14);
}

/* Of a quadratic that is not zero. Returns their number. */
static int find_roots(vc_notch roots[2], const fmpq c[3]) {
    fmpq *centre = &roots->rational, *square = &roots->root;
    if (fmpq_is_zero(c + 2)) {
        if (fmpq_is_zero(c + 1)) return 0;
        fmpq_div(centre, c, c + 1);
        fmpq_neg(centre, centre);
        return 1;
    }
    fmpq_div(centre, c + 1, c + 2);
    fmpq_div_2exp(centre, centre, 1);
    fmpq_neg(centre, centre);
    fmpq_div(square, c, c + 2);
    fmpq_neg(square, square);
    fmpq_addmul(square, centre, centre);
    if (fmpq_sgn(square) <= 0) return fmpq_is_zero(square);
    fmpq_set(&roots[1].rational, centre);
    fmpq_neg(&roots[1].root, square);
    for (int i = 0; i < 2; i++) (void)vc_surd_simplify(&roots[i].rational, &roots[i].root);
    return 2;
}

static int compare_with(const vc_notch *notch, const fmpq_t value) {
    static const fmpq zero = {0, 1};
    return vc_surd_compare(&notch->rational, &notch->root, value, &zero);
}

/* With t = p + s, the quadratic is c(p) + c2 s^2 + c'(p) s. */
static int sign_at(const fmpq c[3], const vc_notch *t) {
    static const fmpq zero = {0, 1};
    fmpq_t value, slope, square;
    fmpq_init(value);
    fmpq_init(slope);
    fmpq_init(square);
    fmpq_set(slope, c + 1);
    fmpq_addmul(slope, c + 2, &t->rational);
    fmpq_set(value, c);
    fmpq_addmul(value, slope, &t->rational);
    fmpq_addmul(slope, c + 2, &t->rational);
    fmpq_abs(square, &t->root);
    fmpq_addmul(value, c + 2, square);
    fmpq_abs(square, slope);
    fmpq_mul(square, square, slope);
    fmpq_mul(square, square, &t->root);
    int sign = vc_surd_compare(value, square, &zero, &zero);
    fmpq_clear(value);
    fmpq_clear(slope);
    fmpq_clear(square);
    return sign;
}

/* Whether b's chord is clear of a's line by more than both arcs rise, with a wide margin for
 * rounding. An arc below a half turn rises by at most half its chord times its bulge. */
static bool is_beside(const vc_stroke *a, const vc_stroke *b) {
    if (fabs(a->bulge) > 0.9 || fabs(b->bulge) > 0.9) return false;
    double lengths[2] = {vc_pair_length(a->chord), vc_pair_length(b->chord)};
    double margin = (fabs(a->bulge) + 1e-3 * a->is_arc) * lengths[0] +
                    (fabs(b->bulge) + 1e-3 * b->is_arc) * lengths[1] +
                    1e-12 * (vc_extent_reach(a->box) + vc_extent_reach(b->box));
    vc_pair direction = vc_pair_unit(a->chord);
    double first = vc_pair_cross(direction, vc_pair_sub(b->near[0], a->near[0]));
    double last = vc_pair_cross(direction, vc_pair_sub(b->near[1], a->near[0]));
    return lengths[0] > 1e-290 &&
           (vc_lesser(first, last) > margin || vc_greater(first, last) < -margin);
}

/* 1 or -1 if the point is left or right of the chord's line by a wide margin for rounding, else 0.
 */
static int clear_side(const vc_stroke *stroke, vc_pair point) {
    double reach = vc_extent_reach(vc_extent_union(stroke->box, vc_extent_of(point)));
    double margin = 1e-12 * reach * (fabs(stroke->chord.x) + fabs(stroke->chord.y)) + 1e-200;
    double cross = vc_pair_cross(stroke->chord, vc_pair_sub(point, stroke->near[0]));
    return (cross > margin) - (cross < -margin);
}

bool vc_segment_passes(const vc_stroke *stroke, vc_extent box) {
    const vc_pair corners[] = {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}};
    int sum = 0;
    for (int i = 0; i < 4 && !stroke->is_arc; i++) sum += clear_side(stroke, corners[i]);
    return abs(sum) == 4;
}

/* Seen from the end that they share, each lies within 30 degrees of its chord, and the chords are
 * more than a right angle apart. */
static bool go_apart(const vc_stroke *a, const vc_stroke *b) {
    return fabs(a->bulge) < 0.26 && fabs(b->bulge) < 0.26 && vc_pair_dot(a->chord, b->chord) > 0;
}

/* Segments that share an end meet nowhere else, unless they are parallel. */
static bool make_corner(const vc_stroke *a, const vc_stroke *b) {
    double left = a->chord.x * b->chord.y, right = a->chord.y * b->chord.x;
    return !a->is_arc && !b->is_arc && fabs(left - right) > 0x1p-48 * fabs(left) + 0x1p-700;
}

static bool keep_root(vc_notches *notches, const vc_notch *root, const bool is_shared[2]) {
    static const fmpq ends[2] = {{0, 1}, {1, 1}};
    int before = compare_with(root, ends), after = compare_with(root, ends + 1);
    if (before < 0 || after > 0) return true;
    notches->is_touched |= !(before == 0 && is_shared[0]) && !(after == 0 && is_shared[1]);
    if (before == 0 || after == 0) return true;
    if (!VC_RESERVE(notches->at, notches->capacity, notches->count + 1)) return false;
    vc_notch *kept = notches->at + notches->count++;
    fmpq_init(&kept->rational);
    fmpq_init(&kept->root);
    fmpq_set(&kept->rational, &root->rational);
    fmpq_set(&kept->root, &root->root);
    return true;
}

bool vc_notches_add(vc_notches *notches, const vc_stroke *stroke, const vc_stroke *other,
                    const bool is_shared[2]) {
    if (is_shared[0] || is_shared[1] ? go_apart(stroke, other) || make_corner(stroke, other)
                                     : is_beside(stroke, other) || is_beside(other, stroke))
        return true;
    fmpq terms[EQUATION_TERMS + 6], *carrier = terms + EQUATION_TERMS, *fence = carrier + 3;
    vc_notch roots[2] = {{{0, 1}, {0, 1}}, {{0, 1}, {0, 1}}};
    vc_fmpqs_init(terms, EQUATION_TERMS + 6);
    set_equations(terms, other);
    along(carrier, terms + CARRIER, other, stroke);
    along(fence, terms + FENCE, other, stroke);
    bool is_same = fmpq_is_zero(carrier) && fmpq_is_zero(carrier + 1) && fmpq_is_zero(carrier + 2);
    static const vc_notch halfway = {{1, 2}, {0, 1}};
    notches->is_touched |= is_same && sign_at(fence, &halfway) <= 0;
    bool fits = true;
    for (int i = find_roots(roots, is_same ? fence : carrier); fits && i--;)
        if (sign_at(fence, roots + i) <= 0) fits = keep_root(notches, roots + i, is_shared);
    for (int i = 0; i < 2; i++) {
        fmpq_clear(&roots[i].rational);
        fmpq_clear(&roots[i].root);
    }
    vc_fmpqs_clear(terms, EQUATION_TERMS + 6);
    return fits;
}

static int compare_notches(const void *first, const void *second) {
    const vc_notch *a = first, *b = second;
    return vc_surd_compare(&a->rational, &a->root, &b->rational, &b->root);
}

static void clear_notch(vc_notch *notch) {
    fmpq_clear(&notch->rational);
    fmpq_clear(&notch->root);
}

void vc_notches_sort(vc_notches *notches) {
    if (notches->count < 2) return;
    qsort(notches->at, notches->count, sizeof *notches->at, compare_notches);
    size_t kept = 1;
    for (size_t i = 1; i < notches->count; i++)
        if (compare_notches(notches->at + kept - 1, notches->at + i))
            notches->at[kept++] = notches->at[i];
        else
            clear_notch(notches->at + i);
    notches->count = kept;
}

void vc_notch_near(fmpq_t t, const vc_notch *notch, slong bits) {
    fmpq_set(t, &notch->rational);
    if (fmpq_is_zero(&notch->root)) return;
    arb_t ball;
    arb_init(ball);
    vc_surd_enclose(ball, &notch->rational, &notch->root, bits);
    arf_get_fmpq(t, arb_midref(ball));
    arb_clear(ball);
}

void vc_notches_inside(fmpq_t t, const vc_notches *notches, size_t part) {
    static const vc_notch ends[2] = {{{0, 1}, {0, 1}}, {{1, 1}, {0, 1}}};
    const vc_notch *low = part ? notches->at + part - 1 : ends;
    const vc_notch *high = part < notches->count ? notches->at + part : ends + 1;
    fmpq_t other;
    fmpq_init(other);
    for (slong bits = 24;; bits *= 2) {
        vc_notch_near(t, low, bits);
        vc_notch_near(other, high, bits);
        fmpq_add(t, t, other);
        fmpq_div_2exp(t, t, 1);
        if (compare_with(low, t) < 0 && compare_with(high, t) > 0) break;
    }
    fmpq_clear(other);
}

void vc_notches_empty(vc_notches *notches) {
    while (notches->count) clear_notch(notches->at + --notches->count);
    notches->is_touched = false;
}

void vc_notches_clear(vc_notches *notches) {
    vc_notches_empty(notches);
    free(notches->at);
    *notches = (vc_notches){0};
}

vc_extent vc_probe_range(const vc_probe *probe) {
    return (vc_extent){probe->near, {INFINITY, probe->near.y}};
}

/* Side 0 is at the point + (e, e^1.5) for an infinitesimal e, and side 1 is opposite. Sets the
 * equation's sign on each, and returns its sign at the point. */
static int signs_around(int signs[2], const fmpq *equation, const fmpq *offset) {
    fmpq local[3];
    vc_fmpqs_init(local, 3);
    evaluate(local, equation, offset);
    int sign = fmpq_sgn(local), slope = fmpq_sgn(local + (fmpq_is_zero(local + 1) ? 2 : 1));
    signs[0] = sign ? sign : slope;
    signs[1] = sign ? sign : -slope;
    vc_fmpqs_clear(local, 3);
    return sign;
}

static bool is_above(const vc_stroke *stroke, int end, const vc_probe *probe, int side) {
    if (stroke->near[end].y != probe->near.y) return stroke->near[end].y > probe->near.y;
    int order = fmpq_cmp(stroke->ends[end] + 1, probe->point + 1);
    return order ? order > 0 : side == 1;
}

/* The chord counts where it crosses the ray to the right. An arc is its chord and a loop around the
 * region between the two. */
bool vc_probe_add(vc_probe *probe, const vc_stroke *stroke) {
    int rising[2];
    for (int side = 0; side < 2; side++)
        rising[side] = is_above(stroke, 1, probe, side) - is_above(stroke, 0, probe, side);
    if (stroke->box.low.x > probe->near.x) {
        for (int side = 0; side < 2; side++) probe->winding[side] += rising[side];
        return false;
    }
    int clear = stroke->is_arc ? 0 : clear_side(stroke, probe->near);
    if (clear) {
        for (int side = 0; side < 2; side++)
            if (clear == rising[side]) probe->winding[side] += rising[side];
        return false;
    }
    fmpq terms[EQUATION_TERMS + 2], *offset = terms + EQUATION_TERMS;
    vc_fmpqs_init(terms, EQUATION_TERMS + 2);
    set_equations(terms, stroke);
    vc_coords_sub(offset, probe->point, stroke->ends[0]);
    int carrier[2], fence[2], turn = fmpq_sgn(terms + CARRIER);
    bool is_on_carrier = signs_around(carrier, terms + CARRIER, offset) == 0;
    bool is_fenced = signs_around(fence, terms + FENCE, offset) <= 0;
    for (int side = 0; side < 2; side++) {
        int leftness = turn ? turn * fence[side] : -carrier[side];
        if (leftness == rising[side]) probe->winding[side] += rising[side];
        if (turn * carrier[side] < 0 && fence[side] < 0) probe->winding[side] += turn;
    }
    vc_fmpqs_clear(terms, EQUATION_TERMS + 2);
    return is_on_carrier && is_fenced;
}
