/* The digits of the first corner_count corners are initialised, and no others. */
#include "kernel/model/loops.h"

#include <math.h>
#include <stdlib.h>

bool vc_loops_reserve(vc_loops *rings, size_t corner_count) {
    size_t room = rings->capacity.bulges;
    if (corner_count <= room) return true;
    room = corner_count > 2 * room ? corner_count : 2 * room;
    if (!VC_RESERVE(rings->xy, rings->capacity.xy, 2 * room) ||
        !VC_RESERVE(rings->bulges, rings->capacity.bulges, room))
        return false;
    rings->capacity.bulges = room;
    return true;
}

bool vc_loops_add_digits(vc_loops *rings, const fmpq corner[3]) {
    size_t first = 3 * (size_t)rings->corner_count;
    if (!VC_RESERVE(rings->digits, rings->capacity.digits, first + 3) ||
        !vc_loops_add(rings, vc_fmpq_nearest_double(corner), vc_fmpq_nearest_double(corner + 1),
                      vc_fmpq_nearest_double(corner + 2)))
        return false;
    for (size_t i = 0; i < 3; i++) {
        fmpq_init(rings->digits + first + i);
        fmpq_set(rings->digits + first + i, corner + i);
    }
    return true;
}

static double *number_of(const vc_loops *rings, size_t corner, size_t i) {
    return i < 2 ? rings->xy + 2 * corner + i : rings->bulges + corner;
}

static inline void exchange(vc_loops *rings, size_t a, size_t b, size_t i) {
    double kept = *number_of(rings, a, i);
    *number_of(rings, a, i) = *number_of(rings, b, i);
    *number_of(rings, b, i) = kept;
    if (rings->digits) fmpq_swap(rings->digits + 3 * a + i, rings->digits + 3 * b + i);
}

void vc_loops_reverse(vc_loops *rings, const vc_loop *loop) {
    size_t end = (size_t)loop->first + loop->count;
    for (size_t a = loop->first, b = end; a + 1 < b; a++) {
        exchange(rings, a, --b, 2);
        exchange(rings, a + 1, b, 0);
        exchange(rings, a + 1, b, 1);
    }
    for (size_t i = loop->first; i < end; i++) {
        rings->bulges[i] = 0 - rings->bulges[i];
        if (rings->digits) fmpq_neg(rings->digits + 3 * i + 2, rings->digits + 3 * i + 2);
    }
}

void vc_loops_clear(vc_loops *rings) {
    for (size_t i = 0; rings->digits && i < 3 * (size_t)rings->corner_count; i++)
        fmpq_clear(rings->digits + i);
    free(rings->xy);
    free(rings->bulges);
    free(rings->digits);
    free(rings->loops);
    *rings = (vc_loops){0};
}

bool vc_loops_is_circle(const vc_loops *rings, const vc_loop *loop) {
    size_t first = loop->first;
    if (loop->count != 2 || loop->touch_count || fabs(rings->bulges[first]) != 1 ||
        rings->bulges[first + 1] != rings->bulges[first])
        return false;
    return !rings->digits || (fmpq_is_pm1(rings->digits + 3 * first + 2) &&
                              fmpq_is_pm1(rings->digits + 3 * first + 5));
}

void vc_loops_get(fmpq_t result, const vc_loops *rings, size_t corner, size_t i) {
    if (rings->digits)
        fmpq_set(result, rings->digits + 3 * corner + i);
    else
        vc_fmpq_set_double(result, *number_of(rings, corner, i));
}

void vc_loops_exact_middle(fmpq_t result, const vc_loops *rings, size_t from, size_t to,
                           size_t axis) {
    const fmpq *a = rings->digits + 3 * from, *b = rings->digits + 3 * to;
    fmpq_sub(result, b + !axis, a + !axis);
    fmpq_mul(result, result, a + 2);
    if (axis) fmpq_neg(result, result);
    fmpq_add(result, result, a + axis);
    fmpq_add(result, result, b + axis);
    fmpq_div_2exp(result, result, 1);
}

vc_outcome vc_loops_append_point(vc_sites *sites, const vc_loops *rings, size_t from, size_t to,
                                 vc_fault *fault) {
    vc_value point[2] = {0};
    fmpq_t exact;
    fmpq_init(exact);
    for (size_t axis = 0; axis < 2; axis++) {
        point[axis].near = vc_loops_middle(rings, from, to, axis);
        if (!rings->digits) continue;
        vc_loops_exact_middle(exact, rings, from, to, axis);
        vc_value_set_fmpq(point + axis, exact);
    }
    vc_outcome outcome = vc_sites_add_corner(sites, point, point + 1, fault);
    fmpq_clear(exact);
    vc_value_clear(point);
    vc_value_clear(point + 1);
    return outcome;
}

vc_outcome vc_loops_append(vc_sites *sites, const vc_loops *rings, const vc_loop *loop,
                           vc_fault *fault) {
    size_t from = loop->first;
    bool is_circle = vc_loops_is_circle(rings, loop);
    vc_outcome outcome = vc_loops_append_point(sites, rings, from, from, fault);
    for (uint32_t i = 0; !outcome && i < loop->count; i++, from++) {
        size_t to = vc_loop_after(loop, from);
        bool is_bent = vc_loops_is_bent(rings, from);
        if (is_bent && !is_circle) outcome = vc_loops_append_point(sites, rings, from, to, fault);
        if (!outcome) outcome = vc_loops_append_point(sites, rings, to, to, fault);
        if (!outcome && (is_circle ? i == 1 : is_bent)) outcome = vc_sites_bend(sites, fault);
    }
    if (outcome) return outcome;
    return vc_sites_end_path(sites, loop->is_hole ? VC_PATH_HOLE : VC_PATH_SHELL, fault);
}
