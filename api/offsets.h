/* The object behind vc_offsets. */
#ifndef VC_API_OFFSETS_H
#define VC_API_OFFSETS_H

#include "api/terrain.h"
#include "queries/offset/contours.h"

typedef struct {
    vc_contours contours;
    char *distance; /* an exact decimal */
    char **digits;  /* those of the rings, if they have any; all the text starts at the first */
} vc_pass;

struct vc_offsets {
    const vc_space *space;
    vc_stats *stats;
    vc_control control;
    /* The outside and the inside, each prepared when it is first needed. */
    struct {
        bool is_ready;
        vc_terrain terrain;
        vc_shore shore;
    } sides[2];
    vc_pass *passes;
    size_t count, capacity;
    fmpq_t last; /* the latest distance, or 0 */
};

#endif
