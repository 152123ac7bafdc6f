/* The formulas of ball.inc in every number type. */
#ifndef VC_APOLLONIUS_BALL_STAGES_H
#define VC_APOLLONIUS_BALL_STAGES_H

#include "kernel/geometry/answer.h"
#include "kernel/geometry/apollonius/filters.h"
#include "kernel/geometry/vector.h"

/* Three generators, counterclockwise. The hub is not infinity. */
typedef struct {
    vc_generator hub, b, c;
} trio;

VC_INLINE trio from_hub(const vc_generator around[3], int i) {
    return (trio){around[i], around[(i + 1) % 3], around[(i + 2) % 3]};
}

VC_INLINE bool is_at_infinity(trio disks) {
    return disks.b == VC_INFINITY || disks.c == VC_INFINITY;
}

VC_INLINE int compare_radii(const vc_geometry *geometry, uint32_t a, uint32_t b) {
    const vc_values *values = &geometry->features->xy;
    return vc_values_compare(values, vc_radius_place(geometry, a), values,
                             vc_radius_place(geometry, b));
}

VC_INLINE double rough_distance(const vc_geometry *geometry, size_t a, size_t b) {
    const double *xy = geometry->frame.high;
    return fabs(xy[2 * a] - xy[2 * b]) + fabs(xy[2 * a + 1] - xy[2 * b + 1]);
}

/* Least is lost to rounding if the hub is opposite the longest side. Infinity comes last. */
static inline trio from_best_hub(const vc_geometry *geometry, const vc_generator around[3]) {
    for (int i = 0; i < 3; i++)
        if (around[i] == VC_INFINITY) return from_hub(around, (i + 1) % 3);
    double first = rough_distance(geometry, around[1], around[2]);
    double second = rough_distance(geometry, around[2], around[0]);
    double third = rough_distance(geometry, around[0], around[1]);
    return from_hub(around, third > vc_larger(first, second) ? 2 : second > first);
}

#define SEEN STAGED(seen)
#define BALL STAGED(touching)
#define VC_TEMPLATE "kernel/geometry/apollonius/ball.inc"
#include "kernel/number/each_stage.h"

#endif
