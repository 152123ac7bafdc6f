/* The plane sweep that shows each site where its disk may stop. */
#ifndef VC_DIVIDE_TRAPEZOIDS_H
#define VC_DIVIDE_TRAPEZOIDS_H

#include "algorithms/divide/outline.h"
#include "algorithms/divide/wake.h"

/* A site that needs a disk, as the sweep line gets to its lowest point. */
typedef struct {
    uint32_t point;
    vc_generator gap[2]; /* the sides below and above it, or VC_NONE */
    uint32_t wake_count;
} vc_outlook;

/* All zero bytes is empty. */
typedef struct {
    vc_wake wake;
    vc_outlook *outlooks; /* from the left */
    size_t count, capacity;
} vc_site_survey;

/* False when memory runs out or the call is cancelled. Clear the survey either way. */
bool vc_survey_sites(vc_site_survey *survey, const vc_geometry *geometry, const vc_outline *outline,
                     const vc_hull *hull);
void vc_site_survey_clear(vc_site_survey *survey);

#endif
