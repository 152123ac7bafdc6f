/* Plans among arcs, worked out by hand, each beside forgeries; and random scenes against floats. */
#include <math.h>
#include <vorocert.h>

#include "tests/plan_check/support.h"

#define VIA(point) ",{'through':" point "},"
#define CCW(centre) ",{'centre':" centre ",'turn':'ccw'},"
#define CW(centre) ",{'centre':" centre ",'turn':'cw'},"
#define CIRCLE(start, opposite) start VIA(opposite) start
#define DISK(start, opposite) SITE("shell", CIRCLE(start, opposite))

/* Unit disks at (0, 0), (3, 3) and (6, 0), the outer two on a fence. The doors are 3 sqrt 2 - 2 =
 * 2.2426406871192851464 wide. */
#define POSTS \
    AMONG(DISK("[1,0]", "[-1,0]") "," DISK("[4,3]", "[2,3]") "," DISK("[7,0]", "[5,0]") "," SITE( \
        "line", "[0,0],[6,0]")) \
    ENDS("[3,1]", "[0,9]")
#define FIRST "['sqrt(1/2)','sqrt(1/2)']"
#define SECOND "['3-sqrt(1/2)','3-sqrt(1/2)']"
#define THIRD "['3+sqrt(1/2)','3-sqrt(1/2)']"
#define FOURTH "['6-sqrt(1/2)','sqrt(1/2)']"
#define FENCED(link) CHAIN(FIRST "," SECOND link THIRD "," FOURTH ",[6,0],[0,0]," FIRST, "0,2")

/* Disks of radius 1 and 2, 5 apart on a slant, are a door 2 wide in a wall. */
#define DOOR \
    AMONG(DISK("[1,0]", "[-1,0]") "," DISK("[5,4]", "[1,4]") "," SITE( \
        "line", "[3,4],[20,4],[20,-9],[0,-9],[0,0]")) \
    ENDS("[9,-3]", "[-9,9]")
#define SHUT CHAIN("[0.6,0.8],[1.8,2.4],[3,4],[20,4],[20,-9],[0,-9],[0,0],[0.6,0.8]", "0")

/* Two rooms of radius 2, which open into each other between (1, -sqrt 3) and (1, sqrt 3). */
#define DOMES INSIDE(DISK("[2,0]", "[-2,0]") "," DISK("[4,0]", "[0,0]")) ENDS("[0,0]", "[2,0]")
#define LOW "[1,'-sqrt(3)']"
#define HIGH "[1,'sqrt(3)']"
#define NECK(link, gaps) CHAIN(LOW "," HIGH link LOW, gaps)

#define RING AMONG(SITE("line", CIRCLE("[3,4]", "[-3,-4]")))
#define BOW AMONG(SITE("line", "[3,-4]" VIA("[-5,0]") "[3,4]"))
#define ROUND(link) CHAIN("[3,4]" link "[4,3]" link "[3,4]", "")
#define STAYS(point, clearance) ENDS(point, point) RADIUS(0) ROUTE(point "," point, clearance)
#define MOVES(from, to, clearance) ENDS(from, to) RADIUS(0) ROUTE(from "," to, clearance)

/* Routes on the circle of radius 5 around the origin, mostly along its upper half. */
#define CURVED(path, clearance) "'reachable':true,'curved_path':[" path "],'clearance':" #clearance
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are strings to be joined */
#define BENDS(from, via, to, clearance) ENDS(from, to) RADIUS(0) CURVED(from VIA(via) to, clearance)
#define OVER(clearance) BENDS("[5,0]", "[-3,4]", "[-5,0]", clearance)
#define UNDER(clearance) BENDS("[5,0]", "[-3,-4]", "[-5,0]", clearance)
#define JUST_TWO_FROM(scene) \
    {"", scene OVER(2)}, { \
        "nearer", scene OVER(2.00000000000000000001) \
    }

static const char *const plans[][2] = {
    {"", POSTS RADIUS(1.1213203435596425733) FENCED(CCW("[3,3]")) NO_ROUTE},
    {"", POSTS RADIUS(1.1213203435596425733) FENCED(CW("[3,3]")) NO_ROUTE},
    {"room for the robot", POSTS RADIUS(1.1213203435596425732) FENCED(CW("[3,3]")) NO_ROUTE},
    {"no rational circle", POSTS RADIUS(2) FENCED(CW("[3,4]")) NO_ROUTE},
    {"no line through", POSTS RADIUS(2) FENCED(",") NO_ROUTE},
    {"different fields", POSTS RADIUS(9) AT_END("start", "['sqrt(1/2)','sqrt(1/3)']") NO_ROUTE},
    {"", POSTS RADIUS(2.32) AT_END("start", FIRST) NO_ROUTE},
    {"room for the robot", POSTS RADIUS(2.31) AT_END("start", FIRST) NO_ROUTE},
    {"free space", POSTS RADIUS(9) AT_END("start", "['1e-40+sqrt(1/2)','sqrt(1/2)']") NO_ROUTE},

    {"", DOOR RADIUS(1) SHUT NO_ROUTE},
    {"room for the robot", DOOR RADIUS(0.99999999999999999999) SHUT NO_ROUTE},
    {"", DOOR SHUT ROUTE("[9,-3],[5.2,-1.4],[-2.8,4.6],[-9,9]", 1)},
    {"nearer", DOOR SHUT ROUTE("[9,-3],[5.2,-1.4],[-2.8,4.6],[-9,9]", 1.00000000000000000001)},
    {"nearer", DOOR RADIUS(0) ROUTE("[9,-3],[0.9,-3],[0.9,2],[-9,9]", 1e-99)},

    {"", DOMES NECK(CCW("[0,0]"), "0") ROUTE("[0,0],[2,0]", 1.7320508075688772)},
    {"nearer", DOMES NECK(CCW("[0,0]"), "0") ROUTE("[0,0],[2,0]", 1.7320508075688773)},
    {"free space (link 1", DOMES RADIUS(2) NECK(CW("[0,0]"), "0") NO_ROUTE},
    {"free space (link 0", DOMES RADIUS(2) NECK(CCW("[0,0]"), "") NO_ROUTE},
    {"a gap is not straight", DOMES RADIUS(2) NECK(CW("[0,0]"), "0,1") NO_ROUTE},
    {"does not part", DOMES RADIUS(2) CHAIN(LOW CCW("[2,0]") HIGH CCW("[0,0]") LOW, "") NO_ROUTE},

    {"", RING ENDS("[0,0]", "[9,0]") ROUND(CCW("[0,0]")) NO_ROUTE},
    {"", RING ENDS("[0,5]", "[0,9]") ROUND(CW("[0,0]")) NO_ROUTE},
    {"", RING ENDS("[-9,5]", "[0,4.99999999999999999999]") ROUND(CW("[0,0]")) NO_ROUTE},
    {"does not part", RING ENDS("[-9,5]", "[-9,-5]") ROUND(CW("[0,0]")) NO_ROUTE},
    {"does not part", RING ENDS("[0,0]", "[9,0]") CHAIN("[3,4]" CCW("[0,0]") "[3,4]", "") NO_ROUTE},
    {"free space", BOW ENDS("[0,0]", "[9,0]") ROUND(CCW("[0,0]")) NO_ROUTE},
    {"", RING STAYS("[0,0]", 5)},
    {"nearer", RING STAYS("[0,0]", 5.00000000000000000001)},
    {"witness 0 5", RING MOVES("[-9,5]", "[9,5]", 1e-99)},
    {"", BOW MOVES("[0,0]", "[9,0]", 4)},
    {"nearer", BOW MOVES("[0,0]", "[-9,1]", 1e-99)},
    {"starts in an obstacle", AMONG(DISK("[3,4]", "[-3,-4]")) STAYS("[1,1]", 1)},
    {"", AMONG(DISK("[3,4]", "[-3,-4]")) STAYS("[-12,5]", 8)},
    {"outside the free space", INSIDE(DISK("[3,4]", "[-3,-4]")) STAYS("[-12,5]", 8)},
    /* A disk that fills a hole leaves no wall, and disks that touch are apart. */
    {"", INSIDE("[" PART("shell", BOX(-9, -9, 9, 9)) "," PART(
             "hole", CIRCLE("[1,1]", "[-1,-1]")) "]," DISK("[1,-1]", "[-1,1]")) STAYS("[0,0]", 9)},
    {"witness 0 0",
     INSIDE(DISK("[0,0]", "[0,2]") "," DISK("[0,0]", "[0,-4]")) MOVES("[0,1]", "[0,-1]", 1e-99)},

    /* In each, the arc is nearest to the obstacle at (3, 4), between its ends and its cuts. */
    JUST_TWO_FROM(AMONG(SITE("point", "[4.2,5.6]"))),
    JUST_TWO_FROM(AMONG(SITE("point", "[1.8,2.4]"))),
    JUST_TWO_FROM(AMONG(SITE("line", "[1,8],[9,2]"))),
    JUST_TWO_FROM(AMONG(DISK("[9,8]", "[3,8]"))),
    JUST_TWO_FROM(AMONG(DISK("[2.6,0.8]", "[-1.4,0.8]"))),
    JUST_TWO_FROM(INSIDE(DISK("[7.4,-0.8]", "[-8.6,-0.8]"))),
    JUST_TWO_FROM(AMONG(SITE("line", "[5.6,4.2]" VIA("[4.2,5.6]") "[1.96,6.72]"))),
    JUST_TWO_FROM(INSIDE(
        SITE("shell", "[-9,-9],[9,-9],[9,2],[1,8],[-9,8],[-9,-9]") "," DISK("[10,3]", "[8,1]"))),
    {"", AMONG(SITE("point", "[0,0]")) OVER(5)},
    {"nearer", AMONG(SITE("point", "[0,0]")) OVER(5.00000000000000000001)},
    {"", AMONG(SITE("point", "[3e-30,4e-30]")) OVER(4.999999999999999999999999999995)},
    {"nearer", AMONG(SITE("point", "[3e-30,4e-30]")) OVER(4.999999999999999999999999999996)},
    {"", AMONG(SITE("point", "[0,-12]")) OVER(13)},
    {"nearer", AMONG(SITE("point", "[0,-12]")) UNDER(13)},
    {"witness 3 4", AMONG(SITE("line", "[-1,7],[7,1]")) OVER(1e-99)},
    {"witness 3 4", AMONG(DISK("[11,8]", "[1,8]")) OVER(1e-99)},
    {"nearer", AMONG(SITE("line", "[4,3]" VIA("[3,4]") "[1.4,4.8]")) OVER(1e-99)},
    {"nearer", AMONG(SITE("shell", BOX(1, 3, 3, 9))) OVER(1e-99)},
    {"", AMONG(SITE("shell", BOX(1, 3, 3, 9))) UNDER(3)},
    {"nearer", INSIDE(SITE("shell", BOX(-9, -1, 9, 4.5))) OVER(1e-99)},
    {"starts in an obstacle", AMONG(SITE("shell", BOX(-9, -9, 9, 9))) OVER(1)},
    {"not above the radius", AMONG(SITE("point", "[0,7]")) ENDS("[5,0]", "[-5,0]") RADIUS(2)
                                 CURVED("[5,0]" VIA("[3,4]") "[-5,0]", 2)},
    {"", DOMES RADIUS(0) CURVED("[0,0]" VIA("[1,1]") "[2,0]", 0.7320508075688772)},
    {"nearer", DOMES RADIUS(0) CURVED("[0,0]" VIA("[1,1]") "[2,0]", 0.7320508075688773)},
    {"", AMONG(SITE("point", "[-4.2,-5.6]")) BENDS("[5,0]", "[-5,0]", "[5,0]", 2)},
    {"nearer", AMONG(SITE("point", "[-4.2,-5.6]")) BENDS("[5,0]", "[-5,0]", "[5,0]", 2.1)},
    {"nearer", AMONG(SITE("point", "[-4.2,-5.6]")) BENDS("[4,3]", "[5,0]", "[3,4]", 2.1)},
    {"on no circle", AMONG(SITE("point", "[0,9]")) BENDS("[0,0]", "[2,0]", "[1,0]", 1)},
    {"segment 2", AMONG(SITE("point", "[0,-5]")) ENDS("[6,0]", "[5,0]") RADIUS(0)
                      CURVED("[6,0],[5,0]" VIA("[3,4]") "[-5,0]" VIA("[3,-4]") "[5,0]", 1)},
};

static void require_round_trip(const char *members) {
    vc_error unused;
    vc_plan *plan = read_plan(members, NULL, &unused);
    vc_output *output = NULL;
    if (!plan || vc_output_to_memory(&output, "plan.json", NULL) ||
        vc_plan_write(plan, output, NULL, NULL) || vc_output_finish(output, NULL) ||
        vc_plan_read(NULL, text_input(vc_output_text(output, NULL), NULL), NULL, NULL, NULL))
        cr_expect_fail("not read back: %s", members);
    vc_output_free(output);
    vc_plan_free(plan);
}

Test(arcs, plans_and_forgeries) {
    for (size_t i = 0; i < sizeof plans / sizeof *plans; i++) {
        (void)expect_plan(*plans[i][0] ? VC_REFUTED : VC_OK, plans[i][0], plans[i][1]);
        if (!*plans[i][0]) require_round_trip(plans[i][1]);
    }
}

Test(arcs, malformed_ones_are_bad_input) {
    static const char *const cases[][2] = {
        {"between two corners", AMONG(SITE("line", "{'through':[0,0]},[1,1]")) NO_ROUTE},
        {"between two corners", AMONG(SITE("line", "[1,1],{'through':[0,0]}")) NO_ROUTE},
        {"a point", AMONG(SITE("line", "[1,1],{'through':[0,0]}" VIA("[2,0]") "[3,3]")) NO_ROUTE},
        {"in a line", AMONG(SITE("line", "[0,0]" VIA("[2,0]") "[1,0]")) NO_ROUTE},
        {"no \"through\"", AMONG(SITE("line", "[0,0]" CW("[2,0]") "[4,0]")) NO_ROUTE},
        {"no \"centre\"", RING ROUND(VIA("[5,0]")) NO_ROUTE},
        {"such as", RING AT_END("start", "['sqrt(-2)',0]") NO_ROUTE},
        {"such as", RING AT_END("start", "['2sqrt(2)',0]") NO_ROUTE},
        {"is a polyline", RING ROUTE("[1,0]" VIA("[0,1]") "[-1,0]", 1)},
        {"not both", RING "'path':[[1,0],[-1,0]]," CURVED("[1,0]" VIA("[0,1]") "[-1,0]", 1)},
        {"between two corners", RING CURVED("[1,0],{'through':[0,1]}", 1)},
        {"between two corners", RING CURVED("{'through':[0,1]},[1,0]", 1)},
        {"no \"through\"", RING CURVED("[1,0]" CCW("[0,0]") "[-2,0]", 1)},
        {"polygonal robot",
         AMONG("") "'robot':{'corners':[[-1,-1],[2,-1],[-1,2]],'pivot':[0,0]}," ENDS(
             "[1,0]", "[-1,0]") CURVED("[1,0]" VIA("[0,1]") "[-1,0]", 2)},
        {"sqrt(2)", RING ROUTE("['sqrt(2)',0]", 1)}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        (void)expect_plan(VC_ERROR_INPUT, cases[i][0], cases[i][1]);
}

Test(arcs, are_part_of_the_scene_and_the_barrier) {
    const char *members = RING ENDS("[0,0]", "[9,0]") ROUND(CW("[0,0]")) NO_ROUTE;
    vc_scene *round = scene_of("CIRCULARSTRING (3 4, -3 -4, 3 4)");
    vc_scene *straight = scene_of("LINESTRING (3 4, -3 -4, 3 4)");
    vc_error error;
    cr_expect(!read_plan(members, straight, &error) && error.refusal.check == VC_CHECK_SCENE);
    vc_plan *plan = read_plan(members, round, &error);
    int turn = 0;
    double centre[2] = {1, 1};
    cr_expect(!vc_plan_barrier_link(plan, 1, &turn, centre, NULL) && turn == -1 && centre[1] == 0);
    cr_expect_eq(vc_plan_barrier_link(plan, 2, &turn, centre, NULL), VC_ERROR_ARGUMENT);
    cr_expect_eq(vc_certify_route(NULL, straight, round, "0", false, NULL, NULL), VC_REFUTED);
    vc_plan_free(plan);
    vc_scene_free(round);
    vc_scene_free(straight);
}

enum { DISKS = 3, PROBES = 2000 };

typedef struct {
    int x, y, dx, dy; /* the centre, and from there to a point of the circle */
} disk;

static int pick(uint64_t *seed, int count) {
    *seed = *seed * UINT64_C(6364136223846793005) + 1;
    return (int)((*seed >> 33) % (uint64_t)count);
}

/* Negative inside the union of the disks, or of a box below y = 1. */
static double depth(const disk *disks, double x, double y) {
    double least = y - 1;
    for (const disk *d = disks; d < disks + DISKS; d++)
        least = fmin(least, hypot(x - d->x, y - d->y) - hypot(d->dx, d->dy));
    return least;
}

/* From a segment to samples of the union's boundary, which are under 0.02 apart. They avoid the
 * lattice: a point where three circles cross, with all around it covered, is no boundary. */
static double sampled_distance(const disk *disks, const int ends[4]) {
    double least = HUGE_VAL, dx = ends[2] - ends[0], dy = ends[3] - ends[1];
    for (int i = 0; i < (DISKS + 1) * PROBES; i++) {
        const disk *d = disks + i / PROBES % DISKS;
        double angle = 8 * atan(1) * (i + 0.37) / PROBES, radius = hypot(d->dx, d->dy);
        double x = i < PROBES ? 0.01 * i - 7.003 : d->x + radius * cos(angle);
        double y = i < PROBES ? 1 : d->y + radius * sin(angle);
        if (depth(disks, x, y) < -1e-9) continue;
        x -= ends[0];
        y -= ends[1];
        double share = fmin(1, fmax(0, (x * dx + y * dy) / fmax(1, dx * dx + dy * dy)));
        least = fmin(least, hypot(x - share * dx, y - share * dy));
    }
    return least;
}

/* 0 for a collision. */
static double measured_distance(const disk *disks, const int ends[4], bool inside) {
    char text[512] = "POLYGON ((-99 1, 99 1, 0 -99, -99 1))";
    for (const disk *d = disks; d < disks + DISKS; d++)
        (void)snprintf(text + strlen(text), 100,
                       "\nCURVEPOLYGON (CIRCULARSTRING (%d %d, %d %d, %d %d))", d->x + d->dx,
                       d->y + d->dy, d->x - d->dx, d->y - d->dy, d->x + d->dx, d->y + d->dy);
    vc_scene *scene = scene_of(text);
    (void)snprintf(text, sizeof text, "LINESTRING (%d %d, %d %d)", ends[0], ends[1], ends[2],
                   ends[3]);
    vc_scene *path = scene_of(text);
    vc_plan *plan = NULL;
    vc_route route = {0};
    vc_status status = vc_certify_route(&plan, scene, path, "0", inside, NULL, NULL);
    if (status != VC_REFUTED && vc_plan_route(plan, &route, NULL))
        cr_assert_fail("status %d", status);
    vc_plan_free(plan);
    vc_scene_free(scene);
    vc_scene_free(path);
    return route.clearance;
}

Test(arcs, clearances_agree_with_samples) {
    int free_routes[2] = {0};
    for (uint64_t round = 0, seed = 1; round < 400; round++) {
        disk disks[DISKS];
        for (int i = 0; i < DISKS; i++) {
            int drawn[4];
            for (int k = 0; k < 4; k++) drawn[k] = pick(&seed, k < 2 ? 7 : 3);
            disks[i] = (disk){drawn[0], drawn[1], 1 + drawn[2], drawn[3]};
        }
        int ends[4];
        for (int k = 0; k < 4; k++)
            ends[k] = k < 2 ? pick(&seed, 9) : ends[k - 2] + pick(&seed, 5) - 2;
        bool inside = depth(disks, ends[0], ends[1]) < 0;
        double sampled = sampled_distance(disks, ends),
               measured = measured_distance(disks, ends, inside);
        if (measured > sampled + 1e-9 || measured < sampled - 0.02)
            cr_expect_fail("round %d: %g, not %g", (int)round, measured, sampled);
        free_routes[inside] += measured > 0;
        if (measured_distance(disks, ends, !inside) > 0)
            cr_expect_fail("round %d: both sides are free", (int)round);
    }
    cr_assert(free_routes[false] > 30 && free_routes[true] > 30);
}
