/* The offset distance: how the primitives' work grows with the corners of polygon and sites, and
 * how the time grows with the sites. */
#include "bench/diagram.h"

#include <math.h>
#include <stdlib.h>

enum { SITES = 200, MOST_CORNERS = 1024 };

/* An egg, so that its edges vanish one by one, at sizes like the gaps between the sites. */
static vc_status make_egg(vc_distance **distance, size_t corners, double size, vc_error *error) {
    double xy[2 * MOST_CORNERS];
    for (size_t i = 0; i < corners; i++) {
        double angle = 8 * atan(1) * ((double)i + 0.3) / (double)corners;
        xy[2 * i] = size * cos(angle);
        xy[2 * i + 1] = size * sin(angle) * (0.6 + 0.1 * cos(angle));
    }
    return vc_distance_from_ring(distance, VC_DISTANCE_OFFSET,
                                 &(vc_part){VC_PART_SHELL, corners, xy, NULL, NULL}, error);
}

/* From each site's first corner to its middle one. */
static double mean_width(const bench_scene *sites) {
    double sum = 0;
    for (size_t site = 0; site < sites->site_count; site++) {
        const int32_t *first = sites->xy + 2 * sites->corners * site,
                      *middle = first + sites->corners;
        sum += hypot((double)middle[0] - first[0], (double)middle[1] - first[1]);
    }
    return sum / (double)sites->site_count;
}

typedef struct {
    size_t corners;
    vc_algorithm algorithm;
    bool is_compact;
} task;

static bool build(double seconds[2], vc_stats *stats, const task *asked, const bench_scene *sites) {
    vc_distance *distance = NULL;
    vc_diagram *diagram = NULL;
    vc_error error;
    vc_status status = make_egg(&distance, asked->corners, 2 * mean_width(sites), &error);
    vc_build_options options = vc_bench_options(stats, asked->algorithm);
    options.distance = distance;
    options.compact = asked->is_compact;
    bool is_done =
        !vc_bench_fails(status, &error) && vc_bench_diagram(&diagram, seconds, sites, &options);
    vc_diagram_free(diagram);
    vc_distance_free(distance);
    return is_done;
}

static bool print_counts(size_t m, size_t k) {
    bench_scene sites;
    double seconds[2];
    vc_stats stats = {0};
    const vc_phase *work = &stats.construct;
    bool is_done = vc_bench_generate(&sites, vc_bench_ovals, SITES, k) &&
                   build(seconds, &stats, &(task){m, VC_ALGORITHM_INCREMENTAL, true}, &sites);
    if (is_done)
        printf("%6zu %6zu %8.0f %8.0f\n", m, k,
               (double)work->spoke_corners / (double)work->spoke_calls,
               (double)work->vertex_corners / (double)work->vertex_calls);
    free(sites.xy);
    return is_done && fflush(stdout) == 0;
}

bool vc_bench_skeleton_counts(size_t rounds) {
    static const size_t sizes[] = {2, 8, 32, 128, MOST_CORNERS};
    (void)rounds;
    printf("\nThe offset distance of an m-gon among %d k-gons: corners looked at in each call.\n"
           "%6s %6s %8s %8s\n",
           SITES, "m", "k", "spoke", "vertex");
    for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++)
        for (size_t m = 1; m < sizeof sizes / sizeof *sizes; m++)
            if (!print_counts(sizes[m], sizes[k])) return false;
    return true;
}

static bool time_building(double *seconds, const void *asked, const bench_scene *sites) {
    vc_stats stats;
    return build(seconds, &stats, asked, sites);
}

static bool print_growth(const task *asked, const bench_scene scenes[2], size_t rounds) {
    double seconds[4][MAX_ROUNDS], medians[4];
    for (size_t i = 0; i < 2 * rounds; i++) {
        double figures[2];
        if (!vc_bench_apart(time_building, figures, 2, asked, scenes + i % 2)) return false;
        for (size_t j = 0; j < 2; j++) seconds[2 * j + i % 2][i / 2] = figures[j];
    }
    for (int i = 0; i < 4; i++) medians[i] = vc_bench_median(seconds[i], rounds);
    printf("%-8s %-12s %8.3f %8.3f %8.1f %10.3f %8.1f\n", asked->is_compact ? "compact" : "full",
           asked->algorithm == VC_ALGORITHM_SWEEP ? "sweep" : "incremental", medians[0], medians[1],
           medians[1] / medians[0], medians[3], medians[3] / medians[2]);
    return fflush(stdout) == 0;
}

bool vc_bench_skeleton(size_t rounds) {
    bench_scene scenes[2] = {{0}, {0}};
    bool is_done = vc_bench_generate(scenes, vc_bench_segments, 10000, 2) &&
                   vc_bench_generate(scenes + 1, vc_bench_segments, 100000, 2);
    printf("\nSeconds to build the diagram of so many segments under the offset distance of an "
           "octagon.\n%-8s %-12s %8zu %8zu %8s %10s %8s\n",
           "form", "algorithm", scenes[0].site_count, scenes[1].site_count, "growth", "certified",
           "growth");
    for (int i = 0; is_done && i < 4; i++) {
        task asked = {8, i % 2 ? VC_ALGORITHM_SWEEP : VC_ALGORITHM_INCREMENTAL, i < 2};
        is_done = print_growth(&asked, scenes, rounds);
    }
    free(scenes[0].xy);
    free(scenes[1].xy);
    return is_done;
}
