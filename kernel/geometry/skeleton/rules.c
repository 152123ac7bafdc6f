/* The rules for whole sites under an offset distance. Facets, seams and cones are those of the same
 * polygon's convex distance, whose rules answer whatever does not depend on a ball's size. A seam's
 * spoke is the path of its leading corner; any other leaves such a path along its edge's normal. */
#include "kernel/geometry/compact/table.h"
#include "kernel/geometry/polygon/polygon.h"
#include "kernel/geometry/skeleton/balls.h"

static const vc_body_rules *const scaled = &vc_polygon_body_rules;
static const vc_spot fixed = {VC_SPOT_FIXED, 0};

static uint32_t touch(vc_body_set *set, uint32_t from, uint32_t to) {
    return scaled->touch(set, from, to);
}

static void widen(vc_body_set *set, vc_site_ball *end) {
    scaled->widen(set, end);
}

static int turn(vc_body_set *set, vc_facet a, vc_facet b) {
    return scaled->turn(set, a, b);
}

static bool is_left_before(vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    return scaled->is_left_before(set, ball, site);
}

static bool is_in_front(vc_body_set *set, vc_facet facet, uint32_t corner) {
    vc_site_ball point = vc_ball_around(corner);
    return scaled->front(set, &point, facet) > 0;
}

static vc_offset_ball grow(vc_body_set *set, vc_seam seam, vc_offset_row until) {
    return vc_offset_pin(set, vc_spot_of(VC_SPOT_PATH, vc_leading_corner(set, seam)),
                         vc_seam_corner(seam), until);
}

/* The ball on one seam grows to the other's tangent, and lands before its foot or after it. If the
 * two corners are neighbours, the way between them keeps its direction; and if the ball starts
 * behind that tangent, its shape makes no difference. */
static int overshoot(vc_body_set *set, const vc_parting *parting, vc_seam a, vc_seam b) {
    uint32_t corner = vc_leading_corner(set, b);
    uint32_t steps = vc_steps_to(&set->geometry, vc_leading_corner(set, a), corner);
    if (steps <= 1 || steps + 1 == set->skeleton->count ||
        !is_in_front(set, b.facet, vc_seam_corner(a)))
        return scaled->overshoot(set, parting, a, b);
    vc_offset_ball ball = grow(set, a, vc_tangent_row(b.facet, vc_spot_of(VC_SPOT_PATH, corner)));
    return -vc_offset_sign(
        set, &ball, vc_progress_row(b.facet, ball.rows[2].spot, vc_seam_corner(b)), VC_TURNED);
}

/* The order of the spokes of two balls that touch one facet, given their rows for it. At an edge
 * their feet tell that. At a corner they are parallel, and any fixed spot does. */
static int compare_spokes(vc_body_set *set, vc_facet facet, const vc_offset_ball *a, int i,
                          const vc_offset_ball *b, int j) {
    bool is_edge = vc_is_edge(facet);
    return vc_offset_compare(set,
                             vc_progress_row(facet, is_edge ? a->rows[i].spot : fixed, facet.from),
                             a, b, is_edge ? b->rows[j].spot : fixed, VC_TURNED);
}

/* A bisector can follow an edge's spoke for a while. A seam that meets the spoke there does so at
 * the inner end, so that only the one with the smaller ball can be late. */
static int compare_feet(vc_body_set *set, vc_facet facet, vc_seam low, vc_seam b, vc_seam c) {
    (void)low;
    vc_offset_ball first = grow(set, b, vc_facet_row(facet));
    vc_offset_ball second = grow(set, c, vc_facet_row(facet));
    int sign = compare_spokes(set, facet, &first, 2, &second, 2);
    return sign ? sign : vc_offset_compare_sizes(set, &first, &second, VC_TURNED);
}

static int compare_reach(vc_body_set *set, vc_seam seam, vc_facet f, vc_facet g) {
    vc_offset_ball first = grow(set, seam, vc_facet_row(f));
    vc_offset_ball second = grow(set, seam, vc_facet_row(g));
    return vc_offset_compare_sizes(set, &first, &second, VC_TURNED);
}

static int compare_distance(vc_body_set *set, uint32_t corner, vc_facet f, vc_facet g) {
    vc_site_ball around = vc_ball_around(corner);
    vc_offset_ball first = vc_offset_ball_touching(set, &around, f);
    vc_offset_ball second = vc_offset_ball_touching(set, &around, g);
    return vc_offset_compare_sizes(set, &first, &second, VC_TURNED);
}

static int front(vc_body_set *set, vc_site_ball *ball, vc_facet facet) {
    if (ball->kind != VC_BALL_AT_VERTEX) return scaled->front(set, ball, facet);
    vc_offset_ball own = vc_offset_ball_of(set, ball);
    return vc_offset_sign(set, &own, vc_tangent_row(facet, vc_centre_spot(set)), VC_TURNED);
}

typedef struct {
    vc_body_set *set;
    vc_offset_ball ball;
    vc_facet facet;
} approach;

static bool falls_short(void *context, const vc_skeleton_branch *branch) {
    const approach *state = context;
    vc_offset_row row = vc_tangent_row(state->facet, vc_spot_of(VC_SPOT_NODE, branch->node));
    return vc_offset_sign(state->set, &state->ball, row, VC_TURNED) >= 0;
}

/* The seam is a path of the extruded medial axis. Only its branch at the centre's height counts. */
static int ahead(vc_body_set *set, vc_site_ball *ball, vc_seam seam) {
    if (ball->kind == VC_BALL_AT_END) return scaled->ahead(set, ball, seam);
    approach state = {set, vc_offset_ball_of(set, ball), seam.facet};
    const vc_skeleton_branch *branch =
        set->skeleton->branches +
        vc_skeleton_climb(set->skeleton, vc_leading_corner(set, seam), falls_short, &state);
    const vc_offset_row beside = {{VC_WAY_MITRE, false, branch->before, branch->after},
                                  {VC_SPOT_NODE, branch->node},
                                  vc_seam_corner(seam)};
    return -vc_offset_sign(set, &state.ball, beside, VC_TURNED);
}

static uint32_t nearest_edge(vc_body_set *set, vc_site_ball *ball, uint32_t corner) {
    vc_offset_ball own = vc_offset_ball_of(set, ball);
    return vc_offset_nearest_edge(set, &own, corner);
}

static int clearance(vc_body_set *set, vc_site_ball *ball, vc_facet facet) {
    if (ball->kind != VC_BALL_AT_VERTEX) return scaled->clearance(set, ball, facet);
    vc_offset_ball own = vc_offset_ball_of(set, ball);
    vc_offset_row row = vc_facet_row(facet);
    if (vc_is_edge(facet)) row.spot = vc_offset_corner(set, &own, facet.touch, VC_TURNED);
    return vc_offset_sign(set, &own, row, VC_TURNED);
}

VC_INLINE bool is_finite(const vc_site_ball *ball) {
    return ball->kind == VC_BALL_AT_VERTEX || ball->kind == VC_BALL_AROUND;
}

/* Returns the number of the ball's row for a site. */
static int touching(vc_offset_ball *own, vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    bool needs_size = ball->kind == VC_BALL_AROUND && vc_is_edge(ball->facets[0]);
    *own = needs_size ? vc_offset_ball_touching(set, ball, ball->facets[0])
                      : vc_offset_ball_of(set, ball);
    return needs_size ? 2 : vc_ball_place(ball, site);
}

static int order(vc_body_set *set, uint32_t site, vc_site_ball *a, vc_site_ball *b) {
    vc_facet facet = vc_ball_facet(a, site);
    bool needs_numbers = vc_is_edge(facet) ? is_finite(a) || is_finite(b)
                                           : is_finite(a) && is_finite(b) &&
                                                 facet.touch == vc_ball_facet(b, site).touch;
    if (!needs_numbers) return scaled->order(set, site, a, b);
    vc_offset_ball first, second;
    int i = touching(&first, set, a, site), j = touching(&second, set, b, site);
    return compare_spokes(set, facet, &first, i, &second, j);
}

static vc_attachment attachment(vc_body_set *set, vc_site_ball *ball, uint32_t site) {
    vc_facet facet = vc_ball_facet(ball, site);
    if (!vc_is_edge(facet)) return vc_facet_attachment(facet);
    vc_offset_ball own;
    int place = touching(&own, set, ball, site);
    vc_spot foot = own.rows[place].spot;
    for (int i = 0; i < 2; i++) {
        uint32_t corner = i ? facet.to : facet.from;
        if (!vc_offset_sign(set, &own, vc_progress_row(facet, foot, corner), VC_IN_LIMIT))
            return vc_at_corner(corner);
    }
    return vc_facet_attachment(facet);
}

/* Where the sweep line leaves a ball. */
static vc_spot last_spot(vc_body_set *set, vc_site_ball *ball, const vc_offset_ball *own) {
    if (ball->kind != VC_BALL_AT_VERTEX) return fixed;
    uint32_t *branch = &ball->near.offset.highest;
    if (*branch == VC_NONE)
        *branch = vc_offset_corner(set, own, set->geometry.polygon->highest, VC_TURNED).number;
    return vc_spot_of(VC_SPOT_BRANCH, *branch);
}

VC_INLINE vc_offset_row time_row(vc_spot spot, uint32_t corner) {
    return (vc_offset_row){{.kind = VC_WAY_SWEEP}, spot, corner};
}

static int compare_times(vc_body_set *set, vc_site_ball *a, vc_site_ball *b) {
    if (!is_finite(a) && !is_finite(b)) return scaled->compare_times(set, a, b);
    vc_offset_ball first = vc_offset_ball_of(set, a), second = vc_offset_ball_of(set, b);
    return vc_offset_compare(set, time_row(last_spot(set, a, &first), a->facets[0].from), &first,
                             &second, last_spot(set, b, &second), VC_TURNED);
}

static bool is_swept(vc_body_set *set, vc_site_ball *ball, uint32_t site, uint32_t corner) {
    vc_facet facet = vc_ball_facet(ball, site);
    if (!is_finite(ball) ||
        vc_corners_compare(set, facet.from, corner) == vc_corners_compare(set, facet.to, corner))
        return scaled->is_swept(set, ball, site, corner);
    vc_offset_ball own = vc_offset_ball_of(set, ball);
    vc_spot foot = own.rows[vc_ball_place(ball, site)].spot;
    return vc_offset_sign(set, &own, time_row(foot, corner), VC_TURNED) < 0;
}

/* Positive if a ball on the tangent of a corner's facet has its own corner before that one. */
static int passes_corner(vc_body_set *set, const vc_offset_ball *ball, vc_facet facet,
                         uint32_t own) {
    vc_spot spot =
        own == facet.touch ? ball->rows[2].spot : vc_offset_corner(set, ball, own, VC_TURNED);
    return vc_offset_sign(set, ball, vc_progress_row(facet, spot, facet.from), VC_TURNED);
}

/* The corner is above if the ball that grows from it meets the tangent on a later spoke. A cone
 * stands for the seam of its apex. */
static bool is_above(vc_body_set *set, vc_site_ball *ball, uint32_t site, uint32_t corner) {
    uint32_t highest = set->geometry.polygon->highest;
    vc_facet facet = vc_ball_facet(ball, site);
    uint32_t next = vc_is_edge(facet) ? facet.touch : vc_next_of(&set->geometry, facet.touch);
    bool is_on_tangent = facet.touch == highest || next == highest;
    if (is_on_tangent && !is_finite(ball)) return scaled->is_above(set, ball, site, corner);
    bool faces_up = vc_is_edge(facet) ? vc_corners_compare(set, facet.to, facet.from) < 0
                                      : facet.touch < highest;
    if (!is_in_front(set, facet, corner)) return !faces_up;
    if (is_on_tangent) return faces_up;
    vc_offset_ball grown =
        vc_offset_pin(set, vc_spot_of(VC_SPOT_PATH, highest), corner,
                      vc_tangent_row(facet, vc_spot_of(VC_SPOT_PATH, facet.touch)));
    if (!vc_is_edge(facet)) {
        if (!is_finite(ball)) return passes_corner(set, &grown, facet, ball->corner) > 0;
        if (passes_corner(set, &grown, facet, facet.touch) < 0) return false;
        if (passes_corner(set, &grown, facet, next) > 0) return true;
    }
    vc_offset_ball own = vc_offset_ball_of(set, ball);
    return compare_spokes(set, facet, &grown, 2, &own, vc_ball_place(ball, site)) > 0;
}

const vc_body_rules vc_offset_body_rules = {
    .touch = touch, .widen = widen, .nearest_edge = nearest_edge, VC_REQUIRED_BODY_RULES};
