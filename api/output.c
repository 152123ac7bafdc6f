/* Outputs, and the choice of a format. What failed to be written is never committed. */
#include "api/api.h"

#include <math.h>
#include <stdlib.h>

typedef enum { OPEN, FINISHED, COMMITTED, FAILED } output_state;

struct vc_output {
    vc_sink sink;
    output_state state;
    char *text; /* of a finished output to memory */
    size_t text_size;
    char name[];
};

/* Ends one step of an output's life. */
static vc_status step(vc_output *output, output_state next, vc_call *call, vc_outcome outcome,
                      vc_error *error) {
    output->state = outcome ? FAILED : next;
    return vc_call_end(call, outcome, output->name, error);
}

static vc_status check_open(const vc_output *output, vc_error *error) {
    if (!output) return vc_null_argument(error, "the output");
    if (output->state == OPEN) return VC_OK;
    return vc_set_error(error, VC_ERROR_ARGUMENT, output->name, "the output %s",
                        output->state == FAILED ? "has failed" : "is finished");
}

/* To the stream, or else to the file, or else to memory. */
static vc_status open_output(vc_output **output, const char *name, FILE *stream, bool is_file,
                             vc_error *error) {
    size_t length = name ? strlen(name) : 0;
    vc_output *made = calloc(1, sizeof *made + length + 1);
    if (!made) return vc_out_of_memory(error);
    if (name) memcpy(made->name, name, length + 1);
    vc_call call;
    vc_call_begin(&call);
    vc_outcome outcome = stream    ? vc_sink_open_stream(&made->sink, stream, &call.fault)
                         : is_file ? vc_sink_open_path(&made->sink, name, &call.fault)
                                   : vc_sink_open_memory(&made->sink, &call.fault);
    if (outcome)
        vc_output_free(made);
    else
        *output = made;
    return vc_call_end(&call, outcome, name, error);
}

vc_status vc_output_to_file(vc_output **output, const char *path, vc_error *error) {
    if (output) *output = NULL;
    if (!output || !path) return vc_null_argument(error, "the output or the path");
    return open_output(output, path, NULL, true, error);
}

vc_status vc_output_to_stream(vc_output **output, FILE *stream, const char *name, vc_error *error) {
    if (output) *output = NULL;
    if (!output || !stream) return vc_null_argument(error, "the output or the stream");
    return open_output(output, name, stream, false, error);
}

vc_status vc_output_to_memory(vc_output **output, const char *name, vc_error *error) {
    if (!output) return vc_null_argument(error, "the output");
    *output = NULL;
    return open_output(output, name, NULL, false, error);
}

vc_status vc_output_put(vc_output *output, const char *text, vc_error *error) {
    if (!output || !text) return vc_null_argument(error, "the output or the text");
    vc_status status = check_open(output, error);
    if (status) return status;
    vc_call call;
    vc_call_begin(&call);
    vc_put(&output->sink, text);
    return step(output, OPEN, &call, vc_sink_verdict(&output->sink, &call.fault), error);
}

vc_status vc_output_finish(vc_output *output, vc_error *error) {
    if (!output) return vc_null_argument(error, "the output");
    if (output->state == FINISHED || output->state == COMMITTED) return VC_OK;
    vc_status status = check_open(output, error);
    if (status) return status;
    vc_call call;
    vc_call_begin(&call);
    vc_outcome outcome = vc_sink_finish(&output->sink, &call.fault);
    if (!outcome && output->sink.is_memory)
        output->text = vc_sink_take(&output->sink, &output->text_size);
    return step(output, FINISHED, &call, outcome, error);
}

vc_status vc_output_commit(vc_output *output, vc_error *error) {
    vc_status status = vc_output_finish(output, error);
    if (status || output->state == COMMITTED) return status;
    vc_call call;
    vc_call_begin(&call);
    return step(output, COMMITTED, &call, vc_sink_commit(&output->sink, &call.fault), error);
}

void vc_output_free(vc_output *output) {
    if (!output) return;
    vc_sink_close(&output->sink);
    free(output->text);
    free(output);
}

const char *vc_output_text(const vc_output *output, size_t *size) {
    if (size) *size = output ? output->text_size : 0;
    return output ? output->text : NULL;
}

const char *vc_output_temporary_path(const vc_output *output) {
    return output ? output->sink.temporary : NULL;
}

typedef struct {
    vc_output_options options;
    vc_file_kind kind;
} choice;

static vc_status choose(choice *chosen, const vc_writer *writer, const char *name,
                        const vc_output_options *options, vc_error *error) {
    *chosen = (choice){.options = vc_output_defaults()};
    vc_status status = vc_take_options(&chosen->options, sizeof chosen->options, options, error);
    if (status) return status;
    if (!isfinite(chosen->options.tolerance) || signbit(chosen->options.tolerance))
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "the tolerance must be finite, and not negative");

    const char *format = chosen->options.format;
    chosen->kind = format ? vc_kind_of_name(format) : vc_kind_of_path(name ? name : "");
    if (writer->kinds & (1U << chosen->kind)) return VC_OK;
    if (format)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "a %s cannot be written as '%s': use %s", writer->subject, format,
                            writer->names);
    return vc_set_error(error, VC_ERROR_ARGUMENT, name,
                        "the extension names no format for a %s: use %s", writer->subject,
                        writer->names);
}

vc_status vc_writer_check(const vc_writer *writer, const char *name,
                          const vc_output_options *options, vc_error *error) {
    choice chosen;
    return choose(&chosen, writer, name, options, error);
}

vc_status vc_writer_write(const vc_writer *writer, const void *data, vc_output *output,
                          const vc_output_options *options, vc_error *error) {
    if (!output) return vc_null_argument(error, "the output");
    vc_status status = check_open(output, error);
    if (status) return status;
    output->state = FAILED; /* until the writer has succeeded */
    if (!data) return vc_null_argument(error, "the data to write");
    choice chosen;
    status = choose(&chosen, writer, output->name, options, error);
    if (status) return status;
    vc_call call;
    vc_call_begin_long(&call, chosen.options.control, VC_ACTIVITY_WRITE);
    output->sink.crew = call.work.crew;
    vc_outcome outcome = writer->write(&output->sink, chosen.kind, data, &chosen.options, &call);
    output->sink.crew = NULL;
    if (!outcome && vc_crew_is_cancelled(&call.crew)) outcome = vc_fail_cancelled(&call.fault);
    return step(output, OPEN, &call, outcome, error);
}

vc_status vc_writer_save(const vc_writer *writer, const void *data, const char *path,
                         const vc_output_options *options, vc_error *error) {
    vc_output *output = NULL;
    vc_status status = vc_output_to_file(&output, path, error);
    if (!status) status = vc_writer_write(writer, data, output, options, error);
    if (!status) status = vc_output_commit(output, error);
    vc_output_free(output);
    return status;
}
