/* Sorts the paths by their centres, merges repeats, and then proves the disks apart. */
#include "kernel/geometry/split/disks.h"

#include <stdlib.h>

#include "kernel/geometry/split/overlap.h"
#include "kernel/model/arc.h"
#include "kernel/model/copy.h"
#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

typedef struct {
    const vc_sites *sites;
    vc_values centres, squares; /* per path: y and then x; the squared radius */
    uint32_t *site_of;          /* per path */
    vc_keyed *paths;            /* by their centres, with room to sort */
    /* The distinct disks have ranks, by (y, x). One's paths are from run[rank] to run[rank + 1]. */
    uint32_t *run, *ranks; /* ranks is per feature */
    uint32_t count;
    vc_work *work;
    vc_fault *fault;
} census;

static bool has_only_disks(const vc_sites *sites) {
    for (uint32_t path = 0; path < sites->path_count; path++) {
        uint32_t first = vc_sites_first_corner(sites, path), count = sites->path_end[path] - first;
        if (count != 1 && (count != 3 || !vc_sites_is_middle(sites, first + 1) ||
                           vc_points_compare(&sites->xy, first, &sites->xy, first + 2) != 0))
            return false;
    }
    return vc_sites_have_arcs(sites);
}

/* Whether the two ends of a diameter are integers that doubles can halve and square exactly. */
static bool is_small_diameter(const vc_values *xy, size_t first) {
    const double *ends = xy->near + 2 * first;
    for (size_t i = 0; i < 4; i++)
        if (!vc_values_is_double(xy, 2 * first + i) || fabs(ends[i]) >= 0x1p52 ||
            ends[i] != (double)(int64_t)ends[i])
            return false;
    return fabs(ends[2] - ends[0]) < 0x1p26 && fabs(ends[3] - ends[1]) < 0x1p26;
}

static bool add_circle(census *c, size_t first) {
    const vc_values *xy = &c->sites->xy;
    if (is_small_diameter(xy, first)) {
        const double *ends = xy->near + 2 * first;
        double x = (ends[2] - ends[0]) / 2, y = (ends[3] - ends[1]) / 2;
        return vc_values_copy_doubles(&c->centres, (double[]){ends[1] + y, ends[0] + x}, 2) &&
               vc_values_copy_doubles(&c->squares, (double[]){x * x + y * y}, 1);
    }
    fmpq circle[3];
    vc_value value = {0};
    bool has_room = true;
    for (size_t i = 0; i < 3; i++) fmpq_init(circle + i);
    (void)vc_arc_circle(circle, xy, first + 1);
    for (size_t i = 0; i < 3 && has_room; i++) {
        vc_value_set_fmpq(&value, circle + (i < 2 ? 1 - i : i));
        has_room = vc_values_push(i < 2 ? &c->centres : &c->squares, &value);
    }
    for (size_t i = 0; i < 3; i++) fmpq_clear(circle + i);
    vc_value_clear(&value);
    return has_room;
}

static bool add_point(census *c, size_t corner) {
    return vc_values_copy(&c->centres, &c->sites->xy, 2 * corner + 1, 1) &&
           vc_values_copy(&c->centres, &c->sites->xy, 2 * corner, 1) &&
           vc_values_push_double(&c->squares, 0);
}

static vc_outcome measure_paths(census *c) {
    const vc_sites *sites = c->sites;
    size_t count = sites->path_count;
    if (!vc_values_reserve(&c->centres, 2 * count) || !vc_values_reserve(&c->squares, count) ||
        !VC_NEW(c->site_of, count) || !VC_NEW(c->paths, 3 * count) || !VC_NEW(c->run, count + 1) ||
        !VC_NEW(c->ranks, count))
        return vc_fail_memory(c->fault);
    for (uint32_t site = 0, path = 0; site < sites->site_count; site++)
        for (; path < sites->site_end[site]; path++) {
            uint32_t first = vc_sites_first_corner(sites, path);
            if (!vc_goes_on(c->work, path, count)) return vc_fail_cancelled(c->fault);
            if (!(sites->path_end[path] == first + 1 ? add_point(c, first) : add_circle(c, first)))
                return vc_fail_memory(c->fault);
            c->site_of[path] = site;
            c->paths[path] = (vc_keyed){0, path};
        }
    return VC_DONE;
}

/* False if two different disks have one centre. */
static bool rank_disks(census *c) {
    uint32_t count = c->sites->path_count;
    vc_sort_by_point(c->paths, c->paths + count, count, &c->centres);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t path = c->paths[i].index, previous = c->paths[i ? i - 1 : 0].index;
        if (i == 0 || vc_points_compare(&c->centres, previous, &c->centres, path) != 0)
            c->run[c->count++] = i;
        else if (vc_values_compare(&c->squares, previous, &c->squares, path) != 0)
            return false;
    }
    c->run[c->count] = count;
    return true;
}

static size_t path_of(const census *c, uint32_t rank) {
    return c->paths[c->run[rank]].index;
}

static bool is_point(const census *c, size_t path) {
    return c->squares.near[path] == 0 && vc_values_is_double(&c->squares, path);
}

/* Points come first, by (x, y). Circles ascend by y, and then descend by x. */
static int canonical_order(void *context, uint32_t i, uint32_t j) {
    const census *c = context;
    size_t a = path_of(c, i), b = path_of(c, j);
    if (is_point(c, a) != is_point(c, b)) return is_point(c, a) ? -1 : 1;
    int by_rank = (i > j) - (i < j);
    if (!is_point(c, a))
        return vc_values_compare(&c->centres, 2 * a, &c->centres, 2 * b) ? by_rank : -by_rank;
    int by_x = vc_values_compare(&c->centres, 2 * a + 1, &c->centres, 2 * b + 1);
    return by_x ? by_x : by_rank;
}

/* The sort was stable, so the sites of repeated paths ascend. */
static bool add_feature(vc_features *features, const census *c, uint32_t rank) {
    uint32_t feature = vc_features_count(features), end = features->owner_start[feature];
    for (uint32_t i = c->run[rank]; i < c->run[rank + 1]; i++) {
        uint32_t site = c->site_of[c->paths[i].index];
        if (i == c->run[rank] || site != features->owners[end - 1]) features->owners[end++] = site;
    }
    features->owner_start[feature + 1] = end;
    size_t path = path_of(c, rank);
    vc_values *values = is_point(c, path) ? &features->xy : &features->carriers;
    if (!vc_values_copy(values, &c->centres, 2 * path + 1, 1) ||
        !vc_values_copy(values, &c->centres, 2 * path, 1))
        return false;
    if (is_point(c, path)) {
        features->point_count++;
        return true;
    }
    features->ends[features->curve_count] = (vc_ends){VC_NONE, VC_NONE};
    features->turn[features->curve_count++] = 1;
    return vc_values_copy(values, &c->squares, path, 1);
}

static bool list_features(vc_features *features, census *c) {
    size_t count = c->count;
    vc_keyed *order = c->paths + c->sites->path_count;
    for (uint32_t rank = 0; rank < count; rank++) order[rank] = (vc_keyed){0, rank};
    vc_sort_by_order(order, order + count, count, canonical_order, c);
    bool has_room = VC_NEW(features->ends, count) && VC_NEW(features->turn, count) &&
                    VC_NEW_ZEROED(features->owner_start, count + 1) &&
                    VC_NEW(features->owners, c->sites->path_count) &&
                    vc_values_reserve(&features->carriers, 3 * count);
    for (uint32_t feature = 0; has_room && feature < count; feature++) {
        c->ranks[feature] = order[feature].index;
        has_room = add_feature(features, c, order[feature].index);
    }
    return has_room;
}

vc_outcome vc_split_disks(vc_features *features, const vc_sites *sites, vc_work *work,
                          vc_fault *fault) {
    if (!has_only_disks(sites)) return VC_DONE;
    census c = {.sites = sites, .work = work, .fault = fault};
    vc_outcome outcome = measure_paths(&c);
    bool overlap = outcome || !rank_disks(&c);
    if (!overlap && !list_features(features, &c)) outcome = vc_fail_memory(fault);
    vc_values_clear(&c.centres);
    vc_values_clear(&c.squares);
    free(c.site_of);
    free(c.paths);
    free(c.run);
    if (!outcome && !overlap) outcome = vc_find_overlap(&overlap, features, c.ranks, work, fault);
    free(c.ranks);
    if (outcome || overlap) vc_features_clear(features);
    return outcome;
}
