/* A breadth-first walk. The cavity is a tree, so the walk needs no marks. A node that dies replaces
 * one edge of the rim by two, which a linked list keeps in counterclockwise order. No step branches
 * on what it finds, since no processor could guess that, and so several steps can run at once. */
#include "algorithms/incremental/cavity.h"

#include <stdlib.h>

/* The walk is compiled once for each. */
typedef enum { LINED_POINT, POINT, CURVE } feature_kind;

typedef struct {
    feature_kind kind;
    uint32_t number;
    const vc_geometry *geometry;
    const vc_lineup *lineup;
} newcomer;

/* What the walk finds across an edge. */
typedef struct {
    int conflict; /* of the node there, as with_point has it */
    bool has_gap; /* that node is in conflict, and the edge's middle is not */
} finding;

static bool grow(vc_cavity *cavity) {
    size_t needed = cavity->capacity + 1;
    size_t rim = cavity->capacity, dead = cavity->capacity, leads = 2 * cavity->capacity;
    if (!VC_RESERVE(cavity->rim, rim, needed) || !VC_RESERVE(cavity->dead, dead, needed) ||
        !VC_RESERVE(cavity->leads, leads, 2 * rim))
        return false;
    cavity->capacity = rim;
    return true;
}

VC_INLINE finding look_across(const vc_sketch *sketch, newcomer feature, vc_exit outer) {
    const vc_generator *around = sketch->nodes[vc_exit_node(outer)].around;
    if (feature.kind == LINED_POINT)
        return (finding){vc_lineup_conflict(feature.lineup, around, feature.number), false};
    const vc_geometry *geometry = feature.geometry;
    const vc_conflict_rules *rules = geometry->rules->conflict;
    vc_exit inner = vc_sketch_link(sketch, outer);
    vc_triple here = vc_sketch_triple(sketch, vc_exit_node(inner));
    int i = vc_exit_index(inner), j = vc_exit_index(outer);
    if (feature.kind == POINT) {
        int conflict = rules->with_point(geometry, around, feature.number);
        return (finding){conflict, conflict > 0 && rules->middle_differs &&
                                       rules->middle_differs(geometry, here.around, i, around, j,
                                                             feature.number, true)};
    }
    vc_triple there = vc_sketch_triple(sketch, vc_exit_node(outer));
    if (!rules->with_curve(geometry, there, feature.number)) return (finding){-1, false};
    return (finding){1, rules->spares_middle(geometry, here, i, there, j, feature.number)};
}

/* The generators are those at the inner end: an edge from a curve's endpoint has one side of the
 * curve at each end. */
static void describe_rim(vc_cavity *cavity, const vc_sketch *sketch) {
    for (vc_rim_edge *edge = cavity->rim; edge < cavity->rim + cavity->rim_count; edge++) {
        edge->inner = vc_sketch_link(sketch, edge->outer);
        const vc_generator *around = sketch->nodes[vc_exit_node(edge->inner)].around;
        edge->right = around[vc_after(vc_exit_index(edge->inner))];
        edge->left = around[vc_before(vc_exit_index(edge->inner))];
    }
}

/* With d dead nodes, the rim has d + 2 slots and there have been 2 d + 1 leads. Each step writes
 * what a death needs just beyond those, and counts it only if the node dies. */
VC_INLINE vc_outcome dig(vc_cavity *cavity, const vc_sketch *sketch, newcomer feature,
                         uint32_t first, vc_fault *fault) {
    if (!cavity->capacity && !grow(cavity)) return vc_fail_memory(fault);
    size_t dead = 1;
    bool has_touched = false;
    cavity->dead[0] = first;
    for (int i = 0; i < 3; i++) {
        cavity->leads[i] = (vc_cavity_lead){sketch->nodes[first].link[i], (uint32_t)i};
        cavity->rim[i].next = (uint32_t)vc_after(i);
    }
    for (size_t step = 0; step <= 2 * dead; step++) {
        if (__builtin_expect(dead + 3 > cavity->capacity, 0)) {
            if (dead > sketch->count) return vc_fail_contradiction(fault, "a cavity has a cycle");
            if (!grow(cavity)) return vc_fail_memory(fault);
        }
        vc_cavity_lead lead = cavity->leads[step];
        finding found = look_across(sketch, feature, lead.outer);
        uint32_t dies = found.conflict > 0 && !found.has_gap, spare = (uint32_t)dead + 2;
        has_touched |= found.conflict == 0;

        const vc_node *node = sketch->nodes + vc_exit_node(lead.outer);
        int after = vc_after(vc_exit_index(lead.outer));
        int before = vc_before(vc_exit_index(lead.outer));
        vc_rim_edge *edge = cavity->rim + lead.slot;
        uint32_t next = edge->next;
        edge->outer = lead.outer;
        edge->returns = found.has_gap;
        edge->next = next ^ ((next ^ spare) & -dies);

        cavity->rim[spare].next = next;
        cavity->leads[2 * dead + 1] = (vc_cavity_lead){node->link[after], lead.slot};
        cavity->leads[2 * dead + 2] = (vc_cavity_lead){node->link[before], spare};
        cavity->dead[dead] = vc_exit_node(lead.outer);
        dead += dies;
    }
    cavity->has_touched |= has_touched;
    cavity->rim_count = dead + 2;
    cavity->dead_count = dead;
    if (feature.kind != LINED_POINT) describe_rim(cavity, sketch);
    return VC_DONE;
}

vc_outcome vc_cavity_dig_for_point(vc_cavity *cavity, const vc_sketch *sketch,
                                   const vc_geometry *geometry, uint32_t first, uint32_t point,
                                   vc_fault *fault) {
    return dig(cavity, sketch, (newcomer){POINT, point, geometry, NULL}, first, fault);
}

vc_outcome vc_cavity_dig_for_curve(vc_cavity *cavity, const vc_sketch *sketch,
                                   const vc_geometry *geometry, uint32_t first, uint32_t curve,
                                   vc_fault *fault) {
    return dig(cavity, sketch, (newcomer){CURVE, curve, geometry, NULL}, first, fault);
}

vc_outcome vc_cavity_dig_in_edge(vc_cavity *cavity, const vc_sketch *sketch, vc_exit edge,
                                 vc_fault *fault) {
    if (!cavity->capacity && !grow(cavity)) return vc_fail_memory(fault);
    for (uint32_t k = 0; k < 2; k++, edge = vc_sketch_link(sketch, edge)) {
        const vc_generator *around = sketch->nodes[vc_exit_node(edge)].around;
        int i = vc_exit_index(edge);
        cavity->rim[k] = (vc_rim_edge){.right = around[vc_before(i)],
                                       .left = around[vc_after(i)],
                                       .outer = edge,
                                       .next = 1 - k};
    }
    cavity->rim_count = 2;
    cavity->dead_count = 0;
    return VC_DONE;
}

/* The dead nodes are used again, in the order of the rim's slots, and two more are needed. */
VC_INLINE void add_nodes(vc_cavity *cavity, vc_sketch *sketch) {
    cavity->dead[cavity->dead_count] = sketch->count++;
    cavity->dead[cavity->dead_count + 1] = sketch->count++;
}

/* Where both ends of an edge die, its two new nodes lead to each other. Each leaves word at its own
 * dead end, for the other to pick up. */
static void pair_returning_edges(vc_cavity *cavity, vc_sketch *sketch) {
    bool any_returns = false;
    for (size_t i = 0; i < cavity->rim_count; i++) {
        const vc_rim_edge *edge = cavity->rim + i;
        if (!edge->returns) continue;
        vc_node *dead = sketch->nodes + vc_exit_node(edge->inner);
        dead->link[vc_exit_index(edge->inner)] = vc_exit_of(cavity->dead[i], 0);
        any_returns = true;
    }
    for (size_t i = 0; any_returns && i < cavity->rim_count; i++) {
        vc_rim_edge *edge = cavity->rim + i;
        if (edge->returns) edge->outer = vc_sketch_link(sketch, edge->outer);
    }
}

/* Unless the rim is described, no edge returns and its outer end has the same generators. */
VC_INLINE void close_rim(vc_cavity *cavity, vc_sketch *sketch, vc_generator generator,
                         bool is_described) {
    for (size_t i = 0; i < cavity->rim_count; i++) {
        vc_rim_edge *edge = cavity->rim + i;
        uint32_t number = edge->node = cavity->dead[i], next = cavity->dead[edge->next];
        vc_node *node = sketch->nodes + number,
                *outside = sketch->nodes + vc_exit_node(edge->outer);
        int j = vc_exit_index(edge->outer);
        node->around[0] = generator;
        node->around[1] = is_described ? edge->right : outside->around[vc_before(j)];
        node->around[2] = is_described ? edge->left : outside->around[vc_after(j)];
        node->link[0] = edge->outer;
        node->link[1] = vc_exit_of(next, 2);
        sketch->nodes[next].link[2] = vc_exit_of(number, 1);
        outside->link[j] = vc_exit_of(number, 0);
        if (is_described && sketch->memos) sketch->memos[number].error = 0;
    }
}

void vc_cavity_fill(vc_cavity *cavity, vc_sketch *sketch, vc_generator generator) {
    add_nodes(cavity, sketch);
    pair_returning_edges(cavity, sketch);
    close_rim(cavity, sketch, generator, true);
}

vc_outcome vc_cavity_insert(vc_cavity *cavity, vc_sketch *sketch, const vc_lineup *lineup,
                            uint32_t first, uint32_t point, vc_fault *fault) {
    vc_outcome outcome =
        dig(cavity, sketch, (newcomer){LINED_POINT, point, NULL, lineup}, first, fault);
    if (outcome) return outcome;
    add_nodes(cavity, sketch);
    close_rim(cavity, sketch, point, false);
    return VC_DONE;
}

void vc_cavity_clear(vc_cavity *cavity) {
    free(cavity->rim);
    free(cavity->dead);
    free(cavity->leads);
    *cavity = (vc_cavity){0};
}
