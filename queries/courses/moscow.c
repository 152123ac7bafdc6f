/* Edges and balls under the Moscow metric. Each link of an outline is halved until a bound on its
 * distance from its chord is within half the tolerance, or shows that it misses the window. The
 * numbers are Arb balls, and all is done again with more bits if one is too wide. */
#include "queries/courses/moscow.h"

#include <stdlib.h>

#include "kernel/geometry/moscow/outline.h"
#include "kernel/geometry/triple.h"
#include "kernel/model/doubt.h"
#include "queries/courses/moscow_skim.h"

enum { DOUBLE_BITS = 53, MOST_POINTS = 1 << 20 };

/* A station is a point of a link, as a vector of balls. */
enum { X, Y, ANGLE, RADIUS, DIVISOR, FIELDS };

typedef enum { FOLLOWED, TOO_COARSE, TOO_LONG, NO_MEMORY } progress;

typedef struct {
    vc_geometry geometry;
    const vc_window *window;
    vc_skim_window skim;
    vc_bounded scale;       /* of the frame */
    mag_t tolerance, slack; /* half of the window's, and what rounding may take of the rest */
    mag_t reach;            /* the window lies within this radius */
    arb_ptr box, scratch;
    /* The last station that was reached, and after it those to come, the nearest last. */
    arb_ptr stations;
    size_t capacity;
    slong bits;
    fmpq point[2];
} tracing;

static arb_ptr station(const tracing *state, size_t i) {
    return state->stations + FIELDS * i;
}

static bool make_room(tracing *state, size_t count) {
    size_t had = state->capacity;
    if (!VC_RESERVE(state->stations, state->capacity, FIELDS * count)) return false;
    for (size_t i = had; i < state->capacity; i++) arb_init(state->stations + i);
    return true;
}

static vc_outcome open_tracing(vc_courses *courses, vc_fault *fault) {
    tracing *state = courses->state = calloc(1, sizeof *state);
    if (!state) return vc_fail_memory(fault);
    state->window = courses->window;
    state->box = _arb_vec_init(4);
    state->scratch = _arb_vec_init(3);
    for (int i = 0; i < 2; i++) fmpq_init(state->point + i);
    arb_set_fmpq(state->scratch, &state->window->tolerance, DOUBLE_BITS);
    arb_get_mag_lower(state->tolerance, state->scratch);
    mag_mul_2exp_si(state->tolerance, state->tolerance, -1);
    mag_mul_2exp_si(state->slack, state->tolerance, -3);
    for (int i = 0; i < 4; i++) {
        arb_set_fmpq(state->scratch, state->window->box + i, DOUBLE_BITS);
        arb_add_error(state->box, state->scratch);
    }
    mag_set(state->reach, arb_radref(state->box));
    if (!vc_geometry_open(&state->geometry, courses->graph, courses->work) || !make_room(state, 2))
        return vc_fail_memory(fault);
    state->skim = vc_skim_window_of(state->window);
    state->scale = vc_skim_rounded(vc_fmpq_nearest_double(state->geometry.frame.scale));
    return VC_DONE;
}

static void close_tracing(vc_courses *courses) {
    tracing *state = courses->state;
    if (!state) return;
    vc_geometry_clear(&state->geometry);
    mag_clear(state->tolerance);
    mag_clear(state->slack);
    mag_clear(state->reach);
    _arb_vec_clear(state->box, 4);
    _arb_vec_clear(state->scratch, 3);
    for (size_t i = 0; i < state->capacity; i++) arb_clear(state->stations + i);
    for (int i = 0; i < 2; i++) fmpq_clear(state->point + i);
    free(state->stations);
    free(state);
}

static void read_term(arb_t ball, const tracing *state, vc_tape *tape, vc_taped term) {
    vc_bounded value = vc_taped_value(tape, term);
    if (state->bits > DOUBLE_BITS || !isfinite(value.mid + value.rad)) {
        arb_set(ball, vc_taped_enclose(tape, term, state->bits));
        return;
    }
    arb_set_d(ball, value.mid);
    mag_set_d(arb_radref(ball), value.rad * VC_RADIUS_SLACK);
}

/* Sets x and y. False if they, or the divisor as far as it moves them, are too uncertain. */
static bool settle(tracing *state, arb_ptr at) {
    arb_sin_cos(at + Y, at + X, at + ANGLE, state->bits);
    _arb_vec_scalar_mul(at, at, 2, at + RADIUS, state->bits);
    arb_ptr moved = state->scratch;
    arb_div(moved, at + RADIUS, at + DIVISOR, state->bits);
    arb_mul(moved, moved, at + DIVISOR, state->bits);
    return arb_is_finite(moved) && mag_cmp(arb_radref(moved), state->slack) <= 0 &&
           mag_cmp(arb_radref(at + X), state->slack) <= 0 &&
           mag_cmp(arb_radref(at + Y), state->slack) <= 0;
}

static bool read_knot(tracing *state, arb_ptr at, vc_tape *tape, const vc_knot *knot,
                      vc_taped divisor, bool is_infinite) {
    const fmpq *scale = state->geometry.frame.scale;
    read_term(at + ANGLE, state, tape, knot->angle);
    read_term(at + RADIUS, state, tape, knot->r);
    read_term(at + DIVISOR, state, tape, divisor == VC_ZERO ? VC_TWO : divisor);
    arb_mul_fmpz(at + RADIUS, at + RADIUS, fmpq_denref(scale), state->bits);
    arb_div_fmpz(at + RADIUS, at + RADIUS, fmpq_numref(scale), state->bits);
    if (is_infinite) {
        arf_set_mag(arb_midref(state->scratch), state->reach);
        arb_add_arf(at + RADIUS, at + RADIUS, arb_midref(state->scratch), state->bits);
    }
    return settle(state, at);
}

/* Let a link span the radii dr and the angle da, up to the radius r. The link on which the radius
 * is linear in the angle is within (2 dr da + r da^2) / 8 of the chord. The true one is within
 * min(dr, r da) of that, times at most a quarter of the divisor's relative change. */
static void bound_deviation(mag_t deviation, tracing *state, arb_srcptr a, arb_srcptr b) {
    mag_ptr sizes = _mag_vec_init(6), da = sizes, dr = sizes + 1, change = sizes + 2;
    mag_ptr arc = sizes + 3, first = sizes + 4, second = sizes + 5;
    for (int i = 0; i < 3; i++) {
        arb_sub(state->scratch, a + ANGLE + i, b + ANGLE + i, state->bits);
        arb_get_mag(sizes + i, state->scratch);
    }
    arb_get_mag(first, a + RADIUS);
    arb_get_mag(second, b + RADIUS);
    mag_max(arc, first, second);
    mag_mul(arc, arc, da);
    mag_mul_2exp_si(deviation, dr, 1);
    mag_add(deviation, deviation, arc);
    mag_mul(deviation, deviation, da);
    mag_mul_2exp_si(deviation, deviation, -3);

    arb_get_mag_lower(first, a + DIVISOR);
    arb_get_mag_lower(second, b + DIVISOR);
    mag_min(first, first, second);
    mag_div(change, change, first);
    mag_mul_2exp_si(change, change, -2);
    if (mag_cmp_2exp_si(change, 0) > 0) mag_one(change);
    mag_min(arc, arc, dr);
    mag_addmul(deviation, arc, change);
    _mag_vec_clear(sizes, 6);
}

/* Whether everything within a distance of the chord lies beyond one side of the window. */
static bool misses_window(tracing *state, arb_srcptr a, arb_srcptr b, const mag_t distance) {
    arb_ptr around = state->scratch;
    for (int axis = 0; axis < 2; axis++) {
        arb_union(around, a + axis, b + axis, state->bits);
        arb_add_error_mag(around, distance);
        if (arb_lt(around, state->box + axis) || arb_gt(around, state->box + axis + 2)) return true;
    }
    return false;
}

static bool is_flat(tracing *state, arb_srcptr a, arb_srcptr b) {
    mag_t deviation;
    mag_init(deviation);
    bound_deviation(deviation, state, a, b);
    bool will_do =
        mag_cmp(deviation, state->tolerance) <= 0 || misses_window(state, a, b, deviation);
    mag_clear(deviation);
    return will_do;
}

/* The divisor and the radius times the divisor are both linear in the angle. */
static bool halve(tracing *state, arb_ptr middle, arb_srcptr a, arb_srcptr b) {
    arb_ptr share = state->scratch, rise = state->scratch + 1;
    for (int i = ANGLE; i <= DIVISOR; i += DIVISOR - ANGLE) {
        arb_add(middle + i, a + i, b + i, state->bits);
        arb_mul_2exp_si(middle + i, middle + i, -1);
    }
    arb_div(share, b + DIVISOR, middle + DIVISOR, state->bits);
    arb_mul_2exp_si(share, share, -1);
    arb_sub(rise, b + RADIUS, a + RADIUS, state->bits);
    arb_set(middle + RADIUS, a + RADIUS);
    arb_addmul(middle + RADIUS, share, rise, state->bits);
    return settle(state, middle);
}

static bool add_station(vc_course *course, tracing *state, arb_srcptr at) {
    for (int axis = 0; axis < 2; axis++) arf_get_fmpq(state->point + axis, arb_midref(at + axis));
    return vc_course_add(course, state->point);
}

/* Adds the points strictly between stations 0 and 1. */
static progress fill_link(vc_course *course, tracing *state) {
    for (size_t next = 1;;) {
        if (!is_flat(state, station(state, 0), station(state, next))) {
            if (!make_room(state, next + 2)) return NO_MEMORY;
            if (!halve(state, station(state, next + 1), station(state, 0), station(state, next)))
                return TOO_COARSE;
            next++;
            continue;
        }
        if (next == 1) return FOLLOWED;
        if (vc_course_count(course) >= MOST_POINTS) return TOO_LONG;
        if (!add_station(course, state, station(state, next))) return NO_MEMORY;
        _arb_vec_swap(station(state, 0), station(state, next--), FIELDS);
    }
}

typedef enum { AT_VERTEX, AT_INFINITY, AT_TIP } ending;

/* Adds the points of an outline, but for its vertices, and for its return to a ball's tip. */
static progress follow(vc_course *course, tracing *state, vc_tape *tape, const vc_outline *outline,
                       const ending endings[2]) {
    for (int i = 0; i < 4; i++) arb_set_fmpq(state->box + i, state->window->box + i, state->bits);
    for (int i = 1; i < outline->count; i++) {
        const vc_knot *knot = outline->knots + i;
        bool is_first = i == 1, is_last = i + 1 == outline->count;
        if (!read_knot(state, station(state, 0), tape, knot - 1, knot->divisors[0],
                       is_first && endings[0] == AT_INFINITY) ||
            !read_knot(state, station(state, 1), tape, knot, knot->divisors[1],
                       is_last && endings[1] == AT_INFINITY))
            return TOO_COARSE;
        if (is_first && endings[0] != AT_VERTEX && !add_station(course, state, station(state, 0)))
            return NO_MEMORY;
        progress made = knot->divisors[0] == VC_ZERO ? FOLLOWED : fill_link(course, state);
        if (made != FOLLOWED) return made;
        if ((!is_last || endings[1] == AT_INFINITY) &&
            !add_station(course, state, station(state, 1)))
            return NO_MEMORY;
    }
    return FOLLOWED;
}

static vc_outcome trace(vc_course *course, vc_courses *courses, vc_tape *tape,
                        const vc_outline *outline, const ending endings[2], vc_fault *fault) {
    tracing *state = courses->state;
    size_t start = course->xy.count;
    progress made = TOO_COARSE;
    for (state->bits = DOUBLE_BITS; made == TOO_COARSE && !vc_is_in_doubt(courses->work);
         state->bits *= 2) {
        vc_values_truncate(&course->xy, start);
        made = follow(course, state, tape, outline, endings);
    }
    if (made == NO_MEMORY) return vc_fail_memory(fault);
    if (made == TOO_LONG)
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "a curve needs more than %d points at this tolerance: use a larger one",
                       MOST_POINTS);
    return vc_unless_in_doubt(VC_DONE, courses->work, &courses->graph->features, fault);
}

static const uint32_t *sites_of(const vc_graph *graph, uint32_t vertex) {
    return graph->around + graph->around_start[vertex];
}

/* The vertex as written, which is within 2^-39 of its size, unless the tolerance needs more. */
static bool add_vertex(vc_course *course, vc_courses *courses, uint32_t vertex) {
    tracing *state = courses->state;
    vc_bounded written[2];
    if (vc_skim_vertex(written, &state->skim, courses->graph, vertex))
        return vc_skim_add_vertex(course, courses->graph, vertex);
    const vc_values *circles = &courses->graph->circles;
    arb_ptr circle = state->scratch;
    arb_zero(circle + 1);
    for (size_t i = 0; i < 3; i++) {
        vc_values_enclose(circle, circles, 3 * (size_t)vertex + i, DOUBLE_BITS);
        arb_add_error(circle + 1, circle);
    }
    mag_div(arb_radref(circle + 1), arb_radref(circle + 1), state->slack);
    slong bits = fmpz_get_si(MAG_EXPREF(arb_radref(circle + 1)));
    if (bits > 39) {
        vc_enclose_closely(circle, &state->geometry, sites_of(courses->graph, vertex), bits + 1);
        return add_station(course, state, circle);
    }
    for (size_t i = 0; i < 2; i++) vc_values_get(state->point + i, circles, 3 * (size_t)vertex + i);
    return vc_course_add(course, state->point);
}

/* An edge that is shorter than the rounding of its ends still has two points. */
static bool keep_two_points(vc_course *course) {
    return vc_course_count(course) > 1 || (vc_values_push_from(&course->xy, &course->xy, 0) &&
                                           vc_values_push_from(&course->xy, &course->xy, 1));
}

/* Leaves the course as it was if it declines. */
static vc_skim_outcome skim_edge(vc_course *course, const vc_courses *courses, vc_graph_edge edge,
                                 const vc_tape *tape, const vc_outline *outline) {
    const tracing *state = courses->state;
    vc_bounded ends[2][2];
    if (vc_is_in_doubt(courses->work) || !vc_skim_ends(ends, &state->skim, courses->graph, edge))
        return VC_SKIM_DECLINED;
    size_t start = course->xy.count;
    vc_skim_outcome outcome =
        vc_moscow_skim(course, &state->skim, state->scale, ends[0], ends[1], tape, outline);
    if (outcome) vc_values_truncate(&course->xy, start);
    return outcome;
}

static vc_outcome trace_edge(vc_course *course, vc_courses *courses, uint32_t number,
                             vc_fault *fault) {
    tracing *state = courses->state;
    vc_graph_edge edge = courses->graph->edges[number];
    if (edge.from != VC_NONE && !add_vertex(course, courses, edge.from))
        return vc_fail_memory(fault);
    vc_tape tape;
    vc_centre ends[2];
    ending endings[2];
    vc_tape_open(&tape, &state->geometry);
    for (int i = 0; i < 2; i++) {
        uint32_t vertex = i ? edge.to : edge.from;
        const vc_generator far[3] = {VC_INFINITY, i ? edge.left : edge.right,
                                     i ? edge.right : edge.left};
        endings[i] = vertex == VC_NONE ? AT_INFINITY : AT_VERTEX;
        (void)vc_find_centre(ends + i, &tape,
                             vertex == VC_NONE ? far : sites_of(courses->graph, vertex));
    }
    vc_outline outline;
    vc_outline_edge(&outline, &tape, ends, edge.left, edge.right);
    vc_skim_outcome skimmed = skim_edge(course, courses, edge, &tape, &outline);
    vc_outcome outcome = skimmed == VC_SKIM_LACKS_MEMORY ? vc_fail_memory(fault) : VC_DONE;
    if (skimmed == VC_SKIM_DECLINED)
        outcome = trace(course, courses, &tape, &outline, endings, fault);
    vc_tape_close(&tape);
    if (outcome) return outcome;
    return (edge.to == VC_NONE || add_vertex(course, courses, edge.to)) && keep_two_points(course)
               ? VC_DONE
               : vc_fail_memory(fault);
}

static vc_outcome trace_ball(vc_course *course, vc_courses *courses, uint32_t vertex,
                             vc_fault *fault) {
    tracing *state = courses->state;
    vc_tape tape;
    vc_centre centre;
    vc_outline outline;
    vc_tape_open(&tape, &state->geometry);
    (void)vc_find_centre(&centre, &tape, sites_of(courses->graph, vertex));
    vc_outline_ball(&outline, &tape, &centre);
    vc_outcome outcome = trace(course, courses, &tape, &outline, (ending[]){AT_TIP, AT_TIP}, fault);
    vc_tape_close(&tape);
    if (outcome) return outcome;
    for (size_t i = 0; i < 2; i++) vc_values_get(state->point + i, &course->xy, i);
    return vc_course_add(course, state->point) && keep_two_points(course) ? VC_DONE
                                                                          : vc_fail_memory(fault);
}

const vc_course_rules vc_moscow_course_rules = {
    .open = open_tracing, .close = close_tracing, .edge = trace_edge, .ball = trace_ball};
