/* The sweep's work, counted in predicates: how it grows, and which stages do it. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "tests/construction/polygons.h"

typedef void scene_maker(scene *input, long size);

static void point(scene *input, long x, long y) {
    scene_corner(input, x, y);
    scene_end_path(input, VC_PATH_POINT);
    scene_end_site(input);
}

static void scattered_segments(scene *input, long size) {
    uint64_t seed = 1;
    long side = 40000 * lround(sqrt((double)size));
    for (long i = 0; i < size; i++) {
        long x = random_below(&seed, side), y = random_below(&seed, side);
        long run = random_below(&seed, 20000);
        scene_segment(input, x, y, x + run, y + random_below(&seed, 20000) - 10000);
    }
}

static void lattice(scene *input, long size) {
    for (long i = 0; i < size; i++) point(input, i % 20, i / 20);
}

static void column(scene *input, long size) {
    for (long i = 0; i < size; i++) point(input, 0, i);
}

static void parabola(scene *input, long size) {
    for (long i = -size / 2; i < size / 2; i++) point(input, -i * i, i);
}

static void star(scene *input, long size) {
    for (long i = 0; i < size; i++) scene_segment(input, 0, 0, i % 2 ? size : -size, 2 * i - size);
}

static void points_before_a_wall(scene *input, long size) {
    for (long i = 0; i < size; i++) point(input, i % 2, 3 * i);
    scene_segment(input, 9, 0, 9, 3 * size);
}

static void boxes(scene *input, long size) {
    for (long i = 0; i < size / 4; i++) {
        for (long k = 0; k < 5; k++)
            scene_corner(input, 5 * (i % 10) + 2 * (k / 2 % 2),
                         5 * (i / 10) + 3 * ((k + 1) / 2 % 2));
        scene_end_path(input, VC_PATH_LINE);
        scene_end_site(input);
    }
}

/* Under a polygon's distance, or for NULL the Euclidean. */
static vc_work work_for(scene_maker *make, long size, const char *polygon) {
    scene input;
    vc_graph graph = {0};
    vc_work splitting = {0}, work = {0};
    vc_fault fault;
    uint32_t *corner_point = NULL;
    scene_init(&input, NULL);
    make(&input, size);
    cr_assert(!polygon || set_polygon(&graph.metric, polygon));
    cr_assert(!vc_split(&graph.features, &corner_point, &input.sites, &splitting, &fault));
    cr_assert(
        !vc_construct(&graph, &(vc_construct_options){.construction = VC_BY_SWEEP}, &work, &fault));
    free(corner_point);
    vc_graph_clear(&graph);
    scene_clear(&input);
    vc_work_clear(&splitting);
    vc_work_clear(&work);
    return work;
}

static uint64_t certified_count(scene_maker *make, long size) {
    scene input;
    vc_graph graph;
    scene_init(&input, NULL);
    make(&input, size);
    uint64_t count =
        build_certified(&graph, &input, (vc_construct_options){.construction = VC_BY_SWEEP});
    vc_graph_clear(&graph);
    scene_clear(&input);
    return count;
}

Test(growth, ten_times_the_sites_ask_at_most_sixteen_times_the_predicates) {
    scene_maker *makers[] = {scattered_segments, lattice, column,
                             parabola,           star,    points_before_a_wall};
    for (size_t i = 0; i < sizeof makers / sizeof *makers; i++)
        cr_expect_leq(certified_count(makers[i], 10000), 16 * certified_count(makers[i], 1000),
                      "scene %zu", i);
}

Test(growth, doubles_decide_a_generic_scene) {
    vc_work work = work_for(scattered_segments, 5000, NULL);
    uint64_t slower = work.decided[VC_STAGE_INTERVAL] + work.decided[VC_STAGE_BALL] +
                      work.decided[VC_STAGE_EXACT];
    cr_expect_lt(1000 * slower, work.decided[VC_STAGE_DOUBLE]);
}

Test(growth, simultaneous_events_need_no_big_numbers) {
    scene_maker *makers[] = {lattice, points_before_a_wall};
    for (size_t i = 0; i < sizeof makers / sizeof *makers; i++) {
        vc_work work = work_for(makers[i], 5000, NULL);
        cr_expect_lt(work.decided[VC_STAGE_BALL] + work.decided[VC_STAGE_EXACT], 10);
    }
}

/* All the lattice points on the circle of radius 5 13 17 29 37, scaled beyond the reach of
 * intervals. */
static void cocircular(scene *input, long size) {
    const long radius = 5L * 13 * 17 * 29 * 37, scale = 1000003;
    for (long x = -radius; x <= radius && size > 0; x++) {
        long y = lround(sqrt((double)(radius * radius - x * x)));
        if (x * x + y * y != radius * radius) continue;
        point(input, scale * x, scale * y);
        if (y) point(input, scale * x, -scale * y);
        size -= y ? 2 : 1;
    }
}

/* One test of each point in the sweep, and one of each short edge in the canonical form. */
Test(growth, each_point_of_a_vertex_is_tested_once) {
    enum { POINTS = 4 * 243 };
    vc_work work = work_for(cocircular, POINTS, NULL);
    cr_expect_leq(work.decided[VC_STAGE_BALL] + work.decided[VC_STAGE_EXACT], 2 * POINTS + 10,
                  "%lu", (unsigned long)(work.decided[2] * 100000 + work.decided[3]));
    cr_expect_gt(certified_count(cocircular, POINTS), POINTS);
}

static uint64_t total_of(vc_work work) {
    uint64_t total = 0;
    for (int stage = 0; stage < VC_STAGE_COUNT; stage++) total += work.decided[stage];
    return total;
}

Test(growth, ties_under_the_square_and_the_diamond_stay_cheap) {
    scene_maker *makers[] = {lattice, boxes, column, parabola, star, points_before_a_wall};
    for (size_t i = 0; i < 2 * sizeof makers / sizeof *makers; i++) {
        vc_work small = work_for(makers[i / 2], 300, test_polygons[i % 2]);
        vc_work large = work_for(makers[i / 2], 3000, test_polygons[i % 2]);
        if (total_of(large) > 16 * total_of(small) ||
            large.decided[VC_STAGE_BALL] + large.decided[VC_STAGE_EXACT] >= 10)
            cr_expect_fail("scene %zu under polygon %zu", i / 2, i % 2);
    }
}
