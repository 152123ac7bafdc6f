/* Most numbers in files are decimals whose digits fit a word. They are read, added and turned into
 * values in that form, exactly, with no greatest common divisor. */
#ifndef VC_FORMATS_SHORT_DECIMAL_H
#define VC_FORMATS_SHORT_DECIMAL_H

#include <stdint.h>

#include "formats/text.h"
#include "kernel/number/value.h"

enum { VC_SHORT_DIGITS = 18 };

/* digits / 10^places, with places from 0 to VC_MOST_FIVES. */
typedef struct {
    int64_t digits;
    int places;
} vc_short_decimal;

/* Reads a number such as -12 or 0.25, with the given decimal mark, and returns its end. NULL if the
 * text starts with none, or with one of more than VC_SHORT_DIGITS digits. The text must be ended by
 * a NUL, and the caller judges what follows the number. */
static inline const char *vc_short_scan(vc_short_decimal *number, const char *at, char mark) {
    bool is_negative = *at == '-';
    const char *first = at += is_negative;
    uint64_t digits = 0;
    for (; vc_is_digit(*at); at++) digits = 10 * digits + (uint64_t)(*at - '0');
    ptrdiff_t whole = at - first, places = 0;
    if (*at == mark && vc_is_digit(at[1])) {
        for (first = ++at; vc_is_digit(*at); at++) digits = 10 * digits + (uint64_t)(*at - '0');
        places = at - first;
    }
    if (!(whole + places) || whole + places > VC_SHORT_DIGITS) return NULL;
    *number = (vc_short_decimal){is_negative ? -(int64_t)digits : (int64_t)digits, (int)places};
    return at;
}

/* The same form, with one more bit. value must be initialised. */
void vc_value_set_decimal(vc_value *value, bool is_negative, uint64_t digits, int places);

static inline void vc_value_set_short(vc_value *value, vc_short_decimal number) {
    uint64_t digits = (uint64_t)number.digits;
    vc_value_set_decimal(value, number.digits < 0, number.digits < 0 ? -digits : digits,
                         number.places);
}

/* The same as a fraction, for at most VC_SHORT_DIGITS places. */
void vc_fraction_of_short(fmpq_t fraction, vc_short_decimal number);

/* These are false for a number that has no such form. */
bool vc_short_of_fraction(vc_short_decimal *number, const fmpq_t fraction);
bool vc_short_of_value(vc_short_decimal *number, const vc_values *values, size_t i);
/* Gives the numbers equally many places, and digits below 2^59, so that a sum of ten fits. If that
 * cannot be done it is false, and they keep their values. */
bool vc_short_align(vc_short_decimal *numbers, size_t count);
/* Both steps for values[first], values[first + step], and so on. */
bool vc_short_of_values(vc_short_decimal *numbers, const vc_values *values, size_t first,
                        size_t step, size_t count);

#endif
