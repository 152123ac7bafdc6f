/* The three hot questions in plain doubles, with the names of ball.inc. Each filter answers only
 * with proof, and takes no infinity.
 *
 * The bounds are in units of e = 2^-53 times a power of m, the *size*. That is the largest of the
 * computed differences that a formula reads, or the least size if that is larger. With m = 1, a
 * line "v: M, d" below says that v and its computed value are at most M in size, and differ by at
 * most d e. The rules are
 *
 *     a + b: M = M_a + M_b, d = d_a + d_b + M
 *     a b:   M = M_a M_b,   d = M_a d_b + M_b d_a + M
 *
 * and drop terms in e^2, which the last step of each bound covers many times over. The least size
 * is 2^-48 L, for an L that is at least 2^-22 and at least every value of the frame. So m lies
 * between 2^-70 and 2^58: nothing overflows, and an underflow costs less than 2^-300 e. */
#ifndef VC_APOLLONIUS_FILTERS_H
#define VC_APOLLONIUS_FILTERS_H

#include "kernel/geometry/apollonius/apollonius.h"

/* A disk as seen from a hub. */
typedef struct {
    double x, y, r;
} vc_offset;

/* x, y, r: 1, 3. Two roundings give 2 e. Each low part is at most e L, and is itself off by
 * 4 e^2 L. With the roundings that they cause, they give 12 e^2 L, and e L is at most m / 32. */
VC_INLINE vc_offset vc_offset_of(const vc_geometry *geometry, uint32_t hub, uint32_t disk) {
    const double *high = geometry->frame.high, *low = geometry->frame.low;
    size_t from = 2 * (size_t)hub, to = 2 * (size_t)disk;
    size_t own = vc_radius_place(geometry, hub), other = vc_radius_place(geometry, disk);
    vc_offset a = {high[to] - high[from], high[to + 1] - high[from + 1], high[other] - high[own]};
    if (!low) return a;
    return (vc_offset){a.x + (low[to] - low[from]), a.y + (low[to + 1] - low[from + 1]),
                       a.r + (low[other] - low[own])};
}

VC_INLINE double vc_larger(double a, double b) {
    return a > b ? a : b;
}

VC_INLINE double vc_offset_size(vc_offset a) {
    return vc_larger(vc_larger(fabs(a.x), fabs(a.y)), fabs(a.r));
}

VC_INLINE double vc_pair_size(const vc_geometry *geometry, vc_offset a, vc_offset b) {
    const double *least = geometry->own;
    return vc_larger(vc_larger(vc_offset_size(a), vc_offset_size(b)), *least);
}

/* The sign of the distance from the hub's centre to a, less that to b.
 *
 *     the length of (x, y): 1.5, 7.1   (3 sqrt 2 from the inputs, 2 sqrt 2 from three roundings)
 *     that, less r:         2.5, 12.6
 *
 * The last subtraction keeps the sign, and 2 * 12.6 < 2^5. */
VC_INLINE int vc_filter_distance_order(const vc_geometry *geometry, vc_offset a, vc_offset b) {
    double lead = (sqrt(a.x * a.x + a.y * a.y) - a.r) - (sqrt(b.x * b.x + b.y * b.y) - b.r);
    if (fabs(lead) <= 0x1p-48 * vc_pair_size(geometry, a, b)) return VC_UNSURE;
    return lead > 0 ? 1 : -1;
}

/* Whether it is sure that exactly one ball touches the hub, b and c. That is so if the disk c cuts
 * just one of the two common tangents of the hub and b, which is if |tilt| < |area|.
 *
 *     area, tilt_x, tilt_y: 2, 16
 *     their squares:        4, 68
 *     |tilt|^2:             8, 144
 *
 * The last subtraction keeps the sign, and 68 + 144 < 2^8. */
VC_INLINE bool vc_filter_one_ball(const vc_geometry *geometry, vc_offset b, vc_offset c) {
    double area = b.x * c.y - b.y * c.x;
    double tilt_x = c.r * b.x - b.r * c.x, tilt_y = c.r * b.y - b.r * c.y;
    double size = vc_pair_size(geometry, b, c), square = size * size;
    return area * area - (tilt_x * tilt_x + tilt_y * tilt_y) > 0x1p-45 * (square * square);
}

/* p: 2, 25. It is the difference of two sums that are not negative. */
VC_INLINE double vc_offset_power(vc_offset a) {
    return (a.x * a.x + a.y * a.y) - a.r * a.r;
}

/* The sign of the clearance between q and the ball of the hub, b and c.
 *
 *     d_x, d_y, e:          4, 70       bend:        16, 440
 *     norm:                 32, 1184    D.z, D x z:  8, 180
 *     square:               32, 1792    plain:       96, 4096
 *     area, tilt_x, tilt_y: 2, 16       factor:      12, 278
 *
 * The computed root s is below 5.7, and within (1792 / s + 5.7) e of S. So before the last sum,
 * which keeps the sign, the error is at most 4096 + 278 s + 12 (1792 / s + 5.7) + 12 s. Times s,
 * that is below 54,700 < 2^16. */
VC_INLINE int vc_filter_clearance(const vc_geometry *geometry, vc_offset b, vc_offset c,
                                  vc_offset q) {
    double p_b = vc_offset_power(b), p_c = vc_offset_power(c), p_q = vc_offset_power(q);
    double d_x = p_c * b.x - p_b * c.x, d_y = p_c * b.y - p_b * c.y, e = p_c * b.r - p_b * c.r;
    double norm = d_x * d_x + d_y * d_y, square = norm - e * e;
    if (square <= 0) return VC_UNSURE;
    double root = sqrt(square), area = b.x * c.y - b.y * c.x;
    double tilt_x = c.r * b.x - b.r * c.x, tilt_y = c.r * b.y - b.r * c.y;
    double bend = d_x * tilt_x + d_y * tilt_y;
    double plain = (p_q * bend + e * (d_x * q.x + d_y * q.y)) - q.r * norm;
    double factor = p_q * area - (d_x * q.y - d_y * q.x);
    double clearance = plain + root * factor;
    double size = vc_larger(vc_pair_size(geometry, b, c), vc_offset_size(q));
    double second = size * size, fourth = second * second;
    if (fabs(clearance) * root <= 0x1p-37 * second * (fourth * fourth)) return VC_UNSURE;
    return clearance > 0 ? 1 : -1;
}

#endif
