/* Frames in rationals. Only the axes of a tilted extrusion are rounded. */
#include "formats/dxf/frame.h"

#include <float.h>
#include <math.h>

/* Axes are rounded to 15 decimals. That also takes the noise out of an extrusion such as
 * (1.2e-16, 0, -1), whose circles then stay circles. */
#define AXIS_STEPS 1000000000000000
/* That rounding, and well over the few dozen roundings of numbers up to 1 that come before it. */
#define AXIS_ERROR 1e-14

void vc_dxf_frame_init(vc_dxf_frame *frame) {
    *frame = (vc_dxf_frame){0};
    vc_affine_init(&frame->plane);
    vc_fmpqs_init(frame->up, 2);
}

void vc_dxf_frame_clear(vc_dxf_frame *frame) {
    vc_affine_clear(&frame->plane);
    vc_fmpqs_clear(frame->up, 2);
}

void vc_dxf_frame_set(vc_dxf_frame *frame, const vc_dxf_frame *source) {
    vc_affine_set(&frame->plane, &source->plane);
    vc_fmpqs_set(frame->up, source->up, 2);
    for (int i = 0; i < 2; i++) frame->up_error[i] = source->up_error[i];
}

static void add_image(fmpq sum[2], const vc_dxf_frame *frame, const fmpq vector[3]) {
    const fmpq *images[] = {frame->plane.m, frame->plane.m + 2, frame->up};
    for (int axis = 0; axis < 3; axis++)
        for (int i = 0; i < 2; i++) vc_add_product(sum + i, images[axis] + i, vector + axis);
}

void vc_dxf_map_vector(fmpq image[2], const vc_dxf_frame *frame, const fmpq vector[3]) {
    for (int i = 0; i < 2; i++) fmpq_zero(image + i);
    add_image(image, frame, vector);
}

void vc_dxf_map_point(fmpq image[2], const vc_dxf_frame *frame, const fmpq point[3]) {
    vc_affine_apply(image, &frame->plane, point);
    for (int i = 0; i < 2; i++) vc_add_product(image + i, frame->up + i, point + 2);
}

static double size_of(const fmpq_t value) {
    return fmpq_is_zero(value) ? 0 : fmax(fabs(vc_fmpq_nearest_double(value)), DBL_MIN);
}

/* Of the product of two numbers with the given errors. */
static double product_error(const fmpq_t a, double a_error, const fmpq_t b, double b_error) {
    return (a_error == 0 || fmpq_is_zero(b) ? 0 : a_error * size_of(b)) +
           (b_error == 0 ? 0 : b_error * (size_of(a) + a_error));
}

/* Adds the errors of add_image, for a vector whose numbers have the given error. */
static void add_errors(double sum[2], const vc_dxf_frame *frame, const fmpq vector[3],
                       double error) {
    const fmpq *images[] = {frame->plane.m, frame->plane.m + 2, frame->up};
    const double *errors[] = {frame->plane.error, frame->plane.error + 2, frame->up_error};
    for (int i = 0; i < 2; i++) {
        for (int axis = 0; axis < 3; axis++)
            sum[i] += product_error(images[axis] + i, errors[axis][i], vector + axis, error);
        sum[i] = vc_rounded_up(sum[i]);
    }
}

double vc_dxf_map_error(const vc_dxf_frame *frame, double error, double reach) {
    double total = vc_affine_error(&frame->plane, error, reach);
    for (int i = 0; i < 2; i++) {
        if (frame->up_error[i] != 0) total += frame->up_error[i] * (reach + error);
        if (error != 0) total += size_of(frame->up + i) * error;
    }
    return vc_rounded_up(total);
}

void vc_dxf_translate(vc_dxf_frame *frame, const fmpq by[3]) {
    add_image(frame->plane.m + 4, frame, by);
    add_errors(frame->plane.error + 4, frame, by, 0);
}

void vc_dxf_scale(vc_dxf_frame *frame, const fmpq by[3]) {
    vc_affine_scale(&frame->plane, by, by + 1);
    for (int i = 0; i < 2; i++) {
        frame->up_error[i] =
            vc_rounded_up(product_error(frame->up + i, frame->up_error[i], by + 2, 0));
        fmpq_mul(frame->up + i, frame->up + i, by + 2);
    }
}

void vc_dxf_orient(vc_dxf_frame *frame, const vc_dxf_frame *parent, const vc_dxf_basis *basis) {
    fmpq *images[] = {frame->plane.m, frame->plane.m + 2, frame->up};
    double *errors[] = {frame->plane.error, frame->plane.error + 2, frame->up_error};
    vc_affine_set(&frame->plane, &parent->plane);
    for (int axis = 0; axis < 3; axis++) {
        vc_dxf_map_vector(images[axis], parent, basis->axes + 3 * axis);
        errors[axis][0] = errors[axis][1] = 0;
        add_errors(errors[axis], parent, basis->axes + 3 * axis, basis->error);
    }
}

/* The zero vector becomes the z axis. */
static void normalise(double v[3]) {
    double largest = fmax(fabs(v[0]), fmax(fabs(v[1]), fabs(v[2])));
    if (largest == 0) v[2] = largest = 1;
    for (int i = 0; i < 3; i++) v[i] /= largest;
    double length = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int i = 0; i < 3; i++) v[i] /= length;
}

static void unit_cross(double product[3], const double a[3], const double b[3]) {
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    normalise(product);
}

void vc_dxf_basis_of(vc_dxf_basis *basis, const vc_dxf_file *file, vc_dxf_run run) {
    static const double world_y[] = {0, 1, 0}, world_z[] = {0, 0, 1};
    double axes[3][3], *normal = axes[2];
    for (int i = 0; i < 3; i++) normal[i] = vc_dxf_near(file, run, VC_DXF_EXTRUSION + 10 * i);
    bool is_tilted = (normal[0] != 0) + (normal[1] != 0) + (normal[2] != 0) > 1;
    basis->error = is_tilted ? AXIS_ERROR : 0;
    if (normal[0] == 0 && normal[1] == 0 && normal[2] >= 0) {
        vc_fmpqs_clear(basis->axes, 9);
        for (int i = 0; i < 9; i++) basis->axes[i] = (fmpq){i % 4 == 0, 1};
        return;
    }
    normalise(normal);
    bool is_near_pole = fabs(normal[0]) < 1.0 / 64 && fabs(normal[1]) < 1.0 / 64;
    unit_cross(axes[0], is_near_pole ? world_y : world_z, normal);
    unit_cross(axes[1], normal, axes[0]);
    for (int i = 0; i < 9; i++) {
        double entry = axes[i / 3][i % 3];
        if (is_tilted)
            fmpq_set_si(basis->axes + i, (slong)round(entry * AXIS_STEPS), AXIS_STEPS);
        else
            fmpq_set_si(basis->axes + i, (slong)entry, 1);
    }
}
