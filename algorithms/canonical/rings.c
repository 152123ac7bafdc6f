/* Merging nodes, and chaining the edges that meet at a corner. Apart from telling which edges have
 * length zero and which joints are straight, all of it is combinatorial. */
#include "algorithms/canonical/rings.h"

#include <stdlib.h>
#include <string.h>

#include "algorithms/canonical/circles.h"
#include "kernel/model/crew.h"

enum { LOOKAHEAD = 12 };

static void note_corner_edge(vc_rings *rings, uint32_t point, vc_generator right,
                             vc_corner_edge edge) {
    vc_corner *corner = rings->corners + point;
    if (right == point) {
        rings->at_head[edge.left - rings->geometry->point_count] =
            (vc_closing_edge){corner->closing, edge.target};
        corner->closing = edge.left;
        return;
    }
    rings->at_tail[right - rings->geometry->point_count] = edge;
}

VC_INLINE vc_outcome study_exit(vc_rings *rings, uint32_t number, int i, vc_fault *fault) {
    const vc_sketch *sketch = rings->sketch;
    const vc_node *node = sketch->nodes + number;
    vc_generator right = node->around[vc_after(i)], left = node->around[vc_before(i)];
    uint32_t point = vc_rings_corner_reached(rings, right, left, node->link[i]);
    if (point != VC_NONE) {
        vc_place here = vc_rings_is_proper(rings, number) ? number : VC_NONE;
        note_corner_edge(rings, point, left, (vc_corner_edge){right, here});
        return VC_DONE;
    }
    uint32_t other = vc_exit_node(node->link[i]);
    if (other >= sketch->count || vc_sketch_link(sketch, node->link[i]) != vc_exit_of(number, i))
        return vc_fail_contradiction(fault, "an edge does not lead back");
    if (!sketch->is_generic && other < number && vc_rings_is_proper(rings, number) &&
        vc_rings_is_proper(rings, other) &&
        rings->geometry->rules->vertex->coincide(rings->geometry, vc_sketch_triple(sketch, number),
                                                 vc_sketch_triple(sketch, other))) {
        rings->marks[number] |= (uint8_t)(1U << i);
        rings->marks[other] |= (uint8_t)(1U << vc_exit_index(node->link[i]));
    }
    return VC_DONE;
}

static bool grow(vc_rings *rings) {
    size_t needed = rings->capacity + 1;
    size_t edges = rings->capacity, members = rings->capacity, pending = rings->capacity;
    if (!VC_RESERVE(rings->edges, edges, needed) || !VC_RESERVE(rings->members, members, needed) ||
        !VC_RESERVE(rings->pending, pending, needed))
        return false;
    rings->capacity = edges;
    return true;
}

static void note_corners(vc_rings *rings) {
    const vc_geometry *geometry = rings->geometry;
    vc_generator end = vc_forward_side(geometry, geometry->features->curve_count);
    for (vc_generator side = geometry->point_count; side < end; side++)
        rings->corners[vc_tail(geometry, side)].first = side;
}

static bool allocate(vc_rings *rings) {
    const vc_features *features = rings->geometry->features;
    size_t sides = 2 * (size_t)features->curve_count;
    if (!VC_NEW(rings->marks, rings->sketch->count) || !grow(rings)) return false;
    if (!sides) return true;
    if (!VC_NEW(rings->corners, features->point_count) || !VC_NEW(rings->at_tail, sides) ||
        !VC_NEW(rings->at_head, sides))
        return false;
    memset(rings->corners, 0xff, features->point_count * sizeof *rings->corners);
    memset(rings->at_tail, 0xff, sides * sizeof *rings->at_tail);
    note_corners(rings);
    return true;
}

/* At a straight joint the point's cell has no area, so the two sides share one edge. That leaves a
 * corner's list with the one side, if any, that closes a true cell. */
static void close_straight_joints(vc_rings *rings) {
    const vc_geometry *geometry = rings->geometry;
    uint32_t points = geometry->point_count;
    for (uint32_t number = 0; number < 2 * geometry->features->curve_count; number++) {
        vc_corner_edge *edge = rings->at_tail + number;
        if (!vc_is_point(geometry, edge->left)) continue;
        vc_generator *link = &rings->corners[edge->left].closing;
        while (*link != VC_NONE && !vc_is_straight_joint(geometry, *link, points + number))
            link = &rings->at_head[*link - points].next;
        if (*link == VC_NONE) continue;
        edge->left = *link;
        *link = rings->at_head[*link - points].next;
    }
}

vc_outcome vc_rings_init(vc_rings *rings, const vc_sketch *sketch, const vc_geometry *geometry,
                         vc_fault *fault) {
    *rings = (vc_rings){.sketch = sketch, .geometry = geometry};
    if (!allocate(rings)) return vc_fail_memory(fault);
    for (uint32_t number = 0; number < sketch->count; number++) {
        const vc_node *node = sketch->nodes + number;
        bool is_corner = rings->corners && vc_corner_of(geometry, node->around) != VC_NONE;
        rings->marks[number] = vc_node_find(node, VC_INFINITY) >= 0 ? VC_AT_INFINITY
                               : is_corner                          ? VC_AT_CORNER
                                                                    : 0;
    }
    if (sketch->is_generic && !rings->corners) return VC_DONE;
    vc_outcome outcome = VC_DONE;
    for (uint32_t number = 0; number < sketch->count && !outcome; number++) {
        if (!vc_goes_on(geometry->work, number, sketch->count)) return vc_fail_cancelled(fault);
        if (number + LOOKAHEAD < sketch->count && vc_rings_is_proper(rings, number + LOOKAHEAD))
            vc_rings_fetch_around(rings, number + LOOKAHEAD);
        if (rings->marks[number] & VC_AT_INFINITY)
            outcome =
                study_exit(rings, number, vc_node_find(sketch->nodes + number, VC_INFINITY), fault);
        for (int i = 0; i < 3 && !outcome && vc_rings_is_proper(rings, number); i++)
            outcome = study_exit(rings, number, i, fault);
    }
    if (!outcome && rings->corners) close_straight_joints(rings);
    return outcome;
}

void vc_rings_clear(vc_rings *rings) {
    free(rings->marks);
    free(rings->corners);
    free(rings->at_tail);
    free(rings->at_head);
    free(rings->edges);
    free(rings->members);
    free(rings->pending);
    *rings = (vc_rings){0};
}

uint32_t vc_rings_place_count(const vc_rings *rings) {
    return rings->sketch->count + (rings->corners ? rings->geometry->point_count : 0);
}

/* Where a ball touches a straight joint, the edges on either side of the point's cell both run to
 * the joint. The second one goes, and the point with it. Under an offset distance they do that at
 * the tip of a spike too, which stays. */
static void dissolve_joints(vc_rings *rings) {
    vc_ring_edge *edges = rings->edges;
    uint32_t nodes = rings->sketch->count;
    vc_place previous = edges[rings->degree - 1].target;
    vc_generator first = edges[0].right, before = edges[rings->degree - 1].right;
    size_t kept = 0;
    for (size_t i = 0; i < rings->degree; i++) {
        vc_ring_edge edge = edges[i];
        vc_generator after = i + 1 < rings->degree ? edges[i + 1].right : first;
        bool is_double =
            vc_is_point(rings->geometry, edge.right) && edge.target == nodes + edge.right &&
            previous == edge.target &&
            (!rings->geometry->polygon || vc_is_straight_joint(rings->geometry, before, after));
        if (!is_double) edges[kept++] = edge;
        before = edge.right;
        previous = edge.target;
    }
    rings->degree = kept;
}

/* The nodes of one vertex form a tree; going around it gives the edges counterclockwise. */
static vc_outcome gather_merged(vc_rings *rings, uint32_t first, vc_fault *fault) {
    const vc_sketch *sketch = rings->sketch;
    size_t pending = 0;
    for (int i = 2; i >= 0; i--) rings->pending[pending++] = vc_exit_of(first, i);
    while (pending) {
        vc_exit exit = rings->pending[--pending];
        const vc_node *node = sketch->nodes + vc_exit_node(exit);
        int i = vc_exit_index(exit);
        if (!(rings->marks[vc_exit_node(exit)] >> i & 1)) {
            rings->edges[rings->degree++] = vc_rings_leave(rings, node, i);
            continue;
        }
        if (rings->member_count == sketch->count)
            return vc_fail_contradiction(fault, "a cell has shrunk to a point");
        if (rings->member_count + 3 > rings->capacity && !grow(rings)) return vc_fail_memory(fault);
        uint32_t other = vc_exit_node(node->link[i]);
        rings->members[rings->member_count++] = other;
        rings->pending[pending++] = vc_exit_of(other, vc_before(vc_exit_index(node->link[i])));
        rings->pending[pending++] = vc_exit_of(other, vc_after(vc_exit_index(node->link[i])));
    }
    if (rings->corners) dissolve_joints(rings);
    return VC_DONE;
}

/* The edge that leaves a corner with a side on its right. If no node knows of it, it runs through
 * the lens between that side and the next curve with the same ends. */
static vc_corner_edge edge_at_tail(const vc_rings *rings, vc_generator side) {
    const vc_geometry *geometry = rings->geometry;
    uint32_t number = side - geometry->point_count, head = vc_head(geometry, side);
    uint32_t facing = number % 2 ? number - 3 : number + 3;
    if (rings->at_tail[number].left != VC_NONE || facing / 2 >= geometry->features->curve_count ||
        vc_tail(geometry, geometry->point_count + facing) != head)
        return rings->at_tail[number];
    return (vc_corner_edge){geometry->point_count + facing, rings->sketch->count + head};
}

/* Adds the one or two edges in the wedge counterclockwise of a side whose tail is the corner, and
 * returns the side that closes the wedge. */
static vc_generator cross_wedge(vc_rings *rings, uint32_t point, vc_generator side) {
    const vc_geometry *geometry = rings->geometry;
    vc_corner_edge edge = edge_at_tail(rings, side);
    rings->edges[rings->degree++] = (vc_ring_edge){side, edge.target};
    if (edge.left != point) return edge.left;
    vc_generator closing = rings->corners[point].closing;
    if (closing != VC_NONE)
        rings->edges[rings->degree++] =
            (vc_ring_edge){point, rings->at_head[closing - geometry->point_count].target};
    return closing;
}

static vc_outcome gather_corner(vc_rings *rings, uint32_t point, vc_fault *fault) {
    const vc_geometry *geometry = rings->geometry;
    vc_generator first = rings->corners[point].first, side = first;
    do {
        if (rings->degree + 2 > rings->capacity && !grow(rings)) return vc_fail_memory(fault);
        vc_generator closing = cross_wedge(rings, point, side);
        if (!vc_is_side(geometry, closing) || rings->degree > geometry->features->curve_count + 1)
            return vc_fail_contradiction(fault, "the edges at a corner do not close");
        side = vc_opposite(geometry, closing);
    } while (side != first);
    return VC_DONE;
}

vc_outcome vc_rings_gather(vc_rings *rings, vc_place place, vc_fault *fault) {
    rings->members[0] = place;
    rings->member_count = 1;
    rings->degree = 0;
    if (place >= rings->sketch->count)
        return gather_corner(rings, place - rings->sketch->count, fault);
    return gather_merged(rings, place, fault);
}
