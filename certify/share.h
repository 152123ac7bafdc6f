/* Shares a range of checks among the threads of a call. The objection that is kept is the one that
 * a single thread would meet first. */
#ifndef VC_CERTIFY_SHARE_H
#define VC_CERTIFY_SHARE_H

#include "certify/trial.h"
#include "kernel/model/crew.h"

/* A batch that is worth starting a thread: of checks that take a few predicates each, and of those
 * that only look at an index or a mark. */
enum { VC_CHECKS_PER_BATCH = 8192, VC_LOOKS_PER_BATCH = 65536 };

/* The size of such a batch, if each item costs as much as so many of those checks. */
static inline uint32_t vc_batch_size(uint64_t cost) {
    return cost < VC_CHECKS_PER_BATCH ? VC_CHECKS_PER_BATCH / (cost ? (uint32_t)cost : 1) : 1;
}

/* Indices that checks have picked out. All zero bytes is none; free the items. */
typedef struct {
    uint32_t *items;
    size_t count, capacity;
} vc_picks;

/* The items first .. end - 1. */
typedef struct {
    uint32_t first, end;
    unsigned hand;   /* below vc_hand_count: no two batches with one hand run at once */
    vc_picks *picks; /* the batch's own, for vc_pick; NULL but under vc_prove_picking */
} vc_batch;

/* Checks a batch in ascending order, and stops at its first failure. The trial is a copy with the
 * thread's own work, objection and fault: any other that the context holds must not be used. It may
 * write only what belongs to its own items or its hand, whatever the claim's indices say. */
typedef vc_outcome vc_checks(const vc_trial *trial, void *context, vc_batch batch);

/* Checks the items 0 .. count - 1, size at a time. One batch starts no thread. Progress is
 * reported, and a cancellation noticed, between batches. Checks may share again. */
vc_outcome vc_prove_shared(const vc_trial *trial, uint32_t count, uint32_t size, vc_checks *checks,
                           void *context);

/* The same, and appends to picks what the checks pick, in the order of their items. */
vc_outcome vc_prove_picking(const vc_trial *trial, uint32_t count, uint32_t size, vc_checks *checks,
                            void *context, vc_picks *picks);
vc_outcome vc_pick(const vc_trial *trial, vc_picks *picks, uint32_t index);

/* vc_frame_init for the trial's points, shared likewise. Clear the frame whatever the outcome. */
vc_outcome vc_make_frame(const vc_trial *trial, vc_frame *frame);

/* For the exit of a proof: its outcome, unless the call was cancelled. So a loop that gives up may
 * do so with any outcome. */
vc_outcome vc_unless_cancelled(const vc_work *work, vc_outcome outcome, vc_fault *fault);

#endif
