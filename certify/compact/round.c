/* The vertices and edges of a compact diagram under the Euclidean distance. Each takes a constant
 * number of predicates, on the attached corners and their neighbours. */
#include <stdlib.h>

#include "certify/compact/anchor.h"
#include "certify/compact/passes.h"
#include "certify/euclid/shortcuts.h"
#include "certify/horizon.h"
#include "certify/plane.h"
#include "certify/slots.h"

static vc_anchor anchor_of(const vc_graph *graph, uint32_t listing) {
    return vc_anchor_at(&graph->bodies, graph->around[listing], graph->attachments[listing]);
}

/* Three contacts that are spread around the vertex. */
static vc_basis basis_of(const vc_graph *graph, uint32_t v) {
    vc_ring ring = vc_ring_of(graph, v);
    uint32_t third = (ring.end - ring.first) / 3;
    vc_anchor at[3];
    for (uint32_t k = 0; k < 3; k++) at[k] = anchor_of(graph, ring.first + k * third);
    return vc_basis_of_anchors(at);
}

static vc_outcome prove_vertex(const vc_trial *trial, const vc_written *written, uint32_t v) {
    vc_ring ring = vc_ring_of(trial->graph, v);
    vc_basis basis = basis_of(trial->graph, v);
    VC_REQUIRE(vc_prove_numbers(trial, v, false));
    vc_disk_verdict verdict = vc_disk_judge(trial, &basis, written, v);
    uint32_t third = (ring.end - ring.first) / 3;
    for (uint32_t i = 0; ring.first + i < ring.end && verdict != VC_DISK_MISSING; i++) {
        bool is_in_basis = i % third == 0 && i / third < 3;
        vc_anchor at = anchor_of(trial->graph, ring.first + i);
        if ((!is_in_basis && !vc_anchor_is_reached(trial, &basis, at)) ||
            !vc_anchor_is_nearest(trial, &basis, at))
            return VC_OBJECT(trial, EMPTY_CIRCLE,
                             "the circle of a vertex does not touch a site at its attachment",
                             VC_THE(VERTEX, v), VC_THE(SITE, trial->graph->around[ring.first + i]));
    }
    return vc_require_disk(trial, v, verdict, NULL);
}

static vc_outcome prove_vertices(const vc_trial *trial, void *written, vc_batch batch) {
    for (uint32_t v = batch.first; v < batch.end; v++) VC_REQUIRE(prove_vertex(trial, written, v));
    return VC_DONE;
}

static vc_outcome prove_no_intruders(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_features *outlines = context;
    for (uint32_t v = batch.first; v < batch.end; v++) {
        vc_basis basis = basis_of(trial->graph, v);
        uint32_t f = vc_disk_intruder(trial, &basis, outlines, NULL);
        if (f == VC_NONE) continue;
        uint32_t corner =
            f < outlines->point_count ? f : outlines->ends[f - outlines->point_count].from;
        return VC_OBJECT(trial, EMPTY_CIRCLE, "a site enters the circle of a vertex",
                         VC_THE(VERTEX, v), vc_trial_point(trial, corner));
    }
    return VC_DONE;
}

/* The corners and edges of all bodies are taken as features, and none is skipped. */
static vc_outcome prove_disks_empty(const vc_trial *trial) {
    const vc_graph *graph = trial->graph;
    const vc_bodies *bodies = &graph->bodies;
    vc_features outlines = {.point_count = (uint32_t)(bodies->xy.count / 2)};
    if (!VC_NEW(outlines.ends, outlines.point_count)) return vc_fail_memory(trial->fault);
    for (uint32_t s = 0; s < bodies->count; s++)
        for (uint32_t c = bodies->start[s]; c < bodies->start[s + 1]; c++)
            if (vc_body_size(bodies, s) > 1)
                outlines.ends[outlines.curve_count++] = (vc_ends){c, vc_body_next(bodies, s, c)};
    vc_outcome outcome =
        vc_prove_shared(trial, graph->vertex_count, vc_batch_size(outlines.point_count / 2),
                        prove_no_intruders, &outlines);
    free(outlines.ends);
    return outcome;
}

static vc_outcome prove_advance(const vc_trial *trial, uint32_t e) {
    vc_graph_edge edge = trial->graph->edges[e];
    vc_heading heading = vc_gap_heading(trial->graph, e);
    if (vc_written_advances(trial, edge.from, edge.to, heading)) return VC_DONE;
    vc_basis from = basis_of(trial->graph, edge.from), to = basis_of(trial->graph, edge.to);
    if (vc_disk_advances(trial, &from, &to, heading)) return VC_DONE;
    return VC_OBJECT(trial, EMPTY_CIRCLE, "an edge runs backwards or has no length",
                     VC_THE(EDGE, e), VC_THE(SITE, edge.left), VC_THE(SITE, edge.right));
}

/* From the right site to the left one, with infinity on its right. */
static vc_ends link_of(const vc_graph *graph, vc_half half) {
    vc_attachments far = vc_far_attachments(graph, half);
    return (vc_ends){vc_attached_corner(far.right), vc_attached_corner(far.left)};
}

static vc_outcome prove_tangent(const vc_trial *trial, vc_picks *outward, vc_half half) {
    const vc_graph *graph = trial->graph;
    vc_attachments far = vc_far_attachments(graph, half);
    vc_ends link = link_of(graph, half);
    uint32_t left = vc_graph_left(graph, half), right = vc_graph_left(graph, half ^ 1);
    if (!vc_anchor_is_tangent(trial, link, vc_anchor_at(&graph->bodies, left, far.left)) ||
        !vc_anchor_is_tangent(trial, link, vc_anchor_at(&graph->bodies, right, far.right)))
        return VC_OBJECT(trial, EMPTY_CIRCLE,
                         "an unbounded edge is not attached on the outer tangent of its sites",
                         VC_THE(EDGE, half / 2), VC_THE(SITE, left), VC_THE(SITE, right));
    return vc_pick(trial, outward, half);
}

/* By direction, the ascending ones first, and then by how far along that direction they start. */
static int order_links(void *context, uint32_t a, uint32_t b) {
    const vc_trial *trial = context;
    vc_ends first = link_of(trial->graph, a), second = link_of(trial->graph, b);
    int descent = vc_points_compare(trial->xy, first.from, trial->xy, first.to);
    if (descent != vc_points_compare(trial->xy, second.from, trial->xy, second.to))
        return VC_IN_OTHER_DIRECTIONS * descent;
    int turn = vc_prove_cross(trial, second, first);
    if (turn) return VC_IN_OTHER_DIRECTIONS * turn;
    return VC_ON_PARALLEL_RAYS * vc_prove_dot(trial, first, (vc_ends){second.from, first.from});
}

/* Picks the halves that run out to infinity. */
static vc_outcome prove_batch(const vc_trial *trial, void *context, vc_batch batch) {
    bool *is_swept = context;
    for (uint32_t e = batch.first; e < batch.end; e++) {
        vc_graph_edge edge = trial->graph->edges[e];
        vc_set_flag(is_swept + edge.left);
        vc_set_flag(is_swept + edge.right);
        if (vc_is_bounded(edge)) VC_REQUIRE(prove_advance(trial, e));
        if (edge.to == VC_NONE) VC_REQUIRE(prove_tangent(trial, batch.picks, 2 * e));
        if (edge.from == VC_NONE) VC_REQUIRE(prove_tangent(trial, batch.picks, 2 * e + 1));
    }
    return VC_DONE;
}

static vc_outcome prove_edges(vc_trial trial, const vc_map *map, vc_far_ends *horizon,
                              bool *is_swept) {
    const vc_graph *graph = trial.graph;
    vc_picks far = {0};
    vc_outcome outcome = vc_prove_picking(&trial, graph->edge_count, VC_CHECKS_PER_BATCH,
                                          prove_batch, is_swept, &far);
    for (size_t i = 0; i < far.count && !outcome; i++)
        if (!vc_far_ends_add(horizon, far.items[i], far.items[i]))
            outcome = vc_fail_memory(trial.fault);
    free(far.items);
    if (outcome || graph->edge_count == 0) return outcome;
    return vc_prove_horizon(&trial, map, horizon, order_links, &trial);
}

vc_outcome vc_prove_round_regions(const vc_trial *trial, const vc_map *map,
                                  const vc_prove_options *options, bool *is_swept) {
    vc_written written = vc_written_circles(trial, trial->frame->scale, options->rounded);
    VC_REQUIRE(vc_prove_shared(trial, trial->graph->vertex_count, VC_CHECKS_PER_BATCH / 4,
                               prove_vertices, &written));
    /* Before the edges, so that its verdict is its own: after them it could hardly fail. */
    if (options->exhaustive) VC_REQUIRE(prove_disks_empty(trial));
    vc_far_ends horizon = {0};
    vc_outcome outcome = prove_edges(*trial, map, &horizon, is_swept);
    free(horizon.ends);
    return outcome;
}
