/* How every layer reports what went wrong: an outcome, and a message for a person. */
#ifndef VC_MODEL_FAULT_H
#define VC_MODEL_FAULT_H

typedef enum {
    VC_DONE,       /* success, and the only outcome that is zero */
    VC_DISPROVED,  /* a claim was proved false */
    VC_BAD_INPUT,  /* malformed input or a wrong argument */
    VC_OVER_LIMIT, /* a stated limit is exceeded */
    VC_IO_FAILED,  /* a file could not be read or written */
    VC_NO_MEMORY,
    VC_NO_VERDICT, /* undecided, or an internal contradiction */
    VC_CANCELLED
} vc_outcome;

enum { VC_FAULT_LENGTH = 1024 };

typedef struct {
    vc_outcome outcome;
    unsigned long line;            /* in the input, from 1; 0 if none applies */
    char message[VC_FAULT_LENGTH]; /* the cause, without file name or line */
} vc_fault;

/* Fills in the fault and returns its outcome. */
vc_outcome vc_fail(vc_fault *fault, vc_outcome outcome, unsigned long line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

static inline vc_outcome vc_fail_memory(vc_fault *fault) {
    (void)vc_fail(fault, VC_NO_MEMORY, 0, "out of memory");
    return VC_NO_MEMORY;
}

#endif
