/* Courses under an offset distance. Each point is that of an exact ball, rounded. */
#ifndef VC_COURSES_SKELETON_H
#define VC_COURSES_SKELETON_H

#include "kernel/geometry/skeleton/circles.h"
#include "queries/courses/courses.h"
#include "queries/courses/skim.h"

extern const vc_course_rules vc_offset_course_rules;

/* The state of the courses. */
typedef struct {
    vc_body_set set; /* of the bodies, or of the point features */
    vc_bodies points;
    vc_geometry features; /* of a full diagram */
    const vc_graph *graph;
    const vc_window *window;
    vc_skim_window skim;
    uint32_t *branches; /* scratch for two paths */
} vc_offset_pen;

/* Within an eighth of the tolerance, and the nearest doubles if that will do. */
void vc_pen_place(fmpq point[2], vc_offset_pen *pen, const vc_offset_ball *ball, vc_spot spot);
/* Adds the end of the ray on which the centre of a cone moves, from the course's last point. False
 * when memory runs out. */
bool vc_pen_add_ray(vc_course *course, vc_offset_pen *pen, uint32_t apex);

/* The edge rule, and the spoke rule. */
vc_outcome vc_offset_edge(vc_course *course, vc_courses *courses, uint32_t edge, vc_fault *fault);
vc_outcome vc_bent_spoke(vc_course *course, vc_courses *courses, uint32_t spoke, vc_fault *fault);

/* The border of any ball. False when memory runs out. */
bool vc_pen_add_border(vc_course *course, vc_offset_pen *pen, const vc_offset_ball *ball);

#endif
