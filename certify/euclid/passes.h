/* The Euclidean passes of the certificate. Each needs those above it. */
#ifndef VC_CERTIFY_EUCLID_PASSES_H
#define VC_CERTIFY_EUCLID_PASSES_H

#include "certify/map.h"

/* After vc_map_vertices: checks the angles at the vertices on sites, and marks their spokes. */
vc_outcome vc_prove_corners(const vc_trial *trial, vc_map *map);

/* After vc_map_edges: each vertex has a disk that touches all its features, and is written within
 * the bound of it. */
vc_outcome vc_prove_disks(const vc_trial *trial, const vc_map *map, bool rounded);

/* Each bounded edge runs strictly forwards along its bisector. */
vc_outcome vc_prove_edges(const vc_trial *trial, const vc_map *map);

/* No feature at all enters a vertex's disk. This needs vc_prove_disks, and no pass needs it. */
vc_outcome vc_prove_disks_empty(const vc_trial *trial, const vc_map *map);

#endif
