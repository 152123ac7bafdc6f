/* Degenerate shapes on integers. The size is at least 2, and roughly the number of corners. */
#ifndef VC_CROSSCHECK_SHAPES_H
#define VC_CROSSCHECK_SHAPES_H

#include "crosscheck/dice.h"
#include "crosscheck/drawing.h"

typedef void vc_shape(vc_drawing *drawing, vc_dice *dice, int size);

vc_shape vc_shape_lattice, vc_shape_cocircular, vc_shape_collinear, vc_shape_neighbours,
    vc_shape_straight, vc_shape_star, vc_shape_crossings, vc_shape_nested, vc_shape_generic;

/* With arcs. Their drawings have yet to be tidied. */
vc_shape vc_shape_disks, vc_shape_packing, vc_shape_concentric, vc_shape_overlaps, vc_shape_tangent,
    vc_shape_wreath, vc_shape_biarcs, vc_shape_plate, vc_shape_pencil, vc_shape_lenses,
    vc_shape_flat, vc_shape_bulges, vc_shape_generic_arcs;

/* Whole circles and points that seldom meet. */
vc_shape vc_shape_coins, vc_shape_beads, vc_shape_bearing, vc_shape_moons;

/* For compact diagrams. */
vc_shape vc_shape_tiles, vc_shape_rosette, vc_shape_slats, vc_shape_gons, vc_shape_pebbles;

/* For farthest-site diagrams. */
vc_shape vc_shape_crown, vc_shape_fence, vc_shape_iris;

/* Points alone. */
vc_shape vc_shape_grid, vc_shape_orbits, vc_shape_fan, vc_shape_mirrored, vc_shape_scatter;

#endif
