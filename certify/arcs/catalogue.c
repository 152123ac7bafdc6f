/* One sort, and a binary search for each piece. */
#include "certify/arcs/catalogue.h"

#include <stdlib.h>

#include "certify/slots.h"
#include "certify/surds.h"

/* Arc s against a circle of an array and a start; VC_NONE matches every start. */
static int compare_with(const vc_features *features, uint32_t s, const vc_values *circles,
                        size_t circle, uint32_t start) {
    for (size_t k = 0; k < 3; k++) {
        size_t i = k < 2 ? 1 - k : k; /* y first: whole circles then come sorted */
        int order =
            vc_values_compare(&features->carriers, 3 * (size_t)s + i, circles, 3 * circle + i);
        if (order) return order;
    }
    if (start == VC_NONE) return 0;
    uint32_t own = vc_counterclockwise(features, s).from;
    return (own > start) - (own < start);
}

static int order_arcs(void *context, uint32_t s, uint32_t t) {
    const vc_features *features = ((const vc_catalogue *)context)->features;
    return compare_with(features, s, &features->carriers, t, vc_counterclockwise(features, t).from);
}

vc_outcome vc_catalogue_init(const vc_trial *trial, vc_catalogue *catalogue) {
    const vc_features *features = catalogue->features = &trial->graph->features;
    if (!vc_features_have_arcs(features)) return VC_DONE;
    catalogue->site_count = trial->sites->site_count;
    VC_REQUIRE(vc_new_slots(trial, &catalogue->owned, catalogue->site_count));
    vc_keyed *scratch = NULL;
    if (!VC_NEW(catalogue->arcs, features->curve_count) || !VC_NEW(scratch, features->curve_count))
        return vc_fail_memory(trial->fault);
    for (uint32_t s = 0; s < features->curve_count; s++) {
        if (!features->turn[s]) continue;
        catalogue->arcs[catalogue->count++] = (vc_keyed){0, s};
        uint32_t site = features->owners[features->owner_start[features->point_count + s]];
        if (features->ends[s].from == VC_NONE && site < catalogue->site_count)
            catalogue->owned[site] = s;
    }
    vc_sort_by_order(catalogue->arcs, scratch, catalogue->count, order_arcs, catalogue);
    free(scratch);
    return VC_DONE;
}

void vc_catalogue_clear(vc_catalogue *catalogue) {
    free(catalogue->arcs);
    free(catalogue->owned);
}

static bool is_small_integer(const vc_values *xy, size_t i) {
    double value = xy->near[i];
    return vc_values_is_double(xy, i) && fabs(value) <= 0x1p52 && value == (double)(int64_t)value;
}

/* A whole circle from its start and its middle, if those are integers up to 2^52 that differ by up
 * to 2^26. Every sum and product is then an integer up to 2^53, so nothing is rounded. */
static bool find_small_circle(double circle[3], const vc_values *xy, size_t middle) {
    if (vc_points_compare(xy, middle - 1, xy, middle + 1)) return false;
    circle[2] = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        size_t start = 2 * (middle - 1) + axis, opposite = 2 * middle + axis;
        double across = xy->near[opposite] - xy->near[start];
        if (!is_small_integer(xy, start) || !is_small_integer(xy, opposite) ||
            fabs(across) > 0x1p26)
            return false;
        circle[axis] = (xy->near[start] + xy->near[opposite]) / 2;
        circle[2] += across * across / 4;
    }
    return circle[2] > 0;
}

vc_outcome vc_circle_of_arc(const vc_trial *trial, vc_values *circle, int *turn, uint32_t middle) {
    double small[3];
    bool is_stored = true;
    vc_values_truncate(circle, 0);
    if (find_small_circle(small, &trial->sites->xy, middle)) {
        *turn = 1;
        for (size_t i = 0; i < 3 && is_stored; i++)
            is_stored = vc_values_push_double(circle, small[i]);
    } else {
        fmpq exact[3];
        vc_rationals_init(exact, 3);
        *turn = vc_confirmed_circle(exact, &trial->sites->xy, middle);
        is_stored = vc_keep_circle(circle, exact);
        vc_rationals_clear(exact, 3);
    }
    return is_stored ? VC_DONE : vc_fail_memory(trial->fault);
}

/* Sites come in no spatial order. */
VC_INLINE void fetch_ahead(const vc_catalogue *catalogue, uint32_t site) {
    enum { AHEAD = 8 };
    const vc_features *features = catalogue->features;
    uint32_t s = site + AHEAD < catalogue->site_count ? catalogue->owned[site + AHEAD] : VC_NONE;
    if (s == VC_NONE) return;
    __builtin_prefetch(features->carriers.near + 3 * (size_t)s + 1);
    __builtin_prefetch(features->ends + s);
    __builtin_prefetch(features->owners + features->owner_start[features->point_count + s]);
}

uint32_t vc_catalogue_find(const vc_catalogue *catalogue, const vc_values *circle, uint32_t point,
                           uint32_t site) {
    if (!catalogue->owned) return VC_NONE;
    fetch_ahead(catalogue, site);
    uint32_t guess = catalogue->owned[site];
    if (guess != VC_NONE && compare_with(catalogue->features, guess, circle, 0, point) == 0)
        return guess;
    for (uint32_t first = 0, end = catalogue->count; first < end;) {
        uint32_t middle = first + (end - first) / 2, s = catalogue->arcs[middle].index;
        int order = compare_with(catalogue->features, s, circle, 0, point);
        if (order == 0) return s;
        if (order < 0)
            first = middle + 1;
        else
            end = middle;
    }
    return VC_NONE;
}
