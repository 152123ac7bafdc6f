/* The balls of a graph under the offset distance. Placing a halo proves all its
 * contacts, so the bearings are read off those. */
#include <stdlib.h>

#include "certify/compact/passes.h"
#include "certify/polygon/copies.h"
#include "certify/skeleton/apart.h"
#include "certify/skeleton/forms.h"
#include "certify/skeleton/spine.h"

typedef struct {
    vc_halos *halos;
    vc_ends *items; /* per listing */
} offsets;

/* The halos under the trial of the batch that has borrowed the balls. Their arrays are shared. */
static vc_halos halos_of(const vc_copies *balls) {
    vc_halos own = *((offsets *)balls->state)->halos;
    own.trial = balls->trial;
    return own;
}

static bool open_balls(vc_copies *balls) {
    offsets *state = NULL;
    balls->state = VC_NEW_ZEROED(state, 1);
    return state && (state->halos = vc_halos_new(balls->trial, &balls->gauge)) &&
           VC_NEW(state->items, vc_listing_count(balls->trial->graph));
}

static void close_balls(vc_copies *balls) {
    offsets *state = balls->state;
    vc_halos_free(state->halos);
    free(state->items);
    free(state);
}

static vc_ends item_of(const vc_graph *graph, uint32_t listing) {
    if (!graph->is_compact) return vc_feature_item(&graph->features, graph->around[listing]);
    vc_attachment at = graph->attachments[listing];
    return vc_is_at_edge(at) ? vc_attached_course(graph, graph->around[listing], at)
                             : (vc_ends){vc_attached_corner(at), vc_attached_corner(at)};
}

static vc_outcome place(vc_copies *balls, uint32_t v, uint32_t point) {
    const vc_graph *graph = balls->trial->graph;
    offsets *state = balls->state;
    vc_halos halos = halos_of(balls);
    if (point != VC_NONE) {
        vc_halo_place_on(&halos, v, point);
        return VC_DONE;
    }
    vc_ring ring = vc_ring_of(graph, v);
    for (uint32_t i = ring.first; i < ring.end; i++) state->items[i] = item_of(graph, i);
    if (vc_halo_place(&halos, v, state->items + ring.first) &&
        !((graph->is_compact || graph->is_farthest) && vc_halo_is_flat(&halos, v)))
        return VC_DONE;
    return VC_OBJECT(balls->trial, EMPTY_CIRCLE,
                     "no offset of the polygon has the contacts of a vertex", VC_THE(VERTEX, v));
}

/* This is the first rule to see all halos, and so whether any is flat. */
static vc_outcome prove_written(vc_copies *balls, bool rounded) {
    vc_halos halos = halos_of(balls);
    VC_REQUIRE(vc_halos_prove_written(&halos, rounded));
    for (uint32_t v = 0; halos.has_spine && v < balls->trial->graph->vertex_count; v++)
        if (vc_halo_is_flat(&halos, v)) return vc_prove_features_apart(balls->trial);
    return VC_DONE;
}

static vc_bearings bearings_of(const vc_copies *balls, vc_listed entry) {
    vc_graph_contact contact = balls->trial->graph->contacts[entry.listing];
    uint32_t inside = 2 * contact.before + 1;
    if (contact.before == contact.after) return (vc_bearings){inside, inside};
    return (vc_bearings){(inside + 1) % (2 * balls->gauge.count), 2 * contact.after};
}

static bool holds(vc_copies *balls, vc_listed entry, const vc_locus *point, vc_bearings *bearings) {
    (void)point;
    *bearings = bearings_of(balls, entry);
    return true;
}

static bool touches(vc_copies *balls, vc_listed entry, uint32_t k, const vc_locus *course,
                    const vc_locus *point, vc_bearings *bearings) {
    (void)course;
    (void)point;
    *bearings = bearings_of(balls, entry);
    return vc_bearings_hold(&balls->gauge, *bearings, 2 * k);
}

static int passes(vc_copies *balls, uint32_t v, uint32_t k, const vc_locus *point, uint32_t index) {
    vc_halos halos = halos_of(balls);
    return vc_halo_passes(&halos, v, k, point, index);
}

/* Along a bisector, both ends of a side that holds the foot move against it, or rest. */
static int advance(vc_copies *balls, uint32_t from, uint32_t to, uint32_t bearing,
                   const vc_locus *point) {
    const vc_gauge *gauge = &balls->gauge;
    const vc_locus *courses = gauge->courses.rays;
    uint32_t k = bearing / 2, head = (k + 1) % gauge->count;
    (void)point;
    vc_halos halos = halos_of(balls);
    int shift = vc_halo_shift(&halos, from, to, k, courses + vc_gauge_before(gauge, k));
    if (shift || bearing % 2 == 0) return shift;
    return -vc_halo_shift(&halos, from, to, head, courses + head);
}

static int side(vc_copies *balls, uint32_t v, uint32_t k, const vc_locus *along,
                const vc_locus *point) {
    vc_halos halos = halos_of(balls);
    return vc_halo_side(&halos, v, k, along, point);
}

static bool gives_birth(vc_copies *balls, uint32_t v, uint32_t k) {
    vc_halos halos = halos_of(balls);
    return vc_halo_gives_birth(&halos, v, k);
}

static vc_outcome prove_apart(vc_copies *balls, uint32_t e) {
    vc_halos halos = halos_of(balls);
    return vc_prove_beyond_spine(balls->trial, &halos, e);
}

const vc_copy_rules vc_offset_copy_rules = {.open = open_balls,
                                            .close = close_balls,
                                            .place = place,
                                            .prove_written = prove_written,
                                            .holds = holds,
                                            .touches = touches,
                                            .passes = passes,
                                            .advance = advance,
                                            .side = side,
                                            .gives_birth = gives_birth,
                                            .prove_apart = prove_apart};
