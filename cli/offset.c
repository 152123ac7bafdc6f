/* vorocert offset: the scene grown or shrunk, by many distances. */
#include <stdlib.h>

#include "cli/cli.h"

enum { BY, STEP, OWN_COUNT };

static const cli_option_text own[OWN_COUNT] = {
    [BY] = {"by", "D[,D...]", "the distances; positive is outward", false},
    [STEP] = {"step", "D", "go on inwards in steps of D, until nothing is left", false}};

static vc_status write_offsets(const void *offsets, vc_output *output,
                               const vc_output_options *options, vc_error *error) {
    return vc_offsets_write(offsets, output, options, error);
}

static const cli_writer writer = {"wkt", vc_offsets_can_write, write_offsets};

/* Adds each distance of a list. Without offsets, only sees that they can be read. */
static cli_status add_each(vc_offsets *offsets, const char *list) {
    vc_error error = {.status = VC_ERROR_MEMORY, .message = "out of memory"};
    while (list) {
        list += strspn(list, " ");
        size_t length = strcspn(list, ",");
        char *distance = strndup(list, length);
        bool fails = !distance || (offsets ? vc_offsets_add(offsets, distance, &error)
                                           : vc_offsets_check_distance(distance, &error));
        free(distance);
        if (fails) return vc_cli_report(&error);
        list = list[length] ? list + length + 1 : NULL;
    }
    return CLI_PROVED;
}

static void note_empty(const cli_request *request, const vc_offsets *offsets) {
    char note[160];
    if (!vc_offsets_count(offsets))
        vc_cli_note(request->operand, 0, "no polygon is wide enough for a first pass");
    for (size_t i = 0; i < vc_offsets_count(offsets); i++) {
        vc_offset offset;
        if (vc_offsets_offset(offsets, i, &offset, NULL) || offset.ring_count) continue;
        (void)snprintf(note, sizeof note, "nothing is left at the distance %.100s",
                       offset.exact_distance);
        vc_cli_note(request->operand, 0, note);
    }
}

static cli_status answer(cli_request *request, const vc_space *space, cli_stats *stats) {
    vc_offsets_options options = vc_offsets_defaults();
    options.stats = &stats->library;
    options.control = &request->control;
    vc_offsets *offsets = NULL;
    vc_error error;
    if (vc_offsets_new(&offsets, space, &options, &error)) return vc_cli_report(&error);
    cli_status status = add_each(offsets, request->own[BY]);
    if (!status && request->own[STEP] && vc_offsets_add_passes(offsets, request->own[STEP], &error))
        status = vc_cli_report(&error);
    request->write.scene = vc_space_scene(space);
    if (!status) status = vc_cli_write_files(request, &writer, offsets, stats);
    if (!status) note_empty(request, offsets);
    vc_offsets_free(offsets);
    return status;
}

static cli_status run(cli_request *request) {
    cli_stats stats = vc_cli_stats_start();
    vc_error error;
    if (!request->operand || (!request->own[BY] && !request->own[STEP]))
        return vc_cli_refuse(
            "offset needs a scene, and --by or --step; see 'vorocert offset --help'");
    if (request->own[STEP] && vc_offsets_check_distance(request->own[STEP], &error))
        return vc_cli_report(&error);
    if (!request->output_count) request->outputs[request->output_count++] = "-";
    vc_scene *scene = NULL;
    vc_space *space = NULL;
    cli_status status = add_each(NULL, request->own[BY]);
    if (!status) status = vc_cli_check_files(request, &writer);
    if (!status) status = vc_cli_read_scene(&scene, request->operand, request);
    if (status) return status;
    vc_cli_stats_end_reading(&stats);
    request->build.stats = &stats.library;
    vc_status failure = vc_space_build(&space, scene, &request->build, &error);
    vc_scene_free(scene);
    status = failure ? vc_cli_report(&error) : answer(request, space, &stats);
    vc_space_free(space);
    return status;
}

const cli_command vc_cli_offset = {
    .name = "offset",
    .summary = "grow or shrink a scene, with true arcs",
    .usage = "SCENE --by D[,D...] [--step D] [-o FILE]... [OPTION]...\n"
             "SCENE --step D [-o FILE]... [OPTION]...",
    .details = "Grows the union of the sites of SCENE by each positive distance, and shrinks the\n"
               "union of its polygons by each negative one. --step goes on from the last\n"
               "distance, or from the border, and gives all the passes of a pocket. Every\n"
               "piece's distance from the scene is checked. Writes arcs and segments (.dxf,\n"
               ".wkt, .svg) or flattened polygons (.geojson); without -o, prints WKT.",
    .examples = "bracket.dxf --by 1.5 -o cut.dxf\n"
                "pocket.dxf --by=-3 --step 2.4 -o passes.dxf -o passes.svg\n"
                "roads.geojson --by 10,25,50 -o zones.geojson",
    .options = CLI_TAKES(CLI_OUTPUT) | CLI_TAKES(CLI_FORMAT) | CLI_SCENE_OPTIONS |
               CLI_TAKES(CLI_ALGORITHM) | CLI_TAKES(CLI_DISTANCE) | CLI_TAKES(CLI_SEED) |
               CLI_TAKES(CLI_THREADS) | CLI_TAKES(CLI_STATS),
    .own = own,
    .own_count = OWN_COUNT,
    .is_euclidean = true,
    .run = run,
};
