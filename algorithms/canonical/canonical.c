/* Writes the numbered roll into the graph. The graph is as large as anything here, so its arrays
 * serve as scratch until they are written, and its circles take the place of the sketch. */
#include "algorithms/canonical/canonical.h"

#include <stdlib.h>

#include "algorithms/canonical/circles.h"
#include "algorithms/canonical/roll.h"
#include "kernel/model/crew.h"
#include "kernel/model/doubt.h"

typedef struct {
    vc_graph *graph;
    const vc_geometry *geometry;
    vc_roll roll;
    vc_place first_corner;
    vc_place *places; /* one of each vertex; NULL if no circle needs it */
    vc_circle_writer *write;
    void *context;
    vc_fault *fault;
} writer;

/* Appends a vertex's rational circle. It comes from one of its nodes, since three generators of a
 * merged vertex need not define it. */
static vc_outcome solve_vertex(writer *state, vc_place place) {
    const vc_geometry *geometry = state->geometry;
    const vc_sketch *sketch = state->roll.rings.sketch;
    fmpq circle[3];
    vc_value value = {0};
    vc_outcome outcome = VC_DONE;
    for (int i = 0; i < 3; i++) fmpq_init(circle + i);
    for (size_t i = 0; i < 2 && place >= sketch->count; i++)
        vc_values_get(circle + i, &geometry->features->xy, 2 * (size_t)(place - sketch->count) + i);
    if (place < sketch->count &&
        !geometry->rules->vertex->solve(circle, geometry, sketch->nodes[place].around))
        outcome = vc_fail_contradiction(state->fault, "a vertex has no ball");
    for (int i = 0; i < 3; i++) {
        vc_value_set_fmpq(&value, circle + i);
        if (!outcome && !vc_values_push(&state->graph->exact, &value))
            outcome = vc_fail_memory(state->fault);
        fmpq_clear(circle + i);
    }
    vc_value_clear(&value);
    return outcome;
}

/* Returns the new number of edges, which exceeds room if they do not fit. An edge is written at
 * both ends, so that nothing branches, and counted only at the lower. The vertex and its edges list
 * generators until the end. */
VC_INLINE size_t write_vertex(writer *state, uint32_t vertex, vc_ring ring, size_t count,
                              size_t room) {
    vc_graph *graph = state->graph;
    uint32_t start = graph->around_start[vertex];
    for (uint32_t i = 0; i < ring.degree && count <= room; i++) {
        vc_generator right = ring.right[i], left = ring.right[i + 1 < ring.degree ? i + 1 : 0];
        uint32_t target = ring.target[i];
        if (ring.place >= state->first_corner && vc_is_side(state->geometry, left))
            left = vc_opposite(state->geometry, left);
        graph->around[start + i] = right;
        graph->edges[count] = (vc_graph_edge){vertex, target, left, right};
        count += target >= vertex;
    }
    graph->around_start[vertex + 1] = start + ring.degree;
    return count;
}

/* The exit of a node at infinity, if its edge has no other end, and the lower generator on its
 * left. */
static int whole_line(const vc_rings *rings, const vc_node *node) {
    int i = vc_node_find(node, VC_INFINITY);
    if (i < 0) return -1;
    vc_generator right = node->around[vc_after(i)], left = node->around[vc_before(i)];
    if (left > right || vc_are_joined(rings->geometry, left, right) ||
        node->link[i] == VC_TO_CORNER)
        return -1;
    return vc_node_find(rings->sketch->nodes + vc_exit_node(node->link[i]), VC_INFINITY) < 0 ? -1
                                                                                             : i;
}

static int compare_lines(const void *left, const void *right) {
    const vc_graph_edge *a = left, *b = right;
    if (a->left != b->left) return a->left < b->left ? -1 : 1;
    return (a->right > b->right) - (a->right < b->right);
}

/* Counts the whole lines and hyperbolas, and writes them if there is a place for them. */
static uint32_t find_lines(vc_graph_edge *lines, const vc_rings *rings) {
    uint32_t count = 0;
    for (uint32_t number = 0; number < rings->sketch->count; number++) {
        if (!(rings->marks[number] & VC_AT_INFINITY)) continue;
        const vc_node *node = rings->sketch->nodes + number;
        int i = whole_line(rings, node);
        if (i >= 0 && lines)
            lines[count] = (vc_graph_edge){VC_NONE, VC_NONE, node->around[vc_before(i)],
                                           node->around[vc_after(i)]};
        count += i >= 0;
    }
    if (lines) qsort(lines, count, sizeof *lines, compare_lines);
    return count;
}

/* The vertices are far apart in the roll, so each is asked for well before it is needed. */
VC_INLINE void look_ahead(const vc_roll *roll, const vc_entry *order, uint32_t vertex) {
    enum { DISTANCE = 24 };
    if (vertex + DISTANCE >= roll->vertex_count) return;
    vc_entry entry = order[vertex + DISTANCE];
    bool is_node = entry < roll->node_count;
    const uint32_t *record = is_node ? NULL : roll->pool + (entry - roll->node_count);
    /* A record of degree four has ten words. */
    size_t last = (size_t)entry + 9 < roll->node_count + roll->pool_size ? 9 : 0;
    __builtin_prefetch(is_node ? roll->nodes[entry].around : record);
    __builtin_prefetch(is_node ? roll->nodes[entry].link + 2 : record + last);
}

static vc_outcome write_vertices(writer *state, const vc_entry *order, size_t room) {
    vc_graph *graph = state->graph;
    const vc_geometry *geometry = state->geometry;
    uint32_t vertices = state->roll.vertex_count;
    size_t edges = 0;
    graph->vertex_count = vertices;
    graph->around_start[0] = 0;
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        if (!vc_goes_on(geometry->work, vertex, vertices)) return vc_fail_cancelled(state->fault);
        look_ahead(&state->roll, order, vertex);
        vc_ring ring = vc_roll_ring(&state->roll, order[vertex]);
        edges = write_vertex(state, vertex, ring, edges, room);
        if (edges > room) return vc_fail_contradiction(state->fault, "an edge has only one end");
        if (state->places) state->places[vertex] = ring.place;
        vc_outcome outcome =
            geometry->rules->vertex->solve ? solve_vertex(state, ring.place) : VC_DONE;
        if (outcome) return outcome;
    }
    graph->edge_count = (uint32_t)edges;
    return VC_DONE;
}

/* The edges take the place of the nodes if the roll can do without those, and nothing else needs
 * them. */
static bool allocate_edges(writer *state, vc_sketch *sketch, size_t count, uint32_t lines) {
    vc_graph *graph = state->graph;
    if (lines || state->geometry->rules->vertex->solve || !vc_roll_leave_nodes(&state->roll))
        return VC_NEW(graph->edges, count + lines) != NULL;
    graph->edges = realloc(sketch->nodes, count * sizeof *graph->edges);
    if (graph->edges) sketch->nodes = NULL;
    return graph->edges != NULL;
}

/* The order of the vertices waits at the end of their lists. No list is empty, so the lists reach
 * no entry before it has been read. */
static vc_outcome write_graph(writer *state, vc_sketch *sketch) {
    vc_graph *graph = state->graph;
    vc_roll *roll = &state->roll;
    size_t count = roll->vertex_count, room = (roll->degree_sum + roll->unbounded) / 2;
    uint32_t lines = find_lines(NULL, &roll->rings);
    bool needs_places = roll->rings.corners || state->write;
    _Static_assert(sizeof(vc_graph_edge) >= 2 * sizeof(vc_keyed), "the vertices are sorted there");
    if (!VC_NEW(graph->around, roll->degree_sum) ||
        !allocate_edges(state, sketch, (room > count ? room : count) + 1, lines) ||
        (needs_places && !VC_NEW(state->places, count)))
        return vc_fail_memory(state->fault);
    vc_entry *order = graph->around + (roll->degree_sum - count);
    void *scratch = graph->edges;
    vc_outcome outcome = vc_roll_number(roll, order, scratch, state->fault);
    if (outcome) return outcome;
    graph->around_start = realloc(roll->number, (count + 1) * sizeof *graph->around_start);
    if (!graph->around_start) return vc_fail_memory(state->fault);
    roll->number = NULL;
    outcome = write_vertices(state, order, room);
    if (lines) graph->edge_count += find_lines(graph->edges + graph->edge_count, &roll->rings);
    return outcome;
}

VC_INLINE bool write_circle(const writer *state, uint32_t vertex) {
    vc_graph *graph = state->graph;
    vc_place place = state->places ? state->places[vertex] : 0;
    uint32_t corner = place < state->first_corner ? VC_NONE : place - state->first_corner;
    if (graph->corners) graph->corners[vertex] = corner;
    if (graph->exact.count) return vc_push_rounded(&graph->circles, &graph->exact, vertex);
    if (corner != VC_NONE) return vc_push_corner(&graph->circles, &graph->features, corner);
    if (state->write) return state->write(state->context, graph, vertex, place);
    uint32_t start = graph->around_start[vertex];
    vc_generator around[3];
    vc_triple_of_list(around, state->geometry, graph->around + start,
                      graph->around_start[vertex + 1] - start);
    return vc_push_circle(&graph->circles, state->geometry, around);
}

/* Asks for the points of a later list. */
VC_INLINE void fetch_points(const writer *state, uint32_t vertex) {
    enum { DISTANCE = 16 };
    const vc_graph *graph = state->graph;
    if (vertex + DISTANCE >= graph->vertex_count) return;
    const uint32_t *list = graph->around + graph->around_start[vertex + DISTANCE];
    for (int i = -2; i < 0; i++)
        if (vc_is_point(state->geometry, list[i]))
            __builtin_prefetch(state->geometry->frame.high + 2 * (size_t)list[i]);
}

/* The circles take over whichever array held the rings: memory that has been touched is much
 * cheaper than new memory. */
static void inherit_room(vc_graph *graph, vc_sketch *sketch, vc_roll *roll) {
    if (!graph->vertex_count) return;
    if (sketch->nodes) {
        graph->circles.near = (void *)sketch->nodes;
        sketch->nodes = NULL;
    } else {
        graph->circles.near = (void *)roll->pool;
        roll->pool = NULL;
    }
}

static vc_outcome write_circles(const writer *state) {
    vc_graph *graph = state->graph;
    uint32_t count = graph->vertex_count;
    if (!vc_values_reserve(&graph->circles, 3 * (size_t)count)) return vc_fail_memory(state->fault);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        if (!vc_goes_on(state->geometry->work, vertex, count))
            return vc_fail_cancelled(state->fault);
        fetch_points(state, vertex);
        if (!write_circle(state, vertex)) return vc_fail_memory(state->fault);
    }
    return VC_DONE;
}

static void name_features(vc_graph *graph, const vc_geometry *geometry) {
    for (uint32_t i = 0; i < graph->around_start[graph->vertex_count]; i++)
        graph->around[i] = vc_feature_of(geometry, graph->around[i]);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        vc_graph_edge *edge = graph->edges + e;
        if (graph->kinds)
            graph->kinds[e] = (uint8_t)((vc_is_back(geometry, edge->left) ? VC_LEFT_IS_BACK : 0) |
                                        (vc_is_back(geometry, edge->right) ? VC_RIGHT_IS_BACK : 0));
        edge->left = vc_feature_of(geometry, edge->left);
        edge->right = vc_feature_of(geometry, edge->right);
    }
}

vc_outcome vc_canonical_form(vc_graph *graph, vc_sketch *sketch, const vc_geometry *geometry,
                             vc_fault *fault) {
    return vc_canonical_form_with(graph, sketch, geometry, NULL, NULL, fault);
}

vc_outcome vc_canonical_form_with(vc_graph *graph, vc_sketch *sketch, const vc_geometry *geometry,
                                  vc_circle_writer *write, void *context, vc_fault *fault) {
    writer state = {.graph = graph,
                    .geometry = geometry,
                    .first_corner = sketch->count,
                    .write = write,
                    .context = context,
                    .fault = fault};
    vc_outcome outcome = vc_roll_init(&state.roll, sketch, geometry, fault);
    if (!outcome) outcome = write_graph(&state, sketch);
    if (!outcome) inherit_room(graph, sketch, &state.roll);
    vc_roll_clear(&state.roll);
    vc_sketch_clear(sketch);
    if (!outcome && (geometry->curves || geometry->polygon) &&
        !(VC_NEW(graph->kinds, graph->edge_count) && VC_NEW(graph->corners, graph->vertex_count)))
        outcome = vc_fail_memory(fault);
    if (!outcome) outcome = write_circles(&state);
    if (!outcome && (graph->kinds || graph->features.curve_count)) name_features(graph, geometry);
    free(state.places);
    return vc_unless_in_doubt(outcome, geometry->work, geometry->features, fault);
}
