/* Takes the predicates on points up the ladder of number types. */
#include "certify/plane.h"

#include "certify/grid.h"

#define VC_TEMPLATE "certify/plane.inc"
#include "kernel/number/each_stage.h"

int vc_prove_turn(const vc_trial *trial, uint32_t a, uint32_t b, uint32_t c) {
    if (a == b || b == c || c == a) return 0;
    int sign = 0;
    VC_DECIDE(sign, turn, trial->work, trial->frame, a, b, c);
    return sign;
}

static int product(const vc_trial *trial, vc_ends a, vc_ends b, bool is_cross) {
    if (a.from == a.to || b.from == b.to) return 0;
    int sign = 0;
    VC_DECIDE(sign, product, trial->work, trial->frame, a, b, is_cross);
    return sign;
}

int vc_prove_cross(const vc_trial *trial, vc_ends a, vc_ends b) {
    return product(trial, a, b, true);
}

int vc_prove_dot(const vc_trial *trial, vc_ends a, vc_ends b) {
    return product(trial, a, b, false);
}

int vc_prove_inside(const vc_trial *trial, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    if (d == a || d == b || d == c) return 0;
    int sign = inside_bounded(trial->work, trial->frame, a, b, c, d);
    if (vc_work_settles(trial->work, VC_STAGE_DOUBLE, sign)) return sign;
    sign = vc_grid_inside(trial->frame, (uint32_t[]){a, b, c, d});
    if (vc_work_settles(trial->work, VC_STAGE_INTERVAL, sign)) return sign;
    VC_DECIDE_SLOWLY(sign, inside, trial->work, trial->frame, a, b, c, d);
    return sign;
}
