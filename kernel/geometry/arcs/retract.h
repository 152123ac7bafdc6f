/* Retraction onto a diagram with arcs. A piece of a conic is replaced by chords or arcs.
 *
 * A chord that does not pass the bottleneck lies among the spokes of one of the two generators, so
 * its clearance is its distance from their lines or circles. That is least at an end, except for a
 * point or the outer side of an arc.
 *
 * Only an ellipse that is nearly a circle takes many chords. It parts such a convex generator from
 * the inner side of an arc. Let r be the clearance at the narrower end of a part of it that has no
 * bottleneck within. The arc that leaves that end along the convex generator's offset at r, and
 * goes to the other end, keeps r from both circles:
 * - It touches that offset and passes a point that is not inside it, so it never enters it.
 * - It starts into the other generator's offset at r, and ends within that. To leave it on the way
 *   would take three common points of two circles.
 * If its circle holds both centres, it stays between the spokes at its ends, and nothing else is
 * nearer. */
#ifndef VC_ARCS_RETRACT_H
#define VC_ARCS_RETRACT_H

#include "kernel/geometry/euclid/retract.h"
#include "kernel/geometry/width.h"

/* Plots a piece, starting with a jump if it comes from infinity. The edge must not be a spoke,
 * unless both stops are one vertex. VC_OVER_LIMIT if the plotter ends the drawing, or takes no arcs
 * where chords are hopeless, and VC_NO_VERDICT if millions of bits do not fix a corner. */
vc_outcome vc_arc_retract(vc_plotter *plotter, const vc_geometry *geometry, const vc_piece *piece,
                          bool is_from_infinity);

#endif
