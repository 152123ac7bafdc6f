/* Site events and spike events. The points are met in the order of their numbers, and before each
 * of them every spike has happened whose time is at most the point's. A curve that crosses the
 * sweep line has two arcs that meet on the line: its backward side below, its forward side above.
 */
#include "algorithms/sweep/sweep.h"

#include <stdlib.h>

#include "algorithms/sweep/front.h"
#include "kernel/geometry/triple.h"
#include "kernel/model/crew.h"
#include "kernel/model/doubt.h"
#include "kernel/model/sort.h"

typedef struct {
    const vc_geometry *geometry;
    const vc_wavefront_rules *rules;
    vc_sketch *sketch;
    vc_front front;
    uint32_t *arrival; /* per point: the arc just below some curve that ends there, if any */
    vc_keyed *fan;     /* the forward sides that leave the current point, from below */
    size_t fan_count, fan_capacity;
    bool leaves_downward; /* the fan's first side does */
    uint32_t next_curve;
    double last_spike; /* no spike so far was later */
    size_t events, most_events;
} sweep;

static int compare_leaving(void *context, uint32_t a, uint32_t b) {
    const sweep *state = context;
    return state->rules->compare_leaving(state->geometry, a, b);
}

static bool gather_fan(sweep *state, uint32_t site) {
    const vc_features *features = state->geometry->features;
    uint32_t first = state->next_curve, end = first;
    while (end < features->curve_count && features->ends[end].from == site) end++;
    size_t count = state->fan_count = end - first;
    state->next_curve = end;
    if (!VC_RESERVE(state->fan, state->fan_capacity, 2 * count)) return false;
    for (uint32_t s = first; s < end; s++)
        state->fan[s - first] = (vc_keyed){0, vc_forward_side(state->geometry, s)};
    if (count > 1) vc_sort_by_order(state->fan, state->fan + count, count, compare_leaving, state);
    state->leaves_downward = state->rules->leaves_downward && count &&
                             state->rules->leaves_downward(state->geometry, state->fan[0].index);
    return true;
}

/* Within the fan, a round ball reaches the site only between straight down and straight up. */
static bool has_cell_below(const sweep *state, size_t i) {
    const vc_geometry *geometry = state->geometry;
    return i > 0 && (state->leaves_downward || state->rules->has_gaps) &&
           state->rules->has_cell_between(geometry, vc_opposite(geometry, state->fan[i].index),
                                          state->fan[i - 1].index);
}

/* Inserts the arcs that start at a site above an arc: the sides of its fan, and the site's own
 * below and above them where asked. Returns the highest, or VC_TREE_END when memory runs out. */
static uint32_t insert_waves(sweep *state, uint32_t arc, uint32_t site, bool below, bool above) {
    vc_front *front = &state->front;
    if (below && !(arc = vc_front_insert(front, arc, site))) return VC_TREE_END;
    for (size_t i = 0; i < state->fan_count; i++) {
        vc_generator side = state->fan[i].index;
        if (has_cell_below(state, i) && !(arc = vc_front_insert(front, arc, site)))
            return VC_TREE_END;
        arc = vc_front_insert(front, arc, vc_opposite(state->geometry, side));
        state->arrival[vc_head(state->geometry, side)] = arc;
        if (!arc || !(arc = vc_front_insert(front, arc, side))) return VC_TREE_END;
    }
    return above ? vc_front_insert(front, arc, site) : arc;
}

/* Where no curve ends, the new arcs form a ring. It is cut open just below the direction straight
 * back: in the site's own arc, or in the outer side of a curve that leaves straight down. */
static uint32_t insert_ring(sweep *state, uint32_t arc, uint32_t site) {
    arc = insert_waves(state, arc, site, !state->leaves_downward, state->fan_count > 0);
    if (!arc || !state->leaves_downward) return arc;
    return vc_front_insert(&state->front, arc, vc_opposite(state->geometry, state->fan[0].index));
}

static void schedule_from_to(vc_front *front, uint32_t lowest, uint32_t highest) {
    for (uint32_t arc = lowest; arc != highest; arc = vc_arc_above(front, arc))
        vc_front_schedule(front, arc);
    vc_front_schedule(front, highest);
}

/* A site where no curve ends splits the arc that it faces. The upper part keeps the arc's number,
 * and so its breakpoint and its place in arrival. */
static bool split_arc(sweep *state, uint32_t site) {
    vc_front *front = &state->front;
    uint32_t upper = vc_front_locate(front, site);
    uint32_t lower =
        vc_front_insert(front, vc_arc_below(front, upper), vc_arc_generator(front, upper));
    uint32_t last = lower ? insert_ring(state, lower, site) : lower;
    if (!last) return false;
    vc_front_pair(front, lower, last);
    schedule_from_to(front, lower, upper);
    return true;
}

/* Every edge of a new node ends at a corner until it is joined to another node. */
static uint32_t add_node(vc_sketch *sketch, vc_generator a, vc_generator b, vc_generator c) {
    sketch->nodes[sketch->count] = (vc_node){{a, b, c}, {VC_TO_CORNER, VC_TO_CORNER, VC_TO_CORNER}};
    return sketch->count++;
}

/* The next arc below (VC_BEFORE) or above, if it and the one beyond it meet where a curve that ends
 * at the site crosses the line; else VC_TREE_END. A bent curve can have other arcs close by. */
VC_INLINE uint32_t arrival_beside(const sweep *state, uint32_t arc, int way, uint32_t site) {
    const vc_tree_node *nodes = state->front.arcs.nodes;
    uint32_t next = nodes[arc].beside[way], beyond = nodes[next].beside[way];
    bool is_arrival = next && beyond && vc_ends_at(state->geometry, nodes[next].item, site) &&
                      nodes[beyond].item == vc_opposite(state->geometry, nodes[next].item);
    return is_arrival ? next : VC_TREE_END;
}

/* From the arc on one side (way) of an arriving curve, past all that arrive next to it. */
VC_INLINE uint32_t last_arrival(const sweep *state, uint32_t arc, int way, uint32_t site) {
    for (uint32_t next; (next = arrival_beside(state, arc, way, site)) != VC_TREE_END;)
        arc = state->front.arcs.nodes[next].beside[way];
    return arc;
}

/* Where the balls have a corner on the line, spikes have left one arc in a pocket. Its floor and
 * its roof make a straight joint. */
static vc_generator pocket_floor(const sweep *state, uint32_t site) {
    const vc_geometry *geometry = state->geometry;
    const vc_front *front = &state->front;
    if (state->rules->pocket_floor) return state->rules->pocket_floor(geometry, site);
    if (!state->rules->has_gaps) return VC_NONE;
    uint32_t lowest = last_arrival(state, state->arrival[site], VC_BEFORE, site);
    uint32_t highest = last_arrival(state, vc_arc_above(front, lowest), VC_AFTER, site);
    const uint32_t pairs[2][2] = {{vc_arc_below(front, vc_arc_below(front, lowest)), lowest},
                                  {highest, vc_arc_above(front, vc_arc_above(front, highest))}};
    for (int i = 0; i < 2; i++) {
        if (!pairs[i][0] || !pairs[i][1]) continue;
        vc_generator side = vc_arc_generator(front, pairs[i][0]);
        if (vc_is_straight_joint(geometry, side, vc_arc_generator(front, pairs[i][1]))) return side;
    }
    return VC_NONE;
}

/* The arcs in a pocket have no width and no event left: they all touch the largest empty ball that
 * the line leaves at the site. Its centre is a vertex, where the site's cell of no area ends. */
static void close_pocket(sweep *state, uint32_t site, vc_generator side) {
    vc_front *front = &state->front;
    vc_sketch *sketch = state->sketch;
    uint32_t bottom =
        last_arrival(state, vc_arc_above(front, state->arrival[site]), VC_AFTER, site);
    while (vc_arc_generator(front, bottom) != side) bottom = vc_arc_below(front, bottom);
    for (uint32_t arc = bottom; arc;) {
        uint32_t above = vc_arc_above(front, arc);
        uint32_t node =
            add_node(sketch, vc_arc_generator(front, above), vc_arc_generator(front, arc), site);
        vc_front_end_edge(front, sketch, arc, vc_exit_of(node, 2));
        if (arc != bottom) {
            vc_sketch_join(sketch, vc_exit_of(node - 1, 1), vc_exit_of(node, 0));
            vc_tree_remove(&front->arcs, arc);
        }
        arc = arrival_beside(state, bottom, VC_AFTER, site) ? VC_TREE_END : above;
    }
    front->origins[bottom] = VC_TO_CORNER;
    sketch->is_generic = false;
}

/* But for a pocket, the curves that end at a site are neighbours on the front by now. The edges
 * between them end at the corner, and only the lowest and the highest of their arcs go on. None of
 * these arcs has an event, as each is beside its opposite. */
static bool turn_corner(sweep *state, uint32_t site) {
    const vc_geometry *geometry = state->geometry;
    vc_front *front = &state->front;
    vc_generator pocket = pocket_floor(state, site);
    if (pocket != VC_NONE) close_pocket(state, site, pocket);
    uint32_t lower = last_arrival(state, state->arrival[site], VC_BEFORE, site);
    uint32_t upper = vc_arc_above(front, lower), next;
    while ((next = arrival_beside(state, upper, VC_AFTER, site)) != VC_TREE_END) {
        vc_front_end_edge(front, state->sketch, upper, VC_TO_CORNER);
        vc_tree_remove(&front->arcs, upper);
        vc_tree_remove(&front->arcs, next);
        upper = vc_arc_above(front, lower);
    }
    bool below = true, above = false;
    if (state->fan_count) {
        vc_generator first = state->fan[0].index, last = state->fan[state->fan_count - 1].index;
        below = state->rules->has_cell_between(geometry, vc_opposite(geometry, first),
                                               vc_arc_generator(front, lower));
        above = state->rules->has_cell_between(geometry, vc_arc_generator(front, upper), last);
    }
    if (!insert_waves(state, lower, site, below, above)) return false;
    schedule_from_to(front, lower, upper);
    return true;
}

static bool site_event(sweep *state, uint32_t site) {
    if (!gather_fan(state, site)) return false;
    if (!state->front.arcs.root) return insert_ring(state, VC_TREE_END, site);
    bool is_end = state->arrival && state->arrival[site];
    return is_end ? turn_corner(state, site) : split_arc(state, site);
}

static void check_length(sweep *state, uint32_t node, vc_exit origin) {
    vc_sketch *sketch = state->sketch;
    if (!sketch->is_generic || origin == VC_TO_CORNER) return;
    vc_triple end = vc_sketch_triple(sketch, node);
    vc_triple start = vc_sketch_triple(sketch, vc_exit_node(origin));
    if (!vc_lists(start.around, VC_INFINITY) && !vc_lists(end.around, VC_INFINITY))
        sketch->is_generic = !state->geometry->rules->vertex->coincide(state->geometry, end, start);
}

/* A gap closes when its two waves touch, and a wave beside a gap ends when its neighbour passes it.
 */
VC_INLINE int kind_of(const vc_generator around[3]) {
    if (around[1] == VC_INFINITY) return VC_TOUCH_EVENT;
    return vc_lists(around, VC_INFINITY) ? VC_PASS_EVENT : VC_SPIKE_EVENT;
}

/* An arc ends: its two breakpoints meet at a vertex, and one goes on from there. An edge can have
 * length zero only if the spans of its ends overlap. */
static void spike_event(sweep *state, uint32_t arc) {
    vc_front *front = &state->front;
    const vc_event *event = front->queue.events + arc;
    uint32_t below = vc_arc_beside(front, arc, VC_BEFORE);
    uint32_t above = vc_arc_beside(front, arc, VC_AFTER);
    uint32_t node = add_node(state->sketch, event->around[0], event->around[1], event->around[2]);
    state->geometry->work->events[kind_of(event->around)]++;
    vc_exit lower = vc_front_end_edge(front, state->sketch, below, vc_exit_of(node, 0));
    vc_exit upper = vc_front_end_edge(front, state->sketch, arc, vc_exit_of(node, 2));
    if (event->span.early <= state->last_spike) {
        check_length(state, node, lower);
        check_length(state, node, upper);
    }
    state->last_spike = event->span.late;
    front->origins[below] = vc_exit_of(node, 1);
    if (front->is_ring) vc_ring_merge(front, arc);
    vc_tree_remove(&front->arcs, arc);
    vc_front_schedule(front, below);
    vc_front_schedule(front, above);
}

/* False if the call is cancelled. */
static bool advance_to(sweep *state, uint32_t site) {
    while (vc_goes_on(state->geometry->work, state->events++, state->most_events)) {
        uint32_t arc = vc_queue_take(&state->front.queue, site);
        if (arc == VC_NONE) return true;
        spike_event(state, arc);
    }
    return false;
}

/* The breakpoints that outlast all events trace unbounded edges, but for those beside a gap. */
static void leave_for_infinity(sweep *state) {
    vc_front *front = &state->front;
    for (uint32_t arc = vc_arc_above(front, VC_TREE_END); arc; arc = vc_arc_above(front, arc)) {
        uint32_t above = vc_arc_beside(front, arc, VC_AFTER);
        if (!above) return;
        vc_generator upper = vc_arc_generator(front, above), lower = vc_arc_generator(front, arc);
        if (upper == VC_INFINITY || lower == VC_INFINITY) continue;
        uint32_t node = add_node(state->sketch, VC_INFINITY, upper, lower);
        vc_front_end_edge(front, state->sketch, arc, vc_exit_of(node, 0));
    }
}

/* Each node uses up an arc. A curve makes two arcs. A point makes two at most, and one more for
 * each curve that leaves it. False when memory runs out, or the call is cancelled. */
static bool run(sweep *state) {
    size_t points = state->geometry->point_count;
    size_t curves = state->geometry->features->curve_count;
    size_t most_nodes = 2 * points + 3 * curves;
    state->most_events = points + most_nodes;
    if (!VC_NEW(state->sketch->nodes, most_nodes)) return false;
    if (curves && !VC_NEW_ZEROED(state->arrival, points)) return false;
    if (state->rules->has_gaps && !vc_front_insert(&state->front, VC_TREE_END, VC_INFINITY))
        return false;
    state->sketch->is_generic = true;
    state->front.is_ring = state->rules->order != NULL;
    const uint32_t *order = state->front.is_ring ? state->rules->order(state->geometry) : NULL;
    for (uint32_t met = 0; met < points; met++) {
        uint32_t site = order ? order[met] : met;
        if (!advance_to(state, site)) return false;
        if (vc_is_in_doubt(state->geometry->work)) return true;
        if (order ? !vc_ring_split(&state->front, site, met) : !site_event(state, site))
            return false;
        state->geometry->work->events[VC_SITE_EVENT]++;
    }
    if (!advance_to(state, VC_NONE)) return false;
    leave_for_infinity(state);
    return true;
}

vc_outcome vc_wavefront_sweep(vc_sketch *sketch, const vc_geometry *geometry, vc_fault *fault) {
    if (geometry->point_count < 2) return VC_DONE;
    sweep state = {.geometry = geometry,
                   .rules = geometry->rules->wavefront,
                   .sketch = sketch,
                   .front.queue.geometry = geometry,
                   .last_spike = -(double)INFINITY};
    bool is_done = run(&state);
    vc_front_clear(&state.front);
    free(state.arrival);
    free(state.fan);
    return is_done ? vc_unless_in_doubt(VC_DONE, geometry->work, geometry->features, fault)
                   : vc_fail_memory(fault);
}
