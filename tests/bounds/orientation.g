# vc_orientation and vc_edges_turn. If the test passes, |left - right| exceeds the bound, since
# rounding is monotone. So the bound must cover the errors of the two products, whose signs do not
# matter.

#claim The bound of vc_orientation covers both products
#model relative 1b-1075
#in kernel/geometry/orientation.h fabs=same
#| double left = `(q[0] - p[0]) * (r[1] - p[1])`, right = `(q[1] - p[1]) * (r[0] - p[0])`;
#| double bound = `0x1p-51 * (fabs(left) + fabs(right)) + VC_DETERMINANT_UNDERFLOW`;
#| if (fabs(left - right) > bound) {
#sizes 0 1b1026 LEFT RIGHT
{ bound - |left - LEFT| - |right - RIGHT| >= 0 }
#weaken 0x1p-51 => 0x1.7p-52

#claim So does that of vc_edges_turn
#model relative 1b-1075
#in kernel/geometry/compact/body_set.h fabs=same
#| double left = `(q[0] - p[0]) * (s[1] - r[1])`, right = `(q[1] - p[1]) * (s[0] - r[0])`;
#| if (fabs(left - right) >
#|     `bound: 0x1p-51 * (fabs(left) + fabs(right)) + VC_DETERMINANT_UNDERFLOW`) {
#sizes 0 1b1026 LEFT RIGHT
{ bound - |left - LEFT| - |right - RIGHT| >= 0 }
#weaken VC_DETERMINANT_UNDERFLOW => 0
