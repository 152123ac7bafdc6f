/* The sweep visits points by (x, y), as if its line leaned by an infinitesimal: a vertical segment
 * is merely the steepest, and "above" a segment is to its left.
 *
 * The status holds strands, from bottom to top. A strand is a run of overlapping strokes, so no two
 * strands overlap, and any two neighbours that cross or touch ahead, before either ends, have the
 * first such point in the heap. An arc's extremes count as corners. */
#include "kernel/geometry/split/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/geometry/orientation.h"
#include "kernel/geometry/split/crossings.h"
#include "kernel/geometry/split/rising.h"
#include "kernel/model/copy.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"
#include "kernel/model/tree.h"

/* A claim yields two owners at most and a corner one, so that owners stay within 32 bits. */
enum { CLAIMS_PER_FEATURE = 8 };

/* A strand has the number of its first stroke. */
typedef struct {
    vc_monotone line; /* the stroke that reaches farthest */
    uint32_t node;    /* in the status */
    uint32_t piece;   /* the one that the sweep line cuts */
    uint32_t met;     /* the latest point known to be a crossing on it */
    uint32_t crosses; /* the latest strand above it whose crossing went into the heap */
} strand;

typedef struct {
    vc_pieces *pieces;
    const vc_values *corners;
    const vc_strokes *strokes;
    vc_chart chart;
    vc_tree status;
    vc_crossings crossings;
    strand *strands;
    uint32_t *arriving;                /* per corner: a strand with a stroke that ends there */
    uint32_t next_corner, next_stroke; /* the first that the sweep has not reached */

    /* The current event. */
    uint32_t point, corner; /* corner is VC_NONE at a mere crossing */
    uint32_t below, above;  /* the nodes around those that contain the point */
    uint32_t *passing;      /* the strands that go on, the lowest after the point last */
    vc_stroke *fan;         /* the strokes that start here, from bottom to top */
    vc_keyed *entries;      /* room to sort the fan */
    uint32_t passing_count, fan_count;
    size_t passing_capacity, fan_capacity, entry_capacity;
} sweep;

VC_INLINE int side(sweep *s, uint32_t from, uint32_t to, uint32_t corner) {
    return corner == to ? 0 : vc_orientation(s->chart.work, &s->chart.frame, from, to, corner);
}

VC_INLINE int side_of_strand(sweep *s, const strand *on, uint32_t corner) {
    if (on->line.half != VC_STRAIGHT) return vc_course_side(&s->chart, &on->line, corner);
    return side(s, on->line.from, on->line.to, corner);
}

static bool are_straight(const vc_monotone *a, const vc_monotone *b) {
    return a->half == VC_STRAIGHT && b->half == VC_STRAIGHT;
}

static strand *strand_at(const sweep *s, uint32_t node) {
    return s->strands + s->status.nodes[node].item;
}

/* The order of the first crossing in the heap and point i of xy; no crossing comes last. */
static int compare_crossing(const sweep *s, const vc_values *xy, uint32_t i) {
    if (!s->crossings.count) return 1;
    vc_values first = vc_crossing_point(s->crossings.heap);
    return vc_points_compare(&first, 0, xy, i);
}

/* Moves to the next corner or crossing and records its point. */
static bool advance(sweep *s) {
    vc_values *xy = &s->pieces->xy, source = *s->corners;
    size_t index = 0;
    s->point = (uint32_t)(xy->count / 2);
    if (compare_crossing(s, s->corners, s->next_corner) < 0) {
        s->corner = VC_NONE;
        source = vc_crossing_point(s->crossings.heap);
    } else {
        index = s->corner = s->next_corner++;
        s->pieces->point_of[s->corner] = s->point;
    }
    return vc_values_copy(xy, &source, 2 * index, 2);
}

/* Takes the crossings at the point from the heap. Returns a strand that is known, without any
 * predicate, to contain the point, or VC_NONE. */
static uint32_t known_strand(sweep *s) {
    uint32_t known = s->corner == VC_NONE ? VC_NONE : s->arriving[s->corner];
    while (compare_crossing(s, &s->pieces->xy, s->point) == 0) {
        const uint32_t *pair = s->crossings.heap->strands;
        s->strands[pair[0]].met = s->strands[pair[1]].met = s->point;
        if (known == VC_NONE) known = pair[0];
        vc_crossings_pop(&s->crossings);
    }
    return known;
}

/* Returns a node that contains the corner. If there is none, below and above enclose it. */
static uint32_t search(sweep *s) {
    s->below = s->above = VC_TREE_END;
    uint32_t node = s->status.root;
    while (node) {
        int where = side_of_strand(s, strand_at(s, node), s->corner);
        if (where == 0) break;
        *(where > 0 ? &s->below : &s->above) = node;
        node = s->status.nodes[node].child[where > 0];
    }
    return node;
}

/* The first node on one side of node that misses the point. The strands through a mere crossing
 * are neighbours that meet there, so the heap has named them all. */
static uint32_t first_miss(sweep *s, uint32_t node, int direction) {
    while ((node = vc_tree_beside(&s->status, node, direction))) {
        const strand *next = strand_at(s, node);
        if (next->met == s->point) continue;
        if (s->corner == VC_NONE || side_of_strand(s, next, s->corner) != 0) break;
    }
    return node;
}

static bool are_tangent(sweep *s, uint32_t a, uint32_t b) {
    const vc_monotone *first = &s->strands[a].line, *second = &s->strands[b].line;
    return !are_straight(first, second) && vc_courses_touch(&s->chart, first, second);
}

/* Passing strands change places, but for those that are tangent. So this reverses each run of
 * tangent ones, and then all leave in the reverse of their order. */
static void reverse_tangent_runs(sweep *s) {
    uint32_t *passing = s->passing;
    for (uint32_t first = 0, end = 1; first < s->passing_count; first = end++) {
        while (end < s->passing_count && are_tangent(s, passing[end - 1], passing[end])) end++;
        for (uint32_t low = first, high = end - 1; low < high; low++, high--) {
            uint32_t id = passing[low];
            passing[low] = passing[high];
            passing[high] = id;
        }
    }
}

/* Finds the strands that contain the point, ends their pieces, and lists those that go on. */
static bool arrive(sweep *s) {
    uint32_t known = known_strand(s);
    uint32_t node = known == VC_NONE ? search(s) : s->strands[known].node;
    s->passing_count = 0;
    if (!node) return true;
    s->below = first_miss(s, node, VC_BEFORE);
    s->above = first_miss(s, node, VC_AFTER);
    for (node = s->below; (node = vc_tree_beside(&s->status, node, VC_AFTER)) != s->above;) {
        const strand *through = strand_at(s, node);
        s->pieces->at[through->piece].to = s->point;
        if (through->line.to == s->corner) continue;
        if (!VC_RESERVE(s->passing, s->passing_capacity, (size_t)s->passing_count + 1))
            return false;
        s->passing[s->passing_count++] = s->status.nodes[node].item;
    }
    if (s->strokes->circles) reverse_tangent_runs(s);
    return true;
}

static vc_monotone course_of(const vc_stroke *stroke) {
    return (vc_monotone){stroke->from, stroke->to, stroke->half};
}

/* Negative if a leaves the current corner below b, zero if they overlap. */
static int direction_order(sweep *s, vc_monotone a, vc_monotone b) {
    if (are_straight(&a, &b)) return side(s, s->corner, b.to, a.to);
    return vc_courses_order(&s->chart, &a, &b, s->corner);
}

static int stroke_order(void *context, uint32_t a, uint32_t b) {
    const vc_stroke *strokes = ((sweep *)context)->strokes->at;
    return direction_order(context, course_of(strokes + a), course_of(strokes + b));
}

/* The sort is stable, so the strokes of one direction still ascend by site. */
static bool gather_fan(sweep *s) {
    const vc_stroke *strokes = s->strokes->at;
    uint32_t first = s->next_stroke;
    while (s->next_stroke < s->strokes->count && strokes[s->next_stroke].from == s->corner)
        s->next_stroke++;
    uint32_t count = s->fan_count = s->next_stroke - first;
    if (!count) return true;
    if (!VC_RESERVE(s->fan, s->fan_capacity, count) ||
        !VC_RESERVE(s->entries, s->entry_capacity, 2 * (size_t)count))
        return false;
    for (uint32_t i = 0; i < count; i++) s->entries[i] = (vc_keyed){0, first + i};
    if (count > 1) vc_sort_by_order(s->entries, s->entries + count, count, stroke_order, s);
    for (uint32_t i = 0; i < count; i++) s->fan[i] = strokes[s->entries[i].index];
    return true;
}

/* Adds count strokes of the fan to a strand, and starts its next piece. */
static bool continue_strand(sweep *s, uint32_t id, uint32_t first, uint32_t count) {
    strand *leaving = s->strands + id;
    const vc_stroke *strokes = count ? s->fan + first : NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (strokes[i].to > leaving->line.to) leaving->line = course_of(strokes + i);
        s->arriving[strokes[i].to] = id;
    }
    uint32_t previous = leaving->piece;
    leaving->piece = s->pieces->count;
    return vc_pieces_start(s->pieces, s->point, leaving->line.half, previous, s->next_corner - 1,
                           strokes, count);
}

/* Puts a strand just above the node last, in the place of one that arrived if any is left. */
static uint32_t seat(sweep *s, uint32_t last, uint32_t id) {
    uint32_t node = vc_tree_beside(&s->status, last, VC_AFTER);
    if (node == s->above)
        node = vc_tree_insert(&s->status, last, VC_AFTER, id);
    else
        s->status.nodes[node].item = id;
    return s->strands[id].node = node;
}

/* Picks the lowest strand that has yet to leave, and moves *fanned past the strokes that join it.
 */
static uint32_t next_leaving(sweep *s, uint32_t *fanned) {
    uint32_t first = *fanned, id = s->passing_count ? s->passing[s->passing_count - 1] : VC_NONE;
    int order = id == VC_NONE ? 1 : -1;
    if (id != VC_NONE && first < s->fan_count)
        order = direction_order(s, s->strands[id].line, course_of(s->fan + first));
    if (order <= 0) {
        s->passing_count--;
    } else {
        id = s->entries[first].index;
        s->strands[id] =
            (strand){{s->corner, s->corner, VC_STRAIGHT}, VC_TREE_END, VC_NONE, VC_NONE, VC_NONE};
    }
    if (order < 0) return id;
    do ++*fanned;
    while (*fanned < s->fan_count &&
           direction_order(s, course_of(s->fan + *fanned - 1), course_of(s->fan + *fanned)) == 0);
    return id;
}

/* 1 if lower has come above upper where the first of them ends, 0 if they meet there, else -1. */
static int final_order(sweep *s, const strand *lower, const strand *upper) {
    return lower->line.to < upper->line.to ? side_of_strand(s, upper, lower->line.to)
                                           : -side_of_strand(s, lower, upper->line.to);
}

/* Whether neighbours, not both straight, may meet between the point and the first of their ends.
 * They have two common points at most, and a tangency counts for both. */
static bool may_meet(sweep *s, const strand *lower, const strand *upper, bool meet_here) {
    int order = final_order(s, lower, upper);
    if (order > 0 || meet_here) return order > 0;
    uint32_t end = lower->line.to < upper->line.to ? lower->line.to : upper->line.to;
    if (order == 0) return vc_course_is_flatter(&s->chart, &lower->line, &upper->line, end);
    return vc_course_rises(&s->chart, &lower->line, &upper->line, s->next_corner - 1, end);
}

static bool push_rising(sweep *s, const uint32_t pair[2]) {
    vc_rising rising = vc_rising_of(&s->strands[pair[0]].line, &s->strands[pair[1]].line);
    vc_value point[2] = {{0}};
    vc_rising_point(point, &rising, s->corners, s->strokes->circles);
    return vc_crossings_push_after(&s->crossings, point, &s->pieces->xy, s->point, pair);
}

/* Puts the next crossing of two neighbours into the heap. In one order they have one at most. If
 * one ends on the other, that corner's own event finds the contact. */
static bool watch(sweep *s, uint32_t lower_node, uint32_t upper_node, bool meet_here) {
    if (!lower_node || !upper_node) return true;
    uint32_t pair[2] = {s->status.nodes[lower_node].item, s->status.nodes[upper_node].item};
    strand *lower = s->strands + pair[0], *upper = s->strands + pair[1];
    if (lower->crosses == pair[1]) return true;
    if (!are_straight(&lower->line, &upper->line)) {
        if (!may_meet(s, lower, upper, meet_here)) return true;
        lower->crosses = pair[1];
        return push_rising(s, pair);
    }
    if (meet_here || final_order(s, lower, upper) <= 0) return true;
    lower->crosses = pair[1];
    vc_ends segments[2] = {{lower->line.from, lower->line.to}, {upper->line.from, upper->line.to}};
    return vc_crossings_push(&s->crossings, s->corners, segments, pair);
}

/* Replaces the strands that arrived by those that leave. */
static bool leave(sweep *s) {
    uint32_t last = s->below;
    for (uint32_t fanned = 0; s->passing_count || fanned < s->fan_count;) {
        uint32_t first = fanned, id = next_leaving(s, &fanned);
        if (!continue_strand(s, id, first, fanned - first)) return false;
        uint32_t node = seat(s, last, id);
        if (!node) return false;
        if (s->strokes->circles && last != s->below && !watch(s, last, node, true)) return false;
        last = node;
    }
    bool has_changed = last != s->below;
    for (uint32_t node = 0; (node = vc_tree_beside(&s->status, last, VC_AFTER)) != s->above;) {
        vc_tree_remove(&s->status, node);
        has_changed = true;
    }
    if (!has_changed) return true;
    if (last != s->below &&
        !watch(s, s->below, vc_tree_beside(&s->status, s->below, VC_AFTER), false))
        return false;
    return watch(s, last, s->above, false);
}

/* Crossings lie inside strokes, so the last point is a corner. */
static vc_outcome run(sweep *s, uint32_t limit, vc_fault *fault) {
    const vc_pieces *pieces = s->pieces;
    unsigned long most_claims = (unsigned long)limit * CLAIMS_PER_FEATURE;
    while (s->next_corner < s->chart.corner_count) {
        if (!advance(s) || !arrive(s) || !gather_fan(s) || !leave(s)) return vc_fail_memory(fault);
        if ((s->point + 1) % VC_STEPS_PER_REPORT == 0 &&
            !vc_work_report(s->chart.work, s->next_corner, s->chart.corner_count))
            return vc_fail_cancelled(fault);
        if (pieces->xy.count / 2 + pieces->count > limit)
            return vc_fail(fault, VC_OVER_LIMIT, 0,
                           "the scene splits into more than %lu points and segments",
                           (unsigned long)limit);
        if (vc_pieces_first_claim(pieces, pieces->count) > most_claims)
            return vc_fail(fault, VC_OVER_LIMIT, 0,
                           "the sites overlap so much that the segments have more than %lu owners",
                           most_claims);
    }
    return VC_DONE;
}

static bool append_centres(vc_values *xy, const vc_values *circles) {
    if (!circles) return true;
    if (!vc_values_reserve(xy, xy->count + circles->count / 3 * 2)) return false;
    for (size_t i = 0; i < circles->count; i += 3)
        if (!vc_values_copy(xy, circles, i, 2)) return false;
    return true;
}

vc_outcome vc_split_sweep(vc_pieces *pieces, vc_features *corners, const vc_strokes *strokes,
                          uint32_t limit, vc_work *work, vc_fault *fault) {
    sweep s = {.pieces = pieces,
               .corners = &corners->xy,
               .strokes = strokes,
               .chart = {.work = work, .corner_count = corners->point_count}};
    bool has_room = append_centres(&corners->xy, strokes->circles) &&
                    vc_frame_init(&s.chart.frame, s.corners) && VC_NEW(s.strands, strokes->count) &&
                    VC_NEW(s.arriving, corners->point_count) &&
                    VC_NEW(pieces->point_of, corners->point_count) &&
                    vc_values_reserve(&pieces->xy, 2 * (size_t)corners->point_count) &&
                    VC_RESERVE(pieces->at, pieces->capacity, strokes->count) &&
                    VC_RESERVE(pieces->claims, pieces->claim_capacity, strokes->count);
    if (has_room) memset(s.arriving, 0xff, corners->point_count * sizeof *s.arriving);
    vc_outcome outcome = has_room ? run(&s, limit, fault) : vc_fail_memory(fault);
    vc_frame_clear(&s.chart.frame);
    vc_tree_clear(&s.status);
    vc_crossings_clear(&s.crossings);
    free(s.strands);
    free(s.arriving);
    free(s.passing);
    free(s.fan);
    free(s.entries);
    return outcome;
}
