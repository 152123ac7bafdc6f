/* What is the same for scaled and offset balls. */
#include "certify/polygon/copies.h"

vc_outcome vc_copies_open(vc_copies *balls, const vc_trial *trial) {
    balls->trial = trial;
    balls->rules = trial->graph->metric.kind == VC_METRIC_OFFSET ? &vc_offset_copy_rules
                                                                 : &vc_scaled_copy_rules;
    VC_REQUIRE(vc_prove_gauge(trial, &balls->gauge, &balls->slate));
    return balls->rules->open(balls) ? VC_DONE : vc_fail_memory(trial->fault);
}

void vc_copies_give_back(vc_copies *balls) {
    vc_slate_clear(&balls->slate);
    vc_locus_clear(&balls->spoke);
}

void vc_copies_close(vc_copies *balls) {
    if (balls->state) balls->rules->close(balls);
    vc_copies_give_back(balls);
    vc_gauge_clear(&balls->gauge);
}

/* Two convex polygons whose insides do not meet are parted by the line of a side of one of them. */
bool vc_copy_keeps_out(vc_copies *balls, uint32_t v, const vc_locus *a, const vc_locus *b,
                       vc_locus *scratch) {
    const vc_gauge *gauge = &balls->gauge;
    for (uint32_t k = 0; k < gauge->count; k++)
        if (balls->rules->side(balls, v, k, gauge->courses.rays + k, a) >= 0 &&
            balls->rules->side(balls, v, k, gauge->courses.rays + k, b) >= 0)
            return true;
    for (int flank = 0; flank < 2; flank++) {
        vc_locus_way(scratch, flank ? b : a, flank ? a : b);
        if (fmpz_is_zero(&scratch->x) && fmpz_is_zero(&scratch->y)) return false;
        uint32_t k = vc_gauge_corner(gauge, &balls->slate, scratch);
        if (balls->rules->side(balls, v, k, scratch, a) >= 0) return true;
    }
    return false;
}
