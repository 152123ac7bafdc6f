/* Writes numbers, in any locale and rounding mode. Every decimal is a valid JSON number. */
#ifndef VC_FORMATS_PRINT_NUMBER_H
#define VC_FORMATS_PRINT_NUMBER_H

#include <stdint.h>

#include "formats/short_decimal.h"
#include "formats/sink.h"

void vc_put_integer(vc_sink *sink, uint64_t value);
/* The shortest decimal that rounds back to a finite double. */
void vc_put_double(vc_sink *sink, double value);
void vc_put_short(vc_sink *sink, vc_short_decimal number);
/* A terminating decimal where there is one, else p/q. */
void vc_put_rational(vc_sink *sink, const fmpq_t value);
/* The same for values[i]. An irrational is "a+sqrt(b)" or "a-sqrt(b)", without a if that is 0. */
void vc_put_exact(vc_sink *sink, const vc_values *values, size_t i);
/* Whether values[i] has a decimal that terminates. */
bool vc_has_decimal(const vc_values *values, size_t i);
/* For formats without fractions: exact where the decimal terminates, else the nearest double. */
void vc_put_decimal(vc_sink *sink, const vc_values *values, size_t i);
/* For values that are approximations already: short, and within a relative 2^-53. */
void vc_put_rounded(vc_sink *sink, const vc_values *values, size_t i);

#endif
