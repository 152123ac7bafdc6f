/* The Lp certificate's own ways to a sign, where symmetry or a plain argument tells the truth. */
#include <criterion/criterion.h>

#include "certify/lp/group.h"
#include "tests/metric_check/support.h"

/* With a whole power up to 8, the sign only says whether it is a tie. */
Test(ties, polynomials_and_offsets) {
    static const struct {
        const char *metric;
        fmpz xy[3][2];
        int side;
    } cases[] = {
        {"lp:3", {{0, 6}, {7, 2}, {7, 4}}, 0},
        {"lp:3", {{0, 6}, {7, 2}, {7, 5}}, 1},
        {"lp:8", {{3, -3}, {9, 1}, {4, 6}}, 0},
        {"lp:5", {{3, -3}, {9, 1}, {4, 6}}, 0},
        {"lp:4", {{1, 5}, {7, 2}, {4, 6}}, 1},
        /* The centre is (-100, -670/3), so the sign of the fourth site's way in x is open. */
        {"lp:3", {{-213, -3}, {-270, -30}, {-100, 7}}, 1},
        /* One site on each side of a square. The pair that is nearer to the corners pushes its
         * sides farther out. */
        {"lp:1e30", {{8, 2}, {4, -4}, {5, 4}}, -1},
        {"lp:1e30", {{8, 1}, {4, -4}, {7, 4}}, 1},
        /* Here the two nearest to corners are mirror images, and the other two decide. */
        {"lp:1e30", {{8, 3}, {5, -4}, {7, 4}}, 1},
        /* The second site is in a corner, and draws the centre away from the fourth. */
        {"lp:1e30", {{3, -1}, {2, 2}, {1, 2}}, 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vc_graph graph = {0};
        vc_work work = {0};
        vc_lp_exponent power = {0};
        set_metric(&graph, cases[i].metric);
        bool is_read = !vc_prove_lp_power(&power, &(vc_trial){.graph = &graph, .work = &work});
        vc_lp_group group = {.power = &power, .size = 9};
        memcpy(group.xy[1], cases[i].xy, sizeof cases[i].xy);
        cr_expect(is_read && vc_lp_isolate(&group, 1024) &&
                      (vc_lp_is_exact(&power)
                           ? !vc_lp_is_on_ball(&group, 1024)
                           : vc_lp_side_near_lattice(&group, 1024)) == cases[i].side,
                  "case %zu", i);
        vc_lp_group_clear(&group);
        vc_lp_exponent_clear(&power);
        vc_work_clear(&work);
        vc_graph_clear(&graph);
    }
}
