/* Reads ASCII DXF: walks the model space and the blocks that it inserts, and decides what is shown.
 */
#include "formats/dxf/entity.h"

#include <stdlib.h>
#include <string.h>

enum { X_SCALE = 41, COLUMN_SPACING = 44, ROTATION = 50 };
enum { FROZEN_FLAG = 1, EXTERNAL_FLAG = 4 };
enum { LAYER_FROZEN = 2 * VC_LAYER_WANTED, LAYER_OFF = 4 * VC_LAYER_WANTED };

/* What an INSERT or a block passes on to the records below it. */
typedef struct {
    vc_dxf_frame frame;
    vc_dxf_run insert;
    uint32_t layer; /* that stands in for layer 0 */
} level;

typedef struct {
    vc_dxf_file file;
    vc_dxf_entity entity;
    uint32_t layer_zero;
    level levels[VC_MAX_NESTING];
} reader;

static void mark_hidden_layers(vc_dxf_file *file) {
    for (uint32_t i = 0; i < file->import.tree.count; i++) {
        const vc_dxf_record *record = file->records + i;
        if (record->type != VC_DXF_LAYER || record->layer == VC_NONE) continue;
        uint32_t *state = &file->import.layers.names[record->layer].value;
        if (vc_dxf_whole(file, record->groups, VC_DXF_FLAGS) & FROZEN_FLAG) *state |= LAYER_FROZEN;
        if (vc_dxf_near(file, record->groups, VC_DXF_COLOUR) < 0) *state |= LAYER_OFF;
    }
}

/* Why the entity is left out, or NULL. Only a frozen layer hides an INSERT as a whole; otherwise
 * each of its entities goes by its own layer. */
static const char *reason_to_skip(const vc_dxf_entity *entity, uint32_t depth) {
    const vc_dxf_file *file = entity->file;
    uint32_t state = file->import.layers.names[entity->layer].value;
    bool is_insert = entity->record->type == VC_DXF_INSERT;
    if (depth == 1 && vc_dxf_whole(file, entity->head, VC_DXF_PAPER_SPACE))
        return "entities in paper space";
    if (vc_import_selects(&file->import)) {
        if (!is_insert && !(state & VC_LAYER_WANTED)) return "entities on other layers";
    } else if (state & LAYER_FROZEN || (!is_insert && state & LAYER_OFF)) {
        return "entities on hidden layers";
    }
    if (vc_dxf_whole(file, entity->head, VC_DXF_INVISIBLE)) return "invisible entities";
    if (entity->record->type != VC_DXF_OTHER) return NULL;
    return vc_names_text(&file->types, entity->record->name);
}

static vc_outcome refuse_insert(vc_dxf_file *file, const vc_dxf_record *record) {
    const char *spelling =
        record->name == VC_NONE ? "" : vc_names_text(&file->blocks, record->name);
    vc_text name = {0};
    vc_outcome outcome = vc_dxf_decode(&name, file, spelling, strlen(spelling));
    if (!outcome)
        outcome = vc_fail(file->import.fault, VC_BAD_INPUT, 0,
                          "the file does not define the block '%.*s' that is inserted here",
                          vc_quoted_length(name.bytes, name.size), name.bytes);
    vc_text_clear(&name);
    return outcome;
}

/* The frame of an INSERT is that of its array: placed and turned, but not yet scaled. */
static void enter_insert(level *own, vc_dxf_entity *entity) {
    const vc_dxf_file *file = entity->file;
    own->insert = entity->head;
    own->layer = entity->layer;
    vc_dxf_basis_of(&entity->basis, file, entity->head);
    vc_dxf_orient(&own->frame, entity->frame, &entity->basis);
    vc_dxf_get_point(entity->point, file, entity->head, VC_DXF_FIRST_POINT);
    vc_dxf_translate(&own->frame, entity->point);
    vc_dxf_get(entity->numbers, file, entity->head, ROTATION, 0);
    vc_affine_rotate(&own->frame.plane, entity->numbers);
}

static vc_outcome enter_block(reader *r, level *own, const level *above, const vc_visit *visit) {
    vc_dxf_file *file = &r->file;
    vc_dxf_run block = file->records[visit->node].groups;
    if (vc_dxf_whole(file, block, VC_DXF_FLAGS) & EXTERNAL_FLAG)
        vc_import_skip(&file->import, "external references");
    fmpq *step = r->entity.point;
    uint32_t columns = vc_dxf_array_size(file, above->insert, 0);
    own->layer = above->layer;
    vc_dxf_frame_set(&own->frame, &above->frame);
    for (int i = 0; i < 2; i++) {
        vc_dxf_get(step + i, file, above->insert, COLUMN_SPACING + i, 0);
        fmpq_mul_ui(step + i, step + i, i ? visit->copy / columns : visit->copy % columns);
    }
    fmpq_zero(step + 2);
    vc_dxf_translate(&own->frame, step);
    for (int i = 0; i < 3; i++) vc_dxf_get(step + i, file, above->insert, X_SCALE + i, 1);
    vc_dxf_scale(&own->frame, step);
    vc_dxf_get_point(step, file, block, VC_DXF_FIRST_POINT);
    for (int i = 0; i < 3; i++) fmpq_neg(step + i, step + i);
    vc_dxf_translate(&own->frame, step);
    vc_outcome outcome = vc_import_check_digits(&file->import, own->frame.plane.m, 6);
    return outcome ? outcome : vc_import_check_digits(&file->import, own->frame.up, 2);
}

static vc_outcome visit_record(void *context, vc_visit *visit) {
    reader *r = context;
    vc_dxf_file *file = &r->file;
    const vc_dxf_record *record = file->records + visit->node;
    const vc_hierarchy_node *node = file->import.tree.nodes + visit->node;
    if (!visit->depth) return VC_DONE;
    level *own = r->levels + visit->depth;
    const level *above = own - 1;
    if (record->type == VC_DXF_BLOCK) return enter_block(r, own, above, visit);

    vc_dxf_entity *entity = &r->entity;
    entity->record = record;
    entity->head = vc_dxf_head(file, record);
    entity->layer = record->layer == r->layer_zero ? above->layer : record->layer;
    entity->frame = &above->frame;
    const char *reason = reason_to_skip(entity, visit->depth);
    if (reason) {
        vc_import_skip(&file->import, reason);
        visit->descends = false;
        return VC_DONE;
    }
    vc_drawing_at_line(file->import.drawing, node->line);
    if (record->type != VC_DXF_INSERT) return vc_dxf_draw(entity);
    if (node->child == VC_NONE) return refuse_insert(file, record);
    enter_insert(own, entity);
    return VC_DONE;
}

static void for_numbers(reader *r, void (*numbers)(fmpq *, size_t), void (*frame)(vc_dxf_frame *)) {
    vc_dxf_entity *entity = &r->entity;
    numbers(entity->basis.axes, sizeof entity->basis.axes / sizeof(fmpq));
    numbers(entity->point, sizeof entity->point / sizeof(fmpq));
    numbers(entity->numbers, sizeof entity->numbers / sizeof(fmpq));
    frame(&entity->own);
    for (int i = 0; i < VC_MAX_NESTING; i++) frame(&r->levels[i].frame);
}

static void note_splines(const reader *r, const char *which, size_t count, const char *how) {
    char note[200];
    (void)snprintf(note, sizeof note, "splines that %s (%zu) were read %s", which, count, how);
    if (count) vc_reading_note(&r->file.import.reading, 0, note);
}

static vc_outcome draw(reader *r) {
    vc_dxf_file *file = &r->file;
    mark_hidden_layers(file);
    r->entity.file = file;
    r->levels[0].layer = r->layer_zero = vc_names_find(&file->import.layers, "0", 1);
    for_numbers(r, vc_fmpqs_init, vc_dxf_frame_init);
    vc_outcome outcome = vc_import_walk(&file->import, visit_record, r);
    for_numbers(r, vc_fmpqs_clear, vc_dxf_frame_clear);
    if (outcome) return outcome;
    note_splines(r, "have only fit points", r->entity.fitted_count, "as the cubics through them");
    note_splines(r, "list one period of uneven knots", r->entity.period_count,
                 "from their first fit point, or else their first control points");
    return VC_DONE;
}

static const char *units_name(uint32_t units) {
    static const char *const names[] = {"not stated",
                                        "inches",
                                        "feet",
                                        "miles",
                                        "millimetres",
                                        "centimetres",
                                        "metres",
                                        "kilometres",
                                        "microinches",
                                        "mils",
                                        "yards",
                                        "angstroms",
                                        "nanometres",
                                        "micrometres",
                                        "decimetres",
                                        "decametres",
                                        "hectometres",
                                        "gigametres",
                                        "astronomical units",
                                        "light years",
                                        "parsecs",
                                        "US survey feet",
                                        "US survey inches",
                                        "US survey yards",
                                        "US survey miles"};
    return names[units < sizeof names / sizeof *names ? units : 0];
}

vc_outcome vc_read_dxf(vc_sites *sites, vc_source *source, const vc_read_options *options,
                       vc_fault *fault) {
    reader *r = NULL;
    if (!VC_NEW_ZEROED(r, 1)) return vc_fail_memory(fault);
    vc_dxf_file *file = &r->file;
    vc_outcome outcome = vc_import_begin(&file->import, sites, source, options, fault);
    if (!outcome) outcome = vc_dxf_parse(file);
    if (!outcome) outcome = draw(r);
    free(file->records);
    free(file->codes);
    vc_values_clear(&file->values);
    vc_names_clear(&file->blocks);
    vc_names_clear(&file->types);
    outcome = vc_import_end(&file->import, outcome, units_name(file->units));
    free(r);
    return outcome;
}
