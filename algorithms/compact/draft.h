/* What a construction hands to the canonical form: a diagram of whole sites in which every vertex
 * has degree three. Exits and links are as in sketch.h. */
#ifndef VC_COMPACT_DRAFT_H
#define VC_COMPACT_DRAFT_H

#include "algorithms/sketch.h"
#include "kernel/geometry/compact/primitives.h"
#include "kernel/geometry/skeleton/circles.h"
#include "kernel/model/crew.h"

/* Of a node that lists VC_INFINITY, only the link opposite that counts. */
typedef struct {
    uint32_t around[3]; /* counterclockwise */
    vc_exit link[3];
    bool is_dead; /* it is no longer part of the diagram */
    vc_site_ball ball;
} vc_site_node;

/* All zero bytes is the draft of fewer than two bodies. */
typedef struct {
    vc_site_node *nodes;
    uint32_t count;
    size_t capacity;
} vc_draft;

VC_INLINE vc_site_node *vc_draft_node(const vc_draft *draft, vc_exit exit) {
    return draft->nodes + vc_exit_node(exit);
}

VC_INLINE vc_exit vc_draft_link(const vc_draft *draft, vc_exit exit) {
    return vc_draft_node(draft, exit)->link[vc_exit_index(exit)];
}

VC_INLINE uint32_t vc_draft_right(const vc_draft *draft, vc_exit exit) {
    return vc_draft_node(draft, exit)->around[vc_after(vc_exit_index(exit))];
}

VC_INLINE uint32_t vc_draft_left(const vc_draft *draft, vc_exit exit) {
    return vc_draft_node(draft, exit)->around[vc_before(vc_exit_index(exit))];
}

/* The next exit of the same node, counterclockwise. */
VC_INLINE vc_exit vc_exit_after(vc_exit exit) {
    return vc_exit_of(vc_exit_node(exit), vc_after(vc_exit_index(exit)));
}

VC_INLINE void vc_draft_join(vc_draft *draft, vc_exit a, vc_exit b) {
    vc_draft_node(draft, a)->link[vc_exit_index(a)] = b;
    vc_draft_node(draft, b)->link[vc_exit_index(b)] = a;
}

/* Appends a node without links. False when memory runs out. */
static inline bool vc_draft_add(vc_draft *draft, const uint32_t around[3],
                                const vc_site_ball *ball) {
    if (!VC_RESERVE(draft->nodes, draft->capacity, (size_t)draft->count + 1)) return false;
    draft->nodes[draft->count++] = (vc_site_node){
        {around[0], around[1], around[2]}, {VC_NONE, VC_NONE, VC_NONE}, false, *ball};
    return true;
}

/* vc_goes_on. A step that can only say that memory ran out says so after a cancellation too. */
VC_INLINE bool vc_set_goes_on(const vc_body_set *set, size_t done, size_t total) {
    return vc_goes_on(set->geometry.work, done, total);
}

/* Sets pair to two bodies that meet, the lower first, or else to VC_NONE. O(k log k + k log n).
 * False when memory runs out. */
bool vc_find_meeting(uint32_t pair[2], vc_body_set *set);
/* Bad input if two bodies meet, or are at distance zero from one point. */
vc_outcome vc_require_disjoint(vc_body_set *set, vc_fault *fault);
/* The second half of that, which only an offset distance with a spine can fail. */
vc_outcome vc_require_apart(vc_body_set *set, vc_fault *fault);

/* The two constructions, for disjoint bodies. Free the nodes whatever the outcome. */
vc_outcome vc_draft_by_sweep(vc_draft *draft, vc_body_set *set, vc_fault *fault);
vc_outcome vc_draft_by_insertion(vc_draft *draft, vc_body_set *set, uint64_t seed, vc_fault *fault);

/* Appends x, y and radius as a diagram holds them. False when memory runs out. */
bool vc_push_offset_circle(vc_values *circles, vc_body_set *set, const vc_offset_ball *ball);

/* Fills in the vertices, edges and witnesses of a compact graph. */
vc_outcome vc_compact_form(vc_graph *graph, vc_draft *draft, vc_body_set *set, vc_fault *fault);
/* As vc_compact_expand, from the draft of a graph that holds only its bodies. It changes the draft.
 */
vc_outcome vc_expand_draft(vc_graph *full, const vc_graph *compact, vc_draft *draft, vc_work *work,
                           vc_fault *fault);

#endif
