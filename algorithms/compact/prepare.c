/* From sites to canonical bodies. One pass over a site's corners judges it, and one copies them. */
#include <stdlib.h>

#include "algorithms/compact/compact.h"
#include "kernel/model/crew.h"

typedef struct {
    const vc_values *xy;
    vc_frame frame;
    vc_work *work;
    uint32_t *turning; /* the corners of one path at which it turns, in its order */
    size_t capacity;
    bool is_offset; /* then the full diagram needs the same */
} reader;

/* What a path does as it runs round, from its last corner back to its first too. */
typedef struct {
    uint32_t turns, lowest; /* how many are in turning, and the place of the lowest among them */
    uint32_t reversals;     /* between ascending and descending by (x, y) */
    bool turns_left, turns_right, doubles_back;
} course;

VC_INLINE int compare(const reader *from, uint32_t a, uint32_t b) {
    return vc_points_compare(from->xy, a, from->xy, b);
}

static course follow(const reader *from, uint32_t first, uint32_t end) {
    course path = {0};
    uint32_t before = end - 1, corner = first;
    while (before > first && !compare(from, before, first)) before--;
    int rise = compare(from, first, before);
    end = before + 1;
    for (uint32_t i = first + 1; i <= end && rise; i++) {
        uint32_t next = i < end ? i : first;
        int next_rise = compare(from, next, corner);
        if (!next_rise) continue;
        int turn = vc_orientation(from->work, &from->frame, before, corner, next);
        if (next_rise != rise) {
            path.reversals++;
            path.doubles_back |= !turn;
            if (rise < 0) path.lowest = path.turns;
        }
        path.turns_left |= turn > 0;
        path.turns_right |= turn < 0;
        if (turn) from->turning[path.turns++] = corner;
        before = corner;
        corner = next;
        rise = next_rise;
    }
    return path;
}

/* A path that never turns is the segment between its extremes, or a point. */
static course flatten(const reader *from, uint32_t first, uint32_t end) {
    uint32_t *ends = from->turning;
    ends[0] = ends[1] = first;
    for (uint32_t corner = first + 1; corner < end; corner++) {
        if (compare(from, corner, ends[0]) < 0) ends[0] = corner;
        if (compare(from, corner, ends[1]) > 0) ends[1] = corner;
    }
    return (course){.turns = ends[0] == ends[1] ? 1 : 2};
}

static bool copy(vc_values *xy, const reader *from, course path) {
    uint32_t at = path.lowest, step = path.turns_right ? path.turns - 1 : 1;
    for (uint32_t i = 0; i < path.turns; i++) {
        size_t value = 2 * (size_t)from->turning[at];
        if (!from->xy->exact) {
            xy->near[xy->count++] = from->xy->near[value];
            xy->near[xy->count++] = from->xy->near[value + 1];
        } else if (!vc_values_push_from(xy, from->xy, value) ||
                   !vc_values_push_from(xy, from->xy, value + 1)) {
            return false;
        }
        at = at + step < path.turns ? at + step : at + step - path.turns;
    }
    return true;
}

static vc_outcome refuse(const reader *from, vc_fault *fault, uint32_t site, const char *cause) {
    return vc_fail(fault, VC_BAD_INPUT, 0,
                   "site %lu %s, but %s needs points, segments and convex polygons; use %s",
                   (unsigned long)site, cause,
                   from->is_offset ? "the distance offset" : "a compact diagram",
                   from->is_offset ? "another distance" : "the full diagram");
}

static vc_outcome add_body(vc_values *xy, reader *from, const vc_sites *sites, uint32_t site,
                           vc_fault *fault) {
    uint32_t path = vc_sites_first_path(sites, site), paths = sites->site_end[site] - path;
    if (!paths) return VC_DONE;
    if (paths > 1)
        return refuse(from, fault, site,
                      sites->path_kind[path + 1] == VC_PATH_HOLE
                          ? "is not convex: it has a hole"
                          : "is not one convex piece: it has several parts");
    uint32_t first = vc_sites_first_corner(sites, path), end = sites->path_end[path];
    for (uint32_t corner = first; corner < end && corner < sites->middle_count; corner++)
        if (sites->is_middle[corner]) return refuse(from, fault, site, "has an arc");
    if (!VC_RESERVE(from->turning, from->capacity, (size_t)(end - first) + 1))
        return vc_fail_memory(fault);
    course found = follow(from, first, end);
    if (!found.turns)
        found = flatten(from, first, end);
    else if (sites->path_kind[path] != VC_PATH_SHELL)
        return refuse(from, fault, site, "is not convex: it is a line that bends");
    else if ((found.turns_left && found.turns_right) || found.doubles_back || found.reversals != 2)
        return refuse(from, fault, site, "is not convex");
    return copy(xy, from, found) ? VC_DONE : vc_fail_memory(fault);
}

vc_outcome vc_compact_prepare(vc_graph *graph, const vc_sites *sites, vc_work *work,
                              vc_fault *fault) {
    vc_bodies *bodies = &graph->bodies;
    reader from = {
        .xy = &sites->xy, .work = work, .is_offset = graph->metric.kind == VC_METRIC_OFFSET};
    graph->is_compact = true;
    bool has_memory = vc_frame_init(&from.frame, &sites->xy) &&
                      VC_NEW_ZEROED(bodies->start, (size_t)sites->site_count + 1) &&
                      vc_values_reserve(&bodies->xy, sites->xy.count);
    vc_outcome outcome = has_memory ? VC_DONE : vc_fail_memory(fault);
    while (bodies->count < sites->site_count && !outcome) {
        outcome = add_body(&bodies->xy, &from, sites, bodies->count, fault);
        bodies->start[++bodies->count] = (uint32_t)(bodies->xy.count / 2);
        if (!vc_goes_on(work, bodies->count, sites->site_count)) outcome = vc_fail_cancelled(fault);
    }
    vc_frame_clear(&from.frame);
    free(from.turning);
    return outcome;
}
