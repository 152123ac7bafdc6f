/* Streams text to the readers. Whatever the input's encoding and line ends, the window holds valid
 * UTF-8 with "\n" between lines, no byte-order mark, and no NUL but the one at its end. */
#ifndef VC_FORMATS_SOURCE_H
#define VC_FORMATS_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "kernel/model/fault.h"

/* The most bytes in one word, string or table row. */
#define VC_MAX_TOKEN ((size_t)1 << 28)

typedef struct {
    const char *at, *end; /* the window: readers advance at, and *end is NUL */
    const char *counted;  /* the newlines before this are included in line */
    unsigned long line;
    unsigned long legacy_line;  /* the first line that had to be read as Windows-1252, or 0 */
    struct vc_decoder *decoder; /* NULL for borrowed text */
    struct vc_crew *crew;       /* told of the bytes read; may be NULL */
} vc_source;

/* encoding is a name that iconv knows, or NULL to detect it; a byte-order mark overrides it.
 * Close the source whether or not it opened. A stream stays open, and memory must stay valid. */
vc_outcome vc_source_open_path(vc_source *source, const char *path, const char *encoding,
                               vc_fault *fault);
vc_outcome vc_source_open_stream(vc_source *source, FILE *stream, const char *encoding,
                                 vc_fault *fault);
vc_outcome vc_source_open_memory(vc_source *source, const void *bytes, size_t size,
                                 const char *encoding, vc_fault *fault);
void vc_source_close(vc_source *source);

/* For formats that name their own encoding: the first bytes, not decoded and not ended by a NUL.
 * NULL once reading has begun, and if the caller or a mark has settled the encoding. */
const char *vc_source_raw_start(const vc_source *source, size_t *size);
/* Only while there is a raw start. */
vc_outcome vc_source_set_encoding(vc_source *source, const char *encoding, vc_fault *fault);

/* A source over text that already has a window's form, and starts on the given line. */
static inline vc_source vc_source_borrow(const char *text, size_t length, unsigned long line) {
    return (vc_source){.at = text, .end = text + length, .counted = text, .line = line};
}

/* Lengthens the window, which may move; what lies before at is dropped. False at the end of the
 * input, and after a failure, which vc_source_verdict reports. */
bool vc_source_more(vc_source *source);
/* For reserving memory: about how many times as long as its part so far the input is, rounded up
 * with a margin, and at most 1024. It is 1 if that is not known. */
size_t vc_source_forecast(const vc_source *source);
/* Lengthens the window to size bytes, if the input has them. */
void vc_source_look_ahead(vc_source *source, size_t size);
/* The line of at, which must never move back past a place whose line was asked for. */
unsigned long vc_source_line(vc_source *source);

/* Moves past a line of this length and its newline, and returns its number. */
static inline unsigned long vc_source_pass_line(vc_source *source, size_t length) {
    unsigned long line = source->counted == source->at ? source->line : vc_source_line(source);
    bool has_newline = source->at[length] == '\n';
    source->counted = source->at += length + has_newline;
    source->line += has_newline;
    return line;
}

/* A reader's last step: outcome, unless the input ended early because the source failed. */
vc_outcome vc_source_verdict(const vc_source *source, vc_outcome outcome, vc_fault *fault);

/* Moves past blanks and newlines, and returns the next byte: NUL at the end of the input. */
static inline char vc_source_skip_space(vc_source *source) {
    for (;;) {
        const char *at = source->at;
        while (*at == ' ' || (*at >= '\t' && *at <= '\f')) at++;
        source->at = at;
        if (*at || !vc_source_more(source)) return *source->at;
    }
}

/* The same, and past comments that run from '#' to the end of the line. */
char vc_source_skip_comments(vc_source *source);
/* The length of the run of letters, digits and "+-._" that starts at at. */
size_t vc_source_word(vc_source *source);
/* Fails with "expected <what>", and says what stands at at instead. */
vc_outcome vc_source_expected(vc_source *source, const char *what, vc_fault *fault);

#endif
