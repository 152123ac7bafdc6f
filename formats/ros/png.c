/* PNG through libpng, one row at a time, with every kind of pixel widened to 16-bit RGBA. The
 * values are taken as stored: a map holds occupancies, so gamma and colour profiles do not apply.
 */
#include "formats/ros/map.h"

#include <png.h>
#include <stdlib.h>

enum { WHITE = 65535, PIXEL_BYTES = 8, BYTES_READ_ALREADY = 2 };

typedef struct {
    vc_map_grid *grid;
    FILE *stream;
    vc_fault *fault;
    png_structp png;
    png_infop info;
    png_bytep row;
    bool lacks_memory;
} reader;

static void on_error(png_structp png, png_const_charp message) {
    reader *r = png_get_error_ptr(png);
    if (r->lacks_memory)
        (void)vc_fail_memory(r->fault);
    else
        (void)vc_fail(r->fault, VC_BAD_INPUT, 0, "the PNG is damaged: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static png_voidp allocate(png_structp png, png_alloc_size_t size) {
    void *memory = malloc(size);
    if (!memory) ((reader *)png_get_mem_ptr(png))->lacks_memory = true;
    return memory;
}

static void release(png_structp png, png_voidp memory) {
    (void)png;
    free(memory);
}

static void fetch(png_structp png, png_bytep bytes, size_t size) {
    reader *r = png_get_io_ptr(png);
    if (fread(bytes, 1, size, r->stream) == size) return;
    (void)vc_map_fail_short(r->stream, r->fault);
    png_longjmp(png, 1);
}

static uint32_t channel(png_const_bytep pixel, size_t i) {
    return (uint32_t)pixel[2 * i] << 8 | pixel[2 * i + 1];
}

/* The pixels of one pass of an interlaced image, or of the whole. */
typedef struct {
    size_t column, row, column_step, row_step;
} lattice;

static void read_pass(reader *r, lattice pass) {
    vc_map_grid *grid = r->grid;
    if (pass.column >= grid->width) return;
    for (size_t row = pass.row; row < grid->height; row += pass.row_step) {
        if (!vc_crew_report(grid->crew, row, grid->height)) return;
        png_read_row(r->png, r->row, NULL);
        png_const_bytep pixel = r->row;
        for (size_t column = pass.column; column < grid->width; column += pass.column_step) {
            uint32_t colour = channel(pixel, 0) + channel(pixel, 1) + channel(pixel, 2);
            vc_map_grid_set(grid, column, row, colour, channel(pixel, 3));
            pixel += PIXEL_BYTES;
        }
    }
}

static vc_outcome read_pixels(reader *r) {
    static const lattice adam7[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                    {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    png_set_read_fn(r->png, r, fetch);
    png_set_sig_bytes(r->png, BYTES_READ_ALREADY);
    png_set_user_limits(r->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_crc_action(r->png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_keep_unknown_chunks(r->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(r->png, r->info);
    size_t width = png_get_image_width(r->png, r->info);
    bool has_alpha = (png_get_color_type(r->png, r->info) & PNG_COLOR_MASK_ALPHA) ||
                     png_get_valid(r->png, r->info, PNG_INFO_tRNS);
    if (vc_map_grid_start(r->grid, width, png_get_image_height(r->png, r->info), WHITE, has_alpha,
                          r->fault))
        return r->fault->outcome;
    png_set_expand_16(r->png);
    png_set_gray_to_rgb(r->png);
    if (!has_alpha) png_set_add_alpha(r->png, WHITE, PNG_FILLER_AFTER);
    png_read_update_info(r->png, r->info);
    if (png_get_rowbytes(r->png, r->info) != PIXEL_BYTES * width)
        png_error(r->png, "its pixels cannot be widened");
    if (!VC_NEW(r->row, PIXEL_BYTES * width)) return vc_fail_memory(r->fault);
    if (png_get_interlace_type(r->png, r->info) == PNG_INTERLACE_NONE)
        read_pass(r, (lattice){0, 0, 1, 1});
    else
        for (size_t i = 0; i < sizeof adam7 / sizeof *adam7; i++) read_pass(r, adam7[i]);
    if (vc_crew_is_cancelled(r->grid->crew)) return vc_fail_cancelled(r->fault);
    png_read_end(r->png, NULL);
    return VC_DONE;
}

/* The reader lies outside this frame, so it keeps its values across the jump. */
static __attribute__((noinline)) vc_outcome read_guarded(reader *r) {
    if (setjmp(png_jmpbuf(r->png))) return r->fault->outcome;
    return read_pixels(r);
}

vc_outcome vc_map_read_png(vc_map_grid *grid, FILE *stream, vc_fault *fault) {
    reader r = {.grid = grid, .stream = stream, .fault = fault};
    r.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &r, on_error, on_warning, &r, allocate,
                                     release);
    if (r.png) r.info = png_create_info_struct(r.png);
    vc_outcome outcome = r.info ? read_guarded(&r) : vc_fail_memory(fault);
    png_destroy_read_struct(&r.png, &r.info, NULL);
    free(r.row);
    return outcome;
}
