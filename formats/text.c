/* Small operations on text that several formats share. */
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/model/array.h"

bool vc_text_grow(vc_text *text, size_t size) {
    if (VC_RESERVE(text->bytes, text->capacity, text->size + size + 1)) return true;
    text->failed = true;
    return false;
}

static bool needs_escape(char c) {
    return (unsigned char)c < ' ' || c == '"' || c == '\\';
}

/* Returns the escape's end. */
static char *put_escape(char *out, unsigned char c) {
    static const char hex[] = "0123456789abcdef";
    char escape[] = {'\\', 'u', '0', '0', hex[c >> 4], hex[c & 15]};
    if (c >= ' ') escape[1] = (char)c;
    if (c == '\n') escape[1] = 'n';
    if (c == '\t') escape[1] = 't';
    memcpy(out, escape, sizeof escape);
    return out + (escape[1] == 'u' ? sizeof escape : 2);
}

void vc_text_append_json(vc_text *text, const char *bytes, size_t size) {
    enum { LONGEST_ESCAPE = 6 };
    if (!vc_text_reserve(text, size + 2)) return;
    char *out = text->bytes + text->size;
    *out++ = '"';
    for (size_t i = 0; i < size; i++) {
        if (!needs_escape(bytes[i])) {
            *out++ = bytes[i];
            continue;
        }
        text->size = (size_t)(out - text->bytes);
        *out = '\0';
        if (!vc_text_reserve(text, LONGEST_ESCAPE + size - i)) return;
        out = put_escape(text->bytes + text->size, (unsigned char)bytes[i]);
    }
    *out++ = '"';
    *out = '\0';
    text->size = (size_t)(out - text->bytes);
}

void vc_text_clear(vc_text *text) {
    free(text->bytes);
    *text = (vc_text){0};
}

size_t vc_encode_utf8(char *out, uint32_t code) {
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, code >>= 6) out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(lead[size] | code);
    return size;
}

int vc_quoted_length(const char *text, size_t length) {
    size_t shown = 0;
    while (shown < length && shown < 60 && (unsigned char)text[shown] >= ' ') shown++;
    while (shown > 0 && shown < length && (text[shown] & 0xC0) == 0x80) shown--;
    return (int)shown;
}
