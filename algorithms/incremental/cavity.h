/* The step that every insertion shares. The part of the diagram in conflict with a new feature is a
 * tree; it is cut out, and one new node closes each edge that led out of it. */
#ifndef VC_INCREMENTAL_CAVITY_H
#define VC_INCREMENTAL_CAVITY_H

#include "algorithms/sketch.h"
#include "kernel/geometry/conflict_rules.h"
#include "kernel/geometry/euclid/lineup.h"

/* An edge that leads out of the cavity. */
typedef struct {
    vc_generator right, left;
    vc_exit inner; /* by which it leaves the cavity */
    vc_exit outer; /* by which it leaves its other end */
    bool returns;  /* that end is in the cavity too: only the edge's middle is spared */
    uint32_t node; /* the one that closes it */
    uint32_t next; /* its neighbour on the rim, counterclockwise */
} vc_rim_edge;

/* An edge still to be looked across, and its place on the rim if that ends the cavity. */
typedef struct {
    vc_exit outer;
    uint32_t slot;
} vc_cavity_lead;

/* All zero bytes is ready for use. */
typedef struct {
    vc_rim_edge *rim; /* two more than there are dead nodes */
    uint32_t *dead;
    vc_cavity_lead *leads;
    size_t rim_count, dead_count, capacity;
    bool has_touched; /* some point has touched a ball on its rim: only that makes an edge of length
                         zero */
} vc_cavity;

/* Finds the cavity of a point, or of a curve, from one node in conflict with it. */
vc_outcome vc_cavity_dig_for_point(vc_cavity *cavity, const vc_sketch *sketch,
                                   const vc_geometry *geometry, uint32_t first, uint32_t point,
                                   vc_fault *fault);
vc_outcome vc_cavity_dig_for_curve(vc_cavity *cavity, const vc_sketch *sketch,
                                   const vc_geometry *geometry, uint32_t first, uint32_t curve,
                                   vc_fault *fault);

/* Makes the cavity one that lies within a single edge. */
vc_outcome vc_cavity_dig_in_edge(vc_cavity *cavity, const vc_sketch *sketch, vc_exit edge,
                                 vc_fault *fault);

/* Closes each edge of the rim with a node (generator, right, left). The sketch grows by two. */
void vc_cavity_fill(vc_cavity *cavity, vc_sketch *sketch, vc_generator generator);

/* Digs and fills for a point, in a sketch that lists points by their numbers in the lineup. */
vc_outcome vc_cavity_insert(vc_cavity *cavity, vc_sketch *sketch, const vc_lineup *lineup,
                            uint32_t first, uint32_t point, vc_fault *fault);

void vc_cavity_clear(vc_cavity *cavity);

#endif
