/* A name keeps its letters, digits and '-', and has '_' for any other character. Where two layers
 * would then be one, the later gets '$' and a number. */
#include "formats/layers.h"

#include <stdlib.h>

#include "formats/properties.h"
#include "kernel/model/sort.h"

/* An entry for each run of sites with one layer, and a last one for layer 0. */
typedef struct {
    vc_text given; /* each name as it was, in lower case, ended by a NUL */
    struct {
        size_t given_at;
        vc_layer_name name;
        uint32_t layer;
    } * entries;
    uint32_t count;
    size_t capacity;
} survey;

/* False when memory runs out. */
static bool add_entry(survey *s, const char *text, size_t length) {
    if (s->count && vc_is_word(text, length, s->given.bytes + s->entries[s->count - 1].given_at))
        return true;
    if (!VC_RESERVE(s->entries, s->capacity, (size_t)s->count + 1)) return false;
    char *name = memset(s->entries[s->count].name.text, 0, sizeof s->entries->name.text);
    s->entries[s->count++].given_at = s->given.size;
    for (size_t i = 0, size = 0; i < length; i++) {
        char c = text[i], lower = vc_lower(c);
        vc_text_append(&s->given, &lower, 1);
        if (size == VC_LAYER_LENGTH || ((unsigned char)c & 0xC0) == 0x80) continue;
        name[size++] = (char)(vc_is_letter(c) || vc_is_digit(c) || c == '-' ? c : '_');
    }
    vc_text_append(&s->given, "", 1);
    return !s->given.failed;
}

/* Sets each site's entry in of_site. */
static vc_outcome add_sites(survey *s, uint32_t *of_site, const vc_sites *sites, vc_fault *fault) {
    vc_properties walk;
    vc_properties_begin(&walk, NULL, fault);
    bool fits = true;
    for (uint32_t site = 0; fits && site <= sites->site_count; site++) {
        const char *properties = vc_sites_properties(sites, site);
        if (properties) vc_properties_restart(&walk, properties);
        fits = properties && vc_properties_find(&walk, "layer")
                   ? add_entry(s, walk.value.bytes, walk.value.size)
                   : add_entry(s, "0", 1);
        of_site[site] = s->count - 1;
    }
    vc_outcome outcome = vc_properties_end(&walk);
    return fits ? outcome : vc_fail_memory(fault);
}

static int compare_names(const survey *s, uint32_t a, uint32_t b) {
    const char *one = s->entries[a].name.text, *other = s->entries[b].name.text;
    for (; *one && vc_lower(*one) == vc_lower(*other); one++) other++;
    return vc_lower(*one) - vc_lower(*other);
}

static int compare_entries(void *context, uint32_t a, uint32_t b) {
    const survey *s = context;
    int order = compare_names(s, a, b);
    return order ? order
                 : strcmp(s->given.bytes + s->entries[a].given_at,
                          s->given.bytes + s->entries[b].given_at);
}

static void number_name(char *name, uint32_t number) {
    char suffix[16];
    size_t size = (size_t)snprintf(suffix, sizeof suffix, "$%lu", (unsigned long)number);
    size_t length = strlen(name);
    memcpy(name + (length + size > VC_LAYER_LENGTH ? VC_LAYER_LENGTH - size : length), suffix,
           size + 1);
}

/* order has room for twice the entries. */
static void gather(vc_layers *layers, survey *s, vc_keyed *order) {
    uint32_t clashes = 0;
    for (uint32_t entry = 0; entry < s->count; entry++) order[entry] = (vc_keyed){0, entry};
    vc_sort_by_order(order, order + s->count, s->count, compare_entries, s);
    for (uint32_t i = 0; i < s->count; i++) {
        uint32_t entry = order[i].index;
        if (i == 0 || compare_entries(s, order[i - 1].index, entry) != 0) {
            layers->names[layers->count++] = s->entries[entry].name;
            if (i > 0 && compare_names(s, order[i - 1].index, entry) == 0)
                number_name(layers->names[layers->count - 1].text, ++clashes);
        }
        s->entries[entry].layer = layers->count - 1;
    }
}

vc_outcome vc_layers_find(vc_layers *layers, const vc_sites *sites, vc_fault *fault) {
    if (!VC_NEW(layers->of_site, (size_t)sites->site_count + 1)) return vc_fail_memory(fault);
    survey s = {0};
    vc_keyed *order = NULL;
    vc_outcome outcome = add_sites(&s, layers->of_site, sites, fault);
    if (!outcome && !(VC_NEW(order, 2 * (size_t)s.count) && VC_NEW(layers->names, s.count)))
        outcome = vc_fail_memory(fault);
    if (!outcome) gather(layers, &s, order);
    for (uint32_t site = 0; !outcome && site <= sites->site_count; site++)
        layers->of_site[site] = s.entries[layers->of_site[site]].layer;
    free(order);
    free(s.entries);
    vc_text_clear(&s.given);
    return outcome;
}

void vc_layers_clear(vc_layers *layers) {
    free(layers->names);
    free(layers->of_site);
    *layers = (vc_layers){0};
}
