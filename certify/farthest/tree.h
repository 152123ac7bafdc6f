/* What is known of a farthest-site diagram before any ball is looked at, in one shape for both
 * forms, and the table by which a distance proves the rest.
 *
 * A *station* is a vertex, or after those an unbounded end, counterclockwise. An end has two
 * listings of its own, after those of the vertices: its left and its right, looking outwards. */
#ifndef VC_CERTIFY_FARTHEST_TREE_H
#define VC_CERTIFY_FARTHEST_TREE_H

#include "certify/farthest/envelope.h"
#include "certify/map.h"

/* Where a half starts: the station, and the listings of the half's left and right there. */
typedef struct {
    uint32_t station, left, right;
} vc_departure;

typedef struct {
    const vc_trial *trial;
    const vc_graph *graph;
    vc_site_outlines outlines;
    vc_envelope envelope;
    vc_map map;
    uint32_t end_count;
    vc_half *ends;            /* per end, the half that runs out */
    vc_departure *departures; /* per half */
    /* Per listing: its attachment, or in a full graph its feature. That is a closed segment as seen
     * from one side, or a corner with its neighbours on the site. */
    vc_anchor *anchors;
} vc_far_tree;

/* After the outlines: proves that there is an edge if two sites differ and that the edges form a
 * tree, and finds all of the above but the envelope. */
vc_outcome vc_prove_tree(vc_far_tree *tree);

static inline uint32_t vc_end_listing(const vc_far_tree *tree, uint32_t end, bool is_right) {
    return vc_listing_count(tree->graph) + 2 * (end % tree->end_count) + is_right;
}

static inline uint32_t vc_left_outline(const vc_far_tree *tree, vc_half half) {
    return tree->outlines.of_cell[vc_graph_left(tree->graph, half)];
}

/* Whether a vertex's listing is followed by another of the same site. */
static inline bool vc_is_paired(const vc_far_tree *tree, uint32_t listing) {
    return !(tree->map.marks[listing] & VC_MARK_FILLED);
}

/* The direction across the gap between a half's bodies, or features, that has the left one on its
 * left. Each lies opposite its own cell, so the half runs against this. */
vc_heading vc_far_heading(const vc_far_tree *tree, vc_half half);

typedef vc_outcome vc_far_check(void *state, uint32_t item);

/* What a distance must prove, in this order. */
typedef struct {
    /* Sets the state, which is closed whatever the outcome unless it is still NULL. */
    vc_outcome (*open)(void **state, const vc_far_tree *tree, bool rounded);
    /* The ball touches its sites at their anchors, once around. This or open proves that it is
     * written within the bound. */
    vc_outcome (*prove_vertex)(void *state, uint32_t v);
    /* The ball of a vertex meets every outline. No other pass needs this one. */
    vc_outcome (*prove_meeting)(void *state, uint32_t v);
    /* Large balls touch the end's two sites at their anchors. */
    vc_outcome (*prove_end)(void *state, uint32_t end);
    /* The edge runs forwards on its bisector, and in a full graph keeps to its features. */
    vc_outcome (*prove_edge)(void *state, uint32_t e);
    /* With the envelope: at infinity no site is farther than the claimed one. */
    vc_outcome (*prove_infinity)(void *state);
    void (*close)(void *state);
    /* Checks a batch, on a copy of the state with this tree and with scratch numbers of its own. */
    vc_outcome (*run)(const void *state, const vc_far_tree *tree, vc_far_check *check,
                      vc_batch batch);
} vc_far_rules;

/* Runs a check on the items below count, shared among threads. */
vc_outcome vc_far_each(const vc_far_tree *tree, const vc_far_rules *rules, const void *state,
                       uint32_t count, uint32_t size, vc_far_check *check);

/* prove_meeting, from a test of one outline. */
vc_outcome vc_prove_meeting(const vc_far_tree *tree, void *state, uint32_t v,
                            bool (*meets)(void *state, uint32_t v, uint32_t outline));

extern const vc_far_rules vc_round_far_rules, vc_faceted_far_rules;

/* Both return VC_DISPROVED. The second says that an outline is farther than is claimed at an end or
 * in the face that follows it. */
vc_outcome vc_object_to_half(const vc_far_tree *tree, vc_half half, const char *flaw);
vc_outcome vc_object_at_infinity(const vc_far_tree *tree, uint32_t end, uint32_t outline);

#endif
