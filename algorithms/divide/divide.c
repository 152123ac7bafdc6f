/* Cuts the diagram into trees, then splits the domain of each. */
#include "algorithms/divide/divide.h"

#include <stdlib.h>

#include "algorithms/divide/boundary.h"
#include "algorithms/divide/chores.h"
#include "algorithms/divide/site_disks.h"

static vc_outcome augment(vc_boundary *boundary, vc_domain *domain, vc_fault *fault) {
    vc_outline outline;
    vc_hull hull = {0};
    const vc_geometry *geometry = domain->geometry;
    bool has_memory = vc_outline_init(&outline, geometry) &&
                      vc_outline_take_notes(&domain->notes, &outline, geometry) &&
                      geometry->rules->disk->surround(&hull, geometry);
    domain->steps += hull.steps;
    vc_outcome outcome =
        has_memory ? vc_cut_at_sites(domain, &outline, &hull, fault) : vc_fail_memory(fault);
    uint32_t site_cuts = domain->cut_count;
    if (!outcome) outcome = vc_cut_at_infinity(domain, &outline, &hull, fault);
    free(hull.list);
    if (!outcome) outcome = vc_boundary_init(boundary, domain, &outline, site_cuts, fault);
    vc_outline_clear(&outline);
    return outcome;
}

vc_outcome vc_divide(vc_sketch *sketch, uint64_t *steps, const vc_geometry *geometry, uint64_t seed,
                     vc_fault *fault) {
    if (steps) *steps = 0;
    if (geometry->point_count < 2) return VC_DONE;
    /* Two nodes to a cell, which is enough unless many joints are straight. */
    size_t nodes = 2 * vc_generator_count(geometry);
    if (!VC_NEW(sketch->nodes, nodes)) return vc_fail_memory(fault);
    vc_domain domain = {.geometry = geometry, .sketch = sketch, .node_capacity = nodes};
    vc_boundary boundary = {0};
    vc_outcome outcome = augment(&boundary, &domain, fault);
    if (!outcome) outcome = vc_solve_faces(&boundary, seed, fault);
    vc_boundary_clear(&boundary);
    free(domain.cuts);
    free(domain.notes.sharp_ends);
    if (steps) *steps = domain.steps;
    return outcome;
}
