/* A biased randomized insertion order: each feature draws a round, every round is a fixed multiple
 * of the one before, and within a round the features follow a Hilbert curve. The random rounds keep
 * the expected number of changes as low as a full shuffle does; the curve keeps the walks short. */
#ifndef VC_INCREMENTAL_ORDER_H
#define VC_INCREMENTAL_ORDER_H

#include "kernel/geometry/geometry.h"

/* The bytes of room that each feature needs. */
enum { VC_ORDER_ROOM = 32 };

/* Sets order to the numbers of the points, then those of the curves. There is at least one point.
 * False if the work is cancelled. */
bool vc_insertion_order(uint32_t *order, void *room, const vc_geometry *geometry, uint64_t seed);

#endif
