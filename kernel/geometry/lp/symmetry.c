/* The ties that the eight symmetries of the ball cause, seen in whole numbers. */
#include "kernel/geometry/lp/ball.h"

#include <flint/fmpz_vec.h>

/* False unless a mirror of the ball swaps p and q. In a diagonal, (x, y) goes to (c - y, c - x) or
 * to (c + y, x - c). */
static bool reflect(fmpz image[2], const fmpz p[2], const fmpz q[2], const fmpz point[2]) {
    fmpz way[2] = {0, 0};
    _fmpz_vec_sub(way, q, p, 2);
    bool is_aligned = fmpz_is_zero(way) || fmpz_is_zero(way + 1);
    bool is_mirror = is_aligned || fmpz_cmpabs(way, way + 1) == 0;
    for (int axis = 0; axis < 2 && is_mirror; axis++) {
        int from = is_aligned ? axis : !axis;
        bool flips = is_aligned ? !fmpz_is_zero(way + axis) : fmpz_equal(way, way + 1);
        fmpz_sub(image + axis, point + from, p + from);
        if (flips) fmpz_neg(image + axis, image + axis);
        fmpz_add(image + axis, image + axis, q + axis);
    }
    fmpz_clear(way);
    fmpz_clear(way + 1);
    return is_mirror;
}

void vc_lp_ball_find_mirrors(vc_lp_ball *ball) {
    for (int k = 0; k < 3; k++) {
        ball->is_mirrored[k] = reflect(ball->rim[ball->rim_count], ball->rim[(k + 1) % 3],
                                       ball->rim[(k + 2) % 3], ball->rim[k]);
        ball->rim_count += ball->is_mirrored[k];
    }
}

/* Whether u is an image of v, or under an exact power, just as long. */
static bool are_as_long(const vc_lp_power *power, const fmpz u[2], const fmpz v[2]) {
    for (int i = 0; i < 2; i++)
        if (!fmpz_cmpabs(u, v + i) && !fmpz_cmpabs(u + 1, v + !i)) return true;
    if (!power->is_exact) return false;
    fmpz_t sum, term;
    fmpz_init(sum);
    fmpz_init(term);
    for (int i = 0; i < 4; i++) {
        fmpz_abs(term, (i < 2 ? u : v) + i % 2);
        fmpz_pow_ui(term, term, power->whole + 1);
        (i < 2 ? fmpz_add : fmpz_sub)(sum, sum, term);
    }
    bool is_zero = fmpz_is_zero(sum);
    fmpz_clear(sum);
    fmpz_clear(term);
    return is_zero;
}

static bool is_as_far_as_pivot(const vc_lp_ball *ball, const fmpz point[2]) {
    fmpz way[2] = {0, 0};
    _fmpz_vec_sub(way, ball->whole, point, 2);
    bool is_as_far = are_as_long(ball->power, way, ball->whole);
    fmpz_clear(way);
    fmpz_clear(way + 1);
    return is_as_far;
}

void vc_lp_ball_try_whole(vc_lp_ball *ball, arb_srcptr near) {
    enum { MOST_BITS = 1 << 16 };
    for (int axis = 0; axis < 2; axis++) {
        if (!arb_is_finite(near + axis) ||
            arf_cmpabs_2exp_si(arb_midref(near + axis), MOST_BITS) > 0)
            return;
        arf_get_fmpz(ball->whole + axis, arb_midref(near + axis), ARF_RND_NEAR);
    }
    ball->is_whole =
        is_as_far_as_pivot(ball, ball->rim[1]) && is_as_far_as_pivot(ball, ball->rim[2]);
    for (int axis = 0; axis < 2 && ball->is_whole; axis++)
        arb_set_fmpz(ball->centre + axis, ball->whole + axis);
}

bool vc_lp_ball_is_seen_on_rim(const vc_lp_ball *ball, const fmpz point[2]) {
    for (int k = 0; k < ball->rim_count; k++)
        if (fmpz_equal(ball->rim[k], point) && fmpz_equal(ball->rim[k] + 1, point + 1)) return true;
    return ball->is_whole && is_as_far_as_pivot(ball, point);
}

/* A symmetry of the ball, and a scale of 2^octaves. */
typedef struct {
    bool negates[2], swaps;
    int octaves;
} similarity;

/* Whether b's three points are on a's rim once they are mapped about b's pivot, and that is moved
 * to a point of the rim. */
static bool fits_at(const vc_lp_ball *a, const fmpz place[2], const vc_lp_ball *b, similarity map) {
    fmpz point[2] = {0, 0};
    bool fits = true;
    for (int k = 1; k < 3 && fits; k++) {
        for (int axis = 0; axis < 2; axis++) {
            fmpz_mul_2exp(point + axis, b->rim[k] + (axis != map.swaps),
                          (ulong)((slong)map.octaves + 1));
            fmpz_tdiv_q_2exp(point + axis, point + axis, 1);
            (map.negates[axis] ? fmpz_sub : fmpz_add)(point + axis, place + axis, point + axis);
        }
        fits = vc_lp_ball_is_seen_on_rim(a, point);
    }
    fmpz_clear(point);
    fmpz_clear(point + 1);
    return fits;
}

bool vc_lp_balls_are_seen_to_cancel(const vc_lp_ball *a, const vc_lp_ball *b) {
    int own = vc_lp_ball_radii(a), other = vc_lp_ball_radii(b);
    for (int i = 0; own && other && i < 8; i++) {
        similarity map = {{i & 1, i & 2}, i & 4, other - own};
        for (int k = 0; k < a->rim_count; k++)
            if (fits_at(a, a->rim[k], b, map)) return true;
    }
    return false;
}

/* Whether a vertical shift or a horizontal mirror is seen to carry b to a. */
static bool are_congruent(const vc_lp_ball *a, const vc_lp_ball *b) {
    fmpz_t x;
    fmpz_init(x);
    fmpz_sub(x, b->pivot, a->pivot);
    bool fits = false;
    for (int k = 0; k < a->rim_count && !fits; k++)
        fits = fmpz_equal(a->rim[k], x) &&
               (fits_at(a, a->rim[k], b, (similarity){0}) ||
                fits_at(a, a->rim[k], b, (similarity){.negates[1] = true}));
    if (!fits && a->is_whole && b->is_whole) {
        fmpz_add(x, x, b->whole);
        fits = fmpz_equal(x, a->whole) && are_as_long(a->power, a->whole, b->whole);
    }
    fmpz_clear(x);
    return fits;
}

/* The ball of an isosceles triangle with its apex up or down reaches one radius past the apex, and
 * with the apex to the left, two. So a triangle of the one kind ties with one of the other kind
 * and half the size. Sets the apex's x, and the base and the height times those radii. */
static bool measure_gable(fmpz gable[3], const vc_lp_ball *ball) {
    for (int i = 0; i < 6; i++) {
        int k = i / 2, along = i % 2;
        const fmpz *apex = ball->rim[k], *p = ball->rim[(k + 1) % 3], *q = ball->rim[(k + 2) % 3];
        if (!fmpz_equal(p + !along, q + !along) || (along && fmpz_cmp(apex, p) > 0)) continue;
        fmpz_add(gable, p + along, q + along);
        fmpz_submul_ui(gable, apex + along, 2);
        if (!fmpz_is_zero(gable)) continue;
        fmpz_add(gable, apex, ball->pivot);
        fmpz_sub(gable + 1, p + along, q + along);
        fmpz_sub(gable + 2, p + !along, apex + !along);
        for (int j = 1; j < 3; j++) {
            fmpz_abs(gable + j, gable + j);
            fmpz_mul_2exp(gable + j, gable + j, (ulong)along);
        }
        return true;
    }
    return false;
}

bool vc_lp_balls_are_seen_to_reach_alike(const vc_lp_ball *a, const vc_lp_ball *b) {
    if (are_congruent(a, b) || are_congruent(b, a)) return true;
    fmpz gables[6] = {0};
    bool are_alike = measure_gable(gables, a) && measure_gable(gables + 3, b) &&
                     _fmpz_vec_equal(gables, gables + 3, 3);
    for (int i = 0; i < 6; i++) fmpz_clear(gables + i);
    return are_alike;
}
