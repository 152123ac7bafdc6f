/* The clearance over one side of a diagram, inside the polygons or outside, with each edge cut into
 * monotonic pieces. A piece joins two *nodes*: vertices, infinity, and the turning points at which
 * the clearance along an edge is least (a dip) or greatest (a peak).
 *
 * A dip and a peak of one bisector touch an arc at opposite points, and no cut arc is longer than a
 * half circle, so an edge has one turning point at most. */
#ifndef VC_OFFSET_RELIEF_H
#define VC_OFFSET_RELIEF_H

#include "queries/atlas.h"
#include "queries/offset/straight.h"

/* A spoke edge leaves a corner at right angles to a side. At a seam, both of its cells belong to
 * one line or one circle. */
typedef enum { VC_PLAIN, VC_DIPPED, VC_PEAKED, VC_SPOKE, VC_SEAM } vc_profile;

typedef struct {
    double low, high; /* around a node's clearance; both are negative off this side */
} vc_height;

/* A half, as its left cell sees it. A cell's walls lie together, so going round it is fast. */
typedef struct {
    vc_half half;
    vc_generator beyond;
    uint32_t start, turning, end; /* nodes; the second may be VC_NONE */
    uint32_t twin;                /* the wall of the other half */
    double radius;                /* at its start, as certified; infinite at infinity */
} vc_wall;

/* It never changes once made. Node v is vertex v, and the next one is infinity. */
typedef struct {
    const vc_atlas *atlas; /* borrowed */
    double size;           /* no coordinate of a feature is larger */
    bool has_short_edges;  /* between vertices that are close */
    uint32_t edge_count, lone_count, node_count;
    uint32_t *edges;      /* those on this side */
    uint32_t *lone;       /* the points on this side at which no curve ends */
    uint8_t *course;      /* per edge */
    uint32_t *turning;    /* per edge: its turning point's node, or VC_NONE */
    uint32_t *turned;     /* per node after infinity: its edge */
    vc_height *heights;   /* per node */
    uint32_t *corners;    /* per node: the point feature that it lies on, or VC_NONE */
    uint32_t *flats;      /* per vertex: a half from it between parallel segments, or VC_NONE */
    vc_rough *normals;    /* per curve that is a segment */
    vc_wall *walls;       /* those of this side, cell by cell and counterclockwise */
    uint32_t *wall_start; /* per generator, and one more */
} vc_relief;

/* is_on_side is per generator. Clear the relief whatever the outcome. */
vc_outcome vc_relief_init(vc_relief *relief, const vc_atlas *atlas, const bool *is_on_side,
                          vc_work *work, vc_fault *fault);
void vc_relief_clear(vc_relief *relief);

/* The power of two above a length, or 0 if it is so extreme that results would leave the doubles.
 */
double vc_size_above(double length);
vc_outcome vc_fail_size(vc_fault *fault);

static inline uint32_t vc_relief_infinity(const vc_relief *relief) {
    return relief->atlas->graph->vertex_count;
}

static inline uint32_t vc_relief_start(const vc_relief *relief, vc_half half) {
    uint32_t vertex = vc_half_from(relief->atlas, half);
    return vertex == VC_NONE ? vc_relief_infinity(relief) : vertex;
}

/* The node at which the first piece of a half ends. */
static inline uint32_t vc_relief_ahead(const vc_relief *relief, vc_half half) {
    uint32_t turning = relief->turning[half / 2];
    return turning == VC_NONE ? vc_relief_start(relief, half ^ 1) : turning;
}

static inline bool vc_relief_is_spoke(const vc_relief *relief, uint32_t edge) {
    return relief->course[edge] >= VC_SPOKE;
}

/* The wall after one of a generator's, going round. */
static inline uint32_t vc_relief_next(const vc_relief *relief, vc_generator g, uint32_t wall) {
    return wall + 1 < relief->wall_start[g + 1] ? wall + 1 : relief->wall_start[g];
}

/* Whether two nodes are vertices that rounding might confuse, by their certified coordinates. */
static inline bool vc_relief_are_close(const vc_relief *relief, size_t a, size_t b) {
    if (a >= vc_relief_infinity(relief) || b >= vc_relief_infinity(relief)) return false;
    const double *circles = relief->atlas->graph->circles.near;
    return fabs(circles[3 * a] - circles[3 * b]) + fabs(circles[3 * a + 1] - circles[3 * b + 1]) <=
           0x1p-34 * (relief->size + circles[3 * a + 2]);
}

/* For a finite node that is no corner. */
vc_landmark vc_relief_landmark(const vc_relief *relief, const vc_geometry *geometry, uint32_t node);
/* x, y and clearance of a finite node, each within error. */
vc_outcome vc_relief_place(double circle[3], const vc_relief *relief, const vc_geometry *geometry,
                           uint32_t node, double error, vc_fault *fault);
/* The piece along half that rises from the node low. */
vc_ascent vc_relief_ascent(const vc_relief *relief, vc_half half, uint32_t low);

#endif
