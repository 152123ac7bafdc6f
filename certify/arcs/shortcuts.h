/* First stages in plain doubles for round rails, with bounds derived by hand. They start from the
 * written circles, and can only confirm.
 *
 * In the derivations u = 2^-53, and a prime marks what is computed. Each operation is exact but for
 * a factor within u of 1. The constants are rounded up to take in the terms of higher order. */
#ifndef VC_CERTIFY_ARCS_SHORTCUTS_H
#define VC_CERTIFY_ARCS_SHORTCUTS_H

#include "certify/written.h"

/* The nearest doubles to a point, or to the centre of an arc. */
VC_INLINE const double *vc_round_place(const vc_features *features, uint32_t f) {
    if (f < features->point_count) return features->xy.near + 2 * (size_t)f;
    return features->carriers.near + 3 * (size_t)(f - features->point_count);
}

/* Its radius s, with |s' - s| <= 1.51 u s' + 2^-537. */
VC_INLINE double vc_round_size(const vc_features *features, uint32_t f) {
    return f < features->point_count ? 0 : sqrt(vc_round_place(features, f)[2]);
}

VC_INLINE double vc_larger(double a, double b) {
    return a > b ? a : b;
}

/* Whether a disk of positive radius touches the outer rails of three features counterclockwise,
 * with the written circle w = (x, y, r), or any decimals that round to it, within the bound.
 *
 * Touching rail i is G_i = |d_i|^2 - t_i^2 = 0, where d_i leads from its place to the centre and
 * t_i = r + s_i. A step h from w adds 2 J h + h_x^2 + h_y^2 - h_r^2 to G, where J has the rows
 * (d_i, -t_i). Let D = det (d_i, t_i), S = max(|x|, |y|, r), e = 0.9e-12 S, and M be the largest
 * magnitude in J'. As D' <= 6.01 M^3, the test implies D' > 255 M^2 e and 15.9 u M < e < M / 42.
 *
 *   an entry of J' is off by at most u (S + 2.6 M) <= 0.17 e
 *   |G_i' - G_i| <= 6.02 M u (S + 2.6 M) + 7 u M^2 <= 8 u M (S + 3 M), so |G_i| <= g
 *   within e of w, |D - D'| <= 18.6 M^2 1.17 e + 30 u M^3 <= 0.093 D'
 *   a row of J^-1 has three cofactors over D, which add up to at most 6.68 M^2 / D'
 *
 * So h -> -J^-1 (G + h_x^2 + h_y^2 - h_r^2) / 2 takes the cube of steps up to e into that of steps
 * up to 3.34 M^2 (g + 2 e^2) / D' < e. It has a fixed point, which is a solution. There r, each t_i
 * and D are positive, so the contacts are on the outer rails and counterclockwise. With r and M
 * between 2^-200 and 2^200, no underflow matters, and an overflow fails the test. */
VC_INLINE bool vc_touches_three(const vc_features *features, const uint32_t touched[3],
                                const double written[3]) {
    double x[3], y[3], t[3], largest = 0, residual = 0, radius = written[2];
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        const double *place = vc_round_place(features, touched[i]);
        x[i] = written[0] - place[0];
        y[i] = written[1] - place[1];
        t[i] = radius + vc_round_size(features, touched[i]);
        largest = vc_larger(largest, vc_larger(vc_larger(fabs(x[i]), fabs(y[i])), t[i]));
        residual = vc_larger(residual, fabs(x[i] * x[i] + y[i] * y[i] - t[i] * t[i]));
    }
    double determinant = t[0] * (x[1] * y[2] - y[1] * x[2]) + t[1] * (x[2] * y[0] - y[2] * x[0]) +
                         t[2] * (x[0] * y[1] - y[0] * x[1]);
    double size = vc_larger(vc_larger(fabs(written[0]), fabs(written[1])), radius);
    double reach = 0.9e-12 * size;
    residual += 8 * VC_ROUNDOFF * largest * (size + 3 * largest);
    return radius > 2 * reach && radius > 0x1p-200 && largest < 0x1p200 &&
           4 * largest * largest * (residual + 64 * reach * reach) < reach * determinant;
}

/* Whether an edge between two vertices that are written within the bound, and between the outer
 * rails of two features, is sound: the whole circles keep apart, which makes their separation
 * positive, and the edge advances along the line between their places, turned left.
 *
 * Let h be that line, and C the sum of the magnitudes of the places' four doubles.
 *
 *   the coordinates of h' - h add up to at most 2.01 u C + 2^-1073
 *   |h| >= sqrt((h·h)') (1 - 1.01 u) - 2.01 u C - 2^-535
 *   s_left + s_right <= (s_left + s_right)' (1 + 2.52 u) + 2^-535
 *
 * The factor 1 + 8 u also covers the three roundings in apart, and that of its square. */
VC_INLINE bool vc_parts_two(const vc_trial *trial, vc_graph_edge edge) {
    const vc_features *features = &trial->graph->features;
    const double *left = vc_round_place(features, edge.left);
    const double *right = vc_round_place(features, edge.right);
    double x = right[0] - left[0], y = right[1] - left[1];
    double places = (fabs(left[0]) + fabs(left[1])) + (fabs(right[0]) + fabs(right[1]));
    double doubt = 3 * VC_ROUNDOFF * places + 0x1p-500;
    double sizes = vc_round_size(features, edge.left) + vc_round_size(features, edge.right);
    double apart = sizes * (1 + 8 * VC_ROUNDOFF) + doubt;
    return places < 0x1p400 && x * x + y * y > apart * apart &&
           vc_written_leads(trial, edge.from, edge.to, (vc_plain_vector){-y, x, fabs(x) + fabs(y)},
                            doubt);
}

/* The direction from which bearings are counted. Any would do; scenes seldom have a spoke along
 * this one, which costs a tie. */
enum { VC_AXIS_X = 8191, VC_AXIS_Y = 5003 };

/* The vector n from a round rail's place to a vertex, reversed for an inside. Below, |n| is
 * |n.x| + |n.y|. Each coordinate is off by at most error - 4 u |n'|, and what is so left over
 * covers the roundings of a cross product. All zero bytes tells nothing. */
typedef struct {
    double x, y, error;
    int side; /* 1 on the left of the axis, -1 on its right, 0 if that is not known */
} vc_sight;

VC_INLINE int vc_sign_beyond(double value, double bound) {
    return (value > bound) - (value < -bound);
}

/* For a vertex that is written within the bound, and a feature's rail with this bend. With S the
 * written size and C = |place'|, a coordinate is off by at most 1.002e-12 S + 2.01 u C + 2^-1021,
 * and |n'| <= 1.001 (S + C). While the error is under 2^400, no product of two coordinates
 * overflows. */
VC_INLINE vc_sight vc_sight_from(const vc_graph *graph, uint32_t f, int bend, uint32_t v) {
    const double *circle = graph->circles.near + 3 * (size_t)v;
    const double *place = vc_round_place(&graph->features, f);
    double x = bend * (circle[0] - place[0]), y = bend * (circle[1] - place[1]);
    double error = 1.01e-12 * vc_written_size(circle) +
                   8 * VC_ROUNDOFF * (fabs(place[0]) + fabs(place[1])) + 0x1p-400;
    int side = vc_sign_beyond(VC_AXIS_X * y - VC_AXIS_Y * x, (VC_AXIS_X + VC_AXIS_Y + 1) * error);
    return (vc_sight){x, y, error, error < 0x1p400 ? side : 0};
}

/* As vc_ask_order, but 0 only means that doubles do not tell. If the coordinates of a and b are off
 * by at most e and f, then |b' × a' - b × a| <= |a'| f + |b'| e + 2 e f. */
VC_INLINE int vc_sight_order(vc_sight a, vc_sight b) {
    double bound =
        (fabs(a.x) + fabs(a.y) + 2 * a.error) * b.error + (fabs(b.x) + fabs(b.y)) * a.error;
    int turn = vc_sign_beyond(b.x * a.y - b.y * a.x, bound * VC_RADIUS_SLACK),
        sides = a.side * b.side;
    return (sides > 0) * turn + (sides < 0) * b.side;
}

#endif
