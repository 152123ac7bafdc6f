/* The entities other than splines. Circles, arcs and flat polylines lie in a plane of their object
 * coordinate system; the rest are given in the space of whatever holds them. */
#include "formats/dxf/entity.h"

#include <float.h>
#include <math.h>

enum { ELEVATION = 38, RADIUS = 40, START_ANGLE = 50, END_ANGLE = 51 };
enum { AXIS_RATIO = 40, START_PARAMETER = 41, END_PARAMETER = 42 };
enum { START_WIDTH = 40, END_WIDTH = 41, BULGE = 42, CONSTANT_WIDTH = 43 };
/* Flags of a polyline, and one of a vertex. */
enum { CLOSED = 1, IN_SPACE = 8, MESH = 16, POLYFACE = 64, FRAME_VERTEX = 16 };

static vc_outcome lacks(const vc_dxf_entity *entity, const char *what, int code) {
    return vc_fail(entity->file->import.fault, VC_BAD_INPUT, 0,
                   "the entity lacks %s (group code %d)", what, code);
}

vc_outcome vc_dxf_need_point(fmpq point[3], const vc_dxf_entity *entity, vc_dxf_run run, int code) {
    if (vc_dxf_get_point(point, entity->file, run, code)) return VC_DONE;
    bool has_x = vc_dxf_find(entity->file, run, code) < run.end;
    return lacks(entity, "a coordinate", has_x ? code + 10 : code);
}

static vc_outcome begin(vc_dxf_entity *entity) {
    return vc_import_figure(&entity->file->import, VC_FIGURE_LOOSE, &entity->own.plane,
                            entity->layer, NULL);
}

/* No coordinate on the entity's curve is larger. An ellipse adds its axes to its centre, and a
 * fitted spline strays from its points by at most their distance. */
static double reach_of(const vc_dxf_entity *entity) {
    const vc_dxf_file *file = entity->file;
    double largest = 0, ratio = 0;
    for (size_t i = entity->record->groups.first; i < entity->record->groups.end; i++)
        if (file->codes[i] >= VC_DXF_FIRST_POINT && file->codes[i] < ELEVATION)
            largest = vc_greater(largest, fabs(file->values.near[i]));
    if (entity->record->type == VC_DXF_ELLIPSE) ratio = vc_dxf_near(file, entity->head, AXIS_RATIO);
    return vc_lesser(8 * largest * vc_greater(fabs(ratio), 1), DBL_MAX);
}

/* The figure's map is the identity, and carries what rounding in the frame can have moved. */
vc_outcome vc_dxf_begin_in_space(vc_dxf_entity *entity) {
    vc_affine *map = &entity->own.plane;
    double reach = reach_of(entity);
    double error = entity->record->type == VC_DXF_ELLIPSE ? entity->basis.error * reach : 0;
    vc_affine_clear(map);
    vc_affine_init(map);
    map->error[4] = vc_dxf_map_error(entity->frame, error, reach);
    return begin(entity);
}

/* Starts a figure in the object coordinate system, at the height that has the given code. */
static vc_outcome begin_in_plane(vc_dxf_entity *entity, int height_code) {
    fmpq *lift = entity->point;
    for (int i = 0; i < 2; i++) fmpq_zero(lift + i);
    vc_dxf_get(lift + 2, entity->file, entity->head, height_code, 0);
    vc_dxf_orient(&entity->own, entity->frame, &entity->basis);
    vc_dxf_translate(&entity->own, lift);
    return begin(entity);
}

static vc_outcome place(fmpq image[2], vc_dxf_entity *entity, vc_dxf_run run, int code) {
    vc_outcome outcome = vc_dxf_need_point(entity->point, entity, run, code);
    if (!outcome) vc_dxf_map_point(image, entity->frame, entity->point);
    return outcome;
}

static vc_outcome draw_point_or_line(vc_dxf_entity *entity) {
    vc_drawing *drawing = entity->file->import.drawing;
    fmpq *at = entity->numbers;
    vc_outcome outcome = vc_dxf_begin_in_space(entity);
    if (!outcome) outcome = place(at, entity, entity->head, VC_DXF_FIRST_POINT);
    if (outcome) return outcome;
    if (entity->record->type == VC_DXF_POINT) return vc_drawing_point(drawing, at);
    outcome = vc_drawing_move(drawing, at);
    if (!outcome) outcome = place(at, entity, entity->head, VC_DXF_SECOND_POINT);
    return outcome ? outcome : vc_drawing_line(drawing, at);
}

static vc_outcome draw_circle_or_arc(vc_dxf_entity *entity) {
    const vc_dxf_file *file = entity->file;
    fmpq *centre = entity->point, *radius = entity->numbers, *degrees = entity->numbers + 1;
    vc_outcome outcome = begin_in_plane(entity, VC_DXF_FIRST_POINT + 20);
    if (!outcome) outcome = vc_dxf_need_point(centre, entity, entity->head, VC_DXF_FIRST_POINT);
    if (outcome) return outcome;
    if (!vc_dxf_get(radius, file, entity->head, RADIUS, 0))
        return lacks(entity, "its radius", RADIUS);
    fmpq_abs(radius, radius);
    if (entity->record->type == VC_DXF_CIRCLE)
        return vc_drawing_circle(file->import.drawing, centre, radius);
    vc_dxf_get(degrees, file, entity->head, START_ANGLE, 0);
    vc_dxf_get(degrees + 1, file, entity->head, END_ANGLE, 360);
    return vc_drawing_arc(file->import.drawing, centre, radius, degrees);
}

/* The minor axis is the major one, turned by a right angle about the extrusion. */
static vc_outcome get_axes(fmpq u[2], fmpq v[2], vc_dxf_entity *entity) {
    const fmpq *normal = entity->basis.axes + 6;
    fmpq *major = entity->point, minor[3];
    vc_outcome outcome = vc_dxf_need_point(major, entity, entity->head, VC_DXF_SECOND_POINT);
    if (outcome) return outcome;
    fmpq *ratio = u;
    vc_dxf_get(ratio, entity->file, entity->head, AXIS_RATIO, 1);
    vc_fmpqs_init(minor, 3);
    for (int i = 0; i < 3; i++) {
        fmpq_mul(minor + i, normal + (i + 1) % 3, major + (i + 2) % 3);
        fmpq_submul(minor + i, normal + (i + 2) % 3, major + (i + 1) % 3);
        fmpq_mul(minor + i, minor + i, ratio);
    }
    vc_dxf_map_vector(u, entity->frame, major);
    vc_dxf_map_vector(v, entity->frame, minor);
    vc_fmpqs_clear(minor, 3);
    return VC_DONE;
}

static vc_outcome draw_ellipse(vc_dxf_entity *entity) {
    const vc_dxf_file *file = entity->file;
    fmpq *centre = entity->numbers, *u = centre + 2, *v = centre + 4, *radians = centre + 6;
    vc_outcome outcome = vc_dxf_begin_in_space(entity);
    if (!outcome) outcome = place(centre, entity, entity->head, VC_DXF_FIRST_POINT);
    if (!outcome) outcome = get_axes(u, v, entity);
    if (outcome) return outcome;
    /* An end of 0 stands for one of 2 pi. */
    vc_dxf_get(radians, file, entity->head, START_PARAMETER, 0);
    vc_dxf_get(radians + 1, file, entity->head, END_PARAMETER, 0);
    return vc_drawing_ellipse(file->import.drawing, centre, u, v, radians);
}

static bool is_in_frame(const vc_dxf_entity *entity, vc_dxf_run vertex) {
    return entity->record->type == VC_DXF_POLYLINE &&
           vc_dxf_whole(entity->file, vertex, VC_DXF_FLAGS) & FRAME_VERTEX;
}

/* A spline-fit polyline holds its control frame beside the vertices that are shown. */
static bool has_shown_vertex(const vc_dxf_entity *entity, int code) {
    for (vc_dxf_run vertex = {0}; vc_dxf_next(&vertex, entity->file, entity->record->groups, code);)
        if (!is_in_frame(entity, vertex)) return true;
    return false;
}

static vc_outcome draw_span(vc_drawing *drawing, const fmpq to[2], const fmpq_t bulge) {
    return fmpq_is_zero(bulge) ? vc_drawing_line(drawing, to)
                               : vc_drawing_bulge(drawing, to, bulge);
}

/* Each vertex begins with the code, and holds the bulge of the span that leaves it. */
static vc_outcome draw_vertices(vc_dxf_entity *entity, int code, bool is_flat, bool is_closed) {
    const vc_dxf_file *file = entity->file;
    vc_drawing *drawing = file->import.drawing;
    fmpq *first = entity->numbers, *bulge = first + 3, *later = first + 4;
    bool hides_frame = has_shown_vertex(entity, code);
    size_t count = 0;
    vc_outcome outcome = VC_DONE;
    for (vc_dxf_run run = {0}; !outcome && vc_dxf_next(&run, file, entity->record->groups, code);) {
        if (hides_frame && is_in_frame(entity, run)) continue;
        fmpq *at = count++ ? later : first;
        outcome = is_flat ? vc_dxf_need_point(at, entity, run, VC_DXF_FIRST_POINT)
                          : place(at, entity, run, VC_DXF_FIRST_POINT);
        if (!outcome)
            outcome = at == first ? vc_drawing_move(drawing, at) : draw_span(drawing, at, bulge);
        vc_dxf_get(bulge, file, is_flat ? run : (vc_dxf_run){0}, BULGE, 0);
    }
    if (!count) vc_import_skip(&entity->file->import, "empty polylines");
    if (outcome || !count) return outcome;
    if (count == 1) return vc_drawing_line(drawing, first);
    if (!is_closed) return VC_DONE;
    if (!fmpq_is_zero(bulge)) outcome = vc_drawing_bulge(drawing, first, bulge);
    return outcome ? outcome : vc_drawing_close(drawing);
}

static bool has_nonzero(const vc_dxf_entity *entity, int a, int b, int c) {
    const vc_dxf_file *file = entity->file;
    for (size_t i = entity->record->groups.first; i < entity->record->groups.end; i++) {
        int code = file->codes[i];
        if ((code == a || code == b || code == c) && file->values.near[i] != 0) return true;
    }
    return false;
}

static vc_outcome draw_polyline(vc_dxf_entity *entity) {
    vc_import *import = &entity->file->import;
    bool is_light = entity->record->type == VC_DXF_LWPOLYLINE;
    uint32_t flags = vc_dxf_whole(entity->file, entity->head, VC_DXF_FLAGS);
    if (!is_light && flags & (MESH | POLYFACE)) {
        vc_import_skip(import, "meshes");
        return VC_DONE;
    }
    if (has_nonzero(entity, START_WIDTH, END_WIDTH, CONSTANT_WIDTH))
        vc_import_skip(import, "widths of polylines");
    bool is_flat = is_light || !(flags & IN_SPACE);
    vc_outcome outcome = !is_flat   ? vc_dxf_begin_in_space(entity)
                         : is_light ? begin_in_plane(entity, ELEVATION)
                                    : begin_in_plane(entity, VC_DXF_FIRST_POINT + 20);
    if (outcome) return outcome;
    return draw_vertices(entity, is_light ? VC_DXF_FIRST_POINT : VC_DXF_VERTEX, is_flat,
                         flags & CLOSED);
}

vc_outcome vc_dxf_draw(vc_dxf_entity *entity) {
    vc_dxf_basis_of(&entity->basis, entity->file, entity->head);
    const fmpq *normal = entity->basis.axes + 6, *up = entity->frame->up;
    bool is_tilted = !fmpq_is_zero(normal) || !fmpq_is_zero(normal + 1) || !fmpq_is_zero(up) ||
                     !fmpq_is_zero(up + 1);
    if (is_tilted ||
        has_nonzero(entity, VC_DXF_FIRST_POINT + 20, VC_DXF_SECOND_POINT + 20, ELEVATION))
        vc_import_skip(&entity->file->import, "heights of entities off the plane z = 0");
    switch (entity->record->type) {
    case VC_DXF_POINT:
    case VC_DXF_LINE:
        return draw_point_or_line(entity);
    case VC_DXF_CIRCLE:
    case VC_DXF_ARC:
        return draw_circle_or_arc(entity);
    case VC_DXF_ELLIPSE:
        return draw_ellipse(entity);
    case VC_DXF_SPLINE:
        return vc_dxf_draw_spline(entity);
    default:
        return draw_polyline(entity);
    }
}
