# The models of rounding that the other scripts use, from IEEE 754 doubles, and the slack of radii.

#claim A normal result is within u of the exact one, as a share of either
# Every binade is a scaled copy of [1, 2].
error = |rnd(x) - x|;
{ x in [1, 2] -> VC_ROUNDOFF * x - error >= 0 /\ VC_ROUNDOFF * rnd(x) - error >= 0 }
#weaken VC_ROUNDOFF => 0.99 * VC_ROUNDOFF

#claim A subnormal result is within 2^-1075, and exact if it is a sum of doubles
{ |x| <= 1b-1022 /\ @FIX(a, -1074) /\ @FIX(b, -1074) /\ |a + b| <= 1b-1022
  -> |rnd(x) - x| <= 1b-1075 /\ rnd(a + b) = a + b }
#weaken 1b-1075 => 1b-1076

#claim Half of the slack covers 2^28 operations that each lose a factor 1 + 9 u
# (1 + x)^n <= 1 / (1 - n x).
{ (1 + VC_RADIUS_SLACK) / 2 - 1 / (1 - 1b28 * 9 * u) >= 0 }
#weaken 1b28 => 1b29
