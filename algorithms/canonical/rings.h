/* The true vertices of a sketch, each as the ring of edges around it. */
#ifndef VC_CANONICAL_RINGS_H
#define VC_CANONICAL_RINGS_H

#include "algorithms/sketch.h"

/* A place is a node of the sketch, or the sketch's node count plus a point: that corner.
 * VC_NONE is infinity. */
typedef uint32_t vc_place;

/* An edge as it leaves a vertex. The generator on its left is the next edge's right, or at a
 * corner the opposite of that. */
typedef struct {
    vc_generator right;
    vc_place target;
} vc_ring_edge;

/* An edge as it leaves a corner with a side on its right. */
typedef struct {
    vc_generator left;
    vc_place target;
} vc_corner_edge;

typedef struct {
    vc_generator first;   /* a side whose tail is here, or VC_NONE if this is no corner */
    vc_generator closing; /* the first side of a list whose heads the point's own cell borders */
} vc_corner;

/* The edge that leaves a side's head with that point's own cell on its right. */
typedef struct {
    vc_generator next; /* in the corner's list */
    vc_place target;
} vc_closing_edge;

/* A node's marks. Bit i of the first three says that edge i has length zero. A node is absorbed
 * once its vertex has been gathered from another, and pooled once it no longer holds its own ring.
 */
enum {
    VC_SHORT_EDGES = 7,
    VC_AT_INFINITY = 8,
    VC_AT_CORNER = 16,
    VC_IS_ABSORBED = 32,
    VC_IS_POOLED = 64
};

typedef struct {
    const vc_sketch *sketch;
    const vc_geometry *geometry;
    uint8_t *marks;           /* per node */
    vc_corner *corners;       /* per point; NULL without segments */
    vc_corner_edge *at_tail;  /* per side */
    vc_closing_edge *at_head; /* per side */

    vc_ring_edge *edges; /* the latest ring, counterclockwise */
    uint32_t *members;   /* the nodes that it merged */
    vc_exit *pending;
    size_t degree, member_count, capacity;
} vc_rings;

/* Finds the edges of length zero and those that end at corners. Clear rings whatever the outcome.
 */
vc_outcome vc_rings_init(vc_rings *rings, const vc_sketch *sketch, const vc_geometry *geometry,
                         vc_fault *fault);
void vc_rings_clear(vc_rings *rings);

uint32_t vc_rings_place_count(const vc_rings *rings);
/* Sets the edges and members to those of the vertex that the place is part of. */
vc_outcome vc_rings_gather(vc_rings *rings, vc_place place, vc_fault *fault);

VC_INLINE bool vc_rings_is_proper(const vc_rings *rings, uint32_t node) {
    return !(rings->marks[node] & (VC_AT_INFINITY | VC_AT_CORNER));
}

/* Whether a place stands for a vertex: a proper node that is not absorbed, or a curve's end. */
VC_INLINE bool vc_rings_is_vertex(const vc_rings *rings, vc_place place) {
    uint32_t nodes = rings->sketch->count;
    if (place >= nodes) return rings->corners[place - nodes].first != VC_NONE;
    return !(rings->marks[place] & (VC_AT_INFINITY | VC_AT_CORNER | VC_IS_ABSORBED));
}

/* Asks for the nodes next to one, and their memos, well before they are needed. */
VC_INLINE void vc_rings_fetch_around(const vc_rings *rings, uint32_t node) {
    const vc_sketch *sketch = rings->sketch;
    for (int i = 0; i < 3; i++) {
        uint32_t other = vc_exit_node(sketch->nodes[node].link[i]);
        if (other >= sketch->count) continue;
        __builtin_prefetch(sketch->nodes[other].around);
        __builtin_prefetch(sketch->nodes[other].link + 2);
        if (!sketch->memos) continue;
        __builtin_prefetch(&sketch->memos[other].x);
        __builtin_prefetch(&sketch->memos[other].anchor);
    }
}

/* The corner at which the edge with right and left generators ends, or VC_NONE. Seen from a corner,
 * the side on an edge's right has its tail there. */
VC_INLINE uint32_t vc_rings_corner_reached(const vc_rings *rings, vc_generator right,
                                           vc_generator left, vc_exit link) {
    const vc_geometry *geometry = rings->geometry;
    if (!rings->corners) return VC_NONE;
    if (vc_are_joined(geometry, right, left)) return right < left ? right : left;
    if (link != VC_TO_CORNER && !(rings->marks[vc_exit_node(link)] & VC_AT_CORNER)) return VC_NONE;
    return vc_is_side(geometry, left) ? vc_tail(geometry, left) : VC_NONE;
}

/* The edge by exit i of a proper node. */
VC_INLINE vc_ring_edge vc_rings_leave(const vc_rings *rings, const vc_node *node, int i) {
    vc_generator right = node->around[vc_after(i)], left = node->around[vc_before(i)];
    uint32_t point = vc_rings_corner_reached(rings, right, left, node->link[i]);
    if (point != VC_NONE) return (vc_ring_edge){right, rings->sketch->count + point};
    uint32_t other = vc_exit_node(node->link[i]);
    return (vc_ring_edge){right, vc_rings_is_proper(rings, other) ? other : VC_NONE};
}

#endif
