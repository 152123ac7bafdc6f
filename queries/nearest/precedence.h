/* Whose cell holds a query from which several points are equally far. */
#ifndef VC_NEAREST_PRECEDENCE_H
#define VC_NEAREST_PRECEDENCE_H

#include "kernel/model/graph.h"

/* For two features that tie at the query: 1 if the distance's tie rule puts a first, -1 if b, and 0
 * if it leaves the choice open. The first of all that tie has the query in its closed cell. */
int vc_precedence(const vc_graph *graph, const vc_value query[2], uint32_t a, uint32_t b);

#endif
