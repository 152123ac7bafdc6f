/* What can be said of the owners without the sites: every feature has some, none twice, and the
 * owners of a curve own its ends. */
#include <stdlib.h>
#include <string.h>

#include "certify/scene.h"
#include "certify/slots.h"

static int compare_sites(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

typedef struct {
    const uint32_t *owners; /* the graph's own, or sorted */
    uint32_t *sorted;
    bool is_unordered;
} ownership;

static vc_outcome prove_owned(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const uint32_t *start = trial->graph->features.owner_start;
    for (uint32_t f = batch.first; f < batch.end; f++)
        if (start[f + 1] <= start[f])
            return VC_OBJECT(trial, SCENE, "a feature belongs to no site", VC_THE(FEATURE, f));
    return VC_DONE;
}

static bool ascend(const uint32_t *owners, uint32_t first, uint32_t end) {
    for (uint32_t i = first + 1; i < end; i++)
        if (owners[i - 1] >= owners[i]) return false;
    return true;
}

static vc_outcome notice_disorder(const vc_trial *trial, void *context, vc_batch batch) {
    ownership *own = context;
    const uint32_t *start = trial->graph->features.owner_start;
    for (uint32_t f = batch.first; f < batch.end; f++)
        if (!ascend(own->owners, start[f], start[f + 1])) VC_PUT(own->is_unordered, true);
    return VC_DONE;
}

static vc_outcome sort_owners(const vc_trial *trial, void *context, vc_batch batch) {
    const ownership *own = context;
    const uint32_t *start = trial->graph->features.owner_start;
    for (uint32_t f = batch.first; f < batch.end; f++) {
        size_t count = start[f + 1] - start[f];
        memcpy(own->sorted + start[f], own->owners + start[f], count * sizeof *own->sorted);
        qsort(own->sorted + start[f], count, sizeof *own->sorted, compare_sites);
        if (!ascend(own->sorted, start[f], start[f + 1]))
            return VC_OBJECT(trial, SCENE, "a feature lists a site twice", VC_THE(FEATURE, f));
    }
    return VC_DONE;
}

static vc_outcome order_owners(const vc_trial *trial, ownership *own) {
    const uint32_t *start = trial->graph->features.owner_start;
    uint32_t count = vc_features_count(&trial->graph->features);
    VC_REQUIRE(vc_prove_shared(trial, count, VC_LOOKS_PER_BATCH, prove_owned, NULL));
    if (count == 0 || start[count] - start[0] == count) return VC_DONE;
    VC_REQUIRE(vc_prove_shared(trial, count, VC_LOOKS_PER_BATCH, notice_disorder, own));
    if (!own->is_unordered) return VC_DONE;
    if (!VC_NEW(own->sorted, start[count])) return vc_fail_memory(trial->fault);
    VC_REQUIRE(vc_prove_shared(trial, count, VC_CHECKS_PER_BATCH, sort_owners, own));
    own->owners = own->sorted;
    return VC_DONE;
}

static vc_outcome prove_end_owned(const vc_trial *trial, const uint32_t *owners, uint32_t segment,
                                  uint32_t end) {
    const uint32_t *start = trial->graph->features.owner_start;
    for (uint32_t i = start[segment]; i < start[segment + 1]; i++)
        if (!bsearch(owners + i, owners + start[end], start[end + 1] - start[end], sizeof *owners,
                     compare_sites))
            return VC_OBJECT(trial, SCENE,
                             vc_features_turn(&trial->graph->features,
                                              segment - trial->graph->features.point_count)
                                 ? "a site owns an arc but not its end"
                                 : "a site owns a segment but not its end",
                             VC_THE(FEATURE, end), VC_THE(FEATURE, segment),
                             VC_THE(SITE, owners[i]));
    return VC_DONE;
}

static vc_outcome prove_consistent(const vc_trial *trial, void *context, vc_batch batch) {
    const uint32_t *owners = ((const ownership *)context)->owners;
    const vc_features *features = &trial->graph->features;
    for (uint32_t f = batch.first; f < batch.end; f++) {
        if (owners[features->owner_start[f + 1] - 1] >= VC_MAX_FEATURES)
            return VC_OBJECT(trial, SCENE, "a feature lists a site that cannot exist",
                             VC_THE(FEATURE, f));
        if (f < features->point_count) continue;
        vc_ends ends = features->ends[f - features->point_count];
        if (ends.from == VC_NONE) continue;
        VC_REQUIRE(prove_end_owned(trial, owners, f, ends.from));
        VC_REQUIRE(prove_end_owned(trial, owners, f, ends.to));
    }
    return VC_DONE;
}

vc_outcome vc_prove_scene(const vc_trial *trial, const uint32_t *corner_point) {
    const vc_features *features = &trial->graph->features;
    ownership own = {.owners = features->owners};
    vc_outcome outcome = order_owners(trial, &own);
    if (!outcome)
        outcome = trial->sites ? vc_prove_tracing(trial, own.owners, corner_point)
                               : vc_prove_shared(trial, vc_features_count(features),
                                                 VC_LOOKS_PER_BATCH, prove_consistent, &own);
    free(own.sorted);
    return outcome;
}
