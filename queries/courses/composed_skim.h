/* The skim of an edge under the composed metric, if it and its sites lie in one half-plane. */
#ifndef VC_COURSES_COMPOSED_SKIM_H
#define VC_COURSES_COMPOSED_SKIM_H

#include "queries/courses/skim.h"

vc_skim_outcome vc_composed_skim(vc_course *course, const vc_skim_window *window,
                                 const vc_graph *graph, vc_graph_edge edge);

#endif
