/* A k-d tree over a box's four coordinates, so that it parts nested boxes as well as scattered
 * ones. Each node holds an equal share of the order. */
#include "formats/drawing/extents.h"

#include <stdlib.h>

#include "kernel/model/sort.h"

enum { LEAF_SIZE = 8 };

bool vc_extents_init(vc_extents *tree, uint32_t count) {
    *tree = (vc_extents){.count = count, .leaves = 1};
    while (tree->leaves * LEAF_SIZE < count) tree->leaves *= 2;
    return VC_NEW(tree->boxes, count) && VC_NEW(tree->order, count) &&
           VC_NEW(tree->nodes, 2 * (size_t)tree->leaves);
}

void vc_extents_clear(vc_extents *tree) {
    free(tree->boxes);
    free(tree->order);
    free(tree->nodes);
    *tree = (vc_extents){0};
}

static uint32_t share_start(const vc_extents *tree, uint32_t share, uint32_t shares) {
    return (uint32_t)((uint64_t)tree->count * share / shares);
}

static double side(const vc_extent *box, int which) {
    vc_pair corner = which < 2 ? box->low : box->high;
    return which % 2 ? corner.y : corner.x;
}

static void sort_along_widest(const vc_extents *tree, vc_keyed *entries, vc_keyed *scratch,
                              uint32_t count) {
    double start = 0, width = 0, lows[4], highs[4];
    int widest = 0;
    for (int which = 0; which < 4; which++) {
        lows[which] = INFINITY;
        highs[which] = -INFINITY;
    }
    for (uint32_t i = 0; i < count; i++) {
        const vc_extent *box = tree->boxes + entries[i].index;
        const double values[] = {box->low.x, box->low.y, box->high.x, box->high.y};
        if (!isfinite(box->low.x)) continue;
        for (int which = 0; which < 4; which++) {
            lows[which] = values[which] < lows[which] ? values[which] : lows[which];
            highs[which] = values[which] > highs[which] ? values[which] : highs[which];
        }
    }
    for (int which = 0; which < 4; which++) {
        double low = lows[which], high = highs[which];
        if (high - low <= width) continue;
        start = low;
        width = high - low;
        widest = which;
    }
    if (width == 0) return;
    for (uint32_t i = 0; i < count; i++) {
        double value = side(tree->boxes + entries[i].index, widest);
        entries[i].key = isfinite(value) ? (uint32_t)((value - start) / width * 0x1p30) : VC_NONE;
    }
    vc_sort_by_key(entries, scratch, count);
}

static vc_extent_node merge(vc_extent_node a, vc_extent_node b) {
    return (vc_extent_node){vc_extent_union(a.box, b.box), a.least < b.least ? a.least : b.least,
                            a.greatest > b.greatest ? a.greatest : b.greatest};
}

bool vc_extents_build(vc_extents *tree) {
    vc_keyed *entries = NULL;
    if (!VC_NEW(entries, 2 * (size_t)tree->count)) return false;
    for (uint32_t i = 0; i < tree->count; i++) entries[i] = (vc_keyed){0, i};
    for (uint32_t shares = 1; shares < tree->leaves; shares *= 2)
        for (uint32_t share = 0; share < shares; share++) {
            uint32_t start = share_start(tree, share, shares);
            sort_along_widest(tree, entries + start, entries + tree->count,
                              share_start(tree, share + 1, shares) - start);
        }
    for (uint32_t i = 0; i < tree->count; i++) tree->order[i] = entries[i].index;
    free(entries);
    for (uint32_t leaf = 0; leaf < tree->leaves; leaf++) {
        vc_extent_node node = {VC_NO_EXTENT, VC_NONE, 0};
        uint32_t stop = share_start(tree, leaf + 1, tree->leaves);
        for (uint32_t i = share_start(tree, leaf, tree->leaves); i < stop; i++) {
            uint32_t box = tree->order[i];
            node = merge(node, (vc_extent_node){tree->boxes[box], box, box});
        }
        tree->nodes[tree->leaves + leaf] = node;
    }
    for (uint32_t node = tree->leaves - 1; node > 0; node--)
        tree->nodes[node] = merge(tree->nodes[2 * node], tree->nodes[2 * node + 1]);
    return true;
}

vc_extent_search vc_extents_search(const vc_extents *tree, vc_extent range) {
    return (vc_extent_search){
        .range = range, .stop = tree->count, .tree = tree, .stack = {1}, .depth = 1};
}

static bool is_wanted(const vc_extent_search *search, vc_extent_node node) {
    return vc_extents_meet(&node.box, &search->range) && node.least < search->stop &&
           node.greatest >= search->first;
}

static inline double lateness(const vc_extent_search *search, uint32_t index) {
    const vc_extent_node *node = search->tree->nodes + index;
    if (!search->is_nearest_first) return node->least;
    vc_pair centre = vc_pair_scale(vc_pair_add(search->range.low, search->range.high), 0.5);
    return vc_greater(vc_greater(node->box.low.x - centre.x, centre.x - node->box.high.x),
                      vc_greater(node->box.low.y - centre.y, centre.y - node->box.high.y));
}

uint32_t vc_extents_next(vc_extent_search *search) {
    const vc_extents *tree = search->tree;
    for (;;) {
        while (search->at < search->end) {
            uint32_t box = tree->order[search->at++];
            if (is_wanted(search, (vc_extent_node){tree->boxes[box], box, box})) return box;
        }
        if (!search->depth) return VC_NONE;
        uint32_t node = search->stack[--search->depth];
        if (!is_wanted(search, tree->nodes[node])) continue;
        if (node >= tree->leaves) {
            search->at = share_start(tree, node - tree->leaves, tree->leaves);
            search->end = share_start(tree, node - tree->leaves + 1, tree->leaves);
            continue;
        }
        uint32_t sooner = 2 * node + (lateness(search, 2 * node + 1) < lateness(search, 2 * node));
        search->stack[search->depth++] = sooner ^ 1;
        search->stack[search->depth++] = sooner;
    }
}
