/* The exact questions that the certificate with arcs asks. Rails are as in chart.h. */
#ifndef VC_CERTIFY_ARCS_QUESTIONS_H
#define VC_CERTIFY_ARCS_QUESTIONS_H

#include "certify/arcs/chart.h"
#include "certify/arcs/shortcuts.h"

/* The gap at a point between a rail that ends there and one that starts there. */
enum { VC_GAP_IS_CONVEX = VC_UNSURE + 1, VC_GAP_IS_SMOOTH, VC_GAP_IS_REFLEX, VC_GAP_IS_CUSP };

int vc_ask_gap(const vc_chart *chart, uint32_t point, uint32_t ending, uint32_t starting);

/* Finds the disk of vertex v from its grip, and holds its written numbers against it. Only after
 * that, and if the disk is not missing, may v be named in another question. */
vc_disk_verdict vc_ask_disk(vc_chart *chart, uint32_t v, const vc_written *written);
/* For a witness; false if no finite place is known. */
bool vc_guess_centre(double centre[2], const vc_chart *chart, uint32_t v);
/* Touching the inside of a circle counts here also for a disk that holds the circle. */
bool vc_ask_touches(const vc_chart *chart, uint32_t v, uint32_t rail);
/* Whether the disk is smaller than the circle of an inner rail. */
bool vc_ask_is_smaller(const vc_chart *chart, uint32_t v, uint32_t rail);
/* Whether a feature enters the open disk. A curve may be passed over if one of its ends does. */
bool vc_ask_enters(const vc_chart *chart, uint32_t v, uint32_t feature);

enum {
    VC_EDGE_IS_SOUND,
    VC_EDGE_HAS_NO_BISECTOR = VC_UNSURE + 1,
    VC_EDGE_RUNS_BACKWARDS,
    VC_EDGE_MEETS_SITES
};

/* For an edge that is no spoke edge. */
int vc_ask_edge(const vc_chart *chart, uint32_t e);

/* The direction of the spoke from a dart's left rail to its start or its end; at infinity, the
 * limit. The dart's edge must be sound or a spoke edge, and the rail no segment's. */
typedef struct {
    uint32_t dart;
    bool at_end;
} vc_bearing;

/* -1, 0 or 1, by the angles in [0, 360) degrees from one fixed direction. */
int vc_ask_order(const vc_chart *chart, vc_bearing a, vc_bearing b);

#endif
