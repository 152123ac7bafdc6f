/* The certificate's questions under the composed metric. */
#include <stdlib.h>

#include "certify/composed/meeting.h"
#include "certify/metric/metrics.h"

/* Algebraic numbers of low degree are told apart long before this. */
enum { MOST_BITS = 1 << 18 };

typedef struct {
    vc_seam_meeting meeting;
    vc_bounded centre[2];
} known_vertex;

typedef struct {
    const vc_trial *trial;
    known_vertex *vertices;
} survey;

static vc_outcome open_survey(void *self, const vc_trial *trial) {
    survey *s = self;
    s->trial = trial;
    return VC_NEW(s->vertices, trial->graph->vertex_count) ? VC_DONE : vc_fail_memory(trial->fault);
}

static void close_survey(void *self) {
    free(((survey *)self)->vertices);
}

static bool borrow(void *copy, const vc_trial *trial) {
    ((survey *)copy)->trial = trial;
    return true;
}

static bool is_thin(void *self, vc_trio trio) {
    const vc_trial *trial = ((const survey *)self)->trial;
    uint32_t tip = trio.sites[1];
    for (size_t i = 0; i < 3; i += 2)
        if (vc_seam_order(trial, trio.sites[i], tip, 0) <= 0 ||
            (i ? -1 : 1) * vc_seam_order(trial, trio.sites[i], tip, 1) <= 0 ||
            !vc_seam_share_diagonal(trial, trio.sites[i], tip))
            return false;
    return true;
}

static int meet(vc_bounded *circle, void *self, vc_trio trio) {
    survey *s = self;
    vc_seam_meeting meeting = vc_seam_meet(s->trial, trio);
    if (meeting.kind == VC_SEAM_NONE) return 0;
    if (!circle) return 1;
    vc_seam_enclose_near(circle, s->trial, meeting);
    s->vertices[trio.vertex] = (known_vertex){meeting, {circle[0], circle[1]}};
    return 1;
}

static bool refine(arb_ptr circle, void *self, vc_trio trio, slong bits) {
    const survey *s = self;
    vc_seam_enclose(circle, s->trial, s->vertices[trio.vertex].meeting, bits);
    return true;
}

static slong most_bits(void *self, vc_trio trio) {
    (void)self;
    (void)trio;
    return MOST_BITS;
}

static int compare_meetings(const survey *s, vc_trio from, vc_trio to, size_t k) {
    if (from.vertex == to.vertex)
        return vc_seam_compare(s->trial, vc_seam_meet(s->trial, from), vc_seam_meet(s->trial, to),
                               k);
    const known_vertex *start = s->vertices + from.vertex, *end = s->vertices + to.vertex;
    int sign = vc_bounded_sign(vc_bounded_sub(end->centre[k], start->centre[k]));
    return sign != VC_UNSURE ? sign : vc_seam_compare(s->trial, start->meeting, end->meeting, k);
}

/* Along a bisector, y rises if the left site has the smaller x. Where y stays, and all along that
 * of a steep pair, x rises if the left site is the higher one. */
static int advance(void *self, vc_trio from, vc_trio to) {
    const survey *s = self;
    const vc_trial *trial = s->trial;
    uint32_t left = to.sites[0], right = to.sites[1];
    bool is_by_x = from.vertex != to.vertex && vc_seam_slant(trial, left, right) > 0;
    int sign = is_by_x ? 0 : compare_meetings(s, from, to, 1);
    if (sign) return vc_seam_order(trial, right, left, 0) > 0 ? sign : -sign;
    sign = compare_meetings(s, from, to, 0);
    return vc_seam_order(trial, left, right, 1) > 0 ? sign : -sign;
}

static int intrudes(void *self, vc_trio trio, uint32_t site) {
    const survey *s = self;
    return vc_seam_side(s->trial, s->vertices[trio.vertex].meeting, site) < 0;
}

/* The ends that lead one way, counterclockwise. */
enum { LEFTWARDS, DOWNWARDS, RIGHTWARDS, UPWARDS };

typedef struct {
    uint32_t left, right;
    int way;
} far_end;

static far_end far_end_of(const vc_trial *trial, vc_half half) {
    uint32_t left = vc_graph_left(trial->graph, half),
             right = vc_graph_left(trial->graph, half ^ 1);
    if (vc_seam_slant(trial, left, right) > 0)
        return (far_end){left, right,
                         vc_seam_order(trial, left, right, 1) > 0 ? RIGHTWARDS : LEFTWARDS};
    return (far_end){left, right, vc_seam_order(trial, left, right, 0) > 0 ? DOWNWARDS : UPWARDS};
}

/* Ends that lead one way are taken in the order of their sites. That is their true order if they
 * are neighbours, unless the cell between them has closed at a meeting; they then count as level.
 */
static int order_ends(void *self, vc_half a, vc_half b) {
    const vc_trial *trial = ((const survey *)self)->trial;
    far_end first = far_end_of(trial, a), second = far_end_of(trial, b);
    if (first.way != second.way) return first.way < second.way ? -1 : 1;
    int sign = vc_seam_order(trial, first.right, second.right, first.way % 2 == 0);
    sign = (sign > 0) - (sign < 0);
    if (first.way == LEFTWARDS || first.way == UPWARDS) sign = -sign;
    far_end early = sign < 0 ? first : second, late = sign < 0 ? second : first;
    if (sign == 0 || early.left != late.right) return sign;
    vc_trio closing = {{late.left, late.right, early.right}, VC_NONE};
    return vc_seam_meet(trial, closing).kind == VC_SEAM_NONE ? sign : 0;
}

vc_outcome vc_prove_under_composed(vc_trial trial, const vc_prove_options *options) {
    static const vc_metric_rules rules = {.size = sizeof(survey),
                                          .borrow = borrow,
                                          .open = open_survey,
                                          .close = close_survey,
                                          .is_thin = is_thin,
                                          .meet = meet,
                                          .refine = refine,
                                          .most_bits = most_bits,
                                          .advance = advance,
                                          .intrudes = intrudes,
                                          .order_ends = order_ends};
    survey s = {0};
    return vc_prove_points(trial, options, &rules, &s);
}
