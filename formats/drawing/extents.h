/* Boxes, and a static tree that finds those which meet a range. */
#ifndef VC_DRAWING_EXTENTS_H
#define VC_DRAWING_EXTENTS_H

#include "formats/drawing/plane.h"
#include "kernel/model/array.h"

typedef struct {
    vc_pair low, high;
} vc_extent;

#define VC_NO_EXTENT ((vc_extent){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline vc_extent vc_extent_of(vc_pair point) {
    return (vc_extent){point, point};
}

static inline vc_extent vc_extent_union(vc_extent a, vc_extent b) {
    return (vc_extent){{vc_lesser(a.low.x, b.low.x), vc_lesser(a.low.y, b.low.y)},
                       {vc_greater(a.high.x, b.high.x), vc_greater(a.high.y, b.high.y)}};
}

/* The largest absolute coordinate. */
static inline double vc_extent_reach(vc_extent box) {
    return vc_greater(vc_greater(fabs(box.low.x), fabs(box.high.x)),
                      vc_greater(fabs(box.low.y), fabs(box.high.y)));
}

/* Wider on every side by margin, and by the rounding of its coordinates. */
static inline vc_extent vc_extent_widen(vc_extent box, double margin) {
    margin += 0x1p-50 * (vc_extent_reach(box) + margin) + 0x1p-1000;
    vc_pair step = {margin, margin};
    return (vc_extent){vc_pair_sub(box.low, step), vc_pair_add(box.high, step)};
}

static inline bool vc_extents_meet(const vc_extent *a, const vc_extent *b) {
    return a->low.x <= b->high.x && a->high.x >= b->low.x && a->low.y <= b->high.y &&
           a->high.y >= b->low.y;
}

typedef struct {
    vc_extent box;
    uint32_t least, greatest; /* of the numbers of the boxes below */
} vc_extent_node;

/* All zero bytes is a tree that is not built. */
typedef struct {
    vc_extent *boxes;
    uint32_t *order;
    vc_extent_node *nodes; /* as a heap, from 1 */
    uint32_t count, leaves;
} vc_extents;

/* Makes room for the boxes. Fill them in, then build. Both are false when memory runs out. A box
 * that is VC_NO_EXTENT is never found. */
bool vc_extents_init(vc_extents *tree, uint32_t count);
bool vc_extents_build(vc_extents *tree);
void vc_extents_clear(vc_extents *tree);

/* The caller may narrow range, first and stop between calls. A range whose low and high are swapped
 * finds the boxes that contain it. */
typedef struct {
    vc_extent range;
    uint32_t first, stop;  /* only these numbers are found */
    bool is_nearest_first; /* tends to the range's centre; otherwise to low numbers */
    const vc_extents *tree;
    uint32_t stack[34], depth, at, end;
} vc_extent_search;

vc_extent_search vc_extents_search(const vc_extents *tree, vc_extent range);
/* VC_NONE after the last. */
uint32_t vc_extents_next(vc_extent_search *search);

#endif
