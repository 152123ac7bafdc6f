/* The skim of an outline under the Moscow metric. */
#ifndef VC_COURSES_MOSCOW_SKIM_H
#define VC_COURSES_MOSCOW_SKIM_H

#include "kernel/geometry/moscow/outline.h"
#include "queries/courses/skim.h"

/* Appends the points strictly between the first knot and the last, whose x and y are given and
 * sharp. A radius on the tape is the scene's times the scale. */
vc_skim_outcome vc_moscow_skim(vc_course *course, const vc_skim_window *window, vc_bounded scale,
                               const vc_bounded *first, const vc_bounded *last, const vc_tape *tape,
                               const vc_outline *outline);

#endif
