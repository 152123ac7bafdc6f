/* Plans are certified, written and proved again from their files, and the planner's quick answers
 * must agree with them, down to the doubles on either side of the largest radius. */
#include "crosscheck/inquiry.h"

#include <math.h>

#include "crosscheck/radical.h"

static const char *const of_plan = "plan", *const of_file = "plan file",
                         *const of_answer = "answer";

typedef struct {
    const vc_inquiry *inquiry;
    vc_planner *planner;
    bool inside, arcs;
    const vc_corner *start, *goal;
    vc_trip trip;
} journey;

static bool is_for_trip(const journey *way, const vc_route *route) {
    for (int axis = 0; axis < 2; axis++)
        if (!vc_rounds(route->start[axis], way->start->xy[axis]) ||
            !vc_rounds(route->goal[axis], way->goal->xy[axis]))
            return false;
    return route->inside == way->inside && route->has_radius == way->trip.has_radius &&
           (way->trip.exact_radius || route->radius == way->trip.radius);
}

static bool are_alike(const vc_route *a, const vc_route *b) {
    if (a->reachable != b->reachable || a->clearance != b->clearance ||
        a->point_count != b->point_count)
        return false;
    for (size_t i = 0; i < 2 * a->point_count; i++)
        if (a->xy[i] != b->xy[i]) return false;
    return true;
}

static bool bend_alike(const bool *a, const bool *b, size_t count) {
    return a && b ? memcmp(a, b, count * sizeof *a) == 0 : a == b;
}

static vc_verdict check_file(const journey *way, const vc_plan *plan, const vc_route *route,
                             const bool *is_middle) {
    const vc_inquiry *inquiry = way->inquiry;
    vc_output *output = NULL;
    vc_plan *copy = NULL;
    vc_route reread = {0};
    const bool *reread_middles = NULL;
    vc_error error;
    vc_status status = vc_output_to_memory(&output, "plan.json", &error);
    if (!status) status = vc_plan_write(plan, output, NULL, &error);
    if (!status) status = vc_output_finish(output, &error);
    size_t size = 0;
    const char *text = status ? NULL : vc_output_text(output, &size);
    if (!status)
        status = inquiry->subject->read_plan(&copy, vc_from_memory(text, size, NULL),
                                             vc_space_scene(inquiry->space), NULL, &error);
    if (!status) status = vc_plan_curved_route(copy, &reread, &reread_middles, &error);
    vc_verdict verdict = vc_finding_of_call(inquiry->finding, of_file, status, &error);
    if (!verdict && !(is_for_trip(way, &reread) && are_alike(route, &reread) &&
                      bend_alike(is_middle, reread_middles, route->point_count)))
        verdict = vc_finding_fail(inquiry->finding, of_file, "it reads back as another plan");
    vc_plan_free(copy);
    vc_output_free(output);
    return verdict;
}

/* No other double lies between the largest radius and the truth. */
static bool fits_largest(const journey *way, const vc_route *route, double largest) {
    if (route->clearance > largest || (route->reachable && largest == 0)) return false;
    if (way->trip.exact_radius) return true;
    /* Without a radius, a disk may be a point, but a polygon needs room for its own size. */
    double needed = route->has_radius ? route->radius : way->inquiry->yardstick.polygon.count > 0;
    if (!route->reachable) return needed >= largest;
    if (needed > largest || route->has_radius) return needed <= largest;
    if (isinf(largest)) return route->clearance >= nextafter(1e308, 0);
    return route->clearance >= nextafter(nextafter(largest, 0) * (1 - 1e-9), 0);
}

static vc_verdict check_route(const journey *way, const vc_route *route,
                              const vc_passage *passage) {
    vc_finding *finding = way->inquiry->finding;
    if (!is_for_trip(way, route))
        return vc_finding_fail(finding, of_plan, "it answers another question");
    if (route->reachable != passage->reachable)
        return vc_finding_fail(finding, of_answer, "it is %s, but the plan proves the opposite",
                               passage->reachable ? "yes" : "no");
    double largest = passage->largest_radius;
    if (fits_largest(way, route, largest)) return VC_CASE_PASSES;
    return vc_finding_fail(finding, of_answer, "the plan disproves the largest radius %.17g",
                           largest);
}

static vc_verdict check_plan(const journey *way) {
    const vc_inquiry *inquiry = way->inquiry;
    vc_trip_options options = vc_trip_defaults();
    options.prove = !way->trip.has_radius;
    options.arcs = way->arcs;
    vc_passage passage;
    vc_error error;
    vc_status status =
        inquiry->subject->answer(&passage, way->planner, &way->trip, 1, &options, &error);
    if (status) return vc_inquiry_call(inquiry, of_answer, status, &error);
    vc_plan *plan = NULL;
    vc_route route = {0};
    status = inquiry->subject->plan(&plan, way->planner, &way->trip, &options, &error);
    const bool *is_middle = NULL;
    if (!status) status = vc_plan_curved_route(plan, &route, &is_middle, &error);
    vc_verdict verdict = status ? vc_inquiry_call(inquiry, of_plan, status, &error)
                                : check_route(way, &route, &passage);
    if (!status && !verdict) verdict = check_file(way, plan, &route, is_middle);
    vc_plan_free(plan);
    return verdict;
}

static vc_verdict check_radius(journey way, double radius) {
    way.trip.has_radius = true;
    way.trip.radius = radius;
    return vc_inquiry_explain(way.inquiry, check_plan(&way), "with the double %.17g as radius",
                              radius);
}

/* A short decimal meets the ties that no double can. */
static vc_verdict check_decimal(journey way, double radius) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.12g", radius);
    way.trip.has_radius = true;
    way.trip.exact_radius = text;
    return vc_inquiry_explain(way.inquiry, check_plan(&way), "with radius %s", text);
}

static vc_verdict check_radii(const journey *way, double largest) {
    vc_verdict verdict = check_plan(way);
    if (verdict) return verdict;
    if (largest == 0 || largest > 1e308) return check_radius(*way, largest > 0);
    const double radii[] = {largest, nextafter(largest, 0), nextafter(largest, INFINITY),
                            largest / 4};
    for (size_t i = 0; !verdict && i < sizeof radii / sizeof *radii; i++)
        verdict = check_radius(*way, radii[i]);
    return verdict ? verdict : check_decimal(*way, largest);
}

/* Between concentric arcs, the corners of a polyline grow with the root of how closely the robot
 * fits. Where a robot with some room needs many, the widest would take seconds. */
static vc_verdict check_roomy(bool *is_long, journey way, double largest) {
    enum { MANY_CORNERS = 100 };
    way.trip.has_radius = true;
    way.trip.radius = largest * (1 - 1e-6);
    vc_plan *plan = NULL;
    vc_route route = {0};
    const bool *is_middle = NULL;
    vc_error error;
    vc_status status = way.inquiry->subject->plan(&plan, way.planner, &way.trip, NULL, &error);
    if (!status) status = vc_plan_curved_route(plan, &route, &is_middle, &error);
    *is_long = is_middle || route.point_count > MANY_CORNERS;
    vc_plan_free(plan);
    return vc_inquiry_explain(way.inquiry, vc_inquiry_call(way.inquiry, of_plan, status, &error),
                              "with the double %.17g as radius", way.trip.radius);
}

/* Among arcs, every question is also put for a route with arcs. */
static vc_verdict check_trip(journey way, double largest) {
    if (largest == 0 || largest > 1e308 || !vc_drawing_has_arcs(way.inquiry->drawing))
        return check_radii(&way, largest);
    bool is_long = false;
    vc_verdict verdict = check_roomy(&is_long, way, largest);
    if (!verdict) verdict = is_long ? check_radius(way, largest / 4) : check_radii(&way, largest);
    way.arcs = true;
    return verdict ? verdict
                   : vc_inquiry_explain(way.inquiry, check_radii(&way, largest), "with --arcs");
}

/* Plans are costly, so of the trips between the places only the first of each kind gets them. */
static vc_verdict check_trips(vc_inquiry *inquiry, journey *way) {
    enum { COLLISION, OPEN, GAP, WALLS, KIND_COUNT };
    bool is_seen[KIND_COUNT] = {false};
    vc_verdict verdict = VC_CASE_PASSES;
    for (int i = 0; !verdict && i < 2 * VC_PLACE_COUNT; i++) {
        int from = vc_dice_roll(&inquiry->dice, 0, VC_PLACE_COUNT - 1);
        int to = vc_dice_roll(&inquiry->dice, 0, VC_PLACE_COUNT - 1);
        char *const *start = inquiry->texts + 2 * from, *const *goal = inquiry->texts + 2 * to;
        way->start = inquiry->places.corners + from;
        way->goal = inquiry->places.corners + to;
        way->trip =
            (vc_trip){.exact_start = {start[0], start[1]}, .exact_goal = {goal[0], goal[1]}};
        vc_passage passage = {0};
        vc_error error;
        vc_status status =
            inquiry->subject->answer(&passage, way->planner, &way->trip, 1, NULL, &error);
        int kind = passage.limit == VC_LIMIT_GAP     ? GAP
                   : passage.limit == VC_LIMIT_WALLS ? WALLS
                   : passage.reachable               ? OPEN
                                                     : COLLISION;
        if (!status && is_seen[kind]) continue;
        is_seen[kind] = true;
        verdict = status ? vc_inquiry_call(inquiry, of_answer, status, &error)
                         : check_trip(*way, passage.largest_radius);
        verdict =
            vc_inquiry_explain(inquiry, verdict, "%sfrom %s,%s to %s,%s",
                               way->inside ? "inside, " : "", start[0], start[1], goal[0], goal[1]);
    }
    return verdict;
}

vc_verdict vc_inquire_plans(vc_inquiry *inquiry) {
    vc_verdict verdict = VC_CASE_PASSES;
    int kinds = inquiry->subject->setting->compact ? 1 : 2; /* a compact diagram has no insides */
    for (int inside = 0; !verdict && inside < kinds; inside++) {
        journey way = {.inquiry = inquiry, .inside = inside};
        vc_planner_options options = vc_planner_defaults();
        options.inside = way.inside;
        vc_error error;
        vc_status status = vc_planner_build(&way.planner, inquiry->space, &options, &error);
        verdict = status ? vc_finding_of_call(inquiry->finding, of_plan, status, &error)
                         : check_trips(inquiry, &way);
        vc_planner_free(way.planner);
    }
    return verdict;
}
