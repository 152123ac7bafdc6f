/* Each sign is that of a rational plus rational multiples of the two coordinates' root terms. */
#include "certify/surds.h"

#include "kernel/model/arc.h"
#include "kernel/model/features.h"
#include "kernel/model/sort.h"
#include "kernel/number/surd.h"

bool vc_point_has_one_field(const vc_values *xy, size_t p) {
    if (vc_values_is_rational(xy, 2 * p) || vc_values_is_rational(xy, 2 * p + 1)) return true;
    fmpq t[2];
    vc_rationals_init(t, 2);
    fmpq_mul(t + 1, xy->roots + 2 * p, xy->roots + 2 * p + 1);
    bool is_square = vc_surd_simplify(t, t + 1);
    vc_rationals_clear(t, 2);
    return is_square;
}

/* The sign of plain + factors[0] x' + factors[1] y', for the root terms x' and y' of p. */
static int sign_with_roots(const fmpq_t plain, const fmpq factors[2], const vc_values *xy,
                           size_t p) {
    if (vc_point_is_rational(xy, p)) return fmpq_sgn(plain);
    enum { SIZE = 2, ZERO, COUNT };
    fmpq t[COUNT];
    vc_rationals_init(t, COUNT);
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get_root(t + axis, xy, 2 * p + axis);
        fmpq_abs(t + SIZE, factors + axis);
        fmpq_mul(t + SIZE, t + SIZE, factors + axis);
        fmpq_mul(t + axis, t + axis, t + SIZE);
    }
    fmpq_neg(t + 1, t + 1);
    int sign = vc_surd_compare(plain, t, t + ZERO, t + 1);
    vc_rationals_clear(t, COUNT);
    return sign;
}

int vc_point_side(const vc_values *xy, size_t p, const fmpq point[2], const fmpq along[2]) {
    enum { STEP = 2, SUM, COUNT };
    fmpq t[COUNT];
    vc_rationals_init(t, COUNT);
    fmpq_neg(t, along + 1);
    fmpq_set(t + 1, along);
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(t + STEP, xy, 2 * p + axis);
        fmpq_sub(t + STEP, t + STEP, point + axis);
        fmpq_addmul(t + SUM, t + STEP, t + axis);
    }
    int side = sign_with_roots(t + SUM, t, xy, p);
    vc_rationals_clear(t, COUNT);
    return side;
}

void vc_line_through(fmpq line[4], const vc_values *xy, size_t from, size_t to) {
    vc_ends ends = {(uint32_t)from, (uint32_t)to};
    vc_features_line(line, line + 2, &(vc_features){.xy = *xy, .ends = &ends}, 0);
}

bool vc_is_on_rational_line(const vc_values *xy, size_t from, size_t to) {
    if (vc_point_is_rational(xy, from) && vc_point_is_rational(xy, to)) return true;
    fmpq line[4];
    vc_rationals_init(line, 4);
    vc_line_through(line, xy, from, to);
    bool is_on = !vc_point_side(xy, from, line, line + 2) && !vc_point_side(xy, to, line, line + 2);
    for (size_t axis = 0; axis < 2; axis++)
        is_on &=
            fmpq_sgn(line + 2 + axis) == vc_values_compare(xy, 2 * to + axis, xy, 2 * from + axis);
    vc_rationals_clear(line, 4);
    return is_on;
}

/* p's squared distance from the centre, in the terms of sign_with_roots. */
static void expand_distance(fmpq_t plain, fmpq factors[2], const vc_values *xy, size_t p,
                            const fmpq centre[2]) {
    fmpq_zero(plain);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq *factor = factors + axis;
        vc_values_get_root(factor, xy, 2 * p + axis);
        fmpq_abs(factor, factor);
        fmpq_add(plain, plain, factor);
        vc_values_get(factor, xy, 2 * p + axis);
        fmpq_sub(factor, factor, centre + axis);
        fmpq_addmul(plain, factor, factor);
        fmpq_mul_2exp(factor, factor, 1);
    }
}

int vc_point_power(const vc_values *xy, size_t p, const fmpq circle[3]) {
    fmpq t[3];
    vc_rationals_init(t, 3);
    expand_distance(t, t + 1, xy, p, circle);
    fmpq_sub(t, t, circle + 2);
    int power = sign_with_roots(t, t + 1, xy, p);
    vc_rationals_clear(t, 3);
    return power;
}

void vc_fit_circle(fmpq circle[3], const vc_values *xy, size_t p) {
    fmpq factors[2];
    vc_rationals_init(factors, 2);
    expand_distance(circle + 2, factors, xy, p, circle);
    vc_rationals_clear(factors, 2);
}

bool vc_keep_circle(vc_values *circles, const fmpq circle[3]) {
    vc_value value = {0};
    bool is_stored = true;
    for (size_t i = 0; i < 3 && is_stored; i++) {
        vc_value_set_fmpq(&value, circle + i);
        is_stored = vc_values_push(circles, &value);
    }
    vc_value_clear(&value);
    return is_stored;
}

/* A whole circle has its centre halfway from its start to its middle. */
static int find_whole(fmpq circle[3], const vc_values *xy, size_t middle, fmpq t[2]) {
    fmpq *start = t, *spoke = t + 1;
    fmpq_zero(circle + 2);
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(start, xy, 2 * (middle - 1) + axis);
        vc_values_get(spoke, xy, 2 * middle + axis);
        fmpq_sub(spoke, spoke, start);
        fmpq_div_2exp(spoke, spoke, 1);
        fmpq_add(circle + axis, start, spoke);
        fmpq_addmul(circle + 2, spoke, spoke);
    }
    return fmpq_sgn(circle + 2);
}

static int find_and_confirm(fmpq circle[3], const vc_values *xy, size_t middle, fmpq t[4]) {
    fmpq *start = t, *along = t + 2;
    if (!vc_arc_circle(circle, xy, middle)) return 0;
    for (size_t p = middle - 1; p <= middle + 1; p++)
        if (vc_point_power(xy, p, circle)) return 0;
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(start + axis, xy, 2 * (middle - 1) + axis);
        vc_values_get(along + axis, xy, 2 * middle + axis);
        fmpq_sub(along + axis, along + axis, start + axis);
    }
    return vc_point_side(xy, middle + 1, start, along);
}

int vc_confirmed_circle(fmpq circle[3], const vc_values *xy, size_t middle) {
    fmpq t[4];
    vc_rationals_init(t, 4);
    int turn = vc_points_compare(xy, middle - 1, xy, middle + 1)
                   ? find_and_confirm(circle, xy, middle, t)
                   : find_whole(circle, xy, middle, t);
    vc_rationals_clear(t, 4);
    return turn;
}
