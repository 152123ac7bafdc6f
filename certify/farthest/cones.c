/* Infinity under a polygon's distance. There a ball is a half-plane behind one of its sides, or a
 * cone at one of its corners, and it makes no difference whether it was scaled or offset. */
#include "certify/farthest/faceted.h"

/* A compact graph names the corner. In a full one it follows from the two features. */
static uint32_t apex_corner(vc_facets *facets, vc_half half, const vc_anchor at[2]) {
    const vc_graph *graph = facets->tree->graph;
    if (graph->is_compact) return graph->regions[half / 2].apex[1 - half % 2];
    return vc_facets_corner(facets, at[0].is_edge   ? vc_anchor_course(at[0])
                                    : at[1].is_edge ? vc_anchor_course(at[1])
                                                    : (vc_ends){at[0].corner, at[1].corner});
}

/* The left site is at the apex or on the side after it, and the right one there or before it. */
static bool is_cone(vc_facets *facets, uint32_t end) {
    const vc_far_tree *tree = facets->tree;
    const vc_locus *courses = facets->gauge->courses.rays, *lines[2];
    uint32_t listing = vc_end_listing(tree, end, false), at_apex = 0;
    const vc_anchor *at = tree->anchors + listing;
    uint32_t k = apex_corner(facets, tree->ends[end], at);
    if (k >= facets->gauge->count) return false;
    const uint32_t sides[2] = {k, vc_gauge_before(facets->gauge, k)};
    for (uint32_t i = 0; i < 2; i++)
        lines[i] =
            at[i].is_edge ? vc_facets_way(facets, i, vc_anchor_course(at[i])) : courses + sides[i];
    vc_locus *apex = facets->apexes + end;
    if (!vc_locus_meet(apex, facets->slate, vc_facets_place(facets, 0, at[0].corner), lines[0],
                       vc_facets_place(facets, 1, at[1].corner), lines[1]))
        return false;
    for (uint32_t i = 0; i < 2; i++) {
        int beyond = at[i].is_edge ? 0
                                   : vc_locus_side(facets->slate, courses + sides[1 - i], apex,
                                                   vc_facets_place(facets, 0, at[i].corner));
        uint32_t bearing = beyond ? 2 * sides[i] + 1 : 2 * k;
        at_apex += beyond == 0;
        if (beyond > 0 || !vc_facets_touch(facets, tree->graph->vertex_count + end, listing + i,
                                           (vc_bearings){bearing, bearing}))
            return false;
    }
    return at_apex < 2;
}

vc_outcome vc_prove_cone(void *state, uint32_t end) {
    vc_facets *facets = state;
    if (is_cone(facets, end)) return VC_DONE;
    return vc_object_to_half(
        facets->tree, facets->tree->ends[end],
        "the cone of an unbounded edge does not touch its sites where it says");
}

/* The places of the apex of one corner's cones, between the lines of its two sides: a stretch of
 * one outline, or the apex of one end. */
struct vc_ridge {
    uint32_t end, outline;     /* the end before it; VC_NONE for no outline */
    const vc_locus *from, *to; /* NULL where it goes on as far as this corner touches the outline */
};

/* The outline that is farthest just after the course of a side, as the turn has it. */
static uint32_t farthest_behind(vc_facets *facets, uint32_t side) {
    const vc_envelope *envelope = &facets->tree->envelope;
    const vc_locus *course = facets->gauge->courses.rays + side;
    bool falls = vc_locus_descends(course);
    if (falls && fmpz_is_zero(&course->x)) return envelope->reigns[0].outline;
    size_t low = 0;
    for (size_t high = envelope->count - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        const vc_locus *until = vc_facets_way(facets, 0, envelope->reigns[middle].until);
        if (vc_locus_descends(until) == falls ? vc_locus_turn(facets->slate, until, course) >= 0
                                              : falls)
            low = middle + 1;
        else
            high = middle;
    }
    return envelope->reigns[low].outline;
}

/* Follows the face after an end through its bearings. Together the faces take in all of them. */
static vc_outcome prove_face(vc_facets *facets, uint32_t end) {
    vc_ridge *ridges = facets->ridges;
    const vc_far_tree *tree = facets->tree;
    const vc_locus *apex = facets->apexes + end;
    const vc_locus *next = facets->apexes + (end + 1) % tree->end_count;
    uint32_t first = facets->touches[vc_end_listing(tree, end, false)].bearing;
    uint32_t last = facets->touches[vc_end_listing(tree, end + 1, true)].bearing;
    uint32_t outline = vc_left_outline(tree, tree->ends[end]);
    if (first % 2 && facets->touches[vc_end_listing(tree, end, true)].bearing % 2)
        ridges[first / 2] = (vc_ridge){end, VC_NONE, apex, apex};
    for (uint32_t bearing = first;; bearing = (bearing + 1) % (2 * facets->gauge->count)) {
        uint32_t farthest = bearing % 2 ? farthest_behind(facets, bearing / 2) : outline;
        if (farthest != outline) return vc_object_at_infinity(tree, end, farthest);
        if (bearing % 2 == 0)
            ridges[bearing / 2] = (vc_ridge){end, outline, bearing == first ? apex : NULL,
                                             bearing == last ? next : NULL};
        if (bearing == last) return VC_DONE;
    }
}

/* The point of corner k's ridge that is furthest on the right of a course that k touches. */
static const vc_locus *summit(vc_facets *facets, const vc_ridge *crest, uint32_t k,
                              vc_ends course) {
    const vc_far_tree *tree = facets->tree;
    if (crest->outline == VC_NONE) return crest->from;
    const vc_locus *corner = vc_facets_place(
        facets, 1, vc_outline_extreme(tree->trial, &tree->outlines, crest->outline, course));
    if (crest->from && vc_gauge_advance(facets->gauge, facets->slate, k, crest->from, corner) < 0)
        return crest->from;
    if (crest->to && vc_gauge_advance(facets->gauge, facets->slate, k, crest->to, corner) > 0)
        return crest->to;
    return corner;
}

/* A cone that reaches a site's support lines for both its sides meets the site, unless its apex
 * stops short of an edge. */
static vc_outcome prove_reached(void *state, uint32_t s) {
    vc_facets *facets = state;
    const vc_ridge *ridges = facets->ridges;
    const vc_site_outlines *outlines = &facets->tree->outlines;
    uint32_t size = vc_outline_size(outlines, s);
    for (uint32_t i = 0; size > 1 && i < size; i++) {
        vc_ends edge = vc_outline_edge(outlines, s, i);
        uint32_t k = vc_facets_corner(facets, edge);
        if (ridges[k].outline == s) continue;
        const vc_locus *apex = summit(facets, ridges + k, k, edge);
        if (vc_locus_side(facets->slate, facets->ways, facets->places, apex) < 0)
            return vc_object_at_infinity(facets->tree, ridges[k].end, s);
    }
    return VC_DONE;
}

vc_outcome vc_prove_cones(void *state) {
    vc_facets *facets = state;
    const vc_far_tree *tree = facets->tree;
    const vc_site_outlines *outlines = &tree->outlines;
    if (!VC_NEW_ZEROED(facets->ridges, facets->gauge->count))
        return vc_fail_memory(tree->trial->fault);
    for (uint32_t end = 0; end < tree->end_count; end++) VC_REQUIRE(prove_face(facets, end));
    return vc_far_each(tree, &vc_faceted_far_rules, facets, outlines->count,
                       vc_outline_batch(outlines), prove_reached);
}
