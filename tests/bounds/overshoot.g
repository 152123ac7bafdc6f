# overshoot_quickly, with each edge scaled to length 1. Both are longer than 2^-360, so an underflow
# then loses less than 2^-350, but for the last products, which VC_DETERMINANT_UNDERFLOW covers.

#claim Each coordinate of way is off by less than 16 u
#model relative 1b-350
#in kernel/geometry/compact/round.c
#| const double u[2] = {`u_0: q[1] - p[1]`, `u_1: p[0] - q[0]`},
#|              v[2] = {`v_0: s[1] - r[1]`, `v_1: r[0] - s[0]`};
#| double l = `sqrt(u[0] * u[0] + u[1] * u[1])`, m = `sqrt(v[0] * v[0] + v[1] * v[1])`;
#| const double way[2] = {`way_0: m * u[0] - l * v[0]`, `way_1: m * u[1] - l * v[1]`};
{ |U_0| <= 1 /\ |U_1| <= 1 /\ U_0 * U_0 + U_1 * U_1 in [1, 1] /\
  |V_0| <= 1 /\ |V_1| <= 1 /\ V_0 * V_0 + V_1 * V_1 in [1, 1]
  -> |way_0 - WAY_0| <= 16b-53 /\ |way_1 - WAY_1| <= 16b-53 /\ l * m >= 0.999 }
#weaken 16b-53 => 11b-53

#claim The bound covers the products with the chord
#model relative 1b-1075
#in kernel/geometry/compact/round.c fabs=same
#| const double chord[2] = {`chord_0: to[0] - from[0]`, `chord_1: to[1] - from[1]`};
#| double cross = `chord[0] * way[1] - chord[1] * way[0]`;
#| double dot = `chord[0] * way[0] + chord[1] * way[1]`;
#| double bound =
#|        `0x1p-47 * (l * m) * (fabs(chord[0]) + fabs(chord[1])) + VC_DETERMINANT_UNDERFLOW`;
#| if (!(l * m > 0x1p-300 && dot > bound && fabs(cross) > bound)) return VC_UNSURE;
#sizes 0 1b60 CHORD_0 CHORD_1
{ l * m in [0.999, 2] /\ |WAY_0| <= 2 /\ |WAY_1| <= 2 /\
  |way_0 - WAY_0| <= 16b-53 /\ |way_1 - WAY_1| <= 16b-53
  -> bound - |cross - CROSS| >= 0 /\ bound - |dot - DOT| >= 0 }
#weaken 0x1p-47 => 0x1p-49
