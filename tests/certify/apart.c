/* The sweep that proves features apart, against a test of every pair. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "certify/plane.h"
#include "certify/share.h"
#include "certify/skeleton/apart.h"

enum { SIDE = 5, POINTS = 9, MOST_SEGMENTS = 16 };

static uint32_t draw(uint64_t *state, uint32_t count) {
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(*state >> 33) % count;
}

static bool holds(const vc_trial *trial, vc_ends line, uint32_t p) {
    return !vc_prove_turn(trial, line.from, line.to, p) &&
           vc_prove_dot(trial, (vc_ends){p, line.from}, (vc_ends){p, line.to}) < 0;
}

static bool parts(const vc_trial *trial, vc_ends a, vc_ends b) {
    return vc_prove_turn(trial, a.from, a.to, b.from) * vc_prove_turn(trial, a.from, a.to, b.to) <
           0;
}

static bool meets_any(const vc_trial *trial, vc_ends line) {
    const vc_features *features = &trial->graph->features;
    bool meets = false;
    for (uint32_t p = 0; p < POINTS; p++) meets |= holds(trial, line, p);
    for (uint32_t i = 0; i < features->curve_count; i++) {
        vc_ends other = features->ends[i];
        meets |= (parts(trial, line, other) && parts(trial, other, line)) ||
                 (1U << line.from | 1U << line.to) == (1U << other.from | 1U << other.to);
    }
    return meets;
}

/* Tries segment after segment, and keeps those that meet nothing. Returns the wrong verdicts. */
static size_t grow_scene(uint64_t *state, size_t verdicts[2]) {
    vc_ends ends[MOST_SEGMENTS + 1];
    vc_graph graph = {.features = {.point_count = POINTS, .ends = ends}};
    vc_features *features = &graph.features;
    bool has_twins = false;
    for (uint32_t taken = 0; features->xy.count < 2 * (size_t)POINTS;) {
        uint32_t place = draw(state, SIDE * SIDE), row = place / SIDE;
        if (taken >> place & 1 && draw(state, 16)) continue;
        has_twins |= taken >> place & 1;
        taken |= 1U << place;
        if (!vc_values_push_double(&features->xy, place % SIDE) ||
            !vc_values_push_double(&features->xy, row))
            abort();
    }
    vc_work work = {0};
    vc_objection objection;
    vc_fault fault;
    vc_frame frame;
    vc_trial trial = {&graph, NULL, NULL, &features->xy, &frame, &work, &objection, &fault};
    size_t wrong = vc_make_frame(&trial, &frame) != VC_DONE;
    for (int tries = 0; tries < 40 && features->curve_count < MOST_SEGMENTS; tries++) {
        uint32_t from = draw(state, POINTS), to = (from + 1 + draw(state, POINTS - 1)) % POINTS;
        if (!vc_points_compare(&features->xy, from, &features->xy, to)) continue;
        bool meets = has_twins || meets_any(&trial, (vc_ends){from, to});
        ends[features->curve_count++] = (vc_ends){from, to};
        wrong += vc_prove_features_apart(&trial) != (meets ? VC_DISPROVED : VC_DONE);
        verdicts[meets]++;
        features->curve_count -= meets;
    }
    vc_frame_clear(&frame);
    vc_work_clear(&work);
    vc_values_clear(&features->xy);
    return wrong;
}

Test(apart, agrees_with_every_pair) {
    uint64_t state = 1;
    size_t wrong = 0, verdicts[2] = {0, 0};
    for (int scene = 0; scene < 300; scene++) wrong += grow_scene(&state, verdicts);
    cr_assert(wrong == 0 && verdicts[0] > 1000 && verdicts[1] > 1000);
}
