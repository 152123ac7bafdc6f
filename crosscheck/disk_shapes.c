/* Whole circles and points that are disjoint, which the incremental algorithm takes without cuts.
 * Now and then two of them touch or repeat, to try the test for that. */
#include "crosscheck/shapes.h"

#include <stdlib.h>

#include "crosscheck/spots.h"

enum { MOST_DISKS = 80 };

typedef struct {
    vc_drawing *drawing;
    vc_dice *dice;
    spot centres[MOST_DISKS];
    long radii[MOST_DISKS];
    int count;
    bool may_touch;
} tray;

static tray empty_tray(vc_drawing *drawing, vc_dice *dice) {
    return (tray){.drawing = drawing, .dice = dice, .may_touch = vc_dice_one_in(dice, 10)};
}

static bool has_room(const tray *t, spot centre, long radius) {
    for (int i = 0; i < t->count; i++) {
        spot way = along(centre, t->centres[i], -1);
        long square = way.x * way.x + way.y * way.y, reach = radius + t->radii[i];
        bool repeats = square == 0 && radius == t->radii[i];
        if (!repeats && square + t->may_touch <= reach * reach) return false;
    }
    return t->count < MOST_DISKS;
}

/* Adds a disk through centre + spoke, or a point for no spoke, if it meets no other. */
static void lay(tray *t, spot centre, spot spoke) {
    long square = spoke.x * spoke.x + spoke.y * spoke.y;
    long radius = labs(spoke.x) > labs(spoke.y) ? labs(spoke.x) : labs(spoke.y);
    while (radius * radius < square) radius++;
    if (!has_room(t, centre, radius)) return;
    t->centres[t->count] = centre;
    t->radii[t->count++] = radius;
    if (!square) {
        point(t->drawing, centre);
        return;
    }
    begin_line_or_ring(t->drawing, t->dice);
    go_round(t->drawing, centre, spoke);
}

/* On a lattice, with one radius or a few, which may be irrational. */
void vc_shape_coins(vc_drawing *drawing, vc_dice *dice, int size) {
    tray t = empty_tray(drawing, dice);
    int pitch = vc_dice_roll(dice, 1, 7), kinds = vc_dice_roll(dice, 1, 3), reach = 1;
    spot spokes[3];
    for (int i = 0; i < 3; i++)
        spokes[i] =
            vc_dice_one_in(dice, 4) ? any_spot(dice, 2) : (spot){vc_dice_roll(dice, !i, 4), 0};
    while (reach * reach * pitch < size) reach++;
    for (int i = 0; i <= size; i++) {
        spot node = any_spot(dice, reach);
        lay(&t, along(origin, node, pitch), spokes[vc_dice_roll(dice, 0, kinds - 1)]);
    }
}

/* Disks with their centres on a line, or that rest on it, or that fill a wedge or a strip. */
void vc_shape_beads(vc_drawing *drawing, vc_dice *dice, int size) {
    tray t = empty_tray(drawing, dice);
    spot u = vc_dice_one_in(dice, 2) ? (spot){1, 0} : any_direction(dice, 4);
    int lift = vc_dice_roll(dice, 0, 2), most = vc_dice_roll(dice, 1, 5);
    int least = vc_dice_roll(dice, 0, most);
    bool is_wedge = vc_dice_one_in(dice, 4);
    for (int i = 0; i <= size / 2 + 1; i++) {
        long radius = is_wedge ? 1L << i % 7 >> 1 : vc_dice_roll(dice, least, most);
        long place = is_wedge ? 4 * radius : vc_dice_roll(dice, -size * most, size * most);
        long height = lift ? radius : 0;
        if (lift == 2 && vc_dice_one_in(dice, 3)) height = 2L * most - radius;
        lay(&t, along(along(origin, u, place), turned(u), height), along(origin, u, radius));
    }
    if (vc_dice_one_in(dice, 3)) lay(&t, any_spot(dice, 4 * most), (spot){1, 0});
}

/* Disks of several sizes that touch one empty circle, with or without an axle. */
void vc_shape_bearing(vc_drawing *drawing, vc_dice *dice, int size) {
    tray t = empty_tray(drawing, dice);
    spot rays[36];
    int count = circle_spots(rays, size > 10 ? 65 : 5), scale = vc_dice_roll(dice, 2, 12);
    int most = vc_dice_roll(dice, 1, 4);
    if (vc_dice_one_in(dice, 3)) {
        spot centre = any_spot(dice, vc_dice_roll(dice, 0, 2));
        lay(&t, centre, along(origin, rays[0], vc_dice_roll(dice, 0, scale - 1)));
    }
    for (int i = 0; i <= size; i++) {
        spot ray = rays[vc_dice_roll(dice, 0, count - 1)];
        int radius = vc_dice_roll(dice, 0, most);
        lay(&t, along(origin, ray, scale + radius), along(origin, ray, radius));
    }
}

/* Small disks close to large ones and in the gap between them, where cells have two edges. */
void vc_shape_moons(vc_drawing *drawing, vc_dice *dice, int size) {
    tray t = empty_tray(drawing, dice);
    int radius = 1 << vc_dice_roll(dice, 2, vc_dice_one_in(dice, 2) ? 6 : 24);
    int gap = vc_dice_roll(dice, 1, 9), spread = vc_dice_roll(dice, 0, 3);
    lay(&t, (spot){0, -radius - gap}, (spot){radius, 0});
    if (!vc_dice_one_in(dice, 3)) {
        long other = vc_dice_one_in(dice, 2) ? radius : vc_dice_roll(dice, 1, radius);
        lay(&t, (spot){0, other + gap}, (spot){0, other});
    }
    int reach = spread == 3 ? radius : gap * size << 2 * spread;
    for (int i = 0; i <= size / 2; i++) {
        spot centre = {vc_dice_roll(dice, -reach, reach), 0};
        if (spread == 3)
            centre.y = vc_dice_roll(dice, -2 * radius, 0);
        else if (vc_dice_one_in(dice, 2))
            centre.y = vc_dice_roll(dice, -gap, gap);
        lay(&t, centre, (spot){vc_dice_roll(dice, 0, gap), 0});
    }
}
