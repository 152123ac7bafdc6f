/* Every curve lies on a rational line or circle, and every point in one quadratic field. That also
 * bounds the number of square roots in any later question. */
#include "certify/arcs/chart.h"
#include "certify/surds.h"

static const char *segment_flaw(const vc_features *features, uint32_t s) {
    if (vc_is_on_rational_line(&features->xy, features->ends[s].from, features->ends[s].to))
        return NULL;
    return "a segment is on no line through rational points";
}

static const char *arc_flaw(const vc_features *features, uint32_t s, fmpq circle[3]) {
    const vc_values *carriers = &features->carriers, *xy = &features->xy;
    if (features->turn[s] != 1 && features->turn[s] != -1) return "an arc turns neither way";
    for (size_t i = 3 * (size_t)s; i < 3 * (size_t)s + 3; i++) {
        if (vc_values_is_double(carriers, i) ? !isfinite(carriers->near[i])
                                             : !vc_values_is_rational(carriers, i))
            return "the circle of an arc is not rational";
    }
    vc_ends ends = features->ends[s];
    bool is_whole = ends.from == VC_NONE && ends.to == VC_NONE;
    if (is_whole && carriers->near[3 * (size_t)s + 2] > 0) return NULL; /* rounding keeps signs */
    for (size_t k = 0; k < 3; k++) vc_values_get(circle + k, carriers, 3 * (size_t)s + k);
    if (fmpq_sgn(circle + 2) <= 0) return "the circle of an arc has no positive radius";
    if (is_whole) return NULL;
    if (ends.from >= features->point_count || ends.to >= features->point_count)
        return "an end of an arc is not a point feature";
    if (ends.from != ends.to && vc_points_compare(xy, ends.from, xy, ends.to) == 0)
        return "the ends of an arc are two points at one place";
    if (vc_point_power(xy, ends.from, circle) || vc_point_power(xy, ends.to, circle))
        return "an end of an arc is not on its circle";
    return NULL;
}

static vc_outcome prove_points(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const vc_features *features = &trial->graph->features;
    for (uint32_t p = batch.first; p < batch.end; p++)
        if (!vc_point_has_one_field(&features->xy, p))
            return VC_OBJECT(trial, SCENE, "the coordinates of a point lie in different fields",
                             VC_THE(FEATURE, p));
    return VC_DONE;
}

static vc_outcome prove_curves(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const vc_features *features = &trial->graph->features;
    fmpq scratch[3];
    vc_rationals_init(scratch, 3);
    vc_outcome outcome = VC_DONE;
    for (uint32_t s = batch.first; s < batch.end && !outcome; s++) {
        const char *flaw =
            features->turn[s] ? arc_flaw(features, s, scratch) : segment_flaw(features, s);
        if (flaw)
            outcome = VC_OBJECT(trial, SCENE, flaw, VC_THE(FEATURE, features->point_count + s));
    }
    vc_rationals_clear(scratch, 3);
    return outcome;
}

vc_outcome vc_prove_carriers(const vc_trial *trial) {
    const vc_features *features = &trial->graph->features;
    VC_REQUIRE(vc_prove_shared(trial, features->point_count, VC_ARC_BATCH, prove_points, NULL));
    return vc_prove_shared(trial, features->curve_count, VC_ARC_BATCH, prove_curves, NULL);
}
