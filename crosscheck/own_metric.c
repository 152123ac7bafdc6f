/* All that is known of a user's metric is its ranges, so a case fails only where they rule the
 * library's answer out. */
#include "crosscheck/own_metric.h"

#include <math.h>
#include <stdlib.h>

enum { PLACES = 16, FEW_SITES = 12 };

/* Sites are within REACH of the origin on each axis, and regions are cut off at CLIP. */
#define REACH 4.0
#define CLIP 5.0
#define TOLERANCE 1e-3

/* ---- The scene ---- */

/* The power of two that brings the greatest coordinate, which is not negative, near to REACH. */
static long octaves_of(const vc_drawing *drawing) {
    mpq_srcptr most = vc_drawing_coordinate(drawing, 0);
    for (size_t i = 0; i < 2 * drawing->count; i++)
        if (mpq_cmp(vc_drawing_coordinate(drawing, i), most) > 0)
            most = vc_drawing_coordinate(drawing, i);
    return 1 + (long)mpz_sizeinbase(mpq_denref(most), 2) -
           (long)mpz_sizeinbase(mpq_numref(most), 2);
}

static void move_to_corner(vc_drawing *drawing, size_t axis) {
    size_t least = axis;
    for (size_t i = axis; i < 2 * drawing->count; i += 2)
        if (mpq_cmp(vc_drawing_coordinate(drawing, i), vc_drawing_coordinate(drawing, least)) < 0)
            least = i;
    vc_drawing_move_origin(drawing, least);
}

static double any_within(vc_dice *dice, double reach) {
    return reach * (ldexp((double)(vc_dice_bits(dice) >> 11), -52) - 1);
}

/* One scene in 16 keeps its ties. The others keep their rows, their columns or neither. Points that
 * are closer than the grid become one, and are nudged alike. */
static void fit(vc_drawing *drawing, uint64_t key) {
    vc_dice dice = {vc_case_key(key, 1)};
    int kind = vc_dice_roll(&dice, 0, 15);
    double nudge = ldexp(1, -vc_dice_roll(&dice, 2, 16));
    const bool moves[2] = {kind == 1 || kind > 2, kind > 1};
    if (!drawing->count) return;
    for (size_t axis = 0; axis < 2; axis++) move_to_corner(drawing, axis);
    long octaves = octaves_of(drawing);
    for (size_t i = 0; i < drawing->count; i++) {
        mpq_t *xy = drawing->corners[i].xy;
        double steps[2];
        for (int axis = 0; axis < 2; axis++) {
            vc_rational_scale(xy[axis], 2, octaves + 24);
            steps[axis] = floor(mpq_get_d(xy[axis]));
        }
        vc_dice own = {vc_case_key(key + (uint64_t)steps[0], (uint64_t)steps[1])};
        for (int axis = 0; axis < 2; axis++)
            mpq_set_d(xy[axis], 0x1.8p-24 * steps[axis] - (REACH - 1) +
                                    (moves[axis] ? any_within(&own, nudge) : 0));
    }
}

/* ---- The brute force ---- */

typedef struct {
    const vc_metric_callbacks *metric;
    vc_space *space;
    const vc_diagram *diagram;
    size_t count; /* of distinct points */
    double *xy;
    size_t *points; /* per site */
    vc_dice dice;
    vc_finding *finding;
} hearing;

static void take_points(hearing *h) {
    vc_feature feature;
    for (; !vc_diagram_feature(h->diagram, h->count, &feature, NULL); h->count++) {
        h->xy[2 * h->count] = feature.x;
        h->xy[2 * h->count + 1] = feature.y;
        for (size_t i = 0; i < feature.site_count; i++) h->points[feature.sites[i]] = h->count;
    }
}

static vc_range distance_to(const hearing *h, const vc_range box[2], size_t point) {
    return h->metric->distance(h->metric->context, box, h->xy + 2 * point);
}

/* The range of the least distance from within a box to a point that is not among those skipped. */
static vc_range least_distance(const hearing *h, const vc_range box[2], const size_t *skipped,
                               size_t skipped_count) {
    vc_range least = {HUGE_VAL, HUGE_VAL};
    for (size_t point = 0; point < h->count; point++) {
        bool counts = true;
        for (size_t i = 0; i < skipped_count; i++) counts &= skipped[i] != point;
        if (!counts) continue;
        vc_range own = distance_to(h, box, point);
        least = (vc_range){own.low >= 0 ? fmin(least.low, own.low) : 0, fmin(least.high, own.high)};
    }
    return least;
}

static bool is_ruled_out(const hearing *h, const double place[2], double slack, size_t point) {
    const vc_range box[2] = {{place[0] - slack, place[0] + slack},
                             {place[1] - slack, place[1] + slack}};
    return distance_to(h, box, point).low > least_distance(h, box, NULL, 0).high;
}

/* Whether a vertex lists the three in this cyclic order, and no others. */
static bool is_listed(const hearing *h, const size_t three[3]) {
    vc_vertex vertex;
    for (size_t v = 0; !vc_diagram_vertex(h->diagram, v, &vertex, NULL); v++)
        for (size_t i = 0; vertex.feature_count == 3 && i < 3; i++)
            if (vertex.features[i] == three[0] && vertex.features[(i + 1) % 3] == three[1] &&
                vertex.features[(i + 2) % 3] == three[2])
                return true;
    return false;
}

/* The exhaustive certifier finds a vertex too many. This finds one too few. */
static vc_verdict check_balls(const hearing *h) {
    size_t n = h->count;
    for (size_t i = 0; n <= FEW_SITES && i < n * n * n; i++) {
        const size_t three[3] = {i % n, i / n % n, i / n / n};
        vc_metric_ball ball = {0};
        if (three[0] >= three[1] || three[0] >= three[2] || three[1] == three[2] ||
            h->metric->vertex(h->metric->context, h->xy + 2 * three[0], h->xy + 2 * three[1],
                              h->xy + 2 * three[2], &ball) != VC_REPLY_YES)
            continue;
        if (least_distance(h, ball.centre, three, 3).low > ball.radius.high && !is_listed(h, three))
            return vc_finding_fail(h->finding, "ball",
                                   "the empty ball at (%.17g %.17g) is no vertex",
                                   ball.centre[0].low, ball.centre[1].low);
    }
    return VC_CASE_PASSES;
}

/* Anywhere, or near a vertex. */
static void choose_place(double place[2], hearing *h) {
    size_t count = vc_diagram_vertex_count(h->diagram);
    vc_vertex vertex = {0};
    bool is_near = count && vc_dice_one_in(&h->dice, 2) &&
                   !vc_diagram_vertex(h->diagram, vc_dice_bits(&h->dice) % count, &vertex, NULL) &&
                   fmax(fabs(vertex.x), fabs(vertex.y)) < REACH;
    double reach = is_near ? ldexp(1, -vc_dice_roll(&h->dice, 2, 16)) : CLIP - TOLERANCE;
    place[0] = (is_near ? vertex.x : 0) + any_within(&h->dice, reach);
    place[1] = (is_near ? vertex.y : 0) + any_within(&h->dice, reach);
}

static vc_verdict check_answer(const hearing *h, const double place[2], vc_nearest found) {
    size_t point = h->points[found.site];
    vc_range range =
        distance_to(h, (const vc_range[]){{place[0], place[0]}, {place[1], place[1]}}, point);
    if (!is_ruled_out(h, place, 0, point) && range.low <= found.distance &&
        found.distance <= range.high)
        return VC_CASE_PASSES;
    return vc_finding_fail(h->finding, "nearest",
                           "site %zu is not nearest to (%.17g %.17g) and %.17g away", found.site,
                           place[0], place[1], found.distance);
}

static vc_verdict check_nearest(hearing *h) {
    double places[2 * PLACES];
    vc_nearest found[PLACES];
    for (size_t i = 0; i < PLACES; i++) choose_place(places + 2 * i, h);
    vc_finder *finder = NULL;
    vc_error error;
    vc_status status = vc_finder_new(&finder, h->space, NULL, &error);
    if (!status) status = vc_nearest_sites(finder, places, PLACES, found, &error);
    vc_finder_free(finder);
    vc_verdict verdict = vc_finding_of_call(h->finding, "nearest", status, &error);
    for (size_t i = 0; !status && !verdict && i < PLACES; i++)
        verdict = check_answer(h, places + 2 * i, found[i]);
    return verdict;
}

/* Two regions that share a link judge it alike, as its lower end always comes first. */
static bool holds(const vc_regions *regions, size_t site, const double place[2]) {
    bool is_odd = false;
    vc_part ring;
    for (size_t index = 0; !vc_regions_ring(regions, site, index, &ring, NULL); index++)
        for (size_t i = 0; i + 1 < ring.corner_count; i++) {
            bool rises = ring.xy[2 * i + 1] < ring.xy[2 * i + 3];
            const double *low = ring.xy + 2 * (i + !rises), *high = ring.xy + 2 * (i + rises);
            is_odd ^=
                low[1] <= place[1] && place[1] < high[1] &&
                (high[0] - low[0]) * (place[1] - low[1]) > (high[1] - low[1]) * (place[0] - low[0]);
        }
    return is_odd;
}

static vc_verdict check_owners(const hearing *h, const vc_regions *regions, const double place[2]) {
    int owners = 0;
    bool is_wrong = false;
    for (size_t site = 0; site < vc_regions_count(regions); site++) {
        if (!holds(regions, site, place)) continue;
        owners++;
        is_wrong |= is_ruled_out(h, place, 2 * TOLERANCE, h->points[site]);
    }
    if (owners == 1 && !is_wrong) return VC_CASE_PASSES;
    return vc_finding_fail(h->finding, "regions", "(%.17g %.17g) is in %d regions%s", place[0],
                           place[1], owners, is_wrong ? ", and nearer to another site" : "");
}

static vc_verdict check_regions(hearing *h) {
    vc_regions_options options = vc_regions_defaults();
    options.box = (const double[]){-CLIP, -CLIP, CLIP, CLIP};
    options.tolerance = TOLERANCE;
    vc_regions *regions = NULL;
    vc_error error;
    vc_status status = vc_regions_build(&regions, h->space, &options, &error);
    vc_verdict verdict = vc_finding_of_call(h->finding, "regions", status, &error);
    for (size_t i = 0; !verdict && i < PLACES; i++) {
        double place[2];
        choose_place(place, h);
        verdict = check_owners(h, regions, place);
    }
    vc_regions_free(regions);
    return verdict;
}

static vc_verdict check_space(hearing *h, const vc_setting *setting, uint64_t key) {
    h->diagram = vc_space_diagram(h->space);
    take_points(h);
    vc_verdict verdict = vc_setting_has(setting, VC_TEST_BALL) ? check_balls(h) : VC_CASE_PASSES;
    h->dice.state = vc_case_key(key, 2);
    if (!verdict && vc_setting_has(setting, VC_TEST_NEAREST)) verdict = check_nearest(h);
    h->dice.state = vc_case_key(key, 3);
    if (!verdict && vc_setting_has(setting, VC_TEST_REGIONS)) verdict = check_regions(h);
    return verdict;
}

static vc_verdict check_queries(const vc_own_metric *subject, const vc_drawing *drawing,
                                uint64_t key, vc_finding *finding) {
    const vc_setting *setting = subject->library.setting;
    hearing h = {.metric = subject->callbacks,
                 .xy = calloc(2 * drawing->count, sizeof *h.xy),
                 .points = calloc(drawing->count, sizeof *h.points),
                 .finding = finding};
    vc_scene *scene = NULL;
    vc_verdict verdict =
        h.xy && h.points ? vc_judge_scene(&scene, drawing, finding) : vc_finding_no_memory(finding);
    vc_build_options options = vc_setting_options(setting, setting->distance);
    vc_error error;
    if (!verdict)
        verdict = vc_finding_of_call(finding, "space",
                                     vc_space_build(&h.space, scene, &options, &error), &error);
    if (!verdict && h.xy && h.points) verdict = check_space(&h, setting, key);
    vc_space_free(h.space);
    vc_scene_free(scene);
    free(h.xy);
    free(h.points);
    return verdict;
}

static vc_verdict test_metric(void *context, const vc_drawing *drawing, uint64_t key,
                              vc_finding *finding) {
    vc_own_metric *subject = context;
    vc_judge library = vc_judge_library(&subject->library);
    vc_drawing fitted = {.lacks_memory = drawing->lacks_memory};
    vc_drawing_append(&fitted, drawing, 0, drawing->count);
    fit(&fitted, key);
    vc_verdict verdict = library.test(library.context, &fitted, key, finding);
    if (!verdict && fitted.count && subject->library.setting->tests & VC_QUERY_TESTS)
        verdict = check_queries(subject, &fitted, key, finding);
    vc_drawing_clear(&fitted);
    return verdict;
}

vc_judge vc_judge_own_metric(vc_own_metric *subject) {
    return (vc_judge){.test = test_metric, .adapt = vc_drawing_make_points, .context = subject};
}
