/* Vectors of doubles, for output alone. */
#ifndef VC_FORMATS_XY_H
#define VC_FORMATS_XY_H

#include <math.h>
#include <stdint.h>

#include "formats/view.h"

/* ldexp, without a call where the power of two is a double. */
static inline double vc_ldexp(double value, int exponent) {
    if (exponent < -1022 || exponent > 1023) return ldexp(value, exponent);
    union {
        uint64_t bits;
        double value;
    } power = {(uint64_t)(exponent + 1023) << 52};
    return value * power.value;
}

/* As fmin and fmax for numbers that are not NaN, without a call. */
static inline double vc_smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double vc_larger(double a, double b) {
    return a > b ? a : b;
}

static inline vc_xy vc_xy_minus(vc_xy a, vc_xy b) {
    return (vc_xy){a.x - b.x, a.y - b.y};
}

static inline vc_xy vc_xy_along(vc_xy start, double length, vc_xy direction) {
    return (vc_xy){start.x + length * direction.x, start.y + length * direction.y};
}

static inline vc_xy vc_xy_between(vc_xy a, vc_xy b, double share) {
    return vc_xy_along(a, share, vc_xy_minus(b, a));
}

static inline vc_xy vc_xy_left(vc_xy a) {
    return (vc_xy){-a.y, a.x};
}

static inline double vc_xy_dot(vc_xy a, vc_xy b) {
    return a.x * b.x + a.y * b.y;
}

static inline double vc_xy_length(vc_xy a) {
    return hypot(a.x, a.y);
}

static inline double vc_xy_extent(vc_xy a) {
    return fabs(a.x) > fabs(a.y) ? fabs(a.x) : fabs(a.y);
}

/* Narrows span to where |start + t step| <= half. */
static inline void vc_narrow_span(double span[2], double start, double step, double half) {
    if (step == 0) {
        if (fabs(start) > half) span[0] = INFINITY;
        return;
    }
    double side = copysign(half, step);
    span[0] = fmax(span[0], (-side - start) / step);
    span[1] = fmin(span[1], (side - start) / step);
}

#endif
