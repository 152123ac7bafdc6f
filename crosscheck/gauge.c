/* Differences are taken exactly, so every result keeps nearly all of its relative accuracy. */
#include "crosscheck/gauge.h"

enum { HALVINGS = 8 };

void vc_gauge_read(mpq_t result, vc_gauge *gauge, const vc_distance *distance,
                   const vc_corner *place, const vc_corner *site) {
    mpf_t value;
    mpf_init2(value, VC_GAUGE_BITS);
    gauge(value, distance, place, site);
    long exponent = 0, kept = (long)mpf_get_prec(value) - (VC_GAUGE_BITS - VC_GAUGE_KEPT_BITS);
    (void)mpf_get_d_2exp(&exponent, value);
    mpq_set_f(result, value);
    mpf_clear(value);
    vc_rational_scale(result, 2, kept + 1 - exponent);
    mpz_ptr halves = mpq_numref(result);
    mpz_fdiv_q(halves, halves, mpq_denref(result));
    mpz_cdiv_q_2exp(halves, halves, 1);
    mpz_set_ui(mpq_denref(result), 1);
    vc_rational_scale(result, 2, exponent - kept);
}

/* Halves the angle a few times, and then sums Gregory's series. The tangent is at most 2. */
static void arctangent(mpf_t value) {
    mpf_t square, sum, term;
    mpf_init2(square, VC_GAUGE_BITS);
    mpf_init2(sum, VC_GAUGE_BITS);
    mpf_init2(term, VC_GAUGE_BITS);
    for (int i = 0; i < HALVINGS; i++) {
        mpf_mul(term, value, value);
        mpf_add_ui(term, term, 1);
        mpf_sqrt(term, term);
        mpf_add_ui(term, term, 1);
        mpf_div(value, value, term);
    }
    mpf_mul(square, value, value);
    for (unsigned long k = VC_GAUGE_BITS / (2 * HALVINGS - 1) + 1; k-- > 0;) {
        mpf_set_ui(term, 1);
        mpf_div_ui(term, term, 2 * k + 1);
        mpf_mul(sum, sum, square);
        mpf_sub(sum, term, sum);
    }
    mpf_mul(value, value, sum);
    mpf_mul_2exp(value, value, HALVINGS);
    mpf_clears(square, sum, term, NULL);
}

static void dot(mpq_t result, const vc_corner *a, const vc_corner *b) {
    mpq_t term;
    mpq_init(term);
    mpq_mul(result, a->xy[0], b->xy[0]);
    mpq_mul(term, a->xy[1], b->xy[1]);
    mpq_add(result, result, term);
    mpq_clear(term);
}

/* The angle between two points, up to 2. The tangent of its half is |a x b| / (|a| |b| + a . b),
 * and a cosine below -1/2 means more than 2. */
static void capped_angle(mpf_t angle, const vc_corner *a, const vc_corner *b, const mpf_t lengths) {
    mpq_t product;
    mpf_t below;
    mpq_init(product);
    mpf_init2(below, VC_GAUGE_BITS);
    dot(product, a, b);
    mpf_set_q(below, product);
    mpf_add(below, below, lengths);
    mpf_div_2exp(angle, lengths, 1);
    bool is_wide = mpf_cmp(below, angle) <= 0;
    if (!is_wide) {
        vc_corner_cross(product, a, b);
        mpf_set_q(angle, product);
        mpf_abs(angle, angle);
        mpf_div(angle, angle, below);
        arctangent(angle);
        mpf_mul_2exp(angle, angle, 1);
    }
    if (is_wide || mpf_cmp_ui(angle, 2) > 0) mpf_set_ui(angle, 2);
    mpq_clear(product);
    mpf_clear(below);
}

void vc_gauge_moscow(mpf_t result, const vc_distance *distance, const vc_corner *place,
                     const vc_corner *site) {
    (void)distance;
    mpq_t squares[2];
    mpf_t radii[2], term;
    mpf_init2(term, VC_GAUGE_BITS);
    for (int i = 0; i < 2; i++) {
        mpq_init(squares[i]);
        mpf_init2(radii[i], VC_GAUGE_BITS);
        dot(squares[i], i ? site : place, i ? site : place);
        mpf_set_q(radii[i], squares[i]);
        mpf_sqrt(radii[i], radii[i]);
    }
    mpf_mul(term, radii[0], radii[1]);
    capped_angle(result, place, site, term);
    mpf_mul(result, result, radii[mpq_cmp(squares[0], squares[1]) > 0]);
    mpq_sub(squares[0], squares[0], squares[1]);
    mpf_set_q(term, squares[0]);
    mpf_abs(term, term);
    mpf_add(radii[0], radii[0], radii[1]);
    if (mpf_sgn(term)) mpf_div(term, term, radii[0]);
    mpf_add(result, result, term);
    mpq_clears(squares[0], squares[1], NULL);
    mpf_clears(radii[0], radii[1], term, NULL);
}

/* The way's x is cut at the axis: the left part counts by itself, and the right one with y. */
void vc_gauge_composed(mpf_t result, const vc_distance *distance, const vc_corner *place,
                       const vc_corner *site) {
    (void)distance;
    mpq_t parts[2], square;
    mpf_t left;
    mpq_inits(parts[0], parts[1], square, NULL);
    mpf_init2(left, VC_GAUGE_BITS);
    mpq_set(parts[mpq_sgn(place->xy[0]) > 0], place->xy[0]);
    mpq_ptr part = parts[mpq_sgn(site->xy[0]) > 0];
    mpq_sub(part, part, site->xy[0]);
    mpq_sub(square, place->xy[1], site->xy[1]);
    mpq_mul(square, square, square);
    mpq_mul(parts[1], parts[1], parts[1]);
    mpq_add(square, square, parts[1]);
    mpf_set_q(result, square);
    mpf_sqrt(result, result);
    mpf_set_q(left, parts[0]);
    mpf_abs(left, left);
    mpf_add(result, result, left);
    mpq_clears(parts[0], parts[1], square, NULL);
    mpf_clear(left);
}

bool vc_precedes_composed(const vc_corner *a, const vc_corner *b, const vc_corner *place) {
    (void)place;
    return vc_corners_compare(a, b) < 0;
}

bool vc_precedes_moscow(const vc_corner *a, const vc_corner *b, const vc_corner *place) {
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    dot(first, a, a);
    dot(second, b, b);
    if (mpq_equal(first, second)) {
        dot(first, a, place);
        dot(second, b, place);
    }
    bool precedes = mpq_cmp(first, second) > 0;
    mpq_clears(first, second, NULL);
    return precedes;
}

void vc_drawing_make_points(void *context, vc_drawing *drawing) {
    (void)context;
    for (size_t i = 0; i < drawing->count; i++) {
        vc_corner *corner = drawing->corners + i;
        corner->site = corner->part = i;
        corner->type = VC_PART_POINT;
        corner->is_middle = false;
    }
}
