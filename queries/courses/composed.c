/* Edges and balls under the composed metric. A conic arc bends one way, so it strays from a chord
 * by at most twice what its middle does. The numbers are Arb balls, and all is done again with more
 * bits if one is too wide. */
#include "queries/courses/composed.h"

#include <stdlib.h>

#include "queries/courses/composed_outline.h"
#include "queries/courses/composed_skim.h"

enum { FIRST_BITS = 53, MOST_POINTS = 1 << 20, WRITTEN_BITS = 39, FAR_BITS = 8 };

/* A station is a point of an arc with its parameter. */
enum { X, Y, S, FIELDS };
enum { HERE, MIDDLE, NEXT, GOAL, SCRATCH, STATIONS };

typedef enum { FOLLOWED, TOO_COARSE, TOO_LONG, NO_MEMORY } progress;

typedef struct {
    vc_geometry geometry;
    vc_ball_pool pool;
    vc_skim_window skim;
    mag_t tolerance, slack; /* a quarter of the window's, and the greatest error of a point */
    arb_ptr box, stations[STATIONS];
    fmpq *point;
    vc_course *course;
} tracer;

static vc_outcome open_tracer(vc_courses *courses, vc_fault *fault) {
    tracer *state = courses->state = calloc(1, sizeof *state);
    if (!state) return vc_fail_memory(fault);
    state->skim = vc_skim_window_of(courses->window);
    state->point = _fmpq_vec_init(2);
    state->box = _arb_vec_init(4 + STATIONS * FIELDS);
    for (int i = 0; i < STATIONS; i++) state->stations[i] = state->box + 4 + i * FIELDS;
    arb_set_fmpq(state->box, &courses->window->tolerance, FIRST_BITS);
    arb_mul_2exp_si(state->box, state->box, -2);
    arb_get_mag_lower(state->tolerance, state->box);
    mag_mul_2exp_si(state->slack, state->tolerance, -5);
    return vc_geometry_open(&state->geometry, courses->graph, courses->work)
               ? VC_DONE
               : vc_fail_memory(fault);
}

static void close_tracer(vc_courses *courses) {
    tracer *state = courses->state;
    if (!state) return;
    _fmpq_vec_clear(state->point, 2);
    _arb_vec_clear(state->box, 4 + STATIONS * FIELDS);
    mag_clear(state->slack);
    mag_clear(state->tolerance);
    vc_ball_pool_clear(&state->pool);
    vc_geometry_clear(&state->geometry);
    free(state);
}

static bool is_sharp(const tracer *state, arb_srcptr at) {
    return _arb_vec_is_finite(at, 2) && mag_cmp(arb_radref(at + X), state->slack) <= 0 &&
           mag_cmp(arb_radref(at + Y), state->slack) <= 0;
}

static bool add_point(tracer *state, arb_srcptr at) {
    arf_get_fmpq(state->point + X, arb_midref(at + X));
    arf_get_fmpq(state->point + Y, arb_midref(at + Y));
    return vc_course_add(state->course, state->point);
}

/* Sets x and y from s. */
static bool place(tracer *state, arb_ptr at, const vc_conic_arc *arc) {
    slong bits = state->pool.bits;
    arb_ptr root = state->stations[SCRATCH];
    arb_sqr(root, at + S, bits);
    arb_mul_si(root, root, arc->bend, bits);
    arb_add(root, root, arc->square.value, bits);
    arb_sqrtpos(root, root, bits);
    for (int axis = 0; axis < 2; axis++) {
        arb_set(at + axis, arc->origin[axis].value);
        arb_addmul(at + axis, at + S, arc->along[axis].value, bits);
        if (arc->bend) arb_addmul(at + axis, root, arc->across[axis].value, bits);
    }
    return is_sharp(state, at);
}

/* Sets s from x and y. */
static void measure(tracer *state, arb_ptr at, const vc_conic_arc *arc) {
    arb_ptr way = state->stations[SCRATCH];
    arb_zero(at + S);
    for (int axis = 0; axis < 2; axis++) {
        arb_sub(way, at + axis, arc->origin[axis].value, state->pool.bits);
        arb_addmul(at + S, way, arc->gauge[axis].value, state->pool.bits);
    }
}

/* Whether the link from here to the next station is close to its arc, or both miss the window. */
static bool will_do(tracer *state) {
    slong bits = state->pool.bits;
    arb_ptr *at = state->stations, stray = at[SCRATCH], range = stray + 1;
    bool is_close = true;
    for (int axis = 0; axis < 2; axis++) {
        arb_add(stray, at[HERE] + axis, at[NEXT] + axis, bits);
        arb_submul_ui(stray, at[MIDDLE] + axis, 2, bits);
        arb_union(range, at[HERE] + axis, at[NEXT] + axis, bits);
        arb_add_error(range, stray);
        if (arb_lt(range, state->box + axis) || arb_gt(range, state->box + axis + 2)) return true;
        arb_get_mag(arb_radref(range), stray);
        mag_mul_2exp_si(arb_radref(range), arb_radref(range), -1);
        is_close &= mag_cmp(arb_radref(range), state->tolerance) <= 0;
    }
    return is_close;
}

/* Halves the link to the next station until it will do, and tells whether it stayed whole. */
static progress shorten(tracer *state, const vc_conic_arc *arc, bool *is_whole) {
    arb_ptr *at = state->stations;
    for (;; *is_whole = false) {
        arb_add(at[MIDDLE] + S, at[HERE] + S, at[NEXT] + S, state->pool.bits);
        arb_mul_2exp_si(at[MIDDLE] + S, at[MIDDLE] + S, -1);
        if (!place(state, at[MIDDLE], arc)) return TOO_COARSE;
        if (will_do(state)) return FOLLOWED;
        _arb_vec_swap(at[NEXT], at[MIDDLE], FIELDS);
    }
}

/* Adds the points strictly between here and the goal. Each step tries twice the last. */
static progress follow_arc(tracer *state, const vc_conic_arc *arc) {
    arb_ptr *at = state->stations, step = at[SCRATCH] + 1, rest = at[SCRATCH] + 2;
    if (!is_sharp(state, at[HERE]) || !is_sharp(state, at[GOAL])) return TOO_COARSE;
    if (!arc->bend) return FOLLOWED;
    measure(state, at[HERE], arc);
    measure(state, at[GOAL], arc);
    for (bool is_last = true;;) {
        if (is_last) _arb_vec_set(at[NEXT], at[GOAL], FIELDS);
        progress made = shorten(state, arc, &is_last);
        if (made != FOLLOWED || is_last) return made;
        if (vc_course_count(state->course) >= MOST_POINTS) return TOO_LONG;
        if (!add_point(state, at[NEXT])) return NO_MEMORY;
        arb_sub(step, at[NEXT] + S, at[HERE] + S, state->pool.bits);
        arb_get_mid_arb(step, step);
        arb_mul_2exp_si(step, step, 1);
        if (arb_is_zero(step)) return TOO_COARSE;
        _arb_vec_swap(at[HERE], at[NEXT], FIELDS);
        arb_sub(rest, at[GOAL] + S, at[HERE] + S, state->pool.bits);
        is_last = arf_cmpabs(arb_midref(step), arb_midref(rest)) >= 0;
        arb_add(at[NEXT] + S, at[HERE] + S, step, state->pool.bits);
        if (!is_last && !place(state, at[NEXT], arc)) return TOO_COARSE;
    }
}

static void set_station(arb_ptr at, const vc_ball point[2]) {
    for (int axis = 0; axis < 2; axis++) arb_set(at + axis, point[axis].value);
}

/* Follows an arc to a point, which it adds unless that is left to the caller. */
static progress go_to(tracer *state, const vc_conic_arc *arc, const vc_ball point[2], bool adds) {
    set_station(state->stations[GOAL], point);
    progress made = follow_arc(state, arc);
    set_station(state->stations[HERE], point);
    if (made == FOLLOWED && adds && !add_point(state, state->stations[HERE])) return NO_MEMORY;
    return made;
}

static void enclose_vertex(vc_ball circle[3], tracer *state, const vc_graph *graph,
                           uint32_t vertex) {
    const vc_geometry *geometry = &state->geometry;
    arb_ptr at = state->stations[SCRATCH];
    geometry->rules->vertex->enclose(at, geometry, graph->around + graph->around_start[vertex],
                                     state->pool.bits);
    for (int i = 0; i < 3; i++) {
        circle[i] = vc_ball_from_double(&state->pool, 0);
        arb_swap(circle[i].value, at + i);
    }
}

/* The vertex as it is written, or with as many more bits as the tolerance needs. */
static bool add_vertex(tracer *state, const vc_graph *graph, uint32_t vertex) {
    vc_bounded written[2];
    if (vc_skim_vertex(written, &state->skim, graph, vertex))
        return vc_skim_add_vertex(state->course, graph, vertex);
    const vc_geometry *geometry = &state->geometry;
    arb_ptr at = state->stations[SCRATCH];
    for (size_t i = 0; i < 3; i++) {
        vc_values_enclose(at + i, &graph->circles, 3 * (size_t)vertex + i, FIRST_BITS);
        if (i < 2) vc_values_get(state->point + i, &graph->circles, 3 * (size_t)vertex + i);
    }
    arb_add_error(at + S, at + X);
    arb_add_error(at + S, at + Y);
    arb_mul_2exp_si(at + S, at + S, -WRITTEN_BITS);
    arb_add_error(at + X, at + S);
    if (is_sharp(state, at)) return vc_course_add(state->course, state->point);
    for (slong bits = 2 * (slong)FIRST_BITS; !is_sharp(state, at); bits *= 2)
        geometry->rules->vertex->enclose(at, geometry, graph->around + graph->around_start[vertex],
                                         bits);
    return add_point(state, at);
}

/* Stands for a bisector's first (way -1) or last end: a point so far along that the window, the
 * knots and the other end, if there is one, are small beside it. */
static void cut_off(vc_ball end[2], tracer *state, const vc_conic_chain *chain, int way,
                    const vc_ball *other) {
    const vc_conic_arc *arc = chain->arcs + (way < 0 ? 0 : chain->count);
    arb_ptr at = state->stations[NEXT], size = at + X;
    arb_sqrtpos(size, arc->square.value, FIRST_BITS);
    for (int axis = 0; axis < 2; axis++) {
        arb_add_error(size, arc->origin[axis].value);
        arb_add_error(size, state->box + axis);
        arb_add_error(size, state->box + axis + 2);
        if (other) arb_add_error(size, other[axis].value);
        for (int i = 0; i < chain->count; i++) arb_add_error(size, chain->knots[i][axis].value);
    }
    arb_set_si(at + S, way);
    if (arb_is_finite(size)) {
        arb_get_mag(arb_radref(at + Y), size);
        arb_mul_2exp_fmpz(at + S, at + S, MAG_EXPREF(arb_radref(at + Y)));
        arb_mul_2exp_si(at + S, at + S, FAR_BITS);
    } else {
        arb_indeterminate(at + S);
    }
    (void)place(state, at, arc);
    for (int axis = 0; axis < 2; axis++) {
        end[axis] = vc_ball_from_double(&state->pool, 0);
        arb_swap(end[axis].value, at + axis);
    }
}

/* The number of the arc that holds a point of a bisector, or -1 for lack of bits. Within the slack
 * of a knot, the arc on the given side of it (-1 or 1) is taken. */
static int arc_at(tracer *state, const vc_conic_chain *chain, const vc_ball point[2], int side) {
    slong bits = state->pool.bits;
    arb_ptr way = state->stations[SCRATCH];
    for (int i = 0; i < chain->count; i++) {
        arb_zero(way + S);
        for (int axis = 0; axis < 2; axis++) {
            arb_sub(way + axis, point[axis].value, chain->knots[i][axis].value, bits);
            arb_addmul_si(way + S, way + axis, chain->heading[axis], bits);
            arb_add_error(way + axis, way + axis);
        }
        bool is_at_knot = is_sharp(state, way);
        if (!is_at_knot && arb_contains_zero(way + S)) return -1;
        if (is_at_knot ? side < 0 : arb_is_negative(way + S)) return i;
    }
    return chain->count;
}

static progress follow_edge(tracer *state, const vc_graph *graph, uint32_t number) {
    vc_graph_edge edge = graph->edges[number];
    bool is_lower_left = edge.left < edge.right;
    vc_conic_chain chain;
    vc_composed_bisector(&chain, &state->pool, &state->geometry,
                         is_lower_left ? edge.left : edge.right,
                         is_lower_left ? edge.right : edge.left);
    int way = is_lower_left == chain.has_lower_left ? 1 : -1;
    bool has_from = edge.from != VC_NONE, has_to = edge.to != VC_NONE;
    vc_ball from[3], to[3];
    if (has_from) enclose_vertex(from, state, graph, edge.from);
    if (has_to) enclose_vertex(to, state, graph, edge.to);
    if (!has_from) cut_off(from, state, &chain, -way, has_to ? to : NULL);
    if (!has_to) cut_off(to, state, &chain, way, has_from ? from : NULL);
    int arc = arc_at(state, &chain, from, way), last = arc_at(state, &chain, to, -way);
    set_station(state->stations[HERE], from);
    if (arc < 0 || last < 0 || !is_sharp(state, state->stations[HERE])) return TOO_COARSE;
    if (!(has_from ? add_vertex(state, graph, edge.from) : add_point(state, state->stations[HERE])))
        return NO_MEMORY;
    progress made = FOLLOWED;
    for (; made == FOLLOWED && (last - arc) * way > 0; arc += way)
        made = go_to(state, chain.arcs + arc, chain.knots[way > 0 ? arc : arc - 1], true);
    if (made == FOLLOWED && arc == last) made = go_to(state, chain.arcs + arc, to, !has_to);
    return made == FOLLOWED && has_to && !add_vertex(state, graph, edge.to) ? NO_MEMORY : made;
}

static progress follow_ball(tracer *state, const vc_graph *graph, uint32_t vertex) {
    vc_ball circle[3];
    vc_conic_chain chain;
    enclose_vertex(circle, state, graph, vertex);
    vc_composed_border(&chain, circle);
    set_station(state->stations[HERE], chain.knots[0]);
    if (!is_sharp(state, state->stations[HERE])) return TOO_COARSE;
    progress made = add_point(state, state->stations[HERE]) ? FOLLOWED : NO_MEMORY;
    for (int i = 1; i < chain.count && made == FOLLOWED; i++)
        made = go_to(state, chain.arcs + i, chain.knots[i], true);
    return made;
}

typedef progress follower(tracer *state, const vc_graph *graph, uint32_t number);

/* A curve that is shorter than the rounding of its ends still gets two points. */
static vc_outcome trace(vc_course *course, vc_courses *courses, follower *follow, uint32_t number,
                        vc_fault *fault) {
    tracer *state = courses->state;
    progress made = TOO_COARSE;
    state->course = course;
    for (slong bits = FIRST_BITS; made == TOO_COARSE; bits *= 2) {
        vc_values_truncate(&course->xy, 0);
        vc_ball_pool_reset(&state->pool, bits);
        for (int i = 0; i < 4; i++) arb_set_fmpq(state->box + i, courses->window->box + i, bits);
        made = follow(state, courses->graph, number);
    }
    for (size_t i = 0; made == FOLLOWED && course->xy.count < 4; i++)
        if (!vc_values_push_from(&course->xy, &course->xy, i)) made = NO_MEMORY;
    if (made != TOO_LONG) return made == FOLLOWED ? VC_DONE : vc_fail_memory(fault);
    return vc_fail(fault, VC_BAD_INPUT, 0,
                   "a curve needs more than %d points at this tolerance: use a larger one",
                   MOST_POINTS);
}

static vc_outcome trace_edge(vc_course *course, vc_courses *courses, uint32_t edge,
                             vc_fault *fault) {
    const tracer *state = courses->state;
    vc_skim_outcome skimmed =
        vc_composed_skim(course, &state->skim, courses->graph, courses->graph->edges[edge]);
    if (skimmed != VC_SKIM_DECLINED) return skimmed ? vc_fail_memory(fault) : VC_DONE;
    return trace(course, courses, follow_edge, edge, fault);
}

static vc_outcome trace_ball(vc_course *course, vc_courses *courses, uint32_t vertex,
                             vc_fault *fault) {
    return trace(course, courses, follow_ball, vertex, fault);
}

const vc_course_rules vc_composed_course_rules = {
    .open = open_tracer, .close = close_tracer, .edge = trace_edge, .ball = trace_ball};
