/* A SPLINE with control points. Where the file has all its knots, they and the control points are
 * the curve whatever the flags say. A loop lists each control point once, and one period of its
 * knots or none. */
#include "formats/dxf/entity.h"

#include <stdlib.h>

enum { KNOT = 40, WEIGHT = 41, KNOT_TOLERANCE = 42, DEGREE = 71 };
enum { CLOSED = 1, PERIODIC = 2 };

#define DEFAULT_KNOT_TOLERANCE 1e-7

typedef struct {
    unsigned degree;
    bool is_loop;
    size_t given, knot_count, weight_count; /* in the file */
    size_t distinct, count; /* control points: of one period, and with those that a loop repeats */
    fmpq *points, *shares;  /* the file's control points, mapped, and their weights */
    fmpq *controls, *weights, *knots;
} spline;

static void gather(fmpq *list, const vc_dxf_entity *entity, int code) {
    const vc_dxf_file *file = entity->file;
    for (size_t i = entity->head.first; i < entity->head.end; i++)
        if (file->codes[i] == code) vc_values_get(list++, &file->values, i);
}

static vc_outcome get_points(spline *curve, vc_dxf_entity *entity) {
    fmpq *point = curve->points;
    for (vc_dxf_run run = {0}; vc_dxf_next(&run, entity->file, entity->head, VC_DXF_FIRST_POINT);) {
        vc_outcome outcome = vc_dxf_need_point(entity->point, entity, run, VC_DXF_FIRST_POINT);
        if (outcome) return outcome;
        vc_dxf_map_point(point, entity->frame, entity->point);
        point += 2;
    }
    /* Equal weights cancel, whatever a program writes for "none". */
    gather(curve->shares, entity, WEIGHT);
    size_t equal = 0;
    while (equal < curve->given && fmpq_equal(curve->shares + equal, curve->shares)) equal++;
    for (size_t i = 0; equal == curve->given && i < equal; i++) fmpq_one(curve->shares + i);
    return VC_DONE;
}

/* A knot that falls by no more than the file's tolerance repeats the one before it. */
static void get_given_knots(fmpq *knots, size_t count, vc_dxf_entity *entity) {
    double tolerance = vc_dxf_near(entity->file, entity->head, KNOT_TOLERANCE);
    if (tolerance <= 0) tolerance = DEFAULT_KNOT_TOLERANCE;
    gather(knots, entity, KNOT);
    for (size_t i = 1; i < count; i++) {
        fmpq *fall = entity->numbers;
        fmpq_sub(fall, knots + i - 1, knots + i);
        if (fmpq_sgn(fall) > 0 && vc_fmpq_nearest_double(fall) <= tolerance)
            fmpq_set(knots + i, knots + i - 1);
    }
}

/* The period stands from knot degree on, and its steps repeat on both sides. */
static vc_outcome repeat_period(spline *curve, vc_dxf_entity *entity) {
    size_t degree = curve->degree, steps = curve->distinct;
    fmpq *knots = curve->knots, *period = entity->numbers;
    get_given_knots(knots + degree, steps + 1, entity);
    fmpq_sub(period, knots + degree + steps, knots + degree);
    for (size_t i = degree; i-- > 0;) fmpq_sub(knots + i, knots + i + steps, period);
    for (size_t i = curve->count + 1; i <= curve->count + degree; i++)
        fmpq_add(knots + i, knots + i - steps, period);
    for (size_t i = 0; i < steps; i++) {
        const fmpq *knot = knots + degree + i;
        if (fmpq_cmp(knot, knot + 1) > 0 || fmpq_equal(knot, knot + degree))
            return vc_fail(entity->file->import.fault, VC_BAD_INPUT, 0,
                           "in one period, a spline's knots must not fall, nor come more than %zu "
                           "times; knot %zu does",
                           degree, i + 2);
    }
    return VC_DONE;
}

static vc_outcome get_knots(spline *curve, vc_dxf_entity *entity) {
    size_t needed = curve->given + curve->degree + 1;
    if (curve->knot_count == needed) {
        get_given_knots(curve->knots, needed, entity);
        return VC_DONE;
    }
    if (curve->is_loop && curve->knot_count == curve->distinct + 1)
        return repeat_period(curve, entity);
    if (curve->knot_count)
        return vc_fail(entity->file->import.fault, VC_BAD_INPUT, 0,
                       "a spline of degree %u with %zu control points needs %zu knots, not %zu",
                       curve->degree, curve->given, needed, curve->knot_count);
    for (size_t i = 0; i <= curve->count + curve->degree; i++) {
        size_t clamped = i < curve->degree ? curve->degree : i > curve->count ? curve->count : i;
        fmpq_set_ui(curve->knots + i, curve->is_loop ? i : clamped, 1);
    }
    return VC_DONE;
}

/* Lists the control points so that the file's first comes at the given place. */
static void arrange(spline *curve, size_t place) {
    size_t period = curve->distinct;
    for (size_t i = 0; i < curve->count; i++) {
        size_t given = (i + period - place % period) % period;
        vc_fmpqs_set(curve->controls + 2 * i, curve->points + 2 * given, 2);
        fmpq_set(curve->weights + i, curve->shares + given);
    }
}

/* About how far a point is from the start of the span that has the controls from first on. This is
 * de Boor's algorithm on w x, w y and w. */
static double miss_at_start(const spline *curve, size_t first, const fmpq point[2]) {
    size_t degree = curve->degree;
    double weighed[VC_DRAWING_MAX_DEGREE + 1][3], knots[2 * VC_DRAWING_MAX_DEGREE + 1] = {0};
    for (size_t i = 0; i <= 2 * degree; i++)
        knots[i] = vc_fmpq_nearest_double(curve->knots + first + i);
    for (size_t i = 0; i <= degree; i++) {
        vc_pair offset = vc_coords_offset(point, curve->controls + 2 * (first + i));
        double *own = weighed[i], weight = vc_fmpq_nearest_double(curve->weights + first + i);
        own[0] = weight * offset.x;
        own[1] = weight * offset.y;
        own[2] = weight;
    }
    for (size_t round = 1; round <= degree; round++)
        for (size_t i = degree; i >= round; i--) {
            double share = (knots[degree] - knots[i]) / (knots[i + degree + 1 - round] - knots[i]);
            for (int k = 0; k < 3; k++)
                weighed[i][k] = (1 - share) * weighed[i - 1][k] + share * weighed[i][k];
        }
    return vc_pair_length((vc_pair){weighed[degree][0], weighed[degree][1]}) / weighed[degree][2];
}

static bool has_even_knots(const spline *curve, fmpq work[2]) {
    for (size_t i = 1; i <= curve->count; i++) {
        fmpq_sub(work + (i > 1), curve->knots + i, curve->knots + i - 1);
        if (i > 1 && !fmpq_equal(work, work + 1)) return false;
    }
    return true;
}

/* DXF does not say which control points go with which knots of a period, and that matters unless
 * they are even. As in AutoCAD's own interface, the first span has the first points: unless another
 * of its pairings starts far nearer to the file's first fit point. */
static size_t pair_with_knots(spline *curve, vc_dxf_entity *entity) {
    if (has_even_knots(curve, entity->numbers)) return 0;
    entity->period_count++;
    size_t first = 0;
    while (
        fmpq_equal(curve->knots + curve->degree + first, curve->knots + curve->degree + first + 1))
        first++;
    if (!vc_dxf_get_point(entity->point, entity->file, entity->head, VC_DXF_SECOND_POINT))
        return first;
    vc_dxf_map_point(entity->numbers, entity->frame, entity->point);
    size_t best = first;
    double least = 0;
    for (size_t place = first; place <= first + curve->degree; place++) {
        arrange(curve, place);
        double miss = miss_at_start(curve, first, entity->numbers);
        if (place == first) least = miss / 1000;
        if (!(miss < least)) continue;
        least = miss;
        best = place;
    }
    return best;
}

static vc_outcome draw(spline *curve, vc_dxf_entity *entity) {
    vc_outcome outcome = get_points(curve, entity);
    if (outcome) return outcome;
    /* A loop may end with its first point again, and then has as many knots as points. */
    if (curve->is_loop && curve->given > 1 && curve->knot_count == curve->given &&
        vc_coords_equal(curve->points, curve->points + 2 * (curve->given - 1))) {
        curve->distinct--;
        curve->count--;
    }
    outcome = get_knots(curve, entity);
    if (outcome) return outcome;
    arrange(curve, curve->is_loop ? pair_with_knots(curve, entity) : 0);
    return vc_drawing_spline(entity->file->import.drawing, curve->degree, curve->count,
                             curve->controls, curve->weights, curve->knots);
}

static vc_outcome check(const spline *curve, vc_fault *fault) {
    if (!curve->degree || curve->degree > VC_DRAWING_MAX_DEGREE)
        return vc_fail(fault, curve->degree ? VC_OVER_LIMIT : VC_BAD_INPUT, 0,
                       "a spline's degree (group code %d) must be from 1 to %d", DEGREE,
                       VC_DRAWING_MAX_DEGREE);
    if (curve->count <= curve->degree)
        return vc_fail(fault, VC_BAD_INPUT, 0,
                       "a spline of degree %u needs at least %u control points, not %zu",
                       curve->degree, curve->degree + 1, curve->given);
    if (curve->weight_count && curve->weight_count != curve->given)
        return vc_fail(fault, VC_BAD_INPUT, 0, "a spline has %zu control points, but %zu weights",
                       curve->given, curve->weight_count);
    return VC_DONE;
}

vc_outcome vc_dxf_draw_spline(vc_dxf_entity *entity) {
    const vc_dxf_file *file = entity->file;
    bool is_closed = vc_dxf_whole(file, entity->head, VC_DXF_FLAGS) & (CLOSED | PERIODIC);
    spline curve = {.degree = vc_dxf_whole(file, entity->head, DEGREE),
                    .given = vc_dxf_count(file, entity->head, VC_DXF_FIRST_POINT),
                    .knot_count = vc_dxf_count(file, entity->head, KNOT),
                    .weight_count = vc_dxf_count(file, entity->head, WEIGHT)};
    vc_outcome outcome = vc_dxf_begin_in_space(entity);
    if (outcome) return outcome;
    if (!curve.given) return vc_dxf_draw_fitted(entity, is_closed);
    curve.is_loop = is_closed && curve.knot_count <= curve.given + 1;
    curve.distinct = curve.given;
    curve.count = curve.given + (curve.is_loop ? curve.degree : 0);
    outcome = check(&curve, file->import.fault);
    if (outcome) return outcome;

    size_t total = 3 * curve.given + 4 * curve.count + curve.degree + 1;
    if (!VC_NEW(curve.points, total)) return vc_fail_memory(file->import.fault);
    curve.shares = curve.points + 2 * curve.given;
    curve.controls = curve.shares + curve.given;
    curve.weights = curve.controls + 2 * curve.count;
    curve.knots = curve.weights + curve.count;
    vc_fmpqs_init(curve.points, total);
    outcome = draw(&curve, entity);
    vc_fmpqs_clear(curve.points, total);
    free(curve.points);
    return outcome;
}
