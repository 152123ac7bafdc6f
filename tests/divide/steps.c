/* The atomic steps: below the paper's Tables 1 and 2, and without quadratic growth on hard shapes.
 */
#include <criterion/criterion.h>

#include "tests/construction/support.h"
#include "tests/divide/smooth.h"

typedef void shape(scene *input, long i, long count, uint64_t *seed);

static void point(scene *input, long x, long y) {
    scene_corner(input, x, y);
    scene_end_path(input, VC_PATH_POINT);
    scene_end_site(input);
}

static void uniform(scene *input, long i, long count, uint64_t *seed) {
    (void)i;
    (void)count;
    long x = random_below(seed, 1L << 30);
    point(input, x, random_below(seed, 1L << 30));
}

static void lattice(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    long side = lround(sqrt((double)count));
    point(input, i % side, i / side);
}

static void circle(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    double angle = 2 * acos(-1) * (double)i / (double)count;
    point(input, lround(1e9 * cos(angle)), lround(1e9 * sin(angle)));
}

static void parabola(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, i - count / 2, (i - count / 2) * (i - count / 2));
}

/* Every leaf of its tree is two nodes away from the long path. */
static void column_between_points(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, i > 1 ? 0 : i ? count : -count, i > 1 ? i : count / 2);
}

static void two_rows(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, i, i % 2 * count);
}

static void two_columns(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    point(input, i % 2 * count, i);
}

static void comb(scene *input, long i, long count, uint64_t *seed) {
    scene_segment(input, 3 * i, 0, i ? 3 * i : 3 * count, i ? 100 + random_below(seed, 100) : 0);
}

static void diagonals(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    scene_segment(input, 3 * i, 0, 3 * i + count, count + 1);
}

/* The points' disks are large, and meet the boxes of most of the diagonals. */
static void points_beside_diagonals(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    if (i % 2)
        point(input, 10100000 + i, 4000000 / count * i);
    else
        scene_segment(input, i, 0, i + 10000000, 10000000);
}

static void spiral(scene *input, long i, long count, uint64_t *seed) {
    (void)seed;
    double radius = 1e3 * (double)(i + 300), angle = (double)i / 30;
    scene_corner(input, lround(radius * cos(angle)), lround(radius * sin(angle)));
    if (i + 1 < count) return;
    scene_end_path(input, VC_PATH_LINE);
    scene_end_site(input);
}

static void disks(scene *input, long i, long count, uint64_t *seed) {
    long side = lround(sqrt((double)count)), x = 1000 * (i % side) + random_below(seed, 400);
    long y = 1000 * (i / side) + random_below(seed, 400);
    scene_circle(input, x, y, 1 + random_below(seed, 290), 0);
}

/* In units of n log2 n. Clears the scene. */
static double steps_in(scene *input, long count, uint64_t seed) {
    vc_graph graph;
    uint64_t steps = 0;
    build_certified(
        &graph, input,
        (vc_construct_options){.construction = VC_BY_DIVIDE, .seed = seed, .steps = &steps});
    vc_graph_clear(&graph);
    scene_clear(input);
    cr_expect_geq(steps, (uint64_t)count);
    return (double)steps / ((double)count * log2((double)count));
}

static double steps_of(shape *add, long count, uint64_t seed) {
    scene input;
    scene_init(&input, NULL);
    for (long i = 0; i < count; i++) add(&input, i, count, &seed);
    return steps_in(&input, count, seed);
}

static double smooth_steps(long arcs, bool is_rounded, uint64_t seed) {
    scene input;
    scene_init(&input, NULL);
    scene_smooth_sites(&input, arcs, is_rounded, seed);
    return steps_in(&input, arcs, seed);
}

/* The paper's Table 1 has means of several scenes. Here each one stays below them. */
Test(steps, smooth_sites_stay_below_the_papers_table) {
    enum { SCENES = 4 };
    for (int is_rounded = 0; is_rounded < 2; is_rounded++) {
        for (uint64_t seed = 1; seed <= SCENES; seed++)
            cr_expect_leq(smooth_steps(500, is_rounded, seed), 1.45);
        cr_expect_leq(smooth_steps(2070, is_rounded, 1), 1.44);
    }
}

Test(steps, many_disks_grow_nearly_like_n_log_n) {
    cr_expect_leq(steps_of(disks, 1600, 1), 1.3 * steps_of(disks, 100, 1));
}

Test(steps, uniform_points_stay_below_the_papers_table) {
    for (uint64_t seed = 0; seed < 40; seed++) cr_expect_leq(steps_of(uniform, 400, seed), 2.20);
    for (uint64_t seed = 0; seed < 5; seed++) cr_expect_leq(steps_of(uniform, 2000, seed), 2.49);
    cr_expect_leq(steps_of(uniform, 4000, 1), 3.00);
    cr_expect_leq(steps_of(uniform, 20000, 1), 3.55);
}

/* For 16 times the sites, n^1.5 steps would raise the ratio 2.8-fold. */
Test(steps, hard_shapes_grow_nearly_like_n_log_n) {
    shape *const shapes[] = {
        lattice, circle,    parabola, column_between_points,  two_rows, two_columns,
        comb,    diagonals, spiral,   points_beside_diagonals};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        double small = steps_of(shapes[i], 500, 1), large = steps_of(shapes[i], 8000, 1);
        cr_expect_leq(large, 2.2 * small, "shape %zu: from %.2f to %.2f", i, small, large);
        cr_expect_leq(large, 8, "shape %zu: %.2f", i, large);
    }
}
