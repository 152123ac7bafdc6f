/* Appending to a plan. */
#include "kernel/model/plan.h"

#include <math.h>
#include <stdlib.h>

static vc_outcome add_values(vc_values *xy, const vc_value point[2], vc_fault *fault) {
    size_t count = xy->count;
    if (count / 2 >= VC_MAX_FEATURES)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "a path or a barrier can have at most %lu corners",
                       (unsigned long)VC_MAX_FEATURES);
    if (!isfinite(point[0].near) || !isfinite(point[1].near))
        return vc_fail(fault, VC_OVER_LIMIT, 0, "a coordinate is beyond the range of doubles");
    if (vc_values_push(xy, point) && vc_values_push(xy, point + 1)) return VC_DONE;
    vc_values_truncate(xy, count);
    return vc_fail_memory(fault);
}

vc_outcome vc_points_add(vc_values *xy, const fmpq_t x, const fmpq_t y, vc_fault *fault) {
    vc_value point[2] = {{0}};
    vc_value_set_fmpq(point, x);
    vc_value_set_fmpq(point + 1, y);
    vc_outcome outcome = add_values(xy, point, fault);
    vc_value_clear(point);
    vc_value_clear(point + 1);
    return outcome;
}

vc_outcome vc_plan_mark(vc_plan_data *plan, bool is_middle, vc_fault *fault) {
    size_t count = plan->path.count / 2;
    if (!is_middle && !plan->is_middle) return VC_DONE;
    if (!VC_RESERVE(plan->is_middle, plan->middle_capacity, count)) return vc_fail_memory(fault);
    while (plan->middle_count < count) plan->is_middle[plan->middle_count++] = false;
    plan->is_middle[count - 1] = is_middle;
    return VC_DONE;
}

static bool note_next_link(vc_barrier *barrier, bool is_gap) {
    size_t corner = barrier->xy.count / 2;
    if (!VC_RESERVE(barrier->is_gap, barrier->capacity, corner + 1)) return false;
    barrier->is_gap[corner] = is_gap && corner > 0;
    return true;
}

vc_outcome vc_barrier_add(vc_barrier *barrier, const fmpq_t x, const fmpq_t y, bool is_gap,
                          vc_fault *fault) {
    if (!note_next_link(barrier, is_gap)) return vc_fail_memory(fault);
    return vc_points_add(&barrier->xy, x, y, fault);
}

vc_outcome vc_barrier_add_values(vc_barrier *barrier, const vc_value corner[2], bool is_gap,
                                 vc_fault *fault) {
    if (!note_next_link(barrier, is_gap)) return vc_fail_memory(fault);
    return add_values(&barrier->xy, corner, fault);
}

vc_outcome vc_barrier_add_point(vc_barrier *barrier, const vc_values *xy, size_t point, bool is_gap,
                                vc_fault *fault) {
    vc_value borrowed[2] = {{.near = xy->near[2 * point]}, {.near = xy->near[2 * point + 1]}};
    for (size_t axis = 0; axis < 2; axis++) {
        if (xy->exact) borrowed[axis].exact = xy->exact[2 * point + axis];
        if (xy->roots) borrowed[axis].root = xy->roots[2 * point + axis];
    }
    return vc_barrier_add_values(barrier, borrowed, is_gap, fault);
}

vc_outcome vc_barrier_bend(vc_barrier *barrier, size_t corner, const fmpq_t centre_x,
                           const fmpq_t centre_y, int turn, vc_fault *fault) {
    if (corner == 0 || 2 * corner >= barrier->xy.count || 2 * corner < barrier->centres.count)
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "the arcs of a barrier must be links of it, in ascending order");
    if (!VC_RESERVE(barrier->turn, barrier->turn_capacity, corner + 1))
        return vc_fail_memory(fault);
    while (barrier->centres.count < 2 * corner) {
        barrier->turn[barrier->centres.count / 2] = 0;
        if (!vc_values_push_double(&barrier->centres, 0)) return vc_fail_memory(fault);
    }
    barrier->turn[corner] = (int8_t)turn;
    return vc_points_add(&barrier->centres, centre_x, centre_y, fault);
}

void vc_barrier_clear(vc_barrier *barrier) {
    vc_values_clear(&barrier->xy);
    vc_values_clear(&barrier->centres);
    free(barrier->is_gap);
    free(barrier->turn);
    *barrier = (vc_barrier){0};
}

void vc_robot_clear(vc_robot *robot) {
    vc_values_clear(&robot->corners);
    vc_values_clear(&robot->pivot);
}

void vc_plan_data_clear(vc_plan_data *plan) {
    vc_robot_clear(&plan->robot);
    vc_values_clear(&plan->ends);
    vc_value_clear(&plan->radius);
    vc_values_clear(&plan->path);
    free(plan->is_middle);
    vc_value_clear(&plan->clearance);
    vc_barrier_clear(&plan->barrier);
    *plan = (vc_plan_data){0};
}

void vc_plan_length(fmpq_t result, const vc_value *length) {
    if (fmpz_is_zero(fmpq_denref(&length->exact)))
        vc_fmpq_set_double(result, length->near);
    else
        fmpq_set(result, &length->exact);
}
