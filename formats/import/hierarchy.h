/* The structure of a drawing's file: nested nodes, some of which stand for copies of another. The
 * size of its expansion is known before any copy is made. */
#ifndef VC_IMPORT_HIERARCHY_H
#define VC_IMPORT_HIERARCHY_H

#include "kernel/model/array.h"
#include "kernel/model/crew.h"

enum { VC_MAX_NESTING = 256, VC_MAX_COPIED = 4000000 };

typedef struct {
    uint32_t child, last_child, sibling; /* VC_NONE where there is none */
    uint32_t copies; /* if not 0, the node refers to child this often, and has no other */
    size_t cost;     /* about how many numbers the node itself holds; at least 1 */
    unsigned long line;
} vc_hierarchy_node;

/* All zero bytes is an empty tree. Node 0 is the root. */
typedef struct {
    vc_hierarchy_node *nodes;
    uint32_t count;
    size_t capacity;
} vc_hierarchy;

/* Adds node count - 1, which belongs to no other yet. */
vc_outcome vc_hierarchy_add(vc_hierarchy *tree, unsigned long line, vc_fault *fault);
void vc_hierarchy_link(vc_hierarchy *tree, uint32_t parent, uint32_t child);
void vc_hierarchy_clear(vc_hierarchy *tree);

typedef struct {
    uint32_t node, depth; /* the root's depth is 0 */
    uint32_t copy;        /* which one this is, if the node above refers to it */
    bool descends;        /* the visitor may clear this, to pass over what is below */
} vc_visit;

typedef vc_outcome vc_visitor(void *context, vc_visit *visit);

/* Visits the expansion in order, parents first. Before that it refuses a cycle, and copies that
 * cost more than most_copied in all. A fault without a line gets the node's. */
vc_outcome vc_hierarchy_walk(const vc_hierarchy *tree, size_t most_copied, vc_visitor *visitor,
                             void *context, vc_crew *crew, vc_fault *fault);

#endif
