/* Each allocation of a job fails in turn. The job then says that memory ran out, or does without
 * and gives its usual result. Either way, nothing leaks. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "tests/jobs/jobs.h"
#include "tests/jobs/ledger.h"

static const char points[] = "MULTIPOINT (0 0, 4 0, 4 4, 0 4, 9.1 1, -3 7)";
static const char straight[] =
    "POLYGON ((0 0, 6 0, 6 4, 0 4, 0 0), (1 1, 2 1, 1 2, 1 1))\n"
    "POLYGON ((5 1, 9 2, 8 7, 5 1))\nLINESTRING (3 9, 4 3.1)\nPOINT (12 0)";
static const char curved[] = "CURVEPOLYGON (CIRCULARSTRING (0 0, 6 0, 0 0))\n"
                             "CIRCULARSTRING (2 5, 5 1, 9 1)\nLINESTRING (9 1, 9 6.1)";
static const char convex[] =
    "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))\nPOLYGON ((7 1, 11 2, 9 7, 7 1))\n"
    "LINESTRING (0 9, 4 8.1)\nPOINT (12 11)";
static const char disks[] = "x,y,radius\n0,0,1\n5,0,2\n2,6,0.5\n9,7,1\n";
static const char geojson[] =
    "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"properties\": "
    "{\"name\": \"caf\\u00e9\"}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": "
    "[[[0, 0], [4, 0.1], [0, 3], [0, 0]]]}}]}";
static const char table[] = "name;x;y\ncaf\xe9;0,5;1\nb;2;3\n";
static const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg'><g id='a' "
                          "transform='rotate(30)'><path d='M0 0C0 3 5 4 "
                          "6 0z'/><rect x='9' width='3' height='3' rx='1'/></g><use href='#a' "
                          "y='20'/><text>a</text></svg>";
static const char dxf[] =
    "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nB\n0\nLINE\n10\n0\n20\n0\n11\n4\n21\n0\n0\nARC\n10\n2\n20"
    "\n"
    "0\n40\n2\n50\n0\n51\n180\n0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB\n10\n"
    "1"
    "\n20\n1\n0\nELLIPSE\n10\n9\n20\n9\n11\n2\n21\n0\n40\n0.9\n0\nENDSEC\n0\nEOF\n";

typedef struct {
    const char *scene, *name;
    job what;
} trial;

#define ALL VC_ALGORITHM_ALL
#define ONE VC_ALGORITHM_INCREMENTAL

static const trial files[] = {{geojson, "a.geojson", {SCENE, "csv", ONE, NULL, 0}},
                              {table, "a.csv", {SCENE, "geojson", ONE, NULL, 0}},
                              {svg, "a.svg", {SCENE, "dxf", ONE, NULL, 0}},
                              {dxf, "a.dxf", {SCENE, "wkt", ONE, NULL, 0}},
                              {curved, "a.wkt", {SCENE, "svg", ONE, NULL, 0}},
                              {curved, "a.wkt", {DIAGRAM, "svg", ONE, NULL, 0}},
                              {straight, "a.wkt", {DIAGRAM, "geojson", ONE, "l1", 0}},
                              {convex, "a.wkt", {DIAGRAM, "svg", ONE, NULL, COMPACT}}};

static const trial diagrams[] = {
    {points, "a.wkt", {VERDICT, "json", ALL, NULL, 0}},
    {straight, "a.wkt", {VERDICT, "json", ALL, NULL, 0}},
    {curved, "a.wkt", {VERDICT, "json", ALL, NULL, 0}},
    {disks, "a.csv", {VERDICT, "json", ONE, NULL, 0}},
    {convex, "a.wkt", {VERDICT, "json", ALL, "convex", 0}},
    {convex, "a.wkt", {VERDICT, "json", ALL, NULL, COMPACT}},
    {convex, "a.wkt", {VERDICT, "json", ONE, "linf", COMPACT}},
    {convex, "a.wkt", {VERDICT, "json", ONE, "offset", 0}},
    {convex, "a.wkt", {VERDICT, "json", ALL, NULL, FARTHEST}},
    {convex, "a.wkt", {VERDICT, "json", ONE, "offset", COMPACT | FARTHEST}},
    {points, "a.wkt", {VERDICT, "json", ALL, "lp:3", 0}},
    {points, "a.wkt", {VERDICT, "json", ALL, "moscow", 0}},
    {points, "a.wkt", {VERDICT, "json", ALL, "composed", 0}}};

static const trial questions[] = {{straight, "a.wkt", {NEAREST, "csv", ONE, NULL, 0}},
                                  {convex, "a.wkt", {NEAREST, "csv", ONE, NULL, COMPACT}},
                                  {convex, "a.wkt", {NEAREST, "csv", ONE, NULL, FARTHEST}},
                                  {points, "a.wkt", {NEAREST, "csv", ONE, "composed", 0}},
                                  {curved, "a.wkt", {REGIONS, "geojson", ONE, NULL, 0}},
                                  {points, "a.wkt", {REGIONS, "svg", ONE, "lp:1.5", 0}},
                                  {straight, "a.wkt", {OFFSETS, "geojson", ONE, NULL, 0}},
                                  {curved, "a.wkt", {OFFSETS, "dxf", ONE, NULL, 0}},
                                  {straight, "a.wkt", {AXIS, "svg", ONE, NULL, 0}},
                                  {curved, "a.wkt", {PLAN, "json", ONE, NULL, 0}},
                                  {convex, "a.wkt", {PLAN, "svg", ONE, "convex", 0}},
                                  {convex, "a.wkt", {PASSAGES, "csv", ONE, NULL, COMPACT}}};

/* What is wrong when that allocation fails, or NULL. */
static const char *flaw_at(size_t failing, const trial *t, const job_input *input,
                           const char *usual) {
    vc_output *output = NULL;
    vc_error error;
    vc_ledger_open(failing);
    vc_status status = vc_test_perform(&output, &t->what, input, &error);
    bool is_usual = !status && !strcmp(vc_output_text(output, NULL), usual);
    vc_output_free(output);
    if (vc_ledger_close().unreleased) return "it leaks";
    if (status && status != VC_ERROR_MEMORY) return "the status is another";
    return status || is_usual ? NULL : "the result is another";
}

static void fail_each_allocation(const trial *t, size_t number) {
    const char *queries = t->what.made == PASSAGES
                              ? "from_x,from_y,to_x,to_y\n-5,0,5.5,4\n1,1,9,9\n"
                              : "x,y\n2,2\n5.5,1.5\n-7,0.1\n";
    job_input input = {vc_from_memory(t->scene, strlen(t->scene), t->name),
                       vc_from_memory(queries, strlen(queries), "queries.csv"),
                       &(vc_control){.threads = 1}};
    vc_output *usual = NULL;
    vc_error error;
    vc_ledger_open(0);
    vc_status status = vc_test_perform(&usual, &t->what, &input, &error);
    ledger whole = vc_ledger_close();
    cr_assert_eq(status, VC_OK, "trial %zu: %s", number, error.message);
    cr_assert(whole.requests > 5 && whole.unreleased > 0, "the ledger sees the result");
    for (size_t failing = 0; failing <= whole.requests; failing++) {
        const char *flaw = flaw_at(failing, t, &input, vc_output_text(usual, NULL));
        if (flaw) cr_expect_fail("trial %zu, allocation %zu: %s", number, failing, flaw);
    }
    vc_output_free(usual);
}

Test(allocations, of_readers_and_writers) {
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) fail_each_allocation(files + i, i);
}

Test(allocations, of_diagrams_and_proofs) {
    for (size_t i = 0; i < sizeof diagrams / sizeof *diagrams; i++)
        fail_each_allocation(diagrams + i, i);
}

Test(allocations, of_questions) {
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++)
        fail_each_allocation(questions + i, i);
}
