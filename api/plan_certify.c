/* The three ways to a vc_plan: from the planner, from a file, and from another planner's route.
 * Each leads through vc_prove_plan. */
#include "api/plan_robot.h"

#include <stdlib.h>

#include "certify/trial.h"
#include "formats/parse_number.h"
#include "formats/plan_file.h"
#include "formats/ros/map.h"

/* Beyond a ROS map's frame the scene is empty, but nothing is known to be free. A route that starts
 * within the frame cannot leave it. */
static vc_outcome check_on_map(const vc_plan_data *claim, const vc_sites *sites, vc_fault *fault) {
    if (!claim->reachable || claim->ends.count < 2) return VC_DONE;
    vc_values pivots = {0};
    vc_outcome outcome = vc_append_pivots(&pivots, &claim->ends, &claim->robot, fault);
    if (!outcome) outcome = vc_map_check_within(sites, &pivots, 0, "the start", fault);
    vc_values_clear(&pivots);
    return outcome;
}

vc_outcome vc_plan_adopt(vc_plan **plan, vc_plan_data *data, const vc_obstacles *obstacles,
                         vc_stats *stats, vc_call *call) {
    *plan = NULL;
    vc_call_begin_phase(call);
    vc_outcome outcome = check_on_map(data, data->sites, &call->fault);
    if (!outcome)
        outcome = vc_prove_plan(obstacles, data, &call->work, &call->objection, &call->fault);
    if (stats) vc_call_end_phase(call, &stats->certify);
    if (outcome == VC_DISPROVED) {
        call->is_refused = true;
        outcome =
            vc_fail(&call->fault, VC_NO_VERDICT, 0,
                    "the certifier refused the library's own plan: %s", call->objection.message);
    }
    if (!outcome && !VC_NEW_ZEROED(*plan, 1)) outcome = vc_fail_memory(&call->fault);
    if (outcome) {
        vc_plan_data_clear(data);
        return outcome;
    }
    (*plan)->data = *data;
    *data = (vc_plan_data){0};
    return VC_DONE;
}

/* Begins the certifier's phase. With measures, the claim's clearance is yet to be found. */
static vc_outcome prove(vc_call *call, vc_plan_data *claim, const vc_sites *sites, bool measures,
                        const vc_certify_options *options) {
    call->activity = VC_ACTIVITY_CERTIFY;
    vc_call_begin_phase(call);
    vc_obstacles *obstacles = NULL;
    vc_outcome outcome = check_on_map(claim, sites, &call->fault);
    if (!outcome) outcome = vc_obstacles_new(&obstacles, sites, &call->fault);
    if (!outcome && !vc_work_report(&call->work, 0, 0)) outcome = vc_fail_cancelled(&call->fault);
    if (!outcome && options->exhaustive) vc_obstacles_make_exhaustive(obstacles);
    if (!outcome && measures)
        outcome = vc_measure_route(obstacles, claim, &call->work, &call->objection, &call->fault);
    if (!outcome)
        outcome = vc_prove_plan(obstacles, claim, &call->work, &call->objection, &call->fault);
    vc_obstacles_free(obstacles);
    return outcome;
}

static vc_outcome hand_over(vc_plan **plan, vc_plan *claim, vc_outcome outcome) {
    if (outcome || !plan)
        vc_plan_free(claim);
    else
        *plan = claim;
    return outcome;
}

vc_outcome vc_plan_read_source(vc_call *call, vc_plan **plan, vc_source *source,
                               const vc_scene *scene, const vc_certify_options *options) {
    vc_plan *claim = NULL;
    if (!VC_NEW_ZEROED(claim, 1)) return vc_fail_memory(&call->fault);
    bool reason_fits = false;
    vc_outcome outcome =
        vc_read_plan(&claim->data, &claim->scene.sites, &reason_fits, source, &call->fault);
    if (outcome) return hand_over(plan, claim, outcome);

    outcome = prove(call, &claim->data, scene ? &scene->sites : claim->data.sites, false, options);
    if (!outcome && !reason_fits) {
        vc_trial trial = {.objection = &call->objection, .fault = &call->fault};
        outcome = VC_OBJECT_AT(&trial, claim->data.ends.near, BARRIER,
                               "the reason is not the one that is proved", VC_THE(LINK, VC_NONE));
    }
    return hand_over(plan, claim, vc_call_judged(call, outcome, options));
}

static bool is_route(const vc_sites *route) {
    if (route->path_count == 1 && route->site_count == 1 && route->path_kind[0] == VC_PATH_LINE)
        return true;
    for (uint32_t site = 0; site < route->site_count; site++)
        if (route->site_end[site] != site + 1 || route->path_kind[site] != VC_PATH_POINT)
            return false;
    return route->site_count > 0;
}

static bool copy_point(vc_values *to, const vc_values *from, size_t point) {
    return vc_values_push_from(to, from, 2 * point) && vc_values_push_from(to, from, 2 * point + 1);
}

static vc_outcome set_path(vc_plan_data *claim, const vc_sites *route, vc_fault *fault) {
    if (!is_route(route))
        return vc_fail(fault, VC_BAD_INPUT, 0, "a route must be one line, or points in order");
    if (route->deviation != 0)
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "the route could only be read approximately: give it as WKT, in segments "
                       "and circular arcs");
    size_t count = vc_sites_corner_count(route);
    bool fits = copy_point(&claim->ends, &route->xy, 0) &&
                copy_point(&claim->ends, &route->xy, count - 1) &&
                (count > 1 || copy_point(&claim->path, &route->xy, 0));
    for (uint32_t i = 0; fits && i < count; i++)
        fits = copy_point(&claim->path, &route->xy, i) &&
               !vc_plan_mark(claim, vc_sites_is_middle(route, i), fault);
    return fits ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome set_radius(vc_plan_data *claim, const char *text, vc_fault *fault) {
    vc_fault cause;
    vc_outcome outcome =
        vc_parse_number(&claim->radius, text, strlen(text), VC_NUMBER_FRACTIONS, &cause);
    if (!outcome) return VC_DONE;
    return vc_fail(fault, outcome, 0, "the %s: %s", vc_plan_has_robot(claim) ? "scale" : "radius",
                   cause.message);
}

/* robot is NULL for a disk. */
static vc_status judge_route(vc_plan **plan, const vc_scene *obstacles, const vc_scene *route,
                             const vc_scene *robot, const char *radius, bool inside,
                             const vc_certify_options *options, vc_error *error) {
    vc_certify_options own = vc_certify_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (status) return status;
    vc_plan *claim = NULL;
    if (!VC_NEW_ZEROED(claim, 1)) return vc_out_of_memory(error);
    claim->data = (vc_plan_data){
        .sites = &obstacles->sites, .inside = inside, .has_radius = true, .reachable = true};

    vc_call call;
    vc_call_begin_long(&call, own.control, VC_ACTIVITY_CERTIFY);
    vc_outcome outcome =
        robot ? vc_robot_from_scene(&claim->data.robot, robot, &call.fault) : VC_DONE;
    if (!outcome) outcome = set_radius(&claim->data, radius, &call.fault);
    if (!outcome) outcome = set_path(&claim->data, &route->sites, &call.fault);
    if (!outcome)
        outcome =
            vc_call_judged(&call, prove(&call, &claim->data, &obstacles->sites, true, &own), &own);
    return vc_call_end(&call, hand_over(plan, claim, outcome), NULL, error);
}

vc_status vc_certify_route(vc_plan **plan, const vc_scene *obstacles, const vc_scene *route,
                           const char *radius, bool inside, const vc_certify_options *options,
                           vc_error *error) {
    if (plan) *plan = NULL;
    if (!obstacles || !route || !radius) return vc_null_argument(error, "a scene or the radius");
    return judge_route(plan, obstacles, route, NULL, radius, inside, options, error);
}

vc_status vc_certify_robot_route(vc_plan **plan, const vc_scene *obstacles, const vc_scene *route,
                                 const vc_scene *robot, const char *scale, bool inside,
                                 const vc_certify_options *options, vc_error *error) {
    if (plan) *plan = NULL;
    if (!obstacles || !route || !robot) return vc_null_argument(error, "a scene");
    return judge_route(plan, obstacles, route, robot, scale ? scale : "1", inside, options, error);
}
