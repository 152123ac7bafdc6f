/* The balls under a convex distance. They are rational, and the graph gives them. */
#include <stdlib.h>

#include "certify/polygon/copies.h"
#include "certify/polygon/exact.h"

static vc_homothet *ball_of(const vc_copies *balls, uint32_t v) {
    return (vc_homothet *)balls->state + v;
}

static bool open_balls(vc_copies *balls) {
    balls->state = vc_array_zeroed(balls->trial->graph->vertex_count, sizeof(vc_homothet));
    return balls->state;
}

static void close_balls(vc_copies *balls) {
    for (uint32_t v = 0; v < balls->trial->graph->vertex_count; v++)
        vc_homothet_clear(ball_of(balls, v));
    free(balls->state);
}

static vc_outcome place(vc_copies *balls, uint32_t v, uint32_t point) {
    const vc_trial *trial = balls->trial;
    const vc_values *exact = &trial->graph->exact;
    VC_REQUIRE(vc_prove_rational_ball(trial, ball_of(balls, v), v));
    int size = fmpz_sgn(&ball_of(balls, v)->radius);
    if (point == VC_NONE)
        return size > 0 ? VC_DONE
                        : VC_OBJECT(trial, EMPTY_CIRCLE,
                                    "the ball of a vertex does not touch with a positive radius",
                                    VC_THE(VERTEX, v));
    if (size == 0 && vc_values_compare(exact, 3 * (size_t)v, trial->xy, 2 * (size_t)point) == 0 &&
        vc_values_compare(exact, 3 * (size_t)v + 1, trial->xy, 2 * (size_t)point + 1) == 0)
        return VC_DONE;
    return VC_OBJECT(trial, COORDINATES, "the exact circle of a vertex on a site is not its point",
                     VC_THE(VERTEX, v), VC_THE(FEATURE, point));
}

static vc_outcome prove_written(vc_copies *balls, bool rounded) {
    return vc_prove_written_balls(balls->trial, rounded);
}

static int side(vc_copies *balls, uint32_t v, uint32_t k, const vc_locus *along,
                const vc_locus *point) {
    return vc_homothet_side(&balls->slate, ball_of(balls, v), balls->gauge.corners.rays + k, along,
                            point);
}

static bool holds(vc_copies *balls, vc_listed entry, const vc_locus *point, vc_bearings *bearings) {
    const vc_gauge *gauge = &balls->gauge;
    const vc_homothet *ball = ball_of(balls, entry.vertex);
    uint32_t k = vc_gauge_side(gauge, &balls->slate, ball, point), head = (k + 1) % gauge->count;
    bool is_at_head = vc_gauge_advance(gauge, &balls->slate, head, &ball->centre, point) == 0;
    bearings->first = bearings->last = is_at_head ? 2 * head : 2 * k + 1;
    return vc_gauge_beyond(gauge, &balls->slate, ball, k, point) == 0;
}

static bool touches(vc_copies *balls, vc_listed entry, uint32_t k, const vc_locus *course,
                    const vc_locus *point, vc_bearings *bearings) {
    *bearings = (vc_bearings){2 * k, 2 * k};
    return side(balls, entry.vertex, k, course, point) == 0;
}

static int passes(vc_copies *balls, uint32_t v, uint32_t k, const vc_locus *point, uint32_t index) {
    (void)index;
    return vc_gauge_advance(&balls->gauge, &balls->slate, k, point, &ball_of(balls, v)->centre);
}

static int advance(vc_copies *balls, uint32_t from, uint32_t to, uint32_t bearing,
                   const vc_locus *point) {
    const vc_locus *first = &ball_of(balls, from)->centre, *last = &ball_of(balls, to)->centre;
    if (bearing % 2 == 0)
        return vc_gauge_advance(&balls->gauge, &balls->slate, bearing / 2, first, last);
    vc_locus_way(&balls->spoke, first, point);
    return vc_locus_side(&balls->slate, &balls->spoke, last, point);
}

const vc_copy_rules vc_scaled_copy_rules = {.open = open_balls,
                                            .close = close_balls,
                                            .place = place,
                                            .prove_written = prove_written,
                                            .holds = holds,
                                            .touches = touches,
                                            .passes = passes,
                                            .advance = advance,
                                            .side = side};
