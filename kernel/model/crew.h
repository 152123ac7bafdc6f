/* The threads of one public call, and the caller's watch over it. Work is shared out as numbered
 * tasks, whose results never depend on which thread ran them or on how many there were. */
#ifndef VC_MODEL_CREW_H
#define VC_MODEL_CREW_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#include "kernel/model/fault.h"
#include "kernel/number/stages.h"

enum { VC_MAX_HANDS = 256 };

/* All zero bytes is one thread that nobody watches. So is a NULL crew. */
typedef struct vc_crew {
    unsigned helpers; /* the most threads beside the caller's; below VC_MAX_HANDS */
    atomic_uint busy; /* how many of them are at work */
    /* Called on the caller's thread only. total is 0 if unknown. False cancels the call. */
    bool (*watch)(void *context, size_t done, size_t total);
    void *context;
    atomic_bool is_cancelled;
} vc_crew;

/* The cores that this process may use, from 1 to VC_MAX_HANDS. */
unsigned vc_core_count(void);

/* ---- Progress ---- */

static inline bool vc_crew_is_cancelled(const vc_crew *crew) {
    return crew && atomic_load_explicit(&crew->is_cancelled, memory_order_relaxed);
}

/* For the caller's thread: tells the watch, and is false once the call is cancelled. */
bool vc_crew_report(vc_crew *crew, size_t done, size_t total);

/* The same from any thread. */
static inline bool vc_work_report(const vc_work *work, size_t done, size_t total) {
    return work->is_helper ? !vc_crew_is_cancelled(work->crew)
                           : vc_crew_report(work->crew, done, total);
}

enum { VC_STEPS_PER_REPORT = 512 };

/* For each step of a long loop; done must rise by one each time. Once this is false, give up with
 * any failure, such as vc_fail_cancelled: the call's end reports it as a cancellation. */
static inline bool vc_goes_on(const vc_work *work, size_t done, size_t total) {
    return (done + 1) % VC_STEPS_PER_REPORT || vc_work_report(work, done, total);
}

static inline vc_outcome vc_fail_cancelled(vc_fault *fault) {
    (void)vc_fail(fault, VC_CANCELLED, 0, "cancelled");
    return VC_CANCELLED;
}

/* ---- Sharing ---- */

/* A bound on the hands that vc_share numbers, for sizing what each keeps for itself. */
static inline unsigned vc_hand_count(const vc_work *work) {
    return work->crew ? work->crew->helpers + 1 : 1;
}

/* A thread at work on shared tasks. */
typedef struct {
    unsigned number; /* below vc_hand_count; 0 is the thread that shares, with its own work */
    vc_work *work;
    vc_fault *fault;
} vc_hand;

typedef vc_outcome vc_task(void *context, size_t index, const vc_hand *hand);

/* Runs the tasks 0 .. count - 1, starting them in that order, on this thread and on those of the
 * crew that are free. A thread that cannot be started leaves its tasks to the others. Starting one
 * costs about 50 microseconds, and a single task starts none.
 *
 * VC_DONE means that every task ran and gave VC_DONE. Otherwise the outcome and the fault are those
 * of the lowest task that failed, or of a cancellation. failed, unless NULL, gets the number of
 * that task's hand, which ran no later task: so a hand can keep the details of its failure.
 *
 * The hands' counts, and the lowest task's doubt, go to work. Progress is reported after each task.
 * A task may share again. */
vc_outcome vc_share(vc_work *work, size_t count, vc_task *task, void *context, unsigned *failed,
                    vc_fault *fault);

/* The number of tasks for so many items, and the items of one: from *first to before the result. */
static inline size_t vc_batch_count(size_t items, size_t batch) {
    return items / batch + (items % batch != 0);
}

static inline size_t vc_batch_range(size_t *first, size_t index, size_t items, size_t batch) {
    *first = index * batch;
    return items - *first < batch ? items : *first + batch;
}

#endif
