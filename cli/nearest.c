/* vorocert nearest: the nearest site of each point in a stream. */
#include "cli/cli.h"

#include <errno.h>
#include <unistd.h>

enum { ALL_TIES, QUERY_FORMAT, QUERY_ENCODING, QUERY_COLUMNS, OWN_COUNT };

static const cli_option_text own[OWN_COUNT] = {
    [ALL_TIES] = {"all-ties", NULL, "write a row for every equally near site", false},
    [QUERY_FORMAT] = {"query-format", "NAME", "as --input-format, for the queries", false},
    [QUERY_ENCODING] = {"query-encoding", "NAME", "as --encoding, for the queries", false},
    [QUERY_COLUMNS] = {"query-columns", "X,Y", "as --columns, for the queries", false},
};

typedef struct {
    const cli_request *request;
    const vc_finder *finder;
} job;

static void pass_note(void *input, unsigned long line, const char *message) {
    vc_cli_note(((const vc_input *)input)->name, line, message);
}

static vc_status write_answers(const void *data, vc_output *output, const vc_output_options *write,
                               vc_error *error) {
    const job *task = data;
    const cli_request *request = task->request;
    vc_input queries = vc_cli_input(request->second_operand);
    vc_input_options read = vc_input_defaults();
    read.format = request->own[QUERY_FORMAT];
    read.encoding = request->own[QUERY_ENCODING];
    read.columns = request->own[QUERY_COLUMNS];
    read.doubles = request->read.doubles;
    read.note = pass_note;
    read.context = &queries;
    vc_nearest_options options = vc_nearest_defaults();
    options.stats = request->build.stats;
    options.control = &request->control;
    options.read = &read;
    options.write = write;
    options.all_ties = request->own[ALL_TIES] != NULL;
    vc_status status = vc_nearest_write(task->finder, queries, output, &options, error);
    if (status && strstr(error->cause, "--columns")) {
        size_t length = strlen(error->message);
        (void)snprintf(error->message + length, sizeof error->message - length,
                       " (for the queries, use --query-columns)");
    }
    return status;
}

static const cli_writer writer = {"csv", vc_nearest_can_write, write_answers};

static cli_status check_request(cli_request *request) {
    const char *queries = request->second_operand;
    if (!queries)
        return vc_cli_refuse("nearest needs a scene and queries; see 'vorocert nearest --help'");
    if (request->output_count > 1) return vc_cli_refuse("nearest writes only one output");
    if (!request->output_count) request->outputs[request->output_count++] = "-";
    if (strcmp(queries, "-") != 0 && access(queries, R_OK) != 0)
        return vc_cli_refuse("%s: cannot read: %s", queries, strerror(errno));
    return vc_cli_check_files(request, &writer);
}

static cli_status answer(const cli_request *request, const vc_space *space,
                         const cli_stats *stats) {
    vc_finder *finder = NULL;
    vc_error error;
    vc_status made = vc_finder_new(&finder, space, &request->build, &error);
    if (made == VC_ERROR_INPUT)
        return vc_cli_refuse("%s: %s", vc_cli_input(request->operand).name, error.cause);
    if (made) return vc_cli_report(&error);
    cli_status status = vc_cli_write_files(request, &writer, &(job){request, finder}, stats);
    vc_finder_free(finder);
    return status;
}

static cli_status run(cli_request *request) {
    cli_stats stats = vc_cli_stats_start();
    vc_scene *scene = NULL;
    cli_status status = check_request(request);
    if (!status) status = vc_cli_read_scene(&scene, request->operand, request);
    if (status) return status;
    vc_cli_stats_end_reading(&stats);
    request->build.stats = &stats.library;

    vc_space *space = NULL;
    vc_error error;
    vc_status built = vc_space_build(&space, scene, &request->build, &error);
    vc_scene_free(scene);
    status = built ? vc_cli_report(&error) : answer(request, space, &stats);
    vc_space_free(space);
    return status;
}

const cli_command vc_cli_nearest = {
    .name = "nearest",
    .summary = "find the nearest site of each query point, exactly",
    .usage = "SCENE QUERIES [-o FILE] [OPTION]...",
    .details = "Writes the table query,site,distance,x,y (.csv or .tsv), where x and y are the\n"
               "site's closest point; without -o, prints it. QUERIES holds any number of\n"
               "points: a table, WKT or GeoJSON. A polygon is solid, and the lowest of several\n"
               "equally near sites wins. Queries and sites are numbered from 0. With\n"
               "--farthest, the farthest site takes the place of the nearest.",
    .examples = "rivers.geojson wells.csv -o answers.csv\n"
                "map.yaml - --all-ties < poses.csv",
    .options = CLI_TAKES(CLI_OUTPUT) | CLI_TAKES(CLI_FORMAT) | CLI_SCENE_OPTIONS |
               CLI_TAKES(CLI_ALGORITHM) | CLI_TAKES(CLI_DISTANCE) | CLI_TAKES(CLI_COMPACT) |
               CLI_TAKES(CLI_FARTHEST) | CLI_TAKES(CLI_SEED) | CLI_TAKES(CLI_THREADS) |
               CLI_TAKES(CLI_STATS),
    .own = own,
    .own_count = OWN_COUNT,
    .takes_two_operands = true,
    .run = run,
};
