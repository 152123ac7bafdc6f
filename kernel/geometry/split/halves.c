/* Walks along each arc from half to half. The extremes are the only new points. */
#include "kernel/geometry/split/halves.h"

#include <stdlib.h>

#include "kernel/model/arc.h"
#include "kernel/model/copy.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

typedef struct {
    vc_halves *halves;
    const vc_values *xy;
    const vc_work *work;
    size_t arc_count;
    /* The current arc. */
    size_t middle, centre; /* a point of xy, and the place of the centre's x among the circles */
    int turn;
    fmpq circle[3];
    vc_value value;
} cutter;

static bool add_stop(vc_halves *halves, const vc_values *xy, size_t point, vc_semicircle arrival) {
    vc_values *stops = &halves->stops.xy;
    halves->arrival[stops->count / 2] = arrival;
    return vc_values_copy(stops, xy, 2 * point, 2);
}

static bool add_corner(cutter *c, size_t corner, vc_semicircle arrival) {
    c->halves->stop_of[corner] = vc_sites_corner_count(&c->halves->stops);
    return add_stop(c->halves, c->xy, corner, arrival);
}

static bool add_circle(cutter *c, size_t middle) {
    if (!vc_goes_on(c->work, c->halves->circles.count / 3, c->arc_count)) return false;
    c->middle = middle;
    c->centre = c->halves->circles.count;
    c->turn = vc_arc_circle(c->circle, c->xy, middle);
    for (size_t i = 0; i < 3; i++) {
        vc_value_set_fmpq(&c->value, c->circle + i);
        if (!vc_values_push(&c->halves->circles, &c->value)) return false;
    }
    return true;
}

static vc_semicircle half_of(const cutter *c, bool is_upper) {
    return (vc_semicircle)(c->centre / 3 * 2 + is_upper);
}

/* The sign of a point's coordinate minus the centre's. */
static int from_centre(const cutter *c, size_t point, size_t axis) {
    return vc_values_compare(c->xy, 2 * point + axis, &c->halves->circles, c->centre + axis);
}

/* The left (side -1) or right (1) extreme. Often it is one of the arc's three points. */
static bool add_extreme(cutter *c, int side, vc_semicircle arrival) {
    vc_halves *halves = c->halves;
    for (size_t point = c->middle - 1; point <= c->middle + 1; point++)
        if (from_centre(c, point, 1) == 0 && from_centre(c, point, 0) == side)
            return add_stop(halves, c->xy, point, arrival);
    fmpq *root = c->circle + 2;
    if (fmpq_sgn(root) != side) fmpq_neg(root, root);
    vc_value_set_surd(&c->value, c->circle, root);
    halves->arrival[vc_sites_corner_count(&halves->stops)] = arrival;
    return vc_values_push(&halves->stops.xy, &c->value) &&
           vc_values_push_from(&halves->stops.xy, &halves->circles, c->centre + 1);
}

/* Whether a way that leaves a point of the circle with this turn starts on the upper half. */
static bool leaves_upper(const cutter *c, size_t point, int turn) {
    int height = from_centre(c, point, 1);
    return height ? height > 0 : from_centre(c, point, 0) == turn;
}

/* 1 if x ascends along the arc on that half, otherwise -1. */
static int heading(const cutter *c, bool is_upper) {
    return is_upper ? -c->turn : c->turn;
}

/* Adds the stops after the arc's start. */
static bool add_arc(cutter *c) {
    size_t start = c->middle - 1, end = c->middle + 1;
    bool is_upper = leaves_upper(c, start, c->turn), ends_upper = leaves_upper(c, end, -c->turn);
    int extremes = 1;
    if (is_upper == ends_upper)
        extremes =
            vc_values_compare(c->xy, 2 * end, c->xy, 2 * start) == heading(c, is_upper) ? 0 : 2;
    for (; extremes; extremes--, is_upper = !is_upper)
        if (!add_extreme(c, heading(c, is_upper), half_of(c, is_upper))) return false;
    return add_corner(c, end, half_of(c, is_upper));
}

static bool add_whole_circle(cutter *c) {
    vc_halves *halves = c->halves;
    size_t left = vc_sites_corner_count(&halves->stops);
    return add_extreme(c, -1, VC_STRAIGHT) && add_extreme(c, 1, half_of(c, false)) &&
           add_stop(halves, &halves->stops.xy, left, half_of(c, true));
}

static bool add_path(cutter *c, const vc_sites *sites, uint32_t path) {
    uint32_t first = vc_sites_first_corner(sites, path), end = sites->path_end[path];
    if (end - first == 3 && vc_sites_is_middle(sites, first + 1) &&
        vc_points_compare(c->xy, first, c->xy, first + 2) == 0)
        return add_circle(c, first + 1) && add_whole_circle(c);
    for (uint32_t corner = first; corner < end; corner++) {
        bool has_room = vc_sites_is_middle(sites, corner) ? add_circle(c, corner++) && add_arc(c)
                                                          : add_corner(c, corner, VC_STRAIGHT);
        if (!has_room) return false;
    }
    return true;
}

vc_outcome vc_halves_init(vc_halves *halves, const vc_sites *sites, const vc_work *work,
                          vc_fault *fault) {
    *halves = (vc_halves){.stops = {.path_count = sites->path_count,
                                    .site_count = sites->site_count,
                                    .site_end = sites->site_end}};
    size_t corner_count = vc_sites_corner_count(sites), arc_count = 0;
    for (uint32_t corner = 0; corner < sites->middle_count; corner++)
        arc_count += sites->is_middle[corner];
    size_t most_stops = corner_count + arc_count;
    if (!VC_NEW(halves->stops.path_end, sites->path_count) ||
        !VC_NEW(halves->arrival, most_stops) || !VC_NEW(halves->stop_of, corner_count) ||
        !vc_values_reserve(&halves->stops.xy, 2 * most_stops) ||
        !vc_values_reserve(&halves->circles, 3 * arc_count))
        return vc_fail_memory(fault);
    for (size_t corner = 0; corner < corner_count; corner++) halves->stop_of[corner] = VC_NONE;
    cutter c = {.halves = halves, .xy = &sites->xy, .work = work, .arc_count = arc_count};
    for (size_t i = 0; i < 3; i++) fmpq_init(c.circle + i);
    bool has_room = true;
    for (uint32_t path = 0; has_room && path < sites->path_count; path++) {
        has_room = add_path(&c, sites, path);
        halves->stops.path_end[path] = vc_sites_corner_count(&halves->stops);
    }
    for (size_t i = 0; i < 3; i++) fmpq_clear(c.circle + i);
    vc_value_clear(&c.value);
    if (vc_crew_is_cancelled(work->crew)) return vc_fail_cancelled(fault);
    return has_room ? VC_DONE : vc_fail_memory(fault);
}

void vc_halves_clear(vc_halves *halves) {
    vc_values_clear(&halves->stops.xy);
    vc_values_clear(&halves->circles);
    free(halves->stops.path_end);
    free(halves->arrival);
    free(halves->stop_of);
    *halves = (vc_halves){0};
}
