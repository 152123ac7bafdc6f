/* Five smooth sites with many arms and bays, read from SVG at several tolerances: how many arcs
 * they take, and how many atomic steps divide takes on those. Counts need only one round. */
#include "bench/timing.h"

#include <math.h>
#include <stdlib.h>

enum { SITE_COUNT = 5, CONTROL_COUNT = 24 };

/* Multiples of six, so that the Bezier points of the B-spline are integers. Arms and bays take
 * turns, and bend to one side. */
static void place_controls(long xy[CONTROL_COUNT][2], int site) {
    static const double centres[SITE_COUNT][2] = {
        {1100, 1100}, {3200, 1000}, {5250, 1300}, {2100, 2900}, {4200, 3100}};
    for (int i = 0; i < CONTROL_COUNT; i++) {
        double chance = (double)((i * i * 37 + i * 11 + site * (29 + 17 * i)) % 101) / 101;
        double radius = i % 4 < 2 ? 600 + 400 * chance : 200 + 250 * chance;
        double angle = 8 * atan(1) * i / CONTROL_COUNT + (site % 2 ? -radius : radius) / 1500;
        xy[i][0] = 6 * lround(centres[site][0] + radius * cos(angle));
        xy[i][1] = 6 * lround(centres[site][1] + radius * sin(angle));
    }
}

static void write_site(FILE *file, int site) {
    static const long shares[3][3] = {{4, 2, 0}, {2, 4, 0}, {1, 4, 1}};
    long xy[CONTROL_COUNT][2];
    place_controls(xy, site);
    (void)fputs("<path d=\"M", file);
    for (int point = 2; point < 3 * CONTROL_COUNT + 3; point++) {
        if (point == 3) (void)fputs(" C", file);
        for (int axis = 0; axis < 2; axis++) {
            long sum = 0;
            for (int k = 0; k < 3; k++)
                sum += shares[point % 3][k] * xy[(point / 3 + k) % CONTROL_COUNT][axis];
            (void)fprintf(file, " %ld", sum / 6);
        }
    }
    (void)fputs(" Z\"/>\n", file);
}

bool vc_bench_write_curves(FILE *file) {
    (void)fputs("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 38000 25000\">\n", file);
    for (int site = 0; site < SITE_COUNT; site++) write_site(file, site);
    (void)fputs("</svg>\n", file);
    return fflush(file) == 0 && !ferror(file);
}

/* Free the scene whatever the result. */
static bool read_curves(vc_scene **scene, double tolerance, vc_biarc biarc) {
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    if (!file) return false;
    bool is_done = vc_bench_write_curves(file);
    is_done &= fclose(file) == 0;
    vc_input_options options = vc_input_defaults();
    options.format = "svg";
    options.tolerance = tolerance;
    options.biarc = biarc;
    vc_error error;
    vc_input input = vc_from_memory(text, size, "curves");
    is_done = is_done && !vc_bench_fails(vc_scene_read(scene, input, &options, &error), &error);
    free(text);
    return is_done;
}

/* The few segments among them count too. 0 if it failed. */
static double count_arcs(const vc_scene *scene) {
    double count = 0;
    for (size_t s = 0; s < vc_scene_site_count(scene); s++) {
        vc_site site;
        if (vc_scene_site(scene, s, &site, NULL)) return 0;
        for (size_t p = 0; p < site.part_count; p++) {
            vc_part part;
            if (vc_scene_part(scene, s, p, &part, NULL)) return 0;
            for (size_t c = 1; c < part.corner_count; c++)
                count += !part.is_middle || !part.is_middle[c];
        }
    }
    return count;
}

bool vc_bench_biarcs(size_t rounds) {
    (void)rounds;
    static const double tolerances[] = {0.01, 0.001, 0.0001, 0.00001};
    printf("\nArcs for five smooth sites, and their growth from the row above; published: 2.15.\n"
           "%-10s%15s%15s%17s%15s%23s\n",
           "tolerance", "intersection", "equal chord", "parallel tangent", "spiral",
           "spiral / equal chord");
    double above[VC_BIARC_SPIRAL + 1] = {0};
    for (size_t row = 0; row < sizeof tolerances / sizeof *tolerances; row++) {
        printf("%-10g", tolerances[row]);
        for (vc_biarc biarc = 0; biarc <= VC_BIARC_SPIRAL; biarc++) {
            vc_scene *scene = NULL;
            bool is_within = read_curves(&scene, tolerances[row], biarc) &&
                             vc_scene_deviation(scene) <= tolerances[row];
            double arcs = is_within ? count_arcs(scene) : 0;
            vc_scene_free(scene);
            if (arcs == 0) return false;
            printf("%*.0f", biarc == VC_BIARC_PARALLEL_TANGENT ? 11 : 9, arcs);
            if (row)
                printf(" %5.2f", arcs / above[biarc]);
            else
                printf("%6s", "");
            above[biarc] = arcs;
        }
        printf("%23.2f\n", above[VC_BIARC_SPIRAL] / above[VC_BIARC_EQUAL_CHORD]);
    }
    return true;
}

bool vc_bench_arc_steps(size_t rounds) {
    (void)rounds;
    static const double tolerances[] = {12, 0.05, 0.002, 3e-5, 4.8e-8};
    printf("\nAtomic steps of divide on five smooth sites of n arcs; published: at most 1.45.\n"
           "%-12s %10s %10s %10s\n",
           "tolerance", "n", "steps", "/ n log2 n");
    bool is_done = true;
    for (size_t row = 0; is_done && row < sizeof tolerances / sizeof *tolerances; row++) {
        vc_scene *scene = NULL;
        vc_diagram *diagram = NULL;
        vc_error error;
        vc_stats stats = {0};
        vc_build_options options = vc_bench_options(&stats, VC_ALGORITHM_DIVIDE);
        is_done = read_curves(&scene, tolerances[row], VC_BIARC_EQUAL_CHORD) &&
                  !vc_bench_fails(vc_diagram_build(&diagram, scene, &options, &error), &error);
        if (is_done) {
            double n = count_arcs(scene), steps = (double)stats.construct.steps;
            printf("%-12g %10.0f %10.0f %10.2f\n", tolerances[row], n, steps,
                   steps / (n * log2(n)));
            is_done = fflush(stdout) == 0;
        }
        vc_diagram_free(diagram);
        vc_scene_free(scene);
    }
    return is_done;
}
