/* Times Vorocert beside a peer, on one thread. The two take turns, each run in a process of its
 * own so that none inherits a warm heap, and every figure is the median over the rounds. */
#include "bench/diagram.h"
#include "bench/offsets.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const char *name;
    double (*seconds)(const bench_scene *scene);
} peer;

static const peer boost = {"Boost", vc_bench_boost}, cgal = {"CGAL", vc_bench_cgal},
                  cgal_disks = {"CGAL", vc_bench_cgal_disks};

typedef struct {
    const char *name;
    void (*generate)(bench_scene *scene);
    size_t site_count, corners;
    const peer *rival;
    vc_algorithm algorithm;
    bool is_compact;
} row;

static const row rows[] = {
    {"points", vc_bench_random_points, 1000000, 1, &cgal, VC_ALGORITHM_INCREMENTAL, false},
    {"lattice", vc_bench_lattice, 490000, 1, &cgal, VC_ALGORITHM_INCREMENTAL, false},
    {"segments", vc_bench_segments, 100000, 2, &boost, VC_ALGORITHM_INCREMENTAL, false},
    {"polygons", vc_bench_stars, 2000, 50, &boost, VC_ALGORITHM_INCREMENTAL, false},
    {"spiky", vc_bench_stars, 40, 2500, &boost, VC_ALGORITHM_INCREMENTAL, false},
    {"boxes", vc_bench_boxes, 25600, 4, &boost, VC_ALGORITHM_INCREMENTAL, false},
    {"disks", vc_bench_disks, 100000, 2, &cgal_disks, VC_ALGORITHM_INCREMENTAL, false},
    {"ovals", vc_bench_ovals, 500, 1024, &boost, VC_ALGORITHM_SWEEP, true},
    {"sweep", vc_bench_segments, 100000, 2, &boost, VC_ALGORITHM_SWEEP, false},
    {"divide", vc_bench_segments, 100000, 2, &boost, VC_ALGORITHM_DIVIDE, false},
};

static const struct {
    const char *name;
    bool (*run)(size_t rounds);
} studies[] = {{"threads", vc_bench_threads},   {"scale", vc_bench_scale},
               {"cliffs", vc_bench_cliffs},     {"files", vc_bench_files},
               {"growth", vc_bench_growth},     {"steps", vc_bench_steps},
               {"nearest", vc_bench_nearest},   {"feasibility", vc_bench_feasibility},
               {"biarcs", vc_bench_biarcs},     {"arc-steps", vc_bench_arc_steps},
               {"offsets", vc_bench_offsets},   {"compact", vc_bench_compact},
               {"skeleton", vc_bench_skeleton}, {"skeleton-counts", vc_bench_skeleton_counts},
               {"metrics", vc_bench_metrics},   {"farthest", vc_bench_farthest}};

enum {
    ROW_COUNT = sizeof rows / sizeof *rows,
    NAME_COUNT = ROW_COUNT + sizeof studies / sizeof *studies
};

static const char *name_at(size_t i) {
    return i < ROW_COUNT ? rows[i].name : studies[i - ROW_COUNT].name;
}

/* One round's figures: three times, two ratios, a percentage and two peaks of memory. */
enum {
    RIVAL = CERTIFIED + 1,
    BUILT_RATIO,
    CERTIFIED_RATIO,
    IN_FLOATING_POINT,
    BYTES,
    RIVAL_BYTES,
    FIGURE_COUNT
};

static bool run_ours(double *figures, const void *what, const bench_scene *sites) {
    vc_stats stats;
    double before = vc_bench_peak_bytes();
    vc_diagram *diagram = NULL;
    vc_build_options options = vc_bench_options(&stats, ((const row *)what)->algorithm);
    options.compact = ((const row *)what)->is_compact;
    bool is_built = vc_bench_diagram(&diagram, figures, sites, &options);
    vc_diagram_free(diagram);
    if (!is_built) return false;
    const vc_phase phases[] = {stats.prepare, stats.construct, stats.certify};
    uint64_t floating = 0, big = 0;
    for (size_t i = 0; i < 3; i++) {
        floating += phases[i].doubles + phases[i].intervals;
        big += phases[i].balls + phases[i].exact;
    }
    figures[IN_FLOATING_POINT] = 100 * (double)floating / (double)(floating + big);
    figures[BYTES] = vc_bench_peak_bytes() - before;
    return true;
}

static bool run_rival(double *figures, const void *what, const bench_scene *sites) {
    double before = vc_bench_peak_bytes();
    figures[RIVAL] = ((const row *)what)->rival->seconds(sites);
    figures[RIVAL_BYTES] = vc_bench_peak_bytes() - before;
    return figures[RIVAL] > 0;
}

static double median(double figures[][FIGURE_COUNT], size_t rounds, size_t figure) {
    double column[MAX_ROUNDS];
    for (size_t i = 0; i < rounds; i++) column[i] = figures[i][figure];
    return vc_bench_median(column, rounds);
}

static bool measure(const row *what, size_t rounds) {
    bench_scene sites;
    double figures[MAX_ROUNDS][FIGURE_COUNT] = {{0}};
    bool is_done = vc_bench_generate(&sites, what->generate, what->site_count, what->corners);
    for (size_t i = 0; is_done && i < rounds; i++) {
        double *round = figures[i];
        is_done = vc_bench_apart(run_ours, round, FIGURE_COUNT, what, &sites) &&
                  vc_bench_apart(run_rival, round, FIGURE_COUNT, what, &sites);
        round[BUILT_RATIO] = round[BUILT] / round[RIVAL];
        round[CERTIFIED_RATIO] = round[CERTIFIED] / round[RIVAL];
    }
    free(sites.xy);
    printf("%-9s %8zu x %-5zu", what->name, what->site_count, what->corners);
    if (is_done)
        printf("%8.3f %10.3f  %-5s %6.3f %8.3f %10.3f %12.4f%% %8.0f %6.0f\n",
               median(figures, rounds, BUILT), median(figures, rounds, CERTIFIED),
               what->rival->name, median(figures, rounds, RIVAL),
               median(figures, rounds, BUILT_RATIO), median(figures, rounds, CERTIFIED_RATIO),
               median(figures, rounds, IN_FLOATING_POINT), median(figures, rounds, BYTES) / 1e6,
               median(figures, rounds, RIVAL_BYTES) / 1e6);
    else
        printf("  failed\n");
    return fflush(stdout) == 0 && is_done;
}

static void print_heading(void) {
    printf("\n\"certified\" includes building. sweep and divide build the scene of segments.\n"
           "Of the ovals, we build the compact diagram.\n");
    printf("%-26s%19s  %12s %19s %13s %15s\n", "", "seconds", "", "ratio to the peer",
           "predicates in", "peak memory, MB");
    printf("%-9s %8s x %-7s%6s %10s  %-12s %8s %10s %13s %8s %6s\n", "scene", "sites", "corners",
           "built", "certified", "peer", "built", "certified", "floating pt.", "ours", "peer");
}

static int usage(void) {
    (void)fputs(
        "Usage: bench [-r ROUNDS] [NAME]...\n"
        "       bench [-r ROUNDS] -f FILE...    compares scenes with random ones, as cliffs does\n"
        "       bench -s    writes the drawing of biarcs and arc-steps, as SVG\n",
        stderr);
    (void)fprintf(stderr, "ROUNDS: 1 to %d\nNAME:", MAX_ROUNDS);
    for (size_t i = 0; i < NAME_COUNT; i++) (void)fprintf(stderr, " %s", name_at(i));
    (void)fputc('\n', stderr);
    return 2;
}

int main(int argc, char **argv) {
    size_t rounds = 5;
    bool has_files = false;
    for (int letter; (letter = getopt(argc, argv, "fr:s")) != -1;) {
        char *end = NULL;
        if (letter == 's') return !vc_bench_write_curves(stdout);
        has_files |= letter == 'f';
        if (letter == 'f') continue;
        if (letter != 'r') return usage();
        rounds = strtoul(optarg, &end, 10);
        if (*end || rounds < 1 || rounds > MAX_ROUNDS) return usage();
    }
    if (has_files) return !vc_bench_scene_files(argv + optind, (size_t)(argc - optind), rounds);
    bool is_named[NAME_COUNT] = {false};
    for (int word = optind; word < argc; word++) {
        size_t i = 0;
        while (i < NAME_COUNT && strcmp(argv[word], name_at(i)) != 0) i++;
        if (i == NAME_COUNT) return usage();
        is_named[i] = true;
    }
    bool has_rows = optind == argc;
    for (size_t i = 0; i < ROW_COUNT; i++) has_rows |= is_named[i];
    printf("Medians of %zu rounds, on one thread unless a table says otherwise.\n", rounds);
    if (has_rows) print_heading();
    bool is_done = true;
    for (size_t i = 0; i < NAME_COUNT; i++) {
        is_done &= fflush(stdout) == 0;
        if (optind < argc && !is_named[i]) continue;
        is_done &= i < ROW_COUNT ? measure(&rows[i], rounds) : studies[i - ROW_COUNT].run(rounds);
    }
    return !is_done;
}
