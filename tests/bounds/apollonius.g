# The filters for disks, scaled so that the size m is 1. As m is at least 2^-70 and no formula has a
# degree above 10, an underflow then loses less than 2^-370.

#claim An offset is off by at most 3 u
# The frame's largest value L is at most 2^48 m, so a low part is at most u L = 2^-5.
#in kernel/geometry/apollonius/apollonius.c
#| double largest = 0x1p-22;
#| for (size_t i = 0; i < frame->values->count; i++)
#|     largest = fabs(frame->high[i]) > largest ? fabs(frame->high[i]) : largest;
#| return `least: 0x1p-48 * largest`;
#in kernel/geometry/apollonius/filters.h
#| vc_offset a = {`a_x: high[to] - high[from]`, high[to + 1] - high[from + 1],
#|        high[other] - high[own]};
#| if (!low) return a;
#| return (vc_offset){`x: a.x + (low[to] - low[from])`, a.y + (low[to + 1] - low[from + 1]),
#|                    a.r + (low[other] - low[own])};
{ largest in [0, 1b100] /\ LEAST in [0, 1.001] /\ |X| <= 1.001 /\
  low_to = ANY * (1.001 * u * largest) /\
  low_to - LOW_TO = ANY * (VC_FRAME_ERROR * low_to + 1b-800) /\
  low_from = ANY * (1.001 * u * largest) /\
  low_from - LOW_FROM = ANY * (VC_FRAME_ERROR * low_from + 1b-800)
  -> |x - X| <= 3b-53 }
#weaken 0x1p-48 => 0x1p-50

#claim The roundings of a length
#in kernel/geometry/apollonius/filters.h
#| double lead =
#|        (`length: sqrt(a.x * a.x + a.y * a.y)` - a.r) - (sqrt(b.x * b.x + b.y * b.y) - b.r);
{ |a_x| <= 1 /\ |a_y| <= 1 /\ a_x * a_x + a_y * a_y in [1, 1] -> 2.01 * u - |length - LENGTH| >= 0 }
#weaken 2.01 => 1.99

#claim vc_filter_distance_order
# By the triangle inequality, the errors of x and y change a length by at most 3 sqrt(2) u.
#in kernel/geometry/apollonius/filters.h vc_pair_size_geometry_a_b=m
#| double lead = `(sqrt@a_length(a.x * a.x + a.y * a.y) - a.r) -
#|                (sqrt@b_length(b.x * b.x + b.y * b.y) - b.r)`;
#| if (fabs(lead) <= `bound: 0x1p-48 * vc_pair_size(geometry, a, b)`) return VC_UNSURE;
{ m in [1, 1] /\ a_length in [0, 1.42] /\ b_length in [0, 1.42] /\ |a_r| <= 1 /\ |b_r| <= 1 /\
  a_length - A_LENGTH = ANY * (3 + 2.01) * 1.42 * u /\ |a_r - A_R| <= 3b-53 /\
  b_length - B_LENGTH = ANY * (3 + 2.01) * 1.42 * u /\ |b_r - B_R| <= 3b-53
  -> bound - |lead - LEAD| >= 0 }
#weaken 0x1p-48 => 0x1p-49

#claim vc_filter_one_ball
#model relative 1b-370
#in kernel/geometry/apollonius/filters.h
#| double area = `b.x * c.y - b.y * c.x`;
#| double tilt_x = `c.r * b.x - b.r * c.x`, tilt_y = `c.r * b.y - b.r * c.y`;
#| double size = vc_pair_size(geometry, b, c), square = `size * size`;
#| return `lead: area * area - (tilt_x * tilt_x + tilt_y * tilt_y)` >
#|        `bound: 0x1p-45 * (square * square)`;
{ size in [1, 1] /\
  |b_x| <= 1 /\ |b_y| <= 1 /\ |b_r| <= 1 /\ |c_x| <= 1 /\ |c_y| <= 1 /\ |c_r| <= 1 /\
  |b_x - B_X| <= 3b-53 /\ |b_y - B_Y| <= 3b-53 /\ |b_r - B_R| <= 3b-53 /\
  |c_x - C_X| <= 3b-53 /\ |c_y - C_Y| <= 3b-53 /\ |c_r - C_R| <= 3b-53
  -> bound - |lead - LEAD| >= 0 }
#weaken 0x1p-45 => 0x1p-46

#claim The parts of vc_filter_clearance
#model relative 1b-370
#in kernel/geometry/apollonius/filters.h a=b power=p_b
#| VC_INLINE double vc_offset_power(vc_offset a) {
#|     return `power: (a.x * a.x + a.y * a.y) - a.r * a.r`;
#again a=c power=p_c
#again a=q power=p_q
#in kernel/geometry/apollonius/filters.h
#| double p_b = vc_offset_power(b), p_c = vc_offset_power(c), p_q = vc_offset_power(q);
#| double d_x = `p_c * b.x - p_b * c.x`, d_y = `p_c * b.y - p_b * c.y`, e = `p_c * b.r - p_b * c.r`;
#| double norm = `d_x * d_x + d_y * d_y`, square = `norm - e * e`;
#| if (square <= 0) return VC_UNSURE;
#| double root = sqrt(square), area = `b.x * c.y - b.y * c.x`;
#| double tilt_x = `c.r * b.x - b.r * c.x`, tilt_y = `c.r * b.y - b.r * c.y`;
#| double bend = `d_x * tilt_x + d_y * tilt_y`;
#| double plain = `(p_q * bend + e * (d_x * q.x + d_y * q.y)) - q.r * norm`;
#| double factor = `p_q * area - (d_x * q.y - d_y * q.x)`;
#| double clearance = plain + root * factor;
{ |b_x| <= 1 /\ |b_y| <= 1 /\ |b_r| <= 1 /\ |c_x| <= 1 /\ |c_y| <= 1 /\ |c_r| <= 1 /\
  |q_x| <= 1 /\ |q_y| <= 1 /\ |q_r| <= 1 /\
  |b_x - B_X| <= 3b-53 /\ |b_y - B_Y| <= 3b-53 /\ |b_r - B_R| <= 3b-53 /\
  |c_x - C_X| <= 3b-53 /\ |c_y - C_Y| <= 3b-53 /\ |c_r - C_R| <= 3b-53 /\
  |q_x - Q_X| <= 3b-53 /\ |q_y - Q_Y| <= 3b-53 /\ |q_r - Q_R| <= 3b-53
  -> |square| <= 32.1 /\ |square - SQUARE| <= 1793b-53 /\
     |plain| <= 96.1 /\ |plain - PLAIN| <= 4097b-53 /\
     |factor| <= 12.1 /\ |factor - FACTOR| <= 279b-53 }
#weaken 4097b-53 => 4000b-53

#claim The test of vc_filter_clearance
# The ball exists, so the true square is not negative. Rounding is monotone, so the test implies
# |clearance| root > bound.
#model relative 1b-370
#in kernel/geometry/apollonius/filters.h
#| double clearance = `plain + root * factor`;
#| double size = vc_larger(vc_pair_size(geometry, b, c), vc_offset_size(q));
#| double second = `size * size`, fourth = `second * second`;
#| if (fabs(clearance) * root <= `bound: 0x1p-37 * second * (fourth * fourth)`) return VC_UNSURE;
# s is the exact root of the computed square.
{ size in [1, 1] /\ s in [1b-600, 5.67] /\ |root -/ s| <= 1b-53 /\
  ROOT in [0, 6] /\ |s * s - ROOT * ROOT| <= 1793b-53 /\
  |plain| <= 96.1 /\ |plain - PLAIN| <= 4097b-53 /\ |factor| <= 12.1 /\ |factor - FACTOR| <= 279b-53
  -> bound - |(clearance - CLEARANCE) * root| >= 0 }
(clearance - CLEARANCE) * root -> (clearance - (PLAIN + s * FACTOR)) * root +
    FACTOR * (s * s - ROOT * ROOT) * (1 + (root - s) / s) / (1 + ROOT / s)
    { s <> 0, 1 + ROOT / s <> 0 };
#weaken 0x1p-37 => 0x1p-38
