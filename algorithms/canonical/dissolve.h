/* From the diagram of cut features to that of the scene's own. */
#ifndef VC_CANONICAL_DISSOLVE_H
#define VC_CANONICAL_DISSOLVE_H

#include "kernel/model/fault.h"
#include "kernel/model/graph.h"
#include "kernel/number/stages.h"

/* Fills an empty graph with the canonical diagram less its cuts. The vertices that are left keep
 * their order and their numbers' digits, and the edges follow them as in the canonical form; closed
 * edges come last. It needs no arithmetic. The cut diagram need not be certified: if its lists and
 * edges disagree, there is no verdict. Clear the graph whatever the outcome. */
vc_outcome vc_dissolve_cuts_with(vc_graph *whole, const vc_graph *cut, const vc_work *work,
                                 vc_fault *fault);

/* The same where nobody watches. */
static inline vc_outcome vc_dissolve_cuts(vc_graph *whole, const vc_graph *cut, vc_fault *fault) {
    return vc_dissolve_cuts_with(whole, cut, &(vc_work){0}, fault);
}

#endif
