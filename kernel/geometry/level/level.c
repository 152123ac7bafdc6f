/* Signs climb the four stages. Places climb to balls, and then raise their precision. */
#include "kernel/geometry/level/level.h"

#include "kernel/geometry/arcs/cycle.h"

#define VC_TEMPLATE "kernel/geometry/level/level.inc"
#include "kernel/number/each_stage.h"

/* Far more than the longest numbers of a scene can cancel. */
enum { MOST_BITS = 1 << 22 };

void vc_level_init(vc_contour_level *level, const vc_geometry *geometry, const fmpq_t clearance) {
    fmpq_init(level->exact);
    fmpq_mul(level->exact, clearance, geometry->frame.scale);
    level->close = vc_rational_interval(geometry->work, level->exact);
}

void vc_level_clear(vc_contour_level *level) {
    fmpq_clear(level->exact);
}

int vc_landmark_above(const vc_geometry *geometry, const vc_landmark *ball,
                      const vc_contour_level *level) {
    int sign = 0;
    VC_DECIDE(sign, above, geometry->work, geometry, ball, level);
    return sign;
}

int vc_landmark_wider(const vc_geometry *geometry, const vc_landmark *a, const vc_landmark *b) {
    int sign = 0;
    VC_DECIDE(sign, wider, geometry->work, geometry, a, b);
    return sign;
}

int vc_landmark_slope(const vc_geometry *geometry, const vc_landmark *ball, vc_generator left,
                      vc_generator right) {
    int sign = 0;
    VC_DECIDE(sign, slope, geometry->work, geometry, ball, left, right);
    return sign;
}

/* How many numbers are wanted, and how well. */
typedef struct {
    const vc_geometry *geometry;
    int count;
    double error;
} demand;

static bool take(double *result, const demand *wanted, vc_bounded value) {
    *result = fabs(value.mid) > value.rad ? value.mid : 0;
    return value.rad * VC_RADIUS_SLACK + fabs(value.mid - *result) <= wanted->error;
}

static bool take_bounded(double *result, const demand *wanted, const vc_bounded *values) {
    const vc_geometry *geometry = wanted->geometry;
    for (int i = 0; i < wanted->count; i++)
        if (!take(result + i, wanted,
                  geometry->frame.is_scaled ? vc_bounded_div(values[i], geometry->scale)
                                            : values[i]))
            return false;
    return true;
}

static bool take_intervals(double *result, const demand *wanted, const vc_interval *values) {
    vc_bounded narrow[3] = {{0}};
    for (int i = 0; i < wanted->count; i++) narrow[i] = vc_interval_narrow(values[i]);
    return take_bounded(result, wanted, narrow);
}

static bool take_balls(double *result, const demand *wanted, const vc_ball *values) {
    vc_ball scale = vc_rational_ball(wanted->geometry->work, wanted->geometry->frame.scale);
    for (int i = 0; i < wanted->count; i++)
        if (!take(result + i, wanted, vc_ball_narrow(vc_ball_div(values[i], scale)))) return false;
    return true;
}

bool vc_landmark_place(double circle[3], const vc_geometry *geometry, const vc_landmark *ball,
                       double error) {
    demand wanted = {geometry, 3, error};
    vc_bounded rough[3];
    if (landmark_place_bounded(rough, geometry, ball) && take_bounded(circle, &wanted, rough))
        return true;
    vc_interval close[3];
    if (landmark_place_interval(close, geometry, ball) && take_intervals(circle, &wanted, close))
        return true;
    for (slong bits = VC_BALL_BITS; bits <= MOST_BITS; bits *= 2) {
        vc_ball balls[3];
        vc_ball_pool_reset(&geometry->work->balls, bits);
        if (landmark_place_ball(balls, geometry, ball) && take_balls(circle, &wanted, balls))
            return true;
    }
    return false;
}

bool vc_ascent_place(double xy[2], const vc_geometry *geometry, const vc_ascent *ascent,
                     const vc_contour_level *level, double error) {
    demand wanted = {geometry, 2, error};
    vc_bounded rough[2];
    ascent_place_bounded(rough, geometry, ascent, level);
    if (take_bounded(xy, &wanted, rough)) return true;
    vc_interval close[2];
    ascent_place_interval(close, geometry, ascent, level);
    if (take_intervals(xy, &wanted, close)) return true;
    for (slong bits = VC_BALL_BITS; bits <= MOST_BITS; bits *= 2) {
        vc_ball balls[2];
        vc_ball_pool_reset(&geometry->work->balls, bits);
        ascent_place_ball(balls, geometry, ascent, level);
        if (take_balls(xy, &wanted, balls)) return true;
    }
    return false;
}

static void take_enclosure(arb_ptr xy, const vc_geometry *geometry, const vc_ball *values) {
    vc_ball scale = vc_rational_ball(geometry->work, geometry->frame.scale);
    for (int i = 0; i < 2; i++) arb_set(xy + i, vc_ball_div(values[i], scale).value);
}

bool vc_landmark_enclose(arb_ptr xy, const vc_geometry *geometry, const vc_landmark *ball,
                         slong bits) {
    vc_ball balls[3];
    vc_ball_pool_reset(&geometry->work->balls, bits);
    if (!landmark_place_ball(balls, geometry, ball)) return false;
    take_enclosure(xy, geometry, balls);
    return true;
}

void vc_ascent_enclose(arb_ptr xy, const vc_geometry *geometry, const vc_ascent *ascent,
                       const vc_contour_level *level, slong bits) {
    vc_ball balls[2];
    vc_ball_pool_reset(&geometry->work->balls, bits);
    ascent_place_ball(balls, geometry, ascent, level);
    take_enclosure(xy, geometry, balls);
}
