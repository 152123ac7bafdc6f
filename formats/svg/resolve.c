/* What can be known only once the whole document is read, as an element may come before the sheet
 * that styles it or the element that it uses. */
#include "formats/svg/document.h"

#include <string.h>

static vc_outcome apply_sheets(vc_svg_document *document) {
    vc_svg_sheet sheet = {0};
    if (document->sheets.size) vc_svg_sheet_read(&sheet, document->sheets.bytes, &document->import);
    for (uint32_t i = 0; i < document->import.tree.count; i++) {
        vc_svg_element *element = document->elements + i;
        if (element->tag >= VC_SVG_STYLE ||
            (!sheet.selectors.count && !vc_svg_attribute(document, element, VC_SVG_INLINE_STYLE)))
            continue;
        vc_svg_cascade(&element->style, &sheet, vc_svg_tag_name(element->tag),
                       vc_svg_attribute(document, element, VC_SVG_ID),
                       vc_svg_attribute(document, element, VC_SVG_CLASS),
                       vc_svg_attribute(document, element, VC_SVG_INLINE_STYLE));
    }
    return vc_svg_sheet_end(&sheet) ? VC_DONE : vc_fail_memory(document->import.fault);
}

/* The first element with an id has it. Each value is 1 + that element. */
static bool collect_ids(vc_names *ids, const vc_svg_document *document) {
    for (uint32_t i = 0; i < document->import.tree.count; i++) {
        const char *id = vc_svg_attribute(document, document->elements + i, VC_SVG_ID);
        if (!id) continue;
        uint32_t number = vc_names_add(ids, id, strlen(id));
        if (number == VC_NONE) return false;
        if (!ids->names[number].value) ids->names[number].value = i + 1;
    }
    return true;
}

static vc_outcome link_uses(vc_svg_document *document) {
    uint32_t first = 0;
    while (first < document->import.tree.count && document->elements[first].tag != VC_SVG_USE)
        first++;
    if (first == document->import.tree.count) return VC_DONE;
    vc_names ids = {0};
    bool has_ids = collect_ids(&ids, document);
    for (uint32_t i = first; has_ids && i < document->import.tree.count; i++) {
        const vc_svg_element *element = document->elements + i;
        if (element->tag != VC_SVG_USE) continue;
        const char *link = vc_svg_attribute(document, element, VC_SVG_HREF);
        if (!link) link = vc_svg_attribute(document, element, VC_SVG_XLINK_HREF);
        link = vc_svg_skip_space(link ? link : "");
        if (*link != '#') continue;
        uint32_t id = vc_names_find(&ids, link + 1, strcspn(link + 1, VC_SVG_SPACE));
        if (id == VC_NONE) continue;
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a name was found. */
        document->import.tree.nodes[i].child = ids.names[id].value - 1;
        document->import.tree.nodes[i].copies = 1;
    }
    vc_names_clear(&ids);
    return has_ids ? VC_DONE : vc_fail_memory(document->import.fault);
}

static bool is_inkscape_layer(const vc_svg_document *document, const vc_svg_element *element) {
    const char *mode = vc_svg_attribute(document, element, VC_SVG_GROUP_MODE);
    return mode && strcmp(mode, "layer") == 0;
}

/* Other programs than Inkscape write their layers as the outermost groups. */
static bool is_outermost(const vc_svg_document *document, const vc_svg_element *element) {
    uint32_t above = element->parent;
    if (document->elements[above].tag == VC_SVG_G &&
        document->elements[document->elements[above].parent].tag == VC_SVG_SWITCH)
        above = document->elements[document->elements[above].parent].parent;
    return above == 0;
}

static vc_outcome add_layers(vc_svg_document *document,
                             bool (*is_layer)(const vc_svg_document *, const vc_svg_element *)) {
    vc_import *import = &document->import;
    for (uint32_t i = 0; i < import->tree.count; i++) {
        vc_svg_element *element = document->elements + i;
        if (element->tag != VC_SVG_G || !is_layer(document, element)) continue;
        const char *name = vc_svg_attribute(document, element, VC_SVG_LABEL);
        if (!name) name = vc_svg_attribute(document, element, VC_SVG_DATA_NAME);
        if (!name) name = vc_svg_attribute(document, element, VC_SVG_ID);
        if (!name) continue;
        vc_outcome outcome = vc_import_add_layer(import, &element->layer, name, strlen(name));
        if (outcome == VC_OVER_LIMIT) import->fault->line = import->tree.nodes[i].line;
        if (outcome) return outcome;
    }
    return VC_DONE;
}

vc_outcome vc_svg_resolve(vc_svg_document *document) {
    vc_outcome outcome = apply_sheets(document);
    if (!outcome) outcome = link_uses(document);
    if (!outcome) outcome = add_layers(document, is_inkscape_layer);
    if (!outcome && !document->import.layers.count) outcome = add_layers(document, is_outermost);
    return outcome;
}
