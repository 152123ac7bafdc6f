/* The rules for whole sites under a polygon's distance. A seam's ball is led by one corner of the
 * polygon, and its spoke runs from the foot as that corner's way to the origin does. A ball touches
 * two seams exactly if the chord between their feet runs along the diagonal between their corners.
 */
#include "kernel/geometry/compact/arrows.h"
#include "kernel/geometry/compact/pairs.h"
#include "kernel/geometry/compact/table.h"

static const vc_arrow down_the_line = {VC_ARROW_LINE, 0, 0};

VC_INLINE vc_arrow chord(uint32_t from, uint32_t to) {
    return (vc_arrow){VC_ARROW_SCENE, from, to};
}

VC_INLINE vc_arrow diagonal(uint32_t from, uint32_t to) {
    return (vc_arrow){VC_ARROW_POLYGON, from, to};
}

VC_INLINE vc_ball_point centre_of(vc_site_ball *ball) {
    return (vc_ball_point){ball, VC_NONE};
}

/* Against a facet's direction, so with the ball on its left. */
static vc_arrow tangent(const vc_body_set *set, vc_facet facet) {
    if (vc_is_edge(facet)) return chord(facet.to, facet.from);
    return diagonal(facet.touch, vc_next_of(&set->geometry, facet.touch));
}

static uint32_t touch(vc_body_set *set, uint32_t from, uint32_t to) {
    set->looked += 2 * (uint64_t)(32 - __builtin_clz(set->geometry.polygon->count / 2));
    return vc_heading(&set->geometry, to, from);
}

static int turn(vc_body_set *set, vc_facet a, vc_facet b) {
    set->looked += 4;
    return vc_arrows_turn(set, tangent(set, a), tangent(set, b));
}

static bool is_in_front(vc_body_set *set, vc_facet facet, uint32_t corner) {
    set->looked += 3;
    return vc_arrows_turn(set, tangent(set, facet), chord(facet.from, corner)) > 0;
}

/* Of the edges from one corner to another, which are on different sides of a facet's tangent,
 * the one that crosses it. */
static vc_facet crossing_edge(vc_body_set *set, uint32_t site, uint32_t first, uint32_t last,
                              vc_facet facet) {
    bool starts_in_front = is_in_front(set, facet, first);
    for (uint32_t edges = vc_corners_apart(set, site, first, last); edges > 1;) {
        uint32_t middle = vc_corner_past(set, site, first, edges / 2);
        bool is_past = is_in_front(set, facet, middle) == starts_in_front;
        if (is_past) first = middle;
        edges = is_past ? edges - edges / 2 : edges / 2;
    }
    return vc_facet_after(set, site, first);
}

/* The cone's apex is the corner that touches the common tangent. Each of its two edges rests on the
 * foremost corner of one body, unless that lies behind the other edge: then the apex is on the
 * body.
 */
static void widen(vc_body_set *set, vc_site_ball *end) {
    const uint32_t on_tangent[2] = {end->facets[0].from, end->facets[1].from};
    vc_facet *facets = end->facets;
    end->corner = touch(set, on_tangent[1], on_tangent[0]);
    for (int i = 0; i < 2; i++) {
        uint32_t edge = i ? end->corner : vc_previous_of(&set->geometry, end->corner);
        bool ascends = edge >= set->geometry.polygon->highest;
        uint32_t foremost = vc_corner_facing(set, end->sites[i], vc_corner_facet(0, edge), ascends);
        facets[i] = vc_corner_facet(foremost, edge);
    }
    if (!is_in_front(set, facets[0], facets[1].from) &&
        is_in_front(set, facets[0], on_tangent[1])) {
        vc_facet edge = crossing_edge(set, end->sites[1], on_tangent[1], facets[1].from, facets[0]);
        if (is_in_front(set, edge, facets[0].from)) {
            facets[1] = edge;
            return;
        }
    }
    if (!is_in_front(set, facets[1], facets[0].from))
        facets[0] = crossing_edge(set, end->sites[0], facets[0].from, on_tangent[0], facets[1]);
}

static void solve(fmpq circle[3], vc_body_set *set, vc_site_ball *ball) {
    vc_meeting meeting;
    vc_ball_rows(&meeting, set, ball);
    vc_meeting_solve(circle, &set->geometry, &meeting);
}

/* Positive if an arrow leads across a parting from the first body to the second. */
static int across(vc_body_set *set, const vc_parting *parting, vc_arrow way) {
    if (parting->to == VC_NONE) return parting->sense * vc_arrows_turn(set, down_the_line, way);
    return parting->sense * vc_arrows_turn(set, way, chord(parting->from, parting->to));
}

/* The chord leads across the parting. If the diagonal does not, it has turned away by more. */
static int overshoot(vc_body_set *set, const vc_parting *parting, vc_seam a, vc_seam b) {
    vc_arrow way = diagonal(vc_leading_corner(set, a), vc_leading_corner(set, b));
    if (parting && across(set, parting, way) <= 0)
        return across(set, parting, tangent(set, a.facet));
    return vc_arrows_turn(set, chord(vc_seam_corner(a), vc_seam_corner(b)), way);
}

/* How far along the body's edge, or the polygon's, the chord is parallel to the diagonal. */
static int compare_feet(vc_body_set *set, vc_facet facet, vc_seam low, vc_seam b, vc_seam c) {
    (void)low;
    vc_arrow shares[2][4];
    for (int i = 0; i < 2; i++) {
        vc_arrow *share = shares[i];
        share[0] = chord(facet.from, vc_seam_corner(i ? c : b));
        share[1] = diagonal(facet.touch, vc_leading_corner(set, i ? c : b));
        share[2] = vc_is_edge(facet) ? chord(facet.from, facet.to) : share[0];
        share[3] = vc_is_edge(facet) ? share[1] : tangent(set, facet);
    }
    return vc_arrows_compare(set, shares[0], shares[1]);
}

/* For balls that have one of the polygon's corners, or with VC_NONE its origin, on a corner. */
static int compare_radii(vc_body_set *set, uint32_t corner, uint32_t own, vc_facet f, vc_facet g) {
    const vc_arrow first[4] = {tangent(set, f), chord(corner, f.from), tangent(set, f),
                               diagonal(own, f.touch)};
    const vc_arrow second[4] = {tangent(set, g), chord(corner, g.from), tangent(set, g),
                                diagonal(own, g.touch)};
    return vc_arrows_compare(set, first, second);
}

static int compare_reach(vc_body_set *set, vc_seam seam, vc_facet f, vc_facet g) {
    return compare_radii(set, vc_seam_corner(seam), vc_leading_corner(set, seam), f, g);
}

static int compare_distance(vc_body_set *set, uint32_t corner, vc_facet f, vc_facet g) {
    return compare_radii(set, corner, VC_NONE, f, g);
}

static int front(vc_body_set *set, vc_site_ball *ball, vc_facet facet) {
    return vc_side_of_corner(set, tangent(set, facet), centre_of(ball), facet.from);
}

static int ahead(vc_body_set *set, vc_site_ball *ball, vc_seam seam) {
    return -vc_side_of_corner(set, diagonal(VC_NONE, vc_leading_corner(set, seam)), centre_of(ball),
                              vc_seam_corner(seam));
}

static int clearance(vc_body_set *set, vc_site_ball *ball, vc_facet facet) {
    return vc_side_of_corner(set, tangent(set, facet), (vc_ball_point){ball, facet.touch},
                             facet.from);
}

/* Within a corner's facet come a birth, the cones that it starts, the finite balls, and the cones
 * that it ends. */
static uint64_t rank_at_corner(const vc_body_set *set, const vc_site_ball *ball, uint32_t site,
                               uint32_t origin) {
    uint64_t rank = ball->kind == VC_BALL_AT_BIRTH ? 0
                    : ball->kind != VC_BALL_AT_END ? 2
                    : ball->sites[1] == site       ? 1
                                                   : 3;
    return 4 * (uint64_t)vc_steps_to(&set->geometry, origin, vc_ball_facet(ball, site).touch) +
           rank;
}

/* Cones with one apex slide along the line of the facet, as the balls at an edge do. */
static int order(vc_body_set *set, uint32_t site, vc_site_ball *a, vc_site_ball *b) {
    vc_facet facet = vc_ball_facet(a, site);
    if (!vc_is_edge(facet)) {
        uint32_t previous = vc_body_previous(set->bodies, site, facet.from);
        uint32_t origin = previous == facet.from ? 0 : touch(set, previous, facet.from);
        uint64_t first = rank_at_corner(set, a, site, origin);
        uint64_t second = rank_at_corner(set, b, site, origin);
        if (first != second) return first < second ? -1 : 1;
        if (a->kind != VC_BALL_AT_END) return vc_centres_turn(set, facet.from, b, a);
    }
    uint32_t leading = vc_is_edge(facet) ? facet.touch : a->corner;
    return vc_side_of_point(set, diagonal(VC_NONE, leading), centre_of(b), centre_of(a));
}

/* The foot is on the edge, so one coordinate in which its ends differ tells whether it is an end.
 */
static vc_attachment attachment(vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    vc_facet facet = vc_ball_facet(ball, site);
    vc_attachment at = vc_facet_attachment(facet);
    if (!vc_is_edge(facet)) return at;
    const vc_values *xy = &set->bodies->xy;
    size_t axis = !vc_values_compare(xy, 2 * (size_t)facet.from, xy, 2 * (size_t)facet.to);
    fmpq numbers[4], *foot = numbers + axis, *value = numbers + 3;
    for (int i = 0; i < 4; i++) fmpq_init(numbers + i);
    solve(numbers, set, ball);
    vc_values_get(value, set->geometry.polygon->frame.values, 2 * (size_t)facet.touch + axis);
    fmpq_addmul(foot, value, numbers + 2);
    for (int i = 0; i < 2; i++) {
        uint32_t corner = i ? facet.to : facet.from;
        vc_values_get(value, xy, 2 * (size_t)corner + axis);
        if (fmpq_equal(foot, value)) at = vc_at_corner(corner);
    }
    for (int i = 0; i < 4; i++) fmpq_clear(numbers + i);
    return at;
}

/* Where a ball touches its site i, in halves of edges from where the line leaves it. An edge that
 * is touched at that same corner comes first if it is on the underside of its body. Under an
 * offset distance, other corners' paths may have merged with that one's. */
static uint64_t place_from_line(vc_body_set *set, vc_site_ball *ball, int i) {
    const vc_polygon *polygon = set->geometry.polygon;
    uint32_t site = ball->sites[i];
    if (site == VC_INFINITY) return 2;
    vc_facet facet = ball->facets[i];
    uint64_t steps = vc_steps_to(&set->geometry, polygon->highest, facet.touch);
    bool is_last = !steps && vc_corners_compare(set, facet.from, facet.to) > 0;
    if ((!steps || set->skeleton) && ball->kind == VC_BALL_AT_VERTEX &&
        facet.from == set->bodies->start[site]) {
        vc_site_ball birth = vc_birth_ball(set, site);
        is_last = !set->rules->compare_times(set, ball, &birth);
    }
    return is_last ? 2 * (uint64_t)polygon->count : 2 * steps + !vc_is_edge(facet);
}

/* The line leaves a cone that opens away from it. */
static bool is_left_before(vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    if (ball->kind == VC_BALL_AT_END && ball->corner != set->geometry.polygon->highest)
        return false;
    int i = vc_ball_place(ball, site);
    return place_from_line(set, ball, i) < place_from_line(set, ball, (i + 2) % 3);
}

static int compare_times(vc_body_set *set, vc_site_ball *a, vc_site_ball *b) {
    uint32_t highest = set->geometry.polygon->highest;
    return vc_side_of_point(set, down_the_line, (vc_ball_point){a, highest},
                            (vc_ball_point){b, highest});
}

static bool is_swept(vc_body_set *set, vc_site_ball *ball, uint32_t site, uint32_t corner) {
    vc_facet facet = vc_ball_facet(ball, site);
    int sign = vc_corners_compare(set, facet.from, corner);
    if (sign != vc_corners_compare(set, facet.to, corner))
        sign = vc_side_of_corner(set, down_the_line, (vc_ball_point){ball, facet.touch}, corner);
    return sign < 0;
}

/* All balls on a spoke have their highest corners on one line from its foot. If that corner is the
 * apex of a cone, the spokes just beside the cone's lead along the edge there. */
static bool is_above(vc_body_set *set, vc_site_ball *ball, uint32_t site, uint32_t corner) {
    uint32_t highest = set->geometry.polygon->highest;
    vc_facet facet = vc_ball_facet(ball, site);
    vc_arrow to_corner = chord(facet.from, corner);
    if (vc_is_edge(facet))
        return vc_side_of_corner(set, diagonal(facet.touch, highest),
                                 (vc_ball_point){ball, facet.touch}, corner) < 0;
    if (ball->kind == VC_BALL_AT_VERTEX)
        return vc_side_of_corner(set, to_corner, (vc_ball_point){ball, highest}, facet.from) < 0;
    uint32_t from = ball->kind == VC_BALL_AT_BIRTH ? VC_NONE : ball->corner;
    if (from == highest)
        from = facet.touch == highest ? vc_next_of(&set->geometry, highest) : facet.touch;
    return vc_arrows_turn(set, diagonal(from, highest), to_corner) > 0;
}

const vc_body_rules vc_polygon_body_rules = {
    .touch = touch, .widen = widen, .solve = solve, VC_REQUIRED_BODY_RULES};
