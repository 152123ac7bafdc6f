/* The predicates and constructions of spot.h. No filter ever reports a tie. */
#include "certify/plan/spot.h"

#include "certify/plan/distance.h"

typedef struct {
    vc_bounded x, y;
} rough_vector;

static inline rough_vector rough_between(vc_spot from, vc_spot to) {
    const double *a = vc_spot_near(from), *b = vc_spot_near(to);
    return (rough_vector){vc_rough_difference(b[0], a[0]), vc_rough_difference(b[1], a[1])};
}

static inline vc_bounded rough_cross(rough_vector u, rough_vector v) {
    return vc_bounded_sub(vc_bounded_mul(u.x, v.y), vc_bounded_mul(u.y, v.x));
}

static inline vc_bounded rough_dot(rough_vector u, rough_vector v) {
    return vc_bounded_add(vc_bounded_mul(u.x, v.x), vc_bounded_mul(u.y, v.y));
}

static inline bool surely_exceeds(vc_bounded a, vc_bounded b) {
    return vc_bounded_sign(vc_bounded_sub(a, b)) == 1;
}

static vc_outcome too_many(vc_fault *fault) {
    return vc_fail(fault, VC_OVER_LIMIT, 0, "the obstacles have too many corners and crossings");
}

vc_outcome vc_spot_append(vc_values *xy, vc_spot p, vc_fault *fault) {
    if (xy->count / 2 >= VC_MAX_FEATURES) return too_many(fault);
    if (vc_values_push_from(xy, p.xy, 2 * p.index) &&
        vc_values_push_from(xy, p.xy, 2 * p.index + 1))
        return VC_DONE;
    return vc_fail_memory(fault);
}

vc_outcome vc_surds_append(vc_values *xy, const fmpq rationals[2], const fmpq roots[2],
                           vc_fault *fault) {
    if (xy->count / 2 >= VC_MAX_FEATURES) return too_many(fault);
    vc_value value = {0};
    bool is_stored = true;
    for (size_t axis = 0; axis < 2 && is_stored; axis++) {
        vc_value_set_surd(&value, rationals + axis, roots + axis);
        is_stored = vc_values_push(xy, &value);
    }
    vc_value_clear(&value);
    return is_stored ? VC_DONE : vc_fail_memory(fault);
}

void vc_place_init(vc_place *place) {
    *place = (vc_place){{{0, 1}}, {{0, 1}}};
}

void vc_place_clear(vc_place *place) {
    fmpq_clear(place->x);
    fmpq_clear(place->y);
}

void vc_place_set(vc_place *place, vc_spot p) {
    vc_values_get(place->x, p.xy, 2 * p.index);
    vc_values_get(place->y, p.xy, 2 * p.index + 1);
}

vc_place vc_place_between(vc_spot from, vc_spot to) {
    vc_place origin, vector;
    vc_place_init(&origin);
    vc_place_init(&vector);
    vc_place_set(&origin, from);
    vc_place_set(&vector, to);
    fmpq_sub(vector.x, vector.x, origin.x);
    fmpq_sub(vector.y, vector.y, origin.y);
    vc_place_clear(&origin);
    return vector;
}

void vc_place_cross(fmpq_t result, const vc_place *u, const vc_place *v) {
    fmpq_mul(result, u->x, v->y);
    fmpq_submul(result, u->y, v->x);
}

void vc_place_dot(fmpq_t result, const vc_place *u, const vc_place *v) {
    fmpq_mul(result, u->x, v->x);
    fmpq_addmul(result, u->y, v->y);
}

/* origin + share * along. */
static void advance(vc_place *result, vc_spot origin, const fmpq_t share, const vc_place *along) {
    vc_place_set(result, origin);
    fmpq_addmul(result->x, share, along->x);
    fmpq_addmul(result->y, share, along->y);
}

static int compare_on(size_t axis, vc_spot p, vc_spot q) {
    return vc_values_compare(p.xy, 2 * p.index + axis, q.xy, 2 * q.index + axis);
}

static int exact_side(vc_span span, vc_spot p) {
    fmpq_t area;
    fmpq_init(area);
    vc_place along = vc_place_between(span.from, span.to);
    vc_place to_p = vc_place_between(span.from, p);
    vc_place_cross(area, &along, &to_p);
    int sign = fmpq_sgn(area);
    fmpq_clear(area);
    vc_place_clear(&along);
    vc_place_clear(&to_p);
    return sign;
}

/* For p level with some point of the arc. Counterclockwise, an arc rises on the east of its centre.
 */
static int arc_side(vc_work *work, vc_span arc, vc_spot p) {
    int east = vc_values_compare(p.xy, 2 * p.index, arc.bend.circles, 3 * arc.bend.circle);
    if (east == arc.bend.turn * compare_on(1, arc.from, arc.to)) return arc.bend.turn;
    return -arc.bend.turn * vc_bend_power(work, arc.bend, p);
}

/* 1, 0 or -1 as p is left of, on or right of the span's line, or an arc. 0 if the span is a point.
 */
static int side_of(vc_work *work, vc_span span, vc_spot p) {
    if (span.bend.turn) return arc_side(work, span, p);
    int sign = vc_bounded_sign(
        rough_cross(rough_between(span.from, span.to), rough_between(span.from, p)));
    if (vc_work_settles(work, VC_STAGE_DOUBLE, sign)) return sign;
    /* Most ties need no arithmetic: both products have a zero factor, or p is the far end. */
    if ((!compare_on(0, span.from, span.to) || !compare_on(1, span.from, p)) &&
        (!compare_on(1, span.from, span.to) || !compare_on(0, span.from, p)))
        return 0;
    if (!vc_spot_order(p, span.to)) return 0;
    if (!vc_span_is_plain(span) || !vc_point_is_rational(p.xy, p.index))
        return vc_chord_side(work, span, p);
    work->decided[VC_STAGE_EXACT]++;
    return exact_side(span, p);
}

bool vc_span_holds(vc_work *work, vc_span span, vc_spot p) {
    if (span.bend.turn && compare_on(1, span.from, p) * compare_on(1, p, span.to) < 0) return false;
    return vc_spot_order(span.from, p) * vc_spot_order(p, span.to) >= 0 &&
           side_of(work, span, p) == 0;
}

static bool parts_ends(vc_work *work, vc_span line, vc_span span) {
    return side_of(work, line, span.from) * side_of(work, line, span.to) < 0;
}

bool vc_spans_cross(vc_work *work, vc_span a, vc_span b) {
    return parts_ends(work, a, b) && parts_ends(work, b, a);
}

static bool is_above(vc_spot end, vc_spot p, int nudge) {
    int order = compare_on(1, end, p);
    return order ? order > 0 : nudge < 0;
}

/* A span that rises meets the ray if p is on its left. If p is on it, the step e in x decides:
 * over a height of e^3, even an arc moves only by the order of e^1.5. */
bool vc_span_meets_ray(vc_work *work, vc_span span, vc_spot p, int nudge) {
    bool rises = is_above(span.to, p, nudge);
    if (is_above(span.from, p, nudge) == rises) return false;
    int side = side_of(work, span, p);
    return side ? (side > 0) == rises : nudge < 0;
}

/* An end is the nearest point if p lies behind it. The line is never farther than the span. */
static bool is_far(vc_span span, vc_spot p, vc_bounded squared) {
    rough_vector along = rough_between(span.from, span.to);
    rough_vector past_from = rough_between(span.from, p), past_to = rough_between(span.to, p);
    if (!vc_spot_order(span.from, span.to) || vc_bounded_sign(rough_dot(along, past_from)) == -1)
        return surely_exceeds(rough_dot(past_from, past_from), squared);
    if (vc_bounded_sign(rough_dot(along, past_to)) == 1)
        return surely_exceeds(rough_dot(past_to, past_to), squared);
    vc_bounded area = rough_cross(along, past_from);
    return surely_exceeds(vc_bounded_mul(area, area),
                          vc_bounded_mul(squared, rough_dot(along, along)));
}

bool vc_span_is_surely_far(vc_work *work, vc_span span, vc_spot p, vc_bounded squared) {
    bool is_sure = is_far(span, p, squared);
    work->decided[VC_STAGE_DOUBLE] += is_sure;
    return is_sure;
}

static vc_bounded rough_length(const double from[2], const double to[2]) {
    rough_vector way = {vc_rough_difference(to[0], from[0]), vc_rough_difference(to[1], from[1])};
    return vc_bounded_sqrt(rough_dot(way, way));
}

/* Both coordinates are monotonic along a span, so none of it is farther from its start than its end
 * is. */
bool vc_circle_is_surely_far(vc_work *work, vc_bend circle, vc_span span, double reach) {
    const double *centre = circle.circles->near + 3 * circle.circle,
                 *start = vc_spot_near(span.from);
    vc_bounded radius = vc_bounded_sqrt(vc_rough(centre[2]));
    vc_bounded beyond = vc_bounded_sub(rough_length(centre, start), radius);
    vc_bounded needed =
        vc_bounded_add(rough_length(start, vc_spot_near(span.to)), (vc_bounded){reach, 0});
    bool is_sure = surely_exceeds(beyond, needed) || surely_exceeds(vc_bounded_neg(beyond), needed);
    work->decided[VC_STAGE_DOUBLE] += is_sure;
    return is_sure;
}

void vc_span_middle(vc_place *middle, vc_span span) {
    const fmpq half = {1, 2};
    vc_place along = vc_place_between(span.from, span.to);
    advance(middle, span.from, &half, &along);
    vc_place_clear(&along);
}

void vc_spans_crossing(vc_place *crossing, vc_span a, vc_span b) {
    fmpq_t share, whole;
    fmpq_init(share);
    fmpq_init(whole);
    vc_place along_a = vc_place_between(a.from, a.to);
    vc_place along_b = vc_place_between(b.from, b.to);
    vc_place apart = vc_place_between(a.from, b.from);
    vc_place_cross(share, &apart, &along_b);
    vc_place_cross(whole, &along_a, &along_b);
    fmpq_div(share, share, whole);
    advance(crossing, a.from, share, &along_a);
    vc_place_clear(&along_a);
    vc_place_clear(&along_b);
    vc_place_clear(&apart);
    fmpq_clear(share);
    fmpq_clear(whole);
}

void vc_span_foot(vc_place *foot, fmpq_t squared, vc_span span, vc_spot p) {
    fmpq_t share, whole;
    fmpq_init(share);
    fmpq_init(whole);
    vc_place along = vc_place_between(span.from, span.to);
    vc_place to_p = vc_place_between(span.from, p);
    vc_place_dot(share, &along, &to_p);
    vc_place_dot(whole, &along, &along);
    if (fmpq_sgn(share) <= 0)
        fmpq_zero(share);
    else if (fmpq_cmp(share, whole) >= 0)
        fmpq_one(share);
    else
        fmpq_div(share, share, whole);
    advance(foot, span.from, share, &along);
    fmpq_submul(to_p.x, share, along.x);
    fmpq_submul(to_p.y, share, along.y);
    vc_place_dot(squared, &to_p, &to_p);
    vc_place_clear(&along);
    vc_place_clear(&to_p);
    fmpq_clear(share);
    fmpq_clear(whole);
}
