/* Bezier curves and B-splines become Bezier spans, exactly. */
#include <stdlib.h>

#include "formats/drawing/figures.h"

enum {
    MAX_SPAN = 3 * (VC_DRAWING_MAX_DEGREE + 1),
    EVEN_BITS = 4,         /* weights this close count as even */
    MAX_WEIGHT_BITS = 134, /* 1e40 */
    MAX_DEPTH = 32,
    MAX_HALVINGS = 1024,
    MAX_CONTROLS = 4 * VC_DRAWING_MAX_PIECES
};

void vc_spline_control(fmpq point[2], const vc_spline *spline, size_t index) {
    const fmpq *control = spline->controls + 3 * index;
    for (int k = 0; k < 2; k++) fmpq_div(point + k, control + k, control + 2);
}

/* result, which may be a or b, goes the share of the way from a to b. */
static void blend(fmpq *result, const fmpq *a, const fmpq *b, const fmpq_t share) {
    fmpq_t step;
    fmpq_init(step);
    for (int k = 0; k < 3; k++) {
        fmpq_sub(step, b + k, a + k);
        fmpq_mul(step, step, share);
        fmpq_add(result + k, a + k, step);
    }
    fmpq_clear(step);
}

static slong weight_bits(const fmpq *span, unsigned i) {
    const fmpq *weight = span + 3 * i + 2;
    return (slong)fmpz_bits(fmpq_numref(weight)) - (slong)fmpz_bits(fmpq_denref(weight));
}

static slong unevenness(const fmpq *span, unsigned degree) {
    slong least = weight_bits(span, 0), greatest = least;
    for (unsigned i = 1; i <= degree; i++) {
        least = FLINT_MIN(least, weight_bits(span, i));
        greatest = FLINT_MAX(greatest, weight_bits(span, i));
    }
    return greatest - least;
}

/* Scaling control i by r^i changes only the parameter. This brings the end weights together. */
static void level(fmpq *span, unsigned degree) {
    slong shift = (weight_bits(span, 0) - weight_bits(span, degree)) / (slong)degree;
    for (unsigned i = 0; i < 3 * (degree + 1); i++)
        fmpq_mul_2exp(span + i, span + i,
                      (ulong)labs(shift) * (shift > 0 ? i / 3 : degree - i / 3));
}

/* Leaves the second half in span. */
static void halve(fmpq *first, fmpq *span, unsigned degree) {
    fmpq_t half;
    fmpq_init(half);
    fmpq_set_si(half, 1, 2);
    for (unsigned round = 0; round <= degree; round++) {
        vc_fmpqs_set(first + 3 * round, span, 3);
        for (unsigned i = 0; i + round < degree; i++)
            blend(span + 3 * i, span + 3 * i, span + 3 * i + 3, half);
    }
    fmpq_clear(half);
}

static vc_outcome keep_span(vc_drawing *drawing, vc_spline *spline, const fmpq *span) {
    size_t order = spline->degree + 1, first = spline->span_count * order;
    drawing->control_count += order;
    if (drawing->control_count > MAX_CONTROLS)
        return vc_fail(drawing->fault, VC_OVER_LIMIT, drawing->line,
                       "a drawing's curves can have at most %d control points", MAX_CONTROLS);
    if (!VC_RESERVE(spline->controls, spline->capacity, 3 * (first + order)))
        return vc_fail_memory(drawing->fault);
    fmpq *kept = spline->controls + 3 * first, points[4];
    vc_fmpqs_init(kept, 3 * order);
    vc_fmpqs_init(points, 4);
    for (size_t i = 0; i < 3 * order; i++) fmpq_div(kept + i, span + i, span + 2);
    bool is_point = true;
    for (size_t i = 0; i < order; i++) {
        fmpq *point = i ? points + 2 : points;
        vc_spline_control(point, spline, first + i);
        is_point = is_point && vc_coords_equal(point, points);
        spline->box = vc_extent_union(spline->box, vc_extent_of(vc_coords_near(point)));
    }
    vc_fmpqs_clear(points, 4);
    if (is_point)
        vc_fmpqs_clear(kept, 3 * order);
    else
        spline->span_count++;
    if (vc_extent_reach(spline->box) <= 1e100) return VC_DONE;
    return vc_fail(drawing->fault, VC_OVER_LIMIT, drawing->line,
                   "a drawing's coordinates can be at most 1e100");
}

static vc_outcome too_uneven(vc_drawing *drawing) {
    return vc_fail(drawing->fault, VC_OVER_LIMIT, drawing->line,
                   "a curve's weights are too uneven: neighbours can differ by a factor of 1e40");
}

/* With uneven weights the curve rushes through most of its length in a sliver of the parameter that
 * doubles cannot resolve. Halving and levelling takes about the square root of their ratio. */
static vc_outcome add_span(vc_drawing *drawing, vc_spline *spline, const fmpq *span) {
    unsigned degree = spline->degree;
    slong bits = unevenness(span, degree);
    if (bits <= EVEN_BITS) return keep_span(drawing, spline, span);
    if (bits > MAX_WEIGHT_BITS) return too_uneven(drawing);
    size_t size = 3 * ((size_t)degree + 1), depth = 1, halvings = 0;
    fmpq *stack = NULL;
    if (!VC_NEW(stack, MAX_DEPTH * size)) return vc_fail_memory(drawing->fault);
    vc_fmpqs_init(stack, MAX_DEPTH * size);
    vc_fmpqs_set(stack, span, size);
    vc_outcome outcome = VC_DONE;
    while (depth && !outcome) {
        fmpq *top = stack + (depth - 1) * size;
        level(top, degree);
        if (unevenness(top, degree) <= EVEN_BITS) {
            outcome = keep_span(drawing, spline, top);
            depth--;
        } else if (depth == MAX_DEPTH || ++halvings > MAX_HALVINGS) {
            outcome = too_uneven(drawing);
        } else {
            halve(top + size, top, degree);
            depth++;
        }
    }
    vc_fmpqs_clear(stack, MAX_DEPTH * size);
    free(stack);
    return outcome;
}

static vc_outcome start_spline(vc_drawing *drawing, unsigned degree) {
    if (!VC_RESERVE(drawing->splines, drawing->capacity.splines, (size_t)drawing->spline_count + 1))
        return vc_fail_memory(drawing->fault);
    drawing->splines[drawing->spline_count++] =
        (vc_spline){.degree = degree, .box = VC_NO_EXTENT, .line = drawing->line};
    return VC_DONE;
}

/* Returns the point's largest coordinate. */
static double map_control(fmpq *control, const vc_drawing *drawing, const fmpq *point,
                          const fmpq *weight) {
    vc_affine_apply(control, &drawing->map, point);
    fmpq_one(control + 2);
    for (int k = 0; weight && k < 3; k++) fmpq_mul(control + k, control + k, weight);
    return vc_extent_reach(vc_extent_of(vc_coords_near(point)));
}

/* A spline without spans is the point where the pen is. */
static vc_outcome end_spline(vc_drawing *drawing, double error, double reach) {
    vc_spline *spline = drawing->splines + drawing->spline_count - 1;
    spline->error = vc_affine_error(&drawing->map, error, reach);
    if (spline->span_count)
        return vc_drawing_mark(drawing, VC_MARK_SPLINE, drawing->spline_count - 1);
    vc_outcome outcome = vc_drawing_line(drawing, drawing->pen);
    if (!outcome) drawing->strokes.at[drawing->strokes.count - 1].error = spline->error;
    return outcome;
}

vc_outcome vc_drawing_spans(vc_drawing *drawing, unsigned degree, size_t count,
                            const fmpq *controls, const fmpq *weights, double error) {
    vc_outcome outcome = start_spline(drawing, degree);
    fmpq span[MAX_SPAN];
    vc_fmpqs_init(span, MAX_SPAN);
    double reach = 0;
    for (size_t s = 0; s < count && !outcome; s++) {
        for (size_t i = 0; i <= degree; i++) {
            const fmpq *point = i ? controls + 2 * (s * degree + i - 1) : drawing->pen;
            const fmpq *weight = weights ? weights + s * (degree + 1) + i : NULL;
            reach = fmax(reach, map_control(span + 3 * i, drawing, point, weight));
        }
        vc_fmpqs_set(drawing->pen, controls + 2 * ((s + 1) * degree - 1), 2);
        outcome = add_span(drawing, drawing->splines + drawing->spline_count - 1, span);
    }
    vc_fmpqs_clear(span, MAX_SPAN);
    return outcome ? outcome : end_spline(drawing, error, reach);
}

static vc_outcome check_curve(vc_drawing *drawing, unsigned degree, size_t count,
                              const fmpq *weights) {
    if (degree < 1 || degree > VC_DRAWING_MAX_DEGREE)
        return vc_fail(drawing->fault, degree ? VC_OVER_LIMIT : VC_BAD_INPUT, drawing->line,
                       "a curve's degree must be from 1 to %d, not %u", VC_DRAWING_MAX_DEGREE,
                       degree);
    if (count <= degree)
        return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line,
                       "a spline of degree %u needs at least %u control points, not %zu", degree,
                       degree + 1, count);
    for (size_t i = 0; weights && i < count; i++)
        if (fmpq_sgn(weights + i) <= 0)
            return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line,
                           "weight %zu of a curve is not positive", i + 1);
    return VC_DONE;
}

vc_outcome vc_drawing_bezier(vc_drawing *drawing, unsigned degree, const fmpq *controls,
                             const fmpq *weights) {
    vc_outcome outcome = vc_drawing_check_pen(drawing);
    if (!outcome) outcome = check_curve(drawing, degree, (size_t)degree + 1, weights);
    if (outcome) return outcome;
    if (degree == 1) return vc_drawing_line(drawing, controls);
    return vc_drawing_spans(drawing, degree, 1, controls, weights, 0);
}

typedef struct {
    unsigned degree;
    const fmpq *controls, *weights, *knots;
} b_spline;

static void knot_share(fmpq_t share, const fmpq_t at, const fmpq_t low, const fmpq_t high) {
    fmpq_t width;
    fmpq_init(width);
    fmpq_sub(width, high, low);
    fmpq_sub(share, at, low);
    fmpq_div(share, share, width);
    fmpq_clear(width);
}

/* Turns the n + 1 de Boor points of a span into its Bezier points, by raising the multiplicity of
 * first its start and then its end. u holds the 2 n knots around it. */
static void clamp_span(fmpq *span, const fmpq *u, unsigned n) {
    const fmpq *start = u + n - 1, *end = u + n;
    fmpq_t share;
    fmpq_init(share);
    for (unsigned round = 1; round < n; round++)
        for (unsigned i = 0; i + round < n; i++) {
            knot_share(share, start, u + i + round - 1, u + i + n);
            blend(span + 3 * i, span + 3 * i, span + 3 * i + 3, share);
        }
    for (unsigned round = 1; round < n; round++)
        for (unsigned i = n; i > round; i--) {
            knot_share(share, end, start, u + n + i - round);
            blend(span + 3 * i, span + 3 * i - 3, span + 3 * i, share);
        }
    fmpq_clear(share);
}

/* The spans from knot first to knot stop, of which the first and the last are not empty, and
 * between which the curve does not jump. */
static vc_outcome add_unbroken(vc_drawing *drawing, const b_spline *curve, size_t first,
                               size_t stop) {
    unsigned n = curve->degree;
    vc_outcome outcome = vc_drawing_move(drawing, curve->controls + 2 * (first - n));
    if (n == 1) {
        for (size_t k = first; k < stop && !outcome; k++)
            outcome = vc_drawing_line(drawing, curve->controls + 2 * k);
        return outcome;
    }
    if (!outcome) outcome = start_spline(drawing, n);
    if (outcome) return outcome;
    vc_spline *spline = drawing->splines + drawing->spline_count - 1;
    spline->is_end_free[0] = !fmpq_equal(curve->knots + first - n + 1, curve->knots + first);
    spline->is_end_free[1] = !fmpq_equal(curve->knots + stop, curve->knots + stop + n - 1);
    fmpq span[MAX_SPAN];
    vc_fmpqs_init(span, MAX_SPAN);
    double reach = 0;
    for (size_t k = first; k < stop && !outcome; k++) {
        if (fmpq_equal(curve->knots + k, curve->knots + k + 1)) continue;
        for (size_t i = k - n; i <= k; i++)
            reach =
                fmax(reach, map_control(span + 3 * (i + n - k), drawing, curve->controls + 2 * i,
                                        curve->weights ? curve->weights + i : NULL));
        clamp_span(span, curve->knots + k - n + 1, n);
        outcome = add_span(drawing, spline, span);
    }
    vc_fmpqs_clear(span, MAX_SPAN);
    return outcome ? outcome : end_spline(drawing, 0, reach);
}

vc_outcome vc_drawing_spline(vc_drawing *drawing, unsigned degree, size_t count,
                             const fmpq *controls, const fmpq *weights, const fmpq *knots) {
    vc_outcome outcome = check_curve(drawing, degree, count, weights);
    if (outcome) return outcome;
    for (size_t i = 0; i < count + degree; i++)
        if (fmpq_cmp(knots + i, knots + i + 1) > 0)
            return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line,
                           "knot %zu of a spline is less than the one before it", i + 2);
    if (fmpq_equal(knots + degree, knots + count))
        return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line,
                       "a spline's knots leave it no span");
    const b_spline curve = {degree, controls, weights, knots};
    size_t first = 0, stop = 0;
    for (size_t k = degree; k < count && !outcome; k++) {
        if (fmpq_equal(knots + k, knots + k + 1)) continue;
        /* At a knot that is repeated more often than the degree, the curve may jump. */
        if (first && k - stop >= degree) {
            outcome = add_unbroken(drawing, &curve, first, stop);
            first = 0;
        }
        if (!first) first = k;
        stop = k + 1;
    }
    if (!outcome) outcome = add_unbroken(drawing, &curve, first, stop);
    drawing->has_pen = false;
    return outcome;
}
