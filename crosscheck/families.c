/* Chooses a shape and its size, and takes it to awkward numbers. The weights favour what is cheap:
 * ties among large numbers cost many times more than ties among small ones. */
#include "crosscheck/families.h"

#include <math.h>

#include "crosscheck/motion.h"
#include "crosscheck/shapes.h"

/* What the scenes of a family hold. */
enum { LINEAR = 1, CURVED = 2, BODIES = 4, POINTS = 8, FAR = 16 };

typedef void twist(vc_drawing *drawing, vc_dice *dice);
static twist offset, scaled, decimal, perturbed, drafted, nudged;

/* A family has a shape, or a twist for any shape of its kind. A mixture has neither. */
static const struct {
    const char *name;
    unsigned kinds;
    int weight;
    vc_shape *draw;
    twist *change;
} families[VC_FAMILY_COUNT] = {
    [VC_FAMILY_LATTICES] = {"lattices", LINEAR | BODIES, 16, vc_shape_lattice, NULL},
    [VC_FAMILY_COCIRCULAR] = {"cocircular", LINEAR | BODIES, 12, vc_shape_cocircular, NULL},
    [VC_FAMILY_COLLINEAR] = {"collinear", LINEAR | BODIES, 14, vc_shape_collinear, NULL},
    [VC_FAMILY_NEIGHBOURS] = {"neighbours", LINEAR, 6, vc_shape_neighbours, NULL},
    [VC_FAMILY_STRAIGHT] = {"straight", LINEAR, 10, vc_shape_straight, NULL},
    [VC_FAMILY_STARS] = {"stars", LINEAR, 8, vc_shape_star, NULL},
    [VC_FAMILY_CROSSINGS] = {"crossings", LINEAR, 10, vc_shape_crossings, NULL},
    [VC_FAMILY_NESTED] = {"nested", LINEAR, 5, vc_shape_nested, NULL},
    [VC_FAMILY_GENERIC] = {"generic", LINEAR, 5, vc_shape_generic, NULL},
    [VC_FAMILY_OFFSETS] = {"offsets", LINEAR, 4, NULL, offset},
    [VC_FAMILY_SCALES] = {"scales", LINEAR, 2, NULL, scaled},
    [VC_FAMILY_DECIMALS] = {"decimals", LINEAR, 4, NULL, decimal},
    [VC_FAMILY_ULPS] = {"ulps", LINEAR, 4, NULL, perturbed},
    [VC_FAMILY_DISKS] = {"disks", CURVED, 8, vc_shape_disks, NULL},
    [VC_FAMILY_PACKINGS] = {"packings", CURVED, 5, vc_shape_packing, NULL},
    [VC_FAMILY_CONCENTRIC] = {"concentric", CURVED, 7, vc_shape_concentric, NULL},
    [VC_FAMILY_OVERLAPS] = {"overlaps", CURVED, 6, vc_shape_overlaps, NULL},
    [VC_FAMILY_TANGENT] = {"tangent", CURVED, 7, vc_shape_tangent, NULL},
    [VC_FAMILY_WREATHS] = {"wreaths", CURVED, 5, vc_shape_wreath, NULL},
    [VC_FAMILY_BIARCS] = {"biarcs", CURVED, 9, vc_shape_biarcs, NULL},
    [VC_FAMILY_PLATES] = {"plates", CURVED, 6, vc_shape_plate, NULL},
    [VC_FAMILY_PENCILS] = {"pencils", CURVED, 4, vc_shape_pencil, NULL},
    [VC_FAMILY_LENSES] = {"lenses", CURVED, 5, vc_shape_lenses, NULL},
    [VC_FAMILY_FLAT] = {"flat", CURVED, 4, vc_shape_flat, NULL},
    [VC_FAMILY_BULGES] = {"bulges", CURVED, 7, vc_shape_bulges, NULL},
    [VC_FAMILY_COINS] = {"coins", CURVED, 4, vc_shape_coins, NULL},
    [VC_FAMILY_BEADS] = {"beads", CURVED, 3, vc_shape_beads, NULL},
    [VC_FAMILY_BEARINGS] = {"bearings", CURVED, 2, vc_shape_bearing, NULL},
    [VC_FAMILY_MOONS] = {"moons", CURVED, 3, vc_shape_moons, NULL},
    [VC_FAMILY_ARC_GENERIC] = {"arc-generic", CURVED, 4, vc_shape_generic_arcs, NULL},
    [VC_FAMILY_ARC_OFFSETS] = {"arc-offsets", CURVED, 2, NULL, offset},
    [VC_FAMILY_ARC_SCALES] = {"arc-scales", CURVED, 1, NULL, scaled},
    [VC_FAMILY_ARC_DECIMALS] = {"arc-decimals", CURVED, 3, NULL, decimal},
    [VC_FAMILY_ARC_ULPS] = {"arc-ulps", CURVED, 2, NULL, perturbed},
    [VC_FAMILY_DRAFTED] = {"drafted", CURVED, 3, NULL, drafted},
    [VC_FAMILY_TILES] = {"tiles", BODIES, 18, vc_shape_tiles, NULL},
    [VC_FAMILY_ROSETTES] = {"rosettes", BODIES, 8, vc_shape_rosette, NULL},
    [VC_FAMILY_SLATS] = {"slats", BODIES, 9, vc_shape_slats, NULL},
    [VC_FAMILY_GONS] = {"gons", BODIES, 3, vc_shape_gons, NULL},
    [VC_FAMILY_PEBBLES] = {"pebbles", BODIES, 8, vc_shape_pebbles, NULL},
    [VC_FAMILY_BODY_OFFSETS] = {"body-offsets", BODIES, 3, NULL, offset},
    [VC_FAMILY_BODY_SCALES] = {"body-scales", BODIES, 1, NULL, scaled},
    [VC_FAMILY_BODY_DECIMALS] = {"body-decimals", BODIES, 4, NULL, decimal},
    [VC_FAMILY_BODY_ULPS] = {"body-ulps", BODIES, 4, NULL, perturbed},
    [VC_FAMILY_CROWNS] = {"crowns", FAR, 34, vc_shape_crown, NULL},
    [VC_FAMILY_FENCES] = {"fences", FAR, 28, vc_shape_fence, NULL},
    [VC_FAMILY_IRISES] = {"irises", FAR, 28, vc_shape_iris, NULL},
    [VC_FAMILY_FAR_DECIMALS] = {"far-decimals", FAR, 4, NULL, decimal},
    [VC_FAMILY_FAR_ULPS] = {"far-ulps", FAR, 6, NULL, perturbed},
    [VC_FAMILY_GRIDS] = {"grids", POINTS, 22, vc_shape_grid, NULL},
    [VC_FAMILY_ORBITS] = {"orbits", POINTS, 16, vc_shape_orbits, NULL},
    [VC_FAMILY_FANS] = {"fans", POINTS, 14, vc_shape_fan, NULL},
    [VC_FAMILY_MIRRORED] = {"mirrored", POINTS, 16, vc_shape_mirrored, NULL},
    [VC_FAMILY_SCATTER] = {"scatter", POINTS, 12, vc_shape_scatter, NULL},
    [VC_FAMILY_POINT_OFFSETS] = {"point-offsets", POINTS, 4, NULL, offset},
    [VC_FAMILY_POINT_SCALES] = {"point-scales", POINTS, 2, NULL, scaled},
    [VC_FAMILY_POINT_DECIMALS] = {"point-decimals", POINTS, 4, NULL, decimal},
    [VC_FAMILY_POINT_ULPS] = {"point-ulps", POINTS, 4, NULL, perturbed},
    [VC_FAMILY_NUDGED] = {"nudged", POINTS, 6, NULL, nudged},
    [VC_FAMILY_ANY] = {"given", LINEAR | CURVED, 0, NULL, NULL},
    [VC_FAMILY_LINEAR] = {"linear", LINEAR, 0, NULL, NULL},
    [VC_FAMILY_ARCS] = {"arcs", CURVED, 0, NULL, NULL},
    [VC_FAMILY_CONVEX] = {"convex", BODIES, 0, NULL, NULL},
    [VC_FAMILY_FARTHEST] = {"farthest", BODIES | FAR, 0, NULL, NULL},
    [VC_FAMILY_POINTS] = {"points", POINTS, 0, NULL, NULL},
};

const char *vc_family_name(vc_family family) {
    return families[family].name;
}

bool vc_family_has_arcs(vc_family family) {
    return families[family].kinds & CURVED;
}

static int weight_of(vc_family family, unsigned kinds, bool needs_shape) {
    bool fits = families[family].kinds & kinds && (families[family].draw || !needs_shape);
    return fits ? families[family].weight : 0;
}

static vc_family choose(vc_dice *dice, unsigned kinds, bool needs_shape) {
    int total = 0;
    for (vc_family family = 0; family < VC_FAMILY_ANY; family++)
        total += weight_of(family, kinds, needs_shape);
    vc_family family = 0;
    for (int lot = vc_dice_roll(dice, 1, total);; family++) {
        lot -= weight_of(family, kinds, needs_shape);
        if (lot <= 0) return family;
    }
}

/* Adds up to nine times base^exponent, on each axis. */
static void shift(vc_drawing *drawing, vc_dice *dice, unsigned long base, long exponent) {
    mpq_t by;
    mpq_init(by);
    for (int axis = 0; axis < 2; axis++) {
        mpq_set_si(by, vc_dice_roll(dice, -9, 9), 1);
        vc_rational_scale(by, base, exponent);
        for (size_t i = 0; i < drawing->count; i++)
            mpq_add(drawing->corners[i].xy[axis], drawing->corners[i].xy[axis], by);
    }
    mpq_clear(by);
}

static void scale(vc_drawing *drawing, size_t first, unsigned long base, long exponent) {
    for (size_t i = 2 * first; i < 2 * drawing->count; i++)
        vc_rational_scale(vc_drawing_coordinate(drawing, i), base, exponent);
}

/* Around the limits of 32-bit integers and of doubles, and beyond. */
static void offset(vc_drawing *drawing, vc_dice *dice) {
    if (vc_dice_one_in(dice, 2))
        shift(drawing, dice, 2, vc_dice_roll(dice, 20, 54));
    else
        shift(drawing, dice, 10, vc_dice_roll(dice, 6, 22));
}

/* Products overflow or underflow. The largest scale leaves room for a motion, and for the circles
 * of arcs, which are smaller than 2^96. */
static void scaled(vc_drawing *drawing, vc_dice *dice) {
    int room = vc_drawing_has_arcs(drawing) ? 20 : 0;
    size_t first = 0;
    if (drawing->count && vc_dice_one_in(dice, 4)) /* the first site keeps its scale */
        first = vc_drawing_run_end(drawing, VC_RUN_SITE, 0);
    if (vc_dice_one_in(dice, 2))
        scale(drawing, first, 2,
              first ? vc_dice_roll(dice, -99, 99) : vc_dice_roll(dice, -1074, 940 - 4 * room));
    else
        scale(drawing, first, 10,
              first ? vc_dice_roll(dice, -30, 30) : vc_dice_roll(dice, -330, 280 - room));
}

/* Ties that hold as written, and that doubles would break. */
static void decimal(vc_drawing *drawing, vc_dice *dice) {
    scale(drawing, 0, 10, -vc_dice_roll(dice, 1, 7));
    if (vc_dice_one_in(dice, 2)) shift(drawing, dice, 10, vc_dice_roll(dice, -18, 6));
}

/* Doubles, some of them moved to the next one. Zero stays: its neighbour has 1074 decimals. */
static void perturbed(vc_drawing *drawing, vc_dice *dice) {
    shift(drawing, dice, 2, vc_dice_roll(dice, -1, 4));
    int rarity = vc_dice_roll(dice, 2, 6);
    for (size_t i = 0; i < 2 * drawing->count; i++) {
        mpq_ptr value = vc_drawing_coordinate(drawing, i);
        if (!mpq_sgn(value) || !vc_dice_one_in(dice, rarity)) continue;
        double towards = vc_dice_one_in(dice, 2) ? INFINITY : -INFINITY;
        mpq_set_d(value, nextafter(mpq_get_d(value), towards));
    }
}

/* Some coordinates move by far less than an ulp, and the origin stays where it is. */
static void nudged(vc_drawing *drawing, vc_dice *dice) {
    int rarity = vc_dice_roll(dice, 2, 6), places = vc_dice_roll(dice, 12, 45);
    mpq_t by;
    mpq_init(by);
    for (size_t i = 0; i < 2 * drawing->count; i++) {
        if (!vc_dice_one_in(dice, rarity)) continue;
        mpq_set_si(by, vc_dice_roll(dice, -2, 2), 1);
        vc_rational_scale(by, 10, -places);
        mpq_add(vc_drawing_coordinate(drawing, i), vc_drawing_coordinate(drawing, i), by);
    }
    mpq_clear(by);
}

/* As a drawing program would save it: turned by an angle that is seldom a right one, and rounded
 * to a number of decimals. Shared corners stay shared, and every other tie is nearly kept. */
static void drafted(vc_drawing *drawing, vc_dice *dice) {
    long run = vc_dice_roll(dice, 1, 9), rise = vc_dice_roll(dice, -9, 9);
    long places = vc_dice_one_in(dice, 2) ? 15 : vc_dice_roll(dice, 3, 14);
    vc_motion turn;
    vc_motion_init(&turn);
    for (int i = 0; i < 4; i++) {
        mpq_ptr entry = turn.rows[i / 2][i % 2];
        mpq_set_si(entry, i == 1 ? -rise : i == 2 ? rise : run, 7);
        vc_rational_scale(entry, 10, places);
    }
    for (size_t i = 0; i < drawing->count; i++) vc_motion_move_point(&turn, drawing->corners[i].xy);
    for (size_t i = 0; i < 2 * drawing->count; i++) {
        mpq_ptr value = vc_drawing_coordinate(drawing, i);
        mpz_fdiv_q(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    scale(drawing, 0, 10, -places);
    vc_motion_clear(&turn);
}

static void draw_shape(vc_drawing *drawing, vc_family family, vc_dice *dice, int size) {
    vc_family shape = families[family].draw ? family : choose(dice, families[family].kinds, true);
    families[shape].draw(drawing, dice, size);
    vc_drawing_tidy(drawing);
}

vc_family vc_family_draw(vc_drawing *drawing, vc_family family, uint64_t key) {
    vc_dice dice = {key};
    vc_family chosen = choose(&dice, families[family].kinds, false);
    if (family >= VC_FAMILY_ANY) family = chosen;
    int most = vc_dice_one_in(&dice, 300) ? 150 : vc_dice_one_in(&dice, 12) ? 30 : 10;
    int size = vc_dice_roll(&dice, 2, most);
    /* Ties of arcs in awkward numbers cost most of all. */
    if (families[family].kinds == CURVED && families[family].change && size > 12) size = 12;
    draw_shape(drawing, family, &dice, size);
    /* All the middles of a shape can happen to lie in line with their ends. */
    while (families[family].kinds == CURVED && !vc_drawing_has_arcs(drawing) &&
           !drawing->lacks_memory) {
        vc_drawing_clear(drawing);
        draw_shape(drawing, family, &dice, size);
    }
    if (families[family].change) families[family].change(drawing, &dice);
    vc_drawing_tidy(drawing);
    return family;
}
