/* Windows and vertices in doubles, and points that are appended without a rational. */
#include "queries/courses/skim.h"

/* Written vertices are within 1e-12 of their largest number. This covers their nearest doubles. */
#define VERTEX_ERROR 0x1p-39

vc_skim_window vc_skim_window_of(const vc_window *window) {
    double tolerance = vc_fmpq_nearest_double(&window->tolerance) / VC_RADIUS_SLACK;
    vc_skim_window result = {tolerance > 0x1p-400 && tolerance < 0x1p400 ? tolerance : 0, {0}};
    for (int i = 0; i < 4; i++) {
        double side = vc_fmpq_nearest_double(window->box + i);
        double margin = 2 * tolerance + 4 * VC_ROUNDOFF * fabs(side);
        result.box[i] = i < 2 ? side - margin : side + margin;
    }
    return result;
}

bool vc_skim_vertex(vc_bounded xy[2], const vc_skim_window *window, const vc_graph *graph,
                    uint32_t vertex) {
    if (vertex == VC_NONE) return false;
    const double *circle = graph->circles.near + 3 * (size_t)vertex;
    double size = 0;
    for (int i = 0; i < 3; i++) size = fabs(circle[i]) > size ? fabs(circle[i]) : size;
    for (int i = 0; i < 2; i++) xy[i] = (vc_bounded){circle[i], VERTEX_ERROR * size + VC_UNDERFLOW};
    return vc_skim_is_sharp(window, xy);
}

bool vc_skim_ends(vc_bounded ends[2][2], const vc_skim_window *window, const vc_graph *graph,
                  vc_graph_edge edge) {
    return vc_skim_vertex(ends[0], window, graph, edge.from) &&
           vc_skim_vertex(ends[1], window, graph, edge.to);
}

static void drop_repeat(vc_values *xy) {
    size_t at = xy->count - 2;
    if (at && !vc_values_compare(xy, at - 2, xy, at) && !vc_values_compare(xy, at - 1, xy, at + 1))
        vc_values_truncate(xy, at);
}

bool vc_skim_add(vc_course *course, double x, double y) {
    if (!vc_values_push_double(&course->xy, x) || !vc_values_push_double(&course->xy, y))
        return false;
    drop_repeat(&course->xy);
    return true;
}

static bool push_vertex(vc_course *course, const vc_graph *graph, uint32_t vertex) {
    return vc_values_push_from(&course->xy, &graph->circles, 3 * (size_t)vertex) &&
           vc_values_push_from(&course->xy, &graph->circles, 3 * (size_t)vertex + 1);
}

bool vc_skim_add_vertex(vc_course *course, const vc_graph *graph, uint32_t vertex) {
    if (!push_vertex(course, graph, vertex)) return false;
    drop_repeat(&course->xy);
    return true;
}

bool vc_skim_finish(vc_course *course, const vc_graph *graph, uint32_t vertex) {
    return vc_course_count(course) < 2 ? push_vertex(course, graph, vertex)
                                       : vc_skim_add_vertex(course, graph, vertex);
}
