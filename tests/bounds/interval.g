# The radii of vc_interval, each good to a factor 1 + 9 u. Knuth's sum and Dekker's product are
# taken to be exact. Variables stand for magnitudes, and a rounding is within u of its result.

#claim A product that is too small for Dekker's method
#model ieee
#in kernel/number/interval.c
#| double high = `a * b`;
#| if (fabs(high) < `least: SMALLEST_EXACT_PRODUCT`)
#|     return (vc_interval){0, 0, a == 0 || b == 0 ? 0 : `rad: 2 * SMALLEST_EXACT_PRODUCT`};
{ |HIGH| in [0, 1b2048] /\ |HIGH| - rad in [0, 1b2048] -> |high| - least >= 0 }
#weaken 2 * SMALLEST => 0.5 * SMALLEST

#claim A sum drops two low parts
#in kernel/number/interval.c fabs=same
#| vc_interval lows = vc_interval_sum(a.low, b.low);
#| vc_interval middle = vc_interval_sum(highs.low, lows.high);
#| vc_interval sum = vc_interval_sum(highs.high, middle.high);
#| sum.rad = `(a.rad + b.rad) + (fabs(lows.low) + fabs(middle.low))`;
#sizes 1 1 a_rad b_rad lows_low middle_low
{ (1 + 9 * u) * sum_rad - (a_rad + b_rad + lows_low + middle_low) >= 0 }
#weaken + fabs(middle.low) => + 0

#claim A product rounds four times, and drops the product of the low parts
#model relative 1b-1075
#in kernel/number/interval.c fabs=same
#| double left = a.high * b.low, right = a.low * b.high;
#| double cross = left + right;
#| double low = result.low + cross;
#| double rounded = `VC_ROUNDOFF * (fabs(left) + fabs(right) + fabs(cross) + fabs(low))`;
#| double dropped = `result.rad + rounded + fabs(a.low * b.low) + VC_UNDERFLOW`;
#| result = vc_interval_sum(result.high, low);
#| result.rad = dropped;
#sizes 0 1b1027 left right cross low result_rad a_low*b_low
error = (u * left + 1b-1075) + (u * right + 1b-1075) + u * cross + u * low + a_low * b_low;
{ (1 + 9 * u) * dropped - (result_rad + error) >= 0 }
#weaken + fabs(cross) => + 0

#claim A product carries the radii of its factors
# A low part is at most u times its high part. One more sum adds this to the radius.
#model relative 1b-1075
#in kernel/number/interval.c fabs=same
#| result.rad += `carried: (fabs(a.high) + a.rad) * b.rad + fabs(b.high) * a.rad + VC_UNDERFLOW`;
#sizes 0 1b1025 a_high a_rad
#sizes 0 1b1025 b_high b_rad
error = ((1 + u) * a_high + a_rad) * b_rad + (1 + u) * b_high * a_rad;
{ (1 + 6 * u) * carried - error >= 0 }
#weaken fabs(a.high) + a.rad => fabs(a.high)

#claim A residual widens a quotient or a root
# The true divisor, or the whole guess at a root, is at least least / (1 + 2 u).
#model relative 1b-1075
#in kernel/number/interval.c fabs=same
#| if (!(least > 0)) return anything;
#| if (!vc_interval_is_zero(residual))
#|     guess.rad =
#|        `(fabs(residual.high) + fabs(residual.low) + residual.rad) / least + VC_UNDERFLOW`;
#sizes 0 1b1026 residual_high residual_low residual_rad
#sizes 1b-1074 1b1024 least
{ (1 + 9 * u) * guess_rad -
  (1 + 2 * u) * (residual_high + residual_low + residual_rad) / least >= 0 }
#weaken VC_UNDERFLOW => 0

#claim The least divisor, and the root of what may be zero
#in kernel/number/interval.c fabs=same
#| double least = fabs(b.high) - `margin: (fabs(b.low) + b.rad) * VC_RADIUS_SLACK`;
#in kernel/number/interval.c fabs=same
#| if (a.high <= 0) return (vc_interval){0, 0, `rad: sqrt(fabs(a.low) + a.rad)`};
{ b_low + b_rad in [1, 1] /\ a_low + a_rad in [1, 1]
  -> margin - (1 + VC_RADIUS_SLACK) / 2 >= 0 /\ (1 + 9 * u) * rad >= 1 }
#weaken b.rad) * VC_RADIUS_SLACK => b.rad)
