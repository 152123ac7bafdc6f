/* New points on spans that are arcs or have irrational ends. Each straight span must lie on a
 * rational line, with both its ends in one array. So every new point is in a quadratic field. */
#ifndef VC_CERTIFY_PLAN_MEETING_H
#define VC_CERTIFY_PLAN_MEETING_H

#include "certify/plan/spot.h"

/* Appends the points that two spans share, unless they are parallel or concentric, or one is a
 * point. */
vc_outcome vc_append_meetings(vc_values *xy, vc_work *work, vc_span a, vc_span b, vc_fault *fault);

/* Appends the points of a span whose normals pass through the centre of a circle, unless the span
 * is a point or has that centre itself. */
vc_outcome vc_append_feet(vc_values *xy, vc_work *work, vc_span span, vc_bend circle,
                          vc_fault *fault);

/* Appends a point of the span that is strictly between two of its points, the lower one first. */
vc_outcome vc_append_between(vc_values *xy, vc_span span, vc_spot low, vc_spot high,
                             vc_fault *fault);

#endif
