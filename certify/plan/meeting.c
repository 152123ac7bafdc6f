/* Two circles meet on a line, so every case comes down to a line and a line or a circle. */
#include "certify/plan/meeting.h"

#include "certify/surds.h"
#include "kernel/number/surd.h"

/* Rationals that are made and cleared together. A line is a point and a direction. */
typedef struct {
    fmpq line[4], other[4], circle[3], place[2], roots[2], t[3];
} workings;

static void each_working(workings *w, void (*apply)(fmpq *, size_t)) {
    apply(w->line, 4);
    apply(w->other, 4);
    apply(w->circle, 3);
    apply(w->place, 2);
    apply(w->roots, 2);
    apply(w->t, 3);
}

static void line_of(fmpq line[4], vc_span span) {
    vc_line_through(line, span.from.xy, span.from.index, span.to.index);
}

static void circle_of(fmpq circle[3], vc_bend bend) {
    for (size_t i = 0; i < 3; i++) vc_values_get(circle + i, bend.circles, 3 * bend.circle + i);
}

static void advance(fmpq place[2], const fmpq line[4], const fmpq_t share) {
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_set(place + axis, line + axis);
        fmpq_addmul(place + axis, share, line + 2 + axis);
    }
}

static void dot(fmpq_t result, const fmpq a[2], const fmpq b[2]) {
    fmpq_mul(result, a, b);
    fmpq_addmul(result, a + 1, b + 1);
}

static void subtract(fmpq result[2], const fmpq a[2], const fmpq b[2]) {
    fmpq_sub(result, a, b);
    fmpq_sub(result + 1, a + 1, b + 1);
}

/* This and the next return how many points there are: the place, plus and minus the roots' terms.
 */
static int meet_line(workings *w) {
    fmpq *normal = w->other + 2;
    fmpq_swap(normal, normal + 1);
    fmpq_neg(normal, normal);
    dot(w->t + 1, normal, w->line + 2);
    if (fmpq_is_zero(w->t + 1)) return 0;
    subtract(w->other, w->other, w->line);
    dot(w->t, normal, w->other);
    fmpq_div(w->t, w->t, w->t + 1);
    advance(w->place, w->line, w->t);
    return 1;
}

/* The place is the foot of the centre. */
static int meet_circle(workings *w) {
    const fmpq *along = w->line + 2;
    fmpq *share = w->t, *norm = w->t + 1, *room = w->t + 2;
    dot(norm, along, along);
    if (fmpq_is_zero(norm)) return 0;
    subtract(w->other, w->circle, w->line);
    dot(share, w->other, along);
    fmpq_div(share, share, norm);
    advance(w->place, w->line, share);
    subtract(w->other, w->circle, w->place);
    dot(room, w->other, w->other);
    fmpq_sub(room, w->circle + 2, room);
    fmpq_div(room, room, norm);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_abs(w->roots + axis, along + axis);
        fmpq_mul(w->roots + axis, w->roots + axis, along + axis);
        fmpq_mul(w->roots + axis, w->roots + axis, room);
    }
    return 1 + fmpq_sgn(room);
}

/* Sets the line on which the powers of the circle and the other one are equal. It has no direction
 * if they are concentric. */
static void find_radical_line(workings *w) {
    fmpq *apart = w->line + 2, *share = w->t, *norm = w->t + 1;
    fmpq_set(w->line, w->circle);
    fmpq_set(w->line + 1, w->circle + 1);
    subtract(apart, w->other, w->circle);
    dot(norm, apart, apart);
    if (fmpq_is_zero(norm)) return;
    fmpq_sub(share, w->circle + 2, w->other + 2);
    fmpq_add(share, share, norm);
    fmpq_div(share, share, norm);
    fmpq_div_2exp(share, share, 1);
    advance(w->line, w->line, share);
    fmpq_swap(apart, apart + 1);
    fmpq_neg(apart, apart);
}

/* b is an arc if a is. */
static int meet_carriers(workings *w, vc_span a, vc_span b) {
    if (b.bend.turn)
        circle_of(w->circle, b.bend);
    else
        line_of(w->other, b);
    if (a.bend.turn) {
        circle_of(w->other, a.bend);
        find_radical_line(w);
    } else {
        line_of(w->line, a);
    }
    return b.bend.turn ? meet_circle(w) : meet_line(w);
}

static bool is_before(vc_span a, vc_span b, size_t axis) {
    const double *a_from = vc_spot_near(a.from), *a_to = vc_spot_near(a.to);
    return fmax(a_from[axis], a_to[axis]) <
           fmin(vc_spot_near(b.from)[axis], vc_spot_near(b.to)[axis]);
}

/* Of the so many points that were found, those on both spans. */
static vc_outcome append_held(vc_values *xy, vc_work *work, workings *w, int count, vc_span a,
                              vc_span b, vc_fault *fault) {
    work->decided[VC_STAGE_EXACT]++;
    vc_outcome outcome = VC_DONE;
    for (; count > 0 && !outcome; count--) {
        vc_spot p = {xy, xy->count / 2};
        outcome = vc_surds_append(xy, w->place, w->roots, fault);
        if (!outcome && !(vc_span_holds(work, a, p) && vc_span_holds(work, b, p)))
            vc_values_truncate(xy, 2 * p.index);
        fmpq_neg(w->roots, w->roots);
        fmpq_neg(w->roots + 1, w->roots + 1);
    }
    return outcome;
}

vc_outcome vc_append_meetings(vc_values *xy, vc_work *work, vc_span a, vc_span b, vc_fault *fault) {
    if (is_before(a, b, 0) || is_before(a, b, 1) || is_before(b, a, 0) || is_before(b, a, 1))
        return VC_DONE;
    workings w;
    each_working(&w, vc_rationals_init);
    int count = a.bend.turn ? meet_carriers(&w, b, a) : meet_carriers(&w, a, b);
    vc_outcome outcome = append_held(xy, work, &w, count, a, b, fault);
    each_working(&w, vc_rationals_clear);
    return outcome;
}

/* The normal through the centre is at right angles to a segment, or joins it to an arc's own. */
static int meet_normal(workings *w, vc_span span, vc_bend circle) {
    circle_of(w->line, circle);
    if (span.bend.turn) {
        circle_of(w->circle, span.bend);
        subtract(w->line + 2, w->circle, w->line);
        return meet_circle(w);
    }
    line_of(w->other, span);
    fmpq_neg(w->line + 2, w->other + 3);
    fmpq_set(w->line + 3, w->other + 2);
    return meet_line(w);
}

vc_outcome vc_append_feet(vc_values *xy, vc_work *work, vc_span span, vc_bend circle,
                          vc_fault *fault) {
    if (!vc_spot_order(span.from, span.to)) return VC_DONE;
    workings w;
    each_working(&w, vc_rationals_init);
    vc_outcome outcome =
        append_held(xy, work, &w, meet_normal(&w, span, circle), span, span, fault);
    each_working(&w, vc_rationals_clear);
    return outcome;
}

/* A rational between two values, the first the lower: the middle of two enclosures that are apart.
 */
static void find_between(fmpq_t result, vc_spot low, vc_spot high, size_t axis) {
    arb_t below, above;
    arb_init(below);
    arb_init(above);
    for (slong bits = 64; !arb_lt(below, above); bits *= 2) {
        vc_values_enclose(below, low.xy, 2 * low.index + axis, bits);
        vc_values_enclose(above, high.xy, 2 * high.index + axis, bits);
    }
    arf_t end, middle;
    arf_init(end);
    arf_init(middle);
    arb_get_ubound_arf(end, below, ARF_PREC_EXACT);
    arb_get_lbound_arf(middle, above, ARF_PREC_EXACT);
    arf_add(middle, middle, end, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(middle, middle, -1);
    arf_get_fmpq(result, middle);
    arf_clear(end);
    arf_clear(middle);
    arb_clear(below);
    arb_clear(above);
}

vc_outcome vc_append_between(vc_values *xy, vc_span span, vc_spot low, vc_spot high,
                             vc_fault *fault) {
    workings w;
    each_working(&w, vc_rationals_init);
    size_t axis = vc_values_compare(low.xy, 2 * low.index, high.xy, 2 * high.index) == 0;
    find_between(w.place, low, high, axis);
    if (span.bend.turn) {
        circle_of(w.circle, span.bend);
        fmpq_set(w.place + 1, w.circle + 1);
        fmpq_sub(w.t, w.place, w.circle);
        fmpq_submul(w.circle + 2, w.t, w.t);
        /* Counterclockwise, x descends on the upper half. */
        fmpq_mul_si(w.roots + 1, w.circle + 2, span.bend.turn * vc_spot_order(span.from, span.to));
    } else {
        line_of(w.line, span);
        fmpq_sub(w.t, w.place, w.line + axis);
        fmpq_div(w.t, w.t, w.line + 2 + axis);
        advance(w.place, w.line, w.t);
    }
    vc_outcome outcome = vc_surds_append(xy, w.place, w.roots, fault);
    each_working(&w, vc_rationals_clear);
    return outcome;
}
