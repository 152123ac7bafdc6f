/* A route for other programs. Its inner corners are decimals, and are written in full. */
#include "formats/plan_picture.h"
#include "formats/print_number.h"

static void put_points(vc_sink *sink, const vc_values *path, const char *within,
                       const char *between) {
    for (size_t i = 0; i < path->count; i++) {
        if (i) vc_put(sink, i % 2 ? within : between);
        vc_put_decimal(sink, path, i);
    }
}

static void put_feature(vc_sink *sink, const vc_plan_data *plan) {
    double near = plan->clearance.near;
    fmpq exact = plan->clearance.exact;
    vc_put(sink, "{\"type\": \"Feature\", \"properties\": {\"clearance\": ");
    vc_put_decimal(sink, &(vc_values){&near, &exact, NULL, 1, 1}, 0);
    vc_put(sink, "}, \"geometry\": {\"type\": \"LineString\", \"coordinates\": [\n[");
    put_points(sink, &plan->path, ", ", "],\n[");
    vc_put(sink, "]]}}");
}

static void put_position(vc_sink *sink, const char *before, const vc_values *path, size_t point) {
    vc_put(sink, before);
    vc_put_decimal(sink, path, 2 * point);
    vc_put_char(sink, ' ');
    vc_put_decimal(sink, path, 2 * point + 1);
}

/* Each member is a run of segments or of arcs. */
static void put_compound_curve(vc_sink *sink, const vc_plan_data *plan) {
    size_t last = plan->path.count / 2 - 1;
    for (size_t point = 0; point < last;) {
        bool is_curved = vc_plan_is_middle(plan, point + 1);
        vc_put(sink, point ? ", " : "COMPOUNDCURVE (");
        put_position(sink, is_curved ? "CIRCULARSTRING (" : "(", &plan->path, point);
        while (point < last && vc_plan_is_middle(plan, point + 1) == is_curved)
            for (int i = 0; i <= is_curved; i++) put_position(sink, ", ", &plan->path, ++point);
        vc_put_char(sink, ')');
    }
    vc_put(sink, ")\n");
}

vc_outcome vc_write_route(vc_sink *sink, vc_file_kind kind, const vc_plan_data *plan,
                          vc_fault *fault) {
    if (plan->is_middle && kind != VC_FILE_WKT)
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "the route has arcs, which %s cannot hold: write it as wkt or json",
                       kind == VC_FILE_GEOJSON ? "GeoJSON" : "a table of points");
    if (plan->is_middle) {
        put_compound_curve(sink, plan);
    } else if (kind == VC_FILE_WKT) {
        vc_put(sink, plan->reachable ? "LINESTRING (" : "LINESTRING EMPTY\n");
        put_points(sink, &plan->path, " ", ", ");
        if (plan->reachable) vc_put(sink, ")\n");
    } else if (kind == VC_FILE_GEOJSON) {
        vc_put(sink, "{\"type\": \"FeatureCollection\", \"features\": [");
        if (plan->reachable) put_feature(sink, plan);
        vc_put(sink, "]}\n");
    } else {
        vc_put(sink, kind == VC_FILE_TSV ? "x\ty\n" : "x,y\n");
        put_points(sink, &plan->path, kind == VC_FILE_TSV ? "\t" : ",", "\n");
        if (plan->reachable) vc_put_char(sink, '\n');
    }
    return vc_sink_verdict(sink, fault);
}
