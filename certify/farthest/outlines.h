/* The sites of a farthest-site diagram of either form, as convex outlines of the trial's points. */
#ifndef VC_CERTIFY_FARTHEST_OUTLINES_H
#define VC_CERTIFY_FARTHEST_OUTLINES_H

#include "certify/compact/anchor.h"
#include "certify/share.h"

/* Only sites that are not empty have an outline, in the order of their numbers. All zero bytes is
 * no outlines. */
typedef struct {
    uint32_t count;
    uint32_t *number; /* per outline, that of its site */
    /* Outline s is corners[start[s] .. start[s + 1]): strictly convex, and counterclockwise from
     * the lowest by (x, y). */
    uint32_t *start, *corners;
    uint32_t *of_cell; /* per body or feature; for a repeated point's feature, the lowest */
    /* Per point feature, the next and the previous one around its site. The previous one of a
     * straight corner is VC_NONE. */
    uint32_t *after, *before;
} vc_site_outlines;

/* Proves that the bodies, or the features of each owner, make convex sites, and that those are the
 * trial's sites if it has any. Clear the outlines whatever the outcome. */
vc_outcome vc_prove_outlines(const vc_trial *trial, const uint32_t *corner_point,
                             vc_site_outlines *outlines);
void vc_site_outlines_clear(vc_site_outlines *outlines);

static inline uint32_t vc_outline_size(const vc_site_outlines *outlines, uint32_t s) {
    return outlines->start[s + 1] - outlines->start[s];
}

/* So many outlines that a few checks on each of their corners make a batch. There must be one. */
static inline uint32_t vc_outline_batch(const vc_site_outlines *outlines) {
    return vc_batch_size(2 * (uint64_t)outlines->start[outlines->count] / outlines->count);
}

/* The edge from corner i of an outline to the next; that of a point leads from it to itself. */
static inline vc_ends vc_outline_edge(const vc_site_outlines *outlines, uint32_t s, uint32_t i) {
    const uint32_t *corners = outlines->corners + outlines->start[s];
    return (vc_ends){corners[i], corners[i + 1 == vc_outline_size(outlines, s) ? 0 : i + 1]};
}

#endif
