/* Divide-and-conquer builds the certified diagram, digit for digit the incremental one. */
#include <criterion/criterion.h>

#include "kernel/model/crew.h"
#include "tests/construction/support.h"
#include "tests/divide/smooth.h"

static void build_both(vc_graph *graph, const scene *input, uint64_t seed) {
    vc_graph other;
    build_certified(graph, input,
                    (vc_construct_options){.construction = VC_BY_DIVIDE, .seed = seed});
    build_certified(&other, input, (vc_construct_options){.construction = VC_BY_INCREMENTAL});
    if (!graphs_are_identical(graph, &other))
        cr_assert_fail("seed %lu differs", (unsigned long)seed);
    vc_graph_clear(&other);
}

static void check(scene *input, uint64_t seed) {
    vc_graph graph;
    build_both(&graph, input, seed);
    vc_graph_clear(&graph);
    scene_clear(input);
}

static void try_tangles(const char *map, uint64_t rounds) {
    for (uint64_t round = 0, seed = rounds; round < rounds; round++) {
        scene input;
        scene_init(&input, map);
        scene_fill(&input, &seed, 2 + (long)(round % 6), 5);
        check(&input, seed);
    }
}

/* Many small sites, so that their disks meet vertices, joints and each other. */
static void try_crowds(const char *map, uint64_t rounds) {
    for (uint64_t round = 0, seed = rounds; round < rounds; round++) {
        scene input;
        scene_init(&input, map);
        long side = 3 + (long)(round % 12), reach = (long)(round % 3);
        for (long count = 1 + random_below(&seed, 3 * side); count > 0; count--) {
            long x = random_below(&seed, side), y = random_below(&seed, side);
            long dx = random_below(&seed, reach + 1);
            scene_segment(&input, x, y, x + dx, y + random_below(&seed, 2 * reach + 1) - reach);
        }
        check(&input, seed);
    }
}

Test(divide, tangles_on_a_lattice) {
    try_tangles(NULL, 1000);
}

Test(divide, crowds_on_a_lattice) {
    try_crowds(NULL, 1500);
    try_crowds("3 -4 0 4 3 0", 300);
}

Test(divide, every_size) {
    const char *const maps[] = {"1e300 0 0 0 1e300 0", "1e-300 0 0 0 1e-300 0",
                                "1/10 0 1e9 0 1/10 -1e9", "1e-30 0 1 0 1e-30 1/3"};
    for (size_t i = 0; i < sizeof maps / sizeof *maps; i++) {
        try_tangles(maps[i], 30);
        try_crowds(maps[i], 30);
    }
}

Test(divide, near_ties) {
    const char *const maps[] = {"1 1e-16 0 0 1 0", "1 -1e-40 0 1e-90 1 0", "1 0 0 0 1e-20 0",
                                "1e-20 0 0 0 1 0"};
    for (size_t i = 0; i < sizeof maps / sizeof *maps; i++) {
        try_tangles(maps[i], 24);
        try_crowds(maps[i], 24);
    }
}

/* Their boxes are entered in stretches, and must still hold every contact. */
Test(divide, long_segments_behind_the_sweep_line) {
    for (uint64_t round = 0, seed = 1; round < 12; round++) {
        scene input;
        scene_init(&input, round % 2 ? "1/3 0 0 0 -1/7 0" : NULL);
        for (long i = 0; i < 8; i++) scene_segment(&input, 300 * i, 0, 300 * i + 400, 2000);
        for (int i = 0; i < 400; i++) {
            long x = random_below(&seed, 3000), y = random_below(&seed, 2000);
            if (i % 8) x = 2500 + x / 6;
            scene_segment(&input, x, y, x, y);
        }
        check(&input, seed);
    }
}

/* Only the near end of a long, low trapezoid is entered, and disks must find their contacts there.
 */
Test(divide, disks_in_the_mouths_of_corridors) {
    for (uint64_t round = 0, seed = 1; round < 200; round++) {
        scene input;
        scene_init(&input, round % 2 ? "1/3 0 0 1/5 -1/7 0" : NULL);
        for (long i = 0; i < 6; i++) {
            long end = 1000 + random_below(&seed, 12);
            scene_segment(&input, 0, 10 * i, end, 10 * i + random_below(&seed, 9));
        }
        for (int i = 0; i < 8; i++) {
            long x = 995 + random_below(&seed, 25), y = random_below(&seed, 60);
            scene_segment(&input, x, y, x, y);
        }
        check(&input, seed);
    }
}

static void try_arcs(const char *map, uint64_t rounds, long most_sites) {
    for (uint64_t round = 0, seed = rounds; round < rounds; round++) {
        scene input;
        scene_init(&input, map);
        scene_fill_arcs(&input, &seed, 1 + (long)(round % 5) * (most_sites / 2), most_sites);
        check(&input, seed);
    }
}

static void try_texts(const char *const *texts) {
    const char *const maps[] = {NULL, "0 -1 0 1 0 0", "-1 0 0 0 -1 0", "3/5 -4/5 0 4/5 3/5 0"};
    for (uint64_t i = 0; texts[i / 4]; i++) {
        scene input;
        scene_init(&input, maps[i % 4]);
        scene_read(&input, texts[i / 4]);
        check(&input, i);
    }
}

Test(divide, hard_scenes_with_arcs) {
    static const char *const own[] = {
        /* On the hull: an arc behind a segment, one on both sides of a point, three on a line. */
        "1 1 ~-1 1 1 1; -2 0 2 0", "5 0 ~-5 0 5 0; 0 -6", "1 0 ~-1 0 1 0; 4 -1; 9 1 ~5 1 9 1",
        /* Arcs that touch the first and the last column between two points. */
        "0 0 ~-2 4 -5 5; 0 9", "0 0 ~2 -4 5 -5; 0 -9; 5 9",
        /* A site's disk is an arc's own circle, or touches a smooth joint or a cusp. */
        "0 5 ~-5 0 0 -5; 5 0", "0 5 ~-5 0 0 -5; 5 0 ~7 0 5 0", "0 0 ~4 0 0 0; 0 0 ~6 0 0 0; 2 0",
        /* The conic of the two arcs has a second branch. */
        "-5 0 ~0 5 5 0; -1 6 ~0 7 1 6; -9 9; 9 9", NULL};
    try_texts(own);
    try_texts(scenes_with_arcs);
}

Test(divide, tangles_with_arcs) {
    try_arcs(NULL, 200, 3);
    try_arcs("3/50 -4/50 1/3 4/50 3/50 7", 20, 10);
    try_arcs("1e300 0 0 0 1e300 0", 10, 3);
    try_arcs("1e-30 0 1 0 1e-30 1/3", 10, 3);
}

Test(divide, named_degeneracies) {
    static const struct {
        const char *name, *sites;
        uint32_t vertices, edges, degree; /* the highest */
    } cases[] = {
        {"nothing", "", 0, 0, 0},
        {"one point", "1 1", 0, 0, 0},
        {"a column, where every disk is infinite", "0 0; 0 1; 0 2; 0 5", 0, 3, 0},
        {"a row", "0 0; 1 0; 2 0; 5 0", 0, 3, 0},
        {"a vertical segment", "0 0 0 1", 2, 4, 2},
        {"a straight joint on the hull", "0 0 1 0 2 0", 3, 6, 2},
        {"segments and a point in line", "0 0 1 0; 2 0; 3 0 4 0", 4, 10, 2},
        {"a site's disk is a vertex's", "-5 0; 0 5; 0 -5; 5 0", 1, 4, 4},
        {"eight points on a circle", "-5 0; 0 5; 0 -5; 5 0; 3 4; -3 4; 4 -3; -4 -3", 1, 8, 8},
        {"a square", "0 0 2 0 2 2 0 2 0 0", 5, 12, 4},
        {"a square with straight joints", "0 0 1 0 2 0 2 1 2 2 1 2 0 2 0 1 0 0", 9, 20, 8},
        {"a site's disk touches a straight joint", "0 -1 0 0 0 1; 2 0", 6, 10, 3},
        {"a cross", "-1 0 1 0; 0 -1 0 1", 9, 16, 4},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scene input;
        scene_init(&input, NULL);
        scene_parse(&input, cases[i].sites);
        vc_graph graph;
        build_both(&graph, &input, i);
        uint32_t degree = 0;
        for (uint32_t v = 0; v < graph.vertex_count; v++)
            if (graph.around_start[v + 1] - graph.around_start[v] > degree)
                degree = graph.around_start[v + 1] - graph.around_start[v];
        cr_expect_eq(graph.vertex_count, cases[i].vertices, "%s: %u", cases[i].name,
                     graph.vertex_count);
        cr_expect_eq(graph.edge_count, cases[i].edges, "%s: %u", cases[i].name, graph.edge_count);
        cr_expect_eq(degree, cases[i].degree, "%s: %u", cases[i].name, degree);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

static uint64_t build_on(vc_graph *graph, const scene *input, unsigned threads) {
    vc_crew crew = {.helpers = threads - 1};
    vc_work work = {.crew = &crew};
    vc_fault fault = {0};
    uint32_t *corner_point = NULL;
    uint64_t steps = 0;
    vc_construct_options options = {.construction = VC_BY_DIVIDE, .steps = &steps};
    *graph = (vc_graph){0};
    if (vc_split(&graph->features, &corner_point, &input->sites, &work, &fault) ||
        vc_construct(graph, &options, &work, &fault))
        cr_assert_fail("%s", fault.message);
    free(corner_point);
    vc_work_clear(&work);
    return steps;
}

/* Scenes with several tasks in each phase, and with large faces beside small ones. */
Test(divide, threads_change_neither_the_diagram_nor_the_steps) {
    enum { POINTS, TRIANGLES, ARCS, KINDS };
    for (uint64_t kind = 0, seed = 1; kind < KINDS; kind++) {
        scene input;
        scene_init(&input, NULL);
        if (kind == ARCS) scene_smooth_sites(&input, 2500, true, seed);
        for (long i = 0; kind != ARCS && i < (kind == POINTS ? 40000 : 4500); i++) {
            long x = 9 * (i % 200) + random_below(&seed, 4),
                 y = 9 * (i / 200) + random_below(&seed, 4);
            long size = kind == TRIANGLES && i % 3 == 0 ? 3 : 0;
            scene_segment(&input, x, y, x + size, y);
            if (size) scene_segment(&input, x, y, x, y + size);
            if (size) scene_segment(&input, x + size, y, x, y + size);
        }
        vc_graph alone, shared;
        uint64_t steps = build_on(&alone, &input, 1);
        for (unsigned threads = 2; threads <= 7; threads += 5) {
            cr_expect_eq(build_on(&shared, &input, threads), steps);
            cr_expect(graphs_are_identical(&alone, &shared));
            vc_graph_clear(&shared);
        }
        vc_graph_clear(&alone);
        build_certified(&alone, &input, (vc_construct_options){.construction = VC_BY_DIVIDE});
        vc_graph_clear(&alone);
        scene_clear(&input);
    }
}
