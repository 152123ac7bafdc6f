/* Template: how two disks lie to each other. */

NUM_INLINE NUM STAGED(both_radii)(const vc_geometry *geometry, uint32_t a, uint32_t b) {
    const vc_frame *frame = &geometry->frame;
    return vc_add(STAGED(vc_frame_at)(geometry->work, frame, vc_radius_place(geometry, a)),
                  STAGED(vc_frame_at)(geometry->work, frame, vc_radius_place(geometry, b)));
}

static int STAGED(gap_sign)(vc_work *work, const vc_geometry *geometry, uint32_t a, uint32_t b) {
    VECTOR way = vc_between(work, &geometry->frame, a, b);
    NUM reach = STAGED(both_radii)(geometry, a, b);
    return vc_sign_of(vc_sub(vc_dot(way, way), vc_mul(reach, reach)));
}

static int STAGED(extreme_order)(vc_work *work, const vc_geometry *geometry, uint32_t a, uint32_t b,
                                 bool are_alike, int a_side) {
    const vc_frame *frame = &geometry->frame;
    NUM lead = STAGED(vc_frame_delta)(work, frame, 2 * (size_t)a, 2 * (size_t)b);
    NUM reach = are_alike ? STAGED(vc_frame_delta)(work, frame, vc_radius_place(geometry, a),
                                                   vc_radius_place(geometry, b))
                          : STAGED(both_radii)(geometry, a, b);
    return vc_sign_of(a_side > 0 ? vc_add(lead, reach) : vc_sub(lead, reach));
}
