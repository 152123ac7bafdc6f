/* Corners first; then, if any curve joins two of them, the sweep. */
#include "kernel/geometry/split/split.h"

#include <stdlib.h>

#include "kernel/geometry/split/sweep.h"

/* Replaces the distinct corners in features by all features, and renumbers corner_point. */
static vc_outcome add_strokes(vc_features *features, uint32_t *corner_point, uint32_t corner_count,
                              const vc_strokes *strokes, vc_work *work, vc_fault *fault) {
    vc_features corners = *features;
    *features = (vc_features){0};
    vc_pieces pieces = {0};
    vc_outcome outcome = vc_split_sweep(&pieces, &corners, strokes, VC_MAX_FEATURES, work, fault);
    vc_values_clear(&corners.xy);
    if (!outcome && !vc_pieces_finish(features, &pieces, &corners, strokes->circles))
        outcome = vc_fail_memory(fault);
    if (!outcome && features->point_count != corners.point_count)
        for (uint32_t c = 0; c < corner_count; c++)
            corner_point[c] = pieces.point_of[corner_point[c]];
    vc_pieces_clear(&pieces);
    vc_features_clear(&corners);
    return outcome;
}

/* With halves, the sites are their stops. */
static vc_outcome split_paths(vc_features *features, uint32_t **corner_point, const vc_sites *sites,
                              const vc_halves *halves, vc_work *work, vc_fault *fault) {
    uint32_t corner_count = vc_sites_corner_count(sites);
    vc_strokes strokes = {0};
    vc_outcome outcome = VC_DONE;
    if (!VC_NEW_ZEROED(*corner_point, corner_count) ||
        !vc_split_corners(features, *corner_point, sites, work) ||
        !vc_split_strokes(&strokes, sites, halves, *corner_point, features->point_count))
        outcome = vc_fail_memory(fault);
    else if (strokes.count)
        outcome = add_strokes(features, *corner_point, corner_count, &strokes, work, fault);
    free(strokes.at);
    return outcome;
}

/* Any point but a corner has two curves for each line or circle through it. */
static bool mark_cuts(vc_features *features, const uint32_t *corner_point, uint32_t corner_count) {
    uint32_t *degree = NULL;
    if (!VC_NEW(features->is_cut, features->point_count) ||
        !VC_NEW_ZEROED(degree, features->point_count))
        return false;
    for (uint32_t curve = 0; curve < features->curve_count; curve++) {
        degree[features->ends[curve].from]++;
        degree[features->ends[curve].to]++;
    }
    for (uint32_t point = 0; point < features->point_count; point++)
        features->is_cut[point] = degree[point] == 2;
    for (uint32_t c = 0; c < corner_count; c++)
        if (corner_point[c] != VC_NONE) features->is_cut[corner_point[c]] = false;
    free(degree);
    return true;
}

static vc_outcome split_halves(vc_features *features, uint32_t **corner_point, vc_halves *halves,
                               uint32_t corner_count, vc_work *work, vc_fault *fault) {
    uint32_t *stop_point = NULL;
    vc_outcome outcome = split_paths(features, &stop_point, &halves->stops, halves, work, fault);
    if (!outcome) {
        uint32_t *points = *corner_point = halves->stop_of;
        halves->stop_of = NULL;
        for (uint32_t c = 0; c < corner_count; c++)
            if (points[c] != VC_NONE) points[c] = stop_point[points[c]];
        if (!mark_cuts(features, points, corner_count)) outcome = vc_fail_memory(fault);
    }
    free(stop_point);
    return outcome;
}

vc_outcome vc_split(vc_features *features, uint32_t **corner_point, const vc_sites *sites,
                    vc_work *work, vc_fault *fault) {
    vc_halves halves = {0};
    *corner_point = NULL;
    vc_outcome outcome = vc_sites_have_arcs(sites)
                             ? vc_halves_init(&halves, sites, work, fault)
                             : split_paths(features, corner_point, sites, NULL, work, fault);
    if (!outcome && vc_sites_have_arcs(sites))
        outcome = split_halves(features, corner_point, &halves, vc_sites_corner_count(sites), work,
                               fault);
    vc_halves_clear(&halves);
    if (outcome) {
        vc_features_clear(features);
        free(*corner_point);
        *corner_point = NULL;
    }
    return outcome;
}
