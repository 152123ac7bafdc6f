/* What a second thread gains. One thread and two take turns, each run in a process of its own. */
#include "bench/timing.h"

#include <stdlib.h>

typedef enum { CERTIFYING, CONSTRUCTING, ANSWERING } timed_part;

typedef struct {
    const char *name;
    void (*generate)(bench_scene *scene);
    size_t site_count, corners;
    vc_algorithm algorithm;
    timed_part part;
} row;

static const row rows[] = {
    {"certifying 1,000,000 points", vc_bench_random_points, 1000000, 1, 0, CERTIFYING},
    {"certifying 100,000 segments", vc_bench_segments, 100000, 2, 0, CERTIFYING},
    {"certifying 2000 polygons", vc_bench_stars, 2000, 50, 0, CERTIFYING},
    {"certifying 100,000 disks", vc_bench_disks, 100000, 2, 0, CERTIFYING},
    {"divide, 100,000 segments", vc_bench_segments, 100000, 2, VC_ALGORITHM_DIVIDE, CONSTRUCTING},
    {"all three, 100,000 segments", vc_bench_segments, 100000, 2, VC_ALGORITHM_ALL, CONSTRUCTING},
    {"1,000,000 nearest sites", vc_bench_segments, 100000, 2, 0, ANSWERING}};

typedef struct {
    const row *what;
    vc_control control;
} trial;

static bool time_answers(double *seconds, const vc_scene *scene, const bench_scene *sites,
                         const vc_build_options *options) {
    enum { QUERIES = 1000000 };
    vc_space *space = NULL;
    vc_finder *finder = NULL;
    vc_error error;
    double *xy = NULL;
    vc_nearest *answers = calloc(QUERIES, sizeof *answers);
    bool is_done = answers && vc_bench_queries(&xy, QUERIES, sites) &&
                   !vc_bench_fails(vc_space_build(&space, scene, options, &error), &error) &&
                   !vc_bench_fails(vc_finder_new(&finder, space, options, &error), &error);
    for (size_t i = 0; is_done && i < QUERIES; i++) answers[i].site = i; /* maps the pages */
    double start = vc_bench_clock();
    is_done =
        is_done && !vc_bench_fails(vc_nearest_sites(finder, xy, QUERIES, answers, &error), &error);
    *seconds = vc_bench_clock() - start;
    vc_finder_free(finder);
    vc_space_free(space);
    free(answers);
    free(xy);
    return is_done;
}

static bool run(double *seconds, const void *data, const bench_scene *sites) {
    const trial *asked = data;
    vc_scene *scene = NULL;
    vc_diagram *diagram = NULL;
    vc_stats stats;
    vc_error error;
    vc_build_options options = vc_bench_options(&stats, asked->what->algorithm);
    options.control = &asked->control;
    bool is_done = !vc_bench_fails(vc_bench_scene(&scene, sites, &error), &error);
    if (is_done && asked->what->part == ANSWERING) {
        is_done = time_answers(seconds, scene, sites, &options);
    } else if (is_done) {
        is_done = !vc_bench_fails(vc_diagram_build(&diagram, scene, &options, &error), &error);
        *seconds = (asked->what->part == CERTIFYING ? stats.certify : stats.construct).seconds;
    }
    vc_diagram_free(diagram);
    vc_scene_free(scene);
    return is_done;
}

static bool print_row(const row *what, size_t rounds) {
    bench_scene sites;
    double seconds[2][MAX_ROUNDS] = {{0}}, ratios[MAX_ROUNDS];
    bool is_done = vc_bench_generate(&sites, what->generate, what->site_count, what->corners);
    for (size_t i = 0; is_done && i < rounds; i++) {
        for (unsigned threads = 1; is_done && threads <= 2; threads++)
            is_done = vc_bench_apart(run, &seconds[threads - 1][i], 1,
                                     &(trial){what, {.threads = threads}}, &sites);
        ratios[i] = seconds[0][i] / seconds[1][i];
    }
    free(sites.xy);
    if (!is_done) return false;
    printf("%-30s %10.3f %10.3f %8.2f\n", what->name, vc_bench_median(seconds[0], rounds),
           vc_bench_median(seconds[1], rounds), vc_bench_median(ratios, rounds));
    return fflush(stdout) == 0;
}

bool vc_bench_threads(size_t rounds) {
    bool is_done = true;
    printf("\nSeconds on one thread and on two.\n%-30s %10s %10s %8s\n", "work", "one", "two",
           "gain");
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) is_done &= print_row(rows + i, rounds);
    return is_done;
}
