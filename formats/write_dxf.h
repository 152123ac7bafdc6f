/* What stands around the entities of a DXF file, for those who write their own. */
#ifndef VC_FORMATS_WRITE_DXF_H
#define VC_FORMATS_WRITE_DXF_H

#include "formats/layers.h"
#include "formats/sink.h"

void vc_dxf_begin(vc_sink *sink, const vc_layers *layers);
void vc_dxf_end(vc_sink *sink);

#endif
