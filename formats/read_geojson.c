/* Reads GeoJSON (RFC 7946). Its section 7.1 gives each kind of object one member that no other may
 * have, so that member is read as it comes, and checked against "type" at the object's end. Only
 * coordinates must wait for the type. */
#include <stdlib.h>

#include "formats/json.h"
#include "formats/reading.h"
#include "kernel/model/append.h"

static const char *const type_names[] = {
    "Point",        "MultiPoint",         "LineString", "MultiLineString",   "Polygon",
    "MultiPolygon", "GeometryCollection", "Feature",    "FeatureCollection", NULL};
typedef enum {
    POINT,
    MULTIPOINT,
    LINE,
    MULTILINE,
    POLYGON,
    MULTIPOLYGON,
    COLLECTION,
    FEATURE,
    FEATURES,
    UNTYPED
} object_type;

static const char *const keys[] = {"coordinates", "geometries", "geometry", "features",
                                   "type",        "properties", NULL};
typedef enum {
    KEY_COORDINATES,
    KEY_GEOMETRIES,
    KEY_GEOMETRY,
    KEY_FEATURES,
    KEY_TYPE,
    KEY_PROPERTIES,
    KEY_OTHER
} member;

/* An open object. */
typedef struct {
    object_type type;
    member content;   /* its defining member, or KEY_OTHER */
    bool is_listing;  /* inside the array of its geometries or features */
    bool is_geometry; /* must be one, by its place */
    bool has_properties;
    uint32_t first_site;
    unsigned long line;
} object;

/* The end of an array of "coordinates" that is not a position. The outermost has depth 1. */
typedef struct {
    size_t depth, corners; /* read so far */
    unsigned long line;    /* where it began */
} bracket;

enum { DEEPEST_POSITION = 4 };

typedef struct {
    vc_reading reading;
    vc_json json;
    vc_fault *fault;
    vc_text properties;
    vc_values xy;
    bracket *brackets;
    size_t bracket_count, bracket_capacity;
    size_t position_depth; /* 0 if there is no position */
    size_t open;
    object objects[VC_MAX_NESTING];
} reader;

/* From a position's first number to its end. */
static vc_outcome read_position(reader *r, size_t depth) {
    vc_json *json = &r->json;
    if (r->position_depth && r->position_depth != depth)
        return vc_fail(r->fault, VC_BAD_INPUT, 0, "the positions are nested to different depths");
    r->position_depth = depth;
    for (size_t axis = 0; axis < 2; axis++, vc_json_next(json)) {
        if (json->token != VC_JSON_NUMBER)
            return vc_json_expected(json, axis ? "a finite y coordinate" : "a finite number");
        if (vc_reading_coordinate(&r->reading, axis, json->text, json->length))
            return r->fault->outcome;
        if (!vc_values_append(&r->xy, r->reading.xy + axis)) return vc_fail_memory(r->fault);
    }
    while (json->token == VC_JSON_NUMBER || json->token == VC_JSON_NONFINITE ||
           json->token == VC_JSON_NULL)
        vc_json_next(json);
    return json->token == VC_JSON_CLOSE ? VC_DONE : vc_json_expected(json, "a number or ']'");
}

static vc_outcome read_coordinates(reader *r) {
    vc_json *json = &r->json;
    unsigned long lines[DEEPEST_POSITION + 1] = {0};
    vc_values_truncate(&r->xy, 0);
    r->bracket_count = r->position_depth = 0;
    if (json->token == VC_JSON_NULL) return VC_DONE;
    bool is_fresh = false;
    for (size_t depth = 0;; vc_json_next(json)) {
        if (json->token == VC_JSON_ARRAY) {
            if (depth == DEEPEST_POSITION) return vc_json_expected(json, "a number");
            if (++depth != r->position_depth) lines[depth] = vc_source_line(json->source);
        } else if (json->token == VC_JSON_CLOSE) {
            if (!VC_RESERVE(r->brackets, r->bracket_capacity, r->bracket_count + 1))
                return vc_fail_memory(r->fault);
            r->brackets[r->bracket_count++] = (bracket){depth, r->xy.count / 2, lines[depth]};
            depth--;
        } else {
            if (!is_fresh) return vc_json_expected(json, "an array of coordinates");
            if (read_position(r, depth--)) return r->fault->outcome;
        }
        if (!depth) return VC_DONE;
        is_fresh = json->token == VC_JSON_ARRAY;
    }
}

/* Moves corners from *next up to end into the scene; each is a site if they are points. */
static vc_outcome add_corners(reader *r, size_t *next, size_t end, bool are_points) {
    vc_sites *sites = r->reading.sites;
    for (; *next < end; ++*next) {
        vc_value borrowed[2] = {{.near = r->xy.near[2 * *next]},
                                {.near = r->xy.near[2 * *next + 1]}};
        for (size_t axis = 0; r->xy.exact && axis < 2; axis++)
            borrowed[axis].exact = r->xy.exact[2 * *next + axis];
        if (vc_sites_add_corner(sites, borrowed, borrowed + 1, r->fault) ||
            (are_points && (vc_sites_end_path(sites, VC_PATH_POINT, r->fault) ||
                            vc_sites_end_site(sites, r->fault))))
            return r->fault->outcome;
    }
    return VC_DONE;
}

static vc_outcome misshapen(reader *r, const object *o, size_t depth) {
    return vc_fail(r->fault, VC_BAD_INPUT, o->line,
                   "the coordinates of a %s must be nested as %.*sx, y%.*s", type_names[o->type],
                   (int)depth, "[[[[", (int)depth, "]]]]");
}

static vc_outcome add_geometry(reader *r, const object *o) {
    static const size_t depths[] = {1, 2, 2, 3, 3, 4};
    vc_sites *sites = r->reading.sites;
    size_t depth = depths[o->type], next = 0;
    bool are_points = o->type <= MULTIPOINT;
    vc_path_kind outer = o->type >= POLYGON ? VC_PATH_SHELL : VC_PATH_LINE, kind = outer;
    uint32_t polygon = sites->path_count;
    if (r->position_depth && r->position_depth != depth) return misshapen(r, o, depth);
    for (size_t i = 0; i < r->bracket_count; i++) {
        const bracket *end = r->brackets + i;
        if (end->depth > depth || (end->depth == depth && !are_points))
            return misshapen(r, o, depth);
        if (add_corners(r, &next, end->corners, are_points)) return r->fault->outcome;
        if (are_points) {
            if (end->depth == depth && vc_sites_end_site(sites, r->fault)) return r->fault->outcome;
        } else if (end->depth == depth - 1) {
            if (vc_reading_end_path(&r->reading, kind, polygon, end->line))
                return r->fault->outcome;
            if (kind == VC_PATH_SHELL) kind = VC_PATH_HOLE;
        } else {
            kind = outer;
            polygon = sites->path_count;
        }
    }
    return add_corners(r, &next, r->xy.count / 2, are_points);
}

static vc_outcome open_object(reader *r, bool is_geometry) {
    if (r->json.token != VC_JSON_OBJECT)
        return vc_json_expected(&r->json, is_geometry ? "a geometry object" : "a GeoJSON object");
    r->objects[r->open++] = (object){.type = UNTYPED,
                                     .content = KEY_OTHER,
                                     .is_geometry = is_geometry,
                                     .first_site = r->reading.sites->site_count,
                                     .line = vc_source_line(r->json.source)};
    return VC_DONE;
}

static vc_outcome close_object(reader *r, const object *o) {
    vc_sites *sites = r->reading.sites;
    r->open--;
    if (o->type == UNTYPED)
        return vc_fail(r->fault, VC_BAD_INPUT, o->line, "a GeoJSON object has no \"type\"");
    member content =
        o->type < COLLECTION ? KEY_COORDINATES : (member)(KEY_GEOMETRIES + (o->type - COLLECTION));
    if (o->content != content)
        return vc_fail(r->fault, VC_BAD_INPUT, o->line, "a %s has no \"%s\"", type_names[o->type],
                       keys[content]);
    if (o->type == FEATURES) return VC_DONE;
    if (content == KEY_COORDINATES && add_geometry(r, o)) return r->fault->outcome;
    if (sites->site_count == o->first_site && vc_sites_end_site(sites, r->fault))
        return r->fault->outcome;
    if (o->type != FEATURE || !o->has_properties) return VC_DONE;
    return vc_sites_set_properties(sites, o->first_site, r->properties.bytes, r->properties.size,
                                   r->fault);
}

static vc_outcome read_type(reader *r, object *o) {
    vc_json *json = &r->json;
    if (json->token != VC_JSON_STRING) return vc_json_expected(json, "the name of a type");
    if (o->type != UNTYPED) return vc_fail(r->fault, VC_BAD_INPUT, 0, "an object has two types");
    unsigned type = 0;
    while (type_names[type] && !vc_is_word(json->text, json->length, type_names[type])) type++;
    o->type = (object_type)type;
    if (o->type < (o->is_geometry ? FEATURE : UNTYPED)) return VC_DONE;
    return vc_json_expected(json, o->is_geometry ? "a geometry's type, such as Point or Polygon"
                                                 : "a GeoJSON type, such as Feature or Polygon");
}

/* Features do not nest, so one buffer serves. PHP writes no properties as []. */
static vc_outcome read_properties(reader *r, object *o) {
    vc_json *json = &r->json;
    if (o->is_geometry || json->token != VC_JSON_OBJECT) return vc_json_pass(json, NULL);
    r->properties.size = 0;
    vc_outcome outcome = vc_json_pass(json, &r->properties);
    o->has_properties = r->properties.size > 2;
    return outcome;
}

static vc_outcome read_member(reader *r, object *o) {
    vc_json *json = &r->json;
    member key = (member)vc_json_find(json, keys);
    if (vc_json_next(json) == VC_JSON_FAILED) return r->fault->outcome;
    if (key == KEY_TYPE) return read_type(r, o);
    if (key == KEY_PROPERTIES) return read_properties(r, o);
    if (key == KEY_OTHER) return vc_json_pass(json, NULL);
    if (o->content != KEY_OTHER)
        return vc_fail(r->fault, VC_BAD_INPUT, 0, "an object with \"%s\" cannot have \"%s\" too",
                       keys[o->content], keys[key]);
    o->content = key;
    if (key == KEY_COORDINATES) return read_coordinates(r);
    if (key == KEY_GEOMETRY) return json->token == VC_JSON_NULL ? VC_DONE : open_object(r, true);
    o->is_listing = true;
    return json->token == VC_JSON_ARRAY ? VC_DONE : vc_json_expected(json, "an array");
}

static vc_outcome take_token(reader *r) {
    vc_json_token token = r->json.token;
    if (token == VC_JSON_FAILED) return r->fault->outcome;
    if (!r->open) {
        bool is_list = (token == VC_JSON_ARRAY && r->json.depth == 1) || token == VC_JSON_CLOSE;
        return is_list ? VC_DONE : open_object(r, false);
    }
    object *o = r->objects + r->open - 1;
    if (!o->is_listing) {
        if (token == VC_JSON_KEY) return read_member(r, o);
        if (close_object(r, o)) return r->fault->outcome;
        return o->is_geometry ? VC_DONE : vc_reading_hand_over(&r->reading);
    }
    if (token != VC_JSON_CLOSE) return open_object(r, o->content == KEY_GEOMETRIES);
    o->is_listing = false;
    return VC_DONE;
}

vc_outcome vc_read_geojson(vc_sites *sites, vc_source *source, const vc_read_options *options,
                           vc_fault *fault) {
    reader *r = NULL;
    if (!VC_NEW_ZEROED(r, 1)) return vc_fail_memory(fault);
    r->reading = vc_reading_begin(sites, source, options, fault);
    r->fault = fault;
    vc_json_init(&r->json, source, fault);
    vc_outcome outcome = VC_DONE;
    if (!vc_source_skip_space(source)) outcome = vc_source_expected(source, "GeoJSON", fault);
    while (!outcome && vc_json_next(&r->json) != VC_JSON_END) outcome = take_token(r);
    outcome = vc_reading_end(&r->reading, outcome);
    vc_json_clear(&r->json);
    vc_text_clear(&r->properties);
    vc_values_clear(&r->xy);
    free(r->brackets);
    free(r);
    return outcome;
}
