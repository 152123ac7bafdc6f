/* The rings are split into features as a scene would be, with a site for each. A sound ring comes
 * back as it went in. */
#include "queries/offset/sound.h"

#include <stdlib.h>

#include "kernel/geometry/split/split.h"

enum { FIRST_BITS = 192, MOST_BITS = 1 << 20 };

typedef struct {
    uint32_t loop, corners, touches;
} tally;

static void blame(bool *is_spoilt, const tally *tallies, const vc_features *features, uint32_t f) {
    for (uint32_t i = features->owner_start[f]; i < features->owner_start[f + 1]; i++)
        is_spoilt[tallies[features->owners[i]].loop] = true;
}

/* Each ring must pass each of its points once, and have its curves to itself. */
static bool count_points(bool *is_spoilt, tally *tallies, const vc_features *features) {
    const uint32_t *start = features->owner_start;
    uint32_t *degrees = NULL;
    if (!VC_NEW_ZEROED(degrees, features->point_count)) return false;
    for (uint32_t s = 0, f = features->point_count; s < features->curve_count; s++, f++) {
        degrees[features->ends[s].from]++;
        degrees[features->ends[s].to]++;
        if (start[f + 1] - start[f] > 1) blame(is_spoilt, tallies, features, f);
    }
    for (uint32_t p = 0; p < features->point_count; p++) {
        uint32_t owners = start[p + 1] - start[p];
        if (degrees[p] != 2 * owners) blame(is_spoilt, tallies, features, p);
        for (uint32_t i = start[p]; i < start[p + 1]; i++) {
            tallies[features->owners[i]].corners += !features->is_cut || !features->is_cut[p];
            tallies[features->owners[i]].touches += owners > 1;
        }
    }
    free(degrees);
    return true;
}

static vc_outcome judge(bool *is_spoilt, tally *tallies, const vc_sites *sites,
                        const vc_loops *rings, vc_work *work, vc_fault *fault) {
    vc_features features = {0};
    uint32_t *corner_point = NULL;
    vc_outcome outcome = vc_split(&features, &corner_point, sites, work, fault);
    if (!outcome && !count_points(is_spoilt, tallies, &features)) outcome = vc_fail_memory(fault);
    for (const tally *own = tallies; !outcome && own < tallies + sites->site_count; own++) {
        const vc_loop *loop = rings->loops + own->loop;
        is_spoilt[own->loop] |= own->touches != loop->touch_count ||
                                own->corners != (vc_loops_is_circle(rings, loop) ? 0 : loop->count);
    }
    free(corner_point);
    vc_features_clear(&features);
    return outcome;
}

vc_outcome vc_find_spoilt_loops(bool *is_spoilt, const vc_loops *rings, vc_work *work,
                                vc_fault *fault) {
    vc_sites sites = {0};
    tally *tallies = NULL;
    if (!VC_NEW_ZEROED(tallies, rings->loop_count)) return vc_fail_memory(fault);
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; !outcome && i < rings->loop_count; i++) {
        vc_loop loop = rings->loops[i];
        if (!loop.is_delicate) continue;
        is_spoilt[i] |= loop.count < 2;
        if (loop.count < 2) continue;
        loop.is_hole = false;
        tallies[sites.site_count].loop = i;
        outcome = vc_loops_append(&sites, rings, &loop, fault);
        if (!outcome) outcome = vc_sites_end_site(&sites, fault);
    }
    if (!outcome && sites.site_count)
        outcome = judge(is_spoilt, tallies, &sites, rings, work, fault);
    vc_sites_clear(&sites);
    free(tallies);
    return outcome;
}

enum { AREA, TERM, SQUARE, SHARE, FROM, TO = FROM + 3, SCRATCH = TO + 3 };

static void load(arb_ptr corner, const vc_loops *rings, size_t index, slong bits) {
    fmpq_t exact;
    fmpq_init(exact);
    for (size_t i = 0; i < 3; i++) {
        vc_loops_get(exact, rings, index, i);
        arb_set_fmpq(corner + i, exact, bits);
    }
    fmpq_clear(exact);
}

/* Twice the area between an arc and its chord c is c^2 ((1 + b^2)^2 atan b - b (1 - b^2)) / 4 b^2.
 */
static void add_segment(arb_ptr t, slong bits) {
    arb_srcptr bulge = t + FROM + 2;
    arb_sqr(t + SQUARE, bulge, bits);
    arb_add_ui(t + TERM, t + SQUARE, 1, bits);
    arb_sqr(t + TERM, t + TERM, bits);
    arb_atan(t + SHARE, bulge, bits);
    arb_mul(t + SHARE, t + SHARE, t + TERM, bits);
    arb_sub_ui(t + TERM, t + SQUARE, 1, bits);
    arb_addmul(t + SHARE, t + TERM, bulge, bits);
    arb_div(t + SHARE, t + SHARE, t + SQUARE, bits);
    arb_mul_2exp_si(t + SHARE, t + SHARE, -2);
    for (int i = 0; i < 2; i++) {
        arb_sub(t + TERM, t + TO + i, t + FROM + i, bits);
        arb_sqr(t + TERM, t + TERM, bits);
        arb_addmul(t + AREA, t + TERM, t + SHARE, bits);
    }
}

int vc_loop_turn(const vc_loops *rings, const vc_loop *loop) {
    arb_struct t[SCRATCH];
    for (int i = 0; i < SCRATCH; i++) arb_init(t + i);
    int turn = 0;
    for (slong bits = FIRST_BITS; !turn && bits <= MOST_BITS; bits *= 2) {
        arb_zero(t + AREA);
        load(t + TO, rings, loop->first, bits);
        for (size_t corner = loop->first; corner < (size_t)loop->first + loop->count; corner++) {
            _arb_vec_set(t + FROM, t + TO, 3);
            load(t + TO, rings, vc_loop_after(loop, corner), bits);
            arb_addmul(t + AREA, t + FROM, t + TO + 1, bits);
            arb_submul(t + AREA, t + FROM + 1, t + TO, bits);
            if (vc_loops_is_bent(rings, corner)) add_segment(t, bits);
        }
        turn = arb_is_positive(t + AREA) - arb_is_negative(t + AREA);
    }
    for (int i = 0; i < SCRATCH; i++) arb_clear(t + i);
    return turn;
}
