/* Degenerate scenes on a small lattice, at the distances that are critical there, against brute
 * force. OFFSET_CASES in the environment asks for more of them. */
#include <math.h>

#include "api/api.h"
#include "tests/offset/judge.h"
#include "tests/split/scenes.h"

enum { PROBES = 40, CASES = 120 };

#define TOLERANCE 0.004

static const char *const distances[] = {
    "0.25", "0.5", "1",     "1.5",  "0.49999999999999999999",  "0.50000000000000000001",  "2.5",
    "0",    "-1",  "-0.25", "-0.5", "-0.49999999999999999999", "-0.50000000000000000001", "-1.5"};
enum { DISTANCE_COUNT = sizeof distances / sizeof *distances };

typedef struct {
    unsigned long number;
    uint64_t seed;
    const vc_scene *scene;
    judge truth;
    const char *subject;
    bool is_rounded;
} trial;

/* Where rounding has parted two borders, it may leave a crack that sampling cannot see. A point
 * inside can then be less deep than it seems. */
static bool is_about(const trial *t, double found, double wanted, double slack) {
    return found <= wanted + slack && (found >= wanted - slack || (t->is_rounded && found < 0));
}

static void fail(const trial *t, const char *what, const char *detail) {
    vc_output *output = NULL;
    bool fails = vc_output_to_memory(&output, "scene.wkt", NULL) ||
                 vc_scene_write(t->scene, output, NULL, NULL) || vc_output_finish(output, NULL);
    cr_expect_fail("case %lu, %s: %s %s\n%s", t->number, t->subject, what, detail,
                   fails ? "" : vc_output_text(output, NULL));
    vc_output_free(output);
}

static place probe(trial *t) {
    double x = (double)random_below(&t->seed, 100003), y = (double)random_below(&t->seed, 100003);
    return (x + I * y) * 1.00037e-4 - 3 * (1 + I);
}

static bool rings_keep_distance(const trial *t, const vc_offsets *offsets, size_t index) {
    vc_offset offset;
    vc_offset_ring ring;
    (void)vc_offsets_offset(offsets, index, &offset, NULL);
    for (size_t r = 0; !vc_offsets_ring(offsets, index, r, &ring, NULL); r++)
        for (size_t i = 0; i < 3 * ring.corner_count; i++) {
            stroke piece = stroke_of_ring(&ring, i / 3);
            double found = judge_distance(&t->truth, stroke_at(&piece, (double)(i % 3) / 3));
            if (offset.distance != 0 &&
                !is_about(t, found, offset.distance, found > 0 ? offset.bound : SPACING))
                return false;
        }
    return true;
}

static void judge_region(trial *t, const GEOSGeometry *region, double distance, bool has_digits) {
    if (!has_digits && !GEOSisValid(region)) {
        char *reason = GEOSisValidReason(region);
        fail(t, "invalid:", reason);
        GEOSFree(reason);
    }
    const GEOSPreparedGeometry *prepared = GEOSPrepare(region);
    for (int i = 0; i < PROBES; i++) {
        place p = probe(t);
        double beyond = judge_distance(&t->truth, p) - distance;
        GEOSGeometry *point = GEOSGeom_createPointFromXY(creal(p), cimag(p));
        bool is_clear =
            fabs(beyond) > SPACING + TOLERANCE && !(t->is_rounded && distance < 0 && beyond < 0);
        if (is_clear && GEOSPreparedIntersects(prepared, point) != (beyond < 0))
            fail(t, "a point is on the wrong side", "");
        GEOSGeom_destroy(point);
    }
    GEOSPreparedGeom_destroy(prepared);
}

static void judge_offsets(trial *t, const vc_space *space) {
    vc_offsets *offsets = NULL;
    vc_error error;
    if (vc_offsets_new(&offsets, space, NULL, NULL)) abort();
    for (size_t i = 0; i < DISTANCE_COUNT; i++)
        if (vc_offsets_add(offsets, t->subject = distances[i], &error)) fail(t, error.message, "");
    vc_output_options options = vc_output_defaults();
    options.tolerance = TOLERANCE;
    options.format = "geojson";
    if (vc_offsets_save(offsets, "/dev/null", &options, &error)) {
        /* Rounding can part one circle into two, which no segments will keep apart. */
        if (!t->is_rounded || !strstr(error.message, "by 0 has arcs")) fail(t, error.message, "");
        vc_offsets_free(offsets);
        return;
    }
    vc_scene *flat = read_back(offsets, "offsets.geojson", TOLERANCE);
    vc_offset offset;
    for (size_t i = 0; !vc_offsets_offset(offsets, i, &offset, NULL); i++) {
        t->subject = offset.exact_distance;
        if (!rings_keep_distance(t, offsets, i)) fail(t, "a ring is at another distance", "");
        GEOSGeometry *region = polygons_of(flat, i);
        vc_offset_ring ring = {0};
        (void)vc_offsets_ring(offsets, i, 0, &ring, NULL);
        judge_region(t, region, offset.distance, offset.distance == 0 && ring.digits);
        GEOSGeom_destroy(region);
    }
    vc_scene_free(flat);
    vc_offsets_free(offsets);
}

/* How far a point is from the balls along a branch, which are sampled. */
static double gap_to(const vc_branch *branch, place p) {
    double least = INFINITY;
    for (size_t i = 0; i < branch->point_count; i++) {
        const double *a = branch->circles + 3 * i, *b = i ? a - 3 : a;
        int steps = 1 + (int)(hypot(b[0] - a[0], b[1] - a[1]) / SPACING);
        for (int step = 0; step < steps; step++) {
            double s = (double)step / steps;
            double x = a[0] + s * (b[0] - a[0]) - creal(p), y = a[1] + s * (b[1] - a[1]) - cimag(p);
            least = fmin(least, sqrt(x * x + y * y) - a[2] - s * (b[2] - a[2]));
        }
    }
    return least;
}

/* Also halfway between points. Sampling misses the border in the tips of cusps. */
static bool radii_are_right(const trial *t, const vc_branch *branch) {
    for (size_t i = 0; i + 1 < 2 * branch->point_count; i++) {
        const double *a = branch->circles + 3 * (i / 2), *b = a + 3 * (i % 2);
        double radius = (a[2] + b[2]) / 2;
        double found = judge_distance(&t->truth, (a[0] + b[0] + I * (a[1] + b[1])) / 2);
        if (radius > TOLERANCE && !is_about(t, found, -radius, SPACING + 2 * TOLERANCE))
            return false;
    }
    return true;
}

/* The balls lie within the polygons and touch their border, and they fill them. */
static void judge_axis(trial *t, const vc_space *space, double prune) {
    vc_axis_options options = vc_axis_defaults();
    options.prune = prune;
    options.tolerance = TOLERANCE;
    vc_axis *axis = NULL;
    vc_error error;
    vc_branch branch;
    t->subject = prune > 0 ? "pruned axis" : "axis";
    if (vc_axis_build(&axis, space, &options, &error)) fail(t, error.message, "");
    for (size_t b = 0; !vc_axis_branch(axis, b, &branch, NULL); b++)
        if (!radii_are_right(t, &branch)) fail(t, "a radius is wrong", "");
    const double *largest = vc_axis_largest_circle(axis);
    for (int i = 0; axis && !t->is_rounded && i < PROBES; i++) {
        place p = probe(t);
        double depth = -judge_distance(&t->truth, p), gap = INFINITY;
        if (depth <= 0) continue;
        for (size_t b = 0; !vc_axis_branch(axis, b, &branch, NULL); b++)
            gap = fmin(gap, gap_to(&branch, p));
        if (gap + depth > prune + 3 * SPACING) fail(t, "an inscribed ball is not covered", "");
        if (!largest || depth > largest[2] + SPACING) fail(t, "there is a larger circle", "");
    }
    vc_axis_free(axis);
}

/* Rounding a turned scene to doubles makes each of its ties a near tie. */
static vc_scene *rounded(const vc_scene *exact) {
    vc_scene *copy = NULL;
    vc_part parts[MOST_PARTS];
    if (vc_scene_new(&copy, NULL)) abort();
    for (size_t site = 0; site < vc_scene_site_count(exact); site++) {
        size_t count = 0;
        while (!vc_scene_part(exact, site, count, parts + count, NULL)) count++;
        if (vc_scene_add_site(copy, parts, count, NULL)) abort();
    }
    return copy;
}

static void run_case(unsigned long number) {
    trial t = {.number = number, .seed = number * 7919 + 1};
    scene drawn;
    scene_init(&drawn, number % 3 ? "4/5 -3/5 1 3/5 4/5 -1/10" : NULL);
    (number % 4 ? scene_fill_arcs : scene_fill)(&drawn, &t.seed, number % 4 ? 4 : 6, 5);
    t.is_rounded = number % 3 == 2;
    vc_scene exact = {drawn.sites}, *copy = t.is_rounded ? rounded(&exact) : NULL;
    t.scene = copy ? copy : &exact;
    judge_init(&t.truth, t.scene);
    vc_space *space = space_of(t.scene);
    judge_offsets(&t, space);
    judge_axis(&t, space, 0);
    judge_axis(&t, space, 0.4);
    vc_space_free(space);
    free(t.truth.border);
    vc_scene_free(copy);
    scene_clear(&drawn);
}

Test(offsets, agree_with_brute_force) {
    const char *wanted = getenv("OFFSET_CASES");
    initGEOS(NULL, NULL);
    for (unsigned long i = wanted ? strtoul(wanted, NULL, 10) : CASES; i--;) run_case(i);
    finishGEOS();
}
