/* The level line of a relief at one distance: the border of the *far* set, whose clearance is
 * greater than the distance. It is made of stretches, each within one cell and of positive length,
 * which run with the scene on their left. Which stretches there are, and how they follow each
 * other, is exact. */
#ifndef VC_OFFSET_SHORE_H
#define VC_OFFSET_SHORE_H

#include "queries/offset/relief.h"
#include "queries/offset/rim.h"

/* As shares of the size: the error of a corner's coordinates; the bound that the check holds every
 * piece to; and the margin around the level, in which a node makes rounding delicate. */
#define VC_OFFSET_ROUNDING 0x1p-46
#define VC_OFFSET_BOUND 0x1p-38
#define VC_OFFSET_MARGIN 0x1p-37

/* A node's side of the level is exact. It is *barely* there if it may lie within the margin, which
 * tells only how much care the drawing needs. */
typedef enum { VC_NEAR, VC_BARELY_NEAR, VC_ON_LEVEL, VC_BARELY_FAR, VC_FAR } vc_node_state;

typedef struct {
    vc_pair start; /* divided by the size */
    vc_generator generator;
    /* It passes wall_count walls of its cell, from the one on which it starts to the one on which
     * it ends. A whole circle passes all, and perhaps none. */
    uint32_t first, last, wall_count;
    uint32_t next;   /* the stretch that follows; VC_NONE for a whole circle */
    uint32_t low;    /* the node below its start, or at it; VC_NONE for a whole circle */
    bool is_at_spot; /* the line passes its start, which is that node, more than once */
    bool is_at_seam; /* it starts on one, and not at a spot */
    /* The far set is sharp there, with that node within the margin. For drawing only. */
    bool starts_in_cusp, ends_in_cusp;
    bool is_at_neck; /* likewise: another tip of the far set may lie just beyond its start */
} vc_stretch;

/* All zero bytes can be cleared. Its arrays serve one distance after another. */
typedef struct {
    const vc_relief *relief;
    bool is_inner;
    vc_geometry geometry;
    fmpq_t exact;   /* the distance; not negative */
    double nearest; /* its double */
    vc_contour_level level;
    double size;        /* a power of two above every coordinate of the scene, and the distance */
    double distance;    /* divided by the size */
    unsigned occurring; /* bit s is set if a node has the state s, for those within the margin */
    vc_stretch *stretches;
    uint32_t count;
    size_t capacity;
    uint8_t *states;  /* per node */
    uint32_t *marks;  /* per node: VC_NONE between uses */
    uint32_t *rising; /* per wall on which a stretch starts: that stretch */
    uint32_t *parts;  /* a forest over the nodes, or over the generators */
} vc_shore;

/* False when memory runs out. */
bool vc_shore_init(vc_shore *shore, const vc_relief *relief, bool is_inner);
void vc_shore_clear(vc_shore *shore);

/* Finds the stretches at a distance that is not negative. They follow each other around the region
 * that is asked for: the far set if is_inner, and otherwise all the rest. */
vc_outcome vc_shore_trace(vc_shore *shore, const fmpq_t distance, vc_work *work, vc_fault *fault);

/* Whether g is a point at which no curve ends. */
static inline bool vc_shore_is_lone(const vc_shore *shore, vc_generator g) {
    const uint32_t *vertex_on = shore->relief->atlas->vertex_on;
    return vc_is_point(&shore->geometry, g) && (!vertex_on || vertex_on[g] == VC_NONE);
}

/* Whether every node on one side of the level, the near (-1) or the far (1), is more than
 * 2^-bits of the size from it. That must be within the margin. */
bool vc_shore_is_clear(const vc_shore *shore, int side, slong bits);

/* Whether the spokes to a place from the two sides of a cell's wall are nearly opposite. */
bool vc_shore_is_narrow(const vc_shore *shore, vc_generator g, const vc_wall *wall, vc_pair place);

/* After the first, the second is equal for the stretches around one connected part of the region's
 * interior, and below the number of nodes or of generators. */
void vc_shore_find_parts(vc_shore *shore);
uint32_t vc_shore_part(vc_shore *shore, uint32_t stretch);

#endif
