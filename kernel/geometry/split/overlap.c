/* A vertical line sweeps over the disks. Each chord on it has its middle level with its disk's
 * centre, so the chords keep the order of the ranks. If any two of them meet, two neighbours do. */
#include "kernel/geometry/split/overlap.h"

#include <stdlib.h>

#include "kernel/geometry/apollonius/apollonius.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

enum { WORD = 64, LEVELS = 5, KEY_BITS = 22 };

/* A set of ranks. A bit of each level after the first says that a word of the level before is not
 * zero. */
typedef struct {
    uint64_t *levels[LEVELS];
} rank_set;

static bool set_init(rank_set *set, size_t count) {
    size_t starts[LEVELS], total = 0;
    for (int level = 0; level < LEVELS; level++) {
        starts[level] = total;
        count = count / WORD + 1;
        total += count;
    }
    if (!VC_NEW_ZEROED(set->levels[0], total)) return false;
    for (int level = 1; level < LEVELS; level++) set->levels[level] = *set->levels + starts[level];
    return true;
}

/* Adds a rank, or removes it. */
static void set_toggle(rank_set *set, uint32_t rank) {
    for (int level = 0; level < LEVELS; level++, rank /= WORD) {
        uint64_t bit = UINT64_C(1) << rank % WORD;
        if ((set->levels[level][rank / WORD] ^= bit) & ~bit) return;
    }
}

VC_INLINE uint32_t end_bit(uint64_t word, bool is_lowest) {
    return (uint32_t)(is_lowest ? __builtin_ctzll(word) : WORD - 1 - __builtin_clzll(word));
}

/* The nearest rank in the set above or below one, or VC_NONE. */
VC_INLINE uint32_t set_beside(const rank_set *set, uint32_t rank, bool is_above) {
    for (int level = 0; level < LEVELS; level++, rank /= WORD) {
        uint64_t below = (UINT64_C(1) << rank % WORD) - 1;
        uint64_t word = set->levels[level][rank / WORD] & (is_above ? ~below << 1 : below);
        if (!word) continue;
        uint32_t found = rank / WORD * WORD + end_bit(word, is_above);
        while (level--) found = found * WORD + end_bit(set->levels[level][found], is_above);
        return found;
    }
    return VC_NONE;
}

/* Event 2 f is the left extreme of disk f, and 2 f + 1 its right one. */
VC_INLINE int side_of(uint32_t event) {
    return event % 2 ? 1 : -1;
}

/* At one x, every disk arrives before any leaves. */
static int event_order(void *geometry, uint32_t a, uint32_t b) {
    int order = vc_compare_extremes(geometry, a / 2, side_of(a), b / 2, side_of(b));
    return order ? order : side_of(a) - side_of(b);
}

VC_INLINE double rough_x(const vc_geometry *geometry, uint32_t event) {
    const double *values = geometry->frame.high;
    return values[event & ~1U] + side_of(event) * values[vc_radius_place(geometry, event / 2)];
}

/* Rough keys leave little for the exact sort to do. events has room for twice the count. */
static void sort_events(vc_keyed *events, uint32_t count, vc_geometry *geometry) {
    double least = (double)INFINITY, greatest = -(double)INFINITY;
    for (uint32_t event = 0; event < count; event++) {
        double x = rough_x(geometry, event);
        least = x < least ? x : least;
        greatest = x > greatest ? x : greatest;
    }
    double factor = ((1 << KEY_BITS) - 1) / (greatest - least + VC_UNDERFLOW);
    for (uint32_t event = 0; event < count; event++)
        events[event] = (vc_keyed){(uint32_t)((rough_x(geometry, event) - least) * factor), event};
    vc_sort_by_key(events, events + count, count);
    for (uint32_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && events[end].key == events[first].key) end++;
        if (end - first > 1)
            vc_sort_by_order(events + first, events + count, end - first, event_order, geometry);
    }
    vc_sort_by_order(events, events + count, count, event_order, geometry);
}

typedef struct {
    vc_apollonius disks;
    const uint32_t *ranks;
    uint32_t *disk_of; /* per rank */
    rank_set on_line;
    vc_keyed *events;
} sweep;

static bool meet(const sweep *s, uint32_t lower, uint32_t upper) {
    return lower != VC_NONE && upper != VC_NONE &&
           !vc_disks_are_apart(&s->disks.geometry, s->disk_of[lower], s->disk_of[upper]);
}

/* Whether the event makes neighbours of two disks that meet. */
static bool handle(sweep *s, uint32_t event) {
    uint32_t rank = s->ranks[event / 2];
    uint32_t below = set_beside(&s->on_line, rank, false);
    uint32_t above = set_beside(&s->on_line, rank, true);
    set_toggle(&s->on_line, rank);
    return side_of(event) > 0 ? meet(s, below, above)
                              : meet(s, below, rank) || meet(s, rank, above);
}

vc_outcome vc_find_overlap(bool *overlap, const vc_features *features, const uint32_t *ranks,
                           vc_work *work, vc_fault *fault) {
    uint32_t count = vc_features_count(features);
    sweep s = {.ranks = ranks};
    vc_outcome outcome = VC_DONE;
    *overlap = false;
    if (vc_apollonius_init(&s.disks, features, work) && VC_NEW(s.disk_of, count) &&
        set_init(&s.on_line, count) && VC_NEW(s.events, 4 * (size_t)count)) {
        for (uint32_t disk = 0; disk < count; disk++) s.disk_of[ranks[disk]] = disk;
        sort_events(s.events, 2 * count, &s.disks.geometry);
        for (uint32_t i = 0; i < 2 * count && !*overlap && !outcome; i++) {
            *overlap = handle(&s, s.events[i].index);
            if (!vc_goes_on(work, i, 2 * (size_t)count)) outcome = vc_fail_cancelled(fault);
        }
    } else {
        outcome = vc_fail_memory(fault);
    }
    vc_apollonius_clear(&s.disks);
    free(s.disk_of);
    free(s.on_line.levels[0]);
    free(s.events);
    return outcome;
}
