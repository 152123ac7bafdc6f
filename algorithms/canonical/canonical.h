/* The canonical form: one diagram, numbered by the scene alone, from any algorithm's sketch.
 *
 * Edges of length zero are contracted, cells of no area are dissolved, and each endpoint of a
 * curve becomes a vertex. A vertex's list starts at its lowest feature, and the vertices ascend
 * by their lists. An edge runs from its lower vertex; the edges follow in the order of those
 * vertices, and counterclockwise around each. Edges without an end come last, with the lower
 * feature on their left. */
#ifndef VC_CANONICAL_CANONICAL_H
#define VC_CANONICAL_CANONICAL_H

#include "algorithms/sketch.h"
#include "kernel/model/graph.h"

/* Fills in the vertices and edges of a graph that holds the geometry's features. It uses the
 * sketch up, and leaves it empty. */
vc_outcome vc_canonical_form(vc_graph *graph, vc_sketch *sketch, const vc_geometry *geometry,
                             vc_fault *fault);

/* Appends the circle of a vertex that is no corner, given one of its nodes. The graph's lists still
 * hold generators. False when memory runs out. */
typedef bool vc_circle_writer(void *context, vc_graph *graph, uint32_t vertex, uint32_t node);

/* The same where three generators alone do not give a vertex's numbers. */
vc_outcome vc_canonical_form_with(vc_graph *graph, vc_sketch *sketch, const vc_geometry *geometry,
                                  vc_circle_writer *write, void *context, vc_fault *fault);

#endif
