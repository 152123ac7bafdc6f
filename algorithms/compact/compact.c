/* Refuses bodies that meet, runs one construction, and brings its draft into canonical form. */
#include "algorithms/compact/compact.h"

#include <stdlib.h>

#include "algorithms/compact/draft.h"

static vc_outcome draw(vc_draft *draft, vc_body_set *set, const vc_construct_options *options,
                       vc_fault *fault) {
    if (options->construction == VC_BY_SWEEP) return vc_draft_by_sweep(draft, set, fault);
    if (options->construction == VC_BY_INCREMENTAL)
        return vc_draft_by_insertion(draft, set, options->seed, fault);
    return vc_fail(fault, VC_BAD_INPUT, 0,
                   "a compact diagram is built by incremental or sweep, not by divide");
}

/* Clear the set and free the draft's nodes whatever the outcome. */
static vc_outcome open_and_draw(vc_draft *draft, vc_body_set *set, const vc_graph *graph,
                                const vc_construct_options *options,
                                const vc_compact_counts *counts, vc_work *work, vc_fault *fault) {
    vc_outcome outcome = vc_body_set_init(set, &graph->bodies, &graph->metric, work)
                             ? vc_require_disjoint(set, fault)
                             : vc_fail_memory(fault);
    if (counts) set->counts = *counts;
    return outcome ? outcome : draw(draft, set, options, fault);
}

vc_outcome vc_compact_construct(vc_graph *graph, const vc_construct_options *options,
                                vc_compact_counts *counts, vc_work *work, vc_fault *fault) {
    vc_body_set set;
    vc_draft draft = {0};
    vc_outcome outcome = open_and_draw(&draft, &set, graph, options, counts, work, fault);
    if (!outcome) outcome = vc_compact_form(graph, &draft, &set, fault);
    if (counts) *counts = set.counts;
    free(draft.nodes);
    vc_body_set_clear(&set);
    return outcome;
}

vc_outcome vc_construct_by_expansion(vc_graph *full, const vc_sites *sites,
                                     const vc_construct_options *options, vc_compact_counts *counts,
                                     vc_work *work, vc_fault *fault) {
    vc_graph compact = {.metric = full->metric};
    vc_draft draft = {0};
    vc_outcome outcome = vc_compact_prepare(&compact, sites, work, fault);
    if (!outcome) {
        vc_body_set set;
        outcome = open_and_draw(&draft, &set, &compact, options, counts, work, fault);
        if (counts) *counts = set.counts;
        vc_body_set_clear(&set);
    }
    if (!outcome) outcome = vc_expand_draft(full, &compact, &draft, work, fault);
    free(draft.nodes);
    compact.metric = (vc_metric){0};
    vc_graph_clear(&compact);
    return outcome;
}
