/* Sorts and merges corners. For a scene of points this is the whole job, so it touches little
 * memory beyond the result. */
#include "kernel/geometry/split/corners.h"

#include <stdlib.h>

#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

/* How many corners ahead to fetch, when they are visited in an order that the cache cannot guess.
 */
enum { LOOKAHEAD = 16 };

static uint32_t first_corner_of_site(const vc_sites *sites, uint32_t site) {
    return vc_sites_first_corner(sites, vc_sites_first_path(sites, site));
}

/* The array that will hold the points' coordinates is just large enough to sort in. */
static void sort_corners(uint32_t *order, void *room, uint32_t count, const vc_values *xy) {
    _Static_assert(sizeof(vc_keyed) <= sizeof(double), "two entries fit in a point");
    vc_keyed *entries = room;
    for (uint32_t corner = 0; corner < count; corner++) entries[corner] = (vc_keyed){0, corner};
    vc_sort_by_point(entries, entries + count, count, xy);
    for (uint32_t i = 0; i < count; i++) order[i] = entries[i].index;
}

static bool append_point(vc_values *to, const vc_values *from, size_t corner) {
    if (from->exact)
        return vc_values_push_from(to, from, 2 * corner) &&
               vc_values_push_from(to, from, 2 * corner + 1);
    to->near[to->count++] = from->near[2 * corner];
    to->near[to->count++] = from->near[2 * corner + 1];
    return true;
}

/* On entry the owners are the corners in sorted order, and corner_point holds their sites. Each
 * entry is read before it is overwritten. Equal corners are in input order, so their sites ascend.
 */
static bool merge_corners(vc_features *points, uint32_t *corner_point, uint32_t count,
                          const vc_values *xy, const vc_work *work) {
    uint32_t *owners = points->owners, owner_count = 0, point_count = 0, previous = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!vc_goes_on(work, i, count)) return false;
        if (i + LOOKAHEAD < count) {
            __builtin_prefetch(xy->near + 2 * (size_t)owners[i + LOOKAHEAD]);
            __builtin_prefetch(corner_point + owners[i + LOOKAHEAD]);
            if (xy->exact) __builtin_prefetch(xy->exact + 2 * (size_t)owners[i + LOOKAHEAD]);
        }
        uint32_t corner = owners[i], site = corner_point[corner];
        bool is_new = i == 0 || vc_points_compare(xy, previous, xy, corner) != 0;
        if (is_new) {
            if (!append_point(&points->xy, xy, corner)) return false;
            points->owner_start[point_count++] = owner_count;
        }
        if (is_new || owners[owner_count - 1] != site) owners[owner_count++] = site;
        corner_point[corner] = point_count - 1;
        previous = corner;
    }
    points->owner_start[point_count] = owner_count;
    points->point_count = point_count;
    return true;
}

bool vc_split_corners(vc_features *points, uint32_t *corner_point, const vc_sites *sites,
                      const vc_work *work) {
    uint32_t count = first_corner_of_site(sites, sites->site_count);
    if (!VC_NEW(points->owners, count) || !VC_NEW(points->owner_start, (size_t)count + 1) ||
        !vc_values_reserve(&points->xy, 2 * (size_t)count))
        return false;
    if (count) sort_corners(points->owners, points->xy.near, count, &sites->xy);
    for (uint32_t site = 0, corner = 0; site < sites->site_count; site++)
        for (uint32_t end = first_corner_of_site(sites, site + 1); corner < end; corner++)
            corner_point[corner] = site;
    return merge_corners(points, corner_point, count, &sites->xy, work);
}

/* Counts each stroke in next[from], and stores it at the old count if there is an array. */
static void deal_strokes(vc_stroke *strokes, uint32_t *next, const vc_sites *sites,
                         const vc_halves *halves, const uint32_t *corner_point) {
    for (uint32_t site = 0, path = 0; site < sites->site_count; site++)
        for (; path < sites->site_end[site]; path++)
            for (uint32_t c = vc_sites_first_corner(sites, path) + 1; c < sites->path_end[path];
                 c++) {
                uint32_t a = corner_point[c - 1], b = corner_point[c];
                if (a == b) continue;
                vc_stroke stroke = {a < b ? a : b, a < b ? b : a, site,
                                    halves ? halves->arrival[c] : VC_STRAIGHT};
                uint32_t place = next[stroke.from]++;
                if (strokes) strokes[place] = stroke;
            }
}

bool vc_split_strokes(vc_strokes *strokes, const vc_sites *sites, const vc_halves *halves,
                      const uint32_t *corner_point, uint32_t point_count) {
    *strokes = (vc_strokes){.circles = halves ? &halves->circles : NULL};
    if (vc_sites_corner_count(sites) == sites->path_count) return true;
    uint32_t *next = NULL;
    if (!VC_NEW_ZEROED(next, point_count)) return false;
    deal_strokes(NULL, next, sites, halves, corner_point);
    for (uint32_t point = 0; point < point_count; point++) {
        uint32_t leaving = next[point];
        next[point] = strokes->count;
        strokes->count += leaving;
    }
    if (VC_NEW(strokes->at, strokes->count))
        deal_strokes(strokes->at, next, sites, halves, corner_point);
    free(next);
    return strokes->at != NULL;
}
