/* A motion plan as plain data: a question, its answer, and the barrier that proves the answer.
 * Nothing here is proved; certify/plan/plan.h does that, and docs/plan-certificate.md says why.
 *
 * A point off the rings is covered if, for some polygon, it is inside the shell and inside none of
 * the holes, each ring by the even-odd rule. The solid, a closed set, is
 * - without inside: every path of every site, and the covered points;
 * - with inside: the point and line paths, and the closure of the points that are not covered. So
 *   a piece of a ring that has covered points on both its sides is no wall.
 * The robot is a closed disk: radius R, zero too, needs a distance above R from the solid. Or it is
 * a polygon: see vc_robot. */
#ifndef VC_MODEL_PLAN_H
#define VC_MODEL_PLAN_H

#include "kernel/model/sites.h"

/* A barrier proves a bound: every route has a point at most that far from the solid. */
typedef enum {
    VC_BOUND_NONE,  /* no corners, and no bound */
    VC_BOUND_START, /* one solid corner; the bound is its distance from the start */
    VC_BOUND_GOAL,  /* the same for the goal. An end in the solid is itself the corner */
    /* Solid corners, the last equal to the first, each linked to the next. A link is a gap, which
     * may cross anything, or else lies wholly in the solid, along any number of edges or through
     * any inside. The chain may cross and retrace itself, and repeat corners. By the even-odd rule
     * just one of start and goal is inside it, or else one is on it. The bound is half the longest
     * gap, or 0. A link that is no gap may be an arc; if its ends are equal, it is that point. */
    VC_BOUND_CHAIN
} vc_bound_kind;

/* All zero bytes is no barrier. A corner's two coordinates lie in one quadratic field, which may
 * differ from corner to corner. A straight link that is no gap lies on a line through rational
 * points, as each piece of a segment does. An arc has a rational centre and squared radius. */
typedef struct {
    vc_bound_kind kind;
    vc_values xy;
    bool *is_gap; /* per corner: whether the link that arrives there is a gap */
    /* Per corner below centres.count / 2: the link that arrives there turns counterclockwise (1) or
     * clockwise (-1) around that point of centres, or is straight (0). */
    int8_t *turn;
    vc_values centres;
    size_t capacity, turn_capacity;
} vc_barrier;

static inline int vc_barrier_turn(const vc_barrier *barrier, size_t corner) {
    return 2 * corner < barrier->centres.count ? barrier->turn[corner] : 0;
}

/* A convex polygon P that moves without turning; all zero bytes is a disk instead. At the point p
 * of a route, and at scale s, it covers the closed set p + pivot + s (P - pivot). Every distance is
 * then a scale: that from x to y is the least s for which y lies in x + s (P - pivot), and a
 * route's clearance is the least distance from any p + pivot to the solid. These things change:
 * - A plan's radius is a scale too. Without one, the plan is for scale 1 at least: if reachable,
 *   its clearance is also above 1, and otherwise its bound is at most 1.
 * - A barrier confines the pivot: start + pivot and goal + pivot take the places of the two ends.
 * - Gaps come in pairs, from a solid corner to a *hub* and on to a solid corner. A hub is any
 *   point, and is never the first or last corner. The bound is the greatest distance from a hub to
 *   one of its two neighbours. (No point between the two is farther from that neighbour.)
 * - The sites, the path and the barrier have no arcs, and all corners are rational.
 * A robot read from a file promises only the counts. */
typedef struct {
    vc_values corners; /* of P: three or more, strictly convex, counterclockwise, none repeated */
    vc_values pivot;   /* one point, strictly inside P */
} vc_robot;

/* All zero bytes is a plan with nothing in it. The ends and the path are any rational points in the
 * range of doubles. They are written in full, so a path reads best in short decimals.
 *
 * - reachable: path has two points or more, from exactly the start to exactly the goal, and keeps
 *   at least clearance from the solid. clearance is positive. With a radius it is above the radius,
 *   and the barrier is optional. Without, it is at least (1 - 1e-9) times the barrier's bound; only
 *   a scene with no solid at all needs no barrier.
 * - not reachable: no path, a clearance of 0, and a bound of at most the radius, or else of 0. */
typedef struct {
    const vc_sites *sites; /* borrowed */
    bool inside, has_radius, reachable;
    vc_values ends;  /* start x, start y, goal x, goal y */
    vc_value radius; /* not negative; 0 unless has_radius */
    vc_values path;
    /* Per point of the path, or NULL if that is a polyline: it is no corner, but the middle of an
     * arc between two corners, as in arc.h. */
    bool *is_middle;
    size_t middle_count, middle_capacity; /* the points from this count on are corners */
    vc_value clearance;
    vc_barrier barrier;
    vc_robot robot;
} vc_plan_data;

static inline bool vc_plan_has_robot(const vc_plan_data *plan) {
    return plan->robot.corners.count != 0;
}

static inline bool vc_plan_is_middle(const vc_plan_data *plan, size_t point) {
    return point < plan->middle_count && plan->is_middle[point];
}

/* Says whether the path's latest point is the middle of an arc. Call it for each point. */
vc_outcome vc_plan_mark(vc_plan_data *plan, bool is_middle, vc_fault *fault);

/* Both append a point, or change nothing. is_gap means nothing for a barrier's first corner. */
vc_outcome vc_points_add(vc_values *xy, const fmpq_t x, const fmpq_t y, vc_fault *fault);
vc_outcome vc_barrier_add(vc_barrier *barrier, const fmpq_t x, const fmpq_t y, bool is_gap,
                          vc_fault *fault);
/* The same for any corner, given as x and y, or as a point of an array. */
vc_outcome vc_barrier_add_values(vc_barrier *barrier, const vc_value corner[2], bool is_gap,
                                 vc_fault *fault);
vc_outcome vc_barrier_add_point(vc_barrier *barrier, const vc_values *xy, size_t point, bool is_gap,
                                vc_fault *fault);
/* Makes the link that arrives at a corner an arc. Links are bent in their order, each once. */
vc_outcome vc_barrier_bend(vc_barrier *barrier, size_t corner, const fmpq_t centre_x,
                           const fmpq_t centre_y, int turn, vc_fault *fault);
void vc_barrier_clear(vc_barrier *barrier);
void vc_robot_clear(vc_robot *robot);
void vc_plan_data_clear(vc_plan_data *plan);

/* The rational that a plan's radius or clearance holds. */
void vc_plan_length(fmpq_t result, const vc_value *length);

#endif
