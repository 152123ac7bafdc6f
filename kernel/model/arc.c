/* Everything is taken relative to the arc's start, and times a common denominator. So only the
 * three results have to be reduced. */
#include "kernel/model/arc.h"

enum { START_X, START_Y, MID_X, MID_Y, END_X, END_Y, GIVEN_COUNT };
enum { SCALE = GIVEN_COUNT, MID_SQUARE, END_SQUARE, CENTRE_X, CENTRE_Y, WEIGHT, TERM_COUNT };

static void load(fmpz *t, const vc_values *xy, size_t first) {
    fmpq given[GIVEN_COUNT];
    fmpz_one(t + SCALE);
    for (size_t i = 0; i < GIVEN_COUNT; i++) {
        fmpq_init(given + i);
        vc_values_get(given + i, xy, first + i);
        if (!fmpz_divisible(t + SCALE, &given[i].den))
            fmpz_lcm(t + SCALE, t + SCALE, &given[i].den);
    }
    for (size_t i = 0; i < GIVEN_COUNT; i++) {
        fmpz_divexact(t + i, t + SCALE, &given[i].den);
        fmpz_mul(t + i, t + i, &given[i].num);
        if (i >= MID_X) fmpz_sub(t + i, t + i, t + i % 2);
        fmpq_clear(given + i);
    }
}

static void square_length(fmpz_t result, const fmpz *vector) {
    fmpz_mul(result, vector, vector);
    fmpz_addmul(result, vector + 1, vector + 1);
}

/* Sets the centre times the weight. */
static int centre_from_start(fmpz *t) {
    if (fmpz_is_zero(t + END_X) && fmpz_is_zero(t + END_Y)) {
        fmpz_set(t + CENTRE_X, t + MID_X);
        fmpz_set(t + CENTRE_Y, t + MID_Y);
        fmpz_set_ui(t + WEIGHT, 2);
        return !fmpz_is_zero(t + MID_X) || !fmpz_is_zero(t + MID_Y);
    }
    square_length(t + MID_SQUARE, t + MID_X);
    square_length(t + END_SQUARE, t + END_X);
    fmpz_mul(t + WEIGHT, t + MID_X, t + END_Y);
    fmpz_submul(t + WEIGHT, t + MID_Y, t + END_X);
    fmpz_mul_2exp(t + WEIGHT, t + WEIGHT, 1);
    fmpz_mul(t + CENTRE_X, t + MID_SQUARE, t + END_Y);
    fmpz_submul(t + CENTRE_X, t + END_SQUARE, t + MID_Y);
    fmpz_mul(t + CENTRE_Y, t + END_SQUARE, t + MID_X);
    fmpz_submul(t + CENTRE_Y, t + MID_SQUARE, t + END_X);
    return fmpz_sgn(t + WEIGHT);
}

int vc_arc_circle(fmpq circle[3], const vc_values *xy, size_t middle) {
    fmpz t[TERM_COUNT];
    for (size_t i = 0; i < TERM_COUNT; i++) fmpz_init(t + i);
    load(t, xy, 2 * (middle - 1));
    int turn = centre_from_start(t);
    if (turn) {
        fmpz_mul(t + SCALE, t + SCALE, t + WEIGHT);
        square_length(&circle[2].num, t + CENTRE_X);
        fmpz_mul(&circle[2].den, t + SCALE, t + SCALE);
        fmpq_canonicalise(circle + 2);
        for (size_t axis = 0; axis < 2; axis++) {
            fmpz_addmul(t + CENTRE_X + axis, t + START_X + axis, t + WEIGHT);
            fmpq_set_fmpz_frac(circle + axis, t + CENTRE_X + axis, t + SCALE);
        }
    }
    for (size_t i = 0; i < TERM_COUNT; i++) fmpz_clear(t + i);
    return turn;
}
