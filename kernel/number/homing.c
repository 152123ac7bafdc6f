/* Two nested searches by Newton's method: across the bisector of the origin and one site, and along
 * it. Both take their long steps on logarithms, so that neither 10^30 nor 1 + 10^-30 slows them. */
#include "kernel/number/homing.h"

enum { MOST_STEPS = 100, SMALL = -8 };

/* Enough for the logarithms of a long step. */
static slong rough_bits(vc_raising how) {
    return 64 + vc_guard_bits(how.less_one);
}

static bool is_below(const arb_t value, slong exponent) {
    return arb_is_finite(value) && arf_cmpabs_2exp_si(arb_midref(value), exponent) < 0;
}

static bool is_less(const arb_t a, const arb_t b) {
    return arf_cmp(arb_midref(a), arb_midref(b)) < 0;
}

static void sharpen(arb_t value) {
    mag_zero(arb_radref(value));
}

static void take_root(arb_t value, const fmpq_t degree, slong bits) {
    arb_log(value, value, bits);
    vc_arb_unscale(value, degree, bits);
    arb_exp(value, value, bits);
}

/* ---- Across ---- */

/* Seeks the offset u > 0 at which (u + half)^P - |u - half|^P is the target. */
typedef struct {
    vc_raising how;
    fmpz span; /* twice half */
    arb_ptr half, target, offset, ratio, step, terms;
} scales;

enum { SCALES_NUMBERS = 8 };

/* That difference is about 2 P u half^(P - 1) for a small u, 2 P half u^(P - 1) for a large one,
 * and under a large power (u + half)^P between them. */
static void guess_offset(const scales *s) {
    slong bits = rough_bits(s->how);
    bool is_sharp = fmpq_cmp_ui(s->how.power, 2) > 0;
    arb_ptr share = s->terms, bound = share + 1;
    arb_get_mid_arb(share, s->target);
    arb_mul_2exp_si(share, share, -1);
    vc_arb_unscale(share, s->how.power, bits);
    arb_pow_fmpq(s->offset, s->half, s->how.less_one, bits);
    arb_div(s->offset, share, s->offset, bits);
    arb_set(bound, s->half);
    if (is_sharp) vc_arb_unscale(bound, s->how.power, bits);
    if (is_less(s->offset, bound)) return;
    arb_div(s->offset, share, s->half, bits);
    take_root(s->offset, s->how.less_one, bits);
    arb_set(bound, s->half);
    if (is_sharp) vc_arb_scale(bound, s->how.power, bits);
    if (is_less(bound, s->offset)) return;
    arb_set(s->offset, s->half);
    if (!is_sharp) return;
    arb_get_mid_arb(share, s->target);
    take_root(share, s->how.power, bits);
    arb_sub(s->offset, share, s->half, bits);
}

/* Sets the difference over the target, and Newton's step as a share of the offset. False if the
 * miss is lost in rounding. */
static bool weigh(const scales *s) {
    slong bits = s->how.bits;
    arb_ptr place = s->terms, gap = place + 1, rate = place + 2;
    sharpen(s->offset);
    arb_add(place, s->half, s->offset, bits);
    vc_enclose_gap(gap, rate, place, &s->span, s->how);
    arb_div(s->ratio, gap, s->target, bits);
    arb_neg(s->ratio, s->ratio);
    arb_add(gap, gap, s->target, bits);
    sharpen(rate);
    arb_div(s->step, gap, rate, bits);
    arb_div(place, s->step, place, MAG_BITS);
    arb_div(s->step, s->step, s->offset, bits);
    arb_neg(s->step, s->step);
    return !arb_contains_zero(gap) && !is_below(place, 2 - bits);
}

static bool is_close(const scales *s) {
    arb_sub_ui(s->terms, s->ratio, 1, s->how.bits);
    return is_below(s->terms, SMALL) && is_below(s->step, SMALL);
}

/* A long step is Newton's for the logarithms of both the offset and the ratio. */
static bool step_across(const scales *s) {
    if (is_close(s)) {
        arb_addmul(s->offset, s->offset, s->step, s->how.bits);
        return true;
    }
    slong bits = rough_bits(s->how);
    arb_ptr miss = s->terms, factor = miss + 1;
    sharpen(s->ratio);
    arb_log(factor, s->ratio, bits);
    arb_mul(factor, factor, s->ratio, bits);
    arb_div(factor, factor, miss, bits);
    arb_mul(factor, factor, s->step, bits);
    sharpen(factor);
    arb_exp(factor, factor, bits);
    if (!arb_is_finite(factor)) return false;
    arb_mul(s->offset, s->offset, factor, s->how.bits);
    return true;
}

static void find_offset(const scales *s) {
    bool goes_on = arb_is_zero(s->offset) || weigh(s);
    if (goes_on && (arb_is_zero(s->offset) || !is_close(s))) {
        guess_offset(s);
        goes_on = weigh(s);
    }
    for (int i = 0; goes_on && i < MOST_STEPS; i++) goes_on = step_across(s) && weigh(s);
}

void vc_balance(arb_t t, const fmpz_t site, const arb_t other, vc_raising how) {
    arb_ptr n = _arb_vec_init(SCALES_NUMBERS);
    scales s = {how, 0, n, n + 1, n + 2, n + 3, n + 4, n + 5};
    fmpz_abs(&s.span, site);
    arb_set_fmpz(s.half, &s.span);
    arb_mul_2exp_si(s.half, s.half, -1);
    if (!arb_contains_zero(other)) {
        arb_abs(s.target, other);
        sharpen(s.target);
        arb_set(s.offset, t);
        arb_submul_si(s.offset, s.half, fmpz_sgn(site), how.bits);
        arb_abs(s.offset, s.offset);
        find_offset(&s);
    }
    arb_mul_si(t, s.offset, arf_sgn(arb_midref(other)), how.bits);
    arb_add(t, t, s.half, how.bits);
    if (fmpz_sgn(site) < 0) arb_neg(t, t);
    sharpen(t);
    fmpz_clear(&s.span);
    _arb_vec_clear(n, SCALES_NUMBERS);
}

/* ---- Along ---- */

/* The bisector of the origin and the first site is a graph over the outer axis, along which the
 * second site comes nearer just once. The *warp* of t is asinh(t / unit). */
typedef struct {
    vc_raising how;
    const fmpz *sites[2];
    int outer;
    slong unit, haste; /* a step that does not halve the last is made 2^haste times as long */
    arb_ptr point;
    arb_ptr ends; /* of the bracket, low and high; infinite while open */
    arb_ptr step, next, share, last, reach, lag, rise, tilt, terms;
} search;

enum { SEARCH_NUMBERS = 18 };

/* Sets the lag, which is the second site's level less the origin's, its rise along the bisector,
 * and the bisector's tilt. What the inner search leaves is taken out to first order. */
static void look(const search *s) {
    slong bits = s->how.bits;
    int outer = s->outer, inner = !outer;
    arb_ptr gaps = s->terms, rates = gaps + 4; /* by site, and the outer axis first */
    for (size_t i = 0; i < 4; i++) {
        int axis = i % 2 ? inner : outer;
        if (i == 1) vc_balance(s->point + inner, s->sites[0] + inner, gaps, s->how);
        vc_enclose_gap(gaps + i, rates + i, s->point + axis, s->sites[i / 2] + axis, s->how);
        sharpen(rates + i);
    }
    arb_div(s->tilt, rates, rates + 1, bits);
    arb_neg(s->tilt, s->tilt);
    arb_set(s->rise, rates + 2);
    arb_addmul(s->rise, rates + 3, s->tilt, bits);
    arb_add(gaps, gaps, gaps + 1, bits);
    arb_mul(gaps, gaps, rates + 3, bits);
    arb_div(gaps, gaps, rates + 1, bits);
    arb_add(s->lag, gaps + 2, gaps + 3, bits);
    arb_sub(s->lag, s->lag, gaps, bits);
}

/* Sets the level of the nearer of the origin and the second site, and the rate at which the
 * logarithm of its distance grows. */
static void measure_nearer(arb_t level, arb_t pace, const search *s) {
    slong bits = s->how.bits;
    arb_ptr way = s->terms + 2, term = way + 1, slope = way + 2;
    arb_zero(level);
    arb_zero(pace);
    for (int axis = 0; axis < 2; axis++) {
        arb_set(way, s->point + axis);
        if (arb_is_negative(s->lag)) arb_sub_fmpz(way, way, s->sites[1] + axis, bits);
        vc_enclose_level(term, slope, way, s->how);
        if (axis != s->outer) arb_mul(slope, slope, s->tilt, bits);
        arb_add(level, level, term, bits);
        arb_add(pace, pace, slope, bits);
    }
    arb_div(pace, pace, level, bits);
}

/* Newton's step for the nearer distance times the logarithm of the levels' ratio. That is about P
 * times the difference of the distances, which bends far less than the lag does. */
static void aim(const search *s) {
    slong bits = s->how.bits;
    arb_ptr level = s->terms, pace = level + 1, logarithm = level + 2, term = level + 3;
    measure_nearer(level, pace, s);
    sharpen(s->lag);
    arb_abs(term, s->lag);
    arb_div(logarithm, term, level, bits);
    arb_add(level, level, term, bits);
    if (!is_below(logarithm, SMALL)) arb_log1p(logarithm, logarithm, rough_bits(s->how));
    if (arb_is_negative(s->lag)) arb_neg(logarithm, logarithm);
    arb_mul(term, s->lag, pace, bits);
    vc_arb_scale(term, s->how.power, bits);
    arb_sub(term, term, s->rise, bits);
    arb_div(term, term, level, bits);
    arb_submul(term, logarithm, pace, bits);
    sharpen(term);
    arb_div(s->step, logarithm, term, bits);
    sharpen(s->step);
}

static void warp(arb_t result, const search *s, const arb_t t) {
    arb_mul_2exp_si(result, t, -s->unit);
    arb_asinh(result, result, rough_bits(s->how));
    sharpen(result);
}

static void go_to_warp(const search *s, arb_t warped) {
    sharpen(warped);
    arb_sinh(s->next, warped, rough_bits(s->how));
    arb_mul_2exp_si(s->next, s->next, s->unit);
    sharpen(s->next);
}

static void stride(const search *s, const arb_t length, int way) {
    warp(s->terms, s, s->point + s->outer);
    arb_addmul_si(s->terms, length, way, rough_bits(s->how));
    go_to_warp(s, s->terms);
}

/* A wide bracket is halved in the warp of its warp. */
static void split(const search *s) {
    slong bits = rough_bits(s->how);
    arb_ptr warped = s->terms, width = warped + 2;
    for (int i = 0; i < 2; i++) warp(warped + i, s, s->ends + i);
    arb_sub(width, warped + 1, warped, bits);
    if (is_below(width, 0)) {
        arb_add(s->next, s->ends, s->ends + 1, s->how.bits);
        arb_mul_2exp_si(s->next, s->next, -1);
        sharpen(s->next);
        return;
    }
    for (int i = 0; i < 2; i++) arb_asinh(warped + i, warped + i, bits);
    arb_add(warped, warped, warped + 1, bits);
    arb_mul_2exp_si(warped, warped, -1);
    arb_sinh(warped, warped, bits);
    go_to_warp(s, warped);
}

static bool is_within(const search *s) {
    return is_less(s->ends, s->next) && is_less(s->next, s->ends + 1);
}

/* Sets the step's length in the warp, nearly. */
static void measure_step(const search *s) {
    arb_abs(s->share, s->point + s->outer);
    arb_one(s->terms);
    arb_mul_2exp_si(s->terms, s->terms, s->unit);
    arb_hypot(s->share, s->share, s->terms, rough_bits(s->how));
    arb_div(s->share, s->step, s->share, rough_bits(s->how));
    arb_abs(s->share, s->share);
}

static bool takes_step(search *s, int way) {
    if (!arb_is_finite(s->step) || arf_sgn(arb_midref(s->step)) != way) return false;
    arb_mul_2exp_si(s->last, s->last, -1);
    bool is_brisk = is_less(s->share, s->last);
    arb_set(s->last, s->share);
    if (!is_brisk) {
        s->haste = FLINT_MIN(2 * s->haste + 1, s->how.bits);
        arb_mul_2exp_si(s->share, s->share, s->haste);
        arb_mul_2exp_si(s->step, s->step, s->haste);
    }
    if (!is_less(s->share, s->reach)) return false;
    arb_add(s->next, s->point + s->outer, s->step, s->how.bits);
    sharpen(s->next);
    if (!is_below(s->share, -3)) stride(s, s->share, way);
    return is_within(s);
}

/* False if there is no number left to try. */
static bool advance(search *s, int way) {
    arb_ptr t = s->point + s->outer;
    arb_set(s->ends + (way < 0), t);
    measure_step(s);
    if (is_below(s->share, 2 - s->how.bits)) return false;
    if (!takes_step(s, way)) {
        arb_pos_inf(s->last);
        if (arb_is_finite(s->ends + (way > 0))) {
            split(s);
        } else {
            stride(s, s->reach, way);
            arb_add_ui(s->terms, s->reach, 2, MAG_BITS);
            arb_mul(s->terms, s->terms, s->reach, MAG_BITS);
            if (is_below(s->terms, rough_bits(s->how) - 30)) arb_get_mid_arb(s->reach, s->terms);
        }
    }
    if (!is_within(s)) return false;
    arb_swap(t, s->next);
    return true;
}

/* The sign of the lag beyond the centre. */
static int sense_of(const search *s) {
    int outer = s->outer, inner = !outer;
    fmpz_t area;
    fmpz_init(area);
    fmpz_mul(area, s->sites[0] + outer, s->sites[1] + inner);
    fmpz_submul(area, s->sites[0] + inner, s->sites[1] + outer);
    int sense = fmpz_sgn(area) * fmpz_sgn(s->sites[0] + inner);
    fmpz_clear(area);
    return sense;
}

static void follow(search *s) {
    int sense = sense_of(s);
    for (size_t i = 0; i < 4; i++)
        s->unit = FLINT_MAX(s->unit, (slong)fmpz_bits(s->sites[i / 2] + i % 2));
    arb_neg_inf(s->ends);
    arb_pos_inf(s->ends + 1);
    arb_pos_inf(s->last);
    /* Under a large power, a flat triangle's ball is about P times its size. */
    slong octaves = (slong)fmpz_bits(&s->how.power->num) - (slong)fmpz_bits(&s->how.power->den);
    arb_set_si(s->reach, 1 + octaves * 2 / 3);
    for (slong budget = MOST_STEPS + s->how.bits; budget > 0; budget--) {
        look(s);
        if (arb_contains_zero(s->lag)) return;
        int way = arb_is_positive(s->lag) ? -sense : sense;
        aim(s);
        if (!advance(s, way)) return;
    }
}

/* Two of the three on one vertical or horizontal line give one coordinate at once. */
static bool uses_aligned_pair(arb_ptr point, const fmpz a[2], const fmpz b[2], vc_raising how) {
    const fmpz origin[2] = {0, 0}, *three[] = {origin, a, b};
    for (int i = 0; i < 6; i++) {
        const fmpz *p = three[i / 2], *q = three[(i / 2 + 1) % 3];
        int axis = i % 2, known = !axis;
        if (!fmpz_equal(p + axis, q + axis)) continue;
        const fmpz *site = fmpz_is_zero(a + axis) ? b : a;
        arb_ptr gap = _arb_vec_init(2);
        arb_set_fmpz(point + known, p + known);
        arb_add_fmpz(point + known, point + known, q + known, ARF_PREC_EXACT);
        arb_mul_2exp_si(point + known, point + known, -1);
        vc_enclose_gap(gap, gap + 1, point + known, site + known, how);
        vc_balance(point + axis, site + axis, gap, how);
        _arb_vec_clear(gap, 2);
        return true;
    }
    return false;
}

void vc_home_in(arb_ptr point, const fmpz a[2], const fmpz b[2], vc_raising how) {
    for (int axis = 0; axis < 2; axis++) sharpen(point + axis);
    if (uses_aligned_pair(point, a, b, how)) return;
    arb_ptr n = _arb_vec_init(SEARCH_NUMBERS);
    search s = {.how = how,
                .sites = {a, b},
                .outer = fmpz_cmpabs(a, a + 1) > 0,
                .point = point,
                .ends = n,
                .step = n + 2,
                .next = n + 3,
                .share = n + 4,
                .last = n + 5,
                .reach = n + 6,
                .lag = n + 7,
                .rise = n + 8,
                .tilt = n + 9,
                .terms = n + 10};
    follow(&s);
    _arb_vec_clear(n, SEARCH_NUMBERS);
}
