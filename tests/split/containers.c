/* The tree against a plain array, and the sorts against their definitions. */
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/model/sort.h"
#include "kernel/model/tree.h"
#include "tests/split/scenes.h"

/* The node after this one, by the tree's shape alone. */
static uint32_t successor(const vc_tree_node *nodes, uint32_t node) {
    if (nodes[node].child[VC_AFTER]) {
        node = nodes[node].child[VC_AFTER];
        while (nodes[node].child[VC_BEFORE]) node = nodes[node].child[VC_BEFORE];
        return node;
    }
    while (nodes[node].parent && nodes[nodes[node].parent].child[VC_AFTER] == node)
        node = nodes[node].parent;
    return nodes[node].parent;
}

/* sequence[1 .. count] are the nodes, with VC_TREE_END on both sides. */
static bool is_sound(const vc_tree *tree, const uint32_t *sequence, long count) {
    for (long i = 0; i <= count; i++)
        if (vc_tree_beside(tree, sequence[i], VC_AFTER) != sequence[i + 1] ||
            vc_tree_beside(tree, sequence[i + 1], VC_BEFORE) != sequence[i])
            return false;
    for (long i = 1; i <= count; i++) {
        const vc_tree_node *node = tree->nodes + sequence[i];
        long before = tree->nodes[node->child[VC_BEFORE]].height;
        long after = tree->nodes[node->child[VC_AFTER]].height;
        if (labs(before - after) > 1 || node->height != 1 + (before > after ? before : after) ||
            successor(tree->nodes, sequence[i]) != sequence[i + 1] ||
            (node->parent == VC_TREE_END) != (sequence[i] == tree->root))
            return false;
    }
    return true;
}

Test(tree, stays_ordered_and_balanced) {
    enum { PHASE = 600 };
    uint32_t sequence[2 * PHASE] = {0};
    vc_tree tree = {0};
    uint64_t seed = 1;
    long count = 0, most = 0;
    for (uint32_t step = 0; step < 40 * PHASE; step++) {
        bool grows = (step / PHASE % 3 == 0) == (random_below(&seed, 5) > 0);
        bool at_front = step / PHASE % 4 == 1;
        if (grows || !count) {
            long at = at_front ? 1 : 1 + random_below(&seed, count + 1);
            int side = (int)random_below(&seed, 2);
            uint32_t node = vc_tree_insert(&tree, sequence[at - side], side, step);
            if (!node || tree.nodes[node].item != step) cr_assert_fail("step %u", step);
            memmove(sequence + at + 1, sequence + at, (size_t)(++count + 1 - at) * sizeof node);
            sequence[at] = node;
        } else {
            long at = at_front ? 1 : 1 + random_below(&seed, count);
            vc_tree_remove(&tree, sequence[at]);
            memmove(sequence + at, sequence + at + 1, (size_t)(count-- + 1 - at) * sizeof step);
        }
        if (count > most) most = count;
        if (!is_sound(&tree, sequence, count)) cr_assert_fail("step %u", step);
    }
    cr_expect_eq(tree.used, most + 1, "removed nodes are reused");
    vc_tree_clear(&tree);
}

enum { MOST = 20000 };
static const uint32_t counts[] = {0, 1, 2, 5, 24, 25, 100, 1023, MOST};
static vc_keyed entries[MOST], scratch[MOST];
static uint32_t keys[MOST];

/* Indices that ascend strictly by (order, index) are a stable sort of them all. */
static bool is_stably_sorted(uint32_t count, vc_index_order *order, void *context) {
    for (uint32_t i = 0; i < count; i++) {
        if (entries[i].index >= count) return false;
        int step = i ? order(context, entries[i - 1].index, entries[i].index) : -1;
        if (step > 0 || (step == 0 && entries[i - 1].index >= entries[i].index)) return false;
    }
    return true;
}

static int key_order(void *calls, uint32_t a, uint32_t b) {
    ++*(long *)calls;
    return (keys[a] > keys[b]) - (keys[a] < keys[b]);
}

Test(sort, by_key_and_by_order) {
    uint64_t seed = 2;
    for (size_t size = 0; size < sizeof counts / sizeof *counts; size++)
        for (int bits = 0; bits <= 32; bits += 2) {
            uint32_t count = counts[size];
            for (uint32_t i = 0; i < count; i++) {
                keys[i] = (uint32_t)(random_below(&seed, 1L << 31) * 2 >> (32 - bits));
                entries[i] = (vc_keyed){keys[i], i};
            }
            long calls = 0;
            vc_sort_by_key(entries, scratch, count);
            cr_assert(is_stably_sorted(count, key_order, &calls));
            for (uint32_t i = 0; i < count; i++) entries[i].index = i;
            calls = 0;
            vc_sort_by_order(entries, scratch, count, key_order, &calls);
            cr_assert_leq((double)calls, count * (1 + log2(count + 1)));
            cr_assert(is_stably_sorted(count, key_order, &calls));
        }
}

static int rational_order(void *xy, uint32_t a, uint32_t b) {
    fmpq_t left, right;
    fmpq_init(left);
    fmpq_init(right);
    int order = 0;
    for (size_t axis = 0; axis < 2 && !order; axis++) {
        vc_values_get(left, xy, 2 * (size_t)a + axis);
        vc_values_get(right, xy, 2 * (size_t)b + axis);
        order = fmpq_cmp(left, right);
    }
    fmpq_clear(left);
    fmpq_clear(right);
    return order;
}

Test(sort, by_point_where_doubles_tie_or_span_their_range) {
    const char *const maps[] = {NULL, "1e-17 0 1 0 1e-30 1", "1e-30 0 1 0 1 0",
                                "3e306 0 -15e307 0 1e-324 0", "1e-8 0 -1e9 0 1/3 1e30"};
    uint64_t seed = 3;
    for (size_t map = 0; map < sizeof maps / sizeof *maps; map++)
        for (size_t size = 0; size < sizeof counts / sizeof *counts; size++) {
            scene s;
            scene_init(&s, maps[map]);
            for (uint32_t i = 0; i < counts[size]; i++) {
                long x = random_below(&seed, 100);
                scene_corner(&s, x, random_below(&seed, 100));
                entries[i].index = i;
            }
            vc_sort_by_point(entries, scratch, counts[size], &s.sites.xy);
            cr_assert(is_stably_sorted(counts[size], rational_order, &s.sites.xy));
            scene_clear(&s);
        }
}

Test(sort, by_point_in_nested_clusters) {
    vc_values xy = {0};
    uint64_t seed = 4;
    for (int i = 0; i < 2 * MOST; i++) {
        double digit = (double)(random_below(&seed, 7) - 3);
        if (!vc_values_push_double(&xy, ldexp(digit, (int)random_below(&seed, 2096) - 1074)))
            cr_assert_fail("out of memory");
        entries[i / 2].index = (uint32_t)i / 2;
    }
    vc_sort_by_point(entries, scratch, MOST, &xy);
    cr_assert(is_stably_sorted(MOST, rational_order, &xy));
    vc_values_clear(&xy);
}
