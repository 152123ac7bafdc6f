/* Into a view and out of it. Values that doubles cannot hold go through rationals. */
#include "formats/view.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "formats/print_number.h"
#include "formats/xy.h"

/* Vertices are known to about 16 digits, so a view never shows less than 2^-44 of its distance from
 * the origin. */
enum { MOST_ZOOM = 44 };

static void shift(fmpq_t result, const fmpq_t value, int exponent) {
    if (exponent < 0)
        fmpq_div_2exp(result, value, (ulong)-exponent);
    else
        fmpq_mul_2exp(result, value, (ulong)exponent);
}

static double shift_rational(const fmpq_t value, int exponent) {
    fmpq_t shifted;
    fmpq_init(shifted);
    shift(shifted, value, exponent);
    double near = vc_fmpq_nearest_double(shifted);
    fmpq_clear(shifted);
    return near;
}

static bool fits_double(const vc_values *values, size_t i) {
    return isnormal(values->near[i]) || vc_values_is_double(values, i);
}

/* A value that does not fit a double, as a rational: itself, or within a relative 2^-60 of it. */
static void approach(fmpq_t result, const vc_values *values, size_t i) {
    fmpq_init(result);
    if (vc_values_is_rational(values, i)) {
        vc_values_get(result, values, i);
        return;
    }
    arb_t ball;
    arb_init(ball);
    vc_values_enclose(ball, values, i, 64);
    arf_get_fmpq(result, arb_midref(ball));
    arb_clear(ball);
}

static double shifted_exactly(const vc_values *values, size_t i, int exponent) {
    fmpq_t value;
    approach(value, values, i);
    double near = shift_rational(value, exponent);
    fmpq_clear(value);
    return near;
}

static inline double shifted(const vc_values *values, size_t i, int exponent) {
    return fits_double(values, i) ? vc_ldexp(values->near[i], exponent)
                                  : shifted_exactly(values, i, exponent);
}

/* An e with |values[i]| <= 2^e, at most two above the least; INT_MIN for zero. */
static int magnitude(const vc_values *values, size_t i) {
    if (fits_double(values, i)) return values->near[i] == 0 ? INT_MIN : ilogb(values->near[i]) + 1;
    fmpq_t value;
    approach(value, values, i);
    int exponent = (int)fmpz_bits(fmpq_numref(value)) - (int)fmpz_bits(fmpq_denref(value)) + 1;
    fmpq_clear(value);
    return exponent;
}

vc_view vc_view_of(const vc_values *xy, double margin) {
    vc_view view = {.exponent = INT_MIN};
    double largest = 0;
    for (size_t i = 0; i < xy->count; i++) {
        if (isnormal(xy->near[i])) {
            if (fabs(xy->near[i]) <= largest) continue;
            largest = fabs(xy->near[i]);
        }
        int exponent = magnitude(xy, i);
        if (exponent > view.exponent) view.exponent = exponent;
    }
    if (view.exponent == INT_MIN) view.exponent = 0;
    double low[2] = {0, 0}, high[2] = {0, 0};
    for (size_t i = 0; i < xy->count; i++) {
        double value = shifted(xy, i, -view.exponent);
        if (i < 2 || value < low[i % 2]) low[i % 2] = value;
        if (i < 2 || value > high[i % 2]) high[i % 2] = value;
    }
    double width = high[0] - low[0], height = high[1] - low[1], size = fmax(width, height);
    size = size == 0 ? 1 : fmax(size, vc_ldexp(1, -MOST_ZOOM));
    view.zoom = -ilogb(size) - 1;
    view.centre = (vc_xy){(low[0] + high[0]) / 2, (low[1] + high[1]) / 2};
    view.size = vc_ldexp(size, view.zoom);
    /* A flat scene gets room for its edges. */
    view.half.x = vc_ldexp(fmax(width, size / 3) / 2 + margin * size, view.zoom);
    view.half.y = vc_ldexp(fmax(height, size / 3) / 2 + margin * size, view.zoom);
    return view;
}

vc_xy vc_view_point(const vc_view *view, const vc_values *values, size_t i) {
    int exponent = vc_view_scale(view);
    vc_xy point = {shifted(values, i, exponent), shifted(values, i + 1, exponent)};
    if (fabs(point.x) < VC_VIEW_FAR && fabs(point.y) < VC_VIEW_FAR)
        return (vc_xy){point.x - vc_ldexp(view->centre.x, view->zoom),
                       point.y - vc_ldexp(view->centre.y, view->zoom)};
    int of_x = magnitude(values, i), of_y = magnitude(values, i + 1);
    exponent = ilogb(VC_VIEW_FAR) - (of_x > of_y ? of_x : of_y);
    return (vc_xy){shifted(values, i, exponent), shifted(values, i + 1, exponent)};
}

double vc_view_length(const vc_view *view, const vc_values *values, size_t i) {
    return fmin(shifted(values, i, vc_view_scale(view)), VC_VIEW_FAR);
}

double vc_view_rational(const vc_view *view, const fmpq_t value) {
    return shift_rational(value, vc_view_scale(view));
}

vc_xy vc_view_back(const vc_view *view, vc_xy point) {
    return (vc_xy){vc_ldexp(vc_ldexp(point.x, -view->zoom) + view->centre.x, view->exponent),
                   vc_ldexp(vc_ldexp(point.y, -view->zoom) + view->centre.y, view->exponent)};
}

static void put_coordinate(vc_sink *sink, const vc_view *view, double seen, double centre) {
    double scaled = vc_ldexp(seen, -view->zoom) + centre, value = vc_ldexp(scaled, view->exponent);
    if (isnormal(value) || scaled == 0) {
        vc_put_double(sink, value);
        return;
    }
    arb_t exact;
    arb_init(exact);
    arb_set_d(exact, scaled);
    arb_mul_2exp_si(exact, exact, view->exponent);
    char *digits = arb_get_str(exact, DBL_DECIMAL_DIG, ARB_STR_NO_RADIUS);
    vc_put(sink, digits);
    flint_free(digits);
    arb_clear(exact);
}

void vc_view_put(vc_sink *sink, const vc_view *view, vc_xy point, char between) {
    put_coordinate(sink, view, point.x, view->centre.x);
    vc_put_char(sink, between);
    put_coordinate(sink, view, point.y, view->centre.y);
}
