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
