/* Takes the questions about disks up the ladder of number types. The shortcuts that come before it
 * can only confirm, and leave every refusal to the ladder. */
#include "certify/euclid/disk.h"

#include "certify/euclid/shortcuts.h"
#include "certify/grid.h"

#define VC_TEMPLATE "certify/euclid/disk.inc"
#include "kernel/number/each_stage.h"

static bool is_plainly_written(const vc_trial *trial, const vc_basis *basis,
                               const vc_written *written, uint32_t v) {
    vc_bounded circle[3];
    if (basis->kind == VC_BASIS_THREE_POINTS)
        return vc_enclose_circle(circle, trial->frame, basis->points) &&
               vc_is_plainly_written(circle, written, v);
    disk_bounded disk;
    if (solve_in_place_bounded(trial->work, trial->frame, basis, &disk) != 1) return false;
    circle_from_bounded(trial->work, trial->frame, disk, circle);
    return vc_is_plainly_written(circle, written, v);
}

/* What cancels is in the solution, so doubles do for the division and the bound. */
static bool is_finely_written(const vc_trial *trial, const vc_basis *basis,
                              const vc_written *written, uint32_t v) {
    disk_interval fine;
    if (solve_interval(trial->work, trial->frame, basis, &fine) != 1) return false;
    disk_bounded disk = {
        .anchor = fine.anchor,
        .has_radius = fine.has_radius,
        .centre = {vc_interval_narrow(fine.centre.x), vc_interval_narrow(fine.centre.y)},
        .weight = vc_interval_narrow(fine.weight)};
    if (fine.has_radius) disk.radius = vc_interval_narrow(fine.radius);
    vc_bounded circle[3];
    circle_from_bounded(trial->work, trial->frame, disk, circle);
    return vc_is_plainly_written(circle, written, v);
}

vc_disk_verdict vc_disk_judge(const vc_trial *trial, const vc_basis *basis,
                              const vc_written *written, uint32_t v) {
    if (is_plainly_written(trial, basis, written, v)) {
        trial->work->decided[VC_STAGE_DOUBLE]++;
        return VC_DISK_PROVED;
    }
    if (is_finely_written(trial, basis, written, v)) {
        trial->work->decided[VC_STAGE_INTERVAL]++;
        return VC_DISK_PROVED;
    }
    int answer = 0;
    VC_DECIDE(answer, exists, trial->work, trial->frame, basis);
    if (!answer) return VC_DISK_MISSING;
    VC_DECIDE(answer, is_written, trial->work, trial->frame, basis, written, v);
    return answer ? VC_DISK_PROVED : VC_DISK_MISPLACED;
}

/* This and the next are ties in a true claim, which the first stage cannot prove. */
bool vc_disk_passes_through(const vc_trial *trial, const vc_basis *basis, uint32_t point) {
    const uint32_t *own = basis->points;
    int answer = basis->kind == VC_BASIS_THREE_POINTS
                     ? vc_grid_inside(trial->frame, (uint32_t[]){own[0], own[1], own[2], point})
                     : VC_UNSURE;
    if (vc_work_settles(trial->work, VC_STAGE_INTERVAL, answer)) return answer == 0;
    VC_DECIDE_SLOWLY(answer, passes_through, trial->work, trial->frame, basis, point);
    return answer;
}

bool vc_disk_touches(const vc_trial *trial, const vc_basis *basis, vc_ends line) {
    int answer = 0;
    VC_DECIDE_SLOWLY(answer, touches, trial->work, trial->frame, basis, line);
    return answer;
}

bool vc_disk_is_ahead(const vc_trial *trial, const vc_basis *basis, vc_ends course) {
    return vc_disk_lead(trial, basis, course.from, (vc_heading){course, false}) > 0;
}

bool vc_disk_is_clear(const vc_trial *trial, const vc_basis *basis, vc_ends course) {
    int answer = 0;
    VC_DECIDE(answer, is_clear, trial->work, trial->frame, basis, course);
    return answer;
}

int vc_disk_lead(const vc_trial *trial, const vc_basis *basis, uint32_t point, vc_heading heading) {
    int sign = 0;
    VC_DECIDE(sign, lead, trial->work, trial->frame, basis, point, heading);
    return sign;
}

bool vc_disk_advances(const vc_trial *trial, const vc_basis *from, const vc_basis *to,
                      vc_heading heading) {
    int answer = 0;
    VC_DECIDE(answer, advances, trial->work, trial->frame, from, to, heading);
    return answer;
}

uint32_t vc_disk_intruder(const vc_trial *trial, const vc_basis *basis, const vc_features *features,
                          const bool *is_skipped) {
    vc_work *work = trial->work;
    disk_bounded disk;
    bool is_located = locate_bounded(work, trial->frame, basis, &disk);
    for (uint32_t f = 0; f < vc_features_count(features); f++) {
        if (is_skipped && is_skipped[f]) continue;
        int answer =
            is_located ? enters_located_bounded(work, trial->frame, &disk, features, f) : VC_UNSURE;
        if (!vc_work_settles(work, VC_STAGE_DOUBLE, answer))
            VC_DECIDE(answer, enters, work, trial->frame, basis, features, f);
        if (answer) return f;
    }
    return VC_NONE;
}
