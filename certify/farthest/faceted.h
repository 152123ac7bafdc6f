/* What the passes share under a polygon's distance, be its balls scaled or offset. At an end, the
 * ball is a cone. */
#ifndef VC_CERTIFY_FARTHEST_FACETED_H
#define VC_CERTIFY_FARTHEST_FACETED_H

#include "certify/farthest/tree.h"
#include "certify/polygon/copies.h"

/* How a station's ball touches a listed site. */
typedef struct {
    vc_bearings offered; /* those of the contact on the ball */
    uint32_t bearing;    /* the first of them that the anchor has too */
    /* The side that the body, or in a full graph the corner or the segment's line, meets elsewhere
     * than at its tail, and lies wholly on or beyond; or VC_NONE. */
    uint32_t rest;
    bool is_first; /* the spoke is the anchor's first, counterclockwise around its site */
} vc_far_touch;

typedef struct vc_ridge vc_ridge;

typedef struct {
    const vc_far_tree *tree;
    vc_copies balls;
    const vc_gauge *gauge; /* these two are those of the balls */
    vc_slate *slate;
    vc_far_touch *touches;       /* per listing */
    vc_locus *apexes;            /* per end */
    vc_ridge *ridges;            /* per corner of the polygon */
    vc_locus places[2], ways[2]; /* scratch */
} vc_facets;

/* A point of the trial, in scratch place 0 or 1. */
static inline const vc_locus *vc_facets_place(vc_facets *facets, size_t slot, uint32_t point) {
    vc_locus_load(facets->places + slot, facets->tree->trial->xy, 2 * (size_t)point);
    return facets->places + slot;
}

/* A course, in scratch way 0 or 1. It leaves its two ends in the places. */
static inline const vc_locus *vc_facets_way(vc_facets *facets, size_t slot, vc_ends course) {
    vc_locus_way(facets->ways + slot, vc_facets_place(facets, 0, course.from),
                 vc_facets_place(facets, 1, course.to));
    return facets->ways + slot;
}

/* The corner of the polygon that touches a course, which is left in way 0. */
static inline uint32_t vc_facets_corner(vc_facets *facets, vc_ends course) {
    return vc_gauge_corner(facets->gauge, facets->slate, vc_facets_way(facets, 0, course));
}

/* Fills in a listing's touch, given the bearings at which the station's ball has the anchor's
 * corner or the line of its edge. False unless the contact with the site is there. */
bool vc_facets_touch(vc_facets *facets, uint32_t station, uint32_t listing, vc_bearings offered);

/* The rules for the ends and for infinity. */
vc_outcome vc_prove_cone(void *state, uint32_t end);
vc_outcome vc_prove_cones(void *state);

#endif
