/* The generators with unbounded cells. The empty cones with one corner as their apex leave a
 * staircase, which a sweep finds. It advances along the normal of the edge before that corner, and
 * heights are along the normal of the edge after it. */
#include <stdlib.h>

#include "kernel/geometry/euclid/disk.h"
#include "kernel/geometry/polygon/disk.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"
#include "kernel/model/tree.h"

enum { PIVOTS = 3 };

typedef struct {
    const vc_geometry *geometry;
    vc_hull *hull;
    uint32_t corner, before;
    uint32_t pivots[PIVOTS];    /* points that hide most of the others */
    vc_keyed *points, *scratch; /* those that the sweep stops at */
    uint32_t point_count;
    bool *is_listed;            /* per point */
    vc_generator *first, *next; /* lists the sides that start, or end, at each point */
    vc_tree line;               /* the sides on it, upwards; each is met at its head first */
    uint32_t *node;             /* per segment: its node in line */
} staircase;

static double along_normal(const vc_geometry *geometry, uint32_t edge, uint32_t point) {
    const double *from = geometry->polygon->frame.high + 2 * (size_t)edge;
    const double *to = geometry->polygon->frame.high + 2 * (size_t)vc_next_of(geometry, edge);
    const double *xy = geometry->frame.high + 2 * (size_t)point;
    return xy[0] * (to[1] - from[1]) - xy[1] * (to[0] - from[0]);
}

/* Roughly the first point, the lowest, and the one that is farthest out between them. */
static void guess_pivots(staircase *own) {
    double least[PIVOTS] = {INFINITY, INFINITY, INFINITY};
    for (uint32_t point = 0; point < own->geometry->point_count; point++) {
        double x = along_normal(own->geometry, own->before, point);
        double y = along_normal(own->geometry, own->corner, point);
        const double keys[PIVOTS] = {x + y, x, y};
        for (int i = 0; i < PIVOTS; i++) {
            if (point > 0 && !(keys[i] < least[i])) continue;
            least[i] = keys[i];
            own->pivots[i] = point;
        }
    }
}

/* Whether a pivot is before one point and below another. */
static bool is_hidden(staircase *own, uint32_t first, uint32_t lowest) {
    for (int i = 0; i < PIVOTS; i++) {
        own->hull->steps++;
        if (vc_is_farther_out(own->geometry, own->before, own->pivots[i], first) &&
            vc_is_farther_out(own->geometry, own->corner, own->pivots[i], lowest))
            return true;
    }
    return false;
}

static void list_point(staircase *own, uint32_t point) {
    if (own->is_listed[point]) return;
    own->is_listed[point] = true;
    own->first[point] = VC_NONE;
    own->points[own->point_count++] = (vc_keyed){0, point};
}

static int compare_points(void *context, uint32_t a, uint32_t b) {
    const staircase *own = context;
    return vc_is_farther_out(own->geometry, own->before, a, b) ? -1 : 1;
}

/* A segment is listed at each end, under the side whose tail that is. */
static void list_events(staircase *own) {
    const vc_geometry *geometry = own->geometry;
    uint32_t points = geometry->point_count;
    own->point_count = 0;
    guess_pivots(own);
    for (uint32_t point = 0; point < points; point++)
        if (!is_hidden(own, point, point)) list_point(own, point);
    for (vc_generator side = points; side < points + 2 * geometry->features->curve_count; side++) {
        if (vc_contact_of(geometry, side) != own->corner ||
            is_hidden(own, vc_head(geometry, side), vc_tail(geometry, side)))
            continue;
        for (int i = 0; i < 2; i++) {
            vc_generator leaving = i ? vc_opposite(geometry, side) : side;
            uint32_t end = vc_tail(geometry, leaving);
            list_point(own, end);
            own->next[leaving - points] = own->first[end];
            own->first[end] = leaving;
        }
    }
    vc_sort_by_order(own->points, own->scratch, own->point_count, compare_points, own);
}

static bool enter_line(staircase *own, vc_generator side) {
    const vc_geometry *geometry = own->geometry;
    uint32_t head = vc_head(geometry, side), below = VC_TREE_END;
    for (uint32_t node = own->line.root; node;) {
        vc_generator other = own->line.nodes[node].item;
        bool is_above = !vc_euclid_is_left(
            geometry, other, vc_head(geometry, other) == head ? vc_tail(geometry, side) : head);
        if (is_above) below = node;
        node = own->line.nodes[node].child[is_above ? VC_AFTER : VC_BEFORE];
    }
    below = vc_tree_insert(&own->line, below, VC_AFTER, side);
    own->node[(side - geometry->point_count) / 2] = below;
    return below != VC_TREE_END;
}

static bool pass_point(staircase *own, uint32_t point) {
    const vc_geometry *geometry = own->geometry;
    uint32_t points = geometry->point_count;
    own->is_listed[point] = false;
    for (vc_generator side = own->first[point]; side != VC_NONE; side = own->next[side - points])
        if (vc_contact_of(geometry, side) == own->corner)
            vc_tree_remove(&own->line, own->node[(side - points) / 2]);
    for (vc_generator side = own->first[point]; side != VC_NONE; side = own->next[side - points])
        if (vc_contact_of(geometry, side) != own->corner &&
            !enter_line(own, vc_opposite(geometry, side)))
            return false;
    return true;
}

/* Whether a side has sunk below the latest step by the time that the sweep reaches a point. */
static bool undercuts(const staircase *own, vc_generator side, uint32_t step, uint32_t point) {
    vc_meeting apex = {.rows = {vc_edge_row(point, own->before),
                                vc_edge_row(step, own->corner),
                                {.kind = VC_ROW_RADIUS}}};
    vc_meet(&apex, own->geometry);
    own->hull->steps++;
    return vc_row_sign(own->geometry, &apex, vc_side_row(side)) < 0;
}

/* It leaves out the last point, with which the next staircase starts. */
static bool add_staircase(staircase *own) {
    const vc_geometry *geometry = own->geometry;
    vc_hull *hull = own->hull;
    list_events(own);
    vc_generator top = VC_NONE;
    for (uint32_t i = 0; i < own->point_count; i++) {
        uint32_t point = own->points[i].index;
        uint32_t lowest = vc_tree_beside(&own->line, VC_TREE_END, VC_AFTER);
        if (!VC_RESERVE(hull->list, hull->capacity, hull->count + 2) || !hull->list) return false;
        if (lowest && vc_is_point(geometry, top) &&
            undercuts(own, own->line.nodes[lowest].item, top, point))
            top = hull->list[hull->count++] = own->line.nodes[lowest].item;
        hull->steps++;
        if (top == VC_NONE ||
            (vc_is_point(geometry, top)
                 ? vc_is_farther_out(geometry, own->corner, point, top)
                 : vc_tail(geometry, top) == point || vc_euclid_is_left(geometry, top, point)))
            top = hull->list[hull->count++] = point;
        if (!pass_point(own, point)) return false;
    }
    hull->count--;
    return true;
}

bool vc_polygon_surround(vc_hull *hull, const vc_geometry *geometry) {
    size_t points = geometry->point_count, segments = geometry->features->curve_count;
    staircase own = {.geometry = geometry, .hull = hull};
    bool has_memory = VC_NEW(own.points, points) && VC_NEW(own.scratch, points) &&
                      VC_NEW_ZEROED(own.is_listed, points) && VC_NEW(own.first, points) &&
                      VC_NEW(own.next, 2 * segments) && VC_NEW(own.node, segments);
    for (; own.corner < geometry->polygon->count && has_memory; own.corner++) {
        own.before = vc_previous_of(geometry, own.corner);
        has_memory = add_staircase(&own) &&
                     vc_work_report(geometry->work, own.corner + 1, geometry->polygon->count);
    }
    vc_tree_clear(&own.line);
    free(own.points);
    free(own.scratch);
    free(own.is_listed);
    free(own.first);
    free(own.next);
    free(own.node);
    return has_memory;
}
