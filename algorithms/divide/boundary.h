/* The boundary of the augmented domain. The sites' disks and those at infinity join all features
 * into one plane map, so each of its faces has a single cycle of pieces. */
#ifndef VC_DIVIDE_BOUNDARY_H
#define VC_DIVIDE_BOUNDARY_H

#include "algorithms/divide/domain.h"
#include "algorithms/divide/outline.h"

/* A place where the boundary leaves a generator along an artificial arc, and another arc arrives.
 * Contacts 2 c and 2 c + 1 are those of a site's cut c. A cut at infinity has only the first, which
 * stands for all that its first generator has outside the hull. */
typedef uint32_t vc_contact;

/* The arc that leaves a contact. A cycle jumps about in memory, so all that it needs is here. */
typedef struct {
    vc_contact contact; /* VC_NONE once it is traced, or if there is no arc */
    vc_generator target;
    uint32_t ahead; /* the position of the next contact on the target, or VC_NONE */
} vc_leap;

typedef struct {
    vc_domain *domain;
    const vc_outline *outline;     /* only while it is set up */
    uint32_t site_cuts, cut_count; /* the cuts at infinity follow those of the sites */
    uint32_t *start;               /* generator g has contacts[start[g] .. start[g + 1]) */
    vc_contact *contacts;          /* in the boundary's order */
    uint32_t *position;            /* per contact: where it is in contacts */
    vc_leap *leaps;                /* per position; takes the place of those two */
    vc_generator *next_side;       /* per side: the first side that follows it around its head */
    vc_generator *last_side;       /* per point: the side that its cell ends at, or VC_NONE */
    uint8_t *marks;                /* per side; see boundary.c */
    uint32_t cursor;               /* all cycles that start before it are traced */

    vc_piece *pieces; /* the latest cycle */
    size_t count, capacity;
} vc_boundary;

/* Also adds the nodes at infinity. Clear the boundary whatever the outcome. */
vc_outcome vc_boundary_init(vc_boundary *boundary, vc_domain *domain, const vc_outline *outline,
                            uint32_t site_cuts, vc_fault *fault);
/* Traces another cycle. It has no pieces if none is left. False when memory runs out or the call is
 * cancelled. */
bool vc_boundary_trace(vc_boundary *boundary);
void vc_boundary_clear(vc_boundary *boundary);

#endif
