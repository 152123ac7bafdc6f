/* Edges under a polygon's distance, in rationals.
 *
 * Along an edge, a point on its left creeps counterclockwise around the ball, and one on its right
 * clockwise; a side stays at its contact. The edge bends where a point passes a corner. The two
 * vertices tell by binary search which corners those are, so an edge with b bends takes
 * O(b + log m) steps. The polygon's turn shows only in the apexes of the cones at the two ends. */
#include <stdlib.h>

#include "kernel/geometry/polygon/polygon.h"
#include "queries/courses/courses.h"
#include "queries/courses/skim.h"

/* Scratch numbers. Those that are two apart are points or vectors. */
enum {
    LEFT = 0,  /* the point on that side of the edge, or the tail of the side */
    RIGHT = 2, /* likewise */
    ALONG = 4, /* from the right point to the left one, or along the side */
    WAY = 6,
    PLACE = 8,
    END = 10,
    FIRST = 12,
    RADIUS,
    NUMBER_COUNT
};

typedef struct {
    vc_geometry geometry;
    uint32_t count;
    fmpq *corners;
    fmpq n[NUMBER_COUNT];
} walker;

/* One feature's way around the polygon. Step k leads to the k-th corner after the origin. */
typedef struct {
    const fmpq *point;
    const double *near; /* its nearest doubles */
    uint32_t origin;
    int sense;           /* 1 for counterclockwise, else -1 */
    uint32_t next, stop; /* the steps at which the edge has still to bend */
} runner;

static void cross(fmpq_t result, const fmpq a[2], const fmpq b[2]) {
    fmpq_mul(result, a, b + 1);
    fmpq_submul(result, a + 1, b);
}

static void subtract(fmpq result[2], const fmpq a[2], const fmpq b[2]) {
    for (int i = 0; i < 2; i++) fmpq_sub(result + i, a + i, b + i);
}

static void load(fmpq point[2], const vc_values *values, size_t first) {
    for (size_t i = 0; i < 2; i++) vc_values_get(point + i, values, first + i);
}

static size_t place_of(const walker *w, const runner *r, uint32_t step) {
    return 2 * (size_t)((r->origin + (r->sense > 0 ? step : w->count - step)) % w->count);
}

static const fmpq *corner_at(const walker *w, const runner *r, uint32_t step) {
    return w->corners + place_of(w, r, step);
}

static int turn(walker *w, const runner *r, const fmpq a[2], const fmpq b[2]) {
    cross(w->n + FIRST, a, b);
    return r->sense * fmpq_sgn(w->n + FIRST);
}

/* Whether a direction is half a turn or more after the runner's origin. */
static bool is_late(walker *w, const runner *r, const fmpq way[2]) {
    const fmpq *origin = corner_at(w, r, 0);
    int side = turn(w, r, origin, way);
    if (side) return side < 0;
    return fmpq_sgn(origin) != fmpq_sgn(way) || fmpq_sgn(origin + 1) != fmpq_sgn(way + 1);
}

static vc_bounded skim_turn(const runner *r, const double corner[2], const vc_bounded way[2]) {
    vc_bounded product = vc_bounded_sub(vc_bounded_mul(vc_skim_rounded(corner[0]), way[1]),
                                        vc_bounded_mul(vc_skim_rounded(corner[1]), way[0]));
    return r->sense > 0 ? product : vc_bounded_neg(product);
}

/* The step after which a vertex's ball touches the point, strictly before the next; or VC_NONE if
 * doubles cannot tell. The search only guesses, and two signs prove it. */
static uint32_t skim_step(const walker *w, const runner *r, const vc_graph *graph,
                          uint32_t vertex) {
    const double *corners = graph->metric.polygon.near, *origin = corners + place_of(w, r, 0);
    vc_bounded way[2];
    for (size_t i = 0; i < 2; i++)
        way[i] = vc_bounded_sub(vc_skim_rounded(r->near[i]),
                                vc_skim_rounded(graph->exact.near[3 * (size_t)vertex + i]));
    bool is_way_late = skim_turn(r, origin, way).mid < 0;
    uint32_t low = 0, high = w->count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        const double *corner = corners + place_of(w, r, middle);
        bool is_corner_late = r->sense * (origin[0] * corner[1] - origin[1] * corner[0]) <= 0;
        if (is_way_late == is_corner_late ? skim_turn(r, corner, way).mid > 0 : is_way_late)
            low = middle;
        else
            high = middle;
    }
    bool is_proved = vc_bounded_sign(skim_turn(r, corners + place_of(w, r, low), way)) == 1 &&
                     vc_bounded_sign(skim_turn(r, corners + place_of(w, r, high), way)) == -1;
    return is_proved ? low : VC_NONE;
}

/* Where a vertex's ball touches the point: 2k at step k, and 2k + 1 between that and the next. */
static uint32_t position(walker *w, const runner *r, const vc_graph *graph, uint32_t vertex) {
    uint32_t step = skim_step(w, r, graph, vertex);
    if (step != VC_NONE) return 2 * step + 1;
    fmpq *way = w->n + WAY;
    load(way, &graph->exact, 3 * (size_t)vertex);
    subtract(way, r->point, way);
    bool is_way_late = is_late(w, r, way);
    uint32_t low = 0, high = w->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const fmpq *corner = corner_at(w, r, middle);
        int order = is_way_late - is_late(w, r, corner);
        if (!order) order = turn(w, r, corner, way);
        if (!order) return 2 * middle;
        if (order > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return 2 * low - 1;
}

/* The whole bisector would take the point to step last. */
static void find_steps(walker *w, runner *r, const vc_graph *graph, vc_graph_edge edge,
                       uint32_t last) {
    r->next = edge.from == VC_NONE ? 1 : position(w, r, graph, edge.from) / 2 + 1;
    r->stop = edge.to == VC_NONE ? last : (position(w, r, graph, edge.to) + 1) / 2;
}

static bool has_steps(const runner *r) {
    return r->next < r->stop;
}

/* Adds the centre of the ball of the radius in hand that has the runner on its next corner. */
static bool add_bend(vc_course *course, walker *w, runner *r) {
    const fmpq *corner = corner_at(w, r, r->next++);
    for (int i = 0; i < 2; i++) {
        fmpq_set(w->n + PLACE + i, r->point + i);
        fmpq_submul(w->n + PLACE + i, w->n + RADIUS, corner + i);
    }
    return vc_course_add(course, w->n + PLACE);
}

/* Sets the radius at which the runner is on its next corner, while another point lies on a line of
 * the ball: that through the anchor, in the direction way. False if the corner is on that line. */
static bool find_radius(walker *w, const runner *r, const fmpq other[2], const fmpq anchor[2],
                        const fmpq way[2]) {
    fmpq *n = w->n;
    subtract(n + PLACE, corner_at(w, r, r->next), anchor);
    cross(n + FIRST, way, n + PLACE);
    if (fmpq_is_zero(n + FIRST)) return false;
    subtract(n + PLACE, r->point, other);
    cross(n + RADIUS, way, n + PLACE);
    fmpq_div(n + RADIUS, n + RADIUS, n + FIRST);
    return true;
}

static vc_outcome fail_to_bend(vc_fault *fault) {
    return vc_fail(fault, VC_NO_VERDICT, 0, "an edge's vertices are not on its bisector");
}

/* The chord between the two points moves backwards through the polygon, and stays parallel. */
static vc_outcome bend_between_points(vc_course *course, walker *w, runner both[2],
                                      vc_fault *fault) {
    fmpq *n = w->n;
    subtract(n + ALONG, n + LEFT, n + RIGHT);
    while (has_steps(both) || has_steps(both + 1)) {
        bool is_right = !has_steps(both);
        if (!is_right && has_steps(both + 1)) {
            subtract(n + WAY, corner_at(w, both + 1, both[1].next), corner_at(w, both, both->next));
            cross(n + FIRST, n + WAY, n + ALONG);
            is_right = fmpq_sgn(n + FIRST) > 0;
        }
        runner *mover = both + is_right, *other = both + !is_right;
        const fmpq *anchor = corner_at(w, other, other->next - 1);
        subtract(n + WAY, corner_at(w, other, other->next), anchor);
        if (!find_radius(w, mover, other->point, anchor, n + WAY)) return fail_to_bend(fault);
        if (!add_bend(course, w, mover)) return vc_fail_memory(fault);
    }
    return VC_DONE;
}

/* The runner's origin is the side's contact. */
static vc_outcome bend_beside_side(vc_course *course, walker *w, runner *r, vc_generator side,
                                   vc_fault *fault) {
    const vc_geometry *geometry = &w->geometry;
    fmpq *tail = w->n + (r->sense > 0 ? RIGHT : LEFT), *along = w->n + ALONG;
    load(tail, &geometry->features->xy, 2 * (size_t)vc_tail(geometry, side));
    load(along, &geometry->features->xy, 2 * (size_t)vc_head(geometry, side));
    subtract(along, along, tail);
    while (has_steps(r)) {
        if (!find_radius(w, r, tail, corner_at(w, r, 0), along)) return fail_to_bend(fault);
        if (!add_bend(course, w, r)) return vc_fail_memory(fault);
    }
    return VC_DONE;
}

/* g holds the left and the right generator, and apex the corners of the cones at from and to. */
static vc_outcome add_bends(vc_course *course, walker *w, const vc_graph *graph, uint32_t e,
                            const vc_generator g[2], const uint32_t apex[2], vc_fault *fault) {
    const vc_geometry *geometry = &w->geometry;
    if (vc_are_joined(geometry, g[0], g[1])) return VC_DONE;
    runner both[2] = {{.point = w->n + LEFT, .origin = apex[0], .sense = 1},
                      {.point = w->n + RIGHT, .origin = apex[0], .sense = -1}};
    for (size_t i = 0; i < 2; i++) {
        if (!vc_is_point(geometry, g[i])) continue;
        load(w->n + (i ? RIGHT : LEFT), &graph->features.xy, 2 * (size_t)g[i]);
        both[i].near = graph->features.xy.near + 2 * (size_t)g[i];
        find_steps(w, both + i, graph, graph->edges[e],
                   w->count - vc_steps_to(geometry, apex[!i], apex[i]));
    }
    for (size_t i = 0; i < 2; i++)
        if (vc_is_side(geometry, g[i])) return bend_beside_side(course, w, both + !i, g[i], fault);
    return bend_between_points(course, w, both, fault);
}

/* Sets END to where the ray from a point of the course is cut off. A cone's apex stays in place as
 * it grows, so its centre moves away from that corner. */
static void cut_ray(walker *w, const vc_courses *courses, const vc_course *course, size_t point,
                    uint32_t apex) {
    load(w->n + PLACE, &course->xy, 2 * point);
    for (size_t i = 0; i < 2; i++) fmpq_neg(w->n + WAY + i, w->corners + 2 * (size_t)apex + i);
    vc_cut_ray(w->n + END, w->n + PLACE, w->n + WAY, courses->window);
}

static bool add_vertex(vc_course *course, const vc_graph *graph, uint32_t vertex) {
    return vc_values_push_from(&course->xy, &graph->exact, 3 * (size_t)vertex) &&
           vc_values_push_from(&course->xy, &graph->exact, 3 * (size_t)vertex + 1);
}

/* Puts END before the course's points. */
static bool prepend_end(vc_course *course, const walker *w) {
    vc_course longer = {0};
    bool has_memory = vc_course_add(&longer, w->n + END);
    for (size_t i = 0; i < course->xy.count && has_memory; i++)
        has_memory = vc_values_push_from(&longer.xy, &course->xy, i);
    vc_values_clear(&course->xy);
    *course = longer;
    return has_memory;
}

static vc_generator generator_of(const vc_geometry *geometry, const vc_graph *graph, vc_half half) {
    uint32_t feature = vc_graph_left(graph, half);
    if (vc_is_point(geometry, feature)) return feature;
    return vc_forward_side(geometry, feature - geometry->point_count) +
           vc_graph_left_is_back(graph, half);
}

static vc_outcome follow_edge(vc_course *course, vc_courses *courses, uint32_t e, vc_fault *fault) {
    walker *w = courses->state;
    const vc_graph *graph = courses->graph;
    const vc_geometry *geometry = &w->geometry;
    vc_graph_edge edge = graph->edges[e];
    const vc_generator g[2] = {generator_of(geometry, graph, 2 * e),
                               generator_of(geometry, graph, 2 * e + 1)};
    const uint32_t apex[2] = {vc_corner_between(geometry, g[1], g[0]),
                              vc_corner_between(geometry, g[0], g[1])};
    if (edge.from != VC_NONE && !add_vertex(course, graph, edge.from)) return vc_fail_memory(fault);
    vc_outcome outcome = add_bends(course, w, graph, e, g, apex, fault);
    if (outcome) return outcome;
    if (edge.to != VC_NONE && !add_vertex(course, graph, edge.to)) return vc_fail_memory(fault);
    if (!course->xy.count) return fail_to_bend(fault);
    if (edge.to == VC_NONE) {
        cut_ray(w, courses, course, vc_course_count(course) - 1, apex[1]);
        if (!vc_course_add(course, w->n + END)) return vc_fail_memory(fault);
    }
    if (edge.from != VC_NONE) return VC_DONE;
    cut_ray(w, courses, course, 0, apex[0]);
    return prepend_end(course, w) ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome follow_ball(vc_course *course, vc_courses *courses, uint32_t vertex,
                              vc_fault *fault) {
    walker *w = courses->state;
    const vc_values *exact = &courses->graph->exact;
    vc_values_get(w->n + RADIUS, exact, 3 * (size_t)vertex + 2);
    for (size_t k = 0; k <= w->count; k++) {
        load(w->n + PLACE, exact, 3 * (size_t)vertex);
        for (size_t i = 0; i < 2; i++)
            fmpq_addmul(w->n + PLACE + i, w->n + RADIUS, w->corners + 2 * (k % w->count) + i);
        if (!vc_course_add(course, w->n + PLACE)) return vc_fail_memory(fault);
    }
    return VC_DONE;
}

static vc_outcome open_walker(vc_courses *courses, vc_fault *fault) {
    const vc_values *polygon = &courses->graph->metric.polygon;
    walker *w = courses->state = calloc(1, sizeof *w);
    if (!w) return vc_fail_memory(fault);
    for (size_t i = 0; i < NUMBER_COUNT; i++) fmpq_init(w->n + i);
    if (!vc_geometry_open(&w->geometry, courses->graph, courses->work) ||
        !VC_NEW(w->corners, polygon->count))
        return vc_fail_memory(fault);
    w->count = (uint32_t)(polygon->count / 2);
    for (size_t i = 0; i < polygon->count; i++) {
        fmpq_init(w->corners + i);
        vc_values_get(w->corners + i, polygon, i);
    }
    return VC_DONE;
}

static void close_walker(vc_courses *courses) {
    walker *w = courses->state;
    if (!w) return;
    for (size_t i = 0; i < 2 * (size_t)w->count; i++) fmpq_clear(w->corners + i);
    for (size_t i = 0; i < NUMBER_COUNT; i++) fmpq_clear(w->n + i);
    vc_geometry_clear(&w->geometry);
    free(w->corners);
    free(w);
}

const vc_course_rules vc_polygon_course_rules = {open_walker, close_walker, follow_edge,
                                                 follow_ball, vc_straight_spoke};
