/* The edges around each vertex, in a diagram that nobody has proved yet. */
#ifndef VC_CANONICAL_LEAVING_H
#define VC_CANONICAL_LEAVING_H

#include "kernel/model/fault.h"
#include "kernel/model/graph.h"

/* Beside each entry of around: the half that leaves the vertex with that feature on its right.
 * There is no verdict unless every index is in range, and halves and entries match one to one. Only
 * a vertex with up to bare entries may lack halves. */
vc_outcome vc_match_halves(vc_half *leaving, const vc_graph *graph, uint32_t bare, vc_fault *fault);

#endif
