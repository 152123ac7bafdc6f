/* A run is not too far from the scene if its ends, its middle and the joints of its stretches are
 * at the distance from their own features: three points fix a line or a circle.
 *
 * It is not too near if it stays in its cells, for the diagram is certified. To leave a cell it
 * would have to pass beyond a vertex, whose certified radius would then be too small, or through an
 * edge, and so come too near the feature behind that. Both are tested. */
#include "queries/offset/check.h"

/* A point, a segment, or an arc of up to half a circle. */
typedef struct {
    vc_pair ends[2], tangents[2];
    double curvature, chord;
} curve;

static double least(double a, double b) {
    return a < b ? a : b;
}

static curve curve_of(vc_pair from, vc_pair to, double bulge) {
    vc_pair span = vc_pair_minus(to, from);
    double chord = vc_pair_length(span);
    if (chord < 0x1p-60) return (curve){.ends = {from, from}};
    vc_pair along = vc_pair_times(1 / chord, span);
    if (bulge == 0) return (curve){{from, to}, {along, along}, 0, chord};
    double share = 1 / (1 + bulge * bulge), cosine = 2 * share - 1, sine = 2 * bulge * share;
    return (curve){{from, to},
                   {vc_pair_turn(along, cosine, -sine), vc_pair_turn(along, cosine, sine)},
                   2 * sine / chord,
                   chord};
}

static vc_pair middle_of(vc_pair from, vc_pair to, double bulge) {
    vc_pair half = vc_pair_times(0.5, vc_pair_minus(to, from));
    return vc_pair_step(vc_pair_step(from, 1, half), -bulge, vc_pair_left(half));
}

static vc_pair point_at(const double *xy, double unit) {
    return (vc_pair){unit * xy[0], unit * xy[1]};
}

/* An arc's bulge is half its chord over the sum of its radius and its apothem. */
static curve feature_curve(const vc_shore *shore, vc_generator g) {
    const vc_features *features = shore->geometry.features;
    uint32_t feature = vc_feature_of(&shore->geometry, g), s = feature - features->point_count;
    double unit = 1 / shore->size;
    vc_ends ends = feature == g && g < features->point_count ? (vc_ends){g, g} : features->ends[s];
    vc_pair from = point_at(features->xy.near + 2 * (size_t)ends.from, unit);
    vc_pair to = point_at(features->xy.near + 2 * (size_t)ends.to, unit);
    if (ends.from == ends.to || !vc_features_turn(features, s)) return curve_of(from, to, 0);
    vc_pair centre = point_at(features->carriers.near + 3 * (size_t)s, unit);
    double half = vc_pair_length(vc_pair_minus(to, from)) / 2;
    double apothem = vc_pair_length(vc_pair_minus(middle_of(from, to, 0), centre));
    double radius = sqrt(half * half + apothem * apothem);
    return curve_of(from, to, features->turn[s] * half / (radius + apothem));
}

static bool is_wide(const curve *c) {
    return vc_pair_dot(c->tangents[0], c->tangents[1]) < 0.5;
}

/* To the points of a curve but its ends; infinite if an end is nearest. */
static double distance_across(const curve *c, vc_pair point) {
    vc_pair offset = vc_pair_minus(point, c->ends[0]);
    double run = vc_pair_dot(c->tangents[0], offset), rise = vc_pair_cross(c->tangents[0], offset);
    if (run <= 0 || vc_pair_dot(c->tangents[1], vc_pair_minus(point, c->ends[1])) >= 0)
        return INFINITY;
    if (c->curvature == 0) return fabs(rise);
    vc_pair from_centre = {c->curvature * run, 1 - c->curvature * rise}; /* in radii */
    if (from_centre.y <= 0 && !is_wide(c)) return INFINITY;
    double power = c->curvature * vc_pair_dot(offset, offset) - 2 * rise;
    return fabs(power) / (1 + vc_pair_length(from_centre));
}

static double distance_to(const curve *c, vc_pair point) {
    vc_pair a = vc_pair_minus(point, c->ends[0]), b = vc_pair_minus(point, c->ends[1]);
    return least(distance_across(c, point), sqrt(least(vc_pair_dot(a, a), vc_pair_dot(b, b))));
}

/* From the inner points of an arc at which it shares a normal with another curve. */
static double distance_along_normals(const curve *arc, const curve *other) {
    vc_pair normal = vc_pair_left(arc->tangents[0]);
    vc_pair theirs = vc_pair_step(vc_pair_left(other->tangents[0]), -other->curvature,
                                  vc_pair_minus(arc->ends[0], other->ends[0]));
    vc_pair axis = vc_pair_step(vc_pair_times(other->curvature, normal), -arc->curvature, theirs);
    double length = vc_pair_length(axis);
    if (length < 0x1p-400) return INFINITY;
    if (vc_pair_cross(normal, axis) * arc->curvature < 0) length = -length;
    axis = vc_pair_times(1 / length, axis);
    double sine = vc_pair_cross(normal, axis), cosine = vc_pair_dot(normal, axis);
    if (vc_pair_dot(axis, arc->tangents[1]) * arc->curvature <= 0 || (cosine < 0 && !is_wide(arc)))
        return INFINITY;
    double versine = cosine > 0 ? sine * sine / (1 + cosine) : 1 - cosine;
    vc_pair step = vc_pair_turn(arc->tangents[0], sine, versine);
    return distance_across(other, vc_pair_step(arc->ends[0], 1 / arc->curvature, step));
}

/* From the inner points of a that lie on the line or circle of b. With its tangent t, normal n and
 * curvature k, a runs from its start by (s t + k s^2 n / 2) / (1 + k^2 s^2 / 4), for s from 0 on.
 */
static double distance_at_crossings(const curve *a, const curve *b) {
    vc_pair offset = vc_pair_minus(a->ends[0], b->ends[0]), tangent = a->tangents[0];
    vc_pair normal = vc_pair_left(b->tangents[0]);
    vc_pair gradient = vc_pair_minus(vc_pair_times(b->curvature, offset), normal);
    double k = a->curvature, power = vc_pair_dot(offset, vc_pair_minus(gradient, normal)) / 2;
    double square = power * k * k / 4 + (k * vc_pair_cross(tangent, gradient) + b->curvature) / 2;
    double linear = vc_pair_dot(tangent, gradient), nearest = INFINITY;
    double discriminant = linear * linear - 4 * square * power;
    if (discriminant < 0) return nearest;
    double larger = -(linear + copysign(sqrt(discriminant), linear)) / 2;
    for (int root = 0; root < 2; root++) {
        double s = root ? larger / square : power / larger, run = s / (1 + k * k * s * s / 4);
        vc_pair point = vc_pair_step(a->ends[0], 1, vc_pair_turn(tangent, run, k * s * run / 2));
        /* The distance from the start would not tell this near the end of a half circle. */
        bool is_before_end = vc_pair_dot(a->tangents[1], vc_pair_minus(point, a->ends[1])) < 0;
        if (s > 0 && is_before_end) nearest = least(nearest, distance_across(b, point));
    }
    return nearest;
}

/* Each curve lies in the disk over its chord. */
static bool are_apart(const curve *a, const curve *b, double distance) {
    vc_pair gap = vc_pair_step(vc_pair_minus(a->ends[0], b->ends[0]), 1,
                               vc_pair_minus(a->ends[1], b->ends[1]));
    double needed = 2 * distance + a->chord + b->chord;
    if (vc_pair_dot(gap, gap) >= needed * needed) return true;
    for (int end = 0; end < (b->chord > 0 ? 2 : 1); end++)
        if (!(distance_to(a, b->ends[end]) >= distance)) return false;
    if (b->chord == 0) return true;
    for (int end = 0; end < 2; end++)
        if (!(distance_across(b, a->ends[end]) >= distance)) return false;
    if (least(a->chord, b->chord) >= distance && distance_at_crossings(a, b) < distance)
        return false;
    if (a->chord == 0 || (a->curvature == 0 && b->curvature == 0)) return true;
    return (fabs(a->curvature) > fabs(b->curvature) ? distance_along_normals(a, b)
                                                    : distance_along_normals(b, a)) >= distance;
}

/* A run as one curve, or two. */
typedef struct {
    curve curves[2];
    uint32_t count;
    vc_pair middle;
} path;

static path path_of(const vc_run *run) {
    vc_pair from = run->corners[0], to = run->corners[run->piece_count];
    double bulge = run->bulges[0], later = run->bulges[1];
    vc_pair middle = run->piece_count == 2 ? run->corners[1] : middle_of(from, to, bulge);
    if (run->piece_count == 1) {
        if (fabs(bulge) <= 1) return (path){{curve_of(from, to, bulge)}, 1, middle};
        later = bulge /= 1 + sqrt(1 + bulge * bulge);
    }
    return (path){{curve_of(from, middle, bulge), curve_of(middle, to, later)}, 2, middle};
}

static bool clears(const path *way, const curve *feature, double distance) {
    return are_apart(way->curves, feature, distance) &&
           (way->count == 1 || are_apart(way->curves + 1, feature, distance));
}

static bool passes(const path *way, vc_pair point) {
    return distance_to(way->curves, point) <= VC_OFFSET_BOUND ||
           (way->count == 2 && distance_to(way->curves + 1, point) <= VC_OFFSET_BOUND);
}

/* ---- Shortcuts for a single piece among points and segments ---- */

#define QUARTER_BOUND (VC_OFFSET_BOUND / 4)

typedef enum { ANY_PIECE, ALONG_SEGMENT, AROUND_POINT } piece_kind;

typedef struct {
    const vc_shore *shore;
    const vc_run *run;
    double unit, least; /* over the size; the least distance */
    piece_kind kind;
    vc_pair centre, middle; /* of a piece around a point */
    path way;               /* without curves until it is needed */
} inspection;

/* A point's are the same. */
static inline void find_ends(vc_pair ends[2], const inspection *at, vc_generator g) {
    const vc_geometry *geometry = &at->shore->geometry;
    const vc_features *features = geometry->features;
    vc_ends own =
        vc_is_point(geometry, g) ? (vc_ends){g, g} : features->ends[vc_curve_of(geometry, g)];
    ends[0] = point_at(features->xy.near + 2 * (size_t)own.from, at->unit);
    ends[1] = point_at(features->xy.near + 2 * (size_t)own.to, at->unit);
}

/* Whether both points lie beyond a distance on one side of a line. */
static inline bool are_beside(const vc_pair line[2], const vc_pair points[2], double distance) {
    vc_pair along = vc_pair_minus(line[1], line[0]);
    double a = vc_pair_cross(along, vc_pair_minus(points[0], line[0]));
    double b = vc_pair_cross(along, vc_pair_minus(points[1], line[0]));
    return a * b > 0 && least(a * a, b * b) > distance * distance * vc_pair_dot(along, along);
}

/* Both ends are at the distance from a segment, on one side of it and within its length. */
static bool runs_along(const inspection *at, const vc_pair own[2]) {
    vc_pair along = vc_pair_minus(own[1], own[0]);
    double length = vc_pair_length(along), slack = QUARTER_BOUND * length, side = 0;
    for (int i = 0; i < 2; i++) {
        vc_pair offset = vc_pair_minus(at->run->corners[i], own[0]);
        double run = vc_pair_dot(along, offset), rise = vc_pair_cross(along, offset);
        if (!i) side = copysign(at->shore->distance * length, rise);
        if (!(fabs(rise - side) < slack && run > -slack && run < length * length + slack))
            return false;
    }
    return true;
}

/* The ends and the middle are at the distance. Up to a half turn, the rest of an arc then strays
 * by less than twice as much as they do. */
static bool runs_around(const inspection *at) {
    const vc_pair points[] = {at->run->corners[0], at->middle, at->run->corners[1]};
    double low = at->shore->distance - QUARTER_BOUND, high = at->shore->distance + QUARTER_BOUND;
    for (int i = 0; i < 3; i++) {
        vc_pair arm = vc_pair_minus(points[i], at->centre);
        double square = vc_pair_dot(arm, arm);
        if (!(square >= low * low && square <= high * high)) return false;
    }
    return true;
}

/* Anything but ANY_PIECE has been shown to keep the distance from its own feature. */
static piece_kind kind_of(inspection *at) {
    const vc_run *run = at->run;
    const vc_shore *shore = at->shore;
    if (run->piece_count > 1 || run->stretch_count > 1 || shore->distance < 16 * VC_OFFSET_BOUND)
        return ANY_PIECE;
    vc_generator g = shore->stretches[*run->stretches].generator;
    vc_pair own[2];
    find_ends(own, at, g);
    if (!vc_concavity(&shore->geometry, g))
        return run->bulges[0] == 0 && runs_along(at, own) ? ALONG_SEGMENT : ANY_PIECE;
    at->centre = own[0];
    at->middle = middle_of(run->corners[0], run->corners[1], run->bulges[0]);
    return vc_is_point(&shore->geometry, g) && fabs(run->bulges[0]) <= 1 && runs_around(at)
               ? AROUND_POINT
               : ANY_PIECE;
}

/* A segment from the centre that points away from all of the arc is nearest to it there. */
static bool points_away(const inspection *at, vc_pair far) {
    const vc_pair points[] = {at->run->corners[0], at->middle, at->run->corners[1]};
    vc_pair along = vc_pair_minus(far, at->centre);
    double slack = QUARTER_BOUND * (fabs(along.x) + fabs(along.y)) / 2;
    for (int i = 0; i < 3; i++)
        if (!(vc_pair_dot(vc_pair_minus(points[i], at->centre), along) <= slack)) return false;
    return true;
}

static bool is_twice_as_far(const inspection *at, const vc_pair ends[2]) {
    double reach = 2 * at->shore->distance;
    vc_pair along = vc_pair_minus(ends[1], ends[0]);
    vc_pair first = vc_pair_minus(at->centre, ends[0]), last = vc_pair_minus(at->centre, ends[1]);
    if (vc_pair_dot(first, along) <= 0) return vc_pair_dot(first, first) >= reach * reach;
    if (vc_pair_dot(last, along) >= 0) return vc_pair_dot(last, last) >= reach * reach;
    return are_beside(ends, (vc_pair[]){at->centre, at->centre}, reach);
}

static bool plainly_clears(const inspection *at, vc_generator own, vc_generator other) {
    const vc_geometry *geometry = &at->shore->geometry;
    if (at->kind == ANY_PIECE || (!vc_is_point(geometry, other) && vc_bend(geometry, other)))
        return false;
    vc_pair ends[2];
    find_ends(ends, at, other);
    if (at->kind == ALONG_SEGMENT)
        return are_beside(at->run->corners, ends, at->least) ||
               are_beside(ends, at->run->corners, at->least);
    if (!vc_ends_at(geometry, other, own)) return is_twice_as_far(at, ends);
    return points_away(at,
                       ends[geometry->features->ends[vc_curve_of(geometry, other)].from == own]);
}

/* ---- Whole runs ---- */

static const path *way_of(inspection *at) {
    if (!at->way.count) at->way = path_of(at->run);
    return &at->way;
}

/* A side's endpoint has been tested with the side. Between two segments the clearance is linear, so
 * the radii at both ends of a wall speak for all of it. */
static bool stays_in_cell(inspection *at, const vc_stretch *stretch) {
    const vc_shore *shore = at->shore;
    vc_generator own = stretch->generator;
    uint32_t index = stretch->first;
    for (uint32_t i = 0; i < stretch->wall_count; i++) {
        const vc_wall *wall = shore->relief->walls + index;
        index = vc_relief_next(shore->relief, own, index);
        if ((i > 0 || stretch->next == VC_NONE) && wall->radius < at->least * shore->size)
            return false;
        bool is_linear = at->kind == ALONG_SEGMENT && !vc_concavity(&shore->geometry, wall->beyond);
        if ((is_linear && i > 0 && i + 1 < stretch->wall_count) ||
            (vc_is_point(&shore->geometry, wall->beyond) &&
             vc_ends_at(&shore->geometry, own, wall->beyond)) ||
            plainly_clears(at, own, wall->beyond))
            continue;
        curve neighbour = feature_curve(shore, wall->beyond);
        if (!clears(way_of(at), &neighbour, at->least)) return false;
    }
    return true;
}

bool vc_run_keeps_distance(const vc_shore *shore, const vc_run *run) {
    inspection at;
    at.shore = shore;
    at.run = run;
    at.unit = 1 / shore->size;
    at.least = shore->distance - VC_OFFSET_BOUND;
    at.way.count = 0;
    at.kind = kind_of(&at);
    if (at.kind != ANY_PIECE) return stays_in_cell(&at, shore->stretches + *run->stretches);
    const path *way = way_of(&at);
    double farthest = shore->distance + VC_OFFSET_BOUND;
    bool holds_middle = false;
    for (uint32_t i = 0; i < run->stretch_count; i++) {
        const vc_stretch *stretch = shore->stretches + run->stretches[i];
        vc_pair from = i ? stretch->start : run->corners[0];
        vc_pair to = i + 1 < run->stretch_count ? shore->stretches[run->stretches[i + 1]].start
                                                : run->corners[run->piece_count];
        curve own = feature_curve(shore, stretch->generator);
        if (!(distance_to(&own, from) <= farthest && distance_to(&own, to) <= farthest) ||
            (i && !passes(way, from)) || !clears(way, &own, at.least) ||
            !stays_in_cell(&at, stretch))
            return false;
        holds_middle = holds_middle || distance_to(&own, way->middle) <= farthest;
    }
    return holds_middle;
}
