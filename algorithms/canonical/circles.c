/* Doubles where they are accurate enough, Arb where they are not. */
#include "algorithms/canonical/circles.h"

enum { DOUBLE_BITS = 64, DECIMAL_DIGITS = 17, LEAST_EXPONENT = -600000 };

/* Sizes at which doubles keep their full accuracy, with room to spare. */
#define LEAST_SIZE 0x1p-1000
#define GREATEST_SIZE 0x1p1023

void vc_enclose_corner(arb_ptr circle, const vc_features *features, uint32_t point, slong bits) {
    for (size_t i = 0; i < 2; i++)
        vc_values_enclose(circle + i, &features->xy, 2 * (size_t)point + i, bits + DOUBLE_BITS);
    arb_zero(circle + 2);
}

/* Rounds to 17 or 18 significant digits. Below 2^LEAST_EXPONENT, which no file can hold, a number
 * is far within the error that its circle is allowed. */
static void round_to_decimal(fmpq_t result, const arf_t value) {
    fmpq_zero(result);
    if (arf_cmpabs_2exp_si(value, LEAST_EXPONENT) < 0) return;
    slong places = DECIMAL_DIGITS - arf_abs_bound_lt_2exp_si(value) * 30103 / 100000;
    fmpq_t power;
    fmpq_init(power);
    fmpq_set_si(power, 10, 1);
    fmpq_pow_si(power, power, places);
    arf_get_fmpq(result, value);
    fmpq_mul(result, result, power);
    fmpz_tdiv_q(fmpq_numref(result), fmpq_numref(result), fmpq_denref(result));
    fmpz_one(fmpq_denref(result));
    fmpq_div(result, result, power);
    fmpq_clear(power);
}

bool vc_push_enclosed(vc_values *circles, arb_srcptr circle) {
    double near[3], size = 0;
    for (int i = 0; i < 3; i++) {
        near[i] = arf_get_d(arb_midref(circle + i), ARF_RND_NEAR);
        if (fabs(near[i]) > size) size = fabs(near[i]);
    }
    bool fits = size >= LEAST_SIZE && size < GREATEST_SIZE, is_stored = true;
    vc_value value = {0};
    fmpq_t decimal;
    fmpq_init(decimal);
    for (int i = 0; i < 3 && is_stored; i++) {
        /* A radius that underflowed would pass for a vertex on a site. */
        if (fits && (i < 2 || near[i] > 0 || arb_is_zero(circle + i))) {
            vc_value_set_double(&value, near[i]);
        } else {
            round_to_decimal(decimal, arb_midref(circle + i));
            vc_value_set_fmpq(&value, decimal);
        }
        is_stored = vc_values_push(circles, &value);
    }
    fmpq_clear(decimal);
    vc_value_clear(&value);
    return is_stored;
}

VC_INLINE bool push_doubles(vc_values *circles, const double circle[3]) {
    if (circles->count + 3 > circles->capacity && !vc_values_reserve(circles, circles->count + 3))
        return false;
    for (int i = 0; i < 3; i++) circles->near[circles->count++] = circle[i];
    return true;
}

bool vc_push_circle(vc_values *circles, const vc_geometry *geometry, const vc_generator around[3]) {
    double near[3];
    if (geometry->rules->vertex->locate(near, geometry, around)) return push_doubles(circles, near);
    arb_ptr circle = _arb_vec_init(3);
    vc_enclose_closely(circle, geometry, around, DOUBLE_BITS);
    bool is_stored = vc_push_enclosed(circles, circle);
    _arb_vec_clear(circle, 3);
    return is_stored;
}

bool vc_push_corner(vc_values *circles, const vc_features *features, uint32_t point) {
    const double *xy = features->xy.near + 2 * (size_t)point;
    double size = fabs(xy[0]) + fabs(xy[1]);
    if (size >= 2 * LEAST_SIZE) return push_doubles(circles, (double[]){xy[0], xy[1], 0});
    arb_ptr circle = _arb_vec_init(3);
    vc_enclose_corner(circle, features, point, DOUBLE_BITS);
    bool is_stored = vc_push_enclosed(circles, circle);
    _arb_vec_clear(circle, 3);
    return is_stored;
}

bool vc_push_rounded(vc_values *circles, const vc_values *exact, size_t vertex) {
    const double *near = exact->near + 3 * vertex;
    double size = fabs(near[0]) + fabs(near[1]) + near[2];
    bool is_plain = near[2] > 0 || vc_values_is_double(exact, 3 * vertex + 2);
    if (is_plain && size >= 4 * LEAST_SIZE && size < GREATEST_SIZE)
        return push_doubles(circles, near);
    arb_ptr circle = _arb_vec_init(3);
    for (size_t i = 0; i < 3; i++)
        vc_values_enclose(circle + i, exact, 3 * vertex + i, 2 * (slong)DOUBLE_BITS);
    bool is_stored = vc_push_enclosed(circles, circle);
    _arb_vec_clear(circle, 3);
    return is_stored;
}
