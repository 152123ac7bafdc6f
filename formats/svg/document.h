/* An SVG document, parsed: its elements, one for each node of the import's tree. An element is
 * linked to its parent only if the parent draws it, and a use refers to its target. */
#ifndef VC_SVG_DOCUMENT_H
#define VC_SVG_DOCUMENT_H

#include "formats/import/import.h"
#include "formats/svg/style.h"

typedef enum {
    VC_SVG_PATH, /* the shapes */
    VC_SVG_RECT,
    VC_SVG_CIRCLE,
    VC_SVG_ELLIPSE,
    VC_SVG_LINE,
    VC_SVG_POLYLINE,
    VC_SVG_POLYGON,
    VC_SVG_USE,
    VC_SVG_TEXT, /* what is drawn, but has no outline to read */
    VC_SVG_FLOW_ROOT,
    VC_SVG_IMAGE,
    VC_SVG_FOREIGN_OBJECT,
    VC_SVG_SVG, /* the containers */
    VC_SVG_G,
    VC_SVG_A,
    VC_SVG_SWITCH,
    VC_SVG_SYMBOL,
    VC_SVG_STYLE, /* what is never drawn */
    VC_SVG_OTHER
} vc_svg_tag;

/* An attribute for y follows that for x. */
typedef enum {
    VC_SVG_X,
    VC_SVG_Y,
    VC_SVG_WIDTH,
    VC_SVG_HEIGHT,
    VC_SVG_CX,
    VC_SVG_CY,
    VC_SVG_RX,
    VC_SVG_RY,
    VC_SVG_X1,
    VC_SVG_Y1,
    VC_SVG_X2,
    VC_SVG_Y2,
    VC_SVG_R,
    VC_SVG_D,
    VC_SVG_POINTS,
    VC_SVG_TRANSFORM,
    VC_SVG_VIEW_BOX,
    VC_SVG_ASPECT_RATIO,
    VC_SVG_ID,
    VC_SVG_CLASS,
    VC_SVG_INLINE_STYLE,
    VC_SVG_HREF,
    VC_SVG_EXTENSIONS,
    VC_SVG_LANGUAGE,
    VC_SVG_DATA_NAME,
    VC_SVG_XLINK_HREF,
    VC_SVG_GROUP_MODE,
    VC_SVG_LABEL,
    VC_SVG_KEY_COUNT
} vc_svg_key;

typedef struct {
    vc_svg_tag tag;
    uint32_t parent, layer; /* VC_NONE for the root, and for an element that is no layer */
    uint32_t keys;          /* a bit for each that it has */
    size_t first, end;      /* in the text: for each attribute its key, its value and a NUL */
    vc_svg_style style;
} vc_svg_element;

/* All zero bytes is an empty document. */
typedef struct {
    vc_import import;
    vc_svg_element *elements;
    size_t capacity;
    vc_text text;
    vc_text sheets; /* the style elements, joined */
} vc_svg_document;

/* The import must have begun. */
vc_outcome vc_svg_parse(vc_svg_document *document);
/* Settles each element's style, each use's target, and the layers. */
vc_outcome vc_svg_resolve(vc_svg_document *document);

/* tag is not VC_SVG_OTHER. */
const char *vc_svg_tag_name(vc_svg_tag tag);
const char *vc_svg_key_name(vc_svg_key key);
/* NULL if the element has none. */
const char *vc_svg_attribute(const vc_svg_document *document, const vc_svg_element *element,
                             vc_svg_key key);

#endif
