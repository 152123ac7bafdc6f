/* The medial axis of a space's polygons: making, walking and writing it. */
#include "api/terrain.h"
#include "formats/write_axis.h"
#include "queries/axis/skeleton.h"

struct vc_axis {
    vc_axis_data data;
};

static vc_status fill(vc_axis *axis, const vc_space *space, const vc_axis_options *options,
                      vc_error *error) {
    vc_call call;
    vc_call_begin_long(&call, options->control, VC_ACTIVITY_QUERY);
    vc_call_begin_phase(&call);
    vc_terrain terrain;
    vc_outcome outcome = vc_terrain_init(&terrain, space, true, options->stats, &call);
    if (!outcome)
        outcome = vc_find_axis(&axis->data, &terrain.relief, options->tolerance, options->prune,
                               &call.work, &call.fault);
    vc_terrain_clear(&terrain);
    if (options->stats) vc_call_end_phase(&call, &options->stats->query);
    return vc_call_end(&call, outcome, NULL, error);
}

vc_status vc_axis_build(vc_axis **axis, const vc_space *space, const vc_axis_options *options,
                        vc_error *error) {
    if (axis) *axis = NULL;
    if (!axis || !space) return vc_null_argument(error, "the axis or the space");
    vc_axis_options own = vc_axis_defaults();
    vc_status status = vc_take_options(&own, sizeof own, options, error);
    if (!status) status = vc_space_require(space, 0, "the medial axis", error);
    if (status) return status;
    if (!isfinite(own.tolerance) || !isfinite(own.prune) || own.tolerance < 0 || own.prune < 0)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "the tolerance and the pruning must be finite, and not negative");
    vc_axis *made = calloc(1, sizeof *made);
    status = made ? fill(made, space, &own, error) : vc_out_of_memory(error);
    if (status)
        vc_axis_free(made);
    else
        *axis = made;
    return status;
}

void vc_axis_free(vc_axis *axis) {
    if (axis) vc_axis_data_clear(&axis->data);
    free(axis);
}

size_t vc_axis_branch_count(const vc_axis *axis) {
    return axis ? axis->data.branch_count : 0;
}

vc_status vc_axis_branch(const vc_axis *axis, size_t branch, vc_branch *result, vc_error *error) {
    if (!axis || !result) return vc_null_argument(error, "the axis or the result");
    vc_status status = vc_check_index(branch, axis->data.branch_count, "branch", error);
    if (status) return status;
    const size_t *start = axis->data.branch_start + branch;
    *result = (vc_branch){.point_count = start[1] - start[0],
                          .circles = axis->data.circles + 3 * start[0]};
    return VC_OK;
}

const double *vc_axis_largest_circle(const vc_axis *axis) {
    return vc_axis_branch_count(axis) ? axis->data.largest : NULL;
}

static vc_outcome write_axis(vc_sink *sink, vc_file_kind kind, const void *data,
                             const vc_output_options *options, vc_call *call) {
    return vc_write_axis(sink, kind, &((const vc_axis *)data)->data,
                         options->scene ? &options->scene->sites : NULL, &call->fault);
}

static const vc_writer writer = {
    "medial axis", "geojson, wkt, svg or dxf",
    VC_KIND(GEOJSON) | VC_KIND(JSON) | VC_KIND(WKT) | VC_KIND(SVG) | VC_KIND(DXF), write_axis};

vc_status vc_axis_can_write(const char *name, const vc_output_options *options, vc_error *error) {
    return vc_writer_check(&writer, name, options, error);
}

vc_status vc_axis_write(const vc_axis *axis, vc_output *output, const vc_output_options *options,
                        vc_error *error) {
    return vc_writer_write(&writer, axis, output, options, error);
}

vc_status vc_axis_save(const vc_axis *axis, const char *path, const vc_output_options *options,
                       vc_error *error) {
    return vc_writer_save(&writer, axis, path, options, error);
}
