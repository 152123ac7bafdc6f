/* Edges and balls under an Lp distance: an edge is one run or a line, and a ball is four runs. */
#include <stdlib.h>

#include "kernel/geometry/lp/inquiry.h"
#include "kernel/model/doubt.h"
#include "queries/courses/lp_run.h"
#include "queries/courses/lp_skim.h"

/* A vertex that is refined is this many bits finer than the grain. */
enum { SHARPER = 16 };
/* Edges end this many octaves beyond the window and the sites at the latest. Balls may be so many
 * octaves wider than the tolerance. */
enum { MARGIN = 64, WIDEST_BALL = 1 << 14 };

typedef struct {
    vc_geometry geometry;
    vc_skim_window window;
    slong horizon; /* a coordinate of an edge's end is cut down to 2 to this */
} survey;

static slong size_of(const fmpq_t value) {
    if (fmpq_is_zero(value)) return WORD_MIN / 2;
    return (slong)fmpz_bits(&value->num) - (slong)fmpz_bits(&value->den) + 1;
}

static vc_outcome open_lp(vc_courses *courses, vc_fault *fault) {
    survey *s = courses->state = malloc(sizeof *s);
    if (!s || !vc_geometry_open(&s->geometry, courses->graph, courses->work))
        return vc_fail_memory(fault);
    const vc_values *xy = &courses->graph->features.xy;
    double most = DBL_MIN;
    for (size_t i = 0; i < xy->count; i++) most = fmax(most, fabs(xy->near[i]));
    s->horizon = FLINT_MAX(ilogb(most), size_of(&courses->window->tolerance));
    for (int i = 0; i < 4; i++)
        s->horizon = FLINT_MAX(s->horizon, size_of(courses->window->box + i));
    s->horizon += MARGIN;
    s->window = vc_skim_window_of(courses->window);
    return VC_DONE;
}

static void close_lp(vc_courses *courses) {
    survey *s = courses->state;
    if (s) vc_geometry_clear(&s->geometry);
    free(s);
}

static const vc_lp_power *power_of(const vc_courses *courses) {
    return vc_lp_power_of(&((const survey *)courses->state)->geometry);
}

static void round_to(fmpq_t result, arf_t value, slong grain) {
    fmpz_t count;
    fmpz_init(count);
    arf_mul_2exp_si(value, value, -grain);
    arf_get_fmpz(count, value, ARF_RND_NEAR);
    arf_set_fmpz(value, count);
    arf_mul_2exp_si(value, value, grain);
    arf_get_fmpq(result, value);
    fmpz_clear(count);
}

static bool is_placed(arb_t value, slong grain, slong horizon) {
    if (arb_rel_accuracy_bits(value) > 2 &&
        arf_cmpabs_2exp_si(arb_midref(value), horizon + 1) > 0) {
        arf_set_si_2exp_si(arb_midref(value), arf_sgn(arb_midref(value)), horizon);
        return true;
    }
    return arb_is_finite(value) && mag_cmp_2exp_si(arb_radref(value), grain - 2) < 0;
}

static void refine_vertex(fmpq circle[3], const vc_courses *courses, uint32_t vertex, slong size,
                          slong horizon) {
    const vc_graph *graph = courses->graph;
    const survey *s = courses->state;
    slong grain = vc_lp_grain(courses->window) - SHARPER;
    arb_ptr close = _arb_vec_init(3);
    bool is_done = false;
    for (slong bits = FLINT_MIN(size, horizon) - grain + 64;
         !is_done && !vc_is_in_doubt(courses->work); bits *= 2) {
        vc_lp_enclose_circle(close, &s->geometry, graph->around + graph->around_start[vertex],
                             bits);
        is_done = true;
        for (int i = 0; i < 3; i++) is_done &= is_placed(close + i, grain, horizon);
    }
    for (int i = 0; i < 3 && is_done; i++) round_to(circle + i, arb_midref(close + i), grain);
    _arb_vec_clear(close, 3);
}

/* The exponent of a power of two above the three written numbers. */
static slong take_vertex(fmpq circle[3], const vc_courses *courses, uint32_t vertex) {
    slong size = vc_lp_grain(courses->window) - 64;
    for (size_t i = 0; i < 3; i++) {
        vc_values_get(circle + i, &courses->graph->circles, 3 * (size_t)vertex + i);
        size = FLINT_MAX(size, size_of(circle + i));
    }
    return size;
}

/* x, y and radius, each within 2 to the power that is returned, or else cut down to the horizon.
 * The written ones serve if they can: they are within 1e-12, or 2^-39, of the largest. Those of a
 * sharp vertex always do, since 2^grain is above 2^-7 of the tolerance. */
static slong place_vertex(fmpq circle[3], const vc_courses *courses, uint32_t vertex,
                          slong horizon) {
    slong grain = vc_lp_grain(courses->window), size = take_vertex(circle, courses, vertex);
    if (size - 39 <= grain - 1) return size - 39;
    refine_vertex(circle, courses, vertex, size, horizon);
    return grain - SHARPER;
}

static vc_outcome check_doubt(const vc_courses *courses, vc_fault *fault) {
    return vc_unless_in_doubt(VC_DONE, courses->work, &courses->graph->features, fault);
}

/* Far out, a bisector heads where the ball's normal is perpendicular to the way between its sites.
 * That is exact for a line. */
static void find_heading(fmpq heading[2], const vc_lp_run *run) {
    fmpq *across = heading + !run->axis;
    fmpq_div(across, run->site + run->axis, run->site + !run->axis);
    double ratio = vc_fmpq_nearest_double(across);
    vc_fmpq_set_double(across, copysign(pow(fabs(ratio), 1 / (run->power->near - 1)), -ratio));
    fmpq_mul_si(across, across, run->way);
    fmpq_set_si(heading + run->axis, run->way, 1);
}

static void get_point(fmpq point[2], const vc_values *xy, size_t number) {
    for (size_t axis = 0; axis < 2; axis++) vc_values_get(point + axis, xy, 2 * number + axis);
}

/* Appends the course within, and a ray at each of its ends that is no vertex. */
static bool add_rays(vc_course *course, const vc_course *within, const vc_lp_run *run) {
    fmpq *point = _fmpq_vec_init(6), *heading = point + 2, *cut = point + 4;
    bool has_memory = true;
    find_heading(heading, run);
    for (int end = 0; end < 2; end++) {
        for (int axis = 0; axis < 2; axis++) fmpq_neg(heading + axis, heading + axis);
        for (size_t i = 0; end && i < vc_course_count(within) && has_memory; i++) {
            get_point(point, &within->xy, i);
            has_memory = vc_course_add(course, point);
        }
        if (run->ends[end] || !has_memory) continue;
        get_point(point, &within->xy, end ? vc_course_count(within) - 1 : 0);
        vc_cut_ray(cut, point, heading, run->window);
        has_memory = vc_course_add(course, cut);
    }
    _fmpq_vec_clear(point, 6);
    return has_memory;
}

static bool add_line(vc_course *course, const vc_lp_run *run) {
    for (int end = 0; end < 2; end++)
        if (run->ends[end] && !vc_course_add(course, run->ends[end])) return false;
    if (vc_course_count(course)) return true;
    fmpq *middle = _fmpq_vec_init(2);
    for (int axis = 0; axis < 2; axis++) {
        fmpq_div_2exp(middle + axis, run->site + axis, 1);
        fmpq_add(middle + axis, middle + axis, run->origin + axis);
    }
    bool has_memory = vc_course_add(course, middle);
    _fmpq_vec_clear(middle, 2);
    return has_memory;
}

/* Chooses the axis and the way along it, and tells whether the bisector is a line. */
static bool aim(vc_lp_run *run) {
    fmpq *sizes = _fmpq_vec_init(2);
    for (int axis = 0; axis < 2; axis++) fmpq_abs(sizes + axis, run->site + axis);
    int order = fmpq_cmp(sizes, sizes + 1);
    _fmpq_vec_clear(sizes, 2);
    run->axis = order > 0;
    run->way = run->axis ? fmpq_sgn(run->site) : -fmpq_sgn(run->site + 1);
    return order == 0 || fmpq_is_zero(run->site + run->axis);
}

static vc_outcome follow_edge(vc_course *course, vc_lp_run *run, vc_fault *fault) {
    vc_course within = {0};
    vc_outcome outcome = VC_DONE;
    if (!aim(run))
        outcome = vc_lp_follow(&within, run, fault);
    else if (!add_line(&within, run))
        outcome = vc_fail_memory(fault);
    if (!outcome && !add_rays(course, &within, run)) outcome = vc_fail_memory(fault);
    vc_values_clear(&within.xy);
    /* Two vertices can round to one point. */
    for (size_t i = 0; !outcome && course->xy.count < 4; i++)
        if (!vc_values_push_from(&course->xy, &course->xy, i)) outcome = vc_fail_memory(fault);
    return outcome;
}

static vc_outcome edge_course(vc_course *course, vc_courses *courses, uint32_t number,
                              vc_fault *fault) {
    const vc_graph *graph = courses->graph;
    const survey *s = courses->state;
    vc_graph_edge edge = graph->edges[number];
    vc_skim_outcome skimmed = vc_lp_skim(course, &s->window, power_of(courses), graph, edge);
    if (skimmed != VC_SKIM_DECLINED) return skimmed ? vc_fail_memory(fault) : VC_DONE;
    vc_values_truncate(&course->xy, 0);
    fmpq *origin = _fmpq_vec_init(10), *site = origin + 2, *circles = origin + 4;
    get_point(origin, &graph->features.xy, edge.left);
    get_point(site, &graph->features.xy, edge.right);
    for (int axis = 0; axis < 2; axis++) fmpq_sub(site + axis, site + axis, origin + axis);
    vc_lp_run run = {
        .power = power_of(courses), .window = courses->window, .origin = origin, .site = site};
    for (size_t end = 0; end < 2; end++) {
        uint32_t vertex = end ? edge.to : edge.from;
        if (vertex == VC_NONE) continue;
        run.ends[end] = circles + 3 * end;
        run.errors[end] = place_vertex(circles + 3 * end, courses, vertex, s->horizon);
    }
    vc_outcome outcome = check_doubt(courses, fault);
    if (!outcome) outcome = follow_edge(course, &run, fault);
    _fmpq_vec_clear(origin, 10);
    return outcome;
}

/* The four points of the rim on its diagonals, counterclockwise from the lower right. */
static void find_corners(fmpq corners[8], const fmpq circle[3], const vc_lp_run *run) {
    slong grain = vc_lp_grain(run->window) - SHARPER;
    slong size = (slong)fmpz_bits(&circle[2].num) - (slong)fmpz_bits(&circle[2].den);
    slong bits = FLINT_MAX(size - grain, 0) + 64;
    arb_ptr half = _arb_vec_init(2), radius = half + 1;
    arb_set_d(half, 0.5);
    arb_pow_fmpq(half, half, run->power->inverse, bits);
    arb_set_fmpq(radius, circle + 2, bits);
    arb_mul(half, half, radius, bits);
    for (int i = 0; i < 8; i++) {
        round_to(corners + i, arb_midref(half), grain);
        if (i == 1 || i == 4 || i >= 6) fmpq_neg(corners + i, corners + i);
        fmpq_add(corners + i, corners + i, circle + i % 2);
    }
    _arb_vec_clear(half, 2);
}

static vc_outcome ball_course(vc_course *course, vc_courses *courses, uint32_t vertex,
                              vc_fault *fault) {
    fmpq *circle = _fmpq_vec_init(11), *corners = circle + 3;
    slong error = vc_lp_grain(courses->window) - SHARPER,
          size = take_vertex(circle, courses, vertex);
    if (size - error > WIDEST_BALL) {
        _fmpq_vec_clear(circle, 11);
        return vc_fail(fault, VC_OVER_LIMIT, 0,
                       "a ball is too large to draw, at over 1e4900 times the tolerance: leave the "
                       "circles out");
    }
    (void)place_vertex(circle, courses, vertex, size + 1);
    vc_lp_run run = {.power = power_of(courses),
                     .window = courses->window,
                     .origin = circle,
                     .radius = circle + 2,
                     .errors = {error, error}};
    find_corners(corners, circle, &run);
    vc_outcome outcome = check_doubt(courses, fault);
    for (size_t k = 0; k < 4 && !outcome; k++) {
        run.axis = k % 2 == 0;
        run.side = k < 2 ? 1 : -1;
        run.way = run.axis ? run.side : -run.side;
        run.ends[0] = corners + 2 * k;
        run.ends[1] = corners + 2 * ((k + 1) % 4);
        outcome = vc_lp_follow(course, &run, fault);
    }
    _fmpq_vec_clear(circle, 11);
    return outcome;
}

const vc_course_rules vc_lp_course_rules = {
    .open = open_lp, .close = close_lp, .edge = edge_course, .ball = ball_course};
