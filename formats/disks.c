/* A circle is the arc from a point through the opposite one and back. */
#include "formats/disks.h"

#include <stdlib.h>

#include "formats/parse_number.h"
#include "formats/powers.h"
#include "kernel/model/append.h"
#include "kernel/model/arc.h"
#include "kernel/model/sort.h"

static vc_outcome add_diameter(vc_sites *sites, const vc_value *left, const vc_value *right,
                               const vc_value *y, vc_fault *fault) {
    vc_outcome outcome = VC_DONE;
    for (int i = 0; !outcome && i < 3; i++)
        outcome = vc_sites_add_corner(sites, i == 1 ? right : left, y, fault);
    return outcome ? outcome : vc_sites_bend(sites, fault);
}

static vc_outcome add_circle(vc_sites *sites, const vc_value centre[2], const fmpq_t radius,
                             vc_fault *fault) {
    vc_value left = {0}, right = {0};
    fmpq_t x, side;
    fmpq_init(x);
    fmpq_init(side);
    vc_get_rational(x, centre);
    fmpq_sub(side, x, radius);
    vc_value_set_fmpq(&left, side);
    fmpq_add(side, x, radius);
    vc_value_set_fmpq(&right, side);
    fmpq_clear(x);
    fmpq_clear(side);
    vc_outcome outcome = add_diameter(sites, &left, &right, centre + 1, fault);
    vc_value_clear(&left);
    vc_value_clear(&right);
    return outcome;
}

/* Both parts of these values fit words, so they hold no memory. */
vc_outcome vc_add_short_disk(vc_sites *sites, const vc_short_decimal disk[3], vc_fault *fault) {
    vc_value left = {0}, right = {0}, y = {0};
    vc_value_set_short(&left, (vc_short_decimal){disk[0].digits - disk[2].digits, disk->places});
    vc_value_set_short(&right, (vc_short_decimal){disk[0].digits + disk[2].digits, disk->places});
    vc_value_set_short(&y, disk[1]);
    if (vc_sites_append_disk(sites, &left, &right, &y)) return VC_DONE;
    vc_outcome outcome = add_diameter(sites, &left, &right, &y, fault);
    return outcome ? outcome : vc_sites_end_path(sites, VC_PATH_SHELL, fault);
}

vc_outcome vc_add_disk(vc_sites *sites, const vc_value centre[2], const vc_value *radius,
                       vc_fault *fault) {
    fmpq_t exact;
    fmpq_init(exact);
    vc_get_rational(exact, radius);
    int sign = fmpq_sgn(exact);
    vc_outcome outcome = sign < 0   ? vc_fail(fault, VC_BAD_INPUT, 0, "a disk's radius is negative")
                         : sign > 0 ? add_circle(sites, centre, exact, fault)
                                    : vc_sites_add_corner(sites, centre, centre + 1, fault);
    fmpq_clear(exact);
    return outcome ? outcome
                   : vc_sites_end_path(sites, sign ? VC_PATH_SHELL : VC_PATH_POINT, fault);
}

void vc_radius_of_square(vc_value *radius, const fmpq_t square) {
    const fmpq zero = {0, 1};
    vc_value_set_surd(radius, &zero, square);
}

bool vc_path_has_arcs(const vc_sites *sites, uint32_t path) {
    for (uint32_t c = vc_sites_first_corner(sites, path);
         c < sites->path_end[path] && c < sites->middle_count; c++)
        if (sites->is_middle[c]) return true;
    return false;
}

bool vc_path_is_circle(const vc_sites *sites, uint32_t path) {
    uint32_t first = vc_sites_first_corner(sites, path);
    return sites->path_end[path] == first + 3 && vc_sites_is_middle(sites, first + 1) &&
           vc_points_compare(&sites->xy, first, &sites->xy, first + 2) == 0;
}

bool vc_short_disk_of_path(vc_short_decimal disk[3], const vc_sites *sites, uint32_t path) {
    const vc_values *xy = &sites->xy;
    size_t start = 2 * (size_t)vc_sites_first_corner(sites, path);
    vc_short_decimal x[2];
    if (vc_values_compare(xy, start + 1, xy, start + 3) != 0 ||
        !vc_short_of_value(disk + 1, xy, start + 1) || !vc_short_of_values(x, xy, start, 2, 2) ||
        x->places == VC_MOST_FIVES)
        return false;
    disk[0] = (vc_short_decimal){5 * (x[0].digits + x[1].digits), x->places + 1};
    disk[2] = (vc_short_decimal){5 * labs(x[0].digits - x[1].digits), x->places + 1};
    return true;
}

void vc_disk_of_path(vc_value disk[3], const vc_sites *sites, uint32_t path) {
    vc_short_decimal numbers[3];
    if (vc_short_disk_of_path(numbers, sites, path)) {
        for (int i = 0; i < 3; i++) vc_value_set_short(disk + i, numbers[i]);
        return;
    }
    fmpq *circle = _fmpq_vec_init(3);
    (void)vc_arc_circle(circle, &sites->xy, vc_sites_first_corner(sites, path) + 1);
    vc_value_set_fmpq(disk, circle);
    vc_value_set_fmpq(disk + 1, circle + 1);
    vc_radius_of_square(disk + 2, circle + 2);
    _fmpq_vec_clear(circle, 3);
}
