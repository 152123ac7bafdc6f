/* On which side of a ball a fourth site lies, and the ties that whole numbers show. */
#include "certify/lp/group.h"

#include "kernel/model/crew.h"

/* The most bits of a whole number that is raised to a power, and of a precision that is quick. */
enum { MOST_RAISED_BITS = 1 << 22, QUICK_BITS = 1 << 15 };

static void project(fmpz_t result, const fmpz *site, slong x, slong y) {
    fmpz_mul_si(result, site, x);
    fmpz_addmul_si(result, site + 1, y);
}

/* Whether the sites are two pairs of mirror images in one horizontal, vertical or diagonal line. */
static bool are_mirrored(const vc_lp_group *group) {
    static const slong normals[4][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    fmpz along[4] = {0}, across[4] = {0}, sum = 0;
    bool is_mirrored = false;
    for (size_t n = 0; n < 4 && !is_mirrored; n++) {
        for (size_t i = 1; i < 4; i++) {
            project(across + i, group->xy[i], normals[n][0], normals[n][1]);
            project(along + i, group->xy[i], -normals[n][1], normals[n][0]);
        }
        for (size_t twin = 1; twin < 4; twin++) {
            size_t third = twin % 3 + 1, fourth = third % 3 + 1;
            fmpz_add(&sum, across + third, across + fourth);
            is_mirrored |= fmpz_is_zero(along + twin) &&
                           fmpz_equal(along + third, along + fourth) &&
                           fmpz_equal(&sum, across + twin);
        }
    }
    for (size_t i = 0; i < 4; i++) {
        fmpz_clear(along + i);
        fmpz_clear(across + i);
    }
    fmpz_clear(&sum);
    return is_mirrored;
}

/* Whether a^P + b^P = c^P + d^P shows in whole numbers, once a common factor is out. */
static bool have_equal_powers(fmpz ways[4], const fmpq_t power) {
    fmpz factor = 0, root = 0, back = 0, sum = 0;
    ulong bits = 1;
    for (size_t j = 0; j < 4; j++) {
        fmpz_gcd(&factor, &factor, ways + j);
        bits = FLINT_MAX(bits, fmpz_bits(ways + j));
    }
    bool is_whole = fmpz_cmp_ui(&power->num, MOST_RAISED_BITS / bits) <= 0;
    for (size_t j = 0; j < 4 && is_whole; j++) {
        fmpz_divexact(ways + j, ways + j, &factor);
        fmpz_root(&root, ways + j, fmpz_get_si(&power->den));
        fmpz_pow_ui(&back, &root, fmpz_get_ui(&power->den));
        is_whole = fmpz_equal(&back, ways + j);
        fmpz_pow_ui(&root, &root, fmpz_get_ui(&power->num));
        fmpz_addmul_si(&sum, &root, j < 2 ? 1 : -1);
    }
    bool are_equal = is_whole && fmpz_is_zero(&sum);
    fmpz_clear(&factor);
    fmpz_clear(&root);
    fmpz_clear(&back);
    fmpz_clear(&sum);
    return are_equal;
}

static bool is_as_far_as_first(const vc_lp_group *group, size_t site, const fmpz twice[2]) {
    fmpz ways[4] = {0};
    for (size_t k = 0; k < 2; k++) {
        fmpz_abs(ways + k, twice + k);
        fmpz_mul_2exp(ways + 2 + k, &group->xy[site][k], 1);
        fmpz_sub(ways + 2 + k, ways + 2 + k, twice + k);
        fmpz_abs(ways + 2 + k, ways + 2 + k);
    }
    bool is_as_far = (fmpz_equal(ways, ways + 2) && fmpz_equal(ways + 1, ways + 3)) ||
                     (fmpz_equal(ways, ways + 3) && fmpz_equal(ways + 1, ways + 2)) ||
                     have_equal_powers(ways, &group->power->exact);
    for (size_t j = 0; j < 4; j++) fmpz_clear(ways + j);
    return is_as_far;
}

bool vc_lp_snap(arb_ptr point, const vc_lp_group *group, size_t sites) {
    fmpz twice[2] = {0};
    arf_t doubled;
    arf_init(doubled);
    bool is_centre = true;
    for (size_t k = 0; k < 2 && is_centre; k++) {
        arf_mul_2exp_si(doubled, arb_midref(point + k), 1);
        is_centre =
            arf_is_finite(doubled) && arf_cmpabs_2exp_si(doubled, group->size + VC_LAST_BITS) < 0;
        if (!is_centre) break;
        arf_get_fmpz(twice + k, doubled, ARF_RND_NEAR);
    }
    for (size_t site = 1; site < sites && is_centre; site++)
        is_centre = is_as_far_as_first(group, site, twice);
    for (size_t k = 0; k < 2; k++) {
        if (is_centre) arb_set_fmpz(point + k, twice + k);
        if (is_centre) arb_mul_2exp_si(point + k, point + k, -1);
        fmpz_clear(twice + k);
    }
    arf_clear(doubled);
    return is_centre;
}

static int measure_side(const vc_lp_group *group, slong bits) {
    arb_ptr changes = _arb_vec_init(3), bend = changes + 2;
    for (size_t k = 0; k < 2; k++)
        vc_lp_change(changes + k, bend, group->power, group->centre + k, &group->xy[3][k], bits);
    arb_add(changes, changes, changes + 1, bits);
    int sign = vc_arb_sign(changes);
    _arb_vec_clear(changes, 3);
    return sign;
}

/* Polynomials are dear, so they wait until a near tie is unlikely. */
static int side_at(vc_lp_group *group, slong bits) {
    bool is_exact = vc_lp_is_exact(group->power);
    int sign = measure_side(group, bits);
    if (sign == VC_UNSURE && !is_exact) sign = vc_lp_side_near_lattice(group, bits);
    if (sign != VC_UNSURE) return sign;
    slong p = (slong)group->power->whole + 1;
    bool is_ripe = is_exact && bits > VC_FIRST_BITS + p * p * group->size;
    return vc_lp_snap(group->centre, group, 4) || (is_ripe && vc_lp_is_on_ball(group, bits))
               ? 0
               : VC_UNSURE;
}

int vc_lp_side(vc_lp_group *group, vc_work *work) {
    int sign = are_mirrored(group) ? 0 : VC_UNSURE;
    slong guard = group->power->guard;
    for (slong bits = VC_FIRST_BITS;
         sign == VC_UNSURE && (bits <= VC_LAST_BITS || vc_lp_is_exact(group->power)); bits *= 2) {
        if (bits > QUICK_BITS && !vc_work_report(work, 0, 0)) break;
        if (vc_lp_isolate(group, bits + guard)) sign = side_at(group, bits + guard);
    }
    (void)vc_work_settles(work, sign ? VC_STAGE_BALL : VC_STAGE_EXACT, sign);
    return sign;
}
