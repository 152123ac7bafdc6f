/* Takes up a plan's question. A polygonal robot is followed by its pivot, so the rest of the proof
 * sees the ends and the path moved by that. */
#include <stdlib.h>

#include "certify/plan/solid.h"

static bool are_rational(const vc_values *values) {
    for (size_t i = 0; values->roots && i < values->count; i++)
        if (!vc_values_is_rational(values, i)) return false;
    return true;
}

static vc_outcome check_numbers(const vc_plan_data *plan, vc_fault *fault) {
    if (!are_rational(&plan->ends) || !are_rational(&plan->path))
        return vc_fail(fault, VC_BAD_INPUT, 0, "the ends and the path of a plan must be rational");
    if (!are_rational(&plan->robot.corners) || !are_rational(&plan->robot.pivot))
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "the corners and the pivot of a robot must be rational");
    fmpq_t radius;
    fmpq_init(radius);
    vc_plan_length(radius, &plan->radius);
    int sign = fmpq_sgn(radius);
    fmpq_clear(radius);
    if (sign == 0 || (sign > 0 && plan->has_radius && isfinite(plan->radius.near))) return VC_DONE;
    return vc_fail(fault, VC_BAD_INPUT, 0,
                   "the %s must be 0 or more, and within the range of doubles",
                   vc_plan_has_robot(plan) ? "scale" : "radius");
}

static vc_outcome check_middles(const vc_plan_data *plan, vc_fault *fault) {
    for (size_t i = 0; i < plan->middle_count; i++)
        if (plan->is_middle[i] && (!i || plan->is_middle[i - 1] || i + 1 >= plan->path.count / 2))
            return vc_fail(fault, VC_BAD_INPUT, 0, "an arc must stand between two corners");
    return VC_DONE;
}

vc_outcome vc_append_pivots(vc_values *moved, const vc_values *xy, const vc_robot *robot,
                            vc_fault *fault) {
    vc_place pivot, place;
    vc_place_init(&pivot);
    vc_place_init(&place);
    if (robot->pivot.count == 2) vc_place_set(&pivot, (vc_spot){&robot->pivot, 0});
    vc_outcome outcome = VC_DONE;
    for (size_t i = 0; !outcome && i < xy->count / 2; i++) {
        vc_place_set(&place, (vc_spot){xy, i});
        fmpq_add(place.x, place.x, pivot.x);
        fmpq_add(place.y, place.y, pivot.y);
        outcome = vc_points_add(moved, place.x, place.y, fault);
    }
    vc_place_clear(&pivot);
    vc_place_clear(&place);
    return outcome;
}

vc_outcome vc_solid_begin(vc_solid *solid, const vc_obstacles *obstacles, const vc_plan_data *plan,
                          vc_work *work, vc_objection *objection, vc_fault *fault) {
    *solid = (vc_solid){.trial = {.work = work, .objection = objection, .fault = fault},
                        .obstacles = obstacles,
                        .inside = plan->inside,
                        .ends = &plan->ends,
                        .path = &plan->path};
    VC_REQUIRE(check_numbers(plan, fault));
    VC_REQUIRE(check_middles(plan, fault));
    if (!vc_plan_has_robot(plan)) return VC_DONE;
    if (plan->is_middle)
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "a route with arcs is not supported for a polygonal robot");
    if (vc_sites_have_arcs(obstacles->given))
        return vc_fail(fault, VC_BAD_INPUT, 0, "a polygonal robot among arcs is not supported");
    VC_REQUIRE(vc_prove_footprint(&solid->footprint, &plan->robot, &solid->trial));
    solid->ends = &solid->moved_ends;
    solid->path = &solid->moved_path;
    VC_REQUIRE(vc_append_pivots(&solid->moved_ends, &plan->ends, &plan->robot, fault));
    return vc_append_pivots(&solid->moved_path, &plan->path, &plan->robot, fault);
}

void vc_solid_end(vc_solid *solid) {
    vc_footprint_clear(&solid->footprint);
    vc_values_clear(&solid->moved_ends);
    vc_values_clear(&solid->moved_path);
    vc_solid_give_back(solid);
}

vc_solid vc_solid_borrow(const vc_solid *solid, const vc_trial *trial) {
    return (vc_solid){.trial = *trial,
                      .obstacles = solid->obstacles,
                      .inside = solid->inside,
                      .footprint = solid->footprint,
                      .ends = solid->ends,
                      .path = solid->path};
}

void vc_solid_give_back(vc_solid *solid) {
    free(solid->known);
    free(solid->rings);
    vc_values_clear(&solid->wall_ends);
    vc_values_clear(&solid->probes);
}

void vc_robot_size(fmpq_t size, const vc_plan_data *plan) {
    if (vc_plan_has_robot(plan) && !plan->has_radius)
        fmpq_one(size);
    else
        vc_plan_length(size, &plan->radius);
}
