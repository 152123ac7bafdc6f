/* The randomized construction. Every face is unbounded, so the
 * history need only hold the *arcs* in which faces reach infinity. An arc depends on three sites at
 * most, and a new site expects to be in conflict with O(log n) arcs of the history. */
#include <stdlib.h>

#include "algorithms/farthest/carving.h"
#include "algorithms/random.h"

enum { SMALL_ROUND = 256 };

typedef struct {
    uint32_t site, from, to; /* counterclockwise from one end's node to another's */
    uint32_t seen;           /* a stamp */
    uint32_t heir_count, heirs[3];
    uint32_t opening, closing; /* the ends of new faces within it, or VC_NONE */
} far_arc;

typedef struct {
    vc_carving carving;
    far_arc *arcs;
    uint32_t *found; /* the arcs in conflict with the new site */
    size_t arc_count, arc_capacity, found_count, found_capacity;
} history;

/* Returns VC_NONE when memory runs out, or did for one of the ends. */
static uint32_t add_arc(history *past, uint32_t site, uint32_t from, uint32_t to) {
    if (from == VC_NONE || to == VC_NONE ||
        !VC_RESERVE(past->arcs, past->arc_capacity, past->arc_count + 1))
        return VC_NONE;
    past->arcs[past->arc_count] =
        (far_arc){.site = site, .from = from, .to = to, .opening = VC_NONE, .closing = VC_NONE};
    return past->carving.marks[from].next = (uint32_t)past->arc_count++;
}

static uint32_t add_end(history *past, uint32_t before, uint32_t after) {
    vc_site_ball end = vc_end_between(past->carving.set, before, after);
    return vc_carving_add(&past->carving, &end);
}

/* Whether the new site overtakes the arc's own within the arc. */
static bool is_opened(history *past, const far_arc *arc) {
    vc_carving *state = &past->carving;
    vc_site_ball end = vc_end_between(state->set, arc->site, state->site);
    vc_site_node *nodes = state->draft->nodes;
    return vc_spoke_is_between(state->set, arc->site, &nodes[arc->from].ball, &end,
                               &nodes[arc->to].ball);
}

/* False when memory runs out. */
static bool visit(history *past, uint32_t number) {
    far_arc *arc = past->arcs + number;
    if (arc->seen == past->carving.site + 1) return true;
    arc->seen = past->carving.site + 1;
    if (!vc_node_conflicts(&past->carving, arc->from) && !is_opened(past, arc)) return true;
    if (!VC_RESERVE(past->found, past->found_capacity, past->found_count + 1)) return false;
    past->found[past->found_count++] = number;
    return true;
}

/* Leaves in found the present arcs that are in conflict. The first two arcs go all around. */
static bool find_conflicts(history *past) {
    size_t present = 0;
    past->found_count = 0;
    if (!visit(past, 0) || !visit(past, 1)) return false;
    for (size_t i = 0; i < past->found_count; i++) {
        const far_arc *arc = past->arcs + past->found[i];
        if (!arc->heir_count) past->found[present++] = past->found[i];
        for (uint32_t k = 0; k < arc->heir_count; k++)
            if (!visit(past, arc->heirs[k])) return false;
    }
    past->found_count = present;
    return true;
}

static bool bequeath(history *past, uint32_t number, uint32_t heir) {
    far_arc *arc = past->arcs + number;
    if (heir != VC_NONE) arc->heirs[arc->heir_count++] = heir;
    return heir != VC_NONE;
}

/* Adds the new ends within an arc, and what is left of it. False when memory runs out. */
static bool trim(history *past, uint32_t number) {
    vc_carving *state = &past->carving;
    far_arc arc = past->arcs[number];
    bool keeps_from = !vc_node_conflicts(state, arc.from);
    bool keeps_to = !vc_node_conflicts(state, arc.to);
    bool keeps_middle = !keeps_from && !keeps_to && is_opened(past, &arc);
    if (keeps_from || keeps_middle) arc.opening = add_end(past, arc.site, state->site);
    if (keeps_to || keeps_middle) arc.closing = add_end(past, state->site, arc.site);
    past->arcs[number] = arc;
    if (keeps_middle)
        return bequeath(past, number, add_arc(past, arc.site, arc.closing, arc.opening));
    return (!keeps_from ||
            bequeath(past, number, add_arc(past, arc.site, arc.from, arc.opening))) &&
           (!keeps_to || bequeath(past, number, add_arc(past, arc.site, arc.closing, arc.to)));
}

/* Adds the face that opens in an arc, as an heir of all the arcs that it takes from. */
static vc_outcome add_face(history *past, uint32_t number) {
    vc_carving *state = &past->carving;
    far_arc first = past->arcs[number];
    uint32_t face = add_arc(past, state->site, first.opening, first.opening);
    if (!bequeath(past, number, face)) return vc_fail_memory(state->fault);
    bool is_within = !vc_node_conflicts(state, first.to);
    for (bool goes_on = !is_within; goes_on; goes_on = past->arcs[number].closing == VC_NONE) {
        number = state->marks[past->arcs[number].to].next;
        if (past->arcs[number].heir_count == 3)
            return vc_fail_contradiction(state->fault, "a new face has no end");
        (void)bequeath(past, number, face);
    }
    uint32_t closing = past->arcs[face].to = past->arcs[number].closing;
    return is_within ? vc_carve_within(state, first.opening, closing, first.from, first.to)
                     : vc_carve_from_end(state, first.opening, closing, first.to);
}

static vc_outcome insert(history *past, uint32_t site) {
    past->carving.site = site;
    bool has_memory = find_conflicts(past);
    for (size_t i = 0; i < past->found_count && has_memory; i++)
        has_memory = trim(past, past->found[i]);
    vc_outcome outcome = has_memory ? VC_DONE : vc_fail_memory(past->carving.fault);
    for (size_t i = 0; i < past->found_count && !outcome; i++)
        if (past->arcs[past->found[i]].opening != VC_NONE) outcome = add_face(past, past->found[i]);
    return outcome;
}

static bool begin(history *past, uint32_t a, uint32_t b) {
    past->carving.site = b;
    uint32_t first = add_end(past, a, b), second = add_end(past, b, a);
    if (add_arc(past, b, first, second) == VC_NONE || add_arc(past, a, second, first) == VC_NONE)
        return false;
    vc_draft_join(past->carving.draft, vc_exit_of(first, 2), vc_exit_of(second, 2));
    return true;
}

static int compare_sites(void *context, uint32_t a, uint32_t b) {
    vc_body_set *set = context;
    return vc_corners_compare(set, set->bodies->start[a], set->bodies->start[b]);
}

/* Random rounds, each as large as all before it. Within one, the sites come from left to right, so
 * that each finds most of its history in the cache. That keeps the expected bounds. */
static bool shuffle(const vc_company *company, uint64_t seed) {
    vc_keyed *order = NULL;
    if (!VC_NEW(order, 2 * (size_t)company->count)) return false;
    for (uint32_t i = 0; i < company->count; i++) {
        uint32_t other = (uint32_t)(vc_random_at(seed, i) % (i + 1));
        if (other < i) order[i] = order[other];
        order[other] = (vc_keyed){0, company->sites[i]};
    }
    for (uint32_t end = company->count; end > SMALL_ROUND; end /= 2)
        vc_sort_by_order(order + end / 2, order + company->count, end - end / 2, compare_sites,
                         company->set);
    for (uint32_t i = 0; i < company->count; i++) company->sites[i] = order[i].index;
    free(order);
    return true;
}

vc_outcome vc_draft_by_carving(vc_draft *draft, const vc_company *company, uint64_t seed,
                               vc_fault *fault) {
    const uint32_t *sites = company->sites;
    history past = {
        .carving = {.set = company->set, .draft = draft, .spare = VC_NONE, .fault = fault}};
    vc_outcome outcome = shuffle(company, seed) && begin(&past, sites[0], sites[1])
                             ? VC_DONE
                             : vc_fail_memory(fault);
    for (uint32_t i = 2; i < company->count && !outcome; i++)
        outcome = vc_set_goes_on(company->set, i, company->count) ? insert(&past, sites[i])
                                                                  : vc_fail_cancelled(fault);
    free(past.carving.marks);
    free(past.arcs);
    free(past.found);
    return outcome;
}
