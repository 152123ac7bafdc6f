/* Sharing the subdomains out among threads. One thread splits the large faces into chores, and any
 * thread then solves a chore in its own branch of the domain. */
#ifndef VC_DIVIDE_CHORES_H
#define VC_DIVIDE_CHORES_H

#include "algorithms/divide/boundary.h"

/* Adds the trees of all the faces to the sketch. Its nodes, and the steps, are the same however
 * many threads there are. It clears the boundary. */
vc_outcome vc_solve_faces(vc_boundary *boundary, uint64_t seed, vc_fault *fault);

#endif
