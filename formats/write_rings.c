/* No corner is moved, added or left out here, so what holds for the rings holds for the text. */
#include "formats/write_rings.h"

#include <math.h>

#include "formats/print_number.h"

static void put_number(vc_sink *sink, const vc_loops *rings, size_t corner, size_t i) {
    if (rings->digits)
        vc_put_rational(sink, rings->digits + 3 * corner + i);
    else
        vc_put_double(sink, i < 2 ? rings->xy[2 * corner + i] : rings->bulges[corner]);
}

static void put_corner(vc_sink *sink, const vc_loops *rings, size_t corner, char between) {
    put_number(sink, rings, corner, 0);
    vc_put_char(sink, between);
    put_number(sink, rings, corner, 1);
}

static void put_middle(vc_sink *sink, const vc_loops *rings, size_t from, size_t to) {
    for (size_t axis = 0; axis < 2; axis++) {
        vc_put(sink, axis ? " " : ", ");
        if (!rings->digits) {
            vc_put_double(sink, vc_loops_middle(rings, from, to, axis));
            continue;
        }
        fmpq_t exact;
        fmpq_init(exact);
        vc_loops_exact_middle(exact, rings, from, to, axis);
        vc_put_rational(sink, exact);
        fmpq_clear(exact);
    }
}

/* The end of the arcs, or of the segments, that start at a corner. */
static size_t run_end(const vc_loops *rings, const vc_loop *loop, size_t corner) {
    bool is_bent = vc_loops_is_bent(rings, corner);
    size_t end = (size_t)loop->first + loop->count;
    while (corner < end && vc_loops_is_bent(rings, corner) == is_bent) corner++;
    return corner;
}

static void put_wkt_ring(vc_sink *sink, const vc_loops *rings, const vc_loop *loop) {
    size_t corner = loop->first, end = corner + loop->count;
    bool is_compound = run_end(rings, loop, corner) < end;
    bool is_circle = vc_loops_is_circle(rings, loop);
    if (is_compound) vc_put(sink, "COMPOUNDCURVE (");
    while (corner < end) {
        bool is_bent = vc_loops_is_bent(rings, corner);
        if (corner > loop->first) vc_put(sink, ", ");
        vc_put(sink, is_bent ? "CIRCULARSTRING (" : "(");
        put_corner(sink, rings, corner, ' ');
        for (size_t stop = run_end(rings, loop, corner); corner < stop; corner++) {
            size_t to = vc_loop_after(loop, corner);
            if (is_bent && !is_circle) put_middle(sink, rings, corner, to);
            vc_put(sink, ", ");
            put_corner(sink, rings, to, ' ');
        }
        vc_put_char(sink, ')');
    }
    if (is_compound) vc_put_char(sink, ')');
}

/* The end of a shell's holes. */
static uint32_t polygon_end(const vc_loops *rings, uint32_t loop) {
    do loop++;
    while (loop < rings->loop_count && rings->loops[loop].is_hole);
    return loop;
}

static bool have_arcs(const vc_loops *rings, uint32_t first, uint32_t end) {
    for (const vc_loop *loop = rings->loops + first; loop < rings->loops + end; loop++)
        if (vc_loops_is_bent(rings, loop->first) ||
            run_end(rings, loop, loop->first) < (size_t)loop->first + loop->count)
            return true;
    return false;
}

void vc_put_rings_wkt(vc_sink *sink, const vc_loops *rings) {
    if (!rings->loop_count) {
        vc_put(sink, "GEOMETRYCOLLECTION EMPTY");
        return;
    }
    bool has_several = polygon_end(rings, 0) < rings->loop_count;
    if (!have_arcs(rings, 0, rings->loop_count))
        vc_put(sink, has_several ? "MULTIPOLYGON (" : "POLYGON ");
    else if (has_several)
        vc_put(sink, "MULTISURFACE (");
    for (uint32_t shell = 0, end = 0; shell < rings->loop_count && !sink->error; shell = end) {
        end = polygon_end(rings, shell);
        if (shell) vc_put(sink, ", ");
        vc_put(sink, have_arcs(rings, shell, end) ? "CURVEPOLYGON (" : "(");
        for (uint32_t i = shell; i < end && !sink->error; i++) {
            if (i > shell) vc_put(sink, ", ");
            put_wkt_ring(sink, rings, rings->loops + i);
        }
        vc_put_char(sink, ')');
    }
    if (has_several) vc_put_char(sink, ')');
}

void vc_put_rings_geojson(vc_sink *sink, const vc_loops *rings) {
    if (!rings->loop_count) {
        vc_put(sink, "null");
        return;
    }
    bool has_several = polygon_end(rings, 0) < rings->loop_count;
    vc_put(sink, has_several ? "{\"type\":\"MultiPolygon\",\"coordinates\":[["
                             : "{\"type\":\"Polygon\",\"coordinates\":[");
    for (uint32_t i = 0; i < rings->loop_count && !sink->error; i++) {
        const vc_loop *loop = rings->loops + i;
        if (i) vc_put(sink, loop->is_hole ? "," : "],[");
        vc_put(sink, "[[");
        for (size_t corner = loop->first; corner < (size_t)loop->first + loop->count; corner++) {
            put_corner(sink, rings, corner, ',');
            vc_put(sink, "],[");
        }
        put_corner(sink, rings, loop->first, ',');
        vc_put(sink, "]]");
    }
    vc_put(sink, has_several ? "]]}" : "]}");
}

/* In DXF, a line with a group code comes before each value. */
static inline void open_entity(vc_sink *sink, const char *type, const char *layer) {
    vc_put(sink, "  0\n");
    vc_put(sink, type);
    vc_put(sink, "\n  8\n");
    vc_put(sink, layer);
}

static void put_dxf_circle(vc_sink *sink, const double *xy, const char *layer) {
    open_entity(sink, "CIRCLE", layer);
    vc_put(sink, "\n 10\n");
    vc_put_double(sink, (xy[0] + xy[2]) / 2 + 0);
    vc_put(sink, "\n 20\n");
    vc_put_double(sink, (xy[1] + xy[3]) / 2 + 0);
    vc_put(sink, "\n 30\n0\n 40\n");
    vc_put_double(sink, hypot(xy[2] - xy[0], xy[3] - xy[1]) / 2);
    vc_put_char(sink, '\n');
}

static void put_dxf_polyline(vc_sink *sink, const vc_loops *rings, const vc_loop *loop,
                             const char *layer) {
    open_entity(sink, "POLYLINE", layer);
    vc_put(sink, "\n 10\n0\n 20\n0\n 30\n0\n 66\n1\n 70\n1\n");
    for (size_t corner = loop->first; corner < (size_t)loop->first + loop->count; corner++) {
        open_entity(sink, "VERTEX", layer);
        vc_put(sink, "\n 10\n");
        put_number(sink, rings, corner, 0);
        vc_put(sink, "\n 20\n");
        put_number(sink, rings, corner, 1);
        vc_put(sink, "\n 30\n0\n");
        if (!vc_loops_is_bent(rings, corner)) continue;
        vc_put(sink, " 42\n");
        put_number(sink, rings, corner, 2);
        vc_put_char(sink, '\n');
    }
    open_entity(sink, "SEQEND", layer);
    vc_put_char(sink, '\n');
}

/* The radius of a circle with digits need not have a decimal, so that one stays a polyline. */
void vc_put_rings_dxf(vc_sink *sink, const vc_loops *rings, const char *layer) {
    for (uint32_t i = 0; i < rings->loop_count && !sink->error; i++) {
        const vc_loop *loop = rings->loops + i;
        if (!rings->digits && vc_loops_is_circle(rings, loop))
            put_dxf_circle(sink, rings->xy + 2 * (size_t)loop->first, layer);
        else
            put_dxf_polyline(sink, rings, loop, layer);
    }
}
