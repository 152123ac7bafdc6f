/* The power P of an Lp distance, and the slope sgn(t) |t|^(P - 1), from which all else is made. */
#ifndef VC_CERTIFY_LP_POWER_H
#define VC_CERTIFY_LP_POWER_H

#include "certify/metric/rules.h"
#include "kernel/number/levels.h"

enum { VC_LP_MOST_EXACT_POWER = 8 };

/* All zero bytes can be cleared. */
typedef struct {
    fmpq exact, less_one, inverse;
    vc_bounded near;
    slong guard; /* the bits that each working precision has to spare */
    /* P - 1 is whole + part / parts. parts is 0 if it or P is too large for the doubles. */
    uint64_t whole, part, parts;
} vc_lp_exponent;

/* Reads the graph's power, and requires it to be a rational above 1. */
vc_outcome vc_prove_lp_power(vc_lp_exponent *power, const vc_trial *trial);
void vc_lp_exponent_clear(vc_lp_exponent *power);

static inline bool vc_lp_is_exact(const vc_lp_exponent *power) {
    return power->parts == 1 && power->whole < VC_LP_MOST_EXACT_POWER;
}

/* x^(P - 1), for a finite x >= 0. */
vc_bounded vc_lp_lift(const vc_lp_exponent *power, double x);
/* The slope at t, given the lift of |t.mid|. */
vc_bounded vc_lp_slope_near(const vc_lp_exponent *power, vc_bounded t, vc_bounded lifted);
void vc_lp_slope(arb_t slope, const vc_lp_exponent *power, const arb_t t, slong bits);

/* Tries to enclose the ball of three counterclockwise sites in doubles, near the written circle. */
bool vc_lp_enclose_quickly(vc_bounded circle[3], const vc_lp_exponent *power, const vc_trial *trial,
                           double scale, vc_trio trio);

#endif
