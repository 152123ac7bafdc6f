/* Two facts bound every change. Moving the ends of an arc of bulge b by at most d, with b kept,
 * moves no point by more than d sqrt(1 + b^2). Changing b between fixed ends moves no point farther
 * than the top, which moves by the change times half the chord. */
#include "formats/drawing/stroke.h"

#include <stdlib.h>

#include "formats/drawing/drawing.h"
#include "formats/short_decimal.h"
#include "kernel/number/bounded.h"

void vc_stroke_init(vc_stroke *stroke) {
    static const vc_stroke empty = {.ends = {{{0, 1}, {0, 1}}, {{0, 1}, {0, 1}}},
                                    .middle = {{0, 1}, {0, 1}}};
    *stroke = empty;
}

void vc_stroke_clear(vc_stroke *stroke) {
    vc_fmpqs_clear(stroke->ends[0], 2);
    vc_fmpqs_clear(stroke->ends[1], 2);
    vc_fmpqs_clear(stroke->middle, 2);
}

/* stroke holds no memory. */
static void copy(vc_stroke *stroke, const vc_stroke *source) {
    *stroke = *source;
    for (int i = 0; i < 3; i++) {
        fmpq *point = i < 2 ? stroke->ends[i] : stroke->middle;
        const fmpq *original = i < 2 ? source->ends[i] : source->middle;
        if (!vc_fmpq_is_large(original) && !vc_fmpq_is_large(original + 1)) continue;
        vc_fmpqs_init(point, 2);
        vc_fmpqs_set(point, original, 2);
    }
}

void vc_stroke_set(vc_stroke *stroke, const vc_stroke *source) {
    vc_stroke_clear(stroke);
    copy(stroke, source);
}

void vc_stroke_reverse(vc_stroke *stroke) {
    vc_stroke old = *stroke;
    for (int end = 0; end < 2; end++) {
        stroke->ends[end][0] = old.ends[!end][0];
        stroke->ends[end][1] = old.ends[!end][1];
        stroke->near[end] = old.near[!end];
        stroke->moved[end] = old.moved[!end];
    }
    stroke->chord = vc_pair_scale(old.chord, -1);
    stroke->bulge = -old.bulge;
}

/* The second leg of an arc turned back by the first: its argument is half the arc's angle. */
static void half_turn(fmpq turn[2], fmpq legs[4], const vc_stroke *stroke) {
    vc_coords_sub(legs, stroke->middle, stroke->ends[0]);
    vc_coords_sub(legs + 2, stroke->ends[1], stroke->middle);
    vc_coords_unturn(turn, legs + 2, legs);
}

/* A positive multiple of that, in integers: each leg is scaled by its own denominators. */
static void whole_half_turn(fmpz turn[2], fmpq legs[4], const vc_stroke *stroke) {
    for (int k = 0; k < 2; k++) {
        vc_loose_difference(legs + k, stroke->middle + k, stroke->ends[0] + k);
        vc_loose_difference(legs + 2 + k, stroke->ends[1] + k, stroke->middle + k);
    }
    for (int i = 0; i < 4; i++) fmpz_mul(&legs[i].num, &legs[i].num, &legs[i ^ 1].den);
    fmpz_fmma(turn, &legs[0].num, &legs[2].num, &legs[1].num, &legs[3].num);
    fmpz_fmms(turn + 1, &legs[0].num, &legs[3].num, &legs[1].num, &legs[2].num);
}

static void enclose_bulge(arb_t bulge, const vc_stroke *stroke) {
    arb_zero(bulge);
    if (!stroke->is_arc) return;
    fmpz turn[2] = {0, 0};
    fmpq legs[4];
    vc_fmpqs_init(legs, 4);
    whole_half_turn(turn, legs, stroke);
    if (fmpz_is_zero(turn)) {
        arb_set_si(bulge, fmpz_sgn(turn + 1));
    } else if (!fmpz_is_zero(turn + 1)) {
        arb_t cosine, sine;
        arb_init(cosine);
        arb_init(sine);
        arb_set_round_fmpz(cosine, turn, 128);
        arb_set_round_fmpz(sine, turn + 1, 128);
        arb_abs(cosine, cosine);
        arb_hypot(bulge, cosine, sine, 128);
        arb_add(bulge, bulge, cosine, 128);
        if (fmpz_sgn(turn) < 0)
            arb_div(bulge, bulge, sine, 128);
        else
            arb_div(bulge, sine, bulge, 128);
        arb_clear(cosine);
        arb_clear(sine);
    }
    for (int k = 0; k < 2; k++) fmpz_clear(turn + k);
    vc_fmpqs_clear(legs, 4);
}

/* What an arc adds to its chord's box, relative to its start. A flat arc lies in the triangle of
 * its chord and tangents; its centre is too far away for doubles. */
static vc_extent swell(vc_pair chord, double bulge) {
    vc_extent box = vc_extent_of((vc_pair){0, 0});
    if (fabs(bulge) < 0.05) {
        vc_pair apex = {0.5, -bulge / (1 - bulge * bulge)};
        return vc_extent_union(box, vc_extent_of(vc_pair_turn(chord, apex)));
    }
    vc_pair centre = vc_pair_turn(chord, (vc_pair){0.5, (1 / bulge - bulge) / 4});
    vc_pair spoke = {vc_pair_length(centre), 0}, along = vc_pair_unit(chord);
    for (int i = 0; i < 4; i++, spoke = (vc_pair){-spoke.y, spoke.x}) {
        vc_pair extreme = vc_pair_add(centre, spoke);
        if ((vc_pair_cross(along, extreme) < 0) == (bulge > 0))
            box = vc_extent_union(box, vc_extent_of(extreme));
    }
    return box;
}

__extension__ typedef __int128 wide;

/* As enclose_bulge, for an arc of short decimals. The products are exact, and nothing cancels in
 * the few roundings after them. */
static bool short_bulge(vc_bounded *bulge, const vc_stroke *stroke) {
    vc_short_decimal at[6];
    const fmpq *const points[] = {stroke->ends[0], stroke->middle, stroke->ends[1]};
    for (int i = 0; i < 6; i++)
        if (!vc_short_of_fraction(at + i, points[i / 2] + i % 2)) return false;
    if (!vc_short_align(at, 6)) return false;
    int64_t legs[4];
    for (int i = 0; i < 4; i++) legs[i] = at[i + 2].digits - at[i].digits;
    double cosine = (double)((wide)legs[0] * legs[2] + (wide)legs[1] * legs[3]);
    double sine = (double)((wide)legs[0] * legs[3] - (wide)legs[1] * legs[2]);
    if (cosine == 0 || sine == 0) {
        *bulge = (vc_bounded){(sine > 0) - (sine < 0), 0};
        return true;
    }
    double sum = sqrt(cosine * cosine + sine * sine) + fabs(cosine);
    double near = cosine < 0 ? sum / sine : sine / sum;
    *bulge = (vc_bounded){near, 8 * VC_ROUNDOFF * fabs(near)};
    return true;
}

/* Sets the bulge, and returns a bound of its difference from the one kept, if there is one. */
static double measure_bulge(vc_stroke *stroke, const double *kept) {
    vc_bounded near = {0, 0};
    if (!stroke->is_arc || short_bulge(&near, stroke)) {
        stroke->is_arc = near.mid != 0;
        stroke->bulge = near.mid;
        return kept ? vc_rounded_up(fabs(*kept - near.mid) + near.rad) : 0;
    }
    arb_t bulge, rest;
    arb_init(bulge);
    arb_init(rest);
    enclose_bulge(bulge, stroke);
    stroke->is_arc = !arb_is_zero(bulge);
    stroke->bulge = stroke->is_arc ? arf_get_d(arb_midref(bulge), ARF_RND_NEAR) : 0;
    if (kept) {
        arb_set_d(rest, *kept);
        arb_sub(rest, rest, bulge, 128);
    }
    double change = vc_ball_reach(rest);
    arb_clear(bulge);
    arb_clear(rest);
    return change;
}

static void measure_chord(vc_stroke *stroke) {
    for (int end = 0; end < 2; end++) stroke->near[end] = vc_coords_near(stroke->ends[end]);
    stroke->chord = vc_coords_offset(stroke->ends[0], stroke->ends[1]);
}

/* The chord is measured already. Returns how far the top of the arc is from where the bulge kept,
 * if there is one, puts it. */
static double measure(vc_stroke *stroke, const double *kept) {
    double change = measure_bulge(stroke, kept), margin = 0;
    vc_extent box = vc_extent_union(vc_extent_of(stroke->near[0]), vc_extent_of(stroke->near[1]));
    double length = stroke->is_arc || kept ? vc_pair_length(stroke->chord) : 0;
    if (stroke->is_arc) {
        vc_extent more = swell(stroke->chord, stroke->bulge);
        box = vc_extent_union(box, (vc_extent){vc_pair_add(more.low, stroke->near[0]),
                                               vc_pair_add(more.high, stroke->near[0])});
        margin = 1e-12 * length * (1 + fabs(stroke->bulge));
    }
    stroke->box = vc_extent_widen(box, margin);
    if (kept) stroke->bulge = *kept;
    return change == 0 ? 0 : vc_greater(change * length / 2, 0x1p-1022);
}

void vc_stroke_measure(vc_stroke *stroke) {
    measure_chord(stroke);
    (void)measure(stroke, NULL);
}

double vc_stroke_stray(const vc_stroke *stroke) {
    double moved = vc_greater(stroke->moved[0], stroke->moved[1]);
    if (moved == 0) return stroke->error;
    return vc_rounded_up(stroke->error + moved * vc_pair_length((vc_pair){1, stroke->bulge}));
}

void vc_bulge_middle(fmpq middle[2], const fmpq *from, const fmpq *to, const fmpq_t bulge) {
    fmpq chord[2];
    vc_fmpqs_init(chord, 2);
    vc_coords_sub(chord, to, from);
    for (int k = 0; k < 2; k++) fmpq_add(middle + k, from + k, to + k);
    fmpq_addmul(middle, bulge, chord + 1);
    fmpq_submul(middle + 1, bulge, chord);
    for (int k = 0; k < 2; k++) fmpq_div_2exp(middle + k, middle + k, 1);
    vc_fmpqs_clear(chord, 2);
}

/* Rounds the top of the arc with that bulge. A chord below the least unit keeps its exact top. */
static void set_middle(vc_stroke *stroke, double bulge) {
    double length = vc_rounded_up(vc_pair_length(stroke->chord));
    double coarse = 1e-4 * vc_lesser(vc_greater(stroke->moved[0], stroke->moved[1]), length);
    fmpq numbers[2], *unit = numbers, *exact = numbers + 1;
    vc_fmpqs_init(numbers, 2);
    bool rounds = vc_decimal_unit(unit, vc_greater(1e-12 * length, coarse)) < length / 8;
    vc_pair step = vc_pair_turn(stroke->chord, (vc_pair){0.5, -bulge / 2});
    if (!rounds || fabs(bulge) > 8 ||
        !vc_coords_step(stroke->middle, stroke->ends[0], step, unit)) {
        vc_fmpq_set_double(exact, bulge);
        vc_bulge_middle(stroke->middle, stroke->ends[0], stroke->ends[1], exact);
        if (rounds) vc_coords_round(stroke->middle, unit);
    }
    vc_fmpqs_clear(numbers, 2);
    stroke->is_arc = true;
}

static void add_error(vc_stroke *stroke, double more) {
    if (more != 0) stroke->error = vc_rounded_up(stroke->error + more);
}

void vc_stroke_bend(vc_stroke *stroke) {
    double bulge = stroke->bulge;
    set_middle(stroke, bulge);
    add_error(stroke, measure(stroke, &bulge));
}

void vc_stroke_move(vc_stroke *stroke, const fmpq *from, const fmpq *to) {
    double bulge = stroke->bulge;
    bool is_bent = stroke->is_arc || bulge != 0;
    if (is_bent) add_error(stroke, measure(stroke, &bulge));
    for (int end = 0; end < 2; end++) {
        const fmpq *place = end ? to : from;
        if (!place) continue;
        double step = vc_coords_distance(stroke->ends[end], place);
        stroke->moved[end] = vc_rounded_up(stroke->moved[end] + step);
        vc_fmpqs_set(stroke->ends[end], place, 2);
    }
    measure_chord(stroke);
    if (is_bent)
        vc_stroke_bend(stroke);
    else
        (void)measure(stroke, NULL);
}

bool vc_stroke_try_move(vc_stroke *moved, const vc_stroke *stroke, int end, const fmpq *place,
                        double tolerance) {
    if (!(2 * vc_coords_distance(stroke->ends[end], place) < vc_pair_length(stroke->chord)))
        return false;
    vc_stroke_set(moved, stroke);
    vc_stroke_move(moved, end ? NULL : place, end ? place : NULL);
    return vc_stroke_stray(moved) <= tolerance;
}

double vc_stroke_gap(const vc_stroke *a, const vc_stroke *b) {
    if (a->is_arc && b->is_arc && vc_coords_equal(a->middle, b->middle)) return 0;
    arb_ptr bulges = _arb_vec_init(2);
    enclose_bulge(bulges, a);
    enclose_bulge(bulges + 1, b);
    arb_sub(bulges, bulges, bulges + 1, 128);
    double change = vc_ball_reach(bulges);
    _arb_vec_clear(bulges, 2);
    return change == 0 ? 0 : vc_rounded_up(fmax(change * vc_pair_length(a->chord) / 2, 0x1p-1022));
}

void vc_stroke_pace(fmpq pace[2], const vc_stroke *stroke) {
    fmpq_one(pace);
    fmpq_zero(pace + 1);
    if (!stroke->is_arc) return;
    fmpq legs[4];
    vc_fmpqs_init(legs, 4);
    half_turn(pace, legs, stroke);
    vc_coords_dot(legs + 2, legs, legs);
    for (int k = 0; k < 2; k++) fmpq_div(pace + k, pace + k, legs + 2);
    vc_fmpqs_clear(legs, 4);
}

void vc_stroke_point(fmpq point[2], const vc_stroke *stroke, const fmpq_t t) {
    if (!stroke->is_arc) {
        vc_coords_sub(point, stroke->ends[1], stroke->ends[0]);
        for (int k = 0; k < 2; k++) {
            fmpq_mul(point + k, point + k, t);
            fmpq_add(point + k, point + k, stroke->ends[0] + k);
        }
        return;
    }
    fmpq below[2], chord[2], factor[1];
    vc_fmpqs_init(below, 2);
    vc_fmpqs_init(chord, 2);
    fmpq_init(factor);
    vc_stroke_pace(below, stroke);
    fmpq_one(factor);
    fmpq_sub(factor, factor, t);
    for (int k = 0; k < 2; k++) fmpq_mul(below + k, below + k, factor);
    fmpq_add(below, below, t);
    vc_coords_dot(factor, below, below);
    fmpq_div(factor, t, factor);
    vc_coords_sub(chord, stroke->ends[1], stroke->ends[0]);
    vc_coords_unturn(point, chord, below);
    for (int k = 0; k < 2; k++) {
        fmpq_mul(point + k, point + k, factor);
        fmpq_add(point + k, point + k, stroke->ends[0] + k);
    }
    vc_fmpqs_clear(below, 2);
    vc_fmpqs_clear(chord, 2);
    fmpq_clear(factor);
}

void vc_stroke_part(vc_stroke *part, const vc_stroke *stroke, const fmpq_t from, const fmpq_t to) {
    vc_stroke_set(part, stroke);
    if (fmpq_is_zero(from) && fmpq_is_one(to)) return;
    part->error = vc_stroke_stray(stroke);
    part->moved[0] = part->moved[1] = 0;
    vc_stroke_point(part->ends[0], stroke, from);
    vc_stroke_point(part->ends[1], stroke, to);
    if (stroke->is_arc) {
        fmpq_t between;
        fmpq_init(between);
        fmpq_add(between, from, to);
        fmpq_div_2exp(between, between, 1);
        vc_stroke_point(part->middle, stroke, between);
        fmpq_clear(between);
    }
    vc_stroke_measure(part);
}

/* The points with one ratio of distances to the ends form a circle that meets the stroke at right
 * angles, and that ratio gives t. */
double vc_stroke_foot(double *t, const vc_stroke *stroke, const fmpq *point) {
    fmpq exact[2];
    vc_fmpqs_init(exact, 2);
    vc_stroke_pace(exact, stroke);
    vc_pair pace = vc_coords_near(exact), offset = vc_coords_offset(stroke->ends[0], point);
    vc_fmpqs_clear(exact, 2);
    double before = vc_pair_length(offset);
    double after = vc_pair_length(vc_pair_sub(stroke->chord, offset));
    double weighed = before * vc_pair_length(pace);
    *t = weighed / (weighed + after);
    vc_pair below = {*t + (1 - *t) * pace.x, (1 - *t) * pace.y};
    vc_pair foot =
        vc_pair_scale(vc_pair_unturn(stroke->chord, below), *t / vc_pair_dot(below, below));
    return fmin(fmin(before, after), vc_pair_length(vc_pair_sub(foot, offset)));
}

vc_outcome vc_stroke_check(const vc_stroke *stroke, uint32_t count, vc_fault *fault) {
    if (count >= VC_DRAWING_MAX_PIECES)
        return vc_fail(fault, VC_OVER_LIMIT, stroke->line,
                       "a drawing can have at most %d arcs and segments", VC_DRAWING_MAX_PIECES);
    if (!(vc_extent_reach(stroke->box) <= 1e100) || !(fabs(stroke->bulge) <= 1e100))
        return vc_fail(fault, VC_OVER_LIMIT, stroke->line,
                       "a drawing's coordinates and bulges can be at most 1e100");
    return VC_DONE;
}

bool vc_strokes_push(vc_strokes *strokes, const vc_stroke *stroke) {
    if (!VC_RESERVE(strokes->at, strokes->capacity, (size_t)strokes->count + 1)) return false;
    copy(strokes->at + strokes->count++, stroke);
    return true;
}

vc_outcome vc_strokes_add(vc_strokes *strokes, const vc_stroke *stroke, vc_fault *fault) {
    vc_outcome outcome = vc_stroke_check(stroke, strokes->count, fault);
    return outcome || vc_strokes_push(strokes, stroke) ? outcome : vc_fail_memory(fault);
}

vc_outcome vc_strokes_add_circle(vc_strokes *strokes, const vc_stroke *diameter, int turn,
                                 vc_fault *fault) {
    vc_stroke half;
    fmpq_t bulge;
    vc_stroke_init(&half);
    fmpq_init(bulge);
    fmpq_set_si(bulge, turn, 1);
    vc_stroke_set(&half, diameter);
    vc_outcome outcome = VC_DONE;
    for (int i = 0; i < 2 && !outcome; i++) {
        vc_bulge_middle(half.middle, half.ends[0], half.ends[1], bulge);
        half.is_arc = true;
        vc_stroke_measure(&half);
        outcome = vc_strokes_add(strokes, &half, fault);
        vc_stroke_reverse(&half);
    }
    fmpq_clear(bulge);
    vc_stroke_clear(&half);
    return outcome;
}

void vc_strokes_truncate(vc_strokes *strokes, uint32_t count) {
    for (uint32_t i = count; i < strokes->count; i++) {
        vc_strokes_fetch(strokes, i + VC_STROKES_AHEAD);
        vc_stroke_clear(strokes->at + i);
    }
    if (count < strokes->count) strokes->count = count;
}

void vc_strokes_clear(vc_strokes *strokes) {
    vc_strokes_truncate(strokes, 0);
    free(strokes->at);
    *strokes = (vc_strokes){0};
}

bool vc_strokes_index(vc_extents *tree, const vc_stroke *strokes, uint32_t count) {
    if (!vc_extents_init(tree, count)) return false;
    for (uint32_t i = 0; i < count; i++)
        tree->boxes[i] = strokes[i].is_dropped ? VC_NO_EXTENT : strokes[i].box;
    return vc_extents_build(tree);
}
