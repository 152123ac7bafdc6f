/* Noting a doubt, and putting it into words. */
#include "kernel/model/doubt.h"

#include <stdio.h>
#include <string.h>

void vc_doubt_features(vc_work *work, const uint32_t *features, size_t count) {
    vc_doubt *doubt = &work->doubt;
    if (doubt->is_raised) return;
    *doubt = (vc_doubt){.is_raised = true};
    for (size_t i = 0; i < count && doubt->count < VC_DOUBT_FEATURES; i++) {
        bool is_new = features[i] != VC_NONE;
        for (uint32_t k = 0; k < doubt->count; k++) is_new &= doubt->features[k] != features[i];
        if (is_new) doubt->features[doubt->count++] = features[i];
    }
}

void vc_doubt_callbacks(vc_work *work, const uint32_t *features, size_t count) {
    if (work->doubt.is_raised) return;
    vc_doubt_features(work, features, count);
    work->doubt.is_from_callbacks = true;
}

vc_outcome vc_fail_in_doubt(const vc_work *work, const vc_features *features, long bits,
                            vc_fault *fault) {
    char sites[16 * VC_DOUBT_FEATURES] = "";
    for (uint32_t i = 0; i < work->doubt.count; i++) {
        uint32_t site = work->doubt.features[i];
        if (features->owner_start && features->owner_start[site] < features->owner_start[site + 1])
            site = features->owners[features->owner_start[site]];
        size_t length = strlen(sites);
        (void)snprintf(sites + length, sizeof sites - length, "%s%lu", i ? ", " : "",
                       (unsigned long)site);
    }
    if (work->doubt.is_from_callbacks)
        return vc_fail(fault, VC_NO_VERDICT, 0,
                       "undecided: the callbacks cannot tell about sites %s", sites);
    return vc_fail(fault, VC_NO_VERDICT, 0,
                   "undecided: sites %s are too close to a tie to tell within %ld bits", sites,
                   bits);
}

vc_outcome vc_unless_in_doubt(vc_outcome outcome, const vc_work *work, const vc_features *features,
                              vc_fault *fault) {
    return vc_is_in_doubt(work) ? vc_fail_in_doubt(work, features, VC_DOUBT_BITS, fault) : outcome;
}
