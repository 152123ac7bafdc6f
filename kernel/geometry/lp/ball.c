/* A search guesses the centre from any start, and an interval Newton step proves it. */
#include "kernel/geometry/lp/ball.h"

#include "kernel/geometry/lp/rough.h"
#include "kernel/number/homing.h"

enum { MOST_WIDENINGS = 3 };

void vc_lp_ball_init(vc_lp_ball *ball, const vc_lp_power *power, const fmpz *points) {
    *ball = (vc_lp_ball){.power = power, .pivot = points, .rim_count = 3};
    for (int axis = 0; axis < 2; axis++) {
        for (int k = 1; k < 3; k++)
            fmpz_sub(ball->rim[k] + axis, points + 2 * k + axis, points + axis);
        arb_init(ball->start + axis);
        arb_init(ball->centre + axis);
    }
    vc_lp_ball_find_mirrors(ball);
}

void vc_lp_ball_clear(vc_lp_ball *ball) {
    for (int axis = 0; axis < 2; axis++) {
        for (int k = 0; k < ball->rim_count; k++) fmpz_clear(ball->rim[k] + axis);
        fmpz_clear(ball->whole + axis);
        arb_clear(ball->start + axis);
        arb_clear(ball->centre + axis);
    }
}

static slong size_of(const vc_lp_ball *ball) {
    slong size = 0;
    for (int i = 0; i < 4; i++)
        size = FLINT_MAX(size, (slong)fmpz_bits(ball->rim[1 + i / 2] + i % 2));
    return size;
}

static void guess_start(vc_lp_ball *ball, slong size) {
    double sites[4], guess[2];
    for (int i = 0; i < 4; i++) {
        slong exponent = 0;
        double mantissa = fmpz_get_d_2exp(&exponent, ball->rim[1 + i / 2] + i % 2);
        sites[i] = ldexp(mantissa, (int)(exponent - size));
    }
    vc_lp_guess_centre(guess, ball->power, sites);
    for (int axis = 0; axis < 2; axis++) {
        arb_set_d(ball->start + axis, isfinite(guess[axis]) ? guess[axis] : 0);
        arb_mul_2exp_si(ball->start + axis, ball->start + axis, size);
    }
    ball->has_start = true;
    vc_lp_ball_try_whole(ball, ball->start);
}

/* Equation k is gaps[0][k] + gaps[1][k] = 0. */
typedef struct {
    const vc_lp_ball *ball;
    vc_raising how;
    arb_ptr at, gaps[2], rates[2], excess, step, box, term;
} solver;

enum { SOLVER_NUMBERS = 17 };

static void evaluate(solver *state, int axis, const arb_t t) {
    for (int k = 0; k < 2; k++)
        vc_enclose_gap(state->gaps[axis] + k, state->rates[axis] + k, t,
                       state->ball->rim[k + 1] + axis, state->how);
}

static void cross(arb_t result, arb_srcptr u, arb_srcptr v, slong bits) {
    arb_mul(result, u, v + 1, bits);
    arb_submul(result, u + 1, v, bits);
}

static void newton_step(solver *state) {
    slong bits = state->how.bits;
    cross(state->term, state->rates[0], state->rates[1], bits);
    cross(state->step, state->excess, state->rates[1], bits);
    cross(state->step + 1, state->rates[0], state->excess, bits);
    _arb_vec_scalar_div(state->step, state->step, 2, state->term, bits);
}

/* If the step stays in a box for all the rates in that box, it leads to a root. */
static bool prove(solver *state) {
    for (int axis = 0; axis < 2; axis++) evaluate(state, axis, state->at + axis);
    _arb_vec_add(state->excess, state->gaps[0], state->gaps[1], 2, state->how.bits);
    newton_step(state);
    for (int i = 0; i < MOST_WIDENINGS; i++) {
        if (!arb_is_finite(state->step) || !arb_is_finite(state->step + 1)) return false;
        for (int axis = 0; axis < 2; axis++) {
            arb_ptr side = state->box + axis;
            arb_set(side, state->at + axis);
            arb_get_mag(arb_radref(side), state->step + axis);
            mag_mul_2exp_si(arb_radref(side), arb_radref(side), 2);
            evaluate(state, axis, side);
            arf_zero(arb_midref(side));
        }
        newton_step(state);
        if (arb_is_finite(state->step) && arb_is_finite(state->step + 1) &&
            arb_contains(state->box, state->step) && arb_contains(state->box + 1, state->step + 1))
            return true;
    }
    return false;
}

/* Two points on one vertical or horizontal line give a coordinate of the centre exactly. */
static void use_aligned_pairs(vc_lp_ball *ball) {
    for (int i = 0; i < 6; i++) {
        const fmpz *a = ball->rim[i / 2], *b = ball->rim[(i / 2 + 1) % 3];
        int axis = i % 2;
        if (!fmpz_equal(a + !axis, b + !axis)) continue;
        arb_set_fmpz(ball->centre + axis, a + axis);
        arb_add_fmpz(ball->centre + axis, ball->centre + axis, b + axis, ARF_PREC_EXACT);
        arb_mul_2exp_si(ball->centre + axis, ball->centre + axis, -1);
    }
}

/* A search that fails leaves the start alone: it may have strayed where it could not see. */
bool vc_lp_ball_solve(vc_lp_ball *ball, slong bits) {
    if (!ball->has_start) guess_start(ball, size_of(ball));
    if (ball->is_whole) return true;
    arb_ptr n = _arb_vec_init(SOLVER_NUMBERS);
    solver state = {.ball = ball,
                    .how = vc_lp_raising(ball->power, bits),
                    .at = n,
                    .gaps = {n + 2, n + 4},
                    .rates = {n + 6, n + 8},
                    .excess = n + 10,
                    .step = n + 12,
                    .box = n + 14,
                    .term = n + 16};
    _arb_vec_set(state.at, ball->start, 2);
    vc_home_in(state.at, ball->rim[1], ball->rim[2], state.how);
    vc_lp_ball_try_whole(ball, state.at);
    bool is_proved = !ball->is_whole && prove(&state);
    if (is_proved) {
        _arb_vec_sub(ball->centre, state.at, state.step, 2, bits);
        use_aligned_pairs(ball);
        for (int axis = 0; axis < 2; axis++)
            arb_get_mid_arb(ball->start + axis, ball->centre + axis);
    }
    _arb_vec_clear(n, SOLVER_NUMBERS);
    return is_proved || ball->is_whole;
}

/* A known point of the rim that has the centre's coordinate on one axis, or NULL. */
static const fmpz *extreme_point(const vc_lp_ball *ball, int axis) {
    arb_srcptr centre = ball->centre + axis;
    for (int k = 0; k < ball->rim_count && arb_is_exact(centre); k++)
        if (arb_contains_fmpz(centre, ball->rim[k] + axis)) return ball->rim[k];
    return NULL;
}

void vc_lp_ball_radius(arb_t radius, const vc_lp_ball *ball, slong bits) {
    for (int axis = 0; axis < 2; axis++) {
        const fmpz *point = extreme_point(ball, !axis);
        if (!point) continue;
        arb_sub_fmpz(radius, ball->centre + axis, point + axis, bits);
        arb_abs(radius, radius);
        return;
    }
    vc_lp_enclose_level(radius, ball->power, ball->centre, bits);
    arb_pow_fmpq(radius, radius, ball->power->inverse, bits);
}

/* The radius less the size of the centre's x, without cancellation. */
static void enclose_sag(arb_t sag, const vc_lp_ball *ball, slong bits) {
    arb_ptr ratio = _arb_vec_init(2), slope = ratio + 1;
    arb_div(ratio, ball->centre + 1, ball->centre, bits);
    vc_enclose_level(sag, slope, ratio, vc_lp_raising(ball->power, bits));
    arb_log1p(sag, sag, bits);
    vc_arb_scale(sag, ball->power->inverse, bits);
    vc_arb_expm1(sag, sag, bits);
    arb_abs(ratio, ball->centre);
    arb_mul(sag, sag, ratio, bits);
    _arb_vec_clear(ratio, 2);
}

int vc_lp_ball_radii(const vc_lp_ball *ball) {
    arb_srcptr x = ball->centre, y = x + 1;
    if (arf_cmpabs(arb_midref(x), arb_midref(y)) <= 0 || arb_contains_zero(x)) return 1;
    return arb_is_positive(x) ? 2 : 0;
}

void vc_lp_ball_rest(arb_t rest, const vc_lp_ball *ball, slong bits) {
    int radii = vc_lp_ball_radii(ball);
    if (radii == 1)
        arb_set(rest, ball->centre);
    else
        enclose_sag(rest, ball, bits);
    if (radii == 2) arb_neg(rest, rest);
}

void vc_lp_ball_reach(arb_t reach, const vc_lp_ball *ball, slong bits) {
    const fmpz *level = extreme_point(ball, 1);
    if (level) arb_set_fmpz(reach, level);
    if (level && arb_gt(reach, ball->centre)) return;
    if (!ball->power->is_exact && vc_lp_ball_radii(ball) == 0) {
        vc_lp_ball_rest(reach, ball, bits);
        return;
    }
    vc_lp_ball_radius(reach, ball, bits);
    arb_add(reach, reach, ball->centre, bits);
}
