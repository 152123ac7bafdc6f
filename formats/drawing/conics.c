/* Circular and elliptic arcs. Each is a bow: the image of the arc from (-1, 0) through (0, bulge)
 * to (1, 0) under the map that takes (x, y) to the chord's midpoint + x half + y rise. A round bow
 * under a similarity stays an arc; any other is two rational quadratic spans. */
#include "formats/drawing/figures.h"

enum { BITS = VC_DRAWING_BITS };

/* In turns. It allows for 2 pi written as 6.2832. */
#define OVERSHOOT 1e-5

typedef struct {
    fmpq to[2], rise[2], bulge[1];
    fmpq via[2]; /* in the bow's frame: a point that is exactly on the arc */
    bool has_via;
    int sense;   /* 1 if rise is half turned clockwise, -1 counterclockwise, 0 if it is not round */
    double slip; /* how far each end may be from the true one */
    double rise_error, bulge_error;
} bow;

static void bow_init(bow *arc) {
    *arc = (bow){0};
    vc_fmpqs_init(arc->to, 2);
    vc_fmpqs_init(arc->rise, 2);
    fmpq_init(arc->bulge);
    vc_fmpqs_init(arc->via, 2);
}

static void bow_clear(bow *arc) {
    vc_fmpqs_clear(arc->to, 2);
    vc_fmpqs_clear(arc->rise, 2);
    fmpq_clear(arc->bulge);
    vc_fmpqs_clear(arc->via, 2);
}

/* Finds a point with short decimals on a bow whose centre is at (0, -depth) for a positive bulge,
 * by turning its start about that through two right angles, one, or the small angle of a 3-4-5
 * triangle. A bow that is too flat for those gets none. */
static void choose_via(bow *arc, const fmpq_t depth) {
    static const slong fifths[3][2] = {{-5, 0}, {0, 5}, {4, 3}};
    double near = vc_fmpq_nearest_double(depth);
    if (near > 2) return;
    const slong *turn = fifths[(near >= -1) + (near > 0)];
    fmpq start[2], rotation[2];
    vc_fmpqs_init(start, 2);
    vc_fmpqs_init(rotation, 2);
    fmpq_set_si(start, -1, 1);
    fmpq_set(start + 1, depth);
    for (int k = 0; k < 2; k++) fmpq_set_si(rotation + k, turn[k], 5);
    vc_coords_unturn(arc->via, start, rotation);
    fmpq_sub(arc->via + 1, arc->via + 1, depth);
    if (fmpq_sgn(arc->bulge) < 0) fmpq_neg(arc->via + 1, arc->via + 1);
    arc->has_via = true;
    vc_fmpqs_clear(start, 2);
    vc_fmpqs_clear(rotation, 2);
}

static void bow_frame(vc_affine *frame, const bow *arc, const fmpq *from) {
    fmpq *m = frame->m;
    for (int k = 0; k < 2; k++) {
        fmpq_sub(m + k, arc->to + k, from + k);
        fmpq_div_2exp(m + k, m + k, 1);
        fmpq_add(m + 4 + k, from + k, m + k);
    }
    vc_fmpqs_set(m + 2, arc->rise, 2);
    if (!arc->sense) return;
    fmpq_set(m + 2, m + 1);
    fmpq_set(m + 3, m);
    fmpq *flipped = arc->sense > 0 ? m + 3 : m + 2;
    fmpq_neg(flipped, flipped);
}

static double bow_error(const bow *arc, const vc_affine *frame) {
    double bulge = fabs(vc_fmpq_nearest_double(arc->bulge)) + arc->bulge_error;
    double size =
        vc_pair_length(vc_coords_near(frame->m)) + vc_pair_length(vc_coords_near(frame->m + 2));
    return vc_rounded_up(arc->slip * (2 + bulge) + arc->rise_error * bulge +
                         arc->bulge_error * size);
}

static vc_outcome add_round(vc_drawing *drawing, const bow *arc, const vc_affine *frame) {
    fmpq middle[2];
    vc_stroke stroke;
    vc_fmpqs_init(middle, 2);
    vc_stroke_init(&stroke);
    fmpq_set(middle + 1, arc->bulge);
    vc_affine_apply(middle, frame, arc->has_via ? arc->via : middle);
    vc_drawing_map_stroke(&stroke, drawing, middle, arc->to,
                          arc->has_via ? 0 : bow_error(arc, frame));
    if (!arc->has_via && vc_extent_reach(stroke.box) <= 1e100 && isfinite(stroke.bulge))
        vc_stroke_move(&stroke, NULL, NULL);
    vc_outcome outcome = vc_drawing_stroke(drawing, &stroke, arc->to);
    vc_stroke_clear(&stroke);
    vc_fmpqs_clear(middle, 2);
    return outcome;
}

/* With s = 1 + bulge^2, the tangents at the ends meet the one at the top at x = -s/2 and s/2. */
static vc_outcome add_oval(vc_drawing *drawing, const bow *arc, const vc_affine *frame) {
    fmpq controls[8], weights[6];
    vc_fmpqs_init(controls, 8);
    vc_fmpqs_init(weights, 6);
    for (int i = 0; i < 6; i++) fmpq_one(weights + i);
    fmpq_addmul(weights + 2, arc->bulge, arc->bulge);
    fmpq_set(weights + 3, weights + 2);
    fmpq_div_2exp(controls + 4, weights + 2, 1);
    fmpq_neg(controls, controls + 4);
    for (int i = 0; i < 3; i++) {
        fmpq_set(controls + 2 * i + 1, arc->bulge);
        vc_affine_apply(controls + 2 * i, frame, controls + 2 * i);
    }
    vc_fmpqs_set(controls + 6, arc->to, 2);
    vc_outcome outcome = vc_drawing_spans(drawing, 2, 2, controls, weights, bow_error(arc, frame));
    vc_fmpqs_clear(controls, 8);
    vc_fmpqs_clear(weights, 6);
    return outcome;
}

/* Draws the bow from the pen, and clears it. */
static vc_outcome add_bow(vc_drawing *drawing, bow *arc) {
    vc_affine frame;
    vc_affine_init(&frame);
    bow_frame(&frame, arc, drawing->pen);
    bool is_round = arc->sense && vc_affine_similarity(&drawing->map) &&
                    !vc_coords_equal(drawing->pen, arc->to);
    vc_outcome outcome = (is_round ? add_round : add_oval)(drawing, arc, &frame);
    vc_affine_clear(&frame);
    bow_clear(arc);
    return outcome;
}

vc_outcome vc_drawing_bulge(vc_drawing *drawing, const fmpq to[2], const fmpq_t bulge) {
    if (!drawing->has_pen || fmpq_is_zero(bulge) || vc_coords_equal(drawing->pen, to))
        return vc_drawing_line(drawing, to);
    bow arc;
    bow_init(&arc);
    vc_fmpqs_set(arc.to, to, 2);
    fmpq_set(arc.bulge, bulge);
    fmpq_set(arc.via + 1, bulge);
    arc.has_via = true;
    arc.sense = 1;
    return add_bow(drawing, &arc);
}

/* ---- By its ends and radii ---- */

/* square is that of the sine of half the bow's angle; above 1 the radii grow until it is 1. */
static void settle_bulge(bow *arc, const arb_t square, bool is_large, bool is_sweep) {
    arb_ptr sine = _arb_vec_init(2), cosine = sine + 1;
    arb_one(cosine);
    arb_min(sine, square, cosine, BITS);
    arb_sub(cosine, cosine, sine, BITS);
    arb_sqrtpos(sine, sine, BITS);
    arb_sqrtpos(cosine, cosine, BITS);
    arb_add_ui(cosine, cosine, 1, BITS);
    arb_div(sine, is_large ? cosine : sine, is_large ? sine : cosine, BITS);
    if (!is_sweep) arb_neg(sine, sine);
    arc->bulge_error = arb_is_finite(sine) ? vc_ball_settle(arc->bulge, sine) : (double)INFINITY;
    _arb_vec_clear(sine, 2);
}

static void fit_circle(bow *arc, const fmpq *half, const fmpq_t radius, bool is_large,
                       bool is_sweep) {
    fmpq_t square, depth;
    arb_t ball;
    fmpq_init(square);
    fmpq_init(depth);
    arb_init(ball);
    vc_coords_dot(square, half, half);
    fmpq_div(square, square, radius);
    fmpq_div(square, square, radius);
    arb_set_fmpq(ball, square, BITS);
    settle_bulge(arc, ball, is_large, is_sweep);
    arc->sense = 1;
    fmpq_inv(depth, square);
    fmpq_sub_si(depth, depth, 1);
    if (fmpq_sgn(depth) < 0) fmpq_zero(depth);
    if (fmpz_is_square(fmpq_numref(depth)) && fmpz_is_square(fmpq_denref(depth))) {
        fmpz_sqrt(fmpq_numref(depth), fmpq_numref(depth));
        fmpz_sqrt(fmpq_denref(depth), fmpq_denref(depth));
        if (is_large) fmpq_neg(depth, depth);
        choose_via(arc, depth);
    }
    fmpq_clear(square);
    fmpq_clear(depth);
    arb_clear(ball);
}

/* Turns a vector of two balls by the angle with this cosine and sine. */
static void turn_balls(arb_ptr vector, const arb_t cosine, const arb_t sine) {
    arb_t x;
    arb_init(x);
    arb_mul(x, vector, cosine, BITS);
    arb_submul(x, vector + 1, sine, BITS);
    arb_mul(vector + 1, vector + 1, cosine, BITS);
    arb_addmul(vector + 1, vector, sine, BITS);
    arb_swap(vector, x);
    arb_clear(x);
}

static void half_turns(fmpq_t result, const fmpq_t degrees) {
    fmpq_set_si(result, 1, 180);
    fmpq_mul(result, result, degrees);
}

/* The rise is the half chord turned by a right angle where the ellipse is the unit circle. */
static void fit_ellipse(bow *arc, const fmpq *half, const fmpq *radii, const fmpq_t degrees,
                        bool is_large, bool is_sweep) {
    arb_ptr vector = _arb_vec_init(7), axes = vector + 2;
    arb_ptr cosine = vector + 4, sine = vector + 5, square = vector + 6;
    fmpq_t angle;
    fmpq_init(angle);
    half_turns(angle, degrees);
    arb_sin_cos_pi_fmpq(sine, cosine, angle, BITS);
    for (int k = 0; k < 2; k++) {
        arb_set_fmpq(vector + k, half + k, BITS);
        arb_set_fmpq(axes + k, radii + k, BITS);
        arb_abs(axes + k, axes + k);
    }
    arb_neg(sine, sine);
    turn_balls(vector, cosine, sine);
    for (int k = 0; k < 2; k++) {
        arb_div(vector + k, vector + k, axes + k, BITS);
        arb_addmul(square, vector + k, vector + k, BITS);
    }
    settle_bulge(arc, square, is_large, is_sweep);
    arb_swap(vector, vector + 1);
    arb_neg(vector + 1, vector + 1);
    for (int k = 0; k < 2; k++) arb_mul(vector + k, vector + k, axes + k, BITS);
    arb_neg(sine, sine);
    turn_balls(vector, cosine, sine);
    for (int k = 0; k < 2; k++) arc->rise_error += vc_ball_settle(arc->rise + k, vector + k);
    fmpq_clear(angle);
    _arb_vec_clear(vector, 7);
}

vc_outcome vc_drawing_svg_arc(vc_drawing *drawing, const fmpq to[2], const fmpq radii[2],
                              const fmpq_t degrees, bool is_large, bool is_sweep) {
    if (!drawing->has_pen || fmpq_is_zero(radii) || fmpq_is_zero(radii + 1) ||
        vc_coords_equal(drawing->pen, to))
        return vc_drawing_line(drawing, to);
    bow arc;
    fmpq half[2];
    bow_init(&arc);
    vc_fmpqs_init(half, 2);
    vc_fmpqs_set(arc.to, to, 2);
    vc_coords_sub(half, to, drawing->pen);
    for (int k = 0; k < 2; k++) fmpq_div_2exp(half + k, half + k, 1);
    if (fmpz_cmpabs(fmpq_numref(radii), fmpq_numref(radii + 1)) == 0 &&
        fmpz_equal(fmpq_denref(radii), fmpq_denref(radii + 1)))
        fit_circle(&arc, half, radii, is_large, is_sweep);
    else
        fit_ellipse(&arc, half, radii, degrees, is_large, is_sweep);
    vc_fmpqs_clear(half, 2);
    return add_bow(drawing, &arc);
}

/* ---- By its centre: the image of the unit circle under a shape ---- */

static vc_outcome add_whole_circle(vc_drawing *drawing, const fmpq *opposite, int turn,
                                   double error) {
    vc_stroke diameter;
    vc_stroke_init(&diameter);
    vc_drawing_map_stroke(&diameter, drawing, NULL, opposite, error);
    vc_outcome outcome = vc_strokes_add_circle(&drawing->strokes, &diameter, turn, drawing->fault);
    vc_stroke_clear(&diameter);
    for (uint32_t back = 2; back > 0 && !outcome; back--)
        outcome = vc_drawing_mark(drawing, VC_MARK_STROKE, drawing->strokes.count - back);
    return outcome;
}

static vc_outcome add_whole(vc_drawing *drawing, const vc_affine *shape, double error) {
    static const int square[18] = {1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0};
    fmpq points[18], weights[12];
    vc_fmpqs_init(points, 18);
    vc_fmpqs_init(weights, 12);
    for (int i = 0; i < 18; i++) fmpq_set_si(points + i, square[i], 1);
    for (int i = 0; i < 12; i++) fmpq_set_si(weights + i, i % 3 == 2 ? 2 : 1, 1);
    int turn = vc_affine_similarity(shape) * vc_affine_similarity(&drawing->map);
    for (int i = 0; i < (turn ? 9 : 18); i += turn ? 8 : 2)
        vc_affine_apply(points + i, shape, points + i);
    vc_outcome outcome = vc_drawing_move(drawing, points);
    if (!outcome)
        outcome = turn ? add_whole_circle(drawing, points + 8, turn, error)
                       : vc_drawing_spans(drawing, 2, 4, points + 2, weights, error);
    vc_fmpqs_clear(points, 18);
    vc_fmpqs_clear(weights, 12);
    return outcome;
}

static double shape_size(const vc_affine *shape) {
    return vc_pair_length(vc_coords_near(shape->m)) + vc_pair_length(vc_coords_near(shape->m + 2));
}

/* The image of a direction given as two balls. Returns a bound of its error. */
static double settle_image(fmpq image[2], const vc_affine *shape, arb_srcptr direction) {
    double error = vc_ball_settle(image, direction) + vc_ball_settle(image + 1, direction + 1);
    vc_affine_apply(image, shape, image);
    return vc_affine_error(shape, error, 1);
}

/* directions holds the cosine and sine of the start and of the end; sweep is the angle between. */
static vc_outcome add_sector(vc_drawing *drawing, const vc_affine *shape, arb_srcptr directions,
                             const arb_t sweep) {
    bow arc;
    fmpq from[2], scratch[1];
    arb_ptr top = _arb_vec_init(4), cosine = top + 2, sine = top + 3;
    bow_init(&arc);
    vc_fmpqs_init(from, 2);
    fmpq_init(scratch);
    arb_mul_2exp_si(top, sweep, -2);
    arb_tan(top, top, BITS);
    arc.bulge_error = vc_ball_settle(arc.bulge, top);
    arb_mul_2exp_si(top, sweep, -1);
    arb_sin_cos(sine, cosine, top, BITS);
    for (int k = 0; k < 2; k++) arb_mul(top + k, directions + k, sine, BITS);
    turn_balls(top, cosine, sine);
    arc.sense = vc_affine_similarity(shape);
    if (!arc.sense) arc.rise_error = settle_image(arc.rise, shape, top);
    vc_coords_sub(arc.rise, arc.rise, shape->m + 4);
    double size = fmin(shape_size(shape), 1e200) * fmax(vc_ball_reach(sine), 1e-15);
    double unit = vc_decimal_unit(scratch, 1e-12 * size);
    for (int end = 0; end < 2; end++) {
        fmpq *point = end ? arc.to : from;
        double error = settle_image(point, shape, directions + 2 * end);
        if (error == 0) continue;
        vc_coords_round(point, scratch);
        arc.slip = fmax(arc.slip, error + unit);
    }
    if (arc.slip == 0) { /* both ends are on the axes: one, two or three quarters */
        double bulge = vc_fmpq_nearest_double(arc.bulge);
        fmpq_set_si(scratch, (bulge < 0.5) - (bulge > 2), 1);
        choose_via(&arc, scratch);
    }
    vc_outcome outcome = vc_drawing_move(drawing, from);
    if (outcome)
        bow_clear(&arc);
    else
        outcome = add_bow(drawing, &arc);
    vc_fmpqs_clear(from, 2);
    fmpq_clear(scratch);
    _arb_vec_clear(top, 4);
    return outcome;
}

static vc_outcome add_by_degrees(vc_drawing *drawing, const vc_affine *shape, const fmpq *degrees) {
    arb_ptr directions = _arb_vec_init(6), sweep = directions + 4, pi = directions + 5;
    fmpq angles[2];
    vc_fmpqs_init(angles, 2);
    for (int end = 0; end < 2; end++) {
        half_turns(angles + end, degrees + end);
        arb_sin_cos_pi_fmpq(directions + 2 * end + 1, directions + 2 * end, angles + end, BITS);
    }
    fmpq *turns = angles + 1;
    fmpq_sub(turns, turns, angles);
    fmpq_div_2exp(turns, turns, 1);
    bool is_empty = fmpq_is_zero(turns), is_past_whole = fmpq_cmp_ui(turns, 1) > 0;
    fmpz_fdiv_r(fmpq_numref(turns), fmpq_numref(turns), fmpq_denref(turns));
    fmpq_canonicalise(turns);
    arb_set_fmpq(sweep, turns, BITS);
    arb_const_pi(pi, BITS);
    arb_mul(sweep, sweep, pi, BITS);
    arb_mul_2exp_si(sweep, sweep, 1);
    double share = vc_fmpq_nearest_double(turns);
    vc_outcome outcome;
    /* An arc that runs past its start by the rounding of its angles covers the circle. */
    if ((fmpq_is_zero(turns) && !is_empty) || (is_past_whole && share < OVERSHOOT))
        outcome = add_whole(drawing, shape, 0);
    else if (share > 1 - 1e-13) /* a whole turn, but for its last digits */
        outcome = add_whole(drawing, shape, 1e-12 * shape_size(shape));
    else
        outcome = add_sector(drawing, shape, directions, sweep);
    vc_fmpqs_clear(angles, 2);
    _arb_vec_clear(directions, 6);
    return outcome;
}

/* degrees is NULL for the circle. */
static vc_outcome add_circular(vc_drawing *drawing, const fmpq *centre, const fmpq_t radius,
                               const fmpq *degrees) {
    if (fmpq_sgn(radius) < 0)
        return vc_fail(drawing->fault, VC_BAD_INPUT, drawing->line, "a radius is negative");
    vc_outcome outcome = VC_DONE;
    if (!degrees || !vc_drawing_try_sector(&outcome, drawing, centre, radius, degrees)) {
        vc_affine shape;
        vc_affine_init(&shape);
        fmpq_set(shape.m, radius);
        fmpq_set(shape.m + 3, radius);
        vc_fmpqs_set(shape.m + 4, centre, 2);
        outcome =
            degrees ? add_by_degrees(drawing, &shape, degrees) : add_whole(drawing, &shape, 0);
        vc_affine_clear(&shape);
    }
    drawing->has_pen = false;
    return outcome;
}

vc_outcome vc_drawing_circle(vc_drawing *drawing, const fmpq centre[2], const fmpq_t radius) {
    return add_circular(drawing, centre, radius, NULL);
}

vc_outcome vc_drawing_arc(vc_drawing *drawing, const fmpq centre[2], const fmpq_t radius,
                          const fmpq degrees[2]) {
    return add_circular(drawing, centre, radius, degrees);
}

static vc_outcome add_by_radians(vc_drawing *drawing, const vc_affine *shape, const fmpq *radians) {
    if (!(vc_extent_reach(vc_extent_of(vc_coords_near(radians))) <= 1e6))
        return vc_fail(drawing->fault, VC_OVER_LIMIT, drawing->line,
                       "an ellipse's parameters can be at most a million");
    arb_ptr directions = _arb_vec_init(6), sweep = directions + 4, turn = directions + 5;
    for (int end = 0; end < 2; end++) {
        arb_set_fmpq(turn, radians + end, BITS);
        arb_sin_cos(directions + 2 * end + 1, directions + 2 * end, turn, BITS);
        arb_sub(sweep, turn, sweep, BITS);
    }
    arb_const_pi(turn, BITS);
    arb_mul_2exp_si(turn, turn, 1);
    double whole = arf_get_d(arb_midref(turn), ARF_RND_NEAR);
    double turns = arf_get_d(arb_midref(sweep), ARF_RND_NEAR) / whole;
    bool is_sliver = turns < 0.5 && fmpq_cmp(radians, radians + 1) < 0;
    arb_submul_si(sweep, turn, (slong)floor(turns), BITS);
    bool is_whole = (!is_sliver && fabs(turns - round(turns)) * whole < 1e-6) ||
                    (turns > 1 && turns - floor(turns) < OVERSHOOT);
    vc_outcome outcome =
        is_whole ? add_whole(drawing, shape, 0) : add_sector(drawing, shape, directions, sweep);
    _arb_vec_clear(directions, 6);
    return outcome;
}

vc_outcome vc_drawing_ellipse(vc_drawing *drawing, const fmpq centre[2], const fmpq u[2],
                              const fmpq v[2], const fmpq radians[2]) {
    vc_affine shape;
    vc_affine_init(&shape);
    vc_fmpqs_set(shape.m, u, 2);
    vc_fmpqs_set(shape.m + 2, v, 2);
    vc_fmpqs_set(shape.m + 4, centre, 2);
    vc_outcome outcome =
        radians ? add_by_radians(drawing, &shape, radians) : add_whole(drawing, &shape, 0);
    vc_affine_clear(&shape);
    drawing->has_pen = false;
    return outcome;
}
