/* The topology of a graph, found and checked from its indices alone.
 *
 * A listing is a position in graph->around: one feature at one vertex. The gap of a listing lies
 * between it and the next listing of its vertex, and holds one end of one edge. Looking out along
 * that edge, the listing's feature is on the right and the next one on the left. */
#ifndef VC_CERTIFY_MAP_H
#define VC_CERTIFY_MAP_H

#include "certify/hull.h"
#include "certify/share.h"

enum {
    VC_MARK_ON_SITE = 1,  /* all features of the vertex share a point, so its radius must be 0 */
    VC_MARK_SPOKE = 2,    /* the gap's two features have one contact: its edge is their spoke */
    VC_MARK_FILLED = 4,   /* an edge ends in the gap */
    VC_MARK_OPEN = 8,     /* and its other end is at infinity */
    VC_MARK_FORWARD = 16, /* the vertex is on the right of the listed segment */
    VC_MARK_BACKWARD = 32 /* the vertex is on its left */
};

/* Vertices of a higher degree are searched through an index. */
enum { VC_SMALL_DEGREE = 16 };

typedef struct {
    const vc_graph *graph;
    uint8_t *marks;   /* per listing */
    bool *is_met;     /* per point: some vertex is on it, or some edge borders it */
    uint32_t *at_end; /* per segment, its listings at the vertices on its from and to */
    uint32_t *onward; /* per listing of a segment, its next one counterclockwise round the cell */
    vc_keyed *by_feature; /* the listings of each large vertex, sorted by feature */
    vc_rim rim;
    uint32_t *gaps;   /* from vc_map_halves: per half, the gap that it leaves by, or VC_NONE */
    vc_half *leaving; /* and per gap, that half */
} vc_map;

/* A compact graph has a cell for each body where others have one for each feature. */
static inline uint32_t vc_cell_count(const vc_graph *graph) {
    return graph->is_compact ? graph->bodies.count : vc_features_count(&graph->features);
}

static inline uint32_t vc_listing_count(const vc_graph *graph) {
    return graph->vertex_count ? graph->around_start[graph->vertex_count] : 0;
}

/* Checks that the features' coordinates are finite and the segments' ends in range. */
vc_outcome vc_prove_feature_ranges(const vc_trial *trial);

/* Checks the vertices' lists, and finds the vertex on each end of each segment. The map must be
 * all zero bytes; clear it whatever the outcome. */
vc_outcome vc_map_vertices(const vc_trial *trial, vc_map *map);
/* Once the spokes are marked at the vertices on sites: puts one edge end in each gap, finds the
 * side of each listed segment, and collects the rim. */
vc_outcome vc_map_edges(const vc_trial *trial, vc_map *map);
/* In place of that, for any distance and form: only puts one edge end in each gap, and requires
 * every point feature to be met. A farthest-site diagram may leave gaps empty and points out. */
vc_outcome vc_map_halves(const vc_trial *trial, vc_map *map);
void vc_map_clear(vc_map *map);

static inline bool vc_is_bounded(vc_graph_edge edge) {
    return edge.from != VC_NONE && edge.to != VC_NONE;
}

/* The batch for a pass that writes at both ends of each edge. Where the writes of two threads share
 * cache lines, both are slow; long batches keep them apart. */
static inline uint32_t vc_edge_batch(const vc_graph *graph) {
    uint32_t size = graph->edge_count / 16;
    if (size < VC_CHECKS_PER_BATCH) return VC_CHECKS_PER_BATCH;
    return size < VC_LOOKS_PER_BATCH ? size : VC_LOOKS_PER_BATCH;
}

/* Edges come in the order of one end, so the other end is far away in memory. This is that end of
 * an edge some way after e, to fetch ahead of its use; vertex 0 if there is none. */
static inline uint32_t vc_vertex_ahead(const vc_graph *graph, uint32_t e, uint32_t distance) {
    uint32_t v = e + distance < graph->edge_count ? graph->edges[e + distance].to : 0;
    return v < graph->vertex_count ? v : 0;
}

enum { VC_AHEAD = 16 };

/* These two fetch that end's circle, or its listings. The second returns the first of those. */
VC_INLINE void vc_fetch_circle(const vc_graph *graph, uint32_t e) {
    if (graph->vertex_count)
        __builtin_prefetch(graph->circles.near + 3 * (size_t)vc_vertex_ahead(graph, e, VC_AHEAD));
}

VC_INLINE uint32_t vc_fetch_ring(const vc_graph *graph, uint32_t e) {
    if (graph->vertex_count == 0) return 0;
    __builtin_prefetch(graph->around_start + vc_vertex_ahead(graph, e, 2 * VC_AHEAD));
    uint32_t first = graph->around_start[vc_vertex_ahead(graph, e, VC_AHEAD)];
    __builtin_prefetch(graph->around + first);
    return first;
}

/* The listings of one vertex. */
typedef struct {
    uint32_t first, end;
} vc_ring;

static inline vc_ring vc_ring_of(const vc_graph *graph, uint32_t v) {
    return (vc_ring){graph->around_start[v], graph->around_start[v + 1]};
}

/* These two wrap by a mask, since a branch would be hard to guess. */
static inline uint32_t vc_ring_next(vc_ring ring, uint32_t listing) {
    return listing + 1 - ((ring.end - ring.first) & -(uint32_t)(listing + 1 == ring.end));
}

static inline uint32_t vc_ring_previous(vc_ring ring, uint32_t listing) {
    return listing - 1 + ((ring.end - ring.first) & -(uint32_t)(listing == ring.first));
}

static inline bool vc_map_is_on_site(const vc_map *map, vc_ring ring) {
    return map->marks[ring.first] & VC_MARK_ON_SITE;
}

/* The point that a vertex on a site is on. */
uint32_t vc_map_site_point(const vc_map *map, vc_ring ring);

/* Checks that each vertex has so many listings or more, so that no two vertices share one. */
vc_outcome vc_prove_degrees(const vc_trial *trial, uint32_t least, const char *flaw);

/* Checks that the listed features exist, and picks the vertex if it is large. */
VC_INLINE vc_outcome vc_prove_listings(const vc_trial *trial, uint32_t v, vc_picks *large) {
    vc_ring ring = vc_ring_of(trial->graph, v);
    for (uint32_t i = ring.first; i < ring.end; i++)
        if (trial->graph->around[i] >= vc_cell_count(trial->graph))
            return VC_OBJECT(trial, TOPOLOGY, "a vertex lists a feature that does not exist",
                             VC_THE(VERTEX, v));
    return ring.end - ring.first > VC_SMALL_DEGREE ? vc_pick(trial, large, v) : VC_DONE;
}

/* Sorts the listings of the large vertices by feature, in a new array if there are any. */
vc_outcome vc_index_listings(const vc_trial *trial, vc_keyed **by_feature, const vc_picks *large);
uint32_t vc_map_search(const vc_map *map, vc_ring ring, uint32_t feature);

/* A listing of the feature, always the same one; VC_NONE if there is none. */
static inline uint32_t vc_map_find(const vc_map *map, vc_ring ring, uint32_t feature) {
    if (ring.end - ring.first > VC_SMALL_DEGREE) return vc_map_search(map, ring, feature);
    const uint32_t *listed = map->graph->around + ring.first;
    if (ring.end - ring.first == 3) { /* the usual degree, without a branch that is hard to guess */
        uint32_t i = (uint32_t)(listed[0] != feature) << (listed[1] != feature);
        return listed[i] == feature ? ring.first + i : VC_NONE;
    }
    uint32_t found = VC_NONE;
    for (uint32_t i = ring.first; i < ring.end; i++)
        found = map->graph->around[i] == feature ? i : found;
    return found;
}

/* The course of a segment listed off the sites: its ends, so ordered that the vertex is on the
 * right. */
static inline vc_ends vc_map_course(const vc_map *map, uint32_t listing) {
    const vc_features *features = &map->graph->features;
    vc_ends ends = features->ends[map->graph->around[listing] - features->point_count];
    return map->marks[listing] & VC_MARK_FORWARD ? ends : (vc_ends){ends.to, ends.from};
}

#endif
