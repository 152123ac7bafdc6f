/* The files of a run. No output is replaced until all are written, and no input is ever replaced.
 * The targets of a run are its outputs, and then its statistics. */
#include "cli/cli.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard(const char *path) {
    return path && strcmp(path, "-") == 0;
}

vc_input vc_cli_input(const char *path) {
    return is_standard(path) ? vc_from_stream(stdin, "standard input") : vc_from_file(path);
}

static void pass_note(void *input, unsigned long line, const char *message) {
    vc_cli_note(((const vc_input *)input)->name, line, message);
}

cli_status vc_cli_read_scene(vc_scene **scene, const char *path, const cli_request *request) {
    vc_input input = vc_cli_input(path);
    vc_input_options options = request->read;
    options.note = pass_note;
    options.context = &input;
    vc_error error;
    return vc_scene_read(scene, input, &options, &error) ? vc_cli_report(&error) : CLI_PROVED;
}

static size_t target_count(const cli_request *request) {
    return request->output_count + (request->stats != NULL);
}

static const char *target(const cli_request *request, size_t i) {
    return i < request->output_count ? request->outputs[i] : request->stats;
}

static const char *shown_name(const char *path) {
    return is_standard(path) ? "standard output" : path;
}

/* Among several outputs, --format serves those whose names give no format. */
static vc_output_options options_for(const cli_request *request, const cli_writer *writer,
                                     const char *path) {
    vc_output_options options = request->write;
    if (is_standard(path) && !options.format) options.format = writer->usual_format;
    if (request->output_count > 1 && writer->can_write(path, NULL, NULL) == VC_OK)
        options.format = NULL;
    return options;
}

/* A device or a pipe: writing to it replaces nothing, and opening it can wait for a reader. */
static bool is_special(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && !S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode);
}

static bool is_same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool overwrites(const char *output, const char *input) {
    struct stat from, to;
    if (!input || (is_standard(input) ? fstat(STDIN_FILENO, &from) : stat(input, &from)) != 0 ||
        (is_standard(output) ? fstat(STDOUT_FILENO, &to) : stat(output, &to)) != 0)
        return false;
    return S_ISREG(to.st_mode) && is_same_inode(&from, &to);
}

/* The last component of path, or NULL if its folder cannot be found. */
static const char *find_folder(struct stat *folder, const char *path) {
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    char name[4096];
    (void)snprintf(name, sizeof name, "%.*s.", (int)(base - path), path);
    return stat(name, folder) == 0 ? base : NULL;
}

static bool is_same_target(const char *a, const char *b) {
    if (is_standard(a) || is_standard(b)) return is_standard(a) && is_standard(b);
    if (is_special(a)) return false;
    struct stat folder_a, folder_b;
    const char *base_a = find_folder(&folder_a, a), *base_b = find_folder(&folder_b, b);
    return overwrites(a, b) ||
           (base_a && base_b && strcmp(base_a, base_b) == 0 && is_same_inode(&folder_a, &folder_b));
}

/* No signal can come between the making of a temporary file and its registration. */
static vc_status open_output(vc_output **output, size_t slot, const char *path, vc_error *error) {
    if (is_standard(path) && isatty(STDOUT_FILENO)) vc_cli_end_progress();
    if (is_standard(path)) return vc_output_to_stream(output, stdout, shown_name(path), error);
    if (is_special(path)) return vc_output_to_file(output, path, error);
    vc_cli_hold_signals(true);
    vc_status status = vc_output_to_file(output, path, error);
    vc_cli_remove_on_death(slot, vc_output_temporary_path(*output));
    vc_cli_hold_signals(false);
    return status;
}

/* Commits the outputs if status allows it, and frees them, all without an interruption. */
static vc_status close_outputs(vc_output **outputs, size_t count, vc_status status,
                               vc_error *error) {
    vc_cli_hold_signals(true);
    for (size_t i = 0; i < count; i++) {
        vc_cli_remove_on_death(i, NULL);
        if (!status) status = vc_output_commit(outputs[i], error);
        vc_output_free(outputs[i]);
    }
    vc_cli_hold_signals(false);
    return status;
}

/* The trial file is removed at once, so that even a run that is killed outright leaves nothing. */
static cli_status check_place(const char *path) {
    if (is_standard(path)) return CLI_PROVED;
    if (is_special(path))
        return access(path, W_OK) ? vc_cli_refuse("%s: cannot write: %s", path, strerror(errno))
                                  : CLI_PROVED;
    vc_output *trial = NULL;
    vc_error error;
    if (open_output(&trial, 0, path, &error)) return vc_cli_report(&error);
    vc_cli_hold_signals(true);
    vc_cli_remove_on_death(0, NULL);
    vc_output_free(trial);
    vc_cli_hold_signals(false);
    return CLI_PROVED;
}

enum { INPUT_COUNT = 5 + CLI_MAX_OWN_OPTIONS };

/* NULL for an input that is not given. */
static const char *input_at(const cli_request *request, size_t i) {
    const char *common[] = {request->operand, request->second_operand, request->scene,
                            request->triangles, vc_cli_distance_file(request)};
    return i < CLI_MAX_OWN_OPTIONS ? request->inputs[i] : common[i - CLI_MAX_OWN_OPTIONS];
}

static cli_status check_target(const cli_request *request, const cli_writer *writer, size_t i) {
    const char *path = target(request, i);
    if (i < request->output_count) {
        vc_output_options options = options_for(request, writer, path);
        vc_error error;
        if (writer->can_write(shown_name(path), &options, &error)) return vc_cli_report(&error);
    }
    for (size_t j = 0; j < INPUT_COUNT; j++)
        if (overwrites(path, input_at(request, j)))
            return vc_cli_refuse("%s: writing it would overwrite the input", shown_name(path));
    for (size_t j = 0; j < i; j++)
        if (is_same_target(path, target(request, j)))
            return vc_cli_refuse("%s: it is named as an output twice", shown_name(path));
    return check_place(path);
}

cli_status vc_cli_check_files(const cli_request *request, const cli_writer *writer) {
    int from_standard = 0;
    for (size_t i = 0; i < INPUT_COUNT; i++) from_standard += is_standard(input_at(request, i));
    if (from_standard > 1) return vc_cli_refuse("standard input can hold only one of the inputs");
    if (request->write.format) {
        vc_error error;
        if (writer->can_write(NULL, &request->write, &error)) return vc_cli_report(&error);
    }
    cli_status status = CLI_PROVED;
    for (size_t i = 0; !status && i < target_count(request); i++)
        status = check_target(request, writer, i);
    return status;
}

cli_status vc_cli_write_files(const cli_request *request, const cli_writer *writer,
                              const void *result, const cli_stats *stats) {
    vc_output *outputs[CLI_MAX_OUTPUTS + 1] = {0};
    size_t count = target_count(request);
    vc_status status = VC_OK;
    vc_error error;
    for (size_t i = 0; !status && i < count; i++) {
        status = open_output(&outputs[i], i, target(request, i), &error);
        if (!status && i < request->output_count) {
            vc_output_options options = options_for(request, writer, request->outputs[i]);
            status = writer->write(result, outputs[i], &options, &error);
        } else if (!status) {
            status = vc_cli_stats_write(stats, outputs[i], &error);
        }
        if (!status) status = vc_output_finish(outputs[i], &error);
    }
    status = close_outputs(outputs, count, status, &error);
    vc_cli_end_progress();
    return status ? vc_cli_report(&error) : CLI_PROVED;
}

static void print_count(size_t count, const char *one, const char *many, const char *after) {
    printf("%zu %s%s", count, count == 1 ? one : many, after);
}

/* Says nothing of the Euclidean distance. */
static void print_distance(const vc_distance *distance) {
    vc_distance_info info;
    char *power = NULL;
    if (vc_distance_describe(distance, &info, NULL) || info.type == VC_DISTANCE_EUCLIDEAN) return;
    printf(" under the distance %s", info.name);
    if (!vc_distance_exact_power(distance, &power, NULL)) printf(":%s", power);
    if (strcmp(info.name, "convex") == 0 || info.type == VC_DISTANCE_OFFSET)
        printf(" (%zu corners)", info.corner_count);
    vc_free(power);
}

void vc_cli_print_verdict(const cli_request *request, const char *subject,
                          const vc_diagram *diagram) {
    vc_cli_end_progress();
    if (is_standard(request->stats)) return;
    if (!diagram) {
        printf("certified: %s\n", subject);
        return;
    }
    printf("certified: the %s%sdiagram of %s", vc_diagram_is_compact(diagram) ? "compact " : "",
           vc_diagram_is_farthest(diagram) ? "farthest-site " : "", subject);
    print_distance(vc_diagram_distance(diagram));
    printf(": ");
    if (!vc_diagram_is_compact(diagram))
        print_count(vc_diagram_feature_count(diagram), "feature", "features", ", ");
    print_count(vc_diagram_vertex_count(diagram), "vertex", "vertices", ", ");
    print_count(vc_diagram_edge_count(diagram), "edge", "edges", "\n");
}
