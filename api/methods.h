/* How each distance and form is built: one row of one table. What has no row is refused by name.
 *
 * Every result goes to vc_prove_graph, which has a table of its own, so that the checker links
 * none of this. It gives no verdict on a distance and form that it has no proof for. */
#ifndef VC_API_METHODS_H
#define VC_API_METHODS_H

#include "algorithms/compact/compact.h"
#include "algorithms/construct.h"
#include "api/api.h"
#include "kernel/geometry/geometry.h"

/* What the steps of one build share. Each algorithm constructs with a copy, on its own thread. */
typedef struct {
    vc_work *work;
    vc_fault *fault;
    vc_compact_counts *counts; /* of one construction */
    const vc_sites *sites;
    uint32_t *corner_point; /* from vc_split, if prepare calls that; released with the job */
    vc_bodies bodies;       /* of a full graph, if prepare needs them; likewise */
} vc_job;

/* The sites that a method takes, each with those before it. That sites are convex and disjoint,
 * where they must be, is for its steps to find. */
typedef enum { VC_SITES_POINTS, VC_SITES_STRAIGHT, VC_SITES_CURVED } vc_site_class;

enum { VC_FORM_FULL = 0, VC_FORM_COMPACT = 1, VC_FORM_FARTHEST = 2 };

/* A set of algorithms. */
#define VC_BY(name) (1U << VC_ALGORITHM_##name)

typedef struct {
    vc_metric_kind distance;
    unsigned form;
    vc_site_class sites;
    unsigned algorithms;
    /* If not NULL, an algorithm counts only if these have the rules that it asks. */
    const vc_distance_rules *rules;
    /* Fills in the features or the bodies of a graph that holds its distance and form. */
    vc_outcome (*prepare)(vc_job *job, vc_graph *graph);
    /* Fills in the rest, and changes none of that: the algorithms share it. */
    vc_outcome (*construct)(const vc_job *job, vc_graph *graph,
                            const vc_construct_options *options);
    /* May be NULL. A further check of the certified result, for VC_ALGORITHM_ALL. */
    vc_outcome (*confirm)(const vc_job *job, const vc_graph *graph);
} vc_method;

extern const char *const vc_algorithm_names[VC_ALGORITHM_ALL];

/* Finds the row for the options, and the set of algorithms to run. */
vc_status vc_method_find(const vc_method **method, unsigned *algorithms,
                         const vc_build_options *options, vc_error *error);
/* Refuses by name the first site that the method does not take. */
vc_outcome vc_method_admit(const vc_method *method, const vc_metric *metric, const vc_sites *sites,
                           vc_fault *fault);

#endif
