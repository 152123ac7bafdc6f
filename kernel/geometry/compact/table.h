/* The entries of vc_body_rules that every distance has, from functions of the same names. */
#ifndef VC_COMPACT_TABLE_H
#define VC_COMPACT_TABLE_H

#define VC_REQUIRED_BODY_RULES \
    .turn = turn, .overshoot = overshoot, .compare_feet = compare_feet, \
    .compare_reach = compare_reach, .compare_distance = compare_distance, .front = front, \
    .ahead = ahead, .clearance = clearance, .order = order, .attachment = attachment, \
    .is_left_before = is_left_before, .compare_times = compare_times, .is_swept = is_swept, \
    .is_above = is_above

#endif
