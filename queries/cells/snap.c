/* Snap rounding. A spot is hot if a fence ends or two fences cross in its pixel, the square of one
 * step around it, and each fence is led through the hot spots whose pixels it passes.
 *
 * All fences count as moved by (e, e^2), for an infinitesimal e. So none runs through a pixel's
 * corner, and a crossing between two pixels belongs to the higher one. */
#include <stdlib.h>

#include "kernel/geometry/split/split.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"
#include "queries/cells/mesh.h"

#define MOST_LINKS (UINT32_C(1) << 30)

typedef struct {
    vc_mesh *mesh;
    vc_link *links; /* in no order */
    size_t count, capacity;
    vc_keyed *entries; /* room for twice the spots */
    vc_fence fence;
} router;

static vc_outcome split_fences(vc_features *features, const vc_grid *grid, vc_work *work,
                               vc_fault *fault) {
    vc_sites lines = {0};
    vc_outcome outcome = VC_DONE;
    for (size_t i = 0; !outcome && i < 2 * grid->count; i++) {
        vc_spot end = i % 2 ? grid->fences[i / 2].to : grid->fences[i / 2].from;
        outcome = vc_sites_add_corner(&lines, &(vc_value){.near = (double)end.x},
                                      &(vc_value){.near = (double)end.y}, fault);
        if (!outcome && i % 2) outcome = vc_sites_end_path(&lines, VC_PATH_LINE, fault);
    }
    uint32_t *corner_point = NULL;
    if (!outcome) outcome = vc_sites_end_site(&lines, fault);
    if (!outcome) outcome = vc_split(features, &corner_point, &lines, work, fault);
    free(corner_point);
    vc_sites_clear(&lines);
    return outcome;
}

static int64_t pixel_of(const vc_values *xy, size_t i) {
    if (vc_values_is_double(xy, i)) {
        double below = floor(xy->near[i]);
        return (int64_t)below + (xy->near[i] != below && xy->near[i] >= below + 0.5);
    }
    fmpz_t nearest;
    fmpz_init(nearest);
    vc_round_quotient(nearest, fmpq_numref(xy->exact + i), fmpq_denref(xy->exact + i));
    int64_t pixel = (int64_t)fmpz_get_d(nearest);
    fmpz_clear(nearest);
    return pixel;
}

static vc_outcome find_hot_spots(vc_spots *spots, const vc_grid *grid, vc_work *work,
                                 vc_fault *fault) {
    vc_features features = {0};
    vc_outcome outcome = split_fences(&features, grid, work, fault);
    if (outcome) return outcome;
    spots->count = features.point_count;
    bool has_memory = VC_NEW(spots->at, spots->count);
    for (size_t p = 0; has_memory && p < spots->count; p++)
        spots->at[p] = (vc_spot){pixel_of(&features.xy, 2 * p), pixel_of(&features.xy, 2 * p + 1)};
    vc_features_clear(&features);
    return has_memory && vc_spots_index(spots) ? VC_DONE : vc_fail_memory(fault);
}

static bool is_between(int64_t value, int64_t a, int64_t b) {
    return a < b ? a <= value && value <= b : b <= value && value <= a;
}

/* The cross product varies over a pixel by half of |dx| + |dy| each way, and the infinitesimal
 * move adds e dy to it. */
static bool passes(const vc_fence *fence, vc_spot spot) {
    vc_spot from = fence->from, to = fence->to;
    if (!is_between(spot.x, from.x, to.x) || !is_between(spot.y, from.y, to.y)) return false;
    int64_t cross = vc_spot_cross(from, to, spot);
    int64_t excess = 2 * llabs(cross) - llabs(to.x - from.x) - llabs(to.y - from.y);
    return excess < 0 || (excess == 0 && (cross > 0) != (to.y > from.y));
}

/* The pixels of a fence are a staircase, so each is more steps from its start than the last. */
static int along_fence(void *context, uint32_t a, uint32_t b) {
    const router *r = context;
    vc_spot start = r->fence.from, p = r->mesh->spots.at[a], q = r->mesh->spots.at[b];
    int64_t lead =
        llabs(p.x - start.x) + llabs(p.y - start.y) - llabs(q.x - start.x) - llabs(q.y - start.y);
    return (lead > 0) - (lead < 0);
}

static bool route(router *r) {
    vc_spots *spots = &r->mesh->spots;
    const vc_fence *fence = &r->fence;
    uint32_t near = vc_spots_near(spots, fence->from, fence->to), count = 0;
    for (uint32_t i = 0; i < near; i++)
        if (passes(fence, spots->at[spots->found[i]]))
            r->entries[count++] = (vc_keyed){0, spots->found[i]};
    vc_sort_by_order(r->entries, r->entries + count, count, along_fence, r);
    if (!VC_RESERVE(r->links, r->capacity, r->count + count)) return false;
    for (uint32_t i = 1; i < count; i++) {
        uint32_t a = r->entries[i - 1].index, b = r->entries[i].index;
        r->links[r->count++] = a < b ? (vc_link){a, b, fence->left, fence->right}
                                     : (vc_link){b, a, fence->right, fence->left};
    }
    return true;
}

static int counterclockwise(void *context, uint32_t a, uint32_t b) {
    const router *r = context;
    const vc_spot *at = r->mesh->spots.at;
    int64_t cross = vc_spot_cross(at[r->links[a].from], at[r->links[b].to], at[r->links[a].to]);
    return (cross > 0) - (cross < 0);
}

/* No link passes through a spot, so links that leave one in the same direction are one edge. */
static bool gather_edges(router *r) {
    vc_mesh *mesh = r->mesh;
    uint32_t count = (uint32_t)r->count;
    vc_keyed *entries = NULL;
    if (!VC_NEW(mesh->links, count) || !VC_NEW(mesh->first_link, r->count + 1) ||
        !VC_NEW(entries, 2 * r->count))
        return false;
    for (uint32_t i = 0; i < count; i++) entries[i] = (vc_keyed){r->links[i].from, i};
    vc_sort_by_key(entries, entries + count, count);
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        while (end < count && entries[end].key == entries[start].key) end++;
        vc_sort_by_order(entries + start, entries + count, end - start, counterclockwise, r);
        for (uint32_t i = start; i < end; i++) {
            mesh->links[i] = r->links[entries[i].index];
            if (i == start || mesh->links[i].to != mesh->links[i - 1].to)
                mesh->first_link[mesh->edge_count++] = i;
        }
    }
    mesh->first_link[mesh->edge_count] = count;
    free(entries);
    return true;
}

vc_outcome vc_mesh_snap(vc_mesh *mesh, const vc_grid *grid, vc_work *work, vc_fault *fault) {
    vc_outcome outcome = find_hot_spots(&mesh->spots, grid, work, fault);
    if (outcome) return outcome;
    router r = {.mesh = mesh};
    bool has_memory = VC_NEW(r.entries, 2 * (size_t)mesh->spots.count);
    for (size_t i = 0; has_memory && i < grid->count && r.count <= MOST_LINKS; i++) {
        r.fence = grid->fences[i];
        has_memory = vc_goes_on(work, i, grid->count) && route(&r);
    }
    if (r.count > MOST_LINKS)
        outcome = vc_fail(fault, VC_OVER_LIMIT, 0, "the borders snap into more than 2^30 pieces");
    else if (!has_memory || !gather_edges(&r))
        outcome = vc_fail_memory(fault);
    free(r.entries);
    free(r.links);
    return outcome;
}

void vc_mesh_clear(vc_mesh *mesh) {
    vc_spots_clear(&mesh->spots);
    void *arrays[] = {mesh->links,   mesh->first_link, mesh->turn, mesh->site,
                      mesh->polygon, mesh->is_in_clip, mesh->xy};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) free(arrays[i]);
    *mesh = (vc_mesh){0};
}
