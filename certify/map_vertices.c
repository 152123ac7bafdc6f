/* The first half of the topology: indices are in range, and each end of a segment has its vertex.
 */
#include <stdlib.h>

#include "certify/lookup.h"
#include "certify/map.h"
#include "certify/slots.h"

static vc_outcome prove_points(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const vc_features *features = &trial->graph->features;
    bool needs_rationals = features->xy.roots && !features->turn;
    for (size_t i = 2 * (size_t)batch.first; i < 2 * (size_t)batch.end; i++) {
        if (!isfinite(features->xy.near[i]))
            return VC_OBJECT(trial, SCENE, "a point is not finite",
                             VC_THE(FEATURE, (uint32_t)(i / 2)));
        if (needs_rationals && !vc_values_is_rational(&features->xy, i))
            return VC_OBJECT(trial, SCENE, "a point is irrational, but there is no arc",
                             VC_THE(FEATURE, (uint32_t)(i / 2)));
    }
    return VC_DONE;
}

static vc_outcome prove_segments(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const vc_features *features = &trial->graph->features;
    uint32_t points = features->point_count;
    for (uint32_t s = batch.first; s < batch.end; s++) {
        if (vc_features_turn(features, s)) continue;
        vc_ends ends = features->ends[s];
        if (ends.from >= points || ends.to >= points)
            return VC_OBJECT(trial, SCENE, "an end of a segment is not a point feature",
                             VC_THE(FEATURE, points + s));
        if (vc_points_compare(&features->xy, ends.from, &features->xy, ends.to) == 0)
            return VC_OBJECT(trial, SCENE, "a segment has no length", VC_THE(FEATURE, points + s));
    }
    return VC_DONE;
}

vc_outcome vc_prove_feature_ranges(const vc_trial *trial) {
    const vc_features *features = &trial->graph->features;
    VC_REQUIRE(
        vc_prove_shared(trial, features->point_count, VC_LOOKS_PER_BATCH, prove_points, NULL));
    return vc_prove_shared(trial, features->curve_count, VC_LOOKS_PER_BATCH, prove_segments, NULL);
}

typedef struct {
    uint32_t least;
    const char *flaw;
} degree_rule;

static vc_outcome prove_degrees(const vc_trial *trial, void *context, vc_batch batch) {
    const degree_rule *rule = context;
    const uint32_t *start = trial->graph->around_start;
    for (uint32_t v = batch.first; v < batch.end; v++)
        if (start[v + 1] < (uint64_t)start[v] + rule->least)
            return VC_OBJECT(trial, TOPOLOGY, rule->flaw, VC_THE(VERTEX, v));
    return VC_DONE;
}

vc_outcome vc_prove_degrees(const vc_trial *trial, uint32_t least, const char *flaw) {
    return vc_prove_shared(trial, trial->graph->vertex_count, VC_LOOKS_PER_BATCH, prove_degrees,
                           &(degree_rule){least, flaw});
}

typedef struct {
    vc_keyed *by_feature;
    const uint32_t *vertices;
} indexing;

static vc_outcome sort_listings(const vc_trial *trial, void *context, vc_batch batch) {
    const indexing *index = context;
    for (uint32_t k = batch.first; k < batch.end; k++) {
        vc_ring ring = vc_ring_of(trial->graph, index->vertices[k]);
        vc_keyed *scratch = NULL;
        if (!VC_NEW(scratch, ring.end - ring.first)) return vc_fail_memory(trial->fault);
        for (uint32_t i = ring.first; i < ring.end; i++)
            index->by_feature[i] = (vc_keyed){trial->graph->around[i], i};
        vc_sort_by_key(index->by_feature + ring.first, scratch, ring.end - ring.first);
        free(scratch);
    }
    return VC_DONE;
}

vc_outcome vc_index_listings(const vc_trial *trial, vc_keyed **by_feature, const vc_picks *large) {
    if (large->count == 0) return VC_DONE;
    if (!VC_NEW(*by_feature, vc_listing_count(trial->graph))) return vc_fail_memory(trial->fault);
    return vc_prove_shared(trial, (uint32_t)large->count, vc_batch_size(VC_SMALL_DEGREE),
                           sort_listings, &(indexing){*by_feature, large->items});
}

static vc_ends ends_of(const vc_features *features, uint32_t f) {
    return f < features->point_count ? (vc_ends){f, f} : features->ends[f - features->point_count];
}

/* The point that every listed feature is or ends at, or VC_NONE. */
static inline uint32_t shared_point(const void *context, uint32_t v) {
    const vc_graph *graph = context;
    vc_ring ring = vc_ring_of(graph, v);
    vc_ends shared = ends_of(&graph->features, graph->around[ring.first]);
    for (uint32_t i = ring.first + 1; i < ring.end; i++) {
        vc_ends ends = ends_of(&graph->features, graph->around[i]);
        if (shared.from != ends.from && shared.from != ends.to) shared.from = VC_NONE;
        if (shared.to != ends.from && shared.to != ends.to) shared.to = VC_NONE;
        if (shared.from == VC_NONE && shared.to == VC_NONE) return VC_NONE;
    }
    return shared.from != VC_NONE ? shared.from : shared.to;
}

typedef struct {
    vc_map *map;
    bool has_rivals; /* two vertices are on one point */
} placing;

static void place_on_site(placing *places, uint32_t v, uint32_t point) {
    vc_map *map = places->map;
    const vc_graph *graph = map->graph;
    if (!vc_take_slot(map->is_met + point, &places->has_rivals)) return;
    vc_ring ring = vc_ring_of(graph, v);
    for (uint32_t i = ring.first; i < ring.end; i++) {
        map->marks[i] = VC_MARK_ON_SITE;
        if (graph->around[i] == point) continue;
        uint32_t s = graph->around[i] - graph->features.point_count;
        map->at_end[2 * s + (graph->features.ends[s].to == point)] = i;
    }
}

VC_INLINE vc_outcome map_vertex(const vc_trial *trial, placing *places, uint32_t v,
                                vc_picks *large) {
    const vc_graph *graph = trial->graph;
    VC_REQUIRE(vc_prove_listings(trial, v, large));
    uint32_t point = graph->is_compact || graph->is_farthest ? VC_NONE : shared_point(graph, v);
    if (point != VC_NONE)
        place_on_site(places, v, point);
    else if (graph->around_start[v + 1] - graph->around_start[v] == 2)
        return VC_OBJECT(trial, TOPOLOGY, "a vertex off the sites lists only two features",
                         VC_THE(VERTEX, v));
    return VC_DONE;
}

static vc_outcome map_vertices(const vc_trial *trial, void *context, vc_batch batch) {
    for (uint32_t v = batch.first; v < batch.end; v++)
        VC_REQUIRE(map_vertex(trial, context, v, batch.picks));
    return VC_DONE;
}

static vc_outcome object_to_rival(const vc_trial *trial) {
    const vc_graph *graph = trial->graph;
    uint32_t v = 0;
    VC_REQUIRE(vc_find_rival(trial, &v, graph->vertex_count, graph->features.point_count,
                             shared_point, graph));
    return VC_OBJECT(trial, TOPOLOGY, "two vertices are on one point",
                     VC_THE(FEATURE, shared_point(graph, v)), VC_THE(VERTEX, v));
}

static vc_outcome require_ends(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = context;
    const vc_features *features = &trial->graph->features;
    for (uint32_t i = batch.first; i < batch.end; i++) {
        if (map->at_end[i] != VC_NONE) continue;
        vc_ends segment = features->ends[i / 2];
        return VC_OBJECT(trial, TOPOLOGY, "no vertex on the end of a segment lists it",
                         VC_THE(FEATURE, i % 2 ? segment.to : segment.from),
                         VC_THE(FEATURE, features->point_count + i / 2));
    }
    return VC_DONE;
}

vc_outcome vc_map_vertices(const vc_trial *trial, vc_map *map) {
    const vc_graph *graph = map->graph = trial->graph;
    VC_REQUIRE(vc_prove_degrees(trial, 2, "a vertex lists fewer than two features"));
    uint32_t ends = graph->is_farthest ? 0 : 2 * graph->features.curve_count;
    if (!VC_NEW_ZEROED(map->marks, vc_listing_count(graph)) ||
        !VC_NEW_ZEROED(map->is_met, graph->features.point_count))
        return vc_fail_memory(trial->fault);
    VC_REQUIRE(vc_new_slots(trial, &map->at_end, ends));
    placing places = {map, false};
    vc_picks large = {0};
    vc_outcome outcome = vc_prove_picking(trial, graph->vertex_count, VC_CHECKS_PER_BATCH,
                                          map_vertices, &places, &large);
    if (!outcome && places.has_rivals) outcome = object_to_rival(trial);
    if (!outcome) outcome = vc_index_listings(trial, &map->by_feature, &large);
    free(large.items);
    return outcome ? outcome : vc_prove_shared(trial, ends, VC_LOOKS_PER_BATCH, require_ends, map);
}

uint32_t vc_map_site_point(const vc_map *map, vc_ring ring) {
    const vc_features *features = &map->graph->features;
    uint32_t f = map->graph->around[ring.first];
    if (f < features->point_count) return f;
    uint32_t s = f - features->point_count;
    bool is_at_from = map->at_end[2 * s] >= ring.first && map->at_end[2 * s] < ring.end;
    return is_at_from ? features->ends[s].from : features->ends[s].to;
}

uint32_t vc_map_search(const vc_map *map, vc_ring ring, uint32_t feature) {
    return vc_lookup_key(map->by_feature + ring.first, ring.end - ring.first, feature);
}

void vc_map_clear(vc_map *map) {
    free(map->marks);
    free(map->is_met);
    free(map->at_end);
    free(map->onward);
    free(map->by_feature);
    free(map->rim.links);
    free(map->gaps);
    free(map->leaving);
    *map = (vc_map){0};
}
