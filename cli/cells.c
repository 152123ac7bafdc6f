/* vorocert cells: one region per site. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/cli.h"

enum { CLIP, OWN_COUNT };

static const cli_option_text own[OWN_COUNT] = {
    [CLIP] = {"clip", "BOX|FILE", "XMIN,YMIN,XMAX,YMAX, or a file of polygons", true}};

static vc_status write_regions(const void *regions, vc_output *output,
                               const vc_output_options *options, vc_error *error) {
    return vc_regions_write(regions, output, options, error);
}

static const cli_writer writer = {"geojson", vc_regions_can_write, write_regions};

static bool read_box(double box[4], const char *text) {
    for (int i = 0; i < 4; i++) {
        char *end = NULL;
        box[i] = strtod(text, &end);
        if (end == text) return false;
        end += strspn(end, " ");
        if (*end != (i < 3 ? ',' : '\0')) return false;
        text = end + 1;
    }
    return true;
}

/* The options that describe the scene's file do not apply to the clip's. */
static cli_status read_clip(vc_scene **clip, const char *path, const cli_request *request) {
    if (strchr(path, ',') && access(path, F_OK) != 0)
        return vc_cli_refuse("--clip needs XMIN,YMIN,XMAX,YMAX or a file, not '%s'", path);
    cli_request plain = {.read = vc_input_defaults()};
    plain.read.doubles = request->read.doubles;
    plain.read.tolerance = request->read.tolerance;
    plain.read.biarc = request->read.biarc;
    return vc_cli_read_scene(clip, path, &plain);
}

static cli_status answer(cli_request *request, const vc_scene *scene, vc_regions_options *options,
                         cli_stats *stats) {
    vc_space *space = NULL;
    vc_regions *regions = NULL;
    vc_error error;
    vc_cli_stats_end_reading(stats);
    options->stats = request->build.stats = &stats->library;
    options->control = &request->control;
    options->tolerance = request->write.tolerance;
    vc_status failure = vc_space_build(&space, scene, &request->build, &error);
    if (!failure) failure = vc_regions_build(&regions, space, options, &error);
    vc_space_free(space);
    cli_status status =
        failure ? vc_cli_report(&error) : vc_cli_write_files(request, &writer, regions, stats);
    vc_regions_free(regions);
    return status;
}

static cli_status run(cli_request *request) {
    cli_stats stats = vc_cli_stats_start();
    if (!request->operand) return vc_cli_refuse("cells needs a scene; see 'vorocert cells --help'");
    if (!request->output_count) request->outputs[request->output_count++] = "-";
    cli_status status = vc_cli_check_files(request, &writer);
    if (status) return status;

    vc_regions_options options = vc_regions_defaults();
    vc_scene *scene = NULL, *clip = NULL;
    double box[4];
    if (request->own[CLIP] && read_box(box, request->own[CLIP]))
        options.box = box;
    else if (request->own[CLIP])
        status = read_clip(&clip, request->own[CLIP], request);
    options.clip = clip;
    if (!status) status = vc_cli_read_scene(&scene, request->operand, request);
    if (!status) status = answer(request, scene, &options, &stats);
    vc_scene_free(scene);
    vc_scene_free(clip);
    return status;
}

const cli_command vc_cli_cells = {
    .name = "cells",
    .summary = "divide an area into one region per site",
    .usage = "SCENE [--clip BOX|FILE] [-o FILE]... [OPTION]...",
    .details = "Gives each point, line or polygon of SCENE the part of the clip region that is\n"
               "nearest to it; the default is a box around the scene. The regions are valid\n"
               "polygons that tile it. Writes them with their properties and neighbours\n"
               "(.geojson), plainly (.wkt) or as a picture (.svg); without -o, prints GeoJSON.",
    .examples = "airports.csv --clip=-125,24,-66,50 -o catchments.geojson\n"
                "buildings.geojson --clip town.geojson -o plots.svg\n"
                "depots.csv --farthest -o remotest.geojson",
    .options = CLI_TAKES(CLI_OUTPUT) | CLI_TAKES(CLI_FORMAT) | CLI_SCENE_OPTIONS |
               CLI_TAKES(CLI_ALGORITHM) | CLI_TAKES(CLI_DISTANCE) | CLI_TAKES(CLI_COMPACT) |
               CLI_TAKES(CLI_FARTHEST) | CLI_TAKES(CLI_SEED) | CLI_TAKES(CLI_THREADS) |
               CLI_TAKES(CLI_STATS),
    .own = own,
    .own_count = OWN_COUNT,
    .run = run,
};
