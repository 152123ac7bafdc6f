/* Finding a maximal disk of a subdomain, and all the pieces that it touches, by one scan of the
 * boundary. Artificial arcs take no part in it (the paper's Lemma 4). */
#ifndef VC_DIVIDE_SCAN_H
#define VC_DIVIDE_SCAN_H

#include "algorithms/divide/domain.h"

typedef struct {
    const vc_piece *pieces;
    uint32_t count;
} vc_cycle;

VC_INLINE uint32_t vc_cycle_after(vc_cycle cycle, uint32_t i) {
    return i + 1 < cycle.count ? i + 1 : 0;
}

VC_INLINE uint32_t vc_cycle_before(vc_cycle cycle, uint32_t i) {
    return (i ? i : cycle.count) - 1;
}

/* A generator can have many pieces in a cycle, and is tested at the first. */
typedef struct {
    uint32_t scan;  /* the last that tested it */
    uint32_t touch; /* where it then was in touches, if it touched */
} vc_sighting;

typedef struct {
    uint32_t piece;
    uint32_t unplaced; /* at a generator's first touch: how many of its pieces may hold the spoke */
} vc_touch;

/* In a cycle of up to VC_SMALL_CYCLE pieces, no shortcut repays its cost. */
enum { VC_SMALL_CYCLE = 10, VC_SLEEVE_LEVELS = 32 };

/* Bounds on runs of the pieces of a face. All zero bytes is ready to be filled. */
typedef struct {
    /* Run r of level l is the face's pieces from r 4^(l + 1) on, 4^(l + 1) of them. The box around
     * their generators is boxes[level_start[l] + r]. */
    vc_box *boxes;
    size_t level_start[VC_SLEEVE_LEVELS], box_capacity;
    /* If the rules have sleeves, these take the place of the boxes, with the runs of homing.c. */
    vc_sleeve *sleeves;
    size_t sleeve_capacity;
    uint32_t face_count;
} vc_runs;

/* False when memory runs out. Clear the runs either way. */
bool vc_runs_fill(vc_runs *runs, const vc_geometry *geometry, vc_cycle face);
void vc_runs_clear(vc_runs *runs);

typedef struct {
    vc_domain *domain;
    vc_sighting *sightings; /* per generator */
    uint32_t scans;
    const vc_runs *runs;

    vc_trial_disk probe; /* the latest disk */
    vc_touch *touches;   /* counterclockwise */
    uint32_t *touched;   /* the pieces that hold its spokes, counterclockwise */
    uint32_t touch_count, touched_count;
    size_t touch_capacity, touched_capacity;
} vc_scan;

/* Both return false when memory runs out. Clear the scan either way. */
bool vc_scan_init(vc_scan *scan, vc_domain *domain);
/* For cycles of up to so many pieces, within the face of these runs. */
bool vc_scan_enter(vc_scan *scan, const vc_runs *runs, uint32_t count);
void vc_scan_clear(vc_scan *scan);

/* The disk at a contact on piece i that heads for a target on a likely piece. False, without a
 * scan, if that contact is not strictly within the piece. */
bool vc_scan_towards(vc_scan *scan, vc_cycle cycle, uint32_t i, const double target[2],
                     uint32_t likely);
/* The disk of the first vertex on the edge from the leaf before piece i. A likely piece, unless
 * VC_NONE, is tested first. */
void vc_scan_from_leaf(vc_scan *scan, vc_cycle cycle, uint32_t i, uint32_t likely);

#endif
