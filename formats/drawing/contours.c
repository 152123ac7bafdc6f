/* Appending to the contours. */
#include "formats/drawing/contours.h"

vc_outcome vc_contour_extend(vc_drafting *job, const vc_stroke *stroke, bool is_reversed) {
    vc_outcome outcome = vc_drafting_step(job);
    if (!outcome) outcome = vc_strokes_add(&job->strokes, stroke, job->fault);
    if (outcome) return outcome;
    vc_stroke *copy = job->strokes.at + job->strokes.count - 1;
    copy->is_dropped = false;
    if (is_reversed) vc_stroke_reverse(copy);
    return VC_DONE;
}

vc_outcome vc_contour_finish(vc_drafting *job, vc_path_kind kind) {
    uint32_t self = job->contour_count;
    uint32_t first = self ? job->contours[self - 1].first + job->contours[self - 1].count : 0;
    vc_contour contour = {first, job->strokes.count - first, kind, false, VC_NONE, self, self};
    if (!contour.count) return VC_DONE;
    if (!VC_RESERVE(job->contours, job->contour_capacity, (size_t)self + 1))
        return vc_fail_memory(job->fault);
    const vc_stroke *strokes = job->strokes.at + first;
    for (uint32_t i = 0; i < contour.count; i++)
        if (strokes[i].figure < contour.figure) contour.figure = strokes[i].figure;
    if (kind == VC_PATH_SHELL && contour.count == 2 && !strokes[0].is_arc && !strokes[1].is_arc)
        contour.kind = VC_PATH_LINE;
    job->contours[job->contour_count++] = contour;
    return VC_DONE;
}
