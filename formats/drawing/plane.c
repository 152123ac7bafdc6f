/* Lengths, exact products and rounding to decimals. */
#include "formats/drawing/plane.h"

#include <float.h>
#include <stdlib.h>

#include "formats/powers.h"
#include "formats/short_decimal.h"

/* A value is rounded to floor(value / unit + ABOVE / BELOW) units. */
enum { ABOVE = 5003, BELOW = 10007 };

double vc_pair_length(vc_pair a) {
    double larger = vc_greater(fabs(a.x), fabs(a.y));
    if (larger == 0 || (larger > 1e-100 && larger < 1e100)) return sqrt(vc_pair_dot(a, a));
    vc_pair scaled = {a.x / larger, a.y / larger};
    return larger * sqrt(vc_pair_dot(scaled, scaled));
}

vc_pair vc_pair_unit(vc_pair a) {
    double length = vc_pair_length(a);
    return length == 0 ? (vc_pair){1, 0} : (vc_pair){a.x / length, a.y / length};
}

static bool add_short_product(fmpq *sum, const fmpq *entry, const fmpq *value) {
    vc_short_decimal terms[2], factor;
    if (!vc_short_of_fraction(terms, sum) || !vc_short_of_fraction(terms + 1, value) ||
        !vc_short_of_fraction(&factor, entry) ||
        __builtin_mul_overflow(terms[1].digits, factor.digits, &terms[1].digits))
        return false;
    terms[1].places += factor.places;
    if (!vc_short_align(terms, 2) || terms->places > VC_SHORT_DIGITS) return false;
    vc_fraction_of_short(sum, (vc_short_decimal){terms[0].digits + terms[1].digits, terms->places});
    return true;
}

void vc_add_product(fmpq *sum, const fmpq *entry, const fmpq *value) {
    if (fmpq_is_zero(entry) || fmpq_is_zero(value)) return;
    if (fmpq_is_one(entry) && fmpq_is_zero(sum))
        vc_fmpqs_set(sum, value, 1);
    else if (!add_short_product(sum, entry, value))
        fmpq_addmul(sum, entry, value);
}

void vc_loose_difference(fmpq_t result, const fmpq_t a, const fmpq_t b) {
    const fmpz *one = fmpq_denref(a), *other = fmpq_denref(b);
    if (!vc_fmpq_is_large(a) && !vc_fmpq_is_large(b) && (*one >> 31 || *other >> 31)) {
        fmpq_sub(result, a, b); /* which may well stay in words */
        return;
    }
    fmpz_mul(fmpq_numref(result), fmpq_numref(a), other);
    fmpz_submul(fmpq_numref(result), fmpq_numref(b), one);
    fmpz_mul(fmpq_denref(result), one, other);
}

void vc_coords_sub(fmpq *result, const fmpq *a, const fmpq *b) {
    fmpq_sub(result, a, b);
    fmpq_sub(result + 1, a + 1, b + 1);
}

void vc_coords_dot(fmpq_t result, const fmpq *a, const fmpq *b) {
    fmpq_mul(result, a, b);
    fmpq_addmul(result, a + 1, b + 1);
}

void vc_coords_cross(fmpq_t result, const fmpq *a, const fmpq *b) {
    fmpq_mul(result, a, b + 1);
    fmpq_submul(result, a + 1, b);
}

void vc_coords_turn(fmpq *result, const fmpq *a, const fmpq *b) {
    fmpq_mul(result, a, b);
    fmpq_submul(result, a + 1, b + 1);
    fmpq_mul(result + 1, a, b + 1);
    fmpq_addmul(result + 1, a + 1, b);
}

void vc_coords_unturn(fmpq *result, const fmpq *a, const fmpq *b) {
    vc_coords_dot(result, a, b);
    vc_coords_cross(result + 1, b, a);
}

vc_pair vc_coords_near(const fmpq *a) {
    return (vc_pair){vc_fmpq_nearest_double(a), vc_fmpq_nearest_double(a + 1)};
}

static double near_difference(const fmpq *from, const fmpq *to) {
    vc_short_decimal ends[2];
    fmpq difference = {0, 1};
    if (vc_short_of_fraction(ends, from) && vc_short_of_fraction(ends + 1, to) &&
        vc_short_align(ends, 2) && ends->places <= VC_SHORT_DIGITS)
        difference = (fmpq){ends[1].digits - ends[0].digits, (fmpz)vc_power_of_ten(ends->places)};
    else
        vc_loose_difference(&difference, to, from);
    double near = vc_fmpq_nearest_double(&difference);
    vc_fmpqs_clear(&difference, 1);
    return near;
}

vc_pair vc_coords_offset(const fmpq *from, const fmpq *to) {
    return (vc_pair){near_difference(from, to), near_difference(from + 1, to + 1)};
}

double vc_coords_distance(const fmpq *a, const fmpq *b) {
    if (vc_coords_equal(a, b)) return 0;
    return vc_rounded_up(vc_greater(vc_pair_length(vc_coords_offset(a, b)), DBL_MIN));
}

static double power_of_ten(fmpq_t power, int exponent) {
    fmpq_one(power);
    fmpz *part = exponent < 0 ? fmpq_denref(power) : fmpq_numref(power);
    fmpz_set_ui(part, abs(exponent) <= VC_MOST_TENS ? vc_power_of_ten(abs(exponent)) : 10);
    if (abs(exponent) > VC_MOST_TENS) fmpz_pow_ui(part, part, (ulong)abs(exponent));
    return vc_fmpq_nearest_double(power);
}

double vc_decimal_unit(fmpq_t unit, double size) {
    int binary = 0;
    size = vc_greater(size, 1e-300);
    (void)frexp(size, &binary);
    int exponent = (int)floor(binary * 0.30103);
    double near = power_of_ten(unit, exponent);
    while (near > size) near = power_of_ten(unit, --exponent);
    return near;
}

void vc_coords_round(fmpq *a, const fmpq_t unit) {
    for (fmpq *value = a; value < a + 2; value++) {
        fmpz *above = fmpq_numref(value), *below = fmpq_denref(value);
        fmpz_mul(above, above, fmpq_denref(unit));
        fmpz_mul(below, below, fmpq_numref(unit));
        fmpz_mul_ui(above, above, BELOW);
        fmpz_addmul_ui(above, below, ABOVE);
        fmpz_mul_ui(below, below, BELOW);
        fmpz_fdiv_q(above, above, below);
        fmpz_one(below);
        fmpq_mul(value, value, unit);
    }
}

/* In units. Only the step and what is left of a unit pass through doubles. */
static bool count_units(int64_t *count, const fmpq *from, double step, int places) {
    vc_short_decimal both[2] = {{0, 0}, {0, places}};
    double rest = step * (double)vc_power_of_ten(places);
    if (!(fabs(rest) < 0x1p52) || !vc_short_of_fraction(both, from) || !vc_short_align(both, 2))
        return false;
    *count = both->digits;
    if (both->places > places) {
        if (both->places - places > VC_SHORT_DIGITS) return false;
        int64_t parts = (int64_t)vc_power_of_ten(both->places - places);
        rest += (double)(*count % parts) / (double)parts;
        *count /= parts;
    }
    *count += (int64_t)floor(rest + (double)ABOVE / BELOW);
    return true;
}

bool vc_coords_step(fmpq *result, const fmpq *from, vc_pair step, const fmpq_t unit) {
    vc_short_decimal grid;
    int64_t counts[2];
    if (!vc_short_of_fraction(&grid, unit) || grid.digits != 1 || grid.places > VC_SHORT_DIGITS ||
        !count_units(counts, from, step.x, grid.places) ||
        !count_units(counts + 1, from + 1, step.y, grid.places))
        return false;
    for (int k = 0; k < 2; k++)
        vc_fraction_of_short(result + k, (vc_short_decimal){counts[k], grid.places});
    return true;
}

double vc_ball_reach(const arb_t ball) {
    if (arb_is_zero(ball)) return 0;
    if (!arb_is_finite(ball)) return INFINITY;
    arf_t bound;
    arf_init(bound);
    arb_get_abs_ubound_arf(bound, ball, 53);
    double reach = arf_get_d(bound, ARF_RND_UP);
    arf_clear(bound);
    return vc_greater(reach, DBL_MIN);
}

double vc_ball_settle(fmpq_t result, const arb_t ball) {
    arb_t rest;
    arb_init(rest);
    arf_set_round(arb_midref(rest), arb_midref(ball), 100, ARF_RND_NEAR);
    arf_get_fmpq(result, arb_midref(rest));
    arb_sub(rest, rest, ball, VC_DRAWING_BITS);
    double error = vc_ball_reach(rest);
    arb_clear(rest);
    return error;
}
