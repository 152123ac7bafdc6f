/* A plan as a picture, and its route alone. */
#ifndef VC_FORMATS_PLAN_PICTURE_H
#define VC_FORMATS_PLAN_PICTURE_H

#include "formats/kind.h"
#include "formats/sink.h"
#include "formats/write.h"
#include "kernel/model/plan.h"

/* A branch leads to no bottleneck, only into a corner. */
typedef enum { VC_NO_ROAD, VC_BRANCH_ROAD, VC_THROUGH_ROAD } vc_road_rank;

typedef struct {
    const vc_plan_data *plan;
    const vc_graph *graph;
    const vc_features *outline; /* the graph's, unless that is compact */
    vc_refiner refiner;
    vc_guide *guide;      /* of the roads, unless they are Euclidean bisectors */
    const vc_values *box; /* two opposite corners around the features, if there are any */
    const uint8_t *rank;  /* per edge: a vc_road_rank */
    const bool
        *is_wall; /* per feature of the outline: a curve beside free space, or a lone point in it */
    size_t tightest_leg;   /* the route is nearest to an obstacle on this leg, */
    double tightest_share; /* and this far along it */
} vc_plan_picture;

vc_outcome vc_write_plan_svg(vc_sink *sink, const vc_plan_picture *picture, vc_fault *fault);

/* A line as WKT or GeoJSON, or a table of its points. It is empty if there is no route. Only WKT
 * holds arcs. */
vc_outcome vc_write_route(vc_sink *sink, vc_file_kind kind, const vc_plan_data *plan,
                          vc_fault *fault);

#endif
