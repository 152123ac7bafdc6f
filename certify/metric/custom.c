/* The certificate's questions, passed on to a user's callbacks. Their answers are believed, unless
 * they plainly contradict each other. */
#include "kernel/model/custom.h"
#include "certify/metric/metrics.h"
#include "certify/metric/rules.h"

typedef struct {
    const vc_trial *trial;
    const vc_custom *metric;
    vc_bounded scale;
} survey;

static vc_outcome open_survey(void *self, const vc_trial *trial) {
    survey *s = self;
    *s = (survey){trial, trial->graph->metric.custom,
                  vc_rational_bounded(trial->work, trial->frame->scale)};
    if (!s->metric)
        return vc_fail(trial->fault, VC_NO_VERDICT, 0,
                       "no verdict: the callbacks of the custom distance are not given");
    for (size_t i = 0; i < 2 * (size_t)trial->graph->features.point_count; i++)
        if (!vc_values_is_double(trial->xy, i))
            return vc_fail(trial->fault, VC_NO_VERDICT, 0,
                           "no verdict: a custom distance takes only coordinates that are doubles");
    return VC_DONE;
}

static bool borrow(void *copy, const vc_trial *trial) {
    ((survey *)copy)->trial = trial;
    return true;
}

static const double *site_of(const survey *s, uint32_t site) {
    return s->trial->xy->near + 2 * (size_t)site;
}

/* The meeting of a trio, with its parameter on the bisector of the site at first and the next. */
static int ask(vc_custom_ball *ball, const survey *s, vc_trio trio, size_t first) {
    return s->metric->vertex(ball, s->metric, site_of(s, trio.sites[first]),
                             site_of(s, trio.sites[(first + 1) % 3]),
                             site_of(s, trio.sites[(first + 2) % 3]));
}

static int compare_to_radius(const survey *s, const vc_custom_ball *ball, uint32_t site) {
    return vc_bracket_compare(s->metric->distance(s->metric, ball->centre, site_of(s, site)),
                              ball->radius);
}

static vc_bracket range_of(const vc_custom_ball *ball, size_t k) {
    return k < 2 ? ball->centre[k] : ball->radius;
}

/* Nothing is known of a true number but its range, so the written one is held against the nearest
 * number of that. NaN if the range has no end. */
static double nearest_in(vc_bracket range, const survey *s, uint32_t vertex, size_t k) {
    double written = s->trial->graph->circles.near[3 * (size_t)vertex + k];
    if (!isfinite(range.low) || !isfinite(range.high)) return (double)NAN;
    return fmin(fmax(written, range.low), range.high);
}

static int meet(vc_bounded *circle, void *self, vc_trio trio) {
    const survey *s = self;
    vc_custom_ball ball;
    int exists = ask(&ball, s, trio, 0);
    if (exists != 1) return exists;
    for (size_t k = 0; k < 3; k++) {
        int sign = compare_to_radius(s, &ball, trio.sites[k]);
        if (sign != 0 && sign != VC_UNSURE) return VC_UNSURE;
        double nearest = nearest_in(range_of(&ball, k), s, trio.vertex, k);
        if (circle) circle[k] = vc_bounded_mul((vc_bounded){nearest, 0}, s->scale);
    }
    return 1;
}

/* The writer may have started the trio anywhere, and got other ranges. */
static bool refine(arb_ptr circle, void *self, vc_trio trio, slong bits) {
    const survey *s = self;
    vc_custom_ball balls[3];
    for (size_t i = 0; i < 3; i++)
        if (ask(balls + i, s, trio, i) != 1) return false;
    for (size_t k = 0; k < 3; k++) {
        vc_bracket all = range_of(balls, k);
        for (size_t i = 1; i < 3; i++) {
            vc_bracket range = range_of(balls + i, k);
            if (range.low > all.high || range.high < all.low) return false;
            all = (vc_bracket){fmin(all.low, range.low), fmax(all.high, range.high)};
        }
        vc_arb_set_bounded(circle + k, (vc_bounded){nearest_in(all, s, trio.vertex, k), 0});
        arb_mul_fmpz(circle + k, circle + k, &s->trial->frame->scale->num, bits);
        arb_div_fmpz(circle + k, circle + k, &s->trial->frame->scale->den, bits);
    }
    return true;
}

static int advance(void *self, vc_trio from, vc_trio to) {
    const survey *s = self;
    size_t left = from.sites[0] == to.sites[0] ? 0 : from.sites[1] == to.sites[0] ? 1 : 2;
    bool is_reversed = from.sites[(left + 1) % 3] != to.sites[1];
    vc_custom_ball start, end;
    if (ask(&start, s, from, is_reversed ? (left + 2) % 3 : left) != 1 || ask(&end, s, to, 0) != 1)
        return VC_UNSURE;
    if (is_reversed) start.along = (vc_bracket){-start.along.high, -start.along.low};
    return vc_bracket_compare(end.along, start.along);
}

static int intrudes(void *self, vc_trio trio, uint32_t site) {
    vc_custom_ball ball;
    if (ask(&ball, self, trio, 0) != 1) return VC_UNSURE;
    int sign = compare_to_radius(self, &ball, site);
    return sign == VC_UNSURE ? VC_UNSURE : sign < 0;
}

/* Two different bisectors never end in one place, so callbacks that say so tell nothing. */
static int order_ends(void *self, vc_half a, vc_half b) {
    const survey *s = self;
    uint32_t lefts[2], rights[2];
    vc_bracket places[2][2];
    for (size_t i = 0; i < 2; i++) {
        lefts[i] = vc_graph_left(s->trial->graph, i ? b : a);
        rights[i] = vc_graph_left(s->trial->graph, (i ? b : a) ^ 1);
        s->metric->end(places[i], s->metric, site_of(s, lefts[i]), site_of(s, rights[i]));
    }
    if (lefts[0] == lefts[1] && rights[0] == rights[1]) return 0;
    int sign = vc_bracket_compare(places[0][0], places[1][0]);
    if (sign == 0) sign = vc_bracket_compare(places[0][1], places[1][1]);
    return sign ? sign : VC_UNSURE;
}

vc_outcome vc_prove_under_callbacks(vc_trial trial, const vc_prove_options *options) {
    static const vc_metric_rules rules = {.size = sizeof(survey),
                                          .borrow = borrow,
                                          .open = open_survey,
                                          .meet = meet,
                                          .refine = refine,
                                          .advance = advance,
                                          .intrudes = intrudes,
                                          .order_ends = order_ends};
    survey s = {0};
    return vc_prove_points(trial, options, &rules, &s);
}
