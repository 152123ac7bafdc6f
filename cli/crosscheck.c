/* vorocert crosscheck: a campaign of hard scenes, against the library or the user's program. */
#include "cli/cli.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/metric.h"
#include "crosscheck/against.h"
#include "crosscheck/checks.h"
#include "crosscheck/junit.h"
#include "crosscheck/own_metric.h"
#include "crosscheck/queries.h"

enum {
    SEED,
    CASES,
    SECONDS,
    SHARD,
    CASE,
    FAMILY,
    JUNIT,
    SAVE,
    MAX_FAILURES,
    SHRINK,
    DISTANCE,
    METRIC,
    COMPACT,
    FARTHEST,
    CHECKS,
    AGAINST,
    ANSWER,
    SEGMENTS,
    INTEGERS,
    TOLERANCE,
    TIMEOUT,
    OWN_COUNT
};

_Static_assert((int)OWN_COUNT <= (int)CLI_MAX_OWN_OPTIONS, "a request has room for the options");

static const cli_option_text own[OWN_COUNT] = {
    [SEED] = {"seed", "S", "choose the campaign (default 0)", false},
    [CASES] = {"cases", "N", "run cases 0 to N - 1 (default 1000)", false},
    [SECONDS] = {"seconds", "T", "run cases until T seconds have passed", false},
    [SHARD] = {"shard", "I/N", "run every Nth case; I is from 1 to N", false},
    [CASE] = {"case", "K", "run case K alone", false},
    [FAMILY] = {"family", "NAME", "draw every scene from it, or linear, arcs or convex", false},
    [JUNIT] = {"junit", "FILE", "write the results as JUnit XML", false},
    [SAVE] = {"reproducers", "FOLDER", "save failing scenes there (default .)", false},
    [MAX_FAILURES] = {"max-failures", "N", "stop after N failures (default 5)", false},
    [SHRINK] = {"shrink-seconds", "T", "time to shrink each failure (default 30)", false},
    [DISTANCE] = {"distance", "NAME", "as for build; convex and offset draw a polygon a case",
                  false},
    [METRIC] = {"metric", "LIBRARY:NAME", "test your own metric's table of callbacks", false},
    [COMPACT] = {"compact", NULL, "test compact diagrams of disjoint convex sites", false},
    [FARTHEST] = {"farthest", NULL, "test farthest-site diagrams of disjoint convex sites", false},
    [CHECKS] = {"checks", "LIST", "run only these, as in sweep,divide,file", false},
    [AGAINST] = {"against", "COMMAND", "test this shell command in place of Vorocert", false},
    [ANSWER] = {"answer", "KIND", "it prints triangles (the default) or vertices", false},
    [SEGMENTS] = {"segments", NULL, "it takes segments that do not cross, beside points", false},
    [INTEGERS] = {"integers", "BITS", "it takes only signed integers of so many bits", false},
    [TOLERANCE] = {"tolerance", "T", "the relative error of its vertices (default 1e-9)", false},
    [TIMEOUT] = {"timeout", "T", "seconds that it may take for a scene (default 10)", false},
};

static cli_status lack_memory(void) {
    return vc_cli_report(&(vc_error){.status = VC_ERROR_MEMORY, .message = "out of memory"});
}

/* ---- Options ---- */

static cli_status read_count(uint64_t *count, const cli_request *request, int option,
                             unsigned least) {
    const char *text = request->own[option];
    return text ? vc_cli_read_count(count, own[option].name, text, least) : CLI_PROVED;
}

static cli_status read_length(double *length, const cli_request *request, int option) {
    const char *text = request->own[option];
    return text ? vc_cli_read_length(length, own[option].name, text) : CLI_PROVED;
}

static cli_status read_shard(vc_campaign *campaign, const char *text) {
    char index[20], count[20];
    int length = 0;
    if (sscanf(text, "%19[0-9]/%19[0-9]%n", index, count, &length) == 2 && !text[length]) {
        campaign->shard = strtoumax(index, NULL, 10) - 1;
        campaign->shard_count = strtoumax(count, NULL, 10);
        if (campaign->shard < campaign->shard_count) return CLI_PROVED;
    }
    return vc_cli_refuse("--shard needs I/N, with I from 1 to N, not '%s'", text);
}

static cli_status read_family(vc_family *family, const char *text) {
    char names[1024] = "";
    for (*family = 0; *family < VC_FAMILY_COUNT; ++*family) {
        if (*family == VC_FAMILY_ANY) continue;
        if (strcmp(text, vc_family_name(*family)) == 0) return CLI_PROVED;
        size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, " %s", vc_family_name(*family));
    }
    return vc_cli_refuse("there is no family '%s'; there are:%s", text, names);
}

static cli_status refuse_check(const vc_setting *setting, const char *name, size_t length) {
    char names[256] = "";
    for (unsigned test = 0; test < VC_TEST_COUNT; test++) {
        size_t used = strlen(names);
        if (vc_setting_has(setting, test))
            (void)snprintf(names + used, sizeof names - used, " %s", vc_test_name(test));
    }
    return vc_cli_refuse("there is no check '%.*s'; there are:%s", (int)length, name, names);
}

/* Narrows the setting to the checks that the user names. */
static cli_status read_checks(vc_setting *setting, const cli_request *request) {
    const char *name = request->own[CHECKS];
    if (!name) return CLI_PROVED;
    unsigned chosen = 0;
    for (bool has_more = true; has_more; has_more = *name++) {
        size_t length = strcspn(name, ",");
        unsigned test = 0;
        while (test < VC_TEST_COUNT &&
               (strncmp(name, vc_test_name(test), length) != 0 || vc_test_name(test)[length]))
            test++;
        if (!vc_setting_has(setting, test)) return refuse_check(setting, name, length);
        chosen |= 1U << test;
        name += length;
    }
    setting->tests = chosen;
    return CLI_PROVED;
}

static cli_status read_metric(vc_setting *setting, const vc_metric_callbacks **callbacks,
                              vc_distance **distance, const cli_request *request) {
    for (int option = DISTANCE; option < CHECKS; option++)
        if (option != METRIC && request->own[option])
            return vc_cli_refuse("--%s does not apply with --metric", own[option].name);
    cli_status status = vc_cli_load_metric(callbacks, distance, request->own[METRIC]);
    *setting = *vc_setting_find(VC_DISTANCE_CUSTOM, false, false);
    setting->distance = *distance;
    return status ? status : read_checks(setting, request);
}

/* Release the distance whatever the status. */
static cli_status read_setting(vc_setting *setting, const vc_metric_callbacks **callbacks,
                               vc_distance **distance, cli_request *request) {
    const char *const *given = request->own;
    for (int option = DISTANCE; given[AGAINST] && option < AGAINST; option++)
        if (given[option])
            return vc_cli_refuse("--%s does not apply with --against", own[option].name);
    if (given[METRIC]) return read_metric(setting, callbacks, distance, request);
    request->distance = given[DISTANCE];
    vc_distance_info info = {.type = given[DISTANCE] ? VC_DISTANCE_CONVEX : VC_DISTANCE_EUCLIDEAN};
    vc_error error;
    if (given[DISTANCE] && strcmp(given[DISTANCE], "offset") == 0)
        info.type = VC_DISTANCE_OFFSET;
    else if (given[DISTANCE] && strcmp(given[DISTANCE], "convex") != 0 &&
             (vc_distance_parse(distance, given[DISTANCE], NULL, &error) ||
              vc_distance_describe(*distance, &info, &error)))
        return vc_cli_report(&error);
    const vc_setting *row = vc_setting_find(info.type, given[COMPACT], given[FARTHEST]);
    if (!row)
        return vc_cli_refuse("crosscheck does not support --distance %s%s%s",
                             given[DISTANCE] ? given[DISTANCE] : "euclidean",
                             given[COMPACT] ? " --compact" : "",
                             given[FARTHEST] ? " --farthest" : "");
    *setting = *row;
    if (info.power > VC_GAUGE_GREATEST_POWER) setting->tests &= ~(1U << VC_TEST_NEAREST);
    setting->distance = *distance;
    return read_checks(setting, request);
}

/* Arcs would be refused, and that would count as a failure. */
static cli_status check_arcs(const vc_campaign *campaign, const vc_setting *setting) {
    bool has_arcs = campaign->given ? vc_drawing_has_arcs(campaign->given)
                                    : vc_family_has_arcs(campaign->family);
    if (!has_arcs || vc_family_has_arcs(setting->family)) return CLI_PROVED;
    return vc_cli_refuse("arcs are supported only in the full Euclidean diagram");
}

static cli_status read_extent(vc_campaign *campaign, const cli_request *request) {
    const char *const *given = request->own;
    if (!!given[CASES] + !!given[SECONDS] + !!given[CASE] > 1)
        return vc_cli_refuse("give only one of --cases, --seconds and --case");
    if (given[CASE] && given[SHARD]) return vc_cli_refuse("--shard does not apply to one --case");
    uint64_t cases = request->operand ? 1 : 1000;
    cli_status status = read_count(&cases, request, CASES, 1);
    if (!status) status = read_count(&campaign->first, request, CASE, 0);
    if (!status) status = read_length(&campaign->seconds, request, SECONDS);
    if (!status && given[SHARD]) status = read_shard(campaign, given[SHARD]);
    campaign->last = given[CASE] ? campaign->first : given[SECONDS] ? UINT64_MAX : cases - 1;
    return status;
}

static cli_status read_campaign(vc_campaign *campaign, const cli_request *request) {
    const char *family = request->own[FAMILY];
    if (family && request->operand)
        return vc_cli_refuse("--family does not apply to a scene that is given");
    campaign->folder = request->own[SAVE];
    cli_status status = read_extent(campaign, request);
    if (!status) status = read_count(&campaign->seed, request, SEED, 0);
    if (!status && family) status = read_family(&campaign->family, family);
    if (!status) status = read_count(&campaign->max_failures, request, MAX_FAILURES, 1);
    if (!status) status = read_length(&campaign->shrink_seconds, request, SHRINK);
    return status;
}

/* The user's program is where a signal handler can find it. */
static vc_program program = {.child.seconds = 10, .tolerance = 1e-9};

static cli_status read_program(const cli_request *request) {
    const char *const *given = request->own;
    for (int option = ANSWER; !given[AGAINST] && option < OWN_COUNT; option++)
        if (given[option]) return vc_cli_refuse("--%s needs --against", own[option].name);
    program.child.command = given[AGAINST];
    program.takes_segments = given[SEGMENTS];
    program.gives_vertices = given[ANSWER] && strcmp(given[ANSWER], "vertices") == 0;
    if (given[ANSWER] && !program.gives_vertices && strcmp(given[ANSWER], "triangles") != 0)
        return vc_cli_refuse("--answer needs triangles or vertices, not '%s'", given[ANSWER]);
    if (!program.gives_vertices && (given[SEGMENTS] || given[TOLERANCE]))
        return vc_cli_refuse("--%s needs --answer vertices",
                             own[given[SEGMENTS] ? SEGMENTS : TOLERANCE].name);
    uint64_t bits = 0;
    cli_status status = read_count(&bits, request, INTEGERS, 0);
    if (!status && given[INTEGERS] && (bits < 2 || bits > 54))
        return vc_cli_refuse("--integers needs from 2 to 54 bits");
    program.integer_bits = (unsigned)bits;
    if (!status) status = read_length(&program.tolerance, request, TOLERANCE);
    if (!status && program.tolerance < 1e-11)
        return vc_cli_refuse("--tolerance must be at least 1e-11, as the reference is rounded too");
    return status ? status : read_length(&program.child.seconds, request, TIMEOUT);
}

/* The options that describe the setting or the program, quoted for a shell; or NULL. Release them
 * with free. */
static char *spell_program(const cli_request *request) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream) return NULL;
    for (int option = DISTANCE; option < OWN_COUNT; option++) {
        const char *value = request->own[option];
        if (!value) continue;
        const char *quote = option == AGAINST || strchr(value, ':') ? "'" : "";
        (void)fprintf(stream, " --%s%s%s", own[option].name, *value ? " " : "", quote);
        for (; *value; value++)
            (void)(*value == '\'' ? fputs("'\\''", stream) : fputc(*value, stream));
        (void)fputs(quote, stream);
    }
    if (fclose(stream) == 0) return text;
    free(text);
    return NULL;
}

/* A folder that cannot take reproducers is refused before the run, and not after it. */
static cli_status check_folder(const char *folder) {
    if (!folder) return CLI_PROVED;
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return vc_cli_refuse("%s: cannot make the folder: %s", folder, strerror(errno));
    struct stat found;
    if (stat(folder, &found) != 0 || !S_ISDIR(found.st_mode))
        return vc_cli_refuse("%s: it is not a folder", folder);
    if (access(folder, W_OK | X_OK) == 0) return CLI_PROVED;
    return vc_cli_refuse("%s: cannot write: %s", folder, strerror(errno));
}

static cli_status read_given(vc_drawing *drawing, const cli_request *request) {
    vc_scene *scene = NULL;
    cli_status status = vc_cli_read_scene(&scene, request->operand, request);
    if (!status && vc_drawing_from_scene(drawing, scene)) status = lack_memory();
    vc_scene_free(scene);
    return status;
}

/* ---- A run that dies names its case ---- */

static const int deaths[] = {SIGSEGV, SIGBUS, SIGFPE,  SIGILL,  SIGABRT,
                             SIGINT,  SIGHUP, SIGTERM, SIGQUIT, SIGXCPU};
enum { DEATH_COUNT = sizeof deaths / sizeof *deaths };
static struct sigaction former_actions[DEATH_COUNT];
static char last_words[64];
static volatile sig_atomic_t last_words_length;

static void note_case(uint64_t number) {
    last_words_length = 0;
    last_words_length =
        snprintf(last_words, sizeof last_words, "vorocert: stopped in case %" PRIu64 "\n", number);
}

static void die_in_case(int number) {
    if (program.child.group) (void)kill(-program.child.group, SIGKILL);
    ssize_t written = write(STDERR_FILENO, last_words, (size_t)last_words_length);
    (void)written;
    for (size_t i = 0; i < DEATH_COUNT; i++) (void)sigaction(deaths[i], &former_actions[i], NULL);
    (void)raise(number);
}

static void watch_deaths(void) {
    (void)signal(SIGCHLD, SIG_DFL); /* if it is ignored, a program's status is lost */
    struct sigaction action = {.sa_handler = die_in_case};
    (void)sigfillset(&action.sa_mask);
    for (size_t i = 0; i < DEATH_COUNT; i++)
        if (sigaction(deaths[i], NULL, &former_actions[i]) == 0 &&
            former_actions[i].sa_handler != SIG_IGN)
            (void)sigaction(deaths[i], &action, NULL);
}

/* ---- Reports ---- */

static void print_failure(const vc_failure *failure) {
    (void)fprintf(stderr, "case %" PRIu64 " (%s): %s%s: %s\n", failure->number,
                  vc_family_name(failure->family),
                  failure->verdict == VC_CASE_DECLINED ? "declined: " : "", failure->finding.check,
                  failure->finding.message);
    if (failure->verdict != VC_CASE_FAILS) return;
    (void)fprintf(stderr, "  shrunk from %zu to %zu corners%s; ", failure->corners_before,
                  failure->corners_after, failure->is_minimal ? "" : " when time ran out");
    if (failure->save_error)
        (void)fprintf(stderr, "cannot save the scene: %s\n", strerror(failure->save_error));
    else
        (void)fprintf(stderr, "saved as %s\n", failure->path);
}

static void print_summary(const vc_campaign *campaign) {
    uint64_t passes = 0;
    for (vc_family family = 0; family <= VC_FAMILY_ANY; family++)
        passes += campaign->tally[family].passes;
    printf("%s: %" PRIu64 " of %" PRIu64 " case%s passed (seed %" PRIu64,
           campaign->failure_count ? "FAILED" : "ok", passes, campaign->case_count,
           campaign->case_count == 1 ? "" : "s", campaign->seed);
    if (campaign->shard_count > 1)
        printf(", shard %" PRIu64 "/%" PRIu64, campaign->shard + 1, campaign->shard_count);
    printf(")");
    if (campaign->declined_count) printf("; %" PRIu64 " declined", campaign->declined_count);
    printf("%s\n",
           campaign->failure_count >= campaign->max_failures ? "; stopped at --max-failures" : "");
}

static vc_status can_write_junit(const char *name, const vc_output_options *options,
                                 vc_error *error) {
    (void)name, (void)options, (void)error;
    return VC_OK;
}

static vc_status write_junit(const void *campaign, vc_output *output,
                             const vc_output_options *options, vc_error *error) {
    (void)options;
    return vc_junit_write(campaign, output, error);
}

static const cli_writer writer = {"xml", can_write_junit, write_junit};

/* A fault of the user's program is proved. One of the library leaves no verdict. */
static cli_status status_of(const vc_failure *first) {
    if (!program.child.command) return CLI_NO_VERDICT;
    if (first->verdict == VC_CASE_FAILS) return CLI_REFUTED;
    return strcmp(first->finding.check, VC_CHILD_MISSING) == 0 ? CLI_BAD_USE : CLI_NO_VERDICT;
}

static cli_status conduct(vc_campaign *campaign, const cli_request *request) {
    watch_deaths();
    bool is_recorded = vc_campaign_run(campaign);
    last_words_length = 0;
    if (!is_recorded) return lack_memory();
    cli_status status = vc_cli_write_files(request, &writer, campaign, NULL);
    if (!request->own[JUNIT] || strcmp(request->own[JUNIT], "-") != 0) print_summary(campaign);
    return campaign->failure_count ? status_of(campaign->failures) : status;
}

static cli_status run(cli_request *request) {
    vc_setting setting = vc_settings[0];
    vc_distance *distance = NULL;
    vc_subject library = {&setting, vc_diagram_build, vc_diagram_read};
    vc_own_metric metric = {.library = library};
    cli_status status = read_setting(&setting, &metric.callbacks, &distance, request);
    vc_query_subject queries = vc_library_queries();
    queries.setting = &setting;
    vc_judge_pair own_checks = {.always = vc_judge_library(&library),
                                .sometimes = vc_judge_queries(&queries),
                                .period = request->operand || request->own[CHECKS] ? 1 : 12};
    vc_drawing given = {0};
    vc_campaign campaign = {.judge = request->own[AGAINST] ? vc_judge_program(&program)
                                     : metric.callbacks    ? vc_judge_own_metric(&metric)
                                                           : vc_judge_both(&own_checks),
                            .family = request->own[AGAINST] ? VC_FAMILY_LINEAR : setting.family,
                            .given = request->operand ? &given : NULL,
                            .shard_count = 1,
                            .seconds = INFINITY,
                            .shrink_seconds = 30,
                            .max_failures = 5,
                            .on_case = note_case,
                            .on_failure = print_failure};
    if (request->own[JUNIT]) request->outputs[request->output_count++] = request->own[JUNIT];
    if (!status) status = read_campaign(&campaign, request);
    if (!status) status = read_program(request);
    if (!status) status = check_folder(campaign.folder);
    if (!status) status = vc_cli_check_files(request, &writer);
    if (!status && request->operand) status = read_given(&given, request);
    if (!status) status = check_arcs(&campaign, &setting);
    char *options = spell_program(request);
    campaign.options = options;
    if (!status) status = options ? conduct(&campaign, request) : lack_memory();
    free(options);
    vc_campaign_clear(&campaign);
    vc_drawing_clear(&given);
    vc_distance_free(distance);
    return status;
}

const cli_command vc_cli_crosscheck = {
    .name = "crosscheck",
    .summary = "test the algorithms, or your own program, on hard scenes",
    .usage = "[SCENE] [--cases N | --seconds T] [OPTION]...\n"
             "[SCENE] --against COMMAND [OPTION]...",
    .details = "Draws scenes that are hard on purpose, or takes SCENE. Runs and compares the\n"
               "three algorithms, certifies the diagram file in both modes, and checks that the\n"
               "diagram follows an exact motion. One case in twelve, and SCENE always, also\n"
               "checks cells, nearest sites, plans and offsets. A failing scene is shrunk and\n"
               "saved.",
    .examples = "--seed 7 --seconds 60 --junit report.xml\n"
                "--cases 1000000 --shard 3/8\n"
                "--family arcs --checks sweep,divide,symmetry\n"
                "--distance convex --compact\n"
                "--metric altitude.so:altitude_metric --cases 20000\n"
                "--against ./my-delaunay --integers 24",
    .options = CLI_SCENE_OPTIONS,
    .own = own,
    .own_count = OWN_COUNT,
    .run = run,
};
