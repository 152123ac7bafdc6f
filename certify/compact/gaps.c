/* The witnesses' ranges, and the gap of each edge. A line supports a convex body at a corner as
 * soon as the two neighbouring corners are not beyond it. */
#include "certify/compact/anchor.h"
#include "certify/compact/passes.h"
#include "certify/plane.h"

static bool is_on_body(const vc_bodies *bodies, uint32_t body, vc_attachment at) {
    uint32_t corner = vc_attached_corner(at);
    return corner >= bodies->start[body] && corner < bodies->start[body + 1] &&
           (!vc_is_at_edge(at) || vc_body_size(bodies, body) > 1);
}

static bool are_on_bodies(const vc_graph *graph, vc_graph_edge edge, vc_attachments at) {
    return is_on_body(&graph->bodies, edge.left, at.left) &&
           is_on_body(&graph->bodies, edge.right, at.right);
}

/* Whether no point of a body is nearer to another corner than its own corner is. */
static bool faces_corner(const vc_trial *trial, uint32_t body, uint32_t corner, uint32_t other) {
    const vc_bodies *bodies = &trial->graph->bodies;
    vc_ends gap = {corner, other};
    return vc_prove_dot(trial, gap, (vc_ends){corner, vc_body_next(bodies, body, corner)}) <= 0 &&
           vc_prove_dot(trial, gap, (vc_ends){corner, vc_body_previous(bodies, body, corner)}) <= 0;
}

/* Whether a corner is the point of its body that is nearest to an edge, outside it and over it. */
static bool faces_edge(const vc_trial *trial, uint32_t body, uint32_t corner, vc_ends edge) {
    const vc_bodies *bodies = &trial->graph->bodies;
    vc_ends after = {corner, vc_body_next(bodies, body, corner)};
    vc_ends before = {corner, vc_body_previous(bodies, body, corner)};
    return vc_prove_turn(trial, edge.from, edge.to, corner) < 0 &&
           vc_prove_cross(trial, edge, after) <= 0 && vc_prove_cross(trial, edge, before) <= 0 &&
           vc_prove_dot(trial, edge, (vc_ends){edge.from, corner}) >= 0 &&
           vc_prove_dot(trial, edge, (vc_ends){edge.to, corner}) <= 0;
}

static bool is_gap(const vc_trial *trial, vc_graph_edge edge, vc_attachments gap) {
    const vc_graph *graph = trial->graph;
    uint32_t left = vc_attached_corner(gap.left), right = vc_attached_corner(gap.right);
    if (vc_is_at_edge(gap.left))
        return !vc_is_at_edge(gap.right) &&
               faces_edge(trial, edge.right, right, vc_attached_course(graph, edge.left, gap.left));
    if (vc_is_at_edge(gap.right))
        return faces_edge(trial, edge.left, left, vc_attached_course(graph, edge.right, gap.right));
    return vc_points_compare(trial->xy, left, trial->xy, right) != 0 &&
           faces_corner(trial, edge.left, left, right) &&
           faces_corner(trial, edge.right, right, left);
}

static vc_outcome prove_gap(const vc_trial *trial, uint32_t e) {
    const vc_graph *graph = trial->graph;
    vc_graph_edge edge = graph->edges[e];
    const vc_graph_region *region = graph->regions ? graph->regions + e : NULL;
    if (!region || !are_on_bodies(graph, edge, region->gap) ||
        (edge.from == VC_NONE && !are_on_bodies(graph, edge, region->far[0])) ||
        (edge.to == VC_NONE && !are_on_bodies(graph, edge, region->far[1])))
        return VC_OBJECT(trial, TOPOLOGY, "an attachment is not on its site", VC_THE(EDGE, e));
    if (is_gap(trial, edge, region->gap)) return VC_DONE;
    return VC_OBJECT(trial, SCENE, "two sites are not apart and closest at their gap",
                     VC_THE(SITE, edge.left), VC_THE(SITE, edge.right), VC_THE(EDGE, e));
}

static vc_outcome prove_vertices(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const vc_graph *graph = trial->graph;
    for (uint32_t v = batch.first; v < batch.end; v++)
        for (uint32_t i = graph->around_start[v]; i < graph->around_start[v + 1]; i++)
            if (!graph->attachments ||
                !is_on_body(&graph->bodies, graph->around[i], graph->attachments[i]))
                return VC_OBJECT(trial, TOPOLOGY, "an attachment is not on its site",
                                 VC_THE(VERTEX, v), VC_THE(SITE, graph->around[i]));
    return VC_DONE;
}

static vc_outcome prove_edges(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    for (uint32_t e = batch.first; e < batch.end; e++) VC_REQUIRE(prove_gap(trial, e));
    return VC_DONE;
}

vc_outcome vc_prove_gaps(const vc_trial *trial) {
    const vc_graph *graph = trial->graph;
    VC_REQUIRE(
        vc_prove_shared(trial, graph->vertex_count, VC_LOOKS_PER_BATCH, prove_vertices, NULL));
    return vc_prove_shared(trial, graph->edge_count, VC_CHECKS_PER_BATCH, prove_edges, NULL);
}

vc_heading vc_gap_heading(const vc_graph *graph, uint32_t e) {
    vc_graph_edge edge = graph->edges[e];
    vc_attachments gap = graph->regions[e].gap;
    return vc_heading_between(vc_anchor_at(&graph->bodies, edge.left, gap.left),
                              vc_anchor_at(&graph->bodies, edge.right, gap.right));
}
