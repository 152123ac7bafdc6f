/* The table of distances and forms, and the refusal of what it lacks. */
#include "api/methods.h"

#include <stdlib.h>

#include "algorithms/compact/compact.h"
#include "algorithms/farthest/farthest.h"
#include "formats/disks.h"
#include "kernel/geometry/lp/lp.h"
#include "kernel/geometry/polygon/polygon.h"
#include "kernel/geometry/split/split.h"
#include "kernel/model/compare.h"

static vc_outcome split_sites(vc_job *job, vc_graph *graph) {
    return vc_split(&graph->features, &job->corner_point, job->sites, job->work, job->fault);
}

/* Callbacks are given doubles, and no site is moved to become one. */
static vc_outcome split_doubles(vc_job *job, vc_graph *graph) {
    vc_outcome outcome = split_sites(job, graph);
    const vc_features *features = &graph->features;
    for (size_t i = 0; !outcome && i < features->xy.count; i++)
        if (!vc_values_is_double(&features->xy, i))
            outcome =
                vc_fail(job->fault, VC_BAD_INPUT, 0,
                        "site %lu has a coordinate that is no double, and callbacks take only "
                        "those: read the scene with the option doubles",
                        (unsigned long)features->owners[features->owner_start[i / 2]]);
    return outcome;
}

static vc_outcome construct_full(const vc_job *job, vc_graph *graph,
                                 const vc_construct_options *options) {
    return vc_construct(graph, options, job->work, job->fault);
}

static vc_outcome construct_under_power(const vc_job *job, vc_graph *graph,
                                        const vc_construct_options *options) {
    vc_outcome outcome = construct_full(job, graph, options);
    return outcome ? outcome : vc_lp_require_range(graph, job->fault);
}

static vc_outcome list_bodies(vc_job *job, vc_graph *graph) {
    return vc_compact_prepare(graph, job->sites, job->work, job->fault);
}

/* A full graph is expanded from the compact one. */
static vc_outcome construct_compact(const vc_job *job, vc_graph *graph,
                                    const vc_construct_options *options) {
    vc_work *work = job->work;
    vc_fault *fault = job->fault;
    return graph->is_compact
               ? vc_compact_construct(graph, options, job->counts, work, fault)
               : vc_construct_by_expansion(graph, job->sites, options, job->counts, work, fault);
}

/* Expands a compact diagram, and compares that with the full one as it is built directly. */
static vc_outcome confirm_expansion(const vc_job *job, const vc_graph *compact) {
    vc_work *work = job->work;
    vc_fault *fault = job->fault, difference;
    vc_graph direct = {.metric = compact->metric};
    uint32_t *corner_point = NULL;
    vc_outcome outcome = vc_split(&direct.features, &corner_point, job->sites, work, fault);
    vc_graph expanded = direct;
    if (!outcome) outcome = vc_construct(&direct, &(vc_construct_options){0}, work, fault);
    if (!outcome) outcome = vc_compact_expand(&expanded, compact, work, fault);
    if (!outcome && vc_graph_compare(&expanded, &direct, &difference))
        outcome = vc_fail(fault, VC_NO_VERDICT, 0,
                          "no verdict: the expanded and the full diagram disagree: %.900s",
                          difference.message);
    direct.metric = expanded.metric = (vc_metric){0};
    expanded.features = (vc_features){0};
    vc_graph_clear(&direct);
    vc_graph_clear(&expanded);
    free(corner_point);
    return outcome;
}

static vc_outcome prepare_farthest(vc_job *job, vc_graph *graph) {
    vc_outcome outcome = vc_farthest_prepare(graph->is_compact ? &graph->bodies : &job->bodies,
                                             job->sites, job->work, job->fault);
    return outcome || graph->is_compact ? outcome : split_sites(job, graph);
}

static vc_outcome construct_farthest(const vc_job *job, vc_graph *graph,
                                     const vc_construct_options *options) {
    return vc_farthest_construct(graph, graph->is_compact ? &graph->bodies : &job->bodies, options,
                                 job->counts, job->work, job->fault);
}

#define FARTHEST(distance, form) \
    { \
        distance, VC_FORM_FARTHEST | (form), VC_SITES_STRAIGHT, VC_BY(INCREMENTAL) | VC_BY(SWEEP), \
            NULL, prepare_farthest, construct_farthest, NULL \
    }

#define ALL_THREE (VC_BY(INCREMENTAL) | VC_BY(SWEEP) | VC_BY(DIVIDE))

static const vc_method methods[] = {
    {VC_METRIC_EUCLIDEAN, VC_FORM_FULL, VC_SITES_CURVED, ALL_THREE, NULL, split_sites,
     construct_full, NULL},
    {VC_METRIC_CONVEX, VC_FORM_FULL, VC_SITES_STRAIGHT, ALL_THREE, &vc_polygon_rules, split_sites,
     construct_full, NULL},
    {VC_METRIC_EUCLIDEAN, VC_FORM_COMPACT, VC_SITES_STRAIGHT, VC_BY(INCREMENTAL) | VC_BY(SWEEP),
     NULL, list_bodies, construct_compact, confirm_expansion},
    {VC_METRIC_CONVEX, VC_FORM_COMPACT, VC_SITES_STRAIGHT, VC_BY(INCREMENTAL) | VC_BY(SWEEP), NULL,
     list_bodies, construct_compact, confirm_expansion},
    FARTHEST(VC_METRIC_EUCLIDEAN, VC_FORM_FULL),
    FARTHEST(VC_METRIC_EUCLIDEAN, VC_FORM_COMPACT),
    FARTHEST(VC_METRIC_CONVEX, VC_FORM_FULL),
    FARTHEST(VC_METRIC_CONVEX, VC_FORM_COMPACT),
    FARTHEST(VC_METRIC_OFFSET, VC_FORM_FULL),
    FARTHEST(VC_METRIC_OFFSET, VC_FORM_COMPACT),
    {VC_METRIC_OFFSET, VC_FORM_FULL, VC_SITES_STRAIGHT, VC_BY(INCREMENTAL) | VC_BY(SWEEP), NULL,
     split_sites, construct_compact, NULL},
    {VC_METRIC_OFFSET, VC_FORM_COMPACT, VC_SITES_STRAIGHT, VC_BY(INCREMENTAL) | VC_BY(SWEEP), NULL,
     list_bodies, construct_compact, NULL},
    {VC_METRIC_MOSCOW, VC_FORM_FULL, VC_SITES_POINTS, VC_BY(INCREMENTAL) | VC_BY(SWEEP), NULL,
     split_sites, construct_full, NULL},
    {VC_METRIC_COMPOSED, VC_FORM_FULL, VC_SITES_POINTS, VC_BY(INCREMENTAL) | VC_BY(SWEEP), NULL,
     split_sites, construct_full, NULL},
    {VC_METRIC_CUSTOM, VC_FORM_FULL, VC_SITES_POINTS, VC_BY(INCREMENTAL) | VC_BY(SWEEP), NULL,
     split_doubles, construct_full, NULL},
    {VC_METRIC_LP, VC_FORM_FULL, VC_SITES_POINTS, ALL_THREE, &vc_lp_rules, split_sites,
     construct_under_power, NULL},
};

const char *const vc_algorithm_names[VC_ALGORITHM_ALL] = {"incremental", "sweep", "divide"};

static const char *const form_names[] = {"full", "compact", "farthest-site",
                                         "compact farthest-site"};

static const vc_method *row_for(vc_metric_kind distance, unsigned form) {
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        if (methods[i].distance == distance && methods[i].form == form) return methods + i;
    return NULL;
}

static unsigned algorithms_of(const vc_method *method) {
    const vc_distance_rules *rules = method->rules;
    if (!rules) return method->algorithms;
    return method->algorithms &
           ((rules->conflict ? VC_BY(INCREMENTAL) : 0) | (rules->wavefront ? VC_BY(SWEEP) : 0) |
            (rules->disk ? VC_BY(DIVIDE) : 0));
}

typedef struct {
    char text[160];
} advice;

/* "a, b or c", for the names whose bits are in the set. */
static advice choice_of(const char *const *names, unsigned set) {
    advice result = {""};
    for (size_t i = 0; set; i++, set >>= 1) {
        size_t length = strlen(result.text);
        if (set & 1)
            (void)snprintf(result.text + length, sizeof result.text - length, "%s%s",
                           !length   ? ""
                           : set > 1 ? ", "
                                     : " or ",
                           names[i]);
    }
    return result;
}

static vc_status refuse_form(const vc_metric *metric, unsigned form, vc_error *error) {
    unsigned forms = 0, distances = 0;
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        if (methods[i].distance == metric->kind) forms |= 1U << methods[i].form;
        distances |= 1U << methods[i].distance;
    }
    if (!forms)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "the distance %s is not supported: use %s", vc_metric_name(metric),
                            choice_of(vc_metric_names, distances).text);
    return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                        "a %s diagram is not supported under the distance %s: use the %s one",
                        form_names[form], vc_metric_name(metric),
                        choice_of(form_names, forms).text);
}

vc_status vc_method_find(const vc_method **method, unsigned *algorithms,
                         const vc_build_options *options, vc_error *error) {
    vc_status status = vc_check_index(options->algorithm, VC_ALGORITHM_ALL + 1, "algorithm", error);
    if (status) return status;
    const vc_metric *metric = vc_metric_of(options->distance);
    unsigned form =
        (options->compact ? VC_FORM_COMPACT : 0U) | (options->farthest ? VC_FORM_FARTHEST : 0U);
    *method = row_for(metric->kind, form);
    if (!*method) return refuse_form(metric, form, error);
    unsigned offered = algorithms_of(*method);
    *algorithms = options->algorithm == VC_ALGORITHM_ALL ? offered : 1U << options->algorithm;
    if (*algorithms & offered) return VC_OK;
    return vc_set_error(
        error, VC_ERROR_ARGUMENT, NULL,
        "the algorithm %s is not supported for a %s diagram under the distance %s: use %s",
        vc_algorithm_names[options->algorithm % VC_ALGORITHM_ALL], form_names[form],
        vc_metric_name(metric), choice_of(vc_algorithm_names, offered).text);
}

static vc_site_class class_of(const vc_sites *sites, uint32_t path) {
    if (vc_path_has_arcs(sites, path)) return VC_SITES_CURVED;
    return sites->path_kind[path] == VC_PATH_POINT ? VC_SITES_POINTS : VC_SITES_STRAIGHT;
}

vc_outcome vc_method_admit(const vc_method *method, const vc_metric *metric, const vc_sites *sites,
                           vc_fault *fault) {
    if (method->sites == VC_SITES_CURVED) return VC_DONE;
    for (uint32_t site = 0, path = 0; site < sites->site_count; site++)
        for (; path < sites->site_end[site]; path++) {
            if (class_of(sites, path) <= method->sites) continue;
            if (method->sites == VC_SITES_POINTS)
                return vc_fail(fault, VC_BAD_INPUT, 0,
                               "site %lu is not a point, and only points are supported under the "
                               "distance %s: use the Euclidean distance or a convex one",
                               (unsigned long)site, vc_metric_name(metric));
            return vc_fail(fault, VC_BAD_INPUT, 0,
                           "site %lu has an arc, which is not supported in a %s diagram under the "
                           "distance %s: use the full Euclidean diagram, or flatten the arcs by "
                           "converting the scene to GeoJSON",
                           (unsigned long)site, form_names[method->form], vc_metric_name(metric));
        }
    return VC_DONE;
}
