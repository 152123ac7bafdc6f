/* What an algorithm hands to the canonical form: a diagram whose vertices all have degree three.
 * A vertex of higher degree appears as several nodes joined by edges of length zero, and the point
 * of a straight joint has a cell of no area on that side. */
#ifndef VC_ALGORITHMS_SKETCH_H
#define VC_ALGORITHMS_SKETCH_H

#include "kernel/geometry/geometry.h"
#include "kernel/model/fault.h"

/* Exit i of node n is 4 n + i. It is the edge opposite around[i]: on the way out, around[i + 1] is
 * on its right and around[i + 2] on its left. */
typedef uint32_t vc_exit;

/* In place of an exit: the edge ends at the common endpoint of its two sides. */
#define VC_TO_CORNER VC_NONE

/* A node is one of:
 * - a proper vertex;
 * - the end of an edge at infinity: it lists VC_INFINITY, and only the link opposite that counts;
 * - a vertex of radius zero (vc_corner_of), which means no more than VC_TO_CORNER.
 * The edge between a side and its own endpoint always ends at that point: its link is not read. An
 * edge between two curves with the same two ends needs no node at all. At an arc's centre, its side
 * is only in the node (tail, side, head). No other node is at infinity than those that list it. */
typedef struct {
    vc_generator around[3]; /* counterclockwise */
    vc_exit link[3];        /* the exit by which each edge leaves its other end */
} vc_node;

/* All zero bytes is the sketch of fewer than two points. */
typedef struct {
    vc_node *nodes;
    vc_ball_memo *memos; /* one for each node, or NULL */
    uint32_t count;
    bool is_generic; /* the algorithm has ruled out edges of length zero */
} vc_sketch;

VC_INLINE vc_exit vc_exit_of(uint32_t node, int i) {
    return 4 * node + (uint32_t)i;
}

VC_INLINE uint32_t vc_exit_node(vc_exit exit) {
    return exit / 4;
}

VC_INLINE int vc_exit_index(vc_exit exit) {
    return (int)(exit % 4);
}

/* i + 1 and i + 2, modulo 3. */
VC_INLINE int vc_after(int i) {
    return i < 2 ? i + 1 : 0;
}

VC_INLINE int vc_before(int i) {
    return i > 0 ? i - 1 : 2;
}

/* The position of a generator in a node, or -1. */
VC_INLINE int vc_node_find(const vc_node *node, vc_generator g) {
    return node->around[0] == g ? 0 : node->around[1] == g ? 1 : node->around[2] == g ? 2 : -1;
}

VC_INLINE vc_exit vc_sketch_link(const vc_sketch *sketch, vc_exit exit) {
    return sketch->nodes[vc_exit_node(exit)].link[vc_exit_index(exit)];
}

VC_INLINE void vc_sketch_join(vc_sketch *sketch, vc_exit a, vc_exit b) {
    sketch->nodes[vc_exit_node(a)].link[vc_exit_index(a)] = b;
    sketch->nodes[vc_exit_node(b)].link[vc_exit_index(b)] = a;
}

VC_INLINE vc_triple vc_sketch_triple(const vc_sketch *sketch, uint32_t node) {
    return (vc_triple){sketch->nodes[node].around, sketch->memos ? sketch->memos + node : NULL};
}

void vc_sketch_clear(vc_sketch *sketch);

/* For a state that exact answers rule out. */
vc_outcome vc_fail_contradiction(vc_fault *fault, const char *what);

#endif
