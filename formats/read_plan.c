/* Reads the plan file. It checks the form alone, and leaves the content to the certifier. */
#include <math.h>
#include <stdlib.h>

#include "formats/claim_keys.h"
#include "formats/parse_surd.h"
#include "formats/plan_file.h"
#include "formats/reading.h"
#include "kernel/model/sort.h"

/* Exponents make long numbers from short text. The numbers may take this many bits, and as many
 * more for each one, so that a small file cannot fill the memory. */
#define SPARE_BITS (UINT64_C(1) << 28)
#define BITS_PER_NUMBER (UINT64_C(1) << 14)

/* An object's required keys come first. */
static const char *const plan_keys[] = {
    "format", "version",   "sites",   "start", "goal",        "inside", "reachable", "radius",
    "path",   "clearance", "barrier", "robot", "curved_path", "reason", NULL};
enum {
    FORMAT,
    FILE_VERSION,
    SITES,
    START,
    GOAL,
    INSIDE,
    REACHABLE,
    RADIUS,
    PATH,
    CLEARANCE,
    BARRIER,
    ROBOT,
    CURVED_PATH
};
static const char *const robot_keys[] = {"corners", "pivot", "scale", NULL};
enum { OUTLINE, PIVOT, SCALE };
static const char *const shape_keys[] = {"type", "corners", "gaps", NULL};
enum { TYPE, CORNERS, GAPS };
static const char *const centre_keys[] = {"centre", "turn", NULL};
static const char *const middle_keys[] = {"through", NULL};

/* Beside those of vc_number_flag: a quadratic irrational is a number too. */
enum { SURDS = 1 << 8 };

typedef struct {
    vc_json json;
    vc_fault *fault;
    vc_plan_data *plan;
    vc_sites *sites;
    vc_value ends[4], point[2], bend[2];
    unsigned part_type, is_clockwise;
    uint32_t *gaps;
    size_t gap_count, gap_capacity;
    vc_text reason;
    bool has_reason, has_scale, has_path, site_has_shell;
    uint64_t bits_left;
} plan_reader;

/* Each starts at the first token of a value, and stops at its last. */
typedef vc_outcome member_reader(plan_reader *r, unsigned key);
typedef vc_outcome item_reader(plan_reader *r);

static vc_outcome malformed(plan_reader *r, const char *cause) {
    return vc_fail(r->fault, VC_BAD_INPUT, 0, "%s", cause);
}

/* An optional member may be null. Members with other keys are passed over. */
static vc_outcome read_object(plan_reader *r, const char *what, const char *const *keys,
                              unsigned required, member_reader *read_member) {
    vc_json *json = &r->json;
    if (json->token != VC_JSON_OBJECT) return vc_json_expected(json, what);
    unsigned seen = 0;
    while (vc_json_next(json) == VC_JSON_KEY) {
        unsigned key = vc_json_find(json, keys);
        if (!keys[key] && vc_check_unknown_key(json, keys)) return r->fault->outcome;
        if (keys[key] && seen & 1U << key)
            return vc_fail(r->fault, VC_BAD_INPUT, 0, "%s has \"%s\" twice", what, keys[key]);
        seen |= 1U << key;
        bool is_absent = vc_json_next(json) == VC_JSON_NULL && key >= required;
        vc_outcome outcome =
            !keys[key] || is_absent ? vc_json_pass(json, NULL) : read_member(r, key);
        if (outcome) return outcome;
    }
    if (json->token == VC_JSON_FAILED) return r->fault->outcome;
    unsigned lacking = (unsigned)__builtin_ctz(~seen);
    if (lacking >= required) return VC_DONE;
    return vc_fail(r->fault, VC_BAD_INPUT, 0, "%s has no \"%s\"", what, keys[lacking]);
}

static vc_outcome read_array(plan_reader *r, const char *what, item_reader *read_item) {
    if (r->json.token != VC_JSON_ARRAY) return vc_json_expected(&r->json, what);
    vc_outcome outcome = VC_DONE;
    while (!outcome && vc_json_next(&r->json) != VC_JSON_CLOSE) outcome = read_item(r);
    return outcome;
}

static vc_outcome read_choice(plan_reader *r, unsigned *choice, const char *const *words,
                              const char *what) {
    *choice = vc_json_find(&r->json, words);
    if (r->json.token == VC_JSON_STRING && words[*choice]) return VC_DONE;
    return vc_json_expected(&r->json, what);
}

static vc_outcome read_flag(plan_reader *r, bool *flag) {
    if (r->json.token != VC_JSON_BOOLEAN) return vc_json_expected(&r->json, "true or false");
    *flag = vc_json_is(&r->json, "true");
    return VC_DONE;
}

static vc_outcome read_value(plan_reader *r, vc_value *value, unsigned flags) {
    vc_json *json = &r->json;
    if (json->token != VC_JSON_NUMBER && json->token != VC_JSON_STRING)
        return vc_json_expected(json, "a finite number");
    if (flags == SURDS ? vc_parse_surd(value, json->text, json->length, r->fault)
                       : vc_parse_number(value, json->text, json->length,
                                         VC_NUMBER_FRACTIONS | flags, r->fault))
        return r->fault->outcome;
    uint64_t bits = fmpq_height_bits(&value->exact) + fmpq_height_bits(&value->root);
    r->bits_left += BITS_PER_NUMBER + 4 * json->length;
    if (bits > r->bits_left)
        return vc_fail(r->fault, VC_OVER_LIMIT, 0, "too many numbers have huge exponents");
    r->bits_left -= bits;
    return VC_DONE;
}

static vc_outcome read_point(plan_reader *r, vc_value xy[2], unsigned flags) {
    if (r->json.token != VC_JSON_ARRAY) return vc_json_expected(&r->json, "a point, as [x, y]");
    for (int axis = 0; axis < 2; axis++) {
        vc_json_next(&r->json);
        if (read_value(r, xy + axis, flags)) return r->fault->outcome;
        if (!isfinite(xy[axis].near))
            return vc_fail(r->fault, VC_OVER_LIMIT, 0, "a point is beyond the range of doubles");
    }
    if (vc_json_next(&r->json) == VC_JSON_CLOSE) return VC_DONE;
    return vc_json_expected(&r->json, "the end of a point");
}

static vc_outcome append_point(plan_reader *r, vc_values *xy, unsigned flags) {
    if (read_point(r, r->point, flags)) return r->fault->outcome;
    if (xy->count / 2 == VC_MAX_FEATURES)
        return vc_fail(r->fault, VC_OVER_LIMIT, 0, "a path or a barrier has too many corners");
    if (vc_values_push(xy, r->point) && vc_values_push(xy, r->point + 1)) return VC_DONE;
    return vc_fail_memory(r->fault);
}

static vc_outcome read_path_point(plan_reader *r) {
    if (r->json.token == VC_JSON_OBJECT)
        return malformed(r, "\"path\" is a polyline: a route with arcs is a \"curved_path\"");
    return append_point(r, &r->plan->path, VC_NUMBER_LONG);
}

/* An arc is an object between two corners. This reads it, and stops at the second corner. */
static vc_outcome read_arc(plan_reader *r, bool follows_corner, const char *const *keys,
                           unsigned count, member_reader *read_member) {
    if (follows_corner && read_object(r, "an arc", keys, count, read_member))
        return r->fault->outcome;
    if (follows_corner && vc_json_next(&r->json) != VC_JSON_CLOSE) return VC_DONE;
    return malformed(r, "an arc must stand between two corners");
}

static vc_outcome add_route_point(plan_reader *r, bool is_middle) {
    if (append_point(r, &r->plan->path, VC_NUMBER_LONG)) return r->fault->outcome;
    return vc_plan_mark(r->plan, is_middle, r->fault);
}

static vc_outcome read_route_middle(plan_reader *r, unsigned key) {
    (void)key;
    return add_route_point(r, true);
}

static vc_outcome read_route_corner(plan_reader *r) {
    if (r->json.token == VC_JSON_OBJECT &&
        read_arc(r, r->plan->path.count > 0, middle_keys, 1, read_route_middle))
        return r->fault->outcome;
    return add_route_point(r, false);
}

static vc_outcome read_centre_member(plan_reader *r, unsigned key) {
    static const char *const turns[] = {"ccw", "cw", NULL};
    if (key == 0) return read_point(r, r->bend, VC_NUMBER_LONG);
    return read_choice(r, &r->is_clockwise, turns, "the turn \"ccw\" or \"cw\"");
}

static vc_outcome read_barrier_corner(plan_reader *r) {
    vc_barrier *barrier = &r->plan->barrier;
    size_t corner = barrier->xy.count / 2;
    bool is_arc = r->json.token == VC_JSON_OBJECT;
    if ((is_arc && read_arc(r, corner > 0, centre_keys, 2, read_centre_member)) ||
        append_point(r, &barrier->xy, SURDS))
        return r->fault->outcome;
    if (!is_arc) return VC_DONE;
    fmpq centre[2] = {{0, 1}, {0, 1}};
    for (int axis = 0; axis < 2; axis++) vc_get_rational(centre + axis, r->bend + axis);
    vc_outcome outcome =
        vc_barrier_bend(barrier, corner, centre, centre + 1, r->is_clockwise ? -1 : 1, r->fault);
    for (int axis = 0; axis < 2; axis++) fmpq_clear(centre + axis);
    return outcome;
}

static vc_outcome read_gap(plan_reader *r) {
    vc_json *json = &r->json;
    if (!VC_RESERVE(r->gaps, r->gap_capacity, r->gap_count + 1)) return vc_fail_memory(r->fault);
    if (json->token == VC_JSON_NUMBER &&
        vc_parse_index(r->gaps + r->gap_count++, json->text, json->length))
        return VC_DONE;
    return vc_json_expected(json, "the number of a link");
}

static vc_outcome read_barrier_member(plan_reader *r, unsigned key) {
    static const char *const types[] = {VC_PLAN_BARRIER_TYPES, NULL};
    if (key == CORNERS) return read_array(r, "an array of points", read_barrier_corner);
    if (key == GAPS) return read_array(r, "an array of links' numbers", read_gap);
    unsigned type = 0;
    if (read_choice(r, &type, types, "the type \"start\", \"goal\" or \"chain\""))
        return r->fault->outcome;
    r->plan->barrier.kind = (vc_bound_kind)(VC_BOUND_START + type);
    return VC_DONE;
}

static vc_outcome read_barrier(plan_reader *r) {
    if (read_object(r, "a barrier", shape_keys, GAPS, read_barrier_member))
        return r->fault->outcome;
    vc_barrier *barrier = &r->plan->barrier;
    barrier->capacity = barrier->xy.count / 2;
    if (!VC_NEW_ZEROED(barrier->is_gap, barrier->capacity)) return vc_fail_memory(r->fault);
    for (size_t i = 0; i < r->gap_count; i++) {
        size_t corner = (size_t)r->gaps[i] + 1;
        if (corner >= barrier->capacity) return malformed(r, "a gap is no link of the barrier");
        barrier->is_gap[corner] = true;
    }
    return VC_DONE;
}

static vc_outcome add_site_corner(plan_reader *r) {
    if (read_point(r, r->point, 0)) return r->fault->outcome;
    return vc_sites_add_corner(r->sites, r->point, r->point + 1, r->fault);
}

static vc_outcome read_middle_member(plan_reader *r, unsigned key) {
    (void)key;
    return add_site_corner(r);
}

static vc_outcome read_site_corner(plan_reader *r) {
    if (r->json.token != VC_JSON_OBJECT) return add_site_corner(r);
    const vc_sites *sites = r->sites;
    bool follows_corner =
        vc_sites_corner_count(sites) > vc_sites_first_corner(sites, sites->path_count);
    if (read_arc(r, follows_corner, middle_keys, 1, read_middle_member) || add_site_corner(r))
        return r->fault->outcome;
    return vc_sites_bend(r->sites, r->fault);
}

static vc_outcome read_part_member(plan_reader *r, unsigned key) {
    static const char *const types[] = {VC_PLAN_PART_TYPES, NULL};
    if (key == CORNERS) return read_array(r, "an array of points", read_site_corner);
    if (key == GAPS) return malformed(r, "only a barrier has gaps");
    return read_choice(r, &r->part_type, types,
                       "the type \"point\", \"line\", \"shell\" or \"hole\"");
}

static vc_outcome read_part(plan_reader *r) {
    size_t first = vc_sites_corner_count(r->sites);
    if (read_object(r, "a part of a site", shape_keys, GAPS, read_part_member))
        return r->fault->outcome;
    vc_path_kind kind = (vc_path_kind)r->part_type;
    size_t count = vc_sites_corner_count(r->sites) - first;
    if (!count) return malformed(r, "a part of a site has no corners");
    if (kind == VC_PATH_POINT && count > 1) return malformed(r, "a point has several corners");
    if (kind == VC_PATH_HOLE && !r->site_has_shell)
        return malformed(r, "a hole has no shell before it");
    r->site_has_shell |= kind == VC_PATH_SHELL;
    if ((kind == VC_PATH_SHELL || kind == VC_PATH_HOLE) &&
        vc_points_compare(&r->sites->xy, first, &r->sites->xy, first + count - 1))
        return malformed(r, "a ring is not closed: its last corner must repeat its first");
    return vc_sites_end_path(r->sites, kind, r->fault);
}

static vc_outcome read_site(plan_reader *r) {
    r->site_has_shell = false;
    if (read_array(r, "a site, as an array of parts", read_part)) return r->fault->outcome;
    return vc_sites_end_site(r->sites, r->fault);
}

static vc_outcome read_robot_corner(plan_reader *r) {
    return append_point(r, &r->plan->robot.corners, VC_NUMBER_LONG);
}

static vc_outcome read_robot_member(plan_reader *r, unsigned key) {
    if (key == OUTLINE) return read_array(r, "an array of points", read_robot_corner);
    if (key == PIVOT) return append_point(r, &r->plan->robot.pivot, VC_NUMBER_LONG);
    r->has_scale = true;
    return read_value(r, &r->plan->radius, VC_NUMBER_LONG);
}

static vc_outcome read_robot(plan_reader *r) {
    if (read_object(r, "a robot", robot_keys, SCALE, read_robot_member)) return r->fault->outcome;
    if (r->plan->robot.corners.count >= 6) return VC_DONE;
    return malformed(r, "a robot has fewer than three corners");
}

static vc_outcome read_version(plan_reader *r) {
    vc_json *json = &r->json;
    uint32_t version = 0;
    if (json->token == VC_JSON_NUMBER && vc_parse_index(&version, json->text, json->length) &&
        version == 1)
        return VC_DONE;
    return vc_json_expected(json, "version 1, the only one that this release reads");
}

static vc_outcome read_reason(plan_reader *r) {
    if (r->json.token != VC_JSON_STRING) return vc_json_expected(&r->json, "a string");
    r->has_reason = true;
    vc_text_append(&r->reason, r->json.text, r->json.length);
    return r->reason.failed ? vc_fail_memory(r->fault) : VC_DONE;
}

static vc_outcome read_plan_member(plan_reader *r, unsigned key) {
    static const char *const formats[] = {"vorocert-plan", NULL};
    vc_plan_data *plan = r->plan;
    unsigned format = 0;
    switch (key) {
    case FORMAT:
        return read_choice(r, &format, formats, "the format \"vorocert-plan\"");
    case FILE_VERSION:
        return read_version(r);
    case SITES:
        return read_array(r, "an array of sites", read_site);
    case START:
    case GOAL:
        return read_point(r, r->ends + (key == GOAL ? 2 : 0), VC_NUMBER_LONG);
    case INSIDE:
        return read_flag(r, &plan->inside);
    case REACHABLE:
        return read_flag(r, &plan->reachable);
    case RADIUS:
        plan->has_radius = true;
        return read_value(r, &plan->radius, VC_NUMBER_LONG);
    case PATH:
    case CURVED_PATH:
        if (r->has_path)
            return malformed(r, "a plan has a \"path\" or a \"curved_path\", not both");
        r->has_path = true;
        return read_array(r, "an array of points",
                          key == PATH ? read_path_point : read_route_corner);
    case CLEARANCE:
        return read_value(r, &plan->clearance, VC_NUMBER_LONG);
    case BARRIER:
        return read_barrier(r);
    case ROBOT:
        return read_robot(r);
    default:
        return read_reason(r);
    }
}

static vc_outcome read_whole_plan(plan_reader *r) {
    if (vc_source_skip_space(r->json.source) != '{')
        return vc_source_expected(r->json.source, "a plan file, which starts with '{'", r->fault);
    vc_json_next(&r->json);
    if (read_object(r, "the plan file", plan_keys, RADIUS, read_plan_member))
        return r->fault->outcome;
    if (r->plan->has_radius && vc_plan_has_robot(r->plan))
        return malformed(r, "a plan has a radius or a robot, not both");
    r->plan->has_radius |= r->has_scale;
    for (int i = 0; i < 4; i++)
        if (!vc_values_push(&r->plan->ends, r->ends + i)) return vc_fail_memory(r->fault);
    if (vc_json_next(&r->json) == VC_JSON_END) return VC_DONE;
    return vc_json_expected(&r->json, "nothing after the plan");
}

vc_outcome vc_read_plan(vc_plan_data *plan, vc_sites *sites, bool *reason_fits, vc_source *source,
                        vc_fault *fault) {
    plan_reader r = {.fault = fault, .plan = plan, .sites = sites, .bits_left = SPARE_BITS};
    plan->sites = sites;
    vc_json_init(&r.json, source, fault);
    vc_outcome outcome = vc_reader_verdict(source, read_whole_plan(&r), fault);
    const char *reason = vc_plan_reason(plan);
    *reason_fits = !r.has_reason || (reason && r.reason.size == strlen(reason) &&
                                     strcmp(r.reason.bytes, reason) == 0);
    if (outcome) {
        vc_plan_data_clear(plan);
        vc_sites_clear(sites);
    }
    for (int i = 0; i < 4; i++) vc_value_clear(r.ends + i);
    for (int i = 0; i < 2; i++) vc_value_clear(r.point + i);
    for (int i = 0; i < 2; i++) vc_value_clear(r.bend + i);
    free(r.gaps);
    vc_text_clear(&r.reason);
    vc_json_clear(&r.json);
    return outcome;
}

/* 1 for a plan, -1 for a diagram, 0 if the window does not tell. The format decides where it is in
 * view. Keys may come in any order, so otherwise the last key that only one kind has does. */
static int kind_in_window(const vc_source *source) {
    static const char *const diagram_keys[] = {"distance", "features", "vertices", "edges", NULL};
    vc_source sample = vc_source_borrow(source->at, (size_t)(source->end - source->at), 1);
    vc_fault ignored;
    vc_json json;
    vc_json_init(&json, &sample, &ignored);
    int kind = 0;
    while (vc_json_next(&json) > VC_JSON_END && json.depth) {
        if (json.token != VC_JSON_KEY || json.depth != 1) continue;
        unsigned key = vc_json_find(&json, plan_keys);
        if (diagram_keys[vc_json_find(&json, diagram_keys)]) kind = -1;
        if (key >= SITES && plan_keys[key]) kind = 1;
        if (key == FORMAT && vc_json_next(&json) == VC_JSON_STRING) {
            kind = vc_json_is(&json, "vorocert-plan") ? 1 : -1;
            break;
        }
    }
    vc_json_clear(&json);
    return kind;
}

vc_outcome vc_tell_plan_from_diagram(bool *is_plan, vc_source *source, vc_fault *fault) {
    if (vc_source_skip_space(source) != '{')
        return vc_reader_verdict(
            source,
            vc_source_expected(source, "a diagram file or a plan file, which starts with '{'",
                               fault),
            fault);
    int kind = 0;
    for (size_t size = 1 << 16; !kind && size < VC_MAX_TOKEN / 2; size *= 4) {
        vc_source_look_ahead(source, size);
        kind = kind_in_window(source);
        if ((size_t)(source->end - source->at) < size) break;
    }
    *is_plan = kind > 0;
    return VC_DONE;
}
