/* Small graphs written out in full: true ones, and a forgery for each check. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/certify/claims.h"

#define TRIANGLE "0 0, 6 0, 0 8 ||"
#define TRIANGLE_RAYS "| 0 -1 1 0, 0 -1 2 1, 0 -1 0 2"
#define SQUARE "0 0, 6 0, 6 8, 0 8 ||"
#define SQUARE_RAYS "| 0 -1 1 0, 0 -1 2 1, 0 -1 3 2, 0 -1 0 3"
/* Two triangles, 0 1 2 and 0 2 3. */
#define DIAGONAL "| 0 -1 1 0, 0 -1 2 1, 0 1 0 2, 1 -1 3 2, 1 -1 0 3"
#define SEGMENT "0 0, 4 0 | 0 1 | 0 0 0 0 2, 4 0 0 1 2 |"
#define SEGMENT_RAYS "0 -1 0 2, 0 -1 2 0, 1 -1 1 2, 1 -1 2 1"
/* Segments 3 and 4 in a line. */
#define JOINT_ENDS "0 0 0 0 3, 4 0 0 2 4, 2 0 0 "
#define JOINT_RAYS "| 0 -1 0 3, 0 -1 3 0, 1 -1 2 4, 1 -1 4 2, "
#define JOINT "0 0, 2 0, 4 0 | 0 1, 1 2 |" JOINT_ENDS "3 4" JOINT_RAYS "2 -1 3 4, 2 -1 4 3"
/* Segment 3 from 0 to 1, and point 2 above it. */
#define TENT "0 0, 4 0, 2 2 | 0 1 | 0 0 0 0 3, 4 0 0 1 3, "
#define TENT_EDGES "| 0 -1 3 0, 1 -1 1 3, 0 2 0 3, 1 3 3 1, 2 3 2 3, 2 -1 0 2, 3 -1 2 1"
#define TRUE_TENT TENT "0 2 2 0 3 2, 4 2 2 3 1 2" TENT_EDGES

static void expect_text(const char *text, const char *flaw) {
    claim_expect_once(claim_parse(text), flaw);
}

Test(forged, true_graphs_pass) {
    static const vc_graph no_graph;
    static const vc_sites no_sites;
    cr_expect(claim_holds(&no_graph, (vc_prove_options){.sites = &no_sites}));
    expect_text("1 1", "");
    expect_text("0 0, 1 1 ||| -1 -1 0 1", "");
    expect_text("0 0, 3 3, 1 1 ||| -1 -1 0 2, -1 -1 1 2", "");
    expect_text(TRIANGLE "3 4 5 0 1 2" TRIANGLE_RAYS, "");
    expect_text(SQUARE "3 4 5 2 3 0 1" SQUARE_RAYS, "");
    expect_text(SEGMENT SEGMENT_RAYS, "");
    expect_text(JOINT, "");
    expect_text(TRUE_TENT, "");
    expect_text("0 0, 4 0, 9 0 | 0 1 | 0 0 0 0 3, 4 0 0 1 3 |"
                "0 -1 0 3, 0 -1 3 0, 1 -1 1 3, 1 -1 3 1, -1 -1 1 2",
                "");
}

Test(forged, topology) {
    expect_text("0 0, inf 0 ||| -1 -1 0 1", "scene: a point is not finite");
    expect_text("0 0, 4 0 | 0 2", "is not a point feature");
    expect_text("1 1, 1 1 | 0 1 | 1 1 0 0 2, 1 1 0 1 2 |" SEGMENT_RAYS, "has no length");
    expect_text("1 1 || 1 1 0 0", "fewer than two features");
    expect_text(TRIANGLE "3 4 5 0 1 3" TRIANGLE_RAYS, "feature that does not exist");
    expect_text("0 0, 2 0 || 1 0 1 0 1 | 0 -1 0 1, 0 -1 1 0", "lists only two features");
    expect_text("0 0, 2 0, 4 0 | 0 1, 1 2 |" JOINT_ENDS "1 3, 2 0 0 1 4",
                "two vertices are on one");
    expect_text("0 0, 4 0 | 0 1 | 0 0 0 0 2", "no vertex on the end");
    expect_text("0 0, 4 0 | 0 1 | 0 0 0 0 0 2, 4 0 0 1 2", "lists a point twice");
    expect_text("1 1 ||| -1 -1 0 0", "does not part two features");
    expect_text("1 1, 2 2 ||| -1 -1 0 2", "does not part two features");
    expect_text("1 1, 2 2 ||| 0 -1 0 1", "vertex that does not exist");
    expect_text(TRIANGLE "3 4 5 0 1 2 | 0 -1 0 1, 0 -1 2 1, 0 -1 0 2", "two sides of its edge");
    expect_text(TRIANGLE "3 4 5 0 1 2" TRIANGLE_RAYS ", -1 0 0 1", "two edges leave a vertex");
    expect_text(TRIANGLE "3 4 5 0 1 2 | 0 -1 1 0, 0 -1 2 1", "an edge is missing");
    expect_text("0 0, 6 0, 0 8, 1 1 || 3 4 5 0 1 2" TRIANGLE_RAYS, "a point has no cell");
    expect_text(SEGMENT "0 0 0 2, 1 -1 1 2, 1 -1 2 1", "both ends of an edge are on sites");
    expect_text(SEGMENT SEGMENT_RAYS ", -1 -1 0 2", "is not normal to its end");
    expect_text("0 0, 2 0, 4 0 | 0 1, 1 2 |" JOINT_ENDS "3 4, 2 1 1 3 4 0 | 2 3 3 4, 0 3 0 3",
                "between two spokes");
}

Test(forged, star_shapedness) {
    /* A point that gets a cell at a straight joint, and one that gets none at a bend. */
    expect_text("0 0, 2 0, 4 0 | 0 1, 1 2 |" JOINT_ENDS "3 1 4", "do not match its angles");
    expect_text("0 0, 2 0, 4 1 | 0 1, 1 2 |" JOINT_ENDS "3 4", "do not match its angles");
    expect_text("0 0, 2 0, 1 0 | 0 1, 1 2 |" JOINT_ENDS "3 4", "do not match its angles");
    /* A side that is open at one end and closed at the other. */
    expect_text(TENT "0 2 2 0 3 2, 0 -2 2 3 0 2 | 0 2 0 3, 0 3 3 0, 2 3 2 3, 2 -1 0 2, 3 -1 2 0,"
                     "1 -1 1 3, 1 -1 3 1",
                "do not lead from end to end");
    /* A second cell of segment 4, which encloses the first. */
    expect_text("0 0, 4 0, 2 2, 2 4 | 0 1 | 0 0 0 0 4, 4 0 0 1 4, 1 3 3 2 3 4, 3 3 3 3 2 4 |"
                "0 -1 0 4, 0 -1 4 0, 1 -1 1 4, 1 -1 4 1, 2 3 3 2, 2 3 4 3, 2 3 2 4",
                "has a second face");
    /* A pentagram: every local test passes, and the plane is covered twice. */
    expect_text("5 0, -4 3, 0 -5, 0 5, -4 -3 || 0 0 5 0 1 2 3 4 |"
                "0 -1 1 0, 0 -1 2 1, 0 -1 3 2, 0 -1 4 3, 0 -1 0 4",
                "more than once");
    expect_text("0 0, 1 1 ||| -1 -1 0 1, -1 -1 0 1", "more than once");
    /* Two segments that cross, each with its own diagram. */
    expect_text("0 0, 4 0, 2 -1, 2 1 | 0 1, 2 3 | 0 0 0 0 4, 4 0 0 1 4, 2 -1 0 2 5, 2 1 0 3 5 |"
                "0 -1 0 4, 0 -1 4 0, 1 -1 1 4, 1 -1 4 1, 2 -1 2 5, 2 -1 5 2, 3 -1 3 5, 3 -1 5 3",
                "more than once");
    expect_text("0 0, 1 0, 2 1 ||| -1 -1 0 1, -1 -1 1 2", "is not convex");
    expect_text("0 0, 2 0, 1 0 ||| -1 -1 0 1, -1 -1 1 2", "more than once");
    expect_text("1 1, 1 1 ||| -1 -1 0 1", "coincide");
}

Test(forged, empty_circle) {
    expect_text("0 0, 0 8, 6 0 || 3 4 5 0 1 2" TRIANGLE_RAYS, "in the listed order");
    expect_text("0 0, 1 0, 2 0 || 3 4 5 0 1 2" TRIANGLE_RAYS, "in the listed order");
    expect_text("0 0, 6 0, 6 8, 0 9 || 3 4 5 0 1 2 3" SQUARE_RAYS, "touches all features");
    expect_text(SQUARE "3 4 5 0 1 2, 3 4 5 0 2 3" DIAGONAL, "backwards or has no length");
    /* The tent's point moved below its segment: the mirror images of the true circles. */
    expect_text(
        "0 0, 4 0, 2 -2 | 0 1 | 0 0 0 0 3, 4 0 0 1 3, 0 -2 2 0 3 2, 4 -2 2 3 1 2" TENT_EDGES,
        "in the listed order");
    vc_graph flipped = claim_parse("-4 0, 0 -2, 4 0, 0 2 || 0 3 5 0 1 2, 0 -3 5 0 2 3" DIAGONAL);
    claim_expect(&flipped, (vc_prove_options){0}, "empty circle: an edge runs backwards");
    claim_expect(&flipped, (vc_prove_options){.exhaustive = true}, "a feature enters the circle");
    vc_graph_clear(&flipped);
}

Test(forged, coordinates) {
    expect_text(TRIANGLE "3 4.00000000001 5 0 1 2" TRIANGLE_RAYS, "not within 1e-12");
    expect_text(TRIANGLE "3 4.000000000004 5 0 1 2" TRIANGLE_RAYS, "");
    expect_text(TRIANGLE "3 4 -5 0 1 2" TRIANGLE_RAYS, "is negative");
    expect_text(TRIANGLE "nan 4 5 0 1 2" TRIANGLE_RAYS, "coordinates: a number is not finite");
    expect_text(TRIANGLE "3 4 inf 0 1 2" TRIANGLE_RAYS, "coordinates: a number is not finite");
    expect_text("0 0, 4 0 | 0 1 | 0 0 0 0 2, 4 0 1e-20 1 2 |" SEGMENT_RAYS, "is not 0");
    expect_text("0 0, 4 0 | 0 1 | 1e-320 0 0 0 2, 4 0 0 1 2 |" SEGMENT_RAYS, "not within 1e-12");
}

static void set_fraction(vc_values *values, size_t i, const char *text) {
    fmpq_t fraction;
    fmpq_init(fraction);
    cr_assert_eq(fmpq_set_str(fraction, text, 10), 0);
    fmpq_canonicalise(fraction);
    vc_value value = {0};
    vc_value_set_fmpq(&value, fraction);
    cr_assert(vc_values_set(values, i, &value));
    vc_value_clear(&value);
    fmpq_clear(fraction);
}

Test(forged, the_bound_is_exact) {
    vc_graph graph = claim_parse(TRIANGLE "3 4 5 0 1 2" TRIANGLE_RAYS);
    set_fraction(&graph.circles, 0, "3000000000005/1000000000000");
    claim_expect(&graph, (vc_prove_options){.rounded = true}, "");
    set_fraction(&graph.circles, 0, "3000000000005000000000000001/1000000000000000000000000000");
    claim_expect(&graph, (vc_prove_options){0}, "not within");
    vc_graph_clear(&graph);
    /* This double is exactly on the bound, so some decimals that round to it are beyond it. */
    graph = claim_parse("-1e12 0, 0 -1e12, 1e12 0 || 0 -1 1e12 0 1 2" TRIANGLE_RAYS);
    claim_expect(&graph, (vc_prove_options){0}, "");
    claim_expect(&graph, (vc_prove_options){.rounded = true}, "not within");
    vc_graph_clear(&graph);
}

static void expect_scene(const char *claim, const char *text, const char *flaw) {
    vc_graph graph = claim_parse(claim);
    vc_sites sites = claim_sites(text);
    const uint32_t wrong_hint[] = {1, VC_NONE, 0, 7, 2, 2};
    claim_expect(&graph, (vc_prove_options){.sites = &sites}, flaw);
    claim_expect(&graph, (vc_prove_options){.sites = &sites, .corner_point = wrong_hint}, flaw);
    vc_sites_clear(&sites);
    vc_graph_clear(&graph);
}

Test(forged, scene) {
    expect_scene(JOINT, "0 0, 4 0, 4 0, 2 0", "");
    expect_scene(JOINT, "0 0, 4 0", "neither a corner nor a crossing");
    expect_scene(JOINT, "0 0, 2 0", "lists a site that it is not on");
    expect_scene(JOINT, "| 0 0, 2 0, 4 0", "does not list a site");
    expect_scene(JOINT, "0 0, 2 0, 4 0 | 2 0", "does not list a site");
    expect_scene(JOINT, "0 0, 2 0, 5 0", "is not a feature (site 0, witness 5 0)");
    expect_scene(TRUE_TENT, "0 0, 4 0, 2 2", "is not made of features");
    expect_scene("0 0, 4 0, 2 0 | 0 1", "0 0, 2 0", "is not made of features");
    expect_scene("", "1 1", "is not a feature");
}

Test(forged, owners) {
    vc_graph graph = claim_parse(SEGMENT SEGMENT_RAYS);
    uint32_t *start = graph.features.owner_start, *owners = graph.features.owners;
    owners[2] = 1;
    claim_expect(&graph, (vc_prove_options){0}, "but not its end");
    owners[0] = VC_NONE;
    claim_expect(&graph, (vc_prove_options){0}, "cannot exist");
    start[3] = 2;
    claim_expect(&graph, (vc_prove_options){0}, "belongs to no site");
    memcpy(start, (uint32_t[]){0, 2, 4, 6}, 4 * sizeof *start);
    memcpy(owners, (uint32_t[]){1, 0, 0, 1, 1, 0}, 6 * sizeof *owners);
    vc_sites twice = claim_sites("0 0, 4 0 | 4 0, 0 0");
    claim_expect(&graph, (vc_prove_options){.sites = &twice}, "");
    owners[5] = 1;
    claim_expect(&graph, (vc_prove_options){0}, "lists a site twice");
    vc_sites_clear(&twice);
    vc_graph_clear(&graph);
}

Test(forged, an_objection_names_elements_as_the_file_does) {
    vc_graph graph = claim_parse("0 0, 6 0, 0 8, 0.1 1.5 || 3 4 5 0 1 2" TRIANGLE_RAYS);
    cr_assert(VC_NEW(graph.features.label, 4));
    for (uint32_t f = 0; f < 4; f++) graph.features.label[f] = 3 - f;
    vc_objection objection = claim_judge(&graph, (vc_prove_options){0});
    cr_expect_str_eq(objection.message,
                     "topology: a point has no cell (feature 0, witness 0.1 1.5)");
    cr_expect(objection.condition == VC_CONDITION_TOPOLOGY && objection.element_count == 1);
    cr_expect(objection.elements[0].kind == VC_ELEMENT_FEATURE && objection.elements[0].index == 0);
    cr_expect(objection.x == 0.1 && objection.y == 1.5);
    vc_graph_clear(&graph);
}
