/* Answers to many trips from the tree, and their proofs, shared among the threads. */
#include "api/planner.h"

#include <stdlib.h>

#include "formats/ros/map.h"

enum { QUESTIONS_PER_TASK = 256 };

static vc_passage answer(const vc_ground *ground, const vc_question *question) {
    static const vc_limit limits[] = {[VC_HELD_BY_NOTHING] = VC_LIMIT_NONE,
                                      [VC_HELD_AT_START] = VC_LIMIT_START,
                                      [VC_HELD_AT_GOAL] = VC_LIMIT_GOAL,
                                      [VC_HELD_AT_GATE] = VC_LIMIT_GAP,
                                      [VC_HELD_BY_WALLS] = VC_LIMIT_WALLS};
    vc_footing ends[2] = {vc_find_footing(ground, question->numbers),
                          vc_find_footing(ground, question->numbers + 2)};
    vc_widest widest = vc_find_widest(ground, ends);
    return (vc_passage){vc_widest_radius(ground, &widest), limits[widest.hold],
                        vc_gets_through(ground, &widest, question->numbers + VC_RADIUS_NUMBER)};
}

/* Fetches the first cells for the next question, and the buckets for the one after it. */
static void prefetch(const vc_locator *locator, const vc_question next[2]) {
    for (size_t i = 0; locator->grid.point && i < VC_RADIUS_NUMBER; i += 2) {
        const vc_value *soon = next[0].numbers + i, *later = next[1].numbers + i;
        vc_locator_prefetch(locator, vc_locator_bucket(locator, soon[0].near, soon[1].near));
        __builtin_prefetch(locator->grid.point +
                           vc_locator_bucket(locator, later[0].near, later[1].near));
    }
}

/* The widest plan proves the largest radius, and the plan for a radius the verdict on that. */
static vc_outcome prove(const vc_passage *passage, const vc_planner *planner,
                        const vc_question *question, const vc_trip_options *options,
                        vc_call *call) {
    vc_question widest = *question; /* which borrows the numbers */
    widest.numbers[VC_RADIUS_NUMBER] = (vc_value){0};
    widest.has_radius = false;
    vc_plan *plans[2] = {NULL, NULL};
    vc_outcome outcome = vc_plan_question(plans, planner, &widest, options, call);
    if (!outcome && question->has_radius)
        outcome = vc_plan_question(plans + 1, planner, question, options, call);
    if (!outcome) {
        double proved = plans[0]->data.clearance.near, found = passage->largest_radius;
        bool agrees =
            passage->limit == VC_LIMIT_NONE || (proved <= nextafter(found, INFINITY) &&
                                                found * (1 - 1e-9) <= nextafter(proved, INFINITY));
        if (vc_planner_has_robot(planner) && !plans[0]->data.reachable) agrees = found <= 1;
        if (!agrees || plans[question->has_radius]->data.reachable != passage->reachable)
            outcome = vc_fail(&call->fault, VC_NO_VERDICT, 0,
                              "no verdict: the tree and the certified plan disagree");
    }
    vc_plan_free(plans[0]);
    vc_plan_free(plans[1]);
    return outcome;
}

/* Beyond a ROS map's frame the scene is empty, but nothing is known to be free. */
static vc_outcome check_on_map(const vc_planner *planner, const vc_question *question,
                               vc_fault *fault) {
    const vc_value *start = question->numbers;
    vc_values xy = {(double[]){start[0].near, start[1].near},
                    (fmpq[]){start[0].exact, start[1].exact}, NULL, 2, 2};
    vc_outcome outcome = vc_map_check_within(planner->sites, &xy, 0, "a trip's start", fault);
    if (outcome) fault->line = question->line;
    return outcome;
}

/* What one thread needs to prove answers. Its call has only work, a fault and an objection. */
typedef struct {
    vc_call call;
    vc_stats stats;
} prover;

typedef struct {
    vc_passage *passages;
    const vc_planner *planner;
    const vc_question *questions;
    size_t count;
    const vc_trip_options *options;
    prover *provers; /* per hand */
} batch;

static vc_outcome answer_some(void *context, size_t index, const vc_hand *hand) {
    const batch *job = context;
    const vc_planner *planner = job->planner;
    vc_scratch scratch = {0};
    vc_question room = {0};
    vc_ground ground = vc_ground_of(&planner->roadmap, hand->work, &scratch);
    vc_outcome outcome = VC_DONE;
    size_t first = 0, end = vc_batch_range(&first, index, job->count, QUESTIONS_PER_TASK);
    for (size_t i = first; i < end && !outcome; i++) {
        if (i + 2 < end) prefetch(&planner->locator, job->questions + i + 1);
        const vc_question *placed = NULL;
        outcome = vc_question_place(&placed, &room, planner, job->questions + i, hand->fault);
        if (outcome) break;
        job->passages[i] = answer(&ground, placed);
        outcome = vc_scratch_verdict(&scratch, hand->fault);
        if (!outcome && job->passages[i].reachable)
            outcome = check_on_map(planner, placed, hand->fault);
    }
    vc_question_clear(&room);
    vc_scratch_clear(&scratch);
    return outcome;
}

static vc_outcome prove_one(void *context, size_t index, const vc_hand *hand) {
    const batch *job = context;
    prover *own = job->provers + hand->number;
    own->call.work.crew = hand->work->crew;
    own->call.work.is_helper = hand->work->is_helper;
    vc_trip_options options = *job->options;
    if (options.stats) options.stats = &own->stats;
    vc_outcome outcome =
        prove(job->passages + index, job->planner, job->questions + index, &options, &own->call);
    vc_work_clear(&own->call.work);
    if (outcome) *hand->fault = own->call.fault;
    return outcome;
}

static void add_phase(vc_phase *sum, const vc_phase *part, double weight) {
    sum->seconds += weight * part->seconds;
    sum->doubles += part->doubles;
    sum->intervals += part->intervals;
    sum->balls += part->balls;
    sum->exact += part->exact;
}

/* The threads' times overlap, so they are scaled to add up to the time that has passed. */
static void add_stats(vc_stats *stats, const prover *provers, size_t count, vc_call *call) {
    vc_phase whole = {0};
    vc_call_end_phase(call, &whole);
    double busy = 0;
    for (size_t i = 0; i < count; i++)
        busy += provers[i].stats.query.seconds + provers[i].stats.certify.seconds;
    for (size_t i = 0; i < count; i++) {
        double weight = busy > 0 ? whole.seconds / busy : 0;
        add_phase(&stats->query, &provers[i].stats.query, weight);
        add_phase(&stats->certify, &provers[i].stats.certify, weight);
    }
}

static vc_outcome prove_all(batch *job, vc_call *call) {
    unsigned hands = vc_hand_count(&call->work), failed = 0;
    if (!VC_NEW_ZEROED(job->provers, hands)) return vc_fail_memory(&call->fault);
    call->activity = VC_ACTIVITY_CERTIFY;
    vc_outcome outcome = vc_share(&call->work, job->count, prove_one, job, &failed, &call->fault);
    call->is_refused = job->provers[failed].call.is_refused;
    call->objection = job->provers[failed].call.objection;
    if (job->options->stats) add_stats(job->options->stats, job->provers, hands, call);
    free(job->provers);
    return outcome;
}

vc_outcome vc_answer_questions(vc_passage *passages, const vc_planner *planner,
                               const vc_question *questions, size_t count,
                               const vc_trip_options *options, vc_call *call) {
    batch job = {passages, planner, questions, count, options, NULL};
    size_t tasks = vc_batch_count(count, QUESTIONS_PER_TASK);
    call->activity = VC_ACTIVITY_QUERY;
    if (options->stats) vc_call_begin_phase(call);
    vc_outcome outcome = tasks == 1
                             ? answer_some(&job, 0, &(vc_hand){0, &call->work, &call->fault})
                             : vc_share(&call->work, tasks, answer_some, &job, NULL, &call->fault);
    if (options->stats) vc_call_end_phase(call, &options->stats->query);
    return !outcome && options->prove ? prove_all(&job, call) : outcome;
}

static vc_outcome take_trips(vc_question *questions, const vc_trip *trips, size_t first,
                             size_t count, vc_fault *fault) {
    for (size_t i = 0; i < count; i++) {
        if (!vc_question_take(questions + i, trips + first + i, fault)) continue;
        vc_fault cause = *fault;
        return vc_fail(fault, cause.outcome, 0, "trip %zu: %.900s", first + i, cause.message);
    }
    return VC_DONE;
}

vc_status vc_planner_answer(vc_passage *passages, const vc_planner *planner, const vc_trip *trips,
                            size_t count, const vc_trip_options *options, vc_error *error) {
    if (!planner || (count && (!passages || !trips)))
        return vc_null_argument(error, "the planner, the passages or the trips");
    vc_trip_options own = vc_trip_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (status) return status;
    size_t room = count < VC_QUESTION_BATCH ? count : VC_QUESTION_BATCH;
    vc_question *questions = NULL;
    if (!VC_NEW_ZEROED(questions, room)) return vc_out_of_memory(error);
    vc_call call;
    /* A few answers take less time than it does to count the cores. */
    if (own.prove || count > QUESTIONS_PER_TASK)
        vc_call_begin_long(&call, own.control, VC_ACTIVITY_QUERY);
    else
        vc_call_begin(&call);
    vc_outcome outcome = VC_DONE;
    for (size_t first = 0; !outcome && first < count; first += room) {
        size_t size = count - first < room ? count - first : room;
        outcome = take_trips(questions, trips, first, size, &call.fault);
        if (!outcome)
            outcome = vc_answer_questions(passages + first, planner, questions, size, &own, &call);
    }
    for (size_t i = 0; i < room; i++) vc_question_clear(questions + i);
    free(questions);
    return vc_call_end(&call, outcome, NULL, error);
}
