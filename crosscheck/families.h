/* Scenes that are hard on purpose. Every coordinate is a finite decimal, so WKT holds it exactly.
 */
#ifndef VC_CROSSCHECK_FAMILIES_H
#define VC_CROSSCHECK_FAMILIES_H

#include "crosscheck/drawing.h"

/* A family is a shape on integers of at most 31 bits, or takes such shapes to awkward numbers.
 * From VC_FAMILY_ANY on come mixtures of families. */
typedef enum {
    VC_FAMILY_LATTICES,
    VC_FAMILY_COCIRCULAR,
    VC_FAMILY_COLLINEAR,
    VC_FAMILY_NEIGHBOURS,
    VC_FAMILY_STRAIGHT,
    VC_FAMILY_STARS,
    VC_FAMILY_CROSSINGS,
    VC_FAMILY_NESTED,
    VC_FAMILY_GENERIC,
    VC_FAMILY_OFFSETS,
    VC_FAMILY_SCALES,
    VC_FAMILY_DECIMALS,
    VC_FAMILY_ULPS,
    VC_FAMILY_DISKS,
    VC_FAMILY_PACKINGS,
    VC_FAMILY_CONCENTRIC,
    VC_FAMILY_OVERLAPS,
    VC_FAMILY_TANGENT,
    VC_FAMILY_WREATHS,
    VC_FAMILY_BIARCS,
    VC_FAMILY_PLATES,
    VC_FAMILY_PENCILS,
    VC_FAMILY_LENSES,
    VC_FAMILY_FLAT,
    VC_FAMILY_BULGES,
    VC_FAMILY_COINS,
    VC_FAMILY_BEADS,
    VC_FAMILY_BEARINGS,
    VC_FAMILY_MOONS,
    VC_FAMILY_ARC_GENERIC,
    VC_FAMILY_ARC_OFFSETS,
    VC_FAMILY_ARC_SCALES,
    VC_FAMILY_ARC_DECIMALS,
    VC_FAMILY_ARC_ULPS,
    VC_FAMILY_DRAFTED,
    VC_FAMILY_TILES,
    VC_FAMILY_ROSETTES,
    VC_FAMILY_SLATS,
    VC_FAMILY_GONS,
    VC_FAMILY_PEBBLES,
    VC_FAMILY_BODY_OFFSETS,
    VC_FAMILY_BODY_SCALES,
    VC_FAMILY_BODY_DECIMALS,
    VC_FAMILY_BODY_ULPS,
    VC_FAMILY_CROWNS,
    VC_FAMILY_FENCES,
    VC_FAMILY_IRISES,
    VC_FAMILY_FAR_DECIMALS,
    VC_FAMILY_FAR_ULPS,
    VC_FAMILY_GRIDS,
    VC_FAMILY_ORBITS,
    VC_FAMILY_FANS,
    VC_FAMILY_MIRRORED,
    VC_FAMILY_SCATTER,
    VC_FAMILY_POINT_OFFSETS,
    VC_FAMILY_POINT_SCALES,
    VC_FAMILY_POINT_DECIMALS,
    VC_FAMILY_POINT_ULPS,
    VC_FAMILY_NUDGED,
    VC_FAMILY_ANY,    /* the next two together */
    VC_FAMILY_LINEAR, /* the first ones, up to VC_FAMILY_ULPS */
    VC_FAMILY_ARCS,
    VC_FAMILY_CONVEX,   /* those for compact diagrams */
    VC_FAMILY_FARTHEST, /* those, and more for farthest-site diagrams */
    VC_FAMILY_POINTS,   /* those for the metrics that take nothing else */
    VC_FAMILY_COUNT
} vc_family;

/* VC_FAMILY_ANY is named as the family of a scene that the user gave. */
const char *vc_family_name(vc_family family);
bool vc_family_has_arcs(vc_family family);
/* Fills an empty drawing, and returns the family that it is from, which is no mixture. */
vc_family vc_family_draw(vc_drawing *drawing, vc_family family, uint64_t key);

#endif
