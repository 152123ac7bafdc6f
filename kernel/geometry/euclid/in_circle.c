/* The in-circle test through all the stages. */
#include "kernel/geometry/euclid/in_circle.h"

#include "kernel/geometry/vector.h"

#define VC_TEMPLATE "kernel/geometry/euclid/in_circle.inc"
#include "kernel/number/each_stage.h"

/* Lifts and minors are at most 2^123 in size. Each is cut into two digits to the base 2^62, of
 * which the lower is not negative. A column of the product then stays below 2^126. */
int vc_in_circle_of_words(const vc_words *words) {
    enum { DIGIT_BITS = 62 };
    const int64_t mask = (INT64_C(1) << DIGIT_BITS) - 1;
    const vc_int128 minors[3] = {vc_words_cross(words, 1, 2), vc_words_cross(words, 2, 0),
                                 vc_words_cross(words, 0, 1)};
    vc_int128 low = 0, middle = 0, high = 0;
    for (int i = 0; i < 3; i++) {
        vc_int128 lift =
            (vc_int128)words->x[i] * words->x[i] + (vc_int128)words->y[i] * words->y[i];
        int64_t lift_low = (int64_t)(lift & mask), lift_high = (int64_t)(lift >> DIGIT_BITS);
        int64_t minor_low = (int64_t)(minors[i] & mask);
        int64_t minor_high = (int64_t)(minors[i] >> DIGIT_BITS);
        low += (vc_int128)lift_low * minor_low;
        middle += (vc_int128)lift_low * minor_high + (vc_int128)lift_high * minor_low;
        high += (vc_int128)lift_high * minor_high;
    }
    middle += low >> DIGIT_BITS;
    high += middle >> DIGIT_BITS;
    if (high) return high > 0 ? 1 : -1;
    return ((low | middle) & mask) != 0;
}

int vc_in_circle_staged(const vc_geometry *geometry, const uint32_t triangle[3], uint32_t point) {
    vc_work *work = geometry->work;
    const vc_frame *frame = &geometry->frame;
    int sign = frame->low ? lifted_sign_bounded(work, frame, triangle, point) : VC_UNSURE;
    if (vc_work_settles(work, VC_STAGE_DOUBLE, sign)) return sign;
    const uint32_t points[4] = {triangle[0], triangle[1], triangle[2], point};
    vc_words words;
    if (vc_words_of_frame(&words, frame, points, 4)) sign = vc_in_circle_of_words(&words);
    if (vc_work_settles(work, VC_STAGE_INTERVAL, sign)) return sign;
    VC_DECIDE_SLOWLY(sign, lifted_sign, work, frame, triangle, point);
    return sign;
}
