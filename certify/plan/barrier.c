/* The bound that a barrier proves. Every route meets a chain that parts its ends: in the solid, or
 * in a gap, where one of the gap's ends is at most half its length away. For a polygonal robot a
 * gap has a hub at one end, and its solid end is no farther from any of its points than from that.
 */
#include "certify/plan/distance.h"
#include "certify/plan/solid.h"
#include "certify/surds.h"
#include "kernel/model/crew.h"

/* Whether every route meets the closed chain: because an end is on it, or by the even-odd rule. */
typedef struct {
    const vc_values *ends;
    bool holds_end, is_odd;
} parting;

static void count_crossings(parting *parts, vc_work *work, vc_span span) {
    for (size_t i = 0; i < 2; i++) {
        vc_spot end = {parts->ends, i};
        parts->holds_end |= vc_span_holds(work, span, end);
        parts->is_odd ^= vc_span_meets_ray(work, span, end, 1);
    }
}

static vc_outcome object_at(vc_solid *solid, vc_spot place, uint32_t link, const char *flaw) {
    return VC_OBJECT_AT(&solid->trial, vc_spot_near(place), BARRIER, flaw, VC_THE(LINK, link));
}

static vc_outcome prove_corner(vc_solid *solid, vc_spot corner, uint32_t link, const char *flaw) {
    bool is_solid = false;
    uint32_t path = VC_NONE;
    VC_REQUIRE(vc_solid_holds_point(solid, corner, &is_solid, &path));
    return is_solid ? VC_DONE : object_at(solid, corner, link, flaw);
}

static vc_outcome prove_span(vc_solid *solid, parting *parts, vc_span span, uint32_t link) {
    count_crossings(parts, solid->trial.work, span);
    bool is_solid = false;
    double witness[2] = {0, 0};
    VC_REQUIRE(vc_solid_holds_span(solid, span, &is_solid, witness));
    if (is_solid) return VC_DONE;
    return VC_OBJECT_AT(&solid->trial, witness, BARRIER,
                        "a link that is no gap runs through free space", VC_THE(LINK, link));
}

/* Sets the circle of a link that is an arc; false unless it is rational and has both ends on it. */
static bool find_circle(fmpq circle[3], const vc_barrier *barrier, size_t link) {
    for (size_t axis = 0; axis < 2; axis++)
        vc_values_get(circle + axis, &barrier->centres, 2 * (link + 1) + axis);
    vc_fit_circle(circle, &barrier->xy, link);
    return !vc_point_power(&barrier->xy, link, circle) &&
           !vc_point_power(&barrier->xy, link + 1, circle);
}

static vc_outcome prove_arc(vc_solid *solid, parting *parts, const vc_barrier *barrier,
                            uint32_t link) {
    vc_fault *fault = solid->trial.fault;
    vc_span chord = vc_span_of(&barrier->xy, link, link + 1);
    vc_tracery arc = {0};
    fmpq circle[3];
    vc_rationals_init(circle, 3);
    vc_outcome outcome =
        find_circle(circle, barrier, link)
            ? vc_tracery_go(&arc, chord.from, fault)
            : object_at(solid, chord.from, link,
                        "the ends of an arc are on no rational circle around its centre");
    if (!outcome)
        outcome = vc_tracery_turn(&arc, chord.to, circle,
                                  vc_barrier_turn(barrier, link + 1) > 0 ? 1 : -1, fault);
    for (size_t i = 0; !outcome && i + 1 < arc.xy.count / 2; i++)
        outcome = prove_span(solid, parts, vc_tracery_edge(&arc, i), link);
    vc_rationals_clear(circle, 3);
    vc_tracery_clear(&arc);
    return outcome;
}

static vc_outcome prove_link(vc_solid *solid, parting *parts, const vc_barrier *barrier,
                             uint32_t link) {
    vc_span span = vc_span_of(&barrier->xy, link, link + 1);
    bool is_arc = vc_barrier_turn(barrier, link + 1) != 0;
    if (barrier->is_gap[link + 1]) {
        if (is_arc) return object_at(solid, span.from, link, "a gap is not straight");
        count_crossings(parts, solid->trial.work, span);
        /* The chain is closed, so a gap's first end is proved with the link before it. */
        return prove_corner(solid, span.to, link, "a gap ends in free space");
    }
    if (!vc_spot_order(span.from, span.to)) return prove_span(solid, parts, span, link);
    if (is_arc) return prove_arc(solid, parts, barrier, link);
    if (vc_is_on_rational_line(&barrier->xy, link, link + 1))
        return prove_span(solid, parts, span, link);
    return object_at(solid, span.from, link,
                     "a straight link is on no line through rational points");
}

/* The two gaps from this link on. The corner before them is proved with the link that arrives
 * there, since the chain is closed and does not end at a hub. */
static vc_outcome prove_hub(vc_solid *solid, parting *parts, const vc_barrier *barrier,
                            uint32_t link) {
    vc_span in = vc_span_of(&barrier->xy, link, link + 1);
    if (link + 2 >= barrier->xy.count / 2 || !barrier->is_gap[link + 2])
        return object_at(solid, in.to, link, "a gap to a hub is not followed by one from it");
    count_crossings(parts, solid->trial.work, in);
    return prove_link(solid, parts, barrier, link + 1);
}

static vc_outcome prove_chain(vc_solid *solid, const vc_plan_data *plan) {
    const vc_values *chain = &plan->barrier.xy;
    vc_spot start = {solid->ends, 0};
    size_t count = chain->count / 2;
    if (count < 2 || vc_points_compare(chain, 0, chain, count - 1))
        return object_at(solid, count ? (vc_spot){chain, count - 1} : start, VC_NONE,
                         "the chain is not closed");
    parting parts = {.ends = solid->ends};
    for (uint32_t link = 0, steps = 0; link + 1 < count; steps++) {
        if (!vc_goes_on(solid->trial.work, steps, count))
            return vc_fail_cancelled(solid->trial.fault);
        bool has_hub = solid->footprint.count && plan->barrier.is_gap[link + 1];
        VC_REQUIRE((has_hub ? prove_hub : prove_link)(solid, &parts, &plan->barrier, link));
        link += has_hub ? 2 : 1;
    }
    if (parts.holds_end || parts.is_odd) return VC_DONE;
    return object_at(solid, start, VC_NONE, "the chain does not part the start from the goal");
}

vc_outcome vc_prove_barrier(vc_solid *solid, const vc_plan_data *plan) {
    const vc_barrier *barrier = &plan->barrier;
    for (size_t corner = 0; corner < barrier->xy.count / 2; corner++) {
        vc_spot place = {&barrier->xy, corner};
        if (!vc_point_has_one_field(&barrier->xy, corner))
            return object_at(solid, place, VC_NONE,
                             "the coordinates of a corner lie in different fields");
        if (solid->footprint.count &&
            (!vc_point_is_rational(&barrier->xy, corner) || vc_barrier_turn(barrier, corner)))
            return object_at(solid, place, VC_NONE,
                             "a polygonal robot's barrier has an arc or an irrational corner");
    }
    if (barrier->kind == VC_BOUND_CHAIN) return prove_chain(solid, plan);
    if (barrier->xy.count != 2)
        return object_at(solid, (vc_spot){&plan->ends, barrier->kind == VC_BOUND_GOAL}, VC_NONE,
                         "the barrier at an end must have one corner");
    return prove_corner(solid, (vc_spot){&barrier->xy, 0}, VC_NONE,
                        "the barrier's corner is in free space");
}

static bool reaches(const vc_solid *solid, vc_spot from, vc_spot to, const fmpq_t most) {
    fmpq_t scale;
    fmpq_init(scale);
    solid->trial.work->decided[VC_STAGE_EXACT]++;
    vc_footprint_distance(scale, &solid->footprint, from, to);
    bool is_reached = fmpq_cmp(scale, most) <= 0;
    fmpq_clear(scale);
    return is_reached;
}

/* Every distance is measured towards the solid. The gaps are known to come in pairs. */
static bool is_within_scale(const vc_solid *solid, const vc_barrier *barrier, const fmpq_t most,
                            uint32_t *link) {
    const vc_values *xy = &barrier->xy;
    if (barrier->kind != VC_BOUND_CHAIN)
        return reaches(solid, (vc_spot){solid->ends, barrier->kind == VC_BOUND_GOAL},
                       (vc_spot){xy, 0}, most);
    bool is_at_hub = false;
    for (uint32_t i = 0; i + 1 < xy->count / 2; i++) {
        if (!barrier->is_gap[i + 1]) continue;
        vc_span gap = is_at_hub ? vc_span_of(xy, i, i + 1) : vc_span_of(xy, i + 1, i);
        *link = i;
        if (!reaches(solid, gap.from, gap.to, most)) return false;
        is_at_hub = !is_at_hub;
    }
    return true;
}

bool vc_barrier_is_within(const vc_solid *solid, const vc_plan_data *plan, const fmpq_t most,
                          uint32_t *link) {
    const vc_barrier *barrier = &plan->barrier;
    *link = VC_NONE;
    if (solid->footprint.count) return is_within_scale(solid, barrier, most, link);
    vc_work *work = solid->trial.work;
    bool is_chain = barrier->kind == VC_BOUND_CHAIN, is_within = true;
    fmpq_t squared;
    fmpq_init(squared);
    fmpq_mul(squared, most, most);
    if (is_chain) fmpq_mul_2exp(squared, squared, 2);
    vc_bounded rough = vc_rational_bounded(work, squared);
    if (!is_chain) {
        vc_spot end = {&plan->ends, barrier->kind == VC_BOUND_GOAL}, corner = {&barrier->xy, 0};
        is_within = vc_spacing_compare(work, vc_spacing_between(end, corner), squared, rough) <= 0;
    }
    for (uint32_t i = 0; is_within && i + 1 < barrier->xy.count / 2; i++) {
        if (!barrier->is_gap[i + 1]) continue;
        vc_span gap = vc_span_of(&barrier->xy, i, i + 1);
        is_within =
            vc_spacing_compare(work, vc_spacing_between(gap.from, gap.to), squared, rough) <= 0;
        *link = i;
    }
    fmpq_clear(squared);
    return is_within;
}
