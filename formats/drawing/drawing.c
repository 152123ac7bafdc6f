/* Figures, paths and the pen. */
#include <stdlib.h>
#include <string.h>

#include "formats/drawing/figures.h"

enum { MAX_MAP_BITS = 16384 };

vc_drawing *vc_drawing_new(vc_fault *fault) {
    vc_drawing *drawing = calloc(1, sizeof *drawing);
    if (!drawing) {
        (void)vc_fail_memory(fault);
        return NULL;
    }
    drawing->fault = fault;
    drawing->box = VC_NO_EXTENT;
    vc_affine_init(&drawing->map);
    vc_fmpqs_init(drawing->pen, 2);
    vc_fmpqs_init(drawing->start, 2);
    return drawing;
}

void vc_drawing_free(vc_drawing *drawing) {
    if (!drawing) return;
    for (uint32_t i = 0; i < drawing->spline_count; i++) {
        vc_spline *spline = drawing->splines + i;
        vc_fmpqs_clear(spline->controls, spline->span_count * 3 * (spline->degree + 1));
        free(spline->controls);
    }
    vc_affine_clear(&drawing->map);
    vc_fmpqs_clear(drawing->pen, 2);
    vc_fmpqs_clear(drawing->start, 2);
    vc_strokes_clear(&drawing->strokes);
    free(drawing->splines);
    free(drawing->marks);
    free(drawing->figures);
    free(drawing->text);
    free(drawing);
}

static size_t forecast(uint32_t count, size_t factor) {
    return factor * count < VC_DRAWING_MAX_PIECES ? factor * count : VC_DRAWING_MAX_PIECES;
}

void vc_drawing_expect(vc_drawing *drawing, size_t factor) {
    vc_strokes *strokes = &drawing->strokes;
    /* The list will also take the segments that close paths, and must not move for them. */
    uint32_t with_closing = strokes->count + strokes->count / 2;
    (void)(VC_RESERVE(strokes->at, strokes->capacity, forecast(with_closing, factor)) &&
           VC_RESERVE(drawing->marks, drawing->capacity.marks,
                      forecast(drawing->mark_count, factor)) &&
           VC_RESERVE(drawing->figures, drawing->capacity.figures,
                      forecast(drawing->figure_count, factor)));
}

void vc_drawing_at_line(vc_drawing *drawing, unsigned long line) {
    drawing->line = line;
}

static vc_outcome too_many(vc_drawing *drawing, const char *what) {
    return vc_fail(drawing->fault, VC_OVER_LIMIT, drawing->line, "a drawing can have at most %d %s",
                   VC_DRAWING_MAX_PIECES, what);
}

/* Figures in a row mostly have the same properties, and share them. */
static bool keep_properties(size_t *offset, vc_drawing *drawing, const char *properties) {
    *offset = drawing->figure_count ? drawing->figures[drawing->figure_count - 1].properties : 0;
    if (*offset && strcmp(drawing->text + *offset - 1, properties) == 0) return true;
    size_t size = strlen(properties) + 1;
    if (!VC_RESERVE(drawing->text, drawing->capacity.text, drawing->text_size + size)) return false;
    memcpy(drawing->text + drawing->text_size, properties, size);
    *offset = drawing->text_size + 1;
    drawing->text_size += size;
    return true;
}

vc_outcome vc_drawing_begin(vc_drawing *drawing, vc_figure_kind kind, const vc_affine *map,
                            const char *properties) {
    if (drawing->figure_count >= VC_DRAWING_MAX_PIECES) return too_many(drawing, "figures");
    for (int i = 0; map && i < 6; i++)
        if (vc_fmpq_is_large(map->m + i) && fmpq_height_bits(map->m + i) > MAX_MAP_BITS)
            return vc_fail(drawing->fault, VC_OVER_LIMIT, drawing->line,
                           "the nested transforms make numbers of more than %d bits", MAX_MAP_BITS);
    vc_figure figure = {kind, 0};
    if ((properties && !keep_properties(&figure.properties, drawing, properties)) ||
        !VC_RESERVE(drawing->figures, drawing->capacity.figures, (size_t)drawing->figure_count + 1))
        return vc_fail_memory(drawing->fault);
    drawing->figures[drawing->figure_count++] = figure;
    if (map) {
        vc_affine_set(&drawing->map, map);
    } else {
        vc_affine_clear(&drawing->map);
        vc_affine_init(&drawing->map);
    }
    drawing->has_pen = drawing->has_marks = false;
    return VC_DONE;
}

vc_outcome vc_drawing_move(vc_drawing *drawing, const fmpq to[2]) {
    if (!drawing->figure_count)
        return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line, "a path is in no figure");
    vc_fmpqs_set(drawing->pen, to, 2);
    vc_fmpqs_set(drawing->start, to, 2);
    drawing->has_pen = true;
    drawing->has_marks = false;
    return VC_DONE;
}

vc_outcome vc_drawing_check_pen(vc_drawing *drawing) {
    if (drawing->has_pen) return VC_DONE;
    return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line, "a path must start with a move");
}

vc_outcome vc_drawing_mark(vc_drawing *drawing, vc_mark_kind kind, uint32_t index) {
    if (drawing->mark_count >= VC_DRAWING_MAX_PIECES) return too_many(drawing, "curves");
    if (!VC_RESERVE(drawing->marks, drawing->capacity.marks, (size_t)drawing->mark_count + 1))
        return vc_fail_memory(drawing->fault);
    drawing->box =
        vc_extent_union(drawing->box, kind == VC_MARK_SPLINE ? drawing->splines[index].box
                                                             : drawing->strokes.at[index].box);
    drawing->marks[drawing->mark_count++] =
        (vc_mark){index, drawing->figure_count - 1, kind, !drawing->has_marks, false};
    drawing->has_marks = true;
    return VC_DONE;
}

void vc_drawing_map_stroke(vc_stroke *stroke, const vc_drawing *drawing, const fmpq *middle,
                           const fmpq *to, double error) {
    const vc_affine *map = &drawing->map;
    const vc_mark *last = drawing->has_marks ? drawing->marks + drawing->mark_count - 1 : NULL;
    if (last && last->kind != VC_MARK_SPLINE) /* it ends at the pen's image */
        vc_fmpqs_set(stroke->ends[0], drawing->strokes.at[last->index].ends[1], 2);
    else
        vc_affine_apply(stroke->ends[0], map, drawing->pen);
    vc_affine_apply(stroke->ends[1], map, to);
    stroke->is_arc = middle != NULL;
    if (middle) vc_affine_apply(stroke->middle, map, middle);
    stroke->line = drawing->line;
    stroke->figure = drawing->figure_count - 1;
    vc_stroke_measure(stroke);
    vc_drawing_map_error(stroke, drawing, to, error);
}

void vc_drawing_map_error(vc_stroke *stroke, const vc_drawing *drawing, const fmpq *to,
                          double error) {
    bool is_exact = vc_affine_is_exact(&drawing->map);
    double reach = 0;
    if (!is_exact)
        reach = vc_pair_length(vc_coords_near(to)) +
                vc_coords_distance(drawing->pen, to) * (1 + fabs(stroke->bulge));
    stroke->error = is_exact && error == 0 ? 0 : vc_affine_error(&drawing->map, error, reach);
}

vc_outcome vc_drawing_stroke(vc_drawing *drawing, const vc_stroke *stroke, const fmpq *to) {
    vc_fmpqs_set(drawing->pen, to, 2);
    bool is_point = vc_coords_equal(stroke->ends[0], stroke->ends[1]);
    vc_outcome outcome = vc_strokes_add(&drawing->strokes, stroke, drawing->fault);
    if (outcome) return outcome;
    return vc_drawing_mark(drawing, is_point ? VC_MARK_POINT : VC_MARK_STROKE,
                           drawing->strokes.count - 1);
}

vc_outcome vc_drawing_line(vc_drawing *drawing, const fmpq to[2]) {
    vc_outcome outcome = vc_drawing_check_pen(drawing);
    if (outcome) return outcome;
    vc_stroke stroke;
    vc_stroke_init(&stroke);
    vc_drawing_map_stroke(&stroke, drawing, NULL, to, 0);
    outcome = vc_drawing_stroke(drawing, &stroke, to);
    vc_stroke_clear(&stroke);
    return outcome;
}

vc_outcome vc_drawing_close(vc_drawing *drawing) {
    vc_outcome outcome = vc_drawing_check_pen(drawing);
    if (outcome) return outcome;
    if (drawing->has_marks) drawing->marks[drawing->mark_count - 1].closes_path = true;
    return vc_drawing_move(drawing, drawing->start);
}

vc_outcome vc_drawing_point(vc_drawing *drawing, const fmpq at[2]) {
    vc_outcome outcome = vc_drawing_move(drawing, at);
    if (!outcome) outcome = vc_drawing_line(drawing, at);
    drawing->has_pen = false;
    return outcome;
}
