/* Seeded scenes. Sites with an extent get a square each, which keeps them disjoint as Boost.Polygon
 * requires, and come in random order. */
#include "bench/bench.h"

#include <math.h>
#include <stdlib.h>

enum { SPAN = 1 << 30 };

/* Knuth's 64-bit linear congruential generator; the top 53 bits, in [0, 1). */
static double uniform(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(*state >> 11) * 0x1p-53;
}

static double between(uint64_t *state, double low, double high) {
    return low + (high - low) * uniform(state);
}

static size_t grid_side(const bench_scene *scene) {
    return (size_t)ceil(sqrt((double)scene->site_count));
}

/* Puts a corner at (x, y) within the site's square, whose side is pitch. */
static void place(bench_scene *scene, size_t site, size_t corner, double pitch, double x,
                  double y) {
    size_t side = grid_side(scene), column = site % side, row = site / side;
    int32_t *xy = scene->xy + 2 * (site * scene->corners + corner);
    xy[0] = (int32_t)lround((double)column * pitch + x);
    xy[1] = (int32_t)lround((double)row * pitch + y);
}

static void shuffle(bench_scene *scene, uint64_t *state) {
    size_t length = 2 * scene->corners;
    for (size_t left = scene->site_count; left > 1; left--) {
        int32_t *last = scene->xy + (left - 1) * length;
        int32_t *chosen = scene->xy + (size_t)(uniform(state) * (double)left) * length;
        for (size_t i = 0; i < length; i++) {
            int32_t kept = last[i];
            last[i] = chosen[i];
            chosen[i] = kept;
        }
    }
}

void vc_bench_random_points(bench_scene *scene) {
    uint64_t state = 1;
    for (size_t i = 0; i < 2 * scene->site_count; i++)
        scene->xy[i] = (int32_t)(uniform(&state) * SPAN);
}

void vc_bench_centred_points(bench_scene *scene) {
    vc_bench_random_points(scene);
    int64_t sums[2] = {0, 0};
    for (size_t i = 0; i < 2 * scene->site_count; i++) sums[i % 2] += scene->xy[i];
    for (size_t i = 0; i < 2 * scene->site_count; i++)
        scene->xy[i] -= (int32_t)(sums[i % 2] / (int64_t)scene->site_count);
}

void vc_bench_lattice(bench_scene *scene) {
    for (size_t site = 0; site < scene->site_count; site++) place(scene, site, 0, 1, 0, 0);
}

void vc_bench_segments(bench_scene *scene) {
    uint64_t state = 2;
    double pitch = floor(SPAN / 32.0 / (double)grid_side(scene));
    for (size_t site = 0; site < scene->site_count; site++) {
        for (size_t end = 0; end < 2; end++) {
            double x = between(&state, 0.05, 0.95), y = between(&state, 0.05, 0.95);
            place(scene, site, end, pitch, x * pitch, y * pitch);
        }
    }
    shuffle(scene, &state);
}

/* Corners at rising angles and random radii: the more there are, the spikier the polygon. */
void vc_bench_stars(bench_scene *scene) {
    uint64_t state = 3;
    double pitch = floor(SPAN / (double)grid_side(scene)), turn = 2 * acos(-1);
    for (size_t site = 0; site < scene->site_count; site++) {
        double x = between(&state, 0.38, 0.62), y = between(&state, 0.38, 0.62);
        double size = between(&state, 0.2, 0.36), start = uniform(&state);
        for (size_t corner = 0; corner < scene->corners; corner++) {
            double along = ((double)corner + between(&state, 0, 0.5)) / (double)scene->corners;
            double angle = turn * (start + along), radius = size * between(&state, 0.4, 1);
            place(scene, site, corner, pitch, pitch * (x + radius * cos(angle)),
                  pitch * (y + radius * sin(angle)));
        }
    }
    shuffle(scene, &state);
}

/* Small integers everywhere, so that most predicates are ties. */
void vc_bench_boxes(bench_scene *scene) {
    enum { PITCH = 6 };
    uint64_t state = 4;
    for (size_t site = 0; site < scene->site_count; site++) {
        double width = uniform(&state) < 0.5 ? 2 : 4, height = uniform(&state) < 0.5 ? 2 : 4;
        place(scene, site, 0, PITCH, 0, 0);
        place(scene, site, 1, PITCH, width, 0);
        place(scene, site, 2, PITCH, width, height);
        place(scene, site, 3, PITCH, 0, height);
    }
}

void vc_bench_disks(bench_scene *scene) {
    uint64_t state = 6;
    double pitch = floor(SPAN / 32.0 / (double)grid_side(scene));
    scene->are_disks = true;
    for (size_t site = 0; site < scene->site_count; site++) {
        double x = between(&state, 0.38, 0.62), y = between(&state, 0.38, 0.62);
        place(scene, site, 0, pitch, x * pitch, y * pitch);
        scene->xy[4 * site + 2] = (int32_t)(pitch * between(&state, 0.02, 0.34));
    }
    shuffle(scene, &state);
}

bool vc_bench_queries(double **xy, size_t count, const bench_scene *scene) {
    double high[2] = {0, 0};
    for (size_t i = 0; i < 2 * scene->site_count * scene->corners; i++)
        high[i % 2] = fmax(high[i % 2], scene->xy[i]);
    uint64_t state = 5;
    *xy = calloc(2 * count, sizeof **xy);
    for (size_t i = 0; *xy && i < 2 * count; i++) (*xy)[i] = between(&state, 0, high[i % 2]);
    return *xy != NULL;
}
