/* Where strokes meet, and how they wind around a point. All of it is exact. */
#ifndef VC_DRAWING_CONTACT_H
#define VC_DRAWING_CONTACT_H

#include "formats/drawing/stroke.h"

/* A parameter of a stroke, as in surd.h; root is zero if it is rational. */
typedef struct {
    fmpq rational, root;
} vc_notch;

/* Where other strokes meet one stroke between its ends. All zero bytes is an empty list. */
typedef struct {
    vc_notch *at;
    size_t count, capacity;
    bool is_touched; /* anywhere, its ends included */
} vc_notches;

/* Adds where another stroke crosses or touches this one, or starts or stops running along it. A
 * contact at an end that is_shared is no touch. False when memory runs out. */
bool vc_notches_add(vc_notches *notches, const vc_stroke *stroke, const vc_stroke *other,
                    const bool is_shared[2]);
/* Sorts them and drops repeats. Then they cut the stroke into count + 1 parts. */
void vc_notches_sort(vc_notches *notches);
/* A parameter strictly inside a part. */
void vc_notches_inside(fmpq_t t, const vc_notches *notches, size_t part);
/* Keeps the memory. */
void vc_notches_empty(vc_notches *notches);
void vc_notches_clear(vc_notches *notches);
/* The notch if it is rational, and otherwise a rational that agrees with it to so many bits. */
void vc_notch_near(fmpq_t t, const vc_notch *notch, slong bits);

/* A point, and two points infinitely near it that lie on either side of any stroke through it. */
typedef struct {
    const fmpq *point;
    vc_pair near;
    long winding[2];
} vc_probe;

/* Strokes whose boxes miss this range do not change the probe. */
vc_extent vc_probe_range(const vc_probe *probe);
/* Adds a stroke's share of the winding numbers, which closed chains make whole. Returns whether the
 * point is on the stroke. */
bool vc_probe_add(vc_probe *probe, const vc_stroke *stroke);

/* Whether doubles show that the stroke is a segment whose line misses the box. */
bool vc_segment_passes(const vc_stroke *stroke, vc_extent box);

#endif
