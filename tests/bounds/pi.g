# The enclosures of pi and 2 pi, against its first twenty decimals.

#claim The builder's pi, and the certifier's pi and whole turn
#in kernel/geometry/moscow/polar.h
#| #define VC_PI ((vc_bounded){`a_mid: 0x1.921fb54442d18p+1`, `a_rad: 0x1p-52`})
#in certify/moscow/terms.c
#| VC_ENTRY_PI, 0, 0, (vc_bounded){0x1.921fb54442d18p1, 0x1p-52});
#in certify/moscow/moscow.c
#| const vc_bounded turn = {`b_mid: 0x1.921fb54442d18p2`, `b_rad: 0x1p-51`};
{ pi in [3.14159265358979323846, 3.14159265358979323847]
  -> a_rad - |a_mid - pi| >= 0 /\ 0x1p-52 - |0x1.921fb54442d18p1 - pi| >= 0 /\
     b_rad - |b_mid - 2 * pi| >= 0 }
#weaken 0x1p-51 => 0x1.1p-52
