/* A short walk along the open roads. Lengths are doubles: they choose among valid walks only. */
#ifndef VC_PLAN_SEARCH_H
#define VC_PLAN_SEARCH_H

#include "queries/plan/passage.h"

/* It never turns back. The first half starts where the start's spoke ends, if that does end, and
 * the last likewise. After a half that leaves for infinity comes one from there. */
typedef struct {
    vc_half *halves;
    size_t count, capacity;
} vc_walk;

/* The first open_gates gates must join the two footings. Free the halves whatever the outcome. */
vc_outcome vc_search_roadmap(vc_walk *walk, const vc_roadmap *roadmap, const vc_footing ends[2],
                             uint32_t open_gates, const vc_work *work, vc_fault *fault);

#endif
