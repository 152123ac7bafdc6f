/* Both ways lead to the diagram of the weighted centres, to which the insides are then added. */
#include "algorithms/disks.h"

#include <stdlib.h>

#include "algorithms/canonical/canonical.h"
#include "algorithms/canonical/circles.h"
#include "algorithms/canonical/leaving.h"
#include "algorithms/incremental/incremental.h"
#include "kernel/geometry/apollonius/apollonius.h"
#include "kernel/model/copy.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

/* Gives a graph the vertices and edges of another, which gets its old ones. */
static void exchange(vc_graph *graph, vc_graph *other) {
    vc_graph old = *graph;
    *graph = *other;
    *other = old;
    other->features = graph->features;
    graph->features = old.features;
}

static bool lengthen(uint32_t **array, size_t count) {
    uint32_t *longer = realloc(*array, count * sizeof *longer);
    if (longer) *array = longer;
    return longer != NULL;
}

static bool add_centres(vc_graph *graph, const vc_geometry *geometry) {
    const vc_values *values = &geometry->features->xy;
    size_t circles = graph->features.curve_count, count = graph->vertex_count + circles;
    vc_values centre = {0};
    bool has_room = lengthen(&graph->around, graph->around_start[graph->vertex_count] + circles) &&
                    lengthen(&graph->around_start, count + 1) &&
                    vc_values_reserve(&graph->circles, 3 * count);
    for (uint32_t f = graph->features.point_count; has_room && f < geometry->point_count; f++) {
        uint32_t at = graph->around_start[graph->vertex_count];
        graph->around[at] = f;
        graph->around_start[++graph->vertex_count] = at + 1;
        vc_values_truncate(&centre, 0);
        has_room = vc_values_copy(&centre, values, 2 * (size_t)f, 2) &&
                   vc_values_copy(&centre, values, vc_radius_place(geometry, f), 1) &&
                   vc_push_rounded(&graph->circles, &centre, 0);
    }
    vc_values_clear(&centre);
    return has_room;
}

/* A circle runs counterclockwise, so all its edges are on its right. */
static vc_outcome add_insides(vc_graph *graph, const vc_geometry *geometry, vc_fault *fault) {
    if (!add_centres(graph, geometry) || !VC_NEW(graph->kinds, graph->edge_count) ||
        !VC_NEW(graph->corners, graph->vertex_count))
        return vc_fail_memory(fault);
    uint32_t points = graph->features.point_count;
    for (uint32_t e = 0; e < graph->edge_count; e++)
        graph->kinds[e] = (uint8_t)((graph->edges[e].left >= points ? VC_LEFT_IS_BACK : 0) |
                                    (graph->edges[e].right >= points ? VC_RIGHT_IS_BACK : 0));
    for (uint32_t v = 0; v < graph->vertex_count; v++) graph->corners[v] = VC_NONE;
    return VC_DONE;
}

vc_outcome vc_construct_disks(vc_graph *graph, uint64_t seed, vc_work *work, vc_fault *fault) {
    vc_apollonius disks;
    vc_sketch sketch = {0};
    vc_outcome outcome = vc_apollonius_init(&disks, &graph->features, work)
                             ? vc_incremental(&sketch, &disks.geometry, seed, fault)
                             : vc_fail_memory(fault);
    vc_graph outside = {.features = disks.centres};
    if (!outcome) outcome = vc_canonical_form(&outside, &sketch, &disks.geometry, fault);
    exchange(graph, &outside);
    if (!outcome) outcome = add_insides(graph, &disks.geometry, fault);
    vc_sketch_clear(&sketch);
    vc_apollonius_clear(&disks);
    return outcome;
}

/* ---- From a dissolved diagram ---- */

typedef struct {
    const vc_graph *old;
    vc_graph outside;
    vc_keyed *order;  /* the old vertices that have edges, and then the whole bisectors */
    uint32_t *number; /* per old vertex */
    vc_half *leaving;
} renumbering;

static uint32_t degree_of(const vc_graph *graph, uint32_t vertex) {
    return graph->around_start[vertex + 1] - graph->around_start[vertex];
}

/* A circle's centre is a vertex that lists nothing else just if nothing lies inside the circle. */
static bool is_of_disks(const vc_graph *graph) {
    const vc_features *features = &graph->features;
    for (uint32_t curve = 0; curve < features->curve_count; curve++)
        if (features->ends[curve].from != VC_NONE) return false;
    uint32_t centres = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) centres += degree_of(graph, v) == 1;
    return centres == features->curve_count;
}

static int by_list(void *context, uint32_t a, uint32_t b) {
    const vc_graph *graph = ((const renumbering *)context)->old;
    const uint32_t *first = graph->around + graph->around_start[a];
    const uint32_t *second = graph->around + graph->around_start[b];
    int i = first[0] != second[0] ? 0 : first[1] != second[1] ? 1 : 2;
    return (first[i] > second[i]) - (first[i] < second[i]);
}

static vc_graph_edge line_of(const vc_graph *graph, uint32_t edge) {
    uint32_t a = graph->edges[edge].left, b = graph->edges[edge].right;
    return (vc_graph_edge){VC_NONE, VC_NONE, a < b ? a : b, a < b ? b : a};
}

static int by_sides(void *context, uint32_t a, uint32_t b) {
    const vc_graph *graph = ((const renumbering *)context)->old;
    vc_graph_edge first = line_of(graph, a), second = line_of(graph, b);
    if (first.left != second.left) return first.left < second.left ? -1 : 1;
    return (first.right > second.right) - (first.right < second.right);
}

/* False if a vertex has just two edges. */
static bool sort_vertices(renumbering *state) {
    const vc_graph *old = state->old;
    uint32_t count = 0;
    for (uint32_t v = 0; v < old->vertex_count; v++) {
        state->number[v] = VC_NONE;
        if (degree_of(old, v) == 2) return false;
        if (degree_of(old, v) > 2)
            state->order[count++] = (vc_keyed){old->around[old->around_start[v]], v};
    }
    vc_sort_by_key(state->order, state->order + count, count);
    vc_sort_by_order(state->order, state->order + count, count, by_list, state);
    for (uint32_t i = 0; i < count; i++) state->number[state->order[i].index] = i;
    state->outside.vertex_count = count;
    return true;
}

static vc_outcome write_vertex(renumbering *state, uint32_t vertex, const vc_geometry *geometry,
                               vc_fault *fault) {
    const vc_graph *old = state->old;
    vc_graph *outside = &state->outside;
    uint32_t source = state->order[vertex].index, at = outside->around_start[vertex];
    const uint32_t *list = old->around + old->around_start[source];
    for (uint32_t i = old->around_start[source]; i < old->around_start[source + 1]; i++) {
        vc_half half = state->leaving[i];
        uint32_t end = vc_graph_start(old, half ^ 1);
        uint32_t to = end == VC_NONE ? VC_NONE : state->number[end];
        outside->around[at++] = old->around[i];
        if (to > vertex)
            outside->edges[outside->edge_count++] =
                (vc_graph_edge){vertex, to, vc_graph_left(old, half), old->around[i]};
    }
    outside->around_start[vertex + 1] = at;
    if (!geometry->rules->vertex->exists(geometry, (vc_triple){list, NULL}))
        return vc_fail_contradiction(fault, "a vertex has no ball");
    return vc_push_circle(&outside->circles, geometry, list) ? VC_DONE : vc_fail_memory(fault);
}

static void write_lines(renumbering *state) {
    const vc_graph *old = state->old;
    uint32_t count = 0;
    for (uint32_t e = 0; e < old->edge_count; e++)
        if (old->edges[e].from == VC_NONE && old->edges[e].to == VC_NONE)
            state->order[count++] = (vc_keyed){0, e};
    vc_sort_by_order(state->order, state->order + count, count, by_sides, state);
    for (uint32_t i = 0; i < count; i++)
        state->outside.edges[state->outside.edge_count++] = line_of(old, state->order[i].index);
}

static vc_outcome renumber(renumbering *state, const vc_geometry *geometry, vc_fault *fault) {
    const vc_graph *old = state->old;
    vc_graph *outside = &state->outside;
    size_t vertices = old->vertex_count, edges = old->edge_count;
    size_t listed = old->around_start[vertices];
    if (!VC_NEW(state->order, 2 * (vertices > edges ? vertices : edges)) ||
        !VC_NEW(state->number, vertices) || !VC_NEW(state->leaving, listed) ||
        !VC_NEW_ZEROED(outside->around_start, vertices + 1) || !VC_NEW(outside->around, listed) ||
        !VC_NEW(outside->edges, edges) || !vc_values_reserve(&outside->circles, 3 * vertices))
        return vc_fail_memory(fault);
    vc_outcome outcome = vc_match_halves(state->leaving, old, 1, fault);
    if (outcome) return outcome;
    if (!sort_vertices(state)) return vc_fail_contradiction(fault, "a vertex has two edges");
    for (uint32_t v = 0; v < outside->vertex_count && !outcome; v++)
        outcome = vc_goes_on(geometry->work, v, outside->vertex_count)
                      ? write_vertex(state, v, geometry, fault)
                      : vc_fail_cancelled(fault);
    if (!outcome) write_lines(state);
    return outcome;
}

vc_outcome vc_renumber_disks(vc_graph *graph, vc_work *work, vc_fault *fault) {
    if (!is_of_disks(graph)) return VC_DONE;
    vc_apollonius disks;
    renumbering state = {.old = graph};
    vc_outcome outcome = vc_apollonius_init(&disks, &graph->features, work)
                             ? renumber(&state, &disks.geometry, fault)
                             : vc_fail_memory(fault);
    exchange(graph, &state.outside);
    vc_graph_clear(&state.outside);
    free(state.order);
    free(state.number);
    free(state.leaving);
    if (!outcome) outcome = add_insides(graph, &disks.geometry, fault);
    vc_apollonius_clear(&disks);
    return outcome;
}
