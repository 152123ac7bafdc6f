/* Decimal text to exact values. Up to 19 digits stay in machine words. */
#include "formats/parse_number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/powers.h"
#include "formats/short_decimal.h"

/* Exponents saturate here, far beyond every limit and the length of any text. */
#define HUGE_EXPONENT 1000000000000L

/* The value is its significant digits, as an integer, times 10^exponent. */
typedef struct {
    const char *first; /* significant digit; a point may stand among them */
    long digits, exponent;
    uint64_t small; /* the integer, if it has at most VC_MOST_TENS digits */
    bool is_negative;
} decimal;

static bool scan_exponent(long *exponent, const char *at, const char *end) {
    if (vc_lower(*at++) != 'e' || at == end) return false;
    bool is_negative = *at == '-';
    if (is_negative || *at == '+') at++;
    if (at == end) return false;
    long size = 0;
    for (; at < end && vc_is_digit(*at); at++)
        if (size < HUGE_EXPONENT) size = 10 * size + (*at - '0');
    *exponent += is_negative ? -size : size;
    return at == end;
}

/* Eight digits at once: neighbours are joined to pairs, those to fours, and those to one number. */
static inline bool scan_eight(uint64_t *number, const char *at) {
    const uint64_t each = UINT64_MAX / 255;
    uint64_t digits = vc_eight_bytes(at) ^ each * '0';
    if ((digits | (digits + each * 6)) & each * 0xF0) return false;
    uint64_t pairs = (10 * digits + (digits >> 8)) & 0x00FF00FF00FF00FF;
    uint64_t fours = (100 * pairs + (pairs >> 16)) & 0x0000FFFF0000FFFF;
    *number = (10000 * fours + (fours >> 32)) & UINT32_MAX;
    return true;
}

static inline const char *scan_digits(uint64_t *integer, const char *at, const char *end) {
    uint64_t sum = *integer, eight = 0;
    for (; end - at >= 8 && scan_eight(&eight, at); at += 8) sum = 100000000 * sum + eight;
    for (; at < end && vc_is_digit(*at); at++) sum = 10 * sum + (uint64_t)(*at - '0');
    *integer = sum;
    return at;
}

/* Leaves out the zeros at both ends of the digits from number->first to end. */
static void trim_zeros(decimal *number, const char *end) {
    const char *at = number->first;
    for (; at < end && (*at == '0' || *at == '.'); at++) number->digits -= *at == '0';
    for (; at < end && (end[-1] == '0' || end[-1] == '.'); end--) {
        number->digits -= end[-1] == '0';
        number->exponent += end[-1] == '0';
    }
    number->first = at;
    number->small = 0;
    if (number->digits > VC_MOST_TENS) return;
    at = scan_digits(&number->small, at, end);
    if (at < end) scan_digits(&number->small, at + 1, end);
}

static inline bool scan(decimal *number, const char *at, const char *end) {
    *number = (decimal){.is_negative = at < end && *at == '-'};
    if (at < end && (*at == '-' || *at == '+')) at++;
    number->first = at;
    at = scan_digits(&number->small, at, end);
    number->digits = at - number->first;
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = scan_digits(&number->small, fraction, end);
        number->digits += at - fraction;
        number->exponent = fraction - at;
    }
    if (!number->digits || (at < end && !scan_exponent(&number->exponent, at, end))) return false;
    if (number->digits > VC_MOST_TENS || labs(number->exponent) > VC_MOST_TENS)
        trim_zeros(number, at);
    if (!number->digits) number->exponent = 0;
    return true;
}

bool vc_is_decimal(const char *text, size_t length) {
    decimal number;
    return scan(&number, text, text + length);
}

bool vc_parse_index(uint32_t *index, const char *text, size_t length) {
    decimal number;
    if (!scan(&number, text, text + length)) return false;
    uint64_t value = number.small;
    for (; number.exponent < 0 && value && value % 10 == 0; number.exponent++) value /= 10;
    for (; number.exponent > 0 && value && value < VC_BAD_INDEX; number.exponent--) value *= 10;
    bool is_index = !value || (!number.is_negative && !number.exponent && value < VC_BAD_INDEX);
    *index = is_index && number.digits <= VC_MOST_TENS ? (uint32_t)value : VC_BAD_INDEX;
    return true;
}

static void get_digits(fmpz_t integer, const decimal *number) {
    if (number->digits <= VC_MOST_TENS) {
        fmpz_set_ui(integer, number->small);
        return;
    }
    const char *at = number->first;
    fmpz_zero(integer);
    for (long left = number->digits; left > 0; left -= VC_MOST_TENS) {
        long count = left < VC_MOST_TENS ? left : VC_MOST_TENS;
        uint64_t group = 0;
        for (long i = 0; i < count; i++) {
            if (*at == '.') at++;
            group = 10 * group + (uint64_t)(*at++ - '0');
        }
        fmpz_mul_ui(integer, integer, vc_power_of_ten(count));
        fmpz_add_ui(integer, integer, group);
    }
}

static void set_power(fmpz_t power, long twos, long fives) {
    fmpz_set_ui(power, fives <= VC_MOST_FIVES ? vc_power_of_five(fives) : 5);
    if (fives > VC_MOST_FIVES) fmpz_pow_ui(power, power, (ulong)fives);
    fmpz_mul_2exp(power, power, (ulong)twos);
}

/* Only twos and fives can cancel, so lowest terms need no gcd. */
static void get_rational(fmpq_t value, const decimal *number) {
    fmpz *numerator = fmpq_numref(value), *denominator = fmpq_denref(value);
    get_digits(numerator, number);
    if (number->exponent >= 0) {
        set_power(denominator, number->exponent, number->exponent);
        fmpz_mul(numerator, numerator, denominator);
        fmpz_one(denominator);
    } else if (fmpz_is_zero(numerator)) {
        fmpz_one(denominator);
    } else {
        long places = -number->exponent, fives = places, twos = (long)fmpz_val2(numerator);
        if (twos > places) twos = places;
        fmpz_tdiv_q_2exp(numerator, numerator, (ulong)twos);
        for (; fives > 0 && fmpz_fdiv_ui(numerator, 5) == 0; fives--)
            fmpz_divexact_ui(numerator, numerator, 5);
        set_power(denominator, places - twos, fives);
    }
    if (number->is_negative) fmpz_neg(numerator, numerator);
}

static vc_outcome refuse(vc_fault *fault, vc_outcome outcome, const char *text, size_t length,
                         const char *cause) {
    int shown = vc_quoted_length(text, length);
    return vc_fail(fault, outcome, 0, "'%.*s%s' %s", shown, text,
                   (size_t)shown < length ? "..." : "", cause);
}

static vc_outcome not_a_number(vc_fault *fault, const char *text, size_t length) {
    size_t sign = length && (*text == '-' || *text == '+');
    bool is_special = vc_is_word(text + sign, length - sign, "nan") ||
                      vc_is_word(text + sign, length - sign, "inf") ||
                      vc_is_word(text + sign, length - sign, "infinity");
    return refuse(fault, VC_BAD_INPUT, text, length,
                  is_special ? "is not a finite number" : "is not a number");
}

static bool scan_integer(decimal *number, const char *at, const char *end) {
    uint64_t unused = 0;
    return scan(number, at, end) &&
           scan_digits(&unused, at + (*at == '-' || *at == '+'), end) == end;
}

static vc_outcome parse_fraction(fmpq_t value, const char *text, size_t length, long limit,
                                 vc_fault *fault) {
    const char *slash = memchr(text, '/', length);
    decimal above, below;
    if (!slash || !scan_integer(&above, text, slash) ||
        !scan_integer(&below, slash + 1, text + length))
        return not_a_number(fault, text, length);
    if (above.digits + above.exponent > limit || below.digits + below.exponent > limit)
        return vc_fail(fault, VC_OVER_LIMIT, 0,
                       "each part of a fraction can have at most %ld digits", limit);
    fmpq_t divisor;
    fmpq_init(divisor);
    get_rational(value, &above);
    get_rational(divisor, &below);
    bool is_defined = !fmpq_is_zero(divisor);
    if (is_defined) fmpq_div(value, value, divisor);
    fmpq_clear(divisor);
    return is_defined ? VC_DONE : refuse(fault, VC_BAD_INPUT, text, length, "divides by zero");
}

static vc_outcome get_limited(fmpq_t value, const decimal *number, long limit, unsigned flags,
                              vc_fault *fault) {
    if (number->digits > limit)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "a number can have at most %ld significant digits",
                       limit);
    long exponent = number->exponent + number->digits - 1;
    long most = flags & VC_NUMBER_FAR ? VC_VERTEX_EXPONENT : limit;
    if (exponent < -limit || exponent > most)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "a number's exponent must lie between -%ld and %ld",
                       limit, most);
    get_rational(value, number);
    return VC_DONE;
}

/* Whether the number is a word over a small power of ten, or can be made one. */
static bool fit_word(decimal *number) {
    if (number->digits > VC_MOST_TENS || number->exponent < -VC_MOST_FIVES) return false;
    if (number->exponent <= 0) return true;
    if (number->digits + number->exponent > VC_MOST_TENS) return false;
    number->small *= vc_power_of_ten(number->exponent);
    number->exponent = 0;
    return true;
}

vc_outcome vc_parse_number(vc_value *value, const char *text, size_t length, unsigned flags,
                           vc_fault *fault) {
    decimal number;
    bool is_decimal = scan(&number, text, text + length);
    if (is_decimal && fit_word(&number)) {
        vc_value_set_decimal(value, number.is_negative, number.small, (int)-number.exponent);
        if (flags & VC_NUMBER_DOUBLES) vc_value_set_double(value, value->near);
        return VC_DONE;
    }
    if (!is_decimal && !(flags & VC_NUMBER_FRACTIONS)) return not_a_number(fault, text, length);
    long limit = flags & VC_NUMBER_LONG ? VC_DIAGRAM_DIGITS : VC_SCENE_DIGITS;
    fmpq_t exact;
    fmpq_init(exact);
    vc_outcome outcome = is_decimal ? get_limited(exact, &number, limit, flags, fault)
                                    : parse_fraction(exact, text, length, limit / 4, fault);
    if (!outcome) vc_value_set_fmpq(value, exact);
    fmpq_clear(exact);
    if (outcome) return outcome;
    if (!isfinite(value->near))
        return flags & VC_NUMBER_LONG
                   ? VC_DONE
                   : refuse(fault, VC_OVER_LIMIT, text, length, "is beyond the range of doubles");
    if (flags & VC_NUMBER_DOUBLES) vc_value_set_double(value, value->near);
    return VC_DONE;
}

void vc_get_rational(fmpq_t result, const vc_value *value) {
    if (fmpz_is_zero(fmpq_denref(&value->exact)))
        vc_fmpq_set_double(result, value->near);
    else
        fmpq_set(result, &value->exact);
}
