/* The sweep of Shamos and Hoey, over the points in their order by (x, y). Up to the first place
 * where features meet, a splay tree holds the segments that the sweep cuts, from below to above,
 * and any two neighbours in it are known not to cross. */
#include "certify/skeleton/apart.h"

#include <stdlib.h>

#include "certify/plane.h"
#include "kernel/model/crew.h"

enum { BELOW, ABOVE };

typedef struct {
    vc_ends ends;         /* from the lower one */
    uint32_t children[2]; /* in the tree */
    uint32_t sibling;     /* another segment that starts at the same point */
} strand;

typedef struct {
    const vc_trial *trial;
    strand *strands;
    uint32_t *starting; /* per point: a segment that starts there */
    uint32_t root;
} sweep;

/* An item is the sweep's point twice, or a segment that starts there. 1 if it is above a strand, -1
 * if below, and tie if the strand holds it. */
static int side_of(const sweep *s, vc_ends item, uint32_t at, int tie) {
    vc_ends line = s->strands[at].ends;
    uint32_t p = item.from == line.from ? item.to : item.from;
    int side = vc_prove_turn(s->trial, line.from, line.to, p);
    return side ? side : tie;
}

/* From the top down: the new root is a strand that holds the item, or else a neighbour of it. */
static uint32_t splay(const sweep *s, uint32_t at, vc_ends item, int tie) {
    strand *all = s->strands;
    uint32_t parts[2] = {VC_NONE, VC_NONE}, *hooks[2] = {parts + BELOW, parts + ABOVE};
    for (int side; (side = side_of(s, item, at, tie)) && all[at].children[side > 0] != VC_NONE;) {
        bool way = side > 0;
        uint32_t child = all[at].children[way];
        if (side_of(s, item, child, tie) == side) {
            all[at].children[way] = all[child].children[!way];
            all[child].children[!way] = at;
            at = child;
            if (all[at].children[way] == VC_NONE) break;
        }
        *hooks[!way] = at;
        hooks[!way] = all[at].children + way;
        at = all[at].children[way];
    }
    for (size_t way = BELOW; way <= ABOVE; way++) {
        *hooks[way] = all[at].children[way];
        all[at].children[way] = parts[way];
    }
    return at;
}

/* Cuts the tree into the strands below an item and those above it, each with the item's neighbour
 * for its root. Returns VC_NONE, or a strand that holds the item and is cut out in its place. */
static uint32_t split(const sweep *s, vc_ends item, uint32_t parts[2]) {
    parts[BELOW] = parts[ABOVE] = VC_NONE;
    if (s->root == VC_NONE) return VC_NONE;
    uint32_t root = splay(s, s->root, item, 0), *children = s->strands[root].children;
    int side = side_of(s, item, root, 0);
    for (size_t way = BELOW; way <= ABOVE; way++) {
        int towards = way == BELOW ? 1 : -1;
        if (side == towards) {
            parts[way] = root;
        } else if (children[way] != VC_NONE) {
            parts[way] = splay(s, children[way], item, towards);
            children[way] = VC_NONE;
        }
    }
    return side ? VC_NONE : root;
}

static vc_outcome object(const sweep *s, uint32_t first, uint32_t second) {
    return VC_OBJECT(s->trial, SCENE, "two features meet", VC_THE(FEATURE, first),
                     VC_THE(FEATURE, second));
}

static uint32_t feature_of(const sweep *s, uint32_t at) {
    return s->trial->graph->features.point_count + at;
}

static bool parts_ends(const sweep *s, vc_ends line, vc_ends other) {
    return vc_prove_turn(s->trial, line.from, line.to, other.from) *
               vc_prove_turn(s->trial, line.from, line.to, other.to) <
           0;
}

static vc_outcome prove_uncrossed(const sweep *s, uint32_t below, uint32_t above) {
    if (below == VC_NONE || above == VC_NONE) return VC_DONE;
    vc_ends a = s->strands[below].ends, b = s->strands[above].ends;
    if (parts_ends(s, a, b) && parts_ends(s, b, a))
        return object(s, feature_of(s, below), feature_of(s, above));
    return VC_DONE;
}

static void join(sweep *s, const uint32_t parts[2]) {
    s->root = parts[parts[BELOW] == VC_NONE ? ABOVE : BELOW];
    if (parts[BELOW] != VC_NONE) s->strands[s->root].children[ABOVE] = parts[ABOVE];
}

static vc_outcome pass_point(sweep *s, uint32_t p) {
    uint32_t parts[2];
    for (uint32_t hit; (hit = split(s, (vc_ends){p, p}, parts)) != VC_NONE; join(s, parts))
        if (s->strands[hit].ends.to != p) return object(s, p, feature_of(s, hit));
    if (s->starting[p] == VC_NONE) VC_REQUIRE(prove_uncrossed(s, parts[BELOW], parts[ABOVE]));
    join(s, parts);
    for (uint32_t at = s->starting[p]; at != VC_NONE; at = s->strands[at].sibling) {
        uint32_t *children = s->strands[at].children;
        uint32_t hit = split(s, s->strands[at].ends, children);
        if (hit != VC_NONE) return object(s, feature_of(s, at), feature_of(s, hit));
        s->root = at;
        VC_REQUIRE(prove_uncrossed(s, children[BELOW], at));
        VC_REQUIRE(prove_uncrossed(s, at, children[ABOVE]));
    }
    return VC_DONE;
}

static vc_outcome run(sweep *s, vc_keyed *order) {
    const vc_features *features = &s->trial->graph->features;
    const vc_values *xy = &features->xy;
    uint32_t count = features->point_count;
    for (uint32_t p = 0; p < count; p++) {
        order[p] = (vc_keyed){0, p};
        s->starting[p] = VC_NONE;
    }
    for (uint32_t at = 0; at < features->curve_count; at++) {
        vc_ends ends = features->ends[at];
        if (vc_points_compare(xy, ends.from, xy, ends.to) > 0) ends = (vc_ends){ends.to, ends.from};
        s->strands[at] = (strand){ends, {VC_NONE, VC_NONE}, s->starting[ends.from]};
        s->starting[ends.from] = at;
    }
    vc_sort_by_point(order, order + count, count, xy);
    for (uint32_t i = 0; i < count; i++) {
        if (!vc_goes_on(s->trial->work, i, count)) return vc_fail_cancelled(s->trial->fault);
        if (i + 1 < count && !vc_points_compare(xy, order[i].index, xy, order[i + 1].index))
            return object(s, order[i].index, order[i + 1].index);
        VC_REQUIRE(pass_point(s, order[i].index));
    }
    return VC_DONE;
}

vc_outcome vc_prove_features_apart(const vc_trial *trial) {
    const vc_features *features = &trial->graph->features;
    sweep s = {.trial = trial, .root = VC_NONE};
    vc_keyed *order = NULL;
    bool has_memory = VC_NEW(s.strands, features->curve_count) &&
                      VC_NEW(s.starting, features->point_count) &&
                      VC_NEW(order, 2 * (size_t)features->point_count);
    vc_outcome outcome = has_memory ? run(&s, order) : vc_fail_memory(trial->fault);
    free(s.strands);
    free(s.starting);
    free(order);
    return outcome;
}
