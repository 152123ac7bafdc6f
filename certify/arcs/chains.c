/* The darts of each rail form one chain, which goes once over its course; and the wedges in which
 * the chains pass through infinity go once around it. A turn from one bearing to another is their
 * difference in angle, plus a lap if it passes the fixed direction. So only laps are counted. */
#include <stdlib.h>

#include "certify/arcs/questions.h"
#include "certify/lookup.h"

typedef struct {
    const vc_chart *chart;
    vc_keyed *returns; /* the darts that start at infinity, sorted by rail */
    size_t return_count;
    vc_keyed *ordered, *scratch; /* beside those, for each rail to sort its own */
    uint32_t *steps;             /* per rail, the darts in its chain */
    atomic_size_t all_steps;
} census;

/* A run is a chain's part from a corner or infinity to the next, or all of a chain without those.
 */
typedef struct {
    const vc_chart *chart;
    int bend;
    uint32_t last; /* the latest dart, or VC_NONE */
    uint32_t steps, laps, outer_laps;
    bool has_moved; /* along an edge that is no spoke edge */
} chain;

static vc_bearing start_of(uint32_t dart) {
    return (vc_bearing){dart, false};
}

static vc_bearing end_of(uint32_t dart) {
    return (vc_bearing){dart, true};
}

static bool is_spoke(const vc_chart *chart, uint32_t dart) {
    return chart->pins[dart / 2] != VC_NONE;
}

static bool starts_at_infinity(const vc_chart *chart, uint32_t dart) {
    return vc_dart_origin(chart, dart) == VC_NONE && !vc_graph_is_closed(chart->graph, dart / 2);
}

/* For a turn along the course of more than 0 and at most 360 degrees. */
static bool turn_laps(const chain *walk, uint32_t first, uint32_t last) {
    return walk->bend * vc_ask_order(walk->chart, start_of(first), end_of(last)) >= 0;
}

VC_INLINE vc_sight sight_of(const chain *walk, uint32_t f, uint32_t v) {
    if (!walk->bend || v == VC_NONE) return (vc_sight){.side = 0};
    return vc_sight_from(walk->chart->graph, f, walk->bend, v);
}

/* No two darts have the same successor, so a run ends, at the latest where it began. */
static void follow_run(chain *walk, uint32_t first) {
    const vc_chart *chart = walk->chart;
    uint32_t dart = first, f = vc_dart_rail(chart, first) / 2;
    vc_sight end = sight_of(walk, f, vc_dart_origin(chart, dart));
    do {
        uint32_t v = vc_dart_origin(chart, dart ^ 1);
        vc_sight start = end;
        end = sight_of(walk, f, v);
        walk->last = dart;
        walk->steps++;
        if (walk->bend && !is_spoke(chart, dart)) {
            bool is_cycle = v == vc_dart_origin(chart, dart) && !starts_at_infinity(chart, dart);
            int order = vc_sight_order(start, end);
            chart->trial->work->decided[VC_STAGE_DOUBLE] += order != 0;
            walk->laps +=
                is_cycle || (order ? walk->bend * order > 0 : turn_laps(walk, dart, dart));
            walk->has_moved = true;
        }
        if (v == VC_NONE || vc_is_corner(chart, v)) return;
        dart =
            chart->leaving[vc_ring_previous(vc_ring_of(chart->graph, v), chart->gap_of[dart ^ 1])];
    } while (dart != first);
}

/* A wedge, of at least 0 and less than 360 degrees, from the latest dart to one that comes back.
 * Between two spoke edges it is the whole course instead, which the caller counts. */
static bool cross_infinity(chain *walk, uint32_t dart) {
    const vc_chart *chart = walk->chart;
    if (walk->bend < 0 || !starts_at_infinity(chart, walk->last ^ 1)) return false;
    if (is_spoke(chart, walk->last) && is_spoke(chart, dart)) return true;
    bool laps = vc_ask_order(chart, end_of(walk->last), start_of(dart)) > 0;
    walk->laps += laps;
    walk->outer_laps += laps;
    return true;
}

/* The proof holds for any order of the runs. This is the true one if the claim is true: by the turn
 * from the end of the latest dart, if there is one, and a spoke edge last. */
static int order_returns(void *context, uint32_t a, uint32_t b) {
    const chain *walk = context;
    const vc_chart *chart = walk->chart;
    int order = is_spoke(chart, a) - is_spoke(chart, b);
    if (!order && walk->last != VC_NONE)
        order = (vc_ask_order(chart, start_of(a), end_of(walk->last)) < 0) -
                (vc_ask_order(chart, start_of(b), end_of(walk->last)) < 0);
    return order ? order : vc_ask_order(chart, start_of(a), start_of(b));
}

static bool follow_returns(chain *walk, vc_keyed *returns, vc_keyed *scratch, size_t count) {
    if (count > 1) vc_sort_by_order(returns, scratch, count, order_returns, walk);
    for (size_t i = 0; i < count; i++) {
        if (walk->last != VC_NONE && !cross_infinity(walk, returns[i].index)) return false;
        follow_run(walk, returns[i].index);
    }
    return true;
}

/* A chain of two spoke edges takes in the whole course, at a centre or at infinity. */
static bool covers_open_course(chain *walk, uint32_t rail, vc_keyed *returns, vc_keyed *scratch,
                               size_t count) {
    const vc_chart *chart = walk->chart;
    uint32_t first = chart->opening[rail];
    follow_run(walk, first);
    if (!follow_returns(walk, returns, scratch, count)) return false;
    uint32_t end = vc_dart_origin(chart, walk->last ^ 1);
    if (!vc_is_corner(chart, end)) return false;
    if (!walk->bend || (!walk->has_moved && !count)) return true;
    bool is_loop = !vc_rail_is_point(chart, rail) && end == vc_dart_origin(chart, first);
    bool laps = is_loop || turn_laps(walk, first, walk->last);
    if (walk->has_moved) return walk->laps == laps;
    walk->outer_laps = laps;
    return true;
}

/* The course of a whole circle, or of a point at which no curve ends. */
static bool covers_closed_course(chain *walk, uint32_t rail, vc_keyed *returns, vc_keyed *scratch,
                                 size_t count) {
    uint32_t lowest = walk->chart->lowest[rail];
    bool has_centre = walk->bend < 0 && walk->chart->is_taken[rail / 2];
    if (lowest == VC_NONE) {
        walk->outer_laps = walk->bend > 0;
        return walk->bend > 0 || has_centre;
    }
    if (!count)
        follow_run(walk, lowest);
    else if (!follow_returns(walk, returns, scratch, count) ||
             !cross_infinity(walk, returns->index))
        return false;
    return walk->laps == 1 && !has_centre;
}

/* Picks the rail for each lap of its wedges, up to two. */
static vc_outcome prove_rail(const census *all, const vc_chart *chart, uint32_t rail,
                             vc_picks *laps) {
    size_t first = vc_lookup_first(all->returns, all->return_count, rail), count = 0;
    vc_keyed *returns = all->ordered + first, *scratch = all->scratch + first;
    for (; first + count < all->return_count && all->returns[first + count].key == rail; count++)
        returns[count] = all->returns[first + count];
    chain walk = {.chart = chart, .bend = vc_rail_bend(chart, rail), .last = VC_NONE};
    bool covers = true; /* nothing, if it is a corner's point that the corner does not list */
    if (chart->opening[rail] != VC_NONE)
        covers = covers_open_course(&walk, rail, returns, scratch, count);
    else if (!vc_rail_is_point(chart, rail) || (rail % 2 == 0 && !chart->is_taken[rail / 2]))
        covers = covers_closed_course(&walk, rail, returns, scratch, count);
    if (!covers)
        return VC_OBJECT(chart->trial, STAR_SHAPE,
                         "the spokes of a feature do not go over it just once",
                         VC_THE(FEATURE, rail / 2));
    all->steps[rail] = walk.steps;
    for (uint32_t lap = 0; lap < walk.outer_laps && lap < 2; lap++)
        VC_REQUIRE(vc_pick(chart->trial, laps, rail));
    return VC_DONE;
}

/* What follow_run reads of a dart. */
VC_INLINE void fetch_dart(const vc_chart *chart, uint32_t dart) {
    uint32_t v = vc_dart_origin(chart, dart);
    if (v == VC_NONE) return;
    __builtin_prefetch(chart->graph->circles.near + 3 * (size_t)v);
    __builtin_prefetch(chart->graph->around_start + v);
    __builtin_prefetch(chart->leaving + chart->gap_of[dart]);
    __builtin_prefetch(vc_round_place(chart->features, vc_dart_rail(chart, dart) / 2));
}

/* The batch counts the darts from the last one down, and takes up each rail at its lowest. So all
 * of its chain has just been fetched. */
static vc_outcome prove_chains(const vc_trial *trial, void *context, vc_batch batch) {
    census *all = context;
    vc_chart own = vc_chart_for(trial, all->chart);
    size_t steps = 0;
    for (uint32_t i = batch.first; i < batch.end; i++) {
        uint32_t dart = 2 * own.graph->edge_count - 1 - i, rail = vc_dart_rail(&own, dart);
        fetch_dart(&own, dart);
        if (own.lowest[rail] != dart) continue;
        VC_REQUIRE(prove_rail(all, &own, rail, batch.picks));
        steps += all->steps[rail];
    }
    atomic_fetch_add(&all->all_steps, steps);
    return VC_DONE;
}

static vc_outcome prove_bare_rails(const vc_trial *trial, void *context, vc_batch batch) {
    const census *all = context;
    vc_chart own = vc_chart_for(trial, all->chart);
    for (uint32_t rail = batch.first; rail < batch.end; rail++)
        if (own.lowest[rail] == VC_NONE) VC_REQUIRE(prove_rail(all, &own, rail, batch.picks));
    return VC_DONE;
}

/* Some rail has more darts than its chain. */
static vc_outcome object_to_face(const census *all) {
    const vc_chart *chart = all->chart;
    uint32_t dart = 0;
    while (dart + 1 < 2 * chart->graph->edge_count && all->steps[vc_dart_rail(chart, dart)]--)
        dart++;
    return VC_OBJECT(chart->trial, STAR_SHAPE, "a feature has a second face",
                     VC_THE(FEATURE, vc_dart_rail(chart, dart) / 2));
}

/* A chain takes no dart twice, and only its own rail's. So the steps add up to all darts just if
 * each rail has no dart but those of its chain. */
static vc_outcome prove_rails(census *all, vc_picks *laps) {
    const vc_chart *chart = all->chart;
    uint32_t rails = 2 * vc_features_count(chart->features);
    for (size_t i = 0; i < chart->far.count; i++) {
        uint32_t dart = chart->far.items[i];
        if (starts_at_infinity(chart, dart))
            all->returns[all->return_count++] = (vc_keyed){vc_dart_rail(chart, dart), dart};
    }
    vc_sort_by_key(all->returns, all->scratch, all->return_count);
    uint32_t darts = 2 * chart->graph->edge_count;
    VC_REQUIRE(vc_prove_picking(chart->trial, darts, VC_CHECKS_PER_BATCH, prove_chains, all, laps));
    VC_REQUIRE(
        vc_prove_picking(chart->trial, rails, VC_LOOKS_PER_BATCH, prove_bare_rails, all, laps));
    if (all->all_steps != darts) return object_to_face(all);
    if (laps->count > 1)
        return VC_OBJECT(chart->trial, STAR_SHAPE, "the outer boundary goes around more than once",
                         VC_THE(FEATURE, laps->items[1] / 2));
    if (laps->count || !rails) return VC_DONE;
    return VC_OBJECT(chart->trial, STAR_SHAPE, "there is no outer boundary", VC_THE(FEATURE, 0));
}

vc_outcome vc_prove_chains(const vc_chart *chart) {
    census all = {.chart = chart};
    vc_picks laps = {0};
    bool is_ready = VC_NEW(all.steps, 2 * (size_t)vc_features_count(chart->features)) &&
                    VC_NEW(all.returns, chart->far.count) &&
                    VC_NEW(all.ordered, chart->far.count) && VC_NEW(all.scratch, chart->far.count);
    vc_outcome outcome = is_ready ? prove_rails(&all, &laps) : vc_fail_memory(chart->trial->fault);
    free(all.steps);
    free(all.returns);
    free(all.ordered);
    free(all.scratch);
    free(laps.items);
    return outcome;
}
