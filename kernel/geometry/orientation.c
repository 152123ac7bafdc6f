/* Orientation through all the stages. */
#include "kernel/geometry/orientation.h"

#include "kernel/geometry/vector.h"
#include "kernel/number/words.h"

#define VC_TEMPLATE "kernel/geometry/orientation.inc"
#include "kernel/number/each_stage.h"

int vc_orientation_staged(vc_work *work, const vc_frame *frame, size_t a, size_t b, size_t c) {
    if (a == b || b == c || c == a) return 0;
    int sign = frame->low ? area_sign_bounded(work, frame, a, b, c) : VC_UNSURE;
    if (vc_work_settles(work, VC_STAGE_DOUBLE, sign)) return sign;
    const uint32_t points[3] = {(uint32_t)a, (uint32_t)b, (uint32_t)c};
    vc_words words;
    if (vc_words_of_frame(&words, frame, points, 3)) {
        vc_int128 area = vc_words_cross(&words, 0, 1);
        sign = (area > 0) - (area < 0);
    }
    if (vc_work_settles(work, VC_STAGE_INTERVAL, sign)) return sign;
    VC_DECIDE_SLOWLY(sign, area_sign, work, frame, a, b, c);
    return sign;
}
