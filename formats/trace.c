/* Most edges are one piece, which doubles find. Any other is a track, and is halved until each
 * piece is either far away, or not much larger than its distance from the view. Only then is it
 * rounded. */
#include "formats/trace.h"

#include <stdlib.h>

#include "formats/bisector.h"
#include "formats/curve.h"
#include "formats/flatten.h"
#include "formats/piece.h"
#include "formats/track.h"
#include "formats/xy.h"

/* A heavier piece is its control polygon, as far as doubles can tell. */
#define MOST_WEIGHT 0x1p60

/* An edge bends only beside the scene, so a deeper one is nearly straight but for its tip. */
#define MOST_SAG 2.0

/* The share of the tolerance that a piece in doubles may use up. */
#define MOST_SLIP 0x1p-8

/* The most that a piece's coordinates may be, for each unit of 1 + its distance from the view. */
#define MOST_EXTENT 32.0

enum { START = 0, WEIGHT = 2, ALONG, ASIDE, TERM, SCRATCH_COUNT };

/* The piece in hand runs from START to the last pair of ends. */
typedef struct {
    vc_track track;
    arb_ptr t, ends;
    size_t count, made, capacity; /* of the balls in ends: in use, and initialised */
} cutter;

/* For two places a and b of the track, the weight is n_a n_b + squeeze m_a m_b. */
static void weigh(cutter *c, arb_srcptr a, arb_srcptr b) {
    arb_mul(c->t + TERM, a, b, c->track.bits);
    arb_mul(c->t + WEIGHT, a + 1, b + 1, c->track.bits);
    arb_addmul(c->t + WEIGHT, c->t + TERM, c->track.numbers + VC_TRACK_SQUEEZE, c->track.bits);
}

static double rounded(const arb_t number, double limit) {
    return fmax(-limit, fmin(arf_get_d(arb_midref(number), ARF_RND_NEAR), limit));
}

/* Where the tangents at two places meet, given their weight; or the point of one place. */
static vc_xy control_of(cutter *c, arb_srcptr a, arb_srcptr b) {
    arb_srcptr numbers = c->track.numbers;
    arb_ptr along = c->t + ALONG, aside = c->t + ASIDE, term = c->t + TERM;
    slong bits = c->track.bits;
    arb_mul(along, a, b, bits);
    arb_mul(aside, a, b + 1, bits);
    arb_addmul(aside, a + 1, b, bits);
    arb_mul_2exp_si(aside, aside, -1);
    arb_set(term, numbers + VC_TRACK_LATUS);
    if (a != b) arb_div(term, term, c->t + WEIGHT, bits);
    _arb_vec_scalar_mul(along, along, 2, term, bits);
    double point[2];
    for (size_t i = 0; i < 2; i++) {
        arb_dot(term, numbers + VC_TRACK_APEX + i, 0, along, 1, numbers + VC_TRACK_AXIS + i,
                VC_TRACK_ACROSS - VC_TRACK_AXIS, 2, bits);
        point[i] = rounded(term, VC_VIEW_FAR);
    }
    return (vc_xy){point[0], point[1]};
}

static bool push_end(cutter *c) {
    if (!VC_RESERVE(c->ends, c->capacity, c->count + 2)) return false;
    for (c->count += 2; c->made < c->count; c->made++) arb_init(c->ends + c->made);
    return true;
}

/* Halfway between two places is their sum, scaled. Over more than half an ellipse that cancels, so
 * their difference is turned by a right angle instead. */
static bool halve(cutter *c) {
    if (!push_end(c)) return false;
    arb_ptr middle = c->ends + c->count - 2, norm = c->t + WEIGHT, term = c->t + TERM;
    slong bits = c->track.bits;
    if (arf_sgn(arb_midref(norm)) >= 0) {
        _arb_vec_add(middle, c->t + START, middle - 2, 2, bits);
    } else {
        _arb_vec_sub(middle, c->t + START, middle - 2, 2, bits);
        arb_swap(middle, middle + 1);
        arb_sqrt(term, c->track.numbers + VC_TRACK_SQUEEZE, bits);
        arb_div(middle, middle, term, bits);
        arb_neg(term, term);
        arb_mul(middle + 1, middle + 1, term, bits);
    }
    weigh(c, middle, middle);
    arb_sqrt(norm, norm, bits);
    _arb_vec_scalar_div(middle, middle, 2, norm, bits);
    for (size_t i = 0; i < 2; i++) mag_zero(arb_radref(middle + i));
    return true;
}

static bool add_piece(vc_trace *trace, vc_conic piece) {
    if (!VC_RESERVE(trace->pieces, trace->capacity.pieces, trace->piece_count + 1)) return false;
    trace->pieces[trace->piece_count++] = piece;
    return true;
}

static bool cut_track(vc_trace *trace, cutter *c, double reach) {
    arb_ptr start = c->t + START;
    if (!push_end(c)) return false;
    _arb_vec_set(start, c->track.numbers + VC_TRACK_FROM, 2);
    _arb_vec_set(c->ends, c->track.numbers + VC_TRACK_TO, 2);
    vc_xy from = control_of(c, start, start);
    while (c->count) {
        arb_srcptr end = c->ends + c->count - 2;
        weigh(c, start, end);
        vc_conic piece = {from, from, from, rounded(c->t + WEIGHT, MOST_WEIGHT)};
        bool is_done = piece.weight >= 0.5;
        if (is_done) {
            piece.control = control_of(c, start, end);
            piece.to = control_of(c, end, end);
            double gap = fmax(0, vc_conic_gap(&piece, (vc_xy){0, 0}));
            is_done = gap > reach || vc_conic_extent(&piece) <= MOST_EXTENT * (1 + gap);
            if (is_done && gap <= reach && !add_piece(trace, piece)) return false;
        }
        if (!is_done) {
            if (!halve(c)) return false;
            continue;
        }
        _arb_vec_set(start, end, 2);
        from = piece.to;
        c->count -= 2;
    }
    return true;
}

static vc_outcome follow_track(vc_trace *trace, uint32_t edge, double reach, vc_fault *fault) {
    cutter c = {.track.numbers = _arb_vec_init(VC_TRACK_NUMBERS),
                .t = _arb_vec_init(SCRATCH_COUNT)};
    vc_outcome outcome =
        vc_track_of(&c.track, trace->view, trace->graph, edge, reach, &trace->refiner, fault);
    if (!outcome && !cut_track(trace, &c, reach)) outcome = vc_fail_memory(fault);
    for (size_t i = 0; i < c.made; i++) arb_clear(c.ends + i);
    free(c.ends);
    _arb_vec_clear(c.t, SCRATCH_COUNT);
    _arb_vec_clear(c.track.numbers, VC_TRACK_NUMBERS);
    return outcome;
}

static bool is_one_piece(vc_trace *trace, vc_conic *piece, uint32_t edge, vc_bisector kind,
                         double tolerance) {
    const vc_graph_edge *ends = trace->graph->edges + edge;
    if (trace->is_straight) return !trace->is_cut[0] && !trace->is_cut[1];
    if (ends->from == VC_NONE || ends->to == VC_NONE) return false;
    double slip = vc_piece_complete(piece, trace->view, trace->graph, edge, kind);
    if (!(slip <= MOST_SLIP * tolerance) || vc_conic_extent(piece) > MOST_EXTENT) return false;
    trace->slip = slip;
    return true;
}

/* The radius along an edge has a maximum only between its two feet, so within the scene. Elsewhere
 * the edge is hardly farther away than one of its ends. */
vc_outcome vc_trace_edge(vc_trace *trace, uint32_t edge, bool keeps_vertices, double tolerance,
                         vc_fault *fault) {
    const vc_graph *graph = trace->graph;
    vc_xy tips[2] = {{0, 0}, {0, 0}};
    double farthest = 0;
    for (size_t i = 0; i < 2; i++) {
        uint32_t vertex = i ? graph->edges[edge].to : graph->edges[edge].from;
        if (vertex != VC_NONE)
            tips[i] = vc_view_point(trace->view, &graph->circles, 3 * (size_t)vertex);
        trace->is_cut[i] = vertex == VC_NONE
                               ? !vc_graph_is_closed(graph, edge)
                               : !vc_is_in_reach(trace->view, tips[i], keeps_vertices);
        if (!trace->is_cut[i]) farthest = vc_larger(farthest, vc_xy_extent(tips[i]));
    }
    trace->piece_count = 0;
    trace->slip = 0;
    vc_bisector kind = vc_bisector_of(graph, edge);
    trace->is_straight = kind <= VC_BISECTOR_LINE;
    vc_conic piece = {tips[0], vc_xy_between(tips[0], tips[1], 0.5), tips[1], 1};
    if (!is_one_piece(trace, &piece, edge, kind, tolerance))
        return follow_track(trace, edge, 4 * (1 + farthest), fault);
    return add_piece(trace, piece) ? VC_DONE : vc_fail_memory(fault);
}

static bool add_point(vc_trace *trace, vc_xy point) {
    if (!VC_RESERVE(trace->points, trace->capacity.points, trace->point_count + 1)) return false;
    trace->points[trace->point_count++] = point;
    return true;
}

/* Far away, the rounding of the coordinates can exceed the tolerance. */
static bool add_chords(vc_trace *trace, const vc_conic *whole, double tolerance) {
    vc_conic_stack stack;
    stack.pieces[0] = *whole;
    for (stack.count = 1; stack.count;) {
        const vc_conic *piece = stack.pieces + stack.count - 1;
        double sag = vc_conic_sag(piece);
        if (sag > tolerance && sag > 0x1p-48 * vc_conic_extent(piece) && vc_conic_halve(&stack))
            continue;
        if (!add_point(trace, piece->to)) return false;
        stack.count--;
    }
    return true;
}

/* Shortens the polyline at its start, or its end, until that lies in a box. False if it never does.
 */
static bool trim(vc_trace *trace, bool is_end, vc_xy centre, vc_xy half) {
    vc_xy *points = trace->points;
    size_t count = trace->point_count;
    for (size_t i = 0; i + 1 < count; i++) {
        vc_xy *outer = points + (is_end ? count - 1 - i : i),
              *inner = is_end ? outer - 1 : outer + 1;
        vc_xy start = vc_xy_minus(*inner, centre), step = vc_xy_minus(*outer, *inner);
        double span[2] = {0, 1};
        vc_narrow_span(span, start.x, step.x, half.x);
        vc_narrow_span(span, start.y, step.y, half.y);
        if (span[0] >= span[1]) continue;
        *outer = vc_xy_along(*inner, span[1], step);
        trace->point_count -= i;
        if (!is_end) memmove(points, outer, trace->point_count * sizeof *points);
        return true;
    }
    return false;
}

static void trim_ends(vc_trace *trace) {
    for (size_t i = 0; i < 2 && trace->point_count; i++) {
        if (!trace->is_cut[i] || trim(trace, i, (vc_xy){0, 0}, trace->view->half)) continue;
        vc_xy vertex = trace->points[i ? 0 : trace->point_count - 1];
        double stub = (trace->view->size + vc_xy_extent(vertex)) / 16;
        if (trace->is_cut[!i] || !trim(trace, i, vertex, (vc_xy){stub, stub}))
            trace->point_count = 0;
    }
}

vc_outcome vc_trace_flatten(vc_trace *trace, double tolerance, vc_fault *fault) {
    trace->point_count = 0;
    for (size_t i = 0; i < trace->piece_count; i++)
        if ((i == 0 && !add_point(trace, trace->pieces->from)) ||
            !add_chords(trace, trace->pieces + i, tolerance - trace->slip))
            return vc_fail_memory(fault);
    trim_ends(trace);
    if (trace->is_straight && trace->point_count > 2) {
        trace->points[1] = trace->points[trace->point_count - 1];
        trace->point_count = 2;
    }
    return VC_DONE;
}

/* The end of the next chord from s. Sag falls with the square of the step, which gives a first
 * guess at equal steps; the step then shrinks until its own bound holds. */
static double next_parameter(const vc_curve *curve, double s, double tolerance) {
    double pieces = ceil(sqrt(fmin(vc_curve_sag(curve, s, 1), MOST_SAG) / tolerance));
    double t = pieces > 1 ? s + (1 - s) / pieces : 1;
    while (vc_curve_sag(curve, s, t) > tolerance) t = s + 0.75 * (t - s);
    return t > s ? t : nextafter(s, 1);
}

vc_outcome vc_trace_polyline(vc_trace *trace, uint32_t edge, double tolerance, vc_fault *fault) {
    if (vc_features_have_arcs(&trace->graph->features)) {
        vc_outcome outcome = vc_trace_edge(trace, edge, true, tolerance, fault);
        return outcome ? outcome : vc_trace_flatten(trace, tolerance, fault);
    }
    vc_curve curve;
    bool is_seen = vc_curve_of(&curve, trace->view, trace->graph, edge, true);
    memcpy(trace->is_cut, curve.is_cut, sizeof trace->is_cut);
    trace->point_count = 0;
    if (!is_seen) return VC_DONE;
    bool has_memory = add_point(trace, curve.from);
    double s = curve.bend.x != 0 || curve.bend.y != 0 ? next_parameter(&curve, 0, tolerance) : 1;
    while (s < 1 && has_memory) {
        has_memory = add_point(trace, vc_curve_at(&curve, s));
        s = next_parameter(&curve, s, tolerance);
    }
    return has_memory && add_point(trace, curve.to) ? VC_DONE : vc_fail_memory(fault);
}

static double guess_chords(double tolerance, double sag) {
    return sqrt(fmin(sag, MOST_SAG) / tolerance);
}

/* Estimates the points that flattening adds, before any is made. Halving gives up to twice as
 * many as equal steps do. */
vc_outcome vc_trace_check_size(vc_trace *trace, double tolerance, vc_fault *fault) {
    double points = 0;
    bool has_curves = false;
    for (uint32_t e = 0; e < trace->graph->edge_count; e++) {
        vc_curve curve;
        if (vc_bisector_of(trace->graph, e) <= VC_BISECTOR_LINE) continue;
        if (vc_features_have_arcs(&trace->graph->features)) {
            if (vc_trace_edge(trace, e, true, tolerance, fault)) return fault->outcome;
            for (size_t i = 0; i < trace->piece_count; i++)
                points += 2 * guess_chords(tolerance, vc_conic_sag(trace->pieces + i));
            has_curves |= trace->piece_count > 0;
        } else if (vc_curve_of(&curve, trace->view, trace->graph, e, true)) {
            points += guess_chords(tolerance, vc_curve_sag(&curve, 0, 1));
            has_curves = true;
        }
        if (points > VC_MAX_FLATTENED) break;
    }
    return has_curves ? vc_check_flattening(trace->view, tolerance, points, fault) : VC_DONE;
}

void vc_trace_clear(vc_trace *trace) {
    free(trace->pieces);
    free(trace->points);
    *trace = (vc_trace){0};
}
