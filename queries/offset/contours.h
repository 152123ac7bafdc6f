/* An offset as rings of segments and arcs, which have the topology of the true ones. */
#ifndef VC_OFFSET_CONTOURS_H
#define VC_OFFSET_CONTOURS_H

#include "kernel/model/loops.h"
#include "queries/offset/shore.h"

/* All zero bytes is an empty region. */
typedef struct {
    vc_loops rings;
    int side;        /* the sign of the distance */
    double distance; /* the nearest double; negative inwards */
    double size;     /* as the shore's */
    slong bits;      /* with digits: they are multiples of at most 2^-bits of the size */
} vc_contours;

/* Fills empty contours at a distance that is not negative, on the shore's side, and checks every
 * piece. Clear the rings whatever the outcome. */
vc_outcome vc_contours_trace(vc_contours *contours, vc_shore *shore, const fmpq_t distance,
                             vc_work *work, vc_fault *fault);

/* Fills empty rings with segments that have the same topology, within a tolerance; 0 scales with
 * the contours. Clear them whatever the outcome. */
vc_outcome vc_contours_flatten(vc_loops *flat, const vc_contours *contours, double tolerance,
                               vc_work *work, vc_fault *fault);

#endif
