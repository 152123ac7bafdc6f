/* The questions about a disk, for each number type. Each answers 1, 0 or VC_UNSURE, but lead
 * answers with a sign. */
#include "certify/euclid/solve.inc"
#include "certify/written.inc"

static int STAGED(exists)(vc_work *work, const vc_frame *frame, const vc_basis *basis) {
    DISK disk;
    return STAGED(solve)(work, frame, basis, &disk);
}

NUM_INLINE NUM STAGED(radius_of)(const DISK *disk) {
    return disk->has_radius ? disk->radius : STAGED(length)(disk->centre);
}

NUM_INLINE void STAGED(divide)(vc_work *work, DISK *disk) {
    NUM one = STAGED(vc_constant)(work, 1), inverse = vc_div(one, disk->weight);
    disk->centre = STAGED(times)(inverse, disk->centre);
    if (disk->has_radius) disk->radius = vc_mul(inverse, disk->radius);
    disk->weight = one;
}

/* Solves, and divides by the weight. False if this stage cannot. */
NUM_INLINE bool STAGED(locate)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                               DISK *disk) {
    if (STAGED(solve)(work, frame, basis, disk) != 1) return false;
    STAGED(divide)(work, disk);
    return true;
}

/* A positive multiple of the point's power: negative inside the disk. */
NUM_INLINE NUM STAGED(power)(vc_work *work, const vc_frame *frame, const DISK *disk,
                             uint32_t point) {
    VECTOR q = STAGED(between)(work, frame, disk->anchor, point);
    if (!disk->has_radius)
        return vc_sub(vc_mul(disk->weight, STAGED(norm)(q)),
                      vc_twice(STAGED(dot)(q, disk->centre)));
    VECTOR spoke = STAGED(minus)(STAGED(times)(disk->weight, q), disk->centre);
    return vc_sub(STAGED(norm)(spoke), vc_mul(disk->radius, disk->radius));
}

static inline int STAGED(passes_through)(vc_work *work, const vc_frame *frame,
                                         const vc_basis *basis, uint32_t point) {
    DISK disk;
    if (STAGED(solve)(work, frame, basis, &disk) != 1) return VC_UNSURE;
    return STAGED(is_zero)(STAGED(power)(work, frame, &disk, point));
}

/* Whether the centre is on the right of a course. The excess has the sign of its distance from that
 * line, less the radius. */
NUM_INLINE int STAGED(is_over)(vc_work *work, const vc_frame *frame, const DISK *disk,
                               vc_ends course, NUM *excess) {
    LINE line = STAGED(line_of)(work, frame, course, disk->anchor);
    NUM height = vc_add(STAGED(dot)(line.normal, disk->centre), vc_mul(line.height, disk->weight));
    NUM radius_squared =
        disk->has_radius ? vc_mul(disk->radius, disk->radius) : STAGED(norm)(disk->centre);
    *excess = vc_sub(vc_mul(height, height), vc_mul(STAGED(norm)(line.normal), radius_squared));
    return STAGED(is_positive)(height);
}

static inline int STAGED(touches)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                  vc_ends course) {
    DISK disk;
    NUM excess;
    if (STAGED(solve)(work, frame, basis, &disk) != 1) return VC_UNSURE;
    int is_over = STAGED(is_over)(work, frame, &disk, course, &excess);
    return vc_both(is_over, STAGED(is_zero)(excess));
}

static int STAGED(is_clear)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                            vc_ends course) {
    DISK disk;
    NUM excess;
    if (STAGED(solve)(work, frame, basis, &disk) != 1) return VC_UNSURE;
    if (course.from == course.to)
        return STAGED(is_positive)(STAGED(power)(work, frame, &disk, course.from));
    int is_over = STAGED(is_over)(work, frame, &disk, course, &excess);
    return vc_both(is_over, STAGED(is_positive)(excess));
}

NUM_INLINE NUM STAGED(along)(vc_work *work, const vc_frame *frame, VECTOR step,
                             vc_heading heading) {
    VECTOR course = STAGED(between)(work, frame, heading.course.from, heading.course.to);
    return STAGED(dot)(step, heading.across ? STAGED(rightward)(course) : course);
}

NUM_INLINE int STAGED(is_along)(vc_work *work, const vc_frame *frame, VECTOR step,
                                vc_heading heading) {
    return STAGED(is_positive)(STAGED(along)(work, frame, step, heading));
}

static int STAGED(lead)(vc_work *work, const vc_frame *frame, const vc_basis *basis, uint32_t point,
                        vc_heading heading) {
    DISK disk;
    if (STAGED(solve)(work, frame, basis, &disk) != 1) return VC_UNSURE;
    VECTOR anchor = STAGED(between)(work, frame, point, disk.anchor);
    VECTOR step = STAGED(plus)(STAGED(times)(disk.weight, anchor), disk.centre);
    return vc_sign_of(STAGED(along)(work, frame, step, heading));
}

static int STAGED(advances)(vc_work *work, const vc_frame *frame, const vc_basis *from,
                            const vc_basis *to, vc_heading heading) {
    DISK start, end;
    if (!STAGED(locate)(work, frame, from, &start) || !STAGED(locate)(work, frame, to, &end))
        return VC_UNSURE;
    VECTOR step = STAGED(plus)(STAGED(between)(work, frame, start.anchor, end.anchor),
                               STAGED(minus)(end.centre, start.centre));
    return STAGED(is_along)(work, frame, step, heading);
}

/* For a located disk. A segment enters only if the foot of the centre is strictly within it: its
 * ends are features of their own. */
NUM_INLINE int STAGED(enters_located)(vc_work *work, const vc_frame *frame, const DISK *disk,
                                      const vc_features *features, uint32_t f) {
    if (f < features->point_count)
        return STAGED(is_positive)(vc_neg(STAGED(power)(work, frame, disk, f)));
    vc_ends ends = features->ends[f - features->point_count];
    VECTOR course = STAGED(between)(work, frame, ends.from, ends.to);
    VECTOR centre =
        STAGED(plus)(STAGED(between)(work, frame, ends.from, disk->anchor), disk->centre);
    NUM foot = STAGED(dot)(course, centre), span = STAGED(norm)(course);
    int is_within = vc_both(STAGED(is_positive)(foot), STAGED(is_positive)(vc_sub(span, foot)));
    if (is_within == 0) return 0;
    NUM height = STAGED(cross)(course, centre), radius = STAGED(radius_of)(disk);
    NUM depth = vc_sub(vc_mul(span, vc_mul(radius, radius)), vc_mul(height, height));
    return vc_both(is_within, STAGED(is_positive)(depth));
}

static int STAGED(enters)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                          const vc_features *features, uint32_t f) {
    DISK disk;
    if (!STAGED(locate)(work, frame, basis, &disk)) return VC_UNSURE;
    return STAGED(enters_located)(work, frame, &disk, features, f);
}

/* x, y and radius, in the frame's scale. */
NUM_INLINE void STAGED(circle_from)(vc_work *work, const vc_frame *frame, DISK disk,
                                    NUM circle[3]) {
    STAGED(divide)(work, &disk);
    circle[0] = vc_add(STAGED(vc_frame_at)(work, frame, 2 * (size_t)disk.anchor), disk.centre.x);
    circle[1] =
        vc_add(STAGED(vc_frame_at)(work, frame, 2 * (size_t)disk.anchor + 1), disk.centre.y);
    circle[2] = STAGED(radius_of)(&disk);
}

NUM_INLINE bool STAGED(circle_of)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                                  NUM circle[3]) {
    DISK disk;
    if (STAGED(solve)(work, frame, basis, &disk) != 1) return false;
    STAGED(circle_from)(work, frame, disk, circle);
    return true;
}

static int STAGED(is_written)(vc_work *work, const vc_frame *frame, const vc_basis *basis,
                              const vc_written *written, uint32_t v) {
    NUM circle[3];
    if (!STAGED(circle_of)(work, frame, basis, circle)) return VC_UNSURE;
    return STAGED(is_within_bound)(work, circle, STAGED(vc_rational)(work, frame->scale), written,
                                   v);
}
