/* Writes a scene as CSV or TSV: x and y if all sites are points, with a radius if some are solid
 * disks, else WKT; then the properties. */
#include <limits.h>
#include <stdlib.h>

#include "formats/columns.h"
#include "formats/disks.h"
#include "formats/print_number.h"
#include "formats/properties.h"
#include "formats/reading.h"
#include "formats/shape.h"
#include "formats/write.h"

typedef struct {
    vc_text name, value; /* in the current row */
} column;

typedef struct {
    vc_sink *sink;
    const vc_sites *sites;
    vc_fault *fault;
    char delimiter;
    vc_scribe scribe;
    vc_properties walk;
    column *columns;
    size_t count, capacity;
} table;

/* Sites mostly list the same keys in the same order, so the search starts at *place. */
static vc_outcome find_column(table *t, const vc_text *name, size_t *place) {
    for (size_t tried = 0; tried < t->count; tried++, ++*place) {
        if (*place >= t->count) *place = 0;
        if (strcmp(t->columns[*place].name.bytes, name->bytes) == 0) return VC_DONE;
    }
    if (t->count + 2 >= VC_MAX_COLUMNS)
        return vc_fail(t->fault, VC_OVER_LIMIT, 0, "a table can have at most %d columns",
                       VC_MAX_COLUMNS);
    if (!VC_RESERVE(t->columns, t->capacity, t->count + 1)) return vc_fail_memory(t->fault);
    *place = t->count++;
    t->columns[*place] = (column){0};
    vc_text_append(&t->columns[*place].name, name->bytes, name->size);
    return t->columns[*place].name.failed ? vc_fail_memory(t->fault) : VC_DONE;
}

/* The walk and the column trade their buffers. */
static vc_outcome fill_row(table *t, uint32_t site) {
    const char *object = vc_sites_properties(t->sites, site);
    if (!object) return VC_DONE;
    vc_properties *walk = &t->walk;
    vc_properties_restart(walk, object);
    for (size_t place = 0; vc_properties_next(walk); place++) {
        if (find_column(t, &walk->key, &place)) return t->fault->outcome;
        vc_text spare = t->columns[place].value;
        t->columns[place].value = walk->value;
        walk->value = spare;
    }
    return vc_properties_verdict(walk);
}

/* Reading trims blanks and no-break spaces from a cell that is not quoted. */
static bool is_padded(const char *text, size_t length) {
    static const char no_break[] = "\xC2\xA0";
    if (length && (text[0] == ' ' || text[length - 1] == ' ')) return true;
    return length >= 2 && (!memcmp(text, no_break, 2) || !memcmp(text + length - 2, no_break, 2));
}

/* A NUL, which JSON can escape but a table cannot, ends the text. */
static void put_cell(table *t, const char *text, bool (*needs_guard)(const char *)) {
    static const bool needs_quotes[UCHAR_MAX + 1] = {
        ['"'] = true,  [','] = true,  [';'] = true, ['|'] = true,
        ['\t'] = true, ['\r'] = true, ['\n'] = true};
    size_t length = 0;
    bool is_quoted = false;
    for (; text[length]; length++) is_quoted |= needs_quotes[(unsigned char)text[length]];
    is_quoted |= is_padded(text, length);
    vc_put_char(t->sink, t->delimiter);
    if (is_quoted) vc_put_char(t->sink, '"');
    if (needs_guard(text)) vc_put_char(t->sink, '\'');
    if (!is_quoted) {
        vc_put_bytes(t->sink, text, length);
        return;
    }
    for (; *text; text++) {
        if (*text == '"') vc_put_char(t->sink, '"');
        vc_put_char(t->sink, *text);
    }
    vc_put_char(t->sink, '"');
}

/* A point, or a solid disk whose radius is rational. */
static bool fits_row(const vc_sites *sites, uint32_t path) {
    if (sites->path_kind[path] != VC_PATH_SHELL || !vc_path_is_circle(sites, path))
        return sites->path_kind[path] == VC_PATH_POINT;
    size_t y = 2 * (size_t)vc_sites_first_corner(sites, path) + 1;
    if (vc_values_compare(&sites->xy, y, &sites->xy, y + 2) == 0) return true;
    vc_value disk[3] = {0};
    vc_disk_of_path(disk, sites, path);
    bool is_rational = fmpz_is_zero(fmpq_denref(&disk[2].root));
    for (size_t i = 0; i < 3; i++) vc_value_clear(disk + i);
    return is_rational;
}

/* A property named "lat", or one that holds WKT in the first row, would be read as geometry. */
static bool needs_wkt(const table *t) {
    const vc_sites *sites = t->sites;
    for (uint32_t site = 0; site < sites->site_count; site++)
        if (sites->site_end[site] != site + 1 || !fits_row(sites, site)) return true;
    for (size_t i = 0; i < t->count; i++) {
        const vc_text *name = &t->columns[i].name, *value = &t->columns[i].value;
        if (vc_is_geometry_name((vc_table_cell){name->bytes, name->size}) ||
            vc_starts_like_wkt(value->bytes, value->size))
            return true;
    }
    return false;
}

static void put_disk(table *t, uint32_t path) {
    vc_short_decimal numbers[3];
    if (!t->scribe.rounded && vc_short_disk_of_path(numbers, t->sites, path)) {
        for (size_t i = 0; i < 3; i++) {
            if (i) vc_put_char(t->sink, t->delimiter);
            vc_put_short(t->sink, numbers[i]);
        }
        return;
    }
    vc_value disk[3] = {0};
    vc_disk_of_path(disk, t->sites, path);
    for (size_t i = 0; i < 3; i++) {
        if (i) vc_put_char(t->sink, t->delimiter);
        vc_put_coordinate(&t->scribe,
                          &(vc_values){.near = &disk[i].near, .exact = &disk[i].exact, .count = 1},
                          0);
        vc_value_clear(disk + i);
    }
}

/* Without WKT, each site is the path of the same number. */
static void put_geometry(table *t, uint32_t site, bool as_wkt, bool has_radius) {
    if (as_wkt) {
        vc_put_char(t->sink, '"');
        vc_put_shape(&t->scribe, site);
        vc_put_char(t->sink, '"');
    } else if (t->sites->path_kind[site] == VC_PATH_POINT) {
        size_t corner = vc_sites_first_corner(t->sites, site);
        vc_put_coordinate(&t->scribe, &t->sites->xy, 2 * corner);
        vc_put_char(t->sink, t->delimiter);
        vc_put_coordinate(&t->scribe, &t->sites->xy, 2 * corner + 1);
        if (has_radius) put_cell(t, "0", vc_is_formula);
    } else {
        put_disk(t, site);
    }
}

static vc_outcome put_table(table *t) {
    for (uint32_t site = 0; site < t->sites->site_count; site++)
        if (fill_row(t, site)) return t->fault->outcome;
    if (t->sites->site_count && fill_row(t, 0)) return t->fault->outcome;
    bool as_wkt = needs_wkt(t), has_radius = !as_wkt && vc_sites_have_arcs(t->sites);
    vc_put(t->sink, as_wkt ? "WKT" : "x");
    if (!as_wkt) put_cell(t, "y", vc_name_needs_guard);
    if (has_radius) put_cell(t, "radius", vc_name_needs_guard);
    for (size_t i = 0; i < t->count; i++) {
        put_cell(t, t->columns[i].name.bytes, vc_name_needs_guard);
        t->columns[i].value.size = 0;
    }
    vc_put_char(t->sink, '\n');
    for (uint32_t site = 0; site < t->sites->site_count && !t->sink->error; site++) {
        if (fill_row(t, site)) return t->fault->outcome;
        put_geometry(t, site, as_wkt, has_radius);
        for (size_t i = 0; i < t->count; i++) {
            put_cell(t, t->columns[i].value.size ? t->columns[i].value.bytes : "", vc_is_formula);
            t->columns[i].value.size = 0;
        }
        vc_put_char(t->sink, '\n');
    }
    return vc_sink_verdict(t->sink, t->fault);
}

vc_outcome vc_write_table(vc_sink *sink, const vc_sites *sites, char delimiter,
                          const vc_write_options *options, vc_fault *fault) {
    table t = {.sink = sink, .sites = sites, .fault = fault, .delimiter = delimiter};
    vc_outcome outcome =
        vc_scribe_init(&t.scribe, sink, sites, VC_AS_WKT, options->tolerance != 0, options, fault);
    vc_properties_begin(&t.walk, NULL, fault);
    if (!outcome) outcome = put_table(&t);
    (void)vc_properties_end(&t.walk);
    for (size_t i = 0; i < t.count; i++) {
        vc_text_clear(&t.columns[i].name);
        vc_text_clear(&t.columns[i].value);
    }
    free(t.columns);
    return outcome;
}
