/* The exponent P of an Lp distance, and powers by it in doubles and in Arb. kernel/number/levels.h
 * defines *levels* and *slopes*. */
#ifndef VC_LP_POWER_H
#define VC_LP_POWER_H

#include "kernel/number/bounded.h"
#include "kernel/number/levels.h"
#include "kernel/number/value.h"

/* Whole powers up to this one have an exact test for every tie. */
enum { VC_LP_EXACT_POWER = 8 };

typedef struct {
    fmpq_t exact, less_one, inverse;
    double near;
    slong guard; /* vc_guard_bits */
    bool is_whole, is_exact;
    bool has_filter; /* doubles have the range for it; only then are the next three set */
    /* P - 1 is whole + fraction, or at most blur more. The fraction has 53 binary places. */
    unsigned whole;
    double fraction, blur;
} vc_lp_power;

/* From the first of the values, which is above 1. */
void vc_lp_power_init(vc_lp_power *power, const vc_values *values);
void vc_lp_power_clear(vc_lp_power *power);

/* |t| to the fractional part of P, by square roots alone: the C library's pow has no proved bound.
 */
vc_bounded vc_lp_fractional_part(const vc_lp_power *power, vc_bounded t);

VC_INLINE vc_bounded vc_lp_slope(const vc_lp_power *power, vc_bounded t) {
    vc_bounded size = {fabs(t.mid), t.rad}, result = size;
    unsigned rest = power->whole;
    if (power->is_whole)
        rest--;
    else
        result = vc_lp_fractional_part(power, t);
    for (; rest; rest /= 2) {
        if (rest % 2) result = vc_bounded_mul(result, size);
        if (rest > 1) size = vc_bounded_mul(size, size);
    }
    if (vc_bounded_sign(t) == VC_UNSURE) return (vc_bounded){0, result.mid + result.rad};
    return (vc_bounded){copysign(result.mid, t.mid), result.rad};
}

/* The level of a vector's length. */
VC_INLINE vc_bounded vc_lp_level(const vc_lp_power *power, vc_bounded x, vc_bounded y) {
    return vc_bounded_add(vc_bounded_mul(x, vc_lp_slope(power, x)),
                          vc_bounded_mul(y, vc_lp_slope(power, y)));
}

/* A power of two that brings a positive size to between 1/2 and 1, and so its level into range. */
double vc_lp_scale_for(double size);
/* The length that has a level. */
vc_bounded vc_lp_root(const vc_lp_power *power, vc_bounded level);
/* Of any vector. The radius is infinite where doubles cannot tell. */
vc_bounded vc_lp_length(const vc_lp_power *power, vc_bounded x, vc_bounded y);

static inline vc_raising vc_lp_raising(const vc_lp_power *power, slong bits) {
    return (vc_raising){power->exact, power->less_one, bits};
}

/* The level of the length of (way[0], way[1]). */
void vc_lp_enclose_level(arb_t level, const vc_lp_power *power, arb_srcptr way, slong bits);

/* The sign of u's length less v's, or VC_UNSURE at the limit of precision, which whole powers up
 * to 1000 do not have. Overwrites both. */
int vc_lp_compare_lengths(const vc_lp_power *power, fmpq u[2], fmpq v[2]);

#endif
