# vc_enclose_circle, in the steps and with the names of its comment. |b| is |b.x| + |b.y|. In these
# scales, an underflow loses less than 2^-400.

#claim vc_plain_between leaves an error of at most 3.01 u |a|
#in certify/euclid/shortcuts.h
#| *a = (vc_plain_vector){x.mid, y.mid, `a_size: fabs(x.mid) + fabs(y.mid)`};
#| return a->size > 0x1p-200 &&
#|        (!frame->low || `total: x.rad + y.rad` <= `limit: 3 * VC_ROUNDOFF * a->size`);
{ |x_mid| + |y_mid| in [1, 1] /\ x_rad + y_rad in [1b-2000, 1] /\ limit - total in [0, 1]
  -> 3.01 * u - VC_RADIUS_SLACK * (x_rad + y_rad) >= 0 }
#weaken 3 * VC_ROUNDOFF => 4 * VC_ROUNDOFF

#claim The area is off by at most 8.1 u |b| |c|
#model relative 1b-400
#in certify/euclid/shortcuts.h
#| double area = `b.x * c.y - b.y * c.x`, sizes = b.size * c.size;
#| if (!(area * 0x1p30 > sizes && sizes < 0x1p900)) return false;
#sizes 1 1 |b_x| |b_y|
#sizes 1 1 |c_x| |c_y|
{ |b_x - B_X| <= 0x3.03p-53 /\ |b_y - B_Y| <= 0x3.03p-53 /\
  |c_x - C_X| <= 0x3.03p-53 /\ |c_y - C_Y| <= 0x3.03p-53
  -> 8.1 * u - |area - AREA| >= 0 }
#weaken 8.1 => 8

#claim A norm is off by at most 8.07 u |b|^2
b_y = 1 - b_x;
#model relative 1b-400
#in certify/euclid/shortcuts.h
#| double b_norm = `b.x * b.x + b.y * b.y`, c_norm = c.x * c.x + c.y * c.y, inverse = 0.5 / area;
margin = 8.07 * u - |b_norm - B_NORM|;
{ b_x in [0.5, 1] /\ |b_x - B_X| <= 0x3.03p-53 /\ |b_y - B_Y| <= 0x3.03p-53 -> margin >= 0 }
margin $ b_x;
#weaken 8.07 => 6.07

#claim The numerator is off by at most 13.1 u |b| |c| (|b| + |c|)
# Divided by |b| |c|, which leaves unit vectors, and norms of at most b_size and c_size.
#model relative 1b-400
#in certify/euclid/shortcuts.h
#| double x = `n_x: (b_norm * c.y - c_norm * b.y)` * inverse,
#|        y = `n_y: (c_norm * b.x - b_norm * c.x)` * inverse;
#sizes 1 1 b_size c_size
#sizes 1 1 |b_x| |b_y|
#sizes 1 1 |c_x| |c_y|
#sizes 0x3.03p-53 0x3.03p-53 |b_x-B_X| |b_y-B_Y|
#sizes 0x3.03p-53 0x3.03p-53 |c_x-C_X| |c_y-C_Y|
{ b_norm = ANY * 1.001 * b_size /\ b_norm - B_NORM = ANY * 8.07 * u * b_size /\
  c_norm = ANY * 1.001 * c_size /\ c_norm - C_NORM = ANY * 8.07 * u * c_size
  -> 13.1 * u - |n_x - N_X| - |n_y - N_Y| >= 0 }
#weaken 13.1 => 13

#claim The centre is off by at most 51.5 u k r
# Scaled so that r and the computed area are 1. The error is linear in the centre z and in the
# numerator's error, so what holds for one coordinate holds for the sum of both.
area = 1;
area_error = ANY * 8.1 * u * k;
numerator_error = ANY * 13.1 * 5.66 * u * k;
n = 2 * (area + area_error) * z + numerator_error;
#model relative 1b-400
#in certify/euclid/shortcuts.h
#| inverse = `0.5 / area`;
#| double x = `@n(b_norm * c.y - c_norm * b.y) * inverse`,
#|        y = (c_norm * b.x - b_norm * c.x) * inverse;
#sizes 0.999 0x1.01p30 k
{ |z| <= 1.42 -> 51.5 * u * k - |x - z| >= 0 }
x - z -> (x - n * (0.5 / area)) + area_error * z + numerator_error / 2;
#weaken 51.5 => 51

#claim The radius has two roundings more
#in certify/euclid/shortcuts.h
#| double radius = `sqrt(x * x + y * y)`, error =
{ |x| <= 1 /\ |y| <= 1 /\ x * x + y * y in [1, 1] -> 2.01 * u - |radius - RADIUS| >= 0 }
#weaken 2.01 => 1.99

#claim The bound covers centre and radius
#in certify/euclid/shortcuts.h
#| inverse = `0.5 / area`;
#in certify/euclid/shortcuts.h
#| error = `128 * VC_ROUNDOFF * (sizes * inverse) * radius`;
#| size_t first = 2 * (size_t)points[0];
#| circle[0] = vc_bounded_add(vc_frame_at_bounded(NULL, frame, first), (vc_bounded){x, error});
#| circle[1] = vc_bounded_add(vc_frame_at_bounded(NULL, frame, first + 1), (vc_bounded){y, error});
#| circle[2] = (vc_bounded){radius, error};
#sizes 0.999 0x1.01p30 k
{ area in [1, 1] /\ |sizes -/ k| <= 4b-53 /\ radius - 1 = ANY * 53.7 * u * k
  -> error - (51.5 * u * k + 2.02 * u) >= 0 }
#weaken 128 => 100
