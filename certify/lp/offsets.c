/* Under a large power a centre misses a half-whole point, its *anchor*, by 2^-P or so. Its
 * *offsets* from there, in x, y, x + y and x - y, are kept apart. Two ways that are equally long
 * from the anchor differ by one offset, so their powers differ by that times a slope, with no
 * cancellation. The three sites' equations then give each offset with relative accuracy. */
#include "certify/lp/group.h"

enum { OFFSETS = 4, NO_OFFSET = OFFSETS, ROUNDS = 3 };

static const int directions[OFFSETS][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

/* The power of one way less that of another. Unless it is NO_OFFSET, that is factor times offset.
 */
typedef struct {
    size_t offset;
    arb_ptr value, factor;
} bracket;

typedef struct {
    const vc_lp_group *group;
    slong bits;
    arb_ptr ways; /* from each site to the anchor, exactly: x and y of four */
    arb_ptr offsets, terms;
    bracket brackets[2];
} chart;

enum { CHART_NUMBERS = 8 + OFFSETS + 2 + 4 };

/* Sets the offset and returns its multiple, for sign_a times a's offset less sign_b times b's. */
static int combine(size_t *offset, size_t a, int sign_a, size_t b, int sign_b) {
    *offset = a == b ? a : sign_a == sign_b ? 3 : 2;
    return a == b ? sign_a - sign_b : a == 1 && sign_a == sign_b ? -sign_a : sign_a;
}

static void narrow(arb_t value, const arb_t candidate) {
    if (arb_is_finite(candidate) && mag_cmp(arb_radref(candidate), arb_radref(value)) < 0)
        arb_set(value, candidate);
}

/* a and b number the eight ways. */
static void set_bracket(bracket *result, const chart *c, size_t a, size_t b) {
    const vc_lp_exponent *power = c->group->power;
    arb_ptr first = c->terms, second = first + 1;
    arb_add(first, c->ways + a, c->offsets + a % 2, c->bits);
    arb_add(second, c->ways + b, c->offsets + b % 2, c->bits);
    int sign_a = arf_sgn(arb_midref(c->ways + a)), sign_b = arf_sgn(arb_midref(c->ways + b));
    result->offset = NO_OFFSET;
    arb_zero(result->value);
    if (a % 2 == b % 2 && arb_equal(c->ways + a, c->ways + b)) return;
    vc_lp_level_of(result->value, power, first, c->bits);
    vc_lp_level_of(result->factor, power, second, c->bits);
    arb_sub(result->value, result->value, result->factor, c->bits);
    if (!sign_a || arf_cmpabs(arb_midref(c->ways + a), arb_midref(c->ways + b)) != 0) return;
    int multiple = combine(&result->offset, a % 2, sign_a, b % 2, sign_b);
    arb_mul_si(first, first, sign_a, c->bits);
    arb_mul_si(second, second, sign_b, c->bits);
    arb_union(first, first, second, c->bits);
    vc_lp_slope(result->factor, power, first, c->bits);
    arb_mul_si(result->factor, result->factor, multiple, c->bits);
    vc_arb_scale(result->factor, &power->exact, c->bits);
    /* A site in a corner moves the centre by 1/P, and the plain difference is then the better. */
    arb_mul(first, result->factor, c->offsets + result->offset, c->bits);
    narrow(result->value, first);
}

/* The two brackets add up to one site's sum of powers less another's. Where they have one offset,
 * the first takes it all. */
static void compare_sites(chart *c, size_t site, size_t other, size_t is_crossed) {
    bracket *pair = c->brackets;
    for (size_t k = 0; k < 2; k++)
        set_bracket(pair + k, c, 2 * site + k, 2 * other + (k ^ is_crossed));
    if (pair[0].offset == NO_OFFSET || pair[0].offset != pair[1].offset) return;
    arb_add(pair[0].factor, pair[0].factor, pair[1].factor, c->bits);
    arb_add(pair[0].value, pair[0].value, pair[1].value, c->bits);
    arb_zero(pair[1].value);
    pair[1].offset = NO_OFFSET;
}

static void use_equation(chart *c, size_t site, size_t other, size_t is_crossed) {
    compare_sites(c, site, other, is_crossed);
    for (size_t k = 0; k < 2; k++) {
        if (c->brackets[k].offset == NO_OFFSET) continue;
        arb_div(c->terms, c->brackets[1 - k].value, c->brackets[k].factor, c->bits);
        arb_neg(c->terms, c->terms);
        narrow(c->offsets + c->brackets[k].offset, c->terms);
    }
}

static int cross(size_t a, size_t b) {
    return directions[a][0] * directions[b][1] - directions[a][1] * directions[b][0];
}

/* Any two offsets give the others. */
static void spread(const chart *c) {
    for (size_t a = 0; a < OFFSETS; a++)
        for (size_t b = 0; b < a; b++)
            for (size_t goal = 0; goal < OFFSETS; goal++) {
                arb_mul_si(c->terms, c->offsets + a, cross(goal, b), c->bits);
                arb_addmul_si(c->terms, c->offsets + b, cross(a, goal), c->bits);
                arb_div_si(c->terms, c->terms, cross(a, b), c->bits);
                narrow(c->offsets + goal, c->terms);
            }
}

static void set_anchor(const chart *c) {
    const vc_lp_group *group = c->group;
    arb_ptr anchor = c->terms;
    for (size_t k = 0; k < 2; k++) {
        arb_mul_2exp_si(anchor, group->centre + k, 1);
        arb_get_mid_arb(anchor, anchor);
        arb_set_d(anchor + 1, 0.5);
        arb_add(anchor, anchor, anchor + 1, c->bits);
        arf_floor(arb_midref(anchor), arb_midref(anchor));
        mag_zero(arb_radref(anchor));
        arb_mul_2exp_si(anchor, anchor, -1);
        arb_sub(c->offsets + k, group->centre + k, anchor, c->bits);
        for (size_t site = 0; site < 4; site++)
            arb_sub_fmpz(c->ways + 2 * site + k, anchor, &group->xy[site][k], ARF_PREC_EXACT);
    }
    arb_add(c->offsets + 2, c->offsets, c->offsets + 1, c->bits);
    arb_sub(c->offsets + 3, c->offsets, c->offsets + 1, c->bits);
}

int vc_lp_side_near_lattice(const vc_lp_group *group, slong bits) {
    for (size_t k = 0; k < 2; k++)
        if (arf_cmpabs_2exp_si(arb_midref(group->centre + k), group->size + bits) > 0)
            return VC_UNSURE;
    arb_ptr room = _arb_vec_init(CHART_NUMBERS), rest = room + 8 + OFFSETS;
    chart c = {group,    bits, room,
               room + 8, rest, {{0, rest + 2, rest + 3}, {0, rest + 4, rest + 5}}};
    set_anchor(&c);
    int sign = VC_UNSURE;
    for (int round = 0; round <= ROUNDS && sign == VC_UNSURE; round++) {
        for (size_t j = 0; j < 6 && round; j++) use_equation(&c, j / 2, (j / 2 + 1) % 3, j % 2);
        spread(&c);
        for (size_t j = 0; j < 6 && sign == VC_UNSURE; j++) {
            compare_sites(&c, 3, j / 2, j % 2);
            arb_add(c.terms, c.brackets[0].value, c.brackets[1].value, bits);
            sign = vc_arb_sign(c.terms);
        }
    }
    _arb_vec_clear(room, CHART_NUMBERS);
    return sign;
}
