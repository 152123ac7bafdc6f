/* Each witness stands only where kernel/model/graph.h gives it a meaning, which is where a proof
 * has checked it. */
#include "certify/strays.h"

#include "certify/share.h"

static vc_outcome prove_ends_bare(const vc_trial *trial, uint32_t e) {
    const vc_graph *graph = trial->graph;
    const vc_graph_region *region = graph->regions + e;
    for (uint32_t end = 0; end < 2; end++) {
        bool is_far = vc_graph_start(graph, 2 * e + end) == VC_NONE;
        bool has_cone = is_far && vc_metric_has_polygon(&graph->metric);
        if (!is_far && (region->far[end].left != VC_NONE || region->far[end].right != VC_NONE))
            return VC_OBJECT(trial, TOPOLOGY, "an edge has far attachments at a vertex",
                             VC_THE(EDGE, e));
        if (!has_cone && region->apex[end] != VC_NONE)
            return VC_OBJECT(trial, TOPOLOGY, "an edge has an apex where it has no cone",
                             VC_THE(EDGE, e));
    }
    return VC_DONE;
}

static vc_outcome prove_corner_bare(const vc_trial *trial, uint32_t v) {
    const vc_graph *graph = trial->graph;
    for (uint32_t i = graph->around_start[v]; i < graph->around_start[v + 1]; i++)
        if (graph->contacts[i].before != VC_NONE || graph->contacts[i].after != VC_NONE)
            return VC_OBJECT(trial, TOPOLOGY, "a vertex on a site has contacts", VC_THE(VERTEX, v));
    return VC_DONE;
}

static vc_outcome prove_edges(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    for (uint32_t e = batch.first; e < batch.end; e++) VC_REQUIRE(prove_ends_bare(trial, e));
    return VC_DONE;
}

static vc_outcome prove_vertices(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    for (uint32_t v = batch.first; v < batch.end; v++)
        if (trial->graph->corners[v] != VC_NONE) VC_REQUIRE(prove_corner_bare(trial, v));
    return VC_DONE;
}

vc_outcome vc_prove_no_strays(const vc_trial *trial) {
    const vc_graph *graph = trial->graph;
    if (graph->exact.count && graph->metric.kind != VC_METRIC_CONVEX)
        return VC_OBJECT(trial, COORDINATES, "only a convex distance has exact circles",
                         VC_THE(VERTEX, 0));
    if (graph->is_compact)
        VC_REQUIRE(
            vc_prove_shared(trial, graph->edge_count, VC_LOOKS_PER_BATCH, prove_edges, NULL));
    if (!graph->contacts || !graph->corners) return VC_DONE;
    return vc_prove_shared(trial, graph->vertex_count, VC_LOOKS_PER_BATCH, prove_vertices, NULL);
}
