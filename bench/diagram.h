/* Building a diagram of generated sites, under any options. */
#ifndef VC_BENCH_DIAGRAM_H
#define VC_BENCH_DIAGRAM_H

#include "bench/timing.h"

enum { BUILT, CERTIFIED };

/* Sets seconds[BUILT] and seconds[CERTIFIED] from the options' statistics. Free the diagram
 * whatever the result. */
static inline bool vc_bench_diagram(vc_diagram **diagram, double seconds[2],
                                    const bench_scene *sites, const vc_build_options *options) {
    vc_scene *scene = NULL;
    vc_error error;
    vc_status status = vc_bench_scene(&scene, sites, &error);
    if (!status) status = vc_diagram_build(diagram, scene, options, &error);
    vc_scene_free(scene);
    seconds[BUILT] = options->stats->prepare.seconds + options->stats->construct.seconds;
    seconds[CERTIFIED] = vc_bench_certified(options->stats);
    return !vc_bench_fails(status, &error);
}

#endif
