/* A compact graph brings its outlines along. Those of a full one are put together from the points
 * of each owner, and its segments must then be exactly their edges. */
#include "certify/farthest/outlines.h"

#include <stdlib.h>

#include "certify/compact/passes.h"
#include "certify/plane.h"
#include "certify/scene.h"

static bool allocate(vc_site_outlines *outlines, size_t sites, size_t corners, size_t cells) {
    return VC_NEW(outlines->number, sites) && VC_NEW_ZEROED(outlines->start, sites + 1) &&
           VC_NEW(outlines->corners, corners) && VC_NEW(outlines->of_cell, cells);
}

static vc_outcome outline_bodies(const vc_trial *trial, vc_site_outlines *outlines) {
    const vc_bodies *bodies = &trial->graph->bodies;
    if (!allocate(outlines, bodies->count, bodies->xy.count / 2, bodies->count))
        return vc_fail_memory(trial->fault);
    for (uint32_t s = 0, used = 0; s < bodies->count; s++) {
        uint32_t corner = bodies->start[s], size = vc_body_size(bodies, s);
        outlines->of_cell[s] = size ? outlines->count : VC_NONE;
        if (size == 0) continue;
        for (uint32_t c = corner + 1; c < bodies->start[s + 1]; c++)
            if (vc_points_compare(trial->xy, c, trial->xy, corner) < 0) corner = c;
        for (uint32_t i = 0; i < size; i++, corner = vc_body_next(bodies, s, corner))
            outlines->corners[used++] = corner;
        outlines->number[outlines->count++] = s;
        outlines->start[outlines->count] = used;
    }
    return VC_DONE;
}

/* One owner's features: its points, ascending by place, and then its segments. */
typedef struct {
    const vc_trial *trial;
    vc_site_outlines *outlines;
    const vc_keyed *features;
    uint32_t point_count, count;
    uint32_t *ring;  /* room for its points in their order around it */
    bool *is_joined; /* per point: a segment leads to the next one */
} holding;

/* Returns whether the points are collinear. The ring then runs from one end to the other. */
static bool order_ring(const holding *own) {
    uint32_t low = own->features[0].index, high = own->features[own->point_count - 1].index;
    bool bulges_down = false, bulges_up = false;
    for (uint32_t i = 1; i + 1 < own->point_count; i++) {
        int side = vc_prove_turn(own->trial, low, high, own->features[i].index);
        bulges_down |= side < 0;
        bulges_up |= side > 0;
    }
    uint32_t lower = 0, upper = own->point_count;
    for (uint32_t i = 0; i < own->point_count; i++) {
        uint32_t p = own->features[i].index;
        bool is_upper =
            p != low && p != high && vc_prove_turn(own->trial, low, high, p) >= !bulges_down;
        own->ring[is_upper ? --upper : lower++] = p;
    }
    return !bulges_down && !bulges_up;
}

/* The ring rises once and falls once, so it is convex if it never turns right. */
static bool link_ring(const holding *own, bool is_flat) {
    vc_site_outlines *outlines = own->outlines;
    uint32_t n = own->point_count, used = outlines->start[outlines->count];
    bool is_convex = true;
    for (uint32_t i = 0; i < n; i++) {
        uint32_t p = own->ring[i], before = own->ring[(i + n - 1) % n];
        uint32_t after = own->ring[(i + 1) % n];
        int turn = is_flat ? i == 0 || i + 1 == n : vc_prove_turn(own->trial, before, p, after);
        is_convex &= turn >= 0;
        if (is_flat && n > 1 && i == 0) before = after;
        if (is_flat && i + 1 == n) after = before;
        outlines->after[p] = after;
        outlines->before[p] = turn ? before : VC_NONE;
        if (turn) outlines->corners[used++] = p;
    }
    outlines->start[outlines->count + 1] = used;
    return is_convex;
}

static bool has_ring_edges(const holding *own, bool is_flat) {
    const vc_features *features = &own->trial->graph->features;
    const uint32_t *after = own->outlines->after, last = own->ring[own->point_count - 1];
    for (uint32_t i = own->point_count; i < own->count; i++) {
        vc_ends ends = features->ends[own->features[i].index - features->point_count];
        if (after[ends.from] != ends.to || (is_flat && ends.from == last))
            ends = (vc_ends){ends.to, ends.from};
        if (after[ends.from] != ends.to || own->is_joined[ends.from]) return false;
        own->is_joined[ends.from] = true;
    }
    return own->count == 2 * own->point_count - is_flat;
}

/* vc_prove_scene has shown that the site's paths cover these features and no others. */
static bool is_site(const holding *own, uint32_t site, bool is_flat) {
    const vc_sites *sites = own->trial->sites;
    uint32_t path = vc_sites_first_path(sites, site), steps = 0;
    if (sites->site_end[site] != path + 1) return false;
    for (uint32_t c = vc_sites_first_corner(sites, path) + 1; c < sites->path_end[path]; c++)
        steps += vc_points_compare(&sites->xy, c - 1, &sites->xy, c) != 0;
    return is_flat || (sites->path_kind[path] == VC_PATH_SHELL && steps <= own->point_count);
}

static vc_outcome outline_owner(const holding *own) {
    const vc_trial *trial = own->trial;
    const uint32_t *start = trial->graph->features.owner_start;
    vc_site_outlines *outlines = own->outlines;
    uint32_t site = own->features[0].key;
    for (uint32_t i = 0; i < own->count; i++) {
        uint32_t f = own->features[i].index;
        if ((own->count > 1 && start[f + 1] - start[f] > 1) ||
            (i > 0 && i < own->point_count &&
             !vc_points_compare(trial->xy, f, trial->xy, own->features[i - 1].index)))
            return VC_OBJECT(trial, SCENE, "a feature is repeated or belongs to two sites",
                             VC_THE(FEATURE, f), VC_THE(SITE, site));
        if (outlines->of_cell[f] == VC_NONE) outlines->of_cell[f] = outlines->count;
    }
    bool is_flat = order_ring(own);
    if (!link_ring(own, is_flat) || !has_ring_edges(own, is_flat) ||
        (trial->sites && !is_site(own, site, is_flat)))
        return VC_OBJECT(trial, SCENE, "a site is not a point, a segment or a convex polygon",
                         VC_THE(FEATURE, own->features[0].index), VC_THE(SITE, site));
    outlines->number[outlines->count++] = site;
    return VC_DONE;
}

/* An owner of a segment owns its ends, so each owner's first feature is a point. */
static vc_outcome outline_owners(holding own, vc_keyed *owned, vc_keyed *scratch) {
    const vc_features *features = &own.trial->graph->features;
    uint32_t points = features->point_count, total = 0;
    for (uint32_t p = 0; p < points; p++) scratch[p] = (vc_keyed){0, p};
    vc_sort_by_point(scratch, owned, points, &features->xy);
    for (uint32_t i = 0; i < vc_features_count(features); i++) {
        uint32_t f = i < points ? scratch[i].index : i;
        own.outlines->of_cell[f] = VC_NONE;
        for (uint32_t k = features->owner_start[f]; k < features->owner_start[f + 1]; k++)
            owned[total++] = (vc_keyed){features->owners[k], f};
    }
    vc_sort_by_key(owned, scratch, total);
    for (uint32_t first = 0; first < total; first += own.count) {
        if (!vc_goes_on(own.trial->work, own.outlines->count, 0))
            return vc_fail_cancelled(own.trial->fault);
        own.features = owned + first;
        own.count = own.point_count = 0;
        while (first + own.count < total && own.features[own.count].key == owned[first].key)
            own.point_count += own.features[own.count++].index < points;
        VC_REQUIRE(outline_owner(&own));
    }
    return VC_DONE;
}

static vc_outcome outline_features(const vc_trial *trial, vc_site_outlines *outlines) {
    const vc_features *features = &trial->graph->features;
    uint32_t count = vc_features_count(features), points = features->point_count;
    size_t total = count ? features->owner_start[count] : 0;
    holding own = {.trial = trial, .outlines = outlines};
    vc_keyed *owned = NULL, *scratch = NULL;
    bool has_memory = allocate(outlines, total, total, count) && VC_NEW(outlines->after, points) &&
                      VC_NEW(outlines->before, points) && VC_NEW(own.ring, points) &&
                      VC_NEW_ZEROED(own.is_joined, points) && VC_NEW(owned, total) &&
                      VC_NEW(scratch, total);
    vc_outcome outcome =
        has_memory ? outline_owners(own, owned, scratch) : vc_fail_memory(trial->fault);
    free(own.ring);
    free(own.is_joined);
    free(owned);
    free(scratch);
    return outcome;
}

vc_outcome vc_prove_outlines(const vc_trial *trial, const uint32_t *corner_point,
                             vc_site_outlines *outlines) {
    if (trial->graph->is_compact) {
        VC_REQUIRE(vc_prove_bodies(trial));
        return outline_bodies(trial, outlines);
    }
    if (vc_features_have_arcs(&trial->graph->features))
        return VC_OBJECT(trial, SCENE, "a farthest-site diagram has arcs", VC_THE(SITE, VC_NONE));
    VC_REQUIRE(vc_prove_scene(trial, corner_point));
    return outline_features(trial, outlines);
}

void vc_site_outlines_clear(vc_site_outlines *outlines) {
    free(outlines->number);
    free(outlines->start);
    free(outlines->corners);
    free(outlines->of_cell);
    free(outlines->after);
    free(outlines->before);
    *outlines = (vc_site_outlines){0};
}
