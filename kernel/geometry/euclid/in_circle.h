/* The in-circle test of four points, the hottest predicate of all. */
#ifndef VC_EUCLID_IN_CIRCLE_H
#define VC_EUCLID_IN_CIRCLE_H

#include "kernel/geometry/geometry.h"
#include "kernel/geometry/orientation.h"
#include "kernel/number/words.h"

/* The exact answer, from the vectors from the point to the three corners. */
int vc_in_circle_of_words(const vc_words *words);
int vc_in_circle_staged(const vc_geometry *geometry, const uint32_t triangle[3], uint32_t point);

/* The determinant with rows (x, y, x^2 + y^2), taken from a point to a triangle's corners. */
typedef struct {
    double determinant, bound;
    double minors[3]; /* twice the area of the point and the side opposite each corner */
    double lift_sum;
} vc_lifting;

/* With exact inputs a lift carries 4 roundings and a minor's term 4; with their product and one
 * sum, that is 10 on any term before the last sum, which keeps the sign. By the Cauchy-Schwarz
 * inequality the terms' sizes add up to at most la sqrt(lb lc) + ..., and so to at most
 * la lb + lb lc + lc la. 12 2^-53 of that also covers the last sum and the bound's own rounding. */
VC_INLINE vc_lifting vc_lift(const double *xy, const uint32_t triangle[3], uint32_t point) {
    const double *a = xy + 2 * (size_t)triangle[0], *b = xy + 2 * (size_t)triangle[1];
    const double *c = xy + 2 * (size_t)triangle[2], *d = xy + 2 * (size_t)point;
    double ax = a[0] - d[0], ay = a[1] - d[1], bx = b[0] - d[0], by = b[1] - d[1];
    double cx = c[0] - d[0], cy = c[1] - d[1];
    double la = ax * ax + ay * ay, lb = bx * bx + by * by, lc = cx * cx + cy * cy;
    double ma = bx * cy - by * cx, mb = cx * ay - cy * ax, mc = ax * by - ay * bx;
    double determinant = la * ma + lb * mb + lc * mc;
    double bound = 12 * VC_ROUNDOFF * (la * lb + lb * lc + lc * la) + VC_DETERMINANT_UNDERFLOW;
    return (vc_lifting){determinant, bound, {ma, mb, mc}, la + lb + lc};
}

/* Whether a point is inside (1), on (0) or outside (-1) the circle through a counterclockwise
 * triangle. */
VC_INLINE int vc_in_circle(const vc_geometry *geometry, const uint32_t triangle[3],
                           uint32_t point) {
    if (!geometry->frame.low) {
        vc_lifting lifted = vc_lift(geometry->frame.high, triangle, point);
        if (fabs(lifted.determinant) > lifted.bound) {
            geometry->work->decided[VC_STAGE_DOUBLE]++;
            return lifted.determinant > 0 ? 1 : -1;
        }
    }
    return vc_in_circle_staged(geometry, triangle, point);
}

#endif
