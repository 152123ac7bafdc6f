/* Distances and sides for any spots and spans, rational or not, by the ladder of number types. */
#ifndef VC_CERTIFY_PLAN_DISTANCE_H
#define VC_CERTIFY_PLAN_DISTANCE_H

#include "certify/plan/spot.h"
#include "kernel/number/frame.h"

/* The side of the span's chord that p is on, for points that doubles do not tell apart from it. */
int vc_chord_side(vc_work *work, vc_span span, vc_spot p);
/* 1, 0 or -1 as p is outside, on or inside an arc's circle. */
int vc_bend_power(vc_work *work, vc_bend bend, vc_spot p);

/* Whether a normal of the span, at a point that is not an end, passes through p; for an arc, on
 * that point's side of the centre. Otherwise an end is nearest to p. */
bool vc_span_faces(vc_work *work, vc_span span, vc_spot p);

/* True only if the squared distance between a segment and the whole circle exceeds squared. */
bool vc_segment_clears_circle(vc_work *work, vc_span segment, vc_bend circle, const fmpq_t squared);

/* The distance from p to a span that faces it, or to a span that is a point. */
typedef struct {
    vc_span span;
    vc_spot p;
} vc_spacing;

static inline vc_spacing vc_spacing_between(vc_spot p, vc_spot q) {
    return (vc_spacing){vc_span_at(q), p};
}

/* The sign of its square minus squared, which rough must enclose. */
int vc_spacing_compare(vc_work *work, vc_spacing distance, const fmpq_t squared, vc_bounded rough);
/* A distance that is not 0, rounded down to so many significant digits. */
void vc_spacing_from_below(fmpq_t length, vc_work *work, vc_spacing distance, slong digits);
/* Near the span's point that is nearest to p. */
void vc_spacing_witness(double witness[2], vc_work *work, vc_spacing distance);

void vc_power_of_ten(fmpq_t power, slong exponent);
/* The root of a positive number, rounded down to so many significant digits. */
void vc_root_from_below(fmpq_t root, const fmpq_t squared, slong digits);

#endif
