/* The values of the diagram file: objects, indices, lists and exact numbers, each within limits. */
#include "formats/diagram_reader.h"

#include <math.h>

#include "formats/claim_keys.h"
#include "formats/parse_surd.h"
#include "kernel/model/append.h"

/* The most elements of a kind, and entries in all their lists. */
#define MOST_ELEMENTS (UINT32_C(1) << 30)

/* Exponents make long numbers from short text. All numbers together may take this many bits, and
 * as many more for each element, so that a small file cannot fill the memory. */
#define FREE_BITS (UINT64_C(1) << 30)
#define BITS_PER_ELEMENT (UINT64_C(1) << 15)

bool vc_claim_next_member(vc_diagram_reader *r, vc_claim_object *o) {
    vc_json *json = &r->json;
    while (vc_json_next(json) == VC_JSON_KEY) {
        o->member = vc_json_find(json, o->keys);
        if (!o->keys[o->member] && vc_check_unknown_key(json, o->keys))
            json->token = VC_JSON_FAILED;
        vc_json_next(json);
        if (!o->keys[o->member]) {
            (void)vc_json_pass(json, NULL);
        } else if (o->seen >> o->member & 1) {
            (void)vc_fail(r->fault, VC_BAD_INPUT, 0, "%s has \"%s\" twice", o->what,
                          o->keys[o->member]);
            json->token = VC_JSON_FAILED;
        } else {
            o->seen |= 1U << o->member;
            return true;
        }
    }
    return false;
}

vc_outcome vc_claim_require_members(vc_diagram_reader *r, const vc_claim_object *o,
                                    unsigned members) {
    if (r->json.token == VC_JSON_FAILED) return r->fault->outcome;
    unsigned missing = members & ~o->seen;
    if (!missing) return VC_DONE;
    return vc_fail(r->fault, VC_BAD_INPUT, 0, "%s has no \"%s\"", o->what,
                   o->keys[__builtin_ctz(missing)]);
}

static vc_outcome too_many(vc_diagram_reader *r) {
    return vc_fail(r->fault, VC_OVER_LIMIT, 0, "a diagram can have at most %lu elements of a kind",
                   (unsigned long)MOST_ELEMENTS);
}

vc_outcome vc_claim_read_index(vc_diagram_reader *r, uint32_t *index) {
    vc_json *json = &r->json;
    if (json->token == VC_JSON_NUMBER && vc_parse_index(index, json->text, json->length))
        return VC_DONE;
    return vc_json_expected(json, "an index");
}

bool vc_claim_start_list(vc_claim_lists *all) {
    if (!VC_RESERVE(all->start, all->start_capacity, all->count + 1)) return false;
    all->start[all->count++] = (uint32_t)all->size;
    return true;
}

vc_outcome vc_claim_read_list(vc_diagram_reader *r, vc_claim_lists *all) {
    if (r->json.token != VC_JSON_ARRAY) return vc_json_expected(&r->json, "an array of indices");
    while (vc_json_next(&r->json) != VC_JSON_CLOSE) {
        if (all->size == MOST_ELEMENTS) return too_many(r);
        if (!VC_RESERVE(all->items, all->capacity, all->size + 1)) return vc_fail_memory(r->fault);
        if (vc_claim_read_index(r, all->items + all->size++)) return r->fault->outcome;
    }
    return vc_claim_start_list(all) ? VC_DONE : vc_fail_memory(r->fault);
}

/* A number with a root is charged for the bits that its text, at four to a digit, does not hold. */
vc_outcome vc_claim_read_exact(vc_diagram_reader *r, vc_value *value, bool may_be_string) {
    vc_json *json = &r->json;
    if (json->token != VC_JSON_NUMBER && !(may_be_string && json->token == VC_JSON_STRING))
        return vc_json_expected(json, "a finite number");
    if (may_be_string ? vc_parse_surd(value, json->text, json->length, r->fault)
                      : vc_parse_number(value, json->text, json->length,
                                        VC_NUMBER_LONG | VC_NUMBER_FAR, r->fault))
        return r->fault->outcome;
    bool has_root = json->text[json->length - 1] == ')';
    if (isnormal(value->near) && !has_root) return VC_DONE;
    uint64_t bits = fmpq_height_bits(&value->exact) + fmpq_height_bits(&value->root);
    uint64_t held = has_root ? 4 * (uint64_t)json->length : 0;
    if (r->bits_spent + bits > FREE_BITS + r->element_count * BITS_PER_ELEMENT + held)
        return vc_fail(r->fault, VC_OVER_LIMIT, 0, "too many numbers have huge exponents");
    if (bits > held) r->bits_spent += bits - held;
    return VC_DONE;
}

vc_outcome vc_claim_read_word(vc_diagram_reader *r, unsigned *place, const char *const *words,
                              const char *what) {
    bool is_string = r->json.token == VC_JSON_STRING;
    unsigned found = is_string ? vc_json_find(&r->json, words) : 0;
    if (!is_string || !words[found]) return vc_json_expected(&r->json, what);
    *place = found;
    return VC_DONE;
}

vc_outcome vc_claim_add_numbers(vc_diagram_reader *r, vc_values *values, size_t first,
                                size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!vc_values_append(values, r->numbers + first + i)) return vc_fail_memory(r->fault);
    return VC_DONE;
}

vc_outcome vc_claim_read_elements(vc_diagram_reader *r,
                                  vc_outcome (*read_element)(vc_diagram_reader *)) {
    if (r->json.token != VC_JSON_ARRAY) return vc_json_expected(&r->json, "an array");
    for (uint32_t count = 0; vc_json_next(&r->json) != VC_JSON_CLOSE; count++) {
        if (r->json.token != VC_JSON_OBJECT) return vc_json_expected(&r->json, "an object");
        if (count == MOST_ELEMENTS) return too_many(r);
        r->element_count++;
        if (read_element(r)) return r->fault->outcome;
    }
    return VC_DONE;
}

vc_outcome vc_claim_read_flag(vc_diagram_reader *r, bool *flag) {
    if (r->json.token != VC_JSON_BOOLEAN) return vc_json_expected(&r->json, "true or false");
    *flag = *r->json.raw == 't';
    return VC_DONE;
}

vc_outcome vc_claim_read_rational(vc_diagram_reader *r, vc_value *value) {
    if (vc_claim_read_exact(r, value, true)) return r->fault->outcome;
    if (fmpz_is_zero(fmpq_denref(&value->root))) return VC_DONE;
    return vc_json_expected(&r->json, "a rational number");
}

static vc_outcome read_point(vc_diagram_reader *r, vc_values *xy) {
    if (r->json.token != VC_JSON_ARRAY) return vc_json_expected(&r->json, "a corner, as [x, y]");
    for (size_t i = 0; i < 2; i++) {
        vc_json_next(&r->json);
        if (vc_claim_read_rational(r, r->numbers + i)) return r->fault->outcome;
        if (!isfinite(r->numbers[i].near))
            return vc_fail(r->fault, VC_OVER_LIMIT, 0, "a corner is beyond the range of doubles");
    }
    if (vc_json_next(&r->json) != VC_JSON_CLOSE)
        return vc_json_expected(&r->json, "only x and y in a corner");
    return vc_claim_add_numbers(r, xy, 0, 2);
}

vc_outcome vc_claim_read_points(vc_diagram_reader *r, vc_values *xy) {
    if (r->json.token != VC_JSON_ARRAY) return vc_json_expected(&r->json, "an array of corners");
    while (vc_json_next(&r->json) != VC_JSON_CLOSE) {
        if (xy->count / 2 == VC_MAX_FEATURES)
            return vc_fail(r->fault, VC_OVER_LIMIT, 0, "a diagram can have at most %zu corners",
                           xy->count / 2);
        r->element_count++;
        if (read_point(r, xy)) return r->fault->outcome;
    }
    return VC_DONE;
}
