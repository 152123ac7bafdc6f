/* Curved corridors that a robot nearly fills, and long calls on several threads. */
#include "tests/plan/support.h"

#define TEN_TIMES(digits) digits digits digits digits digits digits digits digits digits digits
#define NINES_30 "0." TEN_TIMES("999")
#define NINES_300 "0." TEN_TIMES(TEN_TIMES("999"))
#define RING(inner, outer) "CURVEPOLYGON (CIRCULARSTRING (" outer "), CIRCULARSTRING (" inner "))"
#define ROUND RING("2 0, -2 0, 2 0", "4 0, -4 0, 4 0")
#define SURD_RING RING("1 1, -1 -1, 1 1", "3 3, -3 -3, 3 3")
#define SHIFTED(y) RING("2 0, -2 0, 2 0", "4 " y ", -4 " y ", 4 " y) "\nLINESTRING (0 1, 0 5)"
#define THIN \
    RING("3 0, -3 0, 3 0", \
         "3." TEN_TIMES("000") "2 0, -3." TEN_TIMES("000") "2 0, 3." TEN_TIMES("000") "2 0")
#define IN_THIN "3." TEN_TIMES("000") "1"
#define SNAKE \
    "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-2 0, 0 2, 2 0, 6 -4, 10 0, 12 2, 14 0), (14 " \
    "0, 16 0), CIRCULARSTRING (16 0, 12 4, 8 0, 6 -2, 4 0, 0 4, -4 0), (-4 0, -2 0)))"
#define AROUND_POINT "POINT (0 0)\nCIRCULARSTRING (2 0, -2 0, 2 0)"

#define PI 3.141592653589793

static const struct {
    const char *scene, *ends[4], *radius;
    bool inside, wants_arcs, has_arcs;
    double clearance, length; /* the second is 0 if it is not known */
} corridors[] = {
    {ROUND, {"3", "0", "-3", "0"}, NINES_30, true, false, true, 1, 3 * PI},
    {ROUND, {"0", "3", "1.8", "2.4"}, NINES_300, true, false, true, 1, 1.9305033263798532},
    {ROUND, {"1.8", "2.4", "0", "3"}, NINES_30, true, false, true, 1, 1.9305033263798532},
    {ROUND, {"3", "0", "-3", "0"}, NULL, true, true, true, 1, 3 * PI},
    {ROUND, {"3", "0", "-3", "0"}, "0.9999", true, false, false, 0.9999, 0},
    {SURD_RING,
     {"2", "2", "-2", "-2"},
     "1.414213562373095048801688724209",
     true,
     false,
     true,
     1.4142135623730951,
     8.885765876316732},
    {SHIFTED("1e-20"),
     {"3", "0", "-3", "0"},
     "0.999999999999999999994999999999999999",
     true,
     false,
     true,
     1,
     3 * PI},
    {SHIFTED("1e-12"),
     {"3", "0", "-3", "0"},
     "0.99999999999949999999999999",
     true,
     false,
     true,
     1,
     3 * PI},
    {SHIFTED("0.5"), {"3", "0", "-3", "0"}, NULL, true, true, true, 0.75, 0},
    {THIN, {IN_THIN, "0", "0", IN_THIN}, NULL, true, false, true, 1e-31, 1.5 * PI},
    {THIN, {IN_THIN, "0", "0", IN_THIN}, "0", true, false, true, 1e-31, 1.5 * PI},
    {SNAKE, {"0", "3", "12", "3"}, NINES_30, true, false, true, 1, 6 * PI},
    {SNAKE, {"12", "3", "0", "3"}, NULL, true, true, true, 1, 6 * PI},
    {AROUND_POINT, {"0", "1", "0", "-1"}, NINES_30, false, false, true, 1, PI},
};

/* The planner's middles halve their arcs. */
static double curved_length(const vc_route *route, const bool *is_middle) {
    double length = length_of(route);
    for (size_t i = 0; is_middle && i < route->point_count; i++) {
        if (!is_middle[i]) continue;
        const double *p = route->xy + 2 * i - 2;
        double halves = 2 * hypot(p[2] - p[0], p[3] - p[1]);
        double quarter = acos(hypot(p[4] - p[0], p[5] - p[1]) / halves);
        length += halves * (quarter / sin(quarter) - 1);
    }
    return length;
}

/* NULL if the format cannot hold the plan. Release the text with free. */
static char *written(const vc_plan *plan, const char *name) {
    vc_output *output = NULL;
    bool is_done = !vc_output_to_memory(&output, name, NULL) &&
                   !vc_plan_write(plan, output, NULL, NULL) && !vc_output_finish(output, NULL);
    char *text = is_done ? strdup(vc_output_text(output, NULL)) : NULL;
    vc_output_free(output);
    return text;
}

/* No format and no call passes arcs off as a polyline, and both files are proved as written. */
static bool is_safely_written(const vc_plan *plan, size_t row) {
    bool has_arcs = corridors[row].has_arcs;
    char *json = written(plan, "a.json"), *wkt = written(plan, "a.wkt");
    char *csv = written(plan, "a.csv"), *geojson = written(plan, "a.geojson");
    char *x = NULL, *y = NULL;
    vc_scene *scene = scene_of(corridors[row].scene), *line = scene_of(wkt);
    const char *radius = corridors[row].radius ? corridors[row].radius : "0";
    vc_route route;
    vc_status as_polyline = has_arcs ? VC_ERROR_ARGUMENT : VC_OK;
    bool is_safe = !csv == has_arcs && !geojson == has_arcs && json &&
                   !strstr(json, "\"path\"") == has_arcs &&
                   vc_plan_route(plan, &route, NULL) == as_polyline &&
                   vc_plan_exact_point(plan, 0, &x, &y, NULL) == as_polyline &&
                   !vc_plan_read(NULL, text_input(json, NULL), scene, NULL, NULL) &&
                   !vc_certify_route(NULL, scene, line, radius, corridors[row].inside, NULL, NULL);
    vc_scene_free(scene);
    vc_scene_free(line);
    char *texts[] = {json, wkt, csv, geojson, x, y};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) free(texts[i]);
    return is_safe;
}

Test(corridors, have_routes_however_tight) {
    for (size_t i = 0; i < sizeof corridors / sizeof *corridors; i++) {
        const char *const *ends = corridors[i].ends;
        world place = world_of(corridors[i].scene, corridors[i].inside);
        vc_trip trip = {.exact_start = {ends[0], ends[1]},
                        .exact_goal = {ends[2], ends[3]},
                        .exact_radius = corridors[i].radius,
                        .has_radius = corridors[i].radius != NULL};
        vc_trip_options options = vc_trip_defaults();
        options.arcs = corridors[i].wants_arcs;
        vc_plan *plan = NULL;
        vc_route route;
        const bool *is_middle = NULL;
        SUCCEEDS(vc_planner_plan(&plan, place.planner, &trip, &options, &error));
        SUCCEEDS(vc_plan_curved_route(plan, &route, &is_middle, &error));
        double length = curved_length(&route, is_middle);
        cr_expect(route.reachable && !is_middle != corridors[i].has_arcs &&
                      (!is_middle || route.point_count < 20) &&
                      fabs(route.clearance / corridors[i].clearance - 1) < 1e-3 &&
                      (corridors[i].length == 0 || fabs(length - corridors[i].length) < 1e-6) &&
                      is_safely_written(plan, i),
                  "row %zu: %zu points, length %.9g, clearance %g", i, route.point_count, length,
                  route.clearance);
        vc_plan_free(plan);
        world_free(place);
    }
}

/* Cancels at the second report of one activity. */
typedef struct {
    vc_activity activity;
    int reports;
} impatience;

static bool goes_on(void *context, const vc_progress *progress) {
    impatience *watch = context;
    return progress->activity != watch->activity || ++watch->reports < 2;
}

Test(corridors, a_long_polyline_is_shared_and_can_be_cancelled) {
    world place = world_of(ROUND, true);
    vc_trip trip = trip_of(3, 0, -3, 0, "0.999999");
    char *texts[2] = {NULL, NULL};
    for (unsigned i = 0; i < 4; i++) {
        impatience watch = {i == 2 ? VC_ACTIVITY_QUERY : VC_ACTIVITY_CERTIFY, 0};
        vc_control control = {
            .threads = 1 + 2 * (i % 2), .progress = i < 2 ? NULL : goes_on, .context = &watch};
        vc_trip_options options = vc_trip_defaults();
        options.control = &control;
        vc_plan *plan = NULL;
        cr_expect_eq(vc_planner_plan(&plan, place.planner, &trip, &options, NULL),
                     i < 2 ? VC_OK : VC_ERROR_CANCELLED);
        if (i < 2) texts[i] = written(plan, "a.json");
        vc_plan_free(plan);
    }
    cr_expect(texts[0] && texts[1] && !strcmp(texts[0], texts[1]));
    free(texts[0]);
    free(texts[1]);
    world_free(place);
}
