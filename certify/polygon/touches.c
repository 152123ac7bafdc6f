/* The balls of the vertices: what they touch, where, and what stays out of them. */
#include "certify/polygon/survey.h"

static bool touches_point(vc_survey *survey, vc_listed entry, uint32_t p) {
    return survey->balls.rules->holds(&survey->balls, entry, survey->points + p,
                                      &survey->touches[entry.listing].bearings);
}

static bool touches_flank(vc_survey *survey, vc_listed entry, uint32_t feature, bool is_back) {
    vc_copies *balls = &survey->balls;
    vc_flank flank = vc_flank_of(survey, feature, is_back);
    const vc_locus *start = survey->points + flank.course.from;
    const vc_locus *end = survey->points + flank.course.to;
    vc_bearings bearings;
    if (!balls->rules->touches(balls, entry, flank.corner, vc_survey_way(survey, 0, flank.course),
                               start, &bearings))
        return false;
    int past_start =
        balls->rules->passes(balls, entry.vertex, flank.corner, start, flank.course.from);
    int past_end = balls->rules->passes(balls, entry.vertex, flank.corner, end, flank.course.to);
    survey->touches[entry.listing] = (vc_touch){bearings, is_back, past_start == 0, past_end == 0};
    return past_start >= 0 && past_end <= 0;
}

static vc_outcome prove_vertex(vc_survey *survey, uint32_t v) {
    const vc_graph *graph = survey->graph;
    vc_ring ring = vc_ring_of(graph, v);
    bool is_on_site = vc_map_is_on_site(&survey->map, ring);
    if (graph->corners[v] != (is_on_site ? vc_map_site_point(&survey->map, ring) : VC_NONE))
        return VC_OBJECT(survey->trial, TOPOLOGY,
                         "a vertex does not name the point that its features share",
                         VC_THE(VERTEX, v));
    VC_REQUIRE(survey->balls.rules->place(&survey->balls, v, graph->corners[v]));
    for (uint32_t i = ring.first; i < ring.end && !is_on_site; i++) {
        uint32_t f = graph->around[i];
        vc_listed entry = {v, i};
        if (!(f < graph->features.point_count ? touches_point(survey, entry, f)
                                              : touches_flank(survey, entry, f, false) ||
                                                    touches_flank(survey, entry, f, true)))
            return VC_OBJECT(survey->trial, EMPTY_CIRCLE,
                             "the ball of a vertex does not touch a feature that it lists",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, f));
    }
    return VC_DONE;
}

vc_outcome vc_prove_touches(vc_survey *survey) {
    return vc_survey_each(survey, survey->graph->vertex_count, VC_BALL_BATCH, prove_vertex);
}

static bool stays_out(vc_survey *survey, uint32_t v, uint32_t feature) {
    vc_ends ends = vc_flank_of(survey, feature, true).course;
    return vc_copy_keeps_out(&survey->balls, v, survey->points + ends.from,
                             survey->points + ends.to, survey->ways);
}

static vc_outcome prove_ball_empty(vc_survey *survey, uint32_t v) {
    const vc_graph *graph = survey->graph;
    if (graph->corners[v] != VC_NONE) return VC_DONE;
    for (uint32_t f = 0; f < vc_features_count(&graph->features); f++)
        if (!stays_out(survey, v, f))
            return VC_OBJECT(survey->trial, EMPTY_CIRCLE, "a feature enters the ball of a vertex",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, f));
    return VC_DONE;
}

vc_outcome vc_prove_balls_empty(vc_survey *survey) {
    const vc_graph *graph = survey->graph;
    return vc_survey_each(survey, graph->vertex_count,
                          vc_batch_size(vc_features_count(&graph->features)), prove_ball_empty);
}
