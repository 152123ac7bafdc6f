/* Tracing offsets, and walking them. */
#include "api/offsets.h"

#include <stdlib.h>

#include "formats/parse_number.h"
#include "formats/print_number.h"
#include "kernel/model/plan.h"

vc_status vc_offsets_new(vc_offsets **offsets, const vc_space *space,
                         const vc_offsets_options *options, vc_error *error) {
    if (offsets) *offsets = NULL;
    if (!offsets || !space) return vc_null_argument(error, "the offsets or the space");
    vc_offsets_options own = vc_offsets_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (!status) status = vc_space_require(space, 0, "offsets", error);
    if (status) return status;
    vc_offsets *made = calloc(1, sizeof *made);
    if (!made) return vc_out_of_memory(error);
    made->space = space;
    made->stats = own.stats;
    if (own.control) made->control = *own.control;
    fmpq_init(made->last);
    *offsets = made;
    return VC_OK;
}

static void keep_passes(vc_offsets *offsets, size_t count) {
    while (offsets->count > count) {
        vc_pass *pass = offsets->passes + --offsets->count;
        vc_loops_clear(&pass->contours.rings);
        if (pass->digits) free(*pass->digits);
        free(pass->digits);
        free(pass->distance);
    }
}

static void clear_side(vc_offsets *offsets, bool is_inner) {
    vc_shore_clear(&offsets->sides[is_inner].shore);
    vc_terrain_clear(&offsets->sides[is_inner].terrain);
}

void vc_offsets_free(vc_offsets *offsets) {
    if (!offsets) return;
    keep_passes(offsets, 0);
    clear_side(offsets, false);
    clear_side(offsets, true);
    fmpq_clear(offsets->last);
    free(offsets->passes);
    free(offsets);
}

static vc_outcome prepare(vc_offsets *offsets, bool is_inner, vc_call *call) {
    if (offsets->sides[is_inner].is_ready) return VC_DONE;
    vc_terrain *terrain = &offsets->sides[is_inner].terrain;
    vc_outcome outcome = vc_terrain_init(terrain, offsets->space, is_inner, offsets->stats, call);
    if (!outcome && !vc_shore_init(&offsets->sides[is_inner].shore, &terrain->relief, is_inner))
        outcome = vc_fail_memory(&call->fault);
    if (outcome) clear_side(offsets, is_inner);
    offsets->sides[is_inner].is_ready = !outcome;
    return outcome;
}

static vc_outcome read_distance(fmpq_t distance, const char *text, vc_fault *fault) {
    vc_value value = {0};
    vc_outcome outcome = vc_parse_number(&value, text, strlen(text), 0, fault);
    if (!outcome) vc_plan_length(distance, &value);
    vc_value_clear(&value);
    if (!outcome) return VC_DONE;
    vc_fault cause = *fault;
    return vc_fail(fault, outcome, 0, "a distance cannot be read: %.900s", cause.message);
}

/* Each number is ended by a NUL. */
static vc_outcome spell(char **text, const fmpq *numbers, size_t count, vc_fault *fault) {
    vc_sink sink = {0};
    size_t size = 0;
    if (!vc_sink_open_memory(&sink, fault)) {
        for (size_t i = 0; i < count; i++) {
            vc_put_rational(&sink, numbers + i);
            vc_put_char(&sink, 0);
        }
        if (!vc_sink_finish(&sink, fault)) *text = vc_sink_take(&sink, &size);
    }
    vc_sink_close(&sink);
    return *text ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome spell_digits(vc_pass *pass, vc_fault *fault) {
    const vc_loops *rings = &pass->contours.rings;
    size_t count = 3 * (size_t)rings->corner_count;
    if (!rings->digits) return VC_DONE;
    if (!VC_NEW_ZEROED(pass->digits, count)) return vc_fail_memory(fault);
    if (spell(pass->digits, rings->digits, count, fault)) return fault->outcome;
    for (size_t i = 1; i < count; i++) pass->digits[i] = strchr(pass->digits[i - 1], 0) + 1;
    return VC_DONE;
}

/* A pass that fails is in the list too, for the caller to remove. */
static vc_outcome add_pass(vc_offsets *offsets, const fmpq_t distance, vc_call *call) {
    bool is_inner = fmpq_sgn(distance) <= 0;
    if (!VC_RESERVE(offsets->passes, offsets->capacity, offsets->count + 1))
        return vc_fail_memory(&call->fault);
    vc_pass *pass = offsets->passes + offsets->count++;
    *pass = (vc_pass){0};
    vc_shore *shore = &offsets->sides[is_inner].shore;
    fmpq_t clearance;
    fmpq_init(clearance);
    fmpq_abs(clearance, distance);
    vc_outcome outcome = prepare(offsets, is_inner, call);
    if (!outcome && !vc_work_report(&call->work, 0, 0)) outcome = vc_fail_cancelled(&call->fault);
    if (!outcome)
        outcome = vc_contours_trace(&pass->contours, shore, clearance, &call->work, &call->fault);
    if (!outcome) outcome = spell_digits(pass, &call->fault);
    fmpq_clear(clearance);
    return outcome ? outcome : spell(&pass->distance, distance, 1, &call->fault);
}

static vc_outcome add_one(vc_offsets *offsets, fmpq_t last, const fmpq_t distance, vc_call *call) {
    fmpq_set(last, distance);
    return add_pass(offsets, distance, call);
}

static vc_outcome add_pocket(vc_offsets *offsets, fmpq_t last, const fmpq_t step, vc_call *call) {
    if (fmpq_is_zero(step)) return vc_fail(&call->fault, VC_BAD_INPUT, 0, "the step must not be 0");
    vc_outcome outcome = prepare(offsets, true, call);
    if (outcome) return outcome;
    const vc_relief *relief = &offsets->sides[true].terrain.relief;
    double depth = 0;
    for (uint32_t node = 0; node < relief->node_count; node++)
        if (node != vc_relief_infinity(relief)) depth = fmax(depth, relief->heights[node].high);
    if (depth + vc_fmpq_nearest_double(last) >
        (VC_MAX_PASSES + 1) * fabs(vc_fmpq_nearest_double(step)))
        return vc_fail(&call->fault, VC_OVER_LIMIT, 0, "the step would make more than %d passes",
                       VC_MAX_PASSES);
    fmpq_t next;
    fmpq_init(next);
    while (!outcome) {
        (fmpq_sgn(step) > 0 ? fmpq_sub : fmpq_add)(next, last, step);
        outcome = add_pass(offsets, next, call);
        if (outcome || !offsets->passes[offsets->count - 1].contours.rings.loop_count) break;
        fmpq_set(last, next);
    }
    if (!outcome) keep_passes(offsets, offsets->count - 1);
    fmpq_clear(next);
    return outcome;
}

typedef vc_outcome addition(vc_offsets *offsets, fmpq_t last, const fmpq_t given, vc_call *call);

static vc_status extend(vc_offsets *offsets, const char *text, addition *add, vc_error *error) {
    if (!offsets || !text) return vc_null_argument(error, "the offsets or the distance");
    size_t before = offsets->count;
    fmpq_t given, last;
    fmpq_init(given);
    fmpq_init(last);
    fmpq_set(last, offsets->last);
    vc_call call;
    vc_call_begin_long(&call, &offsets->control, VC_ACTIVITY_QUERY);
    vc_call_begin_phase(&call);
    vc_outcome outcome = read_distance(given, text, &call.fault);
    if (!outcome) outcome = add(offsets, last, given, &call);
    if (outcome)
        keep_passes(offsets, before);
    else
        fmpq_swap(offsets->last, last);
    if (offsets->stats) vc_call_end_phase(&call, &offsets->stats->query);
    fmpq_clear(given);
    fmpq_clear(last);
    return vc_call_end(&call, outcome, NULL, error);
}

vc_status vc_offsets_add(vc_offsets *offsets, const char *distance, vc_error *error) {
    return extend(offsets, distance, add_one, error);
}

vc_status vc_offsets_add_passes(vc_offsets *offsets, const char *step, vc_error *error) {
    return extend(offsets, step, add_pocket, error);
}

vc_status vc_offsets_check_distance(const char *distance, vc_error *error) {
    if (!distance) return vc_null_argument(error, "the distance");
    fmpq_t value;
    fmpq_init(value);
    vc_call call;
    vc_call_begin(&call);
    vc_outcome outcome = read_distance(value, distance, &call.fault);
    fmpq_clear(value);
    return vc_call_end(&call, outcome, NULL, error);
}

size_t vc_offsets_count(const vc_offsets *offsets) {
    return offsets ? offsets->count : 0;
}

vc_status vc_offsets_offset(const vc_offsets *offsets, size_t offset, vc_offset *result,
                            vc_error *error) {
    if (!offsets || !result) return vc_null_argument(error, "the offsets or the result");
    vc_status status = vc_check_index(offset, offsets->count, "offset", error);
    if (status) return status;
    const vc_pass *pass = offsets->passes + offset;
    *result = (vc_offset){.distance = pass->contours.distance,
                          .exact_distance = pass->distance,
                          .bound = VC_OFFSET_BOUND * pass->contours.size,
                          .ring_count = pass->contours.rings.loop_count};
    return VC_OK;
}

vc_status vc_offsets_ring(const vc_offsets *offsets, size_t offset, size_t ring,
                          vc_offset_ring *result, vc_error *error) {
    if (!result) return vc_null_argument(error, "the result");
    vc_offset whole = {0};
    vc_status status = vc_offsets_offset(offsets, offset, &whole, error);
    if (!status) status = vc_check_index(ring, whole.ring_count, "ring", error);
    if (status) return status;
    const vc_pass *pass = offsets->passes + offset;
    const vc_loops *rings = &pass->contours.rings;
    vc_loop loop = rings->loops[ring];
    *result = (vc_offset_ring){.is_hole = loop.is_hole,
                               .corner_count = loop.count,
                               .xy = rings->xy + 2 * (size_t)loop.first,
                               .bulges = rings->bulges + loop.first,
                               .touch_count = loop.touch_count};
    if (pass->digits) result->digits = (const char *const *)pass->digits + 3 * (size_t)loop.first;
    return VC_OK;
}
