/* The vertices: the angles at each corner, and the contacts of each other vertex with its disk. A
 * tie that the indices imply is never computed. */
#include <stdlib.h>

#include "certify/arcs/questions.h"

static bool share_circle(const vc_chart *chart, uint32_t f, uint32_t g) {
    uint32_t points = chart->features->point_count;
    return vc_features_share_circle(chart->features, f - points, g - points);
}

static int gap_between(const vc_chart *chart, uint32_t point, uint32_t ending, uint32_t starting) {
    if (starting == (ending ^ 1)) return VC_GAP_IS_CUSP;
    if (!share_circle(chart, ending / 2, starting / 2))
        return vc_ask_gap(chart, point, ending, starting);
    return vc_rail_bend(chart, ending) == vc_rail_bend(chart, starting) ? VC_GAP_IS_SMOOTH
                                                                        : VC_GAP_IS_CUSP;
}

/* The radius grows along a spoke edge, so it leads to no other corner. So no other pins it. */
static vc_outcome pin_gap(vc_chart *chart, uint32_t gap, uint32_t point) {
    uint32_t dart = chart->leaving[gap];
    if (vc_is_corner(chart, vc_dart_origin(chart, dart ^ 1)))
        return VC_OBJECT(chart->trial, TOPOLOGY, "both ends of a spoke edge are on sites",
                         VC_THE(EDGE, dart / 2));
    chart->pins[dart / 2] = point;
    return VC_DONE;
}

/* A cusp is a gap of 360 degrees if the point is listed in it, and else one of 0. Where just two
 * curves meet, the second gap is smooth if the first is. */
static vc_outcome prove_joint(vc_chart *chart, uint32_t v) {
    const uint32_t *around = chart->graph->around, point = chart->graph->corners[v];
    vc_ring ring = vc_ring_of(chart->graph, v);
    int gap = VC_UNSURE;
    for (uint32_t i = ring.first; i < ring.end; i++) {
        if (around[i] == point) continue;
        uint32_t next = vc_ring_next(ring, i), last = around[next] == point ? next : i;
        uint32_t ending = vc_listed_rail(chart, i),
                 starting = vc_dart_rail(chart, chart->leaving[last]);
        if (gap != VC_GAP_IS_SMOOTH || ring.end - ring.first > 2)
            gap = gap_between(chart, point, ending, starting);
        if (last == i ? gap == VC_GAP_IS_REFLEX
                      : gap == VC_GAP_IS_CONVEX || gap == VC_GAP_IS_SMOOTH)
            return VC_OBJECT(chart->trial, STAR_SHAPE,
                             "the cells at a corner do not match its angles",
                             VC_THE(FEATURE, point), VC_THE(VERTEX, v), VC_THE(FEATURE, ending / 2),
                             VC_THE(FEATURE, starting / 2));
        if (last != i) VC_REQUIRE(pin_gap(chart, last, point));
        if (last != i || gap == VC_GAP_IS_SMOOTH) VC_REQUIRE(pin_gap(chart, i, point));
    }
    return VC_DONE;
}

static vc_outcome prove_joints(const vc_trial *trial, void *chart, vc_batch batch) {
    vc_chart own = vc_chart_for(trial, chart);
    for (uint32_t v = batch.first; v < batch.end; v++)
        if (vc_is_corner(&own, v)) VC_REQUIRE(prove_joint(&own, v));
    return VC_DONE;
}

vc_outcome vc_prove_joints(vc_chart *chart) {
    return vc_prove_shared(chart->trial, chart->graph->vertex_count, VC_CHECKS_PER_BATCH,
                           prove_joints, chart);
}

/* Off the sites, a listing between two spoke edges claims that the vertex is its arc's centre. */
static bool is_centred(const vc_chart *chart, vc_ring ring, uint32_t i) {
    return vc_gap_pin(chart, i) != VC_NONE &&
           vc_gap_pin(chart, vc_ring_previous(ring, i)) != VC_NONE;
}

static vc_grip pinned_grip(const vc_chart *chart, vc_ring ring, uint32_t gap) {
    uint32_t other = vc_ring_next(ring, vc_ring_next(ring, gap)), pin = vc_gap_pin(chart, other);
    return (vc_grip){VC_GRIP_PINNED,
                     {2 * vc_gap_pin(chart, gap), vc_spoke_rail(chart, chart->leaving[gap]),
                      pin == VC_NONE ? vc_listed_rail(chart, other) : 2 * pin}};
}

/* A point makes the best anchor, since a centre can be far away. */
static vc_grip free_grip(const vc_chart *chart, vc_ring ring) {
    uint32_t rails[3], first = 0;
    for (uint32_t k = 0; k < 3; k++) rails[k] = vc_listed_rail(chart, ring.first + k);
    for (uint32_t k = 1; k < 3; k++)
        if (!vc_rail_bend(chart, rails[first]) || vc_rail_is_point(chart, rails[k])) first = k;
    return (vc_grip){vc_rail_bend(chart, rails[first]) ? VC_GRIP_ROUND : VC_GRIP_LINES,
                     {rails[first], rails[(first + 1) % 3], rails[(first + 2) % 3]}};
}

static vc_grip figure_grip(uint32_t feature) {
    return (vc_grip){VC_GRIP_FIGURE, {2 * feature, VC_NONE, VC_NONE}};
}

static vc_grip choose_grip(const vc_chart *chart, uint32_t v) {
    const vc_graph *graph = chart->graph;
    vc_ring ring = vc_ring_of(graph, v);
    if (vc_is_corner(chart, v)) return figure_grip(graph->corners[v]);
    if (chart->leaving[ring.first] == VC_NONE) return figure_grip(graph->around[ring.first]);
    uint32_t pinned = VC_NONE;
    for (uint32_t i = ring.first; i < ring.end; i++) {
        if (vc_gap_pin(chart, i) == VC_NONE) continue;
        if (is_centred(chart, ring, i)) return figure_grip(graph->around[i]);
        pinned = i;
    }
    return pinned == VC_NONE ? free_grip(chart, ring) : pinned_grip(chart, ring, pinned);
}

/* The centred arcs must be on one circle, and without any the degree is 3 or more. */
static vc_outcome prove_degree(const vc_chart *chart, uint32_t v) {
    vc_ring ring = vc_ring_of(chart->graph, v);
    uint32_t centred = VC_NONE;
    for (uint32_t i = ring.first; i < ring.end; i++) {
        if (!is_centred(chart, ring, i)) continue;
        uint32_t rail = vc_listed_rail(chart, i);
        if (vc_rail_bend(chart, rail) >= 0 ||
            (centred != VC_NONE && !share_circle(chart, centred, rail / 2)))
            return VC_OBJECT(chart->trial, TOPOLOGY,
                             "two spokes of a cell meet, but not at its centre", VC_THE(VERTEX, v),
                             VC_THE(FEATURE, rail / 2));
        centred = rail / 2;
    }
    if (centred != VC_NONE || ring.end - ring.first > 2) return VC_DONE;
    return VC_OBJECT(chart->trial, TOPOLOGY, "a vertex off the sites lists only two features",
                     VC_THE(VERTEX, v));
}

static bool touches(const vc_chart *chart, uint32_t v, uint32_t rail) {
    const vc_grip *grip = chart->grips + v;
    for (int k = 0; k < 3 && grip->kind != VC_GRIP_FIGURE; k++)
        if (grip->rails[k] == rail) return true;
    return vc_ask_touches(chart, v, rail);
}

/* The two rails of a spoke edge have one normal at its pin. So a disk that touches one of them
 * there touches the other, and the circle of a centred arc does both at that arc's ends. */
static bool has_contact(const vc_chart *chart, uint32_t v, vc_ring ring, uint32_t i) {
    uint32_t pin = vc_gap_pin(chart, i);
    if (pin == VC_NONE)
        return vc_gap_pin(chart, vc_ring_previous(ring, i)) != VC_NONE ||
               touches(chart, v, vc_listed_rail(chart, i));
    return is_centred(chart, ring, vc_ring_next(ring, i)) ||
           (touches(chart, v, 2 * pin) &&
            touches(chart, v, vc_spoke_rail(chart, chart->leaving[i])));
}

static vc_outcome prove_touching(const vc_chart *chart, uint32_t v) {
    vc_ring ring = vc_ring_of(chart->graph, v);
    for (uint32_t i = ring.first; i < ring.end; i++) {
        if (is_centred(chart, ring, i)) continue;
        uint32_t rail = vc_listed_rail(chart, i);
        const char *flaw = NULL;
        if (vc_rail_bend(chart, rail) < 0 && !vc_ask_is_smaller(chart, v, rail))
            flaw = "a spoke reaches the centre of its arc";
        else if (!has_contact(chart, v, ring, i))
            flaw = "no circle touches all features of a vertex";
        if (flaw)
            return VC_OBJECT(chart->trial, EMPTY_CIRCLE, flaw, VC_THE(VERTEX, v),
                             VC_THE(FEATURE, rail / 2));
    }
    return VC_DONE;
}

/* Three rails, of which none is an inside, and no spoke edge. prove_degree and prove_touching would
 * find nothing to check, since the grip holds all the contacts. */
static bool is_plain(const vc_chart *chart, vc_ring ring) {
    if (ring.end - ring.first != 3) return false;
    for (uint32_t i = ring.first; i < ring.end; i++)
        if (vc_gap_pin(chart, i) != VC_NONE || vc_rail_bend(chart, vc_listed_rail(chart, i)) < 0)
            return false;
    return true;
}

static vc_outcome prove_vertex(vc_chart *chart, uint32_t v, const vc_written *written) {
    const vc_trial *trial = chart->trial;
    vc_ring ring = vc_ring_of(chart->graph, v);
    bool is_corner = vc_is_corner(chart, v), is_free = !is_corner && is_plain(chart, ring);
    bool has_contacts = !is_corner && !is_free && chart->leaving[ring.first] != VC_NONE;
    if (has_contacts) VC_REQUIRE(prove_degree(chart, v));
    VC_REQUIRE(vc_prove_numbers(trial, v, is_corner));
    chart->grips[v] = is_free ? free_grip(chart, ring) : choose_grip(chart, v);
    vc_disk_verdict verdict = vc_ask_disk(chart, v, written);
    if (verdict != VC_DISK_MISSING && has_contacts) VC_REQUIRE(prove_touching(chart, v));
    double centre[2];
    bool has_centre = verdict == VC_DISK_MISPLACED && vc_guess_centre(centre, chart, v);
    return vc_require_disk(trial, v, verdict, has_centre ? centre : NULL);
}

typedef struct {
    const vc_chart *chart;
    vc_written written;
} inspection;

static vc_outcome prove_vertices(const vc_trial *trial, void *context, vc_batch batch) {
    const inspection *of = context;
    vc_chart own = vc_chart_for(trial, of->chart);
    for (uint32_t v = batch.first; v < batch.end; v++) {
        vc_ring ahead =
            v + VC_AHEAD < batch.end ? vc_ring_of(own.graph, v + VC_AHEAD) : (vc_ring){0};
        for (uint32_t i = ahead.first; i < ahead.end; i++)
            __builtin_prefetch(vc_round_place(own.features, own.graph->around[i]));
        VC_REQUIRE(prove_vertex(&own, v, &of->written));
    }
    return VC_DONE;
}

vc_outcome vc_prove_contacts(vc_chart *chart, bool rounded) {
    const fmpq one = {1, 1};
    uint32_t count = chart->graph->vertex_count;
    inspection of = {chart, vc_written_circles(chart->trial, &one, rounded)};
    if (!VC_NEW(chart->grips, count)) return vc_fail_memory(chart->trial->fault);
    return vc_prove_shared(chart->trial, count, VC_ARC_BATCH, prove_vertices, &of);
}

/* The listed features are skipped: vc_prove_contacts has shown that they only touch. */
static vc_outcome prove_empty(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_chart own = vc_chart_for(trial, context), *chart = &own;
    const vc_graph *graph = chart->graph;
    uint32_t count = vc_features_count(chart->features), *listed_by = NULL;
    if (!VC_NEW_ZEROED(listed_by, count)) return vc_fail_memory(chart->trial->fault);
    vc_outcome outcome = VC_DONE;
    for (uint32_t v = batch.first; v < batch.end && !outcome; v++) {
        if (vc_is_corner(chart, v)) continue;
        vc_ring ring = vc_ring_of(graph, v);
        for (uint32_t i = ring.first; i < ring.end; i++) listed_by[graph->around[i]] = v + 1;
        for (uint32_t f = 0; f < count && !outcome; f++)
            if (listed_by[f] != v + 1 && vc_ask_enters(chart, v, f))
                outcome =
                    VC_OBJECT(chart->trial, EMPTY_CIRCLE, "a feature enters the circle of a vertex",
                              VC_THE(VERTEX, v), VC_THE(FEATURE, f));
    }
    free(listed_by);
    return outcome;
}

vc_outcome vc_prove_no_intruder(vc_chart *chart) {
    return vc_prove_shared(chart->trial, chart->graph->vertex_count,
                           vc_batch_size(vc_features_count(chart->features)), prove_empty, chart);
}
