/* Why no line sweeps the Moscow metric: the example of docs/moscow.md. */
#include <criterion/criterion.h>
#include <math.h>

#include "tests/moscow/support.h"

/* At least the distance to the line x = 13: by way of the x axis, along the ray, or around. */
static double way_to_line(const double at[2]) {
    double radius = hypot(at[0], at[1]);
    const double heights[] = {0, at[0] > 0 ? 13 * at[1] / at[0] : 0,
                              copysign(sqrt(fmax(radius * radius - 169, 0)), at[1])};
    double least = HUGE_VAL;
    for (int i = 0; i < 3; i++)
        least = fmin(least, moscow_distance(at, (const double[]){13, heights[i]}));
    return least;
}

/* The samples are at most 0.1 apart in the metric, so between them the lead falls by 0.1 at most.
 */
Test(moscow_line, each_wave_is_shut_in_a_half_disk) {
    static const double sites[2][2] = {{12, 9}, {13, -10}};
    double lead = HUGE_VAL;
    for (int i = -3200; i <= 3200; i++) {
        double angle = i * 4 * atan(1) / 3200;
        const double places[2][2] = {{100 * cos(angle), 100 * sin(angle)}, {100 * i / 3200.0, 0}};
        for (int k = 0; k < 4; k++)
            lead = fmin(lead,
                        moscow_distance(places[k / 2], sites[k % 2]) - way_to_line(places[k / 2]));
    }
    cr_expect(lead > 0.2, "the line leads by %g", lead);
}
