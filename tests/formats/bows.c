/* The rough bow of a picture against the one that is found exactly. */
#include "formats/bow.h"

#include <criterion/criterion.h>

static void add_arc(vc_sites *sites, const double xy[6]) {
    vc_fault fault;
    bool has_failed = false;
    for (int i = 0; i < 6; i += 2)
        has_failed |= vc_sites_add_corner(sites, &(vc_value){.near = xy[i]},
                                          &(vc_value){.near = xy[i + 1]}, &fault) ||
                      (i == 4 && vc_sites_bend(sites, &fault));
    cr_assert(!has_failed && !vc_sites_end_path(sites, VC_PATH_LINE, &fault));
}

Test(bows, a_rough_one_loses_at_most_16_bits) {
    static const double sweeps[] = {1e-7, 3e-4, 0.01, 1, 3.1415926, 5, 6.283};
    static const double shares[] = {1e-6, 0.001, 0.5, 0.9997};
    double worst = 0;
    for (size_t i = 0; i < 7 * 4 * 6; i++) {
        double sweep = (i % 2 ? -1 : 1) * sweeps[i / 24], xy[6];
        double angles[] = {(double)i, (double)i + shares[i / 6 % 4] * sweep, (double)i + sweep};
        double size = ldexp(0.7, 250 * ((int)(i % 6 / 2) - 1));
        for (size_t k = 0; k < 3; k++) {
            xy[2 * k] = size * (0.3 + cos(angles[k]));
            xy[2 * k + 1] = size * sin(angles[k]);
        }
        vc_sites sites = {0};
        add_arc(&sites, xy);
        if (vc_sites_have_arcs(&sites)) {
            vc_bow exact = vc_bow_of_sites(&sites, 1), rough = vc_rough_bow_of_sites(&sites, 1);
            vc_xy a = vc_bow_step(&exact, 0.5, 0), b = vc_bow_step(&rough, 0.5, 0);
            double miss = hypot(a.x - b.x, a.y - b.y) / hypot(a.x, a.y);
            if (!(miss <= worst)) worst = miss;
        }
        vc_sites_clear(&sites);
    }
    cr_expect(worst > 0 && worst < 0x1p-37, "%a", worst);
}
