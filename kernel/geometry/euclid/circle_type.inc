/* Template: a circle in homogeneous coordinates, so that no division spoils a tie. */

/* The centre is point anchor plus centre / weight, and the radius is radius / weight. */
typedef struct {
    VECTOR centre;
    NUM radius;
    NUM weight; /* positive */
    uint32_t anchor;
} CIRCLE;

/* 1 if the three generators have a circle of finite, positive radius, which is then the only one;
 * 0 if not; or VC_UNSURE. For three different points it fills the circle in whatever it answers. */
int STAGED(vc_tangent_circle)(CIRCLE *circle, const vc_geometry *geometry,
                              const vc_generator around[3]);

/* From a side's tail to its head. */
NUM_INLINE VECTOR STAGED(vc_along)(const vc_geometry *geometry, vc_generator side) {
    return vc_between(geometry->work, &geometry->frame, vc_tail(geometry, side),
                      vc_head(geometry, side));
}

/* The unit vector from a side into its cell. Along an axis, where most ties are, it needs no root;
 * the first stage cannot tell that. */
NUM_INLINE VECTOR STAGED(vc_normal)(const vc_geometry *geometry, vc_generator side) {
    VECTOR along = STAGED(vc_along)(geometry, side);
#if NUM_STAGE != VC_DOUBLE_STAGE
    int x = vc_sign_of(along.x), y = vc_sign_of(along.y);
    if (x * y == 0 && x != VC_UNSURE && y != VC_UNSURE)
        return (VECTOR){STAGED(vc_constant)(geometry->work, -y),
                        STAGED(vc_constant)(geometry->work, x)};
#endif
    return vc_left_of(vc_unit(along));
}

/* From a point to the centre, times the weight. */
NUM_INLINE VECTOR STAGED(vc_centre_from)(const vc_geometry *geometry, const CIRCLE *circle,
                                         uint32_t point) {
    if (point == circle->anchor) return circle->centre;
    VECTOR to_anchor = vc_between(geometry->work, &geometry->frame, point, circle->anchor);
    return vc_plus(circle->centre, vc_times(circle->weight, to_anchor));
}
