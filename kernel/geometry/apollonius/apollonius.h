/* Disjoint disks as weighted points: the distance to one is that to its centre, less its radius. A
 * point feature is a disk of radius zero. The algorithms see only the centres, so they draw the
 * diagram of the space outside the disks, with one generator for each. */
#ifndef VC_APOLLONIUS_APOLLONIUS_H
#define VC_APOLLONIUS_APOLLONIUS_H

#include "kernel/geometry/geometry.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    /* Point f is the centre of feature f. In xy the radii follow all the coordinates, so that one
     * frame scales both. */
    vc_features centres;
    vc_geometry geometry;
    double least_size; /* see filters.h */
} vc_apollonius;

/* It has vertex rules and conflict rules, which hold only for disjoint disks. */
extern const vc_distance_rules vc_apollonius_rules;

/* For features whose curves are all whole circles, and whose points are rational. False when memory
 * runs out; clear the disks either way. */
bool vc_apollonius_init(vc_apollonius *disks, const vc_features *features, vc_work *work);
void vc_apollonius_clear(vc_apollonius *disks);

/* The place of a disk's radius among the values of its geometry. */
VC_INLINE size_t vc_radius_place(const vc_geometry *geometry, uint32_t disk) {
    return 2 * (size_t)geometry->point_count + disk;
}

/* Whether two closed disks have no point in common. */
bool vc_disks_are_apart(const vc_geometry *geometry, uint32_t a, uint32_t b);

/* The sign of the difference in x between the extremes of two disks: the left one for a side of -1,
 * and the right one for 1. */
int vc_compare_extremes(const vc_geometry *geometry, uint32_t a, int a_side, uint32_t b,
                        int b_side);

#endif
