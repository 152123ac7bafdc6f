# Bounds that are moved outwards by a slack, so that boxes and spans of time hold what they should.
# With the slack kept as computed, the slack must cover all other errors.

#claim vc_span_of
# Where 4 u |mid| underflows, a sum is exact, or the term loses at most a quarter.
#keep reach
#in kernel/geometry/wavefront_rules.h
#| double reach = `2 * time.rad + 4 * VC_ROUNDOFF * fabs(time.mid)`;
#| if (reach < (double)INFINITY)
#|     return (vc_time_span){`early: time.mid - reach`, `late: time.mid + reach`};
#sizes 1 1 |time_mid| time_rad
spare = reach - VC_RADIUS_SLACK * time_rad - u * |time_mid|;
{ spare - |early - EARLY| >= 0 /\ spare - |late - LATE| >= 0 }
#weaken 2 * time.rad => time.rad

#claim at_least, however small the radius
# Where u |mid| underflows, it is still at least the sum's error: see bounded.g.
#in kernel/geometry/disk_spokes.h
#| double bound = sum.mid + `reach: 4 * (sum.rad + VC_ROUNDOFF * fabs(sum.mid))`;
#sizes 1 1 |sum_mid| sum_rad
{ |bound -/ (sum_mid + reach)| <= 1b-53
  -> reach - VC_RADIUS_SLACK * sum_rad - |bound - (sum_mid + reach)| >= 0 }
#weaken (sum.rad + VC_ROUNDOFF * fabs(sum.mid)) => sum.rad

#claim The ends of a trapezoid's wall
# The radius of a sum is at least half an ulp.
y_rad = 0.99 * u * |y_mid| + more;
#in algorithms/divide/trapezoids.c
#| vc_bounded y =
#|     vc_bounded_add(vc_frame_at_bounded(NULL, frame, from + 1), vc_bounded_mul(share, rise));
#| bool is_known = isfinite(y.rad);
#| box.low[1] = is_known ? `low: y.mid - 4 * y.rad` : -(double)INFINITY;
#| box.high[1] = is_known ? `high: y.mid + 4 * y.rad` : (double)INFINITY;
#sizes 1 1 |y_mid| more
spare = (4 - VC_RADIUS_SLACK) * y_rad;
{ spare - |low - LOW| >= 0 /\ spare - |high - HIGH| >= 0 }
#weaken (4 - => (2 -

#claim A point at most halfway between two bounds
#model relative 1b-1075
#keep slack
#in algorithms/divide/trapezoids.c
#| double slack = `8 * VC_ROUNDOFF * (fabs(from) + fabs(to)) + VC_UNDERFLOW`;
#| return `bound: from + share * (to - from) + outwards * slack`;
#sizes 0 1b1025 |from| |to|
#sizes 0 0.5 share
{ |outwards| <= 1 /\
  from - FROM = ANY * (u * |from| + 1b-1075) /\ to - TO = ANY * (u * |to| + 1b-1075)
  -> slack - |bound - BOUND| >= 0 }
#weaken 8 * VC => 3 * VC

#claim The distance between two bounds
#model relative 1b-1075
#in algorithms/divide/trapezoids.c
#| return `gap: high - low` + `slack: (4 * VC_ROUNDOFF * (fabs(low) + fabs(high)) + VC_UNDERFLOW)`;
#sizes 0 1b1025 |low| |high|
{ low - LOW = ANY * (u * |low| + 1b-1075) /\ high - HIGH = ANY * (u * |high| + 1b-1075)
  -> slack - |gap - GAP| - u * |gap + slack| >= 0 }
#weaken 4 * VC => 2 * VC

#claim The share of a wall that is kept
#in algorithms/divide/trapezoids.c
#| double share = `2 * breadth * height / width + 4 * VC_ROUNDOFF`;
#| if (!(width > 0 && share < 0.5)) return;
needed = 2 * breadth * height / width;
{ width in [1, 1] /\ needed in [0, 0.51] -> 4 * u - |share - SHARE| >= 0 }
#weaken 4 * u => u

#claim The gaps between a point and a box, in a frame with low parts
# Point and box are each rounded to nearest, and a gap is rounded before and after the slack.
#model relative 1b-1075
#in kernel/geometry/euclid/disk.c fabs=same
#| double slack = `4 * VC_ROUNDOFF * (fabs(p[0]) + farthest) + VC_UNDERFLOW`;
#| nearest -= slack;
#| farthest += slack;
#| dy -= `aside: 4 * VC_ROUNDOFF * (fabs(p[1]) + fabs(dy)) + VC_UNDERFLOW`;
#sizes 0 1b1025 p_0 farthest p_1 dy
{ slack - (2 * u * p_0 + 3.01 * u * farthest + u * slack + 1b-1074) >= 0 /\
  aside - (2 * u * p_1 + 3.01 * u * dy + u * aside + 1b-1074) >= 0 }
#weaken 4 * VC => 3 * VC

#claim The least radius at which a disk reaches a box
#in kernel/geometry/euclid/disk.c
#| double slope = `dy / dx`;
#| double twice = `dx + dy * @slope(slope < DBL_MAX ? slope : DBL_MAX)`;
#| return `radius: @twice(twice > DBL_MAX ? DBL_MAX : twice) * (0.5 - 0x1p-40)` - VC_UNDERFLOW;
{ DX in [1b-1074, 1b1024] /\ DY in [1b-1074, 1b1024] /\ |dx -/ DX| <= 1b-53 /\ |dy -/ DY| <= 1b-53
  -> |radius -/ RADIUS| <= 1b-49 /\ (1 + 1b-49) * (0.5 - 0x1p-40) <= 0.5 }
#weaken 0x1p-40 => 0x1p-52
