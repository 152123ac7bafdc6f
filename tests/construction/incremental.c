/* The incremental algorithm: certified on degenerate scenes, the same for every seed, and with
 * work that grows as promised. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "algorithms/incremental/hilbert.h"
#include "tests/construction/support.h"

static void try_tangles(const char *map, uint64_t rounds) {
    for (uint64_t round = 0, seed = rounds; round < rounds; round++) {
        scene input;
        scene_init(&input, map);
        scene_fill(&input, &seed, 2 + (long)(round % 6), 5);
        vc_graph first, second;
        build_certified(&first, &input, (vc_construct_options){.seed = 0});
        build_certified(&second, &input, (vc_construct_options){.seed = seed});
        if (!graphs_are_identical(&first, &second))
            cr_assert_fail("round %lu depends on the seed", (unsigned long)round);
        vc_graph_clear(&first);
        vc_graph_clear(&second);
        scene_clear(&input);
    }
}

Test(incremental, tangles_on_a_lattice) {
    try_tangles(NULL, 1500);
}

Test(incremental, tangles_at_every_size) {
    try_tangles("1e300 0 0 0 1e300 0", 60);
    try_tangles("1e-300 0 0 0 1e-300 0", 60);
    try_tangles("1e-320 0 0 0 1e-320 0", 20);
    try_tangles("1/10 0 1e9 0 1/10 -1e9", 200);
    try_tangles("1e-30 0 1 0 1e-30 1/3", 60);
}

Test(incremental, tangles_of_near_ties) {
    try_tangles("1 1e-16 0 0 1 0", 150);
    try_tangles("1 0 0 1e-90 1 0", 30);
    try_tangles("1 0 0 0 1e-20 0", 60);
}

typedef void shape(scene *input, long i, long count, uint64_t *seed);

static void point(scene *input, long x, long y) {
    scene_corner(input, x, y);
    scene_end_path(input, VC_PATH_POINT);
    scene_end_site(input);
}

static void uniform(scene *input, long i, long count, uint64_t *seed) {
    (void)i;
    long x = random_below(seed, 1000 * count);
    point(input, x, random_below(seed, 1000 * count));
}

static void clusters(scene *input, long i, long count, uint64_t *seed) {
    long x = random_below(seed, count), far = 1L << (20 + 4 * (i % 8));
    point(input, far + x, far / 3 + random_below(seed, count));
}

static void parabola(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, (i - count / 2) * count, (i - count / 2) * (i - count / 2));
}

static void row_and_apex(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, i ? i : count / 2, i ? 0 : count);
}

static void two_rows(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, i % 2 ? 3 * i : -1, i % 2 ? 0 : 3 * i + count);
}

static void star(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    scene_segment(input, 0, 0, i - count / 2, i % 2 ? count : -count);
}

static void diagonals(scene *input, long i, long count, uint64_t *seed) {
    long end = 100 * count + random_below(seed, 100 * count);
    scene_segment(input, 2 * i, 0, 2 * i + end, end);
}

/* Long segments across a dense field of Delaunay edges between two rows of points. */
static void harp(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    if (i % 2)
        point(input, i, i % 4 == 1 ? -1 : count + 1);
    else
        scene_segment(input, -100 * count, i, 100 * count, i);
}

static double predicates_per_site(shape *add, long count) {
    scene input;
    scene_init(&input, NULL);
    uint64_t seed = 7;
    for (long i = 0; i < count; i++) add(&input, i, count, &seed);
    vc_graph graph;
    uint64_t predicates = build_certified(&graph, &input, (vc_construct_options){.seed = 1});
    vc_graph_clear(&graph);
    scene_clear(&input);
    return (double)predicates / (double)count;
}

/* For 16 times the sites, n log n costs 1.4 times as much for each, and n^1.5 four times. */
Test(incremental, work_grows_like_n_log_n) {
    shape *const shapes[] = {uniform,  clusters, parabola,  row_and_apex,
                             two_rows, star,     diagonals, harp};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        double small = predicates_per_site(shapes[i], 1000);
        double large = predicates_per_site(shapes[i], 16000);
        cr_expect_leq(large, 2 * small, "shape %zu: from %.1f to %.1f a site", i, small, large);
    }
}

Test(incremental, the_hilbert_curve_steps_between_neighbours) {
    enum { SIDE = 64, COUNT = SIDE * SIDE };
    double xy[COUNT][2];
    static vc_keyed order[VC_HILBERT_ROOM * COUNT];
    for (int i = 0; i < COUNT; i++) {
        xy[i][0] = i % SIDE;
        xy[i][1] = (i - i % SIDE) / (double)SIDE;
    }
    cr_assert(vc_hilbert_order(order, &(vc_frame){.high = xy[0]}, COUNT, &(vc_work){0}));
    double length = 0;
    for (int i = 1; i < COUNT; i++) {
        const double *here = xy[order[i].index], *last = xy[order[i - 1].index];
        length += hypot(here[0] - last[0], here[1] - last[1]);
    }
    cr_expect_eq(length, COUNT - 1);
}
