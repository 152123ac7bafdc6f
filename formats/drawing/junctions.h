/* The places where strokes end. Stroke s has the ends 2 s and 2 s + 1; dropped strokes have none.
 */
#ifndef VC_DRAWING_JUNCTIONS_H
#define VC_DRAWING_JUNCTIONS_H

#include "formats/drawing/stroke.h"

typedef struct {
    uint32_t count;
    uint32_t *of;     /* per end: its junction */
    uint32_t *next;   /* per end: the next in the cycle of its junction's ends */
    uint32_t *first;  /* per junction: one of its ends */
    uint32_t *degree; /* per junction: the number of its ends */
} vc_junctions;

/* The junctions ascend by their doubles, x first. False when memory runs out. Clear them whatever
 * the result. */
bool vc_junctions_init(vc_junctions *junctions, const vc_strokes *strokes);
void vc_junctions_clear(vc_junctions *junctions);

static inline const fmpq *vc_end_place(const vc_strokes *strokes, uint32_t end) {
    return strokes->at[end / 2].ends[end % 2];
}

static inline vc_pair vc_end_near(const vc_strokes *strokes, uint32_t end) {
    return strokes->at[end / 2].near[end % 2];
}

#endif
