/* Repeated strokes and T-junctions. Together they also resolve strokes that overlap in part. */
#include "formats/drawing/mend.h"

#include <stdlib.h>

#include "kernel/model/sort.h"

/* Which end of a stroke is at the lower junction. */
static uint32_t lower_end(const vc_mending *mending, uint32_t stroke) {
    const uint32_t *of = mending->junctions.of;
    return 2 * stroke + (of[2 * stroke + 1] < of[2 * stroke]);
}

static int by_junctions(const vc_mending *mending, uint32_t a, uint32_t b) {
    const uint32_t *of = mending->junctions.of;
    for (uint32_t far = 0; far < 2; far++) {
        uint32_t first = of[lower_end(mending, a) ^ far], second = of[lower_end(mending, b) ^ far];
        if (first != second) return first < second ? -1 : 1;
    }
    return 0;
}

static int by_shape(void *context, uint32_t a, uint32_t b) {
    const vc_mending *mending = context;
    int order = by_junctions(mending, a, b);
    if (order) return order;
    double first = mending->strokes->at[a].bulge, second = mending->strokes->at[b].bulge;
    if (lower_end(mending, a) % 2) first = -first;
    if (lower_end(mending, b) % 2) second = -second;
    return (first > second) - (first < second);
}

/* Makes a stroke stand for its twin too, if it can. Both run the same way. */
static bool absorb(const vc_drafting *job, vc_stroke *kept, const vc_stroke *twin) {
    double gap = vc_stroke_gap(kept, twin);
    if (gap > job->noise + vc_stroke_stray(kept) + vc_stroke_stray(twin)) return false;
    vc_stroke merged = *kept; /* only its bounds are used */
    double slack = fabs(kept->bulge - twin->bulge) * fmax(twin->moved[0], twin->moved[1]);
    merged.error = fmax(kept->error, vc_rounded_up(twin->error + gap + slack));
    for (int end = 0; end < 2; end++) merged.moved[end] = fmax(kept->moved[end], twin->moved[end]);
    if (vc_stroke_stray(&merged) > job->tolerance) return false;
    *kept = merged;
    return true;
}

vc_outcome vc_mend_repeats(vc_mending *mending) {
    vc_strokes *strokes = mending->strokes;
    vc_keyed *order = NULL;
    if (!VC_NEW(order, 2 * (size_t)strokes->count)) return vc_fail_memory(mending->job->fault);
    uint32_t count = 0;
    for (uint32_t s = 0; s < strokes->count; s++)
        if (!strokes->at[s].is_dropped)
            order[count++] = (vc_keyed){mending->junctions.of[lower_end(mending, s)], s};
    vc_sort_by_key(order, order + count, count);
    for (uint32_t first = 0, stop = 0; first < count; first = stop) {
        while (stop < count && order[stop].key == order[first].key) stop++;
        vc_sort_by_order(order + first, order + count, stop - first, by_shape, mending);
    }
    for (uint32_t i = 1; i < count; i++) {
        uint32_t a = order[i - 1].index, b = order[i].index;
        if (by_junctions(mending, a, b)) continue;
        uint32_t kept = a < b ? a : b, twin = a < b ? b : a;
        bool is_opposed = (lower_end(mending, a) ^ lower_end(mending, b)) % 2;
        if (is_opposed) vc_stroke_reverse(strokes->at + twin);
        if (absorb(mending->job, strokes->at + kept, strokes->at + twin)) {
            strokes->at[twin].is_dropped = mending->is_changed = true;
            mending->job->report.repeats++;
            order[i].index = kept;
        }
        if (is_opposed) vc_stroke_reverse(strokes->at + twin);
    }
    free(order);
    return VC_DONE;
}

typedef struct {
    uint32_t stroke, end;
    double t, distance;
} landing;

/* The stroke is VC_NONE if the end lands on none. A stroke of almost a whole turn is left whole,
 * since it would not bear the rounding of a cut. */
static landing find_landing(const vc_mending *mending, const vc_extents *tree, uint32_t end) {
    const vc_strokes *strokes = mending->strokes;
    const fmpq *place = vc_end_place(strokes, end);
    double tolerance = mending->job->tolerance;
    vc_extent point = vc_extent_of(vc_end_near(strokes, end));
    vc_extent_search search = vc_extents_search(tree, vc_extent_widen(point, tolerance));
    search.is_nearest_first = true;
    landing best = {VC_NONE, end, 0, tolerance};
    for (uint32_t s; (s = vc_extents_next(&search)) != VC_NONE;) {
        const vc_stroke *stroke = strokes->at + s;
        if (s == end / 2 || fabs(stroke->bulge) > 100) continue;
        double t = 0, distance = vc_stroke_foot(&t, stroke, place);
        if (!(distance < best.distance) || vc_coords_distance(place, stroke->ends[0]) < tolerance ||
            vc_coords_distance(place, stroke->ends[1]) < tolerance)
            continue;
        best = (landing){s, end, t, distance};
        search.range = vc_extent_widen(point, distance);
    }
    return best;
}

static int by_stroke(const void *first, const void *second) {
    const landing *a = first, *b = second;
    if (a->stroke != b->stroke) return a->stroke < b->stroke ? -1 : 1;
    if (a->t != b->t) return a->t < b->t ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

/* A segment is cut at a decimal point that is exactly on it. An arc has few of those, so it is bent
 * through one, by no more than noise. */
static void choose_cut(fmpq_t t, fmpq place[2], const vc_mending *mending, const landing *at) {
    const vc_stroke *stroke = mending->strokes->at + at->stroke;
    const fmpq *end = vc_end_place(mending->strokes, at->end);
    fmpq chord[2], ratio[2], unit[1];
    vc_fmpqs_init(chord, 2);
    vc_fmpqs_init(ratio, 2);
    fmpq_init(unit);
    if (stroke->is_arc) {
        vc_fmpq_set_double(t, at->t);
        vc_stroke_point(place, stroke, t);
        (void)vc_decimal_unit(unit, mending->job->noise / 100);
        vc_coords_round(place, unit);
        if (at->distance <= mending->job->noise / 100) vc_fmpqs_set(place, end, 2);
    } else {
        vc_coords_sub(chord, stroke->ends[1], stroke->ends[0]);
        vc_coords_sub(place, end, stroke->ends[0]);
        vc_coords_unturn(ratio, place, chord);
        vc_coords_dot(unit, chord, chord);
        fmpq_div(ratio, ratio, unit);
        (void)vc_decimal_unit(unit, 1e-12);
        if (!fmpq_is_zero(ratio + 1) && !fmpq_is_zero(chord) && !fmpq_is_zero(chord + 1))
            vc_coords_round(ratio, unit);
        fmpq_set(t, ratio);
        vc_stroke_point(place, stroke, t);
    }
    vc_fmpqs_clear(chord, 2);
    vc_fmpqs_clear(ratio, 2);
    fmpq_clear(unit);
}

/* Appends the parts of a stroke between its landings, and drops it, unless a part would stray. */
static vc_outcome cut_stroke(vc_mending *mending, const landing *landings, size_t count) {
    vc_strokes *strokes = mending->strokes;
    uint32_t whole = landings->stroke, before = strokes->count;
    fmpq all[6], *t = all, *from = all + 2, *to = all + 4;
    vc_stroke part;
    vc_fmpqs_init(all, 6);
    vc_stroke_init(&part);
    vc_fmpqs_set(from, strokes->at[whole].ends[0], 2);
    vc_outcome outcome = VC_DONE;
    bool fits = true;
    for (size_t i = 0; i <= count && fits && !outcome; i++) {
        const vc_stroke *stroke = strokes->at + whole;
        fmpq_one(t + 1);
        vc_fmpqs_set(to, stroke->ends[1], 2);
        if (i < count) {
            choose_cut(t + 1, to, mending, landings + i);
            if (fmpq_cmp(t + 1, t) <= 0 || fmpq_cmp_ui(t + 1, 1) >= 0 ||
                vc_coords_distance(from, to) <= mending->job->noise ||
                vc_coords_equal(to, stroke->ends[1]))
                continue;
        }
        vc_stroke_part(&part, stroke, t, t + 1);
        vc_stroke_move(&part, from, to);
        fits = vc_stroke_stray(&part) <= mending->job->tolerance;
        outcome = vc_strokes_add(strokes, &part, mending->job->fault);
        fmpq_set(t, t + 1);
        vc_fmpqs_set(from, to, 2);
    }
    if (fits && strokes->count > before + 1)
        strokes->at[whole].is_dropped = mending->is_changed = true;
    else
        vc_strokes_truncate(strokes, before);
    vc_fmpqs_clear(all, 6);
    vc_stroke_clear(&part);
    return outcome;
}

vc_outcome vc_mend_landings(vc_mending *mending) {
    const vc_junctions *junctions = &mending->junctions;
    vc_extents tree;
    landing *landings = NULL;
    size_t count = 0;
    vc_outcome outcome = VC_DONE;
    if (vc_strokes_index(&tree, mending->strokes->at, mending->strokes->count) &&
        VC_NEW(landings, junctions->count)) {
        for (uint32_t j = 0; j < junctions->count && !outcome; j++) {
            outcome = vc_drafting_pass(mending->job, j, junctions->count);
            if (junctions->degree[j] != 1) continue;
            landings[count] = find_landing(mending, &tree, junctions->first[j]);
            count += landings[count].stroke != VC_NONE;
        }
        qsort(landings, count, sizeof *landings, by_stroke);
    } else {
        outcome = vc_fail_memory(mending->job->fault);
    }
    for (size_t first = 0, stop = 0; first < count && !outcome; first = stop) {
        while (stop < count && landings[stop].stroke == landings[first].stroke) stop++;
        outcome = vc_drafting_pass(mending->job, first, count);
        if (!outcome) outcome = cut_stroke(mending, landings + first, stop - first);
    }
    vc_extents_clear(&tree);
    free(landings);
    return outcome;
}
