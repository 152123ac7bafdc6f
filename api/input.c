/* Opens inputs, and reads scenes from them. */
#include "api/input.h"

#include <math.h>

vc_status vc_check_input(vc_input input, vc_error *error) {
    return input.name || input.stream || input.bytes ? VC_OK : vc_null_argument(error, "the input");
}

vc_outcome vc_open_input(vc_source *source, vc_input input, const char *encoding, vc_crew *crew,
                         vc_fault *fault) {
    vc_outcome outcome =
        input.stream  ? vc_source_open_stream(source, input.stream, encoding, fault)
        : input.bytes ? vc_source_open_memory(source, input.bytes, input.size, encoding, fault)
                      : vc_source_open_path(source, input.name, encoding, fault);
    source->crew = crew;
    return outcome;
}

static vc_status find_kind(vc_file_kind *kind, const char *name, const char *format,
                           vc_error *error) {
    *kind = format ? vc_kind_of_name(format) : name ? vc_kind_of_path(name) : VC_FILE_UNKNOWN;
    if (!format || (*kind != VC_FILE_UNKNOWN && *kind != VC_FILE_DIAGRAM)) return VC_OK;
    return vc_set_error(
        error, VC_ERROR_ARGUMENT, NULL,
        "a scene cannot be read as '%s': use wkt, geojson, csv, tsv, dxf, svg or ros", format);
}

vc_status vc_site_input_init(vc_site_input *from, vc_input input, const vc_input_options *options,
                             vc_error *error) {
    static const vc_joint_rule joints[] = {[VC_BIARC_EQUAL_CHORD] = VC_JOINT_EQUAL_CHORD,
                                           [VC_BIARC_PARALLEL_TANGENT] = VC_JOINT_PARALLEL_TANGENT,
                                           [VC_BIARC_INTERSECTION] = VC_JOINT_INTERSECTION,
                                           [VC_BIARC_SPIRAL] = VC_JOINT_SPIRAL};
    vc_input_options own = vc_input_defaults();
    vc_status status = vc_check_input(input, error);
    if (!status) status = vc_take_options(&own, sizeof own, options, error);
    if (status) return status;
    if (!isfinite(own.tolerance) || own.tolerance < 0)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "the tolerance must be a finite number that is not negative");
    if ((unsigned)own.biarc > VC_BIARC_SPIRAL)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL, "there is no kind of biarc %d",
                            (int)own.biarc);
    *from = (vc_site_input){.input = input,
                            .encoding = own.encoding,
                            .control = own.control,
                            .how = {.doubles = own.doubles,
                                    .columns = own.columns,
                                    .note = own.note,
                                    .context = own.context,
                                    .path = input.name,
                                    .tolerance = own.tolerance,
                                    .joint = joints[own.biarc],
                                    .layers = own.layers}};
    return find_kind(&from->kind, input.name, own.format, error);
}

vc_outcome vc_site_input_read(vc_sites *sites, const vc_site_input *from, vc_call *call) {
    vc_source source;
    vc_outcome outcome =
        vc_open_input(&source, from->input, from->encoding, call->work.crew, &call->fault);
    if (!outcome) outcome = vc_read_sites(sites, &source, from->kind, &from->how, &call->fault);
    vc_source_close(&source);
    return outcome;
}

vc_status vc_scene_read(vc_scene **scene, vc_input input, const vc_input_options *options,
                        vc_error *error) {
    if (!scene) return vc_null_argument(error, "the scene");
    *scene = NULL;
    vc_site_input from = {0};
    vc_status status = vc_site_input_init(&from, input, options, error);
    if (!status) status = vc_scene_new(scene, error);
    if (status) return status;

    vc_call call;
    vc_call_begin_long(&call, from.control, VC_ACTIVITY_READ);
    vc_outcome outcome = vc_site_input_read(&(*scene)->sites, &from, &call);
    if (outcome) {
        vc_scene_free(*scene);
        *scene = NULL;
    }
    return vc_call_end(&call, outcome, input.name, error);
}
