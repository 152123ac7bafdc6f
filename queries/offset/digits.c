/* A ring in decimals, with every span that it has. With enough digits it has the true ring's shape,
 * but for cusps, where any rounding could make the two sides cross. So an arc in a cusp leaves its
 * ends turned a little further the way it curves, and the more so the tighter it is. That keeps the
 * order of all curves with a common tangent. */
#include "queries/offset/draft.h"
#include "queries/offset/span.h"

enum { SPARE_BITS = 8, POINT = 0, ARM = 2, TURN = 4, BULGE = 5, SCRATCH = 6 };

typedef struct {
    vc_draft *draft;
    slong bits;
    vc_span span;
    arb_struct t[SCRATCH];
    fmpq corner[3];
} scribe;

/* t[BULGE] becomes that of each of so many equal pieces. */
static void find_bulge(scribe *s, uint32_t piece_count, bool is_opened) {
    const vc_span *span = &s->span;
    arb_ptr turn = s->t + TURN, bulge = s->t + BULGE;
    arb_div_ui(bulge, span->sweep, piece_count, span->bits);
    if (is_opened && span->concavity) {
        arb_hypot(turn, span->arms[0], span->arms[0] + 1, span->bits);
        arb_mul_2exp_si(turn, turn, -ilogb(span->shore->size));
        arb_add_ui(turn, turn, 1, span->bits);
        arb_inv(turn, turn, span->bits);
        arb_mul_2exp_si(turn, turn, -s->bits - SPARE_BITS);
        arb_addmul_si(bulge, turn, span->concavity, span->bits);
    }
    arb_mul_2exp_si(bulge, bulge, -2);
    arb_tan(bulge, bulge, span->bits);
}

/* At t[POINT]. */
static bool put_corner(scribe *s) {
    slong exponent = ilogb(s->span.shore->size) - 2 * s->bits;
    for (int i = 0; i < 2; i++) vc_arb_to_decimal(s->corner + i, s->t + POINT + i, exponent);
    vc_arb_to_decimal(s->corner + 2, s->t + BULGE, -2 * s->bits);
    return vc_loops_add_digits(s->draft->rings, s->corner);
}

/* The latest pieces by their nearest doubles. */
static vc_outcome check_span(scribe *s, uint32_t first, uint32_t end, uint32_t piece_count) {
    const vc_loops *rings = s->draft->rings;
    double unit = 1 / s->span.shore->size;
    vc_run run = {.piece_count = piece_count,
                  .stretches = s->draft->circuit->stretches + first,
                  .stretch_count = end - first};
    for (size_t i = 0, corner = rings->corner_count - piece_count; i < piece_count; i++, corner++) {
        run.corners[i] = (vc_pair){unit * rings->xy[2 * corner], unit * rings->xy[2 * corner + 1]};
        run.bulges[i] = rings->bulges[corner];
    }
    run.corners[piece_count] =
        (vc_pair){unit * arf_get_d(arb_midref(s->span.to), ARF_RND_NEAR),
                  unit * arf_get_d(arb_midref(s->span.to + 1), ARF_RND_NEAR)};
    return vc_draft_check(s->draft, &run);
}

/* A true cusp lies on a node. Doubles cannot tell it from other such corners in a scene that is
 * finer than they are, nor at the distance 0. */
static bool may_be_cusp(const vc_shore *shore, const vc_stretch *after) {
    return after->starts_in_cusp || fmpq_is_zero(shore->exact) ||
           shore->states[after->low] == VC_ON_LEVEL;
}

static vc_outcome put_span(scribe *s, uint32_t first, uint32_t end) {
    const vc_shore *shore = s->span.shore;
    const vc_circuit *circuit = s->draft->circuit;
    vc_fault *fault = s->draft->fault;
    slong accuracy = 2 * s->bits + SPARE_BITS;
    if (vc_span_measure(&s->span, circuit, first, end, accuracy, fault) ||
        vc_span_start(s->t + POINT, shore, vc_circuit_at(circuit, shore, first), accuracy, fault))
        return fault->outcome;
    bool is_circle = end - first == circuit->count && !circuit->touch_count;
    uint32_t piece_count = arf_cmpabs_2exp_si(arb_midref(s->span.sweep), 2) > 0 ? 2 : 1;
    find_bulge(s, piece_count,
               !is_circle && (may_be_cusp(shore, vc_circuit_at(circuit, shore, first)) ||
                              may_be_cusp(shore, vc_circuit_at(circuit, shore, end))));
    for (uint32_t i = 0; i < piece_count; i++) {
        if (i) vc_span_along(s->t + POINT, s->t + ARM, &s->span, 2);
        if (!put_corner(s)) return vc_fail_memory(fault);
    }
    return check_span(s, first, end, piece_count);
}

vc_outcome vc_draw_in_digits(vc_draft *draft, slong bits) {
    scribe s = {.draft = draft, .bits = bits};
    vc_span_init(&s.span, draft->shore);
    for (int i = 0; i < SCRATCH; i++) arb_init(s.t + i);
    for (int i = 0; i < 3; i++) fmpq_init(s.corner + i);
    vc_outcome outcome = VC_DONE;
    for (uint32_t first = 0, end = 0; !outcome && first < draft->circuit->count; first = end) {
        end = vc_span_end(draft->circuit, draft->shore, first);
        outcome = put_span(&s, first, end);
    }
    for (int i = 0; i < 3; i++) fmpq_clear(s.corner + i);
    for (int i = 0; i < SCRATCH; i++) arb_clear(s.t + i);
    vc_span_clear(&s.span);
    return outcome;
}
