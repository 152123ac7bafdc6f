/* The steps that every scene reader takes. */
#include "formats/reading.h"

#include "kernel/model/append.h"

enum { FIRST_FORECAST = 1 << 12, FORECAST_STEP = 16 };

vc_reading vc_reading_begin(vc_sites *sites, vc_source *source, const vc_read_options *options,
                            vc_fault *fault) {
    return (vc_reading){.sites = sites,
                        .source = source,
                        .fault = fault,
                        .options = options ? *options : (vc_read_options){0},
                        .old_site_count = sites->site_count,
                        .old_text_size = sites->text_size,
                        .forecast_at = sites->site_count ? SIZE_MAX : FIRST_FORECAST};
}

vc_outcome vc_reader_verdict(vc_source *source, vc_outcome outcome, vc_fault *fault) {
    if ((outcome == VC_BAD_INPUT || outcome == VC_OVER_LIMIT) && !fault->line)
        fault->line = vc_source_line(source);
    return vc_source_verdict(source, outcome, fault);
}

void vc_reading_note(const vc_reading *reading, unsigned long line, const char *message) {
    if (reading->options.note) reading->options.note(reading->options.context, line, message);
}

vc_outcome vc_reading_hand_over(vc_reading *reading) {
    vc_sites *sites = reading->sites;
    if (!reading->options.take && sites->xy.count >= reading->forecast_at) {
        /* The forecast's own margin is no reason to move the arrays again. */
        size_t factor = vc_source_forecast(reading->source);
        if ((factor - 1 - factor / 9) * sites->xy.count > sites->xy.capacity ||
            reading->forecast_at == FIRST_FORECAST)
            vc_sites_expect(sites, factor);
        reading->forecast_at = FORECAST_STEP * sites->xy.count;
    }
    if (!reading->options.take || !sites->site_count) return VC_DONE;
    reading->has_handed_over = true;
    vc_outcome outcome = reading->options.take(reading->options.taker, sites, reading->fault);
    vc_sites_truncate(sites, 0);
    sites->text_size = 0;
    return outcome;
}

vc_outcome vc_reading_end(vc_reading *reading, vc_outcome outcome) {
    vc_value_clear(reading->xy);
    vc_value_clear(reading->xy + 1);
    outcome = vc_reader_verdict(reading->source, outcome, reading->fault);
    if (!outcome) vc_sites_trim(reading->sites);
    if (outcome) {
        vc_sites_truncate(reading->sites, reading->old_site_count);
        reading->sites->text_size = reading->old_text_size;
    } else if (reading->sites->site_count == reading->old_site_count && !reading->has_handed_over) {
        vc_reading_note(reading, 0,
                        reading->options.take ? "the input holds no points"
                                              : "the input holds no sites");
    } else if (reading->source->legacy_line && reading->sites->text_size > reading->old_text_size) {
        vc_reading_note(reading, reading->source->legacy_line,
                        "text that is not UTF-8 was read as Windows-1252; name the encoding if it "
                        "is another");
    }
    return outcome;
}

vc_outcome vc_reading_end_path(vc_reading *reading, vc_path_kind kind, uint32_t polygon,
                               unsigned long line) {
    vc_sites *sites = reading->sites;
    const vc_values *xy = &sites->xy;
    size_t first = 2 * (size_t)vc_sites_first_corner(sites, sites->path_count);
    if (first < xy->count && (kind == VC_PATH_SHELL || kind == VC_PATH_HOLE)) {
        if (vc_values_compare(xy, first, xy, xy->count - 2) != 0 ||
            vc_values_compare(xy, first + 1, xy, xy->count - 1) != 0)
            return vc_fail(reading->fault, VC_BAD_INPUT, line,
                           "a polygon's ring is not closed: its last point must repeat its first");
        if (kind == VC_PATH_HOLE && sites->path_count == polygon)
            return vc_fail(reading->fault, VC_BAD_INPUT, line,
                           "a polygon has a hole, but its outer ring is empty");
    }
    return vc_sites_end_path(sites, kind, reading->fault);
}
