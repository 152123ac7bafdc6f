/* A scene, its certified diagram, and the indices that all queries share. */
#include "api/space.h"

#include <stdlib.h>

static vc_outcome make_indices(vc_call *call, vc_space *space, const vc_scene *scene) {
    vc_outcome outcome = vc_sites_append(&space->scene.sites, &scene->sites, &call->fault);
    const vc_graph *graph =
        vc_sites_have_arcs(&scene->sites) ? &space->cut : &space->diagram->graph;
    if (graph->is_compact || graph->is_farthest) return outcome;
    if (!outcome) outcome = vc_atlas_init(&space->atlas, graph, &call->fault);
    if (outcome) return outcome;
    return vc_cover_init(&space->cover, &space->atlas, &scene->sites, &call->work, &call->fault);
}

vc_status vc_space_build(vc_space **space, const vc_scene *scene, const vc_build_options *options,
                         vc_error *error) {
    if (!space) return vc_null_argument(error, "the space");
    *space = NULL;
    vc_build_options own = vc_build_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (status) return status;
    vc_space *made = calloc(1, sizeof *made);
    if (!made) return vc_out_of_memory(error);
    status = vc_diagram_build_with_cuts(&made->diagram, &made->cut, scene, options, error);
    if (!status) {
        vc_call call;
        vc_call_begin_long(&call, own.control, VC_ACTIVITY_QUERY);
        vc_call_begin_phase(&call);
        vc_outcome outcome = make_indices(&call, made, scene);
        if (own.stats) vc_call_end_phase(&call, &own.stats->query);
        status = vc_call_end(&call, outcome, NULL, error);
    }
    if (status)
        vc_space_free(made);
    else
        *space = made;
    return status;
}

void vc_space_free(vc_space *space) {
    if (!space) return;
    vc_cover_clear(&space->cover);
    vc_atlas_clear(&space->atlas);
    vc_graph_clear(&space->cut);
    vc_diagram_free(space->diagram);
    vc_sites_clear(&space->scene.sites);
    free(space);
}

vc_status vc_space_require(const vc_space *space, unsigned takes, const char *question,
                           vc_error *error) {
    const vc_graph *graph = &space->diagram->graph;
    takes |= VC_TAKES_DISTANCE(VC_METRIC_EUCLIDEAN);
    if (!(takes & VC_TAKES_DISTANCE(graph->metric.kind)))
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "the distance %s is not supported for %s: use the Euclidean one",
                            vc_metric_name(&graph->metric), question);
    if (graph->is_farthest && !(takes & VC_TAKES_FARTHEST))
        return vc_set_error(
            error, VC_ERROR_ARGUMENT, NULL,
            "a farthest-site diagram is not supported for %s: use that of nearest sites", question);
    if (graph->is_compact && !(takes & VC_TAKES_COMPACT))
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "a compact diagram is not supported for %s: use the full one",
                            question);
    return VC_OK;
}

const vc_scene *vc_space_scene(const vc_space *space) {
    return space ? &space->scene : NULL;
}

const vc_diagram *vc_space_diagram(const vc_space *space) {
    return space ? space->diagram : NULL;
}
