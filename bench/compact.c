/* How the compact diagram's work grows with the corners of its sites. */
#include "bench/diagram.h"

#include <math.h>
#include <stdlib.h>

enum { SITES = 500, PER_ROW = 23 };

/* A share of 1 that looks random, and is the same on every run. */
static double share(size_t site, double step) {
    return fmod((double)(site * site + 1) * step, 1);
}

/* Tilted ellipses in the slots of a grid, large enough to stay convex when they are rounded. */
void vc_bench_ovals(bench_scene *scene) {
    const double pitch = 1.5e8, turn = 8 * atan(1);
    int32_t *xy = scene->xy;
    for (size_t site = 0; site < scene->site_count; site++) {
        size_t row = site / PER_ROW, column = site % PER_ROW;
        double x = pitch * ((double)column - PER_ROW / 2.0 + share(site, sqrt(2)) / 4);
        double y = pitch * ((double)row - PER_ROW / 2.0 + share(site, sqrt(3)) / 4);
        double size = pitch * (0.2 + 0.15 * share(site, sqrt(5))),
               tilt = turn * share(site, sqrt(7));
        for (size_t i = 0; i < scene->corners; i++) {
            double angle = turn * (double)i / (double)scene->corners;
            double u = size * cos(angle), v = size * (1 - share(site, sqrt(11)) / 2) * sin(angle);
            *xy++ = (int32_t)lround(x + u * cos(tilt) - v * sin(tilt));
            *xy++ = (int32_t)lround(y + u * sin(tilt) + v * cos(tilt));
        }
    }
}

enum { CALLS = CERTIFIED + 1, PER_VERTEX, PER_SPOKE, PER_BOTTLENECK, FIGURE_COUNT };

static bool build(double *figures, const void *algorithm, const bench_scene *sites) {
    vc_stats stats;
    vc_build_options options = vc_bench_options(&stats, *(const vc_algorithm *)algorithm);
    options.compact = true;
    vc_diagram *diagram = NULL;
    bool is_done = vc_bench_diagram(&diagram, figures, sites, &options);
    vc_diagram_free(diagram);
    if (!is_done) return false;
    const vc_phase *work = &stats.construct;
    figures[CALLS] = (double)work->vertex_calls / SITES;
    figures[PER_VERTEX] = (double)work->vertex_corners / (double)work->vertex_calls;
    figures[PER_SPOKE] =
        work->spoke_calls ? (double)work->spoke_corners / (double)work->spoke_calls : 0;
    figures[PER_BOTTLENECK] = (double)work->bottleneck_corners / (double)work->bottleneck_calls;
    return true;
}

static bool print_row(vc_algorithm algorithm, const bench_scene *sites, size_t rounds) {
    double figures[FIGURE_COUNT] = {0}, seconds[2][MAX_ROUNDS];
    for (size_t i = 0; i < rounds; i++) {
        if (!vc_bench_apart(build, figures, FIGURE_COUNT, &algorithm, sites)) return false;
        seconds[0][i] = figures[BUILT];
        seconds[1][i] = figures[CERTIFIED];
    }
    printf("%-12s %8zu %8.4f %10.4f %8.1f %8.0f %8.0f %11.0f\n",
           algorithm == VC_ALGORITHM_SWEEP ? "sweep" : "incremental", sites->corners,
           vc_bench_median(seconds[0], rounds), vc_bench_median(seconds[1], rounds), figures[CALLS],
           figures[PER_VERTEX], figures[PER_SPOKE], figures[PER_BOTTLENECK]);
    return fflush(stdout) == 0;
}

bool vc_bench_compact(size_t rounds) {
    printf("\nThe compact diagram of %d convex polygons: seconds, calls of vertex for each site,\n"
           "and corners looked at in each call.\n%-12s %8s %8s %10s %8s %8s %8s %11s\n",
           SITES, "algorithm", "corners", "built", "certified", "calls", "vertex", "spoke",
           "bottleneck");
    bool is_done = true;
    for (size_t corners = 16; is_done && corners <= 4096; corners *= 4) {
        bench_scene sites;
        is_done = vc_bench_generate(&sites, vc_bench_ovals, SITES, corners) &&
                  print_row(VC_ALGORITHM_INCREMENTAL, &sites, rounds) &&
                  print_row(VC_ALGORITHM_SWEEP, &sites, rounds);
        free(sites.xy);
    }
    return is_done;
}
