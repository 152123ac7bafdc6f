/* The scan among sleeves. It homes in on the likely contact, and works outwards from there. */
#ifndef VC_DIVIDE_HOMING_H
#define VC_DIVIDE_HOMING_H

#include "algorithms/divide/scan.h"

/* Wraps the runs of a face. False when memory runs out. */
bool vc_wrap_runs(vc_runs *runs, const vc_geometry *geometry, vc_cycle face);

/* Shrinks a probe that starts on pieces first and last by all the others, and lists the touches.
 * The likely piece may be VC_NONE. */
void vc_shrink_outwards(vc_scan *scan, vc_cycle cycle, uint32_t first, uint32_t last,
                        uint32_t likely);

#endif
