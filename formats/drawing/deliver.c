/* Writes contours as sites in the order of their figures, and words the notes. */
#include "formats/drawing/deliver.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/model/append.h"
#include "kernel/model/sort.h"

/* A fraction is no double if its denominator has an odd factor. Its parts are only borrowed. */
static vc_outcome add_corner(vc_sites *sites, const fmpq *point, vc_pair near, vc_fault *fault) {
    vc_value xy[2], own[2];
    memset(own, 0, sizeof own);
    for (int k = 0; k < 2; k++) {
        xy[k] = (vc_value){k ? near.y : near.x, point[k], {0, 0}};
        if (!vc_fmpq_is_large(point + k) && point[k].den & (point[k].den - 1)) continue;
        vc_value_set_fmpq(own + k, point + k);
        xy[k] = own[k];
    }
    vc_outcome outcome = vc_sites_add_corner(sites, xy, xy + 1, fault);
    for (int k = 0; k < 2; k++) vc_fmpqs_clear(&own[k].exact, 1);
    return outcome;
}

/* Two half turns with the same ends, turning the same way. */
static bool is_circle(const vc_drafting *job, const vc_contour *contour) {
    if (contour->count != 2) return false;
    const vc_stroke *halves[] = {vc_contour_stroke(job, contour, 0),
                                 vc_contour_stroke(job, contour, 1)};
    if (!vc_coords_equal(halves[0]->ends[0], halves[1]->ends[1]) ||
        !(halves[0]->bulge * halves[1]->bulge > 0))
        return false;
    fmpq pace[2];
    vc_fmpqs_init(pace, 2);
    bool is_half = true;
    for (int i = 0; i < 2 && is_half; i++) {
        vc_stroke_pace(pace, halves[i]);
        is_half = fmpq_is_zero(pace);
    }
    vc_fmpqs_clear(pace, 2);
    return is_half;
}

static vc_outcome add_path(vc_sites *sites, const vc_drafting *job, const vc_contour *contour) {
    const vc_stroke *stroke = vc_contour_stroke(job, contour, 0);
    vc_fault *fault = job->fault;
    vc_outcome outcome = add_corner(sites, stroke->ends[0], stroke->near[0], fault);
    bool is_whole = is_circle(job, contour);
    for (uint32_t i = 0; contour->kind != VC_PATH_POINT && i < contour->count && !outcome; i++) {
        stroke = vc_contour_stroke(job, contour, i);
        bool is_bent = stroke->is_arc && !is_whole;
        if (is_bent)
            outcome = add_corner(sites, stroke->middle, vc_coords_near(stroke->middle), fault);
        if (!outcome) outcome = add_corner(sites, stroke->ends[1], stroke->near[1], fault);
        if (!outcome && (is_bent || (is_whole && i == 1))) outcome = vc_sites_bend(sites, fault);
        if (outcome) fault->line = stroke->line;
    }
    return outcome ? outcome : vc_sites_end_path(sites, contour->kind, fault);
}

/* By site, and within one by polygon, each shell before its holes. */
static int by_site(void *context, uint32_t a, uint32_t b) {
    const vc_contour *contours = context, *first = contours + a, *second = contours + b;
    const uint32_t keys[4][2] = {
        {contours[first->site].figure, contours[second->site].figure},
        {first->site, second->site},
        {first->shell, second->shell},
        {first->shell == a ? 0 : 1 + first->figure, second->shell == b ? 0 : 1 + second->figure}};
    for (int i = 0; i < 4; i++)
        if (keys[i][0] != keys[i][1]) return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

vc_outcome vc_deliver_sites(vc_sites *sites, const vc_drafting *job, const vc_drawing *drawing) {
    vc_keyed *order = NULL;
    if (!VC_NEW(order, 2 * (size_t)job->contour_count)) return vc_fail_memory(job->fault);
    uint32_t count = 0, before = sites->site_count;
    for (uint32_t c = 0; c < job->contour_count; c++)
        if (!job->contours[c].is_dropped) order[count++] = (vc_keyed){0, c};
    vc_sort_by_order(order, order + count, count, by_site, job->contours);
    vc_outcome outcome = VC_DONE;
    for (uint32_t i = 0; i < count && !outcome; i++) {
        const vc_contour *contour = job->contours + order[i].index;
        if (i + 2 < count) vc_contour_fetch(job, job->contours + order[i + 2].index);
        outcome = add_path(sites, job, contour);
        /* Room for the rest, now that the first path has shown the kind of its numbers. */
        if (!outcome && i == 0 && count > 1)
            (void)vc_values_extend(&sites->xy, sites->xy.count + 4 * (size_t)job->member_count +
                                                   2 * (size_t)count);
        if (outcome || (i + 1 < count && job->contours[order[i + 1].index].site == contour->site))
            continue;
        outcome = vc_sites_end_site(sites, job->fault);
        size_t properties = drawing->figures[job->contours[contour->site].figure].properties;
        if (outcome || !properties) continue;
        const char *json = drawing->text + properties - 1;
        outcome =
            vc_sites_set_properties(sites, sites->site_count - 1, json, strlen(json), job->fault);
    }
    free(order);
    if (outcome)
        vc_sites_truncate(sites, before);
    else
        sites->deviation = fmax(sites->deviation, job->deviation);
    return outcome;
}

typedef struct {
    char text[48];
} numeral;

/* With a point, whatever the locale's separator. */
static numeral spell(double value, int digits) {
    char local[sizeof(numeral)];
    (void)snprintf(local, sizeof local, "%.*g", digits, value);
    numeral result = {{0}};
    char *out = result.text;
    for (const char *in = local; *in; in++)
        if (strchr("0123456789e+-", *in))
            *out++ = *in;
        else if (out == result.text || out[-1] != '.')
            *out++ = '.';
    return result;
}

/* Three digits, and not less than the value. */
static numeral spell_bound(double value) {
    fmpq_t unit;
    fmpq_init(unit);
    double step = vc_decimal_unit(unit, value / 100);
    fmpq_clear(unit);
    return spell((floor(value / step) + 1) * step, 3);
}

__attribute__((format(printf, 3, 4))) static void
tell(const vc_drawing_options *options, unsigned long line, const char *format, ...) {
    char message[VC_FAULT_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    options->note(options->context, line, message);
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

void vc_deliver_notes(const vc_drafting *job, const vc_drawing_options *options, size_t curves,
                      size_t strokes) {
    if (!options->note) return;
    size_t joins = job->report.joins, bridges = job->report.bridges;
    size_t repeats = job->report.repeats, open_ends = job->report.open_ends;
    if (curves)
        tell(options, 0, "replaced %zu free-form curve%s by %zu arc%s or segment%s", curves,
             plural(curves), strokes, plural(strokes), plural(strokes));
    if (joins)
        tell(options, 0, "joined %zu end%s; the largest move is %s", joins, plural(joins),
             spell(job->report.largest_move, 3).text);
    if (bridges) tell(options, 0, "closed %zu gap%s with a segment", bridges, plural(bridges));
    if (repeats)
        tell(options, 0, "dropped %zu repeated arc%s or segment%s", repeats, plural(repeats),
             plural(repeats));
    if (open_ends)
        tell(options, job->report.first_open_line,
             "left %zu end%s open at the tolerance %s, the first at (%s, %s)", open_ends,
             plural(open_ends), spell(job->tolerance, 6).text,
             spell(job->report.first_open.x, 10).text, spell(job->report.first_open.y, 10).text);
    if (job->deviation > 0)
        tell(options, 0,
             "the sites are within %s of the drawing (tolerance %s); proofs are for the sites",
             spell_bound(job->deviation).text, spell(job->tolerance, 6).text);
}
