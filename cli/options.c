/* The command line. One table gives every option its name, its argument and its help. */
#include "cli/cli.h"

#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>

static const cli_option_text options[CLI_OPTION_COUNT] = {
    [CLI_OUTPUT] = {"output", "FILE", "a file to write, or -; may be repeated", false},
    [CLI_FORMAT] = {"format", "NAME", "the output's format, in place of its extension", false},
    [CLI_INPUT_FORMAT] = {"input-format", "NAME",
                          "the scene's: wkt, geojson, csv, tsv, dxf, svg or ros", false},
    [CLI_ENCODING] = {"encoding", "NAME", "the scene's character set, if it is guessed wrong",
                      false},
    [CLI_COLUMNS] = {"columns", "X,Y", "a table's columns, by name or number; or one of WKT",
                     false},
    [CLI_DOUBLES] = {"doubles", NULL, "round the scene's numbers to doubles first", false},
    [CLI_LAYER] = {"layer", "NAME", "read only this layer of a drawing; may be repeated", false},
    [CLI_BIARC] = {"biarc", "NAME", "intersection, equal-chord, parallel-tangent or spiral", false},
    [CLI_TOLERANCE] = {"tolerance", "T", "how far a curve may stray, and how wide a gap is closed",
                       false},
    [CLI_CIRCLES] = {"circles", NULL, "draw the empty circles in an SVG", false},
    [CLI_ALGORITHM] = {"algorithm", "NAME",
                       "incremental (the default), sweep (the default with --compact or "
                       "offset:FILE), divide or all",
                       false},
    [CLI_DISTANCE] =
        {"distance", "NAME",
         "euclidean (the default), l1, linf, lp:P, convex:FILE, offset:FILE, moscow or composed",
         false},
    [CLI_COMPACT] = {"compact", NULL, "use the compact diagram of disjoint convex sites", false},
    [CLI_FARTHEST] = {"farthest", NULL,
                      "use the farthest of disjoint convex sites, not the nearest", false},
    [CLI_SEED] = {"seed", "N", "change the order of the work; the result is the same", false},
    [CLI_THREADS] = {"threads", "N", "use at most N threads (default: one for each core)", false},
    [CLI_STATS] = {"stats", "FILE", "write times and predicate counts as JSON", false},
    [CLI_SCENE] = {"scene", "SCENE", "the scene that the claim is about", false},
    [CLI_TRIANGLES] = {"triangles", "FILE", "judge these triangles of the scene's points", false},
    [CLI_EXHAUSTIVE] = {"exhaustive", NULL, "also test every circle against every feature (slow)",
                        false},
    [CLI_HELP] = {"help", NULL, "show this text", false},
    [CLI_VERSION] = {"version", NULL, "show the version", false},
};

/* getopt_long's code for an option: above every letter. */
enum { FIRST_CODE = 256 };

/* A command's own options are numbered after the common ones. */
static const cli_option_text *text_of(const cli_command *command, cli_option option) {
    return option < CLI_OPTION_COUNT ? &options[option] : &command->own[option - CLI_OPTION_COUNT];
}

static bool takes(const cli_command *command, cli_option option) {
    return option >= CLI_OPTION_COUNT || (command->options & CLI_TAKES(option)) ||
           option == CLI_HELP || option == CLI_VERSION;
}

static bool is_replaced(const cli_command *command, cli_option option) {
    for (int i = 0; i < command->own_count; i++)
        if (strcmp(command->own[i].name, options[option].name) == 0) return true;
    return false;
}

/* Prints each line of text after the invocation. */
static void print_invocations(const char *invocation, const char *text) {
    while (*text) {
        int length = (int)strcspn(text, "\n");
        printf("  %s %.*s\n", invocation, length, text);
        text += length + (text[length] == '\n');
    }
}

static void print_option(const char *letter, const cli_option_text *option) {
    enum { INDENT = 27, ROOM = 80 - INDENT };
    if (!option->help) return;
    int width =
        printf("  %3s --%s %s", letter, option->name, option->argument ? option->argument : "");
    for (const char *rest = option->help; *rest; width = 0) {
        size_t length = strlen(rest);
        for (size_t i = 1, whole = length; whole > ROOM && i <= ROOM; i++)
            if (rest[i] == ' ') length = i;
        printf("%*s%.*s\n", width < INDENT ? INDENT - width : 1, "", (int)length, rest);
        rest += length + (rest[length] == ' ');
    }
}

static cli_status print_help(const cli_command *command, const char *invocation) {
    printf("Usage:\n");
    print_invocations(invocation, command->usage);
    printf("\n%s\n\nOptions:\n", command->details);
    for (int i = 0; i < command->own_count; i++) print_option("", &command->own[i]);
    for (cli_option option = 0; option < CLI_OPTION_COUNT; option++) {
        const char *letter = option == CLI_OUTPUT ? "-o," : option == CLI_HELP ? "-h," : "";
        cli_option_text text = options[option];
        if (option == CLI_DISTANCE && command->is_euclidean) text.help = "euclidean";
        if (takes(command, option) && !is_replaced(command, option)) print_option(letter, &text);
    }
    printf("\nExamples:\n");
    print_invocations(invocation, command->examples);
    printf("\nStatus: 0 done and proved, 1 refuted, 2 bad usage or input, 3 no verdict.\n");
    return CLI_PROVED;
}

cli_status vc_cli_read_count(uint64_t *count, const char *name, const char *text, unsigned least) {
    errno = 0;
    *count = strtoull(text, NULL, 10);
    if (*text && !text[strspn(text, "0123456789")] && !errno && *count >= least) return CLI_PROVED;
    return vc_cli_refuse("--%s needs a whole number from %u to 2^64 - 1, not '%s'", name, least,
                         text);
}

cli_status vc_cli_read_length(double *length, const char *name, const char *text) {
    char *end = NULL;
    *length = strtod(text, &end);
    if (!*end && *length > 0 && isfinite(*length)) return CLI_PROVED;
    return vc_cli_refuse("--%s needs a positive number, not '%s'", name, text);
}

static cli_status read_algorithm(vc_algorithm *algorithm, const char *text) {
    static const char *const names[] = {"incremental", "sweep", "divide", "all"};
    for (*algorithm = 0; *algorithm <= VC_ALGORITHM_ALL; ++*algorithm)
        if (strcmp(text, names[*algorithm]) == 0) return CLI_PROVED;
    return vc_cli_refuse("--algorithm %s is not supported: use incremental, sweep, divide or all",
                         text);
}

static cli_status read_biarc(vc_biarc *biarc, const char *text) {
    static const char *const names[] = {"intersection", "equal-chord", "parallel-tangent",
                                        "spiral"};
    for (*biarc = 0; *biarc <= VC_BIARC_SPIRAL; ++*biarc)
        if (strcmp(text, names[*biarc]) == 0) return CLI_PROVED;
    return vc_cli_refuse("--biarc %s is not supported: use %s", text, options[CLI_BIARC].help);
}

static cli_status add_layer(cli_request *request, const char *name) {
    if (request->layer_count == CLI_MAX_LAYERS)
        return vc_cli_refuse("a run can name at most %d layers", CLI_MAX_LAYERS);
    request->layers[request->layer_count++] = name;
    request->read.layers = request->layers;
    return CLI_PROVED;
}

static cli_status set_once(const char **field, cli_option option, const char *text) {
    if (*field) return vc_cli_refuse("--%s is given twice", options[option].name);
    *field = text;
    return CLI_PROVED;
}

static cli_status set_flag(bool *flag) {
    *flag = true;
    return CLI_PROVED;
}

static cli_status read_threads(unsigned *threads, const char *text) {
    uint64_t count = 0;
    cli_status status = vc_cli_read_count(&count, options[CLI_THREADS].name, text, 1);
    *threads = count < UINT16_MAX ? (unsigned)count : UINT16_MAX;
    return status;
}

static cli_status apply(cli_request *request, cli_option option, const char *text) {
    switch (option) {
    case CLI_OUTPUT:
        if (request->output_count == CLI_MAX_OUTPUTS)
            return vc_cli_refuse("a run can have at most %d outputs", CLI_MAX_OUTPUTS);
        return set_once(&request->outputs[request->output_count++], option, text);
    case CLI_FORMAT:
        return set_once(&request->write.format, option, text);
    case CLI_INPUT_FORMAT:
        return set_once(&request->read.format, option, text);
    case CLI_ENCODING:
        return set_once(&request->read.encoding, option, text);
    case CLI_COLUMNS:
        return set_once(&request->read.columns, option, text);
    case CLI_DOUBLES:
        return set_flag(&request->read.doubles);
    case CLI_LAYER:
        return add_layer(request, text);
    case CLI_BIARC:
        return read_biarc(&request->read.biarc, text);
    case CLI_TOLERANCE:
        return vc_cli_read_length(&request->read.tolerance, options[option].name, text);
    case CLI_CIRCLES:
        return set_flag(&request->write.circles);
    case CLI_ALGORITHM:
        request->names_algorithm = true;
        return read_algorithm(&request->build.algorithm, text);
    case CLI_DISTANCE:
        return set_once(&request->distance, option, text);
    case CLI_COMPACT:
        return set_flag(&request->build.compact);
    case CLI_FARTHEST:
        return set_flag(&request->build.farthest);
    case CLI_SEED:
        return vc_cli_read_count(&request->build.seed, options[option].name, text, 0);
    case CLI_THREADS:
        return read_threads(&request->control.threads, text);
    case CLI_STATS:
        return set_once(&request->stats, option, text);
    case CLI_SCENE:
        return set_once(&request->scene, option, text);
    case CLI_TRIANGLES:
        return set_once(&request->triangles, option, text);
    case CLI_EXHAUSTIVE:
        return set_flag(&request->certify.exhaustive);
    case CLI_HELP:
        return set_flag(&request->wants_help);
    case CLI_VERSION:
        return set_flag(&request->wants_version);
    default:
        return vc_cli_refuse("--%s is not supported", options[option].name);
    }
}

static cli_option option_of(int code) {
    return code == 'o' ? CLI_OUTPUT : code == 'h' ? CLI_HELP : (cli_option)(code - FIRST_CODE);
}

static cli_status apply_own(cli_request *request, const cli_command *command, size_t i,
                            const char *text) {
    if (request->own[i]) return vc_cli_refuse("--%s is given twice", command->own[i].name);
    request->own[i] = text;
    if (command->own[i].names_input) request->inputs[i] = text;
    return CLI_PROVED;
}

/* Acts on one result of getopt_long. word is the last word that it read. */
static cli_status take(cli_request *request, const cli_command *command, const char *invocation,
                       int code, const char *word) {
    if (code == '?' && optopt >= FIRST_CODE)
        return vc_cli_refuse("--%s takes no value", text_of(command, option_of(optopt))->name);
    if (code == '?' && optopt)
        return vc_cli_refuse("unknown option '-%c'; see '%s --help'", optopt, invocation);
    if (code == '?')
        return vc_cli_refuse("unknown or ambiguous option '%s'; see '%s --help'", word, invocation);
    cli_option option = option_of(code == ':' ? optopt : code);
    if (!takes(command, option))
        return vc_cli_refuse("--%s does not apply to %s", text_of(command, option)->name,
                             command->name);
    const char *text = optarg ? optarg : "";
    if (text_of(command, option)->argument && (code == ':' || !*text))
        return vc_cli_refuse("--%s needs a value", text_of(command, option)->name);
    if (option < CLI_OPTION_COUNT) return apply(request, option, text);
    return apply_own(request, command, option - CLI_OPTION_COUNT, text);
}

static cli_status take_operand(cli_request *request, const cli_command *command, const char *word) {
    if (request->operand && command->takes_two_operands) {
        if (request->second_operand) return vc_cli_refuse("'%s' is one input too many", word);
        request->second_operand = word;
        return CLI_PROVED;
    }
    if (request->operand)
        return vc_cli_refuse("one input is expected, not both '%s' and '%s'", request->operand,
                             word);
    request->operand = word;
    return CLI_PROVED;
}

cli_status vc_cli_run(const cli_command *command, const char *invocation, int count, char **words) {
    struct option table[CLI_OPTION_COUNT + CLI_MAX_OWN_OPTIONS + 1] = {{0}};
    /* The command's own options come first, so one of them can take a common option's name. */
    for (int total = CLI_OPTION_COUNT + command->own_count, place = 0; place < total; place++) {
        int i = (place + CLI_OPTION_COUNT) % total;
        const cli_option_text *option = text_of(command, (cli_option)i);
        table[place] =
            (struct option){option->name, option->argument != NULL, NULL, FIRST_CODE + i};
    }
    cli_request request = {.read = vc_input_defaults(),
                           .build = vc_build_defaults(),
                           .certify = vc_certify_defaults(),
                           .write = vc_output_defaults()};
    request.read.control = request.build.control = &request.control;
    request.certify.control = request.write.control = &request.control;
    cli_status status = CLI_PROVED;
    /* The leading '-' returns operands in place, as code 1, whatever POSIXLY_CORRECT says. */
    for (int code; !status && (code = getopt_long(count, words, "-:o:h", table, NULL)) != -1;)
        status = code == 1 ? take_operand(&request, command, optarg)
                           : take(&request, command, invocation, code, words[optind - 1]);
    while (!status && optind < count) status = take_operand(&request, command, words[optind++]);
    if (status) return status;
    if (request.wants_help) return print_help(command, invocation);
    if (request.wants_version) return vc_cli_print_version();
    vc_cli_watch(&request.control);
    request.write.tolerance = request.read.tolerance;
    /* On whole sites the sweep is the faster of the two. */
    bool is_offset =
        request.distance && strncmp(request.distance, "offset:", strlen("offset:")) == 0;
    if ((request.build.compact || request.build.farthest || is_offset) && !request.names_algorithm)
        request.build.algorithm = VC_ALGORITHM_SWEEP;
    return vc_cli_run_request(command, &request);
}
