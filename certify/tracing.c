/* Traces every path of every site through the features, and ticks off the owners on the way. Each
 * segment of a path is traced upwards, from its lower end by (x, y) to its higher one, and each
 * arc counterclockwise. */
#include <stdlib.h>

#include "certify/arcs/catalogue.h"
#include "certify/lookup.h"
#include "certify/places.h"
#include "certify/plane.h"
#include "certify/scene.h"
#include "certify/slots.h"

/* A point's reason to exist is 0 at first, then 1 + the one curve by which paths have passed
 * through it, then this: it is a corner, or paths meet there. The end is the same in any order. */
#define JUSTIFIED VC_NONE

/* Each batch has a copy, with a trial and a circle of its own. */
typedef struct {
    const vc_trial *trial;
    const vc_features *features;
    const uint32_t *owners;
    bool *is_ticked;  /* beside each entry of owners */
    uint32_t *reason; /* per point; NULL without curves, when only corners are ticked */
    vc_places places;
    uint32_t *low, *high; /* the ends of each segment */
    vc_groups rising;     /* the segments by their low end, counterclockwise */
    vc_catalogue arcs;
    vc_values circle; /* of the latest arc */
} tracer;

static tracer tracer_for(const vc_trial *trial, const tracer *shared) {
    tracer own = *shared;
    own.trial = trial;
    return own;
}

static vc_outcome find_ends(const vc_trial *trial, void *context, vc_batch batch) {
    const tracer *tracing = context;
    const vc_features *features = tracing->features;
    for (uint32_t s = batch.first; s < batch.end; s++) {
        /* The arcs go into a group of their own, after those of the points. */
        tracing->low[s] = tracing->high[s] = features->point_count;
        if (vc_features_turn(features, s)) continue;
        vc_ends ends = features->ends[s];
        bool rises = vc_points_compare(trial->xy, ends.from, trial->xy, ends.to) < 0;
        tracing->low[s] = rises ? ends.from : ends.to;
        tracing->high[s] = rises ? ends.to : ends.from;
    }
    return VC_DONE;
}

static int order_by_slope(void *context, uint32_t s, uint32_t t) {
    const tracer *tracing = context;
    return -vc_prove_turn(tracing->trial, tracing->low[s], tracing->high[s], tracing->high[t]);
}

static vc_outcome sort_fans(const vc_trial *trial, void *context, vc_batch batch) {
    tracer own = tracer_for(trial, context);
    for (uint32_t p = batch.first; p < batch.end; p++) {
        uint32_t first = own.rising.start[p], count = own.rising.start[p + 1] - first;
        if (count > 1)
            vc_sort_by_order(own.rising.entries + first, own.rising.scratch + first, count,
                             order_by_slope, &own);
    }
    return VC_DONE;
}

static vc_outcome index_curves(tracer *tracing) {
    const vc_trial *trial = tracing->trial;
    uint32_t points = tracing->features->point_count, count = tracing->features->curve_count;
    VC_REQUIRE(vc_catalogue_init(trial, &tracing->arcs));
    if (count == 0 || points == 0) return VC_DONE;
    if (!VC_NEW(tracing->low, count) || !VC_NEW(tracing->high, count) ||
        !VC_NEW_ZEROED(tracing->reason, points))
        return vc_fail_memory(trial->fault);
    VC_REQUIRE(vc_prove_shared(trial, count, VC_LOOKS_PER_BATCH, find_ends, tracing));
    VC_REQUIRE(
        vc_groups_init(trial, &tracing->rising, points + 1, tracing->low, tracing->high, count));
    return vc_prove_shared(trial, points, VC_CHECKS_PER_BATCH, sort_fans, tracing);
}

/* The segment that rises from p along the line of span, or VC_NONE. p is on that line. */
static uint32_t find_piece(const tracer *tracing, uint32_t p, vc_ends span) {
    for (uint32_t first = tracing->rising.start[p], end = tracing->rising.start[p + 1];
         first < end;) {
        uint32_t middle = first + (end - first) / 2, s = tracing->rising.entries[middle].index;
        int side = vc_prove_turn(tracing->trial, span.from, span.to, tracing->high[s]);
        if (side == 0) return s;
        if (side < 0)
            first = middle + 1;
        else
            end = middle;
    }
    return VC_NONE;
}

VC_INLINE vc_outcome tick(const tracer *tracing, uint32_t f, uint32_t site) {
    const uint32_t *start = tracing->features->owner_start;
    uint32_t at = vc_first_above(tracing->owners, start[f] + 1, start[f + 1], site) - 1;
    if (tracing->owners[at] != site)
        return VC_OBJECT(tracing->trial, SCENE, "a feature does not list a site that it is on",
                         VC_THE(FEATURE, f), VC_THE(SITE, site));
    VC_PUT(tracing->is_ticked[at], true);
    return VC_DONE;
}

VC_INLINE vc_outcome find_corner(const tracer *tracing, uint32_t site, uint32_t corner,
                                 uint32_t *point) {
    const vc_trial *trial = tracing->trial;
    *point = vc_places_find(trial, &tracing->places, corner);
    if (*point == VC_NONE)
        return VC_OBJECT_AT(trial, trial->sites->xy.near + 2 * (size_t)corner, SCENE,
                            "a corner of a site is not a feature", VC_THE(SITE, site));
    if (tracing->reason) VC_PUT(tracing->reason[*point], JUSTIFIED);
    return tick(tracing, *point, site);
}

/* A path leaves point p along curve s. */
static vc_outcome pass(tracer *tracing, uint32_t site, uint32_t p, uint32_t s) {
    uint32_t *reason = tracing->reason + p, earlier = VC_PEEK(*reason);
    if (earlier == 0)
        (void)__atomic_compare_exchange_n(reason, &earlier, s + 1, false, __ATOMIC_RELAXED,
                                          __ATOMIC_RELAXED);
    if (earlier != 0 && earlier != s + 1) VC_PUT(*reason, JUSTIFIED);
    VC_REQUIRE(tick(tracing, p, site));
    return tick(tracing, tracing->features->point_count + s, site);
}

static vc_outcome trace_segment(tracer *tracing, uint32_t site, uint32_t a, uint32_t b) {
    const vc_values *xy = tracing->trial->xy;
    vc_ends span = vc_points_compare(xy, a, xy, b) < 0 ? (vc_ends){a, b} : (vc_ends){b, a};
    for (uint32_t p = span.from; p != span.to;) {
        uint32_t s = tracing->high ? find_piece(tracing, p, span) : VC_NONE;
        if (s == VC_NONE || (tracing->high[s] != span.to &&
                             vc_points_compare(xy, tracing->high[s], xy, span.to) >= 0))
            return VC_OBJECT(tracing->trial, SCENE, "a segment of a site is not made of features",
                             VC_THE(FEATURE, p), VC_THE(SITE, site));
        VC_REQUIRE(pass(tracing, site, p, s));
        p = tracing->high[s];
    }
    return VC_DONE;
}

/* The ends are VC_NONE for a lone circle. A piece that overshoots the end has that point on it,
 * which the proof of the diagram rules out. */
static vc_outcome trace_arc(tracer *tracing, uint32_t site, uint32_t middle, vc_ends span) {
    const vc_trial *trial = tracing->trial;
    const vc_features *features = tracing->features;
    int turn = 0;
    VC_REQUIRE(vc_circle_of_arc(trial, &tracing->circle, &turn, middle));
    if (turn < 0) span = (vc_ends){span.to, span.from};
    uint32_t s =
        turn ? vc_catalogue_find(&tracing->arcs, &tracing->circle, span.from, site) : VC_NONE;
    if (s != VC_NONE && span.from == VC_NONE) span.to = vc_counterclockwise(features, s).from;
    for (uint32_t steps = 0; s != VC_NONE && steps < features->curve_count; steps++) {
        vc_ends piece = vc_counterclockwise(features, s);
        if (piece.from == VC_NONE) return tick(tracing, features->point_count + s, site);
        VC_REQUIRE(pass(tracing, site, piece.from, s));
        if (piece.to == span.to) return VC_DONE;
        s = vc_catalogue_find(&tracing->arcs, &tracing->circle, piece.to, site);
    }
    return VC_OBJECT_AT(trial, trial->sites->xy.near + 2 * (size_t)middle, SCENE,
                        "an arc of a site is not made of features", VC_THE(SITE, site));
}

/* Sites come in no spatial order, so each corner would wait for memory several times over. */
VC_INLINE void fetch_ahead(const tracer *tracing, uint32_t corner) {
    enum { AHEAD = 12 };
    const vc_features *features = tracing->features;
    const uint32_t *hint = tracing->places.hint;
    if (!hint || corner + 2 * AHEAD >= vc_sites_corner_count(tracing->trial->sites)) return;
    uint32_t soon = hint[corner + AHEAD], later = hint[corner + 2 * AHEAD];
    if (soon >= features->point_count || later >= features->point_count) return;
    __builtin_prefetch(features->owner_start + later);
    __builtin_prefetch(features->xy.near + 2 * (size_t)later);
    __builtin_prefetch(tracing->owners + features->owner_start[soon]);
    __builtin_prefetch(tracing->is_ticked + features->owner_start[soon]);
}

/* The path's corners that are in the batch, each with the segment or the arc that leads to it. */
static vc_outcome trace_path(tracer *tracing, uint32_t site, uint32_t path, vc_batch batch) {
    const vc_sites *sites = tracing->trial->sites;
    uint32_t first = vc_sites_first_corner(sites, path), end = sites->path_end[path];
    if (vc_sites_is_middle(sites, first + 1) && end == first + 3 &&
        vc_points_compare(&sites->xy, first, &sites->xy, first + 2) == 0)
        return first < batch.first
                   ? VC_DONE
                   : trace_arc(tracing, site, first + 1, (vc_ends){VC_NONE, VC_NONE});
    if (first < batch.first) first = batch.first - 1 - vc_sites_is_middle(sites, batch.first - 1);
    if (end > batch.end) end = batch.end;
    for (uint32_t c = first, previous = VC_NONE; c < end; c++) {
        if (vc_sites_is_middle(sites, c)) continue;
        uint32_t point = VC_NONE;
        fetch_ahead(tracing, c);
        VC_REQUIRE(find_corner(tracing, site, c, &point));
        if (previous != VC_NONE)
            VC_REQUIRE(vc_sites_is_middle(sites, c - 1)
                           ? trace_arc(tracing, site, c - 1, (vc_ends){previous, point})
                           : trace_segment(tracing, site, previous, point));
        previous = point;
    }
    return VC_DONE;
}

static vc_outcome trace_corners(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_sites *sites = trial->sites;
    tracer own = tracer_for(trial, context);
    uint32_t path = vc_first_above(sites->path_end, 0, sites->path_count, batch.first);
    uint32_t site = vc_first_above(sites->site_end, 0, sites->site_count, path);
    vc_outcome outcome = VC_DONE;
    for (; !outcome && vc_sites_first_corner(sites, path) < batch.end; path++) {
        while (sites->site_end[site] <= path) site++;
        outcome = trace_path(&own, site, path, batch);
    }
    vc_values_clear(&own.circle);
    return outcome;
}

/* Cut features may also have a point wherever an arc is level with its centre. */
static bool is_justified(const tracer *tracing, uint32_t p) {
    const vc_features *features = tracing->features;
    uint32_t reason = tracing->reason ? tracing->reason[p] : JUSTIFIED;
    if (reason == JUSTIFIED) return true;
    return features->is_cut && reason && vc_features_turn(features, reason - 1) &&
           !vc_values_compare(&features->xy, 2 * (size_t)p + 1, &features->carriers,
                              3 * (size_t)(reason - 1) + 1);
}

static vc_outcome require_ticks(const vc_trial *trial, void *context, vc_batch batch) {
    const tracer *tracing = context;
    const vc_features *features = tracing->features;
    for (uint32_t f = batch.first; f < batch.end; f++) {
        for (uint32_t i = features->owner_start[f]; i < features->owner_start[f + 1]; i++)
            if (!tracing->is_ticked[i])
                return VC_OBJECT(trial, SCENE, "a feature lists a site that it is not on",
                                 VC_THE(FEATURE, f), VC_THE(SITE, tracing->owners[i]));
        if (f < features->point_count && !is_justified(tracing, f))
            return VC_OBJECT(trial, SCENE, "a point is neither a corner nor a crossing",
                             VC_THE(FEATURE, f));
    }
    return VC_DONE;
}

static vc_outcome trace_sites(tracer *tracing, const uint32_t *corner_point) {
    const vc_trial *trial = tracing->trial;
    const vc_sites *sites = trial->sites;
    uint32_t count = vc_features_count(tracing->features);
    uint32_t ticks = count ? tracing->features->owner_start[count] : 0;
    uint32_t corners = vc_sites_first_corner(sites, vc_sites_first_path(sites, sites->site_count));
    if (!VC_NEW_ZEROED(tracing->is_ticked, ticks)) return vc_fail_memory(trial->fault);
    VC_REQUIRE(vc_places_open(trial, &tracing->places, corner_point));
    VC_REQUIRE(index_curves(tracing));
    VC_REQUIRE(vc_prove_shared(trial, corners, vc_batch_size(ticks / (corners + 1)), trace_corners,
                               tracing));
    return vc_prove_shared(trial, count, VC_LOOKS_PER_BATCH, require_ticks, tracing);
}

vc_outcome vc_prove_tracing(const vc_trial *trial, const uint32_t *owners,
                            const uint32_t *corner_point) {
    tracer tracing = {.trial = trial, .features = &trial->graph->features, .owners = owners};
    vc_outcome outcome = trace_sites(&tracing, corner_point);
    free(tracing.is_ticked);
    free(tracing.reason);
    free(tracing.low);
    free(tracing.high);
    vc_places_clear(&tracing.places);
    vc_groups_clear(&tracing.rising);
    vc_catalogue_clear(&tracing.arcs);
    return outcome;
}
