/* Offsets against the ruler: their rings keep the distance, and part the places correctly, within
 * the bound that they state. And against the planner: at the very radius at which a gap closes,
 * they part two places just if no robot gets through. */
#include "crosscheck/inquiry.h"

#include <float.h>
#include <math.h>

#include "crosscheck/ruler.h"

static const char *const check = "offsets";

enum { SAMPLE_COUNT = 4 };

typedef struct {
    vc_inquiry *inquiry;
    vc_offset offset;
    double distance;
    vc_radical squared; /* the distance */
    vc_drawing rings;   /* as one site */
} level;

/* A piece's middle lies to the right of its chord, by the bulge times half of the chord. */
static void add_piece(vc_drawing *rings, const double *from, const double *to, double bulge) {
    mpq_t xy[2], run[2], share;
    mpq_inits(xy[0], xy[1], run[0], run[1], share, NULL);
    for (int axis = 0; axis < 2; axis++) {
        mpq_set_d(xy[axis], from[axis]);
        mpq_set_d(run[axis], to[axis]);
        mpq_sub(run[axis], run[axis], xy[axis]);
        mpq_div_2exp(run[axis], run[axis], 1);
    }
    vc_drawing_add_exact(rings, xy[0], xy[1]);
    for (int axis = 0; axis < 2; axis++) {
        mpq_set_d(share, axis ? -bulge : bulge);
        mpq_mul(share, share, run[!axis]);
        mpq_add(share, share, run[axis]);
        mpq_add(xy[axis], xy[axis], share);
    }
    vc_drawing_add_exact(rings, xy[0], xy[1]);
    vc_drawing_bend(rings);
    mpq_clears(xy[0], xy[1], run[0], run[1], share, NULL);
}

static void add_pieces(vc_drawing *rings, const vc_offset_ring *ring) {
    for (size_t i = 0; i < ring->corner_count; i++)
        add_piece(rings, ring->xy + 2 * i, ring->xy + 2 * ((i + 1) % ring->corner_count),
                  ring->bulges[i]);
}

/* A bound that is not small beside the numbers would excuse anything. */
static vc_verdict take_rings(level *own, const vc_offsets *offsets, size_t index) {
    double size = fmax(own->inquiry->size, fabs(own->distance));
    vc_offset_ring ring;
    for (size_t r = 0; !vc_offsets_ring(offsets, index, r, &ring, NULL); r++) {
        vc_drawing_start(&own->rings, VC_RUN_PART, ring.is_hole ? VC_PART_HOLE : VC_PART_SHELL);
        for (size_t i = 0; i < 2 * ring.corner_count; i++) {
            if (!isfinite(ring.xy[i]) || !isfinite(ring.bulges[i / 2]))
                return vc_finding_fail(own->inquiry->finding, check, "ring %zu is not finite", r);
            size = fmax(size, fabs(ring.xy[i]));
        }
        add_pieces(&own->rings, &ring);
    }
    vc_drawing_tidy(&own->rings);
    if (own->rings.lacks_memory) return vc_finding_no_memory(own->inquiry->finding);
    if (size < 1e-260 || (own->offset.bound >= 0 && own->offset.bound <= 1e-9 * size))
        return VC_CASE_PASSES;
    return vc_finding_fail(own->inquiry->finding, check, "the bound is %g", own->offset.bound);
}

typedef struct {
    int side;        /* 1 if all points, lines and rings are clearly beyond the distance, -1 if one
                      * is clearly within it, else 0 */
    bool is_covered; /* by a polygon */
    bool is_clear;   /* it is clearly apart from every point, line and ring */
} standing;

static standing stand(const level *own, const vc_corner *place, double margin) {
    const vc_drawing *drawing = own->inquiry->drawing;
    standing found = {.side = 1, .is_clear = true};
    vc_reading reading = {0};
    vc_radical_init(&reading.squared);
    for (size_t i = 0; i < drawing->count; i = vc_drawing_run_end(drawing, VC_RUN_SITE, i)) {
        vc_ruler_measure(&reading, NULL, drawing, i, place, NULL);
        found.is_covered = found.is_covered || reading.is_covered;
        found.is_clear = found.is_clear && vc_radical_exceeds(&reading.squared, NULL, margin);
        if (found.side < 0 || vc_radical_exceeds(&reading.squared, &own->squared, margin)) continue;
        found.side = vc_radical_exceeds(&own->squared, &reading.squared, margin) ? -1 : 0;
    }
    vc_radical_clear(&reading.squared);
    return found;
}

/* Borders within the union of the polygons do not count, so the depth of a place is judged by a
 * probe: almost the distance away, in a random direction, it must still be in a polygon. */
static bool is_too_shallow(const level *own, const vc_corner *place) {
    static const int ways[][2] = {{5, 0}, {4, 3}, {3, 4}, {0, 5}, {-3, 4}, {-4, 3}};
    const int *way = ways[vc_dice_roll(&own->inquiry->dice, 0, 5)];
    double reach = fabs(own->distance) * (vc_dice_one_in(&own->inquiry->dice, 2) ? 1 : -1);
    vc_corner probe;
    for (int axis = 0; axis < 2; axis++) {
        mpq_init(probe.xy[axis]);
        mpq_set_d(probe.xy[axis], reach * 0.1999 * way[axis]);
        mpq_add(probe.xy[axis], probe.xy[axis], place->xy[axis]);
    }
    standing found = stand(own, &probe, 4 * own->offset.bound + 4 * DBL_TRUE_MIN);
    mpq_clears(probe.xy[0], probe.xy[1], NULL);
    return found.is_clear && !found.is_covered;
}

static bool is_off_level(const level *own, const vc_corner *point) {
    standing found = stand(own, point, own->offset.bound);
    if (own->distance > 0) return found.side != 0 || (found.is_covered && found.is_clear);
    return found.side > 0 || is_too_shallow(own, point);
}

static vc_verdict check_samples(const level *own) {
    for (int i = 0; own->rings.count && i < SAMPLE_COUNT; i++) {
        const vc_corner *point =
            own->rings.corners + vc_dice_bits(&own->inquiry->dice) % own->rings.count;
        if (is_off_level(own, point))
            return vc_finding_fail(own->inquiry->finding, check,
                                   "a ring is off the distance at (%.17g %.17g)",
                                   mpq_get_d(point->xy[0]), mpq_get_d(point->xy[1]));
    }
    return VC_CASE_PASSES;
}

static vc_verdict check_place(const level *own, const vc_corner *place) {
    vc_reading reading = {0};
    vc_radical_init(&reading.squared);
    if (own->rings.count) vc_ruler_measure(&reading, NULL, &own->rings, 0, place, NULL);
    bool is_held = reading.is_covered;
    vc_radical_clear(&reading.squared);
    standing found = stand(own, place, 2 * own->offset.bound);
    bool is_deep = found.is_covered && found.is_clear, is_wrong = false;
    if (own->distance > 0)
        is_wrong = is_held ? found.side > 0 && !found.is_covered : found.side < 0 || is_deep;
    else if (is_held)
        is_wrong = (!found.is_covered && found.is_clear) || is_too_shallow(own, place);
    else
        is_wrong = found.is_covered && found.side > 0;
    if (!is_wrong) return VC_CASE_PASSES;
    return vc_finding_fail(own->inquiry->finding, check, "the place is wrongly %s",
                           is_held ? "held" : "left out");
}

static vc_verdict check_level(level *own, const vc_offsets *offsets, size_t index) {
    const vc_inquiry *inquiry = own->inquiry;
    vc_verdict verdict = take_rings(own, offsets, index);
    if (!verdict) verdict = check_samples(own);
    for (size_t i = 0; !verdict && i<VC_PLACE_COUNT; i += own->distance> 0 ? 2 : 1)
        verdict = vc_inquiry_explain(inquiry, check_place(own, inquiry->places.corners + i),
                                     "at %s,%s", inquiry->texts[2 * i], inquiry->texts[2 * i + 1]);
    return verdict;
}

/* A short decimal meets the critical distances that no double can, and a long one misses them by a
 * hair. */
static vc_verdict check_distance(vc_inquiry *inquiry, vc_offsets *offsets, double distance) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.*g", vc_dice_one_in(&inquiry->dice, 2) ? 17 : 12,
                   distance);
    level own = {.inquiry = inquiry, .distance = distance};
    size_t index = vc_offsets_count(offsets);
    vc_error error;
    vc_status status = inquiry->subject->offset(offsets, text, &error);
    double size = fmax(inquiry->size, fabs(distance));
    if (status == VC_ERROR_LIMIT && size < 1e-270) return VC_CASE_PASSES;
    if (!status) status = vc_offsets_offset(offsets, index, &own.offset, &error);
    vc_radical_init(&own.squared);
    vc_rational_read(own.squared.plain, text);
    mpq_mul(own.squared.plain, own.squared.plain, own.squared.plain);
    vc_verdict verdict = status ? vc_inquiry_call(inquiry, check, status, &error)
                                : check_level(&own, offsets, index);
    vc_radical_clear(&own.squared);
    vc_drawing_clear(&own.rings);
    return vc_inquiry_explain(inquiry, verdict, "by %s", text);
}

/* Mostly where parts touch or vanish: the radius of a vertex, or half the gap between a place and a
 * corner. */
static double choose_distance(vc_inquiry *inquiry) {
    const vc_diagram *diagram = vc_space_diagram(inquiry->space);
    size_t pick = (size_t)(vc_dice_bits(&inquiry->dice) >> 1),
           count = vc_diagram_vertex_count(diagram);
    vc_vertex vertex = {0};
    if (count && !vc_dice_one_in(&inquiry->dice, 3))
        for (size_t i = 0; i < count && vertex.radius == 0; i++)
            (void)vc_diagram_vertex(diagram, (pick + i) % count, &vertex, NULL);
    if (vertex.radius > 0) return fmin(vertex.radius, 1e300);
    const vc_drawing *drawing = inquiry->drawing;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no scene is drawn empty. */
    double gap = mpq_get_d(vc_drawing_coordinate(drawing, pick % (2 * drawing->count))) -
                 mpq_get_d(inquiry->places.corners[pick % VC_PLACE_COUNT].xy[pick % 2]);
    return fmin(fabs(gap) / 2, 1e300);
}

/* Most distances would leave nothing of a polygon, so this is half of a place's depth in one, or
 * all of it. The place may be a vertex. */
static double choose_depth(vc_inquiry *inquiry) {
    const vc_drawing *drawing = inquiry->drawing;
    double depth = 0;
    vc_reading reading = {0};
    vc_radical_init(&reading.squared);
    for (size_t i = 0; i < drawing->count; i = vc_drawing_run_end(drawing, VC_RUN_SITE, i))
        for (size_t k = 0;
             !(depth > 0) && vc_is_ring(drawing->corners[i].type) && k < VC_PLACE_COUNT; k++) {
            vc_ruler_measure(&reading, NULL, drawing, i, inquiry->places.corners + k, NULL);
            double term = sqrt(-mpq_get_d(reading.squared.root));
            if (reading.is_covered) depth = sqrt(mpq_get_d(reading.squared.plain) - term);
        }
    vc_radical_clear(&reading.squared);
    if (!isnormal(depth) || vc_dice_one_in(&inquiry->dice, 3)) return choose_distance(inquiry);
    return depth / vc_dice_roll(&inquiry->dice, 1, 2);
}

/* For two places that are clear of the ring. */
static vc_verdict is_parted_by(bool *is_parted, const vc_offset_ring *ring, const vc_corner *places,
                               vc_finding *finding) {
    vc_drawing alone = {0};
    vc_drawing_start(&alone, VC_RUN_PART, VC_PART_SHELL);
    add_pieces(&alone, ring);
    vc_drawing_tidy(&alone);
    bool is_held[2] = {false, false}, lacks_memory = alone.lacks_memory;
    vc_reading reading = {0};
    vc_radical_init(&reading.squared);
    for (int i = 0; !lacks_memory && alone.count && i < 2; i++) {
        vc_ruler_measure(&reading, NULL, &alone, 0, places + i, NULL);
        is_held[i] = reading.is_covered;
    }
    *is_parted |= is_held[0] != is_held[1];
    vc_radical_clear(&reading.squared);
    vc_drawing_clear(&alone);
    return lacks_memory ? vc_finding_no_memory(finding) : VC_CASE_PASSES;
}

/* Rings that touch can part two places though none does so alone. */
static vc_verdict check_parting(level *own, const vc_offsets *offsets, size_t index,
                                const vc_corner *places, bool is_reachable) {
    vc_finding *finding = own->inquiry->finding;
    for (int i = 0; i < 2; i++)
        if (stand(own, places + i, 2 * own->offset.bound).side <= 0) return VC_CASE_PASSES;
    bool is_parted = false, has_touches = false;
    vc_verdict verdict = VC_CASE_PASSES;
    vc_offset_ring ring;
    for (size_t r = 0; !verdict && !vc_offsets_ring(offsets, index, r, &ring, NULL); r++) {
        has_touches |= ring.touch_count > 0;
        verdict = is_parted_by(&is_parted, &ring, places, finding);
    }
    if (verdict || is_parted != is_reachable || (!is_parted && has_touches)) return verdict;
    return vc_finding_fail(finding, check, "the rings %s the places, but a robot %s through",
                           is_parted ? "part" : "do not part", is_parted ? "gets" : "cannot get");
}

/* The largest radius is rounded, so it falls a hair to either side of the critical one, or on it.
 */
static vc_verdict check_gap(vc_inquiry *inquiry, vc_offsets *offsets, const vc_planner *planner,
                            vc_trip trip, size_t first, double radius) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.17g", radius);
    trip.exact_radius = text;
    trip.has_radius = true;
    level own = {.inquiry = inquiry, .distance = radius};
    size_t index = vc_offsets_count(offsets);
    vc_passage passage = {0};
    vc_error error;
    vc_status status = vc_planner_answer(&passage, planner, &trip, 1, NULL, &error);
    if (!status) status = inquiry->subject->offset(offsets, text, &error);
    if (!status) status = vc_offsets_offset(offsets, index, &own.offset, &error);
    vc_radical_init(&own.squared);
    vc_rational_read(own.squared.plain, text);
    mpq_mul(own.squared.plain, own.squared.plain, own.squared.plain);
    vc_verdict verdict = status ? vc_inquiry_call(inquiry, check, status, &error)
                                : check_parting(&own, offsets, index,
                                                inquiry->places.corners + first, passage.reachable);
    vc_radical_clear(&own.squared);
    return vc_inquiry_explain(inquiry, verdict, "by %s, from %s,%s to %s,%s", text,
                              trip.exact_start[0], trip.exact_start[1], trip.exact_goal[0],
                              trip.exact_goal[1]);
}

/* For the first two places in a row that have a gap between them. The check of plans judges the
 * planner's own failures. */
static vc_verdict check_topology(vc_inquiry *inquiry, vc_offsets *offsets) {
    vc_planner *planner = NULL;
    if (inquiry->size < 1e-260 || vc_planner_build(&planner, inquiry->space, NULL, NULL))
        return VC_CASE_PASSES;
    vc_verdict verdict = VC_CASE_PASSES;
    for (size_t i = 0; i + 1 < VC_PLACE_COUNT; i++) {
        char *const *texts = inquiry->texts + 2 * i;
        vc_trip trip = {.exact_start = {texts[0], texts[1]}, .exact_goal = {texts[2], texts[3]}};
        vc_passage passage = {0};
        if (vc_planner_answer(&passage, planner, &trip, 1, NULL, NULL) ||
            passage.limit != VC_LIMIT_GAP || !isnormal(passage.largest_radius))
            continue;
        verdict = check_gap(inquiry, offsets, planner, trip, i, passage.largest_radius);
        break;
    }
    vc_planner_free(planner);
    return verdict;
}

vc_verdict vc_inquire_offsets(vc_inquiry *inquiry) {
    if (!inquiry->drawing->count) return VC_CASE_PASSES;
    vc_offsets *offsets = NULL;
    vc_error error;
    vc_status status = vc_offsets_new(&offsets, inquiry->space, NULL, &error);
    if (status) return vc_inquiry_call(inquiry, check, status, &error);
    vc_verdict verdict = check_distance(inquiry, offsets, choose_distance(inquiry));
    if (!verdict) verdict = check_distance(inquiry, offsets, 0 - choose_depth(inquiry));
    if (!verdict) verdict = check_topology(inquiry, offsets);
    vc_offsets_free(offsets);
    return verdict;
}
