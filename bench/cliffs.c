/* Awkward scenes, each against a random one with as many features: of points if it has only points,
 * and otherwise of segments. */
#include "bench/timing.h"

#include <math.h>
#include <stdlib.h>

#define TURN 6.283185307179586

static uint64_t mixed(uint64_t i, uint64_t below) {
    i = (i + 1) * UINT64_C(0x9e3779b97f4a7c15);
    i = (i ^ i >> 31) * UINT64_C(0xd6e8feb86659fd93);
    return (i ^ i >> 32) % below;
}

static void point(FILE *wkt, double x, double y) {
    (void)fprintf(wkt, "POINT (%.17g %.17g)\n", x, y);
}

static void segment(FILE *wkt, double x0, double y0, double x1, double y1) {
    (void)fprintf(wkt, "LINESTRING (%.0f %.0f, %.0f %.0f)\n", x0, y0, x1, y1);
}

/* Each writes site i of n. */
static void near_circle(FILE *wkt, double i, double n) {
    point(wkt, cos(TURN * i / n), sin(TURN * i / n));
}

/* A product of Gaussian integers, each one of three with the same norm, turned by right angles. */
static void on_circle(FILE *wkt, double i, double n) {
    static const int64_t primes[][2] = {{2, 1}, {3, 2}, {4, 1}, {5, 2}, {6, 1},
                                        {5, 4}, {7, 2}, {6, 5}, {8, 3}, {8, 5}};
    uint64_t choice = (uint64_t)i / 4;
    int64_t x = 1, y = 0;
    for (size_t k = 0; k < sizeof primes / sizeof *primes; k++, choice /= 3) {
        int64_t a = primes[k][0], b = primes[k][1], way = (int64_t)(choice % 3) - 1;
        int64_t u = way ? a * a - b * b : a * a + b * b, v = 2 * a * b * way,
                turned = x * u - y * v;
        y = x * v + y * u;
        x = turned;
    }
    int64_t around[] = {x, y, -x, -y, x};
    (void)n;
    point(wkt, (double)around[(size_t)i % 4], (double)around[(size_t)i % 4 + 1]);
}

static void on_line(FILE *wkt, double i, double n) {
    double along = fmod(7919 * i, n);
    point(wkt, 3 * along, 7 * along);
}

static void on_parabola(FILE *wkt, double i, double n) {
    point(wkt, i - n / 2, (i - n / 2) * (i - n / 2));
}

static void in_clusters(FILE *wkt, double i, double n) {
    uint64_t site = (uint64_t)i, cluster = (uint64_t)n + site % 100, far = 1000000000000;
    point(wkt, (double)(mixed(2 * cluster, far) + mixed(2 * site, 1000)),
          (double)(mixed(2 * cluster + 1, far) + mixed(2 * site + 1, 1000)));
}

static void long_decimals(FILE *wkt, double i, double n) {
    uint64_t site = (uint64_t)i, one = UINT64_C(1) << 53;
    (void)n;
    point(wkt, (double)mixed(2 * site, one) / (double)one,
          (double)mixed(2 * site + 1, one) / (double)one);
}

static void far_away(FILE *wkt, double i, double n) {
    uint64_t site = (uint64_t)i;
    (void)n;
    (void)fprintf(wkt, "POINT (%.6f %.6f)\n", 1e9 + 1e-6 * (double)mixed(2 * site, 1000000000),
                  1e9 + 1e-6 * (double)mixed(2 * site + 1, 1000000000));
}

static void star(FILE *wkt, double i, double n) {
    segment(wkt, 0, 0, 1e8 * cos(TURN * i / n), 1e8 * sin(TURN * i / n));
}

static void diagonals(FILE *wkt, double i, double n) {
    (void)n;
    segment(wkt, 10 * i, 0, 10 * i + 1e7, 1e7);
}

static void spiral(FILE *wkt, double i, double n) {
    double from = 1000 * (i + 100), to = from + 1000;
    (void)n;
    segment(wkt, from * cos(i / 20), from * sin(i / 20), to * cos((i + 1) / 20),
            to * sin((i + 1) / 20));
}

static const struct {
    const char *name;
    void (*write)(FILE *wkt, double i, double n);
    size_t sites;
} scenes[] = {{"on one circle, exactly", on_circle, 100000},
              {"on one circle, rounded", near_circle, 100000},
              {"on one line", on_line, 100000},
              {"on a parabola", on_parabola, 100000},
              {"tight clusters far apart", in_clusters, 100000},
              {"17-digit decimals", long_decimals, 100000},
              {"1e9 from the origin", far_away, 100000},
              {"segments at one point", star, 10000},
              {"long parallel diagonals", diagonals, 33333},
              {"a spiral", spiral, 50000}};

typedef struct {
    vc_input input;
    vc_algorithm algorithm;
} trial;

enum { SECONDS, FEATURES, HAS_CURVES, FIGURE_COUNT };

static bool run_awkward(double *figures, const void *what, const bench_scene *unused) {
    const trial *asked = what;
    vc_scene *scene = NULL;
    vc_diagram *diagram = NULL;
    vc_stats stats;
    vc_error error;
    vc_feature last;
    vc_build_options options = vc_bench_options(&stats, asked->algorithm);
    (void)unused;
    vc_status status = vc_scene_read(&scene, asked->input, NULL, &error);
    if (!status) status = vc_diagram_build(&diagram, scene, &options, &error);
    size_t features = vc_diagram_feature_count(diagram);
    if (!status) status = vc_diagram_feature(diagram, features - 1, &last, &error);
    figures[SECONDS] = vc_bench_certified(&stats);
    figures[FEATURES] = (double)features;
    figures[HAS_CURVES] = !status && last.type != VC_FEATURE_POINT;
    vc_diagram_free(diagram);
    vc_scene_free(scene);
    return !vc_bench_fails(status, &error);
}

static bool run_random(double *seconds, const void *what, const bench_scene *sites) {
    vc_stats stats;
    if (!vc_bench_build(&stats, sites, ((const trial *)what)->algorithm)) return false;
    *seconds = vc_bench_certified(&stats);
    return true;
}

static bool make_random(bench_scene *sites, const double *figures) {
    size_t features = (size_t)figures[FEATURES];
    return figures[HAS_CURVES] > 0 ? vc_bench_generate(sites, vc_bench_segments, features / 3, 2)
                                   : vc_bench_generate(sites, vc_bench_random_points, features, 1);
}

static bool print_row(const char *name, vc_input input, size_t rounds) {
    bench_scene sites = {0};
    double figures[FIGURE_COUNT] = {0}, ratios[MAX_ROUNDS] = {0}, usual = 0;
    bool is_done = true;
    printf("%-34s", name);
    for (trial asked = {input, 0}; is_done && asked.algorithm < VC_ALGORITHM_ALL;
         asked.algorithm++) {
        for (size_t i = 0; is_done && i < rounds; i++) {
            is_done = vc_bench_apart(run_awkward, figures, FIGURE_COUNT, &asked, NULL) &&
                      (sites.xy || make_random(&sites, figures)) &&
                      vc_bench_apart(run_random, &usual, 1, &asked, &sites);
            ratios[i] = figures[SECONDS] / usual;
        }
        if (is_done) printf(" %12.1f", vc_bench_median(ratios, rounds));
    }
    free(sites.xy);
    printf(is_done ? " %10.0f\n" : " failed\n", figures[FEATURES]);
    return fflush(stdout) == 0 && is_done;
}

static void print_heading(void) {
    printf("\nTime to build and certify, over that of a random scene with as many features.\n"
           "%-34s %12s %12s %12s %10s\n",
           "scene", "incremental", "sweep", "divide", "features");
}

bool vc_bench_cliffs(size_t rounds) {
    bool is_done = true;
    print_heading();
    for (size_t s = 0; s < sizeof scenes / sizeof *scenes; s++) {
        char *text = NULL;
        size_t size = 0;
        FILE *wkt = open_memstream(&text, &size);
        if (!wkt) return false;
        for (size_t i = 0; i < scenes[s].sites; i++)
            scenes[s].write(wkt, (double)i, (double)scenes[s].sites);
        is_done &= fclose(wkt) == 0 &&
                   print_row(scenes[s].name, vc_from_memory(text, size, "scene.wkt"), rounds);
        free(text);
    }
    return is_done;
}

bool vc_bench_scene_files(char *const *paths, size_t count, size_t rounds) {
    bool is_done = true;
    print_heading();
    for (size_t i = 0; i < count; i++) {
        const char *slash = strrchr(paths[i], '/');
        is_done &= print_row(slash ? slash + 1 : paths[i], vc_from_file(paths[i]), rounds);
    }
    return is_done;
}
