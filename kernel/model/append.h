/* Appending values and sites by the million, as readers do. Most of its cost is that of fresh
 * memory. */
#ifndef VC_MODEL_APPEND_H
#define VC_MODEL_APPEND_H

#include "kernel/model/sites.h"

/* As vc_values_reserve, but the room takes no memory until it is used. */
bool vc_values_extend(vc_values *values, size_t capacity);

/* Makes room for a scene of factor times the present size, if memory allows: an array that is moved
 * as it grows costs its page faults again. */
void vc_sites_expect(vc_sites *sites, size_t factor);

/* Adds the path of a solid disk whose diameter runs from left to a greater right at the height y.
 * The three are rationals of two words, and no path is unfinished. False, with no change, unless
 * the arrays have room for it and for its values' kinds. */
bool vc_sites_append_disk(vc_sites *sites, const vc_value *left, const vc_value *right,
                          const vc_value *y);

/* As vc_values_push. A rational of two words is copied bit for bit. */
static inline bool vc_values_append(vc_values *values, const vc_value *value) {
    if (values->count == values->capacity && !vc_values_extend(values, 2 * values->count + 16))
        return false;
    fmpz above = *fmpq_numref(&value->exact), below = *fmpq_denref(&value->exact);
    if (COEFF_IS_MPZ(above) || COEFF_IS_MPZ(below) || *fmpq_denref(&value->root) ||
        (below && !values->exact))
        return vc_values_push(values, value);
    if (values->exact) values->exact[values->count] = (fmpq){above, below};
    values->near[values->count++] = value->near;
    return true;
}

#endif
