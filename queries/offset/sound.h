/* Exact tests of rings as they are written. */
#ifndef VC_OFFSET_SOUND_H
#define VC_OFFSET_SOUND_H

#include "kernel/model/loops.h"
#include "kernel/number/stages.h"

/* Sets is_spoilt for each delicate loop that meets itself, or meets another delicate one anywhere
 * but in as many corners as it has touches. */
vc_outcome vc_find_spoilt_loops(bool *is_spoilt, const vc_loops *rings, vc_work *work,
                                vc_fault *fault);

/* The sign of the area of a loop that does not meet itself. */
int vc_loop_turn(const vc_loops *rings, const vc_loop *loop);

#endif
