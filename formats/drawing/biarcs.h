/* Replaces a spline by biarcs, segments and arcs with short decimal points. */
#ifndef VC_DRAWING_BIARCS_H
#define VC_DRAWING_BIARCS_H

#include "formats/drawing/figures.h"

typedef struct {
    double tolerance; /* at least four times the spline's error */
    vc_joint_rule joint;
    bool may_move[2]; /* that end may be joined later, so its stroke uses less of the tolerance */
    uint32_t figure;
    struct vc_crew *crew; /* may be NULL */
    size_t done, total;   /* what it is told */
} vc_biarc_request;

/* Appends a chain of strokes, each within the tolerance, and raises deviation to their bound. The
 * chain has the spline's own ends, but for those that are free. */
vc_outcome vc_fit_biarcs(vc_strokes *strokes, double *deviation, const vc_spline *spline,
                         const vc_biarc_request *request, vc_fault *fault);

#endif
