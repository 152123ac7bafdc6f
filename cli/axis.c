/* vorocert axis: the medial axis of the polygons, and their largest inscribed circle. */
#include "cli/cli.h"

enum { PRUNE, OWN_COUNT };

static const cli_option_text own[OWN_COUNT] = {
    [PRUNE] = {"prune", "R", "drop the twigs that add at most R to the shape", false}};

static vc_status write_axis(const void *axis, vc_output *output, const vc_output_options *options,
                            vc_error *error) {
    return vc_axis_write(axis, output, options, error);
}

static const cli_writer writer = {"geojson", vc_axis_can_write, write_axis};

/* To standard output, unless a file goes there. */
static void print_summary(const cli_request *request, const vc_axis *axis) {
    const double *largest = vc_axis_largest_circle(axis);
    if (!largest) {
        vc_cli_note(request->operand, 0, "no polygon has an area, so the axis is empty");
        return;
    }
    bool is_taken = request->stats && !strcmp(request->stats, "-");
    for (size_t i = 0; i < request->output_count; i++)
        is_taken |= !strcmp(request->outputs[i], "-");
    size_t count = vc_axis_branch_count(axis);
    (void)fprintf(is_taken ? stderr : stdout,
                  "%zu branch%s; the largest inscribed circle has radius %.15g, at %.15g,%.15g\n",
                  count, count == 1 ? "" : "es", largest[2], largest[0], largest[1]);
}

static cli_status answer(cli_request *request, const vc_scene *scene, vc_axis_options *options,
                         cli_stats *stats) {
    vc_space *space = NULL;
    vc_axis *axis = NULL;
    vc_error error;
    options->stats = request->build.stats = &stats->library;
    options->tolerance = request->write.tolerance;
    /* The joints of a drawing's stand-ins are smooth only up to rounding, and each kink has a twig.
     */
    if (!request->own[PRUNE]) options->prune = vc_scene_deviation(scene);
    request->write.scene = scene;
    bool fails = vc_space_build(&space, scene, &request->build, &error) ||
                 vc_axis_build(&axis, space, options, &error);
    vc_space_free(space);
    cli_status status =
        fails ? vc_cli_report(&error) : vc_cli_write_files(request, &writer, axis, stats);
    if (!status) print_summary(request, axis);
    vc_axis_free(axis);
    return status;
}

static cli_status run(cli_request *request) {
    cli_stats stats = vc_cli_stats_start();
    if (!request->operand) return vc_cli_refuse("axis needs a scene; see 'vorocert axis --help'");
    if (!request->output_count) request->outputs[request->output_count++] = "-";
    vc_axis_options options = vc_axis_defaults();
    options.control = &request->control;
    vc_scene *scene = NULL;
    const char *prune = request->own[PRUNE];
    cli_status status = prune && strcmp(prune, "0") != 0
                            ? vc_cli_read_length(&options.prune, "prune", prune)
                            : CLI_PROVED;
    if (!status) status = vc_cli_check_files(request, &writer);
    if (!status) status = vc_cli_read_scene(&scene, request->operand, request);
    vc_cli_stats_end_reading(&stats);
    if (!status) status = answer(request, scene, &options, &stats);
    vc_scene_free(scene);
    return status;
}

const cli_command vc_cli_axis = {
    .name = "axis",
    .summary = "find the medial axis and the largest inscribed circle",
    .usage = "SCENE [--prune R] [-o FILE]... [OPTION]...",
    .details = "Finds the medial axis inside the union of the polygons of SCENE, and reports the\n"
               "largest inscribed circle. Writes the branches with their radii (.geojson, .wkt),\n"
               "as a drawing (.dxf) or as a picture (.svg); without -o, prints GeoJSON.",
    .examples = "river.geojson --prune 20 -o centreline.geojson\n"
                "letters.svg -o carving.wkt -o axis.svg",
    .options = CLI_TAKES(CLI_OUTPUT) | CLI_TAKES(CLI_FORMAT) | CLI_SCENE_OPTIONS |
               CLI_TAKES(CLI_ALGORITHM) | CLI_TAKES(CLI_DISTANCE) | CLI_TAKES(CLI_SEED) |
               CLI_TAKES(CLI_THREADS) | CLI_TAKES(CLI_STATS),
    .own = own,
    .own_count = OWN_COUNT,
    .is_euclidean = true,
    .run = run,
};
