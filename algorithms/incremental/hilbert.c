/* Sorts by position on a curve through a grid with a few cells for each point. Points that crowd
 * into one cell get a grid of their own, so clusters of any scale come out in order too. */
#include "algorithms/incremental/hilbert.h"

#include "kernel/model/crew.h"

enum { FINEST = 16, GRID = 1 << FINEST, CROWD = 16, STATES = 4 };

typedef struct {
    uint32_t start, end;
    int levels; /* of its grid, which has 2^levels cells each way */
} range;

typedef struct {
    /* By state and four bits each of x and y: eight bits of the key, then the next state. In a
     * state, bit 0 exchanges the axes and bit 1 reverses both. */
    uint16_t step[STATES][256];
    const vc_frame *frame;
    vc_keyed *entries, *scratch;
    range *pending;
} sorter;

static uint16_t descend(unsigned state, unsigned x, unsigned y) {
    unsigned key = 0;
    for (int bit = 3; bit >= 0; bit--) {
        unsigned right = ((state & 1 ? y : x) >> bit ^ state >> 1) & 1;
        unsigned up = ((state & 1 ? x : y) >> bit ^ state >> 1) & 1;
        key = key << 2 | (3 * right ^ up);
        if (!up) state ^= 1 | right << 1;
    }
    return (uint16_t)(key << 2 | state);
}

static uint32_t key_of(const sorter *curve, uint32_t x, uint32_t y) {
    uint32_t key = 0, state = 0;
    for (int shift = 12; shift >= 0; shift -= 4) {
        uint32_t step = curve->step[state][(x >> shift & 15) << 4 | (y >> shift & 15)];
        key = key << 8 | step >> 2;
        state = step & 3;
    }
    return key;
}

/* A coordinate as seen from the double of another point, which keeps close points apart. */
VC_INLINE double offset_of(const vc_frame *frame, size_t point, size_t axis, const double *origin) {
    double offset = frame->high[2 * point + axis] - origin[axis];
    return frame->low ? offset + frame->low[2 * point + axis] : offset;
}

/* False if the frame's doubles cannot tell the points apart. */
static bool sort_range(sorter *curve, range part) {
    const vc_frame *frame = curve->frame;
    vc_keyed *first = curve->entries + part.start, *end = curve->entries + part.end;
    const double *origin = frame->high + 2 * (size_t)first->index;
    double left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY;
    for (const vc_keyed *entry = first; entry < end; entry++) {
        double x = offset_of(frame, entry->index, 0, origin);
        double y = offset_of(frame, entry->index, 1, origin);
        left = x < left ? x : left;
        right = x > right ? x : right;
        bottom = y < bottom ? y : bottom;
        top = y > top ? y : top;
    }
    double factor = (GRID - 1) / fmax(right - left, top - bottom);
    if (!isfinite(factor)) return false;
    for (vc_keyed *entry = first; entry < end; entry++) {
        double x = (offset_of(frame, entry->index, 0, origin) - left) * factor;
        double y = (offset_of(frame, entry->index, 1, origin) - bottom) * factor;
        entry->key = key_of(curve, (uint32_t)x, (uint32_t)y) >> 2 * (FINEST - part.levels);
    }
    vc_sort_by_key(first, curve->scratch, part.end - part.start);
    return true;
}

static int levels_for(uint32_t count) {
    int levels = 1;
    while (levels < FINEST && count >> (2 * levels - 1)) levels++;
    return levels;
}

/* The pending ranges are disjoint and longer than CROWD. One that holds most of the range that it
 * came from is likely to do so again, and gets the finest grid. */
static bool sort_all(sorter *curve, uint32_t count, const vc_work *work) {
    size_t pending = 0;
    curve->pending[pending++] = (range){0, count, levels_for(count)};
    while (pending) {
        range part = curve->pending[--pending];
        if (part.end - part.start > VC_STEPS_PER_REPORT &&
            !vc_work_report(work, count - part.end, count))
            return false;
        if (!sort_range(curve, part)) continue;
        const vc_keyed *entries = curve->entries;
        for (uint32_t start = part.start; start + CROWD < part.end;) {
            uint32_t key = entries[start].key, end = start + CROWD;
            if (entries[end].key != key) {
                start++;
                continue;
            }
            while (end < part.end && entries[end].key == key) end++;
            bool is_most = end - start > (part.end - part.start) / 2;
            curve->pending[pending++] =
                (range){start, end, is_most ? FINEST : levels_for(end - start)};
            start = end;
        }
    }
    return true;
}

bool vc_hilbert_order(vc_keyed *room, const vc_frame *frame, uint32_t count, const vc_work *work) {
    for (uint32_t i = 0; i < count; i++) room[i] = (vc_keyed){0, i};
    if (count <= CROWD) return true;
    void *rest = room + 2 * (size_t)count;
    sorter curve = {.frame = frame, .entries = room, .scratch = room + count, .pending = rest};
    for (unsigned state = 0; state < STATES; state++)
        for (unsigned bits = 0; bits < 256; bits++)
            curve.step[state][bits] = descend(state, bits >> 4, bits & 15);
    return sort_all(&curve, count, work);
}
