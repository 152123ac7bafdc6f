# The running bounds of vc_bounded. If the operands are within their radii, the result is within
# 1 + 9 u times its own. Rounding is symmetric, so what a bound takes the size of is positive here.

#claim A sum
#in kernel/number/bounded.h fabs=same
#| double mid = `a.mid + b.mid`;
#| return (vc_bounded){mid, `rad: (a.rad + b.rad) + VC_ROUNDOFF * fabs(mid)`};
#sizes 1 1 a_mid+b_mid a_rad b_rad
{ a_mid - A_MID = ANY * a_rad /\ b_mid - B_MID = ANY * b_rad
  -> (1 + 9 * u) * rad - |mid - MID| >= 0 }
#weaken VC_ROUNDOFF => 0x1.fp-54

#claim A sum so small that its share of the radius underflows
#model ieee
#in kernel/number/bounded.h
#| double mid = `a.mid + b.mid`;
#| return (vc_bounded){mid, (a.rad + b.rad) + `own: VC_ROUNDOFF * fabs(mid)`};
{ @FIX(a_mid, -1074) /\ @FIX(b_mid, -1074) /\ a_mid + b_mid in [0, 1b-968]
  -> own - |mid - MID| >= 0 }
own - |mid - MID| $ a_mid + b_mid;
#weaken VC_ROUNDOFF => 0x1p-54

#claim A product
#model relative 1b-1075
#in kernel/number/bounded.h fabs=same
#| double mid = `a.mid * b.mid`;
#| double carried = `(fabs(a.mid) + a.rad) * b.rad + fabs(b.mid) * a.rad`;
#| return (vc_bounded){mid, `rad: carried + (VC_ROUNDOFF * fabs(mid) + VC_UNDERFLOW)`};
#sizes 0 1b1025 a_mid a_rad
#sizes 0 1b1025 b_mid b_rad
{ a_mid - A_MID = ANY * a_rad /\ b_mid - B_MID = ANY * b_rad
  -> (1 + 9 * u) * rad - |mid - MID| >= 0 }
#weaken VC_UNDERFLOW => 0

#claim The slack that a divisor and a sign are given outlasts its own rounding
#in kernel/number/bounded.h
#| double least = fabs(b.mid) - `margin: b.rad * VC_RADIUS_SLACK`;
#in kernel/number/bounded.h
#| double reach = `a.rad * VC_RADIUS_SLACK`;
#| if (a.mid > reach) return 1;
#| return a.mid < -reach ? -1 : VC_UNSURE;
needed = (1 + VC_RADIUS_SLACK) / 2;
{ a_rad in [1, 1] /\ b_rad in [1, 1] -> margin - needed >= 0 /\ reach - needed >= 0 }
#weaken b.rad * VC_RADIUS_SLACK => b.rad * 1

#claim A quotient
# By the last claim, least is at most 1 + u times the true divisor. The margin is linear in the
# divisor's reciprocal.
least = (1 + u) * divisor;
#model relative 1b-1075
#in kernel/number/bounded.h fabs=same
#| double mid = `a.mid / b.mid`;
#| double least = fabs(b.mid) - b.rad * VC_RADIUS_SLACK;
#| double spread = `a.rad + (fabs(mid) + VC_UNDERFLOW) * b.rad + VC_UNDERFLOW`;
#| double carried = least > 0 ? `carried: spread / least` : (double)INFINITY;
#| return (vc_bounded){mid, `rad: carried + (VC_ROUNDOFF * fabs(mid) + VC_UNDERFLOW)`};
#sizes 0 1b1025 MID a_rad
#sizes 0 1b1024 b_rad
#sizes 1b-1075 1b1025 divisor
{ (1 + 9 * u) * rad - |mid - MID| - (a_rad + MID * b_rad) / divisor >= 0 }
#weaken (fabs(mid) + VC_UNDERFLOW) * b.rad => fabs(mid) * b.rad

#claim A root
# Scaled so that the radicand is 1. The term u mid is above 2^-590, which hides any underflow.
#in kernel/number/bounded.h
#| if (a.mid <= 0) return (vc_bounded){0, sqrt(a.rad)};
#| double mid = `sqrt(a.mid)`;
#| return (vc_bounded){mid, `rad: a.rad / mid + VC_ROUNDOFF * mid`};
#sizes 0 1b2100 a_rad
{ a_mid in [1, 1] /\ true_root in [0, 1b1100]
  -> (1 + 9 * u) * rad - |mid - MID| - a_rad / (MID + true_root) >= 0 }
#weaken VC_ROUNDOFF => 0x1.fp-54

#claim An Arb ball, narrowed
#model relative 1b-1075
#in kernel/number/ball.c fabs=same
#| double mid = arf_get_d(arb_midref(a.value), ARF_RND_NEAR);
#| double rad = mag_get_d(arb_radref(a.value));
#| return (vc_bounded){mid, `wider: rad + VC_ROUNDOFF * fabs(mid) + VC_UNDERFLOW`};
#sizes 0 1b1025 mid rad
{ (1 + 9 * u) * wider - (rad + u * mid + 1b-1075) >= 0 }
#weaken VC_UNDERFLOW => 0

#claim A value that is known by its nearest double
# The same radius is written wherever such a value enters a formula.
#model relative 1b-1075
#in certify/plan/spot.h fabs=same
#| return (vc_bounded){near, `rad: VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW`};
#in certify/polygon/exact.c
#| (vc_bounded){near[i], VC_ROUNDOFF * fabs(near[i]) + VC_UNDERFLOW};
#in certify/skeleton/forms.c
#| (vc_bounded){near, is_exact ? 0 : VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW};
#in kernel/geometry/probe.c
#| {near, is_double(xy + axis) ? 0 : VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW};
#sizes 0 1b1024 near
{ (1 + 9 * u) * rad - (u * near + 1b-1075) >= 0 }
#weaken VC_UNDERFLOW => 0
