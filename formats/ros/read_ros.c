/* A map as a scene: finds the image that the YAML file names, and says which file is to blame. */
#include "formats/ros/map.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/text.h"

static void find_image(vc_text *path, const char *image, const char *yaml) {
    const char *slash = yaml && *image != '/' ? strrchr(yaml, '/') : NULL;
    if (slash) vc_text_append(path, yaml, (size_t)(slash + 1 - yaml));
    vc_text_append(path, image, strlen(image));
}

/* A pipe or a device could keep the reader waiting for ever. */
static vc_outcome read_file(vc_map_grid *grid, const char *path, vc_fault *fault) {
    struct stat file;
    if (stat(path, &file) != 0) return vc_map_fail_system(errno, fault);
    if (!S_ISREG(file.st_mode))
        return vc_fail(fault, VC_BAD_INPUT, 0, "the image is not a regular file");
    FILE *stream = fopen(path, "rbe");
    if (!stream) return vc_map_fail_system(errno, fault);
    vc_outcome outcome = vc_map_read_image(grid, stream, fault);
    (void)fclose(stream);
    return outcome;
}

static vc_outcome read_grid(vc_map_grid *grid, const vc_reading *reading) {
    vc_fault *fault = reading->fault;
    vc_text path = {0};
    find_image(&path, grid->settings->image, reading->options.path);
    vc_outcome outcome = path.failed ? vc_fail_memory(fault) : read_file(grid, path.bytes, fault);
    if (outcome && outcome != VC_NO_MEMORY) {
        vc_fault cause = *fault;
        char line[32] = "";
        if (cause.line) (void)snprintf(line, sizeof line, ":%lu", cause.line);
        (void)vc_fail(fault, outcome, grid->settings->image_line, "%.600s%s: %.300s", path.bytes,
                      line, cause.message);
    }
    vc_text_clear(&path);
    return outcome;
}

static void note_alpha(const vc_reading *reading, const vc_map_grid *grid) {
    char message[200];
    (void)snprintf(message, sizeof message,
                   "the trinary mode averages alpha in with the colours, as ROS does, and that "
                   "changes %zu cell%s; 'mode: scale' goes by colour",
                   grid->swayed, grid->swayed == 1 ? "" : "s");
    if (grid->swayed) vc_reading_note(reading, grid->settings->image_line, message);
}

vc_outcome vc_read_ros(vc_sites *sites, vc_source *source, const vc_read_options *options,
                       vc_fault *fault) {
    vc_reading reading = vc_reading_begin(sites, source, options, fault);
    vc_map_settings settings;
    vc_map_grid grid = {
        .settings = &settings, .most_cells = VC_MAP_MOST_CELLS, .crew = source->crew};
    vc_outcome outcome = vc_map_settings_read(&settings, source, fault);
    if (!outcome) outcome = read_grid(&grid, &reading);
    if (!outcome) {
        outcome = vc_map_outline(&reading, &grid);
        if (outcome && outcome != VC_NO_MEMORY) fault->line = settings.image_line;
    }
    if (!outcome) {
        note_alpha(&reading, &grid);
        outcome = vc_reading_hand_over(&reading);
    }
    free(grid.cells);
    vc_map_settings_clear(&settings);
    return vc_reading_end(&reading, outcome);
}

vc_outcome vc_map_check_within(const vc_sites *sites, const vc_values *xy, size_t point,
                               const char *name, vc_fault *fault) {
    const char *properties = sites->site_count ? vc_sites_properties(sites, 0) : NULL;
    if (!properties || strcmp(properties, VC_MAP_FRAME_PROPERTIES) != 0 || !sites->site_end[0])
        return VC_DONE;
    for (size_t axis = 0; axis < 2; axis++) {
        bool reaches_low = false, reaches_high = false;
        for (size_t corner = 0; corner < sites->path_end[0]; corner++) {
            int sign = vc_values_compare(&sites->xy, 2 * corner + axis, xy, 2 * point + axis);
            reaches_low |= sign <= 0;
            reaches_high |= sign >= 0;
        }
        if (!reaches_low || !reaches_high)
            return vc_fail(fault, VC_BAD_INPUT, 0, "%s is outside the map", name);
    }
    return VC_DONE;
}
