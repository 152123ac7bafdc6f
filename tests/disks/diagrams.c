/* Which scenes count as disks, and their diagrams with and without cuts. */
#include <criterion/criterion.h>

#include "algorithms/canonical/dissolve.h"
#include "algorithms/disks.h"
#include "certify/certify.h"
#include "kernel/geometry/split/disks.h"
#include "kernel/model/compare.h"
#include "tests/construction/support.h"

/* Returns the number of predicates, which is 0 if the scene is not one of disks. */
static uint64_t build_whole(vc_graph *graph, const scene *input, uint64_t seed) {
    vc_work work = {0};
    vc_fault fault = {0};
    *graph = (vc_graph){0};
    if (vc_split_disks(&graph->features, &input->sites, &work, &fault) ||
        (graph->features.curve_count && vc_construct_disks(graph, seed, &work, &fault)))
        cr_assert_fail("%s", fault.message);
    vc_work_clear(&work);
    uint64_t count = 1;
    for (int stage = 0; stage < VC_STAGE_COUNT; stage++) count += work.decided[stage];
    return graph->features.curve_count ? count : 0;
}

static void hold_against_cuts(const vc_graph *graph, const scene *input) {
    vc_work work = {0};
    vc_fault fault = {0};
    vc_objection objection;
    vc_graph cut, whole = {0};
    vc_prove_options proof = {.sites = &input->sites, .rounded = true};
    build_certified(&cut, input, (vc_construct_options){0});
    if (vc_prove_graph(graph, &proof, &work, &objection, &fault) ||
        vc_dissolve_cuts(&whole, &cut, &fault) || vc_renumber_disks(&whole, &work, &fault) ||
        vc_graph_compare(graph, &whole, &fault))
        cr_assert_fail("%s", fault.message);
    vc_graph_clear(&cut);
    vc_graph_clear(&whole);
    vc_work_clear(&work);
}

/* NULL stands for a scene that is not one of disks. */
Test(disks, known_diagrams) {
    static const char *const cases[][2] = {
        {"5 0 ~-5 0 5 0; 0 5 ~0 -5 0 5", "0 0 5 [0], "},
        {"5 0 ~-5 0 5 0; 9 0", "0 0 5 [1], -1>-1 0|1, "},
        {"0 2 ~0 8 0 2; 0 -2 ~0 -8 0 -2; 0 0",
         "2.66667 0 2.66667 [0 1 2], -2.66667 0 2.66667 [0 2 1], 0 -5 3 [1], 0 5 3 [2], "
         "0>1 1|0, 0>-1 2|1, 0>1 0|2, 1>-1 1|2, "},
        {"5 0 ~-5 0 5 0; 3 4", NULL},
        {"5 0 ~-5 0 5 0; 1 2", NULL},
        {"5 0 ~-5 0 5 0; 4 0 ~-4 0 4 0", NULL},
        {"5 0 ~-5 0 5 0; 5 0 ~7 0 5 0", NULL},
        {"1 1 ~-1 -1 1 1; 1 1 ~5 5 1 1", NULL},
        {"5 0 ~-5 0 5 0; 8 0 9 0", NULL},
        {"5 0 ~0 5 -5 0", NULL},
        {"0 0; 1 1", NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scene input;
        vc_graph graph;
        scene_init(&input, NULL);
        scene_read(&input, cases[i][0]);
        bool is_of_disks = build_whole(&graph, &input, 0) != 0;
        cr_expect(cases[i][1] ? is_described_as(&graph, cases[i][1]) : !is_of_disks, "%s",
                  cases[i][0]);
        if (is_of_disks) hold_against_cuts(&graph, &input);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

/* Adds disks on a small lattice, of which only the last may meet another. True if it does not. */
static bool scatter(scene *input, uint64_t *seed, long count) {
    long disks[100][3], laid = 0, side = 6 + count / 2;
    bool is_apart = true;
    for (long attempt = 0; attempt < count; attempt++) {
        long x = random_below(seed, side), y = random_below(seed, side);
        long radius = laid ? random_below(seed, 4) : 1;
        is_apart = true;
        for (long i = 0; i < laid; i++) {
            long dx = x - disks[i][0], dy = y - disks[i][1], reach = radius + disks[i][2];
            is_apart &= dx * dx + dy * dy > reach * reach || (!dx && !dy && reach == 2 * radius);
        }
        if (!is_apart && attempt + 1 < count) continue;
        disks[laid][0] = x;
        disks[laid][1] = y;
        disks[laid++][2] = radius;
        if (radius) {
            scene_circle(input, x, y, 0, radius);
            continue;
        }
        scene_corner(input, x, y);
        scene_end_path(input, VC_PATH_POINT);
        scene_end_site(input);
    }
    return is_apart;
}

Test(disks, are_told_from_other_scenes_and_match_the_diagram_with_cuts) {
    static const char *const maps[] = {NULL,
                                       "1 -1 0 1 1 0",
                                       "1/10 0 1/3 0 1/10 7",
                                       "1e-320 0 0 0 1e-320 0",
                                       "1e300 0 0 0 1e300 0",
                                       "1 0 1e20 0 1 -1e17"};
    for (uint64_t round = 0, seed = 1; round < 360; round++) {
        scene input;
        vc_graph graph;
        long count = round % 7 ? 2 + random_below(&seed, 10) : 100;
        scene_init(&input, maps[round % 6]);
        bool is_apart = scatter(&input, &seed, count);
        if (is_apart != (build_whole(&graph, &input, round) != 0))
            cr_assert_fail("round %lu", (unsigned long)round);
        if (is_apart && (count < 100 || round % 6 == 0)) hold_against_cuts(&graph, &input);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

/* Each small disk has its centre in the large one's cell, which so gets thousands of edges. */
Test(disks, a_cell_with_many_edges_is_not_searched_whole) {
    enum { COUNT = 4000 };
    const double radius = 1e12;
    scene input;
    vc_graph graph;
    scene_init(&input, NULL);
    scene_circle(&input, 0, 0, (long)radius - 4, 0);
    for (int i = 0; i < COUNT; i++)
        scene_circle(&input, lround(radius * cos(6.0 * i / COUNT)),
                     lround(radius * sin(6.0 * i / COUNT)), 1, 0);
    cr_expect(build_whole(&graph, &input, 0) < UINT64_C(150) * COUNT && graph.edge_count == COUNT);
    vc_graph_clear(&graph);
    scene_clear(&input);
}

/* Each circle has many irrational points, and indices show that they tie. */
Test(disks, crossing_circles_need_no_exact_stage) {
    scene input;
    vc_graph cut = {0};
    vc_work work = {0};
    vc_fault fault;
    uint32_t *corner_point = NULL;
    uint64_t seed = 1;
    scene_init(&input, NULL);
    for (long i = 0; i < 64; i++) {
        long x = i % 8 * 100000 + random_below(&seed, 30000);
        long y = i / 8 * 100000 + random_below(&seed, 30000);
        scene_circle(&input, x, y, 40000 + random_below(&seed, 30000), 0);
    }
    cr_assert(!vc_split(&cut.features, &corner_point, &input.sites, &work, &fault) &&
              !vc_construct(&cut, &(vc_construct_options){0}, &work, &fault));
    cr_expect(cut.features.point_count > 256 && work.decided[VC_STAGE_EXACT] == 0);
    free(corner_point);
    vc_work_clear(&work);
    vc_graph_clear(&cut);
    scene_clear(&input);
}

/* Each index of a cut diagram in turn is changed to its neighbour, or to one far out of range. */
Test(disks, a_damaged_cut_diagram_gets_no_verdict) {
    scene input;
    vc_graph cut;
    vc_fault fault;
    scene_init(&input, NULL);
    scene_read(&input, "0 2 ~0 8 0 2; 0 -2 ~0 -8 0 -2; 0 0; 20 1");
    build_certified(&cut, &input, (vc_construct_options){0});
    uint32_t listed = cut.around_start[cut.vertex_count], passed = 0;
    for (uint32_t i = 0; i < 2 * (listed + 2 * cut.edge_count); i++) {
        uint32_t k = i / 2 - listed, *index = cut.around + i / 2 % listed;
        if (i / 2 >= listed) index = k % 2 ? &cut.edges[k / 2].from : &cut.edges[k / 2].right;
        uint32_t right = *index;
        vc_graph whole = {0};
        *index = i % 2 ? right + 1 : 1U << 30;
        passed += vc_dissolve_cuts(&whole, &cut, &fault) != VC_NO_VERDICT;
        *index = right;
        vc_graph_clear(&whole);
    }
    cr_expect_eq(passed, 0);
    vc_graph_clear(&cut);
    scene_clear(&input);
}
