/* The circle through three points in plain doubles, for the many that are well conditioned. */
#ifndef VC_EUCLID_CIRCUMCIRCLE_H
#define VC_EUCLID_CIRCUMCIRCLE_H

#include "kernel/geometry/geometry.h"

/* The rule locate for three counterclockwise points of a frame without low parts. False if it
 * cannot prove its accuracy. The operations are those of three_points in circle.inc, so the digits
 * do not depend on which of the two answers.
 *
 * Let u = 2^-53. A term of the centre's numerator carries 6 roundings and their difference one, so
 * its two components together are within 7.01 u N, where N is centre_terms. Its length is within
 * that plus 2.01 u of itself. The weight w is within 4.01 u W, where W is weight_terms, and that is
 * below 2^-30 w. No quotient exceeds the radius r by more than roundings, and W >= w, so each is
 * within 8 u (N + W r) / w <= 128 u size. Adding the anchor and taking the scale off cost 4 u size
 * more: in all, less than 2^-45 size. With coordinates up to 2^57 nothing overflows, and with
 * w > 2^-100 what underflows is far below u N and u W. */
VC_INLINE bool vc_circumcircle(double circle[3], const vc_geometry *geometry,
                               const uint32_t points[3]) {
    const double *xy = geometry->frame.high, *p = xy + 2 * (size_t)points[0];
    const double *q = xy + 2 * (size_t)points[1], *r = xy + 2 * (size_t)points[2];
    double bx = q[0] - p[0], by = q[1] - p[1], cx = r[0] - p[0], cy = r[1] - p[1];
    double lb = bx * bx + by * by, lc = cx * cx + cy * cy;
    double centre_x = lb * cy - lc * by, centre_y = lc * bx - lb * cx;
    double centre_terms = lc * (fabs(bx) + fabs(by)) + lb * (fabs(cx) + fabs(cy));
    double weight = 2 * (bx * cy - by * cx), weight_terms = 2 * (fabs(bx * cy) + fabs(by * cx));
    if (!(weight > 0x1p-100 && weight_terms <= 0x1p20 * weight)) return false;

    double x = p[0] + centre_x / weight, y = p[1] + centre_y / weight;
    double radius = sqrt(centre_x * centre_x + centre_y * centre_y) / weight;
    double size = fabs(x) > fabs(y) ? fabs(x) : fabs(y),
           least = fabs(x) < fabs(y) ? fabs(x) : fabs(y);
    size = radius > size ? radius : size;
    least = radius < least ? radius : least;
    /* A value that may be zero is left to the general formula, which writes it as zero. */
    if (!(centre_terms + weight_terms * radius <= 16 * size * weight && least > 0x1p-44 * size))
        return false;

    if (geometry->frame.is_scaled) {
        double scale = geometry->scale.mid;
        if (!(scale > 0x1p-500 && scale < 0x1p500)) return false;
        x /= scale;
        y /= scale;
        radius /= scale;
    }
    circle[0] = x;
    circle[1] = y;
    circle[2] = radius;
    return true;
}

#endif
