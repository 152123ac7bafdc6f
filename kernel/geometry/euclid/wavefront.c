/* The Euclidean answers to the wavefront sweep. What the generators' numbers settle is settled
 * here, before any arithmetic. docs/sweep.md argues the rules for ties. */
#include "kernel/geometry/euclid/wavefront.h"

#include "kernel/geometry/euclid/euclid.h"
#include "kernel/geometry/euclid/in_circle.h"
#include "kernel/geometry/orientation.h"

VC_INLINE vc_bounded x_of(const vc_geometry *geometry, size_t point) {
    return vc_frame_at_bounded(geometry->work, &geometry->frame, 2 * point);
}

/* The newer point has the narrower parabola, and comes first on an interval around its own y. If
 * both are on the sweep line, the site is above both, and nearer to the newer. */
VC_INLINE bool is_above_points(const vc_geometry *geometry, uint32_t site, uint32_t lower,
                               uint32_t upper) {
    bool is_upper_newer = upper > lower;
    uint32_t newer = is_upper_newer ? upper : lower, older = is_upper_newer ? lower : upper;
    bool is_beyond = vc_compare_along(geometry, 1, site, newer) > 0;
    if (is_beyond == is_upper_newer || vc_compare_along(geometry, 0, site, older) == 0)
        return is_upper_newer;
    int sign = 0;
    VC_DECIDE(sign, vc_reach_points, geometry->work, geometry, site, newer, older);
    return sign <= 0 ? is_upper_newer : is_beyond;
}

static bool is_above_sides(const vc_geometry *geometry, uint32_t site, vc_generator lower,
                           vc_generator upper) {
    if (upper == vc_opposite(geometry, lower)) return vc_turn_to_point(geometry, upper, site) > 0;
    int sign = 0;
    VC_DECIDE(sign, vc_reach_sides, geometry->work, geometry, site, lower, upper);
    return sign > 0;
}

/* A wall outlasts its own time only if nothing lies to its left. It is then above every site. */
static bool is_above_mixed(const vc_geometry *geometry, uint32_t site, uint32_t point,
                           vc_generator side, bool is_point_upper) {
    if (vc_is_wall(geometry, side)) return false;
    int answer = 0;
    VC_DECIDE(answer, vc_above_mixed, geometry->work, geometry, site, point, side, is_point_upper);
    return answer == 1;
}

static bool is_above(const vc_geometry *geometry, uint32_t site, vc_generator lower,
                     vc_generator upper) {
    if (vc_is_point(geometry, lower))
        return vc_is_point(geometry, upper) ? is_above_points(geometry, site, lower, upper)
                                            : is_above_mixed(geometry, site, lower, upper, false);
    return vc_is_point(geometry, upper) ? is_above_mixed(geometry, site, upper, lower, true)
                                        : is_above_sides(geometry, site, lower, upper);
}

static bool has_cell_between(const vc_geometry *geometry, vc_generator side, vc_generator next) {
    return vc_turn_to_point(geometry, side, vc_head(geometry, next)) <= 0;
}

/* Whether v can follow u counterclockwise around a ball of positive radius. */
VC_INLINE bool can_follow(const vc_geometry *geometry, vc_generator u, vc_generator v) {
    if (vc_is_point(geometry, u))
        return vc_is_point(geometry, v) ? u != v : vc_head(geometry, v) != u;
    if (vc_is_point(geometry, v)) return vc_tail(geometry, u) != v;
    return vc_feature_of(geometry, u) != vc_feature_of(geometry, v);
}

/* Beside a side, a point's arc can be so wide that the vertex lies where one of the two breakpoints
 * came from. The sweep line then leaves the circle between the wrong two contacts. */
VC_INLINE bool do_converge(const vc_geometry *geometry, vc_triple vertex) {
    vc_generator upper = vertex.around[0], middle = vertex.around[1], lower = vertex.around[2];
    bool is_point = vc_is_point(geometry, middle);
    if (is_point && vc_is_point(geometry, upper) && vc_is_point(geometry, lower))
        return upper != lower &&
               vc_orientation(geometry->work, &geometry->frame, upper, middle, lower) > 0;
    if (!can_follow(geometry, upper, middle) || !can_follow(geometry, middle, lower) ||
        !can_follow(geometry, lower, upper) || vc_are_joined(geometry, lower, upper) ||
        !vc_euclid_vertex_rules.exists(geometry, vertex))
        return false;
    if (!is_point || vc_is_wall(geometry, upper) || vc_is_wall(geometry, lower)) return true;
    int answer = 0;
    VC_DECIDE(answer, vc_opens_ahead, geometry->work, geometry, vertex);
    return answer == 1;
}

static bool find_spike(vc_time_span *span, const vc_geometry *geometry,
                       const vc_generator around[3]) {
    vc_ball_memo memo = {0};
    vc_triple vertex = {around, &memo};
    if (!do_converge(geometry, vertex)) return false;
    vc_circle_bounded circle;
    *span = vc_any_time();
    if (vc_circle_of_bounded(&circle, geometry, vertex) == 1)
        *span = vc_span_of(vc_bounded_add(x_of(geometry, circle.anchor),
                                          vc_bounded_add(circle.centre.x, circle.radius)));
    return true;
}

/* The terms are the weight, the centre's x and the square of the radius, with no division and no
 * root in them where none is needed. On a lattice they are exact, though the time is irrational. */
static void study_spike(vc_spike_memo *memo, vc_time_span *span, const vc_geometry *geometry,
                        const vc_generator around[3]) {
    vc_circle_interval circle;
    if (!vc_timed_circle_interval(&circle, geometry, around)) {
        *memo = vc_unknown_spike();
        return;
    }
    vc_interval origin =
        vc_frame_at_interval(geometry->work, &geometry->frame, 2 * (size_t)circle.anchor);
    vc_interval x = vc_interval_add(vc_interval_mul(origin, circle.weight), circle.centre.x);
    bool is_anchor_on_circle =
        circle.anchor == around[0] || circle.anchor == around[1] || circle.anchor == around[2];
    vc_interval square = is_anchor_on_circle ? vc_dot_interval(circle.centre, circle.centre)
                                             : vc_interval_mul(circle.radius, circle.radius);
    vc_interval time = vc_interval_div(vc_interval_add(x, circle.radius), circle.weight);
    *memo = (vc_spike_memo){time, {circle.weight, x, square}};
    vc_narrow_span(span, time);
}

static int compare_memos(const vc_spike_memo *a, const vc_spike_memo *b) {
    int sign = vc_compare_intervals(a->time, b->time);
    if (sign != VC_UNSURE) return sign;
    for (int i = 0; i < 3; i++)
        if (vc_compare_intervals(a->terms[i], b->terms[i]) != 0) return VC_UNSURE;
    return 0;
}

/* Whether y[0] - y[1] = y[2] - y[3], for the y of four points. False if one is irrational. */
static bool rise_alike(const vc_geometry *geometry, const size_t points[4]) {
    const vc_values *xy = &geometry->features->xy;
    for (int i = 0; i < 4; i++)
        if (!vc_values_is_rational(xy, 2 * points[i] + 1)) return false;
    fmpq y[4];
    for (int i = 0; i < 4; i++) {
        fmpq_init(y + i);
        vc_values_get(y + i, xy, 2 * points[i] + 1);
    }
    fmpq_sub(y, y, y + 1);
    fmpq_sub(y + 2, y + 2, y + 3);
    bool is_equal = fmpq_equal(y, y + 2);
    for (int i = 0; i < 4; i++) fmpq_clear(y + i);
    return is_equal;
}

/* Whether point q is to its origin as p is to its own, or else as p's mirror image is, at one x. */
static bool is_image(const vc_geometry *geometry, const uint32_t origins[2], uint32_t p, uint32_t q,
                     bool is_mirrored) {
    if (vc_compare_along(geometry, 0, p, q) != 0) return false;
    vc_interval rise = vc_between_interval(geometry->work, &geometry->frame, origins[0], p).y;
    vc_interval image = vc_between_interval(geometry->work, &geometry->frame, origins[1], q).y;
    int sign = vc_compare_intervals(rise, is_mirrored ? vc_interval_neg(image) : image);
    if (sign != VC_UNSURE) return sign == 0;
    return rise_alike(geometry, (size_t[]){p, origins[0], is_mirrored ? origins[1] : q,
                                           is_mirrored ? q : origins[1]});
}

VC_INLINE uint32_t end_of(const vc_geometry *geometry, vc_generator g, bool is_head) {
    return vc_is_point(geometry, g) ? g : is_head ? vc_head(geometry, g) : vc_tail(geometry, g);
}

/* Whether a vertical shift, or a reflection in a horizontal line, is seen to carry one spike's
 * generators to the other's. Repeated and symmetric parts tie that way, at any degree of roots. */
static bool are_congruent(const vc_geometry *geometry, const vc_generator a[3],
                          const vc_generator b[3], bool is_mirrored) {
    uint32_t origins[2] = {end_of(geometry, a[1], false), end_of(geometry, b[1], is_mirrored)};
    for (int i = 0; i < 3; i++) {
        vc_generator g = a[i], image = b[is_mirrored ? 2 - i : i];
        if (vc_is_point(geometry, g) != vc_is_point(geometry, image)) return false;
        for (int end = 0; end <= vc_is_side(geometry, g); end++)
            if (!is_image(geometry, origins, end_of(geometry, g, end),
                          end_of(geometry, image, end != is_mirrored), is_mirrored))
                return false;
    }
    return true;
}

static int compare_spikes(const vc_geometry *geometry, vc_spike a, vc_spike b) {
    int sign = compare_memos(a.memo, b.memo);
    if (sign == VC_UNSURE && (are_congruent(geometry, a.around, b.around, false) ||
                              are_congruent(geometry, a.around, b.around, true)))
        sign = 0;
    if (!vc_work_settles(geometry->work, VC_STAGE_INTERVAL, sign))
        VC_DECIDE(sign, vc_spike_after_spike, geometry->work, geometry, a.around, b.around);
    return sign;
}

static bool is_on_ball(const vc_geometry *geometry, const vc_generator around[3], uint32_t point) {
    return vc_lists(around, point) || vc_in_circle(geometry, around, point) == 0;
}

static bool is_due(const vc_geometry *geometry, vc_spike spike, uint32_t site) {
    vc_work *work = geometry->work;
    vc_interval x = vc_frame_at_interval(work, &geometry->frame, 2 * (size_t)site);
    int sign = vc_compare_intervals(spike.memo->time, x);
    if (!vc_work_settles(work, VC_STAGE_INTERVAL, sign))
        VC_DECIDE(sign, vc_spike_after_site, work, geometry, spike.around, site);
    return sign <= 0;
}

const vc_wavefront_rules vc_euclid_wavefront_rules = {
    .site_time = vc_time_of_site,
    .is_above = is_above,
    .compare_leaving = vc_compare_leaving_segments,
    .has_cell_between = has_cell_between,
    .find_spike = find_spike,
    .study_spike = study_spike,
    .is_on_ball = is_on_ball,
    .compare_spikes = compare_spikes,
    .is_due = is_due,
};
