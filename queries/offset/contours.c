/* The rings are known exactly before they are drawn. Each is drawn in the simplest manner that
 * passes the tests, and if doubles will not do for one, all get as many digits as they need. */
#include "queries/offset/contours.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/model/crew.h"
#include "kernel/model/sort.h"
#include "queries/offset/draft.h"
#include "queries/offset/sound.h"

/* 2^-LEAST_LEVEL of the size is the least distance that is drawn in doubles. */
enum { LEAST_LEVEL = 45, MOST_ROUNDS = 4, FIRST_BITS = 48, MOST_BITS = 1 << 16 };

typedef struct {
    vc_shore *shore;
    vc_loops *rings;
    vc_fault *fault;
    vc_circuits circuits;
    bool *is_spoilt; /* per circuit */
    vc_keyed *keys;  /* per circuit, and as many again */
} drafter;

/* Between an arc and its chord, over the chord's square. The series serves where terms cancel. */
static double area_share(double bulge) {
    double square = bulge * bulge;
    if (square < 4e-4) return bulge * (1.0 / 3 + square * (1.0 / 15 - square / 105));
    return ((1 + square) * (1 + square) * atan(bulge) - bulge * (1 - square)) / (8 * square);
}

/* Over the square of the size. */
static double area_of(const vc_loops *rings, const vc_loop *loop, double unit) {
    const double *origin = rings->xy + 2 * (size_t)loop->first;
    double area = 0;
    vc_pair from = {0, 0};
    for (size_t i = loop->first; i < (size_t)loop->first + loop->count; i++) {
        const double *corner = rings->xy + 2 * vc_loop_after(loop, i);
        vc_pair to = {unit * (corner[0] - origin[0]), unit * (corner[1] - origin[1])};
        vc_pair chord = vc_pair_minus(to, from);
        area += vc_pair_cross(from, to) / 2;
        if (rings->bulges[i] != 0) area += vc_pair_dot(chord, chord) * area_share(rings->bulges[i]);
        from = to;
    }
    return area;
}

/* bits is 0 for doubles. */
static vc_outcome draw_ring(drafter *d, vc_draft *draft, uint32_t index, slong bits) {
    const vc_circuit *circuit = draft->circuit = d->circuits.list + index;
    vc_loops *rings = d->rings;
    uint32_t first = rings->corner_count;
    draft->astray = VC_NONE;
    vc_outcome outcome = bits ? vc_draw_in_digits(draft, bits)
                         : circuit->manner == VC_DRAWN_PLAINLY
                             ? vc_draw_plainly(draft)
                             : vc_draw_closely(draft, circuit->manner == VC_DRAWN_ASIDE);
    if (outcome) return outcome;
    vc_loop *loop = rings->loops + rings->loop_count++;
    *loop = (vc_loop){.first = first,
                      .count = rings->corner_count - first,
                      .touch_count = circuit->touch_count,
                      .is_delicate = circuit->is_delicate};
    if (d->shore->is_inner) vc_loops_reverse(rings, loop);
    d->is_spoilt[index] = draft->astray != VC_NONE || loop->count < 2;
    if (!d->is_spoilt[index] || (circuit->is_delicate && !bits)) return VC_DONE;
    vc_generator g =
        draft->astray != VC_NONE ? draft->astray : vc_circuit_at(circuit, d->shore, 0)->generator;
    return vc_fail(d->fault, VC_NO_VERDICT, 0,
                   "no verdict: a piece of the offset does not keep its distance from the scene, "
                   "in the cell of feature %lu",
                   (unsigned long)vc_feature_of(&d->shore->geometry, g));
}

/* Returns the number of holes. */
static uint32_t find_holes(const drafter *d) {
    vc_loops *rings = d->rings;
    uint32_t count = 0;
    for (vc_loop *loop = rings->loops; loop < rings->loops + rings->loop_count; loop++) {
        loop->is_hole = loop->is_delicate ? vc_loop_turn(rings, loop) <= 0
                                          : area_of(rings, loop, 1 / d->shore->size) <= 0;
        count += loop->is_hole;
    }
    return count;
}

/* Each connected part of the interior has one shell, and its other rings are its holes. Sorts the
 * keys that way, and blames the rings of a part whose directions say otherwise. */
static bool sort_keys(drafter *d, uint32_t hole_count) {
    uint32_t count = d->rings->loop_count;
    bool has_choice = count > hole_count + 1 || d->circuits.are_delicate, is_sound = true;
    if (has_choice) vc_shore_find_parts(d->shore);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t part = has_choice ? vc_shore_part(d->shore, *d->circuits.list[i].stretches) : 0;
        d->keys[i] = (vc_keyed){2 * part + d->rings->loops[i].is_hole, i};
    }
    vc_sort_by_key(d->keys, d->keys + count, count);
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        uint32_t shells = 0;
        for (; end < count && d->keys[end].key / 2 == d->keys[first].key / 2; end++)
            shells += d->keys[end].key % 2 == 0;
        for (uint32_t i = first; shells != 1 && i < end; i++) d->is_spoilt[d->keys[i].index] = true;
        is_sound &= shells == 1;
    }
    return is_sound;
}

static vc_outcome sort_rings(drafter *d, bool *is_sound) {
    vc_loops *rings = d->rings;
    uint32_t hole_count = find_holes(d);
    *is_sound = true;
    if (!hole_count && !d->circuits.are_delicate) return VC_DONE;
    *is_sound = sort_keys(d, hole_count);
    if (!*is_sound && !d->circuits.are_delicate)
        return vc_fail(d->fault, VC_NO_VERDICT, 0,
                       "no verdict: a part of the offset has no shell, or two");
    vc_loop *sorted = NULL;
    if (!VC_NEW(sorted, rings->loop_count)) return vc_fail_memory(d->fault);
    for (uint32_t i = 0; i < rings->loop_count; i++) sorted[i] = rings->loops[d->keys[i].index];
    free(rings->loops);
    rings->loops = sorted;
    return VC_DONE;
}

static vc_outcome draw_all(drafter *d, slong bits, bool *is_sound) {
    uint32_t count = d->circuits.count;
    size_t progress = 0;
    vc_draft draft = {
        .shore = d->shore, .rings = d->rings, .fault = d->fault, .progress = &progress};
    vc_loops_clear(d->rings);
    if (!VC_NEW(d->rings->loops, count) || !vc_loops_reserve(d->rings, d->shore->count))
        return vc_fail_memory(d->fault);
    for (uint32_t i = 0; i < count; i++)
        if (draw_ring(d, &draft, i, bits)) return d->fault->outcome;
    if (d->circuits.are_delicate &&
        vc_find_spoilt_loops(d->is_spoilt, d->rings, d->shore->geometry.work, d->fault))
        return d->fault->outcome;
    return memchr(d->is_spoilt, true, count) ? VC_DONE : sort_rings(d, is_sound);
}

/* Gives each spoilt ring its next manner in doubles. False if none has one. */
static bool take_more_care(drafter *d) {
    vc_manner last = fmpq_is_zero(d->shore->exact) ? VC_DRAWN_CLOSELY : VC_DRAWN_ASIDE;
    bool has_changed = false;
    for (uint32_t i = 0; i < d->circuits.count; i++) {
        vc_circuit *circuit = d->circuits.list + i;
        if (!d->is_spoilt[i] || !circuit->is_delicate || circuit->manner >= last) continue;
        circuit->manner++;
        has_changed = true;
    }
    return has_changed;
}

static vc_outcome draw_in_doubles(drafter *d, bool *is_sound) {
    for (uint32_t i = 0; i < d->circuits.count; i++)
        if (d->circuits.list[i].manner == VC_DRAWN_IN_DIGITS) return VC_DONE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        if (draw_all(d, 0, is_sound)) return d->fault->outcome;
        if (*is_sound || !take_more_care(d)) break;
    }
    return VC_DONE;
}

/* Whether the distance is positive, and at most 2^-bits of the size. */
static bool is_slight(const vc_shore *shore, slong bits) {
    fmpq_t least;
    fmpq_init(least);
    vc_fmpq_set_double(least, shore->size);
    fmpq_div_2exp(least, least, (ulong)bits);
    bool is_below = !fmpq_is_zero(shore->exact) && fmpq_cmp(shore->exact, least) <= 0;
    fmpq_clear(least);
    return is_below;
}

/* Once no node is within 2^-bits of the level but those on it, each ring has a band of its own
 * again. */
static vc_outcome draw_in_digits(drafter *d, vc_contours *contours) {
    bool is_sound = false, is_clear = false;
    for (slong bits = FIRST_BITS; bits <= MOST_BITS; bits += bits / 2) {
        if (!vc_work_report(d->shore->geometry.work, 0, 0)) return vc_fail_cancelled(d->fault);
        is_clear =
            is_clear || (!is_slight(d->shore, bits) && vc_shore_is_clear(d->shore, 1, bits) &&
                         vc_shore_is_clear(d->shore, -1, bits));
        contours->bits = 2 * bits;
        if (is_clear && draw_all(d, bits, &is_sound)) return d->fault->outcome;
        if (is_sound) return VC_DONE;
    }
    return vc_fail(d->fault, VC_OVER_LIMIT, 0,
                   "the offset has details that would need more than 30000 digits");
}

/* A distance too small for doubles has the same rings as any larger one below the next node. */
static vc_outcome lift(vc_shore *shore, bool *fits_doubles, vc_fault *fault) {
    *fits_doubles = !is_slight(shore, LEAST_LEVEL);
    if (*fits_doubles || shore->relief->size == 0 || shore->occurring & 1U << VC_ON_LEVEL ||
        !vc_shore_is_clear(shore, 1, LEAST_LEVEL - 1))
        return VC_DONE;
    *fits_doubles = true;
    fmpq_t level;
    fmpq_init(level);
    vc_fmpq_set_double(level, ldexp(shore->size, -LEAST_LEVEL));
    vc_outcome outcome = vc_shore_trace(shore, level, shore->geometry.work, fault);
    fmpq_clear(level);
    return outcome;
}

vc_outcome vc_contours_trace(vc_contours *contours, vc_shore *shore, const fmpq_t distance,
                             vc_work *work, vc_fault *fault) {
    bool fits_doubles = false, is_sound = false;
    if (vc_shore_trace(shore, distance, work, fault) || lift(shore, &fits_doubles, fault))
        return fault->outcome;
    int side = shore->is_inner ? -fmpq_sgn(distance) : 1;
    *contours = (vc_contours){
        .side = side, .distance = side * vc_fmpq_nearest_double(distance) + 0, .size = shore->size};
    drafter d = {.shore = shore, .rings = &contours->rings, .fault = fault};
    bool has_memory = vc_circuits_find(&d.circuits, shore) &&
                      VC_NEW(d.is_spoilt, d.circuits.count) &&
                      VC_NEW(d.keys, 2 * (size_t)d.circuits.count);
    vc_outcome outcome = has_memory ? VC_DONE : vc_fail_memory(fault);
    if (has_memory && fits_doubles) outcome = draw_in_doubles(&d, &is_sound);
    if (has_memory && !outcome && !is_sound) outcome = draw_in_digits(&d, contours);
    vc_circuits_clear(&d.circuits);
    free(d.is_spoilt);
    free(d.keys);
    return outcome;
}
