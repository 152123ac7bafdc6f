/* Follows each circle counterclockwise through its cuts, then sorts the chains. */
#include "algorithms/canonical/mending.h"

#include <stdlib.h>

#include "kernel/model/copy.h"
#include "kernel/model/sort.h"

typedef struct {
    vc_ends ends;   /* among the new points */
    uint32_t first; /* its first cut curve, counterclockwise */
    int8_t turn;
} chain;

typedef struct {
    const vc_features *cut;
    vc_mended *fate;
    uint32_t *onward; /* per cut: the arc that leaves it counterclockwise */
    chain *chains;
    uint32_t chain_count;
} mender;

/* A segment counts as counterclockwise. */
static vc_ends counterclockwise(const vc_features *cut, uint32_t curve) {
    vc_ends ends = cut->ends[curve];
    return cut->turn[curve] < 0 ? (vc_ends){ends.to, ends.from} : ends;
}

/* Until the chains are sorted, a curve's fate holds the number of its chain. */
static void follow(mender *state, uint32_t first) {
    const vc_features *cut = state->cut;
    vc_mended *fate = state->fate;
    uint32_t start = counterclockwise(cut, first).from, end = VC_NONE, curve = first;
    do {
        fate[cut->point_count + curve].feature = state->chain_count;
        end = counterclockwise(cut, curve).to;
    } while (cut->is_cut[end] && (curve = state->onward[end]) != first);
    vc_ends ends = {fate[start].feature, fate[end].feature};
    int8_t turn = (int8_t)(cut->turn[first] != 0);
    state->chains[state->chain_count++] = ends.from <= ends.to
                                              ? (chain){ends, first, turn}
                                              : (chain){{ends.to, ends.from}, first, -1};
}

static void find_chains(mender *state) {
    const vc_features *cut = state->cut;
    vc_mended *curves = state->fate + cut->point_count;
    for (uint32_t curve = 0; curve < cut->curve_count; curve++) {
        state->onward[counterclockwise(cut, curve).from] = curve;
        curves[curve].feature = VC_NONE;
    }
    for (uint32_t curve = 0; curve < cut->curve_count; curve++)
        if (!cut->is_cut[counterclockwise(cut, curve).from]) follow(state, curve);
    for (uint32_t curve = 0; curve < cut->curve_count; curve++)
        if (curves[curve].feature == VC_NONE) follow(state, curve);
}

/* Of two arcs with the same ends and turn, the one whose centre is farther left is on the left. */
static int compare_chains(void *context, uint32_t i, uint32_t j) {
    const mender *state = context;
    const chain *a = state->chains + i, *b = state->chains + j;
    if (a->ends.from != b->ends.from) return a->ends.from < b->ends.from ? -1 : 1;
    if (a->ends.to != b->ends.to) return a->ends.to < b->ends.to ? -1 : 1;
    if (a->turn != b->turn) return b->turn - a->turn;
    const vc_values *carriers = &state->cut->carriers;
    size_t first = 3 * (size_t)a->first, second = 3 * (size_t)b->first;
    int order = vc_values_compare(carriers, first + 1, carriers, second + 1);
    if (!order) order = vc_values_compare(carriers, second, carriers, first);
    return order ? order : vc_values_compare(carriers, first + 2, carriers, second + 2);
}

/* The pieces of a chain have the same owners. */
static void add_owners(vc_features *whole, uint32_t feature, const vc_features *cut,
                       uint32_t source) {
    uint32_t at = whole->owner_start[feature];
    for (uint32_t i = cut->owner_start[source]; i < cut->owner_start[source + 1]; i++)
        whole->owners[at++] = cut->owners[i];
    whole->owner_start[feature + 1] = at;
}

static bool keep_points(vc_features *whole, vc_mended *fate, const vc_features *cut) {
    for (uint32_t point = 0; point < cut->point_count; point++) {
        fate[point] = (vc_mended){cut->is_cut[point] ? VC_NONE : whole->point_count, false};
        if (cut->is_cut[point]) continue;
        if (!vc_values_copy(&whole->xy, &cut->xy, 2 * (size_t)point, 2)) return false;
        add_owners(whole, whole->point_count++, cut, point);
    }
    return true;
}

/* order has room for twice the chains. */
static bool keep_chains(vc_features *whole, mender *state, vc_keyed *order) {
    const vc_features *cut = state->cut;
    uint32_t count = state->chain_count;
    vc_keyed *place = order + count;
    for (uint32_t i = 0; i < count; i++) order[i] = (vc_keyed){0, i};
    vc_sort_by_order(order, place, count, compare_chains, state);
    for (uint32_t s = 0; s < count; s++) {
        const chain *next = state->chains + order[s].index;
        place[order[s].index].index = s;
        whole->ends[s] = next->ends;
        whole->turn[s] = next->turn;
        if (!vc_values_copy(&whole->carriers, &cut->carriers, 3 * (size_t)next->first, 3))
            return false;
        add_owners(whole, whole->point_count + s, cut, cut->point_count + next->first);
    }
    whole->curve_count = count;
    for (uint32_t curve = 0; curve < cut->curve_count; curve++) {
        vc_mended *fate = state->fate + cut->point_count + curve;
        uint32_t s = place[fate->feature].index;
        *fate = (vc_mended){whole->point_count + s, whole->turn[s] != cut->turn[curve]};
    }
    return true;
}

bool vc_mend_features(vc_features *whole, vc_mended *fate, const vc_features *cut) {
    mender state = {.cut = cut, .fate = fate};
    size_t features = vc_features_count(cut), curves = cut->curve_count;
    vc_keyed *order = NULL;
    bool has_memory =
        VC_NEW(state.onward, cut->point_count) && VC_NEW(state.chains, curves) &&
        VC_NEW(order, 2 * curves) && VC_NEW(whole->ends, curves) && VC_NEW(whole->turn, curves) &&
        VC_NEW_ZEROED(whole->owner_start, features + 1) &&
        VC_NEW(whole->owners, cut->owner_start[features]) && keep_points(whole, fate, cut);
    if (has_memory) {
        find_chains(&state);
        has_memory = keep_chains(whole, &state, order);
    }
    free(state.onward);
    free(state.chains);
    free(order);
    return has_memory;
}
