/* Radix sorting, merge sorting, and the sort of points that combines them. */
#include "kernel/model/sort.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FEW = 24,          /* up to here, insertion beats counting */
    RUN = 4,           /* merging starts from runs of this length */
    WIDEST_DIGIT = 11, /* bits; wider digits scatter over more lines than the cache holds */
    SPARE_BITS = 8,    /* with this many buckets per point, few points share one */
    MOST_ZOOMS = 8     /* clusters nested deeper than this are left to comparisons */
};

static unsigned bit_length(uint64_t value) {
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

static void insert_by_key(vc_keyed *entries, size_t count) {
    for (size_t i = 1; i < count; i++) {
        vc_keyed entry = entries[i];
        size_t at = i;
        for (; at && entries[at - 1].key > entry.key; at--) entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

static void scatter(vc_keyed *to, const vc_keyed *from, size_t count, unsigned shift,
                    unsigned width) {
    size_t next[1 << WIDEST_DIGIT], total = 0;
    uint32_t mask = (UINT32_C(1) << width) - 1;
    memset(next, 0, sizeof *next << width);
    for (size_t i = 0; i < count; i++) next[from[i].key >> shift & mask]++;
    for (uint32_t digit = 0; digit <= mask; digit++) {
        size_t size = next[digit];
        next[digit] = total;
        total += size;
    }
    for (size_t i = 0; i < count; i++) to[next[from[i].key >> shift & mask]++] = from[i];
}

void vc_sort_by_key(vc_keyed *entries, vc_keyed *scratch, size_t count) {
    if (count <= FEW) {
        insert_by_key(entries, count);
        return;
    }
    uint32_t varying = 0;
    bool is_sorted = true;
    for (size_t i = 1; i < count; i++) {
        varying |= entries[i].key ^ entries[0].key;
        is_sorted &= entries[i - 1].key <= entries[i].key;
    }
    if (is_sorted) return;
    unsigned bits = bit_length(varying);
    unsigned widest = bit_length(count) < WIDEST_DIGIT ? bit_length(count) : WIDEST_DIGIT;
    vc_keyed *buffers[2] = {entries, scratch};
    unsigned pass = 0;
    for (unsigned shift = 0; shift < bits; pass++) {
        unsigned passes_left = (bits - shift + widest - 1) / widest;
        unsigned width = (bits - shift + passes_left - 1) / passes_left;
        scatter(buffers[1 - pass % 2], buffers[pass % 2], count, shift, width);
        shift += width;
    }
    if (pass % 2) memcpy(entries, scratch, count * sizeof *entries);
}

/* Merges the sorted entries below middle with the sorted entries from there to count. */
static void merge(vc_keyed *entries, vc_keyed *scratch, size_t middle, size_t count,
                  vc_index_order *order, void *context) {
    if (order(context, entries[middle - 1].index, entries[middle].index) <= 0) return;
    memcpy(scratch, entries, middle * sizeof *entries);
    for (size_t left = 0, right = middle, at = 0; left < middle; at++) {
        bool takes_right =
            right < count && order(context, scratch[left].index, entries[right].index) > 0;
        entries[at] = takes_right ? entries[right++] : scratch[left++];
    }
}

void vc_sort_by_order(vc_keyed *entries, vc_keyed *scratch, size_t count, vc_index_order *order,
                      void *context) {
    for (size_t i = 1; i < count; i++) {
        vc_keyed entry = entries[i];
        size_t at = i;
        for (; at % RUN && order(context, entries[at - 1].index, entry.index) > 0; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
    for (size_t run = RUN; run < count; run *= 2)
        for (size_t first = 0; first + run < count; first += 2 * run) {
            size_t rest = count - first;
            merge(entries + first, scratch, run, rest < 2 * run ? rest : 2 * run, order, context);
        }
}

static int point_order(void *xy, uint32_t a, uint32_t b) {
    return vc_points_compare(xy, a, xy, b);
}

/* Gives keys that never descend as one coordinate ascends, because each rounded step is
 * monotonic. False if the doubles are too close for that to part them. */
static bool spread_keys(vc_keyed *entries, size_t count, const double *coordinate) {
    double least = (double)INFINITY, greatest = -(double)INFINITY;
    for (size_t i = 0; i < count; i++) {
        double value = coordinate[2 * (size_t)entries[i].index];
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
    }
    /* Halves cannot overflow when subtracted. */
    double half_range = greatest / 2 - least / 2;
    if (half_range == 0) return false;
    unsigned bits = bit_length(count) + SPARE_BITS;
    double last_key = (double)((UINT64_C(1) << (bits < 32 ? bits : 32)) - 1);
    for (size_t i = 0; i < count; i++) {
        double half_offset = coordinate[2 * (size_t)entries[i].index] / 2 - least / 2;
        entries[i].key = (uint32_t)(half_offset / half_range * last_key);
    }
    return true;
}

/* The same for rational coordinates that share one double m 2^(30 - s), with an integer m of 53
 * bits. Times 2^s, each is within 2^29 of m 2^30, so the low bits of its floor keep the order. */
static bool spread_rests(vc_keyed *entries, size_t count, const vc_values *xy, size_t axis) {
    double near = xy->near[2 * (size_t)entries[0].index + axis];
    if (!xy->exact || xy->roots || fabs(near) < 0x1p-1000) return false;
    int exponent = 0;
    uint32_t origin = (uint32_t)(int64_t)(frexp(near, &exponent) * 0x1p53) << 30, varying = 0;
    int shift = 53 + 30 - exponent;
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < count; i++) {
        vc_values_get(value, xy, 2 * (size_t)entries[i].index + axis);
        fmpz *scaled = shift > 0 ? fmpq_numref(value) : fmpq_denref(value);
        fmpz_mul_2exp(scaled, scaled, (ulong)abs(shift));
        fmpz_fdiv_q(fmpq_numref(value), fmpq_numref(value), fmpq_denref(value));
        uint32_t low_bits = (uint32_t)fmpz_fdiv_ui(fmpq_numref(value), UWORD(1) << 32);
        entries[i].key = low_bits - origin + (UINT32_C(1) << 30);
        varying |= entries[i].key ^ entries[0].key;
    }
    fmpq_clear(value);
    return varying != 0;
}

static bool share_x(const vc_keyed *entries, size_t count, const vc_values *xy) {
    for (size_t i = 1; i < count; i++)
        if (vc_values_compare(xy, 2 * (size_t)entries[0].index, xy, 2 * (size_t)entries[i].index))
            return false;
    return true;
}

/* Sorts into buckets, then zooms in on each bucket that holds several points. */
/* NOLINTNEXTLINE(misc-no-recursion): at most MOST_ZOOMS deep. */
static void sort_cluster(vc_keyed *entries, vc_keyed *scratch, size_t count, vc_values *xy,
                         int zooms) {
    bool has_keys = false;
    if (count > FEW && zooms < MOST_ZOOMS) {
        size_t axis = share_x(entries, count, xy);
        has_keys =
            spread_keys(entries, count, xy->near + axis) || spread_rests(entries, count, xy, axis);
    }
    if (!has_keys) {
        vc_sort_by_order(entries, scratch, count, point_order, xy);
        return;
    }
    vc_sort_by_key(entries, scratch, count);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && entries[end].key == entries[first].key) end++;
        if (end - first > 1) sort_cluster(entries + first, scratch, end - first, xy, zooms + 1);
    }
}

void vc_sort_by_point(vc_keyed *entries, vc_keyed *scratch, size_t count, const vc_values *xy) {
    vc_values borrowed = *xy;
    sort_cluster(entries, scratch, count, &borrowed, 0);
}
