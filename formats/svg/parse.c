/* Parses the XML, and keeps the elements and attributes that bear on geometry. No entity is ever
 * expanded, and nothing outside the file is opened. */
#include "formats/svg/document.h"

#include <expat.h>
#include <string.h>

/* Expat gives a name as its namespace, this separator and its local part. */
#define SEPARATOR "\n"
#define SVG "http://www.w3.org/2000/svg" SEPARATOR
#define XLINK "http://www.w3.org/1999/xlink" SEPARATOR
#define INKSCAPE "http://www.inkscape.org/namespaces/inkscape" SEPARATOR

/* Illustrator names its namespaces by entities, as in xmlns="&ns_svg;". Those references are
 * turned into plain text before Expat sees them, and then serve as the namespaces' names. */
#define ALIAS "ns_"
#define SVG_ALIAS "_" ALIAS "svg;" SEPARATOR
#define XLINK_ALIAS "_" ALIAS "xlink;" SEPARATOR

static const char *const tag_names[VC_SVG_OTHER] = {
    "path",    "rect", "circle", "ellipse",  "line",   "polyline",
    "polygon", "use",  "text",   "flowRoot", "image",  "foreignObject",
    "svg",     "g",    "a",      "switch",   "symbol", "style"};

static const char *const key_names[VC_SVG_KEY_COUNT] = {"x",
                                                        "y",
                                                        "width",
                                                        "height",
                                                        "cx",
                                                        "cy",
                                                        "rx",
                                                        "ry",
                                                        "x1",
                                                        "y1",
                                                        "x2",
                                                        "y2",
                                                        "r",
                                                        "d",
                                                        "points",
                                                        "transform",
                                                        "viewBox",
                                                        "preserveAspectRatio",
                                                        "id",
                                                        "class",
                                                        "style",
                                                        "href",
                                                        "requiredExtensions",
                                                        "systemLanguage",
                                                        "data-name",
                                                        (XLINK "href"),
                                                        (INKSCAPE "groupmode"),
                                                        (INKSCAPE "label")};

typedef struct {
    vc_svg_document *document;
    vc_fault *fault;
    XML_Parser expat;
    vc_outcome outcome;
    unsigned long first_line;
    uint32_t open;           /* the innermost SVG element, or VC_NONE */
    unsigned depth, foreign; /* how many elements are open, and how many of them are not kept */
    unsigned declared;       /* attributes in the DOCTYPE */
} parser;

const char *vc_svg_tag_name(vc_svg_tag tag) {
    return tag_names[tag];
}

const char *vc_svg_key_name(vc_svg_key key) {
    return key_names[key];
}

const char *vc_svg_attribute(const vc_svg_document *document, const vc_svg_element *element,
                             vc_svg_key key) {
    const char *text = document->text.bytes;
    if (!(element->keys >> key & 1)) return NULL;
    for (size_t at = element->first; at < element->end; at += strlen(text + at + 1) + 2)
        if (text[at] == (char)key) return text + at + 1;
    return NULL;
}

static unsigned long line_of(const parser *p) {
    return p->first_line - 1 + XML_GetCurrentLineNumber(p->expat);
}

/* Expat may still call a handler after it has been stopped. */
static void settle(parser *p, vc_outcome outcome) {
    p->outcome = outcome;
    if (outcome) (void)XML_StopParser(p->expat, XML_FALSE);
}

/* NULL for a name in another namespace than SVG's. One in no namespace counts as SVG's. */
static const char *local_name(const char *name) {
    if (strncmp(name, SVG, strlen(SVG)) == 0) return name + strlen(SVG);
    if (strncmp(name, SVG_ALIAS, strlen(SVG_ALIAS)) == 0) return name + strlen(SVG_ALIAS);
    return strstr(name, SEPARATOR) ? NULL : name;
}

static size_t position(const char *const *names, size_t count, const char *name) {
    size_t i = 0;
    while (i < count && (*names[i] != *name || strcmp(names[i], name) != 0)) i++;
    return i;
}

static void keep_attributes(parser *p, vc_svg_element *element, const char **attributes) {
    vc_text *text = &p->document->text;
    element->first = text->size;
    /* The rest are defaults from a DTD, which is not followed either. */
    for (int i = 0, count = XML_GetSpecifiedAttributeCount(p->expat); i < count; i += 2) {
        const char *name = attributes[i], *value = attributes[i + 1];
        if (*name == '_' && strcmp(name, XLINK_ALIAS "href") == 0)
            name = key_names[VC_SVG_XLINK_HREF];
        char key = (char)position(key_names, VC_SVG_KEY_COUNT, name);
        if (key == VC_SVG_KEY_COUNT) {
            vc_svg_present(&element->style, name, value);
        } else if (element->tag != VC_SVG_IMAGE ||
                   (key != VC_SVG_HREF && key != VC_SVG_XLINK_HREF)) {
            element->keys |= UINT32_C(1) << key;
            vc_text_append(text, &key, 1);
            vc_text_append(text, value, strlen(value) + 1);
        }
    }
    element->end = text->size;
}

/* As for a reader of English that has no extensions. */
static bool meets_conditions(const vc_svg_document *document, const vc_svg_element *element) {
    const char *at = vc_svg_attribute(document, element, VC_SVG_LANGUAGE);
    if (vc_svg_attribute(document, element, VC_SVG_EXTENSIONS)) return false;
    if (!at) return true;
    for (; *at; at += strcspn(at, ",")) {
        at += strspn(at, ", ");
        if (vc_is_word(at, strcspn(at, "-, "), "en")) return true;
    }
    return false;
}

static bool is_drawn_by_parent(const vc_svg_document *document, const vc_svg_element *element) {
    if (element->parent == VC_NONE || element->tag >= VC_SVG_SYMBOL) return false;
    vc_svg_tag above = document->elements[element->parent].tag;
    if (above == VC_SVG_SWITCH && document->import.tree.nodes[element->parent].child != VC_NONE)
        return false;
    return above >= VC_SVG_SVG && above <= VC_SVG_SYMBOL && meets_conditions(document, element);
}

/* As vc_sites_expect. */
static void expect(vc_svg_document *document, size_t factor) {
    vc_hierarchy *tree = &document->import.tree;
    vc_text *text = &document->text;
    (void)(VC_RESERVE(text->bytes, text->capacity, factor * text->size) &&
           VC_RESERVE(document->elements, document->capacity, factor * tree->count) &&
           VC_RESERVE(tree->nodes, tree->capacity, factor * tree->count));
}

static vc_outcome add_element(parser *p, vc_svg_tag tag, const char **attributes) {
    vc_svg_document *document = p->document;
    vc_hierarchy *tree = &document->import.tree;
    uint32_t node = tree->count;
    if (node == VC_IMPORT_FORECAST) /* Expat has taken more of the source than it has parsed. */
        expect(document, 2 * vc_source_forecast(document->import.reading.source));
    if (!VC_RESERVE(document->elements, document->capacity, (size_t)node + 1))
        return vc_fail_memory(p->fault);
    vc_svg_element *element = document->elements + node;
    *element = (vc_svg_element){.tag = tag, .parent = p->open, .layer = VC_NONE};
    keep_attributes(p, element, attributes);
    if (document->text.failed) return vc_fail_memory(p->fault);
    vc_outcome outcome = vc_hierarchy_add(tree, line_of(p), p->fault);
    if (outcome) return outcome;
    tree->nodes[node].cost += (element->end - element->first) / 4;
    if (is_drawn_by_parent(document, element)) vc_hierarchy_link(tree, p->open, node);
    p->open = node;
    return VC_DONE;
}

static void XMLCALL open_element(void *context, const char *name, const char **attributes) {
    parser *p = context;
    if (p->outcome) return;
    const char *local = local_name(name);
    vc_svg_tag tag = local ? (vc_svg_tag)position(tag_names, VC_SVG_OTHER, local) : VC_SVG_OTHER;
    if (!p->depth && tag != VC_SVG_SVG)
        settle(p, vc_fail(p->fault, VC_BAD_INPUT, line_of(p),
                          "this is XML, but not SVG: its root is no svg element"));
    else if (++p->depth > VC_MAX_NESTING)
        settle(p, vc_fail(p->fault, VC_OVER_LIMIT, line_of(p), "elements can nest at most %d deep",
                          VC_MAX_NESTING));
    else if (!local || p->foreign)
        p->foreign++;
    else
        settle(p, add_element(p, tag, attributes));
}

static void XMLCALL close_element(void *context, const char *name) {
    parser *p = context;
    (void)name;
    if (p->outcome) return;
    p->depth--;
    if (p->foreign)
        p->foreign--;
    else
        p->open = p->document->elements[p->open].parent;
}

static void XMLCALL take_text(void *context, const char *text, int length) {
    parser *p = context;
    if (!p->outcome && !p->foreign && p->document->elements[p->open].tag == VC_SVG_STYLE)
        vc_text_append(&p->document->sheets, text, (size_t)length);
}

static void XMLCALL take_instruction(void *context, const char *target, const char *data) {
    parser *p = context;
    (void)data;
    if (strcmp(target, "xml-stylesheet") == 0)
        vc_import_skip(&p->document->import, "external style sheets");
}

static void XMLCALL declare_entity(void *context, const char *name, int is_parameter,
                                   const char *value, int length, const char *base,
                                   const char *system, const char *public, const char *notation) {
    parser *p = context;
    (void)length, (void)base, (void)system, (void)public, (void)notation;
    if (p->outcome || (!is_parameter && value && strncmp(name, ALIAS, strlen(ALIAS)) == 0)) return;
    settle(p, vc_fail(p->fault, VC_BAD_INPUT, line_of(p),
                      "the file declares the XML entity '%.*s', and entities are not followed: "
                      "save it as plain SVG",
                      vc_quoted_length(name, strlen(name)), name));
}

/* Expat goes through an element's declared attributes each time that it meets one. */
static void XMLCALL declare_attribute(void *context, const char *element, const char *name,
                                      const char *type, const char *value, int is_required) {
    enum { MOST_DECLARED = 256 };
    parser *p = context;
    (void)element, (void)name, (void)type, (void)value, (void)is_required;
    if (!p->outcome && ++p->declared > MOST_DECLARED)
        settle(p, vc_fail(p->fault, VC_OVER_LIMIT, line_of(p),
                          "a DOCTYPE can declare at most %d attributes", MOST_DECLARED));
}

/* Takes the encoding from the XML declaration. The source's own reading already serves for UTF-8
 * and for Latin-1, and also where a file declares one and is the other. */
static vc_outcome set_encoding(vc_source *source, vc_fault *fault) {
    static const char *const served[] = {"UTF-8",      "UTF8",         "UTF-16",
                                         "ISO-8859-1", "windows-1252", "US-ASCII"};
    char start[128] = "";
    size_t size = 0;
    const char *raw = vc_source_raw_start(source, &size);
    if (raw) memcpy(start, raw, size < sizeof start ? size : sizeof start - 1);
    start[strcspn(start, ">")] = '\0';
    char *name = strncmp(start, "<?xml", strlen("<?xml")) == 0 ? strstr(start, "encoding") : NULL;
    if (!name) return VC_DONE;
    name += strlen("encoding");
    name += strspn(name, "= \t\r\n\"'");
    size_t length = 0;
    while (vc_is_letter(name[length]) || vc_is_digit(name[length]) || name[length] == '-' ||
           name[length] == '_')
        length++;
    name[length] = '\0';
    for (size_t i = 0; i < sizeof served / sizeof *served; i++)
        if (vc_is_word(name, length, served[i])) return VC_DONE;
    return length ? vc_source_set_encoding(source, name, fault) : VC_DONE;
}

/* Moves the window into Expat's buffer, but for a reference that may go on beyond it. */
static size_t fill(char *buffer, vc_source *source, bool is_last) {
    size_t size = (size_t)(source->end - source->at);
    memcpy(buffer, source->at, size);
    for (char *at = buffer; (at = memchr(at, '&', size - (size_t)(at - buffer))); at++) {
        size_t place = (size_t)(at - buffer);
        if (!is_last && size - place <= strlen(ALIAS)) {
            size = place;
            break;
        }
        if (strncmp(source->at + place + 1, ALIAS, strlen(ALIAS)) == 0) *at = '_';
    }
    source->at += size;
    return size;
}

/* Expat scans an unfinished attribute again for each piece that it is given, so a piece is at least
 * as long as what is unfinished. */
static enum XML_Status feed(parser *p, vc_source *source) {
    enum { PIECE = 1 << 15 };
    enum XML_Status status = XML_STATUS_OK;
    size_t fed = 0, parsed = 0;
    for (bool is_last = false; !is_last && status == XML_STATUS_OK;) {
        size_t wanted = PIECE + (fed - parsed < VC_MAX_TOKEN / 4 ? fed - parsed : VC_MAX_TOKEN / 4);
        vc_source_look_ahead(source, wanted);
        size_t size = (size_t)(source->end - source->at);
        is_last = size < wanted;
        p->outcome = fed + size <= VC_MAX_TOKEN
                         ? vc_source_verdict(source, VC_DONE, p->fault)
                         : vc_fail(p->fault, VC_OVER_LIMIT, 0,
                                   "an SVG file can have at most %zu bytes", VC_MAX_TOKEN);
        char *buffer = p->outcome ? NULL : XML_GetBuffer(p->expat, (int)size + 1);
        if (!buffer) return XML_STATUS_ERROR;
        size = fill(buffer, source, is_last);
        fed += size;
        status = XML_ParseBuffer(p->expat, (int)size, is_last);
        if (XML_GetCurrentByteIndex(p->expat) >= 0)
            parsed = (size_t)XML_GetCurrentByteIndex(p->expat);
    }
    return status;
}

static vc_outcome run(parser *p, vc_source *source) {
    XML_SetUserData(p->expat, p);
    XML_SetElementHandler(p->expat, open_element, close_element);
    XML_SetCharacterDataHandler(p->expat, take_text);
    XML_SetProcessingInstructionHandler(p->expat, take_instruction);
    XML_SetEntityDeclHandler(p->expat, declare_entity);
    XML_SetAttlistDeclHandler(p->expat, declare_attribute);
    enum XML_Status status = feed(p, source);
    if (p->outcome) return p->outcome;
    enum XML_Error error = XML_GetErrorCode(p->expat);
    if (p->document->sheets.failed || error == XML_ERROR_NO_MEMORY) return vc_fail_memory(p->fault);
    if (status == XML_STATUS_OK) return VC_DONE;
    bool is_cut = error == XML_ERROR_NO_ELEMENTS && p->depth;
    return vc_fail(p->fault, VC_BAD_INPUT, line_of(p), "bad XML: %s",
                   is_cut ? "the file ends inside an element" : XML_ErrorString(error));
}

vc_outcome vc_svg_parse(vc_svg_document *document) {
    vc_source *source = document->import.reading.source;
    parser p = {.document = document, .fault = document->import.fault, .open = VC_NONE};
    vc_outcome outcome = set_encoding(source, p.fault);
    if (outcome) return outcome;
    vc_source_skip_space(source);
    p.first_line = vc_source_line(source);
    p.expat = XML_ParserCreateNS("UTF-8", SEPARATOR[0]);
    outcome = p.expat ? run(&p, source) : vc_fail_memory(p.fault);
    XML_ParserFree(p.expat);
    return outcome;
}
