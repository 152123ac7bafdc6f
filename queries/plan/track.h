/* A route on a decimal grid. Its first and last corners stand for the exact start and goal. */
#ifndef VC_PLAN_TRACK_H
#define VC_PLAN_TRACK_H

#include "kernel/model/crew.h"
#include "queries/plan/search.h"

typedef struct {
    fmpq_t step;     /* a power of ten */
    fmpz *xy;        /* in steps */
    bool *is_middle; /* per point: as in a plan */
    size_t count, capacity, middle_capacity;
    size_t arc_count;
} vc_track;

/* The grid of a track is the coarsest whose step is at most largest_step, which is positive. */
void vc_track_init(vc_track *track, const fmpq_t largest_step);
void vc_track_clear(vc_track *track);
/* Skips a repeat of the last corner. False when memory runs out. */
bool vc_track_add(vc_track *track, const fmpz xy[2]);
/* The middle of an arc, which the next corner ends. */
bool vc_track_bend(vc_track *track, const fmpz xy[2]);
/* A corner in the scene's own units. */
void vc_track_get(fmpq xy[2], const vc_track *track, size_t corner);
/* The whole number of steps that is nearest to value. */
void vc_track_round(fmpz_t steps, const vc_track *track, const fmpq_t value);

/* Lays a walk out, within two steps of a route that has the walk's clearance, or along conics,
 * floor. What would run far out goes around a box instead, which keeps berth from every feature.
 * The track is a polyline, unless arcs are asked for or that would have too many corners. */
vc_outcome vc_trace_walk(vc_track *track, const vc_ground *ground, const vc_footing ends[2],
                         const vc_walk *walk, const fmpq_t floor, const fmpq_t berth,
                         bool wants_arcs, vc_fault *fault);

/* Takes shortcuts that are proved to stay farther than keep from every wall. A taut track is pulled
 * as close to that as pays; any other keeps most of the clearance that it had at each place.
 * False when memory runs out. It does less once the call is cancelled. */
bool vc_shorten(vc_track *track, const vc_walls *walls, const fmpq_t keep, bool is_taut,
                const vc_work *work);

#endif
