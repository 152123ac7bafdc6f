/* The members of one JSON object, in their order. */
#include "formats/properties.h"

void vc_properties_begin(vc_properties *walk, const char *object, vc_fault *fault) {
    walk->key = walk->value = (vc_text){0};
    vc_json_init(&walk->json, &walk->source, fault);
    vc_properties_restart(walk, object);
}

void vc_properties_restart(vc_properties *walk, const char *object) {
    if (!object) object = "{}";
    walk->source = vc_source_borrow(object, strlen(object), 0);
    walk->json.depth = 0;
    vc_json_next(&walk->json);
}

/* Copies a string without escapes, and returns its end; NULL if none starts here. */
static const char *copy_plain(vc_text *copy, const char *at) {
    if (*at++ != '"') return NULL;
    char *out = copy->bytes;
    for (size_t i = 0; i < copy->capacity && (unsigned char)at[i] >= ' ' && at[i] != '\\'; i++) {
        out[i] = at[i];
        if (at[i] != '"') continue;
        out[copy->size = i] = '\0';
        return at + i + 1;
    }
    return NULL;
}

/* Most members are two such strings that fit the buffers, with no blanks around them. */
static bool take_plain_member(vc_properties *walk) {
    const char *at = walk->source.at;
    if (walk->json.token == VC_JSON_FAILED || (walk->json.token != VC_JSON_OBJECT && *at++ != ','))
        return false;
    at = copy_plain(&walk->key, at);
    at = at && *at == ':' ? copy_plain(&walk->value, at + 1) : NULL;
    if (!at) return false;
    walk->source.at = at;
    walk->json.token = VC_JSON_STRING;
    return true;
}

bool vc_properties_next(vc_properties *walk) {
    vc_json *json = &walk->json;
    if (take_plain_member(walk)) return true;
    if (vc_json_next(json) != VC_JSON_KEY) return false;
    walk->key.size = walk->value.size = 0;
    vc_text_append(&walk->key, json->text, json->length);
    vc_json_token token = vc_json_next(json);
    vc_text_append(&walk->value, json->text, token == VC_JSON_STRING ? json->length : 0);
    if (token != VC_JSON_STRING && token != VC_JSON_NULL && vc_json_pass(json, &walk->value))
        return false;
    return !walk->key.failed && !walk->value.failed;
}

bool vc_properties_find(vc_properties *walk, const char *name) {
    while (vc_properties_next(walk))
        if (walk->value.size && vc_is_word(walk->key.bytes, walk->key.size, name)) return true;
    return false;
}

vc_outcome vc_properties_verdict(const vc_properties *walk) {
    vc_fault *fault = walk->json.fault;
    if (walk->key.failed || walk->value.failed) return vc_fail_memory(fault);
    return walk->json.token == VC_JSON_FAILED ? fault->outcome : VC_DONE;
}

vc_outcome vc_properties_end(vc_properties *walk) {
    vc_outcome outcome = vc_properties_verdict(walk);
    vc_text_clear(&walk->key);
    vc_text_clear(&walk->value);
    vc_json_clear(&walk->json);
    return outcome;
}
