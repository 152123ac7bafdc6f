/* With the signs of the ways fixed, two bisectors are polynomials in theta = x + shear y and y.
 * Their resultant has the minimal polynomial of the centre's theta as a factor, and their gcd over
 * that field gives its y. A sign that the enclosure leaves open is tried both ways. */
#include "kernel/geometry/lp/field.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_vec.h>

#include "kernel/number/roots.h"

enum { THETA, Y, LENGTH = VC_LP_EXACT_POWER + 1 };

typedef struct {
    const vc_lp_ball *ball;
    slong bits;
    ulong power;
    unsigned leanings; /* bit k: an open way on axis k counts as negative */
    fmpz_mpoly_ctx_t ring;
    fmpq_poly_t modulus; /* irreducible and monic */
    fmpq_poly_struct centre[2];
} field;

/* The sign of the centre's coordinate less a given one, or 0 if it is open. */
static int side_of(const vc_lp_ball *ball, size_t axis, const fmpz_t coordinate) {
    arb_t at;
    arb_init(at);
    arb_set_fmpz(at, coordinate);
    int sign = arb_gt(ball->centre + axis, at) - arb_lt(ball->centre + axis, at);
    arb_clear(at);
    return sign;
}

static bool is_behind(const field *k, size_t axis, const fmpz_t coordinate) {
    int sign = side_of(k->ball, axis, coordinate);
    return sign ? sign < 0 : k->leanings >> axis & 1;
}

static void add_level(fmpz_mpoly_t sum, const field *k, const fmpz point[2], slong shear) {
    fmpz_mpoly_t way, y;
    fmpz_mpoly_init(way, k->ring);
    fmpz_mpoly_init(y, k->ring);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpz_mpoly_gen(way, axis ? Y : THETA, k->ring);
        fmpz_mpoly_gen(y, Y, k->ring);
        fmpz_mpoly_scalar_mul_si(y, y, axis ? 0 : shear, k->ring);
        fmpz_mpoly_sub(way, way, y, k->ring);
        fmpz_mpoly_sub_fmpz(way, way, point + axis, k->ring);
        if (is_behind(k, axis, point + axis)) fmpz_mpoly_neg(way, way, k->ring);
        (void)fmpz_mpoly_pow_ui(way, way, k->power, k->ring);
        fmpz_mpoly_add(sum, sum, way, k->ring);
    }
    fmpz_mpoly_clear(way, k->ring);
    fmpz_mpoly_clear(y, k->ring);
}

/* The bisectors cross at an angle, so the centre is no zero of a common factor. */
static bool set_bisectors(fmpz_mpoly_struct bisectors[2], fmpz_mpoly_t common, const field *k,
                          slong shear) {
    for (int i = 0; i < 2; i++) {
        add_level(bisectors + i, k, k->ball->rim[0], shear);
        fmpz_mpoly_neg(bisectors + i, bisectors + i, k->ring);
        add_level(bisectors + i, k, k->ball->rim[i + 1], shear);
    }
    return fmpz_mpoly_gcd(common, bisectors, bisectors + 1, k->ring) &&
           fmpz_mpoly_divides(bisectors, bisectors, common, k->ring) &&
           fmpz_mpoly_divides(bisectors + 1, bisectors + 1, common, k->ring);
}

/* The coefficient of one power of y. */
static void take_coefficient(fmpz_poly_t result, const field *k, const fmpz_mpoly_t from,
                             slong degree) {
    fmpz_poly_zero(result);
    for (slong i = 0; i < fmpz_mpoly_length(from, k->ring); i++)
        if (fmpz_mpoly_get_term_var_exp_si(from, i, Y, k->ring) == degree)
            fmpz_poly_set_coeff_fmpz(
                result, fmpz_mpoly_get_term_var_exp_si(from, i, THETA, k->ring), from->coeffs + i);
}

static bool find_modulus(field *k, const fmpz_mpoly_t resultant, slong shear) {
    fmpz_poly_t minimal;
    arb_t theta;
    fmpz_poly_init(minimal);
    arb_init(theta);
    arb_set(theta, k->ball->centre);
    arb_addmul_si(theta, k->ball->centre + 1, shear, k->bits);
    take_coefficient(minimal, k, resultant, 0);
    bool is_found = !fmpz_poly_is_zero(minimal) && vc_keep_roots_in(minimal, theta, k->bits) == 1;
    fmpq_poly_set_fmpz_poly(k->modulus, minimal);
    fmpq_poly_make_monic(k->modulus, k->modulus);
    fmpz_poly_clear(minimal);
    arb_clear(theta);
    return is_found;
}

static void multiply(fmpq_poly_t result, const field *k, const fmpq_poly_t a, const fmpq_poly_t b) {
    fmpq_poly_mul(result, a, b);
    fmpq_poly_rem(result, result, k->modulus);
}

/* Polynomials in y over the field have LENGTH coefficients. The degree of zero is -1. */
static slong degree_of(const fmpq_poly_struct *polynomial) {
    slong degree = LENGTH - 1;
    while (degree >= 0 && fmpq_poly_is_zero(polynomial + degree)) degree--;
    return degree;
}

/* Makes the divisor monic, and leaves the remainder in place of the dividend. */
static void divide(fmpq_poly_struct *dividend, fmpq_poly_struct *divisor, const field *k) {
    fmpq_poly_t one, inverse, term;
    fmpq_poly_init(one);
    fmpq_poly_init(inverse);
    fmpq_poly_init(term);
    slong degree = degree_of(divisor);
    fmpq_poly_xgcd(one, term, inverse, k->modulus, divisor + degree);
    for (slong i = 0; i <= degree; i++) multiply(divisor + i, k, divisor + i, inverse);
    for (slong top = degree_of(dividend); top >= degree; top--)
        for (slong i = 0; i <= degree; i++) {
            multiply(term, k, dividend + top, divisor + i);
            fmpq_poly_sub(dividend + top - degree + i, dividend + top - degree + i, term);
        }
    fmpq_poly_clear(one);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(term);
}

/* Euclid's algorithm. False unless the bisectors have just one simple zero with this theta. */
static bool find_centre(field *k, const fmpz_mpoly_struct bisectors[2], slong shear) {
    fmpq_poly_struct rows[2][LENGTH];
    fmpz_poly_t whole;
    fmpz_poly_init(whole);
    for (slong i = 0; i < 2 * (slong)LENGTH; i++) {
        fmpq_poly_struct *entry = &rows[i / LENGTH][i % LENGTH];
        fmpq_poly_init(entry);
        take_coefficient(whole, k, bisectors + i / LENGTH, i % LENGTH);
        fmpq_poly_set_fmpz_poly(entry, whole);
        fmpq_poly_rem(entry, entry, k->modulus);
    }
    int last = degree_of(rows[0]) < 0;
    for (; degree_of(rows[last]) >= 0; last = !last) divide(rows[!last], rows[last], k);
    bool is_single = degree_of(rows[!last]) == 1;
    fmpq_poly_neg(k->centre + 1, rows[!last]);
    fmpq_poly_zero(rows[last]);
    fmpq_poly_set_coeff_si(rows[last], 1, 1);
    fmpq_poly_scalar_mul_si(k->centre, k->centre + 1, -shear);
    fmpq_poly_add(k->centre, k->centre, rows[last]);
    fmpq_poly_rem(k->centre, k->centre, k->modulus);
    for (slong i = 0; i < 2 * (slong)LENGTH; i++) fmpq_poly_clear(&rows[i / LENGTH][i % LENGTH]);
    fmpz_poly_clear(whole);
    return is_single;
}

/* A shear fails only if another of the P^2 zeros has the same theta. */
static bool open_field(field *k) {
    bool is_open = false, has_modulus = true;
    for (slong shear = 0; !is_open && has_modulus && shear <= (slong)(k->power * k->power);
         shear++) {
        fmpz_mpoly_struct bisectors[3], *scratch = bisectors + 2;
        for (int i = 0; i < 3; i++) fmpz_mpoly_init(bisectors + i, k->ring);
        has_modulus = set_bisectors(bisectors, scratch, k, shear) &&
                      fmpz_mpoly_resultant(scratch, bisectors, bisectors + 1, Y, k->ring) &&
                      find_modulus(k, scratch, shear);
        is_open = has_modulus && find_centre(k, bisectors, shear);
        for (int i = 0; i < 3; i++) fmpz_mpoly_clear(bisectors + i, k->ring);
    }
    return is_open;
}

/* Bit k is set if a sign on axis k is open and matters. */
static unsigned open_axes(const vc_lp_ball *ball, const fmpz point[2]) {
    unsigned axes = 0;
    for (size_t i = 0; i < 8 && ball->power->whole % 2 == 0; i++)
        if (!side_of(ball, i % 2, (i < 6 ? ball->rim[i / 2] : point) + i % 2)) axes |= 1U << i % 2;
    return axes;
}

typedef bool claim(const field *k, const fmpz point[2], void *context);

/* A narrow enclosure holds one whole number at most on each axis, so one choice is the true one. */
static bool holds_for_all_signs(const vc_lp_ball *ball, const fmpz point[2], claim *test,
                                void *context, slong bits) {
    field k = {.ball = ball, .bits = bits, .power = ball->power->whole + 1};
    fmpz_mpoly_ctx_init(k.ring, 2, ORD_LEX);
    fmpq_poly_init(k.modulus);
    bool holds = true;
    for (int axis = 0; axis < 2; axis++) {
        fmpq_poly_init(k.centre + axis);
        holds &= mag_cmp_2exp_si(arb_radref(ball->centre + axis), -1) < 0;
    }
    for (unsigned axes = open_axes(ball, point); holds && k.leanings <= axes; k.leanings++)
        if ((k.leanings & axes) == k.leanings) holds = open_field(&k) && test(&k, point, context);
    for (int axis = 0; axis < 2; axis++) fmpq_poly_clear(k.centre + axis);
    fmpq_poly_clear(k.modulus);
    fmpz_mpoly_ctx_clear(k.ring);
    return holds;
}

/* Adds or subtracts the P-th power of a coordinate of the centre less a given one, or of minus
 * that. */
static void add_power(fmpq_poly_t sum, int sign, const field *k, size_t axis,
                      const fmpz_t coordinate, bool is_negated) {
    fmpq_poly_t way, raised;
    fmpq_poly_init(way);
    fmpq_poly_init(raised);
    fmpq_poly_set_fmpz(way, coordinate);
    if (is_negated)
        fmpq_poly_sub(way, way, k->centre + axis);
    else
        fmpq_poly_sub(way, k->centre + axis, way);
    fmpq_poly_set_si(raised, sign);
    for (ulong i = 0; i < k->power; i++) multiply(raised, k, raised, way);
    fmpq_poly_add(sum, sum, raised);
    fmpq_poly_clear(way);
    fmpq_poly_clear(raised);
}

static void add_distance(fmpq_poly_t sum, int sign, const field *k, const fmpz point[2]) {
    for (size_t axis = 0; axis < 2; axis++)
        add_power(sum, sign, k, axis, point + axis, is_behind(k, axis, point + axis));
}

typedef enum { LEVEL_IN_X, LEVEL_IN_Y, ON_RIM, REACHED } relation;

static bool is_related(const field *k, const fmpz point[2], void *context) {
    relation kind = *(const relation *)context;
    fmpq_poly_t sum;
    fmpq_poly_init(sum);
    if (kind == ON_RIM) add_distance(sum, 1, k, point);
    if (kind == REACHED) add_power(sum, 1, k, 0, point, true);
    if (kind < ON_RIM) {
        fmpq_poly_set_fmpz(sum, point + kind);
        fmpq_poly_sub(sum, sum, k->centre + kind);
    } else {
        add_distance(sum, -1, k, k->ball->rim[0]);
    }
    bool is_zero = fmpq_poly_is_zero(sum);
    fmpq_poly_clear(sum);
    return is_zero;
}

bool vc_lp_ball_has_on_rim(const vc_lp_ball *ball, const fmpz point[2], slong bits) {
    return holds_for_all_signs(ball, point, is_related, &(relation){ON_RIM}, bits);
}

bool vc_lp_ball_is_level_with(const vc_lp_ball *ball, const fmpz point[2], size_t axis,
                              slong bits) {
    relation kind = axis ? LEVEL_IN_Y : LEVEL_IN_X;
    return holds_for_all_signs(ball, point, is_related, &kind, bits);
}

bool vc_lp_ball_reaches(const vc_lp_ball *ball, const fmpz point[2], slong bits) {
    return holds_for_all_signs(ball, point, is_related, &(relation){REACHED}, bits);
}

/* The greatest x, from the point's, is a root t of the norm of (t + point - x)^P - radius^P. That
 * is found from its values at whole numbers. */
static void set_norm(fmpz_poly_t norm, const field *k, const fmpz point[2]) {
    slong count = fmpq_poly_degree(k->modulus) * (slong)k->power + 1;
    fmpz *places = _fmpz_vec_init(2 * count + 2), *values = places + count;
    fmpz *common = values + count, *x = common + 1;
    fmpq *exact = _fmpq_vec_init(count);
    fmpq_poly_t level, sum;
    fmpq_poly_init(level);
    fmpq_poly_init(sum);
    add_distance(level, -1, k, k->ball->rim[0]);
    fmpz_one(common);
    for (slong i = 0; i < count; i++) {
        fmpz_set_si(places + i, i);
        fmpz_add_si(x, point, i);
        fmpq_poly_set(sum, level);
        add_power(sum, 1, k, 0, x, true);
        fmpq_poly_resultant(exact + i, k->modulus, sum);
        fmpz_lcm(common, common, &exact[i].den);
    }
    for (slong i = 0; i < count; i++) {
        fmpz_divexact(values + i, common, &exact[i].den);
        fmpz_mul(values + i, values + i, &exact[i].num);
    }
    fmpq_poly_interpolate_fmpz_vec(sum, places, values, count);
    fmpq_poly_get_numerator(norm, sum);
    fmpq_poly_clear(level);
    fmpq_poly_clear(sum);
    _fmpq_vec_clear(exact, count);
    _fmpz_vec_clear(places, 2 * count + 2);
}

typedef struct {
    fmpz_poly_t polynomial; /* has both times as roots, and no repeated factor */
    arb_ptr time;           /* of the ball in hand */
} timetable;

static bool enter_time(const field *k, const fmpz point[2], void *context) {
    timetable *table = context;
    fmpz_poly_t norm;
    fmpz_poly_init(norm);
    set_norm(norm, k, point);
    (void)vc_keep_roots_in(norm, table->time, k->bits);
    fmpz_poly_lcm(table->polynomial, table->polynomial, norm);
    fmpz_poly_clear(norm);
    return true;
}

/* This spares the norms for two triples of one ball. */
static bool are_one_ball(const vc_lp_ball *a, const vc_lp_ball *b, slong bits) {
    fmpz *point = _fmpz_vec_init(2);
    bool is_one = true;
    for (int i = 0; i < 3 && is_one; i++) {
        _fmpz_vec_add(point, b->rim[i], b->pivot, 2);
        _fmpz_vec_sub(point, point, a->pivot, 2);
        is_one = vc_lp_ball_has_on_rim(a, point, bits);
    }
    _fmpz_vec_clear(point, 2);
    return is_one;
}

bool vc_lp_balls_reach_alike(const vc_lp_ball *a, const vc_lp_ball *b, slong bits) {
    if (are_one_ball(a, b, bits)) return true;
    arb_ptr times = _arb_vec_init(2);
    fmpz *origin = _fmpz_vec_init(2);
    timetable table;
    fmpz_poly_init(table.polynomial);
    fmpz_poly_one(table.polynomial);
    bool is_tie = true;
    for (int i = 0; i < 2 && is_tie; i++) {
        const vc_lp_ball *ball = i ? b : a;
        table.time = times + i;
        vc_lp_ball_reach(table.time, ball, bits);
        arb_add_fmpz(table.time, table.time, ball->pivot, bits);
        fmpz_neg(origin, ball->pivot);
        is_tie = holds_for_all_signs(ball, origin, enter_time, &table, bits);
    }
    is_tie = is_tie && vc_are_one_root(table.polynomial, times, times + 1, bits);
    fmpz_poly_clear(table.polynomial);
    _fmpz_vec_clear(origin, 2);
    _arb_vec_clear(times, 2);
    return is_tie;
}
