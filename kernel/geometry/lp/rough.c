/* The guess is Newton's method on the differences of the three distances, which behave well far
 * from the centre. The proof is one interval Newton step on the differences of their levels, which
 * need no root. */
#include "kernel/geometry/lp/rough.h"

#include "kernel/geometry/euclid/wavefront_line.h"

enum { MOST_TRIALS = 48 };

static bool are_aligned(const vc_geometry *geometry, size_t axis, uint32_t a, uint32_t b) {
    return vc_compare_along(geometry, axis, a, b) == 0;
}

/* The two equations are best of the shortest sides, and of those along an axis: their terms for the
 * other axis cancel exactly. */
void vc_lp_pivot_first(uint32_t points[3], const vc_geometry *geometry, const uint32_t around[3]) {
    int best = 0;
    double longest = -1;
    for (int i = 0; i < 3; i++) {
        uint32_t a = around[(i + 1) % 3], b = around[(i + 2) % 3];
        if (are_aligned(geometry, 0, a, b) || are_aligned(geometry, 1, a, b)) continue;
        double x = vc_lp_way(geometry, a, b, 0).mid, y = vc_lp_way(geometry, a, b, 1).mid;
        if (x * x + y * y <= longest) continue;
        longest = x * x + y * y;
        best = i;
    }
    for (int i = 0; i < 3; i++) points[i] = around[(best + i) % 3];
}

typedef struct {
    double length, gradient[2];
} sight;

VC_INLINE double guess_slope(const vc_lp_power *power, double t) {
    if (!power->is_exact) return pow(t, power->near - 1);
    double slope = t;
    for (unsigned i = 1; i < power->whole; i++) slope *= t;
    return slope;
}

VC_INLINE sight look(const vc_lp_power *power, double x, double y) {
    bool is_wide = fabs(x) > fabs(y);
    double major = fabs(is_wide ? x : y), ratio = fabs(is_wide ? y : x) / major;
    double slope = guess_slope(power, ratio), level = 1 + slope * ratio;
    double stretch = pow(level, 1 / power->near), steep = stretch / level, gentle = steep * slope;
    return (sight){major * stretch,
                   {copysign(is_wide ? steep : gentle, x), copysign(is_wide ? gentle : steep, y)}};
}

typedef struct {
    double at[2], step[2];
    double radius, miss, determinant;
} trial;

static trial try_centre(const vc_lp_power *power, const double b[4], double x, double y) {
    sight own = look(power, x, y);
    double excess[2], rates[2][2], miss = 0;
    for (size_t k = 0; k < 2; k++) {
        sight other = look(power, x - b[2 * k], y - b[2 * k + 1]);
        excess[k] = other.length - own.length;
        for (int i = 0; i < 2; i++) rates[k][i] = other.gradient[i] - own.gradient[i];
        miss += fabs(excess[k]) / (fabs(b[2 * k]) + fabs(b[2 * k + 1]));
    }
    double determinant = rates[0][0] * rates[1][1] - rates[0][1] * rates[1][0];
    return (trial){{x, y},
                   {(excess[0] * rates[1][1] - excess[1] * rates[0][1]) / determinant,
                    (excess[1] * rates[0][0] - excess[0] * rates[1][0]) / determinant},
                   own.length,
                   miss,
                   determinant};
}

/* The centre of the least square around the three, with the middle one on a side if it can be. */
static void guess_square(double centre[2], const double b[4]) {
    double low[2], high[2], middle[2];
    for (int i = 0; i < 2; i++) {
        low[i] = fmin(0, fmin(b[i], b[2 + i]));
        high[i] = fmax(0, fmax(b[i], b[2 + i]));
        centre[i] = (low[i] + high[i]) / 2;
    }
    int wide = high[1] - low[1] > high[0] - low[0], narrow = !wide;
    for (int k = 0; k < 3; k++) {
        for (int i = 0; i < 2; i++) middle[i] = k ? b[2 * k - 2 + i] : 0;
        if (middle[wide] == low[wide] || middle[wide] == high[wide]) continue;
        double radius = (high[wide] - low[wide]) / 2;
        if (middle[narrow] == low[narrow]) centre[narrow] = low[narrow] + radius;
        if (middle[narrow] == high[narrow]) centre[narrow] = high[narrow] - radius;
    }
}

/* The determinant has the triangle's sign wherever the three are seen in their own order, as from
 * the middle of a side and from the centre. No step leaves that region. */
void vc_lp_guess_centre(double centre[2], const vc_lp_power *power, const double b[4]) {
    if (!power->has_filter) {
        guess_square(centre, b);
        return;
    }
    bool is_left = b[0] * b[3] > b[1] * b[2];
    trial best = try_centre(power, b, (b[0] + b[2]) / 2, (b[1] + b[3]) / 2);
    double share = 1;
    bool is_close = false;
    for (int i = 0; i < MOST_TRIALS; i++) {
        double stride = (fabs(best.step[0]) + fabs(best.step[1])) / best.radius;
        is_close = stride < 0x1p-18;
        if (is_close || !isfinite(stride)) break;
        if (share * stride > 4) share = 4 / stride;
        trial next = try_centre(power, b, best.at[0] - share * best.step[0],
                                best.at[1] - share * best.step[1]);
        bool is_better = (next.determinant > 0) == is_left && next.miss < best.miss;
        if (is_better) best = next;
        share = is_better ? 1 : share / 2;
    }
    for (int i = 0; i < 2; i++) centre[i] = is_close ? best.at[i] - best.step[i] : best.at[i];
}

/* Equation k says that site k is as far from the centre as the pivot is. */
typedef struct {
    const vc_lp_power *power;
    vc_bounded sites[2][2];
    bool is_aligned[2][2];
    vc_bounded excess[2], rates[2][2]; /* the rates lack a factor P */
} equations;

VC_INLINE void evaluate(equations *system, const vc_bounded at[2], bool wants_excess) {
    for (int k = 0; k < 2 && wants_excess; k++) system->excess[k] = (vc_bounded){0, 0};
    for (int axis = 0; axis < 2; axis++) {
        vc_bounded own = vc_lp_slope(system->power, at[axis]);
        for (int k = 0; k < 2; k++) {
            system->rates[k][axis] = (vc_bounded){0, 0};
            if (system->is_aligned[k][axis]) continue;
            vc_bounded way = vc_bounded_sub(at[axis], system->sites[k][axis]);
            vc_bounded slope = vc_lp_slope(system->power, way);
            system->rates[k][axis] = vc_bounded_sub(slope, own);
            if (!wants_excess) continue;
            vc_bounded term =
                vc_bounded_sub(vc_bounded_mul(slope, way), vc_bounded_mul(own, at[axis]));
            system->excess[k] = vc_bounded_add(system->excess[k], term);
        }
    }
}

VC_INLINE vc_bounded cross(vc_bounded a, vc_bounded b, vc_bounded c, vc_bounded d) {
    return vc_bounded_sub(vc_bounded_mul(a, d), vc_bounded_mul(b, c));
}

/* Returns a bound on the sum of the sizes of the step's two parts. */
static double newton_step(vc_bounded step[2], const equations *system) {
    const vc_bounded *f = system->excess, *top = system->rates[0], *low = system->rates[1];
    vc_bounded power = {system->power->near, VC_ROUNDOFF * system->power->near};
    vc_bounded determinant = vc_bounded_mul(power, cross(top[0], top[1], low[0], low[1]));
    step[0] = vc_bounded_div(cross(f[0], top[1], f[1], low[1]), determinant);
    step[1] = vc_bounded_div(cross(top[0], f[0], low[0], f[1]), determinant);
    return (fabs(step[0].mid) + step[0].rad + fabs(step[1].mid) + step[1].rad) * VC_RADIUS_SLACK;
}

/* If the step stays in a box for all the rates in that box, it leads to a root. */
static bool prove(vc_bounded centre[2], equations *system) {
    vc_bounded step[2];
    evaluate(system, centre, true);
    double room = 4 * newton_step(step, system);
    evaluate(system, (vc_bounded[]){{centre[0].mid, room}, {centre[1].mid, room}}, false);
    if (!(newton_step(step, system) < room)) return false;
    for (int axis = 0; axis < 2; axis++) centre[axis] = vc_bounded_sub(centre[axis], step[axis]);
    return true;
}

bool vc_lp_rough_ball(vc_lp_rough *ball, const vc_geometry *geometry, const uint32_t around[3]) {
    equations system = {.power = vc_lp_power_of(geometry)};
    if (!system.power->has_filter) return false;
    uint32_t points[3];
    vc_lp_pivot_first(points, geometry, around);
    double near[4], guess[2];
    for (size_t i = 0; i < 4; i++) {
        system.sites[i / 2][i % 2] = vc_lp_way(geometry, points[0], points[1 + i / 2], i % 2);
        system.is_aligned[i / 2][i % 2] =
            are_aligned(geometry, i % 2, points[0], points[1 + i / 2]);
        near[i] = system.sites[i / 2][i % 2].mid;
    }
    vc_lp_guess_centre(guess, system.power, near);
    ball->pivot = points[0];
    ball->scale = (vc_bounded){vc_lp_scale_for(fmax(fabs(guess[0]), fabs(guess[1]))), 0};
    for (int axis = 0; axis < 2; axis++) {
        ball->centre[axis] = (vc_bounded){guess[axis] * ball->scale.mid, 0};
        for (int k = 0; k < 2; k++)
            system.sites[k][axis] = vc_bounded_mul(system.sites[k][axis], ball->scale);
    }
    if (!prove(ball->centre, &system)) return false;
    ball->level = vc_lp_level(system.power, ball->centre[0], ball->centre[1]);
    return true;
}
