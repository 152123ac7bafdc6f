/* A ROS map_server map, in three steps: its YAML file, its image as a grid of cells, and the grid's
 * outlines. docs/ros.md describes what is accepted. */
#ifndef VC_ROS_MAP_H
#define VC_ROS_MAP_H

#include "formats/reading.h"
#include "kernel/model/crew.h"

typedef enum { VC_MAP_TRINARY, VC_MAP_SCALE, VC_MAP_RAW } vc_map_mode;

typedef struct {
    char *image;
    unsigned long image_line;
    fmpq_t resolution, origin[2], free_below, occupied_above;
    vc_map_mode mode;
    bool negate;
} vc_map_settings;

/* Clear the settings whatever the outcome. */
vc_outcome vc_map_settings_read(vc_map_settings *settings, vc_source *source, vc_fault *fault);
void vc_map_settings_clear(vc_map_settings *settings);

enum { VC_MAP_MOST_SIDE = 1 << 16, VC_MAP_MOST_CELLS = 1 << 28 };
/* Around the image lie a frame of obstacle cells, and then one of free cells. */
enum { VC_MAP_MARGIN = 2 };
enum { VC_CELL_FREE, VC_CELL_OBSTACLE };

/* Start with settings, most_cells and crew, and all else zero. Release cells with free. */
typedef struct {
    const vc_map_settings *settings;
    size_t most_cells;
    vc_crew *crew;        /* told of the rows; may be NULL */
    size_t width, height; /* the image's */
    size_t stride;
    uint8_t *cells; /* row by row from the bottom, margins included */
    uint32_t white; /* a channel's greatest value */
    bool has_alpha;
    /* A pixel is free if its darkness, summed over 3 or over 4 channels, is less than this. */
    uint32_t bound_of_three, bound_of_four;
    size_t swayed; /* how many cells alpha has changed in the trinary mode */
} vc_map_grid;

vc_outcome vc_map_grid_start(vc_map_grid *grid, size_t width, size_t height, uint32_t white,
                             bool has_alpha, vc_fault *fault);
/* Rows count from the top. colour is the sum of red, green and blue, or three times the grey. */
void vc_map_grid_set(vc_map_grid *grid, size_t column, size_t row, uint32_t colour, uint32_t alpha);

/* Reads an image by its first bytes. The other two start after the two bytes that tell which. */
vc_outcome vc_map_read_image(vc_map_grid *grid, FILE *stream, vc_fault *fault);
vc_outcome vc_map_read_pnm(vc_map_grid *grid, FILE *stream, int type, vc_fault *fault);
vc_outcome vc_map_read_png(vc_map_grid *grid, FILE *stream, vc_fault *fault);
vc_outcome vc_map_fail_system(int number, vc_fault *fault);
/* For a stream that gave less than was asked for. */
vc_outcome vc_map_fail_short(FILE *stream, vc_fault *fault);

/* Adds a polygon for each group of obstacle cells that hang together by their sides. The frame's
 * comes first. It uses the grid up. */
vc_outcome vc_map_outline(vc_reading *reading, vc_map_grid *grid);

/* The properties of the polygon that holds the frame. */
#define VC_MAP_FRAME_PROPERTIES "{\"ros\":\"frame\"}"

/* No polygon can hold the whole outside of an image. If the scene is a map, this refuses a point
 * that lies beyond its frame, calling it by the name given. */
vc_outcome vc_map_check_within(const vc_sites *sites, const vc_values *xy, size_t point,
                               const char *name, vc_fault *fault);

#endif
