/* The vertices and edges of a compact diagram under a polygon's distance. Each takes a constant
 * number of searches on the polygon, and none on a body. */
#include <stdlib.h>

#include "certify/compact/contact.h"
#include "certify/compact/passes.h"
#include "certify/lookup.h"
#include "certify/polygon/outlets.h"
#include "certify/slots.h"

typedef struct {
    const vc_trial *trial;
    const vc_graph *graph;
    const vc_map *map;
    bool *is_swept;
    vc_copies balls;
    vc_outlets outlets;
    vc_body_contact *contacts; /* per listing */
    vc_anchorage anchorages[2];
    vc_locus places[2], ways[2];
} inquest;

static void clear_scratch(inquest *q) {
    for (size_t i = 0; i < 2; i++) {
        vc_anchorage_clear(q->anchorages + i);
        vc_locus_clear(q->places + i);
        vc_locus_clear(q->ways + i);
    }
    vc_outlets_clear(&q->outlets);
}

typedef struct {
    const inquest *q;
    vc_outcome (*check)(inquest *q, uint32_t item);
} errand;

/* A batch has its own trial and scratch numbers, and outlets that are dropped. */
static vc_outcome run_errand(const vc_trial *trial, void *context, vc_batch batch) {
    const errand *given = context;
    inquest own = {.trial = trial,
                   .graph = trial->graph,
                   .map = given->q->map,
                   .is_swept = given->q->is_swept,
                   .balls = vc_copies_borrow(&given->q->balls, trial),
                   .contacts = given->q->contacts};
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = batch.first; i < batch.end && !outcome; i++) outcome = given->check(&own, i);
    clear_scratch(&own);
    vc_copies_give_back(&own.balls);
    return outcome;
}

static vc_outcome share(errand given, uint32_t count, uint32_t size) {
    return vc_prove_shared(given.q->trial, count, size, run_errand, &given);
}

static const vc_locus *load_corner(inquest *q, size_t slot, uint32_t corner) {
    vc_locus_load(q->places + slot, &q->graph->bodies.xy, 2 * (size_t)corner);
    return q->places + slot;
}

static vc_outcome prove_vertex(inquest *q, uint32_t v) {
    const vc_graph *graph = q->graph;
    VC_REQUIRE(q->balls.rules->place(&q->balls, v, VC_NONE));
    for (uint32_t i = graph->around_start[v]; i < graph->around_start[v + 1]; i++) {
        vc_anchorage_load(q->anchorages, &graph->bodies, graph->around[i], graph->attachments[i]);
        if (!vc_contact_with_ball(q->contacts + i, &q->balls, (vc_listed){v, i}, q->anchorages))
            return VC_OBJECT(q->trial, EMPTY_CIRCLE,
                             "the ball of a vertex does not touch a site at its attachment",
                             VC_THE(VERTEX, v), VC_THE(SITE, graph->around[i]));
    }
    return VC_DONE;
}

/* The edge from a corner to the next one of its body enters no ball. */
static vc_outcome prove_edge_outside(inquest *q, uint32_t c) {
    const vc_bodies *bodies = &q->graph->bodies;
    uint32_t s = vc_first_above(bodies->start, 0, bodies->count, c) - 1;
    const vc_locus *from = load_corner(q, 0, c),
                   *to = load_corner(q, 1, vc_body_next(bodies, s, c));
    for (uint32_t v = 0; v < q->graph->vertex_count; v++)
        if (!vc_copy_keeps_out(&q->balls, v, from, to, q->ways))
            return VC_OBJECT(q->trial, EMPTY_CIRCLE, "a site enters the ball of a vertex",
                             VC_THE(VERTEX, v), VC_THE(SITE, s));
    return VC_DONE;
}

static vc_outcome object(const inquest *q, vc_half half, const char *flaw) {
    vc_graph_edge edge = q->graph->edges[half / 2];
    return VC_OBJECT(q->trial, EMPTY_CIRCLE, flaw, VC_THE(EDGE, half / 2), VC_THE(SITE, edge.left),
                     VC_THE(SITE, edge.right));
}

/* A ball is off the bisector of two bodies that rest on the same side of it. */
static vc_outcome prove_untied(const inquest *q, vc_half half, vc_body_contact left,
                               vc_body_contact right) {
    if (left.rest == VC_NONE || left.rest != right.rest) return VC_DONE;
    return object(q, half, "an edge gives a tie to the wrong site");
}

/* The listing of a half's left body at its start, which must be a vertex. */
static uint32_t left_listing(const inquest *q, vc_half half) {
    return vc_ring_next(vc_ring_of(q->graph, vc_graph_start(q->graph, half)), q->map->gaps[half]);
}

/* The corner of the polygon that reaches furthest across the gap from a half's left to its right.
 * It never touches the left body, so that the bearings of that body can be counted from it. */
static uint32_t far_corner(inquest *q, vc_half half) {
    vc_heading heading = vc_gap_heading(q->graph, half / 2);
    vc_locus *course = q->ways;
    const vc_locus *from = load_corner(q, 0, heading.course.from);
    const vc_locus *to = load_corner(q, 1, heading.course.to);
    vc_locus_way(course, half % 2 ? from : to, half % 2 ? to : from);
    if (heading.across) vc_locus_turn_right(course);
    return vc_gauge_corner(&q->balls.gauge, &q->balls.slate, course);
}

/* 1 if the spoke to a bounded half's left body moves on counterclockwise, 0 if it rests. */
static int spoke_advance(inquest *q, vc_half half) {
    const vc_graph *graph = q->graph;
    uint32_t first = left_listing(q, half), last = q->map->gaps[half ^ 1];
    uint32_t before = q->contacts[first].bearing, after = q->contacts[last].bearing;
    if (before != after)
        return vc_bearing_advance(&q->balls.gauge, far_corner(q, half), before, after);
    vc_attachment at = graph->attachments[first];
    if (before % 2 == 0 && !vc_is_at_edge(at) && at == graph->attachments[last]) return 0;
    return q->balls.rules->advance(&q->balls, vc_graph_start(graph, half),
                                   vc_graph_start(graph, half ^ 1), before,
                                   before % 2 ? load_corner(q, 0, vc_attached_corner(at)) : NULL);
}

static vc_outcome prove_advance(inquest *q, uint32_t e) {
    int left = spoke_advance(q, 2 * e), right = spoke_advance(q, 2 * e + 1);
    if (left < 0 || right < 0 || left + right == 0)
        return object(q, 2 * e, "an edge runs backwards or has no length");
    if (left) vc_set_flag(q->is_swept + q->graph->edges[e].left);
    if (right) vc_set_flag(q->is_swept + q->graph->edges[e].right);
    return VC_DONE;
}

/* Whether a body's spoke at a half's start differs from its spokes far out. */
static bool moves_on(inquest *q, vc_half half, bool is_left, vc_body_contact far,
                     const vc_locus *apex) {
    uint32_t v = vc_graph_start(q->graph, half);
    if (v == VC_NONE || far.bearing % 2) return true;
    uint32_t listing = is_left ? left_listing(q, half) : q->map->gaps[half];
    return q->contacts[listing].bearing != far.bearing ||
           q->balls.rules->passes(&q->balls, v, far.bearing / 2, apex, VC_NONE) != 0;
}

/* The left body is at the apex or on the side before it, and the right one there or after it. */
static vc_outcome prove_cone(inquest *q, vc_half half) {
    static const char flaw[] = "the cone of an unbounded edge does not touch at its attachments";
    const vc_gauge *gauge = &q->balls.gauge;
    vc_attachments far = vc_far_attachments(q->graph, half);
    uint32_t k = q->graph->regions[half / 2].apex[1 - half % 2];
    if (k >= gauge->count) return object(q, half, flaw);
    const uint32_t bodies[2] = {vc_graph_left(q->graph, half), vc_graph_left(q->graph, half ^ 1)};
    const uint32_t sides[2] = {vc_gauge_before(gauge, k), k};
    vc_anchorage *at = q->anchorages;
    vc_anchorage_load(at, &q->graph->bodies, bodies[0], far.left);
    vc_anchorage_load(at + 1, &q->graph->bodies, bodies[1], far.right);
    vc_locus *apex = vc_outlets_add(&q->outlets, half, k);
    if (!apex) return vc_fail_memory(q->trial->fault);
    if (!vc_locus_meet(apex, &q->balls.slate, &at[0].corner, vc_anchorage_line(at, gauge, sides[0]),
                       &at[1].corner, vc_anchorage_line(at + 1, gauge, sides[1])))
        return object(q, half, flaw);
    vc_body_contact contacts[2];
    for (size_t i = 0; i < 2; i++) {
        if (!vc_contact_with_cone(contacts + i, gauge, &q->balls.slate, at + i, k, apex, sides[i]))
            return object(q, half, flaw);
        if (moves_on(q, half, i == 0, contacts[i], apex)) vc_set_flag(q->is_swept + bodies[i]);
    }
    return prove_untied(q, half, contacts[0], contacts[1]);
}

static vc_outcome prove_edge(inquest *q, uint32_t e) {
    vc_graph_edge edge = q->graph->edges[e];
    if (q->balls.rules->prove_apart) VC_REQUIRE(q->balls.rules->prove_apart(&q->balls, e));
    for (vc_half half = 2 * e; half < 2 * e + 2; half++)
        VC_REQUIRE(vc_graph_start(q->graph, half) == VC_NONE
                       ? prove_cone(q, half ^ 1)
                       : prove_untied(q, half, q->contacts[left_listing(q, half)],
                                      q->contacts[q->map->gaps[half]]));
    return edge.from == VC_NONE || edge.to == VC_NONE ? VC_DONE : prove_advance(q, e);
}

static vc_outcome run_passes(inquest *q, const vc_prove_options *options) {
    const vc_graph *graph = q->graph;
    VC_REQUIRE(vc_copies_open(&q->balls, q->trial));
    if (!VC_NEW(q->contacts, vc_listing_count(graph))) return vc_fail_memory(q->trial->fault);
    VC_REQUIRE(share((errand){q, prove_vertex}, graph->vertex_count, VC_BALL_BATCH));
    VC_REQUIRE(q->balls.rules->prove_written(&q->balls, options->rounded));
    /* Before the edges, so that its verdict is its own: after them it could hardly fail. */
    if (options->exhaustive)
        VC_REQUIRE(share((errand){q, prove_edge_outside}, (uint32_t)(graph->bodies.xy.count / 2),
                         vc_batch_size(graph->vertex_count)));
    VC_REQUIRE(share((errand){q, prove_edge}, graph->edge_count, VC_BALL_BATCH));
    /* One thread takes the unbounded edges again, for their outlets. */
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (!vc_goes_on(q->trial->work, e, graph->edge_count))
            return vc_fail_cancelled(q->trial->fault);
        if (!vc_is_bounded(graph->edges[e])) VC_REQUIRE(prove_edge(q, e));
    }
    if (graph->edge_count == 0) return VC_DONE;
    return vc_prove_outlets(q->trial, q->map, &q->outlets, &q->balls.gauge, &q->balls.slate);
}

vc_outcome vc_prove_faceted_regions(const vc_trial *trial, const vc_map *map,
                                    const vc_prove_options *options, bool *is_swept) {
    inquest q = {.trial = trial, .graph = trial->graph, .map = map, .is_swept = is_swept};
    vc_outcome outcome = run_passes(&q, options);
    clear_scratch(&q);
    vc_copies_close(&q.balls);
    free(q.contacts);
    return outcome;
}
