/* The usual arc by centre, radius and degrees, without balls. Its points are those that conics.c
 * would round to, or their neighbours on the same grid, and its bound is no greater. */
#include "formats/drawing/figures.h"

#include "kernel/number/bounded.h"

#define RADIANS_PER_DEGREE 0.017453292519943295

/* The cosine and the sine of an angle of a few turns, each within the returned bound. Taking off
 * right angles is exact. Then |x| < 0.8, and with u = 2^-53, the rounding of x costs 2u, that of
 * the series under 5u, as each term is below a third of the last, and the rest of it under u. */
static double direction(vc_pair *way, vc_bounded degrees) {
    static const double steps[8][2] = {{1.0 / 240, 1.0 / 272}, {1.0 / 182, 1.0 / 210},
                                       {1.0 / 132, 1.0 / 156}, {1.0 / 90, 1.0 / 110},
                                       {1.0 / 56, 1.0 / 72},   {1.0 / 30, 1.0 / 42},
                                       {1.0 / 12, 1.0 / 20},   {1.0 / 2, 1.0 / 6}};
    int quarters = (int)(degrees.mid / 90 + (degrees.mid < 0 ? -0.5 : 0.5));
    double x = (degrees.mid - 90 * quarters) * RADIANS_PER_DEGREE, square = x * x;
    *way = (vc_pair){1, 1};
    for (int i = 0; i < 8; i++)
        *way = (vc_pair){1 - square * steps[i][0] * way->x, 1 - square * steps[i][1] * way->y};
    way->y *= x;
    for (unsigned i = (unsigned)quarters % 4; i > 0; i--) *way = (vc_pair){-way->y, way->x};
    return 8 * VC_ROUNDOFF + degrees.rad * RADIANS_PER_DEGREE;
}

/* The number of right angles from 0 to 3, or -1 if the angle is no multiple of one. */
static int right_angles(const fmpq_t degrees) {
    if (!fmpz_is_one(fmpq_denref(degrees))) return -1;
    ulong rest = fmpz_fdiv_ui(fmpq_numref(degrees), 360);
    return rest % 90 ? -1 : (int)(rest / 90);
}

/* The point at so many right angles, and then further by the small angle of a 3-4-5 triangle. */
static void exact_point(fmpq point[2], const fmpq *centre, const fmpq_t radius, int quarters,
                        bool is_further) {
    fmpq way[2] = {{1, 1}, {0, 1}};
    if (is_further) {
        way[0] = (fmpq){4, 5};
        way[1] = (fmpq){3, 5};
    }
    for (int i = 0; i < quarters; i++) {
        fmpq y = way[1];
        way[1] = way[0];
        way[0] = (fmpq){-y.num, y.den};
    }
    vc_fmpqs_set(point, centre, 2);
    for (int k = 0; k < 2; k++) vc_add_product(point + k, way + k, radius);
}

typedef struct {
    fmpq ends[2][2], middle[2];
    double bulge; /* 0 if the middle is exact */
    double error;
} sector;

/* Rounding moves an end by less than three quarters of a unit. */
static bool round_sector(sector *arc, const fmpq *centre, const fmpq_t radius,
                         const vc_bounded degrees[2], const int quarters[2]) {
    vc_bounded sweep = vc_bounded_sub(degrees[1], degrees[0]);
    if (sweep.mid < 0) sweep = vc_bounded_add(sweep, (vc_bounded){360, 0});
    double size = vc_fmpq_nearest_double(radius), slip = 0;
    if (!(sweep.mid > 0.01 && sweep.mid < 359.99 && size > 1e-100 && size < 1e100)) return false;
    vc_pair way;
    double blur = direction(&way, (vc_bounded){sweep.mid / 4, sweep.rad / 4});
    vc_bounded bulge = vc_bounded_div((vc_bounded){way.y, blur}, (vc_bounded){way.x, blur});
    double half_chord = 2 * size * way.x * way.y;
    fmpq unit = {0, 1};
    double grain = vc_decimal_unit(&unit, 2e-12 * half_chord);
    bool fits = true;
    for (int end = 0; end < 2 && fits; end++) {
        if (quarters[end] >= 0) {
            exact_point(arc->ends[end], centre, radius, quarters[end], false);
            continue;
        }
        blur = direction(&way, degrees[end]) + 8 * VC_ROUNDOFF;
        slip = vc_greater(slip, 0.75 * grain + 1.5 * size * blur);
        fits = vc_coords_step(arc->ends[end], centre, vc_pair_scale(way, size), &unit);
    }
    fmpq_clear(&unit);
    arc->bulge = bulge.mid;
    arc->error = (slip * vc_pair_length((vc_pair){1, bulge.mid + bulge.rad}) +
                  bulge.rad * (half_chord + slip)) *
                 VC_RADIUS_SLACK;
    return fits && arc->error <= grain * (2 + bulge.mid);
}

static bool find_sector(sector *arc, const fmpq *centre, const fmpq_t radius, const fmpq *degrees) {
    vc_bounded near[2];
    int quarters[2];
    for (int end = 0; end < 2; end++) {
        double angle = vc_fmpq_nearest_double(degrees + end);
        if (!(fabs(angle) <= 720)) return false;
        near[end] = (vc_bounded){angle, VC_ROUNDOFF * fabs(angle) + VC_UNDERFLOW};
        quarters[end] = right_angles(degrees + end);
    }
    if (quarters[0] < 0 || quarters[1] < 0)
        return round_sector(arc, centre, radius, near, quarters);
    if (quarters[0] == quarters[1] || fmpq_is_zero(radius)) return false;
    for (int end = 0; end < 2; end++)
        exact_point(arc->ends[end], centre, radius, quarters[end], false);
    bool is_quarter = (quarters[0] + 1) % 4 == quarters[1];
    exact_point(arc->middle, centre, radius, quarters[0] + !is_quarter, is_quarter);
    return true;
}

static vc_outcome add_sector(vc_drawing *drawing, const sector *arc, int sense) {
    vc_outcome outcome = vc_drawing_move(drawing, arc->ends[0]);
    if (outcome) return outcome;
    vc_stroke stroke;
    vc_stroke_init(&stroke);
    vc_drawing_map_stroke(&stroke, drawing, arc->bulge == 0 ? arc->middle : NULL, arc->ends[1], 0);
    if (arc->bulge != 0) {
        stroke.bulge = sense * arc->bulge;
        vc_drawing_map_error(&stroke, drawing, arc->ends[1], arc->error);
        if (vc_extent_reach(stroke.box) <= 1e100) vc_stroke_bend(&stroke);
    }
    outcome = vc_drawing_stroke(drawing, &stroke, arc->ends[1]);
    vc_stroke_clear(&stroke);
    return outcome;
}

bool vc_drawing_try_sector(vc_outcome *outcome, vc_drawing *drawing, const fmpq centre[2],
                           const fmpq_t radius, const fmpq degrees[2]) {
    sector arc = {.bulge = 0};
    fmpq *const points[] = {arc.ends[0], arc.ends[1], arc.middle};
    for (int i = 0; i < 3; i++) vc_fmpqs_init(points[i], 2);
    int sense = vc_affine_similarity(&drawing->map);
    bool is_usual = sense && find_sector(&arc, centre, radius, degrees);
    if (is_usual) *outcome = add_sector(drawing, &arc, sense);
    for (int i = 0; i < 3; i++) vc_fmpqs_clear(points[i], 2);
    return is_usual;
}
