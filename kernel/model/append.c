/* The values move to fresh arrays, whose zeros take no memory until they are used. */
#include "kernel/model/append.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/model/array.h"

bool vc_values_extend(vc_values *values, size_t capacity) {
    if (!values->exact || values->roots || capacity <= values->capacity)
        return vc_values_reserve(values, capacity);
    fmpq *exact = NULL;
    size_t room = values->capacity;
    if (!VC_NEW_ZEROED(exact, capacity) || !VC_RESERVE(values->near, room, capacity)) {
        free(exact);
        return false;
    }
    memcpy(exact, values->exact, values->count * sizeof *exact);
    free(values->exact);
    values->exact = exact;
    values->capacity = capacity;
    return true;
}

void vc_sites_expect(vc_sites *sites, size_t factor) {
    size_t paths = factor * sites->path_count;
    if (sites->shares_ends) return;
    (void)(vc_values_extend(&sites->xy, factor * sites->xy.count) &&
           VC_RESERVE(sites->is_middle, sites->capacity.is_middle, factor * sites->middle_count) &&
           VC_RESERVE(sites->path_end, sites->capacity.path_end, paths) &&
           VC_RESERVE(sites->path_kind, sites->capacity.path_kind, paths) &&
           VC_RESERVE(sites->site_end, sites->capacity.site_end, factor * sites->site_count) &&
           VC_RESERVE(sites->text, sites->capacity.text, factor * sites->text_size) &&
           VC_RESERVE(sites->text_at, sites->capacity.text_at, factor * sites->text_count));
}

bool vc_sites_append_disk(vc_sites *sites, const vc_value *left, const vc_value *right,
                          const vc_value *y) {
    const vc_value *const values[] = {left, y, right, y, left, y};
    vc_values *xy = &sites->xy;
    uint32_t first = vc_sites_corner_count(sites), path = sites->path_count;
    if (xy->count + 6 > xy->capacity || first + 3 > VC_MAX_FEATURES ||
        first + 3 > sites->capacity.is_middle || path >= sites->capacity.path_end ||
        path >= sites->capacity.path_kind || sites->shares_ends ||
        (!xy->exact && (left->exact.den || right->exact.den || y->exact.den)))
        return false;
    for (size_t i = 0; i < 6; i++) xy->near[xy->count + i] = values[i]->near;
    for (size_t i = 0; xy->exact && i < 6; i++) xy->exact[xy->count + i] = values[i]->exact;
    xy->count += 6;
    for (uint32_t c = first; c > sites->middle_count; c--) sites->is_middle[c - 1] = false;
    memcpy(sites->is_middle + first, (const bool[]){false, true, false}, 3 * sizeof(bool));
    sites->middle_count = first + 2;
    sites->path_end[path] = first + 3;
    sites->path_kind[path] = VC_PATH_SHELL;
    sites->path_count++;
    return true;
}
