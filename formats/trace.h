/* An edge of a true, full Euclidean diagram in a view: as a polyline, or with arcs as pieces of its
 * conic. */
#ifndef VC_FORMATS_TRACE_H
#define VC_FORMATS_TRACE_H

#include "formats/conic.h"
#include "formats/write.h"

/* Set the first three, and the rest to zero bytes. One trace serves any number of edges. */
typedef struct {
    const vc_view *view;
    const vc_graph *graph;
    vc_refiner refiner;
    bool is_straight;
    bool is_cut[2];   /* from, or to, is at infinity or out of reach */
    vc_conic *pieces; /* in order; some that are far from the box are left out */
    size_t piece_count;
    double slip; /* how far the pieces may be from the edge, beyond the rounding of coordinates */
    vc_xy *points;
    size_t point_count;
    struct {
        size_t pieces, points;
    } capacity;
} vc_trace;

/* With arcs: finds the pieces that hold all of the edge within the view's box. With keeps_vertices,
 * they also lead to each vertex within VC_CURVE_REACH. Their slip is a small share of the
 * tolerance. */
vc_outcome vc_trace_edge(vc_trace *trace, uint32_t edge, bool keeps_vertices, double tolerance,
                         vc_fault *fault);
/* Turns the pieces into points, whose chords are within that tolerance of the edge. An end that is
 * cut stops at the box, or leaves a stub if the edge misses it. There may be no points. */
vc_outcome vc_trace_flatten(vc_trace *trace, double tolerance, vc_fault *fault);
/* Both steps for a diagram with arcs or without, keeping the vertices. */
vc_outcome vc_trace_polyline(vc_trace *trace, uint32_t edge, double tolerance, vc_fault *fault);
/* Whether the polylines of all edges together are within the limits of flatten.h. */
vc_outcome vc_trace_check_size(vc_trace *trace, double tolerance, vc_fault *fault);
void vc_trace_clear(vc_trace *trace);

#endif
