/* Points along a Hilbert curve. The order only affects speed, so nothing here is exact. */
#ifndef VC_INCREMENTAL_HILBERT_H
#define VC_INCREMENTAL_HILBERT_H

#include "kernel/model/sort.h"
#include "kernel/number/frame.h"

/* The entries of room that each point needs. */
enum { VC_HILBERT_ROOM = 3 };

/* Leaves the numbers of the frame's first count points as the indices of the first count entries.
 * False if the work is cancelled. */
bool vc_hilbert_order(vc_keyed *room, const vc_frame *frame, uint32_t count, const vc_work *work);

#endif
