/* Sorting the contacts along each generator, and following them around. */
#include "algorithms/divide/boundary.h"

#include <stdlib.h>

#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

/* A side's marks: its start is traced, or outside the hull; its head's cell follows it; that cell
 * is a straight joint's. */
enum { IS_DONE = 1, HAS_POINT = 2, IS_STRAIGHT = 4 };

/* The generators in a task. */
enum { BATCH = 16384 };

VC_INLINE uint32_t number_of(const vc_boundary *boundary, vc_generator side) {
    return side - boundary->domain->geometry->point_count;
}

VC_INLINE const vc_disk *disk_of(const vc_boundary *boundary, vc_contact contact) {
    return &boundary->domain->cuts[contact / 2].disk;
}

VC_INLINE vc_generator generator_of(const vc_boundary *boundary, vc_contact contact) {
    return disk_of(boundary, contact)->around[contact % 2 ? 2 : 0];
}

/* Links the sides around a point, and returns the one that its cell starts at, or VC_NONE.
 * Of several cells, only one can have an area, and only that one has contacts. */
static vc_generator link_sides(vc_boundary *boundary, const vc_geometry *geometry, uint32_t point) {
    const vc_outline *outline = boundary->outline;
    const vc_generator *sides = outline->sides + outline->start[point];
    uint32_t degree = outline->start[point + 1] - outline->start[point];
    vc_generator first = boundary->last_side[point] = VC_NONE;
    for (uint32_t i = 0; i < degree; i++) {
        vc_generator in = vc_opposite(geometry, sides[i]), out = sides[i ? i - 1 : degree - 1];
        int turn = degree == 1 ? -1 : geometry->rules->disk->corner(geometry, in, out);
        boundary->next_side[number_of(boundary, in)] = out;
        if (turn > 0) continue;
        boundary->marks[number_of(boundary, in)] |= turn ? HAS_POINT : HAS_POINT | IS_STRAIGHT;
        if (!turn && first != VC_NONE) continue;
        boundary->last_side[point] = out;
        first = in;
    }
    return first;
}

/* A cut at infinity keeps the exit of its node in far[0]. One between a side and its own end bounds
 * no subdomain, and keeps VC_NONE. */
static bool add_infinite_nodes(vc_boundary *boundary) {
    vc_domain *domain = boundary->domain;
    for (uint32_t c = boundary->site_cuts; c < boundary->cut_count; c++) {
        vc_cut *cut = domain->cuts + c;
        vc_generator a = cut->disk.around[0], b = cut->disk.around[1];
        uint32_t node = vc_domain_add_nodes(domain, 1);
        if (node == VC_NONE) return false;
        vc_domain_set_node(domain, node, VC_INFINITY, b, a);
        cut->far[0] = vc_are_joined(domain->geometry, a, b) ? VC_NONE : vc_exit_of(node, 0);
        if (vc_ends_at(domain->geometry, a, b)) boundary->marks[number_of(boundary, a)] |= IS_DONE;
    }
    return true;
}

VC_INLINE bool is_at_joint(const vc_boundary *boundary, uint32_t cut) {
    return cut >= boundary->site_cuts && boundary->domain->cuts[cut].far[0] == VC_NONE;
}

/* A generator that lies wholly outside the hull needs no contact. */
static bool is_needed(const vc_boundary *boundary, vc_contact contact) {
    uint32_t cut = contact / 2;
    if (cut < boundary->site_cuts) return true;
    uint32_t previous = (cut == boundary->site_cuts ? boundary->cut_count : cut) - 1;
    return contact % 2 == 0 && !(is_at_joint(boundary, cut) && is_at_joint(boundary, previous));
}

static void distribute_contacts(vc_boundary *boundary, uint32_t generators) {
    uint32_t *start = boundary->start, count = 2 * boundary->cut_count;
    for (vc_contact contact = 0; contact < count; contact++)
        if (is_needed(boundary, contact)) start[generator_of(boundary, contact)]++;
    for (vc_generator g = 0; g < generators; g++) start[g + 1] += start[g];
    for (vc_contact contact = 0; contact < count; contact++)
        if (is_needed(boundary, contact))
            boundary->contacts[--start[generator_of(boundary, contact)]] = contact;
}

typedef struct {
    const vc_boundary *boundary;
    vc_geometry geometry;
    vc_generator generator;
    vc_disk origin;
    vc_keyed *entries;
    size_t capacity;
} ordering;

/* Two maximal disks with one spoke are one disk, so no two contacts tie. */
static int compare_contacts(void *context, uint32_t a, uint32_t b) {
    const ordering *order = context;
    const vc_geometry *geometry = &order->geometry;
    return geometry->rules->disk->place(geometry, order->generator, &order->origin,
                                        disk_of(order->boundary, a),
                                        disk_of(order->boundary, b)) == VC_BEYOND
               ? 1
               : -1;
}

/* From the joint of a point and a side. Without a side, from any one of the point's contacts. */
static bool sort_contacts(vc_boundary *boundary, ordering *order, vc_generator g, uint32_t point,
                          vc_generator side) {
    uint32_t first = boundary->start[g], end = boundary->start[g + 1];
    uint32_t from = side == VC_NONE ? first + 1 : first;
    if (from + 1 < end) {
        size_t count = end - from;
        if (!VC_RESERVE(order->entries, order->capacity, 2 * count) || !order->entries)
            return false;
        order->generator = g;
        order->origin = side == VC_NONE ? *disk_of(boundary, boundary->contacts[first])
                                        : vc_disk_at_joint(point, side);
        for (size_t i = 0; i < count; i++)
            order->entries[i] = (vc_keyed){0, boundary->contacts[from + i]};
        vc_sort_by_order(order->entries, order->entries + count, count, compare_contacts, order);
        for (size_t i = 0; i < count; i++) boundary->contacts[from + i] = order->entries[i].index;
    }
    for (uint32_t i = first; i < end; i++) boundary->position[boundary->contacts[i]] = i;
    return true;
}

/* A point's task links the sides that lead to it, so no two tasks write to one place. */
static vc_outcome sort_batch(void *context, size_t task, const vc_hand *hand) {
    vc_boundary *boundary = context;
    ordering order = {.boundary = boundary, .geometry = *boundary->domain->geometry};
    const vc_geometry *geometry = &order.geometry;
    order.geometry.work = hand->work;
    size_t first = 0, end = vc_batch_range(&first, task, vc_generator_count(geometry), BATCH);
    bool is_sorted = true;
    for (vc_generator g = (vc_generator)first; g < end && is_sorted; g++)
        is_sorted = vc_is_point(geometry, g)
                        ? sort_contacts(boundary, &order, g, g, link_sides(boundary, geometry, g))
                        : sort_contacts(boundary, &order, g, vc_tail(geometry, g), g);
    free(order.entries);
    return is_sorted ? VC_DONE : vc_fail_memory(hand->fault);
}

/* The contacts of a point without sides form a ring. */
static vc_leap leap_from(const vc_boundary *boundary, vc_contact contact) {
    uint32_t cut = contact / 2;
    if (is_at_joint(boundary, cut)) return (vc_leap){VC_NONE, VC_NONE, VC_NONE};
    vc_contact target = contact ^ 1U;
    if (cut >= boundary->site_cuts)
        target = 2 * (cut + 1 == boundary->cut_count ? boundary->site_cuts : cut + 1);
    vc_generator g = generator_of(boundary, target);
    uint32_t ahead = boundary->position[target] + 1;
    if (ahead < boundary->start[g + 1]) return (vc_leap){contact, g, ahead};
    bool is_ring = vc_is_point(boundary->domain->geometry, g) && boundary->last_side[g] == VC_NONE;
    return (vc_leap){contact, g, is_ring ? boundary->start[g] : VC_NONE};
}

static vc_outcome list_leaps(void *context, size_t task, const vc_hand *hand) {
    (void)hand;
    vc_boundary *boundary = context;
    size_t first = 0, end = vc_batch_range(&first, task,
                                           vc_generator_count(boundary->domain->geometry), BATCH);
    for (uint32_t i = boundary->start[first]; i < boundary->start[end]; i++)
        boundary->leaps[i] = leap_from(boundary, boundary->contacts[i]);
    return VC_DONE;
}

vc_outcome vc_boundary_init(vc_boundary *boundary, vc_domain *domain, const vc_outline *outline,
                            uint32_t site_cuts, vc_fault *fault) {
    const vc_geometry *geometry = domain->geometry;
    uint32_t points = geometry->point_count, sides = 2 * geometry->features->curve_count;
    size_t contacts = 2 * (size_t)domain->cut_count,
           tasks = vc_batch_count((size_t)points + sides, BATCH);
    *boundary = (vc_boundary){.domain = domain,
                              .outline = outline,
                              .site_cuts = site_cuts,
                              .cut_count = domain->cut_count};
    if (!VC_NEW_ZEROED(boundary->start, (size_t)points + sides + 1) ||
        !VC_NEW(boundary->contacts, contacts) || !VC_NEW(boundary->position, contacts) ||
        !VC_NEW(boundary->leaps, contacts) || !VC_NEW(boundary->next_side, sides) ||
        !VC_NEW(boundary->last_side, points) || !VC_NEW_ZEROED(boundary->marks, sides) ||
        !add_infinite_nodes(boundary))
        return vc_fail_memory(fault);
    distribute_contacts(boundary, points + sides);
    vc_outcome outcome = vc_share(geometry->work, tasks, sort_batch, boundary, NULL, fault);
    if (!outcome) outcome = vc_share(geometry->work, tasks, list_leaps, boundary, NULL, fault);
    free(boundary->contacts);
    free(boundary->position);
    boundary->contacts = boundary->position = NULL;
    boundary->outline = NULL;
    return outcome;
}

void vc_boundary_clear(vc_boundary *boundary) {
    free(boundary->start);
    free(boundary->contacts);
    free(boundary->position);
    free(boundary->leaps);
    free(boundary->next_side);
    free(boundary->last_side);
    free(boundary->marks);
    free(boundary->pieces);
    *boundary = (vc_boundary){0};
}

/* A piece, with the position of the first contact after its start, or VC_NONE. */
typedef struct {
    vc_piece piece;
    uint32_t ahead;
    vc_generator last_side; /* of a point; VC_NONE if it is the boundary's */
} walker;

VC_INLINE uint32_t first_contact(const vc_boundary *boundary, vc_generator g) {
    return boundary->start[g] < boundary->start[g + 1] ? boundary->start[g] : VC_NONE;
}

/* Both moves return false, and stay, if the cycle has closed. */
static bool enter_side(walker *at, vc_boundary *boundary, vc_generator side) {
    uint8_t *marks = boundary->marks + number_of(boundary, side);
    if (*marks & IS_DONE) return false;
    *marks |= IS_DONE;
    *at = (walker){{side, VC_JOINT, VC_TO_CORNER, 0}, first_contact(boundary, side), VC_NONE};
    return true;
}

VC_INLINE bool follow_arc(walker *at, vc_boundary *boundary, uint32_t position) {
    vc_leap *arc = boundary->leaps + position;
    if (arc->contact == VC_NONE) return false;
    uint32_t cut = arc->contact / 2;
    vc_end end = cut < boundary->site_cuts ? vc_through(cut, arc->contact % 2)
                                           : boundary->domain->cuts[cut].far[0];
    *at = (walker){{arc->target, cut, end, 0}, arc->ahead, VC_NONE};
    arc->contact = VC_NONE;
    return true;
}

static bool advance(walker *at, vc_boundary *boundary) {
    const vc_geometry *geometry = boundary->domain->geometry;
    vc_generator g = at->piece.generator;
    if (at->ahead != VC_NONE) return follow_arc(at, boundary, at->ahead);
    if (vc_is_point(geometry, g))
        return enter_side(at, boundary,
                          at->last_side == VC_NONE ? boundary->last_side[g] : at->last_side);
    uint8_t marks = boundary->marks[number_of(boundary, g)];
    vc_generator next = boundary->next_side[number_of(boundary, g)];
    if (!(marks & HAS_POINT)) return enter_side(at, boundary, next);
    uint32_t head = vc_head(geometry, g);
    *at = (walker){{head, marks & IS_STRAIGHT ? VC_STRAIGHT_JOINT : VC_JOINT, VC_TO_CORNER, 0},
                   marks & IS_STRAIGHT ? VC_NONE : first_contact(boundary, head),
                   next};
    return true;
}

/* Every cycle holds an arc or the start of a side. */
bool vc_boundary_trace(vc_boundary *boundary) {
    const vc_geometry *geometry = boundary->domain->geometry;
    uint32_t contacts = boundary->start[vc_generator_count(geometry)];
    uint32_t starts = contacts + 2 * geometry->features->curve_count;
    walker at;
    bool is_moving = false;
    while (!is_moving && boundary->cursor < starts) {
        uint32_t i = boundary->cursor++;
        is_moving = i < contacts ? follow_arc(&at, boundary, i)
                                 : enter_side(&at, boundary, geometry->point_count + i - contacts);
    }
    for (boundary->count = 0; is_moving; is_moving = advance(&at, boundary)) {
        if (!vc_goes_on(geometry->work, boundary->count, 0) ||
            !VC_RESERVE(boundary->pieces, boundary->capacity, boundary->count + 1))
            return false;
        at.piece.origin = (uint32_t)boundary->count;
        boundary->pieces[boundary->count++] = at.piece;
    }
    return true;
}
