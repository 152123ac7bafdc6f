/* What is worked out once for a scene with arcs: each arc's numbers for the first two stages, and
 * the order of the curves around each point. After that, indices settle every question about the
 * directions in which curves leave a common point, ties included. */
#ifndef VC_ARCS_CURVES_H
#define VC_ARCS_CURVES_H

#include "kernel/geometry/geometry.h"

typedef struct {
    vc_bounded inward[2][2]; /* the unit vectors towards the centre, at from and at to */
    vc_bounded curvature;    /* positive */
    vc_interval centre[2], square, radius;
} vc_arc_numbers;

/* A side as it leaves its tail. The tangents at a point lie on some number of lines. */
typedef struct {
    /* The tangent's direction, counterclockwise from just beyond straight down. Opposite directions
     * differ by lines. */
    uint32_t heading, lines;
    uint32_t rank; /* its place in the fan */
} vc_departure;

struct vc_curves {
    vc_arc_numbers *arcs;     /* per curve, in the frame's units; not set for a segment */
    vc_departure *departures; /* per side, from 0 */
    /* The sides whose tail is point p are fans[fan_start[p] .. fan_start[p + 1]), counterclockwise:
     * by heading, and then by curvature. */
    uint32_t *fan_start;
    vc_generator *fans;
};

/* Sets geometry->curves. Here the features need not be cut, but each curve must have ends. False
 * when memory runs out. */
bool vc_curves_init(vc_geometry *geometry);
void vc_curves_free(vc_curves *curves);

/* 1 for the inner side of an arc, which turns towards its balls; -1 for the outer; else 0. */
VC_INLINE int vc_bend(const vc_geometry *geometry, vc_generator g) {
    if (!vc_is_side(geometry, g)) return 0;
    uint32_t number = g - geometry->point_count;
    int turn = vc_features_turn(geometry->features, number / 2);
    return number % 2 ? -turn : turn;
}

VC_INLINE uint32_t vc_curve_of(const vc_geometry *geometry, vc_generator side) {
    return (side - geometry->point_count) / 2;
}

/* The side of the same curve that has one of its ends as tail. */
VC_INLINE vc_generator vc_leaving(const vc_geometry *geometry, vc_generator side, uint32_t point) {
    return vc_tail(geometry, side) == point ? side : vc_opposite(geometry, side);
}

VC_INLINE vc_departure vc_departure_of(const vc_geometry *geometry, vc_generator side) {
    return geometry->curves->departures[side - geometry->point_count];
}

/* An angle between curves. Of two with one tangent, one is a cusp away from the other, and that is
 * a full turn from the first. A curve is a full turn from itself. */
typedef enum { VC_GAP_CUSP, VC_GAP_SHARP, VC_GAP_STRAIGHT, VC_GAP_WIDE, VC_GAP_FULL } vc_gap;

/* Counterclockwise from one side to another with the same tail, in a scene with arcs. */
VC_INLINE vc_gap vc_gap_between(const vc_geometry *geometry, vc_generator from, vc_generator to) {
    vc_departure a = vc_departure_of(geometry, from), b = vc_departure_of(geometry, to);
    if (a.heading == b.heading) return a.rank < b.rank ? VC_GAP_CUSP : VC_GAP_FULL;
    uint32_t angle = b.heading - a.heading + (b.heading < a.heading ? 2 * a.lines : 0);
    return angle < a.lines ? VC_GAP_SHARP : angle == a.lines ? VC_GAP_STRAIGHT : VC_GAP_WIDE;
}

/* Whether two sides with a common end have the same tangent there, the same way round. The balls
 * that touch one at that point then touch the other. */
bool vc_are_tangent_at(const vc_geometry *geometry, vc_generator u, vc_generator v, uint32_t point);

/* Whether indices show that the ball of a proper vertex is an arc's circle. Crossings and cuts put
 * many irrational points on one circle, and their ties would cost the exact stage. */
bool vc_is_circle_of(const vc_geometry *geometry, const vc_generator around[3], uint32_t curve);
/* Such an arc that ends at a point, or VC_NONE. */
uint32_t vc_circle_through(const vc_geometry *geometry, const vc_generator around[3],
                           uint32_t point);

/* Whether they show two vertices to have the circle of one arc. */
bool vc_are_one_circle(const vc_geometry *geometry, const vc_generator a[3],
                       const vc_generator b[3]);

/* A point at which both of two sides end, or VC_NONE. */
VC_INLINE uint32_t vc_common_end(const vc_geometry *geometry, vc_generator u, vc_generator v) {
    if (!vc_is_side(geometry, u)) return VC_NONE;
    uint32_t tail = vc_tail(geometry, u), head = vc_head(geometry, u);
    return vc_ends_at(geometry, v, head) ? head : vc_ends_at(geometry, v, tail) ? tail : VC_NONE;
}

#endif
