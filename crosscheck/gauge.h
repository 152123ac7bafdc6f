/* Distances between points that no radical holds, in GMP's floating point. */
#ifndef VC_CROSSCHECK_GAUGE_H
#define VC_CROSSCHECK_GAUGE_H

#include "crosscheck/drawing.h"

/* A gauge works with the first precision, and its result is rounded to the second. Distances that
 * are then equal count as tied. A nudge of 2^-140 can first show in its fourth power, and the bits
 * that are kept hold its eighth. A gauge that raises its result's precision keeps as many more. */
enum { VC_GAUGE_BITS = 1280, VC_GAUGE_KEPT_BITS = 1152 };

typedef void vc_gauge(mpf_t result, const vc_distance *distance, const vc_corner *place,
                      const vc_corner *site);

vc_gauge vc_gauge_composed, vc_gauge_lp, vc_gauge_moscow;

/* Above this power, sites that the gauge takes for tied are often not. */
enum { VC_GAUGE_GREATEST_POWER = 66 };

/* Of two points that are equally far from a place: whether a tie rule puts the first before the
 * second. */
typedef bool vc_ranking(const vc_corner *a, const vc_corner *b, const vc_corner *place);

vc_ranking vc_precedes_composed, vc_precedes_moscow;

void vc_gauge_read(mpq_t result, vc_gauge *gauge, const vc_distance *distance,
                   const vc_corner *place, const vc_corner *site);

/* Makes each corner a site of its own. */
void vc_drawing_make_points(void *context, vc_drawing *drawing);

#endif
