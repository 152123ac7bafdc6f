/* Reads the rows of a table as sites. The columns that hold no geometry become properties, always
 * as strings: nothing in a table tells the number 1000 from the code 1E3. */
#include <stdlib.h>
#include <string.h>

#include "formats/disks.h"
#include "formats/layout.h"

/* Where a decimal mark was first seen. */
typedef struct {
    unsigned long line;
    bool is_certain;
} sighting;

typedef struct {
    vc_reading reading;
    vc_layout layout;
    vc_row row;
    vc_value radius;
    vc_text scratch, properties;
    vc_text keys;    /* each column's name in JSON, between a comma and a colon */
    size_t *key_end; /* in keys */
    sighting point, comma;
    unsigned long total_line; /* of the latest row, if its label says that it sums up the others */
} reader;

/* Without the apostrophe that the writer puts before such text. */
static vc_table_cell unguarded(vc_table_cell cell, bool (*needs_guard)(const char *)) {
    size_t guard = cell.text[0] == '\'' && needs_guard(cell.text + 1);
    return (vc_table_cell){cell.text + guard, cell.length - guard};
}

static vc_table_cell name_of(const reader *r, size_t column) {
    return unguarded(vc_row_cell(&r->layout.header, column), vc_name_needs_guard);
}

static bool holds_geometry(const reader *r, size_t column) {
    const vc_columns *columns = &r->layout.columns;
    return column == columns->x || column == columns->y ||
           (columns->has_radius && column == columns->radius);
}

/* Whether a property in one of the first count columns has this name in the header. */
static bool is_taken(const reader *r, vc_table_cell name, size_t count) {
    for (size_t i = 0; i < count; i++) {
        vc_table_cell other = name_of(r, i);
        if (other.length == name.length && !holds_geometry(r, i) && !strcmp(other.text, name.text))
            return true;
    }
    return false;
}

/* A name that is missing or repeated gets the column's number, and then underscores until it is
 * no other column's. */
static vc_table_cell unique_name(reader *r, size_t column) {
    vc_table_cell name = name_of(r, column);
    if (name.length && !is_taken(r, name, column)) return name;
    char suffix[32];
    (void)snprintf(suffix, sizeof suffix, "%s_%zu", name.length ? "" : "column", column + 1);
    vc_text *made = &r->scratch;
    made->size = 0;
    vc_text_append(made, name.text, name.length);
    vc_text_append(made, suffix, strlen(suffix));
    while (!made->failed &&
           is_taken(r, (vc_table_cell){made->bytes, made->size}, r->layout.header.count))
        vc_text_append(made, "_", 1);
    return made->failed ? name : (vc_table_cell){made->bytes, made->size};
}

static bool name_columns(reader *r) {
    if (!VC_NEW_ZEROED(r->key_end, r->layout.width + 1)) return false;
    for (size_t i = 0; i < r->layout.width; i++) {
        vc_table_cell name = unique_name(r, i);
        vc_text_append(&r->keys, ",", 1);
        vc_text_append_json(&r->keys, name.text, name.length);
        vc_text_append(&r->keys, ":", 1);
        r->key_end[i + 1] = r->keys.size;
    }
    return !r->keys.failed && !r->scratch.failed;
}

static vc_outcome add_properties(reader *r, uint32_t first_site) {
    vc_text *json = &r->properties;
    json->size = 0;
    for (size_t i = 0; i < r->row.count; i++) {
        if (holds_geometry(r, i) || !r->row.cells[i].length) continue;
        vc_table_cell cell = unguarded(r->row.cells[i], vc_is_formula);
        vc_text_append(json, r->keys.bytes + r->key_end[i], r->key_end[i + 1] - r->key_end[i]);
        vc_text_append_json(json, cell.text, cell.length);
    }
    if (json->size) vc_text_append(json, "}", 1);
    if (json->failed) return vc_fail_memory(r->reading.fault);
    if (!json->size) return VC_DONE;
    json->bytes[0] = '{';
    return vc_sites_set_properties(r->reading.sites, first_site, json->bytes, json->size,
                                   r->reading.fault);
}

static vc_outcome note_mark(reader *r, vc_table_cell cell, vc_notation notation) {
    vc_fault *fault = r->reading.fault;
    if (!notation.mark) return VC_DONE;
    bool is_point = notation.mark == '.';
    sighting *own = is_point ? &r->point : &r->comma, *other = is_point ? &r->comma : &r->point;
    if (!own->line) own->line = vc_source_line(r->reading.source);
    own->is_certain |= !notation.is_doubtful;
    if (!other->line) return VC_DONE;
    return vc_fail(fault, VC_BAD_INPUT, 0,
                   "'%.*s' has a decimal %s, but line %lu has a decimal %s; if one of them parts "
                   "thousands, remove it",
                   vc_quoted_length(cell.text, cell.length), cell.text,
                   is_point ? "point" : "comma", other->line, is_point ? "comma" : "point");
}

static char usual_mark(const reader *r) {
    return r->comma.line ? ',' : '.';
}

/* For a short decimal with the usual mark. */
static inline vc_outcome note_short_mark(reader *r, vc_table_cell cell, int places) {
    if (!places || r->point.is_certain || r->comma.is_certain) return VC_DONE;
    const char *first = cell.text + (*cell.text == '-');
    ptrdiff_t whole = cell.text + cell.length - first - places - 1;
    bool may_be_group = places == 3 && whole >= 1 && whole <= 3 && *first != '0';
    return note_mark(r, cell, (vc_notation){usual_mark(r), may_be_group});
}

/* Axis 2 is the radius. */
static vc_outcome read_coordinate(reader *r, size_t axis, vc_table_cell cell) {
    static const char *const names[] = {"x", "y", "radius; that of a point is 0"};
    vc_fault *fault = r->reading.fault;
    if (!cell.length) return vc_fail(fault, VC_BAD_INPUT, 0, "the row has no %s", names[axis]);
    vc_notation notation;
    vc_table_cell plain = vc_cell_plain(cell, &notation, &r->scratch);
    if (r->scratch.failed) return vc_fail_memory(fault);
    if (vc_reading_number(&r->reading, axis < 2 ? r->reading.xy + axis : &r->radius, plain.text,
                          plain.length))
        return fault->outcome;
    return note_mark(r, cell, notation);
}

/* Where every mark has three digits after it, only custom tells what it means. */
static vc_outcome judge_marks(reader *r) {
    bool has_semicolons = r->layout.delimiter == ';';
    if (r->point.line && !r->point.is_certain && has_semicolons)
        vc_reading_note(
            &r->reading, r->point.line,
            "a point before three digits was read as a decimal point, not as thousands");
    if (!r->comma.line || r->comma.is_certain || has_semicolons) return VC_DONE;
    return vc_fail(r->reading.fault, VC_BAD_INPUT, r->comma.line,
                   "a comma before three digits could mark decimals or thousands; write 1.234 or "
                   "1234");
}

/* A point, if the table has no radii. The first so many numbers are given, and the rest are read.
 */
static inline vc_outcome add_disk(reader *r, vc_short_decimal *numbers, size_t given) {
    vc_reading *reading = &r->reading;
    if (given == 3 && !reading->options.doubles && numbers[2].digits > 0 &&
        vc_short_align(numbers, 3))
        return vc_add_short_disk(reading->sites, numbers, reading->fault);
    for (size_t i = 0; i < given; i++)
        vc_reading_short(reading, i < 2 ? reading->xy + i : &r->radius, numbers[i]);
    if (r->layout.columns.has_radius)
        return vc_add_disk(reading->sites, reading->xy, &r->radius, reading->fault);
    if (vc_reading_add_corner(reading)) return reading->fault->outcome;
    return vc_sites_end_path(reading->sites, VC_PATH_POINT, reading->fault);
}

/* Most cells hold short decimals, with the mark that has been seen so far. */
static vc_outcome read_disk(reader *r) {
    const vc_columns *columns = &r->layout.columns;
    const size_t places[] = {columns->x, columns->y, columns->radius};
    size_t count = columns->has_radius ? 3 : 2, given = 0;
    vc_short_decimal numbers[3];
    for (; given < count; given++) {
        vc_table_cell cell = vc_row_cell(&r->row, places[given]);
        if (vc_short_scan(numbers + given, cell.text, usual_mark(r)) != cell.text + cell.length)
            break;
        if (note_short_mark(r, cell, numbers[given].places)) return r->reading.fault->outcome;
    }
    for (size_t axis = given; axis < count; axis++)
        if (read_coordinate(r, axis, vc_row_cell(&r->row, places[axis])))
            return r->reading.fault->outcome;
    return add_disk(r, numbers, given);
}

static vc_outcome read_geometry(reader *r) {
    vc_reading *reading = &r->reading;
    vc_table_cell x = vc_row_cell(&r->row, r->layout.columns.x);
    vc_table_cell y = vc_row_cell(&r->row, r->layout.columns.y);
    uint32_t first_site = reading->sites->site_count;
    if (r->layout.columns.x == r->layout.columns.y) {
        vc_source cell = vc_source_borrow(x.text, x.length, vc_source_line(reading->source));
        if (vc_reader_verdict(&cell, vc_reading_wkt(reading, &cell), reading->fault))
            return reading->fault->outcome;
    } else if ((x.length || y.length) && read_disk(r)) {
        return reading->fault->outcome;
    }
    if (reading->sites->site_count == first_site &&
        vc_sites_end_site(reading->sites, reading->fault))
        return reading->fault->outcome;
    return add_properties(r, first_site);
}

static bool is_total(vc_table_cell label) {
    if (!vc_is_letter(*label.text)) return false;
    size_t length = label.length - (label.length && label.text[label.length - 1] == ':');
    return vc_is_word(label.text, length, "total") || vc_is_word(label.text, length, "sum");
}

static vc_outcome check_row(const vc_row *row, vc_fault *fault) {
    if (row->is_unclosed) return vc_fail(fault, VC_BAD_INPUT, 0, "a quote is never closed");
    if (row->width <= VC_MAX_COLUMNS) return VC_DONE;
    return vc_fail(fault, VC_OVER_LIMIT, 0, "a table can have at most %d columns", VC_MAX_COLUMNS);
}

static vc_outcome read_row(reader *r) {
    const vc_row *row = &r->row;
    const vc_layout *layout = &r->layout;
    vc_fault *fault = r->reading.fault;
    if (check_row(row, fault)) return fault->outcome;
    if (!row->count) return VC_DONE;
    /* Empty cells at a row's end may be left out, unless blanks hide which cell is missing. */
    bool is_short = layout->delimiter == VC_BLANKS
                        ? row->count < layout->width
                        : row->width <= layout->columns.x || row->width <= layout->columns.y;
    if (is_short || row->count > layout->width)
        return vc_fail(fault, VC_BAD_INPUT, 0, "the table has %zu columns, but this row has %zu%s",
                       layout->width, row->count,
                       !is_short && layout->delimiter == ',' ? "; quote any cell with a comma"
                                                             : "");
    r->total_line = is_total(row->cells[0]) ? vc_source_line(r->reading.source) : 0;
    return read_geometry(r);
}

/* Geometry, or the error that a spreadsheet left in its place, such as #N/A. */
static bool could_be_geometry(reader *r, size_t column) {
    vc_table_cell cell = vc_row_cell(&r->row, column);
    if (cell.text[0] == '#')
        return cell.length > 1 && cell.text[1] != vc_lower(cell.text[1]) && !strchr(cell.text, ' ');
    if (r->layout.columns.x == r->layout.columns.y)
        return vc_starts_like_wkt(cell.text, cell.length);
    return vc_cell_is_number(cell, &r->scratch);
}

/* A row such as "#12,3.5,4" may be a comment, or a site with the label "#12". */
static vc_outcome check_comment(reader *r, const char *line) {
    if (line[1] == ' ' || line[1] == '\n' || !r->layout.width) return VC_DONE;
    vc_source rest = vc_source_borrow(line, (size_t)(r->reading.source->end - line), 1);
    if (!vc_row_split(&r->row, &rest, r->layout.delimiter)) return vc_fail_memory(r->reading.fault);
    if (!could_be_geometry(r, r->layout.columns.x) || !could_be_geometry(r, r->layout.columns.y))
        return VC_DONE;
    return vc_fail(r->reading.fault, VC_BAD_INPUT, 0,
                   "this row could be a comment or data; put a blank after the '#', or quote the "
                   "first cell");
}

static vc_outcome skip_comment(reader *r, size_t indent) {
    vc_source *source = r->reading.source;
    size_t length = 0;
    do length += strcspn(source->at + length, "\n");
    while (!source->at[length] && vc_source_more(source));
    vc_outcome outcome = check_comment(r, source->at + indent);
    if (!outcome) source->at += length;
    return outcome;
}

/* Reads the rows, from here on, that are short decimals of geometry and nothing else. They need not
 * be split. */
static vc_outcome read_bare_rows(reader *r) {
    vc_reading *reading = &r->reading;
    const vc_columns *columns = &r->layout.columns;
    size_t width = r->layout.width;
    char delimiter = r->layout.delimiter, mark = usual_mark(r);
    while (mark != delimiter) {
        vc_short_decimal numbers[3];
        const char *at = reading->source->at;
        for (size_t i = 0; i < width; i++) {
            vc_short_decimal *number = numbers + (i == columns->x ? 0 : i == columns->y ? 1 : 2);
            const char *end = vc_short_scan(number, at, mark);
            if (!end || *end != (i + 1 < width ? delimiter : '\n')) return VC_DONE;
            if (note_short_mark(r, (vc_table_cell){at, (size_t)(end - at)}, number->places))
                return reading->fault->outcome;
            at = end + 1;
        }
        if (add_disk(r, numbers, width) || vc_sites_end_site(reading->sites, reading->fault) ||
            vc_reading_hand_over(reading))
            return reading->fault->outcome;
        r->total_line = 0;
        reading->source->at = at;
    }
    return VC_DONE;
}

/* The same for longer decimals, once the point is known to be their mark. A row that is anything
 * else, or wrong, is left to be split. */
static vc_outcome read_long_rows(reader *r) {
    enum { LONGEST = 64 };
    vc_reading *reading = &r->reading;
    const vc_columns *columns = &r->layout.columns;
    size_t width = r->layout.width;
    unsigned flags = reading->options.doubles ? VC_NUMBER_DOUBLES : 0;
    vc_fault ignored;
    for (bool is_long = r->point.is_certain; is_long;) {
        const char *start = reading->source->at, *at = start;
        for (size_t i = 0; i < width; i++) {
            vc_value *value = i == columns->x   ? reading->xy
                              : i == columns->y ? reading->xy + 1
                                                : &r->radius;
            size_t left = (size_t)(reading->source->end - at);
            const char *end = memchr(at, i + 1 < width ? r->layout.delimiter : '\n',
                                     left < LONGEST ? left : LONGEST);
            if (!end || vc_parse_number(value, at, (size_t)(end - at), flags, &ignored))
                return VC_DONE;
            at = end + 1;
        }
        if (add_disk(r, NULL, 0) || vc_sites_end_site(reading->sites, reading->fault) ||
            vc_reading_hand_over(reading))
            return reading->fault->outcome;
        r->total_line = 0;
        reading->source->at = at;
        is_long = (size_t)(at - start) > width * VC_SHORT_DIGITS;
    }
    return VC_DONE;
}

static bool has_only_coordinates(const vc_layout *layout) {
    const vc_columns *columns = &layout->columns;
    size_t width = columns->has_radius ? 3 : 2;
    return layout->width == width && columns->x != columns->y && columns->x < width &&
           columns->y < width && (!columns->has_radius || columns->radius < width);
}

static vc_outcome read_rows(reader *r) {
    vc_source *source = r->reading.source;
    vc_fault *fault = r->reading.fault;
    if (vc_layout_find(&r->layout, &r->reading)) return fault->outcome;
    if (check_row(&r->layout.header, fault)) return fault->outcome;
    if (!name_columns(r)) return vc_fail_memory(fault);
    bool is_bare = has_only_coordinates(&r->layout);
    while (*source->at || vc_source_more(source)) {
        size_t indent = 0;
        do
            while (source->at[indent] == ' ') indent++;
        while (!source->at[indent] && vc_source_more(source));
        if (source->at[indent] == '#') {
            if (skip_comment(r, indent)) return fault->outcome;
            continue;
        }
        if (!vc_row_split(&r->row, source, r->layout.delimiter)) return vc_fail_memory(fault);
        if (read_row(r) || vc_reading_hand_over(&r->reading)) return fault->outcome;
        source->at += r->row.length;
        if (is_bare && (read_bare_rows(r) || read_long_rows(r))) return fault->outcome;
    }
    if (r->total_line)
        vc_reading_note(&r->reading, r->total_line,
                        "the last row looks like a total, but was read as a site");
    return r->scratch.failed ? vc_fail_memory(fault) : judge_marks(r);
}

vc_outcome vc_read_table(vc_sites *sites, vc_source *source, const vc_read_options *options,
                         vc_fault *fault) {
    reader r = {.reading = vc_reading_begin(sites, source, options, fault)};
    vc_outcome outcome = vc_reading_end(&r.reading, read_rows(&r));
    vc_row_clear(&r.layout.header);
    vc_row_clear(&r.row);
    vc_text_clear(&r.scratch);
    vc_text_clear(&r.properties);
    vc_text_clear(&r.keys);
    vc_value_clear(&r.radius);
    free(r.key_end);
    return outcome;
}
