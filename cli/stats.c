/* --stats: where the time went, and which number stage decided the predicates. Every moment from
 * the start belongs to exactly one phase. */
#include "cli/cli.h"

#include <inttypes.h>
#include <time.h>

double vc_cli_clock(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double library_seconds(const vc_stats *library) {
    return library->prepare.seconds + library->construct.seconds + library->certify.seconds +
           library->query.seconds;
}

cli_stats vc_cli_stats_start(void) {
    return (cli_stats){.start = vc_cli_clock()};
}

void vc_cli_stats_end_reading(cli_stats *stats) {
    stats->read = vc_cli_clock() - stats->start - library_seconds(&stats->library);
}

typedef struct {
    char text[320];
} counts;

static vc_phase sum_of(const vc_phase *phases, size_t count) {
    vc_phase sum = {0};
    for (size_t i = 0; i < count; i++) {
        sum.doubles += phases[i].doubles;
        sum.intervals += phases[i].intervals;
        sum.balls += phases[i].balls;
        sum.exact += phases[i].exact;
        sum.vertex_calls += phases[i].vertex_calls;
        sum.vertex_corners += phases[i].vertex_corners;
        sum.spoke_calls += phases[i].spoke_calls;
        sum.spoke_corners += phases[i].spoke_corners;
        sum.bottleneck_calls += phases[i].bottleneck_calls;
        sum.bottleneck_corners += phases[i].bottleneck_corners;
    }
    return sum;
}

/* Empty unless a primitive was called. */
static counts primitives_of(vc_phase sum) {
    counts result = {""};
    if (!sum.vertex_calls && !sum.spoke_calls && !sum.bottleneck_calls) return result;
    (void)snprintf(result.text, sizeof result.text,
                   " \"primitives\": {\n"
                   "  \"vertex\": {\"calls\": %" PRIu64 ", \"corners\": %" PRIu64 "},\n"
                   "  \"spoke\": {\"calls\": %" PRIu64 ", \"corners\": %" PRIu64 "},\n"
                   "  \"bottleneck\": {\"calls\": %" PRIu64 ", \"corners\": %" PRIu64 "}},\n",
                   sum.vertex_calls, sum.vertex_corners, sum.spoke_calls, sum.spoke_corners,
                   sum.bottleneck_calls, sum.bottleneck_corners);
    return result;
}

/* Empty unless they were counted. */
static counts events_of(const vc_phase *phase) {
    counts result = {""};
    if (!phase->site_events) return result;
    (void)snprintf(result.text, sizeof result.text,
                   " \"events\": {\"site\": %" PRIu64 ", \"spike\": %" PRIu64
                   ", \"touch\": %" PRIu64 ", \"pass\": %" PRIu64 "},\n",
                   phase->site_events, phase->spike_events, phase->touch_events,
                   phase->pass_events);
    return result;
}

static counts counts_of(const vc_phase *phases, size_t count) {
    vc_phase sum = sum_of(phases, count);
    counts result;
    (void)snprintf(result.text, sizeof result.text,
                   "{\"doubles\": %" PRIu64 ", \"intervals\": %" PRIu64 ", \"balls\": %" PRIu64
                   ", \"exact\": %" PRIu64 "}",
                   sum.doubles, sum.intervals, sum.balls, sum.exact);
    return result;
}

vc_status vc_cli_stats_write(const cli_stats *stats, vc_output *output, vc_error *error) {
    const vc_stats *library = &stats->library;
    const vc_phase phases[] = {library->prepare, library->construct, library->certify,
                               library->query};
    double write = vc_cli_clock() - stats->start - stats->read - library_seconds(library);
    char query[48] = "", text[2800];
    if (library->query.seconds > 0)
        (void)snprintf(query, sizeof query, "\"query\": %.6f, ", library->query.seconds);
    (void)snprintf(
        text, sizeof text,
        "{\"seconds\": {\"read\": %.6f, \"prepare\": %.6f, \"construct\": %.6f, "
        "\"certify\": %.6f, %s\"write\": %.6f},\n"
        " \"atomic_steps\": %" PRIu64 ",\n%s%s"
        " \"predicates\": %s,\n"
        " \"predicates_by_phase\": {\n"
        "  \"prepare\": %s,\n  \"construct\": %s,\n  \"certify\": %s,\n  \"query\": %s}}\n",
        stats->read, phases[0].seconds, phases[1].seconds, phases[2].seconds, query, write,
        library->construct.steps, primitives_of(sum_of(phases, 4)).text,
        events_of(&library->construct).text, counts_of(phases, 4).text, counts_of(phases, 1).text,
        counts_of(phases + 1, 1).text, counts_of(phases + 2, 1).text,
        counts_of(phases + 3, 1).text);
    return vc_output_put(output, text, error);
}
