/* Appending to a scene. */
#include "kernel/model/sites.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/model/append.h"
#include "kernel/model/arc.h"
#include "kernel/model/sort.h"

static vc_outcome too_many(vc_fault *fault, const char *what) {
    return vc_fail(fault, VC_OVER_LIMIT, 0, "a scene can have at most %lu %s",
                   (unsigned long)VC_MAX_FEATURES, what);
}

vc_outcome vc_sites_add_corner(vc_sites *sites, const vc_value *x, const vc_value *y,
                               vc_fault *fault) {
    size_t count = sites->xy.count;
    if (count / 2 >= VC_MAX_FEATURES) return too_many(fault, "corners");
    if (!isfinite(x->near) || !isfinite(y->near))
        return vc_fail(fault, VC_OVER_LIMIT, 0, "a coordinate is beyond the range of doubles");
    if (vc_values_append(&sites->xy, x) && vc_values_append(&sites->xy, y)) return VC_DONE;
    vc_values_truncate(&sites->xy, count);
    return vc_fail_memory(fault);
}

static bool mark_middle(vc_sites *sites, uint32_t corner) {
    if (!VC_RESERVE(sites->is_middle, sites->capacity.is_middle, (size_t)corner + 1)) return false;
    while (sites->middle_count < corner) sites->is_middle[sites->middle_count++] = false;
    sites->is_middle[sites->middle_count++] = true;
    return true;
}

/* Whether |x| + r and |y| + r are below 2^1023, by a bound of each term. */
static bool is_in_range(const fmpq circle[3]) {
    for (int i = 0; i < 3; i++) {
        slong bits = (slong)fmpz_bits(fmpq_numref(circle + i)) -
                     (slong)fmpz_bits(fmpq_denref(circle + i)) + 1;
        if (bits > (i < 2 ? 1022 : 2044)) return false;
    }
    return true;
}

/* Values are in lowest terms, so equal bits settle it at once. */
static bool is_same_corner(const vc_values *xy, size_t a, size_t b) {
    const double *near = xy->near;
    if (near[2 * a] != near[2 * b] || near[2 * a + 1] != near[2 * b + 1]) return false;
    return !xy->exact || !memcmp(xy->exact + 2 * a, xy->exact + 2 * b, 2 * sizeof *xy->exact) ||
           vc_points_compare(xy, a, xy, b) == 0;
}

/* True only if the three points surely make an arc whose circle is in range. With u = 2^-52, each
 * difference is off by at most 4u reach, and so the area by 10u reach sides + 32 (u reach)^2. The
 * radius is the product of the triangle's sides over twice that area, so below 2^810. */
static bool is_clearly_bent(const vc_values *xy, uint32_t middle) {
    const double *at = xy->near + 2 * ((size_t)middle - 1);
    double reach = 0;
    for (int i = 0; i < 6; i++) reach = fabs(at[i]) > reach ? fabs(at[i]) : reach;
    if (reach > 0x1p200) return false;
    double mid_x = at[2] - at[0], mid_y = at[3] - at[1], end_x = at[4] - at[0],
           end_y = at[5] - at[1];
    double sides = fabs(mid_x) + fabs(mid_y) + fabs(end_x) + fabs(end_y);
    if (end_x == 0 && end_y == 0) return sides > 0 && is_same_corner(xy, middle - 1, middle + 1);
    double area = fabs(mid_x * end_y - mid_y * end_x);
    return area > 0x1p-47 * reach * (sides + 0x1p-47 * reach) + 0x1p-200;
}

vc_outcome vc_sites_bend(vc_sites *sites, vc_fault *fault) {
    const vc_values *xy = &sites->xy;
    uint32_t middle = vc_sites_corner_count(sites) - 2;
    if (is_clearly_bent(xy, middle))
        return mark_middle(sites, middle) ? VC_DONE : vc_fail_memory(fault);
    fmpq circle[3];
    for (int i = 0; i < 3; i++) fmpq_init(circle + i);
    int turn = vc_arc_circle(circle, xy, middle);
    bool fits = is_in_range(circle);
    for (int i = 0; i < 3; i++) fmpq_clear(circle + i);
    if (!fits)
        return vc_fail(fault, VC_OVER_LIMIT, 0, "an arc's circle is beyond the range of doubles");
    if (turn) return mark_middle(sites, middle) ? VC_DONE : vc_fail_memory(fault);
    int before = vc_points_compare(xy, middle - 1, xy, middle);
    if (before * vc_points_compare(xy, middle, xy, middle + 1) >= 0) return VC_DONE;
    return vc_fail(
        fault, VC_BAD_INPUT, 0,
        "an arc's three points are in a line, and the middle one is not between the others");
}

static bool close_ring(vc_values *xy, size_t first) {
    size_t count = xy->count;
    if (is_same_corner(xy, first / 2, count / 2 - 1)) return true;
    if (vc_values_push_from(xy, xy, first) && vc_values_push_from(xy, xy, first + 1)) return true;
    vc_values_truncate(xy, count);
    return false;
}

/* Gives the sites' ends an array of their own again. */
static bool part_ends(vc_sites *sites) {
    uint32_t *own = NULL;
    if (!VC_NEW(own, sites->site_count)) return false;
    sites->site_end = memcpy(own, sites->path_end, sites->site_count * sizeof *own);
    sites->capacity.site_end = sites->site_count;
    sites->shares_ends = false;
    return true;
}

vc_outcome vc_sites_end_path(vc_sites *sites, vc_path_kind kind, vc_fault *fault) {
    uint32_t path = sites->path_count, first = vc_sites_first_corner(sites, path);
    if (first == vc_sites_corner_count(sites)) return VC_DONE;
    bool is_ring = kind == VC_PATH_SHELL || kind == VC_PATH_HOLE;
    if ((sites->shares_ends && !part_ends(sites)) ||
        !VC_RESERVE(sites->path_end, sites->capacity.path_end, (size_t)path + 1) ||
        !VC_RESERVE(sites->path_kind, sites->capacity.path_kind, (size_t)path + 1) ||
        (is_ring && !close_ring(&sites->xy, 2 * (size_t)first)))
        return vc_fail_memory(fault);
    if (sites->middle_count > first) {
        size_t end = vc_sites_corner_count(sites);
        if (!VC_RESERVE(sites->is_middle, sites->capacity.is_middle, end))
            return vc_fail_memory(fault);
        memset(sites->is_middle + sites->middle_count, 0, end - sites->middle_count);
    }
    sites->path_end[path] = vc_sites_corner_count(sites);
    sites->path_kind[path] = (uint8_t)kind;
    sites->path_count++;
    return VC_DONE;
}

vc_outcome vc_sites_end_site(vc_sites *sites, vc_fault *fault) {
    if (sites->site_count >= VC_MAX_FEATURES) return too_many(fault, "sites");
    if ((sites->shares_ends && !part_ends(sites)) ||
        !VC_RESERVE(sites->site_end, sites->capacity.site_end, (size_t)sites->site_count + 1))
        return vc_fail_memory(fault);
    sites->site_end[sites->site_count++] = sites->path_count;
    return VC_DONE;
}

vc_outcome vc_sites_set_properties(vc_sites *sites, uint32_t first, const char *json, size_t length,
                                   vc_fault *fault) {
    if (first >= sites->site_count) return VC_DONE;
    if (!VC_RESERVE(sites->text, sites->capacity.text, sites->text_size + length + 1) ||
        !VC_RESERVE(sites->text_at, sites->capacity.text_at, (size_t)sites->site_count))
        return vc_fail_memory(fault);
    memcpy(sites->text + sites->text_size, json, length);
    sites->text[sites->text_size + length] = '\0';
    while (sites->text_count < first) sites->text_at[sites->text_count++] = 0;
    for (uint32_t site = first; site < sites->site_count; site++)
        sites->text_at[site] = sites->text_size + 1;
    sites->text_count = sites->site_count;
    sites->text_size += length + 1;
    return VC_DONE;
}

static vc_outcome append_site(vc_sites *sites, const vc_sites *source, uint32_t site,
                              vc_fault *fault) {
    vc_outcome outcome = VC_DONE;
    for (uint32_t path = vc_sites_first_path(source, site);
         path < source->site_end[site] && !outcome; path++) {
        for (uint32_t c = vc_sites_first_corner(source, path); c < source->path_end[path]; c++)
            if ((vc_sites_is_middle(source, c) &&
                 !mark_middle(sites, vc_sites_corner_count(sites))) ||
                !vc_values_push_from(&sites->xy, &source->xy, 2 * (size_t)c) ||
                !vc_values_push_from(&sites->xy, &source->xy, 2 * (size_t)c + 1))
                return vc_fail_memory(fault);
        outcome = vc_sites_end_path(sites, source->path_kind[path], fault);
    }
    if (!outcome) outcome = vc_sites_end_site(sites, fault);
    const char *json = vc_sites_properties(source, site);
    if (outcome || !json) return outcome;
    return vc_sites_set_properties(sites, sites->site_count - 1, json, strlen(json), fault);
}

vc_outcome vc_sites_append(vc_sites *sites, const vc_sites *source, vc_fault *fault) {
    size_t values = sites->xy.count + source->xy.count;
    if (values / 2 > VC_MAX_FEATURES) return too_many(fault, "corners");
    if (!vc_values_reserve(&sites->xy, values)) return vc_fail_memory(fault);
    uint32_t before = sites->site_count;
    vc_outcome outcome = VC_DONE;
    for (uint32_t site = 0; site < source->site_count && !outcome; site++)
        outcome = append_site(sites, source, site, fault);
    if (outcome) vc_sites_truncate(sites, before);
    if (!outcome) sites->deviation = fmax(sites->deviation, source->deviation);
    return outcome;
}

void vc_sites_truncate(vc_sites *sites, uint32_t count) {
    if (count < sites->site_count) sites->site_count = count;
    sites->path_count = vc_sites_first_path(sites, sites->site_count);
    vc_values_truncate(&sites->xy, 2 * (size_t)vc_sites_first_corner(sites, sites->path_count));
    if (sites->middle_count > vc_sites_corner_count(sites))
        sites->middle_count = vc_sites_corner_count(sites);
    while (sites->middle_count && !sites->is_middle[sites->middle_count - 1]) sites->middle_count--;
    if (sites->text_count > sites->site_count) sites->text_count = sites->site_count;
}

/* An array that cannot be shortened serves as it is. */
static void *shortened(void *array, size_t count, size_t size) {
    void *shorter = realloc(array, count * size);
    return shorter ? shorter : array;
}

void vc_sites_trim(vc_sites *sites) {
    enum { WORTH_TRIMMING = 1 << 12 };
    vc_values *xy = &sites->xy;
    if (xy->count < WORTH_TRIMMING) return;
    xy->near = shortened(xy->near, xy->count, sizeof *xy->near);
    if (xy->exact) xy->exact = shortened(xy->exact, xy->count, sizeof *xy->exact);
    xy->capacity = xy->count;
    size_t count = sites->path_count;
    if (!count || sites->shares_ends) return;
    sites->path_end = shortened(sites->path_end, count, sizeof *sites->path_end);
    sites->capacity.path_end = count;
    if (sites->site_count != count ||
        memcmp(sites->site_end, sites->path_end, count * sizeof *sites->path_end) != 0)
        return;
    free(sites->site_end);
    sites->site_end = sites->path_end;
    sites->shares_ends = true;
}

void vc_sites_clear(vc_sites *sites) {
    vc_values_clear(&sites->xy);
    free(sites->is_middle);
    if (!sites->shares_ends) free(sites->site_end);
    free(sites->path_end);
    free(sites->path_kind);
    free(sites->text);
    free(sites->text_at);
    *sites = (vc_sites){0};
}
