/* What a call needs to make a locator, and the object behind vc_finder. */
#ifndef VC_API_NEAREST_H
#define VC_API_NEAREST_H

#include <vorocert.h>

#include "algorithms/construct.h"
#include "queries/nearest/post_office.h"

struct vc_finder {
    vc_control control;
    vc_post_office office;
    vc_graph whole; /* for a full diagram under an offset distance: the sites as bodies */
};

/* How many queries are sorted and answered together. */
enum { VC_QUERY_BATCH = 1 << 17 };

/* Callbacks may be wrong about a sample though they were right about the whole scene, and a walk
 * needs a true diagram. */
vc_outcome vc_prove_custom_sample(const vc_graph *graph, vc_work *work, vc_fault *fault);

/* A vc_sample_builder. */
static inline vc_outcome vc_construct_sample(vc_graph *graph, vc_work *work, vc_fault *fault) {
    vc_construct_options how = {.construction = VC_BY_INCREMENTAL};
    vc_outcome outcome = vc_construct(graph, &how, work, fault);
    if (outcome || graph->metric.kind != VC_METRIC_CUSTOM) return outcome;
    return vc_prove_custom_sample(graph, work, fault);
}

#endif
