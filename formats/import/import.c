/* The steps that both readers of drawings take. */
#include "formats/import/import.h"

#include <string.h>

/* A list in a message is cut short here, and still fits a fault. */
enum { LIST_LENGTH = 700 };

vc_outcome vc_import_begin(vc_import *import, vc_sites *sites, vc_source *source,
                           const vc_read_options *options, vc_fault *fault) {
    *import = (vc_import){.reading = vc_reading_begin(sites, source, options, fault),
                          .fault = fault,
                          .drawing = vc_drawing_new(fault)};
    return import->drawing ? VC_DONE : vc_fail_memory(fault);
}

/* Appends "'a', 'b'" to list, or with counts "a (1), b (2)". */
static void list_names(char list[VC_FAULT_LENGTH], const vc_names *set, bool with_counts) {
    size_t size = strlen(list);
    for (uint32_t i = 0; i < set->count; i++) {
        const char *name = vc_names_text(set, i), *comma = i ? ", " : "";
        size_t room = VC_FAULT_LENGTH - size;
        if (size > LIST_LENGTH) {
            (void)snprintf(list + size, room, " and %lu more", (unsigned long)(set->count - i));
            return;
        }
        int shown = vc_quoted_length(name, strlen(name));
        const char *rest = name[shown] ? "..." : "";
        if (with_counts)
            (void)snprintf(list + size, room, "%s%.*s%s (%lu)", comma, shown, name, rest,
                           (unsigned long)set->names[i].value);
        else
            (void)snprintf(list + size, room, "%s'%.*s%s'", comma, shown, name, rest);
        size += strlen(list + size);
    }
}

static vc_outcome make_sites(vc_import *import, const char *units) {
    vc_reading *reading = &import->reading;
    if (import->lacks_memory) return vc_fail_memory(import->fault);
    char skipped[VC_FAULT_LENGTH] = "skipped: ", measure[64];
    list_names(skipped, &import->skipped, true);
    (void)snprintf(measure, sizeof measure, "units: %s", units);
    vc_reading_note(reading, 0, measure);
    if (import->skipped.count) vc_reading_note(reading, 0, skipped);
    vc_drawing_options options = {.tolerance = reading->options.tolerance,
                                  .joint = reading->options.joint,
                                  .note = reading->options.note,
                                  .context = reading->options.context,
                                  .crew = reading->source->crew};
    vc_outcome outcome = vc_drawing_to_sites(reading->sites, import->drawing, &options);
    return outcome ? outcome : vc_reading_hand_over(reading);
}

vc_outcome vc_import_end(vc_import *import, vc_outcome outcome, const char *units) {
    vc_hierarchy_clear(&import->tree);
    outcome = vc_source_verdict(import->reading.source, outcome, import->fault);
    if (!outcome) outcome = make_sites(import, units);
    if (import->drawing) vc_drawing_free(import->drawing);
    vc_names_clear(&import->layers);
    vc_names_clear(&import->skipped);
    vc_text_clear(&import->properties);
    return vc_reading_end(&import->reading, outcome);
}

vc_outcome vc_import_add_layer(vc_import *import, uint32_t *layer, const char *name,
                               size_t length) {
    if (length > VC_MAX_LAYER_NAME)
        return vc_fail(import->fault, VC_OVER_LIMIT, 0, "a layer's name can have at most %d bytes",
                       VC_MAX_LAYER_NAME);
    *layer = vc_names_add(&import->layers, name, length);
    return *layer == VC_NONE ? vc_fail_memory(import->fault) : VC_DONE;
}

static vc_outcome refuse_layer(const vc_import *import, const char *name) {
    char list[VC_FAULT_LENGTH] = "";
    list_names(list, &import->layers, false);
    return vc_fail(import->fault, VC_BAD_INPUT, 1, "there is no layer '%.*s': the drawing has %s",
                   vc_quoted_length(name, strlen(name)), name, *list ? list : "no layers");
}

vc_outcome vc_import_walk(vc_import *import, vc_visitor *visitor, void *context) {
    const vc_read_options *options = &import->reading.options;
    for (const char *const *name = options->layers; name && *name; name++) {
        uint32_t layer = vc_names_find(&import->layers, *name, strlen(*name));
        if (layer == VC_NONE) return refuse_layer(import, *name);
        import->layers.names[layer].value |= VC_LAYER_WANTED;
    }
    size_t most_copied = options->most_copied ? options->most_copied : VC_MAX_COPIED;
    return vc_hierarchy_walk(&import->tree, most_copied, visitor, context,
                             import->reading.source->crew, import->fault);
}

void vc_import_skip(vc_import *import, const char *what) {
    uint32_t entry = import->last_skipped;
    if (entry >= import->skipped.count || strcmp(what, vc_names_text(&import->skipped, entry)) != 0)
        entry = import->last_skipped = vc_names_add(&import->skipped, what, strlen(what));
    if (entry == VC_NONE)
        import->lacks_memory = true;
    else
        import->skipped.names[entry].value++;
}

/* The key has its quotes and its colon. */
static void add_property(vc_text *object, const char *key, const char *value) {
    vc_text_append(object, object->size ? "," : "{", 1);
    vc_text_append(object, key, strlen(key));
    vc_text_append_json(object, value, strlen(value));
}

vc_outcome vc_import_figure(vc_import *import, vc_figure_kind kind, const vc_affine *map,
                            uint32_t layer, const char *id) {
    vc_text *object = &import->properties;
    if (import->figure_count++ == VC_IMPORT_FORECAST)
        vc_drawing_expect(import->drawing, import->tree.count / VC_IMPORT_FORECAST * 9 / 8 + 1);
    object->size = 0;
    if (layer != VC_NONE) add_property(object, "\"layer\":", vc_names_text(&import->layers, layer));
    if (id) add_property(object, "\"id\":", id);
    if (object->size) vc_text_append(object, "}", 1);
    if (object->failed) return vc_fail_memory(import->fault);
    return vc_drawing_begin(import->drawing, kind, map, object->size ? object->bytes : NULL);
}

vc_outcome vc_import_check_digits(vc_import *import, const fmpq *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (fmpq_height_bits(numbers + i) > VC_SCENE_DIGITS * 10 / 3)
            return vc_fail(import->fault, VC_OVER_LIMIT, 0,
                           "the numbers of combined transforms can have at most %d digits",
                           VC_SCENE_DIGITS);
    return VC_DONE;
}
