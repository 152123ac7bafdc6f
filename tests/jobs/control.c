/* Threads change no byte, and a call can be cancelled at any report of its progress. */
#include "tests/api/support.h"

#include <fenv.h>
#include <pthread.h>

#include "tests/jobs/jobs.h"
#include "tests/jobs/ledger.h"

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

typedef struct {
    const char *name;
    shape kind;
    unsigned count;
    job what;
} trial;

static const trial trials[] = {
    {"points", POINTS, 9000, {DIAGRAM, "json", VC_ALGORITHM_ALL, NULL, 0}},
    {"segments", SEGMENTS, 2000, {DIAGRAM, "json", VC_ALGORITHM_ALL, NULL, 0}},
    {"disks", DISKS, 700, {DIAGRAM, "json", VC_ALGORITHM_ALL, NULL, 0}},
    {"l1", SEGMENTS, 400, {DIAGRAM, "json", VC_ALGORITHM_ALL, "l1", 0}},
    {"lp", POINTS, 2000, {DIAGRAM, "json", VC_ALGORITHM_ALL, "lp:3", 0}},
    {"moscow", POINTS, 1500, {DIAGRAM, "json", VC_ALGORITHM_ALL, "moscow", 0}},
    {"composed", POINTS, 2000, {DIAGRAM, "json", VC_ALGORITHM_ALL, "composed", 0}},
    {"compact", TRIANGLES, 1200, {DIAGRAM, "json", VC_ALGORITHM_ALL, NULL, COMPACT}},
    {"nearest", SEGMENTS, 600, {NEAREST, "csv", VC_ALGORITHM_INCREMENTAL, NULL, 0}},
    {"compact nearest", TRIANGLES, 600, {NEAREST, "csv", VC_ALGORITHM_SWEEP, NULL, COMPACT}},
    {"regions", POINTS, 1500, {REGIONS, "wkt", VC_ALGORITHM_INCREMENTAL, NULL, 0}},
    {"offsets", TRIANGLES, 700, {OFFSETS, "wkt", VC_ALGORITHM_INCREMENTAL, NULL, 0}},
    {"axis", TRIANGLES, 700, {AXIS, "wkt", VC_ALGORITHM_INCREMENTAL, NULL, 0}}};

static void for_each_trial(void (*check)(const trial *t, job_input input)) {
    vc_scene *queries = grid_of(POINTS, 7000);
    vc_output *query_text = NULL;
    job_input input = {.queries = text_of_scene(&query_text, queries)};
    for (size_t i = 0; i < sizeof trials / sizeof *trials; i++) {
        vc_scene *scene = grid_of(trials[i].kind, trials[i].count);
        vc_output *text = NULL;
        input.scene = text_of_scene(&text, scene);
        check(trials + i, input);
        vc_output_free(text);
        vc_scene_free(scene);
    }
    vc_output_free(query_text);
    vc_scene_free(queries);
}

static void check_bytes(const trial *t, job_input input) {
    static const unsigned threads[] = {1, 2, 7};
    vc_output *outputs[3] = {0};
    for (size_t i = 0; i < 3; i++) {
        input.control = &(vc_control){.threads = threads[i]};
        SUCCEEDS(vc_test_perform(outputs + i, &t->what, &input, &error));
        cr_expect(!strcmp(vc_output_text(outputs[i], NULL), vc_output_text(outputs[0], NULL)),
                  "%s on %u threads", t->name, threads[i]);
    }
    for (size_t i = 0; i < 3; i++) vc_output_free(outputs[i]);
}

Test(control, any_number_of_threads_writes_the_same_bytes) {
    for_each_trial(check_bytes);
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

static vc_status perform_watched(const trial *t, job_input input, watcher *w, unsigned threads) {
    vc_output *output = NULL;
    w->caller = pthread_self();
    input.control = &(vc_control){.threads = threads, .progress = watch, .context = w};
    vc_ledger_open(0);
    (void)fesetround(FE_UPWARD);
    vc_status status = vc_test_perform(&output, &t->what, &input, NULL);
    (void)fesetround(FE_TONEAREST);
    vc_output_free(output);
    cr_expect_eq(vc_ledger_close().unreleased, 0, "%s leaks at report %zu", t->name, w->last);
    cr_expect(!w->is_misled, "%s", t->name);
    return status;
}

/* On several threads the number of reports varies, so a late one may never come. */
static void cancel_at(const trial *t, job_input input, size_t report, unsigned threads) {
    watcher w = {.last = report};
    vc_status status = perform_watched(t, input, &w, threads);
    if (threads > 1 && w.reports < report) return;
    cr_expect_eq(status, VC_ERROR_CANCELLED, "%s at report %zu", t->name, report);
}

static void check_cancelling(const trial *t, job_input input) {
    watcher all = {.last = SIZE_MAX};
    cr_assert_eq(perform_watched(t, input, &all, 1), VC_OK, "%s", t->name);
    cr_expect(all.first_of[VC_ACTIVITY_READ] && all.first_of[VC_ACTIVITY_CONSTRUCT] &&
                  all.first_of[VC_ACTIVITY_CERTIFY] &&
                  all.first_of[t->what.made == DIAGRAM ? VC_ACTIVITY_WRITE : VC_ACTIVITY_QUERY],
              "%s: an activity gave no report", t->name);
    for (size_t activity = 0; activity <= VC_ACTIVITY_WRITE; activity++)
        if (all.first_of[activity]) cancel_at(t, input, all.first_of[activity], 1);
    for (size_t part = 1; part <= 4; part++)
        cancel_at(t, input, all.reports * part / 4, part % 2 ? 3 : 1);
}

Test(control, a_call_is_cancelled_at_any_report) {
    for_each_trial(check_cancelling);
}
