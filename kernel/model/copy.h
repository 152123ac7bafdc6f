/* Copying runs of values, at the cost of plain doubles where they are no more than that. */
#ifndef VC_MODEL_COPY_H
#define VC_MODEL_COPY_H

#include "kernel/number/value.h"

/* Appends count values of source from first on. False when memory runs out. */
static inline bool vc_values_copy(vc_values *values, const vc_values *source, size_t first,
                                  size_t count) {
    bool has_room = true;
    if (source->exact || values->exact || values->count + count > values->capacity)
        for (size_t i = first; has_room && i < first + count; i++)
            has_room = vc_values_push_from(values, source, i);
    else
        for (size_t i = first; i < first + count; i++)
            values->near[values->count++] = source->near[i];
    return has_room;
}

/* The same for doubles, none of which is -0. */
static inline bool vc_values_copy_doubles(vc_values *values, const double *source, size_t count) {
    bool has_room = true;
    if (values->exact || values->count + count > values->capacity)
        for (size_t i = 0; has_room && i < count; i++)
            has_room = vc_values_push_double(values, source[i]);
    else
        for (size_t i = 0; i < count; i++) values->near[values->count++] = source[i];
    return has_room;
}

#endif
