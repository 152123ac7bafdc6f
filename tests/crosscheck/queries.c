/* Planted faults in regions, nearest sites, plans, offsets and balls: each check must see its own.
 */
#include <math.h>

#include "crosscheck/queries.h"
#include "crosscheck/shrink.h"
#include "tests/crosscheck/support.h"

static const char *const yard = "LINESTRING (38 0, 0 0, 0 70, 90 70, 90 0, 40 0) POINT (0 70)"
                                "POLYGON ((9 9, 30 9, 9 35, 9 9)) POINT (60 44) POINT (60 44)";

static const char *const round_yard =
    "CIRCULARSTRING (3 -50, 0 50, -3 -50) POINT (0 50)"
    "CURVEPOLYGON (CIRCULARSTRING (-30 0, -20 9, -10 0, -20 -5, -30 0))"
    "CIRCULARSTRING (20 1, 30 2, 20 1) CIRCULARSTRING (20 1, 30 2, 20 1)";

static enum {
    NO_FAULT,
    WRONG_SITE,
    WRONG_DISTANCE,
    WRONG_FOOT,
    LOST_TIE,
    EXTRA_TIE,
    REFUSED_REGIONS,
    REFUSED_CLIP,
    IGNORED_CLIP,
    SHIFTED_SITES,
    EARLY_LIMIT,
    IGNORED_RADIUS,
    OPEN_AT_A_TIE,
    WRONG_LARGEST,
    REFUSED_FILE,
    WIDE_OFFSET,
    LOST_NECK,
    SHALLOW_INSET,
    LOST_INSET,
    SMALL_BALL,
    WRONG_CONTACT,
    LARGE_BALL
} fault;

static vc_status refuse(vc_status status, vc_error *error) {
    *error = (vc_error){.status = status, .cause = "planted"};
    return status;
}

static double two_ulps_above(double value) {
    return nextafter(nextafter(value, INFINITY), INFINITY);
}

static vc_status nearest(const vc_finder *finder, const char *const *xy, size_t count,
                         vc_nearest *results, vc_error *error) {
    vc_status status = vc_nearest_sites_exact(finder, xy, count, results, error);
    for (vc_nearest *result = results; result < results + count; result++) {
        if (fault == WRONG_SITE && result->site == 3) result->site = 4;
        if (fault == WRONG_FOOT) result->y = two_ulps_above(result->y);
        if (fault == WRONG_DISTANCE && result->distance > 0)
            result->distance = two_ulps_above(result->distance);
    }
    return status;
}

static vc_status ties(const vc_finder *finder, const char *x, const char *y, vc_nearest *results,
                      size_t room, size_t *count, vc_error *error) {
    vc_status status = vc_nearest_ties_exact(finder, x, y, results, room, count, error);
    if (fault == LOST_TIE && *count > 1) --*count;
    if (fault == EXTRA_TIE) ++*count;
    return status;
}

/* The regions of the scene with one more site before the others. */
static vc_status shift_sites(vc_regions **made, const vc_space *space, vc_error *error) {
    vc_drawing drawing = {0};
    vc_drawing_add(&drawing, 0, 0);
    (void)vc_drawing_from_scene(&drawing, vc_space_scene(space));
    vc_scene *scene = NULL;
    vc_space *other = NULL;
    vc_status status = vc_drawing_to_scene(&scene, &drawing);
    if (!status) status = vc_space_build(&other, scene, NULL, error);
    if (!status) status = vc_regions_build(made, other, NULL, error);
    vc_space_free(other);
    vc_scene_free(scene);
    vc_drawing_clear(&drawing);
    return status;
}

static vc_status regions(vc_regions **made, const vc_space *space,
                         const vc_regions_options *options, vc_error *error) {
    if (fault == REFUSED_REGIONS) return refuse(VC_ERROR_NO_VERDICT, error);
    if (fault == REFUSED_CLIP && options) return refuse(VC_ERROR_INPUT, error);
    if (fault == SHIFTED_SITES && !options) return shift_sites(made, space, error);
    return vc_regions_build(made, space, fault == IGNORED_CLIP ? NULL : options, error);
}

static vc_status answer(vc_passage *passage, const vc_planner *planner, const vc_trip *trip,
                        size_t count, const vc_trip_options *options, vc_error *error) {
    vc_status status = vc_planner_answer(passage, planner, trip, count, options, error);
    if (passage->largest_radius == 0) return status;
    if (fault == OPEN_AT_A_TIE && trip->radius == passage->largest_radius)
        passage->reachable = true;
    if (fault == WRONG_LARGEST) passage->largest_radius = two_ulps_above(passage->largest_radius);
    return status;
}

static vc_status plan(vc_plan **made, const vc_planner *planner, const vc_trip *trip,
                      const vc_trip_options *options, vc_error *error) {
    if (fault == EARLY_LIMIT) return refuse(VC_ERROR_LIMIT, error);
    vc_trip own = *trip;
    if (fault == IGNORED_RADIUS) own.radius = 0;
    return vc_planner_plan(made, planner, &own, options, error);
}

static vc_status read_plan(vc_plan **made, vc_input input, const vc_scene *scene,
                           const vc_certify_options *options, vc_error *error) {
    return fault == REFUSED_FILE ? refuse(VC_REFUTED, error)
                                 : vc_plan_read(made, input, scene, options, error);
}

static vc_status offset(vc_offsets *offsets, const char *distance, vc_error *error) {
    double by = strtod(distance, NULL), wrong = by;
    if (fault == WIDE_OFFSET && by > 0) wrong = by * (1 + 1e-9);
    if (fault == LOST_NECK && by > 0) wrong = by * (1 - 1e-14);
    if (fault == SHALLOW_INSET && by < 0) wrong = by / 100;
    if (fault == LOST_INSET && by < 0) wrong = -1000;
    char text[32];
    (void)snprintf(text, sizeof text, "%.17g", wrong);
    return vc_offsets_add(offsets, wrong == by ? distance : text, error);
}

/* The large ball is a true one of the first two sites, and meets the third. */
static vc_status ball(const vc_diagram *diagram, vc_smallest_ball *result, vc_error *error) {
    vc_status status = vc_diagram_smallest_ball(diagram, result, error);
    if (fault == SMALL_BALL) result->radius *= 1 - 1e-9;
    if (fault == WRONG_CONTACT) result->sites[1] = 2;
    if (fault == LARGE_BALL) *result = (vc_smallest_ball){0, 3, 5, 2, {0, 1}};
    return status;
}

static vc_query_subject faulty = {vc_settings, regions,   nearest, ties, answer,
                                  plan,        read_plan, offset,  ball};

/* The check that fails first, under any of a few keys. */
static const char *check_failed_on(const char *wkt) {
    vc_judge judge = vc_judge_queries(&faulty);
    vc_drawing drawing = drawing_of(wkt);
    vc_finding finding = {.check = "none"};
    for (uint64_t key = 0; key < 8; key++)
        if (judge.test(judge.context, &drawing, key, &finding)) break;
    vc_drawing_clear(&drawing);
    return finding.check;
}

Test(queries, each_check_sees_its_own_fault) {
    static const char *const checks[] = {
        [NO_FAULT] = "none",         [WRONG_SITE] = "nearest",      [WRONG_DISTANCE] = "nearest",
        [WRONG_FOOT] = "nearest",    [LOST_TIE] = "ties",           [EXTRA_TIE] = "ties",
        [REFUSED_CLIP] = "regions",  [REFUSED_REGIONS] = "regions", [IGNORED_CLIP] = "regions",
        [SHIFTED_SITES] = "regions", [EARLY_LIMIT] = "plan",        [IGNORED_RADIUS] = "plan",
        [OPEN_AT_A_TIE] = "answer",  [WRONG_LARGEST] = "answer",    [REFUSED_FILE] = "plan file",
        [WIDE_OFFSET] = "offsets",   [LOST_NECK] = "offsets",       [SHALLOW_INSET] = "offsets",
        [LOST_INSET] = "offsets"};
    for (fault = NO_FAULT; fault <= LOST_INSET; fault++)
        for (int is_round = 0; is_round < 2; is_round++) {
            const char *found = check_failed_on(is_round ? round_yard : yard);
            cr_expect_str_eq(found, checks[fault], "fault %d in yard %d: %s", (int)fault, is_round,
                             found);
        }
}

Test(queries, a_wrong_smallest_ball_is_seen) {
    const char *const wkt = "POINT (-4 0) POINT (4 0) POINT (0 1)";
    faulty.setting = vc_setting_find(VC_DISTANCE_EUCLIDEAN, false, true);
    cr_expect_str_eq(check_failed_on(wkt), "none");
    for (fault = SMALL_BALL; fault <= LARGE_BALL; fault++)
        cr_expect_str_eq(check_failed_on(wkt), "ball", "fault %d", (int)fault);
}

Test(queries, a_limit_is_no_failure_at_an_extreme_scale) {
    fault = EARLY_LIMIT;
    cr_expect_str_eq(check_failed_on("MULTIPOINT (0 0, 1e305 0)"), "none");
}

Test(queries, a_lost_tie_shrinks_to_two_sites) {
    fault = LOST_TIE;
    vc_judge judge = vc_judge_queries(&faulty);
    vc_drawing drawing = drawing_of(yard);
    vc_finding finding;
    cr_assert_eq(judge.test(judge.context, &drawing, 0, &finding), VC_CASE_FAILS);
    cr_expect(vc_shrink(&drawing, &finding, &judge, 0, INFINITY));
    expect_wkt(&drawing, "POINT (0 0)\nPOINT (0 0)\n");
}

static vc_verdict count_call(void *calls, const vc_drawing *drawing, uint64_t key,
                             vc_finding *finding) {
    (void)drawing, (void)key, (void)finding;
    ++*(int *)calls;
    return VC_CASE_PASSES;
}

Test(queries, come_once_in_a_period) {
    int always = 0, sometimes = 0;
    vc_judge_pair pair = {{count_call, NULL, &always}, {count_call, NULL, &sometimes}, 8};
    vc_judge judge = vc_judge_both(&pair);
    for (uint64_t key = 0; key < 24; key++) (void)judge.test(judge.context, NULL, key, NULL);
    cr_expect(always == 24 && sometimes == 3);
}
