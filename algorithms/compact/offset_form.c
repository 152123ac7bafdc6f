/* The canonical form of an expansion under an offset distance. Three generators do not say by which
 * edges a ball touches its points, so each node's ball is found here, from the way it was made. */
#include <stdlib.h>
#include <string.h>

#include "algorithms/canonical/canonical.h"
#include "algorithms/canonical/circles.h"
#include "algorithms/compact/tracks.h"
#include "kernel/geometry/polygon/polygon.h"
#include "kernel/geometry/skeleton/circles.h"

typedef struct {
    vc_expansion *expansion;
    vc_offset_ball *balls; /* per node of the sketch */
} finishing;

static vc_facet facet_of(const vc_geometry *geometry, vc_generator g, uint32_t edge) {
    return vc_is_point(geometry, g) ? vc_corner_facet(g, edge) : vc_side_facet(geometry, g);
}

static vc_offset_ball ball_on_seam(vc_expansion *expansion, uint32_t point, vc_generator side,
                                   vc_generator other) {
    const vc_geometry *geometry = &expansion->geometry;
    uint32_t corner = vc_contact_of(geometry, side);
    uint32_t edge = vc_is_point(geometry, other)
                        ? vc_offset_edge_reached(&expansion->fine, corner, point, other)
                        : 0;
    return vc_offset_pin(&expansion->fine, vc_spot_of(VC_SPOT_PATH, corner), point,
                         vc_facet_row(facet_of(geometry, other, edge)));
}

/* A node is on a seam, or is one of the draft's, or has three sides of one solid. */
vc_offset_ball vc_offset_node_ball(vc_expansion *expansion, uint32_t node,
                                   const vc_site_ball *own) {
    const vc_geometry *geometry = &expansion->geometry;
    const vc_generator *around = expansion->sketch.nodes[node].around;
    vc_offset_ball ball = {0};
    for (int i = 0; i < 3; i++) {
        vc_generator u = around[i], v = around[vc_after(i)];
        if (vc_are_joined(geometry, u, v))
            return ball_on_seam(expansion, FLINT_MIN(u, v), FLINT_MAX(u, v), around[vc_before(i)]);
        uint32_t edge = own ? own->facets[i].touch : 0;
        ball.rows[i] = vc_facet_row(facet_of(geometry, u, edge));
    }
    vc_offset_solve(&ball, &expansion->fine);
    return ball;
}

static const vc_offset_ball *ball_at(const finishing *state, vc_triple node) {
    return state->balls + ((const vc_node *)node.around - state->expansion->sketch.nodes);
}

static bool coincide(const vc_geometry *geometry, vc_triple a, vc_triple b) {
    const finishing *state = geometry->own;
    return vc_offset_coincide(&state->expansion->fine, ball_at(state, a), ball_at(state, b));
}

/* A point beside its own side has that one's contact. */
static vc_facet facet_listed(vc_expansion *expansion, const vc_offset_ball *ball,
                             const vc_generator *list, uint32_t degree, uint32_t i) {
    const vc_geometry *geometry = &expansion->geometry;
    if (!vc_is_point(geometry, list[i])) return facet_of(geometry, list[i], 0);
    for (int is_later = 0; is_later < 2; is_later++) {
        vc_generator beside = list[(i + (is_later ? 1 : degree - 1)) % degree];
        if (vc_ends_at(geometry, beside, list[i])) return facet_of(geometry, beside, 0);
    }
    return vc_corner_facet(list[i], vc_offset_nearest_edge(&expansion->fine, ball, list[i]));
}

bool vc_push_offset_circle(vc_values *circles, vc_body_set *set, const vc_offset_ball *ball) {
    arb_ptr circle = _arb_vec_init(3);
    vc_offset_round(circle, set, ball, vc_centre_spot(set));
    bool has_memory = vc_push_enclosed(circles, circle);
    _arb_vec_clear(circle, 3);
    return has_memory;
}

bool vc_offset_write_vertex(vc_graph *graph, uint32_t vertex, vc_expansion *expansion,
                            const vc_offset_ball *ball) {
    uint32_t first = graph->around_start[vertex], degree = graph->around_start[vertex + 1] - first;
    for (uint32_t i = 0; i < degree; i++) {
        vc_facet facet = facet_listed(expansion, ball, graph->around + first, degree, i);
        graph->contacts[first + i] = vc_offset_contact(&expansion->fine, ball, facet);
    }
    return vc_push_offset_circle(&graph->circles, &expansion->fine, ball);
}

static bool write_vertex(void *context, vc_graph *graph, uint32_t vertex, uint32_t node) {
    const finishing *state = context;
    return vc_offset_write_vertex(graph, vertex, state->expansion, state->balls + node);
}

vc_outcome vc_offset_form(vc_graph *full, vc_expansion *expansion, const vc_draft *draft,
                          vc_fault *fault) {
    static const vc_vertex_rules vertex_rules = {.coincide = coincide};
    static const vc_distance_rules rules = {.vertex = &vertex_rules};
    finishing state = {expansion, NULL};
    const vc_sketch *sketch = &expansion->sketch;
    size_t entries = 3 * ((size_t)sketch->count + vc_features_count(&full->features));
    if (!VC_NEW(full->contacts, entries) || !VC_NEW(state.balls, sketch->count))
        return vc_fail_memory(fault);
    memset(full->contacts, 0xff, entries * sizeof *full->contacts);
    for (uint32_t node = 0; node < sketch->count; node++) {
        if (!vc_set_goes_on(&expansion->set, node, sketch->count)) {
            free(state.balls);
            return vc_fail_cancelled(fault);
        }
        if (vc_node_find(sketch->nodes + node, VC_INFINITY) < 0)
            state.balls[node] = vc_offset_node_ball(
                expansion, node, node < draft->count ? &draft->nodes[node].ball : NULL);
    }
    vc_geometry geometry = expansion->geometry;
    geometry.rules = &rules;
    geometry.own = &state;
    vc_outcome outcome =
        vc_canonical_form_with(full, &expansion->sketch, &geometry, write_vertex, &state, fault);
    free(state.balls);
    return outcome;
}
