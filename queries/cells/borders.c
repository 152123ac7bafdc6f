/* Every cell belongs to one site. The borders of the cells are closed curves, through infinity if
 * need be, so those of each site still are when the edges between its own cells are left out. */
#include "kernel/model/crew.h"
#include "queries/cells/conic.h"
#include "queries/cells/fencer.h"
#include "queries/farthest/flats.h"
#include "queries/farthest/tree.h"

/* A cell is a generator of the atlas, or else a whole site: no edge parts two features of one
 * farthest site. */
static uint32_t cell_of(const vc_division *division, vc_half half) {
    return division->atlas ? division->atlas->left[half] : vc_site_on_left(division->graph, half);
}

static uint32_t site_of(const vc_division *division, uint32_t cell) {
    const vc_features *features = &division->graph->features;
    if (!division->atlas) return cell;
    uint32_t holder = vc_cover_lowest(division->cover, cell);
    if (holder != VC_NONE) return holder;
    return features->owners[features->owner_start[vc_feature_of(&division->atlas->geometry, cell)]];
}

uint32_t vc_fencer_site(const vc_fencer *fencer, vc_half half) {
    return site_of(&fencer->division, cell_of(&fencer->division, half));
}

bool vc_fencer_ray(vc_fencer *fencer, vc_half half, const fmpz *from, const fmpq *direction) {
    const vc_division *division = &fencer->division;
    uint32_t left = vc_fencer_site(fencer, half), right = vc_fencer_site(fencer, half ^ 1);
    return vc_horizon_add(&fencer->horizon, direction, cell_of(division, half),
                          cell_of(division, half ^ 1)) &&
           (left == right || vc_grid_add_ray(fencer->grid, from, direction, left, right));
}

static vc_outcome add_curve(const vc_fencer *fencer, uint32_t s) {
    const vc_atlas *atlas = fencer->division.atlas;
    const vc_features *features = &atlas->graph->features;
    vc_generator side = vc_forward_side(&atlas->geometry, s);
    uint32_t left = site_of(&fencer->division, side), right = site_of(&fencer->division, side + 1);
    if (left == right) return VC_DONE;
    if (vc_features_turn(features, s))
        return vc_flatten_arc(fencer->grid, features, s, fencer->tolerance, left, right,
                              fencer->fault);
    fmpz ends[4] = {0};
    vc_grid_place(ends, fencer->grid, &features->xy, 2 * (size_t)features->ends[s].from);
    vc_grid_place(ends + 2, fencer->grid, &features->xy, 2 * (size_t)features->ends[s].to);
    bool has_memory = vc_grid_add_far(fencer->grid, ends, ends + 2, left, right);
    for (int i = 0; i < 4; i++) fmpz_clear(ends + i);
    return has_memory ? VC_DONE : vc_fail_memory(fencer->fault);
}

/* Without an edge, one cell is the whole plane. */
static uint32_t only_site(const vc_division *division) {
    return division->atlas ? site_of(division, 0) : division->graph->features.owners[0];
}

/* Under a polygon's distance, all farthest sites but one may reach infinity in mere strips. Rounded
 * rays cannot tell which that one is. Sets it, if there is one. */
static vc_outcome find_widest(uint32_t *site, vc_fencer *fencer) {
    const vc_graph *graph = fencer->division.graph;
    if (!graph->is_farthest || !vc_metric_has_polygon(&graph->metric)) return VC_DONE;
    vc_farthest_tree tree;
    vc_outcome outcome = vc_farthest_tree_init(&tree, graph, fencer->work, fencer->fault);
    if (!outcome) *site = vc_site_beyond_edge(&tree.set, 0);
    for (uint32_t edge = 1; *site != VC_NONE && edge < graph->metric.polygon.count / 2; edge++)
        if (vc_site_beyond_edge(&tree.set, edge) != *site) *site = VC_NONE;
    vc_farthest_tree_clear(&tree);
    return outcome;
}

static vc_outcome start_probe(vc_fencer *fencer) {
    const vc_division *division = &fencer->division;
    int32_t *winding = fencer->grid->winding;
    if (!division->graph->edge_count) {
        winding[only_site(division)]++;
        return VC_DONE;
    }
    fencer->horizon.widest = VC_NONE;
    if (find_widest(&fencer->horizon.widest, fencer)) return fencer->fault->outcome;
    fencer->horizon.knows_widest = fencer->horizon.widest != VC_NONE;
    if (!vc_horizon_settle(&fencer->horizon))
        return vc_fail(fencer->fault, VC_NO_VERDICT, 0,
                       "the unbounded edges do not go once around");
    for (size_t i = 0; i < fencer->horizon.count; i++) {
        const vc_sighting *seen = fencer->horizon.sightings + i;
        winding[site_of(division, seen->cell)] += (int32_t)fmpz_get_si(fmpq_numref(&seen->angle));
    }
    return VC_DONE;
}

vc_outcome vc_add_borders(vc_grid *grid, vc_division division, double tolerance, vc_work *work,
                          vc_fault *fault) {
    const vc_graph *graph = division.graph;
    vc_fencer fencer = {grid, division, vc_grid_tolerance(grid, tolerance), {0}, work, fault};
    vc_outcome outcome = VC_DONE;
    for (uint32_t s = 0; !outcome && division.atlas && s < graph->features.curve_count; s++)
        outcome = vc_goes_on(work, s, graph->features.curve_count) ? add_curve(&fencer, s)
                                                                   : vc_fail_cancelled(fault);
    if (!outcome)
        outcome = division.atlas && graph->metric.kind == VC_METRIC_EUCLIDEAN
                      ? vc_fence_bisectors(&fencer)
                      : vc_fence_courses(&fencer);
    if (!outcome) outcome = start_probe(&fencer);
    vc_horizon_clear(&fencer.horizon);
    return outcome;
}
