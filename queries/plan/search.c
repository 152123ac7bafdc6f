/* A* over the vertices and the portals, which form a ring around the hull. */
#include "queries/plan/search.h"

#include <stdlib.h>

#include "kernel/model/crew.h"

/* All zero bytes is a node that was not reached. */
typedef struct {
    double cost;
    uint32_t before; /* VC_NONE at the start */
    vc_half by;      /* VC_NONE along the ring, or along a spoke without end */
    bool is_reached, is_settled;
} label;

typedef struct {
    double estimate;
    uint32_t node;
} entry;

typedef struct {
    const vc_roadmap *roadmap;
    const vc_footing *ends;
    uint32_t open_gates, vertex_count;
    uint32_t goal; /* the node after the portals */
    label *labels;
    entry *heap;
    size_t heap_size, heap_capacity;
    bool lacks_memory;
} search;

static vc_spot end_at(const search *state, int end) {
    const vc_value *query = state->ends[end].spoke.given;
    return (vc_spot){query[0].near, query[1].near};
}

static uint32_t hull_point(const vc_geometry *geometry, vc_generator g, bool is_left) {
    if (vc_is_point(geometry, g)) return g;
    return is_left ? vc_head(geometry, g) : vc_tail(geometry, g);
}

/* A route that is pulled tight stays near the hull, so nodes count as lying there. */
static vc_spot node_at(const search *state, uint32_t node) {
    const vc_roadmap *roadmap = state->roadmap;
    const vc_atlas *atlas = roadmap->basis.atlas;
    if (node == state->goal) return end_at(state, 1);
    if (node < state->vertex_count) {
        const double *centre = atlas->graph->circles.near + 3 * (size_t)node;
        const double *box = roadmap->box.near;
        return (vc_spot){fmax(box[0], fmin(box[2], centre[0])),
                         fmax(box[1], fmin(box[3], centre[1]))};
    }
    vc_half half = roadmap->portals[node - state->vertex_count].half;
    const double *xy = atlas->graph->features.xy.near;
    const double *a = xy + 2 * (size_t)hull_point(&atlas->geometry, atlas->left[half], true);
    const double *b = xy + 2 * (size_t)hull_point(&atlas->geometry, atlas->left[half ^ 1], false);
    return (vc_spot){a[0] / 2 + b[0] / 2, a[1] / 2 + b[1] / 2};
}

static uint32_t node_ahead(const search *state, vc_half half) {
    uint32_t vertex = vc_half_to(state->roadmap->basis.atlas, half);
    return vertex == VC_NONE ? state->vertex_count + vc_portal_of(state->roadmap, half) : vertex;
}

static void push(search *state, entry added) {
    if (!VC_RESERVE(state->heap, state->heap_capacity, state->heap_size + 1)) {
        state->lacks_memory = true;
        return;
    }
    size_t at = state->heap_size++;
    for (; at && state->heap[(at - 1) / 2].estimate > added.estimate; at = (at - 1) / 2)
        state->heap[at] = state->heap[(at - 1) / 2];
    state->heap[at] = added;
}

static uint32_t pop(search *state) {
    entry *heap = state->heap, last = heap[--state->heap_size];
    uint32_t node = heap[0].node;
    size_t at = 0;
    for (size_t child = 1; child < state->heap_size; at = child, child = 2 * at + 1) {
        child += child + 1 < state->heap_size && heap[child + 1].estimate < heap[child].estimate;
        if (heap[child].estimate >= last.estimate) break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return node;
}

static double apart(vc_spot a, vc_spot b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static void reach(search *state, uint32_t node, uint32_t before, vc_half by) {
    label *found = state->labels + node;
    if (found->is_settled) return;
    vc_spot place = node_at(state, node);
    double cost = before == VC_NONE
                      ? apart(end_at(state, 0), place)
                      : state->labels[before].cost + apart(node_at(state, before), place);
    if (found->is_reached && cost >= found->cost) return;
    *found = (label){cost, before, by, true, false};
    push(state, (entry){cost + apart(place, end_at(state, 1)), node});
}

static bool is_open(const search *state, vc_half half) {
    return vc_road_is_open(state->roadmap->roads + half / 2, state->open_gates);
}

static void seed(search *state) {
    const vc_atlas *atlas = state->roadmap->basis.atlas;
    vc_half up = state->ends[0].uphill;
    if (up != VC_NONE) {
        reach(state, node_ahead(state, up), VC_NONE, up);
        if (is_open(state, up)) reach(state, node_ahead(state, up ^ 1), VC_NONE, up ^ 1);
        return;
    }
    const uint32_t *range = atlas->border_start + state->ends[0].spoke.generator;
    for (uint32_t i = 2 * range[0]; i < 2 * range[1]; i++) {
        vc_half half = atlas->border[i / 2] ^ i % 2;
        if (vc_half_to(atlas, half) == VC_NONE)
            reach(state, node_ahead(state, half), VC_NONE, VC_NONE);
    }
}

/* The goal is reached downhill always, and uphill or through a bottleneck if that road is open. */
static void follow(search *state, uint32_t node, vc_half half) {
    vc_half up = state->ends[1].uphill;
    if ((half ^ 1) == state->labels[node].by) return;
    if ((half ^ 1) == up || (half == up && is_open(state, half)))
        reach(state, state->goal, node, half);
    if (is_open(state, half)) reach(state, node_ahead(state, half), node, half);
}

static void expand(search *state, uint32_t node) {
    const vc_atlas *atlas = state->roadmap->basis.atlas;
    if (node < state->vertex_count) {
        const uint32_t *range = atlas->graph->around_start + node;
        for (uint32_t i = range[0]; i < range[1]; i++) follow(state, node, atlas->leaving[i]);
        return;
    }
    const vc_portal *portal = state->roadmap->portals + (node - state->vertex_count);
    vc_generator cell = state->ends[1].spoke.generator;
    if (state->ends[1].uphill == VC_NONE &&
        (atlas->left[portal->half] == cell || atlas->left[portal->half ^ 1] == cell))
        reach(state, state->goal, node, VC_NONE);
    follow(state, node, portal->half ^ 1);
    for (int i = 0; i < 2; i++)
        reach(state, state->vertex_count + portal->neighbour[i], node, VC_NONE);
}

static bool append(vc_walk *walk, vc_half half) {
    if (!VC_RESERVE(walk->halves, walk->capacity, walk->count + 1)) return false;
    walk->halves[walk->count++] = half;
    return true;
}

static bool read_walk(vc_walk *walk, const search *state) {
    for (uint32_t node = state->goal; node != VC_NONE; node = state->labels[node].before)
        if (state->labels[node].by != VC_NONE && !append(walk, state->labels[node].by))
            return false;
    for (size_t i = 0; i < walk->count / 2; i++) {
        vc_half half = walk->halves[i];
        walk->halves[i] = walk->halves[walk->count - 1 - i];
        walk->halves[walk->count - 1 - i] = half;
    }
    return true;
}

vc_outcome vc_search_roadmap(vc_walk *walk, const vc_roadmap *roadmap, const vc_footing ends[2],
                             uint32_t open_gates, const vc_work *work, vc_fault *fault) {
    uint32_t vertices = roadmap->basis.atlas->graph->vertex_count;
    search state = {.roadmap = roadmap,
                    .ends = ends,
                    .open_gates = open_gates,
                    .vertex_count = vertices,
                    .goal = vertices + roadmap->portal_count};
    vc_half first = ends[0].uphill, last = ends[1].uphill;
    *walk = (vc_walk){0};
    if (first == VC_NONE && last == VC_NONE && ends[0].spoke.generator == ends[1].spoke.generator)
        return VC_DONE;
    if (first != VC_NONE && (first == last || (first == (last ^ 1) && is_open(&state, first))))
        return append(walk, first) ? VC_DONE : vc_fail_memory(fault);
    if (!VC_NEW_ZEROED(state.labels, (size_t)state.goal + 1)) return vc_fail_memory(fault);
    seed(&state);
    for (size_t steps = 0;
         state.heap_size && !state.labels[state.goal].is_settled && vc_goes_on(work, steps, 0);
         steps++) {
        uint32_t node = pop(&state);
        if (state.labels[node].is_settled) continue;
        state.labels[node].is_settled = true;
        if (node != state.goal) expand(&state, node);
    }
    vc_outcome outcome = VC_DONE;
    if (vc_crew_is_cancelled(work->crew))
        outcome = vc_fail_cancelled(fault);
    else if (!state.lacks_memory && !state.labels[state.goal].is_settled)
        outcome = vc_fail(fault, VC_NO_VERDICT, 0, "no verdict: the roadmap and its tree disagree");
    else if (state.lacks_memory || !read_walk(walk, &state))
        outcome = vc_fail_memory(fault);
    free(state.labels);
    free(state.heap);
    return outcome;
}
