/* Reads numbers exactly as written, in any locale: 0.1 is 1/10. */
#ifndef VC_FORMATS_PARSE_NUMBER_H
#define VC_FORMATS_PARSE_NUMBER_H

#include <stdint.h>

#include "kernel/model/fault.h"
#include "kernel/number/value.h"

/* A decimal may have this many significant digits, and as large an exponent in scientific
 * notation. Each part of a fraction may have a quarter as many digits, so that its decimal, where
 * it has one, is within the limit too. A crossing of two segments of a scene has parts of under
 * 17,000 digits. */
enum { VC_SCENE_DIGITS = 2000, VC_DIAGRAM_DIGITS = 200000 };
/* The greatest exponent of a vertex's number. Under lp:1.000001, they reach millions. */
enum { VC_VERTEX_EXPONENT = 20000000 };

typedef enum {
    VC_NUMBER_DOUBLES = 1,   /* round to the nearest double */
    VC_NUMBER_FRACTIONS = 2, /* accept "p/q" too */
    VC_NUMBER_LONG = 4,      /* the diagram's limit, and values beyond the range of doubles */
    VC_NUMBER_FAR = 8        /* with that, exponents up to VC_VERTEX_EXPONENT */
} vc_number_flag;

/* The whole text must be the number. A fault has line 0. value must be initialised. */
vc_outcome vc_parse_number(vc_value *value, const char *text, size_t length, unsigned flags,
                           vc_fault *fault);

/* A parsed value as a fraction, be it a double or not. */
void vc_get_rational(fmpq_t result, const vc_value *value);

/* Whether the text has the form of a decimal, of any size. */
bool vc_is_decimal(const char *text, size_t length);

/* Stands for a number that is no index: negative, fractional or huge. It is not VC_NONE. */
#define VC_BAD_INDEX (UINT32_MAX - 1)

/* False if the text is no decimal. */
bool vc_parse_index(uint32_t *index, const char *text, size_t length);

#endif
