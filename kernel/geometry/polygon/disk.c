/* Disks that are polygons, for divide-and-conquer. They grow with one corner on a point, or roll.
 * Boxes hold a ball's limit with some room, so they hold it when it is turned a little. */
#include "kernel/geometry/polygon/disk.h"

#include "kernel/geometry/euclid/disk.h"

VC_INLINE vc_bounded rounded(double nearest) {
    return (vc_bounded){nearest, VC_ROUNDOFF * fabs(nearest) + VC_UNDERFLOW};
}

static vc_box box_of_ball(const vc_geometry *geometry) {
    const double *xy = geometry->polygon->frame.high;
    vc_box box = {{xy[0], xy[1]}, {xy[0], xy[1]}};
    for (uint32_t k = 1; k < geometry->polygon->count; k++) {
        xy += 2;
        box = vc_box_union(&box, &(vc_box){{xy[0], xy[1]}, {xy[0], xy[1]}});
    }
    return box;
}

/* Each corner's vertical chord reaches at least to the diagonal from the lowest to the highest. */
static double breadth(const vc_geometry *geometry) {
    const vc_polygon *polygon = geometry->polygon;
    vc_vector_bounded diagonal = vc_between_bounded(NULL, &polygon->frame, 0, polygon->highest);
    vc_bounded square = vc_bounded_mul(diagonal.x, diagonal.x);
    double least = INFINITY;
    for (uint32_t k = 1; k < polygon->count; k++) {
        vc_bounded area =
            vc_cross_bounded(diagonal, vc_between_bounded(NULL, &polygon->frame, 0, k));
        area.mid = fabs(area.mid);
        least = fmin(least, at_least(vc_bounded_div(square, area)));
    }
    return least;
}

/* Sets the box of a finite ball, and returns at least its radius. */
static double enclose(vc_box *box, const vc_trial_disk *probe, const vc_geometry *geometry,
                      const vc_meeting *meeting) {
    const vc_box *shape = &probe->notes->ball;
    vc_bounded radius = vc_bounded_div(meeting->limit[2], meeting->limit[3]);
    for (size_t axis = 0; axis < 2; axis++) {
        vc_bounded centre = vc_bounded_add(
            vc_frame_at_bounded(NULL, &geometry->frame, 2 * (size_t)meeting->anchor + axis),
            vc_bounded_div(meeting->limit[axis], meeting->limit[3]));
        vc_bounded low = vc_bounded_add(centre, vc_bounded_mul(radius, rounded(shape->low[axis])));
        box->low[axis] = -at_least(vc_bounded_neg(low));
        box->high[axis] =
            at_least(vc_bounded_add(centre, vc_bounded_mul(radius, rounded(shape->high[axis]))));
    }
    return at_least(radius);
}

/* What a rolling disk has swept and left lies in the convex hull of its contacts at the start and
 * at the stop. */
static vc_box box_of_start(const vc_trial_disk *probe, const vc_geometry *geometry) {
    const vc_disk *start = &probe->start;
    if (start->kind == VC_DISK_AT_JOINT && start->around[2] == VC_NONE)
        return vc_box_of(geometry, start->around[0]);
    vc_box box = vc_box_of(geometry, probe->disk.around[0]);
    vc_box other = vc_box_of(geometry, probe->disk.around[1]);
    box = vc_box_union(&box, &other);
    vc_fit fit;
    if (start->kind == VC_DISK_AT_INFINITY || !vc_fit_disk(&fit, geometry, start)) return box;
    enclose(&other, probe, geometry, &fit.meeting);
    vc_box_narrow(&box, &other);
    return box;
}

static void stop_at(vc_trial_disk *probe, const vc_geometry *geometry, vc_generator g,
                    const vc_fit *fit) {
    vc_box box;
    probe->disk.around[2] = g;
    probe->size = fmin(probe->size, enclose(&box, probe, geometry, &fit->meeting));
    if (probe->disk.kind == VC_DISK_AT_VERTEX) {
        vc_box start = box_of_start(probe, geometry);
        box = vc_box_union(&box, &start);
    }
    vc_box_narrow(&probe->box, &box);
}

/* The row by which a generator is met falls as the disk grows. */
static vc_hit hit_growing(const vc_trial_disk *probe, const vc_geometry *geometry,
                          const vc_fit *own) {
    vc_fit now;
    if (probe->disk.around[2] == VC_NONE || !vc_fit_disk(&now, geometry, &probe->disk))
        return VC_STOPS;
    return (vc_hit)-vc_row_sign(geometry, &now.meeting, own->meeting.rows[2]);
}

/* The way runs forwards on the second generator, and backwards on the first. Only a side can tell a
 * vertex behind the start from one far ahead, and between two points there is none behind. */
static vc_hit hit_rolling(const vc_trial_disk *probe, const vc_geometry *geometry,
                          const vc_disk *own) {
    vc_generator u = own->around[0], v = own->around[1];
    bool has_stop = probe->disk.around[2] != VC_NONE;
    if (vc_is_point(geometry, u) && vc_is_point(geometry, v)) {
        if (!has_stop) return VC_STOPS;
        vc_placing placing = vc_polygon_place(geometry, v, &probe->start, own, &probe->disk);
        return placing == VC_BEYOND ? VC_CLEAR : placing == VC_AT_END ? VC_TOUCHES : VC_STOPS;
    }
    int onwards = vc_is_side(geometry, v) ? 1 : -1;
    vc_generator side = onwards > 0 ? v : u;
    int hit = has_stop ? onwards * vc_order_on_side(geometry, side, own, &probe->disk) : VC_STOPS;
    if (hit == VC_STOPS && vc_order_on_side(geometry, side, own, &probe->start) == onwards)
        return VC_CLEAR;
    return (vc_hit)hit;
}

/* One corner of a ball can touch many sides at their common end, but only the nearest two count. */
static bool is_in_view(const vc_trial_disk *probe, const vc_geometry *geometry, vc_generator side,
                       vc_station station) {
    if (station == VC_INSIDE || station == VC_OFF_SIDE) return station == VC_INSIDE;
    return !(probe->notes->sharp_ends[side - geometry->point_count] &
             (station == VC_AT_TAIL ? VC_SHARP_TAIL : VC_SHARP_HEAD));
}

static vc_hit test(vc_trial_disk *probe, const vc_geometry *geometry, vc_generator g) {
    vc_disk own = probe->disk;
    if (g == own.around[2]) return VC_TOUCHES;
    bool is_rolling = own.kind == VC_DISK_AT_VERTEX;
    if (!is_rolling && vc_ends_at(geometry, g, vc_pinned_point(&own))) return VC_CLEAR;
    own.around[2] = g;
    vc_fit fit;
    if (!vc_fit_disk(&fit, geometry, &own)) return VC_CLEAR;
    if (vc_is_side(geometry, g) &&
        !is_in_view(probe, geometry, g, vc_station_of(geometry, g, &own, &fit)))
        return VC_CLEAR;
    for (int i = 0; i < 2 && is_rolling; i++)
        if (vc_is_side(geometry, own.around[i]) &&
            vc_station_of(geometry, own.around[i], &own, &fit) == VC_OFF_SIDE)
            return VC_CLEAR;
    vc_hit hit =
        is_rolling ? hit_rolling(probe, geometry, &own) : hit_growing(probe, geometry, &fit);
    if (hit == VC_STOPS) stop_at(probe, geometry, g, &fit);
    return hit;
}

/* Counterclockwise from a growing disk's pinned corner, in halves of edges. No other point can be
 * at a corner, so each side has a corner to itself and each point an edge. */
static uint32_t position_of(const vc_geometry *geometry, vc_disk disk, vc_generator g) {
    uint32_t corner = vc_pinned_corner(geometry, &disk);
    if (vc_is_side(geometry, g))
        return 2 * vc_steps_to(geometry, corner, vc_contact_of(geometry, g));
    vc_fit fit;
    disk.around[2] = g;
    if (!vc_fit_disk(&fit, geometry, &disk)) return 0;
    return 2 * vc_steps_to(geometry, corner, fit.meeting.rows[2].edge) + 1;
}

static bool follows(const vc_geometry *geometry, const vc_disk *disk, vc_generator a,
                    vc_generator b) {
    return position_of(geometry, *disk, a) < position_of(geometry, *disk, b);
}

/* The corner that is farthest back from the target. */
static bool aim(vc_disk *disk, const vc_geometry *geometry, vc_generator g,
                const double target[2]) {
    if (!vc_is_point(geometry, g) || !vc_euclid_aim(disk, geometry, g, target)) return false;
    const double *xy = geometry->polygon->frame.high;
    double x = disk->aim[0], y = disk->aim[1];
    size_t best = 0;
    for (size_t k = 1; k < geometry->polygon->count; k++)
        if (x * xy[2 * k] + y * xy[2 * k + 1] < x * xy[2 * best] + y * xy[2 * best + 1]) best = k;
    disk->aim[0] = (double)best;
    return true;
}

/* Whether a box, given from the apex, is beyond the line of an edge through it. */
static bool is_beyond_edge(const vc_geometry *geometry, uint32_t edge, vc_bounded box[2][2]) {
    vc_vector_bounded along =
        vc_between_bounded(NULL, &geometry->polygon->frame, edge, vc_next_of(geometry, edge));
    for (int k = 0; k < 4; k++)
        if (vc_bounded_sign(
                vc_cross_bounded((vc_vector_bounded){box[0][k % 2], box[1][k / 2]}, along)) != 1)
            return false;
    return true;
}

/* The ball lies in its corner's cone, and in a box that grows with it. */
static double size_to_reach(const vc_trial_disk *probe, const vc_geometry *geometry,
                            const vc_box *box) {
    size_t point = probe->disk.around[0], apex = geometry->polygon->highest;
    const vc_box *shape = &probe->notes->ball;
    vc_bounded from_apex[2][2];
    double size = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        vc_bounded at = vc_frame_at_bounded(NULL, &geometry->frame, 2 * point + axis);
        vc_bounded own = vc_frame_at_bounded(NULL, &geometry->polygon->frame, 2 * apex + axis);
        vc_bounded *gaps = from_apex[axis];
        gaps[0] = vc_bounded_sub(rounded(box->low[axis]), at);
        gaps[1] = vc_bounded_sub(rounded(box->high[axis]), at);
        double ahead = -at_least(vc_bounded_neg(gaps[0])), behind = -at_least(gaps[1]);
        if (ahead > 0)
            size = fmax(size, ahead / at_least(vc_bounded_sub(rounded(shape->high[axis]), own)));
        if (behind > 0)
            size = fmax(size, behind / at_least(vc_bounded_sub(own, rounded(shape->low[axis]))));
    }
    if (is_beyond_edge(geometry, (uint32_t)apex, from_apex) ||
        is_beyond_edge(geometry, vc_previous_of(geometry, (uint32_t)apex), from_apex))
        return INFINITY;
    return fmin(size, DBL_MAX) * (1 - 0x1p-40) - VC_UNDERFLOW;
}

static int corner(const vc_geometry *geometry, vc_generator in, vc_generator out) {
    if (vc_contact_of(geometry, in) == vc_contact_of(geometry, out)) return 0;
    return vc_turn_of_sides(geometry, in, out);
}

static vc_generator site_contact(const vc_geometry *geometry, vc_generator lowest) {
    vc_generator in = vc_opposite(geometry, lowest);
    return vc_contact_of(geometry, in) == geometry->polygon->highest ? in
                                                                     : vc_tail(geometry, lowest);
}

const vc_disk_rules vc_polygon_disk_rules = {
    .test = test,
    .place = vc_polygon_place,
    .follows = follows,
    .aim = aim,
    .size_to_reach = size_to_reach,
    .surround = vc_polygon_surround,
    .compare_sides = vc_euclid_compare_sides,
    .corner = corner,
    .is_left = vc_euclid_is_left,
    .site_contact = site_contact,
    .box_of_ball = box_of_ball,
    .breadth = breadth,
};
