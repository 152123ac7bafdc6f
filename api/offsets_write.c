/* Offsets are written one distance after another. */
#include "api/offsets.h"

#include <stdlib.h>

#include "formats/draw_overlay.h"
#include "formats/write_dxf.h"
#include "formats/write_rings.h"

static vc_outcome name_layer(vc_sites *sites, const char *distance, vc_fault *fault) {
    size_t room = strlen(distance) + 64;
    char *json = malloc(room);
    if (!json) return vc_fail_memory(fault);
    int length = snprintf(json, room, "{\"layer\":\"offset_%s\"}", distance);
    vc_outcome outcome =
        vc_sites_set_properties(sites, sites->site_count - 1, json, (size_t)length, fault);
    free(json);
    return outcome;
}

/* A site for each distance, on a layer of its own, and with its rings or without. */
static vc_outcome list_sites(vc_sites *sites, const vc_offsets *offsets, bool has_rings,
                             vc_call *call) {
    vc_fault *fault = &call->fault;
    for (size_t i = 0, done = 0; i < offsets->count; i++) {
        const vc_loops *rings = &offsets->passes[i].contours.rings;
        for (uint32_t j = 0; has_rings && j < rings->loop_count; j++) {
            if (!vc_goes_on(&call->work, done++, 0)) return vc_fail_cancelled(fault);
            if (vc_loops_append(sites, rings, rings->loops + j, fault)) return fault->outcome;
        }
        if (vc_sites_end_site(sites, fault) ||
            name_layer(sites, offsets->passes[i].distance, fault))
            return fault->outcome;
    }
    return VC_DONE;
}

static vc_outcome write_svg(vc_sink *sink, const vc_offsets *offsets, const vc_scene *scene,
                            vc_call *call) {
    vc_sites sites = {0};
    vc_outcome outcome = list_sites(&sites, offsets, true, call);
    if (!outcome)
        outcome = vc_draw_overlay(sink, &sites, scene ? &scene->sites : NULL, &call->fault);
    vc_sites_clear(&sites);
    return outcome;
}

static vc_outcome write_dxf(vc_sink *sink, const vc_offsets *offsets, vc_call *call) {
    vc_sites sites = {0};
    vc_layers layers = {0};
    vc_outcome outcome = list_sites(&sites, offsets, false, call);
    if (!outcome) outcome = vc_layers_find(&layers, &sites, &call->fault);
    if (!outcome) {
        vc_dxf_begin(sink, &layers);
        for (size_t i = 0; i < offsets->count; i++)
            vc_put_rings_dxf(sink, &offsets->passes[i].contours.rings,
                             layers.names[layers.of_site[i]].text);
        vc_dxf_end(sink);
    }
    vc_layers_clear(&layers);
    vc_sites_clear(&sites);
    return outcome;
}

static vc_outcome write_geojson(vc_sink *sink, const vc_offsets *offsets, double tolerance,
                                vc_call *call) {
    vc_outcome outcome = VC_DONE;
    vc_put(sink, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (size_t i = 0; !outcome && !sink->error && i < offsets->count; i++) {
        const vc_pass *pass = offsets->passes + i;
        vc_loops flat = {0};
        outcome = vc_contours_flatten(&flat, &pass->contours, tolerance, &call->work, &call->fault);
        if (!outcome) {
            vc_put(sink, i ? ",\n" : "\n");
            vc_put(sink, "{\"type\":\"Feature\",\"properties\":{\"distance\":");
            vc_put(sink, pass->distance);
            vc_put(sink, "},\"geometry\":");
            vc_put_rings_geojson(sink, &flat);
            vc_put_char(sink, '}');
        }
        vc_loops_clear(&flat);
    }
    if (!outcome) vc_put(sink, "\n]}\n");
    return outcome;
}

static vc_outcome write_offsets(vc_sink *sink, vc_file_kind kind, const void *data,
                                const vc_output_options *options, vc_call *call) {
    const vc_offsets *offsets = data;
    vc_outcome outcome = VC_DONE;
    if (kind == VC_FILE_SVG)
        outcome = write_svg(sink, offsets, options->scene, call);
    else if (kind == VC_FILE_DXF)
        outcome = write_dxf(sink, offsets, call);
    else if (kind != VC_FILE_WKT)
        outcome = write_geojson(sink, offsets, options->tolerance, call);
    for (size_t i = 0; kind == VC_FILE_WKT && i < offsets->count; i++) {
        vc_put_rings_wkt(sink, &offsets->passes[i].contours.rings);
        vc_put_char(sink, '\n');
    }
    return outcome ? outcome : vc_sink_verdict(sink, &call->fault);
}

static const vc_writer writer = {
    "list of offsets", "dxf, wkt, svg or geojson",
    VC_KIND(DXF) | VC_KIND(WKT) | VC_KIND(SVG) | VC_KIND(GEOJSON) | VC_KIND(JSON), write_offsets};

vc_status vc_offsets_can_write(const char *name, const vc_output_options *options,
                               vc_error *error) {
    return vc_writer_check(&writer, name, options, error);
}

vc_status vc_offsets_write(const vc_offsets *offsets, vc_output *output,
                           const vc_output_options *options, vc_error *error) {
    return vc_writer_write(&writer, offsets, output, options, error);
}

vc_status vc_offsets_save(const vc_offsets *offsets, const char *path,
                          const vc_output_options *options, vc_error *error) {
    return vc_writer_save(&writer, offsets, path, options, error);
}
