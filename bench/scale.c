/* Time and memory on very large scenes, against a tenth of them. */
#include "bench/timing.h"

#include <stdlib.h>

typedef struct {
    const char *name;
    void (*generate)(bench_scene *scene);
    size_t site_count, corners;
} row;

enum { SECONDS, BYTES, FIGURE_COUNT };

static bool run(double *figures, const void *unused, const bench_scene *sites) {
    vc_stats stats;
    double before = vc_bench_peak_bytes();
    (void)unused;
    if (!vc_bench_build(&stats, sites, VC_ALGORITHM_INCREMENTAL)) return false;
    figures[SECONDS] = vc_bench_certified(&stats);
    figures[BYTES] = vc_bench_peak_bytes() - before;
    return true;
}

static bool run_apart(double *figures, const row *what, size_t site_count) {
    bench_scene sites;
    bool is_done = vc_bench_generate(&sites, what->generate, site_count, what->corners) &&
                   vc_bench_apart(run, figures, FIGURE_COUNT, NULL, &sites);
    free(sites.xy);
    return is_done;
}

static bool print_row(const row *what, size_t rounds) {
    double small[FIGURE_COUNT] = {0}, large[FIGURE_COUNT] = {0};
    double seconds[MAX_ROUNDS], growth[MAX_ROUNDS];
    for (size_t i = 0; i < rounds; i++) {
        if (!run_apart(small, what, what->site_count / 10) ||
            !run_apart(large, what, what->site_count))
            return false;
        seconds[i] = large[SECONDS];
        growth[i] = large[SECONDS] / small[SECONDS];
    }
    printf("%-9s %9zu %8.2f %8.1f %14.0f %8.1f\n", what->name, what->site_count,
           vc_bench_median(seconds, rounds), vc_bench_median(growth, rounds),
           large[BYTES] / (double)what->site_count, large[BYTES] / small[BYTES]);
    return fflush(stdout) == 0;
}

bool vc_bench_scale(size_t rounds) {
    printf("\nBuilt and certified; growth is against a tenth of the sites.\n"
           "%-9s %9s %8s %8s %14s %8s\n",
           "scene", "sites", "seconds", "growth", "bytes a site", "growth");
    return print_row(&(row){"points", vc_bench_random_points, 10000000, 1}, rounds) &&
           print_row(&(row){"segments", vc_bench_segments, 2000000, 2}, rounds);
}
