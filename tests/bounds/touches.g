# vc_touches_three, in the steps and with the names of its comment. Unless a claim has sizes of its
# own, M is 1. As r and M are above 2^-200, an underflow then loses less than 2^-250.

#claim A radius is off by at most 1.51 u
#in certify/arcs/shortcuts.h vc_round_place_features_f_2=square
#| return f < features->point_count ? 0 : `size: sqrt(vc_round_place(features, f)[2])`;
{ square in [1, 1] /\ |square - SQUARE| <= 1b-53 -> 1.51 * u * size - |size - SIZE| >= 0 }
#weaken 1.51 => 1.49

#claim An entry is off by at most u (S + 2.6 M)
#in certify/arcs/shortcuts.h vc_round_size_features_touched_i=own
#| x[i] = `written[0] - place[0]`;
#| y[i] = written[1] - place[1];
#| t[i] = `radius + vc_round_size(features, touched[i])`;
#| largest = vc_larger(largest, vc_larger(vc_larger(fabs(x[i]), fabs(y[i])), t[i]));
#sizes 1 1 size largest
{ written_0 - place_0 = ANY * 1.001 * largest /\
  place_0 - PLACE_0 = ANY * u * (size + 1.002 * largest) /\
  radius + own = ANY * 1.001 * largest /\ own - OWN = ANY * 1.52 * u * largest
  -> u * (size + 2.6 * largest) - |x_i - X_I| >= 0 /\
     u * (size + 2.6 * largest) - |t_i - T_I| >= 0 }
#weaken 2.6 => 2.5

#claim A residual has 7 roundings, and moves by 6.02 times the entries' error d
#model relative 1b-250
#in certify/arcs/shortcuts.h
#| residual = vc_larger(residual, fabs(`g: x[i] * x[i] + y[i] * y[i] - t[i] * t[i]`));
moved = (x_i + a * d) * (x_i + a * d) + (y_i + b * d) * (y_i + b * d) -
     (t_i + c * d) * (t_i + c * d);
{ |x_i| <= 1 /\ |y_i| <= 1 /\ |t_i| <= 1 /\ |a| <= 1 /\ |b| <= 1 /\ |c| <= 1 /\ d in [1b-53, 0.0041]
  -> 7.01 * u - |g - G| >= 0 /\ |(moved - G) / d| <= 6.02 }
(moved - G) / d -> a * (2 * x_i + a * d) + b * (2 * y_i + b * d) - c * (2 * t_i + c * d) { d <> 0 };
#weaken 7.01 => 6.99

#claim What is added to the residual covers both
#in certify/arcs/shortcuts.h
#| residual += `more: 8 * VC_ROUNDOFF * largest * (size + 3 * largest)`;
#sizes 0 1b1024 size
{ largest in [1, 1] -> more - (6.02 * u * (size + 2.6) + 7.01 * u) >= 0 }
#weaken 8 * VC => 7 * VC

#claim The determinant has 30 roundings, and each of its six terms moves by 3.1 d
#model relative 1b-250
#in certify/arcs/shortcuts.h
#| double determinant = `t[0] * (x[1] * y[2] - y[1] * x[2]) + t[1] * (x[2] * y[0] - y[2] * x[0]) +
#|                      t[2] * (x[0] * y[1] - y[0] * x[1])`;
moved = ((t_0 + a * d) * (x_1 + b * d) * (y_2 + c * d) - t_0 * x_1 * y_2) / d;
{ |x_0| <= 1 /\ |y_0| <= 1 /\ |t_0| <= 1 /\ |x_1| <= 1 /\ |y_1| <= 1 /\ |t_1| <= 1 /\
  |x_2| <= 1 /\ |y_2| <= 1 /\ |t_2| <= 1 /\ |a| <= 1 /\ |b| <= 1 /\ |c| <= 1 /\ d in [1b-53, 0.028]
  -> |determinant - DETERMINANT| <= 30b-53 /\ |determinant| <= 6.01 /\ |moved| <= 3.1 }
moved -> a * (x_1 + b * d) * (y_2 + c * d) + t_0 * b * (y_2 + c * d) + t_0 * x_1 * c { d <> 0 };
#weaken 30b-53 => 27b-53

#claim The test loses little to rounding, and a step of e stays within the promised 1e-12
#in certify/arcs/shortcuts.h reach=e
#| double reach = `0.9e-12 * size`;
#in certify/arcs/shortcuts.h
#| return radius > 2 * reach && radius > 0x1p-200 && largest < 0x1p200 &&
#|        `left: 4 * largest * largest * (residual + 64 * reach * reach)` <
#|        `right: reach * determinant`;
{ size in [1, 1] /\ largest in [1, 1] /\ residual in [1b-53, 1b2000] /\ reach in [1b-500, 1b1000]
  -> |left -/ LEFT| <= 1b-50 /\ |right -/ RIGHT| <= 1b-50 /\
     1e-12 * (size - e) - (e + u * size) >= 0 }
#weaken 0.9e-12 => 1e-12

#claim So the map takes the cube into itself
# The test gives g / (e D') + 64 e / D' <= 0.2501, and 15.9 u < e < 1 / 42.
#sizes 0 0.2501 g_share e_share
e_over_d = e_share / 64;
lost = (18.6 * 1.17 + 30 / 15.9) * e_over_d;
cofactors = 6 * (1 + 0.17 / 42) * (1 + 0.17 / 42) / (1 - 0.093);
{ lost <= 0.093 /\ cofactors / 2 * (g_share + 2 * e_over_d) <= 0.99 }
#weaken 0.2501 => 0.31
