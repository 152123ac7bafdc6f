/* Draws single DXF entities. */
#ifndef VC_DXF_ENTITY_H
#define VC_DXF_ENTITY_H

#include "formats/dxf/frame.h"

/* The entity being drawn, and room to work in. */
typedef struct {
    vc_dxf_file *file;
    const vc_dxf_record *record;
    vc_dxf_run head;
    uint32_t layer;            /* with layer 0 in a block resolved */
    const vc_dxf_frame *frame; /* of the block or the world that holds it */
    vc_dxf_frame own;
    vc_dxf_basis basis;
    fmpq point[3], numbers[8];
    size_t fitted_count; /* of the splines so far that had only fit points */
    size_t period_count; /* of those that had one period of uneven knots */
} vc_dxf_entity;

/* Any type up to VC_DXF_POLYLINE. */
vc_outcome vc_dxf_draw(vc_dxf_entity *entity);

/* ---- For splines ---- */

/* Reads a point that must be there. */
vc_outcome vc_dxf_need_point(fmpq point[3], const vc_dxf_entity *entity, vc_dxf_run run, int code);
/* Starts a figure whose points the caller maps with the entity's frame. */
vc_outcome vc_dxf_begin_in_space(vc_dxf_entity *entity);
vc_outcome vc_dxf_draw_spline(vc_dxf_entity *entity);
vc_outcome vc_dxf_draw_fitted(vc_dxf_entity *entity, bool is_closed);

#endif
