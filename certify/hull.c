/* Gives each link a successor of its own, and counts the turns that the links make. The proof
 * holds for any such pairing; the one chosen here is the true one if the claim is true. */
#include "certify/hull.h"

#include <stdlib.h>

#include "certify/plane.h"
#include "certify/share.h"

vc_outcome vc_rim_add(vc_rim *rim, uint32_t from, uint32_t to, vc_fault *fault) {
    if (!VC_RESERVE(rim->links, rim->capacity, rim->count + 1)) return vc_fail_memory(fault);
    rim->links[rim->count++] = (vc_ends){from, to};
    return VC_DONE;
}

/* The links that are nobody's successor yet, in one list per starting point. Entries are 1 + a
 * link, or 0. */
typedef struct {
    uint32_t *first, *later;
} waiting_links;

/* Two links leave a point only where the hull is flat, and one of them then leads straight back. */
static const vc_ends *take_successor(const vc_rim *rim, waiting_links waiting, vc_ends link) {
    uint32_t *entry = waiting.first + link.to;
    if (!*entry) return NULL;
    if (rim->links[*entry - 1].to == link.from && waiting.later[*entry - 1])
        entry = waiting.later + *entry - 1;
    uint32_t taken = *entry - 1;
    *entry = waiting.later[taken];
    return rim->links + taken;
}

typedef struct {
    const vc_rim *rim;
    uint32_t *onward; /* per link, where its successor ends; VC_NONE if it has none */
} circuit;

static vc_outcome pair_links(const vc_trial *trial, const circuit *round) {
    const vc_rim *rim = round->rim;
    waiting_links waiting = {0};
    bool has_memory =
        VC_NEW_ZEROED(waiting.first, trial->xy->count / 2) && VC_NEW(waiting.later, rim->count);
    for (uint32_t i = 0; has_memory && i < rim->count; i++) {
        waiting.later[i] = waiting.first[rim->links[i].from];
        waiting.first[rim->links[i].from] = i + 1;
    }
    for (uint32_t i = 0; has_memory && i < rim->count; i++) {
        const vc_ends *next = take_successor(rim, waiting, rim->links[i]);
        round->onward[i] = next ? next->to : VC_NONE;
    }
    free(waiting.first);
    free(waiting.later);
    return has_memory ? VC_DONE : vc_fail_memory(trial->fault);
}

static vc_outcome object(const vc_trial *trial, vc_ends link, const char *flaw) {
    return VC_OBJECT(trial, STAR_SHAPE, flaw, vc_trial_point(trial, link.to),
                     vc_trial_point(trial, link.from));
}

/* No turn exceeds 180 degrees, so each full turn has one step from descending to ascending. The
 * links before those steps are picked. */
static vc_outcome prove_turns(const vc_trial *trial, void *context, vc_batch batch) {
    const circuit *round = context;
    for (uint32_t i = batch.first; i < batch.end; i++) {
        vc_ends link = round->rim->links[i];
        uint32_t onward = round->onward[i];
        int order = vc_points_compare(trial->xy, link.from, trial->xy, link.to);
        if (onward == VC_NONE) return object(trial, link, "the outer boundary does not close");
        if (order == 0) return object(trial, link, "two points of the outer boundary coincide");
        if (vc_prove_turn(trial, link.from, link.to, onward) < 0)
            return object(trial, link, "the outer boundary is not convex");
        if (order > 0 && vc_points_compare(trial->xy, link.to, trial->xy, onward) < 0)
            VC_REQUIRE(vc_pick(trial, batch.picks, i));
    }
    return VC_DONE;
}

vc_outcome vc_prove_rim(const vc_trial *trial, const vc_rim *rim) {
    circuit round = {rim, NULL};
    vc_picks laps = {0};
    if (!VC_NEW(round.onward, rim->count)) return vc_fail_memory(trial->fault);
    vc_outcome outcome = pair_links(trial, &round);
    if (!outcome)
        outcome = vc_prove_picking(trial, (uint32_t)rim->count, VC_CHECKS_PER_BATCH, prove_turns,
                                   &round, &laps);
    if (!outcome && laps.count == 0)
        outcome =
            VC_OBJECT(trial, STAR_SHAPE, "there is no outer boundary", vc_trial_point(trial, 0));
    if (!outcome && laps.count > 1)
        outcome = object(trial, rim->links[laps.items[1]],
                         "the outer boundary goes around more than once");
    free(round.onward);
    free(laps.items);
    return outcome;
}
