/* The table of settings, and the names of the checks. */
#include "crosscheck/settings.h"

#include "crosscheck/convex.h"

enum {
    INCREMENTAL = 1 << VC_ALGORITHM_INCREMENTAL,
    SWEEP = 1 << VC_ALGORITHM_SWEEP,
    DIVIDE = 1 << VC_ALGORITHM_DIVIDE,
    AGAINST_FULL = 1 << VC_TEST_BRANCHES | 1 << VC_TEST_EXPANSION,
    NEAREST = 1 << VC_TEST_NEAREST,
    REGIONS = 1 << VC_TEST_REGIONS,
    PLANS = 1 << VC_TEST_PLANS,
    OFFSETS = 1 << VC_TEST_OFFSETS,
    BALL = 1 << VC_TEST_BALL,
    COMMON = INCREMENTAL | SWEEP | 1 << VC_TEST_FILE | 1 << VC_TEST_SYMMETRY
};

static void make_convex(void *context, vc_drawing *drawing) {
    (void)context;
    vc_drawing_make_convex(drawing);
}

/* In a compact diagram, a repeated point's cell would not follow a new order of the sites. */
static void keep_repeats(void *context, vc_drawing *drawing) {
    (void)context;
    vc_drawing_make_convex_with_repeats(drawing);
}

#define FARTHEST(distance, is_compact, motion) \
    { \
        .type = (distance), .compact = (is_compact), .farthest = true, \
        .family = VC_FAMILY_FARTHEST, .adapt = (is_compact) ? make_convex : keep_repeats, \
        .tests = COMMON | (is_compact) << VC_TEST_BRANCHES | NEAREST | REGIONS | BALL, \
        .choose_motion = (motion) \
    }

const vc_setting vc_settings[] = {
    {.type = VC_DISTANCE_EUCLIDEAN,
     .family = VC_FAMILY_ANY,
     .tests = COMMON | DIVIDE | NEAREST | REGIONS | PLANS | OFFSETS,
     .choose_motion = vc_motion_choose},
    {.type = VC_DISTANCE_CONVEX,
     .family = VC_FAMILY_LINEAR,
     .tests = COMMON | DIVIDE | NEAREST | REGIONS | PLANS,
     .choose_motion = vc_motion_choose_direct},
    {.type = VC_DISTANCE_EUCLIDEAN,
     .compact = true,
     .family = VC_FAMILY_CONVEX,
     .adapt = make_convex,
     .tests = COMMON | AGAINST_FULL | NEAREST | REGIONS | PLANS,
     .choose_motion = vc_motion_choose},
    {.type = VC_DISTANCE_CONVEX,
     .compact = true,
     .family = VC_FAMILY_CONVEX,
     .adapt = make_convex,
     .tests = COMMON | AGAINST_FULL | NEAREST | REGIONS | PLANS,
     .choose_motion = vc_motion_choose_direct},
    {.type = VC_DISTANCE_OFFSET,
     .family = VC_FAMILY_CONVEX,
     .adapt = make_convex,
     .tests = COMMON | NEAREST | REGIONS,
     .choose_motion = vc_motion_choose_direct},
    {.type = VC_DISTANCE_OFFSET,
     .compact = true,
     .family = VC_FAMILY_CONVEX,
     .adapt = make_convex,
     .tests = COMMON | 1 << VC_TEST_BRANCHES | NEAREST,
     .choose_motion = vc_motion_choose_direct},
    FARTHEST(VC_DISTANCE_EUCLIDEAN, false, vc_motion_choose),
    FARTHEST(VC_DISTANCE_EUCLIDEAN, true, vc_motion_choose),
    FARTHEST(VC_DISTANCE_CONVEX, false, vc_motion_choose_direct),
    FARTHEST(VC_DISTANCE_CONVEX, true, vc_motion_choose_direct),
    FARTHEST(VC_DISTANCE_OFFSET, false, vc_motion_choose_direct),
    FARTHEST(VC_DISTANCE_OFFSET, true, vc_motion_choose_direct),
    {.type = VC_DISTANCE_LP,
     .family = VC_FAMILY_POINTS,
     .adapt = vc_drawing_make_points,
     .tests = COMMON | NEAREST | REGIONS,
     .choose_motion = vc_motion_choose_upright,
     .gauge = vc_gauge_lp},
    {.type = VC_DISTANCE_MOSCOW,
     .family = VC_FAMILY_POINTS,
     .adapt = vc_drawing_make_points,
     .tests = COMMON | NEAREST | REGIONS,
     .choose_motion = vc_motion_choose_central,
     .gauge = vc_gauge_moscow,
     .precedes = vc_precedes_moscow},
    {.type = VC_DISTANCE_COMPOSED,
     .family = VC_FAMILY_POINTS,
     .adapt = vc_drawing_make_points,
     .tests = COMMON | NEAREST | REGIONS,
     .choose_motion = vc_motion_choose_axial,
     .gauge = vc_gauge_composed,
     .precedes = vc_precedes_composed},
    {.type = VC_DISTANCE_CUSTOM,
     .family = VC_FAMILY_POINTS,
     .adapt = vc_drawing_make_points,
     .tests = INCREMENTAL | SWEEP | 1 << VC_TEST_FILE | NEAREST | REGIONS | BALL},
};

const vc_setting *vc_setting_find(vc_distance_type type, bool compact, bool farthest) {
    for (size_t i = 0; i < sizeof vc_settings / sizeof *vc_settings; i++) {
        const vc_setting *row = vc_settings + i;
        if (row->type == type && row->compact == compact && row->farthest == farthest) return row;
    }
    return NULL;
}

const char *vc_test_name(unsigned test) {
    static const char *const names[VC_TEST_COUNT] = {
        "incremental", "sweep",   "divide",  "file",  "symmetry", "branches",
        "expansion",   "nearest", "regions", "plans", "offsets",  "ball"};
    return names[test];
}

vc_build_options vc_setting_options(const vc_setting *setting, const vc_distance *distance) {
    vc_build_options options = vc_build_defaults();
    options.distance = distance;
    options.compact = setting->compact;
    options.farthest = setting->farthest;
    for (vc_algorithm algorithm = VC_ALGORITHM_ALL; algorithm-- > 0;)
        if (vc_setting_has(setting, algorithm)) options.algorithm = algorithm;
    return options;
}
