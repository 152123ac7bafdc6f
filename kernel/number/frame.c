/* Choosing the scale, and loading scaled values into each number type. */
#include "kernel/number/frame.h"

#include <stdlib.h>

#include "kernel/number/framing.h"
#include "kernel/number/pages.h"
#include "kernel/number/surd.h"

__extension__ typedef unsigned __int128 uint128;

/* Scaled scenes whose largest coordinate is outside 2^-16 .. 2^56 are brought to about 2^24. */
enum { LEAST_EXPONENT = -16, GREATEST_EXPONENT = 56, CHOSEN_EXPONENT = 24 };

/* The number of factors 5 in den, if it divides a power of ten; otherwise 0. */
static ulong decimal_fives(const fmpz_t den) {
    if (COEFF_IS_MPZ(*den)) return 0;
    ulong rest = (ulong)*den >> __builtin_ctzll((ulong)*den), fives = 0;
    for (; rest % 5 == 0; rest /= 5) fives++;
    return rest == 1 ? fives : 0;
}

/* The most decimal places among the values at which the largest is still an integer below 2^53. */
static ulong decimal_places(const vc_values *values, double largest) {
    ulong allowed = 0, needed = 0;
    for (double scaled = largest * 10; scaled < 0x1p53 && allowed < 22; allowed++) scaled *= 10;
    for (size_t i = 0; values->exact && i < values->count && needed < allowed; i++) {
        if (vc_values_is_double(values, i) || !vc_values_is_rational(values, i)) continue;
        ulong fives = decimal_fives(fmpq_denref(values->exact + i));
        if (fives > needed && fives <= allowed) needed = fives;
    }
    return needed;
}

static void choose_scale(fmpq_t scale, const vc_values *values) {
    double largest = 0;
    for (size_t i = 0; i < values->count; i++)
        if (fabs(values->near[i]) > largest) largest = fabs(values->near[i]);
    fmpz_set_ui(fmpq_numref(scale), 10);
    fmpz_pow_ui(fmpq_numref(scale), fmpq_numref(scale), decimal_places(values, largest));
    int exponent = 0;
    (void)frexp(largest * fmpz_get_d(fmpq_numref(scale)), &exponent);
    if (exponent < LEAST_EXPONENT) fmpq_mul_2exp(scale, scale, (ulong)(CHOSEN_EXPONENT - exponent));
    if (exponent > GREATEST_EXPONENT)
        fmpq_div_2exp(scale, scale, (ulong)(exponent - CHOSEN_EXPONENT));
}

/* value - high, to three roundings, where high is the double nearest to value. It is zero only if
 * they are equal. The value need not be in lowest terms. */
static double remainder_after(const fmpq_t value, double high) {
    fmpz num = *fmpq_numref(value), den = *fmpq_denref(value);
    if (!COEFF_IS_MPZ(num) && !COEFF_IS_MPZ(den) && fabs(high) < 0x1p52) {
        /* With high = mantissa / 2^shift, |num 2^shift - mantissa den| <= den / 2: it fits a word,
         * so it can be computed modulo 2^64. */
        int exponent = 0;
        slong mantissa = (slong)(frexp(high, &exponent) * 0x1p53);
        int shift = 53 - exponent;
        ulong rest = (shift < 64 ? (ulong)num << shift : 0) - (ulong)mantissa * (ulong)den;
        return ldexp((double)(slong)rest / (double)den, -shift);
    }
    fmpq_t rest;
    fmpq_init(rest);
    vc_fmpq_set_double(rest, high);
    fmpz_mul(&rest->num, &rest->num, &value->den);
    fmpz_submul(&rest->num, &value->num, &rest->den);
    fmpz_neg(&rest->num, &rest->num);
    fmpz_mul(&rest->den, &rest->den, &value->den);
    double low = vc_fmpq_nearest_double(rest);
    if (low == 0) low = fmpq_sgn(rest) * DBL_MIN;
    fmpq_clear(rest);
    return low;
}

/* Sets high to value i times an integer scale, if that is a quick integer below 2^53. */
static bool scales_to_integer(double *high, const vc_frame *frame, size_t i) {
    fmpz scale = *fmpq_numref(frame->scale);
    if (vc_values_is_double(frame->values, i) || COEFF_IS_MPZ(scale)) return false;
    fmpz num = frame->values->exact[i].num, den = frame->values->exact[i].den;
    if (!fmpz_is_one(fmpq_denref(frame->scale)) || COEFF_IS_MPZ(num) || COEFF_IS_MPZ(den))
        return false;
    slong product = 0;
    if (scale % den != 0 || __builtin_mul_overflow(num, scale / den, &product)) return false;
    *high = (double)product;
    return fabs(*high) < 0x1p53;
}

/* Splits value i times an integer scale, if its numerator then needs two words, as that of a long
 * decimal does, and the result is below 2^53. Both parts are rounded to nearest. */
static bool splits_in_two_words(double *high, double *low, const vc_frame *frame, size_t i) {
    if (vc_values_is_double(frame->values, i) || !fmpz_is_one(fmpq_denref(frame->scale)))
        return false;
    fmpz num = frame->values->exact[i].num, den = frame->values->exact[i].den;
    if (COEFF_IS_MPZ(num) || COEFF_IS_MPZ(den) || COEFF_IS_MPZ(frame->scale->num)) return false;
    uint128 size = (uint128)(uint64_t)(num < 0 ? -num : num) * (uint64_t)frame->scale->num;
    if (size <= COEFF_MAX || size >> 53 >= (uint64_t)den) return false;
    /* The quotient is taken to 62 or 63 bits, of which the last records a remainder. */
    int length = size >> 64 ? 128 - __builtin_clzll((uint64_t)(size >> 64))
                            : 64 - __builtin_clzll((uint64_t)size);
    int shift = 62 + (64 - __builtin_clzll((uint64_t)den)) - length;
    uint64_t quotient = (uint64_t)((size << shift) / (uint64_t)den);
    quotient |= (uint128)quotient * (uint64_t)den != size << shift;
    double rounded = (double)(int64_t)quotient, unit = 1 / (double)(UINT64_C(1) << shift);
    /* Rounding cleared the last coarse bits. In units of 2^coarse, the numerator of what is left is
     * at most den / 2: it fits a word, so it can be computed modulo 2^64. */
    int coarse = quotient >> 62 ? 10 : 9;
    uint64_t left =
        ((uint64_t)size << (shift - coarse)) - ((uint64_t)rounded >> coarse) * (uint64_t)den;
    fmpq rest = {num < 0 ? -(slong)left : (slong)left, den};
    *high = (num < 0 ? -rounded : rounded) * unit;
    *low = vc_fmpq_nearest_double(&rest) * (1 << coarse) * unit;
    return true;
}

/* The two parts of value i times scale. */
static void scale_surd(fmpq_t rational, fmpq_t root, const vc_frame *frame, size_t i) {
    fmpq_mul(rational, frame->values->exact + i, frame->scale);
    fmpq_mul(root, frame->values->roots + i, frame->scale);
    fmpq_mul(root, root, frame->scale);
}

static void fill_surd(double *high, double *low, const vc_frame *frame, size_t i) {
    fmpq_t rational, root;
    fmpq_init(rational);
    fmpq_init(root);
    scale_surd(rational, root, frame, i);
    *high = vc_surd_round(low, rational, root);
    if (*low == 0) *low = DBL_MIN;
    fmpq_clear(rational);
    fmpq_clear(root);
}

/* Returns the low part. scaled is scratch. */
static double split(double *high, const vc_frame *frame, size_t i, fmpq_t scaled) {
    double low = 0;
    if (!vc_values_is_rational(frame->values, i)) {
        fill_surd(high, &low, frame, i);
        return low;
    }
    if (scales_to_integer(high, frame, i) || splits_in_two_words(high, &low, frame, i)) return low;
    *high = frame->values->near[i];
    if (!frame->is_scaled && vc_values_is_double(frame->values, i)) return 0;
    vc_values_get(scaled, frame->values, i);
    if (frame->is_scaled) {
        /* Reducing the product would cost more than rounding it. */
        fmpz_mul(&scaled->num, &scaled->num, &frame->scale->num);
        fmpz_mul(&scaled->den, &scaled->den, &frame->scale->den);
        *high = vc_fmpq_nearest_double(scaled);
    }
    return remainder_after(scaled, *high);
}

bool vc_frame_open(vc_frame *frame, const vc_values *values) {
    *frame = (vc_frame){.high = values->near, .values = values};
    fmpq_init(frame->scale);
    choose_scale(frame->scale, values);
    frame->is_scaled = !fmpq_is_one(frame->scale);
    if (!frame->is_scaled && !values->exact) return true;
    size_t count = 2 * values->count + 1;
    frame->storage = vc_prefer_huge_pages(calloc(count, sizeof(double)), count * sizeof(double));
    return frame->storage;
}

/* A low part that is zero is not written, so that a frame of integers takes no memory for them. */
bool vc_frame_fill(const vc_frame *frame, size_t first, size_t end) {
    bool is_inexact = false;
    fmpq_t scaled;
    fmpq_init(scaled);
    for (size_t i = first; i < end; i++) {
        double low = split(frame->storage + i, frame, i, scaled);
        if (low == 0) continue;
        frame->storage[frame->values->count + i] = low;
        is_inexact = true;
    }
    fmpq_clear(scaled);
    return is_inexact;
}

void vc_frame_finish(vc_frame *frame, bool is_inexact) {
    frame->high = frame->storage;
    frame->low = is_inexact ? frame->storage + frame->values->count : NULL;
}

bool vc_frame_init(vc_frame *frame, const vc_values *values) {
    if (!vc_frame_open(frame, values)) return false;
    if (frame->storage) vc_frame_finish(frame, vc_frame_fill(frame, 0, values->count));
    return true;
}

void vc_frame_clear(vc_frame *frame) {
    fmpq_clear(frame->scale);
    free(frame->storage);
    *frame = (vc_frame){0};
}

void vc_frame_get(fmpq_t result, const vc_frame *frame, size_t i) {
    vc_values_get(result, frame->values, i);
    if (frame->is_scaled) fmpq_mul(result, result, frame->scale);
}

static bool is_double(const vc_frame *frame, size_t i) {
    return !frame->low || frame->low[i] == 0;
}

static bool are_equal(const vc_frame *frame, size_t i, size_t j) {
    return vc_values_compare(frame->values, i, frame->values, j) == 0;
}

vc_ball vc_frame_at_ball(vc_work *work, const vc_frame *frame, size_t i) {
    if (is_double(frame, i)) return vc_constant_ball(work, frame->high[i]);
    vc_ball ball = vc_constant_ball(work, 0);
    vc_values_enclose(ball.value, frame->values, i, work->balls.bits);
    if (!frame->is_scaled) return ball;
    /* The scale's denominator is a power of two. */
    arb_mul_fmpz(ball.value, ball.value, &frame->scale->num, work->balls.bits);
    arb_mul_2exp_si(ball.value, ball.value, -(slong)fmpz_val2(&frame->scale->den));
    return ball;
}

static vc_exact exact_surd(vc_work *work, const vc_frame *frame, size_t i) {
    fmpq_t rational, root;
    fmpq_init(rational);
    fmpq_init(root);
    scale_surd(rational, root, frame, i);
    bool is_below = fmpq_sgn(root) < 0;
    fmpq_abs(root, root);
    vc_exact term = vc_exact_sqrt(vc_rational_exact(work, root));
    vc_exact result =
        vc_exact_add(vc_rational_exact(work, rational), is_below ? vc_exact_neg(term) : term);
    fmpq_clear(rational);
    fmpq_clear(root);
    return result;
}

vc_exact vc_frame_at_exact(vc_work *work, const vc_frame *frame, size_t i) {
    if (is_double(frame, i)) return vc_constant_exact(work, frame->high[i]);
    if (!vc_values_is_rational(frame->values, i)) return exact_surd(work, frame, i);
    fmpq_t scaled;
    fmpq_init(scaled);
    vc_frame_get(scaled, frame, i);
    vc_exact result = vc_rational_exact(work, scaled);
    fmpq_clear(scaled);
    return result;
}

vc_interval vc_frame_delta_interval(vc_work *work, const vc_frame *frame, size_t i, size_t j) {
    if (!frame->low) return vc_interval_sum(frame->high[i], -frame->high[j]);
    if (are_equal(frame, i, j)) return vc_constant_interval(work, 0);
    return vc_interval_sub(vc_frame_at_interval(work, frame, i),
                           vc_frame_at_interval(work, frame, j));
}

vc_ball vc_frame_delta_ball(vc_work *work, const vc_frame *frame, size_t i, size_t j) {
    if (are_equal(frame, i, j)) return vc_constant_ball(work, 0);
    return vc_ball_sub(vc_frame_at_ball(work, frame, i), vc_frame_at_ball(work, frame, j));
}

vc_exact vc_frame_delta_exact(vc_work *work, const vc_frame *frame, size_t i, size_t j) {
    return vc_exact_sub(vc_frame_at_exact(work, frame, i), vc_frame_at_exact(work, frame, j));
}

vc_interval vc_rational_interval(vc_work *work, const fmpq_t value) {
    double high = vc_fmpq_nearest_double(value);
    if (!isfinite(high)) return (vc_interval){0, 0, (double)INFINITY};
    double low = remainder_after(value, high);
    return vc_frame_at_interval(work, &(vc_frame){.high = &high, .low = &low}, 0);
}

vc_bounded vc_rational_bounded(vc_work *work, const fmpq_t value) {
    return vc_interval_narrow(vc_rational_interval(work, value));
}
