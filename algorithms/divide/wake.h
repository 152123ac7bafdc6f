/* What the sweep line has passed, ordered along the line: a binary tree of horizontal bands, each
 * with a list of its generators from the latest back. A disk that grows backwards from the line
 * meets the front of a few lists. Rounding only ever makes it look at more. */
#ifndef VC_DIVIDE_WAKE_H
#define VC_DIVIDE_WAKE_H

#include "algorithms/divide/domain.h"

/* Entry number k of a list heads a group of the latest entries, as many as the lowest bit of k. */
typedef struct {
    vc_box box; /* around its group, and as far right as any older entry */
    vc_generator generator;
    uint32_t band;
    uint32_t older, older_group; /* in the same list; 0 is the end */
} vc_wake_entry;

typedef struct {
    uint32_t latest, length;
} vc_wake_list;

/* Band 1 is everything, and band b halves into 2 b and 2 b + 1. Entries never change. */
typedef struct {
    uint32_t width;         /* the number of narrowest bands, a power of two */
    double *borders;        /* narrowest band i starts at y = borders[i], if i > 0 */
    vc_wake_list *lists;    /* per band */
    vc_wake_entry *entries; /* from 1 */
    size_t count, capacity;
} vc_wake;

/* Both return false when memory runs out. Clear the wake either way. */
bool vc_wake_init(vc_wake *wake, const vc_geometry *geometry);
/* Enters the part of a generator within a box. */
bool vc_wake_add(vc_wake *wake, vc_generator g, const vc_box *box);
void vc_wake_clear(vc_wake *wake);

/* How many borders a box crosses. */
uint32_t vc_wake_bands_across(const vc_wake *wake, const vc_box *box);

typedef struct {
    vc_box box; /* of all entries in this band and the bands within it */
    uint32_t latest;
} vc_band;

/* One thread's view of a finished wake, as it was when it had some count. */
typedef struct {
    const vc_wake *wake;
    vc_geometry geometry;
    uint64_t steps;
    size_t count;
    vc_band bands[];
} vc_wake_view;

/* A view of no entries. NULL when memory runs out; release it with free. */
vc_wake_view *vc_wake_view_new(const vc_wake *wake, const vc_geometry *geometry, vc_work *work);
/* Moves on to a count that is no lower. */
void vc_wake_catch_up(vc_wake_view *view, size_t count);

/* One atomic step. Of the generators that touch the disk, the probe keeps the last one
 * counterclockwise from its contact. */
void vc_wake_test(vc_trial_disk *probe, vc_wake_view *view, vc_generator g);
/* Shrinks a disk whose contact is its rightmost point until nothing in view is inside it. */
void vc_wake_shrink(vc_trial_disk *probe, vc_wake_view *view);

#endif
