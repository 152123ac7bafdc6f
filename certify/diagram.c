/* Chooses the proof for a diagram's distance and form. That for Euclidean points and segments is
 * here: its passes, in the order in which they rely on one another. */
#include "certify/arcs/arcs.h"
#include "certify/compact/compact.h"
#include "certify/euclid/passes.h"
#include "certify/farthest/farthest.h"
#include "certify/metric/metrics.h"
#include "certify/polygon/polygon.h"
#include "certify/scene.h"
#include "certify/share.h"
#include "certify/strays.h"

static vc_outcome run_passes(const vc_trial *trial, const vc_prove_options *options, vc_map *map) {
    const vc_graph *graph = trial->graph;
    VC_REQUIRE(vc_prove_scene(trial, options->corner_point));
    VC_REQUIRE(vc_map_vertices(trial, map));
    VC_REQUIRE(vc_prove_corners(trial, map));
    VC_REQUIRE(vc_map_edges(trial, map));
    VC_REQUIRE(vc_prove_disks(trial, map, options->rounded));
    /* Before the edges, so that its verdict is its own: after them it could hardly fail. */
    if (options->exhaustive) VC_REQUIRE(vc_prove_disks_empty(trial, map));
    VC_REQUIRE(vc_prove_edges(trial, map));
    /* Fewer than two features leave no room for an edge or a vertex. */
    return vc_features_count(&graph->features) < 2 ? VC_DONE : vc_prove_rim(trial, &map->rim);
}

static vc_outcome prove_euclidean(vc_trial trial, const vc_prove_options *options) {
    vc_frame frame;
    vc_map map = {0};
    trial.frame = &frame;
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = run_passes(&trial, options, &map);
    vc_map_clear(&map);
    vc_frame_clear(&frame);
    return outcome;
}

typedef enum { FORM_STRAIGHT, FORM_CURVED, FORM_COMPACT, FORM_FARTHEST } form;

/* Each proof runs after vc_prove_feature_ranges, on a trial without a frame. */
static const struct {
    vc_metric_kind distance;
    form shape;
    vc_outcome (*prove)(vc_trial trial, const vc_prove_options *options);
} proofs[] = {
    {VC_METRIC_EUCLIDEAN, FORM_STRAIGHT, prove_euclidean},
    {VC_METRIC_EUCLIDEAN, FORM_CURVED, vc_prove_with_arcs},
    {VC_METRIC_CONVEX, FORM_STRAIGHT, vc_prove_under_polygon},
    {VC_METRIC_MOSCOW, FORM_STRAIGHT, vc_prove_under_moscow},
    {VC_METRIC_LP, FORM_STRAIGHT, vc_prove_under_lp},
    {VC_METRIC_COMPOSED, FORM_STRAIGHT, vc_prove_under_composed},
    {VC_METRIC_CUSTOM, FORM_STRAIGHT, vc_prove_under_callbacks},
    {VC_METRIC_EUCLIDEAN, FORM_COMPACT, vc_prove_compact},
    {VC_METRIC_CONVEX, FORM_COMPACT, vc_prove_compact},
    {VC_METRIC_EUCLIDEAN, FORM_FARTHEST, vc_prove_farthest},
    {VC_METRIC_CONVEX, FORM_FARTHEST, vc_prove_farthest},
    {VC_METRIC_OFFSET, FORM_FARTHEST, vc_prove_farthest},
    {VC_METRIC_OFFSET, FORM_STRAIGHT, vc_prove_under_polygon},
    {VC_METRIC_OFFSET, FORM_COMPACT, vc_prove_compact},
};

static form form_of(const vc_graph *graph) {
    if (graph->is_farthest) return FORM_FARTHEST;
    if (graph->is_compact) return FORM_COMPACT;
    return vc_features_have_arcs(&graph->features) ? FORM_CURVED : FORM_STRAIGHT;
}

vc_outcome vc_prove_graph(const vc_graph *graph, const vc_prove_options *options, vc_work *work,
                          vc_objection *objection, vc_fault *fault) {
    const vc_features *features = &graph->features;
    if ((uint64_t)features->point_count + features->curve_count > VC_MAX_FEATURES ||
        graph->edge_count > 8 * VC_MAX_FEATURES)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "the diagram has too many features or edges");
    vc_trial trial = {graph, NULL, options->sites, &features->xy, NULL, work, objection, fault};
    for (size_t i = 0; i < sizeof proofs / sizeof *proofs; i++) {
        if (proofs[i].distance != graph->metric.kind || proofs[i].shape != form_of(graph)) continue;
        vc_outcome outcome = vc_prove_feature_ranges(&trial);
        if (!outcome) outcome = proofs[i].prove(trial, options);
        if (!outcome) outcome = vc_prove_no_strays(&trial);
        return vc_unless_cancelled(work, outcome, fault);
    }
    return vc_fail(fault, VC_NO_VERDICT, 0,
                   "the certifier has no proof for a diagram of this form under this distance");
}
