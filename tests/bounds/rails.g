# vc_parts_two, vc_sight_from and vc_sight_order.

#claim The doubt covers the error of the line between two places
#model relative 1b-1075
#in certify/arcs/shortcuts.h
#| double x = `right[0] - left[0]`, y = `right[1] - left[1]`;
#| double places = `(fabs(left[0]) + fabs(left[1])) + (fabs(right[0]) + fabs(right[1]))`;
#| double doubt = `3 * VC_ROUNDOFF * places + 0x1p-500`;
#sizes 0 1b401 |left_0| |left_1| |right_0| |right_1|
{ left_0 - LEFT_0 = ANY * (u * |left_0| + 1b-1075) /\
  right_0 - RIGHT_0 = ANY * (u * |right_0| + 1b-1075) /\
  left_1 - LEFT_1 = ANY * (u * |left_1| + 1b-1075) /\
  right_1 - RIGHT_1 = ANY * (u * |right_1| + 1b-1075)
  -> 0.7 * doubt - |x - X| - |y - Y| - 1b-502 >= 0 }
#weaken 3 * VC => 2 * VC

#claim If the squares compare so, the computed line is longer than (1 - 2.1 u) apart
# Scaled so that both are 1. As apart is above 2^-500, an underflow loses less than 2^-74.
#model relative 1b-74
#in certify/arcs/shortcuts.h
#| return places < 0x1p400 && `norm: x * x + y * y` > `square: apart * apart` &&
{ |x| <= 1 /\ |y| <= 1 /\ NORM in [1, 1] /\ apart in [1, 1]
  -> square - (1 - 2.1 * u) * (1 - 2.1 * u) * norm >= 0 }
#weaken 2.1 * u => 1.4 * u

#claim Then the two circles keep apart
#model relative 1b-1075
#in certify/arcs/shortcuts.h
#| double sizes =
#|     `vc_round_size@left(features, edge.left) + vc_round_size@right(features, edge.right)`;
#| double apart = `sizes * (1 + 8 * VC_ROUNDOFF) + doubt`;
#sizes 0 1b513 left right
#sizes 1b-500 1b400 doubt
radii = (1 + 1.51 * u) * (left + right) + 1b-536;
{ (1 - 2.1 * u) * apart - 0.7 * doubt - radii >= 0 }
#weaken 8 * VC => 6 * VC

#claim A sight's error leaves 4 u |n| to spare
#model relative 1b-1075
#in certify/arcs/shortcuts.h bend=1 vc_written_size_circle=size
#| double x = `bend * (circle[0] - place[0])`, y = `bend * (circle[1] - place[1])`;
#| double error = `1.01e-12 * vc_written_size(circle) +
#|                8 * VC_ROUNDOFF * (fabs(place[0]) + fabs(place[1])) + 0x1p-400`;
#sizes 0 1b1026 size |place_0| |place_1|
spare = error - 4 * u * (|x| + |y|);
{ circle_0 = ANY * 1.001 * size /\ circle_0 - CIRCLE_0 = ANY * (1.001e-12 * size + 1b-1022) /\
  circle_1 = ANY * 1.001 * size /\ circle_1 - CIRCLE_1 = ANY * (1.001e-12 * size + 1b-1022) /\
  place_0 - PLACE_0 = ANY * (u * |place_0| + 1b-1075) /\
  place_1 - PLACE_1 = ANY * (u * |place_1| + 1b-1075)
  -> spare - |x - X| >= 0 /\ spare - |y - Y| >= 0 }
#weaken 8 * VC => 6 * VC

#claim The side of the axis
# Scaled. An error is at least 2^-400, so an underflow loses less than 2^-600.
error = 4 * u * (|x| + |y|) + spare;
#model relative 1b-600
#in certify/arcs/shortcuts.h
#| int side = vc_sign_beyond(`cross: VC_AXIS_X * y - VC_AXIS_Y * x`,
#|                           `bound: (VC_AXIS_X + VC_AXIS_Y + 1) * error`);
#sizes 1 1 |x| |y| spare
{ x - X = ANY * spare /\ y - Y = ANY * spare -> bound - |cross - CROSS| >= 0 }
#weaken VC_AXIS_Y + 1 => VC_AXIS_Y

#claim The order of two sights
a_error = 4 * u * (|a_x| + |a_y|) + a_spare;
b_error = 4 * u * (|b_x| + |b_y|) + b_spare;
#model relative 1b-270
#in certify/arcs/shortcuts.h
#| double bound =
#|     `(fabs(a.x) + fabs(a.y) + 2 * a.error) * b.error + (fabs(b.x) + fabs(b.y)) * a.error`;
#| int turn = vc_sign_beyond(`cross: b.x * a.y - b.y * a.x`, `reach: bound * VC_RADIUS_SLACK`),
#sizes 1 1 |a_x| |a_y| a_spare
#sizes 1 1 |b_x| |b_y| b_spare
{ a_x - A_X = ANY * a_spare /\ a_y - A_Y = ANY * a_spare /\
  b_x - B_X = ANY * b_spare /\ b_y - B_Y = ANY * b_spare
  -> reach - |cross - CROSS| >= 0 }
#weaken 2 * a.error => a.error
