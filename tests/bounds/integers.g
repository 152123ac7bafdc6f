# Shortcuts that round nothing, or overflow nothing, while their integers are small.

#claim The certifier's whole circles
#model ieee
#in certify/arcs/catalogue.c
#| return vc_values_is_double(xy, i) && fabs(value) <= 0x1p52 && value == (double)(int64_t)value;
#in certify/arcs/catalogue.c xy_near_start=a xy_near_opposite=b
#| double across = `xy->near[opposite] - xy->near[start]`;
#| if (!is_small_integer(xy, start) || !is_small_integer(xy, opposite) || fabs(across) > 0x1p26)
#|     return false;
#| circle[axis] = `centre: (xy->near[start] + xy->near[opposite]) / 2`;
#| circle[2] += `square: across * across / 4`;
{ @FIX(a, 0) /\ @FIX(b, 0) /\ |a| <= 0x1p52 /\ |b| <= 0x1p52 /\ |across| <= 0x1p26 /\
  @FIX(other, -2) /\ other in [0, 1b50]
  -> across - ACROSS in [0, 0] /\ centre - CENTRE in [0, 0] /\ square - SQUARE in [0, 0] /\
     square in [0, 1b50] /\ rnd(other + square) - (other + square) in [0, 0] }
rnd(a + b) / 2 -> rnd(a + b) * 0.5;
rnd(across * across) / 4 -> rnd(across * across) * 0.25;
#weaken 0x1p26 => 0x1p27

#claim The builder's whole circles
#model ieee
#in kernel/geometry/split/disks.c
#| if (!vc_values_is_double(xy, 2 * first + i) || fabs(ends[i]) >= 0x1p52 ||
#|     ends[i] != (double)(int64_t)ends[i])
#|     return false;
#| return fabs(ends[2] - ends[0]) < 0x1p26 && fabs(ends[3] - ends[1]) < 0x1p26;
#in kernel/geometry/split/disks.c
#| double x = `(ends[2] - ends[0]) / 2`, y = `(ends[3] - ends[1]) / 2`;
#| return vc_values_copy_doubles(&c->centres, (double[]){ends[1] + y, `centre: ends[0] + x`}, 2) &&
#|        vc_values_copy_doubles(&c->squares, (double[]){`square: x * x + y * y`}, 1);
{ @FIX(ends_0, 0) /\ @FIX(ends_1, 0) /\ @FIX(ends_2, 0) /\ @FIX(ends_3, 0) /\
  |ends_0| <= 0xfffffffffffff /\ |ends_2| <= 0xfffffffffffff /\
  |ends_2 - ends_0| <= 0x1p26 /\ |ends_3 - ends_1| <= 0x1p26
  -> centre - CENTRE in [0, 0] /\ square - SQUARE in [0, 0] }
rnd(ends_2 - ends_0) / 2 -> rnd(ends_2 - ends_0) * 0.5;
rnd(ends_3 - ends_1) / 2 -> rnd(ends_3 - ends_1) * 0.5;
ends_0 + x -> (ends_0 + ends_2) * 0.5 + (x - (ends_2 - ends_0) / 2);
#weaken 0xfff => 0x1fff

#claim The square of a small radius
#model ieee
#in kernel/geometry/apollonius/apollonius.c
#| root < 0x1p26 && root == (int32_t)root && `square: root * root` == squares->near[i])
{ @FIX(root, 0) /\ root in [0, 0x1p26] -> square - SQUARE in [0, 0] }
#weaken 0x1p26 => 0x1p27

#claim vc_grid_inside and vc_in_circle_of_words stay within 64 and 128 bits
# Both cut the same determinant into the same digits, and all rounds of a loop have the same ranges.
#in kernel/number/words.c
#| WORD_BITS = 61,
#in kernel/number/words.c
#| if (!(fabs(value) <= 0x1p60)) return false;
#in kernel/geometry/euclid/in_circle.c
#| enum { DIGIT_BITS = 62 };
#in kernel/geometry/euclid/in_circle.c
#|     int64_t lift_low = (int64_t)(lift & mask), lift_high = (int64_t)(lift >> DIGIT_BITS);
#|     int64_t minor_low = (int64_t)(minors[i] & mask);
#|     int64_t minor_high = (int64_t)(minors[i] >> DIGIT_BITS);
#|     low += (vc_int128)lift_low * minor_low;
#|     middle += (vc_int128)lift_low * minor_high + (vc_int128)lift_high * minor_low;
#|     high += (vc_int128)lift_high * minor_high;
#| }
#| middle += low >> DIGIT_BITS;
#| high += middle >> DIGIT_BITS;
#in certify/grid.c
#| enum { GRID_BITS = 60, LIMB_BITS = 62 };
#in certify/grid.c
#| for (size_t k = 0; k < 6; k++) whole[k] -= whole[6 + k % 2];
#| wide low = 0, middle = 0, high = 0;
#| for (size_t k = 0, next = 2, last = 4; k < 6; next = last, last = k, k += 2) {
#|     wide norm = (wide)whole[k] * whole[k] + (wide)whole[k + 1] * whole[k + 1];
#|     wide cross = (wide)whole[next] * whole[last + 1] - (wide)whole[next + 1] * whole[last];
#|     int64_t norm_low = (int64_t)(norm & mask), norm_high = (int64_t)(norm >> LIMB_BITS);
#|     int64_t cross_low = (int64_t)(cross & mask), cross_high = (int64_t)(cross >> LIMB_BITS);
#|     low += (wide)norm_low * cross_low;
#|     middle += (wide)norm_high * cross_low + (wide)norm_low * cross_high;
#|     high += (wide)norm_high * cross_high;
#| }
#| middle += low >> LIMB_BITS;
#| high += middle >> LIMB_BITS;
norm_high = int<dn>((ax * ax + ay * ay) / 1b62);
cross_high = int<dn>((ax * by - ay * bx) / 1b62);
low = 3 * norm_low * cross_low;
middle = 3 * (norm_high * cross_low + norm_low * cross_high) + int<dn>(low / 1b62);
high = 3 * norm_high * cross_high + int<dn>(middle / 1b62);
{ |ax| <= 1b61 /\ |ay| <= 1b61 /\ |bx| <= 1b61 /\ |by| <= 1b61 /\
  norm_low in [0, 1b62] /\ cross_low in [0, 1b62]
  -> |norm_high| <= 1b62 /\ |cross_high| <= 1b62 /\
     |low| <= 1b126 /\ |middle| <= 1b126 /\ |high| <= 1b126 }
#weaken 1b61 => 1b62

#claim The estimate of vc_spot_cross tells whether 64 bits hold the product
#in queries/cells/grid.h
#| double estimate = `(double)ux * (double)vy - (double)uy * (double)vx`;
#| if (fabs(estimate) > `limit: 0x1.8p61`) return
error = |estimate - ESTIMATE|;
{ |ux| <= 1b54 /\ |uy| <= 1b54 /\ |vx| <= 1b54 /\ |vy| <= 1b54
  -> limit - error >= 1b61 /\ limit + error <= 1b62 }
#weaken 0x1.8p61 => 0x1p61
