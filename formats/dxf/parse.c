/* Parses ASCII DXF: groups of two lines, a code and a value, in which code 0 begins a record. Only
 * the numbers that bear on geometry are parsed, so junk in any other does no harm. */
#include "formats/dxf/file.h"

#include <string.h>

#include "kernel/model/append.h"

enum { TYPE = 0, NAME = 2, LAYER_NAME = 8, VARIABLE = 9, EMBEDDED_OBJECT = 101, COMMENT = 999 };
/* A number counts once more towards the limit on copies for each so many bytes. */
enum { LONG_NUMBER = 32 };

typedef enum { OUTSIDE, UNNAMED, HEADER, TABLES, BLOCKS, ENTITIES, IGNORED } section;
typedef enum { NO_VARIABLE, VERSION, CODE_PAGE, UNITS } variable;

typedef struct {
    vc_dxf_file *file;
    vc_source *source;
    vc_fault *fault;
    long code;
    const char *value; /* trimmed; valid until the next line is read */
    size_t length;
    unsigned long line; /* of the value */
    section section;
    variable variable;
    uint32_t record; /* that takes the groups, or VC_NONE */
    uint32_t owner;  /* the block or the model space that takes the records, or VC_NONE */
    bool is_in_vertex, has_entities, has_ended;
    vc_names spellings; /* of layers; each value is 1 + the layer */
    vc_text name;
} parser;

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* False at the end of the input. */
static inline bool read_line(parser *p) {
    vc_source *source = p->source;
    size_t length = 0;
    do
        while (source->at[length] != '\n' && source->at[length]) length++;
    while (!source->at[length] && vc_source_more(source));
    if (!*source->at) return false;
    p->value = source->at;
    p->line = vc_source_pass_line(source, length);
    for (; length && is_blank(*p->value); length--) p->value++;
    while (length && is_blank(p->value[length - 1])) length--;
    p->length = length;
    return true;
}

static inline bool is(const parser *p, const char *word) {
    return p->length == strlen(word) && vc_is_word(p->value, p->length, word);
}

static vc_outcome expected(const parser *p, const char *what) {
    return vc_fail(p->fault, VC_BAD_INPUT, p->line, "expected %s, but found '%.*s'", what,
                   vc_quoted_length(p->value, p->length), p->value);
}

/* Takes a line of blanks and up to four digits, as nearly every code is. */
static bool take_plain_code(parser *p) {
    const char *start = p->source->at, *first = start;
    while (*first == ' ') first++;
    const char *at = first;
    for (p->code = 0; at - first < 4 && vc_is_digit(*at); at++)
        p->code = 10 * p->code + (*at - '0');
    if (at == first || *at != '\n' || !at[1]) return false;
    (void)vc_source_pass_line(p->source, (size_t)(at - start));
    return true;
}

static vc_outcome read_group(parser *p) {
    if (take_plain_code(p) && read_line(p)) return VC_DONE;
    do p->has_ended = !read_line(p);
    while (!p->has_ended && !p->length);
    if (p->has_ended && p->section == OUTSIDE) return VC_DONE;
    if (!p->has_ended) {
        size_t sign = *p->value == '-', i = sign;
        for (p->code = 0; i < p->length && i < 6 && vc_is_digit(p->value[i]); i++)
            p->code = 10 * p->code + (p->value[i] - '0');
        if (i == sign || i < p->length) return expected(p, "a DXF group code");
        if (sign) p->code = COMMENT; /* Negative codes are private to applications. */
        if (read_line(p)) return VC_DONE;
    }
    return vc_fail(p->fault, VC_BAD_INPUT, p->line, "the file is cut short: it ends inside a %s",
                   p->section == OUTSIDE ? "group" : "section");
}

/* As vc_sites_expect. */
static void expect(vc_dxf_file *file, size_t factor) {
    vc_hierarchy *tree = &file->import.tree;
    (void)(vc_values_extend(&file->values, factor * file->values.count) &&
           VC_RESERVE(file->codes, file->code_capacity, factor * file->values.count) &&
           VC_RESERVE(file->records, file->record_capacity, factor * tree->count) &&
           VC_RESERVE(tree->nodes, tree->capacity, factor * tree->count));
}

static vc_outcome add_record(parser *p, vc_dxf_type type) {
    vc_dxf_file *file = p->file;
    uint32_t record = file->import.tree.count;
    if (record == VC_IMPORT_FORECAST) expect(file, vc_source_forecast(p->source));
    if (!VC_RESERVE(file->records, file->record_capacity, (size_t)record + 1))
        return vc_fail_memory(p->fault);
    file->records[record] = (vc_dxf_record){.type = type,
                                            .layer = VC_NONE,
                                            .name = VC_NONE,
                                            .groups = {file->values.count, file->values.count}};
    p->record = record;
    return vc_hierarchy_add(&file->import.tree, p->line, p->fault);
}

static vc_outcome add_group(parser *p, const vc_value *value) {
    vc_dxf_file *file = p->file;
    size_t group = file->values.count;
    if (!VC_RESERVE(file->codes, file->code_capacity, group + 1) ||
        !vc_values_append(&file->values, value))
        return vc_fail_memory(p->fault);
    file->codes[group] = (uint8_t)p->code;
    file->records[p->record].groups.end++;
    file->import.tree.nodes[p->record].cost += 1 + p->length / LONG_NUMBER;
    return VC_DONE;
}

static vc_outcome add_name(parser *p, uint32_t *number, vc_names *set) {
    *number = vc_names_add(set, p->value, p->length);
    return *number == VC_NONE ? vc_fail_memory(p->fault) : VC_DONE;
}

static vc_outcome add_entity(parser *p) {
    static const char *const names[] = {"POINT",  "LINE",       "CIRCLE",   "ARC",   "ELLIPSE",
                                        "SPLINE", "LWPOLYLINE", "POLYLINE", "INSERT"};
    vc_dxf_type type = VC_DXF_OTHER;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (vc_is_word(p->value, p->length, names[i])) type = (vc_dxf_type)i;
    vc_outcome outcome = add_record(p, type);
    if (outcome) return outcome;
    vc_hierarchy_link(&p->file->import.tree, p->owner, p->record);
    if (type != VC_DXF_OTHER) return VC_DONE;
    return add_name(p, &p->file->records[p->record].name, &p->file->types);
}

static vc_outcome begin_record(parser *p) {
    p->is_in_vertex = p->record != VC_NONE && p->file->records[p->record].type == VC_DXF_POLYLINE &&
                      is(p, "VERTEX");
    if (p->is_in_vertex) return add_group(p, &(vc_value){0});
    p->record = VC_NONE;
    p->has_ended = is(p, "EOF");
    if (p->has_ended || is(p, "SEQEND")) return VC_DONE;
    if (is(p, "SECTION") || is(p, "ENDSEC")) {
        p->section = is(p, "SECTION") ? UNNAMED : OUTSIDE;
        p->owner = VC_NONE;
        return VC_DONE;
    }
    if (p->section == OUTSIDE) return expected(p, "SECTION");
    if (p->section == TABLES && is(p, "LAYER")) return add_record(p, VC_DXF_LAYER);
    if (p->section == BLOCKS && is(p, "ENDBLK")) p->owner = VC_NONE;
    if (p->section == BLOCKS && is(p, "BLOCK")) {
        p->owner = p->file->import.tree.count;
        return add_record(p, VC_DXF_BLOCK);
    }
    return p->owner == VC_NONE ? VC_DONE : add_entity(p);
}

static vc_outcome name_section(parser *p) {
    if (p->code != NAME) return expected(p, "the section's name, with code 2");
    p->section = is(p, "HEADER")     ? HEADER
                 : is(p, "TABLES")   ? TABLES
                 : is(p, "BLOCKS")   ? BLOCKS
                 : is(p, "ENTITIES") ? ENTITIES
                                     : IGNORED;
    if (p->section == ENTITIES) {
        p->has_entities = true;
        p->owner = 0;
    }
    return VC_DONE;
}

static void take_header_group(parser *p) {
    static const char first_unicode[] = "AC1021";
    vc_dxf_file *file = p->file;
    if (p->code == VARIABLE)
        p->variable = is(p, "$ACADVER")       ? VERSION
                      : is(p, "$DWGCODEPAGE") ? CODE_PAGE
                      : is(p, "$INSUNITS")    ? UNITS
                                              : NO_VARIABLE;
    else if (p->variable == VERSION)
        file->spelling.is_unicode =
            p->length == strlen(first_unicode) && memcmp(p->value, first_unicode, p->length) >= 0;
    else if (p->variable == CODE_PAGE)
        vc_dxf_set_code_page(&file->spelling, p->value, p->length);
    else if (p->variable == UNITS && !vc_parse_index(&file->units, p->value, p->length))
        file->units = 0;
}

/* Each spelling is decoded once. */
static vc_outcome set_layer(parser *p, vc_dxf_record *record) {
    uint32_t spelling = 0;
    if (!p->length) return VC_DONE;
    vc_outcome outcome = add_name(p, &spelling, &p->spellings);
    if (outcome) return outcome;
    uint32_t *known = &p->spellings.names[spelling].value;
    if (*known) {
        record->layer = *known - 1;
        return VC_DONE;
    }
    outcome = vc_dxf_decode(&p->name, p->file, p->value, p->length);
    if (!outcome)
        outcome =
            vc_import_add_layer(&p->file->import, &record->layer, p->name.bytes, p->name.size);
    if (!outcome) *known = record->layer + 1;
    return outcome;
}

static vc_outcome set_block(parser *p, vc_dxf_record *record) {
    vc_outcome outcome = add_name(p, &record->name, &p->file->blocks);
    if (!outcome && record->type == VC_DXF_BLOCK)
        p->file->blocks.names[record->name].value = p->record;
    return outcome;
}

static bool is_kept(vc_dxf_type type, long code) {
    if (type == VC_DXF_LAYER) return code == VC_DXF_COLOUR || code == VC_DXF_FLAGS;
    if (code == VC_DXF_INVISIBLE || code == VC_DXF_PAPER_SPACE) return true;
    if (type == VC_DXF_OTHER) return false;
    bool is_coordinate = code >= 10 && code < 40 && code % 10 < 4;
    bool is_extrusion = code == 210 || code == 220 || code == 230;
    return is_coordinate || is_extrusion || code == 38 || (code >= 40 && code <= 45) ||
           code == 50 || code == 51 || code == 70 || code == 71;
}

static vc_outcome take_record_group(parser *p) {
    vc_import *import = &p->file->import;
    vc_dxf_record *record = p->file->records + p->record;
    vc_dxf_type type = record->type;
    if (p->code == (type == VC_DXF_LAYER ? NAME : LAYER_NAME))
        return p->is_in_vertex ? VC_DONE : set_layer(p, record);
    if (p->code == NAME && (type == VC_DXF_BLOCK || type == VC_DXF_INSERT))
        return set_block(p, record);
    if (p->code == EMBEDDED_OBJECT) p->record = VC_NONE;
    if (!is_kept(type, p->code)) return VC_DONE;
    vc_short_decimal number;
    vc_outcome outcome = VC_DONE;
    if (vc_short_scan(&number, p->value, '.') == p->value + p->length)
        vc_reading_short(&import->reading, import->reading.xy, number);
    else
        outcome = vc_import_parse(import, p->value, p->length);
    /* A height that is not given is 0, and most that are given are. */
    const vc_value *value = import->reading.xy;
    if (p->code / 10 == 3 && type != VC_DXF_SPLINE && value->near == 0 && !value->exact.den) {
        import->tree.nodes[p->record].cost += 1 + p->length / LONG_NUMBER;
        return outcome;
    }
    return outcome ? outcome : add_group(p, value);
}

static vc_outcome take_group(parser *p) {
    if (p->code == COMMENT) return VC_DONE;
    if (p->section == UNNAMED) return name_section(p);
    if (p->code == TYPE) return begin_record(p);
    if (p->section == OUTSIDE) return expected(p, "SECTION, with code 0");
    if (p->section == HEADER) take_header_group(p);
    return p->record == VC_NONE ? VC_DONE : take_record_group(p);
}

/* Puts the entities that name no layer on layer 0, and points each INSERT at its block. */
static vc_outcome resolve(vc_dxf_file *file) {
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 1; !outcome && i < file->import.tree.count; i++) {
        vc_dxf_record *record = file->records + i;
        if (record->layer == VC_NONE && record->type != VC_DXF_LAYER)
            outcome = vc_import_add_layer(&file->import, &record->layer, "0", 1);
        if (record->type != VC_DXF_INSERT || record->name == VC_NONE) continue;
        uint32_t block = file->blocks.names[record->name].value;
        uint64_t copies = (uint64_t)vc_dxf_array_size(file, record->groups, 0) *
                          vc_dxf_array_size(file, record->groups, 1);
        vc_hierarchy_node *node = file->import.tree.nodes + i;
        node->child = block ? block : VC_NONE;
        node->copies = copies < UINT32_MAX ? (uint32_t)copies : UINT32_MAX;
    }
    return outcome;
}

static vc_outcome parse(parser *p) {
    size_t size = 0;
    p->file->spelling.is_raw = vc_source_raw_start(p->source, &size) != NULL;
    vc_outcome outcome = add_record(p, VC_DXF_BLOCK);
    p->record = VC_NONE;
    if (!outcome && p->file->spelling.is_raw)
        outcome = vc_source_set_encoding(p->source, "ISO-8859-1", p->fault);
    while (!outcome && !p->has_ended) {
        outcome = read_group(p);
        if (!outcome && !p->has_ended) outcome = take_group(p);
    }
    if (outcome && outcome != VC_NO_MEMORY && !p->fault->line) p->fault->line = p->line;
    if (!outcome && !p->has_entities)
        return vc_fail(p->fault, VC_BAD_INPUT, p->line, "the DXF file has no ENTITIES section");
    return outcome ? outcome : resolve(p->file);
}

vc_outcome vc_dxf_parse(vc_dxf_file *file) {
    parser p = {.file = file,
                .source = file->import.reading.source,
                .fault = file->import.fault,
                .line = 1,
                .owner = VC_NONE};
    file->import.layers.ignores_case = file->blocks.ignores_case = file->types.ignores_case = true;
    vc_outcome outcome = parse(&p);
    vc_names_clear(&p.spellings);
    vc_text_clear(&p.name);
    return outcome;
}
