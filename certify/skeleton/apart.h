/* A direct proof that no two features meet. The tiling gives that wherever pieces have an area, but
 * those of flat balls along a segment have none. */
#ifndef VC_CERTIFY_SKELETON_APART_H
#define VC_CERTIFY_SKELETON_APART_H

#include "certify/trial.h"

/* For the points and open segments of the trial's graph, in O(n log n) predicates. */
vc_outcome vc_prove_features_apart(const vc_trial *trial);

#endif
