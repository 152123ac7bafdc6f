/* The signs of rows at balls. A series is decided term by term: the exact stage shows which terms
 * vanish as it multiplies them out, so the others seldom need its costly sign. */
#include "kernel/geometry/compact/staged.h"
#include "kernel/geometry/polygon/rows.h"
#include "kernel/geometry/skeleton/balls.h"
#include "kernel/geometry/skeleton/shape.h"

/* The first row at the first ball, less the second at the second if there is one. */
typedef struct {
    const vc_offset_ball *balls[2];
    vc_offset_row rows[2];
    vc_turning turning;
} question;

VC_INLINE bool is_same_spot(const vc_offset_row *a, const vc_offset_row *b) {
    return a->spot.kind == b->spot.kind && a->spot.number == b->spot.number && a->point == b->point;
}

/* Whether a ball's first two rows hold a corner on a point. */
VC_INLINE bool is_pinned(const vc_offset_ball *ball) {
    const vc_offset_row *rows = ball->rows;
    return rows[0].way.kind == VC_WAY_DOWN && rows[1].way.kind == VC_WAY_RIGHT &&
           !rows[0].way.is_across && !rows[1].way.is_across &&
           rows[0].spot.kind == VC_SPOT_BRANCH && is_same_spot(rows, rows + 1);
}

#define VC_TEMPLATE "kernel/geometry/skeleton/signs.inc"
#include "kernel/number/each_stage.h"

VC_INLINE vc_bounded minor_of(const vc_bounded *a, const vc_bounded *b, int i, int j) {
    return vc_bounded_sub(vc_bounded_mul(a[i], b[j]), vc_bounded_mul(a[j], b[i]));
}

/* As vc_forms_meet. */
void vc_offset_meet(vc_offset_ball *ball, vc_body_set *set) {
    vc_bounded rows[3][4], minors[4][4];
    set->looked += 6;
    if (is_pinned(ball)) {
        limit_form(rows[2], set, ball, ball->rows + 2);
        meet_pinned_bounded(ball->at, set, ball, rows[2]);
        return;
    }
    for (int i = 0; i < 3; i++) limit_form(rows[i], set, ball, ball->rows + i);
    for (int i = 0; i < 4; i++)
        for (int j = i + 1; j < 4; j++) minors[i][j] = minor_of(rows[1], rows[2], i, j);
    for (int skipped = 0; skipped < 4; skipped++) {
        int i = skipped > 0 ? 0 : 1, j = skipped > 1 ? 1 : 2, k = skipped > 2 ? 2 : 3;
        vc_bounded outer = vc_bounded_add(vc_bounded_mul(rows[0][i], minors[j][k]),
                                          vc_bounded_mul(rows[0][k], minors[i][j]));
        vc_bounded sum = vc_bounded_sub(outer, vc_bounded_mul(rows[0][j], minors[i][k]));
        ball->at[skipped] = skipped % 2 ? vc_bounded_neg(sum) : sum;
    }
}

/* The sign of the first so many terms. */
static int decide_exactly(const vc_body_set *set, const question *asked, int terms) {
    vc_work *work = set->geometry.work;
    vc_series_exact exact;
    vc_series_ball close = {.count = 0};
    vc_tower_reset(&work->tower);
    answer_exact(&exact, set, asked, terms);
    for (int i = 0; i < exact.count; i++) {
        if (!exact.terms[i].num) continue;
        if (!close.count) {
            vc_ball_pool_reset(&work->balls, VC_BALL_BITS);
            answer_ball(&close, set, asked, terms);
        }
        int sign = vc_ball_sign(close.terms[i]);
        if (sign == VC_UNSURE) sign = vc_exact_sign(exact.terms[i]);
        if (sign) return sign;
    }
    return 0;
}

static int decide_slowly(const vc_body_set *set, const question *asked, int terms) {
    vc_work *work = set->geometry.work;
    vc_series_interval series;
    answer_interval(&series, set, asked, asked->turning == VC_IN_LIMIT ? 1 : terms);
    int sign = vc_series_sign_interval(&series), doubtful = 0;
    if (vc_work_settles(work, VC_STAGE_INTERVAL, sign)) return sign;
    while (doubtful < series.count && vc_interval_sign(series.terms[doubtful]) % VC_UNSURE == 0)
        doubtful++;
    work->decided[VC_STAGE_EXACT]++;
    sign = decide_exactly(set, asked, doubtful);
    return sign || doubtful == series.count ? sign : vc_interval_sign(series.terms[doubtful]);
}

/* Each row's factors are linear in e, so the weight is cubic. */
void vc_offset_find_order(vc_offset_ball *ball, vc_body_set *set) {
    ball->order = 0;
    if (ball->at[2].rad < (double)INFINITY) return;
    const question weight = {{ball, NULL}, {{.spot.kind = VC_SPOT_WEIGHT}}, VC_TURNED};
    while (ball->order <= 3 && !decide_slowly(set, &weight, ball->order + 1)) ball->order++;
    if (ball->order > 3) ball->order = -1;
}

/* Whether a row is one of the ball's own, or passes through a point that the ball is pinned on. */
static bool is_implied(const vc_offset_ball *ball, const vc_offset_row *row) {
    int pins = 0;
    for (const vc_offset_row *own = ball->rows; own < ball->rows + 3; own++) {
        if (!is_same_spot(own, row)) continue;
        if (own->way.kind == row->way.kind && own->way.is_across == row->way.is_across &&
            own->way.from == row->way.from && own->way.to == row->way.to)
            return true;
        pins += own->way.kind == VC_WAY_DOWN || own->way.kind == VC_WAY_RIGHT;
    }
    return pins == 2;
}

/* Whether a row holds for every ball with this pin: it is that of an edge at the pinned corner, or
 * lays that corner on a chord from the pin. On the spine, the edges do not move with their rows. */
static bool follows_from_pin(const vc_body_set *set, const vc_offset_ball *ball,
                             const vc_offset_row *row) {
    if (!is_pinned(ball) || row->way.is_across) return false;
    uint32_t pin = ball->rows[0].point, number = ball->rows[0].spot.number;
    const vc_skeleton_branch *branch = set->skeleton->branches + number;
    vc_way way = row->way;
    if (row->spot.kind == VC_SPOT_EDGE)
        return row->point == pin && (way.from == branch->before || way.from == branch->after) &&
               (branch->rank || !vc_skeleton_has_spine(set->skeleton));
    return way.kind == VC_WAY_CHORD && row->spot.kind == VC_SPOT_BRANCH &&
           row->spot.number == number && (way.from == pin || way.to == pin) &&
           (way.from == row->point || way.to == row->point);
}

int vc_offset_sign(vc_body_set *set, const vc_offset_ball *ball, vc_offset_row row,
                   vc_turning turning) {
    set->looked += 2;
    int sign = vc_bounded_sign(limit_value(set, ball, &row));
    if (sign == VC_UNSURE && (is_implied(ball, &row) || follows_from_pin(set, ball, &row)))
        sign = 0;
    if (vc_work_settles(set->geometry.work, VC_STAGE_DOUBLE, sign)) return sign;
    return decide_slowly(set, &(question){{ball, NULL}, {row}, turning}, VC_SERIES_TERMS);
}

int vc_offset_compare(vc_body_set *set, vc_offset_row row, const vc_offset_ball *a,
                      const vc_offset_ball *b, vc_spot b_spot, vc_turning turning) {
    const question asked = {{a, b}, {row, {row.way, b_spot, row.point}}, turning};
    set->looked += 4;
    int sign = vc_bounded_sign(
        vc_bounded_sub(limit_value(set, a, asked.rows), limit_value(set, b, asked.rows + 1)));
    if (sign == VC_UNSURE && is_same_spot(asked.rows, asked.rows + 1) && a->around == b->around &&
        is_implied(a, b->rows) && is_implied(a, b->rows + 1) && is_implied(a, b->rows + 2))
        sign = 0;
    if (vc_work_settles(set->geometry.work, VC_STAGE_DOUBLE, sign)) return sign;
    return decide_slowly(set, &asked, VC_SERIES_TERMS);
}

bool vc_offset_coincide(vc_body_set *set, const vc_offset_ball *a, const vc_offset_ball *b) {
    for (int i = 0; i < 3; i++)
        if (!is_implied(a, b->rows + i) && vc_offset_sign(set, a, b->rows[i], VC_IN_LIMIT))
            return false;
    return !b->order || !vc_offset_compare_sizes(set, a, b, VC_IN_LIMIT);
}
