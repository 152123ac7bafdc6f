/* The shapes with arcs. Circles with many integer points keep tangencies and ties exact. Arcs cross
 * more often than segments, so a shape has fewer of them. */
#include "crosscheck/shapes.h"

#include "crosscheck/spots.h"

static long any_sign(vc_dice *dice) {
    return vc_dice_one_in(dice, 2) ? 1 : -1;
}

/* From -most to most, but not 0. */
static long any_factor(vc_dice *dice, int most) {
    long sign = any_sign(dice);
    return sign * vc_dice_roll(dice, 1, most);
}

static void arc_to(vc_drawing *drawing, spot middle, spot end) {
    add(drawing, middle);
    vc_drawing_bend(drawing);
    add(drawing, end);
}

static void arc(vc_drawing *drawing, spot from, spot middle, spot to) {
    vc_drawing_start(drawing, VC_RUN_SITE, VC_PART_LINE);
    add(drawing, from);
    arc_to(drawing, middle, to);
}

static void circle_or_disk(vc_drawing *drawing, vc_dice *dice, spot centre, spot radius) {
    begin_line_or_ring(drawing, dice);
    go_round(drawing, centre, radius);
}

/* A circle, a disk, or one of three half circles: the one that has centre + radius in its middle,
 * or at an end. */
static void round_site(vc_drawing *drawing, vc_dice *dice, spot centre, spot radius) {
    int kind = vc_dice_roll(dice, -1, 4);
    if (kind > 1) {
        circle_or_disk(drawing, dice, centre, radius);
        return;
    }
    spot top = kind ? along(origin, turned(radius), kind) : radius;
    arc(drawing, along(centre, turned(top), 1), along(centre, top, 1),
        along(centre, turned(top), -1));
}

typedef struct {
    spot spots[36];
    int count;
} dial;

static dial any_dial(vc_dice *dice, int size) {
    dial face;
    face.count = circle_spots(face.spots, size > 30 ? 65 : vc_dice_one_in(dice, 4) ? 25 : 5);
    return face;
}

static spot dial_at(const dial *face, int hour) {
    return face->spots[(hour % face->count + face->count) % face->count];
}

/* On the dial times scale, from an hour on, by so many hours: at least two either way. */
static void dial_arc_to(vc_drawing *drawing, const dial *face, spot centre, long scale, int hour,
                        int hours) {
    arc_to(drawing, along(centre, dial_at(face, hour + hours / 2), scale),
           along(centre, dial_at(face, hour + hours), scale));
}

static void any_dial_arc(vc_drawing *drawing, vc_dice *dice, const dial *face, long scale,
                         vc_run run) {
    int hour = vc_dice_roll(dice, 0, face->count - 1), way = (int)any_sign(dice);
    int most = vc_dice_one_in(dice, 3) ? face->count : face->count / 3;
    vc_drawing_start(drawing, run, VC_PART_LINE);
    add(drawing, along(origin, dial_at(face, hour), scale));
    dial_arc_to(drawing, face, origin, scale, hour, way * vc_dice_roll(dice, 2, most));
}

/* Small circles and disks that cross, touch, nest and repeat. */
void vc_shape_disks(vc_drawing *drawing, vc_dice *dice, int size) {
    int reach = size > 12 ? size / 4 : vc_dice_roll(dice, 1, 4);
    for (int i = 0; i < size / 3 + 1; i++) {
        spot centre = any_spot(dice, reach);
        spot radius = vc_dice_one_in(dice, 3) ? any_direction(dice, 2) : (spot){1 + i % 2, 0};
        circle_or_disk(drawing, dice, centre, radius);
    }
    if (vc_dice_one_in(dice, 3)) point(drawing, any_spot(dice, reach));
}

/* Equal disks on a lattice with gaps, tangent or apart, and points or half circles among them. */
void vc_shape_packing(vc_drawing *drawing, vc_dice *dice, int size) {
    spot u = vc_dice_one_in(dice, 3) ? any_direction(dice, 2) : (spot){1, 0};
    int pitch = vc_dice_roll(dice, 2, 4), nodes = size / 2 + 1, width = vc_dice_roll(dice, 2, 3);
    bool is_mixed = vc_dice_one_in(dice, 2);
    while (width * width < nodes) width++;
    for (int i = 0; i < nodes; i++) {
        spot node = along(along(origin, u, i % width * pitch), turned(u), i / width * pitch);
        if (i && vc_dice_one_in(dice, 6)) continue;
        if (!is_mixed)
            circle_or_disk(drawing, dice, node, u);
        else if (i && vc_dice_one_in(dice, 4))
            point(drawing, node);
        else
            round_site(drawing, dice, node, vc_dice_one_in(dice, 2) ? u : turned(u));
    }
}

/* Arcs and circles about one centre, with that centre, a point near it, or a radial segment. */
void vc_shape_concentric(vc_drawing *drawing, vc_dice *dice, int size) {
    dial face = any_dial(dice, size);
    for (int i = 0; i < size / 3 + 1; i++)
        any_dial_arc(drawing, dice, &face, vc_dice_roll(dice, 1, size / 4 + 2), VC_RUN_SITE);
    if (vc_dice_one_in(dice, 3)) circle_or_disk(drawing, dice, origin, any_direction(dice, 5));
    if (vc_dice_one_in(dice, 3)) point(drawing, any_spot(dice, vc_dice_roll(dice, 0, 1)));
    spot ray = dial_at(&face, vc_dice_roll(dice, 0, face.count - 1));
    if (vc_dice_one_in(dice, 4))
        segment(drawing, along(origin, ray, vc_dice_roll(dice, -1, 1)), along(origin, ray, 2));
}

/* Arcs, points and chords of one circle. A site can overlap itself. */
void vc_shape_overlaps(vc_drawing *drawing, vc_dice *dice, int size) {
    dial face = any_dial(dice, size);
    for (int i = 0; i < size / 3 + 1; i++) {
        int kind = i ? vc_dice_roll(dice, 0, 7) : 4, hour = vc_dice_roll(dice, 0, face.count - 1);
        spot at = dial_at(&face, hour);
        if (kind == 0)
            point(drawing, at);
        else if (kind == 1)
            segment(drawing, at, dial_at(&face, hour + vc_dice_roll(dice, 1, 6)));
        else if (kind == 2)
            circle_or_disk(drawing, dice, origin, at);
        else
            any_dial_arc(drawing, dice, &face, 1,
                         kind == 3 && drawing->type == VC_PART_LINE ? VC_RUN_PART : VC_RUN_SITE);
    }
    if (vc_dice_one_in(dice, 4)) point(drawing, any_spot(dice, 6));
}

/* Circles, arcs and a line that are tangent at one point, from both sides. */
void vc_shape_tangent(vc_drawing *drawing, vc_dice *dice, int size) {
    spot normal = any_direction(dice, vc_dice_roll(dice, 1, 2));
    for (int i = 0; i < size / 4 + 2; i++) {
        long factor = any_factor(dice, size / 4 + 2);
        round_site(drawing, dice, along(origin, normal, factor), along(origin, normal, -factor));
    }
    spot way = vc_dice_one_in(dice, 4) ? any_direction(dice, 2) : turned(normal);
    if (vc_dice_one_in(dice, 2))
        segment(drawing, along(origin, way, vc_dice_roll(dice, -2, 0)), along(origin, way, 2));
}

/* Sites of every kind that touch one empty circle: points, tangents, arcs that bend away from it or
 * around it, and arcs of the circle itself. */
void vc_shape_wreath(vc_drawing *drawing, vc_dice *dice, int size) {
    enum { SCALE = 4 };
    dial face = any_dial(dice, size);
    for (int hour = 0, wanted = size / 4 + 3; hour < face.count; hour++) {
        if (vc_dice_roll(dice, 1, face.count - hour) > wanted) continue;
        int kind = vc_dice_roll(dice, 0, --wanted ? 6 : 4);
        spot ray = face.spots[hour], at = along(origin, ray, SCALE);
        if (kind < 3) {
            round_site(drawing, dice, along(at, ray, 1), along(origin, ray, -1));
        } else if (kind < 5) {
            long scale = kind == 3 ? SCALE : SCALE + 1;
            int first = hour - vc_dice_roll(dice, 0, 1);
            spot centre = along(at, ray, -scale);
            vc_drawing_start(drawing, VC_RUN_SITE, VC_PART_LINE);
            add(drawing, along(centre, dial_at(&face, first), scale));
            dial_arc_to(drawing, &face, centre, scale, first, 2);
        } else if (kind == 5) {
            point(drawing, at);
        } else {
            segment(drawing, along(at, turned(ray), vc_dice_roll(dice, -1, 0)),
                    along(at, turned(ray), 1));
        }
    }
}

/* A chain of arcs and segments with one tangent at each joint, which now and then is a cusp. It
 * heads along the dial's radius at hour, turned left if way is 1 and right if it is -1. */
void vc_shape_biarcs(vc_drawing *drawing, vc_dice *dice, int size) {
    dial face = any_dial(dice, size);
    int hour = vc_dice_roll(dice, 0, face.count - 1), way = 1;
    spot at = origin;
    vc_drawing_start(drawing, VC_RUN_SITE, vc_dice_one_in(dice, 3) ? VC_PART_SHELL : VC_PART_LINE);
    add(drawing, at);
    for (int i = 0; i < size / 3 + 2; i++) {
        if (vc_dice_one_in(dice, 8)) way = -way;
        long scale = any_factor(dice, 3);
        if (i && vc_dice_one_in(dice, 5)) {
            at = along(at, turned(dial_at(&face, hour)), way);
            add(drawing, at);
            continue;
        }
        int most = vc_dice_one_in(dice, 8) ? face.count : face.count / 4;
        int hours = (scale > 0 ? way : -way) * vc_dice_roll(dice, 2, most);
        spot centre = along(at, dial_at(&face, hour), -scale);
        dial_arc_to(drawing, &face, centre, scale, hour, hours);
        hour += hours;
        at = along(centre, dial_at(&face, hour), scale);
    }
    if (vc_dice_one_in(dice, 4)) point(drawing, any_spot(dice, 9));
}

/* The outline of a box with half sides of 5 reach. Each corner is sharp, rounded, or bitten out. */
static void rounded_box(vc_drawing *drawing, vc_dice *dice, spot reach) {
    long radius = vc_dice_roll(dice, 1, (int)(reach.x < reach.y ? reach.x : reach.y));
    bool is_regular = vc_dice_one_in(dice, 2);
    spot u = {1, 0};
    for (int i = 0; i < 4; i++, u = turned(u), reach = (spot){reach.y, reach.x}) {
        spot v = turned(u), corner = along(along(origin, u, 5 * reach.x), v, 5 * reach.y);
        int kind = is_regular || !i ? 2 : vc_dice_roll(dice, 0, 2);
        add(drawing, along(corner, v, kind ? -5 * radius : 0));
        spot middle = along(along(corner, u, kind == 2 ? -radius : -3 * radius), v,
                            kind == 2 ? -2 * radius : -4 * radius);
        if (kind) arc_to(drawing, middle, along(corner, u, -5 * radius));
    }
}

/* A round or rounded plate with round and square holes, which may touch its outline or each other,
 * and with islands. */
void vc_shape_plate(vc_drawing *drawing, vc_dice *dice, int size) {
    spot reach = {vc_dice_roll(dice, 1, size / 4 + 2), 0};
    reach.y = vc_dice_roll(dice, 1, size / 8 + 2);
    vc_drawing_start(drawing, VC_RUN_SITE, VC_PART_SHELL);
    if (vc_dice_one_in(dice, 3))
        go_round(drawing, origin, (spot){5 * reach.x, 0});
    else
        rounded_box(drawing, dice, reach);
    spot centre = origin;
    for (int holes = size / 5; holes > 0; holes--) {
        centre.x = 5L * vc_dice_roll(dice, 1 - (int)reach.x, (int)reach.x - 1);
        centre.y = 5L * vc_dice_roll(dice, 1 - (int)reach.y, (int)reach.y - 1);
        spot radius = vc_dice_one_in(dice, 3) ? (spot){3, 4} : any_direction(dice, 2);
        vc_drawing_start(drawing, VC_RUN_PART, VC_PART_HOLE);
        if (vc_dice_one_in(dice, 5))
            for (int i = 0; i < 4; i++, radius = turned(radius))
                add(drawing, along(centre, radius, 1));
        else
            go_round(drawing, centre, radius);
    }
    if (vc_dice_one_in(dice, 5)) circle_or_disk(drawing, dice, centre, (spot){0, 1});
}

/* Circles through (0, 2 sqrt h) and (0, -2 sqrt h), and the line through both. The one through
 * (2x, 2y) has its centre at ((x^2 + y^2 - h) / x, 0). */
void vc_shape_pencil(vc_drawing *drawing, vc_dice *dice, int size) {
    long h = vc_dice_roll(dice, 1, 7);
    for (int i = 0; i < size / 5 + 2; i++) {
        long x = any_factor(dice, 2), y = vc_dice_roll(dice, -2, 2 + size / 10);
        spot on = {2 * x, 2 * y}, opposite = {2 * (y * y - h) / x, -2 * y};
        vc_drawing_start(drawing, VC_RUN_SITE, VC_PART_LINE);
        add(drawing, on);
        bool is_half = y && vc_dice_one_in(dice, 2);
        arc_to(drawing, is_half ? (spot){on.x, -on.y} : opposite, is_half ? opposite : on);
    }
    if (vc_dice_one_in(dice, 2))
        segment(drawing, (spot){0, vc_dice_roll(dice, -6, 0)}, (spot){0, 6});
}

/* Lenses, crescents and fans: arcs from one point, most of them to one other. */
void vc_shape_lenses(vc_drawing *drawing, vc_dice *dice, int size) {
    spot u = any_direction(dice, 2), far = along(origin, u, 4);
    for (int i = 0; i < size / 4 + 1; i++) {
        spot end = vc_dice_one_in(dice, 4) ? any_direction(dice, 6) : far;
        begin_line_or_ring(drawing, dice);
        add(drawing, origin);
        arc_to(drawing, along(along(origin, u, 2), turned(u), any_factor(dice, 4)), end);
        if (drawing->type == VC_PART_LINE) continue;
        add(drawing, along(along(origin, u, 2), turned(u), vc_dice_roll(dice, -3, 3)));
        vc_drawing_bend(drawing);
    }
    if (vc_dice_one_in(dice, 4)) point(drawing, any_spot(dice, 4));
}

/* Long arcs that bulge by a few units, so that their radii reach 2^50, and small sites beside them.
 */
void vc_shape_flat(vc_drawing *drawing, vc_dice *dice, int size) {
    spot u = any_direction(dice, 2), v = turned(u);
    long span = 1L << vc_dice_roll(dice, 3, 25);
    for (int i = 0; i < size / 4 + 1; i++) {
        spot middle = along(origin, v, vc_dice_roll(dice, -size / 2, size / 2));
        if (i && vc_dice_one_in(dice, 3)) {
            spot centre = along(middle, u, span * vc_dice_roll(dice, -1, 1));
            round_site(drawing, dice, centre, v);
            continue;
        }
        spot from = along(along(middle, u, -span), v, vc_dice_roll(dice, -1, 1));
        arc(drawing, from, middle, along(along(middle, u, span), v, any_factor(dice, 2)));
    }
    if (vc_dice_one_in(dice, 3)) point(drawing, any_spot(dice, 3));
}

static void scatter_arcs(vc_drawing *drawing, vc_dice *dice, int size, int reach, int length) {
    for (int left = size, corners = 3; left > 0; corners = vc_dice_roll(dice, 1, 5)) {
        spot at = any_spot(dice, reach);
        left -= corners;
        vc_part_type type = corners == 1 ? VC_PART_POINT : VC_PART_LINE;
        vc_drawing_start(drawing, VC_RUN_SITE, corners == 4 ? VC_PART_SHELL : type);
        for (int i = 0; i < corners; i++) {
            add(drawing, along(at, any_spot(dice, length), 1));
            if (i % 2) vc_drawing_bend(drawing);
        }
    }
}

void vc_shape_bulges(vc_drawing *drawing, vc_dice *dice, int size) {
    scatter_arcs(drawing, dice, size, size > 12 ? size / 3 : 1, vc_dice_roll(dice, 1, 3));
}

void vc_shape_generic_arcs(vc_drawing *drawing, vc_dice *dice, int size) {
    scatter_arcs(drawing, dice, size, 700 * size, 2000);
}
