/* Composing maps exactly, with a bound of what rounded sines have changed. */
#include "formats/drawing/affine.h"

#include <string.h>

#include "formats/drawing/plane.h"

static const vc_affine identity = {.m = {{1, 1}, {0, 1}, {0, 1}, {1, 1}, {0, 1}, {0, 1}}};

void vc_affine_init(vc_affine *map) {
    *map = identity;
}

void vc_affine_clear(vc_affine *map) {
    vc_fmpqs_clear(map->m, 6);
}

void vc_affine_set(vc_affine *map, const vc_affine *source) {
    vc_fmpqs_set(map->m, source->m, 6);
    for (int i = 0; i < 6; i++) map->error[i] = source->error[i];
}

/* Zero times anything is zero, and nothing else is. */
static double bound_product(double a, double b) {
    return a == 0 || b == 0 ? 0 : vc_greater(a * b, 0x1p-1060);
}

static double entry_size(const vc_affine *map, int i) {
    if (fmpq_is_zero(map->m + i)) return 0;
    return vc_greater(fabs(vc_fmpq_nearest_double(map->m + i)), 0x1p-1022);
}

static double product_error(const vc_affine *a, int i, const vc_affine *b, int j) {
    if (a->error[i] == 0 && b->error[j] == 0) return 0;
    return bound_product(entry_size(a, i) + a->error[i], b->error[j]) +
           bound_product(a->error[i], entry_size(b, j));
}

void vc_affine_compose(vc_affine *map, const vc_affine *step) {
    vc_affine product;
    vc_affine_init(&product);
    for (int i = 0; i < 6; i++) {
        int row = i % 2, column = i - row;
        fmpq_mul(product.m + i, map->m + row, step->m + column);
        fmpq_addmul(product.m + i, map->m + row + 2, step->m + column + 1);
        if (i >= 4) fmpq_add(product.m + i, product.m + i, map->m + i);
        product.error[i] = vc_rounded_up(product_error(map, row, step, column) +
                                         product_error(map, row + 2, step, column + 1) +
                                         (i >= 4 ? map->error[i] : 0));
    }
    vc_affine_clear(map);
    *map = product;
}

static void compose_entries(vc_affine *map, int i, const fmpq_t a, int j, const fmpq_t b) {
    vc_affine step;
    vc_affine_init(&step);
    fmpq_set(step.m + i, a);
    fmpq_set(step.m + j, b);
    vc_affine_compose(map, &step);
    vc_affine_clear(&step);
}

void vc_affine_translate(vc_affine *map, const fmpq_t x, const fmpq_t y) {
    compose_entries(map, 4, x, 5, y);
}

void vc_affine_scale(vc_affine *map, const fmpq_t x, const fmpq_t y) {
    compose_entries(map, 0, x, 3, y);
}

/* Rounds the cosine and the sine to fifteen decimals, and returns a bound of the error of each. */
static double round_direction(fmpq direction[2], const fmpq_t degrees) {
    arb_ptr balls = _arb_vec_init(2);
    fmpq_t scratch;
    fmpq_init(scratch);
    fmpq_set_si(scratch, 1, 180);
    fmpq_mul(scratch, scratch, degrees);
    arb_sin_cos_pi_fmpq(balls + 1, balls, scratch, VC_DRAWING_BITS);
    double error = vc_ball_settle(direction, balls) + vc_ball_settle(direction + 1, balls + 1);
    if (error != 0) {
        error += vc_decimal_unit(scratch, 1e-15);
        vc_coords_round(direction, scratch);
    }
    fmpq_clear(scratch);
    _arb_vec_clear(balls, 2);
    return error;
}

void vc_affine_rotate(vc_affine *map, const fmpq_t degrees) {
    vc_affine step;
    vc_affine_init(&step);
    double error = round_direction(step.m, degrees);
    fmpq_neg(step.m + 2, step.m + 1);
    fmpq_set(step.m + 3, step.m);
    for (int i = 0; i < 4; i++) step.error[i] = error;
    vc_affine_compose(map, &step);
    vc_affine_clear(&step);
}

bool vc_affine_skew(vc_affine *map, int axis, const fmpq_t degrees) {
    arb_ptr balls = _arb_vec_init(2);
    fmpq values[3]; /* the tangent, a partner for rounding, and the unit */
    vc_fmpqs_init(values, 3);
    fmpq_set_si(values, 1, 180);
    fmpq_mul(values, values, degrees);
    arb_sin_cos_pi_fmpq(balls + 1, balls, values, VC_DRAWING_BITS);
    arb_div(balls, balls + 1, balls, VC_DRAWING_BITS);
    bool is_finite = isfinite(vc_ball_reach(balls));
    if (is_finite) {
        vc_affine step;
        vc_affine_init(&step);
        double error = vc_ball_settle(values, balls), unit = vc_decimal_unit(values + 2, 1e-15);
        vc_coords_round(values, values + 2);
        bool is_eighth_turn =
            fmpz_is_one(fmpq_denref(degrees)) && fmpz_fdiv_ui(fmpq_numref(degrees), 45) == 0;
        fmpq_set(step.m + 2 - axis, values);
        step.error[2 - axis] = is_eighth_turn ? 0 : error + unit;
        vc_affine_compose(map, &step);
        vc_affine_clear(&step);
    }
    vc_fmpqs_clear(values, 3);
    _arb_vec_clear(balls, 2);
    return is_finite;
}

bool vc_affine_is_exact(const vc_affine *map) {
    for (int i = 0; i < 6; i++)
        if (map->error[i] != 0) return false;
    return true;
}

static bool is_identity(const vc_affine *map) {
    return memcmp(map->m, identity.m, sizeof identity.m) == 0;
}

void vc_affine_apply(fmpq image[2], const vc_affine *map, const fmpq point[2]) {
    if (is_identity(map)) {
        vc_fmpqs_set(image, point, 2);
        return;
    }
    fmpq sum[2];
    vc_fmpqs_init(sum, 2);
    for (int row = 0; row < 2; row++) {
        vc_fmpqs_set(sum + row, map->m + 4 + row, 1);
        for (int k = 0; k < 2; k++) vc_add_product(sum + row, map->m + 2 * k + row, point + k);
    }
    vc_fmpqs_set(image, sum, 2);
    vc_fmpqs_clear(sum, 2);
}

static bool are_opposite(const fmpq_t a, const fmpq_t b) {
    return fmpq_sgn(a) == -fmpq_sgn(b) && fmpz_cmpabs(fmpq_numref(a), fmpq_numref(b)) == 0 &&
           fmpz_equal(fmpq_denref(a), fmpq_denref(b));
}

int vc_affine_similarity(const vc_affine *map) {
    const fmpq *m = map->m;
    if (fmpq_is_zero(m) && fmpq_is_zero(m + 1)) return 0;
    if (fmpq_equal(m, m + 3) && are_opposite(m + 1, m + 2)) return 1;
    return are_opposite(m, m + 3) && fmpq_equal(m + 1, m + 2) ? -1 : 0;
}

double vc_affine_error(const vc_affine *map, double error, double reach) {
    double total = map->error[4] + map->error[5];
    for (int i = 0; i < 4; i++) {
        total += bound_product(map->error[i], reach);
        if (error != 0) total += bound_product(entry_size(map, i) + map->error[i], error);
    }
    return vc_rounded_up(total);
}
