/* A chore is a small face, or a small part of a large one. A task is a run of chores. */
#include "algorithms/divide/chores.h"

#include <stdlib.h>
#include <string.h>

#include "algorithms/divide/splitting.h"
#include "algorithms/random.h"
#include "kernel/model/crew.h"

/* In pieces. A task of this size takes far longer than a thread takes to start. */
enum { LEAST_TASK = 2048, CHORES_PER_HAND = 8 };

typedef struct {
    vc_subdomain subdomain;
    size_t first_piece;
    uint32_t face; /* the number of its runs, or VC_NONE if it is a whole face */
} chore;

/* What one hand keeps from task to task. */
typedef struct {
    vc_geometry geometry;
    vc_domain branch;
    vc_splitting splitting;
    vc_runs runs;
    size_t splits;
} workplace;

typedef struct {
    vc_domain *domain;
    size_t largest_chore;
    vc_piece *pieces;
    chore *chores;
    size_t *task_start; /* its first chore */
    vc_runs *faces;     /* the large ones */
    size_t piece_count, chore_count, task_count, face_count;
    size_t piece_capacity, chore_capacity, task_capacity, face_capacity;
    workplace *workplaces[VC_MAX_HANDS];
} backlog;

static bool has_full_task(const backlog *log) {
    const chore *first = log->chores + log->task_start[log->task_count - 1];
    return log->piece_count - first->first_piece >= LEAST_TASK;
}

static vc_outcome put_off(backlog *log, const vc_subdomain *subdomain, const vc_piece *pieces,
                          uint32_t face, vc_fault *fault) {
    if (!VC_RESERVE(log->pieces, log->piece_capacity, log->piece_count + subdomain->count) ||
        !VC_RESERVE(log->chores, log->chore_capacity, log->chore_count + 1) ||
        !VC_RESERVE(log->task_start, log->task_capacity, log->task_count + 1))
        return vc_fail_memory(fault);
    if (!log->task_count || has_full_task(log))
        log->task_start[log->task_count++] = log->chore_count;
    log->chores[log->chore_count++] = (chore){*subdomain, log->piece_count, face};
    memcpy(log->pieces + log->piece_count, pieces, subdomain->count * sizeof *pieces);
    log->piece_count += subdomain->count;
    return VC_DONE;
}

/* All the cuts stay, for the chores to read. */
static vc_outcome break_up(backlog *log, vc_splitting *splitting, vc_subdomain next,
                           const vc_piece *pieces, vc_fault *fault) {
    const vc_geometry *geometry = log->domain->geometry;
    if (!VC_RESERVE(log->faces, log->face_capacity, log->face_count + 1))
        return vc_fail_memory(fault);
    uint32_t face = (uint32_t)log->face_count++;
    log->faces[face] = (vc_runs){0};
    if (!vc_runs_fill(log->faces + face, geometry, (vc_cycle){pieces, next.count}) ||
        !vc_splitting_enter(splitting, log->faces + face, next.count))
        return vc_fail_memory(fault);
    for (; pieces; pieces = vc_splitting_take(splitting, &next)) {
        if (!vc_work_report(geometry->work, log->piece_count, 0)) return vc_fail_cancelled(fault);
        vc_outcome outcome = next.count > log->largest_chore
                                 ? vc_split_once(splitting, &next, pieces, fault)
                                 : put_off(log, &next, pieces, face, fault);
        if (outcome) return outcome;
    }
    return VC_DONE;
}

static vc_outcome list_faces(backlog *log, vc_splitting *splitting, vc_boundary *boundary,
                             uint64_t seed, vc_fault *fault) {
    for (size_t number = 0;; number++) {
        if (!vc_goes_on(log->domain->geometry->work, number, 0)) return vc_fail_cancelled(fault);
        if (!vc_boundary_trace(boundary)) return vc_fail_memory(fault);
        uint32_t count = (uint32_t)boundary->count;
        if (count == 0) return VC_DONE;
        if (count == 1) return vc_fail_contradiction(fault, "a subdomain has only one piece");
        vc_subdomain face = {.count = count,
                             .first_node = vc_domain_add_nodes(log->domain, count - 2),
                             .random = vc_random_at(seed, number)};
        if (face.first_node == VC_NONE) return vc_fail_memory(fault);
        vc_outcome outcome = count > log->largest_chore
                                 ? break_up(log, splitting, face, boundary->pieces, fault)
                                 : put_off(log, &face, boundary->pieces, VC_NONE, fault);
        if (outcome) return outcome;
    }
}

/* NULL when memory runs out. */
static workplace *workplace_of(backlog *log, const vc_hand *hand) {
    workplace *own = log->workplaces[hand->number];
    if (own) return own;
    if (!VC_NEW_ZEROED(own, 1)) return NULL;
    log->workplaces[hand->number] = own;
    own->geometry = *log->domain->geometry;
    own->geometry.work = hand->work;
    own->branch = vc_domain_branch(log->domain, &own->geometry);
    return vc_splitting_init(&own->splitting, &own->branch) ? own : NULL;
}

/* Each join uses up a leaf. False when memory runs out. */
static bool take_up(workplace *own, const backlog *log, const chore *job) {
    vc_domain *branch = &own->branch;
    vc_cycle cycle = {log->pieces + job->first_piece, job->subdomain.count};
    bool is_face = job->face == VC_NONE;
    branch->cut_count = branch->given_count;
    return VC_RESERVE(branch->joins, branch->join_capacity, branch->join_count + cycle.count) &&
           (!is_face || vc_runs_fill(&own->runs, &own->geometry, cycle)) &&
           vc_splitting_enter(&own->splitting, is_face ? &own->runs : log->faces + job->face,
                              cycle.count);
}

static vc_outcome do_chores(void *context, size_t task, const vc_hand *hand) {
    backlog *log = context;
    workplace *own = workplace_of(log, hand);
    size_t end = task + 1 < log->task_count ? log->task_start[task + 1] : log->chore_count;
    for (const chore *job = log->chores + log->task_start[task]; job < log->chores + end; job++) {
        if (!own || !take_up(own, log, job)) return vc_fail_memory(hand->fault);
        vc_subdomain next = job->subdomain;
        for (const vc_piece *pieces = log->pieces + job->first_piece; pieces;) {
            if (++own->splits % VC_STEPS_PER_REPORT == 0 &&
                !vc_work_report(hand->work, task, log->task_count))
                return vc_fail_cancelled(hand->fault);
            vc_outcome outcome = vc_split_once(&own->splitting, &next, pieces, hand->fault);
            if (outcome) return outcome;
            pieces = vc_splitting_take(&own->splitting, &next);
            if (pieces) own->branch.cut_count = next.cut_count;
        }
    }
    return VC_DONE;
}

/* Joins are sound even if a task has failed. */
static void close_backlog(backlog *log) {
    for (size_t hand = 0; hand < VC_MAX_HANDS; hand++) {
        workplace *own = log->workplaces[hand];
        if (!own) continue;
        vc_domain_merge(log->domain, &own->branch);
        vc_splitting_clear(&own->splitting);
        vc_runs_clear(&own->runs);
        free(own);
    }
    for (size_t face = 0; face < log->face_count; face++) vc_runs_clear(log->faces + face);
    free(log->faces);
    free(log->pieces);
    free(log->chores);
    free(log->task_start);
}

vc_outcome vc_solve_faces(vc_boundary *boundary, uint64_t seed, vc_fault *fault) {
    vc_domain *domain = boundary->domain;
    vc_work *work = domain->geometry->work;
    size_t pieces = vc_generator_count(domain->geometry) + domain->cut_count;
    size_t share = pieces / CHORES_PER_HAND / vc_hand_count(work);
    backlog log = {.domain = domain, .largest_chore = share > LEAST_TASK ? share : LEAST_TASK};
    vc_splitting splitting;
    vc_outcome outcome = vc_splitting_init(&splitting, domain)
                             ? list_faces(&log, &splitting, boundary, seed, fault)
                             : vc_fail_memory(fault);
    vc_splitting_clear(&splitting);
    vc_boundary_clear(boundary);
    if (!outcome) outcome = vc_share(work, log.task_count, do_chores, &log, NULL, fault);
    close_backlog(&log);
    return outcome;
}
