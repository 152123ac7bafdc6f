/* Rounding points and rays to a window's tolerance, and the borders of balls. */
#include "queries/courses/skeleton.h"

#include <stdlib.h>

#include "kernel/geometry/skeleton/shape.h"

enum { SPARE_BITS = 6 };

/* The binary exponent, to within one. */
static slong size_of(const fmpq *value) {
    return (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
}

/* The relative accuracy that brings some numbers within the tolerance. */
static slong bits_for(const vc_offset_pen *pen, const fmpq *values, int count) {
    slong bits = 0;
    for (int i = 0; i < count; i++)
        if (!fmpq_is_zero(values + i))
            bits = FLINT_MAX(bits, size_of(values + i) - size_of(&pen->window->tolerance));
    return bits + SPARE_BITS;
}

void vc_pen_place(fmpq point[2], vc_offset_pen *pen, const vc_offset_ball *ball, vc_spot spot) {
    arb_ptr circle = _arb_vec_init(3);
    vc_offset_round(circle, &pen->set, ball, spot);
    for (int axis = 0; axis < 2; axis++) arf_get_fmpq(point + axis, arb_midref(circle + axis));
    slong bits = bits_for(pen, point, 2);
    if (bits > DBL_MANT_DIG) {
        vc_offset_enclose(circle, &pen->set, ball, spot, bits);
        for (int axis = 0; axis < 2; axis++) arf_get_fmpq(point + axis, arb_midref(circle + axis));
    }
    _arb_vec_clear(circle, 3);
}

static void aim(fmpq way[2], vc_offset_pen *pen, uint32_t apex, slong bits) {
    vc_work *work = pen->set.geometry.work;
    const vc_skeleton *skeleton = pen->set.skeleton;
    for (slong working = 2 * bits;; working *= 2) {
        vc_ball_pool_reset(&work->balls, working);
        vc_vector_ball back =
            vc_mitre_ball(vc_line_of_ball(work, skeleton, apex),
                          vc_line_of_ball(work, skeleton, skeleton->branches[apex].before));
        if (arb_rel_accuracy_bits(vc_dot_ball(back, back).value) < bits) continue;
        for (int axis = 0; axis < 2; axis++) {
            arf_ptr middle = arb_midref(axis ? back.y.value : back.x.value);
            arf_set_round(middle, middle, bits, ARF_RND_NEAR);
            arf_get_fmpq(way + axis, middle);
        }
        return;
    }
}

bool vc_pen_add_ray(vc_course *course, vc_offset_pen *pen, uint32_t apex) {
    fmpq numbers[6], *start = numbers, *way = numbers + 2, *end = numbers + 4;
    for (int i = 0; i < 6; i++) fmpq_init(numbers + i);
    for (size_t axis = 0; axis < 2; axis++)
        vc_values_get(start + axis, &course->xy, course->xy.count - 2 + axis);
    slong bits = FLINT_MAX(bits_for(pen, start, 2), bits_for(pen, pen->window->box, 4));
    aim(way, pen, apex, FLINT_MAX(bits + SPARE_BITS, DBL_MANT_DIG));
    vc_cut_ray(end, start, way, pen->window);
    bool has_memory = vc_course_add(course, end);
    for (int i = 0; i < 6; i++) fmpq_clear(numbers + i);
    return has_memory;
}

bool vc_pen_add_border(vc_course *course, vc_offset_pen *pen, const vc_offset_ball *ball) {
    uint32_t count = pen->set.skeleton->count;
    fmpq point[2];
    bool has_memory = true;
    for (int axis = 0; axis < 2; axis++) fmpq_init(point + axis);
    for (uint32_t corner = 0; corner <= count && has_memory; corner++) {
        vc_pen_place(point, pen, ball,
                     vc_offset_corner(&pen->set, ball, corner % count, VC_IN_LIMIT));
        has_memory = vc_course_add(course, point);
    }
    for (int axis = 0; axis < 2; axis++) fmpq_clear(point + axis);
    return has_memory;
}

static vc_outcome follow_ball(vc_course *course, vc_courses *courses, uint32_t vertex,
                              vc_fault *fault) {
    vc_offset_pen *pen = courses->state;
    vc_offset_ball ball = vc_offset_vertex(&pen->set, courses->graph, vertex);
    return vc_pen_add_border(course, pen, &ball) ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome open_pen(vc_courses *courses, vc_fault *fault) {
    const vc_graph *graph = courses->graph;
    vc_offset_pen *pen = courses->state = calloc(1, sizeof *pen);
    if (!pen) return vc_fail_memory(fault);
    pen->graph = graph;
    pen->window = courses->window;
    pen->skim = vc_skim_window_of(courses->window);
    bool has_memory =
        vc_offset_open_graph(&pen->set, &pen->points, graph, courses->work) &&
        (graph->is_compact || vc_geometry_open(&pen->features, graph, courses->work)) &&
        VC_NEW(pen->branches, graph->metric.polygon.count);
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}

static void close_pen(vc_courses *courses) {
    vc_offset_pen *pen = courses->state;
    if (!pen) return;
    vc_body_set_clear(&pen->set);
    vc_geometry_clear(&pen->features);
    free(pen->branches);
    free(pen);
}

const vc_course_rules vc_offset_course_rules = {.open = open_pen,
                                                .close = close_pen,
                                                .edge = vc_offset_edge,
                                                .ball = follow_ball,
                                                .spoke = vc_bent_spoke};
