# The certifier's shortcuts from written circles.

#claim A term of vc_is_plainly_written, with the grain, covers the error of one number
# NEAR_I is the written number, and gap the rounded distance from scaled to the circle's mid.
#model relative 1b-1075
#in certify/written.h DBL_TRUE_MIN=0x1p-1074
#| double grain = `(scale.mid + scale.rad) * (2 * DBL_TRUE_MIN) + VC_UNDERFLOW`;
#in certify/written.h fabs=same written_scale_mid=scale_mid written_scale_rad=scale_rad
#| double error = 3 * written->grain, size = 0;
#| #pragma GCC unroll 3
#| for (size_t i = 0; i < 3; i++) {
#|     double scaled = `near[i] * written->scale.mid`;
#|     double doubt = `2 * VC_ROUNDOFF * fabs(scaled) + fabs(near[i]) * written->scale.rad`;
#|     error += `term: fabs@gap(scaled - circle[i].mid) + circle[i].rad + doubt`;
#sizes 0 1b1024 near_i
#sizes 0 1b1025 scale_mid scale_rad
#sizes 0 1b1025 gap circle_i_rad
{ near_i - NEAR_I = ANY * (u * near_i + 1b-1075) /\
  scale_mid - SCALE_MID = ANY * VC_RADIUS_SLACK * scale_rad
  -> 1.001 * (term + grain) - |scaled - SCALED| - (1 + u) * gap -
     VC_RADIUS_SLACK * circle_i_rad >= 0 }
#weaken 2 * VC_ROUNDOFF => VC_ROUNDOFF

#claim Its test implies the promised 1e-12 of the true size
# Adding up the terms takes the last claim's 1.001 to less than 1.002.
#in certify/written.h
#| size = size > fabs(circle[i].mid) ? size : fabs(circle[i].mid); }
#| return error < `limit: 0.99e-12 * size`;
{ size in [1, 1] -> 1e-12 * (size - 1.002 * limit) - 1.002 * limit >= 0 }
#weaken 0.99e-12 => 1e-12

#claim vc_written_size bounds the error of a proved vertex
# The written numbers are within 1e-12 of the true size, so that is at most 1.0001 times theirs.
#in certify/written.h fabs=same
#| return `size: fabs(circle[0]) + fabs(circle[1]) + circle[2]`;
#sizes 0 1b1026 circle_0 circle_1 circle_2
error = 1e-12 * (1.0001 * SIZE + 1b-1074) + u * SIZE + 1b-1075;
{ 1.001e-12 * size + 1b-1022 - error >= 0 /\ 1.001 * size - SIZE >= 0 }
#weaken 1.001e-12 => 1.0001e-12

#claim vc_written_leads
# The heading's error is shared between x and y. Both callers have |heading| + doubt >= 2^-501.
#model relative 1b-1075
#in certify/written.h vc_written_size_start=first vc_written_size_end=second
#| double lead = `(end[0] - start[0]) * heading.x + (end[1] - start[1]) * heading.y`;
#| double sizes = `vc_written_size(start) + vc_written_size(end) + 0x1p-900`;
#| double bound = `(1.01e-12 * heading.size + 2 * doubt) * sizes + VC_UNDERFLOW`;
#| if (!(lead > bound && bound < 0x1p900)) return false;
#sizes 0 1b1025 first second
#sizes 1b-501 1b1025 heading_x heading_y doubt
#sizes 1 1 x_share y_share
astray = 3.01 * u * (heading_x + heading_y) + doubt;
{ |heading_size -/ (heading_x + heading_y)| <= 1b-53 /\
  heading_x - HEADING_X = ANY * x_share * astray /\
  heading_y - HEADING_Y = ANY * y_share * astray /\
  start_0 = ANY * 1.001 * first /\ start_0 - START_0 = ANY * (1.001e-12 * first + 1b-1022) /\
  start_1 = ANY * 1.001 * first /\ start_1 - START_1 = ANY * (1.001e-12 * first + 1b-1022) /\
  end_0 = ANY * 1.001 * second /\ end_0 - END_0 = ANY * (1.001e-12 * second + 1b-1022) /\
  end_1 = ANY * 1.001 * second /\ end_1 - END_1 = ANY * (1.001e-12 * second + 1b-1022)
  -> bound - |lead - LEAD| >= 0 }
#weaken 1.01e-12 => 1.001e-12

#claim The heights of a vertex, for offsets
#model relative 1b-1075
#in queries/offset/relief.c fabs=same DBL_MIN=0x1p-1022
#| double error = `2e-12 * (fabs(circle[0]) + fabs(circle[1]) + circle[2]) + DBL_MIN`;
#| return isfinite(error) ? (vc_height){`low: circle[2] - error`, `high: circle[2] + error`}
#sizes 0 1b1026 circle_0 circle_1 circle_2
off = 1.001e-12 * (circle_0 + circle_1 + circle_2) + 1b-1074;
{ circle_2 - off - low >= 0 /\ high - (circle_2 + off) >= 0 }
#weaken 2e-12 => 1e-12
