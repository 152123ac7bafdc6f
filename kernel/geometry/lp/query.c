/* The distance from a query to a point, under an Lp distance. */
#include "kernel/geometry/lp/query.h"

#include "kernel/geometry/lp/lp.h"
#include "kernel/model/doubt.h"

enum { MEASURE_BITS = 128 };

static void way_to(fmpq way[2], const vc_geometry *geometry, const fmpq place[2], uint32_t point) {
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(way + axis, &geometry->features->xy, 2 * (size_t)point + axis);
        fmpq_sub(way + axis, way + axis, place + axis);
    }
}

int vc_lp_compare_from(const vc_geometry *geometry, const fmpq place[2], uint32_t a, uint32_t b) {
    fmpq *ways = _fmpq_vec_init(4);
    way_to(ways, geometry, place, a);
    way_to(ways + 2, geometry, place, b);
    int sign = vc_lp_compare_lengths(vc_lp_power_of(geometry), ways, ways + 2);
    _fmpq_vec_clear(ways, 4);
    if (vc_work_settles(geometry->work, sign ? VC_STAGE_BALL : VC_STAGE_EXACT, sign)) return sign;
    vc_doubt_features(geometry->work, (const uint32_t[]){a, b}, 2);
    return 0;
}

static vc_foot foot_on(const vc_probe *probe, uint32_t point) {
    const vc_geometry *geometry = &probe->geometry;
    vc_bounded way[2];
    for (size_t axis = 0; axis < 2; axis++)
        way[axis] = vc_bounded_sub(
            vc_frame_at_bounded(geometry->work, &geometry->frame, 2 * (size_t)point + axis),
            probe->at[axis]);
    return (vc_foot){.on = point,
                     .is_at_query = vc_probe_is_at(probe, point),
                     .key = vc_lp_length(vc_lp_power_of(geometry), way[0], way[1])};
}

static int compare(const vc_probe *probe, const vc_foot *a, const vc_foot *b) {
    fmpq *place = _fmpq_vec_init(2);
    for (size_t axis = 0; axis < 2; axis++) vc_probe_get(place + axis, probe, axis);
    int sign = vc_lp_compare_from(&probe->geometry, place, a->on, b->on);
    _fmpq_vec_clear(place, 2);
    return sign;
}

static void measure(double values[3], const vc_probe *probe, const vc_foot *foot) {
    const vc_geometry *geometry = &probe->geometry;
    const vc_lp_power *power = vc_lp_power_of(geometry);
    slong bits = MEASURE_BITS + power->guard;
    fmpq *place = _fmpq_vec_init(4), *exact = place + 2;
    arb_ptr way = _arb_vec_init(3), length = way + 2;
    for (size_t axis = 0; axis < 2; axis++) vc_probe_get(place + axis, probe, axis);
    way_to(exact, geometry, place, foot->on);
    for (size_t axis = 0; axis < 2; axis++) {
        values[axis] = geometry->features->xy.near[2 * (size_t)foot->on + axis];
        arb_set_fmpq(way + axis, exact + axis, bits);
    }
    vc_lp_enclose_level(length, power, way, bits);
    if (!arb_is_zero(length)) arb_pow_fmpq(length, length, power->inverse, bits);
    values[2] = arf_get_d(arb_midref(length), ARF_RND_NEAR);
    _fmpq_vec_clear(place, 4);
    _arb_vec_clear(way, 3);
}

static bool may_reach(const vc_probe *probe, const vc_foot *foot, const double box[4]) {
    vc_bounded way[2];
    for (int axis = 0; axis < 2; axis++) {
        double nearest = fmin(fmax(probe->at[axis].mid, box[axis]), box[axis + 2]);
        vc_bounded side = {nearest, VC_ROUNDOFF * fabs(nearest) + VC_UNDERFLOW};
        way[axis] = vc_bounded_sub(side, probe->at[axis]);
    }
    vc_bounded least = vc_lp_length(vc_lp_power_of(&probe->geometry), way[0], way[1]);
    return vc_bounded_sign(vc_bounded_sub(least, foot->key)) != 1;
}

const vc_query_rules vc_lp_query_rules = {.foot = foot_on,
                                          .compare = compare,
                                          .measure = measure,
                                          .may_reach = may_reach,
                                          .is_walkable = true};
