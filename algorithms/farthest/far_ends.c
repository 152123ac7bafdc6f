/* The order at infinity, by merging envelopes. Two sites change places there just twice, so the
 * envelope of n sites has at most 2n - 2 ends, and fits into two slots for each site. */
#include <stdlib.h>

#include "algorithms/farthest/draft.h"

/* A ball at an end, in less room. */
typedef struct {
    uint32_t sites[2], apex;
    vc_facet facets[2];
} far_end;

/* That of a single site has no end, but its first slot names the site. */
typedef struct {
    far_end *ends;
    uint32_t count;
} envelope;

/* One of two envelopes, at the place that their merge has reached. */
typedef struct {
    envelope rest;
    uint32_t site;
    vc_site_ball next; /* the first of the rest */
} cursor;

static vc_site_ball ball_of(const far_end *end) {
    return (vc_site_ball){.kind = VC_BALL_AT_END,
                          .sites = {end->sites[0], end->sites[1], VC_INFINITY},
                          .facets = {end->facets[0], end->facets[1]},
                          .corner = end->apex};
}

static bool append(envelope *merged, uint32_t room, const vc_site_ball *ball) {
    if (merged->count == room) return false;
    merged->ends[merged->count++] = (far_end){
        {ball->sites[0], ball->sites[1]}, ball->corner, {ball->facets[0], ball->facets[1]}};
    return true;
}

/* Two ends on one ray change different pairs of sites, so any fixed order of them will do. */
static bool precedes(const vc_company *company, vc_site_ball *a, vc_site_ball *b) {
    int order = company->rules->compare_ends(company->set, a, b);
    return order ? order < 0 : a->sites[0] < b->sites[0];
}

static cursor start_of(envelope part) {
    cursor at = {.rest = part, .site = part.ends->sites[0]};
    if (part.count) at.next = ball_of(part.ends);
    return at;
}

static void advance(cursor *at) {
    at->site = at->next.sites[1];
    at->rest.ends++;
    if (--at->rest.count) at->next = ball_of(at->rest.ends);
}

/* Between one end of either envelope and the next, the two sites may change places twice. False if
 * the result does not fit, or the call is cancelled. */
static bool merge(envelope *merged, uint32_t room, const vc_company *company, cursor both[2],
                  size_t *moves) {
    vc_body_pair pair = vc_pair_of(company->set, both[0].site, both[1].site);
    vc_site_ball reached = vc_pair_end(&pair, 0), change = vc_pair_end(&pair, 1);
    int top = precedes(company, &reached, &change);
    for (bool has_begun = false;; has_begun = true) {
        if (!vc_set_goes_on(company->set, (*moves)++, 0)) return false;
        int i = !both[0].rest.count ||
                (both[1].rest.count && precedes(company, &both[1].next, &both[0].next));
        for (int changes = 0; changes < 2; changes++, top = !top) {
            change = vc_pair_end(&pair, !top);
            if ((both[i].rest.count && !precedes(company, &change, &both[i].next)) ||
                ((has_begun || changes) && !precedes(company, &reached, &change)))
                break;
            if (!append(merged, room, &change)) return false;
            reached = change;
        }
        if (!both[i].rest.count) return merged->count > 1;
        if (i == top && !append(merged, room, &both[i].next)) return false;
        reached = both[i].next;
        advance(both + i);
        pair = vc_pair_of(company->set, both[0].site, both[1].site);
    }
}

/* Run r of so many sites has counts[r] ends from slot 2 r width on. */
static bool merge_runs(far_end *to, far_end *from, uint32_t *counts, size_t width,
                       const vc_company *company) {
    size_t moves = 0;
    for (size_t first = 0, run = 0; first < company->count; first += 2 * width, run += 2) {
        size_t left = company->count - first, sites = left < 2 * width ? left : 2 * width;
        envelope merged = {to + 2 * first, 0};
        if (sites <= width) {
            merged.count = counts[run];
            for (size_t i = 0; !i || i < merged.count; i++) merged.ends[i] = from[2 * first + i];
        } else {
            cursor both[2] = {start_of((envelope){from + 2 * first, counts[run]}),
                              start_of((envelope){from + 2 * (first + width), counts[run + 1]})};
            if (!merge(&merged, 2 * (uint32_t)sites, company, both, &moves)) return false;
        }
        counts[run / 2] = merged.count;
    }
    return true;
}

static vc_outcome list_ends(vc_draft *draft, far_end *slots, uint32_t *counts,
                            const vc_company *company, vc_fault *fault) {
    far_end *halves[2] = {slots, slots + 2 * (size_t)company->count};
    int at = 0;
    for (size_t i = 0; i < company->count; i++)
        slots[2 * i] = (far_end){.sites = {company->sites[i]}};
    for (size_t width = 1; width < company->count; width *= 2, at = !at)
        if (!merge_runs(halves[!at], halves[at], counts, width, company))
            return vc_fail_contradiction(fault, "the sites have no order at infinity");
    for (uint32_t i = 0; i < counts[0]; i++) {
        vc_site_ball end = ball_of(halves[at] + i);
        if (vc_draft_add_end(draft, &end) == VC_NONE) return vc_fail_memory(fault);
    }
    return VC_DONE;
}

vc_outcome vc_list_far_ends(vc_draft *draft, const vc_company *company, vc_fault *fault) {
    far_end *slots = NULL;
    uint32_t *counts = NULL;
    vc_outcome outcome =
        VC_NEW_ZEROED(slots, 4 * (size_t)company->count) && VC_NEW_ZEROED(counts, company->count)
            ? list_ends(draft, slots, counts, company, fault)
            : vc_fail_memory(fault);
    free(slots);
    free(counts);
    return outcome;
}
