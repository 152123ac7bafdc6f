/* One span of a ring in Arb's balls, as accurately as is asked, however short or tight it is.
 * Coordinates are the scene's own. */
#ifndef VC_OFFSET_SPAN_H
#define VC_OFFSET_SPAN_H

#include "queries/offset/circuits.h"

typedef struct {
    const vc_shore *shore;
    slong bits; /* of the arithmetic */
    int concavity;
    arb_struct from[2], to[2];
    arb_struct arms[2][2]; /* at both ends: away from the scene, and as long as an arc's radius */
    arb_t sweep;           /* counterclockwise; 0 for a segment */
} vc_span;

void vc_span_init(vc_span *span, const vc_shore *shore);
void vc_span_clear(vc_span *span);

/* The start of a stretch, within 2^-accuracy of the size. It is the same for all at one spot. */
vc_outcome vc_span_start(arb_ptr xy, const vc_shore *shore, const vc_stretch *stretch,
                         slong accuracy, vc_fault *fault);

/* The span from first to before end. Its places are within 2^-accuracy of the size, and its angles
 * within about 2^-accuracy. */
vc_outcome vc_span_measure(vc_span *span, const vc_circuit *circuit, uint32_t first, uint32_t end,
                           slong accuracy, vc_fault *fault);

/* The point of an arc at so many quarters of its sweep, and the arm there. */
void vc_span_along(arb_ptr xy, arb_ptr arm, const vc_span *span, ulong quarters);

/* result, which must be another vector, is turned counterclockwise. */
void vc_arb_turn(arb_ptr result, arb_srcptr vector, const arb_t angle, slong bits);

/* The midpoint, rounded to a multiple of the greatest power of ten that is at most 2^exponent. */
void vc_arb_to_decimal(fmpq_t result, const arb_t value, slong exponent);

#endif
