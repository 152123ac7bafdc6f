# The bounds of a lineup, on top of in_circle.g. That moving the vectors by e changes the
# determinant by at most 12 e R^3, and a minor by 2 e R, is derived in the code's comments.

#claim The blur covers the low parts of two points
#model relative 1b-1075
#in kernel/geometry/euclid/lineup.c
#| return `blur: 3 * (largest + VC_UNDERFLOW)`;
#sizes 0 1b1024 largest
{ blur - 2 * sqrt(2) * (largest + VC_FRAME_ERROR * largest + VC_UNDERFLOW) >= 0 }
#weaken 3 * ( => 2.8 * (

#claim The sum of the lifts carries six roundings
#in kernel/geometry/euclid/in_circle.h
#| return (vc_lifting){determinant, bound, {ma, mb, mc}, `sum: la + lb + lc`};
#sizes 1 1 LA LB LC
{ |la -/ LA| <= 0x4.01p-53 /\ |lb -/ LB| <= 0x4.01p-53 /\ |lc -/ LC| <= 0x4.01p-53
  -> |sum - SUM| <= 0x6.02p-53 }
#weaken 0x6.02p-53 => 0x5.ffp-53

#claim vc_lineup_bound
# Scaled so that R and, in the last product, the blur are 1. By in_circle.g, 11.01 / 11.99 of the
# lifting's bound is enough for the roundings.
#in kernel/geometry/euclid/lineup.h
#| double reach = `sqrt(lifted->lift_sum) + lineup->blur`;
#in kernel/geometry/euclid/lineup.h lineup_blur=e
#| return `bound: lifted->bound + 13 * lineup->blur * (reach * reach * reach)`;
#sizes 0 1b2100 lifted_bound
{ LIFTED_LIFT_SUM in [1b-2200, 1] /\ lineup_blur in [0, 1] /\ REACH in [1, 1] /\ e in [1, 1] /\
  |lifted_lift_sum -/ LIFTED_LIFT_SUM| <= 0x6.02p-53
  -> bound - (0.92 * lifted_bound + 12) >= 0 }
#weaken 13 * => 12 *

#claim The rounding of a minor
# The magnitudes of its two products add up to at most half the sum of the lifts.
#model relative 1b-1075
#in kernel/geometry/euclid/in_circle.h
#| double ma = `bx * cy - by * cx`, mb = cx * ay - cy * ax, mc = ax * by - ay * bx;
#in kernel/geometry/euclid/lineup.h
#| double bound = `3 * VC_ROUNDOFF * lifted->lift_sum + VC_DETERMINANT_UNDERFLOW`;
#| if (lineup->blur == 0) return bound;
#sizes 0 1b120 |BX*CY| |BY*CX|
{ lifted_lift_sum = 1.999 * (|BX * CY| + |BY * CX|) - 1b-1070 /\
  |bx -/ BX| <= 1b-53 /\ |by -/ BY| <= 1b-53 /\ |cx -/ CX| <= 1b-53 /\ |cy -/ CY| <= 1b-53
  -> 0.7 * bound - |ma - MA| >= 0 }
#weaken 3 * VC => 2 * VC

#claim vc_lineup_minor_bound
# Scaled as in the claim on vc_lineup_bound.
#in kernel/geometry/euclid/lineup.h
#| return `total: bound + 3 * lineup->blur * @reach(sqrt(lifted->lift_sum) + lineup->blur)`;
#sizes 0 1b2100 bound
{ lineup_blur in [1, 1] /\ reach in [0.999, 1.001] -> total - (0.7 * bound + 2) >= 0 }
#weaken 3 * lineup => 2 * lineup
