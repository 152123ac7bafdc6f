/* Finders, and the nearest sites of queries in arrays. */
#include "api/nearest.h"

#include <stdlib.h>

#include "algorithms/compact/compact.h"
#include "api/input.h"
#include "api/space.h"
#include "certify/certify.h"
#include "queries/farthest/office.h"

/* A sample has no owners, so each point is made a site. */
vc_outcome vc_prove_custom_sample(const vc_graph *graph, vc_work *work, vc_fault *fault) {
    uint32_t *numbers = NULL, count = graph->features.point_count;
    if (!VC_NEW(numbers, (size_t)count + 1)) return vc_fail_memory(fault);
    for (uint32_t i = 0; i <= count; i++) numbers[i] = i;
    vc_graph owned = *graph;
    owned.features.owner_start = owned.features.owners = numbers;
    vc_objection objection;
    vc_outcome outcome = vc_prove_graph(&owned, &(vc_prove_options){0}, work, &objection, fault);
    free(numbers);
    if (outcome != VC_DISPROVED) return outcome;
    return vc_fail(fault, VC_NO_VERDICT, 0,
                   "no verdict: the callbacks contradict each other about a sample of the sites");
}

static vc_status require_rules(const vc_space *space, vc_error *error) {
    const vc_metric *metric = &space->diagram->graph.metric;
    unsigned takes = vc_query_rules_of(metric) ? VC_TAKES_DISTANCE(metric->kind) : 0;
    if (metric->kind == VC_METRIC_EUCLIDEAN || vc_metric_has_polygon(metric))
        takes |= VC_TAKES_COMPACT;
    return vc_space_require(space, takes | VC_TAKES_FARTHEST, "nearest sites", error);
}

static vc_outcome construct_compact_sample(vc_graph *graph, vc_work *work, vc_fault *fault) {
    return vc_compact_construct(graph, &(vc_construct_options){.construction = VC_BY_SWEEP}, NULL,
                                work, fault);
}

static vc_outcome open_walk(vc_finder *finder, const vc_space *space, uint64_t seed,
                            vc_call *call) {
    const vc_graph *graph = &space->diagram->graph, *whole = graph;
    if (!graph->is_compact) {
        whole = &finder->whole;
        if (!vc_metric_copy(&finder->whole.metric, &graph->metric))
            return vc_fail_memory(&call->fault);
        if (vc_compact_prepare(&finder->whole, &space->scene.sites, &call->work, &call->fault))
            return call->fault.outcome;
    }
    return vc_post_office_init_walk(&finder->office, whole, graph, construct_compact_sample, seed,
                                    &call->work, &call->fault);
}

vc_status vc_finder_new(vc_finder **finder, const vc_space *space, const vc_build_options *options,
                        vc_error *error) {
    if (finder) *finder = NULL;
    if (!finder || !space) return vc_null_argument(error, "the finder or the space");
    vc_build_options own = vc_build_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (!status) status = require_rules(space, error);
    if (status) return status;
    vc_finder *made = calloc(1, sizeof *made);
    if (!made) return vc_out_of_memory(error);

    vc_call call;
    vc_call_begin_long(&call, own.control, VC_ACTIVITY_QUERY);
    made->control = call.control;
    vc_call_begin_phase(&call);
    const vc_graph *graph = &space->diagram->graph;
    vc_outcome outcome =
        graph->is_farthest
            ? vc_far_office_new(&made->office.farthest, graph, &call.work, &call.fault)
        : graph->metric.kind == VC_METRIC_OFFSET ? open_walk(made, space, own.seed, &call)
        : graph->is_compact
            ? vc_post_office_init_compact(&made->office, graph, own.seed, &call.work, &call.fault)
            : vc_post_office_init(&made->office, &space->atlas, &space->cover, vc_construct_sample,
                                  own.seed, &call.work, &call.fault);
    if (own.stats) vc_call_end_phase(&call, &own.stats->query);
    if (outcome)
        vc_finder_free(made);
    else
        *finder = made;
    return vc_call_end(&call, outcome, NULL, error);
}

void vc_finder_free(vc_finder *finder) {
    if (!finder) return;
    vc_post_office_clear(&finder->office);
    vc_graph_clear(&finder->whole);
    free(finder);
}

static vc_status check_queries(const vc_finder *finder, const vc_part *queries, vc_error *error) {
    if (!finder) return vc_null_argument(error, "the finder");
    if (queries->corner_count && !queries->xy && !queries->exact_xy)
        return vc_null_argument(error, "the array of coordinates");
    for (size_t i = 0; queries->exact_xy && i < 2 * queries->corner_count; i++)
        if (!queries->exact_xy[i]) return vc_null_argument(error, "a coordinate");
    return VC_OK;
}

static vc_outcome take_queries(vc_values *xy, const vc_part *queries, size_t first, size_t count,
                               vc_fault *fault) {
    vc_values_truncate(xy, 0);
    vc_value value = {0};
    vc_outcome outcome = vc_values_reserve(xy, 2 * count) ? VC_DONE : vc_fail_memory(fault);
    for (size_t i = 2 * first; !outcome && i < 2 * (first + count); i++) {
        outcome = vc_take_coordinate(&value, queries, i, fault);
        if (!outcome && !vc_values_push(xy, &value)) outcome = vc_fail_memory(fault);
    }
    vc_value_clear(&value);
    return outcome;
}

static void publish(vc_nearest *results, const vc_answer *answers, size_t count) {
    for (size_t i = 0; i < count; i++)
        results[i] = (vc_nearest){answers[i].site, answers[i].distance, answers[i].x, answers[i].y};
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static vc_status find_sites(const vc_finder *finder, vc_part queries, vc_nearest *results,
                            vc_error *error) {
    size_t count = queries.corner_count;
    if (count && !results) return vc_null_argument(error, "the result");
    vc_status status = check_queries(finder, &queries, error);
    if (status) return status;
    vc_answer *answers = NULL;
    if (!VC_NEW(answers, least(count, VC_QUERY_BATCH))) return vc_out_of_memory(error);

    vc_call call;
    vc_call_begin_long(&call, &finder->control, VC_ACTIVITY_QUERY);
    vc_values xy = {0};
    vc_outcome outcome = VC_DONE;
    for (size_t first = 0; !outcome && first < count; first += VC_QUERY_BATCH) {
        size_t size = least(count - first, VC_QUERY_BATCH);
        outcome = take_queries(&xy, &queries, first, size, &call.fault);
        if (!outcome)
            outcome = vc_post_office_answer(answers, &finder->office, &call.work, &xy, &call.fault);
        if (!outcome) publish(results + first, answers, size);
    }
    vc_values_clear(&xy);
    free(answers);
    return vc_call_end(&call, outcome, NULL, error);
}

vc_status vc_nearest_sites(const vc_finder *finder, const double *xy, size_t count,
                           vc_nearest *results, vc_error *error) {
    return find_sites(finder, (vc_part){VC_PART_POINT, count, xy, NULL, NULL}, results, error);
}

vc_status vc_nearest_sites_exact(const vc_finder *finder, const char *const *xy, size_t count,
                                 vc_nearest *results, vc_error *error) {
    return find_sites(finder, (vc_part){VC_PART_POINT, count, NULL, xy, NULL}, results, error);
}

vc_status vc_nearest_site(const vc_finder *finder, double x, double y, vc_nearest *result,
                          vc_error *error) {
    return vc_nearest_sites(finder, (const double[]){x, y}, 1, result, error);
}

vc_status vc_nearest_site_exact(const vc_finder *finder, const char *x, const char *y,
                                vc_nearest *result, vc_error *error) {
    return vc_nearest_sites_exact(finder, (const char *const[]){x, y}, 1, result, error);
}

static vc_status find_ties(const vc_finder *finder, vc_part query, vc_nearest *results, size_t room,
                           size_t *count, vc_error *error) {
    if (!count || (room && !results)) return vc_null_argument(error, "the results or the count");
    vc_status status = check_queries(finder, &query, error);
    if (status) return status;
    vc_call call;
    vc_call_begin(&call);
    vc_values xy = {0};
    vc_ties ties = {0};
    vc_outcome outcome = take_queries(&xy, &query, 0, 1, &call.fault);
    if (!outcome)
        outcome = vc_post_office_ties(&ties, &finder->office, &call.work, &xy, 0, &call.fault);
    if (!outcome) {
        publish(results, ties.answers, least(room, ties.count));
        *count = ties.count;
    }
    vc_values_clear(&xy);
    free(ties.answers);
    return vc_call_end(&call, outcome, NULL, error);
}

vc_status vc_nearest_ties(const vc_finder *finder, double x, double y, vc_nearest *results,
                          size_t room, size_t *count, vc_error *error) {
    const double xy[] = {x, y};
    return find_ties(finder, (vc_part){VC_PART_POINT, 1, xy, NULL, NULL}, results, room, count,
                     error);
}

vc_status vc_nearest_ties_exact(const vc_finder *finder, const char *x, const char *y,
                                vc_nearest *results, size_t room, size_t *count, vc_error *error) {
    const char *const xy[] = {x, y};
    return find_ties(finder, (vc_part){VC_PART_POINT, 1, NULL, xy, NULL}, results, room, count,
                     error);
}
