/* The topology of a graph with arcs. Listings, rings and gaps are as in certify/map.h.
 *
 * A rail is what spokes stand on: 2 f for a point feature f or for the left side of a curve f, and
 * 2 f + 1 for its right side. A rail's course has that side on its right; a point's goes round it
 * counterclockwise. A dart is an edge with a direction: 2 e from the edge's from, and 2 e + 1 from
 * its to. Along a dart, the foot on its left rail follows that rail's course. */
#ifndef VC_CERTIFY_ARCS_CHART_H
#define VC_CERTIFY_ARCS_CHART_H

#include "certify/map.h"

/* The batch for questions with arcs, which often need more than doubles. */
enum { VC_ARC_BATCH = VC_CHECKS_PER_BATCH / 4 };

/* What defines the disk of a vertex. */
typedef struct {
    enum {
        VC_GRIP_FIGURE, /* it is the point, or the circle, of rail 0 */
        VC_GRIP_PINNED, /* it touches rail 1 at the point of rail 0, and touches rail 2 */
        VC_GRIP_ROUND,  /* it touches the three rails counterclockwise; rail 0 is no segment's */
        VC_GRIP_LINES   /* the same for three segments' rails */
    } kind;
    uint32_t rails[3];
} vc_grip;

typedef struct vc_measures vc_measures;
typedef struct vc_kept_disk vc_kept_disk;

typedef struct {
    const vc_trial *trial;
    const vc_graph *graph;
    const vc_features *features;
    uint32_t *leaving; /* per listing: the dart that leaves in its gap; VC_NONE at a bare centre */
    uint32_t *gap_of;  /* per dart: the listing in whose gap it leaves, or VC_NONE */
    uint32_t *pins;    /* per edge: the point that it is a spoke edge of, or VC_NONE */
    uint32_t *opening; /* per rail: the dart that leaves the corner at its start, or VC_NONE */
    uint32_t *lowest;  /* per rail: its lowest dart, or VC_NONE */
    vc_picks far;      /* the darts that start at no vertex */
    bool *is_taken;    /* per feature: a point has a corner on it, a circle a bare centre */
    vc_keyed *by_feature;  /* the listings of each large vertex, sorted by feature */
    vc_grip *grips;        /* per vertex */
    vc_measures *measures; /* enclosures of the features, in one block; NULL if none is dear */
    bool *is_kept;         /* per vertex: disks has an enclosure of its disk */
    vc_kept_disk *disks;
} vc_chart;

/* The chart as one batch sees it: the arrays are shared. */
static inline vc_chart vc_chart_for(const vc_trial *trial, const vc_chart *chart) {
    vc_chart own = *chart;
    own.trial = trial;
    return own;
}

/* The passes. Each relies on those before it. */
vc_outcome vc_prove_carriers(const vc_trial *trial);
/* Puts one dart into each gap, and finds the corner at the start of each rail. */
vc_outcome vc_chart_draw(vc_chart *chart);
vc_outcome vc_chart_measure(vc_chart *chart);
/* Checks the angles at the corners, and finds the spoke edges. */
vc_outcome vc_prove_joints(vc_chart *chart);
vc_outcome vc_prove_contacts(vc_chart *chart, bool rounded);
vc_outcome vc_prove_no_intruder(vc_chart *chart);
vc_outcome vc_prove_chains(const vc_chart *chart);
void vc_chart_clear(vc_chart *chart);

static inline uint32_t vc_dart_origin(const vc_chart *chart, uint32_t dart) {
    const vc_graph_edge *edge = chart->graph->edges + dart / 2;
    return dart % 2 ? edge->to : edge->from;
}

/* The rail on the left. That on the right is the left one of dart ^ 1. */
static inline uint32_t vc_dart_rail(const vc_chart *chart, uint32_t dart) {
    const vc_graph_edge *edge = chart->graph->edges + dart / 2;
    unsigned kind = chart->graph->kinds[dart / 2];
    if (dart % 2) return 2 * edge->right + ((kind & VC_RIGHT_IS_BACK) != 0);
    return 2 * edge->left + ((kind & VC_LEFT_IS_BACK) != 0);
}

/* The rail of a listing, as the edge in its gap has it. */
static inline uint32_t vc_listed_rail(const vc_chart *chart, uint32_t listing) {
    return vc_dart_rail(chart, chart->leaving[listing] ^ 1);
}

/* The point whose spoke edge is in a listing's gap, or VC_NONE. */
static inline uint32_t vc_gap_pin(const vc_chart *chart, uint32_t listing) {
    return chart->pins[chart->leaving[listing] / 2];
}

static inline bool vc_rail_is_point(const vc_chart *chart, uint32_t rail) {
    return rail / 2 < chart->features->point_count;
}

/* A spoke edge has a curve on at least one side: this is its rail. */
static inline uint32_t vc_spoke_rail(const vc_chart *chart, uint32_t dart) {
    uint32_t left = vc_dart_rail(chart, dart);
    return vc_rail_is_point(chart, left) ? vc_dart_rail(chart, dart ^ 1) : left;
}

/* How a rail's normal turns along its course: 1 for a point or the outside of an arc, -1 for the
 * inside, and 0 for a segment. */
static inline int vc_rail_bend(const vc_chart *chart, uint32_t rail) {
    if (vc_rail_is_point(chart, rail)) return 1;
    int turn = vc_features_turn(chart->features, rail / 2 - chart->features->point_count);
    return rail % 2 ? turn : -turn;
}

/* The ends of the course of a curve's rail. */
static inline vc_ends vc_rail_course(const vc_chart *chart, uint32_t rail) {
    vc_ends ends = chart->features->ends[rail / 2 - chart->features->point_count];
    return rail % 2 ? ends : (vc_ends){ends.to, ends.from};
}

static inline bool vc_is_corner(const vc_chart *chart, uint32_t v) {
    return v != VC_NONE && chart->graph->corners[v] != VC_NONE;
}

#endif
