/* Fuzzes the kernel's predicates: each stage gives the exact stage's answer or none, and so does
 * each shortcut that comes before the stages. The input is a scene, and then questions about it. */
#include "fuzz/support/asking.h"
#include "fuzz/support/lattice.h"
#include "fuzz/support/truth.h"
#include "kernel/geometry/arcs/arcs.h"
#include "kernel/geometry/euclid/disk_stages.h"
#include "kernel/geometry/euclid/euclid.h"
#include "kernel/geometry/euclid/in_circle.h"
#include "kernel/geometry/euclid/wavefront.h"

#define VC_TEMPLATE "kernel/geometry/orientation.inc"
#include "kernel/number/each_stage.h"
#define VC_TEMPLATE "kernel/geometry/euclid/in_circle.inc"
#include "kernel/number/each_stage.h"
#define VC_TEMPLATE "kernel/geometry/euclid/vertex.inc"
#include "kernel/number/each_stage.h"
#define VC_TEMPLATE "kernel/geometry/placing.inc"
#include "kernel/number/each_stage.h"
#define VC_TEMPLATE "kernel/geometry/euclid/conflict.inc"
#include "kernel/number/each_stage.h"

enum { BUDGET = 16, MOST_QUESTIONS = 3 };

static void ask_of_points(const question *q) {
    const vc_frame *frame = &q->geometry->frame;
    const uint32_t *p = q->p;
    int turn = ASK(q, area_sign, frame, p[0], p[1], p[2]);
    FUZZ_REQUIRE(vc_orientation(q->geometry->work, frame, p[0], p[1], p[2]) == turn,
                 "the filter of orientation is wrong");
    int inside = ASK(q, lifted_sign, frame, p, p[3]);
    FUZZ_REQUIRE(vc_in_circle(q->geometry, p, p[3]) == inside, "the in-circle filter is wrong");
}

static void ask_of_front(const question *q) {
    const vc_geometry *geometry = q->geometry;
    ASK(q, vc_reach_points, geometry, q->p[0], q->p[1], q->p[2]);
    if (!vc_is_side(geometry, q->g[0])) return;
    ASK(q, vc_above_mixed, geometry, q->p[0], q->p[1], q->g[0], q->detail % 2);
    if (vc_is_side(geometry, q->g[1])) ASK(q, vc_reach_sides, geometry, q->p[0], q->g[0], q->g[1]);
}

/* Counts the last generator on until the three have a vertex; false if they never do. */
static bool find_vertex(const question *q, vc_generator around[3]) {
    uint32_t count = generator_count(q->geometry);
    vc_triple vertex = {around, NULL};
    if (ASK(q, exists, q->geometry, vertex)) return true;
    for (uint32_t tried = 1; tried < count; tried++) {
        around[2] = (around[2] + 1) % count;
        if (!vc_euclid_vertex_rules.exists(q->geometry, vertex)) continue;
        FUZZ_REQUIRE(ASK(q, exists, q->geometry, vertex), "a vertex does not exist");
        return true;
    }
    return false;
}

static void ask_of_vertex(const question *q) {
    const vc_geometry *geometry = q->geometry;
    vc_generator around[3] = {q->g[0], q->g[1], q->g[2]};
    if (!find_vertex(q, around)) return;
    vc_ball_memo memo = {0};
    vc_triple vertex = {around, q->detail % 2 ? &memo : NULL};
    ASK(q, is_on_axis, geometry, around, (int)(q->detail / 2 % 2));
    check_located(geometry, around);
    if (q->p[0] == q->p[1]) return;
    ASK(q, leaves_inwards, geometry, vertex, q->p[0], q->p[1]);
    ASK(q, cuts_circle, geometry, vertex, (vc_ends){q->p[0], q->p[1]});
    ASK(q, draws_back, geometry, vertex, (int)(q->detail % 3), q->p[0], q->p[1]);
}

static void ask_of_edge(const question *q) {
    vc_disk a = {VC_DISK_AT_VERTEX, {q->g[0], q->g[1], q->g[2]}, {0, 0}};
    vc_disk b = {VC_DISK_AT_VERTEX, {q->g[1], q->g[0], q->g[3]}, {0, 0}};
    if (!find_vertex(q, a.around) || !find_vertex(q, b.around)) return;
    vc_ball_memo memos[2] = {{0}};
    ASK(q, same_centre, q->geometry, (vc_triple){a.around, memos}, (vc_triple){b.around, NULL});
    ASK(q, spoke_turn, q->geometry, q->g[0], (spoke){&a, memos, VC_NONE},
        (spoke){&b, memos + 1, VC_NONE});
}

static void ask_of_spikes(const question *q) {
    const vc_geometry *geometry = q->geometry;
    const vc_wavefront_rules *rules = geometry->rules->wavefront;
    vc_generator around[2][3] = {{q->g[0], q->g[1], q->g[2]}, {q->g[3], q->g[4], q->g[2]}};
    vc_time_span spans[2], site = rules->site_time(geometry, q->p[0]);
    vc_spike_memo memos[2];
    vc_spike spikes[2] = {{around[0], memos}, {around[1], memos + 1}};
    for (int i = 0; i < 2; i++) {
        if (!find_vertex(q, around[i])) return;
        ASK(q, vc_opens_ahead, geometry, (vc_triple){around[i], NULL});
        if (!rules->find_spike(spans + i, geometry, around[i])) return;
        rules->study_spike(memos + i, spans + i, geometry, around[i]);
        int after = ASK(q, vc_spike_after_site, geometry, around[i], q->p[0]);
        FUZZ_REQUIRE(rules->is_due(geometry, spikes[i], q->p[0]) == (after <= 0) &&
                         (after > 0 || spans[i].early <= site.late) &&
                         (after < 0 || spans[i].late >= site.early),
                     "a spike and a site are out of order");
    }
    int after = ASK(q, vc_spike_after_spike, geometry, around[0], around[1]);
    FUZZ_REQUIRE(rules->compare_spikes(geometry, spikes[0], spikes[1]) == after &&
                     (after > 0 || spans[0].early <= spans[1].late) &&
                     (after < 0 || spans[0].late >= spans[1].early),
                 "two spikes are out of order");
}

static vc_disk growing_disk(const question *q) {
    vc_generator g = q->g[0];
    if (vc_is_point(q->geometry, g)) {
        int run = (int)(q->detail % 8) - 4, rise = (int)(q->detail / 8 % 8) - 4;
        return (vc_disk){VC_DISK_AT_CONTACT, {g, g, VC_NONE}, {run, run || rise ? rise : 0.1}};
    }
    if (q->detail % 8 == 0) return vc_disk_at_joint(vc_tail(q->geometry, g), g);
    return (vc_disk){VC_DISK_AT_CONTACT, {g, g, VC_NONE}, {(q->detail % 8) / 8.0, 0}};
}

/* The probe, with its box, must stop where the exact stage says. */
static void ask_of_growth(const question *q) {
    const vc_geometry *geometry = q->geometry;
    vc_trial_disk probe;
    vc_trial_disk_init(&probe, growing_disk(q));
    vc_disk *disk = &probe.disk;
    for (int i = 1; i < 5; i++) {
        vc_generator g = q->g[i];
        int hit = ASK(q, growth_hit, geometry, disk, g);
        if (hit == VC_TOUCHES) ASK(q, chord_turn, geometry, disk, disk->around[2], g);
        FUZZ_REQUIRE((int)vc_trial_disk_test(&probe, geometry, g) == hit, "the probe is wrong");
    }
    vc_disk other = {VC_DISK_AT_VERTEX, {q->g[0], q->g[1], q->g[2]}, {0, 0}};
    if (disk->around[2] != VC_NONE && find_vertex(q, other.around))
        ASK(q, spoke_turn, geometry, q->g[0], (spoke){disk, NULL, VC_NONE},
            (spoke){&other, NULL, VC_NONE});
}

static void ask(const vc_geometry *geometry, fuzz_bytes *bytes) {
    static void (*const kinds[])(const question *) = {ask_of_points, ask_of_front,  ask_of_vertex,
                                                      ask_of_edge,   ask_of_spikes, ask_of_growth};
    uint32_t kind = fuzz_pick(bytes, FUZZ_LENGTH(kinds));
    question q = {.geometry = geometry, .detail = fuzz_pick(bytes, 256)};
    for (int i = 0; i < 5; i++) q.g[i] = fuzz_pick(bytes, generator_count(geometry));
    for (int i = 0; i < 4; i++) q.p[i] = fuzz_pick(bytes, geometry->point_count);
    if (geometry->curves)
        fuzz_ask_of_arcs(&q, kind % FUZZ_ARC_QUESTIONS);
    else
        kinds[kind](&q);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_bytes bytes = {data, size};
    vc_sites sites = {0};
    fuzz_lattice lattice;
    vc_graph graph = {0};
    fuzz_draw_any_scene(&sites, &lattice, &bytes, BUDGET);
    fuzz_split(&graph, &sites);
    vc_geometry geometry;
    vc_work work = {0};
    const vc_distance_rules *rules =
        vc_features_have_arcs(&graph.features) ? &vc_arc_rules : &vc_euclid_rules;
    FUZZ_ALLOCATED(vc_geometry_init(&geometry, rules, &graph.features, &work));
    for (int i = 0; i < MOST_QUESTIONS && bytes.size && geometry.point_count; i++)
        ask(&geometry, &bytes);
    vc_geometry_clear(&geometry);
    vc_work_clear(&work);
    vc_graph_clear(&graph);
    vc_sites_clear(&sites);
    fuzz_lattice_clear(&lattice);
    return 0;
}
