/* The certificate's questions under an Lp distance. docs/lp-certificate.md derives the answers. */
#include <stdlib.h>

#include "certify/lp/group.h"
#include "certify/metric/metrics.h"
#include "certify/plane.h"

typedef struct {
    const vc_trial *trial;
    vc_lp_exponent power;
    double scale;
    vc_bounded *circles; /* three per vertex */
    /* The vertex whose centre is being refined, if any. */
    bool is_held;
    uint32_t held_vertex;
    vc_lp_group held;
} survey;

static vc_outcome open_survey(void *self, const vc_trial *trial) {
    survey *s = self;
    s->trial = trial;
    s->scale = vc_rational_bounded(trial->work, trial->frame->scale).mid;
    VC_REQUIRE(vc_prove_lp_power(&s->power, trial));
    if (VC_NEW(s->circles, 3 * (size_t)trial->graph->vertex_count)) return VC_DONE;
    return vc_fail_memory(trial->fault);
}

static void close_survey(void *self) {
    survey *s = self;
    vc_lp_exponent_clear(&s->power);
    free(s->circles);
}

static bool borrow(void *copy, const vc_trial *trial) {
    survey *s = copy;
    s->trial = trial;
    return true;
}

static void give_back(void *copy) {
    survey *s = copy;
    if (s->is_held) vc_lp_group_clear(&s->held);
}

static int meet(vc_bounded *circle, void *self, vc_trio trio) {
    survey *s = self;
    if (vc_prove_turn(s->trial, trio.sites[0], trio.sites[1], trio.sites[2]) <= 0) return 0;
    if (!circle) return 1;
    bool is_enclosed = vc_lp_enclose_quickly(circle, &s->power, s->trial, s->scale, trio);
    for (size_t k = 0; k < 3; k++) {
        if (!is_enclosed) circle[k] = (vc_bounded){0, (double)INFINITY};
        s->circles[3 * (size_t)trio.vertex + k] = circle[k];
    }
    return 1;
}

static vc_lp_group *hold(survey *s, vc_trio trio) {
    if (s->is_held && s->held_vertex == trio.vertex) return &s->held;
    if (s->is_held) vc_lp_group_clear(&s->held);
    vc_lp_group_init(&s->held, &s->power, s->trial, trio, VC_NONE);
    vc_lp_group_guess(&s->held, s->trial, trio.vertex);
    s->is_held = true;
    s->held_vertex = trio.vertex;
    return &s->held;
}

/* Under an exact power, far more than the sites' digits can cancel in the centre. */
static slong most_bits(void *self, vc_trio trio) {
    const vc_lp_group *group = hold(self, trio);
    slong p = (slong)group->power->whole + 1;
    return VC_LAST_BITS + (vc_lp_is_exact(group->power) ? 8 * p * p * group->size : 0);
}

static bool refine(arb_ptr circle, void *self, vc_trio trio, slong bits) {
    survey *s = self;
    vc_lp_group *group = hold(s, trio);
    bits += s->power.guard;
    if (!vc_lp_isolate(group, bits)) return false;
    for (size_t k = 0; k < 2; k++) vc_lp_level_of(circle + k, &s->power, group->centre + k, bits);
    arb_add(circle + 2, circle, circle + 1, bits);
    arb_pow_fmpq(circle + 2, circle + 2, &s->power.inverse, bits);
    for (size_t k = 0; k < 3; k++) {
        if (k < 2) arb_add_fmpz(circle + k, group->centre + k, group->origin + k, bits);
        arb_div_fmpz(circle + k, circle + k, &group->denominator, bits);
        s->circles[3 * (size_t)trio.vertex + k] = vc_arb_narrow(circle + k);
    }
    s->trial->work->decided[VC_STAGE_BALL]++;
    return true;
}

static int side_of(const survey *s, vc_trio trio, uint32_t site) {
    if (site == trio.sites[0] || site == trio.sites[1] || site == trio.sites[2]) return 0;
    vc_lp_group group;
    vc_lp_group_init(&group, &s->power, s->trial, trio, site);
    vc_lp_group_guess(&group, s->trial, trio.vertex);
    int sign = vc_lp_side(&group, s->trial->work);
    vc_lp_group_clear(&group);
    return sign;
}

/* Each coordinate moves along a bisector as it does along the Euclidean one. */
static int glance(const survey *s, uint32_t from, vc_trio to) {
    const vc_bounded *start = s->circles + 3 * (size_t)from,
                     *end = s->circles + 3 * (size_t)to.vertex;
    for (size_t k = 0; k < 2; k++) {
        int moved = vc_bounded_sign(vc_bounded_sub(end[k], start[k]));
        if (moved == VC_UNSURE) continue;
        int sense = vc_values_compare(s->trial->xy, 2 * (size_t)to.sites[k] + 1 - k, s->trial->xy,
                                      2 * (size_t)to.sites[1 - k] + 1 - k);
        return moved * sense > 0 ? 1 : -1;
    }
    return VC_UNSURE;
}

/* Moving along the bisector, the ball takes in the third site of to at that meeting, for good. */
static int advance(void *self, vc_trio from, vc_trio to) {
    const survey *s = self;
    int sign = from.vertex == to.vertex ? VC_UNSURE : glance(s, from.vertex, to);
    if (vc_work_settles(s->trial->work, VC_STAGE_DOUBLE, sign)) return sign;
    return side_of(s, from, to.sites[2]);
}

/* The sign of a site's distance from the centre, less the radius, in doubles. */
static int rough_side(const survey *s, const vc_bounded circle[3], uint32_t site) {
    vc_bounded sum = {-1, 0};
    for (size_t k = 0; k < 2; k++) {
        vc_bounded at = vc_frame_at_bounded(s->trial->work, s->trial->frame, 2 * (size_t)site + k);
        vc_bounded way = vc_bounded_div(vc_bounded_sub(at, circle[k]), circle[2]);
        if (fabs(way.mid) > 1.01 * (1 + way.rad)) return 1;
        if (s->power.parts == 0 || !isfinite(way.mid)) return VC_UNSURE;
        vc_bounded slope = vc_lp_slope_near(&s->power, way, vc_lp_lift(&s->power, fabs(way.mid)));
        sum = vc_bounded_add(sum, vc_bounded_mul(way, slope));
    }
    return vc_bounded_sign(sum);
}

static int intrudes(void *self, vc_trio trio, uint32_t site) {
    const survey *s = self;
    int sign = rough_side(s, s->circles + 3 * (size_t)trio.vertex, site);
    if (sign == VC_UNSURE) sign = side_of(s, trio, site);
    return sign == VC_UNSURE ? VC_UNSURE : sign < 0;
}

vc_outcome vc_prove_under_lp(vc_trial trial, const vc_prove_options *options) {
    static const vc_metric_rules rules = {.size = sizeof(survey),
                                          .borrow = borrow,
                                          .give_back = give_back,
                                          .open = open_survey,
                                          .close = close_survey,
                                          .meet = meet,
                                          .refine = refine,
                                          .most_bits = most_bits,
                                          .advance = advance,
                                          .intrudes = intrudes};
    survey s = {0};
    return vc_prove_points(trial, options, &rules, &s);
}
