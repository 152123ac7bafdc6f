/* Fences along the edges of a Euclidean diagram: lines, parabolas, and the conics of arcs. */
#include <flint/fmpz_vec.h>

#include "kernel/geometry/arcs/curves.h"
#include "kernel/geometry/triple.h"
#include "kernel/model/crew.h"
#include "queries/cells/conic.h"
#include "queries/cells/fencer.h"
#include "queries/cells/parabola.h"
#include "queries/cells/survey.h"

/* Shares of the tolerance. A quarter of the bend's error shows, and an error on each of two axes
 * counts sqrt 2 times, so together they use less than all of it. */
#define SAG_SHARE 0.85
#define BEND_SHARE 0.125
#define VERTEX_SHARE 0.0625
/* A share of the yard's size: the error of a vertex at any tolerance. */
#define VERTEX_ERROR 0x1p-30

typedef struct {
    vc_fencer *fencer;
    vc_survey survey;
    fmpz point[2], bend[2];
    fmpq direction[2], other[2];
} builder;

/* Whether the edge between two generators is the normal at an end that they share. */
static bool is_spoke(const vc_geometry *geometry, vc_generator u, vc_generator v) {
    return vc_are_joined(geometry, u, v) || vc_is_straight_joint(geometry, u, v) ||
           vc_is_straight_joint(geometry, v, u);
}

static void turn_left(fmpq direction[2]) {
    fmpq_swap(direction, direction + 1);
    fmpq_neg(direction, direction);
}

/* A straight half that leaves for infinity parts two points, or is the normal at the head of the
 * side on its left, or else at the tail of that on its right. A point with a cell is rational. */
static void aim(builder *b, vc_half half, const fmpz *from) {
    const vc_geometry *geometry = &b->survey.geometry;
    const vc_features *features = geometry->features;
    vc_generator left = b->survey.atlas->left[half], right = b->survey.atlas->left[half ^ 1];
    vc_generator side = vc_is_side(geometry, left) ? left : right;
    if (vc_bend(geometry, side)) {
        uint32_t end = side == left ? vc_head(geometry, side) : vc_tail(geometry, side);
        vc_survey_radial(b->direction, &b->survey, vc_curve_of(geometry, side), end, from);
        return;
    }
    if (vc_is_side(geometry, side)) {
        vc_features_line(b->other, b->direction, features, vc_curve_of(geometry, side));
        for (int axis = 0; (side - geometry->point_count) % 2 && axis < 2; axis++)
            fmpq_neg(b->direction + axis, b->direction + axis);
    }
    for (size_t axis = 0; vc_is_point(geometry, side) && axis < 2; axis++) {
        vc_values_get(b->direction + axis, &features->xy, 2 * (size_t)right + axis);
        vc_values_get(b->other, &features->xy, 2 * (size_t)left + axis);
        fmpq_sub(b->direction + axis, b->direction + axis, b->other);
    }
    turn_left(b->direction);
}

static bool add_ray(builder *b, const fmpz *from, vc_half half) {
    aim(b, half, from);
    return vc_fencer_ray(b->fencer, half, from, b->direction);
}

/* A whole line parts two points, and is two rays from their middle. */
static bool add_straight(builder *b, uint32_t e, uint32_t left, uint32_t right) {
    const vc_graph *graph = b->survey.atlas->graph;
    const vc_graph_edge *edge = graph->edges + e;
    if (edge->from != VC_NONE && edge->to != VC_NONE)
        return vc_grid_add_far(b->fencer->grid, vc_survey_vertex(&b->survey, edge->from),
                               vc_survey_vertex(&b->survey, edge->to), left, right);
    if (edge->from != VC_NONE) return add_ray(b, vc_survey_vertex(&b->survey, edge->from), 2 * e);
    if (edge->to != VC_NONE) return add_ray(b, vc_survey_vertex(&b->survey, edge->to), 2 * e + 1);
    vc_grid_place(b->point, b->fencer->grid, &graph->features.xy, 2 * (size_t)edge->left);
    vc_grid_place(b->bend, b->fencer->grid, &graph->features.xy, 2 * (size_t)edge->right);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_add(b->point + axis, b->point + axis, b->bend + axis);
        fmpz_fdiv_q_2exp(b->point + axis, b->point + axis, 1);
    }
    return add_ray(b, b->point, 2 * e) && add_ray(b, b->point, 2 * e + 1);
}

static bool add_parabola(builder *b, uint32_t e, uint32_t left, uint32_t right) {
    const vc_atlas *atlas = b->survey.atlas;
    const vc_graph_edge *edge = atlas->graph->edges + e;
    vc_generator u = atlas->left[2 * (size_t)e], v = atlas->left[2 * (size_t)e + 1];
    uint32_t focus = u < v ? u : v;
    const fmpz *from = vc_survey_vertex(&b->survey, edge->from);
    const fmpz *to = vc_survey_vertex(&b->survey, edge->to);
    vc_grid_place(b->point, b->fencer->grid, &atlas->graph->features.xy, 2 * (size_t)focus);
    vc_survey_bend(b->bend, &b->survey, edge, focus, u < v ? v : u);
    vc_parabola curve = {from, to, b->bend, b->point, focus == u, left, right};
    return vc_flatten_parabola(b->fencer->grid, &curve, fmax(1, SAG_SHARE * b->fencer->tolerance),
                               VC_MAX_FENCES);
}

typedef struct {
    vc_survey *survey;
    vc_half half;
} conic_half;

static void enclose_half(arb_ptr controls, const void *data, slong bits) {
    const conic_half *conic = data;
    vc_survey_conic(controls, conic->survey, conic->half, bits);
}

/* Follows a half from the point in hand: its vertex, or its middle if it has none. */
static bool follow_conic(builder *b, vc_half half, const vc_conic_task *whole) {
    vc_conic_task task = *whole;
    task.data = &(conic_half){&b->survey, half};
    task.left = vc_fencer_site(b->fencer, half);
    task.right = vc_fencer_site(b->fencer, half ^ 1);
    uint32_t to = vc_half_to(b->survey.atlas, half);
    if (to != VC_NONE) {
        task.to = vc_survey_vertex(&b->survey, to);
        return vc_flatten_conic(b->point, b->fencer->grid, &task);
    }
    vc_survey_asymptote(b->direction, &b->survey, half);
    task.direction = b->direction;
    return (task.left == task.right || vc_flatten_conic(b->point, b->fencer->grid, &task)) &&
           vc_fencer_ray(b->fencer, half, b->point, b->direction);
}

static bool add_conic(builder *b, uint32_t e) {
    const vc_atlas *atlas = b->survey.atlas;
    vc_half half = 2 * e + (atlas->graph->edges[e].from == VC_NONE);
    uint32_t from = vc_half_from(atlas, half);
    vc_conic_task task = {.enclose = enclose_half,
                          .data = &(conic_half){&b->survey, half},
                          .tolerance = b->fencer->tolerance,
                          .error = b->survey.vertex_error,
                          .is_edge = true,
                          .starts_halfway = from == VC_NONE};
    if (from != VC_NONE) {
        _fmpz_vec_set(b->point, vc_survey_vertex(&b->survey, from), 2);
        return follow_conic(b, half, &task);
    }
    vc_conic_middle(b->bend, b->fencer->grid, &task);
    for (vc_half way = 0; way < 2; way++) {
        _fmpz_vec_set(b->point, b->bend, 2);
        if (!follow_conic(b, half ^ way, &task)) return false;
    }
    return true;
}

static vc_outcome add_edge(builder *b, uint32_t e) {
    vc_fencer *fencer = b->fencer;
    const vc_atlas *atlas = b->survey.atlas;
    const vc_geometry *geometry = &b->survey.geometry;
    const vc_graph_edge *edge = atlas->graph->edges + e;
    uint32_t left = vc_fencer_site(fencer, 2 * e), right = vc_fencer_site(fencer, 2 * e + 1);
    if (left == right && edge->from != VC_NONE && edge->to != VC_NONE) return VC_DONE;
    vc_generator u = atlas->left[2 * (size_t)e], v = atlas->left[2 * (size_t)e + 1];
    bool has_arc = vc_bend(geometry, u) || vc_bend(geometry, v);
    bool is_straight = (!has_arc && vc_is_point(geometry, u) == vc_is_point(geometry, v)) ||
                       is_spoke(geometry, u, v);
    if (!is_straight && left != right &&
        vc_grid_require_tolerance(fencer->grid, fencer->tolerance, fencer->fault))
        return fencer->fault->outcome;
    bool has_memory = is_straight ? add_straight(b, e, left, right)
                      : has_arc   ? add_conic(b, e)
                                  : add_parabola(b, e, left, right);
    return has_memory ? vc_grid_require_room(fencer->grid, fencer->fault)
                      : vc_fail_memory(fencer->fault);
}

vc_outcome vc_fence_bisectors(vc_fencer *fencer) {
    builder b = {.fencer = fencer};
    fmpq *rationals[] = {b.direction, b.direction + 1, b.other, b.other + 1};
    for (int i = 0; i < 4; i++) fmpq_init(rationals[i]);
    double size = vc_grid_size(fencer->grid);
    double vertex_error = fmax(0.25, fmin(VERTEX_SHARE * fencer->tolerance, VERTEX_ERROR * size));
    double bend_error = fmax(0.25, BEND_SHARE * fencer->tolerance);
    vc_outcome outcome = vc_survey_init(&b.survey, fencer->division.atlas, fencer->grid,
                                        vertex_error, bend_error, fencer->work)
                             ? VC_DONE
                             : vc_fail_memory(fencer->fault);
    for (uint32_t e = 0, count = fencer->division.graph->edge_count; !outcome && e < count; e++)
        outcome =
            vc_goes_on(fencer->work, e, count) ? add_edge(&b, e) : vc_fail_cancelled(fencer->fault);
    vc_survey_clear(&b.survey);
    for (int i = 0; i < 4; i++) fmpq_clear(rationals[i]);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_clear(b.point + axis);
        fmpz_clear(b.bend + axis);
    }
    return outcome;
}
