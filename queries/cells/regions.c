/* From a diagram to fences, to a mesh, to regions, and through the check. */
#include "queries/cells/regions.h"

#include <float.h>

#include "kernel/model/crew.h"
#include "queries/cells/check.h"
#include "queries/cells/mesh.h"

/* As shares of the scene's or the clip region's size, whichever is less; and of the latter. */
#define DEFAULT_TOLERANCE 1e-5
#define LEAST_DEFAULT 1e-10
/* The most that the clip region's outline moves on each axis, in steps: to the grid, to the hot
 * spots, and back towards its corners. */
#define OUTLINE_MOVE 1.5

static double share_of(const double box[4], double share) {
    return 2 * share * fmax(box[2] / 2 - box[0] / 2, box[3] / 2 - box[1] / 2);
}

static double tolerance_of(const vc_tiling_task *task, const double clip_box[4]) {
    if (task->tolerance > 0) return task->tolerance;
    double box[4];
    vc_bound_scene(box, task->division.graph);
    double usual = fmin(share_of(box, DEFAULT_TOLERANCE), share_of(clip_box, DEFAULT_TOLERANCE));
    return fmax(fmax(usual, share_of(clip_box, LEAST_DEFAULT)), DBL_TRUE_MIN);
}

static vc_spot spot_near(const vc_grid *grid, const double *xy) {
    return (vc_spot){(int64_t)vc_grid_round(grid, xy[0]), (int64_t)vc_grid_round(grid, xy[1])};
}

static bool add_outline(vc_grid *grid, const vc_clip *clip) {
    for (size_t e = 0; e < clip->count; e++) {
        vc_fence fence = {spot_near(grid, clip->xy + 4 * e), spot_near(grid, clip->xy + 4 * e + 2),
                          grid->site_count, VC_NONE};
        if (!vc_grid_add(grid, fence)) return false;
    }
    return true;
}

/* Whether twice_area differs from the clip region's by no more than its edges can sweep. Chords
 * of arcs may also cross where the arcs do not. */
static bool is_clip_area(const arf_t twice_area, const vc_clip *clip, const vc_grid *grid) {
    arf_t excess;
    arf_init(excess);
    arf_neg(excess, twice_area);
    double swept = clip->slack;
    for (size_t e = 0; e < clip->count; e++) {
        const double *edge = clip->xy + 4 * e;
        vc_add_cross(excess, edge, edge + 2);
        vc_spot from = spot_near(grid, edge), to = spot_near(grid, edge + 2);
        double length = (double)(llabs(to.x - from.x) + llabs(to.y - from.y) + 2);
        swept += 2 * OUTLINE_MOVE * (length + 2 * OUTLINE_MOVE);
    }
    arf_mul_2exp_si(excess, excess, -2 * (slong)grid->exponent - 1);
    bool is_close = arf_cmpabs_d(excess, swept) <= 0;
    arf_clear(excess);
    return is_close;
}

static vc_outcome refuse_thin_clip(vc_fault *fault) {
    return vc_fail(fault, VC_BAD_INPUT, 0, "the clip region is too thin for doubles");
}

/* The rounded clip region is taken from the mesh, without regard to sites or rings. */
static vc_outcome check(const vc_tiling *tiling, const vc_mesh *mesh, const vc_grid *grid,
                        const vc_clip *clip, vc_work *work, vc_fault *fault) {
    arf_t twice_area;
    arf_init(twice_area);
    for (uint32_t half = 0; half < 2 * mesh->edge_count; half++)
        if (mesh->is_in_clip[half] && !mesh->is_in_clip[half ^ 1])
            vc_add_cross(twice_area, mesh->xy + 2 * (size_t)vc_mesh_from(mesh, half),
                         mesh->xy + 2 * (size_t)vc_mesh_from(mesh, half ^ 1));
    vc_outcome outcome = VC_DONE;
    if (!is_clip_area(twice_area, clip, grid))
        outcome = vc_fail(fault, VC_NO_VERDICT, 0, "rounding has changed the clip region's area");
    else if (arf_is_zero(twice_area))
        outcome = refuse_thin_clip(fault);
    else
        outcome = vc_check_regions(&tiling->regions, twice_area, work, fault);
    arf_clear(twice_area);
    return outcome;
}

static vc_outcome tile_grid(vc_tiling *tiling, vc_grid *grid, const vc_tiling_task *task,
                            vc_work *work, vc_fault *fault) {
    const vc_features *features = &task->division.graph->features;
    vc_corner_list corners[] = {{task->clip->xy, 2 * task->clip->count},
                                {features->xy.near, features->point_count}};
    vc_mesh mesh = {0};
    vc_outcome outcome = vc_mesh_snap(&mesh, grid, work, fault);
    if (!outcome && !(vc_mesh_label(&mesh, grid) && vc_mesh_place(&mesh, grid, corners, 2)))
        outcome = vc_fail_memory(fault);
    if (!outcome && !vc_work_report(work, 0, 0)) outcome = vc_fail_cancelled(fault);
    if (!outcome) outcome = vc_mesh_trace(tiling, &mesh, task->site_count, fault);
    if (!outcome) outcome = check(tiling, &mesh, grid, task->clip, work, fault);
    vc_mesh_clear(&mesh);
    return outcome;
}

vc_outcome vc_tile(vc_tiling *tiling, const vc_tiling_task *task, vc_work *work, vc_fault *fault) {
    if (!task->clip->count && !task->clip->arc_count)
        return vc_fail(fault, VC_BAD_INPUT, 0, "the clip region has no polygon with an area");
    double box[4];
    vc_clip_bound(box, task->clip);
    if (fmax(fmax(-box[0], -box[1]), fmax(box[2], box[3])) > VC_CLIP_REACH)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "the clip region reaches beyond 2^1023");
    /* Without a point in the scene, the mesh is empty, and so is every region. */
    const vc_graph *graph = task->division.graph;
    if (!graph->features.point_count && !graph->bodies.xy.count)
        return vc_mesh_trace(tiling, &(vc_mesh){0}, task->site_count, fault);
    if (box[0] == box[2] || box[1] == box[3]) return refuse_thin_clip(fault);
    vc_grid grid;
    double tolerance = tolerance_of(task, box);
    vc_outcome outcome = vc_grid_init(&grid, box, task->site_count)
                             ? vc_clip_flatten(task->clip, &grid, tolerance, fault)
                             : vc_fail_memory(fault);
    if (!outcome)
        outcome = add_outline(&grid, task->clip) ? vc_grid_require_room(&grid, fault)
                                                 : vc_fail_memory(fault);
    if (!outcome) outcome = vc_add_borders(&grid, task->division, tolerance, work, fault);
    if (!outcome) outcome = tile_grid(tiling, &grid, task, work, fault);
    vc_grid_clear(&grid);
    return outcome;
}
