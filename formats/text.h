/* Growing strings, and comparisons of ASCII that ignore the locale. */
#ifndef VC_FORMATS_TEXT_H
#define VC_FORMATS_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* All zero bytes is empty. Appending cannot fail; a lack of memory is kept in failed. */
typedef struct {
    char *bytes; /* ended by a NUL, once anything was appended */
    size_t size, capacity;
    bool failed;
} vc_text;

bool vc_text_grow(vc_text *text, size_t size);

/* Makes room for size more bytes and a NUL. */
static inline bool vc_text_reserve(vc_text *text, size_t size) {
    return text->size + size < text->capacity || vc_text_grow(text, size);
}

static inline void vc_text_append(vc_text *text, const char *bytes, size_t size) {
    if (!vc_text_reserve(text, size)) return;
    if (size) memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
    text->bytes[text->size] = '\0';
}

/* Appends the bytes as a JSON string, with its quotes. */
void vc_text_append_json(vc_text *text, const char *bytes, size_t size);
void vc_text_clear(vc_text *text);

/* The first byte is the lowest. */
static inline uint64_t vc_eight_bytes(const void *at) {
    uint64_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(bytes) : bytes;
}

static inline bool vc_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char vc_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool vc_is_letter(char c) {
    return vc_lower(c) >= 'a' && vc_lower(c) <= 'z';
}

/* Whether the text is the word, in any letter case. */
static inline bool vc_is_word(const char *text, size_t length, const char *word) {
    for (size_t i = 0; i < length; i++)
        if (!word[i] || (text[i] != word[i] && vc_lower(text[i]) != vc_lower(word[i])))
            return false;
    return !word[length];
}

/* Writes a code point as one to four bytes of UTF-8, and returns their number. */
size_t vc_encode_utf8(char *out, uint32_t code);
/* How much of the text a message should quote: a short start of one line, in whole characters. */
int vc_quoted_length(const char *text, size_t length);

#endif
