/* The arcs among the features, sorted by circle and start, to find the pieces of a site's arc. */
#ifndef VC_CERTIFY_ARCS_CATALOGUE_H
#define VC_CERTIFY_ARCS_CATALOGUE_H

#include "certify/trial.h"

typedef struct {
    const vc_features *features;
    vc_keyed *arcs;
    uint32_t count, site_count;
    uint32_t *owned; /* per site: a whole circle that it is said to own, or VC_NONE */
} vc_catalogue;

static inline vc_ends vc_counterclockwise(const vc_features *features, uint32_t arc) {
    vc_ends ends = features->ends[arc];
    return features->turn[arc] > 0 ? ends : (vc_ends){ends.to, ends.from};
}

/* For a trial with sites. The catalogue must be all zero bytes; clear it whatever the outcome. */
vc_outcome vc_catalogue_init(const vc_trial *trial, vc_catalogue *catalogue);
void vc_catalogue_clear(vc_catalogue *catalogue);

/* Makes circle the three numbers of the circle of a site's arc, and gives that arc's turn; 0 if it
 * has no circle. */
vc_outcome vc_circle_of_arc(const vc_trial *trial, vc_values *circle, int *turn, uint32_t middle);
/* A curve on the circle that leaves the point counterclockwise, or with VC_NONE any curve on it.
 * VC_NONE if there is none. The site that has the arc only speeds the search. */
uint32_t vc_catalogue_find(const vc_catalogue *catalogue, const vc_values *circle, uint32_t point,
                           uint32_t site);

#endif
