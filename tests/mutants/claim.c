/* Puts a claim to the public calls. */
#include "tests/mutants/claim.h"

#include <stdlib.h>

#include "examples/altitude/metric.h"
#include "vorocert.h"

static const char *find_field(const char *claim, const char *name) {
    char key[64];
    (void)snprintf(key, sizeof key, "\"test_%s\": \"", name);
    const char *found = strstr(claim, key);
    return found ? found + strlen(key) : NULL;
}

/* The only escape is that of a new line. */
char *claim_field(const char *claim, const char *name) {
    const char *at = find_field(claim, name);
    if (!at) return NULL;
    char *value = malloc(strcspn(at, "\"") + 1), *end = value;
    if (!value) abort();
    for (; *at && *at != '"'; at++) {
        bool is_escape = at[0] == '\\' && at[1] == 'n';
        *end++ = (char)(is_escape ? '\n' : *at);
        at += is_escape;
    }
    *end = '\0';
    return value;
}

static vc_input as_input(const char *text, const char *name) {
    return vc_from_memory(text, strlen(text), name);
}

static vc_status read_shapes(vc_scene **scene, const char *claim, const char *name,
                             vc_error *error) {
    char *text = claim_field(claim, name);
    vc_status status = text ? vc_scene_read(scene, as_input(text, "a.wkt"), NULL, error) : VC_OK;
    free(text);
    return status;
}

static vc_status judge_route(const vc_scene *scene, const char *claim,
                             const vc_certify_options *options, vc_error *error) {
    vc_scene *route = NULL, *robot = NULL;
    char *size = claim_field(claim, "size");
    bool inside = find_field(claim, "inside");
    vc_status status = read_shapes(&route, claim, "route", error);
    if (!status) status = read_shapes(&robot, claim, "robot", error);
    if (!status)
        status =
            robot ? vc_certify_robot_route(NULL, scene, route, robot, size, inside, options, error)
                  : vc_certify_route(NULL, scene, route, size, inside, options, error);
    free(size);
    vc_scene_free(robot);
    vc_scene_free(route);
    return status;
}

/* The only custom metric is the example's. */
static vc_status judge_custom(const vc_scene *scene, const char *claim, vc_certify_options options,
                              vc_error *error) {
    vc_distance *distance = NULL;
    vc_status status = vc_distance_from_callbacks(&distance, &altitude_metric, error);
    options.distance = distance;
    if (!status)
        status = vc_certify_file(NULL, NULL, as_input(claim, "a.json"), scene, &options, error);
    vc_distance_free(distance);
    return status;
}

static vc_status judge(const vc_scene *scene, const char *claim, vc_error *error) {
    vc_certify_options options = vc_certify_defaults();
    options.exhaustive = find_field(claim, "exhaustive");
    if (find_field(claim, "route")) return judge_route(scene, claim, &options, error);
    if (strstr(claim, "\"distance\": \"custom\""))
        return judge_custom(scene, claim, options, error);
    char *triangles = claim_field(claim, "triangles");
    vc_status status =
        triangles ? vc_certify_triangle_file(scene, as_input(triangles, "a.txt"), &options, error)
                  : vc_certify_file(NULL, NULL, as_input(claim, "a.json"), scene, &options, error);
    free(triangles);
    return status;
}

/* An objection ends with its elements and its witness, in brackets. */
void claim_judge(char verdict[VERDICT_SIZE], const char *claim) {
    static const char refuted[] = "refuted: ";
    vc_scene *scene = NULL;
    vc_error error;
    vc_status status = read_shapes(&scene, claim, "scene", &error);
    if (!status) status = judge(scene, claim, &error);
    vc_scene_free(scene);
    if (status == VC_REFUTED) {
        const char *words = error.cause + strlen(refuted), *details = strrchr(words, '(');
        (void)snprintf(verdict, VERDICT_SIZE, "%.*s",
                       details ? (int)(details - words) - 1 : VERDICT_SIZE - 1, words);
    } else if (status) {
        (void)snprintf(verdict, VERDICT_SIZE, "error: %.300s", error.cause);
    } else {
        (void)snprintf(verdict, VERDICT_SIZE, "proved");
    }
}

static vc_status read_distance(vc_distance **distance, const char *claim, vc_error *error) {
    vc_scene *polygon = NULL;
    char *name = claim_field(claim, "distance");
    vc_status status = read_shapes(&polygon, claim, "polygon", error);
    if (!status && name) {
        vc_distance_type type = strcmp(name, "offset") ? VC_DISTANCE_CONVEX : VC_DISTANCE_OFFSET;
        status = polygon ? vc_distance_from_scene(distance, type, polygon, error)
                         : vc_distance_parse(distance, name, NULL, error);
    }
    free(name);
    vc_scene_free(polygon);
    return status;
}

void claim_build(FILE *stream, const char *claim) {
    vc_scene *scene = NULL;
    vc_distance *distance = NULL;
    vc_diagram *diagram = NULL;
    vc_output *output = NULL;
    vc_error error;
    vc_build_options options = vc_build_defaults();
    options.compact = find_field(claim, "compact");
    options.farthest = find_field(claim, "farthest");
    vc_status status = read_shapes(&scene, claim, "scene", &error);
    if (!status) status = read_distance(&distance, claim, &error);
    options.distance = distance;
    if (!status) status = vc_diagram_build(&diagram, scene, &options, &error);
    if (!status) status = vc_output_to_memory(&output, "a.json", &error);
    if (!status) status = vc_diagram_write(diagram, output, NULL, &error);
    if (!status) status = vc_output_finish(output, &error);
    if (!status) (void)fputs(vc_output_text(output, NULL), stream);
    vc_output_free(output);
    vc_diagram_free(diagram);
    vc_distance_free(distance);
    vc_scene_free(scene);
}
