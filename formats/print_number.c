/* Numbers to decimal text, in integer arithmetic alone. */
#include "formats/print_number.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "formats/powers.h"

/* Scientific notation takes over where plain notation needs more padding than this. */
static const char zeros[] = "00000000000000000000";
enum { MOST_TRAILING_ZEROS = 20, MOST_LEADING_ZEROS = 6, WORD_DIGITS = 20 };

/* Writes the digits so that they end at end, and returns their start. */
static char *spell(char *end, uint64_t value) {
    static const char pairs[] = "0001020304050607080910111213141516171819202122232425262728293031"
                                "3233343536373839404142434445464748495051525354555657585960616263"
                                "6465666768697071727374757677787980818283848586878889909192939495"
                                "96979899";
    for (; value >= 100; value /= 100) memcpy(end -= 2, pairs + 2 * (value % 100), 2);
    memcpy(end - 2, pairs + 2 * value, 2);
    return end - (value < 10 ? 1 : 2);
}

void vc_put_integer(vc_sink *sink, uint64_t value) {
    if (value < 10) {
        vc_put_char(sink, (char)('0' + value));
        return;
    }
    /* A copy of fixed size is far cheaper than one of the right size. */
    char room[2 * WORD_DIGITS] = {0};
    const char *digits = spell(room + WORD_DIGITS, value);
    if (sink->end - sink->at < WORD_DIGITS) vc_sink_spill(sink, "", 0);
    memcpy(sink->at, digits, WORD_DIGITS);
    sink->at += room + WORD_DIGITS - digits;
}

/* The digits times 10^exponent. */
static void put_digits(vc_sink *sink, const char *digits, size_t count, long exponent) {
    for (; count > 1 && digits[count - 1] == '0'; count--) exponent++;
    long point = (long)count + exponent;
    if (exponent > MOST_TRAILING_ZEROS || point < -MOST_LEADING_ZEROS) {
        vc_put_char(sink, digits[0]);
        if (count > 1) vc_put_char(sink, '.');
        vc_put_bytes(sink, digits + 1, count - 1);
        vc_put(sink, point > 0 ? "e+" : "e-");
        vc_put_integer(sink, (uint64_t)labs(point - 1));
    } else if (exponent >= 0) {
        vc_put_bytes(sink, digits, count);
        vc_put_bytes(sink, zeros, (size_t)exponent);
    } else if (point > 0) {
        vc_put_bytes(sink, digits, (size_t)point);
        vc_put_char(sink, '.');
        vc_put_bytes(sink, digits + point, (size_t)-exponent);
    } else {
        vc_put(sink, "0.");
        vc_put_bytes(sink, zeros, (size_t)-point);
        vc_put_bytes(sink, digits, count);
    }
}

static void put_scaled(vc_sink *sink, uint64_t integer, long exponent) {
    char room[2 * WORD_DIGITS] = {0};
    const char *digits = spell(room + WORD_DIGITS, integer);
    long count = room + WORD_DIGITS - digits, point = count + exponent;
    if (exponent >= 0 || point <= 0 || sink->end - sink->at <= 2 * WORD_DIGITS) {
        put_digits(sink, digits, (size_t)count, exponent);
        return;
    }
    /* The usual case, a point among the digits, in copies of fixed size. */
    while (count > point && digits[count - 1] == '0') count--;
    char *at = sink->at;
    memcpy(at, digits, WORD_DIGITS);
    at[point] = '.';
    memcpy(at + point + 1, digits + point, WORD_DIGITS);
    sink->at += count + (count > point);
}

/* The floor of a product, and whether the product is that integer. */
typedef struct {
    uint64_t floor;
    bool is_whole;
} scaled;

static scaled scale_slowly(uint64_t integer, long twos, long fives) {
    fmpz_t above, below;
    fmpz_init_set_ui(above, 1);
    fmpz_init_set_ui(below, 1);
    fmpz *odd = fives > 0 ? above : below, *even = twos > 0 ? above : below;
    fmpz_set_ui(odd, 5);
    fmpz_pow_ui(odd, odd, (ulong)labs(fives));
    fmpz_mul_2exp(even, even, (ulong)labs(twos));
    fmpz_mul_ui(above, above, integer);
    fmpz_t quotient, rest;
    fmpz_init(quotient);
    fmpz_init(rest);
    fmpz_fdiv_qr(quotient, rest, above, below);
    scaled result = {fmpz_get_ui(quotient), fmpz_is_zero(rest)};
    fmpz_clear(quotient);
    fmpz_clear(rest);
    fmpz_clear(above);
    fmpz_clear(below);
    return result;
}

/* integer 2^twos 5^fives, which must be at least 1 and fit a word. */
static inline scaled scale(uint64_t integer, long twos, long fives) {
    if (fives < 0 || fives > VC_MOST_FIVES) return scale_slowly(integer, twos, fives);
    vc_uint128 product = (vc_uint128)integer * vc_power_of_five(fives);
    if (twos >= 0) return (scaled){(uint64_t)product << twos, true};
    return (scaled){(uint64_t)(product >> -twos), product >> -twos << -twos == product};
}

/* The numbers that round to mantissa 2^exponent form an interval. Scaled by 10^places, it holds
 * several integers; digits are dropped while it still holds one, and the nearest is taken. */
static void put_shortest(vc_sink *sink, uint64_t mantissa, long exponent, bool is_lopsided) {
    /* 78913 / 2^18 is log10(2), closely enough for the floor to be right in this range. */
    long places = 1 - (((exponent + 262144) * 78913 >> 18) - 78913);
    long twos = exponent - 2 + places;
    bool has_ends = mantissa % 2 == 0;
    scaled lower = scale(4 * mantissa - (is_lopsided ? 1 : 2), twos, places);
    scaled upper = scale(4 * mantissa + 2, twos, places);
    scaled twice = scale(8 * mantissa, twos, places);
    uint64_t low = lower.floor + !(lower.is_whole && has_ends);
    uint64_t high = upper.floor - (upper.is_whole && !has_ends);
    for (; (low + 9) / 10 <= high / 10; places--) {
        low = (low + 9) / 10;
        high /= 10;
        twice.floor /= 10;
    }
    uint64_t nearest = (twice.floor + 1) / 2;
    put_scaled(sink, nearest < low ? low : nearest > high ? high : nearest, -places);
}

static bool is_small_integer(double value) {
    return fabs(value) < 0x1p53 && value == (double)(int64_t)value;
}

void vc_put_double(vc_sink *sink, double value) {
    if (value < 0) vc_put_char(sink, '-');
    value = fabs(value);
    if (is_small_integer(value)) {
        vc_put_integer(sink, (uint64_t)value);
        return;
    }
    const uint64_t hidden = UINT64_C(1) << 52;
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    long biased = (long)(bits >> 52);
    uint64_t fraction = bits & (hidden - 1);
    if (biased)
        put_shortest(sink, hidden | fraction, biased - 1075, !fraction && biased > 1);
    else
        put_shortest(sink, fraction, -1074, false);
}

/* integer times 10^exponent; or, as part of a fraction, every digit of integer. */
static void put_large(vc_sink *sink, const fmpz_t integer, long exponent, bool is_part) {
    char room[128], *text = room;
    size_t size = fmpz_sizeinbase(integer, 10) + 2;
    if (size > sizeof room) text = malloc(size);
    if (!text) {
        sink->error = ENOMEM;
        return;
    }
    fmpz_get_str(text, 10, integer);
    const char *digits = text + (text[0] == '-');
    if (digits > text) vc_put_char(sink, '-');
    if (is_part)
        vc_put(sink, digits);
    else
        put_digits(sink, digits, strlen(digits), exponent);
    if (text != room) free(text);
}

void vc_put_short(vc_sink *sink, vc_short_decimal number) {
    uint64_t digits = (uint64_t)number.digits;
    if (number.digits < 0) vc_put_char(sink, '-');
    put_scaled(sink, number.digits < 0 ? -digits : digits, digits ? -number.places : 0);
}

/* Whether the denominator is 2^twos 5^fives. */
static bool factor_denominator(long *twos, long *fives, const fmpq_t value) {
    const fmpz five = 5;
    fmpz_t rest;
    fmpz_init(rest);
    *twos = (long)fmpz_val2(fmpq_denref(value));
    fmpz_tdiv_q_2exp(rest, fmpq_denref(value), (ulong)*twos);
    *fives = fmpz_remove(rest, rest, &five);
    bool is_all = fmpz_is_one(rest);
    fmpz_clear(rest);
    return is_all;
}

bool vc_has_decimal(const vc_values *values, size_t i) {
    long twos = 0, fives = 0;
    return vc_values_is_double(values, i) || (vc_values_is_rational(values, i) &&
                                              factor_denominator(&twos, &fives, values->exact + i));
}

/* Divides out the zeros at the end of a huge number, which would be slow to print, and counts them.
 * Twos beyond the tens belong to the digits before them, which are few in a rounded number. */
static long drop_zeros(fmpz_t digits) {
    enum { FEW = 64, MANY = 4096 };
    long zeros = (long)fmpz_val2(digits) - FEW;
    if (zeros < MANY) return 0;
    fmpz_t fives;
    fmpz_init_set_ui(fives, 5);
    fmpz_pow_ui(fives, fives, (ulong)zeros);
    fmpz_mul_2exp(fives, fives, (ulong)zeros);
    if (fmpz_divisible(digits, fives))
        fmpz_divexact(digits, digits, fives);
    else
        zeros = 0;
    fmpz_clear(fives);
    return zeros;
}

/* False, with nothing written, if the denominator has a factor other than 2 and 5. */
static bool put_terminating(vc_sink *sink, const fmpq_t value) {
    vc_short_decimal number;
    if (vc_short_of_fraction(&number, value)) {
        vc_put_short(sink, number);
        return true;
    }
    long twos = 0, fives = 0;
    if (!factor_denominator(&twos, &fives, value)) return false;
    long places = twos > fives ? twos : fives;
    fmpz_t digits;
    fmpz_init_set_ui(digits, 5);
    fmpz_pow_ui(digits, digits, (ulong)(places - fives));
    fmpz_mul_2exp(digits, digits, (ulong)(places - twos));
    fmpz_mul(digits, digits, fmpq_numref(value));
    places -= drop_zeros(digits);
    put_large(sink, digits, -places, false);
    fmpz_clear(digits);
    return true;
}

void vc_put_rational(vc_sink *sink, const fmpq_t value) {
    if (put_terminating(sink, value)) return;
    put_large(sink, fmpq_numref(value), 0, true);
    vc_put_char(sink, '/');
    put_large(sink, fmpq_denref(value), 0, true);
}

static void put_surd(vc_sink *sink, const fmpq_t rational, const fmpq_t root) {
    fmpq_t radicand;
    fmpq_init(radicand);
    fmpq_abs(radicand, root);
    if (!fmpq_is_zero(rational)) vc_put_rational(sink, rational);
    vc_put(sink, fmpq_sgn(root) < 0 ? "-sqrt(" : fmpq_is_zero(rational) ? "sqrt(" : "+sqrt(");
    vc_put_rational(sink, radicand);
    vc_put_char(sink, ')');
    fmpq_clear(radicand);
}

void vc_put_exact(vc_sink *sink, const vc_values *values, size_t i) {
    if (!vc_values_is_rational(values, i)) {
        put_surd(sink, values->exact + i, values->roots + i);
    } else if (!vc_values_is_double(values, i)) {
        vc_put_rational(sink, values->exact + i);
    } else if (is_small_integer(values->near[i])) {
        vc_put_double(sink, values->near[i]);
    } else {
        fmpq_t value;
        fmpq_init(value);
        vc_fmpq_set_double(value, values->near[i]);
        vc_put_rational(sink, value);
        fmpq_clear(value);
    }
}

void vc_put_decimal(vc_sink *sink, const vc_values *values, size_t i) {
    if (vc_values_is_double(values, i))
        vc_put_exact(sink, values, i);
    else if (!vc_values_is_rational(values, i) || !put_terminating(sink, values->exact + i))
        vc_put_double(sink, values->near[i]);
}

void vc_put_rounded(vc_sink *sink, const vc_values *values, size_t i) {
    /* The shortest decimal of a subnormal double can be off by per cents. */
    if (vc_values_is_double(values, i) && fabs(values->near[i]) >= DBL_MIN)
        vc_put_double(sink, values->near[i]);
    else
        vc_put_decimal(sink, values, i);
}
