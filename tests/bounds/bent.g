# is_clearly_bent, scaled so that the largest coordinate is 1. The test can only pass if that is
# above 2^-102, so an underflow then loses less than 2^-800.

#claim A difference is off by at most 4.01 u
#in kernel/model/sites.c
#| double mid_x = `at[2] - at[0]`, mid_y = at[3] - at[1], end_x = at[4] - at[0],
#|        end_y = at[5] - at[1];
{ |at_0| <= 1 /\ |at_2| <= 1 /\ |at_0 - AT_0| <= 0x1.001p-53 /\ |at_2 - AT_2| <= 0x1.001p-53
  -> |mid_x - MID_X| <= 0x4.01p-53 }
#weaken 0x4.01p-53 => 0x3.ffp-53

#claim The bound covers the error of the area
#model relative 1b-800
#in kernel/model/sites.c
#| double sides = `fabs(mid_x) + fabs(mid_y) + fabs(end_x) + fabs(end_y)`;
#in kernel/model/sites.c
#| double area = fabs(`cross: mid_x * end_y - mid_y * end_x`);
#| return area > `bound: 0x1p-47 * reach * (sides + 0x1p-47 * reach)` + 0x1p-200;
#sizes 0 4 |mid_x| |mid_y|
#sizes 0 4 |end_x| |end_y|
{ reach in [1, 1] /\ |mid_x - MID_X| <= 0x4.01p-53 /\ |mid_y - MID_Y| <= 0x4.01p-53 /\
  |end_x - END_X| <= 0x4.01p-53 /\ |end_y - END_Y| <= 0x4.01p-53
  -> bound - |cross - CROSS| >= 0 }
#weaken 0x1p-47 => 0x1p-51
