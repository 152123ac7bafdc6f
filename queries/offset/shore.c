/* Each node is compared with the distance, exactly. The level line crosses the monotonic pieces
 * that have just one far end, and in each cell it runs from a crossing that rises to the next that
 * falls. */
#include "queries/offset/shore.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/model/crew.h"

/* Rings that are drawn with more care share the nodes on the level with the others. */
#define NODE_ROUNDING 0x1p-50
#define LEAST_SIZE 0x1p-900

bool vc_shore_init(vc_shore *shore, const vc_relief *relief, bool is_inner) {
    size_t nodes = relief->node_count;
    *shore = (vc_shore){.relief = relief, .is_inner = is_inner};
    fmpq_init(shore->exact);
    if (!VC_NEW(shore->states, nodes) || !VC_NEW(shore->marks, nodes) ||
        !VC_NEW(shore->rising, 2 * (size_t)relief->edge_count) ||
        !VC_NEW(shore->parts, is_inner ? nodes : relief->atlas->generator_count))
        return false;
    memset(shore->marks, 0xff, nodes * sizeof *shore->marks);
    return true;
}

void vc_shore_clear(vc_shore *shore) {
    fmpq_clear(shore->exact);
    vc_level_clear(&shore->level);
    free(shore->stretches);
    free(shore->states);
    free(shore->marks);
    free(shore->rising);
    free(shore->parts);
    *shore = (vc_shore){0};
}

static bool is_far(const vc_shore *shore, uint32_t node) {
    return shore->states[node] > VC_ON_LEVEL;
}

static vc_half flat_at(const vc_relief *relief, uint32_t node) {
    return node < vc_relief_infinity(relief) ? relief->flats[node] : VC_NONE;
}

/* The sign of a node's clearance minus a level. */
static int height_above(const vc_shore *shore, uint32_t node, const vc_contour_level *level) {
    if (shore->relief->corners[node] != VC_NONE) return -fmpq_sgn(level->exact);
    vc_half flat = flat_at(shore->relief, node);
    const vc_generator *left = shore->relief->atlas->left;
    int sign = flat == VC_NONE
                   ? VC_UNSURE
                   : vc_straight_above(&shore->geometry, left[flat], left[flat ^ 1], level);
    if (sign != VC_UNSURE) return sign;
    vc_landmark ball = vc_relief_landmark(shore->relief, &shore->geometry, node);
    return vc_landmark_above(&shore->geometry, &ball, level);
}

/* False if it is cancelled. */
static bool sort_nodes(vc_shore *shore) {
    const vc_relief *relief = shore->relief;
    double least = (shore->distance - VC_OFFSET_MARGIN) * shore->size;
    double most = (shore->distance + VC_OFFSET_MARGIN) * shore->size;
    uint8_t *states = shore->states;
    shore->occurring = 0;
    for (uint32_t node = 0, close = 0, count = relief->node_count; node < count; node++) {
        vc_height height = relief->heights[node];
        states[node] = (uint8_t)((height.low > most) * VC_FAR);
        if ((height.low > most) | (height.high < least)) continue;
        if (!vc_goes_on(shore->geometry.work, close++, 0)) return false;
        vc_half flat = flat_at(relief, node);
        uint32_t equal = flat == VC_NONE ? node : vc_relief_start(relief, flat ^ 1);
        states[node] = equal < node && states[equal] != VC_NEAR && states[equal] != VC_FAR
                           ? states[equal]
                           : (uint8_t)(VC_ON_LEVEL + height_above(shore, node, &shore->level));
        shore->occurring |= 1U << states[node];
    }
    return true;
}

bool vc_shore_is_clear(const vc_shore *shore, int side, slong bits) {
    fmpq_t moved;
    fmpq_init(moved);
    vc_fmpq_set_double(moved, side * shore->size);
    fmpq_div_2exp(moved, moved, (ulong)bits);
    fmpq_add(moved, moved, shore->exact);
    vc_contour_level level;
    vc_level_init(&level, &shore->geometry, moved);
    bool is_clear = true;
    for (uint32_t node = 0; is_clear && node < shore->relief->node_count; node++)
        if (shore->states[node] == VC_ON_LEVEL + side)
            is_clear = height_above(shore, node, &level) == side;
    vc_level_clear(&level);
    fmpq_clear(moved);
    return is_clear;
}

bool vc_shore_is_narrow(const vc_shore *shore, vc_generator g, const vc_wall *wall, vc_pair place) {
    vc_rim own = vc_rim_of(&shore->geometry, g, 1 / shore->size);
    vc_rim other = vc_rim_of(&shore->geometry, wall->beyond, 1 / shore->size);
    vc_pair a = vc_rim_outward(&own, place), b = vc_rim_outward(&other, place);
    double dot = vc_pair_dot(a, b);
    return dot < 0 && fabs(vc_pair_cross(a, b)) < -dot / 2;
}

static bool is_neck(const vc_shore *shore, uint32_t node) {
    const vc_relief *relief = shore->relief;
    if (shore->states[node] == VC_NEAR || relief->corners[node] != VC_NONE) return false;
    if (shore->states[node] == VC_BARELY_NEAR) return true;
    if (node > vc_relief_infinity(relief) ||
        (!relief->has_short_edges && !(shore->occurring & 1U << VC_BARELY_NEAR)))
        return false;
    const uint32_t *start = relief->atlas->graph->around_start + node;
    for (uint32_t i = start[0]; i < start[1]; i++) {
        uint32_t next = vc_relief_ahead(relief, relief->atlas->leaving[i]);
        if (shore->states[next] == VC_BARELY_NEAR ||
            (shore->states[next] == VC_ON_LEVEL && vc_relief_are_close(relief, node, next)))
            return true;
    }
    return false;
}

static vc_stretch *new_stretch(vc_shore *shore, vc_generator g, uint32_t first, uint32_t low) {
    if (!VC_RESERVE(shore->stretches, shore->capacity, (size_t)shore->count + 1)) return NULL;
    vc_stretch *stretch = shore->stretches + shore->count++;
    *stretch = (vc_stretch){.generator = g, .first = first, .next = VC_NONE, .low = low};
    return stretch;
}

static vc_outcome place_start(vc_stretch *stretch, const vc_shore *shore, vc_fault *fault) {
    const vc_relief *relief = shore->relief;
    const vc_wall *wall = relief->walls + stretch->first;
    double xy[3] = {0}, unit = 1 / shore->size;
    if (shore->states[stretch->low] == VC_ON_LEVEL) {
        if (vc_relief_place(xy, relief, &shore->geometry, stretch->low, NODE_ROUNDING * shore->size,
                            fault))
            return fault->outcome;
    } else {
        vc_ascent ascent = {stretch->generator, wall->beyond, relief->corners[stretch->low],
                            vc_relief_is_spoke(relief, wall->half / 2)};
        double error = VC_OFFSET_ROUNDING * shore->size;
        if (!vc_straight_place(xy, (vc_straights){&shore->geometry, relief->normals}, &ascent,
                               shore->nearest, error) &&
            !vc_ascent_place(xy, &shore->geometry, &ascent, &shore->level, error))
            return vc_fail(fault, VC_NO_VERDICT, 0,
                           "no verdict: an offset's corner cannot be rounded");
    }
    stretch->start = (vc_pair){xy[0] * unit, xy[1] * unit};
    stretch->is_at_neck = is_neck(shore, stretch->low);
    stretch->starts_in_cusp = shore->states[stretch->low] != VC_NEAR &&
                              vc_shore_is_narrow(shore, stretch->generator, wall, stretch->start);
    return VC_DONE;
}

/* For a wall whose start is far. */
static bool stays_far(const vc_shore *shore, const vc_wall *wall) {
    return is_far(shore, wall->end) && (wall->turning == VC_NONE || is_far(shore, wall->turning));
}

/* The node from which a wall rises into the far set, or VC_NONE. */
static uint32_t foot_of(const vc_shore *shore, const vc_wall *wall) {
    if (wall->turning == VC_NONE)
        return is_far(shore, wall->end) && !is_far(shore, wall->start) ? wall->start : VC_NONE;
    if (is_far(shore, wall->turning)) return is_far(shore, wall->start) ? VC_NONE : wall->start;
    return is_far(shore, wall->end) ? wall->turning : VC_NONE;
}

/* On the wall where a stretch starts, it can fall afterwards only over a peak. */
static vc_outcome add_stretch(vc_shore *shore, vc_generator g, uint32_t wall, uint32_t low,
                              vc_fault *fault) {
    const vc_relief *relief = shore->relief;
    shore->rising[wall] = shore->count;
    vc_stretch *stretch = new_stretch(shore, g, wall, low);
    if (!stretch) return vc_fail_memory(fault);
    stretch->is_at_seam = relief->course[relief->walls[wall].half / 2] == VC_SEAM;
    bool falls = !is_far(shore, relief->walls[wall].end);
    for (stretch->wall_count = 1; !falls; stretch->wall_count++) {
        wall = vc_relief_next(relief, g, wall);
        falls = !stays_far(shore, relief->walls + wall);
    }
    stretch->last = wall;
    stretch->next = relief->walls[wall].twin;
    return place_start(stretch, shore, fault);
}

/* Cell by cell. At the distance 0, a stretch around a point would have no length. */
static vc_outcome find_stretches(vc_shore *shore, vc_fault *fault) {
    const vc_relief *relief = shore->relief;
    vc_generator count = relief->atlas->generator_count;
    for (vc_generator g = fmpq_is_zero(shore->exact) ? shore->geometry.point_count : 0; g < count;
         g++) {
        if (!vc_goes_on(shore->geometry.work, g, count)) return vc_fail_cancelled(fault);
        for (uint32_t wall = relief->wall_start[g]; wall < relief->wall_start[g + 1]; wall++) {
            uint32_t low = foot_of(shore, relief->walls + wall);
            if (low != VC_NONE && add_stretch(shore, g, wall, low, fault)) return fault->outcome;
        }
    }
    return VC_DONE;
}

/* Where a cell's border falls through the level, its twin rises. Until now, next is that wall. */
static void link_stretches(vc_shore *shore) {
    const vc_relief *relief = shore->relief;
    bool skips_points = fmpq_is_zero(shore->exact);
    for (uint32_t i = 0; i < shore->count; i++) {
        vc_stretch *stretch = shore->stretches + i;
        vc_generator beyond = skips_points ? relief->walls[stretch->last].beyond : VC_NONE;
        if (vc_is_point(&shore->geometry, beyond))
            stretch->next = relief->walls[relief->wall_start[beyond + 1] - 1].twin;
        stretch->next = shore->rising[stretch->next];
        stretch->ends_in_cusp = shore->occurring && shore->stretches[stretch->next].starts_in_cusp;
    }
}

/* A *spot* is a node on the level that is passed more than once. There the stretches follow the far
 * set; to follow the rest instead, the two that arrive exchange their ways on. With a positive
 * distance there are just two, since each way into the far set needs a half turn without a contact.
 */
static void find_spots(vc_shore *shore) {
    vc_stretch *stretches = shore->stretches;
    for (uint32_t i = 0; i < shore->count; i++) {
        uint32_t node = stretches[stretches[i].next].low;
        if (shore->states[node] != VC_ON_LEVEL) continue;
        uint32_t earlier = shore->marks[node];
        shore->marks[node] = earlier == VC_NONE ? i : shore->count;
        if (earlier >= shore->count || shore->is_inner) continue;
        uint32_t onward = stretches[i].next;
        stretches[i].next = stretches[earlier].next;
        stretches[earlier].next = onward;
    }
    for (uint32_t i = 0; i < shore->count; i++) {
        stretches[i].is_at_spot = shore->marks[stretches[i].low] == shore->count;
        if (stretches[i].is_at_spot) stretches[i].is_at_seam = false;
    }
    for (uint32_t i = 0; i < shore->count; i++) shore->marks[stretches[i].low] = VC_NONE;
}

/* Every other cell's border comes down to a corner, so only a lone point can have a whole circle.
 */
static bool add_circles(vc_shore *shore) {
    const vc_relief *relief = shore->relief;
    for (uint32_t i = 0; i < relief->lone_count; i++) {
        uint32_t point = relief->lone[i], count = 0;
        uint32_t first = relief->wall_start[point], degree = relief->wall_start[point + 1] - first;
        while (count < degree && stays_far(shore, relief->walls + first + count)) count++;
        if (count < degree) continue;
        vc_stretch *stretch = new_stretch(shore, point, first, VC_NONE);
        if (!stretch) return false;
        stretch->wall_count = degree;
        stretch->start = vc_rim_of(&shore->geometry, point, 1 / shore->size).anchor;
        stretch->start.x += shore->distance;
    }
    return true;
}

vc_outcome vc_shore_trace(vc_shore *shore, const fmpq_t distance, vc_work *work, vc_fault *fault) {
    double near = vc_fmpq_nearest_double(distance), own = shore->relief->size;
    shore->geometry = vc_atlas_geometry(shore->relief->atlas, work);
    shore->count = 0;
    shore->size = vc_size_above(fmax(own > 0 ? own : LEAST_SIZE, near));
    if (shore->size == 0) return vc_fail_size(fault);
    shore->nearest = near;
    shore->distance = near / shore->size;
    fmpq_set(shore->exact, distance);
    vc_level_clear(&shore->level);
    vc_level_init(&shore->level, &shore->geometry, distance);
    if (!sort_nodes(shore)) return vc_fail_cancelled(fault);
    if (find_stretches(shore, fault)) return fault->outcome;
    link_stretches(shore);
    if (shore->occurring & 1U << VC_ON_LEVEL) find_spots(shore);
    return add_circles(shore) ? VC_DONE : vc_fail_memory(fault);
}

static uint32_t root_of(uint32_t *forest, uint32_t item) {
    while (forest[item] != item) item = forest[item] = forest[forest[item]];
    return item;
}

static void join(uint32_t *forest, uint32_t a, uint32_t b) {
    a = root_of(forest, a);
    b = root_of(forest, b);
    forest[a < b ? b : a] = a < b ? a : b;
}

/* Whether an edge joins the near parts of its two cells. One that lies on the level does, since the
 * region is closed over it. */
static bool is_bridge(const vc_shore *shore, uint32_t edge) {
    const vc_relief *relief = shore->relief;
    uint8_t from = shore->states[vc_relief_start(relief, 2 * edge)];
    uint8_t to = shore->states[vc_relief_start(relief, 2 * edge + 1)];
    if (from < VC_ON_LEVEL || to < VC_ON_LEVEL) return true;
    uint32_t turning = relief->turning[edge];
    return turning == VC_NONE ? from == VC_ON_LEVEL && to == VC_ON_LEVEL
                              : shore->states[turning] < VC_ON_LEVEL;
}

/* The far set shrinks along the spokes onto its pieces of the diagram, and the rest onto the
 * generators. The nodes inside the polygons count as near, which joins each polygon's rings. */
void vc_shore_find_parts(vc_shore *shore) {
    const vc_relief *relief = shore->relief;
    const vc_atlas *atlas = relief->atlas;
    uint32_t count = shore->is_inner ? relief->node_count : atlas->generator_count;
    for (uint32_t i = 0; i < count; i++) shore->parts[i] = i;
    for (uint32_t i = 0; shore->is_inner && i < 2 * relief->edge_count; i++) {
        vc_half half = 2 * relief->edges[i / 2] + i % 2;
        uint32_t from = vc_relief_start(relief, half), to = vc_relief_ahead(relief, half);
        if (from < to && is_far(shore, from) && is_far(shore, to)) join(shore->parts, from, to);
    }
    if (shore->is_inner) return;
    for (vc_generator side = atlas->geometry.point_count; side < count; side += 2)
        join(shore->parts, side, side + 1);
    for (uint32_t edge = 0; edge < atlas->graph->edge_count; edge++)
        if (is_bridge(shore, edge))
            join(shore->parts, atlas->left[2 * edge], atlas->left[2 * edge + 1]);
}

uint32_t vc_shore_part(vc_shore *shore, uint32_t stretch) {
    const vc_stretch *here = shore->stretches + stretch;
    if (!shore->is_inner) return root_of(shore->parts, here->generator);
    const vc_wall *wall = shore->relief->walls + here->first;
    return root_of(shore->parts, is_far(shore, wall->end) ? wall->end : wall->turning);
}
