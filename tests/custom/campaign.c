/* The crosscheck of a user's metric passes the example, and finds faults in its callbacks.
 */
#include <criterion/criterion.h>

#include "crosscheck/dice.h"
#include "crosscheck/own_metric.h"
#include "examples/altitude/metric.h"

static vc_reply no_passes(void *context, const double *upper, const double *middle,
                          const double *lower, vc_range *time) {
    return upper && lower ? altitude_metric.event(context, upper, middle, lower, time)
                          : VC_REPLY_NO;
}

static void shifted_bisector(void *context, const double a[2], const double b[2], vc_range t,
                             vc_range point[2], vc_range velocity[2]) {
    altitude_metric.bisector(context, a, b, t, point, velocity);
    point[0] = (vc_range){point[0].low + 0.5, point[0].high + 0.5};
}

static int count_failures(const vc_metric_callbacks *callbacks) {
    vc_distance *distance = NULL;
    vc_setting setting = *vc_setting_find(VC_DISTANCE_CUSTOM, false, false);
    int failures = vc_distance_from_callbacks(&distance, callbacks, NULL) ? -1 : 0;
    setting.distance = distance;
    vc_own_metric subject = {{&setting, vc_diagram_build, vc_diagram_read}, callbacks};
    vc_judge judge = vc_judge_own_metric(&subject);
    for (uint64_t number = 0; number < 40 && !failures; number++) {
        vc_drawing drawing = {0};
        vc_finding finding;
        uint64_t key = vc_case_key(1, number);
        (void)vc_family_draw(&drawing, VC_FAMILY_POINTS, key);
        judge.adapt(judge.context, &drawing);
        failures += judge.test(judge.context, &drawing, key, &finding) == VC_CASE_FAILS;
        vc_drawing_clear(&drawing);
    }
    vc_distance_free(distance);
    return failures;
}

Test(campaign, faults_are_found) {
    vc_metric_callbacks tables[3] = {altitude_metric, altitude_metric, altitude_metric};
    tables[1].event = no_passes;
    tables[2].bisector = shifted_bisector;
    for (int i = 0; i < 3; i++) cr_expect(count_failures(tables + i) == (i > 0), "table %d", i);
}
