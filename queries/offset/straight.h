/* Shortcuts among points and segments, in doubles with running error bounds. Each either gives what
 * kernel/geometry/level would, or declines. Places are in the scene's own units. */
#ifndef VC_OFFSET_STRAIGHT_H
#define VC_OFFSET_STRAIGHT_H

#include "kernel/geometry/level/level.h"

typedef struct {
    vc_bounded x, y;
} vc_rough;

/* The unit normal on the left of a segment. */
vc_rough vc_straight_normal(const vc_geometry *geometry, uint32_t curve);

/* With those of all segments. */
typedef struct {
    const vc_geometry *geometry;
    const vc_rough *normals;
} vc_straights;

/* vc_landmark_slope at a vertex with this place, within error; or VC_UNSURE. */
int vc_straight_slope(vc_straights all, const double xy[2], double error, vc_generator left,
                      vc_generator right);

/* The clearance at the dip between two generators; its radius is infinite if one is an arc. */
vc_bounded vc_straight_dip(vc_straights all, vc_generator a, vc_generator b);

/* vc_ascent_place for an ascent from a corner. distance is the level's nearest double. */
bool vc_straight_place(double xy[2], vc_straights all, const vc_ascent *ascent, double distance,
                       double error);

/* 0 or 1 if two generators are segments along which x, or y, is constant; else -1. */
int vc_straight_common_axis(const vc_geometry *geometry, vc_generator a, vc_generator b);

/* For two such that face each other: the sign of half their gap minus the level; or VC_UNSURE. */
int vc_straight_above(const vc_geometry *geometry, vc_generator a, vc_generator b,
                      const vc_contour_level *level);

#endif
