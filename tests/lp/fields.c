/* The proofs of ties by polynomials, on irrational centres, where symmetry tells the truth. */
#include "tests/lp/support.h"

#include "kernel/geometry/lp/field.h"

enum { ON_RIM, LEVEL, REACHES, REACH_ALIKE };

/* The first point is the origin. A fourth one follows, or a second ball. */
static const struct {
    const char *power;
    long question;
    fmpz xy[12];
    bool is_tie;
} cases[] = {
    {"3", ON_RIM, {0, 0, 0, 12, 14, 4, 14, 8}, true},
    {"3", ON_RIM, {0, 0, 0, 12, 14, 4, 14, 10}, false},
    {"8", ON_RIM, {0, 0, 6, -6, 18, 2, 8, 12}, true},
    {"7", ON_RIM, {0, 0, 6, -6, 18, 2, 8, 12}, true},
    {"4", ON_RIM, {0, 0, 2, 10, 14, 4, 8, 12}, false},
    /* The centre is level with a point, so the sign of a way is open. */
    {"3", LEVEL, {0, 0, 0, 12, 14, 6, 40, 6}, true},
    {"5", LEVEL, {0, 0, 0, 12, 14, 6, 40, 8}, false},
    {"5", REACHES, {0, 0, 0, 12, 14, 6, 14, 50}, true},
    {"4", REACHES, {0, 0, 0, 12, 14, 4, 14, 50}, false},
    {"3", REACH_ALIKE, {0, 0, 2, 10, 14, 4, 0, 100, 2, 90, 14, 96}, true},
    {"4", REACH_ALIKE, {0, 0, 2, 10, 14, 4, 0, 100, 2, 90, 14, 96}, true},
    {"4", REACH_ALIKE, {0, 0, 2, 10, 14, 4, 0, 100, 2, 90, 14, 94}, false},
    {"7", REACH_ALIKE, {0, 0, 6, -2, 6, 2, 0, 112, -4, 100, 4, 100}, true},
};

static bool is_tie(long question, const vc_lp_ball balls[2], const fmpz *fourth, slong bits) {
    if (question == ON_RIM) return vc_lp_ball_has_on_rim(balls, fourth, bits);
    if (question == LEVEL) return vc_lp_ball_is_level_with(balls, fourth, 1, bits);
    if (question == REACHES) return vc_lp_ball_reaches(balls, fourth, bits);
    return vc_lp_balls_reach_alike(balls, balls + 1, bits);
}

Test(lp_fields, prove_just_the_ties) {
    enum { BITS = 1024 };
    scene empty;
    scene_init(&empty, NULL);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vc_graph graph;
        vc_lp_power power;
        vc_lp_ball balls[2];
        size_t count = cases[i].question == REACH_ALIKE ? 2 : 1;
        bool is_solved = true;
        split_under(&graph, &empty, cases[i].power);
        vc_lp_power_init(&power, &graph.metric.power);
        for (size_t k = 0; k < count; k++) {
            vc_lp_ball_init(balls + k, &power, cases[i].xy + 6 * k);
            is_solved &= vc_lp_ball_solve(balls + k, BITS) && !balls[k].is_whole;
        }
        cr_expect(is_solved &&
                      is_tie(cases[i].question, balls, cases[i].xy + 6, BITS) == cases[i].is_tie,
                  "case %zu", i);
        for (size_t k = 0; k < count; k++) vc_lp_ball_clear(balls + k);
        vc_lp_power_clear(&power);
        vc_graph_clear(&graph);
    }
    scene_clear(&empty);
}
