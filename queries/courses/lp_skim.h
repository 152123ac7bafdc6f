/* The skim of an Lp edge between two sharp vertices. */
#ifndef VC_COURSES_LP_SKIM_H
#define VC_COURSES_LP_SKIM_H

#include "kernel/geometry/lp/power.h"
#include "queries/courses/skim.h"

vc_skim_outcome vc_lp_skim(vc_course *course, const vc_skim_window *window,
                           const vc_lp_power *power, const vc_graph *graph, vc_graph_edge edge);

#endif
