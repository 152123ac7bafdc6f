/* Writes a scene as ASCII DXF of release 12, which needs no handles and which CAM programs share:
 * points, circles, and polylines with bulges. Every number is a double. */
#include "formats/write_dxf.h"

#include <math.h>

#include "formats/bow.h"
#include "formats/disks.h"
#include "formats/print_number.h"
#include "formats/write.h"

/* The group codes. That of a y is 10 more than its x's. */
enum {
    TYPE = 0,
    TEXT = 1,
    NAME = 2,
    DESCRIPTION = 3,
    LINE_TYPE = 6,
    LAYER = 8,
    VARIABLE = 9,
    X = 10,
    LENGTH = 40,
    BULGE = 42,
    COLOUR = 62,
    HAS_VERTICES = 66,
    FLAGS = 70,
    ALIGNMENT = 72,
    DASHES = 73
};
enum { WHITE = 7 };

typedef struct {
    vc_sink *sink;
    const vc_sites *sites;
    const char *layer;
} writer;

/* Every code is below 100. */
static void put_code(vc_sink *sink, unsigned code) {
    const char line[] = {' ', (char)(code < 10 ? ' ' : '0' + code / 10), (char)('0' + code % 10),
                         '\n'};
    vc_put_bytes(sink, line, sizeof line);
}

static void put_text(vc_sink *sink, unsigned code, const char *text) {
    put_code(sink, code);
    vc_put(sink, text);
    vc_put_char(sink, '\n');
}

static void put_number(vc_sink *sink, unsigned code, double number) {
    put_code(sink, code);
    vc_put_double(sink, number);
    vc_put_char(sink, '\n');
}

static void open_entity(const writer *w, const char *type) {
    put_text(w->sink, TYPE, type);
    put_text(w->sink, LAYER, w->layer);
}

static void open_entity_at(const writer *w, const char *type, vc_xy point) {
    open_entity(w, type);
    put_number(w->sink, X, point.x);
    put_number(w->sink, X + 10, point.y);
    put_number(w->sink, X + 20, 0);
}

static vc_xy corner_at(const writer *w, size_t corner) {
    return (vc_xy){w->sites->xy.near[2 * corner], w->sites->xy.near[2 * corner + 1]};
}

static bool is_same(vc_xy a, vc_xy b) {
    return a.x == b.x && a.y == b.y;
}

/* A bulge is the tangent of a quarter of the sweep to the next vertex. This form gives 1 exactly
 * for a half circle. */
static void put_vertex(const writer *w, vc_xy point, double sweep) {
    open_entity_at(w, "VERTEX", point);
    if (sweep != 0) put_number(w->sink, BULGE, sin(sweep / 2) / (1 + cos(sweep / 2)));
}

/* The vertex of a piece, if it leads anywhere; and for a long arc, one more halfway. */
static void put_piece(const writer *w, uint32_t from, uint32_t to) {
    vc_xy start = corner_at(w, from);
    vc_bow bow = to == from + 2 ? vc_bow_of_sites(w->sites, from + 1) : (vc_bow){0};
    if (fabs(bow.sweep) > VC_STEADY_SWEEP) {
        vc_xy step = vc_bow_step(&bow, 0.5, 0);
        put_vertex(w, start, bow.sweep / 2);
        put_vertex(w, (vc_xy){start.x + step.x, start.y + step.y}, bow.sweep / 2);
    } else if (!is_same(start, corner_at(w, to))) {
        put_vertex(w, start, bow.sweep);
    }
}

static void put_polyline(const writer *w, uint32_t first, uint32_t last) {
    bool is_closed = is_same(corner_at(w, first), corner_at(w, last));
    open_entity_at(w, "POLYLINE", (vc_xy){0, 0});
    put_number(w->sink, HAS_VERTICES, 1);
    put_number(w->sink, FLAGS, is_closed);
    for (uint32_t from = first, to = 0; from < last; from = to) {
        to = from + (vc_sites_is_middle(w->sites, from + 1) ? 2 : 1);
        put_piece(w, from, to);
    }
    if (!is_closed) put_vertex(w, corner_at(w, last), 0);
    open_entity(w, "SEQEND");
}

static void put_circle(const writer *w, uint32_t path) {
    vc_value disk[3] = {0};
    vc_disk_of_path(disk, w->sites, path);
    open_entity_at(w, "CIRCLE", (vc_xy){disk[0].near, disk[1].near});
    put_number(w->sink, LENGTH, disk[2].near);
    for (size_t i = 0; i < 3; i++) vc_value_clear(disk + i);
}

static void put_path(const writer *w, uint32_t path) {
    uint32_t first = vc_sites_first_corner(w->sites, path), last = w->sites->path_end[path] - 1;
    uint32_t other = first;
    while (other <= last && is_same(corner_at(w, first), corner_at(w, other))) other++;
    if (other > last)
        open_entity_at(w, "POINT", corner_at(w, first));
    else if (vc_path_is_circle(w->sites, path))
        put_circle(w, path);
    else
        put_polyline(w, first, last);
}

static void open_part(vc_sink *sink, const char *type, const char *name) {
    put_text(sink, TYPE, type);
    put_text(sink, NAME, name);
}

/* Some programs know layers only by their colours, so those take turns. */
static void put_tables(vc_sink *sink, const vc_layers *layers) {
    open_part(sink, "SECTION", "TABLES");
    open_part(sink, "TABLE", "LTYPE");
    put_number(sink, FLAGS, 1);
    open_part(sink, "LTYPE", "CONTINUOUS");
    put_number(sink, FLAGS, 0);
    put_text(sink, DESCRIPTION, "Solid line");
    put_number(sink, ALIGNMENT, 'A');
    put_number(sink, DASHES, 0);
    put_number(sink, LENGTH, 0);
    put_text(sink, TYPE, "ENDTAB");
    open_part(sink, "TABLE", "LAYER");
    put_number(sink, FLAGS, fmin(layers->count, INT16_MAX));
    for (uint32_t i = 0; i < layers->count; i++) {
        const char *name = layers->names[i].text;
        open_part(sink, "LAYER", name);
        put_number(sink, FLAGS, 0);
        put_number(sink, COLOUR, strcmp(name, "0") == 0 ? WHITE : 1 + i % (WHITE - 1));
        put_text(sink, LINE_TYPE, "CONTINUOUS");
    }
    put_text(sink, TYPE, "ENDTAB");
    put_text(sink, TYPE, "ENDSEC");
}

void vc_dxf_begin(vc_sink *sink, const vc_layers *layers) {
    open_part(sink, "SECTION", "HEADER");
    put_text(sink, VARIABLE, "$ACADVER");
    put_text(sink, TEXT, "AC1009");
    put_text(sink, TYPE, "ENDSEC");
    put_tables(sink, layers);
    open_part(sink, "SECTION", "ENTITIES");
}

void vc_dxf_end(vc_sink *sink) {
    put_text(sink, TYPE, "ENDSEC");
    put_text(sink, TYPE, "EOF");
}

static void put_file(vc_sink *sink, const vc_sites *sites, const vc_layers *layers) {
    vc_dxf_begin(sink, layers);
    for (uint32_t site = 0; site < sites->site_count && !sink->error; site++) {
        writer w = {sink, sites, layers->names[layers->of_site[site]].text};
        for (uint32_t path = vc_sites_first_path(sites, site); path < sites->site_end[site]; path++)
            put_path(&w, path);
    }
    vc_dxf_end(sink);
}

vc_outcome vc_write_dxf(vc_sink *sink, const vc_sites *sites, vc_fault *fault) {
    vc_layers layers = {0};
    vc_outcome outcome = vc_layers_find(&layers, sites, fault);
    if (!outcome) put_file(sink, sites, &layers);
    vc_layers_clear(&layers);
    return outcome ? outcome : vc_sink_verdict(sink, fault);
}
