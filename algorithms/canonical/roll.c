/* Groups the vertices by their lowest feature, then sorts each group by the next. Three generators
 * in counterclockwise order belong to one corner and one other vertex at most, so three of a list
 * decide. Only among arcs do the features alone leave a tie.
 *
 * Nodes that are near in the sketch are mostly near in the plane, and vertices that are near in
 * number are not. So every pass that reads rings goes in the sketch's order. */
#include "algorithms/canonical/roll.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/model/crew.h"

enum { RECORD_HEAD = 2, SHORT_RUN = 24, LOOKAHEAD = 32 };

VC_INLINE void count_vertex(vc_roll *roll, vc_generator lowest, size_t degree) {
    roll->group[vc_feature_of(roll->rings.geometry, lowest)]++;
    roll->degree_sum += degree;
    roll->vertex_count++;
}

/* Asks for the counter of a later node's group, which could be anywhere. */
VC_INLINE void fetch_group(const vc_roll *roll, uint32_t number) {
    if ((size_t)number + LOOKAHEAD >= roll->node_count) return;
    const vc_generator *around = roll->nodes[number + LOOKAHEAD].around;
    vc_generator lowest = around[0] < around[1] ? around[0] : around[1];
    lowest = around[2] < lowest ? around[2] : lowest;
    if (lowest != VC_INFINITY)
        __builtin_prefetch(roll->group + vc_feature_of(roll->rings.geometry, lowest), 1);
}

VC_INLINE void enrol_node(vc_roll *roll, uint32_t number) {
    vc_node *node = roll->nodes + number;
    vc_ring_edge a = vc_rings_leave(&roll->rings, node, 2);
    vc_ring_edge b = vc_rings_leave(&roll->rings, node, 0);
    vc_ring_edge c = vc_rings_leave(&roll->rings, node, 1);
    const vc_ring_edge twice_round[5] = {a, b, c, a, b};
    size_t first = b.right < a.right;
    first += (2 - first) * ((c.right < a.right) & (c.right < b.right));
    a = twice_round[first];
    b = twice_round[first + 1];
    c = twice_round[first + 2];
    *node = (vc_node){{a.right, b.right, c.right}, {a.target, b.target, c.target}};
    roll->unbounded +=
        (size_t)(a.target == VC_NONE) + (b.target == VC_NONE) + (c.target == VC_NONE);
    count_vertex(roll, a.right, 3);
}

/* A node needs at most eight words. Room that stays unused costs nothing, and moving the
 * pool does. */
static bool reserve_pool(vc_roll *roll, size_t size) {
    size_t likely = 8 * (size_t)roll->node_count;
    return size <= UINT32_MAX - roll->node_count &&
           VC_RESERVE(roll->pool, roll->pool_capacity, size > likely ? size : likely);
}

/* A corner, or several nodes. Until it has a number, each later node holds the first one's. */
static vc_outcome enrol_in_pool(vc_roll *roll, vc_place place, vc_fault *fault) {
    vc_rings *rings = &roll->rings;
    vc_outcome outcome = vc_rings_gather(rings, place, fault);
    if (outcome) return outcome;
    size_t degree = rings->degree, size = roll->pool_size + RECORD_HEAD + 2 * degree, first = 0;
    if (!reserve_pool(roll, size)) return vc_fail_memory(fault);
    for (size_t i = 1; i < degree; i++)
        first = rings->edges[i].right < rings->edges[first].right ? i : first;
    uint32_t *record = roll->pool + roll->pool_size;
    record[0] = place;
    record[1] = (uint32_t)degree;
    for (size_t k = 0, i = first; k < degree; k++, i = i + 1 < degree ? i + 1 : 0) {
        record[RECORD_HEAD + k] = rings->edges[i].right;
        record[RECORD_HEAD + degree + k] = rings->edges[i].target;
        roll->unbounded += rings->edges[i].target == VC_NONE;
    }
    for (size_t i = 1; i < rings->member_count; i++) {
        rings->marks[rings->members[i]] |= VC_IS_ABSORBED;
        roll->number[rings->members[i]] = place;
    }
    roll->pool_size = size;
    roll->pooled_count++;
    count_vertex(roll, rings->edges[first].right, degree);
    return VC_DONE;
}

vc_outcome vc_roll_init(vc_roll *roll, vc_sketch *sketch, const vc_geometry *geometry,
                        vc_fault *fault) {
    *roll = (vc_roll){.nodes = sketch->nodes, .node_count = sketch->count};
    vc_outcome outcome = vc_rings_init(&roll->rings, sketch, geometry, fault);
    if (outcome) return outcome;
    free(sketch->memos);
    sketch->memos = NULL;
    uint32_t places = vc_rings_place_count(&roll->rings);
    if (!VC_NEW(roll->number, (size_t)places + 1) ||
        !VC_NEW_ZEROED(roll->group, vc_features_count(geometry->features)))
        return vc_fail_memory(fault);
    for (vc_place place = 0; place < places && !outcome; place++) {
        if (!vc_goes_on(geometry->work, place, places)) return vc_fail_cancelled(fault);
        fetch_group(roll, place);
        if (place + LOOKAHEAD < roll->node_count &&
            roll->rings.marks[place + LOOKAHEAD] & VC_SHORT_EDGES)
            vc_rings_fetch_around(&roll->rings, place + LOOKAHEAD);
        if (place < roll->node_count && !roll->rings.marks[place])
            enrol_node(roll, place);
        else if (vc_rings_is_vertex(&roll->rings, place))
            outcome = enrol_in_pool(roll, place, fault);
    }
    return outcome;
}

bool vc_roll_leave_nodes(vc_roll *roll) {
    enum { WORDS = RECORD_HEAD + 2 * 3 };
    size_t held = roll->vertex_count - roll->pooled_count;
    if (roll->pool_size <= 3 * held || !reserve_pool(roll, roll->pool_size + WORDS * held))
        return false;
    for (uint32_t number = 0; number < roll->node_count; number++) {
        if (roll->rings.marks[number]) continue;
        const vc_node *node = roll->nodes + number;
        const uint32_t record[WORDS] = {number,          3,
                                        node->around[0], node->around[1],
                                        node->around[2], node->link[0],
                                        node->link[1],   node->link[2]};
        memcpy(roll->pool + roll->pool_size, record, sizeof record);
        roll->pool_size += WORDS;
        roll->rings.marks[number] = VC_IS_POOLED;
    }
    roll->pooled_count = roll->vertex_count;
    roll->nodes = NULL;
    return true;
}

void vc_roll_clear(vc_roll *roll) {
    vc_rings_clear(&roll->rings);
    free(roll->pool);
    free(roll->group);
    free(roll->number);
    *roll = (vc_roll){0};
}

/* The entry that is stored next, from before the first (VC_NONE) to after the last (the end). */
VC_INLINE vc_entry entry_after(const vc_roll *roll, vc_entry entry) {
    if (entry != VC_NONE && entry >= roll->node_count)
        return entry + RECORD_HEAD + 2 * vc_roll_ring(roll, entry).degree;
    do entry++;
    while (entry < roll->node_count && roll->rings.marks[entry]);
    return entry;
}

VC_INLINE vc_entry end_of_entries(const vc_roll *roll) {
    return roll->node_count + (uint32_t)roll->pool_size;
}

/* Generator i of a list, which starts again if it is short. */
VC_INLINE vc_generator listed(vc_ring ring, uint32_t i) {
    return ring.right[i < ring.degree ? i : 0];
}

/* The third feature; then the three sides, and whether it is a corner. */
static uint64_t rest_of_key(const vc_roll *roll, vc_entry entry) {
    const vc_geometry *geometry = roll->rings.geometry;
    vc_ring ring = vc_roll_ring(roll, entry);
    uint64_t key = vc_feature_of(geometry, listed(ring, 2));
    for (uint32_t i = 0; i < 3; i++) key = 2 * key + vc_is_back(geometry, listed(ring, i));
    return 2 * key + (ring.place >= roll->node_count);
}

static int compare_rests(void *roll, uint32_t a, uint32_t b) {
    uint64_t first = rest_of_key(roll, a), second = rest_of_key(roll, b);
    return (first > second) - (first < second);
}

static void sort_long_group(vc_roll *roll, vc_keyed *keys, vc_keyed *scratch, size_t count) {
    vc_sort_by_key(keys, scratch, count);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && keys[end].key == keys[first].key) end++;
        if (end - first > 1)
            vc_sort_by_order(keys + first, scratch, end - first, compare_rests, roll);
    }
}

VC_INLINE void sort_short_group(vc_roll *roll, vc_keyed *keys, size_t count) {
    for (size_t i = 1; i < count; i++) {
        vc_keyed moved = keys[i];
        size_t at = i;
        for (; at && keys[at - 1].key >= moved.key; at--) {
            if (keys[at - 1].key == moved.key &&
                compare_rests(roll, keys[at - 1].index, moved.index) <= 0)
                break;
            keys[at] = keys[at - 1];
        }
        keys[at] = moved;
    }
}

/* Leaves each group's end in place of its size. */
static bool deal_into_groups(vc_roll *roll, vc_keyed *keys) {
    const vc_geometry *geometry = roll->rings.geometry;
    uint32_t features = vc_features_count(geometry->features), *next = roll->group;
    for (uint32_t feature = 0, start = 0; feature < features; feature++) {
        uint32_t size = next[feature];
        next[feature] = start;
        start += size;
    }
    vc_entry end = end_of_entries(roll);
    size_t done = 0;
    for (vc_entry entry = entry_after(roll, VC_NONE); entry < end;
         entry = entry_after(roll, entry)) {
        if (!vc_goes_on(geometry->work, done++, roll->vertex_count)) return false;
        fetch_group(roll, entry);
        vc_ring ring = vc_roll_ring(roll, entry);
        keys[next[vc_feature_of(geometry, ring.right[0])]++] =
            (vc_keyed){vc_feature_of(geometry, listed(ring, 1)), entry};
    }
    return true;
}

static bool sort_groups(vc_roll *roll, vc_keyed *keys, vc_keyed *scratch) {
    const vc_geometry *geometry = roll->rings.geometry;
    uint32_t features = vc_features_count(geometry->features);
    for (uint32_t feature = 0, start = 0; feature < features; start = roll->group[feature++]) {
        if (!vc_goes_on(geometry->work, feature, features)) return false;
        size_t count = roll->group[feature] - start;
        if (count > SHORT_RUN)
            sort_long_group(roll, keys + start, scratch, count);
        else
            sort_short_group(roll, keys + start, count);
    }
    return true;
}

static void number_places(vc_roll *roll, vc_entry *order, const vc_keyed *keys) {
    uint32_t *number = roll->number, count = roll->vertex_count;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        vc_entry later = keys[vertex + LOOKAHEAD < count ? vertex + LOOKAHEAD : vertex].index;
        __builtin_prefetch(later < roll->node_count ? number + later
                                                    : roll->pool + (later - roll->node_count));
        order[vertex] = keys[vertex].index;
        number[vc_roll_ring(roll, keys[vertex].index).place] = vertex;
    }
    for (uint32_t node = 0; roll->pool && node < roll->node_count; node++)
        if (roll->rings.marks[node] & VC_IS_ABSORBED) number[node] = number[number[node]];
}

static bool number_targets(vc_roll *roll) {
    const uint32_t *number = roll->number;
    vc_entry end = end_of_entries(roll);
    size_t done = 0;
    for (vc_entry entry = entry_after(roll, VC_NONE); entry < end;
         entry = entry_after(roll, entry)) {
        if (!vc_goes_on(roll->rings.geometry->work, done++, roll->vertex_count)) return false;
        vc_ring ring = vc_roll_ring(roll, entry);
        for (uint32_t i = 0; i < ring.degree; i++)
            if (ring.target[i] != VC_NONE) ring.target[i] = number[ring.target[i]];
    }
    return true;
}

vc_outcome vc_roll_number(vc_roll *roll, vc_entry *order, vc_keyed *room, vc_fault *fault) {
    if (!deal_into_groups(roll, room) || !sort_groups(roll, room, room + roll->vertex_count))
        return vc_fail_cancelled(fault);
    free(roll->group);
    roll->group = NULL;
    number_places(roll, order, room);
    return number_targets(roll) ? VC_DONE : vc_fail_cancelled(fault);
}
