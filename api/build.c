/* Prepare, construct, certify: the only way from a scene to a diagram. */
#include "api/methods.h"

#include <stdlib.h>

#include "algorithms/canonical/dissolve.h"
#include "algorithms/disks.h"
#include "kernel/geometry/split/disks.h"
#include "kernel/model/compare.h"

static const vc_construction constructions[VC_ALGORITHM_ALL] = {
    [VC_ALGORITHM_INCREMENTAL] = VC_BY_INCREMENTAL,
    [VC_ALGORITHM_SWEEP] = VC_BY_SWEEP,
    [VC_ALGORITHM_DIVIDE] = VC_BY_DIVIDE,
};

/* What one algorithm makes of the cut features, or of the bodies. */
typedef struct {
    vc_algorithm algorithm;
    vc_graph cut;   /* not built if the algorithm takes a scene of disks whole */
    vc_graph whole; /* empty without arcs, when the two are the same */
    uint64_t steps;
    vc_compact_counts counts;
    vc_fault fault; /* its outcome is that of the construction */
} result;

typedef struct {
    vc_call *call;
    vc_stats *stats; /* never NULL */
    vc_job job;
    const vc_method *method;
    unsigned algorithms;
    const vc_build_options *options;
    bool keeps_cuts;
    size_t result_count;
    result results[VC_ALGORITHM_ALL]; /* the first owns what is prepared, and is handed out */
} order;

static const vc_graph *diagram_of(const result *built) {
    bool has_arcs = vc_features_have_arcs(&built->cut.features) ||
                    vc_features_have_arcs(&built->whole.features);
    return has_arcs ? &built->whole : &built->cut;
}

static vc_outcome draw(result *built, const vc_method *method, const vc_job *job,
                       const vc_construct_options *how) {
    if (vc_features_have_arcs(&built->whole.features))
        return vc_construct_disks(&built->whole, how->seed, job->work, job->fault);
    vc_outcome outcome = method->construct(job, &built->cut, how);
    if (outcome || diagram_of(built) == &built->cut) return outcome;
    outcome = vc_dissolve_cuts_with(&built->whole, &built->cut, job->work, job->fault);
    return outcome ? outcome : vc_renumber_disks(&built->whole, job->work, job->fault);
}

/* The slowest algorithm starts first. A failure is kept in the result, and stops no other. */
static vc_outcome construct(void *context, size_t index, const vc_hand *hand) {
    order *task = context;
    result *built = &task->results[task->result_count - 1 - index];
    vc_fault cause = {0};
    vc_job job = task->job;
    job.work = hand->work;
    job.fault = &cause;
    job.counts = &built->counts;
    vc_construct_options how = {.construction = constructions[built->algorithm],
                                .seed = task->options->seed,
                                .steps = &built->steps};
    vc_outcome outcome = draw(built, task->method, &job, &how);
    hand->work->doubt = (vc_doubt){0};
    if (outcome == VC_NO_VERDICT)
        (void)vc_fail(&built->fault, outcome, 0, "no verdict: %s failed: %.900s",
                      vc_algorithm_names[built->algorithm], cause.message);
    else if (outcome)
        built->fault = cause;
    built->fault.outcome = outcome;
    return VC_DONE;
}

static void add_counts(vc_phase *sum, const result *built) {
    const vc_compact_counts *counts = &built->counts;
    sum->steps += built->steps;
    sum->vertex_calls += counts->vertex_calls;
    sum->vertex_corners += counts->vertex_corners;
    sum->spoke_calls += counts->spoke_calls;
    sum->spoke_corners += counts->spoke_corners;
    sum->bottleneck_calls += counts->bottleneck_calls;
    sum->bottleneck_corners += counts->bottleneck_corners;
}

static vc_outcome construct_all(order *task) {
    vc_call *call = task->call;
    call->activity = VC_ACTIVITY_CONSTRUCT;
    vc_outcome outcome =
        vc_share(&call->work, task->result_count, construct, task, NULL, &call->fault);
    vc_call_end_phase(call, &task->stats->construct);
    for (size_t i = 0; i < task->result_count; i++)
        add_counts(&task->stats->construct, &task->results[i]);
    return outcome;
}

static vc_outcome outcome_of(const order *task, const result *built) {
    if (built->fault.outcome) task->call->fault = built->fault;
    return built->fault.outcome;
}

static vc_outcome prove(const order *task, const vc_graph *graph, vc_algorithm algorithm) {
    const vc_job *job = &task->job;
    vc_call *call = task->call;
    vc_prove_options how = {.sites = job->sites,
                            .corner_point =
                                vc_features_have_arcs(&graph->features) ? NULL : job->corner_point,
                            .rounded = true};
    call->activity = VC_ACTIVITY_CERTIFY;
    vc_outcome outcome = vc_prove_graph(graph, &how, &call->work, &call->objection, &call->fault);
    vc_call_end_phase(call, &task->stats->certify);
    if (outcome != VC_DISPROVED) return outcome;
    call->is_refused = true;
    return vc_fail(&call->fault, VC_NO_VERDICT, 0,
                   "no verdict: the certifier refused the diagram that %s built: %s",
                   vc_algorithm_names[algorithm], call->objection.message);
}

/* Certifies another algorithm's diagram, and compares it with the first. proved is the outcome of
 * the first one's certificate: a difference is reported along with a refusal. */
static vc_outcome confirm(const order *task, vc_outcome proved, const result *second) {
    vc_call *call = task->call;
    const result *first = task->results;
    vc_fault difference;
    if (outcome_of(task, second)) return call->fault.outcome;
    bool differs = vc_graph_compare(diagram_of(first), diagram_of(second), &difference);
    vc_outcome outcome = proved ? proved : prove(task, diagram_of(second), second->algorithm);
    if (!differs) return outcome;
    const char *refused = vc_algorithm_names[proved ? first->algorithm : second->algorithm];
    bool is_refused = call->is_refused;
    return vc_fail(&call->fault, VC_NO_VERDICT, 0, "no verdict: %s and %s disagree: %.500s%s%s%s%s",
                   vc_algorithm_names[first->algorithm], vc_algorithm_names[second->algorithm],
                   difference.message, is_refused ? "; the certifier refuses " : "",
                   is_refused ? refused : "", is_refused ? ": " : "",
                   is_refused ? call->objection.message : "");
}

static vc_outcome judge(const order *task) {
    const result *first = task->results;
    vc_outcome outcome = outcome_of(task, first);
    if (!outcome) outcome = prove(task, diagram_of(first), first->algorithm);
    if (!outcome && task->keeps_cuts && diagram_of(first) != &first->cut)
        outcome = prove(task, &first->cut, first->algorithm);
    if (outcome && !task->call->is_refused) return outcome;
    for (size_t i = 1; i < task->result_count; i++) {
        outcome = confirm(task, outcome, &task->results[i]);
        if (outcome) break;
    }
    if (outcome || task->options->algorithm != VC_ALGORITHM_ALL || !task->method->confirm)
        return outcome;
    task->call->activity = VC_ACTIVITY_CONSTRUCT;
    outcome = task->method->confirm(&task->job, diagram_of(first));
    vc_call_end_phase(task->call, &task->stats->construct);
    return outcome;
}

/* Sets what is prepared once for all algorithms, without copying or releasing any of it. */
static void share_input(vc_graph *graph, const vc_graph *source) {
    graph->metric = source->metric;
    graph->features = source->features;
    graph->bodies = source->bodies;
    graph->is_compact = source->is_compact;
    graph->is_farthest = source->is_farthest;
}

static vc_outcome run(order *task) {
    result *results = task->results;
    for (unsigned rest = task->algorithms; rest; rest &= rest - 1)
        results[task->result_count++].algorithm = (vc_algorithm)__builtin_ctz(rest);
    for (size_t i = 1; i < task->result_count; i++) share_input(&results[i].cut, &results->cut);
    vc_outcome outcome = construct_all(task);
    if (!outcome) outcome = judge(task);
    for (size_t i = 1; i < task->result_count; i++) {
        share_input(&results[i].cut, &(vc_graph){0});
        vc_graph_clear(&results[i].cut);
        vc_graph_clear(&results[i].whole);
    }
    return outcome;
}

/* The incremental algorithm, which is the first, takes a scene of disks without cuts. */
static vc_outcome split(order *task, result *first) {
    vc_job *job = &task->job;
    if (task->method->sites == VC_SITES_CURVED && task->algorithms & VC_BY(INCREMENTAL) &&
        !task->keeps_cuts) {
        vc_features *disks = &first->whole.features;
        vc_outcome outcome = vc_split_disks(disks, job->sites, job->work, job->fault);
        if (outcome || (vc_features_have_arcs(disks) && task->algorithms == VC_BY(INCREMENTAL)))
            return outcome;
    }
    return task->method->prepare(job, &first->cut);
}

static vc_outcome prepare(order *task, result *first) {
    vc_graph *graph = &first->cut;
    vc_job *job = &task->job;
    const vc_metric *metric = vc_metric_of(task->options->distance);
    vc_call_begin_phase(task->call);
    graph->is_compact = task->options->compact;
    graph->is_farthest = task->options->farthest;
    vc_outcome outcome = vc_metric_copy(&graph->metric, metric)
                             ? vc_method_admit(task->method, metric, job->sites, job->fault)
                             : vc_fail_memory(job->fault);
    if (!outcome) outcome = split(task, first);
    vc_call_end_phase(task->call, &task->stats->prepare);
    return outcome;
}

static vc_outcome build(order *task, vc_graph *graph, vc_graph *cut) {
    result *built = task->results;
    vc_outcome outcome = prepare(task, built);
    if (!outcome) outcome = run(task);
    free(task->job.corner_point);
    free(task->job.bodies.start);
    vc_values_clear(&task->job.bodies.xy);
    bool has_arcs = diagram_of(built) == &built->whole;
    *graph = *diagram_of(built);
    if (has_arcs && cut)
        *cut = built->cut;
    else if (has_arcs)
        vc_graph_clear(&built->cut);
    return outcome;
}

static vc_status take_order(order *task, vc_build_options *own, const vc_build_options *options,
                            vc_error *error) {
    *own = vc_build_defaults();
    *task = (order){.options = own};
    vc_status status = vc_take_options(own, sizeof *own, options, error);
    return status ? status : vc_method_find(&task->method, &task->algorithms, own, error);
}

vc_status vc_diagram_can_build(const vc_build_options *options, vc_error *error) {
    order task;
    vc_build_options own;
    return take_order(&task, &own, options, error);
}

vc_status vc_diagram_build_with_cuts(vc_diagram **diagram, vc_graph *cut, const vc_scene *scene,
                                     const vc_build_options *options, vc_error *error) {
    if (diagram) *diagram = NULL;
    if (!diagram || !scene) return vc_null_argument(error, "the diagram or the scene");
    order task;
    vc_build_options own;
    vc_status status = take_order(&task, &own, options, error);
    if (status) return status;
    vc_diagram *built = vc_diagram_allocate();
    if (!built) return vc_out_of_memory(error);

    vc_call call;
    vc_stats unwanted = {0};
    vc_call_begin_long(&call, own.control, VC_ACTIVITY_PREPARE);
    task.call = &call;
    task.stats = own.stats ? own.stats : &unwanted;
    task.job = (vc_job){.work = &call.work, .fault = &call.fault, .sites = &scene->sites};
    task.keeps_cuts = cut != NULL;
    vc_outcome outcome = build(&task, &built->graph, cut);
    if (outcome)
        vc_diagram_free(built);
    else
        *diagram = built;
    return vc_call_end(&call, outcome, NULL, error);
}

vc_status vc_diagram_build(vc_diagram **diagram, const vc_scene *scene,
                           const vc_build_options *options, vc_error *error) {
    return vc_diagram_build_with_cuts(diagram, NULL, scene, options, error);
}
