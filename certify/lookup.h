/* Sorted tables of indices, to look things up in. */
#ifndef VC_CERTIFY_LOOKUP_H
#define VC_CERTIFY_LOOKUP_H

#include "certify/trial.h"

/* The first of the ascending values first .. end - 1 that is above a bound, or end. */
static inline uint32_t vc_first_above(const uint32_t *values, uint32_t first, uint32_t end,
                                      uint32_t bound) {
    while (first < end) {
        uint32_t middle = first + (end - first) / 2;
        if (values[middle] <= bound)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

/* The position of the first entry with at least this key, among entries sorted by key. */
size_t vc_lookup_first(const vc_keyed *entries, size_t count, uint32_t key);

/* The index of an entry with this key, among entries sorted by key; or VC_NONE. */
uint32_t vc_lookup_key(const vc_keyed *entries, size_t count, uint32_t key);

/* A new array of the points of xy, sorted by place; NULL when memory runs out. */
vc_keyed *vc_lookup_places(const vc_values *xy);

/* Group g is entries[start[g] .. start[g + 1]). scratch has as much room, to sort them. */
typedef struct {
    uint32_t *start;
    vc_keyed *entries, *scratch;
} vc_groups;

/* Puts each index i below count into group[i], with the key keys[i]. Clear the groups
 * whatever the outcome. */
vc_outcome vc_groups_init(const vc_trial *trial, vc_groups *groups, uint32_t group_count,
                          const uint32_t *group, const uint32_t *keys, uint32_t count);
void vc_groups_clear(vc_groups *groups);

#endif
