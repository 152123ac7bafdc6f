/* Vorocert: exact Voronoi diagrams of points, segments, arcs and regions, each with a proof.
 *
 *     vc_scene *scene = NULL;
 *     vc_diagram *diagram = NULL;
 *     vc_error error;
 *     if (vc_scene_read(&scene, vc_from_file("map.geojson"), NULL, &error) != VC_OK ||
 *         vc_diagram_build(&diagram, scene, NULL, &error) != VC_OK ||
 *         vc_diagram_save(diagram, "map.svg", NULL, &error) != VC_OK)
 *         fprintf(stderr, "%s\n", error.message);
 *     vc_diagram_free(diagram);
 *     vc_scene_free(scene);
 *
 * - A call that can fail returns a status, and describes a failure in its last argument, which may
 *   be NULL. A failed call changes no object, and sets the one it should have made to NULL.
 * - Options may be NULL. Otherwise start from their vc_*_defaults(), which records the struct's
 *   size: that is how a program keeps working with a library that has more options.
 * - Fill in any other struct by the names of its fields; zero is the default of each. Fields named
 *   reserved come back as zeros, and enumerations can gain values.
 * - The library never prints and has no global state. Any number of threads may use an object
 *   through const pointers at once. The caller's locale and floating-point mode do not matter,
 *   and are left as they were.
 *
 * The sections, each of which starts with a line of dashes:
 *
 *     basics      Statuses and errors, Statistics, Threads and progress, Input, Scenes, Distances
 *     diagrams    Diagrams, Compact diagrams, Polylines, Certifying, Output
 *     questions   Spaces, Regions, Nearest sites, Plans, Planners, Offsets, Medial axes */
#ifndef VOROCERT_H
#define VOROCERT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The library's version, as "MAJOR.MINOR.PATCH". */
const char *vc_version(void);
/* Releases a string that the library returned. */
void vc_free(char *text);
/* Releases what FLINT has cached for this thread. Call it before a thread ends. */
void vc_thread_cleanup(void);

/* ---- Statuses and errors ---- */

typedef enum {
    VC_OK,               /* done and proved; the only status that is zero */
    VC_REFUTED,          /* the claim is proved false */
    VC_ERROR_ARGUMENT,   /* an argument is NULL or out of range */
    VC_ERROR_INPUT,      /* the input is malformed */
    VC_ERROR_LIMIT,      /* a stated limit is exceeded */
    VC_ERROR_IO,         /* a file could not be read or written */
    VC_ERROR_MEMORY,     /* memory ran out */
    VC_ERROR_NO_VERDICT, /* undecided, or the certifier refused the library's own result */
    VC_ERROR_CANCELLED   /* by the progress callback */
} vc_status;

/* The conditions of the certificates. */
typedef enum {
    VC_CHECK_NONE,
    VC_CHECK_SCENE,        /* the features are the sites, no more and no less */
    VC_CHECK_TOPOLOGY,     /* the map is consistent and planar, with one face per cell */
    VC_CHECK_EMPTY_CIRCLE, /* each circle touches its features, and no other enters it */
    VC_CHECK_STAR_SHAPE,   /* each cell goes around its feature exactly once */
    VC_CHECK_COORDINATES,  /* each written number is within its bound */
    VC_CHECK_ROUTE,        /* a plan's path joins start and goal, and keeps its clearance */
    VC_CHECK_BARRIER,      /* its barrier is on obstacles, and parts start from goal */
    VC_CHECK_BOUND         /* that barrier is narrow enough to prove the answer */
} vc_check;

typedef enum {
    VC_ITEM_SITE,
    VC_ITEM_FEATURE,
    VC_ITEM_VERTEX,
    VC_ITEM_EDGE,
    VC_ITEM_TRIANGLE,
    VC_ITEM_SEGMENT, /* of a path: from that point to the next */
    VC_ITEM_LINK     /* of a barrier: from that corner to the next */
} vc_item_type;

/* Why the certifier refused a claim. */
typedef struct {
    vc_check check; /* the condition that fails; VC_CHECK_NONE if this is no refusal */
    size_t item_count;
    struct {
        vc_item_type type;
        size_t index; /* as the claim numbers it */
    } items[8];
    double x, y; /* the witness: a point at or near the flaw */
} vc_refusal;

/* Written only when a call fails. */
typedef struct {
    vc_status status;
    char file[1024];    /* "" if none applies */
    unsigned long line; /* from 1; 0 if none applies */
    char cause[1024];
    char message[2080]; /* "FILE:LINE: cause", less what does not apply */
    vc_refusal refusal;
} vc_error;

/* ---- Statistics ---- */

typedef struct {
    double seconds;
    uint64_t doubles, intervals, balls, exact; /* how many predicates each number stage decided */
    uint64_t steps; /* the atomic steps of VC_ALGORITHM_DIVIDE: tests of a feature against a disk */
    /* The primitives of compact diagrams: their calls, and the corners that those looked at. */
    uint64_t vertex_calls, vertex_corners;
    uint64_t spoke_calls, spoke_corners;
    uint64_t bottleneck_calls, bottleneck_corners;
    /* The events of the sweep. Touch and pass events occur only where its front has gaps. */
    uint64_t site_events, spike_events, touch_events, pass_events;
    uint64_t reserved[8];
} vc_phase;

/* Start from all zero bytes: each call that is given the struct adds its own work. */
typedef struct {
    vc_phase prepare; /* splitting the scene into features */
    vc_phase construct, certify;
    vc_phase query; /* indexing a diagram, and answering from it */
    vc_phase reserved[4];
} vc_stats;

/* ---- Threads and progress ---- */

typedef enum {
    VC_ACTIVITY_READ,
    VC_ACTIVITY_PREPARE,
    VC_ACTIVITY_CONSTRUCT,
    VC_ACTIVITY_CERTIFY,
    VC_ACTIVITY_QUERY,
    VC_ACTIVITY_WRITE
} vc_activity;

/* An activity can have several passes, each of which counts its own steps from 0. Reading and
 * writing count bytes, but for the passes that turn a drawing or a map into sites. */
typedef struct {
    vc_activity activity;
    uint64_t done, total; /* total is 0 if it is not known */
    uint64_t reserved[4];
} vc_progress;

/* Part of a call's options. NULL in its place, or all zero bytes, uses every core and reports
 * nothing. An object that is made with it keeps a copy for the calls that have no options. */
typedef struct {
    /* The most threads that one call uses, the caller's included; 0 is one for each core. They end
     * with the call, and their number never changes a result. */
    unsigned threads;
    /* Called often during a long call, and only on the caller's thread. If it returns false, the
     * call soon fails with VC_ERROR_CANCELLED. It may use the library, but not the call's output.
     */
    bool (*progress)(void *context, const vc_progress *progress);
    void *context;
    uint64_t reserved[4];
} vc_control;

/* ---- Input ---- */

/* Where input comes from. The name appears in errors. */
typedef struct {
    const char *name;
    FILE *stream;
    const void *bytes;
    size_t size;
} vc_input;

static inline vc_input vc_from_file(const char *path) {
    vc_input input = {path, NULL, NULL, 0};
    return input;
}

/* The stream is left open. name may be NULL. */
static inline vc_input vc_from_stream(FILE *stream, const char *name) {
    vc_input input = {stream ? name : NULL, stream, NULL, 0};
    return input;
}

/* name may be NULL. */
static inline vc_input vc_from_memory(const void *bytes, size_t size, const char *name) {
    vc_input input = {bytes ? name : NULL, NULL, bytes, size};
    return input;
}

/* Where the two arcs meet that stand in for a piece of a free-form curve. */
typedef enum {
    VC_BIARC_INTERSECTION,
    VC_BIARC_EQUAL_CHORD,
    VC_BIARC_PARALLEL_TANGENT,
    VC_BIARC_SPIRAL
} vc_biarc;

typedef struct {
    size_t size;
    /* "wkt", "geojson", "csv", "tsv", "dxf", "svg" or "ros". NULL goes by the extension, or by the
     * content. */
    const char *format;
    const char *encoding; /* a name that iconv knows; NULL detects it */
    const char *columns;  /* a table's "X,Y", "X,Y,R" or WKT column, by name or number from 1 */
    /* Told what a user should know of input that was accepted, such as a guessed code page. */
    void (*note)(void *context, unsigned long line, const char *message);
    void *context;
    /* For DXF and SVG: how far arcs may stray from a curve, and how wide a gap is closed. 0 scales
     * with the drawing. */
    double tolerance;
    const char *const *layers; /* the layers to read, up to a NULL; NULL reads all */
    vc_biarc biarc;
    bool doubles; /* round each number to the nearest double; otherwise 0.1 is 1/10 */
    uint8_t reserved[3];
    const vc_control *control;
} vc_input_options;

static inline vc_input_options vc_input_defaults(void) {
    vc_input_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* ---- Scenes ----
 *
 * A scene is a list of sites, numbered from 0 in the order given. Sites may touch, cross, overlap
 * and repeat. Coordinates come as x0, y0, x1, y1, ...: finite doubles, or strings that are exact
 * as written, such as "0.1", "-2.5e-30" or "1/3". */

typedef struct vc_scene vc_scene;

typedef enum {
    VC_PART_POINT, /* one corner */
    VC_PART_LINE,  /* a segment, or half of an arc, joins each corner to the next */
    VC_PART_SHELL, /* a polygon's outline, either way round; it is closed if it is not yet */
    VC_PART_HOLE   /* a ring like a shell, cut out of the shell before it */
} vc_part_type;

/* One part of a site. Exactly one of xy and exact_xy is not NULL.
 *
 * An arc is three corners: its start, its middle (any other point of it) and its end. If its ends
 * are equal, it is the whole circle with the middle opposite them. Three points in a line, in their
 * order, are two segments. A middle cannot be first, last, or next to another. */
typedef struct {
    vc_part_type type;
    size_t corner_count;
    const double *xy;
    const char *const *exact_xy;
    const bool *is_middle; /* per corner: it is the middle of an arc; NULL if none is */
} vc_part;

vc_status vc_scene_new(vc_scene **scene, vc_error *error);
vc_status vc_scene_read(vc_scene **scene, vc_input input, const vc_input_options *options,
                        vc_error *error);
void vc_scene_free(vc_scene *scene);

/* One site for each point. */
vc_status vc_scene_add_points(vc_scene *scene, const double *xy, size_t count, vc_error *error);
vc_status vc_scene_add_exact_points(vc_scene *scene, const char *const *xy, size_t count,
                                    vc_error *error);
/* One site for each solid disk: x0, y0, radius0, x1, ... A disk of radius 0 is a point. */
vc_status vc_scene_add_disks(vc_scene *scene, const double *disks, size_t count, vc_error *error);
vc_status vc_scene_add_exact_disks(vc_scene *scene, const char *const *disks, size_t count,
                                   vc_error *error);
/* One site. The rings follow each other in xy: first the outline, then the holes. */
vc_status vc_scene_add_polyline(vc_scene *scene, const double *xy, size_t count, vc_error *error);
vc_status vc_scene_add_polygon(vc_scene *scene, const double *xy, const size_t *ring_sizes,
                               size_t ring_count, vc_error *error);
/* One site of any parts. */
vc_status vc_scene_add_site(vc_scene *scene, const vc_part *parts, size_t count, vc_error *error);

typedef struct {
    size_t part_count;
    const char *properties; /* a JSON object from the input, or NULL */
    uint64_t reserved[2];
} vc_site;

/* Pointers into a scene last until it is changed. A part comes back with xy, the nearest doubles,
 * and a ring ends with its first corner. Release exact coordinates with vc_free. */
size_t vc_scene_site_count(const vc_scene *scene);
vc_status vc_scene_site(const vc_scene *scene, size_t site, vc_site *result, vc_error *error);
vc_status vc_scene_part(const vc_scene *scene, size_t site, size_t part, vc_part *result,
                        vc_error *error);
vc_status vc_scene_exact_corner(const vc_scene *scene, size_t site, size_t part, size_t corner,
                                char **x, char **y, vc_error *error);
/* 0 if the scene is exactly what was given. Otherwise its arcs and segments stand in for a drawing
 * with other curves or with gaps, and neither strays from the other by more than this. Every proof
 * is about the arcs and segments. */
double vc_scene_deviation(const vc_scene *scene);

/* ---- Distances ----
 *
 * A distance is measured from the query to the site, and never changes. Where a call takes one,
 * NULL is the Euclidean distance, and the call does not need it again. */

typedef struct vc_distance vc_distance;

typedef enum {
    VC_DISTANCE_EUCLIDEAN,
    /* The least scale at which a convex polygon, with its origin on the query, touches the site.
     * Ties go as if the polygon were turned counterclockwise by an infinitesimal. */
    VC_DISTANCE_CONVEX,
    /* The same, but the polygon has its centre on the query, and grows by moving its edges. */
    VC_DISTANCE_OFFSET,
    VC_DISTANCE_LP,       /* for a rational power above 1, other than 2 */
    VC_DISTANCE_MOSCOW,   /* along rays from the origin, and circles around it */
    VC_DISTANCE_COMPOSED, /* the shortest path, by L1 where x < 0 and by L2 elsewhere */
    VC_DISTANCE_CUSTOM    /* see "A metric of your own" */
} vc_distance_type;

/* From "euclidean", "l1", "linf", "lp:P", "convex:FILE", "offset:FILE", "moscow" or "composed". P
 * is exact as written, or "inf"; l1 and linf are convex distances. FILE is a scene of one polygon,
 * which is read with the options. */
vc_status vc_distance_parse(vc_distance **distance, const char *text,
                            const vc_input_options *options, vc_error *error);
/* A convex or an offset distance, from a scene of one convex polygon, or from its ring. That may
 * run either way, and have repeated and straight corners; its type does not matter. */
vc_status vc_distance_from_scene(vc_distance **distance, vc_distance_type type,
                                 const vc_scene *polygon, vc_error *error);
vc_status vc_distance_from_ring(vc_distance **distance, vc_distance_type type, const vc_part *ring,
                                vc_error *error);
void vc_distance_free(vc_distance *distance);
bool vc_distance_equal(const vc_distance *a, const vc_distance *b);

/* Each number is the double nearest to the exact one. Pointers last as long as the distance. */
typedef struct {
    vc_distance_type type;
    const char *name;    /* its word above, without what follows a colon */
    size_t corner_count; /* of its polygon, or 0 */
    const double *xy;    /* strictly convex, counterclockwise from the lowest by (x, y) */
    double power;        /* of VC_DISTANCE_LP, or 0 */
    uint64_t reserved[4];
} vc_distance_info;

vc_status vc_distance_describe(const vc_distance *distance, vc_distance_info *result,
                               vc_error *error);
/* As exact decimals or fractions. Release them with vc_free. */
vc_status vc_distance_exact_corner(const vc_distance *distance, size_t corner, char **x, char **y,
                                   vc_error *error);
vc_status vc_distance_exact_power(const vc_distance *distance, char **power, vc_error *error);

/* ---- A metric of your own ----
 *
 * Six callbacks make a distance for sites that are points with coordinates of doubles. The metric
 * must be nice in the sense of Dehne and Klein, with bisectors that are curves. The certificate
 * then holds if that is so and every answer is true. An answer that is too vague gives
 * VC_ERROR_NO_VERDICT, with the sites named. docs/custom-metrics.md has the whole contract, and
 * examples/altitude/ a metric.
 *
 * The bisector of a and b has a parameter t that runs over all the reals, with a on the left. That
 * of b and a is the same curve at -t. */

/* The truth lies in low .. high, which may be infinite. Two numbers tie only if both are given with
 * low equal to high. A range with a NaN, or one that is left unset, says nothing. */
typedef struct {
    double low, high;
} vc_range;

typedef enum { VC_REPLY_NO, VC_REPLY_YES, VC_REPLY_UNSURE } vc_reply;

typedef struct {
    vc_range centre[2], radius;
    vc_range along; /* the centre's t on the bisector of the first two sites */
} vc_metric_ball;

/* They must give the same answer each time, and may be called from several threads at once. */
typedef struct {
    size_t size;   /* sizeof (vc_metric_callbacks) */
    void *context; /* must outlive all that is made with the distance */
    /* From any point whose x and y are in the two ranges. */
    vc_range (*distance)(void *context, const vc_range point[2], const double site[2]);
    /* Whether a ball has a, b and c on its rim, counterclockwise; if so, which. */
    vc_reply (*vertex)(void *context, const double a[2], const double b[2], const double c[2],
                       vc_metric_ball *ball);
    /* A vertical line sweeps to the right. Of three neighbouring waves of its front, where NULL is
     * a gap: whether the middle one ends between the others; if so, at what x of the line. */
    vc_reply (*event)(void *context, const double *upper, const double *middle, const double *lower,
                      vc_range *time);
    /* With the line at a site: whether that is above the place where two neighbouring waves meet.
     * One of them may be a gap. */
    vc_reply (*is_above)(void *context, const double site[2], const double *upper,
                         const double *lower);
    /* Where the bisector ends as t goes to infinity, as any numbers that ascend counterclockwise
     * around infinity: by place[0], and where that ties, by place[1]. */
    void (*end)(void *context, const double a[2], const double b[2], vc_range place[2]);
    /* The bisector's x and y, and their derivatives by t, for all t in a range. */
    void (*bisector)(void *context, const double a[2], const double b[2], vc_range t,
                     vc_range point[2], vc_range velocity[2]);
} vc_metric_callbacks;

/* Copies the table. To read a diagram file that was made with it, give the distance again. */
vc_status vc_distance_from_callbacks(vc_distance **distance, const vc_metric_callbacks *callbacks,
                                     vc_error *error);

/* ---- Diagrams ----
 *
 * The scene is split into features: points, and open segments, open arcs and circles that meet
 * nothing. The diagram is theirs, over the whole plane. Every vc_diagram has been certified, and
 * never changes. */

typedef struct vc_diagram vc_diagram;

/* The algorithms are independent, and give the same diagram, number for number. */
typedef enum {
    VC_ALGORITHM_INCREMENTAL,
    VC_ALGORITHM_SWEEP,
    VC_ALGORITHM_DIVIDE,
    VC_ALGORITHM_ALL /* runs and certifies each that applies; a difference is no verdict */
} vc_algorithm;

typedef struct {
    size_t size;
    vc_stats *stats;
    uint64_t seed; /* changes the order of the work, never the result */
    vc_algorithm algorithm;
    bool compact;  /* for disjoint convex sites: see "Compact diagrams" */
    bool farthest; /* a cell holds the points that are farthest from its site */
    uint8_t reserved[2];
    const vc_distance *distance;
    const vc_control *control;
} vc_build_options;

static inline vc_build_options vc_build_defaults(void) {
    vc_build_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* VC_OK if the options' distance, form and algorithm go together. Otherwise VC_ERROR_ARGUMENT, with
 * advice. docs/distances.md lists what is supported. */
vc_status vc_diagram_can_build(const vc_build_options *options, vc_error *error);
/* Builds the diagram and proves it against the scene, which it does not need again. Sites that the
 * distance or the form does not take are VC_ERROR_INPUT. */
vc_status vc_diagram_build(vc_diagram **diagram, const vc_scene *scene,
                           const vc_build_options *options, vc_error *error);
void vc_diagram_free(vc_diagram *diagram);
/* VC_OK if both would write the same file. Otherwise VC_REFUTED, naming the first difference. */
vc_status vc_diagram_compare(const vc_diagram *a, const vc_diagram *b, vc_error *error);

/* It lasts as long as the diagram. */
const vc_distance *vc_diagram_distance(const vc_diagram *diagram);
bool vc_diagram_is_compact(const vc_diagram *diagram);
bool vc_diagram_is_farthest(const vc_diagram *diagram);

/* In place of a vertex: an end at infinity. */
#define VC_AT_INFINITY SIZE_MAX

/* In place of a point feature, where there is none. */
#define VC_NO_POINT SIZE_MAX

typedef enum {
    VC_FEATURE_POINT,
    VC_FEATURE_SEGMENT,
    VC_FEATURE_ARC,   /* its ends are equal if it is a circle less one point */
    VC_FEATURE_CIRCLE /* its ends are VC_NO_POINT */
} vc_feature_type;

/* The points are numbered before the other features. Pointers last as long as the diagram. */
typedef struct {
    vc_feature_type type;
    int turn;        /* 1 if it runs counterclockwise, -1 if clockwise; 0 for a point or segment */
    size_t from, to; /* the point features at its ends; a point's own number, twice */
    double x, y;     /* the doubles nearest to the point, the from end, or a circle's centre */
    double centre[2], radius; /* of an arc or a circle: the nearest doubles */
    size_t site_count;        /* the sites whose points, lines or rings it lies on */
    const uint32_t *sites;    /* in ascending order, in a diagram that was built */
    uint64_t reserved[4];
} vc_feature;

/* The centre of an empty circle, or of the distance's own ball. Each number is within
 * 1e-12 max(|x|, |y|, radius) of the truth if doubles have the range; vc_diagram_vertex_digits has
 * no such limit. Under a custom distance, it is within the range that the callback gave. */
typedef struct {
    double x, y, radius;
    size_t feature_count;
    const uint32_t *features; /* those whose cells meet here, counterclockwise */
    size_t point;             /* the point feature that it lies on, or VC_NO_POINT */
    uint64_t reserved[4];
} vc_vertex;

/* The foci of a conic are its features that are points, and the centres of those that are round. */
typedef enum {
    VC_EDGE_LINE,
    VC_EDGE_PARABOLA, /* one feature is a segment, which is parallel to the directrix */
    VC_EDGE_ELLIPSE,  /* a circle, if the foci are equal */
    VC_EDGE_HYPERBOLA,
    VC_EDGE_POLYLINE, /* every edge under a convex or an offset distance */
    VC_EDGE_CURVE     /* under the other distances, and between the whole sites of a compact one */
} vc_edge_type;

/* A piece of the bisector of two features. An arc whose ends are equal can be on both its sides. */
typedef struct {
    vc_edge_type type;
    bool is_closed;     /* a whole ellipse without a vertex */
    size_t from, to;    /* vertices, or VC_AT_INFINITY: also for both of a closed edge */
    size_t left, right; /* features, looking from from to to */
    uint64_t reserved[4];
} vc_edge;

/* The edges around a feature's cell, counterclockwise: an edge runs with that order if the feature
 * is its left, and against it otherwise; one with the feature on both sides is listed twice. A
 * curve's cell lies on both its sides. A cell without area has no edges.
 *
 * The list is made of chains: first those from infinity to infinity, then the closed ones. Within
 * a chain, each edge starts where the one before it ends. */
typedef struct {
    size_t edge_count;
    const uint32_t *edges;
    size_t chain_count;
    const uint32_t *chain_ends; /* one past each chain's last place in edges */
    uint64_t reserved[4];
} vc_cell;

size_t vc_diagram_feature_count(const vc_diagram *diagram);
size_t vc_diagram_vertex_count(const vc_diagram *diagram);
size_t vc_diagram_edge_count(const vc_diagram *diagram);
vc_status vc_diagram_feature(const vc_diagram *diagram, size_t feature, vc_feature *result,
                             vc_error *error);
vc_status vc_diagram_vertex(const vc_diagram *diagram, size_t vertex, vc_vertex *result,
                            vc_error *error);
vc_status vc_diagram_edge(const vc_diagram *diagram, size_t edge, vc_edge *result, vc_error *error);
/* The first call makes the table of all cells, in linear time. */
vc_status vc_diagram_cell(const vc_diagram *diagram, size_t feature, vc_cell *result,
                          vc_error *error);

/* A point feature as exact decimals or fractions. Where an arc is crossed, a coordinate can be
 * irrational, as in "1/3-sqrt(0.75)" or "sqrt(2)". Release them with vc_free. */
vc_status vc_diagram_exact_point(const vc_diagram *diagram, size_t feature, char **x, char **y,
                                 vc_error *error);
/* The same for the centre and the squared radius of an arc or a circle, which are rational. */
vc_status vc_diagram_exact_circle(const vc_diagram *diagram, size_t feature, char **x, char **y,
                                  char **squared_radius, vc_error *error);

/* The same for a vertex under a convex distance, which is rational. */
vc_status vc_diagram_exact_vertex(const vc_diagram *diagram, size_t vertex, char **x, char **y,
                                  char **radius, vc_error *error);

#define VC_MAX_VERTEX_DIGITS 10000000

/* A vertex in decimal, to so many significant digits, each number within one unit of its last
 * digit, and "0" if it is zero. Release them with vc_free. */
vc_status vc_diagram_vertex_digits(const vc_diagram *diagram, size_t vertex, size_t digits,
                                   char **x, char **y, char **radius, vc_error *error);

/* ---- Compact diagrams ----
 *
 * A compact diagram has no features: its vertices, edges and cells number whole sites in their
 * place. It keeps the vertices at which three or more sites meet, so its size does not grow with
 * the sites' corners. An edge is two sites' bisector from one such vertex to the next. A spoke
 * joins each of its ends to the nearest point of each of its sites, and a site's core is the convex
 * hull of the points at which spokes attach to it. */

/* Pointers last as long as the diagram. */
typedef struct {
    size_t corner_count; /* 0 for an empty site, 1 for a point, 2 for a segment */
    const double *xy;    /* strictly convex, counterclockwise from the lowest by (x, y) */
    uint64_t reserved[4];
} vc_convex_site;

/* 0 unless the diagram is compact. */
size_t vc_diagram_site_count(const vc_diagram *diagram);
vc_status vc_diagram_site(const vc_diagram *diagram, size_t site, vc_convex_site *result,
                          vc_error *error);
/* As exact decimals or fractions. Release them with vc_free. */
vc_status vc_diagram_exact_corner(const vc_diagram *diagram, size_t site, size_t corner, char **x,
                                  char **y, vc_error *error);

/* ---- Farthest sites ----
 *
 * With vc_build_options.farthest, for the sites that a compact diagram takes and repeated points.
 * The edges form one tree, and each parts two sites. A cell may be empty, or in several parts. The
 * regions and the finder of such a space are those of the farthest sites. */

/* A smallest ball that meets all sites; for points, the smallest enclosing one. */
typedef struct {
    double x, y, radius; /* as accurate as a vertex */
    /* It touches these sites, which ascend, and no smaller ball meets them all. There are two or
     * three, or one if all sites are the same. */
    size_t site_count, sites[3];
} vc_smallest_ball;

/* For a farthest-site diagram of either form. Which ball is smallest is decided exactly. A scene
 * without a point is VC_ERROR_INPUT, and a ball beyond the range of doubles VC_ERROR_LIMIT. */
vc_status vc_diagram_smallest_ball(const vc_diagram *diagram, vc_smallest_ball *result,
                                   vc_error *error);

/* ---- Polylines ----
 *
 * A tracer gives the shapes of a diagram's edges, spokes and cores, under any distance. It serves
 * one thread at a time, and the diagram must outlive it. */

typedef struct vc_tracer vc_tracer;

typedef struct {
    size_t size;
    /* Least x, least y, greatest x, greatest y; may be NULL. Unbounded edges and spokes are cut off
     * beyond this box, and beyond the scene. */
    const double *box;
    double tolerance; /* for curves within those two; 0 scales with them */
} vc_tracer_options;

static inline vc_tracer_options vc_tracer_defaults(void) {
    vc_tracer_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

vc_status vc_tracer_new(vc_tracer **tracer, const vc_diagram *diagram,
                        const vc_tracer_options *options, vc_error *error);
void vc_tracer_free(vc_tracer *tracer);

/* An end at a vertex has that vertex's x and y. The pointer lasts until the tracer's next call. */
typedef struct {
    size_t point_count;
    const double *xy;
    bool is_cut[2]; /* the first, or the last, point stands in for an end that is out of reach */
    uint64_t reserved[4];
} vc_polyline;

/* An edge of a full diagram, from its from to its to. A Euclidean edge is also cut off about 1e9
 * times the scene's size away, which can leave no points. */
vc_status vc_tracer_edge(vc_tracer *tracer, size_t edge, vc_polyline *result, vc_error *error);

typedef enum {
    VC_SPOKE_FROM_LEFT,
    VC_SPOKE_FROM_RIGHT,
    VC_SPOKE_TO_LEFT,
    VC_SPOKE_TO_RIGHT
} vc_spoke_place;

/* One of the four spokes around an edge of a compact diagram, from its site to the edge's end. */
vc_status vc_tracer_spoke(vc_tracer *tracer, size_t edge, vc_spoke_place place, vc_polyline *result,
                          vc_error *error);
/* A site's core, with its corners as in vc_convex_site. A lone site has none. */
vc_status vc_tracer_core(vc_tracer *tracer, size_t site, vc_polyline *result, vc_error *error);

/* ---- Certifying ----
 *
 * A claim that is well formed but false gives VC_REFUTED, with error->refusal filled in. */

typedef struct {
    size_t size;
    vc_stats *stats;
    bool exhaustive; /* also test every circle against every feature, in quadratic time */
    uint8_t reserved[7];
    /* A diagram under another distance is refuted. Here NULL accepts whichever the file states. */
    const vc_distance *distance;
    const vc_control *control;
} vc_certify_options;

static inline vc_certify_options vc_certify_defaults(void) {
    vc_certify_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* Reads a diagram file and proves it: as the diagram of scene, or of the file's own features if
 * scene is NULL. diagram may be NULL, for the verdict alone. */
vc_status vc_diagram_read(vc_diagram **diagram, vc_input input, const vc_scene *scene,
                          const vc_certify_options *options, vc_error *error);

/* Proves that triangles are a Delaunay triangulation of a scene of points. Triangle t has the
 * points corners[3t .. 3t + 2], in either orientation. */
vc_status vc_certify_triangles(const vc_scene *points, const uint32_t *corners, size_t count,
                               const vc_certify_options *options, vc_error *error);
/* The same for text: rows of three indices from 0, after an optional count. */
vc_status vc_certify_triangle_file(const vc_scene *points, vc_input input,
                                   const vc_certify_options *options, vc_error *error);

/* ---- Output ---- */

typedef struct {
    size_t size;
    const char *format;    /* see below; NULL goes by the name */
    const vc_scene *scene; /* the diagram's scene, so that a picture can fill its polygons */
    double tolerance;      /* for flattened curves; 0 scales with the scene */
    bool circles;          /* draw the empty circles, or the distance's own balls */
    uint8_t reserved[7];
    const vc_control *control;
} vc_output_options;

static inline vc_output_options vc_output_defaults(void) {
    vc_output_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* Write a whole file, or leave the old one. A diagram is written as "json" (the diagram file),
 * "geojson" or "svg", and a scene as "wkt", "geojson", "svg", "dxf", "csv" or "tsv". */
vc_status vc_diagram_save(const vc_diagram *diagram, const char *path,
                          const vc_output_options *options, vc_error *error);
vc_status vc_scene_save(const vc_scene *scene, const char *path, const vc_output_options *options,
                        vc_error *error);
/* VC_OK if the format, or else the name's extension, is one of those. Writes nothing. */
vc_status vc_diagram_can_write(const char *name, const vc_output_options *options, vc_error *error);
vc_status vc_scene_can_write(const char *name, const vc_output_options *options, vc_error *error);

/* The same in steps, for streams, for memory, and to replace several files together: open, write,
 * finish, commit, free. Once a step has failed, all later ones but the last are refused. */
typedef struct vc_output vc_output;

/* A file is written beside path and renamed by the commit; a device or a pipe is written directly.
 * A stream is flushed and left open. name is for errors and for the format, and may be NULL. */
vc_status vc_output_to_file(vc_output **output, const char *path, vc_error *error);
vc_status vc_output_to_stream(vc_output **output, FILE *stream, const char *name, vc_error *error);
vc_status vc_output_to_memory(vc_output **output, const char *name, vc_error *error);

vc_status vc_diagram_write(const vc_diagram *diagram, vc_output *output,
                           const vc_output_options *options, vc_error *error);
vc_status vc_scene_write(const vc_scene *scene, vc_output *output, const vc_output_options *options,
                         vc_error *error);
vc_status vc_output_put(vc_output *output, const char *text, vc_error *error);

/* Brings everything to the disk, so that only the renaming is left to fail. */
vc_status vc_output_finish(vc_output *output, vc_error *error);
/* Finishes the output, if that is still to do, and puts a file in its place. */
vc_status vc_output_commit(vc_output *output, vc_error *error);
/* Removes a file that was not committed. */
void vc_output_free(vc_output *output);

/* The text of a finished output to memory, or NULL. size may be NULL. */
const char *vc_output_text(const vc_output *output, size_t *size);
/* The file for a signal handler to unlink, or NULL. It lasts until the commit. */
const char *vc_output_temporary_path(const vc_output *output);

/* ---- Spaces ----
 *
 * A space is a scene with its diagram, indexed for questions. It never changes. */

typedef struct vc_space vc_space;

/* Builds and proves the diagram, and keeps a copy of the scene. Questions are answered under the
 * options' distance and form; one that does not take those is VC_ERROR_ARGUMENT. */
vc_status vc_space_build(vc_space **space, const vc_scene *scene, const vc_build_options *options,
                         vc_error *error);
void vc_space_free(vc_space *space);
/* Both last as long as the space. */
const vc_scene *vc_space_scene(const vc_space *space);
const vc_diagram *vc_space_diagram(const vc_space *space);

/* ---- Regions ----
 *
 * A site's region is the part of a clip region that is nearest to it; of sites that tie, the lowest
 * wins. The regions are valid polygons of doubles, and tile the clip region with identical corners.
 * They never change. */

typedef struct vc_regions vc_regions;

/* Give box or clip, or neither for a box around the scene. */
typedef struct {
    size_t size;
    vc_stats *stats;
    const double *box;    /* least x, least y, greatest x, greatest y */
    const vc_scene *clip; /* the union of its polygons */
    double tolerance;     /* for flattened curves; 0 scales with the scene and the clip region */
    const vc_control *control;
} vc_regions_options;

static inline vc_regions_options vc_regions_defaults(void) {
    vc_regions_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* Makes the regions and checks them exactly. They keep a copy of the scene, and need neither the
 * space nor the clip region again. */
vc_status vc_regions_build(vc_regions **regions, const vc_space *space,
                           const vc_regions_options *options, vc_error *error);
void vc_regions_free(vc_regions *regions);

/* Pointers last as long as the regions. */
typedef struct {
    size_t ring_count; /* 0 if the region is empty */
    size_t neighbour_count;
    const uint32_t *neighbours; /* the sites whose regions share an edge with it, ascending */
} vc_region;

/* There is one for each site. */
size_t vc_regions_count(const vc_regions *regions);
vc_status vc_regions_region(const vc_regions *regions, size_t site, vc_region *result,
                            vc_error *error);
/* Each shell runs counterclockwise, and is followed by its holes, which run clockwise. A ring comes
 * back with xy, and ends with its first corner. */
vc_status vc_regions_ring(const vc_regions *regions, size_t site, size_t ring, vc_part *result,
                          vc_error *error);

/* As for a diagram, but as "geojson", "wkt" or "svg". Of the options, only format applies. */
vc_status vc_regions_save(const vc_regions *regions, const char *path,
                          const vc_output_options *options, vc_error *error);
vc_status vc_regions_can_write(const char *name, const vc_output_options *options, vc_error *error);
vc_status vc_regions_write(const vc_regions *regions, vc_output *output,
                           const vc_output_options *options, vc_error *error);

/* ---- Nearest sites ----
 *
 * A finder locates points in a space's diagram, exactly. It never changes. Queries are finite
 * doubles, or strings that are exact as written. */

typedef struct vc_finder vc_finder;

/* The space must outlive the finder, and hold a point. Of the options, seed and stats count. */
vc_status vc_finder_new(vc_finder **finder, const vc_space *space, const vc_build_options *options,
                        vc_error *error);
void vc_finder_free(vc_finder *finder);

/* A polygon is solid: inside it the distance is 0, and the closest point is the query. Each number
 * is less than one unit in its last place from the truth, and only a distance of zero is 0. */
typedef struct {
    size_t site; /* the lowest of equals; under Moscow and composed, the first by the tie rule */
    double distance;
    double x, y; /* the site's closest point */
} vc_nearest;

vc_status vc_nearest_site(const vc_finder *finder, double x, double y, vc_nearest *result,
                          vc_error *error);
vc_status vc_nearest_site_exact(const vc_finder *finder, const char *x, const char *y,
                                vc_nearest *result, vc_error *error);

/* One result for each of count queries, and faster than one by one. A call that fails may have
 * written some of the results. */
vc_status vc_nearest_sites(const vc_finder *finder, const double *xy, size_t count,
                           vc_nearest *results, vc_error *error);
vc_status vc_nearest_sites_exact(const vc_finder *finder, const char *const *xy, size_t count,
                                 vc_nearest *results, vc_error *error);

/* Sets count to the number of equally near sites, and writes the lowest of them in ascending order,
 * as many as there is room for. */
vc_status vc_nearest_ties(const vc_finder *finder, double x, double y, vc_nearest *results,
                          size_t room, size_t *count, vc_error *error);
vc_status vc_nearest_ties_exact(const vc_finder *finder, const char *x, const char *y,
                                vc_nearest *results, size_t room, size_t *count, vc_error *error);

typedef struct {
    size_t size;
    vc_stats *stats;
    const vc_input_options *read;   /* for the queries; may be NULL */
    const vc_output_options *write; /* for the answers; may be NULL */
    bool all_ties;                  /* a row for every nearest site */
    uint8_t reserved[7];
    const vc_control *control;
} vc_nearest_options;

static inline vc_nearest_options vc_nearest_defaults(void) {
    vc_nearest_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* Reads any number of points in a scene's formats, a batch at a time, and writes the table
 * query,site,distance,x,y as "csv" or "tsv". */
vc_status vc_nearest_write(const vc_finder *finder, vc_input queries, vc_output *output,
                           const vc_nearest_options *options, vc_error *error);
vc_status vc_nearest_can_write(const char *name, const vc_output_options *options, vc_error *error);

/* ---- Plans ----
 *
 * A plan says whether a disk gets from a start to a goal without touching an obstacle, and by what
 * route. Every vc_plan has been certified, and never changes. */

typedef struct vc_plan vc_plan;

void vc_plan_free(vc_plan *plan);

/* Each number is the double nearest to the exact one, but the clearance is rounded down. Pointers
 * last as long as the plan. */
typedef struct {
    double start[2], goal[2];
    double radius; /* 0 unless has_radius */
    double clearance;
    size_t point_count; /* 0 unless reachable */
    const double *xy;
    const char *reason; /* why there is no route, in words; NULL if reachable */
    bool inside, has_radius, reachable;
} vc_route;

typedef enum {
    VC_BARRIER_NONE,
    VC_BARRIER_START, /* one corner: a point of an obstacle, near the start or at it */
    VC_BARRIER_GOAL,  /* the same for the goal */
    VC_BARRIER_CHAIN  /* a closed chain between start and goal; it ends with its first corner */
} vc_barrier_type;

/* What no wider robot gets past. */
typedef struct {
    vc_barrier_type type;
    size_t corner_count;
    const double *xy;
    const bool *is_gap; /* per link of a chain: a gap between obstacles, or else within them */
} vc_barrier_chain;

/* The route is a polyline. For one with arcs, this and vc_plan_exact_point fail with
 * VC_ERROR_ARGUMENT: straight lines between its points are not proved. */
vc_status vc_plan_route(const vc_plan *plan, vc_route *result, vc_error *error);
/* Any route. *is_middle is NULL for a polyline. Otherwise it says of each point whether that is no
 * corner, but lies on a circular arc from the point before it to the point after it. */
vc_status vc_plan_curved_route(const vc_plan *plan, vc_route *result, const bool **is_middle,
                               vc_error *error);
vc_status vc_plan_barrier(const vc_plan *plan, vc_barrier_chain *result, vc_error *error);
/* Link i of a chain joins its corners i and i + 1. It is straight (*turn is 0, and centre is left
 * alone), or an arc that turns counterclockwise (1) or clockwise (-1) around centre. */
vc_status vc_plan_barrier_link(const vc_plan *plan, size_t link, int *turn, double centre[2],
                               vc_error *error);

/* What was proved, as exact decimals or fractions. Release them with vc_free. */
vc_status vc_plan_exact_point(const vc_plan *plan, size_t point, char **x, char **y,
                              vc_error *error);
vc_status vc_plan_exact_curved_point(const vc_plan *plan, size_t point, char **x, char **y,
                                     vc_error *error);
vc_status vc_plan_exact_corner(const vc_plan *plan, size_t corner, char **x, char **y,
                               vc_error *error);
vc_status vc_plan_exact_clearance(const vc_plan *plan, char **clearance, vc_error *error);

/* A plan is written as "json" (the plan file), and its route alone as "wkt", "geojson", "csv" or
 * "tsv"; of those, only "wkt" holds arcs. A planner's own plan can be drawn as "svg". */
vc_status vc_plan_can_write(const char *name, const vc_output_options *options, vc_error *error);
vc_status vc_plan_write(const vc_plan *plan, vc_output *output, const vc_output_options *options,
                        vc_error *error);
vc_status vc_plan_save(const vc_plan *plan, const char *path, const vc_output_options *options,
                       vc_error *error);

/* Reads a plan file and proves it. Its obstacles must be those of scene, unless that is NULL. plan
 * may be NULL, for the verdict alone. A true "no route" is VC_OK. */
vc_status vc_plan_read(vc_plan **plan, vc_input input, const vc_scene *scene,
                       const vc_certify_options *options, vc_error *error);
/* vc_diagram_read or vc_plan_read, whichever the content asks for; the other result is NULL. */
vc_status vc_certify_file(vc_diagram **diagram, vc_plan **plan, vc_input input,
                          const vc_scene *scene, const vc_certify_options *options,
                          vc_error *error);

/* Proves that a disk keeps clear of the obstacles along a route from anywhere: a scene of one line,
 * which may have arcs, or of points in order. radius is exact as written. With inside, the polygons
 * are the free space. A refusal names the first segment or arc that collides, and its nearest site.
 * plan may be NULL; it gets the route with its clearance, and must not outlive the obstacles. */
vc_status vc_certify_route(vc_plan **plan, const vc_scene *obstacles, const vc_scene *route,
                           const char *radius, bool inside, const vc_certify_options *options,
                           vc_error *error);

/* A convex robot that moves without turning; a route is that of its origin. It grows about its
 * pivot, and a plan's radius and clearance are then scales. The pointer lasts as long as the plan.
 */
typedef struct {
    size_t corner_count; /* 0 if the robot is a disk */
    const double *xy;    /* counterclockwise */
    double pivot[2];
} vc_robot_outline;

vc_status vc_plan_robot(const vc_plan *plan, vc_robot_outline *result, vc_error *error);

/* vc_certify_route for a robot: a scene of one convex polygon. Its pivot is the origin if that is
 * strictly inside it, and otherwise a short decimal near the mean of its corners. scale may be
 * NULL, for 1. */
vc_status vc_certify_robot_route(vc_plan **plan, const vc_scene *obstacles, const vc_scene *route,
                                 const vc_scene *robot, const char *scale, bool inside,
                                 const vc_certify_options *options, vc_error *error);

/* ---- Planners ----
 *
 * A planner is prepared once on a space, and never changes. The robot is a closed disk, so touching
 * an obstacle is a collision. The space must outlive the planner, and the planner its plans. */

typedef struct vc_planner vc_planner;

typedef struct {
    size_t size;
    const vc_build_options *build; /* for what it builds, and its statistics; may be NULL */
    bool inside;                   /* the polygons are the free space, less the points and lines */
    uint8_t reserved[7];
} vc_planner_options;

static inline vc_planner_options vc_planner_defaults(void) {
    vc_planner_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

vc_status vc_planner_build(vc_planner **planner, const vc_space *space,
                           const vc_planner_options *options, vc_error *error);
void vc_planner_free(vc_planner *planner);

/* A planner with a space of its own, built with options->build; it needs neither scene again. robot
 * is NULL for a disk, or a scene of one convex polygon. Trips and routes are those of its origin.
 * It grows about the origin if that is strictly inside it, and otherwise about a point near its
 * middle. vc_planner_build does the same for the polygon of a space's convex distance.
 *
 * For a polygon, every radius and clearance is a scale, and a trip without one is for the widest
 * route that has room for scale 1. A table of trips then has no radius column. */
vc_status vc_planner_from_scene(vc_planner **planner, const vc_scene *obstacles,
                                const vc_scene *robot, const vc_planner_options *options,
                                vc_error *error);

/* VC_OK if the scene is a robot. */
vc_status vc_robot_check(const vc_scene *robot, vc_error *error);

/* A question. A string that is not NULL takes the place of its double, and is exact as written. */
typedef struct {
    double start[2], goal[2], radius;
    const char *exact_start[2], *exact_goal[2], *exact_radius;
    bool has_radius; /* otherwise the question is for the greatest clearance */
} vc_trip;

/* What a wider robot would run into. */
typedef enum {
    VC_LIMIT_NONE,  /* there are no obstacles */
    VC_LIMIT_START, /* the obstacle nearest to the start */
    VC_LIMIT_GOAL,
    VC_LIMIT_GAP,  /* a gap on the way */
    VC_LIMIT_WALLS /* walls without any gap part the start from the goal */
} vc_limit;

typedef struct {
    /* Exactly the radii below this get through. It is rounded, by less than a unit in its last
     * place; 0 if nothing gets through, and infinite without obstacles. */
    double largest_radius;
    vc_limit limit;
    bool reachable; /* by the trip's radius, or else by a point; decided exactly */
} vc_passage;

typedef struct {
    size_t size;
    vc_stats *stats;
    const vc_output_options *write; /* for a table of answers; may be NULL */
    bool prove; /* for answers and tables: make and certify a plan for each trip, too */
    /* A disk's route follows curved corridors on arcs. Without this, it does so only if a polyline
     * would need about a million corners or more. */
    bool arcs;
    uint8_t reserved[6];
    const vc_control *control;
} vc_trip_options;

static inline vc_trip_options vc_trip_defaults(void) {
    vc_trip_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* With a radius, a short route that keeps it clear; without, a route of the greatest clearance. A
 * proved "no route" is a plan like any other, and VC_OK. */
vc_status vc_planner_plan(vc_plan **plan, const vc_planner *planner, const vc_trip *trip,
                          const vc_trip_options *options, vc_error *error);

/* Answers each trip in O(log n) time, exactly, from the certified diagram. Only with prove does the
 * certifier see the answers themselves. */
vc_status vc_planner_answer(vc_passage *passages, const vc_planner *planner, const vc_trip *trips,
                            size_t count, const vc_trip_options *options, vc_error *error);

/* The same from a table with the columns from_x, from_y, to_x, to_y and perhaps radius, streamed to
 * "csv" or "tsv". radius, which may be NULL, serves the rows that have none. */
vc_status vc_passages_write(const vc_planner *planner, vc_input trips, const char *radius,
                            vc_output *output, const vc_trip_options *options, vc_error *error);
vc_status vc_passages_can_write(const char *name, const vc_output_options *options,
                                vc_error *error);

/* VC_OK if the planner would accept the trip's numbers. */
vc_status vc_trip_check(const vc_trip *trip, vc_error *error);

/* ---- Offsets ----
 *
 * A list of regions, all traced from one diagram. A positive distance grows the union of the sites.
 * Any other shrinks the union of the polygons, and drops what shrinks to a line or a point. The
 * shells, holes and touches are exactly the true ones, however thin. Every piece's distance from
 * the scene has been checked. */

typedef struct vc_offsets vc_offsets;

typedef struct {
    size_t size;
    vc_stats *stats; /* must outlive the offsets: each distance adds its work */
    const vc_control *control;
} vc_offsets_options;

static inline vc_offsets_options vc_offsets_defaults(void) {
    vc_offsets_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* An empty list. The space must outlive it, and hold a full Euclidean diagram. */
vc_status vc_offsets_new(vc_offsets **offsets, const vc_space *space,
                         const vc_offsets_options *options, vc_error *error);
void vc_offsets_free(vc_offsets *offsets);

/* Distances are decimals, exact as written. This says whether one can be read, without a space. */
vc_status vc_offsets_check_distance(const char *distance, vc_error *error);
/* Appends one region, which may be empty. */
vc_status vc_offsets_add(vc_offsets *offsets, const char *distance, vc_error *error);

#define VC_MAX_PASSES 100000

/* Appends the passes of a pocket: each lies one step further in than the last region of the list,
 * or than the border, until nothing is left. The step's sign does not matter. */
vc_status vc_offsets_add_passes(vc_offsets *offsets, const char *step, vc_error *error);

/* Pointers last as long as the offsets. */
typedef struct {
    double distance;
    const char *exact_distance;
    double bound; /* every point of every ring is within this of the distance from the scene */
    size_t ring_count;
    uint64_t reserved[4];
} vc_offset;

/* Each shell runs counterclockwise, and is followed by its holes, which run clockwise. A piece
 * joins each corner to the next, and the last to the first. Its bulge is the tangent of a quarter
 * of the angle by which it turns counterclockwise: 0 for a segment, 1 for half of a circle. */
typedef struct {
    bool is_hole;
    size_t corner_count;
    const double *xy, *bulges;
    size_t touch_count; /* of its corners that other rings have too */
    /* NULL, unless doubles cannot show the region's topology. Then these are x, y and bulge of each
     * corner as decimals that do, and the doubles are their nearest. */
    const char *const *digits;
    uint64_t reserved[2];
} vc_offset_ring;

size_t vc_offsets_count(const vc_offsets *offsets);
vc_status vc_offsets_offset(const vc_offsets *offsets, size_t offset, vc_offset *result,
                            vc_error *error);
vc_status vc_offsets_ring(const vc_offsets *offsets, size_t offset, size_t ring,
                          vc_offset_ring *result, vc_error *error);

/* As for a diagram, but as "dxf", "wkt", "svg" or "geojson". Only the last flattens the arcs. */
vc_status vc_offsets_save(const vc_offsets *offsets, const char *path,
                          const vc_output_options *options, vc_error *error);
vc_status vc_offsets_can_write(const char *name, const vc_output_options *options, vc_error *error);
vc_status vc_offsets_write(const vc_offsets *offsets, vc_output *output,
                           const vc_output_options *options, vc_error *error);

/* ---- Medial axes ----
 *
 * The centres of the largest circles within the union of the polygons, as branches that run between
 * ends and junctions. An axis never changes. */

typedef struct vc_axis vc_axis;

typedef struct {
    size_t size;
    vc_stats *stats;
    double tolerance; /* for flattened curves and their radii; 0 scales with the polygons */
    /* Removes the twigs whose circles reach at most this far beyond the circle from which they
     * grow. Each connected part of the axis stays connected, and keeps its largest circle. */
    double prune;
    const vc_control *control;
} vc_axis_options;

static inline vc_axis_options vc_axis_defaults(void) {
    vc_axis_options options;
    memset(&options, 0, sizeof options);
    options.size = sizeof options;
    return options;
}

/* The space must hold a full Euclidean diagram, and is not needed again. Without a polygon that has
 * an area, the axis is empty. */
vc_status vc_axis_build(vc_axis **axis, const vc_space *space, const vc_axis_options *options,
                        vc_error *error);
void vc_axis_free(vc_axis *axis);

/* A polyline, or a single point as for a disk. The pointer lasts as long as the axis. */
typedef struct {
    size_t point_count;
    const double *circles; /* x0, y0, radius0, x1, ... */
    uint64_t reserved[4];
} vc_branch;

size_t vc_axis_branch_count(const vc_axis *axis);
vc_status vc_axis_branch(const vc_axis *axis, size_t branch, vc_branch *result, vc_error *error);
/* x, y and radius of a largest inscribed circle, chosen exactly; NULL if the axis is empty. */
const double *vc_axis_largest_circle(const vc_axis *axis);

/* As for a diagram, but as "geojson", "wkt", "svg" or "dxf". The tolerance is that of the build. */
vc_status vc_axis_save(const vc_axis *axis, const char *path, const vc_output_options *options,
                       vc_error *error);
vc_status vc_axis_can_write(const char *name, const vc_output_options *options, vc_error *error);
vc_status vc_axis_write(const vc_axis *axis, vc_output *output, const vc_output_options *options,
                        vc_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
