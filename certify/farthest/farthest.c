/* The passes of the certificate of a farthest-site diagram, in the order in which they rely on one
 * another. */
#include "certify/farthest/farthest.h"

#include <stdlib.h>

#include "certify/compact/passes.h"
#include "certify/farthest/tree.h"

typedef struct {
    const vc_far_tree *tree;
    const vc_far_rules *rules;
    const void *state;
    vc_far_check *check;
} errand;

static vc_outcome run_errand(const vc_trial *trial, void *context, vc_batch batch) {
    const errand *given = context;
    vc_far_tree own = *given->tree;
    own.trial = trial;
    return given->rules->run(given->state, &own, given->check, batch);
}

vc_outcome vc_far_each(const vc_far_tree *tree, const vc_far_rules *rules, const void *state,
                       uint32_t count, uint32_t size, vc_far_check *check) {
    return vc_prove_shared(tree->trial, count, size, run_errand,
                           &(errand){tree, rules, state, check});
}

vc_outcome vc_prove_meeting(const vc_far_tree *tree, void *state, uint32_t v,
                            bool (*meets)(void *state, uint32_t v, uint32_t outline)) {
    for (uint32_t s = 0; s < tree->outlines.count; s++)
        if (!meets(state, v, s))
            return VC_OBJECT(tree->trial, EMPTY_CIRCLE, "the ball of a vertex misses a site",
                             VC_THE(VERTEX, v), VC_THE(SITE, tree->outlines.number[s]));
    return VC_DONE;
}

static vc_outcome run_passes(vc_far_tree *tree, const vc_far_rules *rules, void **state,
                             const vc_prove_options *options) {
    const vc_graph *graph = tree->graph;
    VC_REQUIRE(vc_prove_outlines(tree->trial, options->corner_point, &tree->outlines));
    VC_REQUIRE(vc_prove_tree(tree));
    VC_REQUIRE(rules->open(state, tree, options->rounded));
    if (graph->edge_count == 0) return VC_DONE;
    enum { BATCH = VC_CHECKS_PER_BATCH / 8 };
    VC_REQUIRE(vc_far_each(tree, rules, *state, graph->vertex_count, BATCH, rules->prove_vertex));
    /* Before the rest, so that its verdict is its own: after that it could hardly fail. */
    if (options->exhaustive)
        VC_REQUIRE(vc_far_each(tree, rules, *state, graph->vertex_count,
                               vc_batch_size(tree->trial->xy->count), rules->prove_meeting));
    VC_REQUIRE(vc_far_each(tree, rules, *state, tree->end_count, BATCH, rules->prove_end));
    VC_REQUIRE(vc_far_each(tree, rules, *state, graph->edge_count, BATCH, rules->prove_edge));
    VC_REQUIRE(vc_envelope_find(&tree->envelope, tree->trial, &tree->outlines));
    return rules->prove_infinity(*state);
}

vc_outcome vc_prove_farthest(vc_trial trial, const vc_prove_options *options) {
    const vc_graph *graph = trial.graph;
    const vc_far_rules *rules =
        vc_metric_has_polygon(&graph->metric) ? &vc_faceted_far_rules : &vc_round_far_rules;
    vc_frame frame;
    vc_far_tree tree = {.trial = &trial, .graph = graph};
    void *state = NULL;
    trial.xy = graph->is_compact ? &graph->bodies.xy : &graph->features.xy;
    trial.frame = &frame;
    if (graph->is_compact) VC_REQUIRE(vc_prove_body_ranges(&trial));
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = run_passes(&tree, rules, &state, options);
    if (state) rules->close(state);
    vc_site_outlines_clear(&tree.outlines);
    vc_map_clear(&tree.map);
    free(tree.envelope.reigns);
    free(tree.ends);
    free(tree.departures);
    free(tree.anchors);
    vc_frame_clear(&frame);
    return outcome;
}
