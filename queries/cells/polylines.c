/* Fences along the polylines that a distance gives for its edges. Equal points round alike, so the
 * courses still meet at their vertices. */
#include "kernel/model/crew.h"
#include "queries/cells/fencer.h"

#include "queries/courses/courses.h"

/* The share of the tolerance that a course may use. */
#define COURSE_SHARE 0.875

typedef struct {
    vc_fencer *fencer;
    vc_course course;
    fmpz from[2], to[2];
    fmpq direction[2], term;
} builder;

static void place(fmpz *xy, const builder *b, size_t point) {
    vc_grid_place(xy, b->fencer->grid, &b->course.xy, 2 * point);
}

/* The ray starts at the last point but one, so that it has no corner where the course was cut. */
static bool add_ray(builder *b, vc_half half, size_t from, size_t through) {
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(b->direction + axis, &b->course.xy, 2 * through + axis);
        vc_values_get(&b->term, &b->course.xy, 2 * from + axis);
        fmpq_sub(b->direction + axis, b->direction + axis, &b->term);
    }
    place(b->from, b, from);
    return vc_fencer_ray(b->fencer, half, b->from, b->direction);
}

/* A whole line may be one link, whose two rays then both start at its second point. */
static bool add_course(builder *b, uint32_t e, uint32_t left, uint32_t right) {
    const vc_graph *graph = b->fencer->division.graph;
    bool is_open = !vc_graph_is_closed(graph, e);
    bool comes_in = is_open && graph->edges[e].from == VC_NONE;
    bool goes_out = is_open && graph->edges[e].to == VC_NONE;
    size_t count = vc_course_count(&b->course), first = comes_in, last = count - 1 - goes_out;
    if ((comes_in && !add_ray(b, 2 * e + 1, 1, 0)) ||
        (goes_out && !add_ray(b, 2 * e, count - 2, count - 1)))
        return false;
    if (left == right) return true;
    for (size_t i = first; i != last;) {
        place(b->from, b, i);
        place(b->to, b, first < last ? ++i : --i);
        if (!vc_grid_add_far(b->fencer->grid, b->from, b->to, left, right)) return false;
    }
    return true;
}

static vc_outcome add_edges(builder *b, vc_courses *courses) {
    vc_fencer *fencer = b->fencer;
    const vc_graph *graph = fencer->division.graph;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (!vc_goes_on(fencer->work, e, graph->edge_count))
            return vc_fail_cancelled(fencer->fault);
        uint32_t left = vc_fencer_site(fencer, 2 * e), right = vc_fencer_site(fencer, 2 * e + 1);
        if (left == right && graph->edges[e].from != VC_NONE && graph->edges[e].to != VC_NONE)
            continue;
        vc_outcome outcome = vc_course_of_edge(&b->course, courses, e, fencer->fault);
        if (outcome) return outcome;
        if (!add_course(b, e, left, right)) return vc_fail_memory(fencer->fault);
        if (vc_grid_require_room(fencer->grid, fencer->fault)) return fencer->fault->outcome;
    }
    return VC_DONE;
}

static void set_length(fmpq_t length, const vc_grid *grid, double steps) {
    vc_fmpq_set_double(length, steps);
    if (grid->exponent < 0)
        fmpq_div_2exp(length, length, (ulong)-grid->exponent);
    else
        fmpq_mul_2exp(length, length, (ulong)grid->exponent);
}

vc_outcome vc_fence_courses(vc_fencer *fencer) {
    const vc_grid *grid = fencer->grid;
    vc_window window;
    vc_window_init(&window);
    for (int axis = 0; axis < 2; axis++) {
        set_length(window.box + axis, grid, grid->low[axis]);
        set_length(window.box + axis + 2, grid, grid->high[axis]);
    }
    set_length(&window.tolerance, grid, fmax(1, COURSE_SHARE * fencer->tolerance));
    builder b = {.fencer = fencer};
    fmpq *rationals[] = {b.direction, b.direction + 1, &b.term};
    for (int i = 0; i < 3; i++) fmpq_init(rationals[i]);
    vc_courses courses;
    vc_outcome outcome =
        vc_courses_open(&courses, fencer->division.graph, &window, fencer->work, fencer->fault);
    if (!outcome) outcome = add_edges(&b, &courses);
    vc_courses_close(&courses);
    vc_window_clear(&window);
    vc_values_clear(&b.course.xy);
    for (int i = 0; i < 3; i++) fmpq_clear(rationals[i]);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_clear(b.from + axis);
        fmpz_clear(b.to + axis);
    }
    return outcome;
}
