/* A region as closed rings of segments and arcs: what an offset is, and what its writers take. */
#ifndef VC_MODEL_LOOPS_H
#define VC_MODEL_LOOPS_H

#include "kernel/model/sites.h"

/* Its corners are first to first + count - 1, and it closes from the last to the first. */
typedef struct {
    uint32_t first, count;
    uint32_t touch_count; /* of its corners that other rings have too */
    bool is_hole;
    bool is_delicate; /* rounding could make it meet itself, or another delicate ring */
} vc_loop;

/* All zero bytes is an empty region. Each shell runs counterclockwise and is followed by its holes,
 * which run clockwise. */
typedef struct {
    double *xy;
    /* Per corner, of the piece that starts there: the tangent of a quarter of the angle by which it
     * turns counterclockwise. */
    double *bulges;
    /* NULL, or x, y and bulge of every corner as decimals; the doubles are then their nearest. */
    fmpq *digits;
    vc_loop *loops;
    uint32_t corner_count, loop_count;
    struct {
        size_t xy, bulges, digits;
    } capacity;
} vc_loops;

/* These three are false when memory runs out. A region's corners all have digits, or none has. */
bool vc_loops_reserve(vc_loops *rings, size_t corner_count);
bool vc_loops_add_digits(vc_loops *rings, const fmpq corner[3]);

static inline bool vc_loops_add(vc_loops *rings, double x, double y, double bulge) {
    size_t corner = rings->corner_count;
    if (corner >= rings->capacity.bulges && !vc_loops_reserve(rings, corner + 1)) return false;
    rings->xy[2 * corner] = x + 0;
    rings->xy[2 * corner + 1] = y + 0;
    rings->bulges[corner] = bulge + 0;
    rings->corner_count++;
    return true;
}

/* Keeps the loop's first corner. */
void vc_loops_reverse(vc_loops *rings, const vc_loop *loop);
void vc_loops_clear(vc_loops *rings);

static inline size_t vc_loop_after(const vc_loop *loop, size_t corner) {
    return corner + 1 < (size_t)loop->first + loop->count ? corner + 1 : loop->first;
}

static inline bool vc_loops_is_bent(const vc_loops *rings, size_t corner) {
    return rings->digits ? !fmpq_is_zero(rings->digits + 3 * corner + 2)
                         : rings->bulges[corner] != 0;
}

/* Whether it is two half circles, whose corners mean nothing. */
bool vc_loops_is_circle(const vc_loops *rings, const vc_loop *loop);

/* x (0), y (1) or the bulge (2) of a corner. */
void vc_loops_get(fmpq_t result, const vc_loops *rings, size_t corner, size_t i);

/* x (0) or y (1) of the middle of the piece between two corners: rounded, or else exactly. */
static inline double vc_loops_middle(const vc_loops *rings, size_t from, size_t to, size_t axis) {
    const double *a = rings->xy + 2 * from, *b = rings->xy + 2 * to;
    double aside = rings->bulges[from] * (b[!axis] - a[!axis]);
    return a[axis] + (b[axis] - a[axis] + (axis ? -aside : aside)) / 2 + 0;
}

void vc_loops_exact_middle(fmpq_t result, const vc_loops *rings, size_t from, size_t to,
                           size_t axis);

/* Appends the corner from if to is the same, and otherwise the middle between them. */
vc_outcome vc_loops_append_point(vc_sites *sites, const vc_loops *rings, size_t from, size_t to,
                                 vc_fault *fault);

/* Appends a loop as a path of an unfinished site, with each arc through its middle. */
vc_outcome vc_loops_append(vc_sites *sites, const vc_loops *rings, const vc_loop *loop,
                           vc_fault *fault);

#endif
