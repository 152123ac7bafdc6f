/* The reported deviation against the distance, both ways, to curves that are evaluated here. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/drawing/script.h"

enum { PROBES = 1500, MOST = 12 };

typedef struct {
    unsigned degree, count;
    double xy[2 * MOST], weights[MOST], knots[2 * MOST];
} spline;

#define CUBIC(...) \
    { \
        3, 4, {__VA_ARGS__}, {1, 1, 1, 1}, { \
            0, 0, 0, 0, 1, 1, 1, 1 \
        } \
    }
#define CONIC(a, b, c) \
    { \
        2, 3, {0, 0, 4, 9, 10, 0}, {a, b, c}, { \
            0, 0, 0, 1, 1, 1 \
        } \
    }

static const spline splines[] = {
    CUBIC(0, 0, 2, 6, 7, 7, 10, 0),
    CUBIC(0, 0, 5, 9, 5, -9, 10, 1),   /* an inflection */
    CUBIC(0, 0, 10, 10, 0, 10, 10, 0), /* a cusp */
    CUBIC(0, 0, 10, 10, 0.01, 10, 10, 0),
    CUBIC(0, 0, 15, 10, -5, 10, 10, 0), /* a loop */
    CUBIC(0, 0, 15, 10, -15, 10, 0, 0),
    CUBIC(0, 0, 0, 0, 7, 7, 10, 0),    /* repeated controls */
    CUBIC(0, 0, 14, 7, -4, -2, 10, 5), /* to and fro on a line */
    CUBIC(0, 0, 10, 0, 10, 0, 0, 0.0001),
    CONIC(1, 1e3, 1),
    CONIC(1, 1e-3, 1),
    CONIC(1e-3, 1, 1e2),
    {3,
     8,
     {0, 0, 3, 8, 5, -2, 9, 9, 12, 1, 7, -6, 2, -4, 1, 3},
     {1, 2, 0.5, 1, 3, 1, 1, 2},
     {0, 1, 2, 3, 3.5, 5, 5, 6, 8, 9, 9, 11}},
    {7,
     8,
     {0, 0, 3, 8, 5, -2, 9, 9, 12, 1, 7, -6, 2, -4, 1, 3},
     {1, 1, 1, 1, 1, 1, 1, 1},
     {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1}},
};

/* By Cox and de Boor's basis functions. */
static vc_pair spline_point(const void *what, double share) {
    const spline *s = what;
    const double *k = s->knots;
    double t = k[s->degree] + (k[s->count] - k[s->degree]) * fmin(share, 1 - 1e-15);
    double basis[2 * MOST] = {0}, x = 0, y = 0, w = 0;
    for (unsigned i = 0; i < s->count + s->degree; i++) basis[i] = k[i] <= t && t < k[i + 1];
    for (unsigned d = 1; d <= s->degree; d++)
        for (unsigned i = 0; i + d < s->count + s->degree; i++)
            basis[i] =
                (basis[i] == 0 ? 0 : basis[i] * (t - k[i]) / (k[i + d] - k[i])) +
                (basis[i + 1] == 0 ? 0
                                   : basis[i + 1] * (k[i + d + 1] - t) / (k[i + d + 1] - k[i + 1]));
    for (unsigned i = 0; i < s->count; i++) {
        x += basis[i] * s->weights[i] * s->xy[2 * i];
        y += basis[i] * s->weights[i] * s->xy[2 * i + 1];
        w += basis[i] * s->weights[i];
    }
    return (vc_pair){x / w, y / w};
}

static void write_spline(char *text, size_t size, const spline *s) {
    size_t used = (size_t)snprintf(text, size, "stroked spline %u %u", s->degree, s->count);
    const double *lists[3] = {s->xy, s->weights, s->knots};
    const unsigned counts[3] = {2 * s->count, s->count, s->count + s->degree + 1};
    for (int list = 0; list < 3; list++)
        for (unsigned i = 0; i < counts[list]; i++)
            used += (size_t)snprintf(text + used, size - used, " %.6f", lists[list][i]);
}

typedef vc_pair curve(const void *what, double share);

/* The samples crowd towards the ends, where uneven weights make a curve hurry. */
static double share_of(int sample) {
    double t = fmax(0, fmin(1, (double)sample / PROBES));
    return t * t * t * (10 + t * (6 * t - 15));
}

/* Narrows down every sample that is nearer than its neighbours, until one is near enough. */
static double distance_to_curve(curve *at, const void *what, const vc_pair *samples, vc_pair point,
                                double enough) {
    double least = INFINITY, before = INFINITY;
    double here = vc_pair_length(vc_pair_sub(samples[0], point));
    for (int i = 0; i <= PROBES && least > enough; i++) {
        double after = i < PROBES ? vc_pair_length(vc_pair_sub(samples[i + 1], point)) : 1e9;
        double low = share_of(i - 1), high = share_of(i + 1);
        for (int step = 0; step < 60 && here <= before && here <= after && here < 1; step++) {
            double shares[2] = {low + 0.4 * (high - low), low + 0.6 * (high - low)}, gaps[2];
            for (int k = 0; k < 2; k++)
                gaps[k] = vc_pair_length(vc_pair_sub(at(what, shares[k]), point));
            *(gaps[0] < gaps[1] ? &high : &low) = shares[gaps[0] < gaps[1]];
            least = fmin(least, fmin(gaps[0], gaps[1]));
            if (least <= enough) break;
        }
        before = here;
        here = after;
    }
    return least;
}

static double measured_distance(const vc_sites *sites, curve *at, const void *what) {
    static vc_pair samples[PROBES + 1];
    double most = 0;
    for (int i = 0; i <= PROBES; i++) {
        samples[i] = at(what, share_of(i));
        if (i % 3 == 0) most = fmax(most, script_distance(sites, samples[i]));
    }
    for (uint32_t path = 0; path < sites->path_count; path++) {
        size_t count = 0;
        vc_pair *points = script_trace(&count, sites, path, 3);
        for (size_t i = 0; i < count; i++)
            most = fmax(most, distance_to_curve(at, what, samples, points[i], sites->deviation));
        free(points);
    }
    return most;
}

static void check(const char *script, double tolerance, vc_joint_rule joint, curve *at,
                  const void *what) {
    converted result;
    vc_outcome outcome = script_convert(&result, script, tolerance, joint);
    double measured = outcome ? 0 : measured_distance(&result.sites, at, what);
    size_t pieces = script_piece_count(&result.sites);
    cr_expect(!outcome && result.sites.path_count == 1 && pieces < 100 &&
                  measured <= result.sites.deviation + 1e-10 && result.sites.deviation <= tolerance,
              "%s\njoint %d: %zu pieces, measured %g, reported %g %s", script, joint, pieces,
              measured, result.sites.deviation, result.fault.message);
    vc_sites_clear(&result.sites);
}

Test(curves, splines_keep_their_bound) {
    for (size_t i = 0; i < sizeof splines / sizeof *splines; i++)
        for (vc_joint_rule joint = 0; joint <= VC_JOINT_SPIRAL; joint++) {
            char script[1024];
            write_spline(script, sizeof script, splines + i);
            check(script, (i + joint) % 2 ? 1e-3 : 3e-2, joint, spline_point, splines + i);
        }
}

typedef struct {
    const char *script;
    vc_pair centre, u, v;
    double from, to;
} conic;

static vc_pair conic_point(const void *what, double share) {
    const conic *c = what;
    double t = c->from + share * (c->to - c->from);
    return vc_pair_add(c->centre,
                       vc_pair_add(vc_pair_scale(c->u, cos(t)), vc_pair_scale(c->v, sin(t))));
}

Test(curves, conics_keep_their_bound) {
    const double quarter = 2 * atan(1), root = sqrt(0.5);
    const conic conics[] = {
        {"stroked ellipse 1 2 4 3 -0.3 0.4 0 6.283185307",
         {1, 2},
         {4, 3},
         {-.3, .4},
         0,
         4 * quarter},
        {"stroked ellipse 0 0 4 0 0 -2 5 1", {0, 0}, {4, 0}, {0, -2}, 5, 1 + 4 * quarter},
        {"stroked ellipse 0 0 4 0 0 -4 1 6", {0, 0}, {4, 0}, {0, -4}, 1, 6},
        {"stroked arc 1 1 3 -45 9", {1, 1}, {3, 0}, {0, 3}, -quarter / 2, quarter / 10},
        {"stroked arc 1 1 3 90 0", {1, 1}, {3, 0}, {0, 3}, quarter, 4 * quarter},
        {"map 2 0 1 1 0 0 stroked arc 0 0 1 9 0",
         {0, 0},
         {2, 0},
         {1, 1},
         quarter / 10,
         4 * quarter},
        {"map 2 0 0 -1 0 0 stroked M 1 0 B -1 0 -1", {0, 0}, {2, 0}, {0, 1}, 0, 2 * quarter},
        {"stroked M 4 0 A 0 2 4 2 0 0 1", {0, 0}, {4, 0}, {0, 2}, 0, quarter},
        {"stroked M 4 0 A 0 2 2 -4 90 1 0", {0, 0}, {4, 0}, {0, 2}, 0, -3 * quarter},
        {"stroked M 2 0 A 0 2 2 2 0 1 0", {0, 0}, {2, 0}, {0, 2}, 0, -3 * quarter},
        {"stroked M 2 2 A -2 -2 0.2 0.1 45 0 1", {0, 0}, {2, 2}, {-1, 1}, 0, 2 * quarter},
        {"rotate 45 stroked ellipse 0 0 2 0 0 1 0 3",
         {0, 0},
         {2 * root, 2 * root},
         {-root, root},
         0,
         3},
    };
    for (size_t i = 0; i < sizeof conics / sizeof *conics; i++)
        check(conics[i].script, 1e-3, (vc_joint_rule)(i % 4), conic_point, conics + i);
}

/* How far the ends and the top of the scene's first arc are from three points. */
static double miss(const vc_sites *sites, const vc_pair goals[3]) {
    const double *xy = sites->xy.near;
    vc_pair from = {xy[0], xy[1]}, middle = {xy[2], xy[3]}, to = {xy[4], xy[5]};
    vc_pair turn = vc_pair_unturn(vc_pair_sub(to, middle), vc_pair_sub(middle, from));
    vc_pair rise = {0.5, -tan(atan2(turn.y, turn.x) / 2) / 2};
    const vc_pair points[3] = {from, vc_pair_add(from, vc_pair_turn(vc_pair_sub(to, from), rise)),
                               to};
    double worst = 0;
    for (int i = 0; i < 3; i++)
        worst = fmax(worst, vc_pair_length(vc_pair_sub(points[i], goals[i])));
    return worst;
}

/* Starts in every octant and on the axes, short sweeps and long ones, mirrored or not. */
Test(curves, arcs_by_degrees_keep_their_bound) {
    static const double sweeps[] = {0.004, 0.3, 7.7, 45, 90, 133.125, 180, 270, 301.5, 350};
    for (int i = 0; i < 490; i++) {
        int step = i / 10;
        double start = -360 + 15 * step + (step % 4 == 1 ? 0.37 : 0), sweep = sweeps[i % 10];
        double radius = 0.25 + i % 7, side = i % 3 ? 1 : -1;
        char script[160];
        (void)snprintf(script, sizeof script,
                       "map 1 0 0 %g 0 0 stroked arc 1.1 -0.123456789012345 %g %.3f %.3f", side,
                       radius, start, start + sweep - (i % 11 ? 0 : 360));
        vc_pair goals[3];
        for (int k = 0; k < 3; k++) {
            double angle = (start + k * sweep / 2) * atan(1) / 45;
            goals[k] = (vc_pair){1.1 + radius * cos(angle),
                                 side * (radius * sin(angle) - 0.123456789012345)};
        }
        converted result;
        bool is_arc = !script_convert(&result, script, 1e-3, VC_JOINT_EQUAL_CHORD) &&
                      result.sites.xy.count == 6;
        double bound = result.sites.deviation;
        cr_expect(is_arc && miss(&result.sites, goals) <= bound + 1e-13 && bound < 2e-11 * radius,
                  "%s: %g", script, bound);
        vc_sites_clear(&result.sites);
    }
}

static double arcs_for(const char *script, double tolerance, vc_joint_rule joint) {
    converted result;
    vc_outcome outcome = script_convert(&result, script, tolerance, joint);
    double count = (double)script_piece_count(&result.sites);
    bool is_within = result.sites.deviation <= tolerance;
    vc_sites_clear(&result.sites);
    return !outcome && is_within ? count : (double)NAN;
}

Test(curves, follow_the_laws_of_biarcs) {
    const char *ellipse = "stroked ellipse 0 0 10 0 0 4 0 0";
    double plain = arcs_for(ellipse, 1e-6, VC_JOINT_EQUAL_CHORD);
    for (vc_joint_rule joint = 0; joint <= VC_JOINT_SPIRAL; joint++) {
        double coarse = arcs_for(ellipse, 1e-6, joint), fine = arcs_for(ellipse, 1e-7, joint);
        double cost = coarse / plain / (joint == VC_JOINT_SPIRAL ? 1.5 : 1);
        cr_expect(fabs(fine / coarse - 2.15) < 0.12 && fabs(cost - 1) < 0.07,
                  "joint %d: %g and %g arcs, against %g", joint, coarse, fine, plain);
    }
}

/* Scale, place and weights that doubles alone would not survive. */
Test(curves, fit_at_any_scale) {
    static const struct {
        const char *script;
        double tolerance, least, most;
    } cases[] = {
        {"map 1 0 0 1 1e40 -1e40 stroked ellipse 0 0 10 0 0 4 0 0", 1e-3, 20, 44},
        {"map 1e-90 0 0 1e-90 0 0 stroked ellipse 0 0 10 0 0 4 0 0", 1e-93, 20, 44},
        {"map 1e90 0 0 1e90 0 0 stroked ellipse 0 0 10 0 0 4 0 0", 1e87, 20, 44},
        {"stroked ellipse 0 0 1e-6 0 0 4e-7 0 0", 1, 4, 16},
        {"stroked ellipse 0 0 10 0 0 1e-9 0 0", 1e-3, 2, 8},
        {"stroked spline 2 3 0 0 4 9 10 0 1 1e30 1 0 0 0 1 1 1", 1e-6, 2, 8},
        {"stroked spline 3 4 0 0 4 9 8 9 10 0 1e-15 1e15 1 1e9 0 0 0 0 1 1 1 1", 1e-3, 2, 12},
        {"stroked M 0 0 C 10 10 0 10 10 0", 1e-9, 1000, 4000},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (vc_joint_rule joint = 0; joint <= VC_JOINT_SPIRAL; joint += 3) {
            double count = arcs_for(cases[i].script, cases[i].tolerance, joint);
            cr_expect(count >= cases[i].least && count <= 1.5 * cases[i].most,
                      "%s, joint %d: %g arcs", cases[i].script, joint, count);
        }
}
