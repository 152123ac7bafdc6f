/* The rules for whole sites under the Euclidean distance. */
#include "kernel/geometry/compact/staged.h"
#include "kernel/geometry/compact/table.h"
#include "kernel/geometry/euclid/circle.h"

#define VC_TEMPLATE "kernel/geometry/compact/round.inc"
#include "kernel/number/each_stage.h"

static int turn(vc_body_set *set, vc_facet a, vc_facet b) {
    return vc_edges_turn(set, a, b);
}

/* overshoot on exact doubles, where the chord and u - v are less than a right angle apart, so that
 * the parting is not needed. With the edges' lengths l and m, each coordinate of way is below 2 l m
 * and off by less than 16 roundings of l m; a product with the chord adds 6 more. */
VC_INLINE int overshoot_quickly(const double *xy, vc_seam a, vc_seam b) {
    const double *p = xy + 2 * (size_t)a.facet.from, *q = xy + 2 * (size_t)a.facet.to;
    const double *r = xy + 2 * (size_t)b.facet.from, *s = xy + 2 * (size_t)b.facet.to;
    const double *from = a.is_end ? q : p, *to = b.is_end ? s : r;
    const double u[2] = {q[1] - p[1], p[0] - q[0]}, v[2] = {s[1] - r[1], r[0] - s[0]};
    double l = sqrt(u[0] * u[0] + u[1] * u[1]), m = sqrt(v[0] * v[0] + v[1] * v[1]);
    const double way[2] = {m * u[0] - l * v[0], m * u[1] - l * v[1]};
    const double chord[2] = {to[0] - from[0], to[1] - from[1]};
    double cross = chord[0] * way[1] - chord[1] * way[0];
    double dot = chord[0] * way[0] + chord[1] * way[1];
    double bound = 0x1p-47 * (l * m) * (fabs(chord[0]) + fabs(chord[1])) + VC_DETERMINANT_UNDERFLOW;
    if (!(l * m > 0x1p-300 && dot > bound && fabs(cross) > bound)) return VC_UNSURE;
    return cross > 0 ? 1 : -1;
}

static int overshoot(vc_body_set *set, const vc_parting *parting, vc_seam a, vc_seam b) {
    const vc_frame *frame = &set->geometry.frame;
    int sign = frame->low ? VC_UNSURE : overshoot_quickly(frame->high, a, b);
    if (!vc_work_settles(set->geometry.work, VC_STAGE_DOUBLE, sign))
        VC_DECIDE(sign, overshoot, set->geometry.work, set, parting, a, b);
    return sign;
}

static int compare_feet(vc_body_set *set, vc_facet facet, vc_seam low, vc_seam b, vc_seam c) {
    const vc_seam seams[2] = {b, c};
    int sign = 0;
    VC_DECIDE(sign, compare_feet, set->geometry.work, set, facet, low, seams);
    return sign;
}

static int compare_reach(vc_body_set *set, vc_seam seam, vc_facet f, vc_facet g) {
    const vc_facet facets[2] = {f, g};
    int sign = 0;
    VC_DECIDE(sign, compare_reach, set->geometry.work, set, seam, facets);
    return sign;
}

static int compare_distance(vc_body_set *set, uint32_t corner, vc_facet f, vc_facet g) {
    const vc_facet facets[2] = {f, g};
    int sign = 0;
    VC_DECIDE(sign, compare_distance, set->geometry.work, set, corner, facets);
    return sign;
}

static int centre_side(vc_body_set *set, vc_site_ball *ball, vc_seam seam, bool is_tangent) {
    int sign = 0;
    VC_DECIDE(sign, centre_side, set->geometry.work, set, ball, seam, is_tangent);
    return sign;
}

VC_INLINE bool is_on_corner(const vc_site_ball *ball) {
    return ball->kind == VC_BALL_AROUND && !ball->query;
}

static int front(vc_body_set *set, vc_site_ball *ball, vc_facet facet) {
    if (!is_on_corner(ball)) return centre_side(set, ball, (vc_seam){facet, false}, true);
    return vc_orientation(set->geometry.work, &set->geometry.frame, facet.to, facet.from,
                          ball->corner);
}

static int ahead(vc_body_set *set, vc_site_ball *ball, vc_seam seam) {
    return centre_side(set, ball, seam, false);
}

static int clearance(vc_body_set *set, vc_site_ball *ball, vc_facet facet) {
    int sign = 0;
    VC_DECIDE(sign, clearance, set->geometry.work, set, ball, facet);
    return sign;
}

/* Two ends on one tangent come as their other sites lie along it. */
static int order(vc_body_set *set, uint32_t site, vc_site_ball *a, vc_site_ball *b) {
    int sign = 0;
    VC_DECIDE(sign, order, set->geometry.work, set, site, a, b);
    if (sign || a->kind != VC_BALL_AT_END || b->kind != VC_BALL_AT_END) return sign;
    uint32_t first = a->facets[a->sites[0] == site].from;
    uint32_t second = b->facets[b->sites[0] == site].from;
    return vc_corners_compare(set, first, second) *
           vc_corners_compare(set, a->facets[0].from, a->facets[1].from);
}

static vc_attachment attachment(vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    vc_facet facet = vc_ball_facet(ball, site);
    bool is_inside = vc_is_edge(facet) && ahead(set, ball, (vc_seam){facet, false}) > 0;
    return is_inside ? vc_at_edge(facet.from) : vc_at_corner(facet.from);
}

static bool is_left_before(vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    if (ball->kind == VC_BALL_AT_END) return false;
    uint32_t previous = ball->sites[(vc_ball_place(ball, site) + 2) % 3];
    int sign = 0;
    VC_DECIDE(sign, order_from_line, set->geometry.work, set, ball, site, previous);
    return sign < 0;
}

static int compare_times(vc_body_set *set, vc_site_ball *a, vc_site_ball *b) {
    int sign = 0;
    VC_DECIDE(sign, compare_times, set->geometry.work, set, a, b);
    return sign;
}

static bool is_swept(vc_body_set *set, vc_site_ball *ball, uint32_t site, uint32_t corner) {
    vc_facet facet = vc_ball_facet(ball, site);
    int sign = vc_corners_compare(set, facet.from, corner);
    if (sign != vc_corners_compare(set, facet.to, corner))
        VC_DECIDE(sign, foot_order, set->geometry.work, set, ball, facet, corner);
    return sign < 0;
}

/* A site that is alone has the whole front. */
static bool is_above(vc_body_set *set, vc_site_ball *ball, uint32_t site, uint32_t corner) {
    int sign = 0;
    if (ball->kind != VC_BALL_AT_BIRTH)
        VC_DECIDE(sign, height, set->geometry.work, set, ball, site, corner);
    return sign > 0;
}

const vc_body_rules vc_round_body_rules = {VC_REQUIRED_BODY_RULES};
