/* The sweep over whole sites. The front lists its arcs from the top down. Where no ball on the line
 * touches any site, it has a gap: an arc of VC_INFINITY, as at its two ends.
 *
 * An arc's spokes only ever get fewer. So the spoke of the vertex at which it vanishes crosses it
 * all its life, and if it never does, so does the last spoke of a bisector that bounds it. */
#include <stdlib.h>

#include "algorithms/compact/draft.h"
#include "kernel/geometry/compact/pairs.h"
#include "kernel/model/tree.h"

typedef struct {
    uint32_t site, node;
    uint32_t edge;     /* that which its lower end traces */
    uint32_t queued;   /* its place in the queue, or VC_NONE if it is not to vanish */
    vc_site_ball ball; /* has a spoke that crosses it */
} front_arc;

typedef struct {
    vc_body_set *set;
    vc_draft *draft;
    vc_tree front;
    front_arc *arcs;
    uint32_t *queue;     /* a heap of arcs */
    vc_exit *first_ends; /* per edge, once it has one */
    uint32_t arc_count, queue_count, edge_count;
} sweep;

static front_arc *arc_at(const sweep *state, uint32_t node) {
    return node == VC_TREE_END ? NULL : state->arcs + state->front.nodes[node].item;
}

static front_arc *beside(const sweep *state, const front_arc *arc, int side) {
    return arc_at(state, vc_tree_beside(&state->front, arc->node, side));
}

static bool vanishes_first(sweep *state, uint32_t a, uint32_t b) {
    return state->set->rules->compare_times(state->set, &state->arcs[a].ball,
                                            &state->arcs[b].ball) < 0;
}

static void put(sweep *state, uint32_t place, uint32_t arc) {
    state->queue[place] = arc;
    state->arcs[arc].queued = place;
}

/* Fills a hole in the heap: it sinks to a leaf, from which the arc rises. */
static void settle(sweep *state, uint32_t place, uint32_t arc) {
    const uint32_t *queue = state->queue;
    for (uint32_t child = 2 * place + 1; child < state->queue_count; child = 2 * place + 1) {
        child +=
            child + 1 < state->queue_count && vanishes_first(state, queue[child + 1], queue[child]);
        put(state, place, queue[child]);
        place = child;
    }
    for (; place && vanishes_first(state, arc, queue[(place - 1) / 2]); place = (place - 1) / 2)
        put(state, place, queue[(place - 1) / 2]);
    put(state, place, arc);
}

static void unschedule(sweep *state, front_arc *arc) {
    uint32_t place = arc->queued;
    if (place == VC_NONE) return;
    arc->queued = VC_NONE;
    if (place != --state->queue_count) settle(state, place, state->queue[state->queue_count]);
}

/* The vertex of three arcs lies ahead of them if the line leaves its ball between the outer two. */
static void schedule(sweep *state, front_arc *arc) {
    vc_body_set *set = state->set;
    const front_arc *upper = beside(state, arc, VC_BEFORE), *lower = beside(state, arc, VC_AFTER);
    unschedule(state, arc);
    if (!upper || !lower) return;
    if (upper->site != lower->site &&
        vc_find_vertex(&arc->ball, set, (uint32_t[]){upper->site, arc->site, lower->site}) &&
        set->rules->is_left_before(set, &arc->ball, upper->site)) {
        settle(state, state->queue_count++, (uint32_t)(arc - state->arcs));
        return;
    }
    if (arc->site == VC_INFINITY) return;
    if (upper->site == VC_INFINITY && lower->site == VC_INFINITY) {
        arc->ball = vc_birth_ball(set, arc->site);
        return;
    }
    bool has_upper = upper->site != VC_INFINITY;
    vc_body_pair pair = vc_pair_of(set, arc->site, has_upper ? upper->site : lower->site);
    arc->ball = vc_pair_end(&pair, !has_upper);
}

/* A spoke that the line has not got to belongs to the arc that runs along the line in the body. */
static bool is_above(sweep *state, front_arc *arc, uint32_t corner) {
    vc_body_set *set = state->set;
    if (arc->site == VC_INFINITY) arc = beside(state, arc, VC_AFTER);
    if (!arc) return true;
    if (set->rules->is_swept(set, &arc->ball, arc->site, corner))
        return set->rules->is_above(set, &arc->ball, arc->site, corner);
    return vc_corners_turn(set, set->bodies->start[arc->site], set->tops[arc->site], corner) > 0;
}

/* The arc that a new site splits. The spokes leave two sites, and perhaps a gap between them. */
static front_arc *locate(sweep *state, uint32_t site) {
    vc_body_set *set = state->set;
    uint32_t found = VC_TREE_END;
    for (uint32_t node = state->front.root; node != VC_TREE_END;) {
        bool is_higher = is_above(state, arc_at(state, node), set->bodies->start[site]);
        if (is_higher) found = node;
        node = state->front.nodes[node].child[is_higher ? VC_BEFORE : VC_AFTER];
    }
    front_arc *middle = arc_at(state, found), *upper = beside(state, middle, VC_BEFORE);
    front_arc *lower = middle->site == VC_INFINITY ? beside(state, middle, VC_AFTER) : middle;
    vc_facet facets[2];
    bool meets_upper = upper && vc_find_birth(facets, set, site, upper->site);
    bool meets_lower = lower && vc_find_birth(facets + 1, set, site, lower->site);
    if (!meets_upper || !meets_lower) return meets_upper ? upper : meets_lower ? lower : middle;
    return set->rules->compare_reach(set, vc_birth_seam(set, site), facets[0], facets[1]) < 0
               ? upper
               : lower;
}

/* NULL when memory runs out. */
static front_arc *add_arc(sweep *state, uint32_t after, uint32_t site, uint32_t edge) {
    uint32_t node = vc_tree_insert(&state->front, after, VC_AFTER, state->arc_count);
    if (node == VC_TREE_END) return NULL;
    state->arcs[state->arc_count] = (front_arc){site, node, edge, VC_NONE, {0}};
    return state->arcs + state->arc_count++;
}

static uint32_t add_edge(sweep *state) {
    state->first_ends[state->edge_count] = VC_NONE;
    return state->edge_count++;
}

static void end_edge(sweep *state, uint32_t edge, int i) {
    vc_exit exit = vc_exit_of(state->draft->count - 1, i);
    if (state->first_ends[edge] == VC_NONE)
        state->first_ends[edge] = exit;
    else
        vc_draft_join(state->draft, exit, state->first_ends[edge]);
}

static bool site_event(sweep *state, uint32_t site) {
    front_arc *upper = locate(state, site);
    front_arc *born = add_arc(state, upper->node, site, add_edge(state));
    front_arc *lower = born ? add_arc(state, born->node, upper->site, upper->edge) : NULL;
    if (!lower) return false;
    upper->edge = born->edge;
    schedule(state, upper);
    schedule(state, born);
    schedule(state, lower);
    return true;
}

static bool circle_event(sweep *state) {
    front_arc *arc = state->arcs + state->queue[0];
    front_arc *upper = beside(state, arc, VC_BEFORE), *lower = beside(state, arc, VC_AFTER);
    if (!vc_draft_add(state->draft, (uint32_t[]){upper->site, arc->site, lower->site}, &arc->ball))
        return false;
    end_edge(state, upper->edge, 2);
    end_edge(state, arc->edge, 0);
    upper->edge = add_edge(state);
    end_edge(state, upper->edge, 1);
    unschedule(state, arc);
    vc_tree_remove(&state->front, arc->node);
    schedule(state, upper);
    schedule(state, lower);
    return true;
}

/* The edges that are still on the front run off to infinity. */
static bool finish(sweep *state) {
    const front_arc *upper = state->arcs;
    for (const front_arc *lower = beside(state, upper, VC_AFTER); lower;
         upper = lower, lower = beside(state, upper, VC_AFTER)) {
        const uint32_t around[3] = {upper->site, lower->site, VC_INFINITY};
        vc_site_ball end;
        if (upper->site == VC_INFINITY || lower->site == VC_INFINITY) continue;
        (void)vc_find_vertex(&end, state->set, around);
        if (!vc_set_goes_on(state->set, state->draft->count, 0) ||
            !vc_draft_add(state->draft, around, &end))
            return false;
        end_edge(state, upper->edge, 2);
    }
    return true;
}

static int compare_births(void *context, uint32_t a, uint32_t b) {
    vc_body_set *set = context;
    return vc_corners_compare(set, set->bodies->start[a], set->bodies->start[b]);
}

/* Of two events at one time, the vertex comes first. */
static bool is_due(sweep *state, uint32_t site) {
    vc_site_ball birth = vc_birth_ball(state->set, site);
    return !state->queue_count || state->set->rules->compare_times(
                                      state->set, &state->arcs[state->queue[0]].ball, &birth) > 0;
}

static bool run(sweep *state, vc_keyed *births) {
    const vc_bodies *bodies = state->set->bodies;
    size_t count = 0;
    for (uint32_t site = 0; site < bodies->count; site++)
        if (vc_body_size(bodies, site)) births[count++] = (vc_keyed){0, site};
    vc_sort_by_order(births, births + count, count, compare_births, state->set);
    bool has_memory = add_arc(state, VC_TREE_END, VC_INFINITY, VC_NONE) != NULL;
    for (size_t next = 0; has_memory && (next < count || state->queue_count);) {
        if (!vc_set_goes_on(state->set, next + state->draft->count, 3 * count)) return false;
        has_memory = next < count && is_due(state, births[next].index)
                         ? site_event(state, births[next++].index)
                         : circle_event(state);
    }
    return has_memory && finish(state);
}

vc_outcome vc_draft_by_sweep(vc_draft *draft, vc_body_set *set, vc_fault *fault) {
    sweep state = {.set = set, .draft = draft};
    size_t sites = set->bodies->count;
    vc_keyed *births = NULL;
    bool has_memory = VC_NEW(births, 2 * sites) && VC_NEW(state.arcs, 2 * sites + 1) &&
                      VC_NEW(state.queue, 2 * sites) && VC_NEW(state.first_ends, 3 * sites) &&
                      run(&state, births);
    free(births);
    free(state.arcs);
    free(state.queue);
    free(state.first_ends);
    vc_tree_clear(&state.front);
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}
