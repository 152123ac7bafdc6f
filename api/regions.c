/* The regions of a space's sites: making, walking and writing them. */
#include <math.h>

#include "api/space.h"
#include "formats/write_regions.h"
#include "queries/cells/regions.h"

struct vc_regions {
    vc_tiling tiling;
    vc_sites sites;
};

static vc_status check_options(const vc_regions_options *options, vc_error *error) {
    const double *box = options->box;
    const char *flaw = NULL;
    if (!isfinite(options->tolerance) || signbit(options->tolerance))
        flaw = "the tolerance must be finite, and not negative";
    else if (box && options->clip)
        flaw = "the clip region is given both as a box and as polygons";
    for (int axis = 0; box && axis < 2; axis++)
        if (!isfinite(box[axis]) || !isfinite(box[axis + 2]) || box[axis] >= box[axis + 2])
            flaw = "the clip box must be finite, with XMIN < XMAX and YMIN < YMAX";
    return flaw ? vc_set_error(error, VC_ERROR_ARGUMENT, NULL, "%s", flaw) : VC_OK;
}

static vc_division division_of(const vc_space *space) {
    if (!space->atlas.graph) return (vc_division){&space->diagram->graph, NULL, NULL};
    return (vc_division){space->atlas.graph, &space->atlas, &space->cover};
}

static bool make_clip(vc_clip *clip, const vc_space *space, const vc_space *polygons,
                      const double *box) {
    if (polygons) return vc_clip_to_polygons(clip, &polygons->atlas, &polygons->cover);
    if (box) return vc_clip_to_box(clip, box);
    double around[4];
    vc_box_around(around, division_of(space).graph);
    return vc_clip_to_box(clip, around);
}

static vc_status fill(vc_regions *regions, const vc_space *space, const vc_space *polygons,
                      const vc_regions_options *options, vc_error *error) {
    const vc_sites *sites = &space->scene.sites;
    vc_call call;
    vc_call_begin_long(&call, options->control, VC_ACTIVITY_QUERY);
    vc_call_begin_phase(&call);
    vc_clip clip = {0};
    vc_tiling_task task = {division_of(space), sites->site_count, &clip, options->tolerance};
    vc_outcome outcome = make_clip(&clip, space, polygons, options->box)
                             ? vc_tile(&regions->tiling, &task, &call.work, &call.fault)
                             : vc_fail_memory(&call.fault);
    if (!outcome) outcome = vc_sites_append(&regions->sites, sites, &call.fault);
    vc_clip_clear(&clip);
    if (options->stats) vc_call_end_phase(&call, &options->stats->query);
    return vc_call_end(&call, outcome, NULL, error);
}

/* A compact diagram does not hold the bends of its edges. */
static vc_status build_full(vc_space **full, const vc_space *space, vc_build_options build,
                            vc_error *error) {
    build.distance = vc_diagram_distance(space->diagram);
    build.farthest = space->diagram->graph.is_farthest;
    return vc_space_build(full, &space->scene, &build, error);
}

vc_status vc_regions_build(vc_regions **regions, const vc_space *space,
                           const vc_regions_options *options, vc_error *error) {
    if (regions) *regions = NULL;
    if (!regions || !space) return vc_null_argument(error, "the regions or the space");
    vc_regions_options own = vc_regions_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (!status) status = check_options(&own, error);
    if (status) return status;
    vc_space *full = NULL, *polygons = NULL;
    vc_build_options build = vc_build_defaults();
    build.stats = own.stats;
    build.control = own.control;
    /* The clip's polygons may overlap and cross themselves; their own space knows what they hold.
     */
    if (own.clip) status = vc_space_build(&polygons, own.clip, &build, error);
    if (!status && space->diagram->graph.is_compact)
        status = build_full(&full, space, build, error);
    vc_regions *made = status ? NULL : calloc(1, sizeof *made);
    if (!status)
        status =
            made ? fill(made, full ? full : space, polygons, &own, error) : vc_out_of_memory(error);
    vc_space_free(full);
    vc_space_free(polygons);
    if (status)
        vc_regions_free(made);
    else
        *regions = made;
    return status;
}

void vc_regions_free(vc_regions *regions) {
    if (!regions) return;
    vc_tiling_clear(&regions->tiling);
    vc_sites_clear(&regions->sites);
    free(regions);
}

size_t vc_regions_count(const vc_regions *regions) {
    return regions ? regions->sites.site_count : 0;
}

vc_status vc_regions_region(const vc_regions *regions, size_t site, vc_region *result,
                            vc_error *error) {
    if (!regions || !result) return vc_null_argument(error, "the regions or the result");
    vc_status status = vc_check_index(site, vc_regions_count(regions), "site", error);
    if (status) return status;
    const vc_tiling *tiling = &regions->tiling;
    *result = (vc_region){tiling->regions.site_end[site] -
                              vc_sites_first_path(&tiling->regions, (uint32_t)site),
                          tiling->neighbour_start[site + 1] - tiling->neighbour_start[site],
                          tiling->neighbours + tiling->neighbour_start[site]};
    return VC_OK;
}

vc_status vc_regions_ring(const vc_regions *regions, size_t site, size_t ring, vc_part *result,
                          vc_error *error) {
    if (!regions) return vc_null_argument(error, "the regions");
    return vc_scene_part(&(vc_scene){regions->tiling.regions}, site, ring, result, error);
}

static vc_outcome write_regions(vc_sink *sink, vc_file_kind kind, const void *data,
                                const vc_output_options *options, vc_call *call) {
    (void)options;
    const vc_regions *regions = data;
    if (kind == VC_FILE_WKT) return vc_write_regions_wkt(sink, &regions->tiling, &call->fault);
    if (kind == VC_FILE_SVG)
        return vc_draw_regions(sink, &regions->tiling, &regions->sites, &call->fault);
    return vc_write_regions_geojson(sink, &regions->tiling, &regions->sites, &call->fault);
}

static const vc_writer writer = {"set of regions", "geojson, wkt or svg",
                                 VC_KIND(GEOJSON) | VC_KIND(JSON) | VC_KIND(WKT) | VC_KIND(SVG),
                                 write_regions};

vc_status vc_regions_can_write(const char *name, const vc_output_options *options,
                               vc_error *error) {
    return vc_writer_check(&writer, name, options, error);
}

vc_status vc_regions_write(const vc_regions *regions, vc_output *output,
                           const vc_output_options *options, vc_error *error) {
    return vc_writer_write(&writer, regions, output, options, error);
}

vc_status vc_regions_save(const vc_regions *regions, const char *path,
                          const vc_output_options *options, vc_error *error) {
    return vc_writer_save(&writer, regions, path, options, error);
}
