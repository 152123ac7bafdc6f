/* The walk's least clearance is known exactly, and is strictly above what the route has to keep.
 * The difference fixes the grid, so no rounding can close a gap that is open. */
#include "queries/plan/route.h"

#include <stdlib.h>

#include "kernel/model/sort.h"
#include "queries/plan/barrier.h"
#include "queries/plan/track.h"

enum {
    FIRST_BITS = 64,
    /* A widest route gives up 14 times 2^-34 of its clearance, and its barrier may be wider than
     * the truth by 2^-34. That is less than 1e-9 in all. */
    SHARE_BITS = 34,
    WIDEST_LOSS = 14,
    /* The grid has 2^4 steps or more to the margin, and 2^12 or more to the least clearance. */
    MARGIN_GRID = 4,
    COARSEST_GRID = 12
};

/* What a plan is made from. */
typedef struct {
    vc_plan_data *plan;
    const vc_ground *ground;
    const vc_value *radius;
    vc_footing ends[2];
    bool wants_arcs;
    vc_fault *fault;
} journey;

static const vc_width *narrower_spoke(const journey *trip) {
    const vc_footing *ends = trip->ends;
    return &ends[vc_width_compare(trip->ground, &ends[1].spoke, &ends[0].spoke) < 0].spoke;
}

static const vc_width *narrowest_of(const journey *trip, const vc_walk *walk, uint32_t open_gates) {
    const vc_roadmap *roadmap = trip->ground->roadmap;
    uint32_t latest = VC_NONE;
    for (size_t i = 0; i < walk->count; i++) {
        uint32_t gate = roadmap->roads[walk->halves[i] / 2].gate;
        if (gate < open_gates && (latest == VC_NONE || gate > latest)) latest = gate;
    }
    const vc_width *least = narrower_spoke(trip);
    if (latest != VC_NONE &&
        vc_width_compare(trip->ground, &roadmap->gates[latest].width, least) < 0)
        return &roadmap->gates[latest].width;
    return least;
}

/* Sets what the route must keep, bounds on the least clearance, and the largest step. */
static void find_margin(fmpq_t keep, fmpq bounds[2], fmpq_t step, const journey *trip,
                        const vc_width *narrowest) {
    fmpq_t other;
    fmpq_init(other);
    for (slong bits = FIRST_BITS; fmpq_cmp(step, other) <= 0; bits *= 2) {
        vc_width_bounds(bounds, trip->ground, narrowest, bits);
        vc_plan_length(keep, trip->radius);
        fmpq_mul_si(other, bounds + 1, WIDEST_LOSS);
        fmpq_div_2exp(other, other, SHARE_BITS);
        fmpq_sub(other, bounds + 1, other);
        if (!trip->plan->has_radius && fmpq_cmp(other, keep) > 0) fmpq_set(keep, other);
        fmpq_sub(step, bounds, keep);
        fmpq_sub(other, bounds + 1, bounds);
    }
    fmpq_div_2exp(step, step, MARGIN_GRID);
    fmpq_div_2exp(other, bounds, COARSEST_GRID);
    if (fmpq_cmp(other, step) < 0) fmpq_set(step, other);
    fmpq_clear(other);
}

static vc_outcome add_end(vc_plan_data *plan, size_t end, vc_fault *fault) {
    bool has_memory = vc_values_push_from(&plan->path, &plan->ends, 2 * end) &&
                      vc_values_push_from(&plan->path, &plan->ends, 2 * end + 1);
    return has_memory ? vc_plan_mark(plan, false, fault) : vc_fail_memory(fault);
}

/* The track is that of the pivot. */
static vc_outcome add_inner_corners(vc_plan_data *plan, const vc_track *track, vc_fault *fault) {
    fmpq *xy = _fmpq_vec_init(4), *pivot = xy + 2;
    for (size_t i = 0; i < plan->robot.pivot.count; i++)
        vc_values_get(pivot + i, &plan->robot.pivot, i);
    vc_outcome outcome = VC_DONE;
    for (size_t i = 1; !outcome && i + 1 < track->count; i++) {
        vc_track_get(xy, track, i);
        for (int axis = 0; axis < 2; axis++) fmpq_sub(xy + axis, xy + axis, pivot + axis);
        if (isfinite(vc_fmpq_nearest_double(xy)) && isfinite(vc_fmpq_nearest_double(xy + 1)))
            outcome = vc_points_add(&plan->path, xy, xy + 1, fault);
        else
            outcome = vc_fail(fault, VC_OVER_LIMIT, 0, "the route leaves the range of doubles");
        if (!outcome) outcome = vc_plan_mark(plan, track->is_middle[i], fault);
    }
    _fmpq_vec_clear(xy, 4);
    return outcome;
}

/* A polygon's scales become lengths by the disk that it holds, and the square that holds it. */
static vc_outcome lay_out(const journey *trip, const vc_walk *walk, const vc_width *narrowest) {
    const vc_walls *walls = &trip->ground->roadmap->walls;
    const vc_work *work = trip->ground->geometry.work;
    fmpq *bounds = _fmpq_vec_init(6), *keep = bounds + 2, *step = bounds + 3, *floor = bounds + 4,
         *berth = bounds + 5;
    find_margin(keep, bounds, step, trip, narrowest);
    fmpq_mul(keep, keep, walls->girth);
    fmpq_mul(step, step, walls->girth);
    fmpq_mul(berth, bounds + 1, walls->girth + 1);
    vc_track track;
    vc_track_init(&track, step);
    fmpq_mul_2exp(floor, track.step, 1);
    fmpq_add(floor, floor, keep);
    vc_outcome outcome = vc_trace_walk(&track, trip->ground, trip->ends, walk, floor, berth,
                                       trip->wants_arcs, trip->fault);
    if (!outcome && !vc_shorten(&track, walls, keep, trip->plan->has_radius, work))
        outcome = vc_fail_memory(trip->fault);
    if (vc_crew_is_cancelled(work->crew)) outcome = vc_fail_cancelled(trip->fault);
    if (!outcome) outcome = add_inner_corners(trip->plan, &track, trip->fault);
    vc_track_clear(&track);
    _fmpq_vec_clear(bounds, 6);
    return outcome;
}

/* Adds the corners between the start and the goal. */
static vc_outcome add_way(const journey *trip, const vc_width *least) {
    uint32_t open_gates = vc_count_open_gates(trip->ground, least, !trip->plan->has_radius);
    vc_walk walk;
    vc_outcome outcome = vc_search_roadmap(&walk, trip->ground->roadmap, trip->ends, open_gates,
                                           trip->ground->geometry.work, trip->fault);
    if (!outcome) outcome = lay_out(trip, &walk, narrowest_of(trip, &walk, open_gates));
    free(walk.halves);
    return outcome;
}

/* A robot that collides where it stands is told so, even if some gate is narrower still. */
static void blame_ends(vc_widest *widest, const journey *trip, const vc_width *robot) {
    for (int end = 1; end >= 0; end--) {
        const vc_width *spoke = &trip->ends[end].spoke;
        if (vc_width_compare(trip->ground, spoke, robot) <= 0)
            *widest = (vc_widest){end ? VC_HELD_AT_GOAL : VC_HELD_AT_START, *spoke, VC_NONE};
    }
}

/* Just above a gate that is narrower than both spokes, and still below those. */
static void find_ceiling(vc_value *ceiling, const journey *trip, const vc_width *gate) {
    fmpq *bounds = _fmpq_vec_init(4), *spoke = bounds + 2;
    for (slong bits = FIRST_BITS; fmpq_cmp(spoke, bounds + 1) <= 0; bits *= 2) {
        vc_width_bounds(bounds, trip->ground, gate, bits);
        vc_width_bounds(spoke, trip->ground, narrower_spoke(trip), bits);
    }
    fmpq_div_2exp(bounds, bounds, SHARE_BITS);
    fmpq_add(bounds, bounds, bounds + 1);
    vc_value_set_fmpq(ceiling, fmpq_cmp(bounds, spoke) < 0 ? bounds : spoke);
    _fmpq_vec_clear(bounds, 4);
}

static vc_outcome add_barrier(const journey *trip, const vc_value query[4],
                              const vc_widest *widest) {
    vc_value ceiling = {0};
    bool is_reachable = trip->plan->reachable;
    if (is_reachable && widest->hold == VC_HELD_AT_GATE)
        find_ceiling(&ceiling, trip, &widest->radius);
    vc_outcome outcome =
        vc_find_barrier(&trip->plan->barrier, trip->ground, query, trip->ends, widest,
                        is_reachable ? &ceiling : trip->radius, trip->fault);
    vc_value_clear(&ceiling);
    return outcome;
}

vc_outcome vc_find_route(vc_plan_data *plan, const vc_ground *ground, const vc_value query[5],
                         bool wants_arcs, vc_fault *fault) {
    journey trip = {
        plan,       ground,
        query + 4,  {vc_find_footing(ground, query), vc_find_footing(ground, query + 2)},
        wants_arcs, fault};
    if (vc_scratch_verdict(ground->scratch, fault)) return fault->outcome;
    vc_widest widest = vc_find_widest(ground, trip.ends);
    vc_width robot = ground->rules->measure(ground, trip.radius, VC_NONE);
    plan->reachable = vc_gets_through(ground, &widest, trip.radius);
    if (!plan->reachable) blame_ends(&widest, &trip, &robot);
    vc_outcome outcome = VC_DONE;
    if (!plan->reachable || !plan->has_radius) outcome = add_barrier(&trip, query, &widest);
    if (outcome || !plan->reachable) return outcome;

    outcome = add_end(plan, 0, fault);
    bool stays = vc_points_compare(&plan->ends, 0, &plan->ends, 1) == 0;
    if (!outcome && !stays && widest.hold != VC_HELD_BY_NOTHING)
        outcome = add_way(&trip, plan->has_radius ? &robot : &widest.radius);
    return outcome ? outcome : add_end(plan, 1, fault);
}

/* The planner's arcs are narrowest at an end. */
size_t vc_find_tightest(double *share, const vc_roadmap *roadmap, const vc_plan_data *plan) {
    const vc_values *path = &plan->path;
    fmpq *xy = _fmpq_vec_init(2);
    vc_bar leg = {{0, 0}, {0, 0}};
    double least = INFINITY;
    size_t tightest = 0;
    *share = 0;
    for (size_t i = 0; roadmap->walls.count && 2 * i < path->count; i++) {
        for (size_t axis = 0; axis < 2; axis++) vc_values_get(xy + axis, path, 2 * i + axis);
        leg = (vc_bar){leg.b, vc_spot_of(&roadmap->walls, xy)};
        bool ends_arc = i && vc_plan_is_middle(plan, i - 1);
        vc_bar part = {ends_arc ? leg.b : leg.a, vc_plan_is_middle(plan, i) ? leg.a : leg.b};
        double along = 0;
        double distance = i ? vc_walls_distance(&roadmap->walls, part, 0, least, &along) : least;
        if (distance < least) {
            least = distance;
            tightest = i - 1;
            *share = ends_arc ? 1 : along;
        }
    }
    _fmpq_vec_clear(xy, 2);
    return tightest;
}
