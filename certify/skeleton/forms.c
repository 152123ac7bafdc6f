/* Decides the questions about halos. A question can hold a dozen square roots, so the tower takes a
 * sign only as the last resort. A tie seldom needs that: its terms cancel as they are added up. */
#include "certify/skeleton/forms.h"

#include "certify/answers.h"
#include "certify/share.h"
#include "certify/written.h"

enum { MOST_BITS = 16384, BITS_FACTOR = 8 };

typedef struct {
    enum { ASK_CROSS, ASK_RANK, ASK_FORM, ASK_OFFSET, ASK_GROWTH, ASK_SHIFT, ASK_SLACK } kind;
    const vc_halos *halos;
    const vc_halo *pair[2];
    vc_linear_form form;
    const vc_graph_contact *corners;
    const vc_locus *point, *along;
} question;

static vc_bounded enclose_value(const vc_values *values, size_t i) {
    double near = values->near[i];
    bool is_exact = vc_values_is_double(values, i);
    return (vc_bounded){near, is_exact ? 0 : VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW};
}

#define VC_TEMPLATE "certify/skeleton/forms.inc"
#include "kernel/number/each_stage.h"

static int decide(const question *q) {
    vc_work *work = q->halos->trial->work;
    int sign = vc_bounded_sign(answer_bounded(work, q));
    if (vc_work_settles(work, VC_STAGE_DOUBLE, sign)) return sign;
    sign = vc_interval_sign(answer_interval(work, q));
    if (vc_work_settles(work, VC_STAGE_INTERVAL, sign)) return sign;
    vc_tower_reset(&work->tower);
    vc_exact value = answer_exact(work, q);
    for (slong bits = VC_BALL_BITS; value.num && bits <= MOST_BITS; bits *= BITS_FACTOR) {
        vc_ball_pool_reset(&work->balls, bits);
        sign = vc_ball_sign(answer_ball(work, q));
        if (vc_work_settles(work, VC_STAGE_BALL, sign)) return sign;
    }
    work->decided[VC_STAGE_EXACT]++;
    return vc_exact_sign(value);
}

void vc_enclose_side(vc_halos *halos, uint32_t side) {
    form_interval form = derive_side_interval(halos->trial->work, halos, side);
    halos->sides[side] =
        (vc_side_enclosure){form.way.x, form.way.y, vc_interval_neg(form.rest), form.speed};
}

bool vc_forms_cross(const vc_halos *halos, const vc_halo *halo) {
    return decide(&(question){.kind = ASK_CROSS, .halos = halos, .pair = {halo}}) != 0;
}

bool vc_halo_solve(const vc_halos *halos, vc_halo *halo) {
    question q = {.kind = ASK_RANK, .halos = halos, .pair = {halo}};
    halo->sign = decide(&q);
    if (halo->sign == 0) return false;
    solution_interval at = solve_interval(halos->trial->work, &q, halo);
    vc_bounded weight = vc_interval_narrow(at.weight);
    halo->near[0] = vc_bounded_div(vc_interval_narrow(at.u.x), weight);
    halo->near[1] = vc_bounded_div(vc_interval_narrow(at.u.y), weight);
    halo->near[2] = vc_bounded_div(vc_interval_narrow(at.s), weight);
    return true;
}

bool vc_form_is_implied(const vc_linear_form *known, size_t count, vc_linear_form form) {
    bool is_on_before = false, is_on_after = false;
    if (form.from == VC_AT_LOCUS) return false;
    for (const vc_linear_form *own = known; own < known + count; own++) {
        bool is_before = own->sides.before == form.sides.before;
        bool is_after = own->sides.after == form.sides.after;
        if (own->kind == form.kind && is_before && is_after && own->from == form.from &&
            own->to == form.to)
            return true;
        if (own->kind != VC_FORM_OF_SIDE || own->from != known->from) continue;
        is_on_before |= is_before;
        is_on_after |= is_after;
    }
    return is_on_before && is_on_after && (form.from == known->from || form.to == known->from);
}

int vc_form_sign(const vc_halos *halos, const vc_halo *halo, vc_linear_form form,
                 const vc_locus *point, const vc_locus *along) {
    if (vc_form_is_implied(halo->forms, 3, form)) return 0;
    return decide(&(question){ASK_FORM, halos, {halo}, form, NULL, point, along});
}

int vc_halo_growth(const vc_halos *halos, const vc_halo *from, const vc_halo *to) {
    return decide(&(question){.kind = ASK_GROWTH, .halos = halos, .pair = {from, to}});
}

int vc_corner_shift(const vc_halos *halos, const vc_halo *const pair[2],
                    const vc_graph_contact corners[2], const vc_locus *along) {
    question q = {.kind = ASK_SHIFT, .halos = halos, .pair = {pair[0], pair[1]}};
    q.corners = corners;
    q.along = along;
    return decide(&q);
}

bool vc_halo_fits_spine(const vc_halos *halos, const vc_halo *halo) {
    return decide(&(question){.kind = ASK_OFFSET, .halos = halos, .pair = {halo}}) > 0 &&
           decide(&(question){.kind = ASK_SLACK, .halos = halos, .pair = {halo}}) >= 0;
}

bool vc_halos_span(const vc_halos *halos, const vc_locus *vector) {
    return decide(&(question){.kind = ASK_SLACK, .halos = halos, .point = vector}) >= 0;
}

static bool is_well_written(const question *q, const vc_written *written, uint32_t v) {
    vc_work *work = q->halos->trial->work;
    int answer = is_well_written_interval(work, q, written, v);
    if (vc_work_settles(work, VC_STAGE_INTERVAL, answer)) return answer;
    for (slong bits = VC_BALL_BITS; bits <= MOST_BITS; bits *= BITS_FACTOR) {
        vc_ball_pool_reset(&work->balls, bits);
        answer = is_well_written_ball(work, q, written, v);
        if (vc_work_settles(work, VC_STAGE_BALL, answer)) return answer;
    }
    vc_tower_reset(&work->tower);
    work->decided[VC_STAGE_EXACT]++;
    return is_well_written_exact(work, q, written, v);
}

static vc_outcome prove_written(const vc_halos *halos, const vc_written *written, uint32_t v) {
    const vc_halo *halo = halos->halos + v;
    VC_REQUIRE(vc_prove_numbers(halos->trial, v, halo->sign == 0 || halo->is_flat));
    question q = {.halos = halos, .pair = {halo}};
    vc_bounded circle[3];
    circle_of_bounded(halos->trial->work, &q, circle);
    if (vc_is_plainly_written(circle, written, v) || is_well_written(&q, written, v))
        return VC_DONE;
    const double centre[2] = {circle[0].mid, circle[1].mid};
    return vc_require_disk(halos->trial, v, VC_DISK_MISPLACED,
                           isfinite(centre[0]) && isfinite(centre[1]) ? centre : NULL);
}

typedef struct {
    const vc_halos *halos;
    vc_written written;
} inspection;

static vc_outcome prove_batch(const vc_trial *trial, void *context, vc_batch batch) {
    const inspection *of = context;
    vc_halos own = *of->halos;
    own.trial = trial;
    for (uint32_t v = batch.first; v < batch.end; v++)
        VC_REQUIRE(prove_written(&own, &of->written, v));
    return VC_DONE;
}

vc_outcome vc_halos_prove_written(const vc_halos *halos, bool rounded) {
    const fmpq one = {1, 1};
    const vc_trial *trial = halos->trial;
    inspection of = {halos, vc_written_circles(trial, &one, rounded)};
    return vc_prove_shared(trial, trial->graph->vertex_count, VC_CHECKS_PER_BATCH, prove_batch,
                           &of);
}
