# vc_lift. Let P be the sum of the magnitudes of the determinant's six terms, and
# Q = la lb + lb lc + lc la. By the Cauchy-Schwarz inequality, P <= Q. The error is at most
# 11.01 u P + 2^-902, and the bound at least 11.99 u Q + 2^-901.

#claim A lift carries four roundings
#in kernel/geometry/euclid/in_circle.h
#| double ax = `a[0] - d[0]`, ay = `a[1] - d[1]`, bx = b[0] - d[0], by = b[1] - d[1];
#| double cx = c[0] - d[0], cy = c[1] - d[1];
#| double la = `ax * ax + ay * ay`, lb = bx * bx + by * by, lc = cx * cx + cy * cy;
{ |AX| <= 1 /\ |AY| <= 1 /\ LA in [1, 1] -> |la - LA| <= 0x4.01p-53 }
#weaken 0x4.01p-53 => 0x3.ffp-53

#claim Each term carries at most eleven
# The error is linear in the six terms, and each of them stands alone at some corner.
#in kernel/geometry/euclid/in_circle.h
#| double ma = `bx * cy - by * cx`, mb = `cx * ay - cy * ax`, mc = `ax * by - ay * bx`;
#| double determinant = `la * ma + lb * mb + lc * mc`;
#sizes 1 1 BX*CY BY*CX CX*AY CY*AX AX*BY AY*BX
{ LA in [1, 1] /\ LB in [1, 1] /\ LC in [1, 1] /\
  |la - LA| <= 0x4.01p-53 /\ |lb - LB| <= 0x4.01p-53 /\ |lc - LC| <= 0x4.01p-53 /\
  |ax -/ AX| <= 1b-53 /\ |ay -/ AY| <= 1b-53 /\ |bx -/ BX| <= 1b-53 /\
  |by -/ BY| <= 1b-53 /\ |cx -/ CX| <= 1b-53 /\ |cy -/ CY| <= 1b-53
  -> 11.01 * u - |determinant - DETERMINANT| >= 0 }
#weaken 11.01 => 10.99

#claim The bound
#in kernel/geometry/euclid/in_circle.h VC_DETERMINANT_UNDERFLOW=0
#| double bound = `12 * VC_ROUNDOFF * (la * lb + lb * lc + lc * la) + VC_DETERMINANT_UNDERFLOW`;
#| return (vc_lifting){determinant, bound, {ma, mb, mc}, la + lb + lc};
#in kernel/geometry/euclid/in_circle.h
#| if (fabs(lifted.determinant) > lifted.bound) {
#sizes 1 1 LA*LB LB*LC LC*LA
{ |la -/ LA| <= 0x4.01p-53 /\ |lb -/ LB| <= 0x4.01p-53 /\ |lc -/ LC| <= 0x4.01p-53
  -> bound - 11.99 * u >= 0 }
#weaken 12 * => 11 *

#claim What underflow adds, in a frame
#model underflow
#in kernel/number/frame.c
#| enum { LEAST_EXPONENT = -16, GREATEST_EXPONENT = 56, CHOSEN_EXPONENT = 24 };
#in kernel/geometry/euclid/in_circle.h
#| double la = `ax * ax + ay * ay`, lb = `bx * bx + by * by`, lc = `cx * cx + cy * cy`;
#| double ma = `bx * cy - by * cx`, mb = `cx * ay - cy * ax`, mc = `ax * by - ay * bx`;
#| double determinant = `la * ma + lb * mb + lc * mc`;
#| double bound =
#|        `share: 12 * VC_ROUNDOFF * (la * lb + lb * lc + lc * la)` + VC_DETERMINANT_UNDERFLOW;
{ |ax| <= 1b58 /\ |ay| <= 1b58 /\ |bx| <= 1b58 /\ |by| <= 1b58 /\ |cx| <= 1b58 /\ |cy| <= 1b58
  -> VC_DETERMINANT_UNDERFLOW / 8 - |determinant - DETERMINANT| - |share - SHARE| >= 0 }
#weaken VC_DETERMINANT_UNDERFLOW / 8 => 1b-960
