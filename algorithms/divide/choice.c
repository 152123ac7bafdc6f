/* A balanced disk touches two pieces that are far apart along the boundary but near in the plane,
 * so a sample of the pieces is searched for such a neck. Where that fails, as it does when the
 * inner edges are too short to be hit, vertices split instead: the one behind the widest leaf leads
 * to the middle of a bushy tree, one behind a random leaf halves a long tree, and a walk from
 * either gets past the twigs. */
#include "algorithms/divide/choice.h"

enum { SAMPLES_PER_ROOT = 4, MOST_SAMPLES = 256 };

typedef struct {
    double x, y;
} spot;

/* A piece, and the directions to its neighbours, between which the subdomain lies. */
typedef struct {
    spot at, back, forth;
    uint32_t piece;
} sample;

VC_INLINE spot from_to(spot a, spot b) {
    return (spot){b.x - a.x, b.y - a.y};
}

VC_INLINE double square_of(spot a) {
    return a.x * a.x + a.y * a.y;
}

VC_INLINE bool turns_left(spot a, spot b) {
    return a.x * b.y > a.y * b.x;
}

VC_INLINE spot spot_of_point(const vc_geometry *geometry, uint32_t point) {
    const double *xy = geometry->frame.high + 2 * (size_t)point;
    return (spot){xy[0], xy[1]};
}

VC_INLINE spot spot_of(const vc_geometry *geometry, vc_generator g) {
    if (vc_is_point(geometry, g)) return spot_of_point(geometry, g);
    spot tail = spot_of_point(geometry, vc_tail(geometry, g));
    spot head = spot_of_point(geometry, vc_head(geometry, g));
    return (spot){(tail.x + head.x) / 2, (tail.y + head.y) / 2};
}

VC_INLINE sample sample_of(const vc_geometry *geometry, vc_cycle cycle, uint32_t i) {
    vc_generator g = cycle.pieces[i].generator;
    bool is_point = vc_is_point(geometry, g);
    vc_generator back =
        is_point ? cycle.pieces[vc_cycle_before(cycle, i)].generator : vc_tail(geometry, g);
    vc_generator forth =
        is_point ? cycle.pieces[vc_cycle_after(cycle, i)].generator : vc_head(geometry, g);
    spot at = spot_of(geometry, g);
    return (sample){at, from_to(at, spot_of(geometry, back)), from_to(at, spot_of(geometry, forth)),
                    i};
}

/* What makes a neck. A disk leaves a smooth curve along its normal, so it must be aimed better. */
typedef struct {
    double grazing; /* a direction grazes another if this times their squared cosine exceeds 1 */
    uint32_t least_part; /* the smaller part is at least one in so many */
    bool is_strict;      /* balance counts twice */
    uint32_t least_samples;
} taste;

static const taste among_corners = {2, 4, false, 0}, among_curves = {1.3, 8, true, 96};

VC_INLINE bool grazes(spot a, spot b, double grazing) {
    double dot = a.x * b.x + a.y * b.y;
    return dot > 0 && grazing * dot * dot > square_of(a) * square_of(b);
}

VC_INLINE bool faces(const sample *from, spot to, double grazing) {
    spot way = from_to(from->at, to);
    if (grazes(way, from->forth, grazing) || grazes(way, from->back, grazing)) return false;
    bool is_past_forth = turns_left(from->forth, way), is_before_back = turns_left(way, from->back);
    return turns_left(from->forth, from->back) ? is_past_forth && is_before_back
                                               : is_past_forth || is_before_back;
}

/* Of the sampled pairs that face each other, the nearest for the balance that it promises. */
static bool find_neck(sample neck[2], const vc_geometry *geometry, vc_cycle cycle, uint32_t first,
                      taste own) {
    sample samples[MOST_SAMPLES];
    uint32_t count = (uint32_t)(SAMPLES_PER_ROOT * sqrt(cycle.count));
    if (count < own.least_samples) count = own.least_samples;
    if (count > MOST_SAMPLES) count = MOST_SAMPLES;
    if (count > cycle.count) count = cycle.count;
    uint64_t stride = ((uint64_t)cycle.count << 32) / count;
    for (uint32_t k = 0; k < count; k++) {
        uint32_t i = first + (uint32_t)(k * stride >> 32);
        samples[k] = sample_of(geometry, cycle, i < cycle.count ? i : i - cycle.count);
    }
    double best = INFINITY;
    for (uint32_t apart = count / 2; apart > 1 && own.least_part * apart >= count; apart--) {
        double product = (double)apart * (count - apart), balance = product * product;
        if (own.is_strict) balance *= balance;
        for (uint32_t a = 0, b = apart; a < count; a++, b = b + 1 < count ? b + 1 : 0) {
            double square = square_of(from_to(samples[a].at, samples[b].at));
            if (square >= best * balance || !faces(samples + a, samples[b].at, own.grazing) ||
                !faces(samples + b, samples[a].at, own.grazing))
                continue;
            best = square / balance;
            neck[0] = samples[a];
            neck[1] = samples[b];
        }
    }
    return best < INFINITY;
}

static uint32_t widest_leaf(const vc_geometry *geometry, vc_cycle cycle) {
    spot previous = spot_of(geometry, cycle.pieces[cycle.count - 1].generator);
    uint32_t widest = 0;
    double best = 0;
    for (uint32_t i = 0; i < cycle.count; i++) {
        spot at = spot_of(geometry, cycle.pieces[i].generator);
        double square = square_of(from_to(previous, at));
        if (square > best) {
            best = square;
            widest = i;
        }
        previous = at;
    }
    return widest;
}

/* A joint's own spoke is the best contact: it leads straight to a vertex. Among arcs, most
 * corners are all but straight, and serve as well. */
static bool scan_across(vc_scan *scan, vc_cycle cycle, const sample *from, const sample *to) {
    for (uint32_t k = 0, i = from->piece; k < 2; k++, i = vc_cycle_after(cycle, i)) {
        vc_generator before = cycle.pieces[vc_cycle_before(cycle, i)].generator;
        if (!vc_are_joined(scan->domain->geometry, before, cycle.pieces[i].generator) &&
            !(scan->runs->sleeves && vc_is_joint(cycle.pieces[i].cut)))
            continue;
        vc_scan_from_leaf(scan, cycle, i, to->piece);
        return true;
    }
    return vc_scan_towards(scan, cycle, from->piece, (double[]){to->at.x, to->at.y}, to->piece);
}

/* A small cycle of smooth curves is mostly a strip between two chains of joints, or the tip of a
 * branch within one. A disk halves the first from the middle of the longer chain, and the second
 * from a quarter of its way. False if there is no joint. */
static bool scan_from_chain(vc_scan *scan, vc_cycle cycle) {
    uint32_t start = 0, longest = 0, best = 0;
    while (start + 1 < cycle.count && vc_is_joint(cycle.pieces[start].cut)) start++;
    for (uint32_t k = 0, length = 0; k < cycle.count; k++) {
        length = k && vc_is_joint(cycle.pieces[(start + k) % cycle.count].cut) ? length + 1 : 1;
        if (length <= longest) continue;
        longest = length;
        best = start + k + 1 - length;
    }
    if (longest < 2) return false;
    uint32_t along = longest < cycle.count ? longest / 2 : (longest + 2) / 4;
    uint32_t across = longest < cycle.count ? (longest + cycle.count) / 2 : longest - 1 - along;
    vc_scan_from_leaf(scan, cycle, (best + along) % cycle.count, (best + across) % cycle.count);
    return true;
}

typedef enum { AT_NECK, AT_WIDEST_LEAF, AT_RANDOM_LEAF, AT_NEWEST_LEAF } tactic;

/* The first three tactics take turns. In round r, each is followed by r steps on into the larger
 * part. */
static tactic tactic_after(uint32_t setbacks) {
    uint32_t period = 1;
    for (; setbacks >= AT_NEWEST_LEAF * period; period++) setbacks -= AT_NEWEST_LEAF * period;
    return setbacks % period ? AT_NEWEST_LEAF : (tactic)(setbacks / period);
}

/* Roughly how sharply the boundary curves towards the subdomain, over a few joints either way. */
static double bend_at(const vc_geometry *geometry, vc_cycle cycle, const sample *middle) {
    enum { JOINTS = 4 };
    uint32_t first = middle->piece, last = first;
    for (int k = 0; k < JOINTS; k++) {
        if (vc_is_joint(cycle.pieces[first].cut)) first = vc_cycle_before(cycle, first);
        if (vc_is_joint(cycle.pieces[vc_cycle_after(cycle, last)].cut))
            last = vc_cycle_after(cycle, last);
    }
    spot from = spot_of(geometry, cycle.pieces[first].generator),
         to = spot_of(geometry, cycle.pieces[last].generator);
    spot in = from_to(from, middle->at), out = from_to(middle->at, to);
    double lengths = sqrt(square_of(in) * square_of(out) * square_of(from_to(from, to)));
    return lengths > 0 ? (in.x * out.y - in.y * out.x) / lengths : 0;
}

/* A disk that starts in a bay tends to hug its own shore, which takes many steps and splits off
 * little. So it starts at the end of the neck that bends the less. */
static bool scan_curved_neck(vc_scan *scan, vc_cycle cycle, uint32_t first) {
    const vc_geometry *geometry = scan->domain->geometry;
    sample neck[2] = {0};
    if (cycle.count <= VC_SMALL_CYCLE || !find_neck(neck, geometry, cycle, first, among_curves))
        return false;
    int start = bend_at(geometry, cycle, neck) > bend_at(geometry, cycle, neck + 1);
    return scan_across(scan, cycle, neck + start, neck + !start) ||
           scan_across(scan, cycle, neck + !start, neck + start);
}

/* Among smooth curves a joint is always a better start than an artificial arc, so necks and chains
 * take turns for a while. False if it has made no scan. */
static bool scan_among_curves(vc_scan *scan, vc_cycle cycle, uint32_t setbacks, uint32_t first) {
    enum { SHORT_CHAINS = 2 * VC_SMALL_CYCLE, PATIENCE = 8 };
    if (setbacks >= PATIENCE) return false;
    bool is_chains_turn = setbacks % 2 || (cycle.count <= SHORT_CHAINS && !setbacks);
    if (is_chains_turn && scan_from_chain(scan, cycle)) return true;
    return scan_curved_neck(scan, cycle, first) ||
           (!is_chains_turn && scan_from_chain(scan, cycle));
}

void vc_choose_disk(vc_scan *scan, vc_cycle cycle, uint32_t setbacks, uint64_t random) {
    const vc_geometry *geometry = scan->domain->geometry;
    uint32_t leaf = (uint32_t)((random >> 32) * cycle.count >> 32);
    if (scan->runs->sleeves &&
        scan_among_curves(scan, cycle, cycle.count <= VC_SMALL_CYCLE ? 0 : setbacks, leaf))
        return;
    if (cycle.count <= VC_SMALL_CYCLE) {
        vc_scan_from_leaf(scan, cycle, widest_leaf(geometry, cycle), VC_NONE);
        return;
    }
    tactic chosen = tactic_after(setbacks);
    sample neck[2] = {0};
    if (chosen == AT_NECK && find_neck(neck, geometry, cycle, leaf, among_corners)) {
        if (scan_across(scan, cycle, neck, neck + 1) || scan_across(scan, cycle, neck + 1, neck))
            return;
        leaf = neck[0].piece;
    }
    if (chosen == AT_WIDEST_LEAF) leaf = widest_leaf(geometry, cycle);
    if (chosen == AT_NEWEST_LEAF) leaf = 0;
    vc_scan_from_leaf(scan, cycle, leaf, vc_cycle_before(cycle, vc_cycle_before(cycle, leaf)));
}
