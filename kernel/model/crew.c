/* Threads are started for one round of tasks and joined at its end, so none outlives a call. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): the C library's name for sched_getaffinity */
#define _GNU_SOURCE
#include "kernel/model/crew.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

unsigned vc_core_count(void) {
    long count = 0;
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (!sched_getaffinity(0, sizeof allowed, &allowed)) count = CPU_COUNT(&allowed);
#endif
    if (!count) count = sysconf(_SC_NPROCESSORS_ONLN);
    if (count < 1) return 1;
    return count < VC_MAX_HANDS ? (unsigned)count : VC_MAX_HANDS;
}

bool vc_crew_report(vc_crew *crew, size_t done, size_t total) {
    if (vc_crew_is_cancelled(crew)) return false;
    if (!crew || !crew->watch || crew->watch(crew->context, done, total)) return true;
    atomic_store(&crew->is_cancelled, true);
    return false;
}

typedef struct {
    vc_task *task;
    void *context;
    size_t count;
    atomic_size_t next, finished;
    atomic_bool has_failed;
    pthread_mutex_t lock; /* over running */
    pthread_cond_t helper_ended;
    unsigned running;
} round_of_tasks;

typedef struct {
    round_of_tasks *round;
    vc_hand hand;
    vc_outcome outcome;
    size_t failed_task, doubted_task; /* SIZE_MAX if there is none */
} shift;

typedef struct {
    shift shift;
    pthread_t thread;
    vc_work work;
    vc_fault fault;
    char apart[128]; /* keeps the next helper's counts off this one's cache lines */
} helper;

static shift shift_of(round_of_tasks *round, vc_hand hand) {
    return (shift){round, hand, VC_DONE, SIZE_MAX, SIZE_MAX};
}

/* False if none is left to take. A task that was taken is always run, so all tasks below one that
 * failed come to their end. */
static bool take_task(shift *own) {
    round_of_tasks *round = own->round;
    vc_work *work = own->hand.work;
    if (atomic_load(&round->has_failed)) return false;
    size_t index = atomic_fetch_add(&round->next, 1);
    if (index >= round->count) return false;
    own->outcome = round->task(round->context, index, &own->hand);
    if (work->doubt.is_raised && own->doubted_task == SIZE_MAX) own->doubted_task = index;
    size_t finished = atomic_fetch_add(&round->finished, 1) + 1;
    if (!own->outcome && !vc_work_report(work, finished, round->count))
        own->outcome = vc_fail_cancelled(own->hand.fault);
    if (!own->outcome) return true;
    own->failed_task = index;
    atomic_store(&round->has_failed, true);
    return false;
}

/* A new thread has its creator's floating-point environment, which is the default one. */
static void *help(void *argument) {
    helper *self = argument;
    round_of_tasks *round = self->shift.round;
    while (take_task(&self->shift)) continue;
    vc_work_clear(&self->work);
    flint_cleanup();
    atomic_fetch_sub(&self->work.crew->busy, 1);
    (void)pthread_mutex_lock(&round->lock);
    round->running--;
    (void)pthread_cond_signal(&round->helper_ended);
    (void)pthread_mutex_unlock(&round->lock);
    return NULL;
}

static bool hire(vc_crew *crew) {
    unsigned busy = atomic_load(&crew->busy);
    while (busy < crew->helpers)
        if (atomic_compare_exchange_weak(&crew->busy, &busy, busy + 1)) return true;
    return false;
}

/* A helper takes no signal: those belong to the program's own threads. */
static bool start(helper *one, round_of_tasks *round) {
    sigset_t all, before;
    (void)sigfillset(&all);
    if (pthread_sigmask(SIG_SETMASK, &all, &before)) return false;
    (void)pthread_mutex_lock(&round->lock);
    bool has_started = !pthread_create(&one->thread, NULL, help, one);
    round->running += has_started;
    (void)pthread_mutex_unlock(&round->lock);
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return has_started;
}

typedef struct {
    helper *helpers;
    unsigned count, room;
} team;

/* Takes on the threads that are free now, while there are tasks for them. */
static void enlarge(team *hired, round_of_tasks *round, vc_crew *crew) {
    while (hired->count < hired->room && atomic_load(&round->next) + 1 < round->count &&
           hire(crew)) {
        helper *one = &hired->helpers[hired->count];
        one->work = (vc_work){.crew = crew, .is_helper = true};
        one->shift = shift_of(round, (vc_hand){hired->count + 1, &one->work, &one->fault});
        if (start(one, round)) {
            hired->count++;
        } else {
            atomic_fetch_sub(&crew->busy, 1);
            hired->room = hired->count;
        }
    }
}

/* Keeps the watch informed meanwhile, so that it can cancel a helper's long task. */
static void await_helpers(round_of_tasks *round, const vc_work *work) {
    enum { PAUSE = 20000000, SECOND = 1000000000 };
    (void)pthread_mutex_lock(&round->lock);
    while (round->running) {
        struct timespec until = {0};
        (void)clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + PAUSE) / SECOND;
        until.tv_nsec = (until.tv_nsec + PAUSE) % SECOND;
        if (pthread_cond_timedwait(&round->helper_ended, &round->lock, &until))
            (void)vc_work_report(work, atomic_load(&round->finished), round->count);
    }
    (void)pthread_mutex_unlock(&round->lock);
}

/* Joins a helper, and brings what it found into the sharing thread's own shift. */
static void gather(shift *own, unsigned *failed, helper *other) {
    (void)pthread_join(other->thread, NULL);
    vc_work *work = own->hand.work;
    for (int i = 0; i < VC_STAGE_COUNT; i++) work->decided[i] += other->work.decided[i];
    for (int i = 0; i < VC_EVENT_KINDS; i++) work->events[i] += other->work.events[i];
    if (other->shift.doubted_task < own->doubted_task) {
        own->doubted_task = other->shift.doubted_task;
        work->doubt = other->work.doubt;
    }
    if (other->shift.failed_task >= own->failed_task) return;
    own->failed_task = other->shift.failed_task;
    own->outcome = other->shift.outcome;
    *own->hand.fault = other->fault;
    *failed = other->shift.hand.number;
}

vc_outcome vc_share(vc_work *work, size_t count, vc_task *task, void *context, unsigned *failed,
                    vc_fault *fault) {
    round_of_tasks round = {.task = task,
                            .context = context,
                            .count = count,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .helper_ended = PTHREAD_COND_INITIALIZER};
    shift own = shift_of(&round, (vc_hand){0, work, fault});
    vc_doubt earlier = work->doubt;

    unsigned most = vc_hand_count(work) - 1, failed_hand = 0;
    if (count <= most) most = count ? (unsigned)count - 1 : 0;
    team hired = {.helpers = most ? malloc(most * sizeof(helper)) : NULL};
    if (hired.helpers) hired.room = most;
    do enlarge(&hired, &round, work->crew);
    while (take_task(&own));
    if (hired.count) await_helpers(&round, work);
    for (unsigned i = 0; i < hired.count; i++) gather(&own, &failed_hand, &hired.helpers[i]);
    free(hired.helpers);
    (void)pthread_cond_destroy(&round.helper_ended);
    (void)pthread_mutex_destroy(&round.lock);

    if (earlier.is_raised) work->doubt = earlier;
    if (failed) *failed = failed_hand;
    return vc_crew_is_cancelled(work->crew) ? vc_fail_cancelled(fault) : own.outcome;
}
