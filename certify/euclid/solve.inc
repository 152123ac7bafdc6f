/* From a basis to its disk, without a division, for each number type. Each solver returns 1 if the
 * disk exists with a positive radius, 0 if not, or VC_UNSURE. docs/certificate.md derives the
 * formulas. */
#include "certify/vector.inc"

#define DISK STAGED(disk)
#define LINE STAGED(line)

/* The centre is anchor + centre / weight, with a positive weight. The circle passes through the
 * anchor unless it has its own radius, which is then radius / weight. */
typedef struct {
    uint32_t anchor;
    bool has_radius;
    VECTOR centre;
    NUM weight, radius;
} DISK;

typedef struct {
    VECTOR normal; /* to the right, as long as the segment */
    NUM height;    /* of the anchor over the line, times that length */
} LINE;

NUM_INLINE NUM STAGED(length)(VECTOR a) {
    return vc_sqrt(STAGED(norm)(a));
}

NUM_INLINE VECTOR STAGED(normal_of)(vc_work *work, const vc_frame *frame, vc_ends course) {
    return STAGED(rightward)(STAGED(between)(work, frame, course.from, course.to));
}

NUM_INLINE LINE STAGED(line_of)(vc_work *work, const vc_frame *frame, vc_ends course,
                                uint32_t anchor) {
    VECTOR normal = STAGED(normal_of)(work, frame, course);
    if (anchor == course.from || anchor == course.to)
        return (LINE){normal, STAGED(vc_constant)(work, 0)};
    return (LINE){normal, STAGED(dot)(normal, STAGED(between)(work, frame, course.from, anchor))};
}

/* The centre is t normal, and 2 t normal . q = |q|^2. */
NUM_INLINE int STAGED(pinned_point)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                    DISK *disk) {
    VECTOR normal = STAGED(normal_of)(work, frame, basis->lines[0]);
    VECTOR q = STAGED(between)(work, frame, disk->anchor, basis->points[1]);
    disk->centre = STAGED(times)(STAGED(norm)(q), normal);
    disk->weight = vc_twice(STAGED(dot)(normal, q));
    return STAGED(is_positive)(disk->weight);
}

/* The centre is t normal, and t other . normal + height = t |other| |normal|. */
NUM_INLINE int STAGED(pinned_line)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                   DISK *disk) {
    VECTOR normal = STAGED(normal_of)(work, frame, basis->lines[0]);
    LINE other = STAGED(line_of)(work, frame, basis->lines[1], disk->anchor);
    NUM lengths = vc_sqrt(vc_mul(STAGED(norm)(normal), STAGED(norm)(other.normal)));
    disk->centre = STAGED(times)(other.height, normal);
    disk->weight = vc_sub(lengths, STAGED(dot)(normal, other.normal));
    return vc_both(STAGED(is_positive)(other.height), STAGED(is_positive)(disk->weight));
}

NUM_INLINE int STAGED(three_points)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                    DISK *disk) {
    VECTOR b = STAGED(between)(work, frame, disk->anchor, basis->points[1]);
    VECTOR c = STAGED(between)(work, frame, disk->anchor, basis->points[2]);
    disk->centre = STAGED(leftward)(
        STAGED(minus)(STAGED(times)(STAGED(norm)(c), b), STAGED(times)(STAGED(norm)(b), c)));
    disk->weight = vc_twice(STAGED(cross)(b, c));
    return STAGED(is_positive)(disk->weight);
}

/* The centre is (q + t leftward(q)) / 2, for the larger root of a quadratic in t. Of that root's
 * two forms, take the one that does not cancel. */
NUM_INLINE int STAGED(two_points)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                  DISK *disk) {
    VECTOR q = STAGED(between)(work, frame, disk->anchor, basis->points[1]);
    LINE line = STAGED(line_of)(work, frame, basis->lines[0], disk->anchor);
    NUM q_height = STAGED(line_of)(work, frame, basis->lines[0], basis->points[1]).height;
    int are_above = vc_both(STAGED(is_positive)(line.height), STAGED(is_positive)(q_height));
    if (are_above != 1) return are_above;
    NUM tilt = STAGED(cross)(q, line.normal), rise = STAGED(dot)(q, line.normal);
    NUM heights = vc_twice(vc_twice(vc_mul(line.height, q_height)));
    NUM tilt_squared = vc_mul(tilt, tilt), rise_squared = vc_mul(rise, rise);
    NUM root = vc_sqrt(vc_mul(heights, vc_add(tilt_squared, rise_squared)));
    NUM linear = vc_mul(vc_add(line.height, q_height), tilt);
    bool tilts_away = vc_sign_of(tilt) == 1;
    NUM above = tilts_away ? vc_add(root, linear) : vc_sub(heights, tilt_squared);
    NUM below = tilts_away ? rise_squared : vc_sub(root, linear);
    disk->centre = STAGED(plus)(STAGED(times)(below, q), STAGED(times)(above, STAGED(leftward)(q)));
    disk->weight = vc_twice(below);
    return STAGED(is_positive)(below);
}

/* The centre is r u for a unit vector u with r (|normal| - normal . u) = height on both lines.
 * Without r, that is u . axis = level. The sum of the two equations then gives r. */
NUM_INLINE int STAGED(one_point)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                 DISK *disk) {
    LINE a = STAGED(line_of)(work, frame, basis->lines[0], disk->anchor);
    LINE b = STAGED(line_of)(work, frame, basis->lines[1], disk->anchor);
    int is_above = vc_both(STAGED(is_positive)(a.height), STAGED(is_positive)(b.height));
    if (is_above != 1) return is_above;
    NUM a_length = STAGED(length)(a.normal), b_length = STAGED(length)(b.normal);
    VECTOR axis =
        STAGED(minus)(STAGED(times)(a.height, b.normal), STAGED(times)(b.height, a.normal));
    NUM level = vc_sub(vc_mul(a.height, b_length), vc_mul(b.height, a_length));
    NUM opening = vc_sub(vc_mul(a_length, b_length), STAGED(dot)(a.normal, b.normal));
    NUM root = vc_sqrt(vc_mul(vc_twice(vc_mul(a.height, b.height)), opening));
    /* u times |axis|^2 */
    VECTOR u =
        STAGED(plus)(STAGED(times)(level, axis), STAGED(times)(root, STAGED(leftward)(axis)));
    disk->centre = STAGED(times)(vc_add(a.height, b.height), u);
    disk->weight = vc_sub(vc_mul(vc_add(a_length, b_length), STAGED(norm)(axis)),
                          STAGED(dot)(STAGED(plus)(a.normal, b.normal), u));
    return STAGED(is_positive)(disk->weight);
}

/* Cramer's rule for normal . centre + height = |normal| r. The anchor is on line a. */
NUM_INLINE int STAGED(no_point)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                DISK *disk) {
    VECTOR a = STAGED(normal_of)(work, frame, basis->lines[0]);
    LINE b = STAGED(line_of)(work, frame, basis->lines[1], disk->anchor);
    LINE c = STAGED(line_of)(work, frame, basis->lines[2], disk->anchor);
    NUM a_length = STAGED(length)(a), b_length = STAGED(length)(b.normal);
    NUM c_length = STAGED(length)(c.normal);
    NUM ab = STAGED(cross)(a, b.normal), bc = STAGED(cross)(b.normal, c.normal);
    NUM ca = STAGED(cross)(c.normal, a);
    NUM of_a = vc_sub(vc_mul(b.height, c_length), vc_mul(c.height, b_length));
    VECTOR others =
        STAGED(minus)(STAGED(times)(c.height, b.normal), STAGED(times)(b.height, c.normal));
    disk->centre =
        STAGED(rightward)(STAGED(plus)(STAGED(times)(of_a, a), STAGED(times)(a_length, others)));
    disk->weight = vc_add(vc_add(vc_mul(a_length, bc), vc_mul(b_length, ca)), vc_mul(c_length, ab));
    disk->radius = vc_add(vc_mul(b.height, ca), vc_mul(c.height, ab));
    return vc_both(STAGED(is_positive)(disk->weight), STAGED(is_positive)(disk->radius));
}

NUM_INLINE int STAGED(solve_in_place)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                      DISK *disk) {
    disk->anchor = basis->point_count ? basis->points[0] : basis->lines[0].from;
    disk->has_radius = basis->kind == VC_BASIS_NO_POINT || basis->kind == VC_BASIS_ON_SITE;
    switch (basis->kind) {
    case VC_BASIS_PINNED_POINT:
        return STAGED(pinned_point)(work, frame, basis, disk);
    case VC_BASIS_PINNED_LINE:
        return STAGED(pinned_line)(work, frame, basis, disk);
    case VC_BASIS_NO_POINT:
        return STAGED(no_point)(work, frame, basis, disk);
    case VC_BASIS_ONE_POINT:
        return STAGED(one_point)(work, frame, basis, disk);
    case VC_BASIS_TWO_POINTS:
        return STAGED(two_points)(work, frame, basis, disk);
    case VC_BASIS_THREE_POINTS:
        return STAGED(three_points)(work, frame, basis, disk);
    default:
        disk->centre.x = disk->centre.y = disk->radius = STAGED(vc_constant)(work, 0);
        disk->weight = STAGED(vc_constant)(work, 1);
        return 1;
    }
}

/* The same as a call, for all but the hottest question. */
static int STAGED(solve)(vc_work *work, const vc_frame *frame, const vc_basis *basis, DISK *disk) {
    return STAGED(solve_in_place)(work, frame, basis, disk);
}
