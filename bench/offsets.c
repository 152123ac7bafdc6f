/* The cost of one more offset, its check included, beside that of the diagram. In CPU time. */
#include "bench/offsets.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#include <vorocert.h>

#include "bench/timing.h"

enum { BIARCS = 10000, CORNERS = 4 * BIARCS + 1, DISTANCES = 4 };

static vc_status add_polygons(vc_scene **scene, void (*generate)(bench_scene *), size_t count,
                              size_t corners, vc_error *error) {
    bench_scene sites;
    vc_status status = vc_bench_generate(&sites, generate, count, corners)
                           ? vc_bench_scene(scene, &sites, error)
                           : VC_ERROR_MEMORY;
    free(sites.xy);
    return status;
}

static vc_status make_stars(vc_scene **scene, vc_error *error) {
    return add_polygons(scene, vc_bench_stars, 2000, 50, error);
}

/* At the distances 1 and -1, most vertices tie. */
static vc_status make_boxes(vc_scene **scene, vc_error *error) {
    return add_polygons(scene, vc_bench_boxes, 25600, 4, error);
}

/* A closed curve with lobes of three sizes: its point, and its tangent. */
static double complex lobed(double complex *tangent, size_t i) {
    double t = 8 * atan(1) * (double)(i % BIARCS) / BIARCS;
    double radius = 1000 + 200 * sin(7 * t) + 60 * sin(31 * t + 1) + 8 * sin(173 * t + 2);
    double slope = 1400 * cos(7 * t) + 1860 * cos(31 * t + 1) + 1384 * cos(173 * t + 2);
    *tangent = (slope + I * radius) * cexp(I * t);
    return radius * cexp(I * t);
}

static double complex middle_of(double complex from, double complex to, double sweep) {
    return (from + to) / 2 - I * tan(sweep / 4) * (to - from) / 2;
}

/* Biarcs with equal chords. As in any drawing, their joints are smooth only up to rounding. */
static vc_status make_lobes(vc_scene **scene, vc_error *error) {
    double complex *corners = calloc(CORNERS, sizeof *corners);
    bool *is_middle = calloc(CORNERS, sizeof *is_middle);
    vc_status status = corners && is_middle ? vc_scene_new(scene, error) : VC_ERROR_MEMORY;
    for (size_t i = 0; !status && i < BIARCS; i++) {
        double complex first, last, *c = corners + 4 * i;
        c[0] = lobed(&first, i);
        c[4] = lobed(&last, i + 1);
        c[2] = middle_of(c[0], c[4], carg(last / first));
        c[1] = middle_of(c[0], c[2], 2 * carg((c[2] - c[0]) / first));
        c[3] = middle_of(c[2], c[4], 2 * carg(last / (c[4] - c[2])));
        is_middle[4 * i + 1] = is_middle[4 * i + 3] = true;
    }
    vc_part ring = {VC_PART_SHELL, CORNERS, (const double *)corners, NULL, is_middle};
    if (!status) status = vc_scene_add_site(*scene, &ring, 1, error);
    free(corners);
    free(is_middle);
    return status;
}

static const struct {
    const char *name;
    vc_status (*make)(vc_scene **scene, vc_error *error);
    const char *distances[DISTANCES]; /* the first two are outward */
} rows[] = {{"2000 polygons of 50 corners", make_stars, {"100", "20000", "-100", "-20000"}},
            {"25,600 boxes on a lattice", make_boxes, {"0.3", "1", "-0.3", "-1"}},
            {"a smooth site of 20,000 arcs", make_lobes, {"0.1", "20", "-0.1", "-20"}}};

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* The diagram, without its certificate and with it; the first distance on each side; and then each
 * distance as one more. */
enum { DIAGRAM, CERTIFIED, FIRST, FURTHER = FIRST + 2, FIGURES = FURTHER + DISTANCES };

static vc_status time_round(double figures[FIGURES][MAX_ROUNDS], size_t round,
                            const vc_scene *scene, const char *const *distances, vc_error *error) {
    vc_diagram *diagram = NULL;
    vc_space *space = NULL;
    vc_offsets *offsets = NULL;
    vc_stats stats = {0};
    vc_build_options options = vc_bench_options(&stats, vc_build_defaults().algorithm);
    double start = cpu_seconds();
    vc_status status = vc_diagram_build(&diagram, scene, &options, error);
    double built = stats.prepare.seconds + stats.construct.seconds;
    figures[CERTIFIED][round] = cpu_seconds() - start;
    figures[DIAGRAM][round] = figures[CERTIFIED][round] * built / (built + stats.certify.seconds);
    vc_diagram_free(diagram);
    if (!status) status = vc_space_build(&space, scene, &options, error);
    vc_offsets_options how = vc_offsets_defaults();
    how.control = &vc_bench_one_thread;
    if (!status) status = vc_offsets_new(&offsets, space, &how, error);
    for (size_t i = FIRST; !status && i < FIGURES; i++) {
        start = cpu_seconds();
        status =
            vc_offsets_add(offsets, distances[i < FURTHER ? 2 * (i - FIRST) : i - FURTHER], error);
        figures[i][round] = (cpu_seconds() - start) / figures[DIAGRAM][round];
    }
    vc_offsets_free(offsets);
    vc_space_free(space);
    return status;
}

bool vc_bench_offsets(size_t rounds) {
    printf("\nOffsets, as shares of the CPU time to build the diagram, without certifying.\n");
    for (size_t row = 0; row < sizeof rows / sizeof *rows; row++) {
        double figures[FIGURES][MAX_ROUNDS] = {{0}};
        vc_scene *scene = NULL;
        vc_error error = {.message = "out of memory"};
        vc_status status = rows[row].make(&scene, &error);
        for (size_t i = 0; !status && i < rounds; i++)
            status = time_round(figures, i, scene, rows[row].distances, &error);
        vc_scene_free(scene);
        if (vc_bench_fails(status, &error)) return false;
        printf("%s: %.3f s, certified %.3f s\n  the first outward %.0f%%, inward %.0f%%; one more:",
               rows[row].name, vc_bench_median(figures[DIAGRAM], rounds),
               vc_bench_median(figures[CERTIFIED], rounds),
               100 * vc_bench_median(figures[FIRST], rounds),
               100 * vc_bench_median(figures[FIRST + 1], rounds));
        for (size_t i = 0; i < DISTANCES; i++)
            printf(" %.1f%% at %s%c", 100 * vc_bench_median(figures[FURTHER + i], rounds),
                   rows[row].distances[i], i + 1 < DISTANCES ? ',' : '\n');
    }
    return true;
}
