/* The canonical form of a compact diagram. An exit is *long* if its edge has a length. A vertex is
 * a ring of long exits, and is named by the one with its lowest site on the right. */
#include <stdlib.h>

#include "algorithms/canonical/circles.h"
#include "algorithms/compact/draft.h"

typedef struct {
    uint32_t sites[3]; /* the first three of a vertex's list; left and right of a whole bisector */
    vc_exit exit;
} sort_key;

/* Marks of exits. Any other is the number of a long exit's vertex. */
#define UNSEEN VC_NONE
#define SHORT (VC_NONE - 1)

typedef struct {
    vc_graph *graph;
    vc_draft *draft;
    vc_body_set *set;
    uint32_t *marks;  /* per exit */
    vc_values limits; /* where vertices are rational: the circle of each node */
    sort_key *keys;   /* the vertices, and then the whole bisectors */
    size_t degree_sum, lines;
} numbering;

VC_INLINE bool is_finite(const vc_site_node *node) {
    return !node->is_dead && node->ball.kind == VC_BALL_AT_VERTEX;
}

static bool solve_nodes(numbering *state) {
    fmpq circle[3];
    vc_value value = {0};
    bool has_memory = true;
    for (int i = 0; i < 3; i++) fmpq_init(circle + i);
    for (uint32_t number = 0; number < state->draft->count && has_memory; number++) {
        vc_site_node *node = state->draft->nodes + number;
        has_memory = vc_set_goes_on(state->set, number, state->draft->count);
        if (is_finite(node)) state->set->rules->solve(circle, state->set, &node->ball);
        for (int i = 0; i < 3 && has_memory; i++) {
            if (is_finite(node)) vc_value_set_fmpq(&value, circle + i);
            has_memory = is_finite(node) ? vc_values_push(&state->limits, &value)
                                         : vc_values_push_double(&state->limits, 0);
        }
    }
    for (int i = 0; i < 3; i++) fmpq_clear(circle + i);
    vc_value_clear(&value);
    return has_memory;
}

static bool is_short(numbering *state, vc_exit exit, vc_exit twin) {
    vc_site_node *from = vc_draft_node(state->draft, exit), *to = vc_draft_node(state->draft, twin);
    if (!is_finite(to)) return false;
    if (state->set->skeleton) {
        vc_offset_ball first = vc_offset_ball_of(state->set, &from->ball);
        vc_offset_ball second = vc_offset_ball_of(state->set, &to->ball);
        return vc_offset_coincide(state->set, &first, &second);
    }
    if (!state->set->rules->solve)
        return !vc_spoke_order(state->set, vc_draft_left(state->draft, exit), &from->ball,
                               &to->ball);
    for (size_t i = 0; i < 2; i++)
        if (vc_values_compare(&state->limits, 3 * (size_t)vc_exit_node(exit) + i, &state->limits,
                              3 * (size_t)vc_exit_node(twin) + i))
            return false;
    return true;
}

/* Whether an exit is of a live node, and has a site on either side. */
static bool is_real(const vc_draft *draft, vc_exit exit) {
    return vc_exit_index(exit) < 3 && !vc_draft_node(draft, exit)->is_dead &&
           vc_draft_left(draft, exit) != VC_INFINITY && vc_draft_right(draft, exit) != VC_INFINITY;
}

/* False if the links do not fit together, or the call is cancelled. */
static bool mark_short_edges(numbering *state) {
    const vc_draft *draft = state->draft;
    for (vc_exit exit = 0; exit < 4 * draft->count; exit++) state->marks[exit] = UNSEEN;
    for (vc_exit exit = 0; exit < 4 * draft->count; exit++) {
        if (!vc_set_goes_on(state->set, exit, 4 * (size_t)draft->count)) return false;
        if (!is_real(draft, exit)) continue;
        vc_exit twin = vc_draft_link(draft, exit);
        if (twin == VC_NONE || !is_real(draft, twin) || vc_draft_link(draft, twin) != exit)
            return false;
        if (exit < twin && is_finite(vc_draft_node(draft, exit)) && is_short(state, exit, twin))
            state->marks[exit] = state->marks[twin] = SHORT;
    }
    return true;
}

static vc_exit next_long(const numbering *state, vc_exit exit) {
    exit = vc_exit_after(exit);
    while (state->marks[exit] == SHORT) exit = vc_exit_after(vc_draft_link(state->draft, exit));
    return exit;
}

/* Marks a ring's exits, and returns its name. */
static vc_exit mark_ring(numbering *state, vc_exit first, uint32_t vertex) {
    vc_exit exit = first, lowest = first;
    do {
        state->marks[exit] = vertex;
        if (vc_draft_right(state->draft, exit) < vc_draft_right(state->draft, lowest))
            lowest = exit;
        exit = next_long(state, exit);
    } while (exit != first);
    return lowest;
}

static int compare_keys(const void *left, const void *right) {
    const uint32_t *a = ((const sort_key *)left)->sites, *b = ((const sort_key *)right)->sites;
    int i = a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2;
    return (a[i] > b[i]) - (a[i] < b[i]);
}

static void number_vertices(numbering *state) {
    const vc_draft *draft = state->draft;
    uint32_t count = 0;
    for (vc_exit exit = 0; exit < 4 * draft->count; exit++) {
        if (!is_real(draft, exit) || !is_finite(vc_draft_node(draft, exit))) continue;
        state->degree_sum += state->marks[exit] != SHORT;
        if (state->marks[exit] != UNSEEN) continue;
        vc_exit first = mark_ring(state, exit, 0), second = next_long(state, first);
        state->keys[count++] =
            (sort_key){{vc_draft_right(draft, first), vc_draft_right(draft, second),
                        vc_draft_left(draft, second)},
                       first};
    }
    qsort(state->keys, count, sizeof *state->keys, compare_keys);
    for (uint32_t vertex = 0; vertex < count; vertex++)
        (void)mark_ring(state, state->keys[vertex].exit, vertex);
    state->graph->vertex_count = count;
}

/* Returns the number of ends at infinity. */
static size_t find_lines(numbering *state) {
    const vc_draft *draft = state->draft;
    sort_key *lines = state->keys + state->graph->vertex_count;
    size_t ends = 0;
    for (vc_exit exit = 0; exit < 4 * draft->count; exit++) {
        if (!is_real(draft, exit) || state->marks[exit] != UNSEEN) continue;
        uint32_t left = vc_draft_left(draft, exit), right = vc_draft_right(draft, exit);
        ends++;
        if (left < right && state->marks[vc_draft_link(draft, exit)] == UNSEEN)
            lines[state->lines++] = (sort_key){{left, right, 0}, exit};
    }
    qsort(lines, state->lines, sizeof *lines, compare_keys);
    return ends;
}

static void write_edge(numbering *state, vc_exit exit) {
    vc_body_set *set = state->set;
    const vc_exit ends[2] = {exit, vc_draft_link(state->draft, exit)};
    vc_graph_edge edge = {state->marks[exit], state->marks[ends[1]],
                          vc_draft_left(state->draft, exit), vc_draft_right(state->draft, exit)};
    vc_graph_region region = {{{VC_NONE, VC_NONE}, {VC_NONE, VC_NONE}},
                              {VC_NONE, VC_NONE},
                              vc_find_gap(set, edge.left, edge.right)};
    for (int i = 0; i < 2; i++) {
        vc_site_ball *ball = &vc_draft_node(state->draft, ends[i])->ball;
        if (ball->kind != VC_BALL_AT_END) continue;
        region.far[i].left = set->rules->attachment(set, ball, edge.left);
        region.far[i].right = set->rules->attachment(set, ball, edge.right);
        region.apex[i] = ball->corner;
    }
    state->graph->regions[state->graph->edge_count] = region;
    state->graph->edges[state->graph->edge_count++] = edge;
}

/* Rounded numbers come from the first three sites, whichever nodes the vertex was made of. */
static bool write_circle(numbering *state, uint32_t vertex) {
    vc_graph *graph = state->graph;
    vc_exit exit = state->keys[vertex].exit;
    if (state->set->skeleton) {
        vc_offset_ball own =
            vc_offset_ball_of(state->set, &vc_draft_node(state->draft, exit)->ball);
        return vc_push_offset_circle(&graph->circles, state->set, &own);
    }
    if (state->set->rules->solve) {
        for (size_t i = 0; i < 3; i++)
            if (!vc_values_push_from(&graph->exact, &state->limits,
                                     3 * (size_t)vc_exit_node(exit) + i))
                return false;
        return vc_push_rounded(&graph->circles, &graph->exact, vertex);
    }
    vc_site_ball ball = {0};
    for (int i = 0; i < 3; i++, exit = next_long(state, exit))
        ball.facets[i] = vc_ball_facet(&vc_draft_node(state->draft, exit)->ball,
                                       vc_draft_right(state->draft, exit));
    vc_generator around[3];
    vc_ball_generators(around, state->set, &ball);
    return vc_push_circle(&graph->circles, &state->set->geometry, around);
}

static void write_entry(numbering *state, uint32_t at, vc_exit exit) {
    vc_site_ball *ball = &vc_draft_node(state->draft, exit)->ball;
    uint32_t site = state->graph->around[at] = vc_draft_right(state->draft, exit);
    state->graph->attachments[at] = state->set->rules->attachment(state->set, ball, site);
    if (!state->set->skeleton) return;
    vc_offset_ball own = vc_offset_ball_of(state->set, ball);
    state->graph->contacts[at] = vc_offset_contact(state->set, &own, vc_ball_facet(ball, site));
}

static bool write_vertex(numbering *state, uint32_t vertex) {
    vc_graph *graph = state->graph;
    uint32_t at = graph->around_start[vertex];
    vc_exit first = state->keys[vertex].exit, exit = first;
    do {
        write_entry(state, at++, exit);
        if (state->marks[vc_draft_link(state->draft, exit)] > vertex) write_edge(state, exit);
        exit = next_long(state, exit);
    } while (exit != first);
    graph->around_start[vertex + 1] = at;
    return write_circle(state, vertex);
}

static bool write_graph(numbering *state) {
    vc_graph *graph = state->graph;
    number_vertices(state);
    size_t edges = (state->degree_sum + find_lines(state)) / 2;
    bool has_memory = VC_NEW_ZEROED(graph->around_start, (size_t)graph->vertex_count + 1) &&
                      VC_NEW(graph->around, state->degree_sum) &&
                      VC_NEW(graph->attachments, state->degree_sum) &&
                      (!state->set->skeleton || VC_NEW(graph->contacts, state->degree_sum)) &&
                      VC_NEW(graph->edges, edges) && VC_NEW(graph->regions, edges) &&
                      vc_values_reserve(&graph->circles, 3 * (size_t)graph->vertex_count);
    for (uint32_t vertex = 0; vertex < graph->vertex_count && has_memory; vertex++)
        has_memory =
            write_vertex(state, vertex) && vc_set_goes_on(state->set, vertex, graph->vertex_count);
    for (size_t line = 0; line < state->lines && has_memory; line++)
        write_edge(state, state->keys[graph->vertex_count + line].exit);
    return has_memory;
}

vc_outcome vc_compact_form(vc_graph *graph, vc_draft *draft, vc_body_set *set, vc_fault *fault) {
    numbering state = {.graph = graph, .draft = draft, .set = set};
    bool has_memory = VC_NEW(state.marks, 4 * (size_t)draft->count) &&
                      VC_NEW(state.keys, draft->count) &&
                      (!set->rules->solve || solve_nodes(&state));
    vc_outcome outcome = VC_DONE;
    if (has_memory && !mark_short_edges(&state))
        outcome = vc_fail_contradiction(fault, "an edge does not lead back");
    else if (!has_memory || !write_graph(&state))
        outcome = vc_fail_memory(fault);
    free(state.marks);
    free(state.keys);
    vc_values_clear(&state.limits);
    return outcome;
}
