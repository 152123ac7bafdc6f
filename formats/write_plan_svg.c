/* Draws a plan in layers, each a named group, above a line of legend. */
#include <math.h>

#include "formats/plan_canvas.h"
#include "formats/plan_file.h"

#define LONGER_SIDE 1200.0
#define LEAST_WIDTH 760.0 /* for the legend */
#define LEGEND_HEIGHT 44.0
#define MARGIN 0.02
#define ROAD_TOLERANCE 0.05 /* in pixels */
#define LEAST_SWEEP 1e-6    /* of an arc that can be told from its chord */

static void draw_line(vc_canvas *c, vc_xy from, vc_xy to) {
    vc_pen_curve(&c->pen, &(vc_curve){.from = from, .to = to});
}

static void put_corners(vc_canvas *c, const vc_sites *sites, uint32_t first, uint32_t end) {
    for (uint32_t corner = first; corner < end; corner++) {
        if (vc_sites_is_middle(sites, corner)) {
            vc_bow bow = vc_bow_of_sites(sites, corner++);
            vc_pen_sweep(&c->pen, &bow);
        } else {
            vc_pen_command(&c->pen, corner == first ? 'M' : 'L',
                           vc_canvas_point(c, &sites->xy, corner));
        }
    }
}

/* A shell and its holes make one path. The thin stroke hides the seams between neighbours. */
static void fill_polygons(vc_canvas *c) {
    const vc_sites *sites = c->plan->sites;
    vc_sink *sink = c->pen.sink;
    vc_canvas_open(c,
                   c->plan->inside ? "id=\"rooms\" fill-rule=\"evenodd\" fill=\"" PAPER
                                     "\" stroke=\"" PAPER "\""
                                   : "id=\"obstacles\" fill-rule=\"evenodd\" fill=\"" SOLID
                                     "\" stroke=\"" SOLID "\"",
                   c->weight / 2);
    for (uint32_t path = 0; path < sites->path_count; path++) {
        if (sites->path_kind[path] == VC_PATH_SHELL)
            vc_put(sink, "<path d=\"");
        else if (sites->path_kind[path] != VC_PATH_HOLE)
            continue;
        put_corners(c, sites, vc_sites_first_corner(sites, path), sites->path_end[path]);
        if (path + 1 == sites->path_count || sites->path_kind[path + 1] != VC_PATH_HOLE)
            vc_put(sink, "\"/>\n");
    }
    vc_canvas_close(c);
}

static vc_outcome draw_road(vc_canvas *c, vc_trace *trace, uint32_t edge) {
    vc_guide *guide = c->what->guide;
    if (!guide) return vc_pen_edge(&c->pen, trace, edge, 0, c->fault);
    vc_outcome outcome = guide->follow(guide, VC_COURSE_EDGE, edge, c->fault);
    if (!outcome) vc_pen_polyline(&c->pen, &guide->course.xy, 0, vc_course_count(&guide->course));
    return outcome;
}

static void draw_roads(vc_canvas *c, vc_road_rank rank, const char *attributes, double width) {
    const vc_graph *graph = c->what->graph;
    vc_canvas_open(c, attributes, width * c->weight);
    vc_trace trace = {.view = &c->pen.view, .graph = graph, .refiner = c->what->refiner};
    for (uint32_t e = 0; e < graph->edge_count && !c->pen.sink->error && !c->outcome; e++)
        if (c->what->rank[e] == rank) c->outcome = draw_road(c, &trace, e);
    vc_trace_clear(&trace);
    vc_canvas_close(c);
}

static void draw_walls(vc_canvas *c) {
    const vc_features *features = c->what->outline;
    const vc_values *xy = &features->xy;
    vc_canvas_open(c, "id=\"walls\" stroke=\"" INK "\"", c->weight);
    for (uint32_t s = 0; s < features->curve_count; s++) {
        if (!c->what->is_wall[features->point_count + s]) continue;
        if (vc_features_turn(features, s)) {
            vc_bow bow = vc_bow_of_features(features, s);
            vc_pen_bow(&c->pen, &bow);
        } else {
            draw_line(c, vc_canvas_point(c, xy, features->ends[s].from),
                      vc_canvas_point(c, xy, features->ends[s].to));
        }
    }
    vc_canvas_close(c);
    vc_canvas_open(c, "id=\"points\" stroke=\"" INK "\"", 3.6 * c->weight);
    for (uint32_t point = 0; point < features->point_count; point++)
        if (c->what->is_wall[point]) vc_pen_dot(&c->pen, vc_canvas_point(c, xy, point));
    vc_canvas_close(c);
}

static void draw_route(vc_canvas *c, const char *attributes, double width) {
    if (!c->plan->reachable) return;
    vc_canvas_open(c, attributes, width);
    vc_put(c->pen.sink, "<path d=\"");
    const vc_sites route = {.xy = c->plan->path,
                            .is_middle = c->plan->is_middle,
                            .middle_count = (uint32_t)c->plan->middle_count};
    put_corners(c, &route, 0, vc_sites_corner_count(&route));
    vc_put(c->pen.sink, "\"/>\n");
    vc_canvas_close(c);
}

/* An arc of a barrier is at most a half circle. */
static void draw_link(vc_canvas *c, const vc_barrier *barrier, size_t corner) {
    vc_xy from = vc_canvas_point(c, &barrier->xy, corner - 1),
          to = vc_canvas_point(c, &barrier->xy, corner);
    int way = vc_barrier_turn(barrier, corner);
    vc_xy centre = way ? vc_canvas_point(c, &barrier->centres, corner) : from;
    vc_xy spoke = {from.x - centre.x, from.y - centre.y}, chord = {to.x - from.x, to.y - from.y};
    double across = spoke.x * chord.y - spoke.y * chord.x;
    double along = spoke.x * (spoke.x + chord.x) + spoke.y * (spoke.y + chord.y);
    vc_bow bow = {.values = &barrier->xy,
                  .start = 2 * corner - 2,
                  .end = 2 * corner,
                  .spoke = spoke,
                  .exponent = -vc_view_scale(&c->pen.view),
                  .sweep = way * atan2(fabs(across), along)};
    if (fabs(bow.sweep) > LEAST_SWEEP)
        vc_pen_bow(&c->pen, &bow);
    else
        draw_line(c, from, to);
}

/* Where the robot's pivot is at the end that a barrier names. */
static vc_xy barred_end(const vc_canvas *c) {
    vc_xy end = vc_canvas_point(c, &c->plan->ends, c->plan->barrier.kind == VC_BOUND_GOAL);
    return (vc_xy){end.x + c->pivot.x, end.y + c->pivot.y};
}

/* The barrier of an end is its spoke, which is drawn as a gap. */
static void draw_barrier(vc_canvas *c, bool gaps) {
    const vc_barrier *barrier = &c->plan->barrier;
    vc_canvas_open(c,
                   gaps ? "id=\"barrier-gaps\" stroke=\"" BARRIER "\" stroke-dasharray=\"0.1 5.5\""
                        : "id=\"barrier\" stroke=\"" BARRIER "\"",
                   gaps ? 3.4 : 3);
    for (size_t i = 1; 2 * i < barrier->xy.count; i++)
        if (barrier->is_gap[i] == gaps) draw_link(c, barrier, i);
    if (gaps && (barrier->kind == VC_BOUND_START || barrier->kind == VC_BOUND_GOAL))
        draw_line(c, vc_canvas_point(c, &barrier->xy, 0), barred_end(c));
    vc_canvas_close(c);
}

static double turn(vc_xy a, vc_xy b, vc_xy c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool route_crosses(const vc_canvas *c, vc_xy from, vc_xy to) {
    for (size_t i = 1; 2 * i < c->plan->path.count; i++) {
        vc_xy a = vc_canvas_point(c, &c->plan->path, i - 1),
              b = vc_canvas_point(c, &c->plan->path, i);
        if ((turn(from, to, a) < 0) != (turn(from, to, b) < 0) &&
            (turn(a, b, from) < 0) != (turn(a, b, to) < 0))
            return true;
    }
    return false;
}

/* A route can be equally tight in many places. The one that its barrier names says most. */
static vc_xy tightest_place(const vc_canvas *c) {
    const vc_barrier *barrier = &c->plan->barrier;
    if (barrier->kind == VC_BOUND_START || barrier->kind == VC_BOUND_GOAL) return barred_end(c);
    for (size_t i = 1; 2 * i < barrier->xy.count; i++) {
        vc_xy from = vc_canvas_point(c, &barrier->xy, i - 1),
              to = vc_canvas_point(c, &barrier->xy, i);
        if (barrier->is_gap[i] && route_crosses(c, from, to))
            return (vc_xy){(from.x + to.x) / 2, (from.y + to.y) / 2};
    }
    vc_xy a = vc_canvas_point(c, &c->plan->path, c->what->tightest_leg);
    vc_xy b = vc_canvas_point(c, &c->plan->path, c->what->tightest_leg + 1);
    double share = c->what->tightest_share;
    return (vc_xy){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* A widest route is shown grown in the gap that bounds it, which is the first of its barrier. */
static void draw_polygon(vc_canvas *c) {
    const vc_barrier *barrier = &c->plan->barrier;
    bool is_grown = c->plan->reachable && barrier->kind != VC_BOUND_NONE;
    vc_xy hub =
        barrier->kind == VC_BOUND_CHAIN ? vc_canvas_point(c, &barrier->xy, 1) : barred_end(c);
    vc_draw_polygon_robot(c, is_grown ? &hub : NULL);
}

/* Without a route, the robot is shown at both ends. */
static void draw_robot(vc_canvas *c) {
    if (c->radius == 0) return;
    vc_canvas_open(c, "id=\"robot\" stroke=\"" ROUTE "\" fill=\"" ROUTE "\" fill-opacity=\"0.2\"",
                   1.6);
    if (c->plan->reachable) vc_pen_circle(&c->pen, tightest_place(c), c->radius);
    for (size_t end = 0; end < 2 && !c->plan->reachable; end++)
        vc_pen_circle(&c->pen, vc_canvas_point(c, &c->plan->ends, end), c->radius);
    vc_canvas_close(c);
}

static void draw_ends(vc_canvas *c) {
    for (size_t end = 0; end < 2; end++) {
        vc_canvas_open(c,
                       end ? "id=\"goal\" stroke=\"" ROUTE "\" fill=\"" ROUTE "\""
                           : "id=\"start\" stroke=\"" ROUTE "\" fill=\"" PAPER "\"",
                       3);
        vc_pen_circle(&c->pen, vc_canvas_point(c, &c->plan->ends, end), 6 / c->pen.pixels);
        vc_canvas_close(c);
    }
}

static void draw_legend(vc_canvas *c, double top, double width) {
    vc_sink *sink = c->pen.sink;
    vc_put(sink, "<g id=\"legend\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"15\" "
                 "stroke-width=\"3\" transform=\"translate(0 ");
    vc_pen_number(&c->pen, top);
    vc_put(sink, ")\">\n<rect width=\"100%\" height=\"100%\" fill=\"" PAPER "\"/>\n"
                 "<path d=\"M26 18h26\" stroke=\"" ROAD "\" stroke-width=\"1.5\"/>\n"
                 "<text x=\"60\" y=\"23\" fill=\"" INK "\">roadmap</text>\n"
                 "<path d=\"M154 18h36\" stroke=\"" ROUTE "\"/>\n"
                 "<circle cx=\"154\" cy=\"18\" r=\"4\" stroke=\"" ROUTE "\" fill=\"" PAPER "\"/>\n"
                 "<circle cx=\"190\" cy=\"18\" r=\"5.5\" fill=\"" ROUTE "\"/>\n"
                 "<text x=\"203\" y=\"23\" fill=\"" INK "\">route</text>\n"
                 "<path d=\"M268 18h14m6 0h0.1m5.5 0h0.1m5.5 0h0.1\" stroke=\"" BARRIER "\"/>\n"
                 "<text x=\"309\" y=\"23\" fill=\"" INK "\">barrier</text>\n"
                 "<text text-anchor=\"end\" y=\"23\" fill=\"" INK "\"");
    vc_pen_attribute(&c->pen, "x", width - 24);
    vc_put(sink, ">certified: ");
    if (!c->plan->reachable)
        vc_put(sink, vc_plan_reason(c->plan));
    else if (c->plan->has_radius)
        vc_put(sink, "the robot touches nothing");
    else
        vc_put(sink, vc_plan_has_robot(c->plan) ? "no larger robot gets through"
                                                : "no wider robot gets through");
    vc_put(sink, "</text>\n</g>\n");
}

static bool append(vc_values *all, const vc_values *xy) {
    for (size_t i = 0; i < xy->count; i++)
        if (!vc_values_push_from(all, xy, i)) return false;
    return true;
}

static void make_room(vc_canvas *c, const vc_values *centres) {
    vc_view *view = &c->pen.view;
    double room = fmin(c->radius, view->size / 4) + MARGIN * view->size;
    for (size_t i = 0; 2 * i < centres->count; i++) {
        vc_xy centre = vc_canvas_point(c, centres, i);
        view->half = (vc_xy){fmax(view->half.x, fabs(centre.x) + room),
                             fmax(view->half.y, fabs(centre.y) + room)};
    }
}

/* The view holds the scene, and the robot wherever it goes. */
static bool choose_view(vc_canvas *c) {
    const vc_plan_data *plan = c->plan;
    const vc_values *corners = &c->what->outline->xy;
    vc_values all = {0};
    bool has_memory =
        append(&all, c->what->box) && append(&all, &plan->ends) && append(&all, &plan->path);
    c->pen.view = vc_view_of(&all, MARGIN);
    vc_values_clear(&all);
    fmpq_t radius;
    fmpq_init(radius);
    if (plan->has_radius || corners->count)
        vc_plan_length(radius, plan->has_radius ? &plan->radius : &plan->clearance);
    c->radius = fmin(vc_view_rational(&c->pen.view, radius), 4 * c->pen.view.size);
    fmpq_clear(radius);
    if (vc_plan_has_robot(plan)) vc_measure_polygon(c);
    make_room(c, plan->reachable ? &plan->path : &plan->ends);
    vc_xy *half = &c->pen.view.half;
    c->pen.pixels = LONGER_SIDE / 2 / fmax(half->x, half->y);
    half->x = round(fmax(2 * half->x * c->pen.pixels, LEAST_WIDTH)) / 2 / c->pen.pixels;
    half->y = round(2 * half->y * c->pen.pixels) / 2 / c->pen.pixels;
    c->weight = fmax(0.05, fmin(1.5, 70 / sqrt((double)corners->count + 1)));
    return has_memory;
}

vc_outcome vc_write_plan_svg(vc_sink *sink, const vc_plan_picture *picture, vc_fault *fault) {
    vc_canvas c = {.pen = {.sink = sink}, .fault = fault, .what = picture, .plan = picture->plan};
    if (!choose_view(&c)) return vc_fail_memory(fault);
    if (picture->guide &&
        vc_guide_open(picture->guide, &c.pen.view, ROAD_TOLERANCE / c.pen.pixels, fault))
        return fault->outcome;
    double width = 2 * c.pen.view.half.x * c.pen.pixels;
    double height = 2 * c.pen.view.half.y * c.pen.pixels;
    vc_put(sink, "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 ");
    vc_pen_number(&c.pen, width);
    vc_put_char(sink, ' ');
    vc_pen_number(&c.pen, height + LEGEND_HEIGHT);
    vc_put(sink, "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\"");
    vc_pen_attribute(&c.pen, "width", width);
    vc_pen_attribute(&c.pen, "height", height + LEGEND_HEIGHT);
    vc_put(sink, ">\n<rect width=\"100%\" height=\"100%\" fill=\"");
    vc_put(sink, c.plan->inside ? SOLID "\"/>\n" : PAPER "\"/>\n");
    fill_polygons(&c);
    if (vc_plan_has_robot(c.plan))
        vc_draw_polygon_sweep(&c);
    else
        draw_route(&c, "id=\"swept\" stroke=\"" ROUTE "\" opacity=\"0.14\"",
                   2 * c.radius * c.pen.pixels);
    draw_roads(&c, VC_BRANCH_ROAD, "id=\"branches\" stroke=\"" ROAD "\" opacity=\"0.4\"", 0.5);
    draw_roads(&c, VC_THROUGH_ROAD, "id=\"roadmap\" stroke=\"" ROAD "\"", 0.8);
    draw_walls(&c);
    draw_barrier(&c, false);
    (vc_plan_has_robot(c.plan) ? draw_polygon : draw_robot)(&c);
    draw_route(&c, "id=\"route\" stroke=\"" ROUTE "\"", 3);
    draw_barrier(&c, true);
    draw_ends(&c);
    draw_legend(&c, height, width);
    vc_put(sink, "</svg>\n");
    return c.outcome ? c.outcome : vc_sink_verdict(sink, fault);
}
