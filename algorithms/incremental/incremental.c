/* All the points go in first, then the open segments and arcs between them. A curve then always
 * finds a conflict at a vertex of either endpoint's cell, so it needs no search, and no ball that
 * it meets holds one of its endpoints.
 *
 * While the diagram grows, every point keeps a cell that borders each of its curves along exactly
 * one edge, as if curves were an infinitesimal farther away than points. A corner of less than
 * 180 degrees is then an ordinary node, of radius zero, and a straight joint has a cell of no area.
 * The nodes are the triangles of a triangulated sphere: 2n - 2 of them for n features. */
#include "algorithms/incremental/incremental.h"

#include <stdlib.h>
#include <string.h>

#include "algorithms/incremental/cavity.h"
#include "algorithms/incremental/neighbours.h"
#include "algorithms/incremental/order.h"
#include "kernel/geometry/orientation.h"
#include "kernel/model/crew.h"
#include "kernel/model/doubt.h"

typedef struct {
    vc_sketch *sketch;
    const vc_geometry *geometry;
    vc_cavity cavity;
    uint32_t *node_at; /* for each point, a node that lists it */
    vc_fault *fault;
} builder;

/* The diagram of points in a row: nodes 2i and 2i + 1 are the two ends of the line between points
 * i and i + 1. */
static void draw_row(vc_sketch *sketch, const uint32_t *points, uint32_t count) {
    sketch->count = 2 * (count - 1);
    for (uint32_t i = 0; i + 1 < count; i++) {
        uint32_t upper = 2 * i, lower = upper + 1;
        sketch->nodes[upper] = (vc_node){{VC_INFINITY, points[i], points[i + 1]}, {0}};
        sketch->nodes[lower] = (vc_node){{VC_INFINITY, points[i + 1], points[i]}, {0}};
        vc_sketch_join(sketch, vc_exit_of(upper, 0), vc_exit_of(lower, 0));
        if (i == 0) continue;
        vc_sketch_join(sketch, vc_exit_of(upper, 2), vc_exit_of(upper - 2, 1));
        vc_sketch_join(sketch, vc_exit_of(lower, 1), vc_exit_of(lower - 2, 2));
    }
    vc_sketch_join(sketch, vc_exit_of(0, 2), vc_exit_of(1, 1));
    vc_sketch_join(sketch, vc_exit_of(sketch->count - 2, 1), vc_exit_of(sketch->count - 1, 2));
}

/* Walks from any node to one in conflict with the point. */
VC_INLINE uint32_t walk(const vc_node *nodes, const vc_lineup *lineup, uint32_t node,
                        uint32_t point) {
    if (vc_lists_infinity(nodes[node].around))
        node = vc_exit_node(nodes[node].link[vc_node_find(nodes + node, VC_INFINITY)]);
    do {
        int i = vc_lineup_towards(lineup, nodes[node].around, point);
        if (i < 0) break;
        node = vc_exit_node(nodes[node].link[i]);
    } while (!vc_lists_infinity(nodes[node].around));
    return node;
}

/* Meanwhile the nodes list the points by their places in the order. The first three make a turn. */
static vc_outcome insert_by_walking(builder *state, const uint32_t *order, int turn) {
    const vc_geometry *geometry = state->geometry;
    vc_sketch *sketch = state->sketch;
    vc_lineup lineup;
    if (!vc_lineup_init(&lineup, geometry, order)) return vc_fail_memory(state->fault);
    draw_row(sketch, (const uint32_t[]){0, 1}, 2);
    vc_outcome outcome =
        vc_cavity_insert(&state->cavity, sketch, &lineup, turn > 0 ? 0 : 1, 2, state->fault);
    for (uint32_t point = 3; point < geometry->point_count && !outcome; point++) {
        uint32_t first = walk(sketch->nodes, &lineup, sketch->count - 1, point);
        outcome =
            vc_goes_on(geometry->work, point, geometry->point_count)
                ? vc_cavity_insert(&state->cavity, sketch, &lineup, first, point, state->fault)
                : vc_fail_cancelled(state->fault);
    }
    free(lineup.xy);
    for (vc_node *node = sketch->nodes; node < sketch->nodes + sketch->count; node++)
        for (int i = 0; i < 3; i++)
            if (node->around[i] != VC_INFINITY) node->around[i] = order[node->around[i]];
    return outcome;
}

/* Starts from the first two points and the first one off their line. Overwrites the order. */
static vc_outcome insert_points(builder *state, uint32_t *order) {
    const vc_geometry *geometry = state->geometry;
    if (!geometry->rules->conflict->towards) {
        draw_row(state->sketch, order, 2);
        return vc_insert_by_neighbours(state->sketch, &state->cavity, geometry, order,
                                       state->fault);
    }
    uint32_t count = geometry->point_count, apex = 2;
    int turn = 0;
    for (; apex < count; apex++) {
        if (!vc_goes_on(geometry->work, apex, count)) return vc_fail_cancelled(state->fault);
        turn = vc_orientation(geometry->work, &geometry->frame, order[0], order[1], order[apex]);
        if (turn) break;
    }
    if (!turn) {
        for (uint32_t i = 0; i < count; i++) order[i] = i;
        draw_row(state->sketch, order, count);
        return VC_DONE;
    }
    uint32_t third = order[apex];
    memmove(order + 3, order + 2, (apex - 2) * sizeof *order);
    order[2] = third;
    return insert_by_walking(state, order, turn);
}

/* Goes around both endpoints in step, so the one with fewer neighbours bounds the cost. */
static uint32_t first_conflict(const builder *state, uint32_t number) {
    vc_ends curve = state->geometry->features->ends[number];
    const vc_sketch *sketch = state->sketch;
    uint32_t ends[2] = {curve.from, curve.to};
    uint32_t at[2] = {state->node_at[curve.from], state->node_at[curve.to]};
    for (int k = 0;; k ^= 1) {
        if (state->geometry->rules->conflict->with_curve(state->geometry,
                                                         vc_sketch_triple(sketch, at[k]), number))
            return at[k];
        const vc_node *node = sketch->nodes + at[k];
        int i = vc_node_find(node, ends[k]);
        if (i < 0) return VC_NONE;
        at[k] = vc_exit_node(node->link[vc_after(i)]);
        if (at[k] == state->node_at[ends[k]]) return VC_NONE;
    }
}

/* The rim passes each endpoint once. Counterclockwise from the curve's end to its start it runs
 * along the forward side, which the new nodes list already, and from there on along the other. */
static vc_outcome assign_sides(builder *state, vc_ends curve) {
    const vc_rim_edge *rim = state->cavity.rim;
    size_t count = state->cavity.rim_count, start = 0, passes = 0;
    for (size_t i = 0; i < count; i++) {
        if (rim[i].right == curve.from) start = i;
        passes += rim[i].right == curve.from ? 1 : rim[i].right == curve.to ? count : 0;
        if (vc_is_point(state->geometry, rim[i].right)) state->node_at[rim[i].right] = rim[i].node;
    }
    if (passes != count + 1)
        return vc_fail_contradiction(state->fault, "a curve's cell misses an endpoint");
    for (size_t i = start; rim[i].right != curve.to; i = rim[i].next)
        state->sketch->nodes[rim[i].node].around[0]++;
    return VC_DONE;
}

static vc_outcome insert_curve(builder *state, uint32_t number) {
    vc_ends curve = state->geometry->features->ends[number];
    uint32_t first = first_conflict(state, number);
    if (first == VC_NONE) return vc_fail_contradiction(state->fault, "a curve has no conflict");
    vc_outcome outcome = vc_cavity_dig_for_curve(&state->cavity, state->sketch, state->geometry,
                                                 first, number, state->fault);
    if (outcome) return outcome;
    vc_cavity_fill(&state->cavity, state->sketch, vc_forward_side(state->geometry, number));
    return assign_sides(state, curve);
}

/* The ends of a later curve, then their points, then their nodes: each is asked for once the one
 * before has had time to arrive. */
static void look_ahead(const builder *state, const uint32_t *order, uint32_t left) {
    enum { FAR = 6, NEARER = 4, NEAR = 2 };
    if (left <= FAR) return;
    const vc_ends *ends = state->geometry->features->ends;
    __builtin_prefetch(ends + order[FAR]);
    for (int k = 0; k < 2; k++) {
        uint32_t point = k ? ends[order[NEARER]].to : ends[order[NEARER]].from;
        __builtin_prefetch(state->node_at + point);
        __builtin_prefetch(state->geometry->frame.high + 2 * (size_t)point);
        uint32_t node = state->node_at[k ? ends[order[NEAR]].to : ends[order[NEAR]].from];
        __builtin_prefetch(state->sketch->nodes + node);
        __builtin_prefetch(&state->sketch->memos[node].error);
    }
}

static vc_outcome insert_curves(builder *state, const uint32_t *order) {
    const vc_features *features = state->geometry->features;
    vc_sketch *sketch = state->sketch;
    if (!VC_NEW(state->node_at, features->point_count) ||
        !VC_NEW_ZEROED(sketch->memos, 2 * (size_t)vc_features_count(features)))
        return vc_fail_memory(state->fault);
    for (uint32_t node = 0; node < sketch->count; node++)
        for (int i = 0; i < 3; i++) {
            vc_generator point = sketch->nodes[node].around[i];
            if (point != VC_INFINITY) state->node_at[point] = node;
        }
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; i < features->curve_count && !outcome; i++) {
        if (!vc_goes_on(state->geometry->work, i, features->curve_count))
            return vc_fail_cancelled(state->fault);
        look_ahead(state, order + i, features->curve_count - i);
        outcome = insert_curve(state, order[i]);
    }
    return outcome;
}

vc_outcome vc_incremental(vc_sketch *sketch, const vc_geometry *geometry, uint64_t seed,
                          vc_fault *fault) {
    const vc_features *features = geometry->features;
    if (features->point_count < 2) return VC_DONE;
    builder state = {.sketch = sketch, .geometry = geometry, .fault = fault};
    size_t count = vc_features_count(features);
    uint32_t *order = NULL;
    _Static_assert(2 * sizeof(vc_node) >= VC_ORDER_ROOM, "the order is found in the nodes' room");
    vc_outcome outcome = VC_DONE;
    if (!VC_NEW(order, count) || !VC_NEW(sketch->nodes, 2 * count))
        outcome = vc_fail_memory(fault);
    else if (!vc_insertion_order(order, sketch->nodes, geometry, seed))
        outcome = vc_fail_cancelled(fault);
    else
        outcome = insert_points(&state, order);
    if (!outcome && features->curve_count)
        outcome = insert_curves(&state, order + features->point_count);
    sketch->is_generic = !features->curve_count && !state.cavity.has_touched;
    free(order);
    free(state.node_at);
    vc_cavity_clear(&state.cavity);
    return vc_unless_in_doubt(outcome, geometry->work, features, fault);
}
