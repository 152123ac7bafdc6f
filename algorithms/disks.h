/* The diagram of a scene of disks: whole circles, with nothing inside, and points.
 *
 * Its canonical form needs no cuts. The space outside the disks is numbered as a diagram of points
 * is, and gets its numbers from the weighted centres. Each circle's centre follows as a vertex
 * without edges. */
#ifndef VC_ALGORITHMS_DISKS_H
#define VC_ALGORITHMS_DISKS_H

#include "kernel/model/fault.h"
#include "kernel/model/graph.h"
#include "kernel/number/stages.h"

/* Runs the incremental algorithm for a graph that holds the features of vc_split_disks, and nothing
 * else. The result is not certified yet. Clear the graph whatever the outcome. */
vc_outcome vc_construct_disks(vc_graph *graph, uint64_t seed, vc_work *work, vc_fault *fault);

/* Brings a result of vc_dissolve_cuts into that form if it is a diagram of disks, and otherwise
 * leaves it as it is. Clear the graph whatever the outcome. */
vc_outcome vc_renumber_disks(vc_graph *graph, vc_work *work, vc_fault *fault);

#endif
