/* An edge has a turning point if its clearance falls at one end and rises at the other. */
#include "queries/offset/relief.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/geometry/triple.h"
#include "kernel/model/crew.h"

double vc_size_above(double length) {
    if (!(length >= 0x1p-900 && length < 0x1p1000)) return 0;
    return ldexp(1, ilogb(length) + 1);
}

vc_outcome vc_fail_size(vc_fault *fault) {
    return vc_fail(fault, VC_OVER_LIMIT, 0,
                   "offsets and axes need a scene whose size is between 2^-900 and 2^1000");
}

vc_landmark vc_relief_landmark(const vc_relief *relief, const vc_geometry *geometry,
                               uint32_t node) {
    const vc_atlas *atlas = relief->atlas;
    vc_landmark ball = {.kind = VC_AT_VERTEX};
    if (node < vc_relief_infinity(relief)) {
        vc_atlas_triple(ball.around, atlas, geometry, node);
        return ball;
    }
    uint32_t edge = relief->turned[node - vc_relief_infinity(relief) - 1];
    return (vc_landmark){relief->course[edge] == VC_DIPPED ? VC_AT_DIP : VC_AT_PEAK,
                         {atlas->left[2 * edge], atlas->left[2 * edge + 1], VC_NONE}};
}

vc_outcome vc_relief_place(double circle[3], const vc_relief *relief, const vc_geometry *geometry,
                           uint32_t node, double error, vc_fault *fault) {
    uint32_t corner = relief->corners[node];
    if (corner != VC_NONE) {
        circle[0] = geometry->features->xy.near[2 * corner];
        circle[1] = geometry->features->xy.near[2 * corner + 1];
        circle[2] = 0;
        return VC_DONE;
    }
    vc_landmark ball = vc_relief_landmark(relief, geometry, node);
    if (vc_landmark_place(circle, geometry, &ball, error)) return VC_DONE;
    return vc_fail(fault, VC_NO_VERDICT, 0, "no verdict: a point of the diagram cannot be rounded");
}

vc_ascent vc_relief_ascent(const vc_relief *relief, vc_half half, uint32_t low) {
    return (vc_ascent){relief->atlas->left[half], relief->atlas->left[half ^ 1],
                       relief->corners[low], vc_relief_is_spoke(relief, half / 2)};
}

/* The certificate bounds the error of a vertex's radius. */
static vc_height vertex_height(const vc_relief *relief, uint32_t vertex) {
    if (relief->corners[vertex] != VC_NONE) return (vc_height){0, 0};
    const double *circle = relief->atlas->graph->circles.near + 3 * (size_t)vertex;
    double error = 2e-12 * (fabs(circle[0]) + fabs(circle[1]) + circle[2]) + DBL_MIN;
    return isfinite(error) ? (vc_height){circle[2] - error, circle[2] + error}
                           : (vc_height){0, INFINITY};
}

/* Only for two sides that meet at a smooth corner: a line goes on as itself, and so does a circle
 * if the radius stays. */
static bool have_one_carrier(const vc_geometry *geometry, vc_generator left, vc_generator right) {
    int concavity = vc_concavity(geometry, left);
    if (concavity != vc_concavity(geometry, right)) return false;
    const vc_values *carriers = &geometry->features->carriers;
    size_t first = vc_curve_of(geometry, left), second = vc_curve_of(geometry, right);
    return !concavity || !vc_values_compare(carriers, 3 * first + 2, carriers, 3 * second + 2);
}

/* Whether a vertex's ball touches two generators just where it touches two parallel segments. */
static bool lie_across(const vc_relief *relief, const vc_geometry *geometry, uint32_t vertex,
                       vc_generator a, vc_generator b) {
    vc_half flat = relief->flats[vertex];
    if (flat == VC_NONE) return false;
    vc_generator first = relief->atlas->left[flat], second = relief->atlas->left[flat ^ 1];
    return (a == first || vc_ends_at(geometry, first, a)) &&
           (b == second || vc_ends_at(geometry, second, b));
}

/* Of the clearance, as a half leaves its start. The bound on its radius holds for its place too. */
static int slope_at_start(const vc_relief *relief, const vc_geometry *geometry, vc_half half) {
    uint32_t node = vc_relief_start(relief, half);
    if (node == vc_relief_infinity(relief)) return -1;
    if (relief->corners[node] != VC_NONE) return 1;
    vc_generator left = relief->atlas->left[half], right = relief->atlas->left[half ^ 1];
    int slope =
        vc_straight_slope((vc_straights){geometry, relief->normals},
                          relief->atlas->graph->circles.near + 3 * (size_t)node,
                          relief->heights[node].high - relief->heights[node].low, left, right);
    if (slope != VC_UNSURE) return slope;
    if (lie_across(relief, geometry, node, left, right) ||
        lie_across(relief, geometry, node, right, left))
        return 0;
    vc_landmark ball = vc_relief_landmark(relief, geometry, node);
    return vc_landmark_slope(geometry, &ball, left, right);
}

/* A dip needs a generator that is convex, and a peak one that is concave. */
static vc_profile course_of(const vc_relief *relief, const vc_geometry *geometry, uint32_t edge) {
    vc_half half = 2 * edge + (relief->corners[vc_relief_start(relief, 2 * edge + 1)] != VC_NONE);
    vc_generator left = relief->atlas->left[half], right = relief->atlas->left[half ^ 1];
    if (relief->corners[vc_relief_start(relief, half)] != VC_NONE) {
        if (vc_is_point(geometry, left) || vc_is_point(geometry, right)) return VC_SPOKE;
        if (vc_is_straight_joint(geometry, left, right))
            return have_one_carrier(geometry, left, right) ? VC_SEAM : VC_SPOKE;
    }
    int first = vc_concavity(geometry, left), second = vc_concavity(geometry, right);
    if (!first && !second) return VC_PLAIN;
    int slope = slope_at_start(relief, geometry, half);
    if (!slope || (first != slope && second != slope)) return VC_PLAIN;
    if (slope_at_start(relief, geometry, half ^ 1) != slope) return VC_PLAIN;
    return slope > 0 ? VC_PEAKED : VC_DIPPED;
}

static void list_side(vc_relief *relief, const bool *is_on_side) {
    const vc_atlas *atlas = relief->atlas;
    const vc_graph *graph = atlas->graph;
    for (uint32_t v = 0; v < graph->vertex_count; v++)
        relief->heights[v] = (vc_height){-INFINITY, -INFINITY};
    memset(relief->corners, 0xff,
           ((size_t)graph->edge_count + graph->vertex_count + 1) * sizeof *relief->corners);
    for (uint32_t p = 0; p < graph->features.point_count; p++) {
        if (atlas->vertex_on && atlas->vertex_on[p] != VC_NONE)
            relief->corners[atlas->vertex_on[p]] = p;
        else if (is_on_side[p])
            relief->lone[relief->lone_count++] = p;
    }
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        relief->turning[edge] = VC_NONE;
        if (!is_on_side[atlas->left[2 * edge]]) continue;
        relief->edges[relief->edge_count++] = edge;
        for (uint32_t way = 0; way < 2; way++) {
            uint32_t v = vc_half_from(atlas, 2 * edge + way);
            if (v != VC_NONE) relief->heights[v] = vertex_height(relief, v);
        }
        relief->has_short_edges |=
            vc_relief_are_close(relief, graph->edges[edge].from, graph->edges[edge].to);
    }
    relief->heights[graph->vertex_count] = (vc_height){INFINITY, INFINITY};
    relief->node_count = graph->vertex_count + 1;
}

/* False when memory runs out. */
static bool list_walls(vc_relief *relief, const bool *is_on_side) {
    const vc_atlas *atlas = relief->atlas;
    uint32_t count = 0, *wall_of = NULL;
    if (!VC_NEW(relief->walls, 2 * (size_t)relief->edge_count) ||
        !VC_NEW(wall_of, 2 * (size_t)atlas->graph->edge_count))
        return false;
    for (vc_generator g = 0; g < atlas->generator_count; g++) {
        relief->wall_start[g] = count;
        if (!is_on_side[g]) continue;
        for (uint32_t i = atlas->border_start[g]; i < atlas->border_start[g + 1]; i++) {
            vc_half half = atlas->border[i];
            size_t v = vc_half_from(atlas, half);
            wall_of[half] = count;
            relief->walls[count++] = (vc_wall){
                .half = half,
                .beyond = atlas->left[half ^ 1],
                .start = vc_relief_start(relief, half),
                .turning = relief->turning[half / 2],
                .end = vc_relief_start(relief, half ^ 1),
                .radius = v == VC_NONE ? INFINITY : atlas->graph->circles.near[3 * v + 2]};
        }
    }
    relief->wall_start[atlas->generator_count] = count;
    for (uint32_t i = 0; i < count; i++) relief->walls[i].twin = wall_of[relief->walls[i].half ^ 1];
    free(wall_of);
    return true;
}

/* Between parallel segments, both ends of an edge tie with the same distance. That is the common
 * critical one, and then one exact comparison serves both. */
static void find_flats(vc_relief *relief, const vc_geometry *geometry) {
    memset(relief->flats, 0xff, vc_relief_infinity(relief) * sizeof *relief->flats);
    for (uint32_t i = 0; i < relief->edge_count; i++) {
        vc_half half = 2 * relief->edges[i];
        uint32_t a = vc_relief_start(relief, half), b = vc_relief_start(relief, half + 1);
        vc_generator left = relief->atlas->left[half], right = relief->atlas->left[half + 1];
        if (vc_concavity(geometry, left) || vc_concavity(geometry, right) ||
            relief->corners[a] != VC_NONE || relief->corners[b] != VC_NONE ||
            a == vc_relief_infinity(relief) || b == vc_relief_infinity(relief) ||
            relief->heights[a].high < relief->heights[b].low ||
            relief->heights[b].high < relief->heights[a].low)
            continue;
        if (vc_straight_common_axis(geometry, left, right) < 0 &&
            slope_at_start(relief, geometry, half))
            continue;
        relief->flats[a] = half;
        relief->flats[b] = half + 1;
    }
}

static vc_outcome cut_edges(vc_relief *relief, const vc_geometry *geometry, vc_fault *fault) {
    double error = 0x1p-40 * relief->size + 0x1p-940;
    for (uint32_t i = 0; i < relief->edge_count; i++) {
        if (!vc_goes_on(geometry->work, i, relief->edge_count)) return vc_fail_cancelled(fault);
        uint32_t edge = relief->edges[i];
        vc_profile course = course_of(relief, geometry, edge);
        relief->course[edge] = (uint8_t)course;
        if (course != VC_DIPPED && course != VC_PEAKED) continue;
        uint32_t node = relief->turning[edge] = relief->node_count++;
        relief->turned[node - vc_relief_infinity(relief) - 1] = edge;

        vc_bounded dip =
            vc_straight_dip((vc_straights){geometry, relief->normals},
                            relief->atlas->left[2 * edge], relief->atlas->left[2 * edge + 1]);
        double circle[3] = {0, 0, dip.mid};
        if (!(dip.rad <= error) && vc_relief_place(circle, relief, geometry, node, error, fault))
            return fault->outcome;
        relief->heights[node] = (vc_height){circle[2] - 2 * error, circle[2] + 2 * error};
    }
    return VC_DONE;
}

/* A cut arc stays within half its chord of the box around its ends. */
static double size_of(const vc_features *features) {
    const double *xy = features->xy.near;
    double size = 0;
    for (size_t i = 0; i < features->xy.count; i++) size = fmax(size, fabs(xy[i]));
    for (uint32_t s = 0; s < features->curve_count; s++) {
        if (!vc_features_turn(features, s)) continue;
        const double *a = xy + 2 * features->ends[s].from, *b = xy + 2 * features->ends[s].to;
        size = fmax(size, fmax(fabs(a[1]), fabs(b[1])) + hypot(b[0] - a[0], b[1] - a[1]) / 2);
    }
    return size;
}

vc_outcome vc_relief_init(vc_relief *relief, const vc_atlas *atlas, const bool *is_on_side,
                          vc_work *work, vc_fault *fault) {
    const vc_graph *graph = atlas->graph;
    size_t edges = graph->edge_count;
    *relief = (vc_relief){.atlas = atlas, .size = size_of(&graph->features)};
    if (relief->size >= 0x1p1000) return vc_fail_size(fault);
    if (!VC_NEW(relief->edges, edges) || !VC_NEW(relief->lone, graph->features.point_count) ||
        !VC_NEW_ZEROED(relief->course, edges) || !VC_NEW(relief->turning, edges) ||
        !VC_NEW(relief->turned, edges) || !VC_NEW(relief->normals, graph->features.curve_count) ||
        !VC_NEW(relief->flats, graph->vertex_count) ||
        !VC_NEW(relief->wall_start, (size_t)atlas->generator_count + 1) ||
        !VC_NEW(relief->corners, edges + graph->vertex_count + 1) ||
        !VC_NEW(relief->heights, edges + graph->vertex_count + 1))
        return vc_fail_memory(fault);
    list_side(relief, is_on_side);
    vc_geometry geometry = vc_atlas_geometry(atlas, work);
    for (uint32_t s = 0; s < graph->features.curve_count; s++)
        relief->normals[s] = vc_straight_normal(&geometry, s);
    find_flats(relief, &geometry);
    if (cut_edges(relief, &geometry, fault)) return fault->outcome;
    return list_walls(relief, is_on_side) ? VC_DONE : vc_fail_memory(fault);
}

void vc_relief_clear(vc_relief *relief) {
    free(relief->edges);
    free(relief->lone);
    free(relief->course);
    free(relief->turning);
    free(relief->turned);
    free(relief->heights);
    free(relief->corners);
    free(relief->flats);
    free(relief->walls);
    free(relief->wall_start);
    free(relief->normals);
    *relief = (vc_relief){0};
}
