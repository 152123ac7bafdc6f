/* What the subcommands share. The programs reach the library through its public header alone. */
#ifndef VC_CLI_H
#define VC_CLI_H

#include <vorocert.h>

/* The exit statuses. Every function here that returns one has already said what went wrong. */
typedef enum { CLI_PROVED, CLI_REFUTED, CLI_BAD_USE, CLI_NO_VERDICT } cli_status;

typedef enum {
    CLI_OUTPUT,
    CLI_FORMAT,
    CLI_INPUT_FORMAT,
    CLI_ENCODING,
    CLI_COLUMNS,
    CLI_DOUBLES,
    CLI_LAYER,
    CLI_BIARC,
    CLI_TOLERANCE,
    CLI_CIRCLES,
    CLI_ALGORITHM,
    CLI_DISTANCE,
    CLI_COMPACT,
    CLI_FARTHEST,
    CLI_SEED,
    CLI_THREADS,
    CLI_STATS,
    CLI_SCENE,
    CLI_TRIANGLES,
    CLI_EXHAUSTIVE,
    CLI_HELP,
    CLI_VERSION,
    CLI_OPTION_COUNT
} cli_option;

#define CLI_TAKES(option) (UINT64_C(1) << (option))

/* The options that say how to read a scene. */
#define CLI_SCENE_OPTIONS \
    (CLI_TAKES(CLI_INPUT_FORMAT) | CLI_TAKES(CLI_ENCODING) | CLI_TAKES(CLI_COLUMNS) | \
     CLI_TAKES(CLI_DOUBLES) | CLI_TAKES(CLI_LAYER) | CLI_TAKES(CLI_BIARC) | \
     CLI_TAKES(CLI_TOLERANCE))

enum { CLI_MAX_OUTPUTS = 32, CLI_MAX_LAYERS = 256, CLI_MAX_OWN_OPTIONS = 24 };

typedef struct {
    const char *name, *argument; /* argument is NULL for a flag */
    const char *help;            /* NULL for an option that is known only to be refused */
    bool names_input;            /* its value can be a file that no output may replace */
} cli_option_text;

/* A command line, parsed. A file named "-" is a standard stream. */
typedef struct {
    const char *operand, *second_operand, *scene, *triangles, *stats;
    const char *distance; /* as it was typed; build and certify hold what it means */
    const char
        *own[CLI_MAX_OWN_OPTIONS]; /* the values of the command's own options; "" for a flag */
    const char *inputs[CLI_MAX_OWN_OPTIONS]; /* those of them that name input */
    const char *outputs[CLI_MAX_OUTPUTS];
    const char *layers[CLI_MAX_LAYERS + 1]; /* read.layers, once there is one */
    size_t output_count, layer_count;
    vc_control control; /* all the options below point to it */
    vc_input_options read;
    vc_build_options build;
    vc_certify_options certify;
    vc_output_options write;
    bool names_algorithm, wants_help, wants_version;
} cli_request;

typedef struct {
    const char *name, *summary;
    const char *usage, *details, *examples; /* the parts of --help around the options */
    uint64_t options;
    const cli_option_text *own; /* the options that only this command has */
    int own_count;
    bool takes_two_operands;
    bool is_euclidean; /* it takes no other --distance */
    cli_status (*run)(cli_request *request);
} cli_command;

extern const cli_command vc_cli_build, vc_cli_certify, vc_cli_convert, vc_cli_cells, vc_cli_nearest,
    vc_cli_plan, vc_cli_offset, vc_cli_axis, vc_cli_crosscheck;

/* ---- options.c ---- */

/* words[0] is the subcommand. invocation is what the user typed up to there. */
cli_status vc_cli_run(const cli_command *command, const char *invocation, int count, char **words);
/* The value of the option --name as a whole number from least on, or as a positive number. */
cli_status vc_cli_read_count(uint64_t *count, const char *name, const char *text, unsigned least);
cli_status vc_cli_read_length(double *length, const char *name, const char *text);

/* ---- distance.c ---- */

/* The FILE of --distance convex:FILE or offset:FILE; otherwise NULL. */
const char *vc_cli_distance_file(const cli_request *request);
/* Reads the distance, and runs the command under it. */
cli_status vc_cli_run_request(const cli_command *command, cli_request *request);

/* ---- process.c ---- */

/* Sets the name that starts every message, and the hooks for signals and exhausted memory. */
void vc_cli_start(const char *program);
/* The exit status, once standard output is known to have been written. */
int vc_cli_finish(cli_status status);
cli_status vc_cli_print_version(void);
cli_status vc_cli_refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));
void vc_cli_note(const char *file, unsigned long line, const char *message);
cli_status vc_cli_report(const vc_error *error);
/* If the process dies, it removes the file first. slot <= CLI_MAX_OUTPUTS; NULL empties it. */
void vc_cli_remove_on_death(size_t slot, const char *path);
void vc_cli_hold_signals(bool held);

/* ---- progress.c ---- */

/* Has a long run show its progress, if standard error is a terminal. */
void vc_cli_watch(vc_control *control);
/* Before a message; a signal handler may call it. */
void vc_cli_erase_progress(void);
/* Before a result is printed: nothing more is shown. */
void vc_cli_end_progress(void);

/* ---- stats.c ---- */

/* In seconds. */
double vc_cli_clock(void);

typedef struct {
    vc_stats library;
    double start, read; /* seconds: on the clock, and spent reading */
} cli_stats;

cli_stats vc_cli_stats_start(void);
/* Counts as reading all the time so far that the library's phases have not claimed. */
void vc_cli_stats_end_reading(cli_stats *stats);
/* Counts the rest as writing. */
vc_status vc_cli_stats_write(const cli_stats *stats, vc_output *output, vc_error *error);

/* ---- files.c ---- */

/* How to write one kind of result. */
typedef struct {
    const char *usual_format;
    vc_status (*can_write)(const char *name, const vc_output_options *options, vc_error *error);
    vc_status (*write)(const void *result, vc_output *output, const vc_output_options *options,
                       vc_error *error);
} cli_writer;

vc_input vc_cli_input(const char *path);
/* Reads the scene, and passes the reader's notes on to the user. */
cli_status vc_cli_read_scene(vc_scene **scene, const char *path, const cli_request *request);
/* Refuses, before any work, the files that cannot or must not be written. */
cli_status vc_cli_check_files(const cli_request *request, const cli_writer *writer);
/* Writes the outputs and the statistics, and replaces no file until all are written. */
cli_status vc_cli_write_files(const cli_request *request, const cli_writer *writer,
                              const void *result, const cli_stats *stats);
/* "certified: the diagram of <subject>: 3 features, 1 vertex, 3 edges", with its form and distance;
 * without a diagram, just the subject. It is left out if the statistics go to standard output. */
void vc_cli_print_verdict(const cli_request *request, const char *subject,
                          const vc_diagram *diagram);

#endif
