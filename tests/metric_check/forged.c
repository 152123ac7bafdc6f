/* False diagrams under each metric are refuted, whatever their coordinates. */
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#include "tests/metric_check/support.h"

enum { ROUNDS = 30 };

/* With the flaws, by their letters, that random forgeries must show under it. */
static const struct {
    const char *name, *map, *flaws;
    bool has_ties;
} metrics[] = {
    {"moscow", NULL, "mbzti", true},
    {"lp:3", NULL, "mbzth", true},
    {"lp:3/2", NULL, "mbzth", true},
    {"composed", NULL, "mbzti", true},
    {"altitude", "1/128 1/1048576 0 1/4194304 1/512 0", "mbi", false},
};

static const char *const flaws[] = {"m:no circle touches",    "b:runs backwards",
                                    "z:has no length",        "t:not on one ball",
                                    "i:once around infinity", "h:not convex"};

enum { METRICS = sizeof metrics / sizeof *metrics, FLAWS = sizeof flaws / sizeof *flaws };

static void expect_refuted(vc_graph *forgery, const char *metric, bool seen[FLAWS]) {
    vc_fault fault;
    place_vertices(forgery);
    for (int exhaustive = 1; exhaustive >= 0; exhaustive--)
        if (outcome_of(forgery, exhaustive, &fault) != VC_DISPROVED ||
            strstr(fault.message, "coordinates"))
            cr_assert_fail("%s: a forgery got '%s'", metric, fault.message);
    for (size_t i = 0; i < FLAWS; i++) seen[i] |= strstr(fault.message, flaws[i] + 2) != NULL;
}

static bool have_one_map(const vc_graph *a, const vc_graph *b) {
    if (a->vertex_count != b->vertex_count || a->edge_count != b->edge_count) return false;
    for (uint32_t v = 0; v < a->vertex_count; v++)
        if (a->around_start[v + 1] != b->around_start[v + 1]) return false;
    for (uint32_t i = 0; a->vertex_count && i < a->around_start[a->vertex_count]; i++)
        if (a->around[i] != b->around[i]) return false;
    return !a->edge_count || memcmp(a->edges, b->edges, a->edge_count * sizeof *a->edges) == 0;
}

/* Gives each of two canonical diagrams the points of the other. */
static void exchange(vc_graph pair[2], const char *metric, bool seen[FLAWS]) {
    if (pair[0].features.point_count != pair[1].features.point_count) return;
    if (have_one_map(pair, pair + 1)) return;
    vc_features features = pair[0].features;
    pair[0].features = pair[1].features;
    pair[1].features = features;
    for (size_t i = 0; i < 2; i++) expect_refuted(pair + i, metric, seen);
}

Test(forged, the_map_of_another_scene) {
    uint64_t seed = 4;
    for (size_t m = 0; m < METRICS; m++) {
        bool seen[FLAWS] = {false};
        for (int round = 0; round < 10 * ROUNDS; round++) {
            spots s = {.map = metrics[m].map};
            int kind = metrics[m].has_ties ? round % SPOT_KINDS : GENERIC;
            spots_fill(&s, &seed, kind, 3 + (size_t)random_below(&seed, 4), 2);
            vc_graph pair[2];
            bool is_built = spots_build(pair, &s, metrics[m].name);
            s.count--;
            spots_fill(&s, &seed, kind == GENERIC || kind == WHEEL ? kind : LATTICE, 1, 2);
            if (!is_built || !spots_build(pair + 1, &s, metrics[m].name))
                cr_assert_fail("%s, round %d: not built", metrics[m].name, round);
            exchange(pair, metrics[m].name, seen);
            for (size_t i = 0; i < 2; i++) vc_graph_clear(pair + i);
        }
        for (size_t i = 0; i < FLAWS; i++)
            if (strchr(metrics[m].flaws, flaws[i][0]) && !seen[i])
                cr_expect_fail("%s: never '%s'", metrics[m].name, flaws[i]);
    }
}

static uint32_t third_site(const vc_graph *graph, uint32_t v, vc_graph_edge edge) {
    const uint32_t *list = graph->around + graph->around_start[v];
    return list[0] + list[1] + list[2] - edge.left - edge.right;
}

/* Moves the end of the edge that leaves a vertex between two sites. */
static void hand_over(vc_graph *graph, uint32_t from, uint32_t to, uint32_t right, uint32_t left) {
    for (vc_graph_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        if (edge->from == from && edge->right == right && edge->left == left) edge->from = to;
        if (edge->to == from && edge->left == right && edge->right == left) edge->to = to;
    }
}

/* All vertices must have degree 3. */
static bool flip(vc_graph *graph, uint32_t e) {
    vc_graph_edge edge = graph->edges[e];
    if (edge.from == VC_NONE || edge.to == VC_NONE) return false;
    uint32_t back = third_site(graph, edge.from, edge), front = third_site(graph, edge.to, edge);
    if (back == front) return false;
    hand_over(graph, edge.from, edge.to, back, edge.right);
    hand_over(graph, edge.to, edge.from, front, edge.left);
    const uint32_t lists[2][3] = {{edge.left, back, front}, {back, edge.right, front}};
    memcpy(graph->around + graph->around_start[edge.from], lists[0], sizeof lists[0]);
    memcpy(graph->around + graph->around_start[edge.to], lists[1], sizeof lists[1]);
    graph->edges[e] = (vc_graph_edge){edge.to, edge.from, back, front};
    return true;
}

Test(forged, flipped_edges_and_moved_vertices) {
    for (size_t m = 0; m < METRICS; m++) {
        uint64_t seed = 5;
        bool seen[FLAWS] = {false};
        spots s = {.map = metrics[m].map};
        spots_fill(&s, &seed, GENERIC, 9, 0);
        for (uint32_t e = 0, count = 1; e < count; e++) {
            vc_graph graph;
            vc_fault fault;
            if (!spots_build(&graph, &s, metrics[m].name)) cr_assert_fail("not built");
            count = graph.edge_count;
            double *circle = graph.circles.near + 3 * (e % graph.vertex_count);
            double size = fmax(fmax(fabs(circle[0]), fabs(circle[1])), circle[2]);
            circle[e % 3] += size * (e % 4 == 0            ? 1e200
                                     : e % 4 == 1          ? 0.5
                                     : metrics[m].has_ties ? 1.2e-12
                                                           : 1e-8);
            if (outcome_of(&graph, false, &fault) != VC_DISPROVED ||
                !strstr(fault.message, "coordinates"))
                cr_expect_fail("%s: a moved vertex got '%s'", metrics[m].name, fault.message);
            if (flip(&graph, e)) expect_refuted(&graph, metrics[m].name, seen);
            vc_graph_clear(&graph);
        }
        cr_expect(seen[1], "%s", metrics[m].name);
    }
}

Test(forged, typed_claims) {
    static const char *const cases[][3] = {
        {"moscow", "|||", ""},
        {"lp:3", "1 1 |||", ""},
        {"moscow", "1 0, 2 0 ||| -1 -1 0 1", ""},
        {"moscow", "1 0, 2 0, 0 5 ||| -1 -1 0 1", "has no cell"},
        {"lp:3", "1 0, 2 0, 3 0 ||| -1 -1 0 1", "has no cell"},
        {"altitude", "1 0, 2 0, 3 0 ||| -1 -1 0 1", "has no cell"},
        {"lp:3", "1 0, 2 0, 3 0 ||| -1 -1 0 1, -1 -1 1 2", ""},
        {"lp:3", "1 0, 2 0, 3 0 ||| -1 -1 0 2, -1 -1 1 2", "more than once"},
        /* The middle site's cell ends where the three start to tie. */
        {"moscow", "1 0, 2 0, 3 0 ||| -1 -1 0 1, -1 -1 1 2", "no width at infinity"},
        {"moscow", "1 0, 2 0 ||| -1 -1 0 1, -1 -1 0 1", "infinity"},
        {"moscow", "2 0, 1 0, 2 0 ||| -1 -1 0 1, -1 -1 1 2", "coincide"},
        {"lp:3", "0 0, 0 0 ||| -1 -1 0 1", "coincide"},
        {"lp:3", "0 0, 1 0 | 0 1 ||", "not a point"},
        /* Remote from both inner sites, the tie goes by angle: the axis is theirs to its end. */
        {"moscow", "3 4, 4 3, 5 0 || 0 0 5 0 2 1 | 0 -1 2 0, 0 -1 1 2, 0 -1 0 1", ""},
        {"moscow", "3 4, 4 3, 5 0 || 0 0 5 0 1 2 | 0 -1 1 0, 0 -1 2 1, 0 -1 0 2", "no circle"},
        /* A strip of width zero that reaches the axis, and one that a site ahead cuts off. */
        {"composed", "-3 0, -2 -1, -2 1 || 0 0 3 0 1 2 | 0 -1 1 0, 0 -1 2 1, 0 -1 0 2", ""},
        {"composed", "-3 0, -2 -1, -2 1 || -2 0 1 0 1 2 | 0 -1 1 0, 0 -1 2 1, 0 -1 0 2",
         "coordinates"},
        {"composed",
         "-3 0, -2 -1, -2 1, 1 0 || -1 0 2 2 0 1 3 | 0 -1 1 0, 0 -1 3 1, 0 -1 2 3, 0 -1 0 2", ""},
        {"composed", "-3 0, -2 1, -1 2 || 0 0 3 0 2 1 | 0 -1 2 0, 0 -1 1 2, 0 -1 0 1", ""},
        {"composed", "-1 1, 0 0, 1 -1 || -1 -1 2 0 2 1 | 0 -1 2 0, 0 -1 1 2, 0 -1 0 1", ""},
        {"composed", "-3 0, -2 1, -1 2 ||| -1 -1 0 1, -1 -1 1 2", "infinity"},
        {"moscow", "3 4, 4 3, 5 0 ||| -1 -1 0 1, -1 -1 1 2", "once around"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        claim_expect_once(parse_under(cases[i][0], cases[i][1]), cases[i][2]);
}

Test(forged, powers_and_missing_callbacks) {
    static const struct {
        double power;
        vc_outcome outcome;
    } cases[] = {{3, VC_DONE},       {2, VC_DONE},      {1, VC_DISPROVED}, {0.5, VC_DISPROVED},
                 {-3, VC_DISPROVED}, {0, VC_DISPROVED}, {1e300, VC_DONE},  {1000, VC_DONE}};
    vc_fault fault;
    vc_graph graph = claim_parse("-1 0, 0 -1, 0 1, 1 0 || 0 0 1 0 1 3 2 |"
                                 "0 -1 1 0, 0 -1 3 1, 0 -1 2 3, 0 -1 0 2");
    graph.metric.kind = VC_METRIC_CUSTOM;
    cr_expect_eq(outcome_of(&graph, false, &fault), VC_NO_VERDICT);
    graph.metric.kind = VC_METRIC_LP;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vc_values_clear(&graph.metric.power);
        if (cases[i].power != 0 && !vc_values_push_double(&graph.metric.power, cases[i].power))
            break;
        if (outcome_of(&graph, true, &fault) != cases[i].outcome)
            cr_expect_fail("power %g: %s", cases[i].power, fault.message);
    }
    vc_graph_clear(&graph);
}

/* The diagram of a square, claimed for its corners after a slight shear. */
Test(forged, near_ties_are_refuted_or_left_open) {
    static const struct {
        const char *metric, *shear, *message;
    } cases[] = {{"lp:3", "1 1e-3000 0 0 1 0", "not on one ball"},
                 {"lp:3/2", "1 1e-1000 0 0 1 0", "not on one ball"},
                 {"lp:3/2", "1 1e-3000 0 0 1 0", "undecided: sites"},
                 {"moscow", "1 1e-1000 0 0 1 0", "empty circle"},
                 {"moscow", "1 1e-3000 0 0 1 0", "undecided: sites"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        spots sheared = {cases[i].shear, 4, {{-1, -1}, {-1, 1}, {1, -1}, {1, 1}}};
        vc_graph other,
            graph = parse_under(cases[i].metric, "-1 -1, -1 1, 1 -1, 1 1 || 0 0 0 0 2 3 1 |"
                                                 "0 -1 2 0, 0 -1 3 2, 0 -1 1 3, 0 -1 0 1");
        vc_fault fault;
        place_vertices(&graph);
        if (outcome_of(&graph, true, &fault)) cr_expect_fail("case %zu: %s", i, fault.message);
        if (!spots_build(&other, &sheared, "euclidean")) cr_assert_fail("not built");
        vc_values square = graph.features.xy;
        graph.features.xy = other.features.xy;
        other.features.xy = square;
        if (!outcome_of(&graph, false, &fault) || !strstr(fault.message, cases[i].message))
            cr_expect_fail("case %zu: '%s'", i, fault.message);
        vc_graph_clear(&graph);
        vc_graph_clear(&other);
    }
}
