/* A circular arc in a form that doubles can follow, however straight or nearly closed it is. It
 * serves output alone: no decision rests on it. */
#ifndef VC_FORMATS_BOW_H
#define VC_FORMATS_BOW_H

#include "formats/view.h"
#include "kernel/model/features.h"
#include "kernel/model/sites.h"

#define VC_HALF_TURN 3.14159265358979323846
/* The ends of a longer arc are too close together to fix its circle once they are rounded. */
#define VC_STEADY_SWEEP (1.5 * VC_HALF_TURN)

typedef struct {
    const vc_values *values;
    size_t start, end;   /* in values: the x of each end */
    bool is_from_centre; /* both are the centre instead, for a circle without a point */
    vc_xy spoke;         /* times 2^exponent: from the centre to the start */
    int exponent;
    double sweep; /* the angle, counterclockwise; 0 if doubles cannot tell the arc from its chord */
} vc_bow;

vc_bow vc_bow_of_sites(const vc_sites *sites, uint32_t middle);
/* The same for a picture: faster, but it may lose 16 bits. */
vc_bow vc_rough_bow_of_sites(const vc_sites *sites, uint32_t middle);
/* The curve must be an arc or a circle. */
vc_bow vc_bow_of_features(const vc_features *features, uint32_t curve);

/* The way from the point at start to that share of the sweep, times 2^scale. */
vc_xy vc_bow_step(const vc_bow *bow, double share, int scale);
vc_xy vc_bow_point(const vc_bow *bow, const vc_view *view, double share);
/* The radius times 2^scale. It is finite in a view, unless the sweep is 0. */
double vc_bow_radius(const vc_bow *bow, int scale);
/* So many equal chords stay within a tolerance in the view, and leave no ring without area. */
double vc_bow_chords(const vc_bow *bow, const vc_view *view, double tolerance);

/* vc_view_of, with room for all of each arc. */
vc_view vc_view_of_sites(const vc_sites *sites, double margin);
vc_view vc_view_of_features(const vc_features *features, double margin);

#endif
