/* Template: the ball that touches three disjoint disks.
 *
 * Everything is seen from one of them, the *hub*, whose radius is taken off all radii. Another disk
 * then has a centre z, a radius r of either sign, and the power p = |z|^2 - r^2, which is positive.
 * A ball whose centre lies at the distance 1 / (2 k) in the unit direction u is clear of that disk
 * by a positive multiple of k p - u.z - r. Infinity is (z, r, p) = (0, 0, 1): it touches if k is 0.
 *
 * Among the balls that touch a second disk b, the clearance of c is a positive multiple of u.D + E,
 * with D = p_c z_b - p_b z_c and E = p_c r_b - p_b r_c. As u goes round, that has two simple zeros,
 * because S^2 = |D|^2 - E^2 is the product of the powers of the three pairs. The ball that touches
 * the hub, b and c counterclockwise is at u |D|^2 = S D' - E D, where D' is D turned left. */

typedef struct {
    VECTOR z;
    NUM r, p;
} SEEN;

typedef struct {
    SEEN b, c;
    VECTOR d;
    NUM e;
} BALL;

NUM_INLINE SEEN STAGED(see)(const vc_geometry *geometry, uint32_t hub, vc_generator g) {
    vc_work *work = geometry->work;
    if (g == VC_INFINITY) {
        NUM zero = STAGED(vc_constant)(work, 0);
        return (SEEN){{zero, zero}, zero, STAGED(vc_constant)(work, 1)};
    }
    VECTOR z = vc_between(work, &geometry->frame, hub, g);
    NUM r = STAGED(vc_frame_delta)(work, &geometry->frame, vc_radius_place(geometry, g),
                                   vc_radius_place(geometry, hub));
    return (SEEN){z, r, vc_sub(vc_dot(z, z), vc_mul(r, r))};
}

static inline void STAGED(find_ball)(BALL *ball, const vc_geometry *geometry, trio disks) {
    SEEN b = ball->b = STAGED(see)(geometry, disks.hub, disks.b);
    SEEN c = ball->c = STAGED(see)(geometry, disks.hub, disks.c);
    ball->d = vc_minus(vc_times(c.p, b.z), vc_times(b.p, c.z));
    ball->e = vc_sub(vc_mul(c.p, b.r), vc_mul(b.p, c.r));
}

/* S, from factors in which nothing more cancels. */
static inline NUM STAGED(root_of)(const BALL *ball, const vc_geometry *geometry, trio disks) {
    NUM product = vc_mul(ball->b.p, ball->c.p);
    if (is_at_infinity(disks)) return vc_sqrt(product);
    return vc_sqrt(vc_mul(product, STAGED(see)(geometry, disks.b, disks.c).p));
}

/* The sign of plain + S factor. Most ties show without the root. */
static inline int STAGED(sign_with_root)(NUM plain, NUM factor, const BALL *ball,
                                         const vc_geometry *geometry, trio disks) {
    int first = vc_sign_of(plain), second = vc_sign_of(factor);
    if (first == 0) return second;
    if (second == 0 || first == second) return first;
    return vc_sign_of(vc_add(plain, vc_mul(STAGED(root_of)(ball, geometry, disks), factor)));
}

/* k |D|^2 = parts[0] + S parts[1]. */
static inline void STAGED(curvature)(NUM parts[2], const BALL *ball) {
    VECTOR tilt = vc_minus(vc_times(ball->c.r, ball->b.z), vc_times(ball->b.r, ball->c.z));
    parts[0] = vc_dot(ball->d, tilt);
    parts[1] = vc_cross(ball->b.z, ball->c.z);
}

/* 1 if the ball is clear of a disk, 0 if they touch, -1 if they overlap. */
static inline int STAGED(clearance)(vc_work *work, const vc_geometry *geometry, trio disks,
                                    uint32_t disk) {
    (void)work;
    BALL ball;
    NUM k[2];
    STAGED(find_ball)(&ball, geometry, disks);
    STAGED(curvature)(k, &ball);
    SEEN q = STAGED(see)(geometry, disks.hub, disk);
    NUM plain = vc_sub(vc_add(vc_mul(q.p, k[0]), vc_mul(ball.e, vc_dot(ball.d, q.z))),
                       vc_mul(q.r, vc_dot(ball.d, ball.d)));
    NUM factor = vc_sub(vc_mul(q.p, k[1]), vc_cross(ball.d, q.z));
    return STAGED(sign_with_root)(plain, factor, &ball, geometry, disks);
}

/* The sign of u x D for the D of second and disk. Among the balls that touch the hub and second, it
 * tells whether the disk's clearance grows as u turns counterclockwise. */
static inline int STAGED(slope)(vc_work *work, const vc_geometry *geometry, trio disks,
                                vc_generator second, uint32_t disk) {
    (void)work;
    BALL ball, other;
    STAGED(find_ball)(&ball, geometry, disks);
    STAGED(find_ball)(&other, geometry, (trio){disks.hub, second, disk});
    NUM plain = vc_mul(ball.e, vc_cross(ball.d, other.d)), factor = vc_dot(ball.d, other.d);
    return vc_sign_negate(STAGED(sign_with_root)(plain, factor, &ball, geometry, disks));
}

/* u |D|^2. */
static inline VECTOR STAGED(direction)(const BALL *ball, NUM root) {
    return vc_minus(vc_times(root, vc_left_of(ball->d)), vc_times(ball->e, ball->d));
}

/* The sign of the turn from the first ball's u to the second's. They have one hub. */
static inline int STAGED(turn)(vc_work *work, const vc_geometry *geometry, trio first,
                               trio second) {
    (void)work;
    BALL a, b;
    STAGED(find_ball)(&a, geometry, first);
    STAGED(find_ball)(&b, geometry, second);
    VECTOR from = STAGED(direction)(&a, STAGED(root_of)(&a, geometry, first));
    return vc_sign_of(vc_cross(from, STAGED(direction)(&b, STAGED(root_of)(&b, geometry, second))));
}

/* The sign of the distance from a disk's centre to disk a, less that to disk b. */
static inline int STAGED(distance_order)(vc_work *work, const vc_geometry *geometry, uint32_t disk,
                                         uint32_t a, uint32_t b) {
    const vc_frame *frame = &geometry->frame;
    VECTOR to_a = vc_between(work, frame, disk, a), to_b = vc_between(work, frame, disk, b);
    NUM first = vc_dot(to_a, to_a), second = vc_dot(to_b, to_b);
    if (compare_radii(geometry, a, b) == 0) return vc_sign_of(vc_sub(first, second));
    NUM lead = STAGED(vc_frame_delta)(work, frame, vc_radius_place(geometry, a),
                                      vc_radius_place(geometry, b));
    return vc_sign_of(vc_sub(vc_sub(vc_sqrt(first), vc_sqrt(second)), lead));
}

/* Whether three disks, of which nothing is known, are apart enough to have a proper ball. */
static inline int STAGED(exists)(vc_work *work, const vc_geometry *geometry, trio disks) {
    (void)work;
    BALL ball;
    NUM k[2];
    STAGED(find_ball)(&ball, geometry, disks);
    NUM powers[3] = {ball.b.p, ball.c.p, STAGED(see)(geometry, disks.b, disks.c).p};
    for (int i = 0; i < 3; i++)
        if (vc_sign_of(powers[i]) != 1) return vc_is_positive(vc_sign_of(powers[i]));
    STAGED(curvature)(k, &ball);
    return vc_is_positive(STAGED(sign_with_root)(k[0], k[1], &ball, geometry, disks));
}

static inline bool STAGED(place)(NUM values[3], const vc_geometry *geometry,
                                 const vc_generator around[3]) {
    trio disks = from_best_hub(geometry, around);
    BALL ball;
    NUM k[2];
    STAGED(find_ball)(&ball, geometry, disks);
    STAGED(curvature)(k, &ball);
    NUM root = STAGED(root_of)(&ball, geometry, disks);
    NUM weight = vc_twice(vc_add(k[0], vc_mul(root, k[1])));
    if (vc_sign_of(weight) != 1) return false;
    VECTOR way = STAGED(direction)(&ball, root);
    const vc_frame *frame = &geometry->frame;
    vc_work *work = geometry->work;
    size_t x = 2 * (size_t)disks.hub;
    values[0] = vc_add(STAGED(vc_frame_at)(work, frame, x), vc_div(way.x, weight));
    values[1] = vc_add(STAGED(vc_frame_at)(work, frame, x + 1), vc_div(way.y, weight));
    values[2] = vc_sub(vc_div(vc_dot(ball.d, ball.d), weight),
                       STAGED(vc_frame_at)(work, frame, vc_radius_place(geometry, disks.hub)));
    return true;
}
