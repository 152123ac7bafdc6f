/* The plane sweep, by ascending (x, y). The curves on the sweep line part it into gaps, and each
 * point closes the trapezoids behind the gaps that it touches. A site's disk is empty, so the chord
 * to its other contact crosses no curve: that contact is on a closed trapezoid, and so in the
 * wake, or on one of the two sides that bound the site's own gap. */
#include "algorithms/divide/trapezoids.h"

#include <stdlib.h>

#include "kernel/model/crew.h"
#include "kernel/model/tree.h"

enum { FEW_BANDS = 16 };

typedef struct {
    vc_site_survey *survey;
    const vc_geometry *geometry;
    const vc_outline *outline;
    double breadth; /* at least the width of a ball over its longest vertical chord */
    vc_tree line;   /* the forward sides of the curves on it, upwards */
    uint32_t *node; /* per curve: its node in line */
    uint32_t
        *since; /* per side: the point that opened its trapezoid; VC_NONE if it is all entered */
    bool *is_spared; /* per lowest point of a site: the hull joins it; NULL if none is marked */
    /* What lies wholly on the sweep line cannot enter a disk, and waits until the line moves. */
    uint32_t column; /* the first point on the line */
    vc_generator *waiting;
    size_t waiting_count, waiting_capacity;
} sweep;

/* Holds the point of a side's chord that has the x of another point. */
static vc_box box_at(const vc_geometry *geometry, vc_generator side, uint32_t point) {
    vc_box box = vc_box_of(geometry, point);
    if (vc_ends_at(geometry, side, point)) return box;
    const vc_frame *frame = &geometry->frame;
    size_t from = 2 * (size_t)vc_tail(geometry, side), to = 2 * (size_t)vc_head(geometry, side);
    vc_bounded share = vc_bounded_div(vc_frame_delta_bounded(NULL, frame, 2 * (size_t)point, from),
                                      vc_frame_delta_bounded(NULL, frame, to, from));
    vc_bounded rise = vc_frame_delta_bounded(NULL, frame, to + 1, from + 1);
    vc_bounded y =
        vc_bounded_add(vc_frame_at_bounded(NULL, frame, from + 1), vc_bounded_mul(share, rise));
    bool is_known = isfinite(y.rad);
    box.low[1] = is_known ? y.mid - 4 * y.rad : -(double)INFINITY;
    box.high[1] = is_known ? y.mid + 4 * y.rad : (double)INFINITY;
    return box;
}

/* A lower (outwards = -1) or upper (1) bound at a share of the way between two bounds, which may
 * themselves be rounded to nearest. */
static double towards(double from, double to, double share, double outwards) {
    double slack = 8 * VC_ROUNDOFF * (fabs(from) + fabs(to)) + VC_UNDERFLOW;
    return from + share * (to - from) + outwards * slack;
}

static vc_box box_between(const vc_box *from, const vc_box *to, double share) {
    vc_box box;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = towards(from->low[axis], to->low[axis], share, -1);
        box.high[axis] = towards(from->high[axis], to->high[axis], share, 1);
    }
    return box;
}

/* Around a side, between two points of its chord. */
VC_INLINE vc_box box_along(const vc_geometry *geometry, vc_generator side, const vc_box *from,
                           const vc_box *to) {
    vc_box box = vc_box_union(from, to);
    if (geometry->rules->disk->bend_box) geometry->rules->disk->bend_box(&box, geometry, side);
    return box;
}

/* The part of a side between two points of its chord, of which near has the greater x. */
typedef struct {
    vc_generator side;
    vc_box far, near;
} wall;

VC_INLINE wall wall_of(const vc_geometry *geometry, vc_generator side, uint32_t first,
                       uint32_t last) {
    return (wall){side, box_at(geometry, side, first), box_at(geometry, side, last)};
}

/* A tall wall is entered in stretches that shorten towards the sweep line, so that no large box
 * lies close behind the line. */
static bool enter_wall(sweep *state, const wall *part) {
    enum { SHORTENING = 4 };
    vc_generator side = part->side;
    vc_box near = part->near, far = part->far;
    vc_box box = box_along(state->geometry, side, &far, &near);
    bool is_slanted = box.low[0] < box.high[0] && isfinite(box.high[1] - box.low[1]);
    uint32_t bands = is_slanted ? vc_wake_bands_across(&state->survey->wake, &box) : 0;
    for (bands = bands > FEW_BANDS ? bands : 0; bands; bands /= SHORTENING) {
        vc_box middle = box_between(&near, &far, 1.0 / SHORTENING);
        box = box_along(state->geometry, side, &far, &middle);
        if (!vc_wake_add(&state->survey->wake, side, &box)) return false;
        far = middle;
    }
    box = box_along(state->geometry, side, &far, &near);
    return vc_wake_add(&state->survey->wake, side, &box);
}

static bool move_line(sweep *state, uint32_t point) {
    const vc_geometry *geometry = state->geometry;
    const vc_values *xy = &geometry->features->xy;
    if (!geometry->rules->disk->box_of_ball &&
        !vc_values_compare(xy, 2 * (size_t)state->column, xy, 2 * (size_t)point))
        return true;
    for (size_t i = 0; i < state->waiting_count; i++) {
        vc_generator side = state->waiting[i];
        vc_ends ends = geometry->features->ends[(side - geometry->point_count) / 2];
        bool is_vertical = ends.from >= state->column && ends.to < point;
        wall part = wall_of(geometry, side, is_vertical ? ends.from : state->column,
                            is_vertical ? ends.to : state->column);
        if (!enter_wall(state, &part)) return false;
    }
    state->waiting_count = 0;
    for (; state->column < point; state->column++) {
        vc_box box = vc_box_of(geometry, state->column);
        if (!vc_wake_add(&state->survey->wake, state->column, &box)) return false;
    }
    return true;
}

/* At least the distance from one bound up to another, which may be rounded to nearest. */
VC_INLINE double span_of(double low, double high) {
    return high - low + (4 * VC_ROUNDOFF * (fabs(low) + fabs(high)) + VC_UNDERFLOW);
}

/* A disk that touches a wall and gets to the trapezoid's near end lies between floor and roof all
 * that way. A convex shape's vertical chords are a concave function of x, so on any interval one of
 * them is at least the interval's length over the shape's breadth. Hence the contact is within the
 * trapezoid's height, times that breadth, of the near end, and the rest of the walls is hidden. */
static void trim_walls(wall walls[2], double breadth) {
    double height = fmax(span_of(walls[0].far.low[1], walls[1].far.high[1]),
                         span_of(walls[0].near.low[1], walls[1].near.high[1]));
    double width = -span_of(walls[0].near.low[0], walls[0].far.high[0]);
    double share = 2 * breadth * height / width + 4 * VC_ROUNDOFF;
    if (!(width > 0 && share < 0.5)) return;
    for (int i = 0; i < 2; i++) walls[i].far = box_between(&walls[i].near, &walls[i].far, share);
}

VC_INLINE bool is_straight(const vc_geometry *geometry, vc_generator side) {
    return side != VC_NONE &&
           !vc_features_turn(geometry->features, (side - geometry->point_count) / 2);
}

/* A side that ends soon, and is low, gains nothing by being entered in parts. Sets its box. */
static bool is_small(vc_box *box, const sweep *state, vc_generator side) {
    const vc_wake *wake = &state->survey->wake;
    vc_ends ends = state->geometry->features->ends[(side - state->geometry->point_count) / 2];
    if (ends.to - ends.from > 2 * wake->width) return false;
    vc_box chord = vc_box_of(state->geometry, side);
    *box = box_along(state->geometry, side, &chord, &chord);
    return vc_wake_bands_across(wake, box) <= FEW_BANDS;
}

/* Its floor and its roof; either may be VC_NONE. */
static bool close_trapezoid(sweep *state, const vc_generator sides[2], uint32_t point) {
    const vc_geometry *geometry = state->geometry;
    wall walls[2];
    int count = 0;
    for (int i = 0; i < 2; i++) {
        if (sides[i] == VC_NONE) continue;
        uint32_t *since = state->since + (sides[i] - geometry->point_count), first = *since;
        if (first == VC_NONE) continue;
        *since = point;
        vc_box box;
        if (first >= state->column) {
            if (!VC_RESERVE(state->waiting, state->waiting_capacity, state->waiting_count + 1))
                return false;
            state->waiting[state->waiting_count++] = sides[i];
        } else if (is_small(&box, state, sides[i])) {
            if (!vc_wake_add(&state->survey->wake, sides[i], &box)) return false;
            *since = VC_NONE;
        } else {
            walls[count++] = wall_of(geometry, sides[i], first, point);
        }
    }
    if (count == 2 && is_straight(geometry, sides[0]) && is_straight(geometry, sides[1]))
        trim_walls(walls, state->breadth);
    for (int i = 0; i < count; i++)
        if (!enter_wall(state, walls + i)) return false;
    return true;
}

/* The side that faces down from the curve above a node, or VC_NONE. */
static vc_generator roof_over(const sweep *state, uint32_t node) {
    uint32_t above = vc_tree_beside(&state->line, node, VC_AFTER);
    return above ? vc_opposite(state->geometry, state->line.nodes[above].item) : VC_NONE;
}

/* The node of the curve below a point that none on the line ends at. */
static uint32_t search_line(const sweep *state, uint32_t point) {
    const vc_geometry *geometry = state->geometry;
    uint32_t below = VC_TREE_END;
    for (uint32_t node = state->line.root; node;) {
        vc_generator side = state->line.nodes[node].item;
        bool is_above = geometry->rules->disk->is_left(geometry, side, point);
        if (is_above) below = node;
        node = state->line.nodes[node].child[is_above ? VC_AFTER : VC_BEFORE];
    }
    return below;
}

/* Takes the curves that end at a point off the line, downwards, and closes the trapezoid above
 * each. Finds the node below them, and the roof of the trapezoid on that. */
static bool end_curves(uint32_t *below, vc_generator *roof, sweep *state, uint32_t point) {
    const vc_geometry *geometry = state->geometry;
    *below = VC_NONE;
    for (uint32_t i = state->outline->start[point]; i < state->outline->start[point + 1]; i++) {
        vc_generator side = state->outline->sides[i];
        if (vc_head(geometry, side) > point) continue;
        uint32_t node = state->node[(side - geometry->point_count) / 2];
        if (*below == VC_NONE) *roof = roof_over(state, node);
        *below = vc_tree_beside(&state->line, node, VC_BEFORE);
        vc_tree_remove(&state->line, node);
        if (!close_trapezoid(state, (vc_generator[]){vc_opposite(geometry, side), *roof}, point))
            return false;
        *roof = side;
    }
    if (*below != VC_NONE) return true;
    *below = search_line(state, point);
    *roof = roof_over(state, *below);
    return true;
}

static bool start_curves(sweep *state, uint32_t point, uint32_t below) {
    const vc_geometry *geometry = state->geometry;
    for (uint32_t i = state->outline->start[point]; i < state->outline->start[point + 1]; i++) {
        vc_generator side = state->outline->sides[i];
        if (vc_head(geometry, side) < point) break;
        uint32_t number = side - geometry->point_count;
        below = state->node[number / 2] = vc_tree_insert(&state->line, below, VC_AFTER, side);
        if (below == VC_TREE_END) return false;
        state->since[number] = state->since[number + 1] = point;
    }
    return true;
}

static bool add_outlook(vc_site_survey *survey, uint32_t point, const vc_generator gap[2]) {
    if (!VC_RESERVE(survey->outlooks, survey->capacity, survey->count + 1)) return false;
    survey->outlooks[survey->count++] =
        (vc_outlook){point, {gap[0], gap[1]}, (uint32_t)survey->wake.count};
    return true;
}

static bool pass_point(sweep *state, uint32_t point) {
    uint32_t below = VC_TREE_END;
    vc_generator gap[2] = {VC_NONE, VC_NONE};
    if (!move_line(state, point) || !end_curves(&below, gap + 1, state, point)) return false;
    if (below) gap[0] = state->line.nodes[below].item;
    bool needs_disk = state->outline->site[point] == point && state->column > 0 &&
                      !(state->is_spared && state->is_spared[point]);
    return (!needs_disk || add_outlook(state->survey, point, gap)) &&
           close_trapezoid(state, gap, point) && start_curves(state, point, below);
}

static bool spare_hull(sweep *state, const vc_hull *hull) {
    const vc_geometry *geometry = state->geometry;
    if (!geometry->rules->disk->box_of_ball) return true;
    if (!VC_NEW_ZEROED(state->is_spared, geometry->point_count)) return false;
    for (size_t i = 0; i < hull->count; i++) {
        vc_generator g = hull->list[i];
        state
            ->is_spared[state->outline->site[vc_is_point(geometry, g) ? g : vc_tail(geometry, g)]] =
            true;
    }
    return true;
}

bool vc_survey_sites(vc_site_survey *survey, const vc_geometry *geometry, const vc_outline *outline,
                     const vc_hull *hull) {
    size_t curves = geometry->features->curve_count;
    uint32_t last = geometry->point_count - 1;
    while (outline->site[last] != last) last--;
    sweep state = {.survey = survey, .geometry = geometry, .outline = outline, .breadth = 1};
    if (geometry->rules->disk->breadth) state.breadth = geometry->rules->disk->breadth(geometry);
    bool goes_on = VC_NEW(state.node, curves) && VC_NEW(state.since, 2 * curves) &&
                   spare_hull(&state, hull) && vc_wake_init(&survey->wake, geometry);
    for (uint32_t point = 0; point <= last && goes_on; point++)
        goes_on = pass_point(&state, point) && vc_goes_on(geometry->work, point, last);
    vc_tree_clear(&state.line);
    free(state.is_spared);
    free(state.node);
    free(state.since);
    free(state.waiting);
    return goes_on;
}

void vc_site_survey_clear(vc_site_survey *survey) {
    vc_wake_clear(&survey->wake);
    free(survey->outlooks);
    *survey = (vc_site_survey){0};
}
