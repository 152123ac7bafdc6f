/* The sweep over the ball's size. The centres of the balls of one radius that meet all sites form a
 * convex set, and its border is a ring of arcs, one for each face that it crosses. Every face is
 * unbounded, so as the radius shrinks, arcs only vanish. */
#include <stdlib.h>

#include "algorithms/farthest/draft.h"

typedef struct {
    uint32_t site, previous, next;
    vc_exit exit;   /* leads inwards, between this arc and the next */
    uint32_t place; /* in the heap; VC_NONE if the arc is not about to vanish */
    vc_site_ball ball;
} front_arc;

typedef struct {
    const vc_company *company;
    vc_draft *draft;
    front_arc *arcs;
    uint32_t *heap, size; /* the largest ball is on top */
} front;

static bool is_larger(const front *ring, uint32_t a, uint32_t b) {
    return ring->company->rules->compare_radii(ring->company->set, &ring->arcs[a].ball,
                                               &ring->arcs[b].ball) > 0;
}

static void put(front *ring, uint32_t place, uint32_t arc) {
    ring->heap[place] = arc;
    ring->arcs[arc].place = place;
}

/* Fills a gap in the heap with an arc. The gap sinks to a leaf first, which saves comparisons. */
static void settle(front *ring, uint32_t gap, uint32_t arc) {
    for (uint32_t child = 2 * gap + 1; child < ring->size; gap = child, child = 2 * gap + 1) {
        child +=
            child + 1 < ring->size && is_larger(ring, ring->heap[child + 1], ring->heap[child]);
        put(ring, gap, ring->heap[child]);
    }
    for (; gap && is_larger(ring, arc, ring->heap[(gap - 1) / 2]); gap = (gap - 1) / 2)
        put(ring, gap, ring->heap[(gap - 1) / 2]);
    put(ring, gap, arc);
}

static void cancel(front *ring, uint32_t arc) {
    uint32_t gap = ring->arcs[arc].place;
    ring->arcs[arc].place = VC_NONE;
    if (gap != VC_NONE && gap < --ring->size) settle(ring, gap, ring->heap[ring->size]);
}

static bool find_ball(front *ring, front_arc *arc) {
    const uint32_t sites[3] = {ring->arcs[arc->previous].site, arc->site,
                               ring->arcs[arc->next].site};
    return sites[0] != sites[2] && vc_find_vertex(&arc->ball, ring->company->set, sites);
}

/* The two ends of an arc get no further than the bottlenecks of their bisectors. */
static void schedule(front *ring, uint32_t number) {
    const vc_company *company = ring->company;
    front_arc *arc = ring->arcs + number;
    cancel(ring, number);
    if (find_ball(ring, arc) && company->rules->opening(company->set, &arc->ball, 0) > 0 &&
        company->rules->opening(company->set, &arc->ball, 1) > 0)
        settle(ring, ring->size++, number);
}

/* False when memory runs out. */
static bool vanish(front *ring, const front_arc *arc) {
    front_arc *previous = ring->arcs + arc->previous;
    uint32_t node = ring->draft->count;
    if (!vc_draft_add(ring->draft, arc->ball.sites, &arc->ball)) return false;
    vc_draft_join(ring->draft, vc_exit_of(node, 2), previous->exit);
    vc_draft_join(ring->draft, vc_exit_of(node, 0), arc->exit);
    previous->exit = vc_exit_of(node, 1);
    previous->next = arc->next;
    ring->arcs[arc->next].previous = arc->previous;
    return true;
}

/* The last three arcs have one vertex, whichever side of a bottleneck it is on. */
static vc_outcome shrink(front *ring, uint32_t count, vc_fault *fault) {
    const vc_body_set *set = ring->company->set;
    uint32_t alive = 0, arcs = count;
    for (uint32_t i = 0; i < count; i++)
        ring->arcs[i] = (front_arc){.site = ring->draft->nodes[i].ball.sites[0],
                                    .previous = (i ? i : count) - 1,
                                    .next = (i + 1) % count,
                                    .exit = vc_exit_of(i, 2),
                                    .place = VC_NONE};
    for (uint32_t i = 0; i < count && count > 3; i++) {
        if (!vc_set_goes_on(set, i, count)) return vc_fail_cancelled(fault);
        schedule(ring, i);
    }
    for (; count > 2; count--) {
        if (!vc_set_goes_on(set, arcs - count, arcs)) return vc_fail_cancelled(fault);
        if (count > 3 ? !ring->size : !find_ball(ring, ring->arcs + alive))
            return vc_fail_contradiction(fault, "no arc vanishes");
        uint32_t number = count > 3 ? ring->heap[0] : alive;
        const front_arc *arc = ring->arcs + number;
        if (!vanish(ring, arc)) return vc_fail_memory(fault);
        alive = arc->next;
        if (count <= 4) continue;
        cancel(ring, number);
        schedule(ring, arc->previous);
        schedule(ring, arc->next);
    }
    vc_draft_join(ring->draft, ring->arcs[alive].exit, ring->arcs[ring->arcs[alive].next].exit);
    return VC_DONE;
}

vc_outcome vc_draft_by_shrinking(vc_draft *draft, const vc_company *company, vc_fault *fault) {
    front ring = {.company = company, .draft = draft};
    vc_outcome outcome = vc_list_far_ends(draft, company, fault);
    if (!outcome)
        outcome = VC_NEW_ZEROED(ring.arcs, draft->count) && VC_NEW_ZEROED(ring.heap, draft->count)
                      ? shrink(&ring, draft->count, fault)
                      : vc_fail_memory(fault);
    free(ring.arcs);
    free(ring.heap);
    return outcome;
}
