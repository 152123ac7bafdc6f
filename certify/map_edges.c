/* The second half of the topology: edge ends and gaps match one to one, each side of a segment
 * has one chain of edges from end to end, and every point has a cell or a vertex.
 *
 * Each end fills its gap without asking whether another has. If as many gaps are then filled as
 * there are ends, no two ends met. Until that is known, no check reads what an end has written. */
#include <stdlib.h>

#include "certify/map.h"
#include "certify/slots.h"

/* One end of an edge: the listings of the features on the right and on the left, looking out along
 * the edge. Both are VC_NONE at infinity. */
typedef struct {
    uint32_t right, left;
} edge_end;

/* The batch picks each half that starts at infinity. */
VC_INLINE vc_outcome fill_gap(const vc_trial *trial, const vc_map *map, vc_picks *far,
                              edge_end *end, vc_half half, uint32_t v, uint32_t right,
                              uint32_t left) {
    const vc_graph *graph = map->graph;
    *end = (edge_end){VC_NONE, VC_NONE};
    if (v == VC_NONE) return vc_pick(trial, far, half);
    if (v >= graph->vertex_count)
        return VC_OBJECT(trial, TOPOLOGY, "an edge ends at a vertex that does not exist",
                         VC_THE(EDGE, half / 2));
    vc_ring ring = vc_ring_of(graph, v);
    uint32_t gap = vc_map_find(map, ring, right);
    if (gap == VC_NONE || graph->around[vc_ring_next(ring, gap)] != left)
        return VC_OBJECT(trial, TOPOLOGY,
                         "a vertex does not list the two sides of its edge in turn",
                         VC_THE(VERTEX, v), VC_THE(EDGE, half / 2), VC_THE(FEATURE, right),
                         VC_THE(FEATURE, left));
    *end = (edge_end){gap, vc_ring_next(ring, gap)};
    return VC_DONE;
}

/* Only the gap's own end does this, unless it has a rival. */
VC_INLINE void mark_gap(const vc_map *map, edge_end end, uint8_t marks) {
    if (end.right != VC_NONE)
        VC_PUT(map->marks[end.right], (uint8_t)(VC_PEEK(map->marks[end.right]) | marks));
}

VC_INLINE vc_outcome fill_gaps(const vc_trial *trial, const vc_map *map, vc_picks *far, uint32_t e,
                               edge_end ends[2]) {
    vc_graph_edge edge = map->graph->edges[e];
    uint32_t higher = edge.left > edge.right ? edge.left : edge.right;
    uint32_t points = map->graph->features.point_count;
    if (higher >= vc_cell_count(map->graph) || edge.left == edge.right)
        return VC_OBJECT(trial, TOPOLOGY, "an edge does not part two features", VC_THE(EDGE, e));
    __builtin_prefetch(map->marks + vc_fetch_ring(map->graph, e));
    VC_REQUIRE(fill_gap(trial, map, far, ends, 2 * e, edge.from, edge.right, edge.left));
    VC_REQUIRE(fill_gap(trial, map, far, ends + 1, 2 * e + 1, edge.to, edge.left, edge.right));
    mark_gap(map, ends[0], VC_MARK_FILLED);
    mark_gap(map, ends[1], VC_MARK_FILLED);
    if (edge.left < points) VC_PUT(map->is_met[edge.left], true);
    if (edge.right < points) VC_PUT(map->is_met[edge.right], true);
    return VC_DONE;
}

/* What the vertices' passes marked in a gap on a site; nothing for any other end. */
static unsigned site_marks(const vc_map *map, edge_end end) {
    unsigned marks = end.right == VC_NONE ? 0 : VC_PEEK(map->marks[end.right]);
    return marks & VC_MARK_ON_SITE ? marks : 0;
}

/* Hands a spoke on from its end on a site to its other end. */
static void extend_spoke(const vc_map *map, edge_end inner, edge_end outer) {
    if (outer.right == VC_NONE) mark_gap(map, inner, VC_MARK_OPEN);
    mark_gap(map, outer, VC_MARK_SPOKE);
}

static vc_outcome link_segment(const vc_trial *trial, const vc_map *map, uint32_t e, edge_end from,
                               edge_end to) {
    vc_graph_edge edge = map->graph->edges[e];
    unsigned at_from = site_marks(map, from), at_to = site_marks(map, to);
    if (at_from && at_to)
        return VC_OBJECT(trial, TOPOLOGY, "both ends of an edge are on sites", VC_THE(EDGE, e));
    if (edge.from != VC_NONE) VC_PUT(map->onward[from.left], to.right);
    if (edge.to != VC_NONE) VC_PUT(map->onward[to.left], from.right);
    if (at_from & VC_MARK_SPOKE)
        extend_spoke(map, from, to);
    else if (at_to & VC_MARK_SPOKE)
        extend_spoke(map, to, from);
    else if (edge.from == VC_NONE || edge.to == VC_NONE)
        return VC_OBJECT(trial, TOPOLOGY, "an unbounded edge of a segment is not normal to its end",
                         VC_THE(EDGE, e), VC_THE(FEATURE, edge.left), VC_THE(FEATURE, edge.right));
    return VC_DONE;
}

static vc_outcome map_edges(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = context;
    uint32_t points = map->graph->features.point_count;
    for (uint32_t e = batch.first; e < batch.end; e++) {
        vc_graph_edge edge = map->graph->edges[e];
        edge_end ends[2];
        VC_REQUIRE(fill_gaps(trial, map, batch.picks, e, ends));
        if (edge.left >= points || edge.right >= points)
            VC_REQUIRE(link_segment(trial, map, e, ends[0], ends[1]));
    }
    return VC_DONE;
}

static vc_outcome map_halves(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = context;
    for (uint32_t e = batch.first; e < batch.end; e++) {
        edge_end ends[2];
        VC_REQUIRE(fill_gaps(trial, map, batch.picks, e, ends));
        for (vc_half half = 2 * e; half < 2 * e + 2; half++) {
            uint32_t gap = map->gaps[half] = ends[half % 2].right;
            if (gap != VC_NONE) VC_PUT(map->leaving[gap], half);
        }
    }
    return VC_DONE;
}

/* The batch counts the listings from the first vertex's first. */
static vc_outcome pick_empty_gaps(const vc_trial *trial, void *context, vc_batch batch) {
    enum { BLOCK = 64 };
    uint32_t base = trial->graph->around_start[0];
    const uint8_t *marks = ((const vc_map *)context)->marks + base;
    for (uint32_t i = batch.first; batch.end - i >= BLOCK; i = batch.first += BLOCK) {
        uint8_t common = VC_MARK_FILLED;
        for (size_t k = 0; k < BLOCK; k++) common &= marks[i + k];
        if (!common) break;
    }
    for (uint32_t i = batch.first; i < batch.end; i++)
        if (!(marks[i] & VC_MARK_FILLED)) VC_REQUIRE(vc_pick(trial, batch.picks, base + i));
    return VC_DONE;
}

static uint32_t gap_of_half(const void *context, vc_half half) {
    const vc_map *map = context;
    uint32_t v = vc_graph_start(map->graph, half);
    if (v == VC_NONE) return VC_NONE;
    return vc_map_find(map, vc_ring_of(map->graph, v), vc_graph_left(map->graph, half ^ 1));
}

/* What filling the gaps leaves over. All zero bytes is nothing. */
typedef struct {
    vc_picks far;   /* the halves that start at infinity */
    vc_picks empty; /* the gaps without an edge */
} leftovers;

static vc_outcome match_ends(const vc_trial *trial, vc_map *map, vc_checks *fill, leftovers *left) {
    const vc_graph *graph = map->graph;
    uint32_t listings = vc_listing_count(graph), halves = 2 * graph->edge_count, half = 0;
    uint32_t gaps = listings ? listings - graph->around_start[0] : 0;
    VC_REQUIRE(
        vc_prove_picking(trial, graph->edge_count, vc_edge_batch(graph), fill, map, &left->far));
    VC_REQUIRE(
        vc_prove_picking(trial, gaps, 16 * VC_LOOKS_PER_BATCH, pick_empty_gaps, map, &left->empty));
    if (gaps - left->empty.count == halves - left->far.count) return VC_DONE;
    VC_REQUIRE(vc_find_rival(trial, &half, halves, listings, gap_of_half, map));
    return VC_OBJECT(trial, TOPOLOGY, "two edges leave a vertex between the same features",
                     VC_THE(VERTEX, vc_graph_start(graph, half)), VC_THE(EDGE, half / 2));
}

static vc_outcome object_to_listing(const vc_trial *trial, uint32_t listing, const char *flaw) {
    uint32_t v = 0;
    while (trial->graph->around_start[v + 1] <= listing) v++;
    return VC_OBJECT(trial, TOPOLOGY, flaw, VC_THE(VERTEX, v),
                     VC_THE(FEATURE, trial->graph->around[listing]));
}

static vc_outcome require_met(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = context;
    for (uint32_t p = batch.first; p < batch.end; p++)
        if (!map->is_met[p])
            return VC_OBJECT(trial, TOPOLOGY, "a point has no cell", VC_THE(FEATURE, p));
    return VC_DONE;
}

static vc_outcome require_complete(const vc_trial *trial, vc_map *map, const leftovers *left) {
    const vc_features *features = &map->graph->features;
    if (left->empty.count)
        return object_to_listing(trial, left->empty.items[0], "an edge is missing at a vertex");
    if (vc_features_count(features) < 2) return VC_DONE;
    return vc_prove_shared(trial, features->point_count, 4 * VC_LOOKS_PER_BATCH, require_met, map);
}

vc_outcome vc_map_halves(const vc_trial *trial, vc_map *map) {
    if (!VC_NEW(map->gaps, 2 * (size_t)map->graph->edge_count) ||
        !VC_NEW(map->leaving, vc_listing_count(map->graph)))
        return vc_fail_memory(trial->fault);
    leftovers left = {0};
    vc_outcome outcome = match_ends(trial, map, map_halves, &left);
    if (!outcome && !map->graph->is_farthest) outcome = require_complete(trial, map, &left);
    free(left.far.items);
    free(left.empty.items);
    return outcome;
}

static vc_outcome prove_spokes_apart(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = context;
    for (uint32_t v = batch.first; v < batch.end; v++) {
        vc_ring ring = vc_ring_of(map->graph, v);
        for (uint32_t i = ring.first, before = ring.end - 1; i < ring.end; before = i++)
            if ((map->marks[before] & map->marks[i] & (VC_MARK_SPOKE | VC_MARK_ON_SITE)) ==
                VC_MARK_SPOKE)
                return object_to_listing(trial, i, "a cell between two spokes has no area");
    }
    return VC_DONE;
}

/* Follows the cell of segment side / 2 along its right, or its left for an odd side, and picks an
 * open side. No two listings have the same onward listing, so the walk ends, at the latest where it
 * began, and no other walk passes its listings. */
static vc_outcome walk_side(const vc_trial *trial, const vc_map *map, uint32_t side,
                            vc_picks *open) {
    uint32_t at = map->onward[map->at_end[side]], goal = map->at_end[side ^ 1];
    if (at == VC_NONE && (map->marks[goal] & VC_MARK_OPEN)) return vc_pick(trial, open, side);
    for (; at != VC_NONE && !(map->marks[at] & VC_MARK_ON_SITE); at = map->onward[at])
        map->marks[at] |= side % 2 ? VC_MARK_BACKWARD : VC_MARK_FORWARD;
    if (at == goal) return VC_DONE;
    return VC_OBJECT(trial, STAR_SHAPE, "the edges beside a segment do not lead from end to end",
                     VC_THE(FEATURE, map->graph->features.point_count + side / 2));
}

static vc_outcome walk_sides(const vc_trial *trial, void *map, vc_batch batch) {
    for (uint32_t side = batch.first; side < batch.end; side++)
        VC_REQUIRE(walk_side(trial, map, side, batch.picks));
    return VC_DONE;
}

static vc_outcome require_sides(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = context;
    const vc_graph *graph = map->graph;
    for (uint32_t i = graph->around_start[batch.first]; i < graph->around_start[batch.end]; i++) {
        int sides = map->marks[i] & (VC_MARK_ON_SITE | VC_MARK_FORWARD | VC_MARK_BACKWARD);
        if (sides < (graph->around[i] >= graph->features.point_count)) /* a segment needs one */
            return object_to_listing(trial, i, "a segment has a second face");
    }
    return VC_DONE;
}

/* Only points reach infinity apart from one another; each such end is a link of the rim. */
static vc_outcome link_rim(const vc_trial *trial, vc_map *map, const vc_picks *far,
                           const vc_picks *open) {
    const vc_features *features = &map->graph->features;
    for (size_t i = 0; i < far->count; i++) {
        uint32_t left = vc_graph_left(map->graph, far->items[i]);
        uint32_t right = vc_graph_left(map->graph, far->items[i] ^ 1);
        if (left < features->point_count && right < features->point_count)
            VC_REQUIRE(vc_rim_add(&map->rim, left, right, trial->fault));
    }
    for (size_t i = 0; i < open->count; i++) {
        vc_ends ends = features->ends[open->items[i] / 2];
        if (open->items[i] % 2) ends = (vc_ends){ends.to, ends.from};
        VC_REQUIRE(vc_rim_add(&map->rim, ends.from, ends.to, trial->fault));
    }
    return VC_DONE;
}

static vc_outcome run_passes(const vc_trial *trial, vc_map *map, leftovers *left, vc_picks *open) {
    uint32_t sides = 2 * map->graph->features.curve_count;
    uint32_t vertices = sides ? map->graph->vertex_count : 0; /* that can list a segment */
    if (sides && !VC_NEW(map->onward, vc_listing_count(map->graph)))
        return vc_fail_memory(trial->fault);
    VC_REQUIRE(match_ends(trial, map, map_edges, left));
    VC_REQUIRE(vc_prove_shared(trial, vertices, VC_LOOKS_PER_BATCH, prove_spokes_apart, map));
    VC_REQUIRE(require_complete(trial, map, left));
    VC_REQUIRE(vc_prove_picking(trial, sides, VC_CHECKS_PER_BATCH, walk_sides, map, open));
    VC_REQUIRE(vc_prove_shared(trial, vertices, VC_LOOKS_PER_BATCH, require_sides, map));
    return link_rim(trial, map, &left->far, open);
}

vc_outcome vc_map_edges(const vc_trial *trial, vc_map *map) {
    leftovers left = {0};
    vc_picks open = {0};
    vc_outcome outcome = run_passes(trial, map, &left, &open);
    free(left.far.items);
    free(left.empty.items);
    free(open.items);
    return outcome;
}
