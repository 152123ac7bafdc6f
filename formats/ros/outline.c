/* From cells to polygons. A group of obstacle cells is filled run by run, and its rings are
 * followed with the group on their left. Where two of its cells meet at a corner only, a ring keeps
 * to the free cell, so that no ring touches itself. Rings and polygons may touch each other there.
 */
#include "formats/ros/map.h"

#include <stdlib.h>
#include <string.h>

/* The cells of the present group. One is TRACED once a ring has passed its western side. */
enum { FILLED = VC_CELL_OBSTACLE + 1, TRACED };
enum { EAST, NORTH, WEST, SOUTH };

typedef struct {
    uint32_t first, end; /* cells of one row */
} run;

typedef struct {
    vc_reading *reading;
    uint8_t *cells;
    size_t stride, cell_count;
    vc_value *lines[2]; /* x of each column's western side, and y of each row's southern one */
    run *runs;
    size_t run_count, run_capacity, runs_done;
} tracer;

static bool add_run(tracer *t, size_t cell) {
    if (!VC_RESERVE(t->runs, t->run_capacity, t->run_count + 1)) return false;
    size_t first = cell, end = cell;
    while (t->cells[first - 1] == VC_CELL_OBSTACLE) first--;
    while (t->cells[end] == VC_CELL_OBSTACLE) end++;
    memset(t->cells + first, FILLED, end - first);
    t->runs[t->run_count++] = (run){(uint32_t)first, (uint32_t)end};
    return true;
}

static bool fill_group(tracer *t, size_t seed) {
    t->run_count = 0;
    if (!add_run(t, seed)) return false;
    for (size_t i = 0; i < t->run_count; i++)
        for (size_t cell = t->runs[i].first; cell < t->runs[i].end; cell++) {
            size_t below = cell - t->stride, above = cell + t->stride;
            if (t->cells[below] == VC_CELL_OBSTACLE && !add_run(t, below)) return false;
            if (t->cells[above] == VC_CELL_OBSTACLE && !add_run(t, above)) return false;
        }
    return true;
}

/* A corner has the number of the cell to its north-east. This is the cell ahead on the left. */
static uint8_t *left_ahead(const tracer *t, size_t corner, int heading) {
    return t->cells + corner - (heading == NORTH || heading == WEST) -
           (heading >= WEST ? t->stride : 0);
}

/* The ring that runs down the western side of a cell. Only its turns become corners. */
static vc_outcome trace_ring(const tracer *t, size_t cell, vc_path_kind kind) {
    vc_sites *sites = t->reading->sites;
    const size_t steps[] = {1, t->stride, -(size_t)1, -t->stride}, start = cell + t->stride;
    size_t corner = start;
    int heading = SOUTH;
    do {
        if (heading == SOUTH) *left_ahead(t, corner, heading) = TRACED;
        corner += steps[heading];
        int right = (heading + 3) % 4, left = (heading + 1) % 4;
        if (*left_ahead(t, corner, right) >= FILLED)
            heading = right;
        else if (*left_ahead(t, corner, heading) < FILLED)
            heading = left;
        else
            continue;
        if (vc_sites_add_corner(sites, t->lines[0] + corner % t->stride,
                                t->lines[1] + corner / t->stride, t->reading->fault))
            return t->reading->fault->outcome;
    } while (corner != start || heading != SOUTH);
    return vc_sites_end_path(sites, kind, t->reading->fault);
}

/* Every ring passes the western end of a run. The seed is the group's first cell, on its shell. */
static vc_outcome add_polygon(tracer *t, size_t seed) {
    vc_fault *fault = t->reading->fault;
    if (!fill_group(t, seed)) return vc_fail_memory(fault);
    for (size_t i = 0; i < t->run_count; i++) {
        if (++t->runs_done % VC_STEPS_PER_REPORT == 0 &&
            !vc_crew_report(t->reading->source->crew, seed, t->cell_count))
            return vc_fail_cancelled(fault);
        if (t->cells[t->runs[i].first] != TRACED &&
            trace_ring(t, t->runs[i].first, i ? VC_PATH_HOLE : VC_PATH_SHELL))
            return fault->outcome;
    }
    for (size_t i = 0; i < t->run_count; i++)
        memset(t->cells + t->runs[i].first, VC_CELL_FREE, t->runs[i].end - t->runs[i].first);
    return vc_sites_end_site(t->reading->sites, fault);
}

/* The origin is the image's south-western corner. Only rounding can make two lines one. */
static vc_outcome place_lines(tracer *t, const vc_map_settings *settings, int axis, size_t count) {
    if (!VC_NEW_ZEROED(t->lines[axis], count)) return vc_fail_memory(t->reading->fault);
    vc_value *lines = t->lines[axis];
    bool are_apart = true;
    fmpq_t place;
    fmpq_init(place);
    for (size_t i = 1; i < count; i++) {
        fmpq_mul_si(place, settings->resolution, (slong)i - VC_MAP_MARGIN);
        fmpq_add(place, place, settings->origin[axis]);
        if (t->reading->options.doubles) {
            lines[i].near = vc_fmpq_nearest_double(place) + 0.0;
            are_apart &= i == 1 || lines[i].near > lines[i - 1].near;
        } else {
            vc_value_set_fmpq(lines + i, place);
        }
    }
    fmpq_clear(place);
    if (are_apart) return VC_DONE;
    return vc_fail(t->reading->fault, VC_BAD_INPUT, 0, "doubles cannot tell the map's cells apart");
}

vc_outcome vc_map_outline(vc_reading *reading, vc_map_grid *grid) {
    tracer t = {.reading = reading, .cells = grid->cells, .stride = grid->stride};
    const size_t counts[] = {grid->stride, grid->height + 2 * VC_MAP_MARGIN};
    size_t frame = grid->stride + 1;
    t.cell_count = counts[0] * counts[1];
    vc_outcome outcome = place_lines(&t, grid->settings, 0, counts[0]);
    if (!outcome) outcome = place_lines(&t, grid->settings, 1, counts[1]);
    if (!outcome) outcome = add_polygon(&t, frame);
    if (!outcome)
        outcome = vc_sites_set_properties(reading->sites, reading->sites->site_count - 1,
                                          VC_MAP_FRAME_PROPERTIES, strlen(VC_MAP_FRAME_PROPERTIES),
                                          reading->fault);
    for (size_t cell = frame; !outcome && cell < t.cell_count; cell++)
        if (t.cells[cell] == VC_CELL_OBSTACLE) outcome = add_polygon(&t, cell);
    for (int axis = 0; axis < 2; axis++) {
        for (size_t i = 0; t.lines[axis] && i < counts[axis]; i++)
            vc_value_clear(t.lines[axis] + i);
        free(t.lines[axis]);
    }
    free(t.runs);
    return outcome;
}
