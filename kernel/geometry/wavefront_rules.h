/* What the wavefront sweep asks of a distance.
 *
 * A vertical line moves to the right, and *time* is its x in the frame. The *front* is made of the
 * centres of the empty balls that touch both the line and a generator behind it; its arcs are
 * ordered from below. The line meets the points in the order of their numbers. A *spike* is the
 * end of an arc between its two neighbours: a vertex, listed from the upper arc to the lower, at
 * the time when the line leaves its ball. */
#ifndef VC_GEOMETRY_WAVEFRONT_RULES_H
#define VC_GEOMETRY_WAVEFRONT_RULES_H

#include "kernel/geometry/geometry.h"

/* early <= time <= late. Either may be infinite; neither is NaN. */
typedef struct {
    double early, late;
} vc_time_span;

/* What a distance keeps of a spike whose span was too wide to order it. */
typedef struct {
    vc_interval time;
    vc_interval terms[3]; /* any numbers that determine the time */
} vc_spike_memo;

typedef struct {
    const vc_generator *around;
    const vc_spike_memo *memo;
} vc_spike;

VC_INLINE vc_time_span vc_any_time(void) {
    return (vc_time_span){-(double)INFINITY, (double)INFINITY};
}

/* The doubled radius covers its slack, and the second term the rounding of the two ends. */
VC_INLINE vc_time_span vc_span_of(vc_bounded time) {
    double reach = 2 * time.rad + 4 * VC_ROUNDOFF * fabs(time.mid);
    if (reach < (double)INFINITY) return (vc_time_span){time.mid - reach, time.mid + reach};
    return vc_any_time();
}

VC_INLINE void vc_narrow_span(vc_time_span *span, vc_interval time) {
    vc_time_span closer = vc_span_of(vc_interval_narrow(time));
    if (closer.early > span->early) span->early = closer.early;
    if (closer.late < span->late) span->late = closer.late;
}

/* The memo that decides nothing. */
VC_INLINE vc_spike_memo vc_unknown_spike(void) {
    vc_interval unknown = {0, 0, (double)INFINITY};
    return (vc_spike_memo){unknown, {unknown, unknown, unknown}};
}

VC_INLINE int vc_compare_intervals(vc_interval a, vc_interval b) {
    return vc_interval_sign(vc_interval_sub(a, b));
}

struct vc_wavefront_rules {
    /* Whether the balls have a corner on the line. The front then has *gaps*, where they grow for
     * ever: arcs of VC_INFINITY, at both its ends and between its pieces. And a straight joint can
     * lie between two segments that both leave a point, or that both arrive there. */
    bool has_gaps;
    /* When the line meets a point. */
    vc_time_span (*site_time)(const vc_geometry *geometry, uint32_t site);
    /* Whether a point on the line is above the breakpoint of two neighbouring arcs. No spike is
     * due, and no curve ends at the point. Level with the breakpoint, either answer will do. */
    bool (*is_above)(const vc_geometry *geometry, uint32_t site, vc_generator lower,
                     vc_generator upper);
    /* Of two forward sides with one tail: negative if a leaves it below b, else positive. */
    int (*compare_leaving)(const vc_geometry *geometry, vc_generator a, vc_generator b);
    /* Whether the point where one side ends and the next begins has a cell between theirs, if only
     * one of no area. */
    bool (*has_cell_between)(const vc_geometry *geometry, vc_generator side, vc_generator next);

    /* Two questions about curves with a vertical tangent, both NULL where no curve bends. */

    /* Whether a forward side sets off straight down. */
    bool (*leaves_downward)(const vc_geometry *geometry, vc_generator side);
    /* Two curves that arrive at a point from straight below and straight above, with none between
     * them, close a *pocket*. The forward side of the lower one, or VC_NONE. */
    vc_generator (*pocket_floor)(const vc_geometry *geometry, uint32_t site);

    /* Whether the middle one of three neighbouring arcs ends between the other two, and when. */
    bool (*find_spike)(vc_time_span *span, const vc_geometry *geometry,
                       const vc_generator around[3]);
    /* Fills in a spike's memo, and narrows its span. */
    void (*study_spike)(vc_spike_memo *memo, vc_time_span *span, const vc_geometry *geometry,
                        const vc_generator around[3]);
    /* May be NULL. A cheap test for equal times that may miss some. The queue asks it first, and
     * with it carries a tie that compare_spikes has proved over to the copies of those spikes. */
    bool (*are_alike)(const vc_geometry *geometry, vc_spike a, vc_spike b);
    /* May be NULL. Whether a point lies on the ball of a spike of three points. Any spike of three
     * such points must have that same ball. */
    bool (*is_on_ball)(const vc_geometry *geometry, const vc_generator around[3], uint32_t point);
    /* The sign of a's time minus b's. */
    int (*compare_spikes)(const vc_geometry *geometry, vc_spike a, vc_spike b);
    /* Whether a spike's time is at most a point's. */
    bool (*is_due)(const vc_geometry *geometry, vc_spike spike, uint32_t site);

    /* With these two, a circle that grows around the origin stands for the line, in a scene of
     * points. The front is then a *ring*, and upwards is counterclockwise. Else both are NULL. */

    /* The points in the order in which they are met. */
    const uint32_t *(*order)(const vc_geometry *geometry);
    /* In place of is_above: a point's angle less a breakpoint's, in whole turns and rounded down.
     * A breakpoint's angle is within half a turn of that of the later of its two points. */
    int (*laps)(const vc_geometry *geometry, uint32_t site, vc_generator lower, vc_generator upper);
};

#endif
