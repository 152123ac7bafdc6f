/* A line that comes back to a spot is split there, so that no ring touches itself.
 *
 * Away from the nodes within the margin, the level lines of all distances within it run side by
 * side, in a band of their own. The check holds a ring to that band, so only the other rings, the
 * delicate ones, can be spoilt by rounding. */
#include "queries/offset/circuits.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    vc_circuits *circuits;
    vc_shore *shore;
    uint32_t *trail;  /* the stretches of the line that is being followed */
    uint32_t *onward; /* per stretch: the next, or itself if none is; VC_NONE once it is taken */
    uint32_t used;    /* of the circuits' stretches */
} walker;

/* A spot if there is one, or else a cusp, or else any corner. */
static uint32_t best_start(const vc_shore *shore, const uint32_t *stretches, uint32_t count) {
    uint32_t start = 0, best = 0, enough = shore->occurring ? 3 : 1;
    for (uint32_t i = 0; i < count && best < enough; i++) {
        const vc_stretch *stretch = shore->stretches + stretches[i];
        uint32_t rank = stretch->is_at_spot       ? 3
                        : stretch->starts_in_cusp ? 2
                                                  : !stretch->is_at_seam;
        if (rank <= best) continue;
        best = rank;
        start = i;
    }
    return start;
}

/* Takes the end of the trail, from first on, for a ring. */
static bool close_ring(walker *w, uint32_t first, uint32_t end) {
    vc_circuits *circuits = w->circuits;
    const uint32_t *trail = w->trail + first;
    uint32_t count = end - first, start = best_start(w->shore, trail, count), touches = 0;
    for (uint32_t i = 0; w->shore->occurring && i < count; i++) {
        const vc_stretch *stretch = w->shore->stretches + trail[i];
        if (!stretch->is_at_spot) continue;
        w->shore->marks[stretch->low] = VC_NONE;
        touches++;
    }
    if (!VC_RESERVE(circuits->list, circuits->capacity, (size_t)circuits->count + 1)) return false;
    uint32_t *ring = circuits->stretches + w->used;
    w->used += count;
    memcpy(ring, trail + start, (count - start) * sizeof *ring);
    memcpy(ring + count - start, trail, start * sizeof *ring);
    circuits->list[circuits->count++] =
        (vc_circuit){.stretches = ring, .count = count, .touch_count = touches};
    return true;
}

/* A spot's mark is its place in the trail. */
static bool follow(walker *w, uint32_t index) {
    vc_shore *shore = w->shore;
    uint32_t length = 0;
    bool has_memory = true;
    while (w->onward[index] != VC_NONE) {
        const vc_stretch *stretch = shore->stretches + index;
        if (shore->occurring && stretch->is_at_spot) {
            uint32_t start = shore->marks[stretch->low];
            if (start != VC_NONE) {
                has_memory = close_ring(w, start, length) && has_memory;
                length = start;
            }
            shore->marks[stretch->low] = length;
        }
        w->trail[length++] = index;
        index = w->onward[index];
        w->onward[w->trail[length - 1]] = VC_NONE;
    }
    return close_ring(w, 0, length) && has_memory;
}

/* What a ring has beside it. */
typedef struct {
    bool is_delicate, needs_opening, has_sliver, has_room;
} findings;

/* A plain drawing opens a cusp by bending the arcs around points. That is enough between two of
 * them, and against a segment that is long enough to have a direction. */
static bool opens_plainly(const vc_shore *shore, const vc_stretch *stretch, uint32_t wall) {
    const vc_geometry *geometry = &shore->geometry;
    vc_generator own = stretch->generator, other = shore->relief->walls[wall].beyond;
    if (vc_is_point(geometry, own))
        return vc_is_point(geometry, other) || !vc_bend(geometry, other);
    if (vc_bend(geometry, own)) return false;
    if (!vc_is_point(geometry, other)) return !vc_bend(geometry, other);
    vc_pair chord = vc_pair_minus(shore->stretches[stretch->next].start, stretch->start);
    return vc_pair_length(chord) >= shore->distance / 4;
}

static void look_at_ends(findings *found, const vc_shore *shore, const vc_stretch *stretch) {
    bool is_at_neck = stretch->is_at_neck;
    found->is_delicate |= is_at_neck;
    if (stretch->starts_in_cusp)
        found->needs_opening |= is_at_neck || !opens_plainly(shore, stretch, stretch->first);
    if (stretch->ends_in_cusp)
        found->needs_opening |= !opens_plainly(shore, stretch, stretch->last);
}

/* A far node at one end of a wall, or within it. */
static void look_at_node(findings *found, const vc_shore *shore, const vc_stretch *stretch,
                         const vc_wall *wall, uint32_t node) {
    found->has_room |= shore->states[node] == VC_FAR;
    if (shore->states[node] != VC_BARELY_FAR) return;
    found->is_delicate = true;
    if (node > vc_relief_infinity(shore->relief) || shore->distance < VC_OFFSET_MARGIN) {
        found->has_sliver = true;
        return;
    }
    const double *circle = shore->relief->atlas->graph->circles.near + 3 * (size_t)node;
    vc_pair place = {circle[0] / shore->size, circle[1] / shore->size};
    found->has_sliver |= vc_shore_is_narrow(shore, stretch->generator, wall, place);
}

static void look_along(findings *found, const vc_shore *shore, const vc_stretch *stretch) {
    const vc_relief *relief = shore->relief;
    bool is_whole = stretch->next == VC_NONE;
    found->has_room |= is_whole;
    for (uint32_t i = 0, index = stretch->first; i < stretch->wall_count; i++) {
        const vc_wall *wall = relief->walls + index;
        index = vc_relief_next(relief, stretch->generator, index);
        if (i || is_whole) look_at_node(found, shore, stretch, wall, wall->start);
        if (wall->turning != VC_NONE) look_at_node(found, shore, stretch, wall, wall->turning);
        if (i + 1 < stretch->wall_count || is_whole)
            look_at_node(found, shore, stretch, wall, wall->end);
    }
}

/* At the distance 0 there is no room to move towards the scene, and the gaps outside are not known.
 */
static void judge(vc_circuit *circuit, const vc_shore *shore) {
    bool has_barely_far = shore->occurring & 1U << VC_BARELY_FAR;
    bool is_slight = shore->distance < VC_OFFSET_MARGIN;
    findings found = {.is_delicate = is_slight, .has_room = !has_barely_far};
    for (uint32_t i = 0; i < circuit->count; i++) {
        look_at_ends(&found, shore, vc_circuit_at(circuit, shore, i));
        if (has_barely_far) look_along(&found, shore, vc_circuit_at(circuit, shore, i));
    }
    if (fmpq_is_zero(shore->exact))
        circuit->manner = !found.has_room       ? VC_DRAWN_IN_DIGITS
                          : found.needs_opening ? VC_DRAWN_CLOSELY
                                                : VC_DRAWN_PLAINLY;
    else
        circuit->manner = found.has_sliver || !found.has_room ? VC_DRAWN_ASIDE
                          : found.needs_opening || is_slight  ? VC_DRAWN_CLOSELY
                                                              : VC_DRAWN_PLAINLY;
    circuit->is_delicate = found.is_delicate || circuit->manner != VC_DRAWN_PLAINLY;
}

static void judge_all(vc_circuits *circuits, const vc_shore *shore) {
    for (uint32_t i = 0; i < circuits->count; i++) {
        judge(circuits->list + i, shore);
        circuits->are_delicate |= circuits->list[i].is_delicate;
    }
    for (uint32_t i = 0; circuits->are_delicate && i < circuits->count; i++)
        circuits->list[i].is_delicate |= circuits->list[i].touch_count > 0;
}

bool vc_circuits_find(vc_circuits *circuits, vc_shore *shore) {
    *circuits = (vc_circuits){0};
    walker w = {.circuits = circuits, .shore = shore};
    bool has_memory = VC_NEW(circuits->stretches, shore->count) && VC_NEW(w.trail, shore->count) &&
                      VC_NEW(w.onward, shore->count);
    for (uint32_t i = 0; has_memory && i < shore->count; i++)
        w.onward[i] = shore->stretches[i].next == VC_NONE ? i : shore->stretches[i].next;
    for (uint32_t i = 0; has_memory && i < shore->count; i++)
        if (w.onward[i] != VC_NONE) has_memory = follow(&w, i);
    free(w.trail);
    free(w.onward);
    if (has_memory && (shore->occurring || shore->distance < VC_OFFSET_MARGIN))
        judge_all(circuits, shore);
    return has_memory;
}

void vc_circuits_clear(vc_circuits *circuits) {
    free(circuits->list);
    free(circuits->stretches);
    *circuits = (vc_circuits){0};
}
