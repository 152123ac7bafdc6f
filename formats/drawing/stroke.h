/* A stroke is an exact segment or arc that stands for a part of the drawing, with a bound of the
 * Hausdorff distance between the two. Every change to a stroke keeps that bound true. */
#ifndef VC_DRAWING_STROKE_H
#define VC_DRAWING_STROKE_H

#include "formats/drawing/extents.h"
#include "kernel/model/fault.h"

/* The ends differ, unless the stroke is a lone point; a circle is two strokes. */
typedef struct {
    fmpq ends[2][2];
    fmpq middle[2];  /* of an arc: any point on it between the ends */
    double error;    /* the bound, less what moving the ends has added */
    double moved[2]; /* how far each end has been moved */
    unsigned long line;
    uint32_t figure;
    bool is_arc, is_dropped;
    /* What vc_stroke_measure sets. */
    vc_pair near[2], chord;
    double bulge; /* about the tangent of a quarter of its angle; it outlasts moves */
    vc_extent box;
} vc_stroke;

/* All zero bytes is an empty list. */
typedef struct {
    vc_stroke *at;
    uint32_t count;
    size_t capacity;
} vc_strokes;

/* A pass over a large list mostly waits for memory, unless it asks for strokes this far ahead. */
enum { VC_STROKES_AHEAD = 16 };

/* Starts to load a stroke into the cache, if the list has it. */
__attribute__((always_inline)) static inline void vc_strokes_fetch(const vc_strokes *strokes,
                                                                   uint32_t index) {
    if (index >= strokes->count) return;
    const char *bytes = (const char *)(strokes->at + index);
    for (size_t at = 0; at < sizeof(vc_stroke); at += 64) __builtin_prefetch(bytes + at);
    __builtin_prefetch(bytes + sizeof(vc_stroke) - 1);
}

/* A segment at the origin, without error. */
void vc_stroke_init(vc_stroke *stroke);
void vc_stroke_clear(vc_stroke *stroke);
void vc_stroke_set(vc_stroke *stroke, const vc_stroke *source);
void vc_stroke_reverse(vc_stroke *stroke);
/* Call it once the points are set. An arc whose points are in a line becomes a segment. */
void vc_stroke_measure(vc_stroke *stroke);

/* The whole bound. */
double vc_stroke_stray(const vc_stroke *stroke);
/* Turns a measured segment into the arc with the bulge that it has been given since. The arc gets a
 * short decimal middle, and its bound grows by that rounding. */
void vc_stroke_bend(vc_stroke *stroke);
/* Moves the ends, which must stay apart, and keeps the bulge. An arc gets a short decimal middle.
 * An end that is NULL stays. */
void vc_stroke_move(vc_stroke *stroke, const fmpq *from, const fmpq *to);
/* Sets moved to the stroke with one end at a new place. False if that strays beyond the tolerance,
 * or shifts the end by half the chord. */
bool vc_stroke_try_move(vc_stroke *moved, const vc_stroke *stroke, int end, const fmpq *place,
                        double tolerance);
/* A bound of the distance between two strokes with the same ends in the same order. */
double vc_stroke_gap(const vc_stroke *a, const vc_stroke *b);

/* A stroke from A to B is z(t) = A + (B - A) t / (t + (1 - t) w) for t from 0 to 1, in complex
 * numbers. Its pace w is 1 for a segment, and puts an arc's middle at t = 1/2. */
void vc_stroke_pace(fmpq pace[2], const vc_stroke *stroke);
void vc_stroke_point(fmpq point[2], const vc_stroke *stroke, const fmpq_t t);
/* Exactly the part between two different parameters. part must not be stroke. */
void vc_stroke_part(vc_stroke *part, const vc_stroke *stroke, const fmpq_t from, const fmpq_t to);
/* An estimate of a point's distance, good for near points, and of its foot's parameter. */
double vc_stroke_foot(double *t, const vc_stroke *stroke, const fmpq *point);

/* Fails if the stroke is beyond the limits, or cannot follow so many others. */
vc_outcome vc_stroke_check(const vc_stroke *stroke, uint32_t count, vc_fault *fault);
/* Each appends a copy, the first without that check. The stroke must not be in the list. */
bool vc_strokes_push(vc_strokes *strokes, const vc_stroke *stroke);
vc_outcome vc_strokes_add(vc_strokes *strokes, const vc_stroke *stroke, vc_fault *fault);
/* The two halves of the circle that has a segment as its diameter; turn is 1 for counterclockwise
 * and -1 for clockwise. */
vc_outcome vc_strokes_add_circle(vc_strokes *strokes, const vc_stroke *diameter, int turn,
                                 vc_fault *fault);
void vc_strokes_truncate(vc_strokes *strokes, uint32_t count);
void vc_strokes_clear(vc_strokes *strokes);
/* A tree of the boxes of those not dropped. Clear it whatever the result. */
bool vc_strokes_index(vc_extents *tree, const vc_stroke *strokes, uint32_t count);

/* The point at the top of the arc with these ends and this bulge. */
void vc_bulge_middle(fmpq middle[2], const fmpq *from, const fmpq *to, const fmpq_t bulge);

#endif
