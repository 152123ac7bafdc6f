/* Points and vectors on integers, for the shapes. */
#ifndef VC_CROSSCHECK_SPOTS_H
#define VC_CROSSCHECK_SPOTS_H

#include "crosscheck/dice.h"
#include "crosscheck/drawing.h"

typedef struct {
    long x, y;
} spot;

static inline spot any_spot(vc_dice *dice, int reach) {
    long x = vc_dice_roll(dice, -reach, reach);
    return (spot){x, vc_dice_roll(dice, -reach, reach)};
}

static inline spot any_direction(vc_dice *dice, int reach) {
    spot step = any_spot(dice, reach);
    return step.x || step.y ? step : (spot){0, 1};
}

static inline spot along(spot from, spot step, long count) {
    return (spot){from.x + count * step.x, from.y + count * step.y};
}

static inline spot turned(spot step) {
    return (spot){-step.y, step.x};
}

static const spot origin = {0, 0};

static inline void add(vc_drawing *drawing, spot at) {
    vc_drawing_add(drawing, at.x, at.y);
}

static inline void point(vc_drawing *drawing, spot at) {
    vc_drawing_start(drawing, VC_RUN_SITE, VC_PART_POINT);
    add(drawing, at);
}

static inline void segment(vc_drawing *drawing, spot from, spot to) {
    vc_drawing_start(drawing, VC_RUN_SITE, VC_PART_LINE);
    add(drawing, from);
    add(drawing, to);
}

static inline void begin_line_or_ring(vc_drawing *drawing, vc_dice *dice) {
    vc_drawing_start(drawing, VC_RUN_SITE, vc_dice_one_in(dice, 2) ? VC_PART_LINE : VC_PART_SHELL);
}

/* A circle as all of the part that has just been started. */
static inline void go_round(vc_drawing *drawing, spot centre, spot radius) {
    add(drawing, along(centre, radius, 1));
    add(drawing, along(centre, radius, -1));
    vc_drawing_bend(drawing);
    if (drawing->type == VC_PART_LINE) add(drawing, along(centre, radius, 1));
}

/* The integer points on a circle about the origin, counterclockwise. */
static inline int circle_spots(spot *spots, long radius) {
    int quarter = 0;
    for (long y = 0, x = radius; y < radius; y++) {
        while (x * x + y * y > radius * radius) x--;
        if (x * x + y * y == radius * radius) spots[quarter++] = (spot){x, y};
    }
    for (int i = quarter; i < 4 * quarter; i++) spots[i] = turned(spots[i - quarter]);
    return 4 * quarter;
}

#endif
