/* Affine maps with rational entries. A rotation's sine and cosine are rounded to decimals, but its
 * matrix is still exactly a similarity, so circles stay circles. */
#ifndef VC_DRAWING_AFFINE_H
#define VC_DRAWING_AFFINE_H

#include "kernel/number/value.h"

/* In SVG's order: (x, y) goes to (m[0] x + m[2] y + m[4], m[1] x + m[3] y + m[5]). */
typedef struct {
    fmpq m[6];
    double error[6]; /* how far each entry may be from that of the map without rounding */
} vc_affine;

/* Makes the identity. */
void vc_affine_init(vc_affine *map);
void vc_affine_clear(vc_affine *map);
void vc_affine_set(vc_affine *map, const vc_affine *source);

/* Each of these composes as SVG's lists do: the new step acts on a point first, then the old map.
 */
void vc_affine_compose(vc_affine *map, const vc_affine *step);
void vc_affine_translate(vc_affine *map, const fmpq_t x, const fmpq_t y);
void vc_affine_scale(vc_affine *map, const fmpq_t x, const fmpq_t y);
/* From the x axis towards the y axis. Exact for multiples of 90. */
void vc_affine_rotate(vc_affine *map, const fmpq_t degrees);
/* Adds tan(degrees) times the other coordinate to x (axis 0) or y (axis 1). False, with no change,
 * if the tangent is infinite. */
bool vc_affine_skew(vc_affine *map, int axis, const fmpq_t degrees);

/* Whether no entry has an error. */
bool vc_affine_is_exact(const vc_affine *map);
/* image may be point. */
void vc_affine_apply(fmpq image[2], const vc_affine *map, const fmpq point[2]);
/* 1 for a similarity that keeps the sense of turning, -1 for one that mirrors, otherwise 0. */
int vc_affine_similarity(const vc_affine *map);
/* How far the true image of a point can be from the image of its stand-in, if the two points are
 * within error of each other and no coordinate of the stand-in exceeds reach. */
double vc_affine_error(const vc_affine *map, double error, double reach);

#endif
