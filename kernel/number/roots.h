/* Real algebraic numbers, each as a whole polynomial and a ball around one of its roots. */
#ifndef VC_NUMBER_ROOTS_H
#define VC_NUMBER_ROOTS_H

#include <stdbool.h>

#include "kernel/number/flint_compat.h"

#include <flint/fmpz_poly.h>

/* Of a polynomial that is not zero, keeps each irreducible factor that may have a root in the ball,
 * once. Returns how many those are. */
slong vc_keep_roots_in(fmpz_poly_t polynomial, const arb_t ball, slong bits);

/* For two roots of one polynomial: true only if they are one, since it is monotone between them.
 * With no repeated factor, that shows as soon as the balls are narrow enough. */
bool vc_are_one_root(const fmpz_poly_t polynomial, const arb_t a, const arb_t b, slong bits);

#endif
