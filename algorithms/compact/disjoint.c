/* Shamos and Hoey's sweep, over whole bodies. Up to the first point that two share, they lie above
 * one another as their diagonals do, and those two are neighbours by then. */
#include <stdlib.h>

#include "algorithms/compact/draft.h"
#include "kernel/geometry/compact/pairs.h"
#include "kernel/model/tree.h"

/* Event 2s is body s's lowest corner, and 2s + 1 its top. */
static uint32_t corner_of(const vc_body_set *set, uint32_t event) {
    return event % 2 ? set->tops[event / 2] : set->bodies->start[event / 2];
}

static int compare_events(void *context, uint32_t a, uint32_t b) {
    vc_body_set *set = context;
    int order = vc_corners_compare(set, corner_of(set, a), corner_of(set, b));
    return order ? order : (int)(a % 2) - (int)(b % 2);
}

static void check(uint32_t pair[2], vc_body_set *set, const vc_tree *line, uint32_t below,
                  uint32_t above) {
    if (pair[0] != VC_NONE || below == VC_TREE_END || above == VC_TREE_END) return;
    uint32_t a = line->nodes[below].item, b = line->nodes[above].item;
    vc_parting parting;
    if (vc_part_bodies(&parting, set, a, b)) return;
    pair[0] = a < b ? a : b;
    pair[1] = a < b ? b : a;
}

/* VC_TREE_END when memory runs out. */
static uint32_t enter(vc_body_set *set, vc_tree *line, uint32_t body) {
    uint32_t parent = VC_TREE_END;
    int side = VC_AFTER;
    for (uint32_t at = line->root; at != VC_TREE_END; at = line->nodes[at].child[side]) {
        uint32_t other = line->nodes[at].item;
        parent = at;
        side = vc_corners_turn(set, set->bodies->start[other], set->tops[other],
                               set->bodies->start[body]) > 0;
    }
    return vc_tree_insert(line, parent, side, body);
}

static bool run(uint32_t pair[2], vc_body_set *set, const vc_keyed *events, size_t count,
                uint32_t *nodes) {
    vc_tree line = {0};
    bool has_memory = true;
    for (size_t i = 0; i < count && pair[0] == VC_NONE; i++) {
        uint32_t body = events[i].index / 2;
        bool is_leaving = events[i].index % 2;
        if (!is_leaving) nodes[body] = enter(set, &line, body);
        has_memory = nodes[body] != VC_TREE_END && vc_set_goes_on(set, i, count);
        if (!has_memory) break;
        uint32_t below = vc_tree_beside(&line, nodes[body], VC_BEFORE);
        uint32_t above = vc_tree_beside(&line, nodes[body], VC_AFTER);
        check(pair, set, &line, below, is_leaving ? above : nodes[body]);
        if (is_leaving)
            vc_tree_remove(&line, nodes[body]);
        else
            check(pair, set, &line, nodes[body], above);
    }
    vc_tree_clear(&line);
    return has_memory;
}

bool vc_find_meeting(uint32_t pair[2], vc_body_set *set) {
    uint32_t bodies = set->bodies->count, *nodes = NULL;
    vc_keyed *events = NULL;
    pair[0] = pair[1] = VC_NONE;
    bool has_memory = VC_NEW(events, 4 * (size_t)bodies) && VC_NEW_ZEROED(nodes, bodies);
    if (has_memory) {
        size_t count = 0;
        for (uint32_t event = 0; event < 2 * bodies; event++)
            if (vc_body_size(set->bodies, event / 2)) events[count++] = (vc_keyed){0, event};
        vc_sort_by_order(events, events + count, count, compare_events, set);
        has_memory = run(pair, set, events, count, nodes);
    }
    free(events);
    free(nodes);
    return has_memory;
}

vc_outcome vc_require_disjoint(vc_body_set *set, vc_fault *fault) {
    uint32_t pair[2];
    if (!vc_find_meeting(pair, set)) return vc_fail_memory(fault);
    if (pair[0] == VC_NONE) return vc_require_apart(set, fault);
    return vc_fail(fault, VC_BAD_INPUT, 0, "sites %lu and %lu meet, but %s", (unsigned long)pair[0],
                   (unsigned long)pair[1],
                   set->skeleton ? "the distance offset needs disjoint sites; use another distance"
                                 : "a compact diagram needs disjoint sites; use the full diagram");
}
