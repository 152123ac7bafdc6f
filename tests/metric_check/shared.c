/* The verdict and the message are those of one thread, on any number. */
#include <criterion/criterion.h>

#include "kernel/model/crew.h"
#include "tests/metric_check/support.h"

Test(shared, the_first_flaw_is_named) {
    static const char *const metrics[] = {"moscow", "lp:3", "composed", "altitude"};
    uint64_t seed = 8;
    for (size_t m = 0; m < sizeof metrics / sizeof *metrics; m++) {
        spots s = {.map = "1/128 1/1048576 0 1/4194304 1/512 0"};
        vc_graph graph;
        spots_fill(&s, &seed, GENERIC, MOST_SPOTS - 10, 0);
        if (!spots_build(&graph, &s, metrics[m])) cr_assert_fail("%s: not built", metrics[m]);
        for (size_t flaws = 0; flaws < 3; flaws++) {
            vc_fault faults[2] = {{0}, {0}};
            vc_outcome outcomes[2];
            if (flaws) graph.circles.near[3 * (770 - 258 * flaws) + 2] *= 2;
            for (unsigned k = 0; k < 2; k++) {
                vc_crew crew = {.helpers = 3 * k};
                vc_work work = {.crew = &crew};
                vc_objection objection;
                outcomes[k] = vc_prove_graph(&graph, &(vc_prove_options){.exhaustive = !flaws},
                                             &work, &objection, faults + k);
                vc_work_clear(&work);
            }
            cr_expect(outcomes[0] == (flaws ? VC_DISPROVED : VC_DONE) &&
                          outcomes[1] == outcomes[0] &&
                          strcmp(faults[0].message, faults[1].message) == 0,
                      "%s, %zu flaws", metrics[m], flaws);
        }
        vc_graph_clear(&graph);
    }
}
