/* The cascade. Rules are filed under their selectors, so an element costs a few look-ups however
 * many rules there are. As in CSS, what cannot be understood is passed over. */
#include "formats/svg/style.h"

#include <stdlib.h>

typedef enum { UNDECLARED, INHERITED, OFF, ON } value;

static const struct {
    const char *name;
    const char *off, *also_off; /* with neither, it is a number that is off at 0 */
    bool is_initially_on;
} properties[VC_SVG_PROPERTY_COUNT] = {
    {"fill", "none", "transparent", true},    {"fill-opacity", NULL, NULL, true},
    {"stroke", "none", "transparent", false}, {"stroke-opacity", NULL, NULL, true},
    {"fill-rule", "evenodd", NULL, true},     {"visibility", "hidden", "collapse", true},
    {"marker", "none", NULL, false},          {"marker-start", "none", NULL, false},
    {"marker-mid", "none", NULL, false},      {"marker-end", "none", NULL, false},
    {"display", "none", NULL, true},          {"opacity", NULL, NULL, true},
    {"clip-path", "none", NULL, false},       {"mask", "none", NULL, false},
    {"transform", "none", NULL, false},       {"transform-origin", "0 0", "0px 0px", false},
};

/* The higher rank wins. Its lowest 32 bits are the order in the sheet. */
#define BY_TAG (UINT64_C(1) << 32)
#define BY_CLASS (BY_TAG << 1)
#define BY_ID (BY_TAG << 2)
#define INLINE (BY_TAG << 3)
#define IMPORTANT (BY_TAG << 4)

typedef struct vc_svg_rule {
    vc_svg_style style;
    uint64_t ranks[VC_SVG_PROPERTY_COUNT];
} rule;

typedef struct {
    const char *at, *end;
} span;

static span whole(const char *text) {
    return (span){text, text + strlen(text)};
}

static bool is_among(char c, const char *set) {
    for (; *set; set++)
        if (*set == c) return true;
    return false;
}

/* The end of the comment that starts at text.at, or text.at if none does. */
static const char *past_comment(span text) {
    if (text.end - text.at < 2 || text.at[0] != '/' || text.at[1] != '*') return text.at;
    for (const char *at = text.at + 3; at < text.end; at++)
        if (at[-1] == '*' && *at == '/') return at + 1;
    return text.end;
}

static const char *past_string(span text) {
    const char *at = text.at + 1;
    while (at < text.end && *at != *text.at) at += *at == '\\' && at + 1 < text.end ? 2 : 1;
    return at + (at < text.end);
}

/* The first of the stops that is in no comment, string or brackets, or the text's end. */
static const char *find(span text, const char *stops) {
    for (size_t depth = 0; text.at < text.end;) {
        char c = *text.at;
        if (vc_is_letter(c) || vc_is_digit(c)) {
            text.at++;
            continue;
        }
        if (!depth && is_among(c, stops)) break;
        if (is_among(c, "([{")) depth++;
        if (is_among(c, ")]}") && depth) depth--;
        const char *next = is_among(c, "\"'") ? past_string(text) : past_comment(text);
        text.at = next > text.at ? next : text.at + 1;
    }
    return text.at;
}

/* Returns what comes before the first stop, without blanks and comments around it, and moves the
 * text past that stop. */
static span cut(span *text, const char *stops) {
    span rest = {text->at, find(*text, stops)}, part = {rest.end, rest.end};
    text->at = rest.end + (rest.end < text->end);
    while (rest.at < rest.end) {
        const char *next = past_comment(rest);
        if (next == rest.at) {
            next = is_among(*rest.at, "\"'") ? past_string(rest) : rest.at + 1;
            if (!is_among(*rest.at, VC_SVG_SPACE))
                part = (span){part.at < rest.at ? part.at : rest.at, next};
        }
        rest.at = next;
    }
    return part;
}

static bool is(span text, const char *word) {
    return word && vc_is_word(text.at, (size_t)(text.end - text.at), word);
}

static bool is_zero(span text) {
    while (text.at < text.end && is_among(*text.at, "0.%")) text.at++;
    return text.at == text.end;
}

static value value_of(size_t property, span text) {
    const char *off = properties[property].off;
    if (is(text, "inherit") || (is(text, "unset") && property < VC_SVG_DISPLAY)) return INHERITED;
    if (is(text, "initial") || is(text, "unset"))
        return properties[property].is_initially_on ? ON : OFF;
    if (off) return is(text, off) || is(text, properties[property].also_off) ? OFF : ON;
    return is_zero(text) ? OFF : ON;
}

/* The property that was declared, or VC_SVG_PROPERTY_COUNT. */
static size_t declare(vc_svg_style *style, span name, span text) {
    if (text.at == text.end) return VC_SVG_PROPERTY_COUNT;
    size_t i = 0;
    while (i < VC_SVG_PROPERTY_COUNT && !is(name, properties[i].name)) i++;
    if (i < VC_SVG_PROPERTY_COUNT) style->values[i] = (uint8_t)value_of(i, text);
    return i;
}

void vc_svg_present(vc_svg_style *style, const char *name, const char *text) {
    span rest = whole(text);
    declare(style, whole(name), cut(&rest, "!"));
}

static void merge(rule *into, const rule *from, uint64_t raise) {
    for (size_t i = 0; i < VC_SVG_PROPERTY_COUNT; i++) {
        if (!from->style.values[i] || from->ranks[i] + raise < into->ranks[i]) continue;
        into->style.values[i] = from->style.values[i];
        into->ranks[i] = from->ranks[i] + raise;
    }
}

/* False if it declares nothing that matters. */
static bool read_block(rule *block, span text) {
    bool matters = false;
    *block = (rule){0};
    while (text.at < text.end) {
        span declaration = cut(&text, ";"), name = cut(&declaration, ":");
        rule one = {0};
        size_t property = declare(&one.style, name, cut(&declaration, "!"));
        if (property == VC_SVG_PROPERTY_COUNT) continue;
        merge(block, &one, is(cut(&declaration, ""), "important") ? IMPORTANT : 0);
        matters = true;
    }
    return matters;
}

static bool is_in_name(char c) {
    return vc_is_letter(c) || vc_is_digit(c) || c == '-' || c == '_' || (unsigned char)c >= 0x80;
}

/* Drops a leading "*". False if the selector is not one of the simple kinds. */
static bool get_specificity(uint64_t *rank, span *selector) {
    if (selector->at == selector->end) return false;
    if (*selector->at == '*') selector->at++;
    const char *at = selector->at;
    while (at < selector->end && is_in_name(*at)) at++;
    *rank = at > selector->at ? BY_TAG : 0;
    if (at < selector->end && is_among(*at, ".#")) *rank += *at++ == '.' ? BY_CLASS : BY_ID;
    while (at < selector->end && is_in_name(*at)) at++;
    return at == selector->end;
}

static void file_rule(vc_svg_sheet *sheet, span selector, const rule *block, uint64_t rank) {
    uint32_t count = sheet->selectors.count, number = VC_NONE;
    if (VC_RESERVE(sheet->rules, sheet->capacity, (size_t)count + 1))
        number = vc_names_add(&sheet->selectors, selector.at, (size_t)(selector.end - selector.at));
    if (number == VC_NONE) {
        sheet->lacks_memory = true;
        return;
    }
    if (number == count) sheet->rules[number] = (rule){0};
    merge(sheet->rules + number, block, rank + sheet->order);
}

static bool starts_with(span text, const char *word) {
    return (size_t)(text.end - text.at) >= strlen(word) && vc_is_word(text.at, strlen(word), word);
}

void vc_svg_sheet_read(vc_svg_sheet *sheet, const char *css, vc_import *import) {
    for (span text = whole(css); text.at < text.end; sheet->order++) {
        span selectors = cut(&text, "{;");
        span body = text.at[-1] == '{' ? cut(&text, "}") : (span){text.at, text.at};
        rule block;
        if (starts_with(selectors, "@import")) vc_import_skip(import, "external style sheets");
        if (starts_with(selectors, "@media")) vc_import_skip(import, "style rules");
        if (starts_with(selectors, "@") || !read_block(&block, body)) continue;
        while (selectors.at < selectors.end) {
            span selector = cut(&selectors, ",");
            uint64_t rank = 0;
            if (get_specificity(&rank, &selector))
                file_rule(sheet, selector, &block, rank);
            else
                vc_import_skip(import, "style rules");
        }
    }
}

/* Applies the rules for the mark and the name, with the tag before them and without. */
static void match(rule *own, vc_svg_sheet *sheet, const char *tag, const char *mark, span name) {
    vc_text *key = &sheet->key;
    if (!sheet->selectors.count) return;
    key->size = 0;
    vc_text_append(key, tag, strlen(tag));
    vc_text_append(key, mark, strlen(mark));
    vc_text_append(key, name.at, (size_t)(name.end - name.at));
    for (int i = 0; i < 2 && !key->failed; i++) {
        size_t start = i ? strlen(tag) : 0;
        uint32_t number = vc_names_find(&sheet->selectors, key->bytes + start, key->size - start);
        if (number != VC_NONE) merge(own, sheet->rules + number, 0);
    }
}

void vc_svg_cascade(vc_svg_style *style, vc_svg_sheet *sheet, const char *tag, const char *id,
                    const char *classes, const char *inline_style) {
    rule own = {.style = *style}, block;
    match(&own, sheet, tag, "", whole(""));
    if (id) match(&own, sheet, tag, "#", whole(id));
    for (const char *at = vc_svg_skip_space(classes ? classes : ""); *at;) {
        span name = {at, at + strcspn(at, VC_SVG_SPACE)};
        match(&own, sheet, tag, ".", name);
        at = vc_svg_skip_space(name.end);
    }
    if (inline_style && read_block(&block, whole(inline_style))) merge(&own, &block, INLINE);
    *style = own.style;
}

bool vc_svg_sheet_end(vc_svg_sheet *sheet) {
    bool is_whole = !sheet->lacks_memory && !sheet->key.failed;
    vc_names_clear(&sheet->selectors);
    free(sheet->rules);
    vc_text_clear(&sheet->key);
    return is_whole;
}

uint32_t vc_svg_compute(const vc_svg_style *style, const uint32_t *parent) {
    uint32_t bits = 0;
    for (unsigned i = 0; i < VC_SVG_PROPERTY_COUNT; i++) {
        uint8_t own = style->values[i];
        bool inherits = parent && (own == INHERITED || (own == UNDECLARED && i < VC_SVG_DISPLAY));
        bool is_on = own >= OFF ? own == ON
                     : inherits ? *parent >> i & 1
                                : properties[i].is_initially_on;
        bits |= (uint32_t)is_on << i;
    }
    return bits;
}
