/* What the public calls share: the objects behind the opaque types, and the frame of a call. */
#ifndef VC_API_API_H
#define VC_API_API_H

#include <fenv.h>
#include <stdatomic.h>

#include <vorocert.h>

#include "certify/certify.h"
#include "formats/kind.h"
#include "formats/sink.h"
#include "kernel/model/crew.h"

struct vc_scene {
    vc_sites sites;
};

struct vc_diagram {
    vc_graph graph; /* certified */
    /* Made on first use, and then constant: feature f's edges are cells[cells[f] .. cells[f + 1]).
     */
    _Atomic(uint32_t *) cells;
    _Atomic(uint8_t *) sides; /* likewise: vc_vertex_sides, for a diagram with arcs */
};

/* One public call that computes. Between its begin and its end, the floating-point environment is
 * the default one, which the filters need. */
typedef struct {
    fenv_t callers_environment;
    vc_fault fault;
    vc_objection objection; /* holds a refusal if is_refused */
    bool is_refused;
    vc_work work;
    double phase_start;
    vc_control control;
    vc_crew crew;
    vc_activity activity; /* for reports of progress */
} vc_call;

/* The call has one thread, and reports nothing. */
void vc_call_begin(vc_call *call);
/* The same with the threads and the callback of control, which may be NULL. The call must then stay
 * in its place. */
void vc_call_begin_long(vc_call *call, const vc_control *control, vc_activity activity);
/* Turns the outcome into a status and an error. file may be NULL. */
vc_status vc_call_end(vc_call *call, vc_outcome outcome, const char *file, vc_error *error);
void vc_call_begin_phase(vc_call *call);
/* Adds the time and the predicates since the last phase began or ended. */
void vc_call_end_phase(vc_call *call, vc_phase *phase);

/* For a failure outside a call's frame. Both return the status. */
vc_status vc_set_error(vc_error *error, vc_status status, const char *file, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
vc_status vc_check_index(size_t index, size_t count, const char *what, vc_error *error);

static inline vc_status vc_null_argument(vc_error *error, const char *names) {
    (void)vc_set_error(error, VC_ERROR_ARGUMENT, NULL, "%s is NULL", names);
    return VC_ERROR_ARGUMENT;
}

static inline vc_status vc_out_of_memory(vc_error *error) {
    (void)vc_set_error(error, VC_ERROR_MEMORY, NULL, "out of memory");
    return VC_ERROR_MEMORY;
}

/* Copies a caller's options, of any release, over the library's own, which hold the defaults. */
vc_status vc_take_options(void *own, size_t own_size, const void *given, vc_error *error);

vc_status vc_check_input(vc_input input, vc_error *error);
/* crew may be NULL. Close the source whether or not it opened. */
vc_outcome vc_open_input(vc_source *source, vc_input input, const char *encoding, vc_crew *crew,
                         vc_fault *fault);

#define VC_KIND(name) (1U << VC_FILE_##name)

/* How to write one type of data. */
typedef struct {
    const char *subject, *names; /* for messages: the data, and its formats */
    unsigned kinds;
    vc_outcome (*write)(vc_sink *sink, vc_file_kind kind, const void *data,
                        const vc_output_options *options, vc_call *call);
} vc_writer;

/* The bodies of the public vc_*_can_write, vc_*_write and vc_*_save. */
vc_status vc_writer_check(const vc_writer *writer, const char *name,
                          const vc_output_options *options, vc_error *error);
vc_status vc_writer_write(const vc_writer *writer, const void *data, vc_output *output,
                          const vc_output_options *options, vc_error *error);
vc_status vc_writer_save(const vc_writer *writer, const void *data, const char *path,
                         const vc_output_options *options, vc_error *error);

/* Sets x and y to new strings for the point at xy[2 * point], or both to NULL. */
vc_status vc_exact_strings(char **x, char **y, const vc_values *xy, size_t point, vc_error *error);

/* The cells are those of the features, or of a compact diagram's sites. */
static inline uint32_t vc_cell_count(const vc_graph *graph) {
    return graph->is_compact ? graph->bodies.count : vc_features_count(&graph->features);
}

/* vc_diagram_build. With arcs, it also proves the diagram of the cut features, and puts that into
 * cut, which must be empty. Clear it whatever the status. */
vc_status vc_diagram_build_with_cuts(vc_diagram **diagram, vc_graph *cut, const vc_scene *scene,
                                     const vc_build_options *options, vc_error *error);

/* A vc_distance is a vc_metric under its public name. NULL is the Euclidean one. */
const vc_metric *vc_metric_of(const vc_distance *distance);

/* An empty diagram, or NULL. */
vc_diagram *vc_diagram_allocate(void);

#endif
