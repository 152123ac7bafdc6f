/* From a drawing to sites: each path becomes a chain of strokes, and each figure's chains become
 * contours. The loose figures are joined, chained and nested together, last. */
#include <stdlib.h>

#include "formats/drawing/biarcs.h"
#include "formats/drawing/deliver.h"

typedef struct {
    vc_drafting job;
    vc_drawing *drawing;
    vc_joint_rule joint;
    vc_strokes open, closed; /* the chains that wait for the rest of their group */
    /* The places of the drawing's strokes are used again once they are read: either as the job's
     * store, or to park the open loose strokes in. */
    bool parks;
    uint32_t parked;
    size_t fitted; /* strokes made of splines */
    size_t curves;
} conversion;

/* The diagonal, unless that is lost in the size of the coordinates. */
static double drawing_size(const vc_drawing *drawing) {
    vc_extent box = drawing->box;
    return fmax(vc_pair_length(vc_pair_sub(box.high, box.low)), 1e-8 * vc_extent_reach(box));
}

/* A ten-thousandth of the size, rounded down to 1, 2 or 5 times a power of ten. */
static double default_tolerance(double size) {
    fmpq_t unit;
    fmpq_init(unit);
    double digit = 1e-4 * size / vc_decimal_unit(unit, 1e-4 * size);
    fmpq_mul_si(unit, unit, digit >= 5 ? 5 : 1 + (digit >= 2));
    double tolerance = vc_fmpq_nearest_double(unit);
    fmpq_clear(unit);
    return tolerance;
}

static vc_outcome too_fine(const conversion *state, unsigned long line) {
    return vc_fail(state->job.fault, VC_OVER_LIMIT, line,
                   "the tolerance is finer than the rounding of this arc or rotation, which is "
                   "about 1e-12 of its size");
}

static void mark_end(fmpq point[2], const vc_drawing *drawing, const vc_mark *mark, int end) {
    if (mark->kind != VC_MARK_SPLINE) {
        vc_fmpqs_set(point, drawing->strokes.at[mark->index].ends[end], 2);
        return;
    }
    const vc_spline *spline = drawing->splines + mark->index;
    vc_spline_control(point, spline, end ? spline->span_count * (spline->degree + 1) - 1 : 0);
}

static bool has_gap(const vc_drawing *drawing, const vc_mark *first, const vc_mark *last) {
    fmpq ends[4];
    vc_fmpqs_init(ends, 4);
    mark_end(ends, drawing, first, 0);
    mark_end(ends + 2, drawing, last, 1);
    bool is_open = !vc_coords_equal(ends, ends + 2);
    vc_fmpqs_clear(ends, 4);
    return is_open;
}

/* Appends the path's strokes. */
static vc_outcome fit_path(conversion *state, vc_strokes *strokes, const vc_mark *first,
                           const vc_mark *last, bool must_close) {
    const vc_drawing *drawing = state->drawing;
    vc_drafting *job = &state->job;
    bool is_open = drawing->spline_count && has_gap(drawing, first, last);
    vc_outcome outcome = VC_DONE;
    for (const vc_mark *mark = first; mark <= last && !outcome; mark++) {
        job->done = (size_t)(mark - drawing->marks);
        if (vc_drafting_step(job)) return VC_CANCELLED;
        if (mark->kind != VC_MARK_SPLINE) {
            const vc_stroke *stroke = drawing->strokes.at + mark->index;
            vc_strokes_fetch(&drawing->strokes, mark->index + VC_STROKES_AHEAD);
            if (!(stroke->error <= job->tolerance / 4)) return too_fine(state, stroke->line);
            job->deviation = vc_greater(job->deviation, stroke->error);
            if (mark->kind == VC_MARK_STROKE) outcome = vc_strokes_add(strokes, stroke, job->fault);
            continue;
        }
        const vc_spline *spline = drawing->splines + mark->index;
        if (!(spline->error <= job->tolerance / 4)) return too_fine(state, spline->line);
        vc_biarc_request request = {
            job->tolerance,
            state->joint,
            {is_open && mark == first && !must_close, is_open && mark == last},
            mark->figure,
            job->crew,
            job->done,
            job->total};
        uint32_t before = strokes->count;
        outcome = vc_fit_biarcs(strokes, &job->deviation, spline, &request, job->fault);
        state->fitted += strokes->count - before;
        state->curves++;
    }
    return outcome;
}

/* A curve that just misses the start of its path was meant to end there. After a segment, the gap
 * is one more side of a polygon, however short, unless it is noise. */
static vc_outcome close_chain(vc_drafting *job, vc_strokes *strokes, uint32_t first) {
    vc_stroke *last = strokes->at + strokes->count - 1, closing;
    const fmpq *start = strokes->at[first].ends[0];
    double gap = vc_coords_distance(last->ends[1], start);
    if (gap == 0) return VC_DONE;
    vc_stroke_init(&closing);
    vc_outcome outcome = VC_DONE;
    if (gap <= (last->is_arc ? job->tolerance : job->noise) &&
        vc_stroke_try_move(&closing, last, 1, start, job->tolerance)) {
        vc_stroke_set(last, &closing);
        job->report.joins++;
        job->report.largest_move = fmax(job->report.largest_move, gap);
    } else {
        vc_stroke_set(&closing, strokes->at + first);
        vc_fmpqs_set(closing.ends[0], last->ends[1], 2);
        vc_fmpqs_set(closing.ends[1], start, 2);
        closing.is_arc = false;
        closing.error = fmax(closing.error, last->error);
        vc_stroke_measure(&closing);
        outcome = vc_strokes_add(strokes, &closing, job->fault);
    }
    vc_stroke_clear(&closing);
    return outcome;
}

static vc_outcome add_point(conversion *state, const vc_mark *mark) {
    vc_strokes *open = &state->open;
    if (!vc_strokes_push(open, state->drawing->strokes.at + mark->index))
        return vc_fail_memory(state->job.fault);
    vc_outcome outcome = vc_contour_extend(&state->job, open, open->count - 1, false);
    vc_strokes_truncate(open, open->count - 1);
    return outcome ? outcome : vc_contour_finish(&state->job, VC_PATH_POINT);
}

/* Last first, so that the places are taken again in order. */
static void vacate(vc_drafting *job, const vc_mark *first, const vc_mark *last) {
    for (ptrdiff_t i = last - first; i >= 0; i--)
        if (first[i].kind == VC_MARK_STROKE) job->vacancies[job->vacancy_count++] = first[i].index;
}

/* Without splines, a path has no more strokes than it was drawn with. So the open loose ones, which
 * come last, can wait in the places of the drawing's own that have been read. */
static void park_open_strokes(conversion *state) {
    for (uint32_t i = 0; i < state->open.count; i++)
        vc_stroke_set(state->drawing->strokes.at + state->parked++, state->open.at + i);
    vc_strokes_truncate(&state->open, 0);
}

static vc_outcome add_path(conversion *state, const vc_mark *first, const vc_mark *last,
                           vc_figure_kind kind) {
    /* A filled figure takes its chains whole; the others make a contour of each at once. */
    bool is_filled = kind == VC_FIGURE_EVEN_ODD || kind == VC_FIGURE_NON_ZERO;
    bool must_close = last->closes_path || is_filled;
    vc_strokes *chains = is_filled ? &state->closed : &state->open;
    uint32_t start = chains->count;
    vc_outcome outcome = fit_path(state, chains, first, last, must_close);
    if (outcome) return outcome;
    if (chains->count == start)
        return first->kind == VC_MARK_POINT ? add_point(state, first) : outcome;
    if (must_close) outcome = close_chain(&state->job, chains, start);
    if (outcome) return outcome;
    if (!state->parks) vacate(&state->job, first, last);
    if (is_filled) return VC_DONE;
    if (!vc_coords_equal(chains->at[start].ends[0], chains->at[chains->count - 1].ends[1])) {
        if (kind == VC_FIGURE_LOOSE && state->parks) park_open_strokes(state);
        return VC_DONE;
    }
    for (uint32_t i = start; i < chains->count && !outcome; i++)
        outcome = vc_contour_extend(&state->job, chains, i, false);
    vc_strokes_truncate(chains, start);
    if (outcome) return outcome;
    return vc_contour_finish(&state->job, kind == VC_FIGURE_LOOSE ? VC_PATH_SHELL : VC_PATH_LINE);
}

/* Adds the paths of the figure whose marks start at *at, and steps past them. */
static vc_outcome add_paths(conversion *state, uint32_t *at, bool is_loose_turn) {
    const vc_drawing *drawing = state->drawing;
    const vc_mark *marks = drawing->marks;
    uint32_t figure = marks[*at].figure;
    vc_figure_kind kind = drawing->figures[figure].kind;
    vc_outcome outcome = VC_DONE;
    while (*at < drawing->mark_count && marks[*at].figure == figure && !outcome) {
        uint32_t first = (*at)++;
        while (*at < drawing->mark_count && !marks[*at].starts_path) ++*at;
        if ((kind == VC_FIGURE_LOOSE) == is_loose_turn)
            outcome = add_path(state, marks + first, marks + *at - 1, kind);
    }
    return outcome;
}

/* The open paths of a stroked figure keep their order. */
static vc_outcome add_lines(conversion *state) {
    vc_strokes *open = &state->open;
    vc_outcome outcome = open->count ? vc_join_ends(&state->job, open, NULL) : VC_DONE;
    for (uint32_t i = 0; i < open->count && !outcome; i++) {
        outcome = vc_contour_extend(&state->job, open, i, false);
        bool goes_on =
            i + 1 < open->count && vc_coords_equal(open->at[i].ends[1], open->at[i + 1].ends[0]);
        if (!outcome && !goes_on) outcome = vc_contour_finish(&state->job, VC_PATH_LINE);
    }
    return outcome;
}

/* One site of the polygons from contour first on, and one of the lines. Points stay apart. */
static void gather_sites(vc_drafting *job, uint32_t first) {
    uint32_t sites[2] = {VC_NONE, VC_NONE};
    for (uint32_t c = first; c < job->contour_count; c++) {
        vc_contour *contour = job->contours + c;
        if (contour->kind == VC_PATH_POINT) continue;
        uint32_t *site = sites + (contour->kind == VC_PATH_LINE);
        if (*site == VC_NONE) *site = c;
        contour->site = *site;
    }
}

static vc_outcome add_figure(conversion *state, uint32_t *at) {
    vc_drafting *job = &state->job;
    vc_figure_kind kind = state->drawing->figures[state->drawing->marks[*at].figure].kind;
    uint32_t first = job->contour_count;
    vc_outcome outcome = add_paths(state, at, false);
    if (outcome || kind == VC_FIGURE_LOOSE) return outcome;
    if (kind == VC_FIGURE_STROKED) {
        outcome = add_lines(state);
    } else {
        outcome = vc_fill_chains(job, &state->closed, kind == VC_FIGURE_EVEN_ODD);
        if (!outcome) outcome = vc_nest_contours(job, first, false);
    }
    gather_sites(job, first);
    vc_strokes_truncate(&state->open, 0);
    vc_strokes_truncate(&state->closed, 0);
    return outcome;
}

static vc_outcome add_network(conversion *state) {
    vc_strokes *strokes = state->parked ? &state->drawing->strokes : &state->open;
    if (state->parked) vc_strokes_truncate(strokes, state->parked);
    state->job.network = strokes;
    vc_junctions junctions = {0};
    vc_outcome outcome = vc_join_ends(&state->job, strokes, &junctions);
    if (!outcome) outcome = vc_chain_strokes(&state->job, strokes, &junctions);
    vc_junctions_clear(&junctions);
    return outcome;
}

static vc_outcome make_contours(conversion *state) {
    vc_drafting *job = &state->job;
    uint32_t mark_count = state->drawing->mark_count;
    vc_outcome outcome = VC_DONE;
    job->total = mark_count;
    job->is_within_figure = true;
    for (uint32_t at = 0; at < mark_count && !outcome;) outcome = add_figure(state, &at);
    job->is_within_figure = false;
    uint32_t first = job->contour_count;
    for (uint32_t at = 0; at < mark_count && !outcome;) outcome = add_paths(state, &at, true);
    if (!outcome) outcome = add_network(state);
    if (!outcome) outcome = vc_nest_contours(job, first, true);
    unsigned long line = 0;
    if (!(job->largest_stray <= job->deviation)) {
        job->deviation = job->largest_stray;
        line = job->stray_line;
    }
    return outcome || job->deviation <= job->tolerance ? outcome : too_fine(state, line);
}

/* The drawing's places go to whichever needs more of them. own is the store if it parks. */
static bool make_room(conversion *state, vc_strokes *own) {
    vc_drawing *drawing = state->drawing;
    vc_drafting *job = &state->job;
    size_t open = 0, closing = 0, length = 0, count = drawing->strokes.count;
    for (const vc_mark *mark = drawing->marks; mark < drawing->marks + drawing->mark_count;
         mark++) {
        if (mark->starts_path) length = 0;
        bool is_loose = drawing->figures[mark->figure].kind == VC_FIGURE_LOOSE;
        length += is_loose;
        open += is_loose;
        if (mark->closes_path) open -= length;
        closing += mark->closes_path;
    }
    state->parks = !drawing->spline_count && 2 * open > count;
    job->store = state->parks ? own : &drawing->strokes;
    return VC_RESERVE(job->members, job->member_capacity, count + closing) &&
           VC_RESERVE(job->store->at, job->store->capacity, count + closing) &&
           (state->parks || VC_NEW(job->vacancies, count));
}

vc_outcome vc_drawing_to_sites(vc_sites *sites, vc_drawing *drawing,
                               const vc_drawing_options *options) {
    if (!(options->tolerance >= 0) || isinf(options->tolerance))
        return vc_fail(drawing->fault, VC_BAD_INPUT, 0, "the tolerance must be a positive number");
    if (!drawing->mark_count) return VC_DONE;
    double size = drawing_size(drawing);
    double tolerance = options->tolerance > 0 ? options->tolerance : default_tolerance(size);
    tolerance = fmin(tolerance, 1e110);
    conversion state = {.job = {.tolerance = tolerance,
                                .noise = fmin(1e-4 * tolerance, 1e-9 * size),
                                .fault = drawing->fault,
                                .crew = options->crew},
                        .drawing = drawing,
                        .joint = options->joint};
    vc_strokes own = {0};
    vc_outcome outcome =
        make_room(&state, &own) ? make_contours(&state) : vc_fail_memory(drawing->fault);
    if (!outcome) outcome = vc_deliver_sites(sites, &state.job, drawing);
    if (!outcome) vc_deliver_notes(&state.job, options, state.curves, state.fitted);
    vc_strokes_clear(&state.open);
    vc_strokes_clear(&state.closed);
    vc_strokes_clear(&own);
    free(state.job.vacancies);
    free(state.job.members);
    free(state.job.contours);
    return outcome;
}
