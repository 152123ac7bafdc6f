/* Gives each hand a trial and an objection of its own. */
#include "certify/share.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/number/framing.h"

typedef struct {
    const vc_trial *trial;
    uint32_t count, size;
    vc_checks *checks;
    void *context;
    vc_objection *objections; /* of the hands from 1 on */
    vc_picks *picks;          /* per batch, or NULL */
} shared_checks;

static vc_outcome check_batch(void *context, size_t index, const vc_hand *hand) {
    const shared_checks *shared = context;
    vc_trial own = *shared->trial;
    own.work = hand->work;
    own.fault = hand->fault;
    if (hand->number) own.objection = shared->objections + hand->number - 1;
    size_t first = 0, end = vc_batch_range(&first, index, shared->count, shared->size);
    vc_picks picks = {0}; /* away from the cache line of the next batch's */
    vc_batch batch = {(uint32_t)first, (uint32_t)end, hand->number, shared->picks ? &picks : NULL};
    vc_outcome outcome = shared->checks(&own, shared->context, batch);
    if (shared->picks) shared->picks[index] = picks;
    return outcome;
}

static vc_outcome run(shared_checks shared) {
    const vc_trial *trial = shared.trial;
    size_t batches = vc_batch_count(shared.count, shared.size);
    unsigned helpers = batches > 1 ? vc_hand_count(trial->work) - 1 : 0, failed = 0;
    if (helpers && !VC_NEW(shared.objections, helpers)) return vc_fail_memory(trial->fault);
    vc_outcome outcome =
        vc_share(trial->work, batches, check_batch, &shared, &failed, trial->fault);
    if (outcome == VC_DISPROVED && helpers && failed)
        *trial->objection = shared.objections[failed - 1];
    free(shared.objections);
    return outcome;
}

vc_outcome vc_prove_shared(const vc_trial *trial, uint32_t count, uint32_t size, vc_checks *checks,
                           void *context) {
    return count ? run((shared_checks){trial, count, size, checks, context, NULL, NULL}) : VC_DONE;
}

static bool append(vc_picks *picks, const uint32_t *items, size_t count) {
    if (!VC_RESERVE(picks->items, picks->capacity, picks->count + count)) return false;
    if (count) memcpy(picks->items + picks->count, items, count * sizeof *items);
    picks->count += count;
    return true;
}

vc_outcome vc_pick(const vc_trial *trial, vc_picks *picks, uint32_t index) {
    return append(picks, &index, 1) ? VC_DONE : vc_fail_memory(trial->fault);
}

vc_outcome vc_prove_picking(const vc_trial *trial, uint32_t count, uint32_t size, vc_checks *checks,
                            void *context, vc_picks *picks) {
    if (count == 0) return VC_DONE;
    size_t batches = vc_batch_count(count, size);
    vc_picks *parts = NULL;
    if (!VC_NEW_ZEROED(parts, batches)) return vc_fail_memory(trial->fault);
    vc_outcome outcome = run((shared_checks){trial, count, size, checks, context, NULL, parts});
    for (size_t i = 0; i < batches; i++) {
        if (!outcome && !append(picks, parts[i].items, parts[i].count))
            outcome = vc_fail_memory(trial->fault);
        free(parts[i].items);
    }
    free(parts);
    return outcome;
}

typedef struct {
    const vc_frame *frame;
    atomic_bool is_inexact;
} framing;

static vc_outcome fill_frame(const vc_trial *trial, void *context, vc_batch batch) {
    (void)trial;
    framing *shared = context;
    if (vc_frame_fill(shared->frame, batch.first, batch.end)) shared->is_inexact = true;
    return VC_DONE;
}

vc_outcome vc_make_frame(const vc_trial *trial, vc_frame *frame) {
    if (!vc_frame_open(frame, trial->xy)) return vc_fail_memory(trial->fault);
    if (!frame->storage) return VC_DONE;
    framing shared = {frame, false};
    VC_REQUIRE(vc_prove_shared(trial, (uint32_t)trial->xy->count, 2 * VC_CHECKS_PER_BATCH,
                               fill_frame, &shared));
    vc_frame_finish(frame, shared.is_inexact);
    return VC_DONE;
}

vc_outcome vc_unless_cancelled(const vc_work *work, vc_outcome outcome, vc_fault *fault) {
    return vc_crew_is_cancelled(work->crew) ? vc_fail_cancelled(fault) : outcome;
}
