/* Draws a scene and its diagram in layers, each a named group: polygons, empty circles, three ranks
 * of edges or else cores and spokes, curves and points. Colours and widths are attributes of the
 * groups. */
#include <math.h>
#include <stdlib.h>

#include "formats/bisector.h"
#include "formats/page.h"
#include "formats/print_number.h"
#include "formats/properties.h"
#include "formats/write.h"
#include "formats/xy.h"

#define LONGER_SIDE 1200.0
#define MARGIN 0.03
#define BALL_MARGIN 0.3 /* around farthest sites, for their smallest ball */
/* In pixels: how closely a guide follows curves, unless it is asked for more. */
#define COURSE_TOLERANCE 0.05
#define RESOLUTION 0.001
enum { GRID = 32 };

/* As multiples of the picture's weight. */
#define SEGMENT_WIDTH 1.0
#define DOT_WIDTH 3.6

#define INK "#22303f"
#define ACCENT "#d9482b"

static const char *const tints[] = {"#cfe0ec", "#d6e6d0", "#f3e3bd",
                                    "#dfd8ea", "#cbe5e1", "#ecdccf"};

typedef enum { CORNER, WITHIN, BETWEEN, RANKS } rank;

typedef struct {
    vc_pen pen;
    const vc_graph *graph;
    const vc_sites *sites;
    vc_guide *guide; /* NULL unless the graph needs one */
    double weight;   /* the width of a main stroke, in pixels */
} picture;

static void open_layer(picture *p, const char *name, const char *colour, double width) {
    vc_put(p->pen.sink, "<g id=\"");
    vc_put(p->pen.sink, name);
    vc_put(p->pen.sink, "\" stroke=\"");
    vc_put(p->pen.sink, colour);
    vc_put_char(p->pen.sink, '"');
    vc_pen_attribute(&p->pen, "stroke-width", width * p->weight);
    vc_put(p->pen.sink, ">\n");
}

static void close_layer(picture *p) {
    vc_pen_lift(&p->pen);
    vc_put(p->pen.sink, "</g>\n");
}

static vc_xy point_at(const picture *p, const vc_values *xy, uint32_t point) {
    return vc_view_point(&p->pen.view, xy, 2 * (size_t)point);
}

/* What a viewer shows when the pointer rests on a polygon. */
static vc_outcome put_title(picture *p, uint32_t site, vc_fault *fault) {
    vc_properties walk;
    vc_put(p->pen.sink, "<title>site ");
    vc_put_integer(p->pen.sink, site);
    const char *properties = vc_sites_properties(p->sites, site);
    if (properties) vc_properties_begin(&walk, properties, fault);
    if (properties && vc_properties_find(&walk, "name")) {
        vc_put(p->pen.sink, ": ");
        vc_pen_text(&p->pen, walk.value.bytes, walk.value.size);
    }
    vc_put(p->pen.sink, "</title>");
    return properties ? vc_properties_end(&walk) : VC_DONE;
}

/* A shell and its holes, from *path on. The parts of a site may overlap, so each is filled alone.
 */
static void fill_polygon(picture *p, uint32_t *path, uint32_t end) {
    const vc_sites *sites = p->sites;
    vc_put(p->pen.sink, "<path d=\"");
    do {
        vc_page_follow(&p->pen, sites, *path);
    } while (++*path < end && sites->path_kind[*path] == VC_PATH_HOLE);
    vc_put(p->pen.sink, "\"/>");
}

static vc_outcome draw_polygons(picture *p, vc_fault *fault) {
    const vc_sites *sites = p->sites;
    vc_put(p->pen.sink, "<g id=\"polygons\" fill-rule=\"evenodd\">\n");
    for (uint32_t site = 0; site < sites->site_count && !p->pen.sink->error; site++) {
        bool is_open = false;
        for (uint32_t path = vc_sites_first_path(sites, site); path < sites->site_end[site];) {
            if (sites->path_kind[path] != VC_PATH_SHELL) {
                path++;
                continue;
            }
            if (!is_open) {
                vc_put(p->pen.sink, "<g fill=\"");
                vc_put(p->pen.sink, tints[site % (sizeof tints / sizeof *tints)]);
                vc_put(p->pen.sink, "\">");
                if (put_title(p, site, fault)) return fault->outcome;
            }
            is_open = true;
            fill_polygon(p, &path, sites->site_end[site]);
        }
        if (is_open) vc_put(p->pen.sink, "</g>\n");
    }
    close_layer(p);
    return VC_DONE;
}

static vc_outcome draw_course(picture *p, vc_course_kind kind, uint32_t number, vc_fault *fault) {
    const vc_course *course = &p->guide->course;
    if (p->guide->follow(p->guide, kind, number, fault)) return fault->outcome;
    for (uint32_t i = 0; kind == VC_COURSE_BALL && i < vc_course_count(course); i++)
        if (vc_xy_extent(point_at(p, &course->xy, i)) > 4 * p->pen.view.size) return VC_DONE;
    vc_pen_polyline(&p->pen, &course->xy, 0, vc_course_count(course));
    return VC_DONE;
}

/* Balls much larger than the picture would show as stray lines. */
static vc_outcome draw_circles(picture *p, vc_fault *fault) {
    const vc_view *view = &p->pen.view;
    const vc_graph *graph = p->graph;
    open_layer(p, "circles", "#7fb2c9", 0.4);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        double radius = vc_view_length(view, &graph->circles, 3 * (size_t)v + 2);
        if (graph->metric.kind != VC_METRIC_EUCLIDEAN) {
            if (vc_graph_corner(graph, v) == VC_NONE && draw_course(p, VC_COURSE_BALL, v, fault))
                return fault->outcome;
        } else if (radius > 0 && radius < 2 * view->size) {
            vc_pen_circle(&p->pen, vc_view_point(view, &graph->circles, 3 * (size_t)v), radius);
        }
    }
    close_layer(p);
    return VC_DONE;
}

/* The lists of owners ascend. */
static rank rank_of(const vc_graph *graph, uint32_t e) {
    if (vc_bisector_of(graph, e) == VC_BISECTOR_NORMAL) return CORNER;
    const vc_features *features = &graph->features;
    const vc_graph_edge *edge = graph->edges + e;
    const uint32_t *start = features->owner_start, *owners = features->owners;
    uint32_t left = start[edge->left], right = start[edge->right];
    while (left < start[edge->left + 1] && right < start[edge->right + 1]) {
        if (owners[left] == owners[right]) return WITHIN;
        ++*(owners[left] < owners[right] ? &left : &right);
    }
    return BETWEEN;
}

/* Where no edge runs between sites, as in a single polygon, those within one are the subject. */
static vc_outcome draw_edges(picture *p, const vc_write_options *options, vc_fault *fault) {
    static const struct {
        const char *name, *colour;
        double width;
    } styles[RANKS] = {{"edges-at-corners", "#b3bcc5", 0.4},
                       {"edges-within-sites", "#7f95a9", 0.5},
                       {"edges-between-sites", ACCENT, 1}};
    const vc_graph *graph = p->graph;
    rank highest = WITHIN;
    uint8_t *ranks = NULL;
    if (!VC_NEW(ranks, graph->edge_count)) return vc_fail_memory(fault);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        ranks[e] = (uint8_t)rank_of(graph, e);
        if (ranks[e] == BETWEEN) highest = BETWEEN;
    }
    vc_trace trace = {.view = &p->pen.view, .graph = graph, .refiner = options->refiner};
    double tolerance = ldexp(options->tolerance, vc_view_scale(&p->pen.view));
    vc_outcome outcome = VC_DONE;
    for (rank layer = CORNER; layer <= highest; layer++) {
        rank style = layer == highest ? BETWEEN : layer;
        open_layer(p, styles[layer].name, styles[style].colour, styles[style].width);
        for (uint32_t e = 0; e < graph->edge_count && !p->pen.sink->error && !outcome; e++)
            if (ranks[e] == layer)
                outcome = p->guide ? draw_course(p, VC_COURSE_EDGE, e, fault)
                                   : vc_pen_edge(&p->pen, &trace, e, tolerance, fault);
        close_layer(p);
    }
    vc_trace_clear(&trace);
    free(ranks);
    return outcome;
}

static void draw_segment(picture *p, const vc_values *xy, uint32_t from, uint32_t to) {
    vc_pen_curve(&p->pen, &(vc_curve){.from = point_at(p, xy, from), .to = point_at(p, xy, to)});
}

static void draw_arc(picture *p, vc_bow bow) {
    vc_pen_bow(&p->pen, &bow);
}

static void draw_paths(picture *p) {
    const vc_sites *sites = p->sites;
    open_layer(p, "segments", INK, SEGMENT_WIDTH);
    for (uint32_t path = 0; path < sites->path_count && !p->pen.sink->error; path++)
        for (uint32_t c = vc_sites_first_corner(sites, path) + 1; c < sites->path_end[path]; c++) {
            if (vc_sites_is_middle(sites, c))
                draw_arc(p, vc_bow_of_sites(sites, c++));
            else
                draw_segment(p, &sites->xy, c - 1, c);
        }
    close_layer(p);
    open_layer(p, "points", INK, DOT_WIDTH);
    for (uint32_t path = 0; path < sites->path_count; path++) {
        uint32_t first = vc_sites_first_corner(sites, path);
        if (sites->path_end[path] == first + 1) vc_pen_dot(&p->pen, point_at(p, &sites->xy, first));
    }
    close_layer(p);
}

static vc_outcome draw_features(picture *p, vc_fault *fault) {
    const vc_features *features = &p->graph->features;
    bool *is_end = NULL;
    if (!VC_NEW_ZEROED(is_end, features->point_count)) return vc_fail_memory(fault);
    open_layer(p, "segments", INK, SEGMENT_WIDTH);
    for (uint32_t s = 0; s < features->curve_count; s++) {
        vc_ends ends = features->ends[s];
        if (ends.from != VC_NONE) is_end[ends.from] = is_end[ends.to] = true;
        if (vc_features_turn(features, s))
            draw_arc(p, vc_bow_of_features(features, s));
        else
            draw_segment(p, &features->xy, ends.from, ends.to);
    }
    close_layer(p);
    open_layer(p, "points", INK, DOT_WIDTH);
    for (uint32_t point = 0; point < features->point_count; point++)
        if (!is_end[point]) vc_pen_dot(&p->pen, point_at(p, &features->xy, point));
    close_layer(p);
    free(is_end);
    return VC_DONE;
}

/* A convex set with two corners or more, as a path of its own. */
static void draw_convex(picture *p, const vc_values *xy, uint32_t first, uint32_t end) {
    if (end - first < 2) return;
    vc_put(p->pen.sink, "<path d=\"");
    for (uint32_t c = first; c < end; c++)
        vc_pen_command(&p->pen, c == first ? 'M' : 'L', point_at(p, xy, c));
    vc_put(p->pen.sink, "Z\"/>\n");
}

static vc_outcome draw_cores(picture *p, vc_fault *fault) {
    const vc_course *core = &p->guide->course;
    open_layer(p, "cores", "#4f7396", 0.6);
    vc_put(p->pen.sink, "<g fill=\"#4f7396\" fill-opacity=\"0.35\">\n");
    for (uint32_t s = 0; s < p->graph->bodies.count; s++) {
        if (p->guide->follow(p->guide, VC_COURSE_CORE, s, fault)) return fault->outcome;
        draw_convex(p, &core->xy, 0, (uint32_t)vc_course_count(core));
    }
    vc_put(p->pen.sink, "</g>\n");
    close_layer(p);
    return VC_DONE;
}

static vc_outcome draw_spokes(picture *p, vc_fault *fault) {
    const vc_graph *graph = p->graph;
    const vc_view *view = &p->pen.view;
    open_layer(p, "spokes", ACCENT, 0.7);
    for (uint32_t spoke = 0; spoke < 4 * graph->edge_count; spoke++)
        if (vc_graph_spoke_counts(graph, spoke) && draw_course(p, VC_COURSE_SPOKE, spoke, fault))
            return fault->outcome;
    close_layer(p);
    open_layer(p, "vertices", ACCENT, 0.8 * DOT_WIDTH);
    for (size_t v = 0; v < graph->vertex_count; v++) {
        vc_xy at = vc_view_point(view, &graph->circles, 3 * v);
        if (vc_is_in_reach(view, at, false)) vc_pen_dot(&p->pen, at);
    }
    close_layer(p);
    return VC_DONE;
}

static void draw_bodies(picture *p) {
    const vc_bodies *bodies = &p->graph->bodies;
    open_layer(p, "segments", INK, SEGMENT_WIDTH);
    for (uint32_t s = 0; s < bodies->count; s++)
        draw_convex(p, &bodies->xy, bodies->start[s], bodies->start[s + 1]);
    close_layer(p);
    open_layer(p, "points", INK, DOT_WIDTH);
    for (uint32_t s = 0; s < bodies->count; s++)
        if (vc_body_size(bodies, s) == 1)
            vc_pen_dot(&p->pen, point_at(p, &bodies->xy, bodies->start[s]));
    close_layer(p);
}

static vc_outcome draw_least_ball(picture *p, vc_fault *fault) {
    const vc_course *course = &p->guide->course;
    if (p->guide->follow(p->guide, VC_COURSE_LEAST_BALL, 0, fault)) return fault->outcome;
    open_layer(p, "smallest-ball", "#2e8b6b", 0.8);
    if (p->graph->metric.kind != VC_METRIC_EUCLIDEAN) {
        vc_pen_polyline(&p->pen, &course->xy, 0, vc_course_count(course));
    } else if (vc_course_count(course) == 2) {
        vc_xy centre = point_at(p, &course->xy, 0);
        vc_pen_circle(&p->pen, centre, point_at(p, &course->xy, 1).x - centre.x);
    }
    close_layer(p);
    return VC_DONE;
}

static vc_outcome draw_graph(picture *p, const vc_write_options *options, vc_fault *fault) {
    if (options->circles && draw_circles(p, fault)) return fault->outcome;
    if (p->graph->is_farthest && p->graph->edge_count && draw_least_ball(p, fault))
        return fault->outcome;
    if (!p->graph->is_compact)
        return draw_edges(p, options, fault) ? fault->outcome : draw_features(p, fault);
    if (draw_cores(p, fault) || draw_spokes(p, fault)) return fault->outcome;
    draw_bodies(p);
    return VC_DONE;
}

/* Circles without a point count as corners, at their centres. */
static bool is_whole_circle(const picture *p, uint32_t curve) {
    return p->graph->features.ends[curve].from == VC_NONE;
}

static uint32_t count_corners(const picture *p, const vc_values *xy) {
    uint32_t corners = (uint32_t)(xy->count / 2);
    for (uint32_t s = 0; p->graph && s < p->graph->features.curve_count; s++)
        corners += is_whole_circle(p, s);
    return corners;
}

static size_t grid_place(double coordinate, double half) {
    double place = (coordinate / half + 1) * GRID / 2;
    return place < 0 ? 0 : place < GRID - 1 ? (size_t)(int)place : GRID - 1;
}

/* Real scenes cluster, so the spacing of the corners is taken where a typical one lies: from the
 * number of others in its cell of a grid. Strokes thin with it, at first slowly. */
static double stroke_weight(const picture *p, const vc_values *xy) {
    const vc_xy half = p->pen.view.half;
    uint32_t counts[GRID][GRID] = {{0}}, corners = count_corners(p, xy);
    double pairs = 0;
    for (uint32_t corner = 0, circle = 0; corner < corners; corner++) {
        bool is_point = corner < xy->count / 2;
        while (!is_point && !is_whole_circle(p, circle)) circle++;
        vc_xy at = is_point ? point_at(p, xy, corner)
                            : vc_view_point(&p->pen.view, &p->graph->features.carriers,
                                            3 * (size_t)circle++);
        pairs += counts[grid_place(at.x, half.x)][grid_place(at.y, half.y)]++;
    }
    double crowd = fmax(corners + 1, 2 * pairs / (corners + 1) * GRID * GRID);
    double spacing = 2 * p->pen.pixels * sqrt(half.x * half.y / crowd);
    return fmax(0.01, fmin(fmin(2.2, 0.3 * sqrt(spacing)), 0.21 * spacing));
}

/* xy holds the corners that stand for the scene's density. */
static void frame_picture(picture *p, const vc_values *xy) {
    /* Among a few sites, much of the diagram lies around them. */
    double margin = MARGIN + 0.5 / sqrt(count_corners(p, xy) + 1);
    if (p->graph && p->graph->is_farthest) margin = fmax(margin, BALL_MARGIN);
    p->pen.view = p->graph   ? vc_view_of_graph(p->graph, margin)
                  : p->sites ? vc_view_of_sites(p->sites, MARGIN)
                             : vc_view_of(xy, MARGIN);
    p->pen.pixels = LONGER_SIDE / (2 * fmax(p->pen.view.half.x, p->pen.view.half.y));
    p->weight = stroke_weight(p, xy);
}

/* A compact diagram is as dense as its sites are, however many corners they have. */
static bool frame_compact(picture *p) {
    const vc_bodies *bodies = &p->graph->bodies;
    vc_values firsts = {0};
    bool has_memory = true;
    for (uint32_t s = 0; s < bodies->count; s++)
        for (size_t i = 0; i < 2 && has_memory && vc_body_size(bodies, s); i++)
            has_memory =
                vc_values_push_from(&firsts, &bodies->xy, 2 * (size_t)bodies->start[s] + i);
    if (has_memory) frame_picture(p, &firsts);
    vc_values_clear(&firsts);
    return has_memory;
}

static vc_outcome open_guide(picture *p, const vc_write_options *options, vc_fault *fault) {
    double asked = ldexp(options->tolerance, vc_view_scale(&p->pen.view)) * p->pen.pixels;
    double pixels =
        options->tolerance > 0 ? fmax(RESOLUTION, fmin(asked, COURSE_TOLERANCE)) : COURSE_TOLERANCE;
    p->guide = options->guide;
    return vc_guide_open(p->guide, &p->pen.view, pixels / p->pen.pixels, fault);
}

vc_outcome vc_write_svg(vc_sink *sink, const vc_graph *graph, const vc_sites *sites,
                        const vc_write_options *options, vc_fault *fault) {
    const vc_values none = {0}, *xy = graph ? &graph->features.xy : sites ? &sites->xy : &none;
    picture p = {.pen.sink = sink, .graph = graph, .sites = sites};
    if (!graph || !graph->is_compact)
        frame_picture(&p, xy);
    else if (!frame_compact(&p))
        return vc_fail_memory(fault);
    vc_page_open(&p.pen);
    if (graph && vc_needs_guide(graph) && open_guide(&p, options, fault)) return fault->outcome;
    if (sites && draw_polygons(&p, fault)) return fault->outcome;
    if (graph && draw_graph(&p, options, fault)) return fault->outcome;
    if (!graph && sites) draw_paths(&p);
    vc_put(sink, "</svg>\n");
    return vc_sink_verdict(sink, fault);
}
