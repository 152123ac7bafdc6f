/* The vertices and edges of a farthest-site diagram under a polygon's distance. Each listing and
 * each edge takes a constant number of searches on the polygon, and none on a site. */
#include "certify/farthest/faceted.h"

#include <stdlib.h>

static void clear_scratch(vc_facets *facets) {
    for (size_t i = 0; i < 2; i++) {
        vc_locus_clear(facets->places + i);
        vc_locus_clear(facets->ways + i);
    }
}

static vc_outcome run(const void *state, const vc_far_tree *tree, vc_far_check *check,
                      vc_batch batch) {
    const vc_facets *facets = state;
    vc_facets own = {.tree = tree,
                     .balls = vc_copies_borrow(&facets->balls, tree->trial),
                     .gauge = facets->gauge,
                     .touches = facets->touches,
                     .apexes = facets->apexes,
                     .ridges = facets->ridges};
    own.slate = &own.balls.slate;
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = batch.first; i < batch.end && !outcome; i++) outcome = check(&own, i);
    clear_scratch(&own);
    vc_copies_give_back(&own.balls);
    return outcome;
}

static vc_outcome place_ball(void *state, uint32_t v) {
    vc_copies *balls = &((vc_facets *)state)->balls;
    return balls->rules->place(balls, v, VC_NONE);
}

static vc_outcome open_facets(void **state, const vc_far_tree *tree, bool rounded) {
    vc_facets *facets = NULL;
    *state = VC_NEW_ZEROED(facets, 1);
    if (!facets) return vc_fail_memory(tree->trial->fault);
    vc_copies *balls = &facets->balls;
    facets->tree = tree;
    facets->gauge = &balls->gauge;
    facets->slate = &balls->slate;
    if (!VC_NEW(facets->touches, vc_listing_count(tree->graph) + 2 * (size_t)tree->end_count) ||
        !VC_NEW_ZEROED(facets->apexes, tree->end_count))
        return vc_fail_memory(tree->trial->fault);
    VC_REQUIRE(vc_copies_open(balls, tree->trial));
    VC_REQUIRE(vc_far_each(tree, &vc_faceted_far_rules, facets, tree->graph->vertex_count,
                           VC_BALL_BATCH, place_ball));
    return balls->rules->prove_written(balls, rounded);
}

static void close_facets(void *state) {
    vc_facets *facets = state;
    vc_copies_close(&facets->balls);
    for (uint32_t end = 0; facets->apexes && end < facets->tree->end_count; end++)
        vc_locus_clear(facets->apexes + end);
    clear_scratch(facets);
    free(facets->ridges);
    free(facets->touches);
    free(facets->apexes);
    free(facets);
}

/* For the course in way 0, which corner k touches: side k if the course is parallel to it. */
static uint32_t rest_along(vc_facets *facets, uint32_t k) {
    const vc_locus *side = facets->gauge->courses.rays + k;
    return vc_locus_turn(facets->slate, facets->ways, side) == 0 ? k : VC_NONE;
}

/* For a point on a line that corner k of a station's ball touches: 1 if the foot is further along
 * the course, 0 if it is the point, and -1 otherwise. */
static int passes(vc_facets *facets, uint32_t station, uint32_t k, uint32_t point) {
    const vc_locus *place = vc_facets_place(facets, 0, point);
    uint32_t vertices = facets->tree->graph->vertex_count;
    if (station < vertices)
        return facets->balls.rules->passes(&facets->balls, station, k, place, point);
    return vc_gauge_advance(facets->gauge, facets->slate, k, place,
                            facets->apexes + station - vertices);
}

static bool touches_edge(vc_facets *facets, uint32_t station, vc_anchor at, vc_far_touch *touch) {
    uint32_t k = vc_facets_corner(facets, vc_anchor_course(at));
    if (!vc_bearings_hold(facets->gauge, touch->offered, 2 * k)) return false;
    touch->bearing = 2 * k;
    touch->rest = rest_along(facets, k);
    int start = passes(facets, station, k, at.corner), end = passes(facets, station, k, at.after);
    touch->is_first = start == 0;
    return facets->tree->graph->is_compact ? start > 0 && end < 0 : start >= 0 && end <= 0;
}

/* The bearings for which a corner is the contact with its site. Way 0 is left with its incoming
 * edge. */
static vc_bearings bearings_of(vc_facets *facets, vc_anchor at) {
    uint32_t last = vc_facets_corner(facets, vc_anchor_course(at));
    return (vc_bearings){2 * vc_facets_corner(facets, (vc_ends){at.before, at.corner}), 2 * last};
}

bool vc_facets_touch(vc_facets *facets, uint32_t station, uint32_t listing, vc_bearings offered) {
    vc_far_touch *touch = facets->touches + listing;
    vc_anchor at = facets->tree->anchors[listing];
    *touch = (vc_far_touch){offered, offered.first, vc_side_holding(facets->gauge, offered.first),
                            false};
    if (at.is_edge) return touches_edge(facets, station, at, touch);
    if (at.corner == at.after) return true;
    vc_bearings own = bearings_of(facets, at);
    touch->is_first = vc_bearings_hold(facets->gauge, offered, own.first);
    if (!touch->is_first) return vc_bearings_hold(facets->gauge, own, offered.first);
    touch->bearing = own.first;
    if (facets->tree->graph->is_compact) touch->rest = rest_along(facets, own.first / 2);
    return true;
}

static bool touches_site(vc_facets *facets, vc_listed entry) {
    vc_copies *balls = &facets->balls;
    vc_anchor at = facets->tree->anchors[entry.listing];
    vc_bearings offered;
    if (at.is_edge) {
        uint32_t k = vc_facets_corner(facets, vc_anchor_course(at));
        if (!balls->rules->touches(balls, entry, k, facets->ways, facets->places, &offered))
            return false;
    } else if (!balls->rules->holds(balls, entry, vc_facets_place(facets, 0, at.corner),
                                    &offered)) {
        return false;
    }
    return vc_facets_touch(facets, entry.vertex, entry.listing, offered);
}

/* Two sites inside one side would both rest on it, so each site has bearings of its own. */
static vc_outcome prove_vertex(void *state, uint32_t v) {
    vc_facets *facets = state;
    const vc_far_tree *tree = facets->tree;
    const vc_far_touch *touches = facets->touches;
    vc_ring ring = vc_ring_of(tree->graph, v);
    for (uint32_t i = ring.first; i < ring.end; i++)
        if (!touches_site(facets, (vc_listed){v, i}))
            return VC_OBJECT(tree->trial, EMPTY_CIRCLE,
                             "the ball of a vertex does not touch a site where it says",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, tree->graph->around[i]));
    uint32_t turns = 0;
    for (uint32_t i = ring.first; i < ring.end; i++)
        turns += !vc_is_paired(tree, i) &&
                 touches[vc_ring_next(ring, i)].offered.first <= touches[i].offered.first;
    return vc_require_disk(tree->trial, v, turns == 1 ? VC_DISK_PROVED : VC_DISK_MISSING, NULL);
}

/* Whether all of an outline is beyond side k of a vertex's ball. */
static bool is_beyond(vc_facets *facets, uint32_t v, uint32_t k, uint32_t s) {
    const vc_site_outlines *outlines = &facets->tree->outlines;
    for (uint32_t i = outlines->start[s]; i < outlines->start[s + 1]; i++)
        if (facets->balls.rules->side(&facets->balls, v, k, facets->gauge->courses.rays + k,
                                      vc_facets_place(facets, 0, outlines->corners[i])) <= 0)
            return false;
    return true;
}

/* Two convex polygons that do not meet are parted by the line of a side of one of them. */
static bool meets(void *state, uint32_t v, uint32_t s) {
    vc_facets *facets = state;
    const vc_site_outlines *outlines = &facets->tree->outlines;
    uint32_t size = vc_outline_size(outlines, s);
    for (uint32_t k = 0; k < facets->gauge->count; k++)
        if (is_beyond(facets, v, k, s)) return false;
    for (uint32_t i = 0; size > 1 && i < size; i++) {
        uint32_t k = vc_facets_corner(facets, vc_outline_edge(outlines, s, i));
        if (facets->balls.rules->side(&facets->balls, v, k, facets->ways, facets->places) > 0)
            return false;
    }
    return true;
}

static vc_outcome prove_meeting(void *state, uint32_t v) {
    return vc_prove_meeting(((const vc_facets *)state)->tree, state, v, meets);
}

/* The corner that reaches furthest across the gap from a half's left to its right. It never touches
 * the left site, so that the bearings of that site can be counted from it. */
static uint32_t far_corner(vc_facets *facets, vc_half half) {
    vc_heading heading = vc_far_heading(facets->tree, half);
    vc_facets_way(facets, 0, (vc_ends){heading.course.to, heading.course.from});
    if (heading.across) vc_locus_turn_right(facets->ways);
    return vc_gauge_corner(facets->gauge, facets->slate, facets->ways);
}

/* 1 if the spoke to a bounded half's left site moves on clockwise, 0 if it rests. */
static int spoke_advance(vc_facets *facets, vc_half half) {
    const vc_far_tree *tree = facets->tree;
    vc_departure start = tree->departures[half], end = tree->departures[half ^ 1];
    uint32_t first = facets->touches[start.left].bearing, last = facets->touches[end.right].bearing;
    if (first != last)
        return vc_bearing_advance(facets->gauge, far_corner(facets, half), last, first);
    return facets->balls.rules->advance(
        &facets->balls, end.station, start.station, first,
        vc_facets_place(facets, 0, tree->anchors[start.left].corner));
}

/* Whether the last stretch of a half runs along its left feature's first spoke. The turn gives that
 * stretch to the feature before. A spoke rests while the other site rests on a side next to it. */
static bool rests_on_first_spoke(vc_facets *facets, vc_departure end) {
    const vc_far_touch *own = facets->touches + end.right;
    uint32_t rest = facets->touches[end.left].rest;
    if (!own->is_first) return false;
    if (end.station >= facets->tree->graph->vertex_count) return true;
    if (rest != own->offered.last / 2)
        return rest == vc_side_holding(facets->gauge, own->offered.first);
    /* The ball grows about the contact, and a new side may take the spoke on at once. */
    for (uint32_t k = own->bearing / 2; k != rest; k = (k + 1) % facets->gauge->count)
        if (facets->balls.rules->gives_birth(&facets->balls, end.station, k)) return false;
    return true;
}

/* Whether a half's spoke stays with its corner, and does not go around the rest of the site. */
static bool keeps_corner(vc_facets *facets, vc_half half) {
    const vc_far_tree *tree = facets->tree;
    uint32_t start = tree->departures[half].left, end = tree->departures[half ^ 1].right;
    vc_anchor at = tree->anchors[start];
    if (at.is_edge || at.corner == at.after) return true;
    vc_bearings so_far = {bearings_of(facets, at).first, facets->touches[start].bearing};
    return vc_bearings_hold(facets->gauge, so_far, facets->touches[end].bearing);
}

static vc_outcome prove_edge(void *state, uint32_t e) {
    vc_facets *facets = state;
    const vc_far_tree *tree = facets->tree;
    const vc_copy_rules *rules = facets->balls.rules;
    vc_graph_edge edge = tree->graph->edges[e];
    if (rules->prove_apart) VC_REQUIRE(rules->prove_apart(&facets->balls, e));
    for (vc_half half = 2 * e; half < 2 * e + 2; half++) {
        vc_departure start = tree->departures[half];
        uint32_t rest = facets->touches[start.left].rest;
        if (rest != VC_NONE && rest == facets->touches[start.right].rest)
            return vc_object_to_half(tree, half, "an edge gives a tie to the wrong site");
    }
    if (edge.from != VC_NONE && edge.to != VC_NONE) {
        int left = spoke_advance(facets, 2 * e), right = spoke_advance(facets, 2 * e + 1);
        if (left < 0 || right < 0 || left + right == 0)
            return vc_object_to_half(tree, 2 * e, "an edge runs backwards or has no length");
    }
    for (vc_half half = 2 * e; !tree->graph->is_compact && half < 2 * e + 2; half++) {
        if (rests_on_first_spoke(facets, tree->departures[half ^ 1]))
            return vc_object_to_half(tree, half, "an edge gives a tie to the wrong feature");
        if (!keeps_corner(facets, half))
            return vc_object_to_half(tree, half, "an edge is not cut where its feature changes");
    }
    return VC_DONE;
}

const vc_far_rules vc_faceted_far_rules = {open_facets,   prove_vertex, prove_meeting,
                                           vc_prove_cone, prove_edge,   vc_prove_cones,
                                           close_facets,  run};
