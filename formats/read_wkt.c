/* Reads well-known text (OGC Simple Features, the curves of SQL/MM, and PostGIS's extended
 * spelling). Collections only nest sites in brackets, so a counter stands in for recursion. */
#include <limits.h>
#include <string.h>

#include "formats/reading.h"
#include "formats/text.h"
#include "kernel/model/sort.h"

typedef enum {
    POINT,
    LINE,
    RING,
    POLYGON,
    MULTIPOINT,
    MULTILINE,
    MULTIPOLYGON,
    COLLECTION,
    ARCS,
    COMPOUND,
    CURVEPOLYGON,
    MULTICURVE,
    MULTISURFACE
} shape;

/* What may stand in a list: the shape of a member without a name, and those with one. */
typedef struct {
    shape bare;
    unsigned named;
    const char *expected;
} members;

static const members lines = {LINE, 0, "'(' or EMPTY"}, polygons = {POLYGON, 0, "'(' or EMPTY"};
static const members pieces = {LINE, 1U << LINE | 1U << ARCS, "'(', LINESTRING or CIRCULARSTRING"};
static const members curves = {LINE, 1U << LINE | 1U << ARCS | 1U << COMPOUND,
                               "'(', LINESTRING, CIRCULARSTRING or COMPOUNDCURVE"};
static const members surfaces = {POLYGON, 1U << POLYGON | 1U << CURVEPOLYGON,
                                 "'(', POLYGON or CURVEPOLYGON"};

typedef struct {
    const char *name;
    shape shape;
} keyword;

static const keyword keywords[] = {
    {"POINT", POINT},
    {"LINESTRING", LINE},
    {"POLYGON", POLYGON},
    {"MULTIPOINT", MULTIPOINT},
    {"MULTILINESTRING", MULTILINE},
    {"MULTIPOLYGON", MULTIPOLYGON},
    {"GEOMETRYCOLLECTION", COLLECTION},
    {"GEOMCOLLECTION", COLLECTION},
    {"LINEARRING", RING},
    {"TRIANGLE", POLYGON},
    {"TIN", MULTIPOLYGON},
    {"POLYHEDRALSURFACE", MULTIPOLYGON},
    {"CIRCULARSTRING", ARCS},
    {"COMPOUNDCURVE", COMPOUND},
    {"CURVEPOLYGON", CURVEPOLYGON},
    {"MULTICURVE", MULTICURVE},
    {"MULTISURFACE", MULTISURFACE},
};

typedef struct {
    vc_reading *reading;
    vc_source *source;
    vc_fault *fault;
    size_t ordinates; /* in each point of this geometry; 0 until the first is read */
} parser;

static bool is_dimension(const char *text, size_t length) {
    return vc_is_word(text, length, "Z") || vc_is_word(text, length, "M") ||
           vc_is_word(text, length, "ZM");
}

/* The dimension may be joined to the name, as in POINTZ. */
static const keyword *find_keyword(const char *text, size_t length) {
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        if (!length || vc_lower(*text) != vc_lower(*keywords[i].name)) continue;
        size_t size = strlen(keywords[i].name);
        if (size <= length && vc_is_word(text, size, keywords[i].name) &&
            (size == length || is_dimension(text + size, length - size)))
            return keywords + i;
    }
    return NULL;
}

/* Text pasted from documents has no-break spaces. */
static char skip_filler(vc_source *source) {
    while (vc_source_skip_comments(source) == '\xC2' && source->at[1] == '\xA0') source->at += 2;
    return *source->at;
}

static inline char peek(parser *p) {
    char next = vc_source_skip_space(p->source);
    if (next != '#' && next != '\xC2') return next;
    return skip_filler(p->source);
}

static inline bool accept(parser *p, char wanted) {
    if (peek(p) != wanted) return false;
    p->source->at++;
    return true;
}

static inline bool accept_word(parser *p, const char *word) {
    if (vc_lower(peek(p)) != vc_lower(word[0])) return false;
    size_t length = vc_source_word(p->source);
    if (!vc_is_word(p->source->at, length, word)) return false;
    p->source->at += length;
    return true;
}

static vc_outcome open_list(parser *p) {
    return accept(p, '(') ? VC_DONE : vc_source_expected(p->source, "'(' or EMPTY", p->fault);
}

static vc_outcome close_list(parser *p) {
    return accept(p, ')') ? VC_DONE : vc_source_expected(p->source, "',' or ')'", p->fault);
}

/* Most corners are two short decimals with one blank between them. */
static bool take_plain_corner(parser *p) {
    vc_short_decimal x, y;
    const char *at = p->source->at;
    if (p->ordinates > 2) return false;
    at = vc_short_scan(&x, at + (*at == ' '), '.');
    at = at && *at == ' ' ? vc_short_scan(&y, at + 1, '.') : NULL;
    if (!at || (*at != ',' && *at != ')')) return false;
    vc_reading_short(p->reading, p->reading->xy, x);
    vc_reading_short(p->reading, p->reading->xy + 1, y);
    p->source->at = at;
    p->ordinates = 2;
    return true;
}

/* Z and M may be NaN. Requiring as many numbers in every point catches most lost commas. */
static vc_outcome read_corner(parser *p) {
    if (take_plain_corner(p)) return vc_reading_add_corner(p->reading);
    size_t count = 0;
    for (char next = peek(p); count < 2 || (count < 4 && next != ',' && next != ')');
         next = peek(p), count++) {
        size_t length = vc_source_word(p->source);
        const char *text = p->source->at;
        if (count < 2) {
            if (!length)
                return vc_source_expected(p->source, count ? "a y coordinate" : "a number",
                                          p->fault);
            if (vc_reading_coordinate(p->reading, count, text, length)) return p->fault->outcome;
        } else if (!vc_is_decimal(text, length) && !vc_is_word(text, length, "NaN")) {
            return vc_source_expected(p->source, "',' or ')'", p->fault);
        }
        p->source->at += length;
    }
    if (p->ordinates && p->ordinates != count)
        return vc_fail(p->fault, VC_BAD_INPUT, 0,
                       "a point has %zu numbers, but the one before it has %zu", count,
                       p->ordinates);
    p->ordinates = count;
    return vc_reading_add_corner(p->reading);
}

static vc_outcome read_point(parser *p, bool needs_brackets) {
    if (accept_word(p, "EMPTY")) return VC_DONE;
    bool has_brackets = needs_brackets || peek(p) == '(';
    if ((has_brackets && open_list(p)) || read_corner(p)) return p->fault->outcome;
    if (has_brackets && !accept(p, ')')) return vc_source_expected(p->source, "')'", p->fault);
    return vc_sites_end_path(p->reading->sites, VC_PATH_POINT, p->fault);
}

/* Moves past the name of one of a set of shapes, and its dimension. NULL if none stands there. */
static const keyword *accept_type(parser *p, unsigned shapes) {
    peek(p);
    size_t length = vc_source_word(p->source);
    const keyword *type = find_keyword(p->source->at, length);
    if (!type || !(shapes >> type->shape & 1)) return NULL;
    p->source->at += length;
    if (peek(p) != '(') (void)(accept_word(p, "Z") || accept_word(p, "M") || accept_word(p, "ZM"));
    return type;
}

static vc_outcome open_member(parser *p, const members *allowed, shape *form) {
    *form = allowed->bare;
    if (peek(p) == '(' || vc_lower(peek(p)) == 'e') return VC_DONE;
    const keyword *type = accept_type(p, allowed->named);
    if (!type) return vc_source_expected(p->source, allowed->expected, p->fault);
    *form = type->shape;
    return VC_DONE;
}

/* Drops the latest corner, which starts a piece of a compound curve, if the path has it already. */
static vc_outcome join_piece(parser *p) {
    vc_sites *sites = p->reading->sites;
    uint32_t start = vc_sites_corner_count(sites) - 1;
    if (start == vc_sites_first_corner(sites, sites->path_count)) return VC_DONE;
    if (vc_points_compare(&sites->xy, start - 1, &sites->xy, start) != 0)
        return vc_fail(
            p->fault, VC_BAD_INPUT, 0,
            "a piece of a COMPOUNDCURVE must start exactly where the one before it ends");
    vc_values_truncate(&sites->xy, 2 * (size_t)start);
    return VC_DONE;
}

/* The corners of segments or of arcs, after the opening bracket. */
static vc_outcome read_corners(parser *p, shape form) {
    size_t count = 0;
    do {
        if (read_corner(p) || (++count == 1 && join_piece(p))) return p->fault->outcome;
        if (form == ARCS && count > 1 && count % 2 && vc_sites_bend(p->reading->sites, p->fault))
            return p->fault->outcome;
    } while (accept(p, ','));
    if (close_list(p)) return p->fault->outcome;
    if (form != ARCS || (count > 1 && count % 2)) return VC_DONE;
    return vc_fail(p->fault, VC_BAD_INPUT, 0,
                   "a CIRCULARSTRING needs an odd number of points, 3 or more, but has %zu", count);
}

static vc_outcome read_pieces(parser *p) {
    do {
        shape form = LINE;
        if (open_member(p, &pieces, &form) ||
            (!accept_word(p, "EMPTY") && (open_list(p) || read_corners(p, form))))
            return p->fault->outcome;
    } while (accept(p, ','));
    return close_list(p);
}

static vc_outcome read_path(parser *p, shape form, vc_path_kind kind, uint32_t polygon) {
    if (accept_word(p, "EMPTY")) return VC_DONE;
    if (open_list(p)) return p->fault->outcome;
    unsigned long line = vc_source_line(p->source);
    if (form == COMPOUND ? read_pieces(p) : read_corners(p, form)) return p->fault->outcome;
    return vc_reading_end_path(p->reading, kind, polygon, line);
}

/* A polygon, if the first path is a shell; else several lines. */
static vc_outcome read_paths(parser *p, const members *allowed, vc_path_kind kind) {
    if (accept_word(p, "EMPTY")) return VC_DONE;
    if (open_list(p)) return p->fault->outcome;
    uint32_t polygon = p->reading->sites->path_count;
    do {
        shape form = LINE;
        if (open_member(p, allowed, &form) || read_path(p, form, kind, polygon))
            return p->fault->outcome;
        if (kind == VC_PATH_SHELL) kind = VC_PATH_HOLE;
    } while (accept(p, ','));
    return close_list(p);
}

static vc_outcome read_polygon(parser *p, shape form) {
    return read_paths(p, form == POLYGON ? &lines : &curves, VC_PATH_SHELL);
}

static vc_outcome read_polygons(parser *p, const members *allowed) {
    if (open_list(p)) return p->fault->outcome;
    do {
        shape form = POLYGON;
        if (open_member(p, allowed, &form) || read_polygon(p, form)) return p->fault->outcome;
    } while (accept(p, ','));
    return close_list(p);
}

/* The sites of a table's cell are not whole before they have their row's properties. */
static vc_outcome end_site(parser *p) {
    if (vc_sites_end_site(p->reading->sites, p->fault)) return p->fault->outcome;
    return p->source == p->reading->source ? vc_reading_hand_over(p->reading) : VC_DONE;
}

/* Ends the site of every member but the last. */
static vc_outcome read_points(parser *p) {
    if (open_list(p)) return p->fault->outcome;
    for (;;) {
        if (read_point(p, false)) return p->fault->outcome;
        if (!accept(p, ',')) return close_list(p);
        if (end_site(p)) return p->fault->outcome;
    }
}

/* A LINEARRING is closed like a shell, but has no inside. */
static vc_outcome read_ring(parser *p) {
    vc_sites *sites = p->reading->sites;
    if (read_path(p, LINE, VC_PATH_SHELL, 0)) return p->fault->outcome;
    sites->path_kind[sites->path_count - 1] = VC_PATH_LINE;
    return VC_DONE;
}

static vc_outcome read_body(parser *p, shape kind) {
    p->ordinates = 0;
    switch (kind) {
    case POINT:
        return read_point(p, true);
    case LINE:
    case ARCS:
    case COMPOUND:
        return read_path(p, kind, VC_PATH_LINE, 0);
    case RING:
        return read_ring(p);
    case POLYGON:
    case CURVEPOLYGON:
        return read_polygon(p, kind);
    case MULTIPOINT:
        return read_points(p);
    case MULTILINE:
    case MULTICURVE:
        return read_paths(p, kind == MULTILINE ? &lines : &curves, VC_PATH_LINE);
    default:
        return read_polygons(p, kind == MULTIPOLYGON ? &polygons : &surfaces);
    }
}

static vc_outcome skip_srid(parser *p) {
    if (!accept_word(p, "SRID")) return VC_DONE;
    if (!accept(p, '=')) return vc_source_expected(p->source, "'=' after SRID", p->fault);
    peek(p);
    p->source->at += vc_source_word(p->source);
    return accept(p, ';') ? VC_DONE : vc_source_expected(p->source, "';' after the SRID", p->fault);
}

/* Reads a geometry's sites, or only the opening of a collection, which raises *depth. */
static vc_outcome read_geometry(parser *p, size_t *depth) {
    if (skip_srid(p)) return p->fault->outcome;
    const keyword *type = accept_type(p, UINT_MAX);
    if (!type)
        return vc_source_expected(p->source, "a geometry such as POINT, LINESTRING or POLYGON",
                                  p->fault);
    if (!accept_word(p, "EMPTY")) {
        if (type->shape == COLLECTION) {
            ++*depth;
            return open_list(p);
        }
        if (read_body(p, type->shape)) return p->fault->outcome;
    }
    return end_site(p);
}

vc_outcome vc_reading_wkt(vc_reading *reading, vc_source *source) {
    parser p = {reading, source, reading->fault, 0};
    size_t depth = 0;
    while (peek(&p) || depth) {
        size_t outer = depth;
        if (read_geometry(&p, &depth)) return p.fault->outcome;
        if (depth > outer) continue;
        for (; depth && !accept(&p, ','); depth--)
            if (close_list(&p)) return p.fault->outcome;
        if (!depth) (void)(accept(&p, ';') || accept(&p, ','));
    }
    return VC_DONE;
}

vc_outcome vc_read_wkt(vc_sites *sites, vc_source *source, const vc_read_options *options,
                       vc_fault *fault) {
    vc_reading reading = vc_reading_begin(sites, source, options, fault);
    return vc_reading_end(&reading, vc_reading_wkt(&reading, source));
}

/* Returns the length of the word at *at, after moving *at past the blanks before it. */
static size_t next_word(const char **at, const char *end) {
    size_t length = 0;
    while (*at < end && (unsigned char)**at <= ' ') ++*at;
    while (*at + length < end && vc_is_letter((*at)[length])) length++;
    return length;
}

/* A name such as "Point (north)" is no geometry, nor is the header "point x y". */
bool vc_starts_like_wkt(const char *text, size_t length) {
    const char *end = text + length;
    size_t size = next_word(&text, end);
    if (vc_is_word(text, size, "SRID")) return text + size < end && text[size] == '=';
    if (!find_keyword(text, size)) return false;
    text += size;
    size = next_word(&text, end);
    if (is_dimension(text, size)) {
        text += size;
        size = next_word(&text, end);
    }
    if (size || text == end || *text++ != '(') return vc_is_word(text, size, "EMPTY");
    size = next_word(&text, end);
    return !size || find_keyword(text, size) || vc_is_word(text, size, "EMPTY");
}
