/* Contours as segments alone.
 *
 * An arc is flattened towards the scene: into chords if it bends around the scene, and otherwise
 * into tangents. Within half the distance, each piece then stays among its own spokes, which no
 * other piece's spokes cross. So only delicate rings need testing, unless the distance is too small
 * to allow that: then all do, and chords throughout, halved where they cross, are tried too. */
#include <stdlib.h>
#include <string.h>

#include "kernel/model/crew.h"
#include "queries/offset/chords.h"
#include "queries/offset/sound.h"
#include "queries/offset/span.h"

enum { MOST_CORNERS = 100000000, REFINEMENTS = 3, SPARE_BITS = 32 };

#define EIGHTH_TURN 0.78539816339744830962
/* As a share of the size: below this, a distance does not bound the tolerance. */
#define SLIGHT 0x1p-30

typedef struct {
    vc_loops *flat;
    const vc_contours *contours;
    vc_work *work;
    vc_fault *fault;
    double tolerance; /* divided by the size */
    bool is_slight, by_chords;
} builder;

/* An arc in equal steps. With its chord c and its bulge b, the radius along the chord is the *arm*
 * c (1 + b^2) / 4b. The point after the angle a is 2 sin(a / 2) times the arm, turned by half of a
 * less the sweep. From there, the tangent meets the next after tan(step / 2) radii. */
typedef struct {
    size_t from, to;
    uint32_t steps;
    bool by_tangents;
} piece;

static vc_outcome note_corner(const builder *b, bool has_memory) {
    if (!has_memory) return vc_fail_memory(b->fault);
    return vc_goes_on(b->work, b->flat->corner_count, 0) ? VC_DONE : vc_fail_cancelled(b->fault);
}

/* Divided by the size. */
static vc_pair corner_at(const builder *b, size_t corner) {
    const double *xy = b->contours->rings.xy + 2 * corner;
    return (vc_pair){xy[0] / b->contours->size, xy[1] / b->contours->size};
}

/* With chords throughout, each keeps the bulge of its arc until they have been parted. */
static double chord_bulge(const builder *b, piece p) {
    return b->by_chords ? tan(atan(b->contours->rings.bulges[p.from]) / p.steps) : 0;
}

static vc_outcome add_steps(const builder *b, piece p) {
    double bulge = b->contours->rings.bulges[p.from], size = b->contours->size;
    double sweep = 4 * atan(bulge), ahead = p.by_tangents ? tan(sweep / p.steps / 2) : 0;
    vc_pair from = corner_at(b, p.from);
    vc_pair arm =
        vc_pair_times((1 + bulge * bulge) / (4 * bulge), vc_pair_minus(corner_at(b, p.to), from));
    vc_pair first = vc_pair_turn(arm, cos(sweep / 2), -sin(sweep / 2));
    for (uint32_t i = !p.by_tangents; i < p.steps; i++) {
        double half = sweep * i / p.steps / 2, cosine = cos(half), sine = sin(half);
        vc_pair secant = vc_pair_turn(first, cosine, sine);
        vc_pair way = vc_pair_step(vc_pair_times(2 * sine, secant), ahead,
                                   vc_pair_turn(secant, cosine, sine));
        vc_pair point = vc_pair_step(from, 1, way);
        if (note_corner(b,
                        vc_loops_add(b->flat, point.x * size, point.y * size, chord_bulge(b, p))))
            return b->fault->outcome;
    }
    return VC_DONE;
}

enum { SWEEP, AHEAD, HALF, TERM, FIRST, SECANT = FIRST + 2, WAY = SECANT + 2, SCRATCH = WAY + 2 };

static void prepare_steps(arb_ptr t, const fmpq *from, const fmpq *to, piece p, slong bits) {
    arb_set_fmpq(t + HALF, from + 2, bits);
    arb_atan(t + SWEEP, t + HALF, bits);
    arb_mul_2exp_si(t + SWEEP, t + SWEEP, 2);
    arb_div_ui(t + AHEAD, t + SWEEP, 2 * (ulong)p.steps, bits);
    arb_tan(t + AHEAD, t + AHEAD, bits);
    arb_inv(t + TERM, t + HALF, bits);
    arb_add(t + TERM, t + TERM, t + HALF, bits);
    arb_mul_2exp_si(t + TERM, t + TERM, -2);
    for (int i = 0; i < 2; i++) {
        arb_set_fmpq(t + WAY + i, to + i, bits);
        arb_set_fmpq(t + HALF, from + i, bits);
        arb_sub(t + WAY + i, t + WAY + i, t + HALF, bits);
        arb_mul(t + WAY + i, t + WAY + i, t + TERM, bits);
    }
    arb_div_si(t + HALF, t + SWEEP, -2, bits);
    vc_arb_turn(t + FIRST, t + WAY, t + HALF, bits);
}

static vc_outcome add_steps_in_digits(const builder *b, piece p, fmpq corner[3]) {
    const fmpq *from = b->contours->rings.digits + 3 * p.from;
    slong bits = b->contours->bits + SPARE_BITS;
    arb_struct t[SCRATCH];
    for (int i = 0; i < SCRATCH; i++) arb_init(t + i);
    prepare_steps(t, from, b->contours->rings.digits + 3 * p.to, p, bits);
    vc_outcome outcome = VC_DONE;
    for (uint32_t step = !p.by_tangents; !outcome && step < p.steps; step++) {
        arb_mul_ui(t + HALF, t + SWEEP, step, bits);
        arb_div_ui(t + HALF, t + HALF, 2 * (ulong)p.steps, bits);
        vc_arb_turn(t + SECANT, t + FIRST, t + HALF, bits);
        vc_arb_turn(t + WAY, t + SECANT, t + HALF, bits);
        arb_sin(t + HALF, t + HALF, bits);
        arb_mul_2exp_si(t + HALF, t + HALF, 1);
        for (int i = 0; i < 2; i++) {
            arb_set_fmpq(t + TERM, from + i, bits);
            arb_addmul(t + TERM, t + HALF, t + SECANT + i, bits);
            if (p.by_tangents) arb_addmul(t + TERM, t + AHEAD, t + WAY + i, bits);
            vc_arb_to_decimal(corner + i, t + TERM, ilogb(b->contours->size) - b->contours->bits);
        }
        outcome = note_corner(b, vc_loops_add_digits(b->flat, corner));
    }
    for (int i = 0; i < SCRATCH; i++) arb_clear(t + i);
    return outcome;
}

/* Two steps of at least one arc keep a ring of two pieces open. */
static double steps_of(const builder *b, const vc_loop *loop, size_t from, size_t to) {
    double bulge = fabs(b->contours->rings.bulges[from]);
    double chord = vc_pair_length(vc_pair_minus(corner_at(b, to), corner_at(b, from)));
    double share = b->tolerance * 4 * bulge / (chord * (1 + bulge * bulge));
    double widest = fmin(2 * atan(sqrt(share * (2 + share))), EIGHTH_TURN);
    return fmax(ceil(4 * atan(bulge) / widest), loop->count == 2 ? 2 : 1);
}

/* chord_bulge for digits. */
static void find_chord_bulge(fmpq_t result, const builder *b, piece p) {
    slong bits = b->contours->bits + SPARE_BITS;
    arb_t bulge;
    arb_init(bulge);
    if (b->by_chords) arb_set_fmpq(bulge, b->contours->rings.digits + 3 * p.from + 2, bits);
    arb_atan(bulge, bulge, bits);
    arb_div_ui(bulge, bulge, p.steps, bits);
    arb_tan(bulge, bulge, bits);
    arf_get_fmpq(result, arb_midref(bulge));
    arb_clear(bulge);
}

static vc_outcome add_piece(const builder *b, const vc_loop *loop, size_t from, fmpq corner[3]) {
    const vc_loops *rings = &b->contours->rings;
    piece p = {.from = from, .to = vc_loop_after(loop, from)};
    bool is_bent = vc_loops_is_bent(rings, from);
    double steps = is_bent ? steps_of(b, loop, from, p.to) : 1;
    if (!(steps + b->flat->corner_count <= MOST_CORNERS))
        return vc_fail(b->fault, VC_OVER_LIMIT, 0,
                       "an offset would need more than %d corners: raise the tolerance",
                       MOST_CORNERS);
    bool is_left =
        rings->digits ? fmpq_sgn(rings->digits + 3 * from + 2) > 0 : rings->bulges[from] > 0;
    p.steps = (uint32_t)steps;
    p.by_tangents = is_bent && !b->by_chords && is_left != (b->contours->side > 0);
    if (!rings->digits) {
        const double *xy = rings->xy + 2 * from;
        if (note_corner(b, vc_loops_add(b->flat, xy[0], xy[1], chord_bulge(b, p))))
            return b->fault->outcome;
        return is_bent ? add_steps(b, p) : VC_DONE;
    }
    for (size_t i = 0; i < 2; i++) vc_loops_get(corner + i, rings, from, i);
    find_chord_bulge(corner + 2, b, p);
    if (note_corner(b, vc_loops_add_digits(b->flat, corner))) return b->fault->outcome;
    return is_bent ? add_steps_in_digits(b, p, corner) : VC_DONE;
}

static vc_outcome add_loops(const builder *b) {
    const vc_loops *rings = &b->contours->rings;
    vc_loops *flat = b->flat;
    vc_loops_clear(flat);
    if (!VC_NEW(flat->loops, rings->loop_count)) return vc_fail_memory(b->fault);
    fmpq corner[3];
    for (int i = 0; i < 3; i++) fmpq_init(corner + i);
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; !outcome && i < rings->loop_count; i++) {
        vc_loop loop = rings->loops[i];
        uint32_t first = flat->corner_count;
        for (uint32_t j = 0; !outcome && j < loop.count; j++)
            outcome = add_piece(b, &loop, loop.first + j, corner);
        loop.first = first;
        loop.count = flat->corner_count - first;
        loop.is_delicate |= b->is_slight;
        flat->loops[flat->loop_count++] = loop;
    }
    for (int i = 0; i < 3; i++) fmpq_clear(corner + i);
    return outcome;
}

static vc_outcome attempt(const builder *b, bool *is_spoilt, bool *is_sound) {
    const vc_loops *flat = b->flat;
    memset(is_spoilt, 0, b->contours->rings.loop_count);
    if (add_loops(b) || (b->by_chords && vc_part_chords(b->flat, b->contours, b->work, b->fault)) ||
        vc_find_spoilt_loops(is_spoilt, flat, b->work, b->fault))
        return b->fault->outcome;
    *is_sound = !memchr(is_spoilt, true, flat->loop_count);
    for (uint32_t i = 0; *is_sound && b->is_slight && i < flat->loop_count; i++)
        *is_sound = vc_loop_turn(flat, flat->loops + i) == (flat->loops[i].is_hole ? -1 : 1);
    return VC_DONE;
}

/* A share of the rings' extent. */
static double usual_tolerance(const vc_contours *contours) {
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < 2 * (size_t)contours->rings.corner_count; i++) {
        double value = contours->rings.xy[i];
        if (value < low[i % 2]) low[i % 2] = value;
        if (value > high[i % 2]) high[i % 2] = value;
    }
    double extent = fmax(fmax(high[0] - low[0], high[1] - low[1]), fabs(contours->distance));
    return fmax(1e-5 * extent, 0x1p-52 * contours->size);
}

vc_outcome vc_contours_flatten(vc_loops *flat, const vc_contours *contours, double tolerance,
                               vc_work *work, vc_fault *fault) {
    double distance = fabs(contours->distance) / contours->size;
    builder b = {flat, contours, work, fault, .is_slight = distance < SLIGHT};
    b.tolerance = (tolerance > 0 ? tolerance : usual_tolerance(contours)) / contours->size;
    if (!b.is_slight) b.tolerance = fmin(b.tolerance, distance / (tolerance > 0 ? 2 : 100));
    b.tolerance = fmax(b.tolerance, DBL_MIN);
    bool *is_spoilt = NULL, is_sound = false;
    if (!VC_NEW(is_spoilt, contours->rings.loop_count)) return vc_fail_memory(fault);
    vc_outcome outcome = VC_DONE;
    for (int i = 0; !outcome && !is_sound && i < 2 * REFINEMENTS; i++) {
        b.by_chords = i % 2;
        if (b.is_slight || !b.by_chords) outcome = attempt(&b, is_spoilt, &is_sound);
        if (b.by_chords) b.tolerance /= 10;
    }
    free(is_spoilt);
    if (outcome || is_sound) return outcome;
    return vc_fail(fault, VC_OVER_LIMIT, 0,
                   "the offset by %g has arcs so close together that their segments would cross: "
                   "lower the tolerance, or write WKT or DXF, which keep the arcs",
                   contours->distance);
}
