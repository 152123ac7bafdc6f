/* Appending to the contours. */
#include "formats/drawing/contours.h"

static vc_strokes *present_home(const vc_drafting *job) {
    return job->network ? job->network : job->store;
}

/* A vacancy spares the page faults of fresh memory. VC_NONE when memory runs out. */
static uint32_t store_copy(vc_drafting *job, const vc_stroke *stroke) {
    vc_strokes *store = job->store;
    if (!job->vacancy_count) return vc_strokes_push(store, stroke) ? store->count - 1 : VC_NONE;
    uint32_t place = job->vacancies[--job->vacancy_count];
    vc_stroke_set(store->at + place, stroke);
    return place;
}

vc_outcome vc_contour_extend(vc_drafting *job, const vc_strokes *list, uint32_t index,
                             bool is_reversed) {
    vc_outcome outcome = vc_drafting_step(job);
    if (!outcome) outcome = vc_stroke_check(list->at + index, job->member_count, job->fault);
    if (outcome) return outcome;
    uint32_t place = job->network ? index : store_copy(job, list->at + index);
    if (place == VC_NONE ||
        !VC_RESERVE(job->members, job->member_capacity, (size_t)job->member_count + 1))
        return vc_fail_memory(job->fault);
    job->members[job->member_count++] = place;
    vc_stroke *member = present_home(job)->at + place;
    if (is_reversed) vc_stroke_reverse(member);
    double stray = vc_stroke_stray(member);
    if (stray <= job->largest_stray) return VC_DONE;
    job->largest_stray = stray;
    job->stray_line = member->line;
    return VC_DONE;
}

vc_outcome vc_contour_finish(vc_drafting *job, vc_path_kind kind) {
    uint32_t self = job->contour_count;
    uint32_t first = self ? job->contours[self - 1].first + job->contours[self - 1].count : 0;
    vc_contour contour = {
        present_home(job), first, job->member_count - first, kind, false, VC_NONE, self, self};
    if (!contour.count) return VC_DONE;
    if (!VC_RESERVE(job->contours, job->contour_capacity, (size_t)self + 1))
        return vc_fail_memory(job->fault);
    bool has_arc = false;
    for (uint32_t i = 0; i < contour.count; i++) {
        const vc_stroke *stroke = vc_contour_stroke(job, &contour, i);
        if (stroke->figure < contour.figure) contour.figure = stroke->figure;
        has_arc |= stroke->is_arc;
    }
    if (kind == VC_PATH_SHELL && contour.count == 2 && !has_arc) contour.kind = VC_PATH_LINE;
    job->contours[job->contour_count++] = contour;
    return VC_DONE;
}
