/* Template: rows as linear forms. The doubles know the limit only, and have no need of series. */

NUM_INLINE VECTOR STAGED(way_of)(const vc_body_set *set, vc_way way) {
    vc_work *work = set->geometry.work;
    VECTOR along;
    if (way.kind == VC_WAY_CHORD) {
        along = vc_chord(set, way.from, way.to);
    } else if (way.kind == VC_WAY_EDGE) {
        along = STAGED(vc_line_of)(work, set->skeleton, way.from).way;
    } else if (way.kind == VC_WAY_MITRE) {
        along = STAGED(vc_mitre)(STAGED(vc_line_of)(work, set->skeleton, way.from),
                                 STAGED(vc_line_of)(work, set->skeleton, way.to));
    } else {
        along = (VECTOR){STAGED(vc_constant)(work, way.kind == VC_WAY_RIGHT),
                         STAGED(vc_constant)(work, way.kind == VC_WAY_RIGHT ? 0 : -1)};
    }
    return way.is_across ? vc_left_of(along) : along;
}

/* From a point to the ball's anchor, which is another. */
NUM_INLINE VECTOR STAGED(to_anchor)(const vc_body_set *set, const vc_offset_ball *ball,
                                    uint32_t point) {
    uint32_t anchor = ball->rows[0].point;
    return anchor == VC_NONE ? vc_given_from(set, ball->around, point)
                             : vc_chord(set, point, anchor);
}

/* Sets the four factors of a row along a given vector, but for its point. Returns their weight. */
NUM_INLINE NUM STAGED(spot_form)(NUM form[4], const vc_body_set *set, vc_spot spot, VECTOR way) {
    vc_work *work = set->geometry.work;
    NUM weight = STAGED(vc_constant)(work, 1);
    form[2] = form[3] = STAGED(vc_constant)(work, 0);
    if (spot.kind == VC_SPOT_BRANCH) {
        STAGED(vc_branch_motion) motion = STAGED(vc_motion_of)(work, set->skeleton, spot.number);
        form[2] = vc_cross(way, motion.pace);
        form[3] = vc_cross(way, motion.base);
        weight = motion.weight;
    } else if (spot.kind == VC_SPOT_NODE) {
        STAGED(vc_node_place) place = STAGED(vc_place_of)(work, set->skeleton, spot.number);
        form[3] = vc_cross(way, place.at);
        weight = place.weight;
    } else if (spot.kind == VC_SPOT_EDGE) {
        STAGED(vc_edge_line) line = STAGED(vc_line_of)(work, set->skeleton, spot.number);
        form[2] = vc_neg(line.length);
        form[3] = vc_neg(line.height);
    }
#if NUM_STAGE > VC_INTERVAL_STAGE
    way = vc_times(weight, way);
#endif
    form[0] = vc_neg(way.y);
    form[1] = way.x;
    return weight;
}

/* The same for a row without a spot. */
NUM_INLINE NUM STAGED(size_form)(NUM form[4], const vc_body_set *set, vc_spot spot) {
    vc_work *work = set->geometry.work;
    NUM weight = STAGED(vc_constant)(work, 1);
    form[0] = form[1] = form[2] = form[3] = STAGED(vc_constant)(work, 0);
    if (spot.kind == VC_SPOT_SIZE && spot.number != VC_NONE) {
        STAGED(vc_node_place) place = STAGED(vc_place_of)(work, set->skeleton, spot.number);
        form[3] = place.size;
        weight = place.weight;
    }
    if (spot.kind == VC_SPOT_SIZE)
        form[2] = vc_neg(weight);
    else
        form[3] = weight;
    return weight;
}

#if NUM_STAGE <= VC_INTERVAL_STAGE
/* The limit of a pinned ball, given its third row: the centre is -(base + size pace) from the pin.
 * These are the minors of vc_forms_meet, without the terms that vanish. */
NUM_INLINE void STAGED(meet_pinned)(NUM at[4], const vc_body_set *set, const vc_offset_ball *ball,
                                    const NUM third[4]) {
    STAGED(vc_branch_motion)
    motion = STAGED(vc_motion_of)(set->geometry.work, set->skeleton, ball->rows[0].spot.number);
    VECTOR normal = {third[0], third[1]};
    at[2] = vc_sub(third[3], vc_dot(normal, motion.base));
    at[3] = vc_sub(vc_dot(normal, motion.pace), third[2]);
    VECTOR corner = vc_plus(vc_times(at[3], motion.base), vc_times(at[2], motion.pace));
    at[0] = vc_neg(corner.x);
    at[1] = vc_neg(corner.y);
}
#endif

#if NUM_STAGE == VC_DOUBLE_STAGE
static void limit_form(NUM form[4], const vc_body_set *set, const vc_offset_ball *ball,
                       const vc_offset_row *row) {
    if (row->spot.kind >= VC_SPOT_SIZE) {
        (void)STAGED(size_form)(form, set, row->spot);
        return;
    }
    VECTOR way = STAGED(way_of)(set, row->way);
    (void)STAGED(spot_form)(form, set, row->spot, way);
    if (row->point != ball->rows[0].point)
        form[3] = vc_add(form[3], vc_cross(way, STAGED(to_anchor)(set, ball, row->point)));
}

static NUM limit_value(const vc_body_set *set, const vc_offset_ball *ball,
                       const vc_offset_row *row) {
    NUM form[4];
    if (row->spot.kind == VC_SPOT_SIZE) {
        (void)STAGED(size_form)(form, set, row->spot);
        return vc_add(vc_mul(form[2], ball->at[2]), vc_mul(form[3], ball->at[3]));
    }
    limit_form(form, set, ball, row);
    return vc_add(vc_add(vc_mul(form[0], ball->at[0]), vc_mul(form[1], ball->at[1])),
                  vc_add(vc_mul(form[2], ball->at[2]), vc_mul(form[3], ball->at[3])));
}
#else
/* The turn adds e times its right normal to a vector of the scene. The sweep line's shear adds e
 * times its left one. Returns the form's weight. */
static NUM STAGED(series_form)(FORM *form, const vc_body_set *set, const vc_offset_ball *ball,
                               const vc_offset_row *row, int terms) {
    NUM factors[4], slopes[4];
    if (row->spot.kind >= VC_SPOT_SIZE) {
        NUM weight = STAGED(size_form)(factors, set, row->spot);
        for (int i = 0; i < 4; i++) form->at[i] = (SERIES){{factors[i]}, 1};
        return weight;
    }
    VECTOR way = STAGED(way_of)(set, row->way), left = vc_left_of(way);
    NUM weight = STAGED(spot_form)(factors, set, row->spot, way);
    bool is_turned = terms > 1 && (row->way.kind == VC_WAY_CHORD || row->way.kind == VC_WAY_SWEEP);
    if (is_turned) (void)STAGED(spot_form)(slopes, set, row->spot, left);
    for (int i = 0; i < 4; i++) {
        form->at[i].terms[0] = factors[i];
        form->at[i].count = 1 + is_turned;
        if (is_turned)
            form->at[i].terms[1] = row->way.kind == VC_WAY_CHORD ? vc_neg(slopes[i]) : slopes[i];
    }
    if (row->point == ball->rows[0].point) return weight;
    VECTOR back = STAGED(to_anchor)(set, ball, row->point);
    const SERIES x = {{back.x, back.y}, 2}, y = {{back.y, vc_neg(back.x)}, 2};
    vc_series_add_product(form->at + 3, form->at, &x, false, terms);
    vc_series_add_product(form->at + 3, form->at + 1, &y, false, terms);
    return weight;
}

/* For the limit, terms is 1, and the power of e that all coordinates share is divided out. */
static void STAGED(meet)(FORM *at, const vc_body_set *set, const vc_offset_ball *ball, int terms,
                         vc_turning turning) {
    FORM rows[3];
    int shared = turning == VC_IN_LIMIT && ball->order > 0 ? ball->order : 0;
    terms += shared;
#if NUM_STAGE == VC_INTERVAL_STAGE
    if (terms == 1 && is_pinned(ball)) {
        NUM third[4], limit[4];
        (void)STAGED(series_form)(rows, set, ball, ball->rows + 2, 1);
        for (int i = 0; i < 4; i++) third[i] = rows->at[i].terms[0];
        STAGED(meet_pinned)(limit, set, ball, third);
        for (int i = 0; i < 4; i++) {
            at->at[i].terms[0] = limit[i];
            at->at[i].count = 1;
        }
        return;
    }
#endif
    for (int i = 0; i < 3; i++)
        (void)STAGED(series_form)(rows + i, set, ball, ball->rows + i, terms);
    vc_forms_meet(at, rows, terms);
    for (SERIES *own = at->at; shared && own < at->at + 4; own++) {
        own->terms[0] =
            own->count > shared ? own->terms[shared] : STAGED(vc_constant)(set->geometry.work, 0);
        own->count = 1;
    }
}

/* A row's value at a ball is the first series over the second. */
static void STAGED(evaluate)(SERIES value[2], const vc_body_set *set, const vc_offset_ball *ball,
                             const FORM *at, const vc_offset_row *row, int terms) {
    FORM form;
    const SERIES weight = {{STAGED(series_form)(&form, set, ball, row, terms)}, 1};
    vc_form_at(value, &form, at, terms);
    value[1].count = 0;
    vc_series_add_product(value + 1, &weight, at->at + 3, false, terms);
}

static void STAGED(answer)(SERIES *result, const vc_body_set *set, const question *asked,
                           int terms) {
    SERIES values[2][2];
    for (int i = 0; i < (asked->balls[1] ? 2 : 1); i++) {
        FORM at;
        STAGED(meet)(&at, set, asked->balls[i], terms, asked->turning);
        STAGED(evaluate)(values[i], set, asked->balls[i], &at, asked->rows + i, terms);
    }
    result->count = 0;
    if (!asked->balls[1]) vc_series_add(result, values[0], false);
    for (int i = 0; asked->balls[1] && i < 2; i++)
        vc_series_add_product(result, values[i], values[!i] + 1, i, terms);
}
#endif

NUM_INLINE NUM STAGED(anchor_at)(const vc_body_set *set, const vc_offset_ball *ball, int axis) {
    vc_work *work = set->geometry.work;
    size_t anchor = ball->rows[0].point;
    if (anchor == VC_NONE) return STAGED(vc_rational)(work, ball->around->query + axis);
    return STAGED(vc_frame_at)(work, &set->geometry.frame, 2 * anchor + (size_t)axis);
}

void STAGED(vc_offset_measure)(NUM values[3], const vc_body_set *set, const vc_offset_ball *ball,
                               vc_spot spot) {
    uint32_t anchor = ball->rows[0].point, centre = vc_skeleton_centre(set->skeleton);
    const vc_offset_row rows[3] = {vc_axis_row(0, spot, anchor), vc_axis_row(1, spot, anchor),
                                   vc_size_row(centre)};
#if NUM_STAGE == VC_DOUBLE_STAGE
    NUM scale = set->geometry.scale, least = vc_neg(vc_interval_narrow(set->skeleton->radius));
    for (int i = 0; i < 3; i++) values[i] = limit_value(set, ball, rows + i);
#else
#if NUM_STAGE == VC_INTERVAL_STAGE
    NUM scale = set->skeleton->scale, least = vc_neg(set->skeleton->radius);
#else
    STAGED(vc_node_place) place = STAGED(vc_place_of)(set->geometry.work, set->skeleton, centre);
    NUM scale = STAGED(vc_rational)(set->geometry.work, set->geometry.frame.scale);
    NUM least = vc_div(place.size, place.weight);
#endif
    FORM at;
    STAGED(meet)(&at, set, ball, 1, VC_IN_LIMIT);
    for (int i = 0; i < 3; i++) {
#if NUM_STAGE == VC_INTERVAL_STAGE
        /* This stage counts from the centre, and from distance 0. */
        if (spot.kind == VC_SPOT_NODE && spot.number == centre && i < 2) {
            values[i] = vc_div(at.at[i].terms[0], at.at[3].terms[0]);
            continue;
        }
#endif
        SERIES value[2];
        STAGED(evaluate)(value, set, ball, &at, rows + i, 1);
        values[i] = vc_div(value[0].terms[0], value[1].terms[0]);
    }
#endif
    for (int axis = 0; axis < 2; axis++) {
        values[axis] = vc_add(values[axis], STAGED(anchor_at)(set, ball, axis));
        if (set->geometry.frame.is_scaled) values[axis] = vc_div(values[axis], scale);
    }
    values[2] = vc_div(values[2], least);
}
