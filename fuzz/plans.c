/* The plan file's reader and the plan checker. Input that starts with '{' is a file: if it is
 * accepted, so is what it writes. Any other input is a small scene with a route and a chain. Among
 * segments the checker, which sees it scaled and moved, must agree with a brute force, for a disk
 * and for a polygon. Among arcs it must agree with itself on the scene turned, where it cuts them
 * elsewhere, and a route's arc must have no more clearance than any of its points. It must never
 * accept both a route and a barrier that rules it out. */
#include "api/plan_object.h"
#include "fuzz/support/lattice.h"
#include "fuzz/support/world.h"
#include "kernel/model/arc.h"
#include "kernel/model/sort.h"

#define ENSURE(claim) FUZZ_REQUIRE(claim, "%s", #claim)

/* ---- Files ---- */

/* The file that the plan writes, or NULL if it is not accepted. */
static vc_output *reread(const void *bytes, size_t size, bool exhaustive, vc_status *status) {
    vc_certify_options options = vc_certify_defaults();
    options.exhaustive = exhaustive;
    vc_plan *plan = NULL;
    vc_output *output = NULL;
    *status = vc_plan_read(&plan, vc_from_memory(bytes, size, NULL), NULL, &options, NULL);
    ENSURE(*status != VC_ERROR_NO_VERDICT && !plan == (*status != VC_OK));
    if (plan)
        ENSURE(!vc_output_to_memory(&output, "plan.json", NULL) &&
               !vc_plan_write(plan, output, NULL, NULL) && !vc_output_finish(output, NULL));
    vc_plan_free(plan);
    return output;
}

static void try_file(const uint8_t *data, size_t size) {
    vc_status status = VC_OK, other = VC_OK;
    vc_output *first = reread(data, size, false, &status);
    vc_output_free(reread(data, size, true, &other));
    ENSURE(status == other);
    if (!first) return;
    const char *text = vc_output_text(first, &size);
    vc_output *second = reread(text, size, false, &status);
    /* A fraction can be within the limit on digits, and its decimal beyond it. */
    ENSURE(second ? strcmp(text, vc_output_text(second, NULL)) == 0 : status == VC_ERROR_LIMIT);
    vc_output_free(first);
    vc_output_free(second);
}

/* ---- Claims ---- */

static const fmpq a_little_more = {1000000000000001, 1000000000000000};
static const fmpq a_little_less = {999999999999999, 1000000000000000};

typedef struct {
    vc_sites sites;
    vc_obstacles *obstacles, *exhaustive;
    vc_plan_data plan;
    vc_call call;
} claim;

/* Once the sites and the path stand. The radius or the scale is 0. */
static void begin_claim(claim *c, bool inside) {
    ENSURE(!vc_obstacles_new(&c->obstacles, &c->sites, &c->call.fault) &&
           !vc_obstacles_new(&c->exhaustive, &c->sites, &c->call.fault));
    vc_obstacles_make_exhaustive(c->exhaustive);
    c->plan.sites = &c->sites;
    c->plan.inside = inside;
    c->plan.has_radius = c->plan.reachable = true;
    const vc_values *path = &c->plan.path;
    for (size_t i = 0; i < 4; i++)
        FUZZ_ALLOCATED(vc_values_push_from(&c->plan.ends, path, i < 2 ? i : path->count - 4 + i));
}

static void end_claim(claim *c) {
    vc_work_clear(&c->call.work);
    vc_plan_data_clear(&c->plan);
    vc_obstacles_free(c->obstacles);
    vc_obstacles_free(c->exhaustive);
    vc_sites_clear(&c->sites);
}

static bool is_accepted_by(claim *c, const vc_obstacles *obstacles) {
    vc_call *call = &c->call;
    vc_outcome outcome =
        vc_prove_plan(obstacles, &c->plan, &call->work, &call->objection, &call->fault);
    FUZZ_REQUIRE(outcome == VC_DONE || outcome == VC_DISPROVED, "%s", call->fault.message);
    return !outcome;
}

/* Sets clearance to the route's: that is accepted, and no more. If the route collides, sets it to 0
 * and returns the segment that does. unit is a clearance of ordinary size. */
static uint32_t measure(claim *c, fmpq_t clearance, const fmpq_t unit) {
    vc_call *call = &c->call;
    vc_outcome outcome =
        vc_measure_route(c->obstacles, &c->plan, &call->work, &call->objection, &call->fault);
    FUZZ_REQUIRE(outcome == VC_DONE || outcome == VC_DISPROVED, "%s", call->fault.message);
    uint32_t segment = outcome ? call->objection.elements[0].index : VC_NONE;
    ENSURE(outcome || is_accepted_by(c, c->exhaustive));
    vc_plan_length(clearance, &c->plan.clearance);
    fmpq_t more;
    fmpq_init(more);
    if (outcome)
        fmpq_div_2exp(more, unit, 80);
    else
        fmpq_mul(more, clearance, &a_little_more);
    vc_value_set_fmpq(&c->plan.clearance, more);
    ENSURE(!is_accepted_by(c, c->obstacles));
    fmpq_clear(more);
    return segment;
}

/* Whether the barrier is accepted as the proof that there is no route for factor times size. */
static bool stops(claim *c, const fmpq_t size, const fmpq_t factor) {
    c->plan.reachable = false;
    c->plan.barrier.kind = VC_BOUND_CHAIN;
    vc_values_clear(&c->plan.path);
    c->plan.middle_count = 0;
    vc_value_clear(&c->plan.clearance);
    fmpq_t radius;
    fmpq_init(radius);
    fmpq_mul(radius, size, factor);
    vc_value_set_fmpq(&c->plan.radius, radius);
    fmpq_clear(radius);
    return is_accepted_by(c, c->obstacles);
}

/* ---- Among segments ---- */

/* The checker sees a point p as (p.x + shift, p.y - shift) times scale. */
typedef struct {
    fmpq *scale;
    slong shift;
} lens;

static void add_dot(vc_values *xy, lens view, fuzz_dot p) {
    vc_fault fault;
    fmpq_t x, y;
    fmpq_init(x);
    fmpq_init(y);
    fmpq_mul_si(x, view.scale, p.x + view.shift);
    fmpq_mul_si(y, view.scale, p.y - view.shift);
    ENSURE(!vc_points_add(xy, x, y, &fault));
    fmpq_clear(x);
    fmpq_clear(y);
}

/* The world's route is the pivot's. */
static void state(claim *c, const fuzz_world *w, lens view, slong pivot) {
    for (const fuzz_figure *path = w->paths; path < w->paths + w->path_count; path++) {
        for (int i = path->kind == VC_PATH_POINT; i < path->count; i++)
            add_dot(&c->sites.xy, view, path->at[i]);
        ENSURE(!vc_sites_end_path(&c->sites, path->kind, &c->call.fault));
    }
    ENSURE(!vc_sites_end_site(&c->sites, &c->call.fault));
    const lens on_robot = {view.scale, pivot}, on_route = {view.scale, view.shift - pivot};
    for (int i = 1; i < w->robot.count; i++)
        add_dot(&c->plan.robot.corners, on_robot, w->robot.at[i]);
    if (w->robot.count) add_dot(&c->plan.robot.pivot, on_robot, (fuzz_dot){0, 0});
    for (int i = 0; i < w->route.count; i++) add_dot(&c->plan.path, on_route, w->route.at[i]);
    begin_claim(c, w->inside);
}

/* The sign of (factor length / unit)^2 - squared. */
static int compare_length(const fmpq_t length, const fmpq_t factor, const fmpq_t unit,
                          const fmpq_t squared) {
    fmpq_t own;
    fmpq_init(own);
    fmpq_div(own, length, unit);
    fmpq_mul(own, own, factor);
    fmpq_mul(own, own, own);
    int order = fmpq_cmp(own, squared);
    fmpq_clear(own);
    return order;
}

/* Exact if the root is rational, as a scale always is; otherwise just above it. */
static void set_root(fmpq_t root, const fmpq_t squared) {
    fmpz_t rest;
    fmpz_init(rest);
    fmpz_mul(fmpq_numref(root), fmpq_numref(squared), fmpq_denref(squared));
    fmpz_mul_2exp(fmpq_numref(root), fmpq_numref(root), 128);
    fmpz_sqrtrem(fmpq_numref(root), rest, fmpq_numref(root));
    fmpz_add_ui(fmpq_numref(root), fmpq_numref(root), !fmpz_is_zero(rest));
    fmpz_mul_2exp(fmpq_denref(root), fmpq_denref(squared), 64);
    fmpq_canonicalise(root);
    fmpz_clear(rest);
}

static void try_world(const fuzz_world *w, lens view, slong pivot) {
    const fmpq one = {1, 1}, *unit = w->robot.count ? &one : view.scale;
    enum { CLEARANCE, TRUTH, BOUND, COUNT };
    fmpq *n = _fmpq_vec_init(COUNT);
    claim c = {0};
    state(&c, w, view, pivot);
    uint32_t segment = measure(&c, n + CLEARANCE, unit);
    uint32_t true_segment = (uint32_t)fuzz_true_clearance(n + TRUTH, w);
    ENSURE(segment == (fmpq_is_zero(n + TRUTH) ? true_segment : VC_NONE));
    ENSURE(segment != VC_NONE ||
           (compare_length(n + CLEARANCE, &one, unit, n + TRUTH) <= 0 &&
            compare_length(n + CLEARANCE, &a_little_more, unit, n + TRUTH) > 0));

    vc_barrier *barrier = &c.plan.barrier;
    FUZZ_ALLOCATED(VC_NEW(barrier->is_gap, FUZZ_MOST_CORNERS));
    memcpy(barrier->is_gap, w->chain.is_gap, sizeof w->chain.is_gap);
    for (int i = 0; i < w->chain.count; i++) add_dot(&barrier->xy, view, w->chain.at[i]);
    bool is_barrier = fuzz_true_bound(n + TRUTH, w);
    set_root(n + BOUND, n + TRUTH);
    fmpq_mul(n + BOUND, n + BOUND, unit);
    ENSURE(stops(&c, n + BOUND, &one) == is_barrier);
    ENSURE(!is_barrier || fmpq_cmp(n + CLEARANCE, n + BOUND) <= 0);
    ENSURE(!is_barrier || fmpq_is_zero(n + BOUND) || !stops(&c, n + BOUND, &a_little_less));
    end_claim(&c);
    _fmpq_vec_clear(n, COUNT);
}

static void try_segments(fuzz_bytes in) {
    static const fmpq bases[] = {{1, 1}, {1, 10}, {1, 3}, {7, 1000}};
    static const slong powers[] = {1, 1, 1, 1, 40, 140, 400, -40, -140};
    static const slong shifts[] = {0, -7, INT64_C(1) << 30, INT64_C(1) << 52, INT64_C(1) << 60};
    fmpq_t scale;
    fmpq_init(scale);
    const fmpq *base = bases + fuzz_pick(&in, FUZZ_LENGTH(bases));
    fmpq_pow_si(scale, base, powers[fuzz_pick(&in, base == bases + 3 ? 7 : 9)]);
    const lens view = {scale, shifts[fuzz_pick(&in, FUZZ_LENGTH(shifts))]};
    fuzz_world *w = calloc(1, sizeof *w);
    FUZZ_ALLOCATED(w);
    fuzz_draw_world(w, &in);
    try_world(w, view, 0);
    fuzz_draw_robot(w, &in);
    try_world(w, view, shifts[fuzz_pick(&in, FUZZ_LENGTH(shifts))]);
    free(w);
    fmpq_clear(scale);
}

/* ---- Among arcs ---- */

/* Multiplies each point, as a complex number, by factor. */
static void transform(vc_values *xy, const fmpq factor[2]) {
    enum { X, Y, NEW_X, NEW_Y, COUNT };
    fmpq *n = _fmpq_vec_init(COUNT);
    vc_values image = {0};
    vc_fault fault;
    for (size_t i = 0; i < xy->count; i += 2) {
        vc_values_get(n + X, xy, i);
        vc_values_get(n + Y, xy, i + 1);
        fmpq_mul(n + NEW_X, n + X, factor);
        fmpq_submul(n + NEW_X, n + Y, factor + 1);
        fmpq_mul(n + NEW_Y, n + Y, factor);
        fmpq_addmul(n + NEW_Y, n + X, factor + 1);
        ENSURE(!vc_points_add(&image, n + NEW_X, n + NEW_Y, &fault));
    }
    vc_values_clear(xy);
    *xy = image;
    _fmpq_vec_clear(n, COUNT);
}

/* Three points that are almost in a line can give an arc that a turn takes beyond the doubles. */
static bool is_within_range(const vc_sites *sites) {
    fmpq *circle = _fmpq_vec_init(3);
    bool is_within = true;
    for (uint32_t corner = 0; corner < sites->middle_count; corner++)
        if (sites->is_middle[corner] && vc_arc_circle(circle, &sites->xy, corner))
            is_within &= isfinite(vc_fmpq_nearest_double(circle + 2));
    _fmpq_vec_clear(circle, 3);
    return is_within;
}

/* Appends a path of the scene to the chain, with a gap before it. An arc is two links, which meet
 * at its middle. With errs, the second takes the other way round. */
static void follow_path(claim *c, uint32_t path, bool errs) {
    vc_barrier *barrier = &c->plan.barrier;
    fmpq *circle = _fmpq_vec_init(3);
    int turn = 0;
    uint32_t first = vc_sites_first_corner(&c->sites, path);
    for (uint32_t corner = first; corner < c->sites.path_end[path]; corner++) {
        ENSURE(
            !vc_barrier_add_point(barrier, &c->sites.xy, corner, corner == first, &c->call.fault));
        bool is_middle = vc_sites_is_middle(&c->sites, corner);
        if (is_middle) turn = vc_arc_circle(circle, &c->sites.xy, corner);
        if (turn)
            ENSURE(!vc_barrier_bend(barrier, barrier->xy.count / 2 - 1, circle, circle + 1,
                                    errs && !is_middle ? -turn : turn, &c->call.fault));
        if (!is_middle) turn = 0;
    }
    _fmpq_vec_clear(circle, 3);
}

/* Along one path or two, and back by a gap. Returns whether its arcs may have left the solid. */
static bool draw_chain(claim *c, fuzz_bytes *in) {
    bool errs = fuzz_pick(in, 4) == 3;
    uint32_t first = fuzz_pick(in, c->sites.path_count),
             second = fuzz_pick(in, c->sites.path_count);
    follow_path(c, first, errs);
    if (second != first) follow_path(c, second, errs);
    ENSURE(!vc_barrier_add_point(&c->plan.barrier, &c->sites.xy,
                                 vc_sites_first_corner(&c->sites, first), true, &c->call.fault));
    return errs;
}

/* Draws corners, and makes some of them middles. Returns a bit for each of those. */
static unsigned draw_route(vc_values *path, const fuzz_lattice *lattice, fuzz_bytes *in) {
    static const struct {
        unsigned count, middles;
    } shapes[] = {{2, 0}, {3, 0}, {3, 2}, {4, 2}, {4, 4}, {5, 10}};
    uint32_t shape = fuzz_pick(in, FUZZ_LENGTH(shapes));
    vc_value point[2] = {{0}};
    for (unsigned i = 0; i < shapes[shape].count; i++) {
        fuzz_draw_point(point, lattice, in);
        FUZZ_ALLOCATED(vc_values_push(path, point) && vc_values_push(path, point + 1));
    }
    vc_value_clear(point);
    vc_value_clear(point + 1);
    return shapes[shape].middles;
}

/* Three points that give no circle of ordinary size stay corners. */
static void bend_route(vc_plan_data *plan, unsigned middles) {
    fmpq *circle = _fmpq_vec_init(3);
    plan->middle_count = plan->path.count / 2;
    for (size_t i = 0; i < plan->middle_count; i++)
        if (middles >> i & 1 && !(vc_arc_circle(circle, &plan->path, i) &&
                                  isfinite(vc_fmpq_nearest_double(circle + 2))))
            middles ^= 1U << i;
    _fmpq_vec_clear(circle, 3);
    if (!middles) plan->middle_count = 0;
    if (middles) FUZZ_ALLOCATED(VC_NEW(plan->is_middle, plan->middle_count));
    for (size_t i = 0; i < plan->middle_count; i++) plan->is_middle[i] = middles >> i & 1;
}

/* The circle of a triangle has the barycentric coordinates a^2 / x : b^2 / y : c^2 / z, where x + y
 * + z = 0. Here x : y : z is v : u - v : -u, and positive u and v give the arc. */
static void append_on_arc(vc_values *xy, const vc_values *path, size_t middle, slong u, slong v) {
    const slong shares[3] = {u * (u - v), u * v, v * (v - u)};
    enum { X, Y, SUM, WEIGHT, A, B, COUNT };
    fmpq *n = _fmpq_vec_init(COUNT);
    for (size_t k = 0; k < 3; k++) {
        fmpq_zero(n + WEIGHT);
        for (size_t axis = 0; axis < 2; axis++) {
            vc_values_get(n + A, path, 2 * (middle - 1 + (k + 1) % 3) + axis);
            vc_values_get(n + B, path, 2 * (middle - 1 + (k + 2) % 3) + axis);
            fmpq_sub(n + A, n + A, n + B);
            fmpq_addmul(n + WEIGHT, n + A, n + A);
        }
        fmpq_mul_si(n + WEIGHT, n + WEIGHT, shares[k]);
        fmpq_add(n + SUM, n + SUM, n + WEIGHT);
        for (size_t axis = 0; axis < 2; axis++) {
            vc_values_get(n + A, path, 2 * (middle - 1 + k) + axis);
            fmpq_addmul(n + X + axis, n + WEIGHT, n + A);
        }
    }
    vc_fault fault;
    for (size_t axis = 0; axis < 2; axis++) fmpq_div(n + X + axis, n + X + axis, n + SUM);
    ENSURE(!vc_points_add(xy, n + X, n + Y, &fault));
    _fmpq_vec_clear(n, COUNT);
}

/* A robot that stands anywhere on an arc has at least the route's clearance. */
static void sample_arc(claim *c, size_t middle, const fmpq_t clearance) {
    enum { STEPS = 13 };
    const vc_values *path = &c->plan.path;
    if (!vc_points_compare(path, middle - 1, path, middle + 1)) return;
    fmpq_t found;
    fmpq_init(found);
    for (slong step = 1; step < STEPS; step++) {
        vc_plan_data stay = {.sites = &c->sites, .inside = c->plan.inside};
        for (int end = 0; end < 2; end++)
            append_on_arc(&stay.path, path, middle, STEPS - step, step);
        ENSURE(!vc_measure_route(c->obstacles, &stay, &c->call.work, &c->call.objection,
                                 &c->call.fault));
        vc_plan_length(found, &stay.clearance);
        ENSURE(fmpq_cmp(found, clearance) >= 0);
        vc_plan_data_clear(&stay);
    }
    fmpq_clear(found);
}

typedef struct {
    uint32_t segment; /* the first that collides */
    bool is_barrier;
} verdict;

/* The scene is turned, and brought to a lattice of unit size. */
static verdict judge_turned(fmpq_t clearance, fuzz_bytes in, fmpq cosine, fmpq sine) {
    const fmpq one = {1, 1}, beyond_all = {INT64_C(1) << 61, 1};
    claim c = {0};
    fuzz_lattice lattice;
    fuzz_draw_any_scene(&c.sites, &lattice, &in, 24);
    unsigned middles = draw_route(&c.plan.path, &lattice, &in);
    fmpq *factor = _fmpq_vec_init(2);
    fmpq_div(factor, &cosine, lattice.scale);
    fmpq_div(factor + 1, &sine, lattice.scale);
    transform(&c.sites.xy, factor);
    transform(&c.plan.path, factor);
    verdict result = {VC_NONE, false};
    bend_route(&c.plan, middles);
    if (c.sites.path_count && (c.plan.is_middle || vc_sites_have_arcs(&c.sites)) &&
        is_within_range(&c.sites)) {
        begin_claim(&c, fuzz_pick(&in, 2));
        result.segment = measure(&c, clearance, &one);
        for (size_t i = 0; result.segment == VC_NONE && i < c.plan.middle_count; i++)
            if (c.plan.is_middle[i]) sample_arc(&c, i, clearance);
        bool errs = draw_chain(&c, &in);
        result.is_barrier = stops(&c, &beyond_all, &one);
        ENSURE(result.is_barrier || errs || c.plan.inside ||
               strstr(c.call.objection.message, "not part"));
        ENSURE(!result.is_barrier || fmpq_is_zero(clearance) ||
               !stops(&c, clearance, &a_little_less));
    }
    _fmpq_vec_clear(factor, 2);
    fuzz_lattice_clear(&lattice);
    end_claim(&c);
    return result;
}

static void try_arcs(fuzz_bytes in) {
    fmpq *clearances = _fmpq_vec_init(2);
    verdict upright = judge_turned(clearances, in, (fmpq){1, 1}, (fmpq){0, 1});
    verdict turned = judge_turned(clearances + 1, in, (fmpq){-5, 13}, (fmpq){12, 13});
    ENSURE(upright.segment == turned.segment && upright.is_barrier == turned.is_barrier);
    ENSURE(fmpq_equal(clearances, clearances + 1));
    _fmpq_vec_clear(clearances, 2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { FIRST_WITH_ARCS = 192 };
    if (size && data[0] == '{')
        try_file(data, size);
    else if (size)
        (data[0] >= FIRST_WITH_ARCS ? try_arcs : try_segments)((fuzz_bytes){data, size});
    return 0;
}
