# vc_circumcircle, in the steps and with the names of its comment. Variables that a bound takes the
# size of are positive here.

#claim A lift carries four roundings, and a length two
#in kernel/geometry/euclid/circumcircle.h
#| double bx = `q[0] - p[0]`, by = `q[1] - p[1]`, cx = r[0] - p[0], cy = r[1] - p[1];
#| double lb = `bx * bx + by * by`, lc = cx * cx + cy * cy;
#in kernel/geometry/euclid/circumcircle.h centre_x=x centre_y=y
#| double radius = `length: sqrt(centre_x * centre_x + centre_y * centre_y)` / weight;
{ |BX| <= 1 /\ |BY| <= 1 /\ LB in [1, 1] /\ |x| <= 1 /\ |y| <= 1 /\ x * x + y * y in [1, 1]
  -> |lb - LB| <= 0x4.01p-53 /\ 2.01 * u - |length - LENGTH| >= 0 }
#weaken 0x4.01p-53 => 0x3.ffp-53

#claim The numerator is within 7.01 u N
# The error is linear in the four terms, and each of them stands alone at some corner.
#model relative 1b-400
#in kernel/geometry/euclid/circumcircle.h fabs=same
#| double centre_x = `lb * cy - lc * by`, centre_y = `lc * bx - lb * cx`;
#| double centre_terms = `lc * (fabs(bx) + fabs(by)) + lb * (fabs(cx) + fabs(cy))`;
#sizes 1 1 BX BY CX CY
{ LB in [1, 1] /\ LC in [1, 1] /\ |lb - LB| <= 0x4.01p-53 /\ |lc - LC| <= 0x4.01p-53 /\
  |bx -/ BX| <= 1b-53 /\ |by -/ BY| <= 1b-53 /\ |cx -/ CX| <= 1b-53 /\ |cy -/ CY| <= 1b-53
  -> 7.01 * u * centre_terms - |centre_x - CENTRE_X| - |centre_y - CENTRE_Y| >= 0 }
#weaken 7.01 => 6.99

#claim The weight is within 4.01 u W
#model relative 1b-400
#in kernel/geometry/euclid/circumcircle.h fabs=same
#| double weight = `2 * (bx * cy - by * cx)`, weight_terms = `2 * (fabs(bx * cy) + fabs(by * cx))`;
#| if (!(weight > 0x1p-100 && weight_terms <= 0x1p20 * weight)) return false;
#sizes 1 1 BX*CY BY*CX
{ |bx -/ BX| <= 1b-53 /\ |by -/ BY| <= 1b-53 /\ |cx -/ CX| <= 1b-53 /\ |cy -/ CY| <= 1b-53
  -> 4.01 * u * weight_terms - |weight - WEIGHT| >= 0 }
#weaken 4.01 => 3.99

#claim Each quotient is within 7.1 u (N + W r) / w
# Scaled so that the computed weight and the true radius are 1. z is the true quotient.
weight = 1;
weight_error = ANY * 4.01 * u * weight_terms;
centre_error = ANY * 7.01 * u * centre_terms;
centre_x = (weight + weight_error) * z + centre_error;
#in kernel/geometry/euclid/circumcircle.h
#| double x = p[0] + `offset: centre_x / weight`, y = p[1] + centre_y / weight;
#| double radius = `sqrt@length(centre_x * centre_x + centre_y * centre_y) / weight`;
#sizes 0.999 0x1p20 weight_terms
#sizes 0 1b2000 centre_terms
allowed = 7.1 * u * (centre_terms + weight_terms);
{ |z| <= 1 /\ length = (weight + weight_error + centre_error) * (1 + ANY * 2.01 * u)
  -> allowed - |offset - z| >= 0 /\ allowed - |radius - 1| >= 0 }
offset - z -> (offset - centre_x / weight) + weight_error * z + centre_error;
#weaken 7.1 => 7

#claim So each number is within 2^-45 of the size
# With the computed radius for the true one, 7.1 becomes at most 7.2. The anchor and the scale cost
# four roundings.
#in kernel/geometry/euclid/circumcircle.h
#| if (!(`left: centre_terms + weight_terms * radius` <= `right: 16 * size * weight` &&
#|       least > 0x1p-44 * size))
#|     return false;
terms = centre_terms + weight_terms * radius;
{ size in [1, 1] /\ weight in [1, 1] /\ centre_terms in [0, 1b2000] /\
  weight_terms * radius in [1b-2000, 1b2000] /\
  right - left in [0, 1b2002]
  -> 7.2 * u * terms + 4 * u <= 0x1p-45 }
#weaken 16 * => 64 *
