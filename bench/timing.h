/* The measurements, and their tools. Whatever returns bool is false if it failed. */
#ifndef VC_BENCH_TIMING_H
#define VC_BENCH_TIMING_H

#include <vorocert.h>

#include "bench/bench.h"

enum { MAX_ROUNDS = 99 };

extern const vc_control vc_bench_one_thread;

/* Release sites->xy with free. */
bool vc_bench_generate(bench_scene *sites, void (*generate)(bench_scene *scene), size_t site_count,
                       size_t corners);
/* Up to 500 convex polygons, for vc_bench_generate. */
void vc_bench_ovals(bench_scene *scene);
/* Free the scene whatever the status. */
vc_status vc_bench_scene(vc_scene **scene, const bench_scene *sites, vc_error *error);
/* True for a failure, which it prints. */
bool vc_bench_fails(vc_status status, const vc_error *error);
/* For one thread. It clears the statistics, which may be NULL. */
vc_build_options vc_bench_options(vc_stats *stats, vc_algorithm algorithm);
/* The seconds to prepare, construct and certify. */
double vc_bench_certified(const vc_stats *stats);
/* The most memory that this process has had resident. A run starts with its scene's numbers. */
double vc_bench_peak_bytes(void);
bool vc_bench_build(vc_stats *stats, const bench_scene *sites, vc_algorithm algorithm);

typedef bool bench_run(double *figures, const void *what, const bench_scene *sites);
/* Runs in a process of its own, and brings count figures back. */
bool vc_bench_apart(bench_run *run, double *figures, size_t count, const void *what,
                    const bench_scene *sites);
/* Sorts the figures. */
double vc_bench_median(double *figures, size_t count);

/* Each prints a table of its own. */
bool vc_bench_growth(size_t rounds);
bool vc_bench_scale(size_t rounds);
bool vc_bench_threads(size_t rounds);
bool vc_bench_cliffs(size_t rounds);
bool vc_bench_scene_files(char *const *paths, size_t count, size_t rounds);
bool vc_bench_files(size_t rounds);
bool vc_bench_steps(size_t rounds);
bool vc_bench_compact(size_t rounds);
bool vc_bench_farthest(size_t rounds);
bool vc_bench_skeleton(size_t rounds);
bool vc_bench_skeleton_counts(size_t rounds);
bool vc_bench_metrics(size_t rounds);
bool vc_bench_nearest(size_t rounds);
bool vc_bench_feasibility(size_t rounds);
bool vc_bench_biarcs(size_t rounds);
bool vc_bench_arc_steps(size_t rounds);

/* The drawing that those last two read, as SVG. */
bool vc_bench_write_curves(FILE *file);

#endif
