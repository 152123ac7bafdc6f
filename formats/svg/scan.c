/* Numbers and lengths. A number is as long as it can be, and needs nothing after it: "1.5.5-2e1" is
 * three of them. */
#include "formats/svg/geometry.h"

#include <math.h>

static const vc_svg_unit units[] = {{"", "pixels", 1, 1},
                                    {"px", "pixels", 1, 1},
                                    {"in", "inches", 96, 1},
                                    {"cm", "centimetres", 9600, 254},
                                    {"mm", "millimetres", 960, 254},
                                    {"q", "quarter millimetres", 240, 254},
                                    {"pt", "points", 96, 72},
                                    {"pc", "picas", 96, 6}};

vc_svg_scanner vc_svg_scan(const vc_svg_place *place, vc_svg_key key) {
    const char *text = vc_svg_get(place, key);
    return (vc_svg_scanner){&place->document->import, key, text ? vc_svg_skip_space(text) : NULL};
}

vc_outcome vc_svg_expected(const vc_svg_scanner *scanner, const char *what) {
    const char *key = vc_svg_key_name(scanner->key), *at = scanner->at;
    if (!*at)
        return vc_fail(scanner->import->fault, VC_BAD_INPUT, 0,
                       "expected %s, but the attribute '%s' ends", what, key);
    return vc_fail(scanner->import->fault, VC_BAD_INPUT, 0,
                   "expected %s in the attribute '%s', but found '%.*s'", what, key,
                   vc_quoted_length(at, strlen(at)), at);
}

static const char *past_sign(const char *at) {
    return at + (*at == '+' || *at == '-');
}

static const char *past_digits(const char *at) {
    while (vc_is_digit(*at)) at++;
    return at;
}

/* 0 if no number starts here. */
static size_t number_length(const char *start) {
    const char *at = past_sign(start);
    if (!vc_is_digit(at[*at == '.'])) return 0;
    at = past_digits(at);
    if (*at == '.') at = past_digits(at + 1);
    if (vc_lower(*at) == 'e' && vc_is_digit(*past_sign(at + 1)))
        at = past_digits(past_sign(at + 1));
    return (size_t)(at - start);
}

bool vc_svg_has_number(const vc_svg_scanner *scanner) {
    const char *at = past_sign(scanner->at);
    return vc_is_digit(at[*at == '.']);
}

vc_outcome vc_svg_scan_number(fmpq *value, vc_svg_scanner *scanner) {
    vc_reading *reading = &scanner->import->reading;
    vc_short_decimal number;
    const char *end = vc_short_scan(&number, scanner->at, '.');
    if (end && vc_lower(*end) != 'e' && (*end != '.' || number.places) &&
        !reading->options.doubles) {
        if (value) vc_fraction_of_short(value, number);
        vc_svg_advance(scanner, (size_t)(end - scanner->at));
        return VC_DONE;
    }
    size_t length = number_length(scanner->at);
    if (!length) return vc_svg_expected(scanner, "a number");
    vc_outcome outcome = vc_import_parse(scanner->import, scanner->at, length);
    if (outcome) return outcome;
    if (value) vc_get_rational(value, reading->xy);
    vc_svg_advance(scanner, length);
    return VC_DONE;
}

/* Whether the word is all that is left, but for blanks. */
static bool is_rest(const char *at, const char *word) {
    size_t length = strcspn(at, VC_SVG_SPACE);
    return vc_is_word(at, length, word) && !*vc_svg_skip_space(at + length);
}

bool vc_svg_has_length(const vc_svg_place *place, vc_svg_key key) {
    const char *at = vc_svg_scan(place, key).at;
    return at && *at && !is_rest(at, "auto");
}

const vc_svg_unit *vc_svg_unit_of(const vc_svg_place *place, vc_svg_key key) {
    const char *at = vc_svg_scan(place, key).at;
    size_t length = at ? number_length(at) : 0;
    for (size_t i = 0; length && i < sizeof units / sizeof *units; i++)
        if (is_rest(vc_svg_skip_space(at + length), units[i].symbol)) return units + i;
    return NULL;
}

/* A percentage of r is of the viewport's diagonal over the root of 2. */
static vc_outcome take_percentage(fmpq_t value, const vc_svg_place *place, vc_svg_key key) {
    const fmpq *size = place->space->size;
    fmpq_t whole;
    fmpq_init(whole);
    fmpq_set(whole, size + (key == VC_SVG_R ? 0 : key % 2));
    if (key == VC_SVG_R && !fmpq_equal(size, size + 1)) {
        double diagonal = hypot(vc_fmpq_nearest_double(size), vc_fmpq_nearest_double(size + 1));
        bool is_known = isfinite(diagonal) && !fmpq_is_zero(size) && !fmpq_is_zero(size + 1);
        vc_fmpq_set_double(whole, is_known ? diagonal / sqrt(2) : 0);
    }
    fmpq_mul(value, value, whole);
    bool is_known = !fmpq_is_zero(whole);
    fmpq_set_si(whole, 1, 100);
    fmpq_mul(value, value, whole);
    fmpq_clear(whole);
    if (is_known) return VC_DONE;
    return vc_fail(place->document->import.fault, VC_BAD_INPUT, 0,
                   "'%s' is a percentage, but the svg element has neither a size nor a viewBox",
                   vc_svg_key_name(key));
}

vc_outcome vc_svg_length(fmpq_t value, const vc_svg_place *place, vc_svg_key key) {
    fmpq_zero(value);
    if (!vc_svg_has_length(place, key)) return VC_DONE;
    vc_svg_scanner start = vc_svg_scan(place, key), scanner = start;
    vc_outcome outcome = vc_svg_scan_number(value, &scanner);
    if (outcome) return outcome;
    bool is_size = key == VC_SVG_WIDTH || key == VC_SVG_HEIGHT || key == VC_SVG_RX ||
                   key == VC_SVG_RY || key == VC_SVG_R;
    if (is_size && fmpq_sgn(value) < 0)
        return vc_svg_expected(&start, "a length that is not negative");
    if (is_rest(scanner.at, "%")) return take_percentage(value, place, key);
    const vc_svg_unit *unit = vc_svg_unit_of(place, key);
    if (!unit) return vc_svg_expected(&start, "a length in px, in, cm, mm, Q, pt, pc or %");
    fmpq_mul_ui(value, value, unit->pixels);
    fmpz_mul_ui(fmpq_denref(value), fmpq_denref(value), unit->per);
    fmpq_canonicalise(value);
    return VC_DONE;
}

vc_outcome vc_svg_lengths(fmpq values[2], const vc_svg_place *place, vc_svg_key key) {
    vc_outcome outcome = vc_svg_length(values, place, key);
    return outcome ? outcome : vc_svg_length(values + 1, place, (vc_svg_key)(key + 1));
}
