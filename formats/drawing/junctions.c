/* Sorts the ends, so that equal ones are neighbours. */
#include "formats/drawing/junctions.h"

#include <stdlib.h>

#include "kernel/model/sort.h"

static int compare_places(const vc_strokes *strokes, uint32_t a, uint32_t b) {
    const fmpq *p = vc_end_place(strokes, a), *q = vc_end_place(strokes, b);
    if (!vc_fmpq_equal(p, q)) return fmpq_cmp(p, q);
    return vc_fmpq_equal(p + 1, q + 1) ? 0 : fmpq_cmp(p + 1, q + 1);
}

static int by_place(void *context, uint32_t a, uint32_t b) {
    int order = compare_places(context, a, b);
    return order ? order : (a > b) - (a < b);
}

/* The ends have the same doubles. */
static void add_junctions(vc_junctions *junctions, vc_strokes *strokes, vc_keyed *ends,
                          vc_keyed *scratch, uint32_t count) {
    vc_sort_by_order(ends, scratch, count, by_place, strokes);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t end = ends[i].index;
        if (i && compare_places(strokes, ends[i - 1].index, end) == 0)
            junctions->next[ends[i - 1].index] = end;
        else
            junctions->first[junctions->count++] = end;
        uint32_t junction = junctions->of[end] = junctions->count - 1;
        junctions->next[end] = junctions->first[junction];
        junctions->degree[junction]++;
    }
}

static void sort_ends(vc_junctions *junctions, vc_strokes strokes, vc_keyed *ends, double *near) {
    uint32_t most = 2 * strokes.count, count = 0;
    for (uint32_t end = 0; end < most; end++) {
        if (end % 2) vc_strokes_fetch(&strokes, end / 2 + VC_STROKES_AHEAD);
        near[2 * end] = vc_end_near(&strokes, end).x;
        near[2 * end + 1] = vc_end_near(&strokes, end).y;
        if (!strokes.at[end / 2].is_dropped) ends[count++] = (vc_keyed){0, end};
    }
    const vc_values places = {.near = near, .count = 2 * (size_t)most};
    vc_sort_by_point(ends, ends + most, count, &places);
    for (uint32_t first = 0, stop = 0; first < count; first = stop) {
        while (stop < count &&
               !vc_points_compare(&places, ends[first].index, &places, ends[stop].index))
            if (++stop + VC_STROKES_AHEAD < count)
                __builtin_prefetch(vc_end_place(&strokes, ends[stop + VC_STROKES_AHEAD].index));
        add_junctions(junctions, &strokes, ends + first, ends + most, stop - first);
    }
}

bool vc_junctions_init(vc_junctions *junctions, const vc_strokes *strokes) {
    *junctions = (vc_junctions){0};
    size_t most = 2 * (size_t)strokes->count;
    vc_keyed *ends = NULL;
    double *near = NULL;
    bool fits = VC_NEW_ZEROED(junctions->of, most) && VC_NEW(junctions->next, most) &&
                VC_NEW(junctions->first, most) && VC_NEW_ZEROED(junctions->degree, most) &&
                VC_NEW(ends, 2 * most) && VC_NEW(near, 2 * most);
    if (fits) sort_ends(junctions, *strokes, ends, near);
    free(ends);
    free(near);
    return fits;
}

void vc_junctions_clear(vc_junctions *junctions) {
    free(junctions->of);
    free(junctions->next);
    free(junctions->first);
    free(junctions->degree);
    *junctions = (vc_junctions){0};
}
