/* The randomized incremental construction over whole sites. VC_INFINITY has a cell like any site.
 * The part of the diagram that a new site takes is a tree, and the site's own corner shows one edge
 * of it. That may be only the middle of an edge, or both its ends without the middle. */
#include <stdlib.h>

#include "algorithms/compact/history.h"
#include "algorithms/random.h"
#include "kernel/geometry/compact/pairs.h"

typedef struct {
    uint32_t sectors[3]; /* on the left of each exit */
    uint32_t tested;     /* the latest site that was tested against the node */
    uint32_t cuts[3];    /* per exit of a dead node: the new node on that edge, if any */
    bool is_gone[3];     /* and whether that edge is known to be gone altogether */
} node_notes;

typedef struct {
    vc_body_set *set;
    vc_draft *draft;
    vc_history history;
    node_notes *notes;
    vc_exit *leaving; /* the old exits that lead out of the new cell, counterclockwise */
    size_t note_capacity, leaving_count, leaving_capacity;
    uint32_t site; /* the new one */
    vc_fault *fault;
} growth;

VC_INLINE node_notes *notes_of(const growth *state, vc_exit exit) {
    return state->notes + vc_exit_node(exit);
}

VC_INLINE vc_sector *sector_of(const growth *state, vc_exit exit) {
    return state->history.sectors + notes_of(state, exit)->sectors[vc_exit_index(exit)];
}

static bool is_dead(growth *state, vc_exit exit) {
    vc_site_node *node = vc_draft_node(state->draft, exit);
    if (notes_of(state, exit)->tested != state->site)
        node->is_dead = vc_site_conflicts(state->set, &node->ball, state->site);
    notes_of(state, exit)->tested = state->site;
    return node->is_dead;
}

/* For an edge with both ends in conflict: whether the conflict stops on the way. On a bisector it
 * can start again only if it holds at both ends at infinity. */
static bool spares_middle(growth *state, vc_exit exit) {
    vc_body_set *set = state->set;
    uint32_t left = vc_draft_left(state->draft, exit), right = vc_draft_right(state->draft, exit);
    vc_site_ball *from = &vc_draft_node(state->draft, exit)->ball, stop;
    vc_site_ball *to = &vc_draft_node(state->draft, vc_draft_link(state->draft, exit))->ball;
    if (left != VC_INFINITY && right != VC_INFINITY) {
        vc_body_pair pair = vc_pair_of(set, left, right);
        for (int i = 0; i < 2; i++) {
            vc_site_ball end = vc_pair_end(&pair, i);
            if (!vc_site_conflicts(set, &end, state->site)) return false;
        }
    }
    return vc_find_vertex(&stop, set, (uint32_t[]){state->site, right, left}) &&
           (left == VC_INFINITY || vc_spoke_is_between(set, left, from, &stop, to)) &&
           (right == VC_INFINITY || vc_spoke_is_between(set, right, to, &stop, from));
}

/* For an exit of a dead node. */
static bool is_gone(growth *state, vc_exit exit) {
    vc_exit twin = vc_draft_link(state->draft, exit);
    bool *known = notes_of(state, exit)->is_gone + vc_exit_index(exit);
    if (!*known && is_dead(state, twin) && !spares_middle(state, exit))
        *known = notes_of(state, twin)->is_gone[vc_exit_index(twin)] = true;
    return *known;
}

static bool note_leaving(growth *state, vc_exit exit) {
    if (!VC_RESERVE(state->leaving, state->leaving_capacity, state->leaving_count + 1))
        return false;
    state->leaving[state->leaving_count++] = exit;
    return true;
}

/* Goes round the tree of conflicts from a dead node. The sectors that start at the nodes on the way
 * all pass to the one that faces the new cell there. */
static vc_outcome trace_tree(growth *state, vc_exit first) {
    size_t steps = 0, most = 6 * (size_t)state->draft->count;
    while (steps++ < most && is_gone(state, first))
        first = vc_exit_after(vc_draft_link(state->draft, first));
    vc_exit exit = first;
    do {
        size_t facing =
            state->history.count + VC_SECTOR_KINDS * state->leaving_count + VC_SECTOR_FACING;
        if (!note_leaving(state, exit)) return vc_fail_memory(state->fault);
        for (bool goes_on = true; goes_on && steps++ < most;) {
            sector_of(state, exit)->heir = (uint32_t)facing;
            exit = vc_exit_after(exit);
            goes_on = is_gone(state, exit);
            if (goes_on) exit = vc_draft_link(state->draft, exit);
        }
    } while (exit != first && steps < most);
    return steps < most ? VC_DONE
                        : vc_fail_contradiction(state->fault, "a site's conflicts are no tree");
}

static vc_outcome add_node(growth *state, uint32_t right, uint32_t left) {
    const uint32_t around[3] = {state->site, right, left};
    vc_site_ball ball;
    if (!vc_find_vertex(&ball, state->set, around))
        return vc_fail_contradiction(state->fault, "a new cell lacks a vertex");
    if (!VC_RESERVE(state->notes, state->note_capacity, (size_t)state->draft->count + 1) ||
        !vc_draft_add(state->draft, around, &ball))
        return vc_fail_memory(state->fault);
    state->notes[state->draft->count - 1] = (node_notes){.tested = state->site};
    return VC_DONE;
}

static void open_sector(growth *state, uint32_t sector, vc_exit exit, uint32_t next) {
    uint32_t to = vc_exit_node(vc_draft_link(state->draft, exit));
    state->history.sectors[sector] = (vc_sector){exit, to, VC_NONE, next};
    notes_of(state, exit)->sectors[vc_exit_index(exit)] = sector;
}

/* The latest nodes are those of the new cell, and their exits 0 are linked. Joins them into a ring,
 * and gives all new edges their sectors. */
static vc_outcome close_cell(growth *state, uint32_t nodes) {
    vc_history *history = &state->history;
    uint32_t base = state->draft->count - nodes, first = (uint32_t)history->count;
    history->count += VC_SECTOR_KINDS * (size_t)nodes;
    if (history->count >= VC_NONE)
        return vc_fail(state->fault, VC_OVER_LIMIT, 0, "too many sites for a compact diagram");
    if (!VC_RESERVE(history->sectors, history->capacity, history->count))
        return vc_fail_memory(state->fault);
    history->insertions[state->site] = (vc_insertion){first, nodes, VC_NONE};
    for (uint32_t i = 0; i < nodes; i++) {
        uint32_t own = first + VC_SECTOR_KINDS * i;
        vc_exit inside = vc_exit_of(base + i, 1), facing = vc_exit_of(base + (i + 1) % nodes, 2);
        vc_exit coming = vc_draft_link(state->draft, vc_exit_of(base + i, 0));
        bool is_old = vc_exit_node(coming) < base;
        uint32_t reached = is_old ? i : vc_exit_node(coming) - base;
        uint32_t beyond =
            first + VC_SECTOR_KINDS * ((reached + nodes - 1) % nodes) + VC_SECTOR_FACING;
        vc_draft_join(state->draft, inside, facing);
        open_sector(state, own + VC_SECTOR_INSIDE, inside, VC_NONE);
        open_sector(state, own + VC_SECTOR_FACING, facing, own + VC_SECTOR_LEAVING);
        open_sector(state, own + VC_SECTOR_LEAVING, vc_exit_of(base + i, 0),
                    is_old ? VC_NONE : beyond);
        if (!is_old) continue;
        sector_of(state, coming)->heir = own + VC_SECTOR_COMING;
        open_sector(state, own + VC_SECTOR_COMING, coming, beyond);
    }
    return VC_DONE;
}

/* Puts a node on each edge that leaves the new cell, and links it to what remains of the edge. */
static vc_outcome cut_edges(growth *state) {
    vc_draft *draft = state->draft;
    uint32_t base = draft->count, nodes = (uint32_t)state->leaving_count;
    for (uint32_t i = 0; i < nodes; i++) {
        vc_exit exit = state->leaving[i];
        vc_outcome outcome =
            add_node(state, vc_draft_right(draft, exit), vc_draft_left(draft, exit));
        if (outcome) return outcome;
        notes_of(state, exit)->cuts[vc_exit_index(exit)] = base + i;
        state->leaving[i] = vc_draft_link(draft, exit);
    }
    for (uint32_t i = 0; i < nodes; i++) {
        vc_exit far = state->leaving[i];
        if (vc_draft_node(draft, far)->is_dead)
            far = vc_exit_of(notes_of(state, far)->cuts[vc_exit_index(far)], 0);
        vc_draft_join(draft, vc_exit_of(base + i, 0), far);
    }
    return close_cell(state, nodes);
}

static vc_outcome insert(growth *state) {
    uint32_t sector = vc_history_locate(&state->history, state->draft, state->set, state->site);
    vc_exit exit = state->history.sectors[sector].exit, twin = vc_draft_link(state->draft, exit);
    vc_outcome outcome = VC_DONE;
    state->leaving_count = 0;
    if (is_dead(state, exit))
        outcome = trace_tree(state, exit);
    else if (is_dead(state, twin))
        outcome = trace_tree(state, twin);
    else if (!note_leaving(state, exit) || !note_leaving(state, twin))
        outcome = vc_fail_memory(state->fault);
    return outcome ? outcome : cut_edges(state);
}

/* The second site cuts the one edge between the first and infinity. */
static vc_outcome start(growth *state) {
    vc_outcome outcome = add_node(state, VC_INFINITY, state->history.root);
    if (!outcome) outcome = add_node(state, state->history.root, VC_INFINITY);
    if (outcome) return outcome;
    vc_draft_join(state->draft, vc_exit_of(0, 0), vc_exit_of(1, 0));
    return close_cell(state, 2);
}

static uint32_t shuffle(uint32_t *order, const vc_bodies *bodies, uint64_t seed) {
    uint32_t count = 0;
    for (uint32_t site = 0; site < bodies->count; site++) {
        if (!vc_body_size(bodies, site)) continue;
        uint32_t place = (uint32_t)(vc_random_at(seed, count) % (count + 1));
        order[count++] = order[place];
        order[place] = site;
    }
    return count;
}

vc_outcome vc_draft_by_insertion(vc_draft *draft, vc_body_set *set, uint64_t seed,
                                 vc_fault *fault) {
    growth state = {.set = set, .draft = draft, .fault = fault};
    uint32_t *order = NULL;
    bool has_memory = VC_NEW_ZEROED(order, set->bodies->count) &&
                      VC_NEW(state.history.insertions, set->bodies->count);
    vc_outcome outcome = has_memory ? VC_DONE : vc_fail_memory(fault);
    uint32_t count = has_memory ? shuffle(order, set->bodies, seed) : 0;
    for (uint32_t i = 1; i < count && !outcome; i++) {
        state.history.root = order[0];
        state.site = order[i];
        outcome = i == 1 ? start(&state) : insert(&state);
        if (!vc_set_goes_on(set, i, count)) outcome = vc_fail_cancelled(fault);
    }
    free(order);
    free(state.history.insertions);
    free(state.history.sectors);
    free(state.notes);
    free(state.leaving);
    return outcome;
}
