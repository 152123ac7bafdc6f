/* The library under a user's callbacks, and those callbacks against each other. */
#ifndef VC_CROSSCHECK_OWN_METRIC_H
#define VC_CROSSCHECK_OWN_METRIC_H

#include "crosscheck/checks.h"

typedef struct {
    vc_subject library; /* its setting has the distance of the callbacks */
    const vc_metric_callbacks *callbacks;
} vc_own_metric;

/* Moves each scene to doubles within 4 of the origin, and nudges most scenes off their ties. Then
 * it runs the checks of vc_judge_library, and holds vertices, nearest sites and regions against a
 * brute force that asks the callbacks. The subject must outlive the judge. */
vc_judge vc_judge_own_metric(vc_own_metric *subject);

#endif
