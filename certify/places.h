/* Finds the point of a trial that is at a corner of its sites. Every answer is compared exactly, so
 * the hints and the order need no trust. */
#ifndef VC_CERTIFY_PLACES_H
#define VC_CERTIFY_PLACES_H

#include "certify/trial.h"

typedef struct {
    const uint32_t *hint; /* per corner, a guess at its point; NULL if there is no point */
    uint32_t *guesses;    /* the hint, if none was given */
    vc_keyed *sorted;     /* the points by place; NULL if they ascend as they are */
} vc_places;

/* places must be all zero bytes; clear them whatever the outcome. hint may be NULL. */
vc_outcome vc_places_open(const vc_trial *trial, vc_places *places, const uint32_t *hint);
void vc_places_clear(vc_places *places);

uint32_t vc_places_search(const vc_trial *trial, const vc_places *places, uint32_t corner);

/* VC_NONE if no point is there. */
VC_INLINE uint32_t vc_places_find(const vc_trial *trial, const vc_places *places, uint32_t corner) {
    uint32_t guess = places->hint ? places->hint[corner] : VC_NONE;
    if (guess < trial->graph->features.point_count &&
        vc_points_compare(trial->xy, guess, &trial->sites->xy, corner) == 0)
        return guess;
    return vc_places_search(trial, places, corner);
}

#endif
