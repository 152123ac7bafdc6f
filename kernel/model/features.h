/* A scene split into features: points, and open curves that meet nothing. A curve is a segment, an
 * arc or a whole circle. The points are numbered first, the curves after them.
 *
 * In canonical form the points ascend by (x, y) and each list of owners ascends. Each curve runs
 * from its lower point to its higher one; a closed one runs counterclockwise. The curves ascend by
 * (from, to), those with the same ends from right to left, and closed ones by their carriers.
 * Features read from a file promise none of this, and may even repeat or cross.
 *
 * But for a scene of disks, algorithms and queries work on *cut* features: each arc also ends
 * wherever its tangent is vertical. So none is closed, and x ascends strictly along every arc. */
#ifndef VC_MODEL_FEATURES_H
#define VC_MODEL_FEATURES_H

#include "kernel/model/array.h"
#include "kernel/number/value.h"

/* Point features. They are equal for a circle with one point on it, and VC_NONE for a whole one. */
typedef struct {
    uint32_t from, to;
} vc_ends;

/* All zero bytes is no features. */
typedef struct {
    uint32_t point_count, curve_count;
    /* Point p is (xy[2p], xy[2p + 1]), within the range of doubles. Only on an arc can it be
     * irrational, and then both coordinates lie in one quadratic field. */
    vc_values xy;
    vc_ends *ends; /* of feature point_count + s */
    /* Per curve: 1 if it turns counterclockwise, -1 if clockwise, 0 for a segment. NULL if and only
     * if there is no arc. */
    int8_t *turn;
    /* With turn, curve s lies on the circle with the centre (carriers[3s], carriers[3s + 1]) and
     * the squared radius carriers[3s + 2]. They are rational, and 0 for a segment. */
    vc_values carriers;
    /* Feature f lies on a path of the sites owners[owner_start[f] .. owner_start[f + 1]). Lying
     * inside a polygon does not count. */
    uint32_t *owner_start, *owners;
    uint32_t *label; /* each feature's number in the file it came from; NULL if that is its own */
    bool *is_cut;    /* per point of cut features: it is there only to cut an arc; else NULL */
} vc_features;

static inline uint32_t vc_features_count(const vc_features *features) {
    return features->point_count + features->curve_count;
}

static inline bool vc_features_have_arcs(const vc_features *features) {
    return features->turn != NULL;
}

static inline int vc_features_turn(const vc_features *features, uint32_t curve) {
    return features->turn ? features->turn[curve] : 0;
}

/* Whether two curves are arcs of one circle. */
static inline bool vc_features_share_circle(const vc_features *features, size_t a, size_t b) {
    if (!features->turn || !features->turn[a] || !features->turn[b]) return false;
    for (size_t i = 0; i < 3; i++)
        if (vc_values_compare(&features->carriers, 3 * a + i, &features->carriers, 3 * b + i))
            return false;
    return true;
}

/* A rational point of a segment's line, and a rational vector along it from from to to. Every
 * scene's segments lie on such lines; for other features the result means nothing. */
void vc_features_line(fmpq point[2], fmpq along[2], const vc_features *features, uint32_t curve);

void vc_features_clear(vc_features *features);

#endif
