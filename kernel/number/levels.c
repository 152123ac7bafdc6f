/* Levels, and differences of two that are nearly equal. */
#include "kernel/number/levels.h"

enum { MODERATE_OCTAVES = 6, MOST_SQUARINGS = 32 };

slong vc_guard_bits(const fmpq_t less_one) {
    slong octaves = (slong)fmpz_bits(&less_one->num) - (slong)fmpz_bits(&less_one->den);
    return 4 * FLINT_MAX(FLINT_ABS(octaves) - MODERATE_OCTAVES, 0);
}

/* Arb squares once for each bit of a whole exponent. */
static void raise_to(arb_t result, const arb_t base, const fmpq_t exponent, slong bits) {
    if (fmpz_bits(&exponent->num) <= MOST_SQUARINGS) {
        arb_pow_fmpq(result, base, exponent, bits);
        return;
    }
    arb_log(result, base, bits);
    vc_arb_scale(result, exponent, bits);
    arb_exp(result, result, bits);
}

void vc_enclose_level(arb_t level, arb_t slope, const arb_t t, vc_raising how) {
    if (arb_is_zero(t)) {
        arb_zero(slope);
    } else if (arb_contains_zero(t)) {
        arb_zero(level);
        arb_get_abs_ubound_arf(arb_midref(level), t, how.bits);
        arb_pow_fmpq(level, level, how.less_one, how.bits);
        arb_zero(slope);
        arb_add_error(slope, level);
    } else {
        arb_abs(level, t);
        raise_to(slope, level, how.less_one, how.bits);
        if (arb_is_negative(t)) arb_neg(slope, slope);
    }
    arb_mul(level, slope, t, how.bits);
}

void vc_arb_expm1(arb_t result, const arb_t t, slong bits) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, t);
    if (mag_cmp_2exp_si(size, -bits) < 0) {
        mag_mul(size, size, size);
        arb_set(result, t);
        arb_add_error_mag(result, size);
    } else {
        arb_expm1(result, t, bits);
    }
    mag_clear(size);
}

/* (1 + share)^exponent - 1, from the logarithm of 1 + share. */
static void growth(arb_t result, const arb_t logarithm, const fmpq_t exponent, slong bits) {
    arb_set(result, logarithm);
    vc_arb_scale(result, exponent, bits);
    vc_arb_expm1(result, result, bits);
}

void vc_enclose_gap(arb_t gap, arb_t rate, const arb_t t, const fmpz_t site, vc_raising how) {
    if (fmpz_is_zero(site)) {
        arb_zero(gap);
        arb_zero(rate);
        return;
    }
    arb_ptr level = _arb_vec_init(3), slope = level + 1, way = level + 2;
    vc_enclose_level(level, slope, t, how);
    if (arf_cmpabs_2exp_si(arb_midref(t), (slong)fmpz_bits(site) + how.bits / 4) > 0) {
        arb_set_fmpz(way, site);
        arb_div(way, way, t, how.bits);
        arb_neg(way, way);
        arb_log1p(way, way, how.bits);
        growth(gap, way, how.power, how.bits);
        growth(rate, way, how.less_one, how.bits);
        arb_mul(gap, gap, level, how.bits);
        arb_mul(rate, rate, slope, how.bits);
    } else {
        arb_sub_fmpz(way, t, site, how.bits);
        vc_enclose_level(gap, rate, way, how);
        arb_sub(gap, gap, level, how.bits);
        arb_sub(rate, rate, slope, how.bits);
    }
    vc_arb_scale(rate, how.power, how.bits);
    _arb_vec_clear(level, 3);
}
