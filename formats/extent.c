/* The view of a scene with arcs is that of the two corners of its box. */
#include "formats/bow.h"

#include "formats/xy.h"

enum { BITS = 64, LOW = 0, HIGH = 2, PLACE = 4, STEP, BALL_COUNT };

/* The box, and scratch. Only the balls' midpoints count. */
typedef struct {
    arb_ptr balls;
    bool is_empty;
    double low[2], high[2]; /* the balls, roughly */
} box;

/* True only if all within reach of the point at values[i] is well inside the box so far. */
static bool holds(const box *b, const vc_values *values, size_t i, double reach) {
    for (size_t axis = 0; axis < 2; axis++) {
        double place = values->near[i + axis];
        double margin = reach + 0x1p-40 * (fabs(place) + reach) + 0x1p-1000;
        if (!(place - margin > b->low[axis] && place + margin < b->high[axis])) return false;
    }
    return true;
}

/* Takes in the point at values[i], moved by step times 2^exponent. */
static void take_in(box *b, const vc_values *values, size_t i, vc_xy step, int exponent) {
    arb_ptr place = b->balls + PLACE, way = b->balls + STEP;
    for (size_t axis = 0; axis < 2; axis++) {
        arb_ptr low = b->balls + LOW + axis, high = b->balls + HIGH + axis;
        vc_values_enclose(place, values, i + axis, BITS);
        arb_set_d(way, axis ? step.y : step.x);
        arb_mul_2exp_si(way, way, exponent);
        arb_add(place, place, way, BITS);
        if (b->is_empty || arf_cmp(arb_midref(place), arb_midref(low)) < 0) arb_set(low, place);
        if (b->is_empty || arf_cmp(arb_midref(place), arb_midref(high)) > 0) arb_set(high, place);
        b->low[axis] = arf_get_d(arb_midref(low), ARF_RND_NEAR);
        b->high[axis] = arf_get_d(arb_midref(high), ARF_RND_NEAR);
    }
    b->is_empty = false;
}

static box box_of_points(const vc_values *xy) {
    box b = {.balls = _arb_vec_init(BALL_COUNT), .is_empty = true};
    size_t outermost[2][2] = {{0, 0}, {1, 1}};
    for (size_t i = 0; i < xy->count; i++) {
        size_t *own = outermost[i % 2];
        if (vc_values_compare(xy, i, xy, own[0]) < 0) own[0] = i;
        if (vc_values_compare(xy, i, xy, own[1]) > 0) own[1] = i;
    }
    for (size_t i = 0; xy->count && i < 4; i++)
        take_in(&b, xy, outermost[i / 2][i % 2] - i / 2, (vc_xy){0, 0}, 0);
    return b;
}

/* Between its ends, an arc is outermost where its spoke runs along an axis. */
static void take_in_bow(box *b, vc_bow bow) {
    double spoke = fabs(bow.spoke.x) + fabs(bow.spoke.y);
    if (holds(b, bow.values, bow.start, vc_ldexp(2 * spoke, bow.exponent))) return;
    double start = atan2(bow.spoke.y, bow.spoke.x), sweep = fabs(bow.sweep);
    for (int quarter = 0; quarter < 4; quarter++) {
        double way = copysign(1, bow.sweep) * (quarter * VC_HALF_TURN / 2 - start);
        double angle = fmod(way + 4 * VC_HALF_TURN, 2 * VC_HALF_TURN);
        if (angle < sweep)
            take_in(b, bow.values, bow.start, vc_bow_step(&bow, angle / sweep, -bow.exponent),
                    bow.exponent);
    }
}

static vc_view end_box(box *b, double margin) {
    double near[4];
    fmpq exact[4];
    for (size_t i = 0; i < 4; i++) {
        fmpq_init(exact + i);
        arf_get_fmpq(exact + i, arb_midref(b->balls + i));
        near[i] = vc_fmpq_nearest_double(exact + i);
    }
    /* A zero is marked as the double that it is. */
    for (size_t i = 0; i < 4; i++)
        if (fmpq_is_zero(exact + i)) fmpz_zero(fmpq_denref(exact + i));
    vc_view view = vc_view_of(&(vc_values){.near = near, .exact = exact, .count = 4}, margin);
    for (size_t i = 0; i < 4; i++) fmpq_clear(exact + i);
    _arb_vec_clear(b->balls, BALL_COUNT);
    return view;
}

vc_view vc_view_of_sites(const vc_sites *sites, double margin) {
    if (!vc_sites_have_arcs(sites)) return vc_view_of(&sites->xy, margin);
    box b = box_of_points(&sites->xy);
    for (uint32_t c = 0; c < sites->middle_count; c++)
        if (sites->is_middle[c]) take_in_bow(&b, vc_rough_bow_of_sites(sites, c));
    return end_box(&b, margin);
}

vc_view vc_view_of_features(const vc_features *features, double margin) {
    if (!vc_features_have_arcs(features)) return vc_view_of(&features->xy, margin);
    box b = box_of_points(&features->xy);
    for (uint32_t s = 0; s < features->curve_count; s++)
        if (features->turn[s]) take_in_bow(&b, vc_bow_of_features(features, s));
    return end_box(&b, margin);
}
