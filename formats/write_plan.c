/* Writes the plan file: the answer first, the scene last. Nothing is rounded. */
#include "formats/plan_file.h"
#include "formats/print_number.h"

const char *vc_plan_reason(const vc_plan_data *plan) {
    static const char *const reasons[] = {[VC_BOUND_NONE] = NULL,
                                          [VC_BOUND_START] = "the start is in collision",
                                          [VC_BOUND_GOAL] = "the goal is in collision",
                                          [VC_BOUND_CHAIN] =
                                              "a barrier parts the start from the goal"};
    return plan->reachable ? NULL : reasons[plan->barrier.kind];
}

static bool is_decimal(const fmpq_t value) {
    const fmpz five = 5;
    fmpz_t rest;
    fmpz_init(rest);
    fmpz_tdiv_q_2exp(rest, fmpq_denref(value), fmpz_val2(fmpq_denref(value)));
    (void)fmpz_remove(rest, rest, &five);
    bool terminates = fmpz_is_one(rest);
    fmpz_clear(rest);
    return terminates;
}

static void put_quote(vc_sink *sink, bool is_string) {
    if (is_string) vc_put_char(sink, '"');
}

/* Here and below, a value that no decimal equals is a string even where numbers are asked for. */
static void put_length(vc_sink *sink, const vc_value *length, bool as_number) {
    fmpq_t value;
    fmpq_init(value);
    vc_plan_length(value, length);
    bool is_string = !as_number || !is_decimal(value);
    put_quote(sink, is_string);
    vc_put_rational(sink, value);
    put_quote(sink, is_string);
    fmpq_clear(value);
}

static void put_point(vc_sink *sink, const vc_values *xy, size_t point, bool as_numbers) {
    for (size_t i = 2 * point; i < 2 * point + 2; i++) {
        bool is_string = !as_numbers || !(vc_values_is_double(xy, i) || is_decimal(xy->exact + i));
        vc_put(sink, i % 2 ? ", " : "[");
        put_quote(sink, is_string);
        vc_put_exact(sink, xy, i);
        put_quote(sink, is_string);
    }
    vc_put_char(sink, ']');
}

/* Only a polyline is a "path": a reader that knows no arcs must find none. */
static void put_path(vc_sink *sink, const vc_plan_data *plan) {
    vc_put(sink, plan->is_middle ? ",\n\"curved_path\": [" : ",\n\"path\": [");
    for (size_t point = 0; point < plan->path.count / 2 && !sink->error; point++) {
        bool is_middle = vc_plan_is_middle(plan, point);
        if (point) vc_put(sink, ",\n");
        if (is_middle) vc_put(sink, "{\"through\": ");
        put_point(sink, &plan->path, point, true);
        if (is_middle) vc_put_char(sink, '}');
    }
    vc_put_char(sink, ']');
}

/* Leaves the object and its array of corners open. */
static void open_shape(vc_sink *sink, const char *type) {
    vc_put(sink, "{\"type\": \"");
    vc_put(sink, type);
    vc_put(sink, "\", \"corners\": [");
}

static void put_separator(vc_sink *sink, size_t written) {
    if (written) vc_put(sink, written % 4 == 0 ? ",\n" : ", ");
}

static void put_barrier_corner(vc_sink *sink, const vc_barrier *barrier, size_t corner) {
    int turn = vc_barrier_turn(barrier, corner);
    put_separator(sink, corner);
    if (turn) {
        vc_put(sink, "{\"centre\": ");
        put_point(sink, &barrier->centres, corner, false);
        vc_put(sink, turn > 0 ? ", \"turn\": \"ccw\"}, " : ", \"turn\": \"cw\"}, ");
    }
    put_point(sink, &barrier->xy, corner, false);
}

static void put_site_corners(vc_sink *sink, const vc_sites *sites, uint32_t path) {
    uint32_t first = vc_sites_first_corner(sites, path);
    for (uint32_t corner = first; corner < sites->path_end[path] && !sink->error; corner++) {
        bool is_middle = vc_sites_is_middle(sites, corner);
        put_separator(sink, corner - first);
        if (is_middle) vc_put(sink, "{\"through\": ");
        put_point(sink, &sites->xy, corner, false);
        if (is_middle) vc_put_char(sink, '}');
    }
}

static void put_barrier(vc_sink *sink, const vc_barrier *barrier) {
    static const char *const types[] = {VC_PLAN_BARRIER_TYPES};
    if (barrier->kind == VC_BOUND_NONE) {
        vc_put(sink, "null");
        return;
    }
    size_t count = barrier->xy.count / 2;
    open_shape(sink, types[barrier->kind - VC_BOUND_START]);
    for (size_t corner = 0; corner < count && !sink->error; corner++)
        put_barrier_corner(sink, barrier, corner);
    vc_put_char(sink, ']');
    if (barrier->kind == VC_BOUND_CHAIN) {
        vc_put(sink, ",\n\"gaps\": [");
        for (size_t link = 0, written = 0; link + 1 < count; link++) {
            if (!barrier->is_gap[link + 1]) continue;
            if (written++) vc_put(sink, ", ");
            vc_put_integer(sink, link);
        }
        vc_put_char(sink, ']');
    }
    vc_put_char(sink, '}');
}

static void put_sites(vc_sink *sink, const vc_sites *sites) {
    static const char *const types[] = {VC_PLAN_PART_TYPES};
    for (uint32_t site = 0; site < sites->site_count && !sink->error; site++) {
        vc_put(sink, site ? ",\n[" : "\n[");
        uint32_t first = vc_sites_first_path(sites, site);
        for (uint32_t path = first; path < sites->site_end[site]; path++) {
            if (path > first) vc_put(sink, ",\n");
            open_shape(sink, types[sites->path_kind[path]]);
            put_site_corners(sink, sites, path);
            vc_put(sink, "]}");
        }
        vc_put_char(sink, ']');
    }
}

static void put_robot(vc_sink *sink, const vc_plan_data *plan) {
    const vc_robot *robot = &plan->robot;
    vc_put(sink, ",\n\"robot\": {\"pivot\": ");
    put_point(sink, &robot->pivot, 0, false);
    vc_put(sink, plan->has_radius ? ", \"scale\": " : ", \"scale\": null");
    if (plan->has_radius) put_length(sink, &plan->radius, false);
    vc_put(sink, ", \"corners\": [");
    for (size_t corner = 0; 2 * corner < robot->corners.count; corner++) {
        put_separator(sink, corner);
        put_point(sink, &robot->corners, corner, false);
    }
    vc_put(sink, "]}");
}

static void put_question(vc_sink *sink, const vc_plan_data *plan) {
    vc_put(sink, ",\n\"start\": ");
    put_point(sink, &plan->ends, 0, false);
    vc_put(sink, ", \"goal\": ");
    put_point(sink, &plan->ends, 1, false);
    vc_put(sink, plan->inside ? ", \"inside\": true" : ", \"inside\": false");
    if (vc_plan_has_robot(plan)) {
        put_robot(sink, plan);
        return;
    }
    vc_put(sink, plan->has_radius ? ", \"radius\": " : ", \"radius\": null");
    if (plan->has_radius) put_length(sink, &plan->radius, false);
}

vc_outcome vc_write_plan(vc_sink *sink, const vc_plan_data *plan, vc_fault *fault) {
    vc_put(sink, "{\"format\": \"vorocert-plan\", \"version\": 1");
    put_question(sink, plan);
    vc_put(sink, plan->reachable ? ",\n\"reachable\": true" : ",\n\"reachable\": false");
    const char *reason = vc_plan_reason(plan);
    if (reason) {
        vc_put(sink, ", \"reason\": \"");
        vc_put(sink, reason);
        vc_put_char(sink, '"');
    }
    vc_put(sink, ", \"clearance\": ");
    put_length(sink, &plan->clearance, true);
    put_path(sink, plan);
    vc_put(sink, ",\n\"barrier\": ");
    put_barrier(sink, &plan->barrier);
    vc_put(sink, ",\n\"sites\": [");
    put_sites(sink, plan->sites);
    vc_put(sink, "\n]}\n");
    return vc_sink_verdict(sink, fault);
}
