/* Answers the question of a plan: with a route, with a barrier, or with both. */
#ifndef VC_PLAN_ROUTE_H
#define VC_PLAN_ROUTE_H

#include "kernel/model/plan.h"
#include "queries/plan/passage.h"

/* query holds the places of the pivot at the start and at the goal, and the radius or scale that
 * the route must exceed. Fills in the plan's reachable, path and barrier; its clearance is left to
 * be measured. */
vc_outcome vc_find_route(vc_plan_data *plan, const vc_ground *ground, const vc_value query[5],
                         bool wants_arcs, vc_fault *fault);

/* Where a path comes nearest to a feature, for a picture: share of the way along the returned leg.
 */
size_t vc_find_tightest(double *share, const vc_roadmap *roadmap, const vc_plan_data *plan);

#endif
