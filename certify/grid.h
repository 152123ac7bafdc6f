/* Points on a grid of 61 bits, as those of a lattice or with a few decimals are in their frame.
 * Machine integers decide their ties exactly. */
#ifndef VC_CERTIFY_GRID_H
#define VC_CERTIFY_GRID_H

#include "kernel/number/frame.h"

/* As vc_prove_inside for the four points, or VC_UNSURE if they are on no such grid. */
int vc_grid_inside(const vc_frame *frame, const uint32_t points[4]);

#endif
