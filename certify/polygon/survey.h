/* What the passes of the certificate under a polygon's distance have found out, and the passes.
 * Each needs those above it. */
#ifndef VC_CERTIFY_POLYGON_SURVEY_H
#define VC_CERTIFY_POLYGON_SURVEY_H

#include "certify/polygon/copies.h"
#include "certify/polygon/outlets.h"

/* How the ball of a vertex off the sites touches a listed feature. */
typedef struct {
    vc_bearings bearings;  /* of the foot */
    bool is_back;          /* a segment: the ball is on its right */
    bool at_start, at_end; /* a segment: the foot is that end of the course */
} vc_touch;

typedef struct {
    const vc_trial *trial;
    const vc_graph *graph;
    vc_copies balls;
    vc_map map;
    vc_locus ways[2]; /* scratch, for courses */
    vc_locus *points;
    uint32_t *touching; /* per segment, the corners that touch its left and its right */
    vc_touch *touches;  /* per listing */
    vc_outlets outlets;
} vc_survey;

/* Runs a check on the items below count, shared among threads. Each batch has a survey with its
 * own trial and scratch numbers, and outlets that are dropped. */
typedef vc_outcome vc_survey_check(vc_survey *survey, uint32_t item);
vc_outcome vc_survey_each(const vc_survey *survey, uint32_t count, uint32_t size,
                          vc_survey_check *check);

/* A point, or one side of a segment. The course of a point leads from it to itself. */
typedef struct {
    vc_ends course;
    uint32_t corner; /* that touches the side; VC_NONE for a point */
} vc_flank;

static inline vc_flank vc_flank_of(const vc_survey *survey, uint32_t feature, bool is_back) {
    const vc_features *features = &survey->graph->features;
    if (feature < features->point_count) return (vc_flank){{feature, feature}, VC_NONE};
    uint32_t s = feature - features->point_count;
    vc_ends ends = features->ends[s];
    return (vc_flank){is_back ? ends : (vc_ends){ends.to, ends.from},
                      survey->touching[2 * s + is_back]};
}

static inline vc_flank vc_left_flank(const vc_survey *survey, vc_half half) {
    return vc_flank_of(survey, vc_graph_left(survey->graph, half),
                       vc_graph_left_is_back(survey->graph, half));
}

/* The direction of a course, in scratch place 0 or 1. */
static inline const vc_locus *vc_survey_way(vc_survey *survey, size_t slot, vc_ends course) {
    vc_locus_way(survey->ways + slot, survey->points + course.from, survey->points + course.to);
    return survey->ways + slot;
}

static inline int vc_survey_advance(vc_survey *survey, uint32_t corner, const vc_locus *from,
                                    const vc_locus *to) {
    return vc_gauge_advance(&survey->balls.gauge, &survey->balls.slate, corner, from, to);
}

/* Each vertex's ball is its point, or is larger and touches its features. */
vc_outcome vc_prove_touches(vc_survey *survey);

/* No feature at all enters a vertex's ball. No pass needs this one. */
vc_outcome vc_prove_balls_empty(vc_survey *survey);

/* Each edge runs forwards along the bisector of its flanks. Collects the outlets. */
vc_outcome vc_prove_bisectors(vc_survey *survey);

#endif
