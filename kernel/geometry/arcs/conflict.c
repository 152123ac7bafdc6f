/* Conflicts among arcs. All points are in the diagram before any curve, so no ball holds an end of
 * the new curve. Touching is no conflict, with two exceptions. One is that of joint_conflict.h, at
 * a cusp. The other is that a ball at infinity is a very large disk, and so holds the open chord
 * between its contacts. */
#include "kernel/geometry/arcs/arcs.h"
#include "kernel/geometry/arcs/cycle.h"
#include "kernel/geometry/euclid/euclid.h"
#include "kernel/geometry/joint_conflict.h"

/* The two generators after infinity, counterclockwise; false for a finite vertex. */
static bool find_chord(vc_generator chord[2], const vc_generator around[3]) {
    int i = around[0] == VC_INFINITY ? 0 : around[1] == VC_INFINITY ? 1 : 2;
    chord[0] = around[(i + 1) % 3];
    chord[1] = around[(i + 2) % 3];
    return around[i] == VC_INFINITY;
}

/* Two vertices and the edge between them, as it leaves the first. */
typedef struct {
    const vc_generator *start, *end;
    vc_generator right, left;
} edge;

#define VC_TEMPLATE "kernel/geometry/arcs/conflict.inc"
#include "kernel/number/each_stage.h"

static bool is_sharp(const vc_geometry *geometry, vc_generator from, vc_generator to) {
    return vc_gap_between(geometry, from, to) < VC_GAP_STRAIGHT;
}

static bool touches_both(const vc_geometry *geometry, const vc_generator around[3],
                         vc_generator side, vc_generator alike, uint32_t point) {
    int answer = 0;
    if (vc_are_tangent_at(geometry, side, alike, point))
        VC_DECIDE(answer, touches, geometry->work, geometry, around, alike);
    return answer == 1;
}

static int with_point(const vc_geometry *geometry, const vc_generator around[3], uint32_t point) {
    if (geometry->frame.low && vc_circle_through(geometry, around, point) != VC_NONE) return 0;
    return vc_conflict_with_point(geometry, around, point);
}

static bool with_curve(const vc_geometry *geometry, vc_triple vertex, uint32_t curve) {
    static const vc_joint_rules joints = {is_sharp, touches_both};
    const vc_generator *around = vertex.around;
    vc_generator forward = vc_forward_side(geometry, curve), listed = VC_NONE;
    int answer = vc_joint_conflict(&listed, geometry, &joints, around, curve);
    if (answer != VC_UNSURE) return answer == 1;
    if (vc_is_circle_of(geometry, around, curve)) return false;
    if (listed != VC_NONE) {
        VC_DECIDE(answer, leaves_inwards, geometry->work, geometry, around, listed);
        return answer == 1;
    }
    if (!vc_bend(geometry, forward) && vc_lists(around, VC_INFINITY)) return false;
    VC_DECIDE(answer, cuts_ball, geometry->work, geometry, around, forward);
    return answer == 1;
}

/* Whether an edge of g lies between two sides that make a smooth joint at g, and so has no length.
 */
static bool caps_smooth_joint(const vc_geometry *geometry, vc_generator g, vc_generator u,
                              vc_generator v) {
    return vc_ends_at(geometry, u, g) && vc_ends_at(geometry, v, g) &&
           vc_are_tangent_at(geometry, u, v, g);
}

/* The balls along the edge get free of the curve at a vertex of the edge's two generators and one
 * of the curve's sides. Between a side and its own end, the edge has a ball of radius zero. Between
 * the curve's own ends, the conflict only grows one way. */
static bool spares_middle(const vc_geometry *geometry, vc_triple a, int i, vc_triple b, int j,
                          uint32_t curve) {
    edge way = {a.around, b.around, a.around[(i + 1) % 3], a.around[(i + 2) % 3]};
    vc_generator forward = vc_forward_side(geometry, curve);
    if (vc_are_joined(geometry, way.right, way.left)) return true;
    if (vc_ends_at(geometry, forward, way.right) && vc_ends_at(geometry, forward, way.left))
        return false;
    if (caps_smooth_joint(geometry, way.right, a.around[i], b.around[j]) ||
        caps_smooth_joint(geometry, way.left, a.around[i], b.around[j]) ||
        vc_are_one_circle(geometry, a.around, b.around))
        return false;
    int answer = 0;
    for (vc_generator side = forward; side <= forward + 1 && !answer; side++) {
        vc_generator around[3] = {side, way.right, way.left};
        if (vc_arc_vertex_exists(geometry, around))
            VC_DECIDE(answer, is_on_edge, geometry->work, geometry, &way, around);
    }
    return answer == 1;
}

const vc_conflict_rules vc_arc_conflict_rules = {.with_point = with_point,
                                                 .towards = vc_conflict_towards,
                                                 .with_curve = with_curve,
                                                 .spares_middle = spares_middle};
