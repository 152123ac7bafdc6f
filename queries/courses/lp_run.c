/* A walk along a run, with strides that adapt to it. Three eighths of the tolerance go to the
 * curve's straying from a stride, three to leaving out points, and the rest covers rounding. */
#include "queries/courses/lp_run.h"

#include "kernel/number/homing.h"

enum { SPARE_BITS = 48, SHARPER = 8, RETRIES = 5 };

slong vc_lp_grain(const vc_window *window) {
    return (slong)fmpz_bits(&window->tolerance.num) - (slong)fmpz_bits(&window->tolerance.den) - 6;
}

/* Four numbers: a box around a point of the curve, along the axis and across it, and then the
 * derivatives of the curve's equation there. */
typedef arb_ptr sample;
enum { ALONG, ACROSS, RATE_ALONG, RATE_ACROSS, SAMPLE_SIZE };

/* Lengths are from the origin, in units that make the site whole. */
typedef struct {
    const vc_lp_run *run;
    vc_course *course;
    vc_raising how;
    slong depth;  /* the bits from the largest coordinate down to the grain */
    fmpz_t parts; /* so many units make one of the scene's */
    fmpz site[2];
    sample here, next, goal, last;
    arb_ptr box;    /* the window and a tolerance more: least along and across, then greatest */
    arb_ptr anchor; /* the last point that was appended */
    arb_ptr level, slack, stride, terms;
    double cone[2]; /* the slopes from the anchor that pass all points since then */
    bool is_started, is_blurred, lacks_memory;
} walk;

enum { WALK_NUMBERS = 4 * SAMPLE_SIZE + 4 + 2 + 3 + 3 };

static int axis_of(const walk *w, int i) {
    return i == ALONG ? w->run->axis : !w->run->axis;
}

static void to_units(arb_t result, const walk *w, const fmpq_t length) {
    arb_set_fmpq(result, length, w->how.bits);
    arb_mul_fmpz(result, result, w->parts, w->how.bits);
}

static void take_coordinate(arb_t result, const walk *w, const fmpq *point, int i) {
    fmpq_t way;
    fmpq_init(way);
    fmpq_sub(way, point + axis_of(w, i), w->run->origin + axis_of(w, i));
    to_units(result, w, way);
    fmpq_clear(way);
}

/* One coordinate's share of the equation, and its derivative. */
static void enclose_share(arb_t share, walk *w, sample s, int i) {
    if (w->run->site)
        vc_enclose_gap(share, s + RATE_ALONG + i, s + i, w->site + i, w->how);
    else
        vc_enclose_level(share, s + RATE_ALONG + i, s + i, w->how);
}

static void take_end(walk *w, sample s, int end) {
    for (int i = ALONG; i <= ACROSS; i++) {
        take_coordinate(s + i, w, w->run->ends[end], i);
        arb_set_fmpz(w->terms, w->parts);
        arb_mul_2exp_si(w->terms, w->terms, w->run->errors[end]);
        arb_add_error(s + i, w->terms);
        enclose_share(w->terms, w, s, i);
    }
}

/* An interval Newton step proves the crossing. */
static bool cross_bisector(walk *w, sample s) {
    arb_ptr share = w->terms, excess = share + 1, step = share + 2;
    slong bits = w->how.bits;
    arb_get_mid_arb(s + ACROSS, w->here + ACROSS);
    vc_balance(s + ACROSS, w->site + ACROSS, share, w->how);
    enclose_share(excess, w, s, ACROSS);
    arb_add(excess, excess, share, bits);
    arb_div(step, excess, s + RATE_ACROSS, bits);
    if (!arb_is_finite(step)) return false;
    arb_mul_2exp_si(step, step, 2);
    arb_add_error(s + ACROSS, step);
    enclose_share(share, w, s, ACROSS);
    arb_div(step, excess, s + RATE_ACROSS, bits);
    arb_zero(share);
    mag_set(arb_radref(share), arb_radref(s + ACROSS));
    return arb_is_finite(step) && arb_contains(share, step);
}

static bool cross_rim(walk *w, sample s) {
    arb_sub(s + ACROSS, w->level, w->terms, w->how.bits);
    arb_pow_fmpq(s + ACROSS, s + ACROSS, w->run->power->inverse, w->how.bits);
    if (w->run->side < 0) arb_neg(s + ACROSS, s + ACROSS);
    enclose_share(w->terms, w, s, ACROSS);
    return arb_is_finite(s + ACROSS);
}

/* A blurred slope would make every stride as short as the tolerance. */
static bool is_sharp_enough(const walk *w, sample s) {
    arb_get_rad_arb(w->terms, s + ACROSS);
    arb_mul_2exp_si(w->terms, w->terms, SHARPER);
    if (!arb_lt(w->terms, w->slack)) return false;
    arb_div(w->terms, s + RATE_ALONG, s + RATE_ACROSS, w->how.bits);
    return arb_is_finite(w->terms) &&
           mag_cmp_2exp_si(arb_radref(w->terms), -w->depth - SHARPER) < 0;
}

/* Completes a sample from the middle of its first number. */
static void take_sample(walk *w, sample s) {
    slong bits = w->how.bits;
    mag_zero(arb_radref(s + ALONG));
    bool is_sharp = false;
    for (int i = 0; i < RETRIES && !is_sharp; i++) {
        w->how.bits = bits << i;
        enclose_share(w->terms, w, s, ALONG);
        is_sharp = (w->run->site ? cross_bisector(w, s) : cross_rim(w, s)) && is_sharp_enough(w, s);
    }
    w->how.bits = bits;
    w->is_blurred |= !is_sharp;
}

/* In slacks. The radius is left out. */
static double measure(const walk *w, const arb_t from, const arb_t to) {
    arf_ptr way = arb_midref(w->terms + 2);
    arf_sub(way, arb_midref(to), arb_midref(from), 64, ARF_RND_NEAR);
    arf_div(way, way, arb_midref(w->slack), 64, ARF_RND_NEAR);
    return arf_get_d(way, ARF_RND_NEAR);
}

static double bound_of(const arb_t value) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, value);
    double bound = arb_is_finite(value) ? mag_get_d(size) : (double)INFINITY;
    mag_clear(size);
    return bound;
}

/* A bound in slacks on how far the curve is from the link between two samples; 0 if both miss the
 * box. By the mean value theorem, a bisector also keeps within its sites' difference across the
 * axis of one straight line, and so does the link. And no slope is steeper than 1, which is all
 * that tells of a diagonal under a large power. */
static double straying(const walk *w, sample a, sample b) {
    for (int i = ALONG; i <= ACROSS; i++)
        if ((arb_lt(a + i, w->box + i) && arb_lt(b + i, w->box + i)) ||
            (arb_gt(a + i, w->box + 2 + i) && arb_gt(b + i, w->box + 2 + i)))
            return 0;
    arb_ptr slopes = w->terms, term = slopes + 1;
    slong bits = w->how.bits;
    arb_union(slopes, a + RATE_ALONG, b + RATE_ALONG, bits);
    arb_union(term, a + RATE_ACROSS, b + RATE_ACROSS, bits);
    arb_div(slopes, slopes, term, bits);
    if (arb_is_finite(slopes)) arf_zero(arb_midref(slopes));
    arb_set_fmpz(term, w->site + ACROSS);
    arb_div(term, term, w->slack, bits);
    double least = w->run->site ? 2 * bound_of(term) : (double)INFINITY;
    for (int i = ACROSS; i >= ALONG; i--) {
        arb_sub(term, b + i, a + i, bits);
        arb_div(term, term, w->slack, bits);
        least = fmin(least, bound_of(term));
    }
    arb_mul(slopes, slopes, term, bits);
    least = fmin(least, bound_of(slopes) / 2);
    arb_abs(term, term);
    arb_sub(slopes, b + ACROSS, a + ACROSS, bits);
    arb_div(slopes, slopes, w->slack, bits);
    arb_abs(slopes, slopes);
    arb_sub(term, term, slopes, bits);
    return fmin(least, bound_of(term));
}

static void append(walk *w, const fmpq point[2]) {
    w->lacks_memory |= !vc_course_add(w->course, point);
    _arb_vec_set(w->anchor, w->here, 2);
    w->cone[0] = -(double)INFINITY;
    w->cone[1] = (double)INFINITY;
    w->is_started = true;
}

/* Rounded to the grain. */
static void append_here(walk *w) {
    slong grain = vc_lp_grain(w->run->window);
    fmpq *point = _fmpq_vec_init(2);
    for (int i = ALONG; i <= ACROSS; i++) {
        fmpq *value = point + axis_of(w, i);
        arb_set_fmpq(w->terms, w->run->origin + axis_of(w, i), w->how.bits);
        arb_div_fmpz(w->terms + 1, w->here + i, w->parts, w->how.bits);
        arf_ptr sum = arb_midref(w->terms);
        arf_add(sum, sum, arb_midref(w->terms + 1), w->how.bits, ARF_RND_NEAR);
        arf_mul_2exp_si(sum, sum, -grain);
        arf_get_fmpz(&value->num, sum, ARF_RND_NEAR);
        arf_set_fmpz(sum, &value->num);
        arf_mul_2exp_si(sum, sum, grain);
        arf_get_fmpq(value, sum);
    }
    append(w, point);
    _fmpq_vec_clear(point, 2);
}

/* Whether a link from the anchor to a sample passes within a slack of the points between. The
 * doubles' own error is far below the rest of the tolerance, as long as the link is not too long.
 */
static bool narrow_cone(walk *w, sample s) {
    double run = fabs(measure(w, w->anchor + ALONG, s + ALONG));
    double rise = measure(w, w->anchor + ACROSS, s + ACROSS), slope = rise / run;
    bool is_passed = run + fabs(rise) < 0x1p40 && w->cone[0] <= slope && slope <= w->cone[1];
    w->cone[0] = is_passed ? fmax(w->cone[0], slope - 1 / run) : (double)INFINITY;
    w->cone[1] = fmin(w->cone[1], slope + 1 / run);
    return is_passed;
}

static void step_to(walk *w, sample s) {
    if (!narrow_cone(w, s)) {
        if (!arb_equal(w->anchor + ALONG, w->here + ALONG)) append_here(w);
        (void)narrow_cone(w, s);
    }
    _arb_vec_set(w->here, s, SAMPLE_SIZE);
}

static bool is_before(const walk *w, const arb_t a, const arb_t b) {
    return arf_cmp(arb_midref(b), arb_midref(a)) * w->run->way > 0;
}

/* Straying grows with the square of the stride. */
static void walk_to(walk *w, sample goal) {
    slong bits = w->how.bits;
    for (sample target = goal; !w->is_blurred && !w->lacks_memory;) {
        double strayed = straying(w, w->here, target);
        arb_sub(w->stride, target + ALONG, w->here + ALONG, bits);
        if (strayed <= 1) step_to(w, target);
        if (strayed <= 1 && target == goal) return;
        arb_set_d(w->terms, fmax(0x1p-6, fmin(0.9 / sqrt(strayed), 4)));
        arb_mul(w->stride, w->stride, w->terms, bits);
        arb_add(w->next + ALONG, w->here + ALONG, w->stride, bits);
        target = is_before(w, w->next + ALONG, goal + ALONG) ? w->next : goal;
        if (target != goal) take_sample(w, target);
    }
}

/* The walk stops where it enters and leaves the box's range, and at the run's middle. */
static bool find_stop(walk *w, int stop) {
    arb_ptr place = w->goal + ALONG;
    if (stop == 1) {
        arb_set_fmpz(place, w->site + ALONG);
        arb_mul_2exp_si(place, place, -1);
        return measure(w, w->box + ALONG, place) > -2 && measure(w, place, w->box + 2) > -2;
    }
    bool is_high = (stop == 2) == (w->run->way > 0);
    arb_set(place, w->box + (is_high ? 2 : 0));
    arb_addmul_si(place, w->slack, is_high ? 2 : -2, w->how.bits);
    return true;
}

static void follow(walk *w) {
    const fmpq *const *ends = w->run->ends;
    if (ends[0]) {
        take_end(w, w->here, 0);
        append(w, ends[0]);
    }
    if (ends[1]) take_end(w, w->last, 1);
    for (int stop = 0; stop < 3 && !w->is_blurred; stop++) {
        if (!find_stop(w, stop) || (w->is_started && !is_before(w, w->here, w->goal)) ||
            (ends[1] && !is_before(w, w->goal, w->last)))
            continue;
        take_sample(w, w->goal);
        if (w->is_started) {
            walk_to(w, w->goal);
        } else if (!w->is_blurred) {
            _arb_vec_set(w->here, w->goal, SAMPLE_SIZE);
            append_here(w);
        }
    }
    if (ends[1] && w->is_started) walk_to(w, w->last);
    if (ends[1])
        append(w, ends[1]);
    else if (w->is_started && !arb_equal(w->anchor + ALONG, w->here + ALONG))
        append_here(w);
}

static slong size_of(const fmpq_t value) {
    return (slong)fmpz_bits(&value->num) - (slong)fmpz_bits(&value->den) + 1;
}

/* Enough for the largest coordinate to the grain, and for what cancels between two close sites:
 * once in a point, and again in its slope. */
static void choose_effort(walk *w) {
    const vc_lp_run *run = w->run;
    const fmpq *own = run->site ? run->site + !run->axis : run->radius;
    slong size = size_of(own), largest = size, grain = vc_lp_grain(run->window);
    for (int i = 0; i < 6; i++) {
        const fmpq *value = i < 4 ? run->window->box + i : run->origin + i - 4;
        if (!fmpq_is_zero(value)) largest = FLINT_MAX(largest, size_of(value));
    }
    largest = FLINT_MAX(largest, grain);
    w->depth = largest - grain;
    slong bits = w->depth + 2 * (largest - size) + SPARE_BITS;
    w->how = vc_lp_raising(run->power, bits + run->power->guard);
}

static void set_out(walk *w) {
    const vc_lp_run *run = w->run;
    fmpz_one(w->parts);
    for (int i = 0; i < 2 && run->site; i++) fmpz_lcm(w->parts, w->parts, &run->site[i].den);
    for (int i = 0; i < 2 && run->site; i++) {
        fmpz_divexact(w->site + i, w->parts, &run->site[axis_of(w, i)].den);
        fmpz_mul(w->site + i, w->site + i, &run->site[axis_of(w, i)].num);
    }
    choose_effort(w);
    slong bits = w->how.bits;
    to_units(w->slack, w, &run->window->tolerance);
    for (int i = 0; i < 4; i++) {
        take_coordinate(w->box + i, w, run->window->box + i / 2 * 2, i % 2);
        arb_addmul_si(w->box + i, w->slack, i < 2 ? -1 : 1, bits);
    }
    arb_mul_ui(w->slack, w->slack, 3, bits);
    arb_mul_2exp_si(w->slack, w->slack, -3);
    if (run->site) return;
    to_units(w->level, w, run->radius);
    arb_pow_fmpq(w->level, w->level, run->power->exact, bits);
}

vc_outcome vc_lp_follow(vc_course *course, const vc_lp_run *run, vc_fault *fault) {
    arb_ptr n = _arb_vec_init(WALK_NUMBERS), rest = n + 4 * (size_t)SAMPLE_SIZE;
    walk w = {.run = run,
              .course = course,
              .here = n,
              .next = n + SAMPLE_SIZE,
              .goal = n + 2 * (size_t)SAMPLE_SIZE,
              .last = n + 3 * (size_t)SAMPLE_SIZE,
              .box = rest,
              .anchor = rest + 4,
              .level = rest + 6,
              .slack = rest + 7,
              .stride = rest + 8,
              .terms = rest + 9};
    set_out(&w);
    follow(&w);
    fmpz_clear(w.parts);
    for (int i = 0; i < 2; i++) fmpz_clear(w.site + i);
    _arb_vec_clear(n, WALK_NUMBERS);
    if (w.lacks_memory) return vc_fail_memory(fault);
    if (!w.is_blurred) return VC_DONE;
    return vc_fail(fault, VC_NO_VERDICT, 0,
                   "undecided: a curve cannot be placed within the tolerance");
}
