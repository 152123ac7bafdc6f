/* Slivers and necks far below what doubles can show, on both sides of their critical distances and
 * at them. Each result must have its known topology in the library, and again when any format is
 * read back exactly; GEOS, which reads doubles, must find it valid. */
#include <math.h>

#include "api/api.h"
#include "tests/offset/judge.h"

#define WASHER "CURVEPOLYGON (CIRCULARSTRING (5 0, -5 0, 5 0), CIRCULARSTRING (0 3, 0 -3, 0 3))"
#define BOX "POLYGON ((0 0, 10 0, 10 2, 0 2, 0 0))"

typedef struct {
    size_t shells, holes, touches;
} topology;

/* At distances just below 1, at 1, and just above. */
static const struct {
    const char *sign, *wkt;
    topology wanted[3];
} criticals[] = {
    {"-", BOX, {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}},
    {"-", "POLYGON ((0 0, 4 0, 0 3, 0 0))", {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}},
    {"-", "CURVEPOLYGON (CIRCULARSTRING (1 0, -1 0, 1 0))", {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}},
    {"-", "CURVEPOLYGON (CIRCULARSTRING (-2 0, 0 -1, 2 0, 0 1, -2 0))", {{1, 0, 0}, {0}, {0}}},
    {"-", WASHER, {{1, 1, 0}, {0, 0, 0}, {0, 0, 0}}},
    {"-",
     "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 0 6), CIRCULARSTRING (0 6, 1 7, 2 6), (2 6, 2 0), "
     "CIRCULARSTRING (2 0, 1 -1, 0 0)))",
     {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}},
    {"-",
     "POLYGON ((0 0, 4 0, 4 1, 8 1, 8 0, 12 0, 12 4, 8 4, 8 3, 4 3, 4 4, 0 4, 0 0))",
     {{1, 0, 0}, {2, 0, 0}, {2, 0, 0}}},
    {"-", "POLYGON ((-4 0, 4 0, 4 5, 0 2, -4 5, -4 0))", {{1, 0, 0}, {2, 0, 1}, {2, 0, 0}}},
    {"-",
     "CURVEPOLYGON (CIRCULARSTRING (0 5, 0 -5, 0 5), CIRCULARSTRING (0 1, 0 3, 0 1))",
     {{1, 1, 0}, {1, 1, 1}, {1, 0, 0}}},
    {"", "MULTIPOINT (0 0, 2 0)", {{2, 0, 0}, {2, 0, 1}, {1, 0, 0}}},
    {"", "POINT (0 2)\nLINESTRING (-3 0, 4 0)", {{2, 0, 0}, {2, 0, 1}, {1, 0, 0}}},
    {"", "MULTIPOINT (1 0, -0.6 0.8, -0.6 -0.8)", {{1, 1, 0}, {1, 0, 0}, {1, 0, 0}}},
    {"", "LINESTRING (0 0, 10 0, 10 2, 0 2, 0 0)", {{1, 1, 0}, {1, 0, 0}, {1, 0, 0}}},
    {"", "MULTILINESTRING ((0 0, 5 0), (1 2, 9 2))", {{2, 0, 0}, {1, 0, 0}, {1, 0, 0}}},
    {"",
     "CIRCULARSTRING (5 0, -5 0, 5 0)\nCIRCULARSTRING (3 0, -3 0, 3 0)",
     {{2, 2, 0}, {1, 1, 0}, {1, 1, 0}}},
    {"", "LINESTRING (-1 5, -5 5, -5 -5, 5 -5, 5 5, 1 5)", {{1, 0, 0}, {1, 1, 1}, {1, 1, 0}}},
};

/* The decimal 1 - 10^-places, 1, or 1 + 10^-places. */
static const char *near_one(char *text, const char *sign, int side, int places) {
    char *at = text + sprintf(text, "%s%s", sign, side < 0 ? "0." : "1.");
    memset(at, side < 0 ? '9' : '0', (size_t)places);
    if (side > 0) at[places - 1] = '1';
    at[places] = 0;
    return text;
}

/* Turned by the angle of the triangle (3, 4, 5), exactly, and then moved along both axes. */
static vc_scene *placed(const char *wkt, bool is_turned, slong shift) {
    vc_scene *scene = scene_of(wkt);
    vc_values *xy = &scene->sites.xy;
    fmpq_t given[2], moved, sine, cosine;
    fmpq *all[] = {given[0], given[1], moved, sine, cosine};
    for (size_t i = 0; i < 5; i++) fmpq_init(all[i]);
    fmpq_set_si(cosine, is_turned ? 4 : 5, 5);
    fmpq_set_si(sine, is_turned ? 3 : 0, 5);
    for (size_t i = 0; i < xy->count; i++) {
        for (size_t axis = 0; i % 2 == 0 && axis < 2; axis++)
            vc_values_get(given[axis], xy, i + axis);
        fmpq_set_si(moved, shift, 1);
        fmpq_addmul(moved, cosine, given[i % 2]);
        (i % 2 ? fmpq_addmul : fmpq_submul)(moved, sine, given[1 - i % 2]);
        vc_value value = {0};
        vc_value_set_fmpq(&value, moved);
        if (!vc_values_set(xy, i, &value)) abort();
        vc_value_clear(&value);
    }
    for (size_t i = 0; i < 5; i++) fmpq_clear(all[i]);
    return scene;
}

static bool is_same(topology a, topology b) {
    return a.shells == b.shells && a.holes == b.holes && a.touches == b.touches;
}

static topology topology_of(const vc_offsets *offsets, bool *has_digits) {
    topology found = {0};
    vc_offset_ring ring;
    for (size_t r = 0; !vc_offsets_ring(offsets, 0, r, &ring, NULL); r++) {
        ++*(ring.is_hole ? &found.holes : &found.shells);
        found.touches += ring.touch_count;
        *has_digits |= ring.digits != NULL;
    }
    found.touches /= 2;
    return found;
}

/* That of the union of a file's polygons. A crossing would add touches, or merge rings. */
static topology as_written(const vc_offsets *offsets, const char *name) {
    vc_scene *scene = read_back(offsets, name, 0.02);
    vc_space *space = space_of(scene);
    vc_offsets *whole = NULL;
    bool has_digits = false;
    SUCCEEDS(vc_offsets_new(&whole, space, NULL, &error) || vc_offsets_add(whole, "0", &error));
    topology found = topology_of(whole, &has_digits);
    vc_offsets_free(whole);
    vc_space_free(space);
    vc_scene_free(scene);
    return found;
}

static bool is_valid_in_doubles(const vc_offsets *offsets) {
    vc_scene *flat = read_back(offsets, "offsets.geojson", 0.02);
    GEOSGeometry *region = polygons_of(flat, 0);
    bool is_valid = GEOSisValid(region) == 1;
    GEOSGeom_destroy(region);
    vc_scene_free(flat);
    return is_valid;
}

static size_t count_of(const vc_offsets *offsets, const char *name, const char *word) {
    vc_output *output = NULL;
    size_t count = 0;
    SUCCEEDS(vc_output_to_memory(&output, name, &error) ||
             vc_offsets_write(offsets, output, NULL, &error) || vc_output_finish(output, &error));
    for (const char *at = vc_output_text(output, NULL); (at = strstr(at, word)); at++) count++;
    vc_output_free(output);
    return count;
}

/* What is wrong, or NULL. The reader of DXF joins ends within a tolerance, so rings are counted. */
static const char *flaw_of(const vc_offsets *offsets, topology wanted, bool needs_digits) {
    bool has_digits = false;
    if (!is_same(topology_of(offsets, &has_digits), wanted)) return "the rings";
    if (has_digits != needs_digits) return "the choice of digits";
    if (!is_same(as_written(offsets, "offsets.wkt"), wanted)) return "WKT";
    if (!is_same(as_written(offsets, "offsets.geojson"), wanted)) return "GeoJSON";
    if (!has_digits && !is_valid_in_doubles(offsets)) return "GeoJSON in doubles";
    if (count_of(offsets, "o.dxf", "\nPOLYLINE") + count_of(offsets, "o.dxf", "\nCIRCLE") !=
        wanted.shells + wanted.holes)
        return "DXF";
    return count_of(offsets, "o.svg", "<path") == wanted.shells ? NULL : "SVG";
}

static void expect(const vc_space *space, const char *distance, topology wanted, bool needs_digits,
                   const char *wkt, int pose) {
    vc_offsets *offsets = NULL;
    vc_error error;
    const char *flaw =
        vc_offsets_new(&offsets, space, NULL, &error) || vc_offsets_add(offsets, distance, &error)
            ? error.message
            : flaw_of(offsets, wanted, needs_digits);
    cr_expect(!flaw, "%s in pose %d by %.40s: %s", wkt, pose, distance, flaw);
    vc_offsets_free(offsets);
}

Test(thin_offsets, have_their_topology_around_critical_distances) {
    static const int places[] = {14, 17, 30, 300};
    char text[320];
    initGEOS(NULL, NULL);
    for (size_t i = 0; i < sizeof criticals / sizeof *criticals; i++)
        for (int pose = 0; pose < 3; pose++) {
            vc_scene *scene = placed(criticals[i].wkt, pose > 0, pose == 2 ? 1000000000 : 0);
            vc_space *space = space_of(scene);
            for (int k = 0; k < 9; k++) {
                int side = k == 8 ? 0 : k % 2 * 2 - 1;
                expect(space, near_one(text, criticals[i].sign, side, places[k / 2 % 4]),
                       criticals[i].wanted[1 + side], false, criticals[i].wkt, pose);
            }
            vc_space_free(space);
            vc_scene_free(scene);
        }
    finishGEOS();
}

#define HAIR "000000000000000000000000000001" /* the places of 1e-30 */
#define CRACK BOX "\nPOLYGON ((0 2." HAIR ", 10 2." HAIR ", 10 4, 0 4, 0 2." HAIR "))"

static const struct {
    const char *wkt, *distance;
    topology wanted;
    bool needs_digits;
} specials[] = {
    {BOX, "1e-14", {1, 0, 0}, false},
    {BOX, "-1e-300", {1, 0, 0}, false},
    {"LINESTRING (0 0, 4 1, 0 3, 0 0, -2 -1)", "1e-17", {1, 1, 0}, false},
    {"MULTIPOINT (0 0, 1 1)", "1e-300", {2, 0, 0}, false},
    {"CIRCULARSTRING (5 0, -5 0, 5 0)", "1e-30", {1, 1, 0}, false},
    {WASHER, "-1e-30", {1, 1, 0}, false},
    /* One slot is wider than the cutter and the next is narrower. */
    {"POLYGON ((0 0, 20 0, 20 1.99999999999999999999, 10 1.99999999999999999999, 10 4, 6 4, "
     "6 2." HAIR ", 0 2." HAIR ", 0 0))",
     "-1",
     {1, 0, 0},
     false},
    {CRACK, "0", {2, 0, 0}, true},
    {CRACK, "4e-31", {2, 0, 0}, true},
    {CRACK, "5e-31", {1, 0, 0}, true},
    {CRACK, "6e-31", {1, 0, 0}, false},
    {"MULTIPOINT (1 1, 1 1." HAIR ")", "5e-31", {2, 0, 1}, true},
    {"POLYGON ((0 1, 9 1, 9 1." HAIR ", 0 1." HAIR ", 0 1))", "-4e-31", {1, 0, 0}, true},
};

Test(thin_offsets, have_their_topology_at_tiny_distances) {
    initGEOS(NULL, NULL);
    for (size_t i = 0; i < sizeof specials / sizeof *specials; i++)
        for (int pose = 0; pose < 2; pose++) {
            vc_scene *scene = placed(specials[i].wkt, pose > 0, 0);
            vc_space *space = space_of(scene);
            expect(space, specials[i].distance, specials[i].wanted, specials[i].needs_digits,
                   specials[i].wkt, pose);
            vc_space_free(space);
            vc_scene_free(scene);
        }
    finishGEOS();
}

Test(thin_offsets, give_their_digits) {
    vc_scene *scene = scene_of("POINT (0 0)");
    vc_space *space = space_of(scene);
    vc_offsets *offsets = NULL;
    vc_offset_ring ring = {0};
    SUCCEEDS(vc_offsets_new(&offsets, space, NULL, &error) ||
             vc_offsets_add(offsets, "1e-400", &error) ||
             vc_offsets_ring(offsets, 0, 0, &ring, &error));
    static const char *const wanted[] = {"1e-400", "0", "1", "-1e-400", "0", "1"};
    cr_assert(ring.digits && ring.corner_count == 2);
    for (size_t i = 0; i < 6; i++) cr_expect_str_eq(ring.digits[i], wanted[i]);
    cr_expect_eq(count_of(offsets, "o.dxf", "1e-400\n 20\n0\n"), 2);
    vc_offsets_free(offsets);
    vc_space_free(space);
    vc_scene_free(scene);
}

/* So far out, doubles cannot tell a cusp from another corner. In the last scene, four arcs have one
 * tangent at (-1.2, 1.6), where one of its two holes touches the shell. */
Test(thin_offsets, have_their_topology_where_the_scene_is_finer_than_doubles) {
    static const char cusps[] = "POINT (1.2 -1.6)\nCIRCULARSTRING (1.8 2.4, 0 3, -1.8 2.4)\n"
                                "CIRCULARSTRING (-0.6 -0.8, -1 0, -0.6 0.8)\n"
                                "CIRCULARSTRING (0 -3, -2.4 -1.8, -2.4 1.8)";
    enum { COUNT = sizeof criticals / sizeof *criticals };
    for (size_t i = 0; i <= COUNT; i++) {
        const char *wkt = i < COUNT ? criticals[i].wkt : cusps;
        topology wanted = i < COUNT ? criticals[i].wanted[1] : (topology){1, 2, 1};
        vc_scene *scene = placed(wkt, false, 600000000000000000);
        vc_space *space = space_of(scene);
        vc_offsets *offsets = NULL;
        bool has_digits = false;
        SUCCEEDS(vc_offsets_new(&offsets, space, NULL, &error) ||
                 vc_offsets_add(offsets, i < COUNT && *criticals[i].sign ? "-1" : "1", &error));
        cr_expect(is_same(topology_of(offsets, &has_digits), wanted) &&
                      is_same(as_written(offsets, "offsets.wkt"), wanted),
                  "%s", wkt);
        vc_offsets_free(offsets);
        vc_space_free(space);
        vc_scene_free(scene);
    }
}
