/* The filters and the number stages of the questions about disks, at ties and just beside them. */
#include <criterion/criterion.h>

#include "kernel/geometry/apollonius/ball_stages.h"
#include "kernel/geometry/split/disks.h"
#include "tests/split/scenes.h"

/* Directions of length 65, counterclockwise. */
static const long rays[][2] = {{65, 0},    {63, 16},  {52, 39},  {25, 60},   {0, 65},
                               {-33, 56},  {-56, 33}, {-65, 0},  {-60, -25}, {-39, -52},
                               {-16, -63}, {25, -60}, {52, -39}, {63, -16}};
enum { RAYS = sizeof rays / sizeof *rays, ROUNDS = 3000 };

static const char *const maps[] = {NULL, "1/3 0 1/7 0 1/3 -5/11", "1 -1 0 1 1 0",
                                   "1e-9 0 1e12 0 1e-9 0", "3e-200 -4e-200 0 4e-200 3e-200 0"};

typedef struct {
    scene input;
    vc_features features;
    vc_work work;
    vc_apollonius disks;
    uint32_t at[4]; /* each site's disk */
} quartet;

/* Four disks around the origin, counterclockwise. The first three touch one circle, or with
 * is_straight the x axis. The last is nudge units too large to do so. False if two meet. */
static bool lay_out(quartet *q, uint64_t *seed, long nudge, bool is_straight) {
    long scale = 1L << random_below(seed, 46), hole = 20 * scale + random_below(seed, scale);
    long ray = random_below(seed, RAYS), most = 1L << random_below(seed, 46);
    *q = (quartet){0};
    scene_init(&q->input, maps[random_below(seed, sizeof maps / sizeof *maps)]);
    for (long i = 0; i < 4; i++, ray = (ray + 1 + random_below(seed, 3)) % RAYS) {
        long size = 1 + random_below(seed, most < 3 * scale ? most : 3 * scale);
        long x = is_straight ? (i == 2   ? 3
                                : i == 3 ? 2
                                         : i) *
                                   30 * hole
                             : rays[ray][0] * (hole + size);
        long y = is_straight ? -65 * size : rays[ray][1] * (hole + size);
        scene_circle(&q->input, x, y, 65 * size + (i == 3 ? nudge : 0), 0);
    }
    vc_fault fault;
    if (vc_split_disks(&q->features, &q->input.sites, &q->work, &fault) ||
        !q->features.curve_count || !vc_apollonius_init(&q->disks, &q->features, &q->work))
        return false;
    for (uint32_t f = 0; f < 4; f++) q->at[q->features.owners[f]] = f;
    return true;
}

static void put_away(quartet *q) {
    vc_apollonius_clear(&q->disks);
    vc_features_clear(&q->features);
    vc_work_clear(&q->work);
    scene_clear(&q->input);
}

typedef struct {
    unsigned wrong, sure[VC_STAGE_COUNT], unsure[VC_STAGE_COUNT];
} score;

static void note(score *total, int stage, int answer, int truth) {
    total->wrong += answer != VC_UNSURE && answer != truth;
    (answer == VC_UNSURE ? total->unsure : total->sure)[stage]++;
}

/* Sets truth to the exact answer, and holds the other stages against it. */
#define COMPARE(total, truth, predicate, work, ...) \
    do { \
        vc_tower_reset(&(work)->tower); \
        vc_ball_pool_reset(&(work)->balls, VC_BALL_BITS); \
        (truth) = predicate##_exact(work, __VA_ARGS__); \
        note(total, VC_STAGE_DOUBLE, predicate##_bounded(work, __VA_ARGS__), truth); \
        note(total, VC_STAGE_INTERVAL, predicate##_interval(work, __VA_ARGS__), truth); \
        note(total, VC_STAGE_BALL, predicate##_ball(work, __VA_ARGS__), truth); \
    } while (0)

static vc_offset offset(const quartet *q, uint32_t hub, uint32_t disk) {
    return vc_offset_of(&q->disks.geometry, hub, disk);
}

/* The nudge alone tells the clearance, and whether the last disk's own ball is the same. */
static void ask_about_ball(score *stages, score *filters, quartet *q, long nudge) {
    const vc_geometry *geometry = &q->disks.geometry;
    int truth = 0, wanted = (nudge < 0) - (nudge > 0);
    for (int hub = 0; hub < 3; hub++) {
        trio t = from_hub(q->at, hub);
        COMPARE(stages, truth, clearance, &q->work, geometry, t, q->at[3]);
        stages->wrong += truth != wanted;
        note(filters, 0,
             vc_filter_clearance(geometry, offset(q, t.hub, t.b), offset(q, t.hub, t.c),
                                 offset(q, t.hub, q->at[3])),
             wanted);
    }
    trio first = from_hub(q->at, 0), second = {q->at[0], q->at[2], q->at[3]};
    COMPARE(stages, truth, turn, &q->work, geometry, first, second);
    stages->wrong += (truth == 0) != (nudge == 0);
    COMPARE(stages, truth, slope, &q->work, geometry, first, q->at[2], q->at[3]);
    stages->wrong += nudge == 0 && truth != -1;
    COMPARE(stages, truth, distance_order, &q->work, geometry, q->at[0], q->at[1], q->at[3]);
    note(filters, 1,
         vc_filter_distance_order(geometry, offset(q, q->at[0], q->at[1]),
                                  offset(q, q->at[0], q->at[3])),
         truth);
}

/* With a common tangent, one of the two balls of three disks is at infinity. */
static void ask_about_tangent(score *stages, score *filters, quartet *q, long nudge) {
    const vc_geometry *geometry = &q->disks.geometry;
    uint32_t a = q->at[0], b = q->at[2], c = q->at[3];
    int truth = 0, forwards = 0, backwards = 0;
    COMPARE(stages, truth, clearance, &q->work, geometry, (trio){a, b, VC_INFINITY}, c);
    stages->wrong += truth != (nudge < 0) - (nudge > 0);
    COMPARE(stages, forwards, exists, &q->work, geometry, (trio){a, b, c});
    COMPARE(stages, backwards, exists, &q->work, geometry, (trio){a, c, b});
    stages->wrong += backwards != (nudge < 0);
    bool is_sure = vc_filter_one_ball(geometry, offset(q, a, b), offset(q, a, c));
    note(filters, 2, is_sure ? 1 : VC_UNSURE, nudge != 0 && forwards != backwards);
}

Test(disk_predicates, all_stages_agree_on_near_ties) {
    score stages = {0}, filters = {0};
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        quartet q;
        long nudge = random_below(&seed, 3) - 1;
        if (lay_out(&q, &seed, nudge, round % 3 == 0))
            (round % 3 ? ask_about_ball : ask_about_tangent)(&stages, &filters, &q, nudge);
        put_away(&q);
    }
    cr_expect(stages.wrong == 0 && filters.wrong == 0, "%u %u", stages.wrong, filters.wrong);
    for (int i = 0; i < 3; i++)
        cr_expect(stages.sure[i] > 50 && stages.unsure[i] > 50 && filters.sure[i] > 50 &&
                      (i == 1 || filters.unsure[i] > 50),
                  "%d", i);
}

/* From the origin, the first disk is as far as the second, but for the nudge. */
Test(disk_predicates, distances_that_nearly_tie_are_ordered) {
    score filters = {0}, stages = {0};
    uint64_t seed = 2;
    for (int round = 0; round < ROUNDS / 3; round++) {
        quartet q;
        long nudge = random_below(&seed, 3) - 1;
        bool is_laid = lay_out(&q, &seed, nudge, false);
        vc_apollonius_clear(&q.disks);
        vc_features_clear(&q.features);
        scene_circle(&q.input, 0, 0, 1, 0);
        vc_fault fault;
        if (is_laid && !vc_split_disks(&q.features, &q.input.sites, &q.work, &fault) &&
            vc_apollonius_init(&q.disks, &q.features, &q.work)) {
            uint32_t at[5];
            for (uint32_t f = 0; f < 5; f++) at[q.features.owners[f]] = f;
            int truth = 0;
            COMPARE(&stages, truth, distance_order, &q.work, &q.disks.geometry, at[4], at[0],
                    at[3]);
            stages.wrong += truth != nudge;
            note(&filters, 0,
                 vc_filter_distance_order(&q.disks.geometry, offset(&q, at[4], at[0]),
                                          offset(&q, at[4], at[3])),
                 truth);
        }
        put_away(&q);
    }
    cr_expect(!stages.wrong && !filters.wrong && filters.sure[0] > 50 && filters.unsure[0] > 50);
}
