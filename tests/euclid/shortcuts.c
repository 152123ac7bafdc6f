/* The hand-derived bounds and the determinants in machine words, against plain rationals. The
 * points lie on one circle or one line, or a little off it. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "algorithms/random.h"
#include "kernel/geometry/euclid/circumcircle.h"
#include "kernel/geometry/euclid/euclid.h"
#include "kernel/geometry/euclid/lineup.h"
#include "kernel/geometry/triple.h"
#include "kernel/number/words.h"

enum { ROUNDS = 30000 };

typedef struct {
    fmpq xy[8];
    vc_features features;
    vc_geometry geometry;
    vc_work work;
} quadruple;

static slong of_bits(uint64_t seed, uint64_t position, uint64_t bits) {
    return (slong)(vc_random_at(seed, position) >> (63 - bits)) - ((slong)1 << bits);
}

static void quadruple_init(quadruple *made, uint64_t seed) {
    static const slong denominators[] = {1, 1, 1024, 10, 1000000000000000, 3, 1000000000000000000};
    uint64_t bits = 2 + vc_random_at(seed, 0) % 59, far = vc_random_at(seed, 1) % 61;
    slong a = of_bits(seed, 2, bits), b = of_bits(seed, 3, vc_random_at(seed, 4) % bits + 1);
    const slong shapes[2][8] = {{a, b, b, a, -b, a, a, -b}, {0, 0, a, b, -a, -b, 2 * a, 2 * b}};
    *made = (quadruple){.features.point_count = 4};
    vc_value value = {0};
    for (uint64_t i = 0; i < 8; i++) {
        slong nudge = seed % 3 ? of_bits(seed, 10 + i, vc_random_at(seed, 5) % (bits / 2)) : 0;
        slong whole = shapes[seed % 2][i] + of_bits(seed, 6 + i % 2, far) + nudge;
        fmpq_init(made->xy + i);
        fmpq_set_si(made->xy + i, whole, (ulong)denominators[seed % 7]);
        vc_value_set_fmpq(&value, made->xy + i);
        if (!vc_values_push(&made->features.xy, &value)) cr_assert_fail("no memory");
    }
    vc_value_clear(&value);
    if (!vc_geometry_init(&made->geometry, &vc_euclid_rules, &made->features, &made->work))
        cr_assert_fail("no memory");
}

static void quadruple_clear(quadruple *made) {
    for (int i = 0; i < 8; i++) fmpq_clear(made->xy + i);
    vc_geometry_clear(&made->geometry);
    vc_values_clear(&made->features.xy);
    vc_work_clear(&made->work);
}

static void area(fmpq_t result, const fmpq *xy, size_t a, size_t b, size_t c) {
    const size_t corners[4] = {a, b, c, a};
    fmpq_zero(result);
    for (size_t i = 0; i < 3; i++) {
        fmpq_addmul(result, xy + 2 * corners[i], xy + 2 * corners[i + 1] + 1);
        fmpq_submul(result, xy + 2 * corners[i] + 1, xy + 2 * corners[i + 1]);
    }
}

/* For each point, the turn of the other three; then whether the last is inside their circle. */
static void true_signs(int signs[5], const fmpq *xy) {
    static const size_t others[4][3] = {{1, 2, 3}, {2, 0, 3}, {0, 1, 3}, {0, 1, 2}};
    fmpq_t minor, lift, sum;
    fmpq_init(minor);
    fmpq_init(lift);
    fmpq_init(sum);
    for (size_t i = 0; i < 4; i++) {
        area(minor, xy, others[i][0], others[i][1], others[i][2]);
        signs[i] = fmpq_sgn(minor);
        fmpq_mul(lift, xy + 2 * i, xy + 2 * i);
        fmpq_addmul(lift, xy + 2 * i + 1, xy + 2 * i + 1);
        (i < 3 ? fmpq_addmul : fmpq_submul)(sum, lift, minor);
    }
    signs[4] = fmpq_sgn(sum);
    fmpq_clear(minor);
    fmpq_clear(lift);
    fmpq_clear(sum);
}

static const uint32_t in_turn[4] = {0, 1, 2, 3};

Test(shortcuts, words_give_the_true_signs) {
    int ties[2] = {0}, others[2] = {0}, refused = 0, signs[5];
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        quadruple made;
        quadruple_init(&made, seed);
        true_signs(signs, made.xy);
        const vc_frame *frame = &made.geometry.frame;
        vc_words words;
        bool is_right = vc_orientation_staged(&made.work, frame, 0, 1, 2) == signs[3];
        if (vc_words_of_frame(&words, frame, in_turn, 4)) {
            is_right &= vc_in_circle_of_words(&words) == signs[4] &&
                        vc_in_circle(&made.geometry, in_turn, 3) == signs[4] &&
                        !made.work.decided[VC_STAGE_BALL] && !made.work.decided[VC_STAGE_EXACT];
            (signs[4] ? others : ties)[frame->low != NULL]++;
        } else {
            refused++;
        }
        if (!is_right) cr_assert_fail("seed %d", (int)seed);
        quadruple_clear(&made);
    }
    cr_expect(ties[0] > 1000 && ties[1] > 1000 && others[0] > 1000 && others[1] > 1000 && refused);
}

/* A sign beyond its bound must be the true one. Returns whether it is beyond. */
static bool check_bound(double value, double bound, int truth, uint64_t seed) {
    if (!(fabs(value) > bound)) return false;
    if ((value > 0 ? 1 : -1) != truth) cr_assert_fail("seed %d", (int)seed);
    return true;
}

Test(shortcuts, the_lineup_is_never_wrong) {
    int counts[2][2] = {0}, signs[5]; /* by whether it is blurred, and whether it is sure */
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        quadruple made;
        quadruple_init(&made, seed);
        true_signs(signs, made.xy);
        vc_lineup lineup;
        if (!vc_lineup_init(&lineup, &made.geometry, in_turn)) cr_assert_fail("no memory");
        vc_lifting lifted = vc_lift(lineup.xy, in_turn, 3);
        double bound = vc_lineup_bound(&lineup, &lifted);
        counts[lineup.blur > 0][check_bound(lifted.determinant, bound, signs[4], seed)]++;
        for (int i = 0; i < 3; i++)
            check_bound(lifted.minors[i], vc_lineup_minor_bound(&lineup, &lifted), signs[i], seed);
        int way = vc_lineup_towards(&lineup, in_turn, 3);
        bool may_stop = signs[4] > 0 || (signs[0] >= 0 && signs[1] >= 0 && signs[2] >= 0);
        if (vc_lineup_conflict(&lineup, in_turn, 3) != signs[4] ||
            !(way < 0 ? may_stop : signs[way] < 0))
            cr_assert_fail("seed %d", (int)seed);
        free(lineup.xy);
        quadruple_clear(&made);
    }
    cr_expect(counts[0][0] > 1000 && counts[0][1] > 1000 && counts[1][0] > 1000 &&
              counts[1][1] > 1000);
}

/* Whether each number is within a share of the largest. */
static bool is_accurate(const double circle[3], const vc_geometry *geometry, double share) {
    double size = fmax(fmax(fabs(circle[0]), fabs(circle[1])), circle[2]);
    bool is_right = true;
    arb_ptr truth = _arb_vec_init(3);
    vc_enclose_closely(truth, geometry, in_turn, 64);
    for (int i = 0; i < 3; i++)
        is_right &= fabs(circle[i] - arf_get_d(arb_midref(truth + i), ARF_RND_NEAR)) < share * size;
    _arb_vec_clear(truth, 3);
    return is_right;
}

/* Low parts of zero send the same points through the general formula. */
static bool has_general_digits(const double circle[3], const vc_geometry *geometry) {
    static const double zeros[8] = {0};
    vc_geometry general = *geometry;
    general.frame.low = zeros;
    double digits[3];
    return vc_euclid_vertex_rules.locate(digits, &general, in_turn) && circle[0] == digits[0] &&
           circle[1] == digits[1] && circle[2] == digits[2];
}

Test(shortcuts, circumcircles_are_accurate) {
    int counts[2] = {0}, decimals = 0, signs[5];
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        quadruple made;
        quadruple_init(&made, seed);
        true_signs(signs, made.xy);
        const vc_geometry *geometry = &made.geometry;
        double circle[3];
        bool is_right = true;
        if (!geometry->frame.low) {
            bool is_found = vc_circumcircle(circle, geometry, in_turn);
            is_right = !is_found || (signs[3] > 0 && is_accurate(circle, geometry, 0x1p-45) &&
                                     has_general_digits(circle, geometry));
            counts[is_found] += signs[3] > 0;
        } else if (signs[3] > 0 && vc_euclid_vertex_rules.locate(circle, geometry, in_turn)) {
            is_right = is_accurate(circle, geometry, 0x1p-42);
            decimals++;
        }
        if (!is_right) cr_assert_fail("seed %d", (int)seed);
        quadruple_clear(&made);
    }
    cr_expect(counts[0] > 500 && counts[1] > 500 && decimals > 500);
}
