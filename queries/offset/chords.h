/* Chords in place of arcs that lie very close together. */
#ifndef VC_OFFSET_CHORDS_H
#define VC_OFFSET_CHORDS_H

#include "queries/offset/contours.h"

/* Halves arcs of the rings, which are the contours in shorter pieces, until their chords do not
 * cross or that is seen to be hopeless. Then sets every bulge to 0. */
vc_outcome vc_part_chords(vc_loops *rings, const vc_contours *contours, vc_work *work,
                          vc_fault *fault);

#endif
