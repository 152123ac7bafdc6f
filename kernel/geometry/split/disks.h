/* The scenes that need no splitting: whole circles and points, as disjoint disks. */
#ifndef VC_GEOMETRY_SPLIT_DISKS_H
#define VC_GEOMETRY_SPLIT_DISKS_H

#include "kernel/model/features.h"
#include "kernel/model/sites.h"
#include "kernel/number/stages.h"

/* A scene *of disks* has a circle, and each of its paths is one point or one whole circle. Apart
 * from exact repeats, none of them meets another or lies inside it.
 *
 * For such a scene, fills empty features in canonical form, without cuts. For any other, and on
 * failure, they are left empty. It takes O(n log n). */
vc_outcome vc_split_disks(vc_features *features, const vc_sites *sites, vc_work *work,
                          vc_fault *fault);

#endif
