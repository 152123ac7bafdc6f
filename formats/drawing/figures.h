/* What a drawing holds. Everything but the pen is already mapped to the sites' coordinates. */
#ifndef VC_DRAWING_FIGURES_H
#define VC_DRAWING_FIGURES_H

#include "formats/drawing/drawing.h"
#include "formats/drawing/stroke.h"

/* Rational Bezier spans of degree two or more, each starting where the last one ends. No span is a
 * point, and within one the weights differ by a small factor. */
typedef struct {
    fmpq *controls; /* per span, degree + 1 times w x, w y and w */
    size_t span_count, capacity;
    unsigned degree;
    bool is_end_free[2]; /* it was computed, not given, and nothing is attached to it */
    double error;        /* a bound of its distance from the curve that was drawn */
    vc_extent box;       /* about that of its control points */
    unsigned long line;
} vc_spline;

/* A point counts only in a path that has nothing else. */
typedef enum { VC_MARK_POINT, VC_MARK_STROKE, VC_MARK_SPLINE } vc_mark_kind;

typedef struct {
    uint32_t index; /* among the splines, or else the strokes */
    uint32_t figure;
    vc_mark_kind kind;
    bool starts_path, closes_path;
} vc_mark;

typedef struct {
    vc_figure_kind kind;
    size_t properties; /* 1 + their offset in the drawing's text, or 0 */
} vc_figure;

struct vc_drawing {
    vc_fault *fault;
    unsigned long line;
    vc_affine map;
    fmpq pen[2], start[2];   /* in the figure's coordinates */
    bool has_pen, has_marks; /* of the present path */
    vc_strokes strokes;
    vc_extent box; /* of all that is marked */
    vc_spline *splines;
    vc_mark *marks;
    vc_figure *figures;
    char *text;
    uint32_t spline_count, mark_count, figure_count;
    size_t text_size, control_count;
    struct {
        size_t splines, marks, figures, text;
    } capacity;
};

/* Fails unless the pen has a place. */
vc_outcome vc_drawing_check_pen(vc_drawing *drawing);
/* Adds a stroke or a spline to the path. */
vc_outcome vc_drawing_mark(vc_drawing *drawing, vc_mark_kind kind, uint32_t index);
/* Sets an initialised stroke to the image of the segment from the pen, or of the arc if there is a
 * middle, in which case the map must be a similarity. error is in the figure's coordinates. */
void vc_drawing_map_stroke(vc_stroke *stroke, const vc_drawing *drawing, const fmpq *middle,
                           const fmpq *to, double error);
/* Sets the bound again, for a stroke that has been given another bulge. */
void vc_drawing_map_error(vc_stroke *stroke, const vc_drawing *drawing, const fmpq *to,
                          double error);
/* Adds a stroke to the path, and takes the pen to its end. */
vc_outcome vc_drawing_stroke(vc_drawing *drawing, const vc_stroke *stroke, const fmpq *to);
/* As vc_drawing_bezier for several spans of one degree, which share their end points; each has
 * degree + 1 weights of its own. error is in the figure's coordinates. */
vc_outcome vc_drawing_spans(vc_drawing *drawing, unsigned degree, size_t count,
                            const fmpq *controls, const fmpq *weights, double error);

/* Draws as vc_drawing_arc, for a radius that is not negative, and sets outcome. False, with nothing
 * done, for an arc that needs more than words and doubles. */
bool vc_drawing_try_sector(vc_outcome *outcome, vc_drawing *drawing, const fmpq centre[2],
                           const fmpq_t radius, const fmpq degrees[2]);

/* A control point of a spline, counted through all its spans. */
void vc_spline_control(fmpq point[2], const vc_spline *spline, size_t index);

#endif
