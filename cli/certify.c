/* vorocert certify, which is also all of vorocert-check: the verdict on a claim made elsewhere. */
#include "cli/deviation.h"

#include <stdlib.h>

enum { RADIUS, ROBOT, SCALE, INSIDE, OWN_COUNT };

static const cli_option_text own_options[OWN_COUNT] = {
    [RADIUS] = {"radius", "R", "judge a route for a disk of this radius; 0 is a point", false},
    [ROBOT] = {"robot", "FILE", "judge a route for this convex polygon, which does not turn", true},
    [SCALE] = {"scale", "S", "the robot must keep clear at S times its size (1)", false},
    [INSIDE] = {"inside", NULL, "for a route, the polygons are the free space", false},
};

/* At most one of diagram and plan is set, once it is proved. */
typedef struct {
    vc_scene *scene;
    vc_diagram *diagram;
    vc_plan *plan;
} subject;

static bool is_route(const cli_request *request) {
    return request->own[RADIUS] || request->own[ROBOT];
}

static cli_status check_robot(const cli_request *request) {
    const char *const *given = request->own;
    if (given[RADIUS] && given[ROBOT]) return vc_cli_refuse("give --radius or --robot, not both");
    if (is_route(request) && (request->triangles || !request->scene))
        return vc_cli_refuse("%s needs a route, and its obstacles as --scene",
                             given[ROBOT] ? "--robot" : "--radius");
    if (given[SCALE] && !given[ROBOT])
        return vc_cli_refuse("--scale needs a route and --robot; a plan file states its own");
    if (given[INSIDE] && !is_route(request))
        return vc_cli_refuse(
            "--inside needs a route and --radius or --robot; a plan file states its own");
    if (is_route(request) && !vc_distance_equal(request->certify.distance, NULL))
        return vc_cli_refuse(
            "--distance %s is not supported for a route: give a polygon as --robot",
            request->distance);
    return CLI_PROVED;
}

static cli_status check_claim(const cli_request *request) {
    if (request->operand && request->triangles)
        return vc_cli_refuse("give a file to certify or --triangles, not both");
    if (!request->operand && !request->triangles)
        return vc_cli_refuse(
            "there is nothing to certify: give a diagram, a plan, a route, or --triangles");
    if (request->triangles && !request->scene)
        return vc_cli_refuse("--triangles needs the points, as --scene");
    cli_status status = check_robot(request);
    if (status) return status;
    const vc_input_options *read = &request->read;
    if (!request->scene && (read->doubles || read->format || read->encoding || read->columns))
        return vc_cli_refuse("--doubles, --input-format, --encoding and --columns need --scene");
    if (!request->scene && (read->layers || read->tolerance != 0 || read->biarc))
        return vc_cli_refuse("--layer, --tolerance and --biarc need --scene");
    return vc_cli_check_files(request, NULL);
}

/* The options for reading are the scene's: a route and a robot are taken as written. */
static cli_status judge_route(subject *judged, const cli_request *request,
                              const vc_certify_options *options) {
    const cli_request plain = {.read = vc_input_defaults()};
    const char *const *given = request->own;
    bool inside = given[INSIDE] != NULL;
    vc_scene *route = NULL, *robot = NULL;
    vc_error error;
    cli_status status = vc_cli_read_scene(&route, request->operand, &plain);
    if (!status && given[ROBOT]) status = vc_cli_read_scene(&robot, given[ROBOT], &plain);
    if (!status && (robot ? vc_certify_robot_route(&judged->plan, judged->scene, route, robot,
                                                   given[SCALE], inside, options, &error)
                          : vc_certify_route(&judged->plan, judged->scene, route, given[RADIUS],
                                             inside, options, &error)))
        status = vc_cli_report(&error);
    vc_scene_free(robot);
    vc_scene_free(route);
    return status;
}

static cli_status judge(subject *judged, const cli_request *request, cli_stats *stats) {
    vc_certify_options options = request->certify;
    options.stats = &stats->library;
    if (is_route(request)) return judge_route(judged, request, &options);
    vc_error error;
    vc_status status =
        request->triangles
            ? vc_certify_triangle_file(judged->scene, vc_cli_input(request->triangles), &options,
                                       &error)
            : vc_certify_file(&judged->diagram, &judged->plan, vc_cli_input(request->operand),
                              judged->scene, &options, &error);
    return status ? vc_cli_report(&error) : CLI_PROVED;
}

/* The fewest digits, from 15 on, that read back as the value. */
static void print_number(const char *before, double value) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.15g", value);
    for (int digits = 16; digits <= 17 && strtod(text, NULL) != value; digits++)
        (void)snprintf(text, sizeof text, "%.*g", digits, value);
    printf("%s%s", before, text);
}

static void print_robot(const vc_robot_outline *robot, const vc_route *route) {
    for (size_t i = 0; i < robot->corner_count; i++) {
        print_number(i ? ", " : " for the robot (", robot->xy[2 * i]);
        print_number(" ", robot->xy[2 * i + 1]);
    }
    print_number(") at scale ", route->has_radius ? route->radius : 1);
    print_number(" about ", robot->pivot[0]);
    print_number(",", robot->pivot[1]);
}

/* Says all that was asked, since a file can prove a true answer to the wrong question. */
static cli_status print_plan(const cli_request *request, const vc_plan *plan) {
    if (request->stats && strcmp(request->stats, "-") == 0) return CLI_PROVED;
    vc_route route;
    const bool *is_middle = NULL;
    vc_robot_outline robot;
    char *clearance = NULL;
    vc_error error;
    if (vc_plan_curved_route(plan, &route, &is_middle, &error) ||
        vc_plan_robot(plan, &robot, &error) || vc_plan_exact_clearance(plan, &clearance, &error))
        return vc_cli_report(&error);
    printf("certified: %s", !route.reachable   ? "no route"
                            : route.has_radius ? "a route"
                                               : "a route of greatest clearance");
    print_number(is_middle ? ", with arcs, from " : " from ", route.start[0]);
    print_number(",", route.start[1]);
    print_number(" to ", route.goal[0]);
    print_number(",", route.goal[1]);
    if (robot.corner_count)
        print_robot(&robot, &route);
    else if (route.has_radius)
        print_number(" for radius ", route.radius);
    printf(" %s %s %s: %s%s\n", route.inside ? "inside" : "among",
           request->scene ? "the scene's" : "the file's own",
           route.inside ? "polygons" : "obstacles", route.reachable ? "clearance " : "",
           route.reachable ? clearance : route.reason);
    vc_free(clearance);
    return CLI_PROVED;
}

static const char *subject_of(const cli_request *request, const vc_diagram *diagram) {
    if (request->triangles) return "a Delaunay triangulation of the points";
    if (request->scene) return "the scene";
    return vc_diagram_is_compact(diagram) ? "the file's own sites" : "the file's own features";
}

static cli_status run(cli_request *request) {
    cli_stats stats = vc_cli_stats_start();
    subject judged = {0};
    cli_status status = check_claim(request);
    if (!status && request->scene)
        status = vc_cli_read_scene(&judged.scene, request->scene, request);
    if (status) return status;

    status = judge(&judged, request, &stats);
    vc_cli_stats_end_reading(&stats);
    if (status == CLI_PROVED || status == CLI_REFUTED) {
        cli_status written = vc_cli_write_files(request, NULL, NULL, &stats);
        if (written) status = written;
    }
    if (!status && judged.plan)
        status = print_plan(request, judged.plan);
    else if (!status)
        vc_cli_print_verdict(request, subject_of(request, judged.diagram), judged.diagram);
    if (!status) vc_cli_print_deviation(request, judged.scene);
    vc_plan_free(judged.plan);
    vc_diagram_free(judged.diagram);
    vc_scene_free(judged.scene);
    return status;
}

const cli_command vc_cli_certify = {
    .name = "certify",
    .summary = "prove or refute a diagram, plan, route or Delaunay triangulation",
    .usage = "FILE [--scene SCENE] [OPTION]...\n"
             "--scene SCENE ROUTE --radius R [--inside] [OPTION]...\n"
             "--scene SCENE ROUTE --robot FILE [--scale S] [--inside] [OPTION]...\n"
             "--scene POINTS --triangles FILE [OPTION]...",
    .details = "Proves that a diagram file holds the exact Voronoi diagram of its features, or\n"
               "that a plan file's answer is true, be it a route or \"no route\"; with --scene,\n"
               "also that the file is about that scene. Or judges another program's result: a\n"
               "route (a WKT line or curve, or a table of points), on which a robot must touch\n"
               "nothing, or Delaunay triangles (rows of three indices from 0).\n"
               "A refusal names the condition that fails, the elements and a witness point.",
    .examples = "diagram.json --scene countries.geojson\n"
                "plan.json --scene floor.wkt\n"
                "--scene floor.wkt route.csv --radius 0.3 --inside\n"
                "--scene points.txt --triangles triangles.txt",
    .options = CLI_TAKES(CLI_SCENE) | CLI_TAKES(CLI_TRIANGLES) | CLI_TAKES(CLI_EXHAUSTIVE) |
               CLI_SCENE_OPTIONS | CLI_TAKES(CLI_DISTANCE) | CLI_TAKES(CLI_THREADS) |
               CLI_TAKES(CLI_STATS),
    .own = own_options,
    .own_count = OWN_COUNT,
    .run = run,
};
