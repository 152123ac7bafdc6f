/* The predicates about disks, one number type at a time. */
#include <criterion/criterion.h>

#include "certify/euclid/contacts.h"
#include "certify/euclid/passes.h"
#include "tests/certify/claims.h"

#define VC_TEMPLATE "certify/euclid/disk.inc"
#include "kernel/number/each_stage.h"

static void write_circle(vc_values *circles, size_t v, vc_work *work, const vc_frame *frame,
                         const vc_basis *basis) {
    vc_ball circle[3];
    vc_ball_pool_reset(&work->balls, VC_BALL_BITS);
    if (!circle_of_ball(work, frame, basis, circle)) return;
    vc_ball scale = vc_rational_ball(work, frame->scale);
    for (size_t i = 0; i < 3; i++) {
        vc_value value = {.near = vc_ball_narrow(vc_ball_div(circle[i], scale)).mid};
        (void)vc_values_set(circles, 3 * v + i, &value);
    }
}

static void rewrite_circles(vc_graph *graph, const vc_trial *trial, const vc_map *map) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        vc_basis basis;
        vc_basis_of(&basis, map, v);
        write_circle(&graph->circles, v, trial->work, trial->frame, &basis);
    }
}

void claim_launder(vc_graph *graph) {
    vc_work work = {0};
    vc_objection objection;
    vc_fault fault;
    vc_frame frame;
    vc_map map = {0};
    vc_trial trial = {graph, NULL, NULL, &graph->features.xy, &frame, &work, &objection, &fault};
    if (vc_frame_init(&frame, trial.xy) && !vc_prove_feature_ranges(&trial) &&
        !vc_map_vertices(&trial, &map) && !vc_prove_corners(&trial, &map) &&
        !vc_map_edges(&trial, &map))
        rewrite_circles(graph, &trial, &map);
    vc_map_clear(&map);
    vc_frame_clear(&frame);
    vc_work_clear(&work);
}

/* Sets answer from the exact stage, and requires every other stage that is sure to agree. */
#define ASK_EVERY_STAGE(answer, predicate, ...) \
    do { \
        vc_ball_pool_reset(&work->balls, VC_BALL_BITS); \
        vc_tower_reset(&work->tower); \
        (answer) = agreed(work, #predicate, \
                          (int[]){predicate##_bounded(work, frame, __VA_ARGS__), \
                                  predicate##_interval(work, frame, __VA_ARGS__), \
                                  predicate##_ball(work, frame, __VA_ARGS__), \
                                  predicate##_exact(work, frame, __VA_ARGS__)}); \
    } while (0)

static int agreed(vc_work *work, const char *name, const int answers[VC_STAGE_COUNT]) {
    int exact = answers[VC_STAGE_EXACT];
    if (exact == VC_UNSURE) cr_assert_fail("%s: the exact stage is unsure", name);
    for (int stage = 0; stage < VC_STAGE_COUNT; stage++)
        if (vc_work_settles(work, stage, answers[stage]) && answers[stage] != exact)
            cr_assert_fail("%s: stage %d is wrong", name, stage);
    return exact;
}

enum { SIDE = 5, POINTS = SIDE * SIDE };

static uint32_t any_point(uint64_t *seed) {
    return (uint32_t)random_below(seed, POINTS);
}

static vc_ends any_line(uint64_t *seed) {
    uint32_t from = any_point(seed);
    return (vc_ends){from, (from + 1 + (uint32_t)random_below(seed, POINTS - 1)) % POINTS};
}

/* A random basis of this kind that has a disk. */
static vc_basis any_basis(vc_work *work, const vc_frame *frame, uint64_t *seed,
                          vc_basis_kind kind) {
    static const uint32_t points[] = {1, 2, 1, 0, 1, 2, 3};
    vc_basis basis = {.kind = kind, .point_count = points[kind], .line_count = 3 - points[kind]};
    for (int found = 0; !found;) {
        for (int i = 0; i < 3; i++) {
            basis.points[i] = any_point(seed);
            basis.lines[i] = any_line(seed);
        }
        if (kind <= VC_BASIS_PINNED_LINE) basis.points[0] = basis.lines[0].from;
        ASK_EVERY_STAGE(found, exists, &basis);
    }
    return basis;
}

/* The disk meets its own basis exactly, which tests each solver against the definition. */
static void question(vc_work *work, const vc_frame *frame, uint64_t *seed, const vc_basis *basis,
                     const vc_basis *other) {
    int answer = 0;
    for (uint32_t i = 0; i < basis->point_count; i++) {
        ASK_EVERY_STAGE(answer, passes_through, basis, basis->points[i]);
        cr_assert_eq(answer, 1, "kind %d misses a point", (int)basis->kind);
    }
    for (uint32_t i = 0; i < basis->line_count; i++) {
        ASK_EVERY_STAGE(answer, touches, basis, basis->lines[i]);
        cr_assert_eq(answer, 1, "kind %d misses a line", (int)basis->kind);
    }
    vc_ends line = any_line(seed);
    vc_features features = {.point_count = POINTS, .curve_count = 1, .ends = &line};
    ASK_EVERY_STAGE(answer, touches, basis, line);
    int touches = answer;
    ASK_EVERY_STAGE(answer, enters, basis, &features, POINTS);
    cr_assert(!(touches && answer));
    ASK_EVERY_STAGE(answer, passes_through, basis, line.from);
    touches = answer;
    ASK_EVERY_STAGE(answer, enters, basis, &features, line.from);
    cr_assert(!(touches && answer));
    ASK_EVERY_STAGE(answer, is_clear, basis, line);
    int is_clear = answer;
    ASK_EVERY_STAGE(answer, enters, basis, &features, POINTS);
    cr_assert(!(is_clear && answer));
    vc_heading heading = {line, random_below(seed, 2)};
    ASK_EVERY_STAGE(answer, lead, basis, line.from, heading);
    int past_start = answer;
    ASK_EVERY_STAGE(answer, lead, basis, line.to, heading);
    cr_assert(heading.across ? answer == past_start : past_start > 0 || answer < 0);
    ASK_EVERY_STAGE(answer, advances, basis, basis, heading);
    cr_assert_eq(answer, 0);
    ASK_EVERY_STAGE(answer, advances, basis, other, heading);
}

static void question_numbers(vc_work *work, const vc_frame *frame, const vc_basis *basis) {
    double near[3] = {0};
    vc_values circle = {near, NULL, NULL, 3, 3};
    write_circle(&circle, 0, work, frame, basis);
    double size = fmax(fmax(fabs(near[0]), fabs(near[1])), near[2]);
    if (!isfinite(size) || size == 0) return;
    vc_written written = {.circles = &circle, .rounded = true};
    for (int steps = 1; steps <= 2; steps++) {
        near[1] += 0.99e-12 * size;
        int answer = 0;
        ASK_EVERY_STAGE(answer, is_written, basis, &written, 0);
        cr_assert_eq(answer, steps == 1);
    }
}

Test(stages, agree_on_ties_and_near_ties_at_every_size) {
    vc_work work = {0};
    uint64_t seed = 1;
    for (int m = 0; m < CLAIM_MAP_COUNT; m++) {
        scene s;
        scene_init(&s, claim_maps[m]);
        for (long p = 0; p < POINTS; p++) scene_corner(&s, p % SIDE, p / SIDE);
        vc_frame frame;
        cr_assert(vc_frame_init(&frame, &s.sites.xy));
        vc_basis other = {VC_BASIS_ON_SITE, 1, 0, {0}, {{0}}};
        for (int round = 0; round < 60; round++) {
            vc_basis basis = any_basis(&work, &frame, &seed, (vc_basis_kind)(1 + round % 6));
            question(&work, &frame, &seed, &basis, &other);
            question_numbers(&work, &frame, &basis);
            other = basis;
        }
        vc_frame_clear(&frame);
        scene_clear(&s);
    }
    cr_assert_gt(work.decided[VC_STAGE_DOUBLE], work.decided[VC_STAGE_EXACT] / 3);
    cr_assert_gt(work.decided[VC_STAGE_INTERVAL], work.decided[VC_STAGE_DOUBLE]);
    vc_work_clear(&work);
}
