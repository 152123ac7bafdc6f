/* The shortcuts in doubles and machine integers, against the exact answers on ties and near ties.
 * Each test also counts the confirmations, so that a shortcut cannot pass by never confirming. */
#include <criterion/criterion.h>
#include <string.h>

#include "certify/arcs/shortcuts.h"
#include "certify/euclid/shortcuts.h"
#include "certify/grid.h"
#include "tests/certify/claims.h"

/* Up to 2^bits either way, of any magnitude. */
static long any_number(uint64_t *seed, long bits) {
    long reach = 1L << random_below(seed, bits + 1);
    return random_below(seed, 2 * reach + 1) - reach;
}

/* The centre of the circle through three points of a frame, from the first, its squared radius and
 * twice the triangle's area. */
enum { X, Y, SQUARE, AREA, B, C = B + 2, TERM = C + 2, RATIONALS };

static void solve_exactly(fmpq t[RATIONALS], const vc_frame *frame) {
    for (size_t i = 0; i < 4; i++) {
        vc_frame_get(t + B + i, frame, 2 + i);
        vc_frame_get(t + TERM, frame, i % 2);
        fmpq_sub(t + B + i, t + B + i, t + TERM);
    }
    fmpq_mul(t + AREA, t + B, t + C + 1);
    fmpq_submul(t + AREA, t + B + 1, t + C);
    fmpq_zero(t + X);
    fmpq_zero(t + Y);
    if (fmpq_is_zero(t + AREA)) return;
    for (size_t own = B, other = C; own <= C; own += 2, other -= 2) {
        fmpq_mul(t + TERM, t + own, t + own);
        fmpq_addmul(t + TERM, t + own + 1, t + own + 1);
        fmpq_div(t + TERM, t + TERM, t + AREA);
        fmpq_div_2exp(t + TERM, t + TERM, 1);
        if (own == C) fmpq_neg(t + TERM, t + TERM);
        fmpq_addmul(t + X, t + TERM, t + other + 1);
        fmpq_submul(t + Y, t + TERM, t + other);
    }
    fmpq_mul(t + SQUARE, t + X, t + X);
    fmpq_addmul(t + SQUARE, t + Y, t + Y);
}

static bool encloses(vc_bounded enclosure, vc_exact truth, vc_work *work) {
    vc_exact off = vc_exact_sub(truth, vc_constant_exact(work, enclosure.mid));
    vc_exact reach = vc_constant_exact(work, enclosure.rad * VC_RADIUS_SLACK);
    return vc_exact_sign(vc_exact_sub(reach, off)) >= 0 &&
           vc_exact_sign(vc_exact_add(reach, off)) >= 0;
}

static bool is_enclosed(const vc_bounded circle[3], const vc_frame *frame, vc_work *work) {
    fmpq t[RATIONALS];
    for (size_t i = 0; i < RATIONALS; i++) fmpq_init(t + i);
    solve_exactly(t, frame);
    vc_tower_reset(&work->tower);
    bool is_true = fmpq_sgn(t + AREA) > 0 &&
                   encloses(circle[2], vc_exact_sqrt(vc_rational_exact(work, t + SQUARE)), work);
    for (size_t i = X; i <= Y && is_true; i++) {
        vc_exact first = vc_frame_at_exact(work, frame, i);
        is_true = encloses(circle[i], vc_exact_add(first, vc_rational_exact(work, t + i)), work);
    }
    for (size_t i = 0; i < RATIONALS; i++) fmpq_clear(t + i);
    return is_true;
}

Test(shortcuts, the_circle_of_three_points_is_enclosed_however_flat) {
    vc_work work = {0};
    uint64_t seed = 1;
    int confirmed = 0;
    for (int round = 0; round < 9000; round++) {
        scene s;
        const char *map = claim_maps[round % CLAIM_MAP_COUNT];
        scene_init(&s, strstr(map, "e299") ? "1e280 0 0 0 1e280 0" : map);
        long x = any_number(&seed, 30), y = any_number(&seed, 30), times = any_number(&seed, 4);
        scene_corner(&s, 0, 0);
        scene_corner(&s, x, y);
        scene_corner(&s, times * x + any_number(&seed, 20), times * y + any_number(&seed, 20));
        vc_frame frame;
        vc_bounded circle[3];
        if (vc_frame_init(&frame, &s.sites.xy) &&
            vc_enclose_circle(circle, &frame, (uint32_t[]){0, 1, 2})) {
            if (!is_enclosed(circle, &frame, &work)) cr_assert_fail("round %d", round);
            confirmed++;
        }
        vc_frame_clear(&frame);
        scene_clear(&s);
    }
    cr_assert_gt(confirmed, 2000);
    vc_work_clear(&work);
}

/* The corners of a box share a circle. Moved outwards or inwards by one unit in the last place, the
 * fourth is outside or inside. */
Test(shortcuts, a_grid_tells_ties_from_the_nearest_misses) {
    uint64_t seed = 1;
    int decided = 0;
    for (int round = 0; round < 30000; round++) {
        int exponent = (int)random_below(&seed, 40) - 33, step = round % 3 - 1;
        long x = any_number(&seed, 29) * (1L << 21) + 1, y = any_number(&seed, 29) * (1L << 21) + 1;
        long a = 1 + labs(any_number(&seed, 24) * any_number(&seed, 24));
        long b = labs(any_number(&seed, 24) * any_number(&seed, 24));
        /* A turned box, two sides long. Its last corner moves along the long side. */
        long whole[8] = {x + a,     y + b, x + a - 2 * b, y + b + 2 * a, x - 2 * b,
                         y + 2 * a, x,     y + step};
        double high[8];
        for (size_t i = 0; i < 8; i++) high[i] = ldexp((double)whole[i], exponent);
        int sign = vc_grid_inside(&(vc_frame){.high = high}, (uint32_t[]){0, 1, 2, 3});
        /* The centre is 2a + b over 2 above the corner, so a step of 1 upwards stays inside. */
        if (sign != VC_UNSURE && sign != step) cr_assert_fail("round %d", round);
        decided += sign != VC_UNSURE;
    }
    cr_assert_gt(decided, 29000);
    const double square[8] = {0, 0, 1, 0, 1, 1, 0, 1}, low[8] = {[7] = 0x1p-70};
    const double fine[8] = {0, 0, 1, 0, 1, 1, 0x1p-70, 1}, huge[8] = {0, 0, 0x1p61, 0, 0, 1, 1, 1};
    const vc_frame off_grid[] = {{.high = square, .low = low}, {.high = fine}, {.high = huge}};
    for (size_t i = 0; i < 3; i++)
        cr_expect_eq(vc_grid_inside(off_grid + i, (uint32_t[]){0, 1, 2, 3}), VC_UNSURE);
}

/* Whole circles and vertices, all in doubles, and the trial of them. */
typedef struct {
    double carriers[9], circles[6];
    vc_graph graph;
    vc_work work;
    vc_trial trial;
} stage;

static void set_stage(stage *s) {
    *s = (stage){.trial = {.graph = &s->graph, .work = &s->work}};
    s->graph.features.carriers.near = s->carriers;
    s->graph.circles.near = s->circles;
}

static double size_of(const double circle[3]) {
    return fmax(fmax(fabs(circle[0]), fabs(circle[1])), circle[2]);
}

/* Writes a vertex of radius 1 as far off in a direction as the bound allows. */
static void write_badly(double circle[3], long x, long y, double way_x, double way_y) {
    double error = 0.9998e-12 * size_of((double[]){(double)x, (double)y, 1});
    circle[0] = (double)x + copysign(error, way_x);
    circle[1] = (double)y + copysign(error, way_y);
    circle[2] = 1;
}

Test(shortcuts, badly_written_centres_make_no_advance_out_of_a_tie) {
    uint64_t seed = 1;
    int confirmed = 0;
    for (int round = 0; round < 20000; round++) {
        stage s;
        set_stage(&s);
        long x = any_number(&seed, 30) * 1024, y = any_number(&seed, 30), lead = round % 2 * 16;
        long a = any_number(&seed, 20), b = any_number(&seed, 20);
        vc_plain_vector way = {(double)a, (double)b, (double)(labs(a) + labs(b))};
        write_badly(s.circles, x, y, -way.x, -way.y);
        write_badly(s.circles + 3, x - b + lead * a, y + a + lead * b, way.x, way.y);
        bool leads = vc_written_leads(&s.trial, 0, 1, way, 0);
        if (leads && !(lead && (a || b))) cr_assert_fail("round %d", round);
        confirmed += leads;
        /* Seen from a point on the line through the two centres, they have no order. */
        s.carriers[0] = (double)(x + b - lead * a);
        s.carriers[1] = (double)(y - a - lead * b);
        if (vc_sight_order(vc_sight_from(&s.graph, 0, 1, 0), vc_sight_from(&s.graph, 0, 1, 1)))
            cr_assert_fail("round %d: an order", round);
        /* Nor is a spoke along the axis on either side of that. */
        s.carriers[0] = (double)(x - a * VC_AXIS_X);
        s.carriers[1] = (double)(y - a * VC_AXIS_Y);
        if (vc_sight_from(&s.graph, 0, -1, 0).side) cr_assert_fail("round %d: a side", round);
    }
    cr_assert_gt(confirmed, 9000);
}

/* A vector of whole length, at the angle of (m, n) doubled. */
static long pythagorean(long way[2], long m, long n) {
    way[0] = m * m - n * n;
    way[1] = 2 * m * n;
    return m * m + n * n;
}

static void set_circle(double carrier[3], long x, long y, long radius) {
    carrier[0] = (double)x;
    carrier[1] = (double)y;
    carrier[2] = (double)radius * (double)radius;
}

/* The places and the squared radii are beyond 53 bits, so the shortcut sees them rounded. */
Test(shortcuts, circles_that_touch_are_not_apart) {
    uint64_t seed = 1;
    int confirmed = 0;
    for (int round = 0; round < 20000; round++) {
        stage s;
        set_stage(&s);
        long way[2], x = any_number(&seed, 29) * any_number(&seed, 29) + 1, gap = round % 2;
        long length = pythagorean(way, 2 + labs(any_number(&seed, 15)), any_number(&seed, 15));
        long first = 1 + random_below(&seed, length / 2);
        set_circle(s.carriers, x, -x, first);
        set_circle(s.carriers + 3, x + way[0], way[1] - x, length - first - gap);
        s.circles[3] = (double)-way[1];
        s.circles[4] = (double)way[0];
        bool is_sound = vc_parts_two(&s.trial, (vc_graph_edge){0, 1, 0, 1});
        if ((is_sound && !gap) || vc_parts_two(&s.trial, (vc_graph_edge){1, 0, 0, 1}))
            cr_assert_fail("round %d", round);
        confirmed += is_sound;
    }
    cr_assert_gt(confirmed, 7000);
}

/* Three circles are set round a known disk, often nearly in a row, in any order. The disk is
 * written up to twice the bound off, also along the way in which the three hold it least. */
Test(shortcuts, three_circles_confirm_only_their_own_disk) {
    uint64_t seed = 1;
    int confirmed = 0;
    for (int round = 0; round < 60000; round++) {
        stage s;
        set_stage(&s);
        long x = any_number(&seed, 30) * 16, y = any_number(&seed, 30), n[3], way[2];
        long radius = 1 + random_below(&seed, 1L << 20);
        for (size_t i = 0; i < 3; i++) {
            n[i] = any_number(&seed, 12);
            long length = pythagorean(way, 1025, n[i]);
            set_circle(s.carriers + 3 * i, x - way[0], y - way[1], length - radius);
        }
        double truth[3] = {(double)x, (double)y, (double)radius}, worst = 0;
        double off = ldexp(2e-12 * size_of(truth), -(int)random_below(&seed, 12));
        for (size_t i = 0; i < 3; i++) {
            double share =
                round % 2 ? (double)(i != 1) : (double)(random_below(&seed, 201) - 100) / 100;
            s.circles[i] = truth[i] + share * off;
            worst = fmax(worst, fabs(s.circles[i] - truth[i]));
        }
        if (!vc_touches_three(&s.graph.features, (uint32_t[]){0, 1, 2}, s.circles)) continue;
        bool turns_left = (n[0] < n[1]) + (n[1] < n[2]) + (n[2] < n[0]) == 2;
        if (!turns_left || worst > 0.9e-12 * size_of(truth)) cr_assert_fail("round %d", round);
        confirmed++;
    }
    cr_assert_gt(confirmed, 1000);
}
