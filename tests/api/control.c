/* Threads change no byte, and a call can be cancelled at any report of its progress. */
#include "tests/api/support.h"

#include <fenv.h>
#include <pthread.h>

static double scattered(uint64_t *state, double span) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(uint64_t)((double)(*state >> 11) * 0x1p-53 * span);
}

typedef enum { POINTS, SEGMENTS, TRIANGLES, DISKS } shape;

/* Disjoint sites, one in each square of a grid that is 100 wide. */
static vc_scene *grid_of(shape kind, size_t count) {
    vc_scene *scene = NULL;
    uint64_t state = count;
    vc_status status = vc_scene_new(&scene, NULL);
    for (size_t i = 0; !status && i < count; i++) {
        size_t column = i % 100, row = i / 100;
        double x = 1000 * (double)column + scattered(&state, 300);
        double y = 1000 * (double)row + scattered(&state, 300), size = 1 + scattered(&state, 300);
        const double xy[] = {x, y, x + size, y + scattered(&state, 300), x, y + 2 * size};
        status = kind == POINTS      ? vc_scene_add_points(scene, xy, 1, NULL)
                 : kind == SEGMENTS  ? vc_scene_add_polyline(scene, xy, 2, NULL)
                 : kind == TRIANGLES ? vc_scene_add_polygon(scene, xy, &(size_t){3}, 1, NULL)
                                     : vc_scene_add_disks(scene, (double[]){x, y, size}, 1, NULL);
    }
    cr_assert_eq(status, VC_OK);
    return scene;
}

static vc_input text_of_scene(vc_output **output, const vc_scene *scene) {
    SUCCEEDS(vc_output_to_memory(output, "scene.wkt", &error));
    SUCCEEDS(vc_scene_write(scene, *output, NULL, &error));
    SUCCEEDS(vc_output_finish(*output, &error));
    return text_input(vc_output_text(*output, NULL), "scene.wkt");
}

typedef enum { DIAGRAM, NEAREST, REGIONS, OFFSETS, AXIS } product;

typedef struct {
    const char *name;
    shape kind;
    unsigned count;
    product made;
    vc_algorithm algorithm;
    const char *distance;
    bool compact;
} job;

static const job jobs[] = {
    {"points", POINTS, 9000, DIAGRAM, VC_ALGORITHM_ALL, "euclidean", false},
    {"segments", SEGMENTS, 2000, DIAGRAM, VC_ALGORITHM_ALL, "euclidean", false},
    {"disks", DISKS, 700, DIAGRAM, VC_ALGORITHM_ALL, "euclidean", false},
    {"l1", SEGMENTS, 500, DIAGRAM, VC_ALGORITHM_ALL, "l1", false},
    {"lp", POINTS, 2000, DIAGRAM, VC_ALGORITHM_ALL, "lp:3", false},
    {"moscow", POINTS, 1500, DIAGRAM, VC_ALGORITHM_ALL, "moscow", false},
    {"composed", POINTS, 2000, DIAGRAM, VC_ALGORITHM_ALL, "composed", false},
    {"compact", TRIANGLES, 1200, DIAGRAM, VC_ALGORITHM_ALL, "euclidean", true},
    {"nearest", SEGMENTS, 600, NEAREST, VC_ALGORITHM_INCREMENTAL, "euclidean", false},
    {"compact nearest", TRIANGLES, 600, NEAREST, VC_ALGORITHM_SWEEP, "euclidean", true},
    {"regions", POINTS, 1500, REGIONS, VC_ALGORITHM_INCREMENTAL, "euclidean", false},
    {"offsets", TRIANGLES, 700, OFFSETS, VC_ALGORITHM_INCREMENTAL, "euclidean", false},
    {"axis", TRIANGLES, 700, AXIS, VC_ALGORITHM_INCREMENTAL, "euclidean", false}};

enum { JOB_COUNT = sizeof jobs / sizeof *jobs };

/* One job from text to text. */
typedef struct {
    vc_input scene, queries;
    vc_build_options build;
    vc_output_options write;
    const vc_control *control;
    vc_output *output;
    vc_error error;
} run;

static vc_status write_nearest(run *r, const vc_space *space) {
    vc_finder *finder = NULL;
    vc_nearest_options options = vc_nearest_defaults();
    options.control = r->control;
    vc_status status = vc_finder_new(&finder, space, &r->build, &r->error);
    if (!status) status = vc_nearest_write(finder, r->queries, r->output, &options, &r->error);
    vc_finder_free(finder);
    return status;
}

static vc_status write_regions(run *r, const vc_space *space) {
    vc_regions *regions = NULL;
    vc_regions_options options = vc_regions_defaults();
    options.control = r->control;
    vc_status status = vc_regions_build(&regions, space, &options, &r->error);
    if (!status) status = vc_regions_write(regions, r->output, &r->write, &r->error);
    vc_regions_free(regions);
    return status;
}

static vc_status write_offsets(run *r, const vc_space *space) {
    vc_offsets *offsets = NULL;
    vc_offsets_options options = vc_offsets_defaults();
    options.control = r->control;
    vc_status status = vc_offsets_new(&offsets, space, &options, &r->error);
    if (!status) status = vc_offsets_add(offsets, "250", &r->error);
    if (!status) status = vc_offsets_write(offsets, r->output, &r->write, &r->error);
    vc_offsets_free(offsets);
    return status;
}

static vc_status write_axis(run *r, const vc_space *space) {
    vc_axis *axis = NULL;
    vc_axis_options options = vc_axis_defaults();
    options.control = r->control;
    vc_status status = vc_axis_build(&axis, space, &options, &r->error);
    if (!status) status = vc_axis_write(axis, r->output, &r->write, &r->error);
    vc_axis_free(axis);
    return status;
}

static vc_status write_product(run *r, product made, const vc_scene *scene) {
    vc_diagram *diagram = NULL;
    vc_space *space = NULL;
    vc_status status = made == DIAGRAM ? vc_diagram_build(&diagram, scene, &r->build, &r->error)
                                       : vc_space_build(&space, scene, &r->build, &r->error);
    if (!status)
        status = made == DIAGRAM   ? vc_diagram_write(diagram, r->output, &r->write, &r->error)
                 : made == NEAREST ? write_nearest(r, space)
                 : made == REGIONS ? write_regions(r, space)
                 : made == OFFSETS ? write_offsets(r, space)
                                   : write_axis(r, space);
    vc_diagram_free(diagram);
    vc_space_free(space);
    return status;
}

/* Leaves the finished text, or the failed output, in r->output. */
static vc_status perform(run *r, const job *what, const vc_control *control) {
    vc_input_options read = vc_input_defaults();
    r->build = vc_build_defaults();
    r->write = vc_output_defaults();
    r->control = read.control = r->build.control = r->write.control = control;
    vc_distance *distance = NULL;
    vc_scene *scene = NULL;
    vc_output_free(r->output);
    SUCCEEDS(vc_output_to_memory(&r->output,
                                 what->made == DIAGRAM   ? "out.json"
                                 : what->made == NEAREST ? "out.csv"
                                                         : "out.wkt",
                                 &error));
    SUCCEEDS(vc_distance_parse(&distance, what->distance, NULL, &error));
    r->build.distance = distance;
    r->build.algorithm = what->algorithm;
    r->build.compact = what->compact;
    vc_status status = vc_scene_read(&scene, r->scene, &read, &r->error);
    if (!status) status = write_product(r, what->made, scene);
    if (!status) status = vc_output_finish(r->output, &r->error);
    vc_scene_free(scene);
    vc_distance_free(distance);
    return status;
}

static void for_each_job(void (*check)(run *r, const job *what)) {
    vc_scene *queries = grid_of(POINTS, 7000);
    vc_output *query_text = NULL;
    run r = {.queries = text_of_scene(&query_text, queries)};
    for (size_t i = 0; i < JOB_COUNT; i++) {
        vc_scene *scene = grid_of(jobs[i].kind, jobs[i].count);
        vc_output *text = NULL;
        r.scene = text_of_scene(&text, scene);
        check(&r, jobs + i);
        vc_output_free(text);
        vc_scene_free(scene);
    }
    vc_output_free(r.output);
    vc_output_free(query_text);
    vc_scene_free(queries);
}

static void check_bytes(run *r, const job *what) {
    cr_assert_eq(perform(r, what, &(vc_control){.threads = 1}), VC_OK, "%s", r->error.message);
    char *alone = strdup(vc_output_text(r->output, NULL));
    for (unsigned threads = 2; threads <= 7; threads += 5) {
        cr_assert_eq(perform(r, what, &(vc_control){.threads = threads}), VC_OK, "%s",
                     r->error.message);
        cr_expect(!strcmp(vc_output_text(r->output, NULL), alone), "%s on %u", what->name, threads);
    }
    free(alone);
}

Test(control, any_number_of_threads_writes_the_same_bytes) {
    for_each_job(check_bytes);
}

typedef struct {
    pthread_t caller;
    size_t reports, last; /* it cancels at report number last */
    size_t first_of[VC_ACTIVITY_WRITE + 1];
    bool is_misled;
} watcher;

static bool watch(void *context, const vc_progress *progress) {
    watcher *w = context;
    w->is_misled |= !pthread_equal(pthread_self(), w->caller) || fegetround() != FE_UPWARD ||
                    (progress->total && progress->done > progress->total) || w->reports >= w->last;
    w->reports++;
    if (!w->first_of[progress->activity]) w->first_of[progress->activity] = w->reports;
    return w->reports < w->last;
}

static vc_status perform_watched(run *r, const job *what, watcher *w, unsigned threads) {
    w->caller = pthread_self();
    (void)fesetround(FE_UPWARD);
    vc_status status =
        perform(r, what, &(vc_control){.threads = threads, .progress = watch, .context = w});
    (void)fesetround(FE_TONEAREST);
    cr_expect(!w->is_misled, "%s", what->name);
    return status;
}

/* On several threads the number of reports varies, so a late one may never come. */
static void cancel_at(run *r, const job *what, size_t report, unsigned threads) {
    watcher w = {.last = report};
    vc_status status = perform_watched(r, what, &w, threads);
    if (threads > 1 && w.reports < report) return;
    cr_expect(status == VC_ERROR_CANCELLED && !strcmp(r->error.message, "cancelled"),
              "%s at report %zu: status %d", what->name, report, (int)status);
}

static void check_cancelling(run *r, const job *what) {
    watcher all = {.last = SIZE_MAX};
    cr_assert_eq(perform_watched(r, what, &all, 1), VC_OK, "%s", r->error.message);
    cr_expect(all.first_of[VC_ACTIVITY_READ] && all.first_of[VC_ACTIVITY_CONSTRUCT] &&
                  all.first_of[VC_ACTIVITY_CERTIFY] &&
                  all.first_of[what->made == DIAGRAM ? VC_ACTIVITY_WRITE : VC_ACTIVITY_QUERY],
              "%s: an activity gave no report", what->name);
    for (size_t activity = 0; activity <= VC_ACTIVITY_WRITE; activity++)
        if (all.first_of[activity]) cancel_at(r, what, all.first_of[activity], 1);
    for (size_t part = 1; part <= 4; part++)
        cancel_at(r, what, all.reports * part / 4, part % 2 ? 3 : 1);
}

Test(control, a_call_is_cancelled_at_any_report) {
    for_each_job(check_cancelling);
}
