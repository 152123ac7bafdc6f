/* A walk from cell to nearer cell ends at the cell that holds the new point, or sooner at any
 * conflict. The conflict is connected: it holds a vertex, or lies within the middle of one edge.
 * Answers that contradict each other, as a user's can, leave the sketch well linked. */
#include "algorithms/incremental/neighbours.h"

#include <stdlib.h>

#include "kernel/model/crew.h"
#include "kernel/model/doubt.h"

/* Most cells have no more edges than this. */
enum { FIRST_LENGTH = 12 };

typedef struct {
    const vc_sketch *sketch;
    const vc_geometry *geometry;
    const vc_conflict_rules *rules;
    uint32_t *died_for; /* for each node, one more than the last point whose cavity held it */
} walker;

/* Consecutive edges of a cell, counterclockwise. Each is an exit with the cell on its left. A cell
 * can have very many, so the walk looks only near the one by which it came in, and then farther. */
typedef struct {
    vc_exit first;
    uint32_t length;
    bool is_whole;
} stretch;

VC_INLINE vc_exit next_around(const walker *state, vc_exit exit) {
    vc_exit back = vc_sketch_link(state->sketch, exit);
    return vc_exit_of(vc_exit_node(back), vc_before(vc_exit_index(back)));
}

VC_INLINE vc_exit previous_around(const walker *state, vc_exit exit) {
    return vc_sketch_link(state->sketch,
                          vc_exit_of(vc_exit_node(exit), vc_after(vc_exit_index(exit))));
}

VC_INLINE const vc_generator *around_of(const walker *state, vc_exit exit) {
    return state->sketch->nodes[vc_exit_node(exit)].around;
}

/* The edge across which the point's nearest site lies, or VC_NONE if none is nearer than the cell's
 * own. Shortens a stretch that would go round more than once. */
static vc_exit way_out(const walker *state, stretch *border, uint32_t point) {
    vc_exit exit = border->first, best = VC_NONE;
    uint32_t site = around_of(state, exit)[vc_before(vc_exit_index(exit))], count = 0;
    do {
        vc_generator other = around_of(state, exit)[vc_after(vc_exit_index(exit))];
        if (other != VC_INFINITY && state->rules->is_nearer(state->geometry, point, other, site)) {
            site = other;
            best = exit;
        }
        exit = next_around(state, exit);
    } while (++count < border->length && exit != border->first);
    *border = (stretch){border->first, count, exit == border->first};
    return best;
}

static uint32_t node_in_conflict(const walker *state, stretch border, uint32_t point) {
    vc_exit exit = border.first;
    for (uint32_t k = border.is_whole; k <= border.length; k++, exit = next_around(state, exit))
        if (state->rules->with_point(state->geometry, around_of(state, exit), point) > 0)
            return vc_exit_node(exit);
    return VC_NONE;
}

/* No node of the stretch is in conflict. */
static vc_exit edge_in_conflict(const walker *state, stretch border, uint32_t point) {
    vc_exit exit = border.first;
    for (uint32_t k = 0; k < border.length; k++, exit = next_around(state, exit)) {
        vc_exit back = vc_sketch_link(state->sketch, exit);
        if (state->rules->middle_differs(state->geometry, around_of(state, exit),
                                         vc_exit_index(exit), around_of(state, back),
                                         vc_exit_index(back), point, false))
            return exit;
    }
    return VC_NONE;
}

static stretch widened(const walker *state, stretch border) {
    for (uint32_t k = 0; k < border.length; k++)
        border.first = previous_around(state, border.first);
    return (stretch){border.first, 3 * border.length, false};
}

static vc_outcome dig(const walker *state, vc_cavity *cavity, vc_exit start, uint32_t point,
                      vc_fault *fault) {
    const vc_geometry *geometry = state->geometry;
    stretch border = {start, FIRST_LENGTH, false};
    for (uint32_t steps = 0; steps < geometry->point_count && !vc_is_in_doubt(geometry->work);) {
        vc_exit exit = way_out(state, &border, point);
        if (exit != VC_NONE) {
            border = (stretch){vc_sketch_link(state->sketch, exit), FIRST_LENGTH, false};
            steps++;
            continue;
        }
        uint32_t node = node_in_conflict(state, border, point);
        if (node != VC_NONE)
            return vc_cavity_dig_for_point(cavity, state->sketch, geometry, node, point, fault);
        exit = edge_in_conflict(state, border, point);
        if (exit != VC_NONE) return vc_cavity_dig_in_edge(cavity, state->sketch, exit, fault);
        if (border.is_whole) return vc_fail_contradiction(fault, "a point has no conflict");
        border = widened(state, border);
    }
    return vc_fail_contradiction(fault, "no point is the nearest");
}

/* No node dies twice, and the edges that return are just those between dead nodes. */
static bool is_tree(const walker *state, const vc_cavity *cavity, uint32_t point) {
    for (size_t k = 0; k < cavity->dead_count; k++) {
        if (state->died_for[cavity->dead[k]] == point + 1) return false;
        state->died_for[cavity->dead[k]] = point + 1;
    }
    for (const vc_rim_edge *edge = cavity->rim; edge < cavity->rim + cavity->rim_count; edge++)
        if ((state->died_for[vc_exit_node(edge->outer)] == point + 1) != edge->returns)
            return false;
    return true;
}

vc_outcome vc_insert_by_neighbours(vc_sketch *sketch, vc_cavity *cavity,
                                   const vc_geometry *geometry, const uint32_t *order,
                                   vc_fault *fault) {
    walker state = {sketch, geometry, geometry->rules->conflict, NULL};
    uint32_t count = geometry->point_count;
    if (!VC_NEW_ZEROED(state.died_for, 2 * (size_t)count)) return vc_fail_memory(fault);
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 2; i < count; i++) {
        uint32_t point = order[i], latest = sketch->count - 1;
        int place = vc_node_find(sketch->nodes + latest, order[i - 1]);
        outcome = vc_goes_on(geometry->work, i, count)
                      ? dig(&state, cavity, vc_exit_of(latest, vc_after(place)), point, fault)
                      : vc_fail_cancelled(fault);
        if (!outcome && !is_tree(&state, cavity, point))
            outcome = vc_fail_contradiction(fault, "a cavity has a cycle");
        if (outcome || vc_is_in_doubt(geometry->work)) break;
        vc_cavity_fill(cavity, sketch, point);
    }
    cavity->has_touched = true;
    free(state.died_for);
    return outcome;
}
