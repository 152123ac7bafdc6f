/* The two hottest checks in plain doubles, with bounds derived by hand. Both can only confirm.
 *
 * In the derivations u = 2^-53, |a| of a vector is |a.x| + |a.y|, and a prime marks what is
 * computed. Each operation is exact but for a factor within u of 1. The constants are rounded up to
 * take in the terms of higher order. */
#ifndef VC_CERTIFY_EUCLID_SHORTCUTS_H
#define VC_CERTIFY_EUCLID_SHORTCUTS_H

#include "certify/euclid/disk.h"

/* From one point of the frame to another. If this is true, |a' - a| <= 3.01 u |a'| and
 * |a'| > 2^-200. So an underflow in a product of up to three such vectors loses less than 2^-400 of
 * the product of their sizes. */
VC_INLINE bool vc_plain_between(vc_plain_vector *a, const vc_frame *frame, size_t from, size_t to) {
    vc_bounded x = vc_frame_delta_bounded(NULL, frame, 2 * to, 2 * from);
    vc_bounded y = vc_frame_delta_bounded(NULL, frame, 2 * to + 1, 2 * from + 1);
    *a = (vc_plain_vector){x.mid, y.mid, fabs(x.mid) + fabs(y.mid)};
    /* Without low parts, each coordinate has one rounding. */
    return a->size > 0x1p-200 && (!frame->low || x.rad + y.rad <= 3 * VC_ROUNDOFF * a->size);
}

/* If this is true, the three points come counterclockwise, and circle encloses the x, y and radius
 * of their circle in the frame, unless a radius is not finite.
 *
 * From the first point, let the others be at b and c, and the centre at z = N / 2D, where
 * D = b × c and N = ((c·c) b - (b·b) c) turned left. Let r be the radius and k = |b'| |c'| / D'.
 *
 *   |D' - D| <= 8.1 u |b'| |c'|                   two inputs and two roundings
 *   |N' - N| <= 13.1 u |b'| |c'| (|b'| + |c'|)    three inputs and four roundings
 *   0 < k < 2^30, so D > 0; and k >= 0.999
 *   |b'| + |c'| <= 5.66 r and |z| <= 1.42 r       b and c are chords
 *   N'/2D' - z = ((N' - N) - 2 (D' - D) z) / 2D'
 *   |N'/2D' - z| <= (13.1 * 5.66 / 2 + 8.1 * 1.42) u k r <= 48.6 u k r
 *   |z' - z| <= 51.5 u k r                        an inverse and a product
 *   |r' - r| <= |z' - z| + 2.1 u r <= 53.7 u k r  a norm and its root
 *
 * As u k < 2^-23, r < 1.001 r', so 64 u k r' bounds all three errors. After an overflow, that bound
 * is not finite or the test of k fails; with |b'| |c'| < 2^900, the inverse does not underflow. */
VC_INLINE bool vc_enclose_circle(vc_bounded circle[3], const vc_frame *frame,
                                 const uint32_t points[3]) {
    vc_plain_vector b, c;
    if (!vc_plain_between(&b, frame, points[0], points[1]) ||
        !vc_plain_between(&c, frame, points[0], points[2]))
        return false;
    double area = b.x * c.y - b.y * c.x, sizes = b.size * c.size;
    if (!(area * 0x1p30 > sizes && sizes < 0x1p900)) return false;
    double b_norm = b.x * b.x + b.y * b.y, c_norm = c.x * c.x + c.y * c.y, inverse = 0.5 / area;
    double x = (b_norm * c.y - c_norm * b.y) * inverse, y = (c_norm * b.x - b_norm * c.x) * inverse;
    double radius = sqrt(x * x + y * y), error = 128 * VC_ROUNDOFF * (sizes * inverse) * radius;
    size_t first = 2 * (size_t)points[0];
    circle[0] = vc_bounded_add(vc_frame_at_bounded(NULL, frame, first), (vc_bounded){x, error});
    circle[1] = vc_bounded_add(vc_frame_at_bounded(NULL, frame, first + 1), (vc_bounded){y, error});
    circle[2] = (vc_bounded){radius, error};
    return true;
}

/* As vc_disk_advances, for two vertices that passed vc_disk_judge, from their written centres.
 * False only means that those do not prove it. */
VC_INLINE bool vc_written_advances(const vc_trial *trial, uint32_t from, uint32_t to,
                                   vc_heading heading) {
    vc_plain_vector way;
    if (!vc_plain_between(&way, trial->frame, heading.course.from, heading.course.to)) return false;
    if (heading.across) way = (vc_plain_vector){way.y, -way.x, way.size};
    return vc_written_leads(trial, from, to, way, 0);
}

#endif
