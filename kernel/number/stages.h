/* The four number types behind one set of operations, and the ladder that climbs them.
 *
 * A predicate is written once, in a template that each_stage.h includes once per type:
 *
 *     static inline int STAGED(is_longer)(vc_work *work, const vc_frame *frame, ...) {
 *         NUM dx = STAGED(vc_frame_delta)(work, frame, ...);
 *         return vc_sign_of(vc_sub(vc_mul(dx, dx), STAGED(vc_constant)(work, 2)));
 *     }
 *
 * It returns VC_UNSURE when a sign that it needs is; VC_DECIDE then tries the next type. */
#ifndef VC_NUMBER_STAGES_H
#define VC_NUMBER_STAGES_H

#include <stdint.h>

#include "kernel/number/ball.h"
#include "kernel/number/bounded.h"
#include "kernel/number/exact.h"
#include "kernel/number/interval.h"

#define VC_DOUBLE_STAGE 0
#define VC_INTERVAL_STAGE 1
#define VC_BALL_STAGE 2
#define VC_EXACT_STAGE 3

enum { VC_STAGE_DOUBLE, VC_STAGE_INTERVAL, VC_STAGE_BALL, VC_STAGE_EXACT, VC_STAGE_COUNT };

/* The precision at which the ladder tries Arb. */
enum { VC_BALL_BITS = 256 };

/* The kinds of event in a sweep. */
enum { VC_SITE_EVENT, VC_SPIKE_EVENT, VC_TOUCH_EVENT, VC_PASS_EVENT, VC_EVENT_KINDS };

enum { VC_DOUBT_FEATURES = 6 };

/* See kernel/model/doubt.h. */
typedef struct {
    bool is_raised;
    bool is_from_callbacks; /* rather than from the limit of precision */
    uint32_t count, features[VC_DOUBT_FEATURES];
} vc_doubt;

/* One thread's scratch numbers. All zero bytes is ready for use. */
typedef struct {
    uint64_t decided[VC_STAGE_COUNT]; /* how many predicates ended in each stage */
    uint64_t events[VC_EVENT_KINDS];
    vc_doubt doubt;
    vc_ball_pool balls;
    vc_tower tower;
    struct vc_crew *crew; /* see kernel/model/crew.h; may be NULL */
    bool is_helper;       /* this is not the thread that made the public call */
} vc_work;

/* Frees the scratch numbers and keeps the counts. */
static inline void vc_work_clear(vc_work *work) {
    vc_ball_pool_clear(&work->balls);
    vc_tower_clear(&work->tower);
}

/* The operations of the type that a template is being included for. */
#define vc_neg NUM_OPERATION(neg)
#define vc_add NUM_OPERATION(add)
#define vc_sub NUM_OPERATION(sub)
#define vc_twice NUM_OPERATION(twice)
#define vc_mul NUM_OPERATION(mul)
#define vc_div NUM_OPERATION(div)
#define vc_sqrt NUM_OPERATION(sqrt)
#define vc_sign_of NUM_OPERATION(sign)

/* STAGED(vc_constant): a finite double, exactly. */
VC_INLINE vc_bounded vc_constant_bounded(vc_work *work, double value) {
    (void)work;
    return (vc_bounded){value, 0};
}

VC_INLINE vc_interval vc_constant_interval(vc_work *work, double value) {
    (void)work;
    return (vc_interval){value, 0, 0};
}

VC_INLINE vc_ball vc_constant_ball(vc_work *work, double value) {
    return vc_ball_from_double(&work->balls, value);
}

VC_INLINE vc_exact vc_constant_exact(vc_work *work, double value) {
    return vc_exact_from_double(&work->tower, value);
}

/* Counts an answer under the stage that gave it; false if there is none yet. */
VC_INLINE bool vc_work_settles(vc_work *work, int stage, int answer) {
    if (answer == VC_UNSURE) return false;
    work->decided[stage]++;
    return true;
}

/* Sets answer to predicate(work, ...), from the first of the stages after the doubles that is
 * sure. For a predicate whose first stage is a hand-derived bound, or reads a cached enclosure.
 * It ends the life of all earlier balls and exact numbers of this work. */
#define VC_DECIDE_SLOWLY(answer, predicate, work, ...) \
    do { \
        (answer) = predicate##_interval(work, __VA_ARGS__); \
        if (vc_work_settles(work, VC_STAGE_INTERVAL, answer)) break; \
        vc_ball_pool_reset(&(work)->balls, VC_BALL_BITS); \
        (answer) = predicate##_ball(work, __VA_ARGS__); \
        if (vc_work_settles(work, VC_STAGE_BALL, answer)) break; \
        vc_tower_reset(&(work)->tower); \
        (answer) = predicate##_exact(work, __VA_ARGS__); \
        (work)->decided[VC_STAGE_EXACT]++; \
    } while (0)

/* The same, from the first of all four stages that is sure. */
#define VC_DECIDE(answer, predicate, work, ...) \
    do { \
        (answer) = predicate##_bounded(work, __VA_ARGS__); \
        if (vc_work_settles(work, VC_STAGE_DOUBLE, answer)) break; \
        VC_DECIDE_SLOWLY(answer, predicate, work, __VA_ARGS__); \
    } while (0)

#endif
