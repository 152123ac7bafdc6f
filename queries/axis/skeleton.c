/* Makes the skeleton, and strings its bones into branches between ends and junctions. So the
 * vertices at which only spokes meet the axis, as those of cuts do, part no branch. */
#include "queries/axis/skeleton.h"

#include "kernel/model/crew.h"

#include <string.h>

/* As shares of the size. */
#define ROUNDING 0x1p-46
#define FINEST 0x1p-38
#define USUAL_TOLERANCE 1e-5

/* knot_of is per node. */
static vc_outcome find_knot(uint32_t *knot, vc_skeleton *skeleton, uint32_t *knot_of, uint32_t node,
                            vc_fault *fault) {
    *knot = knot_of[node];
    if (*knot != VC_NONE) return VC_DONE;
    double circle[3], size = skeleton->sampler.size;
    if (vc_relief_place(circle, skeleton->relief, skeleton->sampler.geometry, node, ROUNDING * size,
                        fault))
        return fault->outcome;
    *knot = skeleton->knot_count++;
    skeleton->knots[*knot] =
        (vc_knot){.ball = {{circle[0] / size, circle[1] / size}, circle[2] / size},
                  .node = node,
                  .arm = VC_NONE};
    if (skeleton->relief->corners[node] == VC_NONE) knot_of[node] = *knot;
    return VC_DONE;
}

static vc_outcome add_bone(vc_skeleton *skeleton, uint32_t *knot_of, vc_half half,
                           vc_fault *fault) {
    const vc_relief *relief = skeleton->relief;
    vc_sampler *sampler = &skeleton->sampler;
    vc_bone bone = {.first = (uint32_t)sampler->count};
    if (find_knot(bone.knots, skeleton, knot_of, vc_relief_start(relief, half), fault) ||
        find_knot(bone.knots + 1, skeleton, knot_of, vc_relief_ahead(relief, half), fault))
        return fault->outcome;
    vc_sample from = skeleton->knots[bone.knots[0]].ball, to = skeleton->knots[bone.knots[1]].ball;
    if (vc_sample_piece(sampler, relief->atlas->left[half], relief->atlas->left[half ^ 1], from, to,
                        fault))
        return fault->outcome;
    bone.end = (uint32_t)sampler->count;
    for (uint32_t i = bone.first; i < bone.end; from = sampler->samples[i++])
        bone.length += vc_sample_gap(from, sampler->samples[i]);
    bone.length += vc_sample_gap(from, to);
    for (uint32_t end = 0; end < 2; end++) {
        vc_knot *knot = skeleton->knots + bone.knots[end];
        bone.next[end] = knot->arm;
        knot->arm = 2 * skeleton->bone_count + end;
        knot->left = ++knot->degree;
    }
    skeleton->bones[skeleton->bone_count++] = bone;
    return VC_DONE;
}

/* A vertex that only spokes lead to is the centre of a disk. */
static vc_outcome add_all(vc_skeleton *skeleton, uint32_t *knot_of, vc_fault *fault) {
    const vc_relief *relief = skeleton->relief;
    memset(knot_of, 0xff, relief->node_count * sizeof *knot_of);
    for (uint32_t i = 0; i < relief->edge_count; i++) {
        uint32_t edge = relief->edges[i];
        if (!vc_goes_on(skeleton->sampler.geometry->work, i, relief->edge_count))
            return vc_fail_cancelled(fault);
        if (vc_relief_is_spoke(relief, edge)) continue;
        if (add_bone(skeleton, knot_of, 2 * edge, fault) ||
            (relief->turning[edge] != VC_NONE && add_bone(skeleton, knot_of, 2 * edge + 1, fault)))
            return fault->outcome;
    }
    for (uint32_t v = 0, knot = 0; v < vc_relief_infinity(relief); v++)
        if (relief->heights[v].high > 0 && find_knot(&knot, skeleton, knot_of, v, fault))
            return fault->outcome;
    return VC_DONE;
}

typedef struct {
    vc_skeleton *skeleton;
    vc_axis_data *axis;
    size_t count; /* of the points so far */
} stringer;

static void put(stringer *s, vc_sample ball) {
    double size = s->skeleton->sampler.size, *circle = s->axis->circles + 3 * s->count;
    circle[0] = ball.centre.x * size + 0;
    circle[1] = ball.centre.y * size + 0;
    circle[2] = fmax(0, ball.radius) * size + 0;
    bool is_first = s->count == s->axis->branch_start[s->axis->branch_count];
    if (is_first || circle[0] != circle[-3] || circle[1] != circle[-2]) s->count++;
}

/* Whether a knot lies between two lines, which are only split there. */
static bool is_straight(const vc_skeleton *skeleton, const vc_knot *knot) {
    const vc_atlas *atlas = skeleton->relief->atlas;
    if (knot->degree != 2 || knot->node > vc_relief_infinity(skeleton->relief)) return false;
    const uint32_t *start = atlas->graph->around_start + knot->node;
    for (uint32_t i = start[0]; i < start[1]; i++)
        if (vc_concavity(&atlas->geometry, atlas->left[atlas->leaving[i]])) return false;
    return true;
}

/* Returns the knot at which it ends. */
static uint32_t string_branch(stringer *s, uint32_t knot) {
    vc_skeleton *skeleton = s->skeleton;
    put(s, skeleton->knots[knot].ball);
    for (uint32_t arm = vc_skeleton_way_on(skeleton, knot); arm != VC_NONE;) {
        vc_bone *bone = skeleton->bones + arm / 2;
        bone->is_gone = true;
        for (uint32_t i = bone->first; i < bone->end; i++)
            put(s, skeleton->sampler.samples[arm % 2 ? bone->first + bone->end - 1 - i : i]);
        knot = bone->knots[1 - arm % 2];
        const vc_knot *reached = skeleton->knots + knot;
        arm = reached->left == 2 ? vc_skeleton_way_on(skeleton, knot) : VC_NONE;
        if (arm == VC_NONE || !is_straight(skeleton, reached)) put(s, reached->ball);
    }
    s->axis->branch_start[++s->axis->branch_count] = s->count;
    return knot;
}

/* Closed loops without a junction are left to the second round. A branch at a junction is left out
 * if it rounds to one point. */
static bool string_all(vc_axis_data *axis, vc_skeleton *skeleton) {
    size_t most = (size_t)skeleton->bone_count + skeleton->knot_count;
    if (!VC_NEW(axis->circles, 3 * (skeleton->sampler.count + most + skeleton->bone_count)) ||
        !VC_NEW_ZEROED(axis->branch_start, most + 1))
        return false;
    stringer s = {skeleton, axis, 0};
    for (int round = 0; round < 2; round++)
        for (uint32_t k = 0; k < skeleton->knot_count; k++) {
            const vc_knot *knot = skeleton->knots + k;
            if (!round && !knot->left && knot->is_widest) string_branch(&s, k);
            while ((round || knot->left != 2) && vc_skeleton_way_on(skeleton, k) != VC_NONE) {
                size_t before = s.count;
                const vc_knot *end = skeleton->knots + string_branch(&s, k);
                if (s.count > before + 1 || (knot->left == 1 && end->left == 1)) continue;
                axis->branch_count--;
                s.count = before;
            }
        }
    return true;
}

/* The longer side of the box around the corners of the inside. */
static double extent_of(const vc_relief *relief) {
    const vc_graph *graph = relief->atlas->graph;
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (size_t v = 0; v < graph->vertex_count; v++)
        for (size_t i = 0; relief->heights[v].high >= 0 && i < 2; i++) {
            low[i] = fmin(low[i], graph->circles.near[3 * v + i]);
            high[i] = fmax(high[i], graph->circles.near[3 * v + i]);
        }
    return fmax(high[0] - low[0], high[1] - low[1]);
}

static vc_outcome finish(vc_axis_data *axis, vc_skeleton *skeleton, double reach, vc_fault *fault) {
    uint32_t widest = VC_NONE;
    double size = skeleton->sampler.size;
    if (!vc_skeleton_mark_widest(skeleton, &widest) ||
        (reach > 0 && !vc_skeleton_prune(skeleton, reach / size)) || !string_all(axis, skeleton))
        return vc_fail_memory(fault);
    vc_sample largest = skeleton->knots[widest].ball;
    axis->largest[0] = largest.centre.x * size + 0;
    axis->largest[1] = largest.centre.y * size + 0;
    axis->largest[2] = largest.radius * size;
    return VC_DONE;
}

vc_outcome vc_find_axis(vc_axis_data *axis, const vc_relief *relief, double tolerance, double reach,
                        vc_work *work, vc_fault *fault) {
    if (!relief->edge_count) return VC_DONE;
    double size = vc_size_above(relief->size);
    if (size == 0) return vc_fail_size(fault);
    if (tolerance > 0 && tolerance < FINEST * size)
        return vc_fail(fault, VC_OVER_LIMIT, 0,
                       "the tolerance must be at least 2^%d at this scene's coordinates",
                       ilogb(FINEST * size));
    axis->tolerance =
        tolerance > 0 ? tolerance : fmax(USUAL_TOLERANCE * extent_of(relief), FINEST * size);
    vc_geometry geometry = vc_atlas_geometry(relief->atlas, work);
    vc_skeleton skeleton = {
        .relief = relief,
        .sampler = {.geometry = &geometry, .size = size, .tolerance = axis->tolerance / size}};
    uint32_t *knot_of = NULL;
    bool has_memory = VC_NEW(knot_of, relief->node_count) &&
                      VC_NEW(skeleton.bones, 2 * (size_t)relief->edge_count) &&
                      VC_NEW(skeleton.knots, 3 * (size_t)relief->edge_count);
    vc_outcome outcome = has_memory ? add_all(&skeleton, knot_of, fault) : vc_fail_memory(fault);
    if (!outcome) outcome = finish(axis, &skeleton, reach, fault);
    free(knot_of);
    free(skeleton.bones);
    free(skeleton.knots);
    free(skeleton.sampler.samples);
    return outcome;
}
