/* The disk of a Euclidean vertex, and the exact questions that the certificate asks about it. */
#ifndef VC_CERTIFY_EUCLID_DISK_H
#define VC_CERTIFY_EUCLID_DISK_H

#include "certify/answers.h"
#include "certify/written.h"

/* What defines a disk. It passes through the points, and touches the lines from their right. Three
 * separate contacts come counterclockwise, the points first. */
typedef enum {
    VC_BASIS_ON_SITE,      /* radius 0, at point 0 */
    VC_BASIS_PINNED_POINT, /* touches line 0 at point 0, and passes through point 1 */
    VC_BASIS_PINNED_LINE,  /* touches line 0 at point 0, and touches line 1 */
    VC_BASIS_NO_POINT,
    VC_BASIS_ONE_POINT,
    VC_BASIS_TWO_POINTS,
    VC_BASIS_THREE_POINTS
} vc_basis_kind;

typedef struct {
    vc_basis_kind kind;
    uint32_t point_count, line_count;
    uint32_t points[3];
    vc_ends lines[3];
} vc_basis;

/* Whether the basis has a disk, and vertex v, whose numbers must be finite, is written within the
 * bound of it. */
vc_disk_verdict vc_disk_judge(const vc_trial *trial, const vc_basis *basis,
                              const vc_written *written, uint32_t v);

/* The calls below need bases that have a disk. */
bool vc_disk_passes_through(const vc_trial *trial, const vc_basis *basis, uint32_t point);
bool vc_disk_touches(const vc_trial *trial, const vc_basis *basis, vc_ends line);
/* Whether the closed disk lies strictly on the right of a course; for a course from a point to
 * itself, whether it misses that point. */
bool vc_disk_is_clear(const vc_trial *trial, const vc_basis *basis, vc_ends course);

/* Whether the centre lies strictly ahead of a course's start. */
bool vc_disk_is_ahead(const vc_trial *trial, const vc_basis *basis, vc_ends course);

/* A direction: that of a course, or if across, its normal to the right. */
typedef struct {
    vc_ends course;
    bool across;
} vc_heading;

/* 1 if the centre lies further along the heading than a point, 0 if it is level, and -1 otherwise.
 */
int vc_disk_lead(const vc_trial *trial, const vc_basis *basis, uint32_t point, vc_heading heading);

/* Whether the centre of to lies strictly further along the heading than that of from. */
bool vc_disk_advances(const vc_trial *trial, const vc_basis *from, const vc_basis *to,
                      vc_heading heading);

/* The first feature that enters the open disk and is not skipped, or VC_NONE. The features' points
 * are those of the trial. is_skipped may be NULL. */
uint32_t vc_disk_intruder(const vc_trial *trial, const vc_basis *basis, const vc_features *features,
                          const bool *is_skipped);

#endif
