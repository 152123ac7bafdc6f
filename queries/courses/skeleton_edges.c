/* Edges under an offset distance. A point on an edge's left creeps counterclockwise around the
 * ball, and one on its right clockwise. The edge bends where such a point passes a corner, and
 * where the corner that touches a side passes a node of the skeleton. */
#include "kernel/geometry/polygon/polygon.h"
#include "kernel/geometry/triple.h"
#include "queries/courses/skeleton.h"

/* An end of a stretch of an edge. */
typedef struct {
    enum { ON_SITE, AT_BALL, AT_INFINITY } kind;
    vc_offset_ball ball; /* of an edge's end: only after ball_at */
} station;

typedef struct {
    vc_offset_pen *pen;
    vc_course *course;
    vc_generator g[2];    /* left and right */
    uint32_t vertices[2]; /* from and to */
    uint32_t apex[2];     /* of the cones at the bisector's two ends */
    station ends[2];
    bool has_ball[2];
    fmpq point[2];
    bool has_memory;
} tracing;

/* Most edges between points need neither ball. */
static const vc_offset_ball *ball_at(tracing *state, int end) {
    if (state->ends[end].kind == AT_BALL && !state->has_ball[end])
        state->ends[end].ball =
            vc_offset_vertex(&state->pen->set, state->pen->graph, state->vertices[end]);
    state->has_ball[end] = true;
    return &state->ends[end].ball;
}

static void add_centre(tracing *state, const vc_offset_ball *ball) {
    vc_pen_place(state->point, state->pen, ball, vc_centre_spot(&state->pen->set));
    state->has_memory &= vc_course_add(state->course, state->point);
}

/* Two balls can give one bend, so a skimmed one that cannot be told from the last is left out. */
static void add_bend(tracing *state, const vc_offset_ball *ball) {
    vc_offset_pen *pen = state->pen;
    const vc_values *xy = &state->course->xy;
    vc_bounded centre[3];
    vc_offset_measure_bounded(centre, &pen->set, ball, vc_centre_spot(&pen->set));
    if (!vc_skim_is_sharp(&pen->skim, centre)) {
        add_centre(state, ball);
        return;
    }
    bool is_new = !xy->count;
    for (size_t i = 0; i < 2 && !is_new; i++)
        is_new = fabs(centre[i].mid - xy->near[xy->count - 2 + i]) > 8 * centre[i].rad;
    if (is_new) state->has_memory &= vc_skim_add(state->course, centre[0].mid, centre[1].mid);
}

/* Lists the branches of two rows' paths that start between two stations, from the outside in. */
static size_t list_branches(vc_offset_pen *pen, const vc_offset_row rows[2], const station *inner,
                            const station *outer) {
    const vc_skeleton_branch *all = pen->set.skeleton->branches;
    uint32_t at[2];
    for (int i = 0; i < 2; i++) {
        at[i] = rows[rows[i].spot.kind == VC_SPOT_PATH ? i : !i].spot.number;
        if (outer->kind == AT_BALL)
            at[i] = vc_offset_corner(&pen->set, &outer->ball, at[i], VC_IN_LIMIT).number;
    }
    for (size_t count = 0;; count++) {
        uint32_t next = at[all[at[1]].rank > all[at[0]].rank];
        if (!all[next].rank || (inner->kind == AT_BALL &&
                                vc_offset_sign(&pen->set, &inner->ball, vc_size_row(all[next].node),
                                               VC_IN_LIMIT) <= 0))
            return count;
        pen->branches[count] = next;
        for (int i = 0; i < 2; i++)
            if (all[at[i]].rank == all[next].rank) at[i] = all[at[i]].parent;
    }
}

/* Adds the bends of a stretch along which two rows hold. Its size only rises, or only falls. */
static void add_nodes(tracing *state, const vc_offset_row rows[2], const station *first,
                      const station *last) {
    vc_offset_pen *pen = state->pen;
    bool rises =
        first->kind == AT_BALL && last->kind == AT_BALL
            ? vc_offset_compare_sizes(&pen->set, &first->ball, &last->ball, VC_IN_LIMIT) < 0
            : first->kind < last->kind;
    size_t count = list_branches(pen, rows, rises ? first : last, rises ? last : first);
    for (size_t i = 0; i < count; i++) {
        const vc_skeleton_branch *branch =
            pen->set.skeleton->branches + pen->branches[rises ? count - 1 - i : i];
        vc_offset_ball ball = {.rows = {rows[0], rows[1], vc_size_row(branch->node)}};
        for (vc_offset_row *row = ball.rows; row < ball.rows + 2; row++)
            if (row->spot.kind == VC_SPOT_PATH)
                row->spot = vc_spot_of(
                    VC_SPOT_BRANCH,
                    vc_skeleton_branch_at(pen->set.skeleton, row->spot.number, branch->rank));
        (void)vc_offset_orient(&ball, &pen->set);
        add_bend(state, &ball);
    }
}

static vc_offset_row side_row(const vc_geometry *geometry, vc_generator side) {
    return vc_facet_row(vc_side_facet(geometry, side));
}

/* The polygon's edge by which point i is touched at an end: at a corner, the earlier along the
 * edge's way, or the later. It is counted from the first edge of the whole bisector. */
static uint32_t position(const tracing *state, int i, int end, bool is_later) {
    const vc_graph *graph = state->pen->graph;
    uint32_t entry = graph->around_start[state->vertices[end]];
    while (graph->around[entry] != state->g[i]) entry++;
    vc_graph_contact contact = graph->contacts[entry];
    uint32_t edge = is_later == !i ? contact.after : contact.before;
    const vc_geometry *geometry = &state->pen->features;
    return i ? vc_steps_to(geometry, vc_next_of(geometry, edge), state->apex[0])
             : vc_steps_to(geometry, state->apex[0], edge);
}

/* The corner that point i passes as it gets to a position. */
static uint32_t corner_before(const tracing *state, int i, uint32_t position) {
    uint32_t count = state->pen->set.skeleton->count;
    return (state->apex[0] + (i ? count - position : position)) % count;
}

static void bend_beside_side(tracing *state, int i) {
    vc_body_set *set = &state->pen->set;
    uint32_t first = state->vertices[0] == VC_NONE ? 0 : position(state, i, 0, true);
    uint32_t last =
        state->vertices[1] == VC_NONE ? set->skeleton->count - 1 : position(state, i, 1, false);
    vc_offset_row rows[2] = {side_row(&state->pen->features, state->g[!i])};
    station before = state->ends[0];
    for (uint32_t at = first; at <= last; at++) {
        station after = state->ends[1];
        vc_spot passed = {VC_SPOT_PATH, corner_before(state, i, at + 1)};
        if (at < last) after = (station){AT_BALL, vc_offset_pin(set, passed, state->g[i], rows[0])};
        uint32_t edge = corner_before(state, i, at + (uint32_t)i);
        rows[1] = vc_facet_row(vc_corner_facet(state->g[i], edge));
        add_nodes(state, rows, &before, &after);
        if (at < last) add_bend(state, &after.ball);
        before = after;
    }
}

/* The bisector of two points never turns back across their chord. */
static int compare_progress(tracing *state, const vc_offset_ball *a, const vc_offset_ball *b) {
    const vc_offset_row row = {
        {VC_WAY_CHORD, false, state->g[0], state->g[1]}, {VC_SPOT_FIXED, 0}, state->g[0]};
    return vc_offset_compare(&state->pen->set, row, a, b, row.spot, VC_IN_LIMIT);
}

/* One point's way around the ball: it is at a position, and has yet to get to the last. */
typedef struct {
    uint32_t at, last;
    vc_offset_ball next; /* where it leaves this one */
    bool is_clear[2];    /* that end is at infinity, or has the point inside an edge of its ball */
} runner;

static void look_ahead(tracing *state, runner *r, int i) {
    if (r->at >= r->last) return;
    vc_body_set *set = &state->pen->set;
    uint32_t corner = corner_before(state, i, r->at + 1), other = state->g[!i];
    uint32_t edge = vc_offset_edge_reached(set, corner, state->g[i], other);
    r->next = vc_offset_pin(set, vc_spot_of(VC_SPOT_PATH, corner), state->g[i],
                            vc_facet_row(vc_corner_facet(other, edge)));
}

/* Whether a runner's next bend is strictly on the edge's side of an end. That takes no arithmetic
 * if the point is inside an edge of the ball there. */
static bool is_within(tracing *state, const runner *r, int end) {
    return r->is_clear[end] ||
           compare_progress(state, &r->next, ball_at(state, end)) * (end ? -1 : 1) > 0;
}

/* A point can stay on a corner all along in the limit, so the corners at the vertices count too. */
static void bend_between_points(tracing *state) {
    runner both[2];
    for (int i = 0; i < 2; i++) {
        uint32_t edges = vc_steps_to(&state->pen->features, state->apex[i], state->apex[!i]);
        uint32_t first = state->vertices[0] == VC_NONE ? 0 : position(state, i, 0, false);
        uint32_t last = state->vertices[1] == VC_NONE ? edges : position(state, i, 1, true);
        both[i] = (runner){.at = first < edges ? first : 0, .last = FLINT_MIN(last, edges - 1)};
        both[i].is_clear[0] = state->vertices[0] == VC_NONE ||
                              (first < edges && first == position(state, i, 0, true));
        both[i].is_clear[1] =
            state->vertices[1] == VC_NONE || (last < edges && last == position(state, i, 1, false));
        look_ahead(state, both + i, i);
    }
    while (both[0].at < both[0].last || both[1].at < both[1].last) {
        int i = both[0].at >= both[0].last ||
                (both[1].at < both[1].last &&
                 compare_progress(state, &both[1].next, &both[0].next) < 0);
        if (is_within(state, both + i, 0) && is_within(state, both + i, 1))
            add_bend(state, &both[i].next);
        both[i].at++;
        look_ahead(state, both + i, i);
    }
}

/* The point from which an edge runs along a seam, or VC_NONE. */
static uint32_t seam_foot(const vc_geometry *geometry, const vc_generator g[2]) {
    if (vc_are_joined(geometry, g[0], g[1])) return FLINT_MIN(g[0], g[1]);
    for (int i = 0; i < 2; i++)
        if (vc_is_straight_joint(geometry, g[i], g[!i])) return vc_head(geometry, g[i]);
    return VC_NONE;
}

static void add_bends(tracing *state) {
    const vc_geometry *geometry = &state->pen->features;
    const vc_generator *g = state->g;
    if (vc_is_point(geometry, g[0]) && vc_is_point(geometry, g[1])) {
        bend_between_points(state);
        return;
    }
    for (int end = 0; end < 2; end++) (void)ball_at(state, end);
    uint32_t foot = seam_foot(geometry, g);
    if (foot != VC_NONE) {
        vc_spot path = {VC_SPOT_PATH, state->apex[0]};
        add_nodes(state, (vc_offset_row[]){vc_axis_row(0, path, foot), vc_axis_row(1, path, foot)},
                  state->ends, state->ends + 1);
    } else if (vc_is_side(geometry, g[0]) && vc_is_side(geometry, g[1])) {
        add_nodes(state, (vc_offset_row[]){side_row(geometry, g[0]), side_row(geometry, g[1])},
                  state->ends, state->ends + 1);
    } else {
        bend_beside_side(state, vc_is_side(geometry, g[0]));
    }
}

static void add_vertex(tracing *state, int end) {
    const vc_graph *graph = state->pen->graph;
    if (state->ends[end].kind == AT_BALL) {
        vc_bounded written[2];
        if (vc_skim_vertex(written, &state->pen->skim, graph, state->vertices[end]))
            state->has_memory &= vc_skim_add_vertex(state->course, graph, state->vertices[end]);
        else
            add_centre(state, ball_at(state, end));
    }
    if (state->ends[end].kind != ON_SITE) return;
    size_t corner = graph->corners[state->vertices[end]];
    for (size_t axis = 0; axis < 2; axis++)
        vc_values_get(state->point + axis, &graph->features.xy, 2 * corner + axis);
    state->has_memory &= vc_course_add(state->course, state->point);
}

/* Puts the end of the ray from the course's first point before it. */
static bool prepend_ray(vc_course *course, vc_offset_pen *pen, uint32_t apex) {
    vc_course ray = {0}, longer = {0};
    bool has_memory = vc_values_push_from(&ray.xy, &course->xy, 0) &&
                      vc_values_push_from(&ray.xy, &course->xy, 1) &&
                      vc_pen_add_ray(&ray, pen, apex);
    for (size_t i = 0; i < course->xy.count + 2 && has_memory; i++)
        has_memory = i < 2 ? vc_values_push_from(&longer.xy, &ray.xy, ray.xy.count - 2 + i)
                           : vc_values_push_from(&longer.xy, &course->xy, i - 2);
    vc_values_clear(&ray.xy);
    vc_values_clear(&course->xy);
    *course = longer;
    return has_memory;
}

static void open_end(tracing *state, uint32_t edge, int i) {
    const vc_graph *graph = state->pen->graph;
    const vc_geometry *geometry = &state->pen->features;
    vc_half half = 2 * edge + (uint32_t)i;
    uint32_t feature = vc_graph_left(graph, half);
    uint32_t vertex = state->vertices[i] = vc_graph_start(graph, half);
    state->g[i] = vc_is_point(geometry, feature)
                      ? feature
                      : vc_forward_side(geometry, feature - geometry->point_count) +
                            vc_graph_left_is_back(graph, half);
    state->ends[i].kind = vertex == VC_NONE                   ? AT_INFINITY
                          : graph->corners[vertex] == VC_NONE ? AT_BALL
                                                              : ON_SITE;
}

vc_outcome vc_offset_edge(vc_course *course, vc_courses *courses, uint32_t edge, vc_fault *fault) {
    tracing state = {.pen = courses->state, .course = course, .has_memory = true};
    for (int i = 0; i < 2; i++) {
        fmpq_init(state.point + i);
        open_end(&state, edge, i);
    }
    for (int i = 0; i < 2; i++)
        state.apex[i] = vc_corner_between(&state.pen->features, state.g[!i], state.g[i]);
    add_vertex(&state, 0);
    add_bends(&state);
    add_vertex(&state, 1);
    for (int i = 0; i < 2; i++) fmpq_clear(state.point + i);
    bool has_memory =
        state.has_memory &&
        (state.vertices[1] != VC_NONE || vc_pen_add_ray(course, state.pen, state.apex[1])) &&
        (state.vertices[0] != VC_NONE || prepend_ray(course, state.pen, state.apex[0]));
    while (has_memory && course->xy.count < 4)
        has_memory = vc_values_push_from(&course->xy, &course->xy, course->xy.count - 2);
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}
