/* Takes the questions up the ladder of number types. Unless the features are all doubles, the first
 * two stages read them from a table of intervals. The first also keeps the disks that it solved. */
#include "certify/arcs/questions.h"

#include <stdlib.h>
#include <string.h>

#include "certify/answers.h"
#include "certify/surds.h"

#define VC_TEMPLATE "certify/arcs/figure.inc"
#include "kernel/number/each_stage.h"

/* A figure but for its along, which only a segment has. */
typedef struct {
    vector_interval place;
    vc_interval size;
} measure;

struct vc_measures {
    vector_interval *alongs; /* per feature, after the others; NULL if there is no segment */
    measure figures[];
};

/* From the anchor of the vertex's grip. One error serves all three numbers. */
struct vc_kept_disk {
    double x, y, radius, error;
};

static vc_outcome measure_features(const vc_trial *trial, void *context, vc_batch batch) {
    vc_measures *measures = context;
    for (uint32_t f = batch.first; f < batch.end; f++) {
        figure_interval figure = load_interval(trial->work, &trial->graph->features, f);
        measures->figures[f] = (measure){figure.place, figure.size};
        if (measures->alongs) measures->alongs[f] = figure.along;
    }
    return VC_DONE;
}

/* Few disks may be kept, so they go without the huge pages of VC_NEW. */
vc_outcome vc_chart_measure(vc_chart *chart) {
    const vc_features *features = chart->features;
    uint32_t count = vc_features_count(features);
    chart->disks = calloc((size_t)chart->graph->vertex_count + 1, sizeof *chart->disks);
    if (!chart->disks || !VC_NEW_ZEROED(chart->is_kept, chart->graph->vertex_count))
        return vc_fail_memory(chart->trial->fault);
    bool has_segment = memchr(features->turn, 0, features->curve_count);
    if (!has_segment && !features->xy.exact && !features->carriers.exact) return VC_DONE;
    size_t size = sizeof(measure) + (has_segment ? sizeof(vector_interval) : 0);
    vc_measures *measures = chart->measures = vc_array_new((size_t)count + 1, size);
    if (!measures) return vc_fail_memory(chart->trial->fault);
    measures->alongs = has_segment ? (void *)(measures->figures + count) : NULL;
    return vc_prove_shared(chart->trial, count, VC_ARC_BATCH, measure_features, measures);
}

VC_INLINE vector_interval along_of(const vc_measures *measures, uint32_t f) {
    return measures->alongs ? measures->alongs[f] : (vector_interval){{0, 0, 0}, {0, 0, 0}};
}

/* STAGED(figure_of): as load_from. */
static figure_interval figure_of_interval(vc_work *work, const vc_chart *chart, uint32_t f,
                                          uint32_t anchor) {
    if (!chart->measures) return load_from_interval(work, chart->features, f, anchor);
    const measure *own = chart->measures->figures + f;
    figure_interval figure = {own->place, along_of(chart->measures, f), own->size};
    if (anchor == f)
        figure.place.x = figure.place.y = vc_constant_interval(work, 0);
    else if (anchor != VC_NONE)
        figure.place = minus_interval(figure.place, chart->measures->figures[anchor].place);
    return figure;
}

VC_INLINE vector_bounded narrow(vector_interval a) {
    return (vector_bounded){vc_interval_narrow(a.x), vc_interval_narrow(a.y)};
}

/* The high parts cancel first, so close places keep their accuracy. */
VC_INLINE vc_bounded difference(vc_interval a, vc_interval b) {
    return vc_bounded_add(vc_bounded_sub((vc_bounded){a.high, 0}, (vc_bounded){b.high, 0}),
                          vc_bounded_sub((vc_bounded){a.low, a.rad}, (vc_bounded){b.low, b.rad}));
}

VC_INLINE figure_bounded figure_of_bounded(vc_work *work, const vc_chart *chart, uint32_t f,
                                           uint32_t anchor) {
    if (!chart->measures) return load_from_bounded(work, chart->features, f, anchor);
    const measure *figure = chart->measures->figures + f;
    vector_bounded place = {{0, 0}, {0, 0}};
    if (anchor == VC_NONE) {
        place = narrow(figure->place);
    } else if (anchor != f) {
        const vector_interval *origin = &chart->measures->figures[anchor].place;
        place = (vector_bounded){difference(figure->place.x, origin->x),
                                 difference(figure->place.y, origin->y)};
    }
    return (figure_bounded){place, narrow(along_of(chart->measures, f)),
                            vc_interval_narrow(figure->size)};
}

#define figure_of_ball(work, chart, f, anchor) load_from_ball(work, (chart)->features, f, anchor)
#define figure_of_exact(work, chart, f, anchor) load_from_exact(work, (chart)->features, f, anchor)

/* STAGED(recall): false if the disk is not kept for this stage. */
VC_INLINE bool recall_bounded(const vc_chart *chart, uint32_t v, disk_bounded *disk) {
    if (!chart->is_kept[v]) return false;
    vc_kept_disk kept = chart->disks[v];
    *disk = (disk_bounded){chart->grips[v].rails[0] / 2,
                           {{kept.x, kept.error}, {kept.y, kept.error}},
                           {kept.radius, kept.error}};
    return true;
}

#define recall_interval(chart, v, disk) false
#define recall_ball(chart, v, disk) false
#define recall_exact(chart, v, disk) false

/* The verdict on an edge, from the answer to one requirement. */
static int unless(int is_met, int flaw) {
    return is_met == VC_UNSURE ? VC_UNSURE : is_met ? VC_EDGE_IS_SOUND : flaw;
}

/* The radius is 0 there, so the rails are not clear of each other. */
static bool has_corner(const vc_chart *chart, vc_ends ends) {
    return vc_is_corner(chart, ends.from) || vc_is_corner(chart, ends.to);
}

/* Whether two rails are both points, or the same side of circles of one radius. */
static bool have_one_size(const vc_chart *chart, uint32_t a, uint32_t b) {
    const vc_features *features = chart->features;
    if (vc_rail_is_point(chart, a) || vc_rail_is_point(chart, b))
        return vc_rail_is_point(chart, a) && vc_rail_is_point(chart, b);
    size_t s = a / 2 - features->point_count, t = b / 2 - features->point_count;
    return vc_rail_bend(chart, a) && vc_rail_bend(chart, a) == vc_rail_bend(chart, b) &&
           !vc_values_compare(&features->carriers, 3 * s + 2, &features->carriers, 3 * t + 2);
}

#define VC_TEMPLATE "certify/arcs/questions.inc"
#include "kernel/number/each_stage.h"

/* As VC_DECIDE, for questions that are seldom ties and can have nested roots. Arcs that nearly
 * touch need several times the digits of the scene, and long balls cost far less than the tower. */
#define DECIDE_NEAR_TIE(answer, predicate, work, ...) \
    do { \
        (answer) = predicate##_bounded(work, __VA_ARGS__); \
        if (vc_work_settles(work, VC_STAGE_DOUBLE, answer)) break; \
        (answer) = predicate##_interval(work, __VA_ARGS__); \
        if (vc_work_settles(work, VC_STAGE_INTERVAL, answer)) break; \
        for (slong bits = VC_BALL_BITS; (answer) == VC_UNSURE && bits <= LONG_BITS; bits *= 8) { \
            vc_ball_pool_reset(&(work)->balls, bits); \
            (answer) = predicate##_ball(work, __VA_ARGS__); \
        } \
        if (vc_work_settles(work, VC_STAGE_BALL, answer)) break; \
        vc_tower_reset(&(work)->tower); \
        (answer) = predicate##_exact(work, __VA_ARGS__); \
        (work)->decided[VC_STAGE_EXACT]++; \
    } while (0)

enum { LONG_BITS = 8 * VC_BALL_BITS };

/* Keeps the disk, and tells whether it confirms the written one. The sum of the three radii bounds
 * each, and keeps a NaN. */
VC_INLINE bool keep_disk(const vc_chart *chart, uint32_t v, const disk_bounded *disk,
                         const vc_written *written) {
    vector_bounded centre = disk->centre;
    chart->is_kept[v] = chart->grips[v].kind != VC_GRIP_FIGURE; /* that is as quickly found again */
    if (chart->is_kept[v])
        chart->disks[v] = (vc_kept_disk){centre.x.mid, centre.y.mid, disk->radius.mid,
                                         centre.x.rad + centre.y.rad + disk->radius.rad};
    centre = plus_bounded(
        centre, figure_of_bounded(chart->trial->work, chart, disk->anchor, VC_NONE).place);
    return vc_is_plainly_written((vc_bounded[]){centre.x, centre.y, disk->radius}, written, v);
}

static bool is_plainly_written(const vc_chart *chart, uint32_t v, const vc_written *written) {
    const uint32_t *rails = chart->grips[v].rails;
    if (chart->grips[v].kind == VC_GRIP_ROUND && vc_rail_bend(chart, rails[0]) > 0 &&
        vc_rail_bend(chart, rails[1]) > 0 && vc_rail_bend(chart, rails[2]) > 0 &&
        vc_touches_three(chart->features, (uint32_t[]){rails[0] / 2, rails[1] / 2, rails[2] / 2},
                         written->circles->near + 3 * (size_t)v))
        return true;
    disk_bounded disk;
    return solve_bounded(chart->trial->work, chart, v, &disk) == 1 &&
           keep_disk(chart, v, &disk, written);
}

vc_disk_verdict vc_ask_disk(vc_chart *chart, uint32_t v, const vc_written *written) {
    vc_work *work = chart->trial->work;
    if (is_plainly_written(chart, v, written)) {
        work->decided[VC_STAGE_DOUBLE]++;
        return VC_DISK_PROVED;
    }
    chart->is_kept[v] = false;
    disk_interval fine;
    int answer = solve_interval(work, chart, v, &fine) == 1;
    if (answer && keep_disk(chart, v,
                            &(disk_bounded){fine.anchor, narrow(fine.centre),
                                            vc_interval_narrow(fine.radius)},
                            written)) {
        work->decided[VC_STAGE_INTERVAL]++;
        return VC_DISK_PROVED;
    }
    if (!answer) VC_DECIDE_SLOWLY(answer, exists, work, chart, v);
    if (!answer) return VC_DISK_MISSING;
    DECIDE_NEAR_TIE(answer, is_written, work, chart, v, written);
    return answer ? VC_DISK_PROVED : VC_DISK_MISPLACED;
}

bool vc_guess_centre(double centre[2], const vc_chart *chart, uint32_t v) {
    disk_ball disk;
    vc_ball_pool_reset(&chart->trial->work->balls, VC_BALL_BITS);
    if (!locate_ball(chart->trial->work, chart, v, VC_NONE, &disk)) return false;
    vc_bounded x = vc_ball_narrow(disk.centre.x), y = vc_ball_narrow(disk.centre.y);
    centre[0] = x.mid;
    centre[1] = y.mid;
    return isfinite(x.rad) && isfinite(y.rad);
}

int vc_ask_gap(const vc_chart *chart, uint32_t point, uint32_t ending, uint32_t starting) {
    int answer = 0;
    VC_DECIDE(answer, gap, chart->trial->work, chart, point, ending, starting);
    return answer;
}

/* Only intervals and the tower are tried, since the usual answer is a tie. */
static bool is_implied(const vc_chart *chart, uint32_t v, uint32_t rail) {
    vc_work *work = chart->trial->work;
    int answer = is_implied_interval(work, chart, v, rail);
    if (vc_work_settles(work, VC_STAGE_INTERVAL, answer)) return answer;
    vc_tower_reset(&work->tower);
    work->decided[VC_STAGE_EXACT]++;
    return is_implied_exact(work, chart, v, rail) == 1;
}

bool vc_ask_touches(const vc_chart *chart, uint32_t v, uint32_t rail) {
    if (chart->grips[v].kind == VC_GRIP_ROUND && is_implied(chart, v, rail)) return true;
    int answer = 0;
    VC_DECIDE(answer, touches, chart->trial->work, chart, v, rail);
    return answer;
}

bool vc_ask_is_smaller(const vc_chart *chart, uint32_t v, uint32_t rail) {
    int answer = 0;
    VC_DECIDE(answer, is_smaller, chart->trial->work, chart, v, rail);
    return answer;
}

bool vc_ask_enters(const vc_chart *chart, uint32_t v, uint32_t feature) {
    int answer = 0;
    DECIDE_NEAR_TIE(answer, enters, chart->trial->work, chart, v, feature);
    return answer;
}

int vc_ask_edge(const vc_chart *chart, uint32_t e) {
    vc_graph_edge edge = chart->graph->edges[e];
    if (edge.from != VC_NONE && edge.to != VC_NONE &&
        vc_rail_bend(chart, vc_dart_rail(chart, 2 * e)) > 0 &&
        vc_rail_bend(chart, vc_dart_rail(chart, 2 * e + 1)) > 0 && vc_parts_two(chart->trial, edge))
        return VC_EDGE_IS_SOUND;
    int answer = 0;
    DECIDE_NEAR_TIE(answer, judge_edge, chart->trial->work, chart, e);
    return answer;
}

static bool is_at_infinity(const vc_chart *chart, vc_bearing bearing) {
    return vc_dart_origin(chart, bearing.dart ^ bearing.at_end) == VC_NONE;
}

/* At infinity, ties are common: circles in a row have one common tangent. */
int vc_ask_order(const vc_chart *chart, vc_bearing a, vc_bearing b) {
    int answer = 0;
    if (is_at_infinity(chart, a) && is_at_infinity(chart, b))
        VC_DECIDE(answer, order, chart->trial->work, chart, a, b);
    else
        DECIDE_NEAR_TIE(answer, order, chart->trial->work, chart, a, b);
    return answer;
}
