/* A binary search, and the tables that it searches. */
#include "certify/lookup.h"

#include <stdlib.h>

#include "certify/share.h"

size_t vc_lookup_first(const vc_keyed *entries, size_t count, uint32_t key) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (entries[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t vc_lookup_key(const vc_keyed *entries, size_t count, uint32_t key) {
    size_t first = vc_lookup_first(entries, count, key);
    return first < count && entries[first].key == key ? entries[first].index : VC_NONE;
}

vc_keyed *vc_lookup_places(const vc_values *xy) {
    uint32_t count = (uint32_t)(xy->count / 2);
    vc_keyed *points = NULL, *scratch = NULL;
    if (!VC_NEW(points, count) || !VC_NEW(scratch, count)) {
        free(points);
        return NULL;
    }
    for (uint32_t p = 0; p < count; p++) points[p] = (vc_keyed){0, p};
    vc_sort_by_point(points, scratch, count, xy);
    free(scratch);
    return points;
}

typedef struct {
    const vc_groups *groups;
    const uint32_t *group, *keys;
    uint32_t count;
    bool is_counted;
} grouping;

/* A batch of groups reads all indices, and counts or places those that are its own. It first sifts
 * a block of them, since a branch on each would be hard to guess. */
static vc_outcome gather(const vc_trial *trial, void *context, vc_batch batch) {
    enum { BLOCK = 1024 };
    const grouping *by = context;
    uint32_t *start = by->groups->start, own[BLOCK];
    for (uint32_t first = 0; first < by->count; first += BLOCK) {
        uint32_t end = by->count - first < BLOCK ? by->count : first + BLOCK, found = 0;
        for (uint32_t i = first; i < end; i++) {
            own[found] = i;
            found += by->group[i] - batch.first < batch.end - batch.first;
        }
        for (const uint32_t *i = own; i < own + found; i++)
            if (by->is_counted)
                by->groups->entries[start[by->group[*i] + 1]++] = (vc_keyed){by->keys[*i], *i};
            else
                start[by->group[*i] + 2]++;
        if (!vc_goes_on(trial->work, first / BLOCK, by->count / BLOCK + 1))
            return vc_fail_cancelled(trial->fault);
    }
    return VC_DONE;
}

vc_outcome vc_groups_init(const vc_trial *trial, vc_groups *groups, uint32_t group_count,
                          const uint32_t *group, const uint32_t *keys, uint32_t count) {
    *groups = (vc_groups){0};
    if (!VC_NEW_ZEROED(groups->start, (size_t)group_count + 2) || !VC_NEW(groups->entries, count) ||
        !VC_NEW(groups->scratch, count))
        return vc_fail_memory(trial->fault);
    grouping by = {groups, group, keys, count, false};
    uint32_t size = group_count / vc_hand_count(trial->work) + 1;
    if (size < VC_LOOKS_PER_BATCH) size = VC_LOOKS_PER_BATCH;
    VC_REQUIRE(vc_prove_shared(trial, group_count, size, gather, &by));
    for (uint32_t g = 0; g < group_count; g++) groups->start[g + 2] += groups->start[g + 1];
    by.is_counted = true;
    return vc_prove_shared(trial, group_count, size, gather, &by);
}

void vc_groups_clear(vc_groups *groups) {
    free(groups->start);
    free(groups->entries);
    free(groups->scratch);
}
