/* Powers with proved bounds. The C library's pow only guesses. */
#include "certify/lp/power.h"

enum { MOST_IN_DOUBLES = 1000, MOST_GUARD_BITS = 1 << 15 };

static const vc_bounded anything = {0, (double)INFINITY};

vc_outcome vc_prove_lp_power(vc_lp_exponent *power, const vc_trial *trial) {
    const vc_values *given = &trial->graph->metric.power;
    bool is_rational = given->count == 1 && vc_values_is_rational(given, 0) &&
                       (!vc_values_is_double(given, 0) || isfinite(given->near[0]));
    if (is_rational) vc_values_get(&power->exact, given, 0);
    if (!is_rational || fmpq_cmp_ui(&power->exact, 1) <= 0)
        return VC_OBJECT(trial, SCENE, "the distance's power is not a rational above 1",
                         VC_THE(FEATURE, VC_NONE));
    if (!isfinite(given->near[0]))
        return vc_fail(trial->fault, VC_OVER_LIMIT, 0,
                       "the distance's power is beyond the range of doubles");
    fmpq_sub_si(&power->less_one, &power->exact, 1);
    fmpq_inv(&power->inverse, &power->exact);
    power->near = vc_rational_bounded(trial->work, &power->exact);
    power->guard = vc_guard_bits(&power->less_one);
    if (power->guard > MOST_GUARD_BITS)
        return vc_fail(trial->fault, VC_OVER_LIMIT, 0,
                       "the distance's power is nearer to 1 than 2000 digits can be");
    if (fmpz_bits(&power->exact.den) > 32 || given->near[0] > MOST_IN_DOUBLES) return VC_DONE;
    uint64_t numerator = fmpz_get_ui(&power->less_one.num);
    power->parts = fmpz_get_ui(&power->less_one.den);
    power->whole = numerator / power->parts;
    power->part = numerator % power->parts;
    return VC_DONE;
}

void vc_lp_exponent_clear(vc_lp_exponent *power) {
    fmpq_clear(&power->exact);
    fmpq_clear(&power->less_one);
    fmpq_clear(&power->inverse);
}

/* digits * 2^exponent, which cannot underflow. */
typedef struct {
    double digits;
    int64_t exponent;
} wide;

static wide widen(double digits, int64_t exponent) {
    int own = 0;
    digits = frexp(digits, &own);
    return (wide){digits, exponent + own};
}

/* x^n, to within n roundings. */
static wide raise_wide(double x, uint64_t n) {
    wide result = {1, 0}, square = widen(x, 0);
    for (;; square = widen(square.digits * square.digits, 2 * square.exponent)) {
        if (n % 2) result = widen(result.digits * square.digits, result.exponent + square.exponent);
        if ((n /= 2) == 0) return result;
    }
}

/* If z^m / x^k is within a small e of 1, then x^(k / m) / z is within 2 e / m of it. */
static vc_bounded fractional_power(double x, uint64_t k, uint64_t m) {
    if (m == 2) return vc_bounded_sqrt((vc_bounded){x, 0});
    double guess = pow(x, (double)k / (double)m);
    if (!(guess > 0 && guess <= DBL_MAX)) return anything;
    wide top = raise_wide(guess, m), bottom = raise_wide(x, k);
    int64_t shift = top.exponent - bottom.exponent;
    if (shift < -2 || shift > 2) return anything;
    double ratio = ldexp(top.digits / bottom.digits, (int)shift);
    double error = fabs(ratio - 1) + 1.01 * VC_ROUNDOFF * (double)(m + k + 1);
    if (!(error < 0x1p-10)) return anything;
    return (vc_bounded){guess, guess * (2 * error / (double)m) + VC_UNDERFLOW};
}

vc_bounded vc_lp_lift(const vc_lp_exponent *power, double x) {
    if (x == 0) return (vc_bounded){0, 0};
    vc_bounded result = {1, 0}, square = {x, 0};
    if (power->part) result = fractional_power(x, power->part, power->parts);
    for (uint64_t n = power->whole; n; n /= 2) {
        if (n % 2) result = vc_bounded_mul(result, square);
        if (n > 1) square = vc_bounded_mul(square, square);
    }
    return result;
}

/* While P e < 1/2, a relative change of e in t changes the slope by a share of at most 2 P e. */
vc_bounded vc_lp_slope_near(const vc_lp_exponent *power, vc_bounded t, vc_bounded lifted) {
    double size = fabs(t.mid), share = power->near.mid * (t.rad / size) + VC_UNDERFLOW;
    if (share < 0.25)
        return (vc_bounded){copysign(lifted.mid, t.mid),
                            lifted.rad + 2 * share * (lifted.mid + lifted.rad) + VC_UNDERFLOW};
    double most = (size + t.rad) * (VC_RADIUS_SLACK * VC_RADIUS_SLACK) + VC_UNDERFLOW;
    if (!(most <= DBL_MAX)) return anything;
    lifted = vc_lp_lift(power, most);
    return (vc_bounded){0, lifted.mid + lifted.rad};
}

void vc_lp_slope(arb_t slope, const vc_lp_exponent *power, const arb_t t, slong bits) {
    if (arb_is_zero(t) || !arb_is_finite(t)) {
        arb_set(slope, t);
    } else if (arb_contains_zero(t)) {
        mag_t most;
        mag_init(most);
        arb_get_mag(most, t);
        arb_zero(slope);
        arf_set_mag(arb_midref(slope), most);
        arb_pow_fmpq(slope, slope, &power->less_one, bits);
        arb_get_mag(most, slope);
        arb_zero(slope);
        mag_swap(arb_radref(slope), most);
        mag_clear(most);
    } else {
        arb_abs(slope, t);
        arb_pow_fmpq(slope, slope, &power->less_one, bits);
        if (arb_is_negative(t)) arb_neg(slope, slope);
    }
}
