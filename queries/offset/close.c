/* A delicate ring in doubles, from the nearest ones. Whatever is too thin for them is widened by a
 * step: a sliver by moving the ring towards the scene, a cusp by bending its arcs that way, and a
 * neck by drawing back the tips on either side of it. The far set is convex at every corner, so
 * corners that move towards the scene spread out, and even a ring within one ulp unfolds.
 *
 * Nothing here is trusted: the rings are tested afterwards. */
#include <stdlib.h>

#include "kernel/model/crew.h"
#include "queries/offset/draft.h"
#include "queries/offset/span.h"

enum { ACCURACY = 60, START = 0, MIDDLE = 2, END = 4 };

#define STEP VC_OFFSET_STEP
/* An arc through three moved points stays near them up to about a half turn. */
#define LONGEST_SWEEP 3.25

/* A span at each quarter of its way, divided by the size. The normals point away from the scene. */
typedef struct {
    uint32_t first, end;
    vc_pair points[END + 1], normals[END + 1];
    double sweep, extent;
    bool is_curved;
} leg;

static double nearest(const arb_t value) {
    return arf_get_d(arb_midref(value), ARF_RND_NEAR);
}

/* It spoils scratch. */
static void set_station(leg *own, int i, const vc_span *span, arb_srcptr xy, arb_srcptr arm,
                        arb_ptr scratch) {
    double size = span->shore->size;
    own->points[i] = (vc_pair){nearest(xy) / size, nearest(xy + 1) / size};
    arb_hypot(scratch, arm, arm + 1, ACCURACY);
    arb_div(scratch + 1, arm + 1, scratch, ACCURACY);
    arb_div(scratch, arm, scratch, ACCURACY);
    own->normals[i] = (vc_pair){nearest(scratch), nearest(scratch + 1)};
}

static double gap_between(vc_pair a, vc_pair b) {
    return vc_pair_length(vc_pair_minus(a, b));
}

static bool is_halved(const leg *own) {
    return fabs(own->sweep) > LONGEST_SWEEP;
}

static leg leg_of(const vc_span *span, uint32_t first, uint32_t end, arb_ptr t) {
    leg own = {first, end, .sweep = nearest(span->sweep), .is_curved = span->concavity != 0};
    set_station(&own, START, span, span->from, span->arms[0], t);
    set_station(&own, END, span, span->to, span->arms[1], t);
    own.extent = gap_between(own.points[START], own.points[END]);
    for (int i = 1; own.is_curved && i < END; i++) {
        if (i != MIDDLE && !is_halved(&own)) continue;
        vc_span_along(t + 2, t + 4, span, (ulong)i);
        set_station(&own, i, span, t + 2, t + 4, t);
        own.extent = fmax(own.extent, gap_between(own.points[START], own.points[i]));
    }
    return own;
}

static bool are_alike(vc_pair a, vc_pair b) {
    return vc_pair_dot(a, b) > 1 - 0x1p-20;
}

static bool is_void(const leg *own) {
    return own->extent < STEP / 4 && fabs(own->sweep) < 0x1p-10;
}

/* Takes the later into the earlier, if one is void and merely continues the other. */
static bool absorb(leg *earlier, const leg *later, const vc_draft *draft) {
    if (!are_alike(earlier->normals[END], later->normals[START]) ||
        vc_circuit_at(draft->circuit, draft->shore, later->first)->is_at_spot)
        return false;
    if (is_void(later)) {
        earlier->end = later->end;
        return true;
    }
    if (!is_void(earlier)) return false;
    uint32_t first = earlier->first;
    *earlier = *later;
    earlier->first = first;
    return true;
}

static vc_outcome find_legs(leg *legs, uint32_t *count, const vc_draft *draft) {
    const vc_circuit *circuit = draft->circuit;
    vc_span span;
    vc_span_init(&span, draft->shore);
    arb_struct t[6];
    for (int i = 0; i < 6; i++) arb_init(t + i);
    vc_outcome outcome = VC_DONE;
    for (uint32_t first = 0, end = 0, i = 0; first < circuit->count; first = end) {
        end = vc_span_end(circuit, draft->shore, first);
        outcome = vc_goes_on(draft->shore->geometry.work, i++, circuit->count)
                      ? vc_span_measure(&span, circuit, first, end, ACCURACY, draft->fault)
                      : vc_fail_cancelled(draft->fault);
        if (outcome) break;
        legs[*count] = leg_of(&span, first, end, t);
        if (!*count || !absorb(legs + *count - 1, legs + *count, draft)) ++*count;
    }
    for (int i = 0; i < 6; i++) arb_clear(t + i);
    vc_span_clear(&span);
    return outcome;
}

/* The corner between two legs moves along its bisector. The sum of the normals gives that unless it
 * is sharp, and the difference of the tangents unless it is smooth. */
static vc_pair corner_of(const vc_draft *draft, const leg *before, const leg *after, double aside) {
    const vc_stretch *stretch = vc_circuit_at(draft->circuit, draft->shore, after->first);
    if (stretch->is_at_spot) return stretch->start;
    if (stretch->starts_in_cusp && fmin(before->extent, after->extent) > 8 * STEP &&
        stretch->is_at_neck)
        aside = -STEP;
    vc_pair a = before->normals[END], b = after->normals[START];
    vc_pair way = vc_pair_minus(vc_pair_left(vc_pair_minus(a, b)), vc_pair_step(a, 1, b));
    if (aside == 0) return after->points[START];
    return vc_pair_step(after->points[START], aside / vc_pair_length(way), way);
}

/* The way through any point of an arc turns by half of its sweep. */
static double bulge_through(vc_pair from, vc_pair via, vc_pair to) {
    vc_pair a = vc_pair_minus(via, from), b = vc_pair_minus(to, via);
    double below = vc_pair_length(a) * vc_pair_length(b) + vc_pair_dot(a, b);
    return below > 0 ? vc_pair_cross(a, b) / below : 0;
}

static void bend_run(vc_run *run, const vc_draft *draft, const leg *own, double aside) {
    bool has_cusp = vc_span_has_cusp(draft->circuit, draft->shore, own->first, own->end);
    bool is_circle = own->end - own->first == draft->circuit->count && !has_cusp;
    if (is_halved(own)) {
        run->piece_count = 2;
        run->corners[2] = run->corners[1];
        run->corners[1] = vc_pair_step(own->points[MIDDLE], -aside, own->normals[MIDDLE]);
    }
    for (uint32_t i = 0; i < run->piece_count; i++) {
        uint32_t station = is_halved(own) ? 1 + 2 * i : MIDDLE;
        vc_pair via = vc_pair_step(own->points[station], -STEP, own->normals[station]);
        double bulge = is_circle ? copysign(1, own->sweep)
                       : has_cusp || aside > 0
                           ? bulge_through(run->corners[i], via, run->corners[i + 1])
                           : tan(own->sweep / 4 / run->piece_count);
        bool is_flat = fabs(bulge) * gap_between(run->corners[i], run->corners[i + 1]) < STEP / 8;
        run->bulges[i] = is_flat ? 0 : bulge;
    }
}

static vc_outcome put_legs(vc_draft *draft, const leg *legs, uint32_t count, double aside) {
    vc_pair from = corner_of(draft, legs + count - 1, legs, aside);
    vc_draft_begin(draft, from, STEP / 4);
    for (uint32_t i = 0; i < count; i++) {
        const leg *own = legs + i;
        vc_pair to = corner_of(draft, own, i + 1 < count ? own + 1 : legs, aside);
        vc_run run = {.corners = {from, to},
                      .piece_count = 1,
                      .stretches = draft->circuit->stretches + own->first,
                      .stretch_count = own->end - own->first};
        if (own->is_curved && (own->extent >= STEP || count <= 2))
            bend_run(&run, draft, own, aside);
        if (vc_draft_add(draft, &run)) return draft->fault->outcome;
        from = to;
    }
    return vc_draft_end(draft);
}

vc_outcome vc_draw_closely(vc_draft *draft, bool is_aside) {
    leg *legs = NULL;
    uint32_t count = 0;
    if (!VC_NEW(legs, draft->circuit->count)) return vc_fail_memory(draft->fault);
    vc_outcome outcome = find_legs(legs, &count, draft);
    if (!outcome && count) outcome = put_legs(draft, legs, count, is_aside ? STEP : 0);
    free(legs);
    return outcome;
}
