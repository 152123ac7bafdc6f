/* Path data in fixed point, and escaped text. */
#include "formats/pen.h"

#include "formats/print_number.h"
#include "formats/xy.h"

enum { STROKES_PER_PATH = 500, LONGEST_NUMBER = 32 };

/* In pixels. Viewers compute in single precision, which cannot place the centre of a larger arc. */
#define LARGEST_RADIUS 1e6
#define RESOLUTION 0.001
#define CONIC_TOLERANCE 0.01

void vc_pen_number(vc_pen *pen, double pixels) {
    uint64_t thousandths =
        (uint64_t)(int64_t)((fabs(pixels) < 1e9 ? fabs(pixels) : 1e9) * 1000 + 0.5);
    unsigned whole = (unsigned)(thousandths / 1000), part = (unsigned)(thousandths % 1000);
    vc_sink *sink = pen->sink;
    if (sink->end - sink->at < LONGEST_NUMBER) vc_sink_spill(sink, "", 0);
    char *at = sink->at;
    *at = '-';
    at += pixels < 0 && thousandths;
    if (whole >= 10000) {
        sink->at = at;
        vc_put_integer(sink, whole);
        at = sink->at;
    } else {
        /* A digit that is not wanted is written over, which spares the branches. */
        *at = (char)('0' + whole / 1000);
        at += whole >= 1000;
        *at = (char)('0' + whole / 100 % 10);
        at += whole >= 100;
        *at = (char)('0' + whole / 10 % 10);
        at += whole >= 10;
        *at++ = (char)('0' + whole % 10);
    }
    at[0] = '.';
    at[1] = (char)('0' + part / 100);
    at[2] = (char)('0' + part / 10 % 10);
    at[3] = (char)('0' + part % 10);
    sink->at = at + 2 * (part != 0) + (part % 100 != 0) + (part % 10 != 0);
}

void vc_pen_attribute(vc_pen *pen, const char *name, double pixels) {
    vc_put_char(pen->sink, ' ');
    vc_put(pen->sink, name);
    vc_put(pen->sink, "=\"");
    vc_pen_number(pen, pixels);
    vc_put_char(pen->sink, '"');
}

void vc_pen_command(vc_pen *pen, char command, vc_xy point) {
    vc_put_char(pen->sink, command);
    vc_pen_number(pen, (pen->view.half.x + point.x) * pen->pixels);
    vc_put_char(pen->sink, ' ');
    vc_pen_number(pen, (pen->view.half.y - point.y) * pen->pixels);
    pen->position = point;
}

static void put_arc(vc_pen *pen, double pixels, bool is_clockwise, vc_xy to) {
    vc_put_char(pen->sink, 'A');
    vc_pen_number(pen, pixels);
    vc_put_char(pen->sink, ' ');
    vc_pen_number(pen, pixels);
    vc_put(pen->sink, is_clockwise ? " 0 0 1" : " 0 0 0");
    vc_pen_command(pen, ' ', to);
}

/* Rounded ends and a radius fix a half circle badly, so no piece is much more than a third. A very
 * flat arc is the parabola through its halfway point, to far less than the resolution. */
void vc_pen_sweep(vc_pen *pen, const vc_bow *bow) {
    const vc_view *view = &pen->view;
    double pixels = vc_bow_radius(bow, vc_view_scale(view)) * pen->pixels;
    if (bow->sweep == 0) {
        vc_pen_command(pen, 'L', vc_bow_point(bow, view, 1));
    } else if (pixels > LARGEST_RADIUS) {
        vc_xy to = vc_bow_point(bow, view, 1), midpoint = vc_xy_between(pen->position, to, 0.5);
        vc_pen_command(pen, 'Q', vc_xy_between(midpoint, vc_bow_point(bow, view, 0.5), 2));
        vc_pen_command(pen, ' ', to);
    } else {
        int pieces = (int)ceil(fabs(bow->sweep) / 2.1);
        for (int i = 1; i <= pieces; i++)
            put_arc(pen, pixels, bow->sweep < 0, vc_bow_point(bow, view, (double)i / pieces));
    }
}

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
void vc_pen_text(vc_pen *pen, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (length - i >= 3 && text[i] == '\xEF' && text[i + 1] == '\xBF' &&
            (unsigned char)text[i + 2] >= 0xBE) {
            vc_put(pen->sink, "\xEF\xBF\xBD");
            i += 2;
        } else if (text[i] == '<' || text[i] == '>' || text[i] == '&') {
            vc_put(pen->sink, text[i] == '<' ? "&lt;" : text[i] == '>' ? "&gt;" : "&amp;");
        } else {
            vc_put_char(pen->sink, (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]));
        }
    }
}

void vc_pen_lift(vc_pen *pen) {
    if (pen->strokes) vc_put(pen->sink, "\"/>\n");
    pen->strokes = 0;
}

static void start_stroke(vc_pen *pen, vc_xy point) {
    if (pen->strokes == STROKES_PER_PATH) vc_pen_lift(pen);
    if (!pen->strokes) vc_put(pen->sink, "<path d=\"");
    if (!pen->strokes++ || point.x != pen->position.x || point.y != pen->position.y)
        vc_pen_command(pen, 'M', point);
}

void vc_pen_curve(vc_pen *pen, const vc_curve *curve) {
    bool is_straight = curve->bend.x == 0 && curve->bend.y == 0;
    start_stroke(pen, curve->from);
    if (!is_straight)
        vc_pen_command(pen, 'Q',
                       (vc_xy){(curve->from.x + curve->to.x - curve->bend.x) / 2,
                               (curve->from.y + curve->to.y - curve->bend.y) / 2});
    vc_pen_command(pen, is_straight ? 'L' : ' ', curve->to);
}

void vc_pen_bow(vc_pen *pen, const vc_bow *bow) {
    start_stroke(pen, vc_bow_point(bow, &pen->view, 0));
    vc_pen_sweep(pen, bow);
}

/* Draws parabolas in place of the parts that are in sight. */
static void draw_conic(vc_pen *pen, const vc_conic *whole, bool is_straight, double tolerance) {
    vc_conic_stack stack;
    stack.pieces[0] = *whole;
    for (stack.count = 1; stack.count;) {
        const vc_conic *piece = stack.pieces + stack.count - 1;
        if (vc_conic_gap(piece, pen->view.half) <= 0) {
            bool is_rough = vc_conic_departure(piece) > tolerance ||
                            vc_conic_extent(piece) > 4 * vc_xy_extent(pen->view.half);
            if (is_rough && vc_conic_halve(&stack)) continue;
            vc_curve curve = {.from = piece->from, .to = piece->to};
            if (!is_straight)
                curve.bend =
                    vc_xy_along(vc_xy_along(piece->from, 1, piece->to), -2, piece->control);
            vc_pen_curve(pen, &curve);
        }
        stack.count--;
    }
}

vc_outcome vc_pen_edge(vc_pen *pen, vc_trace *trace, uint32_t edge, double tolerance,
                       vc_fault *fault) {
    if (!vc_features_have_arcs(&trace->graph->features)) {
        vc_curve curve;
        if (vc_curve_of(&curve, trace->view, trace->graph, edge, false)) vc_pen_curve(pen, &curve);
        return VC_DONE;
    }
    double pixels =
        tolerance > 0 ? vc_smaller(tolerance * pen->pixels, CONIC_TOLERANCE) : CONIC_TOLERANCE;
    tolerance = vc_larger(pixels, RESOLUTION) / pen->pixels;
    if (vc_trace_edge(trace, edge, false, tolerance, fault)) return fault->outcome;
    for (size_t i = 0; i < trace->piece_count; i++)
        draw_conic(pen, trace->pieces + i, trace->is_straight, tolerance - trace->slip);
    return VC_DONE;
}

/* The link is measured from its nearer end, which keeps a far one from blurring it. */
static void draw_link(vc_pen *pen, vc_xy from, vc_xy to) {
    bool is_reversed = vc_xy_extent(from) > vc_xy_extent(to);
    vc_xy near = is_reversed ? to : from, far = is_reversed ? from : to;
    vc_xy step = vc_xy_minus(far, near);
    double span[2] = {0, 1};
    vc_narrow_span(span, near.x, step.x, pen->view.half.x);
    vc_narrow_span(span, near.y, step.y, pen->view.half.y);
    if (span[0] >= span[1]) return;
    vc_xy ends[2] = {vc_xy_along(near, span[0], step),
                     span[1] < 1 ? vc_xy_along(near, span[1], step) : far};
    vc_pen_curve(pen, &(vc_curve){.from = ends[is_reversed], .to = ends[!is_reversed]});
}

void vc_pen_polyline(vc_pen *pen, const vc_values *xy, size_t first, size_t end) {
    vc_xy from = {0, 0};
    for (size_t point = first; point < end; point++) {
        vc_xy to = vc_view_point(&pen->view, xy, 2 * point);
        if (point > first) draw_link(pen, from, to);
        from = to;
    }
}

void vc_pen_dot(vc_pen *pen, vc_xy point) {
    start_stroke(pen, point);
    vc_put(pen->sink, "h0");
}

void vc_pen_circle(vc_pen *pen, vc_xy centre, double radius) {
    start_stroke(pen, (vc_xy){centre.x - radius, centre.y});
    for (int side = 1; side >= -1; side -= 2)
        put_arc(pen, radius * pen->pixels, false, (vc_xy){centre.x + side * radius, centre.y});
}
