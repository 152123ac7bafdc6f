/* Marches along a conic in Arb balls. A stride that is proved clear is taken, and the next one is
 * longer; any other is halved. The bits grow whenever a corner does not fit the grid. */
#include "kernel/geometry/arcs/retract.h"

#include <string.h>

#include "kernel/geometry/arcs/bottleneck_cycles.h"

#define NUM_OPERATION(name) vc_ball_##name
#define STAGED(name) name##_ball

/* The balls are released after each batch of strides. */
enum { FIRST_BITS = 128, MOST_BITS = 1 << 22, BATCH = 64, STRIDE_BITS = 8 };

/* Of the clearance at its ends, a chord keeps this much, and so stays near the middle. */
#define KEPT_SHARE 0.95

/* A ball on the bisector, in the frame's units and from the anchor. */
typedef struct {
    VECTOR centre;
    vc_ball radius;
} station;

typedef struct {
    vc_plotter *plotter;
    const vc_geometry *geometry;
    const vc_piece *piece;
    uint32_t anchor;
    vc_generator sides[2];
    int guide; /* which of the two gives the parameter; -1 if one chord will do */
    CYCLE cycles[2];
    vc_ball unit, floor, reach;
    station marks[3]; /* the first stop, perhaps the bottleneck, and the last stop */
    int mark_count;
    int reached;        /* how many marks have been plotted */
    arf_t done, stride; /* shares of the way from the last of those to the next */
    bool is_jump, is_too_long;
} march;

static vc_ball constant(const march *m, double value) {
    return vc_constant_ball(m->geometry->work, value);
}

static bool is_convex(const march *m, int i) {
    return vc_is_point(m->geometry, m->sides[i]) || vc_bend(m->geometry, m->sides[i]) < 0;
}

/* A ball that touches one generator at foot grows until it meets the other one. */
static station grow(const march *m, int own, VECTOR foot, VECTOR outward) {
    const CYCLE *other = m->cycles + 1 - own;
    vc_ball closing = vc_sub(other->l, vc_dot(vc_cycle_normal_ball(other, foot), outward));
    vc_ball radius = vc_div(vc_cycle_power_ball(other, foot), vc_twice(closing));
    return (station){vc_plus(foot, vc_times(radius, outward)), radius};
}

static station spoke_end(const march *m, const vc_stop *stop) {
    int own = stop->around[0] != m->sides[0];
    VECTOR query = vc_query_at_ball(m->geometry, stop->query, m->anchor);
    VECTOR outward = vc_unit(vc_cycle_normal_ball(m->cycles + own, query));
    if (m->sides[1] == VC_NONE)
        return (station){vc_plus(query, vc_times(m->reach, outward)), m->reach};
    vc_ball distance = vc_cycle_distance_ball(m->cycles + own, query);
    return grow(m, own, vc_minus(query, vc_times(distance, outward)), outward);
}

/* Only two convex generators have an edge without end. Their d is 1, and their centre is -a. */
static station far_stop(const march *m, int end, vc_ball radius) {
    VECTOR across = vc_cycle_axis_ball(m->cycles, m->cycles + 1);
    vc_ball first = vc_add(m->cycles[0].l, radius), second = vc_add(m->cycles[1].l, radius);
    vc_ball square = vc_dot(across, across);
    vc_ball excess = vc_mul(vc_sub(m->cycles[0].l, m->cycles[1].l), vc_add(first, second));
    vc_ball share = vc_div(vc_add(excess, square), vc_twice(square));
    vc_ball aside = vc_sqrt(vc_sub(vc_div(vc_mul(first, first), square), vc_mul(share, share)));
    VECTOR offset =
        vc_plus(vc_times(share, across), vc_times(end ? aside : vc_neg(aside), vc_left_of(across)));
    return (station){vc_minus(offset, m->cycles[0].a), radius};
}

static station bottleneck(const march *m) {
    const CYCLE *own = m->cycles + !is_convex(m, 0), *other = m->cycles + is_convex(m, 0);
    vc_ball radius = vc_half_gap_ball(own, other);
    VECTOR outward = vc_unit(vc_cycle_axis_ball(own, other));
    return (station){vc_minus(vc_times(vc_add(own->l, radius), outward), own->a), radius};
}

/* False if the precision is too low to find a vertex. A far stop lies beyond the other one. */
static bool place_marks(march *m) {
    const vc_stop *stops = m->piece->stops;
    int ends = m->sides[1] == VC_NONE ? 1 : 2;
    m->mark_count = ends + (m->piece->has_bottleneck && m->guide >= 0);
    station *marks[2] = {m->marks, m->marks + m->mark_count - 1};
    vc_ball far = m->reach;
    for (int end = 0; end < ends; end++) {
        if (stops[end].kind == VC_STOP_FAR) continue;
        DISK ball;
        if (stops[end].kind == VC_STOP_SPOKE) {
            *marks[end] = spoke_end(m, stops + end);
        } else if (vc_disk_of(&ball, m->geometry, stops[end].around, m->anchor) == 1) {
            vc_ball inverse = vc_div(constant(m, 1), ball.weight);
            *marks[end] = (station){vc_times(inverse, ball.centre), vc_mul(inverse, ball.radius)};
        } else {
            return false;
        }
        far = vc_add(far, marks[end]->radius);
    }
    for (int end = 0; end < ends; end++)
        if (stops[end].kind == VC_STOP_FAR) *marks[end] = far_stop(m, end, far);
    if (m->mark_count == 3) m->marks[1] = bottleneck(m);
    return true;
}

/* The normals of a cut arc all point up, or all down. */
static vc_ball upwards(const march *m, vc_ball y) {
    return (m->sides[m->guide] - m->geometry->point_count) % 2 ? vc_neg(y) : y;
}

/* Along a line, the foot's place. Along an arc, the tangent of half the normal's tilt. */
static vc_ball parameter_of(const march *m, const station *at) {
    const CYCLE *g = m->cycles + m->guide;
    VECTOR normal = vc_unit(vc_cycle_normal_ball(g, at->centre));
    if (!vc_bend(m->geometry, m->sides[m->guide])) return vc_cross(normal, at->centre);
    return vc_div(normal.x, vc_add(constant(m, 1), upwards(m, normal.y)));
}

static station station_at(const march *m, vc_ball t) {
    const CYCLE *g = m->cycles + m->guide;
    if (!vc_bend(m->geometry, m->sides[m->guide])) {
        VECTOR normal = {vc_div(g->a.x, g->l), vc_div(g->a.y, g->l)};
        VECTOR base = vc_times(vc_div(g->e, vc_twice(g->l)), normal);
        return grow(m, m->guide, vc_minus(vc_times(t, vc_left_of(normal)), base), normal);
    }
    vc_ball one = constant(m, 1), square = vc_mul(t, t), length = vc_add(one, square);
    VECTOR normal = {vc_div(vc_twice(t), length), upwards(m, vc_div(vc_sub(one, square), length))};
    return grow(m, m->guide, vc_times(g->d, vc_minus(vc_times(g->l, normal), g->a)), normal);
}

/* What a chord must keep, if its ends have at least this clearance. */
static vc_ball needed_of(const march *m, vc_ball least) {
    vc_ball needed = vc_mul(constant(m, KEPT_SHARE), least);
    arb_max(needed.value, needed.value, m->floor.value, m->geometry->work->balls.bits);
    return needed;
}

/* 1 if the chord is clear, -1 if it is too long, or VC_UNSURE. */
static int judge_chord(const march *m, const station *from, const station *to) {
    vc_ball least = constant(m, 0);
    arb_min(least.value, from->radius.value, to->radius.value, m->geometry->work->balls.bits);
    vc_ball needed = needed_of(m, least);
    VECTOR chord = vc_minus(to->centre, from->centre);
    vc_ball square = vc_dot(chord, chord), spare = vc_sub(least, needed);
    if (vc_sign_of(vc_sub(vc_mul(spare, spare), square)) == 1) return 1;
    for (int i = 0; i < 2; i++) {
        if (!is_convex(m, i)) continue;
        VECTOR start = vc_plus(from->centre, m->cycles[i].a);
        vc_ball lead = vc_dot(start, chord);
        if (vc_sign_of(lead) == 1 || vc_sign_of(vc_add(lead, square)) == -1) continue;
        vc_ball height = vc_cross(start, chord), wanted = vc_add(m->cycles[i].l, needed);
        int sign =
            vc_sign_of(vc_sub(vc_mul(height, height), vc_mul(vc_mul(wanted, wanted), square)));
        if (sign != 1) return sign == VC_UNSURE ? sign : -1;
    }
    return 1;
}

/* This and the next are false if the precision is too low. */
static bool round_point(fmpz xy[2], const march *m, VECTOR at) {
    const double *origin = m->geometry->frame.high + 2 * (size_t)m->anchor;
    return vc_round_closely(xy, vc_div(vc_add(constant(m, origin[0]), at.x), m->unit)) &&
           vc_round_closely(xy + 1, vc_div(vc_add(constant(m, origin[1]), at.y), m->unit));
}

static bool plot(march *m, const station *at) {
    fmpz xy[2] = {0};
    bool is_close = round_point(xy, m, at->centre);
    if (is_close) {
        m->is_too_long |= !m->plotter->visit(m->plotter, xy, m->is_jump);
        m->is_jump = false;
    }
    fmpz_clear(xy);
    fmpz_clear(xy + 1);
    return is_close;
}

/* Of the two middles, so that a wide ball cannot spoil a guess. */
static vc_ball excess_of(const march *m, vc_ball a, vc_ball b) {
    vc_ball excess = vc_sub(a, b);
    arb_get_mid_arb(excess.value, excess.value);
    return vc_sign_of(excess) == 1 ? excess : constant(m, 0);
}

/* A guess at how many chords an arc saves. A chord of length c sags by c^2 / (8 radius), and the
 * clearance grows with the square of the way from the bottleneck. Each round takes the wider half
 * of what is left, until the room to sag is about the same in all the rest. */
static double count_chords(const march *m, const station *narrow, const station *wide,
                           vc_ball length, vc_ball radius) {
    const double shortfall = 1.4; /* of the march's chords, against the longest possible */
    vc_ball gap = vc_half_gap_ball(m->cycles, m->cycles + 1), half = constant(m, 0.5);
    vc_ball first = vc_sqrt(excess_of(m, narrow->radius, gap));
    vc_ball rise = excess_of(m, vc_sqrt(excess_of(m, wide->radius, gap)), first);
    vc_ball least_room = excess_of(m, narrow->radius, needed_of(m, narrow->radius));
    double count = 0;
    for (bool is_even = false; !is_even; rise = vc_mul(half, rise)) {
        vc_ball partway = vc_mul(constant(m, 0.7), rise);
        vc_ball clearance =
            vc_add(narrow->radius, vc_mul(partway, vc_add(vc_twice(first), partway)));
        vc_ball room = excess_of(m, clearance, needed_of(m, clearance));
        is_even = vc_sign_of(vc_sub(room, vc_twice(least_room))) != 1;
        if (!is_even) length = vc_mul(half, length);
        vc_ball chords = vc_div(length, vc_sqrt(vc_mul(constant(m, 8), vc_mul(radius, room))));
        count += arf_get_d(arb_midref(chords.value), ARF_RND_NEAR);
    }
    return shortfall * count;
}

/* Whether both generators' centres, -d a, are within half the radius from this one. The arc then
 * spans at most 240 degrees, and rounding its three points moves it by under two steps. */
static bool holds_centres(const march *m, VECTOR centre, vc_ball squared_radius) {
    for (int i = 0; i < 2; i++) {
        VECTOR apart = vc_cycle_normal_ball(m->cycles + i, centre);
        if (vc_sign_of(vc_sub(squared_radius, vc_twice(vc_twice(vc_dot(apart, apart))))) != 1)
            return false;
    }
    return true;
}

/* Plots the arc of retract.h, which turns to the left if way is positive. 1 if that was done, -1 if
 * it will not serve, or VC_UNSURE. */
static int plot_arc(march *m, const station *from, const station *to, vc_ball way) {
    int convex = is_convex(m, 1), turn = vc_sign_of(way);
    if (!m->plotter->bend || vc_bend(m->geometry, m->sides[!convex]) <= 0) return -1;
    bool falls = arf_cmp(arb_midref(to->radius.value), arb_midref(from->radius.value)) < 0;
    const station *narrow = falls ? to : from, *wide = falls ? from : to;
    VECTOR outward = vc_cycle_normal_ball(m->cycles + convex, narrow->centre);
    VECTOR chord = vc_minus(wide->centre, narrow->centre);
    vc_ball descent = vc_dot(chord, outward);
    if (turn == VC_UNSURE || vc_sign_of(descent) != -1) return -1;
    VECTOR inward = vc_times(vc_div(vc_dot(chord, chord), vc_twice(descent)), outward);
    VECTOR centre = vc_plus(narrow->centre, inward);
    if (!holds_centres(m, centre, vc_dot(inward, inward))) return -1;

    vc_ball radius = vc_sqrt(vc_dot(inward, inward));
    vc_ball leftward = (turn > 0) == falls ? radius : vc_neg(radius);
    VECTOR middle = vc_plus(centre, vc_times(leftward, vc_unit(vc_left_of(chord))));
    fmpz xy[4] = {0};
    int verdict = VC_UNSURE;
    if (round_point(xy, m, middle) && round_point(xy + 2, m, to->centre))
        verdict = m->plotter->bend(m->plotter, xy) ? 1 : -1;
    for (int i = 0; i < 4; i++) fmpz_clear(xy + i);
    if (verdict != 1) return verdict;
    VECTOR half = vc_minus(middle, narrow->centre);
    m->plotter->saved_corners +=
        count_chords(m, narrow, wide, vc_twice(vc_sqrt(vc_dot(half, half))), radius);
    return 1;
}

static station station_of_share(const march *m, const vc_ball ends[2], const arf_t share) {
    if (arf_is_zero(share) || arf_is_one(share)) return m->marks[m->reached - arf_is_zero(share)];
    vc_ball weight = constant(m, 0);
    arb_set_arf(weight.value, share);
    return station_at(m, vc_add(ends[0], vc_mul(weight, vc_sub(ends[1], ends[0]))));
}

/* Around one centre, every stride is about as short as this one. */
static bool is_hopeless(const march *m) {
    if (m->plotter->bend || arf_cmp_2exp_si(m->stride, -VC_ROUTE_BITS - 1) > 0) return false;
    VECTOR axis = vc_cycle_axis_ball(m->cycles, m->cycles + 1);
    return arb_contains_zero(axis.x.value) && arb_contains_zero(axis.y.value);
}

/* A batch of strides towards the next mark. False if the precision is too low. */
static bool stride_on(march *m) {
    vc_ball ends[2] = {parameter_of(m, m->marks + m->reached - 1),
                       parameter_of(m, m->marks + m->reached)};
    station last = station_of_share(m, ends, m->done);
    arf_ptr share = arb_midref(constant(m, 0).value);
    for (int trial = 0; trial < BATCH && !arf_is_one(m->done) && !m->is_too_long; trial++) {
        arf_add(share, m->done, m->stride, ARF_PREC_EXACT, ARF_RND_DOWN);
        if (arf_cmp_si(share, 1) > 0) arf_one(share);
        station next = station_of_share(m, ends, share);
        int verdict = judge_chord(m, &last, &next);
        if (verdict == 1 && !plot(m, &next)) return false;
        if (verdict == -1)
            verdict = plot_arc(m, &last, &next, upwards(m, vc_sub(ends[0], ends[1])));
        if (verdict == 1) {
            last = next;
            arf_set(m->done, share);
            arf_mul_ui(m->stride, m->stride, 3, STRIDE_BITS, ARF_RND_DOWN);
        }
        arf_mul_2exp_si(m->stride, m->stride, -1);
        if (verdict == VC_UNSURE) return false;
        m->is_too_long |= is_hopeless(m);
    }
    if (!arf_is_one(m->done)) return true;
    m->reached++;
    arf_zero(m->done);
    arf_one(m->stride);
    return true;
}

static bool advance(march *m, slong bits) {
    vc_work *work = m->geometry->work;
    vc_ball_pool_reset(&work->balls, bits);
    vc_ball scale = vc_rational_ball(work, m->geometry->frame.scale);
    m->unit = vc_mul(vc_rational_ball(work, m->plotter->step), scale);
    m->floor = vc_mul(vc_rational_ball(work, m->plotter->floor), scale);
    m->reach = constant(m, 0);
    arb_mul_fmpz(m->reach.value, m->unit.value, m->plotter->reach, bits);
    for (int i = 0; i < 2; i++) m->cycles[i] = vc_cycle_of(m->geometry, m->sides[i], m->anchor);
    if (!place_marks(m)) return false;
    for (; m->reached < (m->guide < 0 ? m->mark_count : 1); m->reached++)
        if (!plot(m, m->marks + m->reached)) return false;
    return m->guide < 0 || stride_on(m);
}

/* An arc rather than a line. A bisector needs chords only if it bends around a convex generator. */
static int choose_guide(const march *m) {
    const vc_geometry *geometry = m->geometry;
    const vc_stop *stops = m->piece->stops;
    if (m->sides[1] == VC_NONE || !(is_convex(m, 0) || is_convex(m, 1))) return -1;
    if (stops[0].kind == VC_STOP_VERTEX && stops[1].kind == VC_STOP_VERTEX &&
        !memcmp(stops[0].around, stops[1].around, sizeof stops[0].around))
        return -1;
    if (vc_bend(geometry, m->sides[1])) return 1;
    if (vc_is_side(geometry, m->sides[0])) return 0;
    return vc_is_side(geometry, m->sides[1]) ? 1 : -1;
}

vc_outcome vc_arc_retract(vc_plotter *plotter, const vc_geometry *geometry, const vc_piece *piece,
                          bool is_from_infinity) {
    march m = {.plotter = plotter,
               .geometry = geometry,
               .piece = piece,
               .anchor = vc_base_of(geometry, piece->left),
               .sides = {piece->left, piece->right},
               .mark_count = 1,
               .is_jump = is_from_infinity};
    m.guide = choose_guide(&m);
    arf_init(m.done);
    arf_init(m.stride);
    arf_one(m.stride);
    slong bits = FIRST_BITS;
    while (m.reached < m.mark_count && bits <= MOST_BITS && !m.is_too_long)
        if (!advance(&m, bits)) bits *= 2;
    arf_clear(m.done);
    arf_clear(m.stride);
    return m.is_too_long ? VC_OVER_LIMIT : bits > MOST_BITS ? VC_NO_VERDICT : VC_DONE;
}
