/* Reads the contacts of each vertex off the map, and puts the questions of disk.h to them. A tie
 * that the indices imply is never computed. */
#include "certify/euclid/passes.h"

#include <stdlib.h>

#include "certify/euclid/contacts.h"
#include "certify/euclid/shortcuts.h"
#include "certify/grid.h"
#include "certify/plane.h"

static uint32_t far_end(const vc_features *features, uint32_t segment, uint32_t point) {
    vc_ends ends = features->ends[segment - features->point_count];
    return ends.from == point ? ends.to : ends.from;
}

/* The angle from the segment of listing i to the next segment round the point must be reflex if
 * the point is listed between them, and otherwise above 0 and at most 180 degrees. */
static vc_outcome prove_angle(const vc_trial *trial, vc_map *map, uint32_t v, uint32_t point,
                              uint32_t i) {
    const vc_graph *graph = trial->graph;
    vc_ring ring = vc_ring_of(graph, v);
    uint32_t next = vc_ring_next(ring, i);
    bool is_reflex = graph->around[next] == point;
    if (is_reflex) {
        map->marks[i] |= VC_MARK_SPOKE;
        map->marks[next] |= VC_MARK_SPOKE;
        next = vc_ring_next(ring, next);
        if (next == i) return VC_DONE;
    }
    if (graph->around[next] == point)
        return VC_OBJECT(trial, TOPOLOGY, "a vertex lists a point twice", VC_THE(VERTEX, v));
    uint32_t a = far_end(&graph->features, graph->around[i], point);
    uint32_t b = far_end(&graph->features, graph->around[next], point);
    int turn = vc_prove_turn(trial, point, a, b);
    if (turn == (is_reflex ? -1 : 1)) return VC_DONE;
    if (turn == 0 && !is_reflex &&
        vc_points_compare(trial->xy, a, trial->xy, point) ==
            vc_points_compare(trial->xy, point, trial->xy, b)) {
        map->marks[i] |= VC_MARK_SPOKE;
        return VC_DONE;
    }
    return VC_OBJECT(trial, STAR_SHAPE, "the cells at a corner do not match its angles",
                     VC_THE(FEATURE, point), VC_THE(VERTEX, v), VC_THE(FEATURE, graph->around[i]),
                     VC_THE(FEATURE, graph->around[next]));
}

static vc_outcome prove_corners(const vc_trial *trial, void *context, vc_batch batch) {
    vc_map *map = context;
    for (uint32_t v = batch.first; v < batch.end; v++) {
        vc_ring ring = vc_ring_of(trial->graph, v);
        if (!vc_map_is_on_site(map, ring)) continue;
        uint32_t point = vc_map_site_point(map, ring);
        for (uint32_t i = ring.first; i < ring.end; i++)
            if (trial->graph->around[i] != point) VC_REQUIRE(prove_angle(trial, map, v, point, i));
    }
    return VC_DONE;
}

vc_outcome vc_prove_corners(const vc_trial *trial, vc_map *map) {
    if (trial->graph->features.curve_count == 0) return VC_DONE; /* no angle to check */
    return vc_prove_shared(trial, trial->graph->vertex_count, VC_CHECKS_PER_BATCH, prove_corners,
                           map);
}

static bool meets(const vc_trial *trial, const vc_basis *basis, vc_contact wanted) {
    for (uint32_t k = 0; k < basis->point_count; k++)
        if (basis->points[k] == wanted.point) wanted.point = VC_NONE;
    for (uint32_t k = 0; k < basis->line_count; k++)
        if (basis->lines[k].from == wanted.line.from && basis->lines[k].to == wanted.line.to)
            wanted.line.from = VC_NONE;
    return (wanted.point == VC_NONE || vc_disk_passes_through(trial, basis, wanted.point)) &&
           (wanted.line.from == VC_NONE || vc_disk_touches(trial, basis, wanted.line));
}

typedef struct {
    const vc_map *map;
    const vc_basis *basis;
    uint32_t vertex;
} rim_of_disk;

/* The batch counts the listings from the vertex's first. */
static vc_outcome prove_contacts(const vc_trial *trial, void *context, vc_batch batch) {
    const rim_of_disk *rim = context;
    vc_ring ring = vc_ring_of(trial->graph, rim->vertex);
    for (uint32_t i = ring.first + batch.first; i < ring.first + batch.end; i++)
        if (vc_contact_start(rim->map, ring, i) == i &&
            !meets(trial, rim->basis, vc_contact_at(rim->map, ring, i)))
            return VC_OBJECT(trial, EMPTY_CIRCLE, "no circle touches all features of a vertex",
                             VC_THE(VERTEX, rim->vertex), VC_THE(FEATURE, trial->graph->around[i]));
    return VC_DONE;
}

static vc_outcome prove_other_contacts(const vc_trial *trial, const vc_map *map,
                                       const vc_basis *basis, uint32_t v) {
    uint32_t degree = trial->graph->around_start[v + 1] - trial->graph->around_start[v];
    if (degree == 3 || basis->kind == VC_BASIS_ON_SITE) return VC_DONE;
    rim_of_disk rim = {map, basis, v};
    if (degree <= VC_CHECKS_PER_BATCH)
        return prove_contacts(trial, &rim, (vc_batch){.end = degree});
    return vc_prove_shared(trial, degree, VC_CHECKS_PER_BATCH, prove_contacts, &rim);
}

typedef struct {
    const vc_map *map;
    vc_written written;
} inspection;

static vc_outcome prove_disk(const vc_trial *trial, const inspection *of, uint32_t v) {
    vc_basis basis;
    vc_basis_of(&basis, of->map, v);
    VC_REQUIRE(vc_prove_numbers(trial, v, basis.kind == VC_BASIS_ON_SITE));
    vc_disk_verdict verdict = vc_disk_judge(trial, &basis, &of->written, v);
    if (verdict != VC_DISK_MISSING) VC_REQUIRE(prove_other_contacts(trial, of->map, &basis, v));
    return vc_require_disk(trial, v, verdict, NULL);
}

/* Confirms a vertex of three points, or of four on a grid, and leaves all others to prove_disk. A
 * number that is not finite fails the bound. */
VC_INLINE bool is_plain_vertex(const vc_trial *trial, const vc_written *written, uint32_t v) {
    const vc_graph *graph = trial->graph;
    const uint32_t *listed = graph->around + graph->around_start[v];
    uint32_t degree = graph->around_start[v + 1] - graph->around_start[v];
    uint32_t points = graph->features.point_count;
    if ((degree != 3 && degree != 4) || (listed[0] >= points) | (listed[1] >= points) |
                                            (listed[2] >= points) | (listed[degree - 1] >= points))
        return false;
    vc_bounded circle[3];
    if (graph->circles.roots || !(graph->circles.near[3 * (size_t)v + 2] > 0) ||
        !vc_enclose_circle(circle, trial->frame, listed) ||
        !vc_is_plainly_written(circle, written, v) ||
        (degree == 4 && vc_grid_inside(trial->frame, listed) != 0))
        return false;
    trial->work->decided[VC_STAGE_DOUBLE]++;
    trial->work->decided[VC_STAGE_INTERVAL] += degree == 4;
    return true;
}

/* Vertices and edges come in the order of their lowest feature, so the others are seldom near. */
VC_INLINE void fetch_point(const vc_trial *trial, uint32_t f) {
    __builtin_prefetch(trial->frame->high +
                       2 * (size_t)(f < trial->graph->features.point_count ? f : 0));
}

static vc_outcome prove_disks(const vc_trial *trial, void *context, vc_batch batch) {
    const inspection *of = context;
    for (uint32_t v = batch.first; v < batch.end; v++) {
        if (v + VC_AHEAD < batch.end) {
            const uint32_t *listed =
                trial->graph->around + trial->graph->around_start[v + VC_AHEAD + 1];
            fetch_point(trial, listed[-1]);
            fetch_point(trial, listed[-2]);
        }
        if (!is_plain_vertex(trial, &of->written, v)) VC_REQUIRE(prove_disk(trial, of, v));
    }
    return VC_DONE;
}

vc_outcome vc_prove_disks(const vc_trial *trial, const vc_map *map, bool rounded) {
    inspection of = {map, vc_written_circles(trial, trial->frame->scale, rounded)};
    return vc_prove_shared(trial, trial->graph->vertex_count, VC_CHECKS_PER_BATCH, prove_disks,
                           &of);
}

static vc_outcome prove_true_advance(const vc_trial *trial, const vc_map *map, uint32_t e,
                                     vc_heading heading) {
    vc_graph_edge edge = trial->graph->edges[e];
    vc_basis from, to;
    vc_basis_of(&from, map, edge.from);
    vc_basis_of(&to, map, edge.to);
    if (vc_disk_advances(trial, &from, &to, heading)) return VC_DONE;
    return VC_OBJECT(trial, EMPTY_CIRCLE, "an edge runs backwards or has no length",
                     VC_THE(EDGE, e), VC_THE(FEATURE, edge.left), VC_THE(FEATURE, edge.right));
}

VC_INLINE vc_outcome prove_advance(const vc_trial *trial, const vc_map *map, uint32_t e,
                                   vc_heading heading) {
    vc_graph_edge edge = trial->graph->edges[e];
    if (vc_written_advances(trial, edge.from, edge.to, heading)) return VC_DONE;
    return prove_true_advance(trial, map, e, heading);
}

/* The foot moves along the course of a segment on the left, and against that of one on the right.
 * The courses are read at an end of the edge that is off the sites. */
static vc_outcome prove_segment_edge(const vc_trial *trial, const vc_map *map, uint32_t e) {
    vc_graph_edge edge = trial->graph->edges[e];
    vc_ring ring = vc_ring_of(trial->graph, edge.from);
    bool is_read_at_to = vc_map_is_on_site(map, ring);
    if (is_read_at_to) ring = vc_ring_of(trial->graph, edge.to);
    uint32_t gap = vc_map_find(map, ring, is_read_at_to ? edge.left : edge.right);
    if (map->marks[gap] & VC_MARK_SPOKE) return VC_DONE;
    uint32_t next = vc_ring_next(ring, gap);
    uint32_t left = is_read_at_to ? gap : next, right = is_read_at_to ? next : gap;
    if (!vc_map_is_point(map, left))
        VC_REQUIRE(prove_advance(trial, map, e, (vc_heading){vc_map_course(map, left), false}));
    if (vc_map_is_point(map, right)) return VC_DONE;
    vc_ends course = vc_map_course(map, right);
    return prove_advance(trial, map, e, (vc_heading){{course.to, course.from}, false});
}

static vc_outcome prove_edges(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = ((const inspection *)context)->map;
    uint32_t points = trial->graph->features.point_count;
    for (uint32_t e = batch.first; e < batch.end; e++) {
        vc_graph_edge edge = trial->graph->edges[e];
        if (edge.from == VC_NONE || edge.to == VC_NONE) continue;
        vc_fetch_circle(trial->graph, e);
        if (e + VC_AHEAD < batch.end) {
            fetch_point(trial, trial->graph->edges[e + VC_AHEAD].left);
            fetch_point(trial, trial->graph->edges[e + VC_AHEAD].right);
        }
        if (edge.left < points && edge.right < points)
            VC_REQUIRE(prove_advance(trial, map, e, (vc_heading){{edge.right, edge.left}, true}));
        else
            VC_REQUIRE(prove_segment_edge(trial, map, e));
    }
    return VC_DONE;
}

vc_outcome vc_prove_edges(const vc_trial *trial, const vc_map *map) {
    return vc_prove_shared(trial, trial->graph->edge_count, VC_CHECKS_PER_BATCH, prove_edges,
                           &(inspection){.map = map});
}

/* The listed features are skipped: vc_prove_disks has shown that they only touch. */
static vc_outcome prove_disks_empty(const vc_trial *trial, void *context, vc_batch batch) {
    const vc_map *map = ((const inspection *)context)->map;
    const vc_graph *graph = trial->graph;
    bool *is_listed = NULL;
    if (!VC_NEW_ZEROED(is_listed, vc_features_count(&graph->features)))
        return vc_fail_memory(trial->fault);
    vc_outcome outcome = VC_DONE;
    for (uint32_t v = batch.first; v < batch.end && !outcome; v++) {
        vc_ring ring = vc_ring_of(graph, v);
        if (vc_map_is_on_site(map, ring)) continue;
        vc_basis basis;
        vc_basis_of(&basis, map, v);
        for (uint32_t i = ring.first; i < ring.end; i++) is_listed[graph->around[i]] = true;
        uint32_t intruder = vc_disk_intruder(trial, &basis, &graph->features, is_listed);
        for (uint32_t i = ring.first; i < ring.end; i++) is_listed[graph->around[i]] = false;
        if (intruder != VC_NONE)
            outcome = VC_OBJECT(trial, EMPTY_CIRCLE, "a feature enters the circle of a vertex",
                                VC_THE(VERTEX, v), VC_THE(FEATURE, intruder));
    }
    free(is_listed);
    return outcome;
}

vc_outcome vc_prove_disks_empty(const vc_trial *trial, const vc_map *map) {
    return vc_prove_shared(trial, trial->graph->vertex_count,
                           vc_batch_size(vc_features_count(&trial->graph->features) / 4),
                           prove_disks_empty, &(inspection){.map = map});
}
