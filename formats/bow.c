/* The spoke and the chord are differences, found without much cancellation. Points are reached from
 * the start, never from the centre, which may be far away. */
#include "formats/bow.h"

#include <stdlib.h>

#include "formats/powers.h"
#include "formats/short_decimal.h"
#include "formats/xy.h"
#include "kernel/model/arc.h"
#include "kernel/model/sort.h"

enum { BITS = 64 };
#define LEAST_SWEEP 0x1p-60

/* The vector of two balls, as doubles of at most 1 times 2^*exponent. False if they are too wide.
 */
static bool round_vector(vc_xy *vector, int *exponent, arb_ptr balls) {
    const arb_struct *longer = balls + (arf_cmpabs(arb_midref(balls), arb_midref(balls + 1)) < 0);
    if (arf_is_zero(arb_midref(longer))) return false;
    *exponent = (int)arf_abs_bound_lt_2exp_si(arb_midref(longer));
    _arb_vec_scalar_mul_2exp_si(balls, balls, 2, -*exponent);
    *vector = (vc_xy){arf_get_d(arb_midref(balls), ARF_RND_NEAR),
                      arf_get_d(arb_midref(balls + 1), ARF_RND_NEAR)};
    return mag_cmp_2exp_si(arb_radref(balls), -BITS) < 0 &&
           mag_cmp_2exp_si(arb_radref(balls + 1), -BITS) < 0;
}

/* The way to the bow's start from the centre, or if that is NULL from its end, which is another
 * point. */
static vc_xy way_to_start(int *exponent, const vc_bow *bow, const fmpq *centre) {
    vc_xy way = {0, 0};
    arb_ptr balls = _arb_vec_init(3);
    slong bits = BITS;
    do {
        bits *= 2;
        for (size_t axis = 0; axis < 2; axis++) {
            if (centre)
                arb_set_fmpq(balls + 2, centre + axis, bits);
            else
                vc_values_enclose(balls + 2, bow->values, bow->end + axis, bits);
            vc_values_enclose(balls + axis, bow->values, bow->start + axis, bits);
            arb_sub(balls + axis, balls + axis, balls + 2, bits);
        }
    } while (!round_vector(&way, exponent, balls));
    _arb_vec_clear(balls, 3);
    return way;
}

/* back, times 2^exponent, is the way to the start from the end, which is another point. */
static double sweep_of(const vc_bow *bow, int turn, vc_xy back, int exponent) {
    vc_xy spoke = bow->spoke;
    exponent -= bow->exponent;
    /* A sine that underflows keeps its sign, which tells a short arc from a nearly whole one. */
    double sine = vc_ldexp(-turn * vc_xy_dot(vc_xy_left(spoke), back), exponent);
    double angle =
        atan2(sine, vc_xy_dot(spoke, spoke) - vc_ldexp(vc_xy_dot(spoke, back), exponent));
    if (signbit(angle)) angle += 2 * VC_HALF_TURN;
    return angle < LEAST_SWEEP ? 0 : turn * angle;
}

static vc_bow bow_between(const vc_values *xy, size_t from, size_t to, const fmpq *centre,
                          int turn) {
    vc_bow bow = {.values = xy, .start = 2 * from, .end = 2 * to};
    bow.spoke = way_to_start(&bow.exponent, &bow, centre);
    bow.sweep = turn * 2 * VC_HALF_TURN;
    if (vc_points_compare(xy, from, xy, to) == 0) return bow;
    int exponent = 0;
    vc_xy back = way_to_start(&exponent, &bow, NULL);
    bow.sweep = sweep_of(&bow, turn, back, exponent);
    return bow;
}

__extension__ typedef __int128 wide;

/* Rounded once. The divisor is not zero. */
static double ratio(wide above, wide below) {
    if (below < 0) {
        above = -above;
        below = -below;
    }
    if (below >> 53 == 0 && (above < 0 ? -above : above) >> 53 == 0)
        return (double)(int64_t)above / (double)(int64_t)below;
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_set_signed_uiui(fmpq_numref(fraction), (ulong)(above >> 64), (ulong)above);
    fmpz_set_signed_uiui(fmpq_denref(fraction), (ulong)(below >> 64), (ulong)below);
    double near = vc_fmpq_nearest_double(fraction);
    fmpq_clear(fraction);
    return near;
}

/* The formulas of arc.h in integers, for a start, a middle and an end that are short decimals.
 * False if the products could overflow. The vectors need no scaling. */
static bool short_bow(vc_bow *bow, const vc_short_decimal at[6]) {
    enum { MOST_BITS = 41 };
    int64_t mid_x = at[2].digits - at[0].digits, mid_y = at[3].digits - at[1].digits;
    int64_t end_x = at[4].digits - at[0].digits, end_y = at[5].digits - at[1].digits;
    if (at->places > VC_MOST_TENS) return false;
    wide unit = vc_power_of_ten(at->places), weight = 0;
    if (!end_x && !end_y) {
        bow->spoke = (vc_xy){ratio(-mid_x, 2 * unit), ratio(-mid_y, 2 * unit)};
        bow->sweep = 2 * VC_HALF_TURN;
        return true;
    }
    if ((labs(mid_x) | labs(mid_y) | labs(end_x) | labs(end_y)) >> MOST_BITS) return false;
    wide mid_square = (wide)mid_x * mid_x + (wide)mid_y * mid_y;
    wide end_square = (wide)end_x * end_x + (wide)end_y * end_y;
    wide area = (wide)mid_x * end_y - (wide)mid_y * end_x;
    if (__builtin_mul_overflow(area, 2 * unit, &weight)) return false;
    bow->spoke = (vc_xy){ratio(end_square * mid_y - mid_square * end_y, weight),
                         ratio(mid_square * end_x - end_square * mid_x, weight)};
    bow->sweep =
        sweep_of(bow, area > 0 ? 1 : -1, (vc_xy){ratio(-end_x, unit), ratio(-end_y, unit)}, 0);
    return true;
}

vc_bow vc_bow_of_sites(const vc_sites *sites, uint32_t middle) {
    vc_bow bow = {
        .values = &sites->xy, .start = 2 * (size_t)middle - 2, .end = 2 * (size_t)middle + 2};
    vc_short_decimal at[6];
    if (vc_short_of_values(at, &sites->xy, bow.start, 1, 6) && short_bow(&bow, at)) return bow;
    fmpq *circle = _fmpq_vec_init(3);
    int turn = vc_arc_circle(circle, &sites->xy, middle);
    bow = bow_between(&sites->xy, middle - 1, middle + 1, circle, turn);
    _fmpq_vec_clear(circle, 3);
    return bow;
}

/* The chords of corners that are doubles are rounded once. While the sine between them is not tiny,
 * neither the area nor the spoke cancels much. */
vc_bow vc_rough_bow_of_sites(const vc_sites *sites, uint32_t middle) {
    vc_bow bow = {
        .values = &sites->xy, .start = 2 * (size_t)middle - 2, .end = 2 * (size_t)middle + 2};
    for (size_t i = 0; i < 6; i++)
        if (!vc_values_is_double(&sites->xy, bow.start + i)) return vc_bow_of_sites(sites, middle);
    const double *at = sites->xy.near + bow.start;
    vc_xy mid = {at[2] - at[0], at[3] - at[1]}, end = {at[4] - at[0], at[5] - at[1]};
    double mid_square = vc_xy_dot(mid, mid), end_square = vc_xy_dot(end, end);
    double area = vc_xy_dot(vc_xy_left(mid), end);
    if (!(fmin(mid_square, end_square) > 0x1p-400 && fmax(mid_square, end_square) < 0x1p400 &&
          area * area > 0x1p-26 * mid_square * end_square))
        return vc_bow_of_sites(sites, middle);
    bow.spoke = (vc_xy){(end_square * mid.y - mid_square * end.y) / (2 * area),
                        (mid_square * end.x - end_square * mid.x) / (2 * area)};
    bow.sweep = sweep_of(&bow, area > 0 ? 1 : -1, (vc_xy){-end.x, -end.y}, 0);
    return bow;
}

static vc_bow whole_circle(const vc_values *carriers, size_t centre, int turn) {
    vc_bow bow = {carriers, centre, centre, true, {0, 0}, 0, turn * 2 * VC_HALF_TURN};
    if (isnormal(carriers->near[centre + 2])) {
        bow.spoke.x = frexp(sqrt(carriers->near[centre + 2]), &bow.exponent);
        return bow;
    }
    arb_ptr spoke = _arb_vec_init(2);
    vc_values_enclose(spoke, carriers, centre + 2, 2 * BITS);
    arb_sqrt(spoke, spoke, 2 * BITS);
    (void)round_vector(&bow.spoke, &bow.exponent, spoke);
    _arb_vec_clear(spoke, 2);
    return bow;
}

/* a - b in doubles. False unless it needs no scaling, and has lost at most 16 bits. */
static bool plain_way(vc_xy *way, const double *a, const double *b) {
    *way = (vc_xy){a[0] - b[0], a[1] - b[1]};
    double length = vc_xy_extent(*way);
    return length > 0x1p-16 * vc_xy_extent((vc_xy){a[0], a[1]}) + 0x1p-200 && length < 0x1p200;
}

vc_bow vc_bow_of_features(const vc_features *features, uint32_t curve) {
    vc_ends ends = features->ends[curve];
    int turn = vc_features_turn(features, curve);
    if (ends.from == VC_NONE) return whole_circle(&features->carriers, 3 * (size_t)curve, turn);
    vc_bow bow = {
        .values = &features->xy, .start = 2 * (size_t)ends.from, .end = 2 * (size_t)ends.to};
    const double *start = features->xy.near + bow.start;
    vc_xy back;
    if (plain_way(&bow.spoke, start, features->carriers.near + 3 * (size_t)curve) &&
        plain_way(&back, start, features->xy.near + bow.end)) {
        bow.sweep = sweep_of(&bow, turn, back, 0);
        return bow;
    }
    fmpq *centre = _fmpq_vec_init(2);
    for (size_t axis = 0; axis < 2; axis++)
        vc_values_get(centre + axis, &features->carriers, 3 * (size_t)curve + axis);
    bow = bow_between(&features->xy, ends.from, ends.to, centre, turn);
    _fmpq_vec_clear(centre, 2);
    return bow;
}

vc_xy vc_bow_step(const vc_bow *bow, double share, int scale) {
    double angle = share * bow->sweep, half_sine = sin(angle / 2);
    double radial = (bow->is_from_centre ? 1 : 0) - 2 * half_sine * half_sine;
    vc_xy step = {radial * bow->spoke.x, radial * bow->spoke.y};
    step = vc_xy_along(step, sin(angle), vc_xy_left(bow->spoke));
    return (vc_xy){vc_ldexp(step.x, bow->exponent + scale),
                   vc_ldexp(step.y, bow->exponent + scale)};
}

vc_xy vc_bow_point(const vc_bow *bow, const vc_view *view, double share) {
    vc_xy base = vc_view_point(view, bow->values, share < 1 ? bow->start : bow->end);
    if ((share == 0 || share >= 1) && !bow->is_from_centre) return base;
    return vc_xy_along(base, 1, vc_bow_step(bow, share < 1 ? share : 0, vc_view_scale(view)));
}

double vc_bow_radius(const vc_bow *bow, int scale) {
    return vc_ldexp(vc_xy_length(bow->spoke), bow->exponent + scale);
}

/* A chord over the angle a is r (1 - cos(a / 2)) <= r a^2 / 8 from its arc. */
double vc_bow_chords(const vc_bow *bow, const vc_view *view, double tolerance) {
    if (bow->sweep == 0) return 1;
    double per_angle = sqrt(vc_bow_radius(bow, vc_view_scale(view)) / (8 * tolerance));
    return fmax(2, ceil(fabs(bow->sweep) * fmax(per_angle, 2 / VC_HALF_TURN)));
}
