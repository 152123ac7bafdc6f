/* A smooth curve parts from a disk with the square of the distance from their contact, and a run's
 * sleeve is as wide as the square of its length. So runs may grow in proportion to their distance
 * from the contacts, and a scan of k pieces takes about log k steps. */
#include "algorithms/divide/homing.h"

#include <stdlib.h>

/* The runs of a level are 2^(level + 1) pieces long, and start a quarter of that apart. */
VC_INLINE uint32_t stride_bits(uint32_t level) {
    return level ? level - 1 : 0;
}

VC_INLINE vc_sleeve *run_from(const vc_runs *runs, uint32_t level, size_t origin) {
    return runs->sleeves + runs->level_start[level] + (origin >> stride_bits(level));
}

bool vc_wrap_runs(vc_runs *runs, const vc_geometry *geometry, vc_cycle face) {
    const vc_sleeve_rules *rules = geometry->rules->disk->sleeves;
    size_t count = runs->face_count = face.count, next = count;
    if (!VC_RESERVE(runs->sleeves, runs->sleeve_capacity, 3 * count + VC_SLEEVE_LEVELS))
        return false;
    runs->level_start[0] = 0;
    vc_sleeve *pairs = runs->sleeves;
    for (size_t i = 0; i < count; i++) {
        pairs[i] = rules->of(geometry, face.pieces[i].generator);
        if (i) pairs[i - 1] = rules->join(pairs + i - 1, pairs + i);
    }
    for (uint32_t level = 1; (size_t)2 << level < count; level++) {
        size_t half = (size_t)1 << level;
        runs->level_start[level] = next;
        for (size_t from = 0; from < count; from += half / 2) {
            const vc_sleeve *first = run_from(runs, level - 1, from);
            runs->sleeves[next++] = from + half < count
                                        ? rules->join(first, run_from(runs, level - 1, from + half))
                                        : *first;
        }
    }
    return true;
}

/* The pieces of a face with the origins from .. to - 1. */
typedef struct {
    uint32_t from, to;
} run;

/* The pieces to scan have the places 0 .. room - 1, counterclockwise from the probe's start. */
typedef struct {
    vc_scan *scan;
    const vc_geometry *geometry;
    vc_cycle cycle;
    uint32_t base;
    int64_t room;
    uint32_t joint;       /* the point that the probe grows from, or VC_NONE */
    uint32_t contacts[3]; /* the origins of the pieces where it starts, and where it stops */
    uint32_t stops;       /* a generator that touches has this as its sighting's touch */
    run failed[VC_SLEEVE_LEVELS]; /* per level: the latest run that was not clear */
} search;

VC_INLINE const vc_piece *piece_at(const search *state, int64_t place) {
    uint32_t i = state->base + (uint32_t)place;
    return state->cycle.pieces + (i < state->cycle.count ? i : i - state->cycle.count);
}

VC_INLINE bool is_in_room(const search *state, int64_t place) {
    return place >= 0 && place < state->room;
}

VC_INLINE bool is_side_at(const search *state, int64_t place) {
    return is_in_room(state, place) &&
           vc_is_side(state->geometry, piece_at(state, place)->generator);
}

/* A side from the point that the probe grows from needs no test. */
VC_INLINE bool is_known(const search *state, vc_generator g) {
    return state->scan->sightings[g].scan == state->scan->scans ||
           vc_ends_at(state->geometry, g, state->joint);
}

/* One atomic step, unless the piece's generator is known. Returns the test's lead. */
static int test_at(search *state, int64_t place) {
    vc_scan *scan = state->scan;
    const vc_geometry *geometry = state->geometry;
    const vc_piece *piece = piece_at(state, place);
    vc_generator g = piece->generator;
    if (is_known(state, g)) return 0;
    scan->domain->steps++;
    vc_hit hit = geometry->rules->disk->test(&scan->probe, geometry, g);
    if (hit == VC_STOPS) {
        state->stops++;
        state->contacts[2] = piece->origin;
        scan->touch_count = 0;
    }
    scan->sightings[g] = (vc_sighting){scan->scans, hit == VC_CLEAR ? VC_NONE : state->stops};
    for (int i = 0; i < 2 && scan->probe.has_clear_ends && vc_is_side(geometry, g); i++)
        scan->sightings[i ? vc_head(geometry, g) : vc_tail(geometry, g)] =
            (vc_sighting){scan->scans, VC_NONE};
    return scan->probe.lead;
}

/* Follows the leads of sides, by doubling and then by halving, among the places from low to
 * before high. Returns where they end. */
static int64_t home_in(search *state, int64_t place, int64_t low, int64_t high, int lead) {
    int galloping = lead; /* the latest lead */
    bool has_turned = false;
    for (int64_t stride = lead ? 2 : 1; low < high; stride *= 2) {
        int way = lead ? lead : 1;
        if (!is_side_at(state, place) && place + way >= low && place + way < high &&
            is_side_at(state, place + way))
            place += way;
        else if (!is_side_at(state, place) && place - way >= low && place - way < high &&
                 is_side_at(state, place - way))
            place -= way;
        lead = test_at(state, place);
        if (lead > 0) low = place + 1;
        if (lead < 0) high = place;
        if (!lead || low >= high) return place;
        has_turned |= galloping == -lead;
        galloping = lead;
        place += lead * stride;
        if (has_turned || place < low || place >= high) place = (low + high) / 2;
    }
    return place;
}

/* No run is clear of a probe that nothing has stopped. A point is likelier to stop it than a side.
 */
static void find_any_stop(search *state, int64_t centre) {
    enum { FEW = 12 };
    const vc_generator *stop = state->scan->probe.disk.around + 2;
    for (int64_t stride = 1; stride < state->room && state->room > FEW; stride *= 2)
        for (int way = -1; way <= 1; way += 2) {
            if (*stop != VC_NONE) return;
            int64_t place = centre + way * stride;
            place = place < 0 ? 0 : place < state->room ? place : state->room - 1;
            bool has_point = is_in_room(state, place - way) && !is_side_at(state, place - way);
            test_at(state, is_side_at(state, place) && has_point ? place - way : place);
        }
}

/* How many pieces from a place on, going one way, have their origins in a range. */
static int64_t count_within(const search *state, int64_t place, int way, uint32_t from,
                            uint32_t to) {
    uint32_t origin = piece_at(state, place)->origin;
    uint32_t span = way > 0 ? to - 1 - origin : origin - from;
    int64_t low = 1, high = way > 0 ? state->room - place : place + 1;
    if (high > (int64_t)span + 1) high = (int64_t)span + 1;
    while (low < high) {
        int64_t count = (low + high + 1) / 2;
        uint32_t other = piece_at(state, place + way * (count - 1))->origin;
        if ((way > 0 ? other - origin : origin - other) <= span)
            low = count;
        else
            high = count - 1;
    }
    return low;
}

/* Whether a run is far enough from the contacts, along the face, to be worth a step. */
static bool is_promising(const search *state, uint32_t from, uint32_t to) {
    uint32_t count = state->scan->runs->face_count;
    for (int i = 0; i < 3; i++) {
        uint32_t at = state->contacts[i];
        if (at >= from && at < to) return false;
        uint64_t before = at < from ? from - at : from + count - at;
        uint64_t after = at >= to ? at - to + 1 : at + count - to + 1;
        if (3 * (before < after ? before : after) < 2 * (uint64_t)(to - from)) return false;
    }
    return true;
}

/* Whether more than one of some pieces would take a step. Points mostly go with their sides. */
static bool is_worth_a_step(const search *state, int64_t place, int way, int64_t count) {
    enum { PLENTY = 6 };
    int open = 0;
    for (int64_t k = 0; k < count && count < PLENTY; k++) {
        int64_t at = place + way * k;
        open += !is_known(state, piece_at(state, at)->generator) &&
                (is_side_at(state, at) || !is_side_at(state, at + way));
    }
    return count >= PLENTY || open > 1;
}

/* The run of a level that holds an origin and reaches farthest one way. */
static run run_towards(const vc_scan *scan, uint32_t level, uint32_t origin, int way) {
    uint32_t stride = UINT32_C(1) << stride_bits(level), length = UINT32_C(2) << level;
    uint32_t from = origin & ~(stride - 1);
    if (way < 0) from = from + stride > length ? from + stride - length : 0;
    return (run){from,
                 length < scan->runs->face_count - from ? from + length : scan->runs->face_count};
}

/* How many pieces from a place on lie in one run that is clear. Each sleeve that is tried counts as
 * a step. A run may reach beyond the subdomain; of those with the same pieces, the least is tried.
 */
static int64_t clear_run(search *state, int64_t place, int way) {
    vc_scan *scan = state->scan;
    uint32_t origin = piece_at(state, place)->origin, levels = 0;
    int64_t counts[VC_SLEEVE_LEVELS];
    for (; UINT64_C(2) << levels < scan->runs->face_count; levels++) {
        run own = run_towards(scan, levels, origin, way), failed = state->failed[levels];
        if ((origin >= failed.from && origin < failed.to) || !is_promising(state, own.from, own.to))
            break;
        counts[levels] = count_within(state, place, way, own.from, own.to);
    }
    while (levels-- > 0) {
        if (levels > 0 && counts[levels - 1] == counts[levels]) continue;
        if (!is_worth_a_step(state, place, way, counts[levels])) break;
        run own = run_towards(scan, levels, origin, way);
        scan->domain->steps++;
        if (state->geometry->rules->disk->sleeves->misses(&scan->probe,
                                                          run_from(scan->runs, levels, own.from)))
            return counts[levels];
        state->failed[levels] = own;
    }
    return 0;
}

/* A point waits for the side after it, which may clear it. A lead onwards shows that the disk is
 * still too large. */
static void work_outwards(search *state, int64_t place, int way) {
    vc_scan *scan = state->scan;
    while (is_in_room(state, place)) {
        vc_generator g = piece_at(state, place)->generator;
        bool may_skip = scan->probe.disk.around[2] != VC_NONE && !is_known(state, g);
        int64_t clear = may_skip ? clear_run(state, place, way) : 0;
        if (clear) {
            place += way * clear;
            continue;
        }
        bool waits = vc_is_point(state->geometry, g) && !is_known(state, g) &&
                     is_side_at(state, place + way);
        int64_t next = waits ? place + way : place;
        if (test_at(state, next) == way) {
            home_in(state, next + way, way > 0 ? next + 1 : 0, way > 0 ? state->room : next, way);
            if (waits) continue;
        }
        test_at(state, place);
        if (scan->sightings[g].scan == scan->scans && scan->sightings[g].touch == state->stops)
            scan->touches[scan->touch_count++] = (vc_touch){(uint32_t)place, 0};
        place += way;
    }
}

static int compare_touches(const void *left, const void *right) {
    uint32_t a = ((const vc_touch *)left)->piece, b = ((const vc_touch *)right)->piece;
    return (a > b) - (a < b);
}

/* Turns the places into pieces, and leads each generator to its first touch. */
static void order_touches(const search *state) {
    vc_scan *scan = state->scan;
    vc_touch *touches = scan->touches;
    if (scan->touch_count > 1) qsort(touches, scan->touch_count, sizeof *touches, compare_touches);
    for (uint32_t t = scan->touch_count; t-- > 0;) {
        const vc_piece *piece = piece_at(state, touches[t].piece);
        touches[t].piece = (uint32_t)(piece - state->cycle.pieces);
        scan->sightings[piece->generator].touch = t;
    }
    for (uint32_t t = 0; t < scan->touch_count; t++)
        touches[scan->sightings[state->cycle.pieces[touches[t].piece].generator].touch].unplaced++;
}

/* Of two pieces, one stops the probe if the other is clear. Only base cases follow, so the disk
 * needs no measuring. */
static bool stop_by_elimination(search *state, int64_t place) {
    vc_scan *scan = state->scan;
    if (is_known(state, piece_at(state, 1 - place)->generator)) place = 1 - place;
    test_at(state, place);
    if (scan->probe.disk.around[2] != VC_NONE) return false;
    const vc_piece *other = piece_at(state, 1 - place);
    scan->probe.disk.around[2] = other->generator;
    scan->sightings[other->generator].touch = 0;
    scan->touches[scan->touch_count++] = (vc_touch){(uint32_t)(other - state->cycle.pieces), 1};
    return true;
}

void vc_shrink_outwards(vc_scan *scan, vc_cycle cycle, uint32_t first, uint32_t last,
                        uint32_t likely) {
    const vc_disk *disk = &scan->probe.disk;
    search state = {.scan = scan,
                    .geometry = scan->domain->geometry,
                    .cycle = cycle,
                    .base = vc_cycle_after(cycle, last),
                    .room = cycle.count - (first == last ? 1 : 2),
                    .joint = disk->kind == VC_DISK_AT_VERTEX ? VC_NONE : disk->around[0],
                    .contacts = {cycle.pieces[first].origin, cycle.pieces[last].origin}};
    int64_t place =
        likely == VC_NONE ? state.room : ((int64_t)likely + cycle.count - state.base) % cycle.count;
    place = place < state.room ? place : state.room / 2;
    if (state.room == 2 && stop_by_elimination(&state, place)) return;
    place = home_in(&state, place, 0, state.room, 0);
    find_any_stop(&state, place);
    work_outwards(&state, place, 1);
    work_outwards(&state, place - 1, -1);
    order_touches(&state);
}
