/* The full form: each edge of the draft is cut at the seams of its two sites, the pieces without a
 * length are contracted, and what is left is numbered. The nodes of the expansion's sketch stand
 * for the balls alone; their links belong to nearest sites, and are not read. */
#include <stdlib.h>
#include <string.h>

#include "algorithms/canonical/circles.h"
#include "algorithms/compact/tracks.h"
#include "algorithms/farthest/draft.h"

/* Halves 2p and 2p + 1 run along piece p, the two ways. */
typedef struct {
    uint32_t node; /* of the sketch, at its start */
    vc_generator left;
    vc_half next;    /* counterclockwise around that node; VC_NONE at infinity */
    uint32_t vertex; /* its list, and later its number; VC_NONE at infinity */
    bool is_short;
} piece_half;

/* A vertex, before it has its number. first is the half of its first edge. */
typedef struct {
    uint32_t start, count;
    vc_half first;
} listing;

typedef struct {
    vc_graph *graph;
    vc_expansion expansion;
    piece_half *halves;
    uint32_t half_count;
    vc_offset_ball *offsets; /* under an offset distance: per node of the sketch */
    vc_half *leaving;        /* per exit of the draft */
    uint32_t *node_of;       /* per node of the draft */
    listing *lists;          /* in the order in which they are found */
    vc_generator *entries;   /* of all those lists */
    vc_keyed *order;
    uint32_t entry_count;
} refinement;

static vc_triple ball_at(const refinement *state, uint32_t node) {
    return vc_sketch_triple(&state->expansion.sketch, node);
}

static bool is_far(const refinement *state, uint32_t node) {
    return ball_at(state, node).around[2] == VC_INFINITY;
}

static void add_piece(refinement *state, uint32_t from, uint32_t to, vc_generator left,
                      vc_generator right) {
    state->halves[state->half_count++] = (piece_half){from, left, VC_NONE, VC_NONE, false};
    state->halves[state->half_count++] = (piece_half){to, right, VC_NONE, VC_NONE, false};
}

/* The site that is farthest on the right is nearest on the left. Each new node lists the feature on
 * the left, that ahead on one side, and that on the right. */
static void cut_edge(refinement *state, vc_draft *draft, vc_exit exit, vc_exit twin) {
    vc_expansion *expansion = &state->expansion;
    vc_site_ball *from = &vc_draft_node(draft, exit)->ball, *to = &vc_draft_node(draft, twin)->ball;
    uint32_t left = vc_draft_left(draft, exit), right = vc_draft_right(draft, exit);
    uint32_t at = state->node_of[vc_exit_node(exit)], first = expansion->sketch.count;
    (void)vc_follow_bisector(expansion, vc_exit_of(at, 0), right, left, from, to);
    state->leaving[exit] = state->half_count;
    for (uint32_t node = first; node < expansion->sketch.count; at = node++) {
        const vc_generator *around = ball_at(state, node).around;
        add_piece(state, at, node, around[0], around[2]);
    }
    uint32_t last = state->node_of[vc_exit_node(twin)];
    add_piece(state, at, last, ball_at(state, last).around[vc_ball_place(to, left)],
              ball_at(state, last).around[vc_ball_place(to, right)]);
    state->leaving[twin] = state->half_count - 1;
    for (vc_half back = state->leaving[exit] + 1; back < state->leaving[twin]; back += 2) {
        state->halves[back].next = back + 1;
        state->halves[back + 1].next = back;
    }
}

/* False if the call is cancelled. */
static bool cut_edges(refinement *state, vc_draft *draft) {
    for (uint32_t node = 0; node < draft->count; node++)
        if (!draft->nodes[node].is_dead)
            state->node_of[node] =
                vc_exit_node(vc_expansion_add_ball(&state->expansion, &draft->nodes[node].ball));
    for (uint32_t node = 0; node < draft->count; node++) {
        if (!vc_set_goes_on(&state->expansion.set, node, draft->count)) return false;
        for (int i = 0; i < 3 && !draft->nodes[node].is_dead; i++)
            if (draft->nodes[node].link[i] < vc_exit_of(node, i))
                cut_edge(state, draft, vc_exit_of(node, i), draft->nodes[node].link[i]);
    }
    for (uint32_t node = 0; node < draft->count; node++) {
        if (draft->nodes[node].is_dead || is_far(state, state->node_of[node])) continue;
        const vc_half *leaving = state->leaving + vc_exit_of(node, 0);
        for (int i = 0; i < 3; i++) state->halves[leaving[i]].next = leaving[vc_after(i)];
    }
    return true;
}

/* The draft's live nodes are the sketch's first. False when memory runs out. */
static bool solve_offsets(refinement *state, const vc_draft *draft) {
    vc_expansion *expansion = &state->expansion;
    if (!VC_NEW(state->offsets, expansion->sketch.count)) return false;
    for (uint32_t node = 0, own = 0; node < expansion->sketch.count; node++, own++) {
        if (!vc_set_goes_on(&expansion->set, node, expansion->sketch.count)) return false;
        while (own < draft->count && draft->nodes[own].is_dead) own++;
        if (!is_far(state, node))
            state->offsets[node] = vc_offset_node_ball(
                expansion, node, own < draft->count ? &draft->nodes[own].ball : NULL);
    }
    return true;
}

static bool coincide(refinement *state, uint32_t a, uint32_t b) {
    const vc_geometry *geometry = &state->expansion.geometry;
    if (is_far(state, a) || is_far(state, b)) return false;
    if (state->offsets)
        return vc_offset_coincide(&state->expansion.fine, state->offsets + a, state->offsets + b);
    return geometry->rules->vertex->coincide(geometry, ball_at(state, a), ball_at(state, b));
}

/* Returns the number of the others. */
static size_t mark_short_pieces(refinement *state) {
    size_t count = 0;
    for (piece_half *both = state->halves; both < state->halves + state->half_count; both += 2) {
        both[0].is_short = both[1].is_short = coincide(state, both[0].node, both[1].node);
        count += !both->is_short;
    }
    return count;
}

static vc_half next_long(const refinement *state, vc_half half) {
    half = state->halves[half].next;
    while (state->halves[half].is_short) half = state->halves[half ^ 1].next;
    return half;
}

static uint32_t feature_of(const refinement *state, vc_generator g) {
    return vc_feature_of(&state->expansion.geometry, g);
}

static vc_generator left_of(const refinement *state, vc_half half) {
    return state->halves[half].left;
}

static void add_entry(refinement *state, listing *list, vc_generator g) {
    vc_generator *entries = state->entries + list->start;
    if (!list->count || (g != entries[0] && g != entries[list->count - 1]))
        entries[list->count++] = g;
}

/* The lowest feature is on the right of the first edge, or on the left of the last. */
static void list_vertex(refinement *state, vc_half start) {
    listing list = {.start = state->entry_count};
    uint32_t lowest = VC_NONE;
    vc_half half = start;
    do {
        vc_half next = next_long(state, half);
        uint32_t left = left_of(state, half), right = left_of(state, next ^ 1);
        if (left < lowest || right < lowest) {
            lowest = left < right ? left : right;
            list.first = next;
        }
        state->halves[half].vertex = state->graph->vertex_count;
        half = next;
    } while (half != start);
    add_entry(state, &list, lowest);
    half = list.first;
    do {
        add_entry(state, &list, left_of(state, half ^ 1));
        add_entry(state, &list, left_of(state, half));
        half = next_long(state, half);
    } while (half != list.first);
    state->entry_count += list.count;
    state->order[state->graph->vertex_count] = (vc_keyed){0, state->graph->vertex_count};
    state->lists[state->graph->vertex_count++] = list;
}

static int compare_lists(void *context, uint32_t a, uint32_t b) {
    const refinement *state = context;
    listing first = state->lists[a], second = state->lists[b];
    for (uint32_t i = 0; i < first.count && i < second.count; i++) {
        uint32_t x = feature_of(state, state->entries[first.start + i]);
        uint32_t y = feature_of(state, state->entries[second.start + i]);
        if (x != y) return x < y ? -1 : 1;
    }
    return (first.count > second.count) - (first.count < second.count);
}

static void number_vertices(refinement *state) {
    piece_half *halves = state->halves;
    for (vc_half half = 0; half < state->half_count; half++)
        if (!halves[half].is_short && halves[half].next != VC_NONE &&
            halves[half].vertex == VC_NONE)
            list_vertex(state, half);
    uint32_t count = state->graph->vertex_count;
    vc_sort_by_order(state->order, state->order + count, count, compare_lists, state);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        vc_half first = state->lists[state->order[vertex].index].first, half = first;
        do {
            halves[half].vertex = vertex;
            half = next_long(state, half);
        } while (half != first);
    }
}

static bool is_back(const refinement *state, vc_half half) {
    const vc_geometry *geometry = &state->expansion.geometry;
    vc_generator g = state->halves[half].left;
    return vc_is_side(geometry, g) && (g - geometry->point_count) % 2;
}

static void write_edge(refinement *state, vc_half half) {
    vc_graph *graph = state->graph;
    if (graph->kinds)
        graph->kinds[graph->edge_count] =
            (uint8_t)((is_back(state, half) ? VC_LEFT_IS_BACK : 0) |
                      (is_back(state, half ^ 1) ? VC_RIGHT_IS_BACK : 0));
    graph->edges[graph->edge_count++] = (vc_graph_edge){
        state->halves[half].vertex, state->halves[half ^ 1].vertex,
        feature_of(state, left_of(state, half)), feature_of(state, left_of(state, half ^ 1))};
}

/* A limit comes from any of the vertex's nodes. Rounded numbers come from its list. */
static vc_outcome write_circle(refinement *state, uint32_t vertex, uint32_t node, vc_fault *fault) {
    vc_graph *graph = state->graph;
    const vc_geometry *geometry = &state->expansion.geometry;
    bool has_ball = true, has_memory = true;
    if (geometry->rules->vertex->solve) {
        fmpq circle[3];
        vc_value value = {0};
        for (int i = 0; i < 3; i++) fmpq_init(circle + i);
        has_ball = geometry->rules->vertex->solve(circle, geometry, ball_at(state, node).around);
        for (int i = 0; i < 3; i++) {
            vc_value_set_fmpq(&value, circle + i);
            has_memory = has_memory && vc_values_push(&graph->exact, &value);
            fmpq_clear(circle + i);
        }
        vc_value_clear(&value);
        has_memory = has_memory && vc_push_rounded(&graph->circles, &graph->exact, vertex);
    } else {
        vc_generator around[3];
        has_ball = vc_farthest_triple(around, geometry, graph, vertex);
        has_memory = !has_ball || vc_push_circle(&graph->circles, geometry, around);
    }
    if (!has_ball) return vc_fail_contradiction(fault, "a vertex has no ball");
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome write_vertex(refinement *state, uint32_t vertex, vc_fault *fault) {
    vc_graph *graph = state->graph;
    listing list = state->lists[state->order[vertex].index];
    uint32_t *around = graph->around + graph->around_start[vertex];
    memcpy(around, state->entries + list.start, list.count * sizeof *around);
    graph->around_start[vertex + 1] = graph->around_start[vertex] + list.count;
    if (graph->corners) graph->corners[vertex] = VC_NONE;
    vc_half half = list.first;
    do {
        if (state->halves[half ^ 1].vertex > vertex) write_edge(state, half);
        half = next_long(state, half);
    } while (half != list.first);
    uint32_t node = state->halves[half].node;
    if (state->offsets &&
        !vc_offset_write_vertex(graph, vertex, &state->expansion, state->offsets + node))
        return vc_fail_memory(fault);
    for (uint32_t i = 0; i < list.count; i++) around[i] = feature_of(state, around[i]);
    return state->offsets ? VC_DONE : write_circle(state, vertex, node, fault);
}

static vc_outcome write_graph(refinement *state, vc_fault *fault) {
    vc_graph *graph = state->graph;
    size_t edges = mark_short_pieces(state);
    if (!VC_NEW(state->lists, edges) || !VC_NEW(state->order, 2 * edges) ||
        !VC_NEW(state->entries, 4 * edges))
        return vc_fail_memory(fault);
    number_vertices(state);
    if (!VC_NEW_ZEROED(graph->around_start, (size_t)graph->vertex_count + 1) ||
        !VC_NEW(graph->around, state->entry_count) || !VC_NEW(graph->edges, edges) ||
        (state->offsets && !VC_NEW(graph->contacts, state->entry_count)) ||
        (vc_metric_has_polygon(&graph->metric) &&
         !(VC_NEW(graph->kinds, edges) && VC_NEW(graph->corners, graph->vertex_count))))
        return vc_fail_memory(fault);
    vc_outcome outcome = VC_DONE;
    for (uint32_t vertex = 0; vertex < graph->vertex_count && !outcome; vertex++)
        outcome = vc_set_goes_on(&state->expansion.set, vertex, graph->vertex_count)
                      ? write_vertex(state, vertex, fault)
                      : vc_fail_cancelled(fault);
    if (edges && !graph->vertex_count) write_edge(state, left_of(state, 0) > left_of(state, 1));
    return outcome;
}

/* Each seam cuts one edge at most. */
vc_outcome vc_farthest_full_form(vc_graph *graph, vc_draft *draft, const vc_bodies *bodies,
                                 vc_work *work, vc_fault *fault) {
    refinement state = {.graph = graph};
    const vc_graph compact = {.metric = graph->metric, .bodies = *bodies, .is_compact = true};
    bool has_memory =
        vc_expansion_init(&state.expansion, graph, &compact, work) &&
        VC_NEW(state.halves,
               2 * (size_t)draft->count + 4 * (size_t)state.expansion.ring_start[bodies->count]) &&
        VC_NEW_ZEROED(state.leaving, 4 * (size_t)draft->count) &&
        VC_NEW_ZEROED(state.node_of, draft->count) && cut_edges(&state, draft);
    if (has_memory && state.expansion.set.skeleton) has_memory = solve_offsets(&state, draft);
    vc_outcome outcome = has_memory ? write_graph(&state, fault) : vc_fail_memory(fault);
    vc_expansion_clear(&state.expansion);
    free(state.halves);
    free(state.leaving);
    free(state.node_of);
    free(state.lists);
    free(state.entries);
    free(state.offsets);
    free(state.order);
    return outcome;
}
