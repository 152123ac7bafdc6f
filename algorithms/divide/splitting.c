/* A disk with two contacts cuts an edge. One with more is a vertex: all its nodes are made at once,
 * and it leaves a subdomain between each two contacts. The base cases are two pieces, which hold
 * part of an edge, and three, which hold one node. */
#include "algorithms/divide/splitting.h"

#include <stdlib.h>
#include <string.h>

#include "algorithms/divide/choice.h"
#include "algorithms/random.h"

bool vc_splitting_init(vc_splitting *splitting, vc_domain *domain) {
    *splitting = (vc_splitting){0};
    return vc_scan_init(&splitting->scan, domain);
}

/* No part is larger than the whole. */
bool vc_splitting_enter(vc_splitting *splitting, const vc_runs *runs, uint32_t count) {
    return vc_scan_enter(&splitting->scan, runs, count) &&
           VC_RESERVE(splitting->parent, splitting->parent_capacity, count);
}

void vc_splitting_clear(vc_splitting *splitting) {
    vc_scan_clear(&splitting->scan);
    free(splitting->pending);
    free(splitting->stack);
    free(splitting->parent);
    *splitting = (vc_splitting){0};
}

static void solve_base_case(vc_domain *domain, const vc_subdomain *base, const vc_piece *pieces) {
    if (base->count == 2) {
        vc_domain_concatenate(domain, pieces[0].end, pieces[1].end);
        return;
    }
    vc_domain_set_node(domain, base->first_node, pieces[0].generator, pieces[1].generator,
                       pieces[2].generator);
    for (int i = 0; i < 3; i++)
        vc_domain_concatenate(domain, vc_exit_of(base->first_node, i), pieces[vc_before(i)].end);
}

/* Takes the part of a cycle from piece first on, closed by a new leaf before that piece. */
static bool take_part(vc_splitting *splitting, vc_cycle cycle, uint32_t first, vc_piece opening,
                      const vc_subdomain *part) {
    uint32_t count = part->count, rest = cycle.count - first,
             unwrapped = count < rest ? count : rest;
    if (count <= 3) {
        uint32_t second = vc_cycle_after(cycle, first);
        const vc_piece pieces[3] = {opening, cycle.pieces[second],
                                    cycle.pieces[vc_cycle_after(cycle, second)]};
        solve_base_case(splitting->scan.domain, part, pieces);
        return true;
    }
    if (!VC_RESERVE(splitting->stack, splitting->stack_capacity, splitting->height + count) ||
        !VC_RESERVE(splitting->pending, splitting->pending_capacity, splitting->pending_count + 1))
        return false;
    vc_piece *pieces = splitting->stack + splitting->height;
    memcpy(pieces, cycle.pieces + first, unwrapped * sizeof *pieces);
    if (unwrapped < count)
        memcpy(pieces + unwrapped, cycle.pieces, (count - unwrapped) * sizeof *pieces);
    pieces[0] = opening;
    splitting->pending[splitting->pending_count++] = *part;
    splitting->height += count;
    return true;
}

/* Sets a fan of nodes, from the first on. Its hub is a point if any is touched: that keeps the two
 * sides of a straight joint out of one node. */
static void set_fan(vc_domain *domain, uint32_t first, vc_cycle cycle, const uint32_t *touched,
                    uint32_t count, uint32_t hub) {
    for (uint32_t k = 1, node = first; k + 1 < count; k++, node++) {
        vc_domain_set_node(domain, node, cycle.pieces[touched[hub]].generator,
                           cycle.pieces[touched[(hub + k) % count]].generator,
                           cycle.pieces[touched[(hub + k + 1) % count]].generator);
        if (k > 1) vc_sketch_join(domain->sketch, vc_exit_of(node - 1, 1), vc_exit_of(node, 2));
    }
}

/* The exit between contacts k and k + 1 of a fan, counted from its hub. */
static vc_exit fan_exit(uint32_t first, uint32_t count, uint32_t k) {
    if (k == 0) return vc_exit_of(first, 2);
    return k + 1 < count ? vc_exit_of(first + k - 1, 0) : vc_exit_of(first + k - 2, 1);
}

/* A split that takes off less than an eighth is a setback. */
static bool split_at_disk(vc_splitting *splitting, const vc_subdomain *whole, vc_cycle cycle) {
    vc_domain *domain = splitting->scan.domain;
    const uint32_t *touched = splitting->scan.touched;
    uint32_t count = splitting->scan.touched_count, hub = 0, fan = whole->first_node;
    while (hub + 1 < count && !vc_is_point(domain->geometry, cycle.pieces[touched[hub]].generator))
        hub++;
    uint32_t cut = vc_domain_add_cut(domain, &splitting->scan.probe.disk);
    if (cut == VC_NONE) return false;
    set_fan(domain, fan, cycle, touched, count, hub);
    vc_subdomain part = {.first_node = fan + count - 2, .cut_count = domain->cut_count};
    for (uint32_t k = 0, t = hub; k < count; k++) {
        uint32_t first = touched[t];
        t = t + 1 < count ? t + 1 : 0;
        part.count = touched[t] + 1 - first + (touched[t] > first ? 0 : cycle.count);
        part.setbacks = part.count > cycle.count - cycle.count / 8 - 2 ? whole->setbacks + 1 : 0;
        part.random = vc_random_at(whole->random, k);
        vc_piece opening = {cycle.pieces[first].generator, cut,
                            count == 2 ? vc_through(cut, k) : fan_exit(fan, count, k),
                            cycle.pieces[first].origin};
        if (!take_part(splitting, cycle, first, opening, &part)) return false;
        part.first_node += part.count - 2;
    }
    return true;
}

vc_outcome vc_split_once(vc_splitting *splitting, const vc_subdomain *whole, const vc_piece *pieces,
                         vc_fault *fault) {
    vc_scan *scan = &splitting->scan;
    vc_cycle cycle = {pieces, whole->count};
    if (cycle.count <= 3) {
        solve_base_case(scan->domain, whole, pieces);
        return VC_DONE;
    }
    vc_choose_disk(scan, cycle, whole->setbacks, whole->random);
    if (scan->probe.disk.around[2] == VC_NONE || scan->touched_count < 2)
        return vc_fail_contradiction(fault, "nothing stops a splitting disk");
    return split_at_disk(splitting, whole, cycle) ? VC_DONE : vc_fail_memory(fault);
}

const vc_piece *vc_splitting_take(vc_splitting *splitting, vc_subdomain *next) {
    if (!splitting->pending_count) return NULL;
    *next = splitting->pending[--splitting->pending_count];
    splitting->height -= next->count;
    return memcpy(splitting->parent, splitting->stack + splitting->height,
                  next->count * sizeof *splitting->parent);
}
