/* A cut takes its vertex and its two spoke edges with it. The vertex at a spoke's other end goes
 * too if only two edges are left there, which then become one; but an arc's centre always stays. */
#include "algorithms/canonical/dissolve.h"

#include <stdlib.h>

#include "algorithms/canonical/leaving.h"
#include "algorithms/canonical/mending.h"
#include "kernel/model/copy.h"
#include "kernel/model/crew.h"

typedef struct {
    vc_graph *whole;
    const vc_graph *cut;
    vc_mended *fate;
    vc_half *leaving;
    vc_half *onward;  /* per half: what it goes on as, or VC_NONE if it ends */
    uint32_t *number; /* per vertex: its new number, or VC_NONE */
    bool *is_used;    /* per edge: it is a cut's spoke, or part of an edge that is written */
} dissolver;

static bool is_at_cut(const vc_graph *cut, uint32_t vertex) {
    return vertex != VC_NONE && cut->corners[vertex] != VC_NONE &&
           cut->features.is_cut[cut->corners[vertex]];
}

static uint32_t new_right(const dissolver *state, uint32_t position) {
    return state->fate[state->cut->around[position]].feature;
}

/* Whether a vertex goes; if it does, leads the two halves that arrive there through it. */
static bool passes_through(dissolver *state, uint32_t vertex) {
    const vc_graph *cut = state->cut;
    const vc_features *features = &cut->features;
    uint32_t start = cut->around_start[vertex], end = cut->around_start[vertex + 1];
    uint32_t kept[2] = {0, 0}, count = 0;
    for (uint32_t i = start; i < end; i++)
        if (!state->is_used[state->leaving[i] / 2] && count++ < 2) kept[count - 1] = i;
    if (count != 2 || end - start == 2) return false;
    uint32_t a = cut->around[kept[0]], b = cut->around[kept[1]], points = features->point_count;
    if (a >= points && b >= points && vc_features_share_circle(features, a - points, b - points))
        return false;
    state->onward[state->leaving[kept[0]] ^ 1] = state->leaving[kept[1]];
    state->onward[state->leaving[kept[1]] ^ 1] = state->leaving[kept[0]];
    return true;
}

/* Where a vertex's new list starts: at the lowest feature whose edge is left. */
static uint32_t first_position(const dissolver *state, uint32_t vertex) {
    uint32_t best = VC_NONE;
    for (uint32_t i = state->cut->around_start[vertex]; i < state->cut->around_start[vertex + 1];
         i++)
        if (!is_at_cut(state->cut, vc_graph_start(state->cut, state->leaving[i] ^ 1)) &&
            (best == VC_NONE || new_right(state, i) < new_right(state, best)))
            best = i;
    return best;
}

static uint8_t back_bit(const dissolver *state, vc_half half, uint8_t bit) {
    bool is_reversed = state->fate[vc_graph_left(state->cut, half)].is_reversed;
    return vc_graph_left_is_back(state->cut, half) != is_reversed ? bit : 0;
}

static uint32_t new_number(const dissolver *state, uint32_t vertex) {
    return vertex == VC_NONE ? VC_NONE : state->number[vertex];
}

/* Writes the edge that begins with a half, unless that is part of one already. */
static void write_edge(dissolver *state, vc_half first) {
    const vc_graph *cut = state->cut;
    vc_graph *whole = state->whole;
    if (state->is_used[first / 2]) return;
    vc_half last = first, next = first;
    do {
        last = next;
        state->is_used[last / 2] = true;
        next = state->onward[last];
    } while (next != VC_NONE && next != first);
    whole->kinds[whole->edge_count] = (uint8_t)(back_bit(state, first, VC_LEFT_IS_BACK) |
                                                back_bit(state, first ^ 1, VC_RIGHT_IS_BACK) |
                                                (next == first ? VC_EDGE_IS_CLOSED : 0));
    whole->edges[whole->edge_count++] =
        (vc_graph_edge){new_number(state, vc_graph_start(cut, first)),
                        new_number(state, vc_graph_start(cut, last ^ 1)),
                        state->fate[vc_graph_left(cut, first)].feature,
                        state->fate[vc_graph_left(cut, first ^ 1)].feature};
}

static bool write_vertex(dissolver *state, uint32_t vertex) {
    const vc_graph *cut = state->cut;
    vc_graph *whole = state->whole;
    uint32_t start = cut->around_start[vertex], end = cut->around_start[vertex + 1];
    uint32_t number = state->number[vertex], at = whole->around_start[number];
    uint32_t i = first_position(state, vertex), corner = cut->corners[vertex];
    if (i == VC_NONE) whole->around[at++] = new_right(state, start);
    for (uint32_t k = start; k < end && i != VC_NONE; k++, i = i + 1 < end ? i + 1 : start) {
        if (is_at_cut(cut, vc_graph_start(cut, state->leaving[i] ^ 1))) continue;
        whole->around[at++] = new_right(state, i);
        write_edge(state, state->leaving[i]);
    }
    whole->around_start[number + 1] = at;
    whole->corners[number] = corner == VC_NONE ? VC_NONE : state->fate[corner].feature;
    return vc_values_copy(&whole->circles, &cut->circles, 3 * (size_t)vertex, 3);
}

static vc_outcome write_graph(dissolver *state, const vc_work *work, vc_fault *fault) {
    const vc_graph *cut = state->cut;
    vc_graph *whole = state->whole;
    for (uint32_t e = 0; e < cut->edge_count; e++) {
        state->is_used[e] = is_at_cut(cut, cut->edges[e].from) || is_at_cut(cut, cut->edges[e].to);
        state->onward[2 * (size_t)e] = state->onward[2 * (size_t)e + 1] = VC_NONE;
    }
    for (uint32_t v = 0; v < cut->vertex_count; v++)
        state->number[v] =
            is_at_cut(cut, v) || passes_through(state, v) ? VC_NONE : whole->vertex_count++;
    if (!VC_NEW_ZEROED(whole->around_start, (size_t)whole->vertex_count + 1) ||
        !VC_NEW(whole->corners, whole->vertex_count) ||
        !vc_values_reserve(&whole->circles, 3 * (size_t)whole->vertex_count))
        return vc_fail_memory(fault);
    for (uint32_t v = 0; v < cut->vertex_count; v++) {
        if (!vc_goes_on(work, v, cut->vertex_count)) return vc_fail_cancelled(fault);
        if (state->number[v] != VC_NONE && !write_vertex(state, v)) return vc_fail_memory(fault);
    }
    for (vc_half half = 0; half < 2 * cut->edge_count; half++)
        if (vc_graph_start(cut, half) == VC_NONE) write_edge(state, half);
    for (vc_half half = 0; half < 2 * cut->edge_count; half += 2) write_edge(state, half);
    return VC_DONE;
}

vc_outcome vc_dissolve_cuts_with(vc_graph *whole, const vc_graph *cut, const vc_work *work,
                                 vc_fault *fault) {
    dissolver state = {.whole = whole, .cut = cut};
    size_t edges = cut->edge_count, listed = cut->around_start[cut->vertex_count];
    bool has_memory = VC_NEW(state.fate, vc_features_count(&cut->features)) &&
                      VC_NEW(state.leaving, listed) && VC_NEW(state.onward, 2 * edges) &&
                      VC_NEW(state.number, cut->vertex_count) && VC_NEW(state.is_used, edges) &&
                      VC_NEW(whole->around, listed) && VC_NEW(whole->edges, edges) &&
                      VC_NEW(whole->kinds, edges) &&
                      vc_mend_features(&whole->features, state.fate, &cut->features);
    vc_outcome outcome =
        has_memory ? vc_match_halves(state.leaving, cut, 0, fault) : vc_fail_memory(fault);
    if (!outcome) outcome = write_graph(&state, work, fault);
    free(state.fate);
    free(state.leaving);
    free(state.onward);
    free(state.number);
    free(state.is_used);
    return outcome;
}
