/* Template: where a vertex is. */

/* Whether the circle touches a side's line between its endpoints, or at one. */
NUM_INLINE int STAGED(touches_within)(const vc_geometry *geometry, const CIRCLE *circle,
                                      vc_generator side) {
    VECTOR along = vc_along(geometry, side);
    NUM after_tail = vc_dot(along, vc_centre_from(geometry, circle, vc_tail(geometry, side)));
    NUM after_head = vc_dot(along, vc_centre_from(geometry, circle, vc_head(geometry, side)));
    return vc_both(vc_is_not_negative(vc_sign_of(after_tail)),
                   vc_is_not_negative(vc_sign_of(vc_neg(after_head))));
}

static int STAGED(exists)(vc_work *work, const vc_geometry *geometry, vc_triple vertex) {
    (void)work;
    CIRCLE circle;
    int answer = vc_circle_of(&circle, geometry, vertex);
    if (answer != 1) return answer;
    const vc_generator *around = vertex.around;
    for (int i = 0; i < 3 && answer != 0; i++) {
        bool is_known = vc_is_point(geometry, around[i]) ||
                        vc_ends_at(geometry, around[i], around[(i + 1) % 3]) ||
                        vc_ends_at(geometry, around[i], around[(i + 2) % 3]);
        if (!is_known)
            answer = vc_both(answer, STAGED(touches_within)(geometry, &circle, around[i]));
    }
    return answer;
}

static int STAGED(same_centre)(vc_work *work, const vc_geometry *geometry, vc_triple a,
                               vc_triple b) {
    (void)work;
    CIRCLE first, second;
    if (vc_circle_of(&first, geometry, a) != 1 || vc_circle_of(&second, geometry, b) != 1)
        return VC_UNSURE;
    VECTOR gap = vc_minus(vc_times(second.weight, vc_centre_from(geometry, &first, second.anchor)),
                          vc_times(first.weight, second.centre));
    int same_x = vc_is_zero(vc_sign_of(gap.x));
    return same_x == 0 ? 0 : vc_both(same_x, vc_is_zero(vc_sign_of(gap.y)));
}

/* x, y and radius in the frame's units. */
NUM_INLINE void STAGED(divide_out)(NUM values[3], const vc_geometry *geometry,
                                   const CIRCLE *circle) {
    size_t anchor = 2 * (size_t)circle->anchor;
    values[0] = vc_add(STAGED(vc_frame_at)(geometry->work, &geometry->frame, anchor),
                       vc_div(circle->centre.x, circle->weight));
    values[1] = vc_add(STAGED(vc_frame_at)(geometry->work, &geometry->frame, anchor + 1),
                       vc_div(circle->centre.y, circle->weight));
    values[2] = vc_div(circle->radius, circle->weight);
}

/* The same for a vertex; false if this stage cannot find its circle. */
NUM_INLINE bool STAGED(place)(NUM values[3], const vc_geometry *geometry,
                              const vc_generator around[3]) {
    CIRCLE circle;
    if (STAGED(vc_tangent_circle)(&circle, geometry, around) != 1) return false;
    STAGED(divide_out)(values, geometry, &circle);
    return true;
}
