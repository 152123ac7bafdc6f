/* The Lp distance, as the greater of |dx| and |dy| times a factor from 1 to 2. */
#include "crosscheck/gauge.h"

#include <math.h>

/* Newton's method about doubles the good bits of the first guess each time. */
static void raise_by_root(mpf_t value, unsigned long numerator, unsigned long degree) {
    mpf_t power, term;
    mpf_init2(power, mpf_get_prec(value));
    mpf_init2(term, mpf_get_prec(value));
    long exponent = 0;
    double logarithm = log2(mpf_get_d_2exp(&exponent, value)) + (double)exponent;
    mpf_set(power, value);
    logarithm /= (double)degree;
    mpf_set_d(value, exp2(logarithm - floor(logarithm)));
    (logarithm < 0 ? mpf_div_2exp : mpf_mul_2exp)(value, value,
                                                  (mp_bitcnt_t)fabs(floor(logarithm)));
    for (mp_bitcnt_t good = 30; good < mpf_get_prec(value); good = 2 * good - 20) {
        mpf_pow_ui(term, value, degree - 1);
        mpf_div(term, power, term);
        mpf_sub(term, term, value);
        mpf_div_ui(term, term, degree);
        mpf_add(value, value, term);
    }
    mpf_pow_ui(value, value, numerator);
    mpf_clears(power, term, NULL);
}

/* Slow: a square root for each binary place of the exponent. */
static void raise_by_places(mpf_t value, const mpq_t exponent) {
    mpf_t root;
    mpz_t places;
    mpf_init2(root, mpf_get_prec(value));
    mpz_init(places);
    mpf_set(root, value);
    mpz_fdiv_q(places, mpq_numref(exponent), mpq_denref(exponent));
    mpf_pow_ui(value, value, mpz_get_ui(places));
    mpz_mul_2exp(places, mpq_numref(exponent), mpf_get_prec(value));
    mpz_fdiv_q(places, places, mpq_denref(exponent));
    for (mp_bitcnt_t place = mpf_get_prec(value); place-- > 0;) {
        mpf_sqrt(root, root);
        if (mpz_tstbit(places, place)) mpf_mul(value, value, root);
    }
    mpf_clear(root);
    mpz_clear(places);
}

static void raise_to(mpf_t value, const mpq_t exponent) {
    enum { SHORT_BITS = 20 };
    if (!mpf_sgn(value)) return;
    if (mpz_sizeinbase(mpq_denref(exponent), 2) > SHORT_BITS)
        raise_by_places(value, exponent);
    else if (mpz_cmp_ui(mpq_denref(exponent), 1) > 0)
        raise_by_root(value, mpz_get_ui(mpq_numref(exponent)), mpz_get_ui(mpq_denref(exponent)));
    else
        mpf_pow_ui(value, value, mpz_get_ui(mpq_numref(exponent)));
}

void vc_gauge_lp(mpf_t result, const vc_distance *distance, const vc_corner *place,
                 const vc_corner *site) {
    mpq_t way[2], power;
    mpf_t major;
    mpq_inits(way[0], way[1], power, NULL);
    char *text = NULL;
    mpq_set_ui(power, 1, 1);
    if (!vc_distance_exact_power(distance, &text, NULL)) vc_rational_take(power, text);
    /* Regions need no more than the six digits that this keeps. */
    if (mpq_cmp_ui(power, 1 << 19, 1) > 0) mpq_set_ui(power, 1 << 19, 1);
    double excess = mpq_get_d(power) > VC_GAUGE_GREATEST_POWER ? 0 : ceil(mpq_get_d(power)) - 2;
    /* A sideways step of 2^-256 must still show, which adds 2^(-256 P) to the distance. */
    mpf_set_prec(result, VC_GAUGE_BITS + 256 * (mp_bitcnt_t)fmax(excess, 0));
    mpf_init2(major, mpf_get_prec(result));
    for (int axis = 0; axis < 2; axis++) {
        mpq_sub(way[axis], place->xy[axis], site->xy[axis]);
        mpq_abs(way[axis], way[axis]);
    }
    if (mpq_cmp(way[0], way[1]) < 0) mpq_swap(way[0], way[1]);
    mpf_set_q(major, way[0]);
    if (mpq_sgn(way[0])) mpq_div(way[1], way[1], way[0]);
    mpf_set_q(result, way[1]);
    raise_to(result, power);
    mpf_add_ui(result, result, 1);
    mpq_inv(power, power);
    raise_to(result, power);
    mpf_mul(result, result, major);
    mpq_clears(way[0], way[1], power, NULL);
    mpf_clear(major);
}
