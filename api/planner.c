/* Preparing a planner: the diagram of the true walls, its roadmap, and the certifier's index. */
#include "api/planner.h"

#include <stdlib.h>

#include "api/nearest.h"
#include "queries/plan/inside.h"

static vc_outcome prove_walls(const vc_graph *graph, vc_call *call) {
    vc_outcome outcome =
        vc_prove_graph(graph, &(vc_prove_options){0}, &call->work, &call->objection, &call->fault);
    if (outcome != VC_DISPROVED) return outcome;
    call->is_refused = true;
    return vc_fail(&call->fault, VC_NO_VERDICT, 0,
                   "no verdict: the certifier refused the diagram of the walls: %s",
                   call->objection.message);
}

/* The cover is that of one empty site: only its faces are needed. */
static vc_outcome build_rooms(vc_rooms *rooms, const vc_space *space,
                              const vc_build_options *options, vc_stats *stats, vc_call *call) {
    vc_construct_options how = {.construction =
                                    options->algorithm == VC_ALGORITHM_SWEEP    ? VC_BY_SWEEP
                                    : options->algorithm == VC_ALGORITHM_DIVIDE ? VC_BY_DIVIDE
                                                                                : VC_BY_INCREMENTAL,
                                .seed = options->seed};
    vc_sites nothing = {.site_count = 1, .site_end = (uint32_t[]){0}};
    if (!vc_metric_copy(&rooms->graph.metric, &space->diagram->graph.metric))
        return vc_fail_memory(&call->fault);
    vc_outcome outcome =
        vc_collect_walls(&rooms->graph.features, &rooms->is_border, &space->atlas, &space->cover,
                         &space->scene.sites, &call->work, &call->fault);
    vc_call_end_phase(call, &stats->prepare);
    call->activity = VC_ACTIVITY_CONSTRUCT;
    if (!outcome) outcome = vc_construct(&rooms->graph, &how, &call->work, &call->fault);
    vc_call_end_phase(call, &stats->construct);
    call->activity = VC_ACTIVITY_CERTIFY;
    if (!outcome) outcome = prove_walls(&rooms->graph, call);
    call->activity = VC_ACTIVITY_QUERY;
    vc_call_end_phase(call, &stats->certify);
    if (!outcome) outcome = vc_atlas_init(&rooms->atlas, &rooms->graph, &call->fault);
    if (outcome) return outcome;
    return vc_cover_init(&rooms->cover, &rooms->atlas, &nothing, &call->work, &call->fault);
}

static bool mark_free_faces(vc_planner *planner, const vc_cover *cover) {
    if (!VC_NEW(planner->is_free, cover->face_count)) return false;
    if (planner->rooms.is_border)
        return vc_mark_rooms(planner->is_free, planner->rooms.is_border, cover);
    for (uint32_t face = 0; face < cover->face_count; face++)
        planner->is_free[face] = (cover->faces[face].depth > 0) == planner->inside;
    return true;
}

static vc_outcome lay_full_basis(vc_basis *basis, vc_planner *planner, const vc_space *space,
                                 const vc_build_options *options, vc_stats *stats, vc_call *call) {
    *basis =
        (vc_basis){.atlas = &space->atlas, .cover = &space->cover, .locator = &planner->locator};
    if (planner->inside && vc_has_false_walls(basis->atlas, basis->cover, planner->sites)) {
        vc_outcome outcome = build_rooms(&planner->rooms, space, options, stats, call);
        if (outcome) return outcome;
        basis->atlas = &planner->rooms.atlas;
        basis->cover = &planner->rooms.cover;
    }
    if (!mark_free_faces(planner, basis->cover)) return vc_fail_memory(&call->fault);
    basis->is_free = planner->is_free;
    basis->outline = &basis->atlas->geometry;
    basis->rules = vc_planner_has_robot(planner) ? &vc_robot_ground
                   : basis->outline->curves      ? &vc_curved_ground
                                                 : &vc_straight_ground;
    return vc_locator_init(&planner->locator, basis->atlas, vc_construct_sample, options->seed,
                           &call->work, &call->fault);
}

bool vc_robot_set(vc_robot *robot, const vc_values *corners, const vc_values *pivot) {
    for (size_t i = 0; i < corners->count; i++)
        if (!vc_values_push_from(&robot->corners, corners, i) ||
            (i < 2 && !vc_values_push_from(&robot->pivot, pivot, i)))
            return false;
    return true;
}

static vc_outcome prepare(vc_planner *planner, const vc_space *space,
                          const vc_build_options *options, vc_call *call) {
    vc_stats unwanted = {0}, *stats = options->stats ? options->stats : &unwanted;
    vc_basis basis;
    vc_call_begin_phase(call);
    const vc_graph *graph = &space->diagram->graph;
    vc_values origin = {.near = (double[]){0, 0}, .count = 2};
    if (!vc_robot_set(&planner->robot, &graph->metric.polygon, &origin))
        return vc_fail_memory(&call->fault);
    vc_outcome outcome = graph->is_compact
                             ? vc_compact_basis_init(&planner->compact, &basis, graph,
                                                     options->seed, &call->work, &call->fault)
                             : lay_full_basis(&basis, planner, space, options, stats, call);
    if (outcome) return outcome;
    basis.polygon = &graph->metric.polygon;
    basis.scales = &planner->scales;
    if (basis.rules->tangents &&
        !vc_scales_init(&planner->scales, basis.polygon, basis.atlas->graph->edge_count))
        return vc_fail_memory(&call->fault);
    outcome = vc_roadmap_init(&planner->roadmap, basis, &call->work, &call->fault);
    vc_call_end_phase(call, &stats->query);
    if (!outcome && !vc_work_report(&call->work, 0, 0)) outcome = vc_fail_cancelled(&call->fault);
    if (!outcome) outcome = vc_obstacles_new(&planner->obstacles, planner->sites, &call->fault);
    vc_call_end_phase(call, &stats->certify);
    return outcome;
}

vc_status vc_take_planner_options(vc_planner_options *own, vc_build_options *build,
                                  const vc_planner_options *options, vc_error *error) {
    *own = vc_planner_defaults();
    *build = vc_build_defaults();
    vc_status status = vc_take_options(own, sizeof *own, options, error);
    return status ? status : vc_take_options(build, sizeof *build, own->build, error);
}

vc_status vc_planner_build(vc_planner **planner, const vc_space *space,
                           const vc_planner_options *options, vc_error *error) {
    if (planner) *planner = NULL;
    if (!planner || !space) return vc_null_argument(error, "the planner or the space");
    vc_planner_options own;
    vc_build_options build;
    vc_status status = vc_take_planner_options(&own, &build, options, error);
    if (!status)
        status = vc_space_require(
            space, VC_TAKES_DISTANCE(VC_METRIC_CONVEX) | (own.inside ? 0 : VC_TAKES_COMPACT),
            own.inside ? "plans inside polygons" : "plans", error);
    if (status) return status;
    vc_planner *made = calloc(1, sizeof *made);
    if (!made) return vc_out_of_memory(error);
    made->sites = &space->scene.sites;
    made->inside = own.inside;
    vc_call call;
    vc_call_begin_long(&call, build.control, VC_ACTIVITY_QUERY);
    status = vc_call_end(&call, prepare(made, space, &build, &call), NULL, error);
    if (status)
        vc_planner_free(made);
    else
        *planner = made;
    return status;
}

void vc_planner_free(vc_planner *planner) {
    if (!planner) return;
    vc_obstacles_free(planner->obstacles);
    vc_roadmap_clear(&planner->roadmap);
    vc_locator_clear(&planner->locator);
    free(planner->is_free);
    vc_cover_clear(&planner->rooms.cover);
    vc_atlas_clear(&planner->rooms.atlas);
    vc_graph_clear(&planner->rooms.graph);
    free(planner->rooms.is_border);
    vc_compact_basis_clear(&planner->compact);
    vc_scales_clear(&planner->scales);
    vc_robot_clear(&planner->robot);
    vc_space_free(planner->space);
    free(planner);
}
