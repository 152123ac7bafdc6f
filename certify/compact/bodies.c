/* The only passes over all corners: the bodies are convex, and are the sites of the scene. */
#include "certify/compact/passes.h"
#include "certify/plane.h"
#include "certify/polygon/locus.h"

/* So many bodies that they have about a batch of corners. */
static uint32_t body_batch(const vc_bodies *bodies) {
    return vc_batch_size(bodies->xy.count / 2 / ((size_t)bodies->count + 1));
}

static vc_outcome prove_plain(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    const vc_bodies *bodies = &trial->graph->bodies;
    for (uint32_t s = batch.first; s < batch.end; s++)
        if (!vc_values_are_plain(&bodies->xy, 2 * (size_t)bodies->start[s],
                                 2 * (size_t)bodies->start[s + 1]))
            return VC_OBJECT(trial, SCENE, "a corner is not finite and rational", VC_THE(SITE, s));
    return VC_DONE;
}

vc_outcome vc_prove_body_ranges(const vc_trial *trial) {
    const vc_bodies *bodies = &trial->graph->bodies;
    if (bodies->count > VC_MAX_FEATURES || bodies->xy.count / 2 > VC_MAX_FEATURES)
        return vc_fail(trial->fault, VC_OVER_LIMIT, 0, "the diagram has too many sites or corners");
    if (vc_features_count(&trial->graph->features))
        return VC_OBJECT(trial, SCENE, "a compact diagram has features", VC_THE(SITE, VC_NONE));
    return vc_prove_shared(trial, bodies->count, 8 * body_batch(bodies), prove_plain, NULL);
}

/* No turn reaches 180 degrees, so each full turn has one step from descending to ascending. */
static bool is_convex(const vc_trial *trial, uint32_t first, uint32_t end) {
    const vc_values *xy = trial->xy;
    if (end - first < 3) return end - first < 2 || vc_points_compare(xy, first, xy, first + 1) != 0;
    uint32_t before = end - 2, at = end - 1, turns = 0;
    bool descends = vc_points_compare(xy, before, xy, at) > 0;
    for (uint32_t next = first; next < end; before = at, at = next++) {
        if (vc_prove_turn(trial, before, at, next) <= 0) return false;
        bool descended = descends;
        descends = vc_points_compare(xy, at, xy, next) > 0;
        turns += descended && !descends;
    }
    return turns == 1;
}

/* A body held against the one path of its site. */
typedef struct {
    const vc_bodies *bodies;
    const vc_values *path;
    uint32_t body, first, end; /* the path has the corners first .. end - 1 */
    vc_locus from, to, point, course;
    vc_slate slate;
} likeness;

static bool is_at(const likeness *pair, uint32_t c, uint32_t corner) {
    return vc_points_compare(pair->path, c, &pair->bodies->xy, corner) == 0;
}

/* Whether the path's corner c is strictly between its corner from and a corner of the body. */
static bool is_between(likeness *pair, uint32_t from, uint32_t c, uint32_t corner) {
    const vc_values *xy = &pair->bodies->xy;
    int order = vc_points_compare(pair->path, from, pair->path, c);
    if (order == 0 || order != vc_points_compare(pair->path, c, xy, corner)) return false;
    vc_locus_load(&pair->from, pair->path, 2 * (size_t)from);
    vc_locus_load(&pair->point, pair->path, 2 * (size_t)c);
    vc_locus_load(&pair->to, xy, 2 * (size_t)corner);
    vc_locus_way(&pair->course, &pair->from, &pair->to);
    return vc_locus_side(&pair->slate, &pair->course, &pair->from, &pair->point) == 0;
}

/* The path's first corner at a corner of the body, or its end. */
static uint32_t find(const likeness *pair, uint32_t corner) {
    uint32_t c = pair->first;
    while (c < pair->end && !is_at(pair, c, corner)) c++;
    return c;
}

/* A connected path that stays on a segment and visits both its ends is that segment. */
static bool covers_segment(likeness *pair) {
    uint32_t low = pair->bodies->start[pair->body], high = pair->bodies->start[pair->body + 1] - 1;
    uint32_t start = find(pair, low);
    if (start == pair->end || find(pair, high) == pair->end) return false;
    for (uint32_t c = pair->first; c < pair->end; c++)
        if (!is_at(pair, c, low) && !is_at(pair, c, high) && !is_between(pair, start, c, high))
            return false;
    return true;
}

/* From its corner start, the ring goes once along the body's edges, and never back. */
static bool goes_around(likeness *pair, uint32_t start, bool is_clockwise) {
    uint32_t size = vc_body_size(pair->bodies, pair->body), low = pair->bodies->start[pair->body];
    uint32_t reached = 0, at = start;
    for (uint32_t steps = pair->end - pair->first; steps; steps--) {
        uint32_t c = at + 1 == pair->end ? pair->first : at + 1;
        uint32_t goal = reached + 1 >= size ? low
                        : is_clockwise      ? low + size - 1 - reached
                                            : low + reached + 1;
        if (reached < size && is_at(pair, c, goal))
            reached++;
        else if (vc_points_compare(pair->path, at, pair->path, c) != 0 &&
                 !is_between(pair, at, c, goal))
            return false;
        at = c;
    }
    return reached == size;
}

static bool is_site(likeness *pair, const vc_sites *sites) {
    uint32_t size = vc_body_size(pair->bodies, pair->body);
    uint32_t path = vc_sites_first_path(sites, pair->body);
    uint32_t path_count = sites->site_end[pair->body] - path;
    if (path_count != 1 || size == 0) return path_count == 0 && size == 0;
    pair->first = vc_sites_first_corner(sites, path);
    pair->end = sites->path_end[path];
    for (uint32_t c = pair->first; c < pair->end && c < sites->middle_count; c++)
        if (vc_sites_is_middle(sites, c)) return false;
    if (size < 3) return covers_segment(pair);
    uint32_t start = find(pair, pair->bodies->start[pair->body]);
    return sites->path_kind[path] == VC_PATH_SHELL && start < pair->end &&
           (goes_around(pair, start, false) || goes_around(pair, start, true));
}

static vc_outcome prove_each(const vc_trial *trial, likeness *pair, vc_batch batch) {
    const vc_bodies *bodies = pair->bodies;
    for (uint32_t s = batch.first; s < batch.end; s++) {
        pair->body = s;
        if (!is_convex(trial, bodies->start[s], bodies->start[s + 1]))
            return VC_OBJECT(trial, SCENE,
                             "a body does not run counterclockwise and strictly convex",
                             VC_THE(SITE, s));
        if (trial->sites && !is_site(pair, trial->sites))
            return VC_OBJECT(trial, SCENE, "a body is not its site", VC_THE(SITE, s));
    }
    return VC_DONE;
}

static vc_outcome prove_batch(const vc_trial *trial, void *context, vc_batch batch) {
    (void)context;
    likeness pair = {.bodies = &trial->graph->bodies,
                     .path = trial->sites ? &trial->sites->xy : NULL};
    vc_outcome outcome = prove_each(trial, &pair, batch);
    vc_locus_clear(&pair.from);
    vc_locus_clear(&pair.to);
    vc_locus_clear(&pair.point);
    vc_locus_clear(&pair.course);
    vc_slate_clear(&pair.slate);
    return outcome;
}

vc_outcome vc_prove_bodies(const vc_trial *trial) {
    const vc_sites *sites = trial->sites;
    uint32_t count = trial->graph->bodies.count;
    if (sites && sites->site_count != count)
        return VC_OBJECT(trial, SCENE, "there are not as many bodies as sites",
                         VC_THE(SITE, count < sites->site_count ? count : sites->site_count));
    return vc_prove_shared(trial, count, body_batch(&trial->graph->bodies), prove_batch, NULL);
}
