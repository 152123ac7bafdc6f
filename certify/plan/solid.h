/* The solid of kernel/model/plan.h, as one proof sees it. The walls are closed spans that lie in
 * the solid and hold all its boundary: every edge, but with inside only those pieces of the rings
 * that have an uncovered side. Those are found when they are first asked for. */
#ifndef VC_CERTIFY_PLAN_SOLID_H
#define VC_CERTIFY_PLAN_SOLID_H

#include "certify/plan/obstacles.h"
#include "certify/trial.h"

/* Wall i runs from point first + 2 i of xy to the point step further. */
typedef struct {
    const vc_values *xy;
    size_t first, count, step;
    vc_bend bend;
} vc_walls;

static inline vc_span vc_wall(vc_walls walls, size_t i) {
    size_t from = walls.first + 2 * i;
    return (vc_span){{walls.xy, from}, {walls.xy, from + walls.step}, walls.bend};
}

typedef struct {
    vc_trial trial; /* its work, objection and fault */
    const vc_obstacles *obstacles;
    bool inside;
    vc_footprint footprint;           /* of a polygonal robot; its count is 0 for a disk */
    vc_values moved_ends, moved_path; /* by its pivot */
    const vc_values *ends, *path;     /* those, or for a disk the plan's own */
    struct {
        uint32_t first, end; /* end is 1 + the point after its last wall; 0 if still unknown */
    } * known;               /* per edge */
    vc_values wall_ends;
    vc_values probes; /* scratch */
    uint32_t *rings;  /* scratch */
    size_t ring_capacity;
} vc_solid;

/* Also checks the plan's numbers and its robot. End the solid whether or not this succeeds. */
vc_outcome vc_solid_begin(vc_solid *solid, const vc_obstacles *obstacles, const vc_plan_data *plan,
                          vc_work *work, vc_objection *objection, vc_fault *fault);
void vc_solid_end(vc_solid *solid);
/* The same solid with scratch of its own, for another thread. Give it back before that one ends. */
vc_solid vc_solid_borrow(const vc_solid *solid, const vc_trial *trial);
void vc_solid_give_back(vc_solid *solid);

/* The walls on the edge at which the walk stands. */
vc_outcome vc_solid_walls(vc_solid *solid, const vc_walk *walk, vc_walls *walls);
/* Sets *path to a path that makes p solid, if there is one; else to VC_NONE. */
vc_outcome vc_solid_holds_point(vc_solid *solid, vc_spot p, bool *holds, uint32_t *path);
/* A straight span must be on a rational line. If the solid does not hold it, sets witness to the
 * doubles nearest to a free point of the span. */
vc_outcome vc_solid_holds_span(vc_solid *solid, vc_span span, bool *holds, double witness[2]);

/* What a clearance must exceed: the radius or the scale; without one, 0 for a disk and 1 for a
 * polygon. */
void vc_robot_size(fmpq_t size, const vc_plan_data *plan);

/* The two halves of a plan's proof. */
vc_outcome vc_prove_route(vc_solid *solid, const vc_plan_data *plan);
vc_outcome vc_prove_barrier(vc_solid *solid, const vc_plan_data *plan);
/* Whether the bound of a proved barrier is at most this. If not, *link is a gap that is too wide,
 * or VC_NONE. */
bool vc_barrier_is_within(const vc_solid *solid, const vc_plan_data *plan, const fmpq_t most,
                          uint32_t *link);

#endif
