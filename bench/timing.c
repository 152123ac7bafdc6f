/* What the measurements share: scenes for the library, the clock, fresh processes and medians. */
#include "bench/timing.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "bench/diagram.h"

const vc_control vc_bench_one_thread = {.threads = 1};

double vc_bench_clock(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static vc_status add_sites(vc_scene *scene, const bench_scene *sites, vc_error *error) {
    size_t corners = sites->corners;
    double *xy = calloc(2 * corners, sizeof *xy);
    vc_part part = {corners > 2    ? VC_PART_SHELL
                    : corners == 2 ? VC_PART_LINE
                                   : VC_PART_POINT,
                    corners, xy, NULL, NULL};
    vc_status status = VC_OK;
    for (size_t site = 0; !status && site < sites->site_count; site++) {
        for (size_t i = 0; xy && i < 2 * corners; i++) xy[i] = sites->xy[2 * corners * site + i];
        status = sites->are_disks ? vc_scene_add_disks(scene, xy, 1, error)
                                  : vc_scene_add_site(scene, &part, 1, error);
    }
    free(xy);
    return status;
}

bool vc_bench_generate(bench_scene *sites, void (*generate)(bench_scene *scene), size_t site_count,
                       size_t corners) {
    *sites = (bench_scene){site_count, corners, calloc(2 * site_count * corners, sizeof(int32_t)),
                           false};
    if (sites->xy) generate(sites);
    return sites->xy != NULL;
}

bool vc_bench_fails(vc_status status, const vc_error *error) {
    if (status) (void)fprintf(stderr, "bench: %s\n", error->message);
    return status != VC_OK;
}

vc_status vc_bench_scene(vc_scene **scene, const bench_scene *sites, vc_error *error) {
    vc_status status = vc_scene_new(scene, error);
    return status ? status : add_sites(*scene, sites, error);
}

vc_build_options vc_bench_options(vc_stats *stats, vc_algorithm algorithm) {
    vc_build_options options = vc_build_defaults();
    options.algorithm = algorithm;
    options.control = &vc_bench_one_thread;
    options.stats = stats;
    if (stats) *stats = (vc_stats){0};
    return options;
}

double vc_bench_certified(const vc_stats *stats) {
    return stats->prepare.seconds + stats->construct.seconds + stats->certify.seconds;
}

double vc_bench_peak_bytes(void) {
    struct rusage usage = {0};
    (void)getrusage(RUSAGE_SELF, &usage);
    return 1024 * (double)usage.ru_maxrss;
}

bool vc_bench_build(vc_stats *stats, const bench_scene *sites, vc_algorithm algorithm) {
    vc_diagram *diagram = NULL;
    double seconds[2];
    vc_build_options options = vc_bench_options(stats, algorithm);
    bool is_built = vc_bench_diagram(&diagram, seconds, sites, &options);
    vc_diagram_free(diagram);
    return is_built;
}

bool vc_bench_apart(bench_run *run, double *figures, size_t count, const void *what,
                    const bench_scene *sites) {
    const ssize_t size = (ssize_t)(count * sizeof *figures);
    int ends[2];
    if (pipe(ends) != 0) return false;
    pid_t child = fork();
    if (child == 0)
        _exit(!run(figures, what, sites) || write(ends[1], figures, (size_t)size) != size);
    (void)close(ends[1]);
    bool is_done = child > 0 && read(ends[0], figures, (size_t)size) == size;
    (void)close(ends[0]);
    return child > 0 && waitpid(child, NULL, 0) == child && is_done;
}

static int ascending(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

double vc_bench_median(double *figures, size_t count) {
    qsort(figures, count, sizeof *figures, ascending);
    return (figures[(count - 1) / 2] + figures[count / 2]) / 2;
}
