/* Offsets and axes whose answers are known, most of them at critical distances. */
#include <math.h>

#include "tests/offset/judge.h"

#define PI 3.14159265358979323846
#define BOX "POLYGON ((0 0, 10 0, 10 4, 0 4, 0 0))"
#define DISK "CURVEPOLYGON (CIRCULARSTRING (3 4, -3 -4, 3 4))"
#define WASHER "CURVEPOLYGON (CIRCULARSTRING (5 0, -5 0, 5 0), CIRCULARSTRING (0 1, 0 -1, 0 1))"
#define CRESCENT "CURVEPOLYGON (CIRCULARSTRING (0 5, 0 -5, 0 5), CIRCULARSTRING (0 1, 0 3, 0 1))"
#define SLOT \
    "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 0 6), CIRCULARSTRING (0 6, 1 7, 2 6), (2 6, 2 0), " \
    "CIRCULARSTRING (2 0, 1 -1, 0 0)))"
#define LENS "CURVEPOLYGON (CIRCULARSTRING (-4 0, 0 -2, 4 0, 0 2, -4 0))"
/* Two rooms of 4 by 4, and a corridor of width 2. */
#define ROOMS "POLYGON ((0 0, 4 0, 4 1, 8 1, 8 0, 12 0, 12 4, 8 4, 8 3, 4 3, 4 4, 0 4, 0 0))"
#define HOURGLASS "POLYGON ((-4 -4, 0 -1, 4 -4, 4 4, 0 1, -4 4, -4 -4))"
#define FRAME "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2))"
#define PAIR "MULTIPOINT (0 0, 0.6 0.8)"
#define FOUR "MULTIPOINT (0 0, 2 0, 2 2, 0 2)"

/* S is a shell and H a hole, each with its numbers of segments and of arcs. An area of 0 is not
 * tested. */
static const struct {
    const char *wkt, *distance, *rings;
    double area;
} offsets_known[] = {
    {BOX, "1", "S4+4", 68 + PI},
    {BOX, "-1", "S4+0", 16},
    {BOX, "0", "S4+0", 40},
    {BOX, "-1.999999999999", "S4+0", 0},
    {BOX, "-1.99999999999999999999", "S4+0", 0},
    {BOX, "-2", "", 0},
    {BOX, "1e290", "S0+4", 0},
    {"POLYGON ((0 0, 3 0, 10 0, 10 4, 0 4, 0 1, 0 0))", "-1", "S4+0", 16},
    {"POLYGON ((0 0, 4e-200 0, 4e-200 4e-200, 0 4e-200, 0 0))", "-1e-200", "S4+0", 0},
    {"POLYGON ((0 0, 4e200 0, 4e200 4e200, 0 4e200, 0 0))", "1e200", "S4+4", 0},
    {"POINT EMPTY", "1", "", 0},
    {"POINT (0 0)", "2", "S0+2", 4 * PI},
    {"POINT (0 0)", "-2", "", 0},
    {"LINESTRING (0 0, 3 4, 6 8)", "1", "S2+2", 20 + PI},
    {"LINESTRING (0 0, 6 0, 6 6, 0 6, 0 0)", "1", "S4+4 H4+0", 44 + PI},
    {"CIRCULARSTRING (-2 0, 0 2, 2 0)", "1", "S0+4", 5 * PI},
    {"CIRCULARSTRING (-2 0, 0 2, 2 0)", "2", "S0+3", 12 * PI},
    {DISK, "1", "S0+2", 36 * PI},
    {DISK, "-4.5", "S0+2", PI / 4},
    {DISK, "-5", "", 0},
    {WASHER, "0.5", "S0+2 H0+2", 30 * PI},
    {WASHER, "1", "S0+2", 36 * PI},
    {WASHER, "-1.5", "S0+2 H0+2", 6 * PI},
    {WASHER, "-2", "", 0},
    {CRESCENT, "-1", "S0+2 H0+2", 12 * PI},
    {CRESCENT, "-1.000001", "S0+4", 0},
    {CRESCENT, "-3", "", 0},
    {SLOT, "-0.5", "S2+2", 6 + PI / 4},
    {SLOT, "-1", "", 0},
    {LENS, "-1", "S0+2", 0},
    {LENS, "-2", "", 0},
    {ROOMS, "-0.999999", "S12+4", 0},
    {ROOMS, "-1", "S3+2 S3+2", 12 - PI},
    {ROOMS, "-0.99999999999999999999", "S8+4", 12 - PI},
    {HOURGLASS, "-0.99999999999999999999", "S6+2", 0},
    {HOURGLASS, "-1", "S3+2 S3+2", 0},
    {FRAME, "0.5", "S4+4 H4+0", 47 + PI / 4},
    {FRAME, "1", "S4+4", 60 + PI},
    {FRAME, "-1", "S2+1 S2+1 S2+1 S2+1", 4 - PI},
    {FRAME "\nPOINT (3 3)", "0.25", "S4+4 H4+0 S0+2", 39.75 + PI / 8},
    {FRAME "\nPOINT (3 3)", "0.5", "S4+4 H8+0 S0+4", 47 + PI / 2},
    {PAIR, "0.49999999999999999999", "S0+2 S0+2", PI / 2},
    {PAIR, "0.5", "S0+2 S0+2", PI / 2},
    {PAIR, "0.50000000000000000001", "S0+4", PI / 2},
    {PAIR, "0.50000000000000000000000000000000000000001", "S0+4", PI / 2},
    {FOUR, "1", "S0+2 S0+2 S0+2 S0+2", 4 * PI},
    {FOUR, "1.41421356", "S0+4 H4+0", 0},
    {FOUR, "1.41421357", "S0+4", 0},
    /* What lies within the union does not count. */
    {BOX "\nPOLYGON ((10 0, 20 0, 20 4, 10 4, 10 0))", "-1", "S4+0", 36},
    {BOX "\nPOLYGON ((5 0, 20 0, 20 4, 5 4, 5 0))", "0", "S4+0", 80},
    {BOX "\nPOINT (5 2)", "-1", "S4+0", 16},
    {BOX "\nCIRCULARSTRING (2 -1, 4 1, 6 -1)", "-1", "S4+0", 16},
    {DISK "\nCURVEPOLYGON (CIRCULARSTRING (2 0, 12 0, 2 0))", "-1", "S0+4", 0},
    {BOX "\nPOLYGON ((12 0, 20 0, 20 4, 12 4, 12 0))", "1", "S6+8", 124 + 2 * PI},
};

static double describe(char *text, size_t room, const vc_offsets *offsets) {
    double area = 0;
    vc_offset_ring ring;
    size_t used = 0;
    *text = 0;
    for (size_t r = 0; !vc_offsets_ring(offsets, 0, r, &ring, NULL) && used < room; r++) {
        size_t arcs = 0;
        for (size_t i = 0; i < ring.corner_count; i++) {
            stroke s = stroke_of_ring(&ring, i);
            area += cimag(conj(s.from) * s.to) / 2;
            if (s.sweep == 0) continue;
            arcs++;
            area += pow(cabs(s.to - s.from) / sin(s.sweep / 2), 2) * (s.sweep - sin(s.sweep)) / 8;
        }
        used += (size_t)snprintf(text + used, room - used, "%s%c%zu+%zu", r ? " " : "",
                                 ring.is_hole ? 'H' : 'S', ring.corner_count - arcs, arcs);
    }
    return area;
}

/* The area of the union of what a file with arcs holds. */
static double area_as_written(const vc_offsets *offsets, const char *name) {
    vc_scene *scene = read_back(offsets, name, 0);
    vc_space *space = space_of(scene);
    vc_offsets *whole = NULL;
    SUCCEEDS(vc_offsets_new(&whole, space, NULL, &error) || vc_offsets_add(whole, "0", &error));
    char rings[200];
    double area = describe(rings, sizeof rings, whole);
    vc_offsets_free(whole);
    vc_space_free(space);
    vc_scene_free(scene);
    return area;
}

Test(offsets, have_their_known_rings) {
    initGEOS(NULL, NULL);
    for (size_t i = 0; i < sizeof offsets_known / sizeof *offsets_known; i++) {
        vc_scene *scene = scene_of(offsets_known[i].wkt);
        vc_space *space = space_of(scene);
        vc_offsets *offsets = NULL;
        SUCCEEDS(vc_offsets_new(&offsets, space, NULL, &error) ||
                 vc_offsets_add(offsets, offsets_known[i].distance, &error));
        char rings[200];
        double area = describe(rings, sizeof rings, offsets), wanted = offsets_known[i].area;
        for (int dxf = 0; wanted > 0 && dxf < 2; dxf++)
            cr_expect(fabs(area_as_written(offsets, dxf ? "offsets.dxf" : "offsets.wkt") - wanted) <
                          1e-9,
                      "%s by %s, format %d", offsets_known[i].wkt, offsets_known[i].distance, dxf);
        vc_scene *flat = read_back(offsets, "offsets.geojson", 0);
        GEOSGeometry *region = polygons_of(flat, 0);
        cr_expect(!strcmp(rings, offsets_known[i].rings) &&
                      (wanted == 0 || fabs(area - wanted) < 1e-10) &&
                      (isinf(area) || isnan(area) || area == 0 || GEOSisValid(region)),
                  "%s by %s: %s, area %.15g", offsets_known[i].wkt, offsets_known[i].distance,
                  rings, area);
        GEOSGeom_destroy(region);
        vc_scene_free(flat);
        vc_offsets_free(offsets);
        vc_space_free(space);
        vc_scene_free(scene);
    }
    finishGEOS();
}

/* The offset of nearly half a circle ends just short of crossing another arc. The rings are the
 * outline, the two halves of the disk, and a sliver between the two curves. */
Test(offsets, may_end_just_before_a_crossing) {
    vc_scene *scene = scene_of(
        "CIRCULARSTRING (-1.14285715 -0.85714286, 1.14285714 0.85714285, -1.14285715 -0.85714286)\n"
        "CIRCULARSTRING (0.85714285 -1.14285715, 1.42857142 0, -0.85714286 1.14285714)\n"
        "LINESTRING (-0.85714286 -1.71428572, 0.85714285 1.71428571)");
    vc_space *space = space_of(scene);
    vc_offsets *offsets = NULL;
    vc_offset found = {0};
    SUCCEEDS(vc_offsets_new(&offsets, space, NULL, &error) ||
             vc_offsets_add(offsets, "2.23606798755e-9", &error) ||
             vc_offsets_offset(offsets, 0, &found, &error));
    cr_expect_eq(found.ring_count, 4);
    vc_offsets_free(offsets);
    vc_space_free(space);
    vc_scene_free(scene);
}

Test(offsets, step_until_nothing_is_left_and_outlive_failures) {
    vc_scene *scene = scene_of(BOX);
    vc_space *space = space_of(scene);
    vc_offsets *offsets = NULL;
    vc_offset last = {0};
    SUCCEEDS(vc_offsets_new(&offsets, space, NULL, &error) ||
             vc_offsets_add(offsets, "-0.5", &error));
    cr_expect(vc_offsets_add(offsets, "1e305", NULL) == VC_ERROR_LIMIT &&
              vc_offsets_add(offsets, "1/3", NULL) == VC_ERROR_INPUT &&
              vc_offsets_add(offsets, NULL, NULL) == VC_ERROR_ARGUMENT &&
              vc_offsets_add_passes(offsets, "0", NULL) == VC_ERROR_INPUT &&
              vc_offsets_add_passes(offsets, "1e-6", NULL) == VC_ERROR_LIMIT);
    SUCCEEDS(vc_offsets_add_passes(offsets, "0.1", &error) ||
             vc_offsets_offset(offsets, 14, &last, &error));
    cr_expect(vc_offsets_count(offsets) == 15 && !strcmp(last.exact_distance, "-1.9"));
    vc_offsets_free(offsets);
    vc_space_free(space);
    vc_scene_free(scene);
}

/* A length below 0, or no points, is not tested. */
static const struct {
    const char *wkt;
    double prune;
    size_t branches, points;
    double length, radius;
} axes_known[] = {
    {BOX, 0, 5, 10, 17.3137085, 2},
    {BOX, 0.82, 5, 10, 17.3137085, 2},
    {BOX, 0.83, 1, 2, 6, 2},
    {BOX, 100, 1, 1, 0, 2},
    {"POLYGON ((0 0, 3 0, 10 0, 10 4, 0 4, 0 1, 0 0))\nPOINT (5 1)", 0, 5, 10, 17.3137085, 2},
    {DISK, 0, 1, 1, 0, 5},
    {SLOT, 0, 1, 2, 6, 1},
    {WASHER, 100, 1, 0, 6 * PI, 2},
    {CRESCENT, 100, 1, 0, 18.3145, 3},
    {LENS, 0, 1, 0, 8, 2},
    {FRAME, 1, 1, 0, -1, 1.1715728752538099},
    {ROOMS, 1, 1, 0, 8, 2},
    {"POLYGON ((0 0, 4 0, 0 3, 0 0))", 0, 3, 6, 6.8125592, 1},
    {"POLYGON ((0 0, 50 -0.1, 100 0, 100 4, 50 4.1, 0 4, 0 0))", 1, 1, 0, -1, 2.0999958000126},
    {"MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((2 2, 4 2, 4 4, 2 4, 2 2)))", 9, 2, 2, 0, 1},
    {"LINESTRING (0 0, 1 0, 1 1, 0 0)", 0, 0, 0, 0, 0},
};

static vc_axis *axis_of(const char *wkt, double prune) {
    vc_scene *scene = scene_of(wkt);
    vc_space *space = space_of(scene);
    vc_axis *axis = NULL;
    vc_axis_options options = vc_axis_defaults();
    options.prune = prune;
    options.tolerance = 1e-5;
    SUCCEEDS(vc_axis_build(&axis, space, &options, &error));
    vc_space_free(space);
    vc_scene_free(scene);
    return axis;
}

Test(axes, have_their_known_branches) {
    for (size_t i = 0; i < sizeof axes_known / sizeof *axes_known; i++) {
        vc_axis *axis = axis_of(axes_known[i].wkt, axes_known[i].prune);
        size_t count = 0, points = 0;
        double length = 0;
        for (vc_branch branch; !vc_axis_branch(axis, count, &branch, NULL); count++) {
            points += branch.point_count;
            for (const double *p = branch.circles; --branch.point_count; p += 3)
                length += hypot(p[3] - p[0], p[4] - p[1]);
        }
        double radius = count ? vc_axis_largest_circle(axis)[2] : 0;
        cr_expect(count == axes_known[i].branches &&
                      (!axes_known[i].points || points == axes_known[i].points) &&
                      (axes_known[i].length < 0 || fabs(length - axes_known[i].length) < 1e-4) &&
                      fabs(radius - axes_known[i].radius) < 1e-12,
                  "%s: %zu branches, %zu points, length %.9g, radius %.16g", axes_known[i].wkt,
                  count, points, length, radius);
        vc_axis_free(axis);
    }
}

/* Its axis is the ellipse around the two centres whose distances from them add up to 6. */
Test(axes, stay_within_the_tolerance) {
    vc_axis *axis = axis_of(CRESCENT, 0);
    vc_branch branch = {0};
    SUCCEEDS(vc_axis_branch(axis, 0, &branch, &error));
    double worst = 0;
    for (size_t i = 0; i + 1 < 2 * branch.point_count; i++) {
        const double *a = branch.circles + 3 * (i / 2), *b = a + 3 * (i % 2);
        double x = (a[0] + b[0]) / 2, y = (a[1] + b[1]) / 2, radius = (a[2] + b[2]) / 2;
        double error = fmax(fabs(5 - hypot(x, y) - radius), fabs(hypot(x, y - 2) - 1 - radius));
        worst = fmax(worst, error / (i % 2 ? 1e-5 : 1e-13));
    }
    cr_expect(worst <= 1 && branch.point_count < 4000, "%g, %zu", worst, branch.point_count);
    vc_axis_free(axis);
}

Test(axes, choose_the_largest_circle_exactly) {
    for (int i = 0; i < 2; i++) {
        char wkt[200];
        (void)snprintf(wkt, sizeof wkt,
                       "POLYGON ((0 0, 4 0, 0 3, 0 0))\n"
                       "CURVEPOLYGON (CIRCULARSTRING (9 0, 9 %s, 9 0))",
                       i ? "2.000000000000000000000000000001" : "1.999999999999999999999999999999");
        vc_axis *axis = axis_of(wkt, 0);
        cr_expect(fabs(vc_axis_largest_circle(axis)[0] - (i ? 9 : 1)) < 1e-12);
        vc_axis_free(axis);
    }
}
