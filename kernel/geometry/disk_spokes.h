/* Placing a spoke on a run, for any distance that can tell the turn between two spokes. */
#ifndef VC_GEOMETRY_DISK_SPOKES_H
#define VC_GEOMETRY_DISK_SPOKES_H

#include "kernel/geometry/disk_rules.h"
#include "kernel/geometry/vector.h"

/* How far one spoke is turned clockwise from another, in ascending order. On a side, a spoke that
 * is nearer to the head is ahead. */
enum { LEVEL = VC_UNSURE + 1, AHEAD, OPPOSITE, BEHIND };

typedef struct {
    const vc_disk *disk;
    vc_ball_memo *memo;  /* may be NULL */
    vc_generator joined; /* if the spoke is that of a joint, the joint's other generator */
} spoke;

#define VC_TEMPLATE "kernel/geometry/disk_spokes.inc"
#include "kernel/number/each_stage.h"

typedef int turn_rule(const vc_geometry *geometry, vc_generator g, spoke from, spoke to);

static inline spoke spoke_to(const vc_geometry *geometry, vc_generator g, const vc_disk *disk,
                             vc_ball_memo *memo) {
    for (int i = 0; i < 3; i++)
        if (vc_are_joined(geometry, g, disk->around[i]))
            return (spoke){disk, memo, disk->around[i]};
    return (spoke){disk, memo, VC_NONE};
}

/* The run has no end if end.disk is NULL. */
VC_INLINE vc_placing place_spoke(turn_rule *turn, const vc_geometry *geometry, vc_generator g,
                                 spoke start, spoke own, spoke end) {
    int to_own = turn(geometry, g, start, own);
    if (to_own == BEHIND && !vc_is_point(geometry, g)) return VC_BEYOND;
    vc_placing before_end = to_own == LEVEL ? VC_AT_START : VC_WITHIN;
    if (!end.disk) return before_end;
    int to_end = turn(geometry, g, start, end);
    if (to_own != to_end) return to_own < to_end ? before_end : VC_BEYOND;
    int onwards = to_own == AHEAD || to_own == BEHIND ? turn(geometry, g, own, end) : LEVEL;
    return onwards == LEVEL ? VC_AT_END : onwards == AHEAD ? VC_WITHIN : VC_BEYOND;
}

/* At least the true value. A radius can be far below an ulp, so a share of mid is added to cover
 * the rounding here. */
VC_INLINE double at_least(vc_bounded sum) {
    double bound = sum.mid + 4 * (sum.rad + VC_ROUNDOFF * fabs(sum.mid));
    return isnan(bound) ? (double)INFINITY : bound;
}

#endif
