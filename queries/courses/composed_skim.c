/* On the right such an edge is straight, and on the left it is part of an L1 bisector. Neither
 * bisector comes back once it has left its sites' half-plane, so the edge's two ends tell. */
#include "queries/courses/composed_skim.h"

/* An L1 bisector is a graph over the axis on which its sites differ less, and no steeper than 1. It
 * bends abreast of each site. A bend that cannot be told from an end is left out. */
static vc_skim_outcome add_bends(vc_course *course, const vc_skim_window *window,
                                 const double *const sites[2], vc_bounded ends[2][2]) {
    vc_bounded sizes[2];
    for (int i = 0; i < 2; i++) {
        sizes[i] = vc_bounded_sub(vc_skim_rounded(sites[1][i]), vc_skim_rounded(sites[0][i]));
        sizes[i].mid = fabs(sizes[i].mid);
    }
    int order = vc_bounded_sign(vc_bounded_sub(sizes[0], sizes[1]));
    if (order == VC_UNSURE) return VC_SKIM_DECLINED;
    int along = order > 0, across = !along;
    if (sites[0][along] == sites[1][along]) return VC_SKIMMED;
    int first = (sites[0][along] < sites[1][along]) != (ends[0][along].mid < ends[1][along].mid);
    vc_bounded sum =
        vc_bounded_add(vc_skim_rounded(sites[0][across]), vc_skim_rounded(sites[1][across]));
    for (int i = 0; i < 2; i++) {
        const double *own = sites[i ^ first], *other = sites[!(i ^ first)];
        vc_bounded bend[2];
        bend[along] = vc_skim_rounded(own[along]);
        if (vc_sign_product(vc_bounded_sign(vc_bounded_sub(bend[along], ends[0][along])),
                            vc_bounded_sign(vc_bounded_sub(ends[1][along], bend[along]))) != 1)
            continue;
        vc_bounded shift =
            other[across] > own[across] ? sizes[along] : vc_bounded_neg(sizes[along]);
        bend[across] = vc_skim_half(vc_bounded_add(sum, shift));
        if (!vc_skim_is_sharp(window, bend)) return VC_SKIM_DECLINED;
        if (!vc_skim_add(course, bend[0].mid, bend[1].mid)) return VC_SKIM_LACKS_MEMORY;
    }
    return VC_SKIMMED;
}

vc_skim_outcome vc_composed_skim(vc_course *course, const vc_skim_window *window,
                                 const vc_graph *graph, vc_graph_edge edge) {
    const double *xy = graph->features.xy.near;
    const double *const sites[2] = {xy + 2 * (size_t)edge.left, xy + 2 * (size_t)edge.right};
    vc_bounded ends[2][2];
    if (!vc_skim_ends(ends, window, graph, edge)) return VC_SKIM_DECLINED;
    int side = sites[0][0] < 0 ? -1 : 1;
    for (int i = 0; i < 2; i++)
        if (side * sites[i][0] <= 0 || vc_bounded_sign(ends[i][0]) != side) return VC_SKIM_DECLINED;
    if (!vc_skim_add_vertex(course, graph, edge.from)) return VC_SKIM_LACKS_MEMORY;
    vc_skim_outcome outcome = side < 0 ? add_bends(course, window, sites, ends) : VC_SKIMMED;
    return outcome || vc_skim_finish(course, graph, edge.to) ? outcome : VC_SKIM_LACKS_MEMORY;
}
