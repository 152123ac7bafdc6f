/* Large scenes of known shape: the counts of features, of predicates, and of slow predicates. */
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/geometry/split/sweep.h"
#include "tests/split/scenes.h"

typedef struct {
    long points, segments, owners; /* owners of segments only */
    uint64_t predicates, slow, exact;
} tally;

static tally split_and_clear(scene *s) {
    vc_features features = {0};
    uint32_t *corner_point = NULL;
    vc_work work = {0};
    vc_fault fault;
    cr_assert_eq(vc_split(&features, &corner_point, &s->sites, &work, &fault), VC_DONE);
    const uint32_t *start = features.owner_start + features.point_count;
    tally t = {features.point_count,
               features.curve_count,
               start[features.curve_count] - start[0],
               work.decided[VC_STAGE_DOUBLE],
               0,
               work.decided[VC_STAGE_EXACT]};
    for (int stage = VC_STAGE_INTERVAL; stage < VC_STAGE_COUNT; stage++)
        t.slow += work.decided[stage];
    t.predicates += t.slow;
    free(corner_point);
    vc_features_clear(&features);
    vc_work_clear(&work);
    scene_clear(s);
    return t;
}

/* A search of an AVL tree takes under 1.45 log2 n steps, and an event a few more. */
static void expect_shape(tally t, long points, long segments, long strokes) {
    cr_expect_eq(t.points, points);
    cr_expect_eq(t.segments, segments);
    double allowed = 1.5 * (double)strokes * log2((double)strokes) + 4 * (double)points;
    cr_expect_leq((double)t.predicates, allowed);
}

static const char *const maps[] = {NULL,
                                   "123456789012345678e-18 0 1e-1 0 987654321098765431e-18 -2",
                                   "1e295 0 0 0 1e295 0", "1e-300 0 0 0 1e-300 0"};
enum { MAP_COUNT = sizeof maps / sizeof *maps };

Test(growth, segments_through_one_point) {
    const long n = 10000;
    for (int map = 0; map < MAP_COUNT; map++) {
        scene s;
        scene_init(&s, maps[map]);
        for (long i = 0; i < n; i++) scene_segment(&s, -n, -i, n, i);
        tally t = split_and_clear(&s);
        expect_shape(t, 2 * n + 1, 2 * n, n);
        cr_expect_eq(t.slow, 0);
    }
}

Test(growth, segments_from_and_to_one_corner) {
    const long n = 10000;
    scene s;
    scene_init(&s, NULL);
    for (long i = 0; i < n; i++) scene_segment(&s, 0, 0, i % 2 ? n : -n, i * 7919 % n);
    tally t = split_and_clear(&s);
    expect_shape(t, n + 1, n, n);
    cr_expect_eq(t.slow, 0);
}

Test(growth, long_parallel_diagonals) {
    for (long n = 200; n <= 20000; n *= 10) {
        scene s;
        scene_init(&s, NULL);
        for (long i = 0; i < n; i++) scene_segment(&s, i, 0, i + 10 * n, 10 * n);
        expect_shape(split_and_clear(&s), 2 * n, n, n);
    }
}

Test(growth, lattice_of_crossings) {
    const long n = 80;
    for (int map = 0; map < MAP_COUNT; map++) {
        scene s;
        scene_init(&s, maps[map]);
        for (long i = 0; i < n; i++) {
            scene_segment(&s, i, -1, i, n);
            scene_segment(&s, -1, i, n, i);
        }
        tally t = split_and_clear(&s);
        expect_shape(t, n * n + 4 * n, 2 * n * (n + 1), 2 * n);
        cr_expect_eq(t.slow, 0);
    }
}

Test(growth, shared_borders_are_known_by_index) {
    const long n = 60;
    scene s;
    scene_init(&s, "1/3 1/7 0 -1/11 1/13 5");
    for (long i = 0; i < n * n; i++) {
        for (long k = 0; k < 4; k++) scene_corner(&s, i % n + (k == 1 || k == 2), i / n + k / 2);
        scene_end_path(&s, VC_PATH_SHELL);
        scene_end_site(&s);
    }
    tally t = split_and_clear(&s);
    expect_shape(t, (n + 1) * (n + 1), 2 * n * (n + 1), 4 * n * n);
    cr_expect_eq(t.owners, 4 * n * n);
    cr_expect_eq(t.slow, 0);
}

Test(growth, copies_cross_as_one) {
    const long n = 5000;
    scene s;
    scene_init(&s, NULL);
    for (long i = 0; i < n; i++) {
        scene_segment(&s, 0, 0, 3, 1);
        scene_segment(&s, 3, 0, 0, 2);
    }
    tally t = split_and_clear(&s);
    expect_shape(t, 5, 4, 2 * n);
    cr_expect_eq(t.owners, 4 * n);
    cr_expect_leq(t.predicates, 10);
}

Test(growth, a_site_that_overlaps_itself_owns_once) {
    const long n = 20000;
    scene s;
    scene_init(&s, NULL);
    for (long i = n; i > 0; i--) {
        scene_corner(&s, -i, -2 * i);
        scene_corner(&s, i, 2 * i);
    }
    scene_end_path(&s, VC_PATH_LINE);
    scene_end_site(&s);
    tally t = split_and_clear(&s);
    expect_shape(t, 2 * n, 2 * n - 1, 2 * n);
    cr_expect_eq(t.owners, 2 * n - 1);
}

Test(growth, disjoint_and_concentric_circles) {
    const long n = 4096;
    for (int is_nested = 0; is_nested < 2; is_nested++) {
        scene s;
        scene_init(&s, "123456789012345678e-18 0 1e-1 0 123456789012345678e-18 -2");
        for (long i = 0; i < n; i++)
            if (is_nested)
                scene_circle(&s, 0, 0, i + 1, 1);
            else
                scene_circle(&s, i % 64 * 7 + i / 64 % 3, i / 64 * 7, 2, 1);
        tally t = split_and_clear(&s);
        expect_shape(t, 2 * n, 2 * n, 2 * n);
        cr_expect_eq(t.slow, 0);
    }
}

Test(growth, tangent_joints_need_no_exact_tie) {
    const long n = 2000;
    scene s;
    scene_init(&s, "1/3 -1/7 0 1/7 1/3 5");
    scene_corner(&s, 0, 0);
    for (long i = 0; i < n; i++) scene_arc_to(&s, 2 * i + 1, i % 2 ? 1 : -1, 2 * i + 2, 0);
    scene_end_path(&s, VC_PATH_LINE);
    scene_end_site(&s);
    tally t = split_and_clear(&s);
    expect_shape(t, 2 * n + 1, 2 * n, 2 * n);
    cr_expect_eq(t.exact, 0);
}

Test(growth, circles_tangent_at_one_point) {
    const long n = 2000;
    scene s;
    scene_init(&s, NULL);
    for (long i = 1; i <= n; i++) scene_circle(&s, 0, i % 2 ? i : -i, i, 0);
    expect_shape(split_and_clear(&s), 2 * n + 1, 3 * n, 2 * n);
}

/* The real limit takes gigabytes to reach, so the sweep is given a small one. */
static vc_outcome sweep_within(const scene *s, uint32_t limit, vc_fault *fault) {
    vc_features corners = {0};
    vc_strokes strokes = {0};
    vc_pieces pieces = {0};
    vc_work work = {0};
    uint32_t corner_point[200];
    cr_assert(vc_split_corners(&corners, corner_point, &s->sites, &(vc_work){0}));
    cr_assert(vc_split_strokes(&strokes, &s->sites, NULL, corner_point, corners.point_count));
    vc_outcome outcome = vc_split_sweep(&pieces, &corners, &strokes, limit, &work, fault);
    vc_features_clear(&corners);
    free(strokes.at);
    vc_pieces_clear(&pieces);
    vc_work_clear(&work);
    return outcome;
}

Test(limits, features_and_owners) {
    scene s;
    vc_fault fault;
    scene_init(&s, NULL);
    scene_segment(&s, 0, 0, 3, 1);
    scene_segment(&s, 3, 0, 0, 2);
    cr_expect_eq(sweep_within(&s, 9, &fault), VC_DONE);
    for (uint32_t limit = 1; limit < 9; limit++)
        cr_expect_eq(sweep_within(&s, limit, &fault), VC_OVER_LIMIT);
    cr_expect_str_eq(fault.message, "the scene splits into more than 8 points and segments");
    for (int copy = 0; copy < 34; copy++) scene_segment(&s, 0, 0, 3, 1);
    cr_expect_eq(sweep_within(&s, 9, &fault), VC_DONE);
    scene_segment(&s, 0, 0, 3, 1);
    cr_expect_eq(sweep_within(&s, 9, &fault), VC_OVER_LIMIT);
    cr_expect_not_null(strstr(fault.message, "more than 72 owners"));
    scene_clear(&s);
}
