/* A farthest-site diagram under the Euclidean distance. Each listing and each edge takes a constant
 * number of predicates. */
#include <stdlib.h>

#include "certify/euclid/shortcuts.h"
#include "certify/farthest/tree.h"
#include "certify/plane.h"

typedef struct {
    const vc_far_tree *tree;
    const vc_trial *trial;
    vc_written written;
    vc_basis *bases; /* per vertex */
} hearing;

static vc_outcome open_hearing(void **state, const vc_far_tree *tree, bool rounded) {
    const vc_trial *trial = tree->trial;
    hearing *h = NULL;
    *state = VC_NEW_ZEROED(h, 1);
    if (!h || !VC_NEW(h->bases, tree->graph->vertex_count)) return vc_fail_memory(trial->fault);
    h->tree = tree;
    h->trial = trial;
    h->written = vc_written_circles(trial, trial->frame->scale, rounded);
    return VC_DONE;
}

static void close_hearing(void *state) {
    free(((hearing *)state)->bases);
    free(state);
}

static vc_outcome run(const void *state, const vc_far_tree *tree, vc_far_check *check,
                      vc_batch batch) {
    hearing own = *(const hearing *)state;
    own.tree = tree;
    own.trial = tree->trial;
    for (uint32_t i = batch.first; i < batch.end; i++) VC_REQUIRE(check(&own, i));
    return VC_DONE;
}

/* Where a site with two entries is touched: a corner, and a segment that ends there. */
typedef struct {
    uint32_t point; /* VC_NONE if the two features have no spoke in common */
    vc_ends line;
} pin;

static pin pin_at(const hearing *h, vc_ring ring, uint32_t listing) {
    vc_anchor a = h->tree->anchors[listing], b = h->tree->anchors[vc_ring_next(ring, listing)];
    vc_ends line = vc_anchor_course(a.is_edge ? a : b);
    uint32_t point = VC_NONE;
    if (a.is_edge != b.is_edge) {
        uint32_t corner = a.is_edge ? b.corner : a.corner;
        if (corner == line.from || corner == line.to) point = corner;
    } else if (a.is_edge && vc_prove_cross(h->trial, line, vc_anchor_course(b)) == 0) {
        point = a.after == b.corner ? b.corner : b.after == a.corner ? a.corner : VC_NONE;
    }
    return (pin){point, line};
}

/* The first listing of the site after the one that starts at this listing. */
static uint32_t next_site(const hearing *h, vc_ring ring, uint32_t listing) {
    return vc_ring_next(ring,
                        vc_is_paired(h->tree, listing) ? vc_ring_next(ring, listing) : listing);
}

/* A vertex's sites, from a pinned one if there is any. The basis holds those whose rank is a
 * multiple of the stride, up to the last. */
typedef struct {
    vc_ring ring;
    uint32_t first, count, stride, last;
} round_table;

static vc_outcome choose_basis(const hearing *h, uint32_t v, round_table *table, vc_basis *basis) {
    const vc_anchor *at = h->tree->anchors;
    vc_ring ring = vc_ring_of(h->tree->graph, v);
    *table = (round_table){ring, ring.first, ring.end - ring.first, 1, 1};
    for (uint32_t i = ring.first; i < ring.end; i++) {
        if (!vc_is_paired(h->tree, i)) continue;
        if (pin_at(h, ring, i).point == VC_NONE)
            return VC_OBJECT(h->trial, TOPOLOGY, "two features of one site share no spoke",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, h->tree->graph->around[i]));
        table->first = i;
        table->count--;
    }
    if (!vc_is_paired(h->tree, table->first)) {
        table->stride = table->count / 3;
        table->last = 2 * table->stride;
        at += ring.first;
        *basis = vc_basis_of_anchors((vc_anchor[]){at[0], at[table->stride], at[table->last]});
        return VC_DONE;
    }
    pin own = pin_at(h, ring, table->first);
    uint32_t other = next_site(h, ring, table->first);
    bool is_paired = vc_is_paired(h->tree, other), is_line = at[other].is_edge && !is_paired;
    *basis = (vc_basis){is_line ? VC_BASIS_PINNED_LINE : VC_BASIS_PINNED_POINT,
                        is_line ? 1 : 2,
                        is_line ? 2 : 1,
                        {own.point, is_paired ? pin_at(h, ring, other).point : at[other].corner},
                        {own.line, vc_anchor_course(at[other])}};
    return VC_DONE;
}

static bool touches_site(const hearing *h, const vc_basis *basis, const round_table *table,
                         uint32_t rank, uint32_t listing) {
    bool is_in_basis = rank % table->stride == 0 && rank <= table->last;
    vc_anchor at = h->tree->anchors[listing];
    if (!vc_is_paired(h->tree, listing))
        return (is_in_basis || vc_anchor_is_reached(h->trial, basis, at)) &&
               vc_anchor_is_nearest(h->trial, basis, at);
    pin own = pin_at(h, table->ring, listing);
    return (is_in_basis || vc_disk_passes_through(h->trial, basis, own.point)) &&
           (rank == 0 || vc_disk_touches(h->trial, basis, own.line));
}

/* The sign of the cross product of the spokes to two anchors. That to an edge is its left normal.
 */
static int turn_between(const hearing *h, const vc_basis *basis, vc_anchor a, vc_anchor b) {
    vc_ends first = vc_anchor_course(a), second = vc_anchor_course(b);
    if (a.is_edge && b.is_edge) return vc_prove_cross(h->trial, first, second);
    if (a.is_edge) return vc_disk_lead(h->trial, basis, b.corner, (vc_heading){first, false});
    if (b.is_edge) return -vc_disk_lead(h->trial, basis, a.corner, (vc_heading){second, false});
    return -vc_disk_lead(h->trial, basis, a.corner, (vc_heading){{a.corner, b.corner}, true});
}

/* Measured from the first spoke, the angles of the others ascend and stay below a full turn. */
static bool goes_once_around(const hearing *h, const vc_basis *basis, const round_table *table) {
    const vc_anchor *at = h->tree->anchors;
    uint32_t before = next_site(h, table->ring, table->first);
    bool was_early = turn_between(h, basis, at[table->first], at[before]) > 0;
    for (uint32_t rank = 2; rank < table->count; rank++) {
        uint32_t listing = next_site(h, table->ring, before);
        int side = turn_between(h, basis, at[table->first], at[listing]);
        if (side >= 0 && !was_early) return false;
        if ((side >= 0 || !was_early) && turn_between(h, basis, at[before], at[listing]) <= 0)
            return false;
        was_early = side > 0;
        before = listing;
    }
    return true;
}

static vc_outcome prove_vertex(void *state, uint32_t v) {
    hearing *h = state;
    vc_basis *basis = h->bases + v;
    round_table table;
    VC_REQUIRE(choose_basis(h, v, &table, basis));
    VC_REQUIRE(vc_prove_numbers(h->trial, v, false));
    vc_disk_verdict verdict = vc_disk_judge(h->trial, basis, &h->written, v);
    if (verdict == VC_DISK_MISSING) return vc_require_disk(h->trial, v, verdict, NULL);
    for (uint32_t rank = 0, i = table.first; rank < table.count; rank++) {
        if (!touches_site(h, basis, &table, rank, i))
            return VC_OBJECT(h->trial, EMPTY_CIRCLE,
                             "the ball of a vertex does not touch a site where it says",
                             VC_THE(VERTEX, v), VC_THE(FEATURE, h->tree->graph->around[i]));
        i = next_site(h, table.ring, i);
    }
    if (table.count > table.last / table.stride + 1 && !goes_once_around(h, basis, &table))
        verdict = VC_DISK_MISSING;
    return vc_require_disk(h->trial, v, verdict, NULL);
}

/* A disk misses a convex body if it is clear of an edge's line, or of the nearest corner. */
static bool meets(void *state, uint32_t v, uint32_t s) {
    const hearing *h = state;
    const vc_site_outlines *outlines = &h->tree->outlines;
    uint32_t size = vc_outline_size(outlines, s);
    uint32_t before = vc_outline_edge(outlines, s, size - 1).from;
    for (uint32_t i = 0; i < size; i++) {
        vc_ends edge = vc_outline_edge(outlines, s, i);
        vc_anchor corner = {before, edge.from, edge.to, false};
        if (size > 1 && vc_disk_is_clear(h->trial, h->bases + v, edge)) return false;
        if (vc_anchor_is_nearest(h->trial, h->bases + v, corner))
            return !vc_disk_is_clear(h->trial, h->bases + v, (vc_ends){edge.from, edge.from});
        before = edge.from;
    }
    return true;
}

static vc_outcome prove_meeting(void *state, uint32_t v) {
    return vc_prove_meeting(((const hearing *)state)->tree, state, v, meets);
}

/* From the left site to the right one, with infinity on its right. */
static vc_ends link_of(const vc_far_tree *tree, uint32_t end) {
    const vc_anchor *pair = tree->anchors + vc_end_listing(tree, end, false);
    return (vc_ends){pair[0].corner, pair[1].corner};
}

static vc_outcome prove_end(void *state, uint32_t end) {
    const hearing *h = state;
    const vc_anchor *pair = h->tree->anchors + vc_end_listing(h->tree, end, false);
    vc_ends link = link_of(h->tree, end);
    if (vc_points_compare(h->trial->xy, link.from, h->trial->xy, link.to) &&
        vc_anchor_is_tangent(h->trial, link, pair[0]) &&
        vc_anchor_is_tangent(h->trial, link, pair[1]))
        return VC_DONE;
    return vc_object_to_half(h->tree, h->tree->ends[end],
                             "an unbounded edge is not on the outer tangent of its sites");
}

/* Whether a corner is the nearest point of its site all along a half, as it is at both ends. The
 * spoke can leave it only on the way through the direction straight across the gap. */
static bool keeps_corner(const hearing *h, vc_half half) {
    const vc_far_tree *tree = h->tree;
    uint32_t from = tree->departures[half].station, to = tree->departures[half ^ 1].station;
    vc_anchor at = tree->anchors[tree->departures[half].left];
    if (at.is_edge || at.corner == at.after) return true;
    vc_heading heading = vc_far_heading(tree, half);
    int (*product)(const vc_trial *, vc_ends, vc_ends) =
        heading.across ? vc_prove_dot : vc_prove_cross;
    if (product(h->trial, heading.course, (vc_ends){at.corner, at.before}) >= 0 &&
        product(h->trial, heading.course, vc_anchor_course(at)) >= 0)
        return true;
    uint32_t vertices = tree->graph->vertex_count;
    return (from < vertices && vc_disk_lead(h->trial, h->bases + from, at.corner, heading) <= 0) ||
           (to < vertices && vc_disk_lead(h->trial, h->bases + to, at.corner, heading) >= 0);
}

static vc_outcome prove_edge(void *state, uint32_t e) {
    const hearing *h = state;
    vc_graph_edge edge = h->tree->graph->edges[e];
    vc_heading heading = vc_far_heading(h->tree, 2 * e);
    if (edge.from != VC_NONE && edge.to != VC_NONE &&
        !vc_written_advances(h->trial, edge.to, edge.from, heading) &&
        !vc_disk_advances(h->trial, h->bases + edge.to, h->bases + edge.from, heading))
        return vc_object_to_half(h->tree, 2 * e, "an edge runs backwards or has no length");
    if (h->tree->graph->is_compact || (keeps_corner(h, 2 * e) && keeps_corner(h, 2 * e + 1)))
        return VC_DONE;
    return vc_object_to_half(h->tree, 2 * e, "an edge is not cut where its feature changes");
}

/* From the end with the first link on, the ends are the envelope's changes of site. */
static vc_outcome prove_infinity(void *state) {
    const vc_far_tree *tree = ((const hearing *)state)->tree;
    const vc_envelope *envelope = &tree->envelope;
    uint32_t first = 0;
    for (uint32_t end = 1; end < tree->end_count; end++)
        if (vc_order_courses(tree->trial, link_of(tree, end), link_of(tree, first)) < 0)
            first = end;
    uint32_t passed = 0;
    for (size_t i = 0; i < envelope->count; i++) {
        if (!vc_goes_on(tree->trial->work, i, envelope->count))
            return vc_fail_cancelled(tree->trial->fault);
        vc_reign reign = envelope->reigns[i];
        uint32_t end = (first + passed) % tree->end_count;
        uint32_t heir = envelope->reigns[(i + 1) % envelope->count].outline;
        if (vc_left_outline(tree, tree->ends[end] ^ 1) != reign.outline)
            return vc_object_at_infinity(tree, end, reign.outline);
        if (heir == reign.outline) continue;
        int order = vc_order_courses(tree->trial, link_of(tree, end), reign.until);
        if (order || passed++ == tree->end_count)
            return vc_object_at_infinity(tree, end, order < 0 ? reign.outline : heir);
    }
    if (passed == tree->end_count) return VC_DONE;
    return vc_object_at_infinity(tree, first + passed, envelope->reigns[0].outline);
}

const vc_far_rules vc_round_far_rules = {open_hearing, prove_vertex,   prove_meeting, prove_end,
                                         prove_edge,   prove_infinity, close_hearing, run};
