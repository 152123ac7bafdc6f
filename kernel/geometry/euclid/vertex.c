/* Euclidean vertices: whether they exist, whether two are one, and their coordinates. */
#include "kernel/geometry/euclid/circle.h"
#include "kernel/geometry/euclid/circumcircle.h"
#include "kernel/geometry/euclid/euclid.h"
#include "kernel/geometry/euclid/in_circle.h"

#define VC_TEMPLATE "kernel/geometry/euclid/vertex.inc"
#include "kernel/number/each_stage.h"

/* After the template, whose place it uses. */
#include "kernel/geometry/placing.h"

static bool exists(const vc_geometry *geometry, vc_triple vertex) {
    int answer = 0;
    VC_DECIDE(answer, exists, geometry->work, geometry, vertex);
    return answer == 1;
}

VC_INLINE bool are_points(const vc_geometry *geometry, const vc_generator around[3]) {
    return vc_is_point(geometry, around[0]) && vc_is_point(geometry, around[1]) &&
           vc_is_point(geometry, around[2]);
}

/* Whether a vertex's centre is on the perpendicular at a point to a side that ends there. */
static bool is_upright_at(const vc_geometry *geometry, const vc_generator around[3],
                          vc_generator point, vc_generator *side) {
    for (int i = 0; i < 3; i++)
        if (vc_ends_at(geometry, around[i], point)) {
            *side = around[i];
            return true;
        }
    return false;
}

/* Two circles that touch one point p, each along a side that ends there, are equal only if the
 * sides are in line. If they are, and the circles share one more generator, they are equal. */
static int coincide_at_joint(const vc_geometry *geometry, const vc_generator a[3],
                             const vc_generator b[3]) {
    for (int i = 0; i < 3; i++) {
        vc_generator p = a[i], first = 0, second = 0;
        if (!vc_is_point(geometry, p) || (b[0] != p && b[1] != p && b[2] != p)) continue;
        if (!is_upright_at(geometry, a, p, &first) || !is_upright_at(geometry, b, p, &second))
            continue;
        if (second == vc_opposite(geometry, first)) return 0;
        if (first == second) continue;
        uint32_t far = vc_tail(geometry, second) ^ vc_head(geometry, second) ^ p;
        return vc_orientation(geometry->work, &geometry->frame, vc_tail(geometry, first),
                              vc_head(geometry, first), far) == 0 &&
               (vc_tail(geometry, first) == p) != (vc_tail(geometry, second) == p);
    }
    return VC_UNSURE;
}

static bool coincide(const vc_geometry *geometry, vc_triple a, vc_triple b) {
    if (are_points(geometry, a.around) && are_points(geometry, b.around)) {
        uint32_t fourth = b.around[2];
        for (int i = 1; i >= 0; i--) {
            uint32_t point = b.around[i];
            int is_new = (point != a.around[0]) & (point != a.around[1]) & (point != a.around[2]);
            fourth = is_new ? point : fourth;
        }
        return vc_in_circle(geometry, a.around, fourth) == 0;
    }
    int answer = coincide_at_joint(geometry, a.around, b.around);
    if (answer == VC_UNSURE) VC_DECIDE(answer, same_centre, geometry->work, geometry, a, b);
    return answer == 1;
}

/* A conversion gives one of the two doubles next to an integer. */
static vc_bounded bounded_of(vc_int128 whole) {
    double mid = (double)whole;
    return (vc_bounded){mid, 2 * VC_ROUNDOFF * fabs(mid)};
}

static bool accept_circle(double circle[3], const vc_geometry *geometry,
                          const vc_circle_bounded *found) {
    vc_bounded values[3];
    divide_out_bounded(values, geometry, found);
    return accept(circle, values, geometry);
}

/* For three points that are no doubles. If they are nearly in line, only the weight cancels. Its
 * ratio to the square of one side has no unit, so words can give that. */
static bool locate_decimals(double circle[3], const vc_geometry *geometry,
                            const vc_generator around[3]) {
    vc_circle_bounded found;
    int answer = vc_tangent_circle_bounded(&found, geometry, around);
    if (!answer) return false;
    if (answer == 1 && accept_circle(circle, geometry, &found)) return true;
    const uint32_t points[3] = {around[1], around[2], around[0]};
    vc_words words;
    if (!vc_words_of_frame(&words, &geometry->frame, points, 3)) return false;
    vc_int128 square = (vc_int128)words.x[0] * words.x[0] + (vc_int128)words.y[0] * words.y[0];
    vc_bounded ratio =
        vc_bounded_div(bounded_of(2 * vc_words_cross(&words, 0, 1)), bounded_of(square));
    vc_vector_bounded side =
        vc_between_bounded(geometry->work, &geometry->frame, around[0], around[1]);
    found.weight = vc_bounded_mul(ratio, vc_dot_bounded(side, side));
    return accept_circle(circle, geometry, &found);
}

static bool locate_quickly(double circle[3], const vc_geometry *geometry,
                           const vc_generator around[3]) {
    bool is_found = are_points(geometry, around) &&
                    (geometry->frame.low ? locate_decimals(circle, geometry, around)
                                         : vc_circumcircle(circle, geometry, around));
    return is_found || locate(circle, geometry, around);
}

const vc_vertex_rules vc_euclid_vertex_rules = {.exists = exists,
                                                .coincide = coincide,
                                                .locate = locate_quickly,
                                                .enclose = enclose,
                                                .is_on_axis = is_on_axis};
