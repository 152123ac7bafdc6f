/* Exact points and the plan checker's predicates on them: a filter in doubles, then exact numbers.
 */
#ifndef VC_CERTIFY_PLAN_SPOT_H
#define VC_CERTIFY_PLAN_SPOT_H

#include "certify/surds.h"
#include "kernel/model/plan.h"
#include "kernel/model/sort.h"
#include "kernel/number/stages.h"

/* A point of any array of points. It stays valid while the array grows. */
typedef struct {
    const vc_values *xy;
    size_t index;
} vc_spot;

/* Straight if turn is 0. Otherwise along a circle, which is three values: its centre and its
 * squared radius. 1 turns counterclockwise, and -1 clockwise. */
typedef struct {
    const vc_values *circles;
    size_t circle;
    int turn;
} vc_bend;

/* A closed segment, whose ends may be equal; or a closed arc within one quadrant of its circle. */
typedef struct {
    vc_spot from, to;
    vc_bend bend;
} vc_span;

static inline vc_span vc_span_at(vc_spot p) {
    return (vc_span){.from = p, .to = p};
}

/* Whether it is a segment between rational points. */
static inline bool vc_span_is_plain(vc_span span) {
    return !span.bend.turn && vc_point_is_rational(span.from.xy, span.from.index) &&
           vc_point_is_rational(span.to.xy, span.to.index);
}

static inline vc_span vc_span_of(const vc_values *xy, size_t from, size_t to) {
    return (vc_span){.from = {xy, from}, .to = {xy, to}};
}

static inline const double *vc_spot_near(vc_spot p) {
    return p.xy->near + 2 * p.index;
}

/* By x, then by y: along any span this is the order from one end to the other. */
static inline int vc_spot_order(vc_spot p, vc_spot q) {
    return vc_points_compare(p.xy, p.index, q.xy, q.index);
}

/* Encloses every value whose nearest double this is. */
static inline vc_bounded vc_rough(double near) {
    return (vc_bounded){near, VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW};
}

static inline vc_bounded vc_rough_difference(double a, double b) {
    return vc_bounded_sub(vc_rough(a), vc_rough(b));
}

/* Both append a point. The second takes the two parts of each coordinate, as in
 * kernel/number/surd.h, and the point may be beyond the range of doubles. */
vc_outcome vc_spot_append(vc_values *xy, vc_spot p, vc_fault *fault);
vc_outcome vc_surds_append(vc_values *xy, const fmpq rationals[2], const fmpq roots[2],
                           vc_fault *fault);

bool vc_span_holds(vc_work *work, vc_span span, vc_spot p);
/* Whether the span meets the ray in the direction of x from p + nudge (e, e^3), for every small
 * enough e > 0. nudge is 1 or -1. The two points are on opposite sides of any line through p, and
 * of any circle whose tangent there is not horizontal. */
bool vc_span_meets_ray(vc_work *work, vc_span span, vc_spot p, int nudge);

/* True only if all of the span is farther than reach from the whole circle. */
bool vc_circle_is_surely_far(vc_work *work, vc_bend circle, vc_span span, double reach);

/* The rest is for plain spans and rational points. */

/* Whether they meet in one point that is an end of neither. */
bool vc_spans_cross(vc_work *work, vc_span a, vc_span b);
/* True only if the squared distance from p to the span exceeds all that squared encloses. */
bool vc_span_is_surely_far(vc_work *work, vc_span span, vc_spot p, vc_bounded squared);

/* A point that was computed. */
typedef struct {
    fmpq_t x, y;
} vc_place;

void vc_place_init(vc_place *place);
void vc_place_clear(vc_place *place);
void vc_place_set(vc_place *place, vc_spot p);
/* The vector from one point to another. Clear it. */
vc_place vc_place_between(vc_spot from, vc_spot to);
void vc_place_cross(fmpq_t result, const vc_place *u, const vc_place *v);
void vc_place_dot(fmpq_t result, const vc_place *u, const vc_place *v);

void vc_span_middle(vc_place *middle, vc_span span);
/* The spans must cross. */
void vc_spans_crossing(vc_place *crossing, vc_span a, vc_span b);
/* The span's point that is nearest to p, and their squared distance. */
void vc_span_foot(vc_place *foot, fmpq_t squared, vc_span span, vc_spot p);

#endif
