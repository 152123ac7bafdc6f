/* A point of a piece is a point of its chord, moved towards the control by a share of the way that
 * is at most weight / (1 + weight). */
#include "formats/conic.h"

#include "formats/xy.h"

static double pull(const vc_conic *conic) {
    return conic->weight / (1 + conic->weight);
}

/* Squares are finite in a view, and one that underflows is below every tolerance. */
static double length(vc_xy a) {
    return sqrt(vc_xy_dot(a, a));
}

double vc_conic_sag(const vc_conic *conic) {
    vc_xy chord = vc_xy_minus(conic->to, conic->from);
    vc_xy rise = vc_xy_minus(conic->control, conic->from);
    double square = vc_xy_dot(chord, chord);
    double foot = square > 0 ? vc_larger(0, vc_smaller(vc_xy_dot(rise, chord) / square, 1)) : 0;
    return pull(conic) * length(vc_xy_along(rise, -foot, chord));
}

/* Both are the same curve where the control counts for nothing, and they are farthest apart
 * halfway, on the line from the chord's midpoint to the control. */
double vc_conic_departure(const vc_conic *conic) {
    vc_xy midpoint = vc_xy_between(conic->from, conic->to, 0.5);
    return fabs(pull(conic) - 0.5) * length(vc_xy_minus(conic->control, midpoint));
}

double vc_conic_extent(const vc_conic *conic) {
    return vc_larger(vc_larger(vc_xy_extent(conic->from), vc_xy_extent(conic->to)),
                     vc_xy_extent(conic->control));
}

static double gap_along(double a, double b, double c, double half) {
    return vc_larger(vc_smaller(a, vc_smaller(b, c)), -vc_larger(a, vc_larger(b, c))) - half;
}

double vc_conic_gap(const vc_conic *conic, vc_xy half) {
    return vc_larger(gap_along(conic->from.x, conic->control.x, conic->to.x, half.x),
                     gap_along(conic->from.y, conic->control.y, conic->to.y, half.y));
}

bool vc_conic_halve(vc_conic_stack *stack) {
    if (stack->count == VC_CONIC_DEPTH) return false;
    vc_conic whole = stack->pieces[stack->count - 1];
    vc_xy early = vc_xy_between(whole.from, whole.control, pull(&whole));
    vc_xy late = vc_xy_between(whole.to, whole.control, pull(&whole));
    vc_xy shoulder = vc_xy_between(early, late, 0.5);
    double weight = sqrt((1 + whole.weight) / 2);
    stack->pieces[stack->count - 1] = (vc_conic){shoulder, late, whole.to, weight};
    stack->pieces[stack->count++] = (vc_conic){whole.from, early, shoulder, weight};
    return true;
}
