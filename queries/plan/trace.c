/* From a walk to a track. The pieces are clipped to a box around the features and the two ends, and
 * whatever lies outside, infinity included, is replaced by the shorter way around that box. */
#include "queries/plan/track.h"

#include <flint/fmpz_vec.h>

#include "kernel/model/plan.h"

enum { FEW_CORNERS = 256, CORNERS_PER_EDGE = 16 };

/* Everything is in steps. */
typedef struct {
    vc_plotter plotter; /* first, so that it stands for the tracer */
    vc_track *track;
    fmpz box[2][2]; /* the lowest corner and the highest */
    fmpz reach[1];  /* half the way around the box, which is well above its diagonal */
    fmpz pen[2];    /* the latest corner, clipped or not */
    const vc_work *work;
    size_t visits, most_corners;
    bool lacks_memory;
} tracer;

static void emit(tracer *state, const fmpz xy[2]) {
    state->lacks_memory |= !vc_track_add(state->track, xy);
}

static bool is_in_box(const tracer *state, const fmpz xy[2]) {
    for (int i = 0; i < 2; i++)
        if (fmpz_cmp(xy + i, &state->box[0][i]) < 0 || fmpz_cmp(xy + i, &state->box[1][i]) > 0)
            return false;
    return true;
}

/* The side of the box that holds a point, counterclockwise from the bottom, and the way to the
 * point from the lowest corner: negative if it is clockwise.  */
static unsigned find_side(fmpz_t way, const tracer *state, const fmpz xy[2]) {
    unsigned side = fmpz_equal(xy + 1, &state->box[0][1])   ? 0
                    : fmpz_equal(xy, &state->box[1][0])     ? 1
                    : fmpz_equal(xy + 1, &state->box[1][1]) ? 2
                                                            : 3;
    fmpz_add(way, xy, xy + 1);
    for (int i = 0; i < 2; i++) fmpz_sub(way, way, &state->box[0][i]);
    if (side >= 2) fmpz_neg(way, way);
    return side;
}

/* From the track's last corner to another point of the box's border. Corner k starts side k. */
static void go_around(tracer *state, const fmpz to[2]) {
    fmpz *ways = _fmpz_vec_init(4), *corner = ways + 2;
    unsigned side = find_side(ways, state, state->track->xy + 2 * (state->track->count - 1));
    unsigned last = find_side(ways + 1, state, to);
    fmpz_sub(ways, ways + 1, ways);
    bool is_counterclockwise = (fmpz_sgn(ways) > 0) == (fmpz_cmpabs(ways, state->reach) < 0);
    while (side != last) {
        unsigned k = (side + is_counterclockwise) % 4;
        fmpz_set(corner, &state->box[k == 1 || k == 2][0]);
        fmpz_set(corner + 1, &state->box[k >= 2][1]);
        emit(state, corner);
        side = (side + (is_counterclockwise ? 1 : 3)) % 4;
    }
    _fmpz_vec_clear(ways, 4);
}

/* Narrows the shares of the leg from the pen along run to those in the box; false if none are. */
static bool clip(fmpq shares[2], const tracer *state, const fmpz run[2]) {
    fmpq_t share;
    fmpq_init(share);
    fmpq_one(shares + 1);
    bool meets = true;
    for (int i = 0; i < 4; i++) {
        int axis = i % 2, bound = i / 2, heading = fmpz_sgn(run + axis);
        fmpz_sub(fmpq_numref(share), &state->box[bound][axis], state->pen + axis);
        if (heading == 0) {
            meets &= fmpz_sgn(fmpq_numref(share)) != (bound ? -1 : 1);
            continue;
        }
        fmpz_set(fmpq_denref(share), run + axis);
        fmpq_canonicalise(share);
        bool leaves = bound == (heading > 0);
        if ((fmpq_cmp(share, shares + leaves) < 0) == leaves) fmpq_set(shares + leaves, share);
    }
    fmpq_clear(share);
    return meets && fmpq_cmp(shares, shares + 1) <= 0;
}

static void draw_clipped(tracer *state, const fmpz to[2]) {
    fmpz *run = _fmpz_vec_init(4), *point = run + 2;
    fmpq *shares = _fmpq_vec_init(3), *offset = shares + 2;
    _fmpz_vec_sub(run, to, state->pen, 2);
    for (int end = clip(shares, state, run) ? 0 : 2; end < 2; end++) {
        for (int i = 0; i < 2; i++) {
            fmpq_mul_fmpz(offset, shares + end, run + i);
            fmpq_mul(offset, offset, state->track->step);
            vc_track_round(point + i, state->track, offset);
        }
        _fmpz_vec_add(point, point, state->pen, 2);
        if (end == 0 && !is_in_box(state, state->pen)) go_around(state, point);
        emit(state, point);
    }
    _fmpz_vec_clear(run, 4);
    _fmpq_vec_clear(shares, 3);
}

static void draw(tracer *state, const fmpz to[2]) {
    if (is_in_box(state, state->pen) && is_in_box(state, to))
        emit(state, to);
    else
        draw_clipped(state, to);
    _fmpz_vec_set(state->pen, to, 2);
}

static bool visit(vc_plotter *plotter, const fmpz xy[2], bool is_jump) {
    tracer *state = (tracer *)plotter;
    if (is_jump) _fmpz_vec_set(state->pen, xy, 2);
    draw(state, xy);
    return vc_goes_on(state->work, state->visits++, 0) && state->visits < state->most_corners &&
           !state->lacks_memory;
}

/* Arcs are not clipped. One that bulges out of the box is as clear there as anywhere. */
static bool bend(vc_plotter *plotter, const fmpz xy[4]) {
    tracer *state = (tracer *)plotter;
    if (!is_in_box(state, state->pen) || !is_in_box(state, xy + 2)) return false;
    state->lacks_memory |= !vc_track_bend(state->track, xy);
    (void)visit(plotter, xy + 2, false);
    return true;
}

static vc_outcome plot_walk(tracer *state, const vc_ground *ground, const vc_footing ends[2],
                            const vc_walk *walk) {
    bool is_endless[2] = {ends[0].uphill == VC_NONE, ends[1].uphill == VC_NONE};
    vc_outcome outcome = VC_DONE;
    if (is_endless[0])
        outcome = ground->rules->plot(&state->plotter, ground, &(vc_leg){VC_NONE, {ends, NULL}});
    for (size_t i = 0; i < walk->count && !outcome; i++) {
        if (vc_crew_is_cancelled(state->work->crew)) return VC_CANCELLED;
        vc_leg leg = {walk->halves[i],
                      {i == 0 && !is_endless[0] ? ends : NULL,
                       i + 1 == walk->count && !is_endless[1] ? ends + 1 : NULL}};
        outcome = ground->rules->plot(&state->plotter, ground, &leg);
    }
    if (outcome || !is_endless[1]) return outcome;
    return ground->rules->plot(&state->plotter, ground, &(vc_leg){VC_NONE, {NULL, ends + 1}});
}

/* Within a quarter of a step. */
static void get_closely(fmpq_t result, const vc_values *values, size_t i, const fmpq_t step) {
    fmpq_t root;
    fmpq_init(root);
    vc_values_get(result, values, i);
    vc_values_get_root(root, values, i);
    int sign = fmpq_sgn(root);
    fmpq_abs(root, root);
    fmpq_mul_2exp(root, root, 4);
    for (int power = 0; power < 2; power++) fmpq_div(root, root, step);
    fmpz_fdiv_q(fmpq_numref(root), fmpq_numref(root), fmpq_denref(root));
    fmpz_one(fmpq_denref(root));
    fmpz_sqrt(fmpq_numref(root), fmpq_numref(root));
    fmpq_div_2exp(root, root, 2);
    (sign < 0 ? fmpq_submul : fmpq_addmul)(result, root, step);
    fmpq_clear(root);
}

/* Widens the box so that it holds a value with room to spare on both sides. */
static void enclose(tracer *state, int axis, const fmpq_t value, const fmpz_t room) {
    fmpz_t steps;
    fmpz_init(steps);
    vc_track_round(steps, state->track, value);
    fmpz_sub(steps, steps, room);
    if (fmpz_cmp(steps, &state->box[0][axis]) < 0) fmpz_set(&state->box[0][axis], steps);
    fmpz_addmul_ui(steps, room, 2);
    if (fmpz_cmp(steps, &state->box[1][axis]) > 0) fmpz_set(&state->box[1][axis], steps);
    fmpz_clear(steps);
}

/* The pen is at the start. Both sides of the box are hundreds of steps long, for the berth. */
static void set_box(tracer *state, const vc_roadmap *roadmap, const vc_value goal[2],
                    const fmpq_t berth) {
    fmpq_t value;
    fmpz_t room, nothing = {0};
    fmpq_init(value);
    fmpz_init(room);
    vc_track_round(room, state->track, berth);
    fmpz_add_ui(room, room, 2);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_set(&state->box[0][axis], state->pen + axis);
        fmpz_set(&state->box[1][axis], state->pen + axis);
        for (int bound = 0; bound < 2; bound++) {
            get_closely(value, &roadmap->box, 2 * (size_t)bound + (size_t)axis, state->track->step);
            enclose(state, axis, value, room);
        }
        vc_plan_length(value, goal + axis);
        enclose(state, axis, value, nothing);
        fmpz_add(state->reach, state->reach, &state->box[1][axis]);
        fmpz_sub(state->reach, state->reach, &state->box[0][axis]);
    }
    fmpq_clear(value);
    fmpz_clear(room);
}

static void round_end(fmpz xy[2], const vc_track *track, const vc_footing *end) {
    fmpq_t value;
    fmpq_init(value);
    for (int i = 0; i < 2; i++) {
        vc_plan_length(value, end->spoke.given + i);
        vc_track_round(xy + i, track, value);
    }
    fmpq_clear(value);
}

/* What each attempt at a track starts from. */
typedef struct {
    const vc_ground *ground;
    const vc_footing *ends;
    const vc_walk *walk;
    const fmpq *floor, *berth;
    vc_fault *fault;
} errand;

/* VC_OVER_LIMIT, without a message, if it takes too many corners. Where saved_corners is given,
 * the track may have arcs. */
static vc_outcome trace(vc_track *track, const errand *job, size_t most_corners,
                        double *saved_corners) {
    const vc_footing *ends = job->ends;
    tracer state = {
        .track = track, .work = job->ground->geometry.work, .most_corners = most_corners};
    state.plotter =
        (vc_plotter){track->step, state.reach, job->floor, visit, saved_corners ? bend : NULL, 0};
    fmpz goal[2] = {0};
    round_end(state.pen, track, ends);
    round_end(goal, track, ends + 1);
    vc_outcome outcome = VC_DONE;
    emit(&state, state.pen);
    if (!state.lacks_memory) {
        set_box(&state, job->ground->roadmap, ends[1].spoke.given, job->berth);
        outcome = plot_walk(&state, job->ground, ends, job->walk);
        if (!outcome) draw(&state, goal);
    }
    for (int i = 0; i < 2; i++) {
        fmpz_clear(&state.box[0][i]);
        fmpz_clear(&state.box[1][i]);
        fmpz_clear(state.pen + i);
        fmpz_clear(goal + i);
    }
    fmpz_clear(state.reach);
    if (saved_corners) *saved_corners = state.plotter.saved_corners;
    if (state.lacks_memory) return vc_fail_memory(job->fault);
    if (vc_crew_is_cancelled(state.work->crew)) return vc_fail_cancelled(job->fault);
    if (!outcome || outcome == VC_OVER_LIMIT) return outcome;
    return vc_fail(job->fault, outcome, 0, "no verdict: a corner of the route was not found");
}

/* Replaces the track by a polyline, if one fits so many corners beside those of the walk's own. */
static vc_outcome try_polyline(vc_track *track, const errand *job, size_t spare_corners) {
    vc_track trial;
    vc_track_init(&trial, track->step);
    vc_outcome outcome =
        trace(&trial, job, spare_corners + CORNERS_PER_EDGE * job->walk->count, NULL);
    vc_track_clear(outcome ? &trial : track);
    if (!outcome) *track = trial;
    return outcome;
}

/* Most polylines are short. Otherwise the arcs, which are cheap, tell whether a long one is worth
 * trying. */
vc_outcome vc_trace_walk(vc_track *track, const vc_ground *ground, const vc_footing ends[2],
                         const vc_walk *walk, const fmpq_t floor, const fmpq_t berth,
                         bool wants_arcs, vc_fault *fault) {
    const errand job = {ground, ends, walk, floor, berth, fault};
    const size_t most_corners = (size_t)1 << VC_ROUTE_BITS;
    vc_outcome outcome = wants_arcs ? VC_OVER_LIMIT : try_polyline(track, &job, FEW_CORNERS);
    if (outcome != VC_OVER_LIMIT) return outcome;
    double saved_corners = 0;
    outcome = trace(track, &job, SIZE_MAX, &saved_corners);
    if (outcome || wants_arcs || !track->arc_count || saved_corners > (double)most_corners)
        return outcome;
    outcome = try_polyline(track, &job, most_corners);
    return outcome == VC_OVER_LIMIT ? VC_DONE : outcome;
}
