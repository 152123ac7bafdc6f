/* Binary searches among the points by place. */
#include "certify/places.h"

#include <stdlib.h>

#include "certify/lookup.h"
#include "certify/slots.h"

static uint32_t point_of_rank(const vc_places *places, uint32_t rank) {
    return places->sorted ? places->sorted[rank].index : rank;
}

static vc_outcome notice_descent(const vc_trial *trial, void *context, vc_batch batch) {
    bool *descends = context;
    for (uint32_t p = batch.first; p < batch.end; p++)
        if (vc_points_compare(trial->xy, p, trial->xy, p + 1) > 0) VC_PUT(*descends, true);
    return VC_DONE;
}

/* Searches by the nearest doubles alone. Several corners go in step, without a branch, so that they
 * wait for memory together. */
static vc_outcome guess_corners(const vc_trial *trial, void *context, vc_batch batch) {
    enum { LANES = 32 };
    const vc_places *places = context;
    const double *points = trial->xy->near;
    for (uint32_t first = batch.first; first < batch.end; first += LANES) {
        const double *corners = trial->sites->xy.near + 2 * (size_t)first;
        uint32_t lanes = batch.end - first < LANES ? batch.end - first : LANES, ranks[LANES] = {0};
        for (uint32_t left = trial->graph->features.point_count; left > 1; left -= left / 2)
            for (size_t i = 0; i < lanes; i++) {
                const double *point =
                    points + 2 * (size_t)point_of_rank(places, ranks[i] + left / 2);
                double x = corners[2 * i], y = corners[2 * i + 1];
                bool is_reached = (point[0] < x) | ((point[0] <= x) & (point[1] <= y));
                ranks[i] += is_reached * (left / 2);
            }
        for (uint32_t i = 0; i < lanes; i++)
            places->guesses[first + i] = point_of_rank(places, ranks[i]);
    }
    return VC_DONE;
}

vc_outcome vc_places_open(const vc_trial *trial, vc_places *places, const uint32_t *hint) {
    uint32_t points = trial->graph->features.point_count;
    uint32_t corners = vc_sites_corner_count(trial->sites);
    if (points == 0) return VC_DONE;
    bool descends = false;
    VC_REQUIRE(vc_prove_shared(trial, points - 1, VC_LOOKS_PER_BATCH, notice_descent, &descends));
    if (descends) places->sorted = vc_lookup_places(trial->xy);
    if ((descends && !places->sorted) || (!hint && !VC_NEW(places->guesses, corners)))
        return vc_fail_memory(trial->fault);
    places->hint = hint ? hint : places->guesses;
    if (hint) return VC_DONE;
    return vc_prove_shared(trial, corners, VC_CHECKS_PER_BATCH, guess_corners, places);
}

void vc_places_clear(vc_places *places) {
    free(places->guesses);
    free(places->sorted);
}

uint32_t vc_places_search(const vc_trial *trial, const vc_places *places, uint32_t corner) {
    for (uint32_t first = 0, end = trial->graph->features.point_count; first < end;) {
        uint32_t middle = first + (end - first) / 2, point = point_of_rank(places, middle);
        int order = vc_points_compare(trial->xy, point, &trial->sites->xy, corner);
        if (order == 0) return point;
        if (order < 0)
            first = middle + 1;
        else
            end = middle;
    }
    return VC_NONE;
}
