/* From a compact diagram to the full one. Its vertices are cut into nodes of degree three again,
 * each edge is followed along both its sites, and each solid gets its medial axis. */
#include <stdlib.h>
#include <string.h>

#include "algorithms/canonical/canonical.h"
#include "algorithms/compact/compact.h"
#include "algorithms/compact/tracks.h"

/* A stretch of a vertex's list that is still to be cut up, and the exit that waits for it. */
typedef struct {
    uint32_t first, last;
    vc_exit waiting;
} stretch;

typedef struct {
    const vc_graph *compact;
    vc_expansion expansion;
    vc_draft draft;
    vc_half *leaving; /* beside each entry of around */
    vc_exit *exits;   /* per half */
    stretch *pending;
    vc_fault *fault;
} unfolding;

static bool has_limit(vc_body_set *set, vc_site_ball *ball, const vc_graph *graph,
                      uint32_t vertex) {
    if (set->skeleton) {
        vc_offset_ball own = vc_offset_ball_of(set, ball),
                       limit = vc_offset_vertex(set, graph, vertex);
        return vc_offset_coincide(set, &own, &limit);
    }
    fmpq numbers[4];
    bool is_same = true;
    for (int i = 0; i < 4; i++) fmpq_init(numbers + i);
    set->rules->solve(numbers, set, ball);
    for (size_t i = 0; i < 2; i++) {
        vc_values_get(numbers + 3, &graph->exact, 3 * (size_t)vertex + i);
        is_same &= fmpq_equal(numbers + i, numbers + 3);
    }
    for (int i = 0; i < 4; i++) fmpq_clear(numbers + i);
    return is_same;
}

/* The entry between a stretch's ends that makes a node with them, or VC_NONE. Any will do if the
 * tie is a true one; a polygon's turn may leave only one whose ball is empty. */
static uint32_t choose_middle(vc_site_ball *ball, unfolding *state, uint32_t vertex, stretch part) {
    vc_body_set *set = &state->expansion.set;
    const uint32_t *around = state->compact->around;
    bool is_free = !set->rules->touch || part.first + 2 == part.last;
    uint32_t chosen = VC_NONE;
    for (uint32_t i = part.first + 1; i < part.last && !(is_free && chosen != VC_NONE); i++) {
        vc_site_ball other;
        if ((chosen != VC_NONE && !vc_site_conflicts(set, ball, around[i])) ||
            !vc_find_vertex(&other, set,
                            (uint32_t[]){around[part.first], around[i], around[part.last]}) ||
            (!is_free && !has_limit(set, &other, state->compact, vertex)))
            continue;
        *ball = other;
        chosen = i;
    }
    return chosen;
}

static vc_outcome cut_vertex(unfolding *state, uint32_t vertex) {
    const uint32_t *start = state->compact->around_start + vertex;
    size_t pending = 0;
    state->pending[pending++] = (stretch){start[0], start[1] - 1, VC_NONE};
    while (pending) {
        stretch part = state->pending[--pending];
        if (part.first + 1 == part.last) {
            state->exits[state->leaving[part.first]] = part.waiting;
            continue;
        }
        vc_site_ball ball;
        uint32_t middle = choose_middle(&ball, state, vertex, part), node = state->draft.count;
        if (middle == VC_NONE) return vc_fail_contradiction(state->fault, "a vertex has no ball");
        if (!vc_draft_add(&state->draft, ball.sites, &ball)) return vc_fail_memory(state->fault);
        if (part.waiting == VC_NONE)
            state->exits[state->leaving[part.last]] = vc_exit_of(node, 1);
        else
            vc_draft_join(&state->draft, part.waiting, vc_exit_of(node, 1));
        state->pending[pending++] = (stretch){part.first, middle, vc_exit_of(node, 2)};
        state->pending[pending++] = (stretch){middle, part.last, vc_exit_of(node, 0)};
    }
    return VC_DONE;
}

static vc_outcome restore_draft(unfolding *state) {
    const vc_graph *compact = state->compact;
    for (uint32_t vertex = 0; vertex < compact->vertex_count; vertex++) {
        vc_outcome outcome = cut_vertex(state, vertex);
        if (outcome) return outcome;
        if (!vc_set_goes_on(&state->expansion.set, vertex, compact->vertex_count))
            return vc_fail_cancelled(state->fault);
    }
    for (vc_half half = 0; half < 2 * compact->edge_count; half++) {
        if (vc_graph_start(compact, half) == VC_NONE) {
            const uint32_t around[3] = {vc_graph_left(compact, half ^ 1),
                                        vc_graph_left(compact, half), VC_INFINITY};
            vc_site_ball end;
            (void)vc_find_vertex(&end, &state->expansion.set, around);
            state->exits[half] = vc_exit_of(state->draft.count, 2);
            if (!vc_draft_add(&state->draft, around, &end)) return vc_fail_memory(state->fault);
        }
        if (half % 2) vc_draft_join(&state->draft, state->exits[half - 1], state->exits[half]);
    }
    return VC_DONE;
}

/* The draft's nodes have the same numbers in the sketch. */
static void follow_edge(unfolding *state, vc_exit exit, vc_exit twin) {
    vc_draft *draft = &state->draft;
    vc_exit last = vc_follow_bisector(
        &state->expansion, exit, vc_draft_left(draft, exit), vc_draft_right(draft, exit),
        &vc_draft_node(draft, exit)->ball, &vc_draft_node(draft, twin)->ball);
    vc_sketch_join(&state->expansion.sketch, last, twin);
}

static vc_outcome draw(unfolding *state) {
    vc_expansion *expansion = &state->expansion;
    const vc_draft *draft = &state->draft;
    for (uint32_t node = 0; node < draft->count; node++)
        (void)vc_expansion_add_ball(expansion, &draft->nodes[node].ball);
    for (uint32_t node = 0; node < draft->count; node++) {
        if (!vc_set_goes_on(&expansion->set, node, draft->count))
            return vc_fail_cancelled(state->fault);
        for (int i = 0; i < 3; i++)
            if (draft->nodes[node].link[i] < vc_exit_of(node, i))
                follow_edge(state, vc_exit_of(node, i), draft->nodes[node].link[i]);
    }
    for (uint32_t site = 0; site < state->compact->bodies.count; site++) {
        if (!vc_set_goes_on(&expansion->set, site, state->compact->bodies.count))
            return vc_fail_cancelled(state->fault);
        vc_end_free_seams(expansion, site);
        if (vc_body_size(&state->compact->bodies, site) > 2 && !vc_add_axis(expansion, site))
            return vc_fail_memory(state->fault);
    }
    return VC_DONE;
}

static vc_outcome finish(vc_graph *full, unfolding *state) {
    vc_expansion *expansion = &state->expansion;
    vc_outcome outcome = draw(state);
    if (outcome) return outcome;
    return expansion->set.skeleton
               ? vc_offset_form(full, expansion, &state->draft, state->fault)
               : vc_canonical_form(full, &expansion->sketch, &expansion->geometry, state->fault);
}

vc_outcome vc_compact_expand(vc_graph *full, const vc_graph *compact, vc_work *work,
                             vc_fault *fault) {
    unfolding state = {.compact = compact, .fault = fault};
    size_t halves = 2 * (size_t)compact->edge_count;
    bool has_memory = vc_expansion_init(&state.expansion, full, compact, work) &&
                      VC_NEW_ZEROED(state.leaving, halves) && VC_NEW_ZEROED(state.exits, halves) &&
                      VC_NEW(state.pending, compact->bodies.count) &&
                      vc_graph_order_halves(state.leaving, compact);
    vc_outcome outcome = has_memory ? restore_draft(&state) : vc_fail_memory(fault);
    if (!outcome) outcome = finish(full, &state);
    vc_expansion_clear(&state.expansion);
    free(state.draft.nodes);
    free(state.leaving);
    free(state.exits);
    free(state.pending);
    return outcome;
}

/* Makes a draft what restore_draft would: no node is dead, and an end lists infinity last, as its
 * ball does, and has only that link. False when memory runs out. */
static bool tidy_draft(vc_draft *draft) {
    uint32_t *numbers = NULL, count = 0;
    if (!VC_NEW(numbers, draft->count)) return false;
    for (uint32_t node = 0; node < draft->count; node++) {
        numbers[node] = count;
        count += !draft->nodes[node].is_dead;
    }
    for (uint32_t number = 0; number < draft->count; number++) {
        vc_site_node *node = draft->nodes + number;
        vc_exit links[3] = {VC_NONE, VC_NONE, VC_NONE};
        bool is_end = node->ball.kind == VC_BALL_AT_END;
        for (int i = 0; i < 3 && !node->is_dead; i++) {
            if (is_end && node->around[i] != VC_INFINITY) continue;
            vc_exit far = node->link[i];
            bool is_far_end = vc_draft_node(draft, far)->ball.kind == VC_BALL_AT_END;
            links[is_end ? 2 : i] =
                vc_exit_of(numbers[vc_exit_node(far)], is_far_end ? 2 : vc_exit_index(far));
        }
        memcpy(node->link, links, sizeof links);
        memcpy(node->around, node->ball.sites, sizeof node->around);
    }
    for (uint32_t node = 0; node < draft->count; node++)
        if (!draft->nodes[node].is_dead) draft->nodes[numbers[node]] = draft->nodes[node];
    draft->count = count;
    free(numbers);
    return true;
}

vc_outcome vc_expand_draft(vc_graph *full, const vc_graph *compact, vc_draft *draft, vc_work *work,
                           vc_fault *fault) {
    if (!tidy_draft(draft)) return vc_fail_memory(fault);
    unfolding state = {.compact = compact, .draft = *draft, .fault = fault};
    vc_outcome outcome = vc_expansion_init(&state.expansion, full, compact, work)
                             ? finish(full, &state)
                             : vc_fail_memory(fault);
    vc_expansion_clear(&state.expansion);
    return outcome;
}
