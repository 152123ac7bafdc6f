/* The passes of the certificate under a polygon's distance, in the order in which they rely on one
 * another. */
#include "certify/polygon/polygon.h"

#include <stdlib.h>

#include "certify/polygon/survey.h"
#include "certify/scene.h"

static bool allocate(vc_survey *survey) {
    const vc_graph *graph = survey->graph;
    return VC_NEW_ZEROED(survey->points, graph->features.point_count) &&
           VC_NEW(survey->touching, 2 * (size_t)graph->features.curve_count) &&
           VC_NEW_ZEROED(survey->touches, vc_listing_count(graph));
}

typedef struct {
    const vc_survey *survey;
    vc_survey_check *check;
} errand;

static vc_outcome run_errand(const vc_trial *trial, void *context, vc_batch batch) {
    const errand *given = context;
    const vc_survey *survey = given->survey;
    vc_survey own = {.trial = trial,
                     .graph = survey->graph,
                     .balls = vc_copies_borrow(&survey->balls, trial),
                     .map = survey->map,
                     .points = survey->points,
                     .touching = survey->touching,
                     .touches = survey->touches};
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = batch.first; i < batch.end && !outcome; i++) outcome = given->check(&own, i);
    for (size_t i = 0; i < 2; i++) vc_locus_clear(own.ways + i);
    vc_outlets_clear(&own.outlets);
    vc_copies_give_back(&own.balls);
    return outcome;
}

vc_outcome vc_survey_each(const vc_survey *survey, uint32_t count, uint32_t size,
                          vc_survey_check *check) {
    return vc_prove_shared(survey->trial, count, size, run_errand, &(errand){survey, check});
}

static vc_outcome measure_point(vc_survey *survey, uint32_t p) {
    vc_locus_load(survey->points + p, &survey->graph->features.xy, 2 * (size_t)p);
    return VC_DONE;
}

static vc_outcome measure_side(vc_survey *survey, uint32_t i) {
    vc_ends ends = survey->graph->features.ends[i / 2];
    const vc_locus *course = vc_survey_way(survey, 0, i % 2 ? ends : (vc_ends){ends.to, ends.from});
    survey->touching[i] = vc_gauge_corner(&survey->balls.gauge, &survey->balls.slate, course);
    return VC_DONE;
}

static vc_outcome run_passes(vc_survey *survey, const vc_prove_options *options) {
    const vc_trial *trial = survey->trial;
    const vc_graph *graph = survey->graph;
    VC_REQUIRE(vc_prove_scene(trial, options->corner_point));
    if ((graph->edge_count && !graph->kinds) || (graph->vertex_count && !graph->corners))
        return VC_OBJECT(trial, TOPOLOGY, "the sides of the edges or the corners are not given",
                         VC_THE(EDGE, VC_NONE));
    VC_REQUIRE(vc_map_vertices(trial, &survey->map));
    VC_REQUIRE(vc_copies_open(&survey->balls, trial));
    if (!allocate(survey)) return vc_fail_memory(trial->fault);
    VC_REQUIRE(vc_map_halves(trial, &survey->map));
    const vc_features *features = &graph->features;
    VC_REQUIRE(vc_survey_each(survey, features->point_count, VC_CHECKS_PER_BATCH, measure_point));
    VC_REQUIRE(
        vc_survey_each(survey, 2 * features->curve_count, VC_CHECKS_PER_BATCH, measure_side));
    VC_REQUIRE(vc_prove_touches(survey));
    VC_REQUIRE(survey->balls.rules->prove_written(&survey->balls, options->rounded));
    /* Before the edges, so that its verdict is its own: after them it could hardly fail. */
    if (options->exhaustive) VC_REQUIRE(vc_prove_balls_empty(survey));
    VC_REQUIRE(vc_prove_bisectors(survey));
    /* Fewer than two features leave no room for an edge or a vertex. */
    if (vc_features_count(features) < 2) return VC_DONE;
    return vc_prove_outlets(trial, &survey->map, &survey->outlets, &survey->balls.gauge,
                            &survey->balls.slate);
}

static void clear(vc_survey *survey) {
    for (uint32_t p = 0; survey->points && p < survey->graph->features.point_count; p++)
        vc_locus_clear(survey->points + p);
    vc_outlets_clear(&survey->outlets);
    for (size_t i = 0; i < 2; i++) vc_locus_clear(survey->ways + i);
    vc_copies_close(&survey->balls);
    vc_map_clear(&survey->map);
    free(survey->points);
    free(survey->touching);
    free(survey->touches);
}

vc_outcome vc_prove_under_polygon(vc_trial trial, const vc_prove_options *options) {
    vc_frame frame;
    vc_survey survey = {.trial = &trial, .graph = trial.graph};
    trial.frame = &frame;
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = run_passes(&survey, options);
    clear(&survey);
    vc_frame_clear(&frame);
    return outcome;
}
