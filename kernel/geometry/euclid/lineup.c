/* Copying the points, and the way back to the geometry's rules. */
#include "kernel/geometry/euclid/lineup.h"

#include <string.h>

#include "kernel/geometry/euclid/euclid.h"

enum { LOOKAHEAD = 32 };

/* A coordinate is within (1 + 2^-51) m + VC_UNDERFLOW of its double, for the largest low part m. A
 * vector then moves by at most 2 sqrt(2) times that. */
static double blur_of(const vc_geometry *geometry) {
    if (geometry->rules->conflict->towards != vc_conflict_towards) return (double)INFINITY;
    const double *low = geometry->frame.low;
    if (!low) return 0;
    double largest = 0;
    for (size_t i = 0; i < 2 * (size_t)geometry->point_count; i++)
        largest = fabs(low[i]) > largest ? fabs(low[i]) : largest;
    return 3 * (largest + VC_UNDERFLOW);
}

bool vc_lineup_init(vc_lineup *lineup, const vc_geometry *geometry, const uint32_t *names) {
    size_t count = geometry->point_count;
    const double *high = geometry->frame.high;
    *lineup = (vc_lineup){geometry, names, NULL, blur_of(geometry)};
    if (!VC_NEW(lineup->xy, 2 * count)) return false;
    for (size_t i = 0; i < count; i++) {
        if (i + LOOKAHEAD < count) __builtin_prefetch(high + 2 * (size_t)names[i + LOOKAHEAD]);
        memcpy(lineup->xy + 2 * i, high + 2 * (size_t)names[i], 2 * sizeof *high);
    }
    return true;
}

static void name(vc_generator named[3], const vc_lineup *lineup, const vc_generator around[3]) {
    for (int i = 0; i < 3; i++)
        named[i] = around[i] == VC_INFINITY ? VC_INFINITY : lineup->names[around[i]];
}

int vc_lineup_conflict_slowly(const vc_lineup *lineup, const vc_generator around[3],
                              uint32_t point) {
    const vc_geometry *geometry = lineup->geometry;
    const uint32_t points[4] = {around[0], around[1], around[2], point};
    vc_words words;
    if (lineup->blur == 0 && !vc_lists_infinity(around) &&
        vc_words_of_doubles(&words, lineup->xy, points, 4)) {
        geometry->work->decided[VC_STAGE_INTERVAL]++;
        return vc_in_circle_of_words(&words);
    }
    vc_generator named[3];
    name(named, lineup, around);
    return geometry->rules->conflict->with_point(geometry, named, lineup->names[point]);
}

int vc_lineup_towards_slowly(const vc_lineup *lineup, const vc_generator around[3],
                             uint32_t point) {
    vc_generator named[3];
    name(named, lineup, around);
    return lineup->geometry->rules->conflict->towards(lineup->geometry, named, -1,
                                                      lineup->names[point]);
}
