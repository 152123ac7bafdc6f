/* The passes of the certificate with arcs, in the order in which they rely on one another. */
#include "certify/arcs/arcs.h"

#include "certify/arcs/questions.h"
#include "certify/scene.h"

/* Only the tracing of segments needs a frame, which is dear to make for irrational points. */
static vc_outcome prove_scene(vc_trial trial, const uint32_t *corner_point) {
    const vc_features *features = &trial.graph->features;
    uint32_t s = 0;
    while (s < features->curve_count && features->turn[s]) s++;
    if (!trial.sites || s == features->curve_count) return vc_prove_scene(&trial, corner_point);
    vc_frame frame;
    trial.frame = &frame;
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = vc_prove_scene(&trial, corner_point);
    vc_frame_clear(&frame);
    return outcome;
}

static vc_outcome prove_edge(const vc_chart *chart, uint32_t e) {
    const vc_trial *trial = chart->trial;
    vc_graph_edge edge = chart->graph->edges[e];
    static const char *const flaws[] = {
        [VC_EDGE_HAS_NO_BISECTOR] = "the sides of an edge have no bisector of its kind",
        [VC_EDGE_RUNS_BACKWARDS] = "an edge runs backwards or has no length",
        [VC_EDGE_MEETS_SITES] = "the features of an edge meet on it"};
    int flaw = vc_ask_edge(chart, e);
    if (flaw == VC_EDGE_IS_SOUND) return VC_DONE;
    return VC_OBJECT(trial, EMPTY_CIRCLE, flaws[flaw], VC_THE(EDGE, e), VC_THE(FEATURE, edge.left),
                     VC_THE(FEATURE, edge.right));
}

static vc_outcome prove_edges(const vc_trial *trial, void *chart, vc_batch batch) {
    vc_chart own = vc_chart_for(trial, chart);
    for (uint32_t e = batch.first; e < batch.end; e++) {
        if (e + VC_AHEAD < batch.end) {
            __builtin_prefetch(vc_round_place(own.features, own.graph->edges[e + VC_AHEAD].left));
            __builtin_prefetch(vc_round_place(own.features, own.graph->edges[e + VC_AHEAD].right));
            vc_fetch_circle(own.graph, e);
        }
        if (own.pins[e] == VC_NONE) VC_REQUIRE(prove_edge(&own, e));
    }
    return VC_DONE;
}

static vc_outcome run_passes(vc_chart *chart, const vc_prove_options *options) {
    VC_REQUIRE(vc_prove_carriers(chart->trial));
    VC_REQUIRE(prove_scene(*chart->trial, options->corner_point));
    VC_REQUIRE(vc_chart_draw(chart));
    VC_REQUIRE(vc_chart_measure(chart));
    VC_REQUIRE(vc_prove_joints(chart));
    VC_REQUIRE(vc_prove_contacts(chart, options->rounded));
    /* Before the edges, so that its verdict is its own: after them it could hardly fail. */
    if (options->exhaustive) VC_REQUIRE(vc_prove_no_intruder(chart));
    VC_REQUIRE(
        vc_prove_shared(chart->trial, chart->graph->edge_count, VC_ARC_BATCH, prove_edges, chart));
    return vc_prove_chains(chart);
}

vc_outcome vc_prove_with_arcs(vc_trial trial, const vc_prove_options *options) {
    trial.frame = NULL;
    vc_chart chart = {.trial = &trial, .graph = trial.graph, .features = &trial.graph->features};
    vc_outcome outcome = run_passes(&chart, options);
    vc_chart_clear(&chart);
    return outcome;
}
