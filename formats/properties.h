/* Walks a site's properties as pairs of plain text, for the formats that are not JSON. */
#ifndef VC_FORMATS_PROPERTIES_H
#define VC_FORMATS_PROPERTIES_H

#include "formats/json.h"

typedef struct {
    vc_text key;
    vc_text value; /* a string's text, nothing for null, and JSON for the rest */
    vc_source source;
    vc_json json;
} vc_properties;

/* object may be NULL. The walk must stay in place until it ends. */
void vc_properties_begin(vc_properties *walk, const char *object, vc_fault *fault);
/* Moves on to another object, and keeps the buffers. */
void vc_properties_restart(vc_properties *walk, const char *object);
/* False after the last property, and on failure. */
bool vc_properties_next(vc_properties *walk);
/* Moves to the next property of a name, in any letter case, that is not empty. */
bool vc_properties_find(vc_properties *walk, const char *name);
/* The failure so far, if any. Ending the walk gives it too. */
vc_outcome vc_properties_verdict(const vc_properties *walk);
vc_outcome vc_properties_end(vc_properties *walk);

#endif
