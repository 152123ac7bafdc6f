/* Gives each hand a trial and an objection of its own. */
#include "certify/share.h"

#include <stdlib.h>

typedef struct {
    const vc_trial *trial;
    uint32_t count, size;
    vc_checks *checks;
    void *context;
    vc_objection *objections; /* of the hands from 1 on */
} shared_checks;

static vc_outcome check_batch(void *context, size_t index, const vc_hand *hand) {
    const shared_checks *shared = context;
    vc_trial own = *shared->trial;
    own.work = hand->work;
    own.fault = hand->fault;
    if (hand->number) own.objection = shared->objections + hand->number - 1;
    size_t first = 0, end = vc_batch_range(&first, index, shared->count, shared->size);
    return shared->checks(&own, shared->context,
                          (vc_batch){(uint32_t)first, (uint32_t)end, hand->number});
}

vc_outcome vc_prove_shared(const vc_trial *trial, uint32_t count, uint32_t size, vc_checks *checks,
                           void *context) {
    if (count == 0) return VC_DONE;
    shared_checks shared = {trial, count, size, checks, context, NULL};
    unsigned helpers = count > size ? vc_hand_count(trial->work) - 1 : 0, failed = 0;
    if (helpers && !VC_NEW(shared.objections, helpers)) return vc_fail_memory(trial->fault);
    vc_outcome outcome = vc_share(trial->work, vc_batch_count(count, size), check_batch, &shared,
                                  &failed, trial->fault);
    if (outcome == VC_DISPROVED && helpers && failed)
        *trial->objection = shared.objections[failed - 1];
    free(shared.objections);
    return outcome;
}

vc_outcome vc_unless_cancelled(const vc_work *work, vc_outcome outcome, vc_fault *fault) {
    return vc_crew_is_cancelled(work->crew) ? vc_fail_cancelled(fault) : outcome;
}
