/* Finds the slope of every edge, sorts the gates exactly, and spans the basins with a tree. */
#include "queries/plan/roadmap.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/model/crew.h"
#include "kernel/model/sort.h"

typedef struct {
    vc_roadmap *roadmap;
    vc_ground ground;
    uint32_t *basin; /* per vertex, and one more for infinity: first a parent, then a number */
    uint32_t basin_count;
    size_t gate_capacity;
} survey;

static uint32_t slot_of(const vc_graph *graph, uint32_t vertex) {
    return vertex == VC_NONE ? graph->vertex_count : vertex;
}

/* A vertex on a site can only be the end of an edge of a side, at one of that side's endpoints. */
static bool starts_on_site(const survey *state, vc_half half) {
    const vc_atlas *atlas = state->ground.atlas;
    uint32_t vertex = vc_half_from(atlas, half);
    if (vertex == VC_NONE) return false;
    vc_generator left = atlas->left[half], right = atlas->left[half ^ 1];
    if (vc_is_side(&state->ground.geometry, left))
        return atlas->vertex_on[vc_head(&state->ground.geometry, left)] == vertex;
    return vc_is_side(&state->ground.geometry, right) &&
           atlas->vertex_on[vc_tail(&state->ground.geometry, right)] == vertex;
}

/* Sets the road's slope, and says whether it is a gate. */
static bool find_slope(vc_width *width, const survey *state, uint32_t edge) {
    vc_road *road = state->roadmap->roads + edge;
    vc_slope slope = starts_on_site(state, 2 * edge + 1) ? VC_FALLS : VC_RISES;
    road->is_road = slope == VC_RISES && !starts_on_site(state, 2 * edge);
    bool is_gate =
        road->is_road && state->ground.rules->survey(&slope, width, &state->ground, edge);
    road->slope = (uint8_t)slope;
    return is_gate;
}

static bool is_in_free_space(const vc_roadmap *roadmap, uint32_t edge) {
    return roadmap->basis
        .is_free[roadmap->basis.cover->face_of[roadmap->basis.atlas->left[2 * edge]]];
}

static bool find_gates(survey *state) {
    vc_roadmap *roadmap = state->roadmap;
    const vc_atlas *atlas = roadmap->basis.atlas;
    const vc_graph *graph = atlas->graph;
    for (uint32_t v = 0; v <= graph->vertex_count; v++) state->basin[v] = v;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (!vc_goes_on(state->ground.geometry.work, e, graph->edge_count)) return false;
        roadmap->roads[e] = (vc_road){.basin = {VC_NONE, VC_NONE}, .gate = VC_NONE};
        if (!is_in_free_space(roadmap, e)) continue;
        vc_width width;
        if (find_slope(&width, state, e)) {
            if (!VC_RESERVE(roadmap->gates, state->gate_capacity, (size_t)roadmap->gate_count + 1))
                return false;
            roadmap->gates[roadmap->gate_count++] = (vc_gate){width, e};
        } else if (roadmap->roads[e].is_road) {
            uint32_t a = vc_find_root(state->basin, slot_of(graph, graph->edges[e].from));
            uint32_t b = vc_find_root(state->basin, slot_of(graph, graph->edges[e].to));
            state->basin[a > b ? a : b] = a > b ? b : a;
        }
    }
    /* A parent is lower than its children, so it has its number first. */
    for (uint32_t v = 0; v <= graph->vertex_count; v++)
        state->basin[v] =
            state->basin[v] == v ? state->basin_count++ : state->basin[state->basin[v]];
    /* An edge from site to site is all that its face has, and a basin of its own. */
    for (uint32_t e = 0; state->ground.geometry.curves && e < graph->edge_count; e++)
        if (roadmap->roads[e].slope == VC_FALLS && starts_on_site(state, 2 * e))
            roadmap->roads[e].basin[0] = state->basin_count++;
    return true;
}

static int widest_first(void *context, uint32_t a, uint32_t b) {
    const survey *state = context;
    const vc_gate *gates = state->roadmap->gates;
    return vc_width_compare(&state->ground, &gates[b].width, &gates[a].width);
}

/* The leading bits of the doubles nearly sort the gates, and leave little to exact comparisons. */
static bool sort_gates(survey *state) {
    vc_roadmap *roadmap = state->roadmap;
    size_t count = roadmap->gate_count;
    vc_keyed *order = NULL;
    vc_gate *sorted = NULL;
    if (!VC_NEW(order, 2 * count) || !VC_NEW(sorted, count)) {
        free(order);
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &roadmap->gates[i].width.square.mid, sizeof bits);
        order[i] = (vc_keyed){~(uint32_t)(bits >> 31), i};
    }
    vc_sort_by_key(order, order + count, count);
    vc_sort_by_order(order, order + count, count, widest_first, state);
    for (uint32_t i = 0; i < count; i++) {
        sorted[i] = roadmap->gates[order[i].index];
        roadmap->roads[sorted[i].edge].gate = i;
    }
    free(order);
    free(roadmap->gates);
    roadmap->gates = sorted;
    return true;
}

static uint32_t basin_ahead(const survey *state, vc_half half) {
    const vc_atlas *atlas = state->ground.atlas;
    return state->basin[slot_of(atlas->graph, vc_half_to(atlas, half))];
}

static void label_roads(const survey *state, const uint32_t *place) {
    vc_roadmap *roadmap = state->roadmap;
    const vc_graph *graph = roadmap->basis.atlas->graph;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        vc_road *road = roadmap->roads + e;
        if (!is_in_free_space(roadmap, e)) continue;
        bool has_own = road->basin[0] != VC_NONE;
        uint32_t top =
            has_own ? road->basin[0] : basin_ahead(state, 2 * e + (road->slope == VC_FALLS));
        road->basin[0] = road->basin[1] = place[top];
        if (road->slope == VC_DIPS) road->basin[0] = place[basin_ahead(state, 2 * e + 1)];
    }
    roadmap->outside =
        roadmap->basis.is_free[0] ? place[state->basin[graph->vertex_count]] : VC_NONE;
}

static bool span_basins(const survey *state) {
    vc_roadmap *roadmap = state->roadmap;
    size_t count = roadmap->gate_count;
    uint32_t *ends = NULL, *place = NULL;
    bool has_memory = VC_NEW(ends, 2 * count) && VC_NEW(place, state->basin_count) &&
                      VC_NEW(roadmap->is_in_tree, count);
    for (uint32_t i = 0; has_memory && i < 2 * count; i++)
        ends[i] = basin_ahead(state, 2 * roadmap->gates[i / 2].edge + i % 2);
    has_memory = has_memory && vc_widest_tree_init(&roadmap->tree, place, roadmap->is_in_tree,
                                                   state->basin_count, ends, roadmap->gate_count);
    if (has_memory) label_roads(state, place);
    free(ends);
    free(place);
    return has_memory;
}

uint32_t vc_portal_of(const vc_roadmap *roadmap, vc_half half) {
    uint32_t low = 0, high = roadmap->portal_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        *(roadmap->portals[middle].half <= half ? &low : &high) = middle;
    }
    return low;
}

/* A compact atlas may list the unbounded parts of a cell in any order, and so give several rings.
 * Any one ring serves: it only suggests ways around the scene. */
static bool join_rings(vc_roadmap *roadmap) {
    vc_portal *portals = roadmap->portals;
    bool *is_seen = NULL;
    if (!VC_NEW_ZEROED(is_seen, roadmap->portal_count)) return false;
    for (uint32_t first = 0; first < roadmap->portal_count; first++) {
        if (is_seen[first]) continue;
        for (uint32_t p = first; !is_seen[p]; p = portals[p].neighbour[1]) is_seen[p] = true;
        uint32_t after = portals[first].neighbour[1];
        portals[first].neighbour[1] = portals[0].neighbour[1];
        portals[0].neighbour[1] = after;
    }
    for (uint32_t p = 0; p < roadmap->portal_count; p++)
        portals[portals[p].neighbour[1]].neighbour[0] = p;
    free(is_seen);
    return true;
}

/* Around a cell, the half after one that leaves comes back from the next portal. */
static bool find_portals(vc_roadmap *roadmap) {
    const vc_atlas *atlas = roadmap->basis.atlas;
    size_t capacity = 0;
    for (vc_half half = 0; half < 2 * atlas->graph->edge_count; half++) {
        if (vc_half_to(atlas, half) != VC_NONE) continue;
        if (!VC_RESERVE(roadmap->portals, capacity, (size_t)roadmap->portal_count + 1))
            return false;
        roadmap->portals[roadmap->portal_count++] = (vc_portal){.half = half};
    }
    for (uint32_t portal = 0; portal < roadmap->portal_count; portal++) {
        vc_half half = roadmap->portals[portal].half;
        const uint32_t *range = atlas->border_start + atlas->left[half];
        uint32_t i = range[0];
        while (atlas->border[i] != half) i++;
        uint32_t next = vc_portal_of(roadmap, atlas->border[i + 1 < range[1] ? i + 1 : *range] ^ 1);
        roadmap->portals[portal].neighbour[1] = next;
    }
    return join_rings(roadmap);
}

/* A cut arc that passes above or below its centre reaches beyond its ends. */
static bool widen_box(vc_values *box, const vc_features *features, size_t arc) {
    const vc_values *xy = &features->xy, *circles = &features->carriers;
    vc_ends ends = features->ends[arc];
    if (vc_values_compare(xy, 2 * (size_t)ends.from, circles, 3 * arc) >= 0 ||
        vc_values_compare(xy, 2 * (size_t)ends.to, circles, 3 * arc) <= 0)
        return true;
    bool is_below = features->turn[arc] > 0;
    fmpq *centre = _fmpq_vec_init(2), *root = centre + 1;
    vc_value extreme = {0};
    vc_values_get(centre, circles, 3 * arc + 1);
    vc_values_get(root, circles, 3 * arc + 2);
    if (is_below) fmpq_neg(root, root);
    vc_value_set_surd(&extreme, centre, root);
    size_t bound = is_below ? 1 : 3;
    bool has_memory = vc_values_push(box, &extreme);
    if (has_memory && (vc_values_compare(box, 4, box, bound) < 0) == is_below)
        has_memory = vc_values_set(box, bound, &extreme);
    vc_values_truncate(box, 4);
    vc_value_clear(&extreme);
    _fmpq_vec_clear(centre, 2);
    return has_memory;
}

static bool find_box(vc_values *box, const vc_features *features) {
    const vc_values *xy = &features->xy;
    for (size_t side = 0; side < 4 && xy->count; side++) {
        size_t extreme = side % 2;
        for (size_t i = extreme + 2; i < xy->count; i += 2)
            if (vc_values_compare(xy, i, xy, extreme) == (side < 2 ? -1 : 1)) extreme = i;
        if (!vc_values_push_from(box, xy, extreme)) return false;
    }
    for (uint32_t s = 0; s < features->curve_count; s++)
        if (vc_features_turn(features, s) && !widen_box(box, features, s)) return false;
    return true;
}

vc_outcome vc_roadmap_init(vc_roadmap *roadmap, vc_basis basis, vc_work *work, vc_fault *fault) {
    const vc_atlas *atlas = basis.atlas;
    *roadmap = (vc_roadmap){.basis = basis};
    vc_scratch scratch = {0};
    survey state = {.roadmap = roadmap, .ground = vc_ground_of(roadmap, work, &scratch)};
    bool has_memory = VC_NEW(roadmap->roads, atlas->graph->edge_count) &&
                      VC_NEW(state.basin, (size_t)atlas->graph->vertex_count + 1) &&
                      find_gates(&state) && sort_gates(&state) && span_basins(&state) &&
                      find_portals(roadmap) && find_box(&roadmap->box, basis.outline->features) &&
                      vc_walls_init(&roadmap->walls, basis.outline, basis.polygon);
    free(state.basin);
    vc_scratch_clear(&scratch);
    if (vc_crew_is_cancelled(work->crew)) return vc_fail_cancelled(fault);
    return has_memory ? vc_scratch_verdict(&scratch, fault) : vc_fail_memory(fault);
}

void vc_roadmap_clear(vc_roadmap *roadmap) {
    free(roadmap->roads);
    free(roadmap->gates);
    free(roadmap->is_in_tree);
    free(roadmap->portals);
    vc_widest_tree_clear(&roadmap->tree);
    vc_values_clear(&roadmap->box);
    vc_walls_clear(&roadmap->walls);
    *roadmap = (vc_roadmap){0};
}

uint32_t vc_count_open_gates(const vc_ground *ground, const vc_width *least, bool takes_equal) {
    const vc_roadmap *roadmap = ground->roadmap;
    uint32_t low = 0, high = roadmap->gate_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        int sign = vc_width_compare(ground, &roadmap->gates[middle].width, least);
        if (sign > 0 || (sign == 0 && takes_equal))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
