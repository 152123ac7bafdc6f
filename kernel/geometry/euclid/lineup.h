/* The points once more, under new numbers, so that those asked about together lie together in
 * memory. The two conflict rules of points are answered here, inline, wherever doubles can prove
 * the answer. All else goes to the geometry's own rules, under the points' own numbers. */
#ifndef VC_EUCLID_LINEUP_H
#define VC_EUCLID_LINEUP_H

#include "kernel/geometry/euclid/in_circle.h"

typedef struct {
    const vc_geometry *geometry;
    const uint32_t *names; /* each point's own number */
    double *xy;            /* the frame's high parts */
    /* The vector between two points is within this distance of that between their doubles. It is
     * infinite, so that doubles prove nothing, under other rules than the Euclidean ones. */
    double blur;
} vc_lineup;

/* Borrows the names, one for each point. False when memory runs out. Free xy afterwards. */
bool vc_lineup_init(vc_lineup *lineup, const vc_geometry *geometry, const uint32_t *names);

int vc_lineup_conflict_slowly(const vc_lineup *lineup, const vc_generator around[3],
                              uint32_t point);
int vc_lineup_towards_slowly(const vc_lineup *lineup, const vc_generator around[3], uint32_t point);

/* No point's number has its highest bit set. */
VC_INLINE bool vc_lists_infinity(const vc_generator around[3]) {
    return (around[0] | around[1] | around[2]) == VC_INFINITY;
}

/* With s the sum of the lifts and e the blur, no vector between the doubles and the truth is longer
 * than R = sqrt(s) + e. The determinant's gradient by one vector is at most 4 R^3 long, so moving
 * all three changes it by at most 12 e R^3. 13 also covers the roundings of s and of this bound. */
VC_INLINE double vc_lineup_bound(const vc_lineup *lineup, const vc_lifting *lifted) {
    if (lineup->blur == 0) return lifted->bound;
    double reach = sqrt(lifted->lift_sum) + lineup->blur;
    return lifted->bound + 13 * lineup->blur * (reach * reach * reach);
}

/* A minor's products carry three roundings each and its difference one, and the sizes of the
 * products add up to at most s / 2: that is 2 s 2^-53, and 3 covers the other roundings. Moving two
 * vectors by e changes their cross product by at most 2 e R, and again 3 covers the roundings. */
VC_INLINE double vc_lineup_minor_bound(const vc_lineup *lineup, const vc_lifting *lifted) {
    double bound = 3 * VC_ROUNDOFF * lifted->lift_sum + VC_DETERMINANT_UNDERFLOW;
    if (lineup->blur == 0) return bound;
    return bound + 3 * lineup->blur * (sqrt(lifted->lift_sum) + lineup->blur);
}

/* The rule with_point. */
VC_INLINE int vc_lineup_conflict(const vc_lineup *lineup, const vc_generator around[3],
                                 uint32_t point) {
    if (!vc_lists_infinity(around)) {
        vc_lifting lifted = vc_lift(lineup->xy, around, point);
        if (__builtin_expect(fabs(lifted.determinant) > vc_lineup_bound(lineup, &lifted), 1)) {
            lineup->geometry->work->decided[VC_STAGE_DOUBLE]++;
            return 2 * (lifted.determinant > 0) - 1;
        }
    }
    return vc_lineup_conflict_slowly(lineup, around, point);
}

/* The rule towards. It stops at the first ball that holds the point. Otherwise it takes the lowest
 * minor, which is negative if the point lies beyond that side of the triangle. */
VC_INLINE int vc_lineup_towards(const vc_lineup *lineup, const vc_generator around[3],
                                uint32_t point) {
    vc_lifting lifted = vc_lift(lineup->xy, around, point);
    const double *minors = lifted.minors;
    double lower = minors[1] < minors[0] ? minors[1] : minors[0];
    double lowest = minors[2] < lower ? minors[2] : lower;
    int is_second = minors[1] < minors[0], is_third = minors[2] < lower;
    bool holds = lifted.determinant > vc_lineup_bound(lineup, &lifted);
    if (!holds && !(-lowest > vc_lineup_minor_bound(lineup, &lifted)))
        return vc_lineup_towards_slowly(lineup, around, point);
    lineup->geometry->work->decided[VC_STAGE_DOUBLE]++;
    return holds ? -1 : 2 * is_third + (is_second & ~is_third);
}

#endif
