/* Encloses the centre of a ball in Arb, by an interval Newton step from a guess. */
#include "certify/lp/group.h"

#include "kernel/number/homing.h"

static bool are_aligned(const vc_trial *trial, size_t a, size_t b) {
    return vc_values_compare(trial->xy, 2 * a, trial->xy, 2 * b) == 0 ||
           vc_values_compare(trial->xy, 2 * a + 1, trial->xy, 2 * b + 1) == 0;
}

/* The equations are between the first site and each other one. That of two sites which share a
 * coordinate must be among them, or a large power would drown what tells the two apart. */
static vc_trio turned(const vc_trial *trial, vc_trio trio) {
    for (int i = 0; i < 2 && are_aligned(trial, trio.sites[1], trio.sites[2]); i++)
        trio = (vc_trio){{trio.sites[1], trio.sites[2], trio.sites[0]}, trio.vertex};
    return trio;
}

void vc_lp_group_init(vc_lp_group *group, const vc_lp_exponent *power, const vc_trial *trial,
                      vc_trio trio, uint32_t fourth) {
    *group = (vc_lp_group){.power = power, .denominator = 1};
    trio = turned(trial, trio);
    size_t count = fourth == VC_NONE ? 6 : 8;
    fmpq given[8];
    for (size_t j = 0; j < count; j++) {
        fmpq_init(given + j);
        vc_frame_get(given + j, trial->frame,
                     2 * (size_t)(j < 6 ? trio.sites[j / 2] : fourth) + j % 2);
        fmpz_lcm(&group->denominator, &group->denominator, &given[j].den);
    }
    for (size_t j = 0; j < count; j++) {
        fmpz *own = &group->xy[j / 2][j % 2];
        fmpz_divexact(own, &group->denominator, &given[j].den);
        fmpz_mul(own, own, &given[j].num);
        if (j < 2) fmpz_set(group->origin + j, own);
        fmpz_sub(own, own, group->origin + j % 2);
        group->size = FLINT_MAX(group->size, (slong)fmpz_bits(own));
        fmpq_clear(given + j);
    }
    for (size_t k = 0; k < 2; k++) arb_init(group->centre + k);
}

void vc_lp_group_clear(vc_lp_group *group) {
    for (size_t k = 0; k < 2; k++) {
        for (size_t i = 0; i < 4; i++) fmpz_clear(&group->xy[i][k]);
        fmpz_clear(group->origin + k);
        arb_clear(group->centre + k);
    }
    fmpz_clear(&group->denominator);
}

void vc_lp_group_guess(vc_lp_group *group, const vc_trial *trial, uint32_t vertex) {
    for (size_t k = 0; k < 2; k++) {
        arb_ptr guess = group->centre + k;
        vc_values_enclose(guess, &trial->graph->circles, 3 * (size_t)vertex + k, VC_FIRST_BITS);
        arb_mul_fmpz(guess, guess, &trial->frame->scale->num, VC_FIRST_BITS);
        arb_mul_fmpz(guess, guess, &group->denominator, VC_FIRST_BITS);
        arb_div_fmpz(guess, guess, &trial->frame->scale->den, VC_FIRST_BITS);
        arb_sub_fmpz(guess, guess, group->origin + k, VC_FIRST_BITS);
    }
}

void vc_lp_level_of(arb_t level, const vc_lp_exponent *power, const arb_t t, slong bits) {
    vc_lp_slope(level, power, t, bits);
    arb_mul(level, level, t, bits);
}

/* Far out, the two powers would cancel. There the mean value theorem takes their place. */
void vc_lp_change(arb_t change, arb_t bend, const vc_lp_exponent *power, const arb_t t,
                  const fmpz_t site, slong bits) {
    arb_ptr way = _arb_vec_init(3), from = way + 1, to = way + 2;
    arb_sub_fmpz(way, t, site, bits);
    arb_zero(change);
    arb_zero(bend);
    if (arf_cmpabs_2exp_si(arb_midref(t), (slong)fmpz_bits(site) + bits / 2) > 0) {
        arb_union(way, way, t, bits);
        vc_lp_slope(from, power, way, bits);
        arb_submul_fmpz(change, from, site, bits);
        arb_div(bend, change, way, bits);
        vc_arb_scale(change, &power->exact, bits);
        vc_arb_scale(bend, &power->less_one, bits);
    } else if (!fmpz_is_zero(site)) {
        vc_lp_slope(from, power, t, bits);
        vc_lp_slope(to, power, way, bits);
        arb_sub(bend, to, from, bits);
        arb_mul(change, to, way, bits);
        arb_submul(change, from, t, bits);
    }
    _arb_vec_clear(way, 3);
}

typedef struct {
    const vc_lp_group *group;
    slong bits;
    arb_ptr point, box, step; /* two numbers each */
    arb_ptr sums, slopes;     /* two and four: each other site's, less the first one's */
    arb_ptr divisor;
} newton;

enum { NEWTON_NUMBERS = 13 };

static void set_cross(arb_t result, arb_srcptr a, arb_srcptr b, arb_srcptr c, arb_srcptr d,
                      slong bits) {
    arb_mul(result, a, d, bits);
    arb_submul(result, b, c, bits);
}

/* Cramer's rule, with the sums at the point, and the slopes there or all over the box. */
static bool find_step(const newton *n, bool is_over_box) {
    arb_ptr sums = n->sums, first = n->slopes, second = n->slopes + 2;
    if (!is_over_box) _arb_vec_zero(sums, 2);
    for (size_t j = 0; j < 4; j++) {
        vc_lp_change(n->divisor, n->slopes + j, n->group->power,
                     (is_over_box ? n->box : n->point) + j % 2, &n->group->xy[1 + j / 2][j % 2],
                     n->bits);
        if (!is_over_box) arb_add(sums + j / 2, sums + j / 2, n->divisor, n->bits);
    }
    set_cross(n->divisor, second, second + 1, first, first + 1, n->bits);
    vc_arb_scale(n->divisor, &n->group->power->exact, n->bits);
    set_cross(n->step, sums, first + 1, sums + 1, second + 1, n->bits);
    set_cross(n->step + 1, first, sums, second, sums + 1, n->bits);
    _arb_vec_scalar_div(n->step, n->step, 2, n->divisor, n->bits);
    return _arb_vec_is_finite(n->step, 2);
}

/* If the step stays in a box whatever slopes of that box it is made with, the centre is at its end.
 */
static bool enclose_centre(arb_ptr centre, const newton *n) {
    if (!find_step(n, false)) return false;
    _arb_vec_set(n->box, n->point, 2);
    for (size_t k = 0; k < 2; k++) {
        arb_get_mag(arb_radref(n->box + k), n->step + k);
        mag_mul_2exp_si(arb_radref(n->box + k), arb_radref(n->box + k), 4);
    }
    if (!find_step(n, true)) return false;
    for (size_t k = 0; k < 2; k++) {
        arf_zero(arb_midref(n->box + k));
        if (!arb_contains(n->box + k, n->step + k)) return false;
    }
    _arb_vec_add(centre, n->point, n->step, 2, n->bits);
    return true;
}

/* Under a power near 1, no box will do around a centre that is level with a site. */
static bool find_centre(arb_ptr centre, const newton *n) {
    const vc_lp_group *group = n->group;
    vc_home_in(n->point, group->xy[1], group->xy[2],
               (vc_raising){&group->power->exact, &group->power->less_one, n->bits});
    for (size_t k = 0; k < 2; k++) mag_zero(arb_radref(n->point + k));
    if (enclose_centre(centre, n)) return true;
    if (!vc_lp_snap(n->point, group, 3)) return false;
    _arb_vec_set(centre, n->point, 2);
    return true;
}

/* A written centre may be wild, so the second try starts from the first site. */
bool vc_lp_isolate(vc_lp_group *group, slong bits) {
    arb_ptr room = _arb_vec_init(NEWTON_NUMBERS);
    newton n = {group, bits, room, room + 2, room + 4, room + 6, room + 8, room + 12};
    _arb_vec_set(n.point, group->centre, 2);
    bool is_proved = find_centre(group->centre, &n);
    if (!is_proved && !group->is_isolated) {
        _arb_vec_zero(n.point, 2);
        is_proved = find_centre(group->centre, &n);
    }
    group->is_isolated |= is_proved;
    _arb_vec_clear(room, NEWTON_NUMBERS);
    return is_proved;
}
