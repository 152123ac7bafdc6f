/* Joining, chaining, nesting and filling. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/drawing/script.h"

#define SQUARE "M 0 0 L 10 0 L 10 10 L 0 10 Z "
#define SIDES "M 0 0 L 10 0 M 10 10 L 10 0 M 10 10 L 0 10 M 0 0 L 0 10 "
#define STAR "M 0 0 L 9 0 M 1e-12 0 L 0 9 M 2e-12 0 L -9 0 M 3e-12 0 L 0 -9 M 4e-12 0 L 5 5 "

typedef struct {
    const char *script;
    double tolerance;
    const char *summary;
    double deviation; /* at most */
    const char *note;
} example;

static const example examples[] = {
    /* Exact drawings stay exact. */
    {"loose " SIDES "loose circle 5 5 1 circle 5 5 0.5 loose point 1 1", 0, "S4 H1; S1; P0", 0,
     NULL},
    {"loose arc 0 0 2 90 270 M 0 2 L 5 2 B 5 -2 -1 L 0 -2", 0, "S4", 0, NULL},
    {"map 3 4 4 -3 1 1 loose circle 0 0 1 arc 9 0 1 0 270", 0, "S1; L1", 0, "left 2 ends open"},
    {"nonzero M 0 0 L 8 0 A 10 2 2 2 0 0 1 L 10 9 Z", 0, "S4", 0, NULL},
    {"rotate 30 loose circle 5 0 1", 0, "S1", 1e-13, "within"},
    {"loose arc 0 0 5 0 359.99999999999994", 0, "S1", 1e-10, NULL},
    {"loose arc 0 0 5 30 30 circle 1 1 0 M 2 2 C 2 2 2 2 2 2", 0, "P0; P0; P0", 1e-10, NULL},
    {"map 1 0 0 0 0 0 stroked circle 0 0 1", 0, "L2", 1e-6, NULL},
    /* Gaps. */
    {"loose M 0 0 L 9 0 M 9 1e-15 L 9 9 M 9.009 9 L 0 0.009", 0.01, "S3", 0.01, "move is 0.009"},
    {"loose M 0 0 L 9 0 L 9 9 L 0 0.011", 0.01, "L3", 0, "3: left 2 ends open"},
    {"loose M 0 0 L 9 0 L 9 9 L 0 0.01", 0.01, "S4", 0.01, "closed 1 gap"},
    {"loose arc 0 0 5 20 200 arc 0 0 5 200.05 379.95", 0.01, "S2", 0.01, "joined 2 ends"},
    {"loose arc 0 0 5 0 359.95", 0.01, "S2", 0.01, "closed 1 gap"},
    {"loose arc 0 0 5 1 359 M 4.999 0.09 L 9 0 L 4.999 -0.09", 0.01, "S3", 0.01, "joined 2"},
    {"nonzero M 0 0 L 9 0 B 0.001 0.001 1 Z", 0.01, "S2", 0.01, "joined 1 end"},
    {"stroked M 0 0 L 9 0 L 9 9 L 0 0.001", 0.01, "L3", 0.01, "joined 1 end"},
    /* Five ends within noise of each other, and six. */
    {"loose " STAR, 0.01, "L1; L1; L1; L1; L1", 1e-11, "left 5 ends"},
    {"loose " STAR "M 5e-12 0 L -5 -5", 0.01, "L1; L1; L1; L1; L1; L1", 1e-11, "left 6 ends"},
    /* Detail below the tolerance survives. */
    {"loose M 0 0 L 0.001 0 M 5 5 L 6 6", 0.01, "L1; L1", 0, NULL},
    {"loose M 0 0 L 0.001 0 M 0.001 0 L 0.002 0.001 M 0.002 0.001 L 0.003 0", 0.01, "L3", 0, NULL},
    {"loose M 0 0 L 9 0 M 9 0.00001 L 9.001 0.001 M 9.001 0.00101 L 0 9 L 0 0", 0.01, "S4", 1e-4,
     NULL},
    {"loose circle 0 0 1 circle 0 0 0.999", 0.01, "S1 H1", 0, NULL},
    /* Repeats, branches and overlaps. */
    {"loose " SIDES SIDES SQUARE "circle 5 5 1 circle 5 5 1", 0, "S4 H1", 0, "dropped 10"},
    {"loose circle 0 0 5 circle 0 0 5.000000000000001 circle 0 0 1", 0, "L1; S1 H1", 0, NULL},
    {"loose " SIDES "M 0 5 L 10 5", 0, "S6; L1", 0, NULL},
    {"loose " SIDES "M 0 0 L -3 -3 M 10 10 L 8 8", 0, "S4; L1; L1", 0, "left 2 ends"},
    {"loose M 0 0 L 6 0 M 4 0 L 9 0 L 9 9 L 0 0", 0, "S5", 0, "dropped 1"},
    {"loose M -2 0 L 9 0 M 0 0.001 L 3 3 L 6 0.001", 0.01, "S3; L1; L1", 0.002, NULL},
    {"loose arc 0 0 5 0 200 arc 0 0 5 170 360", 0, "S3", 1e-8, "dropped 1"},
    {"loose " SIDES "loose M 10 10 L 12 10 L 12 12 M 12 12 L 10 10", 0, "S4; S3", 0, NULL},
    {"loose " SIDES "M 0 0 L 4 4 L 6 4 L 6 6 M 6 6 L 4 4 M 6 6 L 10 10", 0, "S4 H3; L1; L1", 0,
     NULL},
    /* A ring that crosses another is no hole; one that touches it is. */
    {"loose " SQUARE "circle 9.5 5 1", 0, "S4; S1", 0, NULL},
    {"loose circle 0 0 5 M -4 -3.5 L 4 -3.5 L 0 1 Z", 0, "S1; S3", 0, NULL},
    {"loose " SQUARE "circle 5 5 5", 0, "S4 H1", 0, NULL},
    {"loose M 0 0 L 9 0 L 9 9 L 6 9 L 5 2 L 4 9 L 0 9 Z M 1 4 L 8 4 L 8 3 L 1 3 Z", 0, "S7; S4", 0,
     NULL},
    /* Areas that chords or doubles put in the wrong order, and boxes beside a slanted side. */
    {"loose circle 0 0 5 M -3 -3 L 3 -3 L 3 3 L -3 3 Z", 0, "S1 H4", 0, NULL},
    {"evenodd " SQUARE "M 1e-17 1e-17 L 9.99999999999999999 1e-17 L 9.99999999999999999 "
     "9.99999999999999999 L 1e-17 9.99999999999999999 Z",
     0, "S4 H4", 0, NULL},
    {"loose M 0 0 L 20 0 L 0 20 Z circle 8 8 1 circle 12 12 1 circle 15 5 1", 0, "S3 H1; S1; S1", 0,
     NULL},
    /* Figures of each kind share the places of the drawing's strokes. */
    {"loose M 20 0 L 29 0 nonzero M 0 0 L 4 4 L 4 0 L 0 4 loose point 7 7 loose M 20 0 L 25 5 L 29 "
     "0 stroked " SQUARE,
     0, "S3; S3 S3; P0; L4", 0, NULL},
    /* Fill rules. */
    {"nonzero " SQUARE "M 2 2 L 8 2 L 8 8 Z", 0, "S4", 0, NULL},
    {"nonzero " SQUARE "M 2 2 L 8 8 L 8 2 Z", 0, "S4 H3", 0, NULL},
    {"evenodd " SQUARE "M 2 2 L 8 2 L 8 8 Z", 0, "S4 H3", 0, NULL},
    {"nonzero M 0 10 L 6 -8 L -10 3 L 10 3 L -6 -8", 0, "S10", 0, NULL},
    {"evenodd M 0 10 L 6 -8 L -10 3 L 10 3 L -6 -8", 0, "S10 H5", 0, NULL},
    {"nonzero M 0 0 L 4 4 L 4 0 L 0 4", 0, "S3 S3", 0, NULL},
    {"nonzero M 0 0 L 9 0 L 5 0 L 5 5", 0, "S3; L1", 0, NULL},
    {"nonzero M 0 0 L 8 0 L 8 8 L 4 0 L 0 8", 0, "S3 S3", 0, NULL},
    {"nonzero M 0 0 L 4 1 L 4 2 L 0 0 L -4 -1 L -4 -2", 0, "S3 S3", 0, NULL},
    {"nonzero circle 0 0 2 circle 1 0 2", 0, "S4", 1e-10, NULL},
    {"nonzero " SQUARE "M 20 0 L 30 0", 0, "S4; L1", 0, NULL},
    {"stroked " SQUARE "M 2 2 L 8 2", 0, "L4 L1", 0, NULL},
    /* Splines that are segments and arcs. */
    {"stroked M 0 0 C 0 0 9 3 9 3", 0, "L1", 1e-6, NULL},
    {"loose spline 2 9 5 0 5 5 0 5 -5 5 -5 0 -5 -5 0 -5 5 -5 5 0 1 .70710678118 1 .70710678118 1 "
     ".70710678118 1 .70710678118 1 0 0 0 1 1 2 2 3 3 4 4 4",
     0, "S1", 1e-5, NULL},
    {"loose spline 2 5 5 0 5 5 0 5 -4 5 -9 5 1 1 2 2 2 0 0 0 1 1 2 2 2", 0, "L2", 1e-5, NULL},
    {"map 1 0 0 2 0 0 loose ellipse 0 0 2 0 0 1 0.5 5", 0, "L1", 1e-5, NULL},
    {"loose spline 1 4 0 0 1 0 5 5 6 6 1 1 1 1 0 0 1 1 2 2", 0, "L1; L1", 0, NULL},
};

Test(outlines, are_as_drawn) {
    for (const example *e = examples; e < examples + sizeof examples / sizeof *examples; e++) {
        converted result;
        char summary[256];
        vc_outcome outcome = script_convert(&result, e->script, e->tolerance, VC_JOINT_EQUAL_CHORD);
        script_summary(summary, sizeof summary, &result.sites, true);
        cr_expect(!outcome && !strcmp(summary, e->summary) &&
                      result.sites.deviation <= e->deviation &&
                      (!e->note || strstr(result.notes, e->note)),
                  "%s\ngave %s, within %g\n%s%s", e->script, summary, result.sites.deviation,
                  result.notes, result.fault.message);
        vc_sites_clear(&result.sites);
    }
}

Test(outlines, refuse_what_is_wrong) {
    static const struct {
        const char *script;
        double tolerance;
        vc_outcome outcome;
        const char *cause;
    } faults[] = {
        {"loose L 1 1", 0, VC_BAD_INPUT, "start with a move"},
        {"loose circle 0 0 -1", 0, VC_BAD_INPUT, "negative"},
        {"loose circle 0 0 1e200", 0, VC_OVER_LIMIT, "1e100"},
        {"loose arc 0 0 1e400 10 20", 0, VC_OVER_LIMIT, "1e100"},
        {"loose arc 0 0 1 10 20", 1e-20, VC_OVER_LIMIT, "finer"},
        {"loose ellipse 0 0 2 0 0 1 0 0", 1e-20, VC_OVER_LIMIT, "too fine"},
        {"loose spline 2 2 0 0 1 1 1 1 0 0 0 1 1", 0, VC_BAD_INPUT, "at least 3"},
        {"loose spline 26 1 0 0 1", 0, VC_OVER_LIMIT, "degree"},
        {"loose spline 2 3 0 0 1 1 2 0 1 0 1 0 0 0 1 1 1", 0, VC_BAD_INPUT, "weight 2"},
        {"loose spline 2 3 0 0 1 1 2 0 1 1e99 1 0 0 0 1 1 1", 0, VC_OVER_LIMIT, "uneven"},
        {"loose spline 2 3 0 0 1 1 2 0 1 1 1 0 0 2 1 3 3", 0, VC_BAD_INPUT, "knot 4"},
        {"loose spline 2 3 0 0 1 1 2 0 1 1 1 0 0 1 1 3 3", 0, VC_BAD_INPUT, "no span"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        converted result;
        vc_outcome outcome =
            script_convert(&result, faults[i].script, faults[i].tolerance, VC_JOINT_EQUAL_CHORD);
        cr_expect(outcome == faults[i].outcome && result.fault.line == 2 &&
                      strstr(result.fault.message, faults[i].cause) && !result.sites.site_count,
                  "%s gave %lu: %s", faults[i].script, result.fault.line, result.fault.message);
        vc_sites_clear(&result.sites);
    }
}

static unsigned draw(uint32_t *seed, unsigned count) {
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 16) % count;
}

/* Closed paths on a small lattice, so that they touch, overlap and cross in every way. */
static void write_tangle(char *text, size_t size, uint32_t *seed) {
    static const char *const bulges[] = {"0", "0", "0", "1", "-1", "0.5", "-2"};
    size_t used = 0;
    for (unsigned paths = 1 + draw(seed, 3); paths--;) {
        unsigned x = draw(seed, 4), y = draw(seed, 4);
        used += (size_t)snprintf(text + used, size - used, "M %u %u ", x, y);
        for (unsigned sides = 2 + draw(seed, 3); sides--;) {
            x = draw(seed, 4);
            y = draw(seed, 4);
            used += (size_t)snprintf(text + used, size - used, "B %u %u %s ", x, y,
                                     bulges[draw(seed, 7)]);
        }
        /* A circle has no direction as a site, so no path here is one. */
        used += (size_t)snprintf(text + used, size - used, "L 1 4 Z ");
    }
}

static bool is_filled(const vc_sites *sites, vc_pair point) {
    bool is_inside = false;
    for (uint32_t path = 0; path < sites->path_count; path++) {
        if (sites->path_kind[path] == VC_PATH_SHELL && is_inside) break;
        bool is_within = script_winding(sites, path, point) % 2 != 0;
        if (sites->path_kind[path] == VC_PATH_SHELL) is_inside = is_within;
        if (sites->path_kind[path] == VC_PATH_HOLE && is_within) is_inside = false;
    }
    return is_inside;
}

static bool fills_agree(const vc_sites *filled, const vc_sites *drawn, bool is_even_odd,
                        uint32_t *seed) {
    for (int i = 0; i < 150; i++) {
        vc_pair point = {draw(seed, 60000) / 9973.1 - 1.50001, 0};
        point.y = draw(seed, 60000) / 9967.3 - 1.50001;
        int winding = 0;
        for (uint32_t path = 0; path < drawn->path_count; path++)
            winding += script_winding(drawn, path, point);
        if (is_filled(filled, point) != ((is_even_odd ? winding % 2 : winding) != 0)) return false;
    }
    return true;
}

Test(outlines, fill_tangles_by_their_winding_numbers) {
    uint32_t seed = 1;
    for (int i = 0; i < 200; i++) {
        char paths[512], script[600];
        converted filled, drawn;
        write_tangle(paths, sizeof paths, &seed);
        (void)snprintf(script, sizeof script, "stroked %s", paths);
        vc_outcome outcome = script_convert(&drawn, script, 0, VC_JOINT_EQUAL_CHORD);
        (void)snprintf(script, sizeof script, "%s %s", i % 2 ? "evenodd" : "nonzero", paths);
        outcome |= script_convert(&filled, script, 0, VC_JOINT_EQUAL_CHORD);
        cr_expect(!outcome && filled.sites.deviation < 1e-9 &&
                      fills_agree(&filled.sites, &drawn.sites, i % 2, &seed),
                  "%s\n%s", script, filled.fault.message);
        vc_sites_clear(&filled.sites);
        vc_sites_clear(&drawn.sites);
    }
}

/* The farthest that a point of one is from the other. */
static double farthest(const vc_sites *from, const vc_sites *to) {
    double most = 0;
    for (uint32_t path = 0; path < from->path_count; path++) {
        size_t count = 0;
        vc_pair *points = script_trace(&count, from, path, 5);
        for (size_t i = 0; i < count; i++) most = fmax(most, script_distance(to, points[i]));
        free(points);
    }
    return most;
}

/* Entities between lattice points, which they miss by up to a little more than the tolerance. */
static void write_network(char *loose, char *stroked, size_t size, uint32_t *seed) {
    static const char *const bulges[] = {"0", "0", "0", "0", "1", "-0.2", "3"};
    static const double misses[] = {0, 0, 0, 1e-14, 1e-6, 0.002, -0.004, 0.008};
    *loose = *stroked = '\0';
    for (unsigned count = 3 + draw(seed, 12); count--;) {
        unsigned from = draw(seed, 9), to = (from + 1 + draw(seed, 8)) % 9;
        const unsigned lattice[4] = {from / 3, from % 3, to / 3, to % 3};
        double xy[4];
        for (int k = 0; k < 4; k++) xy[k] = lattice[k] + misses[draw(seed, 8)];
        const char *bulge = bulges[draw(seed, 7)];
        for (int is_loose = 0; is_loose < 2; is_loose++) {
            char *text = is_loose ? loose : stroked;
            size_t used = strlen(text);
            (void)snprintf(text + used, size - used, "%s M %.14f %.14f B %.14f %.14f %s ",
                           is_loose ? "loose" : "stroked", xy[0], xy[1], xy[2], xy[3], bulge);
        }
    }
}

Test(outlines, lose_and_invent_nothing) {
    uint32_t seed = 2;
    for (int i = 0; i < 200; i++) {
        char loose[2048], stroked[2048];
        converted joined, drawn;
        write_network(loose, stroked, sizeof loose, &seed);
        vc_outcome outcome = script_convert(&drawn, stroked, 0, VC_JOINT_EQUAL_CHORD);
        outcome |= script_convert(&joined, loose, 0.01, VC_JOINT_EQUAL_CHORD);
        double distance =
            fmax(farthest(&drawn.sites, &joined.sites), farthest(&joined.sites, &drawn.sites));
        cr_expect(!outcome && distance <= joined.sites.deviation + 1e-12 &&
                      joined.sites.deviation <= 0.01,
                  "%s\nmeasured %g\n%s%s", loose, distance, joined.notes, joined.fault.message);
        vc_sites_clear(&joined.sites);
        vc_sites_clear(&drawn.sites);
    }
}
