/* From whole circles to weighted points, and the questions that show them to be disjoint. */
#include "kernel/geometry/apollonius/apollonius.h"

#include "kernel/geometry/vector.h"
#include "kernel/model/copy.h"

#define VC_TEMPLATE "kernel/geometry/apollonius/apart.inc"
#include "kernel/number/each_stage.h"

/* An integer below 2^26 has an exact square. */
static bool push_root(vc_values *values, const vc_values *squares, size_t i) {
    double root = sqrt(squares->near[i]);
    if (vc_values_is_double(squares, i) && root < 0x1p26 && root == (int32_t)root &&
        root * root == squares->near[i])
        return vc_values_copy_doubles(values, &root, 1);
    const fmpq zero = {0, 1};
    vc_value radius = {0};
    fmpq_t square;
    fmpq_init(square);
    vc_values_get(square, squares, i);
    vc_value_set_surd(&radius, &zero, square);
    bool has_room = vc_values_push(values, &radius);
    fmpq_clear(square);
    vc_value_clear(&radius);
    return has_room;
}

static bool list_values(vc_values *values, const vc_features *features) {
    const vc_values *carriers = &features->carriers;
    bool has_room = vc_values_reserve(values, 3 * (size_t)vc_features_count(features)) &&
                    vc_values_copy(values, &features->xy, 0, features->xy.count);
    for (size_t i = 0; has_room && i < carriers->count; i += 3)
        has_room = vc_values_copy(values, carriers, i, 2);
    for (uint32_t point = 0; has_room && point < features->point_count; point++)
        has_room = vc_values_push_double(values, 0);
    for (size_t i = 2; has_room && i < carriers->count; i += 3)
        has_room = push_root(values, carriers, i);
    return has_room;
}

static double least_size(const vc_frame *frame) {
    double largest = 0x1p-22;
    for (size_t i = 0; i < frame->values->count; i++)
        largest = fabs(frame->high[i]) > largest ? fabs(frame->high[i]) : largest;
    return 0x1p-48 * largest;
}

bool vc_apollonius_init(vc_apollonius *disks, const vc_features *features, vc_work *work) {
    *disks = (vc_apollonius){.centres.point_count = vc_features_count(features)};
    if (!list_values(&disks->centres.xy, features) ||
        !vc_geometry_init(&disks->geometry, &vc_apollonius_rules, &disks->centres, work))
        return false;
    disks->least_size = least_size(&disks->geometry.frame);
    disks->geometry.own = &disks->least_size;
    return true;
}

void vc_apollonius_clear(vc_apollonius *disks) {
    disks->geometry.own = NULL;
    vc_geometry_clear(&disks->geometry);
    vc_features_clear(&disks->centres);
}

bool vc_disks_are_apart(const vc_geometry *geometry, uint32_t a, uint32_t b) {
    int sign = 0;
    VC_DECIDE(sign, gap_sign, geometry->work, geometry, a, b);
    return sign > 0;
}

int vc_compare_extremes(const vc_geometry *geometry, uint32_t a, int a_side, uint32_t b,
                        int b_side) {
    int sign = 0;
    VC_DECIDE(sign, extreme_order, geometry->work, geometry, a, b, a_side == b_side, a_side);
    return sign;
}
