/* The points of a question are moved and scaled to small even numbers. Symmetry is asked first, and
 * then Arb with ever more bits. What stays open goes to the centre's number field under an exact
 * power, and to the walls of the ball's square under any other. */
#include "kernel/geometry/lp/inquiry.h"

#include <flint/fmpz_vec.h>

#include "kernel/geometry/lp/field.h"
#include "kernel/geometry/lp/rough.h"
#include "kernel/geometry/lp/walls.h"
#include "kernel/model/crew.h"
#include "kernel/model/doubt.h"

enum { MOST_POINTS = 6, FIRST_BITS = 128 };

/* From here on, one precision can take a noticeable time. */
enum { SLOW_BITS = 1 << 16 };

typedef struct {
    const vc_geometry *geometry;
    const vc_lp_power *power;
    uint32_t points[MOST_POINTS];
    slong count;
    fmpz xy[2 * MOST_POINTS]; /* from the first point */
    fmpz unit[2];             /* their unit in the frame, as a fraction */
    vc_lp_ball balls[2];      /* of the first three, and of the next three if there are six */
    size_t axis;
} inquiry;

static slong ball_count(const inquiry *asked) {
    return asked->count / 3;
}

static const fmpz *fourth_point(const inquiry *asked) {
    return asked->xy + 6;
}

static bool take_whole_numbers(inquiry *asked) {
    const vc_frame *frame = &asked->geometry->frame;
    for (slong i = 0; i < 2 * asked->count; i++) {
        if (asked->points[i / 2] == VC_NONE) continue;
        size_t at = 2 * (size_t)asked->points[i / 2] + (size_t)i % 2;
        double value = frame->high[at];
        if ((frame->low && frame->low[at] != 0) || value != floor(value)) return false;
        fmpz_set_d(asked->xy + i, value);
    }
    return true;
}

static void take_fractions(inquiry *asked) {
    const vc_frame *frame = &asked->geometry->frame;
    fmpq *exact = _fmpq_vec_init(2 * asked->count);
    fmpz *common = asked->unit + 1;
    for (slong i = 0; i < 2 * asked->count; i++) {
        if (asked->points[i / 2] == VC_NONE) continue;
        vc_values_get(exact + i, frame->values, 2 * (size_t)asked->points[i / 2] + (size_t)i % 2);
        fmpz_lcm(common, common, fmpq_denref(exact + i));
    }
    for (slong i = 0; i < 2 * asked->count; i++) {
        fmpz_divexact(asked->xy + i, common, fmpq_denref(exact + i));
        fmpz_mul(asked->xy + i, asked->xy + i, fmpq_numref(exact + i));
    }
    fmpz_set(asked->unit, fmpq_numref(frame->scale));
    fmpz_mul(common, common, fmpq_denref(frame->scale));
    _fmpq_vec_clear(exact, 2 * asked->count);
}

static void normalise(inquiry *asked) {
    slong length = 2 * asked->count;
    for (slong i = length - 1; i >= 0; i--)
        fmpz_sub(asked->xy + i, asked->xy + i, asked->xy + i % 2);
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, asked->xy, length);
    _fmpz_vec_scalar_divexact_fmpz(asked->xy, asked->xy, length, content);
    _fmpz_vec_scalar_mul_2exp(asked->xy, asked->xy, length, 1);
    fmpz_mul(asked->unit, asked->unit, content);
    fmpz_mul_2exp(asked->unit + 1, asked->unit + 1, 1);
    fmpz_clear(content);
}

/* more is no point, one, or the three of a second ball. */
static void open_inquiry(inquiry *asked, const vc_geometry *geometry, const uint32_t around[3],
                         const uint32_t *more, slong more_count) {
    *asked = (inquiry){.geometry = geometry,
                       .power = vc_lp_power_of(geometry),
                       .count = 3 + more_count,
                       .unit = {1, 1}};
    vc_lp_pivot_first(asked->points, geometry, around);
    if (more_count == 1) asked->points[3] = *more;
    if (more_count == 3) vc_lp_pivot_first(asked->points + 3, geometry, more);
    if (!take_whole_numbers(asked)) take_fractions(asked);
    normalise(asked);
    for (slong k = 0; k < ball_count(asked); k++)
        vc_lp_ball_init(asked->balls + k, asked->power, asked->xy + 6 * k);
}

static void close_inquiry(inquiry *asked) {
    for (slong k = 0; k < ball_count(asked); k++) vc_lp_ball_clear(asked->balls + k);
    for (slong i = 0; i < 2 * asked->count; i++) fmpz_clear(asked->xy + i);
    for (int i = 0; i < 2; i++) fmpz_clear(asked->unit + i);
}

static bool solve(inquiry *asked, slong bits) {
    for (slong k = 0; k < ball_count(asked); k++)
        if (!vc_lp_ball_solve(asked->balls + k, bits)) return false;
    return true;
}

/* The guard bits come on top of these. */
static bool may_try(const inquiry *asked, slong bits) {
    const vc_work *work = asked->geometry->work;
    if (vc_is_in_doubt(work) || (bits >= SLOW_BITS && !vc_work_report(work, 0, 0))) return false;
    return asked->power->is_exact || bits <= VC_DOUBT_BITS;
}

static void give_up(const inquiry *asked) {
    vc_doubt_features(asked->geometry->work, asked->points, (size_t)asked->count);
}

typedef void measurement(arb_t value, const inquiry *asked, slong bits);

typedef struct {
    bool (*is_seen_to_tie)(const inquiry *asked);
    measurement *measure, *measure_finely;
    bool (*is_proved_to_tie)(const inquiry *asked, slong bits);
} question;

static int sign_of(arb_t value) {
    if (arb_is_zero(value)) return 0;
    return !arb_is_finite(value) || arb_contains_zero(value) ? VC_UNSURE
           : arb_is_positive(value)                          ? 1
                                                             : -1;
}

/* Polynomials are dear, so they wait until a near tie is unlikely: a way of one unit can first show
 * in the P-th power of its P-th power. */
static bool looks_like_tie(const inquiry *asked, const arb_t value, slong bits) {
    slong height = FLINT_ABS(_fmpz_vec_max_bits(asked->xy, 2 * asked->count));
    slong power = (slong)asked->power->whole + 1;
    return bits > FIRST_BITS + power * power * height && arb_is_finite(value) &&
           mag_cmp_2exp_si(arb_radref(value), -2) < 0;
}

static int decide_at(arb_t value, const inquiry *asked, const question *kind, slong bits) {
    kind->measure(value, asked, bits);
    if (sign_of(value) != VC_UNSURE) return sign_of(value);
    if (kind->is_seen_to_tie && kind->is_seen_to_tie(asked)) return 0;
    if (asked->power->is_exact)
        return looks_like_tie(asked, value, bits) && kind->is_proved_to_tie(asked, bits)
                   ? 0
                   : VC_UNSURE;
    kind->measure_finely(value, asked, bits);
    return sign_of(value);
}

/* Closes the inquiry. */
static int decide(inquiry *asked, question kind) {
    int sign = kind.is_seen_to_tie && kind.is_seen_to_tie(asked) ? 0 : VC_UNSURE;
    slong guard = asked->power->guard;
    arb_t value;
    arb_init(value);
    for (slong bits = FIRST_BITS; sign == VC_UNSURE && may_try(asked, bits); bits *= 2)
        if (solve(asked, bits + guard)) sign = decide_at(value, asked, &kind, bits + guard);
    arb_clear(value);
    if (!vc_work_settles(asked->geometry->work, sign ? VC_STAGE_BALL : VC_STAGE_EXACT, sign)) {
        give_up(asked);
        sign = -1;
    }
    close_inquiry(asked);
    return sign;
}

static bool is_seen_on_rim(const inquiry *asked) {
    return vc_lp_ball_is_seen_on_rim(asked->balls, fourth_point(asked));
}

/* Against a point of the rim that shares a coordinate with it, if there is one: under a large power
 * the shared term would drown the other. */
static void measure_depth(arb_t value, const inquiry *asked, slong bits) {
    const vc_lp_ball *ball = asked->balls;
    const fmpz *point = fourth_point(asked), *own = ball->rim[0];
    for (int k = 1; k < ball->rim_count; k++)
        if (fmpz_equal(ball->rim[k], point) || fmpz_equal(ball->rim[k] + 1, point + 1))
            own = ball->rim[k];
    arb_ptr way = _arb_vec_init(3), gap = way + 1, rate = way + 2;
    fmpz_t site;
    fmpz_init(site);
    arb_zero(value);
    for (int axis = 0; axis < 2; axis++) {
        arb_sub_fmpz(way, ball->centre + axis, own + axis, bits);
        fmpz_sub(site, point + axis, own + axis);
        vc_enclose_gap(gap, rate, way, site, vc_lp_raising(asked->power, bits));
        arb_sub(value, value, gap, bits);
    }
    fmpz_clear(site);
    _arb_vec_clear(way, 3);
}

static void measure_depth_finely(arb_t value, const inquiry *asked, slong bits) {
    vc_lp_wall_depth(value, asked->balls, fourth_point(asked), bits);
}

static bool is_on_rim(const inquiry *asked, slong bits) {
    return vc_lp_ball_has_on_rim(asked->balls, fourth_point(asked), bits);
}

int vc_lp_inquire_holds(const vc_geometry *geometry, const uint32_t around[3], uint32_t point) {
    inquiry asked;
    open_inquiry(&asked, geometry, around, &point, 1);
    return decide(&asked,
                  (question){is_seen_on_rim, measure_depth, measure_depth_finely, is_on_rim});
}

static void measure_centre(arb_t value, const inquiry *asked, slong bits) {
    arb_sub_fmpz(value, asked->balls->centre + asked->axis, fourth_point(asked) + asked->axis,
                 bits);
}

static void measure_centre_finely(arb_t value, const inquiry *asked, slong bits) {
    vc_lp_wall_offset(value, asked->balls, fourth_point(asked), asked->axis, bits);
}

static bool is_level(const inquiry *asked, slong bits) {
    return vc_lp_ball_is_level_with(asked->balls, fourth_point(asked), asked->axis, bits);
}

int vc_lp_inquire_centre(const vc_geometry *geometry, const uint32_t around[3], size_t axis,
                         uint32_t point) {
    inquiry asked;
    open_inquiry(&asked, geometry, around, &point, 1);
    asked.axis = axis;
    return decide(&asked, (question){NULL, measure_centre, measure_centre_finely, is_level});
}

/* The fourth point is the site, or the second ball's pivot. */
static void subtract_parts(arb_t value, const inquiry *asked,
                           void (*part)(arb_t, const vc_lp_ball *, slong), slong bits) {
    part(value, asked->balls, bits);
    arb_sub_fmpz(value, value, fourth_point(asked), bits);
    if (ball_count(asked) == 1) return;
    arb_t other;
    arb_init(other);
    part(other, asked->balls + 1, bits);
    arb_sub(value, value, other, bits);
    arb_clear(other);
}

static void measure_time(arb_t value, const inquiry *asked, slong bits) {
    subtract_parts(value, asked, vc_lp_ball_reach, bits);
}

static void measure_time_finely(arb_t value, const inquiry *asked, slong bits) {
    const vc_lp_ball *a = asked->balls, *b = ball_count(asked) > 1 ? a + 1 : NULL;
    vc_lp_wall_lead(value, a, fourth_point(asked), b, bits);
    if (sign_of(value) == VC_UNSURE && b &&
        (vc_lp_balls_are_seen_to_cancel(a, b) || vc_lp_balls_are_seen_to_cancel(b, a)))
        subtract_parts(value, asked, vc_lp_ball_rest, bits);
}

static bool is_on_time(const inquiry *asked, slong bits) {
    return ball_count(asked) > 1 ? vc_lp_balls_reach_alike(asked->balls, asked->balls + 1, bits)
                                 : vc_lp_ball_reaches(asked->balls, fourth_point(asked), bits);
}

int vc_lp_inquire_time(const vc_geometry *geometry, const uint32_t around[3], uint32_t point) {
    inquiry asked;
    open_inquiry(&asked, geometry, around, &point, 1);
    return decide(&asked, (question){NULL, measure_time, measure_time_finely, is_on_time});
}

static bool are_seen_to_reach_alike(const inquiry *asked) {
    return vc_lp_balls_are_seen_to_reach_alike(asked->balls, asked->balls + 1);
}

int vc_lp_inquire_times(const vc_geometry *geometry, const uint32_t a[3], const uint32_t b[3]) {
    inquiry asked;
    open_inquiry(&asked, geometry, a, b, 3);
    return decide(
        &asked, (question){are_seen_to_reach_alike, measure_time, measure_time_finely, is_on_time});
}

static void to_frame(arb_t length, const inquiry *asked, slong bits) {
    arb_mul_fmpz(length, length, asked->unit, bits);
    arb_div_fmpz(length, length, asked->unit + 1, bits);
}

/* Overwrites the ball. */
static vc_interval interval_of(arb_t ball) {
    vc_interval unknown = {0, 0, (double)INFINITY};
    if (!arb_is_finite(ball) || arf_cmpabs_2exp_si(arb_midref(ball), 1000) > 0) return unknown;
    double parts[2];
    arf_t part;
    arf_init(part);
    for (int i = 0; i < 2; i++) {
        parts[i] = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
        arf_set_d(part, parts[i]);
        arb_sub_arf(ball, ball, part, FIRST_BITS);
    }
    arb_get_abs_ubound_arf(part, ball, MAG_BITS);
    vc_interval result = vc_interval_sum(parts[0], parts[1]);
    if (!arf_is_zero(part)) result.rad = arf_get_d(part, ARF_RND_UP) + VC_UNDERFLOW;
    arf_clear(part);
    return result;
}

vc_interval vc_lp_close_time(const vc_geometry *geometry, const uint32_t around[3]) {
    inquiry asked;
    open_inquiry(&asked, geometry, around, NULL, 0);
    arb_t reach;
    arb_init(reach);
    arb_indeterminate(reach);
    for (slong own = FIRST_BITS; own <= VC_DOUBT_BITS && may_try(&asked, own); own *= 2) {
        slong bits = own + asked.power->guard;
        if (!solve(&asked, bits)) continue;
        vc_lp_ball_reach(reach, asked.balls, bits);
        to_frame(reach, &asked, bits);
        break;
    }
    vc_interval pivot =
        vc_frame_at_interval(geometry->work, &geometry->frame, 2 * (size_t)asked.points[0]);
    vc_interval time = vc_interval_add(pivot, interval_of(reach));
    arb_clear(reach);
    close_inquiry(&asked);
    return time;
}

/* The fourth point is the origin. */
static void take_circle(arb_ptr circle, inquiry *asked, slong bits) {
    vc_lp_ball_radius(circle + 2, asked->balls, bits);
    arb_t finer;
    arb_init(finer);
    for (asked->axis = 0; asked->axis < 2; asked->axis++) {
        arb_ptr coordinate = circle + asked->axis;
        measure_centre(coordinate, asked, bits);
        if (asked->power->is_exact || arb_rel_accuracy_bits(coordinate) > bits / 2) continue;
        measure_centre_finely(finer, asked, bits);
        if (arb_is_finite(finer) && mag_cmp(arb_radref(finer), arb_radref(coordinate)) < 0)
            arb_swap(coordinate, finer);
    }
    for (size_t i = 0; i < 3; i++) {
        to_frame(circle + i, asked, bits);
        vc_arb_unscale(circle + i, asked->geometry->frame.scale, bits);
    }
    arb_clear(finer);
}

void vc_lp_enclose_circle(arb_ptr circle, const vc_geometry *geometry, const uint32_t around[3],
                          slong bits) {
    inquiry asked;
    open_inquiry(&asked, geometry, around, (const uint32_t[]){VC_NONE}, 1);
    bool is_solved = false, is_last = false;
    slong guard = asked.power->guard, tried = FLINT_MIN(bits, 2 * (slong)FIRST_BITS);
    for (;; tried = FLINT_MIN(bits, 2 * tried)) {
        is_solved = solve(&asked, tried + guard);
        is_last = !is_solved && !may_try(&asked, tried + 1);
        if (tried == bits || is_last) break;
    }
    if (is_solved) take_circle(circle, &asked, bits + guard);
    for (int i = 0; i < 3 && !is_solved; i++) arb_indeterminate(circle + i);
    if (is_last) give_up(&asked);
    close_inquiry(&asked);
}
