/* Whole jobs, from text to text, through the public header. A job stops at its first failure, and
 * releases all that it made. */
#ifndef VC_TESTS_JOBS_JOBS_H
#define VC_TESTS_JOBS_JOBS_H

#include <vorocert.h>

typedef enum {
    SCENE,
    DIAGRAM,
    VERDICT, /* the diagram is written, read again, and walked */
    NEAREST,
    REGIONS,
    OFFSETS,
    AXIS,
    PLAN, /* from (-10, -10) to (25, 25); it is written, and read again */
    PASSAGES
} product;

enum { COMPACT = 1, FARTHEST = 2 };

typedef struct {
    product made;
    const char *format; /* of the result */
    vc_algorithm algorithm;
    const char *distance; /* "convex" and "offset" are those of a pentagon; NULL is Euclidean */
    unsigned form;
} job;

typedef struct {
    vc_input scene;
    vc_input queries; /* points, or a table of trips */
    const vc_control *control;
} job_input;

/* Sets the finished result, or NULL. */
vc_status vc_test_perform(vc_output **result, const job *what, const job_input *input,
                          vc_error *error);

#endif
