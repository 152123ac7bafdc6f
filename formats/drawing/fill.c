/* The boundary of a filled figure. The strokes are cut where they meet, and each part is judged by
 * the exact winding numbers on its two sides. Only then are irrational crossings rounded, so the
 * parts that are kept always close up. */
#include "formats/drawing/contact.h"
#include "formats/drawing/contours.h"

enum { CROSSING_BITS = 256, MOST_CROSSINGS = 1000000, FEW_STROKES = 16 };

/* A hair has no fill on either side. */
typedef enum { BURIED, BOUNDARY, HAIR } role;

typedef struct {
    vc_drafting *job;
    const vc_strokes *strokes;
    bool is_even_odd;
    vc_extents tree;
    vc_notches notches;
    vc_strokes kept[3]; /* by role */
    fmpq unit[1];       /* that crossings are rounded to */
} filling;

/* Of strokes that run along each other, the first speaks for all. */
static role judge_part(const filling *fill, uint32_t s, size_t part) {
    fmpq point[2], t[1];
    vc_fmpqs_init(point, 2);
    fmpq_init(t);
    vc_notches_inside(t, &fill->notches, part);
    vc_stroke_point(point, fill->strokes->at + s, t);
    vc_probe probe = {point, vc_coords_near(point), {0, 0}};
    vc_extent_search search = vc_extents_search(&fill->tree, vc_probe_range(&probe));
    bool is_repeat = false;
    for (uint32_t other; !is_repeat && (other = vc_extents_next(&search)) != VC_NONE;)
        is_repeat = vc_probe_add(&probe, fill->strokes->at + other) && other < s;
    vc_fmpqs_clear(point, 2);
    fmpq_clear(t);
    int filled = 0;
    for (int side = 0; side < 2; side++)
        filled += (fill->is_even_odd ? probe.winding[side] % 2 : probe.winding[side]) != 0;
    if (is_repeat || filled == 2) return BURIED;
    return filled ? BOUNDARY : HAIR;
}

/* Where a part starts; the part after the last starts at the stroke's end. Returns whether the
 * place was rounded. */
static bool part_start(fmpq_t t, fmpq place[2], const filling *fill, const vc_stroke *stroke,
                       size_t part) {
    if (part == 0 || part > fill->notches.count) {
        fmpq_set_si(t, part != 0, 1);
        vc_fmpqs_set(place, stroke->ends[part != 0], 2);
        return false;
    }
    const vc_notch *notch = fill->notches.at + part - 1;
    vc_notch_near(t, notch, CROSSING_BITS);
    vc_stroke_point(place, stroke, t);
    if (fmpq_is_zero(&notch->root)) return false;
    vc_coords_round(place, fill->unit);
    return true;
}

static vc_outcome keep_part(filling *fill, const vc_stroke *stroke, size_t part, role which) {
    if (!fill->notches.count) return vc_strokes_add(fill->kept + which, stroke, fill->job->fault);
    fmpq all[6], *t = all, *from = all + 2, *to = all + 4;
    vc_stroke piece;
    vc_fmpqs_init(all, 6);
    vc_stroke_init(&piece);
    bool is_rounded = part_start(t, from, fill, stroke, part);
    is_rounded |= part_start(t + 1, to, fill, stroke, part + 1);
    vc_stroke_part(&piece, stroke, t, t + 1);
    vc_outcome outcome = VC_DONE;
    if (vc_coords_equal(from, to)) { /* the rounded crossing stands for all of it */
        double size = vc_pair_length(piece.chord) * (1 + fabs(piece.bulge));
        double stray = piece.error + size + vc_coords_distance(piece.ends[0], from);
        fill->job->deviation = fmax(fill->job->deviation, vc_rounded_up(stray));
    } else {
        if (is_rounded) vc_stroke_move(&piece, from, to);
        outcome = vc_strokes_add(fill->kept + which, &piece, fill->job->fault);
    }
    vc_fmpqs_clear(all, 6);
    vc_stroke_clear(&piece);
    return outcome;
}

/* The stroke's chain runs from first to last. */
static bool add_notches(filling *fill, uint32_t s, uint32_t other, uint32_t first, uint32_t last) {
    const vc_stroke *strokes = fill->strokes->at;
    const bool is_shared[2] = {other == (s == first ? last : s - 1),
                               other == (s == last ? first : s + 1)};
    return other == s || vc_notches_add(&fill->notches, strokes + s, strokes + other, is_shared);
}

static bool find_notches(filling *fill, uint32_t s, uint32_t first, uint32_t last) {
    vc_notches_empty(&fill->notches);
    vc_extent_search search = vc_extents_search(&fill->tree, fill->strokes->at[s].box);
    for (uint32_t other; (other = vc_extents_next(&search)) != VC_NONE;)
        if (!add_notches(fill, s, other, first, last)) return false;
    vc_notches_sort(&fill->notches);
    return true;
}

/* A role changes only where something touches the chain. */
static vc_outcome judge_chain(filling *fill, uint32_t first, uint32_t last) {
    role which = BURIED;
    bool is_known = false;
    vc_outcome outcome = VC_DONE;
    for (uint32_t s = first; s <= last && !outcome; s++) {
        if (vc_drafting_step(fill->job)) return VC_CANCELLED;
        if (!find_notches(fill, s, first, last)) return vc_fail_memory(fill->job->fault);
        for (size_t part = 0; part <= fill->notches.count && !outcome; part++) {
            if (!is_known || fill->notches.is_touched) which = judge_part(fill, s, part);
            if (which != BURIED) outcome = keep_part(fill, fill->strokes->at + s, part, which);
        }
        is_known = !fill->notches.is_touched;
    }
    return outcome;
}

static bool straddles(const vc_stroke *stroke, const vc_stroke *other) {
    double first = vc_pair_cross(other->chord, vc_pair_sub(stroke->near[0], other->near[0]));
    double last = vc_pair_cross(other->chord, vc_pair_sub(stroke->near[1], other->near[0]));
    return (first < 0 && last > 0) || (first > 0 && last < 0);
}

/* The exact work grows with the crossings, so they are first counted roughly, by the chords. */
static vc_outcome check_crossings(filling *fill) {
    const vc_stroke *strokes = fill->strokes->at;
    size_t count = fill->strokes->count, crossings = 0;
    for (uint32_t s = 0; count * count / 2 > MOST_CROSSINGS && s < count; s++) {
        if (vc_drafting_step(fill->job)) return VC_CANCELLED;
        vc_extent_search search = vc_extents_search(&fill->tree, strokes[s].box);
        search.first = s + 2;
        for (uint32_t other; (other = vc_extents_next(&search)) != VC_NONE;)
            crossings +=
                straddles(strokes + s, strokes + other) && straddles(strokes + other, strokes + s);
        if (crossings > MOST_CROSSINGS)
            return vc_fail(fill->job->fault, VC_OVER_LIMIT, strokes->line,
                           "the outline of a filled shape can cross at most %d times",
                           MOST_CROSSINGS);
    }
    return VC_DONE;
}

static vc_outcome judge_chains(filling *fill) {
    const vc_stroke *strokes = fill->strokes->at;
    vc_extent box = fill->tree.nodes[1].box;
    double size = vc_pair_length(vc_pair_sub(box.high, box.low));
    (void)vc_decimal_unit(fill->unit, fmin(1e-12 * size, fill->job->noise));
    vc_outcome outcome = check_crossings(fill);
    for (uint32_t first = 0, last = 0; last < fill->strokes->count && !outcome; last++) {
        if (!vc_coords_equal(strokes[last].ends[1], strokes[first].ends[0])) continue;
        outcome = judge_chain(fill, first, last);
        first = last + 1;
    }
    return outcome;
}

static vc_outcome make_contours(filling *fill) {
    vc_drafting *job = fill->job;
    size_t open_ends = job->report.open_ends;
    vc_outcome outcome = vc_chain_strokes(job, fill->kept + BOUNDARY, NULL);
    if (!outcome && job->report.open_ends != open_ends)
        return vc_fail(job->fault, VC_NO_VERDICT, fill->strokes->at->line,
                       "the boundary of a filled figure does not close");
    uint32_t first_hair = job->contour_count;
    if (!outcome) outcome = vc_chain_strokes(job, fill->kept + HAIR, NULL);
    for (uint32_t c = first_hair; c < job->contour_count; c++) job->contours[c].kind = VC_PATH_LINE;
    job->report.open_ends = open_ends;
    return outcome;
}

/* Adds the contacts with later strokes of a figure's only chain. */
static bool look_ahead(filling *fill, uint32_t s) {
    const vc_stroke *strokes = fill->strokes->at;
    uint32_t last = fill->strokes->count - 1;
    bool fits = true;
    if (!fill->tree.nodes) {
        for (uint32_t other = s + 1; other <= last && fits; other++)
            if (vc_extents_meet(&strokes[s].box, &strokes[other].box))
                fits = add_notches(fill, s, other, 0, last);
        return fits;
    }
    vc_extent_search search = vc_extents_search(&fill->tree, strokes[s].box);
    search.first = s + 1;
    for (uint32_t other; fits && (other = vc_extents_next(&search)) != VC_NONE;)
        fits = add_notches(fill, s, other, 0, last);
    return fits;
}

/* One chain that meets itself only at its joints is its own boundary, by either rule. */
static vc_outcome check_simple(bool *is_simple, filling *fill) {
    const vc_stroke *strokes = fill->strokes->at;
    uint32_t last = fill->strokes->count - 1;
    *is_simple = true;
    for (uint32_t s = 0; s < last && *is_simple; s++)
        *is_simple = !vc_coords_equal(strokes[s].ends[1], strokes->ends[0]);
    for (uint32_t s = 0; s < last && *is_simple; s++) {
        if (vc_drafting_step(fill->job)) return VC_CANCELLED;
        if (!look_ahead(fill, s)) return vc_fail_memory(fill->job->fault);
        *is_simple = !fill->notches.is_touched;
    }
    return VC_DONE;
}

static vc_outcome fill_figure(filling *fill) {
    const vc_strokes *strokes = fill->strokes;
    bool is_simple = false, is_small = strokes->count <= FEW_STROKES;
    if (!is_small && !vc_strokes_index(&fill->tree, strokes->at, strokes->count))
        return vc_fail_memory(fill->job->fault);
    vc_outcome outcome = check_simple(&is_simple, fill);
    for (uint32_t s = 0; is_simple && s < strokes->count && !outcome; s++)
        outcome = vc_contour_extend(fill->job, strokes, s, false);
    if (outcome || is_simple)
        return outcome ? outcome : vc_contour_finish(fill->job, VC_PATH_SHELL);
    if (is_small && !vc_strokes_index(&fill->tree, strokes->at, strokes->count))
        return vc_fail_memory(fill->job->fault);
    outcome = judge_chains(fill);
    return outcome ? outcome : make_contours(fill);
}

vc_outcome vc_fill_chains(vc_drafting *job, const vc_strokes *strokes, bool is_even_odd) {
    if (!strokes->count) return VC_DONE;
    filling fill = {.job = job, .strokes = strokes, .is_even_odd = is_even_odd};
    fmpq_init(fill.unit);
    vc_outcome outcome = fill_figure(&fill);
    fmpq_clear(fill.unit);
    vc_extents_clear(&fill.tree);
    vc_notches_clear(&fill.notches);
    for (int which = 0; which < 3; which++) vc_strokes_clear(fill.kept + which);
    return outcome;
}
