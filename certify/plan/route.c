/* The distance of a path from the solid. A path that starts in free space and touches no wall stays
 * in free space, and there the nearest solid point is on a wall. For a polygonal robot, the path is
 * its pivot's, and every distance is a scale. */
#include <stdlib.h>

#include "certify/plan/distance.h"
#include "certify/plan/sighting.h"
#include "certify/share.h"

enum { BATCH = 256 }; /* points of a path */

static vc_outcome prove_free_start(vc_solid *solid, const vc_values *path) {
    vc_spot start = {path, 0};
    bool is_solid = false;
    uint32_t culprit = VC_NONE;
    VC_REQUIRE(vc_solid_holds_point(solid, start, &is_solid, &culprit));
    if (!is_solid) return VC_DONE;
    return VC_OBJECT_AT(&solid->trial, vc_spot_near(start), ROUTE,
                        culprit == VC_NONE ? "the path starts outside the free space"
                                           : "the path starts in an obstacle",
                        VC_THE(SEGMENT, 0),
                        VC_THE(SITE, vc_obstacles_site(solid->obstacles, culprit)));
}

/* The number of the segment or arc that holds the way from a point to the next. */
static uint32_t piece_at(const vc_plan_data *plan, size_t point) {
    uint32_t piece = 0;
    for (size_t i = 1; i <= point; i++) piece += !vc_plan_is_middle(plan, i);
    return piece;
}

static vc_outcome look_around_arc(vc_solid *solid, vc_sighting *nearest, const vc_plan_data *plan,
                                  size_t middle) {
    vc_fault *fault = solid->trial.fault;
    const vc_values *path = &plan->path;
    vc_tracery arc = {0};
    fmpq circle[3];
    vc_rationals_init(circle, 3);
    int turn = vc_confirmed_circle(circle, path, middle);
    vc_outcome outcome = VC_DONE;
    if (!turn)
        outcome = VC_OBJECT_AT(&solid->trial, path->near + 2 * middle, ROUTE,
                               "the three points of an arc are on no circle",
                               VC_THE(SEGMENT, piece_at(plan, middle)));
    else if (!isfinite(vc_fmpq_nearest_double(circle)) ||
             !isfinite(vc_fmpq_nearest_double(circle + 1)))
        outcome =
            vc_fail(fault, VC_OVER_LIMIT, 0, "an arc's centre is beyond the range of doubles");
    if (!outcome) outcome = vc_tracery_go(&arc, (vc_spot){path, middle - 1}, fault);
    if (!outcome) outcome = vc_tracery_turn(&arc, (vc_spot){path, middle + 1}, circle, turn, fault);
    for (size_t i = 0; !outcome && i + 1 < arc.xy.count / 2; i++)
        outcome = vc_look_around(solid, nearest, vc_tracery_edge(&arc, i));
    vc_rationals_clear(circle, 3);
    vc_tracery_clear(&arc);
    return outcome;
}

/* A search for walls along a path. Each batch of points has a sighting of its own. */
typedef struct {
    const vc_solid *solid;
    const vc_plan_data *plan;
    const fmpq *within, *limit;
    const char *flaw; /* of a piece that has a wall in sight at the limit or nearer */
    fmpq *squares;    /* per batch: what its sighting came to */
} lookout;

static vc_outcome follow_batch(const vc_trial *trial, void *context, vc_batch batch) {
    const lookout *look = context;
    vc_solid solid = vc_solid_borrow(look->solid, trial);
    vc_sighting nearest =
        vc_sighting_within(look->squares + batch.first / BATCH, look->within, look->limit);
    fmpq_t squared;
    fmpq_init(squared);
    fmpq_mul(squared, look->limit, look->limit);
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = batch.first; !outcome && i < batch.end; i++) {
        if (vc_plan_is_middle(look->plan, i)) continue;
        outcome = vc_plan_is_middle(look->plan, i + 1)
                      ? look_around_arc(&solid, &nearest, look->plan, i + 1)
                      : vc_look_around(&solid, &nearest, vc_span_of(solid.path, i, i + 1));
        if (!outcome && nearest.path != VC_NONE && fmpq_cmp(nearest.squared, squared) <= 0)
            outcome = VC_OBJECT_AT(trial, nearest.witness, ROUTE, look->flaw,
                                   VC_THE(SEGMENT, piece_at(look->plan, i)),
                                   VC_THE(SITE, vc_obstacles_site(solid.obstacles, nearest.path)));
    }
    fmpq_clear(squared);
    vc_solid_give_back(&solid);
    return outcome;
}

/* Sets least to the square of the distance within which walls are sought, or of a nearer wall's. */
static vc_outcome follow(fmpq_t least, vc_solid *solid, lookout look) {
    VC_REQUIRE(prove_free_start(solid, solid->path));
    uint32_t count = (uint32_t)(solid->path->count / 2 - 1);
    size_t batches = vc_batch_count(count, BATCH);
    if (!VC_NEW(look.squares, batches)) return vc_fail_memory(solid->trial.fault);
    vc_rationals_init(look.squares, batches);
    /* A short route is no step of progress: it may be one of many. */
    vc_outcome outcome = batches == 1
                             ? follow_batch(&solid->trial, &look, (vc_batch){.end = count})
                             : vc_prove_shared(&solid->trial, count, BATCH, follow_batch, &look);
    for (size_t i = 0; i < batches; i++)
        if (!i || fmpq_cmp(look.squares + i, least) < 0) fmpq_set(least, look.squares + i);
    vc_rationals_clear(look.squares, batches);
    free(look.squares);
    return outcome;
}

static vc_outcome prove_ends(vc_solid *solid, const vc_plan_data *plan) {
    const vc_trial *trial = &solid->trial;
    size_t count = plan->path.count / 2;
    if (count < 2)
        return VC_OBJECT_AT(trial, plan->ends.near, ROUTE, "the path has fewer than two points",
                            VC_THE(SEGMENT, VC_NONE));
    if (vc_points_compare(&plan->path, 0, &plan->ends, 0))
        return VC_OBJECT_AT(trial, plan->path.near, ROUTE, "the path does not begin at the start",
                            VC_THE(SEGMENT, 0));
    if (vc_points_compare(&plan->path, count - 1, &plan->ends, 1))
        return VC_OBJECT_AT(trial, plan->path.near + 2 * (count - 1), ROUTE,
                            "the path does not end at the goal",
                            VC_THE(SEGMENT, piece_at(plan, count - 2)));
    return VC_DONE;
}

vc_outcome vc_prove_route(vc_solid *solid, const vc_plan_data *plan) {
    VC_REQUIRE(prove_ends(solid, plan));
    fmpq_t clearance, radius;
    fmpq_init(clearance);
    fmpq_init(radius);
    vc_plan_length(clearance, &plan->clearance);
    vc_robot_size(radius, plan);
    vc_outcome outcome = VC_DONE;
    if (fmpq_cmp(clearance, radius) <= 0) {
        outcome =
            VC_OBJECT_AT(&solid->trial, plan->ends.near, ROUTE,
                         solid->footprint.count ? "the clearance is not above the robot's scale"
                         : plan->has_radius     ? "the clearance is not above the radius"
                                                : "the clearance is not positive",
                         VC_THE(SEGMENT, VC_NONE));
    } else {
        fmpq_t squared;
        fmpq_init(squared);
        outcome = follow(squared, solid,
                         (lookout){solid, plan, clearance, clearance,
                                   "the path is nearer to an obstacle than its clearance", NULL});
        fmpq_clear(squared);
    }
    fmpq_clear(clearance);
    fmpq_clear(radius);
    return outcome;
}

/* The root of squared must be above the radius. It is beyond_all if no wall was found. */
static void set_clearance(vc_value *clearance, const fmpq_t squared, const fmpq_t beyond_all,
                          const fmpq_t radius) {
    fmpq_t length;
    fmpq_init(length);
    fmpq_mul(length, beyond_all, beyond_all);
    if (fmpq_equal(length, squared))
        vc_power_of_ten(length, DBL_MAX_10_EXP);
    else
        fmpq_zero(length);
    for (slong digits = VC_CLEARANCE_DIGITS; fmpq_cmp(length, radius) <= 0; digits *= 2)
        vc_root_from_below(length, squared, digits);
    vc_value_set_fmpq(clearance, length);
    fmpq_clear(length);
}

/* No two points in the range of doubles are so far apart: they differ by under 4e308 along each
 * axis, and a gauge is at most the sum of those of the two steps. */
static void set_beyond_all(fmpq_t far, const vc_footprint *footprint) {
    vc_place step;
    fmpq_t scale;
    vc_place_init(&step);
    fmpq_init(scale);
    fmpq_one(far);
    for (int i = 0; i < 4 && footprint->count; i++) {
        fmpq_set_si(step.x, (i == 0) - (i == 1), 1);
        fmpq_set_si(step.y, (i == 2) - (i == 3), 1);
        vc_footprint_gauge(scale, footprint, &step);
        if (fmpq_cmp(scale, far) > 0) fmpq_set(far, scale);
    }
    vc_power_of_ten(scale, DBL_MAX_10_EXP + 1);
    fmpq_mul(far, far, scale);
    vc_place_clear(&step);
    fmpq_clear(scale);
}

static vc_outcome measure(vc_solid *solid, vc_plan_data *plan) {
    fmpq_t radius, squared, beyond_all;
    fmpq_init(squared);
    fmpq_init(radius);
    fmpq_init(beyond_all);
    vc_robot_size(radius, plan);
    set_beyond_all(beyond_all, &solid->footprint);
    vc_outcome outcome = follow(
        squared, solid,
        (lookout){solid, plan, beyond_all, radius, "the robot collides with an obstacle", NULL});
    if (!outcome) set_clearance(&plan->clearance, squared, beyond_all, radius);
    fmpq_clear(squared);
    fmpq_clear(radius);
    fmpq_clear(beyond_all);
    return outcome;
}

vc_outcome vc_measure_route(const vc_obstacles *obstacles, vc_plan_data *plan, vc_work *work,
                            vc_objection *objection, vc_fault *fault) {
    if (plan->path.count < 4) return vc_fail(fault, VC_BAD_INPUT, 0, "a path needs two points");
    vc_solid solid;
    vc_outcome outcome = vc_solid_begin(&solid, obstacles, plan, work, objection, fault);
    if (!outcome) outcome = measure(&solid, plan);
    vc_solid_end(&solid);
    return vc_unless_cancelled(work, outcome, fault);
}
