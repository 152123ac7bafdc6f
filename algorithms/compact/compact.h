/* From disjoint convex sites to their compact diagram, and from that to the full one. */
#ifndef VC_COMPACT_COMPACT_H
#define VC_COMPACT_COMPACT_H

#include "algorithms/construct.h"
#include "kernel/geometry/compact/body_set.h"
#include "kernel/model/sites.h"

/* Makes a graph that holds a distance and nothing else compact, and fills in its bodies. A site
 * that is not convex is bad input. Clear the graph whatever the outcome. */
vc_outcome vc_compact_prepare(vc_graph *graph, const vc_sites *sites, vc_work *work,
                              vc_fault *fault);

/* Fills in the rest of a graph that holds a distance and canonical bodies, by VC_BY_INCREMENTAL or
 * VC_BY_SWEEP. Two sites that meet are bad input. counts may be NULL. The result is not certified
 * yet. Clear the graph whatever the outcome. */
vc_outcome vc_compact_construct(vc_graph *graph, const vc_construct_options *options,
                                vc_compact_counts *counts, vc_work *work, vc_fault *fault);

/* vc_construct by way of the certified compact diagram of the same scene and distance: full holds
 * that distance and the features from vc_split. It takes expected linear time in the result. */
vc_outcome vc_compact_expand(vc_graph *full, const vc_graph *compact, vc_work *work,
                             vc_fault *fault);

/* The same from the sites, for a graph that holds a distance and their features. It expands the
 * construction's draft, and never puts the compact diagram into canonical form. */
vc_outcome vc_construct_by_expansion(vc_graph *full, const vc_sites *sites,
                                     const vc_construct_options *options, vc_compact_counts *counts,
                                     vc_work *work, vc_fault *fault);

#endif
