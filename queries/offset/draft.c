/* Rings in doubles. A run that is too short for them is left out, and its neighbours are joined,
 * which changes no ring's topology. */
#include "queries/offset/draft.h"

#include "kernel/model/crew.h"

/* The ends of a longer arc say little about its circle, so it is drawn in halves. */
#define LONGEST_SWEEP (1.5 * VC_OFFSET_HALF_TURN)

vc_outcome vc_draft_check(vc_draft *draft, const vc_run *run) {
    const vc_shore *shore = draft->shore;
    if (!vc_run_keeps_distance(shore, run))
        draft->astray = shore->stretches[*run->stretches].generator;
    return vc_goes_on(shore->geometry.work, (*draft->progress)++, shore->count)
               ? VC_DONE
               : vc_fail_cancelled(draft->fault);
}

void vc_draft_begin(vc_draft *draft, vc_pair origin, double shortest) {
    draft->origin = draft->reached = origin;
    draft->shortest = shortest;
    draft->held = (vc_run){.stretches = draft->circuit->stretches};
}

static vc_outcome put_held(vc_draft *draft) {
    vc_run *run = &draft->held;
    double size = draft->shore->size;
    run->corners[run->piece_count] = draft->reached;
    for (uint32_t i = 0; i < run->piece_count; i++)
        if (!vc_loops_add(draft->rings, run->corners[i].x * size, run->corners[i].y * size,
                          run->bulges[i]))
            return vc_fail_memory(draft->fault);
    return vc_draft_check(draft, run);
}

static bool is_reached(const vc_draft *draft, vc_pair point) {
    vc_pair way = vc_pair_minus(point, draft->reached);
    return vc_pair_dot(way, way) <= draft->shortest * draft->shortest;
}

/* A run that goes nowhere is taken into the one before it, or at the start into the one after. The
 * corner stays where it was, unless it comes to a spot, which other rings share. */
vc_outcome vc_draft_add(vc_draft *draft, const vc_run *run) {
    vc_run *held = &draft->held;
    vc_pair end = run->corners[run->piece_count];
    if (is_reached(draft, end) && is_reached(draft, run->corners[1])) {
        held->stretch_count += run->stretch_count;
        uint32_t next = (uint32_t)(run->stretches - draft->circuit->stretches) + run->stretch_count;
        if (held->piece_count && vc_circuit_at(draft->circuit, draft->shore, next)->is_at_spot)
            draft->reached = end;
        return VC_DONE;
    }
    if (held->piece_count && put_held(draft)) return draft->fault->outcome;
    uint32_t skipped = held->piece_count ? 0 : held->stretch_count;
    *held = *run;
    held->stretches -= skipped;
    held->stretch_count += skipped;
    held->corners[0] = draft->reached;
    draft->reached = end;
    return VC_DONE;
}

vc_outcome vc_draft_end(vc_draft *draft) {
    draft->reached = draft->origin;
    return draft->held.piece_count ? put_held(draft) : VC_DONE;
}

static bool faces(const vc_shore *shore, uint32_t wall, vc_pair point, vc_pair outward) {
    vc_rim other = vc_rim_of(&shore->geometry, shore->relief->walls[wall].beyond, 1 / shore->size);
    return vc_pair_dot(vc_rim_outward(&other, point), outward) < 0;
}

/* The angle of a stretch. Only around a lone point can it be more than a half turn. If the ends
 * then round to one place, it is a full turn just if both neighbours face the point: a short
 * stretch between two such would bound a sliver, which is not drawn plainly. */
static double angle_of(const vc_shore *shore, const vc_stretch *stretch, const vc_rim *rim,
                       vc_pair end) {
    if (stretch->next == VC_NONE) return 2 * VC_OFFSET_HALF_TURN;
    vc_pair first = vc_rim_outward(rim, stretch->start), last = vc_rim_outward(rim, end);
    double angle = atan2(vc_pair_cross(first, last), vc_pair_dot(first, last));
    if (!vc_shore_is_lone(shore, stretch->generator)) return fabs(angle);
    if (vc_pair_length(vc_pair_minus(end, stretch->start)) > 4 * VC_OFFSET_ROUNDING)
        return angle < 0 ? angle + 2 * VC_OFFSET_HALF_TURN : angle;
    bool is_full =
        faces(shore, stretch->first, end, first) && faces(shore, stretch->last, end, first);
    return is_full ? 2 * VC_OFFSET_HALF_TURN : 0;
}

/* The bulge of an arc between two points. One that ends in a cusp is flattened by more than their
 * errors can turn it, so that it stays clear of the other side. */
static double bulge_of(const vc_pair *ends, double sweep, bool has_cusp) {
    double chord = vc_pair_length(vc_pair_minus(ends[1], ends[0]));
    if (fabs(sweep) * chord < 8 * VC_OFFSET_ROUNDING) return 0;
    if (has_cusp) sweep -= copysign(fmin(32 * VC_OFFSET_ROUNDING / chord, fabs(sweep)), sweep);
    return tan(sweep / 4);
}

static void bend_run(vc_run *run, const vc_draft *draft, uint32_t first, uint32_t end) {
    const vc_shore *shore = draft->shore;
    const vc_circuit *circuit = draft->circuit;
    vc_generator g = vc_circuit_at(circuit, shore, first)->generator;
    vc_rim rim = vc_rim_of(&shore->geometry, g, 1 / shore->size);
    double sweep = 0;
    for (uint32_t i = first; i < end; i++)
        sweep += angle_of(shore, vc_circuit_at(circuit, shore, i), &rim,
                          vc_circuit_at(circuit, shore, i + 1)->start);
    bool has_cusp = vc_span_has_cusp(circuit, shore, first, end);
    bool is_circle = end - first == circuit->count && !circuit->touch_count &&
                     (vc_circuit_at(circuit, shore, 0)->is_at_seam || circuit->count == 1);
    if (rim.bend > 0) sweep = -sweep;
    if (fabs(sweep) <= LONGEST_SWEEP) {
        run->bulges[0] = bulge_of(run->corners, sweep, has_cusp);
        return;
    }
    vc_pair centre = vc_pair_step(rim.anchor, 1 / rim.bend, rim.normal);
    vc_pair arm = vc_pair_minus(run->corners[0], centre);
    arm = is_circle ? vc_pair_times(-1, arm) : vc_pair_turn(arm, cos(sweep / 2), sin(sweep / 2));
    run->piece_count = 2;
    run->corners[2] = run->corners[1];
    run->corners[1] = vc_pair_step(centre, 1, arm);
    for (int i = 0; i < 2; i++)
        run->bulges[i] = is_circle && !has_cusp ? copysign(1, sweep)
                                                : bulge_of(run->corners + i, sweep / 2, has_cusp);
}

/* The rings run through the stretches in no order that the processor could foresee. */
static void fetch_ahead(const vc_shore *shore, const vc_circuit *circuit, uint32_t i) {
    if (i + 8 < circuit->count) __builtin_prefetch(vc_circuit_at(circuit, shore, i + 8));
    if (i + 3 >= circuit->count) return;
    const vc_stretch *soon = vc_circuit_at(circuit, shore, i + 3);
    __builtin_prefetch(shore->relief->walls + soon->first);
    __builtin_prefetch(shore->relief->walls + soon->last);
    __builtin_prefetch(shore->relief->wall_start + soon->generator);
}

vc_outcome vc_draw_plainly(vc_draft *draft) {
    const vc_shore *shore = draft->shore;
    const vc_circuit *circuit = draft->circuit;
    vc_draft_begin(draft, vc_circuit_at(circuit, shore, 0)->start, 2 * VC_OFFSET_ROUNDING);
    for (uint32_t first = 0, end = 0; first < circuit->count; first = end) {
        const vc_stretch *stretch = vc_circuit_at(circuit, shore, first);
        fetch_ahead(shore, circuit, first);
        end = vc_span_end(circuit, shore, first);
        vc_run run = {.corners = {stretch->start, vc_circuit_at(circuit, shore, end)->start},
                      .piece_count = 1,
                      .stretches = circuit->stretches + first,
                      .stretch_count = end - first};
        if (vc_concavity(&shore->geometry, stretch->generator)) bend_run(&run, draft, first, end);
        if (vc_draft_add(draft, &run)) return draft->fault->outcome;
    }
    return vc_draft_end(draft);
}
