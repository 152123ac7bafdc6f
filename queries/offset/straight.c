/* A unit normal is the same in the frame's units as in the scene's. */
#include "queries/offset/straight.h"

static inline vc_bounded rounded(double nearest) {
    return (vc_bounded){nearest, VC_ROUNDOFF * fabs(nearest) + VC_UNDERFLOW};
}

static inline vc_rough point_of(const vc_geometry *geometry, size_t point) {
    const double *xy = geometry->features->xy.near + 2 * point;
    return (vc_rough){rounded(xy[0]), rounded(xy[1])};
}

static inline vc_rough minus(vc_rough a, vc_rough b) {
    return (vc_rough){vc_bounded_sub(a.x, b.x), vc_bounded_sub(a.y, b.y)};
}

static inline vc_bounded dot(vc_rough a, vc_rough b) {
    return vc_bounded_add(vc_bounded_mul(a.x, b.x), vc_bounded_mul(a.y, b.y));
}

vc_rough vc_straight_normal(const vc_geometry *geometry, uint32_t curve) {
    size_t from = geometry->features->ends[curve].from, to = geometry->features->ends[curve].to;
    vc_rough normal = {vc_frame_delta_bounded(NULL, &geometry->frame, 2 * from + 1, 2 * to + 1),
                       vc_frame_delta_bounded(NULL, &geometry->frame, 2 * to, 2 * from)};
    vc_bounded length = vc_bounded_sqrt(dot(normal, normal));
    return (vc_rough){vc_bounded_div(normal.x, length), vc_bounded_div(normal.y, length)};
}

static inline vc_rough normal_of(vc_straights all, vc_generator side) {
    uint32_t number = side - all.geometry->point_count;
    vc_rough normal = all.normals[number / 2];
    double sign = number % 2 ? -1 : 1;
    normal.x.mid *= sign;
    normal.y.mid *= sign;
    return normal;
}

static inline bool is_arc(const vc_geometry *geometry, vc_generator g) {
    return !vc_is_point(geometry, g) && vc_bend(geometry, g);
}

static inline vc_rough spoke_to(vc_straights all, vc_generator g, vc_rough place) {
    return vc_is_point(all.geometry, g) ? minus(place, point_of(all.geometry, g))
                                        : normal_of(all, g);
}

int vc_straight_slope(vc_straights all, const double xy[2], double error, vc_generator left,
                      vc_generator right) {
    if (is_arc(all.geometry, left) || is_arc(all.geometry, right)) return VC_UNSURE;
    vc_rough place = {{xy[0], error}, {xy[1], error}};
    vc_rough a = spoke_to(all, left, place), b = spoke_to(all, right, place);
    return vc_bounded_sign(vc_bounded_sub(vc_bounded_mul(a.x, b.y), vc_bounded_mul(a.y, b.x)));
}

vc_bounded vc_straight_dip(vc_straights all, vc_generator a, vc_generator b) {
    const vc_geometry *geometry = all.geometry;
    if (is_arc(geometry, a) || is_arc(geometry, b)) return (vc_bounded){0, INFINITY};
    vc_generator point = a < b ? a : b, other = a < b ? b : a;
    bool are_points = vc_is_point(geometry, other);
    vc_rough gap = minus(point_of(geometry, point),
                         point_of(geometry, are_points ? other : vc_tail(geometry, other)));
    vc_bounded width =
        are_points ? vc_bounded_sqrt(dot(gap, gap)) : dot(gap, normal_of(all, other));
    return vc_bounded_mul(width, (vc_bounded){0.5, 0});
}

/* Between two sides with the unit normals a and b, the place is 2 (a + b) / |a + b|^2 distances
 * from the corner. */
bool vc_straight_place(double xy[2], vc_straights all, const vc_ascent *ascent, double distance,
                       double error) {
    const vc_geometry *geometry = all.geometry;
    if (ascent->corner == VC_NONE || is_arc(geometry, ascent->left) ||
        is_arc(geometry, ascent->right))
        return false;
    vc_bounded reach = rounded(distance);
    vc_rough way = normal_of(all, ascent->left > ascent->right ? ascent->left : ascent->right);
    if (!ascent->is_spoke) {
        vc_rough a = normal_of(all, ascent->left), b = normal_of(all, ascent->right);
        way = (vc_rough){vc_bounded_add(a.x, b.x), vc_bounded_add(a.y, b.y)};
        reach = vc_bounded_div(vc_bounded_twice(reach), dot(way, way));
    }
    vc_rough corner = point_of(geometry, ascent->corner);
    vc_bounded x = vc_bounded_add(corner.x, vc_bounded_mul(reach, way.x));
    vc_bounded y = vc_bounded_add(corner.y, vc_bounded_mul(reach, way.y));
    xy[0] = fabs(x.mid) > x.rad ? x.mid : 0;
    xy[1] = fabs(y.mid) > y.rad ? y.mid : 0;
    return 2 * VC_RADIUS_SLACK * (x.rad + y.rad) <= error;
}

static bool is_constant(const vc_geometry *geometry, vc_generator side, size_t axis) {
    const vc_values *xy = &geometry->features->xy;
    return !vc_values_compare(xy, 2 * (size_t)vc_tail(geometry, side) + axis, xy,
                              2 * (size_t)vc_head(geometry, side) + axis);
}

int vc_straight_common_axis(const vc_geometry *geometry, vc_generator a, vc_generator b) {
    if (vc_concavity(geometry, a) || vc_concavity(geometry, b)) return -1;
    for (size_t axis = 0; axis < 2; axis++)
        if (is_constant(geometry, a, axis) && is_constant(geometry, b, axis)) return (int)axis;
    return -1;
}

int vc_straight_above(const vc_geometry *geometry, vc_generator a, vc_generator b,
                      const vc_contour_level *level) {
    int axis = vc_straight_common_axis(geometry, a, b);
    if (axis < 0) return VC_UNSURE;
    vc_interval gap = vc_frame_delta_interval(geometry->work, &geometry->frame,
                                              2 * (size_t)vc_tail(geometry, a) + (size_t)axis,
                                              2 * (size_t)vc_tail(geometry, b) + (size_t)axis);
    int sign = vc_interval_sign(gap);
    if (sign == VC_UNSURE) return sign;
    return vc_interval_sign(
        vc_interval_sub(sign < 0 ? vc_interval_neg(gap) : gap, vc_interval_twice(level->close)));
}
