/* Powers and lengths with proved bounds. */
#include "kernel/geometry/lp/power.h"

#include "kernel/model/doubt.h"

/* Up to this power, the level of 1/2 is far above what underflow loses. */
enum { GREATEST_FILTERED = 512 };
/* Up to this whole power, rationals are raised to it exactly. */
enum { GREATEST_RAISED = 1000 };

static void split_exponent(vc_lp_power *power) {
    fmpz_t whole, rest;
    fmpz_init(whole);
    fmpz_init(rest);
    const fmpz *den = fmpq_denref(power->less_one);
    fmpz_fdiv_qr(whole, rest, fmpq_numref(power->less_one), den);
    power->whole = (unsigned)fmpz_get_ui(whole);
    fmpz_mul_2exp(rest, rest, DBL_MANT_DIG);
    fmpz_fdiv_qr(whole, rest, rest, den);
    power->fraction = ldexp(fmpz_get_d(whole), -DBL_MANT_DIG);
    power->blur = fmpz_is_zero(rest) ? 0 : VC_ROUNDOFF;
    fmpz_clear(whole);
    fmpz_clear(rest);
}

void vc_lp_power_init(vc_lp_power *power, const vc_values *values) {
    *power = (vc_lp_power){.near = values->near[0]};
    fmpq_init(power->exact);
    fmpq_init(power->less_one);
    fmpq_init(power->inverse);
    vc_values_get(power->exact, values, 0);
    fmpq_sub_ui(power->less_one, power->exact, 1);
    fmpq_inv(power->inverse, power->exact);
    power->guard = vc_guard_bits(power->less_one);
    power->is_whole = fmpz_is_one(fmpq_denref(power->exact));
    power->is_exact = power->is_whole && power->near <= VC_LP_EXACT_POWER;
    power->has_filter = power->near <= GREATEST_FILTERED;
    if (power->has_filter) split_exponent(power);
}

void vc_lp_power_clear(vc_lp_power *power) {
    fmpq_clear(power->exact);
    fmpq_clear(power->less_one);
    fmpq_clear(power->inverse);
}

/* Each repeated root is within two roundings of the truth, and its product adds one. An exponent
 * below 1 does not enlarge the relative error of t, and |ln t| is below |exponent| + 1. */
vc_bounded vc_lp_fractional_part(const vc_lp_power *power, vc_bounded t) {
    double size = fabs(t.mid), reach = t.rad * VC_RADIUS_SLACK + VC_UNDERFLOW;
    bool is_clear = size > reach;
    double root = is_clear ? size : size + reach, result = 1;
    int exponent = 0;
    (void)frexp(root, &exponent);
    double error = power->blur * (fabs((double)exponent) + 1);
    for (double rest = power->fraction; rest > 0;) {
        root = sqrt(root);
        rest *= 2;
        if (rest < 1) continue;
        rest -= 1;
        result *= root;
        error += 3 * VC_ROUNDOFF;
    }
    if (is_clear) return (vc_bounded){result, result * (error + reach / size)};
    return (vc_bounded){0, result * (1 + error)};
}

double vc_lp_scale_for(double size) {
    int exponent = 0;
    (void)frexp(size, &exponent);
    return ldexp(1, -exponent);
}

/* The guess is off by a smaller share than its level is. */
vc_bounded vc_lp_root(const vc_lp_power *power, vc_bounded level) {
    vc_bounded guess = {pow(level.mid, 1 / power->near), 0};
    vc_bounded ratio = vc_bounded_div(level, vc_bounded_mul(guess, vc_lp_slope(power, guess)));
    return (vc_bounded){guess.mid, guess.mid * (fabs(ratio.mid - 1) + ratio.rad)};
}

vc_bounded vc_lp_length(const vc_lp_power *power, vc_bounded x, vc_bounded y) {
    double size = fmax(fabs(x.mid), fabs(y.mid));
    vc_bounded unknown = {size, (double)INFINITY};
    /* The length exceeds the greater part by a share of at most 2^(1/P) - 1 < 1/P. */
    double blur = x.rad + y.rad;
    if (!power->has_filter) return (vc_bounded){size, size / power->near + 2 * blur + VC_UNDERFLOW};
    vc_bounded scale = {vc_lp_scale_for(size), 0};
    vc_bounded level = vc_lp_level(power, vc_bounded_mul(x, scale), vc_bounded_mul(y, scale));
    vc_bounded length = vc_bounded_div(vc_lp_root(power, level), scale);
    return length.rad < (double)INFINITY ? length : unknown;
}

void vc_lp_enclose_level(arb_t level, const vc_lp_power *power, arb_srcptr way, slong bits) {
    arb_t term, slope;
    arb_init(term);
    arb_init(slope);
    vc_enclose_level(level, slope, way, vc_lp_raising(power, bits));
    vc_enclose_level(term, slope, way + 1, vc_lp_raising(power, bits));
    arb_add(level, level, term, bits);
    arb_clear(term);
    arb_clear(slope);
}

/* Mirror images then have the same form. */
static void fold(fmpq way[2]) {
    fmpq_abs(way, way);
    fmpq_abs(way + 1, way + 1);
    if (fmpq_cmp(way, way + 1) < 0) fmpq_swap(way, way + 1);
}

static int compare_closely(const vc_lp_power *power, const fmpq u[2], const fmpq v[2], slong bits) {
    arb_ptr way = _arb_vec_init(4), levels = way + 2;
    for (int k = 0; k < 2; k++) {
        for (int axis = 0; axis < 2; axis++) arb_set_fmpq(way + axis, (k ? v : u) + axis, bits);
        vc_lp_enclose_level(levels + k, power, way, bits);
    }
    int sign = arb_gt(levels, levels + 1) ? 1 : arb_lt(levels, levels + 1) ? -1 : VC_UNSURE;
    _arb_vec_clear(way, 4);
    return sign;
}

static void raise_to(fmpq way[2], slong power) {
    fmpq_pow_si(way, way, power);
    fmpq_pow_si(way + 1, way + 1, power);
    fmpq_add(way, way, way + 1);
}

static int sign_of(int difference) {
    return (difference > 0) - (difference < 0);
}

int vc_lp_compare_lengths(const vc_lp_power *power, fmpq u[2], fmpq v[2]) {
    fold(u);
    fold(v);
    int major = sign_of(fmpq_cmp(u, v)), minor = sign_of(fmpq_cmp(u + 1, v + 1));
    if (major * minor >= 0) return sign_of(major + minor);
    int sign = VC_UNSURE;
    for (slong bits = 128; sign == VC_UNSURE && bits <= VC_DOUBT_BITS; bits *= 2)
        sign = compare_closely(power, u, v, bits + power->guard);
    if (sign != VC_UNSURE || !power->is_whole || power->near > GREATEST_RAISED) return sign;
    raise_to(u, (slong)power->near);
    raise_to(v, (slong)power->near);
    return sign_of(fmpq_cmp(u, v));
}
