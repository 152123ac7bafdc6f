/* Two sites are at distance zero from one point exactly if they meet when both are swept along the
 * spine. Its length may be irrational, so they are swept by a rational bound on either side, more
 * closely until the two agree. */
#include <stdlib.h>

#include "algorithms/compact/draft.h"

/* Scratch numbers. Those that are two apart are vectors. */
enum { SHIFT = 0, EDGE = 2, BOUNDS = 4, TERM = 6, NUMBER_COUNT };

enum { FIRST_BITS = 16 };

typedef struct {
    const vc_bodies *bodies;
    vc_bodies swept; /* at a quarter of their size, to stay in the range of doubles */
    fmpq n[NUMBER_COUNT];
} sweeping;

static bool add_corner(sweeping *state, size_t corner, bool is_shifted) {
    vc_value value = {0};
    bool has_memory = true;
    for (size_t axis = 0; axis < 2 && has_memory; axis++) {
        vc_values_get(state->n + TERM, &state->bodies->xy, 2 * corner + axis);
        if (is_shifted) fmpq_add(state->n + TERM, state->n + TERM, state->n + SHIFT + axis);
        fmpq_div_2exp(state->n + TERM, state->n + TERM, 2);
        vc_value_set_fmpq(&value, state->n + TERM);
        has_memory = vc_values_push(&state->swept.xy, &value);
    }
    vc_value_clear(&value);
    return has_memory;
}

/* The turn from the shift to an edge. */
static int turn_to(sweeping *state, size_t from, size_t to) {
    fmpq *n = state->n;
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(n + EDGE + axis, &state->bodies->xy, 2 * to + axis);
        vc_values_get(n + TERM, &state->bodies->xy, 2 * from + axis);
        fmpq_sub(n + EDGE + axis, n + EDGE + axis, n + TERM);
    }
    fmpq_mul(n + TERM, n + SHIFT, n + EDGE + 1);
    fmpq_submul(n + TERM, n + SHIFT + 1, n + EDGE);
    return fmpq_sgn(n + TERM);
}

/* The shift ascends, so the lowest corner stays. The edges that turn left from it go along. */
static bool sweep_body(sweeping *state, uint32_t body) {
    const vc_bodies *bodies = state->bodies;
    uint32_t first = bodies->start[body];
    if (vc_body_size(bodies, body) == 1)
        return add_corner(state, first, false) && add_corner(state, first, true);
    bool is_shifted = false;
    for (uint32_t corner = first; corner < bodies->start[body + 1]; corner++) {
        uint32_t next = vc_body_next(bodies, body, corner);
        int turn = turn_to(state, corner, next);
        if (!add_corner(state, corner, is_shifted)) return false;
        if (turn && is_shifted != (turn > 0) && !add_corner(state, corner, turn > 0)) return false;
        is_shifted = turn ? turn > 0 : !is_shifted;
    }
    return !is_shifted || add_corner(state, first, true);
}

static vc_outcome try_bound(uint32_t pair[2], sweeping *state, vc_body_set *set, int bound,
                            vc_fault *fault) {
    const fmpq *way = vc_skeleton_spine_way(set->skeleton);
    fmpq_div(state->n + TERM, state->n + BOUNDS + bound, set->geometry.frame.scale);
    if (fmpq_sgn(way + fmpq_is_zero(way)) < 0) fmpq_neg(state->n + TERM, state->n + TERM);
    for (int axis = 0; axis < 2; axis++)
        fmpq_mul(state->n + SHIFT + axis, way + axis, state->n + TERM);
    vc_values_truncate(&state->swept.xy, 0);
    for (uint32_t body = 0; body < state->swept.count; body++) {
        if (!vc_set_goes_on(set, body, state->swept.count)) return vc_fail_cancelled(fault);
        if (!sweep_body(state, body)) return vc_fail_memory(fault);
        state->swept.start[body + 1] = (uint32_t)(state->swept.xy.count / 2);
    }
    vc_body_set swept;
    bool has_memory =
        vc_body_set_init(&swept, &state->swept, &(vc_metric){0}, set->geometry.work) &&
        vc_find_meeting(pair, &swept);
    vc_body_set_clear(&swept);
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome close_in(sweeping *state, vc_body_set *set, vc_fault *fault) {
    for (slong bits = FIRST_BITS;; bits *= 4) {
        uint32_t pair[2] = {VC_NONE, VC_NONE};
        vc_skeleton_bound_spine(state->n + BOUNDS, set->skeleton, set->geometry.work, bits);
        vc_outcome outcome = try_bound(pair, state, set, 1, fault);
        if (outcome || pair[0] == VC_NONE) return outcome;
        outcome = try_bound(pair, state, set, 0, fault);
        if (outcome) return outcome;
        if (pair[0] != VC_NONE)
            return vc_fail(fault, VC_BAD_INPUT, 0,
                           "sites %lu and %lu are both at distance zero from one point, since the "
                           "offset polygon shrinks to a segment that reaches both; use a polygon "
                           "that is shorter, or that shrinks to a point",
                           (unsigned long)pair[0], (unsigned long)pair[1]);
    }
}

vc_outcome vc_require_apart(vc_body_set *set, vc_fault *fault) {
    if (!set->skeleton || !vc_skeleton_has_spine(set->skeleton)) return VC_DONE;
    sweeping state = {.bodies = set->bodies, .swept.count = set->bodies->count};
    for (int i = 0; i < NUMBER_COUNT; i++) fmpq_init(state.n + i);
    vc_outcome outcome = VC_NEW_ZEROED(state.swept.start, (size_t)state.swept.count + 1)
                             ? close_in(&state, set, fault)
                             : vc_fail_memory(fault);
    for (int i = 0; i < NUMBER_COUNT; i++) fmpq_clear(state.n + i);
    vc_values_clear(&state.swept.xy);
    free(state.swept.start);
    return outcome;
}
