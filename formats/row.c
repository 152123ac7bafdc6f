/* Splitting rows, and reading numbers as spreadsheets write them. */
#include "formats/row.h"

#include <stdlib.h>
#include <string.h>

#include "formats/parse_number.h"
#include "formats/reading.h"
#include "kernel/model/array.h"

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool ends_cell(char c, char delimiter) {
    return c == delimiter || c == '\n' || !c || (c == '\t' && delimiter == VC_BLANKS);
}

static const char *past_padding(const char *at, char delimiter) {
    for (;; at++) {
        if (at[0] == '\xC2' && at[1] == '\xA0')
            at++;
        else if (!is_blank(*at) || (*at == '\t' && delimiter == '\t'))
            return at;
    }
}

static inline size_t unpadded_length(const char *text, size_t length) {
    for (; length; length--) {
        if (length >= 2 && text[length - 2] == '\xC2' && text[length - 1] == '\xA0')
            length--;
        else if (!is_blank(text[length - 1]))
            break;
    }
    return length;
}

/* From after the opening quote to after the closing one. */
static const char *copy_quoted(vc_row *row, char **out, const char *at) {
    char *to = *out;
    for (; *at && (*at != '"' || at[1] == '"'); at += 1 + (*at == '"')) *to++ = *at;
    *out = to;
    row->is_unclosed = !*at;
    return at + !row->is_unclosed;
}

/* Copies the cell's text, and returns the place of the delimiter after it. */
static const char *copy_cell(vc_row *row, char **out, const char *at, char delimiter) {
    if (*at == '"') at = copy_quoted(row, out, at + 1);
    char *start = *out, *to = start;
    while (*at != delimiter && ((unsigned char)*at > '\n' || !ends_cell(*at, delimiter)))
        *to++ = *at++;
    *out = start + unpadded_length(start, (size_t)(to - start));
    return at;
}

/* Returns the row's end, or NULL without memory. Cells beyond the limit and one are only passed.
 * The cells with their NULs are no longer than the window with its own. */
static const char *split(vc_row *row, const vc_source *source, char delimiter) {
    row->width = row->count = row->text.size = 0;
    row->is_unclosed = false;
    if (!vc_text_reserve(&row->text, (size_t)(source->end - source->at))) return NULL;
    char *out = row->text.bytes;
    for (const char *at = source->at;; at++) {
        char *start = out;
        at = copy_cell(row, &out, past_padding(at, delimiter), delimiter);
        if (row->width <= VC_MAX_COLUMNS) {
            if (!VC_RESERVE(row->cells, row->capacity, row->width + 1)) return NULL;
            row->cells[row->width++] = (vc_table_cell){start, (size_t)(out - start)};
            if (out > start) row->count = row->width;
        }
        *out++ = '\0';
        if (*at == '\n' || !*at) return at;
    }
}

bool vc_row_split(vc_row *row, vc_source *source, char delimiter) {
    for (;;) {
        const char *end = split(row, source, delimiter);
        if (!end) return false;
        row->length = (size_t)(end - source->at) + (*end != '\0');
        if (*end || !vc_source_more(source)) return true;
        vc_source_look_ahead(source,
                             row->length < VC_MAX_TOKEN / 2 ? 2 * row->length : VC_MAX_TOKEN);
    }
}

void vc_row_clear(vc_row *row) {
    free(row->cells);
    vc_text_clear(&row->text);
    *row = (vc_row){0};
}

bool vc_is_formula(const char *text) {
    while (*text == '\'') text++;
    return *text && !vc_is_letter(*text) && !vc_is_digit(*text) && strchr("=+-@\t\r", *text) &&
           !vc_is_decimal(text, strlen(text));
}

bool vc_name_needs_guard(const char *text) {
    text += strspn(text, "'");
    return vc_is_formula(text) || vc_starts_like_wkt(text, strlen(text));
}

static size_t count_digits(const char *at) {
    size_t count = 0;
    while (vc_is_digit(at[count])) count++;
    return count;
}

/* A comma, a point, an apostrophe, or a plain, unbreakable or narrow space. */
static size_t separator_length(const char *at) {
    if (*at == ',' || *at == '.' || *at == '\'' || *at == ' ') return 1;
    if (at[0] == '\xC2' && at[1] == '\xA0') return 2;
    return at[0] == '\xE2' && at[1] == '\x80' && at[2] == '\xAF' ? 3 : 0;
}

/* The number of groups of three digits, all with one separator, after the first digits. */
static size_t count_groups(const char *first, size_t digits) {
    const char *separator = first + digits, *at = separator;
    size_t size = separator_length(separator), groups = 0;
    if (!size || digits < 1 || digits > 3 || *first == '0') return 0;
    for (; strncmp(at, separator, size) == 0; at += size + 3, groups++)
        if (count_digits(at + size) != 3) return 0;
    return !*at || *at == '.' || *at == ',' ? groups : 0;
}

vc_table_cell vc_cell_plain(vc_table_cell cell, vc_notation *notation, vc_text *scratch) {
    const char *at = past_padding(cell.text, VC_BLANKS), *end = cell.text + cell.length;
    end = at + unpadded_length(at, (size_t)(end - at));
    bool has_long_minus = at[0] == '\xE2' && at[1] == '\x88' && at[2] == '\x92';
    const char *first = at + (has_long_minus ? 3 : *at == '-' || *at == '+');
    size_t digits = count_digits(first), groups = count_groups(first, digits);
    const char *rest = first + digits;
    *notation = (vc_notation){0};
    if (*rest == '.' || *rest == ',') {
        *notation = (vc_notation){*rest, groups == 1 && !rest[4]};
        if (notation->is_doubtful) groups = 0;
        if (groups) notation->mark = *rest == '.' ? ',' : '.';
    }
    if (!groups && !has_long_minus && *rest != ',') return (vc_table_cell){at, (size_t)(end - at)};
    scratch->size = 0;
    vc_text_append(scratch, "-", has_long_minus || *at == '-');
    vc_text_append(scratch, first, digits);
    for (; groups; groups--, rest += 3) {
        rest += separator_length(rest);
        vc_text_append(scratch, rest, 3);
    }
    if (*rest == '.' || *rest == ',') {
        notation->mark = *rest++;
        vc_text_append(scratch, ".", 1);
    }
    vc_text_append(scratch, rest, (size_t)(end - rest));
    bool is_number = !scratch->failed && vc_is_decimal(scratch->bytes, scratch->size);
    return is_number ? (vc_table_cell){scratch->bytes, scratch->size} : cell;
}

bool vc_cell_is_number(vc_table_cell cell, vc_text *scratch) {
    vc_notation notation;
    cell = vc_cell_plain(cell, &notation, scratch);
    return vc_is_decimal(cell.text, cell.length);
}
