/* A drawing as a reader finds it, and its conversion to exact sites. A drawing is a list of
 * figures; a figure is drawn with a pen, in its own coordinates. A point is two rationals, x and y.
 * Every argument is copied. After a failure the drawing can only be freed. docs/biarcs.md gives the
 * methods. */
#ifndef VC_DRAWING_DRAWING_H
#define VC_DRAWING_DRAWING_H

#include "formats/drawing/affine.h"
#include "kernel/model/sites.h"

enum {
    VC_DRAWING_MAX_DEGREE = 25,
    VC_DRAWING_MAX_PIECES = 1 << 22 /* curves in a drawing, and arcs and segments made of it */
};

typedef struct vc_drawing vc_drawing;

typedef enum {
    /* Its open paths are chained with those of all other loose figures. The closed outlines of all
     * of them nest into polygons with holes, each a site; every open chain is a site. */
    VC_FIGURE_LOOSE,
    /* One site of lines, chained with no other figure. A closed path is a closed line. */
    VC_FIGURE_STROKED,
    /* One site of polygons. Every path is closed, by a segment if need be. What bounds no area on
     * either side becomes a further site, of lines. */
    VC_FIGURE_EVEN_ODD,
    VC_FIGURE_NON_ZERO
} vc_figure_kind;

/* Where the two arcs of a biarc meet. */
typedef enum {
    VC_JOINT_EQUAL_CHORD,
    VC_JOINT_PARALLEL_TANGENT,
    VC_JOINT_INTERSECTION,
    VC_JOINT_SPIRAL
} vc_joint_rule;

/* All zero bytes is the default. */
typedef struct {
    double tolerance; /* in the sites' units; 0 scales with the drawing */
    vc_joint_rule joint;
    void (*note)(void *context, unsigned long line, const char *message); /* may be NULL */
    void *context;
    struct vc_crew *crew; /* told of the progress; may be NULL */
} vc_drawing_options;

/* NULL when memory runs out. Every later call reports to this fault. */
vc_drawing *vc_drawing_new(vc_fault *fault);
void vc_drawing_free(vc_drawing *drawing);

/* Makes room for factor times what it holds, as vc_sites_expect does. */
void vc_drawing_expect(vc_drawing *drawing, size_t factor);
/* The line of the file that what follows comes from. */
void vc_drawing_at_line(vc_drawing *drawing, unsigned long line);
/* Starts a figure, and ends the one before. map may be NULL for the identity, and may be singular.
 * properties is a JSON object or NULL; a site made of several figures takes those of the first. */
vc_outcome vc_drawing_begin(vc_drawing *drawing, vc_figure_kind kind, const vc_affine *map,
                            const char *properties);

/* Starts a path. One that draws nothing is dropped; one of no length becomes a point. */
vc_outcome vc_drawing_move(vc_drawing *drawing, const fmpq to[2]);
/* These five go on from the pen's place, which vc_drawing_move must have set in this figure. */
vc_outcome vc_drawing_line(vc_drawing *drawing, const fmpq to[2]);
/* bulge is the tangent of a quarter of the arc's angle, positive if counterclockwise. */
vc_outcome vc_drawing_bulge(vc_drawing *drawing, const fmpq to[2], const fmpq_t bulge);
/* controls holds the degree points after the pen's. weights is NULL, or degree + 1 positive numbers
 * of which the first is for the pen's. */
vc_outcome vc_drawing_bezier(vc_drawing *drawing, unsigned degree, const fmpq *controls,
                             const fmpq *weights);
/* SVG's elliptical arc, with its rules for radii that are negative, zero or too small. */
vc_outcome vc_drawing_svg_arc(vc_drawing *drawing, const fmpq to[2], const fmpq radii[2],
                              const fmpq_t degrees, bool is_large, bool is_sweep);
/* Returns to the path's start, by a segment if need be, and starts a new path there. */
vc_outcome vc_drawing_close(vc_drawing *drawing);

/* Each of these is a path of its own, and leaves the pen without a place. A radius of zero gives a
 * point; a negative one is bad input. */
vc_outcome vc_drawing_point(vc_drawing *drawing, const fmpq at[2]);
vc_outcome vc_drawing_circle(vc_drawing *drawing, const fmpq centre[2], const fmpq_t radius);
/* Counterclockwise between two angles in degrees. Angles that differ by a multiple of 360 give the
 * circle, unless they are equal: that is a point. */
vc_outcome vc_drawing_arc(vc_drawing *drawing, const fmpq centre[2], const fmpq_t radius,
                          const fmpq degrees[2]);
/* centre + u cos t + v sin t, for t rising from radians[0] to radians[1] modulo 2 pi. It is the
 * whole ellipse if radians is NULL, if they are equal, or if they are whole turns apart to
 * six decimals. Both this and an arc are whole if they exceed a turn by less than 1e-5 of one. */
vc_outcome vc_drawing_ellipse(vc_drawing *drawing, const fmpq centre[2], const fmpq u[2],
                              const fmpq v[2], const fmpq radians[2]);
/* A B-spline of count control points, over knots[degree] to knots[count]. The count + degree + 1
 * knots must not fall, and need not be clamped. weights is NULL, or count positive numbers. */
vc_outcome vc_drawing_spline(vc_drawing *drawing, unsigned degree, size_t count,
                             const fmpq *controls, const fmpq *weights, const fmpq *knots);

/* Appends the drawing's sites in the order of their first figures, and raises sites->deviation. On
 * failure the sites are left as they were. Call it once. */
vc_outcome vc_drawing_to_sites(vc_sites *sites, vc_drawing *drawing,
                               const vc_drawing_options *options);

#endif
