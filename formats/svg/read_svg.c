/* Reads SVG: walks the elements that a viewer would draw. A filled shape is a solid site. The
 * centre lines of the shapes that are only stroked are loose, like the entities of a DXF file. */
#include "formats/svg/geometry.h"

#include <stdlib.h>

/* What an element passes on to those below it. */
typedef struct {
    const vc_svg_element *element;
    vc_svg_space space;
    uint32_t style, layer;
    bool is_selected; /* by the choice of layers */
    bool is_copy;     /* a use leads here, so a layer counts as a plain group */
} level;

typedef struct {
    vc_svg_document document;
    const char *units;
    fmpq work[2];
    level levels[VC_MAX_NESTING];
} reader;

static bool is_on(const level *own, vc_svg_property property) {
    return own->style >> property & 1;
}

static void inherit(level *own, const level *above) {
    vc_affine_set(&own->space.map, &above->space.map);
    for (int i = 0; i < 2; i++) fmpq_set(own->space.size + i, above->space.size + i);
    own->layer = above->layer;
    own->is_selected = above->is_selected;
    own->is_copy = above->is_copy || above->element->tag == VC_SVG_USE;
}

/* Whether nothing in the element can be shown. A layer that is asked for is read though it is
 * hidden, so once layers are chosen, every layer is searched. */
static bool is_hidden(level *own, const vc_import *import) {
    bool is_displayed = is_on(own, VC_SVG_DISPLAY) || own->element->tag == VC_SVG_SYMBOL;
    bool is_shown = is_displayed && is_on(own, VC_SVG_OPACITY);
    if (own->element->layer == VC_NONE || own->is_copy) return !is_shown;
    own->layer = own->element->layer;
    if (!vc_import_selects(import)) return !is_shown;
    own->is_selected =
        import->layers.names[own->layer].value & VC_LAYER_WANTED || (own->is_selected && is_shown);
    return false;
}

static bool is_singular(const vc_affine *map, fmpq_t determinant) {
    fmpq_mul(determinant, map->m, map->m + 3);
    fmpq_submul(determinant, map->m + 1, map->m + 2);
    return fmpq_is_zero(determinant);
}

static bool may_move_space(const vc_svg_place *place) {
    return place->element->tag >= VC_SVG_USE || vc_svg_get(place, VC_SVG_TRANSFORM);
}

static vc_outcome enter_space(reader *r, const vc_svg_place *place, const level *above) {
    vc_svg_tag tag = place->element->tag;
    if (!above) return vc_svg_enter_page(place, &r->units);
    if (!may_move_space(place)) return VC_DONE;
    vc_outcome outcome = vc_svg_transform(place);
    if (outcome) return outcome;
    if (tag == VC_SVG_SVG || tag == VC_SVG_SYMBOL) {
        bool is_used = above->element->tag == VC_SVG_USE;
        outcome = vc_svg_enter_viewport(place, is_used ? above->element : NULL);
    } else if (tag == VC_SVG_USE) {
        outcome = vc_svg_lengths(r->work, place, VC_SVG_X);
        vc_affine_translate(&place->space->map, r->work, r->work + 1);
    }
    return outcome ? outcome : vc_import_check_digits(&r->document.import, place->space->map.m, 6);
}

static void count_effects(vc_import *import, const level *own, const vc_svg_place *place) {
    if (!own->is_selected) return;
    if (is_on(own, VC_SVG_CLIP_PATH)) vc_import_skip(import, "clipping by paths");
    if (is_on(own, VC_SVG_MASK)) vc_import_skip(import, "masking");
    if (is_on(own, VC_SVG_CSS_TRANSFORM) ||
        (is_on(own, VC_SVG_TRANSFORM_ORIGIN) && vc_svg_get(place, VC_SVG_TRANSFORM)))
        vc_import_skip(import, "CSS transforms and their origins");
}

static vc_outcome draw(vc_import *import, const level *own, const vc_svg_place *place) {
    vc_svg_tag tag = own->element->tag;
    bool is_path = tag == VC_SVG_PATH || tag >= VC_SVG_POLYLINE;
    bool is_filled = is_on(own, VC_SVG_FILL) && is_on(own, VC_SVG_FILL_OPACITY) &&
                     (is_path ? vc_svg_path_has_area(place) : tag != VC_SVG_LINE);
    bool is_stroked = is_on(own, VC_SVG_STROKE) && is_on(own, VC_SVG_STROKE_OPACITY);
    if (!is_filled && !is_stroked) {
        vc_import_skip(import, "shapes with no fill and no stroke");
        return VC_DONE;
    }
    if (is_stroked) vc_import_skip(import, "widths of strokes");
    bool has_markers = is_on(own, VC_SVG_MARKER) || is_on(own, VC_SVG_MARKER_START) ||
                       is_on(own, VC_SVG_MARKER_MID) || is_on(own, VC_SVG_MARKER_END);
    if (has_markers && (is_path || tag == VC_SVG_LINE)) vc_import_skip(import, "markers");
    vc_figure_kind kind = !is_filled                    ? VC_FIGURE_LOOSE
                          : is_on(own, VC_SVG_NON_ZERO) ? VC_FIGURE_NON_ZERO
                                                        : VC_FIGURE_EVEN_ODD;
    vc_outcome outcome =
        vc_import_figure(import, kind, &own->space.map, own->layer, vc_svg_get(place, VC_SVG_ID));
    return outcome ? outcome : vc_svg_draw_shape(place);
}

/* Why an element is left out whatever its geometry is, or NULL. */
static const char *reason_to_skip(level *own, const vc_import *import,
                                  const vc_hierarchy_node *node) {
    vc_svg_tag tag = own->element->tag;
    if (is_hidden(own, import)) return "hidden elements";
    if (tag >= VC_SVG_SVG) return NULL;
    if (!own->is_selected) return "elements on other layers";
    if (tag == VC_SVG_USE)
        return node->copies ? NULL : "references to other files or to missing elements";
    if (!is_on(own, VC_SVG_VISIBILITY)) return "hidden elements";
    if (tag == VC_SVG_TEXT || tag == VC_SVG_FLOW_ROOT) return "text";
    return tag == VC_SVG_IMAGE ? "images" : tag == VC_SVG_FOREIGN_OBJECT ? "foreign objects" : NULL;
}

static vc_outcome visit_element(void *context, vc_visit *visit) {
    reader *r = context;
    vc_import *import = &r->document.import;
    const vc_hierarchy_node *node = import->tree.nodes + visit->node;
    level *own = r->levels + visit->depth;
    const level *above = visit->depth ? own - 1 : NULL;
    own->element = r->document.elements + visit->node;
    if (own->element->tag >= VC_SVG_STYLE) return VC_DONE;
    own->style = vc_svg_compute(&own->element->style, above ? &above->style : NULL);
    if (above) inherit(own, above);

    vc_svg_place place = {&r->document, own->element, &own->space};
    const char *reason = reason_to_skip(own, import, node);
    if (!reason) {
        vc_outcome outcome = enter_space(r, &place, above);
        if (outcome) return outcome;
        if (may_move_space(&place) && is_singular(&own->space.map, r->work))
            reason = "shapes of no size";
    }
    if (reason) {
        vc_import_skip(import, reason);
        visit->descends = false;
        return VC_DONE;
    }
    count_effects(import, own, &place);
    vc_drawing_at_line(import->drawing, node->line);
    return own->element->tag < VC_SVG_USE ? draw(import, own, &place) : VC_DONE;
}

static vc_outcome walk(reader *r) {
    vc_import *import = &r->document.import;
    vc_fmpqs_init(r->work, 2);
    for (int i = 0; i < VC_MAX_NESTING; i++) {
        vc_affine_init(&r->levels[i].space.map);
        vc_fmpqs_init(r->levels[i].space.size, 2);
    }
    r->levels[0].layer = VC_NONE;
    r->levels[0].is_selected = !vc_import_selects(import);
    vc_outcome outcome = vc_import_walk(import, visit_element, r);
    for (int i = 0; i < VC_MAX_NESTING; i++) {
        vc_affine_clear(&r->levels[i].space.map);
        vc_fmpqs_clear(r->levels[i].space.size, 2);
    }
    vc_fmpqs_clear(r->work, 2);
    return outcome;
}

vc_outcome vc_read_svg(vc_sites *sites, vc_source *source, const vc_read_options *options,
                       vc_fault *fault) {
    reader *r = NULL;
    if (!VC_NEW_ZEROED(r, 1)) return vc_fail_memory(fault);
    vc_svg_document *document = &r->document;
    r->units = "pixels";
    vc_outcome outcome = vc_import_begin(&document->import, sites, source, options, fault);
    if (!outcome) outcome = vc_svg_parse(document);
    if (!outcome) outcome = vc_svg_resolve(document);
    if (!outcome) outcome = walk(r);
    free(document->elements);
    vc_text_clear(&document->text);
    vc_text_clear(&document->sheets);
    outcome = vc_import_end(&document->import, outcome, r->units);
    free(r);
    return outcome;
}
