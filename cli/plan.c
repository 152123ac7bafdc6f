/* vorocert plan: a route or a barrier for one trip, or answers to a table of trips. */
#include "cli/cli.h"

#include <math.h>
#include <stdlib.h>

enum { FROM, TO, RADIUS, INSIDE, ARCS, QUERIES, PROVE, ROBOT, SCALE, OWN_COUNT };

static const cli_option_text own[OWN_COUNT] = {
    [FROM] = {"from", "X,Y", "the start", false},
    [TO] = {"to", "X,Y", "the goal", false},
    [RADIUS] = {"radius", "R", "find a short route for a robot of this radius", false},
    [INSIDE] = {"inside", NULL, "the polygons are the free space", false},
    [ARCS] = {"arcs", NULL, "follow curved corridors on arcs, not on many segments", false},
    [QUERIES] = {"queries", "FILE", "answer a table of from_x,from_y,to_x,to_y[,radius]", true},
    [PROVE] = {"prove", NULL, "certify a plan for each of those answers (slower)", false},
    [ROBOT] = {"robot", "FILE", "move this convex polygon, without turning it", true},
    [SCALE] = {"scale", "S", "find a short route for it at S times its size", false},
};

static vc_status write_plan(const void *plan, vc_output *output, const vc_output_options *options,
                            vc_error *error) {
    return vc_plan_write(plan, output, options, error);
}

/* The radius or the scale, or NULL. */
static const char *size_of(const cli_request *request) {
    return request->own[SCALE] ? request->own[SCALE] : request->own[RADIUS];
}

static bool has_polygon(const cli_request *request) {
    return request->own[ROBOT] || !vc_distance_equal(request->build.distance, NULL);
}

static vc_trip_options trip_options(const cli_request *request, vc_stats *stats) {
    vc_trip_options how = vc_trip_defaults();
    how.stats = stats;
    how.arcs = request->own[ARCS] != NULL;
    how.control = &request->control;
    return how;
}

typedef struct {
    const cli_request *request;
    const vc_planner *planner;
    vc_stats *stats;
} table_job;

static vc_status write_answers(const void *data, vc_output *output,
                               const vc_output_options *options, vc_error *error) {
    const table_job *job = data;
    const char *const *given = job->request->own;
    vc_trip_options how = trip_options(job->request, job->stats);
    how.write = options;
    how.prove = given[PROVE] != NULL;
    return vc_passages_write(job->planner, vc_cli_input(given[QUERIES]), size_of(job->request),
                             output, &how, error);
}

static const cli_writer plan_writer = {"json", vc_plan_can_write, write_plan};
static const cli_writer table_writer = {"csv", vc_passages_can_write, write_answers};

static cli_status check_use(const cli_request *request) {
    const char *const *given = request->own;
    if (given[RADIUS] && has_polygon(request))
        return vc_cli_refuse("--radius is for a disk; a polygonal robot takes --scale");
    if (given[SCALE] && !has_polygon(request))
        return vc_cli_refuse("--scale needs --robot; a disk takes --radius");
    if (given[ARCS] && has_polygon(request))
        return vc_cli_refuse("--arcs is not supported with a polygonal robot");
    if (given[INSIDE] && request->build.compact)
        return vc_cli_refuse(
            "--compact is not supported with --inside: it maps only what is outside its sites");
    if (!request->operand) return vc_cli_refuse("plan needs a scene; see 'vorocert plan --help'");
    if (!given[QUERIES] && (!given[FROM] || !given[TO]))
        return vc_cli_refuse(
            "plan needs --from and --to, or --queries; see 'vorocert plan --help'");
    if (given[QUERIES] && (given[FROM] || given[TO]))
        return vc_cli_refuse("--queries takes the place of --from and --to");
    if (given[QUERIES] && request->output_count > 1)
        return vc_cli_refuse("the answers to --queries are streamed to one output");
    return CLI_PROVED;
}

/* xy points into the copy, which the caller frees. */
static cli_status read_point(const char *xy[2], char **copy, const char *name, const char *text) {
    if (!text) return CLI_PROVED;
    size_t comma = strcspn(text, ",");
    if (!text[comma] || strchr(text + comma + 1, ','))
        return vc_cli_refuse("--%s needs X,Y, not '%s'", name, text);
    *copy = strdup(text);
    if (!*copy)
        return vc_cli_report(&(vc_error){.status = VC_ERROR_MEMORY, .message = "out of memory"});
    (*copy)[comma] = '\0';
    xy[0] = *copy;
    xy[1] = *copy + comma + 1 + strspn(text + comma + 1, " ");
    return CLI_PROVED;
}

static bool takes_standard_output(const cli_request *request) {
    for (size_t i = 0; i < request->output_count; i++)
        if (strcmp(request->outputs[i], "-") == 0) return true;
    return request->stats && strcmp(request->stats, "-") == 0;
}

/* Of the arc through three points, whose chords turn by half its angle. Not for a full circle. */
static double arc_length(const double p[6]) {
    double turn = fabs(atan2(p[5] - p[3], p[4] - p[2]) - atan2(p[3] - p[1], p[2] - p[0]));
    double chord = hypot(p[4] - p[0], p[5] - p[1]);
    turn = acos(cos(turn));
    return turn > 0 ? chord * turn / sin(turn) : chord;
}

static void print_verdict(const vc_route *route, const bool *is_middle, const char *clearance,
                          bool is_bounded) {
    if (!route->reachable) {
        printf("certified: no route: %s\n", route->reason);
        return;
    }
    double length = 0;
    size_t arcs = 0;
    for (size_t i = 0; i + 1 < route->point_count; i++) {
        const double *p = route->xy + 2 * i;
        bool is_arc = is_middle && is_middle[i + 1];
        length += is_arc ? arc_length(p) : hypot(p[2] - p[0], p[3] - p[1]);
        arcs += is_arc;
        i += is_arc;
    }
    printf("certified: %s: %zu points, ", is_bounded ? "the widest route" : "a route",
           route->point_count - arcs);
    if (arcs) printf("%zu %s, ", arcs, arcs > 1 ? "arcs" : "arc");
    printf("length %.6g, clearance %s\n", length, clearance);
}

static cli_status plan_trip(const cli_request *request, const vc_planner *planner,
                            const vc_trip *trip, cli_stats *stats) {
    vc_trip_options how = trip_options(request, &stats->library);
    vc_plan *plan = NULL;
    char *clearance = NULL;
    vc_route route = {0};
    const bool *is_middle = NULL;
    vc_error error;
    cli_status status = vc_planner_plan(&plan, planner, trip, &how, &error) ||
                                vc_plan_curved_route(plan, &route, &is_middle, &error) ||
                                vc_plan_exact_clearance(plan, &clearance, &error)
                            ? vc_cli_report(&error)
                            : CLI_PROVED;
    if (is_middle && !how.arcs)
        vc_cli_note(vc_cli_input(request->operand).name, 0,
                    "the route has arcs, since a polyline would need too many corners; a plan file "
                    "holds it as \"curved_path\"");
    if (!status) status = vc_cli_write_files(request, &plan_writer, plan, stats);
    if (!status && !takes_standard_output(request))
        print_verdict(&route, is_middle, clearance, !trip->has_radius);
    if (!status && !route.reachable) status = CLI_REFUTED;
    vc_free(clearance);
    vc_plan_free(plan);
    return status;
}

/* The options that describe the scene's file do not apply to the robot's. */
static cli_status read_robot(vc_scene **robot, const cli_request *request) {
    const char *path = request->own[ROBOT];
    if (!path) return CLI_PROVED;
    cli_request plain = {.read = vc_input_defaults()};
    plain.read.doubles = request->read.doubles;
    vc_error error;
    cli_status status = vc_cli_read_scene(robot, path, &plain);
    if (status || !vc_robot_check(*robot, &error)) return status;
    if (error.status != VC_ERROR_INPUT) return vc_cli_report(&error);
    return vc_cli_refuse("%s: %s", vc_cli_input(path).name, error.cause);
}

static cli_status prepare(vc_planner **planner, cli_request *request, cli_stats *stats) {
    vc_scene *robot = NULL, *scene = NULL;
    cli_status status = read_robot(&robot, request);
    if (!status) status = vc_cli_read_scene(&scene, request->operand, request);
    vc_cli_stats_end_reading(stats);
    request->build.stats = &stats->library;
    vc_planner_options how = vc_planner_defaults();
    how.build = &request->build;
    how.inside = request->own[INSIDE] != NULL;
    vc_error error;
    if (!status && vc_planner_from_scene(planner, scene, robot, &how, &error))
        status = vc_cli_report(&error);
    vc_scene_free(robot);
    vc_scene_free(scene);
    return status;
}

static cli_status answer(cli_request *request, const vc_trip *trip, cli_stats *stats) {
    vc_planner *planner = NULL;
    cli_status status = prepare(&planner, request, stats);
    if (status) return status;
    if (request->own[QUERIES])
        status = vc_cli_write_files(request, &table_writer,
                                    &(table_job){request, planner, &stats->library}, stats);
    else
        status = plan_trip(request, planner, trip, stats);
    vc_planner_free(planner);
    return status;
}

static cli_status run(cli_request *request) {
    cli_stats stats = vc_cli_stats_start();
    const char *const *given = request->own;
    vc_trip trip = {.exact_radius = size_of(request), .has_radius = size_of(request) != NULL};
    char *copies[2] = {NULL, NULL};
    vc_error error;
    if ((request->write.format || given[QUERIES]) && !request->output_count)
        request->outputs[request->output_count++] = "-";
    cli_status status = check_use(request);
    if (!status) status = read_point(trip.exact_start, copies, "from", given[FROM]);
    if (!status) status = read_point(trip.exact_goal, copies + 1, "to", given[TO]);
    if (!status && vc_trip_check(&trip, &error)) status = vc_cli_report(&error);
    if (!status)
        status = vc_cli_check_files(request, given[QUERIES] ? &table_writer : &plan_writer);
    if (!status) status = answer(request, &trip, &stats);
    free(copies[0]);
    free(copies[1]);
    return status;
}

const cli_command vc_cli_plan = {
    .name = "plan",
    .summary = "find a robot's route among obstacles, or prove that it has none",
    .usage = "SCENE --from X,Y --to X,Y [--radius R | --robot FILE] [OPTION]...\n"
             "SCENE --queries FILE [--radius R | --robot FILE] [OPTION]...",
    .details = "Finds the route of greatest clearance for a disk among the sites of SCENE, or\n"
               "with --radius a short route, and proves it. Touching is a collision. If there is\n"
               "no route, it proves that, and the status is 1. Writes the plan file (.json), a\n"
               "picture (.svg), or the route alone (.wkt, .geojson, .csv).\n"
               "\n"
               "The route is a polyline. It has arcs only with --arcs, or where a robot fills a\n"
               "curved corridor too closely for that. GeoJSON and tables cannot hold arcs.\n"
               "\n"
               "With --robot, the route is that of the polygon's origin, and the clearance is\n"
               "the factor by which the polygon could grow.",
    .examples = "map.yaml --from -1,2 --to 8,3.5 -o plan.json -o plan.svg\n"
                "floor.wkt --inside --from 2,2 --to 8,8 --radius 0.3 -o route.csv\n"
                "map.yaml --robot cart.wkt --from -1,2 --to 8,3.5 -o plan.svg\n"
                "map.yaml --queries pairs.csv --radius 0.3 > answers.csv",
    .options = CLI_TAKES(CLI_OUTPUT) | CLI_TAKES(CLI_FORMAT) | CLI_SCENE_OPTIONS |
               CLI_TAKES(CLI_ALGORITHM) | CLI_TAKES(CLI_DISTANCE) | CLI_TAKES(CLI_COMPACT) |
               CLI_TAKES(CLI_SEED) | CLI_TAKES(CLI_THREADS) | CLI_TAKES(CLI_STATS),
    .own = own,
    .own_count = OWN_COUNT,
    .run = run,
};
