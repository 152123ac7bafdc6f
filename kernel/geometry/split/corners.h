/* The corners of a scene as point features, and its curves between them. */
#ifndef VC_GEOMETRY_SPLIT_CORNERS_H
#define VC_GEOMETRY_SPLIT_CORNERS_H

#include "kernel/geometry/split/halves.h"
#include "kernel/model/features.h"
#include "kernel/number/stages.h"

/* A segment or a part of a half circle as a site gave it, from its lower point to its higher one.
 */
typedef struct {
    uint32_t from, to, site;
    vc_semicircle half;
} vc_stroke;

/* The strokes ascend by (from, site). None has length zero. */
typedef struct {
    vc_stroke *at;
    uint32_t count;
    const vc_values *circles; /* as in vc_halves; NULL if all are straight */
} vc_strokes;

/* Fills empty features with the distinct corners, each owned by the sites that have a corner
 * there, and corner_point with the point of each corner. False when memory runs out, or the work
 * is cancelled. */
bool vc_split_corners(vc_features *points, uint32_t *corner_point, const vc_sites *sites,
                      const vc_work *work);

/* halves is NULL, or the sites are its stops. False when memory runs out. Free strokes->at either
 * way. */
bool vc_split_strokes(vc_strokes *strokes, const vc_sites *sites, const vc_halves *halves,
                      const uint32_t *corner_point, uint32_t point_count);

#endif
