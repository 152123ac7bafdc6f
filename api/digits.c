/* A vertex to any number of digits, from the features that define it. */
#include "api/api.h"

#include <stdlib.h>

#include "algorithms/construct.h"
#include "kernel/geometry/farthest/rules.h"
#include "kernel/geometry/skeleton/circles.h"
#include "kernel/geometry/triple.h"
#include "kernel/model/sort.h"

/* NULL when memory runs out. */
static char *decimal(const arb_t value, slong digits) {
    if (arb_is_zero(value)) return strdup("0");
    char *printed = arb_get_str(value, digits, ARB_STR_NO_RADIUS), *copy = strdup(printed);
    flint_free(printed);
    return copy;
}

/* Made on first use. Of two threads that make it at once, one gives way. */
static const uint8_t *sides_of(const vc_diagram *diagram) {
    _Atomic(uint8_t *) *slot = &((vc_diagram *)diagram)->sides;
    uint8_t *known = atomic_load(slot);
    if (known) return known;
    uint8_t *made = vc_vertex_sides(&diagram->graph);
    if (!made || atomic_compare_exchange_strong(slot, &known, made)) return made;
    free(made);
    return known;
}

/* Appends the corner at which a spoke attaches, or the two of its edge. Returns the feature. */
static uint32_t add_attachment(vc_features *features, const vc_graph *graph, uint32_t entry) {
    vc_attachment at = graph->attachments[entry];
    uint32_t corner = vc_attached_corner(at), first = (uint32_t)(features->xy.count / 2);
    const size_t corners[2] = {corner, vc_body_next(&graph->bodies, graph->around[entry], corner)};
    for (size_t i = 0; i < 4; i++)
        if (!vc_values_push_from(&features->xy, &graph->bodies.xy, 2 * corners[i / 2] + i % 2))
            return VC_NONE;
    if (!vc_is_at_edge(at)) return first;
    features->ends[features->curve_count] = (vc_ends){first, first + 1};
    return features->point_count + features->curve_count++;
}

/* A vertex of a compact Euclidean diagram is that of three of its attachments, as features. */
static vc_outcome refine_compact(arb_ptr circle, const vc_graph *graph, uint32_t vertex, slong bits,
                                 vc_fault *fault) {
    vc_ends ends[3];
    uint32_t around[3], start[2] = {0, 3}, no_corner = VC_NONE;
    vc_graph part = {.features = {.point_count = 6, .ends = ends},
                     .vertex_count = 1,
                     .around_start = start,
                     .around = around,
                     .corners = &no_corner};
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; i < 3 && !outcome; i++) {
        around[i] = add_attachment(&part.features, graph, graph->around_start[vertex] + i);
        if (around[i] == VC_NONE) outcome = vc_fail_memory(fault);
    }
    if (!outcome) outcome = vc_refine_vertex(circle, &part, NULL, 0, bits, fault);
    vc_values_clear(&part.features.xy);
    return outcome;
}

/* The same goes for three features of a farthest-site diagram, in the order of their contacts. */
static vc_outcome refine_farthest(arb_ptr circle, const vc_graph *graph, uint32_t vertex,
                                  slong bits, vc_fault *fault) {
    uint32_t around[3], start[2] = {0, 3}, no_corner = VC_NONE;
    vc_graph part = {.features = graph->features,
                     .vertex_count = 1,
                     .around_start = start,
                     .around = around,
                     .corners = &no_corner};
    vc_farthest_features(around, graph, vertex);
    return vc_refine_vertex(circle, &part, NULL, 0, bits, fault);
}

static vc_outcome refine_offset(arb_ptr circle, const vc_graph *graph, uint32_t vertex, slong bits,
                                vc_fault *fault) {
    if (vc_graph_corner(graph, vertex) != VC_NONE)
        return vc_refine_vertex(circle, graph, NULL, vertex, bits, fault);
    vc_work work = {0};
    vc_body_set set;
    vc_bodies points;
    bool has_memory = vc_offset_open_graph(&set, &points, graph, &work);
    if (has_memory) {
        vc_offset_ball ball = vc_offset_vertex(&set, graph, vertex);
        vc_offset_enclose(circle, &set, &ball, vc_centre_spot(&set), bits);
    }
    vc_body_set_clear(&set);
    vc_work_clear(&work);
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}

/* The tie rule of the composed metric goes by the points' numbers, so the three that place a
 * vertex, from its lowest on, are numbered in their order. */
static vc_outcome refine_composed(arb_ptr circle, const vc_graph *graph, uint32_t vertex,
                                  slong bits, vc_fault *fault) {
    const vc_values *xy = &graph->features.xy;
    const uint32_t *list = graph->around + graph->around_start[vertex];
    uint32_t degree = graph->around_start[vertex + 1] - graph->around_start[vertex], lowest = 0;
    for (uint32_t i = 1; i < degree; i++)
        if (vc_points_compare(xy, list[i], xy, list[lowest]) < 0) lowest = i;
    uint32_t second = list[(lowest + 1) % degree], third = list[(lowest + 2) % degree];
    bool ascends = vc_points_compare(xy, second, xy, third) < 0;
    const size_t sorted[3] = {list[lowest], ascends ? second : third, ascends ? third : second};
    vc_graph part = {.metric = graph->metric, .features.point_count = 3};
    bool has_memory = true;
    for (size_t i = 0; i < 6 && has_memory; i++)
        has_memory = vc_values_push_from(&part.features.xy, xy, 2 * sorted[i / 2] + i % 2);
    vc_work work = {0};
    vc_geometry geometry;
    if (has_memory) {
        has_memory = vc_geometry_open(&geometry, &part, &work);
        const vc_generator around[3] = {0, ascends ? 1 : 2, ascends ? 2 : 1};
        if (has_memory) vc_enclose_closely(circle, &geometry, around, bits);
        vc_geometry_clear(&geometry);
    }
    vc_work_clear(&work);
    vc_values_clear(&part.features.xy);
    return has_memory ? VC_DONE : vc_fail_memory(fault);
}

static vc_outcome refine(arb_ptr circle, const vc_graph *graph, const uint8_t *sides,
                         uint32_t vertex, slong bits, vc_fault *fault) {
    if (graph->contacts) return refine_offset(circle, graph, vertex, bits, fault);
    if (graph->exact.count) return vc_refine_vertex(circle, graph, sides, vertex, bits, fault);
    if (graph->metric.kind == VC_METRIC_COMPOSED)
        return refine_composed(circle, graph, vertex, bits, fault);
    if (graph->is_farthest && !graph->is_compact)
        return refine_farthest(circle, graph, vertex, bits, fault);
    return graph->is_compact ? refine_compact(circle, graph, vertex, bits, fault)
                             : vc_refine_vertex(circle, graph, sides, vertex, bits, fault);
}

static vc_outcome print_circle(char *texts[3], const vc_diagram *diagram, uint32_t vertex,
                               slong digits, vc_fault *fault) {
    const vc_graph *graph = &diagram->graph;
    bool has_arcs = vc_features_have_arcs(&graph->features);
    const uint8_t *sides = has_arcs ? sides_of(diagram) : NULL;
    if (has_arcs && !sides) return vc_fail_memory(fault);
    /* 10/3 exceeds log2(10); the spare bits leave the last digit to the rounding alone. */
    slong bits = digits * 10 / 3 + 32;
    arb_ptr circle = _arb_vec_init(3);
    vc_outcome outcome = refine(circle, graph, sides, vertex, bits, fault);
    for (int i = 0; !outcome && i < 3; i++) {
        texts[i] = decimal(circle + i, digits);
        if (!texts[i]) outcome = vc_fail_memory(fault);
    }
    _arb_vec_clear(circle, 3);
    return outcome;
}

vc_status vc_diagram_vertex_digits(const vc_diagram *diagram, size_t vertex, size_t digits,
                                   char **x, char **y, char **radius, vc_error *error) {
    if (x && y && radius) *x = *y = *radius = NULL;
    if (!diagram || !x || !y || !radius)
        return vc_null_argument(error, "the diagram, x, y or radius");
    vc_status status = vc_check_index(vertex, diagram->graph.vertex_count, "vertex", error);
    if (status) return status;
    if (diagram->graph.metric.kind == VC_METRIC_CUSTOM)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "a custom distance has no more digits than its callbacks give");
    if (digits < 1 || digits > VC_MAX_VERTEX_DIGITS)
        return vc_set_error(error, digits ? VC_ERROR_LIMIT : VC_ERROR_ARGUMENT, NULL,
                            "the number of digits must be from 1 to %d", VC_MAX_VERTEX_DIGITS);

    vc_call call;
    vc_call_begin(&call);
    char *texts[3] = {NULL, NULL, NULL};
    vc_outcome outcome = print_circle(texts, diagram, (uint32_t)vertex, (slong)digits, &call.fault);
    if (outcome) {
        for (int i = 0; i < 3; i++) free(texts[i]);
    } else {
        *x = texts[0];
        *y = texts[1];
        *radius = texts[2];
    }
    return vc_call_end(&call, outcome, NULL, error);
}
