/* Closes gaps, the narrowest first. Beyond noise, a gap is closed only at a free end, so detail
 * that is finer than the tolerance but connected stays as it is. */
#include <stdlib.h>

#include "formats/drawing/mend.h"
#include "kernel/model/sort.h"

enum { NEIGHBOURS = 4, LONGEST_WALK = 64, MOST_MOVED = 8 };

/* The value is how many of a gap's two junctions must be free ends. */
typedef enum { ANY_ENDS, ONE_FREE, BOTH_FREE } gap_kind;

typedef struct {
    uint32_t ends[2];
    double width;
} gap;

static bool is_free(const vc_mending *mending, uint32_t end) {
    return mending->junctions.degree[mending->junctions.of[end]] == 1;
}

static double reach_of(const vc_drafting *job, gap_kind kind) {
    /* The tolerance is a double, and often stands for a decimal that is a little larger. */
    return kind == ANY_ENDS ? job->noise : job->tolerance * (1 + 0x1p-40);
}

/* The gaps from one of the tree's ends to the nearest few, by the doubles. Returns their number. */
static size_t find_gaps(gap *found, const vc_extents *tree, const vc_keyed *ends, uint32_t own,
                        double reach) {
    uint32_t end = ends[own].index;
    vc_pair place = tree->boxes[own].low;
    vc_extent_search search = vc_extents_search(tree, vc_extent_widen(vc_extent_of(place), reach));
    search.is_nearest_first = true;
    size_t count = 0;
    for (uint32_t i; (i = vc_extents_next(&search)) != VC_NONE;) {
        uint32_t other = ends[i].index;
        double width = vc_pair_length(vc_pair_sub(tree->boxes[i].low, place));
        if (other == end || (count == NEIGHBOURS && width >= found[count - 1].width)) continue;
        size_t at = count < NEIGHBOURS ? count++ : count - 1;
        for (; at && found[at - 1].width > width; at--) found[at] = found[at - 1];
        found[at] = (gap){{end, other}, width};
        if (count < NEIGHBOURS) continue;
        if (found[count - 1].width == 0) break;
        search.range = vc_extent_widen(vc_extent_of(place), fmin(reach, found[count - 1].width));
    }
    return count;
}

/* The same without a search, if the ends are listed by clusters of at most NEIGHBOURS + 1. */
static size_t find_listed_gaps(gap *found, const vc_extents *tree, const vc_keyed *ends,
                               uint32_t own, double reach) {
    vc_pair place = tree->boxes[own].low;
    vc_extent range = vc_extent_widen(vc_extent_of(place), reach);
    size_t count = 0;
    for (uint32_t i = own < NEIGHBOURS ? 0 : own - NEIGHBOURS;
         i <= own + NEIGHBOURS && i < tree->count; i++)
        if (i != own && vc_extents_meet(tree->boxes + i, &range))
            found[count++] = (gap){{ends[own].index, ends[i].index},
                                   vc_pair_length(vc_pair_sub(tree->boxes[i].low, place))};
    return count;
}

static int by_width(const void *first, const void *second) {
    const gap *a = first, *b = second;
    if (a->width != b->width) return a->width < b->width ? -1 : 1;
    for (int i = 0; i < 2; i++)
        if (a->ends[i] != b->ends[i]) return a->ends[i] < b->ends[i] ? -1 : 1;
    return 0;
}

/* Whether the chain from a free end gets to the other side of the gap without going far from it:
 * closing that gap would fold up a small detail. */
static bool is_shortcut(const vc_mending *mending, uint32_t end, uint32_t target, double width) {
    const vc_junctions *junctions = &mending->junctions;
    vc_extent around = vc_extent_widen(vc_extent_of(vc_end_near(mending->strokes, end)), 2 * width);
    for (int i = 0; i < LONGEST_WALK; i++) {
        vc_extent box = mending->strokes->at[end / 2].box;
        if (box.low.x < around.low.x || box.low.y < around.low.y || box.high.x > around.high.x ||
            box.high.y > around.high.y)
            return false;
        uint32_t far = end ^ 1;
        if (junctions->of[far] == junctions->of[target]) return true;
        end = junctions->next[far];
        if (junctions->degree[junctions->of[far]] != 2 || end == far) return false;
    }
    return false;
}

/* The firmer of two ends stays. Across noise that is the exact one, or the one with shorter
 * numbers; across a real gap it is an arc's, since a segment bears a move better. */
static long firmness(const vc_mending *mending, uint32_t end, bool is_noise) {
    const vc_stroke *stroke = mending->strokes->at + end / 2;
    const fmpq *place = stroke->ends[end % 2];
    long rank = 2L * (long)FLINT_MIN(mending->junctions.degree[mending->junctions.of[end]], 1000) +
                (is_noise ? stroke->error == 0 : stroke->is_arc);
    return rank * 65536 -
           (long)FLINT_MIN(fmpq_height_bits(place) + fmpq_height_bits(place + 1), 65535);
}

/* Moves all the ends at one end's junction to another end, or none. */
static bool move_junction(vc_mending *mending, uint32_t from, uint32_t to) {
    vc_junctions *junctions = &mending->junctions;
    uint32_t source = junctions->of[from], target = junctions->of[to], count = 0, end = from;
    if (junctions->degree[source] > MOST_MOVED) return false;
    vc_stroke moved[MOST_MOVED];
    bool fits = true;
    do {
        vc_stroke_init(moved + count);
        fits = vc_stroke_try_move(moved + count++, mending->strokes->at + end / 2, (int)(end % 2),
                                  vc_end_place(mending->strokes, to), mending->job->tolerance);
        end = junctions->next[end];
    } while (fits && end != from);
    for (uint32_t i = 0; i < count; i++) {
        if (fits) {
            vc_stroke_set(mending->strokes->at + end / 2, moved + i);
            junctions->of[end] = target;
            end = junctions->next[end];
        }
        vc_stroke_clear(moved + i);
    }
    if (!fits) return false;
    uint32_t after = junctions->next[from];
    junctions->next[from] = junctions->next[to];
    junctions->next[to] = after;
    junctions->degree[target] += junctions->degree[source];
    return true;
}

/* Leaves the gap open if even a segment across it would stray too far. */
static vc_outcome bridge(vc_mending *mending, const uint32_t ends[2], double width) {
    vc_stroke segment;
    vc_stroke_init(&segment);
    double strays[2];
    for (int i = 0; i < 2; i++) {
        const vc_stroke *stroke = mending->strokes->at + ends[i] / 2;
        vc_fmpqs_set(segment.ends[i], stroke->ends[ends[i] % 2], 2);
        strays[i] = vc_stroke_stray(stroke);
        segment.figure = stroke->figure;
        segment.line = stroke->line;
    }
    vc_stroke_measure(&segment);
    segment.error = vc_rounded_up((strays[0] + strays[1] + width) / 2);
    segment.error = fmax(segment.error, fmax(strays[0], strays[1]));
    vc_outcome outcome = VC_DONE;
    if (segment.error <= mending->job->tolerance) {
        outcome = vc_strokes_add(mending->strokes, &segment, mending->job->fault);
        for (int i = 0; i < 2; i++) mending->junctions.degree[mending->junctions.of[ends[i]]]++;
        mending->job->report.bridges++;
        mending->is_changed = true;
    }
    vc_stroke_clear(&segment);
    return outcome;
}

static vc_outcome close_gap(vc_mending *mending, const uint32_t ends[2], gap_kind kind) {
    vc_drafting *job = mending->job;
    unsigned free_count = (unsigned)is_free(mending, ends[0]) + is_free(mending, ends[1]);
    if (free_count < kind) return VC_DONE;
    double width = vc_coords_distance(vc_end_place(mending->strokes, ends[0]),
                                      vc_end_place(mending->strokes, ends[1]));
    if (width == 0 || width > reach_of(job, kind)) return VC_DONE;
    for (int i = 0; i < 2; i++)
        if (is_free(mending, ends[i]) && is_shortcut(mending, ends[i], ends[!i], width))
            return VC_DONE;
    bool is_noise = width <= job->noise;
    int stays = firmness(mending, ends[1], is_noise) > firmness(mending, ends[0], is_noise);
    /* A free end does not drag a junction that is already made. */
    bool may_swap = is_noise || free_count == 2;
    if (move_junction(mending, ends[!stays], ends[stays]) ||
        (may_swap && move_junction(mending, ends[stays], ends[!stays]))) {
        job->report.joins++;
        job->report.largest_move = fmax(job->report.largest_move, width);
        mending->is_changed = true;
        return VC_DONE;
    }
    return kind == ANY_ENDS ? VC_DONE : bridge(mending, ends, width);
}

static int by_height(void *context, uint32_t a, uint32_t b) {
    const vc_mending *mending = context;
    double first = vc_end_near(mending->strokes, a).y, second = vc_end_near(mending->strokes, b).y;
    return (first > second) - (first < second);
}

/* The end of the run from first on, in which each end is within reach of the last along the axis
 * that they ascend by. */
static uint32_t run_end(const vc_mending *mending, const vc_keyed *ends, uint32_t first,
                        uint32_t stop, bool is_upright, double reach) {
    double limit = INFINITY;
    for (; first < stop; first++) {
        if (first + VC_STROKES_AHEAD < stop)
            __builtin_prefetch(mending->strokes->at[ends[first + VC_STROKES_AHEAD].index / 2].near);
        vc_pair place = vc_end_near(mending->strokes, ends[first].index);
        if ((is_upright ? place.y : place.x) > limit) break;
        vc_pair high = vc_extent_widen(vc_extent_of(place), 2 * reach).high;
        limit = is_upright ? high.y : high.x;
    }
    return first;
}

/* Parts the ends, which ascend by x, into columns and those into clusters. It keeps the ends that
 * are not alone in theirs, and returns their number. They stay by clusters if all of those are
 * small. */
static uint32_t keep_crowded(bool *are_small, vc_mending *mending, vc_keyed *ends, uint32_t count) {
    double reach = mending->job->noise;
    uint32_t kept = 0;
    *are_small = true;
    for (uint32_t first = 0; first < count;) {
        uint32_t column = run_end(mending, ends, first, count, false, reach);
        vc_sort_by_order(ends + first, ends + count, column - first, by_height, mending);
        while (first < column) {
            uint32_t cluster = run_end(mending, ends, first, column, true, reach);
            if (cluster - first > NEIGHBOURS + 1) *are_small = false;
            if (cluster == first + 1) first++;
            while (first < cluster) ends[kept++] = ends[first++];
        }
    }
    if (!*are_small) vc_sort_by_key(ends, ends + count, kept);
    return kept;
}

/* One end of each junction that can be at such a gap, in their order. Returns their number. */
static uint32_t list_ends(vc_keyed *ends, const vc_mending *mending, gap_kind kind) {
    const vc_junctions *junctions = &mending->junctions;
    uint32_t count = 0;
    for (uint32_t j = 0; j < junctions->count; j++)
        if (kind != BOTH_FREE || junctions->degree[j] == 1)
            ends[count++] = (vc_keyed){j, junctions->first[j]};
    return count;
}

static vc_outcome close_gaps(vc_mending *mending, gap_kind kind) {
    vc_drafting *job = mending->job;
    vc_keyed *ends = NULL;
    if (!VC_NEW(ends, 2 * (size_t)mending->junctions.count)) return vc_fail_memory(job->fault);
    vc_extents tree;
    gap *gaps = NULL;
    size_t count = 0, capacity = 0;
    uint32_t end_count = list_ends(ends, mending, kind);
    bool is_clustered = false;
    if (kind == ANY_ENDS) end_count = keep_crowded(&is_clustered, mending, ends, end_count);
    bool fits = vc_extents_init(&tree, end_count);
    for (uint32_t i = 0; fits && i < tree.count; i++)
        tree.boxes[i] = vc_extent_of(vc_end_near(mending->strokes, ends[i].index));
    fits = fits && (is_clustered || vc_extents_build(&tree));
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; fits && !outcome && i < tree.count; i++) {
        outcome = vc_drafting_pass(job, i, tree.count);
        if (kind != ANY_ENDS && !is_free(mending, ends[i].index)) continue;
        fits = VC_RESERVE(gaps, capacity, count + 2 * (size_t)NEIGHBOURS);
        if (fits)
            count += (is_clustered ? find_listed_gaps : find_gaps)(gaps + count, &tree, ends, i,
                                                                   reach_of(job, kind));
    }
    vc_extents_clear(&tree);
    free(ends);
    if (!fits) outcome = vc_fail_memory(job->fault);
    if (gaps && !outcome) qsort(gaps, count, sizeof *gaps, by_width);
    for (size_t i = 0; i < count && !outcome; i++)
        outcome =
            vc_drafting_pass(job, i, count) ? VC_CANCELLED : close_gap(mending, gaps[i].ends, kind);
    free(gaps);
    return outcome;
}

static bool has_free_end(const vc_junctions *junctions) {
    for (uint32_t j = 0; j < junctions->count; j++)
        if (junctions->degree[j] == 1) return true;
    return false;
}

typedef enum { NOISE, PAIRS, BRANCHES, REPEATS, LANDINGS } pass;

static vc_outcome run_pass(vc_mending *mending, pass which, bool is_network) {
    if (which == NOISE) return close_gaps(mending, ANY_ENDS);
    if (which == REPEATS) return is_network ? vc_mend_repeats(mending) : VC_DONE;
    if (!has_free_end(&mending->junctions)) return VC_DONE;
    if (which == LANDINGS) return is_network ? vc_mend_landings(mending) : VC_DONE;
    return close_gaps(mending, which == PAIRS ? BOTH_FREE : ONE_FREE);
}

static vc_outcome refresh(vc_mending *mending) {
    if (!mending->is_changed) return VC_DONE;
    mending->is_changed = false;
    vc_junctions_clear(&mending->junctions);
    return vc_junctions_init(&mending->junctions, mending->strokes)
               ? VC_DONE
               : vc_fail_memory(mending->job->fault);
}

/* Repeats hide free ends, and joins reveal repeats, so the two take turns. A pass that has changed
 * nothing need not run again until another has. */
vc_outcome vc_join_ends(vc_drafting *job, vc_strokes *strokes, vc_junctions *network) {
    static const pass passes[] = {NOISE,    REPEATS,  PAIRS,    REPEATS, PAIRS,
                                  BRANCHES, LANDINGS, BRANCHES, REPEATS};
    vc_mending mending = {job, strokes, {0}, true};
    vc_outcome outcome = VC_DONE;
    unsigned idle = 0;
    for (size_t i = 0; i < sizeof passes / sizeof *passes && !outcome; i++) {
        if (idle >> passes[i] & 1) continue;
        outcome = refresh(&mending);
        if (!outcome) outcome = run_pass(&mending, passes[i], network != NULL);
        idle = mending.is_changed ? 0 : idle | 1U << passes[i];
    }
    if (!outcome && network) outcome = refresh(&mending);
    if (network)
        *network = mending.junctions;
    else
        vc_junctions_clear(&mending.junctions);
    return outcome;
}
