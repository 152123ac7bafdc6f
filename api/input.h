/* Reading sites from an input, for the calls that take a scene's formats. */
#ifndef VC_API_INPUT_H
#define VC_API_INPUT_H

#include "api/api.h"
#include "formats/read.h"

typedef struct {
    vc_input input;
    const char *encoding;
    vc_file_kind kind;
    vc_read_options how;
    const vc_control *control;
} vc_site_input;

/* Checks the arguments, and opens nothing. */
vc_status vc_site_input_init(vc_site_input *from, vc_input input, const vc_input_options *options,
                             vc_error *error);
vc_outcome vc_site_input_read(vc_sites *sites, const vc_site_input *from, vc_call *call);

/* Coordinate i of a part's doubles or strings. value must be initialised. */
vc_outcome vc_take_coordinate(vc_value *value, const vc_part *part, size_t i, vc_fault *fault);

#endif
