/* The lower envelope of the sites' support functions, merged in pairs. Every break in it is a
 * course between two corners, so cross products decide everything. */
#include "certify/farthest/envelope.h"

#include <stdlib.h>

#include "certify/plane.h"

enum { RISES, FALLS, STRAIGHT_DOWN };

static int sector_of(const vc_values *xy, vc_ends course) {
    int by_x = vc_values_compare(xy, 2 * (size_t)course.from, xy, 2 * (size_t)course.to);
    if (by_x) return by_x < 0 ? RISES : FALLS;
    return vc_points_compare(xy, course.from, xy, course.to) < 0 ? RISES : STRAIGHT_DOWN;
}

int vc_order_courses(const vc_trial *trial, vc_ends a, vc_ends b) {
    int first = sector_of(trial->xy, a), second = sector_of(trial->xy, b);
    if (first != second || first == STRAIGHT_DOWN) return first - second;
    return a.from == b.from && a.to == b.to ? 0 : vc_prove_cross(trial, b, a);
}

uint32_t vc_outline_extreme(const vc_trial *trial, const vc_site_outlines *outlines, uint32_t s,
                            vc_ends course) {
    uint32_t low = 0, size = vc_outline_size(outlines, s);
    for (uint32_t high = size; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (vc_order_courses(trial, vc_outline_edge(outlines, s, middle), course) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return vc_outline_edge(outlines, s, low < size ? low : 0).from;
}

/* Envelopes stand one after another in an array. This is the one being written at its end. */
typedef struct {
    const vc_trial *trial;
    vc_envelope *all;
    size_t first;
} draft;

/* Lets a corner reign until a course, unless the draft has passed that already. */
static bool extend(const draft *out, vc_reign reign, vc_ends until) {
    vc_envelope *all = out->all;
    if (all->count > out->first) {
        vc_reign *last = all->reigns + all->count - 1;
        if (vc_order_courses(out->trial, until, last->until) <= 0) return true;
        if (last->outline == reign.outline && last->corner == reign.corner) all->count--;
    }
    if (!VC_RESERVE(all->reigns, all->capacity, all->count + 1)) return false;
    all->reigns[all->count++] = (vc_reign){until, reign.outline, reign.corner};
    return true;
}

/* Of two points, the lower is farther from the course that rises between them to its reverse. */
static bool contest(const draft *out, vc_reign a, vc_reign b, vc_ends until) {
    int order = vc_points_compare(out->trial->xy, a.corner, out->trial->xy, b.corner);
    if (order == 0) return extend(out, a, until);
    vc_reign low = order < 0 ? a : b, high = order < 0 ? b : a;
    vc_ends rising = {low.corner, high.corner}, falling = {high.corner, low.corner};
    if (vc_order_courses(out->trial, until, rising) <= 0) return extend(out, high, until);
    if (!extend(out, high, rising)) return false;
    if (vc_order_courses(out->trial, until, falling) <= 0) return extend(out, low, until);
    return extend(out, low, falling) && extend(out, high, until);
}

static bool is_last(const vc_trial *trial, vc_reign reign) {
    return sector_of(trial->xy, reign.until) == STRAIGHT_DOWN;
}

static bool merge(const draft *out, const vc_reign *a, const vc_reign *b) {
    for (;;) {
        int order = vc_order_courses(out->trial, a->until, b->until);
        if (!contest(out, *a, *b, order < 0 ? a->until : b->until)) return false;
        if (order == 0 && is_last(out->trial, *a)) return true;
        a += order <= 0;
        b += order >= 0;
    }
}

static bool add_outline(const draft *out, const vc_site_outlines *outlines, uint32_t s) {
    for (uint32_t i = 0; i < vc_outline_size(outlines, s); i++) {
        vc_ends edge = vc_outline_edge(outlines, s, i);
        if (!extend(out, (vc_reign){.outline = s, .corner = edge.from}, edge)) return false;
    }
    uint32_t lowest = vc_outline_edge(outlines, s, 0).from;
    return extend(out, (vc_reign){.outline = s, .corner = lowest}, (vc_ends){lowest, lowest});
}

/* Envelope i starts at first[i]. One without a partner is merged with itself. */
static bool merge_all(const vc_trial *trial, vc_envelope *envelope, vc_envelope *spare,
                      size_t *first, size_t count) {
    for (; count > 1; count = (count + 1) / 2) {
        spare->count = 0;
        for (size_t i = 0; i < count; i += 2) {
            const vc_reign *a = envelope->reigns + first[i];
            const vc_reign *b = i + 1 < count ? envelope->reigns + first[i + 1] : a;
            first[i / 2] = spare->count;
            if (!merge(&(draft){trial, spare, spare->count}, a, b)) return false;
        }
        vc_envelope merged = *spare;
        *spare = *envelope;
        *envelope = merged;
    }
    return true;
}

/* The envelopes of the batches of outlines, which are then merged in pairs, round after round. */
typedef struct {
    const vc_site_outlines *outlines;
    vc_envelope *parts;
    uint32_t size, stride; /* of a batch, and between the parts that are left */
} tournament;

static vc_outcome find_part(const vc_trial *trial, void *context, vc_batch batch) {
    const tournament *all = context;
    vc_envelope part = {0}, spare = {0};
    size_t *first = NULL;
    uint32_t count = batch.end - batch.first;
    bool has_memory = VC_NEW(first, count);
    for (uint32_t i = 0; has_memory && i < count; i++) {
        first[i] = part.count;
        has_memory =
            add_outline(&(draft){trial, &part, part.count}, all->outlines, batch.first + i);
    }
    has_memory = has_memory && merge_all(trial, &part, &spare, first, count);
    free(first);
    free(spare.reigns);
    /* The part may be far smaller than the room that it needed. */
    vc_reign *fitted =
        has_memory && part.count ? realloc(part.reigns, part.count * sizeof *fitted) : NULL;
    all->parts[batch.first / all->size] =
        fitted ? (vc_envelope){fitted, part.count, part.count} : part;
    return fitted ? VC_DONE : vc_fail_memory(trial->fault);
}

static vc_outcome merge_parts(const vc_trial *trial, void *context, vc_batch batch) {
    const tournament *all = context;
    for (size_t pair = batch.first; pair < batch.end; pair++) {
        vc_envelope *a = all->parts + 2 * pair * all->stride, *b = a + all->stride, merged = {0};
        bool has_memory = merge(&(draft){trial, &merged, 0}, a->reigns, b->reigns);
        free(a->reigns);
        free(b->reigns);
        *a = merged;
        *b = (vc_envelope){0};
        if (!has_memory) return vc_fail_memory(trial->fault);
    }
    return VC_DONE;
}

vc_outcome vc_envelope_find(vc_envelope *envelope, const vc_trial *trial,
                            const vc_site_outlines *outlines) {
    tournament all = {outlines, NULL, vc_outline_batch(outlines), 1};
    uint32_t parts = (uint32_t)vc_batch_count(outlines->count, all.size);
    if (!VC_NEW_ZEROED(all.parts, parts)) return vc_fail_memory(trial->fault);
    vc_outcome outcome = vc_prove_shared(trial, outlines->count, all.size, find_part, &all);
    for (uint32_t left = parts; left > 1 && !outcome; left -= left / 2, all.stride *= 2)
        outcome = vc_prove_shared(trial, left / 2, 1, merge_parts, &all);
    *envelope = all.parts[0];
    for (uint32_t i = 1; i < parts; i++) free(all.parts[i].reigns);
    free(all.parts);
    return outcome;
}
