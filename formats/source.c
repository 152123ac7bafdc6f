/* Decoding, in three steps: bytes are fetched, converted if they are not UTF-8, and cleaned into
 * the window. A character that straddles two chunks waits at the start of its step's buffer. */
#include "formats/source.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/text.h"
#include "kernel/model/array.h"
#include "kernel/model/crew.h"

enum { CHUNK = 1 << 16, LONGEST_CHARACTER = 4 };

typedef struct {
    size_t size;
    char bytes[CHUNK];
} chunk;

struct vc_decoder {
    FILE *stream;
    const char *memory;
    size_t memory_left;
    size_t fetched, total; /* bytes; the total is 0 if it is unknown */
    iconv_t converter;
    bool owns_stream, converts, is_drained, after_return, within_line;
    bool is_latin; /* ISO 8859-1, which needs no converter */
    char *window;
    size_t capacity;
    vc_fault failure;
    chunk foreign, utf8;
};

#define EACH_BYTE (UINT64_MAX / 255)

static unsigned long count_newlines(const char *from, const char *to) {
    const uint64_t low_bits = EACH_BYTE * 0x7F;
    unsigned long count = 0;
    for (; to - from >= 8; from += 8) {
        uint64_t others = vc_eight_bytes(from) ^ (EACH_BYTE * '\n');
        uint64_t newlines = ~(((others & low_bits) + low_bits) | others | low_bits) >> 7;
        count += newlines * EACH_BYTE >> 56;
    }
    for (; from < to; from++) count += *from == '\n';
    return count;
}

unsigned long vc_source_line(vc_source *source) {
    source->line += count_newlines(source->counted, source->at);
    source->counted = source->at;
    return source->line;
}

static unsigned long line_at(const vc_source *source, const char *place) {
    return source->line + count_newlines(source->counted, place);
}

static void consume(chunk *buffer, size_t size) {
    buffer->size -= size;
    memmove(buffer->bytes, buffer->bytes + size, buffer->size);
}

static void fetch(struct vc_decoder *decoder, chunk *buffer) {
    size_t room = CHUNK - buffer->size, got = 0;
    if (decoder->is_drained) return;
    if (decoder->stream) {
        got = fread(buffer->bytes + buffer->size, 1, room, decoder->stream);
        if (ferror(decoder->stream))
            (void)vc_fail(&decoder->failure, VC_IO_FAILED, 0, "cannot read: %s", strerror(errno));
    } else if (decoder->memory_left) {
        got = room < decoder->memory_left ? room : decoder->memory_left;
        memcpy(buffer->bytes + buffer->size, decoder->memory, got);
        decoder->memory += got;
        decoder->memory_left -= got;
    }
    buffer->size += got;
    decoder->fetched += got;
    decoder->is_drained = got < room;
}

/* False at bytes that the encoding does not allow. */
static bool convert(struct vc_decoder *decoder) {
    char *in = decoder->foreign.bytes, *out = decoder->utf8.bytes + decoder->utf8.size;
    size_t in_left = decoder->foreign.size, room = CHUNK - decoder->utf8.size;
    bool is_valid = iconv(decoder->converter, &in, &in_left, &out, &room) != (size_t)-1 ||
                    errno == E2BIG || (errno == EINVAL && !decoder->is_drained);
    consume(&decoder->foreign, decoder->foreign.size - in_left);
    decoder->utf8.size = CHUNK - room;
    return is_valid;
}

/* The length of a well-formed character of several bytes (Unicode's table 3-7), or 0. */
static size_t character_length(const unsigned char *in, size_t left) {
    size_t length = in[0] < 0xE0 ? 2 : in[0] < 0xF0 ? 3 : 4;
    if (in[0] < 0xC2 || in[0] > 0xF4 || length > left) return 0;
    if (in[1] < (in[0] == 0xE0 ? 0xA0 : in[0] == 0xF0 ? 0x90 : 0x80)) return 0;
    if (in[1] > (in[0] == 0xED ? 0x9F : in[0] == 0xF4 ? 0x8F : 0xBF)) return 0;
    for (size_t i = 2; i < length; i++)
        if ((in[i] & 0xC0) != 0x80) return 0;
    return length;
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t codes[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte < 0xA0 ? codes[byte - 0x80] : byte;
}

/* Copies ASCII, up to a NUL or the last few bytes, with CRLF as LF. Returns the bytes consumed. */
static size_t copy_plain(char **out, const unsigned char *in, size_t size) {
    char *at = *out;
    size_t i = 0;
    while (i + 8 < size) {
        uint64_t bytes = vc_eight_bytes(in + i), returns = bytes ^ (EACH_BYTE * '\r');
        uint64_t stops = (bytes | (bytes - EACH_BYTE) | (returns - EACH_BYTE)) & (EACH_BYTE * 0x80);
        memcpy(at, in + i, 8);
        if (!stops) {
            at += 8;
            i += 8;
            continue;
        }
        size_t plain = (size_t)__builtin_ctzll(stops) / 8;
        at += plain;
        i += plain;
        if (in[i] != '\r' || in[i + 1] != '\n') break;
        *at++ = '\n';
        i += 2;
    }
    *out = at;
    return i;
}

/* Moves the UTF-8 chunk to out, the window's end, and returns the new end. */
static char *clean(vc_source *source, char *out, bool is_last) {
    struct vc_decoder *decoder = source->decoder;
    const unsigned char *in = (const unsigned char *)decoder->utf8.bytes;
    const char *start = out;
    size_t size = decoder->utf8.size, i = 0;
    while (i < size) {
        if (decoder->after_return && in[i] == '\n') i++;
        decoder->after_return = false;
        i += copy_plain(&out, in + i, size - i);
        if (i == size) break;
        if (!in[i]) {
            (void)vc_fail(&decoder->failure, VC_BAD_INPUT, line_at(source, out),
                          "a NUL byte: this is a binary file, not text");
            break;
        }
        if (in[i] < 0x80) {
            decoder->after_return = in[i] == '\r';
            *out++ = (char)(decoder->after_return ? '\n' : in[i]);
            i++;
            continue;
        }
        if (decoder->is_latin) {
            out += vc_encode_utf8(out, in[i++]);
            continue;
        }
        if (size - i < LONGEST_CHARACTER && !is_last) break;
        size_t length = character_length(in + i, size - i);
        if (!length) {
            if (!source->legacy_line) source->legacy_line = line_at(source, out);
            out += vc_encode_utf8(out, from_windows_1252(in[i++]));
            continue;
        }
        /* Joined files have marks at the starts of lines. Elsewhere U+FEFF is text. */
        bool starts_line = out > start ? out[-1] == '\n' : !decoder->within_line;
        bool is_mark = starts_line && length == 3 && memcmp(in + i, "\xEF\xBB\xBF", 3) == 0;
        memcpy(out, in + i, length);
        out += is_mark ? 0 : length;
        i += length;
    }
    if (out > start) decoder->within_line = out[-1] != '\n';
    consume(&decoder->utf8, i);
    return out;
}

/* Moves the unread text to the window's start, with room behind it for one cleaned chunk. */
static bool slide(vc_source *source) {
    struct vc_decoder *decoder = source->decoder;
    size_t kept = (size_t)(source->end - source->at);
    unsigned long line = vc_source_line(source);
    if (kept > VC_MAX_TOKEN) {
        (void)vc_fail(&decoder->failure, VC_OVER_LIMIT, line,
                      "a word, string or row can have at most %zu bytes", VC_MAX_TOKEN);
        return false;
    }
    if (kept && source->at != decoder->window) memmove(decoder->window, source->at, kept);
    bool has_room = VC_RESERVE(decoder->window, decoder->capacity, kept + 3 * CHUNK + 1);
    if (!has_room) (void)vc_fail_memory(&decoder->failure);
    if (!decoder->window) return false;
    decoder->window[kept] = '\0';
    source->at = source->counted = decoder->window;
    source->end = source->at + kept;
    return has_room;
}

static bool is_spent(const struct vc_decoder *decoder) {
    return decoder->failure.outcome ||
           (decoder->is_drained && !decoder->foreign.size && !decoder->utf8.size);
}

static bool goes_on(vc_source *source) {
    struct vc_decoder *decoder = source->decoder;
    size_t total = decoder->total < decoder->fetched ? 0 : decoder->total;
    if (vc_crew_report(source->crew, decoder->fetched, total)) return true;
    (void)vc_fail_cancelled(&decoder->failure);
    return false;
}

bool vc_source_more(vc_source *source) {
    struct vc_decoder *decoder = source->decoder;
    while (decoder && !is_spent(decoder) && goes_on(source) && slide(source)) {
        fetch(decoder, decoder->converts ? &decoder->foreign : &decoder->utf8);
        bool is_valid = !decoder->converts || convert(decoder);
        char *from = decoder->window + (source->end - source->at);
        char *to = clean(source, from, decoder->is_drained && !decoder->foreign.size);
        *to = '\0';
        source->end = to;
        if (!is_valid)
            (void)vc_fail(&decoder->failure, VC_BAD_INPUT, line_at(source, to),
                          "bytes that are not valid in the file's encoding");
        if (to > from) return true;
    }
    return false;
}

static bool has_utf8_mark(const chunk *start) {
    return start->size >= 3 && memcmp(start->bytes, "\xEF\xBB\xBF", 3) == 0;
}

/* Without a mark, wide encodings show in the NUL bytes of the first characters, which are ASCII in
 * every format but a table's. */
static const char *marked_encoding(const chunk *start, const char *otherwise) {
    const unsigned char *b = (const unsigned char *)start->bytes;
    if (has_utf8_mark(start)) return NULL;
    if (start->size < 2) return otherwise;
    bool is_wide = start->size >= 4;
    if (b[0] == 0xFF && b[1] == 0xFE) return is_wide && !b[2] && !b[3] ? "UTF-32LE" : "UTF-16LE";
    if (b[0] == 0xFE && b[1] == 0xFF) return "UTF-16BE";
    if (is_wide && memcmp(b, "\0\0\xFE\xFF", 4) == 0) return "UTF-32BE";
    if (otherwise || !is_wide) return otherwise;
    if (b[0] && !b[1] && b[2] && !b[3]) return "UTF-16LE";
    return !b[0] && b[1] && !b[2] && b[3] ? "UTF-16BE" : NULL;
}

const char *vc_source_raw_start(const vc_source *source, size_t *size) {
    const struct vc_decoder *decoder = source->decoder;
    if (!decoder || decoder->converts || decoder->is_latin || decoder->window ||
        has_utf8_mark(&decoder->utf8))
        return NULL;
    *size = decoder->utf8.size;
    return decoder->utf8.bytes;
}

vc_outcome vc_source_set_encoding(vc_source *source, const char *encoding, vc_fault *fault) {
    struct vc_decoder *decoder = source->decoder;
    decoder->is_latin = strcmp(encoding, "ISO-8859-1") == 0;
    if (decoder->is_latin) return VC_DONE;
    decoder->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)decoder->converter == -1)
        return errno == ENOMEM
                   ? vc_fail_memory(fault)
                   : vc_fail(fault, VC_BAD_INPUT, 0, "unknown encoding \"%s\"", encoding);
    decoder->converts = true;
    decoder->foreign = decoder->utf8;
    decoder->utf8.size = 0;
    return VC_DONE;
}

/* 0 unless it is a regular file. */
static size_t bytes_ahead(FILE *stream) {
    struct stat file;
    if (fstat(fileno(stream), &file) != 0 || !S_ISREG(file.st_mode)) return 0;
    off_t place = ftello(stream);
    return place >= 0 && place < file.st_size ? (size_t)(file.st_size - place) : 0;
}

static vc_outcome start(vc_source *source, const char *encoding, vc_fault *fault) {
    struct vc_decoder *decoder = source->decoder;
    decoder->total = decoder->stream ? bytes_ahead(decoder->stream) : decoder->memory_left;
    fetch(decoder, &decoder->utf8);
    encoding = marked_encoding(&decoder->utf8, encoding);
    vc_outcome outcome = encoding ? vc_source_set_encoding(source, encoding, fault) : VC_DONE;
    return outcome ? outcome : vc_source_verdict(source, VC_DONE, fault);
}

static bool prepare(vc_source *source) {
    *source = vc_source_borrow("", 0, 1);
    return VC_NEW_ZEROED(source->decoder, 1);
}

vc_outcome vc_source_open_path(vc_source *source, const char *path, const char *encoding,
                               vc_fault *fault) {
    if (!prepare(source)) return vc_fail_memory(fault);
    source->decoder->stream = fopen(path, "rbe");
    if (!source->decoder->stream)
        return vc_fail(fault, errno == ENOMEM ? VC_NO_MEMORY : VC_IO_FAILED, 0, "cannot open: %s",
                       strerror(errno));
    source->decoder->owns_stream = true;
    return start(source, encoding, fault);
}

vc_outcome vc_source_open_stream(vc_source *source, FILE *stream, const char *encoding,
                                 vc_fault *fault) {
    if (!prepare(source)) return vc_fail_memory(fault);
    source->decoder->stream = stream;
    return start(source, encoding, fault);
}

vc_outcome vc_source_open_memory(vc_source *source, const void *bytes, size_t size,
                                 const char *encoding, vc_fault *fault) {
    if (!prepare(source)) return vc_fail_memory(fault);
    source->decoder->memory = bytes;
    source->decoder->memory_left = size;
    return start(source, encoding, fault);
}

void vc_source_close(vc_source *source) {
    struct vc_decoder *decoder = source->decoder;
    if (decoder) {
        if (decoder->owns_stream) (void)fclose(decoder->stream);
        if (decoder->converts) (void)iconv_close(decoder->converter);
        free(decoder->window);
        free(decoder);
    }
    *source = vc_source_borrow("", 0, 1);
}

vc_outcome vc_source_verdict(const vc_source *source, vc_outcome outcome, vc_fault *fault) {
    if (!source->decoder || !source->decoder->failure.outcome) return outcome;
    *fault = source->decoder->failure;
    return fault->outcome;
}

size_t vc_source_forecast(const vc_source *source) {
    enum { MOST = 1024 };
    const struct vc_decoder *decoder = source->decoder;
    size_t unread = (size_t)(source->end - source->at);
    if (!decoder || decoder->total <= decoder->fetched || decoder->fetched <= unread) return 1;
    size_t ratio = decoder->total / (decoder->fetched - unread);
    return ratio + ratio / 8 < MOST ? ratio + ratio / 8 + 1 : MOST;
}

void vc_source_look_ahead(vc_source *source, size_t size) {
    while ((size_t)(source->end - source->at) < size && vc_source_more(source)) continue;
}

char vc_source_skip_comments(vc_source *source) {
    while (vc_source_skip_space(source) == '#') {
        do source->at += strcspn(source->at, "\n");
        while (!*source->at && vc_source_more(source));
    }
    return *source->at;
}

static bool is_in_word(char c) {
    return vc_is_digit(c) || c == '.' || c == '-' || vc_is_letter(c) || c == '+' || c == '_';
}

size_t vc_source_word(vc_source *source) {
    size_t length = 0;
    do {
        while (is_in_word(source->at[length])) length++;
    } while (!source->at[length] && vc_source_more(source));
    return length;
}

vc_outcome vc_source_expected(vc_source *source, const char *what, vc_fault *fault) {
    size_t length = vc_source_word(source);
    unsigned long line = vc_source_line(source);
    unsigned char next = (unsigned char)*source->at;
    if (!next) return vc_fail(fault, VC_BAD_INPUT, line, "expected %s, but the text ends", what);
    if (next == '\n')
        return vc_fail(fault, VC_BAD_INPUT, line, "expected %s, but the line ends", what);
    if (next < ' ')
        return vc_fail(fault, VC_BAD_INPUT, line, "expected %s, but found control character %d",
                       what, next);
    if (!length) do
            length++;
        while ((source->at[length] & 0xC0) == 0x80);
    return vc_fail(fault, VC_BAD_INPUT, line, "expected %s, but found '%.*s'", what,
                   vc_quoted_length(source->at, length), source->at);
}
