/* What the metrics for points cost, against the Euclidean sweep and as the scene grows. */
#include "bench/timing.h"

#include <math.h>
#include <stdlib.h>

#include "examples/altitude/metric.h"

enum { FEW = 10000, MANY = 100000 };

/* The example's metric takes doubles, and e^y must stay in range. */
static vc_status take_altitude(vc_scene **scene, vc_distance **distance, const bench_scene *sites,
                               vc_error *error) {
    double most = 1;
    for (size_t i = 0; i < 2 * sites->site_count; i++)
        most = fmax(most, fabs((double)sites->xy[i]));
    vc_status status = vc_distance_from_callbacks(distance, &altitude_metric, error);
    if (!status) status = vc_scene_new(scene, error);
    for (size_t i = 0; !status && i < sites->site_count; i++) {
        const double xy[2] = {8 * (sites->xy[2 * i] / most), sites->xy[2 * i + 1] / most};
        status = vc_scene_add_points(*scene, xy, 1, error);
    }
    return status;
}

static bool sweep_and_certify(double *seconds, const void *name, const bench_scene *sites) {
    vc_scene *scene = NULL;
    vc_distance *distance = NULL;
    vc_diagram *diagram = NULL;
    vc_error error;
    vc_stats stats;
    vc_status status = strcmp(name, "altitude") == 0
                           ? take_altitude(&scene, &distance, sites, &error)
                           : vc_distance_parse(&distance, name, NULL, &error);
    vc_build_options options = vc_bench_options(&stats, VC_ALGORITHM_SWEEP);
    options.distance = distance;
    if (!status && !scene) status = vc_bench_scene(&scene, sites, &error);
    if (!status) status = vc_diagram_build(&diagram, scene, &options, &error);
    vc_diagram_free(diagram);
    vc_scene_free(scene);
    vc_distance_free(distance);
    *seconds = vc_bench_certified(&stats);
    return !vc_bench_fails(status, &error);
}

static bool print_row(const char *name, const bench_scene scenes[2], size_t rounds) {
    double seconds[2][MAX_ROUNDS], growth[MAX_ROUNDS], ratios[MAX_ROUNDS], euclidean = 0;
    for (size_t i = 0; i < rounds; i++) {
        for (int size = 0; size < 2; size++)
            if (!vc_bench_apart(sweep_and_certify, &seconds[size][i], 1, name, scenes + size))
                return false;
        if (!vc_bench_apart(sweep_and_certify, &euclidean, 1, "euclidean", scenes + 1))
            return false;
        growth[i] = seconds[1][i] / seconds[0][i];
        ratios[i] = seconds[1][i] / euclidean;
    }
    printf("%-12s %10.3f %10.3f %8.1f %12.1f\n", name, vc_bench_median(seconds[0], rounds),
           vc_bench_median(seconds[1], rounds), vc_bench_median(growth, rounds),
           vc_bench_median(ratios, rounds));
    return fflush(stdout) == 0;
}

bool vc_bench_metrics(size_t rounds) {
    static const char *const names[] = {"euclidean", "lp:3",     "lp:4",    "lp:1.5",
                                        "moscow",    "composed", "altitude"};
    bench_scene scenes[2] = {{0}, {0}};
    bool is_ready = vc_bench_generate(scenes, vc_bench_centred_points, FEW, 1) &&
                    vc_bench_generate(scenes + 1, vc_bench_centred_points, MANY, 1);
    bool is_done = is_ready;
    printf("\nSeconds to sweep and certify so many random points.\n%-12s %10d %10d %8s %12s\n",
           "distance", FEW, MANY, "growth", "/ euclidean");
    for (size_t i = 0; is_ready && i < sizeof names / sizeof *names; i++)
        is_done &= print_row(names[i], scenes, rounds);
    free(scenes[0].xy);
    free(scenes[1].xy);
    return is_done;
}
