/* Corners as whole numbers of steps. */
#include "queries/plan/track.h"

#include <stdlib.h>

void vc_track_init(vc_track *track, const fmpq_t largest_step) {
    *track = (vc_track){0};
    fmpq_t ten;
    fmpq_init(ten);
    fmpq_init(track->step);
    fmpq_set_si(ten, 10, 1);
    slong exponent =
        fmpz_flog_ui(fmpq_numref(largest_step), 10) - fmpz_flog_ui(fmpq_denref(largest_step), 10);
    fmpq_pow_si(track->step, ten, exponent);
    if (fmpq_cmp(track->step, largest_step) > 0) fmpq_div(track->step, track->step, ten);
    fmpq_clear(ten);
}

void vc_track_clear(vc_track *track) {
    for (size_t i = 0; i < 2 * track->count; i++) fmpz_clear(track->xy + i);
    free(track->xy);
    free(track->is_middle);
    fmpq_clear(track->step);
}

bool vc_track_add(vc_track *track, const fmpz xy[2]) {
    size_t end = 2 * track->count;
    if (end && fmpz_equal(track->xy + end - 2, xy) && fmpz_equal(track->xy + end - 1, xy + 1))
        return true;
    if (!VC_RESERVE(track->xy, track->capacity, end + 2) ||
        !VC_RESERVE(track->is_middle, track->middle_capacity, track->count + 1))
        return false;
    for (size_t i = 0; i < 2; i++) fmpz_init_set(track->xy + end + i, xy + i);
    track->is_middle[track->count++] = false;
    return true;
}

bool vc_track_bend(vc_track *track, const fmpz xy[2]) {
    if (!vc_track_add(track, xy)) return false;
    track->is_middle[track->count - 1] = true;
    track->arc_count++;
    return true;
}

void vc_track_get(fmpq xy[2], const vc_track *track, size_t corner) {
    for (size_t i = 0; i < 2; i++) fmpq_mul_fmpz(xy + i, track->step, track->xy + 2 * corner + i);
}

void vc_track_round(fmpz_t steps, const vc_track *track, const fmpq_t value) {
    vc_count_steps(steps, value, track->step);
}
