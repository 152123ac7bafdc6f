/* Lp diagrams: against the definition, against each other, and at their ties and limits. */
#include "tests/lp/support.h"

#include "kernel/geometry/lp/inquiry.h"
#include "kernel/model/doubt.h"

static bool are_balls_empty(const vc_graph *graph) {
    for (size_t v = 0; v < graph->vertex_count; v++) {
        const double *circle = graph->circles.near + 3 * v;
        double slack = 1e-11 * (fabs(circle[0]) + fabs(circle[1]) + circle[2]);
        for (uint32_t p = 0; p < graph->features.point_count; p++)
            if (lp_distance(graph, circle, site_of(graph, p)) < circle[2] - slack) return false;
        for (uint32_t i = graph->around_start[v]; i < graph->around_start[v + 1]; i++)
            if (lp_distance(graph, circle, site_of(graph, graph->around[i])) > circle[2] + slack)
                return false;
    }
    return true;
}

Test(lp, both_algorithms_build_the_diagram) {
    static const char *const powers[] = {"3", "4", "7", "3/2", "137/100", "12"};
    static const char *const maps[] = {NULL, "1/3 0 1/7 0 1/3 0", "1 1 0 1 -1 0", "1 1e-20 0 0 1 0",
                                       "1e200 0 0 0 1e200 0"};
    static const long sides[] = {2, 3, 4, 5, 8, 13, 1000};
    uint64_t seed = 1;
    for (int i = 0; i < 210; i++) {
        scene input;
        vc_graph swept, grown;
        vc_work work = {0};
        scene_init(&input, maps[i % 5]);
        scatter(&input, &seed, sides[i % 7], 1 + random_below(&seed, 16));
        build_lp(&swept, &input, powers[i % 6], VC_BY_SWEEP, &work);
        build_lp(&grown, &input, powers[i % 6], VC_BY_INCREMENTAL, &work);
        cr_expect(graphs_are_identical(&swept, &grown) && are_balls_empty(&swept), "scene %d", i);
        vc_graph_clear(&swept);
        vc_graph_clear(&grown);
        scene_clear(&input);
    }
}

/* On a sparse lattice, most of these balls differ from their squares or diamonds in ties alone. */
Test(lp, extreme_powers_are_decided) {
    static const char *const powers[] = {"1001",     "1000000",   "1000000000000000000000000000000",
                                         "100001/7", "1001/1000", "100001/100000"};
    static const long sides[] = {4, 6, 9, 13, 1000};
    uint64_t seed = 5;
    for (int i = 0; i < 30; i++) {
        scene input;
        vc_graph swept, grown;
        vc_work work = {0};
        scene_init(&input, NULL);
        scatter(&input, &seed, sides[i % 5], 12);
        build_lp(&swept, &input, powers[i % 6], VC_BY_SWEEP, &work);
        build_lp(&grown, &input, powers[i % 6], VC_BY_INCREMENTAL, &work);
        cr_expect(graphs_are_identical(&swept, &grown) && (i % 6 > 3 || are_balls_empty(&swept)),
                  "scene %d", i);
        vc_graph_clear(&swept);
        vc_graph_clear(&grown);
        scene_clear(&input);
    }
}

/* 1^3 + 12^3 = 9^3 + 10^3. The third scene is of three ways to write 15170835645 as two cubes, from
 * the centre (-1/3, -1/3), which no symmetry finds. */
static const char taxicab[] = "172 -823; 236 -819; -578 717; -823 172";

Test(lp, ties_make_one_vertex) {
    static const struct {
        const char *power, *map, *points;
        uint32_t vertices, edges;
    } cases[] = {
        {"3", NULL, "1 12; -9 10; -12 -1; 10 -9; 9 10", 1, 5},
        {"4", NULL, "59 158; -133 134; -158 -59; 134 -133", 1, 4},
        {"3", NULL, taxicab, 1, 4},
        {"3", "1 1e-300 0 0 1 0", taxicab, 2, 5},
        {"3", "1 1e-2000 0 0 1 0", taxicab, 2, 5},
        {"3", "1 0 1e-2000 0 1 0", taxicab, 1, 4},
        {"3", NULL, "100 223; -113 220; -170 193; 170 193", 1, 4},
        {"4", "1 1e-2000 7 0 1 7", "59 158; -133 134; -158 -59; 134 -133", 2, 5},
        {"8", "1 1e-2000 0 0 1 0", "0 3; 3 0; 9 4; 4 9", 2, 5},
        {"4", NULL, taxicab, 2, 5},
        {"3/2", NULL, "1 2; -2 1; -1 -2; 2 -1", 1, 4},
        {"3/2", NULL, "0 3; 0 -3; 7 1; 7 -1", 1, 4},
        {"22/7", NULL, "0 3; 3 0; 9 4; 4 9", 1, 4},
        {"22/7", "1 1e-100 0 0 1 0", "0 3; 3 0; 9 4; 4 9", 2, 5},
        {"1000001/1000000", NULL, "7 1; 9 3; 7 5", 1, 3},
        {"1000000000000000000000000000000", NULL, "2 4; 3 8; 0 5; 4 1", 3, 6},
        {"1000", NULL, "0 0; 0 1; 0 2; 5 0; 5 1; 5 2", 2, 7},
        {"101/100", NULL, "0 0; 3 1; 5 2", 1, 3},
        {"3", NULL, "0 0; 2 1; 4 2; 8 4; 6 3", 0, 4},
    };
    for (size_t i = 0; i < 2 * sizeof cases / sizeof *cases; i++) {
        scene input;
        vc_graph graph;
        vc_work work = {0};
        scene_init(&input, cases[i / 2].map);
        scene_parse(&input, cases[i / 2].points);
        build_lp(&graph, &input, cases[i / 2].power, i % 2 ? VC_BY_SWEEP : VC_BY_INCREMENTAL,
                 &work);
        cr_expect(graph.vertex_count == cases[i / 2].vertices &&
                      graph.edge_count == cases[i / 2].edges && are_vertices_refined(&graph, NULL),
                  "case %zu: %u vertices, %u edges", i / 2, graph.vertex_count, graph.edge_count);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

/* Points are numbered by (x, y). Each case compares the balls of two triples. */
Test(lp, times_are_ordered_exactly) {
    static const struct {
        const char *power, *points;
        uint32_t a[3], b[3];
        int sign;
    } cases[] = {
        {"3", taxicab, {1, 2, 3}, {0, 1, 3}, 0},
        {"3",
         "-823 9172; -578 717; -578 9717; 172 -823; 236 -819; 236 8181",
         {1, 3, 4},
         {0, 2, 5},
         0},
        /* Each ball passes x = 8 by about (3/4)^P. The second is wider by (1/2)^P, which moves its
         * centre down towards its right point, so it passes by less. */
        {"1000000", "0 1; 0 52; 4 4; 4 54; 8 -3; 8 47", {0, 2, 4}, {1, 3, 5}, 1},
        /* Congruent balls that reach to about 10^(10^5), one of them a unit farther. */
        {"1000001/1000000", "0 2; 1 0; 1 52; 2 50; 3 9; 4 59", {0, 1, 4}, {2, 3, 5}, -1},
        {"3/2", "0 0; 0 50; 1 5; 1 45; 7 2; 7 48", {0, 2, 4}, {1, 3, 5}, 0},
        {"3/2", "0 0; 1 50; 1 5; 2 45; 7 2; 8 48", {0, 1, 4}, {2, 3, 5}, -1},
        {"3/2", "-2 50; 0 0; 0 56; 2 50; 3 -1; 3 1", {0, 2, 3}, {1, 4, 5}, 0},
        {"3/2", "0 -1; 0 1; 1 47; 1 53; 9 0; 9 50", {0, 1, 4}, {2, 3, 5}, 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scene input;
        vc_graph graph;
        vc_geometry geometry;
        vc_work work = {0};
        scene_init(&input, NULL);
        scene_parse(&input, cases[i].points);
        split_under(&graph, &input, cases[i].power);
        cr_expect(vc_geometry_open(&geometry, &graph, &work) &&
                      vc_lp_inquire_times(&geometry, cases[i].a, cases[i].b) == cases[i].sign &&
                      !vc_is_in_doubt(&work),
                  "case %zu", i);
        vc_geometry_clear(&geometry);
        vc_work_clear(&work);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

Test(lp, only_inexact_powers_have_a_limit) {
    for (int i = 0; i < 4; i++) {
        scene input;
        vc_graph graph;
        vc_work work = {0};
        vc_fault fault;
        scene_init(&input, "1 1e-1500 0 0 1 0");
        scene_parse(&input,
                    i < 2 ? "1 12; -9 10; -12 -1; 10 -9" : "1 144; -81 100; -144 -1; 100 -81");
        split_under(&graph, &input, i < 2 ? "3" : "3/2");
        vc_construct_options how = {.construction = i % 2 ? VC_BY_SWEEP : VC_BY_INCREMENTAL};
        vc_outcome outcome = vc_construct(&graph, &how, &work, &fault);
        cr_expect(i < 2 ? outcome == VC_DONE && graph.vertex_count == 2
                        : outcome == VC_NO_VERDICT && strstr(fault.message, "undecided: sites"),
                  "case %d", i);
        vc_work_clear(&work);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

Test(lp, doubles_and_symmetry_decide_ordinary_scenes) {
    uint64_t seed = 2;
    for (int i = 0; i < 4; i++) {
        scene input;
        vc_graph graph;
        vc_work work = {0};
        scene_init(&input, NULL);
        scatter(&input, &seed, i % 2 ? 30 : 1000000000, 1000);
        build_lp(&graph, &input, i < 2 ? "3" : "3/2", VC_BY_SWEEP, &work);
        cr_expect(100 * work.decided[VC_STAGE_BALL] < work.decided[VC_STAGE_DOUBLE], "case %d", i);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

static bool holds_slope(const vc_lp_power *power, vc_bounded t, double offset) {
    vc_bounded found = vc_lp_slope(power, t);
    arb_ptr n = _arb_vec_init(3);
    arb_set_d(n, t.mid);
    arb_set_d(n + 1, offset);
    arb_add(n, n, n + 1, ARF_PREC_EXACT);
    vc_enclose_level(n + 1, n + 2, n, vc_lp_raising(power, 200));
    arb_set_d(n, found.mid);
    mag_set_d(arb_radref(n), found.rad * VC_RADIUS_SLACK);
    bool holds = isfinite(found.rad) && arb_contains(n, n + 2);
    _arb_vec_clear(n, 3);
    return holds;
}

Test(lp, powers_in_doubles_hold_the_truth) {
    static const char *const powers[] = {"3", "8", "3/2", "22/7", "1000001/1000000", "1999/1000"};
    uint64_t seed = 3;
    scene empty;
    scene_init(&empty, NULL);
    for (size_t i = 0; i < sizeof powers / sizeof *powers; i++) {
        vc_graph graph;
        vc_lp_power power;
        split_under(&graph, &empty, powers[i]);
        vc_lp_power_init(&power, &graph.metric.power);
        bool holds = true;
        for (int k = 0; k < 600; k++) {
            double mid = ldexp((double)random_below(&seed, 1999) / 999 - 1, -k % 300);
            double rad = k % 2 ? 0 : ldexp(fabs(mid), 2 - k % 62);
            holds &= holds_slope(&power, (vc_bounded){mid, rad}, k % 4 ? rad : -rad);
        }
        cr_expect(holds, "%s", powers[i]);
        vc_lp_power_clear(&power);
        vc_graph_clear(&graph);
    }
    scene_clear(&empty);
}
