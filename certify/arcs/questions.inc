/* The questions of questions.h, for each number type. Each may answer VC_UNSURE. */
#include "certify/arcs/solve.inc"
#include "certify/written.inc"
/* This one needs the solver. */
#include "certify/arcs/bisector.inc"

static VECTOR STAGED(normal_at)(vc_work *work, const vc_chart *chart, uint32_t rail,
                                uint32_t point) {
    RAIL loaded = STAGED(rail_of)(work, chart, rail, point);
    return STAGED(normal_at_anchor)(&loaded);
}

/* The gap is 180 degrees more than the turn from the first normal to the second. */
static int STAGED(gap)(vc_work *work, const vc_chart *chart, uint32_t point, uint32_t ending,
                       uint32_t starting) {
    static const int gaps[] = {VC_UNSURE, VC_GAP_IS_SMOOTH, VC_GAP_IS_REFLEX, VC_GAP_IS_CUSP,
                               VC_GAP_IS_CONVEX};
    return gaps[1 + STAGED(quarter)(STAGED(normal_at)(work, chart, ending, point),
                                    STAGED(normal_at)(work, chart, starting, point))];
}

static inline int STAGED(exists)(vc_work *work, const vc_chart *chart, uint32_t v) {
    DISK disk;
    return STAGED(solve)(work, chart, v, &disk);
}

static int STAGED(is_written)(vc_work *work, const vc_chart *chart, uint32_t v,
                              const vc_written *written) {
    DISK disk;
    if (!STAGED(locate)(work, chart, v, VC_NONE, &disk)) return VC_UNSURE;
    NUM circle[3] = {disk.centre.x, disk.centre.y, disk.radius};
    return STAGED(is_within_bound)(work, circle, STAGED(vc_constant)(work, 1), written, v);
}

/* The squared distance of the disk's centre from the anchor, less that of a length. */
static NUM STAGED(excess)(const DISK *disk, NUM length) {
    return vc_sub(STAGED(norm)(disk->centre), vc_mul(length, length));
}

static int STAGED(touches)(vc_work *work, const vc_chart *chart, uint32_t v, uint32_t rail) {
    DISK disk;
    if (!STAGED(locate)(work, chart, v, rail / 2, &disk)) return VC_UNSURE;
    RAIL other = STAGED(rail_of)(work, chart, rail, rail / 2);
    if (other.bend) return STAGED(is_zero)(STAGED(excess)(&disk, vc_add(disk.radius, other.size)));
    return STAGED(is_zero)(
        vc_sub(STAGED(dot)(other.normal, disk.centre), vc_mul(other.size, disk.radius)));
}

/* The place of a point or a circle from that of another, without the root for its size. */
static VECTOR STAGED(apart)(vc_work *work, const vc_chart *chart, uint32_t f, uint32_t anchor) {
#if NUM_STAGE <= VC_INTERVAL_STAGE
    if (chart->measures) return STAGED(figure_of)(work, chart, f, anchor).place;
#endif
    return STAGED(minus)(STAGED(load_place)(work, chart->features, f),
                         STAGED(load_place)(work, chart->features, anchor));
}

/* The equation of a rail, from a round one, as a row. Only the difference of two sizes counts. */
static inline void STAGED(row_of)(vc_work *work, const vc_chart *chart, uint32_t first,
                                  uint32_t other, NUM row[4]) {
    NUM zero = STAGED(vc_constant)(work, 0);
    RAIL a = {1, {zero, zero}, {zero, zero}, zero}, b = a;
    if (have_one_size(chart, first, other)) {
        b.place = STAGED(apart)(work, chart, other / 2, first / 2);
    } else {
        a = STAGED(rail_of)(work, chart, first, first / 2);
        b = STAGED(rail_of)(work, chart, other, first / 2);
    }
    EQUATION equation = STAGED(equation_of)(work, &a, &b);
    row[0] = equation.slope.x;
    row[1] = equation.slope.y;
    row[2] = equation.offset;
    row[3] = equation.level;
}

/* For a round grip that has a disk, so that its two equations are independent: whether that of a
 * rail is a combination of them. The disk then touches the rail, as it does on a lattice of equal
 * circles, and no root has to be taken to see it. */
static inline int STAGED(is_implied)(vc_work *work, const vc_chart *chart, uint32_t v,
                                     uint32_t rail) {
    const uint32_t *rails = chart->grips[v].rails;
    NUM rows[3][4];
    for (size_t i = 0; i < 3; i++)
        STAGED(row_of)(work, chart, rails[0], i < 2 ? rails[i + 1] : rail, rows[i]);
    int answer = 1;
    for (size_t left_out = 0; left_out < 4 && answer; left_out++) {
        NUM minor = STAGED(vc_constant)(work, 0);
        for (size_t k = 0; k < 3; k++) {
            size_t a = (left_out + 1 + k) % 4, b = (left_out + 1 + (k + 1) % 3) % 4;
            size_t c = (left_out + 1 + (k + 2) % 3) % 4;
            NUM cross = vc_sub(vc_mul(rows[0][b], rows[1][c]), vc_mul(rows[0][c], rows[1][b]));
            minor = vc_add(minor, vc_mul(rows[2][a], cross));
        }
        answer = vc_both(answer, STAGED(is_zero)(minor));
    }
    return answer;
}

static int STAGED(is_smaller)(vc_work *work, const vc_chart *chart, uint32_t v, uint32_t rail) {
    DISK disk;
    if (!STAGED(locate)(work, chart, v, rail / 2, &disk)) return VC_UNSURE;
    return STAGED(is_positive)(
        vc_sub(STAGED(figure_of)(work, chart, rail / 2, rail / 2).size, disk.radius));
}

/* Whether the foot of the disk's centre on the anchor, a curve with two ends, is strictly between
 * them. Three directions come counterclockwise if two of their three turns are to the left. */
static int STAGED(has_foot)(vc_work *work, const vc_chart *chart, const DISK *disk, VECTOR along) {
    uint32_t s = disk->anchor - chart->features->point_count;
    int turn = vc_features_turn(chart->features, s);
    vc_ends ends = vc_rail_course(chart, 2 * disk->anchor + (turn >= 0));
    VECTOR from = STAGED(figure_of)(work, chart, ends.from, disk->anchor).place;
    VECTOR to = STAGED(figure_of)(work, chart, ends.to, disk->anchor).place;
    if (!turn)
        return vc_both(STAGED(is_positive)(STAGED(dot)(along, STAGED(minus)(disk->centre, from))),
                       STAGED(is_positive)(STAGED(dot)(along, STAGED(minus)(to, disk->centre))));
    int is_after = STAGED(is_positive)(STAGED(cross)(from, disk->centre));
    int is_before = STAGED(is_positive)(STAGED(cross)(disk->centre, to));
    int is_long = STAGED(is_positive)(STAGED(cross)(to, from));
    return vc_either(vc_both(is_after, is_before),
                     vc_both(is_long, vc_either(is_after, is_before)));
}

/* Whether the point, line or circle of the anchor enters the disk. */
static int STAGED(carrier_enters)(const vc_chart *chart, const DISK *disk, const FIGURE *figure) {
    if (!vc_rail_bend(chart, 2 * disk->anchor)) {
        NUM height = STAGED(cross)(figure->along, disk->centre),
            reach = vc_mul(figure->size, disk->radius);
        return vc_both(STAGED(is_positive)(vc_sub(reach, height)),
                       STAGED(is_positive)(vc_add(reach, height)));
    }
    int is_near =
        STAGED(is_positive)(vc_neg(STAGED(excess)(disk, vc_add(figure->size, disk->radius))));
    if (is_near == 0) return 0;
    NUM room = vc_sub(figure->size, disk->radius);
    return vc_both(is_near, vc_either(STAGED(is_positive)(vc_neg(room)),
                                      STAGED(is_positive)(STAGED(excess)(disk, room))));
}

static int STAGED(enters)(vc_work *work, const vc_chart *chart, uint32_t v, uint32_t f) {
    DISK disk;
    if (!STAGED(locate)(work, chart, v, f, &disk)) return VC_UNSURE;
    FIGURE figure = STAGED(figure_of)(work, chart, f, f);
    int enters = STAGED(carrier_enters)(chart, &disk, &figure);
    if (enters == 0 || vc_rail_is_point(chart, 2 * f)) return enters;
    vc_ends ends = vc_rail_course(chart, 2 * f);
    if (ends.from == ends.to) return enters;
    return vc_both(enters, STAGED(has_foot)(work, chart, &disk, figure.along));
}

/* Where a dart leaves for infinity: the normal of the common tangent of its two rails. */
static VECTOR STAGED(asymptote)(vc_work *work, const vc_chart *chart, uint32_t dart) {
    uint32_t on_left = vc_dart_rail(chart, dart), on_right = vc_dart_rail(chart, dart ^ 1);
    if (have_one_size(chart, on_left, on_right))
        return STAGED(leftward)(STAGED(apart)(work, chart, on_right / 2, on_left / 2));
    RAIL left = STAGED(rail_of)(work, chart, on_left, on_left / 2);
    RAIL right = STAGED(rail_of)(work, chart, on_right, on_left / 2);
    NUM tangent = vc_sqrt(vc_twice(STAGED(separation)(work, &left, &right)));
    return STAGED(plus)(STAGED(times)(vc_sub(left.size, right.size), right.place),
                        STAGED(times)(tangent, STAGED(leftward)(right.place)));
}

static bool STAGED(direction)(vc_work *work, const vc_chart *chart, vc_bearing bearing, VECTOR *n) {
    uint32_t pin = chart->pins[bearing.dart / 2], rail = vc_dart_rail(chart, bearing.dart);
    uint32_t away = bearing.at_end ? bearing.dart ^ 1 : bearing.dart,
             v = vc_dart_origin(chart, away);
    DISK disk;
    if (pin != VC_NONE)
        *n = STAGED(normal_at)(work, chart, vc_spoke_rail(chart, bearing.dart), pin);
    else if (v == VC_NONE)
        *n = STAGED(asymptote)(work, chart, away ^ 1);
    else if (!STAGED(locate)(work, chart, v, rail / 2, &disk))
        return false;
    else if (vc_rail_bend(chart, rail) > 0)
        *n = disk.centre;
    else
        *n = (VECTOR){vc_neg(disk.centre.x), vc_neg(disk.centre.y)};
    return true;
}

static int STAGED(order)(vc_work *work, const vc_chart *chart, vc_bearing a, vc_bearing b) {
    VECTOR axis = {STAGED(vc_constant)(work, VC_AXIS_X), STAGED(vc_constant)(work, VC_AXIS_Y)};
    VECTOR first, second;
    if (!STAGED(direction)(work, chart, a, &first) || !STAGED(direction)(work, chart, b, &second))
        return VC_UNSURE;
    return STAGED(angle_order)(axis, first, second);
}
