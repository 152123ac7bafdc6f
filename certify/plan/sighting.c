/* Two spans are nearest where they meet, at an end of one, or on a normal of both. */
#include "certify/plan/sighting.h"

#include "certify/plan/distance.h"
#include "certify/plan/meeting.h"

static void enclose(vc_sighting *nearest) {
    nearest->rough_squared = vc_rough(vc_fmpq_nearest_double(nearest->squared));
    arb_t root;
    arf_t above;
    arb_init(root);
    arf_init(above);
    arb_set_fmpq(root, nearest->squared, 64);
    arb_sqrtpos(root, root, 64);
    arb_get_ubound_arf(above, root, 64);
    nearest->reach = arf_get_d(above, ARF_RND_UP) + VC_UNDERFLOW;
    arb_clear(root);
    arf_clear(above);
}

vc_sighting vc_sighting_within(fmpq_t squared, const fmpq_t distance, const fmpq_t limit) {
    vc_sighting nearest = {.squared = squared, .limit = limit, .path = VC_NONE};
    fmpq_mul(squared, distance, distance);
    enclose(&nearest);
    return nearest;
}

/* Keeps a point of a wall if its squared distance is less. */
static void consider(vc_sighting *nearest, const vc_place *place, const fmpq_t squared,
                     uint32_t path) {
    if (fmpq_cmp(squared, nearest->squared) >= 0) return;
    fmpq_set(nearest->squared, squared);
    enclose(nearest);
    nearest->path = path;
    nearest->witness[0] = vc_fmpq_nearest_double(place->x);
    nearest->witness[1] = vc_fmpq_nearest_double(place->y);
}

/* Segments that do not cross are nearest at an end of one of them. */
static void approach(vc_work *work, vc_sighting *nearest, vc_span segment, vc_span wall,
                     uint32_t path) {
    vc_place place;
    fmpq_t squared;
    vc_place_init(&place);
    fmpq_init(squared);
    if (vc_spans_cross(work, segment, wall)) {
        vc_spans_crossing(&place, segment, wall);
        consider(nearest, &place, squared, path);
    }
    const vc_spot ends[] = {segment.from, segment.to, wall.from, wall.to};
    for (int i = 0; i < 4; i++) {
        bool is_of_wall = i >= 2;
        vc_span other = is_of_wall ? segment : wall;
        if (vc_span_is_surely_far(work, other, ends[i], nearest->rough_squared)) continue;
        work->decided[VC_STAGE_EXACT]++;
        vc_span_foot(&place, squared, other, ends[i]);
        if (is_of_wall) vc_place_set(&place, ends[i]);
        consider(nearest, &place, squared, path);
    }
    vc_place_clear(&place);
    fmpq_clear(squared);
}

static bool exceeds(vc_work *work, vc_spacing distance, const fmpq_t length) {
    fmpq_t squared;
    fmpq_init(squared);
    fmpq_mul(squared, length, length);
    int order = vc_spacing_compare(work, distance, squared, vc_rational_bounded(work, squared));
    fmpq_clear(squared);
    return order > 0;
}

/* The same for a distance that may be irrational. The wall's point is the foot, or else p. */
static void consider_distance(vc_work *work, vc_sighting *nearest, vc_spacing distance,
                              bool is_of_wall, uint32_t path) {
    if (vc_spacing_compare(work, distance, nearest->squared, nearest->rough_squared) >= 0) return;
    fmpq_t length;
    fmpq_init(length);
    if (exceeds(work, distance, length))
        vc_spacing_from_below(length, work, distance, VC_CLEARANCE_DIGITS);
    for (slong digits = 2 * VC_CLEARANCE_DIGITS;
         fmpq_cmp(length, nearest->limit) <= 0 && exceeds(work, distance, nearest->limit);
         digits *= 2)
        vc_spacing_from_below(length, work, distance, digits);
    fmpq_mul(nearest->squared, length, length);
    fmpq_clear(length);
    enclose(nearest);
    nearest->path = path;
    vc_spacing_witness(nearest->witness, work,
                       is_of_wall ? vc_spacing_between(distance.p, distance.p) : distance);
}

/* p is a point of the path or of the wall, and span is the other of the two. */
static void consider_point(vc_work *work, vc_sighting *nearest, vc_spot p, vc_span span,
                           bool is_of_wall, uint32_t path) {
    if (vc_span_faces(work, span, p)) {
        consider_distance(work, nearest, (vc_spacing){span, p}, is_of_wall, path);
    } else if (is_of_wall) {
        consider_distance(work, nearest, vc_spacing_between(p, span.from), true, path);
        consider_distance(work, nearest, vc_spacing_between(p, span.to), true, path);
    }
}

/* Every normal of arc passes through its centre. So a normal of both meets span at a foot of that
 * centre. The probes must be empty. */
static vc_outcome approach_along_normals(vc_solid *solid, vc_sighting *nearest, vc_span span,
                                         vc_span arc, bool is_of_wall, uint32_t path) {
    vc_work *work = solid->trial.work;
    vc_values *probes = &solid->probes;
    VC_REQUIRE(vc_append_feet(probes, work, span, arc.bend, solid->trial.fault));
    for (size_t i = 0; 2 * i < probes->count; i++)
        consider_point(work, nearest, (vc_spot){probes, i}, arc, is_of_wall, path);
    return VC_DONE;
}

/* Where either span is an arc, or the wall has an irrational end. */
static vc_outcome approach_any(vc_solid *solid, vc_sighting *nearest, vc_span span, vc_span wall,
                               uint32_t path) {
    vc_work *work = solid->trial.work;
    vc_values *probes = &solid->probes;
    if (!span.bend.turn && wall.bend.turn &&
        vc_segment_clears_circle(work, span, wall.bend, nearest->squared))
        return VC_DONE;
    vc_values_truncate(probes, 0);
    if (!wall.bend.turn || !vc_circle_is_surely_far(work, wall.bend, span, 0))
        VC_REQUIRE(vc_append_meetings(probes, work, span, wall, solid->trial.fault));
    vc_spot probe = {probes, 0};
    if (probes->count) {
        consider_distance(work, nearest, vc_spacing_between(probe, probe), true, path);
        return VC_DONE;
    }
    consider_point(work, nearest, span.from, wall, false, path);
    consider_point(work, nearest, span.to, wall, false, path);
    consider_point(work, nearest, wall.from, span, true, path);
    consider_point(work, nearest, wall.to, span, true, path);
    if (span.bend.turn) return approach_along_normals(solid, nearest, wall, span, true, path);
    if (wall.bend.turn) return approach_along_normals(solid, nearest, span, wall, false, path);
    return VC_DONE;
}

static bool are_surely_apart(vc_work *work, vc_span a, vc_span b, vc_bounded squared) {
    return vc_span_is_surely_far(work, a, b.from, squared) &&
           vc_span_is_surely_far(work, a, b.to, squared) &&
           vc_span_is_surely_far(work, b, a.from, squared) &&
           vc_span_is_surely_far(work, b, a.to, squared) && !vc_spans_cross(work, a, b);
}

static vc_outcome look_around_disk(vc_solid *solid, vc_sighting *nearest, vc_span span) {
    vc_work *work = solid->trial.work;
    vc_walk walk;
    vc_walk_near(&walk, solid->obstacles, span, nearest->reach);
    while (!fmpq_is_zero(nearest->squared) && vc_walk_next_edge(&walk)) {
        if (span.bend.turn ? vc_circle_is_surely_far(work, span.bend, walk.span, nearest->reach)
                           : vc_span_is_plain(walk.span) &&
                                 are_surely_apart(work, span, walk.span, nearest->rough_squared))
            continue;
        vc_walls walls;
        VC_REQUIRE(vc_solid_walls(solid, &walk, &walls));
        for (size_t i = 0; i < walls.count; i++) {
            vc_span wall = vc_wall(walls, i);
            if (!span.bend.turn && vc_span_is_plain(wall))
                approach(work, nearest, span, wall, walk.path);
            else
                VC_REQUIRE(approach_any(solid, nearest, span, wall, walk.path));
        }
        walk.reach = nearest->reach;
    }
    return VC_DONE;
}

static void approach_by_scale(vc_solid *solid, vc_sighting *nearest, vc_span segment, vc_span wall,
                              uint32_t path) {
    vc_place contact;
    fmpq_t scale;
    vc_place_init(&contact);
    fmpq_init(scale);
    solid->trial.work->decided[VC_STAGE_EXACT]++;
    vc_footprint_approach(scale, &contact, solid->trial.work, &solid->footprint, segment, wall);
    fmpq_mul(scale, scale, scale);
    consider(nearest, &contact, scale, path);
    vc_place_clear(&contact);
    fmpq_clear(scale);
}

static vc_outcome look_around_polygon(vc_solid *solid, vc_sighting *nearest, vc_span segment) {
    const vc_swath swath = vc_swath_along(&solid->footprint, segment);
    vc_walk walk;
    vc_walk_near(&walk, solid->obstacles, segment, nearest->reach);
    walk.swath = &swath;
    while (!fmpq_is_zero(nearest->squared) && vc_walk_next_edge(&walk)) {
        if (vc_swath_misses_wall(&swath, nearest->reach, walk.span)) {
            solid->trial.work->decided[VC_STAGE_DOUBLE]++;
            continue;
        }
        vc_walls walls;
        VC_REQUIRE(vc_solid_walls(solid, &walk, &walls));
        for (size_t i = 0; i < walls.count; i++)
            approach_by_scale(solid, nearest, segment, vc_wall(walls, i), walk.path);
        walk.reach = nearest->reach;
    }
    return VC_DONE;
}

vc_outcome vc_look_around(vc_solid *solid, vc_sighting *nearest, vc_span span) {
    return (solid->footprint.count ? look_around_polygon : look_around_disk)(solid, nearest, span);
}
