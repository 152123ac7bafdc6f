/* Deals the halves out to their vertices, and then to the entries of each. */
#include "algorithms/canonical/leaving.h"

#include <stdlib.h>
#include <string.h>

#include "algorithms/sketch.h"

typedef struct {
    const vc_graph *graph;
    vc_half *first, *next; /* a chain of halves for each vertex */
    uint32_t *place;       /* per feature: its latest entry */
} matcher;

static bool chain_halves(const matcher *state) {
    const vc_graph *graph = state->graph;
    memset(state->first, 0xff, graph->vertex_count * sizeof *state->first);
    for (vc_half half = 0; half < 2 * graph->edge_count; half++) {
        uint32_t vertex = vc_graph_start(graph, half);
        if (vc_graph_left(graph, half) >= vc_features_count(&graph->features)) return false;
        if (vertex == VC_NONE) continue;
        if (vertex >= graph->vertex_count) return false;
        state->next[half] = state->first[vertex];
        state->first[vertex] = half;
    }
    return true;
}

static bool match_vertex(vc_half *leaving, const matcher *state, uint32_t vertex, uint32_t bare) {
    const vc_graph *graph = state->graph;
    uint32_t start = graph->around_start[vertex], end = graph->around_start[vertex + 1], count = 0;
    for (uint32_t i = start; i < end; i++) {
        if (graph->around[i] >= vc_features_count(&graph->features)) return false;
        state->place[graph->around[i]] = i + 1;
        leaving[i] = VC_NONE;
    }
    for (vc_half half = state->first[vertex]; half != VC_NONE; half = state->next[half], count++) {
        uint32_t place = state->place[vc_graph_left(graph, half ^ 1)];
        if (place <= start || leaving[place - 1] != VC_NONE) return false;
        leaving[place - 1] = half;
    }
    return start < end && (count == end - start || end - start <= bare);
}

vc_outcome vc_match_halves(vc_half *leaving, const vc_graph *graph, uint32_t bare,
                           vc_fault *fault) {
    matcher state = {.graph = graph};
    bool has_memory = VC_NEW(state.first, graph->vertex_count) &&
                      VC_NEW(state.next, 2 * (size_t)graph->edge_count) &&
                      VC_NEW_ZEROED(state.place, vc_features_count(&graph->features));
    bool matches = has_memory && chain_halves(&state);
    for (uint32_t vertex = 0; matches && vertex < graph->vertex_count; vertex++)
        matches = match_vertex(leaving, &state, vertex, bare);
    free(state.first);
    free(state.next);
    free(state.place);
    if (!has_memory) return vc_fail_memory(fault);
    return matches ? VC_DONE : vc_fail_contradiction(fault, "a vertex's list and edges disagree");
}
