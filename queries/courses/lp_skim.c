/* The walk of lp_run.h in doubles. Seven sixteenths of the tolerance go to the curve's straying
 * from a stride, seven to leaving out points, and the rest covers the errors of samples and ends.
 * Sharp vertices keep every length below 2^30 tolerances, so plain roundings are far below that
 * rest. */
#include "queries/courses/lp_skim.h"

enum { ALONG, ACROSS };
enum { NEWTON_STEPS = 6, MOST_STRIDES = 1 << 16 };

/* A box around a point of the curve, and the derivatives of the curve's equation in it, over P. */
typedef struct {
    vc_bounded at[2], rate[2];
} sample;

/* Lengths are from the left site, and scaled to keep their powers in range. */
typedef struct {
    const vc_lp_power *power;
    vc_course *course;
    int axis;
    vc_bounded origin[2], site[2];
    double scale, slack;
    double box[4]; /* least along and across, then greatest */
    sample here;
    double anchor[2]; /* the last point that was appended */
    double cone[2];   /* the slopes from the anchor that pass all points since then */
} walk;

/* The second, if either is NaN. */
VC_INLINE double lesser(double a, double b) {
    return a < b ? a : b;
}

/* One coordinate's share of the equation, and its derivative. */
VC_INLINE vc_bounded share_of(vc_bounded *rate, const walk *w, vc_bounded t, int i) {
    vc_bounded other = vc_bounded_sub(t, w->site[i]);
    vc_bounded left = vc_lp_slope(w->power, t), right = vc_lp_slope(w->power, other);
    *rate = vc_bounded_sub(right, left);
    return vc_bounded_sub(vc_bounded_mul(other, right), vc_bounded_mul(t, left));
}

static sample sample_at(const walk *w, vc_bounded along, vc_bounded across) {
    sample s = {.at = {along, across}};
    for (int i = ALONG; i <= ACROSS; i++) (void)share_of(s.rate + i, w, s.at[i], i);
    return s;
}

static vc_bounded seen(const walk *w, vc_bounded coordinate, int i) {
    return vc_bounded_mul(vc_bounded_sub(coordinate, w->origin[i]), (vc_bounded){w->scale, 0});
}

/* Starts on the tangent. An interval Newton step proves the crossing. */
static bool take_sample(sample *s, const walk *w, double along) {
    const sample *here = &w->here;
    vc_bounded power = vc_skim_rounded(w->power->near);
    double slope = -here->rate[ALONG].mid / here->rate[ACROSS].mid;
    vc_bounded guess = {here->at[ACROSS].mid + slope * (along - here->at[ALONG].mid), 0};
    s->at[ALONG] = (vc_bounded){along, 0};
    vc_bounded share = share_of(s->rate + ALONG, w, s->at[ALONG], ALONG);
    for (int i = 0; i < NEWTON_STEPS; i++) {
        vc_bounded rate, excess = vc_bounded_add(share, share_of(&rate, w, guess, ACROSS));
        double divisor = power.mid * rate.mid, reach = 1.5 * vc_skim_most(excess) / fabs(divisor);
        (void)share_of(s->rate + ACROSS, w, (vc_bounded){guess.mid, reach}, ACROSS);
        vc_bounded step = vc_bounded_div(excess, vc_bounded_mul(power, s->rate[ACROSS]));
        s->at[ACROSS] = vc_bounded_sub(guess, step);
        if (vc_skim_most(step) <= reach && s->at[ACROSS].rad <= w->slack / 32) return true;
        guess.mid -= excess.mid / divisor;
    }
    return false;
}

VC_INLINE vc_bounded hull(vc_bounded a, vc_bounded b) {
    vc_bounded half_way = vc_skim_half(vc_bounded_sub(b, a));
    vc_bounded middle = vc_bounded_add(a, half_way);
    return (vc_bounded){middle.mid, middle.rad + fabs(half_way.mid) + half_way.rad};
}

/* A bound in slacks on how far the curve is from the link to a sample, across the axis; 0 if both
 * miss the box. The curve is monotone, and no steeper than 1. */
static double straying(const walk *w, const sample *b) {
    const sample *a = &w->here;
    for (int i = ALONG; i <= ACROSS; i++)
        if ((a->at[i].mid < w->box[i] && b->at[i].mid < w->box[i]) ||
            (a->at[i].mid > w->box[2 + i] && b->at[i].mid > w->box[2 + i]))
            return 0;
    vc_bounded run = vc_bounded_sub(b->at[ALONG], a->at[ALONG]);
    vc_bounded rise = vc_bounded_sub(b->at[ACROSS], a->at[ACROSS]);
    vc_bounded slopes = vc_bounded_div(hull(a->rate[ALONG], b->rate[ALONG]),
                                       hull(a->rate[ACROSS], b->rate[ACROSS]));
    vc_bounded lag = vc_bounded_sub((vc_bounded){fabs(run.mid), run.rad},
                                    (vc_bounded){fabs(rise.mid), rise.rad});
    double by_slopes = slopes.rad * VC_RADIUS_SLACK * vc_skim_most(run) / 2;
    return lesser(by_slopes, lesser(vc_skim_most(rise), vc_skim_most(lag))) / w->slack;
}

static void set_anchor(walk *w) {
    for (int i = ALONG; i <= ACROSS; i++) w->anchor[i] = w->here.at[i].mid;
    w->cone[0] = -(double)INFINITY;
    w->cone[1] = (double)INFINITY;
}

/* Whether a link from the anchor to a sample passes within a slack of the points between. If so,
 * later links must pass this one too. */
static bool narrow_cone(walk *w, const sample *s) {
    double inverse = 1 / fabs(s->at[ALONG].mid - w->anchor[ALONG]);
    double slope = (s->at[ACROSS].mid - w->anchor[ACROSS]) * inverse, play = w->slack * inverse;
    if (slope < w->cone[0] || slope > w->cone[1]) return false;
    w->cone[0] = -lesser(play - slope, -w->cone[0]);
    w->cone[1] = lesser(slope + play, w->cone[1]);
    return true;
}

static bool step_to(walk *w, const sample *s) {
    if (!narrow_cone(w, s)) {
        double xy[2];
        for (int i = ALONG; i <= ACROSS; i++)
            xy[i ^ w->axis] = w->origin[i].mid + w->here.at[i].mid / w->scale;
        if (!vc_skim_add(w->course, xy[0], xy[1])) return false;
        set_anchor(w);
        (void)narrow_cone(w, s);
    }
    w->here = *s;
    return true;
}

/* Straying grows with the square of the stride, and a sample that cannot be proved is too far. */
static vc_skim_outcome walk_to(walk *w, const sample *goal) {
    sample next;
    double stride = goal->at[ALONG].mid - w->here.at[ALONG].mid;
    for (int i = 0; i < MOST_STRIDES; i++) {
        double rest = goal->at[ALONG].mid - w->here.at[ALONG].mid;
        bool is_last = fabs(stride) + goal->at[ALONG].rad * VC_RADIUS_SLACK >= fabs(rest);
        if (is_last) stride = rest;
        if (!is_last && fabs(stride) < w->slack / 4) break;
        const sample *target = is_last ? goal : &next;
        bool is_known = is_last || take_sample(&next, w, w->here.at[ALONG].mid + stride);
        double strayed = is_known ? straying(w, target) : 16;
        if (strayed <= 1 && !step_to(w, target)) return VC_SKIM_LACKS_MEMORY;
        if (strayed <= 1 && is_last) return VC_SKIMMED;
        stride *= lesser(0.93 / sqrt(lesser(strayed, 0x1p12)), 4);
    }
    return VC_SKIM_DECLINED;
}

/* The rates turn at the sites' midpoint. That stands in for an end that cannot be told from it. */
static vc_skim_outcome follow(walk *w, const sample *last) {
    vc_bounded along = vc_skim_half(w->site[ALONG]);
    int first_side = vc_bounded_sign(vc_bounded_sub(w->here.at[ALONG], along));
    int last_side = vc_bounded_sign(vc_bounded_sub(last->at[ALONG], along));
    set_anchor(w);
    if (first_side == last_side) return first_side == VC_UNSURE ? VC_SKIMMED : walk_to(w, last);
    sample middle = sample_at(w, along, vc_skim_half(w->site[ACROSS]));
    vc_skim_outcome outcome = VC_SKIMMED;
    if (first_side == VC_UNSURE)
        w->here = middle;
    else
        outcome = walk_to(w, &middle);
    return outcome || last_side == VC_UNSURE ? outcome : walk_to(w, last);
}

/* Chooses the axis on which the sites differ less. False if doubles cannot tell. */
static bool aim(walk *w, const vc_graph *graph, vc_graph_edge edge) {
    const double *xy = graph->features.xy.near;
    const double *left = xy + 2 * (size_t)edge.left, *right = xy + 2 * (size_t)edge.right;
    vc_bounded sizes[2];
    w->axis = fabs(right[0] - left[0]) > fabs(right[1] - left[1]);
    for (int i = ALONG; i <= ACROSS; i++) {
        w->origin[i] = vc_skim_rounded(left[i ^ w->axis]);
        w->site[i] = seen(w, vc_skim_rounded(right[i ^ w->axis]), i);
        sizes[i] = (vc_bounded){fabs(w->site[i].mid), w->site[i].rad};
    }
    return vc_bounded_sign(vc_bounded_sub(sizes[ACROSS], sizes[ALONG])) == 1;
}

vc_skim_outcome vc_lp_skim(vc_course *course, const vc_skim_window *window,
                           const vc_lp_power *power, const vc_graph *graph, vc_graph_edge edge) {
    vc_bounded ends[2][2];
    if (!power->has_filter || !vc_skim_ends(ends, window, graph, edge)) return VC_SKIM_DECLINED;
    const double *radii = graph->circles.near + 2;
    double size = radii[3 * (size_t)edge.from] + radii[3 * (size_t)edge.to] + window->tolerance;
    walk w = {.power = power, .course = course, .scale = 2 * vc_lp_scale_for(size)};
    if (!aim(&w, graph, edge)) return VC_SKIM_DECLINED;
    w.slack = 7 * window->tolerance / 16 * w.scale;
    for (int i = 0; i < 4; i++)
        w.box[i] = (window->box[i ^ w.axis] - w.origin[i % 2].mid) * w.scale;
    sample both[2];
    for (int i = 0; i < 2; i++)
        both[i] =
            sample_at(&w, seen(&w, ends[i][w.axis], ALONG), seen(&w, ends[i][!w.axis], ACROSS));
    w.here = both[0];
    if (!vc_skim_add_vertex(course, graph, edge.from)) return VC_SKIM_LACKS_MEMORY;
    vc_skim_outcome outcome = follow(&w, both + 1);
    return outcome || vc_skim_finish(course, graph, edge.to) ? outcome : VC_SKIM_LACKS_MEMORY;
}
