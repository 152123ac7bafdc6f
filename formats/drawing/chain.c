/* Peels a network of strokes like an onion. With the ends at each junction in counterclockwise
 * order, always taking the next one walks around a face; the outer face's walk falls into simple
 * cycles, which are the outlines, and strokes that it passes twice. Then the walk is removed. */
#include <stdlib.h>

#include "formats/drawing/contours.h"
#include "formats/drawing/junctions.h"
#include "kernel/model/sort.h"

typedef struct {
    vc_drafting *job;
    vc_strokes *strokes;
    vc_junctions junctions;
    uint32_t *previous; /* per end: the inverse of junctions.next */
    uint32_t *rejected; /* per end: the round in which its face was found not to be outer */
    uint32_t *position; /* per junction: where on the stack the walk left it, or VC_NONE */
    uint32_t *walk, *stack;
    bool *is_peeled; /* per stroke */
    uint32_t round;
} network;

/* The way from an end to the point of its stroke at about a given distance. Unlike the tangent, it
 * orders strokes that leave side by side, and noise in their tangents does not mislead it. */
static void departure(fmpq direction[2], const vc_stroke *stroke, uint32_t side, double distance) {
    fmpq all[6], *chord = all, *turn = all + 2, *tangent = all + 4;
    vc_fmpqs_init(all, 6);
    vc_coords_sub(chord, stroke->ends[!side], stroke->ends[side]);
    vc_stroke_pace(turn, stroke);
    (side ? vc_coords_turn : vc_coords_unturn)(tangent, chord, turn);
    double sine = stroke->is_arc ? 2 / (1 / stroke->bulge + stroke->bulge) : 0;
    double bend = sine * distance / vc_pair_length(stroke->chord);
    fmpq_one(turn);
    vc_fmpq_set_double(turn + 1, !isfinite(bend) ? 0 : side ? -bend : bend);
    vc_coords_turn(direction, tangent, turn);
    vc_fmpqs_clear(all, 6);
}

static int by_angle(void *context, uint32_t a, uint32_t b) {
    const fmpq *first = (const fmpq *)context + 2 * a, *second = (const fmpq *)context + 2 * b;
    bool is_low[2];
    for (int i = 0; i < 2; i++) {
        const fmpq *direction = i ? second : first;
        is_low[i] = fmpq_sgn(direction + !fmpq_is_zero(direction + 1)) < 0;
    }
    if (is_low[0] != is_low[1]) return is_low[0] ? 1 : -1;
    fmpq_t cross;
    fmpq_init(cross);
    vc_coords_cross(cross, second, first);
    int order = fmpq_sgn(cross);
    fmpq_clear(cross);
    return order;
}

static bool order_junction(network *net, uint32_t junction) {
    vc_junctions *junctions = &net->junctions;
    uint32_t degree = junctions->degree[junction], *ends = net->walk;
    fmpq *directions = NULL;
    vc_keyed *order = NULL;
    bool fits = VC_NEW(directions, 2 * (size_t)degree) && VC_NEW(order, 2 * (size_t)degree);
    if (fits) {
        double shortest = INFINITY;
        for (uint32_t i = 0; i < degree; i++) {
            ends[i] = i ? junctions->next[ends[i - 1]] : junctions->first[junction];
            shortest = fmin(shortest, vc_pair_length(net->strokes->at[ends[i] / 2].chord));
            order[i] = (vc_keyed){0, i};
        }
        vc_fmpqs_init(directions, 2 * (size_t)degree);
        for (uint32_t i = 0; i < degree; i++)
            departure(directions + 2 * i, net->strokes->at + ends[i] / 2, ends[i] % 2,
                      shortest / 64);
        vc_sort_by_order(order, order + degree, degree, by_angle, directions);
        for (uint32_t i = 0; i < degree; i++)
            junctions->next[ends[order[i].index]] = ends[order[(i + 1) % degree].index];
        vc_fmpqs_clear(directions, 2 * (size_t)degree);
    }
    free(directions);
    free(order);
    return fits;
}

/* About twice the area of the face to the right of the stroke that leaves an end, with a margin for
 * rounding: negative for a bounded face only. The area between an arc and its chord is taken within
 * a fifth. */
static double face_area(network *net, uint32_t start) {
    vc_pair at = {0, 0};
    double area = 0;
    uint32_t end = start;
    do {
        const vc_stroke *stroke = net->strokes->at + end / 2;
        double sign = end % 2 ? -1 : 1, bulge = sign * stroke->bulge;
        vc_pair chord = vc_pair_scale(stroke->chord, sign);
        double square = vc_pair_dot(chord, chord);
        area += vc_pair_cross(at, chord) +
                square * bulge * (0.6667 + 0.125 * bulge * bulge / (1 + fabs(bulge) / 3.2));
        area += 1e-12 * (square + vc_pair_dot(at, at));
        at = vc_pair_add(at, chord);
        net->rejected[end] = net->round;
        end = net->junctions.next[end ^ 1];
    } while (end != start);
    return area;
}

/* It starts with its earliest stroke, and runs the way that one does. */
static vc_outcome add_contour(network *net, const uint32_t *ends, uint32_t count, bool is_cycle,
                              vc_path_kind kind) {
    uint32_t earliest = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (net->strokes->at[ends[i] / 2].is_dropped) return VC_DONE;
        if (ends[i] < ends[earliest]) earliest = i;
    }
    uint32_t backwards = ends[earliest] % 2;
    uint32_t start = is_cycle ? earliest : backwards * (count - 1);
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; i < count && !outcome; i++) {
        uint32_t at = start + (backwards ? count - i : i);
        uint32_t end = ends[at < count ? at : at - count] ^ backwards;
        outcome = vc_contour_extend(net->job, net->strokes, end / 2, end % 2);
        net->strokes->at[end / 2].is_dropped = true;
    }
    return outcome ? outcome : vc_contour_finish(net->job, kind);
}

static void unlink_stroke(network *net, uint32_t stroke) {
    if (net->is_peeled[stroke]) return;
    net->is_peeled[stroke] = true;
    uint32_t *next = net->junctions.next;
    for (uint32_t end = 2 * stroke; end < 2 * stroke + 2; end++) {
        next[net->previous[end]] = next[end];
        net->previous[next[end]] = net->previous[end];
    }
}

static vc_outcome peel(network *net, uint32_t start) {
    const uint32_t *of = net->junctions.of;
    uint32_t length = 0, depth = 0, end = start;
    vc_outcome outcome = VC_DONE;
    do {
        net->position[of[end]] = depth;
        net->stack[depth++] = net->walk[length++] = end;
        uint32_t back = net->position[of[end ^ 1]];
        if (back != VC_NONE) {
            if (net->stack[back] != (end ^ 1))
                outcome = add_contour(net, net->stack + back, depth - back, true, VC_PATH_SHELL);
            while (depth > back) net->position[of[net->stack[--depth]]] = VC_NONE;
        }
        end = net->junctions.next[end ^ 1];
    } while (end != start && !outcome);
    for (uint32_t i = 0; i < length; i++) unlink_stroke(net, net->walk[i] / 2);
    net->round++;
    return outcome;
}

/* Lists the strokes by their left edges, then by their numbers. order has room for twice as many.
 */
static bool sort_from_left(vc_keyed *order, uint32_t *count, const vc_strokes *strokes) {
    vc_values keys = {.count = 2 * (size_t)strokes->count};
    if (!VC_NEW(keys.near, keys.count)) return false;
    for (uint32_t s = 0; s < strokes->count; s++) {
        vc_strokes_fetch(strokes, s + VC_STROKES_AHEAD);
        keys.near[2 * s] = strokes->at[s].box.low.x;
        keys.near[2 * s + 1] = s;
        if (!strokes->at[s].is_dropped) order[(*count)++] = (vc_keyed){0, s};
    }
    vc_sort_by_point(order, order + *count, *count, &keys);
    free(keys.near);
    return true;
}

/* The leftmost stroke is on an outer face, unless it only ties with one that is. So a first pass
 * skips strokes between bounded faces, and a second takes what is left. */
static vc_outcome peel_all(network *net) {
    uint32_t count = 0;
    vc_keyed *order = NULL;
    if (!VC_NEW(order, 2 * (size_t)net->strokes->count)) return vc_fail_memory(net->job->fault);
    vc_outcome outcome =
        sort_from_left(order, &count, net->strokes) ? VC_DONE : vc_fail_memory(net->job->fault);
    for (uint32_t i = 0; i < 2 * count && !outcome; i++) {
        uint32_t stroke = order[i < count ? i : i - count].index;
        if (i + VC_STROKES_AHEAD < count)
            vc_strokes_fetch(net->strokes, order[i + VC_STROKES_AHEAD].index);
        outcome = vc_drafting_pass(net->job, i, 2 * (size_t)count);
        if (outcome || net->is_peeled[stroke]) continue;
        double areas[2];
        for (uint32_t side = 0; side < 2; side++) {
            bool is_known = i < count && net->rejected[2 * stroke + side] == net->round;
            areas[side] = is_known ? -(double)INFINITY : face_area(net, 2 * stroke + side);
        }
        if (i >= count || vc_greater(areas[0], areas[1]) >= 0)
            outcome = peel(net, 2 * stroke + (areas[1] > areas[0]));
    }
    free(order);
    return outcome;
}

/* Chains the strokes that are left through junctions of two: first from ends and branches, then in
 * cycles. */
static vc_outcome chain_lines(network *net) {
    vc_junctions *junctions = &net->junctions;
    uint32_t dropped = 0;
    while (dropped < net->strokes->count && net->strokes->at[dropped].is_dropped) dropped++;
    if (dropped == net->strokes->count) return VC_DONE;
    vc_junctions_clear(junctions);
    if (!vc_junctions_init(junctions, net->strokes)) return vc_fail_memory(net->job->fault);
    uint32_t end_count = 2 * net->strokes->count;
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; i < 2 * end_count && !outcome; i++) {
        uint32_t start = i < end_count ? i : i - end_count, end = start, length = 0;
        if (net->strokes->at[start / 2].is_dropped ||
            (i < end_count && junctions->degree[junctions->of[start]] == 2))
            continue;
        do {
            net->walk[length++] = end;
            end = junctions->next[end ^ 1];
        } while (junctions->degree[junctions->of[end]] == 2 && end != start);
        outcome = add_contour(net, net->walk, length, false, VC_PATH_LINE);
    }
    return outcome;
}

static void count_open_ends(const network *net) {
    vc_drafting *job = net->job;
    for (uint32_t end = 0; end < 2 * net->strokes->count; end++) {
        const vc_stroke *stroke = net->strokes->at + end / 2;
        if (net->junctions.degree[net->junctions.of[end]] != 1 || stroke->is_dropped) continue;
        if (job->report.open_ends++) continue;
        job->report.first_open = stroke->near[end % 2];
        job->report.first_open_line = stroke->line;
    }
}

vc_outcome vc_chain_strokes(vc_drafting *job, vc_strokes *strokes, vc_junctions *known) {
    if (!strokes->count) return VC_DONE;
    network net = {.job = job, .strokes = strokes, .round = 1};
    uint32_t end_count = 2 * strokes->count;
    if (known) {
        net.junctions = *known;
        *known = (vc_junctions){0};
    }
    bool fits = (known || vc_junctions_init(&net.junctions, strokes)) &&
                VC_NEW(net.previous, end_count) && VC_NEW_ZEROED(net.rejected, end_count) &&
                VC_NEW(net.position, end_count) && VC_NEW(net.walk, end_count) &&
                VC_NEW(net.stack, end_count) && VC_NEW_ZEROED(net.is_peeled, strokes->count);
    for (uint32_t j = 0; fits && j < net.junctions.count; j++) {
        net.position[j] = VC_NONE;
        if (net.junctions.degree[j] > 2) fits = order_junction(&net, j);
    }
    vc_outcome outcome = fits ? VC_DONE : vc_fail_memory(job->fault);
    if (fits) {
        for (uint32_t end = 0; end < end_count; end++)
            if (!strokes->at[end / 2].is_dropped) net.previous[net.junctions.next[end]] = end;
        count_open_ends(&net);
        outcome = peel_all(&net);
    }
    if (!outcome) outcome = chain_lines(&net);
    vc_junctions_clear(&net.junctions);
    free(net.previous);
    free(net.rejected);
    free(net.position);
    free(net.walk);
    free(net.stack);
    free(net.is_peeled);
    return outcome;
}
