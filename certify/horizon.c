/* Puts the unbounded ends in their order at infinity, and follows each cell around. The proof holds
 * for any order of the ends on one ray; the one chosen here is the true one if the claim is true.
 */
#include "certify/horizon.h"

#include <stdlib.h>

#include "certify/slots.h"

/* Only a point and two of its segments have a spoke in common, so no more ends share a ray. */
enum { MOST_ON_A_RAY = 4 };

typedef struct {
    const vc_trial *trial;
    vc_keyed *ends;
    size_t count;
    vc_index_order *order;
    void *context;
    vc_half *next; /* per half, the one after it around its left cell */
    const vc_map *map;
    vc_half *some_half;  /* per cell, any one of its halves; VC_NONE if it has none */
    atomic_size_t steps; /* around the faces of those halves */
} circuit;

bool vc_far_ends_add(vc_far_ends *horizon, vc_half half, uint32_t index) {
    if (!VC_RESERVE(horizon->ends, horizon->capacity, horizon->count + 1)) return false;
    horizon->ends[horizon->count++] = (vc_keyed){half, index};
    return true;
}

static int compare_at(const circuit *rim, size_t i, size_t j) {
    return rim->order(rim->context, rim->ends[i].index, rim->ends[j].index);
}

/* The cells on the left and the right of an end, looking outwards. */
static uint32_t left_at(const circuit *rim, size_t i) {
    return vc_graph_left(rim->trial->graph, rim->ends[i].key);
}

static uint32_t right_at(const circuit *rim, size_t i) {
    return vc_graph_left(rim->trial->graph, rim->ends[i].key ^ 1);
}

/* Moves to position i an end on the same ray that follows none of the others there. */
static void settle(const circuit *rim, size_t i) {
    size_t end = i + 1;
    while (end < rim->count && end < i + MOST_ON_A_RAY && compare_at(rim, i, end) == 0) end++;
    for (size_t candidate = i; candidate < end; candidate++) {
        size_t other = i;
        while (other < end && left_at(rim, other) != right_at(rim, candidate)) other++;
        if (other < end) continue;
        vc_keyed chosen = rim->ends[candidate];
        rim->ends[candidate] = rim->ends[i];
        rim->ends[i] = chosen;
        return;
    }
}

/* A cell reaches infinity between each end and the next. That of a segment cannot turn there. */
static vc_outcome link_ends(const circuit *rim, vc_keyed *scratch) {
    const vc_graph *graph = rim->trial->graph;
    if (rim->count == 0)
        return VC_OBJECT(rim->trial, STAR_SHAPE, "there is no outer boundary", VC_THE(EDGE, 0));
    vc_sort_by_order(rim->ends, scratch, rim->count, rim->order, rim->context);
    for (size_t i = 0; i < rim->count; i++) {
        if (!vc_goes_on(rim->trial->work, i, rim->count))
            return vc_fail_cancelled(rim->trial->fault);
        settle(rim, i);
    }
    for (size_t i = 0; i < rim->count; i++) {
        size_t after = i + 1 < rim->count ? i + 1 : 0;
        bool is_segment = !graph->is_compact && left_at(rim, i) >= graph->features.point_count;
        if (left_at(rim, i) != right_at(rim, after) ||
            (is_segment && (after == 0 || compare_at(rim, after, i) > VC_ON_PARALLEL_RAYS)))
            return VC_OBJECT(
                rim->trial, STAR_SHAPE, "the unbounded edges do not go once around infinity",
                VC_THE(EDGE, rim->ends[i].key / 2), VC_THE(EDGE, rim->ends[after].key / 2));
        rim->next[rim->ends[i].key] = rim->ends[after].key ^ 1;
    }
    return VC_DONE;
}

static vc_outcome link_halves(const vc_trial *trial, void *context, vc_batch batch) {
    const circuit *rim = context;
    const vc_graph *graph = trial->graph;
    for (vc_half half = 2 * batch.first; half < 2 * batch.end; half++) {
        VC_PUT(rim->some_half[vc_graph_left(graph, half)], half);
        uint32_t v = vc_graph_start(graph, half ^ 1);
        if (v == VC_NONE) continue;
        uint32_t gap = vc_ring_previous(vc_ring_of(graph, v), rim->map->gaps[half ^ 1]);
        rim->next[half] = rim->map->leaving[gap];
    }
    return VC_DONE;
}

/* next permutes the halves of each cell. Whichever half a cell starts from, the steps add up to all
 * halves just if no cell has a second face. */
static vc_outcome count_steps(const vc_trial *trial, void *context, vc_batch batch) {
    (void)trial;
    circuit *rim = context;
    size_t steps = 0;
    for (uint32_t cell = batch.first; cell < batch.end; cell++) {
        vc_half first = rim->some_half[cell];
        if (first == VC_NONE) continue;
        steps++;
        for (vc_half at = rim->next[first]; at != first; at = rim->next[at]) steps++;
    }
    atomic_fetch_add(&rim->steps, steps);
    return VC_DONE;
}

/* Erases face after face, until one belongs to a cell that has had its own. */
static vc_outcome object_to_face(const circuit *rim) {
    const vc_graph *graph = rim->trial->graph;
    vc_half half = 0;
    for (; half + 1 < 2 * graph->edge_count; half++) {
        if (rim->next[half] == VC_NONE) continue;
        if (rim->some_half[vc_graph_left(graph, half)] == VC_NONE) break;
        rim->some_half[vc_graph_left(graph, half)] = VC_NONE;
        for (vc_half at = half; rim->next[at] != VC_NONE;) {
            vc_half onward = rim->next[at];
            rim->next[at] = VC_NONE;
            at = onward;
        }
    }
    return VC_OBJECT(rim->trial, TOPOLOGY, "a cell has a second face", VC_THE(EDGE, half / 2),
                     VC_THE(FEATURE, vc_graph_left(graph, half)));
}

static vc_outcome follow_cells(circuit *rim) {
    const vc_trial *trial = rim->trial;
    const vc_graph *graph = trial->graph;
    VC_REQUIRE(vc_new_slots(trial, &rim->some_half, vc_cell_count(graph)));
    VC_REQUIRE(vc_prove_shared(trial, graph->edge_count, vc_edge_batch(graph), link_halves, rim));
    VC_REQUIRE(vc_prove_shared(trial, vc_cell_count(graph), VC_CHECKS_PER_BATCH, count_steps, rim));
    return rim->steps == 2 * (size_t)graph->edge_count ? VC_DONE : object_to_face(rim);
}

vc_outcome vc_prove_horizon(const vc_trial *trial, const vc_map *map, vc_far_ends *horizon,
                            vc_index_order *order, void *context) {
    circuit rim = {trial, horizon->ends, horizon->count, order, context, NULL, map, NULL, 0};
    vc_keyed *scratch = NULL;
    bool has_memory =
        VC_NEW(scratch, rim.count) && VC_NEW(rim.next, 2 * (size_t)trial->graph->edge_count);
    vc_outcome outcome = has_memory ? link_ends(&rim, scratch) : vc_fail_memory(trial->fault);
    if (!outcome) outcome = follow_cells(&rim);
    free(scratch);
    free(rim.next);
    free(rim.some_half);
    return outcome;
}
