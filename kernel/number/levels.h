/* Powers by a rational P above 1, in Arb. The *level* of t is |t|^P, and its *slope* is the
 * derivative of that over P: |t|^(P - 1), with the sign of t. */
#ifndef VC_NUMBER_LEVELS_H
#define VC_NUMBER_LEVELS_H

#include <stdbool.h>

#include "kernel/number/flint_compat.h"

/* P and P - 1, which are borrowed, and the working precision. */
typedef struct {
    const fmpq *power, *less_one;
    slong bits;
} vc_raising;

/* The bits that a working precision must have to spare. A large P magnifies every error, and one
 * near 1 makes differences of slopes cancel. It is 0 from about 1 + 1/64 to 64. */
slong vc_guard_bits(const fmpq_t less_one);

/* t must be neither of the results. */
void vc_enclose_level(arb_t level, arb_t slope, const arb_t t, vc_raising how);
/* The level of t - site less that of t, and its derivative. Both are exactly zero for a site at
 * zero, and keep their relative accuracy however large t is. */
void vc_enclose_gap(arb_t gap, arb_t rate, const arb_t t, const fmpz_t site, vc_raising how);

/* arb_expm1 keeps only 28 bits of a number whose exponent does not fit a word. */
void vc_arb_expm1(arb_t result, const arb_t t, slong bits);

static inline void vc_arb_scale(arb_t value, const fmpq_t factor, slong bits) {
    arb_mul_fmpz(value, value, fmpq_numref(factor), bits);
    if (!fmpz_is_one(fmpq_denref(factor))) arb_div_fmpz(value, value, fmpq_denref(factor), bits);
}

static inline void vc_arb_unscale(arb_t value, const fmpq_t divisor, slong bits) {
    arb_mul_fmpz(value, value, fmpq_denref(divisor), bits);
    arb_div_fmpz(value, value, fmpq_numref(divisor), bits);
}

#endif
