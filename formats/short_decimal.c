/* Only twos and fives can cancel in a decimal. */
#include "formats/short_decimal.h"

#include "formats/powers.h"
#include "formats/xy.h"

#define EXACT_INTEGERS (UINT64_C(1) << 53)
#define LARGEST_ALIGNED (INT64_C(1) << 59)

static void forget(fmpq *fraction) {
    fmpz_zero(fmpq_numref(fraction));
    fmpz_zero(fmpq_denref(fraction));
}

/* above / (odd 2^twos), for an odd below 2^63. The quotient is taken to 63 or 64 bits, the last of
 * which records a remainder, so that one rounding remains. */
static double nearest(uint64_t above, uint64_t odd, int twos) {
    int shift = 63 + __builtin_clzll(above) - __builtin_clzll(odd);
    vc_uint128 scaled = (vc_uint128)above << shift;
    uint64_t quotient = (uint64_t)(scaled / odd);
    quotient |= (vc_uint128)quotient * odd != scaled;
    return vc_ldexp((double)quotient, -shift - twos);
}

void vc_value_set_decimal(vc_value *value, bool is_negative, uint64_t digits, int places) {
    if (!places && digits < EXACT_INTEGERS) {
        value->near = (double)(is_negative ? -(int64_t)digits : (int64_t)digits);
        forget(&value->exact);
        forget(&value->root);
        return;
    }
    int twos = __builtin_ctzll(digits | UINT64_C(1) << places), fives = places;
    uint64_t above = digits >> twos;
    for (; fives > 0 && above % 5 == 0; fives--) above /= 5;
    vc_uint128 below = (vc_uint128)vc_power_of_five(fives) << (places - twos);
    bool are_doubles = above < EXACT_INTEGERS && below < EXACT_INTEGERS;
    forget(&value->root);
    if (are_doubles) {
        slong numerator = is_negative ? -(slong)above : (slong)above;
        value->near = (double)numerator / (double)(slong)below;
        fmpz_set_si(fmpq_numref(&value->exact), fives ? numerator : 0);
        fmpz_set_si(fmpq_denref(&value->exact), fives ? (slong)below : 0);
        return;
    }
    double size = nearest(above, vc_power_of_five(fives), places - twos);
    value->near = is_negative ? -size : size;
    if (is_negative)
        fmpz_neg_ui(fmpq_numref(&value->exact), above);
    else
        fmpz_set_ui(fmpq_numref(&value->exact), above);
    fmpz_set_uiui(fmpq_denref(&value->exact), (ulong)(below >> 64), (ulong)below);
    if (!fives && above >> __builtin_ctzll(above) < EXACT_INTEGERS) forget(&value->exact);
}

void vc_fraction_of_short(fmpq_t fraction, vc_short_decimal number) {
    int twos = __builtin_ctzll((uint64_t)number.digits | UINT64_C(1) << number.places);
    int64_t above = number.digits >> twos;
    int fives = number.places;
    for (; fives > 0 && above % 5 == 0; fives--) above /= 5;
    fmpz_set_si(fmpq_numref(fraction), above);
    fmpz_set_ui(fmpq_denref(fraction), vc_power_of_five(fives) << (number.places - twos));
}

bool vc_short_of_fraction(vc_short_decimal *number, const fmpq_t fraction) {
    fmpz above = *fmpq_numref(fraction), below = *fmpq_denref(fraction);
    if (COEFF_IS_MPZ(above) || COEFF_IS_MPZ(below)) return false;
    int twos = __builtin_ctzll((uint64_t)below);
    uint64_t odd = (uint64_t)below >> twos;
    /* The only power of five with so many bits: 441 / 1024 is about 1 / log2(5). */
    int fives = (64 - __builtin_clzll(odd)) * 441 >> 10, places = twos > fives ? twos : fives;
    if (places > VC_MOST_FIVES || odd != vc_power_of_five(fives)) return false;
    number->places = places;
    return !__builtin_mul_overflow(above, vc_power_of_five(places - fives) << (places - twos),
                                   &number->digits);
}

bool vc_short_of_value(vc_short_decimal *number, const vc_values *values, size_t i) {
    if (!vc_values_is_double(values, i))
        return vc_values_is_rational(values, i) && vc_short_of_fraction(number, values->exact + i);
    double near = values->near[i];
    if (fabs(near) < 0x1p62 && near == (double)(int64_t)near) {
        *number = (vc_short_decimal){(int64_t)near, 0};
        return true;
    }
    fmpq_t fraction;
    fmpq_init(fraction);
    vc_fmpq_set_double(fraction, near);
    bool is_short = vc_short_of_fraction(number, fraction);
    fmpq_clear(fraction);
    return is_short;
}

bool vc_short_align(vc_short_decimal *numbers, size_t count) {
    int places = 0;
    for (size_t i = 0; i < count; i++)
        if (numbers[i].places > places) places = numbers[i].places;
    for (size_t i = 0; i < count; i++) {
        int64_t digits = 0;
        int more = places - numbers[i].places;
        if (more > VC_MOST_TENS ||
            __builtin_mul_overflow(numbers[i].digits, vc_power_of_ten(more), &digits) ||
            digits >= LARGEST_ALIGNED || digits <= -LARGEST_ALIGNED)
            return false;
        numbers[i] = (vc_short_decimal){digits, places};
    }
    return true;
}

bool vc_short_of_values(vc_short_decimal *numbers, const vc_values *values, size_t first,
                        size_t step, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!vc_short_of_value(numbers + i, values, first + i * step)) return false;
    return vc_short_align(numbers, count);
}
