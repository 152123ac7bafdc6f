/* Cuts, nodes, and the bottom-up phase, which only concatenates. */
#include "algorithms/divide/domain.h"

#include <stdlib.h>

uint32_t vc_domain_add_cut(vc_domain *domain, const vc_disk *disk) {
    uint32_t cut = domain->cut_count;
    size_t own = cut - domain->given_count;
    if (cut == VC_NONE / 8 || !VC_RESERVE(domain->cuts, domain->cut_capacity, own + 1))
        return VC_NONE;
    domain->cuts[own] = vc_cut_of(disk, cut);
    return domain->cut_count++;
}

uint32_t vc_domain_add_nodes(vc_domain *domain, uint32_t count) {
    vc_sketch *sketch = domain->sketch;
    if (!VC_RESERVE(sketch->nodes, domain->node_capacity, (size_t)sketch->count + count))
        return VC_NONE;
    sketch->count += count;
    return sketch->count - count;
}

VC_INLINE bool is_arc(vc_end end) {
    return end != VC_TO_CORNER && end % 4 == 3;
}

VC_INLINE bool is_own_arc(const vc_domain *domain, vc_end end) {
    return is_arc(end) && end / 8 >= domain->given_count;
}

VC_INLINE vc_end *far_of(vc_domain *domain, vc_end arc) {
    return domain->cuts[arc / 8 - domain->given_count].far + arc / 4 % 2;
}

/* An exit keeps VC_TO_CORNER until its edge is known to end at another exit. */
void vc_domain_concatenate(vc_domain *domain, vc_end a, vc_end b) {
    if (is_own_arc(domain, a)) a = *far_of(domain, a);
    if (is_own_arc(domain, b)) b = *far_of(domain, b);
    if (is_own_arc(domain, a) || is_own_arc(domain, b)) {
        if (is_own_arc(domain, a)) *far_of(domain, a) = b;
        if (is_own_arc(domain, b)) *far_of(domain, b) = a;
    } else if (is_arc(a) || is_arc(b)) {
        domain->joins[domain->join_count][0] = a;
        domain->joins[domain->join_count++][1] = b;
    } else if (a != VC_TO_CORNER && b != VC_TO_CORNER) {
        vc_sketch_join(domain->sketch, a, b);
    }
}

vc_domain vc_domain_branch(const vc_domain *whole, const vc_geometry *geometry) {
    return (vc_domain){.geometry = geometry,
                       .sketch = whole->sketch,
                       .given = whole->cuts,
                       .given_count = whole->cut_count,
                       .cut_count = whole->cut_count,
                       .notes = whole->notes};
}

void vc_domain_merge(vc_domain *whole, vc_domain *branch) {
    enum { AHEAD = 16 };
    for (size_t i = 0; i < branch->join_count; i++) {
        for (int k = 0; k < 2 && i + AHEAD < branch->join_count; k++)
            if (is_arc(branch->joins[i + AHEAD][k]))
                __builtin_prefetch(far_of(whole, branch->joins[i + AHEAD][k]));
        vc_domain_concatenate(whole, branch->joins[i][0], branch->joins[i][1]);
    }
    whole->steps += branch->steps;
    free(branch->cuts);
    free(branch->joins);
    *branch = (vc_domain){0};
}
