/* Verdicts on claims made elsewhere. What is read leaves here only with its proof. */
#include "api/plan_object.h"

#include <stdlib.h>

#include "formats/plan_file.h"
#include "formats/read.h"

vc_outcome vc_call_judged(vc_call *call, vc_outcome outcome, const vc_certify_options *options) {
    if (options->stats) vc_call_end_phase(call, &options->stats->certify);
    if (outcome != VC_DISPROVED) return outcome;
    call->is_refused = true;
    return vc_fail(&call->fault, outcome, 0, "refuted: %s", call->objection.message);
}

/* A diagram under another distance is not the one that was asked for, however true it is. */
static vc_outcome match_distance(vc_call *call, const vc_metric *stated,
                                 const vc_distance *wanted) {
    if (!wanted || vc_metric_equal(stated, vc_metric_of(wanted))) return VC_DONE;
    const char *name = vc_metric_name(stated), *other = vc_metric_name(vc_metric_of(wanted));
    call->objection = (vc_objection){.condition = VC_CONDITION_SCENE};
    if (strcmp(name, other) != 0)
        (void)snprintf(call->objection.message, sizeof call->objection.message,
                       "the file's distance is %s, not %s", name, other);
    else
        (void)snprintf(call->objection.message, sizeof call->objection.message,
                       "the file's distance has another %s",
                       stated->power.count ? "power" : "polygon");
    return VC_DISPROVED;
}

/* A file only says that its distance is a custom one. It is judged by the caller's callbacks. */
static vc_outcome lend_callbacks(vc_call *call, vc_metric *stated, const vc_distance *wanted) {
    if (stated->kind != VC_METRIC_CUSTOM) return VC_DONE;
    if (!wanted)
        return vc_fail(&call->fault, VC_NO_VERDICT, 0,
                       "no verdict: the file's distance is a custom one, so only a program that "
                       "gives the library its callbacks can certify it");
    if (vc_metric_of(wanted)->kind != VC_METRIC_CUSTOM) return VC_DONE;
    return vc_metric_copy(stated, vc_metric_of(wanted)) ? VC_DONE : vc_fail_memory(&call->fault);
}

/* Plans and triangles are judged by the Euclidean distance, or by a plan's own robot. */
static vc_outcome require_no_distance(vc_call *call, const vc_certify_options *options) {
    const vc_metric *metric = vc_metric_of(options->distance);
    if (metric->kind == VC_METRIC_EUCLIDEAN) return VC_DONE;
    return vc_fail(&call->fault, VC_BAD_INPUT, 0,
                   "the distance %s is supported only for a diagram file: leave it out",
                   vc_metric_name(metric));
}

static vc_outcome read_diagram(vc_call *call, vc_diagram **diagram, vc_source *source,
                               const vc_scene *scene, const vc_certify_options *options) {
    vc_diagram *claim = vc_diagram_allocate();
    if (!claim) return vc_fail_memory(&call->fault);
    vc_outcome outcome = vc_read_diagram(&claim->graph, source, &call->fault);
    call->activity = VC_ACTIVITY_CERTIFY;
    if (!outcome) {
        vc_prove_options how = {.sites = scene ? &scene->sites : NULL,
                                .exhaustive = options->exhaustive};
        vc_call_begin_phase(call);
        outcome = lend_callbacks(call, &claim->graph.metric, options->distance);
        if (!outcome) outcome = match_distance(call, &claim->graph.metric, options->distance);
        if (!outcome)
            outcome =
                vc_prove_graph(&claim->graph, &how, &call->work, &call->objection, &call->fault);
        outcome = vc_call_judged(call, outcome, options);
    }
    if (outcome || !diagram)
        vc_diagram_free(claim);
    else
        *diagram = claim;
    return outcome;
}

/* Checks the arguments, and only if they pass begins the call. */
static vc_status begin_claim(vc_call *call, vc_certify_options *own, vc_input input,
                             const vc_certify_options *options, vc_error *error) {
    *own = vc_certify_defaults();
    vc_status status = vc_check_input(input, error);
    if (!status) status = vc_take_options(own, sizeof *own, options, error);
    if (!status) vc_call_begin_long(call, own->control, VC_ACTIVITY_READ);
    return status;
}

typedef enum { DIAGRAM_FILE, PLAN_FILE, EITHER_FILE } claim_kind;

static vc_status read_claim(claim_kind kind, vc_diagram **diagram, vc_plan **plan, vc_input input,
                            const vc_scene *scene, const vc_certify_options *options,
                            vc_error *error) {
    if (diagram) *diagram = NULL;
    if (plan) *plan = NULL;
    vc_certify_options own;
    vc_call call;
    vc_status status = begin_claim(&call, &own, input, options, error);
    if (status) return status;

    vc_source source;
    vc_outcome outcome = vc_open_input(&source, input, NULL, call.work.crew, &call.fault);
    if (!outcome && kind == EITHER_FILE) {
        bool is_plan = false;
        outcome = vc_tell_plan_from_diagram(&is_plan, &source, &call.fault);
        kind = is_plan ? PLAN_FILE : DIAGRAM_FILE;
    }
    if (!outcome && kind == PLAN_FILE) outcome = require_no_distance(&call, &own);
    if (!outcome)
        outcome = kind == PLAN_FILE ? vc_plan_read_source(&call, plan, &source, scene, &own)
                                    : read_diagram(&call, diagram, &source, scene, &own);
    vc_source_close(&source);
    return vc_call_end(&call, outcome, input.name, error);
}

vc_status vc_diagram_read(vc_diagram **diagram, vc_input input, const vc_scene *scene,
                          const vc_certify_options *options, vc_error *error) {
    return read_claim(DIAGRAM_FILE, diagram, NULL, input, scene, options, error);
}

vc_status vc_plan_read(vc_plan **plan, vc_input input, const vc_scene *scene,
                       const vc_certify_options *options, vc_error *error) {
    return read_claim(PLAN_FILE, NULL, plan, input, scene, options, error);
}

vc_status vc_certify_file(vc_diagram **diagram, vc_plan **plan, vc_input input,
                          const vc_scene *scene, const vc_certify_options *options,
                          vc_error *error) {
    return read_claim(EITHER_FILE, diagram, plan, input, scene, options, error);
}

static vc_outcome prove_triangles(vc_call *call, const vc_scene *points, const uint32_t *corners,
                                  size_t count, const vc_certify_options *options) {
    if (require_no_distance(call, options)) return call->fault.outcome;
    call->activity = VC_ACTIVITY_CERTIFY;
    vc_call_begin_phase(call);
    vc_outcome outcome = vc_prove_triangles(&points->sites, corners, count, options->exhaustive,
                                            &call->work, &call->objection, &call->fault);
    return vc_call_judged(call, outcome, options);
}

vc_status vc_certify_triangles(const vc_scene *points, const uint32_t *corners, size_t count,
                               const vc_certify_options *options, vc_error *error) {
    if (!points || (count && !corners)) return vc_null_argument(error, "the scene or the corners");
    vc_certify_options own = vc_certify_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (status) return status;
    vc_call call;
    vc_call_begin_long(&call, own.control, VC_ACTIVITY_CERTIFY);
    return vc_call_end(&call, prove_triangles(&call, points, corners, count, &own), NULL, error);
}

vc_status vc_certify_triangle_file(const vc_scene *points, vc_input input,
                                   const vc_certify_options *options, vc_error *error) {
    if (!points) return vc_null_argument(error, "the scene");
    vc_certify_options own;
    vc_call call;
    vc_status status = begin_claim(&call, &own, input, options, error);
    if (status) return status;

    vc_source source;
    uint32_t *corners = NULL;
    size_t count = 0;
    vc_outcome outcome = vc_open_input(&source, input, NULL, call.work.crew, &call.fault);
    if (!outcome) outcome = vc_read_triangles(&corners, &count, &source, &call.fault);
    vc_source_close(&source);
    const char *culprit = input.name;
    if (!outcome) {
        outcome = prove_triangles(&call, points, corners, count, &own);
        /* Only the scene or the distance can be bad input here. */
        if (outcome == VC_BAD_INPUT) culprit = NULL;
    }
    free(corners);
    return vc_call_end(&call, outcome, culprit, error);
}
