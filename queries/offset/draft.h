/* Drawing one ring, in each of the manners of circuits.h. Every piece is checked as it is added. */
#ifndef VC_OFFSET_DRAFT_H
#define VC_OFFSET_DRAFT_H

#include "kernel/model/loops.h"
#include "queries/offset/check.h"
#include "queries/offset/circuits.h"

#define VC_OFFSET_HALF_TURN 3.14159265358979323846
/* As a share of the size: how far a ring is moved aside, or a cusp opened. */
#define VC_OFFSET_STEP 0x1p-47

typedef struct {
    const vc_shore *shore;
    const vc_circuit *circuit;
    vc_loops *rings;
    vc_fault *fault;
    size_t *progress; /* counts the spans of all rings */
    /* The generator beside a piece that fails the check; else VC_NONE. */
    vc_generator astray;
    double shortest; /* a run that is no longer is taken into its neighbour */
    vc_run held;     /* the latest run; it has no piece before the first */
    vc_pair origin, reached;
} vc_draft;

/* Each appends the ring's corners. The last rounds them to 2^(-2 bits) of the size. */
vc_outcome vc_draw_plainly(vc_draft *draft);
vc_outcome vc_draw_closely(vc_draft *draft, bool is_aside);
vc_outcome vc_draw_in_digits(vc_draft *draft, slong bits);

/* A ring in doubles is begun, given a run for each span, and ended. */
void vc_draft_begin(vc_draft *draft, vc_pair origin, double shortest);
vc_outcome vc_draft_add(vc_draft *draft, const vc_run *run);
vc_outcome vc_draft_end(vc_draft *draft);

/* Notes a run that does not keep its distance. Fails only if the call is cancelled. */
vc_outcome vc_draft_check(vc_draft *draft, const vc_run *run);

#endif
