/* Which site is farthest at infinity, found from the outlines alone.
 *
 * A course stands for the direction on its right. The site that reaches least far that way is the
 * farthest there. Courses are ordered counterclockwise, from just after straight down to straight
 * down, which a course without length also stands for. */
#ifndef VC_CERTIFY_FARTHEST_ENVELOPE_H
#define VC_CERTIFY_FARTHEST_ENVELOPE_H

#include "certify/farthest/outlines.h"

/* The courses after those of the reign before it, up to and including until. */
typedef struct {
    vc_ends until;
    uint32_t outline, corner; /* the farthest, or the lowest of several; and its extreme point */
} vc_reign;

/* All zero bytes is ready to be found. The last reign lasts until straight down. */
typedef struct {
    vc_reign *reigns;
    size_t count, capacity;
} vc_envelope;

/* There must be an outline. Free the reigns whatever the outcome. */
vc_outcome vc_envelope_find(vc_envelope *envelope, const vc_trial *trial,
                            const vc_site_outlines *outlines);

/* Negative, zero or positive as course a comes before, with or after b. */
int vc_order_courses(const vc_trial *trial, vc_ends a, vc_ends b);

/* The corner of an outline that is furthest on the right of a course. */
uint32_t vc_outline_extreme(const vc_trial *trial, const vc_site_outlines *outlines, uint32_t s,
                            vc_ends course);

#endif
