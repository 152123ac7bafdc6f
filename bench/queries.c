/* The cost of a question, once the indices stand. */
#include "bench/timing.h"

#include <math.h>
#include <stdlib.h>

enum { QUERIES = 100000 };

/* A scene of segments, its space, and points all over it. */
typedef struct {
    bench_scene sites;
    vc_space *space;
    double *xy;
} field;

static bool field_init(field *made, size_t segments, size_t points) {
    vc_scene *scene = NULL;
    vc_error error;
    *made = (field){0};
    bool is_done = vc_bench_generate(&made->sites, vc_bench_segments, segments, 2) &&
                   vc_bench_queries(&made->xy, points, &made->sites) &&
                   !vc_bench_fails(vc_bench_scene(&scene, &made->sites, &error), &error) &&
                   !vc_bench_fails(vc_space_build(&made->space, scene, NULL, &error), &error);
    vc_scene_free(scene);
    return is_done;
}

static void field_clear(field *made) {
    vc_space_free(made->space);
    free(made->sites.xy);
    free(made->xy);
}

/* GEOS rounds, at coordinates of up to 2^25. */
static bool agree(const vc_nearest *found, const bench_tree *tree) {
    for (size_t i = 0; i < QUERIES; i++) {
        if (fabs(found[i].distance - vc_bench_tree_distance(tree, i)) < 1e-6) continue;
        (void)fprintf(stderr, "bench: GEOS has another distance for query %zu\n", i);
        return false;
    }
    return true;
}

static bool race(const vc_finder *finder, bench_tree *tree, const double *xy, vc_nearest *found,
                 size_t rounds) {
    double ours[MAX_ROUNDS], theirs[MAX_ROUNDS], ratios[MAX_ROUNDS];
    for (size_t i = 0; i < rounds; i++) {
        vc_error error;
        double start = vc_bench_clock();
        if (vc_bench_fails(vc_nearest_sites(finder, xy, QUERIES, found, &error), &error))
            return false;
        ours[i] = vc_bench_clock() - start;
        theirs[i] = vc_bench_tree_search(tree);
        if (theirs[i] == 0) return false;
        ratios[i] = theirs[i] / ours[i];
    }
    printf("%10s %10s %13s\n%10.2f %10.2f %13.1f\n", "Vorocert", "GEOS", "times as fast",
           1e6 * vc_bench_median(ours, rounds) / QUERIES,
           1e6 * vc_bench_median(theirs, rounds) / QUERIES, vc_bench_median(ratios, rounds));
    return agree(found, tree);
}

bool vc_bench_nearest(size_t rounds) {
    enum { SEGMENTS = 100000 };
    printf("\nMicroseconds to find the nearest of %d segments, in a batch of %d.\n", SEGMENTS,
           QUERIES);
    field place;
    vc_finder *finder = NULL;
    vc_build_options options = vc_bench_options(NULL, VC_ALGORITHM_INCREMENTAL);
    vc_error error;
    vc_nearest *found = calloc(QUERIES, sizeof *found);
    bool is_ready = field_init(&place, SEGMENTS, QUERIES) && found &&
                    !vc_bench_fails(vc_finder_new(&finder, place.space, &options, &error), &error);
    bench_tree *tree = is_ready ? vc_bench_tree_new(&place.sites, place.xy, QUERIES) : NULL;
    bool is_done = tree && race(finder, tree, place.xy, found, rounds);
    vc_bench_tree_free(tree);
    vc_finder_free(finder);
    field_clear(&place);
    free(found);
    return is_done;
}

/* A planner, and trips between random points for a robot that about half of them let through. */
typedef struct {
    field place;
    vc_planner *planner;
    vc_trip *trips;
    vc_passage *passages;
} course;

static bool choose_radius(course *made) {
    vc_error error;
    double *radii = calloc(QUERIES, sizeof *radii);
    bool is_done = radii && !vc_bench_fails(vc_planner_answer(made->passages, made->planner,
                                                              made->trips, QUERIES, NULL, &error),
                                            &error);
    for (size_t i = 0; is_done && i < QUERIES; i++) radii[i] = made->passages[i].largest_radius;
    double radius = is_done ? round(vc_bench_median(radii, QUERIES)) : 0;
    for (size_t i = 0; i < QUERIES; i++) {
        made->trips[i].radius = radius;
        made->trips[i].has_radius = true;
    }
    free(radii);
    return is_done;
}

/* A segment and its ends are three features. */
static bool course_init(course *made, size_t features) {
    vc_error error;
    made->trips = calloc(QUERIES, sizeof *made->trips);
    made->passages = calloc(QUERIES, sizeof *made->passages);
    if (!made->trips || !made->passages ||
        !field_init(&made->place, (features + 2) / 3, 2 * QUERIES) ||
        vc_bench_fails(vc_planner_build(&made->planner, made->place.space, NULL, &error), &error))
        return false;
    for (size_t i = 0; i < QUERIES; i++) {
        const double *xy = made->place.xy + 4 * i;
        made->trips[i] = (vc_trip){.start = {xy[0], xy[1]}, .goal = {xy[2], xy[3]}};
    }
    return choose_radius(made);
}

static void course_clear(course *made) {
    vc_planner_free(made->planner);
    field_clear(&made->place);
    free(made->trips);
    free(made->passages);
}

static bool time_trips(double *microseconds, const course *on, size_t per_call) {
    vc_error error;
    vc_trip_options options = vc_trip_defaults();
    options.control = &vc_bench_one_thread;
    double start = vc_bench_clock();
    for (size_t i = 0; i < QUERIES; i += per_call)
        if (vc_bench_fails(vc_planner_answer(on->passages + i, on->planner, on->trips + i, per_call,
                                             &options, &error),
                           &error))
            return false;
    *microseconds = 1e6 * (vc_bench_clock() - start) / QUERIES;
    return true;
}

static bool print_trips(const course courses[2], size_t per_call, size_t rounds) {
    double small[MAX_ROUNDS], large[MAX_ROUNDS], ratios[MAX_ROUNDS];
    for (size_t i = 0; i < rounds; i++) {
        if (!time_trips(small + i, courses, per_call) ||
            !time_trips(large + i, courses + 1, per_call))
            return false;
        ratios[i] = large[i] / small[i];
    }
    printf("%-12zu %10.2f %10.2f %8.1f\n", per_call, vc_bench_median(small, rounds),
           vc_bench_median(large, rounds), vc_bench_median(ratios, rounds));
    return true;
}

bool vc_bench_feasibility(size_t rounds) {
    enum { FEW = 10000, MANY = 1000000 };
    printf("\nMicroseconds to tell whether a robot gets through, among so many features.\n"
           "%-12s %10d %10d %8s\n",
           "trips a call", FEW, MANY, "growth");
    course courses[2] = {{.planner = NULL}, {.planner = NULL}};
    bool is_done = course_init(courses, FEW) && course_init(courses + 1, MANY) &&
                   print_trips(courses, QUERIES, rounds) && print_trips(courses, 1, rounds);
    course_clear(courses);
    course_clear(courses + 1);
    return is_done;
}
