/* The disks that make the domain simply connected. */
#ifndef VC_DIVIDE_SITE_DISKS_H
#define VC_DIVIDE_SITE_DISKS_H

#include "algorithms/divide/domain.h"
#include "algorithms/divide/outline.h"

/* Adds the first cuts, one for each site: the maximal disk whose rightmost point is the site's
 * lowest point. A site that begins at the least x of all gets none, for its disk touches the
 * surrounding circle. If the ball has corners, that can be so for any site on the hull, and none of
 * those gets one.
 *
 * The contact counts as turned counterclockwise by an infinitesimal. So a disk with many contacts
 * cuts the edge between its own and the one before it, just beside their vertex. */
vc_outcome vc_cut_at_sites(vc_domain *domain, const vc_outline *outline, const vc_hull *hull,
                           vc_fault *fault);

/* Adds the cuts whose disks touch the surrounding circle, counterclockwise: one for each two
 * neighbouring generators of the hull, collinear ones too. The scene has two points or more. */
vc_outcome vc_cut_at_infinity(vc_domain *domain, const vc_outline *outline, const vc_hull *hull,
                              vc_fault *fault);

#endif
