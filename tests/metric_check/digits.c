/* More digits of a vertex under the Moscow and the composed metric. */
#include <math.h>

#include "tests/api/support.h"

static vc_diagram *diagram_under(const char *name, const char *wkt) {
    vc_scene *scene = scene_of(wkt);
    vc_distance *distance = NULL;
    vc_diagram *diagram = NULL;
    vc_build_options options = vc_build_defaults();
    bool fails = vc_distance_parse(&distance, name, NULL, NULL) != VC_OK;
    options.distance = distance;
    if (fails || vc_diagram_build(&diagram, scene, &options, NULL)) cr_assert_fail("not built");
    vc_distance_free(distance);
    vc_scene_free(scene);
    return diagram;
}

/* The lattice has every kind of tie. */
Test(digits, agree_with_the_diagram) {
    static const char *const lattice =
        "MULTIPOINT (-6 0, -4 2, -4 -2, -2 4, -3 -3, -1 1, -5 5, 0 0, 0 3, 3 0, 2 2, 4 -3, -2 -6)";
    for (int i = 0; i < 2; i++) {
        vc_diagram *diagram = diagram_under(i ? "composed" : "moscow", lattice);
        vc_vertex vertex;
        bool agree = true;
        for (size_t v = 0; agree && !vc_diagram_vertex(diagram, v, &vertex, NULL); v++) {
            const double written[3] = {vertex.x, vertex.y, vertex.radius};
            char *texts[3];
            agree = !vc_diagram_vertex_digits(diagram, v, 40, texts, texts + 1, texts + 2, NULL);
            for (int k = 0; k < 3; k++) {
                agree = agree && fabs(strtod(texts[k], NULL) - written[k]) < 1e-10;
                vc_free(texts[k]);
            }
        }
        cr_expect(agree && vc_diagram_vertex_count(diagram) > 5, "metric %d", i);
        vc_diagram_free(diagram);
    }
}

/* The Moscow vertex is at the radius 2 / (2 - pi / 4), on the diagonal. */
Test(digits, go_beyond_doubles) {
    vc_diagram *diagram = diagram_under("moscow", "MULTIPOINT (0 0, 2 0, 0 2)");
    char *x = NULL, *y = NULL, *radius = NULL;
    SUCCEEDS(vc_diagram_vertex_digits(diagram, 0, 30, &x, &y, &radius, &error));
    expect_string(radius, "1.64663014638141895733151533368");
    vc_free(x);
    vc_free(y);
    vc_diagram_free(diagram);
}
