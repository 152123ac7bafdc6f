/* The polylines of Lp edges and balls, against the definition of the distance. */
#include "tests/lp/support.h"

#include "queries/courses/courses.h"
#include "queries/courses/lp_skim.h"

enum { SIDE = 40 };

typedef struct {
    const vc_graph *graph;
    const double *a, *b; /* two sites, or a circle and NULL */
    double tolerance;
} curve;

static double excess(const curve *c, double x, double y) {
    const double at[2] = {x, y};
    return lp_distance(c->graph, at, c->a) - (c->b ? lp_distance(c->graph, at, c->b) : c->a[2]);
}

static bool is_near(const curve *c, double x, double y) {
    double least = 0, most = 0;
    for (int k = 0; k < 16; k++) {
        double angle = k * atan(1) / 2;
        double value = excess(c, x + c->tolerance * cos(angle), y + c->tolerance * sin(angle));
        least = k ? fmin(least, value) : value;
        most = k ? fmax(most, value) : value;
    }
    return least <= 0 && most >= 0;
}

static bool is_inside(const double *p) {
    return fmin(p[0], p[1]) > 0 && fmax(p[0], p[1]) < SIDE;
}

static bool follows(const vc_course *course, const curve *c) {
    const double *xy = course->xy.near;
    for (size_t i = 0; i + 1 < vc_course_count(course); i++)
        for (int k = 0; k <= 4; k++) {
            const double *p = xy + 2 * i;
            double at[2] = {p[0] + k * (p[2] - p[0]) / 4, p[1] + k * (p[3] - p[1]) / 4};
            if (is_inside(at) && !is_near(c, at[0], at[1])) return false;
        }
    return vc_course_count(course) >= 2;
}

static bool ends_at(const vc_graph *graph, const double *point, uint32_t vertex, double tolerance) {
    if (vertex == VC_NONE) return !is_inside(point);
    const double *circle = graph->circles.near + 3 * (size_t)vertex;
    if (circle[2] > 1e15) return !is_inside(point);
    return lp_distance(graph, point, circle) <= tolerance + 1e-11 * circle[2];
}

/* An unbounded edge has its left site on its left. */
static bool heads_right(const vc_course *course, const curve *c) {
    const double *first = course->xy.near, *last = first + course->xy.count - 2;
    return (last[0] - first[0]) * (c->a[1] - c->b[1]) > (last[1] - first[1]) * (c->a[0] - c->b[0]);
}

static bool are_all_followed(vc_courses *courses, double tolerance) {
    const vc_graph *graph = courses->graph;
    vc_course course = {0};
    vc_fault fault;
    bool is_right = true;
    for (uint32_t e = 0; e < graph->edge_count && is_right; e++) {
        vc_graph_edge edge = graph->edges[e];
        curve c = {graph, site_of(graph, edge.left), site_of(graph, edge.right), tolerance};
        is_right = !vc_course_of_edge(&course, courses, e, &fault) && follows(&course, &c) &&
                   ends_at(graph, course.xy.near, edge.from, tolerance) &&
                   ends_at(graph, course.xy.near + course.xy.count - 2, edge.to, tolerance) &&
                   (edge.to != VC_NONE || !is_inside(course.xy.near) || heads_right(&course, &c));
    }
    for (uint32_t v = 0; v < graph->vertex_count && is_right; v++) {
        curve c = {graph, graph->circles.near + 3 * (size_t)v, NULL, tolerance};
        if (isinf(c.a[2])) continue;
        is_right = !vc_course_of(&course, courses, VC_COURSE_BALL, v, &fault) &&
                   (c.a[2] > 1e6 || follows(&course, &c)) && vc_course_count(&course) >= 5 &&
                   course.xy.near[0] == course.xy.near[course.xy.count - 2];
    }
    vc_values_clear(&course.xy);
    return is_right;
}

/* Far from two close sites, nearly all bits cancel, and the slopes alone would call for 10^15
 * strides. */
Test(lp_courses, close_sites_take_few_points) {
    for (int places = 31; places < 200; places += 21) {
        char map[64];
        (void)snprintf(map, sizeof map, "1e-%d 0 20 0 1e-%d 20", places, places);
        scene input;
        vc_graph graph;
        vc_work work = {0};
        vc_window window;
        vc_courses courses;
        vc_course course = {0};
        vc_fault fault;
        scene_init(&input, map);
        scene_parse(&input, "0 0; 1 3");
        build_lp(&graph, &input, "3", VC_BY_SWEEP, &work);
        vc_window_init(&window);
        for (int k = 2; k < 4; k++) fmpq_set_si(window.box + k, SIDE, 1);
        fmpq_one(&window.tolerance);
        fmpq_div_2exp(&window.tolerance, &window.tolerance, 90);
        cr_expect(!vc_courses_open(&courses, &graph, &window, &work, &fault) &&
                      !vc_course_of_edge(&course, &courses, 0, &fault) &&
                      vc_course_count(&course) < 100,
                  "%d places", places);
        vc_values_clear(&course.xy);
        vc_courses_close(&courses);
        vc_window_clear(&window);
        vc_work_clear(&work);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

Test(lp_courses, stay_within_the_tolerance) {
    static const char *const powers[] = {"3",  "3/2",           "8",        "6/5",
                                         "20", "1000000000000", "1001/1000"};
    uint64_t seed = 4;
    for (int i = 0; i < 30; i++) {
        scene input;
        vc_graph graph;
        vc_work work = {0};
        vc_window window;
        vc_courses courses;
        vc_fault fault;
        scene_init(&input, i % 2 ? "1/3 0 15 0 1/3 15" : "2 0 -1 0 2 -1");
        scatter(&input, &seed, 23, 2 + i % 5 + i % 3);
        build_lp(&graph, &input, powers[i % 7], VC_BY_SWEEP, &work);
        vc_window_init(&window);
        for (int k = 2; k < 4; k++) fmpq_set_si(window.box + k, SIDE, 1);
        ulong parts = i % 3 ? 10 : 2000;
        fmpq_set_si(&window.tolerance, 1, parts);
        cr_expect(!vc_courses_open(&courses, &graph, &window, &work, &fault) &&
                      are_all_followed(&courses, 1 / (double)parts),
                  "scene %d", i);
        vc_courses_close(&courses);
        vc_window_clear(&window);
        vc_work_clear(&work);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}

/* Returns how many edges were skimmed. */
static uint32_t check_skims(const vc_graph *graph, const vc_lp_power *power, double tolerance) {
    const vc_skim_window window = {tolerance, {-1, -1, SIDE + 1, SIDE + 1}};
    vc_course course = {0};
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        vc_graph_edge edge = graph->edges[e];
        curve c = {graph, site_of(graph, edge.left), site_of(graph, edge.right), tolerance};
        vc_values_truncate(&course.xy, 0);
        if (vc_lp_skim(&course, &window, power, graph, edge)) continue;
        count++;
        if (!follows(&course, &c) || !ends_at(graph, course.xy.near, edge.from, 0) ||
            !ends_at(graph, course.xy.near + course.xy.count - 2, edge.to, 0))
            cr_assert_fail("edge %u under the power %g", e, power->near);
    }
    vc_values_clear(&course.xy);
    return count;
}

/* On the coarse lattice, many vertices are at their edges' midpoints. */
Test(lp_courses, most_edges_are_skimmed_unless_the_tolerance_is_too_fine) {
    static const char *const powers[] = {"3", "3/2", "13/10", "8", "30"};
    uint64_t seed = 9;
    for (int i = 0; i < 10; i++) {
        scene input;
        vc_graph graph;
        vc_work work = {0};
        vc_lp_power power;
        scene_init(&input, i % 2 ? "1/30 0 0 0 1/30 0" : "3 0 0 0 2 0");
        scatter(&input, &seed, i % 2 ? 1200 : 13, 50);
        build_lp(&graph, &input, powers[i % 5], VC_BY_SWEEP, &work);
        vc_lp_power_init(&power, &graph.metric.power);
        cr_expect(2 * check_skims(&graph, &power, 2e-4) > graph.edge_count &&
                      !check_skims(&graph, &power, 1e-10),
                  "scene %d", i);
        vc_lp_power_clear(&power);
        vc_work_clear(&work);
        vc_graph_clear(&graph);
        scene_clear(&input);
    }
}
