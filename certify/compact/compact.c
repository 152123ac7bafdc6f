/* The passes of the certificate of a compact diagram, in the order in which they rely on one
 * another. */
#include "certify/compact/compact.h"

#include <stdlib.h>

#include "certify/compact/passes.h"

/* With fewer than two bodies there is no edge, since each has two, and so no vertex. */
static vc_outcome prove_regions(const vc_trial *trial, const vc_map *map,
                                const vc_prove_options *options, bool *is_swept) {
    const vc_bodies *bodies = &trial->graph->bodies;
    VC_REQUIRE(vc_metric_has_polygon(&trial->graph->metric)
                   ? vc_prove_faceted_regions(trial, map, options, is_swept)
                   : vc_prove_round_regions(trial, map, options, is_swept));
    for (uint32_t s = 0; s < bodies->count; s++) {
        uint32_t size = vc_body_size(bodies, s);
        if (!is_swept[s] && size != 0 && size != bodies->start[bodies->count])
            return VC_OBJECT(trial, TOPOLOGY, "a site has no cell", VC_THE(SITE, s));
    }
    return VC_DONE;
}

static vc_outcome run_passes(const vc_trial *trial, vc_map *map, const vc_prove_options *options) {
    VC_REQUIRE(vc_prove_bodies(trial));
    VC_REQUIRE(vc_map_vertices(trial, map));
    VC_REQUIRE(vc_map_halves(trial, map));
    VC_REQUIRE(vc_prove_gaps(trial));
    bool *is_swept = NULL;
    if (!VC_NEW_ZEROED(is_swept, trial->graph->bodies.count)) return vc_fail_memory(trial->fault);
    vc_outcome outcome = prove_regions(trial, map, options, is_swept);
    free(is_swept);
    return outcome;
}

vc_outcome vc_prove_compact(vc_trial trial, const vc_prove_options *options) {
    vc_frame frame;
    vc_map map = {0};
    trial.xy = &trial.graph->bodies.xy;
    trial.frame = &frame;
    VC_REQUIRE(vc_prove_body_ranges(&trial));
    vc_outcome outcome = vc_make_frame(&trial, &frame);
    if (!outcome) outcome = run_passes(&trial, &map, options);
    vc_map_clear(&map);
    vc_frame_clear(&frame);
    return outcome;
}
