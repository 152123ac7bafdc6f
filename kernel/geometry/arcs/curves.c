/* The sides at a point are sorted by the lines of their tangents, which is the only step that needs
 * arithmetic, and then by heading and curvature. */
#include "kernel/geometry/arcs/curves.h"

#include <stdlib.h>

#include "kernel/geometry/arcs/cycle.h"
#include "kernel/model/sort.h"

#define VC_TEMPLATE "kernel/geometry/arcs/curves.inc"
#include "kernel/number/each_stage.h"

static void measure_arc(vc_arc_numbers *arc, const vc_geometry *geometry, uint32_t curve) {
    vc_work *work = geometry->work;
    fmpq_t scaled;
    fmpq_init(scaled);
    for (size_t i = 0; i < 3; i++) {
        vc_carrier_get(scaled, geometry, curve, i);
        *(i < 2 ? arc->centre + i : &arc->square) = vc_rational_interval(work, scaled);
    }
    fmpq_clear(scaled);
    arc->radius = vc_interval_sqrt(arc->square);
    vc_bounded radius = vc_interval_narrow(arc->radius);
    arc->curvature = vc_bounded_div((vc_bounded){1, 0}, radius);
    vc_ends ends = geometry->features->ends[curve];
    for (size_t end = 0; end < 2; end++)
        for (size_t axis = 0; axis < 2; axis++) {
            size_t value = 2 * (size_t)(end ? ends.to : ends.from) + axis;
            vc_interval inward = vc_interval_sub(
                arc->centre[axis], vc_frame_at_interval(work, &geometry->frame, value));
            arc->inward[end][axis] = vc_bounded_div(vc_interval_narrow(inward), radius);
        }
}

/* Whether a side sets off to the right, or straight up. */
static bool heads_onwards(const vc_geometry *geometry, vc_generator side) {
    const vc_features *features = geometry->features;
    size_t tail = vc_tail(geometry, side), centre = 3 * (size_t)vc_curve_of(geometry, side);
    int bend = vc_bend(geometry, side);
    if (!bend)
        return vc_points_compare(&features->xy, tail, &features->xy, vc_head(geometry, side)) < 0;
    int above = vc_values_compare(&features->xy, 2 * tail + 1, &features->carriers, centre + 1);
    if (above) return above != bend;
    return vc_values_compare(&features->xy, 2 * tail, &features->carriers, centre) == bend;
}

typedef struct {
    const vc_geometry *geometry;
    vc_generator last[2]; /* the latest pair of tangents that took arithmetic */
    int last_order;
} ordering;

static int by_line(void *context, uint32_t a, uint32_t b) {
    ordering *state = context;
    const vc_geometry *geometry = state->geometry;
    if (a == state->last[0] && b == state->last[1]) return state->last_order;
    if (b == state->last[0] && a == state->last[1]) return -state->last_order;
    if (vc_features_share_circle(geometry->features, vc_curve_of(geometry, a),
                                 vc_curve_of(geometry, b)))
        return 0;
    int turn = 0;
    VC_DECIDE(turn, turn_between, geometry->work, geometry, a, b);
    bool agree = heads_onwards(geometry, a) == heads_onwards(geometry, b);
    *state = (ordering){geometry, {a, b}, agree ? -turn : turn};
    return state->last_order;
}

static int by_heading(void *context, uint32_t a, uint32_t b) {
    const vc_geometry *geometry = ((const ordering *)context)->geometry;
    uint32_t first = vc_departure_of(geometry, a).heading;
    uint32_t second = vc_departure_of(geometry, b).heading;
    if (first != second) return first < second ? -1 : 1;
    int bend = vc_bend(geometry, a), other = vc_bend(geometry, b);
    if (bend != other || !bend) return bend - other;
    const vc_values *carriers = &geometry->features->carriers;
    return -bend * vc_values_compare(carriers, 3 * (size_t)vc_curve_of(geometry, a) + 2, carriers,
                                     3 * (size_t)vc_curve_of(geometry, b) + 2);
}

/* entries has room for twice the count. */
static void sort_fan(const vc_geometry *geometry, vc_generator *fan, uint32_t count,
                     vc_keyed *entries) {
    vc_departure *departures = geometry->curves->departures;
    ordering state = {geometry, {VC_NONE, VC_NONE}, 0};
    for (uint32_t i = 0; i < count; i++) entries[i] = (vc_keyed){0, fan[i]};
    vc_sort_by_order(entries, entries + count, count, by_line, &state);
    for (uint32_t i = 1; i < count; i++)
        entries[i].key =
            entries[i - 1].key + (by_line(&state, entries[i - 1].index, entries[i].index) != 0);
    uint32_t lines = entries[count - 1].key + 1;
    for (uint32_t i = 0; i < count; i++) {
        vc_generator side = entries[i].index;
        uint32_t heading = entries[i].key + (heads_onwards(geometry, side) ? 0 : lines);
        departures[side - geometry->point_count] = (vc_departure){heading, lines, 0};
    }
    vc_sort_by_order(entries, entries + count, count, by_heading, &state);
    for (uint32_t i = 0; i < count; i++) {
        fan[i] = entries[i].index;
        departures[fan[i] - geometry->point_count].rank = i;
    }
}

static bool sort_fans(const vc_geometry *geometry) {
    vc_curves *curves = geometry->curves;
    uint32_t points = geometry->point_count, end = points + 2 * geometry->features->curve_count;
    uint32_t *start = curves->fan_start, most = 0;
    for (vc_generator side = points; side < end; side++) start[vc_tail(geometry, side)]++;
    for (uint32_t point = 0; point < points; point++)
        if (start[point] > most) most = start[point];
    for (uint32_t point = 0; point < points; point++) start[point + 1] += start[point];
    for (vc_generator side = points; side < end; side++)
        curves->fans[--start[vc_tail(geometry, side)]] = side;
    vc_keyed *entries = NULL;
    if (!VC_NEW(entries, 2 * (size_t)most)) return false;
    for (uint32_t point = 0; point < points; point++)
        if (start[point] < start[point + 1])
            sort_fan(geometry, curves->fans + start[point], start[point + 1] - start[point],
                     entries);
    free(entries);
    return true;
}

bool vc_curves_init(vc_geometry *geometry) {
    const vc_features *features = geometry->features;
    size_t count = features->curve_count;
    vc_curves *curves = geometry->curves = calloc(1, sizeof *curves);
    if (!curves || !VC_NEW(curves->arcs, count) || !VC_NEW(curves->departures, 2 * count) ||
        !VC_NEW(curves->fans, 2 * count) ||
        !VC_NEW_ZEROED(curves->fan_start, (size_t)features->point_count + 1))
        return false;
    vc_work own = {0};
    vc_geometry working = *geometry;
    if (!working.work) working.work = &own;
    for (uint32_t curve = 0; curve < count; curve++)
        if (features->turn[curve]) measure_arc(curves->arcs + curve, &working, curve);
    bool is_sorted = sort_fans(&working);
    vc_work_clear(&own);
    return is_sorted;
}

void vc_curves_free(vc_curves *curves) {
    if (!curves) return;
    free(curves->arcs);
    free(curves->departures);
    free(curves->fan_start);
    free(curves->fans);
    free(curves);
}

bool vc_are_tangent_at(const vc_geometry *geometry, vc_generator u, vc_generator v,
                       uint32_t point) {
    vc_generator a = vc_leaving(geometry, u, point), b = vc_leaving(geometry, v, point);
    vc_gap gap = vc_gap_between(geometry, a, b);
    if ((a == u) != (b == v)) return gap == VC_GAP_STRAIGHT;
    return gap == VC_GAP_CUSP || gap == VC_GAP_FULL;
}

/* A point at which more curves meet than this is not searched. */
enum { WIDEST_FAN = 8 };

static uint32_t fan_end(const vc_curves *curves, uint32_t point) {
    uint32_t start = curves->fan_start[point], end = curves->fan_start[point + 1];
    return end - start <= WIDEST_FAN ? end : start;
}

static bool is_on_circle(const vc_geometry *geometry, uint32_t point, uint32_t curve) {
    const vc_curves *curves = geometry->curves;
    for (uint32_t i = curves->fan_start[point]; i < fan_end(curves, point); i++)
        if (vc_features_share_circle(geometry->features, vc_curve_of(geometry, curves->fans[i]),
                                     curve))
            return true;
    return false;
}

/* Three points of the circle fix it, and so do two and its inside. */
bool vc_is_circle_of(const vc_geometry *geometry, const vc_generator around[3], uint32_t curve) {
    int points = 0;
    for (int i = 0; i < 3; i++) {
        vc_generator g = around[i];
        points += vc_is_point(geometry, g);
        if (vc_is_point(geometry, g) ? !is_on_circle(geometry, g, curve)
                                     : vc_bend(geometry, g) <= 0 ||
                                           !vc_features_share_circle(
                                               geometry->features, vc_curve_of(geometry, g), curve))
            return false;
    }
    return points >= 2;
}

uint32_t vc_circle_through(const vc_geometry *geometry, const vc_generator around[3],
                           uint32_t point) {
    const vc_curves *curves = geometry->curves;
    for (uint32_t i = curves->fan_start[point]; i < fan_end(curves, point); i++)
        if (vc_is_circle_of(geometry, around, vc_curve_of(geometry, curves->fans[i])))
            return vc_curve_of(geometry, curves->fans[i]);
    return VC_NONE;
}

bool vc_are_one_circle(const vc_geometry *geometry, const vc_generator a[3],
                       const vc_generator b[3]) {
    vc_generator point = a[0] < a[1] ? a[0] : a[1];
    uint32_t curve = vc_is_point(geometry, point) ? vc_circle_through(geometry, a, point) : VC_NONE;
    return curve != VC_NONE && vc_is_circle_of(geometry, b, curve);
}
