/* Small scenes whose answers are known exactly. */
#include "tests/plan/support.h"

#include <pthread.h>

static const char door[] =
    "POLYGON ((0 0, 4 0, 4 4.7, 6 4.7, 6 0, 10 0, 10 10, 6 10, 6 5.3, 4 5.3, 4 10, 0 10, 0 0))";

typedef struct {
    vc_passage passage;
    vc_route route; /* without its points */
    vc_barrier_type barrier;
    double length;
} result;

/* Frees the world. */
static result solve_in(world w, vc_trip trip) {
    vc_trip_options options = vc_trip_defaults();
    options.prove = true;
    result found;
    vc_plan *plan = NULL;
    vc_barrier_chain barrier;
    SUCCEEDS(vc_planner_answer(&found.passage, w.planner, &trip, 1, &options, &error));
    SUCCEEDS(vc_planner_plan(&plan, w.planner, &trip, NULL, &error));
    SUCCEEDS(vc_plan_route(plan, &found.route, &error));
    SUCCEEDS(vc_plan_barrier(plan, &barrier, &error));
    found.barrier = barrier.type;
    found.length = length_of(&found.route);
    vc_output *picture = NULL;
    SUCCEEDS(vc_output_to_memory(&picture, "plan.svg", &error));
    SUCCEEDS(vc_plan_write(plan, picture, NULL, &error));
    SUCCEEDS(vc_output_finish(picture, &error));
    cr_expect_eq(strstr(vc_output_text(picture, NULL), "id=\"route\"") != NULL,
                 found.route.reachable);
    vc_output_free(picture);
    vc_plan_free(plan);
    world_free(w);
    return found;
}

static result solve(const char *wkt, bool inside, vc_trip trip) {
    return solve_in(world_of(wkt, inside), trip);
}

static void expect_widest(const char *wkt, bool inside, vc_trip trip, double radius,
                          vc_limit limit) {
    result found = solve(wkt, inside, trip);
    cr_expect_eq(found.passage.largest_radius, radius, "%s: %.17g", wkt,
                 found.passage.largest_radius);
    cr_expect_eq(found.passage.limit, limit, "%s: limit %d", wkt, found.passage.limit);
    cr_expect_eq(found.route.reachable, radius > 0, "%s", wkt);
}

Test(known, a_clearance_below_all_doubles_is_not_zero) {
    expect_widest("POINT (1e-330 0)", false, trip_of(0, 0, 0, 0, NULL), 0x1p-1074, VC_LIMIT_START);
}

Test(known, a_door_is_closed_at_its_own_width) {
    expect_widest(door, true, trip_of(2, 2, 8, 8, NULL), 0.3, VC_LIMIT_GAP);
    result closed = solve(door, true, trip_of(2, 2, 8, 8, "0.3"));
    cr_expect(!closed.route.reachable && closed.barrier == VC_BARRIER_CHAIN);
    cr_expect(solve(door, true, trip_of(2, 2, 8, 8, "0.299999999999")).route.reachable);
    cr_expect(solve(door, true, trip_of(2, 2, 8, 8, "0.2999999999999999999999999999999999999999"))
                  .route.reachable);
}

/* The gap from (2, 1) to the line y = 3 + x / 2 is 6 / sqrt 5 = 2 x 1.3416407864998738178455042012
 * 387657412643710157669154345625... */
Test(known, an_irrational_gap_far_from_the_origin) {
    const char *room = "POLYGON ((999999980 -30, 1000000001 -30, 1000000002 1, 1000000003 -30, "
                       "1000000020 -30, 1000000020 13, 999999980 -7, 999999980 -30))";
    vc_trip trip = trip_of(1e9 - 10, -20, 1e9 + 12, -20, NULL);
    expect_widest(room, true, trip, 1.3416407864998738, VC_LIMIT_GAP);
    trip.has_radius = true;
    trip.exact_radius = "1.3416407864998738178455042012387657412643710157669";
    cr_expect(solve(room, true, trip).route.reachable);
    trip.exact_radius = "1.3416407864998738178455042012387657412643710157670";
    cr_expect(!solve(room, true, trip).route.reachable);
}

Test(known, scenes_of_any_size) {
    expect_widest("LINESTRING (1e200 0, 0 0, 0 9e200, 9e200 9e200, 9e200 0, 2e200 0)", false,
                  trip_of(4e200, 4e200, 4e200, -4e200, NULL), 5e199, VC_LIMIT_GAP);
    expect_widest("LINESTRING (1e-200 0, 0 0, 0 9e-200, 9e-200 9e-200, 9e-200 0, 2e-200 0)", false,
                  trip_of(4e-200, 4e-200, 1e200, -1, NULL), 5e-201, VC_LIMIT_GAP);
}

Test(known, without_an_outer_wall) {
    expect_widest("", false, trip_of(0, 0, 3, 4, NULL), INFINITY, VC_LIMIT_NONE);
    expect_widest("", true, trip_of(0, 0, 3, 4, NULL), 0, VC_LIMIT_START);
    expect_widest("POINT (0 0)", false, trip_of(-3, 0, 2, 0, NULL), 2, VC_LIMIT_GOAL);
    expect_widest("LINESTRING (0 0, 9 0)", false, trip_of(1, 3, 1, -4, NULL), 3, VC_LIMIT_START);
    expect_widest("MULTIPOINT (0 0, 1 0, 2 0, 3 0)", false, trip_of(1.5, 2, 1, -2, NULL), 2,
                  VC_LIMIT_GOAL);
    /* The vertex of the three lies 5e11 away, but the route stays near. */
    result around = solve("MULTIPOINT (0 0, 1 1e-12, 2 0)", false, trip_of(1, 3, 1, -3, NULL));
    cr_expect_lt(around.length, 20);
}

Test(known, ends_in_collision) {
    const char *box = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";
    cr_expect_eq(solve(box, false, trip_of(1, 1, 9, 9, NULL)).barrier, VC_BARRIER_START);
    cr_expect_eq(solve(box, false, trip_of(9, 9, 4, 2, NULL)).barrier, VC_BARRIER_GOAL);
    cr_expect_eq(solve(box, true, trip_of(1, 1, 9, 9, "0")).barrier, VC_BARRIER_GOAL);
    result touching = solve(door, true, trip_of(2, 2, 8, 9, "1"));
    cr_expect_str_eq(touching.route.reason, "the goal is in collision");
    cr_expect_eq(touching.passage.limit, VC_LIMIT_GAP);
}

Test(known, start_equal_to_goal) {
    result found = solve(door, true, trip_of(1, 3, 1, 3, NULL));
    cr_expect(found.route.reachable && found.length == 0 && found.route.clearance == 1);
    cr_expect(!solve(door, true, trip_of(1, 3, 1, 3, "1")).route.reachable);
}

Test(known, only_true_walls_part_rooms) {
#define ROOMS "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\nPOLYGON ((4 1, 8 1, 8 9, 4 9, 4 1))\n"
    vc_trip trip = trip_of(2, 2, 6, 6, NULL);
    expect_widest(ROOMS, true, trip, 1.5, VC_LIMIT_GAP);
    expect_widest(ROOMS "POLYGON ((1 1, 7 2, 5 3, 1 1))", true, trip, 1.5, VC_LIMIT_GAP);
    expect_widest(ROOMS "POINT (4 2)", true, trip, 1, VC_LIMIT_GAP);
    expect_widest(ROOMS "LINESTRING (4 -5, 4 5)", true, trip, 0, VC_LIMIT_WALLS);
    expect_widest("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\nPOLYGON ((4 4, 8 4, 8 8, 4 8, 4 4))", true,
                  trip, 0, VC_LIMIT_WALLS);
}

/* Around one point: two tangents, and the arc between them. */
Test(known, a_radius_gets_a_short_route) {
    double shortest = 2 * sqrt(24) + 2 * asin(0.2);
    result found = solve("POINT (0 0)", false, trip_of(-5, 0, 5, 0, "1"));
    cr_expect(found.length > shortest && found.length < 1.005 * shortest, "%g", found.length);
    const char *fence = "LINESTRING (0 -40, 0 -1)\nLINESTRING (0 1, 0 40)";
    cr_expect_eq(solve(fence, false, trip_of(-5, 0, 5, 0, "0.9")).length, 10);
    cr_expect_gt(solve(fence, false, trip_of(-5, 0, 5, 0, NULL)).length, 80);
}

#define DISK(left, right, y) \
    "CURVEPOLYGON (CIRCULARSTRING (" #left " " #y ", " #right " " #y ", " #left " " #y "))\n"
#define TWO_ROOMS DISK(-2, 2, 0) DISK(0, 4, 0)

/* The first three are shut at their own width, and open just below it. */
Test(known, doors_among_arcs) {
    static const struct {
        const char *wkt, *shut, *open;
        bool inside;
        double from, to;
    } doors[] = {
        /* Two disks of radius 2 whose centres are 5 apart, in a hall. */
        {DISK(-3.5, 0.5, -2) DISK(-0.5, 3.5, 2) "LINESTRING (-9 -4, 9 -4, 9 4, -9 4, -9 -4)", "0.5",
         "0.499999999999999999999999999999", false, -6, 6},
        /* The rooms' circles cross at (1, sqrt 3), which is 7/4 from the centre of a pillar. */
        {TWO_ROOMS "CIRCULARSTRING (0.5 0, 2 0, 0.5 0)", "0.5", "0.499999999999999999999999999999",
         true, -0.75, 3},
        /* Here that is sqrt 3.25, and the gap's foot is of degree four. */
        {TWO_ROOMS "CIRCULARSTRING (1 0, 2 0, 1 0)", "0.65138781886599732327980531686763",
         "0.65138781886599732327980531686762", true, -0.5, 3},
        /* A line crosses the arcs that are no walls. */
        {TWO_ROOMS "LINESTRING (0.3 -1, 1.9 1, 1 3)", "0.51", "0.1", true, -1, 3},
    };
    for (size_t i = 0; i < sizeof doors / sizeof *doors; i++) {
        vc_trip trip = trip_of(doors[i].from, 0, doors[i].to, 0, doors[i].open);
        result open = solve(doors[i].wkt, doors[i].inside, trip);
        trip.exact_radius = doors[i].shut;
        result shut = solve(doors[i].wkt, doors[i].inside, trip);
        cr_expect(open.route.reachable && !shut.route.reachable && shut.barrier == VC_BARRIER_CHAIN,
                  "door %zu", i);
    }
}

Test(known, ends_among_arcs) {
    const char *lens = "CURVEPOLYGON (CIRCULARSTRING (-4 0, 0 2, 4 0, 0 -2, -4 0))";
    expect_widest(DISK(-2, 2, 0), true, trip_of(0, 0, 1, 0, NULL), 1, VC_LIMIT_GOAL);
    expect_widest(DISK(-2, 2, 0), false, trip_of(-3, 0, 4, 3, NULL), 1, VC_LIMIT_START);
    expect_widest(lens, true, trip_of(0, 1.5, 2, 0, NULL), 0.5, VC_LIMIT_START);
    expect_widest("CIRCULARSTRING (-2 0, 2 0, -2 0)", false, trip_of(0, 0, 3, 0, NULL), 0,
                  VC_LIMIT_WALLS);
}

Test(known, a_ring_needs_more_corners_the_closer_the_fit) {
    world w = world_of("CIRCULARSTRING (4 0, -4 0, 4 0)\nCIRCULARSTRING (2 0, -2 0, 2 0)", false);
    vc_trip trip = trip_of(3, 0, -3, 0, "0.999");
    vc_plan *plan = NULL;
    vc_route route;
    SUCCEEDS(vc_planner_plan(&plan, w.planner, &trip, NULL, &error));
    SUCCEEDS(vc_plan_route(plan, &route, &error));
    cr_expect(route.reachable && route.point_count > 20 && route.point_count < 200);
    vc_plan_free(plan);
    trip.exact_radius = "0.99999999999999999999";
    SUCCEEDS(vc_planner_plan(&plan, w.planner, &trip, NULL, &error));
    cr_expect_eq(vc_plan_route(plan, &route, NULL), VC_ERROR_ARGUMENT);
    vc_plan_free(plan);
    world_free(w);
}

#define BOX(x, y) \
    "POLYGON ((-" #x " -" #y ", " #x " -" #y ", " #x " " #y ", -" #x " " #y ", -" #x " -" #y "))"

Test(known, polygonal_robots) {
    static const char pinch[] = "POLYGON ((0 -9, 9 -9, 9 0, 1 1, 0 9, -9 9, -9 0, -1 -1, 0 -9))";
    static const struct {
        const char *wkt, *robot;
        double from[2], to[2], largest;
        bool inside, reachable;
    } cases[] = {
        {door, BOX(1, 0.3), {2, 2}, {8, 8}, 1, true, false},
        {door, BOX(1, 0.299999999999999999999999999999), {2, 2}, {8, 8}, 1, true, true},
        {door, BOX(0.5, 0.25), {2, 2}, {8, 8}, 1.2, true, true},
        /* The origin is a corner, or far outside. */
        {door, "POLYGON ((0 0, 1 0, 0 0.5, 0 0))", {2, 2}, {8, 8}, 1.2, true, true},
        {door, "POLYGON ((20 0, 21 0, 20 0.75, 20 0))", {-18, 2}, {-12, 8}, 0.8, true, false},
        /* The corners that pinch the robot have no cells. */
        {pinch, BOX(0.5, 0.5), {-5, 5}, {5, -5}, 2, true, true},
        /* The bisector of the point and the segment goes all around the point. */
        {"POINT (2 4)\nLINESTRING (0 7, 8 3)",
         BOX(0.25, 0.25),
         {2.25, 4.5},
         {9, 9},
         2,
         false,
         true},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vc_trip trip =
            trip_of(cases[i].from[0], cases[i].from[1], cases[i].to[0], cases[i].to[1], NULL);
        result found =
            solve_in(world_for(cases[i].wkt, cases[i].inside, cases[i].robot, false), trip);
        cr_expect(found.passage.largest_radius == cases[i].largest &&
                      found.route.reachable == cases[i].reachable,
                  "case %zu: %.17g", i, found.passage.largest_radius);
    }
}

/* Both ends are on spokes of one vertex, and an edge runs along the first, towards its gap. */
Test(known, an_edge_along_a_spoke) {
    vc_trip trip = {.exact_start = {"0", "0.67"}, .exact_goal = {"0", "0.66"}};
    for (int compact = 0; compact < 2; compact++) {
        world w = world_for("LINESTRING (0 4, 1 3)\nPOINT (-4 0)\nPOINT (0 -1)", false,
                            "POLYGON ((-6 -2, 2 -2, 1 2, 0 4, -6 -2))", compact);
        cr_expect_eq(solve_in(w, trip).passage.largest_radius, 0.83);
    }
}

/* The start is so near a vertex that the vertex's rounding may put it on either side. */
Test(known, an_end_beside_a_rounded_vertex) {
    world w = world_for("POINT (0 -2e-7)\nPOINT (2e-7 0)\nPOINT (0 0)", false, NULL, true);
    vc_trip trip = {.start = {1e-7, -1e-7},
                    .exact_goal = {"1e-7", "-1e-7"},
                    .radius = 1.4142135623730949e-07,
                    .has_radius = true};
    cr_expect(solve_in(w, trip).route.reachable);
}

Test(known, bad_trips_are_refused) {
    vc_error error;
    vc_trip trip = trip_of(0, NAN, 1, 1, NULL);
    cr_expect_eq(vc_trip_check(&trip, &error), VC_ERROR_INPUT);
    cr_expect_str_eq(error.message, "the start's y is not finite");
    trip = trip_of(0, 0, 1, 1, "-1e-400");
    cr_expect_eq(vc_trip_check(&trip, &error), VC_ERROR_INPUT);
    trip = (vc_trip){.radius = 1};
    cr_expect_eq(vc_trip_check(&trip, &error), VC_ERROR_INPUT);
}

static void *plan_often(void *planner) {
    vc_trip trip = trip_of(2, 2, 8, 8, "0.25");
    bool is_right = true;
    for (int i = 0; i < 20; i++) {
        vc_plan *plan = NULL;
        vc_route route;
        is_right &= !vc_planner_plan(&plan, planner, &trip, NULL, NULL) &&
                    !vc_plan_route(plan, &route, NULL) && route.reachable;
        vc_plan_free(plan);
    }
    vc_thread_cleanup();
    return is_right ? planner : NULL;
}

Test(known, threads_share_a_planner) {
    world w = world_of(door, true);
    pthread_t threads[3];
    for (int i = 0; i < 3; i++)
        cr_assert_eq(pthread_create(threads + i, NULL, plan_often, w.planner), 0);
    for (int i = 0; i < 3; i++) {
        void *answer = NULL;
        cr_expect(pthread_join(threads[i], &answer) == 0 && answer);
    }
    world_free(w);
}
