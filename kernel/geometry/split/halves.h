/* Arcs cut where their tangent is vertical, so that each part lies on the upper or the lower half
 * of its circle. */
#ifndef VC_GEOMETRY_SPLIT_HALVES_H
#define VC_GEOMETRY_SPLIT_HALVES_H

#include "kernel/model/sites.h"
#include "kernel/number/stages.h"

/* What a curve lies on: 2c for the lower half of circle c, 2c + 1 for the upper, or VC_STRAIGHT. */
typedef uint32_t vc_semicircle;
#define VC_STRAIGHT VC_NONE

static inline size_t vc_half_circle(vc_semicircle half) {
    return half / 2;
}

/* As in vc_features: from left to right, a lower half turns counterclockwise. */
static inline int vc_half_turn(vc_semicircle half) {
    if (half == VC_STRAIGHT) return 0;
    return half % 2 ? -1 : 1;
}

/* All zero bytes is empty. */
typedef struct {
    /* The scene's paths, with the extremes inside each arc in place of its middle. A circle that is
     * a whole path runs from extreme to extreme. It borrows site_end from the scene. */
    vc_sites stops;
    vc_semicircle *arrival; /* per stop: the way to it from the stop before */
    uint32_t *stop_of; /* per corner of the scene: its stop, or VC_NONE if it is no true corner */
    vc_values circles; /* per arc: the centre's x and y, and the squared radius */
} vc_halves;

/* Clear the halves whatever the outcome. */
vc_outcome vc_halves_init(vc_halves *halves, const vc_sites *sites, const vc_work *work,
                          vc_fault *fault);
void vc_halves_clear(vc_halves *halves);

#endif
