/* Making slots, and finding who fought over one. */
#include "certify/slots.h"

#include <stdlib.h>
#include <string.h>

static vc_outcome empty_slots(const vc_trial *trial, void *slots, vc_batch batch) {
    (void)trial;
    memset((uint32_t *)slots + batch.first, 0xff, (batch.end - batch.first) * sizeof(uint32_t));
    return VC_DONE;
}

vc_outcome vc_new_slots(const vc_trial *trial, uint32_t **slots, uint32_t count) {
    if (!VC_NEW(*slots, count)) return vc_fail_memory(trial->fault);
    return vc_prove_shared(trial, count, 4 * VC_LOOKS_PER_BATCH, empty_slots, *slots);
}

vc_outcome vc_find_rival(const vc_trial *trial, uint32_t *rival, uint32_t item_count,
                         uint32_t slot_count, vc_slot_of *slot_of, const void *context) {
    bool *is_taken = NULL;
    if (!VC_NEW_ZEROED(is_taken, slot_count)) return vc_fail_memory(trial->fault);
    for (*rival = 0; *rival + 1 < item_count && vc_goes_on(trial->work, *rival, item_count);
         ++*rival) {
        uint32_t slot = slot_of(context, *rival);
        if (slot == VC_NONE) continue;
        if (is_taken[slot]) break;
        is_taken[slot] = true;
    }
    free(is_taken);
    return vc_unless_cancelled(trial->work, VC_DONE, trial->fault);
}
