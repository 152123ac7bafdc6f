/* The course is cut at its corners. What is straight or circular between two of them becomes one
 * segment or arc; the rest is cut as the joint rule needs, and covered greedily by biarcs that are
 * nearly as long as the tolerance allows. Every candidate is rounded to the grid first and bounded
 * afterwards, so the bound is that of what is stored. Lengths are in units of the grid. */
#include "formats/drawing/biarcs.h"

#include <stdlib.h>

#include "formats/drawing/hausdorff.h"
#include "formats/drawing/joint.h"
#include "kernel/model/crew.h"

/* What rounding alone can cost: a curve this close to a segment or an arc is taken for one. */
static const double SNUG = 6;

typedef struct {
    vc_course course;
    const vc_biarc_request *request;
    const vc_spline *spline;
    fmpq origin[2], unit[1], ends[2][2];
    vc_pair grid_ends[2];
    double unit_size, allowed;
    double stride; /* in the parameter: the length of the latest biarc */
    vc_strokes *strokes;
    double *deviation;
    vc_fault *fault;
} fitter;

typedef struct {
    double parameters[2], error;
    vc_pair ends[2], middle;
    bool is_arc;
} leg;

typedef struct {
    leg legs[2];
    int count;
    double to, load; /* the load is the error over what is allowed */
} candidate;

static vc_pair on_grid(vc_pair point) {
    return (vc_pair){round(point.x), round(point.y)};
}

/* 0 or 1 at that end of the course, otherwise -1. */
static int end_at(const fitter *fit, double parameter) {
    if (parameter == 0) return 0;
    return parameter == (double)fit->course.span_count ? 1 : -1;
}

static leg leg_between(const fitter *fit, const vc_station *start, const vc_station *end) {
    leg result = {.parameters = {start->parameter, end->parameter}};
    for (int i = 0; i < 2; i++) {
        int which = end_at(fit, result.parameters[i]);
        result.ends[i] = which < 0 ? on_grid((i ? end : start)->pose.at) : fit->grid_ends[which];
    }
    return result;
}

static vc_station station_at(const fitter *fit, double parameter, int side) {
    return (vc_station){parameter, vc_course_pose(&fit->course, parameter, side)};
}

static leg straight_leg(const fitter *fit, const vc_station *start, const vc_station *end) {
    leg line = leg_between(fit, start, end);
    line.error = vc_hausdorff_segment(&fit->course, start->parameter, end->parameter, line.ends[0],
                                      line.ends[1]);
    return line;
}

/* half_turn has half the arc's angle. False if the arc is too flat for the grid to show. */
static bool set_middle(leg *arc, vc_pair half_turn) {
    vc_pair chord = vc_pair_sub(arc->ends[1], arc->ends[0]);
    double bulge = half_turn.y / (1 + half_turn.x);
    arc->middle =
        on_grid(vc_pair_add(arc->ends[0], vc_pair_turn(chord, (vc_pair){0.5, -bulge / 2})));
    arc->is_arc = true;
    return fabs(bulge) * vc_pair_length(chord) >= 3;
}

/* Its angle is the mean of what the two headings ask for. */
static leg curved_leg(const fitter *fit, const vc_station *start, const vc_station *end) {
    leg arc = leg_between(fit, start, end);
    vc_pair along = vc_pair_unit(vc_pair_sub(end->pose.at, start->pose.at));
    if (!set_middle(&arc, vc_pair_unit(vc_pair_add(vc_pair_unturn(along, start->pose.heading),
                                                   vc_pair_unturn(end->pose.heading, along)))))
        return straight_leg(fit, start, end);
    vc_aimed_arc aimed = vc_aimed_arc_through(arc.ends[0], arc.middle, arc.ends[1]);
    arc.error = vc_hausdorff_arc(&fit->course, start->parameter, end->parameter, &aimed);
    return arc;
}

static candidate attempt(const fitter *fit, double from, double to) {
    vc_station start = station_at(fit, from, 1), end = station_at(fit, to, -1), joint;
    candidate result = {.to = to, .load = INFINITY};
    vc_meeting meeting = vc_find_joint(&joint, &fit->course, fit->request->joint, &start, &end);
    if (meeting == VC_MEETING_SINGLE) result.legs[result.count++] = curved_leg(fit, &start, &end);
    if (meeting == VC_MEETING_FOUND) {
        result.legs[result.count++] = curved_leg(fit, &start, &joint);
        result.legs[result.count++] = curved_leg(fit, &joint, &end);
    }
    bool may_move = (end_at(fit, from) == 0 && fit->request->may_move[0]) ||
                    (end_at(fit, to) == 1 && fit->request->may_move[1]);
    double allowed = may_move ? fit->allowed / 4 : fit->allowed;
    if (result.count) result.load = fmax(result.legs[0].error, result.legs[1].error) / allowed;
    /* A bend that is tighter than the tolerance is crossed by segments. */
    if (result.load > 1 && vc_pair_length(vc_pair_sub(end.pose.at, start.pose.at)) < 4 * allowed) {
        leg line = straight_leg(fit, &start, &end);
        if (line.error <= allowed) return (candidate){{line}, 1, to, line.error / allowed};
    }
    return result;
}

/* About the cube root, from operations that every machine rounds alike. */
static double near_cube_root(double value) {
    double fourth = sqrt(sqrt(value)), sixteenth = sqrt(sqrt(fourth));
    return fourth * sixteenth * sqrt(sqrt(sixteenth));
}

/* The error grows with the cube of the length, which gives each next guess; the guesses stay
 * between the longest success and the shortest failure. The count is 0 if nothing fits. */
static candidate longest(const fitter *fit, double from, double to) {
    candidate best = {.to = from};
    double failed = INFINITY, guess = from + fit->stride;
    for (int i = 0; i < 100 && guess > best.to; i++) {
        candidate next = attempt(fit, from, fmin(guess, to));
        if (next.load <= 1)
            best = next;
        else
            failed = next.to;
        double room = failed - best.to;
        if (best.to == to || best.load >= 0.9 || room < 0.03 * (best.to - from)) break;
        double factor = isfinite(next.load) ? near_cube_root(0.96 / next.load) : 0.5;
        guess = from + (next.to - from) * fmax(0.25, fmin(factor, 4));
        if (isfinite(room) && !(guess > best.to + room / 100 && guess < failed - room / 100))
            guess = best.to + room / 2;
    }
    /* Two even pieces are better than a long one and a stub. */
    if (best.count && best.to < to && to - best.to < (best.to - from) / 2) {
        candidate half = attempt(fit, from, (from + to) / 2);
        if (half.load <= 1 && attempt(fit, half.to, to).load <= 1) return half;
    }
    return best;
}

static void from_grid(fmpq *point, const fitter *fit, vc_pair at) {
    for (int k = 0; k < 2; k++) {
        vc_fmpq_set_double(point + k, k ? at.y : at.x);
        fmpq_mul(point + k, point + k, fit->unit);
        fmpq_add(point + k, point + k, fit->origin + k);
    }
}

/* With a turn, the leg is the diameter of a circle. */
static vc_outcome keep(const fitter *fit, const leg *part, int turn) {
    vc_stroke stroke;
    vc_stroke_init(&stroke);
    for (int i = 0; i < 2; i++) {
        int which = end_at(fit, part->parameters[i]);
        if (which < 0)
            from_grid(stroke.ends[i], fit, part->ends[i]);
        else
            vc_fmpqs_set(stroke.ends[i], fit->ends[which], 2);
    }
    stroke.is_arc = part->is_arc;
    if (part->is_arc) from_grid(stroke.middle, fit, part->middle);
    stroke.error = vc_rounded_up(part->error * fit->unit_size + fit->spline->error);
    stroke.line = fit->spline->line;
    stroke.figure = fit->request->figure;
    *fit->deviation = fmax(*fit->deviation, stroke.error);
    vc_stroke_measure(&stroke);
    vc_outcome outcome = VC_DONE;
    if (turn)
        outcome = vc_strokes_add_circle(fit->strokes, &stroke, turn, fit->fault);
    else if (!vc_coords_equal(stroke.ends[0], stroke.ends[1]))
        outcome = vc_strokes_add(fit->strokes, &stroke, fit->fault);
    vc_stroke_clear(&stroke);
    return outcome;
}

static vc_outcome too_fine(const fitter *fit) {
    return vc_fail(
        fit->fault, VC_OVER_LIMIT, fit->spline->line,
        "the tolerance is too fine for this curve: the least is about 1e-11 of its size");
}

static vc_outcome cover(fitter *fit, double from, double to) {
    vc_outcome outcome = VC_DONE;
    while (from < to && !outcome) {
        if (!vc_crew_report(fit->request->crew, fit->request->done, fit->request->total))
            return vc_fail_cancelled(fit->fault);
        candidate best = longest(fit, from, to);
        if (!best.count) return too_fine(fit);
        for (int i = 0; i < best.count && !outcome; i++) outcome = keep(fit, best.legs + i, 0);
        double stride = best.to - from;
        fit->stride = fmax(best.to < to ? stride : fmax(stride, fit->stride), 1e-6);
        from = best.to;
    }
    return outcome;
}

/* Bounds an arc of up to a whole turn by its quarters. */
static double bound_halves(const fitter *fit, const vc_aimed_arc halves[2], double from,
                           double to) {
    vc_aimed_arc quarters[4];
    vc_aimed_arc_halve(quarters, halves);
    vc_aimed_arc_halve(quarters + 2, halves + 1);
    double error = 0;
    for (int i = 0; i < 4 && error <= SNUG; i++) {
        double until = i < 3 ? (double)NAN : to, probe = from;
        while (isnan(until) && probe < to) {
            const vc_aimed_arc *next = quarters + i + 1;
            probe = fmin(probe + 0.0625, to);
            until = vc_find_passage(&fit->course, from, probe,
                                    (vc_pair){next->from.x.mid, next->from.y.mid},
                                    (vc_pair){next->heading.x.mid, next->heading.y.mid});
        }
        error = fmax(error, vc_hausdorff_arc(&fit->course, from, until, quarters + i));
        from = until;
    }
    return error;
}

/* The arc or circle that a stretch is, if it is one: then its error is snug. */
static leg round_leg(int *turn, const fitter *fit, const vc_station *start, const vc_station *end) {
    double from = start->parameter, to = end->parameter;
    leg arc = leg_between(fit, start, end);
    vc_pose inner = vc_course_pose(&fit->course, (from + to) / 2, 1);
    arc.error = INFINITY;
    if (!(fabs(start->pose.curvature - inner.curvature) < 0.01 * fabs(inner.curvature))) return arc;
    vc_aimed_arc halves[2];
    vc_pair first = vc_pair_sub(inner.at, arc.ends[0]);
    if (from == 0 && end_at(fit, to) == 1 && vc_coords_equal(fit->ends[0], fit->ends[1])) {
        vc_pair heading = start->pose.heading;
        double diameter = vc_pair_dot(first, first) / vc_pair_cross(heading, first);
        *turn = diameter > 0 ? 1 : -1;
        arc.ends[1] =
            on_grid(vc_pair_add(arc.ends[0], vc_pair_turn(heading, (vc_pair){0, diameter})));
        arc.parameters[1] = to / 2;
        halves[0] = vc_aimed_arc_over(arc.ends[0], arc.ends[1], *turn);
        halves[1] = vc_aimed_arc_over(arc.ends[1], arc.ends[0], *turn);
    } else {
        vc_pair second = vc_pair_sub(arc.ends[1], inner.at);
        if (!set_middle(&arc, vc_pair_unit(vc_pair_unturn(second, first)))) return arc;
        vc_aimed_arc whole = vc_aimed_arc_through(arc.ends[0], arc.middle, arc.ends[1]);
        vc_aimed_arc_halve(halves, &whole);
    }
    arc.error = bound_halves(fit, halves, from, to);
    return arc;
}

/* Between two corners. */
static vc_outcome fit_stretch(fitter *fit, double from, double to) {
    vc_station start = station_at(fit, from, 1), end = station_at(fit, to, -1);
    int turn = 0;
    leg whole = straight_leg(fit, &start, &end);
    if (whole.error > SNUG) whole = round_leg(&turn, fit, &start, &end);
    if (whole.error <= SNUG) return keep(fit, &whole, turn);
    vc_joint_rule rule = fit->request->joint;
    bool needs_convex = rule == VC_JOINT_PARALLEL_TANGENT || rule == VC_JOINT_SPIRAL;
    double convex_until = needs_convex ? from : to;
    vc_outcome outcome = VC_DONE;
    while (from < to && !outcome) {
        if (convex_until == from) convex_until = vc_course_inflection(&fit->course, from, to);
        double until = convex_until;
        if (rule == VC_JOINT_SPIRAL) until = vc_course_extremum(&fit->course, from, until);
        outcome = cover(fit, from, until);
        from = until;
    }
    return outcome;
}

/* The grid has a thousand to ten thousand units to the tolerance, and more for a curve that the
 * tolerance would swallow. Its origin is next to the spline's start. */
static vc_outcome lay_grid(fitter *fit, size_t control_count) {
    const vc_spline *spline = fit->spline;
    vc_spline_control(fit->ends[0], spline, 0);
    double size = 0;
    for (size_t i = 1; i < control_count; i++) {
        vc_spline_control(fit->ends[1], spline, i);
        size = fmax(size, vc_coords_distance(fit->ends[0], fit->ends[1]));
    }
    double tolerance = fmin(fit->request->tolerance - spline->error, size / 64);
    if (!(tolerance >= 1e-11 * size)) return too_fine(fit);
    if (tolerance < 1e-290)
        return vc_fail(fit->fault, VC_OVER_LIMIT, spline->line, "a curve is smaller than 1e-280");
    fit->unit_size = vc_decimal_unit(fit->unit, fmax(tolerance / 1000, 1e-13 * size));
    fit->allowed = 0.99 * tolerance / fit->unit_size;
    fit->course.reach = size / fit->unit_size;
    vc_fmpqs_set(fit->origin, fit->ends[0], 2);
    vc_coords_round(fit->origin, fit->unit);
    /* Ends that only rounding in the file has parted are one. */
    bool is_closed = vc_coords_distance(fit->ends[0], fit->ends[1]) < fit->unit_size / 8;
    fmpq place[2];
    vc_fmpqs_init(place, 2);
    for (int end = 0; end < 2; end++) {
        if (spline->is_end_free[end]) vc_coords_round(fit->ends[end], fit->unit);
        if (end && is_closed && (spline->is_end_free[1] || fit->request->may_move[1]))
            vc_fmpqs_set(fit->ends[1], fit->ends[0], 2);
        vc_coords_sub(place, fit->ends[end], fit->origin);
        for (int k = 0; k < 2; k++) fmpq_div(place + k, place + k, fit->unit);
        fit->grid_ends[end] = vc_coords_near(place);
    }
    vc_fmpqs_clear(place, 2);
    return VC_DONE;
}

static void set_controls(fitter *fit, size_t control_count) {
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < control_count; i++)
        for (int k = 0; k < 3; k++) {
            const fmpq *control = fit->spline->controls + 3 * i;
            fmpq_set(value, control + k);
            if (k < 2) {
                fmpq_submul(value, fit->origin + k, control + 2);
                fmpq_div(value, value, fit->unit);
            }
            double near = vc_fmpq_nearest_double(value);
            fit->course.controls[i][k] =
                (vc_bounded){near, VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW};
        }
    fmpq_clear(value);
}

vc_outcome vc_fit_biarcs(vc_strokes *strokes, double *deviation, const vc_spline *spline,
                         const vc_biarc_request *request, vc_fault *fault) {
    fitter fit = {.course = {NULL, spline->span_count, spline->degree, 0},
                  .request = request,
                  .spline = spline,
                  .stride = 1,
                  .strokes = strokes,
                  .deviation = deviation,
                  .fault = fault};
    size_t control_count = spline->span_count * (spline->degree + 1);
    if (!VC_NEW(fit.course.controls, control_count)) return vc_fail_memory(fault);
    fmpq *const points[] = {fit.origin, fit.ends[0], fit.ends[1]};
    for (int i = 0; i < 3; i++) vc_fmpqs_init(points[i], 2);
    fmpq_init(fit.unit);
    vc_outcome outcome = lay_grid(&fit, control_count);
    if (!outcome) set_controls(&fit, control_count);
    double from = 0, end = (double)spline->span_count;
    while (from < end && !outcome) {
        double corner = vc_course_corner(&fit.course, from, end);
        outcome = fit_stretch(&fit, from, corner);
        from = corner;
    }
    for (int i = 0; i < 3; i++) vc_fmpqs_clear(points[i], 2);
    fmpq_clear(fit.unit);
    free(fit.course.controls);
    return outcome;
}
