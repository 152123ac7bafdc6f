/* Rounding of rationals, and the storage of values. */
#include "kernel/number/value.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/number/pages.h"
#include "kernel/number/surd.h"

__extension__ typedef unsigned __int128 uint128;

void vc_fmpq_set_double(fmpq_t result, double value) {
    if (fabs(value) < 0x1p62 && value == (double)(slong)value) {
        fmpz_set_si(fmpq_numref(result), (slong)value);
        fmpz_one(fmpq_denref(result));
        return;
    }
    int exponent = 0;
    slong mantissa = (slong)(frexp(value, &exponent) * 0x1p53);
    int zeros = __builtin_ctzll((unsigned long long)mantissa);
    exponent += zeros - 53;
    fmpz_set_si(fmpq_numref(result), mantissa / ((slong)1 << zeros));
    fmpz_one(fmpq_denref(result));
    fmpz *shifted = exponent > 0 ? fmpq_numref(result) : fmpq_denref(result);
    fmpz_mul_2exp(shifted, shifted, (ulong)abs(exponent));
}

/* The quotient is taken to 63 or 64 bits. Its last bit records a remainder, so the one rounding
 * that follows is the right one. */
static double round_small(slong num, slong den, bool *is_exact) {
    uint64_t size = (uint64_t)(num < 0 ? -num : num);
    if (size <= UINT64_C(1) << 53 && den <= INT64_C(1) << 53) {
        *is_exact = (den & (den - 1)) == 0;
        return (double)num / (double)den;
    }
    *is_exact = size == 0;
    if (size == 0) return 0;
    int shift = 63 + __builtin_clzll(size) - __builtin_clzll((uint64_t)den);
    uint128 scaled = (uint128)size << shift;
    uint64_t quotient = (uint64_t)(scaled / (uint64_t)den);
    quotient |= (uint128)quotient * (uint64_t)den != scaled;
    *is_exact = 64 - __builtin_clzll(quotient) - __builtin_ctzll(quotient) <= 53;
    return ldexp(num < 0 ? -(double)quotient : (double)quotient, -shift);
}

/* Truncates to 64 bits, and appends one more bit if anything was cut off. */
static double round_large(const fmpq_t value, bool *is_exact) {
    arf_t truncated, other;
    arf_init(truncated);
    arf_init(other);
    if (arf_set_fmpq(truncated, value, 64, ARF_RND_DOWN)) {
        arf_set_si_2exp_si(other, fmpq_sgn(value), arf_abs_bound_lt_2exp_si(truncated) - 66);
        arf_add(truncated, truncated, other, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    double near = arf_get_d(truncated, ARF_RND_NEAR);
    arf_set_d(other, near);
    *is_exact = arf_equal(other, truncated);
    arf_clear(truncated);
    arf_clear(other);
    return near == 0 ? 0 : near;
}

static double round_rational(const fmpq_t value, bool *is_exact) {
    fmpz num = *fmpq_numref(value), den = *fmpq_denref(value);
    if (COEFF_IS_MPZ(num) || COEFF_IS_MPZ(den)) return round_large(value, is_exact);
    return round_small(num, den, is_exact);
}

double vc_fmpq_nearest_double(const fmpq_t value) {
    bool is_exact = false;
    return round_rational(value, &is_exact);
}

static void forget(fmpq *exact) {
    fmpz_zero(fmpq_numref(exact));
    fmpz_zero(fmpq_denref(exact));
}

void vc_value_clear(vc_value *value) {
    vc_value_set_double(value, 0);
}

void vc_value_set_double(vc_value *value, double finite) {
    value->near = finite == 0 ? 0 : finite;
    forget(&value->exact);
    forget(&value->root);
}

void vc_value_set_fmpq(vc_value *value, const fmpq_t rational) {
    bool is_exact = false;
    value->near = round_rational(rational, &is_exact);
    if (is_exact)
        forget(&value->exact);
    else
        fmpq_set(&value->exact, rational);
    forget(&value->root);
}

void vc_value_set_surd(vc_value *value, const fmpq_t rational, const fmpq_t root) {
    fmpq_set(&value->exact, rational);
    fmpq_set(&value->root, root);
    if (vc_surd_simplify(&value->exact, &value->root))
        vc_value_set_fmpq(value, &value->exact);
    else
        value->near = vc_surd_round(NULL, rational, root);
}

static bool lengthen(fmpq **array, size_t old_capacity, size_t capacity) {
    if (!*array) return true;
    fmpq *longer = realloc(*array, capacity * sizeof *longer);
    if (!longer) return false;
    memset(longer + old_capacity, 0, (capacity - old_capacity) * sizeof *longer);
    *array = longer;
    return true;
}

/* Makes the array when the first rational comes that needs it. */
static bool provide(fmpq **array, size_t capacity, const fmpq *rational) {
    if (*array || fmpz_is_zero(fmpq_denref(rational))) return true;
    *array = vc_prefer_huge_pages(calloc(capacity, sizeof **array), capacity * sizeof **array);
    return *array != NULL;
}

bool vc_values_reserve(vc_values *values, size_t capacity) {
    if (capacity <= values->capacity) return true;
    if (capacity > SIZE_MAX / sizeof(fmpq)) return false;
    double *near = realloc(values->near, capacity * sizeof *near);
    if (!near) return false;
    values->near = vc_prefer_huge_pages(near, capacity * sizeof *near);
    if (!lengthen(&values->exact, values->capacity, capacity) ||
        !lengthen(&values->roots, values->capacity, capacity))
        return false;
    values->capacity = capacity;
    return true;
}

bool vc_values_set(vc_values *values, size_t i, const vc_value *value) {
    if (!provide(&values->exact, values->capacity, &value->exact) ||
        !provide(&values->roots, values->capacity, &value->root))
        return false;
    values->near[i] = value->near;
    if (values->exact) fmpq_set(values->exact + i, &value->exact);
    if (values->roots) fmpq_set(values->roots + i, &value->root);
    return true;
}

bool vc_values_push(vc_values *values, const vc_value *value) {
    if (values->count == values->capacity && !vc_values_reserve(values, 2 * values->count + 16))
        return false;
    if (!vc_values_set(values, values->count, value)) return false;
    values->count++;
    return true;
}

bool vc_values_push_double(vc_values *values, double finite) {
    vc_value value = {.near = finite == 0 ? 0 : finite};
    return vc_values_push(values, &value);
}

bool vc_values_push_from(vc_values *values, const vc_values *source, size_t i) {
    /* A shallow copy: it stays valid when the source's arrays move. */
    vc_value borrowed = {.near = source->near[i]};
    if (source->exact) borrowed.exact = source->exact[i];
    if (source->roots) borrowed.root = source->roots[i];
    return vc_values_push(values, &borrowed);
}

void vc_values_truncate(vc_values *values, size_t count) {
    if (values->exact)
        for (size_t i = count; i < values->count; i++) forget(values->exact + i);
    if (values->roots)
        for (size_t i = count; i < values->count; i++) forget(values->roots + i);
    if (count < values->count) values->count = count;
}

void vc_values_clear(vc_values *values) {
    vc_values_truncate(values, 0);
    free(values->near);
    free(values->exact);
    free(values->roots);
    *values = (vc_values){0};
}

void vc_values_get(fmpq_t result, const vc_values *values, size_t i) {
    if (vc_values_is_double(values, i))
        vc_fmpq_set_double(result, values->near[i]);
    else
        fmpq_set(result, values->exact + i);
}

void vc_values_get_root(fmpq_t result, const vc_values *values, size_t i) {
    if (vc_values_is_rational(values, i))
        fmpq_zero(result);
    else
        fmpq_set(result, values->roots + i);
}

void vc_values_enclose(arb_t result, const vc_values *values, size_t i, slong bits) {
    if (vc_values_is_double(values, i))
        arb_set_d(result, values->near[i]);
    else if (vc_values_is_rational(values, i))
        arb_set_fmpq(result, values->exact + i, bits);
    else
        vc_surd_enclose(result, values->exact + i, values->roots + i, bits);
}

static int compare_surds(const vc_values *a, size_t i, const vc_values *b, size_t j) {
    fmpq parts[4];
    for (int k = 0; k < 4; k++) fmpq_init(parts + k);
    vc_values_get(parts, a, i);
    vc_values_get_root(parts + 1, a, i);
    vc_values_get(parts + 2, b, j);
    vc_values_get_root(parts + 3, b, j);
    int order = vc_surd_compare(parts, parts + 1, parts + 2, parts + 3);
    for (int k = 0; k < 4; k++) fmpq_clear(parts + k);
    return order;
}

int vc_values_compare_close(const vc_values *a, size_t i, const vc_values *b, size_t j) {
    if (!vc_values_is_rational(a, i) || !vc_values_is_rational(b, j))
        return compare_surds(a, i, b, j);
    bool a_is_double = vc_values_is_double(a, i), b_is_double = vc_values_is_double(b, j);
    if (a_is_double && b_is_double) return 0;
    const fmpq *left = a_is_double ? NULL : a->exact + i;
    const fmpq *right = b_is_double ? NULL : b->exact + j;
    if (left && right && fmpq_equal(left, right)) return 0;
    fmpq_t near;
    fmpq_init(near);
    if (!left || !right) vc_fmpq_set_double(near, a->near[i]);
    int order = fmpq_cmp(left ? left : near, right ? right : near);
    fmpq_clear(near);
    return (order > 0) - (order < 0);
}
