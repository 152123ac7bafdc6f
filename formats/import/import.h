/* What the readers of DXF and SVG share: the drawing that grows, its layers, and the tally of what
 * is left out of it. */
#ifndef VC_IMPORT_IMPORT_H
#define VC_IMPORT_IMPORT_H

#include "formats/drawing/plane.h"
#include "formats/import/hierarchy.h"
#include "formats/import/names.h"
#include "formats/reading.h"

enum { VC_MAX_LAYER_NAME = 1024 };
/* After so many nodes, or figures, a reader makes room for the rest of its file. */
enum { VC_IMPORT_FORECAST = 2048 };

/* The bits of a layer's value. Those above are the reader's. */
enum { VC_LAYER_WANTED = 1 };

typedef struct {
    vc_reading reading;
    vc_fault *fault;
    vc_drawing *drawing;
    vc_hierarchy tree;
    vc_names layers;
    vc_names skipped; /* each value is a count */
    uint32_t last_skipped, figure_count;
    vc_text properties;
    bool lacks_memory;
} vc_import;

/* End the import whether or not it began. */
vc_outcome vc_import_begin(vc_import *import, vc_sites *sites, vc_source *source,
                           const vc_read_options *options, vc_fault *fault);
/* Unless outcome is a failure, gives the note on the units and that on what was skipped, and turns
 * the drawing into sites. */
vc_outcome vc_import_end(vc_import *import, vc_outcome outcome, const char *units);

/* Parses a decimal into import->reading.xy[0]. */
static inline vc_outcome vc_import_parse(vc_import *import, const char *text, size_t length) {
    return vc_reading_coordinate(&import->reading, 0, text, length);
}

vc_outcome vc_import_add_layer(vc_import *import, uint32_t *layer, const char *name, size_t length);
/* Marks the wanted layers, or refuses one that was not added, and then walks the tree. */
vc_outcome vc_import_walk(vc_import *import, vc_visitor *visitor, void *context);
/* Counts one more of something that the scene will lack. */
void vc_import_skip(vc_import *import, const char *what);

/* Starts a figure with the layer and the id as properties. They may be VC_NONE and NULL. */
vc_outcome vc_import_figure(vc_import *import, vc_figure_kind kind, const vc_affine *map,
                            uint32_t layer, const char *id);
/* Refuses entries of a composed transform that are longer than a scene's numbers may be. */
vc_outcome vc_import_check_digits(vc_import *import, const fmpq *numbers, size_t count);

static inline bool vc_import_selects(const vc_import *import) {
    return import->reading.options.layers && import->reading.options.layers[0];
}

#endif
