/* The answers for disjoint disks. Touching is no conflict, with one exception: a ball at infinity
 * is a very large disk, and so holds the open chord between its contacts. */
#include "kernel/geometry/apollonius/ball_stages.h"
#include "kernel/geometry/conflict_rules.h"

/* After the template, whose place it uses. */
#include "kernel/geometry/placing.h"

VC_INLINE int filtered_clearance(const vc_geometry *geometry, const vc_generator around[3],
                                 uint32_t disk) {
    if (vc_lists(around, VC_INFINITY)) return VC_UNSURE;
    return vc_filter_clearance(geometry, vc_offset_of(geometry, around[0], around[1]),
                               vc_offset_of(geometry, around[0], around[2]),
                               vc_offset_of(geometry, around[0], disk));
}

static int clearance(const vc_geometry *geometry, const vc_generator around[3], uint32_t disk) {
    int sign = filtered_clearance(geometry, around, disk);
    if (vc_work_settles(geometry->work, VC_STAGE_DOUBLE, sign)) return sign;
    trio disks = from_best_hub(geometry, around);
    VC_DECIDE(sign, clearance, geometry->work, geometry, disks, disk);
    return sign;
}

static int slope(const vc_geometry *geometry, trio disks, vc_generator second, uint32_t disk) {
    int sign = 0;
    VC_DECIDE(sign, slope, geometry->work, geometry, disks, second, disk);
    return sign;
}

/* ---- Conflicts ---- */

/* Among the half-planes that touch a hub, the slope tells on which side of the hub's spoke a centre
 * lies. */
static int with_point(const vc_geometry *geometry, const vc_generator around[3], uint32_t disk) {
    int sign = clearance(geometry, around, disk);
    if (sign || !vc_lists(around, VC_INFINITY)) return -sign;
    trio chord = from_best_hub(geometry, around), from_end = {chord.b, VC_INFINITY, chord.hub};
    bool is_on_chord = slope(geometry, chord, VC_INFINITY, disk) > 0 &&
                       slope(geometry, from_end, VC_INFINITY, disk) < 0;
    return is_on_chord ? 1 : -1;
}

static bool is_nearer(const vc_geometry *geometry, uint32_t disk, uint32_t a, uint32_t b) {
    int order = vc_filter_distance_order(geometry, vc_offset_of(geometry, disk, a),
                                         vc_offset_of(geometry, disk, b));
    if (!vc_work_settles(geometry->work, VC_STAGE_DOUBLE, order))
        VC_DECIDE(order, distance_order, geometry->work, geometry, disk, a, b);
    return order < 0;
}

/* Along an edge, u turns counterclockwise from the ball start to the ball end. The middle differs
 * if u passes the direction in which the disk's clearance is greatest (for a sense of 1) or least
 * (for -1). The turn is at most half a circle if a disk that bounds it is no larger than the hub
 * and shares the edge, or is no smaller and ends an edge at infinity. */
static bool passes_extreme(const vc_geometry *geometry, trio start, trio end, uint32_t disk,
                           int sense) {
    vc_generator second = start.c;
    bool is_short = second != VC_INFINITY || compare_radii(geometry, start.b, start.hub) >= 0 ||
                    compare_radii(geometry, end.c, start.hub) >= 0;
    bool is_after_start = slope(geometry, start, second, disk) == sense;
    if (is_short && !is_after_start) return false;
    bool is_before_end = slope(geometry, end, second, disk) == -sense;
    if (is_short || is_after_start == is_before_end) return is_before_end;
    int turn = 0;
    VC_DECIDE(turn, turn, geometry->work, geometry, start, end);
    return turn < 0;
}

/* Seen from the larger of an edge's two disks. Among equal disks, as among points, the conflict
 * only grows one way. */
static bool middle_differs(const vc_geometry *geometry, const vc_generator a[3], int i,
                           const vc_generator b[3], int j, uint32_t disk, bool do_ends_conflict) {
    vc_generator right = a[(i + 1) % 3], left = a[(i + 2) % 3];
    bool is_from_left = right == VC_INFINITY;
    if (right != VC_INFINITY && left != VC_INFINITY) {
        if (vc_filter_one_ball(geometry, vc_offset_of(geometry, disk, right),
                               vc_offset_of(geometry, disk, left))) {
            geometry->work->decided[VC_STAGE_DOUBLE]++;
            return false;
        }
        int order = compare_radii(geometry, left, right);
        if (order == 0 && compare_radii(geometry, left, disk) == 0) return false;
        is_from_left = order >= 0;
    }
    trio start = is_from_left ? (trio){left, a[i], right} : (trio){right, b[j], left};
    trio end = is_from_left ? (trio){left, right, b[j]} : (trio){right, left, a[i]};
    return passes_extreme(geometry, start, end, disk, do_ends_conflict ? 1 : -1);
}

/* ---- Vertices ---- */

static bool exists(const vc_geometry *geometry, vc_triple vertex) {
    trio disks = from_best_hub(geometry, vertex.around);
    int answer = 0;
    VC_DECIDE(answer, exists, geometry->work, geometry, disks);
    return answer == 1;
}

/* With b as (hub, z, second), the first ball must be that zero of z's clearance at which it grows.
 * The two balls of the same three disks always differ. */
static bool coincide(const vc_geometry *geometry, vc_triple a, vc_triple b) {
    int z = 0, hub = 0;
    while (z < 3 && vc_lists(a.around, b.around[z])) z++;
    if (z == 3 || clearance(geometry, a.around, b.around[z]) != 0) return false;
    while (hub < 2 && a.around[hub] != b.around[(z + 2) % 3]) hub++;
    return slope(geometry, from_hub(a.around, hub), b.around[(z + 1) % 3], b.around[z]) > 0;
}

static const vc_conflict_rules conflict_rules = {
    .with_point = with_point, .is_nearer = is_nearer, .middle_differs = middle_differs};

static const vc_vertex_rules vertex_rules = {.exists = exists,
                                             .coincide = coincide,
                                             .locate = locate,
                                             .enclose = enclose,
                                             .is_on_axis = is_on_axis};

const vc_distance_rules vc_apollonius_rules = {.vertex = &vertex_rules,
                                               .conflict = &conflict_rules};
