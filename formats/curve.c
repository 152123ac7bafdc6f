/* Lines and parabolas from their features. A vertex may be so far away that its digits say nothing
 * about where its edge crosses the view, so far vertices only ever give a direction or a height. */
#include "formats/curve.h"

#include "formats/bisector.h"
#include "formats/xy.h"

typedef struct {
    const vc_view *view;
    const vc_graph *graph;
    const vc_features *features;
    const vc_graph_edge *edge;
    bool keeps_vertices;
} scene;

static vc_xy unit(vc_xy a) {
    double size = vc_xy_extent(a);
    if (size == 0) return (vc_xy){1, 0};
    a = (vc_xy){a.x / size, a.y / size};
    size = sqrt(vc_xy_dot(a, a));
    return (vc_xy){a.x / size, a.y / size};
}

static vc_xy point_at(const scene *s, uint32_t point) {
    return vc_view_point(s->view, &s->features->xy, 2 * (size_t)point);
}

static vc_ends ends_of(const vc_features *features, uint32_t feature) {
    if (feature < features->point_count) return (vc_ends){feature, feature};
    return features->ends[feature - features->point_count];
}

/* Below this, a difference of points in the view has fewer than 30 good bits. */
static double blur(const scene *s) {
    return vc_ldexp(0x1p-22, s->view->zoom);
}

static void subtract(fmpq *difference, const scene *s, uint32_t to, uint32_t from) {
    fmpq_t start;
    fmpq_init(start);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_init(difference + axis);
        vc_values_get(difference + axis, &s->features->xy, 2 * (size_t)to + axis);
        vc_values_get(start, &s->features->xy, 2 * (size_t)from + axis);
        fmpq_sub(difference + axis, difference + axis, start);
    }
    fmpq_clear(start);
}

/* The direction from one point to another, scaled exactly so that its larger coordinate is +-1. */
static void exact_direction(fmpq *direction, const scene *s, uint32_t from, uint32_t to) {
    fmpq_t larger, other;
    fmpq_init(larger);
    fmpq_init(other);
    subtract(direction, s, to, from);
    fmpq_abs(larger, direction);
    fmpq_abs(other, direction + 1);
    if (fmpq_cmp(larger, other) < 0) fmpq_swap(larger, other);
    for (size_t axis = 0; axis < 2 && !fmpq_is_zero(larger); axis++)
        fmpq_div(direction + axis, direction + axis, larger);
    fmpq_clear(larger);
    fmpq_clear(other);
}

static vc_xy direction_between(const scene *s, uint32_t from, uint32_t to) {
    vc_xy step = vc_xy_minus(point_at(s, to), point_at(s, from));
    if (vc_xy_extent(step) > blur(s)) return unit(step);
    fmpq exact[2];
    exact_direction(exact, s, from, to);
    step = (vc_xy){vc_fmpq_nearest_double(exact), vc_fmpq_nearest_double(exact + 1)};
    fmpq_clear(exact);
    fmpq_clear(exact + 1);
    return unit(step);
}

/* How far a point lies to the left of a segment's line, which has the given direction. */
static double height_over(const scene *s, vc_ends line, vc_xy direction, uint32_t point) {
    vc_xy start = point_at(s, line.from), offset = vc_xy_minus(point_at(s, point), start);
    double height = vc_xy_dot(offset, vc_xy_left(direction));
    double length = vc_xy_extent(vc_xy_minus(point_at(s, line.to), start));
    if (fabs(height) * length > blur(s) * (length + vc_xy_extent(offset))) return height;
    fmpq run[2], rise[2];
    exact_direction(run, s, line.from, line.to);
    subtract(rise, s, point, line.from);
    fmpq_mul(run, run, rise + 1);
    fmpq_submul(run, run + 1, rise);
    height = vc_view_rational(s->view, run) * vc_xy_extent(direction);
    if (height == 0) height = fmpq_sgn(run) / (VC_VIEW_FAR * VC_VIEW_FAR);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_clear(run + axis);
        fmpq_clear(rise + axis);
    }
    return height;
}

static bool has_end(vc_ends ends, uint32_t point) {
    return ends.from == point || ends.to == point;
}

bool vc_is_in_reach(const vc_view *view, vc_xy vertex, bool keeps_vertices) {
    if (keeps_vertices) return vc_xy_extent(vertex) < VC_CURVE_REACH;
    return fabs(vertex.x) <= view->half.x && fabs(vertex.y) <= view->half.y;
}

/* An end of the edge, and whether it may be used as it is. */
typedef struct {
    vc_xy at;
    bool is_finite, is_kept;
} tip;

static tip tip_at(const scene *s, uint32_t vertex) {
    if (vertex == VC_NONE) return (tip){{0, 0}, false, false};
    vc_xy at = vc_view_point(s->view, &s->graph->circles, 3 * (size_t)vertex);
    return (tip){at, true, vc_is_in_reach(s->view, at, s->keeps_vertices)};
}

/* The edge is square to the step from its left feature to its right one, if these are points or
 * one ends in the other, or if it is unbounded: then two segments meet in a straight joint. */
static vc_xy heading(const scene *s, const tip tips[2]) {
    vc_ends left = ends_of(s->features, s->edge->left),
            right = ends_of(s->features, s->edge->right);
    bool is_left_point = left.from == left.to, is_right_point = right.from == right.to;
    if (!is_left_point && !is_right_point && tips[0].is_finite && tips[1].is_finite)
        return unit(vc_xy_minus(tips[1].at, tips[0].at));
    uint32_t from = has_end(right, left.from) ? left.to : left.from;
    uint32_t to = has_end(left, right.from) ? right.to : right.from;
    return vc_xy_left(direction_between(s, from, to));
}

/* A point of the edge's line that is accurate wherever the edge is in sight. Along an edge beside a
 * segment the radius is monotonic, so the nearer end will do. */
static vc_xy anchor(const scene *s, const tip tips[2]) {
    if (tips[0].is_kept != tips[1].is_kept && !s->keeps_vertices) return tips[tips[1].is_kept].at;
    if (s->edge->left < s->features->point_count && s->edge->right < s->features->point_count) {
        vc_xy left = point_at(s, s->edge->left);
        return vc_xy_along(left, 0.5, vc_xy_minus(point_at(s, s->edge->right), left));
    }
    if (tips[0].is_finite != tips[1].is_finite) return tips[tips[1].is_finite].at;
    return tips[vc_xy_extent(tips[1].at) < vc_xy_extent(tips[0].at)].at;
}

static bool cut_line(vc_curve *curve, const scene *s, const tip tips[2]) {
    vc_xy direction = heading(s, tips), start = anchor(s, tips);
    double box[2] = {-INFINITY, INFINITY}, span[2];
    vc_narrow_span(box, start.x, direction.x, s->view->half.x);
    vc_narrow_span(box, start.y, direction.y, s->view->half.y);
    for (size_t i = 0; i < 2; i++) {
        span[i] = tips[i].is_finite ? vc_xy_dot(vc_xy_minus(tips[i].at, start), direction) : box[i];
        if (!tips[i].is_kept) span[i] = i ? fmin(span[i], box[i]) : fmax(span[i], box[i]);
    }
    bool is_seen = box[0] < box[1] && span[0] < span[1] && vc_xy_extent(start) < VC_CURVE_REACH;
    size_t kept = tips[1].is_kept;
    if (!is_seen && !(s->keeps_vertices && tips[kept].is_kept)) return false;
    vc_xy *ends[2] = {&curve->from, &curve->to};
    for (size_t i = 0; i < 2; i++) {
        double stub = (i ? 1 : -1) * (s->view->size + vc_xy_extent(tips[kept].at)) / 16;
        if (tips[i].is_kept) continue;
        *ends[i] = is_seen ? vc_xy_along(start, span[i], direction)
                           : vc_xy_along(tips[kept].at, stub, direction);
    }
    return true;
}

/* Its points are apex + u width across + u^2 axis. The point at u has radius u^2 + width^2 / 4, and
 * u grows along the edge. */
typedef struct {
    uint32_t focus;
    vc_ends directrix;
    vc_xy apex, across, axis, direction;
    double width, side;
} parabola;

static parabola parabola_of(const scene *s) {
    bool is_focus_left = s->edge->left < s->features->point_count;
    parabola p = {.focus = is_focus_left ? s->edge->left : s->edge->right,
                  .directrix =
                      ends_of(s->features, is_focus_left ? s->edge->right : s->edge->left)};
    p.direction = direction_between(s, p.directrix.from, p.directrix.to);
    double height = height_over(s, p.directrix, p.direction, p.focus);
    p.side = copysign(1, height);
    p.across = vc_xy_along((vc_xy){0, 0}, is_focus_left ? p.side : -p.side, p.direction);
    p.axis = vc_xy_along((vc_xy){0, 0}, p.side, vc_xy_left(p.direction));
    p.apex = vc_xy_along(point_at(s, p.focus), -fabs(height) / 2, p.axis);
    p.width = sqrt(2 * fabs(height));
    return p;
}

/* The branch of a vertex whose digits cannot tell: the one on which its circle passes through
 * another of its points. Near the directrix, that circle has height (t - offset)^2 / (2 radius). */
static double branch_by_contact(const scene *s, const parabola *p, uint32_t vertex, double offset,
                                double radius) {
    const vc_graph *graph = s->graph;
    for (uint32_t at = graph->around_start[vertex]; at < graph->around_start[vertex + 1]; at++) {
        uint32_t point = graph->around[at];
        if (point >= s->features->point_count || point == p->focus) continue;
        double t = vc_xy_dot(vc_xy_minus(point_at(s, point), p->apex), p->across);
        double gap = sqrt(2 * radius * fabs(height_over(s, p->directrix, p->direction, point)));
        return fabs(fabs(t - offset) - gap) < fabs(fabs(t + offset) - gap) ? 1 : -1;
    }
    return vertex == s->edge->to ? 1 : -1;
}

/* Near the apex the offset gives u best, and up a steep branch the radius does. */
static double parameter(const scene *s, const parabola *p, uint32_t vertex, vc_xy at) {
    double radius = vc_view_length(s->view, &s->graph->circles, 3 * (size_t)vertex + 2);
    double offset = vc_xy_dot(vc_xy_minus(at, p->apex), p->across),
           squared_width = p->width * p->width;
    if (radius <= squared_width) return fmax(-p->width, fmin(offset / p->width, p->width));
    double u = sqrt(radius - squared_width / 4);
    if (u * p->width > 0x1p-26 * (radius + blur(s))) return copysign(u, offset);
    return u * branch_by_contact(s, p, vertex, u * p->width, radius);
}

/* The feet of the edge lie on the segment, so it can leave the view only by its height. */
static bool bend(vc_curve *curve, const scene *s, const tip tips[2]) {
    parabola p = parabola_of(s);
    double reach = sqrt(2 * (s->view->half.x + s->view->half.y));
    double u[2] = {parameter(s, &p, s->edge->from, tips[0].at),
                   parameter(s, &p, s->edge->to, tips[1].at)};
    vc_xy *ends[2] = {&curve->from, &curve->to};
    if (s->keeps_vertices)
        for (size_t i = 0; i < 2; i++) reach = fmax(reach, tips[i].is_kept ? 1.25 * fabs(u[i]) : 0);
    if (fmin(u[0], u[1]) > reach || fmax(u[0], u[1]) < -reach) return false;
    for (size_t i = 0; i < 2; i++) {
        curve->is_cut[i] = fabs(u[i]) > reach;
        if (!curve->is_cut[i]) continue;
        u[i] = copysign(reach, u[i]);
        *ends[i] = vc_xy_along(vc_xy_along(p.apex, u[i] * p.width, p.across), u[i] * u[i], p.axis);
    }
    curve->bend = vc_xy_along((vc_xy){0, 0}, (u[1] - u[0]) * (u[1] - u[0]), p.axis);
    return true;
}

bool vc_curve_of(vc_curve *curve, const vc_view *view, const vc_graph *graph, uint32_t edge,
                 bool keeps_vertices) {
    scene s = {view, graph, &graph->features, graph->edges + edge, keeps_vertices};
    tip tips[2] = {tip_at(&s, s.edge->from), tip_at(&s, s.edge->to)};
    *curve = (vc_curve){tips[0].at, tips[1].at, {0, 0}, {!tips[0].is_kept, !tips[1].is_kept}};
    if (tips[0].is_finite && tips[1].is_finite &&
        vc_bisector_of(graph, edge) == VC_BISECTOR_PARABOLA)
        return bend(curve, &s, tips);
    return (tips[0].is_kept && tips[1].is_kept) || cut_line(curve, &s, tips);
}

vc_xy vc_curve_at(const vc_curve *curve, double s) {
    vc_xy on_chord = vc_xy_along(vc_xy_along((vc_xy){0, 0}, 1 - s, curve->from), s, curve->to);
    return vc_xy_along(on_chord, -s * (1 - s), curve->bend);
}

/* At equal parameters the piece and its chord differ by r (1 - r) b for r from 0 to 1, where b is
 * (t - s)^2 bend, so by |b| / 4 at most. If |b . chord| <= |chord|^2 the piece never turns back
 * along the chord, and only the part of b square to the chord counts. */
double vc_curve_sag(const vc_curve *curve, double s, double t) {
    vc_xy own = vc_xy_along((vc_xy){0, 0}, (t - s) * (t - s), curve->bend);
    vc_xy mean_velocity = vc_xy_along(vc_xy_minus(curve->to, curve->from), s + t - 1, curve->bend);
    vc_xy chord = vc_xy_along((vc_xy){0, 0}, t - s, mean_velocity);
    if (fabs(vc_xy_dot(own, chord)) >= vc_xy_dot(chord, chord))
        return sqrt(vc_xy_dot(own, own)) / 4;
    return fabs(vc_xy_dot(own, vc_xy_left(unit(chord)))) / 4;
}
