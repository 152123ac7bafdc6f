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

bool vc_properties_next(vc_properties *walk) {
    vc_json *json = &walk->json;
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
