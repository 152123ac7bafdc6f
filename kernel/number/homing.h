/* Guesses of where sums of P-th powers balance. Like the C library's pow, they prove nothing, so
 * constructions and proofs may both start from them. */
#ifndef VC_NUMBER_HOMING_H
#define VC_NUMBER_HOMING_H

#include "kernel/number/levels.h"

/* Moves the exact t to where its gap for a site, which is not zero, cancels another gap. */
void vc_balance(arb_t t, const fmpz_t site, const arb_t other, vc_raising how);

/* Moves an exact point, from anywhere, to where it is as far from a and from b as from the origin.
 * Those three are not collinear. It stops short if the precision is too low. */
void vc_home_in(arb_ptr point, const fmpz a[2], const fmpz b[2], vc_raising how);

#endif
