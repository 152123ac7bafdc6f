/* The certificate for points under a metric whose bisectors are curves, as the questions that it
 * asks of the metric. docs/metric-certificate.md holds the proof.
 *
 * Lengths are in the trial's frame. An answer of VC_UNSURE is final: the claim gets no verdict. */
#ifndef VC_CERTIFY_METRIC_RULES_H
#define VC_CERTIFY_METRIC_RULES_H

#include "certify/map.h"
#include "kernel/model/doubt.h"

/* Where Arb starts, and where it gives up on a value that has no exact test. The margin over the
 * constructions' limit makes up for formulas that lose more bits than theirs. */
enum { VC_FIRST_BITS = 128, VC_LAST_BITS = 2 * VC_DOUBT_BITS };

/* Three different sites that a vertex lists one after the other. Their *meeting* is the point at
 * which their cells, in the diagram of these three alone, follow each other counterclockwise. */
typedef struct {
    uint32_t sites[3], vertex;
} vc_trio;

typedef struct {
    /* Each batch of vertices or edges asks its questions of a copy of self, of so many bytes. It
     * may write only what belongs to the vertex in hand. borrow gives the copy its thread's trial
     * and scratch, or is false for lack of memory. give_back may be NULL, and is called either way.
     */
    size_t size;
    bool (*borrow)(void *copy, const vc_trial *trial);
    void (*give_back)(void *copy);
    /* The sites are distinct points. close may be NULL, and is called even without open. */
    vc_outcome (*open)(void *self, const vc_trial *trial);
    void (*close)(void *self);
    /* Whether the middle site has a strip of width zero between the others, so that their meeting
     * need not be at the vertex. The site after them then stands in for the third. May be NULL. */
    bool (*is_thin)(void *self, vc_trio trio);
    /* 1 if the meeting exists, else 0. With 1, a circle that is not NULL gets enclosures of its x,
     * y and radius, however wide. That is asked for the first trio of each vertex. */
    int (*meet)(vc_bounded *circle, void *self, vc_trio trio);
    /* The remaining questions are about meetings that exist. This one encloses the same three
     * numbers, ever more closely as the bits grow, or returns false. */
    bool (*refine)(arb_ptr circle, void *self, vc_trio trio, slong bits);
    /* The most bits that are worth trying there. NULL stands for VC_LAST_BITS. */
    slong (*most_bits)(void *self, vc_trio trio);
    /* The sign of the way from one meeting to another along the bisector of to's first two sites,
     * which has the first on its left. Both are in from, unless that stands in for a thin trio. If
     * the trios' vertices differ, each is known to be at the meeting of all its trios. */
    int (*advance)(void *self, vc_trio from, vc_trio to);
    /* 1 if the site is strictly nearer to the meeting than the trio's own, else 0. */
    int (*intrudes)(void *self, vc_trio trio, uint32_t site);
    /* Compares the far ends of two halves, counterclockwise from a fixed direction. NULL if the
     * ends follow the sides of the convex hull, as those of a strictly convex norm do. */
    int (*order_ends)(void *self, vc_half a, vc_half b);
} vc_metric_rules;

/* self must be all zero bytes. */
vc_outcome vc_prove_points(vc_trial trial, const vc_prove_options *options,
                           const vc_metric_rules *rules, void *self);

/* 1 if the written circle of vertex v is within its bound of one in the frame, else 0. */
int vc_is_written_near(const vc_trial *trial, uint32_t v, arb_srcptr circle, bool rounded,
                       slong bits);

void vc_arb_set_bounded(arb_t result, vc_bounded value);

static inline vc_bounded vc_arb_narrow(arb_ptr value) {
    return vc_ball_narrow((vc_ball){value, NULL});
}

static inline int vc_arb_sign(arb_ptr value) {
    return vc_ball_sign((vc_ball){value, NULL});
}

#endif
