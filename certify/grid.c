/* Nothing here is rounded, and nothing overflows. */
#include "certify/grid.h"

#include <string.h>

__extension__ typedef __int128 wide;

enum { GRID_BITS = 60, LIMB_BITS = 62 };

/* The power of two that brings a size just below 2^GRID_BITS; 0 unless it is a double from 1 up. */
static double unit_for(double size) {
    enum { FRACTION_BITS = 52, BIAS = 1023 };
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    int64_t above = (int64_t)(bits >> FRACTION_BITS) - BIAS + 1; /* size < 2^above */
    if (GRID_BITS - above < 0 || GRID_BITS - above > BIAS) return 0;
    bits = (uint64_t)(GRID_BITS - above + BIAS) << FRACTION_BITS;
    memcpy(&size, &bits, sizeof size);
    return size;
}

/* The coordinates times one power of two, if that makes them all integers. */
static bool load(int64_t whole[8], const vc_frame *frame, const uint32_t points[4]) {
    double near[8], size = 0;
    for (size_t k = 0; k < 4; k++) {
        size_t i = 2 * (size_t)points[k];
        if (frame->low && (frame->low[i] != 0 || frame->low[i + 1] != 0)) return false;
        memcpy(near + 2 * k, frame->high + i, 2 * sizeof *near);
        size += fabs(near[2 * k]) + fabs(near[2 * k + 1]); /* no less than any term */
    }
    double unit = unit_for(size);
    if (unit == 0) return false;
    for (size_t k = 0; k < 8; k++) {
        double scaled = near[k] * unit;
        whole[k] = (int64_t)scaled;
        if ((double)whole[k] != scaled) return false;
    }
    return true;
}

/* The sum is that of plane.inc. Differences are below 2^61, so a norm or a cross product is below
 * 2^123. Each is cut in two limbs, of which the lower is not negative; the three columns of the sum
 * then stay below 2^126. */
int vc_grid_inside(const vc_frame *frame, const uint32_t points[4]) {
    const int64_t mask = (INT64_C(1) << LIMB_BITS) - 1;
    int64_t whole[8];
    if (!load(whole, frame, points)) return VC_UNSURE;
    for (size_t k = 0; k < 6; k++) whole[k] -= whole[6 + k % 2];
    wide low = 0, middle = 0, high = 0;
    for (size_t k = 0, next = 2, last = 4; k < 6; next = last, last = k, k += 2) {
        wide norm = (wide)whole[k] * whole[k] + (wide)whole[k + 1] * whole[k + 1];
        wide cross = (wide)whole[next] * whole[last + 1] - (wide)whole[next + 1] * whole[last];
        int64_t norm_low = (int64_t)(norm & mask), norm_high = (int64_t)(norm >> LIMB_BITS);
        int64_t cross_low = (int64_t)(cross & mask), cross_high = (int64_t)(cross >> LIMB_BITS);
        low += (wide)norm_low * cross_low;
        middle += (wide)norm_high * cross_low + (wide)norm_low * cross_high;
        high += (wide)norm_high * cross_high;
    }
    middle += low >> LIMB_BITS;
    high += middle >> LIMB_BITS;
    if (high) return high > 0 ? 1 : -1;
    return ((middle | low) & mask) != 0;
}
