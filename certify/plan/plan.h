/* The certificate of a plan, from the obstacles alone. kernel/model/plan.h says what a plan claims,
 * and docs/plan-certificate.md holds the proof. Outcomes, objections and the floating-point mode
 * are as in certify/certify.h. */
#ifndef VC_CERTIFY_PLAN_PLAN_H
#define VC_CERTIFY_PLAN_PLAN_H

#include "certify/certify.h"
#include "kernel/model/plan.h"

/* A scene, indexed once for any number of plans, with inside or without, from any number of
 * threads. It borrows the sites, which must not change. */
typedef struct vc_obstacles vc_obstacles;

vc_outcome vc_obstacles_new(vc_obstacles **obstacles, const vc_sites *sites, vc_fault *fault);
/* From now on no box rules anything out: every question is put to every edge. */
void vc_obstacles_make_exhaustive(vc_obstacles *obstacles);
void vc_obstacles_free(vc_obstacles *obstacles);

/* Proves all that the plan claims, and that its sites are these obstacles. */
vc_outcome vc_prove_plan(const vc_obstacles *obstacles, const vc_plan_data *plan, vc_work *work,
                         vc_objection *objection, vc_fault *fault);

/* Sets plan->clearance to the distance of plan->path from the solid, rounded down to 17 digits, or
 * to as many more as keep it above the radius; with no solid at all, to 1e308, or to 1e309 if the
 * radius needs that. Of the plan it reads inside, radius and path. VC_DISPROVED names the first
 * segment or arc that is not farther from the solid than the radius. With a polygonal robot, which
 * it reads too, all these are scales, and the radius is 1 unless the plan has one. */
vc_outcome vc_measure_route(const vc_obstacles *obstacles, vc_plan_data *plan, vc_work *work,
                            vc_objection *objection, vc_fault *fault);

/* Appends where the robot's pivot is at each of the points: for a disk, the point itself. */
vc_outcome vc_append_pivots(vc_values *moved, const vc_values *xy, const vc_robot *robot,
                            vc_fault *fault);

#endif
