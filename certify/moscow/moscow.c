/* The certificate's questions under the Moscow metric. Each starts a fresh ledger, unless the
 * enclosures that earlier ones left behind settle it. */
#include <stdlib.h>

#include "certify/metric/metrics.h"
#include "certify/moscow/polar.h"
#include "certify/plane.h"
#include "certify/share.h"

enum { NEAR_BITS = 64, SITES_PER_BATCH = 1024 };

/* Any direction will do as the start of the order at infinity. */
#define FIRST_DIRECTION (-3.125)

typedef struct {
    vc_bounded radius, angle;
} polar_near;

typedef struct {
    const vc_trial *trial;
    vc_ledger *ledger;
    polar_near *sites, *vertices;
    vc_bounded *ends; /* per half; one with a radius of 0 is not known yet */
    /* The vertex whose ball the ledger's first entries hold, and how many they are; or 0. */
    uint32_t held_vertex, held_count;
    vc_polar_ball held;
} survey;

static vc_outcome measure_sites(const vc_trial *trial, void *context, vc_batch batch) {
    polar_near *sites = context;
    arb_t ball;
    arb_init(ball);
    for (uint32_t p = batch.first; p < batch.end; p++) {
        vc_enclose_polar(ball, trial->frame, VC_ENTRY_RADIUS, p, NEAR_BITS);
        sites[p].radius = arb_is_zero(ball) ? (vc_bounded){0, 0} : vc_arb_narrow(ball);
        vc_enclose_polar(ball, trial->frame, VC_ENTRY_ANGLE, p, NEAR_BITS);
        sites[p].angle = vc_arb_narrow(ball);
    }
    arb_clear(ball);
    return VC_DONE;
}

static vc_outcome open_survey(void *self, const vc_trial *trial) {
    survey *s = self;
    const vc_graph *graph = trial->graph;
    s->trial = trial;
    s->ledger = vc_ledger_new(trial);
    if (!s->ledger || !VC_NEW(s->sites, graph->features.point_count) ||
        !VC_NEW(s->vertices, graph->vertex_count) ||
        !VC_NEW_ZEROED(s->ends, 2 * (size_t)graph->edge_count))
        return vc_fail_memory(trial->fault);
    return vc_prove_shared(trial, graph->features.point_count, SITES_PER_BATCH, measure_sites,
                           s->sites);
}

static bool borrow(void *copy, const vc_trial *trial) {
    survey *s = copy;
    s->trial = trial;
    s->ledger = vc_ledger_new(trial);
    return s->ledger != NULL;
}

static void give_back(void *copy) {
    vc_ledger_free(((survey *)copy)->ledger);
}

static void close_survey(void *self) {
    survey *s = self;
    vc_ledger_free(s->ledger);
    free(s->sites);
    free(s->vertices);
    free(s->ends);
}

static void begin(survey *s) {
    s->ledger->count = s->held_count = 0;
}

static int answer(const survey *s, int value) {
    return s->ledger->is_unsure ? VC_UNSURE : value;
}

static vc_polar enter_site(const survey *s, uint32_t p) {
    polar_near near = s->sites[p];
    vc_real radius = vc_ledger_enter(s->ledger, VC_ENTRY_RADIUS, p, p, near.radius);
    vc_real angle = vc_ledger_enter(s->ledger, VC_ENTRY_ANGLE, p, p, near.angle);
    return (vc_polar){radius, angle, near.radius.rad == 0};
}

static int compare_radii(const survey *s, uint32_t a, uint32_t b) {
    int sign = vc_bounded_sign(vc_bounded_sub(s->sites[a].radius, s->sites[b].radius));
    if (sign != VC_UNSURE) return sign;
    fmpq *squares = _fmpq_vec_init(3), *coordinate = squares + 2;
    for (size_t i = 0; i < 4; i++) {
        vc_values_get(coordinate, s->trial->xy, 2 * (size_t)(i < 2 ? a : b) + i % 2);
        fmpq_addmul(squares + i / 2, coordinate, coordinate);
    }
    sign = fmpq_cmp(squares, squares + 1);
    _fmpq_vec_clear(squares, 3);
    return (sign > 0) - (sign < 0);
}

/* Counterclockwise from a ball's outer tip come the sites ahead by falling radius, and then those
 * behind by rising radius. */
static bool solve(vc_polar_ball *ball, const survey *s, vc_trio trio) {
    vc_polar sites[3];
    int falls[3]; /* from each site to the next */
    for (size_t i = 0; i < 3; i++) {
        sites[i] = enter_site(s, trio.sites[i]);
        falls[i] = compare_radii(s, trio.sites[i], trio.sites[(i + 1) % 3]);
    }
    if (falls[0] == 0 && falls[1] == 0) {
        vc_real zero = vc_real_constant(s->ledger, 0);
        *ball = (vc_polar_ball){{zero, zero, true}, sites[0].radius};
        return vc_prove_turn(s->trial, trio.sites[0], trio.sites[1], trio.sites[2]) > 0;
    }
    for (size_t i = 0; i < 3; i++) {
        size_t next = (i + 1) % 3, third = (i + 2) % 3;
        if (falls[i]) continue;
        if (falls[next] < 0)
            return vc_polar_meet_on_axis(ball, sites[i], sites[next], sites[third], true);
        return vc_polar_meet_on_axis(ball, sites[next], sites[i], sites[third], false);
    }
    int side = falls[0] + falls[1] + falls[2];
    size_t odd = falls[0] != side ? 0 : falls[1] != side ? 1 : 2;
    vc_polar before = sites[odd], after = sites[(odd + 1) % 3], middle = sites[(odd + 2) % 3];
    vc_polar rising[3] = {side > 0 ? before : after, middle, side > 0 ? after : before};
    return vc_polar_meet(ball, rising, side);
}

static void enclose_roughly(vc_bounded *circle, const vc_polar_ball *ball) {
    vc_bounded radius = vc_real_near(ball->place.radius);
    arb_t sine, cosine;
    arb_init(sine);
    arb_init(cosine);
    vc_arb_set_bounded(sine, vc_real_near(ball->place.angle));
    arb_sin_cos(sine, cosine, sine, NEAR_BITS);
    circle[0] = vc_bounded_mul(radius, vc_arb_narrow(cosine));
    circle[1] = vc_bounded_mul(radius, vc_arb_narrow(sine));
    circle[2] = vc_bounded_add(radius, vc_real_near(ball->excess));
    arb_clear(sine);
    arb_clear(cosine);
}

static int meet(vc_bounded *circle, void *self, vc_trio trio) {
    survey *s = self;
    vc_polar_ball ball;
    begin(s);
    bool exists = solve(&ball, s, trio);
    if (exists && circle) {
        s->vertices[trio.vertex] =
            (polar_near){vc_real_near(ball.place.radius), vc_real_near(ball.place.angle)};
        enclose_roughly(circle, &ball);
    }
    return answer(s, exists);
}

/* Solves a vertex's first trio, or takes the ledger back to where it was just after that. */
static bool hold(survey *s, vc_trio trio) {
    if (!s->held_count || s->held_vertex != trio.vertex) {
        begin(s);
        if (!solve(&s->held, s, trio)) return false;
        s->held_vertex = trio.vertex;
        s->held_count = s->ledger->count;
    }
    s->ledger->count = s->held_count;
    return true;
}

static bool refine(arb_ptr circle, void *self, vc_trio trio, slong bits) {
    survey *s = self;
    if (!hold(s, trio)) return false;
    arb_ptr radius = vc_real_enclose(s->held.place.radius, bits);
    arb_ptr angle = vc_real_enclose(s->held.place.angle, bits);
    s->vertices[trio.vertex] = (polar_near){vc_arb_narrow(radius), vc_arb_narrow(angle)};
    arb_sin_cos(circle + 1, circle, angle, bits);
    _arb_vec_scalar_mul(circle, circle, 2, radius, bits);
    arb_add(circle + 2, radius, vc_real_enclose(s->held.excess, bits), bits);
    return !s->ledger->is_unsure;
}

static int intrudes(void *self, vc_trio trio, uint32_t site) {
    survey *s = self;
    if (!hold(s, trio)) return VC_UNSURE;
    vc_real excess = vc_polar_excess(enter_site(s, site), s->held.place);
    return answer(s, vc_real_compare(excess, s->held.excess) < 0);
}

/* A point of a bisector is within 2 of the outer site's angle. This takes out whole turns, or
 * returns an enclosure that tells nothing. */
static vc_bounded near_offset(vc_bounded angle, vc_bounded from) {
    const vc_bounded turn = {0x1.921fb54442d18p2, 0x1p-51};
    vc_bounded offset = vc_bounded_sub(angle, from);
    offset =
        vc_bounded_sub(offset, vc_bounded_mul(turn, (vc_bounded){rint(offset.mid / turn.mid), 0}));
    return fabs(offset.mid) + offset.rad < 4 ? offset : (vc_bounded){0, (double)INFINITY};
}

/* Counterclockwise along the bisector of sites of different radii. The offset never falls, and the
 * radius never falls on the way out from the offset 0. */
static int glance(const survey *s, uint32_t outer, polar_near from, polar_near to) {
    vc_bounded start = near_offset(from.angle, s->sites[outer].angle);
    vc_bounded end = near_offset(to.angle, s->sites[outer].angle);
    int sign = vc_bounded_sign(vc_bounded_sub(end, start)), side = vc_bounded_sign(start);
    if (sign != VC_UNSURE) return sign;
    if (side != vc_bounded_sign(end)) return VC_UNSURE;
    return vc_sign_product(side, vc_bounded_sign(vc_bounded_sub(to.radius, from.radius)));
}

static int advance_around(vc_polar outer, vc_polar from, vc_polar to) {
    vc_real start = vc_polar_wrap(vc_minus(from.angle, outer.angle), 0);
    int sign = vc_real_compare(vc_polar_wrap(vc_minus(to.angle, outer.angle), 0), start);
    if (sign) return sign;
    sign = vc_real_compare(to.radius, from.radius);
    return sign ? sign * vc_real_sign(start) : 0;
}

/* 1 on the ray given, -1 on the opposite one, and 0 at the origin. */
static int side_on_axis(vc_real axis, vc_polar place) {
    if (place.is_origin) return 0;
    vc_real offset = vc_polar_wrap(vc_minus(place.angle, axis), 0);
    return -vc_real_compare(vc_times(offset, offset), vc_real_constant(axis.ledger, 4));
}

static int advance_on_axis(vc_real axis, vc_polar from, vc_polar to) {
    int start = side_on_axis(axis, from), end = side_on_axis(axis, to);
    if (start != end) return end > start ? 1 : -1;
    return start ? start * vc_real_compare(to.radius, from.radius) : 0;
}

static int advance(void *self, vc_trio from, vc_trio to) {
    survey *s = self;
    uint32_t left = to.sites[0], right = to.sites[1];
    int sense = compare_radii(s, right, left); /* heading counterclockwise, inwards is left */
    uint32_t outer = sense > 0 ? right : left;
    if (sense && from.vertex != to.vertex) {
        int sign = glance(s, outer, s->vertices[from.vertex], s->vertices[to.vertex]);
        if (vc_work_settles(s->trial->work, VC_STAGE_DOUBLE, sign)) return sense * sign;
    }
    vc_polar_ball start, end;
    begin(s);
    if (!solve(&start, s, from) || !solve(&end, s, to)) return VC_UNSURE;
    if (sense)
        return answer(s, sense * advance_around(enter_site(s, outer), start.place, end.place));
    vc_real axis = vc_polar_axis(enter_site(s, left), enter_site(s, right));
    return answer(s, advance_on_axis(axis, start.place, end.place));
}

/* The angle of a half's last ray from the first direction, in [0, 2 pi). Its left site is ahead. */
static vc_real far_angle(survey *s, vc_half half) {
    uint32_t left = vc_graph_left(s->trial->graph, half);
    uint32_t right = vc_graph_left(s->trial->graph, half ^ 1);
    vc_polar ahead = enter_site(s, left), behind = enter_site(s, right);
    int side = compare_radii(s, left, right);
    vc_real angle = side == 0  ? vc_polar_axis(ahead, behind)
                    : side > 0 ? vc_polar_far_ray(behind, ahead, side)
                               : vc_polar_far_ray(ahead, behind, side);
    vc_real pi = vc_real_pi(s->ledger), turn = vc_plus(pi, pi);
    angle = vc_minus(angle, vc_real_constant(s->ledger, FIRST_DIRECTION));
    if (vc_real_sign(angle) < 0)
        angle = vc_plus(angle, turn);
    else if (vc_real_compare(angle, turn) >= 0)
        angle = vc_minus(angle, turn);
    s->ends[half] = vc_real_near(angle);
    return angle;
}

static int order_ends(void *self, vc_half a, vc_half b) {
    survey *s = self;
    if (s->ends[a].rad > 0 && s->ends[b].rad > 0) {
        int sign = vc_bounded_sign(vc_bounded_sub(s->ends[a], s->ends[b]));
        if (sign != VC_UNSURE) return sign;
    }
    begin(s);
    vc_real first = far_angle(s, a);
    return answer(s, vc_real_compare(first, far_angle(s, b)));
}

vc_outcome vc_prove_under_moscow(vc_trial trial, const vc_prove_options *options) {
    static const vc_metric_rules rules = {.size = sizeof(survey),
                                          .borrow = borrow,
                                          .give_back = give_back,
                                          .open = open_survey,
                                          .close = close_survey,
                                          .meet = meet,
                                          .refine = refine,
                                          .advance = advance,
                                          .intrudes = intrudes,
                                          .order_ends = order_ends};
    survey s = {0};
    return vc_prove_points(trial, options, &rules, &s);
}
