/* What the benchmark's parts share. Coordinates are 32-bit integers, which every peer takes. */
#ifndef VC_BENCH_BENCH_H
#define VC_BENCH_BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Disjoint sites with equally many corners each: 1 for points, 2 for segments, more for polygons.
 */
typedef struct {
    size_t site_count, corners;
    int32_t *xy;
    bool are_disks; /* then a site's two corners are its centre, and its radius with a 0 */
} bench_scene;

/* Each fills in the coordinates of a scene whose counts are set, the same on every run. */
void vc_bench_random_points(bench_scene *scene);
/* Random points around the origin, where the Moscow and the composed metric have their seams. */
void vc_bench_centred_points(bench_scene *scene);
void vc_bench_lattice(bench_scene *scene);
void vc_bench_segments(bench_scene *scene);
void vc_bench_stars(bench_scene *scene);
void vc_bench_boxes(bench_scene *scene);
void vc_bench_disks(bench_scene *scene);
/* Points all over the box around a scene. False when memory runs out. Release xy with free. */
bool vc_bench_queries(double **xy, size_t count, const bench_scene *scene);

double vc_bench_clock(void);

/* Each peer returns the seconds it takes to build, from input in its own types; 0 if it failed. */
double vc_bench_boost(const bench_scene *scene);
double vc_bench_cgal(const bench_scene *scene);
double vc_bench_cgal_disks(const bench_scene *scene);

/* GEOS's STRtree over a scene of segments. */
typedef struct bench_tree bench_tree;

/* Also turns the queries into GEOS's own type. NULL if it failed. */
bench_tree *vc_bench_tree_new(const bench_scene *scene, const double *xy, size_t count);
void vc_bench_tree_free(bench_tree *tree);
/* Finds the nearest site of each query, and returns the seconds; 0 if it failed. */
double vc_bench_tree_search(bench_tree *tree);
/* From a query to the site that was found for it. */
double vc_bench_tree_distance(const bench_tree *tree, size_t query);

#ifdef __cplusplus
}
#endif

#endif
