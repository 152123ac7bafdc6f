/* The passes of the certificate for points under a metric, in the order in which they rely on one
 * another. They stop at the first question that stays open. */
#include <stdlib.h>
#include <string.h>

#include "certify/horizon.h"
#include "certify/metric/rules.h"
#include "certify/scene.h"
#include "certify/share.h"
#include "certify/written.h"

/* A vertex can take a millisecond, and starting a thread takes a twentieth of that. */
enum { BATCH = 256 };

typedef struct {
    const vc_trial *trial;
    const vc_metric_rules *rules;
    void *self;
    vc_map map;
    vc_written written;
} inquest;

static vc_outcome leave_open_at(const inquest *q, vc_trio trio, uint32_t fourth, slong bits) {
    const vc_trial *trial = q->trial;
    uint32_t sites[4] = {trio.sites[0], trio.sites[1], trio.sites[2], fourth};
    if (trial->graph->metric.kind == VC_METRIC_CUSTOM)
        vc_doubt_callbacks(trial->work, sites, 4);
    else
        vc_doubt_features(trial->work, sites, 4);
    return vc_fail_in_doubt(trial->work, &trial->graph->features, bits, trial->fault);
}

static vc_outcome leave_open(const inquest *q, vc_trio trio, uint32_t fourth) {
    return leave_open_at(q, trio, fourth, VC_LAST_BITS);
}

static vc_outcome prove_sorted_distinct(const vc_trial *trial, vc_keyed *order, uint32_t count) {
    for (uint32_t p = 0; p < count; p++) order[p] = (vc_keyed){0, p};
    vc_sort_by_point(order, order + count, count, trial->xy);
    for (uint32_t i = 1; i < count; i++)
        if (vc_points_compare(trial->xy, order[i - 1].index, trial->xy, order[i].index) == 0)
            return VC_OBJECT(trial, SCENE, "two points coincide",
                             VC_THE(FEATURE, order[i - 1].index), VC_THE(FEATURE, order[i].index));
    return VC_DONE;
}

static vc_outcome prove_distinct_points(const vc_trial *trial) {
    uint32_t count = trial->graph->features.point_count, p = 1;
    if (trial->graph->features.curve_count)
        return VC_OBJECT(trial, SCENE, "a feature is not a point, as this distance requires",
                         VC_THE(FEATURE, count));
    while (p < count && vc_points_compare(trial->xy, p - 1, trial->xy, p) < 0) p++;
    if (p >= count) return VC_DONE;
    vc_keyed *order = NULL;
    if (!VC_NEW(order, 2 * (size_t)count)) return vc_fail_memory(trial->fault);
    vc_outcome outcome = prove_sorted_distinct(trial, order, count);
    free(order);
    return outcome;
}

/* The trio that starts at a listing. vc_map_halves has shown that no list repeats a site. */
static vc_trio trio_at(const inquest *q, uint32_t v, uint32_t listing) {
    const vc_graph *graph = q->trial->graph;
    vc_ring ring = vc_ring_of(graph, v);
    uint32_t second = vc_ring_next(ring, listing), third = vc_ring_next(ring, second);
    vc_trio trio = {{graph->around[listing], graph->around[second], graph->around[third]}, v};
    if (ring.end - ring.first > 3 && q->rules->is_thin && q->rules->is_thin(q->self, trio))
        trio.sites[2] = graph->around[vc_ring_next(ring, third)];
    return trio;
}

static vc_outcome prove_meeting(const inquest *q, vc_bounded *circle, vc_trio trio) {
    int exists = q->rules->meet(circle, q->self, trio);
    if (exists == VC_UNSURE) return leave_open(q, trio, VC_NONE);
    return vc_require_disk(q->trial, trio.vertex, exists ? VC_DISK_PROVED : VC_DISK_MISSING, NULL);
}

/* Each trio of a longer list has its meeting where the one before it has. */
static vc_outcome prove_tie(const inquest *q, uint32_t v) {
    const vc_graph *graph = q->trial->graph;
    vc_ring ring = vc_ring_of(graph, v);
    for (uint32_t i = ring.first + 1; ring.end - ring.first > 3 && i < ring.end; i++) {
        vc_trio before = trio_at(q, v, i - 1), trio = trio_at(q, v, i);
        VC_REQUIRE(prove_meeting(q, NULL, trio));
        int sign = q->rules->advance(q->self, before, trio);
        if (sign == VC_UNSURE) return leave_open(q, before, trio.sites[2]);
        if (sign)
            return VC_OBJECT(q->trial, EMPTY_CIRCLE, "the features of a vertex are not on one ball",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, trio.sites[2]));
    }
    return VC_DONE;
}

static vc_outcome prove_written_slowly(const inquest *q, vc_trio trio) {
    arb_ptr circle = _arb_vec_init(3);
    int is_near = VC_UNSURE;
    slong most = q->rules->most_bits ? q->rules->most_bits(q->self, trio) : VC_LAST_BITS;
    slong bits = VC_FIRST_BITS;
    for (; is_near == VC_UNSURE && bits <= most; bits *= 2)
        if (q->rules->refine(circle, q->self, trio, bits))
            is_near = vc_is_written_near(q->trial, trio.vertex, circle, q->written.rounded, bits);
    double centre[2];
    for (size_t i = 0; i < 2; i++) centre[i] = vc_arb_narrow(circle + i).mid / q->written.scale.mid;
    _arb_vec_clear(circle, 3);
    if (is_near == VC_UNSURE) return leave_open_at(q, trio, VC_NONE, bits / 2);
    return vc_require_disk(q->trial, trio.vertex, is_near ? VC_DISK_PROVED : VC_DISK_MISPLACED,
                           isfinite(centre[0]) && isfinite(centre[1]) ? centre : NULL);
}

static vc_outcome prove_vertex(const inquest *q, uint32_t v) {
    const vc_graph *graph = q->trial->graph;
    vc_trio first = trio_at(q, v, graph->around_start[v]);
    vc_bounded circle[3];
    VC_REQUIRE(vc_prove_numbers(q->trial, v, false));
    VC_REQUIRE(prove_meeting(q, circle, first));
    VC_REQUIRE(prove_tie(q, v));
    return vc_is_plainly_written(circle, &q->written, v) ? VC_DONE : prove_written_slowly(q, first);
}

static vc_outcome prove_ball_empty(const inquest *q, uint32_t v) {
    const vc_graph *graph = q->trial->graph;
    vc_trio trio = trio_at(q, v, graph->around_start[v]);
    for (uint32_t site = 0; site < graph->features.point_count; site++) {
        if (vc_map_find(&q->map, vc_ring_of(graph, v), site) != VC_NONE) continue;
        int is_inside = q->rules->intrudes(q->self, trio, site);
        if (is_inside == VC_UNSURE) return leave_open(q, trio, site);
        if (is_inside)
            return VC_OBJECT(q->trial, EMPTY_CIRCLE, "a feature enters the ball of a vertex",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, site));
    }
    return VC_DONE;
}

static vc_outcome prove_edge(const inquest *q, uint32_t e) {
    const vc_graph *graph = q->trial->graph;
    vc_graph_edge edge = graph->edges[e];
    if (edge.from == VC_NONE || edge.to == VC_NONE) return VC_DONE;
    vc_trio from = trio_at(q, edge.from, q->map.gaps[2 * e]);
    vc_trio to = trio_at(q, edge.to, q->map.gaps[2 * e + 1]);
    int sign = q->rules->advance(q->self, from, to);
    if (sign == VC_UNSURE) return leave_open(q, from, to.sites[2]);
    if (sign > 0) return VC_DONE;
    return VC_OBJECT(q->trial, EMPTY_CIRCLE,
                     sign ? "an edge runs backwards" : "an edge has no length", VC_THE(EDGE, e),
                     VC_THE(FEATURE, edge.left), VC_THE(FEATURE, edge.right));
}

typedef struct {
    const inquest *all;
    vc_outcome (*prove)(const inquest *q, uint32_t item);
} pass;

static vc_outcome prove_batch(const vc_trial *trial, void *context, vc_batch batch) {
    const pass *work = context;
    inquest q = *work->all;
    q.trial = trial;
    q.self = malloc(q.rules->size);
    if (!q.self) return vc_fail_memory(trial->fault);
    memcpy(q.self, work->all->self, q.rules->size);
    vc_outcome outcome = q.rules->borrow(q.self, trial) ? VC_DONE : vc_fail_memory(trial->fault);
    for (uint32_t i = batch.first; !outcome && i < batch.end; i++) outcome = work->prove(&q, i);
    if (q.rules->give_back) q.rules->give_back(q.self);
    free(q.self);
    return outcome;
}

/* A doubt beyond the first failure is one that a single thread would not have met. */
static vc_outcome prove_each(const inquest *q, uint32_t count, uint32_t size,
                             vc_outcome (*prove)(const inquest *, uint32_t)) {
    vc_outcome outcome = vc_prove_shared(q->trial, count, size, prove_batch, &(pass){q, prove});
    if (outcome != VC_NO_VERDICT) q->trial->work->doubt = (vc_doubt){0};
    return outcome;
}

static int order_ends(void *context, uint32_t a, uint32_t b) {
    const inquest *q = context;
    if (vc_is_in_doubt(q->trial->work)) return 0;
    int sign = q->rules->order_ends(q->self, a, b);
    if (sign != VC_UNSURE) return sign;
    const vc_graph_edge *edges = q->trial->graph->edges;
    vc_trio three = {{edges[a / 2].left, edges[a / 2].right, edges[b / 2].left}, VC_NONE};
    (void)leave_open(q, three, edges[b / 2].right);
    return 0;
}

static vc_outcome prove_ends(inquest *q, vc_far_ends *far) {
    const vc_graph *graph = q->trial->graph;
    for (vc_half half = 0; half < 2 * graph->edge_count; half++)
        if (vc_graph_start(graph, half ^ 1) == VC_NONE && !vc_far_ends_add(far, half, half))
            return vc_fail_memory(q->trial->fault);
    VC_REQUIRE(vc_prove_horizon(q->trial, &q->map, far, order_ends, q));
    for (size_t i = 1; i < far->count; i++)
        if (order_ends(q, far->ends[i - 1].index, far->ends[i].index) >= 0)
            return VC_OBJECT(q->trial, STAR_SHAPE, "a cell has no width at infinity",
                             VC_THE(EDGE, far->ends[i - 1].key / 2),
                             VC_THE(EDGE, far->ends[i].key / 2));
    return VC_DONE;
}

static vc_outcome prove_hull(inquest *q) {
    const vc_graph *graph = q->trial->graph;
    for (vc_half half = 0; half < 2 * graph->edge_count; half++)
        if (vc_graph_start(graph, half ^ 1) == VC_NONE)
            VC_REQUIRE(vc_rim_add(&q->map.rim, vc_graph_left(graph, half ^ 1),
                                  vc_graph_left(graph, half), q->trial->fault));
    return vc_prove_rim(q->trial, &q->map.rim);
}

static vc_outcome run_passes(inquest *q, const vc_prove_options *options) {
    const vc_trial *trial = q->trial;
    const vc_graph *graph = trial->graph;
    VC_REQUIRE(prove_distinct_points(trial));
    VC_REQUIRE(vc_prove_scene(trial, options->corner_point));
    VC_REQUIRE(q->rules->open(q->self, trial));
    VC_REQUIRE(vc_map_vertices(trial, &q->map));
    VC_REQUIRE(vc_map_halves(trial, &q->map));
    q->written = vc_written_circles(trial, trial->frame->scale, options->rounded);
    VC_REQUIRE(prove_each(q, graph->vertex_count, BATCH, prove_vertex));
    /* Before the edges, so that its verdict is its own: after them it could hardly fail. */
    if (options->exhaustive)
        VC_REQUIRE(prove_each(q, graph->vertex_count, vc_batch_size(graph->features.point_count),
                              prove_ball_empty));
    VC_REQUIRE(prove_each(q, graph->edge_count, 4 * BATCH, prove_edge));
    /* Fewer than two features leave no room for an edge or a vertex. */
    if (graph->features.point_count < 2) return VC_DONE;
    if (!q->rules->order_ends) return prove_hull(q);
    vc_far_ends far = {0};
    vc_outcome outcome = prove_ends(q, &far);
    free(far.ends);
    if (!vc_is_in_doubt(trial->work)) return outcome;
    /* An objection that came after a doubt may rest on it. */
    *trial->objection = (vc_objection){0};
    return vc_fail_in_doubt(trial->work, &graph->features, VC_LAST_BITS, trial->fault);
}

vc_outcome vc_prove_points(vc_trial trial, const vc_prove_options *options,
                           const vc_metric_rules *rules, void *self) {
    vc_frame frame;
    inquest q = {.trial = &trial, .rules = rules, .self = self};
    trial.frame = &frame;
    trial.work->doubt = (vc_doubt){0};
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = run_passes(&q, options);
    if (rules->close) rules->close(self);
    vc_map_clear(&q.map);
    vc_frame_clear(&frame);
    return outcome;
}
