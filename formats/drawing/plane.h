/* Plane arithmetic for drawings. A pair of doubles is also a complex number; coords are two
 * rationals. Of libm only correctly rounded functions are used, so every machine agrees. */
#ifndef VC_DRAWING_PLANE_H
#define VC_DRAWING_PLANE_H

#include <math.h>

#include "kernel/number/value.h"

enum { VC_DRAWING_BITS = 192 }; /* the precision of every ball */

typedef struct {
    double x, y;
} vc_pair;

/* As fmin and fmax, without a call. */
static inline double vc_lesser(double a, double b) {
    return a < b || isnan(b) ? a : b;
}

static inline double vc_greater(double a, double b) {
    return a > b || isnan(b) ? a : b;
}

static inline vc_pair vc_pair_add(vc_pair a, vc_pair b) {
    return (vc_pair){a.x + b.x, a.y + b.y};
}

static inline vc_pair vc_pair_sub(vc_pair a, vc_pair b) {
    return (vc_pair){a.x - b.x, a.y - b.y};
}

static inline vc_pair vc_pair_scale(vc_pair a, double factor) {
    return (vc_pair){a.x * factor, a.y * factor};
}

static inline double vc_pair_dot(vc_pair a, vc_pair b) {
    return a.x * b.x + a.y * b.y;
}

static inline double vc_pair_cross(vc_pair a, vc_pair b) {
    return a.x * b.y - a.y * b.x;
}

/* The complex product: a, turned by b's angle. */
static inline vc_pair vc_pair_turn(vc_pair a, vc_pair b) {
    return (vc_pair){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

/* The product with b's conjugate: a, turned back by b's angle. */
static inline vc_pair vc_pair_unturn(vc_pair a, vc_pair b) {
    return (vc_pair){vc_pair_dot(a, b), vc_pair_cross(b, a)};
}

/* Neither overflows nor underflows on the way. */
double vc_pair_length(vc_pair a);
/* (1, 0) for the zero vector. */
vc_pair vc_pair_unit(vc_pair a);

/* An upper bound of a nonnegative result of a few dozen roundings without cancellation. */
static inline double vc_rounded_up(double value) {
    return value == 0 ? 0 : value * (1 + 0x1p-46) + 0x1p-1060;
}

static inline void vc_fmpqs_init(fmpq *values, size_t count) {
    for (size_t i = 0; i < count; i++) values[i] = (fmpq){0, 1};
}

static inline bool vc_fmpq_is_large(const fmpq *value) {
    return COEFF_IS_MPZ(value->num) || COEFF_IS_MPZ(value->den);
}

static inline void vc_fmpqs_clear(fmpq *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (vc_fmpq_is_large(values + i)) fmpq_clear(values + i);
}

static inline void vc_fmpqs_set(fmpq *values, const fmpq *source, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (vc_fmpq_is_large(values + i) || vc_fmpq_is_large(source + i))
            fmpq_set(values + i, source + i);
        else
            values[i] = source[i];
}

/* fmpq_addmul, quick for the zeros and ones of a map. */
void vc_add_product(fmpq *sum, const fmpq *entry, const fmpq *value);
/* a - b, not in lowest terms: it serves to be rounded, and spares a greatest common divisor. */
void vc_loose_difference(fmpq_t result, const fmpq_t a, const fmpq_t b);

static inline bool vc_fmpq_equal(const fmpq *a, const fmpq *b) {
    return (a->num == b->num && a->den == b->den) || (vc_fmpq_is_large(a) && fmpq_equal(a, b));
}

static inline bool vc_coords_equal(const fmpq *a, const fmpq *b) {
    return vc_fmpq_equal(a, b) && vc_fmpq_equal(a + 1, b + 1);
}

void vc_coords_sub(fmpq *result, const fmpq *a, const fmpq *b);
void vc_coords_dot(fmpq_t result, const fmpq *a, const fmpq *b);
void vc_coords_cross(fmpq_t result, const fmpq *a, const fmpq *b);
/* As vc_pair_turn and vc_pair_unturn. The result is neither a nor b. */
void vc_coords_turn(fmpq *result, const fmpq *a, const fmpq *b);
void vc_coords_unturn(fmpq *result, const fmpq *a, const fmpq *b);
vc_pair vc_coords_near(const fmpq *a);
/* to - from, rounded once. */
vc_pair vc_coords_offset(const fmpq *from, const fmpq *to);
/* An upper bound, which is zero only for equal points. */
double vc_coords_distance(const fmpq *a, const fmpq *b);

/* The greatest power of ten up to a finite size, and at least 1e-300. Returns its double. */
double vc_decimal_unit(fmpq_t unit, double size);
/* Moves both coordinates to multiples of unit, each by less than 0.53 units. The threshold is an
 * odd fraction, so that two close approximations of one number round alike. */
void vc_coords_round(fmpq *a, const fmpq_t unit);
/* Rounds from + step in the same way, in words: each coordinate is off by less than 0.501 units and
 * 2^-51 of the step. unit is a power of ten. False, with no change, if a number is too long. */
bool vc_coords_step(fmpq *result, const fmpq *from, vc_pair step, const fmpq_t unit);

/* An upper bound of the absolute value. */
double vc_ball_reach(const arb_t ball);
/* A rational in or near a finite ball. Returns a bound of its distance from all of the ball. */
double vc_ball_settle(fmpq_t result, const arb_t ball);

#endif
