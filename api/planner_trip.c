/* Trips: their numbers and their plans. */
#include "api/planner.h"

#include "formats/parse_number.h"
#include "queries/plan/route.h"

vc_outcome vc_question_set(vc_question *question, size_t i, const char *text, double near,
                           vc_fault *fault) {
    static const char *const names[] = {"the start's x", "the start's y", "the goal's x",
                                        "the goal's y", "the radius"};
    vc_value *value = question->numbers + i;
    if (text) {
        vc_fault cause;
        vc_outcome outcome =
            vc_parse_number(value, text, strlen(text), VC_NUMBER_FRACTIONS, &cause);
        if (outcome) return vc_fail(fault, outcome, 0, "%s: %.900s", names[i], cause.message);
    } else if (isfinite(near)) {
        vc_value_set_double(value, near);
    } else {
        return vc_fail(fault, VC_BAD_INPUT, 0, "%s is not finite", names[i]);
    }
    if (i == VC_RADIUS_NUMBER && (value->near < 0 || fmpq_sgn(&value->exact) < 0))
        return vc_fail(fault, VC_BAD_INPUT, 0, "the radius is negative");
    return VC_DONE;
}

void vc_question_clear(vc_question *question) {
    for (size_t i = 0; i <= VC_RADIUS_NUMBER; i++) vc_value_clear(question->numbers + i);
}

vc_outcome vc_question_take(vc_question *question, const vc_trip *trip, vc_fault *fault) {
    question->has_radius = trip->has_radius;
    if (!trip->has_radius && (trip->exact_radius || trip->radius != 0))
        return vc_fail(fault, VC_BAD_INPUT, 0, "the trip has a radius, but has_radius is false");
    for (size_t i = 0; i < 2; i++)
        if (vc_question_set(question, i, trip->exact_start[i], trip->start[i], fault) ||
            vc_question_set(question, 2 + i, trip->exact_goal[i], trip->goal[i], fault))
            return fault->outcome;
    return vc_question_set(question, VC_RADIUS_NUMBER, trip->exact_radius, trip->radius, fault);
}

vc_status vc_trip_check(const vc_trip *trip, vc_error *error) {
    if (!trip) return vc_null_argument(error, "the trip");
    vc_question question = {0};
    vc_call call;
    vc_call_begin(&call);
    vc_outcome outcome = vc_question_take(&question, trip, &call.fault);
    vc_question_clear(&question);
    return vc_call_end(&call, outcome, NULL, error);
}

vc_outcome vc_question_place(const vc_question **placed, vc_question *room,
                             const vc_planner *planner, const vc_question *question,
                             vc_fault *fault) {
    *placed = vc_planner_has_robot(planner) ? room : question;
    if (*placed == question) return VC_DONE;
    fmpq *value = _fmpq_vec_init(2), *pivot = value + 1;
    bool is_finite = true;
    for (size_t i = 0; i <= VC_RADIUS_NUMBER; i++) {
        vc_plan_length(value, question->numbers + i);
        vc_values_get(pivot, &planner->robot.pivot, i % 2);
        if (i == VC_RADIUS_NUMBER) fmpq_set_si(pivot, !question->has_radius, 1);
        fmpq_add(value, value, pivot);
        vc_value_set_fmpq(room->numbers + i, value);
        is_finite &= i == VC_RADIUS_NUMBER || isfinite(room->numbers[i].near);
    }
    _fmpq_vec_clear(value, 2);
    room->line = question->line;
    if (is_finite) return VC_DONE;
    return vc_fail(fault, VC_OVER_LIMIT, question->line,
                   "the robot is beyond the range of doubles");
}

static vc_outcome pose(vc_plan_data *data, const vc_robot *robot, const vc_question *question,
                       vc_fault *fault) {
    if (!vc_robot_set(&data->robot, &robot->corners, &robot->pivot)) return vc_fail_memory(fault);
    for (size_t i = 0; i < VC_RADIUS_NUMBER; i++)
        if (!vc_values_push(&data->ends, question->numbers + i)) return vc_fail_memory(fault);
    fmpq_t radius;
    fmpq_init(radius);
    vc_plan_length(radius, question->numbers + VC_RADIUS_NUMBER);
    vc_value_set_fmpq(&data->radius, radius);
    fmpq_clear(radius);
    return VC_DONE;
}

static vc_outcome measure(vc_plan_data *data, const vc_planner *planner, vc_call *call) {
    vc_outcome outcome =
        vc_measure_route(planner->obstacles, data, &call->work, &call->objection, &call->fault);
    if (outcome != VC_DISPROVED) return outcome;
    call->is_refused = true;
    return vc_fail(&call->fault, VC_NO_VERDICT, 0,
                   "no verdict: the certifier refused the library's own route: %s",
                   call->objection.message);
}

static vc_outcome find_route(vc_plan_data *data, const vc_planner *planner,
                             const vc_question *question, bool wants_arcs, vc_call *call) {
    vc_scratch scratch = {0};
    vc_question room = {0};
    vc_ground ground = vc_ground_of(&planner->roadmap, &call->work, &scratch);
    vc_outcome outcome = vc_question_place(&question, &room, planner, question, &call->fault);
    if (!outcome)
        outcome = vc_find_route(data, &ground, question->numbers, wants_arcs, &call->fault);
    vc_question_clear(&room);
    vc_scratch_clear(&scratch);
    return outcome;
}

vc_outcome vc_plan_question(vc_plan **plan, const vc_planner *planner, const vc_question *question,
                            const vc_trip_options *options, vc_call *call) {
    vc_stats *stats = options->stats;
    vc_plan_data data = {
        .sites = planner->sites, .inside = planner->inside, .has_radius = question->has_radius};
    vc_call_begin_phase(call);
    vc_outcome outcome = pose(&data, &planner->robot, question, &call->fault);
    if (!outcome) outcome = find_route(&data, planner, question, options->arcs, call);
    if (stats) vc_call_end_phase(call, &stats->query);
    call->activity = VC_ACTIVITY_CERTIFY;
    if (!outcome && data.reachable) outcome = measure(&data, planner, call);
    if (stats) vc_call_end_phase(call, &stats->certify);
    if (!outcome) outcome = vc_plan_adopt(plan, &data, planner->obstacles, stats, call);
    vc_plan_data_clear(&data);
    if (outcome) return outcome;
    (*plan)->draw = vc_draw_plan;
    (*plan)->roadmap = planner;
    return VC_DONE;
}

vc_status vc_planner_plan(vc_plan **plan, const vc_planner *planner, const vc_trip *trip,
                          const vc_trip_options *options, vc_error *error) {
    if (plan) *plan = NULL;
    if (!plan || !planner || !trip)
        return vc_null_argument(error, "the plan, the planner or the trip");
    vc_trip_options own = vc_trip_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (status) return status;
    vc_question question = {0};
    vc_call call;
    vc_call_begin_long(&call, own.control, VC_ACTIVITY_QUERY);
    vc_outcome outcome = vc_question_take(&question, trip, &call.fault);
    if (!outcome && !vc_work_report(&call.work, 0, 0)) outcome = vc_fail_cancelled(&call.fault);
    if (!outcome) outcome = vc_plan_question(plan, planner, &question, &own, &call);
    vc_question_clear(&question);
    return vc_call_end(&call, outcome, NULL, error);
}
