/* The geometry in SVG's attributes: numbers, lengths, transforms, viewports and shapes. All of it
 * is rational, with 96 pixels to the inch. */
#ifndef VC_SVG_GEOMETRY_H
#define VC_SVG_GEOMETRY_H

#include "formats/svg/document.h"

/* A system of user coordinates. */
typedef struct {
    vc_affine map; /* to the scene */
    fmpq size[2];  /* of the viewport, for percentages; 0 where the file does not give it */
} vc_svg_space;

/* An element where it is drawn. */
typedef struct {
    vc_svg_document *document;
    const vc_svg_element *element;
    vc_svg_space *space;
} vc_svg_place;

static inline const char *vc_svg_get(const vc_svg_place *place, vc_svg_key key) {
    return vc_svg_attribute(place->document, place->element, key);
}

/* ---- scan.c ---- */

/* Reads one attribute. at is never on a blank, and is NULL if the element lacks the attribute. */
typedef struct {
    vc_import *import;
    vc_svg_key key;
    const char *at;
} vc_svg_scanner;

typedef struct {
    const char *symbol, *name;
    unsigned pixels, per; /* its size, as a fraction */
} vc_svg_unit;

vc_svg_scanner vc_svg_scan(const vc_svg_place *place, vc_svg_key key);
vc_outcome vc_svg_expected(const vc_svg_scanner *scanner, const char *what);
/* Moves past length bytes, and then past blanks and one comma. */
static inline void vc_svg_advance(vc_svg_scanner *scanner, size_t length) {
    scanner->at = vc_svg_skip_space(scanner->at + length);
    if (*scanner->at == ',') scanner->at = vc_svg_skip_space(scanner->at + 1);
}

bool vc_svg_has_number(const vc_svg_scanner *scanner);
/* value may be NULL. */
vc_outcome vc_svg_scan_number(fmpq *value, vc_svg_scanner *scanner);

/* Whether the element gives the length. "auto" does not. */
bool vc_svg_has_length(const vc_svg_place *place, vc_svg_key key);
/* NULL for a length that is absent, or relative to a font or a viewport. */
const vc_svg_unit *vc_svg_unit_of(const vc_svg_place *place, vc_svg_key key);
/* In user units; 0 if it is absent. A width, a height or a radius must not be negative. */
vc_outcome vc_svg_length(fmpq_t value, const vc_svg_place *place, vc_svg_key key);
/* The lengths for x and y, of which key is the first. */
vc_outcome vc_svg_lengths(fmpq values[2], const vc_svg_place *place, vc_svg_key key);

/* ---- transform.c ---- */

/* Applies the element's transform attribute to the space. */
vc_outcome vc_svg_transform(const vc_svg_place *place);

/* ---- viewport.c ---- */

/* Each of these moves the space into the element's viewport. One of no size makes the map singular.
 * The page is measured in *units, from its lower left corner, with y up. */
vc_outcome vc_svg_enter_page(const vc_svg_place *place, const char **units);
/* use is the element that refers to this one, or NULL. */
vc_outcome vc_svg_enter_viewport(const vc_svg_place *place, const vc_svg_element *use);

/* ---- path.c and shape.c ---- */

/* For path, polyline and polygon. */
vc_outcome vc_svg_draw_path(const vc_svg_place *place);
/* False if each subpath is at most one segment, which no fill can show. */
bool vc_svg_path_has_area(const vc_svg_place *place);
/* Draws any shape into the current figure. */
vc_outcome vc_svg_draw_shape(const vc_svg_place *place);

#endif
