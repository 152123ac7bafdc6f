/* Clearance along the edges of a Euclidean diagram, with arcs or without: where it turns, and where
 * it reaches a given level. Every sign is exact, and every place is within the error asked for. */
#ifndef VC_LEVEL_LEVEL_H
#define VC_LEVEL_LEVEL_H

#include "kernel/geometry/arcs/curves.h"

/* A clearance, in the frame's units. */
typedef struct {
    fmpq_t exact;
    vc_interval close;
} vc_contour_level;

/* clearance is in the scene's own units. */
void vc_level_init(vc_contour_level *level, const vc_geometry *geometry, const fmpq_t clearance);
void vc_level_clear(vc_contour_level *level);

typedef enum { VC_AT_VERTEX, VC_AT_DIP, VC_AT_PEAK } vc_landmark_kind;

/* A ball of positive radius: that of a vertex, or the least or the greatest along the bisector of
 * around[0] and around[1], which touches them at opposite points. */
typedef struct {
    vc_landmark_kind kind;
    vc_generator around[3];
} vc_landmark;

/* The sign of a ball's radius minus the level, or minus the radius of another. */
int vc_landmark_above(const vc_geometry *geometry, const vc_landmark *ball,
                      const vc_contour_level *level);
int vc_landmark_wider(const vc_geometry *geometry, const vc_landmark *a, const vc_landmark *b);

/* Whether the clearance rises (1), falls (-1) or neither at a ball on the bisector that has left on
 * its left. */
int vc_landmark_slope(const vc_geometry *geometry, const vc_landmark *ball, vc_generator left,
                      vc_generator right);

/* 1 for the inner side of an arc, 0 for a side of a segment, -1 for an outer side or a point. */
VC_INLINE int vc_concavity(const vc_geometry *geometry, vc_generator g) {
    return vc_is_point(geometry, g) ? -1 : vc_bend(geometry, g);
}

/* A stretch of a bisector along which the clearance rises. */
typedef struct {
    vc_generator left, right;
    uint32_t corner; /* the point feature that it starts on, or VC_NONE */
    bool is_spoke;   /* it starts there at right angles to a side; both touch at that one point */
} vc_ascent;

/* Both are in the scene's own units, with each number within error. They are false only if doubles
 * cannot hold that. The first gives x, y and radius; the second x and y where an ascent passes a
 * level that lies strictly between its ends. */
bool vc_landmark_place(double circle[3], const vc_geometry *geometry, const vc_landmark *ball,
                       double error);
bool vc_ascent_place(double xy[2], const vc_geometry *geometry, const vc_ascent *ascent,
                     const vc_contour_level *level, double error);

/* Their x and y as balls, computed with so many bits. False if those cannot find the ball. */
bool vc_landmark_enclose(arb_ptr xy, const vc_geometry *geometry, const vc_landmark *ball,
                         slong bits);
void vc_ascent_enclose(arb_ptr xy, const vc_geometry *geometry, const vc_ascent *ascent,
                       const vc_contour_level *level, slong bits);

#endif
