/* The augmented domain: the plane, cut open by maximal disks.
 *
 * A subdomain is a counterclockwise cycle of pieces, and its part of the diagram is a tree. Between
 * each two pieces lies a leaf of that tree: a joint of the scene, or an artificial arc of a disk.
 */
#ifndef VC_DIVIDE_DOMAIN_H
#define VC_DIVIDE_DOMAIN_H

#include "algorithms/sketch.h"
#include "kernel/geometry/disk_rules.h"

/* Where an edge goes on beyond a leaf: to a node's exit, to VC_TO_CORNER, or through a cut into a
 * subdomain that is not finished. The last has an index that no exit has. */
typedef uint32_t vc_end;

/* A splitting disk. */
typedef struct {
    vc_disk disk;
    vc_end far[2]; /* how far the edge is known that leaves a subdomain by either of its arcs */
} vc_cut;

/* In place of a cut. A straight joint is marked at its point, which the two sides enclose. */
#define VC_JOINT VC_NONE
#define VC_STRAIGHT_JOINT (VC_NONE - 1)

/* A stretch of one generator, with the leaf before it. */
typedef struct {
    vc_generator generator;
    uint32_t cut;
    vc_end end;
    uint32_t origin; /* its position in the cycle of the whole face */
} vc_piece;

/* A *branch* of the domain is a thread's own. It reads the disks of the cuts that it was given, and
 * changes only the nodes within its subdomains and the exits that lead into them. */
typedef struct {
    const vc_geometry *geometry;
    vc_sketch *sketch;
    const vc_cut *given;
    vc_cut *cuts; /* its own, which are numbered from given_count */
    uint32_t given_count, cut_count;
    size_t cut_capacity, node_capacity;
    vc_end (*joins)[2]; /* pairs that lead through a given cut, for the whole to concatenate */
    size_t join_count, join_capacity;
    uint64_t steps;
    vc_disk_notes notes;
} vc_domain;

VC_INLINE const vc_disk *vc_domain_disk(const vc_domain *domain, uint32_t cut) {
    return cut < domain->given_count ? &domain->given[cut].disk
                                     : &domain->cuts[cut - domain->given_count].disk;
}

VC_INLINE size_t vc_generator_count(const vc_geometry *geometry) {
    return geometry->point_count + 2 * (size_t)geometry->features->curve_count;
}

VC_INLINE bool vc_is_joint(uint32_t cut) {
    return cut >= VC_STRAIGHT_JOINT;
}

/* The end that leads through one of a cut's two arcs. */
VC_INLINE vc_end vc_through(uint32_t cut, uint32_t arc) {
    return 8 * cut + 4 * arc + 3;
}

/* A new cut of some number: the edge through it goes on only to its other arc. */
VC_INLINE vc_cut vc_cut_of(const vc_disk *disk, uint32_t cut) {
    return (vc_cut){*disk, {vc_through(cut, 1), vc_through(cut, 0)}};
}

VC_INLINE void vc_domain_set_node(vc_domain *domain, uint32_t node, vc_generator a, vc_generator b,
                                  vc_generator c) {
    domain->sketch->nodes[node] = (vc_node){{a, b, c}, {VC_TO_CORNER, VC_TO_CORNER, VC_TO_CORNER}};
}

/* Both return the first new number, or VC_NONE when memory runs out. The nodes are not set yet. */
uint32_t vc_domain_add_cut(vc_domain *domain, const vc_disk *disk);
uint32_t vc_domain_add_nodes(vc_domain *domain, uint32_t count);

/* Makes one edge of those that lead to two ends. A branch needs room for one more join. */
void vc_domain_concatenate(vc_domain *domain, vc_end a, vc_end b);

/* The whole must not change until its branches are merged. */
vc_domain vc_domain_branch(const vc_domain *whole, const vc_geometry *geometry);
/* Takes over the joins and the steps of a branch, and releases it. */
void vc_domain_merge(vc_domain *whole, vc_domain *branch);

#endif
