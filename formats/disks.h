/* Solid disks and whole circles among a scene's paths. */
#ifndef VC_FORMATS_DISKS_H
#define VC_FORMATS_DISKS_H

#include "formats/short_decimal.h"
#include "kernel/model/sites.h"

/* Adds the path of a solid disk, exactly: a shell of one arc from its leftmost point, or a point if
 * the radius is 0. A negative radius is bad input. */
vc_outcome vc_add_disk(vc_sites *sites, const vc_value centre[2], const vc_value *radius,
                       vc_fault *fault);
/* The same for x, y and a positive radius that are aligned, with at most VC_SHORT_DIGITS places. */
vc_outcome vc_add_short_disk(vc_sites *sites, const vc_short_decimal disk[3], vc_fault *fault);

/* radius must be initialised. */
void vc_radius_of_square(vc_value *radius, const fmpq_t square);

bool vc_path_has_arcs(const vc_sites *sites, uint32_t path);
/* Whether the path is one arc that ends where it starts. */
bool vc_path_is_circle(const vc_sites *sites, uint32_t path);
/* Sets x, y and the radius of such a path. They must be initialised. */
void vc_disk_of_path(vc_value disk[3], const vc_sites *sites, uint32_t path);
/* The same, if they are short decimals and the path starts level with its centre. */
bool vc_short_disk_of_path(vc_short_decimal disk[3], const vc_sites *sites, uint32_t path);

#endif
