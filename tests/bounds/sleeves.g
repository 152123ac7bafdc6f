# Sleeves around arcs, scaled so that the sizes in each slack add up to 1. TINY covers underflow.

#claim An offset from a point of the axis is off by at most 5.01 u in each coordinate
#in kernel/geometry/arcs/disk_sleeve.c
#| along[i] = `sleeve->to[i] - sleeve->from[i]`;
#| from_ends[0][i] = `place[i] - sleeve->from[i]`;
#in kernel/geometry/arcs/disk_sleeve.c
#| share = share > 0 ? (share < 1 ? share : 1) : 0;
#| for (int i = 0; i < 2; i++) offset[i] = `from_ends[0][i] - share * along[i]`;
{ share in [0, 1] /\ |ALONG_I| <= 1.001 /\ |FROM_ENDS_0_I| <= 1.001
  -> 5.01 * u - |offset_i - OFFSET_I| >= 0 }
#weaken 5.01 => 4.9

#claim A length has two roundings
#in kernel/geometry/arcs/disk_sleeve.c
#| return `length: sqrt(x * x + y * y)`;
{ |x| <= 1 /\ |y| <= 1 /\ x * x + y * y in [1, 1] -> 2.01 * u - |length - LENGTH| >= 0 }
#weaken 2.01 => 1.99

#claim distance_to is at least the distance
#in kernel/geometry/arcs/disk_sleeve.c TINY=0 length_of_offset_0_offset_1=length
#| return `distance: length_of(offset[0], offset[1]) +
#|        (SLACK * (size_of(from_ends[0]) + size_of(from_ends[1])) + TINY)`;
#sizes 0 3 length
{ size_of_from_ends_0 + size_of_from_ends_1 in [1, 1]
  -> distance - ((1 + 2.02 * u) * length + 2 * 5.01 * u) >= 0 }
#weaken SLACK => 0.5 * SLACK

#claim A sleeve misses a zone
# The direction (x, y) is at most 1 + 4 u long, and each coordinate from an end has one rounding.
#in kernel/geometry/arcs/disk_sleeve.c TINY=0
#| double length = length_of(offset[0], offset[1]), reach = `zone->radius + sleeve->width`;
#| if (!(length > reach + TINY)) return false;
#| double x = offset[0] / length, y = offset[1] / length;
#| for (int i = 0; i < 2; i++)
#|     if (!(`along: x * from_ends[i][0] + y * from_ends[i][1]` >
#|           `bound: reach + (SLACK * size_of(from_ends[i]) + TINY)`))
#sizes 0 3 REACH
{ size_of_from_ends_i in [1, 1] /\ |x| <= 1.001 /\ |y| <= 1.001 /\
  |from_ends_i_0| <= 1.001 /\ |from_ends_i_0 - FROM_ENDS_I_0| <= 0x1.01p-53 /\
  |from_ends_i_1| <= 1.001 /\ |from_ends_i_1 - FROM_ENDS_I_1| <= 0x1.01p-53
  -> bound - |along - ALONG| - (1 + 4 * u) * REACH >= 0 }
#weaken SLACK => 0.5 * SLACK

#claim The height of an arc loses less than SLACK
#in kernel/geometry/arcs/disk_sleeve.c
#| return sine < 0.99
#|        ? `height: half * sine / (1 + sqrt(1 - sine * sine))` * `more: (1 + SLACK)` : half;
{ half in [1, 1] /\ sine in [1b-480, 0.99]
  -> |height -/ HEIGHT| <= 16b-53 /\ (1 - 16 * u) * more * (1 - u) >= 1 }
#weaken 0.99 => 0.9999
