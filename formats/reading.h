/* What the scene readers share: the scene that grows, the corner being read, and the way out. */
#ifndef VC_FORMATS_READING_H
#define VC_FORMATS_READING_H

#include "formats/parse_number.h"
#include "formats/read.h"
#include "formats/short_decimal.h"

typedef struct {
    vc_sites *sites;
    vc_source *source;
    vc_fault *fault;
    vc_read_options options;
    vc_value xy[2];
    uint32_t old_site_count;
    size_t old_text_size;
    bool has_handed_over;
    size_t forecast_at; /* so many values in the scene call for the next forecast of its size */
} vc_reading;

/* options may be NULL. */
vc_reading vc_reading_begin(vc_sites *sites, vc_source *source, const vc_read_options *options,
                            vc_fault *fault);
/* On failure restores the scene, and gives the fault the source's line if it has none. */
vc_outcome vc_reading_end(vc_reading *reading, vc_outcome outcome);
void vc_reading_note(const vc_reading *reading, unsigned long line, const char *message);
/* Gives the sites to the options' taker, or else makes room for those to come. No site may be
 * unfinished, and the caller may hold no site's number. */
vc_outcome vc_reading_hand_over(vc_reading *reading);

static inline vc_outcome vc_reading_number(vc_reading *reading, vc_value *value, const char *text,
                                           size_t length) {
    unsigned flags = reading->options.doubles ? VC_NUMBER_DOUBLES : 0;
    return vc_parse_number(value, text, length, flags, reading->fault);
}

static inline void vc_reading_short(const vc_reading *reading, vc_value *value,
                                    vc_short_decimal number) {
    vc_value_set_short(value, number);
    if (reading->options.doubles) vc_value_set_double(value, value->near);
}

/* Reads x (axis 0) or y (axis 1) of the next corner. */
static inline vc_outcome vc_reading_coordinate(vc_reading *reading, size_t axis, const char *text,
                                               size_t length) {
    return vc_reading_number(reading, reading->xy + axis, text, length);
}

static inline vc_outcome vc_reading_add_corner(vc_reading *reading) {
    return vc_sites_add_corner(reading->sites, reading->xy, reading->xy + 1, reading->fault);
}

/* Ends a path that began on the given line. Refuses an open ring, and a hole in nothing: the
 * polygon's first path is number polygon. */
vc_outcome vc_reading_end_path(vc_reading *reading, vc_path_kind kind, uint32_t polygon,
                               unsigned long line);

/* Reads the geometries of any source of WKT. */
vc_outcome vc_reading_wkt(vc_reading *reading, vc_source *source);
/* Whether the text starts like a geometry in WKT. */
bool vc_starts_like_wkt(const char *text, size_t length);

/* Any reader's last step: vc_source_verdict, and a line for a fault that has none. */
vc_outcome vc_reader_verdict(vc_source *source, vc_outcome outcome, vc_fault *fault);

#endif
