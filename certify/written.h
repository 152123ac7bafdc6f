/* The last condition: the written circles are close to the true ones. written.inc decides that
 * exactly; the shortcut here can only confirm. */
#ifndef VC_CERTIFY_WRITTEN_H
#define VC_CERTIFY_WRITTEN_H

#include "certify/trial.h"

/* The circles as a graph gives them. */
typedef struct {
    const vc_values *circles;
    bool rounded;     /* as in vc_prove_options */
    vc_bounded scale; /* of the true circles that they are held against */
    double grain;     /* at least the scale times the smallest positive double */
} vc_written;

static inline vc_written vc_written_circles(const vc_trial *trial, const fmpq_t exact_scale,
                                            bool rounded) {
    vc_bounded scale = vc_rational_bounded(trial->work, exact_scale);
    double grain = (scale.mid + scale.rad) * (2 * DBL_TRUE_MIN) + VC_UNDERFLOW;
    return (vc_written){&trial->graph->circles, rounded, scale, grain};
}

typedef enum { VC_DISK_PROVED, VC_DISK_MISSING, VC_DISK_MISPLACED } vc_disk_verdict;

/* centre is the true one, as the witness of a misplaced vertex; or NULL. */
static inline vc_outcome vc_require_disk(const vc_trial *trial, uint32_t v, vc_disk_verdict verdict,
                                         const double *centre) {
    if (verdict == VC_DISK_PROVED) return VC_DONE;
    if (verdict == VC_DISK_MISSING)
        return VC_OBJECT(trial, EMPTY_CIRCLE,
                         "no circle touches the features of a vertex in the listed order",
                         VC_THE(VERTEX, v));
    return VC_OBJECT_AT(trial, centre, COORDINATES,
                        "a vertex is not within 1e-12 of its true circle", VC_THE(VERTEX, v));
}

/* What can be said of a vertex's numbers without its disk. */
static inline vc_outcome vc_prove_numbers(const vc_trial *trial, uint32_t v, bool is_on_site) {
    const vc_values *circles = &trial->graph->circles;
    size_t radius = 3 * (size_t)v + 2;
    for (size_t i = radius - 2; i <= radius; i++)
        if (vc_values_is_double(circles, i) ? !isfinite(circles->near[i])
                                            : !vc_values_is_rational(circles, i))
            return VC_OBJECT(trial, COORDINATES, "a number is not finite and rational",
                             VC_THE(VERTEX, v));
    int sign = (circles->near[radius] > 0) - (circles->near[radius] < 0);
    if (sign == 0 && !vc_values_is_double(circles, radius))
        sign = fmpq_sgn(circles->exact + radius);
    if (sign < 0) return VC_OBJECT(trial, COORDINATES, "a radius is negative", VC_THE(VERTEX, v));
    if (sign == 0 || !is_on_site) return VC_DONE;
    return VC_OBJECT(trial, COORDINATES, "the radius on a site is not 0", VC_THE(VERTEX, v));
}

/* A written number, or a decimal that rounds to it, is within 2^-53 |near| + 2^-1075 of near. The
 * sum of the three errors bounds each one, and keeps a NaN or an infinity, which fails the test.
 * The true size is at least size - error, so error < 0.99e-12 size suffices, with a hundredth to
 * spare for the slack of the radii and the roundings here. */
VC_INLINE bool vc_is_plainly_written(const vc_bounded circle[3], const vc_written *written,
                                     uint32_t v) {
    const double *near = written->circles->near + 3 * (size_t)v;
    double error = 3 * written->grain, size = 0;
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        double scaled = near[i] * written->scale.mid;
        double doubt = 2 * VC_ROUNDOFF * fabs(scaled) + fabs(near[i]) * written->scale.rad;
        error += fabs(scaled - circle[i].mid) + circle[i].rad + doubt;
        size = size > fabs(circle[i].mid) ? size : fabs(circle[i].mid);
    }
    return error < 0.99e-12 * size;
}

/* For a vertex that has been proved within the bound: each of its three doubles is within
 * 1.001e-12 times this, plus 2^-1022, of the truth. */
VC_INLINE double vc_written_size(const double circle[3]) {
    return fabs(circle[0]) + fabs(circle[1]) + circle[2];
}

typedef struct {
    double x, y, size; /* size is |x| + |y|, rounded */
} vc_plain_vector;

/* For two such vertices: true only if the centre of to lies strictly further along a heading h than
 * that of from. With u = 2^-53, |a| = |a.x| + |a.y| and a prime for what is computed, it needs
 * |h' - h| <= 3.01 u |h'| + doubt.
 *
 * Let S be the sum of the two sizes, s the step between the true centres, and t = 2^-1020.
 *
 *   each coordinate of s' - s is at most 1.002e-12 S + t, and each of s' at most 1.001 S
 *   |(s·h)' - s·h| <= (1.002e-12 S + t) |h| + 1.001 S (|h' - h| + 2.01 u |h'|) + t
 *                  <= (1.003e-12 S + 2 t) |h'| + (1.002 S + t) doubt + t
 *
 * The bound below is larger, for all its own roundings. While it is under 2^900, no product in s·h
 * overflows. */
VC_INLINE bool vc_written_leads(const vc_trial *trial, uint32_t from, uint32_t to,
                                vc_plain_vector heading, double doubt) {
    const double *start = trial->graph->circles.near + 3 * (size_t)from;
    const double *end = trial->graph->circles.near + 3 * (size_t)to;
    double lead = (end[0] - start[0]) * heading.x + (end[1] - start[1]) * heading.y;
    double sizes = vc_written_size(start) + vc_written_size(end) + 0x1p-900;
    double bound = (1.01e-12 * heading.size + 2 * doubt) * sizes + VC_UNDERFLOW;
    if (!(lead > bound && bound < 0x1p900)) return false;
    trial->work->decided[VC_STAGE_DOUBLE]++;
    return true;
}

#endif
