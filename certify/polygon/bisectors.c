/* The edges. The bisector of two flanks is one curve with a known order, so an edge is judged by
 * its two ends, however many pieces lie between them. */
#include "certify/polygon/survey.h"

/* A half, and what its left feature does at both its ends. An end at infinity has no vertex, and
 * one on a site no touch. */
typedef struct {
    vc_half half;
    vc_flank flank;
    uint32_t from, to;
    const vc_touch *first, *last;
} border;

static border border_of(const vc_survey *survey, vc_half half) {
    const vc_graph *graph = survey->graph;
    uint32_t from = vc_graph_start(graph, half), to = vc_graph_start(graph, half ^ 1);
    border result = {half, vc_left_flank(survey, half), from, to, NULL, NULL};
    if (from != VC_NONE && graph->corners[from] == VC_NONE)
        result.first =
            survey->touches + vc_ring_next(vc_ring_of(graph, from), survey->map.gaps[half]);
    if (to != VC_NONE && graph->corners[to] == VC_NONE)
        result.last = survey->touches + survey->map.gaps[half ^ 1];
    return result;
}

static bool is_point(const border *b) {
    return b->flank.corner == VC_NONE;
}

static bool starts_on_site(const border *b) {
    return b->from != VC_NONE && !b->first;
}

static vc_outcome object(const vc_survey *survey, const border *b, const char *flaw) {
    vc_graph_edge edge = survey->graph->edges[b->half / 2];
    return VC_OBJECT(survey->trial, EMPTY_CIRCLE, flaw, VC_THE(EDGE, b->half / 2),
                     VC_THE(FEATURE, edge.left), VC_THE(FEATURE, edge.right));
}

static const char backwards[] = "an edge runs backwards or has no length";
static const char wrong_tie[] = "an edge gives a tie to the wrong feature";
static const char no_bisector[] = "the sides of an edge have no bisector of its kind";

/* Whether the side that the edge's kind names is the one that both its ends are on. */
static bool keeps_side(const vc_survey *survey, const border *b) {
    const vc_graph *graph = survey->graph;
    bool is_back = vc_graph_left_is_back(graph, b->half);
    if (is_point(b)) return !is_back;
    if (b->from != VC_NONE &&
        (b->first ? b->first->is_back != is_back : graph->corners[b->from] != b->flank.course.from))
        return false;
    return b->to == VC_NONE ||
           (b->last ? b->last->is_back == is_back : graph->corners[b->to] == b->flank.course.to);
}

/* Whether the foot of a place is on a flank's course, and not at its start. */
static bool is_within(vc_survey *survey, vc_flank flank, const vc_locus *place) {
    return flank.corner == VC_NONE ||
           (vc_survey_advance(survey, flank.corner, survey->points + flank.course.from, place) >
                0 &&
            vc_survey_advance(survey, flank.corner, survey->points + flank.course.to, place) <= 0);
}

/* Far out, one corner of the ball rests at the apex. A point on the left lies on the side before
 * that corner, and one on the right on the side after it. */
static vc_outcome prove_outlet(vc_survey *survey, const border *left, const border *right) {
    const vc_gauge *gauge = &survey->balls.gauge;
    vc_ends link = {right->flank.course.from, left->flank.course.from};
    uint32_t corner = is_point(left) ? right->flank.corner : left->flank.corner;
    if (corner == VC_NONE)
        corner = vc_gauge_corner(gauge, &survey->balls.slate, vc_survey_way(survey, 0, link));
    const vc_locus *left_way = is_point(left) ? gauge->courses.rays + vc_gauge_before(gauge, corner)
                                              : vc_survey_way(survey, 0, left->flank.course);
    const vc_locus *right_way = is_point(right) ? gauge->courses.rays + corner
                                                : vc_survey_way(survey, 1, right->flank.course);
    vc_locus *apex = vc_outlets_add(&survey->outlets, left->half, corner);
    if (!apex) return vc_fail_memory(survey->trial->fault);
    if (vc_locus_meet(apex, &survey->balls.slate, survey->points + link.to, left_way,
                      survey->points + link.from, right_way) &&
        is_within(survey, left->flank, apex) && is_within(survey, right->flank, apex))
        return VC_DONE;
    return object(survey, left, "an unbounded edge leaves its segment behind");
}

/* The spoke edge starts on a site, and keeps its feet there. */
static vc_outcome prove_spoke(vc_survey *survey, const border *left, const border *right) {
    if (left->last && right->first) {
        if ((is_point(left) || left->last->at_start) && (is_point(right) || right->first->at_end))
            return VC_DONE;
        return object(survey, left, "an edge leaves the spoke of its site");
    }
    vc_locus *apex = vc_outlets_add(&survey->outlets, left->half,
                                    is_point(left) ? right->flank.corner : left->flank.corner);
    if (!apex) return vc_fail_memory(survey->trial->fault);
    const vc_locus *site = survey->points + left->flank.course.from;
    fmpz_set(&apex->x, &site->x);
    fmpz_set(&apex->y, &site->y);
    fmpz_set(&apex->w, &site->w);
    return VC_DONE;
}

/* A corner that is never at the point: the one that reaches furthest towards the other flank. */
static uint32_t far_corner(vc_survey *survey, const border *point, const border *other) {
    if (!is_point(other)) return other->flank.corner;
    vc_survey_way(survey, 0, (vc_ends){point->flank.course.from, other->flank.course.from});
    vc_locus_turn_right(survey->ways);
    return vc_gauge_corner(&survey->balls.gauge, &survey->balls.slate, survey->ways);
}

/* 1 if the spoke to a bounded half's left flank moves on counterclockwise, 0 if it rests. */
static int spoke_advance(vc_survey *survey, const border *b, const border *other) {
    if (!b->first) return !b->last->at_start;
    if (!b->last) return !b->first->at_end;
    uint32_t bearing = is_point(b) ? b->first->bearings.first : 2 * b->flank.corner;
    if (is_point(b) && bearing != b->last->bearings.first)
        return vc_bearing_advance(&survey->balls.gauge, far_corner(survey, b, other), bearing,
                                  b->last->bearings.first);
    if (is_point(b) && bearing % 2 == 0) return 0;
    return survey->balls.rules->advance(&survey->balls, b->from, b->to, bearing,
                                        survey->points + b->flank.course.from);
}

static bool share_side(const vc_survey *survey, const vc_touch *a, const vc_touch *b) {
    return a && b &&
           vc_side_holding(&survey->balls.gauge, a->bearings.first) ==
               vc_side_holding(&survey->balls.gauge, b->bearings.first);
}

static vc_outcome prove_two_points(vc_survey *survey, const border *left, const border *right) {
    const vc_values *xy = survey->trial->xy;
    if (vc_points_compare(xy, left->flank.course.from, xy, right->flank.course.from) == 0)
        return object(survey, left, no_bisector);
    if (share_side(survey, left->first, right->last) ||
        share_side(survey, left->last, right->first))
        return object(survey, left, wrong_tie);
    return VC_DONE;
}

/* The foot rests while the point is on the side that ends there. It also rests while the point is
 * on the side that starts there, until another is born between that and the touching corner. */
static bool rests_at_first(vc_survey *survey, const border *segment, const border *point) {
    vc_copies *balls = &survey->balls;
    uint32_t after = segment->first->bearings.last / 2;
    if (share_side(survey, segment->first, point->last)) return true;
    if (vc_side_holding(&balls->gauge, point->last->bearings.first) != after) return false;
    for (uint32_t k = segment->flank.corner; k != after; k = (k + 1) % balls->gauge.count)
        if (balls->rules->gives_birth(balls, segment->from, k)) return false;
    return true;
}

static vc_outcome prove_segment_and_point(vc_survey *survey, const border *segment,
                                          const border *point) {
    vc_flank flank = segment->flank;
    if (vc_locus_side(&survey->balls.slate, vc_survey_way(survey, 0, flank.course),
                      survey->points + flank.course.from,
                      survey->points + point->flank.course.from) >= 0)
        return object(survey, segment, no_bisector);
    bool rests_first =
        segment->first && segment->first->at_start && rests_at_first(survey, segment, point);
    return rests_first ? object(survey, segment, wrong_tie) : VC_DONE;
}

static vc_outcome prove_proper(vc_survey *survey, const border *left, const border *right) {
    bool is_bounded = left->from != VC_NONE && left->to != VC_NONE;
    if (is_point(left) && is_point(right))
        VC_REQUIRE(prove_two_points(survey, left, right));
    else if (is_point(left))
        VC_REQUIRE(prove_segment_and_point(survey, right, left));
    else if (is_point(right))
        VC_REQUIRE(prove_segment_and_point(survey, left, right));
    else if (left->flank.corner == right->flank.corner || !is_bounded)
        return object(survey, left, no_bisector);
    const vc_copy_rules *rules = survey->balls.rules;
    if (rules->prove_apart) VC_REQUIRE(rules->prove_apart(&survey->balls, left->half / 2));
    if (is_bounded) {
        int on_left = spoke_advance(survey, left, right);
        int on_right = spoke_advance(survey, right, left);
        if (on_left < 0 || on_right < 0 || on_left + on_right == 0)
            return object(survey, left, backwards);
    }
    if ((left->last && left->last->at_start) || (right->last && right->last->at_start))
        return object(survey, left, wrong_tie);
    if (left->to == VC_NONE) VC_REQUIRE(prove_outlet(survey, left, right));
    return right->to == VC_NONE ? prove_outlet(survey, right, left) : VC_DONE;
}

/* Inside a corner, an offset can keep both feet there for as long as the sides between its two
 * touching corners are gone. */
static bool is_spoke(vc_survey *survey, const border *left, const border *right) {
    if (!starts_on_site(left)) return false;
    if (is_point(left) || is_point(right) || left->flank.corner == right->flank.corner) return true;
    return left->last && left->last->at_start && right->first->at_end &&
           vc_locus_turn(&survey->balls.slate, vc_survey_way(survey, 0, right->flank.course),
                         vc_survey_way(survey, 1, left->flank.course)) < 0;
}

static vc_outcome prove_edge(vc_survey *survey, uint32_t e) {
    border left = border_of(survey, 2 * e), right = border_of(survey, 2 * e + 1);
    if (starts_on_site(&left) && starts_on_site(&right))
        return VC_OBJECT(survey->trial, TOPOLOGY, "both ends of an edge are on sites",
                         VC_THE(EDGE, e));
    if (survey->graph->kinds[e] > (VC_LEFT_IS_BACK | VC_RIGHT_IS_BACK) ||
        !keeps_side(survey, &left) || !keeps_side(survey, &right))
        return VC_OBJECT(survey->trial, TOPOLOGY, "an edge is not of the kind that it names",
                         VC_THE(EDGE, e));
    if (is_spoke(survey, &left, &right)) return prove_spoke(survey, &left, &right);
    if (is_spoke(survey, &right, &left)) return prove_spoke(survey, &right, &left);
    return prove_proper(survey, &left, &right);
}

/* A point that is listed at its own vertex lies between two spoke edges, which must differ. */
static vc_outcome prove_joint(vc_survey *survey, uint32_t v) {
    if (survey->graph->corners[v] == VC_NONE) return VC_DONE;
    vc_ring ring = vc_ring_of(survey->graph, v);
    uint32_t p = survey->graph->corners[v], at = vc_map_find(&survey->map, ring, p);
    if (at == VC_NONE ||
        vc_left_flank(survey, survey->map.leaving[at]).corner !=
            vc_left_flank(survey, survey->map.leaving[vc_ring_previous(ring, at)] ^ 1).corner)
        return VC_DONE;
    return VC_OBJECT(survey->trial, STAR_SHAPE, "a point has a cell at a smooth joint",
                     VC_THE(FEATURE, p), VC_THE(VERTEX, v));
}

/* The batches drop their outlets, so one thread takes the unbounded edges again. */
vc_outcome vc_prove_bisectors(vc_survey *survey) {
    const vc_graph *graph = survey->graph;
    VC_REQUIRE(vc_survey_each(survey, graph->edge_count, VC_BALL_BATCH, prove_edge));
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (!vc_goes_on(survey->trial->work, e, graph->edge_count))
            return vc_fail_cancelled(survey->trial->fault);
        if (!vc_is_bounded(graph->edges[e])) VC_REQUIRE(prove_edge(survey, e));
    }
    return vc_survey_each(survey, graph->vertex_count, VC_LOOKS_PER_BATCH, prove_joint);
}
