/* A clearance that planning compares, held by what defines it, and the pen of a route. */
#ifndef VC_GEOMETRY_WIDTH_H
#define VC_GEOMETRY_WIDTH_H

#include "kernel/geometry/geometry.h"

/* Half a gap, the length of a query's spoke, or a given radius. */
typedef struct {
    const vc_value *given;  /* borrowed: the query's x and y, or the radius; NULL for a gap */
    uint32_t start;         /* of a gap: its other generator, unless the geometry says otherwise */
    vc_generator generator; /* where a gap or a spoke ends; VC_NONE for a radius */
    vc_bounded square;      /* of the clearance; for a scale, the scale itself */
} vc_width;

/* Takes the corners of a route as multiples of a step, each coordinate within 3/4 of a step. */
typedef struct vc_plotter vc_plotter;
struct vc_plotter {
    const fmpq *step;
    const fmpz *reach; /* a point so many steps from an obstacle or a query is far outside */
    const fmpq *floor; /* the clearance that legs must keep, well below that of the walk */
    /* A jump leads from one far point to another, and is no leg. False ends the drawing. */
    bool (*visit)(vc_plotter *plotter, const fmpz xy[2], bool is_jump);
    /* An arc from the latest corner through the first point to the second. False if it is not
     * taken. NULL if the route must be a polyline. */
    bool (*bend)(vc_plotter *plotter, const fmpz xy[4]);
    double saved_corners; /* about as many as chords would need in place of the arcs so far */
};

/* The whole number of steps that is nearest to value. */
static inline void vc_count_steps(fmpz_t steps, const fmpq_t value, const fmpq_t step) {
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_div(ratio, value, step);
    fmpz_mul_2exp(steps, fmpq_numref(ratio), 1);
    fmpz_fdiv_q(steps, steps, fmpq_denref(ratio));
    fmpz_cdiv_q_2exp(steps, steps, 1);
    fmpq_clear(ratio);
}

/* A route has arcs if a polyline would need about 2 to this power of corners, or more. */
enum { VC_ROUTE_BITS = 20 };

#endif
