/* Deals features that follow the curve into rounds. */
#include "algorithms/incremental/order.h"

#include "algorithms/incremental/hilbert.h"
#include "algorithms/random.h"

/* Each round is 2^GROWTH_BITS times as large as the one before. */
enum { GROWTH_BITS = 3, ROUNDS = 64 / GROWTH_BITS + 1 };

/* Counted back from the last round. */
static int round_of(uint64_t seed, uint32_t position) {
    return __builtin_ctzll(vc_random_at(seed, position) | UINT64_C(1) << 63) / GROWTH_BITS;
}

/* Every other round runs backwards, so that each starts where the last one ended. */
static void deal(uint32_t *order, vc_keyed *along_curve, uint32_t count, uint64_t seed) {
    uint32_t size[ROUNDS] = {0}, next[ROUNDS];
    for (uint32_t i = 0; i < count; i++) {
        along_curve[i].key = (uint32_t)round_of(seed, i);
        size[along_curve[i].key]++;
    }
    uint32_t start = 0;
    for (int round = ROUNDS - 1; round >= 0; round--) {
        next[round] = round % 2 ? start + size[round] : start;
        start += size[round];
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t round = along_curve[i].key, is_backwards = round % 2;
        order[next[round] - is_backwards] = along_curve[i].index;
        next[round] += 1 - 2 * is_backwards;
    }
}

/* Each segment goes where its first point is on the curve. Segments ascend by that point. */
static void follow_points(vc_keyed *segments, uint32_t *first, const vc_keyed *points,
                          const vc_features *features) {
    for (uint32_t point = 0, s = 0; point <= features->point_count; point++) {
        while (s < features->curve_count && features->ends[s].from < point) s++;
        first[point] = s;
    }
    for (uint32_t i = 0, count = 0; i < features->point_count; i++)
        for (uint32_t s = first[points[i].index]; s < first[points[i].index + 1]; s++)
            segments[count++].index = s;
}

bool vc_insertion_order(uint32_t *order, void *room, const vc_geometry *geometry, uint64_t seed) {
    _Static_assert(VC_HILBERT_ROOM * sizeof(vc_keyed) <= VC_ORDER_ROOM, "the points' share");
    const vc_features *features = geometry->features;
    size_t points = features->point_count, segments = features->curve_count;
    vc_keyed *along_curve = room;
    if (!vc_hilbert_order(along_curve, &geometry->frame, features->point_count, geometry->work))
        return false;
    deal(order, along_curve, features->point_count, seed);
    if (!segments) return true;
    void *rest = along_curve + points + segments;
    follow_points(along_curve + points, rest, along_curve, features);
    deal(order + points, along_curve + points, features->curve_count, ~seed);
    return true;
}
