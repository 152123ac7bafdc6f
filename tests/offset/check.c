/* The check must refuse what a faulty tracing would hand it. */
#include "queries/offset/check.h"
#include "api/offsets.h"
#include "tests/offset/judge.h"

typedef enum { MOVED, GROWN, BENT, REVERSED, STRAIGHTENED, FLAW_COUNT } flaw;

static vc_offsets *traced(vc_space **space, const char *wkt, const char *distance) {
    vc_scene *scene = scene_of(wkt);
    vc_offsets *offsets = NULL;
    *space = space_of(scene);
    SUCCEEDS(vc_offsets_new(&offsets, *space, NULL, &error) ||
             vc_offsets_add(offsets, distance, &error));
    vc_scene_free(scene);
    return offsets;
}

/* Of a segment, or of a half circle around its end. */
Test(offset_check, refuses_a_piece_that_is_off) {
    vc_space *space = NULL;
    vc_offsets *offsets = traced(&space, "LINESTRING (0 0, 3 4)", "1");
    const vc_shore *shore = &offsets->sides[0].shore;
    cr_assert_eq(shore->count, 4);
    for (uint32_t i = 0; i < shore->count; i++) {
        const vc_stretch *stretch = shore->stretches + i;
        bool is_round = vc_is_point(&shore->geometry, stretch->generator);
        vc_run right = {
            {stretch->start, shore->stretches[stretch->next].start}, {is_round}, 1, &i, 1};
        cr_expect(vc_run_keeps_distance(shore, &right));
        for (flaw kind = MOVED; kind < (is_round ? FLAW_COUNT : REVERSED); kind++) {
            vc_run run = right;
            if (kind <= GROWN) run.corners[kind].x += (kind ? 4 : -4) * VC_OFFSET_BOUND;
            if (kind == BENT) run.bulges[0] += 1e-9;
            if (kind >= REVERSED) run.bulges[0] = kind == REVERSED ? -1 : 0;
            cr_expect(!vc_run_keeps_distance(shore, &run), "stretch %u, flaw %d", i, kind);
        }
    }
    vc_offsets_free(offsets);
    vc_space_free(space);
}

/* Each scene's lone point is exactly 2 from the rest, at no end of a curve. Its whole circle, once
 * a little too large, comes too near only in the middle of a piece. */
Test(offset_check, refuses_a_piece_that_was_not_trimmed) {
    static const char *const scenes[] = {"POINT (0 0)\nPOINT (1.2 1.6)",
                                         "POINT (0 0)\nLINESTRING (-2.8 4.6, 5.2 -1.4)",
                                         "POINT (0 0)\nCIRCULARSTRING (-0.8 5.6, 1.2 1.6, 4.2 0.6)",
                                         "POINT (1.8 2.4)\nCIRCULARSTRING (0 5, 3 4, 5 0)"};
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        vc_space *space = NULL;
        vc_offsets *offsets = traced(&space, scenes[i], "0.9");
        vc_shore *shore = &offsets->sides[0].shore;
        uint32_t last = shore->count - 1;
        const vc_stretch *circle = shore->stretches + last;
        vc_pair centre = {circle->start.x - shore->distance, circle->start.y};
        for (int is_large = 0; is_large < 2; is_large++) {
            shore->distance = (is_large ? 1 + 1e-9 : 0.99) / shore->size;
            vc_pair east = {centre.x + shore->distance, centre.y};
            vc_run run = {
                {east, {centre.x - shore->distance, centre.y}, east}, {1, 1}, 2, &last, 1};
            cr_expect(vc_run_keeps_distance(shore, &run) != is_large, "%s", scenes[i]);
        }
        vc_offsets_free(offsets);
        vc_space_free(space);
    }
}
