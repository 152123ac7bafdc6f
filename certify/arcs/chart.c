/* Draws the chart from the indices alone, and holds the witnesses against one another. */
#include "certify/arcs/chart.h"

#include <stdlib.h>

#include "certify/lookup.h"
#include "certify/slots.h"

static vc_outcome check_vertices(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_chart *chart = context;
    for (uint32_t v = batch.first; v < batch.end; v++)
        VC_REQUIRE(vc_prove_listings(trial, v, batch.picks));
    const uint32_t *start = chart->graph->around_start;
    for (uint32_t i = start[batch.first]; i < start[batch.end]; i++) chart->leaving[i] = VC_NONE;
    return VC_DONE;
}

VC_INLINE bool fits(const vc_chart *chart, vc_ring ring, uint32_t gap, uint32_t right,
                    uint32_t left) {
    const uint32_t *around = chart->graph->around;
    return (around[gap] == right) & (around[vc_ring_next(ring, gap)] == left);
}

/* A true vertex lists a feature at most twice. It has two gaps between the same features only at
 * the corner of a lone loop, and then each side of the loop may have either. */
VC_INLINE uint32_t find_gap(const vc_chart *chart, vc_ring ring, uint32_t dart) {
    uint32_t rail = vc_dart_rail(chart, dart), left = rail / 2;
    uint32_t right = vc_dart_rail(chart, dart ^ 1) / 2, found = VC_NONE;
    size_t degree = ring.end - ring.first;
    if (degree == 2 && left == right)
        return fits(chart, ring, ring.first, right, left) ? ring.first + rail % 2 : VC_NONE;
    if (degree <= VC_SMALL_DEGREE) {
        for (uint32_t gap = ring.first; gap < ring.end; gap++)
            found ^= (found ^ gap) & -(uint32_t)fits(chart, ring, gap, right, left); /* no branch */
        return found;
    }
    const vc_keyed *sorted = chart->by_feature + ring.first;
    for (size_t i = vc_lookup_first(sorted, degree, right), end = i + 2; i < end && i < degree; i++)
        if (fits(chart, ring, sorted[i].index, right, left)) return sorted[i].index;
    return VC_NONE;
}

VC_INLINE void keep_lowest(uint32_t *lowest, uint32_t dart) {
    uint32_t kept = VC_PEEK(*lowest);
    while (dart < kept && !__atomic_compare_exchange_n(lowest, &kept, dart, false, __ATOMIC_RELAXED,
                                                       __ATOMIC_RELAXED))
        continue;
}

/* As in map_edges.c, a count shows later that no two darts took one gap. */
VC_INLINE vc_outcome place_dart(const vc_chart *chart, uint32_t dart, vc_picks *far) {
    uint32_t v = vc_dart_origin(chart, dart), e = dart / 2;
    keep_lowest(chart->lowest + vc_dart_rail(chart, dart), dart);
    chart->gap_of[dart] = VC_NONE;
    if (v == VC_NONE) return vc_pick(chart->trial, far, dart);
    if (v >= chart->graph->vertex_count)
        return VC_OBJECT(chart->trial, TOPOLOGY, "an edge ends at a vertex that does not exist",
                         VC_THE(EDGE, e));
    uint32_t gap = chart->gap_of[dart] = find_gap(chart, vc_ring_of(chart->graph, v), dart);
    if (gap == VC_NONE)
        return VC_OBJECT(chart->trial, TOPOLOGY, "a vertex has no gap for one of its edges",
                         VC_THE(VERTEX, v), VC_THE(EDGE, e),
                         VC_THE(FEATURE, vc_dart_rail(chart, dart ^ 1) / 2),
                         VC_THE(FEATURE, vc_dart_rail(chart, dart) / 2));
    VC_PUT(chart->leaving[gap], dart);
    return VC_DONE;
}

static vc_outcome place_edge(const vc_chart *chart, uint32_t e, vc_picks *far) {
    const vc_trial *trial = chart->trial;
    vc_graph_edge edge = chart->graph->edges[e];
    uint32_t points = chart->features->point_count, count = vc_features_count(chart->features);
    if (edge.left >= count || edge.right >= count)
        return VC_OBJECT(trial, TOPOLOGY, "an edge does not part two features", VC_THE(EDGE, e));
    unsigned possible = 0;
    if (edge.left >= points) possible |= VC_LEFT_IS_BACK;
    if (edge.right >= points) possible |= VC_RIGHT_IS_BACK;
    if (edge.from == VC_NONE && edge.to == VC_NONE) possible |= VC_EDGE_IS_CLOSED;
    if (chart->graph->kinds[e] & ~possible)
        return VC_OBJECT(trial, TOPOLOGY, "an edge is on a side of a point, or closed with an end",
                         VC_THE(EDGE, e));
    chart->pins[e] = VC_NONE;
    VC_REQUIRE(place_dart(chart, 2 * e, far));
    return place_dart(chart, 2 * e + 1, far);
}

static vc_outcome place_edges(const vc_trial *trial, void *context, vc_batch batch) {
    vc_chart own = vc_chart_for(trial, context);
    uint32_t rails = 2 * vc_features_count(own.features);
    for (uint32_t e = batch.first; e < batch.end; e++) {
        __builtin_prefetch(own.leaving + vc_fetch_ring(own.graph, e));
        for (uint32_t k = 0; k < 2 && e + VC_AHEAD < batch.end; k++) {
            uint32_t rail = vc_dart_rail(&own, 2 * (e + VC_AHEAD) + k);
            if (rail < rails) __builtin_prefetch(own.lowest + rail);
        }
        VC_REQUIRE(place_edge(&own, e, batch.picks));
    }
    return VC_DONE;
}

/* A vertex without an edge is the centre of a whole circle. */
static bool is_bare_centre(const vc_chart *chart, uint32_t v) {
    vc_ring ring = vc_ring_of(chart->graph, v);
    uint32_t f = chart->graph->around[ring.first];
    return ring.end - ring.first == 1 && chart->leaving[ring.first] == VC_NONE &&
           !vc_is_corner(chart, v) && !vc_rail_is_point(chart, 2 * f) &&
           vc_rail_course(chart, 2 * f).from == VC_NONE;
}

/* The point of a corner, or the circle of a bare centre. */
static uint32_t taken_by(const void *context, uint32_t v) {
    const vc_chart *chart = context;
    const vc_graph *graph = chart->graph;
    return is_bare_centre(chart, v) ? graph->around[graph->around_start[v]] : graph->corners[v];
}

static uint32_t gap_of_dart(const void *chart, uint32_t dart) {
    return ((const vc_chart *)chart)->gap_of[dart];
}

typedef struct {
    const vc_chart *chart;
    atomic_size_t filled; /* gaps */
    bool has_rivals;      /* two vertices take one feature */
} roll_call;

static vc_outcome require_edges(const vc_trial *trial, const vc_chart *chart, uint32_t v) {
    vc_ring ring = vc_ring_of(chart->graph, v);
    for (uint32_t i = ring.first; i < ring.end; i++)
        if (chart->leaving[i] == VC_NONE)
            return VC_OBJECT(trial, TOPOLOGY, "an edge is missing at a vertex", VC_THE(VERTEX, v),
                             VC_THE(FEATURE, chart->graph->around[i]));
    if (!vc_is_corner(chart, v) ||
        (chart->graph->corners[v] < chart->features->point_count && ring.end - ring.first > 1))
        return VC_DONE;
    return VC_OBJECT(trial, TOPOLOGY, "a corner has no point of its own, or only one edge",
                     VC_THE(VERTEX, v));
}

static vc_outcome call_vertices(const vc_trial *trial, void *context, vc_batch batch) {
    roll_call *roll = context;
    const vc_chart *chart = roll->chart;
    size_t filled = chart->graph->around_start[batch.end] - chart->graph->around_start[batch.first];
    for (uint32_t v = batch.first; v < batch.end; v++) {
        if (is_bare_centre(chart, v))
            filled--;
        else
            VC_REQUIRE(require_edges(trial, chart, v));
        uint32_t f = taken_by(chart, v);
        if (f != VC_NONE) (void)vc_take_slot(chart->is_taken + f, &roll->has_rivals);
    }
    atomic_fetch_add(&roll->filled, filled);
    return VC_DONE;
}

/* Each gap has one dart, and each point or circle is taken by one vertex at most. */
static vc_outcome require_no_rivals(const vc_chart *chart) {
    const vc_trial *trial = chart->trial;
    const vc_graph *graph = chart->graph;
    roll_call roll = {chart, 0, false};
    uint32_t darts = 2 * graph->edge_count, rival = 0;
    VC_REQUIRE(
        vc_prove_shared(trial, graph->vertex_count, VC_CHECKS_PER_BATCH, call_vertices, &roll));
    if (roll.filled != darts - chart->far.count) {
        VC_REQUIRE(
            vc_find_rival(trial, &rival, darts, vc_listing_count(graph), gap_of_dart, chart));
        return VC_OBJECT(trial, TOPOLOGY, "two edges leave a vertex between the same features",
                         VC_THE(VERTEX, vc_dart_origin(chart, rival)), VC_THE(EDGE, rival / 2));
    }
    if (!roll.has_rivals) return VC_DONE;
    VC_REQUIRE(vc_find_rival(trial, &rival, graph->vertex_count, vc_features_count(chart->features),
                             taken_by, chart));
    return VC_OBJECT(trial, TOPOLOGY, "two vertices are on one point or centre",
                     VC_THE(VERTEX, rival), VC_THE(FEATURE, taken_by(chart, rival)));
}

/* Round a corner, one side of a curve ends where the other starts. A point's cell starts and ends
 * at its corner. A point has one corner, so no other vertex reaches the rail's opening. */
static bool open_rail(const vc_chart *chart, uint32_t point, uint32_t dart, uint32_t ending) {
    uint32_t rail = vc_dart_rail(chart, dart);
    bool starts_here = vc_rail_is_point(chart, rail)
                           ? rail / 2 == point
                           : ending == (rail ^ 1) && vc_rail_course(chart, rail).from == point;
    if (!starts_here || chart->opening[rail] != VC_NONE) return false;
    chart->opening[rail] = dart;
    return true;
}

static vc_outcome join_vertex(const vc_trial *trial, const vc_chart *chart, uint32_t v) {
    vc_ring ring = vc_ring_of(chart->graph, v);
    uint32_t point = chart->graph->corners[v];
    if (chart->leaving[ring.first] == VC_NONE) return VC_DONE;
    for (uint32_t i = ring.first; i < ring.end; i++) {
        uint32_t before = chart->leaving[vc_ring_previous(ring, i)],
                 rail = vc_listed_rail(chart, i);
        if (point == VC_NONE ? vc_dart_rail(chart, before) == rail
                             : open_rail(chart, point, before, rail))
            continue;
        return VC_OBJECT(trial, TOPOLOGY,
                         point == VC_NONE ? "a vertex is on both sides of a curve"
                                          : "a corner lists a feature that does not end there so",
                         VC_THE(VERTEX, v), VC_THE(FEATURE, rail / 2));
    }
    return VC_DONE;
}

static vc_outcome join_vertices(const vc_trial *trial, void *chart, vc_batch batch) {
    for (uint32_t v = batch.first; v < batch.end; v++) VC_REQUIRE(join_vertex(trial, chart, v));
    return VC_DONE;
}

/* The batch counts the curves' rails. */
static vc_outcome require_openings(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_chart *chart = context;
    for (uint32_t i = batch.first; i < batch.end; i++) {
        uint32_t rail = 2 * chart->features->point_count + i;
        uint32_t start = vc_rail_course(chart, rail).from;
        if (start != VC_NONE && chart->opening[rail] == VC_NONE)
            return VC_OBJECT(trial, TOPOLOGY, "no vertex on the end of a curve lists it",
                             VC_THE(FEATURE, start), VC_THE(FEATURE, rail / 2));
    }
    return VC_DONE;
}

static vc_outcome open_chart(vc_chart *chart) {
    const vc_trial *trial = chart->trial;
    const vc_graph *graph = chart->graph;
    uint32_t features = vc_features_count(chart->features);
    if (!VC_NEW(chart->leaving, vc_listing_count(graph)) ||
        !VC_NEW(chart->gap_of, 2 * (size_t)graph->edge_count) ||
        !VC_NEW(chart->pins, graph->edge_count) || !VC_NEW_ZEROED(chart->is_taken, features))
        return vc_fail_memory(trial->fault);
    VC_REQUIRE(vc_new_slots(trial, &chart->opening, 2 * features));
    VC_REQUIRE(vc_new_slots(trial, &chart->lowest, 2 * features));
    vc_picks large = {0};
    vc_outcome outcome = vc_prove_picking(trial, graph->vertex_count, VC_LOOKS_PER_BATCH,
                                          check_vertices, chart, &large);
    if (!outcome) outcome = vc_index_listings(trial, &chart->by_feature, &large);
    free(large.items);
    return outcome;
}

vc_outcome vc_chart_draw(vc_chart *chart) {
    const vc_graph *graph = chart->graph;
    if ((graph->edge_count && !graph->kinds) || (graph->vertex_count && !graph->corners))
        return VC_OBJECT(chart->trial, TOPOLOGY,
                         "the sides of the edges or the corners are missing", VC_THE(FEATURE, 0));
    const vc_trial *trial = chart->trial;
    VC_REQUIRE(vc_prove_degrees(trial, 1, "a vertex lists no feature"));
    VC_REQUIRE(open_chart(chart));
    VC_REQUIRE(vc_prove_picking(trial, graph->edge_count, vc_edge_batch(graph), place_edges, chart,
                                &chart->far));
    VC_REQUIRE(require_no_rivals(chart));
    VC_REQUIRE(
        vc_prove_shared(trial, graph->vertex_count, VC_CHECKS_PER_BATCH, join_vertices, chart));
    return vc_prove_shared(trial, 2 * chart->features->curve_count, VC_LOOKS_PER_BATCH,
                           require_openings, chart);
}

void vc_chart_clear(vc_chart *chart) {
    free(chart->leaving);
    free(chart->gap_of);
    free(chart->pins);
    free(chart->opening);
    free(chart->lowest);
    free(chart->far.items);
    free(chart->is_taken);
    free(chart->by_feature);
    free(chart->grips);
    free(chart->measures);
    free(chart->is_kept);
    free(chart->disks);
}
