/* Under a whole power, every equation is a polynomial in x plus one in y. So the fourth site is on
 * the ball if one algebraic number, made from the centre's x, is minus another, made from its y.
 * Resultants give a polynomial with both as roots, and Arb shows that they are the same root. */
#include "certify/lp/group.h"

#include <flint/fmpz_mpoly.h>

#include "kernel/number/roots.h"

enum { KEPT, GONE };

/* Adds a site's power on one axis, as a polynomial that is right at the centre. A way that the
 * enclosure does not tell from zero is given the sign that is guessed. */
static void add_power(fmpz_poly_t sum, int factor, const vc_lp_group *group, size_t site, size_t k,
                      int guess) {
    fmpz_poly_t way;
    arb_t at;
    fmpz_poly_init(way);
    arb_init(at);
    arb_set_fmpz(at, &group->xy[site][k]);
    int sign = arb_lt(at, group->centre + k) ? 1 : arb_gt(at, group->centre + k) ? -1 : guess;
    fmpz_poly_set_coeff_si(way, 1, -1);
    fmpz_poly_set_coeff_fmpz(way, 0, &group->xy[site][k]);
    fmpz_poly_scalar_mul_si(way, way, -sign);
    fmpz_poly_pow(way, way, group->power->whole + 1);
    fmpz_poly_scalar_mul_si(way, way, factor);
    fmpz_poly_add(sum, sum, way);
    fmpz_poly_clear(way);
    arb_clear(at);
}

static void set_sum(fmpz_mpoly_t sum, const fmpz_poly_t kept, const fmpz_poly_t gone,
                    const fmpz_mpoly_ctx_t ring) {
    for (size_t v = KEPT; v <= GONE; v++) {
        const fmpz_poly_struct *part = v == KEPT ? kept : gone;
        for (slong i = 0; i < fmpz_poly_length(part); i++) {
            ulong exponents[2] = {0, 0};
            exponents[v] = (ulong)i;
            fmpz_mpoly_push_term_fmpz_ui(sum, part->coeffs + i, exponents, ring);
        }
    }
    fmpz_mpoly_sort_terms(sum, ring);
    fmpz_mpoly_combine_like_terms(sum, ring);
}

/* For two equations kept[i](s) + gone[i](t) = 0: a polynomial that is not zero, and has the s of
 * each solution at which they cross at an angle. No such solution is a zero of a common factor. */
static bool eliminate(fmpz_poly_t result, const fmpz_poly_struct kept[2],
                      const fmpz_poly_struct gone[2]) {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_struct sums[3], *common = sums + 2;
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    for (size_t i = 0; i < 3; i++) fmpz_mpoly_init(sums + i, ring);
    for (size_t i = 0; i < 2; i++) set_sum(sums + i, kept + i, gone + i, ring);
    bool is_done = fmpz_mpoly_gcd(common, sums, sums + 1, ring) &&
                   fmpz_mpoly_divides(sums, sums, common, ring) &&
                   fmpz_mpoly_divides(sums + 1, sums + 1, common, ring) &&
                   fmpz_mpoly_resultant(common, sums, sums + 1, GONE, ring);
    fmpz_poly_zero(result);
    for (slong i = 0; is_done && i < fmpz_mpoly_length(common, ring); i++)
        fmpz_poly_set_coeff_fmpz(result, fmpz_mpoly_get_term_var_exp_si(common, i, KEPT, ring),
                                 common->coeffs + i);
    for (size_t i = 0; i < 3; i++) fmpz_mpoly_clear(sums + i, ring);
    fmpz_mpoly_ctx_clear(ring);
    return !fmpz_poly_is_zero(result);
}

/* Gives the polynomial a root at the fourth site's change in x, and one at minus that in y, if the
 * guessed signs are right. values encloses those two. */
static bool add_roots(fmpz_poly_t all, const vc_lp_group *group, const int guesses[2],
                      arb_srcptr values, slong bits) {
    fmpz_poly_struct room[11], *changes[2] = {room, room + 3}, *kept = room + 6, *gone = room + 8;
    fmpz_poly_struct *found = room + 10;
    for (size_t i = 0; i < 11; i++) fmpz_poly_init(room + i);
    for (size_t j = 0; j < 6; j++) {
        size_t k = j / 3, site = 1 + j % 3;
        add_power(room + j, 1, group, site, k, guesses[k]);
        add_power(room + j, -1, group, 0, k, guesses[k]);
    }
    bool is_done = true;
    for (size_t k = 0; k < 2 && is_done; k++) {
        is_done = eliminate(gone, changes[k], changes[1 - k]);
        if (!is_done || !vc_keep_roots_in(gone, group->centre + k, bits)) break;
        fmpz_poly_set_coeff_si(kept + 1, 1, k ? 1 : -1);
        fmpz_poly_set(gone + 1, changes[k] + 2);
        is_done = eliminate(found, kept, gone);
        if (is_done && vc_keep_roots_in(found, values + k, bits)) fmpz_poly_lcm(all, all, found);
    }
    for (size_t i = 0; i < 11; i++) fmpz_poly_clear(room + i);
    return is_done;
}

/* An even power needs no signs. */
static bool is_open(const vc_lp_group *group, size_t k) {
    for (size_t site = 0; site < 4 && group->power->whole % 2 == 0; site++)
        if (arb_contains_fmpz(group->centre + k, &group->xy[site][k])) return true;
    return false;
}

/* A narrow enclosure holds one whole number at most on each axis, so one pair of guesses is right.
 */
bool vc_lp_is_on_ball(const vc_lp_group *group, slong bits) {
    arb_ptr values = _arb_vec_init(3);
    fmpz_poly_t all;
    fmpz_poly_init(all);
    fmpz_poly_one(all);
    bool is_tie = true;
    for (size_t k = 0; k < 2; k++) {
        vc_lp_change(values + k, values + 2, group->power, group->centre + k, &group->xy[3][k],
                     bits);
        is_tie &= mag_cmp_2exp_si(arb_radref(group->centre + k), -2) < 0;
    }
    arb_neg(values + 1, values + 1);
    for (int x = is_open(group, 0) ? -1 : 1; x <= 1; x += 2)
        for (int y = is_open(group, 1) ? -1 : 1; y <= 1; y += 2)
            is_tie = is_tie && add_roots(all, group, (const int[]){x, y}, values, bits);
    is_tie = is_tie && vc_are_one_root(all, values, values + 1, bits);
    fmpz_poly_clear(all);
    _arb_vec_clear(values, 3);
    return is_tie;
}
