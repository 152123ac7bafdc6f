/* Netpbm's grey and colour images: P2 and P3 in ASCII, P5 and P6 in binary. */
#include "formats/ros/map.h"

#include "formats/text.h"

enum { GREATEST_WHITE = 65535, TOO_LARGE = 1 << 28 };

typedef struct {
    FILE *stream;
    vc_fault *fault;
    unsigned long line; /* 0 within binary data */
    uint32_t white;
    bool is_binary;
} reader;

static bool is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* A comment counts as the line end that closes it. */
static int next_character(reader *r) {
    int c = getc_unlocked(r->stream);
    if (c == '#')
        while (c != '\n' && c != '\r' && c != EOF) c = getc_unlocked(r->stream);
    r->line += c == '\n';
    return c;
}

/* It takes the one blank after the number too. */
static vc_outcome read_number(reader *r, uint32_t *number) {
    int c = next_character(r);
    while (is_space(c)) c = next_character(r);
    if (c == EOF) return vc_map_fail_short(r->stream, r->fault);
    for (*number = 0; vc_is_digit((char)c); c = next_character(r))
        if (*number < TOO_LARGE) *number = 10 * *number + (uint32_t)(c - '0');
    if (is_space(c) || c == EOF) return VC_DONE;
    return vc_fail(r->fault, VC_BAD_INPUT, r->line, "expected a whole number");
}

static vc_outcome read_sample(reader *r, uint32_t *sample) {
    *sample = 0;
    if (!r->is_binary && read_number(r, sample)) return r->fault->outcome;
    for (int bytes = r->white > 255 ? 2 : 1; r->is_binary && bytes > 0; bytes--) {
        int byte = getc_unlocked(r->stream);
        if (byte == EOF) return vc_map_fail_short(r->stream, r->fault);
        *sample = *sample << 8 | (uint32_t)byte;
    }
    if (*sample <= r->white) return VC_DONE;
    return vc_fail(r->fault, VC_BAD_INPUT, 0, "a pixel exceeds the image's greatest value, %lu",
                   (unsigned long)r->white);
}

static vc_outcome read_pixels(reader *r, vc_map_grid *grid, uint32_t channels) {
    for (size_t row = 0; row < grid->height; row++) {
        if (!vc_crew_report(grid->crew, row, grid->height)) return vc_fail_cancelled(r->fault);
        for (size_t column = 0; column < grid->width; column++) {
            uint32_t colour = 0, sample = 0;
            for (uint32_t channel = 0; channel < channels; channel++) {
                if (read_sample(r, &sample)) return r->fault->outcome;
                colour += 3 / channels * sample;
            }
            vc_map_grid_set(grid, column, row, colour, r->white);
        }
    }
    return VC_DONE;
}

/* Data to spare means a wrong size, or line ends that were converted: either shifts the pixels. A
 * binary file may go on with another image, or with one newline. */
static vc_outcome check_end(reader *r) {
    int c = r->is_binary ? getc_unlocked(r->stream) : ' ';
    if (r->is_binary && c == '\n') c = getc_unlocked(r->stream);
    while (!r->is_binary && is_space(c)) c = next_character(r);
    if (c == EOF || (c == 'P' && vc_is_digit((char)getc_unlocked(r->stream)))) return VC_DONE;
    return vc_fail(r->fault, VC_BAD_INPUT, r->line, "the image has more data than its size allows");
}

vc_outcome vc_map_read_pnm(vc_map_grid *grid, FILE *stream, int type, vc_fault *fault) {
    reader r = {.stream = stream, .fault = fault, .line = 1, .is_binary = type >= 5};
    uint32_t width = 0, height = 0;
    if (read_number(&r, &width) || read_number(&r, &height) || read_number(&r, &r.white))
        return fault->outcome;
    if (r.white < 1 || r.white > GREATEST_WHITE)
        return vc_fail(fault, VC_BAD_INPUT, 0, "the image's greatest value must be from 1 to %d",
                       GREATEST_WHITE);
    if (r.is_binary) r.line = 0;
    if (vc_map_grid_start(grid, width, height, r.white, false, fault) ||
        read_pixels(&r, grid, type % 3 ? 1 : 3))
        return fault->outcome;
    return check_end(&r);
}
