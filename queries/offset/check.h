/* Checks an offset's distance from the scene, along whole pieces. It works from the rounded corners
 * and bulges, in plain doubles, and shares no formula with the tracing. */
#ifndef VC_OFFSET_CHECK_H
#define VC_OFFSET_CHECK_H

#include "queries/offset/shore.h"

/* One segment or arc of a result, or an arc in two halves, and the stretches that it stands for. A
 * bulge is the tangent of a quarter of the angle by which a piece turns counterclockwise. */
typedef struct {
    vc_pair corners[3];
    double bulges[2];
    uint32_t piece_count;
    const uint32_t *stretches;
    uint32_t stretch_count;
} vc_run;

/* Whether every point of the run is at the shore's distance, within VC_OFFSET_BOUND, from the
 * features of its stretches, and no nearer to one whose cell borders theirs along the way. */
bool vc_run_keeps_distance(const vc_shore *shore, const vc_run *run);

#endif
