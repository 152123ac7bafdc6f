/* The rings are split like any scene. They are properly noded if that leaves every edge whole. */
#include "queries/cells/check.h"

#include <stdlib.h>

#include "kernel/geometry/split/split.h"
#include "kernel/model/crew.h"

typedef struct {
    const vc_sites *regions;
    vc_features features;
    uint32_t *corner_point;
    uint32_t *first_segment; /* per point, and one more: the segments that start there */
    uint32_t *visitor;       /* per point: one more than the latest ring that has passed it */
    uint32_t *user;          /* per segment and direction: one more than its region */
} checker;

void vc_add_cross(arf_t sum, const double *from, const double *to) {
    arf_t a, b;
    arf_init(a);
    arf_init(b);
    for (int axis = 0; axis < 2; axis++) {
        arf_set_d(a, axis ? -from[1] : from[0]);
        arf_set_d(b, to[!axis]);
        (void)arf_addmul(sum, a, b, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    arf_clear(a);
    arf_clear(b);
}

/* VC_NONE if there is none from the lower point to the higher one. */
static uint32_t find_segment(const checker *c, uint32_t from, uint32_t to) {
    for (uint32_t low = c->first_segment[from], high = c->first_segment[from + 1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (c->features.ends[middle].to == to) return middle;
        if (c->features.ends[middle].to < to)
            low = middle + 1;
        else
            high = middle;
    }
    return VC_NONE;
}

/* What is wrong with a ring, or NULL. */
static const char *ring_flaw(checker *c, uint32_t site, uint32_t ring, arf_t twice_area) {
    const vc_sites *regions = c->regions;
    arf_zero(twice_area);
    for (size_t i = vc_sites_first_corner(regions, ring); i + 1 < regions->path_end[ring]; i++) {
        uint32_t from = c->corner_point[i], to = c->corner_point[i + 1];
        if (c->visitor[from] == ring + 1) return "touches itself";
        c->visitor[from] = ring + 1;
        uint32_t segment = from < to ? find_segment(c, from, to) : find_segment(c, to, from);
        if (segment == VC_NONE) return "has an edge that is met between its ends";
        uint32_t *users = c->user + 2 * (size_t)segment;
        if (users[from < to]) return "overlaps another";
        if (users[from > to] == site + 1) return "lies on both sides of an edge";
        users[from < to] = site + 1;
        vc_add_cross(twice_area, regions->xy.near + 2 * i, regions->xy.near + 2 * i + 2);
    }
    int sign = regions->path_kind[ring] == VC_PATH_SHELL ? 1 : -1;
    return arf_sgn(twice_area) == sign ? NULL : "has a ring that runs the wrong way";
}

static vc_outcome check_rings(checker *c, const arf_t twice_area, const vc_work *work,
                              vc_fault *fault) {
    const vc_sites *regions = c->regions;
    for (uint32_t s = 0; s < c->features.curve_count; s++)
        c->first_segment[c->features.ends[s].from + 1]++;
    for (uint32_t p = 0; p < c->features.point_count; p++)
        c->first_segment[p + 1] += c->first_segment[p];
    arf_t total, part;
    arf_init(total);
    arf_init(part);
    vc_outcome outcome = VC_DONE;
    for (uint32_t ring = 0, site = 0; !outcome && ring < regions->path_count; ring++) {
        while (regions->site_end[site] <= ring) site++;
        const char *flaw = ring_flaw(c, site, ring, part);
        if (flaw)
            outcome = vc_fail(fault, VC_NO_VERDICT, 0, "the region of site %lu %s",
                              (unsigned long)site, flaw);
        else if (!vc_goes_on(work, ring, regions->path_count))
            outcome = vc_fail_cancelled(fault);
        (void)arf_add(total, total, part, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    if (!outcome && !arf_equal(total, twice_area))
        outcome = vc_fail(fault, VC_NO_VERDICT, 0,
                          "the areas of the regions do not add up to the clip region's");
    arf_clear(total);
    arf_clear(part);
    return outcome;
}

vc_outcome vc_check_regions(const vc_sites *regions, const arf_t twice_area, vc_work *work,
                            vc_fault *fault) {
    checker c = {.regions = regions};
    vc_outcome outcome = vc_split(&c.features, &c.corner_point, regions, work, fault);
    if (outcome) return outcome;
    bool has_memory = VC_NEW_ZEROED(c.first_segment, (size_t)c.features.point_count + 1) &&
                      VC_NEW_ZEROED(c.visitor, c.features.point_count) &&
                      VC_NEW_ZEROED(c.user, 2 * (size_t)c.features.curve_count);
    outcome = has_memory ? check_rings(&c, twice_area, work, fault) : vc_fail_memory(fault);
    vc_features_clear(&c.features);
    free(c.corner_point);
    free(c.first_segment);
    free(c.visitor);
    free(c.user);
    return outcome;
}
