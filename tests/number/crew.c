/* Shared tasks: each runs once, and the lowest failure wins on any number of threads. */
#include "kernel/model/crew.h"

#include <criterion/criterion.h>
#include <sched.h>

enum { TASKS = 300, INNER = 5 };

typedef struct {
    atomic_int runs[TASKS], at_work, most_at_work;
    size_t first_bad;
    size_t last_task[VC_MAX_HANDS];
} tally;

static vc_outcome count_inner(void *context, size_t index, const vc_hand *hand) {
    tally *t = context;
    int now = atomic_fetch_add(&t->at_work, 1) + 1, most = atomic_load(&t->most_at_work);
    while (most < now && !atomic_compare_exchange_weak(&t->most_at_work, &most, now)) continue;
    hand->work->decided[VC_STAGE_EXACT] += index;
    (void)sched_yield();
    atomic_fetch_sub(&t->at_work, 1);
    return VC_DONE;
}

static vc_outcome count_outer(void *context, size_t index, const vc_hand *hand) {
    tally *t = context;
    t->runs[index]++;
    t->last_task[hand->number] = index;
    if (index >= 100 && !hand->work->doubt.is_raised)
        hand->work->doubt = (vc_doubt){.is_raised = true, .features = {(uint32_t)index}};
    if (index == t->first_bad)
        for (int i = 0; i < 100; i++) (void)sched_yield(); /* lets later tasks fail first */
    if (index >= t->first_bad) return vc_fail(hand->fault, VC_DISPROVED, index, "bad");
    return vc_share(hand->work, INNER, count_inner, t, NULL, hand->fault);
}

Test(crew, every_task_runs_once_on_no_more_threads_than_allowed) {
    for (unsigned helpers = 0; helpers <= 6; helpers += 2) {
        vc_crew crew = {.helpers = helpers};
        vc_work work = {.crew = &crew};
        vc_fault fault;
        tally t = {.first_bad = TASKS};
        bool is_right = !vc_share(&work, TASKS, count_outer, &t, NULL, &fault);
        for (size_t i = 0; i < TASKS; i++) is_right &= t.runs[i] == 1;
        cr_expect(is_right && t.most_at_work <= (int)helpers + 1 && !crew.busy, "%u", helpers);
        cr_expect_eq(work.decided[VC_STAGE_EXACT], TASKS * (0 + 1 + 2 + 3 + 4));
        cr_expect_eq(work.doubt.features[0], 100);
    }
}

Test(crew, the_lowest_failure_wins) {
    for (unsigned helpers = 0; helpers <= 6; helpers += 2) {
        vc_crew crew = {.helpers = helpers};
        vc_work work = {.crew = &crew};
        vc_fault fault;
        unsigned hand = VC_MAX_HANDS;
        tally t = {.first_bad = 170};
        cr_assert_eq(vc_share(&work, TASKS, count_outer, &t, &hand, &fault), VC_DISPROVED);
        cr_expect(fault.line == 170 && t.last_task[hand] == 170, "%u helpers", helpers);
    }
}

static bool stop_at_once(void *context, size_t done, size_t total) {
    (void)context;
    return done > total;
}

Test(crew, a_cancelled_round_is_never_done) {
    for (size_t count = 1; count <= TASKS; count += TASKS - 1) {
        vc_crew crew = {.watch = stop_at_once};
        vc_work work = {.crew = &crew};
        vc_fault fault;
        tally t = {0};
        cr_expect_eq(vc_share(&work, count, count_inner, &t, NULL, &fault), VC_CANCELLED);
        cr_expect_eq(work.decided[VC_STAGE_EXACT], 0, "no second task ran");
    }
}
