/* Finding a common denominator. Nothing is rounded. */
#include "kernel/number/words.h"

#include <string.h>

enum {
    WORD_BITS = 61,
    WIDE_BITS = 125,
    MANTISSA_BITS = 52,
    EXPONENT_BIAS = 1023,
    NO_TWOS = -2 * EXPONENT_BIAS /* below those of any double */
};

/* num / (odd 2^twos) */
typedef struct {
    int64_t num, odd;
    int twos;
} fraction;

static uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static fraction fraction_of_double(double value) {
    if (value == 0) return (fraction){0, 1, NO_TWOS};
    uint64_t bits = bits_of(fabs(value)), unit = UINT64_C(1) << MANTISSA_BITS;
    int exponent = (int)(bits >> MANTISSA_BITS);
    uint64_t mantissa = exponent ? bits % unit + unit : 2 * bits;
    int zeros = __builtin_ctzll(mantissa);
    int64_t size = (int64_t)(mantissa >> zeros);
    return (fraction){value < 0 ? -size : size, 1,
                      EXPONENT_BIAS + MANTISSA_BITS - exponent - zeros};
}

static bool find_fraction(fraction *result, const vc_values *values, size_t i) {
    if (vc_values_is_double(values, i)) {
        *result = fraction_of_double(values->near[i]);
        return true;
    }
    fmpz num = values->exact[i].num, den = values->exact[i].den;
    if (COEFF_IS_MPZ(num) || COEFF_IS_MPZ(den) || !vc_values_is_rational(values, i)) return false;
    int twos = __builtin_ctzll((uint64_t)den);
    *result = (fraction){num, den >> twos, twos};
    return true;
}

static int bit_length(int64_t value) {
    return 64 - __builtin_clzll((uint64_t)(value < 0 ? -value : value) | 1);
}

/* The value times the common denominator, if that is an integer of modest size. */
static bool make_whole(vc_int128 *result, fraction value, fraction common) {
    *result = 0;
    if (!value.num) return true;
    int64_t factor = value.odd == common.odd ? 1 : common.odd / value.odd;
    int shift = common.twos - value.twos;
    if (factor * value.odd != common.odd ||
        bit_length(value.num) + bit_length(factor) + shift > WIDE_BITS)
        return false;
    *result = (vc_int128)value.num * factor * ((vc_int128)1 << shift);
    return true;
}

/* Of the odd parts of decimals' denominators, the greatest is a multiple of the others. */
static bool words_of_values(vc_words *words, const vc_values *xy, const uint32_t *points,
                            int count) {
    fraction parts[VC_WORD_POINTS][2] = {0}, common = {0, 1, NO_TWOS};
    for (int i = 0; i < count; i++)
        for (size_t axis = 0; axis < 2; axis++) {
            fraction *part = &parts[i][axis];
            if (!find_fraction(part, xy, 2 * (size_t)points[i] + axis)) return false;
            common.odd = part->odd > common.odd ? part->odd : common.odd;
            common.twos = part->twos > common.twos ? part->twos : common.twos;
        }
    const vc_int128 limit = (vc_int128)1 << WORD_BITS;
    for (size_t axis = 0; axis < 2; axis++) {
        vc_int128 origin = 0, whole = 0;
        if (!make_whole(&origin, parts[count - 1][axis], common)) return false;
        for (int i = 0; i + 1 < count; i++) {
            if (!make_whole(&whole, parts[i][axis], common)) return false;
            whole -= origin;
            if (whole > limit || whole < -limit) return false;
            (axis ? words->y : words->x)[i] = (int64_t)whole;
        }
    }
    return true;
}

VC_INLINE bool is_small_integer(int64_t *result, double value) {
    if (!(fabs(value) <= 0x1p60)) return false;
    *result = (int64_t)value;
    return (double)*result == value;
}

VC_INLINE bool words_of_integers(vc_words *words, const double *xy, const uint32_t *points,
                                 int count) {
    const double *origin = xy + 2 * (size_t)points[count - 1];
    int64_t x0 = 0, y0 = 0, x = 0, y = 0;
    if (!is_small_integer(&x0, origin[0]) || !is_small_integer(&y0, origin[1])) return false;
    for (int i = 0; i + 1 < count; i++) {
        const double *point = xy + 2 * (size_t)points[i];
        if (!is_small_integer(&x, point[0]) || !is_small_integer(&y, point[1])) return false;
        words->x[i] = x - x0;
        words->y[i] = y - y0;
    }
    return true;
}

bool vc_words_of_doubles(vc_words *words, const double *xy, const uint32_t *points, int count) {
    if (words_of_integers(words, xy, points, count)) return true;
    static const uint32_t in_turn[VC_WORD_POINTS] = {0, 1, 2, 3};
    double near[2 * VC_WORD_POINTS] = {0};
    for (size_t i = 0; i < (size_t)count; i++)
        memcpy(near + 2 * i, xy + 2 * (size_t)points[i], 2 * sizeof *near);
    return words_of_values(words, &(vc_values){.near = near}, in_turn, count);
}

bool vc_words_of_frame(vc_words *words, const vc_frame *frame, const uint32_t *points, int count) {
    return frame->low ? words_of_values(words, frame->values, points, count)
                      : vc_words_of_doubles(words, frame->high, points, count);
}
