/* The halving of moscow.c in doubles, by the bound that is derived there. Fifteen sixteenths of the
 * tolerance go to a link's deviation, and the rest covers the errors of its ends. */
#include "queries/courses/moscow_skim.h"

enum { DEEPEST = 16 };

typedef struct {
    vc_bounded angle, radius, divisor;
    vc_bounded xy[2]; /* only once it is placed */
} station;

/* Sets xy, and tells whether that is sharp. */
static bool place(station *at, const vc_skim_window *window) {
    vc_bounded turn = vc_bounded_twice(VC_PI), turns = {rint(at->angle.mid / turn.mid), 0};
    vc_bounded angle = vc_bounded_sub(at->angle, vc_bounded_mul(turns, turn));
    if (!(vc_skim_most(angle) < 3.2)) return false;
    vc_polar_direction(at->xy, angle);
    for (int i = 0; i < 2; i++) at->xy[i] = vc_bounded_mul(at->xy[i], at->radius);
    return vc_skim_is_sharp(window, at->xy);
}

/* Infinite or NaN if doubles cannot tell. */
static double deviation_of(const station *a, const station *b) {
    double da = vc_skim_most(vc_bounded_sub(a->angle, b->angle));
    double dr = vc_skim_most(vc_bounded_sub(a->radius, b->radius));
    double arc = da * (vc_skim_most(a->radius) + dr);
    vc_bounded difference = vc_bounded_sub(a->divisor, b->divisor);
    double over_a = vc_skim_most(vc_bounded_div(difference, a->divisor));
    double over_b = vc_skim_most(vc_bounded_div(difference, b->divisor));
    double change = over_a < 4 && over_b < 4 ? (over_a > over_b ? over_a : over_b) / 4 : 1;
    return ((2 * dr + arc) * da / 8 + (arc < dr ? arc : dr) * change) * VC_RADIUS_SLACK;
}

static bool is_flat(const station *a, const station *b, const vc_skim_window *window) {
    double deviation = deviation_of(a, b);
    if (deviation <= 15 * window->tolerance / 16) return true;
    for (int i = 0; i < 2; i++) {
        double low = window->box[i] - deviation, high = window->box[2 + i] + deviation;
        if ((a->xy[i].mid < low && b->xy[i].mid < low) ||
            (a->xy[i].mid > high && b->xy[i].mid > high))
            return true;
    }
    return false;
}

/* The divisor and the radius times the divisor are both linear in the angle. */
static station halfway(const station *a, const station *b) {
    vc_bounded sum = vc_bounded_add(a->divisor, b->divisor);
    vc_bounded moment = vc_bounded_add(vc_bounded_mul(a->radius, a->divisor),
                                       vc_bounded_mul(b->radius, b->divisor));
    return (station){.angle = vc_skim_half(vc_bounded_add(a->angle, b->angle)),
                     .radius = vc_bounded_div(moment, sum),
                     .divisor = vc_skim_half(sum)};
}

/* Adds the points strictly between two stations. */
static vc_skim_outcome fill_link(vc_course *course, const vc_skim_window *window, station here,
                                 const station *goal) {
    station ahead[DEEPEST]; /* the nearest last */
    ahead[0] = *goal;
    for (int next = 0;;) {
        if (!is_flat(&here, ahead + next, window)) {
            if (++next == DEEPEST) return VC_SKIM_DECLINED;
            ahead[next] = halfway(&here, ahead + next - 1);
            if (!place(ahead + next, window)) return VC_SKIM_DECLINED;
            continue;
        }
        if (!next) return VC_SKIMMED;
        if (vc_course_count(course) >> DEEPEST) return VC_SKIM_DECLINED;
        here = ahead[next--];
        if (!vc_skim_add(course, here.xy[0].mid, here.xy[1].mid)) return VC_SKIM_LACKS_MEMORY;
    }
}

vc_skim_outcome vc_moscow_skim(vc_course *course, const vc_skim_window *window, vc_bounded scale,
                               const vc_bounded *first, const vc_bounded *last, const vc_tape *tape,
                               const vc_outline *outline) {
    station here = {0};
    for (int i = 0; i < outline->count; i++) {
        const vc_knot *knot = outline->knots + i;
        const vc_bounded *end = !i ? first : i + 1 == outline->count ? last : NULL;
        station next = {.angle = vc_taped_value(tape, knot->angle),
                        .radius = vc_bounded_div(vc_taped_value(tape, knot->r), scale),
                        .divisor = vc_taped_value(tape, knot->divisors[1])};
        for (int axis = 0; axis < 2 && end; axis++) next.xy[axis] = end[axis];
        if (!end && !place(&next, window)) return VC_SKIM_DECLINED;
        if (knot->divisors[0] != VC_ZERO) {
            here.divisor = vc_taped_value(tape, knot->divisors[0]);
            vc_skim_outcome outcome = fill_link(course, window, here, &next);
            if (outcome) return outcome;
        }
        if (!end && !vc_skim_add(course, next.xy[0].mid, next.xy[1].mid))
            return VC_SKIM_LACKS_MEMORY;
        here = next;
    }
    return VC_SKIMMED;
}
