/* Measures and walks the expansion of a tree, each on a stack of bounded depth. */
#include "formats/import/hierarchy.h"

#include <stdlib.h>

vc_outcome vc_hierarchy_add(vc_hierarchy *tree, unsigned long line, vc_fault *fault) {
    if (tree->count == VC_MAX_FEATURES)
        return vc_fail(fault, VC_OVER_LIMIT, line, "a drawing can have at most %lu elements",
                       (unsigned long)VC_MAX_FEATURES);
    if (!VC_RESERVE(tree->nodes, tree->capacity, (size_t)tree->count + 1))
        return vc_fail_memory(fault);
    tree->nodes[tree->count++] = (vc_hierarchy_node){
        .child = VC_NONE, .last_child = VC_NONE, .sibling = VC_NONE, .cost = 1, .line = line};
    return VC_DONE;
}

void vc_hierarchy_link(vc_hierarchy *tree, uint32_t parent, uint32_t child) {
    vc_hierarchy_node *above = tree->nodes + parent;
    *(above->child == VC_NONE ? &above->child : &tree->nodes[above->last_child].sibling) = child;
    above->last_child = child;
}

void vc_hierarchy_clear(vc_hierarchy *tree) {
    free(tree->nodes);
    *tree = (vc_hierarchy){0};
}

typedef struct {
    uint32_t node, next, done; /* the child that comes next, and how many came before */
} level;

typedef struct {
    const vc_hierarchy_node *nodes;
    vc_fault *fault;
    level levels[VC_MAX_NESTING];
    uint32_t depth;
} stack;

static vc_outcome push(stack *path, uint32_t node) {
    if (path->depth == VC_MAX_NESTING)
        return vc_fail(path->fault, VC_OVER_LIMIT, path->nodes[node].line,
                       "groups and references can nest at most %d deep", VC_MAX_NESTING);
    path->levels[path->depth++] = (level){node, path->nodes[node].child, 0};
    return VC_DONE;
}

/* Moves a level on to its next child, of which it takes no more than most_copies copies. */
static void advance(level *top, const vc_hierarchy_node *nodes, uint32_t most_copies) {
    uint32_t copies = nodes[top->node].copies;
    top->done++;
    if (!copies)
        top->next = nodes[top->next].sibling;
    else if (top->done == copies || top->done == most_copies)
        top->next = VC_NONE;
}

typedef struct {
    double total; /* the cost of the node's expansion; 0 until it is reached */
    bool is_open;
} measure;

/* A search that enters each node once. Costs far past the limit may round, or be infinite. */
static vc_outcome check_size(stack *path, measure *sizes, size_t most_copied) {
    const vc_hierarchy_node *nodes = path->nodes;
    double original = 0, largest = 0;
    unsigned long line = 0;
    sizes[0].is_open = true;
    vc_outcome outcome = push(path, 0);
    while (!outcome && path->depth) {
        level *top = path->levels + path->depth - 1;
        const vc_hierarchy_node *node = nodes + top->node;
        measure *own = sizes + top->node;
        if (top->next == VC_NONE) {
            *own = (measure){.total = own->total + (double)node->cost};
            original += (double)node->cost;
            if (node->copies && own->total > largest) {
                largest = own->total;
                line = node->line;
            }
            path->depth--;
        } else if (sizes[top->next].is_open) {
            return vc_fail(path->fault, VC_BAD_INPUT, node->line,
                           "references run in a circle: this would hold a copy of itself");
        } else if (sizes[top->next].total == 0) {
            sizes[top->next].is_open = true;
            outcome = push(path, top->next);
        } else {
            own->total += sizes[top->next].total * (node->copies ? node->copies : 1);
            advance(top, nodes, 1);
        }
    }
    if (outcome || sizes[0].total - original <= (double)most_copied) return outcome;
    return vc_fail(path->fault, VC_OVER_LIMIT, line,
                   "the copies that references make can hold at most %zu numbers in all",
                   most_copied);
}

static vc_outcome enter(stack *path, uint32_t node, uint32_t copy, vc_visitor *visitor,
                        void *context) {
    vc_visit visit = {.node = node, .depth = path->depth, .copy = copy, .descends = true};
    vc_outcome outcome = push(path, node);
    if (!outcome) outcome = visitor(context, &visit);
    if (outcome && outcome != VC_NO_MEMORY && !path->fault->line)
        path->fault->line = path->nodes[node].line;
    if (!visit.descends) path->depth--;
    return outcome;
}

/* Sets total to a bound of the expansion's cost. */
static vc_outcome measure_expansion(size_t *total, stack *path, uint32_t count,
                                    size_t most_copied) {
    bool has_copies = false;
    for (uint32_t i = 0; i < count; i++) {
        *total += path->nodes[i].cost;
        has_copies |= path->nodes[i].copies != 0;
    }
    if (!has_copies) return VC_DONE;
    measure *sizes = NULL;
    if (!VC_NEW_ZEROED(sizes, count)) return vc_fail_memory(path->fault);
    vc_outcome outcome = check_size(path, sizes, most_copied);
    if (!outcome) *total = (size_t)sizes[0].total;
    free(sizes);
    return outcome;
}

vc_outcome vc_hierarchy_walk(const vc_hierarchy *tree, size_t most_copied, vc_visitor *visitor,
                             void *context, vc_crew *crew, vc_fault *fault) {
    stack path = {.nodes = tree->nodes, .fault = fault};
    size_t done = 0, total = 0;
    vc_outcome outcome = measure_expansion(&total, &path, tree->count, most_copied);
    if (!outcome) outcome = enter(&path, 0, 0, visitor, context);
    for (size_t steps = 1; !outcome && path.depth; steps++) {
        if (steps % VC_STEPS_PER_REPORT == 0 && !vc_crew_report(crew, done, total))
            return vc_fail_cancelled(fault);
        level *top = path.levels + path.depth - 1, before = *top;
        if (top->next == VC_NONE) {
            path.depth--;
            continue;
        }
        advance(top, tree->nodes, VC_NONE);
        done += tree->nodes[before.next].cost;
        outcome = enter(&path, before.next, before.done, visitor, context);
    }
    return outcome;
}
