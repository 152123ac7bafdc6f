/* As much of CSS as decides whether a shape is shown, and whether it is filled. Each property that
 * matters is only on or off. */
#ifndef VC_SVG_STYLE_H
#define VC_SVG_STYLE_H

#include <string.h>

#include "formats/import/import.h"

#define VC_SVG_SPACE " \t\n\r\f"

static inline const char *vc_svg_skip_space(const char *at) {
    while (*at == ' ' || (*at >= '\t' && *at <= '\r' && *at != '\v')) at++;
    return at;
}

typedef enum {
    VC_SVG_FILL,
    VC_SVG_FILL_OPACITY,
    VC_SVG_STROKE,
    VC_SVG_STROKE_OPACITY,
    VC_SVG_NON_ZERO, /* fill-rule */
    VC_SVG_VISIBILITY,
    VC_SVG_MARKER,
    VC_SVG_MARKER_START,
    VC_SVG_MARKER_MID,
    VC_SVG_MARKER_END,
    VC_SVG_DISPLAY, /* from here on, they are not inherited */
    VC_SVG_OPACITY,
    VC_SVG_CLIP_PATH,
    VC_SVG_MASK,
    VC_SVG_CSS_TRANSFORM,
    VC_SVG_TRANSFORM_ORIGIN,
    VC_SVG_PROPERTY_COUNT
} vc_svg_property;

/* What is declared for one element. All zero bytes is nothing. */
typedef struct {
    uint8_t values[VC_SVG_PROPERTY_COUNT];
} vc_svg_style;

/* All zero bytes is an empty sheet. */
typedef struct {
    vc_names selectors;
    struct vc_svg_rule *rules; /* for each selector, all its declarations */
    size_t capacity;
    uint32_t order;
    vc_text key;
    bool lacks_memory;
} vc_svg_sheet;

/* Takes an attribute that may be a presentation attribute. */
void vc_svg_present(vc_svg_style *style, const char *name, const char *text);

/* Takes the rules for "*", a tag, a class, an id, and a tag with a class or an id. Counts as
 * skipped any other that could matter. */
void vc_svg_sheet_read(vc_svg_sheet *sheet, const char *css, vc_import *import);
/* Lays the sheet and the style attribute over the presentation attributes. The last three
 * arguments may be NULL. */
void vc_svg_cascade(vc_svg_style *style, vc_svg_sheet *sheet, const char *tag, const char *id,
                    const char *classes, const char *inline_style);
/* Releases the sheet. False if memory ran out at any time. */
bool vc_svg_sheet_end(vc_svg_sheet *sheet);

/* A bit for each property that is on. parent is NULL for the root. */
uint32_t vc_svg_compute(const vc_svg_style *style, const uint32_t *parent);

#endif
