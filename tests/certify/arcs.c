/* Diagrams with arcs, typed in: true ones, and a forgery for each premise. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/certify/claims.h"

#define CIRCLE "-1 -1 1 0 0 25"
#define LONE_CIRCLE "| " CIRCLE " | 0 0 5 0 |"
#define LOOP "5 0 | 0 0 1 0 0 25 | 5 0 0 1 1, 0 0 5 1 | 0 1 1 1 0, 0 -1 1 1 3"
#define BOW_VERTICES "| 5 0 0 2 0, -5 0 0 2 1, 0 0 5 2 1 0 |"
#define BOW_EDGES "0 2 0 2 0, 0 -1 2 0 1, 1 2 2 1 0, 1 -1 1 2 2, 2 -1 0 1 0"
#define BOW "5 0, -5 0 | 0 1 1 0 0 25" BOW_VERTICES BOW_EDGES
#define HALVES \
    "5 0, -5 0 | 0 1 1 0 0 25, 1 0 1 0 0 25 | 5 0 0 2 3, -5 0 0 2 3, 0 0 5 2 3 |" \
    "0 2 3 2 0, 1 2 2 3 0, 0 -1 2 3 3, 1 -1 3 2 3"
#define HALF_DISK "5 0, -5 0 | 0 1 1 0 0 25, 1 0"
#define HALF_DISK_EDGES "0 1 3 2 0, 0 -1 0 3 2, 0 -1 2 0 1, 1 -1 1 2 2, 1 -1 3 1 1"
/* Two points in a circle, whose two ellipses cross at (0, 1.6) and (0, -1.6). */
#define PAIR_VERTICES "| 0 1.6 3.4 2 0 1, 0 -1.6 3.4 2 1 0 |"
#define PAIR_EDGES "1 0 0 1 0, 0 1 0 2 0, 1 0 1 2 0"
#define PAIR "-3 0, 3 0 |" CIRCLE PAIR_VERTICES PAIR_EDGES
/* Round the disk of radius 3 at the origin; the last is given. */
#define FOUR_CIRCLES(last) \
    "| -1 -1 1 -3 -4 4, -1 -1 1 3 -4 4, -1 -1 1 3 4 4, -1 -1 1 " last \
    "| 0 0 3 0 1 2 3, -3 -4 2 0, 3 -4 2 1, 3 4 2 2, -3 4 2 3 |" \
    "0 -1 1 0 3, 0 -1 2 1 3, 0 -1 3 2 3, 0 -1 0 3 3"

typedef struct {
    const char *graph, *verdict, *sites;
} claim;

static const claim claims[] = {
    {LONE_CIRCLE, "", "5 0 ~-5 0 5 0"},
    {LONE_CIRCLE, "", "3 4 ~-3 -4 3 4"},
    {LOOP, "", "5 0 5 0 ~-5 0 5 0"},
    {BOW, "", "-5 0 ~3 4 5 0"},
    {HALVES, "", "5 0 ~0 5 -5 0 ~0 -5 5 0"},
    {PAIR, "", NULL},
    {HALF_DISK "| 5 0 0 2 3 0, -5 0 0 3 2 1 |" HALF_DISK_EDGES, "", "5 0 ~0 5 -5 0 5 0"},
    {"1 2 |" CIRCLE "|| -1 -1 0 1 4", "", NULL},
    {"|" CIRCLE ", -1 -1 -1 10 0 4 | 0 0 5 0, 10 0 2 1 | -1 -1 0 1 1", "", NULL},
    {"|" CIRCLE ", -1 -1 1 0 0 4 | 0 0 2 1 | -1 -1 1 0 5", "", NULL},
    {"5 0 | 0 0 1 0 0 25, 0 0 1 3 0 4 | 5 0 0 1 2 2 1, 3 0 2 2 | 0 0 2 1 1, 0 1 2 2 0, 0 -1 1 1 3",
     "", NULL},
    {"0 0 | 0 0 1 -1 0 1, 0 0 1 2 0 4 | 0 0 0 2 1 1 2, -1 0 1 1, 2 0 2 2 |"
     "0 -1 1 2 3, 0 -1 2 1 3, 0 1 1 1 0, 0 2 2 2 0",
     "", NULL},

    {LONE_CIRCLE, "an arc of a site is not made of features", "6 0 ~-6 0 6 0"},
    {LONE_CIRCLE, "a corner of a site is not a feature", "5 0 ~0 5 -5 0 ~0 -5 5 0"},
    {LOOP, "a point is neither a corner nor a crossing", "5 0 ~-5 0 5 0"},
    {BOW, "an arc of a site is not made of features", "-5 0 ~3 -4 5 0"},
    {BOW, "an arc of a site is not made of features", "-5 0 ~0 4 5 0"},
    {BOW, "an arc of a site is not made of features", "5 0 ~-5 0 5 0"},
    {BOW, "a segment of a site is not made of features", "-5 0 5 0"},
    {HALVES, "a feature lists a site that it is not on", "5 0 ~0 5 -5 0"},
    {"0 0, 2 0, 1 1 | 0 2, 2 1 ||", "an arc of a site is not made of features", "0 0 ~1 1 2 0"},

    {"| -1 -1 1 0 0 0 | 0 0 0 0 |", "no positive radius", NULL},
    {"| -1 -1 1 0 0 -25 | 0 0 5 0 |", "no positive radius", NULL},
    {"| -1 -1 1 inf 0 25 | 0 0 5 0 |", "is not rational", NULL},
    {"| -1 -1 2 0 0 25 | 0 0 5 0 |", "turns neither way", NULL},
    {"5 0 | 0 -1 1 0 0 25 ||", "an end of an arc is not a point feature", NULL},
    {"5 0, 5 0 | 0 1 1 0 0 25 ||", "two points at one place", NULL},
    {"5 0, -5 0 | 0 1 1 0 1 25" BOW_VERTICES BOW_EDGES, "is not on its circle", NULL},

    {"5 0, -5 0 | 0 1 1 0 0 25 ||", "no vertex on the end of a curve", NULL},
    {"|" CIRCLE "| 0 0 5 0, 0 0 5 0 |", "two vertices are on one point or centre", NULL},
    {"1 2 |" CIRCLE "| 1 2 1 0 |", "an edge is missing", NULL},
    {PAIR ", 1 0 0 1 0", "two edges leave a vertex", NULL},
    {"1 2 |" CIRCLE "|| -1 -1 0 1 5", "on a side of a point", NULL},
    {"-3 0, 3 0 |" CIRCLE PAIR_VERTICES "1 0 0 1 0, 0 1 0 2 4, 1 0 1 2 0", "closed with an end",
     NULL},
    {"-3 0, 3 0 |" CIRCLE PAIR_VERTICES "1 0 0 1 0, 0 1 0 2 2, 1 0 1 2 0", "on both sides", NULL},
    {HALF_DISK "| 5 0 0 2 3, -5 0 0 3 2 | 0 1 3 2 0, 0 1 2 3 3", "do not match its angles", NULL},
    {"5 0, -5 0 | 0 1 1 0 0 25, 1 0 1 0 0 25 | 5 0 0 2 3, -5 0 0 2 3 | 0 1 3 2 0, 0 1 2 3 3",
     "both ends of a spoke edge", NULL},
    {"5 0 | 0 0 1 0 0 25 | 5 0 0 1 1, 0 0 5 1 | 0 1 1 1 3, 0 -1 1 1 0", "not at its centre", NULL},
    {"3 0 |" CIRCLE "| 4 0 1 0 1 | 0 0 0 1 0", "lists only two features", NULL},

    /* A fourth circle that is a mirror image, one that is nearly so, and one of another size. */
    {FOUR_CIRCLES("-3 4 4"), "", NULL},
    {FOUR_CIRCLES("-3 4.000000000000001 4"), "no circle touches all features", NULL},
    {FOUR_CIRCLES("-3 4 4.000000000000001"), "no circle touches all features", NULL},
    {FOUR_CIRCLES("-3 4 1"), "no circle touches all features", NULL},

    /* The wrong root, a point beyond the centre of an arc, and one off the circle of a centre. */
    {"-3 0, 3 0 |" CIRCLE "| 0 -1.6 3.4 2 0 1, 0 1.6 3.4 2 1 0 |" PAIR_EDGES, "not within 1e-12",
     NULL},
    {"-13 0, 13 0 |" CIRCLE PAIR_VERTICES PAIR_EDGES, "reaches the centre", NULL},
    {"5 0, -5 0, 0 -6 | 0 1 1 0 0 25 | 5 0 0 3 0, -5 0 0 3 1, 0 0 5 3 1 2 0 |"
     "0 2 0 3 0, 0 -1 3 0 1, 1 2 3 1 0, 1 -1 1 3 2, 2 -1 2 1 0, 2 -1 0 2 0",
     "no circle touches all features", NULL},
    {"|" CIRCLE "| 0 0 5.00000000001 0 |", "not within 1e-12", NULL},

    {"1 2 |" CIRCLE "|| -1 -1 0 1 0", "no bisector of its kind", NULL},
    {"9 2 |" CIRCLE "| 0 0 5 1 | -1 -1 0 1 6", "no bisector of its kind", NULL},
    {"9 2 |" CIRCLE "|| -1 -1 0 1 4", "no bisector of its kind", NULL},
    {"3 4 |" CIRCLE "|| -1 -1 0 1 4", "no bisector of its kind", NULL},
    {"|" CIRCLE "|| -1 -1 0 0 5", "meet on it", NULL},
    {"|" CIRCLE ", -1 -1 1 7 0 4 | 0 0 5 0, 7 0 2 1 | -1 -1 0 1 3", "meet on it", NULL},
    {"|" CIRCLE ", -1 -1 1 3 0 4 | 3 0 2 1 | -1 -1 1 0 5", "meet on it", NULL},
    {"|" CIRCLE ", -1 -1 1 0 0 49 | 0 0 7 1 | -1 -1 1 0 5", "meet on it", NULL},

    /* A cusp in the wrong order, two segments in one place, and one vertex taken for two. */
    {"5 0 | 0 0 1 0 0 25, 0 0 1 3 0 4 | 5 0 0 2 1 1 2, 0 0 5 1 | 0 0 1 2 1, 0 1 1 1 0, 0 -1 2 2 3",
     "meet on it", NULL},
    {"0 0, 4 0 | 0 1, 0 1," CIRCLE "| 0 0 0 2 3 0, 4 0 0 3 2 1 |"
     "0 1 3 2 1, 0 -1 0 3 0, 0 -1 2 0 1, 1 -1 1 2 2, 1 -1 3 1 0",
     "meet on it", NULL},
    {"0 0, 6 0, 6 8, 0 8 |" CIRCLE "| 3 4 5 0 1 2, 3 4 5 0 2 3 |"
     "0 -1 1 0 0, 0 -1 2 1 0, 0 1 0 2 0, 1 -1 3 2 0, 1 -1 0 3 0",
     "has no length", NULL},

    /* An inner spoke that passes the centre, and edges that go twice round their points. */
    {"5 0 | 0 0 1 0 0 25 | 5 0 0 1 1 | 0 -1 1 1 0, 0 -1 1 1 3", "do not go over it just once",
     NULL},
    {"-3 0, 3 0 |" CIRCLE "| 0 1.6 3.4 2 0 1, 0 -1.6 3.4 2 1 0, 0 1.6 3.4 2 0 1, 0 -1.6 3.4 2 1 0 |"
     "1 0 0 1 0, 3 2 0 1 0, 0 3 0 2 0, 2 1 0 2 0, 1 2 1 2 0, 3 0 1 2 0",
     "do not go over it just once (feature 1", NULL},
    {"|" CIRCLE "||", "do not go over it just once", NULL},
    {"1 2 |" CIRCLE "| 0 0 5 1 | -1 -1 0 1 4", "do not go over it just once", NULL},
    {"1 2 |" CIRCLE "|| -1 -1 0 1 4, -1 -1 0 1 4", "a second face", NULL},
    {"1 2, -1 0 |" CIRCLE "|| -1 -1 0 2 4, -1 -1 1 2 4", "a second face", NULL},
    /* A component in the wrong face, both ways. */
    {"|" CIRCLE ", -1 -1 1 1 0 4 | 0 0 5 0, 1 0 2 1 |", "around more than once", NULL},
    {"1 2, 20 0 |" CIRCLE "|| -1 -1 0 2 4", "around more than once", NULL},
    {"1 2, 20 0 |" CIRCLE "| 0 0 5 2 | -1 -1 1 2 2, -1 -1 0 1 0", "star-shapedness", NULL},
};

static void expect(const vc_graph *graph, const char *sites, const char *verdict, size_t row) {
    scene s;
    scene_init(&s, NULL);
    if (sites) scene_read(&s, sites);
    vc_prove_options options = {.sites = sites ? &s.sites : NULL, .exhaustive = !*verdict};
    vc_objection objection = claim_judge(graph, options);
    bool fits = *verdict ? strstr(objection.message, verdict) != NULL : !objection.message[0];
    cr_expect(fits, "row %zu: '%s', not '%s'", row, objection.message, verdict);
    scene_clear(&s);
}

Test(arcs, typed_claims) {
    for (size_t i = 0; i < sizeof claims / sizeof *claims; i++) {
        vc_graph graph = claim_parse(claims[i].graph);
        expect(&graph, claims[i].sites, claims[i].verdict, i);
        vc_graph_clear(&graph);
    }
}

Test(arcs, cuts_are_allowed_only_at_vertical_tangents) {
    vc_graph level = claim_parse(HALVES);
    vc_graph upright =
        claim_parse("0 5, 0 -5 | 0 1 1 0 0 25, 1 0 1 0 0 25 | 0 5 0 2 3, 0 -5 0 2 3, 0 0 5 2 3 |"
                    "0 2 3 2 0, 1 2 2 3 0, 0 -1 2 3 3, 1 -1 3 2 3");
    expect(&level, "3 4 ~-3 -4 3 4", "neither a corner", 0);
    cr_assert(VC_NEW_ZEROED(level.features.is_cut, 2) && VC_NEW_ZEROED(upright.features.is_cut, 2));
    upright.features.is_cut[0] = upright.features.is_cut[1] = true;
    expect(&level, "3 4 ~-3 -4 3 4", "", 1);
    expect(&upright, "3 4 ~-3 -4 3 4", "neither a corner", 2);
    vc_graph_clear(&level);
    vc_graph_clear(&upright);
}

Test(arcs, unrelated_roots_are_refused) {
    static const struct {
        const char *graph, *verdict;
        slong roots[4];
    } rows[] = {
        {"0 0, 0 0 |" CIRCLE "||", "different fields", {2, 3, 0, 0}},
        {"0 0, 0 0 | 0 1," CIRCLE "||", "no line through rational points", {2, 0, 0, 3}},
        {"0 0, 0 0 | 0 1," CIRCLE "||", "no vertex on the end", {2, 8, -3, -12}},
        {"0 0, 0 0 ||| -1 -1 0 1", "there is no arc", {2, 0, 0, 0}},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        vc_graph graph = claim_parse(rows[i].graph);
        vc_value value = {0};
        for (size_t k = 0; k < 4; k++) {
            vc_value_set_surd(&value, &(fmpq){0, 1}, &(fmpq){rows[i].roots[k], 1});
            cr_assert(vc_values_set(&graph.features.xy, k, &value));
        }
        vc_value_clear(&value);
        expect(&graph, NULL, rows[i].verdict, i);
        vc_graph_clear(&graph);
    }
}

Test(arcs, exhaustive_finds_an_arc_in_a_disk) {
    vc_graph graph = claim_parse("|" CIRCLE ", -1 -1 1 6 0 4 | 0 0 5 0, 6 0 2 1 | -1 -1 0 1 3");
    vc_objection objection = claim_judge(&graph, (vc_prove_options){.exhaustive = true});
    cr_assert(strstr(objection.message, "a feature enters"), "%s", objection.message);
    vc_graph_clear(&graph);
}
