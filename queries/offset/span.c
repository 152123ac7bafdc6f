/* The precision is doubled until the balls are small enough. That ends, for every stretch has a
 * positive length and a positive radius. */
#include "queries/offset/span.h"

/* Far more than the longest numbers of a scene can cancel. */
enum { SPARE_BITS = 48, MOST_BITS = 1 << 22 };

static void each_ball(vc_span *span, void (*visit)(arb_t)) {
    for (int i = 0; i < 2; i++) {
        visit(span->from + i);
        visit(span->to + i);
        visit(span->arms[0] + i);
        visit(span->arms[1] + i);
    }
    visit(span->sweep);
}

void vc_span_init(vc_span *span, const vc_shore *shore) {
    *span = (vc_span){.shore = shore};
    each_ball(span, arb_init);
}

void vc_span_clear(vc_span *span) {
    each_ball(span, arb_clear);
}

static vc_outcome fail_precision(vc_fault *fault) {
    return vc_fail(fault, VC_OVER_LIMIT, 0, "an offset's corner would need more than %d bits",
                   MOST_BITS);
}

static void enclose_point(arb_ptr xy, const vc_values *values, size_t first, slong bits) {
    for (size_t i = 0; i < 2; i++) vc_values_enclose(xy + i, values, first + i, bits);
}

static bool enclose_start(arb_ptr xy, const vc_shore *shore, const vc_stretch *stretch,
                          slong bits) {
    const vc_relief *relief = shore->relief;
    const vc_geometry *geometry = &shore->geometry;
    if (stretch->low == VC_NONE) {
        arb_set_fmpq(xy + 1, shore->exact, bits);
        vc_values_enclose(xy, &geometry->features->xy, 2 * (size_t)stretch->generator, bits);
        arb_add(xy, xy, xy + 1, bits);
        vc_values_enclose(xy + 1, &geometry->features->xy, 2 * (size_t)stretch->generator + 1,
                          bits);
    } else if (shore->states[stretch->low] != VC_ON_LEVEL) {
        vc_ascent ascent =
            vc_relief_ascent(relief, relief->walls[stretch->first].half, stretch->low);
        vc_ascent_enclose(xy, geometry, &ascent, &shore->level, bits);
    } else if (relief->corners[stretch->low] != VC_NONE) {
        enclose_point(xy, &geometry->features->xy, 2 * (size_t)relief->corners[stretch->low], bits);
    } else {
        vc_landmark ball = vc_relief_landmark(relief, geometry, stretch->low);
        return vc_landmark_enclose(xy, geometry, &ball, bits);
    }
    return true;
}

static bool is_within(const arb_t value, slong exponent) {
    return arb_is_finite(value) && mag_cmp_2exp_si(arb_radref(value), exponent) <= 0;
}

vc_outcome vc_span_start(arb_ptr xy, const vc_shore *shore, const vc_stretch *stretch,
                         slong accuracy, vc_fault *fault) {
    slong exponent = ilogb(shore->size) - accuracy;
    for (slong bits = accuracy + SPARE_BITS; bits <= MOST_BITS; bits *= 2)
        if (enclose_start(xy, shore, stretch, bits) && is_within(xy, exponent) &&
            is_within(xy + 1, exponent))
            return VC_DONE;
    return fail_precision(fault);
}

/* At a point of the level line in g's cell. */
static void find_arm(arb_ptr arm, const vc_span *span, vc_generator g, arb_srcptr point) {
    const vc_geometry *geometry = &span->shore->geometry;
    const vc_values *xy = &geometry->features->xy;
    if (!span->concavity) {
        arb_t tail;
        arb_init(tail);
        for (size_t i = 0; i < 2; i++) {
            vc_values_enclose(arm + !i, xy, 2 * (size_t)vc_head(geometry, g) + i, span->bits);
            vc_values_enclose(tail, xy, 2 * (size_t)vc_tail(geometry, g) + i, span->bits);
            arb_sub(arm + !i, arm + !i, tail, span->bits);
        }
        arb_neg(arm, arm);
        arb_clear(tail);
        return;
    }
    if (vc_is_point(geometry, g))
        enclose_point(arm, xy, 2 * (size_t)g, span->bits);
    else
        enclose_point(arm, &geometry->features->carriers, 3 * (size_t)vc_curve_of(geometry, g),
                      span->bits);
    for (int i = 0; i < 2; i++) {
        arb_sub(arm + i, arm + i, point + i, span->bits);
        if (span->concavity < 0) arb_neg(arm + i, arm + i);
    }
}

enum { ANGLE, CROSS, SUM, GAP, TERM, ARM, SCRATCH = ARM + 2 };

/* t[ANGLE] becomes the angle of a stretch, between the arms t[ARM] and last. Half of it is the
 * slope of their difference against their sum. Only around a lone point can it be reflex. */
static void find_angle(arb_ptr t, const vc_span *span, vc_generator g, arb_srcptr last) {
    arb_srcptr first = t + ARM;
    slong bits = span->bits;
    for (int is_gap = 0; is_gap < 2; is_gap++) {
        (is_gap ? arb_sub : arb_add)(t + ANGLE, first, last, bits);
        (is_gap ? arb_sub : arb_add)(t + TERM, first + 1, last + 1, bits);
        arb_hypot(t + SUM + is_gap, t + ANGLE, t + TERM, bits);
    }
    arb_atan2(t + ANGLE, t + GAP, t + SUM, bits);
    arb_mul_2exp_si(t + ANGLE, t + ANGLE, 1);
    if (!vc_shore_is_lone(span->shore, g)) return;
    arb_mul(t + CROSS, first, last + 1, bits);
    arb_submul(t + CROSS, first + 1, last, bits);
    if (arb_is_positive(t + CROSS)) return;
    arb_const_pi(t + TERM, bits);
    arb_mul_2exp_si(t + TERM, t + TERM, 1);
    arb_sub(t + TERM, t + TERM, t + ANGLE, bits);
    if (arb_is_negative(t + CROSS))
        arb_set(t + ANGLE, t + TERM);
    else
        arb_union(t + ANGLE, t + ANGLE, t + TERM, bits);
}

/* Whether the arms have their directions, and the sweep is good for the points along the arc. */
static bool is_accurate(arb_ptr t, const vc_span *span, slong accuracy) {
    for (int end = 0; end < 2; end++) {
        arb_hypot(t + TERM, span->arms[end], span->arms[end] + 1, span->bits);
        if (arb_rel_accuracy_bits(t + TERM) < accuracy) return false;
    }
    slong excess = arf_abs_bound_lt_2exp_si(arb_midref(t + TERM)) - ilogb(span->shore->size);
    return is_within(span->sweep, -accuracy - (excess > 0 ? excess : 0));
}

static vc_outcome measure(vc_span *span, arb_ptr t, const vc_circuit *circuit, uint32_t first,
                          uint32_t end, vc_fault *fault) {
    const vc_shore *shore = span->shore;
    const vc_stretch *start = vc_circuit_at(circuit, shore, first);
    vc_generator g = start->generator;
    span->concavity = vc_concavity(&shore->geometry, g);
    if (vc_span_start(span->from, shore, start, span->bits, fault)) return fault->outcome;
    find_arm(span->arms[0], span, g, span->from);
    _arb_vec_set(span->arms[1], span->arms[0], 2);
    arb_zero(span->sweep);
    for (uint32_t i = span->concavity ? first + 1 : end; i <= end; i++) {
        if (vc_span_start(span->to, shore, vc_circuit_at(circuit, shore, i), span->bits, fault))
            return fault->outcome;
        if (!span->concavity) break;
        _arb_vec_set(t + ARM, span->arms[1], 2);
        find_arm(span->arms[1], span, g, span->to);
        if (circuit->count > 1) {
            find_angle(t, span, g, span->arms[1]);
        } else {
            arb_const_pi(t + ANGLE, span->bits);
            arb_mul_2exp_si(t + ANGLE, t + ANGLE, 1);
        }
        arb_addmul_si(span->sweep, t + ANGLE, -span->concavity, span->bits);
    }
    return VC_DONE;
}

vc_outcome vc_span_measure(vc_span *span, const vc_circuit *circuit, uint32_t first, uint32_t end,
                           slong accuracy, vc_fault *fault) {
    arb_struct t[SCRATCH];
    for (int i = 0; i < SCRATCH; i++) arb_init(t + i);
    vc_outcome outcome = VC_DONE;
    for (span->bits = accuracy + SPARE_BITS / 2;; span->bits *= 2) {
        outcome = measure(span, t, circuit, first, end, fault);
        if (outcome || is_accurate(t, span, accuracy)) break;
    }
    for (int i = 0; i < SCRATCH; i++) arb_clear(t + i);
    return outcome;
}

void vc_arb_turn(arb_ptr result, arb_srcptr vector, const arb_t angle, slong bits) {
    arb_t sine, cosine;
    arb_init(sine);
    arb_init(cosine);
    arb_sin_cos(sine, cosine, angle, bits);
    arb_mul(result, vector, cosine, bits);
    arb_submul(result, vector + 1, sine, bits);
    arb_mul(result + 1, vector + 1, cosine, bits);
    arb_addmul(result + 1, vector, sine, bits);
    arb_clear(sine);
    arb_clear(cosine);
}

void vc_span_along(arb_ptr xy, arb_ptr arm, const vc_span *span, ulong quarters) {
    arb_mul_ui(xy, span->sweep, quarters, span->bits);
    arb_mul_2exp_si(xy, xy, -2);
    vc_arb_turn(arm, span->arms[0], xy, span->bits);
    for (int i = 0; i < 2; i++) {
        arb_sub(xy + i, arm + i, span->arms[0] + i, span->bits);
        (span->concavity > 0 ? arb_sub : arb_add)(xy + i, span->from + i, xy + i, span->bits);
    }
}

void vc_arb_to_decimal(fmpq_t result, const arb_t value, slong exponent) {
    fmpq_t unit;
    fmpq_init(unit);
    fmpq_set_si(unit, 10, 1);
    fmpq_pow_si(unit, unit, (slong)floor((double)exponent * log10(2)));
    arf_get_fmpq(result, arb_midref(value));
    fmpq_div(result, result, unit);
    fmpz *above = fmpq_numref(result), *below = fmpq_denref(result);
    fmpz_mul_2exp(above, above, 1);
    fmpz_add(above, above, below);
    fmpz_mul_2exp(below, below, 1);
    fmpz_fdiv_q(above, above, below);
    fmpz_one(below);
    fmpq_mul(result, result, unit);
    fmpq_clear(unit);
}
