/* A *skim* is a first attempt at a course, in doubles with running bounds. It serves where those
 * bounds are a small share of the tolerance, and else leaves the course to the slower rule. */
#ifndef VC_COURSES_SKIM_H
#define VC_COURSES_SKIM_H

#include "kernel/model/course.h"
#include "kernel/number/bounded.h"

/* A declined skim may have appended points, which its caller takes back. */
typedef enum { VC_SKIMMED, VC_SKIM_DECLINED, VC_SKIM_LACKS_MEMORY } vc_skim_outcome;

typedef struct {
    double tolerance; /* at most the window's; 0 if it is too large or too small for skims */
    double box[4];    /* holds the window's, and a tolerance more */
} vc_skim_window;

vc_skim_window vc_skim_window_of(const vc_window *window);

/* An upper bound of the size. */
VC_INLINE double vc_skim_most(vc_bounded a) {
    return (fabs(a.mid) + a.rad) * VC_RADIUS_SLACK;
}

/* A nearest double with its rounding. */
VC_INLINE vc_bounded vc_skim_rounded(double near) {
    return (vc_bounded){near, VC_ROUNDOFF * fabs(near) + VC_UNDERFLOW};
}

VC_INLINE vc_bounded vc_skim_half(vc_bounded a) {
    return vc_bounded_mul(a, (vc_bounded){0.5, 0});
}

/* Whether a point is within 2^-11 of the tolerance on each axis. */
VC_INLINE bool vc_skim_is_sharp(const vc_skim_window *window, const vc_bounded xy[2]) {
    double most = 0x1p-11 * window->tolerance;
    return xy[0].rad < most && xy[1].rad < most;
}

/* Encloses a vertex by its written numbers, and tells whether that is sharp; VC_NONE is not. Every
 * rule that has a skim ends its courses at the written numbers of a sharp vertex. */
bool vc_skim_vertex(vc_bounded xy[2], const vc_skim_window *window, const vc_graph *graph,
                    uint32_t vertex);
/* The same for an edge's from and to. */
bool vc_skim_ends(vc_bounded ends[2][2], const vc_skim_window *window, const vc_graph *graph,
                  vc_graph_edge edge);

/* Each appends a point unless it repeats the last, and is false when memory runs out. */
bool vc_skim_add(vc_course *course, double x, double y);
bool vc_skim_add_vertex(vc_course *course, const vc_graph *graph, uint32_t vertex);
/* Appends an edge's last vertex, even if it repeats the only point. */
bool vc_skim_finish(vc_course *course, const vc_graph *graph, uint32_t vertex);

#endif
