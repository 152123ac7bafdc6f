/* Where chords cross though their arcs do not, the one that strays farthest is halved. That ends
 * soon at a cusp, or at a gap that is narrow at one place, but not along concentric arcs. */
#include "queries/offset/chords.h"

#include <stdlib.h>

#include "kernel/geometry/split/split.h"
#include "queries/offset/span.h"

enum { MOST_ROUNDS = 120, MOST_GROWTH = 4, SPARE_CORNERS = 10000, SPARE_BITS = 32 };

typedef struct {
    vc_loops *rings;
    const vc_contours *contours;
    double *strays;   /* per corner: twice the distance between its chord and its arc */
    uint32_t *points; /* per corner: how many point features its chord has */
    bool *is_halved;  /* per corner */
} parting;

/* A site for each chord. */
static vc_outcome list_chords(vc_sites *sites, const parting *p, vc_fault *fault) {
    const vc_loops *rings = p->rings;
    for (const vc_loop *loop = rings->loops; loop < rings->loops + rings->loop_count; loop++)
        for (size_t from = loop->first; from < (size_t)loop->first + loop->count; from++) {
            size_t to = vc_loop_after(loop, from);
            const double *a = rings->xy + 2 * from, *b = rings->xy + 2 * to;
            p->strays[from] = fabs(rings->bulges[from]) * hypot(b[0] - a[0], b[1] - a[1]);
            if (vc_loops_append_point(sites, rings, from, from, fault) ||
                vc_loops_append_point(sites, rings, to, to, fault) ||
                vc_sites_end_path(sites, VC_PATH_LINE, fault) || vc_sites_end_site(sites, fault))
                return fault->outcome;
        }
    return VC_DONE;
}

/* Returns whether any chord is to be halved. A chord that is crossed has more points than its ends,
 * and two that overlap share a curve. */
static bool choose_chords(const parting *p, const vc_features *features) {
    const uint32_t *start = features->owner_start, *owners = features->owners;
    bool has_any = false;
    for (uint32_t i = 0; i < start[features->point_count]; i++) p->points[owners[i]]++;
    for (uint32_t f = 0; f < vc_features_count(features); f++) {
        uint32_t worst = VC_NONE;
        for (uint32_t i = start[f]; start[f + 1] - start[f] > 1 && i < start[f + 1]; i++)
            if ((f >= features->point_count || p->points[owners[i]] > 2) &&
                p->strays[owners[i]] > (worst == VC_NONE ? 0 : p->strays[worst]))
                worst = owners[i];
        if (worst != VC_NONE) has_any = p->is_halved[worst] = true;
    }
    return has_any;
}

/* Half of an arc with the bulge b has the bulge b / (1 + sqrt(1 + b^2)). */
static bool copy_digits(vc_loops *copy, const parting *p, size_t from, size_t to) {
    const fmpq *given = p->rings->digits + 3 * from;
    if (!p->is_halved[from]) return vc_loops_add_digits(copy, given);
    slong bits = p->contours->bits + SPARE_BITS;
    fmpq corner[3];
    arb_t value, root;
    arb_init(value);
    arb_init(root);
    for (size_t i = 0; i < 3; i++) {
        fmpq_init(corner + i);
        fmpq_set(corner + i, given + i);
    }
    arb_set_fmpq(value, given + 2, bits);
    arb_one(root);
    arb_hypot(root, root, value, bits);
    arb_add_ui(root, root, 1, bits);
    arb_div(value, value, root, bits);
    arf_get_fmpq(corner + 2, arb_midref(value));
    bool has_memory = vc_loops_add_digits(copy, corner);
    slong exponent = ilogb(p->contours->size) - p->contours->bits;
    for (size_t axis = 0; axis < 2; axis++) {
        vc_loops_exact_middle(corner + axis, p->rings, from, to, axis);
        arb_set_fmpq(value, corner + axis, bits);
        vc_arb_to_decimal(corner + axis, value, exponent);
    }
    has_memory = has_memory && vc_loops_add_digits(copy, corner);
    for (size_t i = 0; i < 3; i++) fmpq_clear(corner + i);
    arb_clear(value);
    arb_clear(root);
    return has_memory;
}

static bool copy_piece(vc_loops *copy, const parting *p, size_t from, size_t to) {
    const vc_loops *rings = p->rings;
    if (rings->digits) return copy_digits(copy, p, from, to);
    double bulge = rings->bulges[from];
    if (p->is_halved[from]) bulge /= 1 + hypot(1, bulge);
    return vc_loops_add(copy, rings->xy[2 * from], rings->xy[2 * from + 1], bulge) &&
           (!p->is_halved[from] || vc_loops_add(copy, vc_loops_middle(rings, from, to, 0),
                                                vc_loops_middle(rings, from, to, 1), bulge));
}

static bool halve(const parting *p) {
    vc_loops copy = {0};
    bool has_memory = VC_NEW(copy.loops, p->rings->loop_count);
    for (uint32_t i = 0; has_memory && i < p->rings->loop_count; i++) {
        vc_loop loop = p->rings->loops[i];
        uint32_t first = copy.corner_count;
        for (size_t from = loop.first; has_memory && from < (size_t)loop.first + loop.count; from++)
            has_memory = copy_piece(&copy, p, from, vc_loop_after(&loop, from));
        loop.first = first;
        loop.count = copy.corner_count - first;
        copy.loops[copy.loop_count++] = loop;
    }
    vc_loops_clear(p->rings);
    *p->rings = copy;
    return has_memory;
}

static vc_outcome part_once(parting p, bool *has_changed, vc_work *work, vc_fault *fault) {
    size_t count = p.rings->corner_count;
    vc_sites sites = {0};
    vc_features features = {0};
    uint32_t *corner_point = NULL;
    bool has_memory = VC_NEW(p.strays, count) && VC_NEW_ZEROED(p.points, count) &&
                      VC_NEW_ZEROED(p.is_halved, count);
    vc_outcome outcome = has_memory ? list_chords(&sites, &p, fault) : vc_fail_memory(fault);
    if (!outcome) outcome = vc_split(&features, &corner_point, &sites, work, fault);
    *has_changed = has_memory && !outcome && count && choose_chords(&p, &features);
    if (*has_changed && !halve(&p)) outcome = vc_fail_memory(fault);
    free(corner_point);
    vc_features_clear(&features);
    vc_sites_clear(&sites);
    free(p.strays);
    free(p.points);
    free(p.is_halved);
    return outcome;
}

vc_outcome vc_part_chords(vc_loops *rings, const vc_contours *contours, vc_work *work,
                          vc_fault *fault) {
    size_t most = MOST_GROWTH * (size_t)rings->corner_count + SPARE_CORNERS;
    bool has_changed = true;
    for (int round = 0; has_changed && round < MOST_ROUNDS && rings->corner_count < most; round++)
        if (part_once((parting){.rings = rings, .contours = contours}, &has_changed, work, fault))
            return fault->outcome;
    for (size_t i = 0; i < rings->corner_count; i++) {
        rings->bulges[i] = 0;
        if (rings->digits) fmpq_zero(rings->digits + 3 * i + 2);
    }
    return VC_DONE;
}
