/* Vertices among arcs: whether they exist, whether two are one, and their coordinates. */
#include "kernel/geometry/arcs/arcs.h"
#include "kernel/geometry/arcs/cycle.h"
#include "kernel/geometry/triple.h"

#define VC_TEMPLATE "kernel/geometry/arcs/vertex.inc"
#include "kernel/number/each_stage.h"

/* After the template, whose place it uses. */
#include "kernel/geometry/placing.h"

bool vc_arc_vertex_exists(const vc_geometry *geometry, const vc_generator around[3]) {
    int answer = 0;
    VC_DECIDE(answer, exists, geometry->work, geometry, around);
    return answer == 1;
}

bool vc_arc_is_ahead(const vc_geometry *geometry, vc_generator side, const vc_generator first[3],
                     const vc_generator second[3]) {
    int answer = 0;
    VC_DECIDE(answer, is_ahead, geometry->work, geometry, side, first, second);
    return answer == 1;
}

static bool exists(const vc_geometry *geometry, vc_triple vertex) {
    return vc_arc_vertex_exists(geometry, vertex.around);
}

/* The side of a vertex that ends at a point, or VC_NONE. */
static vc_generator side_at(const vc_geometry *geometry, const vc_generator around[3],
                            uint32_t point) {
    for (int i = 0; i < 3; i++)
        if (vc_ends_at(geometry, around[i], point)) return around[i];
    return VC_NONE;
}

/* Two balls that touch one point, each along a side that ends there, are equal only if the sides
 * are tangent. If they are, and the balls share one more generator, they are equal. */
static bool coincide(const vc_geometry *geometry, vc_triple a, vc_triple b) {
    for (int i = 0; i < 3; i++) {
        vc_generator point = a.around[i];
        if (!vc_is_point(geometry, point) || !vc_lists(b.around, point)) continue;
        vc_generator first = side_at(geometry, a.around, point);
        vc_generator second = side_at(geometry, b.around, point);
        if (first != VC_NONE && second != VC_NONE && first != second)
            return vc_are_tangent_at(geometry, first, second, point);
    }
    int answer = same_centre_bounded(geometry->work, geometry, a.around, b.around);
    if (vc_work_settles(geometry->work, VC_STAGE_DOUBLE, answer)) return answer == 1;
    if (vc_are_one_circle(geometry, a.around, b.around)) return true;
    VC_DECIDE_SLOWLY(answer, same_centre, geometry->work, geometry, a.around, b.around);
    return answer == 1;
}

/* A point's cell reaches infinity as it does without arcs. */
static bool arrives_first(const vc_geometry *geometry, vc_generator g, vc_generator start,
                          vc_generator a, vc_generator b) {
    (void)start;
    if (vc_is_point(geometry, g)) return !vc_ends_at(geometry, a, g);
    vc_generator first[3] = {VC_INFINITY, a, g}, second[3] = {VC_INFINITY, b, g};
    vc_restore_joint(first, geometry);
    vc_restore_joint(second, geometry);
    return vc_arc_is_ahead(geometry, g, second, first);
}

const vc_vertex_rules vc_arc_vertex_rules = {.exists = exists,
                                             .coincide = coincide,
                                             .locate = locate,
                                             .enclose = enclose,
                                             .is_on_axis = is_on_axis,
                                             .arrives_first = arrives_first};
