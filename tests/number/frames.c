/* Frames: the scale that is chosen, and every value and difference in every stage. */
#include "tests/number/samples.h"

static vc_values values;
static vc_frame frame;
static vc_work work;

static void finish(void) {
    vc_frame_clear(&frame);
    vc_values_clear(&values);
    vc_work_clear(&work);
}

TestSuite(frames, .fini = finish);

static void push(const fmpq_t rational) {
    vc_value value = {0};
    vc_value_set_fmpq(&value, rational);
    REQUIRE(vc_values_push(&values, &value), "out of memory");
    vc_value_clear(&value);
}

/* num / den times 10^exponent. */
static void push_fraction(long num, long den, long exponent) {
    fmpq_t value, power;
    fmpq_init(value);
    fmpq_init(power);
    fmpq_set_si(power, 10, 1);
    fmpq_pow_si(power, power, exponent);
    fmpq_set_si(value, num, (ulong)den);
    fmpq_mul(value, value, power);
    push(value);
    fmpq_clear(value);
    fmpq_clear(power);
}

static bool all_hold(const fmpq_t truth, vc_bounded bounded, vc_interval interval, vc_ball ball,
                     vc_exact exact) {
    return interval_holds(as_interval(bounded), truth) && interval_holds(interval, truth) &&
           arb_contains_fmpq(ball.value, truth) &&
           vc_exact_sign(vc_exact_sub(exact, vc_exact_from_fmpq(&work.tower, truth))) == 0;
}

static void expect_pair(size_t i, size_t j) {
    fmpq_t first, gap;
    fmpq_init(first);
    fmpq_init(gap);
    vc_ball_pool_reset(&work.balls, VC_BALL_BITS);
    vc_tower_reset(&work.tower);
    vc_values_get(first, &values, i);
    vc_values_get(gap, &values, j);
    fmpq_sub(gap, first, gap);
    fmpq_mul(first, first, frame.scale);
    fmpq_mul(gap, gap, frame.scale);
    REQUIRE(frame.high[i] == vc_fmpq_nearest_double(first), "value %zu", i);
    REQUIRE(all_hold(first, vc_frame_at_bounded(&work, &frame, i),
                     vc_frame_at_interval(&work, &frame, i), vc_frame_at_ball(&work, &frame, i),
                     vc_frame_at_exact(&work, &frame, i)),
            "value %zu", i);
    vc_interval interval = vc_frame_delta_interval(&work, &frame, i, j);
    vc_ball ball = vc_frame_delta_ball(&work, &frame, i, j);
    REQUIRE(all_hold(gap, vc_frame_delta_bounded(&work, &frame, i, j), interval, ball,
                     vc_frame_delta_exact(&work, &frame, i, j)),
            "values %zu and %zu", i, j);
    REQUIRE(!fmpq_is_zero(gap) || (vc_interval_sign(interval) == 0 && vc_ball_sign(ball) == 0),
            "equal values %zu and %zu", i, j);
    fmpq_clear(first);
    fmpq_clear(gap);
}

static void expect_sound_frame(void) {
    REQUIRE(vc_frame_init(&frame, &values), "out of memory");
    REQUIRE(fmpq_sgn(frame.scale) > 0 && frame.is_scaled == !fmpq_is_one(frame.scale), "scale");
    for (size_t i = 0; i < values.count; i++)
        for (size_t j = 0; j < values.count; j++) expect_pair(i, j);
}

Test(frames, no_values) {
    expect_sound_frame();
    cr_expect_not(frame.is_scaled);
}

Test(frames, doubles_are_borrowed) {
    push_fraction(-3, 8, 0);
    push_fraction(1, 1, 15);
    expect_sound_frame();
    cr_expect(frame.high == values.near && !frame.low && !frame.is_scaled);
}

Test(frames, decimals_become_integers) {
    push_fraction(1, 1, -1);
    push_fraction(-179123456, 1, -6);
    push_fraction(7, 1, 0);
    expect_sound_frame();
    cr_expect_null(frame.low);
    cr_expect(frame.high[0] == 100000 && frame.high[1] == -179123456 && frame.high[2] == 7e6);
}

Test(frames, crossings_leave_the_decimals_exact) {
    push_fraction(123, 1, -2);
    push_fraction(1, 3, -1);
    push_fraction(1, 3, -1);
    expect_sound_frame();
    cr_expect(frame.high[0] == 123 && frame.low[0] == 0 && frame.low[1] != 0);
}

Test(frames, long_decimals_keep_their_differences) {
    push_fraction(123456789012345678, 1, -17);
    push_fraction(123456789012345679, 1, -17);
    expect_sound_frame();
    vc_bounded gap = vc_frame_delta_bounded(&work, &frame, 1, 0);
    cr_expect(gap.rad < 1e-12 * gap.mid);
}

/* The short decimal sets a scale at which the long one needs two words. */
Test(frames, long_decimals_are_split_under_a_scale) {
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++, finish()) {
        long most = 1L << sample_between(&seed, 40, 61);
        push_fraction(1, 1, -sample_between(&seed, 1, 15));
        push_fraction(sample_between(&seed, -most, most), 1, -sample_between(&seed, 16, 18));
        expect_sound_frame();
    }
}

Test(frames, extreme_magnitudes_come_into_range) {
    for (long exponent = -320; exponent <= 305; exponent += 25, finish()) {
        push_fraction(-7, 1, exponent);
        push_fraction(22, 7, exponent);
        push_fraction(0, 1, 0);
        expect_sound_frame();
        cr_expect(-frame.high[0] >= 0x1p-17 && -frame.high[0] <= 0x1p56, "1e%ld", exponent);
    }
}

Test(frames, the_least_value_survives_beside_the_greatest) {
    cr_assert(vc_values_push_double(&values, -DBL_MAX) && vc_values_push_double(&values, DBL_MAX));
    cr_assert(vc_values_push_double(&values, 0x1p-1074) && vc_values_push_double(&values, 0));
    push_fraction(-1, 1, -400);
    expect_sound_frame();
    cr_expect_eq(vc_ball_sign(vc_frame_delta_ball(&work, &frame, 2, 3)), 1);
}

Test(frames, random_mixtures) {
    uint64_t seed = 1;
    fmpq_t rational;
    fmpq_init(rational);
    for (int round = 0; round < 3000; round++, finish()) {
        long exponent =
            round % 8 ? sample_between(&seed, -24, 2) : sample_between(&seed, -340, 280);
        long most = 1L << sample_between(&seed, 1, 61), base = sample_between(&seed, -most, most);
        for (int i = 0; i < 4; i++) {
            long kind = sample_between(&seed, 0, 7), num = base + sample_between(&seed, 0, 2);
            sample_rational(rational, &seed, 70);
            if (kind == 0) rational_of(rational, sample_double(&seed, (int)(3 * exponent)));
            if (kind <= 1)
                push(rational);
            else
                push_fraction(num, kind == 2 ? 3 : 1, exponent);
        }
        expect_sound_frame();
    }
    fmpq_clear(rational);
}
