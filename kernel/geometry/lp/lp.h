/* The Lp distance to points, for a rational P above 1. Three points that are not collinear have
 * just one ball, and every question is about such balls. docs/lp.md gives the arguments. */
#ifndef VC_LP_LP_H
#define VC_LP_LP_H

#include "kernel/geometry/conflict_rules.h"
#include "kernel/geometry/lp/power.h"

extern const vc_distance_rules vc_lp_rules;
extern const vc_conflict_rules vc_lp_conflict_rules;
extern const vc_wavefront_rules vc_lp_wavefront_rules;

VC_INLINE const vc_lp_power *vc_lp_power_of(const vc_geometry *geometry) {
    return geometry->own;
}

/* One coordinate of the way between two points, in the frame. */
VC_INLINE vc_bounded vc_lp_way(const vc_geometry *geometry, size_t from, size_t to, size_t axis) {
    return vc_frame_delta_bounded(geometry->work, &geometry->frame, 2 * to + axis, 2 * from + axis);
}

/* For a graph that was just constructed: over the limit if a vertex is too far away for a file. */
vc_outcome vc_lp_require_range(const vc_graph *graph, vc_fault *fault);

/* In all that follows, the three points of a ball come in any order, and what cannot be decided
 * raises a doubt. */

/* 1 if a point is inside the ball, 0 on its rim, -1 outside. */
int vc_lp_holds(const vc_geometry *geometry, const uint32_t around[3], uint32_t point);
/* The sign of a coordinate of the centre less that of a point; VC_NONE is the origin. */
int vc_lp_centre_against(const vc_geometry *geometry, const uint32_t around[3], size_t axis,
                         uint32_t point);
/* The sign of the distance from a place to point a, less that to b. The place is x and y in the
 * scene's own units. */
int vc_lp_compare_from(const vc_geometry *geometry, const fmpq place[2], uint32_t a, uint32_t b);

#endif
