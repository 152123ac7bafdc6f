/* The top-down phase: a subdomain is split by maximal disks until only base cases are left. */
#ifndef VC_DIVIDE_SPLITTING_H
#define VC_DIVIDE_SPLITTING_H

#include "algorithms/divide/scan.h"

/* The tree of a cycle of k pieces has k - 2 nodes, so their numbers are known beforehand. How a
 * subdomain is split depends on nothing but its pieces and these figures. */
typedef struct {
    uint32_t count; /* of its pieces */
    uint32_t first_node;
    uint32_t setbacks;
    uint32_t cut_count; /* while it is pending: later cuts lie in subdomains that come before it */
    uint64_t random;
} vc_subdomain;

typedef struct {
    vc_scan scan;
    vc_subdomain *pending; /* the pieces of the last are the last on the stack */
    vc_piece *stack, *parent;
    size_t pending_count, height, pending_capacity, stack_capacity, parent_capacity;
} vc_splitting;

/* Both return false when memory runs out; clear it either way. */
bool vc_splitting_init(vc_splitting *splitting, vc_domain *domain);
/* For a subdomain of so many pieces and its parts, within the face of these runs. */
bool vc_splitting_enter(vc_splitting *splitting, const vc_runs *runs, uint32_t count);
void vc_splitting_clear(vc_splitting *splitting);

/* Solves a base case, or else splits a subdomain once and leaves its larger parts pending. */
vc_outcome vc_split_once(vc_splitting *splitting, const vc_subdomain *whole, const vc_piece *pieces,
                         vc_fault *fault);
/* Takes the latest pending subdomain. Its pieces last until the next is taken; NULL if none is
 * left. */
const vc_piece *vc_splitting_take(vc_splitting *splitting, vc_subdomain *next);

#endif
