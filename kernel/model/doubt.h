/* A question that a distance could not decide. Its rules note it in the work, and then give any
 * answer; the caller throws away whatever came of that. */
#ifndef VC_MODEL_DOUBT_H
#define VC_MODEL_DOUBT_H

#include "kernel/model/fault.h"
#include "kernel/model/features.h"
#include "kernel/number/stages.h"

/* The precision at which Arb gives up on values that have no exact test. */
enum { VC_DOUBT_BITS = 4096 };

/* Keeps the first doubt only. Repeated features and VC_NONE among them are left out. */
void vc_doubt_features(vc_work *work, const uint32_t *features, size_t count);

/* The same where a user's callbacks cannot tell. */
void vc_doubt_callbacks(vc_work *work, const uint32_t *features, size_t count);

static inline bool vc_is_in_doubt(const vc_work *work) {
    return work->doubt.is_raised;
}

/* VC_NO_VERDICT, with a fault that names the doubt's sites and the last precision tried. */
vc_outcome vc_fail_in_doubt(const vc_work *work, const vc_features *features, long bits,
                            vc_fault *fault);

/* The outcome as it is without a doubt. With one, that failure at VC_DOUBT_BITS. */
vc_outcome vc_unless_in_doubt(vc_outcome outcome, const vc_work *work, const vc_features *features,
                              vc_fault *fault);

#endif
