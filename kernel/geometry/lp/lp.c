/* The rules of an Lp distance, and its vertices. Doubles are asked first. */
#include "kernel/geometry/lp/lp.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "kernel/geometry/lp/inquiry.h"
#include "kernel/geometry/lp/rough.h"
#include "kernel/geometry/orientation.h"
#include "kernel/model/doubt.h"

/* What a diagram file can hold: 10^20,000,000 in one number, and so many bits in all. */
enum { MOST_BITS = 66000000, MOST_BITS_IN_ALL = 1 << 30 };

typedef struct {
    vc_lp_power power;
    _Atomic(slong) far_bits; /* of the vertices so far that doubles cannot hold */
} context;

int vc_lp_holds(const vc_geometry *geometry, const uint32_t around[3], uint32_t point) {
    vc_lp_rough ball;
    if (vc_lp_rough_ball(&ball, geometry, around)) {
        vc_bounded x = vc_lp_rough_offset(&ball, geometry, point, 0);
        vc_bounded y = vc_lp_rough_offset(&ball, geometry, point, 1);
        vc_bounded level = vc_lp_level(vc_lp_power_of(geometry), x, y);
        int sign = vc_bounded_sign(vc_bounded_sub(ball.level, level));
        if (vc_work_settles(geometry->work, VC_STAGE_DOUBLE, sign)) return sign;
    }
    return vc_lp_inquire_holds(geometry, around, point);
}

/* In the frame. */
static vc_bounded coordinate_of(const vc_lp_rough *ball, const vc_geometry *geometry, size_t axis) {
    return vc_bounded_add(
        vc_frame_at_bounded(geometry->work, &geometry->frame, 2 * (size_t)ball->pivot + axis),
        vc_bounded_div(ball->centre[axis], ball->scale));
}

int vc_lp_centre_against(const vc_geometry *geometry, const uint32_t around[3], size_t axis,
                         uint32_t point) {
    vc_lp_rough ball;
    if (vc_lp_rough_ball(&ball, geometry, around)) {
        int sign = vc_bounded_sign(
            point == VC_NONE ? coordinate_of(&ball, geometry, axis)
                             : vc_bounded_neg(vc_lp_rough_offset(&ball, geometry, point, axis)));
        if (vc_work_settles(geometry->work, VC_STAGE_DOUBLE, sign)) return sign;
    }
    return vc_lp_inquire_centre(geometry, around, axis, point);
}

static bool exists(const vc_geometry *geometry, vc_triple vertex) {
    const vc_generator *around = vertex.around;
    return vc_orientation(geometry->work, &geometry->frame, around[0], around[1], around[2]) > 0;
}

static bool coincide(const vc_geometry *geometry, vc_triple a, vc_triple b) {
    for (int i = 0; i < 3; i++)
        if (!vc_lists(a.around, b.around[i]))
            return vc_lp_holds(geometry, a.around, b.around[i]) == 0;
    return true;
}

/* A coordinate that cannot be told from zero is written as zero, which at most doubles its error.
 */
static bool locate_roughly(double circle[3], const vc_geometry *geometry,
                           const vc_generator around[3]) {
    vc_lp_rough ball;
    if (!vc_lp_rough_ball(&ball, geometry, around)) return false;
    vc_bounded radius = vc_lp_root(vc_lp_power_of(geometry), ball.level);
    vc_bounded values[3] = {coordinate_of(&ball, geometry, 0), coordinate_of(&ball, geometry, 1),
                            vc_bounded_div(radius, ball.scale)};
    double size = 0;
    for (int i = 0; i < 3; i++) {
        if (geometry->frame.is_scaled) values[i] = vc_bounded_div(values[i], geometry->scale);
        circle[i] = fabs(values[i].mid) > values[i].rad ? values[i].mid : 0;
        size = fmax(size, fabs(circle[i]));
    }
    for (int i = 0; i < 3; i++)
        if (!(values[i].rad * VC_RADIUS_SLACK + VC_UNDERFLOW <= 0x1p-43 * size)) return false;
    return circle[2] > 0 && size < 0x1p1023;
}

static bool is_negligible(const arb_t coordinate, const arb_t radius) {
    mag_t size, bound;
    mag_init(size);
    mag_init(bound);
    arb_get_mag(size, coordinate);
    arb_get_mag_lower(bound, radius);
    mag_mul_2exp_si(bound, bound, -100);
    bool is_small = mag_cmp(size, bound) < 0;
    mag_clear(size);
    mag_clear(bound);
    return is_small;
}

/* A blurred coordinate that is negligible beside the radius becomes zero: no sign is asked. */
static void enclose_for_doubles(arb_ptr circle, const vc_geometry *geometry,
                                const vc_generator around[3]) {
    bool is_close = false;
    for (slong bits = 192; !is_close && !vc_is_in_doubt(geometry->work); bits *= 2) {
        vc_lp_enclose_circle(circle, geometry, around, bits);
        is_close = _arb_vec_is_finite(circle, 3);
        for (int i = 0; i < 3 && is_close; i++) {
            if (arb_rel_accuracy_bits(circle + i) >= 64) continue;
            is_close = is_negligible(circle + i, circle + 2);
            arb_zero(circle + i);
        }
    }
    if (!is_close) _arb_vec_zero(circle, 3);
}

static bool can_be_written(const vc_geometry *geometry, arb_srcptr circle) {
    arf_srcptr radius = arb_midref(circle + 2);
    if (arf_cmpabs_2exp_si(radius, MOST_BITS) > 0) return false;
    if (arf_cmpabs_2exp_si(radius, DBL_MAX_EXP) < 0) return true;
    slong own = arf_abs_bound_lt_2exp_si(radius), bits = own;
    for (int i = 0; i < 2; i++) bits += arb_is_zero(circle + i) ? 0 : own;
    context *all = geometry->own;
    return atomic_fetch_add(&all->far_bits, bits) + bits <= MOST_BITS_IN_ALL;
}

/* A vertex that no file can hold gets an infinite radius. */
static bool locate(double circle[3], const vc_geometry *geometry, const vc_generator around[3]) {
    if (locate_roughly(circle, geometry, around)) return true;
    arb_ptr close = _arb_vec_init(3);
    enclose_for_doubles(close, geometry, around);
    bool is_kept = can_be_written(geometry, close);
    for (int i = 0; i < 3; i++)
        circle[i] = is_kept ? arf_get_d(arb_midref(close + i), ARF_RND_NEAR) : i < 2 ? 0 : HUGE_VAL;
    _arb_vec_clear(close, 3);
    double size = fmax(fmax(fabs(circle[0]), fabs(circle[1])), circle[2]);
    return !is_kept || (circle[2] > 0 && size >= 0x1p-1000 && size < 0x1p1023);
}

vc_outcome vc_lp_require_range(const vc_graph *graph, vc_fault *fault) {
    for (size_t i = 2; i < graph->circles.count; i += 3)
        if (isinf(graph->circles.near[i]) && vc_values_is_double(&graph->circles, i))
            return vc_fail(fault, VC_OVER_LIMIT, 0,
                           "under a power so near 1, vertices lie too far away to be written (the "
                           "limit is 1e19800000 for one, and 300 million digits for all): use a "
                           "greater power, or l1");
    return VC_DONE;
}

static bool is_on_axis(const vc_geometry *geometry, const vc_generator around[3], int axis) {
    return vc_lp_centre_against(geometry, around, (size_t)axis, VC_NONE) == 0;
}

static const vc_vertex_rules vertex_rules = {.exists = exists,
                                             .coincide = coincide,
                                             .locate = locate,
                                             .enclose = vc_lp_enclose_circle,
                                             .is_on_axis = is_on_axis};

static bool open_power(vc_geometry *geometry) {
    context *all = malloc(sizeof *all);
    geometry->own = all;
    if (!all) return false;
    vc_lp_power_init(&all->power, &geometry->metric->power);
    atomic_init(&all->far_bits, 0);
    return true;
}

static void close_power(vc_geometry *geometry) {
    vc_lp_power_clear(geometry->own);
    free(geometry->own);
}

const vc_distance_rules vc_lp_rules = {.vertex = &vertex_rules,
                                       .conflict = &vc_lp_conflict_rules,
                                       .wavefront = &vc_lp_wavefront_rules,
                                       .open = open_power,
                                       .close = close_power};
