/* A region's rings, number for number: each double as its shortest decimal, or else all digits. */
#ifndef VC_FORMATS_WRITE_RINGS_H
#define VC_FORMATS_WRITE_RINGS_H

#include "formats/sink.h"
#include "kernel/model/loops.h"

/* One geometry. GeoJSON takes every piece for a segment. */
void vc_put_rings_wkt(vc_sink *sink, const vc_loops *rings);
void vc_put_rings_geojson(vc_sink *sink, const vc_loops *rings);
/* Entities: closed polylines with bulges, and circles. */
void vc_put_rings_dxf(vc_sink *sink, const vc_loops *rings, const char *layer);

#endif
