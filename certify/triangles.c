/* Judges a Delaunay triangulation. Side 3t + i of triangle t runs from its corner i to the next,
 * once the triangle is counterclockwise and each corner is the first point at its place. */
#include <stdlib.h>

#include "certify/hull.h"
#include "certify/lookup.h"
#include "certify/plane.h"
#include "certify/share.h"

typedef struct {
    uint32_t point_count, side_count;
    uint32_t *original;  /* per point, the first one at the same place */
    uint32_t *from, *to; /* per side */
    vc_groups leaving;   /* the sides by from, each group sorted by to */
    vc_picks outer;      /* the sides without a reverse */
    vc_rim rim;
} mesh;

static uint32_t apex(const mesh *sides, uint32_t side) {
    return sides->to[side % 3 == 2 ? side - 2 : side + 1];
}

static bool merge_copies(const vc_trial *trial, mesh *sides) {
    vc_keyed *sorted = vc_lookup_places(trial->xy);
    bool is_done = sorted && VC_NEW(sides->original, sides->point_count);
    for (uint32_t i = 0, first = 0; is_done && i < sides->point_count; i++) {
        uint32_t p = sorted[i].index;
        if (i == 0 || vc_points_compare(trial->xy, first, trial->xy, p)) first = p;
        sides->original[p] = first;
    }
    free(sorted);
    return is_done;
}

static vc_outcome prove_collinear(const vc_trial *trial, const mesh *sides) {
    uint32_t second = 0;
    for (uint32_t p = 1; p < sides->point_count; p++) {
        if (!vc_goes_on(trial->work, p, sides->point_count)) return vc_fail_cancelled(trial->fault);
        if (sides->original[p] != p) continue;
        if (second == 0) second = p;
        if (vc_prove_turn(trial, 0, second, p))
            return VC_OBJECT(trial, SCENE, "there are no triangles, but the points span an area",
                             vc_trial_point(trial, p));
    }
    return VC_DONE;
}

static vc_outcome orient(const vc_trial *trial, mesh *sides, uint32_t t) {
    uint32_t corner[3];
    for (uint32_t i = 0; i < 3; i++) {
        uint32_t p = trial->triangles[3 * t + i];
        if (p >= sides->point_count)
            return VC_OBJECT(trial, TOPOLOGY, "a triangle has a point that does not exist",
                             VC_THE(TRIANGLE, t));
        corner[i] = sides->original[p];
    }
    int turn = vc_prove_turn(trial, corner[0], corner[1], corner[2]);
    if (turn == 0) return VC_OBJECT(trial, TOPOLOGY, "a triangle has no area", VC_THE(TRIANGLE, t));
    for (uint32_t i = 0; i < 3; i++)
        sides->from[3 * t + i] = sides->to[3 * t + (i + 2) % 3] = corner[turn > 0 ? i : 2 - i];
    return VC_DONE;
}

static vc_outcome sort_fan(const vc_trial *trial, mesh *sides, uint32_t p) {
    vc_keyed *fan = sides->leaving.entries + sides->leaving.start[p];
    uint32_t count = sides->leaving.start[p + 1] - sides->leaving.start[p];
    if (count == 0 && sides->original[p] == p)
        return VC_OBJECT(trial, SCENE, "a point is in no triangle", vc_trial_point(trial, p));
    vc_sort_by_key(fan, sides->leaving.scratch + sides->leaving.start[p], count);
    for (uint32_t i = 1; i < count; i++)
        if (fan[i - 1].key == fan[i].key)
            return VC_OBJECT(trial, TOPOLOGY, "two triangles overlap along a side",
                             vc_trial_point(trial, p), VC_THE(TRIANGLE, fan[i - 1].index / 3),
                             VC_THE(TRIANGLE, fan[i].index / 3));
    return VC_DONE;
}

static vc_outcome prove_outside(const vc_trial *trial, const mesh *sides, uint32_t t, uint32_t p) {
    const uint32_t *corner = sides->from + 3 * (size_t)t;
    if (vc_prove_inside(trial, corner[0], corner[1], corner[2], p) <= 0) return VC_DONE;
    return VC_OBJECT(trial, EMPTY_CIRCLE, "a point is inside the circle of a triangle",
                     vc_trial_point(trial, p), VC_THE(TRIANGLE, t));
}

static vc_outcome prove_side(const vc_trial *trial, const mesh *sides, uint32_t side,
                             vc_picks *outer) {
    uint32_t from = sides->from[side], to = sides->to[side];
    const uint32_t *start = sides->leaving.start + to;
    uint32_t twin = vc_lookup_key(sides->leaving.entries + start[0], start[1] - start[0], from);
    if (twin == VC_NONE) return vc_pick(trial, outer, side);
    return twin < side ? VC_DONE : prove_outside(trial, sides, side / 3, apex(sides, twin));
}

static vc_outcome orient_all(const vc_trial *trial, void *sides, vc_batch batch) {
    for (uint32_t t = batch.first; t < batch.end; t++) VC_REQUIRE(orient(trial, sides, t));
    return VC_DONE;
}

static vc_outcome sort_fans(const vc_trial *trial, void *sides, vc_batch batch) {
    for (uint32_t p = batch.first; p < batch.end; p++) VC_REQUIRE(sort_fan(trial, sides, p));
    return VC_DONE;
}

static vc_outcome prove_all_outside(const vc_trial *trial, void *context, vc_batch batch) {
    const mesh *sides = context;
    for (uint32_t t = batch.first; t < batch.end; t++)
        for (uint32_t p = 0; p < sides->point_count; p++)
            if (sides->original[p] == p) VC_REQUIRE(prove_outside(trial, sides, t, p));
    return VC_DONE;
}

static vc_outcome prove_sides(const vc_trial *trial, void *sides, vc_batch batch) {
    for (uint32_t side = batch.first; side < batch.end; side++)
        VC_REQUIRE(prove_side(trial, sides, side, batch.picks));
    return VC_DONE;
}

static vc_outcome prove_mesh(const vc_trial *trial, mesh *sides, bool exhaustive) {
    uint32_t count = sides->side_count, triangles = count / 3, points = sides->point_count;
    if (!merge_copies(trial, sides) || !VC_NEW(sides->from, count) || !VC_NEW(sides->to, count))
        return vc_fail_memory(trial->fault);
    if (triangles == 0) return prove_collinear(trial, sides);
    VC_REQUIRE(vc_prove_shared(trial, triangles, VC_CHECKS_PER_BATCH, orient_all, sides));
    VC_REQUIRE(vc_groups_init(trial, &sides->leaving, points, sides->from, sides->to, count));
    VC_REQUIRE(vc_prove_shared(trial, points, VC_CHECKS_PER_BATCH, sort_fans, sides));
    if (exhaustive)
        VC_REQUIRE(
            vc_prove_shared(trial, triangles, vc_batch_size(points), prove_all_outside, sides));
    VC_REQUIRE(
        vc_prove_picking(trial, count, VC_CHECKS_PER_BATCH, prove_sides, sides, &sides->outer));
    for (size_t i = 0; i < sides->outer.count; i++) {
        uint32_t side = sides->outer.items[i];
        VC_REQUIRE(vc_rim_add(&sides->rim, sides->from[side], sides->to[side], trial->fault));
    }
    return vc_prove_rim(trial, &sides->rim);
}

vc_outcome vc_prove_triangles(const vc_sites *points, const uint32_t *corners,
                              size_t triangle_count, bool exhaustive, vc_work *work,
                              vc_objection *objection, vc_fault *fault) {
    for (uint32_t path = 0; path < points->path_count; path++)
        if (points->path_kind[path] != VC_PATH_POINT)
            return vc_fail(fault, VC_BAD_INPUT, 0, "triangles need a scene of points only");
    if (triangle_count > 2 * (size_t)VC_MAX_FEATURES)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "there are too many triangles");
    vc_frame frame;
    vc_trial trial = {NULL, corners, points, &points->xy, &frame, work, objection, fault};
    mesh sides = {.point_count = vc_sites_corner_count(points),
                  .side_count = 3 * (uint32_t)triangle_count};
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = prove_mesh(&trial, &sides, exhaustive);
    free(sides.original);
    free(sides.from);
    free(sides.to);
    free(sides.outer.items);
    free(sides.rim.links);
    vc_groups_clear(&sides.leaving);
    vc_frame_clear(&frame);
    return vc_unless_cancelled(work, outcome, fault);
}
