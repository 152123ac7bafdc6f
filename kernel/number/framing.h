/* vc_frame_init in three steps, so that threads can share the middle one. */
#ifndef VC_NUMBER_FRAMING_H
#define VC_NUMBER_FRAMING_H

#include "kernel/number/frame.h"

/* False when memory runs out; clear the frame either way. If it has no storage, it is complete. */
bool vc_frame_open(vc_frame *frame, const vc_values *values);

/* Fills in the values first .. end - 1, and tells whether one of them is no double in the frame.
 * Ranges that do not overlap may be filled at the same time. */
bool vc_frame_fill(const vc_frame *frame, size_t first, size_t end);

/* Once all are filled in. */
void vc_frame_finish(vc_frame *frame, bool is_inexact);

#endif
