/* The edges of diagrams with arcs lie where their two features are nearest, from end to end. */
#include "algorithms/construct.h"
#include "formats/bisector.h"
#include "formats/bow.h"
#include "formats/trace.h"
#include "formats/xy.h"
#include "tests/formats/support.h"
#include "tests/split/scenes.h"

enum { MOST_FEATURES = 256 };

typedef struct {
    vc_graph graph;
    vc_view view;
    vc_bow bows[MOST_FEATURES];
    uint8_t *sides;
    vc_trace trace;
} drawing;

static void open_drawing(drawing *d, const vc_sites *sites) {
    d->graph = graph_of(sites);
    const vc_features *features = &d->graph.features;
    if (features->curve_count > MOST_FEATURES) abort();
    for (uint32_t s = 0; s < features->curve_count; s++)
        d->bows[s] = features->turn[s] ? vc_bow_of_features(features, s) : (vc_bow){0};
    d->view = vc_view_of_features(features, 0.25);
    d->sides = vc_vertex_sides(&d->graph);
    d->trace =
        (vc_trace){.view = &d->view, .graph = &d->graph, .refiner = {vc_refine_vertex, d->sides}};
}

static void close_drawing(drawing *d) {
    vc_trace_clear(&d->trace);
    free(d->sides);
    vc_graph_clear(&d->graph);
}

static double distance_to_arc(const drawing *d, const vc_bow *bow, vc_xy p) {
    double radius = vc_bow_radius(bow, vc_view_scale(&d->view));
    vc_xy spoke = vc_xy_along((vc_xy){0, 0}, radius / vc_xy_length(bow->spoke), bow->spoke);
    vc_xy way = vc_xy_minus(p, vc_bow_point(bow, &d->view, 0));
    double angle = atan2(copysign(1, bow->sweep) * vc_xy_dot(vc_xy_left(spoke), way),
                         radius * radius + vc_xy_dot(spoke, way));
    if ((angle < 0 ? angle + 2 * VC_HALF_TURN : angle) > fabs(bow->sweep))
        return fmin(vc_xy_length(way),
                    vc_xy_length(vc_xy_minus(p, vc_bow_point(bow, &d->view, 1))));
    return fabs(vc_xy_dot(way, vc_xy_along(way, 2, spoke))) /
           (vc_xy_length(vc_xy_along(way, 1, spoke)) + radius);
}

static double distance(const drawing *d, uint32_t f, vc_xy p) {
    const vc_features *features = &d->graph.features;
    uint32_t s = f - features->point_count;
    if (f >= features->point_count && d->bows[s].sweep != 0)
        return distance_to_arc(d, d->bows + s, p);
    return straight_distance(&d->view, features, f, p);
}

/* How much farther the edge's features are than the nearest, as a share of the point's size. */
static double excess(const drawing *d, uint32_t e, vc_xy p) {
    double least = INFINITY;
    for (uint32_t f = 0; f < vc_features_count(&d->graph.features); f++)
        least = fmin(least, distance(d, f, p));
    double own =
        fmax(distance(d, d->graph.edges[e].left, p), distance(d, d->graph.edges[e].right, p));
    return (own - least) / (1 + vc_xy_extent(p));
}

/* An end is at its vertex. One at infinity is not inside the box. */
static bool ends_well(const drawing *d, uint32_t e, size_t end) {
    const vc_trace *trace = &d->trace;
    uint32_t vertex = end ? d->graph.edges[e].to : d->graph.edges[e].from;
    vc_xy p = trace->points[end ? trace->point_count - 1 : 0], goal = trace->points[0];
    if (trace->is_cut[end])
        return fmax(fabs(p.x) - d->view.half.x, fabs(p.y) - d->view.half.y) > -1e-9;
    if (vertex != VC_NONE) goal = vc_view_point(&d->view, &d->graph.circles, 3 * (size_t)vertex);
    return vc_xy_extent(vc_xy_minus(p, goal)) < 1e-9 * (1 + vc_xy_extent(p));
}

/* A small step to the left comes nearer to the right feature. Doubles cannot tell on a needle. */
static bool is_mirrored(const drawing *d, uint32_t e, vc_xy p, vc_xy heading) {
    vc_graph_edge edge = d->graph.edges[e];
    if (vc_xy_extent(p) > 2 || distance(d, edge.left, p) < 1e-3) return false;
    vc_xy aside = vc_xy_along(p, 1e-7 / vc_xy_length(heading), vc_xy_left(heading));
    return distance(d, edge.right, aside) - distance(d, edge.left, aside) < -1e-9;
}

/* NULL, or what is wrong with the flattened edge. */
static const char *flaw_of(drawing *d, uint32_t e) {
    const double tolerance = 1e-3;
    const vc_trace *trace = &d->trace;
    vc_fault fault;
    if (vc_trace_edge(&d->trace, e, true, tolerance, &fault) ||
        vc_trace_flatten(&d->trace, tolerance, &fault))
        return "fails";
    if (!trace->point_count) return trace->is_cut[0] && trace->is_cut[1] ? NULL : "is missing";
    if (!ends_well(d, e, 0) || !ends_well(d, e, 1)) return "has a wrong end";
    for (size_t i = 1; i < trace->point_count; i++) {
        vc_xy from = trace->points[i - 1], to = trace->points[i],
              half = vc_xy_between(from, to, 0.5);
        if (i > 1 && excess(d, e, from) > 1e-9) return "has a point off the bisector";
        if (excess(d, e, half) > 2 * tolerance) return "has a chord beyond the tolerance";
        if (i > 1 && is_mirrored(d, e, from, vc_xy_minus(to, trace->points[i - 2])))
            return "has its left feature on the right";
    }
    return NULL;
}

/* Returns the set of the kinds of edges. */
static unsigned expect_true_edges(const vc_sites *sites, const char *name) {
    drawing d;
    unsigned kinds = 0;
    open_drawing(&d, sites);
    for (uint32_t e = 0; e < d.graph.edge_count; e++) {
        const char *flaw = flaw_of(&d, e);
        if (flaw) cr_expect_fail("%s: edge %u %s", name, e, flaw);
        kinds |= 1U << vc_bisector_of(&d.graph, e);
    }
    close_drawing(&d);
    return kinds;
}

Test(conics, run_between_their_features) {
    static const char *const maps[] = {NULL, "3e-900 -4e-900 0 4e-900 3e-900 1e-900",
                                       "1/3e290 0 0 0 -1/3e290 0"};
    unsigned kinds = 0;
    for (size_t i = 0; scenes_with_arcs[i]; i++) {
        scene s;
        scene_init(&s, maps[i % 4 == 3 ? 1 + i / 4 % 2 : 0]);
        scene_read(&s, scenes_with_arcs[i]);
        if (vc_sites_have_arcs(&s.sites)) kinds |= expect_true_edges(&s.sites, scenes_with_arcs[i]);
        scene_clear(&s);
    }
    cr_expect_eq(kinds, (2U << VC_BISECTOR_HYPERBOLA) - 1);
}

Test(conics, may_be_nearly_degenerate) {
    static const char *const scenes[] = {
        "CIRCULARSTRING (0 0, 5 1e-12, 10 0) MULTIPOINT (3 2, 6 -1) LINESTRING (1 4, 9 5)",
        "CIRCULARSTRING (0 0, 5 1e-100, 10 0) CIRCULARSTRING (0 3, 5 3.00000000000000000001, 9 3) "
        "POINT (4 -1)",
        "x,y,r\n0,0,1\n5,1,1.000000000000000000000000000001\n2,7,1e-40",
        "CIRCULARSTRING (-5 0, 5 0, -5 0) CIRCULARSTRING (-2 1e-30, 2 0, -2 1e-30)",
        "CIRCULARSTRING (-5 0, 0 5, 5 0, 7 -2, 9 1e-25) LINESTRING (-5 0, -5.0000000000000000001 "
        "-4)",
        "CIRCULARSTRING (-5 0, 0 5, 5 0) CIRCULARSTRING (5 0, 3 -2, 1 1e-25)",
        "CIRCULARSTRING (3 4, -5 0, 3.00000000000000000004 3.99999999999999999997) POINT (1 1)",
        "CIRCULARSTRING (-5 0, 5 0, -5 0) MULTIPOINT (1 0, 1 1e-20, 1.00000000000000000001 1e-20)"};
    for (size_t i = 0; i < COUNT(scenes); i++) {
        vc_sites sites = scene_of(scenes[i]);
        (void)expect_true_edges(&sites, scenes[i]);
        vc_sites_clear(&sites);
    }
}

/* A point 1e-40 from a circle has a needle for a cell, with a vertex on each side. */
Test(conics, needles_reach_their_tips) {
    static const char *const scenes[] = {
        "POINT (3 3.9999999999999999999999999999999999999999) POINT (-1 -1)",
        "POINT (3 4.0000000000000000000000000000000000000001) POINT (7 9)",
        "POINT (3 3.9999999999999999999999999999999999999999)"};
    for (size_t i = 0; i < COUNT(scenes); i++) {
        char *text = repeated(scenes[i], " CIRCULARSTRING (-5 0, 5 0, -5 0)", 1, "");
        vc_sites sites = scene_of(text);
        drawing d;
        open_drawing(&d, &sites);
        vc_xy tip = vc_view_point(&d.view, &sites.xy, 0);
        unsigned tips = 0;
        for (uint32_t e = 0; e < d.graph.edge_count; e++) {
            bool is_near = false;
            cr_assert_null(flaw_of(&d, e), "%s: edge %u", scenes[i], e);
            for (size_t k = 0; k < d.trace.point_count; k++)
                is_near |= vc_xy_length(vc_xy_minus(d.trace.points[k], tip)) < 2e-3;
            tips += is_near;
        }
        cr_expect_eq(tips, 1, "%s: %u", scenes[i], tips);
        close_drawing(&d);
        vc_sites_clear(&sites);
        free(text);
    }
}

/* Moves each vertex by nearly as much as a diagram's file may, and compares an edge that doubles
 * find with its track. A tolerance of 0 leaves them no room. Returns the set of those kinds. */
static unsigned expect_true_slips(drawing *d, const char *name) {
    unsigned kinds = 0;
    vc_trace rough = {.view = &d->view, .graph = &d->graph};
    vc_fault fault;
    for (uint32_t e = 0; e < d->graph.edge_count; e++) {
        if (vc_trace_edge(&d->trace, e, true, 0, &fault) || d->trace.piece_count != 1) continue;
        double *near = d->graph.circles.near, saved[3];
        uint32_t vertex = e % 2 ? d->graph.edges[e].from : d->graph.edges[e].to;
        if (vertex == VC_NONE) continue;
        near += 3 * (size_t)vertex;
        memcpy(saved, near, sizeof saved);
        double error = 0.9e-12 * fmax(fmax(fabs(near[0]), fabs(near[1])), near[2]);
        for (uint32_t i = 0; i < 3; i++) near[i] += e >> i & 2 ? error : -error;
        bool is_quick = !vc_trace_edge(&rough, e, true, 1e-3, &fault) && rough.slip > 0;
        memcpy(near, saved, sizeof saved);
        if (!is_quick) continue;
        vc_conic_stack halves[2] = {{{*rough.pieces}, 1}, {{*d->trace.pieces}, 1}};
        for (size_t i = 0; i < 2; i++) (void)vc_conic_halve(halves + i);
        double gap = vc_xy_length(vc_xy_minus(halves[0].pieces->from, halves[1].pieces->from));
        if (!(gap <= rough.slip)) cr_expect_fail("%s: edge %u is %g off", name, e, gap);
        kinds |= 1U << vc_bisector_of(&d->graph, e);
    }
    vc_trace_clear(&rough);
    return kinds;
}

Test(conics, in_doubles_keep_their_bound) {
    unsigned kinds = 0;
    for (size_t i = 0; scenes_with_arcs[i]; i++) {
        scene s;
        drawing d;
        scene_init(&s, NULL);
        scene_read(&s, scenes_with_arcs[i]);
        if (vc_sites_have_arcs(&s.sites)) {
            open_drawing(&d, &s.sites);
            kinds |= expect_true_slips(&d, scenes_with_arcs[i]);
            close_drawing(&d);
        }
        scene_clear(&s);
    }
    cr_expect_eq(kinds, 1U << VC_BISECTOR_PARABOLA | 1U << VC_BISECTOR_ELLIPSE |
                            1U << VC_BISECTOR_HYPERBOLA);
}

/* The edge between concentric circles of radii 1 and 3 is the circle of radius 2. */
Test(conics, a_closed_edge_is_written_whole) {
    vc_sites sites = scene_of("CIRCULARSTRING (-1 0, 1 0, -1 0) CIRCULARSTRING (-3 0, 3 0, -3 0)");
    vc_graph graph = graph_of(&sites);
    char *text = graph_text(&graph, VC_FILE_GEOJSON, NULL, (vc_write_options){.tolerance = 1e-4});
    cr_expect(strstr(text, "\"curve\":\"ellipse\",\"unbounded\":false,\"cut\":false"));
    vc_sites ring = scene_of(text);
    double length = 0;
    for (const double *p = ring.xy.near; p + 2 < ring.xy.near + ring.xy.count; p += 2)
        length += hypot(p[2] - p[0], p[3] - p[1]);
    cr_expect(length < 4 * VC_HALF_TURN && length > 2 * VC_HALF_TURN * (2 - 1e-4), "%.9g", length);
    free(text);

    text = graph_text(&graph, VC_FILE_SVG, &sites, (vc_write_options){0});
    double radius = 1200 / (6 * (1 + 2 * (0.03 + 0.5 / sqrt(3)))) * 2, worst = 0;
    size_t pieces = 0;
    char *at = strchr(strstr(text, "edges-between-sites"), 'M');
    for (vc_xy from = {strtod(at + 1, &at), 0}; *at == ' ' || *at == 'Q'; pieces++) {
        if (!pieces) from.y = strtod(at, &at);
        double q[4];
        for (size_t i = 0; i < 4; i++) q[i] = strtod(at + 1, &at);
        worst = fmax(worst, fabs(hypot((from.x + 2 * q[0] + q[2]) / 4 - 600,
                                       (from.y + 2 * q[1] + q[3]) / 4 - 600) -
                                 radius));
        from = (vc_xy){q[2], q[3]};
    }
    cr_expect(pieces >= 8 && worst < 0.012, "%zu pieces, %g off", pieces, worst);
    free(text);
    vc_sites_clear(&ring);
    vc_graph_clear(&graph);
    vc_sites_clear(&sites);
}
