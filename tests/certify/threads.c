/* Large diagrams, true and forged, get the same verdict in the same words on any number of threads,
 * and none once the call is cancelled. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "algorithms/canonical/dissolve.h"
#include "algorithms/farthest/farthest.h"
#include "certify/share.h"
#include "tests/certify/claims.h"
#include "tests/compact/support.h"
#include "tests/construction/polygons.h"

/* A graph, or if there are corners, triangles. */
typedef struct {
    scene input;
    vc_graph graph;
    uint32_t *corners;
} claim;

static vc_outcome judge(const claim *c, vc_crew *crew, vc_fault *fault) {
    vc_work work = {.crew = crew};
    vc_objection objection = {0};
    vc_prove_options options = {.sites = &c->input.sites};
    *fault = (vc_fault){0};
    vc_outcome outcome = c->corners
                             ? vc_prove_triangles(options.sites, c->corners, c->graph.vertex_count,
                                                  false, &work, &objection, fault)
                             : vc_prove_graph(&c->graph, &options, &work, &objection, fault);
    vc_work_clear(&work);
    if (outcome == VC_DISPROVED && strcmp(objection.message, fault->message) != 0)
        cr_assert_fail("'%s' is not '%s'", objection.message, fault->message);
    return outcome;
}

static void expect_on_all_crews(const claim *c, vc_outcome wanted) {
    vc_fault alone, shared;
    if (judge(c, NULL, &alone) != wanted) cr_assert_fail("unexpected: '%s'", alone.message);
    for (unsigned helpers = 1; helpers < 7; helpers += 5)
        if (judge(c, &(vc_crew){.helpers = helpers}, &shared) != wanted ||
            strcmp(alone.message, shared.message) != 0)
            cr_assert_fail("'%s' is not '%s'", shared.message, alone.message);
}

static bool count_down(void *reports, size_t done, size_t total) {
    (void)done;
    (void)total;
    return --*(int *)reports > 0;
}

static void expect_cancellations(const claim *c, vc_outcome otherwise) {
    for (int allowed = 1, left = 0; left <= 0; allowed += 1 + allowed) {
        left = allowed;
        vc_fault fault;
        vc_crew crew = {.helpers = 1, .watch = count_down, .context = &left};
        vc_outcome outcome = judge(c, &crew, &fault);
        if (outcome != (left > 0 ? otherwise : VC_CANCELLED) || (allowed == 1 && left > 0))
            cr_assert_fail("outcome %d after %d reports", (int)outcome, allowed);
    }
}

static uint32_t pick(uint64_t *seed, uint32_t count) {
    return (uint32_t)random_below(seed, count);
}

/* Overwrites items with copies of others, far apart, and restores them. The copies of edges and
 * lists make rivals for one slot. */
static void forge(const claim *c, void *array, uint32_t count, size_t size, uint64_t *seed) {
    char *items = array, *kept = malloc(count * size);
    if (!kept) abort();
    memcpy(kept, items, count * size);
    for (int i = 0; i < 24; i++)
        memcpy(items + pick(seed, count) * size, kept + pick(seed, count) * size, size);
    expect_on_all_crews(c, VC_DISPROVED);
    memcpy(items, kept, count * size);
    free(kept);
}

/* Copies the lists of vertices over others of the same degree, with what else they say. */
static void forge_vertices(const claim *c, uint64_t *seed) {
    const vc_graph *graph = &c->graph;
    const uint32_t *start = graph->around_start;
    for (int i = 0; i < 100; i++) {
        uint32_t v = pick(seed, graph->vertex_count), w = pick(seed, graph->vertex_count);
        if (start[v + 1] - start[v] != start[w + 1] - start[w]) continue;
        for (uint32_t k = 0; k < start[v + 1] - start[v]; k++)
            graph->around[start[v] + k] = graph->around[start[w] + k];
        if (graph->corners) graph->corners[v] = graph->corners[w];
    }
    expect_on_all_crews(c, VC_DISPROVED);
}

static void try_claim(claim *c) {
    vc_graph *graph = &c->graph;
    vc_values *xy = &c->input.sites.xy;
    uint64_t seed = 1;
    cr_assert_gt(graph->edge_count, VC_CHECKS_PER_BATCH);
    expect_on_all_crews(c, VC_DONE);
    expect_cancellations(c, VC_DONE);
    forge(c, xy->near, (uint32_t)xy->count / 2, 2 * sizeof *xy->near, &seed);
    if (c->corners) {
        forge(c, c->corners, graph->vertex_count, 3 * sizeof *c->corners, &seed);
    } else {
        forge(c, graph->edges, graph->edge_count, sizeof *graph->edges, &seed);
        forge(c, graph->circles.near, graph->vertex_count, 3 * sizeof(double), &seed);
        if (graph->kinds) forge(c, graph->kinds, graph->edge_count, 1, &seed);
        if (graph->corners)
            forge(c, graph->corners, graph->vertex_count, sizeof *graph->corners, &seed);
        forge_vertices(c, &seed);
        expect_cancellations(c, VC_DISPROVED);
    }
    free(c->corners);
    vc_graph_clear(graph);
    scene_clear(&c->input);
}

/* Disjoint sites on a jittered grid; every so many are segments, or circles. */
static void scatter(scene *s, long side, long segments, long circles) {
    uint64_t seed = 1;
    scene_init(s, NULL);
    for (long i = 0; i < side * side; i++) {
        long x = i % side * 10000 + random_below(&seed, 3000);
        long y = i / side * 10000 + random_below(&seed, 3000),
             reach = 1 + random_below(&seed, 3000);
        if (segments && i % segments == 0) {
            scene_segment(s, x, y, x + reach, y + random_below(&seed, 3000));
        } else if (circles && i % circles == 0) {
            scene_circle(s, x, y, reach, 0);
        } else {
            scene_corner(s, x, y);
            scene_end_path(s, VC_PATH_POINT);
            scene_end_site(s);
        }
    }
}

static void build_whole(claim *c) {
    vc_fault fault;
    vc_graph cut = claim_build(&c->input.sites, NULL);
    cr_assert_eq(vc_dissolve_cuts(&c->graph, &cut, &fault), VC_DONE);
    vc_graph_clear(&cut);
}

Test(threads, points_and_segments) {
    claim c = {0};
    scatter(&c.input, 80, 2, 0);
    c.graph = claim_build(&c.input.sites, NULL);
    try_claim(&c);
}

Test(threads, circles) {
    claim c = {0};
    scatter(&c.input, 60, 7, 2);
    build_whole(&c);
    try_claim(&c);
}

/* Its corners span batches, which start on each kind of corner. */
Test(threads, one_long_path_with_arcs) {
    for (long lead = 0; lead < 3; lead++) {
        claim c = {0};
        scene_init(&c.input, NULL);
        for (long i = -lead; i <= 0; i++) scene_corner(&c.input, 100 * i, 0);
        for (long x = 0; x < 20 * (VC_CHECKS_PER_BATCH / 3 + 2L); x += 20) {
            scene_arc_to(&c.input, x + 5, 1, x + 10, 0);
            scene_corner(&c.input, x + 20, 0);
        }
        scene_end_path(&c.input, VC_PATH_LINE);
        scene_end_site(&c.input);
        vc_work work = {.crew = &(vc_crew){.helpers = 1}};
        vc_objection objection;
        vc_fault fault;
        uint32_t *hint = NULL;
        cr_assert_eq(vc_split(&c.graph.features, &hint, &c.input.sites, &work, &fault), VC_DONE);
        /* The scene comes first, so only the missing diagram is left to object to. */
        vc_prove_options options = {.sites = &c.input.sites};
        cr_expect_eq(vc_prove_graph(&c.graph, &options, &work, &objection, &fault), VC_DISPROVED);
        cr_expect_eq(objection.condition, VC_CONDITION_TOPOLOGY, "%s", objection.message);
        free(hint);
        vc_work_clear(&work);
        vc_graph_clear(&c.graph);
        scene_clear(&c.input);
    }
}

Test(threads, a_polygon) {
    claim c = {0};
    vc_work work = {0};
    vc_fault fault;
    uint32_t *hint = NULL;
    scatter(&c.input, 36, 2, 0);
    cr_assert(set_polygon(&c.graph.metric, "2 -1 0 3 -1 -1") &&
              !vc_split(&c.graph.features, &hint, &c.input.sites, &work, &fault) &&
              !vc_construct(&c.graph, &(vc_construct_options){0}, &work, &fault));
    free(hint);
    vc_work_clear(&work);
    try_claim(&c);
}

Test(threads, compact) {
    static const char *const polygons[] = {NULL, "2 -1 0 3 -1 -1"};
    for (size_t i = 0; i < 2; i++) {
        claim c = {0};
        vc_fault fault;
        scatter(&c.input, 56, 2, 0);
        cr_assert_not(build_compact(&c.graph, &c.input, polygons[i], (vc_construct_options){0},
                                    NULL, &fault));
        try_claim(&c);
    }
}

Test(threads, farthest) {
    claim c = {.graph = {.is_compact = true, .is_farthest = true}};
    vc_work work = {0};
    vc_fault fault;
    scene_init(&c.input, NULL);
    for (long x = 0; x < 9000; x++) {
        scene_corner(&c.input, x, x * x + (x % 2 ? 1000 : 0));
        scene_end_path(&c.input, VC_PATH_POINT);
        scene_end_site(&c.input);
    }
    cr_assert(!vc_farthest_prepare(&c.graph.bodies, &c.input.sites, &work, &fault) &&
              !vc_farthest_construct(&c.graph, &c.graph.bodies, &(vc_construct_options){0}, NULL,
                                     &work, &fault));
    vc_work_clear(&work);
    try_claim(&c);
}

Test(threads, triangles) {
    claim c = {0};
    scatter(&c.input, 100, 0, 0);
    c.graph = claim_build(&c.input.sites, NULL);
    uint32_t count = 3 * c.graph.vertex_count;
    cr_assert(c.graph.around_start[c.graph.vertex_count] == count && VC_NEW(c.corners, count));
    for (uint32_t i = 0; i < count; i++) c.corners[i] = c.graph.features.owners[c.graph.around[i]];
    try_claim(&c);
}
