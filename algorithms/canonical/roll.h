/* The roll of a sketch's vertices: each ring is gathered once, starting at its lowest generator,
 * and the vertices are numbered. A node that is a whole vertex holds its own ring, so the sketch's
 * links mean something else afterwards, except at infinity. */
#ifndef VC_CANONICAL_ROLL_H
#define VC_CANONICAL_ROLL_H

#include "algorithms/canonical/rings.h"
#include "kernel/model/sort.h"

/* A node that holds its ring, or the sketch's node count plus an offset into the pool. */
typedef uint32_t vc_entry;

typedef struct {
    vc_place place; /* the lowest that is part of the vertex */
    uint32_t degree;
    const vc_generator *right; /* of each edge, as in vc_ring_edge */
    uint32_t *target;          /* a place, and once the roll is numbered a vertex; or VC_NONE */
} vc_ring;

typedef struct {
    vc_rings rings;
    vc_node *nodes;
    uint32_t node_count, vertex_count, pooled_count;
    size_t degree_sum, unbounded;
    uint32_t *pool; /* the other rings: place, degree, generators and targets */
    size_t pool_size, pool_capacity;
    uint32_t *group;  /* per feature: how many vertices have it as their lowest */
    uint32_t *number; /* per place, and one more; free for other use once the roll is numbered */
} vc_roll;

/* Gathers and counts. Clear the roll whatever the outcome. */
vc_outcome vc_roll_init(vc_roll *roll, vc_sketch *sketch, const vc_geometry *geometry,
                        vc_fault *fault);
/* If the nodes hold so few rings that it saves memory, moves those to the pool, sets nodes to NULL
 * and returns true. The sketch's nodes are then free for other use. */
bool vc_roll_leave_nodes(vc_roll *roll);
/* Sets order to the entries of the vertices in canonical order, and the targets to their numbers.
 * room has two elements for each vertex. */
vc_outcome vc_roll_number(vc_roll *roll, vc_entry *order, vc_keyed *room, vc_fault *fault);
void vc_roll_clear(vc_roll *roll);

VC_INLINE vc_ring vc_roll_ring(const vc_roll *roll, vc_entry entry) {
    if (entry < roll->node_count)
        return (vc_ring){entry, 3, roll->nodes[entry].around, roll->nodes[entry].link};
    uint32_t *record = roll->pool + (entry - roll->node_count);
    return (vc_ring){record[0], record[1], record + 2, record + 2 + record[1]};
}

VC_INLINE bool vc_is_back(const vc_geometry *geometry, vc_generator g) {
    return !vc_is_point(geometry, g) && (g - geometry->point_count) % 2;
}

#endif
