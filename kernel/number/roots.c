/* Telling the roots of a polynomial apart by its values on balls. */
#include "kernel/number/roots.h"

#include <flint/fmpz_poly_factor.h>

static bool may_vanish(const fmpz_poly_t polynomial, const arb_t ball, slong bits) {
    arb_t value;
    arb_init(value);
    for (slong i = fmpz_poly_degree(polynomial); i >= 0; i--) {
        arb_mul(value, value, ball, bits);
        arb_add_fmpz(value, value, polynomial->coeffs + i, bits);
    }
    bool holds_zero = arb_contains_zero(value);
    arb_clear(value);
    return holds_zero;
}

slong vc_keep_roots_in(fmpz_poly_t polynomial, const arb_t ball, slong bits) {
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, polynomial);
    fmpz_poly_one(polynomial);
    slong kept = 0;
    for (slong i = 0; i < factors->num; i++) {
        if (!may_vanish(factors->p + i, ball, bits)) continue;
        fmpz_poly_mul(polynomial, polynomial, factors->p + i);
        kept++;
    }
    fmpz_poly_factor_clear(factors);
    return kept;
}

bool vc_are_one_root(const fmpz_poly_t polynomial, const arb_t a, const arb_t b, slong bits) {
    fmpz_poly_t derivative;
    arb_t between;
    fmpz_poly_init(derivative);
    arb_init(between);
    fmpz_poly_derivative(derivative, polynomial);
    arb_union(between, a, b, bits);
    bool is_monotone = !may_vanish(derivative, between, bits);
    fmpz_poly_clear(derivative);
    arb_clear(between);
    return is_monotone;
}
