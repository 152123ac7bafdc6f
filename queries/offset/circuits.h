/* The rings of an offset as lists of stretches, before anything is drawn. Their number, and which
 * of them touch, are exact. */
#ifndef VC_OFFSET_CIRCUITS_H
#define VC_OFFSET_CIRCUITS_H

#include "queries/offset/shore.h"

/* The ways to draw a ring, in the order in which they are tried. */
typedef enum {
    VC_DRAWN_PLAINLY,
    VC_DRAWN_CLOSELY, /* with the nearest doubles, and with its cusps and necks opened */
    VC_DRAWN_ASIDE,   /* likewise, and moved towards the scene, which widens slivers */
    VC_DRAWN_IN_DIGITS
} vc_manner;

typedef struct {
    const uint32_t *stretches; /* from a corner on, and from a spot if it has one */
    uint32_t count, touch_count;
    bool is_delicate; /* a node within the margin is beside it, or it touches a delicate ring */
    vc_manner manner; /* the first that may serve */
} vc_circuit;

/* All zero bytes can be cleared. */
typedef struct {
    vc_circuit *list;
    uint32_t count;
    size_t capacity;
    uint32_t *stretches;
    bool are_delicate; /* any of them */
} vc_circuits;

/* False when memory runs out; clear them either way. */
bool vc_circuits_find(vc_circuits *circuits, vc_shore *shore);
void vc_circuits_clear(vc_circuits *circuits);

static inline const vc_stretch *vc_circuit_at(const vc_circuit *circuit, const vc_shore *shore,
                                              uint32_t i) {
    return shore->stretches + circuit->stretches[i < circuit->count ? i : 0];
}

/* A *span* runs from one corner to the next, across seams. This is the end of the one at first. */
static inline uint32_t vc_span_end(const vc_circuit *circuit, const vc_shore *shore,
                                   uint32_t first) {
    do first++;
    while (first < circuit->count && vc_circuit_at(circuit, shore, first)->is_at_seam);
    return first;
}

static inline bool vc_span_has_cusp(const vc_circuit *circuit, const vc_shore *shore,
                                    uint32_t first, uint32_t end) {
    return vc_circuit_at(circuit, shore, first)->starts_in_cusp ||
           vc_circuit_at(circuit, shore, end - 1)->ends_in_cusp;
}

#endif
