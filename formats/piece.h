/* A whole curved edge of a true diagram with arcs as one piece of its conic, found in doubles. */
#ifndef VC_FORMATS_PIECE_H
#define VC_FORMATS_PIECE_H

#include "formats/bisector.h"
#include "formats/conic.h"

/* piece->from and piece->to must be the edge's two vertices in the view, and kind its curve, which
 * is no line. Sets the rest of the piece, and returns a bound of its distance from the true edge in
 * both directions. That is infinite or NaN if doubles cannot tell, or if one piece will not do. */
double vc_piece_complete(vc_conic *piece, const vc_view *view, const vc_graph *graph, uint32_t edge,
                         vc_bisector kind);

#endif
