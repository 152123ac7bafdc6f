/* The nearest wall to the spans of a path. For a polygonal robot, every distance is a scale. */
#ifndef VC_CERTIFY_PLAN_SIGHTING_H
#define VC_CERTIFY_PLAN_SIGHTING_H

#include "certify/plan/solid.h"

enum { VC_CLEARANCE_DIGITS = 17 }; /* unless the radius needs more */

/* The nearest wall so far, or else the distance within which walls are sought. An irrational
 * distance is rounded down, but not to the limit or below it if it is above. */
typedef struct {
    fmpq *squared;     /* borrowed */
    const fmpq *limit; /* a wall at this distance or less is a collision; borrowed */
    vc_bounded rough_squared;
    double reach;  /* no less than the distance */
    uint32_t path; /* VC_NONE until a wall is found */
    double witness[2];
} vc_sighting;

vc_sighting vc_sighting_within(fmpq_t squared, const fmpq_t distance, const fmpq_t limit);

/* Lowers the sighting to any wall that is nearer to a span. That is a segment between rational
 * points, or for a disk, also an arc. */
vc_outcome vc_look_around(vc_solid *solid, vc_sighting *nearest, vc_span span);

#endif
