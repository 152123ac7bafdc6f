/* Finds each ring's parent: the smallest ring that holds it. The rings are numbered by area, so a
 * tree of their boxes yields the few candidates nearly in order, and a tree of each candidate's
 * strokes makes the exact test cheap. */
#include <stdlib.h>

#include "formats/drawing/contact.h"
#include "formats/drawing/contours.h"
#include "kernel/model/sort.h"
#include "kernel/number/bounded.h"

enum { BITS = VC_DRAWING_BITS, MOST_NEIGHBOURS = 16 };

typedef struct {
    uint32_t contour;
    uint32_t original; /* the ring that it repeats, or else itself */
    const vc_stroke *home;
    const uint32_t *members;
    uint32_t count;
    double stray;
    vc_extent box;       /* with room for its stray */
    vc_extent range;     /* that the box of a ring that holds it meets; swapped unless it is tiny */
    vc_bounded area;     /* doubled */
    uint32_t neighbours; /* rings whose boxes meet its own, counted up to a rival */
    bool has_rival;      /* only its exact area can place it among its neighbours */
    vc_extents tree;     /* built when it is first needed */
} ring;

typedef struct {
    vc_drafting *job;
    bool may_cross, is_out_of_memory;
    ring *rings;
    uint32_t count;
    vc_extents tree;
    vc_notches notches;
} nesting;

/* In rising order of what it says about a whole ring. */
typedef enum { ON, BESIDE, INSIDE, OUTSIDE } relation;

static const vc_stroke *stroke_of(const ring *own, uint32_t i) {
    return own->home + own->members[i];
}

/* Twice the area between an arc and its chord c is c^2 (g - sin g cos g) / (2 sin^2 g), where g is
 * half its angle. */
static void add_swell(arb_t area, const vc_stroke *stroke) {
    fmpq all[5], *pace = all, *chord = all + 2, *factor = all + 4;
    arb_ptr angle = _arb_vec_init(3), x = angle + 1, y = angle + 2;
    vc_fmpqs_init(all, 5);
    vc_stroke_pace(pace, stroke);
    vc_coords_sub(chord, stroke->ends[1], stroke->ends[0]);
    vc_coords_dot(factor, chord, chord);
    fmpq_div(pace, pace, pace + 1); /* the cotangent of g */
    slong bits = BITS + 2 * FLINT_MAX(0, (slong)fmpz_bits(fmpq_numref(pace)) -
                                             (slong)fmpz_bits(fmpq_denref(pace)));
    arb_set_si(y, fmpq_sgn(pace + 1));
    arb_set_fmpq(x, pace, bits);
    arb_mul(angle, x, y, bits);
    arb_atan2(angle, y, angle, bits);
    arb_mul(y, x, x, bits);
    arb_add_ui(y, y, 1, bits);
    arb_mul(angle, angle, y, bits);
    arb_sub(angle, angle, x, bits);
    arb_set_fmpq(x, factor, BITS);
    arb_mul_2exp_si(x, x, -1);
    arb_addmul(area, angle, x, BITS);
    vc_fmpqs_clear(all, 5);
    _arb_vec_clear(angle, 3);
}

/* Twice the area, rounded so that congruent rings agree. */
static void measure_area(arb_t area, const ring *own) {
    fmpq all[5], *from = all, *to = all + 2, *cross = all + 4;
    arb_t term;
    vc_fmpqs_init(all, 5);
    arb_init(term);
    for (uint32_t i = 0; i < own->count; i++) {
        const vc_stroke *stroke = stroke_of(own, i);
        vc_coords_sub(to, stroke->ends[1], stroke_of(own, 0)->ends[0]);
        vc_coords_cross(cross, from, to);
        arb_set_fmpq(term, cross, BITS);
        arb_add(area, area, term, BITS);
        if (stroke->is_arc) add_swell(area, stroke);
        vc_fmpqs_set(from, to, 2);
    }
    arb_abs(area, area);
    arb_set_round(area, area, BITS - 32);
    vc_fmpqs_clear(all, 5);
    arb_clear(term);
}

/* Of equal rings the earliest comes last, and so is the original. */
static int by_area(void *context, uint32_t a, uint32_t b) {
    arb_srcptr areas = context;
    int order = arf_cmp(arb_midref(areas + a), arb_midref(areas + b));
    return order ? order : (a < b) - (a > b);
}

/* That of the chords, with a wide margin for rounding. An arc adds or takes less than its box. */
static vc_bounded estimate_area(const ring *own) {
    double sum = 0, swells = 0;
    for (uint32_t i = 0; i < own->count; i++) {
        const vc_stroke *stroke = stroke_of(own, i);
        vc_pair sides = vc_pair_sub(stroke->box.high, stroke->box.low);
        sum += vc_pair_cross(vc_pair_sub(stroke->near[0], own->box.low), stroke->chord);
        if (stroke->is_arc) swells += 2 * sides.x * sides.y;
    }
    double sizes = own->count * vc_pair_length(vc_pair_sub(own->box.high, own->box.low));
    double blur = 1e-14 * sizes * (sizes + vc_extent_reach(own->box)) + 1e-300;
    return (vc_bounded){fabs(sum), swells + blur};
}

static ring ring_of(const vc_drafting *job, uint32_t c) {
    const vc_contour *contour = job->contours + c;
    ring own = {.contour = c,
                .home = contour->home->at,
                .members = job->members + contour->first,
                .count = contour->count};
    vc_extent box = VC_NO_EXTENT, corners = VC_NO_EXTENT;
    for (uint32_t i = 0; i < own.count; i++) {
        const vc_stroke *stroke = stroke_of(&own, i);
        box = vc_extent_union(box, stroke->box);
        corners = vc_extent_union(corners, vc_extent_of(stroke->near[0]));
        own.stray = vc_greater(own.stray, vc_stroke_stray(stroke));
    }
    vc_pair give = {2 * own.stray, 2 * own.stray};
    own.box = vc_extent_widen(box, job->noise + 2 * own.stray);
    own.range = (vc_extent){vc_pair_sub(corners.high, give), vc_pair_add(corners.low, give)};
    own.area = estimate_area(&own);
    return own;
}

static bool list_rings(nesting *nest, uint32_t first) {
    const vc_drafting *job = nest->job;
    if (!VC_NEW(nest->rings, job->contour_count - first)) return false;
    for (uint32_t c = first; c < job->contour_count; c++) {
        if (c + 2 < job->contour_count) vc_contour_fetch(job, job->contours + c + 2);
        if (job->contours[c].kind == VC_PATH_SHELL) nest->rings[nest->count++] = ring_of(job, c);
    }
    return true;
}

static bool index_rings(nesting *nest) {
    vc_extents_clear(&nest->tree);
    if (!vc_extents_init(&nest->tree, nest->count)) return false;
    for (uint32_t r = 0; r < nest->count; r++) nest->tree.boxes[r] = nest->rings[r].box;
    return vc_extents_build(&nest->tree);
}

/* Only the order of rings whose boxes meet matters, and that of the rings that may hold one. The
 * boxes of those meet too, unless its range is so wide that it can bridge them. */
static bool is_rival(const ring *own, const ring *other) {
    return fabs(own->area.mid - other->area.mid) <= own->area.rad + other->area.rad ||
           other->range.low.x < other->range.high.x || other->range.low.y < other->range.high.y;
}

/* A ring whose box meets no other is neither a parent nor a child. */
static void drop_lone_rings(nesting *nest) {
    for (uint32_t r = 0; r < nest->count; r++) {
        ring *own = nest->rings + r;
        vc_extent_search search = vc_extents_search(&nest->tree, own->box);
        for (uint32_t other; !own->has_rival && (other = vc_extents_next(&search)) != VC_NONE;)
            if (other != r)
                own->has_rival =
                    ++own->neighbours > MOST_NEIGHBOURS || is_rival(own, nest->rings + other);
    }
    uint32_t kept = 0;
    for (uint32_t r = 0; r < nest->count; r++)
        if (nest->rings[r].neighbours) nest->rings[kept++] = nest->rings[r];
    nest->count = kept;
}

static bool sort_rings(nesting *nest) {
    uint32_t count = nest->count;
    vc_keyed *order = NULL;
    arb_ptr areas = NULL;
    ring *sorted = NULL;
    bool fits = VC_NEW(order, 2 * (size_t)count) && VC_NEW(areas, count) && VC_NEW(sorted, count);
    if (fits) {
        for (uint32_t r = 0; r < count; r++) {
            arb_init(areas + r);
            if (nest->rings[r].has_rival)
                measure_area(areas + r, nest->rings + r);
            else
                arb_set_d(areas + r, nest->rings[r].area.mid);
            order[r] = (vc_keyed){0, r};
        }
        vc_sort_by_order(order, order + count, count, by_area, areas);
        for (uint32_t r = 0; r < count; r++) {
            sorted[r] = nest->rings[order[r].index];
            sorted[r].original = r;
            arb_clear(areas + r);
        }
        free(nest->rings);
        nest->rings = sorted;
    }
    free(order);
    free(areas);
    return fits;
}

static relation locate_point(const ring *outer, const fmpq point[2], double slack) {
    vc_probe probe = {point, vc_coords_near(point), {0, 0}};
    vc_extent_search search = vc_extents_search(&outer->tree, vc_probe_range(&probe));
    bool is_on = false, is_beside = false;
    for (uint32_t s; !is_on && (s = vc_extents_next(&search)) != VC_NONE;)
        is_on = vc_probe_add(&probe, stroke_of(outer, s));
    search = vc_extents_search(&outer->tree, vc_extent_widen(vc_extent_of(probe.near), slack));
    double foot = 0;
    for (uint32_t s; slack > 0 && !is_beside && (s = vc_extents_next(&search)) != VC_NONE;)
        is_beside = vc_stroke_foot(&foot, stroke_of(outer, s), point) <= slack;
    if (is_on) return ON;
    if (is_beside) return BESIDE;
    return probe.winding[0] % 2 ? INSIDE : OUTSIDE;
}

static relation locate(const ring *outer, const vc_stroke *stroke, const fmpq_t t, double slack) {
    fmpq point[2];
    vc_fmpqs_init(point, 2);
    vc_stroke_point(point, stroke, t);
    relation found = locate_point(outer, point, slack);
    vc_fmpqs_clear(point, 2);
    return found;
}

/* Whether doubles show that the ring keeps out of the box. */
static bool keeps_out(const ring *outer, vc_extent box) {
    vc_extent_search search = vc_extents_search(&outer->tree, box);
    for (uint32_t s; (s = vc_extents_next(&search)) != VC_NONE;)
        if (!vc_segment_passes(stroke_of(outer, s), box)) return false;
    return true;
}

/* For rings that do not cross, any point off the outer one decides. The longest stroke's is the
 * farthest from rounded crossings. */
static relation relate_simply(const ring *inner, const ring *outer) {
    static const fmpq shares[2] = {{1, 2}, {3, 7}};
    uint32_t longest = 0;
    for (uint32_t i = 1; i < inner->count; i++)
        if (vc_pair_length(stroke_of(inner, i)->chord) >
            vc_pair_length(stroke_of(inner, longest)->chord))
            longest = i;
    relation found = ON;
    for (uint32_t i = 0; found == ON && i < 2 * inner->count; i++)
        found =
            locate(outer, stroke_of(inner, (longest + i / 2) % inner->count), shares + i % 2, 0);
    return found == ON ? INSIDE : found;
}

static bool find_notches(nesting *nest, const vc_stroke *stroke, const ring *outer) {
    static const bool is_shared[2] = {false, false};
    vc_notches_empty(&nest->notches);
    vc_extent_search search = vc_extents_search(&outer->tree, stroke->box);
    for (uint32_t s; (s = vc_extents_next(&search)) != VC_NONE;)
        if (!vc_notches_add(&nest->notches, stroke, stroke_of(outer, s), is_shared)) return false;
    vc_notches_sort(&nest->notches);
    return true;
}

static bool index_strokes(ring *own) {
    if (!vc_extents_init(&own->tree, own->count)) return false;
    for (uint32_t i = 0; i < own->count; i++) own->tree.boxes[i] = stroke_of(own, i)->box;
    return vc_extents_build(&own->tree);
}

/* Between two contacts the inner ring keeps to one side. It may stick out by what reading has
 * changed: a hole that touches its shell in the drawing can cross it here. */
static relation relate(nesting *nest, const ring *inner, ring *outer) {
    if (!outer->tree.nodes && !index_strokes(outer)) nest->is_out_of_memory = true;
    if (nest->is_out_of_memory) return OUTSIDE;
    double slack = nest->job->noise + inner->stray + outer->stray;
    if (keeps_out(outer, vc_extent_widen(inner->box, 2 * slack)))
        return locate_point(outer, stroke_of(inner, 0)->ends[0], 0);
    if (!nest->may_cross) return relate_simply(inner, outer);
    relation whole = ON, latest = ON;
    fmpq_t t;
    fmpq_init(t);
    for (uint32_t i = 0; i < inner->count && whole != OUTSIDE; i++) {
        nest->is_out_of_memory = !find_notches(nest, stroke_of(inner, i), outer);
        if (nest->is_out_of_memory) break;
        if (latest == INSIDE && !nest->notches.is_touched) continue;
        for (size_t part = 0; part <= nest->notches.count && whole != OUTSIDE; part++) {
            vc_notches_inside(t, &nest->notches, part);
            latest = locate(outer, stroke_of(inner, i), t, slack);
            if (latest > whole) whole = latest;
        }
        if (nest->notches.is_touched) latest = ON;
    }
    fmpq_clear(t);
    return whole;
}

/* All larger rings are placed already. */
static void place_ring(nesting *nest, uint32_t r) {
    ring *own = nest->rings + r;
    vc_extent_search search = vc_extents_search(&nest->tree, own->range);
    search.first = r + 1;
    relation best = OUTSIDE;
    for (uint32_t other; (other = vc_extents_next(&search)) != VC_NONE;) {
        relation found = relate(nest, own, nest->rings + other);
        if (found == OUTSIDE) continue;
        best = found;
        search.stop = other;
    }
    if (best == OUTSIDE) return;
    uint32_t parent = nest->rings[search.stop].original;
    vc_contour *contours = nest->job->contours, *contour = contours + own->contour;
    if (best != INSIDE) {
        own->original = parent;
        contour->kind = VC_PATH_LINE;
        contour->is_dropped = best == ON;
        if (best == ON) nest->job->report.repeats += own->count;
    } else if (contours[nest->rings[parent].contour].kind == VC_PATH_SHELL) {
        contour->kind = VC_PATH_HOLE;
        contour->shell = contour->site = nest->rings[parent].contour;
    }
}

vc_outcome vc_nest_contours(vc_drafting *job, uint32_t first, bool may_cross) {
    if (job->contour_count - first < 2) return VC_DONE;
    nesting nest = {.job = job, .may_cross = may_cross};
    nest.is_out_of_memory = !list_rings(&nest, first) || !index_rings(&nest);
    if (!nest.is_out_of_memory) drop_lone_rings(&nest);
    if (!nest.is_out_of_memory) nest.is_out_of_memory = !sort_rings(&nest) || !index_rings(&nest);
    vc_outcome outcome = VC_DONE;
    for (uint32_t r = nest.count; r-- && !nest.is_out_of_memory && !outcome;) {
        place_ring(&nest, r);
        outcome = vc_drafting_pass(job, nest.count - r, nest.count);
    }
    for (uint32_t r = 0; r < nest.count; r++) vc_extents_clear(&nest.rings[r].tree);
    free(nest.rings);
    vc_extents_clear(&nest.tree);
    vc_notches_clear(&nest.notches);
    return nest.is_out_of_memory ? vc_fail_memory(job->fault) : outcome;
}
