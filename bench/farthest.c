/* How the time for a farthest-site diagram grows, when every site has a face. */
#include "bench/diagram.h"

#include <math.h>
#include <stdlib.h>

/* Each site's first corner is on a circle, large enough for those to stay in convex position when
 * they are rounded. A second corner lies further out. */
static void crown(bench_scene *scene) {
    const double radius = 2e9, step = 8 * atan(1) / (double)scene->site_count;
    int32_t *xy = scene->xy;
    for (size_t site = 0; site < scene->site_count; site++)
        for (size_t i = 0; i < scene->corners; i++) {
            double slant = (double)i * fmod((double)(site * site) * sqrt(2), 1);
            double angle = step * ((double)site + slant / 2), reach = radius + 1e5 * (double)i;
            *xy++ = (int32_t)lround(reach * cos(angle));
            *xy++ = (int32_t)lround(reach * sin(angle));
        }
}

static bool count_faces(double *faces, const vc_diagram *diagram) {
    *faces = 0;
    for (size_t i = 0; i < vc_diagram_edge_count(diagram); i++) {
        vc_edge edge;
        vc_error error;
        if (vc_bench_fails(vc_diagram_edge(diagram, i, &edge, &error), &error)) return false;
        *faces += edge.to == VC_AT_INFINITY;
    }
    return true;
}

enum { FACES = CERTIFIED + 1, FIGURE_COUNT };

static bool build(double *figures, const void *algorithm, const bench_scene *sites) {
    vc_diagram *diagram = NULL;
    vc_stats stats;
    vc_build_options options = vc_bench_options(&stats, *(const vc_algorithm *)algorithm);
    options.farthest = true;
    bool is_done = vc_bench_diagram(&diagram, figures, sites, &options) &&
                   count_faces(figures + FACES, diagram);
    vc_diagram_free(diagram);
    return is_done;
}

static bool print_row(vc_algorithm algorithm, const bench_scene scenes[2], size_t rounds) {
    double figures[2][FIGURE_COUNT] = {{0}}, seconds[2][MAX_ROUNDS], ratios[2][MAX_ROUNDS];
    for (size_t i = 0; i < rounds; i++) {
        for (int size = 0; size < 2; size++) {
            if (!vc_bench_apart(build, figures[size], FIGURE_COUNT, &algorithm, scenes + size))
                return false;
            seconds[size][i] = figures[size][BUILT];
        }
        for (int k = BUILT; k <= CERTIFIED; k++) ratios[k][i] = figures[1][k] / figures[0][k];
    }
    printf("%-9s %-12s %8.3f %8.3f %7.1f %10.1f %8.0f\n",
           scenes->corners == 1 ? "points" : "segments",
           algorithm == VC_ALGORITHM_SWEEP ? "sweep" : "incremental",
           vc_bench_median(seconds[0], rounds), vc_bench_median(seconds[1], rounds),
           vc_bench_median(ratios[BUILT], rounds), vc_bench_median(ratios[CERTIFIED], rounds),
           figures[1][FACES]);
    return fflush(stdout) == 0;
}

bool vc_bench_farthest(size_t rounds) {
    printf("\nSeconds to build the farthest-site diagram of so many sites around a circle; their\n"
           "growth, without the certificate and with it; and the larger diagram's faces.\n"
           "%-9s %-12s %8d %8d %7s %10s %8s\n",
           "sites", "algorithm", 10000, 100000, "growth", "certified", "faces");
    bool is_done = true;
    for (size_t corners = 1; is_done && corners <= 2; corners++) {
        bench_scene scenes[2] = {{0}, {0}};
        is_done = vc_bench_generate(scenes, crown, 10000, corners) &&
                  vc_bench_generate(scenes + 1, crown, 100000, corners) &&
                  print_row(VC_ALGORITHM_INCREMENTAL, scenes, rounds) &&
                  print_row(VC_ALGORITHM_SWEEP, scenes, rounds);
        free(scenes[0].xy);
        free(scenes[1].xy);
    }
    return is_done;
}
