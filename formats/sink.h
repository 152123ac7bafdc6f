/* Buffered output to a stream, to memory or to a path. A regular file is replaced in one step, and
 * only by vc_sink_commit. Writing cannot fail: the first error is kept for vc_sink_finish. */
#ifndef VC_FORMATS_SINK_H
#define VC_FORMATS_SINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "kernel/model/fault.h"

/* All zero bytes is a closed sink. */
typedef struct {
    char *buffer, *at, *end;
    FILE *stream;
    bool owns_stream, is_memory;
    int error;     /* the first errno; ECANCELED if the crew has cancelled */
    size_t passed; /* bytes that have left the buffer */
    char *memory;
    size_t memory_size, memory_capacity;
    struct vc_crew *crew; /* told of the bytes written; may be NULL */
    char *target;         /* the path, with symbolic links followed */
    char *temporary;      /* a file to remove if the process dies; NULL if there is none */
} vc_sink;

/* Close the sink whether or not it opened. A stream is flushed, and stays open. Devices and pipes
 * are written directly. */
vc_outcome vc_sink_open_path(vc_sink *sink, const char *path, vc_fault *fault);
vc_outcome vc_sink_open_stream(vc_sink *sink, FILE *stream, vc_fault *fault);
vc_outcome vc_sink_open_memory(vc_sink *sink, vc_fault *fault);

/* Ends the writing, and brings a temporary file safely to the disk. The target is untouched. */
vc_outcome vc_sink_finish(vc_sink *sink, vc_fault *fault);
/* After a successful finish: renames the temporary file, if there is one, to the target. */
vc_outcome vc_sink_commit(vc_sink *sink, vc_fault *fault);
/* After a successful finish of a memory sink: its text, ended by a NUL. Release it with free. */
char *vc_sink_take(vc_sink *sink, size_t *size);
/* Releases everything, and removes a temporary file that was not committed. */
void vc_sink_close(vc_sink *sink);

/* The first error so far, as a fault. */
vc_outcome vc_sink_verdict(const vc_sink *sink, vc_fault *fault);
/* Passes on what the buffer holds, and then the given bytes. */
void vc_sink_spill(vc_sink *sink, const char *bytes, size_t size);

static inline void vc_put_bytes(vc_sink *sink, const char *bytes, size_t size) {
    if (size > (size_t)(sink->end - sink->at)) {
        vc_sink_spill(sink, bytes, size);
        return;
    }
    memcpy(sink->at, bytes, size);
    sink->at += size;
}

static inline void vc_put(vc_sink *sink, const char *text) {
    vc_put_bytes(sink, text, strlen(text));
}

static inline void vc_put_char(vc_sink *sink, char byte) {
    vc_put_bytes(sink, &byte, 1);
}

#endif
