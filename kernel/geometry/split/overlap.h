/* Whether any two of many disks meet. */
#ifndef VC_GEOMETRY_SPLIT_OVERLAP_H
#define VC_GEOMETRY_SPLIT_OVERLAP_H

#include "kernel/model/fault.h"
#include "kernel/model/features.h"
#include "kernel/number/stages.h"

/* For points and whole circles, as closed disks. ranks gives each feature's place in an order in
 * which the centres' y never descends. */
vc_outcome vc_find_overlap(bool *overlap, const vc_features *features, const uint32_t *ranks,
                           vc_work *work, vc_fault *fault);

#endif
