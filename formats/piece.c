/* The tangents at an edge's vertices meet on the conic's diameter through the midpoint of their
 * chord. Every number carries a bound of its error, that of the written vertices included. */
#include "formats/piece.h"

#include "formats/xy.h"
#include "kernel/number/bounded.h"

/* As shares of the largest number. Vertices are written to 1e-12, and the rest covers rounding. */
#define VERTEX_ERROR 0x1p-39
#define POINT_ERROR 0x1p-51
/* Below this, no point has been cut off by the view. */
#define FARTHEST 0x1p100

typedef struct {
    vc_bounded x, y;
} vector;

typedef struct {
    vector centre;
    vc_bounded radius;
} disk;

typedef struct {
    const vc_view *view;
    const vc_features *features;
    double origin; /* no coordinate of the scene's origin is larger in the view */
    vc_flank flanks[2];
    vector midpoint, chord;
    vc_bounded climb; /* of the radius along the edge */
} span;

VC_INLINE vector minus(vector a, vector b) {
    return (vector){vc_bounded_sub(a.x, b.x), vc_bounded_sub(a.y, b.y)};
}

VC_INLINE vector halfway(vector a, vector b) {
    vc_bounded x = vc_bounded_add(a.x, b.x), y = vc_bounded_add(a.y, b.y);
    return (vector){{x.mid / 2, x.rad / 2}, {y.mid / 2, y.rad / 2}};
}

VC_INLINE vector times(vector a, vc_bounded factor) {
    return (vector){vc_bounded_mul(a.x, factor), vc_bounded_mul(a.y, factor)};
}

VC_INLINE vc_bounded dot(vector a, vector b) {
    return vc_bounded_add(vc_bounded_mul(a.x, b.x), vc_bounded_mul(a.y, b.y));
}

VC_INLINE vc_bounded cross(vector a, vector b) {
    return vc_bounded_sub(vc_bounded_mul(a.x, b.y), vc_bounded_mul(a.y, b.x));
}

static vector point_at(const span *s, const vc_values *values, size_t i) {
    vc_xy at = vc_view_point(s->view, values, i);
    double size = vc_xy_extent(at) + s->origin;
    double error = size < FARTHEST ? POINT_ERROR * size : (double)INFINITY;
    return (vector){{at.x, error}, {at.y, error}};
}

static disk disk_of(const span *s, const vc_flank *flank) {
    if (flank->curve == VC_NONE)
        return (disk){point_at(s, &s->features->xy, 2 * (size_t)flank->feature), {0, 0}};
    const vc_values *carriers = &s->features->carriers;
    size_t first = 3 * (size_t)flank->curve;
    double square = carriers->near[first + 2];
    double radius = vc_ldexp(sqrt(square), vc_view_scale(s->view));
    double error = isnormal(square) ? POINT_ERROR * radius + VC_UNDERFLOW : (double)INFINITY;
    return (disk){point_at(s, carriers, first), {radius, error}};
}

static disk vertex_at(const span *s, const vc_graph *graph, uint32_t vertex, vc_xy at) {
    double radius = vc_view_length(s->view, &graph->circles, 3 * (size_t)vertex + 2);
    double size = vc_larger(vc_xy_extent(at) + s->origin, radius);
    double error = size < FARTHEST ? VERTEX_ERROR * size : (double)INFINITY;
    return (disk){{{at.x, error}, {at.y, error}}, {radius, error}};
}

/* Each of these two sets the way from the control to the midpoint, and returns the weight.
 *
 * That way is along the axis, and as long as the square of the chord's part across the axis over
 * four times the distance from the focus to the directrix. */
static vc_bounded bend_parabola(vector *way, const span *s) {
    const vc_flank *round = s->flanks + s->flanks[0].is_segment;
    const vc_flank *segment = s->flanks + !s->flanks[0].is_segment;
    vc_ends ends = s->features->ends[segment->curve];
    bool is_axis_left = round->sign == segment->sign;
    vector tail = point_at(s, &s->features->xy, 2 * (size_t)(is_axis_left ? ends.from : ends.to));
    vector head = point_at(s, &s->features->xy, 2 * (size_t)(is_axis_left ? ends.to : ends.from));
    vector along = minus(head, tail);
    along = times(along, vc_bounded_div((vc_bounded){1, 0}, vc_bounded_sqrt(dot(along, along))));
    disk focus = disk_of(s, round);
    vc_bounded height = vc_bounded_add(cross(along, minus(focus.centre, tail)), focus.radius);
    vc_bounded across = dot(along, s->chord);
    vc_bounded depth =
        vc_bounded_div(vc_bounded_mul(across, across), vc_bounded_twice(vc_bounded_twice(height)));
    *way = times((vector){vc_bounded_neg(along.y), along.x}, depth);
    return (vc_bounded){1, 0};
}

/* With the major axis 2a and the foci 2c apart, the squared weight is 1 - k, where
 * k = (chord^2 - climb^2) / (4 a^2 - 4 c^2). Seen from the centre, the control is the midpoint over
 * that square. An ellipse has the cell of the flank with a positive sign inside, which tells
 * whether the edge takes the short way round. */
static vc_bounded bend_central(vector *way, const span *s, bool is_ellipse) {
    static const vc_bounded unknown = {1, INFINITY};
    disk left = disk_of(s, s->flanks), right = disk_of(s, s->flanks + 1);
    vector foci = minus(right.centre, left.centre);
    vector inwards = minus(halfway(left.centre, right.centre), s->midpoint);
    if (is_ellipse && vc_bounded_sign(cross(s->chord, inwards)) != s->flanks[0].sign)
        return unknown;
    vc_bounded major =
        vc_bounded_add(left.radius, is_ellipse ? right.radius : vc_bounded_neg(right.radius));
    vc_bounded k =
        vc_bounded_div(vc_bounded_sub(dot(s->chord, s->chord), vc_bounded_mul(s->climb, s->climb)),
                       vc_bounded_sub(vc_bounded_mul(major, major), dot(foci, foci)));
    vc_bounded square = vc_bounded_sub((vc_bounded){1, 0}, k);
    if (!(square.mid - square.rad > 0.25)) return unknown;
    *way = times(inwards, vc_bounded_div(k, square));
    return vc_bounded_sqrt(square);
}

/* A point of the piece is a mean of its three points, so it moves no more than they do. A change of
 * the weight's logarithm moves it by at most a quarter of that times the control's distance from
 * the chord's farther end. */
double vc_piece_complete(vc_conic *piece, const vc_view *view, const vc_graph *graph, uint32_t edge,
                         vc_bisector kind) {
    span s = {.view = view, .features = &graph->features, .origin = vc_ldexp(1, view->zoom)};
    vc_flanks_of(s.flanks, graph, edge);
    disk from = vertex_at(&s, graph, graph->edges[edge].from, piece->from);
    disk to = vertex_at(&s, graph, graph->edges[edge].to, piece->to);
    s.midpoint = halfway(from.centre, to.centre);
    s.chord = minus(to.centre, from.centre);
    s.climb = vc_bounded_sub(to.radius, from.radius);
    vector way = {{0, 0}, {0, 0}};
    vc_bounded weight = kind == VC_BISECTOR_PARABOLA
                            ? bend_parabola(&way, &s)
                            : bend_central(&way, &s, kind == VC_BISECTOR_ELLIPSE);
    if (!(weight.rad < weight.mid / 2)) return INFINITY;
    vector control = minus(s.midpoint, way);
    piece->control = (vc_xy){control.x.mid, control.y.mid};
    piece->weight = weight.mid;
    double size = fabs(way.x.mid) + fabs(way.y.mid) + fabs(s.chord.x.mid) + fabs(s.chord.y.mid);
    double moved = control.x.rad + control.y.rad + s.chord.x.rad + s.chord.y.rad;
    return (moved + size * weight.rad / (2 * weight.mid)) * VC_RADIUS_SLACK;
}
