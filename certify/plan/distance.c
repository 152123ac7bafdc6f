/* Takes the predicates up the ladder, and finds digits with balls of growing precision. */
#include "certify/plan/distance.h"

#include "certify/answers.h"
#include "certify/surds.h"

#define VC_TEMPLATE "certify/plan/distance.inc"
#include "kernel/number/each_stage.h"

int vc_chord_side(vc_work *work, vc_span span, vc_spot p) {
    int answer = 0;
    span.bend.turn = 0;
    VC_DECIDE_SLOWLY(answer, side, work, &span, p);
    return answer;
}

int vc_bend_power(vc_work *work, vc_bend bend, vc_spot p) {
    int answer = 0;
    VC_DECIDE(answer, power, work, &(vc_span){.from = p, .to = p, .bend = bend}, p);
    return answer;
}

bool vc_span_faces(vc_work *work, vc_span span, vc_spot p) {
    if (!vc_spot_order(span.from, span.to)) return false;
    int answer = 0;
    VC_DECIDE(answer, faces, work, &span, p);
    return answer;
}

/* The segment lies within the smaller offset of the circle if its ends do. It is beyond the larger
 * one if its line is, or an end from which it leads away. The balls have the distance's own digits,
 * which in a tight corridor are those that matter. */
bool vc_segment_clears_circle(vc_work *work, vc_span segment, vc_bend circle,
                              const fmpq_t squared) {
    vc_ball_pool_reset(&work->balls, VC_BALL_BITS / 2 + (slong)fmpq_height_bits(squared));
    const vc_span arc = {segment.from, segment.to, circle};
    vc_ball radius = vc_ball_sqrt(squared_radius_ball(work, &arc));
    vc_ball distance = vc_ball_sqrt(vc_rational_ball(work, squared));
    vc_ball inner = vc_ball_sub(radius, distance), outer = vc_ball_add(radius, distance);
    vector_ball from = relative_ball(work, &arc, segment.from),
                to = relative_ball(work, &arc, segment.to);
    vc_ball lengths[2] = {vc_ball_sqrt(norm_ball(from)), vc_ball_sqrt(norm_ball(to))};
    bool clears = vc_ball_sign(vc_ball_sub(inner, lengths[0])) == 1 &&
                  vc_ball_sign(vc_ball_sub(inner, lengths[1])) == 1;
    if (!clears) {
        vector_ball along = minus_ball(to, from);
        vc_ball least = vc_ball_div(cross_ball(from, along), vc_ball_sqrt(norm_ball(along)));
        arb_abs(least.value, least.value);
        if (vc_ball_sign(dot_ball(from, along)) == 1) least = lengths[0];
        if (vc_ball_sign(dot_ball(to, along)) == -1) least = lengths[1];
        clears = vc_ball_sign(vc_ball_sub(least, outer)) == 1;
    }
    work->decided[VC_STAGE_BALL] += clears;
    return clears;
}

int vc_spacing_compare(vc_work *work, vc_spacing distance, const fmpq_t squared, vc_bounded rough) {
    int answer =
        vc_bounded_sign(vc_bounded_sub(norm_bounded(spoke_bounded(work, &distance)), rough));
    if (!vc_work_settles(work, VC_STAGE_DOUBLE, answer))
        VC_DECIDE_SLOWLY(answer, compare, work, &distance, squared);
    return answer;
}

void vc_power_of_ten(fmpq_t power, slong exponent) {
    const fmpq ten = {10, 1};
    fmpq_pow_si(power, &ten, exponent);
}

void vc_root_from_below(fmpq_t root, const fmpq_t squared, slong digits) {
    slong bits = (slong)fmpz_bits(fmpq_numref(squared)) - (slong)fmpz_bits(fmpq_denref(squared));
    slong places = digits + 2 - (slong)((double)bits * 0.150515); /* log10(2) / 2: a few too many */
    fmpq_t power;
    fmpz_t whole;
    fmpq_init(power);
    fmpz_init(whole);
    vc_power_of_ten(power, 2 * places);
    fmpq_mul(root, squared, power);
    fmpz_fdiv_q(whole, fmpq_numref(root), fmpq_denref(root));
    fmpz_sqrt(whole, whole);
    vc_power_of_ten(power, digits);
    for (; fmpz_cmp(whole, fmpq_numref(power)) >= 0; places--) fmpz_fdiv_q_ui(whole, whole, 10);
    vc_power_of_ten(power, -places);
    fmpq_mul_fmpz(root, power, whole);
    fmpq_clear(power);
    fmpz_clear(whole);
}

/* The ball is so narrow that its two ends round to equal or neighbouring decimals. */
void vc_spacing_from_below(fmpq_t length, vc_work *work, vc_spacing distance, slong digits) {
    vc_ball squared;
    slong bits = 4 * digits + 16;
    do {
        bits *= 2;
        vc_ball_pool_reset(&work->balls, bits);
        squared = norm_ball(spoke_ball(work, &distance));
    } while (vc_ball_sign(squared) != 1 || arb_rel_accuracy_bits(squared.value) < 4 * digits + 16);
    enum { LOWER, UPPER, SQUARE, COUNT };
    fmpq t[COUNT];
    arf_t end;
    vc_rationals_init(t, COUNT);
    arf_init(end);
    for (int i = LOWER; i <= UPPER; i++) {
        (i == UPPER ? arb_get_ubound_arf : arb_get_lbound_arf)(end, squared.value, bits);
        arf_get_fmpq(t + SQUARE, end);
        vc_root_from_below(t + i, t + SQUARE, digits);
    }
    fmpq_mul(t + SQUARE, t + UPPER, t + UPPER);
    bool reaches =
        vc_spacing_compare(work, distance, t + SQUARE, vc_rational_bounded(work, t + SQUARE)) >= 0;
    fmpq_set(length, t + (reaches ? UPPER : LOWER));
    arf_clear(end);
    vc_rationals_clear(t, COUNT);
}

void vc_spacing_witness(double witness[2], vc_work *work, vc_spacing distance) {
    vc_ball_pool_reset(&work->balls, VC_BALL_BITS);
    vector_ball foot = plus_ball(spot_ball(work, distance.p.xy, 2 * distance.p.index),
                                 spoke_ball(work, &distance));
    vc_bounded place[2] = {vc_ball_narrow(foot.x), vc_ball_narrow(foot.y)};
    bool is_found = isfinite(place[0].rad) && isfinite(place[1].rad) &&
                    vc_spot_order(distance.span.from, distance.span.to);
    for (int axis = 0; axis < 2; axis++) {
        bool is_zero = vc_bounded_sign(place[axis]) == VC_UNSURE;
        witness[axis] = !is_found ? vc_spot_near(distance.span.from)[axis]
                        : is_zero ? 0
                                  : place[axis].mid;
    }
}
